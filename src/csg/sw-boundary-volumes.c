/* The patches of all steps, with one carrier for those that touch and lie on one surface. */
#include "base/sw-limits.h"
#include "base/sw-sort.h"
#include "csg/sw-boundary.h"

/* More segments than this get an index. */
#define FEW_SEGMENTS 24
/* Planes that differ by a greater angle are two, however small a patch is. */
#define MOST_TILT 0.02
#define SETTLING_STEPS 3

/* A patch before it has its carrier. */
typedef struct
{
  SwCarrier own;
  guint32 *carrier; /* where its volume keeps that */
  double size;
} Draft;

SwVec2
sw_volume_flatten (const SwVolume *self, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&self->piece.frame, point);

  return self->piece.turned ? sw_vec2 (sw_vec2_length (sw_vec3_xy (local)), local.z) : sw_vec3_xy (local);
}

SwVec3
sw_volume_lift_direction (const SwVolume *self, SwVec3 point, SwVec2 way)
{
  const SwFrame *frame = &self->piece.frame;

  if (!self->piece.turned)
    return sw_frame_direction_to_world (frame, sw_vec3 (way.x, way.y, 0));
  return sw_vec3_step (sw_vec3_scale (frame->z, way.y),
                       sw_vec3_unit (sw_vec3_reject (sw_vec3_sub (point, frame->origin), frame->z)), way.x);
}

void
sw_volume_find_segments (const SwVolume *self, SwVec2 min, SwVec2 max, GArray *found)
{
  if (self->index != NULL)
    {
      sw_box_tree_gather (self->index, &(SwBox){ { min.x, min.y, 0 }, { max.x, max.y, 0 } }, 0, found);
      return;
    }
  g_array_set_size (found, self->piece.outline.n_segments);
  for (guint32 i = 0; i < found->len; i++)
    g_array_index (found, guint32, i) = i;
}

gboolean
sw_volume_encloses (const SwVolume *self, SwVec2 point, GArray *found)
{
  gboolean inside = FALSE;

  if (self->piece.turned)
    point.x = MAX (point.x, SW_TOLERANCE_POINT);
  sw_volume_find_segments (self, point, sw_vec2 (INFINITY, point.y), found);
  for (guint32 i = 0; i < found->len; i++)
    inside ^= sw_csg_segment_flips_inside (&self->segments[g_array_index (found, guint32, i)], point);
  return inside;
}

/* How far a patch may move as its volume settles on the carriers. */
static double
get_play (const SwBoundary *self)
{
  return SW_TOLERANCE_CELL + 2 * self->weld;
}

static SwBox
get_usable_box (const SwBoundary *self, const SwCsgStep *step)
{
  SwBox box = sw_piece_get_box (&step->piece);

  if (step->piece.outline.n_segments == 0 || (!step->piece.turned && !(step->piece.depth > self->tolerance))
      || !(sw_vec3_length (box.min) + sw_vec3_length (box.max) < SW_LIMIT_COORDINATE))
    return SW_BOX_EMPTY;
  box = sw_csg_step_get_clipped_box (step);
  return sw_box_grow (&box, get_play (self) + SW_TOLERANCE_VIEW_CURVE);
}

static void
add_patch (SwBoundary *self, GArray *drafts, SwVolumeFace patch, SwBox box, Draft draft)
{
  SwVec3 size;

  box = sw_box_intersect (&box, &self->volumes[patch.volume].box);
  size = sw_box_is_empty (&box) ? sw_vec3 (0, 0, 0) : sw_box_get_size (&box);
  draft.size = sw_vec3_length (size);
  *draft.carrier = SW_NONE;
  g_array_append_val (self->patches, patch);
  g_array_append_val (self->patch_boxes, box);
  g_array_append_val (drafts, draft);
}

