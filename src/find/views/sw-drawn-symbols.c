#include "find/views/sw-drawn-symbols.h"

#include "base/sw-sort.h"
#include "notes/sw-note-specs.h"

#include <string.h>

/* In heights of the text. */
#define TALLEST_CELL 3.0
#define WIDEST_CELL 14.0
#define JOINT_GAP 0.12
#define TALLEST_TRIANGLE 2.0
#define TICK_REACH 3.0
#define TAIL_REACH 1.5
/* In heights of the cell: the first is about square, and its symbol's main lines are longer than an arrow's
 * barbs. */
#define WIDEST_SYMBOL_CELL 1.7
#define SHORTEST_SYMBOL_LINE 0.33

#define SAME_SLANT 0.05
#define TICK_ANGLE sw_radians (60)
#define TICK_ANGLE_SLACK sw_radians (4)
#define LEAST_TICK_RATIO 1.5
#define MOST_CELLS 6
#define MOST_BENDS 3
#define LONGEST_ZONE 24

/* A compartment, in the axes of its text. */
typedef struct
{
  SwVec2 along;
  SwRange across, up;
} Cell;

static const SwSegment *
get_segment (const SwSymbolFinder *self, GArray *found, guint32 k)
{
  return &self->survey->drawing->strokes[g_array_index (found, guint32, k)].segment;
}

static void
make_trees (SwSymbolFinder *self)
{
  const SwDrawing *drawing = self->survey->drawing;
  g_autofree SwBox *boxes = g_new0 (SwBox, MAX (drawing->n_strokes, drawing->n_texts) + 1);

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    boxes[i] = drawing->strokes[i].role == SW_STROKE_HATCH
                   ? SW_BOX_EMPTY
                   : sw_segment_get_flat_box (&drawing->strokes[i].segment);
  self->strokes = sw_box_tree_new (self->survey->arena, boxes, drawing->n_strokes);
  for (guint32 i = 0; i < drawing->n_texts; i++)
    boxes[i] = sw_text_get_box (&drawing->texts[i]);
  self->texts = sw_box_tree_new (self->survey->arena, boxes, drawing->n_texts);
}

static GArray *
list_strokes (SwSymbolFinder *self, SwBox near, double gap)
{
  GArray *found = sw_array_of (guint32);

  if (self->strokes == NULL)
    make_trees (self);
  sw_survey_find (self->survey, self->strokes, near, gap, found);
  return found;
}

/* How far from @from the first straight line lies that is square to @way and longer than @shortest; else
 * infinite. */
static double
cast (SwSymbolFinder *self, SwVec2 from, SwVec2 way, double reach, double shortest)
{
  g_autoptr (GArray) found = list_strokes (self, sw_box_between (from, sw_vec2_step (from, way, reach)), 0);
  double least = INFINITY;

  for (guint32 k = 0; k < found->len; k++)
    {
      const SwSegment *line = get_segment (self, found, k);
      SwVec2 a = sw_vec2_sub (line->start, from), b = sw_vec2_sub (line->end, from);
      double length = sw_segment_get_length (line), distance = sw_vec2_dot (a, way);

      if (!sw_segment_is_arc (line) && length > shortest
          && fabs (distance - sw_vec2_dot (b, way)) <= SAME_SLANT * length
          && sw_vec2_cross (way, a) * sw_vec2_cross (way, b) <= 0 && distance >= 0 && distance <= reach)
        least = MIN (least, distance);
    }
  return least;
}

static SwVec2
to_sheet (const Cell *cell, double x, double y)
{
  return sw_vec2_step (sw_vec2_scale (cell->along, x), sw_vec2_left (cell->along), y);
}

static SwBox
get_cell_box (const Cell *cell)
{
  return sw_box_between (to_sheet (cell, cell->across.from, cell->up.from),
                         to_sheet (cell, cell->across.to, cell->up.to));
}

static double
get_height (const Cell *cell)
{
  return cell->up.to - cell->up.from;
}

