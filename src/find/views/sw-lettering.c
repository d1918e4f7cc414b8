#include "find/views/sw-lettering.h"

#include "base/sw-index.h"
#include "find/views/sw-mark-index.h"

/* A letter is at most this high, or this share of the frame's shorter side. */
#define TALLEST_LETTER 10.0
#define TALLEST_LETTER_SHARE 0.04
/* As shares of the taller one's height: how wide a letter is, how far from the next, how far off its
 * baseline, and how much shorter that one may be. */
#define WIDEST_LETTER 1.6
#define WIDEST_SPACE 0.9
#define BASELINE_SLACK 0.3
#define SHORTEST_LETTER 0.6
#define FEWEST_UNLIKE_LETTERS 3

/* Small marks that touch each other. It has the index of the one that stands for them. */
typedef struct
{
  SwBox box;
  double length;
  gboolean attached; /* to a longer line, as the details of a part are */
} Glyph;

typedef struct
{
  SwSurvey *survey;
  SwMarkIndex marks;
  double tallest;
  guint32 *glyph_of; /* for each of the marks */
  Glyph *glyphs;
  GArray *found;
} Finder;

static const SwMark *
get_mark (const Finder *self, guint32 index)
{
  return &self->survey->marks[self->marks.marks[index]];
}

static gboolean
is_small (const Finder *self, const SwBox *box)
{
  return MAX (sw_box_get_extent (box, 0), sw_box_get_extent (box, 1)) <= self->tallest;
}

static gboolean
ends_on (const SwSegment *line, const SwSegment *other)
{
  return MIN (sw_segment_get_distance (other, line->start), sw_segment_get_distance (other, line->end))
         <= SW_TOLERANCE_SHEET_GAP;
}

static void
gather_glyphs (Finder *self)
{
  guint32 count = self->marks.n_marks;
  g_autofree guint8 *attached = g_new0 (guint8, count + 1);

  for (guint32 i = 0; i < count; i++)
    {
      self->glyph_of[i] = i;
      self->glyphs[i].box = SW_BOX_EMPTY;
    }
  for (guint32 i = 0; i < count; i++)
    {
      attached[i] = !is_small (self, &get_mark (self, i)->box);
      if (attached[i])
        continue;
      sw_survey_find (self->survey, self->marks.tree, get_mark (self, i)->box, SW_TOLERANCE_SHEET_GAP,
                      self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 other = g_array_index (self->found, guint32, k);

          if (is_small (self, &get_mark (self, other)->box))
            self->glyph_of[sw_find_root (self->glyph_of, other)] = sw_find_root (self->glyph_of, i);
          else
            attached[i] |= ends_on (&get_mark (self, i)->segment, &get_mark (self, other)->segment);
        }
    }
  for (guint32 i = 0; i < count; i++)
    {
      Glyph *glyph = &self->glyphs[sw_find_root (self->glyph_of, i)];

      sw_box_add_box (&glyph->box, &get_mark (self, i)->box);
      glyph->length += sw_segment_get_length (&get_mark (self, i)->segment);
      glyph->attached |= attached[i];
    }
}

/* Whether the two follow each other in a line of text that runs along @axis. */
static gboolean
are_in_one_word (const SwBox *a, const SwBox *b, int axis)
{
  double heights[] = { sw_box_get_extent (a, !axis), sw_box_get_extent (b, !axis) };
  double height = MAX (heights[0], heights[1]);

  return MIN (heights[0], heights[1]) >= SHORTEST_LETTER * height
         && sw_box_meets (a, b, WIDEST_SPACE * height)
         && MAX (sw_box_get_extent (a, axis), sw_box_get_extent (b, axis)) <= WIDEST_LETTER * height
         && fabs (sw_vec3_get (sw_vec3_sub (sw_box_get_centre (a), sw_box_get_centre (b)), !axis))
                <= BASELINE_SLACK * height;
}

/* Replaces the contents of @word with the glyphs that follow from @first. */
static void
follow_word (Finder *self, const SwBoxTree *tree, guint32 first, int axis, guint8 *seen, GArray *word)
{
  g_array_append_val (g_array_set_size (word, 0), first);
  seen[first] = TRUE;
  for (guint32 i = 0; i < word->len; i++)
    {
      const SwBox *box = &self->glyphs[g_array_index (word, guint32, i)].box;

      sw_survey_find (self->survey, tree, *box, sw_box_get_extent (box, !axis) / SHORTEST_LETTER,
                      self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 other = g_array_index (self->found, guint32, k);

          if (!seen[other] && are_in_one_word (box, &self->glyphs[other].box, axis))
            {
              seen[other] = TRUE;
              g_array_append_val (word, other);
            }
        }
    }
}

