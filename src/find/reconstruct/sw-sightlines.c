#include "find/reconstruct/sw-sightlines.h"

#include "base/sw-limits.h"
#include "csg/sw-csg.h"
#include "find/reconstruct/sw-line-work.h"
#include "geometry/sw-box-tree.h"
#include "geometry/sw-stencil.h"

/* However few its lines, a view is scanned this often each way. */
#define LEAST_SCANS 12
/* Where the scan lines cross each other more often than this, only some crossings get a ray. */
#define MOST_GRID_RAYS 10000
/* In a view with more edges, each is crossed once rather than twice. */
#define MOST_CROSSED_TWICE 400
/* A scan line that meets a line at a smaller sine tells nothing of it. */
#define LEAST_SINE 0.3
/* Off the middle, where the axes of a symmetrical part lie. */
#define OFF_CENTRE 0.47

/* The stretch of a scan line in which it crosses some lines. */
typedef struct
{
  SwRange range;
  SwBetween between;
  guint32 line;
} Zone;

typedef struct
{
  const SwViewSet *views;
  guint32 index;
  const SwPartView *view;
  SwBox box;
  const SwBoxTree *tree;
  const SwStencil *hatched;
  gboolean has_hidden;
  GArray *rays, *crossed, *zones, *found;
  SwArena *arena;
} Scanner;

static SwBox
see_box (const SwFrame *frame, const SwBox *box)
{
  SwRange x = sw_box_get_range (box, frame->origin, frame->x),
          y = sw_box_get_range (box, frame->origin, frame->y);

  return (SwBox){ { x.from, y.from }, { x.to, y.to } };
}

static SwRange
get_range (const SwBox *box, int axis)
{
  return (SwRange){ sw_vec3_get (box->min, axis), sw_vec3_get (box->max, axis) };
}

static void
want_between (GArray *wanted, double a, double b)
{
  if (fabs (a - b) > SW_TOLERANCE_LENGTH)
    g_array_append_vals (wanted, &(SwRange){ MIN (a, b), MAX (a, b) }, 1);
}

/* An edge is crossed @n_times, and an arc as often in each quarter, by the scan that is nearer to square. */
static void
want_edge (const SwSegment *edge, int n_times, int axis, GArray *wanted)
{
  int n_parts = n_times * MAX ((int) ceil (fabs (edge->sweep) / G_PI_2 - SW_TOLERANCE_CORNER_ANGLE), 1);

  for (int i = 0; i < n_parts && sw_segment_get_length (edge) > SW_TOLERANCE_VIEW_SPECK; i++)
    {
      SwVec2 from = sw_segment_get_point (edge, (i + 0.15) / n_parts);
      SwVec2 to = sw_segment_get_point (edge, (i + 0.85) / n_parts);

      if ((fabs (to.y - from.y) > fabs (to.x - from.x)) == axis)
        want_between (wanted, sw_vec2_get (from, axis), sw_vec2_get (to, axis));
    }
}

/* Notes where faces may lie along the rays, by the ends and extremes of the lines in all views that share
 * @direction, and wants a scan through each circle, whose hole may show in this view too. */
static void
survey_direction (const Scanner *self, SwVec3 direction, GArray *critical, GArray *wanted)
{
  for (const SwPartView *view = self->views->views; view < self->views->views + self->views->n_views; view++)
    {
      SwVec2 way = sw_vec3_xy (sw_frame_direction_to_local (&view->frame, direction));
      double shift = sw_vec3_dot (sw_vec3_sub (view->frame.origin, self->view->frame.origin), direction);

      for (guint32 i = 0; i < view->n_lines && sw_vec3_is_square (view->frame.z, direction); i++)
        {
          const SwSegment *segment = &view->lines[i].segment;
          double places[] = { shift + sw_vec2_dot (segment->start, way),
                              shift + sw_vec2_dot (segment->end, way),
                              shift - sw_segment_get_reach (segment, sw_vec2_scale (way, -1)),
                              shift + sw_segment_get_reach (segment, way) };

          g_array_append_vals (critical, places, sw_segment_is_arc (segment) ? 4 : 2);
          if (fabs (segment->sweep) >= G_PI && sw_view_line_is_edge (&view->lines[i]))
            want_between (wanted, (3 * places[2] + places[3]) / 4, (places[2] + 3 * places[3]) / 4);
        }
    }
  g_array_sort (critical, sw_compare_doubles);
}

