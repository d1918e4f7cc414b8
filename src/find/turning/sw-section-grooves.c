/* A groove is a hollow that would hold water, filled to its lower rim. */
#include "find/turning/sw-section-grooves.h"

#include "geometry/sw-flat.h"

/* In depths; a wider hollow is a neck or a chamber, which a turning tool can enter. */
#define WIDEST_GROOVE 10
/* A hollow as narrow as this is a groove however shallow. */
#define WIDEST_UNDERCUT 4.0
#define NARROWEST_BACK_TAPER 2.0
/* A relief is shallow: in millimetres, and round a shaft or in a bore also in radii. */
#define DEEPEST_RELIEF 4.5
#define DEEPEST_RELIEF_SHARE 0.35
#define DEEPEST_FACE_RELIEF 1.0

/* The sides from @first on fall, those from @floor on are level, and those from @rise up to @end rise. */
typedef struct
{
  guint first, floor, rise, end;
} Hollow;

/* Lines on one line are joined even if the second doubles back, as it does under an overhang. */
static void
append_side (GArray *sides, SwSegment side, gboolean join_arcs)
{
  SwSegment *last = sides->len > 0 ? &g_array_index (sides, SwSegment, sides->len - 1) : NULL;

  if (sw_segment_get_length (&side) <= SW_TOLERANCE_LENGTH)
    return;
  if (last != NULL && !sw_segment_is_arc (last) && !sw_segment_is_arc (&side)
      && fabs (sw_vec2_cross (sw_segment_get_tangent (last, 0), sw_vec2_sub (side.end, last->end)))
             <= SW_TOLERANCE_LENGTH)
    last->end = side.end;
  else if (last != NULL && join_arcs && last->sweep * side.sweep > 0
           && sw_vec2_is_near (last->centre, side.centre, SW_TOLERANCE_LENGTH))
    {
      last->end = side.end;
      last->sweep += side.sweep;
    }
  else
    g_array_append_val (sides, side);
}

SwOutline
sw_chain_join (const SwSegment *segments, guint32 n_segments, SwArena *arena)
{
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  for (guint32 i = 0; i < n_segments; i++)
    append_side (sides, segments[i], TRUE);
  return (SwOutline){ sw_arena_copy_array (arena, sides), sides->len };
}

/* Each piece then only rises or falls, whichever way is up. */
static void
append_quadrants (GArray *sides, const SwSegment *segment)
{
  double sweep = fabs (segment->sweep), from = 0;
  double start = copysign (1, segment->sweep) * sw_vec2_angle (sw_vec2_sub (segment->start, segment->centre));

  while (from < 1)
    {
      double reached = start + from * sweep + SW_TOLERANCE_SHAPE_ANGLE;
      double next = G_PI_2 * (floor (reached / G_PI_2) + 1) - start;
      double to = next < sweep - SW_TOLERANCE_SHAPE_ANGLE ? next / sweep : 1;
      SwSegment piece = sw_segment_get_stretch (segment, from, to);

      g_array_append_val (sides, piece);
      from = to;
    }
}

static void
start_at_lower_rim (GArray *sides)
{
  g_autoptr (GArray) copy = g_array_copy (sides);
  const SwSegment *segments = (const SwSegment *) (gpointer) copy->data;
  guint first = 0;

  for (guint i = 1; i < copy->len; i++)
    if (sw_same_length (segments[i].start.y, segments[first].start.y)
            ? segments[i].start.x > segments[first].start.x
            : segments[i].start.y < segments[first].start.y)
      first = i;
  g_array_append_vals (g_array_set_size (sides, 0), segments + first, copy->len - first);
  g_array_append_vals (sides, segments, first);
}

static int
get_slope (const SwSegment *side, SwVec2 out)
{
  double rise = sw_vec2_dot (sw_vec2_sub (side->end, side->start), out);

  return sw_same_length (rise, 0) ? 0 : rise > 0 ? 1 : -1;
}

static guint
skip_run (const GArray *sides, guint from, SwVec2 out, int slope)
{
  while (from < sides->len && get_slope (&g_array_index (sides, SwSegment, from), out) == slope)
    from++;
  return from;
}

/* The same pattern of sides makes a ridge, if it turns the other way at the bottom. */
static gboolean
is_hollow (const SwSegment *sides, Hollow hollow, SwVec2 out)
{
  const SwSegment *falling = &sides[hollow.floor - 1], *rising = &sides[hollow.rise];
  double turn = sw_vec2_cross (sw_segment_get_tangent (falling, 1), sw_segment_get_tangent (rising, 0));

  if (hollow.rise > hollow.floor)
    return sw_vec2_dot (sw_vec2_sub (rising->start, falling->end), sw_vec2_left (out)) > 0;
  return fabs (turn) > SW_TOLERANCE_TANGENT ? turn < 0 : rising->sweep < 0;
}

/* Where along @side it passes @level; 0 or 1 if it does not. */
static double
find_level (const SwSegment *side, SwVec2 out, double level)
{
  double sense = get_slope (side, out), low = 0, high = 1;

  if (sense * (sw_vec2_dot (side->start, out) - level) >= -SW_TOLERANCE_LENGTH)
    return 0;
  if (sense * (sw_vec2_dot (side->end, out) - level) <= SW_TOLERANCE_LENGTH)
    return 1;
  while (high - low > SW_TOLERANCE_SOLVE)
    *(sense * (sw_vec2_dot (sw_segment_get_point (side, (low + high) / 2), out) - level) < 0 ? &low : &high) =
        (low + high) / 2;
  return low;
}

