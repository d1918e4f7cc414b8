#include "find/views/sw-depths.h"

#define GAP SW_TOLERANCE_SHEET_GAP
#define MOST_SLOPE_PIECES 16
/* A corner of a face counts fully if its wall is whole, and this much if only its foot is. */
#define PARTIAL_WALL_SCORE 0.6
#define LEAST_FACE_SCORE 0.55

/* The side views that are asked, all of which must agree. */
typedef struct
{
  const SwSight *sight;
  const SwSide *sides[SW_MOST_VIEWS];
  guint32 count;
  gboolean one_wall; /* a half section shows only one side of a bore */
} Jury;

/* All side views first; then without those that may leave things out; then, if they must, one by one. */
static guint32
list_juries (const SwSight *sight, gboolean round, Jury juries[SW_MOST_VIEWS + 2])
{
  Jury all = { .sight = sight }, full = { .sight = sight };
  guint32 count = 0;

  for (const SwSide *side = sight->sides; side < sight->sides + sight->n_sides; side++)
    {
      all.sides[all.count++] = side;
      if (sw_side_shows_all (side))
        full.sides[full.count++] = side;
    }

  if (all.count > 0)
    juries[count++] = all;
  if (full.count > 0 && full.count < all.count)
    juries[count++] = full;
  for (guint32 i = 0; i < all.count; i++)
    {
      gboolean section = all.sides[i]->view->figure->hatched;

      if ((all.count > 1 && (round || full.count == 0)) || (section && round))
        juries[count++] = (Jury){ sight, { all.sides[i] }, 1, section && round };
    }
  return count;
}

static void
intersect_runs (GArray *runs, GArray *others)
{
  guint32 count = runs->len;

  for (guint32 i = 0, k = 0; i < count && k < others->len;)
    {
      SwRange a = g_array_index (runs, SwRange, i), b = g_array_index (others, SwRange, k);
      SwRange common = { MAX (a.from, b.from), MIN (a.to, b.to) };

      if (common.to - common.from > GAP)
        g_array_append_val (runs, common);
      if (a.to < b.to)
        i++;
      else
        k++;
    }
  g_array_remove_range (runs, 0, count);
}

/* The depths over which every side has lines at both edges of @box. */
static GArray *
find_walls (const Jury *self, const SwBox *box)
{
  g_autoptr (GArray) others = sw_array_of (SwRange);
  GArray *runs = sw_array_of (SwRange);

  for (guint32 i = 0; i < 2 * self->count; i++)
    {
      SwRange span = sw_side_get_span (self->sides[i / 2], box);
      GArray *into = i == 0 || self->one_wall ? runs : g_array_set_size (others, 0);

      sw_sight_add_runs (self->sight, self->sides[i / 2], i % 2 == 0 ? span.from : span.to, into);
      sw_ranges_merge (into, GAP);
      if (into != runs)
        intersect_runs (runs, others);
    }
  return runs;
}

static const SwRange *
find_run_at (GArray *runs, double depth)
{
  for (guint32 i = 0; i < runs->len; i++)
    if (sw_array_at (runs, SwRange, i)->from <= depth && sw_array_at (runs, SwRange, i)->to >= depth)
      return sw_array_at (runs, SwRange, i);
  return NULL;
}

/* A section shows no line where a narrower bore goes on, so there a shoulder on either side will do. */
static gboolean
has_floor (const Jury *self, const SwContour *contour, double depth, double inset)
{
  for (guint32 i = 0; i < self->count; i++)
    {
      SwRange span = sw_side_get_span (self->sides[i], &contour->ring.box);
      double width =
          contour->radius - inset - (contour->next_inner != NULL ? contour->next_inner->radius : 0);

      span = (SwRange){ span.from + inset, span.to - inset };
      if (!sw_sight_has_level (self->sight, self->sides[i], span, depth, FALSE)
          && !((self->one_wall || contour->next_inner != NULL) && width > GAP
               && sw_sight_has_level (self->sight, self->sides[i], (SwRange){ span.from, span.from + width },
                                      depth, FALSE)
                          + sw_sight_has_level (self->sight, self->sides[i],
                                                (SwRange){ span.to - width, span.to }, depth, FALSE)
                      >= (self->one_wall ? 1 : 2)))
        return FALSE;
    }
  return TRUE;
}

/* Appends the slopes that leave the place @from, in the directions @way along u and the depth. A line is
 * followed through its pieces, but no farther in than @limit. */
