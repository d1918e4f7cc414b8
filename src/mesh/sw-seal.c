/* A mesh for display is made facet by facet, so the corner of one triangle may lie on the side of another,
 * and slivers are left out. Those seams are closed here, the finest first. */
#include "mesh/sw-seal.h"

#include "geometry/sw-box-tree.h"

/* Seams are closed up to the width of a few of the slivers that were left out. */
#define WIDEST_SEAM (16 * SW_TOLERANCE_SKIN)
#define TOLERANCE_STEP 3
/* A side is split once a round, and a long one may have many corners along it. */
#define MOST_ROUNDS 24
#define MOST_PATCH_SIDES 8

typedef struct
{
  guint32 corners[3];
} Triangle;

/* The side from corner @number % 3 of triangle @number / 3. */
typedef struct
{
  guint32 low, high, number;
  int sense; /* 1 if it runs from @low to @high, else -1 */
} Side;

typedef struct
{
  SwVec3 *points;
  guint32 n_points;
  GArray *triangles; /* Triangle */
  GArray *open;      /* Side: those that no other runs back along */
  gboolean pinched;  /* more than two triangles share a side */
} Sealer;

typedef struct
{
  double along;
  guint32 point;
} Stop;

static guint32
get_start (const Side *side)
{
  return side->sense > 0 ? side->low : side->high;
}

static guint32
get_end (const Side *side)
{
  return side->sense > 0 ? side->high : side->low;
}

static int
compare_sides (gconstpointer first, gconstpointer second)
{
  const Side *a = first, *b = second;

  return a->low != b->low ? (a->low > b->low) - (a->low < b->low) : (a->high > b->high) - (a->high < b->high);
}

static void
add_triangle (Sealer *self, guint32 a, guint32 b, guint32 c)
{
  g_array_append_vals (self->triangles, (&(Triangle){ { a, b, c } }), 1);
}

static void
collapse (Sealer *self, const Side *side)
{
  g_array_index (self->triangles, Triangle, side->number / 3) = (Triangle){ 0 };
}

static guint32
get_apex (const Sealer *self, const Side *side)
{
  return g_array_index (self->triangles, Triangle, side->number / 3).corners[(side->number + 2) % 3];
}

static gboolean
is_collapsed (const Sealer *self, guint32 triangle)
{
  const guint32 *corners = g_array_index (self->triangles, Triangle, triangle).corners;

  return corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
}

/* Drops the triangles that have collapsed, and lists the sides of the rest in order. */
static GArray *
list_sides (Sealer *self)
{
  GArray *sides = g_array_sized_new (FALSE, FALSE, sizeof (Side), 3 * self->triangles->len);

  for (guint i = self->triangles->len; i-- > 0;)
    if (is_collapsed (self, i))
      g_array_remove_index_fast (self->triangles, i);
  for (guint32 number = 0; number < 3 * self->triangles->len; number++)
    {
      const guint32 *corners = g_array_index (self->triangles, Triangle, number / 3).corners;
      guint32 from = corners[number % 3], to = corners[(number + 1) % 3];

      g_array_append_vals (sides, (&(Side){ MIN (from, to), MAX (from, to), number, from < to ? 1 : -1 }), 1);
    }
  g_array_sort (sides, compare_sides);
  return sides;
}

/* Two triangles that lie back to back enclose nothing. Returns whether any of @sides, which coincide, had
 * such. */
static gboolean
cancel_flaps (Sealer *self, const Side *sides, guint32 count)
{
  gboolean found = FALSE;

  for (const Side *a = sides; a < sides + count; a++)
    for (const Side *b = a + 1; b < sides + count; b++)
      if (a->sense != b->sense && get_apex (self, a) == get_apex (self, b)
          && !is_collapsed (self, a->number / 3) && !is_collapsed (self, b->number / 3))
        {
          collapse (self, a);
          collapse (self, b);
          found = TRUE;
        }
  return found;
}

