/* Which carriers meet, and where that matters. */
#include "csg/sw-boundary.h"

/* The carriers that the one in hand meets. */
typedef struct
{
  GArray *patterns; /* SwMeeting */
  guint32 *slots;   /* for each carrier, where it may be among those */
} Partners;

static SwRange
clip_line (const SwCurve *line, const SwBox *box)
{
  SwRange range = { -INFINITY, INFINITY };

  for (int axis = 0; axis < 3; axis++)
    {
      double start = sw_vec3_get (line->frame.origin, axis), rate = sw_vec3_get (line->frame.z, axis);
      double low = sw_vec3_get (box->min, axis) - start, high = sw_vec3_get (box->max, axis) - start;

      if (rate != 0)
        range = (SwRange){ MAX (range.from, MIN (low / rate, high / rate)),
                           MIN (range.to, MAX (low / rate, high / rate)) };
      else if (low > 0 || high < 0)
        return (SwRange){ 0, 0 };
    }
  return range;
}

void
sw_boundary_add_meeting (SwBoundary *self, const SwMeeting *pattern, const SwCurve *curve)
{
  SwMeeting meeting = *pattern;
  SwBox wide = sw_box_grow (&pattern->box, SW_OVERRUN), own;
  SwRange range = sw_curve_get_domain (curve);

  if (curve->kind == SW_CURVE_LINE)
    range = clip_line (curve, &wide);
  else if (curve->kind != SW_CURVE_SPLINE)
    range = sw_frame_get_bearings (
        &curve->frame, curve->kind == SW_CURVE_ELLIPSE ? curve->radius / curve->minor_radius : 1, &wide);
  if (!(range.from < range.to && isfinite (range.to - range.from)))
    return;

  meeting.arc = (SwArc){ curve, range };
  meeting.whole = range.to - range.from == sw_curve_get_period (curve);
  own = sw_arc_get_box (&meeting.arc, &SW_FRAME_WORLD);
  own = sw_box_grow (&own, self->weld);
  meeting.box = sw_box_intersect (&own, &pattern->box);
  if (sw_box_is_empty (&meeting.box))
    return;

  meeting.arc.curve = sw_arena_dup (self->arena, curve, 1);
  g_array_append_val (self->meetings, meeting);
}

SwVec3
sw_boundary_get_crossing (const SwBoundary *self, const SwMeeting *meeting, const SwCarrier *carrier,
                          double t)
{
  SwVec3 point = sw_curve_get_point (meeting->arc.curve, t);
  const SwCarrier *carriers[] = { sw_boundary_get_carrier (self, meeting->carriers[0]),
                                  sw_boundary_get_carrier (self, meeting->carriers[1]), carrier };

  return meeting->arc.curve->kind == SW_CURVE_SPLINE ? sw_carriers_meet (carriers, point, SW_TOLERANCE_STRAY)
                                                     : point;
}

/* The line or the circle that a corner of an outline sweeps out, or its point on the axis. */
static void
add_corner (SwBoundary *self, const SwVolume *volume, SwVec2 corner, guint32 before, guint32 after)
{
  const SwFrame *frame = &volume->piece.frame;
  SwMeeting pattern = { .carriers = { before, after }, .box = volume->box };
  SwVec3 centre = sw_vec3_step (frame->origin, frame->z, corner.y);

  if (volume->piece.turned && corner.x <= self->weld)
    g_array_append_val (self->points, centre);
  else if (before == SW_NONE || after == SW_NONE)
    return;
  else if (volume->piece.turned)
    sw_boundary_add_meeting (self, &pattern,
                             &(SwCurve){ .kind = SW_CURVE_CIRCLE,
                                         .frame = sw_frame_about (centre, frame->z),
                                         .radius = corner.x });
  else
    sw_boundary_add_meeting (
        self, &pattern,
        &(SwCurve){ .kind = SW_CURVE_LINE,
                    .frame = sw_frame_about (sw_frame_lift (frame, corner, 0), frame->z) });
}

static void
add_seam (SwBoundary *self, const SwVolume *volume, const SwSegment *before, const SwSegment *after)
{
  SwVec2 tangent = sw_segment_get_tangent (before, 1);
  SwSegment across = sw_segment_line (sw_vec2_step (before->end, sw_vec2_left (tangent), -SW_OVERRUN),
                                      sw_vec2_step (before->end, sw_vec2_left (tangent), SW_OVERRUN));
  SwPiece edge = volume->piece;
  SwBox box;

  if (fabs (sw_vec2_cross (tangent, sw_segment_get_tangent (after, 0))) > SW_STEEP)
    return;
  edge.outline = (SwOutline){ &(SwSegment){ before->end, before->end }, 1 };
  box = sw_piece_get_box (&edge);
  box = sw_box_grow (&box, self->weld);
  g_array_append_vals (self->seams,
                       &(SwSeam){ sw_carrier_of_segment (&edge, &across, self->tolerance),
                                  (guint32) (volume - self->volumes), before->end,
                                  sw_box_intersect (&box, &volume->box) },
                       1);
}

static void
add_corners (SwBoundary *self, const SwVolume *volume)
{
  for (guint32 i = 0; i < volume->piece.outline.n_segments; i++)
    {
      guint32 next = volume->next[i], own = volume->carriers[i];

      if (next == SW_NONE || volume->carriers[next] != own)
        add_corner (self, volume, volume->segments[i].end, own,
                    next == SW_NONE ? own : volume->carriers[next]);
      if (next != SW_NONE && volume->carriers[next] != own)
        add_seam (self, volume, &volume->segments[i], &volume->segments[next]);
      if (i > 0 && volume->next[i - 1] == SW_NONE)
        add_corner (self, volume, volume->segments[i].start, own, own);
    }
}

