#include "find/process/sw-find-solid.h"

#include "find/faces/sw-find-faces.h"
#include "find/process/sw-moulded-shape.h"
#include "find/process/sw-process-rules.h"
#include "find/sheet/sw-find-sheet.h"
#include "find/turning/sw-find-turning.h"

static SwCutSet
read_as_milled (SwFinder *finder, const SwRoundness *roundness)
{
  SwCutSet set = sw_find_milled_cuts (finder);

  sw_declare_milled (&set, roundness, finder->arena);
  return set;
}

/* Where the shape leaves a doubt, the part is read both ways. */
static SwCutSet
read_machined_part (SwFinder *finder, SwProcess wish)
{
  gboolean must_turn = wish == SW_PROCESS_TURNED || wish == SW_PROCESS_MILL_TURN;
  SwTurnedBody body = { 0 };
  SwCutSet turned, milled = { 0 };
  gboolean is_milled_first;

  if (!(must_turn || wish == SW_PROCESS_UNDECIDED) || !sw_choose_turned_body (finder, must_turn, &body)
      || !(must_turn || sw_may_be_lathe_work (&body.roundness)))
    return read_as_milled (finder, &body.roundness);
  is_milled_first = !must_turn && sw_is_likelier_milled (&body.roundness);
  if (is_milled_first && (milled = read_as_milled (finder, &body.roundness), sw_rebuilds_the_part (&milled)))
    return milled;
  if (!sw_find_turned_cuts (finder, &body, &turned))
    return is_milled_first ? milled : read_as_milled (finder, &body.roundness);

  sw_declare_turned (&turned, &body.roundness, finder->arena);
  if (must_turn || sw_is_plainly_lathe_work (&body.roundness, &turned))
    return turned;
  if (!is_milled_first)
    milled = read_as_milled (finder, &body.roundness);
  return sw_is_better_turned (&body.roundness, &turned, &milled) ? turned : milled;
}

gboolean
sw_find_cuts_in_solid (const SwSolid *solid, const SwOptions *options, SwArena *arena, GArray *cut_sets,
                       const SwProgress *progress, GError **error)
{
  g_autoptr (SwFinder) finder = sw_finder_new (solid, arena, progress, error);
  SwCutSet set;

  if (finder == NULL)
    return FALSE;
  if (!sw_find_sheet_cuts (finder, options, &set))
    set = read_machined_part (finder, options->process);
  if (set.process == SW_PROCESS_MILLED && options->process == SW_PROCESS_UNDECIDED)
    {
      SwMouldSigns signs = sw_find_mould_signs (finder, &set);

      sw_declare_if_moulded (&set, &signs, arena);
    }
  if (!sw_progress_step (progress, 1, error))
    return FALSE;
  g_array_append_val (cut_sets, set);
  return TRUE;
}
