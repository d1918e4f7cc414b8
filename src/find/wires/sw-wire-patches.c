/* The faces round a vertex make one fan. Where a fan is open, a face is missing between its two loose edges,
 * and going from fan to fan leads round that face. */
#include "find/wires/sw-wire-loops.h"
#include "model/sw-cut.h"

/* The search for one rim gives up after this many edges. */
#define MOST_VISITS 256
/* A rim is taken for a hole in a face that it comes this near to, as a share of that face's width. */
#define HOLE_REACH 0.25

/* Edges that are short of a face and hang together. */
typedef struct
{
  SwBox box;
  gboolean is_open;     /* some are short of one still */
  gboolean is_doubtful; /* it may be a hole in a missing face, or have one */
} Gap;

typedef struct
{
  SwWireLoops *loops;
  const SwNet *net;
  SwHalf (*corners)[2]; /* for each half, those at its start with which it shares a face, or SW_NONE */
  gboolean *hopeless;   /* for each edge: its one rim has no surface */
  guint32 search;
  guint32 *searched; /* for each half, the last search that came to it */
  SwHalf *came_from;
  GArray *queue, *rim;
  guint32 *gap_of; /* for each vertex, or SW_NONE */
  GArray *gaps;
} Patcher;

static guint
count_missing (const Patcher *self, SwHalf half)
{
  return (self->corners[half][0] == SW_NONE) + (self->corners[half][1] == SW_NONE);
}

static void
note_corners (Patcher *self, const SwWireLoop *loop)
{
  for (guint32 i = 0; i < loop->n_halves; i++)
    {
      SwHalf a = sw_half_reverse (loop->halves[i]), b = loop->halves[(i + 1) % loop->n_halves];

      self->corners[a][self->corners[a][0] != SW_NONE] = b;
      self->corners[b][self->corners[b][0] != SW_NONE] = a;
    }
}

/* The other end of the open fan that @half is an end of. */
static SwHalf
cross_fan (const Patcher *self, SwHalf half)
{
  SwHalf before = SW_NONE;

  for (guint i = 0; i < SW_NET_MOST_CORNER_EDGES; i++)
    {
      SwHalf next = self->corners[half][self->corners[half][0] == before];

      if (next == SW_NONE)
        break;
      before = half;
      half = next;
    }
  return half;
}

/* Queues the halves that could follow @arriving. A fan may not close while another is open beside it. */
static void
queue_ways_on (Patcher *self, SwHalf arriving)
{
  SwHalf back = sw_half_reverse (arriving), own_end = cross_fan (self, back);
  SwSpan star = self->net->stars[sw_net_get_start (self->net, back)];
  const SwHalf *leaving = self->net->leaving + star.first;
  guint n_loose = 0;

  if (star.count > SW_NET_MOST_CORNER_EDGES)
    return;

  for (guint32 i = 0; i < star.count; i++)
    n_loose += count_missing (self, leaving[i]);
  for (guint32 i = 0; i < star.count; i++)
    if (count_missing (self, leaving[i]) > 0 && self->searched[leaving[i]] != self->search
        && (n_loose == 2 ? leaving[i] == own_end : leaving[i] != own_end && leaving[i] != back))
      {
        self->searched[leaving[i]] = self->search;
        self->came_from[leaving[i]] = arriving;
        g_array_append_val (self->queue, leaving[i]);
      }
}

/* Fills the rim with the shortest way round from @first. FALSE if there is none of up to @most edges. */
static gboolean
find_rim (Patcher *self, SwHalf first, guint most)
{
  SwHalf half = first;

  self->search++;
  g_array_append_val (g_array_set_size (self->queue, 0), first);
  for (guint i = 0; i < MIN (self->queue->len, MOST_VISITS) && self->searched[first] != self->search; i++)
    queue_ways_on (self, g_array_index (self->queue, SwHalf, i));
  if (self->searched[first] != self->search)
    return FALSE;

  g_array_set_size (self->rim, 0);
  do
    {
      half = self->came_from[half];
      g_array_prepend_val (self->rim, half);
    }
  while (half != first);
  return self->rim->len <= most;
}