static void
add_slopes (const SwSight *sight, const SwSide *side, SwVec2 from, SwVec2 way, double limit, GArray *slopes)
{
  SwVec2 point = sw_side_to_sheet (side, from.x, from.y);
  g_autoptr (GArray) found = sw_array_of (guint32);
  /* Mirroring or swapping one axis turns an arc the other way. */
  double sense = way.x * side->depth_sign * (side->depth_axis == 0 ? 1 : -1);

  sw_mark_index_find (&side->view->others, sight->survey, sw_box_between (point, point), GAP, found);
  for (guint32 i = 0; i < found->len; i++)
    {
      SwSegment segment = sight->survey->marks[g_array_index (found, guint32, i)].segment;
      SwSlope slope;

      if (sw_near_point (segment.end, point))
        segment = sw_segment_reverse (&segment);
      if (!sw_near_point (segment.start, point) || segment.fitted)
        continue;

      for (int piece = 0; piece < MOST_SLOPE_PIECES; piece++)
        {
          SwVec2 end = sw_side_from_sheet (side, segment.end), along = sw_segment_get_tangent (&segment, 0),
                 reached = segment.end;

          slope = (SwSlope){ (end.x - from.x) * way.x, (end.y - from.y) * way.y, segment.radius,
                             segment.sweep * sense };
          if (slope.inset <= GAP || slope.drop <= GAP || slope.inset > limit + GAP)
            break;
          g_array_append_val (slopes, slope);

          sw_mark_index_find (&side->view->others, sight->survey, sw_box_between (reached, reached), GAP,
                              sight->found);
          for (guint32 k = 0; k < 2 * sight->found->len && !sw_segment_is_arc (&segment); k++)
            {
              const SwSegment *next =
                  &sight->survey->marks[g_array_index (sight->found, guint32, k / 2)].segment;
              SwVec2 step = sw_vec2_sub (k % 2 == 0 ? next->end : next->start, reached);

              if (!sw_segment_is_arc (next) && sw_vec2_dot (step, along) > GAP
                  && sw_near (sw_vec2_cross (step, along), 0))
                segment.end = sw_vec2_add (reached, step);
            }
          if (sw_near_point (segment.end, reached))
            break;
        }
    }
}

/* The slopes from edge number @edge of the jury's spans, two to a side. */
static void
list_slopes (const Jury *self, guint32 edge, const SwContour *contour, double depth, double way,
             GArray *slopes)
{
  SwRange span = sw_side_get_span (self->sides[edge / 2], &contour->ring.box);

  add_slopes (self->sight, self->sides[edge / 2], sw_vec2 (edge % 2 == 0 ? span.from : span.to, depth),
              sw_vec2 (edge % 2 == 0 ? 1 : -1, way), (span.to - span.from) / 2, slopes);
}

/* A slope must lead somewhere: to the axis, to the next circle in, or to a floor. */
static gboolean
leads_somewhere (const Jury *self, const SwContour *contour, const SwSlope *slope, double depth)
{
  if (contour->kind == SW_CONTOUR_CIRCLE && sw_near (slope->inset, contour->radius))
    return TRUE;
  for (const SwContour *inner = contour->next_inner;
       inner != NULL && sw_survey_spend (self->sight->survey, 1); inner = inner->next_inner)
    if (sw_near (slope->inset, contour->radius - inner->radius))
      return TRUE;
  return has_floor (self, contour, depth, slope->inset);
}

/* The longest slope that closes in alike from all edges at @depth, deeper (@way is 1) or upwards (-1). */
static SwSlope
find_slope (const Jury *self, const SwContour *contour, double depth, double way)
{
  g_autoptr (GArray) slopes = NULL;
  g_autoptr (GArray) others = NULL;
  SwSlope best = { 0 };

  if (self->sides[0]->view->others.n_marks == 0)
    return best;

  slopes = sw_array_of (SwSlope);
  others = sw_array_of (SwSlope);
  for (guint32 edge = 0; edge <= (guint32) self->one_wall; edge++)
    list_slopes (self, edge, contour, depth, way, slopes);

  for (guint32 i = 0; i < slopes->len; i++)
    {
      SwSlope slope = g_array_index (slopes, SwSlope, i);
      gboolean agreed = slope.inset > best.inset + GAP;

      for (guint32 edge = 1; edge < 2 * self->count && agreed && !self->one_wall; edge++)
        {
          list_slopes (self, edge, contour, depth, way, g_array_set_size (others, 0));
          agreed = FALSE;
          for (guint32 k = 0; k < others->len; k++)
            agreed |= sw_near (sw_array_at (others, SwSlope, k)->inset, slope.inset)
                      && sw_near (sw_array_at (others, SwSlope, k)->drop, slope.drop);
        }
      if (agreed && leads_somewhere (self, contour, &slope, depth + way * slope.drop))
        best = slope;
    }
  return best;
}

