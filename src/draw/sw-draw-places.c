#include "draw/sw-draw-places.h"

#define FLAT_OPACITY 0.4

static void
add_block (SwMeshBuilder *builder, const SwBox *block, const SwFrame *frame, guint32 owner)
{
  /* Anticlockwise from outside: the near and the far side in x, then in y and z. */
  static const int sides[6][4] = {
    { 0, 4, 6, 2 }, { 1, 3, 7, 5 }, { 0, 1, 5, 4 }, { 2, 6, 7, 3 }, { 0, 2, 3, 1 }, { 4, 5, 7, 6 },
  };

  for (int side = 0; side < 6; side++)
    {
      SwVec3 normal =
          sw_frame_direction_to_world (frame, sw_vec3_scale (sw_vec3_axis (side / 2), side % 2 ? 1 : -1));
      guint32 first = builder->vertices->len;

      for (int i = 0; i < 4; i++)
        sw_mesh_builder_add_vertex (
            builder, sw_frame_to_world (frame, sw_box_get_corner (block, sides[side][i])), normal, owner);
      sw_mesh_builder_add_triangle (builder, first, first + 1, first + 2);
      sw_mesh_builder_add_triangle (builder, first, first + 2, first + 3);
    }
}

/* Copies the faces of @mesh that have an owner in @owners. */
static void
add_faces (SwMeshBuilder *builder, const SwMesh *mesh, const SwFrame *frame, const guint32 *owners)
{
  for (gsize i = 0; i < 3 * (gsize) mesh->n_triangles; i += 3)
    {
      guint32 owner = owners[mesh->vertices[mesh->triangles[i]].owner], first = builder->vertices->len;

      if (owner == 0)
        continue;
      for (int k = 0; k < 3; k++)
        {
          const SwMeshVertex *vertex = &mesh->vertices[mesh->triangles[i + k]];

          sw_mesh_builder_add_vertex (
              builder,
              sw_frame_to_world (frame, sw_vec3_add (mesh->origin, sw_mesh_vertex_get_position (vertex))),
              sw_frame_direction_to_world (frame, sw_mesh_vertex_get_normal (vertex)), owner);
        }
      sw_mesh_builder_add_triangle (builder, first, first + 1, first + 2);
    }
}

void
sw_places_add_to_mesh (SwMeshBuilder *builder, const SwPart *part, const SwFrame *frame,
                       const SwMesh *body_mesh, guint32 first_owner)
{
  g_autofree guint32 *owners = g_new0 (guint32, sw_body_count_elements (part->body));
  SwFrame from_body = sw_frame_invert (&part->frame), body_frame = sw_frame_compose (frame, &from_body);

  for (guint32 i = 0; i < part->proof.n_places; i++)
    {
      const SwProofPlace *place = &part->proof.places[i];

      if (place->kind == SW_PLACE_UNKNOWN)
        continue;
      for (guint32 k = 0; k < place->n_blocks; k++)
        add_block (builder, &place->blocks[k], frame, first_owner + i);
      for (guint32 k = 0; k < place->elements.count; k++)
        owners[place->elements.items[k]] = first_owner + i;
    }
  if (body_mesh != NULL)
    add_faces (builder, body_mesh, &body_frame, owners);
}

static SwInk
get_ink (const SwPalette *palette, SwPlaceKind kind)
{
  return kind == SW_PLACE_MISSING ? palette->missing : palette->extra;
}

void
sw_places_paint_over (const SwScene *scene, const SwShaded *under, cairo_t *cr, const SwFrame *axes,
                      const SwSheetWindow *window, double density, const SwPalette *palette)
{
  const SwProof *proof = &scene->part->proof;
  /* To a scene, the places are the features of a rebuilt part. */
  const SwPart stand_in = { .frame = SW_FRAME_WORLD, .n_features = proof->n_places };
  g_autofree SwInk *inks = g_new0 (SwInk, proof->n_places + 1);
  g_auto (SwMeshBuilder) builder = { 0 };
  g_autoptr (SwMesh) mesh = NULL;
  g_autoptr (SwScene) places = NULL;
  g_autoptr (SwShaded) shaded = NULL;

  sw_mesh_builder_init (&builder, &scene->box);
  sw_places_add_to_mesh (&builder, scene->part, &SW_FRAME_WORLD, scene->mesh->rebuilt ? NULL : scene->mesh,
                         1);
  if (sw_mesh_builder_count_triangles (&builder) == 0)
    return;

  mesh = sw_mesh_builders_finish (&builder, 1);
  mesh->rebuilt = TRUE;
  places = sw_scene_new (mesh, &stand_in);
  shaded = sw_shaded_new (places, axes, window, density);
  for (guint32 i = 0; i < proof->n_places; i++)
    inks[i + 1] = get_ink (palette, proof->places[i].kind);
  sw_shaded_paint_over (shaded, under, cr, inks, SW_PLACES_IN_SIGHT, SW_PLACES_HIDDEN);
}

static void
trace_block (const SwBox *block, cairo_t *cr, const SwFrame *to_sheet, const SwSheetWindow *window)
{
  SwBox seen = sw_box_to_world (block, to_sheet);
  SwVec2 low = sw_sheet_window_from_sheet (window, sw_vec3_xy (seen.min));
  SwVec2 high = sw_sheet_window_from_sheet (window, sw_vec3_xy (seen.max));
  double left = MAX (low.x, 0), right = MIN (high.x, window->width);
  double top = MAX (high.y, 0), bottom = MIN (low.y, window->height);

  if (left < right && top < bottom)
    cairo_rectangle (cr, left, top, right - left, bottom - top);
}

void
sw_places_paint_flat (const SwPart *part, cairo_t *cr, const SwFrame *axes, const SwSheetWindow *window,
                      const SwPalette *palette)
{
  SwFrame to_sheet = sw_frame_invert (axes);

  for (SwPlaceKind kind = SW_PLACE_MISSING; kind <= SW_PLACE_EXTRA; kind++)
    {
      SwInk ink = get_ink (palette, kind);

      for (const SwProofPlace *place = part->proof.places; place < part->proof.places + part->proof.n_places;
           place++)
        for (guint32 i = 0; place->kind == kind && i < place->n_blocks; i++)
          trace_block (&place->blocks[i], cr, &to_sheet, window);
      cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, FLAT_OPACITY);
      cairo_fill (cr);
    }
}
