/* Holes and recesses that start at the surface that the plan looks at, and end where a note says, at the far
 * side of that wall, or nobody knows where. */
#include "find/reconstruct/sw-proposals.h"

#include "geometry/sw-cells.h"

#define RIM_PROBES 8
/* A hole runs on so far into the air behind a wall. */
#define OVERRUN 0.05
/* A recess of unknown depth is built as going this far through its wall. */
#define GUESSED_SHARE 0.3

/* The heights of the first wall under the points just outside @rim: the highest top and the lowest bottom of
 * those that overlap. With @sign -1, heights count the other way. NAN where there is none. */
static SwRange
find_wall (const SwPlan *plan, const SwBillet *billet, const SwOutline *rim, double offset, int sign)
{
  g_autoptr (GArray) metal = g_array_new (FALSE, FALSE, sizeof (SwCrossing));
  SwRange wall = { NAN, NAN };

  for (guint32 i = 0; i < RIM_PROBES; i++)
    {
      double place = (i + 0.4) * rim->n_segments / RIM_PROBES;
      const SwSegment *segment = &rim->segments[(guint32) place];
      SwVec2 point = sw_vec2_step (sw_segment_get_point (segment, fmod (place, 1)),
                                   sw_vec2_left (sw_segment_get_tangent (segment, fmod (place, 1))), -offset);
      double top, bottom;

      sw_billet_cast (billet, sw_frame_lift (&plan->frame, point, 0), sw_vec3_scale (plan->frame.z, -sign),
                      metal);
      if (metal->len == 0)
        continue;
      top = -g_array_index (metal, SwCrossing, 0).t;
      bottom = -g_array_index (metal, SwCrossing, 1).t;
      if (isnan (wall.to) || bottom > wall.to)
        wall = (SwRange){ bottom, top };
      else if (top > wall.from)
        wall = (SwRange){ MIN (wall.from, bottom), MAX (wall.to, top) };
    }
  return wall;
}

static SwRange
find_wall_round (const SwPlan *plan, const SwBillet *billet, SwVec2 centre, double radius, int sign)
{
  SwSegment circle = sw_segment_arc (centre, radius, 0, SW_TURN);

  return find_wall (plan, billet, &(SwOutline){ &circle, 1 }, SW_TOLERANCE_VIEW_LINE, sign);
}

static SwFrame
get_axis (const SwPlan *plan, SwVec2 centre, int sign)
{
  return sw_get_axis_frame (sw_frame_lift (&plan->frame, centre, 0), sw_vec3_scale (plan->frame.z, sign));
}

static double
get_clear_height (const SwPlan *plan, int sign)
{
  return sign > 0 ? plan->aspect.outside.to : -plan->aspect.outside.from;
}

/* Whether @bore is @noted with a cone at its end. */
static gboolean
adds_a_point (const SwCandidate *bore, const SwCandidate *noted, double floor, double top)
{
  const SwPiece *piece = &bore->steps[0].piece;
  double sign = sw_vec3_dot (piece->frame.z, noted->steps[0].piece.frame.z);
  gboolean ends_there = FALSE;

  for (const SwSegment *side = piece->outline.segments;
       side < piece->outline.segments + piece->outline.n_segments; side++)
    ends_there |= side->start.x > 0 && sw_is_drawn_alike (sign * side->start.y, floor);
  return bore->basis == SW_BASIS_LINES && ends_there
         && sw_outline_get_reach (&piece->outline, sw_vec2 (0, -sign)) > -floor + SW_TOLERANCE_VIEW_SPECK
         && sw_outline_get_reach (&piece->outline, sw_vec2 (0, sign)) > top - SW_TOLERANCE_VIEW_SPECK;
}

/* A note gives the depth of the full diameter, and the lines may show a drill point beyond that. */
static void
propose_points (const SwCandidate *noted, double floor, double top, SwCandidates *candidates)
{
  for (guint i = 0, count = noted->siblings->len; i < count; i++)
    {
      SwCandidate pointed = *(const SwCandidate *) g_ptr_array_index (noted->siblings, i);

      if (!adds_a_point (&pointed, noted, floor, top))
        continue;
      pointed.price = noted->price - SW_DISCOUNT_CONE;
      pointed.basis = noted->basis;
      sw_candidates_add (candidates, pointed);
    }
}

/* NULL where there is no @floor. */
static const SwCandidate *
propose_plain_bore (const SwPlan *plan, SwVec2 centre, double radius, int sign, double floor,
                    SwCandidate terms, SwCandidates *candidates)
{
  SwFrame axis = get_axis (plan, centre, sign);
  SwVec2 wall[] = { { radius, floor }, { radius, get_clear_height (plan, sign) } };

  return isfinite (floor) ? sw_propose_bore (&axis, wall, 2, radius, terms, candidates) : NULL;
}

