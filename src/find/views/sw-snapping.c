#include "find/views/sw-snapping.h"

#include "find/views/sw-sheet-geometry.h"
#include "geometry/sw-box-tree.h"

#define RADII 3
/* A line is level only if it is this many times longer than it is out. */
#define FLATTEST_SLOPE 20
/* In a drawing whose lines miss each other, a size that is as near to a multiple of this is that multiple. */
#define ROUND_SIZE 0.05

/* A place along one of the body's axes, or a radius, and the range of drawn values that mean it. */
typedef struct
{
  SwRange drawn;
  double value, weight;
  gboolean pinned; /* an arc has been fitted to it */
} Level;

typedef struct
{
  GArray *levels[4]; /* for each axis, and for the radii */
  double tolerance;
  gboolean noisy;
  SwArena *arena;
} Snapper;

/* How a view's x or y runs in the body. */
typedef struct
{
  int axis; /* -1 if along none */
  double sign, origin;
} Ruler;

typedef struct
{
  const SwSegment *arc;
  Ruler rulers[2];
} PlacedArc;

static void
get_rulers (const SwFrame *frame, Ruler rulers[2])
{
  for (int k = 0; k < 2; k++)
    {
      SwVec3 direction = k == 0 ? frame->x : frame->y;

      rulers[k] = (Ruler){ -1, 1, 0 };
      for (int axis = 0; axis < 3; axis++)
        if (sw_vec3_is_parallel (direction, sw_vec3_axis (axis)))
          rulers[k] =
              (Ruler){ axis, copysign (1, sw_vec3_get (direction, axis)), sw_vec3_get (frame->origin, axis) };
    }
}

static void
vote (Snapper *self, const Ruler *ruler, double local, double weight)
{
  double value = ruler->origin + ruler->sign * local;
  Level level = { { value, value }, value, weight, FALSE };

  if (ruler->axis >= 0)
    g_array_append_val (self->levels[ruler->axis], level);
}

/* Whether the coordinate @k hardly changes along the line. */
static gboolean
is_constant (const Snapper *self, const SwSegment *line, int k)
{
  SwVec2 span = sw_vec2_sub (line->end, line->start);
  double out = fabs (sw_vec2_get (span, k));

  return !sw_segment_is_arc (line) && out <= self->tolerance
         && FLATTEST_SLOPE * out < fabs (sw_vec2_get (span, !k));
}

static gboolean
is_true_arc (const SwSegment *segment)
{
  return sw_segment_is_arc (segment) && !segment->fitted;
}

/* Whether the arc goes as far as its circle does, on this @side of coordinate @k. */
static gboolean
reaches_extreme (const Snapper *self, const SwSegment *arc, int k, int side)
{
  SwVec2 extreme = sw_vec2_step (arc->centre, sw_vec2 (k == 0, k == 1), side * arc->radius);

  return sw_segment_get_distance (arc, extreme) <= 2 * self->tolerance;
}

/* Long lines and arcs fix a place best. */
static void
vote_for_segment (Snapper *self, const Ruler rulers[2], const SwSegment *segment)
{
  double length = sw_segment_get_length (segment);

  for (int k = 0; k < 2; k++)
    if (is_constant (self, segment, k))
      vote (self, &rulers[k], sw_vec2_get (sw_segment_get_point (segment, 0.5), k), length);
    else if (is_true_arc (segment))
      {
        vote (self, &rulers[k], sw_vec2_get (segment->centre, k), length);
        for (int side = -1; side <= 1; side += 2)
          if (reaches_extreme (self, segment, k, side))
            vote (self, &rulers[k], sw_vec2_get (segment->centre, k) + side * segment->radius, length);
      }
  if (is_true_arc (segment))
    vote (self, &(Ruler){ RADII, 1, 0 }, segment->radius, length);
}

static int
compare_levels (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const Level *) first)->value, &((const Level *) second)->value);
}

/* The votes from @first to @end become one level at their median, which an exact majority decides alone. They
 * are parted at the widest gap while they spread too far for that. */
