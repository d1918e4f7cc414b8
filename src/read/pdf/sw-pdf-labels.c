/* Letters to words, words to lines, and lines to the labels that dimensions and leaders carry. */
#include "read/pdf/sw-pdf-sheet.h"

#include <string.h>

#define PARALLEL 0.998
/* In heights of a capital letter */
#define WORD_GAP 0.3
#define WIDEST_SPACE 1.7
#define DEEPEST_OVERLAP 0.6
#define BASELINE_SLACK 0.4
#define HIGHEST_DEVIATION 1.7
#define NARROWEST_PITCH 0.9
#define WIDEST_PITCH 2.15
#define WIDEST_LIMIT_PITCH 1.7
#define MARGIN_SLACK 0.8

/* A word at first; it grows by taking in others. */
typedef struct
{
  GString *text;
  SwVec2 origin, along;
  double height;
  SwRange x, y;      /* its extent from @origin */
  SwRange last_line; /* along x */
  double baseline;   /* of its last line */
  guint32 order, last_order;
  gboolean starts_drawn, ends_drawn, taken;
} Run;

typedef gboolean (*JoinFunc) (const Run *run, const Run *next, double *cost);

static SwVec2
locate (const Run *run, SwVec2 point)
{
  SwVec2 offset = sw_vec2_sub (point, run->origin);

  return sw_vec2 (sw_vec2_dot (offset, run->along), sw_vec2_cross (run->along, offset));
}

static void
clear_run (gpointer run)
{
  g_string_free (((Run *) run)->text, TRUE);
}

static gboolean
continues_word (const Run *run, const SwPdfGlyph *glyph)
{
  SwVec2 at = locate (run, glyph->origin);

  return glyph->order == run->order && !glyph->drawn && sw_vec2_dot (glyph->along, run->along) > PARALLEL
         && fabs (at.y) < WORD_GAP * run->height && at.x - run->x.to < WORD_GAP * run->height
         && at.x - run->x.to > -DEEPEST_OVERLAP * run->height;
}

static void
add_words (GArray *runs, const GArray *glyphs)
{
  Run *run = NULL;

  SW_PDF_FOR_EACH (SwPdfGlyph, glyph, glyphs)
    {
      if (g_unichar_isspace (glyph->letter))
        {
          run = NULL;
          continue;
        }
      if (run == NULL || !continues_word (run, glyph))
        {
          Run word = { g_string_new (NULL),
                       glyph->origin,
                       glyph->along,
                       .order = glyph->order,
                       .last_order = glyph->order,
                       .starts_drawn = glyph->drawn,
                       .ends_drawn = glyph->drawn };

          g_array_append_val (runs, word);
          run = sw_array_at (runs, Run, runs->len - 1);
        }
      g_string_append_unichar (run->text, glyph->letter);
      run->x.to = run->last_line.to = locate (run, glyph->origin).x + glyph->width;
      run->y.to = run->height = MAX (run->height, glyph->height);
    }
}

/* Nothing but a symbol is painted between the words of one note. */
static gboolean
is_painted_with (const Run *run, const Run *next)
{
  return sw_vec2_dot (run->along, next->along) > PARALLEL
         && (run->last_order == next->order || run->ends_drawn || next->starts_drawn);
}

static gboolean
is_bare_number (const Run *run)
{
  return strspn (run->text->str, "0123456789.,") == run->text->len;
}

static gboolean
is_deviation (const Run *run)
{
  return strchr ("+-0", run->text->str[0]) != NULL && g_ascii_isdigit (run->text->str[run->text->len - 1])
         && strspn (run->text->str, "0123456789.,+-/") == run->text->len;
}

static gboolean
follows_on_line (const Run *run, const Run *next, double *cost)
{
  SwVec2 at = locate (run, next->origin);
  double height = MAX (run->height, next->height);
  gboolean raised = is_deviation (next) && at.y > 0 && at.y < HIGHEST_DEVIATION * height;

  *cost = at.x - run->x.to - (raised ? WORD_GAP * height : 0);
  return is_painted_with (run, next) && (fabs (at.y) < BASELINE_SLACK * height || raised)
         && at.x - run->x.to > -DEEPEST_OVERLAP * height && at.x - run->x.to < WIDEST_SPACE * height
         && next->x.to + at.x > run->x.to;
}