/* Whether two edges between the same corners are both bare, or the two ends of the same fans. */
static gboolean
may_stand_in (const Patcher *self, SwHalf a, SwHalf b)
{
  if (a / 2 == b / 2 || sw_net_get_end (self->net, a) != sw_net_get_end (self->net, b))
    return FALSE;
  return (count_missing (self, a) == 2 && count_missing (self, b) == 2)
         || (cross_fan (self, b) == a && cross_fan (self, sw_half_reverse (b)) == sw_half_reverse (a));
}

/* Both halves of a ring lead from one corner to the next. The one that belongs to the rim is on the side of
 * its first edge; the far one would twist the face, and turn what lies beyond it inside out. */
static void
take_near_halves (const Patcher *self, SwHalf *halves, guint32 count)
{
  const SwNet *net = self->net;
  SwVec3 near = sw_net_get_sample (net, halves[0], SW_NET_SAMPLES / 2);

  for (guint32 i = 1; i < count; i++)
    {
      SwSpan star = net->stars[sw_net_get_start (net, halves[i])];

      for (const SwHalf *other = net->leaving + star.first; other < net->leaving + star.first + star.count;
           other++)
        if (*other / 2 != halves[0] / 2 && may_stand_in (self, *other, halves[i])
            && sw_vec3_distance (sw_net_get_sample (net, *other, SW_NET_SAMPLES / 2), near)
                   < sw_vec3_distance (sw_net_get_sample (net, halves[i], SW_NET_SAMPLES / 2), near))
          halves[i] = *other;
    }
}

/* A band that is cut open along a seam has a ring at each end. The search may go round them either way, but
 * only one way leaves the band without a twist. */
static void
untwist (const SwNet *net, SwHalf *halves, guint32 count)
{
  for (guint32 i = 0; i < count; i++)
    for (guint32 k = i + 2; k < count; k++)
      if (halves[k] == sw_half_reverse (halves[i])
          && sw_vec3_dot (sw_net_get_direction (net, halves[i + 1]),
                          sw_net_get_direction (net, sw_half_reverse (halves[(i + count - 1) % count])))
                 < 0)
        sw_halves_reverse (halves + i + 1, k - i - 1);
}

/* A corner that no third wire ends at has lost one, and then the rim goes round two faces. So may one that is
 * warped although all its wires are straight. */
static gboolean
may_bound_free_form (const SwNet *net, const SwHalf *halves, guint32 count)
{
  gboolean is_curved = FALSE;

  for (guint32 i = 0; i < count; i++)
    {
      if (net->stars[sw_net_get_end (net, halves[i])].count < 3
          && sw_net_get_turn (net, halves[i], halves[(i + 1) % count]) > SW_LEAST_CORNER)
        return FALSE;
      is_curved |= sw_net_get_curve (net, halves[i])->kind != SW_CURVE_LINE;
    }
  return is_curved && sw_halves_find_tip (halves, count) == SW_NONE;
}

/* Whether no edge is in the rim more often than it lacks a face. */
static gboolean
has_room (Patcher *self)
{
  self->search++;
  for (guint i = 0; i < self->rim->len; i++)
    {
      SwHalf half = g_array_index (self->rim, SwHalf, i);

      if (self->searched[half] == self->search
          || (self->searched[sw_half_reverse (half)] == self->search && count_missing (self, half) < 2))
        return FALSE;
      self->searched[half] = self->search;
    }
  return TRUE;
}

