#include "mesh/sw-triangulation.h"

#include <stdlib.h>
#include <string.h>

#define LATTICE_SIZE (1 << 29)
#define MAX_DEPTH 12
#define MARK_BITS 3 /* that SwMark takes */
#define SPARE_CROSSINGS 4096
#define POINTS_PER_POLL 4096

#define NEXT sw_triangle_next_side
#define PREVIOUS sw_triangle_previous_side

/* Twice the signed area; positive when @c is to the left of the way from @a to @b. */
static inline gint64
orient (const SwTriangulation *self, guint32 a, guint32 b, guint32 c)
{
  const SwLatticePoint *p = &self->vertices[a], *q = &self->vertices[b], *r = &self->vertices[c];

  return (gint64) (q->x - p->x) * (r->y - p->y) - (gint64) (q->y - p->y) * (r->x - p->x);
}

/* TRUE only when rounding cannot be the cause, so that flipping always ends. */
static inline gboolean
is_in_circle (const SwTriangulation *self, guint32 a, guint32 b, guint32 c, guint32 point)
{
  const SwLatticePoint *p = &self->vertices[point],
                       *corners[] = { &self->vertices[a], &self->vertices[b], &self->vertices[c] };
  const gint64 areas[] = { orient (self, point, b, c), orient (self, point, c, a),
                           orient (self, point, a, b) };
  double sum = 0, size = 0;

  for (int i = 0; i < 3; i++)
    {
      double x = corners[i]->x - p->x, y = corners[i]->y - p->y, term = (x * x + y * y) * (double) areas[i];

      sum += term;
      size += fabs (term);
    }
  return sum > size * SW_TOLERANCE_ZERO;
}

static inline guint32
get_end (const SwTriangulation *self, guint32 side)
{
  return self->sides[NEXT (side)].start;
}

static inline guint32
get_apex (const SwTriangulation *self, guint32 side)
{
  return self->sides[PREVIOUS (side)].start;
}

static inline void
set_side (SwTriangulation *self, guint32 index, SwTriangleSide side)
{
  self->sides[index] = side;
  self->vertices[side.start].leaving = index;
  if (side.twin != SW_NONE)
    self->sides[side.twin].twin = index;
}

static inline void
suspect (SwTriangulation *self, guint32 side)
{
  if (self->n_suspects == self->suspect_room)
    {
      self->suspect_room = 2 * self->suspect_room + 32;
      self->suspects = g_renew (guint32, self->suspects, self->suspect_room);
    }
  self->suspects[self->n_suspects++] = side;
}

/* Turns @side into the other diagonal of its two triangles. Afterwards the first side of each triangle is
 * one that the twin's triangle had before. */
static void
flip (SwTriangulation *self, guint32 side)
{
  guint32 twin = self->sides[side].twin, own = side - side % 3, other = twin - twin % 3;
  SwTriangleSide own_next = self->sides[NEXT (side)], own_previous = self->sides[PREVIOUS (side)];
  SwTriangleSide other_next = self->sides[NEXT (twin)], other_previous = self->sides[PREVIOUS (twin)];

  set_side (self, own, other_next);
  set_side (self, own + 1, (SwTriangleSide){ other_previous.start, other + 2, 0 });
  set_side (self, own + 2, own_previous);
  set_side (self, other, other_previous);
  set_side (self, other + 1, own_next);
  set_side (self, other + 2, (SwTriangleSide){ own_previous.start, own + 1, 0 });
}

/* Around a new vertex, only the sides that face it can be at fault. */
static void
flip_suspects (SwTriangulation *self, gboolean around_vertex)
{
  while (self->n_suspects > 0)
    {
      guint32 side = self->suspects[--self->n_suspects], twin = self->sides[side].twin;

      if (twin == SW_NONE || self->sides[side].marks
          || !is_in_circle (self, self->sides[side].start, get_end (self, side), get_apex (self, side),
                            get_apex (self, twin)))
        continue;

      flip (self, side);
      suspect (self, side - side % 3);
      suspect (self, twin - twin % 3);
      if (!around_vertex)
        {
          suspect (self, side - side % 3 + 2);
          suspect (self, twin - twin % 3 + 1);
        }
    }
}

/* Fills the hole inside the sides @rim with a fan about @vertex, first in the @n_spare triangles that start
 * at the sides @spare. The fan is open if @vertex lies on the rectangle. Spoke i, with @marks[i], leaves it
 * for the start of side i. */