/* The lower deviation is under the upper. */
static gboolean
follows_in_stack (const Run *run, const Run *next, double *cost)
{
  SwVec2 at = locate (run, next->origin);

  *cost = -at.y;
  return is_painted_with (run, next) && is_deviation (run) && is_deviation (next)
         && fabs (at.x) < 1.5 * run->height && (!is_bare_number (run) || !is_bare_number (next))
         && -at.y > NARROWEST_PITCH * run->height && -at.y < WIDEST_PITCH * run->height;
}

static gboolean
follows_below (const Run *run, const Run *next, double *cost)
{
  SwVec2 at = locate (run, next->origin);
  double height = MAX (run->height, next->height), pitch = (run->baseline - at.y) / height;
  gboolean limits = is_bare_number (run) && is_bare_number (next);
  double left = at.x - run->last_line.from, right = at.x + next->x.to - run->last_line.to;
  gboolean aligned = MIN (fabs (left + right) / 2, MIN (fabs (left), fabs (right))) < MARGIN_SLACK * height;

  *cost = pitch;
  return is_painted_with (run, next) && pitch > NARROWEST_PITCH
         && pitch < (limits ? WIDEST_LIMIT_PITCH : WIDEST_PITCH)
         && MIN (run->height, next->height) > 0.7 * height
         && (aligned || (next->starts_drawn && left * right < 0))
         && (!limits
             || (strpbrk (run->text->str, ".,") != NULL
                 && strncmp (run->text->str, next->text->str, 1) == 0));
}

static void
take_in (Run *run, Run *next, JoinFunc how)
{
  SwVec2 at = locate (run, next->origin);
  gboolean touches = (at.x - run->x.to < WORD_GAP * run->height / 2 && at.y < BASELINE_SLACK * run->height
                      && !next->starts_drawn)
                     || g_str_has_suffix (run->text->str, "Ø");

  g_string_append (run->text, how == follows_in_stack ? "/"
                              : how == follows_below  ? "\n"
                              : touches               ? ""
                                                      : " ");
  g_string_append (run->text, next->text->str);

  run->x = (SwRange){ MIN (run->x.from, at.x + next->x.from), MAX (run->x.to, at.x + next->x.to) };
  run->y = (SwRange){ MIN (run->y.from, at.y + next->y.from), MAX (run->y.to, at.y + next->y.to) };
  run->last_line = how == follows_below ? (SwRange){ at.x, at.x + next->x.to } : run->x;
  run->baseline = how == follows_below ? at.y + next->baseline : run->baseline;
  run->last_order = next->last_order;
  run->ends_drawn = next->ends_drawn;
  next->taken = TRUE;
}

static SwBox
get_box (const Run *run)
{
  SwVec2 up = sw_vec2_left (run->along);
  SwFrame frame = {
    { run->origin.x, run->origin.y, 0 }, { run->along.x, run->along.y, 0 }, { up.x, up.y, 0 }, { 0, 0, 1 }
  };

  return sw_box_to_world (&(SwBox){ { run->x.from, run->y.from, 0 }, { run->x.to, run->y.to, 0 } }, &frame);
}

static gboolean
is_held (SwPdfSheet *self, SwVec2 end)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (self, end, SW_TOLERANCE_SHEET_BRIDGE);

  return found->len > 1;
}

/* The rule of a table parts two texts. The landing of a leader does not, and has a loose end. */
static gboolean
is_ruled_off (SwPdfSheet *self, const Run *run, const Run *next)
{
  SwBox own = get_box (run), other = get_box (next);
  SwVec2 from = sw_vec3_xy (sw_box_get_centre (&own)), to = sw_vec3_xy (sw_box_get_centre (&other));
  g_autoptr (GArray) found = sw_pdf_sheet_find (self, sw_box_between (from, to), 0);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwSegment *line = &sw_pdf_mark (self, *index)->segment;
      SwBox box = sw_segment_get_flat_box (line);

      if (sw_pdf_sheet_get_axis (self, line) >= 0 && !sw_box_meets (&box, &own, 0)
          && !sw_box_meets (&box, &other, 0) && is_held (self, line->start) && is_held (self, line->end))
        return TRUE;
    }
  return FALSE;
}

