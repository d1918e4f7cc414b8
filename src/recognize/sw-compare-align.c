/* Two files need not give a part the same frame: a change can tip the choice, and a round part has no front.
 * So every way in which the stocks or the outlines fit each other is tried, and the features decide. */
#include "recognize/sw-compare-faces.h"
#include "recognize/sw-point-tree.h"

/* The features looked at, over all the motions tried; the rarest come first, as they tell most. */
#define WORK_BUDGET 400000
#define FEWEST_WITNESSES 64
#define NEIGHBOURS 6
/* For turning a part about its outline's middle: the features to turn, and the places to try for each. */
#define MOST_LEVERS 4
#define MOST_TARGETS 96

typedef struct
{
  SwOverlay *overlay;
  int fixed, moving;  /* sides */
  guint32 *witnesses; /* the moving part's features, rarest first */
  SwPointTree *tree;  /* two anchors for each of the fixed part's features */
  SwFrame best;
  double best_cost;
} Aligner;

static gboolean
is_finite (SwVec3 point)
{
  return isfinite (point.x + point.y + point.z);
}

static SwPointTree *
index_anchors (const SwOverlay *overlay, int side)
{
  const SwPart *part = overlay->parts[side];
  g_autofree SwVec3 *points = g_new (SwVec3, 2 * part->n_features);

  for (guint32 i = 0; i < part->n_features; i++)
    sw_overlay_get_anchors (overlay, side, &part->features[i], &points[2 * i]);
  for (guint32 i = 0; i < 2 * part->n_features; i++)
    if (!is_finite (points[i]))
      points[i] = sw_vec3 (0, 0, 0);
  return sw_point_tree_new (points, 2 * part->n_features);
}

static int
compare_by_value (gconstpointer a, gconstpointer b, gpointer values)
{
  guint64 first = ((guint64 *) values)[*(const guint32 *) a],
          second = ((guint64 *) values)[*(const guint32 *) b];

  return (first > second) - (first < second);
}

static guint32 *
order_by_rarity (const SwPart *part)
{
  guint32 count = part->n_features, *order = g_new (guint32, count);
  g_autofree guint64 *hashes = g_new (guint64, count);
  g_autofree guint64 *likes = g_new (guint64, count);

  for (guint32 i = 0; i < count; i++)
    {
      order[i] = i;
      hashes[i] = sw_feature_hash_size (&part->features[i]);
    }
  g_qsort_with_data (order, (gint) count, sizeof *order, compare_by_value, hashes);
  for (guint32 first = 0, end = 0; first < count; first = end)
    {
      while (end < count && hashes[order[end]] == hashes[order[first]])
        end++;
      for (guint32 i = first; i < end; i++)
        likes[order[i]] = end - first;
    }
  g_qsort_with_data (order, (gint) count, sizeof *order, compare_by_value, likes);
  return order;
}

/* 0 if the feature has its twin, and at most 1: less for one that is only resized, or moved a little way. */
static double
get_feature_cost (const Aligner *self, const SwFeature *feature)
{
  const SwPart *fixed = self->overlay->parts[self->fixed];
  SwVec3 anchors[2];
  double cost = 1;

  sw_overlay_get_anchors (self->overlay, self->moving, feature, anchors);
  for (int i = 0; i < 2 && cost > 0; i++)
    {
      SwNeighbour near[NEIGHBOURS];
      guint32 n_near = sw_point_tree_find_nearest (self->tree, anchors[i], INFINITY, NEIGHBOURS, near);

      for (guint32 k = 0; k < n_near && cost > 0; k++)
        {
          const SwFeature *pair[2];
          SwFindings findings;

          pair[self->moving] = feature;
          pair[self->fixed] = &fixed->features[near[k].index / 2];
          if (pair[self->fixed]->type != feature->type)
            continue;

          sw_overlay_compare (self->overlay, pair[SW_SIDE_A], pair[SW_SIDE_B], &findings);

          double distance = sw_vec3_length (findings.shift);
          double remoteness = distance > SW_TOLERANCE_COMPARE ? distance / (distance + fixed->stock.x) : 0;

          cost =
              fmin (cost, 0.4 * (findings.n_resized > 0) + 0.5 * (findings.n_moved > 0) + 0.1 * remoteness);
        }
    }
  return cost;
}