static void
add_lid (SwBoundary *self, GArray *drafts, guint32 index, SwHalfSpace half)
{
  SwVolume *volume = &self->volumes[index];
  SwLid *lid = &volume->lids[volume->n_lids++];
  SwVec3 centre = sw_box_get_centre (&volume->box);
  SwCarrier plane = sw_carrier_plane (
      sw_vec3_step (centre, half.normal, half.offset - sw_vec3_dot (centre, half.normal)), half.normal);
  SwBox box =
      sw_box_clip (volume->box, (SwHalfSpace){ sw_vec3_negate (half.normal), get_play (self) - half.offset });

  lid->outwards = copysign (1, sw_vec3_dot (plane.surface.frame.z, half.normal));
  add_patch (self, drafts, (SwVolumeFace){ index, SW_NONE, SW_NONE }, box, (Draft){ plane, &lid->carrier });
}

static void
add_patches (SwBoundary *self, GArray *drafts, guint32 index, const SwCsgStep *step)
{
  SwVolume *volume = &self->volumes[index];
  SwPiece strip = step->piece;
  double level = sw_vec3_dot (strip.frame.origin, strip.frame.z);

  sw_volume_mend_outline (volume, &step->piece.outline, self->tolerance, self->arena);
  volume->carriers = sw_arena_new0 (self->arena, guint32, volume->piece.outline.n_segments);
  if (!strip.turned)
    {
      add_lid (self, drafts, index, (SwHalfSpace){ sw_vec3_negate (strip.frame.z), -level });
      add_lid (self, drafts, index, (SwHalfSpace){ strip.frame.z, level + strip.depth });
    }
  for (guint32 i = 0; i < step->n_clips; i++)
    add_lid (self, drafts, index, step->clips[i]);

  for (guint32 i = 0; i < volume->piece.outline.n_segments; i++)
    {
      const SwSegment *segment = &volume->segments[i];
      SwBox box;

      volume->carriers[i] = SW_NONE;
      if (strip.turned && sw_segment_get_reach (segment, sw_vec2 (1, 0)) <= self->weld)
        continue;
      strip.outline = (SwOutline){ segment, 1 };
      box = sw_piece_get_box (&strip);
      add_patch (self, drafts, (SwVolumeFace){ index, SW_NONE, i }, sw_box_grow (&box, get_play (self)),
                 (Draft){ sw_carrier_of_segment (&strip, segment, self->tolerance), &volume->carriers[i] });
    }
}

/* Whether the plane @own keeps to @plane throughout @box. */
static gboolean
is_coplanar (const SwCarrier *own, const SwCarrier *plane, const SwBox *box, double tolerance)
{
  SwVec3 centre = sw_box_get_centre (box), size = sw_box_get_size (box);
  SwVec3 tilt = sw_vec3_reject (plane->surface.frame.z, own->surface.frame.z);

  centre = sw_vec3_step (centre, own->surface.frame.z, -sw_carrier_get_distance (own, centre, NULL));
  return sw_vec3_length (tilt) < MOST_TILT
         && fabs (sw_carrier_get_distance (plane, centre, NULL))
                    + (fabs (tilt.x) * size.x + fabs (tilt.y) * size.y + fabs (tilt.z) * size.z) / 2
                <= tolerance;
}

static gboolean
lies_on (const SwBoundary *self, guint32 index, const SwCarrier *own, const SwCarrier *carrier)
{
  const SwVolumeFace *patch = &g_array_index (self->patches, SwVolumeFace, index);
  const SwVolume *volume = &self->volumes[patch->volume];

  if (own->surface.kind != carrier->surface.kind
      || fabs (own->meridian.radius - carrier->meridian.radius) > self->tolerance)
    return FALSE;
  if (sw_carrier_is (own, SW_SURFACE_PLANE))
    return is_coplanar (own, carrier, &g_array_index (self->patch_boxes, SwBox, index), self->weld);

  /* Five points round each of three circles. */
  for (int i = 0; i < 15; i++)
    {
      const SwSegment *segment = &volume->segments[patch->segment];
      double share = (i % 3) / 2.0, angle = SW_TURN * (i % 5) / 5;
      SwVec2 at = volume->piece.turned ? sw_segment_get_point (segment, share)
                                       : sw_vec2 (segment->radius, share * volume->piece.depth);
      SwVec2 centre = volume->piece.turned ? sw_vec2 (0, 0) : segment->centre;
      SwVec3 point =
          sw_frame_lift (&volume->piece.frame, sw_vec2_add (centre, sw_vec2_polar (at.x, angle)), at.y);

      if (fabs (fabs (sw_carrier_get_distance (carrier, point, NULL))
                - fabs (sw_carrier_get_distance (own, point, NULL)))
          > self->tolerance)
        return FALSE;
    }
  return TRUE;
}

