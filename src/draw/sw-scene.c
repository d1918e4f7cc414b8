#include "draw/sw-scene.h"

#include "draw/sw-colour-kinds.h"

SwFrame
sw_side_get_axes (SwSide side)
{
  static const struct
  {
    SwVec3 eye, right;
  } sides[] = {
    [SW_SIDE_TOP] = { { 0, 0, 1 }, { 1, 0, 0 } },       [SW_SIDE_FRONT] = { { 0, -1, 0 }, { 1, 0, 0 } },
    [SW_SIDE_RIGHT] = { { 1, 0, 0 }, { 0, 1, 0 } },     [SW_SIDE_BOTTOM] = { { 0, 0, -1 }, { 1, 0, 0 } },
    [SW_SIDE_BACK] = { { 0, 1, 0 }, { -1, 0, 0 } },     [SW_SIDE_LEFT] = { { -1, 0, 0 }, { 0, -1, 0 } },
    [SW_SIDE_CORNER] = { { 3, -5, 4.5 }, { 5, 3, 0 } },
  };

  return sw_frame_new (sw_vec3 (0, 0, 0), sides[side].eye, sides[side].right);
}

SwMesh *
sw_mesh_new_to_show (const SwPart *part, guint n_threads, const SwProgress *progress, GError **error)
{
  if (part->body->kind == SW_BODY_SOLID)
    return sw_mesh_new_for_body (part->body, n_threads, progress, error);
  return sw_mesh_new_for_part (part, progress, error);
}

static void
give_id (SwScene *self, SwIndices elements, guint32 id)
{
  for (guint32 i = 0; i < elements.count; i++)
    if (elements.items[i] < self->n_owners)
      self->ids[elements.items[i]] = id;
}

/* Where features share an element, the later and so the smaller kind has it. */
static void
map_owners (SwScene *self)
{
  const SwPart *part = self->part;

  self->n_owners = self->mesh->rebuilt ? part->n_features + 1 : sw_body_count_elements (part->body);
  self->ids = g_new0 (guint32, self->n_owners);

  if (self->mesh->rebuilt)
    {
      for (guint32 id = 0; id < self->n_owners; id++)
        self->ids[id] = id;
      return;
    }

  give_id (self, part->unexplained, SW_ID_UNEXPLAINED);
  for (guint32 i = 0; i < part->n_features; i++)
    give_id (self, part->features[i].cut.elements, part->features[i].id);
}

SwScene *
sw_scene_new (const SwMesh *mesh, const SwPart *part)
{
  SwScene *self = g_new0 (SwScene, 1);

  self->mesh = mesh;
  self->part = part;
  self->frame = part && !mesh->rebuilt ? part->frame : SW_FRAME_WORLD;
  self->frame.origin = sw_vec3_sub (self->frame.origin, mesh->origin);
  self->box = sw_scene_get_view_box (self, &SW_FRAME_WORLD);
  if (part)
    map_owners (self);
  return self;
}

void
sw_scene_free (SwScene *self)
{
  if (self == NULL)
    return;

  g_free (self->ids);
  g_free (self);
}

guint32
sw_scene_get_id (const SwScene *self, guint32 owner)
{
  return owner < self->n_owners ? self->ids[owner] : SW_ID_STOCK;
}

SwInk
sw_scene_get_ink (const SwScene *self, const SwPalette *palette, guint32 id)
{
  const SwFeature *feature = self->part ? sw_part_get_feature (self->part, id) : NULL;

  if (feature)
    return palette->kinds[sw_feature_get_colour (feature)];
  return id == SW_ID_UNEXPLAINED ? palette->unexplained : palette->stock;
}

SwBox
sw_scene_get_view_box (const SwScene *self, const SwFrame *axes)
{
  const SwMesh *mesh = self->mesh;
  SwFrame view = sw_frame_compose (&self->frame, axes);
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < mesh->n_vertices; i++)
    sw_box_add_point (&box, sw_frame_to_local (&view, sw_mesh_vertex_get_position (&mesh->vertices[i])));
  for (guint32 i = 0; i < 2 * mesh->n_lines && mesh->n_vertices == 0; i++)
    sw_box_add_point (&box, sw_frame_to_local (&view, sw_mesh_vertex_get_position (&mesh->line_ends[i])));
  return box;
}
