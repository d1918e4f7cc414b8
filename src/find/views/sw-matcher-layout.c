#include "find/views/sw-layout.h"

/* Views of one part agree in size to within this share, and are out of line by at most the second. */
#define SIZE_SLACK 0.003
#define MOST_MISALIGNMENT 0.5
/* A bare rectangle passes for an edge view if it is no thicker than this share of the plan. */
#define EDGE_VIEW_SHARE 0.4
/* Beside a drawn part, a figure with less than this share of its area is a symbol or lettering. */
#define SIZEABLE_SHARE 0.02
#define MOST_STRAY_SEARCHES 4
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
  gboolean drafted; /* the sheet is a drawing for people, not a file for a cutter */
} Linker;

static gboolean
is_same_size (double a, double b)
{
  return fabs (a - b) <= MAX (2 * SW_TOLERANCE_SHEET_GAP, SIZE_SLACK * MAX (a, b));
}

static gboolean
is_congruent (const SwFigure *a, const SwFigure *b)
{
  return is_same_size (sw_box_get_extent (&a->box, 0), sw_box_get_extent (&b->box, 0))
         && is_same_size (sw_box_get_extent (&a->box, 1), sw_box_get_extent (&b->box, 1));
}

static gboolean
may_be_prism_side (const SwFigure *figure)
{
  return figure->silhouette->n_faces > 1 || sw_ring_is_rectangle (&figure->silhouette->outer);
}

/* Two flat parts may be of one height by chance. A second view must look like one. */
static gboolean
looks_like_views (const Linker *self, const SwFigure *first, const SwFigure *second, int axis,
                  gboolean in_line)
{
  gboolean ruled = first->silhouette->n_faces > 1 || second->silhouette->n_faces > 1;
  gboolean thin =
      sw_box_get_extent (&second->box, axis)
      <= EDGE_VIEW_SHARE * MIN (sw_box_get_extent (&first->box, 0), sw_box_get_extent (&first->box, 1));

  if (!may_be_prism_side (first) && !may_be_prism_side (second) && !second->hatched && !first->hatched
      && !(in_line && (first->has_hidden != second->has_hidden || !is_congruent (first, second))
           && (first->has_hidden || second->has_hidden)))
    return FALSE;
  if (second->has_hidden || second->hatched || first->hatched || (first->has_hidden && in_line))
    return !is_congruent (first, second) || first->marks->len != second->marks->len
           || (in_line && first->has_hidden && first->inner->len <= 1);
  if (is_congruent (first, second) || (second->has_text && second->dimensions->len == 0))
    return FALSE;
  if (self->drafted && in_line)
    return thin || ruled || second->inner->len == 0 || first->inner->len == 0;
  return second->inner->len == 0
         && ((thin && (in_line || self->drafted) && may_be_prism_side (second)) || (ruled && in_line));
}

/* The nearest figure that continues @layout from its view @from; views that are in line come first. */
static guint32
find_neighbour (Linker *self, const SwLayout *layout, guint32 from, int axis, int sign, gboolean congruent)
{
  const SwPlacedView *view = &layout->views[from];
  const SwBox *box = &view->figure->box;
  double depth = layout->size[3 - view->axes[0] - view->axes[1]], shared = sw_box_get_extent (box, !axis),
         least = INFINITY;
  SwVec3 centre = sw_box_get_centre (box);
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
      gboolean in_line = is_same_size (shared + aside, shared);
      double distance = fabs (sw_vec3_get (shift, axis)) * (in_line ? 1 : 1000);

      if (self->taken[index] || other->pictorial || distance >= least || aside > MOST_MISALIGNMENT * shared
          || sw_box_meets (box, &other->box, 0)
          || !is_same_size (shared, sw_box_get_extent (&other->box, !axis)))
        continue;
      if (isnan (depth) ? is_congruent (view->figure, other) == congruent
                              && looks_like_views (self, view->figure, other, axis, in_line)
                        : is_same_size (depth, sw_box_get_extent (&other->box, axis)))
        {
          best = index;
          least = distance;
        }
    }
  return best;
}

