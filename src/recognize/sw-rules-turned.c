/* Cuts that are a section turned about an axis. In a section, x is the radius and y the depth. */
#include "recognize/sw-rules.h"
#include "recognize/sw-threads.h"
#include "recognize/sw-turned-volume.h"

static const SwSegment *
get_last (const SwOutline *chain)
{
  return &chain->segments[chain->n_segments - 1];
}

/* The narrowest cylinder; NULL if there is none. */
static const SwSegment *
find_main_bore (const SwOutline *chain)
{
  const SwSegment *bore = NULL;

  for (const SwSegment *segment = chain->segments; segment <= get_last (chain); segment++)
    if (sw_turn_is_cylinder (segment)
        && (bore == NULL || segment->start.x < bore->start.x - SW_TOLERANCE_LENGTH))
      bore = segment;
  return bore;
}

/* A cylinder of no length is one whose depth the file does not fix. */
static SwStage
get_stage (const SwSegment *cylinder)
{
  return (SwStage){ 2 * cylinder->start.x, cylinder->end.y != cylinder->start.y ? cylinder->end.y : NAN };
}

/* What widens a mouth before the main bore, looking along @chain. */
static void
measure_mouth (const SwOutline *chain, SwStage *counterbore, SwCountersink *countersink)
{
  const SwSegment *bore = find_main_bore (chain);

  for (const SwSegment *segment = chain->segments; segment < bore; segment++)
    if (sw_turn_is_cylinder (segment) && counterbore->diameter == 0)
      *counterbore = get_stage (segment);
    else if (sw_turn_is_cone (segment) && segment->end.x < segment->start.x && countersink->diameter == 0)
      *countersink = (SwCountersink){ 2 * segment->start.x, sw_turn_get_included_angle (segment) };
}

static void
measure_far_mouth (const SwCut *cut, SwHole *hole, SwArena *arena)
{
  SwCut from_behind = *cut;

  if (sw_turn_is_cylinder (get_last (&cut->outline))
      && get_last (&cut->outline) == find_main_bore (&cut->outline))
    return;

  sw_cut_turn_round (&from_behind, arena);
  measure_mouth (&from_behind.outline, &hole->back_counterbore, &hole->back_countersink);
}

static void
measure_bottom (SwCut *cut, SwHole *hole)
{
  const SwSegment *last = get_last (&cut->outline);

  if (sw_turn_is_cone (last))
    {
      hole->bottom = SW_BOTTOM_CONE;
      hole->tip_angle = sw_turn_get_included_angle (last);
      hole->tip_depth = last->end.y;
    }
  else if (sw_segment_is_arc (last))
    {
      hole->bottom = SW_BOTTOM_ROUND;
      hole->tip_depth = last->end.y;
    }
  else
    {
      hole->bottom = SW_BOTTOM_FLAT;
      if (cut->outline.n_segments > 2 && sw_segment_is_arc (last - 1))
        cut->blends.floor_radius = last[-1].radius;
      else if (cut->outline.n_segments > 2 && sw_turn_is_cone (last - 1))
        cut->blends.floor_chamfer = last[-1].end.y - last[-1].start.y;
    }
}

static void
list_stages (const SwOutline *chain, SwHole *hole, SwArena *arena)
{
  SwStage *stages = sw_arena_new0 (arena, SwStage, chain->n_segments);

  hole->stages = stages;
  for (const SwSegment *segment = chain->segments; segment <= get_last (chain); segment++)
    if (sw_turn_is_cylinder (segment))
      stages[hole->n_stages++] = get_stage (segment);
}

/* A hole without a cylinder goes by its longest cone, at the wide end. */
static void
measure_tapered_bore (SwFeature *feature)
{
  const SwOutline *chain = &feature->cut.outline;
  const SwSegment *longest = chain->segments;

  for (const SwSegment *segment = chain->segments; segment <= get_last (chain); segment++)
    if (segment->end.y - segment->start.y > longest->end.y - longest->start.y)
      longest = segment;

  feature->diameter = 2 * MAX (longest->start.x, longest->end.x);
  if (sw_turn_is_cone (longest))
    feature->hole.taper = sw_turn_get_included_angle (longest);
}

