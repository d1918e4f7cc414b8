/* Gathers a file's tolerances, and gives each to the body that has its faces. */
#include "read/step/sw-step-specs.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  guint64 number; /* the face's, in the file */
  guint32 body, face;
} Place;

typedef struct
{
  SwStepSpecReader source;
  GHashTable *places; /* a Place for each face, found by its number */
  GPtrArray *specs;   /* for each body, a GArray of SwSpec */
  guint n_homeless, n_faceless;
} Gathering;

static void
note_places (Gathering *self, const SwDocument *document, SwArena *scratch)
{
  for (guint32 body = 0; body < document->n_bodies; body++)
    {
      const SwSolid *solid = document->bodies[body].solid;

      g_ptr_array_add (self->specs, g_array_new (FALSE, FALSE, sizeof (SwSpec)));
      for (guint32 face = 0; document->bodies[body].kind == SW_BODY_SOLID && face < solid->n_faces; face++)
        g_hash_table_add (self->places,
                          sw_arena_dup (scratch, (&(Place){ solid->faces[face].source_id, body, face }), 1));
    }
}

/* FALSE, with a warning, after a failure. */
static gboolean
keep_or_warn (SwStepSpecReader *self)
{
  g_autofree char *cause = NULL;

  if (!sw_step_has_failed (self->file))
    return TRUE;
  cause = sw_step_describe_failure (self->file);
  sw_warnings_add (&self->reader->document->warnings, self->reader->arena, SW_WARNING_GENERAL,
                   _ ("A tolerance could not be read in full: %s."), cause);
  sw_step_forgive (self->file);
  return FALSE;
}

static void
note_zone (SwStepSpecReader *self, SwStepEntity *zone)
{
  SwStepCursor args = sw_step_open (self->file, zone);

  sw_step_skip (&args, 4);
  sw_step_enter (&args);
  while (sw_step_has_more (&args))
    g_hash_table_insert (self->zones, sw_step_take_entity (&args), zone);
}

/* What belongs to a tolerance points at it, not the other way round. */
static void
note_links (SwStepSpecReader *self, SwStepEntity *entity)
{
  if (sw_step_is_between (entity, SW_STEP_SHAPE_ASPECT_RELATIONSHIP,
                          SW_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE)
      && !entity->complex)
    sw_step_aspects_read (self->aspects, entity);
  else if (entity->type == SW_STEP_PLUS_MINUS_TOLERANCE)
    g_hash_table_insert (self->limits, sw_step_follow (self->file, entity, 1),
                         sw_step_follow (self->file, entity, 0));
  else if (entity->type == SW_STEP_TOLERANCE_ZONE)
    note_zone (self, entity);
  else if (entity->type == SW_STEP_PROJECTED_ZONE_DEFINITION)
    g_hash_table_add (self->projected, sw_step_follow (self->file, entity, 0));
  keep_or_warn (self);
}

static SwStepEntity *
read_spec (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec)
{
  if (entity->type == SW_STEP_DIMENSIONAL_CHARACTERISTIC_REPRESENTATION)
    return sw_step_read_dimension (self, entity, spec);
  if (sw_step_is_between (entity, SW_STEP_FLATNESS_TOLERANCE, SW_STEP_GEOMETRIC_TOLERANCE))
    return sw_step_read_geometric (self, entity, spec);
  if (entity->type == SW_STEP_DATUM)
    return sw_step_read_datum (self, entity, spec);
  if (entity->type == SW_STEP_PROPERTY_DEFINITION_REPRESENTATION)
    return sw_step_read_property (self, entity, spec);
  return NULL;
}

/* Appends those of @faces that are in @body, which is that of the first unless it is known. */
static void
add_elements (Gathering *self, GPtrArray *faces, gboolean curved_only, guint32 *body, GArray *elements)
{
  for (guint i = 0; i < faces->len; i++)
    {
      guint64 number = ((SwStepEntity *) faces->pdata[i])->number;
      const Place *place = g_hash_table_lookup (self->places, &number);

      if (place == NULL || (*body != SW_NONE && place->body != *body))
        continue;
      *body = place->body;
      if (!curved_only
          || self->source.reader->document->bodies[*body].solid->faces[place->face].surface->kind
                 != SW_SURFACE_PLANE)
        g_array_append_val (elements, place->face);
    }
}

static gboolean
is_same_surface (const SwSurface *a, const SwSurface *b)
{
  SwVec3 offset = sw_frame_to_local (&a->frame, b->frame.origin);

  if (a->kind != b->kind || !sw_vec3_is_parallel (a->frame.z, b->frame.z))
    return FALSE;
  if (a->kind == SW_SURFACE_PLANE)
    return sw_same_length (offset.z, 0);
  return a->kind == SW_SURFACE_CYLINDER && sw_same_length (a->radius, b->radius)
         && sw_same_length (hypot (offset.x, offset.y), 0);
}

/* Of several faces in a patch's plane, it is not known which bears it. */
static void
add_faces_under (Gathering *self, SwStepEntity *patch, const SwSolid *solid, GArray *elements)
{
  SwStepReader *reader = self->source.reader;
  const SwSurface *surface = sw_step_read_surface (reader, sw_step_follow (reader->file, patch, 2)).surface;
  guint before = elements->len;

  sw_step_forgive (reader->file);
  reader->file->decoded += solid->n_faces;
  for (guint32 face = 0; surface != NULL && face < solid->n_faces; face++)
    if (is_same_surface (surface, solid->faces[face].surface))
      g_array_append_val (elements, face);
  if (surface != NULL && elements->len > before + 1 && surface->kind == SW_SURFACE_PLANE)
    g_array_set_size (elements, before);
}

