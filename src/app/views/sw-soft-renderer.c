#include "app/views/sw-soft-renderer.h"

#include "app/views/sw-theme.h"
#include "draw/sw-shaded.h"

#define SMOOTH_DENSITY 2.0
/* Copies past this many vertices are left out of the picture, rather than exhaust the memory. */
#define MOST_VERTICES 30000000

/* A shaded picture is of one part, so all that is shown is welded into one, whose feature ids are the items
 * plus one. Only the picture's worker touches what follows @assembly. */
struct SwSoftRenderer
{
  SwAssembly *assembly;
  GArray *vertices, *triangles, *line_ends, *line_owners, *smooth_lines;
  SwFeature *features;
  SwMesh mesh;
  SwPart part;
  SwScene *scene, *proof_scene;
  SwShaded *shaded, *proof_shaded;
  SwCamera camera; /* of those */
  double density;
};

typedef struct
{
  SwSoftRenderer *renderer;
  SwLook look;
  GArray *selected, *hovered;
  SwInk *proof_inks; /* by id; NULL without a proof's mesh */
  SwProofOpacity proof_opacity;
  double density;
} Request;

SwSoftRenderer *
sw_soft_renderer_new (SwAssembly *assembly)
{
  SwSoftRenderer *self = g_atomic_rc_box_new0 (SwSoftRenderer);

  self->assembly = sw_assembly_ref (assembly);
  self->vertices = g_array_new (FALSE, FALSE, sizeof (SwMeshVertex));
  self->triangles = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->line_ends = g_array_new (FALSE, FALSE, sizeof (SwMeshVertex));
  self->line_owners = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->smooth_lines = g_array_new (FALSE, FALSE, sizeof (guint8));
  return self;
}

static void
clear_renderer (gpointer data)
{
  SwSoftRenderer *self = data;

  g_clear_pointer (&self->shaded, sw_shaded_free);
  g_clear_pointer (&self->proof_shaded, sw_shaded_free);
  g_clear_pointer (&self->scene, sw_scene_free);
  g_clear_pointer (&self->proof_scene, sw_scene_free);
  g_free (self->features);
  g_array_unref (self->vertices);
  g_array_unref (self->triangles);
  g_array_unref (self->line_ends);
  g_array_unref (self->line_owners);
  g_array_unref (self->smooth_lines);
  sw_assembly_unref (self->assembly);
}

void
sw_soft_renderer_unref (SwSoftRenderer *self)
{
  g_atomic_rc_box_release_full (self, clear_renderer);
}

static guint32
get_welded_id (const SwAssembly *assembly, guint32 item)
{
  if (item == SW_NONE)
    return SW_ID_STOCK;
  return sw_catalog_get_id (assembly->catalog, item) != SW_ID_UNEXPLAINED ? item + 1 : SW_ID_UNEXPLAINED;
}

static guint32
get_welded_owner (const SwSoftRenderer *self, const SwDisplayMesh *mesh, guint32 owner)
{
  guint32 item = sw_assembly_find_item (self->assembly, mesh, owner);

  return item != SW_NONE ? item + 1 : SW_ID_STOCK;
}

static void
weld_vertices (SwSoftRenderer *self, const SwDisplayMesh *mesh, const SwFrame *placement, gboolean of_lines)
{
  const SwMeshVertex *vertices = of_lines ? mesh->mesh->line_ends : mesh->mesh->vertices;
  gsize count = of_lines ? 2 * (gsize) mesh->mesh->n_lines : mesh->mesh->n_vertices;

  for (const SwMeshVertex *vertex = vertices; vertex < vertices + count; vertex++)
    {
      SwVec3 own = sw_vec3_add (mesh->mesh->origin, sw_mesh_vertex_get_position (vertex));
      SwVec3 point = sw_vec3_sub (sw_frame_to_world (placement, own), self->mesh.origin);
      SwVec3 normal = sw_frame_direction_to_world (
          placement, sw_vec3 (vertex->normal[0], vertex->normal[1], vertex->normal[2]));
      SwMeshVertex welded = { { point.x, point.y, point.z },
                              { normal.x, normal.y, normal.z },
                              get_welded_owner (self, mesh, vertex->owner) };

      g_array_append_val (of_lines ? self->line_ends : self->vertices, welded);
    }
}

