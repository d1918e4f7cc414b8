/* Every route is planned in outline, and the one that costs least is planned in full. */
#include "plan/sw-lathe-plan.h"

#include "plan/sw-bar-stock.h"

#include "plan/sw-lathe-grip.h"
#include "plan/sw-setup-list.h"

#include <glib/gi18n-lib.h>

/* What counts against a route beside its time, in minutes. */
#define CHUCKING_COST 2.0
#define SAWING_COST 1.0
#define RUN_OUT_COST 0.5 /* the widest diameter and the through bore are not cut in one chucking */
#define HALVED_BORE_COST 20.0
#define BACK_WORK_COST 1.0 /* for each mm² of section that is cut from behind */
#define CAUTION_COST 3.0
#define BROKEN_TIE_COST 30.0
#define PROBLEM_COST 1e4

static void
cut_threads (SwLatheWork *work, const SwLatheRoute *route, SwLatheSide side)
{
  const SwLatheBody *body = work->input->body;

  for (guint32 i = 0; i < body->n_threads; i++)
    if (body->threads[i].side == side && route->thread_ends[i] == work->end)
      sw_lathe_work_thread (work, &body->threads[i]);
}

static void
cut_inside (SwLatheWork *work, const SwLatheRoute *route, const SwLatheSurface *inside)
{
  sw_lathe_work_open_bore (work, inside);
  sw_lathe_work_cut_recesses (work, inside, route->blade);
  cut_threads (work, route, SW_LATHE_INSIDE);
}

static void
part_off (SwLatheWork *work, const SwLatheRoute *route)
{
  const SwLatheSurface *outside = &route->stages[0].surfaces[SW_LATHE_OUTSIDE];
  const SwLatheSurface *inside = &route->stages[0].surfaces[SW_LATHE_INSIDE];
  const SwLatheBody *body = work->input->body;

  sw_lathe_work_part_off (work, route->blade, route->stages[1].facing,
                          route->stages[0].reaches[SW_LATHE_OUTSIDE] > body->length ? body->radius
                                                                                    : outside->stock,
                          inside->through_to > body->length ? body->bore : -inside->stock);
}

/* A tailstock covers the end, so the hole there comes first. Else it follows the roughing, which would
 * distort it. */
static void
cut_stage (SwLatheWork *work, const SwLatheRoute *route, guint index, gboolean has_tailstock)
{
  const SwLatheStage *stage = &route->stages[index];
  const SwLatheSurface *outside = &stage->surfaces[SW_LATHE_OUTSIDE],
                       *inside = &stage->surfaces[SW_LATHE_INSIDE];

  sw_lathe_work_face (work, stage->facing, outside->stock, -inside->stock, index == 1);
  if (has_tailstock && inside->envelope.count < 2 && inside->stock == 0)
    sw_lathe_work_centre (work, outside->envelope.points->height);
  if (has_tailstock)
    cut_inside (work, route, inside);
  sw_lathe_work_rough (work, outside);
  if (!has_tailstock)
    cut_inside (work, route, inside);
  sw_lathe_work_finish (work, outside);
  sw_lathe_work_cut_recesses (work, outside, route->blade);
  cut_threads (work, route, SW_LATHE_OUTSIDE);
  if (index == 0 && route->blade != NULL)
    part_off (work, route);
}

/* Returns the weakness of its grips. */
static double
follow_route (SwLatheWork work, const SwLatheRoute *route, SwPlan *plan)
{
  g_autoptr (GArray) setups = g_array_new (FALSE, FALSE, sizeof (SwSetup));
  g_autoptr (GArray) operations = g_array_new (FALSE, FALSE, sizeof (SwOperation));
  double weakness = 0;

  work.operations = operations;
  for (guint i = 0; i < route->n_stages; i++)
    {
      SwLatheGrip grip = sw_lathe_grip_choose (work.input, route, i);
      SwSetup setup = { .machine = SW_MACHINE_LATHE };
      guint n_before = operations->len;

      work.end = route->stages[i].end;
      work.spindle_limit = grip.chucking.spindle_limit;
      sw_lathe_grip_check (&grip, route, i, &work);
      cut_stage (&work, route, i, grip.chucking.tailstock);
      if (!work.is_trial)
        grip.chucking.text = sw_lathe_grip_describe (&grip, route, i, &work);

      setup.axis = work.end == 0 ? work.input->body->axis : sw_vec3_negate (work.input->body->axis);
      setup.n_operations = operations->len - n_before;
      setup.chucking = sw_arena_dup (work.arena, &grip.chucking, 1);
      g_array_append_val (setups, setup);
      weakness += grip.weakness;
    }
  sw_plan_append_setups (plan, setups, operations, work.arena);
  return weakness;
}

/* Choosing */