static gboolean
span_rim (Patcher *self)
{
  SwHalf *halves = (SwHalf *) self->rim->data;
  guint32 count = self->rim->len;
  const SwSurface *surface = sw_wire_loops_fit_surface (self->loops, halves, count);
  double area = surface != NULL ? sw_wire_loops_measure (self->loops, surface, halves, count) : INFINITY;
  SwWireLoop *loop;

  /* A loose end in a plane is a stray line. */
  if (surface != NULL && surface->kind == SW_SURFACE_PLANE && sw_halves_find_tip (halves, count) != SW_NONE)
    return FALSE;
  if (surface == NULL && may_bound_free_form (self->net, halves, count))
    surface = sw_wire_loops_make_skin (self->loops, halves, count);
  if (surface == NULL)
    return FALSE;

  if (area < 0)
    sw_halves_reverse (halves, count);
  loop = sw_wire_loops_add (self->loops, surface, halves, count, SW_CANDIDATE_CHOSEN);
  loop->area = fabs (area);
  note_corners (self, loop);
  return TRUE;
}

/* Only an edge that has one face starts a rim, since bare wires alone may be a sketch. */
static gboolean
span_rims (Patcher *self, guint most_edges)
{
  gboolean spanned = FALSE;

  for (guint32 edge = 0; edge < self->net->n_edges && sw_wire_loops_go_on (self->loops, edge); edge++)
    {
      if (count_missing (self, 2 * edge) != 1 || self->hopeless[edge]
          || !find_rim (self, 2 * edge, most_edges))
        continue;

      take_near_halves (self, (SwHalf *) self->rim->data, self->rim->len);
      untwist (self->net, (SwHalf *) self->rim->data, self->rim->len);
      if (has_room (self) && span_rim (self))
        spanned = TRUE;
      else
        for (guint i = 0; i < self->rim->len; i++)
          self->hopeless[g_array_index (self->rim, SwHalf, i) / 2] |=
              count_missing (self, g_array_index (self->rim, SwHalf, i)) == 1;
    }
  return spanned;
}

/* Holes in missing faces */

static void
list_gaps (Patcher *self)
{
  const SwNet *net = self->net;

  for (guint32 edge = 0; edge < net->n_edges; edge++)
    {
      Gap gap = { .box = SW_BOX_EMPTY };

      if (count_missing (self, 2 * edge) != 1 || self->gap_of[net->edges[edge].ends[0]] != SW_NONE)
        continue;

      g_array_append_vals (g_array_set_size (self->queue, 0), net->edges[edge].ends, 1);
      for (guint i = 0; i < self->queue->len; i++)
        {
          guint32 vertex = g_array_index (self->queue, guint32, i);
          SwSpan star = net->stars[vertex];

          for (guint32 k = star.first; k < star.first + star.count && self->gap_of[vertex] == SW_NONE; k++)
            if (count_missing (self, net->leaving[k]) > 0)
              {
                for (int sample = 0; sample < SW_NET_SAMPLES; sample++)
                  sw_box_add_point (&gap.box, sw_net_get_sample (net, net->leaving[k], sample));
                g_array_append_vals (self->queue, &(guint32){ sw_net_get_end (net, net->leaving[k]) }, 1);
              }
          self->gap_of[vertex] = self->gaps->len;
        }
      g_array_append_val (self->gaps, gap);
    }
}

static Gap *
get_gap (const Patcher *self, SwHalf half)
{
  return &g_array_index (self->gaps, Gap, self->gap_of[sw_net_get_start (self->net, half)]);
}

/* Whether @point lies over the inside of @skin, and near it. */
static gboolean
lies_in_skin (const SwSurface *skin, SwVec3 point)
{
  SwVec2 uv = sw_surface_project (skin, point, NULL);
  SwVec3 foot, du, dv;

  sw_surface_get_derivatives (skin, uv, &foot, &du, &dv);
  return MIN (uv.x, uv.y) > 0 && MAX (uv.x, uv.y) < 1
         && sw_vec3_distance (foot, point) < HOLE_REACH * MIN (sw_vec3_length (du), sw_vec3_length (dv));
}

/* How far a face in @gap may bulge out of its box. */
static double
get_bulge (const Gap *gap)
{
  SwVec3 size = sw_box_get_size (&gap->box);

  return HOLE_REACH * MAX (MIN (size.x, size.y), MIN (MAX (size.x, size.y), size.z));
}

/* A skin would cover the mouth of a pocket or a bore in it, and a patch on that mouth would make it a floor.
 * So the patches from @first on go again where one gap lies in the skin or in the open rim of another. */
