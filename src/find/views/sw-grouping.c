#include "find/views/sw-grouping.h"

/* Views are out of line by at most this share of their common size, unless no other is to be had. */
#define MOST_MISALIGNMENT 0.5
#define MOST_STRAY_SEARCHES 4
/* A bare rectangle passes for an edge view if it is no thicker than this share of the plan. */
#define EDGE_VIEW_SHARE 0.4
/* Beside a drawn part, a figure with less than this share of its area is a symbol. */
#define SIZEABLE_SHARE 0.02
#define DIMENSIONED_WEIGHT 1000
#define SEVERAL_VIEWS_WEIGHT 20
#define UNLIKELY_WEIGHT 1e-3

typedef struct
{
  SwSurvey *survey;
  GPtrArray *figures;
  const SwBoxTree *tree;
  guint8 *taken;
  GArray *found;
  gboolean drafted;
} Linker;

static gboolean
has_extent (const SwFigure *figure, int axis, double size)
{
  return sw_is_same_size (sw_box_get_extent (&figure->box, axis), size);
}

static gboolean
is_congruent (const SwFigure *a, const SwFigure *b)
{
  return has_extent (a, 0, sw_box_get_extent (&b->box, 0))
         && has_extent (a, 1, sw_box_get_extent (&b->box, 1));
}

static gboolean
is_copy (const SwFigure *a, const SwFigure *b)
{
  return is_congruent (a, b) && a->marks->len == b->marks->len && a->has_hidden == b->has_hidden
         && a->hatched == b->hatched;
}

gboolean
sw_is_edge_view (const SwFigure *figure, const SwFigure *plan)
{
  return figure->inner->len == 0 && !figure->has_text && sw_ring_is_rectangle (&figure->silhouette->outer)
         && MIN (sw_box_get_extent (&figure->box, 0), sw_box_get_extent (&figure->box, 1))
                <= EDGE_VIEW_SHARE
                       * MIN (sw_box_get_extent (&plan->box, 0), sw_box_get_extent (&plan->box, 1));
}

/* Two profiles of one height could always be views of some solid, so the test alone cannot part them. They
 * are proposed only if one of them would make no sense to a cutter, or the sheet is not for one. */
static gboolean
may_be_pair (const Linker *self, const SwFigure *first, const SwFigure *second, gboolean in_line)
{
  if (first->round && second->round)
    return FALSE;
  if (is_copy (first, second))
    return in_line && first->has_hidden && first->inner->len <= 1;
  if (sw_is_edge_view (second, first))
    return in_line || self->drafted || second->has_hidden;
  return (sw_figure_shows_depth (first) || sw_figure_shows_depth (second))
             ? in_line || self->drafted
             : in_line && self->drafted && !is_congruent (first, second);
}

static gboolean
is_free (const Linker *self, const SwLayout *layout, guint32 index)
{
  const SwFigure *figure = self->figures->pdata[index];

  return !self->taken[index] && !figure->pictorial && !figure->table
         && (figure->label == NULL || figure->label->of_section)
         && sw_layout_find (layout, figure) == SW_NONE;
}

/* The size of the part along the line of sight of view @index. */
static double
get_depth (const SwLayout *layout, guint32 index)
{
  SwVec3 z = layout->views[index].frame.z;

  return layout->size[fabs (z.x) > 0.5 ? 0 : fabs (z.y) > 0.5 ? 1 : 2];
}

/* The nearest figure that continues @layout from its view @from; those that are in line come first. */
static guint32
find_neighbour (Linker *self, const SwLayout *layout, guint32 from, int axis, int sign)
{
  const SwFigure *figure = layout->views[from].figure;
  double depth = get_depth (layout, from), shared = sw_box_get_extent (&figure->box, !axis), least = INFINITY;
  SwVec3 centre = sw_box_get_centre (&figure->box);
  SwVec2 ahead = axis == 0 ? sw_vec2 (sign, 0) : sw_vec2 (0, sign);
  guint32 best = SW_NONE;

  sw_survey_find (self->survey, self->tree,
                  sw_box_between (sw_vec3_xy (centre), sw_vec2_step (sw_vec3_xy (centre), ahead, G_MAXFLOAT)),
                  0, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      guint32 index = g_array_index (self->found, guint32, k);
      const SwFigure *other = self->figures->pdata[index];
      SwVec3 shift = sw_vec3_sub (sw_box_get_centre (&other->box), centre);
      double aside = fabs (sw_vec3_get (shift, !axis));
      gboolean in_line = sw_is_same_size (shared + aside, shared);
      double distance = fabs (sw_vec3_get (shift, axis)) * (in_line ? 1 : 1000);

      if (distance < least && aside <= MOST_MISALIGNMENT * shared && has_extent (other, !axis, shared)
          && is_free (self, layout, index) && !sw_box_meets (&figure->box, &other->box, 0)
          && (isnan (depth) ? may_be_pair (self, figure, other, in_line) : has_extent (other, axis, depth)))
        {
          best = index;
          least = distance;
        }
    }
  return best;
}