/* A place in the widest gap that the @critical ones leave in @range. */
static double
find_clear_place (GArray *critical, SwRange range)
{
  const double *places = (const double *) (gpointer) critical->data;
  SwRange widest = { range.from, range.from };
  double last = range.from;

  for (guint32 i = sw_count_below (places, critical->len, sizeof *places, range.from); last < range.to; i++)
    {
      double next = i < critical->len ? MIN (places[i], range.to) : range.to;

      if (next - last > widest.to - widest.from)
        widest = (SwRange){ last, next };
      last = next;
    }
  return sw_range_lerp (widest, OFF_CENTRE);
}

/* Few values of the view's coordinate @axis such that every wanted range holds one. */
static GArray *
choose_places (const Scanner *self, SwOutline edges, int axis)
{
  g_autoptr (GArray) wanted = g_array_new (FALSE, FALSE, sizeof (SwRange));
  g_autoptr (GArray) critical = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *places = g_array_new (FALSE, FALSE, sizeof (double));
  SwRange whole = get_range (&self->box, axis);

  survey_direction (self, axis ? self->view->frame.y : self->view->frame.x, critical, wanted);
  for (guint32 i = 0; i < edges.n_segments; i++)
    want_edge (&edges.segments[i], edges.n_segments > MOST_CROSSED_TWICE ? 1 : 2, axis, wanted);
  for (int i = 0; i < LEAST_SCANS; i++)
    want_between (wanted, sw_range_lerp (whole, (double) i / LEAST_SCANS),
                  sw_range_lerp (whole, (i + 1.0) / LEAST_SCANS));
  g_array_sort (wanted, sw_compare_doubles);

  for (guint i = 0; i < wanted->len;)
    {
      SwRange common = g_array_index (wanted, SwRange, i);
      double place;

      for (i++; i < wanted->len; i++)
        {
          SwRange next = g_array_index (wanted, SwRange, i);

          if (next.from > common.to - SW_TOLERANCE_VIEW_SPECK / 2)
            break;
          common = (SwRange){ next.from, MIN (common.to, next.to) };
        }
      place = find_clear_place (critical, common);
      g_array_append_val (places, place);
    }
  g_array_sort (places, sw_compare_doubles);
  return places;
}

static SwVec2
place_on_scan (int along, double at, double position)
{
  return along == 0 ? sw_vec2 (position, at) : sw_vec2 (at, position);
}

static void
add_zones (Scanner *self, guint32 index, int along, double at)
{
  const SwViewLine *line = &self->view->lines[index];
  const SwSegment *segment = &line->segment;
  SwVec2 way = place_on_scan (along, 0, 1);
  double slack = self->views->noise + (segment->fitted ? SW_TOLERANCE_VIEW_CURVE : SW_TOLERANCE_VIEW_LINE);
  double positions[2];

  for (guint32 k = sw_segment_cross (segment, place_on_scan (along, at, 0), way, positions); k-- > 0;)
    {
      SwVec2 spoke = sw_vec2_sub (place_on_scan (along, at, positions[k]), segment->centre);
      double sine =
          fabs (sw_segment_is_arc (segment) ? sw_vec2_dot (spoke, way) / segment->radius
                                            : sw_vec2_cross (sw_segment_get_tangent (segment, 0), way));
      double reach = slack / MAX (sine, LEAST_SINE / 4);
      Zone zone = { { positions[k] - reach, positions[k] + reach },
                    line->symbol || sine < LEAST_SINE ? SW_BETWEEN_ANYTHING
                    : line->may_be_hidden             ? SW_BETWEEN_SOME_LINE
                    : line->style == SW_LINE_HIDDEN   ? SW_BETWEEN_HIDDEN_LINE
                                                      : SW_BETWEEN_VISIBLE_LINE,
                    index };

      g_array_append_val (self->zones, zone);
    }
}

static gboolean
is_shown (const SwPartView *view, SwVec2 at)
{
  return view->extent.n_segments == 0 || sw_outline_contains (&view->extent, at);
}

