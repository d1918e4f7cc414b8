#include "plan/sw-plan-sheet.h"

#include "plan/sw-demands.h"
#include "plan/sw-setup-list.h"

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
  g_autoptr (GArray) setups = g_array_new (FALSE, FALSE, sizeof (SwSetup));
  SwSetup setup = { axis, .n_operations = self->operations->len, .machine = machine };

  g_array_append_vals (setups, &setup, setup.n_operations > 0);
  sw_plan_append_setups (self->plan, setups, self->operations, self->arena);
  g_array_set_size (self->operations, 0);
}

gboolean
sw_plan_sheet (SwPlan *plan, const SwJob *job, guint32 part, const SwProgress *progress, GError **error)
{
  const SwPart *own = &job->analysis->parts[part];
  g_autoptr (GArray) operations = g_array_new (FALSE, FALSE, sizeof (SwOperation));
  g_autoptr (SwFindingList) findings = sw_finding_list_new ();
  g_autoptr (SwDemands) demands = sw_demands_new (own, job->options.units);
  SwSheetPlanner self = { own,           own->sheet_metal,
                          &job->options, sw_part_list_sheet_ids (own, job->arena),
                          job->arena,    plan,
                          operations,    findings };

  look_up_material (&self);
  sw_sheet_planner_check (&self);
  sw_sheet_planner_cut (&self);
  sw_sheet_planner_finish_holes (&self);
  if (!sw_sheet_planner_bend (&self, progress, error))
    return FALSE;

  sw_demands_check (demands, plan, findings);
  sw_finding_list_finish (findings, plan, job->arena);
  return TRUE;
}