static gboolean
try_motions (Aligner *self, GArray *motions, const SwProgress *progress, GError **error)
{
  const SwPart *part = self->overlay->parts[self->moving];
  guint32 n_witnesses = MIN (part->n_features, MAX (FEWEST_WITNESSES, WORK_BUDGET / MAX (motions->len, 1)));

  self->best_cost = INFINITY;
  for (guint i = 0; i < motions->len && self->best_cost > 0; i++)
    {
      double cost = 0;

      if (!sw_progress_step (progress, (double) i / motions->len, error))
        return FALSE;

      self->overlay->motions[self->moving] = g_array_index (motions, SwFrame, i);
      for (guint32 k = 0; k < n_witnesses && cost < self->best_cost; k++)
        cost += get_feature_cost (self, &part->features[self->witnesses[k]]);
      if (cost < self->best_cost - SW_TOLERANCE_POINT)
        {
          self->best_cost = cost;
          self->best = g_array_index (motions, SwFrame, i);
        }
    }
  return TRUE;
}

static SwBox
get_stock_box (const SwOverlay *overlay, int side)
{
  SwVec3 stock = overlay->parts[side]->stock;

  return (SwBox){ { 0, 0, overlay->flat[side] ? 0 : -stock.z }, { stock.x, stock.y, 0 } };
}

/* The quarter turns, with no turn first. */
static guint
list_rotations (const Aligner *self, SwFrame *rotations)
{
  static const int ways[] = { 2, 0, 1 };
  guint count = 0;

  for (int up = 0; up < (self->overlay->flat[self->moving] ? 2 : 6); up++)
    for (int right = 0; right < 6; right++)
      if (ways[up / 2] != right / 2)
        rotations[count++] =
            sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3_scale (sw_vec3_axis (ways[up / 2]), up % 2 ? -1 : 1),
                          sw_vec3_scale (sw_vec3_axis (right / 2), right % 2 ? -1 : 1));
  return count;
}

static SwVec3
get_growth (const Aligner *self, const SwFrame *rotation)
{
  self->overlay->motions[self->moving] = *rotation;

  SwVec3 growth = sw_vec3_sub (sw_overlay_get_stock (self->overlay, self->fixed),
                               sw_overlay_get_stock (self->overlay, self->moving));

  return sw_vec3 (growth.x, growth.y, sw_overlay_is_flat (self->overlay) ? 0 : growth.z);
}

/* Where the stocks differ, either end or the middle may be what stayed. */
static void
add_placings (const Aligner *self, SwFrame motion, GArray *motions)
{
  static const double shares[] = { 0, 1, 0.5 };
  SwBox fixed = get_stock_box (self->overlay, self->fixed),
        moving = get_stock_box (self->overlay, self->moving);
  SwVec3 growth = get_growth (self, &motion);

  moving = sw_box_to_world (&moving, &motion);

  SwVec3 origin =
      sw_vec3 (fixed.min.x - moving.min.x, fixed.min.y - moving.min.y, fixed.max.z - moving.max.z);

  for (int x = 0; x < (fabs (growth.x) > SW_TOLERANCE_COMPARE ? 3 : 1); x++)
    for (int y = 0; y < (fabs (growth.y) > SW_TOLERANCE_COMPARE ? 3 : 1); y++)
      for (int z = 0; z < (fabs (growth.z) > SW_TOLERANCE_COMPARE ? 3 : 1); z++)
        {
          motion.origin = sw_vec3_add (
              origin, sw_vec3 (shares[x] * growth.x, shares[y] * growth.y, -shares[z] * growth.z));
          g_array_append_val (motions, motion);
        }
}

