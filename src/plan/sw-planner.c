#include "plan/sw-planner.h"
#include "plan/sw-lathe-plan.h"
#include "plan/sw-mill-turn.h"
#include "plan/sw-scope.h"
#include "plan/sw-tool-choice.h"

#include <glib/gi18n-lib.h>

#define FACING_DEPTH 1.0
#define REUSE_SHARE 0.6     /* of the best diameter */
#define FACING_OVERHANG 1.3 /* of the cutter's diameter over the part's width, for one pass */
/* A longer tool stands in for a shorter one of its size, to save a change, up to this ratio of reaches. */
#define MOST_EXTRA_REACH 2.0

static void
planner_clear (SwPlanner *self)
{
  g_array_unref (self->axes);
  g_array_unref (self->tasks);
  g_array_unref (self->steps);
  g_array_unref (self->links);
  g_ptr_array_unref (self->mills_in_use);
  sw_finding_list_free (self->findings);
  g_clear_pointer (&self->demands, sw_demands_free);
  sw_arena_free (self->scratch);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwPlanner, planner_clear)

SwStep *
sw_planner_add_step (SwPlanner *self, const SwTask *task, SwOperationKind kind, const SwTool *tool,
                     double depth)
{
  SwStep step = { task->feature != NULL ? task->feature->id : 0, task->setup, kind, tool, .depth = depth };

  if (tool != NULL && tool->kind == SW_TOOL_END_MILL && !g_ptr_array_find (self->mills_in_use, tool, NULL))
    g_ptr_array_add (self->mills_in_use, (gpointer) (guintptr) tool);
  g_array_append_val (self->steps, step);
  return sw_planner_get_step (self, self->steps->len - 1);
}

const SwTool *
sw_planner_reuse_mill (const SwPlanner *self, const SwTool *best, double reach)
{
  const SwTool *reused = NULL;

  for (guint i = 0; best != NULL && i < self->mills_in_use->len; i++)
    {
      const SwTool *other = self->mills_in_use->pdata[i];
      SwToolWish wish = { best->kind, reused != NULL ? reused->diameter : REUSE_SHARE * best->diameter,
                          best->diameter, .reach = reach };

      if (sw_tool_fits (other, &wish))
        reused = other;
    }
  return reused != NULL ? reused : best;
}

void
sw_planner_add_finding (SwPlanner *self, const SwFeature *feature, SwFindingKind kind, SwSeverity severity,
                        const char *format, ...)
{
  SwFinding finding = sw_finding_new (kind, severity);
  va_list arguments;

  finding.features = (SwIndices){ &feature->id, 1 };
  va_start (arguments, format);
  sw_finding_list_add_valist (self->findings, finding, format, arguments);
  va_end (arguments);
}

void
sw_planner_add_excess (SwPlanner *self, const SwFeature *feature, SwFindingKind kind, SwThreshold threshold,
                       double value, const char *format, ...)
{
  SwFinding finding = sw_finding_new_excess (kind, threshold, value, self->options);
  va_list arguments;

  finding.features = (SwIndices){ &feature->id, 1 };
  va_start (arguments, format);
  sw_finding_list_add_valist (self->findings, finding, format, arguments);
  va_end (arguments);
}

static SwIndices
list_datums (const SwPlanOptions *options, guint32 part, SwArena *arena)
{
  guint32 *ids = sw_arena_new0 (arena, guint32, options->n_datums);
  guint32 count = 0;

  for (guint32 i = 0; i < options->n_datums; i++)
    {
      gboolean is_new = options->datums[i].part == part;

      for (guint32 known = 0; is_new && known < count; known++)
        is_new = ids[known] != options->datums[i].feature;
      if (is_new)
        ids[count++] = options->datums[i].feature;
    }
  return (SwIndices){ ids, count };
}

static void
take_stock (SwPlanner *self)
{
  const SwPart *part = self->part;

  self->smallest_hole = INFINITY;
  self->n_bosses_on = sw_arena_new0 (self->scratch, guint32, part->n_features + 1);
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (!self->is_milled[feature->id])
      continue;
    else if (feature->type == SW_FEATURE_HOLE)
      self->smallest_hole = MIN (self->smallest_hole, feature->diameter);
    else if (feature->type == SW_FEATURE_BOSS)
      self->n_bosses_on[sw_planner_get_milled (self, feature->cut.parent) != NULL ? feature->cut.parent
                                                                                  : 0]++;
}

/* The top and the bottom are skimmed where a setup looks at them anyway. A flat profile is cut from sheet. */
static void
add_facings (SwPlanner *self)
{
  SwVec3 stock = self->part->stock;
  SwToolWish wish = { SW_TOOL_FACE_MILL, .best = FACING_OVERHANG * MIN (stock.x, stock.y) };
  const SwTool *tool = sw_tool_choose (self->options->tools, &wish);

  wish.kind = SW_TOOL_END_MILL;
  if (tool == NULL)
    tool = sw_tool_choose (self->options->tools, &wish);

  self->facings[0] = self->facings[1] = SW_NONE;
  for (guint32 setup = 0;
       tool != NULL && self->starts_from_block && !isnan (stock.z) && setup < self->axes->len; setup++)
    if (sw_vec3_is_parallel (sw_planner_get_axis (self, setup), sw_vec3 (0, 0, 1)))
      {
        self->facings[sw_planner_get_axis (self, setup).z > 0] = self->steps->len;
        sw_planner_add_step (self, &(SwTask){ .setup = setup }, SW_OPERATION_FACE, tool, FACING_DEPTH)
            ->floor_area = (stock.x + tool->diameter) * stock.y;
      }
}

