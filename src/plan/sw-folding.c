#include "plan/sw-folding.h"

#include "geometry/sw-curve.h"

/* An arc of an outline is followed in steps of this angle. */
#define OUTLINE_STEP sw_radians (30)
/* In millimetres: the tools stop this short of the ends of a bend. */
#define END_CLEARANCE 0.25

typedef struct
{
  const SwVec2 *corners;
  guint32 count;
} Polygon;

struct SwFolding
{
  const SwSheetMetal *metal;
  Polygon *polygons; /* for each flange, in the flat pattern */
  /* For each bend: */
  SwFrame *starts; /* where it starts in the flat pattern, with x running across it and y at its inside */
  double *angles;
  SwFrame *motions; /* from the flat pattern to the place of what it carries */
  guint32 n_moved;  /* how many of those are up to date */
};

static Polygon
make_polygon (const SwOutline *outline, SwArena *arena)
{
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (SwVec2));

  for (const SwSegment *segment = outline->segments; segment < outline->segments + outline->n_segments;
       segment++)
    for (int i = 0, n_steps = 1 + (int) (fabs (segment->sweep) / OUTLINE_STEP); i < n_steps; i++)
      {
        SwVec2 corner = sw_segment_get_point (segment, (double) i / n_steps);

        g_array_append_val (corners, corner);
      }
  return (Polygon){ sw_arena_copy_array (arena, corners), corners->len };
}

static SwFrame
place_start (const SwBend *bend)
{
  SwVec2 middle =
      sw_vec2_step (sw_vec2_lerp (bend->start, bend->end, 0.5), bend->outward, -bend->allowance / 2);
  SwVec3 across = sw_vec3 (bend->outward.x, bend->outward.y, 0), inwards = sw_vec3 (0, 0, bend->up ? 1 : -1);

  return sw_frame_new (sw_vec3 (middle.x, middle.y, 0), sw_vec3_cross (across, inwards), across);
}

SwFolding *
sw_folding_new (const SwSheetMetal *metal, SwArena *arena)
{
  SwFolding self = { metal, sw_arena_new0 (arena, Polygon, metal->n_flanges),
                     sw_arena_new0 (arena, SwFrame, metal->n_bends),
                     sw_arena_new0 (arena, double, metal->n_bends),
                     sw_arena_new0 (arena, SwFrame, metal->n_bends) };

  for (guint32 i = 0; i < metal->n_flanges; i++)
    self.polygons[i] = make_polygon (&metal->flanges[i].outline, arena);
  for (guint32 i = 0; i < metal->n_bends; i++)
    self.starts[i] = place_start (&metal->bends[i]);
  return sw_arena_dup (arena, &self, 1);
}

void
sw_folding_set_angle (SwFolding *self, guint32 bend, double angle)
{
  self->angles[bend] = angle;
  self->n_moved = MIN (self->n_moved, bend);
}

/* The start of the bend @index, moved @share of the way across it when it has turned by @angle. */
static SwFrame
follow_bend (const SwFolding *self, guint32 index, double angle, double share)
{
  const SwBend *bend = &self->metal->bends[index];
  double radius = bend->radius + self->metal->thickness / 2;
  SwFrame step = SW_FRAME_WORLD;

  step.origin.x = bend->allowance * share;
  if (angle > 0)
    {
      step.x = sw_vec3 (cos (angle * share), sin (angle * share), 0);
      step.y = sw_vec3 (-step.x.y, step.x.x, 0);
      step.origin = sw_vec3 (radius * step.x.y, radius * (1 - step.x.x), 0);
    }
  return sw_frame_compose (&self->starts[index], &step);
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
  SwFrame motion = get_motion (self, self->metal->bends[index].carrier),
          own = follow_bend (self, index, self->angles[index], share);

  return sw_frame_compose (&motion, &own);
}

