/* From a seed's two sides the lattice is flooded, and its largest full rectangles are the grids. */
#include "recognize/sw-pattern-search.h"

/* Two like rows are always a skew lattice; it takes a third to show intent. */
#define SKEW_LEAST_SIDE 3

enum
{
  RIGHT,
  UP,
  LEFT,
  DOWN,
  N_WAYS,
};

typedef struct
{
  guint32 point;
  guint32 next[N_WAYS]; /* cells, or SW_NONE */
  gint32 column, row;
  guint32 height; /* the free cells from this one down */
  gboolean used;
} Cell;

typedef struct
{
  guint32 top_left; /* a cell */
  guint32 columns, rows;
} Rectangle;

typedef struct
{
  SwPatternSearch *search;
  SwVec3 steps[N_WAYS];
  Cell *cells;
  guint32 n_cells;
  guint32 *order; /* the cells row by row, from the bottom */
} Lattice;

static guint32
add_cell (SwPatternSearch *search, GArray *cells, guint32 point, gint32 column, gint32 row)
{
  Cell cell = { point, { SW_NONE, SW_NONE, SW_NONE, SW_NONE }, column, row, 0, FALSE };

  g_array_append_val (cells, cell);
  search->cell_of[point] = cells->len - 1;
  return cells->len - 1;
}

static void
link_cell (Lattice *self, GArray *cells, guint32 from, int way)
{
  SwPatternSearch *search = self->search;
  Cell cell = g_array_index (cells, Cell, from);
  gint32 column = cell.column + (way == RIGHT) - (way == LEFT), row = cell.row + (way == UP) - (way == DOWN);
  guint32 point = sw_point_tree_find (
      search->tree, sw_vec3_add (search->points[cell.point], self->steps[way]), SW_TOLERANCE_PATTERN);

  if (point == SW_NONE)
    return;

  guint32 to = search->cell_of[point];

  if (to == SW_NONE)
    to = add_cell (search, cells, point, column, row);

  Cell *other = &g_array_index (cells, Cell, to);
  int back = (way + 2) % N_WAYS;

  if (other->column == column && other->row == row && other->next[back] == SW_NONE)
    {
      other->next[back] = from;
      g_array_index (cells, Cell, from).next[way] = to;
    }
}

static void
flood (Lattice *self, guint32 start)
{
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (Cell));

  add_cell (self->search, cells, start, 0, 0);
  for (guint32 i = 0; i < cells->len; i++)
    for (int way = 0; way < N_WAYS; way++)
      if (g_array_index (cells, Cell, i).next[way] == SW_NONE)
        link_cell (self, cells, i, way);

  self->n_cells = cells->len;
  self->cells = (Cell *) g_array_free (cells, FALSE);
  for (const Cell *cell = self->cells; cell < self->cells + self->n_cells; cell++)
    {
      self->search->cell_of[cell->point] = SW_NONE;
      for (int way = 0; way < N_WAYS; way++)
        {
          guint32 a = cell->next[way], b = cell->next[(way + 1) % N_WAYS];

          if (a != SW_NONE && b != SW_NONE)
            sw_pattern_search_mark (self->search, SW_PATTERN_GRID,
                                    (SwCorner){ self->cells[a].point, cell->point, self->cells[b].point });
        }
    }
}

static int
compare_cells (gconstpointer a, gconstpointer b, gpointer cells)
{
  const Cell *first = (Cell *) cells + *(const guint32 *) a, *second = (Cell *) cells + *(const guint32 *) b;

  return first->row != second->row ? first->row - second->row : first->column - second->column;
}

static gboolean
is_free (const Lattice *self, guint32 cell)
{
  return cell != SW_NONE && !self->cells[cell].used;
}

static void
keep_if_largest (GArray *largest, Rectangle rectangle)
{
  const Rectangle *best = largest->len > 0 ? &g_array_index (largest, Rectangle, 0) : NULL;
  guint32 best_area = best != NULL ? best->columns * best->rows : 0;

  if (rectangle.columns < 2 || rectangle.rows < 2 || rectangle.columns * rectangle.rows < best_area)
    return;
  if (rectangle.columns * rectangle.rows > best_area)
    g_array_set_size (largest, 0);
  g_array_append_val (largest, rectangle);
}

/* The rectangles that hang from one run of free cells, by the stack method for a histogram. While on the
 * stack, a rectangle's @columns is the place where it starts. */
static void
scan_run (const Lattice *self, guint32 cell, Rectangle *stack, GArray *largest)
{
  guint32 depth = 0;

  for (guint32 place = 0;; place++)
    {
      Rectangle opened = { cell, place, is_free (self, cell) ? self->cells[cell].height : 0 };

      while (depth > 0 && stack[depth - 1].rows >= opened.rows)
        {
          Rectangle closed = stack[--depth];

          keep_if_largest (largest, (Rectangle){ closed.top_left, place - closed.columns, closed.rows });
          opened.top_left = closed.top_left;
          opened.columns = closed.columns;
        }
      if (!is_free (self, cell))
        return;
      stack[depth++] = opened;
      cell = self->cells[cell].next[RIGHT];
    }
}

