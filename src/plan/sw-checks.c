/* The findings that follow from a feature's shape and surroundings, whatever the tools. */
#include "plan/sw-planner.h"

#include <glib/gi18n-lib.h>

static SwNumberText
ratio_text (double ratio)
{
  return sw_number_format (ratio, 2);
}

static double
get_limit (const SwPlanner *self, SwThreshold threshold)
{
  return self->options->thresholds[threshold];
}

static gboolean
is_below (double value, double limit)
{
  return value < limit - SW_TOLERANCE_LENGTH;
}

static void
check_thread (SwPlanner *self, const SwFeature *hole)
{
  const SwThread *thread = &hole->hole.thread;
  double wall = MAX (self->clearances[hole->id - 1].thread_wall, 0),
         least_wall = get_limit (self, SW_THRESHOLD_THREAD_EDGE);
  double room = fmax (hole->depth - thread->depth, 0),
         least_room = get_limit (self, SW_THRESHOLD_THREAD_BOTTOM);

  if (is_below (wall, least_wall * thread->diameter))
    sw_planner_add_excess (self, hole, SW_FINDING_THREAD_NEAR_EDGE, SW_THRESHOLD_THREAD_EDGE,
                           wall / thread->diameter,
                           _ ("Only %s of material is left beside the thread; the threshold is %s × its "
                              "diameter, or %s. The wall may bulge or split."),
                           sw_planner_length (self, wall).text, ratio_text (least_wall).text,
                           sw_planner_length (self, least_wall * thread->diameter).text);
  if (!hole->through && !isnan (thread->depth) && is_below (room, least_room * thread->pitch))
    sw_planner_add_excess (self, hole, SW_FINDING_THREAD_NEAR_BOTTOM, SW_THRESHOLD_THREAD_BOTTOM,
                           room / thread->pitch,
                           _ ("The bore goes only %s deeper than the thread; the threshold is %s × the "
                              "pitch, or %s. Drill deeper, or use a bottoming tap."),
                           sw_planner_length (self, room).text, ratio_text (least_room).text,
                           sw_planner_length (self, least_room * thread->pitch).text);
}

/* How far a swept or turned cut reaches along @way. */
static double
measure_reach (const SwCut *cut, SwVec3 way)
{
  SwVec3 local = sw_frame_direction_to_local (&cut->frame, way);
  double start = sw_vec3_dot (cut->frame.origin, way);

  if (cut->form == SW_CUT_TURNED)
    return start + sw_outline_get_reach (&cut->outline, sw_vec2 (hypot (local.x, local.y), local.z));
  return start + sw_outline_get_reach (&cut->outline, sw_vec3_xy (local)) + MAX (local.z * cut->depth, 0);
}

/* The hole ends at full size where @other begins, in its floor or in the wall of a step. Either is a flat
 * that lies open to the outside, like the back of a plate. */
static gboolean
only_pierces_web (const SwFeature *hole, const SwFeature *other)
{
  const SwOutline *chain = &hole->cut.outline;
  double mouth = sw_vec3_dot (hole->position, hole->axis);
  gboolean is_open = other->type == SW_FEATURE_STEP && !hole->cut.one_way;

  if (other->cut.enclosed || !(is_open || sw_vec3_is_parallel (hole->axis, other->axis)))
    return FALSE;
  if (!is_below (mouth, measure_reach (&other->cut, hole->axis)))
    return TRUE;
  return hole->through && !is_below (2 * chain->segments[chain->n_segments - 1].end.x, hole->diameter)
         && !is_below (-measure_reach (&other->cut, sw_vec3_negate (hole->axis)), mouth + hole->depth);
}

/* A keyway is cut after the bore that it opens. */
static gboolean
is_keyway_in (const SwFeature *hole, const SwFeature *other)
{
  return hole->cut.partial && other->type == SW_FEATURE_SLOT && other->through
         && sw_vec3_is_parallel (hole->axis, other->axis);
}

