#include "report/sw-block-picture.h"

/* A shaft is shown lying down, since pictures are wider than they are high. */
static SwFrame
choose_axes (const SwPart *part)
{
  SwFrame corner = sw_side_get_axes (SW_SIDE_CORNER);
  SwFrame lying = sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3 (0, -1, 0), sw_vec3_axis (2));

  return part->turning != NULL && part->stock.z > 2 * MAX (part->stock.x, part->stock.y)
             ? sw_frame_compose (&lying, &corner)
             : corner;
}

gboolean
sw_block_make_picture (const SwBlock *block, SwUnits units, SwPicture **picture, const SwProgress *progress,
                       GError **error)
{
  g_autoptr (SwPicture) before = *picture;
  SwPictureOptions options = {
    .kind = block->picture,
    .axes = choose_axes (block->part),
    .towards_chuck = block->towards_chuck,
    .coloured = block->picture != SW_PICTURE_PROOF && block->picture != SW_PICTURE_DOUBTS,
    .has_legend = block->kind == SW_BLOCK_PICTURE,
    .has_balloons = block->kind == SW_BLOCK_PICTURE && block->picture != SW_PICTURE_SHEET,
    .units = units,
  };

  *picture = before != NULL && sw_picture_get_part (before) == block->part
                 ? sw_picture_new_beside (before, &options, progress, error)
                 : sw_picture_new (block->part, &options, progress, error);
  return *picture != NULL;
}
