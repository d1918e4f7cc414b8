#include "find/views/sw-hole-tables.h"

#include "notes/sw-note.h"

#include <string.h>

/* In heights of the heading. */
#define WIDEST_TABLE 100
#define TALLEST_TABLE 30000
#define TALLEST_ROW 12
#define BASELINE_SLACK 0.6
#define LONGEST_TAG 8

typedef enum
{
  COLUMN_TAG,
  COLUMN_X,
  COLUMN_Y,
  COLUMN_SIZE,
  N_COLUMNS,
} Column;

typedef struct
{
  SwVec2 middle;
  guint32 text;
} Cell;

typedef struct
{
  SwSurvey *survey;
  const SwBoxTree *texts;
  guint8 *taken;
  GArray *rows, *found;
  double middles[N_COLUMNS], level, height; /* of the headings of the table in hand */
} Reader;

static const SwText *
get_text (const Reader *self, guint32 index)
{
  return &self->survey->drawing->texts[index];
}

static SwVec2
get_middle (const SwText *text)
{
  SwBox box = sw_text_get_box (text);

  return sw_vec3_xy (sw_box_get_centre (&box));
}

static gboolean
is_heading (const SwText *text, Column column)
{
  static const char *const headings[] = {
    "TAG|HOLE|ID|REF|POS|POS.|NO.|NR|LABEL|BOHRUNG|ETIKETT|REPÈRE|标签|孔号", "X|XDIM|XLOC", "Y|YDIM|YLOC",
    "SIZE|DESCRIPTION|DIAMETER|DIA|DIA.|Ø|⌀|GRÖSSE|GRÖßE|BESCHREIBUNG|TAILLE|大小|尺寸"
  };
  g_autoptr (GArray) tokens = sw_tokenize (text->text);

  return sw_token_is (sw_tokens_get_first (tokens), headings[column])
         && sw_tokens_get_first (tokens)[1].kind != SW_TOKEN_NUMBER;
}

static int
compare_across (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const Cell *) first)->middle.x, &((const Cell *) second)->middle.x);
}

static int
compare_down (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const Cell *) second)->middle.y, &((const Cell *) first)->middle.y);
}

/* The texts (Cell) whose middles lie in the box between @a and @b. */
static GArray *
list_cells (Reader *self, SwVec2 a, SwVec2 b, GCompareFunc order)
{
  SwBox box = sw_box_between (a, b);
  GArray *cells = sw_array_of (Cell);

  sw_survey_find (self->survey, self->texts, box, 0, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      guint32 index = g_array_index (self->found, guint32, k);
      Cell cell = { get_middle (get_text (self, index)), index };

      g_array_append_val (cells, cell);
    }
  g_array_sort (cells, order);
  return cells;
}

static gboolean
find_headings (Reader *self, const SwText *first)
{
  SwVec2 middle = get_middle (first);
  double slack = BASELINE_SLACK * first->height;
  g_autoptr (GArray) cells =
      list_cells (self, sw_vec2 (middle.x, middle.y - slack),
                  sw_vec2 (middle.x + WIDEST_TABLE * first->height, middle.y + slack), compare_across);
  Column column = COLUMN_TAG;

  self->level = middle.y;
  self->height = first->height;
  for (guint32 i = 0; i < cells->len && column < N_COLUMNS; i++)
    if (is_heading (get_text (self, sw_array_at (cells, Cell, i)->text), column))
      self->middles[column++] = sw_array_at (cells, Cell, i)->middle.x;
    else if (column <= COLUMN_X)
      return FALSE;
  return column == N_COLUMNS;
}

