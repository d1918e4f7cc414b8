#include "find/views/sw-cleaning.h"

#define LONGEST_DASH 32.0
#define WIDEST_DASH_GAP 5.0
#define FEWEST_DASHES 3
#define DASH_GAP_SPREAD 0.15
#define CHAIN_DASH_RATIO 0.55
#define FEWEST_HATCH_LINES 6
#define WIDEST_HATCH_SPACING 8.0
#define ARROWHEAD_SLENDERNESS 1.8

/* The ends of mark i are numbers 2i and 2i + 1. */
typedef struct
{
  SwSurvey *survey;
  SwMark *marks;
  guint32 n_marks;
  const SwBoxTree *ends;
  guint8 *joined; /* for each end: another mark ends there too */
  GArray *found;
} Cleaner;

typedef struct
{
  double angle, offset;
  guint32 mark;
} Slant;

static SwVec2
get_end (const Cleaner *self, guint32 end)
{
  return end % 2 == 0 ? self->marks[end / 2].segment.start : self->marks[end / 2].segment.end;
}

static void
find_ends (Cleaner *self, SwVec2 point, double reach)
{
  sw_survey_find (self->survey, self->ends, sw_box_between (point, point), reach, self->found);
}

static void
index_ends (Cleaner *self)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, 2 * self->n_marks + 1);

  for (guint32 end = 0; end < 2 * self->n_marks; end++)
    boxes[end] = self->marks[end / 2].aside || sw_segment_is_circle (&self->marks[end / 2].segment)
                     ? SW_BOX_EMPTY
                     : sw_box_between (get_end (self, end), get_end (self, end));
  self->ends = sw_box_tree_new (self->survey->arena, boxes, 2 * self->n_marks);
}

static gboolean
is_same_segment (const SwSegment *a, const SwSegment *b)
{
  double gap = SW_TOLERANCE_SHEET_GAP / 3;

  return ((sw_vec2_distance (a->start, b->start) <= gap && sw_vec2_distance (a->end, b->end) <= gap)
          || (sw_vec2_distance (a->start, b->end) <= gap && sw_vec2_distance (a->end, b->start) <= gap))
         && sw_vec2_distance (sw_segment_get_point (a, 0.5), sw_segment_get_point (b, 0.5)) <= gap;
}

/* Of lines that lie on each other the first stays, as visible if any of them is. */
static void
drop_duplicates (Cleaner *self)
{
  for (guint32 i = 0; i < self->n_marks; i++)
    {
      SwMark *mark = &self->marks[i];

      if (mark->aside || sw_segment_is_circle (&mark->segment))
        continue;

      find_ends (self, mark->segment.start, SW_TOLERANCE_SHEET_GAP);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          SwMark *other = &self->marks[g_array_index (self->found, guint32, k) / 2];

          if (other > mark && !other->aside
              && (other->style == SW_LINE_CENTRE) == (mark->style == SW_LINE_CENTRE)
              && is_same_segment (&mark->segment, &other->segment))
            {
              other->aside = TRUE;
              mark->style = MIN (mark->style, other->style);
            }
        }
    }
}

static gboolean
is_joined (Cleaner *self, guint32 end)
{
  enum
  {
    UNKNOWN,
    FREE,
    JOINED
  };

  if (self->joined[end] == UNKNOWN)
    {
      self->joined[end] = FREE;
      find_ends (self, get_end (self, end), SW_TOLERANCE_SHEET_GAP);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 other = g_array_index (self->found, guint32, k);

          if (other != end && !self->marks[other / 2].aside)
            self->joined[end] = JOINED;
        }
    }
  return self->joined[end] == JOINED;
}

static gboolean
may_be_dash (const Cleaner *self, guint32 index)
{
  const SwMark *mark = &self->marks[index];

  return !mark->aside && self->survey->drawing->strokes[index].dashes == NULL
         && !sw_segment_is_circle (&mark->segment) && sw_segment_get_length (&mark->segment) <= LONGEST_DASH;
}

