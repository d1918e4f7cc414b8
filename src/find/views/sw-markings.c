#include "base/sw-number.h"
#include "find/views/sw-marker.h"
#include "find/views/sw-sheet-doubts.h"
#include "find/views/sw-sheet-specs.h"
#include "find/views/sw-thread-cuts.h"

#include <glib/gi18n-lib.h>

/* On the sheet: how far a leader's tip may lie from its line, and a dimension's point from its view. */
#define TIP_REACH 0.5
#define VIEW_REACH 6.0
#define READING_COST 64

SwTie *
sw_marker_tie (SwMarker *self, guint32 annotation, GArray *strokes)
{
  SwTie tie = { .annotation = annotation };

  if (strokes != NULL)
    tie.strokes = sw_indices_from_array (strokes, self->survey->arena);
  g_array_append_val (self->ties, tie);
  return sw_array_at (self->ties, SwTie, self->ties->len - 1);
}

static double
measure_gap (const SwBox *box, SwVec2 point)
{
  return sw_vec2_distance (
      point, sw_vec2 (CLAMP (point.x, box->min.x, box->max.x), CLAMP (point.y, box->min.y, box->max.y)));
}

/* The view that @annotation belongs to, or SW_NONE. The centre of an arc may lie anywhere. */
static guint32
find_view (const SwMarker *self, const SwAnnotation *annotation)
{
  double least = annotation->kind == SW_ANNOTATION_LEADER ? TIP_REACH : MAX (VIEW_REACH, annotation->reach);
  guint32 nearest = SW_NONE;

  for (guint32 i = 0; i < self->views->set.n_views; i++)
    {
      const SwBox *box = &self->views->layout->views[i].figure->box;
      double gaps[] = { measure_gap (box, annotation->anchors[0]),
                        measure_gap (box, annotation->anchors[1]) };
      double gap = annotation->kind == SW_ANNOTATION_RADIUS ? gaps[1] : MAX (gaps[0], gaps[1]);

      if (gap < least && (annotation->kind == SW_ANNOTATION_TAG || MIN (gaps[0], gaps[1]) <= TIP_REACH))
        {
          nearest = i;
          least = gap;
        }
    }
  return nearest;
}

static SwCall
make_call (const SwMarker *self, guint32 index, guint32 view)
{
  const SwAnnotation *annotation = &self->annotations->items[index];
  SwCall call = { index, annotation->kind, sw_note_read (annotation->text, self->unit, self->survey->arena),
                  &self->indices[view] };
  SwVec2 step = sw_vec2_step (annotation->anchors[0], annotation->direction, SW_TOLERANCE_LENGTH);

  for (int i = 0; i < 2; i++)
    call.anchors[i] = sw_part_views_from_sheet (self->views, view, annotation->anchors[i]);
  if (sw_vec2_length (annotation->direction) > 0)
    call.direction =
        sw_vec2_unit (sw_vec2_sub (sw_part_views_from_sheet (self->views, view, step), call.anchors[0]));
  call.reach = MAX (TIP_REACH, annotation->reach)
               / (self->views->scale * self->views->layout->views[view].magnification);

  /* The diameter's sign may be drawn in lines. */
  if (annotation->kind == SW_ANNOTATION_DIAMETER && isnan (call.note.diameter.value)
      && call.note.thread.diameter == 0)
    call.note.diameter = call.note.length;
  return call;
}

