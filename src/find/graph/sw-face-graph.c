/* Building the graph. */
#include "find/graph/sw-face-graph.h"

#include "base/sw-index.h"
#include "model/sw-face-region.h"

#define POLL_INTERVAL 256
#define CHORDS_ON_A_SPLINE 4

typedef struct
{
  const SwSolid *solid;
  SwArena *arena;
  SwFaceGraph *graph;
  guint32 *node_of_face;
  guint32 *face_of_coedge, *next_coedge, *twin_coedge;
  SwLink **link_of_coedge;
  SwLink *free_link;
} Builder;

/* The items 0 to @n_items, sorted into the @n_groups that @group_of gives them. */
static SwIndices *
list_groups (SwArena *arena, const guint32 *group_of, guint32 n_items, guint32 n_groups)
{
  SwIndices *groups = sw_arena_new0 (arena, SwIndices, n_groups);
  guint32 *items = sw_arena_new0 (arena, guint32, n_items);
  guint32 first = 0;

  for (guint32 i = 0; i < n_items; i++)
    groups[group_of[i]].count++;
  for (guint32 i = 0; i < n_groups; i++)
    {
      groups[i].items = items + first;
      first += groups[i].count;
      groups[i].count = 0;
    }
  for (guint32 i = 0; i < n_items; i++)
    items[groups[group_of[i]].items - items + groups[group_of[i]].count++] = i;
  return groups;
}

static void
describe_node (SwNode *node, const SwFace *face)
{
  const SwSurface *surface = face->surface;
  gboolean flat = surface->kind == SW_SURFACE_PLANE;

  node->kind = surface->kind;
  node->surface = surface;
  node->origin = surface->frame.origin;
  node->axis = flat && face->reversed ? sw_vec3_negate (surface->frame.z) : surface->frame.z;
  node->radius = surface->radius;
  node->reversed = face->reversed;
  node->hollow = !flat && face->reversed;
}

static void
make_nodes (Builder *self)
{
  const SwSolid *solid = self->solid;
  SwFaceGraph *graph = self->graph;
  guint32 *carriers = sw_arena_new0 (self->arena, guint32, solid->n_faces);
  guint32 *parents = sw_arena_new0 (self->arena, guint32, solid->n_faces);
  const SwIndices *faces;

  graph->n_carriers = sw_number_carriers (solid, carriers);
  for (guint32 face = 0; face < solid->n_faces; face++)
    parents[face] = face;
  for (const SwEdge *edge = solid->edges; edge < solid->edges + solid->n_edges; edge++)
    if (edge->faces[0] != SW_NONE && edge->faces[1] != SW_NONE
        && carriers[edge->faces[0]] == carriers[edge->faces[1]])
      {
        guint32 a = sw_find_root (parents, edge->faces[0]), b = sw_find_root (parents, edge->faces[1]);

        parents[MAX (a, b)] = MIN (a, b);
      }
  for (guint32 face = 0; face < solid->n_faces; face++)
    self->node_of_face[face] =
        parents[face] == face ? graph->n_nodes++ : self->node_of_face[sw_find_root (parents, face)];

  faces = list_groups (self->arena, self->node_of_face, solid->n_faces, graph->n_nodes);
  graph->nodes = sw_arena_new0 (self->arena, SwNode, graph->n_nodes + 1);
  graph->known_ranges = sw_arena_new0 (self->arena, SwKnownRange, graph->n_nodes + 1);
  for (guint32 i = 0; i < graph->n_nodes; i++)
    {
      graph->nodes[i] = (SwNode){ .index = i, .carrier = carriers[faces[i].items[0]], .faces = faces[i] };
      describe_node (&graph->nodes[i], &solid->faces[faces[i].items[0]]);
    }
  graph->nodes[graph->n_nodes] = (SwNode){ .index = graph->n_nodes,
                                           .carrier = graph->n_carriers,
                                           .kind = SW_SURFACE_SPLINE,
                                           .links = self->free_link,
                                           .box = SW_BOX_EMPTY };
}

static void
connect_coedges (Builder *self)
{
  const SwSolid *solid = self->solid;
  guint32 *first_use = sw_arena_new0 (self->arena, guint32, solid->n_edges);

  for (guint32 face = 0; face < solid->n_faces; face++)
    for (guint32 loop = 0; loop < solid->faces[face].loops.count; loop++)
      {
        SwSpan span = solid->loops[solid->faces[face].loops.first + loop].coedges;

        for (guint32 i = span.first; i < span.first + span.count; i++)
          {
            guint32 *use = &first_use[solid->coedges[i].edge];

            self->face_of_coedge[i] = face;
            self->next_coedge[i] = i + 1 < span.first + span.count ? i + 1 : span.first;
            self->twin_coedge[i] = *use - 1;
            if (*use != 0)
              self->twin_coedge[*use - 1] = i;
            *use = *use != 0 ? 0 : i + 1;
          }
      }
}