static void
weld_object (SwSoftRenderer *self, const SwAssemblyObject *object)
{
  const SwMesh *mesh = object->mesh->mesh;

  for (guint32 copy = 0; copy < object->n_placements && self->vertices->len < MOST_VERTICES; copy++)
    {
      for (gsize i = 0; i < 3 * (gsize) mesh->n_triangles; i++)
        g_array_append_vals (self->triangles, &(guint32){ self->vertices->len + mesh->triangles[i] }, 1);
      weld_vertices (self, object->mesh, &object->placements[copy], FALSE);
      weld_vertices (self, object->mesh, &object->placements[copy], TRUE);
      for (gsize i = 0; i < 2 * (gsize) mesh->n_lines; i++)
        g_array_append_vals (self->line_owners,
                             &(guint32){ get_welded_owner (self, object->mesh, mesh->line_owners[i]) }, 1);
      g_array_append_vals (self->smooth_lines, mesh->smooth_lines, mesh->n_lines);
    }
}

static void
weld (SwSoftRenderer *self)
{
  const SwAssembly *assembly = self->assembly;
  guint32 n_items = assembly->catalog != NULL ? sw_catalog_count_items (assembly->catalog) : 0;

  self->mesh =
      (SwMesh){ .origin = sw_box_get_centre (&assembly->box), .box = assembly->box, .rebuilt = TRUE };
  for (guint32 i = 0; i < assembly->n_objects; i++)
    if (!sw_display_mesh_is_ghost (assembly->objects[i].mesh))
      weld_object (self, &assembly->objects[i]);
  self->mesh.vertices = (const SwMeshVertex *) self->vertices->data;
  self->mesh.n_vertices = self->vertices->len;
  self->mesh.triangles = (const guint32 *) self->triangles->data;
  self->mesh.n_triangles = self->triangles->len / 3;
  self->mesh.line_ends = (const SwMeshVertex *) self->line_ends->data;
  self->mesh.line_owners = (const guint32 *) self->line_owners->data;
  self->mesh.smooth_lines = (const guint8 *) self->smooth_lines->data;
  self->mesh.n_lines = self->line_ends->len / 2;

  self->features = g_new0 (SwFeature, n_items);
  self->part = (SwPart){ .frame = SW_FRAME_WORLD, .features = self->features, .n_features = n_items };
  self->scene = sw_scene_new (&self->mesh, &self->part);
  if (assembly->proof_mesh != NULL)
    self->proof_scene = sw_scene_new (assembly->proof_mesh->mesh, &self->part);
  for (guint32 item = 0; item < n_items; item++)
    {
      const SwFeature *feature = sw_catalog_get_feature (assembly->catalog, item);

      self->features[item] = (SwFeature){ .id = item + 1, .type = feature != NULL ? feature->type : 0 };
      self->scene->ids[item + 1] = get_welded_id (assembly, item);
    }
}

/* Those whose id is among @ids, in @ink; for NULL, all of them, each in the colour of its kind. */
static void
paint_wires (const SwSoftRenderer *self, cairo_t *cr, const SwCamera *camera, const SwLook *look,
             const SwIndices *ids, const SwInk *ink)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);

  for (guint32 i = 0; ids != NULL && i < ids->count; i++)
    g_hash_table_add (wanted, GUINT_TO_POINTER (ids->items[i]));
  cairo_set_line_width (cr, ids != NULL ? SW_MARKED_WIRE_WIDTH : SW_WIRE_WIDTH);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (gsize line = 0; line < self->mesh.n_lines; line++)
    {
      const SwMeshVertex *ends = &self->mesh.line_ends[2 * line];
      guint32 id = sw_scene_get_id (self->scene, ends[0].owner);

      if (ids != NULL && !g_hash_table_contains (wanted, GUINT_TO_POINTER (id)))
        continue;
      cairo_new_sub_path (cr);
      for (int i = 0; i < 2; i++)
        {
          SwVec2 pixel = sw_camera_project (
              camera, sw_vec3_add (self->mesh.origin, sw_mesh_vertex_get_position (&ends[i])));

          cairo_line_to (cr, pixel.x, pixel.y);
        }
      if (line + 1 < self->mesh.n_lines && ends[2].owner == ends[0].owner)
        continue;
      if (ids != NULL)
        sw_cairo_set_ink (cr, *ink, 1);
      else if (id == SW_ID_UNEXPLAINED || (look->by_kind && id != SW_ID_STOCK))
        sw_cairo_set_ink (cr, sw_scene_get_ink (self->scene, look->palette, id), 1);
      else
        sw_cairo_set_ink (cr, look->palette->lines.hidden, 1);
      cairo_stroke (cr);
    }
}