/* A face that is in no body marks a limited area, such as the first stretch of a bore. */
static void
add_patches (Gathering *self, GPtrArray *faces, const SwBody *body, SwSpec *spec, GArray *elements)
{
  guint64 *patches = sw_arena_new0 (self->source.reader->arena, guint64, faces->len);

  spec->patches = patches;
  for (guint i = 0; i < faces->len; i++)
    {
      guint64 number = ((SwStepEntity *) faces->pdata[i])->number;

      if (g_hash_table_contains (self->places, &number))
        continue;
      patches[spec->n_patches++] = number;
      add_faces_under (self, faces->pdata[i], body->solid, elements);
    }
}

/* An edge stands for the faces beside it; the rim of a bore that has a diameter, for the bore alone. */
static void
place_spec (Gathering *self, SwSpec *spec, SwStepEntity *subject)
{
  g_autoptr (GPtrArray) faces = g_ptr_array_new ();
  g_autoptr (GPtrArray) neighbours = g_ptr_array_new ();
  g_autoptr (GArray) elements = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 body = self->specs->len == 1 ? 0 : SW_NONE;

  sw_step_aspects_list_faces (self->source.aspects, subject, faces, neighbours);
  add_elements (self, faces, FALSE, &body, elements);
  if (elements->len == 0 || (spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_LENGTH))
    add_elements (self, neighbours,
                  spec->measure == SW_MEASURE_DIAMETER || spec->measure == SW_MEASURE_RADIUS, &body,
                  elements);
  if (body != SW_NONE && self->source.reader->document->bodies[body].kind == SW_BODY_SOLID)
    add_patches (self, faces, &self->source.reader->document->bodies[body], spec, elements);

  spec->elements = sw_indices_from_array (elements, self->source.reader->arena);
  self->n_faceless += body != SW_NONE && elements->len == 0 && !(spec->modifiers & SW_MODIFIER_ALL_OVER)
                      && (!isnan (spec->upper) || sw_spec_is_geometric (spec));
  if (body != SW_NONE)
    g_array_append_val (self->specs->pdata[body], *spec);
  else
    self->n_homeless++;
}

static void
gather (Gathering *self)
{
  SwStepSpecReader *source = &self->source;
  SwStepFile *file = source->file;

  for (guint32 i = 0; i < file->n_entities && !sw_step_has_failed (file); i++)
    note_links (source, &file->entities[i]);
  for (guint32 i = 0; i < file->n_entities && !sw_step_has_failed (file); i++)
    {
      SwSpec spec;
      SwStepEntity *subject = read_spec (source, &file->entities[i], &spec);

      if (!keep_or_warn (source) || subject == NULL)
        continue;
      if (!sw_spec_is_geometric (&spec) && subject->type != SW_STEP_PRODUCT_DEFINITION_SHAPE)
        g_hash_table_add (source->understood, subject);
      place_spec (self, &spec, subject);
    }
}

static void
add_warnings (Gathering *self, SwDocument *document)
{
  guint n_graphics = sw_step_count_graphics (&self->source);
  guint n_left_out = self->n_homeless + g_hash_table_size (self->source.limits);

  if (n_graphics > 0)
    sw_warnings_add (
        &document->warnings, document->arena, SW_WARNING_GENERAL,
        g_dngettext (GETTEXT_PACKAGE, "%u annotation is only graphic, so any tolerance in it was not read.",
                     "%u annotations are only graphic, so any tolerances in them were not read.", n_graphics),
        n_graphics);
  if (self->n_faceless > 0)
    sw_warnings_add (
        &document->warnings, document->arena, SW_WARNING_GENERAL,
        g_dngettext (
            GETTEXT_PACKAGE, "%u tolerance names no face of the part, so the plan does not allow for it.",
            "%u tolerances name no face of the part, so the plan does not allow for them.", self->n_faceless),
        self->n_faceless);
  if (n_left_out > 0)
    sw_warnings_add (
        &document->warnings, document->arena, SW_WARNING_GENERAL,
        g_dngettext (
            GETTEXT_PACKAGE, "%u tolerance or note was left out, as it has no size or names no part.",
            "%u tolerances or notes were left out, as they have no size or name no part.", n_left_out),
        n_left_out);
}

void
sw_step_read_specs (SwStepReader *reader)
{
  SwDocument *document = reader->document;
  SwBody *bodies = sw_arena_dup (reader->arena, document->bodies, document->n_bodies);
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (SwStepAspects) aspects = sw_step_aspects_new (reader->file);
  g_autoptr (GHashTable) limits = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) zones = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) projected = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) understood = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) places = g_hash_table_new (sw_step_hash_pair, g_int64_equal);
  g_autoptr (GPtrArray) specs = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  Gathering self = { { reader, reader->file, aspects, limits, zones, projected, understood }, places, specs };

  note_places (&self, document, scratch);
  gather (&self);
  add_warnings (&self, document);
  for (guint32 i = 0; i < document->n_bodies; i++)
    if (((GArray *) specs->pdata[i])->len > 0)
      bodies[i].specs = sw_specs_from_array (specs->pdata[i], reader->arena);
  document->bodies = bodies;
}