/* Its walls are as tall as it is, which no line of a symbol is. */
static double
find_wall (SwSymbolFinder *self, const Cell *cell, double x, double sense, double reach)
{
  return x
         + sense
               * cast (self, to_sheet (cell, x, sw_range_lerp (cell->up, 0.5)),
                       sw_vec2_scale (cell->along, sense), reach, 0.95 * get_height (cell));
}

static gboolean
find_cell (SwSymbolFinder *self, const SwText *text, Cell *cell)
{
  SwBox box = sw_text_get_box (text);
  SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&box)), along = sw_vec2_polar (1, text->angle),
         up = sw_vec2_left (along);
  double x = sw_vec2_dot (middle, along), y = sw_vec2_dot (middle, up), height = text->height;

  *cell =
      (Cell){ along, .up = { y - cast (self, middle, sw_vec2_scale (up, -1), TALLEST_CELL * height, height),
                             y + cast (self, middle, up, TALLEST_CELL * height, height) } };
  if (!(get_height (cell) <= TALLEST_CELL * height && get_height (cell) > height))
    return FALSE;
  cell->across = (SwRange){ find_wall (self, cell, x, -1, WIDEST_CELL * height),
                            find_wall (self, cell, x, 1, WIDEST_CELL * height) };
  return isfinite (cell->across.to - cell->across.from);
}

static gboolean
find_neighbour (SwSymbolFinder *self, const Cell *cell, double sense, double widest, Cell *next)
{
  double height = get_height (cell), wall = sense > 0 ? cell->across.to : cell->across.from;
  double far = find_wall (self, cell, wall + sense * JOINT_GAP * height, sense, widest * height);

  *next = (Cell){ cell->along, { MIN (wall, far), MAX (wall, far) }, cell->up };
  return isfinite (far)
         && isfinite (cast (self, to_sheet (cell, (wall + far) / 2, cell->up.to - JOINT_GAP * height),
                            sw_vec2_left (cell->along), 2 * JOINT_GAP * height, 0));
}

/* Its texts from left to right, whose indices are appended to @used. */
static char *
read_cell (SwSymbolFinder *self, const Cell *cell, GArray *used)
{
  const SwText *texts = self->survey->drawing->texts;
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) order = sw_array_of (SwKeyed);
  GString *words = g_string_new (NULL);
  SwBox box = get_cell_box (cell);

  sw_survey_find (self->survey, self->texts, box, 0, found);
  for (guint32 k = 0; k < found->len; k++)
    {
      guint32 index = g_array_index (found, guint32, k);
      SwBox own = sw_text_get_box (&texts[index]);
      SwVec3 middle = sw_box_get_centre (&own);

      if (sw_box_holds (&box, middle, 0))
        g_array_append_vals (order, &(SwKeyed){ sw_vec2_dot (sw_vec3_xy (middle), cell->along), index }, 1);
    }
  sw_sort_keyed ((SwKeyed *) (gpointer) order->data, order->len);
  for (guint32 k = 0; k < order->len; k++)
    {
      g_string_append_printf (words, "%s%s", k > 0 ? " " : "",
                              texts[sw_array_at (order, SwKeyed, k)->index].text);
      g_array_append_val (used, sw_array_at (order, SwKeyed, k)->index);
    }
  return g_string_free (words, FALSE);
}

/* The symbol that is drawn in @cell, by how many half circles and level, upright and slanting lines it has.
 * "?" if it is no known one, and NULL if there is none. */
