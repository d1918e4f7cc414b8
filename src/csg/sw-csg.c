#include "csg/sw-csg.h"

#define HALVINGS 44

/* A line in a piece's own coordinates, and its crossings so far. */
typedef struct
{
  SwVec3 origin, direction;
  SwCrossing *crossings;
  guint32 count;
} Cast;

SwBox
sw_csg_step_get_box (const SwCsgStep *self)
{
  return sw_piece_get_box (&self->piece);
}

static void
add_crossing (Cast *self, double t, guint32 patch)
{
  guint32 i = self->count++;

  for (; i > 0 && self->crossings[i - 1].t > t; i--)
    self->crossings[i] = self->crossings[i - 1];
  self->crossings[i] = (SwCrossing){ t, patch };
}

guint32
sw_segment_cross (const SwSegment *segment, SwVec2 from, SwVec2 way, double distances[2])
{
  SwVec2 start = sw_vec2_sub (segment->start, from), end = sw_vec2_sub (segment->end, from), centre;
  double before = sw_vec2_cross (way, start), after = sw_vec2_cross (way, end), aside, half, middle, turn;

  if (!sw_segment_is_arc (segment))
    {
      if ((before > 0) == (after > 0))
        return 0;
      distances[0] = sw_vec2_dot (sw_vec2_lerp (start, end, before / (before - after)), way);
      return 1;
    }

  centre = sw_vec2_sub (segment->centre, from);
  aside = sw_vec2_cross (way, centre);
  if ((before > 0) == (after > 0) && fabs (aside) >= segment->radius)
    return 0;
  half = sqrt (MAX (segment->radius * segment->radius - aside * aside, 0));
  middle = sw_vec2_dot (centre, way);
  /* An anticlockwise arc passes from left to right at the near crossing. */
  turn = (before > 0) == (segment->sweep > 0) ? -1 : 1;
  distances[0] = middle + turn * half;
  if ((before > 0) != (after > 0))
    return 1;

  distances[1] = middle - turn * half;
  if (sw_vec2_is_near (start, end, SW_TOLERANCE_CSG))
    return fabs (segment->sweep) > G_PI ? 2 : 0;
  /* With both ends on one side, the arc crosses twice if it has the circle's furthest point on the other. */
  centre = sw_vec2_step (centre, sw_vec2_left (way), before > 0 ? -segment->radius : segment->radius);
  return sw_vec2_cross (sw_vec2_sub (end, start), sw_vec2_sub (centre, start)) * segment->sweep < 0 ? 2 : 0;
}

gboolean
sw_csg_segment_flips_inside (const SwSegment *segment, SwVec2 point)
{
  double distances[2];
  gboolean flips = FALSE;

  for (guint32 k = sw_segment_cross (segment, point, sw_vec2 (1, 0), distances); k-- > 0;)
    flips ^= distances[k] > 0;
  return flips;
}

/* Most segments lie well to one side of a line, which is quick to tell. */
static inline gboolean
may_cross (const SwSegment *segment, SwVec2 from, SwVec2 way)
{
  double before = sw_vec2_cross (way, sw_vec2_sub (segment->start, from));
  double after = sw_vec2_cross (way, sw_vec2_sub (segment->end, from));

  return (before > 0) != (after > 0)
         || 2 * fabs (before) < fabs (segment->sweep) * segment->radius + SW_TOLERANCE_CELL
         || 2 * fabs (after) < fabs (segment->sweep) * segment->radius + SW_TOLERANCE_CELL;
}

static gboolean
encloses (const SwOutline *outline, SwVec2 point)
{
  gboolean inside = FALSE;

  for (guint32 i = 0; i < outline->n_segments; i++)
    inside ^= may_cross (&outline->segments[i], point, sw_vec2 (1, 0))
              && sw_csg_segment_flips_inside (&outline->segments[i], point);
  return inside;
}