static gboolean
is_tag (const char *text)
{
  gsize n_letters = strspn (text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
        n_digits = strspn (text + n_letters, "0123456789");

  return n_letters <= 2 && n_digits > 0 && n_letters + n_digits <= LONGEST_TAG
         && text[n_letters + n_digits] == '\0';
}

static double
get_border (const Reader *self, Column after)
{
  double half = (self->middles[COLUMN_Y] - self->middles[COLUMN_X]) / 2;

  return after == COLUMN_SIZE ? 2 * self->middles[COLUMN_SIZE] - self->middles[COLUMN_Y]
         : after == COLUMN_Y  ? self->middles[COLUMN_Y]
                                   + MIN (half, (self->middles[COLUMN_SIZE] - self->middles[COLUMN_Y]) / 2)
                             : (self->middles[after] + self->middles[after + 1]) / 2;
}

/* The run of tags under the heading. */
static GArray *
list_tags (Reader *self)
{
  double right = get_border (self, COLUMN_TAG), level = self->level;
  GArray *cells = list_cells (self, sw_vec2 (2 * self->middles[COLUMN_TAG] - right, level - self->height),
                              sw_vec2 (right, level - TALLEST_TABLE * self->height), compare_down);
  guint32 count = 0;

  for (guint32 i = 0; i < cells->len; i++)
    {
      const Cell *cell = sw_array_at (cells, Cell, i);
      const char *text = get_text (self, cell->text)->text;

      /* A table in the corner of the sheet has the frame's zone letters beside it. */
      if (g_ascii_isupper (text[0]) && text[1] == '\0')
        continue;
      if (!is_tag (text) || level - cell->middle.y > TALLEST_ROW * self->height)
        break;
      level = cell->middle.y;
      g_array_index (cells, Cell, count++) = *cell;
    }
  return g_array_set_size (cells, count);
}

/* The texts of @column between two levels, as they are read. */
static const char *
read_cell (Reader *self, Column column, SwRange levels)
{
  g_autoptr (GArray) cells = list_cells (self, sw_vec2 (get_border (self, column - 1), levels.from),
                                         sw_vec2 (get_border (self, column), levels.to), compare_down);
  g_autoptr (GString) text = g_string_new (NULL);
  Cell *all = (Cell *) (gpointer) cells->data;

  for (guint32 first = 0, end = 0; first < cells->len; first = end)
    {
      while (end < cells->len && all[first].middle.y - all[end].middle.y <= BASELINE_SLACK * self->height)
        end++;
      qsort (all + first, end - first, sizeof *all, compare_across);
      for (guint32 i = first; i < end; i++)
        {
          g_string_append_printf (text, "%s%s",
                                  i > first ? " "
                                  : i > 0   ? "\n"
                                            : "",
                                  get_text (self, all[i].text)->text);
          self->taken[all[i].text] = TRUE;
        }
    }
  return sw_arena_strdup (self->survey->arena, text->str);
}

static double
read_figure (Reader *self, Column column, SwRange levels)
{
  const char *text = read_cell (self, column, levels);

  return sw_note_read (text + (*text == '-'), 1, self->survey->arena).length.value * (*text == '-' ? -1 : 1);
}

/* A tag stands in the middle of its row. */
static SwRange
get_levels (const Reader *self, GArray *tags, guint32 index)
{
  double own = sw_array_at (tags, Cell, index)->middle.y;
  double above = index > 0 ? sw_array_at (tags, Cell, index - 1)->middle.y : self->level;
  double below = index + 1 < tags->len ? sw_array_at (tags, Cell, index + 1)->middle.y : 2 * own - above;

  return (SwRange){ (own + below) / 2, (own + above) / 2 };
}

static gboolean
is_same_group (const SwHoleRow *a, const SwHoleRow *b)
{
  gsize length = strcspn (a->tag, "0123456789");

  return length > 0 && strcspn (b->tag, "0123456789") == length && strncmp (a->tag, b->tag, length) == 0;
}

/* Like holes have one letter, and may share one cell for their size. */
static void
share_sizes (Reader *self, GArray *tags, SwHoleRow *rows)
{
  for (guint32 first = 0, end = 0; first < tags->len; first = end)
    {
      gboolean shared = FALSE;
      const char *size;

      do
        shared |= !g_str_equal (rows[end].size, rows[first].size) || *rows[end].size == '\0';
      while (++end < tags->len && is_same_group (&rows[first], &rows[end]));
      if (!shared)
        continue;

      size =
          read_cell (self, COLUMN_SIZE,
                     (SwRange){ get_levels (self, tags, end - 1).from, get_levels (self, tags, first).to });
      for (guint32 i = first; i < end && !sw_note_read (size, 1, self->survey->arena).incomplete; i++)
        rows[i].size = size;
    }
}

static void
read_table (Reader *self)
{
  g_autoptr (GArray) tags = list_tags (self);
  guint32 first = self->rows->len;

  for (guint32 i = 0; i < tags->len; i++)
    {
      guint32 text = sw_array_at (tags, Cell, i)->text;
      SwRange levels = get_levels (self, tags, i);
      SwHoleRow row = { get_text (self, text)->text,
                        read_cell (self, COLUMN_SIZE, levels),
                        { read_figure (self, COLUMN_X, levels), read_figure (self, COLUMN_Y, levels) },
                        get_text (self, text),
                        { 0 },
                        first };

      self->taken[text] = TRUE;
      g_array_append_val (self->rows, row);
    }
  if (tags->len > 0)
    share_sizes (self, tags, sw_array_at (self->rows, SwHoleRow, first));
}

static void
find_labels (Reader *self)
{
  g_autoptr (GHashTable) labels =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);

  for (guint32 i = 0; i < self->rows->len; i++)
    g_hash_table_insert (labels, g_strdup (sw_array_at (self->rows, SwHoleRow, i)->tag),
                         sw_array_of (guint32));
  for (guint32 i = 0; i < self->survey->drawing->n_texts; i++)
    {
      GArray *own = self->taken[i] ? NULL : g_hash_table_lookup (labels, get_text (self, i)->text);

      if (own != NULL && get_text (self, i)->role != SW_STROKE_ANNOTATION)
        {
          g_array_append_val (own, i);
          self->taken[i] = TRUE;
        }
    }
  for (guint32 i = 0; i < self->rows->len; i++)
    {
      SwHoleRow *row = sw_array_at (self->rows, SwHoleRow, i);
      GArray *own = g_hash_table_lookup (labels, row->tag);

      if (sw_survey_spend (self->survey, own->len))
        row->labels = sw_indices_from_array (own, self->survey->arena);
    }
}

GArray *
sw_read_hole_tables (SwSurvey *survey, guint8 *taken)
{
  const SwDrawing *drawing = survey->drawing;
  SwBox *middles = sw_arena_new0 (survey->arena, SwBox, drawing->n_texts);
  g_autoptr (GArray) found = sw_array_of (guint32);
  Reader self = { .survey = survey, .taken = taken, .rows = sw_array_of (SwHoleRow), .found = found };

  for (guint32 i = 0; i < drawing->n_texts; i++)
    middles[i] = sw_box_between (get_middle (&drawing->texts[i]), get_middle (&drawing->texts[i]));
  self.texts = sw_box_tree_new (survey->arena, middles, drawing->n_texts);

  for (guint32 i = 0; i < drawing->n_texts && sw_survey_spend (survey, 16); i++)
    if (!taken[i] && is_heading (&drawing->texts[i], COLUMN_TAG) && find_headings (&self, &drawing->texts[i]))
      read_table (&self);
  if (self.rows->len > 0)
    find_labels (&self);
  return self.rows;
}