static void
add_view (Linker *self, SwLayout *layout, guint32 from, guint32 index, int axis, int sign)
{
  SwPlacedView view = layout->views[from];

  view.axes[axis] = 3 - view.axes[0] - view.axes[1];
  view.figure = self->figures->pdata[index];
  view.neighbour = from;
  view.shift_axis = axis;
  view.shift_sign = sign;
  if (isnan (layout->size[view.axes[axis]]))
    layout->size[view.axes[axis]] = sw_box_get_extent (&view.figure->box, axis);
  layout->views[layout->n_views++] = view;
  self->taken[index] = TRUE;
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

      if (!self->taken[i / 2] && !other->pictorial && other->inner->len == 0 && !is_congruent (first, other)
          && sw_near (sw_box_get_extent (&first->box, !axis), sw_box_get_extent (&other->box, !axis))
          && looks_like_views (self, first, other, axis, FALSE))
        add_view (self, layout, 0, i / 2, axis, shift < 0 ? -1 : 1);
    }
}

static void
add_neighbours (Linker *self, SwLayout *layout, guint32 from, gboolean congruent)
{
  for (int way = 0; way < 4 && layout->n_views < SW_MOST_VIEWS; way++)
    {
      int axis = way < 2, sign = way % 2 == 0 ? 1 : -1;
      guint32 index = find_neighbour (self, layout, from, axis, sign, congruent);

      if (index != SW_NONE)
        add_view (self, layout, from, index, axis, sign);
    }
}

static gboolean
is_unlikely_part (const SwLayout *layout)
{
  const SwFigure *figure = layout->views[0].figure;

  return sw_layout_is_flat (layout)
         && (figure->pictorial || figure->hatched || (figure->off_sheet && layout->n_dimensions == 0)
             || (figure->has_text && figure->inner->len == 0 && layout->n_dimensions == 0
                 && sw_ring_is_rectangle (&figure->silhouette->outer)));
}

static SwLayout
grow_layout (Linker *self, guint32 first, gboolean single)
{
  const SwFigure *figure = self->figures->pdata[first];
  SwLayout layout = {
    .views = { { figure, SW_NONE, 0, 0, { 0, 1 } } },
    .n_views = 1,
    .turning_axis = figure->turning_axis,
    .size = { sw_box_get_extent (&figure->box, 0), sw_box_get_extent (&figure->box, 1), NAN },
  };

  self->taken[first] = TRUE;
  if (!single && !figure->pictorial)
    {
      /* A figure of the very same size is more often a copy than a view of a cube. */
      add_neighbours (self, &layout, 0, FALSE);
      if (layout.n_views == 1)
        add_neighbours (self, &layout, 0, TRUE);
      if (self->drafted && first < MOST_STRAY_SEARCHES)
        add_stray_view (self, &layout);
      for (guint32 from = 1; from < layout.n_views; from++)
        add_neighbours (self, &layout, from, FALSE);
    }

  for (guint32 i = 0; i < layout.n_views; i++)
    layout.n_dimensions += layout.views[i].figure->dimensions->len;
  layout.weight = sw_box_get_area (&figure->box) * (layout.n_dimensions > 0 ? DIMENSIONED_WEIGHT : 1)
                  * (layout.n_views > 1 ? SEVERAL_VIEWS_WEIGHT : 1)
                  * (is_unlikely_part (&layout) ? UNLIKELY_WEIGHT : 1);
  return layout;
}

static int
compare_layouts (gconstpointer first, gconstpointer second)
{
  const SwLayout *a = first, *b = second;

  return (a->weight < b->weight) - (a->weight > b->weight);
}

static gboolean
is_sizeable (const SwLayout *layout, const SwLayout *main_part)
{
  return layout->size[0] * layout->size[1] >= SIZEABLE_SHARE * main_part->size[0] * main_part->size[1];
}