static SwVec2
get_meridian_point (SwVec3 point)
{
  return sw_vec2 (sw_vec2_length (sw_vec3_xy (point)), point.z);
}

gboolean
sw_csg_step_contains (const SwCsgStep *self, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&self->piece.frame, point);

  for (guint32 i = 0; i < self->n_clips; i++)
    if (sw_vec3_dot (point, self->clips[i].normal) > self->clips[i].offset)
      return FALSE;
  if (self->piece.turned)
    return encloses (&self->piece.outline, get_meridian_point (local));
  return local.z >= 0 && local.z <= self->piece.depth && encloses (&self->piece.outline, sw_vec3_xy (local));
}

/* Keeps what lies where @excess + t · @rate is not positive. */
static void
clip (Cast *self, double excess, double rate, guint32 patch)
{
  SwCrossing *crossings = self->crossings;
  guint32 below = 0;
  double t;

  if (fabs (rate) < SW_TOLERANCE_SOLVE)
    {
      self->count = excess > 0 ? 0 : self->count;
      return;
    }

  t = -excess / rate;
  while (below < self->count && crossings[below].t < t)
    below++;
  if (rate > 0)
    {
      if (below % 2 == 1)
        crossings[below++] = (SwCrossing){ t, patch };
      self->count = below;
      return;
    }
  if (below % 2 == 1)
    crossings[--below] = (SwCrossing){ t, patch };
  self->count -= below;
  for (guint32 i = 0; i < self->count && below > 0; i++)
    crossings[i] = crossings[i + below];
}

/* The line meets the outline's plane at @from, and moves through it by @speed along @way. */
static void
cross_outline (Cast *self, const SwOutline *outline, SwVec2 from, SwVec2 way, double speed)
{
  for (guint32 i = 0; i < outline->n_segments; i++)
    {
      double distances[2];

      if (!may_cross (&outline->segments[i], from, way))
        continue;
      for (guint32 k = sw_segment_cross (&outline->segments[i], from, way, distances); k-- > 0;)
        add_crossing (self, distances[k] / speed, i);
    }
}

static void
cast_swept (Cast *self, const SwPiece *piece)
{
  SwVec2 from = sw_vec3_xy (self->origin), way = sw_vec3_xy (self->direction);
  double speed = sw_vec2_length (way);

  if (speed > SW_TOLERANCE_SOLVE)
    cross_outline (self, &piece->outline, from, sw_vec2_scale (way, 1 / speed), speed);
  else if (encloses (&piece->outline, from))
    {
      add_crossing (self, -INFINITY, 0);
      add_crossing (self, INFINITY, 0);
    }
  clip (self, -self->origin.z, -self->direction.z, piece->outline.n_segments + SW_PATCH_START);
  clip (self, self->origin.z - piece->depth, self->direction.z, piece->outline.n_segments + SW_PATCH_END);
}

/* A line square to the axis passes each radius of the section at its level twice. */
static void
cast_across_axis (Cast *self, const SwOutline *outline)
{
  SwVec2 from = sw_vec3_xy (self->origin), way = sw_vec3_xy (self->direction);
  double nearest = -sw_vec2_dot (from, way), miss = fabs (sw_vec2_cross (from, way));

  for (guint32 i = 0; i < outline->n_segments; i++)
    {
      double radii[2];

      for (guint32 k =
               sw_segment_cross (&outline->segments[i], sw_vec2 (0, self->origin.z), sw_vec2 (1, 0), radii);
           k-- > 0;)
        if (radii[k] > miss + SW_TOLERANCE_SOLVE)
          {
            double half = sqrt (radii[k] * radii[k] - miss * miss);

            add_crossing (self, nearest - half, i);
            add_crossing (self, nearest + half, i);
          }
    }
}

static SwVec2
get_point_at (const Cast *self, double t)
{
  return get_meridian_point (sw_vec3_step (self->origin, self->direction, t));
}

