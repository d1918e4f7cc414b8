/* Goes through the entities, into blocks, and hands each to the function for its type. */
#include "read/dxf/sw-dxf-reader.h"

#include "base/sw-limits.h"

#include <glib/gi18n-lib.h>

#define WORK_BETWEEN_POLLS 65536
/* DXF takes a plane's x axis from the world's y, not its z, where the normal is this near to z. */
#define ARBITRARY_AXIS_LIMIT (1.0 / 64)

void
sw_dxf_fail (SwDxfReader *self, const SwDxfEntity *entity, SwError code, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  if (self->error != NULL)
    return;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  sw_dxf_file_fail (self->file, entity->record, &self->error, code, cause);
}

gboolean
sw_dxf_spend (SwDxfReader *self, const SwDxfEntity *entity, guint64 amount)
{
  guint64 polls = self->work / WORK_BETWEEN_POLLS;
  guint32 n_items =
      self->strokes->len + self->texts->len + self->n_facets + (self->wires != NULL ? self->wires->len : 0);

  self->work += amount;
  if (self->work > 2 * (guint64) SW_LIMIT_DXF_VALUES)
    sw_dxf_fail (self, entity, SW_ERROR_LIMIT,
                 _ ("with its blocks expanded, the file is past the limit of %u values"),
                 SW_LIMIT_DXF_VALUES);
  else if (n_items > SW_LIMIT_STROKES)
    sw_dxf_fail (self, entity, SW_ERROR_LIMIT,
                 _ ("the drawing is past the limit of %u lines, texts and facets"), SW_LIMIT_STROKES);
  else if (self->error == NULL && self->work / WORK_BETWEEN_POLLS != polls)
    sw_progress_step (self->progress, MIN (1, (double) self->work / self->file->tags->len), &self->error);
  return self->error == NULL;
}

SwFrame
sw_dxf_get_plane (const SwDxfEntity *entity)
{
  SwVec3 normal = sw_vec3_unit (sw_dxf_record_get_point (entity->record, 210));
  gboolean near_z = fabs (normal.x) < ARBITRARY_AXIS_LIMIT && fabs (normal.y) < ARBITRARY_AXIS_LIMIT;
  SwFrame plane = { .z = normal };

  if (normal.x == 0 && normal.y == 0 && normal.z >= 0)
    return entity->transform;

  plane.x = sw_vec3_unit (sw_vec3_cross (sw_vec3_axis (near_z ? 1 : 2), normal));
  plane.y = sw_vec3_cross (normal, plane.x);
  return sw_frame_compose (&entity->transform, &plane);
}

guint64
sw_dxf_get_source_id (const SwDxfEntity *entity)
{
  const SwDxfTag *handle = sw_dxf_record_find (entity->record, 5);
  guint64 id = 0;

  for (guint32 i = 0; handle != NULL && i < handle->length; i++)
    if (g_ascii_isxdigit (handle->text[i]))
      id = id << 4 | g_ascii_xdigit_value (handle->text[i]);
  return id != 0 ? id : entity->record->place;
}

static SwDxfBlock *
find_block (SwDxfReader *self, const SwDxfEntity *entity)
{
  SwDxfBlock *block = sw_dxf_tables_find_block (self->tables, sw_dxf_record_find (entity->record, 2));

  if (block == NULL)
    sw_warnings_add (&self->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("A block is inserted that the file does not define; whatever it holds is missing."));
  else if (block->external && block->entities.first == block->entities.end)
    sw_warnings_add (&self->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("The block “%s” is in another file and is missing; bind it and export again."),
                     block->name);
  return block;
}

static void
walk_copy (SwDxfReader *self, SwDxfEntity copy, SwDxfBlock *block)
{
  g_autoptr (GArray) sides = sw_dxf_read_clip (self, &copy);
  SwDxfClip clip = { .outer = copy.clip };

  if (sides != NULL)
    {
      clip.window = sw_outline_of_array (sides);
      copy.clip = &clip;
    }
  copy.block = ++self->n_instances;
  sw_dxf_walk_block (self, &copy, block);
}

