#include "plan/sw-mill-turn.h"

#include "plan/sw-planner.h"

#include <glib/gi18n-lib.h>

#define FEWEST_TEETH 6
#define SHORTEST_FREE_END 2.0

/* The longer of the two ends that no flat reaches. Jaws can bridge a hole or a slot. */
static double
measure_free_end (const SwPart *part)
{
  const SwPiece *body = part->turning;
  double from = INFINITY, to = -INFINITY;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (!feature->cut.turned && feature->type == SW_FEATURE_STEP)
      {
        double a = sw_frame_to_local (&body->frame, feature->box.min).z,
               b = sw_frame_to_local (&body->frame, feature->box.max).z;

        from = MIN (from, MIN (a, b));
        to = MAX (to, MAX (a, b));
      }
  return MAX (from + sw_outline_get_reach (&body->outline, sw_vec2 (0, -1)),
              sw_outline_get_reach (&body->outline, sw_vec2 (0, 1)) - to);
}

static void
advise_on_holding (const SwPlan *plan, const SwPart *part, SwFindingList *findings)
{
  g_autoptr (GString) across = g_string_new (NULL);
  SwFinding note = sw_finding_new (SW_FINDING_ASSUMED, SW_SEVERITY_NOTE);
  guint n_across = 0;

  sw_finding_list_add (findings, note,
                       _ ("The mill starts from the turned body, held by a finished diameter in a chuck, a "
                          "collet or a vee block."));
  for (guint32 i = 0; i < plan->n_setups; i++)
    if (sw_vec3_is_square (plan->setups[i].axis, plan->setups->axis))
      g_string_append_printf (across, "%s%u", n_across++ > 0 ? ", " : "", i + 1);
  if (n_across > 1 && measure_free_end (part) < SHORTEST_FREE_END)
    sw_finding_list_add (
        findings, sw_finding_new (SW_FINDING_NOTHING_TO_GRIP, SW_SEVERITY_CAUTION),
        _ ("The flats run from end to end, which leaves a dividing head nothing to grip. Hold the part "
           "between its end faces in a vice or on a mandrel, or start from bar of that section."));
  else if (n_across > 1)
    sw_finding_list_add (findings, note,
                         _ ("Setups %s differ only by a turn about the part’s axis. Clamp it once, in a "
                            "dividing head or on a fourth axis, and index it."),
                         across->str);
}

/* A notch along the axis, whose walls are shaped and meet in a corner. */
static gboolean
is_tooth_gap (const SwFeature *feature, SwVec3 axis)
{
  return !feature->cut.turned && feature->cut.form == SW_CUT_SWEPT
         && sw_vec3_is_parallel (feature->cut.frame.z, axis)
         && (feature->type == SW_FEATURE_STEP
             || (feature->type == SW_FEATURE_SLOT && feature->slot.section != SW_SECTION_RECTANGULAR))
         && sw_feature_measure_corners (feature).has_sharp;
}

static void
advise_on_teeth (const SwPart *part, SwVec3 axis, SwFindingList *findings)
{
  g_autofree guint32 *ids = g_new (guint32, part->n_features + 1);
  SwFinding finding = sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_PROBLEM);

  finding.features.items = ids;
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (is_tooth_gap (feature, axis))
      ids[finding.features.count++] = feature->id;
  if (finding.features.count >= FEWEST_TEETH)
    sw_finding_list_add (findings, finding,
                         _ ("These look like the gaps between teeth or splines. An end mill only opens them "
                            "up, and may not reach their roots. Finish them by hobbing, shaping or wire EDM, "
                            "or with a form cutter in a dividing head."));
}

void
sw_plan_advise_on_mill_turn (const SwPlan *plan, const SwPart *part, SwFindingList *findings)
{
  if (plan->setups[plan->n_setups - 1].machine != SW_MACHINE_MILL)
    return;

  advise_on_holding (plan, part, findings);
  advise_on_teeth (part, plan->setups->axis, findings);
}