static void
assign (SwBoundary *self, const Draft *drafts, guint32 index, guint32 *n_assigned)
{
  SwVolumeFace *patch = &g_array_index (self->patches, SwVolumeFace, index);
  SwVolume *volume = &self->volumes[patch->volume];

  patch->carrier = *drafts[index].carrier = self->carriers->len - 1;
  self->patch_order[(*n_assigned)++] = index;
  for (SwLid *lid = volume->lids; lid < volume->lids + volume->n_lids; lid++)
    if (&lid->carrier == drafts[index].carrier)
      lid->outwards *=
          copysign (1, sw_vec3_dot (drafts[index].own.surface.frame.z,
                                    sw_boundary_get_carrier (self, lid->carrier)->surface.frame.z));
}

/* The largest patch knows its surface best, and hands it on to all that it can reach. */
static void
share_carriers (SwBoundary *self, const Draft *drafts)
{
  guint32 count = self->patches->len, n_assigned = 0;
  g_autofree SwKeyed *by_size = g_new (SwKeyed, count + 1);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));

  self->patch_order = sw_arena_new0 (self->arena, guint32, count);
  for (guint32 i = 0; i < count; i++)
    by_size[i] = (SwKeyed){ -drafts[i].size, i };
  sw_sort_keyed (by_size, count);

  for (guint32 i = 0; i < count; i++)
    {
      const Draft *seed = &drafts[by_size[i].index];
      guint32 reached = n_assigned;

      if (*seed->carrier != SW_NONE)
        continue;
      g_array_append_val (self->carriers, seed->own);
      assign (self, drafts, by_size[i].index, &n_assigned);
      for (; reached < n_assigned && sw_boundary_poll (self); reached++)
        {
          sw_box_tree_gather (self->patch_index,
                              &g_array_index (self->patch_boxes, SwBox, self->patch_order[reached]), 0,
                              found);
          for (guint32 k = 0; k < found->len; k++)
            {
              guint32 other = g_array_index (found, guint32, k);

              if (*drafts[other].carrier == SW_NONE && lies_on (self, other, &drafts[other].own, &seed->own))
                assign (self, drafts, other, &n_assigned);
            }
        }
    }
}

/* The tangent of the carrier of @segment near @point, in the plane of the outline. */
static SwTrace
get_tangent (const SwBoundary *self, const SwVolume *volume, guint32 segment, SwVec2 point)
{
  const SwFrame *frame = &volume->piece.frame;
  gboolean turned = volume->piece.turned;
  SwVec3 local =
      turned ? sw_vec3 (MAX (point.x, 2 * SW_TOLERANCE_POINT), 0, point.y)
             : sw_vec3 (point.x, point.y, sw_frame_to_local (frame, sw_box_get_centre (&volume->box)).z);
  SwVec3 normal;
  SwVec2 flat;
  double distance;

  if (volume->carriers[segment] == SW_NONE)
    return (SwTrace){ { 0, point.y }, { 1, 0 } };
  distance = sw_carrier_get_distance (sw_boundary_get_carrier (self, volume->carriers[segment]),
                                      sw_frame_to_world (frame, local), &normal);
  normal = sw_frame_direction_to_local (frame, normal);
  flat = sw_vec2 (normal.x, turned ? normal.z : normal.y);
  return (SwTrace){ sw_vec2_step (sw_vec2 (local.x, turned ? local.z : local.y), flat, -distance), flat };
}

static double
get_bend (const SwSegment *segment)
{
  return sw_segment_is_arc (segment) ? 1 / segment->radius : 0;
}