/* The lines at which a dimension's extension line starts; those square to it, if there are any. */
static void
add_lines_at (const SwCall *call, SwVec2 anchor, GArray *strokes)
{
  GArray *found = sw_view_index_find_lines (call->index, anchor, call->reach);
  guint32 before = strokes->len, nearest;

  for (guint32 k = 0; k < found->len && call->kind == SW_ANNOTATION_LENGTH; k++)
    {
      const SwSegment *line = &call->index->view->lines[g_array_index (found, guint32, k)].segment;

      if (!sw_segment_is_arc (line)
          && call->index->view->lines[g_array_index (found, guint32, k)].style != SW_LINE_CENTRE
          && fabs (sw_vec2_dot (sw_vec2_sub (line->start, anchor), call->direction))
                 <= 2 * call->index->tolerance
          && fabs (sw_vec2_dot (sw_vec2_sub (line->end, anchor), call->direction))
                 <= 2 * call->index->tolerance)
        sw_view_index_add_strokes (call->index, (SwIndices){ &g_array_index (found, guint32, k), 1 },
                                   strokes);
    }
  if (strokes->len > before)
    return;

  /* A dimension to a hole runs to its centre line. */
  found = sw_view_index_find_circles (call->index, anchor, VIEW_REACH * call->reach);
  for (guint32 k = 0; k < found->len && call->kind == SW_ANNOTATION_LENGTH && strokes->len == before; k++)
    {
      const SwViewCircle *circle = &call->index->circles[g_array_index (found, guint32, k)];

      if (fabs (sw_vec2_dot (sw_vec2_sub (circle->centre, anchor), call->direction))
          <= 2 * call->index->tolerance)
        sw_view_index_add_strokes (call->index, circle->lines, strokes);
    }
  nearest = strokes->len == before ? sw_view_index_find_nearest (call->index, anchor, call->reach) : SW_NONE;
  if (nearest != SW_NONE)
    sw_view_index_add_strokes (call->index, (SwIndices){ &nearest, 1 }, strokes);
}

static gboolean
agrees (const SwSize *size, double figure, double drawn, double slack)
{
  return drawn >= figure + fmin (size->lower, -size->rounding) - slack
         && drawn <= figure + fmax (size->upper, size->rounding) + slack;
}

/* What the lines measure, if the dimension's figure is not that; else NAN. A diameter may be given from the
 * axis, and "4 x 10" over all four spaces. */
static double
measure_if_at_odds (const SwCall *call)
{
  const SwSize *size = sw_note_get_figure (&call->note);
  double drawn = fabs (sw_vec2_dot (sw_vec2_sub (call->anchors[1], call->anchors[0]), call->direction));
  double slack = 2 * call->index->tolerance;

  if (size == NULL || call->kind > SW_ANNOTATION_RADIUS || drawn <= slack || call->note.incomplete
      || call->note.n_unknown_words > 0 || call->note.counterbore.value > 0
      || call->note.countersink.value > 0 || call->note.chamfer.value > 0)
    return NAN;
  return agrees (size, size->value, drawn, slack)
                 || agrees (size, size->thousands, drawn, slack + 1000 * size->rounding)
                 || agrees (size, size->value, drawn / MAX (call->note.count, 1), slack)
                 || (size == &call->note.diameter && agrees (size, size->value, 2 * drawn, 2 * slack))
             ? NAN
             : drawn;
}

/* Of an annotation that is on no circle. */
static void
tie_to_lines (SwMarker *self, const SwCall *call, gboolean checks_figures)
{
  g_autoptr (GArray) strokes = sw_array_of (guint32);
  double drawn = checks_figures ? measure_if_at_odds (call) : NAN;
  SwTie *tie;

  /* Where a dimension spans a hole's sides, they show all that its text adds. */
  if (call->kind == SW_ANNOTATION_TAG || call->note.thread.diameter > 0
      || (call->kind == SW_ANNOTATION_LEADER && sw_note_is_callout (&call->note)
          && sw_note_adds_to_lines (&call->note) && self->views->set.n_views == 1
          && self->views->set.turning_axis == NULL))
    return;

  add_lines_at (call, call->anchors[1], strokes);
  if (call->kind == SW_ANNOTATION_LENGTH)
    add_lines_at (call, call->anchors[0], strokes);
  if (strokes->len == 0 && call->kind == SW_ANNOTATION_LEADER)
    return;
  tie = sw_marker_tie (self, call->annotation, strokes);
  if (!isnan (drawn))
    tie->doubt = sw_arena_printf (
        self->survey->arena,
        _ ("The dimension “%s” spans %s mm on the part as it is drawn; the size is taken from the lines."),
        sw_annotation_quote (&self->annotations->items[call->annotation], self->survey->arena),
        sw_number_format (drawn, 3).text);
}

