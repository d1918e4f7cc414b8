/* In a section, x is the radius and y the depth. */
#include "recognize/sw-turned-volume.h"

#include <string.h>

gboolean
sw_piece_is_turned_about (const SwPiece *piece, const SwFrame *frame)
{
  return piece->turned && sw_vec3_is_parallel (piece->frame.z, frame->z)
         && sw_same_length (sw_vec2_length (sw_frame_flatten (frame, piece->frame.origin)), 0);
}

/* The greatest level along @way that the bore's volume reaches. */
static double
measure_volume_reach (const SwCut *bore, SwVec3 way)
{
  double reach = -INFINITY;

  for (const SwPiece *piece = bore->volume.items; piece < bore->volume.items + bore->volume.count; piece++)
    if (sw_piece_is_turned_about (piece, &bore->frame))
      reach = MAX (reach, sw_vec3_dot (piece->frame.origin, way)
                              + sw_outline_get_reach (&piece->outline,
                                                      sw_vec2 (0, sw_vec3_dot (piece->frame.z, way))));
  return reach;
}

/* The least that a rim must move along @way for the bore to fill the bounds of its faces. Where a side of
 * those bounds passes through the rim's centre, it is the slanted face itself, and the rim must clear it. */
static double
measure_to_bounds (const SwCut *bore, SwVec3 centre, double radius, SwVec3 way)
{
  SwBox filled = sw_cut_get_volume_box (bore);
  double run_on = 0;

  for (int axis = 0; axis < 3; axis++)
    {
      double along = sw_vec3_get (way, axis), across = sqrt (MAX (1 - along * along, 0));
      double side = sw_vec3_get (along > 0 ? bore->box.max : bore->box.min, axis);
      double beyond = copysign (1, along) * (side - sw_vec3_get (along > 0 ? filled.max : filled.min, axis))
                      - across * MAX (bore->thread.diameter / 2 - radius, 0);

      if (!bore->partial && sw_same_length (side, sw_vec3_get (centre, axis)))
        beyond = radius * across;
      if (beyond > SW_TOLERANCE_SHAPE_LENGTH && fabs (along) > SW_TOLERANCE_TANGENT)
        run_on = MAX (run_on, beyond / fabs (along));
    }
  return run_on;
}

/* @sense is −1 at the mouth and 1 at the exit. */
static double
measure_run_on (const SwCut *bore, const SwSegment *wall, int sense)
{
  SwVec2 rim = sense < 0 ? wall->start : wall->end;
  SwVec3 centre = sw_vec3_step (bore->frame.origin, bore->frame.z, rim.y);
  SwVec3 way = sw_vec3_scale (bore->frame.z, sense);
  double run_on = 0;

  if (!sw_turn_is_cylinder (wall) || isnan (bore->depth))
    return 0;
  if (bore->volume.count > 0)
    run_on = measure_volume_reach (bore, way) - sw_vec3_dot (centre, way);
  else if (!sw_box_is_empty (&bore->box))
    run_on = measure_to_bounds (bore, centre, rim.x, way);
  return run_on > SW_TOLERANCE_SHAPE_LENGTH ? run_on : 0;
}

SwRunOn
sw_bore_measure_run_on (const SwCut *bore)
{
  const SwSegment *first = bore->outline.segments, *last = first + bore->outline.n_segments - 1;

  return (SwRunOn){ measure_run_on (bore, first, -1), bore->through ? measure_run_on (bore, last, 1) : 0 };
}

SwPiece
sw_bore_get_piece (const SwCut *bore, SwRunOn run_on, SwArena *arena)
{
  guint32 count = bore->outline.n_segments;
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, count + 3);
  SwVec2 way[4];

  memcpy (segments, bore->outline.segments, count * sizeof *segments);
  segments[0].start.y -= run_on.before;
  segments[count - 1].end.y += run_on.after;
  way[0] = segments[count - 1].end;
  way[3] = segments[0].start;
  way[1] = sw_vec2 (0, way[0].y);
  way[2] = sw_vec2 (0, way[3].y);
  for (gsize i = 1; i < G_N_ELEMENTS (way); i++)
    if (sw_vec2_distance (way[i - 1], way[i]) > SW_TOLERANCE_POINT)
      segments[count++] = sw_segment_line (way[i - 1], way[i]);
  return (SwPiece){ bore->frame, { segments, count }, .turned = TRUE };
}

/* The shape that a feature's sizes describe */

static gboolean
is_in_cylinder (SwVec2 point, double diameter, double depth)
{
  return point.y >= 0 && point.y <= depth && point.x <= diameter / 2;
}

/* A cone is given by its mouth alone, and so runs on to its apex. */
static gboolean
is_in_cone (SwVec2 point, double diameter, double angle)
{
  return angle > 0 && point.y >= 0 && point.x <= diameter / 2 - point.y * tan (angle / 2);
}

