#include "plan/sw-scope.h"

#include "plan/sw-planner.h"

#include <glib/gi18n-lib.h>

/* A mould leaves draft and rounded floors. A cutter leaves neither, and cannot leave a sharp corner. */
static gboolean
looks_machined (const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;

  if (cut->enclosed || cut->blends.draft != 0 || cut->blends.floor_radius > 0 || cut->shaped_floor)
    return FALSE;
  if (feature->type == SW_FEATURE_HOLE)
    return feature->hole.taper == 0 || feature->hole.thread.diameter > 0;
  if (feature->type == SW_FEATURE_POCKET)
    return feature->shape != SW_SHAPE_FREEFORM && !sw_feature_measure_corners (feature).has_sharp;
  return feature->type == SW_FEATURE_SLOT || feature->type == SW_FEATURE_GROOVE;
}

static void
report_formed (const SwPart *part, const gboolean *is_milled, SwFindingList *findings)
{
  g_autofree guint32 *ids = g_new (guint32, part->n_features + 1);
  SwFinding finding = sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_CAUTION);

  finding.features.items = ids;
  for (guint32 id = 1; id <= part->n_features; id++)
    if (!is_milled[id])
      ids[finding.features.count++] = id;
  sw_finding_list_add (findings, finding,
                       _ ("The part is taken to be cast, moulded or printed, so only its machined features "
                          "are planned: the holes, slots, grooves and plain pockets that have no draft. All "
                          "else is taken to be on the blank already, and no face is skimmed."));
}

static void
report_not_understood (const SwPart *part, SwFindingList *findings)
{
  if (part->unexplained.count > 0 || part->proof.verdict == SW_VERDICT_FAILS)
    sw_finding_list_add (
        findings, sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_PROBLEM),
        _ ("The features do not account for all of the part, and the plan makes only the features. Check it "
           "against the places that the proof lists and against whatever is unexplained."));
}

const gboolean *
sw_part_list_milled (const SwPart *part, gboolean is_turned, SwFindingList *findings, SwArena *arena)
{
  gboolean *is_milled = sw_arena_new0 (arena, gboolean, part->n_features + 1);
  gboolean is_formed = part->process == SW_PROCESS_OTHER;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    is_milled[feature->id] = is_formed ? looks_machined (feature) : !(is_turned && feature->cut.turned);
  if (is_formed)
    report_formed (part, is_milled, findings);
  else if (is_turned)
    report_not_understood (part, findings);
  else if (part->process == SW_PROCESS_TURNED || part->process == SW_PROCESS_MILL_TURN)
    sw_finding_list_add (findings, sw_finding_new (SW_FINDING_ASSUMED, SW_SEVERITY_CAUTION),
                         _ ("No turned body was found, so the part is planned for the mill alone."));
  return is_milled;
}
