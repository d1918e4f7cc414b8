#include "find/graph/sw-sight.h"

#include "find/graph/sw-section.h"
#include "geometry/sw-stencil.h"
#include "model/sw-face-region.h"

#include <stdlib.h>

/* A torus is searched for a change of side in steps of at least this share of its tube's radius. */
#define LEAST_STEP_SHARE 0.1
#define MOST_STEPS 1000
/* A free-form face is met as a net with this many meshes each way, which strays from it by about this share
 * of its size. */
#define NET_MESHES 12
#define NET_STRAY 0.01
#define PROFILE_CHORDS 48
#define MOST_BAND_LINKS 16
#define REGION_ANGLE (SW_TURN / 12)
/* Of the part's size. */
#define LEAST_FREEFORM_SHARE 0.25

struct SwSight
{
  const SwFaceGraph *graph;
  const SwBoxTree *tree;
  SwArena *arena;
  const SwStencil **stencils;   /* of flat nodes, each made when it is first met */
  const SwFaceRegion **regions; /* of other faces, likewise */
  const SwVec3 **nets;          /* of free-form faces, likewise */
};

typedef struct
{
  SwVec3 from, direction;
  double length;
  const SwNode *ignored;
} Ray;

SwSight *
sw_sight_new (const SwFaceGraph *graph, const SwBoxTree *tree, SwArena *arena)
{
  SwSight self = { graph,
                   tree,
                   arena,
                   sw_arena_new0 (arena, const SwStencil *, graph->n_nodes),
                   sw_arena_new0 (arena, const SwFaceRegion *, graph->solid->n_faces),
                   sw_arena_new0 (arena, const SwVec3 *, graph->solid->n_faces) };

  return sw_arena_dup (arena, &self, 1);
}

gboolean
sw_sight_overlooks (const SwSight *self, const SwNode *node)
{
  return sw_node_is_freeform (node) && node->kind != SW_SURFACE_REVOLUTION
         && sw_vec3_distance (node->box.min, node->box.max) < LEAST_FREEFORM_SHARE * self->graph->size;
}

static const SwFaceRegion *
get_region (SwSight *self, guint32 face)
{
  const SwSolid *solid = self->graph->solid;

  if (self->regions[face] == NULL)
    self->regions[face] = sw_face_region_new_within (solid, face,
                                                     solid->faces[face].surface->kind > SW_SURFACE_CONE
                                                         ? NET_STRAY * self->graph->size / 10
                                                         : 2 * SW_TOLERANCE_STRAY,
                                                     REGION_ANGLE, self->arena);
  return self->regions[face];
}

/* Most cylinders and cones have only rulings and rings for edges, and need no region: a point is on the node
 * if an odd number of those rings pass over it. FALSE if it has other edges. */
static gboolean
count_rings_over (const SwNode *node, SwVec3 point, guint32 *count)
{
  SwVec3 offset = sw_vec3_sub (point, node->origin);
  /* A little askew, since rays often pass the very ends of half rings. */
  SwVec3 aside = sw_vec3_step (sw_vec3_cross (node->axis, offset), sw_vec3_reject (offset, node->axis),
                               SW_TOLERANCE_ANGLE);

  SW_FOR_EACH_LINK (link, node)
    {
      const SwCurve *curve = link->arc->curve;
      gboolean onward = (sw_vec3_dot (curve->frame.z, node->axis) > 0) != link->reversed, after, before;

      if (curve->kind == SW_CURVE_LINE)
        continue;
      if (curve->kind != SW_CURVE_CIRCLE || !sw_vec3_is_parallel (curve->frame.z, node->axis))
        return FALSE;
      after = sw_vec3_dot (sw_vec3_sub (onward ? link->start : link->end, node->origin), aside) <= 0;
      before = sw_vec3_dot (sw_vec3_sub (onward ? link->end : link->start, node->origin), aside) > 0;
      *count += sw_vec3_dot (sw_vec3_sub (link->middle, point), node->axis) > 0
                && (link->arc->range.to - link->arc->range.from > G_PI ? after || before : after && before);
    }
  return node->n_links > 0;
}