/* With @clear, the ray keeps away from all lines, so that the hatching can be believed there. */
static SwSightline *
add_ray (Scanner *self, SwVec2 at, gboolean clear)
{
  const SwPartView *view = self->view;
  SwSightline ray = { at, -INFINITY, self->index,
                      view->shows_hidden ? SW_BETWEEN_NO_LINE : SW_BETWEEN_NO_VISIBLE_LINE,
                      .sees_through = self->has_hidden };

  for (const SwSection *section = view->sections; section < view->sections + view->n_sections; section++)
    if (section->window.n_segments == 0 || sw_outline_contains (&section->window, at))
      ray.start = -section->level;
  if (clear && isfinite (ray.start) && self->hatched != NULL && is_shown (view, at))
    ray.cut_face = sw_stencil_contains (self->hatched, at) ? SW_CUT_FACE_METAL : SW_CUT_FACE_AIR;
  g_array_append_val (self->rays, ray);
  return &g_array_index (self->rays, SwSightline, self->rays->len - 1);
}

/* Adds the rays strictly within @gap: at every @stride th of the @grid, and in a section at least one. */
static void
fill_gap (Scanner *self, int along, double at, SwRange gap, GArray *grid, guint32 stride)
{
  const double *places = (const double *) (gpointer) grid->data;
  guint32 first = sw_count_below (places, grid->len, sizeof *places, gap.from), before = self->rays->len;

  for (guint32 i = (first + stride - 1) / stride * stride; i < grid->len && places[i] < gap.to; i += stride)
    add_ray (self, place_on_scan (along, at, places[i]),
             MIN (places[i] - gap.from, gap.to - places[i]) > SW_TOLERANCE_VIEW_SPECK);
  if (self->rays->len == before && self->hatched != NULL && gap.to - gap.from > 2 * SW_TOLERANCE_VIEW_SPECK)
    add_ray (self, place_on_scan (along, at, sw_range_lerp (gap, OFF_CENTRE)), TRUE);
}

/* Takes the zones from @first that overlap as one, and returns the index of the next. */
static guint32
merge_zones (Scanner *self, guint32 first, Zone *merged)
{
  guint32 i = first;

  *merged = g_array_index (self->zones, Zone, first);
  for (; i < self->zones->len && g_array_index (self->zones, Zone, i).range.from <= merged->range.to; i++)
    {
      const Zone *zone = &g_array_index (self->zones, Zone, i);

      merged->range.to = MAX (merged->range.to, zone->range.to);
      merged->between = MAX (merged->between, zone->between);
      if (zone->between != SW_BETWEEN_ANYTHING)
        g_array_append_val (self->crossed, zone->line);
    }
  return i;
}

/* Nothing is asked across the rim of a section's window or of a detail. */
static void
release_rims (Scanner *self, guint32 first)
{
  SwSightline *rays = (SwSightline *) (gpointer) self->rays->data;

  for (guint32 i = first; i < self->rays->len; i++)
    if (i + 1 == self->rays->len || rays[i].start != rays[i + 1].start || !is_shown (self->view, rays[i].at)
        || !is_shown (self->view, rays[i + 1].at))
      rays[i].between = SW_BETWEEN_ANYTHING;
}

static SwScanLine
scan (Scanner *self, int along, double at, GArray *grid, guint32 stride)
{
  SwRange whole = get_range (&self->box, along);
  SwVec2 from = place_on_scan (along, at, -G_MAXFLOAT), to = place_on_scan (along, at, G_MAXFLOAT);
  guint32 first = self->rays->len;
  double last = whole.from - 1;

  sw_box_tree_find (self->tree, &(SwBox){ { from.x, from.y }, { to.x, to.y } }, 0, self->found);
  g_array_set_size (self->zones, 0);
  for (guint i = 0; i < self->found->len; i++)
    add_zones (self, g_array_index (self->found, guint32, i), along, at);
  g_array_sort (self->zones, sw_compare_doubles);

  if (self->zones->len == 0 || g_array_index (self->zones, Zone, 0).range.from > last)
    add_ray (self, place_on_scan (along, at, last), FALSE);
  for (guint32 i = 0; i < self->zones->len;)
    {
      guint32 first_line = self->crossed->len;
      SwSightline *ray;
      Zone zone;

      i = merge_zones (self, i, &zone);
      fill_gap (self, along, at, (SwRange){ last, zone.range.from }, grid, stride);
      ray = add_ray (self, place_on_scan (along, at, zone.range.from), FALSE);
      ray->between = zone.between;
      ray->lines = (SwSpan){ first_line, self->crossed->len - first_line };
      add_ray (self, place_on_scan (along, at, last = zone.range.to), FALSE);
    }
  fill_gap (self, along, at, (SwRange){ last, whole.to + 1 }, grid, stride);
  add_ray (self, place_on_scan (along, at, MAX (last, whole.to) + 1), FALSE);
  release_rims (self, first);
  return (SwScanLine){ at, { first, self->rays->len - first } };
}

