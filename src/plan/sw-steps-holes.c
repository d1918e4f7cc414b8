/* The steps that make a hole, and the tool for each. */

#include "plan/sw-planner.h"
#include "plan/sw-tool-choice.h"
#include "recognize/sw-threads.h"

#include <glib/gi18n-lib.h>

#define TIP_DIAMETERS 0.3 /* the length of a drill's point */
#define SPOT_SHARE 0.35   /* of the drill's diameter, which clears its chisel edge */
#define WIDEST_USUAL_SPOT 10.0
/* What drilling leaves on the diameter, at least and at most, and beside the most a share of the diameter. */
#define LEAST_ALLOWANCE 0.1
#define REAMING_ALLOWANCE 0.2
#define REAMING_ALLOWANCE_SHARE 0.02
#define BORING_ALLOWANCE 0.5
#define TAP_DRILL_PITCHES 0.12 /* by which one may differ from the usual size */
#define HELIX_SHARE 0.85       /* of a bore, which lets a cutter ramp down in it */
#define WIDEST_BORE_MILL 20.0

typedef struct
{
  SwPlanner *planner;
  const SwTask *task;
  const SwFeature *feature;
  const SwToolLibrary *tools;
} Hole;

static SwStep *
add_step (const Hole *hole, SwOperationKind kind, const SwTool *tool, double depth)
{
  return sw_planner_add_step (hole->planner, hole->task, kind, tool, depth);
}

static void
report_no_tool (const Hole *hole, const char *format, double diameter, double depth)
{
  sw_planner_add_finding (hole->planner, hole->feature, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM, format,
                          sw_planner_length (hole->planner, diameter).text,
                          sw_planner_length (hole->planner, depth).text);
}

static const SwTool *
choose_mill (const Hole *hole, SwToolKind kind, double bore, double reach)
{
  return sw_tool_choose (hole->tools,
                         &(SwToolWish){ kind, .widest = bore,
                                        .best = MIN (HELIX_SHARE * bore, WIDEST_BORE_MILL), .reach = reach });
}

static void
mill_bore (const Hole *hole, SwOperationKind operation, SwToolKind kind, SwStage bore, double height)
{
  const SwTool *mill =
      sw_planner_reuse_mill (hole->planner, choose_mill (hole, kind, bore.diameter, bore.depth), bore.depth);
  SwStep *step = add_step (hole, operation, mill, bore.depth);

  step->volume = G_PI / 4 * bore.diameter * bore.diameter * height;
  step->wall_length = G_PI * (bore.diameter - (mill != NULL ? mill->diameter : 0));
  if (mill == NULL)
    report_no_tool (hole,
                    kind == SW_TOOL_END_MILL ? _ ("No end mill of at most Ø%s reaches %s deep.")
                                             : _ ("No ball mill of at most Ø%s reaches %s deep."),
                    bore.diameter, bore.depth);
}

/* One size serves as many holes as it can. A library without spot drills means that the shop does not spot.
 */
static void
spot (const Hole *hole)
{
  double widest =
      MAX (MIN (hole->planner->smallest_hole, WIDEST_USUAL_SPOT), SPOT_SHARE * hole->feature->diameter);
  const SwTool *tool =
      sw_tool_choose (hole->tools, &(SwToolWish){ SW_TOOL_SPOT_DRILL, .widest = widest, .best = widest });

  if (tool == NULL)
    tool = sw_tool_choose (hole->tools, &(SwToolWish){ .kind = SW_TOOL_SPOT_DRILL });
  if (tool != NULL)
    add_step (hole, SW_OPERATION_SPOT, tool,
              SPOT_SHARE * MIN (tool->diameter, hole->feature->diameter) / tan (tool->angle / 2));
}

static gboolean
is_datum (const Hole *hole)
{
  for (guint32 i = 0; i < hole->planner->datums.count; i++)
    if (hole->planner->datums.items[i] == hole->feature->id)
      return TRUE;
  return FALSE;
}

/* The point goes on below the full diameter, except where an end mill is to leave the bottom. */
static double
get_drilling_depth (const Hole *hole, double diameter, double depth)
{
  const SwHole *shape = &hole->feature->hole;

  if (shape->bottom == SW_BOTTOM_CONE && shape->tip_depth > 0)
    return shape->tip_depth;
  return shape->bottom == SW_BOTTOM_FLAT || shape->bottom == SW_BOTTOM_ROUND
             ? depth
             : depth + TIP_DIAMETERS * diameter;
}