/* The free end, of a mark on the same line or circle, that comes next beyond @end. */
static guint32
find_next_dash (Cleaner *self, guint32 end)
{
  const SwSegment *dash = &self->marks[end / 2].segment;
  SwVec2 point = get_end (self, end);
  SwVec2 ahead = sw_vec2_scale (sw_segment_get_tangent (dash, end % 2), end % 2 == 0 ? -1 : 1);
  guint32 next = SW_NONE;
  double nearest = WIDEST_DASH_GAP;

  sw_survey_find (self->survey, self->ends, sw_box_between (point, sw_vec2_step (point, ahead, nearest)),
                  sw_segment_is_arc (dash) ? nearest : SW_TOLERANCE_SHEET_GAP, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      guint32 other = g_array_index (self->found, guint32, k);
      const SwSegment *candidate = &self->marks[other / 2].segment;
      SwVec2 step = sw_vec2_sub (get_end (self, other), point);
      gboolean in_line =
          sw_segment_is_arc (dash)
              ? sw_near_point (dash->centre, candidate->centre) && sw_near (dash->radius, candidate->radius)
              : !sw_segment_is_arc (candidate) && sw_near (sw_vec2_cross (ahead, step), 0)
                    && sw_vec2_dot (ahead, sw_segment_get_tangent (candidate, 0)) * (other % 2 == 0 ? 1 : -1)
                           > 1 - SW_TOLERANCE_ANGLE;

      if (in_line && other / 2 != end / 2 && sw_vec2_dot (step, ahead) > 0 && sw_vec2_length (step) < nearest
          && may_be_dash (self, other / 2) && self->marks[other / 2].style == self->marks[end / 2].style)
        {
          next = other;
          nearest = sw_vec2_length (step);
        }
    }
  return next != SW_NONE && !is_joined (self, next) ? next : SW_NONE;
}

/* @chain holds the forward end of each dash that another follows. Even gaps make it one broken line. */
static void
join_chain (Cleaner *self, GArray *chain, const guint32 *next)
{
  double narrowest = INFINITY, widest = 0, shortest = INFINITY, longest = 0;
  SwLineStyle style;

  for (guint32 i = 0; i < chain->len; i++)
    {
      guint32 end = g_array_index (chain, guint32, i);
      double gap = sw_vec2_distance (get_end (self, end), get_end (self, next[end]));
      double length = sw_segment_get_length (&self->marks[end / 2].segment);

      narrowest = MIN (narrowest, gap);
      widest = MAX (widest, gap);
      /* The first and last dashes are cut to fit. */
      shortest = i > 0 ? MIN (shortest, length) : shortest;
      longest = i > 0 || chain->len == 2 ? MAX (longest, length) : longest;
    }
  if (chain->len + 1 < FEWEST_DASHES || widest - narrowest > DASH_GAP_SPREAD * widest)
    return;

  style = shortest < CHAIN_DASH_RATIO * longest && (chain->len > 2 || shortest < 2 * widest) ? SW_LINE_CENTRE
                                                                                             : SW_LINE_HIDDEN;
  style = MAX (style, self->marks[g_array_index (chain, guint32, 0) / 2].style);
  for (guint32 i = 0; i < chain->len; i++)
    {
      guint32 end = g_array_index (chain, guint32, i);
      SwMark *mark = &self->marks[end / 2];
      SwVec2 reached = get_end (self, next[end]);

      mark->segment = sw_segment_move_ends (&mark->segment, end % 2 == 0 ? reached : mark->segment.start,
                                            end % 2 == 0 ? mark->segment.end : reached);
      mark->box = sw_segment_get_flat_box (&mark->segment);
      mark->style = self->marks[next[end] / 2].style = style;
    }
}

static void
join_dashes (Cleaner *self)
{
  g_autofree guint32 *next = g_new0 (guint32, 2 * self->n_marks + 1);
  g_autofree guint8 *seen = g_new0 (guint8, self->n_marks + 1);
  g_autoptr (GArray) chain = sw_array_of (guint32);

  for (guint32 end = 0; end < 2 * self->n_marks; end++)
    next[end] = may_be_dash (self, end / 2) && !is_joined (self, end) ? find_next_dash (self, end) : SW_NONE;
  for (guint32 end = 0; end < 2 * self->n_marks; end++)
    if (next[end] != SW_NONE && next[next[end]] != end)
      next[end] = SW_NONE;

  /* Open chains are followed from their first dash; what is left then are whole circles. */
  for (int circles = 0; circles < 2; circles++)
    for (guint32 first = 0; first < 2 * self->n_marks; first++)
      if (next[first] != SW_NONE && (circles || next[first ^ 1] == SW_NONE))
        {
          g_array_set_size (chain, 0);
          for (guint32 end = first; !seen[end / 2]; end = next[end] ^ 1)
            {
              seen[end / 2] = TRUE;
              if (next[end] == SW_NONE)
                break;
              g_array_append_val (chain, end);
            }
          join_chain (self, chain, next);
        }
}

static int
compare_slants (gconstpointer first, gconstpointer second)
{
  const Slant *a = first, *b = second;

  return a->angle != b->angle ? (a->angle > b->angle) - (a->angle < b->angle)
                              : (a->offset > b->offset) - (a->offset < b->offset);
}

