#include "find/reconstruct/sw-contact.h"

/* A place on a surface, or its distance from one, with the normal there. */
typedef struct
{
  SwVec3 point, normal;
} Spot;

static const SwSegment *
get_segment (const SwCandidatePatch *patch)
{
  const SwOutline *outline = &patch->step->piece.outline;

  return patch->index < outline->n_segments ? &outline->segments[patch->index] : NULL;
}

static gboolean
is_planar (const SwCandidatePatch *patch)
{
  const SwSegment *segment = get_segment (patch);

  return segment == NULL
         || (!sw_segment_is_arc (segment)
             && (!patch->step->piece.turned || fabs (segment->end.y - segment->start.y) < SW_TOLERANCE_CSG));
}

static gboolean
is_round (const SwCandidatePatch *patch)
{
  return patch->step != NULL && patch->step->piece.turned && !is_planar (patch);
}

/* The spot @along the patch's segment, and @across it: a share of the depth, or an angle from the frame's x.
 */
static Spot
get_spot (const SwCandidatePatch *patch, double along, double across)
{
  const SwPiece *piece = &patch->step->piece;
  const SwSegment *segment = get_segment (patch);
  guint32 plane = patch->index - piece->outline.n_segments;
  SwVec2 point, normal, spoke;

  if (segment == NULL && plane >= SW_PATCH_CLIP)
    {
      const SwHalfSpace *clip = &patch->step->clips[plane - SW_PATCH_CLIP];

      return (Spot){ sw_vec3_scale (clip->normal, clip->offset), clip->normal };
    }
  if (segment == NULL)
    return (
        Spot){ sw_vec3_step (piece->frame.origin, piece->frame.z, plane == SW_PATCH_END ? piece->depth : 0),
               piece->frame.z };

  point = sw_segment_get_point (segment, along);
  normal = sw_vec2_left (sw_segment_get_tangent (segment, along));
  if (!piece->turned)
    return (Spot){ sw_frame_lift (&piece->frame, point, (0.5 + across) * piece->depth),
                   sw_frame_direction_to_world (&piece->frame, sw_vec3 (normal.x, normal.y, 0)) };
  spoke = sw_vec2_polar (1, across);
  return (Spot){ sw_frame_lift (&piece->frame, sw_vec2_scale (spoke, point.x), point.y),
                 sw_frame_direction_to_world (&piece->frame,
                                              sw_vec3 (spoke.x * normal.x, spoke.y * normal.x, normal.y)) };
}

/* Whether the whole surface of @patch passes within @gap of @spot, and lies as it does. */
static gboolean
passes (const SwCandidatePatch *patch, Spot spot, double gap)
{
  const SwPiece *piece = &patch->step->piece;
  const SwSegment *segment = get_segment (patch);
  SwVec3 local = sw_frame_to_local (&piece->frame, spot.point);
  SwVec3 lie = sw_frame_direction_to_local (&piece->frame, spot.normal);
  SwVec2 point = sw_vec3_xy (local), seen = sw_vec3_xy (lie), normal;
  double distance;

  if (segment == NULL)
    {
      Spot own = get_spot (patch, 0, 0);

      return fabs (sw_vec3_dot (sw_vec3_sub (spot.point, own.point), own.normal)) <= gap
             && fabs (sw_vec3_dot (own.normal, spot.normal)) > cos (SW_TOLERANCE_TANGENT);
    }
  if (piece->turned)
    {
      seen = sw_vec2 (sw_vec2_dot (seen, sw_vec2_unit (point)), lie.z);
      point = sw_vec2 (sw_vec2_length (point), local.z);
    }
  if (sw_segment_is_arc (segment))
    {
      normal = sw_vec2_unit (sw_vec2_sub (point, segment->centre));
      distance = sw_vec2_distance (point, segment->centre) - segment->radius;
    }
  else
    {
      normal = sw_vec2_left (sw_segment_get_tangent (segment, 0));
      distance = sw_vec2_dot (sw_vec2_sub (point, segment->start), normal);
    }
  return fabs (distance) <= gap && fabs (sw_vec2_dot (normal, seen)) > cos (SW_TOLERANCE_TANGENT);
}

/* Whether the curved patch @a ends smoothly on the surface of @b, or as a round one touches its plane. */
static gboolean
runs_into (const SwCandidatePatch *a, const SwCandidatePatch *b)
{
  SwVec3 facing;

  if (is_planar (a))
    return FALSE;
  if (passes (b, get_spot (a, 0, 0), SW_TOLERANCE_VIEW_LINE)
      || passes (b, get_spot (a, 1, 0), SW_TOLERANCE_VIEW_LINE))
    return TRUE;
  if (!a->step->piece.turned || !is_planar (b))
    return FALSE;
  facing = sw_frame_direction_to_local (&a->step->piece.frame, get_spot (b, 0, 0).normal);
  return passes (b, get_spot (a, 0.5, atan2 (facing.y, facing.x)), SW_TOLERANCE_VIEW_LINE)
         || passes (b, get_spot (a, 0.5, atan2 (-facing.y, -facing.x)), SW_TOLERANCE_VIEW_LINE);
}

SwContact
sw_find_contact (const SwCandidatePatch *a, const SwCandidatePatch *b)
{
  if (a->step == NULL || b->step == NULL)
    return a == b ? SW_CONTACT_SAME : SW_CONTACT_SHARP;
  if (is_planar (a) == is_planar (b) && passes (b, get_spot (a, 0.1, -0.4), 2 * SW_TOLERANCE_CSG)
      && passes (b, get_spot (a, 0.8, 0.4), 2 * SW_TOLERANCE_CSG))
    return SW_CONTACT_SAME;
  if (a->group == b->group || runs_into (a, b) || runs_into (b, a))
    return SW_CONTACT_TANGENT;
  if (a->step == b->step && is_round (a) && is_round (b)
      && (a->index + 1 == b->index || b->index + 1 == a->index))
    return SW_CONTACT_COAXIAL;
  return is_round (a) && is_round (b) && !sw_vec3_is_parallel (a->step->piece.frame.z, b->step->piece.frame.z)
             ? SW_CONTACT_CROSSING
             : SW_CONTACT_SHARP;
}

gboolean
sw_has_seam_along (const SwCandidatePatch *patch, const SwFrame *frame, const SwSegment *line)
{
  SwVec2 way;

  if (!is_round (patch))
    return FALSE;
  way = sw_vec2_unit (sw_vec2_sub (line->end, line->start));
  return fabs (sw_vec2_cross (way,
                              sw_vec3_xy (sw_frame_direction_to_local (frame, patch->step->piece.frame.z))))
             < SW_TOLERANCE_UPRIGHT
         && fabs (sw_vec2_cross (
                way, sw_vec2_sub (sw_frame_flatten (frame, patch->step->piece.frame.origin), line->start)))
                < SW_TOLERANCE_VIEW_LINE;
}