static void
find_largest (Lattice *self, GArray *largest)
{
  g_autofree Rectangle *stack = g_new (Rectangle, self->n_cells);

  g_array_set_size (largest, 0);
  for (guint32 i = 0; i < self->n_cells; i++)
    {
      Cell *cell = &self->cells[self->order[i]];

      cell->height = 1 + (is_free (self, cell->next[DOWN]) ? self->cells[cell->next[DOWN]].height : 0);
    }
  for (guint32 i = 0; i < self->n_cells; i++)
    if (is_free (self, self->order[i]) && !is_free (self, self->cells[self->order[i]].next[LEFT]))
      scan_run (self, self->order[i], stack, largest);
}

/* Puts the cells in the chain, row by row from the bottom; FALSE if one is used. */
static gboolean
collect (const Lattice *self, const Rectangle *rectangle)
{
  GArray *chain = g_array_set_size (self->search->chain, rectangle->columns * rectangle->rows);
  guint32 top = rectangle->top_left;

  for (guint32 column = 0; column < rectangle->columns; column++)
    {
      guint32 cell = top;

      for (guint32 row = rectangle->rows; row-- > 0; cell = self->cells[cell].next[DOWN])
        {
          if (!is_free (self, cell))
            return FALSE;
          g_array_index (chain, guint32, row * rectangle->columns + column) = cell;
        }
      top = self->cells[top].next[RIGHT];
    }
  return TRUE;
}

static void
take (Lattice *self, const Rectangle *rectangle, SwPatternGround ground)
{
  SwPatternSearch *search = self->search;

  if (!collect (self, rectangle))
    return;

  for (guint32 i = 0; i < search->chain->len; i++)
    {
      Cell *cell = &self->cells[sw_pattern_search_get_link (search, i)];

      cell->used = TRUE;
      g_array_index (search->chain, guint32, i) = cell->point;
    }
  sw_pattern_search_add (search, (SwCandidate){ .ground = ground,
                                                .columns = rectangle->columns,
                                                .size = sw_vec3_length (self->steps[RIGHT])
                                                        + sw_vec3_length (self->steps[UP]) });
  if (search->chain->len == 4)
    sw_pattern_search_square (search);
}

static void
take_rectangles (Lattice *self)
{
  g_autoptr (GArray) largest = g_array_new (FALSE, FALSE, sizeof (Rectangle));

  for (find_largest (self, largest); largest->len > 0; find_largest (self, largest))
    for (guint i = 0; i < largest->len; i++)
      take (self, &g_array_index (largest, Rectangle, i), SW_GROUND_GRID);
}

/* Every square lattice holds skew pieces, so a skew one counts only as a whole. */
static void
take_if_whole (Lattice *self)
{
  g_autoptr (GArray) largest = g_array_new (FALSE, FALSE, sizeof (Rectangle));

  find_largest (self, largest);
  if (largest->len == 0)
    return;

  const Rectangle *best = &g_array_index (largest, Rectangle, 0);

  if (best->columns * best->rows == self->n_cells && MIN (best->columns, best->rows) >= SKEW_LEAST_SIDE)
    take (self, best, SW_GROUND_SKEW_GRID);
}

void
sw_pattern_search_lattice (SwPatternSearch *self, SwCorner corner, gboolean skew)
{
  SwVec3 a = sw_vec3_sub (self->points[corner.before], self->points[corner.at]);
  SwVec3 b = sw_vec3_sub (self->points[corner.after], self->points[corner.at]);

  if (sw_pattern_search_is_marked (self, SW_PATTERN_GRID, corner)
      || sw_vec3_length (sw_vec3_cross (a, b))
             < 4 * SW_TOLERANCE_PATTERN * (sw_vec3_length (a) + sw_vec3_length (b))
      || sw_point_tree_find (self->tree, sw_vec3_add (self->points[corner.before], b), SW_TOLERANCE_PATTERN)
             == SW_NONE)
    return;

  /* Rows run the way that lies nearer to X, or else to Y. */
  SwVec3 unit_a = sw_pattern_make_forward (sw_vec3_unit (a)),
         unit_b = sw_pattern_make_forward (sw_vec3_unit (b));
  gboolean a_leads =
      fabs (unit_a.x - unit_b.x) > SW_TOLERANCE_ALIKE ? unit_a.x > unit_b.x : unit_a.y > unit_b.y;
  SwVec3 right = sw_pattern_make_forward (a_leads ? a : b), up = sw_pattern_make_forward (a_leads ? b : a);
  Lattice lattice = { .search = self, .steps = { right, up, sw_vec3_negate (right), sw_vec3_negate (up) } };

  flood (&lattice, corner.at);
  lattice.order = g_new (guint32, lattice.n_cells);
  for (guint32 i = 0; i < lattice.n_cells; i++)
    lattice.order[i] = i;
  g_qsort_with_data (lattice.order, (gint) lattice.n_cells, sizeof (guint32), compare_cells, lattice.cells);

  if (skew)
    take_if_whole (&lattice);
  else
    take_rectangles (&lattice);
  g_free (lattice.order);
  g_free (lattice.cells);
}