/* Where a skew line meets the whole cone, cylinder or plane of @line. */
static void
cross_cone (Cast *self, const SwSegment *line, guint32 patch)
{
  /* On it, rise · r = reach + rate · t; squaring gives a quadratic in t. */
  SwVec2 run = sw_vec2_sub (line->end, line->start), from = sw_vec3_xy (self->origin),
         way = sw_vec3_xy (self->direction);
  double reach = line->start.x * run.y + (self->origin.z - line->start.y) * run.x;
  double rate = self->direction.z * run.x, rise = run.y * run.y;
  double a = rise * sw_vec2_dot (way, way) - rate * rate, b = rise * sw_vec2_dot (from, way) - reach * rate;
  double c = rise * sw_vec2_dot (from, from) - reach * reach, square = b * b - a * c, q;

  if (fabs (run.y) < SW_TOLERANCE_SOLVE)
    add_crossing (self, (line->start.y - self->origin.z) / self->direction.z, patch);
  else if (square > 0)
    {
      q = -(b + copysign (sqrt (square), b));
      add_crossing (self, c / q, patch);
      if (a != 0)
        add_crossing (self, q / a, patch);
    }
  else if (a < 0) /* steeper than the cone, and so through its tip */
    add_crossing (self, -b / a, patch);
}

/* With the highest power first. */
static inline double
evaluate_polynomial (const double *factors, int degree, double t)
{
  double value = factors[0];

  for (int i = 1; i <= degree; i++)
    value = value * t + factors[i];
  return value;
}

/* The roots within @reach of 0, in rising order, of a polynomial that turns only at @turns. */
static inline guint32
find_roots (const double *factors, int degree, double reach, const double *turns, guint32 n_turns,
            double *roots)
{
  guint32 count = 0;

  for (guint32 i = 0; i <= n_turns; i++)
    {
      double low = i > 0 ? turns[i - 1] : -reach, high = i < n_turns ? turns[i] : reach;
      gboolean starts_above = evaluate_polynomial (factors, degree, low) > 0;

      if (starts_above == (evaluate_polynomial (factors, degree, high) > 0))
        continue;
      for (int k = 0; k < HALVINGS; k++)
        *((evaluate_polynomial (factors, degree, (low + high) / 2) > 0) == starts_above ? &low : &high) =
            (low + high) / 2;
      roots[count++] = low;
    }
  return count;
}

/* Where a skew line meets the whole torus or sphere of @arc. */
static void
cross_torus (Cast *self, const SwSegment *arc, guint32 patch)
{
  /* From the point nearest to the centre, (t² + k)² = 4 R² (x² + y²) is a quartic without a cubic term. */
  SwVec3 start = sw_vec3_sub (self->origin, sw_vec3 (0, 0, arc->centre.y));
  double nearest = -sw_vec3_dot (start, self->direction), ring = fabs (arc->centre.x);
  SwVec3 foot = sw_vec3_step (start, self->direction, nearest);
  SwVec2 from = sw_vec3_xy (foot), way = sw_vec3_xy (self->direction);
  double k = sw_vec3_dot (foot, foot) + ring * ring - arc->radius * arc->radius, scale = 4 * ring * ring;
  double quartic[] = { 1, 0, 2 * k - scale * sw_vec2_dot (way, way), -2 * scale * sw_vec2_dot (from, way),
                       k * k - scale * sw_vec2_dot (from, from) };
  double slope[] = { 4, 0, 2 * quartic[2], quartic[3] }, reach = ring + arc->radius + SW_TOLERANCE_CSG;
  double bend = sqrt (MAX (-quartic[2] / 6, 0)), turns[3], roots[4];
  guint32 count = 0;

  if (ring <= SW_TOLERANCE_ON && k < 0)
    {
      roots[count++] = -sqrt (-k);
      roots[count++] = sqrt (-k);
    }
  else if (ring > SW_TOLERANCE_ON && sw_vec3_length (foot) < reach)
    count = find_roots (quartic, 4, reach, turns,
                        find_roots (slope, 3, reach, (double[]){ -bend, bend }, 2, turns), roots);
  for (guint32 i = 0; i < count; i++)
    add_crossing (self, nearest + roots[i], patch);
}

