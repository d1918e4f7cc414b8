#include "find/process/sw-find-solid.h"

#include "find/faces/sw-find-faces.h"
#include "find/sheet/sw-find-sheet.h"

gboolean
sw_find_cuts_in_solid (const SwSolid *solid, const SwOptions *options, SwArena *arena, GArray *cut_sets,
                       const SwProgress *progress, GError **error)
{
  g_autoptr (SwFinder) finder = sw_finder_new (solid, arena, progress, error);
  SwCutSet set;

  if (finder == NULL)
    return FALSE;
  if (!sw_find_sheet_cuts (finder, options, &set))
    {
      set = sw_find_milled_cuts (finder);
      set.process = SW_PROCESS_MILLED;
    }
  if (!sw_progress_step (progress, 1, error))
    return FALSE;
  g_array_append_val (cut_sets, set);
  return TRUE;
}
