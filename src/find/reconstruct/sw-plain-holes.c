#include "find/reconstruct/sw-plain-holes.h"

#include "find/reconstruct/sw-elevation.h"

#define LEAST_HOLES 40

typedef struct
{
  const SwViewSet *views;
  const SwPartView *plan;
  SwAspect aspect;
  const SwBoxTree **trees;  /* of each view's lines */
  const SwBoxTree **across; /* of the level lines within the stock in each elevation */
  guint8 **taken;           /* for each line of each view */
  GArray *found, *steps, *sightings;
  SwArena *arena, *scratch;
} Taker;

static gboolean
is_visible_circle (const SwViewLine *line)
{
  return line->style == SW_LINE_VISIBLE && !line->symbol
         && fabs (line->segment.sweep) >= SW_TURN - SW_TOLERANCE_ANGLE;
}

static guint32
count_circles (const SwPartView *view)
{
  guint32 count = 0;

  for (guint32 i = 0; i < view->n_lines; i++)
    count += is_visible_circle (&view->lines[i]);
  return count;
}

static gsize
get_index (const Taker *self, const SwPartView *view)
{
  return view - self->views->views;
}

static void
index_lines (Taker *self)
{
  for (const SwPartView *view = self->views->views; view < self->views->views + self->views->n_views; view++)
    {
      SwBox *boxes = sw_arena_new0 (self->scratch, SwBox, view->n_lines);

      for (guint32 i = 0; i < view->n_lines; i++)
        boxes[i] = sw_segment_get_flat_box (&view->lines[i].segment);
      self->trees[get_index (self, view)] = sw_box_tree_new (self->scratch, boxes, view->n_lines);
      self->taken[get_index (self, view)] = sw_arena_new0 (self->scratch, guint8, view->n_lines);
    }
  for (guint32 i = 0; i < self->aspect.n_elevations; i++)
    {
      SwRange heights = self->aspect.heights;
      SwRuns levels = sw_runs_between (
          self->aspect.elevations[i].levels,
          (SwRange){ heights.from + SW_TOLERANCE_VIEW_SPECK, heights.to - SW_TOLERANCE_VIEW_SPECK });
      SwBox *boxes = sw_arena_new0 (self->scratch, SwBox, levels.count);

      for (guint32 k = 0; k < levels.count; k++)
        boxes[k] = (SwBox){ { levels.items[k].range.from }, { levels.items[k].range.to } };
      self->across[i] = sw_box_tree_new (self->scratch, boxes, levels.count);
    }
}

static gboolean
runs_through (Taker *self, guint32 index, const SwSegment *circle)
{
  const SwElevation *elevation = &self->aspect.elevations[index];
  double centre = sw_vec3_dot (sw_frame_lift (&self->plan->frame, circle->centre, 0), elevation->frame.x);
  SwBox strip = { { centre - circle->radius, -G_MAXFLOAT }, { centre + circle->radius, G_MAXFLOAT } };
  SwRange heights = self->aspect.heights;

  if (!elevation->complete
      || MIN (sw_runs_cover (elevation->uprights, strip.min.x, heights),
              sw_runs_cover (elevation->uprights, strip.max.x, heights))
             < heights.to - heights.from - SW_TOLERANCE_SHEET_GAP)
    return FALSE;
  sw_box_tree_gather (self->across[index], &strip, 0, self->found);
  if (self->found->len == 0)
    sw_box_tree_gather (elevation->slope_tree, &strip, 0, self->found);
  return self->found->len == 0;
}

static gboolean
is_plain (Taker *self, const SwViewLine *line)
{
  const SwSegment *circle = &line->segment;
  SwBox box = sw_segment_get_flat_box (circle);

  sw_box_tree_gather (self->trees[get_index (self, self->plan)], &box, SW_TOLERANCE_VIEW_SPECK, self->found);
  for (guint i = 0; i < self->found->len; i++)
    {
      const SwViewLine *other = &self->plan->lines[g_array_index (self->found, guint32, i)];

      if (other != line && sw_view_line_is_edge (other)
          && sw_segment_get_distance (&other->segment, circle->centre)
                 < circle->radius + SW_TOLERANCE_VIEW_SPECK)
        return FALSE;
    }
  for (guint32 i = 0; i < self->aspect.n_elevations; i++)
    if (!runs_through (self, i, circle))
      return FALSE;
  return TRUE;
}