/* Where the carriers of two neighbours cross; or, if they run into each other, a point of the straighter. */
static SwVec2
settle_corner (const SwBoundary *self, const SwVolume *volume, guint32 before, guint32 after)
{
  SwVec2 drawn = volume->segments[before].end, corner[2] = { drawn };
  double tangent = sqrt (2 * self->tolerance
                         * (get_bend (&volume->segments[before]) + get_bend (&volume->segments[after])));

  for (int i = 0; i < SETTLING_STEPS; i++)
    {
      SwTrace a = get_tangent (self, volume, before, corner[0]),
              b = get_tangent (self, volume, after, corner[0]);

      if (sw_vec2_is_near (a.point, b.point, SW_TOLERANCE_SOLVE))
        return a.point;
      if (fabs (sw_vec2_cross (a.normal, b.normal)) <= tangent || sw_traces_cross (&a, &b, 0, corner) == 0
          || !sw_vec2_is_near (corner[0], drawn, get_play (self)))
        return get_tangent (self, volume, sw_segment_is_arc (&volume->segments[before]) ? after : before,
                            drawn)
            .point;
    }
  return corner[0];
}

static void
settle_arc (const SwBoundary *self, SwVolume *volume, guint32 index)
{
  const SwCarrier *carrier = sw_boundary_get_carrier (self, volume->carriers[index]);
  SwSegment *arc = &volume->segments[index];

  arc->centre = sw_volume_flatten (volume, carrier->surface.frame.origin);
  arc->radius = volume->piece.turned ? carrier->meridian.radius : carrier->surface.radius;
  if (volume->piece.turned)
    arc->centre.x = carrier->meridian.point.x;
}

static void
settle_outline (SwBoundary *self, SwVolume *volume)
{
  guint32 count = volume->piece.outline.n_segments;
  g_autofree SwBox *boxes = count > FEW_SEGMENTS ? g_new (SwBox, count) : NULL;

  for (guint32 i = 0; i < count; i++)
    {
      guint32 next = volume->next[i];

      if (sw_segment_is_arc (&volume->segments[i]) && volume->carriers[i] != SW_NONE)
        settle_arc (self, volume, i);
      if (next != SW_NONE)
        volume->segments[i].end = volume->segments[next].start = settle_corner (self, volume, i, next);
    }

  for (guint32 i = 0; i < count && boxes != NULL; i++)
    {
      boxes[i] = sw_outline_get_box (&(SwOutline){ &volume->segments[i], 1 }, &SW_FRAME_WORLD, 0, 0);
      boxes[i] = sw_box_grow (&boxes[i], get_play (self));
    }
  if (boxes != NULL)
    volume->index = sw_box_tree_new (self->arena, boxes, count);
}

void
sw_boundary_find_patches (SwBoundary *self, const SwCsg *csg)
{
  g_autoptr (GArray) drafts = g_array_new (FALSE, FALSE, sizeof (Draft));
  g_autofree SwBox *boxes = g_new (SwBox, csg->n_steps + 1);
  SwBox metal = SW_BOX_EMPTY;

  self->n_volumes = csg->n_steps;
  self->volumes = sw_arena_new0 (self->arena, SwVolume, csg->n_steps);
  for (guint32 i = 0; i < csg->n_steps; i++)
    {
      const SwCsgStep *step = &csg->steps[i];

      boxes[i] = get_usable_box (self, step);
      if (step->adds)
        sw_box_add_box (&metal, &boxes[i]);
      else
        boxes[i] = sw_box_intersect (&boxes[i], &metal);
      self->volumes[i] = (SwVolume){ .piece = step->piece, .box = boxes[i], .adds = step->adds };
      self->volumes[i].piece.outline.n_segments = 0;
      if (!sw_box_is_empty (&boxes[i]))
        add_patches (self, drafts, i, step);
    }

  self->volume_index = sw_box_tree_new (self->arena, boxes, csg->n_steps);
  self->patch_index = sw_box_tree_new (self->arena, (const SwBox *) (gpointer) self->patch_boxes->data,
                                       self->patch_boxes->len);
  share_carriers (self, (const Draft *) (gpointer) drafts->data);
  for (guint32 i = 0; i < csg->n_steps && sw_boundary_poll (self); i++)
    settle_outline (self, &self->volumes[i]);
}