/* The last view is wrong if it repeats another, or is a section that its cutting line does not allow. */
static gboolean
is_last_view_new (const SwLayout *layout)
{
  const SwPlacedView *last = &layout->views[layout->n_views - 1];
  SwCuttingPlane plane = { 0 };

  if (last->figure->label != NULL && sw_layout_get_cutting_plane (layout, last->figure, &plane))
    return sw_vec3_is_parallel (plane.frame.z, last->frame.z);
  for (const SwPlacedView *view = layout->views; view < last && !last->figure->hatched; view++)
    if (!view->figure->hatched && sw_vec3_is_same_direction (view->frame.z, last->frame.z))
      return FALSE;
  return TRUE;
}

static void
add_view (const Linker *self, SwLayout *layout, guint32 from, guint32 index, int axis, int sign)
{
  SwPlacedView view = sw_placed_view_new (self->figures->pdata[index], SW_PLACED_IN_LINE);
  SwLayout longer = *layout;

  view.neighbour = from;
  view.shift_axis = axis;
  view.shift_sign = sign;
  sw_layout_add (&longer, view);
  if (is_last_view_new (&longer))
    *layout = longer;
}

/* Up, down, right and left are ways 0 to 3. */
static void
add_neighbour (Linker *self, SwLayout *layout, guint32 from, int way)
{
  int axis = way < 2, sign = way % 2 == 0 ? 1 : -1;
  guint32 index = layout->n_views < SW_MOST_VIEWS ? find_neighbour (self, layout, from, axis, sign) : SW_NONE;

  if (index != SW_NONE)
    add_view (self, layout, from, index, axis, sign);
}

/* Where room is short, a side view is moved right out of line; only its size still tells. */
static void
add_stray_view (Linker *self, SwLayout *layout)
{
  const SwFigure *first = layout->views[0].figure;

  for (guint32 i = 0; i < 2 * self->figures->len && layout->n_views == 1; i++)
    {
      const SwFigure *other = self->figures->pdata[i / 2];
      int axis = i % 2;
      double shift =
          sw_vec3_get (sw_vec3_sub (sw_box_get_centre (&other->box), sw_box_get_centre (&first->box)), axis);

      if (is_free (self, layout, i / 2) && other->label == NULL && !is_congruent (first, other)
          && sw_near (sw_box_get_extent (&first->box, !axis), sw_box_get_extent (&other->box, !axis))
          && may_be_pair (self, first, other, FALSE))
        add_view (self, layout, 0, i / 2, axis, shift < 0 ? -1 : 1);
    }
}

static void
add_all_neighbours (Linker *self, SwLayout *layout)
{
  for (guint32 from = 0; from < layout->n_views && layout->n_views > 1; from++)
    for (int way = 0; way < 4; way++)
      add_neighbour (self, layout, from, way);
}

/* A figure of the very same size is more often another part than a view of a cube. */
static double
rate_layout (const SwLayout *layout)
{
  return layout->n_views
         - (layout->n_views > 1 && is_congruent (layout->views[0].figure, layout->views[1].figure) ? 0.5 : 0);
}

/* The second view fixes the depth, so each is tried, and the one that brings in most others stays. */
static SwLayout
grow_layout (Linker *self, const SwFigure *first, gboolean far_too)
{
  SwLayout best = sw_layout_new (first);

  for (int way = 0; way < 4; way++)
    {
      SwLayout layout = sw_layout_new (first);

      add_neighbour (self, &layout, 0, way);
      add_all_neighbours (self, &layout);
      if (rate_layout (&layout) > rate_layout (&best))
        best = layout;
    }
  if (best.n_views == 1 && far_too)
    {
      add_stray_view (self, &best);
      add_all_neighbours (self, &best);
    }
  return best;
}

static gboolean
is_unlikely_part (const SwLayout *layout)
{
  const SwFigure *figure = layout->views[0].figure;

  return layout->n_views == 1
         && (figure->pictorial || figure->table || figure->label != NULL
             || (figure->hatched && figure->round_axis < 0)
             || (figure->off_sheet && layout->n_dimensions == 0)
             || (figure->has_text && figure->inner->len == 0 && layout->n_dimensions == 0
                 && figure->round_axis < 0 && sw_ring_is_rectangle (&figure->silhouette->outer)));
}

