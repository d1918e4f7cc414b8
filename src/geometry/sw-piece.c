#include "geometry/sw-piece.h"

/* A ring of radius r reaches r sin a in a direction that makes the angle a with its axis. */
static double
get_turned_reach (const SwPiece *self, SwVec3 direction)
{
  SwVec3 local = sw_frame_direction_to_local (&self->frame, direction);

  return sw_vec3_dot (self->frame.origin, direction)
         + sw_outline_get_reach (&self->outline, sw_vec2 (hypot (local.x, local.y), local.z));
}

SwBox
sw_piece_get_box (const SwPiece *self)
{
  double reach[2][3];

  if (!self->turned)
    return sw_outline_get_box (&self->outline, &self->frame, 0, self->depth);
  for (int axis = 0; axis < 3; axis++)
    {
      reach[0][axis] = -get_turned_reach (self, sw_vec3_negate (sw_vec3_axis (axis)));
      reach[1][axis] = get_turned_reach (self, sw_vec3_axis (axis));
    }
  return (SwBox){ { reach[0][0], reach[0][1], reach[0][2] }, { reach[1][0], reach[1][1], reach[1][2] } };
}

gboolean
sw_piece_contains (const SwPiece *self, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&self->frame, point);

  if (self->turned)
    return sw_outline_contains (&self->outline, sw_vec2 (sw_vec2_length (sw_vec3_xy (local)), local.z));
  return local.z >= 0 && local.z <= self->depth && sw_outline_contains (&self->outline, sw_vec3_xy (local));
}

SwPieces
sw_pieces_move (SwPieces self, const SwFrame *motion, SwArena *arena)
{
  SwPiece *moved = self.count > 0 ? sw_arena_dup (arena, self.items, self.count) : NULL;

  for (guint32 i = 0; i < self.count; i++)
    moved[i].frame = sw_frame_compose (motion, &moved[i].frame);
  return (SwPieces){ moved, self.count };
}

SwPieces
sw_pieces_join (SwPieces first, SwPieces second, SwArena *arena)
{
  SwPiece *both = sw_arena_new0 (arena, SwPiece, (gsize) first.count + second.count);

  for (guint32 i = 0; i < first.count + second.count; i++)
    both[i] = i < first.count ? first.items[i] : second.items[i - first.count];
  return (SwPieces){ both, first.count + second.count };
}

/* How far out the line or the circle of @side passes @level; 0 if @side itself does not. */
static double
measure_crossing (const SwSegment *side, double level)
{
  SwVec2 point =
      sw_vec2_lerp (side->start, side->end, (level - side->start.y) / (side->end.y - side->start.y));

  if (sw_segment_is_arc (side))
    {
      double half_chord = sqrt (MAX (pow (side->radius, 2) - pow (level - side->centre.y, 2), 0));

      point = sw_vec2 (side->centre.x + copysign (half_chord, side->sweep), level);
    }
  return sw_segment_get_distance (side, point) <= SW_TOLERANCE_LENGTH ? point.x : 0;
}

double
sw_piece_get_radius (const SwPiece *self, double from, double to)
{
  double radius = 0;

  for (const SwSegment *side = self->outline.segments;
       side < self->outline.segments + self->outline.n_segments; side++)
    {
      double bulge = sw_segment_is_arc (side) ? CLAMP (side->centre.y, from, to) : from;

      radius = fmax (radius, side->start.y >= from && side->start.y <= to ? side->start.x : 0);
      radius = fmax (radius, fmax (measure_crossing (side, bulge),
                                   fmax (measure_crossing (side, from), measure_crossing (side, to))));
    }
  return radius;
}
