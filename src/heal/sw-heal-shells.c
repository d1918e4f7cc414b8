/* A shell is the faces that hang together by their edges. */
#include "heal/sw-heal-measure.h"
#include "heal/sw-heal-steps.h"

enum
{
  MOST_HOSTS = 8,         /* shells that are tried as the one round a void */
  VOID_PROBES = 12,       /* points of a void that must all lie in its host */
  MOST_OPEN_SHELLS = 256, /* more are a heap of fragments, and stay together */
  LEAST_PART_FACES = 4,
};

typedef struct
{
  SwSpan faces; /* in Sorting.order */
  gboolean closed, is_void;
  SwBox box;
  double volume;
  guint32 body; /* the shell that it goes with, or itself */
} Shell;

typedef struct
{
  SwHealer *healer;
  const SwSolid *solid;
  GArray *shells;
  guint32 *shell_of, *order;
  guint8 *flipped;
} Sorting;

static Shell *
get_shell (const Sorting *self, guint32 index)
{
  return &g_array_index (self->shells, Shell, index);
}

/* Two faces that are turned alike run opposite ways along the edge between them. */
static void
flood_shell (Sorting *self, const gint8 *balance, guint32 seed, guint32 first)
{
  const SwSolid *solid = self->solid;
  Shell shell = { { first, 1 }, .closed = TRUE, .box = SW_BOX_EMPTY, .body = self->shells->len };

  self->order[first] = seed;
  self->shell_of[seed] = shell.body;
  for (guint32 at = first; at < first + shell.faces.count; at++)
    {
      guint32 face = self->order[at];
      SwSpan coedges = sw_solid_get_face_coedges (solid, face);

      for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
        {
          guint32 edge = solid->coedges[i].edge, other = sw_edge_get_other_face (&solid->edges[edge], face);

          sw_box_add_point (&shell.box, solid->vertices[solid->edges[edge].start]);
          shell.closed &= other != SW_NONE;
          if (other == SW_NONE || self->shell_of[other] != SW_NONE)
            continue;

          self->shell_of[other] = shell.body;
          self->flipped[other] = self->flipped[face] != (balance[edge] != 0);
          self->order[first + shell.faces.count++] = other;
        }
    }
  g_array_append_val (self->shells, shell);
}

static void
find_shells (Sorting *self)
{
  const SwSolid *solid = self->solid;
  g_autofree gint8 *balance = g_new0 (gint8, solid->n_edges + 1);
  guint32 n_sorted = 0;

  for (guint32 i = 0; i < solid->n_coedges; i++)
    balance[solid->coedges[i].edge] += solid->coedges[i].reversed ? -1 : 1;
  for (guint32 face = 0; face < solid->n_faces; face++)
    if (self->shell_of[face] == SW_NONE)
      {
        flood_shell (self, balance, face, n_sorted);
        n_sorted += get_shell (self, self->shells->len - 1)->faces.count;
      }
}

static void
flip_shell (Sorting *self, const Shell *shell)
{
  for (guint32 i = 0; i < shell->faces.count; i++)
    self->flipped[self->order[shell->faces.first + i]] ^= 1;
}

/* A flat sheet has no volume, and stays as the file turned it. */
static void
turn_outwards (Sorting *self, Shell *shell, const SwBox *around)
{
  SwVec3 apex = sw_box_is_empty (around) ? sw_vec3 (0, 0, 0) : sw_box_get_centre (around);

  for (guint32 i = 0; i < shell->faces.count && sw_healer_poll (self->healer); i++)
    {
      guint32 face = self->order[shell->faces.first + i];

      shell->volume += sw_face_get_volume (self->solid, face, apex) * (self->flipped[face] ? -1 : 1);
    }
  if (shell->volume < -SW_TOLERANCE_ZERO)
    flip_shell (self, shell);
  shell->volume = fabs (shell->volume);
}

/* Voids */

static void
measure_boxes (Sorting *self)
{
  for (guint32 face = 0; face < self->solid->n_faces && sw_healer_poll (self->healer); face++)
    {
      SwBox box = sw_solid_get_face_box (self->solid, face, &SW_FRAME_WORLD);

      sw_box_add_box (&get_shell (self, self->shell_of[face])->box, &box);
    }
}

/* A screw that is modelled at its full diameter reaches into the material too, but not with every point. */
static gboolean
lies_inside (Sorting *self, SwShellProbe *probe, const Shell *shell, guint32 host)
{
  const SwSolid *solid = self->solid;
  guint32 n_probes = MIN (shell->faces.count, VOID_PROBES);

  for (guint32 i = 0; i < n_probes; i++)
    {
      guint32 face = self->order[shell->faces.first + (guint64) i * shell->faces.count / n_probes];
      SwSpan coedges = sw_solid_get_face_coedges (solid, face);
      SwVec3 point =
          coedges.count > 0
              ? solid
                    ->vertices[sw_coedge_get_start (solid, solid->coedges[coedges.first + i % coedges.count])]
              : sw_surface_get_point (solid->faces[face].surface, sw_vec2 (0, 0));

      if (!sw_shell_probe_is_inside (probe, host, point))
        return FALSE;
    }
  return TRUE;
}

