/* The bounds of what the clips leave of a piece. */
#include "csg/sw-boundary.h"

#define N_SECTORS 12
#define MOST_HALVINGS 12

SwBox
sw_box_clip (SwBox box, SwHalfSpace half)
{
  double low[3], high[3], least[3], slack = half.offset;

  if (sw_box_is_empty (&box))
    return box;
  for (int axis = 0; axis < 3; axis++)
    {
      double rate = sw_vec3_get (half.normal, axis);

      low[axis] = sw_vec3_get (box.min, axis);
      high[axis] = sw_vec3_get (box.max, axis);
      least[axis] = rate * (rate > 0 ? low[axis] : high[axis]);
      slack -= least[axis];
    }
  if (!(slack >= 0))
    return SW_BOX_EMPTY;

  for (int axis = 0; axis < 3; axis++)
    {
      double rate = sw_vec3_get (half.normal, axis);

      if (rate > SW_TOLERANCE_POINT)
        high[axis] = MIN (high[axis], low[axis] + slack / rate);
      else if (rate < -SW_TOLERANCE_POINT)
        low[axis] = MAX (low[axis], high[axis] + slack / rate);
    }
  return (SwBox){ { low[0], low[1], low[2] }, { high[0], high[1], high[2] } };
}

/* Adds the sector @angles of the ring with the rectangular @section, halving it where a clip cuts it. */
static void
add_sector (const SwCsgStep *step, const SwBox *section, SwRange angles, int depth, SwBox *box)
{
  double width = angles.to - angles.from, radii[] = { section->min.x, section->max.x / cos (width / 2) };
  SwVec2 spokes[] = { sw_vec2_polar (1, angles.from), sw_vec2_polar (1, angles.to) };
  guint32 n_outside[G_N_ELEMENTS (step->clips)] = { 0 };
  SwBox hull = SW_BOX_EMPTY;

  for (int corner = 0; corner < 8; corner++)
    {
      SwVec3 point = sw_frame_lift (&step->piece.frame, sw_vec2_scale (spokes[corner & 1], radii[corner / 4]),
                                    corner & 2 ? section->max.y : section->min.y);

      sw_box_add_point (&hull, point);
      for (guint32 i = 0; i < step->n_clips; i++)
        n_outside[i] +=
            sw_vec3_dot (point, step->clips[i].normal) > step->clips[i].offset - SW_TOLERANCE_POINT;
    }

  if (n_outside[0] == 8 || n_outside[1] == 8)
    return;
  if (n_outside[0] + n_outside[1] == 0 || depth == MOST_HALVINGS
      || 8 * width * radii[1] < radii[1] - radii[0] + SW_OVERRUN)
    {
      sw_box_add_box (box, &hull);
      return;
    }
  add_sector (step, section, (SwRange){ angles.from, angles.from + width / 2 }, depth + 1, box);
  add_sector (step, section, (SwRange){ angles.from + width / 2, angles.to }, depth + 1, box);
}

SwBox
sw_csg_step_get_clipped_box (const SwCsgStep *step)
{
  SwBox box = sw_piece_get_box (&step->piece);

  if (step->piece.turned && step->n_clips > 0)
    {
      SwBox section = sw_outline_get_box (&step->piece.outline, &SW_FRAME_WORLD, 0, 0), left = SW_BOX_EMPTY;

      for (int i = 0; i < N_SECTORS; i++)
        add_sector (step, &section, (SwRange){ SW_TURN * i / N_SECTORS, SW_TURN * (i + 1) / N_SECTORS }, 0,
                    &left);
      box = sw_box_intersect (&box, &left);
    }
  for (guint32 i = 0; i < step->n_clips; i++)
    box = sw_box_clip (box, step->clips[i]);
  return box;
}