/* Shares the sides of @hollow between the groove below @rim and what is left above it. */
static void
part_at_rim (const SwSegment *sides, Hollow hollow, SwVec2 out, double rim, GArray *chain, GArray **above)
{
  for (guint i = hollow.first; i < hollow.end; i++)
    {
      gboolean rises = i >= hollow.floor;
      double t = rises && i < hollow.rise ? 1 : find_level (&sides[i], out, rim);

      append_side (rises ? chain : above[0], sw_segment_get_stretch (&sides[i], 0, t), FALSE);
      append_side (rises ? above[1] : chain, sw_segment_get_stretch (&sides[i], t, 1), FALSE);
    }
}

static gboolean
is_steep (const SwSegment *side, double t, SwVec2 out)
{
  return fabs (sw_vec2_dot (sw_segment_get_tangent (side, t), out)) > cos (G_PI / 6);
}

/* A cone that runs in to a shoulder, as on a dovetail, is a taper. */
static gboolean
is_narrow (const SwOutline *chain, SwVec2 out, double depth)
{
  const SwSegment *first = chain->segments, *last = first + chain->n_segments - 1;
  double width = fabs (last->end.y - first->start.y);

  if (chain->n_segments == 2 && !sw_segment_is_arc (first) && !sw_segment_is_arc (last)
      && is_steep (first, 0, out) != is_steep (last, 0, out) && width > NARROWEST_BACK_TAPER)
    return FALSE;
  return width <= MAX (2 * (first->start.x - MAX (out.x, 0) * depth), depth)
         && width <= MAX (WIDEST_GROOVE * depth, WIDEST_UNDERCUT);
}

/* It lies in the corner at the foot of a shoulder. */
static gboolean
is_relief (GArray **above, SwVec2 out, double rim, double depth)
{
  return depth <= (out.x != 0 ? MIN (DEEPEST_RELIEF, DEEPEST_RELIEF_SHARE * fabs (rim)) : DEEPEST_FACE_RELIEF)
         && ((above[0]->len > 0 && is_steep (&g_array_index (above[0], SwSegment, above[0]->len - 1), 1, out))
             || (above[1]->len > 0 && is_steep (&g_array_index (above[1], SwSegment, 0), 0, out)));
}

/* A free curve is turned in one go: a dip in it is a groove only if it is all of that curve. */
static gboolean
cuts_into_form (const SwSegment *sides, Hollow hollow, guint n_sides, const SwOutline *chain)
{
  const SwSegment *first = chain->segments, *last = first + chain->n_segments - 1;

  for (guint i = hollow.first > 0 ? hollow.first - 1 : 0; i < MIN (hollow.end + 1, n_sides); i++)
    if (sides[i].fitted && (first->fitted || last->fitted)
        && !(sw_outline_passes (chain, sides[i].start, SW_TOLERANCE_JOIN)
             && sw_outline_passes (chain, sides[i].end, SW_TOLERANCE_JOIN)))
      return TRUE;
  return FALSE;
}

static gboolean
fill_hollow (GArray *sides, Hollow hollow, SwVec2 out, GArray *grooves, SwArena *arena)
{
  const SwSegment *old = (const SwSegment *) (gpointer) sides->data;
  double rim = MIN (sw_vec2_dot (old[hollow.first].start, out), sw_vec2_dot (old[hollow.end - 1].end, out));
  double depth = rim - sw_vec2_dot (old[hollow.rise].start, out);
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) before = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) after = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  GArray *above[] = { before, after };
  SwSectionGroove groove = { .out = out };
  SwSegment bridge;

  part_at_rim (old, hollow, out, rim, chain, above);
  groove.chain = sw_chain_join ((const SwSegment *) (gpointer) chain->data, chain->len, arena);
  if (chain->len < 2 || cuts_into_form (old, hollow, sides->len, &groove.chain)
      || (out.x != 0 && !is_narrow (&groove.chain, out, depth)))
    return FALSE;
  groove.is_relief = is_relief (above, out, rim, depth);
  g_array_append_val (grooves, groove);
  bridge = sw_segment_line (groove.chain.segments[0].start,
                            groove.chain.segments[groove.chain.n_segments - 1].end);
  g_array_append_vals (g_array_append_val (before, bridge), after->data, after->len);
  g_array_remove_range (sides, hollow.first, hollow.end - hollow.first);
  g_array_insert_vals (sides, hollow.first, before->data, before->len);
  return TRUE;
}

static void
fill_hollows (GArray *sides, SwVec2 out, GArray *grooves, SwArena *arena)
{
  for (guint first = 0; first < sides->len; first++)
    {
      Hollow hollow = { first, skip_run (sides, first, out, -1) };

      if (hollow.floor == first)
        continue;
      hollow.rise = skip_run (sides, hollow.floor, out, 0);
      hollow.end = skip_run (sides, hollow.rise, out, 1);
      if (hollow.end == hollow.rise || !is_hollow ((const SwSegment *) (gpointer) sides->data, hollow, out)
          || !fill_hollow (sides, hollow, out, grooves, arena))
        first = hollow.floor - 1;
    }
}

SwOutline
sw_fill_grooves (const SwOutline *section, GArray *grooves, SwArena *arena)
{
  static const SwVec2 ways_out[] = { { 0, 1 }, { 0, -1 }, { 1, 0 }, { -1, 0 } };
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  guint n_before;

  for (guint32 i = 0; i < section->n_segments; i++)
    append_quadrants (sides, &section->segments[i]);
  do
    {
      n_before = grooves->len;
      for (gsize i = 0; i < G_N_ELEMENTS (ways_out); i++)
        {
          start_at_lower_rim (sides);
          fill_hollows (sides, ways_out[i], grooves, arena);
        }
    }
  while (grooves->len > n_before && grooves->len <= section->n_segments);
  start_at_lower_rim (sides);
  return (SwOutline){ sw_arena_copy_array (arena, sides), sides->len };
}
