#include "find/views/sw-labels.h"

#include "find/views/sw-mark-index.h"
#include "notes/sw-sheet-note.h"

#include <string.h>

/* A letter stands within this many of its own heights of what it names, and a label within the second. */
#define LETTER_REACH 4.0
#define LABEL_REACH 12.0
#define LONGEST_LABEL 48
#define MOST_LIKE_LETTERS 12
#define MOST_STEPS 8
/* The sine of the widest angle between a cutting line and the way from one of its letters to the other. */
#define LETTER_SKEW 0.8

typedef struct
{
  SwSurvey *survey;
  SwLabels *labels;
  SwMarkIndex marks;
  GArray *found;
} Reader;

static gboolean
is_lone_capital (const char *text, const char *at)
{
  return g_ascii_isupper (*at) && (at == text || !g_ascii_isalnum (at[-1])) && !g_ascii_isalnum (at[1]);
}

static gboolean
is_letter (const SwText *text)
{
  const char *at = text->text + strspn (text->text, " ");

  return g_ascii_isupper (at[0]) && at[1 + strspn (at + 1, "' ")] == '\0';
}

static char
get_letter (const SwText *text)
{
  return text->text[strspn (text->text, " ")];
}

static SwVec2
get_middle (const SwText *text)
{
  SwBox box = sw_text_get_box (text);

  return sw_vec3_xy (sw_box_get_centre (&box));
}

/* The scale in the label, or in a text of its own beside or below it. */
static double
read_scale (SwSurvey *survey, const SwText *label)
{
  const SwDrawing *drawing = survey->drawing;
  SwBox box = sw_text_get_box (label);
  double scale = sw_sheet_note_read (label->text, 1).ratio;

  for (guint32 i = 0; i < drawing->n_texts && isnan (scale) && sw_survey_spend (survey, 1); i++)
    {
      SwBox other = sw_text_get_box (&drawing->texts[i]);

      if (sw_box_meets (&box, &other, label->height))
        scale = sw_sheet_note_read (drawing->texts[i].text, 1).ratio;
    }
  return scale;
}

/* "A-A" names a section. A lone capital names a detail where a word for that or a scale goes with it. */
static void
read_label (Reader *self, const SwText *text)
{
  SwLabel label = { .box = sw_text_get_box (text) };
  g_autofree char *lower = NULL;

  for (const char *at = text->text; *at != '\0' && label.letter == '\0'; at++)
    if (is_lone_capital (text->text, at))
      {
        const char *next = at + 1 + strspn (at + 1, "' -–");

        label.letter = *at;
        label.of_section = *next == *at && is_lone_capital (text->text, next);
      }
  if (label.letter == '\0' || (is_letter (text) && text->role == SW_STROKE_PAPER))
    return;

  lower = g_ascii_strdown (text->text, -1);
  label.scale = read_scale (self->survey, text);
  if (label.of_section || label.scale > 0 || strstr (lower, "tail") != NULL
      || strstr (lower, "einzelheit") != NULL)
    g_array_append_val (self->labels->labels, label);
}

static gboolean
is_on_line (const SwSegment *line, SwVec2 point)
{
  return sw_near (sw_vec2_cross (sw_segment_get_tangent (line, 0), sw_vec2_sub (point, line->start)), 0);
}

static double
get_end_distance (const SwSegment *line, SwVec2 point)
{
  return MIN (sw_vec2_distance (line->start, point), sw_vec2_distance (line->end, point));
}

/* Fills @lines with the marks that end near the letter and run about along @direction, and are no edges. */
static void
list_lines_at (Reader *self, const SwText *letter, SwVec2 direction, GArray *lines)
{
  SwVec2 middle = get_middle (letter);

  sw_mark_index_find (&self->marks, self->survey, sw_box_between (middle, middle),
                      LETTER_REACH * letter->height, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (self->found, guint32, k)];

      if (!mark->in_ring && !sw_segment_is_arc (&mark->segment)
          && sw_segment_get_length (&mark->segment) > letter->height / 2
          && get_end_distance (&mark->segment, middle) <= LETTER_REACH * letter->height
          && fabs (sw_vec2_cross (sw_segment_get_tangent (&mark->segment, 0), direction)) <= LETTER_SKEW)
        g_array_append_val (lines, mark->segment);
    }
}

/* Where the filled arrowhead by the letter points, if that is across the line. */
static SwVec2
find_look (SwSurvey *survey, const SwText *letter, SwVec2 across)
{
  const SwDrawing *drawing = survey->drawing;
  double least = LETTER_REACH * letter->height;
  SwVec2 look = { 0, 0 }, middle = get_middle (letter);

  for (const SwHatch *hatch = drawing->hatches;
       hatch < drawing->hatches + drawing->n_hatches && sw_survey_spend (survey, 1); hatch++)
    for (guint32 i = 0; i < 3 && hatch->filled && hatch->n_loops == 1 && hatch->loops->n_segments == 3; i++)
      {
        const SwSegment *base = &hatch->loops->segments[(i + 1) % 3];
        SwVec2 tip = hatch->loops->segments[i].start;
        SwVec2 axis = sw_vec2_sub (tip, sw_segment_get_point (base, 0.5));

        if (sw_vec2_length (axis) > sw_segment_get_length (base) && sw_near (sw_vec2_cross (across, axis), 0)
            && sw_vec2_distance (tip, middle) < least)
          {
            look = sw_vec2_scale (across, copysign (1, sw_vec2_dot (across, axis)));
            least = sw_vec2_distance (tip, middle);
          }
      }
  return look;
}

