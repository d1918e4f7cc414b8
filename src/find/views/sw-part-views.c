#include "find/views/sw-part-views.h"

#include "base/sw-index.h"
#include "find/views/sw-chords.h"
#include "find/views/sw-overlaps.h"
#include "find/views/sw-sections.h"
#include "find/views/sw-snapping.h"
#include "geometry/sw-cells.h"

/* Lines that should agree may be this many times the sheet's usual error apart. */
#define NOISE_SPREAD 3.0
/* A partial view's extent goes this far beyond the stock on the sides where it is not cut off. */
#define EXTENT_MARGIN 1.0

/* How far the upright @point, at true size, moves when the part is drawn out. */
static SwVec2
get_shift (const SwPartViews *self, guint32 index, SwVec2 point)
{
  const SwFrame *frame = &self->views[index].frame;

  if (self->n_stretches == 0)
    return sw_vec2 (0, 0);
  return sw_vec3_xy (sw_frame_direction_to_local (
      frame, sw_stretches_get_shift (self->stretches, self->n_stretches, sw_frame_lift (frame, point, 0))));
}

static SwVec2
from_upright (const SwPartViews *self, guint32 index, SwVec2 point)
{
  point = sw_vec2_scale (point, 1 / self->scale);
  return sw_vec2_add (point, get_shift (self, index, point));
}

SwVec2
sw_part_views_from_sheet (const SwPartViews *self, guint32 index, SwVec2 point)
{
  return from_upright (self, index, sw_placed_view_set_upright (&self->layout->views[index], point));
}

/* Only a straight line is drawn out; an arc moves with its middle. */
static SwSegment
segment_from_sheet (const SwPartViews *self, guint32 index, SwSegment segment)
{
  SwVec2 shift;

  segment = sw_placed_view_set_segment_upright (&self->layout->views[index], segment);
  segment.open = FALSE;
  if (!sw_segment_is_arc (&segment))
    return sw_segment_move_ends (&segment, from_upright (self, index, segment.start),
                                 from_upright (self, index, segment.end));

  shift = get_shift (self, index, sw_vec2_scale (sw_segment_get_point (&segment, 0.5), 1 / self->scale));
  segment.start = sw_vec2_step (shift, segment.start, 1 / self->scale);
  segment.end = sw_vec2_step (shift, segment.end, 1 / self->scale);
  segment.centre = sw_vec2_step (shift, segment.centre, 1 / self->scale);
  segment.radius /= self->scale;
  return segment;
}

SwOutline
sw_part_views_outline_from_sheet (const SwPartViews *self, guint32 index, const SwOutline *outline,
                                  SwArena *arena)
{
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, outline->n_segments);

  for (guint32 i = 0; i < outline->n_segments; i++)
    segments[i] = segment_from_sheet (self, index, outline->segments[i]);
  return (SwOutline){ segments, outline->n_segments };
}

static SwSegment
mirror_segment (const SwFigure *half, SwSegment segment)
{
  double middle = sw_vec3_get (sw_box_get_centre (&half->box), !half->half_axis);

  segment.start = sw_mirror_point (segment.start, half->half_axis, middle);
  segment.end = sw_mirror_point (segment.end, half->half_axis, middle);
  segment.centre = sw_mirror_point (segment.centre, half->half_axis, middle);
  segment.sweep = -segment.sweep;
  return segment;
}

static gboolean
is_mirrored (const SwPartViews *self, guint32 index)
{
  return self->layout->views[index].figure->half_axis >= 0 && !sw_layout_is_flat (self->layout);
}

/* The segments (SwSegment) of @outline, followed by their mirror images if the view is drawn as a half. */
static GArray *
complete_outline (const SwPartViews *self, guint32 index, const SwOutline *outline)
{
  GArray *segments = g_array_append_vals (sw_array_of (SwSegment), outline->segments, outline->n_segments);

  for (guint32 i = 0; i < outline->n_segments && is_mirrored (self, index); i++)
    {
      SwSegment image = mirror_segment (self->layout->views[index].figure, outline->segments[i]);

      g_array_append_val (segments, image);
    }
  return segments;
}

/* Whether the mark only ends a partial view: it lies beyond the extent, or is the rim of a detail. */
static gboolean
is_rim (const SwPlacedView *view, const SwMark *mark)
{
  SwVec2 middle = sw_segment_get_point (&mark->segment, 0.5),
         upright = sw_placed_view_set_upright (view, middle);

  if (view->placement == SW_PLACED_DETAIL)
    return (mark->segment.fitted
            || mark->segment.radius > sw_box_get_extent (&view->extent, 0) * view->magnification / 3)
           && sw_outline_passes (&view->figure->silhouette->outer.outline, middle, SW_TOLERANCE_SHEET_GAP);
  return !sw_box_is_empty (&view->extent)
         && !sw_box_holds (&view->extent, sw_vec3 (upright.x, upright.y, 0), SW_TOLERANCE_SHEET_GAP);
}