static gboolean
is_in_hole (const SwFeature *feature, SwVec2 point)
{
  const SwHole *hole = &feature->hole;
  SwVec2 below = { point.x, point.y - feature->depth }, from_behind = { point.x, -below.y };
  double start = 0;

  for (guint32 i = 0; i < hole->n_stages; i++)
    {
      if (point.y >= start && is_in_cylinder (point, hole->stages[i].diameter, hole->stages[i].depth))
        return TRUE;
      start = fmax (hole->stages[i].depth, 0);
    }
  return is_in_cylinder (point, feature->diameter, feature->depth)
         || is_in_cone (below, feature->diameter, hole->tip_angle)
         || (hole->bottom == SW_BOTTOM_ROUND && sw_vec2_length (below) <= feature->diameter / 2)
         || is_in_cone (point, hole->countersink.diameter, hole->countersink.angle)
         || is_in_cone (from_behind, hole->back_countersink.diameter, hole->back_countersink.angle)
         || is_in_cylinder (point, hole->counterbore.diameter, hole->counterbore.depth)
         || is_in_cylinder (from_behind, hole->back_counterbore.diameter, hole->back_counterbore.depth);
}

static gboolean
is_described (const SwFeature *feature, SwVec2 point)
{
  gboolean in_face = feature->groove_side == SW_GROOVE_FACE;

  if (feature->type == SW_FEATURE_HOLE)
    return is_in_hole (feature, point);
  if (feature->type != SW_FEATURE_GROOVE)
    return is_in_cylinder (point, feature->diameter, feature->depth);
  return is_in_cylinder (point, feature->diameter, in_face ? feature->depth : feature->width)
         && point.x >= feature->diameter / 2 - (in_face ? feature->width : feature->depth);
}

static gboolean
is_in_edge_break (SwVec2 point, SwVec2 corner, double size)
{
  const double most = SW_TOLERANCE_EDGE_BREAK + 2 * SW_TOLERANCE_SHAPE_LENGTH;

  return size > 0 && size <= SW_TOLERANCE_EDGE_BREAK + SW_TOLERANCE_LENGTH
         && fabs (point.x - corner.x) <= most && fabs (point.y - corner.y) <= most;
}

/* A swept circle goes without its small blends, and nothing counts that lies beyond the stock. */
static gboolean
is_immaterial (const SwRules *rules, const SwFeature *feature, SwVec2 point)
{
  const SwBlends *blends = &feature->cut.blends;
  SwVec2 rim = { feature->diameter / 2, 0 }, foot = { rim.x, feature->depth };

  if (feature->cut.form == SW_CUT_SWEPT)
    return is_in_edge_break (point, rim, blends->rim_chamfer + blends->rim_radius)
           || is_in_edge_break (point, foot,
                                blends->floor_chamfer + blends->floor_radius + blends->back_rim_chamfer
                                    + blends->back_rim_radius);
  return feature->through && (point.y < 0 || point.y > feature->depth)
         && !sw_box_holds (&rules->stock, sw_vec3_step (feature->position, feature->axis, point.y), 0);
}

/* Looks to both sides of every segment of the true @section. */
static gboolean
do_sizes_describe (const SwRules *rules, const SwFeature *feature, const SwOutline *section)
{
  static const double places[] = { 0.02, 0.3, 0.7, 0.98 };

  for (const SwSegment *wall = section->segments; wall < section->segments + section->n_segments; wall++)
    for (gsize i = 0; i < 2 * G_N_ELEMENTS (places); i++)
      {
        double t = places[i / 2];
        SwVec2 point =
            sw_vec2_step (sw_segment_get_point (wall, t), sw_vec2_left (sw_segment_get_tangent (wall, t)),
                          i % 2 ? SW_TOLERANCE_SHAPE_LENGTH : -SW_TOLERANCE_SHAPE_LENGTH);

        if (point.x > 0 && sw_outline_contains (section, point) != is_described (feature, point)
            && !sw_outline_passes (section, point, SW_TOLERANCE_SHAPE_LENGTH / 2)
            && !is_immaterial (rules, feature, point))
          return FALSE;
      }
  return TRUE;
}

void
sw_feature_keep_turned_shape (const SwRules *rules, SwFeature *feature, const SwCut *turned)
{
  SwPiece piece;

  if (turned->volume.count > 0 || isnan (turned->depth) || isnan (feature->depth))
    return;

  piece = turned->role == SW_CUT_REMOVED ? sw_cut_get_pieces (turned, rules->arena).items[0]
                                         : sw_bore_get_piece (turned, (SwRunOn){ 0 }, rules->arena);
  if (!do_sizes_describe (rules, feature, &piece.outline))
    feature->cut.volume = (SwPieces){ sw_arena_dup (rules->arena, &piece, 1), 1 };
}