/* Positive if the section lies more towards the far end than towards the mouth. */
static double
measure_lean (const SwOutline *chain)
{
  double middle = get_last (chain)->end.y / 2, moment = 0;

  for (const SwSegment *segment = chain->segments; segment <= get_last (chain); segment++)
    {
      SwVec2 point = sw_segment_get_point (segment, 0.5);

      moment += point.x * (segment->end.y - segment->start.y) * (point.y - middle);
    }
  return moment / MAX (middle, SW_TOLERANCE_POINT);
}

/* A through hole is made from the end that is opened up more. */
static gboolean
is_wider_behind (const SwOutline *chain)
{
  double front = chain->segments[0].start.x, back = get_last (chain)->end.x;

  return sw_same_length (front, back) ? measure_lean (chain) > SW_TOLERANCE_LENGTH : back > front;
}

/* A rounded rim has its centre in the material; a ball seat has it in the air. */
static gboolean
is_rounded_rim (const SwSegment *segment)
{
  return sw_segment_is_arc (segment) && segment->centre.x > MIN (segment->start.x, segment->end.x);
}

static void
measure_rims (SwCut *cut)
{
  const SwSegment *first = cut->outline.segments, *last = get_last (&cut->outline);

  if (first != last && is_rounded_rim (first))
    cut->blends.rim_radius = first->radius;
  if (first != last && cut->through && is_rounded_rim (last))
    cut->blends.back_rim_radius = last->radius;
}

/* Its depth counts from the mouth that it was found at. */
static gboolean
has_short_thread (const SwCut *cut)
{
  const SwSegment *bore = find_main_bore (&cut->outline);

  return cut->thread.diameter > 0 && bore != NULL && cut->thread.depth < bore->end.y - SW_TOLERANCE_LENGTH;
}

static void
name_hole (const SwRules *rules, SwFeature *feature)
{
  SwCut *cut = &feature->cut;
  SwHole *hole = &feature->hole;
  const SwSegment *bore;

  if (cut->through && !cut->one_way && !has_short_thread (cut) && is_wider_behind (&cut->outline))
    sw_cut_turn_round (cut, rules->arena);

  bore = find_main_bore (&cut->outline);
  feature->type = SW_FEATURE_HOLE;
  feature->through = cut->through;
  feature->depth = cut->depth;
  list_stages (&cut->outline, hole, rules->arena);
  measure_rims (cut);
  if (!cut->through)
    measure_bottom (cut, hole);

  if (bore == NULL)
    {
      measure_tapered_bore (feature);
      return;
    }

  feature->diameter = 2 * bore->start.x;
  measure_mouth (&cut->outline, &hole->counterbore, &hole->countersink);
  if (cut->through)
    measure_far_mouth (cut, hole, rules->arena);
  else if (hole->bottom != SW_BOTTOM_FLAT)
    feature->depth = hole->stages[hole->n_stages - 1].depth;

  if (cut->thread.diameter > 0)
    hole->thread = sw_thread_complete (&cut->thread, feature->diameter);
  else if (!cut->partial)
    hole->thread_hint = sw_thread_guess_from_bore (feature->diameter);
}

static void
sweep_circle (const SwRules *rules, SwFeature *feature, double radius)
{
  const SwCut turned = feature->cut;
  SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), radius, 0, SW_TURN);

  feature->cut.form = SW_CUT_SWEPT;
  feature->cut.outline = (SwOutline){ sw_arena_dup (rules->arena, &circle, 1), 1 };
  feature->cut.segment_elements = NULL;
  sw_name_closed_cut (rules, feature);
  sw_feature_keep_turned_shape (rules, feature, &turned);
}

/* No drill makes it, so it is milled or bored: unless it shows a drill's point or a thread. */
static gboolean
is_circular_pocket (const SwRules *rules, const SwFeature *hole)
{
  return hole->diameter > rules->largest_drill + SW_TOLERANCE_LENGTH && hole->hole.n_stages == 1
         && (hole->through || hole->hole.bottom == SW_BOTTOM_FLAT) && hole->cut.thread.diameter == 0;
}

