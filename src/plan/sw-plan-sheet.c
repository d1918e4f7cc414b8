#include "plan/sw-plan-sheet.h"

#include "plan/sw-cutting.h"

#define NUMBER_STEP 10

/* Starting values: the tensile strength in N/mm², and the share of the speed at which a laser cuts mild
 * steel. */
static const struct
{
  const char *key;
  double strength, laser_share;
} sheet_materials[] = {
  { "steel", 420, 1 },      { "alloy-steel", 900, 0.9 }, { "tool-steel", 750, 0.8 }, { "stainless", 650, 1 },
  { "cast-iron", 0, 0.5 },  { "aluminium", 240, 1 },     { "brass", 380, 0.6 },      { "copper", 250, 0.5 },
  { "titanium", 500, 0.7 }, { "plastic", 60, 0.4 },
};

static void
look_up_material (SwSheetPlanner *self)
{
  gsize found = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (sheet_materials); i++)
    if (g_str_equal (sheet_materials[i].key, self->options->material->key))
      found = i;
  self->strength = sheet_materials[found].strength;
  self->laser_share = sheet_materials[found].laser_share;
}

SwVec3
sw_sheet_planner_get_axis (const SwSheetPlanner *self, guint32 flange)
{
  if (flange >= self->metal->n_flanges)
    return sw_vec3 (0, 0, -1);
  return sw_vec3_negate (
      sw_frame_direction_to_local (&self->part->frame, self->metal->flanges[flange].normal));
}

void
sw_sheet_planner_end_setup (SwSheetPlanner *self, SwMachine machine, SwVec3 axis)
{
  SwSetup setup = { axis, .n_operations = self->operations->len, .minutes = NAN, .machine = machine };
  guint32 number = 0;

  for (guint i = 0; i < self->setups->len; i++)
    number += NUMBER_STEP * g_array_index (self->setups, SwSetup, i).n_operations;
  for (guint i = 0; i < self->operations->len; i++)
    {
      SwOperation *operation = &g_array_index (self->operations, SwOperation, i);

      operation->number = number += NUMBER_STEP;
      if (!isnan (operation->minutes))
        setup.minutes = fmax (setup.minutes, 0) + operation->minutes
                        + (operation->tool != NULL ? SW_TOOL_CHANGE_MINUTES : 0);
    }
  setup.operations = sw_arena_copy_array (self->arena, self->operations);
  g_array_append_vals (self->setups, &setup, setup.n_operations > 0);
  g_array_set_size (self->operations, 0);
}

static void
add_up (SwPlan *plan)
{
  plan->minutes = NAN;
  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    {
      if (!isnan (setup->minutes))
        plan->minutes = fmax (plan->minutes, 0) + setup->minutes;
      for (guint32 i = 0; i < setup->n_operations; i++)
        plan->n_tool_changes += setup->operations[i].tool != NULL;
    }
}

gboolean
sw_plan_sheet (SwPlan *plan, const SwJob *job, guint32 part, const SwProgress *progress, GError **error)
{
  const SwPart *own = &job->analysis->parts[part];
  g_autoptr (GArray) setups = g_array_new (FALSE, FALSE, sizeof (SwSetup));
  g_autoptr (GArray) operations = g_array_new (FALSE, FALSE, sizeof (SwOperation));
  g_autoptr (SwFindingList) findings = sw_finding_list_new ();
  SwSheetPlanner self = { own,           own->sheet_metal,
                          &job->options, sw_part_list_sheet_ids (own, job->arena),
                          job->arena,    setups,
                          operations,    findings };

  look_up_material (&self);
  sw_sheet_planner_check (&self);
  sw_sheet_planner_cut (&self);
  sw_sheet_planner_finish_holes (&self);
  if (!sw_sheet_planner_bend (&self, progress, error))
    return FALSE;
  plan->setups = sw_arena_copy_array (job->arena, setups);
  plan->n_setups = setups->len;
  add_up (plan);
  sw_finding_list_finish (findings, plan, job->arena);
  return TRUE;
}