static void
list_stock_motions (const Aligner *self, GArray *motions)
{
  SwFrame rotations[24];
  guint n_rotations = list_rotations (self, rotations);
  double least = INFINITY;

  for (guint i = 0; i < n_rotations; i++)
    least = fmin (least, sw_vec3_length (get_growth (self, &rotations[i])));
  for (guint i = 0; i < n_rotations; i++)
    if (sw_vec3_length (get_growth (self, &rotations[i])) <= 2 * least + 2 * SW_TOLERANCE_COMPARE)
      add_placings (self, rotations[i], motions);
}

static const SwFeature *
find_contour (const SwPart *part)
{
  for (guint32 i = 0; i < part->n_features; i++)
    if (part->features[i].type == SW_FEATURE_CONTOUR)
      return &part->features[i];
  return NULL;
}

/* Unlike the middle of its bounds, the mean of an outline's corners stays put when it is turned. */
static SwVec3
get_pivot (const SwFeature *contour)
{
  const SwOutline *outline = &contour->cut.outline;
  double depth = isfinite (contour->depth) ? contour->depth : 0;
  SwVec2 mean = { 0 };

  if (contour->shape == SW_SHAPE_CIRCULAR || outline->n_segments == 0)
    return sw_vec3_step (contour->position, contour->axis, depth / 2);

  for (guint32 i = 0; i < outline->n_segments; i++)
    mean = sw_vec2_step (mean, outline->segments[i].start, 1.0 / outline->n_segments);
  return sw_frame_lift (&contour->cut.frame, mean, depth / 2);
}

/* Adds the motions that turn @lever, about the pivots, onto a like feature. Returns whether there is one. */
static gboolean
add_turns (const Aligner *self, const SwFeature *const contours[2], const SwFeature *lever, GArray *motions)
{
  const SwPart *fixed = self->overlay->parts[self->fixed];
  SwVec3 pivot = get_pivot (contours[self->moving]), fixed_pivot = get_pivot (contours[self->fixed]);
  SwVec3 axis = contours[self->moving]->axis, fixed_axis = contours[self->fixed]->axis;
  SwVec3 arm = sw_vec3_reject (sw_vec3_sub (lever->position, pivot), axis);
  SwFrame from = sw_frame_new (pivot, axis, arm), back = sw_frame_invert (&from);
  guint n_targets = 0;

  if (!(sw_vec3_length (arm) > 10 * SW_TOLERANCE_COMPARE))
    return FALSE;

  for (guint32 i = 0; i < fixed->n_features && n_targets < MOST_TARGETS; i++)
    {
      SwVec3 fixed_arm = sw_vec3_reject (sw_vec3_sub (fixed->features[i].position, fixed_pivot), fixed_axis);

      if (fixed->features[i].type != lever->type
          || !(fabs (sw_vec3_length (fixed_arm) - sw_vec3_length (arm)) <= SW_TOLERANCE_COMPARE))
        continue;

      n_targets++;
      for (int sign = 1; sign >= -1; sign -= 2)
        {
          SwFrame to = sw_frame_new (fixed_pivot, sw_vec3_scale (fixed_axis, sign), fixed_arm);
          SwFrame motion = sw_frame_compose (&to, &back);

          self->overlay->motions[self->moving] = motion;
          if (sw_overlay_outlines_agree (self->overlay, contours[SW_SIDE_A], contours[SW_SIDE_B]))
            g_array_append_val (motions, motion);
        }
    }
  return n_targets > 0;
}

/* In the middle of @wall, half way down: x runs with it, or against it if @flipped, and y into the outline.
 */
static SwFrame
get_wall_frame (const SwFeature *contour, const SwSegment *wall, gboolean flipped)
{
  const SwFrame *frame = &contour->cut.frame;
  SwVec2 along = sw_vec2_scale (sw_segment_get_tangent (wall, 0.5), flipped ? -1 : 1);

  return sw_frame_new (sw_frame_lift (frame, sw_segment_get_point (wall, 0.5), fmax (contour->depth / 2, 0)),
                       sw_vec3_scale (frame->z, flipped ? -1 : 1),
                       sw_frame_direction_to_world (frame, sw_vec3 (along.x, along.y, 0)));
}