static void
merge_votes (const Snapper *self, const Level *first, const Level *end, GArray *levels)
{
  Level level = { .drawn = { first->value, end[-1].value } };
  double below = 0;

  if (level.drawn.to - level.drawn.from > 2 * self->tolerance)
    {
      const Level *from = first + (end - first + 3) / 4, *widest = from;

      for (const Level *next = from; next < end - (end - first) / 4; next++)
        if (next->value - next[-1].value > widest->value - widest[-1].value)
          widest = next;
      merge_votes (self, first, widest, levels);
      merge_votes (self, widest, end, levels);
      return;
    }

  for (const Level *next = first; next < end; next++)
    level.weight += next->weight;
  for (const Level *next = first; next < end && below <= level.weight / 2; next++)
    {
      level.value = next->value;
      below += next->weight;
    }
  g_array_append_val (levels, level);
}

static void
count_votes (Snapper *self, int axis)
{
  g_autoptr (GArray) votes = g_steal_pointer (&self->levels[axis]);
  const Level *all;

  self->levels[axis] = sw_array_of (Level);
  g_array_sort (votes, compare_levels);
  all = (const Level *) (gconstpointer) votes->data;
  for (guint32 first = 0, end; first < votes->len; first = end)
    {
      for (end = first + 1; end < votes->len && all[end].value - all[end - 1].value <= self->tolerance; end++)
        continue;
      merge_votes (self, all + first, all + end, self->levels[axis]);
    }
}

static void
round_levels (const Snapper *self, GArray *levels)
{
  for (guint32 i = 1; i < levels->len; i++)
    {
      double datum = sw_array_at (levels, Level, 0)->value, *value = &sw_array_at (levels, Level, i)->value;
      double rounded = datum + ROUND_SIZE * round ((*value - datum) / ROUND_SIZE);

      *value = fabs (rounded - *value) <= MIN (self->tolerance, ROUND_SIZE / 8) ? rounded : *value;
    }
}

/* The nearest level within the tolerance, or NULL. */
static Level *
find_level (const Snapper *self, const Ruler *ruler, double local)
{
  GArray *levels = ruler->axis >= 0 ? self->levels[ruler->axis] : NULL;
  double value = ruler->origin + ruler->sign * local, least = self->tolerance;
  guint32 low = 0, high = levels != NULL ? levels->len : 0, count = high;
  Level *nearest = NULL;

  while (low < high)
    if (sw_array_at (levels, Level, (low + high) / 2)->drawn.to < value)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;

  for (guint32 i = MAX (low, 1) - 1; i <= low && i < count; i++)
    {
      Level *level = sw_array_at (levels, Level, i);
      double distance = MAX (level->drawn.from - value, value - level->drawn.to);

      if (distance <= least)
        {
          nearest = level;
          least = distance;
        }
    }
  return nearest;
}

static double
snap_value (const Snapper *self, const Ruler *ruler, double local)
{
  const Level *level = find_level (self, ruler, local);

  return level != NULL ? ruler->sign * (level->value - ruler->origin) : local;
}

static SwVec2
snap_point (const Snapper *self, const Ruler rulers[2], SwVec2 point)
{
  return sw_vec2 (snap_value (self, &rulers[0], point.x), snap_value (self, &rulers[1], point.y));
}

/* The level at which the arc touches this @side of coordinate @k, or NULL. */
static Level *
find_extreme (const Snapper *self, const PlacedArc *placed, int k, int side)
{
  return reaches_extreme (self, placed->arc, k, side) ? find_level (
             self, &placed->rulers[k], sw_vec2_get (placed->arc->centre, k) + side * placed->arc->radius)
                                                      : NULL;
}

