/* Each point is tried with pairs of its nearest neighbours: in line they seed a row, at a right angle a grid,
 * at equal distances a circle. A figure is followed only once, which keeps the search near-linear. */
#include "recognize/sw-pattern-search.h"

#define FEWEST_NEIGHBOURS 8
#define MOST_NEIGHBOURS 40
/* Any three points seed a skew lattice, so only the very nearest are tried. */
#define SKEW_NEIGHBOURS 3

typedef struct
{
  SwPatternType type;
  guint32 low, high; /* the two neighbours */
  guint32 earlier;   /* the same point's previous mark, or SW_NONE */
} Mark;

guint32
sw_pattern_count_neighbours (guint32 count)
{
  /* Few points afford all their pairs; the work stays level as they grow, until the floor is reached. */
  double affordable = MOST_NEIGHBOURS * sqrt (MOST_NEIGHBOURS / (double) count);

  return MIN (count - 1, (guint32) CLAMP (affordable, FEWEST_NEIGHBOURS, MOST_NEIGHBOURS));
}

void
sw_pattern_search_mark (SwPatternSearch *self, SwPatternType type, SwCorner corner)
{
  Mark mark = { type, MIN (corner.before, corner.after), MAX (corner.before, corner.after),
                self->last_marks[corner.at] };

  self->last_marks[corner.at] = self->marks->len;
  g_array_append_val (self->marks, mark);
}

gboolean
sw_pattern_search_is_marked (const SwPatternSearch *self, SwPatternType type, SwCorner corner)
{
  for (guint32 i = self->last_marks[corner.at]; i != SW_NONE;)
    {
      const Mark *mark = &g_array_index (self->marks, Mark, i);

      if (mark->type == type && mark->low == MIN (corner.before, corner.after)
          && mark->high == MAX (corner.before, corner.after))
        return TRUE;
      i = mark->earlier;
    }
  return FALSE;
}

void
sw_pattern_search_add (SwPatternSearch *self, SwCandidate candidate)
{
  GArray *members = self->context->members;

  candidate.first = members->len;
  candidate.count = self->chain->len;
  for (guint32 i = 0; i < candidate.count; i++)
    g_array_append_val (members, self->holes[sw_pattern_search_get_link (self, i)]);
  g_array_append_val (self->context->candidates, candidate);
  self->complete |= candidate.count == self->count;
}

static void
reverse_chain (SwPatternSearch *self)
{
  guint32 *links = &g_array_index (self->chain, guint32, 0);

  for (guint32 low = 0, high = self->chain->len - 1; low < high; low++, high--)
    {
      guint32 swapped = links[low];

      links[low] = links[high];
      links[high] = swapped;
    }
}

/* The mean step, so that rounding in one hole's place does not add up along the row. */
static SwVec3
get_chain_step (const SwPatternSearch *self)
{
  guint32 last = self->chain->len - 1;

  return sw_vec3_scale (
      sw_vec3_sub (sw_pattern_search_get_link_point (self, last), sw_pattern_search_get_link_point (self, 0)),
      1.0 / last);
}

static void
extend_row (SwPatternSearch *self)
{
  while (self->chain->len < self->count)
    {
      guint32 last = sw_pattern_search_get_link (self, self->chain->len - 1);
      SwVec3 place = sw_vec3_add (self->points[last], get_chain_step (self));
      guint32 next = sw_point_tree_find (self->tree, place, SW_TOLERANCE_PATTERN);

      if (next == SW_NONE || next == last)
        return;
      sw_pattern_search_mark (
          self, SW_PATTERN_ROW,
          (SwCorner){ sw_pattern_search_get_link (self, self->chain->len - 2), last, next });
      g_array_append_val (self->chain, next);
    }
}

/* Notes the row's first two points in @starts, unless that is NULL. */
static void
follow_row (SwPatternSearch *self, SwCorner corner, GArray *starts)
{
  guint32 seed[] = { corner.before, corner.at, corner.after };

  if (sw_pattern_search_is_marked (self, SW_PATTERN_ROW, corner))
    return;

  g_array_append_vals (g_array_set_size (self->chain, 0), seed, G_N_ELEMENTS (seed));
  extend_row (self);
  reverse_chain (self);
  extend_row (self);
  if (!sw_pattern_runs_forward (get_chain_step (self)))
    reverse_chain (self);
  sw_pattern_search_add (
      self, (SwCandidate){ .ground = SW_GROUND_ROW, .size = sw_vec3_length (get_chain_step (self)) });

  SwCorner start = { .at = sw_pattern_search_get_link (self, 0),
                     .after = sw_pattern_search_get_link (self, 1) };
  if (starts != NULL)
    g_array_append_val (starts, start);
}

