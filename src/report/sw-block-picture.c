#include "report/sw-block-picture.h"

gboolean
sw_block_make_picture (const SwBlock *block, SwUnits units, SwPicture **picture, const SwProgress *progress,
                       GError **error)
{
  g_autoptr (SwPicture) before = *picture;
  gboolean is_likeness = block->kind == SW_BLOCK_FACTS; /* which comes first for each part */
  SwPictureOptions options = {
    .kind = is_likeness                     ? SW_PICTURE_SHADED
            : block->kind == SW_BLOCK_VIEWS ? SW_PICTURE_VIEWS
                                            : SW_PICTURE_SHEET,
    .axes = sw_side_get_axes (SW_SIDE_CORNER),
    .coloured = TRUE,
    .has_legend = !is_likeness,
    .has_balloons = block->kind == SW_BLOCK_VIEWS,
    .units = units,
  };

  *picture = is_likeness ? sw_picture_new (block->part, &options, progress, error)
                         : sw_picture_new_beside (before, &options, progress, error);
  return *picture != NULL;
}
