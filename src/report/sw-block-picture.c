#include "report/sw-block-picture.h"

gboolean
sw_block_make_picture (const SwBlock *block, SwUnits units, SwPicture **picture, const SwProgress *progress,
                       GError **error)
{
  g_autoptr (SwPicture) before = *picture;
  SwPictureOptions options = {
    .kind = block->picture,
    .axes = sw_side_get_axes (SW_SIDE_CORNER),
    .towards_chuck = block->towards_chuck,
    .coloured = block->picture != SW_PICTURE_PROOF,
    .has_legend = block->kind == SW_BLOCK_PICTURE,
    .has_balloons = block->kind == SW_BLOCK_PICTURE && block->picture != SW_PICTURE_SHEET,
    .units = units,
  };

  *picture = before != NULL && sw_picture_get_part (before) == block->part
                 ? sw_picture_new_beside (before, &options, progress, error)
                 : sw_picture_new (block->part, &options, progress, error);
  return *picture != NULL;
}