/* Takes the lines of @view that pass through where it shows @point.
 * With @on_wall they are the hole's edges, and otherwise its centre lines. */
static void
take_lines_at (Taker *self, const SwPartView *view, SwVec3 point, gboolean on_wall)
{
  SwVec2 seen = sw_frame_flatten (&view->frame, point);

  sw_box_tree_gather (self->trees[get_index (self, view)], &(SwBox){ { seen.x, seen.y }, { seen.x, seen.y } },
                      SW_TOLERANCE_SHEET_GAP, self->found);
  for (guint i = 0; i < self->found->len; i++)
    {
      guint32 index = g_array_index (self->found, guint32, i);
      const SwViewLine *line = &view->lines[index];

      if ((line->style != SW_LINE_CENTRE) != on_wall
          || sw_segment_get_distance (&line->segment, seen) > SW_TOLERANCE_SHEET_GAP)
        continue;
      if (on_wall)
        g_array_append_vals (self->sightings, (SwSighting[]){ sw_sighting_new (view, line, point) }, 1);
      self->taken[get_index (self, view)][index] |=
          line->style != SW_LINE_VISIBLE || sw_segment_is_arc (&line->segment);
    }
}

static void
take_hole (Taker *self, const SwSegment *circle)
{
  const SwFrame *frame = &self->plan->frame;
  SwRange outside = self->aspect.outside;
  SwVec3 foot = sw_vec3_reject (sw_frame_lift (frame, circle->centre, 0), frame->z);
  SwVec3 middle = sw_vec3_step (foot, frame->z, sw_range_lerp (outside, 0.5));
  SwCsgStep step = { { *frame, { sw_arena_dup (self->arena, circle, 1), 1 }, outside.to - outside.from } };

  step.piece.frame.origin = sw_vec3_step (sw_vec3_reject (frame->origin, frame->z), frame->z, outside.from);
  g_array_append_val (self->steps, step);
  for (const SwPartView *view = self->views->views; view < self->views->views + self->views->n_views; view++)
    {
      gboolean is_end_on = sw_vec3_is_parallel (view->frame.z, frame->z);
      SwVec3 across = is_end_on ? frame->x : sw_vec3_cross (frame->z, view->frame.z);

      for (int side = is_end_on ? 0 : -1; side <= 1; side++)
        take_lines_at (self, view, sw_vec3_step (middle, across, side * circle->radius), side != 0);
    }
}

/* Where the lines that are left in the plan end or turn back, as seen in @view. */
static GArray *
list_other_places (const Taker *self, const SwPartView *view)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (double));
  SwVec3 across = sw_vec3_cross (self->plan->frame.z, view->frame.z);
  SwVec2 way = sw_vec3_xy (sw_frame_direction_to_local (&self->plan->frame, across));
  double shift = sw_vec3_dot (self->plan->frame.origin, across);

  for (guint32 i = 0; i < self->plan->n_lines; i++)
    {
      const SwSegment *edge = &self->plan->lines[i].segment;

      if (!self->taken[get_index (self, self->plan)][i] && sw_view_line_is_edge (&self->plan->lines[i]))
        g_array_append_vals (places,
                             (double[]){ shift + sw_vec2_dot (edge->start, way),
                                         shift + sw_vec2_dot (edge->end, way),
                                         shift + sw_segment_get_reach (edge, way),
                                         shift - sw_segment_get_reach (edge, sw_vec2_scale (way, -1)) },
                             4);
    }
  g_array_sort (places, sw_compare_doubles);
  return places;
}