static void
take_back_lids (Patcher *self, guint32 first, SwArena *scratch)
{
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwBox *centres = sw_arena_new0 (scratch, SwBox, self->gaps->len);
  Gap *gaps = (Gap *) self->gaps->data;
  const SwBoxTree *tree;

  for (guint i = 0; i < self->gaps->len; i++)
    centres[i].min = centres[i].max = sw_box_get_centre (&gaps[i].box);
  tree = sw_box_tree_new (scratch, centres, self->gaps->len);

  for (guint32 i = first; i < self->loops->loops->len && sw_wire_loops_go_on (self->loops, i); i++)
    {
      const SwWireLoop *loop = sw_wire_loops_get (self->loops, i);
      Gap *gap = get_gap (self, loop->halves[0]);
      SwBox box = sw_wire_loops_get_box (self->loops, loop);

      if (loop->surface->kind != SW_SURFACE_SPLINE)
        continue;
      sw_box_tree_find (tree, &box, get_bulge (&(Gap){ box }), near);
      for (guint k = 0; k < near->len; k++)
        {
          guint32 other = g_array_index (near, guint32, k);

          if (&gaps[other] != gap && get_bulge (&gaps[other]) < get_bulge (gap)
              && lies_in_skin (loop->surface, centres[other].min))
            gap->is_doubtful = gaps[other].is_doubtful = TRUE;
        }
    }

  for (guint32 edge = 0; edge < self->net->n_edges; edge++)
    if (count_missing (self, 2 * edge) == 1)
      get_gap (self, 2 * edge)->is_open = TRUE;
  for (guint i = 0; i < self->gaps->len && sw_wire_loops_go_on (self->loops, i); i++)
    if (gaps[i].is_open)
      {
        sw_box_tree_find (tree, &gaps[i].box, get_bulge (&gaps[i]), near);
        for (guint k = 0; k < near->len; k++)
          gaps[g_array_index (near, guint32, k)].is_doubtful |=
              get_bulge (&gaps[g_array_index (near, guint32, k)]) < get_bulge (&gaps[i]);
      }

  for (guint32 i = first; i < self->loops->loops->len; i++)
    if (get_gap (self, sw_wire_loops_get (self->loops, i)->halves[0])->is_doubtful)
      sw_wire_loops_get (self->loops, i)->state = SW_CANDIDATE_REJECTED;
}

/* Flat loops that touch no other, but from which single wires rise: the ends of a free-form boss or pocket.
 * They are chosen on trial. */
static GArray *
try_lone_flats (SwWireLoops *loops)
{
  GArray *tried = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < loops->loops->len; i++)
    {
      SwWireLoop *loop = sw_wire_loops_get (loops, i);
      guint32 most = 0;

      for (guint32 k = 0; k < loop->n_halves && loop->state == SW_CANDIDATE_OPEN; k++)
        most = MAX (most, loops->net->stars[sw_net_get_start (loops->net, loop->halves[k])].count);
      if (most == 3 && loop->surface->kind == SW_SURFACE_PLANE)
        {
          loop->state = SW_CANDIDATE_CHOSEN;
          g_array_append_val (tried, i);
        }
    }
  return tried;
}

/* The flat face at @vertex, if that has all its faces and just one of them is flat; else SW_NONE. */
static guint32
find_only_flat (const SwWireLoops *loops, guint32 vertex)
{
  SwSpan star = loops->net->stars[vertex];
  guint32 flat = SW_NONE;

  for (guint32 i = star.first; i < star.first + MIN (star.count, SW_NET_MOST_CORNER_EDGES); i++)
    {
      if (sw_wire_loops_count_missing (loops, loops->net->leaving[i]) == 1)
        return SW_NONE;
      for (const SwWireUse *use = sw_wire_loops_get_uses (loops, loops->net->leaving[i] / 2); use != NULL;
           use = sw_wire_loops_get_next_use (loops, use))
        {
          const SwWireLoop *loop = sw_wire_loops_get (loops, use->loop);

          if (loop->state != SW_CANDIDATE_CHOSEN || loop->surface->kind != SW_SURFACE_PLANE)
            continue;
          if (flat != SW_NONE && flat != use->loop)
            return SW_NONE;
          flat = use->loop;
        }
    }
  return flat;
}

