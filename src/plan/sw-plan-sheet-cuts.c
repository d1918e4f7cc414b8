/* What is done to the sheet while it is flat. docs/sheet-metal.md has the formulas. */
#include "plan/sw-cutting.h"
#include "plan/sw-plan-sheet.h"
#include "plan/sw-tool-choice.h"

#include <glib/gi18n-lib.h>

/* mm/min through 1 mm of mild steel, and the most at any thickness. */
#define LASER_FEED 10000.0
#define FASTEST_LASER 15000.0
#define FEED_STEP 50.0
/* For each pierce with the move to it, and more for each millimetre of thickness. */
#define PIERCE_MINUTES (0.5 / 60)
#define PIERCE_MINUTES_PER_MM (0.15 / 60)

/* Cutting */

static SwOperation
cut_loops (const SwSheetPlanner *self, guint32 first, guint32 count, GArray *ids)
{
  double thickness = self->metal->thickness;
  double feed = self->laser_share * MIN (LASER_FEED / thickness, FASTEST_LASER);
  SwOperation operation = { .kind = SW_OPERATION_CUT,
                            .features = sw_indices_from_array (ids, self->arena),
                            .depth = thickness,
                            .speed = NAN,
                            .feed = FEED_STEP * MAX (round (feed / FEED_STEP), 1),
                            .pierces = count };

  for (guint32 i = first; i < first + count; i++)
    operation.cut_length += sw_outline_get_length (&self->metal->flat.loops[i]);
  operation.minutes =
      operation.cut_length / operation.feed + count * (PIERCE_MINUTES + PIERCE_MINUTES_PER_MM * thickness);
  return operation;
}

void
sw_sheet_planner_cut (SwSheetPlanner *self)
{
  const SwFlatPattern *flat = &self->metal->flat;
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwOperation operation;

  for (guint32 i = 1; i < flat->n_loops; i++)
    g_array_append_vals (ids, &self->ids.loops[i], self->ids.loops[i] != 0);
  operation = cut_loops (self, 1, flat->n_loops - 1, ids);
  operation.what = _ ("The holes, slots and cut-outs of the flat pattern.");
  operation.reason = _ ("They come first, while the sheet still holds the blank.");
  operation.precedence = SW_PRECEDENCE_TECHNOLOGICAL;
  g_array_append_vals (self->operations, &operation, operation.pierces > 0);

  g_array_set_size (ids, 0);
  for (guint32 i = 0; i < self->metal->n_flanges; i++)
    g_array_append_vals (ids, &self->ids.flanges[i], self->ids.flanges[i] != 0);
  operation = cut_loops (self, 0, 1, ids);
  operation.what =
      sw_arena_printf (self->arena, _ ("The outline of the blank, %s × %s, from sheet %s thick."),
                       sw_format_length (flat->size.x, self->options->units).text,
                       sw_sheet_planner_length (self, flat->size.y).text,
                       sw_sheet_planner_length (self, self->metal->thickness).text);
  operation.reason = _ ("This sets the blank free.");
  g_array_append_val (self->operations, operation);
  sw_sheet_planner_end_setup (self, SW_MACHINE_CUTTER, sw_sheet_planner_get_axis (self, 0));
}

/* Holes */

/* The work of one tool on one hole, from the face that the pattern shows or from its back. */
typedef struct
{
  SwStep step;
  gboolean is_behind;
  const char *what;
} HoleStep;

static void
add_step (SwSheetPlanner *self, GArray *steps, const SwFeature *hole, HoleStep step)
{
  step.step.feature = hole->id;
  g_array_append_val (steps, step);
  if (step.step.tool == NULL)
    sw_finding_list_add (
        self->findings,
        sw_finding_about (sw_finding_new (SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM), &hole->id),
        _ ("No tool in the library does this: %s"), step.what);
}

static void
counterbore (SwSheetPlanner *self, GArray *steps, const SwFeature *hole, SwStage stage, gboolean is_behind)
{
  const SwToolLibrary *tools = self->options->tools;
  SwStep step = { .kind = SW_OPERATION_COUNTERBORE, .depth = stage.depth };

  if (!(stage.diameter > 0))
    return;
  step.tool = sw_tool_choose_size (tools, SW_TOOL_COUNTERBORE, stage.diameter,
                                   self->options->thresholds[SW_THRESHOLD_DRILL_MATCH], stage.depth);
  if (step.tool == NULL)
    step.tool = sw_tool_choose (tools, &(SwToolWish){ SW_TOOL_END_MILL, .widest = stage.diameter,
                                                      .best = stage.diameter, .reach = stage.depth });
  step.wall_length = G_PI * stage.diameter;
  add_step (self, steps, hole,
            (HoleStep){ step, is_behind,
                        sw_arena_printf (self->arena, _ ("Counterbore Ø%s, %s deep."),
                                         sw_sheet_planner_length (self, stage.diameter).text,
                                         sw_sheet_planner_length (self, stage.depth).text) });
}