static int
compare_volumes (gconstpointer a, gconstpointer b, gpointer sorting)
{
  double first = get_shell (sorting, *(const guint32 *) a)->volume,
         second = get_shell (sorting, *(const guint32 *) b)->volume;

  return (first > second) - (first < second);
}

/* The closed shells whose bounds hold those of @shell, smallest first. */
static void
list_hosts (Sorting *self, const SwBoxTree *tree, const Shell *shell, GArray *hosts)
{
  guint32 count = 0;

  sw_box_tree_find (tree, &(SwBox){ shell->box.min, shell->box.min }, 0, hosts);
  for (guint32 i = 0; i < hosts->len; i++)
    {
      const Shell *host = get_shell (self, g_array_index (hosts, guint32, i));

      if (host->closed && host->volume > shell->volume
          && sw_box_holds (&host->box, shell->box.min, -SW_TOLERANCE_LENGTH)
          && sw_box_holds (&host->box, shell->box.max, -SW_TOLERANCE_LENGTH))
        g_array_index (hosts, guint32, count++) = g_array_index (hosts, guint32, i);
    }
  g_array_sort_with_data (g_array_set_size (hosts, count), compare_volumes, self);
}

/* Larger shells come first, so that one inside a void is known to be a body again. */
static void
find_voids (Sorting *self)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) hosts = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (SwShellProbe) probe = NULL;
  guint32 count = self->shells->len, *by_volume = sw_arena_new0 (arena, guint32, count);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, count);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < count; i++)
    {
      by_volume[i] = i;
      boxes[i] = get_shell (self, i)->box;
    }
  tree = sw_box_tree_new (arena, boxes, count);
  g_qsort_with_data (by_volume, (gint) count, sizeof *by_volume, compare_volumes, self);

  for (guint32 i = count; i-- > 0 && sw_healer_poll (self->healer);)
    {
      Shell *shell = get_shell (self, by_volume[i]);

      if (!shell->closed)
        continue;
      list_hosts (self, tree, shell, hosts);
      for (guint32 k = 0; k < MIN (hosts->len, MOST_HOSTS); k++)
        {
          guint32 host = g_array_index (hosts, guint32, k);

          probe = probe != NULL ? probe : sw_shell_probe_new (self->solid, self->shell_of, self->flipped);
          if (!lies_inside (self, probe, shell, host))
            continue;
          shell->is_void = !get_shell (self, host)->is_void;
          shell->body = shell->is_void ? host : shell->body;
          break;
        }
    }

  for (guint32 i = 0; i < count; i++)
    if (get_shell (self, i)->is_void)
      flip_shell (self, get_shell (self, i));
}

/* Open shells */

static void
join_bodies (Sorting *self, const guint32 *open, guint32 n_open, guint32 a, guint32 b)
{
  for (guint32 i = 0; i < n_open; i++)
    if (get_shell (self, open[i])->body == MAX (a, b))
      get_shell (self, open[i])->body = MIN (a, b);
}

/* Open shells that touch are taken for pieces of one part, and scraps that touch nothing stay together. */
static void
cluster_open_shells (Sorting *self)
{
  g_autofree guint32 *open = g_new (guint32, self->shells->len);
  guint32 n_open = 0, scraps = SW_NONE;

  for (guint32 i = 0; i < self->shells->len; i++)
    if (!get_shell (self, i)->closed)
      open[n_open++] = i;

  for (guint32 i = 0; i < n_open; i++)
    {
      Shell *shell = get_shell (self, open[i]);

      if (n_open > MOST_OPEN_SHELLS)
        shell->body = open[0];
      for (guint32 k = 0; k < i && n_open <= MOST_OPEN_SHELLS; k++)
        if (shell->body != get_shell (self, open[k])->body
            && sw_box_meets (&shell->box, &get_shell (self, open[k])->box, SW_TOLERANCE_SEW))
          join_bodies (self, open, n_open, shell->body, get_shell (self, open[k])->body);
    }

  for (guint32 i = 0; i < n_open && n_open <= MOST_OPEN_SHELLS; i++)
    {
      guint32 n_faces = 0;

      for (guint32 k = i; k < n_open; k++)
        n_faces += get_shell (self, open[k])->body == open[i] ? get_shell (self, open[k])->faces.count : 0;
      if (n_faces == 0 || n_faces >= LEAST_PART_FACES)
        continue;
      scraps = MIN (scraps, open[i]);
      join_bodies (self, open, n_open, scraps, open[i]);
    }
}