/* The thick ends of the line, and the stems of its arrows. */
static void
set_aside_end (Reader *self, const SwSegment *line, const SwText *letter)
{
  SwVec2 middle = get_middle (letter);
  double reach = LETTER_REACH * letter->height;

  sw_mark_index_find (&self->marks, self->survey, sw_box_between (middle, middle), reach, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      SwMark *mark = &self->survey->marks[g_array_index (self->found, guint32, k)];
      int n_on = is_on_line (line, mark->segment.start) + is_on_line (line, mark->segment.end);

      if (!mark->in_ring && mark->style == SW_LINE_VISIBLE && !sw_segment_is_arc (&mark->segment)
          && (n_on == 2 || (n_on == 1 && sw_segment_get_length (&mark->segment) <= reach)))
        sw_survey_set_aside (self->survey, g_array_index (self->found, guint32, k));
    }
}

/* Sets @jog to the nearest line, other than an edge, that leaves @ahead at a right angle. */
static gboolean
find_jog (Reader *self, const SwSegment *ahead, SwSegment *jog)
{
  SwVec2 along = sw_segment_get_tangent (ahead, 0);
  double least = sw_segment_get_length (ahead);

  sw_mark_index_find (&self->marks, self->survey, sw_segment_get_flat_box (ahead), SW_TOLERANCE_SHEET_GAP,
                      self->found);
  for (guint32 k = 0; k < 2 * self->found->len; k++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (self->found, guint32, k / 2)];
      SwSegment line = k % 2 == 0 ? mark->segment : sw_segment_reverse (&mark->segment);
      double distance = sw_vec2_dot (sw_vec2_sub (line.start, ahead->start), along);

      if (!mark->in_ring && mark->style == SW_LINE_CENTRE && !sw_segment_is_arc (&line)
          && is_on_line (ahead, line.start)
          && sw_near (sw_vec2_dot (sw_vec2_sub (line.end, line.start), along), 0)
          && distance > SW_TOLERANCE_SHEET_BRIDGE && distance < least)
        {
          *jog = line;
          least = distance;
        }
    }
  return least < sw_segment_get_length (ahead);
}

/* Follows @line through its jogs. FALSE unless it so arrives in line with @last. */
static gboolean
follow_steps (Reader *self, const SwSegment *line, const SwSegment *last, SwOutline *found)
{
  SwSegment steps[MOST_STEPS] = { *line }, jog = { 0 };
  guint32 count = 1;

  for (; count < MOST_STEPS && find_jog (self, &steps[count - 1], &jog); count++)
    {
      steps[count] =
          sw_segment_line (jog.end, sw_vec2_add (steps[count - 1].end, sw_vec2_sub (jog.end, jog.start)));
      steps[count - 1].end = jog.start;
    }
  if (count == 1 || !is_on_line (&steps[count - 1], last->start)
      || !is_on_line (&steps[count - 1], last->end))
    return FALSE;
  *found = (SwOutline){ sw_arena_dup (self->survey->arena, steps, count), count };
  return TRUE;
}

static void
try_cutting_line (Reader *self, const SwText *first, const SwText *second)
{
  SwVec2 from = get_middle (first), to = get_middle (second),
         direction = sw_vec2_unit (sw_vec2_sub (to, from));
  g_autoptr (GArray) starts = sw_array_of (SwSegment);
  g_autoptr (GArray) ends = sw_array_of (SwSegment);
  SwCuttingLine best = { .letter = get_letter (first) };
  double least = INFINITY;

  list_lines_at (self, first, direction, starts);
  list_lines_at (self, second, direction, ends);
  for (guint32 i = 0; i < starts->len * ends->len && sw_survey_spend (self->survey, 1); i++)
    {
      const SwSegment *start = sw_array_at (starts, SwSegment, i / ends->len),
                      *end = sw_array_at (ends, SwSegment, i % ends->len);
      SwVec2 along = sw_segment_get_tangent (start, 0);
      double distance = get_end_distance (start, from) + get_end_distance (end, to);
      SwSegment line = sw_segment_line (
          sw_vec2_step (start->start, along, sw_vec2_dot (sw_vec2_sub (from, start->start), along)),
          sw_vec2_step (start->start, along, sw_vec2_dot (sw_vec2_sub (to, start->start), along)));
      SwOutline steps = { 0 };

      if (distance < least && sw_near (sw_vec2_cross (along, sw_vec2_sub (end->end, end->start)), 0)
          && (follow_steps (self, &line, end, &steps) || is_on_line (start, end->start)))
        {
          best.line = line;
          best.steps = steps;
          least = distance;
        }
    }
  if (isinf (least))
    return;

  best.look = find_look (self->survey, first, sw_vec2_left (sw_segment_get_tangent (&best.line, 0)));
  set_aside_end (self, &best.line, first);
  set_aside_end (
      self, best.steps.n_segments > 0 ? &best.steps.segments[best.steps.n_segments - 1] : &best.line, second);
  g_array_append_val (self->labels->cutting_lines, best);
}

