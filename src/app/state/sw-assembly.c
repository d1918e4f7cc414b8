#include "app/state/sw-assembly.h"

#include "app/state/sw-proof-mesh.h"

/* Of the mean size of the parts that are laid out side by side. */
#define SHELF_GAP 0.15

SwBox
sw_part_get_stock_outline (const SwPart *part)
{
  return (SwBox){ sw_vec3 (0, 0, isnan (part->stock.z) ? 0 : -part->stock.z),
                  sw_vec3 (part->stock.x, part->stock.y, 0) };
}

static const SwFrame *
keep_frame (SwAssembly *self, SwFrame frame)
{
  return sw_arena_dup (self->arena, &frame, 1);
}

/* The parts of a drawing have no places in space, so they are set out in rows. */
static void
shelve_drawn_parts (SwAssembly *self, const SwAnalysis *analysis)
{
  double area = 0, gap, row_length, row_width = 0;
  SwFrame place = SW_FRAME_WORLD;

  for (guint32 i = 0; i < analysis->n_parts; i++)
    area += analysis->parts[i].stock.x * analysis->parts[i].stock.y;
  gap = SHELF_GAP * sqrt (area / MAX (analysis->n_parts, 1));
  row_length = 1.5 * sqrt (area);

  for (guint32 i = 0; i < analysis->n_parts; i++)
    {
      const SwPart *part = &analysis->parts[i];

      if (part->body->kind != SW_BODY_DRAWING)
        continue;
      if (place.origin.x > 0 && place.origin.x + part->stock.x > row_length)
        {
          place.origin = sw_vec3 (0, place.origin.y + row_width + gap, 0);
          row_width = 0;
        }
      self->part_frames[i] = keep_frame (self, place);
      place.origin.x += part->stock.x + gap;
      row_width = MAX (row_width, part->stock.y);
    }
}

static void
place_parts (SwAssembly *self, const SwPart *isolated)
{
  const SwAnalysis *analysis = sw_catalog_get_analysis (self->catalog);
  gboolean single =
      analysis->n_parts == 1 && self->document->n_bodies == 1 && analysis->parts[0].body->n_placements == 1;

  self->part_frames = sw_arena_new0 (self->arena, const SwFrame *, analysis->n_parts);
  self->alone = single ? &analysis->parts[0] : isolated;
  if (self->alone != NULL)
    {
      self->part_frames[self->alone - analysis->parts] = keep_frame (self, SW_FRAME_WORLD);
      return;
    }
  for (guint32 i = 0; i < analysis->n_parts; i++)
    {
      const SwPart *part = &analysis->parts[i];

      self->part_frames[i] = keep_frame (self, sw_frame_compose (&part->body->placements[0], &part->frame));
    }
  shelve_drawn_parts (self, analysis);
}

/* Its placements are NULL if the mesh is not to be shown. */
static SwAssemblyObject
place_mesh (SwAssembly *self, SwDisplayMesh *mesh)
{
  if (mesh->rebuilt != NULL)
    return (SwAssemblyObject){ mesh, sw_assembly_get_part_frame (self, mesh->rebuilt), 1 };
  if (self->alone == NULL)
    return (SwAssemblyObject){ mesh, mesh->body->placements, mesh->body->n_placements };
  if (self->alone->body == mesh->body)
    return (SwAssemblyObject){ mesh, keep_frame (self, sw_frame_invert (&self->alone->frame)), 1 };
  return (SwAssemblyObject){ 0 };
}

SwAssembly *
sw_assembly_new (SwDocument *document, SwCatalog *catalog, GPtrArray *meshes, const SwPart *isolated)
{
  SwAssembly *self = g_atomic_rc_box_new0 (SwAssembly);
  SwAssemblyObject *objects;

  self->arena = sw_arena_new ();
  self->document = sw_document_ref (document);
  self->objects = objects = sw_arena_new0 (self->arena, SwAssemblyObject, meshes->len);
  self->box = SW_BOX_EMPTY;
  if (catalog != NULL)
    {
      self->catalog = sw_catalog_ref (catalog);
      place_parts (self, isolated);
    }

  for (guint i = 0; i < meshes->len; i++)
    {
      SwAssemblyObject object = place_mesh (self, meshes->pdata[i]);

      if (object.placements == NULL)
        continue;
      objects[self->n_objects++] = object;
      sw_display_mesh_ref (object.mesh);
      for (guint32 copy = 0; copy < object.n_placements; copy++)
        {
          SwBox box = sw_box_to_world (&object.mesh->mesh->box, &object.placements[copy]);

          sw_box_add_box (&self->box, &box);
        }
    }
  if (catalog != NULL && self->n_objects > 0)
    self->proof_mesh = sw_proof_mesh_new (self);
  if (self->proof_mesh != NULL)
    sw_box_add_box (&self->box, &self->proof_mesh->mesh->box);
  return self;
}