static void
find_open_sides (Sealer *self)
{
  for (gboolean again = TRUE; again;)
    {
      g_autoptr (GArray) sorted = list_sides (self);
      const Side *sides = (const Side *) (gpointer) sorted->data;

      again = self->pinched = FALSE;
      g_array_set_size (self->open, 0);
      for (guint first = 0, end; first < sorted->len; first = end)
        {
          int balance = 0;

          for (end = first; end < sorted->len && compare_sides (&sides[first], &sides[end]) == 0; end++)
            balance += sides[end].sense;
          again |= cancel_flaps (self, sides + first, end - first);
          self->pinched |= end - first > 2;
          for (guint i = first; i < end; i++)
            if (balance * sides[i].sense > 0)
              {
                balance -= sides[i].sense;
                g_array_append_val (self->open, sides[i]);
              }
        }
    }
}

/* The ends of the open sides, or all points. */
static const SwBoxTree *
index_points (const Sealer *self, gboolean all, SwArena *arena)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->n_points);

  for (guint32 i = 0; i < self->n_points; i++)
    boxes[i] = all ? (SwBox){ self->points[i], self->points[i] } : SW_BOX_EMPTY;
  for (guint i = 0; i < self->open->len; i++)
    {
      guint32 point = get_start (&g_array_index (self->open, Side, i));

      boxes[point] = (SwBox){ self->points[point], self->points[point] };
    }
  return sw_box_tree_new (arena, boxes, self->n_points);
}

static void
weld (Sealer *self, gboolean all, double tolerance)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  const SwBoxTree *tree = index_points (self, all, arena);
  guint32 *leaders = sw_indices_new_unset (arena, self->n_points);

  for (guint32 i = 0; i < (all ? self->n_points : self->open->len); i++)
    {
      guint32 point = all ? i : get_start (&g_array_index (self->open, Side, i));

      if (leaders[point] != SW_NONE)
        continue;
      sw_box_tree_gather (tree, &(SwBox){ self->points[point], self->points[point] }, tolerance, near);
      for (guint k = 0; k < near->len; k++)
        if (leaders[g_array_index (near, guint32, k)] == SW_NONE)
          leaders[g_array_index (near, guint32, k)] = point;
    }

  for (guint i = 0; i < 3 * self->triangles->len; i++)
    {
      guint32 *corner = &g_array_index (self->triangles, Triangle, i / 3).corners[i % 3];

      *corner = leaders[*corner] != SW_NONE ? leaders[*corner] : *corner;
    }
  find_open_sides (self);
}

/* Lists in @stops those of the points @near that lie on @side, in their order along it. */
static void
list_stops (const Sealer *self, const Side *side, const GArray *near, double tolerance, GArray *stops)
{
  SwVec3 start = self->points[get_start (side)], run = sw_vec3_sub (self->points[get_end (side)], start);

  g_array_set_size (stops, 0);
  for (guint i = 0; i < near->len; i++)
    {
      guint32 point = g_array_index (near, guint32, i);
      double along = sw_vec3_dot (sw_vec3_sub (self->points[point], start), run) / sw_vec3_dot (run, run);

      if (point != side->low && point != side->high && along > 0 && along < 1
          && sw_vec3_distance (self->points[point], sw_vec3_step (start, run, along)) <= tolerance)
        g_array_append_vals (stops, (&(Stop){ along, point }), 1);
    }
  g_array_sort (stops, sw_compare_doubles);
}