static void
shade (SwSoftRenderer *self, const SwCamera *camera, double density)
{
  SwFrame axes = sw_camera_get_frame (camera);
  SwSheetWindow window = sw_camera_get_window (camera, &axes);

  if (self->shaded != NULL && density == self->density && sw_camera_equal (camera, &self->camera))
    return;
  g_clear_pointer (&self->shaded, sw_shaded_free);
  g_clear_pointer (&self->proof_shaded, sw_shaded_free);
  self->shaded = sw_shaded_new (self->scene, &axes, &window, density);
  if (self->proof_scene != NULL)
    self->proof_shaded = sw_shaded_new (self->proof_scene, &axes, &window, density);
  self->camera = *camera;
  self->density = density;
}

static void
paint (cairo_t *cr, const SwCamera *camera, gconstpointer data)
{
  const Request *request = data;
  const SwLook *look = &request->look;
  SwSoftRenderer *self = request->renderer;

  if (self->scene == NULL)
    weld (self);
  if (self->mesh.n_triangles > 0 || self->proof_scene != NULL)
    shade (self, camera, request->density);
  if (self->mesh.n_triangles > 0)
    sw_shaded_paint (self->shaded, cr, look);
  else
    {
      paint_wires (self, cr, camera, look, NULL, NULL);
      paint_wires (self, cr, camera, look, &look->hovered, &look->palette->hovered);
      paint_wires (self, cr, camera, look, &look->selected, &look->palette->selected);
    }
  if (self->proof_scene != NULL)
    sw_shaded_paint_over (self->proof_shaded, self->shaded, cr, request->proof_inks,
                          request->proof_opacity.in_sight, request->proof_opacity.hidden);
}

static void
request_free (gpointer data)
{
  Request *request = data;

  sw_soft_renderer_unref (request->renderer);
  g_array_unref (request->selected);
  g_array_unref (request->hovered);
  g_free (request->proof_inks);
  g_free (request);
}

static GArray *
list_ids (const SwAssembly *assembly, const GtkBitset *items, SwIndices *ids)
{
  GArray *array = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint item;

  SW_FOR_EACH_ITEM (item, items)
  g_array_append_vals (array, &(guint32){ get_welded_id (assembly, item) }, 1);
  *ids = (SwIndices){ (const guint32 *) array->data, array->len };
  return array;
}

static SwInk *
list_proof_inks (const SwShot *shot)
{
  const SwDisplayMesh *mesh = shot->assembly->proof_mesh;
  g_autofree SwTint *tints = g_new0 (SwTint, mesh->n_owners);
  SwInk *inks = g_new (SwInk, mesh->n_owners);

  sw_shot_tint_owners (shot, mesh, tints);
  for (guint32 i = 0; i < mesh->n_owners; i++)
    inks[i] = (SwInk){ tints[i].red / 255.0, tints[i].green / 255.0, tints[i].blue / 255.0, 1 };
  return inks;
}

void
sw_soft_renderer_request (SwSoftRenderer *self, const SwShot *shot, int scale_factor, SwLayer *layer)
{
  Request *request;

  if (sw_box_is_empty (&self->assembly->box))
    {
      sw_layer_clear (layer);
      return;
    }
  request = g_new0 (Request, 1);
  request->renderer = g_atomic_rc_box_acquire (self);
  request->look = (SwLook){ .palette = shot->palette, .by_kind = shot->by_kind };
  request->selected =
      list_ids (self->assembly, sw_selection_get_items (shot->selection), &request->look.selected);
  request->hovered =
      list_ids (self->assembly, sw_selection_get_hovered (shot->selection), &request->look.hovered);
  if (self->assembly->proof_mesh != NULL)
    {
      request->proof_inks = list_proof_inks (shot);
      request->proof_opacity = sw_shot_get_proof_opacity (shot);
    }
  request->density = shot->hasty ? 1 : MAX (SMOOTH_DENSITY, scale_factor);
  sw_layer_request (layer, &shot->camera, paint, request, request_free);
}
