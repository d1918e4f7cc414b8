#include "find/views/sw-hand-leaders.h"

#include "find/views/sw-chains.h"
#include "find/views/sw-mark-index.h"

/* An arrowhead is at most this many text heights long; the sines of its half angle lie between these. */
#define LONGEST_HEAD 3.0
#define SHARPEST_HEAD 0.05
#define BLUNTEST_HEAD 0.51
#define USUAL_TEXT_HEIGHT 2.0
/* A leader's tail lies within this many heights of its text, and it has at most so many straight pieces. */
#define TAIL_REACH 1.5
#define MOST_LEADER_PIECES 3

typedef struct
{
  SwSurvey *survey;
  GPtrArray *figures;
  SwMarkIndex lines;
  const SwBoxTree *texts;
  double longest_head;
  GArray *found, *leaders;
} Finder;

/* Turns @line to start at @point, if it ends there. */
static gboolean
start_at (SwSegment *line, SwVec2 point)
{
  if (sw_near_point (line->end, point))
    *line = sw_segment_reverse (line);
  return sw_near_point (line->start, point);
}

static SwVec2
mirror (SwVec2 point, SwVec2 origin, SwVec2 along)
{
  return sw_vec2_step (point, sw_vec2_left (along), -2 * sw_vec2_cross (along, sw_vec2_sub (point, origin)));
}

/* Whether found mark @index is one side of a head that the shaft at @end runs into, from the direction @back.
 * If so, sets @side to run from the tip. */
static gboolean
is_side_of_head (const Finder *self, guint32 index, SwVec2 end, SwVec2 back, SwSegment *side)
{
  double sine, inset;

  *side = self->survey->marks[g_array_index (self->found, guint32, index)].segment;
  if (sw_vec2_dot (sw_vec2_sub (side->end, side->start), back) < 0)
    *side = sw_segment_reverse (side);
  sine = fabs (sw_vec2_cross (back, sw_segment_get_tangent (side, 0)));
  inset = sw_vec2_dot (sw_vec2_sub (end, side->start), back);
  return sine > SHARPEST_HEAD && sine < BLUNTEST_HEAD && sw_segment_get_length (side) <= self->longest_head
         && sw_near (sw_vec2_cross (back, sw_vec2_sub (side->start, end)), 0)
         && inset >= -SW_TOLERANCE_SHEET_GAP && inset <= sw_segment_get_length (side);
}

/* Sets aside the found marks that run from @from to @to. */
static gboolean
take_line (Finder *self, SwVec2 from, SwVec2 to)
{
  gboolean any = FALSE;

  for (guint32 k = 0; k < self->found->len; k++)
    {
      SwSegment line = self->survey->marks[g_array_index (self->found, guint32, k)].segment;

      if (start_at (&line, from) && sw_vec2_is_near (line.end, to, SW_TOLERANCE_SHEET_BRIDGE))
        {
          sw_survey_set_aside (self->survey, g_array_index (self->found, guint32, k));
          any = TRUE;
        }
    }
  return any;
}

/* Sets aside the outline of a head at the start of @shaft, and the extension line that it points at. */
static gboolean
take_head (Finder *self, const SwSegment *shaft, SwVec2 *tip)
{
  SwVec2 back = sw_segment_get_tangent (shaft, 0);
  SwSegment side;
  gboolean taken = FALSE;

  sw_mark_index_find (&self->lines, self->survey, sw_box_between (shaft->start, shaft->start),
                      self->longest_head, self->found);
  for (guint32 k = 0; k < self->found->len && !taken; k++)
    taken = is_side_of_head (self, k, shaft->start, back, &side)
            && sw_segment_get_length (shaft) > sw_segment_get_length (&side)
            && take_line (self, side.start, mirror (side.end, side.start, back));
  if (!taken)
    return FALSE;

  *tip = side.start;
  take_line (self, side.start, side.end);
  take_line (self, side.end, mirror (side.end, side.start, back));
  for (guint32 k = 0; k < self->found->len; k++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (self->found, guint32, k)];

      if (!mark->in_ring && sw_segment_get_distance (&mark->segment, *tip) <= SW_TOLERANCE_SHEET_GAP
          && sw_near (sw_vec2_dot (back, sw_vec2_sub (mark->segment.end, mark->segment.start)), 0))
        sw_survey_set_aside (self->survey, g_array_index (self->found, guint32, k));
    }
  return TRUE;
}

static gboolean
has_text_at (Finder *self, SwVec2 point)
{
  sw_survey_find (self->survey, self->texts, sw_box_between (point, point), 0, self->found);
  return self->found->len > 0;
}

