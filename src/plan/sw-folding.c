#include "plan/sw-folding.h"

/* An arc of an outline is followed in steps of this angle, and the outside of a bend in those of the next. */
#define OUTLINE_STEP sw_radians (30)
#define BEND_STEP sw_radians (1)
/* In millimetres: the tools stop this short of the ends of a bend. */
#define END_CLEARANCE 0.25

struct SwFolding
{
  const SwSheetMetal *metal;
  double *angles;
  SwFrame *motions; /* for each bend: from the flat pattern to the place of what it carries */
  guint32 n_moved;  /* how many of those are up to date */
};

SwFolding *
sw_folding_new (const SwSheetMetal *metal, SwArena *arena)
{
  SwFolding self = { metal, sw_arena_new0 (arena, double, metal->n_bends),
                     sw_arena_new0 (arena, SwFrame, metal->n_bends) };

  return sw_arena_dup (arena, &self, 1);
}

void
sw_folding_set_angle (SwFolding *self, guint32 bend, double angle)
{
  self->angles[bend] = angle;
  self->n_moved = MIN (self->n_moved, bend);
}

/* The frame @share of the way across @bend when that has turned by @angle, while the side of the base lies as
 * in the flat pattern. Its x runs on across the bend, and its y points at the inside. */
static SwFrame
follow_bend (const SwFolding *self, const SwBend *bend, double angle, double share)
{
  SwVec2 middle =
      sw_vec2_step (sw_vec2_lerp (bend->start, bend->end, 0.5), bend->outward, -bend->allowance / 2);
  SwVec3 across = sw_vec3 (bend->outward.x, bend->outward.y, 0), inwards = sw_vec3 (0, 0, bend->up ? 1 : -1);
  SwFrame start = sw_frame_new (sw_vec3 (middle.x, middle.y, 0), sw_vec3_cross (across, inwards), across);
  double radius = bend->radius + self->metal->thickness / 2, turn = angle * share;
  SwVec2 place = angle > 0 ? sw_vec2 (radius * sin (turn), radius * (1 - cos (turn)))
                           : sw_vec2 (bend->allowance * share, 0);

  return sw_frame_new (sw_frame_lift (&start, place, 0), start.z,
                       sw_frame_direction_to_world (&start, sw_vec3 (cos (turn), sin (turn), 0)));
}

static SwFrame
get_motion (const SwFolding *self, guint32 carrier)
{
  return carrier != SW_NONE ? self->motions[carrier] : SW_FRAME_WORLD;
}

/* The frame @share of the way across the bend @index, as the part now stands. */
static SwFrame
place_on_bend (const SwFolding *self, guint32 index, double share)
{
  const SwBend *bend = &self->metal->bends[index];
  SwFrame motion = get_motion (self, bend->carrier),
          own = follow_bend (self, bend, self->angles[index], share);

  return sw_frame_compose (&motion, &own);
}

/* Returns the motion that brings the middle of @bend to the origin. */
static SwFrame
fold (SwFolding *self, guint32 bend)
{
  SwFrame middle;

  for (; self->n_moved < self->metal->n_bends; self->n_moved++)
    {
      SwFrame flat = follow_bend (self, &self->metal->bends[self->n_moved], 0, 1),
              back = sw_frame_invert (&flat);
      SwFrame folded = place_on_bend (self, self->n_moved, 1);

      self->motions[self->n_moved] = sw_frame_compose (&folded, &back);
    }
  middle = place_on_bend (self, bend, 0.5);
  return sw_frame_invert (&middle);
}

gboolean
sw_folding_are_in_line (SwFolding *self, guint32 first, guint32 second)
{
  SwFrame view = fold (self, first), other = place_on_bend (self, second, 0.5),
          seen = sw_frame_compose (&view, &other);

  return sw_vec2_length (sw_vec3_xy (seen.origin)) <= SW_TOLERANCE_UNFOLD
         && sw_vec3_distance (seen.x, sw_vec3_axis (0)) + sw_vec3_distance (seen.y, sw_vec3_axis (1))
                <= SW_TOLERANCE_UPRIGHT;
}

static SwFrame
place_flange (const SwFolding *self, const SwFlange *flange, const SwFrame *view)
{
  SwFrame motion = get_motion (self, flange->carrier);

  return sw_frame_compose (view, &motion);
}

static void
list_corners (const SwOutline *outline, const SwFrame *place, GArray *corners)
{
  g_array_set_size (corners, 0);
  for (const SwSegment *segment = outline->segments; segment < outline->segments + outline->n_segments;
       segment++)
    for (int i = 0, n_steps = 1 + (int) (fabs (segment->sweep) / OUTLINE_STEP); i < n_steps; i++)
      {
        SwVec3 corner = sw_frame_lift (place, sw_segment_get_point (segment, (double) i / n_steps), 0);

        g_array_append_val (corners, corner);
      }
}