static void
make_fan (SwTriangulation *self, guint32 vertex, const SwTriangleSide *rim, const guint32 *marks, guint32 n,
          guint32 last_end, const guint32 *spare, guint32 n_spare)
{
  gboolean closed = last_end == rim[0].start;
  guint32 firsts[4];

  for (guint32 i = 0; i < n; i++)
    firsts[i] = i < n_spare ? spare[i] - spare[i] % 3 : (self->n_sides += 3) - 3;

  for (guint32 i = 0; i < n; i++)
    {
      guint32 after = (i + 1) % n, before = (i + n - 1) % n;

      set_side (self, firsts[i], rim[i]);
      set_side (self, firsts[i] + 1,
                (SwTriangleSide){ after ? rim[after].start : last_end,
                                  after || closed ? firsts[after] + 2 : SW_NONE, marks[after] });
      set_side (self, firsts[i] + 2,
                (SwTriangleSide){ vertex, i || closed ? firsts[before] + 1 : SW_NONE, marks[i] });
      suspect (self, firsts[i]);
    }
  flip_suspects (self, TRUE);
}

static void
split_triangle (SwTriangulation *self, guint32 first, guint32 vertex)
{
  SwTriangleSide rim[] = { self->sides[first], self->sides[first + 1], self->sides[first + 2] };

  make_fan (self, vertex, rim, (guint32[]){ 0, 0, 0 }, 3, rim[0].start, &first, 1);
}

static void
split_side (SwTriangulation *self, guint32 side, guint32 vertex)
{
  SwTriangleSide split = self->sides[side];
  SwTriangleSide rim[4] = { self->sides[NEXT (side)], self->sides[PREVIOUS (side)] };
  guint32 marks[] = { split.marks, 0, split.marks, 0 }, spare[] = { side, split.twin };

  if (split.twin == SW_NONE)
    {
      make_fan (self, vertex, rim, marks, 2, split.start, spare, 1);
      return;
    }
  rim[2] = self->sides[NEXT (split.twin)];
  rim[3] = self->sides[PREVIOUS (split.twin)];
  make_fan (self, vertex, rim, marks, 4, rim[0].start, spare, 2);
}

/* Walks from the triangle of @side to the one that holds @vertex, and returns its first side. Sides are tried
 * in a shuffled order, as a fixed one can go round in circles. */
static guint32
locate (SwTriangulation *self, guint32 side, guint32 vertex)
{
  for (int tried = 0; tried < 3;)
    if (orient (self, self->sides[side].start, get_end (self, side), vertex) < 0)
      {
        self->dice = self->dice * 1664525 + 1013904223;
        side = self->sides[side].twin;
        side = self->dice >> 31 ? NEXT (side) : PREVIOUS (side);
        tried = 0;
      }
    else
      {
        side = NEXT (side);
        tried++;
      }
  return side - side % 3;
}

/* The vertex at @point, which lies near the vertex @near. */
static guint32
insert (SwTriangulation *self, SwLatticePoint point, guint32 near)
{
  guint32 vertex = self->n_vertices, on = SW_NONE;

  if (vertex == self->vertex_room)
    {
      self->vertex_room += self->vertex_room / 2;
      self->vertices = g_renew (SwLatticePoint, self->vertices, self->vertex_room);
      self->sides = g_renew (SwTriangleSide, self->sides, 6 * (gsize) self->vertex_room);
    }
  self->vertices[vertex] = point;

  guint32 first = locate (self, self->vertices[near].leaving, vertex);
  for (guint32 side = first; side < first + 3; side++)
    {
      guint32 start = self->sides[side].start;

      if (self->vertices[start].x == point.x && self->vertices[start].y == point.y)
        return start;
      if (orient (self, start, get_end (self, side), vertex) == 0)
        on = side;
    }

  self->n_vertices++;
  if (on == SW_NONE)
    split_triangle (self, first, vertex);
  else
    split_side (self, on, vertex);
  return vertex;
}

static SwLatticePoint
round_into_rectangle (const SwTriangulation *self, double x, double y)
{
  return (SwLatticePoint){ .x = (gint32) (fmin (fmax (x, 0), self->vertices[2].x) + 0.5),
                           .y = (gint32) (fmin (fmax (y, 0), self->vertices[2].y) + 0.5) };
}

static SwLatticePoint
to_lattice (const SwTriangulation *self, SwVec2 point)
{
  return round_into_rectangle (self, (point.x - self->origin.x) * self->scale,
                               (point.y - self->origin.y) * self->scale);
}