static const SwTool *
choose_exact_drill (const Hole *hole, double diameter, double depth)
{
  return sw_tool_choose_size (hole->tools, SW_TOOL_DRILL, diameter,
                              hole->planner->options->thresholds[SW_THRESHOLD_DRILL_MATCH], depth);
}

/* Whatever diameter the file gives the bore: the minor, the tap drill's or the major. */
static const SwTool *
choose_tap_drill (const Hole *hole, double depth)
{
  const SwThread *thread = &hole->feature->hole.thread;
  double usual = sw_thread_get_tap_drill (thread);

  if (!(thread->pitch > 0))
    return choose_exact_drill (hole, hole->feature->diameter, depth);
  return sw_tool_choose_size (hole->tools, SW_TOOL_DRILL, usual, TAP_DRILL_PITCHES * thread->pitch, depth);
}

static const SwTool *
choose_drill_below (const Hole *hole, double diameter, double allowance, double most_allowance, double depth)
{
  if (diameter <= LEAST_ALLOWANCE + SW_TOLERANCE_TOOL_SIZE)
    return NULL;
  return sw_tool_choose (hole->tools,
                         &(SwToolWish){ SW_TOOL_DRILL, MAX (diameter - most_allowance, 0),
                                        diameter - LEAST_ALLOWANCE, diameter - allowance, .reach = depth });
}

static void
report_odd_size (const Hole *hole, double diameter)
{
  SwPlanner *planner = hole->planner;
  const SwTool *nearest = sw_tool_choose (hole->tools, &(SwToolWish){ SW_TOOL_DRILL, .best = diameter });
  const char *hint = hole->feature->hole.thread_hint.name;
  const double match = planner->options->thresholds[SW_THRESHOLD_DRILL_MATCH];
  g_autofree char *advice = NULL;

  if (nearest == NULL || fabs (nearest->diameter - diameter) <= match
      || diameter > sw_tool_library_get_largest_drill (hole->tools))
    return;
  advice = hint != NULL
               ? g_strdup_printf (_ ("It may stand for a thread that the file does not show: %s."), hint)
               : g_strdup (_ ("A standard size would save an operation."));
  sw_planner_add_excess (planner, hole->feature, SW_FINDING_NON_STANDARD_HOLE, SW_THRESHOLD_DRILL_MATCH,
                         fabs (nearest->diameter - diameter),
                         _ ("No drill is within %s of Ø%s; the nearest is Ø%s. %s"),
                         sw_planner_length (planner, match).text, sw_planner_length (planner, diameter).text,
                         sw_planner_length (planner, nearest->diameter).text, advice);
}

static const SwTool *
choose_boring_head (const SwToolLibrary *tools, SwStage bore)
{
  return sw_tool_choose (
      tools, &(SwToolWish){ SW_TOOL_BORING_HEAD, bore.diameter, .reach = bore.depth, .bore = bore.diameter });
}

/* Drills undersize and brings the bore to size; FALSE if the library cannot. */
static gboolean
drill_and_size (const Hole *hole, SwStage bore, double drilling_depth, const SwBoreDemand *demand)
{
  double allowance = MAX (REAMING_ALLOWANCE, REAMING_ALLOWANCE_SHARE * bore.diameter);
  const SwTool *drill = choose_drill_below (hole, bore.diameter, allowance, 2 * allowance, drilling_depth);
  const SwTool *sizer = sw_bore_demand_choose_reamer (demand, hole->tools, bore.diameter, bore.depth);

  if (drill == NULL || sizer == NULL)
    {
      drill = choose_drill_below (hole, bore.diameter, BORING_ALLOWANCE, INFINITY, drilling_depth);
      sizer = choose_boring_head (hole->tools, bore);
    }
  if (drill == NULL || sizer == NULL)
    return FALSE;

  add_step (hole, SW_OPERATION_DRILL, drill, drilling_depth);
  add_step (hole, sizer->kind == SW_TOOL_REAMER ? SW_OPERATION_REAM : SW_OPERATION_BORE, sizer, bore.depth);
  return TRUE;
}