static void
add_steps (SwPlanner *self, SwTask *task)
{
  const SwFeature *feature = task->feature;
  gboolean is_hole = feature->type == SW_FEATURE_HOLE;

  task->steps.first = self->steps->len;
  if (feature->cut.enclosed)
    {
      sw_planner_add_step (self, task, is_hole ? SW_OPERATION_DRILL : SW_OPERATION_FINISH, NULL,
                           feature->depth);
      sw_planner_add_finding (self, feature, SW_FINDING_UNREACHABLE, SW_SEVERITY_PROBLEM,
                              _ ("Material stands in the way from every direction that could make it. Open "
                                 "it up, split the part, or cast or erode it."));
    }
  else if (task->is_far_side && feature->cut.one_way)
    {
      sw_planner_add_step (self, task,
                           task->is_rim                                  ? SW_OPERATION_CHAMFER
                           : feature->hole.back_counterbore.diameter > 0 ? SW_OPERATION_COUNTERBORE
                                                                         : SW_OPERATION_COUNTERSINK,
                           NULL, feature->depth);
      sw_planner_add_finding (self, feature, SW_FINDING_UNDERCUT, SW_SEVERITY_PROBLEM,
                              _ ("Its far mouth is widened where no tool comes from outside. That takes a "
                                 "back-cutting tool through the bore."));
    }
  else if (task->is_rim)
    sw_planner_add_rim_steps (self, task);
  else if (is_hole)
    sw_planner_add_hole_steps (self, task);
  else
    {
      sw_planner_add_milling_steps (self, task);
      if (feature->type == SW_FEATURE_POCKET && feature->shape == SW_SHAPE_CIRCULAR)
        sw_planner_add_fine_boring (self, task, (SwStage){ feature->diameter, feature->depth });
    }
  task->steps.count = self->steps->len - task->steps.first;
}

static gboolean
stands_in_for (const SwTool *longer, const SwTool *tool)
{
  return longer->kind == tool->kind && longer->diameter == tool->diameter && longer->angle == tool->angle
         && longer->pitch == tool->pitch && longer->radius == tool->radius && longer->height == tool->height
         && longer->least_diameter == tool->least_diameter && longer->reach <= MOST_EXTRA_REACH * tool->reach;
}

/* Tools of one kind and diameter lie side by side in the library, by rising reach. */
static void
merge_tools (SwPlanner *self)
{
  g_autoptr (GHashTable) in_use = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < self->steps->len; i++)
    g_hash_table_add (in_use, (gpointer) (guintptr) sw_planner_get_step (self, i)->tool);
  for (guint i = 0; i < self->steps->len; i++)
    {
      SwStep *step = sw_planner_get_step (self, i);
      const SwTool *tool = step->tool;
      SwToolList list;

      if (tool == NULL)
        continue;
      list = sw_tool_library_get_tools (self->options->tools, tool->kind);
      for (const SwTool *longer = tool + 1;
           longer < list.items + list.count && longer->diameter == tool->diameter; longer++)
        if (stands_in_for (longer, tool) && g_hash_table_contains (in_use, longer))
          step->tool = longer;
    }
}

gboolean
sw_plan_part (SwPlan *plan, const SwJob *job, guint32 part, const SwProgress *progress, GError **error)
{
  g_auto (SwPlanner) self = {
    .part = &job->analysis->parts[part],
    .options = &job->options,
    .progress = progress,
    .arena = job->arena,
    .scratch = sw_arena_new (),
    .datums = list_datums (&job->options, part, job->arena),
    .demands = sw_demands_new (&job->analysis->parts[part], job->options.units),
    .axes = g_array_new (FALSE, FALSE, sizeof (SwVec3)),
    .tasks = g_array_new (FALSE, FALSE, sizeof (SwTask)),
    .steps = g_array_new (FALSE, FALSE, sizeof (SwStep)),
    .links = g_array_new (FALSE, FALSE, sizeof (SwLink)),
    .mills_in_use = g_ptr_array_new (),
    .findings = sw_finding_list_new (),
  };

  gboolean is_turned = sw_plan_turning (plan, self.part, job, self.demands, self.findings);

  self.starts_from_block = !is_turned && self.part->process != SW_PROCESS_OTHER;
  self.is_milled = sw_part_list_milled (self.part, is_turned, self.findings, self.scratch);
  take_stock (&self);
  if (!sw_planner_survey (&self, error))
    return FALSE;

  sw_planner_choose_setups (&self);
  add_facings (&self);
  for (guint i = 0; i < self.tasks->len; i++)
    {
      if (i % 1024 == 0 && !sw_progress_step (progress, 0.5 + 0.3 * i / self.tasks->len, error))
        return FALSE;
      if (!self.is_milled[sw_planner_get_task (&self, i)->feature->id])
        continue;
      add_steps (&self, sw_planner_get_task (&self, i));
      if (i < self.part->n_features)
        sw_planner_check (&self, &self.part->features[i]);
    }
  merge_tools (&self);
  sw_planner_link_steps (&self);

  plan->datums = self.datums.count == 0 && self.demands != NULL
                     ? sw_demands_list_datums (self.demands, job->arena)
                     : self.datums;
  if (!sw_planner_schedule (&self, plan, error))
    return FALSE;
  if (is_turned)
    sw_plan_advise_on_mill_turn (plan, self.part, self.findings);
  sw_demands_check (self.demands, plan, self.findings);
  sw_finding_list_finish (self.findings, plan, job->arena);
  return TRUE;
}
