/* Links the coedges on each side of each carrier into loops. */
#include "csg/sw-boundary.h"

/* Coedges that leave a vertex are compared at this share of the shortest, or of the carrier's radius. */
#define REACH_SHARE 0.3
#define HALVINGS 24

typedef struct
{
  SwBoundary *boundary;
  guint32 *firsts;   /* of each vertex: a coedge that leaves it */
  guint32 *siblings; /* of each coedge: another that leaves the same vertex */
  guint8 *taken;     /* of each coedge: whether it follows another */
} Linker;

static SwVec3
get_point_along (const SwBoundary *self, guint32 coedge, double share)
{
  const SwArc *arc = &sw_boundary_get_stretch (self, coedge)->arc;

  return sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, coedge % 2 ? 1 - share : share));
}

/* The way from @vertex to where @coedge is @reach from it, which tells tangent coedges apart too. */
static SwVec3
get_heading (const SwBoundary *self, guint32 coedge, SwVec3 vertex, double reach)
{
  double low = 0, high = 0.5;

  for (int i = 0; i < HALVINGS; i++)
    *(sw_vec3_distance (get_point_along (self, coedge, (low + high) / 2), vertex) < reach ? &low : &high) =
        (low + high) / 2;
  return sw_vec3_sub (get_point_along (self, coedge, high), vertex);
}

/* The first coedge from @candidate on that leaves the same vertex on @side. */
static guint32
find_on_side (const Linker *self, guint32 candidate, guint32 side)
{
  while (candidate != SW_NONE
         && sw_flank_get_side (sw_boundary_get_flank (self->boundary, candidate)) != side)
    candidate = self->siblings[candidate];
  return candidate;
}

/* Of several ways on from @first, the sharpest turn to the left keeps to the face. */
static guint32
choose_turn (const Linker *self, guint32 coedge, guint32 first)
{
  const SwBoundary *boundary = self->boundary;
  const SwFlank *flank = sw_boundary_get_flank (boundary, coedge);
  const SwCarrier *carrier = sw_boundary_get_carrier (boundary, flank->carrier);
  SwVec3 vertex = g_array_index (boundary->points, SwVec3, sw_boundary_get_start (boundary, first)), normal;
  double radius = sw_carrier_get_radius (carrier, vertex), most = -1;
  double reach = sw_vec3_distance (get_point_along (boundary, coedge, 0.5), vertex);
  guint32 side = sw_flank_get_side (flank), best = first;
  SwFrame frame;

  for (guint32 i = first; i != SW_NONE; i = find_on_side (self, self->siblings[i], side))
    reach = MIN (reach, sw_vec3_distance (get_point_along (boundary, i, 0.5), vertex));
  sw_carrier_get_distance (carrier, vertex, &normal);
  if (radius > boundary->weld)
    reach = MIN (reach, REACH_SHARE * radius);
  else /* a tip is seen along its axis */
    sw_carrier_get_distance (carrier, get_point_along (boundary, coedge, 0.5), &normal);
  if (radius <= boundary->weld)
    normal = sw_vec3_sub (normal, sw_vec3_reject (normal, carrier->surface.frame.z));

  frame = sw_frame_new (vertex, flank->reversed ? sw_vec3_negate (normal) : normal,
                        get_heading (boundary, coedge ^ 1, vertex, reach));
  for (guint32 i = first; i != SW_NONE; i = find_on_side (self, self->siblings[i], side))
    {
      SwVec3 heading = sw_frame_direction_to_local (&frame, get_heading (boundary, i, vertex, reach));
      double angle = sw_angle_wrap (sw_vec2_angle (sw_vec3_xy (heading)));

      if (angle > most && !self->taken[i])
        {
          most = angle;
          best = i;
        }
    }
  return best;
}

static guint32
find_next (Linker *self, guint32 coedge)
{
  guint32 side = sw_flank_get_side (sw_boundary_get_flank (self->boundary, coedge));
  guint32 next = find_on_side (self, self->firsts[sw_boundary_get_start (self->boundary, coedge ^ 1)], side);

  if (next != SW_NONE && find_on_side (self, self->siblings[next], side) != SW_NONE)
    next = choose_turn (self, coedge, next);
  if (next == SW_NONE || self->taken[next])
    return SW_NONE;
  self->taken[next] = TRUE;
  return next;
}

void
sw_boundary_trace_loops (SwBoundary *self)
{
  guint32 count = 2 * self->stretches->len;
  g_autofree guint32 *firsts = g_new (guint32, self->points->len + 1), *siblings = g_new (guint32, count + 1);
  g_autofree guint8 *taken = g_new0 (guint8, count + 1);
  Linker linker = { self, firsts, siblings, taken };

  for (guint32 i = 0; i < self->points->len; i++)
    firsts[i] = SW_NONE;
  for (guint32 i = 0; i < count; i++)
    {
      siblings[i] = firsts[sw_boundary_get_start (self, i)];
      firsts[sw_boundary_get_start (self, i)] = i;
    }

  self->next = sw_arena_new0 (self->arena, guint32, count);
  for (guint32 i = 0; i < count; i++)
    self->next[i] = sw_boundary_poll (self) ? find_next (&linker, i) : SW_NONE;

  /* A chain that has a beginning is no loop. */
  for (guint32 i = 0; i < count; i++)
    for (guint32 coedge = taken[i] ? SW_NONE : i, next; coedge != SW_NONE; coedge = next)
      {
        next = self->next[coedge];
        self->next[coedge] = SW_NONE;
        self->n_loose++;
      }
}