/* A hole may have a letter beside it too, but no other line crosses a hole. */
static gboolean
is_crossed (Reader *self, const SwMark *circle, GArray *found)
{
  sw_mark_index_find (&self->marks, self->survey, circle->box, 0, found);
  for (guint32 k = 0; k < found->len; k++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (found, guint32, k)];
      SwVec2 centre = circle->segment.centre;

      if (mark->in_ring
          && sw_segment_get_distance (&mark->segment, centre)
                 < circle->segment.radius - SW_TOLERANCE_SHEET_BRIDGE
          && MAX (sw_vec2_distance (mark->segment.start, centre),
                  sw_vec2_distance (mark->segment.end, centre))
                 > circle->segment.radius + SW_TOLERANCE_SHEET_BRIDGE)
        return TRUE;
    }
  return FALSE;
}

static void
try_detail_circle (Reader *self, const SwText *letter)
{
  g_autoptr (GArray) others = sw_array_of (guint32);
  SwVec2 middle = get_middle (letter);
  double least = LETTER_REACH * letter->height;
  const SwMark *nearest = NULL;

  sw_mark_index_find (&self->marks, self->survey, sw_box_between (middle, middle), least, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (self->found, guint32, k)];
      double distance = sw_segment_get_distance (&mark->segment, middle);

      if (fabs (mark->segment.sweep) > 1.5 * G_PI && distance < least
          && (mark->aside || mark->style == SW_LINE_CENTRE || is_crossed (self, mark, others)))
        {
          nearest = mark;
          least = distance;
        }
    }
  if (nearest == NULL)
    return;

  g_array_append_vals (self->labels->detail_circles,
                       &(SwDetailCircle){ get_letter (letter), nearest->segment }, 1);
  sw_survey_set_aside (self->survey, nearest - self->survey->marks);
}

static gboolean
has_detail (const SwLabels *labels, char letter)
{
  for (guint32 i = 0; i < labels->labels->len; i++)
    if (sw_array_at (labels->labels, SwLabel, i)->letter == letter
        && !sw_array_at (labels->labels, SwLabel, i)->of_section)
      return TRUE;
  return FALSE;
}

static SwMarkIndex
index_marks (SwSurvey *survey)
{
  g_autoptr (GArray) marks = sw_array_of (guint32);

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (!survey->marks[i].hatching && survey->drawing->strokes[i].role <= SW_STROKE_ANNOTATION)
      g_array_append_val (marks, i);
  return sw_mark_index_new (survey, marks);
}

static void
follow_letter (Reader *self, char letter)
{
  const SwDrawing *drawing = self->survey->drawing;
  const SwText *texts[MOST_LIKE_LETTERS];
  guint32 count = 0;

  for (guint32 i = 0; i < drawing->n_texts && count < MOST_LIKE_LETTERS; i++)
    if (is_letter (&drawing->texts[i]) && get_letter (&drawing->texts[i]) == letter)
      texts[count++] = &drawing->texts[i];
  if (count > 0 && self->marks.tree == NULL)
    self->marks = index_marks (self->survey);

  for (guint32 i = 0; i < count; i++)
    if (has_detail (self->labels, letter))
      try_detail_circle (self, texts[i]);
    else
      for (guint32 k = 0; k < i; k++)
        if (sw_near (texts[k]->height, texts[i]->height))
          try_cutting_line (self, texts[k], texts[i]);
}

SwLabels
sw_find_labels (SwSurvey *survey)
{
  SwLabels labels = { sw_array_of (SwLabel), sw_array_of (SwCuttingLine), sw_array_of (SwDetailCircle) };
  g_autoptr (GArray) found = sw_array_of (guint32);
  Reader self = { .survey = survey, .labels = &labels, .found = found };

  for (guint32 i = 0; i < survey->drawing->n_texts && sw_survey_spend (survey, LONGEST_LABEL); i++)
    if (strlen (survey->drawing->texts[i].text) <= LONGEST_LABEL)
      read_label (&self, &survey->drawing->texts[i]);
  for (int letter = 'A'; letter <= 'Z'; letter++)
    follow_letter (&self, (char) letter);
  return labels;
}

void
sw_labels_clear (SwLabels *self)
{
  g_clear_pointer (&self->labels, g_array_unref);
  g_clear_pointer (&self->cutting_lines, g_array_unref);
  g_clear_pointer (&self->detail_circles, g_array_unref);
}

double
sw_label_get_distance (const SwLabel *self, const SwBox *box)
{
  double distance = MAX (self->box.min.y - box->max.y, box->min.y - self->box.max.y);

  return self->box.max.x > box->min.x && self->box.min.x < box->max.x
                 && distance <= LABEL_REACH * sw_box_get_extent (&self->box, 1)
             ? fabs (distance)
             : INFINITY;
}
