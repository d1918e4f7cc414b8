#include "find/reconstruct/sw-reconstruct.h"

#include "base/sw-error.h"

#include <glib/gi18n-lib.h>

const SwReconstruction *
sw_reconstruct (const SwViewSet *views, SwArena *arena, const SwProgress *progress, GError **error)
{
  g_set_error_literal (error, SW_ERROR, SW_ERROR_UNSUPPORTED, _ ("no solid can be built from the views"));
  return NULL;
}

gboolean
sw_find_cuts_in_reconstruction (const SwReconstruction *self, const SwOptions *options, SwArena *arena,
                                SwCutSet *cuts, const SwProgress *progress, GError **error)
{
  g_set_error_literal (error, SW_ERROR, SW_ERROR_UNSUPPORTED, _ ("no solid can be built from the views"));
  return FALSE;
}