static guint64
spread_bits (guint32 value)
{
  guint64 bits = value;

  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

/* Points go in by rounds, each a scattered sample eight times the size of the last, which keeps flips few;
 * within a round they follow a Z curve, which keeps walks short. The point's index is in the low half. */
static guint64
get_turn (SwLatticePoint point, guint32 index)
{
  guint32 scattered = (index + 1) * 2654435761u;
  guint64 round = 7;

  for (scattered ^= scattered >> 15; round > 0 && scattered % 8 == 0; scattered /= 8)
    round--;
  return (round << 28 | spread_bits (MIN (point.x >> 15, 0x3fff)) << 1
          | spread_bits (MIN (point.y >> 15, 0x3fff)))
             << 32
         | index;
}

static int
compare_turns (const void *a, const void *b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) - (*(const guint64 *) a < *(const guint64 *) b);
}

static void
make_rectangle (SwTriangulation *self, SwVec2 size)
{
  self->scale = LATTICE_SIZE / fmax (fmax (size.x, size.y), SW_TOLERANCE_ZERO);

  gint32 width = (gint32) fmax (size.x * self->scale + 0.5, 1),
         height = (gint32) fmax (size.y * self->scale + 0.5, 1);
  const SwTriangleSide sides[] = { { 0, SW_NONE, 0 }, { 1, SW_NONE, 0 }, { 2, 3, 0 },
                                   { 0, 2, 0 },       { 2, SW_NONE, 0 }, { 3, SW_NONE, 0 } };

  for (self->n_vertices = 0; self->n_vertices < 4; self->n_vertices++)
    self->vertices[self->n_vertices] = (SwLatticePoint){ .x = (self->n_vertices + 1) & 2 ? width : 0,
                                                         .y = self->n_vertices & 2 ? height : 0 };
  for (self->n_sides = 0; self->n_sides < G_N_ELEMENTS (sides); self->n_sides++)
    set_side (self, self->n_sides, sides[self->n_sides]);
}

SwTriangulation *
sw_triangulation_new (SwVec2 min, SwVec2 max, const SwVec2 *points, guint32 n_points,
                      GCancellable *cancellable)
{
  g_autoptr (SwTriangulation) self = g_new0 (SwTriangulation, 1);
  g_autofree guint64 *turns = g_new (guint64, n_points + 1);
  guint32 last = 0;

  self->origin = min;
  self->vertex_room = n_points + 8;
  self->vertices = g_new (SwLatticePoint, self->vertex_room);
  self->sides = g_new (SwTriangleSide, 6 * (gsize) self->vertex_room);
  self->vertex_of_point = g_new (guint32, n_points);
  self->crossings_left = 2 * n_points + SPARE_CROSSINGS;
  make_rectangle (self, sw_vec2_sub (max, min));

  for (guint32 i = 0; i < n_points; i++)
    turns[i] = get_turn (to_lattice (self, points[i]), i);
  qsort (turns, n_points, sizeof *turns, compare_turns);

  for (guint32 i = 0; i < n_points; i++)
    {
      guint32 point = (guint32) turns[i];

      if (i % POINTS_PER_POLL == POINTS_PER_POLL - 1 && g_cancellable_is_cancelled (cancellable))
        return NULL;
      last = self->vertex_of_point[point] = insert (self, to_lattice (self, points[point]), last);
    }
  return g_steal_pointer (&self);
}

void
sw_triangulation_free (SwTriangulation *self)
{
  g_free (self->sides);
  g_free (self->vertices);
  g_free (self->vertex_of_point);
  g_free (self->suspects);
  g_free (self);
}

/* Segments */

/* The side of @from's triangles that runs from it straight towards @to, or else that the way there crosses
 * first. On the rectangle it may be a side that runs the other way. */
static guint32
find_way_out (const SwTriangulation *self, guint32 from, guint32 to)
{
  guint32 side = self->vertices[from].leaving;

  for (gboolean anticlockwise = TRUE;;)
    {
      gint64 right = orient (self, from, to, get_end (self, side)),
             left = orient (self, from, to, get_apex (self, side));

      if (right <= 0 && left >= 0)
        return right == 0 ? side : left == 0 ? PREVIOUS (side) : NEXT (side);

      if (anticlockwise && self->sides[PREVIOUS (side)].twin == SW_NONE)
        {
          anticlockwise = FALSE;
          side = self->vertices[from].leaving;
        }
      side = anticlockwise ? self->sides[PREVIOUS (side)].twin : NEXT (self->sides[side].twin);
    }
}

static void
set_marks (SwTriangulation *self, guint32 side, guint32 marks)
{
  self->sides[side].marks = marks;
  if (self->sides[side].twin != SW_NONE)
    self->sides[self->sides[side].twin].marks = marks;
}

static void
add_marks (SwTriangulation *self, guint32 side, guint32 marks)
{
  guint32 old = self->sides[side].marks;

  set_marks (self, side, (old | marks) & ~(old & marks & SW_MARK_RIM));
}