/* Where no tool meets the tolerance, a reamer of the nominal size still comes nearest. */
static gboolean
drill_to_tolerance (const Hole *hole, SwStage bore, double drilling_depth)
{
  SwBoreDemand demand = sw_demands_get_bore (hole->planner->demands, hole->feature->id, bore.diameter);

  if (demand.reason == NULL)
    return FALSE;
  if (drill_and_size (hole, bore, drilling_depth, &demand))
    return TRUE;
  sw_demands_flag_unheld (hole->planner->demands, demand.reason, hole->feature->id, hole->planner->findings);
  return drill_and_size (hole, bore, drilling_depth, &(SwBoreDemand){ 0 });
}

void
sw_planner_add_fine_boring (SwPlanner *self, const SwTask *task, SwStage bore)
{
  SwBoreDemand demand = sw_demands_get_bore (self->demands, task->feature->id, bore.diameter);
  const SwTool *head = demand.reason != NULL ? choose_boring_head (self->options->tools, bore) : NULL;

  if (head != NULL)
    sw_planner_add_step (self, task, SW_OPERATION_BORE, head, bore.depth);
  else if (demand.reason != NULL && !sw_operation_holds (SW_OPERATION_FINISH, demand.reason, 0))
    sw_demands_flag_unheld (self->demands, demand.reason, task->feature->id, self->findings);
}

static void
check_tip (const Hole *hole, const SwTool *drill)
{
  const SwHole *shape = &hole->feature->hole;

  if (shape->bottom == SW_BOTTOM_CONE && fabs (shape->tip_angle - drill->angle) > SW_TOLERANCE_TIP_ANGLE)
    sw_planner_add_finding (hole->planner, hole->feature, SW_FINDING_NON_STANDARD_HOLE, SW_SEVERITY_NOTE,
                            _ ("The bottom is a cone of %s, but the drill’s point leaves %s."),
                            sw_format_angle (shape->tip_angle).text, sw_format_angle (drill->angle).text);
}

/* Whether there is a thread, and it goes on beyond the wider steps before @bore. */
static gboolean
reaches_bore (const SwHole *hole, SwStage bore)
{
  double start = 0;

  for (guint32 i = 0; i < hole->n_stages && hole->stages[i].diameter > bore.diameter + SW_TOLERANCE_LENGTH;
       i++)
    start = hole->stages[i].depth;
  return hole->thread.diameter > 0 && !(start > 0 && hole->thread.depth <= start + SW_TOLERANCE_LENGTH);
}

/* Returns whether an end mill must still bring the wall to size. */
static gboolean
drill_main_bore (const Hole *hole, SwStage bore)
{
  const SwHole *shape = &hole->feature->hole;
  double depth = get_drilling_depth (hole, bore.diameter, bore.depth);
  gboolean is_threaded = reaches_bore (shape, bore),
           is_milled = shape->bottom == SW_BOTTOM_FLAT || shape->taper > 0;
  const SwTool *drill =
      is_threaded ? choose_tap_drill (hole, depth) : choose_exact_drill (hole, bore.diameter, depth);

  if (!is_threaded && shape->taper == 0 && drill_to_tolerance (hole, bore, depth))
    return FALSE;
  if (drill == NULL && !is_threaded && shape->taper == 0)
    report_odd_size (hole, bore.diameter);
  /* A datum that the user names is worth reaming. */
  if (!is_milled && (drill == NULL || (is_datum (hole) && !is_threaded))
      && drill_and_size (hole, bore, depth, &(SwBoreDemand){ 0 }))
    return FALSE;
  if (drill != NULL)
    {
      add_step (hole, SW_OPERATION_DRILL, drill, depth);
      check_tip (hole, drill);
      return FALSE;
    }

  if (is_milled || choose_mill (hole, SW_TOOL_END_MILL, bore.diameter, bore.depth) != NULL)
    {
      drill = choose_drill_below (hole, bore.diameter, LEAST_ALLOWANCE, INFINITY, depth);
      if (drill != NULL)
        add_step (hole, SW_OPERATION_DRILL, drill, depth);
      return TRUE;
    }
  add_step (hole, SW_OPERATION_DRILL, NULL, depth);
  report_no_tool (hole, _ ("No drill, reamer, boring head or end mill makes Ø%s to a depth of %s."),
                  bore.diameter, depth);
  return FALSE;
}

