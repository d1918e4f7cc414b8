#include "find/views/sw-text-blocks.h"

#include "base/sw-index.h"
#include "notes/sw-note.h"

#include <string.h>

/* In heights of the text. Without the font, its width is only roughly known. */
#define WIDEST_SPACE 1.2
#define BASELINE_SLACK 0.4
#define STACK_REACH 1.3 /* of a deviation above or below the line */
#define WIDEST_LEADING 1.4
#define SAME_SLANT sw_radians (2)
/* Two longer texts side by side, in bytes, are two entries of a table. */
#define LONGEST_PIECE 20
#define MOST_LINES 8
#define READING_COST 64

/* A text or a row of them, with x along its own baseline. */
typedef struct
{
  SwTextBlock block;
  double angle;
  SwBox own;
  guint32 row;
} Piece;

static Piece
make_piece (const SwText *text)
{
  SwVec2 along = sw_vec2_polar (1, text->angle);
  SwText level = *text;

  level.angle = 0;
  level.position = sw_vec2 (sw_vec2_dot (text->position, along), sw_vec2_cross (along, text->position));
  return (Piece){
    { text->text, sw_text_get_box (text), text->height }, text->angle, sw_text_get_box (&level), 0
  };
}

static const SwBoxTree *
index_pieces (SwSurvey *survey, GArray *pieces)
{
  SwBox *boxes = sw_arena_new0 (survey->arena, SwBox, pieces->len);

  for (guint32 i = 0; i < pieces->len; i++)
    boxes[i] = sw_array_at (pieces, Piece, i)->block.box;
  return sw_box_tree_new (survey->arena, boxes, pieces->len);
}

static gboolean
is_parallel (const Piece *a, const Piece *b)
{
  return fabs (remainder (a->angle - b->angle, SW_TURN)) <= SAME_SLANT;
}

static gboolean
is_deviation (const char *text)
{
  return strspn (text, "+-0") > 0 && text[strspn (text, "+-0123456789., ")] == '\0'
         && (*text != '0' || strspn (text, "0.,") == strlen (text));
}

static gboolean
follows_in_row (const Piece *first, const Piece *next)
{
  double height = first->block.height, rise = fabs (next->own.min.y - first->own.min.y);
  gboolean stacked = is_deviation (next->block.text) && next->block.height <= height
                     && next->own.min.x >= (first->own.min.x + first->own.max.x) / 2;

  return is_parallel (first, next)
         && MIN (strlen (first->block.text), 2 * strlen (next->block.text)) <= LONGEST_PIECE
         && strchr (first->block.text, '\n') == NULL && strchr (next->block.text, '\n') == NULL
         && next->own.min.x > first->own.min.x + BASELINE_SLACK * height / 2
         && next->own.min.x <= first->own.max.x + WIDEST_SPACE * height
         && rise <= (stacked ? STACK_REACH : BASELINE_SLACK) * height;
}

static int
compare_in_rows (gconstpointer first, gconstpointer second)
{
  const Piece *a = first, *b = second;
  const double keys[2][3] = { { a->row, a->own.min.x, -a->own.min.y },
                              { b->row, b->own.min.x, -b->own.min.y } };

  return sw_compare_keys (keys[0], keys[1], 3);
}

static void
absorb (Piece *piece, const Piece *next)
{
  sw_box_add_box (&piece->block.box, &next->block.box);
  sw_box_add_box (&piece->own, &next->own);
}

static void
sort_into_rows (SwSurvey *survey, GArray *pieces)
{
  const SwBoxTree *tree = index_pieces (survey, pieces);
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autofree guint32 *rows = g_new0 (guint32, pieces->len + 1);

  for (guint32 i = 0; i < pieces->len; i++)
    rows[i] = i;
  for (guint32 i = 0; i < pieces->len; i++)
    {
      const Piece *piece = sw_array_at (pieces, Piece, i);

      sw_survey_find (survey, tree, piece->block.box, WIDEST_SPACE * piece->block.height, found);
      for (guint32 k = 0; k < found->len; k++)
        if (follows_in_row (piece, sw_array_at (pieces, Piece, g_array_index (found, guint32, k))))
          rows[sw_find_root (rows, g_array_index (found, guint32, k))] = sw_find_root (rows, i);
    }
  for (guint32 i = 0; i < pieces->len; i++)
    sw_array_at (pieces, Piece, i)->row = sw_find_root (rows, i);
  g_array_sort (pieces, compare_in_rows);
}

