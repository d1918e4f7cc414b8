/* Whole parts, in every form: each feature is planned with a tool that fits, and no rule of order is broken.
 */
#include "support/test-pipeline.h"
#include "support/test-plates.h"

#define SLACK 0.021

/* The numbers of the first and the last operation of each kind on a feature; 0 for none. */
typedef struct
{
  guint32 first, last, of_kind[SW_N_OPERATION_KINDS];
} Times;

static double
get_room (const SwFeature *feature, SwOperationKind kind)
{
  double room = feature->width > 0 ? feature->width : feature->diameter;

  if (feature->type == SW_FEATURE_HOLE)
    return kind == SW_OPERATION_COUNTERBORE ? feature->hole.counterbore.diameter : feature->diameter;
  if (feature->type != SW_FEATURE_POCKET && feature->type != SW_FEATURE_SLOT
      && feature->type != SW_FEATURE_GROOVE)
    return INFINITY;
  return kind == SW_OPERATION_FINISH && feature->corner_radius > 0 ? MIN (room, 2 * feature->corner_radius)
                                                                   : room;
}

static void
assert_fits (const SwOperation *operation, const SwFeature *feature, const SwSetup *setup)
{
  const SwTool *tool = operation->tool;
  const SwHole *hole = &feature->hole;

  g_assert_nonnull (tool);
  g_assert_cmpfloat (operation->minutes, >, 0);
  if (feature->type == SW_FEATURE_HOLE || feature->type == SW_FEATURE_POCKET)
    g_assert_cmpfloat (feature->through ? fabs (sw_vec3_dot (setup->axis, feature->axis))
                                        : sw_vec3_dot (setup->axis, feature->axis),
                       >, 0.9999);

  switch (operation->kind)
    {
    case SW_OPERATION_TAP:
      g_assert_cmpfloat_with_epsilon (tool->diameter, hole->thread.diameter, SLACK);
      g_assert_cmpfloat_with_epsilon (tool->pitch, hole->thread.pitch, 1e-3);
      g_assert_cmpfloat (tool->reach, >=, hole->thread.depth);
      break;
    case SW_OPERATION_COUNTERSINK:
      g_assert_cmpfloat (tool->diameter + SLACK, >=, hole->countersink.diameter);
      g_assert_cmpfloat_with_epsilon (tool->angle, hole->countersink.angle, 0.01);
      break;
    case SW_OPERATION_BORE:
      g_assert_true (tool->least_diameter <= feature->diameter && feature->diameter <= tool->diameter);
      break;
    default:
      g_assert_cmpfloat (tool->diameter, <=, get_room (feature, operation->kind) + SLACK);
    }
  if (operation->kind == SW_OPERATION_DRILL
      || (operation->kind == SW_OPERATION_FINISH && feature->cut.form != SW_CUT_EDGE
          && sw_vec3_is_parallel (setup->axis, feature->axis)))
    g_assert_cmpfloat (tool->reach + SLACK, >=, feature->depth);
}

static Times *
read_times (const SwPart *part, const SwPlan *plan)
{
  Times *times = g_new0 (Times, part->n_features + 1);

  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    for (const SwOperation *operation = setup->operations;
         operation < setup->operations + setup->n_operations; operation++)
      {
        g_assert_true (g_str_has_suffix (operation->reason, "."));
        g_assert_true (operation->kind != SW_OPERATION_FACE || operation == setup->operations);
        for (guint32 i = 0; i < operation->features.count; i++)
          {
            Times *own = &times[operation->features.items[i]];

            g_assert_nonnull (operation->tool);
            if (setup->machine != SW_MACHINE_LATHE)
              assert_fits (operation, sw_part_get_feature (part, operation->features.items[i]), setup);
            own->first = own->first != 0 ? own->first : operation->number;
            own->last = own->of_kind[operation->kind] = operation->number;
          }
      }
  return times;
}

static void
assert_hole_in_order (const SwPart *part, const SwFeature *hole, const Times *times)
{
  const guint32 *own = times[hole->id].of_kind;

  g_assert_cmpuint (own[SW_OPERATION_SPOT], >, 0);
  g_assert_cmpuint (own[SW_OPERATION_SPOT], <, own[SW_OPERATION_DRILL]);
  g_assert_true ((own[SW_OPERATION_COUNTERBORE] > own[SW_OPERATION_DRILL])
                 == (hole->hole.counterbore.diameter > 0));
  g_assert_true ((own[SW_OPERATION_COUNTERSINK] > own[SW_OPERATION_DRILL])
                 == (hole->hole.countersink.diameter > 0));
  g_assert_true ((own[SW_OPERATION_TAP] == times[hole->id].last) == (hole->hole.thread.diameter > 0));
  for (guint32 i = 0; i < hole->cut.crosses.count; i++)
    {
      const SwFeature *other = sw_part_get_feature (part, hole->cut.crosses.items[i]);

      if (other->type == SW_FEATURE_HOLE && other->diameter > hole->diameter + SLACK
          && !sw_vec3_is_parallel (other->axis, hole->axis))
        g_assert_cmpuint (own[SW_OPERATION_DRILL], <, times[other->id].of_kind[SW_OPERATION_DRILL]);
    }
}

static void
test_part (gconstpointer path)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file (path);
  g_autoptr (SwJob) job = sw_job_new (analysis, NULL, NULL, NULL);
  const SwPart *part = analysis->parts;
  const SwPlan *plan = job->plans;
  g_autofree Times *times = NULL;

  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpuint (part->n_features, >, 1);
  times = read_times (part, plan);
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      g_assert_cmpuint (times[feature->id].first, >, 0);
      if (feature->cut.turned)
        continue;
      g_assert_cmpuint (times[feature->id].of_kind[SW_OPERATION_ROUGH], <, times[feature->id].last);
      if (feature->cut.parent != SW_NONE)
        g_assert_cmpuint (times[feature->cut.parent].last, <, times[feature->id].first);
      if (feature->type == SW_FEATURE_HOLE)
        assert_hole_in_order (part, feature, times);
    }
  for (guint32 i = 0; i < plan->n_setups; i++)
    for (guint32 k = 0; k < i; k++)
      g_assert_false (plan->setups[i].machine == plan->setups[k].machine
                      && sw_vec3_is_same_direction (plan->setups[i].axis, plan->setups[k].axis));
}

static void
add_folder (const char *folder, const char *prefix)
{
  g_autofree char *whole_path = g_test_build_filename (G_TEST_DIST, folder, NULL);
  g_autoptr (GDir) dir = g_dir_open (whole_path, 0, NULL);

  for (const char *name = g_dir_read_name (dir); name != NULL; name = g_dir_read_name (dir))
    if (g_str_has_prefix (name, prefix) && !g_str_has_suffix (name, ".json"))
      {
        g_autofree char *test_path = g_strconcat ("/plan/", name, NULL);

        g_test_add_data_func_full (test_path, g_build_filename (folder, name, NULL), test_part, g_free);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_folder ("tests/data/parts", "");
  add_folder ("data/samples", "pump-plate");
  return g_test_run ();
}