/* A seam, or an edge between two faces of one node. */
static gboolean
is_inside_node (const Builder *self, guint32 coedge)
{
  guint32 twin = self->twin_coedge[coedge];

  return twin != SW_NONE
         && self->node_of_face[self->face_of_coedge[twin]]
                == self->node_of_face[self->face_of_coedge[coedge]];
}

/* The next coedge on the node's own boundary, found by turning about the vertex. */
static guint32
follow_boundary (const Builder *self, guint32 coedge)
{
  guint32 next = self->next_coedge[coedge];

  for (guint32 turns = 0; is_inside_node (self, next) && turns < self->solid->n_coedges; turns++)
    next = self->next_coedge[self->twin_coedge[next]];
  return next;
}

static void
measure_link (const Builder *self, SwLink *link, guint32 coedge)
{
  SwCoedge use = self->solid->coedges[coedge];
  const SwArc *arc = &self->solid->edges[use.edge].arc;
  const SwLink *twin =
      self->twin_coedge[coedge] != SW_NONE ? self->link_of_coedge[self->twin_coedge[coedge]] : NULL;
  double middle = (arc->range.from + arc->range.to) / 2;

  link->arc = arc;
  link->reversed = use.reversed;
  link->outer = TRUE;
  link->start = self->solid->vertices[sw_coedge_get_start (self->solid, use)];
  link->end = self->solid->vertices[sw_coedge_get_end (self->solid, use)];
  if (twin != NULL)
    {
      link->middle = twin->middle;
      link->tangent = twin->reversed != link->reversed ? sw_vec3_negate (twin->tangent) : twin->tangent;
      link->length = twin->length;
      link->chain = twin->chain;
    }
  else
    {
      link->chain =
          arc->curve->kind != SW_CURVE_LINE ? sw_arena_dup (self->arena, &(SwChain){ self->arena }, 1) : NULL;
      link->middle = sw_curve_get_point (arc->curve, middle);
      link->tangent =
          sw_vec3_scale (sw_vec3_unit (sw_curve_get_derivative (arc->curve, middle)), use.reversed ? -1 : 1);
      link->length =
          arc->curve->kind == SW_CURVE_CIRCLE
              ? arc->curve->radius * (arc->range.to - arc->range.from)
              : sw_vec3_distance (link->start, link->middle) + sw_vec3_distance (link->middle, link->end);
    }
  link->normal = sw_solid_get_normal (self->solid, self->face_of_coedge[coedge], link->middle);
}

/* Twice the area that the link sweeps out about the node's origin, seen along its normal. */
static double
get_swept_area (const SwNode *node, const SwLink *link)
{
  const SwCurve *curve = link->arc->curve;
  int n_chords = curve->kind == SW_CURVE_LINE || curve->kind == SW_CURVE_CIRCLE ? 1 : CHORDS_ON_A_SPLINE;
  SwVec3 from = sw_vec3_sub (link->start, node->origin);
  double area = 0;

  for (int i = 1; i <= n_chords; i++)
    {
      SwVec3 to = sw_vec3_sub (i == n_chords ? link->end : sw_link_get_point (link, (double) i / n_chords),
                               node->origin);

      area += sw_vec3_dot (sw_vec3_cross (from, to), node->axis);
      from = to;
    }
  if (curve->kind == SW_CURVE_CIRCLE)
    {
      double sweep = link->arc->range.to - link->arc->range.from;

      area += curve->radius * curve->radius * (sweep - sin (sweep)) * sw_vec3_dot (curve->frame.z, node->axis)
              * (link->reversed ? -1 : 1);
    }
  return area;
}

static void
add_loop (Builder *self, SwNode *node, guint32 first_coedge)
{
  SwLink *first = self->free_link;
  double area = 0;

  for (guint32 coedge = first_coedge; self->link_of_coedge[coedge] == NULL && !is_inside_node (self, coedge);
       coedge = follow_boundary (self, coedge))
    {
      SwLink *link = self->free_link++;

      measure_link (self, link, coedge);
      link->next = link + 1;
      self->link_of_coedge[coedge] = link;
      area += sw_node_is_flat (node) ? get_swept_area (node, link) / 2 : 0;
    }
  if (self->free_link == first)
    return;

  self->free_link[-1].next = first;
  node->n_links += self->free_link - first;
  node->area += area;
  node->rim = node->rim == NULL && area >= 0 ? first : node->rim;
  for (SwLink *link = first; link < self->free_link && area < 0; link++)
    link->outer = FALSE;
}