static gboolean
find_closure (const Jury *self, const SwContour *contour, double depth, double way, SwDepths *depths)
{
  depths->slope = find_slope (self, contour, depth, way);
  return depths->slope.inset > 0 || has_floor (self, contour, depth, 0);
}

/* The deepest level strictly within @range that closes the contour; NAN if there is none. With @own, the line
 * must also end at the walls, as a floor does and a line that merely passes by does not. */
static double
find_floor_within (const Jury *self, const SwContour *contour, SwRange range, gboolean own)
{
  g_autoptr (GArray) levels = sw_array_of (double);
  SwRange span = sw_side_get_span (self->sides[0], &contour->ring.box);
  double deepest = NAN;

  if (range.to - range.from > 4 * GAP)
    sw_sight_add_levels (self->sight, self->sides[0], (span.from + span.to) / 2,
                         (SwRange){ range.from + 2 * GAP, range.to - 2 * GAP }, levels);
  for (guint32 i = 0; i < levels->len; i++)
    {
      double level = g_array_index (levels, double, i);
      gboolean passes = FALSE;

      for (guint32 k = 0; k < self->count && own && !passes; k++)
        {
          SwRange edges = sw_side_get_span (self->sides[k], &contour->ring.box);

          passes = sw_sight_has_level (self->sight, self->sides[k],
                                       (SwRange){ edges.from - 4 * GAP, edges.from }, level, FALSE)
                   || sw_sight_has_level (self->sight, self->sides[k],
                                          (SwRange){ edges.to, edges.to + 4 * GAP }, level, FALSE);
        }
      if (!passes && !(level <= deepest) && has_floor (self, contour, level, 0))
        deepest = level;
    }
  return deepest;
}

/* Follows the walls from @run on, across the gaps that other bores and openings leave in them. */
static gboolean
follow_walls (const Jury *self, const SwContour *contour, GArray *runs, const SwRange *run, double far,
              gboolean loose, SwDepths *depths)
{
  const SwRange *last = sw_array_at (runs, SwRange, runs->len - 1);
  SwRange first = { depths->from, MIN (run->to, far) };
  gboolean round = contour->kind == SW_CONTOUR_CIRCLE;

  for (;; run++)
    {
      gboolean opens =
          run->to >= far - GAP || sw_sight_is_air (self->sight, contour->inner_point, run->to + 2 * GAP);

      depths->to = MIN (run->to, far);
      if (opens && run < last && run[1].from < far - GAP
          && sw_sight_is_air (self->sight, contour->inner_point, run[1].from - 2 * GAP))
        continue;

      /* Around a narrower bore there must be a floor, whatever else lies in line with the walls. */
      depths->through = opens && contour->next_inner == NULL;
      if (depths->through || (!opens && find_closure (self, contour, run->to, 1, depths)))
        {
          depths->other_depth =
              fmax (0, find_floor_within (self, contour, (SwRange){ depths->from, depths->to }, TRUE));
          return TRUE;
        }
      if (opens || !round || run == last || run[1].from >= far - GAP)
        break;
    }

  first.to = find_floor_within (self, contour, first, FALSE);
  if (!isnan (first.to))
    {
      depths->to = first.to;
      find_closure (self, contour, first.to, 1, depths);
      return TRUE;
    }

  /* Walls that just stop have broken into something else. */
  depths->through = TRUE;
  return round && loose && contour->next_inner == NULL;
}

