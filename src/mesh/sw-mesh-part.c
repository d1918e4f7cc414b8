/* A part rebuilt from its features. Each facet of each volume is divided where other volumes cross it, and a
 * piece is kept if a probe finds material on just one side of it. As only probes decide, facets may
 * coincide or touch in any way. */
#include "geometry/sw-box-tree.h"
#include "mesh/sw-triangulation.h"
#include "mesh/sw-volume.h"

#include <stdlib.h>

#define FACETS_PER_STEP 256

typedef struct
{
  const SwPart *part;
  const SwVolume *volumes;
  const SwFacet *facets;
  const SwBoxTree *volume_tree, *facet_tree;
  const SwBox *facet_boxes;
  GCancellable *cancellable;
  SwMeshBuilder builder;

  /* Room to work in. */
  GArray *near_volumes, *near_facets; /* guint32 */
  GArray *points;                     /* SwVec2: the facet's corners, then the ends of its cuts */
  GArray *stops;                      /* Stop */
  GArray *areas;                      /* SwArea */
} Rebuilder;

/* A facet's plane, and the rectangle about the facet there. */
typedef struct
{
  const SwFacet *facet;
  SwFrame frame;
  SwVec2 min, max;
  gboolean whole; /* the facet is convex, and nothing crosses it */
} Sheet;

typedef struct
{
  double along;
  SwVec2 point;
} Stop;

/* Material */

static const SwVolume *
get_near_volume (const Rebuilder *self, guint32 i)
{
  return &self->volumes[g_array_index (self->near_volumes, guint32, i)];
}

/* A boss stands in its parent, and in the parents of that. */
static gboolean
stands_in (const SwPart *part, guint32 boss, guint32 cut)
{
  const SwFeature *feature = sw_part_get_feature (part, boss);

  for (guint32 step = 0; feature != NULL && step < part->n_features; step++)
    {
      if (feature->cut.parent == cut)
        return TRUE;
      feature = sw_part_get_feature (part, feature->cut.parent);
    }
  return FALSE;
}