static int
compare_layouts (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const SwLayout *) first)->weight, &((const SwLayout *) second)->weight);
}

/* Of equal ones, the first to be proposed ends up last. */
static void
add_layouts (GArray *layouts, GArray *proposed)
{
  for (guint32 i = proposed->len; i-- > 0;)
    {
      SwLayout *layout = sw_array_at (proposed, SwLayout, i);

      layout->weight = layout->size[0] * layout->size[1] * (layout->n_dimensions > 0 ? DIMENSIONED_WEIGHT : 1)
                       * (layout->n_views > 1 ? SEVERAL_VIEWS_WEIGHT : 1)
                       * (is_unlikely_part (layout) ? UNLIKELY_WEIGHT : 1);
      g_array_append_vals (layouts, layout, 1);
    }
  g_array_sort (layouts, compare_layouts);
}

void
sw_propose_singles (GPtrArray *figures, GArray *layouts)
{
  g_autoptr (GArray) proposed = sw_array_of (SwLayout);

  for (guint32 i = 0; i < figures->len; i++)
    {
      SwLayout layout = sw_layout_new (figures->pdata[i]);

      g_array_append_val (proposed, layout);
    }
  add_layouts (layouts, proposed);
}

void
sw_propose_layouts (SwSurvey *survey, GPtrArray *figures, gboolean drafted, GArray *layouts)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, figures->len + 1);
  g_autofree guint8 *taken = g_new0 (guint8, figures->len + 1);
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) proposed = sw_array_of (SwLayout);
  Linker self = { survey, figures, NULL, taken, found, drafted };

  for (guint32 i = 0; i < figures->len; i++)
    boxes[i] = ((const SwFigure *) figures->pdata[i])->box;
  self.tree = sw_box_tree_new (survey->arena, boxes, figures->len);

  /* A labelled section is found from the view that it is cut from. */
  for (int labelled = 0; labelled < 2; labelled++)
    for (guint32 i = 0; i < figures->len; i++)
      {
        const SwFigure *figure = figures->pdata[i];
        SwLayout layout;

        if (taken[i] || (!labelled && (figure->label != NULL || figure->pictorial || figure->table)))
          continue;
        layout = labelled ? sw_layout_new (figure)
                          : grow_layout (&self, figure, drafted && proposed->len < MOST_STRAY_SEARCHES);
        taken[i] = TRUE;
        for (guint32 k = 1, index; k < layout.n_views; k++)
          if (g_ptr_array_find (figures, layout.views[k].figure, &index))
            taken[index] = TRUE;
        g_array_append_val (proposed, layout);
      }
  add_layouts (layouts, proposed);
}

static gboolean
is_sizeable (const SwFigure *figure, const SwLayout *main_part)
{
  return sw_box_get_area (&figure->box) >= SIZEABLE_SHARE * main_part->size[0] * main_part->size[1];
}

static gboolean
shares_a_size (const SwFigure *figure, const SwLayout *layout)
{
  for (int axis = 0; axis < 3; axis++)
    if (has_extent (figure, 0, layout->size[axis]) || has_extent (figure, 1, layout->size[axis]))
      return TRUE;
  return FALSE;
}

/* Beside a part in several views, a lone figure is rather one more of them, unless it is dimensioned apart.
 */
gboolean
sw_is_further_part (const SwLayout *layout, const SwLayout *main_part, gboolean drafted)
{
  const SwFigure *figure = layout->views[0].figure;
  gboolean lone = layout->n_views == 1 && figure->round_axis < 0;

  if (is_unlikely_part (layout))
    return FALSE;
  if (lone && !sw_layout_is_flat (main_part))
    return layout->n_dimensions > 0 && !sw_figure_shows_depth (figure) && !shares_a_size (figure, main_part);
  if (layout->n_dimensions > 0)
    return TRUE;
  if (main_part->n_dimensions > 0)
    return is_sizeable (figure, main_part) && main_part->n_views == 1 && (!lone || figure->inner->len > 0);
  return !drafted || is_sizeable (figure, main_part);
}

gboolean
sw_is_worth_a_doubt (const SwFigure *figure, const SwLayout *main_part)
{
  if (figure->pictorial || figure->table)
    return FALSE;
  return figure->dimensions->len > 0 || figure->label != NULL || figure->hatched || figure->has_hidden
         || (is_sizeable (figure, main_part) && !figure->has_text
             && (main_part->n_dimensions == 0 || shares_a_size (figure, main_part)
                 || sw_box_get_area (&figure->box) > main_part->size[0] * main_part->size[1] / 2));
}