static void
make_main_bore (const Hole *hole)
{
  const SwFeature *feature = hole->feature;
  const SwHole *shape = &feature->hole;
  SwStage bore = { feature->diameter, feature->depth };
  gboolean is_sizing_left;

  if (shape->taper > 0)
    bore.diameter = MAX (bore.diameter - 2 * bore.depth * tan (shape->taper / 2), SPOT_SHARE * bore.diameter);
  is_sizing_left = drill_main_bore (hole, bore);

  if (shape->bottom == SW_BOTTOM_ROUND || shape->taper > 0)
    mill_bore (hole, SW_OPERATION_FINISH, SW_TOOL_BALL_MILL,
               (SwStage){ bore.diameter, MAX (bore.depth, shape->tip_depth) }, bore.diameter / 2);
  else if (is_sizing_left || shape->bottom == SW_BOTTOM_FLAT)
    mill_bore (hole, SW_OPERATION_FINISH, SW_TOOL_END_MILL, bore, TIP_DIAMETERS * bore.diameter);
}

static void
counterbore (const Hole *hole, SwStage stage)
{
  const SwTool *tool =
      sw_tool_choose_size (hole->tools, SW_TOOL_COUNTERBORE, stage.diameter,
                           hole->planner->options->thresholds[SW_THRESHOLD_DRILL_MATCH], stage.depth);

  if (tool != NULL
      && sw_demands_get_bore (hole->planner->demands, hole->feature->id, stage.diameter).reason == NULL)
    add_step (hole, SW_OPERATION_COUNTERBORE, tool, stage.depth);
  else
    mill_bore (hole, SW_OPERATION_COUNTERBORE, SW_TOOL_END_MILL, stage, stage.depth);
  sw_planner_add_fine_boring (hole->planner, hole->task, stage);
}

static void
countersink (const Hole *hole, SwCountersink cone)
{
  double bore = hole->feature->diameter, depth = MAX (cone.diameter - bore, 0) / 2 / tan (cone.angle / 2);
  const SwTool *tool =
      sw_tool_choose (hole->tools, &(SwToolWish){ SW_TOOL_COUNTERSINK, cone.diameter, .best = cone.diameter,
                                                  .angle = cone.angle, .bore = bore });

  if (tool == NULL)
    tool = sw_tool_choose (hole->tools, &(SwToolWish){ SW_TOOL_CHAMFER_MILL, .best = cone.diameter,
                                                       .reach = depth, .angle = cone.angle, .bore = bore });
  add_step (hole, SW_OPERATION_COUNTERSINK, tool, depth)->wall_length = G_PI * bore;
  if (tool == NULL)
    sw_planner_add_finding (hole->planner, hole->feature, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                            _ ("No countersink or chamfer mill cuts %s at Ø%s."),
                            sw_format_angle (cone.angle).text,
                            sw_planner_length (hole->planner, cone.diameter).text);
}

static void
tap (const Hole *hole)
{
  const SwThread *thread = &hole->feature->hole.thread;
  double depth = isnan (thread->depth) ? hole->feature->depth : thread->depth;
  const SwTool *tool = NULL;

  if (thread->pitch > 0)
    tool = sw_tool_choose_tap (hole->tools, thread, depth);
  /* A thread mill cuts either hand, but only parallel threads of 60°. */
  if (thread->pitch > 0 && tool == NULL
      && (thread->form == SW_THREAD_PLAIN || thread->form == SW_THREAD_INSERT))
    tool = sw_tool_choose (
        hole->tools,
        &(SwToolWish){ SW_TOOL_THREAD_MILL, .widest = HELIX_SHARE * (thread->diameter - thread->pitch),
                       .best = thread->diameter, .reach = depth, .coarsest_pitch = thread->pitch });
  add_step (hole, SW_OPERATION_TAP, tool, depth)->wall_length =
      G_PI * thread->diameter * depth / thread->pitch;

  if (!(thread->pitch > 0))
    sw_planner_add_finding (hole->planner, hole->feature, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                            _ ("The pitch of the Ø%s thread is unknown, so no tap can be chosen."),
                            sw_planner_length (hole->planner, thread->diameter).text);
  else if (tool == NULL && thread->name != NULL)
    sw_planner_add_finding (hole->planner, hole->feature, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                            _ ("No tap or thread mill cuts %s to a depth of %s."), thread->name,
                            sw_planner_length (hole->planner, depth).text);
  else if (tool == NULL)
    report_no_tool (hole, _ ("No tap or thread mill cuts this Ø%s thread to a depth of %s."),
                    thread->diameter, depth);
  if (sw_thread_get_caution (thread) != NULL)
    sw_planner_add_finding (hole->planner, hole->feature, SW_FINDING_SPECIAL_THREAD, SW_SEVERITY_CAUTION,
                            "%s", sw_thread_get_caution (thread));
}