static void
read_insert (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  SwDxfBlock *block = find_block (self, entity);
  SwFrame plane = sw_dxf_get_plane (entity);
  SwVec2 turn = sw_vec2_polar (1, sw_radians (sw_dxf_record_get (record, 50, 0)));
  SwFrame turned = {
    sw_dxf_record_get_point (record, 10), { turn.x, turn.y, 0 }, { -turn.y, turn.x, 0 }, { 0, 0, 1 }
  };
  SwVec2 spacing = { sw_dxf_record_get (record, 44, 0), sw_dxf_record_get (record, 45, 0) };
  guint64 columns = spacing.x == 0 ? 1 : MAX (1, sw_dxf_record_get_int (record, 70, 1));
  guint64 rows = spacing.y == 0 ? 1 : MAX (1, sw_dxf_record_get_int (record, 71, 1));
  double scale[3];
  SwDxfEntity copy = *entity;

  if (block == NULL)
    return;
  if (self->n_instances + rows * columns > SW_LIMIT_INSTANCES)
    {
      sw_dxf_fail (self, entity, SW_ERROR_LIMIT, _ ("the drawing is past the limit of %u inserted blocks"),
                   SW_LIMIT_INSTANCES);
      return;
    }

  /* Programs that know only two dimensions write a scale of 0 for the third. */
  for (int axis = 0; axis < 3; axis++)
    scale[axis] =
        sw_dxf_record_get (record, 41 + axis, 0) != 0 ? sw_dxf_record_get (record, 41 + axis, 0) : 1;

  turned = sw_frame_compose (&plane, &turned);
  copy.transform.x = sw_vec3_scale (turned.x, scale[0]);
  copy.transform.y = sw_vec3_scale (turned.y, scale[1]);
  copy.transform.z = sw_vec3_scale (turned.z, scale[2]);
  for (guint64 row = 0; row < rows && self->error == NULL; row++)
    for (guint64 column = 0; column < columns && self->error == NULL; column++)
      {
        copy.transform.origin =
            sw_vec3_sub (sw_frame_lift (&turned, sw_vec2 (column * spacing.x, row * spacing.y), 0),
                         sw_frame_direction_to_world (&copy.transform, block->base));
        walk_copy (self, copy, block);
      }
}

static void
read_table (SwDxfReader *self, const SwDxfEntity *entity)
{
  SwDxfBlock *block = sw_dxf_tables_find_block (self->tables, sw_dxf_record_find (entity->record, 2));
  SwDxfEntity table = *entity;

  table.role = SW_STROKE_ANNOTATION;
  table.transform.origin =
      sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (entity->record, 10));
  if (block != NULL)
    sw_dxf_walk_block (self, &table, block);
}

static void
count_acis (SwDxfReader *self, const SwDxfEntity *entity)
{
  self->n_acis++;
}

static void
warn_of_unread (SwDxfReader *self, const SwDxfEntity *entity)
{
  g_autofree char *type = g_ascii_strup (entity->record->tags[0].text, entity->record->tags[0].length);

  sw_warnings_add (&self->warnings, self->arena, SW_WARNING_GENERAL,
                   _ ("Entities of the type %s are left out; explode them if they belong to the part."),
                   type);
}

/* The commonest come first. Other types, such as points, viewports and images, say nothing about a part. */
static const struct
{
  const char *type;
  SwDxfEntityFunc read;
} entity_readers[] = {
  { "LINE", sw_dxf_read_line },
  { "CIRCLE", sw_dxf_read_circle },
  { "ARC", sw_dxf_read_arc },
  { "LWPOLYLINE", sw_dxf_read_light_polyline },
  { "3DFACE", sw_dxf_read_face },
  { "POLYLINE", sw_dxf_read_polyline },
  { "INSERT", read_insert },
  { "ELLIPSE", sw_dxf_read_ellipse },
  { "SPLINE", sw_dxf_read_spline },
  { "TEXT", sw_dxf_read_text },
  { "ATTRIB", sw_dxf_read_text },
  { "MTEXT", sw_dxf_read_paragraph },
  { "DIMENSION", sw_dxf_read_dimension },
  { "ARC_DIMENSION", sw_dxf_read_dimension },
  { "TOLERANCE", sw_dxf_read_tolerance },
  { "LEADER", sw_dxf_read_leader },
  { "MULTILEADER", sw_dxf_read_multileader },
  { "MLEADER", sw_dxf_read_multileader },
  { "HATCH", sw_dxf_read_hatch },
  { "SOLID", sw_dxf_read_fill },
  { "TRACE", sw_dxf_read_fill },
  { "3DLINE", sw_dxf_read_line },
  { "MESH", sw_dxf_read_mesh },
  { "ACAD_TABLE", read_table },
  { "3DSOLID", count_acis },
  { "BODY", count_acis },
  { "REGION", count_acis },
  { "SURFACE", count_acis },
  { "PLANESURFACE", count_acis },
  { "EXTRUDEDSURFACE", count_acis },
  { "REVOLVEDSURFACE", count_acis },
  { "LOFTEDSURFACE", count_acis },
  { "SWEPTSURFACE", count_acis },
  { "MLINE", warn_of_unread },
  { "HELIX", warn_of_unread },
  { "ACAD_PROXY_ENTITY", warn_of_unread },
};

static SwDxfEntityFunc
find_entity_reader (const SwDxfRecord *record)
{
  for (gsize i = 0; i < G_N_ELEMENTS (entity_readers); i++)
    if (sw_dxf_record_is (record, entity_readers[i].type))
      return entity_readers[i].read;
  return NULL;
}