/* From the @side that the way from @from to @to crosses, to the next; or SW_NONE where it meets a vertex. */
static guint32
get_next_crossed (const SwTriangulation *self, guint32 from, guint32 to, guint32 side)
{
  guint32 twin = self->sides[side].twin;
  gint64 apex = orient (self, from, to, get_apex (self, twin));

  return apex == 0 ? SW_NONE : apex > 0 ? NEXT (twin) : PREVIOUS (twin);
}

/* A flip moves sides about, so one that waits in @queue carries its place there in its marks. */
static void
enqueue (SwTriangulation *self, guint32 *queue, guint32 place, guint32 side)
{
  queue[place] = side;
  self->sides[side].marks = (place + 1) << MARK_BITS;
}

/* Flips @side if its two triangles are convex. Returns the side that still crosses the way, or SW_NONE. */
static guint32
try_flip (SwTriangulation *self, guint32 from, guint32 to, guint32 side, guint32 *queue)
{
  guint32 twin = self->sides[side].twin, apexes[] = { get_apex (self, twin), get_apex (self, side) };
  guint32 firsts[] = { side - side % 3, twin - twin % 3 };

  if (orient (self, apexes[0], apexes[1], self->sides[side].start) <= 0
      || orient (self, apexes[0], apexes[1], get_end (self, side)) >= 0)
    return side;

  flip (self, side);
  for (guint32 i = 0; i < 6; i++)
    {
      guint32 moved = firsts[i / 3] + i % 3, place = self->sides[moved].marks >> MARK_BITS;

      if (place > 0)
        queue[place - 1] = moved;
    }

  gint64 a = orient (self, from, to, apexes[0]), b = orient (self, from, to, apexes[1]);
  return a == 0 || b == 0 || (a > 0) == (b > 0) ? SW_NONE : firsts[0] + 1;
}

/* Flips the sides that cross the way from @from to @to, round after round, until none is left. */
static void
clear_way (SwTriangulation *self, guint32 from, guint32 to, guint32 first_crossed)
{
  g_autoptr (GArray) crossed = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 side = first_crossed; side != SW_NONE; side = get_next_crossed (self, from, to, side))
    {
      g_array_set_size (crossed, crossed->len + 1);
      enqueue (self, (guint32 *) crossed->data, crossed->len - 1, side);
      for (guint32 i = 0; i < 3; i++)
        {
          suspect (self, side - side % 3 + i);
          suspect (self, self->sides[side].twin - self->sides[side].twin % 3 + i);
        }
    }

  guint32 *queue = (guint32 *) crossed->data;
  for (guint32 n = crossed->len, n_kept; n > 0; n = n_kept)
    {
      n_kept = 0;
      for (guint32 i = 0; i < n; i++)
        {
          guint32 side = try_flip (self, from, to, queue[i], queue);

          if (side != SW_NONE)
            enqueue (self, queue, n_kept++, side);
        }
    }
}

/* The last resort in a tangle: follows the sides to the right of the way, and returns where it got to. */
static guint32
make_detour (SwTriangulation *self, guint32 from, guint32 to, guint32 side, guint32 marks)
{
  add_marks (self, PREVIOUS (side), marks);
  for (;;)
    {
      guint32 twin = self->sides[side].twin;

      side = get_next_crossed (self, from, to, side);
      if (side != NEXT (twin))
        add_marks (self, NEXT (twin), marks);
      if (side == SW_NONE)
        return get_apex (self, twin);
    }
}

static void join (SwTriangulation *self, guint32 from, guint32 to, guint32 marks, int depth);

/* Leads the fixed @side through the lattice point nearest to where the way from @from to @to crosses it. */
static guint32
add_crossing (SwTriangulation *self, guint32 from, guint32 to, guint32 side, int depth)
{
  guint32 start = self->sides[side].start, end = get_end (self, side), marks = self->sides[side].marks;
  double before = (double) orient (self, from, to, start),
         share = before / (before - (double) orient (self, from, to, end));
  SwLatticePoint a = self->vertices[start], b = self->vertices[end];

  self->crossings_left--;
  set_marks (self, side, 0);

  guint32 crossing =
      insert (self, round_into_rectangle (self, a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)), start);
  join (self, start, crossing, marks, depth + 1);
  join (self, crossing, end, marks, depth + 1);
  return crossing;
}