SwAssembly *
sw_assembly_ref (SwAssembly *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_assembly (gpointer data)
{
  SwAssembly *self = data;

  for (guint32 i = 0; i < self->n_objects; i++)
    sw_display_mesh_unref (self->objects[i].mesh);
  g_clear_pointer (&self->proof_mesh, sw_display_mesh_unref);
  g_clear_pointer (&self->catalog, sw_catalog_unref);
  sw_document_unref (self->document);
  sw_arena_free (self->arena);
}

void
sw_assembly_unref (SwAssembly *self)
{
  g_atomic_rc_box_release_full (self, clear_assembly);
}

const SwFrame *
sw_assembly_get_part_frame (const SwAssembly *self, const SwPart *part)
{
  return self->part_frames[part - sw_catalog_get_analysis (self->catalog)->parts];
}

guint32
sw_assembly_find_item (const SwAssembly *self, const SwDisplayMesh *mesh, guint32 owner)
{
  if (self->catalog == NULL || owner >= mesh->n_owners)
    return SW_NONE;
  if (mesh->rebuilt != NULL)
    return sw_catalog_get_item (self->catalog, mesh->rebuilt, owner);
  return sw_catalog_find_item (self->catalog, mesh->body, owner);
}

const SwAssemblyObject *
sw_assembly_find_body (const SwAssembly *self, const SwBody *body)
{
  for (guint32 i = 0; i < self->n_objects; i++)
    if (self->objects[i].mesh->body == body && self->objects[i].mesh->rebuilt == NULL)
      return &self->objects[i];
  return NULL;
}

/* Unexplained geometry has no box of its own, only that of what is drawn of it. */
static SwBox
get_elements_box (const SwAssembly *self, const SwBody *body, SwIndices elements)
{
  const SwAssemblyObject *object = sw_assembly_find_body (self, body);
  SwBox box = SW_BOX_EMPTY;

  if (object == NULL)
    return box;
  for (guint32 i = 0; i < elements.count; i++)
    sw_box_add_box (&box, &object->mesh->owner_boxes[elements.items[i]]);
  return sw_box_to_world (&box, &object->placements[0]);
}

SwBox
sw_assembly_get_item_box (const SwAssembly *self, guint32 item)
{
  const SwPart *part = sw_catalog_get_part (self->catalog, item);
  const SwFrame *frame = sw_assembly_get_part_frame (self, part);
  SwBox box = sw_catalog_get_box (self->catalog, item);

  if (frame == NULL)
    return SW_BOX_EMPTY;
  if (sw_box_is_empty (&box))
    return get_elements_box (self, part->body, sw_catalog_get_elements (self->catalog, item));
  return sw_box_to_world (&box, frame);
}

/* Shortens @ray to what @section leaves. */
static void
cut_ray (SwRay *ray, const SwSectionPlane *section)
{
  double height = sw_vec3_dot (sw_vec3_sub (ray->from, section->point), section->normal);
  double climb = sw_vec3_dot (ray->direction, section->normal);

  if (fabs (climb) < SW_TOLERANCE_ZERO)
    ray->length = height > 0 ? 0 : ray->length;
  else if (climb > 0)
    ray->length = MIN (ray->length, -height / climb);
  else if (height > 0)
    {
      ray->from = sw_vec3_step (ray->from, ray->direction, -height / climb);
      ray->length -= -height / climb;
    }
}

static gboolean
cast_at_objects (const SwAssembly *self, SwRay ray, gboolean ghosts, gboolean sectioned, SwAssemblyHit *hit)
{
  gboolean found = FALSE;

  for (guint32 i = 0; i < self->n_objects; i++)
    for (guint32 copy = 0; copy < self->objects[i].n_placements && ray.length > 0; copy++)
      {
        const SwDisplayMesh *mesh = self->objects[i].mesh;
        const SwFrame *placement = &self->objects[i].placements[copy];
        SwRay local = { sw_frame_to_local (placement, ray.from),
                        sw_frame_direction_to_local (placement, ray.direction), ray.length, ray.reach };
        SwRayHit first;

        if (sw_display_mesh_is_ghost (mesh) != ghosts || !sw_display_mesh_cast (mesh, &local, &first))
          continue;
        /* The inside of a face is met only after passing through cut material, which is what shows. */
        if (first.from_inside && sectioned)
          *hit = (SwAssemblyHit){ ray.from, SW_NONE, mesh };
        else
          *hit = (SwAssemblyHit){ sw_vec3_step (ray.from, ray.direction, first.distance),
                                  sw_assembly_find_item (self, mesh, first.owner), mesh };
        ray.length = first.distance;
        found = TRUE;
      }
  return found;
}

gboolean
sw_assembly_cast (const SwAssembly *self, SwVec3 point, SwVec3 direction, double reach,
                  const SwSectionPlane *section, SwAssemblyHit *hit)
{
  double size = sw_vec3_length (sw_box_get_size (&self->box)) + reach;
  double to_middle = sw_vec3_dot (sw_vec3_sub (sw_box_get_centre (&self->box), point), direction);
  SwRay ray = { sw_vec3_step (point, direction, to_middle - size), direction, 2 * size, reach };

  if (sw_box_is_empty (&self->box))
    return FALSE;
  cut_ray (&ray, section);
  return cast_at_objects (self, ray, FALSE, sw_section_plane_cuts (section), hit)
         || cast_at_objects (self, ray, TRUE, FALSE, hit);
}
