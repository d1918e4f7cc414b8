/* Not every loop bounds a face: the rim below a chamfer is flat, yet holds none. In a solid each edge has two
 * faces, so an edge with just two loops settles both, and an edge that has its two rules out the rest. */
#include "find/wires/sw-wire-loops.h"
#include "geometry/sw-box-tree.h"

typedef struct
{
  SwWireLoops *loops;
  GArray *pending; /* edges to look at again */
} Chooser;

static void
decide (Chooser *self, SwWireLoop *loop, SwCandidateState state)
{
  loop->state = state;
  for (guint32 i = 0; i < loop->n_halves; i++)
    g_array_append_vals (self->pending, &(guint32){ loop->halves[i] / 2 }, 1);
}

/* Chooses @loop unless that would give some edge a third face. */
static void
try_loop (Chooser *self, SwWireLoop *loop)
{
  gboolean fits = TRUE;

  loop->state = SW_CANDIDATE_CHOSEN;
  for (guint32 i = 0; i < loop->n_halves && fits; i++)
    fits = sw_wire_loops_count_uses (self->loops, loop->halves[i] / 2, SW_CANDIDATE_CHOSEN) <= 2;
  decide (self, loop, fits ? SW_CANDIDATE_CHOSEN : SW_CANDIDATE_REJECTED);
}

static void
draw_conclusions (Chooser *self)
{
  for (guint i = 0; i < self->pending->len; i++)
    {
      guint32 edge = g_array_index (self->pending, guint32, i);
      guint32 n_chosen = sw_wire_loops_count_uses (self->loops, edge, SW_CANDIDATE_CHOSEN);

      if (n_chosen < 2 && n_chosen + sw_wire_loops_count_uses (self->loops, edge, SW_CANDIDATE_OPEN) != 2)
        continue;

      for (const SwWireUse *use = sw_wire_loops_get_uses (self->loops, edge); use != NULL;
           use = sw_wire_loops_get_next_use (self->loops, use))
        if (sw_wire_loops_get (self->loops, use->loop)->state == SW_CANDIDATE_OPEN)
          try_loop (self, sw_wire_loops_get (self->loops, use->loop));
    }
  g_array_set_size (self->pending, 0);
}

/* A loop that shares no edge with any other is a sketch, a border or a pitch circle. */
static gboolean
has_neighbour (const SwWireLoops *loops, const SwWireLoop *loop)
{
  for (guint32 i = 0; i < loop->n_halves; i++)
    if (sw_wire_loops_get_next_use (loops, sw_wire_loops_get_uses (loops, loop->halves[i] / 2)) != NULL)
      return TRUE;
  return FALSE;
}

static int
compare_areas (const void *a, const void *b)
{
  const SwWireLoop *first = *(SwWireLoop *const *) a, *second = *(SwWireLoop *const *) b;

  return (first->area > second->area) - (first->area < second->area);
}

/* What counting leaves open goes to the smaller loop, since false faces tend to span several true ones. */
static void
settle_the_rest (Chooser *self)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  for (guint32 i = 0; i < self->loops->loops->len; i++)
    if (sw_wire_loops_get (self->loops, i)->state == SW_CANDIDATE_OPEN)
      g_ptr_array_add (open, sw_wire_loops_get (self->loops, i));
  g_ptr_array_sort (open, compare_areas);

  for (guint i = 0; i < open->len; i++)
    {
      SwWireLoop *loop = open->pdata[i];

      if (loop->state != SW_CANDIDATE_OPEN)
        continue;
      if (has_neighbour (self->loops, loop))
        try_loop (self, loop);
      else
        loop->state = SW_CANDIDATE_REJECTED;
      draw_conclusions (self);
    }
}

static gboolean
lacks_a_face (const SwWireLoops *loops, SwHalf half)
{
  return sw_wire_loops_count_uses (loops, half / 2, SW_CANDIDATE_CHOSEN) == 1;
}