gboolean
sw_sight_is_on (SwSight *self, const SwNode *node, SwVec3 point)
{
  const SwSolid *solid = self->graph->solid;
  guint32 n_rings = 0;

  if (!sw_box_holds (&node->box, sw_frame_to_local (&self->graph->axes, point), SW_TOLERANCE_CLEARANCE))
    return FALSE;
  if (sw_node_is_flat (node))
    {
      if (self->stencils[node->index] == NULL)
        self->stencils[node->index] = sw_node_make_stencil (node, &node->surface->frame, self->arena);
      return sw_stencil_contains (self->stencils[node->index],
                                  sw_frame_flatten (&node->surface->frame, point));
    }
  if (node->kind <= SW_SURFACE_CONE && node->n_links <= MOST_BAND_LINKS
      && count_rings_over (node, point, &n_rings))
    return n_rings % 2 == 1;
  for (guint32 i = 0; i < node->faces.count; i++)
    if (sw_face_region_contains (
            get_region (self, node->faces.items[i]),
            sw_surface_project (solid->faces[node->faces.items[i]].surface, point, NULL)))
      return TRUE;
  return FALSE;
}

/* Negative within it. */
static double
get_distance_from_tube (const SwNode *torus, const Ray *ray, double distance)
{
  SwVec3 offset = sw_vec3_sub (sw_vec3_step (ray->from, ray->direction, distance), torus->origin);
  double height = sw_vec3_dot (offset, torus->axis),
         out = sqrt (MAX (sw_vec3_dot (offset, offset) - height * height, 0)) - torus->radius;

  return sqrt (height * height + out * out) - torus->surface->minor_radius;
}

/* A step no longer than the way to the tube cannot pass through it. */
static guint32
march (const SwFaceGraph *graph, const SwNode *node, const Ray *ray, double *distances)
{
  SwRange within = sw_graph_get_box_range (graph, &node->box, ray->direction);
  double offset = sw_vec3_dot (ray->from, ray->direction),
         at = MAX (within.from - offset - SW_TOLERANCE_CLEARANCE, 0);
  double end = MIN (within.to - offset + SW_TOLERANCE_CLEARANCE, ray->length);
  double least =
      fmax (LEAST_STEP_SHARE
                * fmin (node->surface->minor_radius, sw_vec3_distance (node->box.min, node->box.max) / 8),
            (end - at) / MOST_STEPS);
  double gap = get_distance_from_tube (node, ray, at);
  guint32 count = 0;

  while (at < end && count < SW_MOST_HITS)
    {
      double step = fmax (fabs (gap), least), next = get_distance_from_tube (node, ray, at + step);

      if ((next > 0) != (gap > 0))
        distances[count++] = at + step * gap / (gap - next);
      at += step;
      gap = next;
    }
  return count;
}

static SwVec2
get_knot (const SwFaceRegion *region, SwVec2 place)
{
  return sw_vec2 (sw_range_lerp (sw_face_region_get_bounds (region, 0), place.x / NET_MESHES),
                  sw_range_lerp (sw_face_region_get_bounds (region, 1), place.y / NET_MESHES));
}

static const SwVec3 *
get_net (SwSight *self, guint32 face)
{
  SwVec3 *net;

  if (self->nets[face] != NULL)
    return self->nets[face];
  self->nets[face] = net = sw_arena_new0 (self->arena, SwVec3, (gsize) (NET_MESHES + 1) * (NET_MESHES + 1));
  for (int i = 0; i <= NET_MESHES; i++)
    for (int j = 0;
         j <= NET_MESHES && isfinite (sw_vec2_length (get_knot (get_region (self, face), sw_vec2 (1, 1))));
         j++)
      net[i * (NET_MESHES + 1) + j] = sw_surface_get_point (
          self->graph->solid->faces[face].surface, get_knot (get_region (self, face), sw_vec2 (i, j)));
  return net;
}

/* Each mesh is two triangles. A ray that starts on the face may meet its net at once, and that does not
 * count. */
static void
meet_net (SwSight *self, const SwNode *node, guint32 face, const Ray *ray, double *distances, guint32 *count)
{
  const SwFrame frame = sw_frame_new (ray->from, ray->direction, sw_vec3 (0, 0, 0));
  const SwVec3 *net = get_net (self, face);
  SwVec3 seen[NET_MESHES + 1][NET_MESHES + 1];

  for (int i = 0; i < (NET_MESHES + 1) * (NET_MESHES + 1); i++)
    seen[i / (NET_MESHES + 1)][i % (NET_MESHES + 1)] = sw_frame_to_local (&frame, net[i]);
  for (int i = 0; i < NET_MESHES; i++)
    for (int j = 0; j < NET_MESHES; j++)
      for (int far = 0; far < 2 && *count < SW_MOST_HITS; far++)
        {
          SwVec3 corner = seen[i + far][j + far], a = sw_vec3_sub (seen[i + 1 - far][j + far], corner),
                 b = sw_vec3_sub (seen[i + far][j + 1 - far], corner);
          double area = a.x * b.y - a.y * b.x, s = corner.y * b.x - corner.x * b.y,
                 t = corner.x * a.y - corner.y * a.x, distance;

          if (s * area < 0 || t * area < 0 || fabs (s + t) >= fabs (area))
            continue;
          distance = corner.z + (s * a.z + t * b.z) / area;
          if (distance > NET_STRAY * sw_vec3_distance (node->box.min, node->box.max) && distance < ray->length
              && sw_face_region_contains (
                  get_region (self, face),
                  get_knot (get_region (self, face), sw_vec2_step (sw_vec2 (i + far, j + far), sw_vec2 (s, t),
                                                                   (far ? -1 : 1) / area))))
            distances[(*count)++] = distance;
        }
}