static void
add_lines (SwPartViews *self, SwSurvey *survey, guint32 index, SwIndices break_lines)
{
  const SwPlacedView *placed = &self->layout->views[index];
  const GArray *marks = placed->figure->marks;
  guint32 count = marks->len * (is_mirrored (self, index) ? 2 : 1);
  SwViewLine *lines = sw_arena_new0 (survey->arena, SwViewLine, count);

  for (guint32 i = 0; i < count; i++)
    {
      guint32 stroke = g_array_index (marks, guint32, i % marks->len);
      const SwMark *mark = &survey->marks[stroke];
      SwSegment segment = i < marks->len ? mark->segment : mirror_segment (placed->figure, mark->segment);

      lines[i] = (SwViewLine){ segment_from_sheet (self, index, segment), mark->style, stroke,
                               is_rim (placed, mark), mark->may_be_hidden };
      if (break_lines.count > 0)
        lines[i].symbol |=
            bsearch (&stroke, break_lines.items, break_lines.count, sizeof stroke, sw_compare_indices)
            != NULL;
    }
  self->views[index].lines = lines;
  self->views[index].n_lines = count;
}

/* The steps of an offset section replace its one plane. */
static void
add_section_steps (SwPartViews *self, guint32 index, SwArena *arena)
{
  g_autoptr (GArray) steps = sw_array_of (SwSection);

  sw_list_section_steps (self->layout, index, arena, steps);
  for (guint32 i = 0; i < steps->len; i++)
    {
      SwSection *step = sw_array_at (steps, SwSection, i);
      SwBox box = sw_outline_get_flat_box (&step->window);

      box = sw_box_between (from_upright (self, index, sw_vec3_xy (box.min)),
                            from_upright (self, index, sw_vec3_xy (box.max)));
      *step = (SwSection){ sw_box_get_outline (&box, arena), step->level / self->scale };
    }
  if (steps->len == 0)
    return;
  self->views[index].sections = sw_arena_copy_array (arena, steps);
  self->views[index].n_sections = steps->len;
}

static void
add_sections (SwPartViews *self, SwSurvey *survey, guint32 index, const SwCutAway *cut)
{
  SwPartView *view = &self->views[index];
  SwSection *sections = sw_arena_new0 (survey->arena, SwSection, cut->n_windows);
  g_autoptr (GArray) loops = complete_outline (self, index, &cut->hatched);
  SwOutline hatched = sw_outline_of_array (loops);

  for (guint32 i = 0; i < cut->n_windows; i++)
    {
      SwVec3 point = sw_find_cutting_plane (survey, self->layout, index, &cut->hatched, &cut->windows[i]);

      point = sw_vec3_scale (point, 1 / self->scale);
      point = sw_vec3_add (point, sw_stretches_get_shift (self->stretches, self->n_stretches, point));
      sections[i] =
          (SwSection){ sw_part_views_outline_from_sheet (self, index, &cut->windows[i], survey->arena),
                       sw_frame_to_local (&view->frame, point).z };
    }
  view->hatched = sw_part_views_outline_from_sheet (self, index, &hatched, survey->arena);
  view->sections = sections;
  view->n_sections = cut->n_windows;
}

/* A partial view does not show the part's silhouette, and the stock's stands in for it. */
static void
add_silhouette (SwPartViews *self, guint32 index, SwArena *arena)
{
  const SwPlacedView *placed = &self->layout->views[index];
  SwPartView *view = &self->views[index];
  SwFrame to_view = sw_frame_invert (&view->frame);
  SwBox stock = sw_box_to_world (&self->set.stock, &to_view), extent = sw_box_shrink (&stock, -EXTENT_MARGIN);
  SwOutline drawn = placed->figure->silhouette->outer.outline;
  SwSegment circle;

  if (is_mirrored (self, index))
    {
      g_autoptr (GArray) halves = complete_outline (self, index, &drawn);

      drawn = sw_enclose (halves, arena);
    }
  if (sw_box_is_empty (&placed->extent))
    {
      view->silhouette = sw_part_views_outline_from_sheet (self, index, &drawn, arena);
      return;
    }

  view->silhouette = sw_box_get_outline (&stock, arena);
  extent = sw_box_between (sw_vec2 (MAX (extent.min.x, placed->extent.min.x / self->scale),
                                    MAX (extent.min.y, placed->extent.min.y / self->scale)),
                           sw_vec2 (MIN (extent.max.x, placed->extent.max.x / self->scale),
                                    MIN (extent.max.y, placed->extent.max.y / self->scale)));
  view->extent = sw_box_get_outline (&extent, arena);
  if (placed->placement == SW_PLACED_DETAIL)
    {
      circle = sw_segment_arc (from_upright (self, index, sw_vec3_xy (sw_box_get_centre (&placed->extent))),
                               sw_box_get_extent (&placed->extent, 0) / self->scale / 2, 0, SW_TURN);
      view->extent = (SwOutline){ sw_arena_dup (arena, &circle, 1), 1 };
    }
}

static gboolean
shows_hidden_lines (const SwPartViews *self, const SwFigure *figure)
{
  for (guint32 i = 0; i < self->layout->n_views && self->hidden == SW_HIDDEN_BY_SHEET && !figure->hatched;
       i++)
    if (self->layout->views[i].figure->has_hidden)
      return TRUE;
  return figure->has_hidden && self->hidden != SW_HIDDEN_BY_CHOICE;
}