static gboolean
is_cut_away (const Rebuilder *self, const SwVolume *material, SwVec3 point)
{
  for (guint32 i = 0; i < self->near_volumes->len && !material->fills; i++)
    {
      const SwVolume *cut = get_near_volume (self, i);

      if (cut->role == SW_CUT_REMOVED && sw_volume_contains (cut, point)
          && !stands_in (self->part, material->owner, cut->owner))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_material (const Rebuilder *self, SwVec3 point)
{
  for (guint32 i = 0; i < self->near_volumes->len; i++)
    {
      const SwVolume *volume = get_near_volume (self, i);

      if (volume->role != SW_CUT_REMOVED && sw_volume_contains (volume, point)
          && !is_cut_away (self, volume, point))
        return TRUE;
    }
  return FALSE;
}

/* Which way the part's surface faces where this facet is a piece of it. */
static SwVec3
get_outward (const SwFacet *facet)
{
  return facet->volume->role == SW_CUT_REMOVED ? sw_vec3_negate (facet->normal) : facet->normal;
}

static gboolean
is_surface (const Rebuilder *self, SwVec3 point, SwVec3 outward)
{
  return !is_material (self, sw_vec3_step (point, outward, SW_TOLERANCE_SKIN))
         && is_material (self, sw_vec3_step (point, outward, -SW_TOLERANCE_SKIN));
}

static void
find_volumes_near (const Rebuilder *self, const SwBox *box)
{
  sw_box_tree_find (self->volume_tree, box, 4 * SW_TOLERANCE_SKIN, self->near_volumes);
}

/* Of volumes that share a piece of the surface, the first shows it. */
static gboolean
is_shown (const Rebuilder *self, const SwFacet *facet, SwVec3 point)
{
  SwVec3 outward = get_outward (facet);
  SwVec3 air = sw_vec3_step (point, outward, SW_TOLERANCE_SKIN),
         metal = sw_vec3_step (point, outward, -SW_TOLERANCE_SKIN);

  if (!is_surface (self, point, outward)
      || (facet->volume->role != SW_CUT_REMOVED && is_cut_away (self, facet->volume, metal)))
    return FALSE;

  for (guint32 i = 0; i < self->near_volumes->len && get_near_volume (self, i) < facet->volume; i++)
    {
      const SwVolume *volume = get_near_volume (self, i);
      gboolean removed = volume->role == SW_CUT_REMOVED;

      if (sw_volume_contains (volume, removed ? air : metal)
          && !sw_volume_contains (volume, removed ? metal : air)
          && (removed || !is_cut_away (self, volume, metal)))
        return FALSE;
    }
  return TRUE;
}

/* Dividing facets */

static double
get_height (const SwFrame *plane, SwVec3 point)
{
  double height = sw_vec3_dot (sw_vec3_sub (point, plane->origin), plane->z);

  return fabs (height) < SW_TOLERANCE_SKIN ? 0 : height;
}

static gboolean
straddles (const SwFacet *facet, const SwFrame *plane)
{
  gboolean above = FALSE, below = FALSE;

  for (guint32 i = 0; i < facet->n_corners && !(above && below); i++)
    {
      double height = get_height (plane, facet->corners[i].point);

      above |= height > 0;
      below |= height < 0;
    }
  return above && below;
}

static SwVec2
to_sheet (const Sheet *sheet, SwVec3 point)
{
  return sw_frame_flatten (&sheet->frame, point);
}

/* A convex facet is not cut along its own sides, so cuts are drawn out to be sure of reaching them. */
static void
add_cut (Rebuilder *self, const Sheet *sheet, SwVec2 start, SwVec2 end)
{
  SwVec2 run = sw_vec2_sub (end, start);
  double length = sw_vec2_length (run), extra = sheet->facet->convex ? 2 * SW_TOLERANCE_SKIN / length : 0;
  SwRange kept = { -extra, 1 + extra };

  if (length > SW_TOLERANCE_POINT && sw_clip_to_rectangle (start, run, sheet->min, sheet->max, &kept))
    g_array_append_vals (
        self->points,
        (SwVec2[]){ sw_vec2_step (start, run, kept.from), sw_vec2_step (end, run, kept.to - 1) }, 2);
}

/* Adds the lines in which @other meets the sheet. */
static void
cut_with (Rebuilder *self, const Sheet *sheet, const SwFacet *other)
{
  SwVec3 along = sw_vec3_cross (sheet->frame.z, other->normal);
  gboolean crosses = straddles (other, &sheet->frame);

  g_array_set_size (self->stops, 0);
  for (guint32 i = 0; i < other->n_corners; i++)
    {
      SwVec3 ends[] = { other->corners[i].point, other->corners[other->corners[i].next].point };
      double heights[] = { get_height (&sheet->frame, ends[0]), get_height (&sheet->frame, ends[1]) };
      int low = heights[0] > heights[1];

      if (heights[0] == 0 && heights[1] == 0)
        add_cut (self, sheet, to_sheet (sheet, ends[0]), to_sheet (sheet, ends[1]));
      else if (crosses && heights[low] <= 0 && heights[!low] > 0)
        {
          SwVec3 point = sw_vec3_lerp (ends[low], ends[!low], heights[low] / (heights[low] - heights[!low]));
          g_array_append_vals (self->stops, &(Stop){ sw_vec3_dot (point, along), to_sheet (sheet, point) },
                               1);
        }
    }

  g_array_sort (self->stops, sw_compare_doubles);
  for (guint32 i = 1; i < self->stops->len; i += 2)
    add_cut (self, sheet, g_array_index (self->stops, Stop, i - 1).point,
             g_array_index (self->stops, Stop, i).point);
}

static Sheet
lay_out (Rebuilder *self, guint32 index)
{
  const SwFacet *facet = &self->facets[index];
  SwVec3 first = facet->corners[0].point;
  Sheet sheet = { .facet = facet,
                  .frame = sw_frame_new (first, get_outward (facet),
                                         sw_vec3_sub (facet->corners[1].point, first)) };
  SwBox box = SW_BOX_EMPTY;

  g_array_set_size (self->points, 0);
  for (guint32 i = 0; i < facet->n_corners; i++)
    {
      SwVec2 point = to_sheet (&sheet, facet->corners[i].point);

      g_array_append_val (self->points, point);
      sw_box_add_point (&box, sw_vec3 (point.x, point.y, 0));
    }
  sheet.min = sw_vec2_step (sw_vec3_xy (box.min), sw_vec2 (1, 1), -8 * SW_TOLERANCE_SKIN);
  sheet.max = sw_vec2_step (sw_vec3_xy (box.max), sw_vec2 (1, 1), 8 * SW_TOLERANCE_SKIN);

  sw_box_tree_find (self->facet_tree, &self->facet_boxes[index], 2 * SW_TOLERANCE_SKIN, self->near_facets);
  for (guint32 i = 0; i < self->near_facets->len; i++)
    {
      const SwFacet *other = &self->facets[g_array_index (self->near_facets, guint32, i)];

      if (other->volume != facet->volume && !sw_vec3_is_parallel (other->normal, facet->normal)
          && (!facet->convex
              || straddles (facet, &(SwFrame){ .origin = other->corners[0].point, .z = other->normal })))
        cut_with (self, &sheet, other);
    }
  sheet.whole = facet->convex && self->points->len == facet->n_corners;
  return sheet;
}

/* Showing pieces */

/* The ends of the base are stock. */
static guint32
get_owner (const SwFacet *facet)
{
  if (facet->side != SW_NONE)
    return facet->volume->corners[facet->side].owner;
  return facet->volume->role == SW_CUT_BASE ? 0 : facet->volume->owner;
}

static guint32
add_vertex (Rebuilder *self, const SwFacet *facet, SwVec3 point)
{
  SwVec3 normal = sw_facet_get_normal (facet, point);

  return sw_mesh_builder_add_vertex (&self->builder, point,
                                     facet->volume->role == SW_CUT_REMOVED ? sw_vec3_negate (normal) : normal,
                                     get_owner (facet));
}

/* The border of a piece, which lies to its left, is an edge unless the surface runs straight on. The ends of
 * the base have most edges of all, and leave them to the walls that meet them. */
static void
add_edge (Rebuilder *self, const Sheet *sheet, SwVec3 start, SwVec3 end)
{
  const SwFacet *facet = sheet->facet;
  SwVec3 right = sw_vec3_cross (sw_vec3_sub (end, start), sheet->frame.z);
  SwVec3 beyond =
      sw_vec3_step (sw_vec3_lerp (start, end, 0.5), sw_vec3_unit (right), 2.5 * SW_TOLERANCE_SKIN);
  guint32 owner = get_owner (facet);

  if ((facet->volume->role == SW_CUT_BASE && facet->side == SW_NONE)
      || sw_vec3_length (right) < SW_TOLERANCE_SKIN)
    return;

  if (!sheet->whole)
    find_volumes_near (self, &(SwBox){ beyond, beyond });
  if (!is_surface (self, beyond, sheet->frame.z))
    sw_mesh_builder_add_line (&self->builder, start, end, owner, (guint32[]){ owner, owner }, FALSE);
}

static void
add_whole (Rebuilder *self, const Sheet *sheet)
{
  const SwFacet *facet = sheet->facet;
  const SwVec2 *points = (SwVec2 *) self->points->data;
  guint32 n = facet->n_corners, first = self->builder.vertices->len;
  SwVec3 middle = { 0 };
  double area = 0;

  for (guint32 i = 0; i < n; i++)
    {
      middle = sw_vec3_step (middle, facet->corners[i].point, 1.0 / n);
      area += sw_vec2_cross (points[i], points[(i + 1) % n]);
    }
  if (!is_shown (self, facet, middle))
    return;

  for (guint32 i = 0; i < n; i++)
    {
      SwVec3 ends[] = { facet->corners[i].point, facet->corners[(i + 1) % n].point };

      add_vertex (self, facet, ends[0]);
      if (i >= 2)
        sw_mesh_builder_add_triangle (&self->builder, first, first + i - (area > 0), first + i - (area <= 0));
      if (facet->corners[i].sharp)
        add_edge (self, sheet, ends[area <= 0], ends[area > 0]);
    }
}

/* For each area, whether it is a piece of the part's surface. Free with g_free(). */
static guint8 *
choose_areas (Rebuilder *self, const Sheet *sheet, const SwTriangulation *triangulation,
              const guint32 *area_of)
{
  guint8 *shown = g_new0 (guint8, self->areas->len);
  gboolean odd_outside =
      g_array_index (self->areas, SwArea, area_of[triangulation->vertices[0].leaving / 3]).odd;

  for (guint32 i = 0; i < self->areas->len; i++)
    {
      SwArea area = g_array_index (self->areas, SwArea, i);
      double radius;
      SwVec3 point = sw_frame_lift (&sheet->frame,
                                    sw_triangulation_get_incentre (triangulation, area.widest, &radius), 0);

      if (area.odd == odd_outside || radius < SW_TOLERANCE_SKIN / 2)
        continue;
      find_volumes_near (self, &(SwBox){ point, point });
      shown[i] = is_shown (self, sheet->facet, point);
    }
  return shown;
}

static void
add_pieces (Rebuilder *self, const Sheet *sheet)
{
  const SwFacet *facet = sheet->facet;
  g_autoptr (SwTriangulation) triangulation = sw_triangulation_new (
      sheet->min, sheet->max, (SwVec2 *) self->points->data, self->points->len, self->cancellable);

  if (triangulation == NULL)
    return;
  for (guint32 i = 0; i < facet->n_corners; i++)
    sw_triangulation_add_segment (triangulation, i, facet->corners[i].next,
                                  SW_MARK_RIM | (facet->corners[i].sharp ? SW_MARK_DRAWN : 0));
  for (guint32 i = facet->n_corners; i < self->points->len; i += 2)
    sw_triangulation_add_segment (triangulation, i, i + 1, SW_MARK_DRAWN);

  g_autofree guint32 *area_of = sw_triangulation_find_areas (triangulation, self->areas);
  g_autofree guint8 *shown = choose_areas (self, sheet, triangulation, area_of);
  g_autofree guint32 *emitted = g_new0 (guint32, triangulation->n_vertices); /* the mesh's vertex, plus 1 */

  for (guint32 first = 0; first < triangulation->n_sides; first += 3)
    {
      const SwTriangleSide *sides = &triangulation->sides[first];
      SwVec3 at[3];

      if (!shown[area_of[first / 3]])
        continue;

      for (int i = 0; i < 3; i++)
        {
          at[i] =
              sw_frame_lift (&sheet->frame, sw_triangulation_get_vertex (triangulation, sides[i].start), 0);
          if (!emitted[sides[i].start])
            emitted[sides[i].start] = 1 + add_vertex (self, facet, at[i]);
        }
      sw_mesh_builder_add_triangle (&self->builder, emitted[sides[0].start] - 1, emitted[sides[1].start] - 1,
                                    emitted[sides[2].start] - 1);

      for (int i = 0; i < 3; i++)
        if (sides[i].marks & SW_MARK_DRAWN
            && (sides[i].twin == SW_NONE || !shown[area_of[sides[i].twin / 3]]))
          add_edge (self, sheet, at[i], at[(i + 1) % 3]);
    }
}

/* Most facets are whole, and their neighbours are looked up once for all their probes. */
static void
add_facet (Rebuilder *self, guint32 index)
{
  Sheet sheet = lay_out (self, index);

  if (sheet.whole)
    {
      find_volumes_near (self, &self->facet_boxes[index]);
      add_whole (self, &sheet);
    }
  else
    add_pieces (self, &sheet);
}

/* About as many as the part would have as a solid. */
static guint32
count_curves (const SwPart *part)
{
  guint32 count = 0;

  for (guint32 i = 0; i < part->n_features; i++)
    {
      const SwCut *cut = &part->features[i].cut;

      count += cut->volume.count == 0 ? cut->outline.n_segments + 1 : 0;
      for (guint32 k = 0; k < cut->volume.count; k++)
        count += cut->volume.items[k].outline.n_segments + 1;
    }
  return count;
}

static gboolean
index_volumes (Rebuilder *self, GArray *volumes, GArray *facets, SwArena *arena, const SwProgress *progress,
               GError **error)
{
  SwBox *boxes = sw_arena_new0 (arena, SwBox, volumes->len);

  self->volumes = (SwVolume *) volumes->data;
  for (guint32 i = 0; i < volumes->len; i++)
    {
      boxes[i] = self->volumes[i].box;
      sw_volume_add_facets (&self->volumes[i], facets, arena);
      /* A facet gives two triangles or more, and takes the memory of several. */
      if (!sw_mesh_check_size (8 * (guint64) facets->len, error)
          || (i % FACETS_PER_STEP == 0 && !sw_progress_step (progress, 0, error)))
        return FALSE;
    }
  self->volume_tree = sw_box_tree_new (arena, boxes, volumes->len);

  self->facets = (SwFacet *) facets->data;
  self->facet_boxes = boxes = sw_arena_new0 (arena, SwBox, facets->len);
  for (guint32 i = 0; i < facets->len; i++)
    {
      boxes[i] = SW_BOX_EMPTY;
      for (guint32 k = 0; k < self->facets[i].n_corners; k++)
        sw_box_add_point (&boxes[i], self->facets[i].corners[k].point);
    }
  self->facet_tree = sw_box_tree_new (arena, boxes, facets->len);
  return TRUE;
}

static void
rebuilder_clear (Rebuilder *self)
{
  sw_mesh_builder_clear (&self->builder);
  g_array_unref (self->near_volumes);
  g_array_unref (self->near_facets);
  g_array_unref (self->points);
  g_array_unref (self->stops);
  g_array_unref (self->areas);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rebuilder, rebuilder_clear)

/* A chord's sag goes with the square of its length. */
static SwMesh *
rebuild (const SwPart *part, double chord_share, const SwProgress *progress, GError **error)
{
  SwBox stock = sw_part_get_shown_stock (part);
  SwFineness usual = sw_fineness_choose (&stock, count_curves (part));
  SwFineness fineness = { usual.sag * chord_share * chord_share, usual.angle * chord_share };
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) volumes = sw_volumes_new (part, &fineness, arena);
  g_autoptr (GArray) facets = g_array_new (FALSE, FALSE, sizeof (SwFacet));
  g_auto (Rebuilder) self = {
    .part = part,
    .cancellable = progress ? progress->cancellable : NULL,
    .near_volumes = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .near_facets = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .points = g_array_new (FALSE, FALSE, sizeof (SwVec2)),
    .stops = g_array_new (FALSE, FALSE, sizeof (Stop)),
    .areas = g_array_new (FALSE, FALSE, sizeof (SwArea)),
  };

  sw_mesh_builder_init (&self.builder, &stock);
  if (!index_volumes (&self, volumes, facets, arena, progress, error))
    return NULL;

  for (guint32 i = 0; i < facets->len && !g_cancellable_is_cancelled (self.cancellable); i++)
    {
      if (i % FACETS_PER_STEP == 0)
        sw_progress_step (progress, (double) i / facets->len, NULL);
      add_facet (&self, i);
      if (!sw_mesh_check_size (sw_mesh_builder_count_triangles (&self.builder), error))
        return NULL;
    }
  if (!sw_progress_step (progress, 1, error))
    return NULL;

  SwMesh *mesh = sw_mesh_builders_finish (&self.builder, 1);
  mesh->rebuilt = TRUE;
  return mesh;
}

SwMesh *
sw_mesh_new_for_part (const SwPart *part, const SwProgress *progress, GError **error)
{
  return rebuild (part, 1, progress, error);
}

SwMesh *
sw_mesh_new_fine_for_part (const SwPart *part, const SwProgress *progress, GError **error)
{
  return rebuild (part, 0.5, progress, error);
}
