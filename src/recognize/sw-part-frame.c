#include "recognize/sw-part-frame.h"

#include "recognize/sw-rules.h"

#include <string.h>

/* What a way of laying the part down is judged by, most telling first. Greater is better. */
enum
{
  MERIT_WORK_FROM_TOP,
  MERIT_LYING_FLAT,
  MERIT_LONG_IN_X,
  MERIT_FEATURES_LEFT,
  MERIT_FEATURES_IN_FRONT,
  MERIT_FEATURES_RISING,
  MERIT_FEATURES_HIGH,
  MERIT_AS_IN_FILE,
  N_MERITS,
};

typedef struct
{
  double work[3][2];  /* the area cut from the low and from the high side of each axis */
  SwVec3 mean;        /* of the features' middles, from the stock's */
  SwVec3 products[3]; /* their second moments */
} Tally;

static gboolean
is_same_from_behind (const SwOutline *chain, double length)
{
  for (guint32 i = 0; i < chain->n_segments; i++)
    {
      const SwSegment *near = &chain->segments[i], *far = &chain->segments[chain->n_segments - 1 - i];

      if (!sw_same_length (near->start.x, far->end.x)
          || fabs (near->start.y + far->end.y - length) > SW_TOLERANCE_LENGTH
          || !sw_shape_same_angle (near->sweep, far->sweep))
        return FALSE;
    }
  return TRUE;
}

/* A contour's rims change places when it is turned round; a cut keeps its larger rim in front. */
static gboolean
is_enterable_from_either_end (const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  const SwThread *thread = &feature->hole.thread;

  if (feature->type == SW_FEATURE_CONTOUR)
    return TRUE;
  if (feature->type == SW_FEATURE_GROOVE)
    return feature->groove_side != SW_GROOVE_FACE;

  return feature->through && !cut->one_way && cut->blends.draft == 0
         && sw_blends_have_like_rims (&cut->blends)
         && (cut->form != SW_CUT_TURNED || is_same_from_behind (&cut->outline, cut->depth))
         && (thread->diameter == 0 || thread->depth >= feature->depth - SW_TOLERANCE_SHAPE_LENGTH);
}

static double
measure_rim_length (const SwFeature *feature)
{
  return feature->diameter > 0 ? G_PI * feature->diameter : 2 * (feature->length + feature->width);
}

/* Roughly the area of a broken rim; a chamfer and a radius of one size must not tie. */
static double
measure_rim_work (const SwFeature *feature, double chamfer, double radius)
{
  return fmax (measure_rim_length (feature) * (G_SQRT2 * chamfer + G_PI / 2 * radius), 0);
}

/* Roughly the area of the faces that cutting it leaves. */
static double
measure_work (const SwFeature *feature)
{
  double depth = isnan (feature->depth) ? 1 : feature->depth;
  double floor =
      feature->diameter > 0 ? G_PI * pow (feature->diameter, 2) / 4 : feature->length * feature->width;
  double work = measure_rim_length (feature) * depth + (feature->through ? 0 : floor);

  return isnan (work) ? 0 : work;
}

static Tally
take_tally (const SwCutSet *cuts, const SwFeature *features, guint32 n_features)
{
  SwVec3 centre = sw_box_get_centre (&cuts->stock);
  Tally tally = { 0 };

  for (const SwFeature *feature = features; feature < features + n_features; feature++)
    {
      const SwBlends *blends = &feature->cut.blends;
      SwVec3 offset =
          sw_vec3_scale (sw_vec3_sub (sw_box_get_centre (&feature->box), centre), 1.0 / n_features);

      if (feature->cut.form == SW_CUT_EDGE)
        continue;

      tally.mean = sw_vec3_add (tally.mean, offset);
      for (int axis = 0; axis < 3; axis++)
        {
          double along = sw_vec3_get (feature->axis, axis);

          tally.products[axis] =
              sw_vec3_step (tally.products[axis], offset, sw_vec3_get (offset, axis) * n_features);
          if (fabs (along) < G_SQRT2 / 2 + SW_TOLERANCE_ANGLE)
            continue;
          tally.work[axis][along < 0] +=
              measure_work (feature) + measure_rim_work (feature, blends->rim_chamfer, blends->rim_radius);
          tally.work[axis][along > 0] +=
              measure_rim_work (feature, blends->back_rim_chamfer, blends->back_rim_radius);
          if (is_enterable_from_either_end (feature))
            tally.work[axis][along > 0] += measure_work (feature);
        }
    }
  return tally;
}

static void
judge (const SwCutSet *cuts, const Tally *tally, const SwFrame *frame, int up, double *merits)
{
  SwVec3 size = sw_box_get_size (&cuts->stock);
  SwVec3 moments =
      sw_vec3 (sw_vec3_dot (tally->products[0], frame->x), sw_vec3_dot (tally->products[1], frame->x),
               sw_vec3_dot (tally->products[2], frame->x));
  SwFrame in_file = sw_frame_compose (&cuts->axes, frame);

  /* On a scale of logarithms, a share of the work is a fixed step. */
  merits[MERIT_WORK_FROM_TOP] =
      log1p (tally->work[up / 2][up % 2]) * SW_TOLERANCE_SHAPE_LENGTH / SW_TOLERANCE_WORK_SHARE;
  merits[MERIT_LYING_FLAT] = -fabs (sw_vec3_dot (size, frame->z));
  merits[MERIT_LONG_IN_X] = fabs (sw_vec3_dot (size, frame->x));
  merits[MERIT_FEATURES_LEFT] = -sw_vec3_dot (tally->mean, frame->x);
  merits[MERIT_FEATURES_IN_FRONT] = -sw_vec3_dot (tally->mean, frame->y);
  merits[MERIT_FEATURES_RISING] =
      sw_vec3_dot (moments, frame->y) / MAX (sw_vec3_length (size), SW_TOLERANCE_POINT);
  merits[MERIT_FEATURES_HIGH] = sw_vec3_dot (tally->mean, frame->z);
  merits[MERIT_AS_IN_FILE] = in_file.x.x + in_file.y.y + 2 * in_file.z.z;
}