/* The section between the back end and the crown's height. */
static double
measure_back_work (const SwLatheInput *input, const SwLatheRoute *route, SwArena *arena)
{
  double area = 0;

  for (SwLatheSide side = 0; route->n_stages == 1 && side < SW_N_LATHE_SIDES; side++)
    {
      SwTrace back = sw_trace_clip (input->body->traces[route->stages[1].end][side], 0, arena);

      area += sw_trace_get_area_below (back, sw_trace_get_last (back)->height);
    }
  return area;
}

static double
measure_cost (const SwLatheInput *input, const SwLatheRoute *route, SwArena *arena)
{
  g_autoptr (SwFindingList) findings = sw_finding_list_new ();
  const SwCrownShare *shares = route->choice.shares;
  SwPlan plan = { 0 };
  double cost = follow_route ((SwLatheWork){ input, .is_trial = TRUE, .arena = arena, .findings = findings },
                              route, &plan);

  cost += fmax (plan.minutes, 0)
          + RUN_OUT_COST * (input->body->bore > 0 && shares[SW_LATHE_OUTSIDE] != shares[SW_LATHE_INSIDE])
          + BACK_WORK_COST * measure_back_work (input, route, arena)
          + BROKEN_TIE_COST * sw_demands_count_broken_ties (input->demands, &plan);
  /* Work that has no tool has no time, and should be shallow all the same. */
  for (const SwSetup *setup = plan.setups; setup < plan.setups + plan.n_setups; setup++)
    for (guint32 i = 0; i < setup->n_operations; i++)
      cost += setup->operations[i].tool == NULL ? fmax (setup->operations[i].depth, 0) : 0;
  sw_finding_list_finish (findings, &plan, arena);
  for (const SwFinding *finding = plan.findings; finding < plan.findings + plan.n_findings; finding++)
    cost += finding->severity == SW_SEVERITY_PROBLEM   ? PROBLEM_COST
            : finding->severity == SW_SEVERITY_CAUTION ? CAUTION_COST
                                                       : 0;
  return cost;
}

/* What a choice costs before any metal is cut. */
static double
get_fixed_cost (SwLatheChoice choice)
{
  return CHUCKING_COST * (choice.blank == SW_BLANK_ON_BAR ? 1 : 2)
         + SAWING_COST * (choice.blank == SW_BLANK_SAWN)
         + HALVED_BORE_COST * (choice.shares[SW_LATHE_INSIDE] == SW_CROWN_HALVED);
}

static SwLatheRoute
choose_route (const SwLatheInput *input, SwArena *arena)
{
  SwLatheRoute best = { 0 }, route;
  double least = INFINITY;

  for (SwBlank blank = 0; blank < SW_N_BLANKS; blank++)
    for (SwCrownShare inside = 0; inside < SW_N_CROWN_SHARES; inside++)
      for (SwCrownShare outside = 0; outside < SW_CROWN_HALVED; outside++)
        for (int end = 0; end < 2; end++)
          {
            SwLatheChoice choice = { end, blank, { outside, inside } };
            double cost;

            if (get_fixed_cost (choice) >= least || !sw_lathe_route_init (&route, input, choice, arena))
              continue;
            cost = get_fixed_cost (choice) + measure_cost (input, &route, arena);
            if (best.n_stages == 0 || cost < least - SW_TOLERANCE_POINT)
              {
                best = route;
                least = cost;
              }
          }
  return best;
}

/* What the plan leaves */

static void
check_features (const SwPlan *plan, const SwPart *part, SwFindingList *findings)
{
  g_autofree gboolean *is_named = g_new0 (gboolean, part->n_features + 1);
  SwFinding finding = sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_PROBLEM);

  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    for (guint32 i = 0; i < setup->n_operations; i++)
      for (guint32 k = 0; k < setup->operations[i].features.count; k++)
        is_named[setup->operations[i].features.items[k]] = TRUE;
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->cut.turned && !is_named[feature->id])
      {
        finding.features = (SwIndices){ &feature->id, 1 };
        sw_finding_list_add (findings, finding,
                             _ ("No operation on the lathe makes this part of the section."));
      }
}

gboolean
sw_plan_turning (SwPlan *plan, const SwPart *part, const SwJob *job, const SwDemands *demands,
                 SwFindingList *findings)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  SwLatheBody body;
  SwLatheInput input = { &body, &job->options,
                         job->spare_tools != NULL ? job->spare_tools : job->options.tools, demands };
  SwLatheRoute route;

  if (!sw_lathe_body_init (&body, part, scratch))
    return FALSE;

  route = choose_route (&input, scratch);
  follow_route ((SwLatheWork){ &input, .arena = job->arena, .findings = findings }, &route, plan);
  route.bar.text = sw_bar_describe (&route.bar, route.blade == NULL, job->options.units, job->arena);
  plan->bar = sw_arena_dup (job->arena, &route.bar, 1);
  check_features (plan, part, findings);
  if (job->spare_tools != NULL)
    sw_finding_list_add (findings, sw_finding_new (SW_FINDING_ASSUMED, SW_SEVERITY_NOTE),
                         _ ("The tool library has no lathe tools, so the plan uses the built-in ones."));
  return TRUE;
}