/* The whole surfaces part the line into stretches, and the middle of each tells whether it is inside. */
static void
cast_skew (Cast *self, const SwOutline *outline)
{
  gboolean inside = FALSE;
  guint32 kept = 0;

  for (guint32 i = 0; i < outline->n_segments; i++)
    if (sw_segment_is_arc (&outline->segments[i]))
      cross_torus (self, &outline->segments[i], i);
    else if (MAX (outline->segments[i].start.x, outline->segments[i].end.x) > SW_TOLERANCE_POINT)
      cross_cone (self, &outline->segments[i], i);

  for (guint32 i = 0, next; i < self->count; i = next)
    {
      SwCrossing best = self->crossings[i];
      SwVec2 point = get_point_at (self, best.t);

      /* Of surfaces that coincide here, the patch is the one that reaches this far. */
      for (next = i + 1; next < self->count && self->crossings[next].t - best.t < SW_TOLERANCE_POINT; next++)
        if (sw_segment_get_distance (&outline->segments[self->crossings[next].patch], point)
            < sw_segment_get_distance (&outline->segments[best.patch], point))
          best.patch = self->crossings[next].patch;
      if (inside
          != (next < self->count
              && encloses (outline, get_point_at (self, (best.t + self->crossings[next].t) / 2))))
        {
          self->crossings[kept++] = best;
          inside = !inside;
        }
    }
  self->count = kept;
}

static void
cast_turned (Cast *self, const SwOutline *outline)
{
  if (fabs (self->direction.z) < SW_TOLERANCE_SOLVE)
    cast_across_axis (self, outline);
  else if (sw_vec2_length (sw_vec3_xy (self->direction)) < SW_TOLERANCE_SOLVE)
    {
      SwVec2 from = get_meridian_point (self->origin);

      cross_outline (self, outline, sw_vec2 (MAX (from.x, SW_TOLERANCE_POINT), from.y),
                     sw_vec2 (0, copysign (1, self->direction.z)), 1);
    }
  else
    cast_skew (self, outline);
}

guint32
sw_csg_step_cast (const SwCsgStep *self, SwVec3 origin, SwVec3 direction, SwCrossing *crossings)
{
  const SwPiece *piece = &self->piece;
  Cast cast = { sw_frame_to_local (&piece->frame, origin),
                sw_frame_direction_to_local (&piece->frame, direction), crossings };

  if (piece->turned)
    cast_turned (&cast, &piece->outline);
  else
    cast_swept (&cast, piece);
  /* An outline with a gap in it may be crossed once too seldom. */
  cast.count &= ~1U;
  for (guint32 i = 0; i < self->n_clips; i++)
    clip (&cast, sw_vec3_dot (origin, self->clips[i].normal) - self->clips[i].offset,
          sw_vec3_dot (direction, self->clips[i].normal), piece->outline.n_segments + SW_PATCH_CLIP + i);
  return cast.count;
}

guint32
sw_crossings_combine (const SwCrossing *metal, guint32 n_metal, const SwCrossing *other, guint32 n_other,
                      gboolean adds, SwCrossing *result)
{
  guint32 count = 0, i = 0, k = 0;

  while (i < n_metal || k < n_other)
    {
      SwCrossing next = k == n_other || (i < n_metal && metal[i].t <= other[k].t) ? metal[i++] : other[k++];

      if ((k % 2 == 1 ? adds != FALSE : i % 2 == 1) == (count % 2 == 1))
        continue;
      if (count > 0 && next.t - result[count - 1].t <= SW_TOLERANCE_CSG)
        count--;
      else
        result[count++] = next;
    }
  return count;
}