static gboolean
is_better (const double *merits, const double *best)
{
  for (int i = 0; i < N_MERITS; i++)
    if (!sw_shape_same_length (merits[i], best[i]))
      return merits[i] > best[i];
  return FALSE;
}

/* Side 2 a is the low end of axis a, and side 2 a + 1 its high end. */
static SwVec3
get_side_direction (int side)
{
  return sw_vec3_scale (sw_vec3_axis (side / 2), side % 2 ? 1 : -1);
}

SwFrame
sw_choose_part_frame (const SwCutSet *cuts, const SwFeature *features, guint32 n_features)
{
  const int top_side = 5;
  Tally tally = take_tally (cuts, features, n_features);
  double best_merits[N_MERITS] = { -INFINITY };
  SwFrame best = SW_FRAME_WORLD, from_space;
  SwBox stock;

  for (int up = cuts->flat ? top_side : 0; up < 6; up++)
    for (int right = 0; right < 6; right++)
      {
        SwFrame frame = sw_frame_new (sw_vec3 (0, 0, 0), get_side_direction (up), get_side_direction (right));
        double merits[N_MERITS];

        judge (cuts, &tally, &frame, up, merits);
        if (right / 2 != up / 2 && is_better (merits, best_merits))
          {
            best = frame;
            memcpy (best_merits, merits, sizeof merits);
          }
      }

  from_space = sw_frame_invert (&best);
  stock = sw_box_to_world (&cuts->stock, &from_space);
  best.origin = sw_frame_direction_to_world (&best, sw_vec3 (stock.min.x, stock.min.y, stock.max.z));
  return best;
}

/* Positive if the first coordinate that is not zero, taking them from @first_axis on, is. */
static double
get_leading_coordinate (SwVec3 direction, int first_axis)
{
  for (int i = 0; i < 3; i++)
    if (fabs (sw_vec3_get (direction, (first_axis + i) % 3)) > SW_TOLERANCE_SHAPE_ANGLE)
      return sw_vec3_get (direction, (first_axis + i) % 3);
  return 0;
}

/* Redraws the profile about the feature's position, starting from its lowest corner. */
static void
settle_profile (SwFeature *feature, SwArena *arena)
{
  SwCut *cut = &feature->cut;
  SwVec3 middle = sw_frame_lift (&cut->frame, sw_frame_flatten (&cut->frame, feature->position), 0);
  SwFrame frame = sw_frame_new (middle, cut->frame.z, sw_vec3_axis (fabs (cut->frame.z.x) > G_SQRT2 / 2));
  SwOutline outline = sw_outline_reframe (&cut->outline, &cut->frame, &frame, arena);
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, outline.n_segments);
  guint32 first = 0;

  for (guint32 i = 1; i < outline.n_segments; i++)
    {
      SwVec2 start = outline.segments[i].start, lowest = outline.segments[first].start;

      if (sw_shape_same_length (start.x, lowest.x) ? start.y < lowest.y : start.x < lowest.x)
        first = i;
    }
  for (guint32 i = 0; i < outline.n_segments; i++)
    segments[i] = outline.segments[(first + i) % outline.n_segments];
  if (feature->shape == SW_SHAPE_CIRCULAR && outline.n_segments == 1)
    segments[0] = sw_segment_arc (segments[0].centre, segments[0].radius, 0, SW_TURN);

  cut->frame = frame;
  cut->outline.segments = segments;
}

void
sw_feature_settle (SwFeature *feature, const SwFrame *motion, SwArena *arena)
{
  SwCut *cut = &feature->cut;

  cut->frame = sw_frame_compose (motion, &cut->frame);
  cut->volume = sw_pieces_move (cut->volume, motion, arena);
  cut->box = feature->box = sw_box_to_world (&feature->box, motion);
  feature->position = sw_frame_to_world (motion, feature->position);
  feature->axis = sw_frame_direction_to_world (motion, feature->axis);
  feature->direction = sw_frame_direction_to_world (motion, feature->direction);

  if (is_enterable_from_either_end (feature) && !isnan (cut->depth)
      && get_leading_coordinate (feature->axis, 2) > 0)
    {
      feature->position = sw_vec3_step (feature->position, feature->axis, cut->depth);
      feature->axis = sw_vec3_negate (feature->axis);
      sw_cut_turn_round (cut, arena);
    }
  if (get_leading_coordinate (feature->direction, 0) < 0)
    feature->direction = sw_vec3_negate (feature->direction);
  if (cut->form == SW_CUT_SWEPT)
    settle_profile (feature, arena);
}