/* An outline may fit its stock in several ways, so its longest wall is laid on each of that length. */
static void
add_wall_turns (const Aligner *self, const SwFeature *const contours[2], GArray *motions)
{
  const SwOutline *own = &contours[self->moving]->cut.outline, *fixed = &contours[self->fixed]->cut.outline;
  const SwSegment *longest = own->segments;
  guint n_targets = 0;
  SwFrame back;

  if (own->n_segments < 2)
    return;
  for (guint32 i = 1; i < own->n_segments; i++)
    if (sw_segment_get_length (&own->segments[i]) > sw_segment_get_length (longest))
      longest = &own->segments[i];
  back = get_wall_frame (contours[self->moving], longest, FALSE);
  back = sw_frame_invert (&back);

  for (guint32 i = 0; i < 2 * fixed->n_segments && n_targets < MOST_TARGETS; i++)
    if (fabs (sw_segment_get_length (&fixed->segments[i / 2]) - sw_segment_get_length (longest))
        <= SW_TOLERANCE_COMPARE)
      {
        SwFrame to = get_wall_frame (contours[self->fixed], &fixed->segments[i / 2], i % 2);
        SwFrame motion = sw_frame_compose (&to, &back);

        n_targets++;
        self->overlay->motions[self->moving] = motion;
        if (sw_overlay_outlines_agree (self->overlay, contours[SW_SIDE_A], contours[SW_SIDE_B]))
          g_array_append_val (motions, motion);
      }
}

static void
list_turning_motions (const Aligner *self, GArray *motions)
{
  const SwFeature *const contours[] = { find_contour (self->overlay->parts[SW_SIDE_A]),
                                        find_contour (self->overlay->parts[SW_SIDE_B]) };
  const SwPart *part = self->overlay->parts[self->moving];
  guint n_levers = 0;

  if (contours[0] == NULL || contours[1] == NULL || contours[0]->shape != contours[1]->shape)
    return;

  for (guint32 i = 0; i < MIN (part->n_features, FEWEST_WITNESSES) && n_levers < MOST_LEVERS; i++)
    n_levers += add_turns (self, contours, &part->features[self->witnesses[i]], motions);
  add_wall_turns (self, contours, motions);
}

gboolean
sw_overlay_align (SwOverlay *self, const SwProgress *progress, GError **error)
{
  int fixed = self->flat[SW_SIDE_B] && !self->flat[SW_SIDE_A] ? SW_SIDE_B : SW_SIDE_A;

  self->motions[SW_SIDE_A] = self->motions[SW_SIDE_B] = SW_FRAME_WORLD;

  g_autoptr (SwPointTree) tree = index_anchors (self, fixed);
  g_autofree guint32 *witnesses = order_by_rarity (self->parts[!fixed]);
  g_autoptr (GArray) motions = g_array_new (FALSE, FALSE, sizeof (SwFrame));
  Aligner aligner = { self, fixed, !fixed, witnesses, tree, SW_FRAME_WORLD, INFINITY };
  SwProgress by_stock = sw_progress_part (progress, 0, 0.4),
             by_outline = sw_progress_part (progress, 0.4, 0.8),
             by_faces = sw_progress_part (progress, 0.8, 1);

  list_stock_motions (&aligner, motions);
  if (!try_motions (&aligner, motions, &by_stock, error))
    return FALSE;

  if (aligner.best_cost > 0)
    {
      g_array_append_val (g_array_set_size (motions, 0), aligner.best);
      list_turning_motions (&aligner, motions);
      if (motions->len > 1 && !try_motions (&aligner, motions, &by_outline, error))
        return FALSE;
      list_stock_motions (&aligner, motions);
    }

  self->motions[aligner.moving] = aligner.best;
  return self->skins == NULL || aligner.best_cost == 0
         || sw_skins_align (self->skins, motions, &by_faces, error);
}