/* Sorts the part's annotations (SwCall) into those on circles and the rest. */
static void
collect_calls (SwMarker *self, GArray *on_circles, GArray *on_lines)
{
  g_autoptr (GArray) found = sw_array_of (guint32);

  for (guint32 view = 0; view < self->views->set.n_views; view++)
    {
      g_autoptr (GArray) tags = sw_array_of (SwCall);

      sw_survey_find (self->survey, self->annotations->tree, self->views->layout->views[view].figure->box,
                      TIP_REACH, found);
      for (guint32 k = 0; k < found->len && sw_survey_spend (self->survey, READING_COST); k++)
        {
          guint32 index = g_array_index (found, guint32, k);
          SwCall call;

          if (find_view (self, &self->annotations->items[index]) != view)
            continue;
          call = make_call (self, index, view);
          if (call.kind != SW_ANNOTATION_RADIUS
              && (call.kind != SW_ANNOTATION_LENGTH || call.note.about_holes))
            call.circle = sw_find_called_circle (&call);
          g_array_append_val (call.circle == NULL              ? on_lines
                              : call.kind == SW_ANNOTATION_TAG ? tags
                                                               : on_circles,
                              call);
        }
      sw_settle_tags (self, tags, on_circles);
    }
}

/* A loose note names the threads of its size that only a side view shows. */
static void
name_threads (SwMarker *self, guint32 annotation)
{
  SwNote note = sw_note_read (self->annotations->items[annotation].text, self->unit, self->survey->arena);
  g_autoptr (GArray) strokes = sw_array_of (guint32);

  for (guint32 i = 0; i < self->threads->len && note.thread.diameter > 0 && sw_survey_spend (self->survey, 1);
       i++)
    {
      SwDrawnThread *drawn = sw_array_at (self->threads, SwDrawnThread, i);

      if (drawn->thread.name == NULL && sw_vec3_length (drawn->unknown) > 0
          && fabs (drawn->thread.diameter - note.thread.diameter) <= SW_FIGURE_SLACK)
        {
          drawn->thread = note.thread;
          g_array_append_vals (strokes, drawn->strokes.items, drawn->strokes.count);
        }
    }
  if (strokes->len > 0)
    sw_marker_tie (self, annotation, strokes);
}

static void
mark (SwMarker *self, gboolean checks_figures)
{
  g_autoptr (GArray) on_circles = sw_array_of (SwCall);
  g_autoptr (GArray) on_lines = sw_array_of (SwCall);
  SwIndices loose = self->annotations->loose_callouts;

  collect_calls (self, on_circles, on_lines);
  sw_apply_hole_calls (self, on_circles);
  sw_find_threads_end_on (self);
  for (guint32 i = 0; i < on_lines->len; i++)
    {
      const SwCall *call = sw_array_at (on_lines, SwCall, i);

      if (call->note.thread.diameter == 0 || call->kind == SW_ANNOTATION_TAG
          || !sw_find_called_thread (self, call))
        tie_to_lines (self, call, checks_figures);
    }
  sw_find_threads_on_axes (self);
  for (guint32 i = 0; i < loose.count && sw_survey_spend (self->survey, READING_COST); i++)
    name_threads (self, loose.items[i]);
}