static void
rename_as_pocket (const SwRules *rules, SwFeature *feature)
{
  double radius = feature->diameter / 2;

  if (feature->hole.countersink.diameter > 0)
    feature->cut.blends.rim_chamfer = feature->hole.countersink.diameter / 2 - radius;
  if (feature->hole.back_countersink.diameter > 0)
    feature->cut.blends.back_rim_chamfer = feature->hole.back_countersink.diameter / 2 - radius;
  feature->hole = (SwHole){ 0 };
  sweep_circle (rules, feature, radius);
}

/* Walls that close in from both sides make a V, and a bottom that is all one arc a round groove. */
static void
find_groove_section (SwFeature *feature)
{
  const SwOutline *chain = &feature->cut.outline;
  const SwSegment *first = chain->segments, *last = get_last (chain);
  guint32 n_bottoms = 0, n_arcs = 0;

  for (const SwSegment *segment = first; segment <= last; segment++)
    {
      n_arcs += sw_segment_is_arc (segment);
      n_bottoms += feature->groove_side == SW_GROOVE_FACE ? sw_turn_is_shoulder (segment)
                                                          : sw_turn_is_cylinder (segment);
    }

  if (first != last && sw_turn_is_cone (first) && sw_turn_is_cone (last) && chain->n_segments <= 3)
    {
      feature->slot.section = SW_SECTION_V;
      feature->slot.angle = G_PI - fabs (sw_shape_get_turn (first, last));
    }
  else if (n_arcs == 1 && n_bottoms == 0)
    feature->slot.section = chain->n_segments == 1 ? SW_SECTION_ROUND : SW_SECTION_U;
}

static void
name_groove (SwFeature *feature)
{
  const SwOutline *chain = &feature->cut.outline;
  double outer = sw_outline_get_reach (chain, sw_vec2 (1, 0)),
         inner = -sw_outline_get_reach (chain, sw_vec2 (-1, 0));
  double first = chain->segments[0].start.x, last = get_last (chain)->end.x;
  gboolean comes_back_up = get_last (chain)->end.y < feature->cut.depth - SW_TOLERANCE_LENGTH;

  feature->type = SW_FEATURE_GROOVE;
  if (comes_back_up && !feature->cut.outside)
    {
      feature->groove_side = SW_GROOVE_FACE;
      feature->width = outer - inner;
      feature->depth = feature->cut.depth;
    }
  else
    {
      /* Between unequal diameters, the groove is as deep as its lower side. */
      gboolean in_bore = MAX (first, last) < outer - SW_TOLERANCE_LENGTH;

      feature->groove_side = in_bore ? SW_GROOVE_INSIDE : SW_GROOVE_OUTSIDE;
      feature->width = feature->cut.depth;
      feature->depth = in_bore ? outer - MAX (first, last) : MIN (first, last) - inner;
      outer = in_bore ? outer : MIN (first, last);
    }
  feature->diameter = 2 * outer;
  find_groove_section (feature);
}

static gboolean
is_groove_in_bore (const SwCut *cut)
{
  const SwSegment *first = cut->outline.segments, *last = get_last (&cut->outline);
  double rim = MAX (first->start.x, last->end.x);

  return !cut->through && MIN (first->start.x, last->end.x) > SW_TOLERANCE_LENGTH
         && sw_outline_get_reach (&cut->outline, sw_vec2 (1, 0)) > rim + SW_TOLERANCE_LENGTH
         && !sw_turn_is_cylinder (first);
}

void
sw_name_turned_cut (const SwRules *rules, SwFeature *feature)
{
  SwCut *cut = &feature->cut;

  if (!isnan (cut->depth))
    cut->depth = sw_outline_get_reach (&cut->outline, sw_vec2 (0, 1));

  if (cut->role != SW_CUT_REMOVED)
    {
      sweep_circle (rules, feature, sw_outline_get_reach (&cut->outline, sw_vec2 (1, 0)));
      return;
    }

  if (cut->lathe == SW_LATHE_GROOVE || cut->lathe == SW_LATHE_RELIEF || sw_turned_cut_is_ring (cut)
      || is_groove_in_bore (cut))
    name_groove (feature);
  else
    name_hole (rules, feature);

  feature->position = cut->frame.origin;
  feature->axis = cut->frame.z;
  if (feature->type == SW_FEATURE_HOLE && is_circular_pocket (rules, feature))
    rename_as_pocket (rules, feature);
  else
    sw_feature_keep_turned_shape (rules, feature, cut);
}