static GArray *
join_rows (SwSurvey *survey, GArray *pieces)
{
  GArray *rows = sw_array_of (Piece);
  g_autoptr (GString) text = g_string_new (NULL);

  sort_into_rows (survey, pieces);
  for (guint32 i = 0; i < pieces->len;)
    {
      Piece row = g_array_index (pieces, Piece, i++);

      g_string_assign (text, row.block.text);
      for (; i < pieces->len && sw_array_at (pieces, Piece, i)->row == row.row; i++)
        {
          g_string_append_printf (text, " %s", sw_array_at (pieces, Piece, i)->block.text);
          absorb (&row, sw_array_at (pieces, Piece, i));
        }
      row.block.text = sw_arena_strdup (survey->arena, text->str);
      g_array_append_val (rows, row);
    }
  return rows;
}

static gboolean
lies_under (const Piece *upper, const Piece *lower)
{
  double leading = (upper->own.min.y - lower->own.max.y) / MAX (upper->block.height, SW_TOLERANCE_POINT);

  return is_parallel (upper, lower) && leading > -BASELINE_SLACK && leading <= WIDEST_LEADING
         && lower->own.min.x < upper->own.max.x && lower->own.max.x > upper->own.min.x;
}

static gboolean
is_part_of_callout (const SwNote *note)
{
  return sw_note_is_callout (note)
         || ((note->count > 0 || note->typical) && sw_note_get_figure (note) == NULL);
}

/* A line goes on with a callout unless it starts one of its own. */
static gboolean
continues (const SwNote *upper, const SwNote *lower)
{
  double bore = fmax (upper->diameter.value, lower->diameter.value),
         major = MAX (upper->thread.diameter, lower->thread.diameter);

  return is_part_of_callout (lower) && (upper->about_holes || lower->about_holes)
         && !(upper->count > 0 && lower->count > 0 && upper->count != lower->count)
         && !(upper->diameter.value > 0 && lower->diameter.value > 0)
         && !(upper->thread.diameter > 0 && lower->thread.diameter > 0)
         && (major == 0 || isnan (bore) || sw_is_thread_core (bore, major));
}

/* Joins to @row the rows under it, which lose their text. */
static void
join_lines (SwSurvey *survey, GArray *rows, const SwBoxTree *tree, Piece *row, GArray *found)
{
  for (int n_lines = 1; n_lines < MOST_LINES && sw_survey_spend (survey, READING_COST); n_lines++)
    {
      SwNote note = sw_note_read (row->block.text, 1, survey->arena), next;
      Piece *below = NULL;

      if (!is_part_of_callout (&note))
        return;
      sw_survey_find (survey, tree, row->block.box, WIDEST_LEADING * row->block.height, found);
      for (guint32 k = 0; k < found->len; k++)
        {
          Piece *other = sw_array_at (rows, Piece, g_array_index (found, guint32, k));

          if (other != row && other->block.text != NULL && lies_under (row, other)
              && (below == NULL || other->own.max.y > below->own.max.y))
            below = other;
        }
      if (below == NULL)
        return;
      next = sw_note_read (below->block.text, 1, survey->arena);
      if (!continues (&note, &next))
        return;
      row->block.text = sw_arena_printf (survey->arena, "%s\n%s", row->block.text, below->block.text);
      absorb (row, below);
      below->block.text = NULL;
    }
}

void
sw_find_text_blocks (SwSurvey *survey, const guint8 *taken, GArray *blocks)
{
  const SwDrawing *drawing = survey->drawing;
  g_autoptr (GArray) pieces = sw_array_of (Piece);
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) rows = NULL;
  const SwBoxTree *tree;

  for (guint32 i = 0; i < drawing->n_texts; i++)
    if (!taken[i] && drawing->texts[i].role != SW_STROKE_ANNOTATION
        && drawing->texts[i].role != SW_STROKE_MARKING)
      {
        Piece piece = make_piece (&drawing->texts[i]);

        g_array_append_val (pieces, piece);
      }

  rows = join_rows (survey, pieces);
  tree = index_pieces (survey, rows);
  for (guint32 i = 0; i < rows->len; i++)
    if (sw_array_at (rows, Piece, i)->block.text != NULL)
      join_lines (survey, rows, tree, sw_array_at (rows, Piece, i), found);
  for (guint32 i = 0; i < rows->len; i++)
    if (sw_array_at (rows, Piece, i)->block.text != NULL)
      g_array_append_val (blocks, sw_array_at (rows, Piece, i)->block);
}