static const char *
read_drawn_symbol (SwSymbolFinder *self, const Cell *cell)
{
  static const struct
  {
    int counts[4];
    const char *symbol;
  } symbols[] = {
    { { 2, 1, 1, 0 }, "⌖" }, { { 4, 0, 0, 0 }, "◎" }, { { 2, 0, 0, 2 }, "⌭" }, { { 2, 0, 0, 0 }, "○" },
    { { 1, 1, 0, 0 }, "⌓" }, { { 1, 0, 0, 0 }, "⌒" }, { { 0, 2, 0, 2 }, "⏥" }, { { 0, 1, 1, 0 }, "⟂" },
    { { 0, 0, 0, 2 }, "∥" }, { { 0, 1, 0, 1 }, "∠" }, { { 0, 1, 0, 0 }, "⏤" }, { { 0, 3, 0, 0 }, "⌯" },
    { { 0, 0, 0, 1 }, "↗" }, { { 0, 1, 0, 2 }, "⌰" },
  };

  SwBox box = get_cell_box (cell), inside = sw_box_shrink (&box, JOINT_GAP * get_height (cell) / 4);
  g_autoptr (GArray) found = list_strokes (self, inside, 0);
  int counts[4] = { 0 };
  double sweep = 0;

  for (guint32 k = 0; k < found->len; k++)
    {
      const SwSegment *line = get_segment (self, found, k);
      SwBox own = sw_segment_get_flat_box (line);
      double slant = fabs (sw_vec2_cross (cell->along, sw_segment_get_tangent (line, 0)));

      if (!sw_box_holds_box (&box, &own, 0))
        continue;
      sweep += fabs (line->sweep);
      if (!sw_segment_is_arc (line)
          && sw_segment_get_length (line) >= SHORTEST_SYMBOL_LINE * get_height (cell))
        counts[slant <= SAME_SLANT ? 1 : slant >= cos (SAME_SLANT) ? 2 : 3]++;
    }
  counts[0] = (int) round (sweep / G_PI);
  for (gsize i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (memcmp (symbols[i].counts, counts, sizeof counts) == 0)
      return symbols[i].symbol;
  return counts[0] + counts[1] + counts[2] + counts[3] > 0 ? "?" : NULL;
}

static void
add_block (SwSymbolFinder *self, const char *words, const Cell *cell, double height, GArray *used,
           guint8 *taken, GArray *blocks)
{
  SwTextBlock block = { sw_arena_strdup (self->survey->arena, words), get_cell_box (cell), height };

  for (guint32 i = 0; i < used->len; i++)
    taken[g_array_index (used, guint32, i)] = TRUE;
  g_array_append_val (blocks, block);
}

/* A frame is known by its second compartment, which has a figure, and the symbol before that. */
static void
try_frame (SwSymbolFinder *self, const SwText *text, guint8 *taken, GArray *blocks)
{
  g_autoptr (GArray) used = sw_array_of (guint32);
  g_autoptr (GString) words = NULL;
  g_autofree char *written = NULL;
  const char *symbol;
  Cell cell, first;
  int n_cells = 1;

  if (!find_cell (self, text, &cell) || !find_neighbour (self, &cell, -1, WIDEST_SYMBOL_CELL, &first))
    return;
  written = read_cell (self, &first, used);
  symbol = *written == '\0'                   ? read_drawn_symbol (self, &first)
           : sw_is_geometric_symbol (written) ? written
                                              : NULL;
  /* A lone line beside a whole number is as likely a dimension between its extension lines. */
  if (symbol == NULL
      || (*written == '\0' && strpbrk (text->text, ".,") == NULL
          && (g_str_equal (symbol, "?") || g_str_equal (symbol, "⏤"))))
    return;

  words = g_string_new (NULL);
  g_string_printf (words, "|%s|", symbol);
  do
    {
      g_autofree char *own = read_cell (self, &cell, used);

      if (*own == '\0')
        break;
      g_string_append_printf (words, "%s|", own);
      first.across.to = cell.across.to;
    }
  while (++n_cells < MOST_CELLS
         && find_neighbour (self, &(Cell){ cell.along, cell.across, cell.up }, 1, TALLEST_CELL, &cell));
  add_block (self, words->str, &first, text->height, used, taken, blocks);
}

static void
try_datum (SwSymbolFinder *self, guint32 index, guint8 *taken, GArray *blocks)
{
  const SwText *text = &self->survey->drawing->texts[index];
  g_autoptr (GArray) used = g_array_append_val (sw_array_of (guint32), index);
  g_autofree char *words = g_strdup_printf ("|%s|", text->text);
  SwVec2 tip;
  Cell cell;

  if (find_cell (self, text, &cell)
      && cell.across.to - cell.across.from <= WIDEST_SYMBOL_CELL * get_height (&cell)
      && sw_follow_stem (self, &(SwTextBlock){ words, get_cell_box (&cell), text->height }, &tip))
    add_block (self, words, &cell, text->height, used, taken, blocks);
}

/* The capitals in the frames, as bits. */
static guint32
list_letters (const char *text)
{
  guint32 letters = 0;

  for (const char *at = strchr (text, '|'); at != NULL && *at != '\0'; at++)
    letters |= g_ascii_isupper (*at) ? 1u << (*at - 'A') : 0;
  return letters;
}

void
sw_find_drawn_frames (SwSymbolFinder *self, guint8 *taken, GArray *blocks)
{
  const SwDrawing *drawing = self->survey->drawing;
  guint32 letters = 0;

  for (guint32 i = 0; i < drawing->n_texts && sw_survey_spend (self->survey, 1); i++)
    {
      const char *text = drawing->texts[i].text;

      if (!taken[i] && strlen (text) <= LONGEST_ZONE && strpbrk (text, "0123456789") != NULL
          && strchr (text, '|') == NULL)
        try_frame (self, &drawing->texts[i], taken, blocks);
      letters |= list_letters (text);
    }
  for (guint32 i = 0; i < blocks->len; i++)
    letters |= list_letters (sw_array_at (blocks, SwTextBlock, i)->text);
  for (guint32 i = 0; i < drawing->n_texts; i++)
    if (!taken[i] && g_ascii_isupper (drawing->texts[i].text[0]) && drawing->texts[i].text[1] == '\0'
        && letters & 1u << (drawing->texts[i].text[0] - 'A'))
      try_datum (self, i, taken, blocks);
}

/* @line from its end at @point; FALSE if it has none there. */
static gboolean
leaves (const SwSegment *line, SwVec2 point, double gap, SwSegment *onward)
{
  *onward = sw_vec2_is_near (line->end, point, gap) ? sw_segment_reverse (line) : *line;
  return !sw_segment_is_arc (line) && sw_vec2_is_near (onward->start, point, gap)
         && !sw_vec2_is_near (onward->end, point, gap);
}

/* A leader goes on where just one line continues it; at its tip are the barbs and the part. */
static gboolean
go_on (SwSymbolFinder *self, SwSegment *stem, double gap)
{
  g_autoptr (GArray) found = list_strokes (self, sw_box_between (stem->end, stem->end), gap);
  SwSegment next = *stem, own;
  guint32 n_met = 0, n_leaving = 0;

  for (guint32 k = 0; k < found->len; k++)
    {
      n_met += sw_segment_get_distance (get_segment (self, found, k), stem->end) <= gap;
      if (leaves (get_segment (self, found, k), stem->end, gap, &own)
          && !sw_vec2_is_near (own.end, stem->start, gap))
        {
          next = own;
          n_leaving++;
        }
    }
  if (n_met != 2 || n_leaving != 1)
    return FALSE;
  *stem = next;
  return TRUE;
}

gboolean
sw_follow_stem (SwSymbolFinder *self, const SwTextBlock *block, SwVec2 *tip)
{
  /* A frame that is one text has its box a little way outside that text's. */
  double gap = JOINT_GAP * block->height, margin = block->height;
  g_autoptr (GArray) found = list_strokes (self, block->box, margin);
  SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&block->box));

  for (guint32 k = 0; k < found->len; k++)
    {
      const SwSegment *line = get_segment (self, found, k);
      SwSegment stem = sw_vec2_distance (line->start, middle) < sw_vec2_distance (line->end, middle)
                           ? *line
                           : sw_segment_reverse (line);
      SwVec2 way;
      double rest;

      if (sw_segment_is_arc (line)
          || !sw_box_holds (&block->box, sw_vec3 (stem.start.x, stem.start.y, 0), margin)
          || sw_box_holds (&block->box, sw_vec3 (stem.end.x, stem.end.y, 0), 4 * gap)
          || MIN (fabs (stem.start.x - middle.x), fabs (stem.start.y - middle.y)) > 4 * gap
          || sw_vec2_dot (sw_vec2_unit (sw_vec2_sub (stem.start, middle)), sw_segment_get_tangent (&stem, 0))
                 < 0.5)
        continue;

      for (int i = 0; i < MOST_BENDS && go_on (self, &stem, gap); i++)
        continue;
      way = sw_segment_get_tangent (&stem, 0);
      rest = cast (self, sw_vec2_step (stem.end, way, -gap), way, TALLEST_TRIANGLE * block->height, 0);
      *tip = isfinite (rest) ? sw_vec2_step (stem.end, way, rest - gap) : stem.end;
      return TRUE;
    }
  return FALSE;
}