/* Follows edges that lack their second face from @first. FALSE unless they close without a fork. */
static gboolean
follow_gap (const SwWireLoops *loops, SwHalf first, gboolean *followed, GArray *rim)
{
  const SwNet *net = loops->net;
  SwHalf half = first;

  g_array_set_size (rim, 0);
  while (!followed[half / 2])
    {
      SwSpan star = net->stars[sw_net_get_end (net, half)];
      SwHalf back = sw_half_reverse (half);
      guint n_ways = 0;

      followed[half / 2] = TRUE;
      g_array_append_val (rim, half);
      for (guint32 i = star.first; i < star.first + star.count && n_ways < 2; i++)
        if (net->leaving[i] != back && lacks_a_face (loops, net->leaving[i]))
          {
            half = net->leaving[i];
            n_ways++;
          }
      if (n_ways != 1)
        return FALSE;
    }
  return half == first;
}

static const SwBoxTree *
index_curved_faces (const SwWireLoops *loops)
{
  g_autofree SwBox *boxes = g_new (SwBox, loops->loops->len);

  for (guint32 i = 0; i < loops->loops->len; i++)
    {
      const SwWireLoop *loop = sw_wire_loops_get (loops, i);

      boxes[i] = SW_BOX_EMPTY;
      if (loop->state == SW_CANDIDATE_CHOSEN && loop->surface->kind != SW_SURFACE_PLANE)
        {
          SwBox own = sw_wire_loops_get_box (loops, loop);

          sw_box_add_box (&boxes[loop->outer != SW_NONE ? loop->outer : i], &own);
        }
    }
  return sw_box_tree_new (loops->arena, boxes, loops->loops->len);
}

/* Makes @rim a hole in the curved face @outer, if it lies on it and is no rim of it already. */
static gboolean
add_hole (SwWireLoops *loops, guint32 outer, GArray *rim)
{
  const SwSurface *surface = sw_wire_loops_get (loops, outer)->surface;
  SwHalf *halves = (SwHalf *) rim->data;
  double area;

  for (guint i = 0; i < rim->len; i++)
    {
      if (!sw_net_edge_lies_on (loops->net, halves[i], surface))
        return FALSE;
      for (const SwWireUse *use = sw_wire_loops_get_uses (loops, halves[i] / 2); use != NULL;
           use = sw_wire_loops_get_next_use (loops, use))
        if (use->loop == outer)
          return FALSE;
    }

  area = sw_wire_loops_measure (loops, surface, halves, rim->len);
  if (area == 0)
    return FALSE;
  if (area > 0)
    sw_halves_reverse (halves, rim->len);
  sw_wire_loops_add (loops, surface, halves, rim->len, SW_CANDIDATE_CHOSEN)->outer = outer;
  return TRUE;
}

/* Where a bore opens into a curved face, its rim has no corner to give that face away. */
static void
find_holes_in_curved_faces (SwWireLoops *loops)
{
  g_autofree gboolean *followed = g_new0 (gboolean, loops->net->n_edges + 1);
  g_autoptr (GArray) rim = g_array_new (FALSE, FALSE, sizeof (SwHalf));
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  const SwBoxTree *tree = NULL;

  for (guint32 edge = 0; edge < loops->net->n_edges; edge++)
    {
      SwVec3 point = loops->net->edges[edge].samples[1];

      if (followed[edge] || !lacks_a_face (loops, 2 * edge) || !follow_gap (loops, 2 * edge, followed, rim))
        continue;

      if (tree == NULL)
        tree = index_curved_faces (loops);
      sw_box_tree_find (tree, &(SwBox){ point, point }, loops->net->tolerance, near);
      for (guint i = 0; i < near->len && !add_hole (loops, g_array_index (near, guint32, i), rim); i++)
        continue;
    }
}

void
sw_wire_loops_choose (SwWireLoops *loops)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (guint32));
  Chooser self = { loops, pending };

  for (guint32 edge = 0; edge < loops->net->n_edges; edge++)
    g_array_append_val (pending, edge);
  draw_conclusions (&self);
  settle_the_rest (&self);
  find_holes_in_curved_faces (loops);
}
