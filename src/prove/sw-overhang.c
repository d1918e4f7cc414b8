#include "prove/sw-overhang.h"

#include <glib/gi18n-lib.h>

#define POINTS_ROUND 48

static gboolean
is_cut_away (const SwPart *part, SwVec3 point, SwArena *scratch)
{
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      SwPieces pieces = feature->cut.role == SW_CUT_REMOVED && !feature->cut.turned
                            ? sw_cut_get_pieces (&feature->cut, scratch)
                            : (SwPieces){ 0 };

      for (guint32 i = 0; i < pieces.count; i++)
        if (sw_piece_contains (&pieces.items[i], point))
          return TRUE;
    }
  return FALSE;
}

/* Looks at a ring just under the middle of each side of the section. */
gboolean
sw_find_uncut_overhang (const SwPart *part, GArray *places, SwArena *scratch)
{
  const SwBox bounds = { { 0, 0, -part->stock.z }, { part->stock.x, part->stock.y, 0 } };
  const SwPiece *body = part->turning;
  SwProofPlace place = { SW_PLACE_EXTRA, SW_BOX_EMPTY };

  for (guint32 i = 0; body != NULL && i < body->outline.n_segments; i++)
    {
      const SwSegment *side = &body->outline.segments[i];
      SwVec2 under = sw_vec2_step (sw_segment_get_point (side, 0.5),
                                   sw_vec2_left (sw_segment_get_tangent (side, 0.5)), SW_TOLERANCE_PROBE);

      for (int k = 0; k < POINTS_ROUND && side->end.y > side->start.y + SW_TOLERANCE_PROOF_SLIVER; k++)
        {
          SwVec3 point = sw_frame_lift (
              &body->frame, sw_vec2_polar (under.x, SW_TURN * (k + 0.37) / POINTS_ROUND), under.y);

          if (!sw_box_holds (&bounds, point, SW_TOLERANCE_PROOF_SLIVER)
              && !is_cut_away (part, point, scratch))
            sw_box_add_point (&place.box, point);
        }
    }
  if (sw_box_is_empty (&place.box))
    return FALSE;
  place.text = _ ("The features leave some of the turned body uncut, outside the part’s own bounds.");
  g_array_append_val (places, place);
  return TRUE;
}