/* The radius, the level and the angle of each corner of the chords along the curve that @face was turned
 * from. */
static const SwVec3 *
get_profile (SwSight *self, guint32 face)
{
  const SwSurface *surface = self->graph->solid->faces[face].surface;
  SwVec3 *corners;

  if (self->nets[face] != NULL)
    return self->nets[face];
  self->nets[face] = corners = sw_arena_new0 (self->arena, SwVec3, PROFILE_CHORDS + 1);
  for (int i = 0; i <= PROFILE_CHORDS; i++)
    {
      double v =
          sw_range_lerp (sw_face_region_get_bounds (get_region (self, face), 1), (double) i / PROFILE_CHORDS);
      SwVec3 local =
          sw_frame_to_local (&surface->frame, sw_curve_get_point (surface->curve, isfinite (v) ? v : 0));

      corners[i] = sw_vec3 (hypot (local.x, local.y), local.z, atan2 (local.y, local.x));
    }
  return corners;
}

/* Each chord turns into a cone, on which rise · radius = reach + spread · distance along the ray. */
static void
meet_revolution (SwSight *self, guint32 face, const Ray *ray, double *distances, guint32 *count)
{
  const SwFrame *frame = &self->graph->solid->faces[face].surface->frame;
  const SwVec3 *corners = get_profile (self, face);
  SwVec3 from = sw_frame_to_local (frame, ray->from),
         way = sw_frame_direction_to_local (frame, ray->direction);
  SwVec2 offset = sw_vec3_xy (from), across = sw_vec3_xy (way);

  for (int i = 0; i < PROFILE_CHORDS; i++)
    {
      SwVec2 start = sw_vec3_xy (corners[i]), chord = sw_vec2_sub (sw_vec3_xy (corners[i + 1]), start);
      double reach = chord.y * start.x + chord.x * (from.z - start.y), spread = chord.x * way.z,
             rise = chord.y * chord.y;
      double a = rise * sw_vec2_dot (across, across) - spread * spread,
             b = rise * sw_vec2_dot (across, offset) - reach * spread;
      double root = b * b - a * (rise * sw_vec2_dot (offset, offset) - reach * reach);

      for (int sign = -1; sign <= 1 && root > 0 && a != 0 && *count < SW_MOST_HITS; sign += 2)
        {
          double distance = (sign * sqrt (root) - b) / a;
          SwVec3 hit = sw_vec3_step (from, way, distance);
          double share = (hit.z - start.y) / chord.y;

          if (share >= 0 && share < 1 && distance > SW_TOLERANCE_PROBE && distance < ray->length
              && sw_face_region_contains (
                  get_region (self, face),
                  sw_vec2 (atan2 (hit.y, hit.x) - corners[i].z,
                           sw_range_lerp (sw_face_region_get_bounds (get_region (self, face), 1),
                                          (i + share) / PROFILE_CHORDS))))
            distances[(*count)++] = distance;
        }
    }
}

/* On a cylinder, cone or sphere, the distance from the axis or the centre is a radius that changes evenly. */
static guint32
meet_quadric (const SwNode *node, const Ray *ray, double *distances)
{
  SwVec3 axis = node->kind == SW_SURFACE_SPHERE ? sw_vec3 (0, 0, 0) : node->axis,
         start = sw_vec3_sub (ray->from, node->origin);
  SwVec3 offset = sw_vec3_reject (start, axis), across = sw_vec3_reject (ray->direction, axis);
  double slope = node->kind == SW_SURFACE_CONE ? tan (node->surface->half_angle) : 0;
  double radius = node->radius + slope * sw_vec3_dot (start, axis),
         growth = slope * sw_vec3_dot (ray->direction, axis);
  double a = sw_vec3_dot (across, across) - growth * growth,
         b = sw_vec3_dot (across, offset) - radius * growth;
  double root = b * b - a * (sw_vec3_dot (offset, offset) - radius * radius);
  guint32 count = 0;

  for (int sign = -1; sign <= 1 && fabs (a) > SW_TOLERANCE_ZERO && root > 0; sign += 2)
    {
      distances[count] = -b / a + sign * sqrt (root) / fabs (a);
      count += radius + growth * distances[count] > 0;
    }
  return count;
}

