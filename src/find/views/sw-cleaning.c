#include "find/views/sw-cleaning.h"

#include "find/views/sw-dashes.h"
#include "find/views/sw-mark-index.h"

#define FEWEST_HATCH_LINES 6
#define FEWEST_EVEN_HATCH_LINES 4
#define WIDEST_HATCH_SPACING 8.0
#define ARROWHEAD_SLENDERNESS 1.8

/* The ends of mark i are numbers 2i and 2i + 1. */
typedef struct
{
  SwSurvey *survey;
  SwMark *marks;
  guint32 n_marks;
  const SwBoxTree *ends;
  guint8 *joined;           /* for each end: another mark ends there too */
  const SwBoxTree *centres; /* of the marks that are circles */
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

static int
compare_slants (gconstpointer first, gconstpointer second)
{
  const Slant *a = first, *b = second;

  return a->angle != b->angle ? (a->angle > b->angle) - (a->angle < b->angle)
                              : (a->offset > b->offset) - (a->offset < b->offset);
}

static gboolean
is_slanted (const SwMark *mark)
{
  return !mark->aside && mark->style == SW_LINE_VISIBLE && !sw_segment_is_arc (&mark->segment)
         && sw_segment_get_axis (&mark->segment) < 0;
}

static void
set_aside_hatch_line (Cleaner *self, SwMark *mark)
{
  mark->aside = mark->hatching = TRUE;
  g_array_append_vals (self->survey->hatching, (SwVec2[]){ sw_segment_get_point (&mark->segment, 0.5) }, 1);
}

/* A line that happens to end at a corner is hatching still, if it is the next in the pattern after @line. An
 * edge there, such as a chamfer, has a corner at both ends. */
static void
set_aside_next_in_pattern (Cleaner *self, const SwSegment *line, double spacing, const SwMarkIndex *cornered)
{
  g_autoptr (GArray) near = sw_array_of (guint32);
  SwVec2 along = sw_segment_get_tangent (line, 0);

  sw_mark_index_find (cornered, self->survey, sw_segment_get_flat_box (line), 2 * spacing, near);
  for (guint i = 0; i < near->len; i++)
    {
      SwMark *mark = &self->marks[g_array_index (near, guint32, i)];
      double offset = sw_vec2_cross (along, sw_vec2_sub (mark->segment.start, line->start));

      if (!mark->aside && sw_near (fabs (offset), spacing)
          && sw_near (sw_vec2_cross (along, sw_vec2_sub (mark->segment.end, line->start)), offset))
        set_aside_hatch_line (self, mark);
    }
}

/* @slants lie side by side. */
static void
set_aside_band (Cleaner *self, const Slant *slants, guint32 count, const SwMarkIndex *cornered)
{
  g_autoptr (GArray) spacings = sw_array_of (double);
  double spacing;

  for (guint32 i = 1; i < count; i++)
    g_array_append_vals (spacings, &(double){ slants[i].offset - slants[i - 1].offset },
                         !sw_near (slants[i].offset, slants[i - 1].offset));
  if (spacings->len + 1 < FEWEST_EVEN_HATCH_LINES)
    return;

  g_array_sort (spacings, sw_compare_doubles);
  spacing = g_array_index (spacings, double, spacings->len / 2);
  if (spacings->len + 1 < FEWEST_HATCH_LINES
      && !sw_near (g_array_index (spacings, double, 0), g_array_index (spacings, double, spacings->len - 1)))
    return;

  for (guint32 i = 0; i < count; i++)
    {
      set_aside_hatch_line (self, &self->marks[slants[i].mark]);
      set_aside_next_in_pattern (self, &self->marks[slants[i].mark].segment, spacing, cornered);
    }
}

/* Hatching is many slanted lines side by side, which end on edges and not at corners. */
static void
set_aside_hatching (Cleaner *self)
{
  g_autoptr (GArray) slants = sw_array_of (Slant), cornered = sw_array_of (guint32);
  SwMarkIndex index;

  for (guint32 i = 0; i < self->n_marks; i++)
    {
      const SwSegment *line = &self->marks[i].segment;
      int n_corners =
          is_slanted (&self->marks[i]) ? is_joined (self, 2 * i) + is_joined (self, 2 * i + 1) : 2;

      g_array_append_vals (cornered, &i, n_corners == 1);
      if (n_corners == 0)
        {
          double angle =
              fmod (round (sw_degrees (sw_vec2_angle (sw_vec2_sub (line->end, line->start)))) + 180, 180);
          Slant slant = { angle, sw_vec2_cross (sw_vec2_polar (1, sw_radians (angle)), line->start), i };

          g_array_append_val (slants, slant);
        }
    }

  index = sw_mark_index_new (self->survey, cornered);
  g_array_sort (slants, compare_slants);
  for (guint32 first = 0, end; first < slants->len; first = end)
    {
      const Slant *all = sw_array_at (slants, Slant, 0);

      for (end = first + 1; end < slants->len && all[end].angle == all[first].angle
                            && all[end].offset - all[end - 1].offset <= WIDEST_HATCH_SPACING;)
        end++;
      set_aside_band (self, all + first, end - first, &index);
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
  for (guint32 i = 0; i < self->n_marks; i++)
    if (drawing->strokes[i].role == SW_STROKE_HATCH && self->marks[i].aside
        && !sw_segment_is_arc (&self->marks[i].segment))
      set_aside_hatch_line (self, &self->marks[i]);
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

static void
index_centres (Cleaner *self)
{
  g_autofree SwBox *centres = g_new0 (SwBox, self->n_marks + 1);

  for (guint32 i = 0; i < self->n_marks; i++)
    centres[i] = !self->marks[i].aside && sw_segment_is_circle (&self->marks[i].segment)
                     ? sw_box_between (self->marks[i].segment.centre, self->marks[i].segment.centre)
                     : SW_BOX_EMPTY;
  self->centres = sw_box_tree_new (self->survey->arena, centres, self->n_marks);
}

/* The end meets that of another line, and not at the centre of a hole. */
static gboolean
is_corner (Cleaner *self, guint32 end)
{
  SwVec2 point = get_end (self, end);

  sw_survey_find (self->survey, self->centres, sw_box_between (point, point), SW_TOLERANCE_SHEET_GAP,
                  self->found);
  return self->found->len == 0 && is_joined (self, end);
}

static gboolean
is_centre_by_name (const Cleaner *self, guint32 index)
{
  const SwStroke *stroke = &self->survey->drawing->strokes[index];

  return !self->marks[index].aside && stroke->style == SW_LINE_CENTRE && stroke->dashes == NULL
         && stroke->layer != NULL;
}

/* Centre lines end in the open. A layer whose solid lines mostly run from corner to corner holds edges,
 * whatever it is called. */
static void
restyle_misnamed_layers (Cleaner *self)
{
  const SwStroke *strokes = self->survey->drawing->strokes;
  g_autoptr (GHashTable) balances = g_hash_table_new (NULL, NULL);

  for (guint32 i = 0; i < self->n_marks; i++)
    if (is_centre_by_name (self, i) && !sw_segment_is_circle (&self->marks[i].segment))
      {
        int vote = is_corner (self, 2 * i) && is_corner (self, 2 * i + 1) ? 1 : -1;
        gpointer layer = GSIZE_TO_POINTER ((gsize) strokes[i].layer);

        g_hash_table_insert (
            balances, layer,
            GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (balances, layer)) + vote));
      }
  for (guint32 i = 0; i < self->n_marks; i++)
    if (is_centre_by_name (self, i) && GPOINTER_TO_INT (g_hash_table_lookup (balances, strokes[i].layer)) > 0)
      self->marks[i].style = SW_LINE_VISIBLE;
}

/* A circle through the centres of three or more smaller ones places holes, whatever its line. */
static void
restyle_pitch_circles (Cleaner *self)
{
  for (guint32 i = 0; i < self->n_marks; i++)
    {
      SwMark *mark = &self->marks[i];
      const SwSegment *first = NULL;
      guint32 count = 0;

      if (!sw_segment_is_circle (&mark->segment) || self->survey->drawing->strokes[i].role == SW_STROKE_PAPER)
        continue;

      sw_survey_find (self->survey, self->centres, mark->box, SW_TOLERANCE_SHEET_GAP, self->found);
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
    survey, sw_arena_new0 (survey->arena, SwMark, drawing->n_strokes), drawing->n_strokes, NULL, joined, NULL,
    found
  };
  /* A cutting file may have its only outline in any linetype, on a layer of any name. */
  gboolean take_all = !has_geometry (drawing) && drawing->unread == NULL;

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    {
      const SwStroke *stroke = &drawing->strokes[i];

      self.marks[i] = (SwMark){
        .segment = stroke->segment,
        .box = sw_segment_get_flat_box (&stroke->segment),
        .next_dash = SW_NONE,
        .style = take_all ? SW_LINE_VISIBLE : stroke->style,
        .aside = stroke->role == SW_STROKE_POINT
                 || (stroke->role != SW_STROKE_GEOMETRY && !(take_all && drawing->n_dimensions == 0)
                     && !is_border_of_part (drawing, stroke)),
      };
    }

  survey->marks = self.marks;
  restyle_centre_marks (&self);
  sw_join_dashes (survey);
  index_ends (&self);
  index_centres (&self);
  drop_duplicates (&self);
  read_hatches (&self);
  restyle_misnamed_layers (&self);
  set_aside_hatching (&self);
  restyle_pitch_circles (&self);
}