static void
join (SwTriangulation *self, guint32 from, guint32 to, guint32 marks, int depth)
{
  for (int stalls = 0; from != to;)
    {
      guint32 first = find_way_out (self, from, to), side = first, reached = SW_NONE;

      if (self->sides[first].start == from || get_end (self, first) == from)
        {
          add_marks (self, first, marks);
          from = self->sides[first].start == from ? get_end (self, first) : self->sides[first].start;
          continue;
        }

      for (; side != SW_NONE && !self->sides[side].marks; side = get_next_crossed (self, from, to, side))
        reached = get_apex (self, self->sides[side].twin);

      if (side == SW_NONE)
        {
          clear_way (self, from, reached, first);
          add_marks (self, find_way_out (self, from, reached), marks);
          flip_suspects (self, FALSE);
        }
      else if (depth + stalls >= MAX_DEPTH || self->crossings_left == 0)
        reached = make_detour (self, from, to, first, marks);
      else
        {
          guint32 n_before = self->n_vertices;

          reached = add_crossing (self, from, to, side, depth + stalls);
          join (self, from, reached, marks, depth + stalls + 1);
          stalls = reached < n_before ? stalls + 1 : 0;
        }
      from = reached;
    }
}

void
sw_triangulation_add_segment (SwTriangulation *self, guint32 from, guint32 to, SwMark marks)
{
  join (self, self->vertex_of_point[from], self->vertex_of_point[to], marks | SW_MARK_FIXED, 0);
}

/* Areas */

SwVec2
sw_triangulation_get_vertex (const SwTriangulation *self, guint32 vertex)
{
  return sw_vec2_step (self->origin, sw_vec2 (self->vertices[vertex].x, self->vertices[vertex].y),
                       1 / self->scale);
}

SwVec2
sw_triangulation_get_incentre (const SwTriangulation *self, guint32 triangle, double *radius)
{
  const SwTriangleSide *sides = &self->sides[3 * triangle];
  SwVec2 corners[3], sum = { 0 };
  double perimeter = 0;

  for (int i = 0; i < 3; i++)
    corners[i] = sw_vec2 (self->vertices[sides[i].start].x, self->vertices[sides[i].start].y);
  for (int i = 0; i < 3; i++)
    {
      double length = sw_vec2_distance (corners[(i + 1) % 3], corners[(i + 2) % 3]);

      sum = sw_vec2_step (sum, corners[i], length);
      perimeter += length;
    }

  *radius =
      (double) orient (self, sides[0].start, sides[1].start, sides[2].start) / (perimeter * self->scale);
  return sw_vec2_step (self->origin, sum, 1 / (perimeter * self->scale));
}

/* Gives the area @index to all that hangs together with the triangle on @stack, and notes in @borders the
 * fixed sides at which it stops. Returns its widest triangle. */
static guint32
flood (const SwTriangulation *self, guint32 *area_of, guint32 index, GArray *stack, GArray *borders)
{
  guint32 widest = 0;
  double most = -1, radius;

  while (stack->len > 0)
    {
      guint32 triangle = g_array_index (stack, guint32, --stack->len);

      sw_triangulation_get_incentre (self, triangle, &radius);
      if (radius > most)
        {
          most = radius;
          widest = triangle;
        }

      for (guint32 side = 3 * triangle; side < 3 * triangle + 3; side++)
        {
          guint32 next = self->sides[side].twin / 3;

          if (self->sides[side].twin == SW_NONE || area_of[next] != SW_NONE)
            continue;
          if (self->sides[side].marks)
            g_array_append_val (borders, side);
          else
            {
              area_of[next] = index;
              g_array_append_val (stack, next);
            }
        }
    }
  return widest;
}

guint32 *
sw_triangulation_find_areas (const SwTriangulation *self, GArray *areas)
{
  g_autoptr (GArray) stack = g_array_sized_new (FALSE, FALSE, sizeof (guint32), 32);
  g_autoptr (GArray) borders = g_array_sized_new (FALSE, FALSE, sizeof (guint32), 32);
  guint32 *area_of = memset (g_new (guint32, self->n_sides / 3), 0xff, self->n_sides / 3 * sizeof (guint32));
  guint32 triangle = 0;
  gboolean odd = FALSE;

  for (g_array_set_size (areas, 0);;)
    {
      if (area_of[triangle] == SW_NONE)
        {
          area_of[triangle] = areas->len;
          g_array_append_val (stack, triangle);
          g_array_append_vals (areas, &(SwArea){ flood (self, area_of, areas->len, stack, borders), odd }, 1);
        }
      if (borders->len == 0)
        return area_of;

      guint32 border = g_array_index (borders, guint32, --borders->len);
      triangle = self->sides[border].twin / 3;
      odd = g_array_index (areas, SwArea, area_of[border / 3]).odd
            != ((self->sides[border].marks & SW_MARK_RIM) != 0);
    }
}