guint32
sw_sight_pierce (SwSight *self, const SwNode *node, SwVec3 from, SwVec3 direction, double length,
                 double *distances)
{
  const Ray ray = { from, direction, length };
  double approach = sw_vec3_dot (direction, node->axis);
  double meetings[SW_MOST_HITS] = { 0 };
  guint32 count = 0, n_hits = 0;

  if (sw_node_is_freeform (node))
    {
      for (guint32 i = 0; i < node->faces.count && !sw_node_is_upright (node, direction); i++)
        if (node->kind == SW_SURFACE_REVOLUTION)
          meet_revolution (self, node->faces.items[i], &ray, distances, &n_hits);
        else
          meet_net (self, node, node->faces.items[i], &ray, distances, &n_hits);
      qsort (distances, n_hits, sizeof *distances, sw_compare_doubles);
    }
  else if (sw_node_is_flat (node) && fabs (approach) > SW_TOLERANCE_POINT)
    meetings[count++] = sw_vec3_dot (sw_vec3_sub (node->origin, from), node->axis) / approach;
  else if (!sw_node_is_flat (node) && node->kind <= SW_SURFACE_SPHERE)
    count = meet_quadric (node, &ray, meetings);
  else if (node->kind == SW_SURFACE_TORUS)
    count = march (self->graph, node, &ray, meetings);
  for (guint32 i = 0; i < count; i++)
    if (meetings[i] > 0 && meetings[i] < length
        && sw_sight_is_on (self, node, sw_vec3_step (from, direction, meetings[i])))
      distances[n_hits++] = meetings[i];
  return n_hits;
}

/* Planes and cylinders are quick to meet, and go first. Any node will do unless @nearest. */
static const SwNode *
cast (SwSight *self, Ray *ray, gboolean nearest)
{
  const SwFaceGraph *graph = self->graph;
  g_autoptr (GArray) near = g_array_sized_new (FALSE, FALSE, sizeof (guint32), 16);
  const SwNode *met = NULL;
  double distances[SW_MOST_HITS];

  sw_box_tree_find_along (self->tree, sw_frame_to_local (&graph->axes, ray->from),
                          sw_frame_direction_to_local (&graph->axes, ray->direction), ray->length,
                          SW_TOLERANCE_POINT, near);
  for (int slow = 0; slow < 2; slow++)
    for (guint i = 0; i < near->len && (nearest || met == NULL); i++)
      {
        const SwNode *node = &graph->nodes[g_array_index (near, guint32, i)];

        if ((node->kind > SW_SURFACE_CYLINDER) != slow || node == ray->ignored
            || sw_sight_overlooks (self, node)
            || sw_sight_pierce (self, node, ray->from, ray->direction, ray->length, distances) == 0)
          continue;
        met = node;
        ray->length = distances[0];
      }
  return met;
}

const SwNode *
sw_sight_look (SwSight *self, SwVec3 from, SwVec3 direction, double *length)
{
  Ray ray = { from, direction, *length };
  const SwNode *met = cast (self, &ray, TRUE);

  *length = ray.length;
  return met;
}

gboolean
sw_sight_escapes (SwSight *self, SwVec3 from, SwVec3 direction)
{
  double length = sw_graph_get_stock_range (self->graph, direction).to - sw_vec3_dot (from, direction);

  return length <= 0
         || cast (self, &(Ray){ from, direction, length + SW_TOLERANCE_CLEARANCE }, FALSE) == NULL;
}

gboolean
sw_sight_is_clear (SwSight *self, SwVec3 from, SwVec3 to, const SwNode *ignored)
{
  return cast (self,
               &(Ray){ from, sw_vec3_unit (sw_vec3_sub (to, from)), sw_vec3_distance (from, to), ignored },
               FALSE)
         == NULL;
}

gboolean
sw_sight_is_in_air (SwSight *self, SwVec3 point)
{
  SwVec3 askew = sw_frame_direction_to_world (&self->graph->axes, sw_vec3 (0.48, 0.6, 0.64)), normal;

  for (int round = 0; round < 2; round++, askew = sw_vec3_negate (askew))
    {
      double length = self->graph->size;
      const SwNode *met = sw_sight_look (self, point, askew, &length);

      if (met == NULL)
        continue;
      sw_node_project (met, sw_vec3_step (point, askew, length), &normal);
      if (sw_vec3_dot (normal, askew) > 0)
        return FALSE;
    }
  return TRUE;
}