/* The rows of a grid may lie so far apart that no point has a neighbour in the next one. */
static void
stack_rows (SwPatternSearch *self, GArray *starts)
{
  g_autofree SwVec3 *places = g_new (SwVec3, starts->len);

  for (guint i = 0; i < starts->len; i++)
    places[i] = self->points[g_array_index (starts, SwCorner, i).at];

  g_autoptr (SwPointTree) tree = sw_point_tree_new (places, starts->len);

  for (guint i = 0; i < starts->len && !self->complete; i++)
    {
      SwCorner corner = g_array_index (starts, SwCorner, i);
      SwVec3 step = sw_vec3_sub (self->points[corner.after], places[i]);
      SwNeighbour near[FEWEST_NEIGHBOURS];
      guint32 n_near = sw_point_tree_find_nearest (tree, places[i], INFINITY, G_N_ELEMENTS (near), near);

      for (guint32 k = 0; k < n_near; k++)
        {
          SwVec3 across = sw_vec3_sub (places[near[k].index], places[i]);

          corner.before = g_array_index (starts, SwCorner, near[k].index).at;
          if (sw_vec3_length (across) > sw_vec3_length (step) && sw_pattern_is_right_angle (step, across))
            {
              sw_pattern_search_lattice (self, corner, FALSE);
              break;
            }
        }
    }
}

static void
try_seeds (SwPatternSearch *self, guint32 at, GArray *row_starts)
{
  SwNeighbour near[MOST_NEIGHBOURS + 1];
  SwVec3 sides[MOST_NEIGHBOURS + 1];
  double lengths[MOST_NEIGHBOURS + 1];
  guint32 n_near = sw_point_tree_find_nearest (self->tree, self->points[at], INFINITY,
                                               sw_pattern_count_neighbours (self->count) + 1, near);

  for (guint32 j = 0; j < n_near && !self->complete; j++)
    {
      sides[j] = sw_vec3_sub (self->points[near[j].index], self->points[at]);
      lengths[j] = sqrt (near[j].squared_distance);
      for (guint32 i = 0; i < j && !self->complete; i++)
        {
          SwCorner corner = { near[i].index, at, near[j].index };
          gboolean equal = lengths[j] - lengths[i] <= SW_TOLERANCE_PATTERN;

          /* The point itself, or one so near that any figure would fit. */
          if (lengths[i] < 4 * SW_TOLERANCE_PATTERN)
            continue;

          if (self->radial)
            {
              if (equal)
                sw_pattern_search_even_circle (self, corner);
            }
          else if (equal && sw_vec3_length (sw_vec3_add (sides[i], sides[j])) <= SW_TOLERANCE_PATTERN)
            {
              /* Only a point's tightest row is stacked; the others skip over its holes. */
              follow_row (self, corner, g_steal_pointer (&row_starts));
            }
          else if (sw_pattern_is_right_angle (sides[i], sides[j]))
            sw_pattern_search_lattice (self, corner, FALSE);
          else
            {
              if (equal)
                sw_pattern_search_even_circle (self, corner);
              if (j <= SKEW_NEIGHBOURS)
                sw_pattern_search_lattice (self, corner, TRUE);
            }
        }
    }
}

gboolean
sw_pattern_search (SwPatternContext *context, const guint32 *holes, guint32 count, gboolean radial,
                   gboolean whole_kind, const SwProgress *progress, GError **error)
{
  g_autofree SwVec3 *points = g_new (SwVec3, count);
  g_autofree guint32 *last_marks = g_new (guint32, count);
  g_autofree guint32 *cell_of = g_new (guint32, count);
  g_autoptr (GArray) marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) row_starts = g_array_new (FALSE, FALSE, sizeof (SwCorner));

  for (guint32 i = 0; i < count; i++)
    {
      points[i] = context->part->features[holes[i]].position;
      last_marks[i] = cell_of[i] = SW_NONE;
    }

  g_autoptr (SwPointTree) tree = sw_point_tree_new (points, count);
  SwPatternSearch self = { context,    holes, count, radial,  points, tree,
                           last_marks, marks, chain, cell_of, FALSE };

  if (!radial)
    sw_pattern_search_drawn_circles (&self);
  /* A drawn axis is weaker ground than even spacing, which may yet be found. */
  self.complete = FALSE;

  for (guint32 at = 0; at < count && !self.complete; at++)
    {
      if (at % 256 == 0 && !sw_progress_step (progress, 0, error))
        return FALSE;
      try_seeds (&self, at, row_starts);
    }

  stack_rows (&self, row_starts);
  if (whole_kind && !self.complete)
    sw_pattern_search_whole_circle (&self);
  return TRUE;
}
