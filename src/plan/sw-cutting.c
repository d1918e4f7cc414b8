#include "plan/sw-cutting.h"

#define FASTEST_SPINDLE 10000.0 /* rev/min */
#define FASTEST_TAPPING 2000.0
#define SPEED_STEP 10.0
#define CARBIDE_GAIN 3.0
#define APPROACH 2.0 /* mm fed through air */
#define POSITIONING_MINUTES 0.03
#define UNPECKED_DIAMETERS 3.0 /* drilled in one go; each further one adds a share of the time */
#define PECKING_SHARE 0.1
#define STIFF_DIAMETERS 3.0 /* a cutter that reaches farther takes shallower cuts */
#define ROUGH_STEP_OVER 0.5
#define FINISH_STEP_OVER 0.7
#define FINISH_STEP_DOWN 2.0
#define BALL_STEP_OVER 0.1

/* Shares of the material's cutting speed, and the feed in mild steel as a share of the diameter up to a most
 * in millimetres: for each tooth of a milling cutter, else for each turn. */
static const struct
{
  double speed, feed, most_feed;
  gboolean mills;
} habits[SW_N_TOOL_KINDS] = {
  [SW_TOOL_FACE_MILL] = { 1.5, 0.005, 0.15, TRUE },
  [SW_TOOL_END_MILL] = { 1, 0.005, 0.1, TRUE },
  [SW_TOOL_BALL_MILL] = { 1, 0.005, 0.1, TRUE },
  [SW_TOOL_T_SLOT_CUTTER] = { 0.6, 0.002, 0.05, TRUE },
  [SW_TOOL_DOVETAIL_CUTTER] = { 0.6, 0.002, 0.05, TRUE },
  [SW_TOOL_CHAMFER_MILL] = { 1, 0.004, 0.06, TRUE },
  [SW_TOOL_CORNER_ROUNDER] = { 0.6, 0.003, 0.05, TRUE },
  [SW_TOOL_SPOT_DRILL] = { 1, 0.01, 0.1, FALSE },
  [SW_TOOL_DRILL] = { 1, 0.018, 0.35, FALSE },
  [SW_TOOL_REAMER] = { 0.4, 0.03, 0.6, FALSE },
  [SW_TOOL_BORING_HEAD] = { 1, 0.005, 0.08, FALSE },
  [SW_TOOL_COUNTERBORE] = { 0.5, 0.01, 0.2, FALSE },
  [SW_TOOL_COUNTERSINK] = { 0.4, 0.008, 0.2, FALSE },
  [SW_TOOL_TAP] = { 0.35, 0, 0, FALSE },
  [SW_TOOL_THREAD_MILL] = { 0.8, 0.003, 0.05, TRUE },
  [SW_TOOL_CENTRE_DRILL] = { 0.6, 0.015, 0.08, FALSE },
};

SwCutting
sw_cutting_for (const SwTool *tool, const SwMaterial *material)
{
  double edge_speed = material->speed * habits[tool->kind].speed * (tool->carbide ? CARBIDE_GAIN : 1);
  double turns = MIN (1000 * edge_speed / (G_PI * tool->diameter),
                      tool->kind == SW_TOOL_TAP ? FASTEST_TAPPING : FASTEST_SPINDLE);
  double speed = SPEED_STEP * MAX (floor (turns / SPEED_STEP), 1);
  double bite =
      MIN (habits[tool->kind].feed * tool->diameter, habits[tool->kind].most_feed) * material->feed_factor;

  /* A tap must advance by exactly its pitch. */
  if (tool->kind == SW_TOOL_TAP)
    return (SwCutting){ speed, speed * tool->pitch };
  return (SwCutting){ speed, MAX (round (speed * bite * (habits[tool->kind].mills ? tool->flutes : 1)), 1) };
}

static double
get_milling_path (const SwStep *step)
{
  const SwTool *tool = step->tool;
  double diameter = tool->diameter;
  double stiffness = MIN (STIFF_DIAMETERS * diameter / tool->reach, 1);
  double step_over = diameter * (tool->kind == SW_TOOL_BALL_MILL ? BALL_STEP_OVER : FINISH_STEP_OVER);
  double n_levels =
      tool->kind == SW_TOOL_END_MILL ? ceil (step->depth / (FINISH_STEP_DOWN * diameter * stiffness)) : 1;

  return step->volume / (ROUGH_STEP_OVER * diameter * diameter * stiffness) + step->wall_length * n_levels
         + step->floor_area / step_over;
}

double
sw_tool_get_plunging_path (const SwTool *tool, double depth)
{
  double path = depth + APPROACH;

  if (tool->kind == SW_TOOL_DRILL)
    return path * (1 + PECKING_SHARE * MAX (depth / tool->diameter - UNPECKED_DIAMETERS, 0));
  /* These are fed out again. */
  return tool->kind == SW_TOOL_TAP || tool->kind == SW_TOOL_REAMER ? 2 * path : path;
}

double
sw_step_get_minutes (const SwStep *step, const SwMaterial *material)
{
  double path;

  if (step->tool == NULL || isnan (step->depth))
    return NAN;

  path = habits[step->tool->kind].mills ? get_milling_path (step) + APPROACH
                                        : sw_tool_get_plunging_path (step->tool, step->depth);
  return POSITIONING_MINUTES + path / sw_cutting_for (step->tool, material).feed;
}