/* Bodies */

typedef struct
{
  const SwSolid *solid;
  SwSolidBuilder *builder;
  guint32 *vertices, *edges; /* in the new solid */
  guint32 *vertex_bodies;    /* bodies that touch at a point share its vertex */
  guint32 body;
} Copy;

static guint32
copy_vertex (Copy *self, guint32 vertex)
{
  if (self->vertex_bodies[vertex] != self->body)
    self->vertices[vertex] = sw_solid_builder_add_vertex (self->builder, self->solid->vertices[vertex]);
  self->vertex_bodies[vertex] = self->body;
  return self->vertices[vertex];
}

static void
copy_face (Copy *self, const SwFace *face, gboolean flipped)
{
  const SwSolid *solid = self->solid;

  for (const SwLoop *loop = solid->loops + face->loops.first;
       loop < solid->loops + face->loops.first + face->loops.count; loop++)
    {
      if (loop->coedges.count == 0)
        sw_solid_builder_add_vertex_loop (self->builder, copy_vertex (self, loop->vertex));
      for (guint32 i = loop->coedges.first; i < loop->coedges.first + loop->coedges.count; i++)
        {
          guint32 index = solid->coedges[i].edge;
          const SwEdge *edge = &solid->edges[index];

          if (self->edges[index] == SW_NONE)
            {
              guint32 start = copy_vertex (self, edge->start);

              self->edges[index] =
                  sw_solid_builder_add_edge (self->builder, edge->arc, start, copy_vertex (self, edge->end));
            }
          sw_solid_builder_add_coedge (self->builder, self->edges[index], solid->coedges[i].reversed);
        }
      sw_solid_builder_end_loop (self->builder, flipped);
    }
  sw_solid_builder_end_face (self->builder, face->surface, face->reversed != flipped, face->source_id);
}

/* The faces of each body keep the order that they had in the file. */
static void
build_bodies (Sorting *self, GPtrArray *solids)
{
  const SwSolid *solid = self->solid;
  g_autofree guint32 *first_face = sw_new_nones (self->shells->len);
  g_autofree guint32 *next_face = sw_new_nones (solid->n_faces);
  g_autofree guint32 *vertices = sw_new_nones (solid->n_vertices);
  g_autofree guint32 *vertex_bodies = sw_new_nones (solid->n_vertices);
  g_autofree guint32 *edges = sw_new_nones (solid->n_edges);

  for (guint32 face = solid->n_faces; face-- > 0;)
    {
      guint32 body = get_shell (self, self->shell_of[face])->body;

      next_face[face] = first_face[body];
      first_face[body] = face;
    }

  for (guint32 body = 0; body < self->shells->len && sw_healer_poll (self->healer); body++)
    {
      g_autoptr (SwSolidBuilder) builder = first_face[body] != SW_NONE ? sw_solid_builder_new () : NULL;
      Copy copy = { solid, builder, vertices, edges, vertex_bodies, body };

      if (builder == NULL)
        continue;
      for (guint32 face = first_face[body]; face != SW_NONE; face = next_face[face])
        copy_face (&copy, &solid->faces[face], self->flipped[face]);
      g_ptr_array_add (solids, GSIZE_TO_POINTER (
                                   sw_solid_builder_finish (builder, solid->tolerance, self->healer->arena)));
    }
}

void
sw_heal_sort_shells (SwHealer *healer, const SwSolid *solid, GPtrArray *solids)
{
  g_autoptr (GArray) shells = g_array_new (FALSE, FALSE, sizeof (Shell));
  g_autofree guint32 *shell_of = sw_new_nones (solid->n_faces);
  g_autofree guint32 *order = sw_new_nones (solid->n_faces);
  g_autofree guint8 *flipped = g_new0 (guint8, solid->n_faces + 1);
  Sorting self = { healer, solid, shells, shell_of, order, flipped };

  find_shells (&self);
  if (shells->len > 1)
    {
      measure_boxes (&self);
      cluster_open_shells (&self);
    }

  /* A piece of an open body is turned away from the middle of the whole. */
  for (guint32 i = 0; i < shells->len; i++)
    sw_box_add_box (&get_shell (&self, get_shell (&self, i)->body)->box, &get_shell (&self, i)->box);
  for (guint32 i = 0; i < shells->len; i++)
    turn_outwards (&self, get_shell (&self, i), &get_shell (&self, get_shell (&self, i)->body)->box);

  if (shells->len > 1)
    find_voids (&self);
  if (shells->len == 1 && memchr (flipped, TRUE, solid->n_faces) == NULL)
    g_ptr_array_add (solids, GSIZE_TO_POINTER (solid));
  else
    build_bodies (&self, solids);
}
