/* Not every loop bounds a face: the rim below a chamfer is flat, yet holds none. In a solid each edge has two
 * faces, so an edge with just two loops settles both, and an edge that has its two rules out the rest. */
#include "find/wires/sw-wire-loops.h"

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

      if (loop->state != SW_CANDIDATE_OPEN || !has_neighbour (self->loops, loop))
        continue;
      try_loop (self, loop);
      draw_conclusions (self);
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
}