static gboolean
check_numbers (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfTag *last = entity->vertices.end[-1].tags + entity->vertices.end[-1].n_tags;

  for (const SwDxfTag *tag = entity->record->tags; tag < last; tag++)
    if (((tag->code >= 10 && tag->code < 60) || (tag->code >= 210 && tag->code < 240)) && isnan (tag->number))
      sw_dxf_fail (self, entity, SW_ERROR_GEOMETRY, _ ("the value of group %d is not a finite number"),
                   tag->code);
  return sw_dxf_spend (self, entity, last - entity->record->tags);
}

/* In a block, layer 0 and the linetype BYBLOCK stand for those of the insert. */
static void
inherit (SwDxfReader *self, SwDxfEntity *entity, const SwDxfEntity *owner)
{
  const SwDxfTag *linetype = sw_dxf_record_find (entity->record, 6);
  SwDxfLayer *layer = sw_dxf_tables_get_layer (self->tables, sw_dxf_record_find (entity->record, 8));

  if (owner->layer == NULL || !g_str_equal (layer->listed.name, "0"))
    {
      entity->layer = layer;
      layer->listed.n_entities++;
    }

  if (linetype == NULL || linetype->length == 0 || sw_dxf_tag_is (linetype, "BYLAYER"))
    entity->linetype = entity->layer->linetype;
  else if (!sw_dxf_tag_is (linetype, "BYBLOCK"))
    entity->linetype = sw_dxf_tables_get_linetype (self->tables, linetype);

  /* Where the file has an insert's layer off, what lies on other layers still shows; not so if it is frozen.
   */
  entity->switched_off |= sw_dxf_record_get (entity->record, 60, 0) == 1
                          || (!entity->layer->listed.on
                              && (entity->layer->frozen || entity->layer->listed.on_in_file
                                  || !sw_dxf_record_is (entity->record, "INSERT")));
}

/* Gives the record after the entity and its vertices. */
static const SwDxfRecord *
walk_entity (SwDxfReader *self, const SwDxfEntity *owner, SwDxfRecords records)
{
  SwDxfEntityFunc read = find_entity_reader (records.first);
  SwDxfEntity entity = *owner;

  entity.record = records.first;
  entity.vertices = (SwDxfRecords){ records.first + 1, records.first + 1 };
  while (entity.vertices.end < records.end && sw_dxf_record_is (entity.vertices.end, "VERTEX"))
    entity.vertices.end++;

  if (read == NULL)
    sw_dxf_spend (self, &entity, entity.vertices.end - entity.record);
  else if (check_numbers (self, &entity))
    {
      inherit (self, &entity, owner);
      self->n_circles += read == sw_dxf_read_circle && entity.role == SW_STROKE_GEOMETRY;
      if (!entity.switched_off || read == read_insert)
        read (self, &entity);
      else
        self->n_switched_off +=
            entity.role == SW_STROKE_GEOMETRY && entity.layer->listed.use == SW_LAYER_USE_PART;
    }
  return entity.vertices.end;
}

void
sw_dxf_walk_block (SwDxfReader *self, const SwDxfEntity *owner, SwDxfBlock *block)
{
  SwDxfEntity inside = *owner;
  SwDxfRecords rest = block->entities;

  if (block->open)
    sw_dxf_fail (self, owner, SW_ERROR_SYNTAX, _ ("the block “%s” contains itself"), block->name);
  else if (++inside.depth > SW_LIMIT_NESTING)
    sw_dxf_fail (self, owner, SW_ERROR_LIMIT, _ ("blocks are nested past the limit of %u levels"),
                 SW_LIMIT_NESTING);

  block->open = TRUE;
  while (rest.first < rest.end && self->error == NULL)
    rest.first = walk_entity (self, &inside, rest);
  block->open = FALSE;
}

/* Only the entities section holds both spaces. */
gboolean
sw_dxf_is_on_paper (const SwDxfReader *self, const SwDxfRecord *record)
{
  SwDxfRecords mixed = self->file->sections[SW_DXF_ENTITIES];

  return record < mixed.first || record >= mixed.end || sw_dxf_record_get (record, 67, 0) == 1;
}

const SwDxfRecord *
sw_dxf_walk_entity (SwDxfReader *self, const SwFrame *transform, SwStrokeRole role, SwDxfRecords records)
{
  SwDxfEntity space = { .transform = *transform,
                        .linetype = sw_dxf_tables_get_linetype (self->tables, NULL),
                        .role = role };

  return walk_entity (self, &space, records);
}

void
sw_dxf_walk_space (SwDxfReader *self, SwDxfRecords records, const SwFrame *transform, gboolean paper)
{
  while (records.first < records.end && self->error == NULL)
    if (sw_dxf_is_on_paper (self, records.first) == paper)
      records.first = sw_dxf_walk_entity (self, transform, SW_STROKE_GEOMETRY, records);
    else
      records.first++;
}
