#include "mesh/sw-volume.h"

/* Wider than a crease on a solid, as lines and arcs that were fitted to a spline meet less exactly. */
#define SHARP_COSINE 0.99

static const SwPolygonCorner *
get_corner (const SwVolume *self, guint32 index)
{
  return &self->corners[index % self->n_corners];
}

static gboolean
is_sharp (const SwVolume *self, guint32 corner)
{
  return sw_vec2_dot (get_corner (self, corner + self->n_corners - 1)->normals[1],
                      get_corner (self, corner)->normals[0])
         < SHARP_COSINE;
}

gboolean
sw_volume_contains (const SwVolume *self, SwVec3 point)
{
  if (!sw_box_holds (&self->box, point, 0))
    return FALSE;

  SwVec3 local = sw_frame_to_local (&self->frame, point);
  SwVec2 at = sw_vec3_xy (local), a = self->corners[self->n_corners - 1].point;
  gboolean inside = FALSE;

  if (self->n_around)
    {
      /* The radius of the polygon that passes through the point. */
      double step = SW_TURN / self->n_around, angle = sw_vec2_angle (at);

      at = sw_vec2 (
          fmax (sw_vec2_length (at) * cos (angle - (floor (angle / step) + 0.5) * step) / cos (step / 2),
                SW_TOLERANCE_POINT),
          local.z);
    }
  else if (local.z < 0 || local.z > self->depth)
    return FALSE;

  for (guint32 i = 0; i < self->n_corners; a = self->corners[i++].point)
    {
      SwVec2 b = self->corners[i].point;

      if ((a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y))
        inside = !inside;
    }
  return inside;
}

/* The polygon's @corner at the start (0) or end (1) of the sweep, or after so many steps of the turn. */
static SwVec3
place (const SwVolume *self, guint32 corner, guint32 step)
{
  SwVec2 point = get_corner (self, corner)->point;

  if (self->n_around == 0)
    return sw_frame_lift (&self->frame, point, step * self->depth);
  return sw_frame_lift (&self->frame,
                        sw_vec2_polar (point.x, SW_TURN * (step % self->n_around) / self->n_around), point.y);
}

static void
add_wall (const SwVolume *self, guint32 side, guint32 step, GArray *facets, SwArena *arena)
{
  SwFacetCorner *corners = sw_arena_new0 (arena, SwFacetCorner, 4);
  gboolean swept = self->n_around == 0;

  corners[0] = (SwFacetCorner){ place (self, side, step), 1, swept };
  corners[1] = (SwFacetCorner){ place (self, side + 1, step), 2, is_sharp (self, side + 1) };
  corners[2] = (SwFacetCorner){ place (self, side + 1, step + 1), 3, swept };
  corners[3] = (SwFacetCorner){ place (self, side, step + 1), 0, is_sharp (self, side) };

  SwVec3 across = sw_vec3_cross (sw_vec3_sub (corners[2].point, corners[0].point),
                                 sw_vec3_sub (corners[3].point, corners[1].point));
  if (sw_vec3_length (across) > SW_TOLERANCE_ZERO)
    g_array_append_vals (
        facets,
        &(SwFacet){ self, side, sw_vec3_unit (swept ? across : sw_vec3_negate (across)), corners, 4, TRUE },
        1);
}

static void
add_end (const SwVolume *self, guint32 step, GArray *facets, SwArena *arena)
{
  SwFacetCorner *corners = sw_arena_new0 (arena, SwFacetCorner, self->n_corners);

  for (guint32 i = 0; i < self->n_corners; i++)
    corners[i] = (SwFacetCorner){ place (self, i, step), (i + 1) % self->n_corners, TRUE };
  g_array_append_vals (facets,
                       &(SwFacet){ self, SW_NONE, sw_vec3_scale (self->frame.z, step ? 1 : -1), corners,
                                   self->n_corners, FALSE },
                       1);
}

/* A level side of a section turns into one disc or ring. */
static void
add_ring (const SwVolume *self, guint32 side, GArray *facets, SwArena *arena)
{
  SwFacetCorner *corners = sw_arena_new0 (arena, SwFacetCorner, 2 * (gsize) self->n_around);
  double outwards = get_corner (self, side)->point.x > get_corner (self, side + 1)->point.x ? 1 : -1;
  guint32 n = 0;

  for (guint32 end = side; end <= side + 1; end++)
    for (guint32 step = 0; step < self->n_around && get_corner (self, end)->point.x > SW_TOLERANCE_POINT;
         step++, n++)
      corners[n] = (SwFacetCorner){ place (self, end, step), n - step + (step + 1) % self->n_around,
                                    is_sharp (self, end) };
  g_array_append_vals (
      facets,
      &(SwFacet){ self, side, sw_vec3_scale (self->frame.z, outwards), corners, n, n == self->n_around }, 1);
}

void
sw_volume_add_facets (const SwVolume *self, GArray *facets, SwArena *arena)
{
  for (guint32 side = 0; side < self->n_corners; side++)
    {
      SwVec2 a = get_corner (self, side)->point, b = get_corner (self, side + 1)->point;

      if (self->n_around == 0)
        add_wall (self, side, 0, facets, arena);
      else if (fmax (a.x, b.x) <= SW_TOLERANCE_POINT)
        continue;
      else if (fabs (a.y - b.y) <= SW_TOLERANCE_POINT)
        add_ring (self, side, facets, arena);
      else
        for (guint32 step = 0; step < self->n_around; step++)
          add_wall (self, side, step, facets, arena);
    }

  for (guint32 step = 0; step < 2 && self->n_around == 0; step++)
    add_end (self, step, facets, arena);
}

SwVec3
sw_facet_get_normal (const SwFacet *self, SwVec3 point)
{
  const SwVolume *volume = self->volume;

  if (self->side == SW_NONE || self->n_corners != 4)
    return self->normal;

  const SwPolygonCorner *start = get_corner (volume, self->side);
  SwVec3 local = sw_frame_to_local (&volume->frame, point);
  SwVec2 flat = sw_vec3_xy (local), at = volume->n_around ? sw_vec2 (sw_vec2_length (flat), local.z) : flat;
  SwVec2 run = sw_vec2_sub (get_corner (volume, self->side + 1)->point, start->point);
  double share = sw_vec2_dot (sw_vec2_sub (at, start->point), run) / sw_vec2_dot (run, run);
  SwVec2 normal = sw_vec2_unit (sw_vec2_lerp (start->normals[0], start->normals[1], CLAMP (share, 0, 1)));

  if (volume->n_around == 0)
    return sw_frame_direction_to_world (&volume->frame, sw_vec3 (normal.x, normal.y, 0));
  if (at.x <= SW_TOLERANCE_ON)
    return self->normal;
  return sw_frame_direction_to_world (&volume->frame,
                                      sw_vec3 (flat.x * normal.x / at.x, flat.y * normal.x / at.x, normal.y));
}