/* What levels that are already pinned leave for the radius, or else its own level. */
static double
choose_radius (const Snapper *self, const PlacedArc *placed)
{
  for (int k = 0; k < 2; k++)
    {
      const Level *centre = find_level (self, &placed->rulers[k], sw_vec2_get (placed->arc->centre, k));
      const Level *low = find_extreme (self, placed, k, -1), *high = find_extreme (self, placed, k, 1);

      if (low != NULL && high != NULL && low != high && low->pinned && high->pinned)
        return fabs (high->value - low->value) / 2;
      for (int side = 0; side < 2 && centre != NULL && centre->pinned; side++)
        {
          const Level *extreme = side == 0 ? low : high;

          if (extreme != NULL && extreme != centre && extreme->pinned)
            return fabs (extreme->value - centre->value);
        }
    }
  return snap_value (self, &(Ruler){ RADII, 1, 0 }, placed->arc->radius);
}

static void
pin (Level *level, double value)
{
  if (level != NULL && !level->pinned)
    {
      level->value = value;
      level->pinned = TRUE;
    }
}

/* The lines that an arc touches, in this view or another, lie exactly a radius from its centre. */
static void
pin_arc (const Snapper *self, const PlacedArc *placed)
{
  double radius = choose_radius (self, placed);

  for (int k = 0; k < 2; k++)
    {
      Level *centre = find_level (self, &placed->rulers[k], sw_vec2_get (placed->arc->centre, k));
      double step = placed->rulers[k].sign * radius;

      if (centre == NULL)
        continue;
      for (int side = -1; side <= 1; side += 2)
        {
          const Level *extreme = find_extreme (self, placed, k, side);

          if (extreme != NULL && extreme->pinned)
            pin (centre, extreme->value - side * step);
        }
      centre->pinned = TRUE;
      for (int side = -1; side <= 1; side += 2)
        pin (find_extreme (self, placed, k, side), centre->value + side * step);
    }
}

static int
compare_arcs (gconstpointer first, gconstpointer second)
{
  double a = sw_segment_get_length (((const PlacedArc *) first)->arc),
         b = sw_segment_get_length (((const PlacedArc *) second)->arc);

  return sw_compare_doubles (&b, &a);
}

static void
gather_levels (Snapper *self, const SwPartView *views, guint32 n_views)
{
  g_autoptr (GArray) arcs = sw_array_of (PlacedArc);

  for (const SwPartView *view = views; view < views + n_views; view++)
    {
      PlacedArc placed;

      get_rulers (&view->frame, placed.rulers);
      for (const SwViewLine *line = view->lines; line < view->lines + view->n_lines; line++)
        if (line->style != SW_LINE_CENTRE && !line->symbol)
          {
            placed.arc = &line->segment;
            vote_for_segment (self, placed.rulers, placed.arc);
            g_array_append_vals (arcs, &placed, is_true_arc (placed.arc));
          }
    }

  for (int axis = 0; axis <= RADII; axis++)
    count_votes (self, axis);
  for (int axis = 0; axis < 3 && self->noisy; axis++)
    round_levels (self, self->levels[axis]);
  g_array_sort (arcs, compare_arcs);
  for (guint32 i = 0; i < arcs->len; i++)
    pin_arc (self, sw_array_at (arcs, PlacedArc, i));
}

/* The point of the circle that keeps the coordinate of @point along which the circle runs more nearly. */
static SwVec2
put_on_circle (const SwSegment *arc, SwVec2 point)
{
  SwVec2 out = sw_vec2_sub (point, arc->centre);
  double kept = MIN (MIN (fabs (out.x), fabs (out.y)), arc->radius);
  double other = sqrt (arc->radius * arc->radius - kept * kept);

  if (fabs (sw_vec2_length (out) - arc->radius) <= SW_TOLERANCE_POINT)
    return point;
  return sw_vec2_add (arc->centre, fabs (out.x) < fabs (out.y)
                                       ? sw_vec2 (copysign (kept, out.x), copysign (other, out.y))
                                       : sw_vec2 (copysign (other, out.x), copysign (kept, out.y)));
}

/* A cone's short lines fix its angle poorly, so a tool's angle is taken where they allow it. The @tip then
 * moves along the one coordinate that no level fixes. */