/* Each stage of the hole is a candidate of its own, from the side @sign. */
static void
propose_noted (const SwPlan *plan, const SwBillet *billet, const SwHoleNote *note, int sign,
               SwCandidates *candidates)
{
  SwCandidate terms = { .price = SW_PRICE_STATED, .basis = SW_BASIS_NOTE };
  double widest = fmax (note->radius, fmax (note->counterbore, note->countersink) / 2);
  SwRange wall = find_wall_round (plan, billet, note->centre, widest, sign);
  double sink = note->countersink / 2, drop = (sink - note->radius) / tan (note->countersink_angle / 2);
  SwFrame axis = get_axis (plan, note->centre, sign);
  double floor = note->through_all ? -get_clear_height (plan, -sign)
                 : note->through   ? wall.from - OVERRUN
                                   : wall.to - note->depth;
  const SwCandidate *bore =
      propose_plain_bore (plan, note->centre, note->radius, sign, floor, terms, candidates);

  if (bore != NULL && !note->through && !note->through_all)
    propose_points (bore, floor, wall.to, candidates);
  if (note->thread_depth > 0 && isnan (note->depth) && !note->through && !note->through_all)
    propose_plain_bore (plan, note->centre, note->radius, sign, wall.to - note->thread_depth - note->radius,
                        (SwCandidate){ .price = SW_PRICE_BLEND, .basis = SW_BASIS_GUESS }, candidates);
  if (note->counterbore > 0)
    propose_plain_bore (plan, note->centre, note->counterbore / 2, sign, wall.to - note->counterbore_depth,
                        terms, candidates);
  if (drop > 0 && isfinite (wall.to - drop))
    sw_propose_bore (&axis,
                     (SwVec2[]){ { note->radius, wall.to - drop },
                                 { sink, wall.to },
                                 { sink, get_clear_height (plan, sign) } },
                     3, sink, terms, candidates);
}

static void
propose_circle (const SwPlan *plan, const SwBillet *billet, const SwSegment *circle, int sign,
                SwCandidates *candidates)
{
  SwRange wall = find_wall_round (plan, billet, circle->centre, circle->radius, sign);

  propose_plain_bore (plan, circle->centre, circle->radius, sign, wall.from - OVERRUN,
                      (SwCandidate){ .price = SW_PRICE_ONE_WALL }, candidates);
  propose_plain_bore (plan, circle->centre, circle->radius, sign, sw_range_lerp (wall, 1 - GUESSED_SHARE),
                      (SwCandidate){ .price = SW_PRICE_GUESS, .basis = SW_BASIS_GUESS }, candidates);
}

static void
propose_area (const SwPlan *plan, const SwBillet *billet, const SwOutline *rim, int sign,
              SwCandidates *candidates)
{
  SwRange wall = find_wall (plan, billet, rim, SW_TOLERANCE_VIEW_LINE, sign);
  double top = get_clear_height (plan, sign),
         floors[] = { wall.from - OVERRUN, sw_range_lerp (wall, 1 - GUESSED_SHARE) };

  for (int is_guess = 0; is_guess < 2 && isfinite (wall.to); is_guess++)
    sw_propose_prism (plan, *rim,
                      sign > 0 ? (SwRange){ floors[is_guess], top } : (SwRange){ -top, -floors[is_guess] },
                      (SwCandidate){ .price = is_guess ? SW_PRICE_GUESS : SW_PRICE_TURNED,
                                     .basis = is_guess ? SW_BASIS_GUESS : SW_BASIS_LINES },
                      candidates);
}

/* A visible outline opens towards the reader, and a hidden one away. */
static void
propose_style (const SwPlan *plan, const SwBillet *billet, SwLineStyle style, SwCandidates *candidates)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  int sign = style == SW_LINE_VISIBLE ? 1 : -1;
  SwOutline joined;
  SwCells cells;

  for (const SwViewLine *line = plan->view->lines; line < plan->view->lines + plan->view->n_lines; line++)
    g_array_append_vals (lines, &line->segment, line->style == style && !line->symbol);
  joined = sw_join_segments (sw_outline_of_array (lines), arena);
  for (guint32 i = 0; i < joined.n_segments; i++)
    if (joined.segments[i].sweep > G_PI)
      propose_circle (plan, billet, &joined.segments[i], sign, candidates);

  cells = sw_cells_new (joined.segments, joined.n_segments, arena);
  for (guint32 i = 0; i < cells.n_rims; i++)
    {
      SwOutline rim = sw_outline_simplify (&cells.rims[i].outline, SW_TOLERANCE_LENGTH, arena);

      if (rim.n_segments > 1)
        propose_area (plan, billet, &rim, sign, candidates);
    }
}

void
sw_propose_unseen_depths (const SwPlan *plan, const SwBillet *billet, SwCandidates *candidates)
{
  for (guint32 i = 0; i < plan->view->n_notes; i++)
    for (int sign = 1; sign >= -1; sign -= 2)
      propose_noted (plan, billet, &plan->view->notes[i], sign, candidates);
  for (SwLineStyle style = SW_LINE_VISIBLE; style <= SW_LINE_HIDDEN && !plan->aspect.any_complete; style++)
    propose_style (plan, billet, style, candidates);
}