/* A free-form node is hollow if its normals lean towards each other where they differ most. */
static gboolean
is_freeform_hollow (const SwNode *node)
{
  const guint32 most_links = 16;
  double sharpest = 0;

  for (guint32 i = 0; i < MIN (node->n_links, most_links); i++)
    for (guint32 k = 0; k < i; k++)
      {
        SwVec3 chord = sw_vec3_sub (node->links[i].middle, node->links[k].middle);
        double curvature = sw_vec3_dot (sw_vec3_sub (node->links[i].normal, node->links[k].normal), chord)
                           / MAX (sw_vec3_dot (chord, chord), SW_TOLERANCE_POINT);

        if (fabs (curvature) > fabs (sharpest))
          sharpest = curvature;
      }
  return sharpest < 0;
}

/* Round a cylinder, each edge adds the strip between itself and the mean level. Other nodes count as squares.
 */
static double
estimate_curved_area (const SwNode *node)
{
  double perimeter = SW_TOLERANCE_ZERO, moment = 0, way_round = 0, area = 0;

  SW_FOR_EACH_LINK (link, node)
    {
      double level = sw_vec3_dot (sw_vec3_sub (link->middle, node->origin), node->axis);
      double across = link->length * sw_vec3_dot (link->tangent, sw_vec3_cross (link->normal, node->axis));

      perimeter += link->length;
      moment += link->length * level;
      way_round += across;
      area += across * level;
    }
  return node->kind == SW_SURFACE_CYLINDER ? fabs (area - way_round * moment / perimeter)
                                           : perimeter * perimeter / 16;
}

static void
add_links (Builder *self, SwNode *node)
{
  node->links = self->free_link;
  for (guint32 i = 0; i < node->faces.count; i++)
    {
      SwSpan span = sw_solid_get_face_coedges (self->solid, node->faces.items[i]);

      for (guint32 coedge = span.first; coedge < span.first + span.count; coedge++)
        add_loop (self, node, coedge);
    }
  if (!sw_node_is_flat (node))
    node->area = estimate_curved_area (node);
}

static void
measure_joint (const SwNode *node, SwLink *link, SwLink *back)
{
  link->turn = back->turn = sw_vec3_angle_to (link->normal, back->normal);
  if (link->turn <= (sw_node_is_flat (node) && sw_node_is_flat (link->other) ? SW_TOLERANCE_ANGLE
                                                                             : SW_TOLERANCE_TANGENT))
    link->joint = SW_JOINT_TANGENT;
  else
    link->joint = sw_vec3_dot (sw_vec3_cross (link->normal, back->normal), link->tangent) < 0
                      ? SW_JOINT_CONCAVE
                      : SW_JOINT_CONVEX;
  back->joint = link->joint;
}

static void
join_links (Builder *self)
{
  const SwNode *nodes = self->graph->nodes;

  for (guint32 coedge = 0; coedge < self->solid->n_coedges; coedge++)
    {
      SwLink *link = self->link_of_coedge[coedge];
      guint32 twin = self->twin_coedge[coedge];
      SwLink *back = twin != SW_NONE ? self->link_of_coedge[twin] : NULL;
      const SwNode *node;

      if (link == NULL || link->other != NULL)
        continue;

      link->other = &nodes[self->graph->n_nodes];
      if (back == NULL)
        continue;

      node = &nodes[self->node_of_face[self->face_of_coedge[coedge]]];
      link->other = &nodes[self->node_of_face[self->face_of_coedge[twin]]];
      link->twin = back;
      back->other = node;
      back->twin = link;
      measure_joint (node, link, back);
    }
}

/* Some files give a free-form fillet the wrong side, so that it folds right back on the faces that it runs
 * into. */
static void
turn_if_inside_out (SwNode *node, SwLink *links)
{
  SwLink *own = links + (node->links - links);
  double folded = 0;

  SW_FOR_EACH_LINK (link, node)
    folded += link->turn > G_PI - SW_TOLERANCE_TANGENT ? link->length : -link->length;
  if (folded <= 0)
    return;
  node->reversed = !node->reversed;

  for (SwLink *link = own; link < own + node->n_links; link++)
    {
      link->normal = sw_vec3_negate (link->normal);
      if (link->twin != NULL)
        measure_joint (node, link, links + (link->twin - links));
    }
}