static gboolean
measure_sunk (const Jury *self, const SwContour *contour, GArray *runs, SwRange surfaces, gboolean loose,
              SwDepths *depths)
{
  const SwRange *run = find_run_at (runs, surfaces.from + 2 * GAP);

  *depths = (SwDepths){ .from = surfaces.from,
                        .to = surfaces.from,
                        .slope = find_slope (self, contour, surfaces.from, 1) };
  if (depths->slope.inset > 0 && (run == NULL || depths->slope.inset < contour->radius - GAP))
    return TRUE;

  depths->slope = (SwSlope){ 0 };
  for (guint32 i = 0; i < runs->len && run == NULL && loose; i++)
    {
      const SwRange *later = sw_array_at (runs, SwRange, i);

      if (later->from > surfaces.from && later->from < surfaces.to - GAP
          && (later->to < surfaces.to - GAP || !has_floor (self, contour, later->from, 0)
              || sw_sight_is_air (self->sight, contour->inner_point, later->from - 2 * GAP)
              || !sw_sight_is_air (self->sight, contour->inner_point, later->to + 2 * GAP)
              || sw_sight_has_level (self->sight, self->sides[0],
                                     sw_side_get_span (self->sides[0], &contour->ring.box), later->from,
                                     TRUE))
          && find_slope (self, contour, later->from, -1).inset == 0)
        {
          run = later;
          depths->from = run->from;
        }
    }
  return run != NULL && follow_walls (self, contour, runs, run, surfaces.to, loose, depths);
}

static gboolean
measure_standing (const Jury *self, const SwContour *contour, GArray *runs, double root, SwDepths *depths)
{
  const SwRange *run = find_run_at (runs, root - 2 * GAP);

  *depths = (SwDepths){ .from = run != NULL ? run->from : root, .to = root, .standing = TRUE };
  if (run != NULL)
    return find_closure (self, contour, run->from, -1, depths);

  /* A cone may stand on the face without any wall. */
  if (contour->next_inner != NULL && root > GAP)
    depths->slope = find_slope (self, contour, root, -1);
  return depths->slope.inset > 0 && depths->slope.inset < contour->radius - GAP;
}

static gboolean
has_visible_wall (const Jury *self, const SwContour *contour, double depth)
{
  for (guint32 i = 0; i < self->count; i++)
    {
      SwRange span = sw_side_get_span (self->sides[i], &contour->ring.box);

      if (sw_sight_has_visible_wall (self->sight, self->sides[i], span.from, depth)
          || sw_sight_has_visible_wall (self->sight, self->sides[i], span.to, depth))
        return TRUE;
    }
  return FALSE;
}

static gboolean
ask_jury (const Jury *self, const SwContour *contour, SwRange surfaces, gboolean loose, SwDepths *depths)
{
  g_autoptr (GArray) runs = find_walls (self, &contour->ring.box);
  SwDepths standing;
  gboolean stands = measure_standing (self, contour, runs, surfaces.from, &standing);

  /* Lines both above and below the surface belong to two features; only a boss shows its walls. */
  if (!(stands && has_visible_wall (self, contour, (standing.from + standing.to) / 2)) && !contour->shared
      && measure_sunk (self, contour, runs, surfaces, loose, depths))
    {
      depths->from_section = self->count == 1 && self->sides[0]->view->figure->hatched;
      return TRUE;
    }
  if (stands)
    *depths = standing;
  return stands;
}

gboolean
sw_measure_contour (const SwSight *sight, const SwContour *contour, SwRange surfaces, gboolean loose,
                    SwDepths *depths)
{
  Jury juries[SW_MOST_VIEWS + 2];
  guint32 count = list_juries (sight, contour->kind == SW_CONTOUR_CIRCLE, juries);

  for (guint32 i = 0; i < count; i++)
    if (ask_jury (&juries[i], contour, surfaces, loose, depths))
      return TRUE;
  return FALSE;
}

/* How well the corners of the contour's walls have lines between @surface and @level. */
static double
score_corners (const SwSight *sight, const SwSide *side, const SwOutline *outline, double surface,
               double level)
{
  g_autoptr (GArray) runs = sw_array_of (SwRange);
  double score = 0, way = level > surface ? 1 : -1;
  guint32 count = 0;

  for (guint32 i = 0; i < outline->n_segments; i++)
    {
      const SwSegment *before = &outline->segments[i],
                      *after = &outline->segments[(i + 1) % outline->n_segments];
      const SwRange *run;

      if ((before->open && after->open)
          || sw_vec2_dot (sw_segment_get_tangent (before, 1), sw_segment_get_tangent (after, 0))
                 > cos (sw_radians (5)))
        continue;

      sw_sight_add_runs (sight, side, sw_side_get_u (side, after->start), g_array_set_size (runs, 0));
      sw_ranges_merge (runs, GAP);
      run = find_run_at (runs, level - way * 2 * GAP);
      count++;
      if (run != NULL && run->from <= MIN (surface, level) + GAP && run->to >= MAX (surface, level) - GAP)
        score += 1;
      else if (run != NULL && sw_near (way > 0 ? run->to : run->from, level))
        score += PARTIAL_WALL_SCORE;
    }
  return count > 0 ? score / count : 0;
}