static void
add_view (SwPartViews *self, SwSurvey *survey, guint32 index)
{
  const SwFigure *figure = self->layout->views[index].figure;
  SwPartView *view = &self->views[index];
  SwCutAway cut = sw_placed_view_is_section (&self->layout->views[index]) ? sw_find_cut_away (survey, figure)
                                                                          : (SwCutAway){ 0 };

  view->frame = self->layout->views[index].frame;
  view->frame.origin = sw_vec3_scale (view->frame.origin, 1 / self->scale);
  /* The view's plane stays on the near side of a part that is drawn out towards its reader. */
  view->frame.origin =
      sw_vec3_step (view->frame.origin, view->frame.z,
                    sw_vec3_dot (view->frame.z, sw_stretches_get_shift (self->stretches, self->n_stretches,
                                                                        view->frame.origin)));
  view->shows_hidden = shows_hidden_lines (self, figure);
  add_silhouette (self, index, survey->arena);
  add_lines (self, survey, index, cut.break_lines);
  add_sections (self, survey, index, &cut);
  if (cut.n_windows > 0)
    add_section_steps (self, index, survey->arena);
}

/* The first view's plane is moved back to hold the axis. */
static void
add_turning_axis (SwPartViews *self, SwArena *arena)
{
  int axis = self->layout->turning_axis;
  SwFrame frame =
      sw_frame_new (sw_box_get_centre (&self->set.stock), sw_vec3_axis (axis), sw_vec3_axis (!axis));
  SwPartView *view = &self->views[0];
  SwSection *sections = sw_arena_dup (arena, view->sections, view->n_sections);

  view->frame.origin.z = frame.origin.z;
  for (guint32 i = 0; i < view->n_sections; i++)
    sections[i].level = 0;
  view->sections = sections;
  self->set.turning_axis = sw_arena_dup (arena, &frame, 1);
}

static SwBox
get_stock (const SwPartViews *self)
{
  SwBox stock = sw_layout_get_stock (self->layout);

  stock = (SwBox){ sw_vec3_scale (stock.min, 1 / self->scale), sw_vec3_scale (stock.max, 1 / self->scale) };
  stock.max = sw_vec3_add (stock.max, sw_stretches_get_shift (self->stretches, self->n_stretches, stock.max));
  return stock;
}

/* By how much the views differ in the sizes that they share, as far as that can be a slip of the pen. */
static double
measure_disagreement (const SwLayout *layout)
{
  SwBox stock = sw_layout_get_stock (layout);
  double most = 0;

  for (const SwPlacedView *view = layout->views + 1; view < layout->views + layout->n_views; view++)
    for (int k = 0; k < 2 && view->placement == SW_PLACED_IN_LINE; k++)
      most = MAX (most,
                  fabs (fabs (sw_vec3_dot (sw_box_get_size (&stock), k == 0 ? view->frame.x : view->frame.y))
                        - sw_box_get_extent (&view->figure->box, k)));
  return MIN (most / 2, SW_TOLERANCE_SHEET_GAP);
}

SwPartViews *
sw_part_views_new (SwSurvey *survey, const SwLayout *layout, double scale, SwHiddenLines hidden,
                   GArray *lengths)
{
  SwPartViews *self = sw_arena_new0 (survey->arena, SwPartViews, 1);
  g_autoptr (GArray) stretches = sw_find_stretches (layout, scale, lengths);
  double noise = MAX (survey->noise, measure_disagreement (layout));
  double tolerance = MAX (SW_TOLERANCE_SHEET_EXACT, NOISE_SPREAD * noise) / scale;

  *self = (SwPartViews){
    .views = sw_arena_new0 (survey->arena, SwPartView, layout->n_views),
    .layout = sw_arena_dup (survey->arena, layout, 1),
    .scale = scale,
    .hidden = hidden,
    .stretches = sw_arena_copy_array (survey->arena, stretches),
    .n_stretches = stretches->len,
  };
  self->set = (SwViewSet){
    .views = self->views,
    .n_views = layout->n_views,
    .stock = get_stock (self),
    .may_be_mirrored = layout->may_be_mirrored,
    .noise = survey->noise > SW_TOLERANCE_POINT ? survey->noise / scale : 0,
  };
  for (guint32 i = 0; i < layout->n_views; i++)
    add_view (self, survey, i);
  if (sw_layout_is_flat (layout))
    return self;

  for (guint32 i = 0; i < layout->n_views; i++)
    sw_refit_chords (&self->views[i], survey->arena);
  sw_snap_views (self->views, layout->n_views, &self->set.stock, tolerance, noise > SW_TOLERANCE_ON,
                 survey->arena);
  for (guint32 i = 0; i < layout->n_views; i++)
    sw_trim_overlaps (survey, &self->views[i], tolerance);
  if (layout->turning_axis >= 0)
    add_turning_axis (self, survey->arena);
  return self;
}