static gboolean
measure_boxes (SwFaceGraph *graph, const SwProgress *progress, GError **error)
{
  g_autofree SwBox *edge_boxes = g_new (SwBox, graph->solid->n_edges);

  for (guint32 i = 0; i < graph->solid->n_edges; i++)
    {
      if (i % POLL_INTERVAL == 0 && !sw_progress_step (progress, 0.5, error))
        return FALSE;
      edge_boxes[i] = sw_arc_get_box (&graph->solid->edges[i].arc, &graph->axes);
    }
  graph->stock = SW_BOX_EMPTY;
  for (SwNode *node = graph->nodes; node < graph->nodes + graph->n_nodes; node++)
    {
      if (node->index % POLL_INTERVAL == 0
          && !sw_progress_step (progress, 0.5 + 0.5 * node->index / graph->n_nodes, error))
        return FALSE;

      node->box = SW_BOX_EMPTY;
      for (guint32 i = 0; i < node->faces.count; i++)
        {
          SwBox box =
              sw_solid_get_face_box_with (graph->solid, node->faces.items[i], &graph->axes, edge_boxes);

          sw_box_add_box (&node->box, &box);
        }
      sw_box_add_box (&graph->stock, &node->box);
    }
  if (sw_box_is_empty (&graph->stock))
    graph->stock = (SwBox){ 0 };
  graph->size = sw_vec3_distance (graph->stock.min, graph->stock.max);
  return TRUE;
}

static int
compare_places (gconstpointer a, gconstpointer b, gpointer nodes)
{
  const SwNode *first = (const SwNode *) nodes + *(const guint32 *) a,
               *second = (const SwNode *) nodes + *(const guint32 *) b;

  for (int axis = 0; axis < 3; axis++)
    {
      double difference = sw_sort_key (sw_vec3_get (first->box.min, axis))
                          - sw_sort_key (sw_vec3_get (second->box.min, axis));

      if (difference != 0)
        return difference < 0 ? -1 : 1;
    }
  return sw_compare_indices (a, b);
}

/* Pieces that lie near each other on a surface come near each other in its list. */
static void
list_carriers (SwFaceGraph *graph, SwArena *arena)
{
  g_autofree guint32 *carrier_of = g_new0 (guint32, graph->n_nodes + 1);

  SW_FOR_EACH_NODE (node, graph)
    carrier_of[node->index] = node->carrier;
  graph->carriers = list_groups (arena, carrier_of, graph->n_nodes, graph->n_carriers + 1);

  for (const SwIndices *list = graph->carriers; list < graph->carriers + graph->n_carriers; list++)
    if (list->count > 1)
      {
        g_qsort_with_data (list->items, (int) list->count, sizeof *list->items, compare_places, graph->nodes);
        for (guint32 i = 0; i < list->count; i++)
          graph->nodes[list->items[i]].place = i;
      }
}

const SwFaceGraph *
sw_face_graph_new (const SwSolid *solid, SwArena *arena, const SwProgress *progress, GError **error)
{
  SwFaceGraph *graph = sw_arena_new0 (arena, SwFaceGraph, 1);
  Builder builder = {
    .solid = solid,
    .arena = arena,
    .graph = graph,
    .node_of_face = sw_arena_new0 (arena, guint32, solid->n_faces),
    .face_of_coedge = sw_arena_new0 (arena, guint32, solid->n_coedges),
    .next_coedge = sw_arena_new0 (arena, guint32, solid->n_coedges),
    .twin_coedge = sw_arena_new0 (arena, guint32, solid->n_coedges),
    .link_of_coedge = sw_arena_new0 (arena, SwLink *, solid->n_coedges),
    .free_link = sw_arena_new0 (arena, SwLink, solid->n_coedges),
  };
  SwLink *links = builder.free_link;

  graph->solid = solid;
  make_nodes (&builder);
  connect_coedges (&builder);
  for (guint32 i = 0; i < graph->n_nodes; i++)
    {
      if (i % POLL_INTERVAL == 0 && !sw_progress_step (progress, 0.5 * i / graph->n_nodes, error))
        return NULL;
      add_links (&builder, &graph->nodes[i]);
    }
  join_links (&builder);

  sw_graph_sort (graph, links, builder.free_link - links);
  for (SwNode *node = graph->nodes; node < graph->nodes + graph->n_nodes; node++)
    if (sw_node_is_freeform (node))
      {
        turn_if_inside_out (node, links);
        node->hollow = is_freeform_hollow (node);
      }

  graph->axes = sw_choose_stock_axes (graph);
  if (!measure_boxes (graph, progress, error))
    return NULL;

  list_carriers (graph, arena);
  return graph;
}