/* The least value of p · @direction on the side that @segment sweeps out. */
static double
get_least (const SwVolume *volume, const SwSegment *segment, SwVec3 direction)
{
  const SwPiece *piece = &volume->piece;
  SwVec3 back = sw_frame_direction_to_local (&piece->frame, sw_vec3_negate (direction));
  double reach = piece->turned
                     ? sw_segment_get_reach (segment, sw_vec2 (sw_vec2_length (sw_vec3_xy (back)), back.z))
                     : sw_segment_get_reach (segment, sw_vec3_xy (back)) + MAX (back.z * piece->depth, 0);

  return sw_vec3_dot (piece->frame.origin, direction) - reach;
}

/* Whether a lid of @volume keeps @patch out. What they have in common is then an edge of one of them. */
static gboolean
shuts_out (const SwBoundary *self, const SwVolume *volume, const SwVolumeFace *patch)
{
  const SwVolume *other = &self->volumes[patch->volume];

  for (const SwLid *lid = volume->lids; lid < volume->lids + volume->n_lids; lid++)
    {
      const SwFrame *plane = &sw_boundary_get_carrier (self, lid->carrier)->surface.frame;
      SwVec3 outwards = sw_vec3_scale (plane->z, lid->outwards);

      for (guint32 i = 0; i < other->n_lids; i++)
        if (other->lids[i].carrier == lid->carrier && other->lids[i].outwards != lid->outwards)
          return TRUE;
      if (patch->segment != SW_NONE
          && get_least (other, &other->segments[patch->segment], outwards)
                 >= sw_vec3_dot (plane->origin, outwards) - self->tolerance)
        return TRUE;
    }
  return FALSE;
}

static gboolean
may_cross (const SwBoundary *self, const SwVolumeFace *a, const SwVolumeFace *b, const SwBox *common)
{
  const SwVolume *volume = &self->volumes[a->volume];
  SwVec3 centre = sw_box_get_centre (common);
  double reach = sw_vec3_distance (centre, common->max);

  if (fabs (sw_carrier_get_distance (sw_boundary_get_carrier (self, a->carrier), centre, NULL)) > reach
      || fabs (sw_carrier_get_distance (sw_boundary_get_carrier (self, b->carrier), centre, NULL)) > reach)
    return FALSE;
  if (a->volume != b->volume)
    return !shuts_out (self, volume, b) && !shuts_out (self, &self->volumes[b->volume], a);
  /* Neighbours meet in their corner, and only an arc can come round to cross again. */
  return a->segment == SW_NONE || b->segment == SW_NONE || sw_segment_is_arc (&volume->segments[a->segment])
         || sw_segment_is_arc (&volume->segments[b->segment])
         || (volume->next[a->segment] != b->segment && volume->next[b->segment] != a->segment);
}

static void
add_partners (SwBoundary *self, Partners *partners, guint32 index, GArray *found)
{
  const SwVolumeFace *patch = &g_array_index (self->patches, SwVolumeFace, index);
  const SwBox *box = &g_array_index (self->patch_boxes, SwBox, index);

  sw_box_tree_gather (self->patch_index, box, 0, found);
  for (guint32 i = 0; i < found->len; i++)
    {
      guint32 near = g_array_index (found, guint32, i), *slot;
      const SwVolumeFace *other = &g_array_index (self->patches, SwVolumeFace, near);
      SwBox common = sw_box_intersect (box, &g_array_index (self->patch_boxes, SwBox, near));

      if (other->carrier >= patch->carrier || !may_cross (self, patch, other, &common))
        continue;

      slot = &partners->slots[other->carrier];
      if (*slot >= partners->patterns->len
          || g_array_index (partners->patterns, SwMeeting, *slot).carriers[0] != other->carrier)
        {
          SwMeeting pattern = { .carriers = { other->carrier, patch->carrier },
                                .box = common,
                                .crosses = TRUE };

          *slot = g_array_append_val (partners->patterns, pattern)->len - 1;
        }
      sw_box_add_box (&g_array_index (partners->patterns, SwMeeting, *slot).box, &common);
    }
}

static guint32
get_carrier_in_order (const SwBoundary *self, guint32 place)
{
  return place < self->patches->len
             ? g_array_index (self->patches, SwVolumeFace, self->patch_order[place]).carrier
             : SW_NONE;
}

/* The exact curves come first, so that they stand for any spline that repeats them. */
void
sw_boundary_find_meetings (SwBoundary *self)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) patterns = g_array_new (FALSE, FALSE, sizeof (SwMeeting));
  g_autoptr (GArray) hard = g_array_new (FALSE, FALSE, sizeof (SwMeeting));
  g_autofree guint32 *slots = g_new0 (guint32, self->carriers->len + 1);

  for (guint32 i = 0; i < self->patches->len && sw_boundary_poll (self); i++)
    {
      add_partners (self, &(Partners){ patterns, slots }, self->patch_order[i], found);
      if (get_carrier_in_order (self, i) == get_carrier_in_order (self, i + 1))
        continue;
      for (guint32 k = 0; k < patterns->len; k++)
        if (!sw_boundary_meet_in_conics (self, &g_array_index (patterns, SwMeeting, k)))
          g_array_append_val (hard, g_array_index (patterns, SwMeeting, k));
      g_array_set_size (patterns, 0);
    }
  for (guint32 i = 0; i < self->n_volumes && sw_boundary_poll (self); i++)
    add_corners (self, &self->volumes[i]);
  for (guint32 i = 0; i < hard->len && sw_boundary_poll (self); i++)
    sw_boundary_meet_in_splines (self, &g_array_index (hard, SwMeeting, i));
}