const SwMarkings *
sw_mark_views (SwSurvey *survey, const SwAnnotations *annotations, const SwScale *scale, SwPartViews *views)
{
  SwArena *arena = survey->arena;
  guint32 n_views = views->set.n_views;
  g_autoptr (GArray) threads = sw_array_of (SwDrawnThread);
  g_autoptr (GArray) ties = sw_array_of (SwTie);
  SwMarker self = { survey,
                    annotations,
                    views,
                    scale->figure_unit,
                    sw_arena_new0 (arena, SwViewIndex, n_views),
                    sw_arena_new0 (arena, const SwNote **, n_views),
                    threads,
                    ties };
  SwMarkings markings;

  for (guint32 i = 0; i < n_views; i++)
    {
      sw_view_index_init (&self.indices[i], survey, &views->views[i],
                          MAX (SW_TOLERANCE_SHEET_GAP / views->scale, 2 * views->set.noise));
      self.circle_notes[i] = sw_arena_new0 (arena, const SwNote *, self.indices[i].n_circles);
    }
  mark (&self, scale->origin != SW_SETTING_GIVEN);
  for (guint32 i = 0; i < n_views; i++)
    sw_view_index_finish (&self.indices[i]);

  markings = (SwMarkings){ sw_arena_copy_array (arena, threads), threads->len,
                           sw_arena_copy_array (arena, ties), ties->len, self.unit };
  return sw_arena_dup (arena, &markings, 1);
}

static void
list_pitch_hints (const SwPartViews *views, SwArena *arena, SwCutSet *cuts)
{
  g_autoptr (GArray) hints = sw_array_of (SwPitchHint);
  SwFrame to_cuts = sw_frame_invert (&cuts->axes);

  for (const SwPartView *view = views->views; view < views->views + views->set.n_views; view++)
    for (const SwViewLine *line = view->lines; line < view->lines + view->n_lines; line++)
      if (line->style == SW_LINE_CENTRE && sw_segment_is_arc (&line->segment) && !line->segment.fitted)
        {
          SwFrame frame = sw_frame_compose (&to_cuts, &view->frame);
          SwPitchHint hint = { sw_frame_lift (&frame, line->segment.centre, 0), sw_vec3_negate (frame.z),
                               line->segment.radius };

          g_array_append_val (hints, hint);
        }
  cuts->pitch_hints = sw_arena_copy_array (arena, hints);
  cuts->n_pitch_hints = hints->len;
}

static void
report_tie (const SwTie *tie, const SwAnnotation *annotation, SwSurvey *survey, const SwPartViews *views,
            SwArena *arena, SwCutSet *cuts)
{
  SwNote note = sw_note_read (annotation->text, 1, survey->arena);
  g_autoptr (GArray) strokes =
      g_array_append_vals (sw_array_of (guint32), tie->strokes.items, tie->strokes.count);

  if (tie->doubt != NULL && tie->is_minor)
    sw_warnings_add (&cuts->warnings, arena, SW_WARNING_GENERAL, "%s", tie->doubt);
  else if (tie->doubt != NULL)
    sw_doubt_marks (survey, views, strokes, arena, cuts, sw_arena_strdup (arena, tie->doubt));

  if (sw_note_is_callout (&note) && note.incomplete)
    sw_doubt_marks (survey, views, strokes, arena, cuts,
                    sw_arena_printf (arena, _ ("The note “%s” is not fully understood; check its feature."),
                                     sw_annotation_quote (annotation, survey->arena)));
  else if (note.depth_unmarked)
    sw_warnings_add (&cuts->warnings, arena, SW_WARNING_GENERAL,
                     _ ("In the note “%s”, a number without a symbol is taken for a depth."),
                     sw_annotation_quote (annotation, survey->arena));
}

void
sw_markings_apply (const SwMarkings *self, SwSurvey *survey, SwAnnotations *annotations,
                   const SwPartViews *views, SwArena *arena, SwCutSet *cuts)
{
  list_pitch_hints (views, arena, cuts);
  sw_put_threads_on_cuts (self, survey, views, arena, cuts);
  sw_add_tied_specs (self, annotations, arena, cuts);
  for (const SwTie *tie = self->ties; tie < self->ties + self->n_ties; tie++)
    {
      const SwAnnotation *annotation = &annotations->items[tie->annotation];

      annotations->items[annotation->saying].placed = TRUE;
      report_tie (tie, annotation, survey, views, arena, cuts);
    }
}