/* Hatching is many slanted lines side by side, which end on edges and not at corners. */
static void
set_aside_hatching (Cleaner *self)
{
  g_autoptr (GArray) slants = sw_array_of (Slant);

  for (guint32 i = 0; i < self->n_marks; i++)
    {
      const SwSegment *line = &self->marks[i].segment;

      if (!self->marks[i].aside && self->marks[i].style == SW_LINE_VISIBLE && !sw_segment_is_arc (line)
          && sw_segment_get_axis (line) < 0 && !is_joined (self, 2 * i) && !is_joined (self, 2 * i + 1))
        {
          double angle =
              fmod (round (sw_degrees (sw_vec2_angle (sw_vec2_sub (line->end, line->start)))) + 180, 180);
          Slant slant = { angle, sw_vec2_cross (sw_vec2_polar (1, sw_radians (angle)), line->start), i };

          g_array_append_val (slants, slant);
        }
    }

  g_array_sort (slants, compare_slants);
  for (guint32 first = 0, end; first < slants->len; first = end)
    {
      const Slant *all = sw_array_at (slants, Slant, 0);
      guint32 n_lines = 1;

      for (end = first + 1; end < slants->len && all[end].angle == all[first].angle
                            && all[end].offset - all[end - 1].offset <= WIDEST_HATCH_SPACING;
           end++)
        n_lines += !sw_near (all[end].offset, all[end - 1].offset);
      for (guint32 i = first; i < end && n_lines >= FEWEST_HATCH_LINES; i++)
        {
          SwVec2 middle = sw_segment_get_point (&self->marks[all[i].mark].segment, 0.5);

          self->marks[all[i].mark].aside = self->marks[all[i].mark].hatching = TRUE;
          g_array_append_val (self->survey->hatching, middle);
        }
    }
}

/* Sets aside a filled arrowhead's own outline, and the dimension line or leader that runs into it. */
static void
set_aside_arrow (Cleaner *self, const SwOutline *head)
{
  for (guint32 corner = 0; corner < 3; corner++)
    {
      const SwSegment *base = &head->segments[(corner + 1) % 3];
      SwVec2 tip = head->segments[corner].start, axis = sw_vec2_sub (sw_segment_get_point (base, 0.5), tip);

      find_ends (self, base->start, SW_TOLERANCE_SHEET_GAP);
      for (guint32 k = 0; k < self->found->len; k++)
        self->marks[g_array_index (self->found, guint32, k) / 2].aside |=
            is_same_segment (&self->marks[g_array_index (self->found, guint32, k) / 2].segment, base);
      if (sw_vec2_length (axis) < ARROWHEAD_SLENDERNESS * sw_segment_get_length (base))
        continue;

      find_ends (self, tip, sw_vec2_length (axis) + SW_TOLERANCE_SHEET_GAP);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          SwMark *mark = &self->marks[g_array_index (self->found, guint32, k) / 2];
          SwVec2 along = sw_segment_get_tangent (&mark->segment, 0);

          if (!sw_segment_is_arc (&mark->segment) && sw_near (sw_vec2_cross (along, axis), 0)
              && sw_near (sw_vec2_cross (along, sw_vec2_sub (tip, mark->segment.start)), 0)
              && sw_segment_get_distance (&mark->segment, sw_segment_get_point (base, 0.5))
                     <= SW_TOLERANCE_SHEET_GAP)
            mark->aside = TRUE;
        }
    }
}

static void
read_hatches (Cleaner *self)
{
  const SwDrawing *drawing = self->survey->drawing;

  for (const SwHatch *hatch = drawing->hatches; hatch < drawing->hatches + drawing->n_hatches; hatch++)
    if (hatch->role != SW_STROKE_GEOMETRY || hatch->n_loops == 0 || hatch->loops[0].n_segments == 0)
      continue;
    else if (!hatch->filled)
      g_array_append_val (self->survey->hatching, hatch->loops[0].segments[0].start);
    else if (hatch->n_loops == 1 && hatch->loops[0].n_segments == 3)
      set_aside_arrow (self, &hatch->loops[0]);
  for (const SwStroke *stroke = drawing->strokes; stroke < drawing->strokes + drawing->n_strokes; stroke++)
    if (stroke->role == SW_STROKE_HATCH)
      g_array_append_vals (self->survey->hatching, (SwVec2[]){ sw_segment_get_point (&stroke->segment, 0.5) },
                           1);
}

