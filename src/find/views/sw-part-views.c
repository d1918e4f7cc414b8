#include "find/views/sw-part-views.h"

#include "find/views/sw-chords.h"
#include "find/views/sw-overlaps.h"
#include "find/views/sw-sections.h"
#include "find/views/sw-snapping.h"

/* Lines that should agree may be this many times the sheet's usual error apart. */
#define NOISE_SPREAD 2.0

SwVec2
sw_part_views_from_sheet (const SwPartViews *self, guint32 index, SwVec2 point)
{
  return sw_vec2_scale (point, 1 / self->scale);
}

static SwSegment
segment_from_sheet (const SwPartViews *self, guint32 index, SwSegment segment)
{
  segment.start = sw_part_views_from_sheet (self, index, segment.start);
  segment.end = sw_part_views_from_sheet (self, index, segment.end);
  segment.centre = sw_part_views_from_sheet (self, index, segment.centre);
  segment.radius /= self->scale;
  segment.open = FALSE;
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

static void
add_lines (SwPartViews *self, SwSurvey *survey, guint32 index)
{
  const GArray *marks = self->layout->views[index].figure->marks;
  SwViewLine *lines = sw_arena_new0 (survey->arena, SwViewLine, marks->len);

  for (guint32 i = 0; i < marks->len; i++)
    {
      guint32 stroke = g_array_index (marks, guint32, i);
      const SwMark *mark = &survey->marks[stroke];

      lines[i] = (SwViewLine){ segment_from_sheet (self, index, mark->segment), mark->style, stroke, FALSE,
                               mark->may_be_hidden };
    }
  self->views[index].lines = lines;
  self->views[index].n_lines = marks->len;
}

static void
add_section (SwPartViews *self, SwSurvey *survey, guint32 index, const SwFrame *frames)
{
  SwPartView *view = &self->views[index];
  SwOutline hatched = sw_find_hatched_loops (survey, self->layout->views[index].figure);
  SwOutline window = sw_find_section_window (survey, self->layout->views[index].figure, &hatched);
  SwVec3 on_plane = sw_find_cutting_plane (survey, self->layout, frames, index);
  SwSection section = {
    sw_part_views_outline_from_sheet (self, index, &window, survey->arena),
    sw_frame_to_local (&view->frame, sw_vec3_scale (on_plane, 1 / self->scale)).z,
  };

  view->hatched = sw_part_views_outline_from_sheet (self, index, &hatched, survey->arena);
  view->sections = sw_arena_dup (survey->arena, &section, 1);
  view->n_sections = hatched.n_segments > 0;
}

/* The view's plane is moved back to hold the axis. */
static void
add_turning_axis (SwPartViews *self, SwArena *arena)
{
  int axis = self->layout->views[0].figure->turning_axis;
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

static gboolean
has_hidden_lines (const SwLayout *layout)
{
  for (guint32 i = 0; i < layout->n_views; i++)
    if (layout->views[i].figure->has_hidden)
      return TRUE;
  return FALSE;
}

SwPartViews *
sw_part_views_new (SwSurvey *survey, const SwLayout *layout, double scale, SwProjection projection)
{
  SwPartViews *self = sw_arena_new0 (survey->arena, SwPartViews, 1);
  SwBox stock = sw_layout_get_stock (layout);
  double tolerance = MAX (SW_TOLERANCE_SHEET_GAP, NOISE_SPREAD * survey->noise) / scale;
  SwFrame frames[SW_MOST_VIEWS];

  *self = (SwPartViews){
    .views = sw_arena_new0 (survey->arena, SwPartView, layout->n_views),
    .layout = layout,
    .scale = scale,
    .projection = projection,
  };
  self->set = (SwViewSet){
    .views = self->views,
    .n_views = layout->n_views,
    .stock = { sw_vec3_scale (stock.min, 1 / scale), sw_vec3_scale (stock.max, 1 / scale) },
    .noise = survey->noise > SW_TOLERANCE_POINT ? survey->noise / scale : 0,
  };

  sw_layout_get_frames (layout, projection, frames);
  for (guint32 i = 0; i < layout->n_views; i++)
    {
      const SwFigure *figure = layout->views[i].figure;
      SwPartView *view = &self->views[i];

      view->frame = frames[i];
      view->frame.origin = sw_vec3_scale (frames[i].origin, 1 / scale);
      view->silhouette =
          sw_part_views_outline_from_sheet (self, i, &figure->silhouette->outer.outline, survey->arena);
      view->shows_hidden = figure->hatched ? figure->has_hidden : has_hidden_lines (layout);
      add_lines (self, survey, i);
      if (figure->hatched)
        add_section (self, survey, i, frames);
    }

  if (sw_layout_is_flat (layout))
    return self;

  for (guint32 i = 0; i < layout->n_views; i++)
    sw_refit_chords (&self->views[i], survey->arena);
  sw_snap_views (self->views, layout->n_views, &self->set.stock, tolerance, survey->arena);
  for (guint32 i = 0; i < layout->n_views; i++)
    sw_trim_overlaps (survey, &self->views[i], tolerance);
  if (layout->n_views == 1 && layout->views[0].figure->turning_axis >= 0)
    add_turning_axis (self, survey->arena);
  return self;
}