/* A row of openings repeats one or two shapes. */
static gboolean
is_varied (const Finder *self, GArray *word)
{
  double lengths[FEWEST_UNLIKE_LETTERS];
  guint32 count = 0;

  for (guint32 i = 0; i < word->len && count < FEWEST_UNLIKE_LETTERS; i++)
    {
      double length = self->glyphs[g_array_index (word, guint32, i)].length;
      gboolean known = FALSE;

      for (guint32 k = 0; k < count; k++)
        known |= fabs (length - lengths[k]) <= 4 * SW_TOLERANCE_SHEET_GAP;
      if (!known)
        lengths[count++] = length;
    }
  return count == FEWEST_UNLIKE_LETTERS;
}

/* Stops, signs and letters that run together are unlike the rest, but stand in the same line. */
static void
extend_word (Finder *self, const SwBoxTree *tree, int axis, guint8 *is_letter, GArray *word)
{
  SwBox line = SW_BOX_EMPTY;
  double height;

  for (guint32 i = 0; i < word->len; i++)
    {
      sw_box_add_box (&line, &self->glyphs[g_array_index (word, guint32, i)].box);
      is_letter[g_array_index (word, guint32, i)] = TRUE;
    }
  height = sw_box_get_extent (&line, !axis);

  for (guint32 i = 0; i < word->len && height <= self->tallest; i++)
    {
      sw_survey_find (self->survey, tree, self->glyphs[g_array_index (word, guint32, i)].box, height,
                      self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 other = g_array_index (self->found, guint32, k);
          const SwBox *box = &self->glyphs[other].box;

          if (!is_letter[other]
              && sw_vec3_get (box->min, !axis) >= sw_vec3_get (line.min, !axis) - BASELINE_SLACK * height
              && sw_vec3_get (box->max, !axis) <= sw_vec3_get (line.max, !axis) + BASELINE_SLACK * height)
            {
              is_letter[other] = TRUE;
              g_array_append_val (word, other);
            }
        }
    }
}

/* Sets @is_letter for the glyphs in words. */
static void
find_words (Finder *self, guint8 *is_letter)
{
  guint32 count = self->marks.n_marks;
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) word = sw_array_of (guint32);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, count);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < count; i++)
    boxes[i] = self->glyphs[i].attached || !is_small (self, &self->glyphs[i].box) ? SW_BOX_EMPTY
                                                                                  : self->glyphs[i].box;
  tree = sw_box_tree_new (arena, boxes, count);

  for (int axis = 0; axis < 2; axis++)
    {
      guint8 *seen = sw_arena_new0 (arena, guint8, count);

      for (guint32 i = 0; i < count; i++)
        if (!seen[i] && !sw_box_is_empty (&boxes[i]))
          {
            follow_word (self, tree, i, axis, seen, word);
            if (is_varied (self, word))
              extend_word (self, tree, axis, is_letter, word);
          }
    }
}

void
sw_set_aside_lettering (SwSurvey *survey, SwBox frame)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) marks = sw_array_of (guint32);
  g_autoptr (GArray) found = sw_array_of (guint32);
  Finder self = { .survey = survey, .tallest = TALLEST_LETTER, .found = found };
  guint8 *is_letter;

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (!survey->marks[i].aside && survey->marks[i].style == SW_LINE_VISIBLE
        && (survey->marks[i].segment.fitted || fabs (survey->marks[i].segment.sweep) < G_PI))
      g_array_append_val (marks, i);
  if (!sw_box_is_empty (&frame))
    self.tallest = TALLEST_LETTER_SHARE * MIN (sw_box_get_extent (&frame, 0), sw_box_get_extent (&frame, 1));

  self.marks = sw_mark_index_new (survey, marks);
  self.glyph_of = sw_arena_new0 (arena, guint32, marks->len);
  self.glyphs = sw_arena_new0 (arena, Glyph, marks->len);
  is_letter = sw_arena_new0 (arena, guint8, marks->len);
  gather_glyphs (&self);
  find_words (&self, is_letter);

  for (guint32 i = 0; i < marks->len; i++)
    if (is_letter[sw_find_root (self.glyph_of, i)])
      {
        sw_survey_set_aside (survey, self.marks.marks[i]);
        survey->marks[self.marks.marks[i]].lettering = TRUE;
      }
}