static void
add_line (GArray *lines, SwVec2 start, SwVec2 end)
{
  SwSegment line = sw_segment_line (start, end);

  g_array_append_val (lines, line);
}

static SwVec2
get_point_at (SwVec3 from, SwVec3 to, double level)
{
  return sw_vec3_xy (sw_vec3_lerp (from, to, (level - from.z) / (to.z - from.z)));
}

/* The edges of the polygon, as far as their z is within @reach of 0. */
static void
clip_edges (const GArray *corners, double reach, GArray *lines)
{
  for (guint i = 0; i < corners->len; i++)
    {
      SwVec3 from = g_array_index (corners, SwVec3, i),
             to = g_array_index (corners, SwVec3, (i + 1) % corners->len);

      if (MIN (from.z, to.z) < reach && MAX (from.z, to.z) > -reach)
        add_line (lines,
                  fabs (from.z) > reach ? get_point_at (from, to, copysign (reach, from.z))
                                        : sw_vec3_xy (from),
                  fabs (to.z) > reach ? get_point_at (from, to, copysign (reach, to.z)) : sw_vec3_xy (to));
    }
}

static int
compare_along (gconstpointer a, gconstpointer b, gpointer way)
{
  double first = sw_vec2_dot (*(const SwVec2 *) a, *(SwVec2 *) way);
  double second = sw_vec2_dot (*(const SwVec2 *) b, *(SwVec2 *) way);

  return sw_compare_doubles (&first, &second);
}

/* Where the polygon, whose normal is @normal, passes through the plane z = @level. */
static void
cut_across (const GArray *corners, SwVec3 normal, double level, GArray *lines)
{
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (SwVec2));
  SwVec2 way = sw_vec2_left (sw_vec3_xy (normal));

  for (guint i = 0; i < corners->len; i++)
    {
      SwVec3 from = g_array_index (corners, SwVec3, i),
             to = g_array_index (corners, SwVec3, (i + 1) % corners->len);

      if ((from.z < level) != (to.z < level))
        {
          SwVec2 crossing = get_point_at (from, to, level);

          g_array_append_val (crossings, crossing);
        }
    }
  g_array_sort_with_data (crossings, compare_along, &way);
  for (guint i = 0; i + 1 < crossings->len; i += 2)
    add_line (lines, g_array_index (crossings, SwVec2, i), g_array_index (crossings, SwVec2, i + 1));
}

void
sw_folding_slice (SwFolding *self, guint32 bend, GArray *lines)
{
  const SwSheetMetal *metal = self->metal;
  double half = sw_vec2_distance (metal->bends[bend].start, metal->bends[bend].end) / 2;
  double reach = MAX (half - MAX (END_CLEARANCE, metal->thickness), half / 2);
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  SwFrame view = fold (self, bend);

  for (const SwFlange *flange = metal->flanges; flange < metal->flanges + metal->n_flanges; flange++)
    {
      SwFrame place = place_flange (self, flange, &view);

      list_corners (&flange->outline, &place, corners);
      clip_edges (corners, reach, lines);
      cut_across (corners, place.z, -reach, lines);
      cut_across (corners, place.z, reach, lines);
    }
}

static gboolean
is_carried (const SwSheetMetal *metal, guint32 carrier, guint32 bend)
{
  while (carrier != SW_NONE && carrier != bend)
    carrier = metal->bends[carrier].carrier;
  return carrier == bend;
}

/* How far the outside of the bend @index reaches along the x of @view. */
static double
measure_bulge (const SwFolding *self, guint32 index, const SwFrame *view)
{
  const SwBend *bend = &self->metal->bends[index];
  double half = sw_vec2_distance (bend->start, bend->end) / 2, reach = 0;

  for (int i = 0, n_steps = 1 + (int) (self->angles[index] / BEND_STEP); i <= n_steps; i++)
    {
      SwFrame own = place_on_bend (self, index, (double) i / n_steps), seen = sw_frame_compose (view, &own);

      reach =
          fmax (reach, seen.origin.x + fabs (seen.y.x) * self->metal->thickness / 2 + fabs (seen.z.x) * half);
    }
  return reach;
}

double
sw_folding_measure_overhang (SwFolding *self, guint32 bend)
{
  const SwSheetMetal *metal = self->metal;
  SwFrame view = fold (self, bend);
  double reach = metal->bends[bend].allowance / 2;

  for (const SwFlange *flange = metal->flanges; flange < metal->flanges + metal->n_flanges; flange++)
    if (is_carried (metal, flange->carrier, bend))
      {
        SwFrame place = place_flange (self, flange, &view);

        reach = fmax (
            reach,
            sw_outline_get_box (&flange->outline, &place, -metal->thickness / 2, metal->thickness / 2).max.x);
      }
  for (guint32 i = bend + 1; i < metal->n_bends; i++)
    if (is_carried (metal, i, bend))
      reach = fmax (reach, measure_bulge (self, i, &view));
  return reach;
}