/* Where the wires from a lone flat end on another, that may be only a lid where a free-form blend begins.
 * Those are rejected on trial. */
static GArray *
lift_lids (SwWireLoops *loops, GArray *tried)
{
  GArray *lifted = g_array_new (FALSE, FALSE, sizeof (guint32));
  const SwNet *net = loops->net;

  for (guint i = 0; i < tried->len; i++)
    {
      const SwWireLoop *loop = sw_wire_loops_get (loops, g_array_index (tried, guint32, i));

      for (guint32 k = 0; k < loop->n_halves; k++)
        {
          SwSpan star = net->stars[sw_net_get_start (net, loop->halves[k])];

          for (const SwHalf *way = net->leaving + star.first; way < net->leaving + star.first + star.count;
               way++)
            {
              guint32 lid = sw_wire_loops_count_missing (loops, *way) == 2
                                ? find_only_flat (loops, sw_net_get_end (net, *way))
                                : SW_NONE;

              if (lid == SW_NONE)
                continue;
              sw_wire_loops_get (loops, lid)->state = SW_CANDIDATE_REJECTED;
              g_array_append_val (lifted, lid);
            }
        }
    }
  return lifted;
}

/* Gives each of @tried its former @state again, unless one of its edges has been patched. */
static void
end_trial (SwWireLoops *loops, GArray *tried, SwCandidateState state)
{
  for (guint i = 0; i < tried->len; i++)
    {
      SwWireLoop *loop = sw_wire_loops_get (loops, g_array_index (tried, guint32, i));
      gboolean is_lone = TRUE;

      for (guint32 k = 0; k < loop->n_halves; k++)
        is_lone = is_lone && sw_wire_loops_count_missing (loops, loop->halves[k]) > 0;
      if (is_lone)
        loop->state = state;
    }
}

gboolean
sw_wire_loops_patch (SwWireLoops *loops)
{
  static const guint sizes[] = { 3, 4, 5, 6, 8, 16, MOST_VISITS };
  const SwNet *net = loops->net;
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) rim = g_array_new (FALSE, FALSE, sizeof (SwHalf));
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (Gap));
  g_autoptr (GArray) tried = try_lone_flats (loops);
  g_autoptr (GArray) lifted = lift_lids (loops, tried);
  guint32 first = loops->loops->len;
  Patcher self = {
    .loops = loops,
    .net = net,
    .corners = (gpointer) sw_indices_new_unset (scratch, 4 * (gsize) net->n_edges),
    .hopeless = sw_arena_new0 (scratch, gboolean, net->n_edges),
    .searched = sw_arena_new0 (scratch, guint32, 2 * net->n_edges),
    .came_from = sw_arena_new0 (scratch, SwHalf, 2 * net->n_edges),
    .queue = queue,
    .rim = rim,
    .gap_of = sw_indices_new_unset (scratch, net->n_vertices),
    .gaps = gaps,
  };

  for (guint32 i = 0; i < first; i++)
    if (sw_wire_loops_get (loops, i)->state == SW_CANDIDATE_CHOSEN)
      note_corners (&self, sw_wire_loops_get (loops, i));
  list_gaps (&self);

  /* Small rims first, since a large one may be several of them. A patch may start the rim of the next. */
  for (gsize i = 0; i < G_N_ELEMENTS (sizes) && gaps->len > 0; i++)
    if (span_rims (&self, sizes[i]))
      span_rims (&self, sizes[i]);

  if (loops->loops->len > first)
    take_back_lids (&self, first, scratch);
  end_trial (loops, lifted, SW_CANDIDATE_CHOSEN);
  end_trial (loops, tried, SW_CANDIDATE_OPEN);
  return loops->loops->len > first;
}