static gboolean
is_in_figure (Finder *self, SwVec2 point)
{
  for (guint32 i = 0; i < self->figures->len && sw_survey_spend (self->survey, 1); i++)
    {
      const SwRing *ring = &((const SwFigure *) self->figures->pdata[i])->silhouette->outer;

      if (sw_box_holds (&ring->box, sw_vec3 (point.x, point.y, 0), SW_TOLERANCE_SHEET_BRIDGE)
          && (sw_ring_contains (ring, self->survey, point)
              || sw_outline_passes (&ring->outline, point, SW_TOLERANCE_SHEET_BRIDGE)))
        return TRUE;
    }
  return FALSE;
}

/* Without a head, a leader still runs from a text outside the views into one of them. */
static void
try_chain (Finder *self, const SwChain *chain)
{
  SwSegment shafts[] = { chain->outline.segments[0],
                         sw_segment_reverse (&chain->outline.segments[chain->outline.n_segments - 1]) };
  SwVec2 ends[] = { shafts[0].start, shafts[1].start };
  gboolean heads[] = { take_head (self, &shafts[0], &ends[0]), take_head (self, &shafts[1], &ends[1]) };
  gboolean taken = heads[0] || heads[1];

  for (int tip = 0; tip < 2; tip++)
    if (!heads[!tip] && has_text_at (self, ends[!tip])
        && (heads[tip] || (is_in_figure (self, ends[tip]) && !is_in_figure (self, ends[!tip]))))
      {
        g_array_append_vals (self->leaders, &(SwLeader){ .tip = ends[tip], .tail = ends[!tip] }, 1);
        taken = TRUE;
      }
  for (guint32 i = 0; i < chain->outline.n_segments && taken; i++)
    sw_survey_set_aside (self->survey, chain->marks[i]);
}

static void
index_texts (Finder *self)
{
  const SwDrawing *drawing = self->survey->drawing;
  g_autofree SwBox *boxes = g_new0 (SwBox, drawing->n_texts + 1);
  g_autofree double *heights = g_new0 (double, drawing->n_texts + 1);

  heights[0] = USUAL_TEXT_HEIGHT;
  for (guint32 i = 0; i < drawing->n_texts; i++)
    {
      SwBox box = sw_text_get_box (&drawing->texts[i]);

      heights[i] = drawing->texts[i].height;
      boxes[i] = drawing->texts[i].role == SW_STROKE_GEOMETRY ? sw_box_shrink (&box, -TAIL_REACH * heights[i])
                                                              : SW_BOX_EMPTY;
    }
  qsort (heights, drawing->n_texts, sizeof *heights, sw_compare_doubles);
  self->longest_head = LONGEST_HEAD * heights[drawing->n_texts / 2];
  self->texts = sw_box_tree_new (self->survey->arena, boxes, drawing->n_texts);
}

void
sw_find_hand_leaders (SwSurvey *survey, GPtrArray *figures)
{
  g_autoptr (GArray) lines = sw_array_of (guint32);
  g_autoptr (GArray) loose = sw_array_of (guint32);
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) leaders = sw_array_of (SwLeader);
  g_autoptr (GArray) chains = NULL;
  Finder self = { .survey = survey, .figures = figures, .found = found, .leaders = leaders };
  SwDrawing *drawing;

  /* The shaft of a filled arrowhead is already aside. */
  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (survey->drawing->strokes[i].role == SW_STROKE_GEOMETRY && survey->marks[i].style == SW_LINE_VISIBLE
        && !survey->marks[i].hatching && !sw_segment_is_arc (&survey->marks[i].segment))
      {
        g_array_append_val (lines, i);
        g_array_append_vals (loose, &i, !survey->marks[i].in_ring);
      }
  if (loose->len == 0)
    return;

  self.lines = sw_mark_index_new (survey, lines);
  index_texts (&self);
  g_array_append_vals (leaders, survey->drawing->leaders, survey->drawing->n_leaders);
  chains = sw_find_chains (survey, loose);
  for (guint32 i = 0; i < chains->len; i++)
    if (sw_array_at (chains, SwChain, i)->outline.n_segments <= MOST_LEADER_PIECES)
      try_chain (&self, sw_array_at (chains, SwChain, i));

  survey->drawing = drawing = sw_arena_dup (survey->arena, survey->drawing, 1);
  drawing->leaders = sw_arena_copy_array (survey->arena, leaders);
  drawing->n_leaders = leaders->len;
}
