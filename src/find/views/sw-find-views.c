#include "find/views/sw-find-views.h"

#include "base/sw-error.h"
#include "find/views/sw-cleaning.h"
#include "find/views/sw-dashes.h"
#include "find/views/sw-parts.h"

#include <glib/gi18n-lib.h>

static void
read_sheet (SwSurvey *survey, SwArena *arena, GArray *cut_sets)
{
  g_auto (SwDraught) draught = sw_read_draught (survey);
  SwSheetReader sheet = { survey, sw_read_sheet_notes (survey, sw_figures_get_frame (draught.figures)),
                          sw_read_annotations (survey), arena };
  const char *unread = survey->drawing->unread;

  if (sheet.notes.projection == SW_PROJECTION_UNKNOWN)
    sheet.notes.projection = draught.projection;
  if (sw_figures_list (draught.figures)->len == 0 && survey->error == NULL)
    g_set_error_literal (&survey->error, SW_ERROR, unread != NULL ? SW_ERROR_UNSUPPORTED : SW_ERROR_EMPTY,
                         unread != NULL ? unread : _ ("the drawing holds no closed outline"));
  sw_read_parts (&sheet, &draught, cut_sets);
}

gboolean
sw_find_cuts_in_views (const SwDrawing *drawing, const SwOptions *options, SwArena *arena, GArray *cut_sets,
                       const SwProgress *progress, GError **error)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) hatching = sw_array_of (SwVec2);
  SwSurvey survey = { .drawing = drawing,
                      .options = options,
                      .progress = progress,
                      .arena = scratch,
                      .hatching = hatching,
                      .noise = drawing->grain / 2 };

  if (!sw_progress_step (progress, 0, error))
    return FALSE;

  sw_clean_strokes (&survey);
  survey.fraction = 0.2;
  read_sheet (&survey, arena, cut_sets);
  for (guint i = 0; i < cut_sets->len; i++)
    sw_name_all_dashes (&survey, sw_array_at (cut_sets, SwCutSet, i), arena);
  if (survey.error == NULL)
    return TRUE;

  g_propagate_error (error, survey.error);
  return FALSE;
}