/* Running out of the part's side, through a web, or on into a hole on the same axis, disturbs no drill. */
static gboolean
breaks_into_cavity (const SwPlanner *self, const SwFeature *hole)
{
  for (guint32 i = 0; i < hole->cut.crosses.count; i++)
    {
      const SwFeature *other = sw_part_get_feature (self->part, hole->cut.crosses.items[i]);

      if (other != NULL && sw_planner_get_uncoverer (self, hole) != other
          && sw_planner_get_uncoverer (self, other) != hole && !sw_feature_is_standing (other)
          && other->cut.form != SW_CUT_EDGE && !sw_features_are_coaxial (hole, other)
          && !only_pierces_web (hole, other) && !is_keyway_in (hole, other))
        return TRUE;
    }
  return FALSE;
}

static void
check_hole (SwPlanner *self, const SwFeature *hole)
{
  double diameters = hole->depth / hole->diameter;

  if (is_below (get_limit (self, SW_THRESHOLD_DEEP_HOLE), diameters))
    sw_planner_add_excess (self, hole, SW_FINDING_DEEP_HOLE, SW_THRESHOLD_DEEP_HOLE, diameters,
                           _ ("Ø%s is %s diameters deep; the threshold is %s. Peck to clear the chips, and "
                              "expect the drill to wander."),
                           sw_planner_length (self, hole->diameter).text,
                           sw_number_format (diameters, 1).text,
                           ratio_text (get_limit (self, SW_THRESHOLD_DEEP_HOLE)).text);
  if (is_below (hole->diameter, get_limit (self, SW_THRESHOLD_TINY_HOLE)))
    sw_planner_add_excess (
        self, hole, SW_FINDING_TINY_HOLE, SW_THRESHOLD_TINY_HOLE, hole->diameter,
        _ ("Ø%s is below the threshold of Ø%s. Such drills break easily and want a fast spindle."),
        sw_planner_length (self, hole->diameter).text,
        sw_planner_length (self, get_limit (self, SW_THRESHOLD_TINY_HOLE)).text);
  if (hole->hole.bottom == SW_BOTTOM_FLAT)
    sw_planner_add_finding (
        self, hole, SW_FINDING_FLAT_BOTTOM, SW_SEVERITY_NOTE,
        _ ("A flat bottom takes an end mill after the drill. Allowing a drill’s point would save that."));
  if (hole->cut.slanted_entry)
    sw_planner_add_finding (
        self, hole, SW_FINDING_SLANTED_ENTRY, SW_SEVERITY_CAUTION,
        _ ("The surface is not square to the hole, so a drill would skid. The plan mills a flat first."));
  if (hole->cut.partial)
    sw_planner_add_finding (self, hole, SW_FINDING_PARTIAL_HOLE, SW_SEVERITY_CAUTION,
                            _ ("The wall does not go all the way round, so a drill is pushed to the open "
                               "side. Drill it in solid stock, or mill it."));
  if (breaks_into_cavity (self, hole))
    sw_planner_add_finding (self, hole, SW_FINDING_BREAKS_IN, SW_SEVERITY_CAUTION,
                            _ ("It runs into another feature. Slow the feed where it breaks through, and "
                               "deburr the edge inside."));
  if (hole->hole.thread.diameter > 0)
    check_thread (self, hole);
}

void
sw_planner_check (SwPlanner *self, const SwFeature *feature)
{
  const SwClearance *clearance = &self->clearances[feature->id - 1];

  if (feature->type == SW_FEATURE_HOLE)
    check_hole (self, feature);
  if (is_below (clearance->wall, get_limit (self, SW_THRESHOLD_THIN_WALL)))
    sw_planner_add_excess (
        self, feature, SW_FINDING_THIN_WALL, SW_THRESHOLD_THIN_WALL, clearance->wall,
        _ ("The wall beside it is only %s thick; the threshold is %s. It may bend or ring."),
        sw_planner_length (self, clearance->wall).text,
        sw_planner_length (self, get_limit (self, SW_THRESHOLD_THIN_WALL)).text);
  if (is_below (clearance->floor, get_limit (self, SW_THRESHOLD_THIN_FLOOR)))
    sw_planner_add_excess (self, feature, SW_FINDING_THIN_FLOOR, SW_THRESHOLD_THIN_FLOOR, clearance->floor,
                           _ ("The floor below it is only %s thick; the threshold is %s. Support it, or it "
                              "may bulge or break out."),
                           sw_planner_length (self, clearance->floor).text,
                           sw_planner_length (self, get_limit (self, SW_THRESHOLD_THIN_FLOOR)).text);
}