static void
scan_view (Scanner *self, SwScan scans[2])
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  const SwPartView *view = self->view;
  SwBox *boxes = sw_arena_new0 (scratch, SwBox, view->n_lines);
  SwOutline edges = sw_split_at_junctions (sw_list_edges (view, scratch), scratch);
  GArray *places[2];
  guint32 stride;

  for (guint32 i = 0; i < view->n_lines; i++)
    boxes[i] = view->lines[i].style == SW_LINE_CENTRE ? SW_BOX_EMPTY
                                                      : sw_segment_get_flat_box (&view->lines[i].segment);
  self->has_hidden = view->shows_hidden;
  for (guint32 i = 0; i < view->n_lines; i++)
    self->has_hidden |= view->lines[i].may_be_hidden || view->lines[i].style == SW_LINE_HIDDEN;
  self->box = see_box (&view->frame, &self->views->stock);
  self->tree = sw_box_tree_new (scratch, boxes, view->n_lines);
  self->hatched = view->hatched.n_segments > 0 ? sw_stencil_new (&view->hatched, scratch) : NULL;
  for (int axis = 0; axis < 2; axis++)
    places[axis] = choose_places (self, edges, axis);
  stride = 1 + (guint32) ((double) places[0]->len * places[1]->len / MOST_GRID_RAYS);

  for (int along = 0; along < 2; along++)
    {
      SwScanLine *lines = sw_arena_new0 (self->arena, SwScanLine, places[!along]->len);

      for (guint i = 0; i < places[!along]->len && self->rays->len <= SW_LIMIT_SIGHTLINES; i++)
        lines[i] = scan (self, along, g_array_index (places[!along], double, i), places[along], stride);
      scans[along] = (SwScan){ lines, places[!along]->len };
    }
  g_array_unref (places[0]);
  g_array_unref (places[1]);
}

const SwSightlines *
sw_sightlines_new (const SwViewSet *views, SwArena *arena)
{
  g_autoptr (GArray) rays = g_array_new (FALSE, FALSE, sizeof (SwSightline));
  g_autoptr (GArray) crossed = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) zones = g_array_new (FALSE, FALSE, sizeof (Zone));
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwScan *scans = sw_arena_new0 (arena, SwScan, 2 * (gsize) views->n_views);
  SwSightlines *self = sw_arena_new0 (arena, SwSightlines, 1);

  for (guint32 i = 0; i < views->n_views; i++)
    scan_view (&(Scanner){ views, i, &views->views[i], .rays = rays, .crossed = crossed, .zones = zones,
                           .found = found, .arena = arena },
               &scans[2 * (gsize) i]);
  if (rays->len > SW_LIMIT_SIGHTLINES)
    return NULL;
  *self = (SwSightlines){ views, sw_arena_copy_array (arena, rays), rays->len,
                          sw_arena_copy_array (arena, crossed), scans };
  return self;
}

void
sw_sightlines_find (const SwSightlines *self, const SwBox *box, GArray *spans)
{
  g_array_set_size (spans, 0);
  for (guint32 view = 0; view < self->views->n_views; view++)
    {
      SwBox seen = see_box (&self->views->views[view].frame, box);

      for (int along = 0; along < 2; along++)
        {
          const SwScan *scan = &self->scans[2 * view + along];
          SwRange across = get_range (&seen, !along), range = get_range (&seen, along);

          for (guint32 i = sw_count_below (&scan->lines->at, scan->count, sizeof *scan->lines, across.from);
               i < scan->count && scan->lines[i].at <= across.to; i++)
            {
              SwSpan all = scan->lines[i].rays;
              const double *key = along ? &self->rays[all.first].at.y : &self->rays[all.first].at.x;
              guint32 first = sw_count_below (key, all.count, sizeof *self->rays, range.from);
              guint32 end = sw_count_below (key, all.count, sizeof *self->rays, range.to);

              if (end > first)
                g_array_append_vals (spans, &(SwSpan){ all.first + first, end - first }, 1);
            }
        }
    }
}

gboolean
sw_sightlines_may_share (const SwSightlines *self, const SwBox *a, const SwBox *b)
{
  for (const SwPartView *view = self->views->views; view < self->views->views + self->views->n_views; view++)
    {
      SwBox first = see_box (&view->frame, a), second = see_box (&view->frame, b);

      if (sw_box_meets (&first, &second, 0))
        return TRUE;
    }
  return FALSE;
}