gboolean
sw_follow_leader (SwSymbolFinder *self, const SwTextBlock *block, SwVec2 *tip)
{
  double reach = TAIL_REACH * block->height;
  g_autoptr (GArray) found = list_strokes (self, block->box, reach);

  for (guint32 i = 0; i < 2 * found->len; i++)
    {
      const SwSegment *line = get_segment (self, found, i / 2);
      SwSegment stem = i % 2 == 0 ? *line : sw_segment_reverse (line);

      if (!self->survey->marks[g_array_index (found, guint32, i / 2)].aside
          || self->survey->drawing->strokes[g_array_index (found, guint32, i / 2)].block != 0
          || sw_segment_is_arc (line)
          || !sw_box_holds (&block->box, sw_vec3 (stem.start.x, stem.start.y, 0), reach))
        continue;
      for (int bend = 0; bend < MOST_BENDS && go_on (self, &stem, JOINT_GAP * block->height); bend++)
        continue;
      /* An extension line runs along an axis of the sheet, and a leader at a slant. */
      if (sw_segment_get_axis (&stem) < 0 && sw_is_on_geometry (self, stem.end))
        {
          *tip = stem.end;
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
sw_find_finish_tick (SwSymbolFinder *self, const SwTextBlock *block, SwVec2 *tip)
{
  g_autoptr (GArray) found = list_strokes (self, block->box, TICK_REACH * block->height);
  double gap = JOINT_GAP * block->height, least = 2 * TICK_REACH * block->height;
  SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&block->box));
  gboolean any = FALSE;

  for (guint32 i = 0; i < 2 * found->len && sw_survey_spend (self->survey, found->len); i++)
    {
      SwSegment arm = i % 2 == 0 ? *get_segment (self, found, i / 2)
                                 : sw_segment_reverse (get_segment (self, found, i / 2)),
                other;
      double length = sw_segment_get_length (&arm), distance = sw_vec2_distance (arm.start, middle);

      for (guint32 k = 0; k < found->len && !sw_segment_is_arc (&arm) && length > block->height / 2
                          && length <= TICK_REACH * block->height;
           k++)
        if (distance < least && leaves (get_segment (self, found, k), arm.start, gap, &other)
            && sw_segment_get_length (&other) >= LEAST_TICK_RATIO * length
            && fabs (acos (CLAMP (
                         sw_vec2_dot (sw_segment_get_tangent (&arm, 0), sw_segment_get_tangent (&other, 0)),
                         -1, 1))
                     - TICK_ANGLE)
                   <= TICK_ANGLE_SLACK
            && sw_segment_get_length (&other) <= 2 * TICK_REACH * block->height)
          {
            *tip = arm.start;
            least = distance;
            any = TRUE;
          }
    }
  return any;
}

gboolean
sw_is_on_geometry (SwSymbolFinder *self, SwVec2 point)
{
  g_autoptr (GArray) found = list_strokes (self, sw_box_between (point, point), SW_TOLERANCE_SHEET_BRIDGE);

  for (guint32 k = 0; k < found->len; k++)
    if (!self->survey->marks[g_array_index (found, guint32, k)].aside
        && sw_segment_get_distance (get_segment (self, found, k), point) <= SW_TOLERANCE_SHEET_BRIDGE)
      return TRUE;
  return FALSE;
}