/* A floor that opens towards the reader of a side view is in plain sight there. */
static gboolean
is_hidden_wrongly (const SwSight *sight, const SwSide *side, const SwContour *contour, double level)
{
  const SwBox *bounds = &sight->view->figure->box;
  double front = MAX (sw_vec2_dot (sw_vec3_xy (bounds->min), side->towards_reader),
                      sw_vec2_dot (sw_vec3_xy (bounds->max), side->towards_reader));

  for (const SwSegment *edge = contour->outline.segments;
       edge < contour->outline.segments + contour->outline.n_segments; edge++)
    if (edge->open && sw_near (sw_vec2_dot (edge->start, side->towards_reader), front)
        && sw_near (sw_vec2_dot (edge->end, side->towards_reader), front) && !side->view->figure->hatched)
      {
        SwBox box = sw_box_between (edge->start, edge->end);

        return !sw_sight_has_level (sight, side, sw_side_get_span (side, &box), level, TRUE);
      }
  return FALSE;
}

static double
score_face (const Jury *self, const SwContour *contour, double surface, double level)
{
  double worst = has_floor (self, contour, level, 0);

  for (guint32 i = 0; i < self->count && worst >= LEAST_FACE_SCORE; i++)
    worst =
        is_hidden_wrongly (self->sight, self->sides[i], contour, level)
            ? 0
            : fmin (worst, score_corners (self->sight, self->sides[i], &contour->outline, surface, level));
  return worst;
}

gboolean
sw_measure_face (const SwSight *sight, const SwContour *contour, SwRange surfaces, SwDepths *depths)
{
  g_autoptr (GArray) levels = sw_array_of (double);
  Jury juries[SW_MOST_VIEWS + 2];
  guint32 count = list_juries (sight, FALSE, juries);
  double best = NAN, best_score = LEAST_FACE_SCORE;

  for (const Jury *jury = juries; jury < juries + count && isnan (best); jury++)
    {
      sw_sight_add_levels (sight, jury->sides[0], sw_side_get_u (jury->sides[0], contour->inner_point),
                           (SwRange){ 0, surfaces.to - 2 * GAP }, g_array_set_size (levels, 0));
      for (guint32 i = 0; i < levels->len; i++)
        {
          double level = g_array_index (levels, double, i);
          double score =
              fabs (level - surfaces.from) <= 2 * GAP ? 0 : score_face (jury, contour, surfaces.from, level);

          if (score > best_score
              || (score == best_score && fabs (level - surfaces.from) > fabs (best - surfaces.from)))
            {
              best = level;
              best_score = score;
            }
        }
    }

  *depths = (SwDepths){ .from = MIN (best, surfaces.from),
                        .to = MAX (best, surfaces.from),
                        .standing = best < surfaces.from };
  return !isnan (best);
}

double
sw_measure_wall_start (const SwSight *sight, const SwBox *box)
{
  g_autoptr (GArray) runs = sw_array_of (SwRange);

  for (const SwSide *side = sight->sides; side < sight->sides + sight->n_sides; side++)
    {
      sw_sight_add_runs (sight, side, sw_side_get_span (side, box).from, runs);
      sw_sight_add_runs (sight, side, sw_side_get_span (side, box).to, runs);
    }
  sw_ranges_merge (runs, GAP);
  return runs->len > 0 ? sw_array_at (runs, SwRange, 0)->from : NAN;
}

SwSlope
sw_measure_rise (const SwSight *sight, const SwContour *contour, double depth)
{
  Jury juries[SW_MOST_VIEWS + 2];

  return list_juries (sight, FALSE, juries) > 0 ? find_slope (&juries[0], contour, depth, -1)
                                                : (SwSlope){ 0 };
}

double
sw_measure_run (const SwSight *sight, SwVec2 centre, double radius, double mouth)
{
  SwBox box = sw_box_between (sw_vec2_sub (centre, sw_vec2 (radius, radius)),
                              sw_vec2_add (centre, sw_vec2 (radius, radius)));
  Jury juries[SW_MOST_VIEWS + 2];
  guint32 count = list_juries (sight, TRUE, juries);

  for (guint32 i = 0; i < count; i++)
    {
      g_autoptr (GArray) runs = find_walls (&juries[i], &box);
      const SwRange *run = find_run_at (runs, mouth + 2 * GAP);

      if (run != NULL)
        return run->to;
    }
  return NAN;
}