static void
cut_recess (const Hole *hole, SwStage recess, double height, double neck)
{
  double undercut = (recess.diameter - neck) / 2;
  const SwTool *tool = sw_tool_choose (hole->tools, &(SwToolWish){ SW_TOOL_T_SLOT_CUTTER, .widest = neck,
                                                                   .best = neck, .reach = recess.depth,
                                                                   .undercut = undercut, .gap = height });

  add_step (hole, SW_OPERATION_FINISH, tool, recess.depth)->wall_length = G_PI * recess.diameter;
  sw_planner_add_finding (
      hole->planner, hole->feature, SW_FINDING_UNDERCUT,
      tool != NULL ? SW_SEVERITY_CAUTION : SW_SEVERITY_PROBLEM,
      tool != NULL ? _ ("The bore widens to Ø%s behind Ø%s, which takes a T-slot cutter.")
                   : _ ("The bore widens to Ø%s behind Ø%s, and no T-slot cutter gets there."),
      sw_planner_length (hole->planner, recess.diameter).text, sw_planner_length (hole->planner, neck).text);
}

/* Stage @index counted from this task's mouth, with its depth from there. */
static SwStage
get_stage (const Hole *hole, guint32 index)
{
  const SwHole *shape = &hole->feature->hole;
  guint32 mirrored = shape->n_stages - 1 - index;

  if (!hole->task->is_far_side)
    return shape->stages[index];
  return (SwStage){ shape->stages[mirrored].diameter,
                    index == 0 && shape->back_counterbore.diameter > 0
                        ? shape->back_counterbore.depth
                        : hole->feature->depth - (mirrored > 0 ? shape->stages[mirrored - 1].depth : 0) };
}

/* The stages that are wider than the main bore, from the mouth inwards. Beyond the narrowest stretch of a
 * through hole, they are the far side's. */
static void
widen_stages (const Hole *hole)
{
  const SwFeature *feature = hole->feature;
  guint32 n_stages = feature->hole.n_stages;
  double neck = INFINITY, start = 0;

  while (feature->through && n_stages > 0
         && !sw_same_length (get_stage (hole, n_stages - 1).diameter, feature->diameter))
    n_stages--;
  for (guint32 i = 0; i < n_stages; i++)
    {
      SwStage stage = get_stage (hole, i);

      if (sw_same_length (stage.diameter, feature->diameter) && hole->task->is_far_side)
        return;
      if (stage.diameter > neck + SW_TOLERANCE_LENGTH)
        cut_recess (hole, stage, stage.depth - start, neck);
      else if (!sw_same_length (stage.diameter, feature->diameter))
        counterbore (hole, stage);
      neck = MIN (neck, stage.diameter);
      start = stage.depth;
    }
}

/* The bore is sized and tapped last, so that no later cut throws a burr into it. */
static void
move_sizing_to_end (SwPlanner *planner, guint32 first)
{
  for (guint32 i = planner->steps->len; i-- > first;)
    {
      SwStep step = *sw_planner_get_step (planner, i);

      if (step.kind == SW_OPERATION_REAM || step.kind == SW_OPERATION_BORE)
        g_array_append_val (g_array_remove_index (planner->steps, i), step);
    }
}

void
sw_planner_add_hole_steps (SwPlanner *self, const SwTask *task)
{
  const SwFeature *feature = task->feature;
  const SwCountersink *cone =
      task->is_far_side ? &feature->hole.back_countersink : &feature->hole.countersink;
  Hole hole = { self, task, feature, self->options->tools };
  guint32 first = self->steps->len;

  if (!task->is_far_side)
    {
      /* A drill would skid off a slope, so it is given a flat to start on. */
      if (feature->cut.slanted_entry)
        mill_bore (&hole, SW_OPERATION_ROUGH, SW_TOOL_END_MILL,
                   (SwStage){ feature->diameter, MIN (feature->diameter / 2, feature->depth) },
                   feature->diameter / 2);
      spot (&hole);
      make_main_bore (&hole);
    }
  widen_stages (&hole);
  if (cone->diameter > 0)
    countersink (&hole, *cone);
  move_sizing_to_end (self, first);
  if (!task->is_far_side && feature->hole.thread.diameter > 0)
    tap (&hole);
}