/* Further parts are drawn as fully as the main one. */
static gboolean
is_further_part (const SwLayout *layout, const SwLayout *main_part, gboolean drafted)
{
  if (is_unlikely_part (layout) || (!sw_layout_is_flat (main_part) && sw_layout_is_flat (layout)))
    return FALSE;
  if (layout->n_dimensions > 0)
    return TRUE;
  if (layout->n_views == 1 && !sw_layout_is_flat (layout))
    return FALSE;
  if (main_part->n_dimensions > 0)
    return is_sizeable (layout, main_part) && layout->views[0].figure->inner->len > 0
           && main_part->n_views == 1;
  return !drafted || is_sizeable (layout, main_part);
}

GArray *
sw_find_layouts (SwSurvey *survey, GPtrArray *figures, gboolean single, guint32 *n_others)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, figures->len + 1);
  g_autofree guint8 *taken = g_new0 (guint8, figures->len + 1);
  g_autoptr (GArray) found = sw_array_of (guint32);
  Linker self = { survey, figures, NULL, taken, found, survey->drawing->n_dimensions > 0 };
  GArray *layouts = sw_array_of (SwLayout);
  guint32 count = 0;

  for (guint32 i = 0; i < figures->len; i++)
    {
      const SwFigure *figure = figures->pdata[i];

      boxes[i] = figure->box;
      self.drafted |= figure->has_hidden || figure->has_centre || figure->pictorial;
    }
  self.tree = sw_box_tree_new (survey->arena, boxes, figures->len);

  for (guint32 i = 0; i < figures->len; i++)
    if (!taken[i])
      {
        SwLayout layout = grow_layout (&self, i, single);
        g_array_append_val (layouts, layout);
      }

  g_array_sort (layouts, compare_layouts);
  *n_others = 0;
  for (guint32 i = 0; i < layouts->len; i++)
    {
      const SwLayout *layout = sw_array_at (layouts, SwLayout, i),
                     *main_part = sw_array_at (layouts, SwLayout, 0);
      const SwFigure *figure = layout->views[0].figure;

      if (i == 0 || is_further_part (layout, main_part, self.drafted))
        g_array_index (layouts, SwLayout, count++) = *layout;
      else if (!figure->pictorial
               && (layout->n_dimensions > 0
                   || (is_sizeable (layout, main_part) && !figure->has_text
                       && (main_part->n_dimensions == 0 || figure->hatched
                           || layout->size[0] * layout->size[1]
                                  > main_part->size[0] * main_part->size[1] / 2))))
        *n_others += layout->n_views;
    }
  return g_array_set_size (layouts, count);
}

static SwFrame
place_frame (const SwLayout *self, SwFrame frame, SwVec3 middle_on_sheet)
{
  SwBox stock = sw_layout_get_stock (self);
  SwVec3 to_middle = { middle_on_sheet.x, middle_on_sheet.y,
                       -fabs (sw_vec3_dot (sw_box_get_size (&stock), frame.z)) / 2 };

  frame.origin = sw_vec3_sub (sw_box_get_centre (&stock), sw_frame_direction_to_world (&frame, to_middle));
  return frame;
}

/* In third angle, a view shows the side of the part that faces it on the sheet; in first angle, the other. */
void
sw_layout_get_frames (const SwLayout *self, SwProjection projection, SwFrame frames[SW_MOST_VIEWS])
{
  frames[0] = SW_FRAME_WORLD;
  for (guint32 i = 1; i < self->n_views; i++)
    {
      const SwPlacedView *view = &self->views[i];
      const SwFrame *from = &frames[view->neighbour];
      double sign = projection == SW_PROJECTION_THIRD_ANGLE ? view->shift_sign : -view->shift_sign;
      SwFrame frame = *from;

      frame.z = sw_vec3_scale (view->shift_axis == 0 ? from->x : from->y, sign);
      *(view->shift_axis == 0 ? &frame.x : &frame.y) = sw_vec3_scale (from->z, -sign);
      frames[i] = place_frame (self, frame, sw_box_get_centre (&view->figure->box));
    }
}

SwFrame
sw_layout_get_missing_frame (const SwLayout *self, int axis)
{
  SwFrame frame = { .x = sw_vec3_axis ((axis + 1) % 3),
                    .y = sw_vec3_axis ((axis + 2) % 3),
                    .z = sw_vec3_axis (axis) };

  return place_frame (self, frame, sw_vec3 (0, 0, 0));
}