static SwVec2
true_cone (const Snapper *self, const Ruler rulers[2], SwVec2 base, SwVec2 tip)
{
  static const double usual[] = { 118, 90, 120, 82, 60, 135, 140, 100 };

  for (int k = 0; k < 2; k++)
    for (gsize i = 0; i < G_N_ELEMENTS (usual) && find_level (self, &rulers[k], sw_vec2_get (tip, k)) == NULL;
         i++)
      {
        SwVec2 span = sw_vec2_sub (tip, base);
        double drop =
            copysign (sw_vec2_get (span, !k) / tan (sw_radians (usual[i] / 2)), sw_vec2_get (span, k));

        if (fabs (drop - sw_vec2_get (span, k)) <= self->tolerance)
          return k == 0 ? sw_vec2 (base.x + drop, tip.y) : sw_vec2 (tip.x, base.y + drop);
      }
  return tip;
}

static SwSegment
snap_segment (const Snapper *self, const Ruler rulers[2], const SwSegment *segment)
{
  SwVec2 start = snap_point (self, rulers, segment->start), end = snap_point (self, rulers, segment->end);
  SwVec2 middle = snap_point (self, rulers, sw_segment_get_point (segment, 0.5));
  SwSegment snapped = *segment;

  if (is_constant (self, segment, 0))
    start.x = end.x = middle.x;
  else if (is_constant (self, segment, 1))
    start.y = end.y = middle.y;
  else if (segment->fitted)
    return snapped;
  else if (sw_segment_is_arc (segment))
    {
      snapped.centre = snap_point (self, rulers, segment->centre);
      snapped.radius = choose_radius (self, &(PlacedArc){ segment, { rulers[0], rulers[1] } });
      start = put_on_circle (&snapped, start);
      end = sw_segment_is_circle (segment) ? start : put_on_circle (&snapped, end);
    }
  else if (self->noisy)
    {
      end = true_cone (self, rulers, start, end);
      start = true_cone (self, rulers, end, start);
    }

  snapped = sw_segment_move_ends (&snapped, start, end);
  if (sw_segment_is_circle (segment))
    snapped.sweep = copysign (SW_TURN, segment->sweep);
  return snapped;
}

/* Where a line joins an arc, the arc's end holds for both. */
static SwOutline
snap_outline (const Snapper *self, const Ruler rulers[2], const SwOutline *outline)
{
  SwSegment *segments = sw_arena_new0 (self->arena, SwSegment, outline->n_segments);

  for (guint32 i = 0; i < outline->n_segments; i++)
    segments[i] = snap_segment (self, rulers, &outline->segments[i]);
  for (guint32 i = 0, first = 0; i < outline->n_segments; i++)
    {
      gboolean last =
          i + 1 == outline->n_segments
          || !sw_vec2_is_near (outline->segments[i].end, outline->segments[i + 1].start, self->tolerance);
      SwSegment *before = &segments[i], *after = &segments[last ? first : i + 1];

      if (sw_vec2_is_near (before->end, after->start, 2 * self->tolerance))
        {
          if (before->fitted || (is_true_arc (after) && !sw_segment_is_arc (before)))
            *before = sw_segment_move_ends (before, before->start, after->start);
          else
            *after = sw_segment_move_ends (after, before->end, after->end);
        }
      first = last ? i + 1 : first;
    }
  return (SwOutline){ segments, outline->n_segments };
}

/* An arc's end is fixed best, then that of a level or upright line, then that of any other line. */
static int
rank_ends (const SwSegment *segment)
{
  return is_true_arc (segment) ? 3 : sw_segment_get_axis (segment) >= 0 ? 2 : !segment->fitted;
}

static SwVec2
get_end (const SwViewLine *lines, guint32 end)
{
  return end % 2 == 0 ? lines[end / 2].segment.start : lines[end / 2].segment.end;
}

