#include "find/reconstruct/sw-elevation.h"

void
sw_keep_distinct (GArray *values)
{
  double *items = (double *) (gpointer) values->data;
  guint count = 0;

  g_array_sort (values, sw_compare_doubles);
  for (guint i = 0; i < values->len; i++)
    if (count == 0 || !sw_is_drawn_alike (items[count - 1], items[i]))
      items[count++] = items[i];
  g_array_set_size (values, count);
}

static SwRuns
keep_runs (GArray *runs, SwArena *arena)
{
  g_array_sort (runs, sw_compare_doubles);
  return (SwRuns){ sw_arena_copy_array (arena, runs), runs->len };
}

/* The upright lines of a thread may lie on another feature's wall. */
static SwOutline
list_edges (const SwPartView *view, const SwFrame *frame, SwArena *arena)
{
  SwSegment *edges = sw_arena_new0 (arena, SwSegment, view->n_lines);
  SwVec2 across = sw_vec3_xy (sw_frame_direction_to_local (&view->frame, frame->x));
  guint32 count = 0;

  for (const SwViewLine *line = view->lines; line < view->lines + view->n_lines; line++)
    if (sw_view_line_is_edge (line)
        || (line->style != SW_LINE_CENTRE && !sw_segment_is_arc (&line->segment)
            && sw_is_drawn_alike (sw_vec2_dot (line->segment.start, across),
                                  sw_vec2_dot (line->segment.end, across))))
      edges[count++] = line->segment;
  return (SwOutline){ edges, count };
}

static SwElevation
make_elevation (const SwPartView *view, SwVec3 direction, SwArena *arena)
{
  g_autoptr (GArray) uprights = g_array_new (FALSE, FALSE, sizeof (SwRun));
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (SwRun));
  SwElevation self = { view,
                       { { 0 }, sw_vec3_cross (direction, view->frame.z), direction, view->frame.z },
                       sw_view_is_complete (view) };
  SwOutline edges = sw_join_segments (list_edges (view, &self.frame, arena), arena);
  SwSegment *slopes = sw_arena_new0 (arena, SwSegment, edges.n_segments);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, edges.n_segments);

  for (guint32 i = 0; i < edges.n_segments; i++)
    {
      SwSegment edge = sw_segment_reframe (&edges.segments[i], &view->frame, &self.frame);
      SwBox box = sw_segment_get_flat_box (&edge);

      if (!sw_segment_is_arc (&edge) && sw_is_drawn_alike (box.min.x, box.max.x))
        g_array_append_vals (uprights, &(SwRun){ (box.min.x + box.max.x) / 2, { box.min.y, box.max.y } }, 1);
      else if (!sw_segment_is_arc (&edge) && sw_is_drawn_alike (box.min.y, box.max.y))
        g_array_append_vals (levels, &(SwRun){ (box.min.y + box.max.y) / 2, { box.min.x, box.max.x } }, 1);
      else
        {
          boxes[self.slopes.n_segments] = box;
          slopes[self.slopes.n_segments++] = edge;
        }
    }
  self.shows_inside = view->shows_hidden || view->n_sections > 0;
  for (guint32 i = 0; i < view->n_lines; i++)
    self.shows_inside |= view->lines[i].style == SW_LINE_HIDDEN;
  self.uprights = keep_runs (uprights, arena);
  self.levels = keep_runs (levels, arena);
  self.slopes.segments = slopes;
  self.slope_tree = sw_box_tree_new (arena, boxes, self.slopes.n_segments);
  return self;
}

SwAspect
sw_aspect_new (const SwViewSet *views, SwVec3 direction, SwArena *arena)
{
  SwElevation *elevations = sw_arena_new0 (arena, SwElevation, views->n_views);
  SwAspect self = { direction, { INFINITY, -INFINITY }, .elevations = elevations };

  for (int corner = 0; corner < 8; corner++)
    {
      double height = sw_vec3_dot (sw_box_get_corner (&views->stock, corner), direction);

      self.heights = (SwRange){ MIN (self.heights.from, height), MAX (self.heights.to, height) };
    }
  self.outside = (SwRange){ self.heights.from - 1, self.heights.to + 1 };
  for (const SwPartView *view = views->views; view < views->views + views->n_views; view++)
    if (sw_vec3_is_square (view->frame.z, direction))
      {
        elevations[self.n_elevations++] = make_elevation (view, direction, arena);
        self.any_complete |= sw_view_is_complete (view);
      }
  return self;
}

SwRuns
sw_runs_between (SwRuns self, SwRange range)
{
  guint32 first =
      sw_count_below (&self.items->at, self.count, sizeof *self.items, range.from - SW_TOLERANCE_SHEET_GAP);
  guint32 end =
      sw_count_below (&self.items->at, self.count, sizeof *self.items, range.to + SW_TOLERANCE_SHEET_GAP);

  return (SwRuns){ self.items + first, MAX (end, first) - first };
}

double
sw_runs_cover (SwRuns self, double at, SwRange range)
{
  SwRuns runs = sw_runs_between (self, (SwRange){ at, at });
  double covered = 0;

  for (guint32 i = 0; i < runs.count; i++)
    covered += MAX (MIN (runs.items[i].range.to, range.to) - MAX (runs.items[i].range.from, range.from), 0);
  return covered;
}