/* Makes a fan of each triangle that has open corners along an open side. Returns whether there was one. */
static gboolean
split_sides (Sealer *self, double tolerance)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32)),
                     stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  const SwBoxTree *tree = index_points (self, FALSE, arena);
  guint n_before = self->triangles->len;

  for (guint i = 0; i < self->open->len; i++)
    {
      const Side *side = &g_array_index (self->open, Side, i);
      SwVec3 start = self->points[side->low], run = sw_vec3_sub (self->points[side->high], start);
      guint32 last = get_start (side), apex = get_apex (self, side);

      sw_box_tree_find_along (tree, start, sw_vec3_unit (run), sw_vec3_length (run), tolerance, near);
      list_stops (self, side, near, tolerance, stops);
      if (stops->len == 0 || is_collapsed (self, side->number / 3))
        continue;

      for (guint k = 0; k < stops->len; last = g_array_index (stops, Stop, k++).point)
        add_triangle (self, last, g_array_index (stops, Stop, k).point, apex);
      add_triangle (self, last, get_end (side), apex);
      collapse (self, side);
    }

  if (self->triangles->len == n_before)
    return FALSE;
  find_open_sides (self);
  return TRUE;
}

static int
compare_starts (gconstpointer first, gconstpointer second)
{
  return (get_start (first) > get_start (second)) - (get_start (first) < get_start (second));
}

/* An open side that starts at @point, in sides that are ordered by their starts; NULL if there is none. */
static const Side *
find_side_from (const GArray *open, guint32 point)
{
  return bsearch (&(Side){ point, point, 0, 1 }, open->data, open->len, sizeof (Side), compare_starts);
}

/* A facet that lies within a skin of its neighbour is left out, which leaves a hole of few sides. */
static void
patch_holes (Sealer *self)
{
  g_array_sort (self->open, compare_starts);
  for (guint i = 0; i < self->open->len; i++)
    {
      const Side *first = &g_array_index (self->open, Side, i), *side = first;
      guint32 corners[MOST_PATCH_SIDES], count = 0;

      /* Each hole is patched from the first of its sides. */
      do
        {
          corners[count++] = get_start (side);
          side = find_side_from (self->open, get_end (side));
        }
      while (side != NULL && side > first && count < MOST_PATCH_SIDES);
      for (guint32 k = 2; k < count && side == first; k++)
        add_triangle (self, corners[0], corners[k], corners[k - 1]);
    }
  find_open_sides (self);
}

gboolean
sw_mesh_seal (const SwMesh *mesh, SwSealedMesh *sealed, SwArena *arena, const SwProgress *progress,
              GError **error)
{
  g_autoptr (GArray) triangles = g_array_new (FALSE, FALSE, sizeof (Triangle)),
                     open = g_array_new (FALSE, FALSE, sizeof (Side));
  g_autofree SwVec3 *points = g_new (SwVec3, mesh->n_vertices);
  Sealer self = { points, mesh->n_vertices,
                  g_array_append_vals (triangles, mesh->triangles, mesh->n_triangles), open };
  double tolerance = SW_TOLERANCE_FLOAT_SHARE * fmax (1, sw_vec3_length (sw_box_get_size (&mesh->box)));

  for (guint32 i = 0; i < mesh->n_vertices; i++)
    points[i] = sw_vec3_add (mesh->origin, sw_mesh_vertex_get_position (&mesh->vertices[i]));
  weld (&self, TRUE, tolerance);
  for (; open->len > 0 && tolerance <= WIDEST_SEAM; tolerance *= TOLERANCE_STEP)
    {
      weld (&self, FALSE, tolerance);
      for (int round = 0; round < MOST_ROUNDS && split_sides (&self, tolerance); round++)
        if (!sw_progress_step (progress, tolerance / WIDEST_SEAM, error))
          return FALSE;
    }
  if (open->len > 0)
    patch_holes (&self);

  *sealed = (SwSealedMesh){ sw_arena_new0 (arena, SwVec3, 3 * (gsize) triangles->len), triangles->len,
                            open->len == 0 && !self.pinched };
  for (guint i = 0; i < 3 * triangles->len; i++)
    sealed->corners[i] = points[g_array_index (triangles, Triangle, i / 3).corners[i % 3]];
  return TRUE;
}