/* Whether the marks are all lines through one point, in more than one direction. */
static gboolean
is_cross (const SwMark *marks, guint32 count)
{
  SwVec2 start = marks[0].segment.start, along = sw_segment_get_tangent (&marks[0].segment, 0),
         centre = { NAN, NAN };

  for (guint32 i = 1; i < count && isnan (centre.x); i++)
    {
      SwVec2 other = sw_segment_get_tangent (&marks[i].segment, 0);

      if (fabs (sw_vec2_dot (along, other)) <= SW_TOLERANCE_ANGLE)
        centre =
            sw_vec2_step (start, along, sw_vec2_dot (sw_vec2_sub (marks[i].segment.start, start), along));
    }

  for (guint32 i = 0; i < count; i++)
    if (sw_segment_is_arc (&marks[i].segment)
        || !sw_near (sw_vec2_cross (sw_segment_get_tangent (&marks[i].segment, 0),
                                    sw_vec2_sub (centre, marks[i].segment.start)),
                     0))
      return FALSE;
  return count > 2 || sw_near_point (centre, sw_segment_get_point (&marks[0].segment, 0.5));
}

static void
restyle_centre_marks (Cleaner *self)
{
  const SwStroke *strokes = self->survey->drawing->strokes;

  for (guint32 first = 0, end; first < self->n_marks; first = end)
    {
      for (end = first + 1; end < self->n_marks && strokes[end].block == strokes[first].block; end++)
        continue;
      if (strokes[first].block != 0 && is_cross (&self->marks[first], end - first))
        for (guint32 i = first; i < end; i++)
          self->marks[i].style = SW_LINE_CENTRE;
    }
}

/* A circle through the centres of three or more smaller ones places holes, whatever its line. */
static void
restyle_pitch_circles (Cleaner *self)
{
  g_autofree SwBox *centres = g_new0 (SwBox, self->n_marks + 1);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < self->n_marks; i++)
    centres[i] = !self->marks[i].aside && sw_segment_is_circle (&self->marks[i].segment)
                     ? sw_box_between (self->marks[i].segment.centre, self->marks[i].segment.centre)
                     : SW_BOX_EMPTY;
  tree = sw_box_tree_new (self->survey->arena, centres, self->n_marks);

  for (guint32 i = 0; i < self->n_marks; i++)
    {
      SwMark *mark = &self->marks[i];
      const SwSegment *first = NULL;
      guint32 count = 0;

      if (!sw_segment_is_circle (&mark->segment) || self->survey->drawing->strokes[i].role == SW_STROKE_PAPER)
        continue;

      sw_survey_find (self->survey, tree, mark->box, SW_TOLERANCE_SHEET_GAP, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          const SwSegment *hole = &self->marks[g_array_index (self->found, guint32, k)].segment;

          if (hole->radius < mark->segment.radius
              && sw_near (sw_vec2_distance (hole->centre, mark->segment.centre), mark->segment.radius))
            {
              first = first != NULL ? first : hole;
              count +=
                  hole == first
                  || (sw_near (hole->radius, first->radius) && !sw_near_point (hole->centre, first->centre));
            }
        }
      if (count >= 3)
        {
          mark->style = SW_LINE_CENTRE;
          mark->aside = FALSE;
        }
    }
}

/* On a sheet without a single word, a layer called "border" holds the part's outline and not a frame. */
static gboolean
is_border_of_part (const SwDrawing *drawing, const SwStroke *stroke)
{
  return drawing->n_texts == 0 && stroke->role == SW_STROKE_ANNOTATION && stroke->layer != NULL
         && g_ascii_strcasecmp (stroke->layer, "border") == 0;
}

static gboolean
has_geometry (const SwDrawing *drawing)
{
  for (guint32 i = 0; i < drawing->n_strokes; i++)
    if (drawing->strokes[i].role == SW_STROKE_GEOMETRY && drawing->strokes[i].style == SW_LINE_VISIBLE)
      return TRUE;
  return FALSE;
}

void
sw_clean_strokes (SwSurvey *survey)
{
  const SwDrawing *drawing = survey->drawing;
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autofree guint8 *joined = g_new0 (guint8, 2 * drawing->n_strokes + 1);
  Cleaner self = {
    survey, sw_arena_new0 (survey->arena, SwMark, drawing->n_strokes), drawing->n_strokes, NULL, joined, found
  };
  /* A cutting file may have its only outline in any linetype, on a layer of any name. */
  gboolean take_all = !has_geometry (drawing) && drawing->unread == NULL;

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    {
      const SwStroke *stroke = &drawing->strokes[i];

      self.marks[i] = (SwMark){
        .segment = stroke->segment,
        .box = sw_segment_get_flat_box (&stroke->segment),
        .style = take_all ? SW_LINE_VISIBLE : stroke->style,
        .aside = stroke->role == SW_STROKE_POINT
                 || (stroke->role != SW_STROKE_GEOMETRY && !(take_all && drawing->n_dimensions == 0)
                     && !is_border_of_part (drawing, stroke)),
      };
    }

  survey->marks = self.marks;
  index_ends (&self);
  restyle_centre_marks (&self);
  drop_duplicates (&self);
  read_hatches (&self);
  join_dashes (&self);
  set_aside_hatching (&self);
  restyle_pitch_circles (&self);
}