/* A hole's line that may be another feature's too stays, as a symbol. */
static void
leave_rest (const Taker *self, const SwPartView *view, SwPartView *rest)
{
  g_autoptr (GArray) others = list_other_places (self, view);
  const double *places = (const double *) (gpointer) others->data;
  SwViewLine *lines = sw_arena_new0 (self->arena, SwViewLine, view->n_lines);
  SwHoleNote *notes = sw_arena_new0 (self->arena, SwHoleNote, view->n_notes);
  SwVec3 across = sw_vec3_cross (self->plan->frame.z, view->frame.z);

  rest->lines = lines;
  rest->notes = notes;
  rest->n_lines = rest->n_notes = 0;
  for (guint32 i = 0; i < view->n_lines; i++)
    {
      double place = sw_vec3_dot (sw_frame_lift (&view->frame, view->lines[i].segment.start, 0), across);
      guint32 next = sw_count_below (places, others->len, sizeof *places, place - SW_TOLERANCE_VIEW_SPECK);

      lines[rest->n_lines] = view->lines[i];
      lines[rest->n_lines].symbol |= self->taken[get_index (self, view)][i];
      rest->n_lines += !self->taken[get_index (self, view)][i]
                       || (view->lines[i].style == SW_LINE_HIDDEN && next < others->len
                           && places[next] <= place + SW_TOLERANCE_VIEW_SPECK);
    }
  for (const SwHoleNote *note = view->notes; note < view->notes + view->n_notes; note++)
    {
      gboolean is_taken = FALSE;

      sw_box_tree_gather (self->trees[get_index (self, view)],
                          &(SwBox){ { note->centre.x, note->centre.y }, { note->centre.x, note->centre.y } },
                          0, self->found);
      for (guint i = 0; i < self->found->len; i++)
        is_taken |= self->taken[get_index (self, view)][g_array_index (self->found, guint32, i)]
                    && is_visible_circle (&view->lines[g_array_index (self->found, guint32, i)]);
      if (!is_taken || note->counterbore > 0 || note->countersink > 0)
        notes[rest->n_notes++] = *note;
    }
}

static const SwViewSet *
make_rest (const Taker *self)
{
  SwViewSet *rest = sw_arena_dup (self->arena, self->views, 1);
  SwPartView *views = sw_arena_dup (self->arena, self->views->views, self->views->n_views);

  for (guint32 i = 0; i < rest->n_views; i++)
    leave_rest (self, &self->views->views[i], &views[i]);
  rest->views = views;
  return rest;
}

SwPlainHoles
sw_take_plain_holes (const SwViewSet *views, SwArena *arena)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (SwCsgStep));
  g_autoptr (GArray) sightings = g_array_new (FALSE, FALSE, sizeof (SwSighting));
  Taker self = { views,          views->views,      .found = found, .steps = steps, .sightings = sightings,
                 .arena = arena, .scratch = scratch };

  for (guint32 i = 1; i < views->n_views; i++)
    self.plan = count_circles (&views->views[i]) > count_circles (self.plan) ? &views->views[i] : self.plan;
  if (count_circles (self.plan) < LEAST_HOLES)
    return (SwPlainHoles){ views };

  self.aspect = sw_aspect_new (views, self.plan->frame.z, scratch);
  self.trees = sw_arena_new0 (scratch, const SwBoxTree *, views->n_views);
  self.across = sw_arena_new0 (scratch, const SwBoxTree *, views->n_views);
  self.taken = sw_arena_new0 (scratch, guint8 *, views->n_views);
  index_lines (&self);
  for (guint32 i = 0; i < self.plan->n_lines && self.aspect.any_complete; i++)
    if (is_visible_circle (&self.plan->lines[i]) && is_plain (&self, &self.plan->lines[i]))
      take_hole (&self, &self.plan->lines[i].segment);
  if (steps->len < LEAST_HOLES)
    return (SwPlainHoles){ views };
  return (SwPlainHoles){ make_rest (&self),
                         { sw_arena_copy_array (arena, steps), steps->len },
                         sw_arena_copy_array (arena, sightings),
                         sightings->len };
}