/* A level or upright line stays so. */
static void
move_end (SwSegment *segment, guint32 end, SwVec2 point)
{
  if (!sw_segment_is_arc (segment) && segment->start.x == segment->end.x)
    point.x = segment->start.x;
  else if (!sw_segment_is_arc (segment) && segment->start.y == segment->end.y)
    point.y = segment->start.y;
  *segment = sw_segment_move_ends (segment, end % 2 == 0 ? point : segment->start,
                                   end % 2 == 0 ? segment->end : point);
}

/* Ends that met in the lines as they are @drawn meet in the snapped @lines too, where the best of them lies.
 */
static void
weld_ends (const SwViewLine *drawn, SwViewLine *lines, guint32 n_lines, double reach)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) found = sw_array_of (guint32);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, 2 * n_lines);
  const SwBoxTree *tree;

  for (guint32 end = 0; end < 2 * n_lines; end++)
    boxes[end] = drawn[end / 2].style == SW_LINE_CENTRE || sw_segment_is_circle (&drawn[end / 2].segment)
                         || sw_segment_get_length (&drawn[end / 2].segment) <= 2 * reach
                     ? SW_BOX_EMPTY
                     : sw_box_between (get_end (drawn, end), get_end (drawn, end));
  tree = sw_box_tree_new (arena, boxes, 2 * n_lines);

  for (int rank = 3; rank >= 0; rank--)
    for (guint32 end = 0; end < 2 * n_lines; end++)
      if (!sw_box_is_empty (&boxes[end]) && rank_ends (&drawn[end / 2].segment) == rank)
        {
          sw_box_tree_find (tree, &boxes[end], reach, found);
          for (guint32 k = 0; k < found->len; k++)
            {
              guint32 other = g_array_index (found, guint32, k);

              if (!sw_box_is_empty (&boxes[other]) && !is_true_arc (&drawn[other / 2].segment))
                move_end (&lines[other / 2].segment, other, get_end (lines, end));
              boxes[other] = SW_BOX_EMPTY;
            }
        }
}

static void
snap_view (const Snapper *self, SwPartView *view)
{
  SwViewLine *lines = sw_arena_dup (self->arena, view->lines, view->n_lines);
  SwSection *sections = sw_arena_dup (self->arena, view->sections, view->n_sections);
  Ruler rulers[2], depth[2];

  get_rulers (&view->frame, rulers);
  get_rulers (&(SwFrame){ .origin = view->frame.origin, .x = view->frame.z }, depth);
  for (guint32 i = 0; i < view->n_lines; i++)
    lines[i].segment = snap_segment (self, rulers, &lines[i].segment);
  weld_ends (view->lines, lines, view->n_lines, self->tolerance);
  for (guint32 i = 0; i < view->n_sections; i++)
    sections[i] = (SwSection){ snap_outline (self, rulers, &sections[i].window),
                               snap_value (self, depth, sections[i].level) };

  view->lines = lines;
  view->sections = sections;
  view->silhouette = snap_outline (self, rulers, &view->silhouette);
  view->hatched = snap_outline (self, rulers, &view->hatched);
}

static SwVec3
snap_corner (const Snapper *self, SwVec3 corner)
{
  return sw_vec3 (snap_value (self, &(Ruler){ 0, 1, 0 }, corner.x),
                  snap_value (self, &(Ruler){ 1, 1, 0 }, corner.y),
                  snap_value (self, &(Ruler){ 2, 1, 0 }, corner.z));
}

void
sw_snap_views (SwPartView *views, guint32 n_views, SwBox *stock, double tolerance, gboolean noisy,
               SwArena *arena)
{
  Snapper self = { .tolerance = tolerance, .noisy = noisy, .arena = arena };

  for (int axis = 0; axis <= RADII; axis++)
    self.levels[axis] = sw_array_of (Level);

  gather_levels (&self, views, n_views);
  for (guint32 i = 0; i < n_views; i++)
    snap_view (&self, &views[i]);
  *stock = (SwBox){ snap_corner (&self, stock->min), snap_corner (&self, stock->max) };

  for (int axis = 0; axis <= RADII; axis++)
    g_array_unref (self.levels[axis]);
}