static void
countersink (SwSheetPlanner *self, GArray *steps, const SwFeature *hole, SwCountersink cone,
             gboolean is_behind)
{
  SwStep step = { .kind = SW_OPERATION_COUNTERSINK };

  if (!(cone.diameter > 0))
    return;
  step.depth = MAX (cone.diameter - hole->diameter, 0) / 2 / tan (cone.angle / 2);
  step.tool = sw_tool_choose (self->options->tools,
                              &(SwToolWish){ SW_TOOL_COUNTERSINK, cone.diameter, .best = cone.diameter,
                                             .angle = cone.angle, .bore = hole->diameter });
  add_step (self, steps, hole,
            (HoleStep){ step, is_behind,
                        sw_arena_printf (self->arena, _ ("Countersink %s to Ø%s."),
                                         sw_format_angle (cone.angle).text,
                                         sw_sheet_planner_length (self, cone.diameter).text) });
}

static void
tap (SwSheetPlanner *self, GArray *steps, const SwFeature *hole)
{
  const SwThread *thread = &hole->hole.thread;
  SwStep step = { .kind = SW_OPERATION_TAP, .depth = hole->depth };

  if (thread->name == NULL)
    return;
  if (thread->pitch > 0)
    step.tool = sw_tool_choose_tap (self->options->tools, thread, hole->depth);
  add_step (self, steps, hole,
            (HoleStep){ step, FALSE, sw_arena_printf (self->arena, _ ("Tap %s."), thread->name) });
}

/* A tab comes after the flange that it is lanced from, whose outline holds it too. */
static gboolean
enters_from_behind (const SwSheetPlanner *self, const SwFeature *hole, const SwOutline *loop)
{
  guint32 host = self->metal->n_flanges;

  while (host > 1 && !sw_outline_contains (&self->metal->flanges[host - 1].outline, loop->segments->start))
    host--;
  return sw_vec3_dot (hole->axis, sw_sheet_planner_get_axis (self, host - 1)) < 0;
}

static void
add_steps (SwSheetPlanner *self, GArray *steps, const SwFeature *hole, const SwOutline *loop)
{
  const SwHole *sizes = &hole->hole;
  gboolean is_behind = enters_from_behind (self, hole, loop);

  counterbore (self, steps, hole, sizes->counterbore, is_behind);
  counterbore (self, steps, hole, sizes->back_counterbore, !is_behind);
  countersink (self, steps, hole, sizes->countersink, is_behind);
  countersink (self, steps, hole, sizes->back_countersink, !is_behind);
  tap (self, steps, hole);
}

static int
compare_steps (gconstpointer first, gconstpointer second)
{
  const HoleStep *a = first, *b = second;

  if (a->is_behind != b->is_behind)
    return a->is_behind - b->is_behind;
  return a->step.kind != b->step.kind ? (int) a->step.kind - (int) b->step.kind
                                      : g_strcmp0 (a->what, b->what);
}

/* Joins like steps from @first on into one operation, and returns the index of the next. */
static guint
add_operation (SwSheetPlanner *self, const GArray *steps, guint first)
{
  const HoleStep *lead = &g_array_index (steps, HoleStep, first);
  const SwMaterial *material = self->options->material;
  SwCutting cutting =
      lead->step.tool != NULL ? sw_cutting_for (lead->step.tool, material) : (SwCutting){ NAN, NAN };
  SwOperation operation = {
    0, lead->step.kind, lead->step.tool, .speed = cutting.speed, .feed = cutting.feed, .what = lead->what
  };
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint next;

  for (next = first; next < steps->len && compare_steps (lead, &g_array_index (steps, HoleStep, next)) == 0;
       next++)
    {
      const SwStep *step = &g_array_index (steps, HoleStep, next).step;

      g_array_append_val (ids, step->feature);
      operation.depth = fmax (operation.depth, step->depth);
      operation.minutes += sw_step_get_minutes (step, material);
    }
  operation.features = sw_indices_from_array (ids, self->arena);
  operation.precedence = SW_PRECEDENCE_SEQUENCE;
  operation.reason = lead->is_behind
                         ? _ ("The blank is still flat, and the face seen in the pattern is underneath.")
                         : _ ("The blank is still flat, and the face seen in the pattern is on top.");
  g_array_append_val (self->operations, operation);
  return next;
}

void
sw_sheet_planner_finish_holes (SwSheetPlanner *self)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (HoleStep));
  guint next = 0;

  for (guint32 i = 1; i < self->metal->flat.n_loops; i++)
    {
      const SwFeature *hole = sw_part_get_feature (self->part, self->ids.loops[i]);

      if (hole != NULL && hole->type == SW_FEATURE_HOLE)
        add_steps (self, steps, hole, &self->metal->flat.loops[i]);
    }
  g_array_sort (steps, compare_steps);
  for (int is_behind = 0; is_behind < 2; is_behind++)
    {
      while (next < steps->len && g_array_index (steps, HoleStep, next).is_behind == is_behind)
        next = add_operation (self, steps, next);
      sw_sheet_planner_end_setup (self, SW_MACHINE_MILL,
                                  sw_vec3_scale (sw_sheet_planner_get_axis (self, 0), is_behind ? -1 : 1));
    }
}