static Run *
find_next (SwPdfSheet *self, GArray *runs, const SwBoxTree *tree, Run *run, JoinFunc how)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  SwBox box = get_box (run);
  double lowest = INFINITY, cost;
  Run *best = NULL;

  sw_box_tree_find (tree, &box, WIDEST_PITCH * run->height, found);
  SW_PDF_FOR_EACH (guint32, index, found)
    {
      Run *next = sw_array_at (runs, Run, *index);

      if (next != run && !next->taken && how (run, next, &cost) && cost < lowest
          && !is_ruled_off (self, run, next))
        {
          best = next;
          lowest = cost;
        }
    }
  return sw_pdf_sheet_spend (self, 1 + found->len) ? best : NULL;
}

static void
join_runs (SwPdfSheet *self, GArray *runs, JoinFunc how)
{
  g_autofree SwBox *boxes = g_new (SwBox, runs->len + 1);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < runs->len; i++)
    boxes[i] = get_box (sw_array_at (runs, Run, i));
  tree = sw_box_tree_new (self->scratch, boxes, runs->len);

  SW_PDF_FOR_EACH (Run, run, runs)
    for (Run *next; !run->taken && (next = find_next (self, runs, tree, run, how)) != NULL;)
      take_in (run, next, how);
}

static void
add_label (SwPdfSheet *self, SwPdfLabel label)
{
  SwNote note = sw_note_read (label.text, 1, self->scratch);

  label.note = sw_arena_dup (self->scratch, &note, 1);
  g_array_append_val (self->labels, label);
}

/* The strokes under a comment are its letters. Only its shape tells which way it runs. */
static void
add_comment (SwPdfSheet *self, const SwPdfComment *comment)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find (self, comment->box, 0);
  SwVec2 size = sw_vec3_xy (sw_box_get_size (&comment->box));
  gboolean upright = size.y > size.x && g_utf8_strlen (comment->text, -1) > 1;

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      SwBox box = sw_segment_get_flat_box (&sw_pdf_mark (self, *index)->segment);

      sw_pdf_mark (self, *index)->gone = sw_box_holds (&comment->box, box.min, SW_TOLERANCE_SHEET_BRIDGE)
                                         && sw_box_holds (&comment->box, box.max, SW_TOLERANCE_SHEET_BRIDGE);
    }
  add_label (self, (SwPdfLabel){ comment->text, sw_vec3_xy (sw_box_get_centre (&comment->box)),
                                 sw_vec2 (!upright, upright), upright ? sw_vec2 (size.y, size.x) : size,
                                 0.8 * (upright ? size.x : size.y) });
}

void
sw_pdf_find_labels (SwPdfSheet *self, const GArray *symbols)
{
  g_autoptr (GArray) runs = sw_array_of (Run);

  g_array_set_clear_func (runs, clear_run);
  add_words (runs, self->page->glyphs);
  add_words (runs, symbols);
  join_runs (self, runs, follows_in_stack);
  join_runs (self, runs, follows_on_line);
  join_runs (self, runs, follows_below);

  SW_PDF_FOR_EACH (Run, run, runs)
    if (!run->taken && sw_pdf_sheet_spend (self, 64))
      {
        SwVec2 centre = sw_vec2_step (sw_vec2_step (run->origin, run->along, (run->x.from + run->x.to) / 2),
                                      sw_vec2_left (run->along), (run->y.from + run->y.to) / 2);

        add_label (self, (SwPdfLabel){ sw_arena_strdup (self->arena, run->text->str),
                                       centre,
                                       run->along,
                                       { run->x.to - run->x.from, run->y.to - run->y.from },
                                       run->height });
      }
  SW_PDF_FOR_EACH (SwPdfComment, comment, self->page->comments)
    if (comment->text[0] != '\0' && sw_pdf_sheet_spend (self, 64))
      add_comment (self, comment);
}