/* Returns the motion that brings the middle of @bend to the origin. */
static SwFrame
fold (SwFolding *self, guint32 bend)
{
  SwFrame middle;

  for (; self->n_moved < self->metal->n_bends; self->n_moved++)
    {
      SwFrame flat = follow_bend (self, self->n_moved, 0, 1), back = sw_frame_invert (&flat);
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

/* Returns the range of their z. */
static SwRange
list_corners (const Polygon *polygon, const SwFrame *place, GArray *corners)
{
  SwRange levels = { INFINITY, -INFINITY };

  g_array_set_size (corners, polygon->count);
  for (guint32 i = 0; i < polygon->count; i++)
    {
      SwVec3 corner = g_array_index (corners, SwVec3, i) = sw_frame_lift (place, polygon->corners[i], 0);

      levels = (SwRange){ MIN (levels.from, corner.z), MAX (levels.to, corner.z) };
    }
  return levels;
}

static void
add_line (GArray *lines, SwVec2 start, SwVec2 end)
{
  if (!sw_vec2_is_near (start, end, SW_TOLERANCE_LENGTH))
    g_array_append_vals (lines, &(SwSegment){ start, end }, 1);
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
      SwRange levels = list_corners (&self->polygons[flange - metal->flanges], &place, corners);

      clip_edges (corners, reach, lines);
      for (int side = -1; side <= 1; side += 2)
        if (levels.from < side * reach && side * reach <= levels.to)
          cut_across (corners, place.z, side * reach, lines);
    }
}

static gboolean
is_carried (const SwSheetMetal *metal, guint32 carrier, guint32 bend)
{
  while (carrier != SW_NONE && carrier != bend)
    carrier = metal->bends[carrier].carrier;
  return carrier == bend;
}

/* How far the bend @index reaches along the x of @view: at its end, or else where its outside faces that way.
 */
static double
measure_bulge (const SwFolding *self, guint32 index, const SwFrame *view)
{
  const SwBend *bend = &self->metal->bends[index];
  SwFrame first = place_on_bend (self, index, 0), start = sw_frame_compose (view, &first);
  double angle = self->angles[index], crest = sw_angle_wrap (atan2 (start.x.x, -start.y.x));
  SwFrame own = place_on_bend (self, index, crest < angle ? crest / angle : 1),
          seen = sw_frame_compose (view, &own);

  return seen.origin.x
         + (fabs (seen.y.x) * self->metal->thickness
            + fabs (seen.z.x) * sw_vec2_distance (bend->start, bend->end))
               / 2;
}

double
sw_folding_measure_gauge (SwFolding *self, guint32 bend, gboolean on_base)
{
  const SwSheetMetal *metal = self->metal;
  const SwFrame about_face = { .x = { -1, 0, 0 }, .y = { 0, 1, 0 }, .z = { 0, 0, -1 } };
  SwFrame view = fold (self, bend);
  double square = metal->bends[bend].allowance / 2, slanted = 0, half = metal->thickness / 2;

  if (on_base)
    view = sw_frame_compose (&about_face, &view);
  for (const SwFlange *flange = metal->flanges; flange < metal->flanges + metal->n_flanges; flange++)
    if (is_carried (metal, flange->carrier, bend) != on_base)
      {
        SwFrame place = place_flange (self, flange, &view);
        double *reach =
            MAX (fabs (place.z.x), fabs (place.z.y)) < cos (SW_TOLERANCE_UPRIGHT) ? &slanted : &square;

        *reach = fmax (*reach, sw_outline_get_box (&flange->outline, &place, -half, half).max.x);
      }
  for (guint32 i = 0; i < metal->n_bends; i++)
    if (i != bend && is_carried (metal, i, bend) != on_base
        && fabs (sw_vec2_cross (metal->bends[i].outward, metal->bends[bend].outward)) <= SW_TOLERANCE_UPRIGHT)
      square = fmax (square, measure_bulge (self, i, &view));
  return slanted > square + SW_TOLERANCE_UNFOLD ? NAN : square;
}
