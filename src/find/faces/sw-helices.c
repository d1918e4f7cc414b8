/* Threads that are modelled with helical faces. Their flanks and roots are set aside, so that the crests are
 * found as a plain bore or shaft, which then takes the rest back. */
#include "find/faces/sw-bands.h"
#include "find/faces/sw-walls.h"

/* Of the radius. */
#define FINEST_PITCH 0.02
#define COARSEST_PITCH 1.0
#define PITCH_SPREAD 0.02

struct SwHelix
{
  SwIndices nodes;
  double pitch, major_radius;
};

static double
get_lead (const SwNode *cylinder, const SwLink *link, double t)
{
  const SwRange *range = &link->arc->range;
  double parameter = range->from + t * (range->to - range->from);
  SwVec3 point = sw_curve_get_point (link->arc->curve, parameter),
         along = sw_curve_get_derivative (link->arc->curve, parameter);
  SwVec3 round = sw_vec3_unit (sw_vec3_cross (cylinder->axis, sw_vec3_sub (point, cylinder->origin)));

  return SW_TURN * cylinder->radius * sw_vec3_dot (along, cylinder->axis) / sw_vec3_dot (along, round);
}

/* How far the edge climbs in one turn if it does so evenly, as a thread's does; else 0. */
static double
measure_pitch (const SwNode *cylinder, const SwLink *link)
{
  double lead;

  if (link->arc->curve->kind != SW_CURVE_SPLINE || !sw_node_is_freeform (link->other)
      || link->length < cylinder->radius)
    return 0;

  lead = get_lead (cylinder, link, 0.5);
  if (!(fabs (lead) >= FINEST_PITCH * cylinder->radius && fabs (lead) <= COARSEST_PITCH * cylinder->radius))
    return 0;
  for (int i = 0; i < 4; i++)
    if (!(fabs (get_lead (cylinder, link, 0.1 + 0.27 * i) - lead) <= PITCH_SPREAD * fabs (lead)))
      return 0;
  return fabs (lead);
}

static SwRange
get_radii (const SwNode *node, const SwNode *cylinder)
{
  SwRange radii = SW_RANGE_EMPTY;

  SW_FOR_EACH_LINK (link, node)
    {
      double radius =
          sw_vec3_length (sw_vec3_reject (sw_vec3_sub (link->start, cylinder->origin), cylinder->axis));

      radii = sw_range_join (radii, (SwRange){ radius, radius });
    }
  return radii;
}

/* A thread is less than its pitch deep. Round and level faces that end it belong to the bore. */
static gboolean
is_part_of_thread (const SwFinder *self, const SwNode *node, const SwNode *seed, double pitch)
{
  SwRange radii;

  if (!sw_finder_is_free (self, node)
      || (sw_node_is_flat (node) && sw_vec3_is_parallel (node->axis, seed->axis))
      || (sw_node_is_coaxial (node, seed->origin, seed->axis) ? !sw_node_is_wall (node, &seed->surface->frame)
                                                              : node->kind == SW_SURFACE_CYLINDER))
    return FALSE;

  radii = get_radii (node, seed);
  return radii.from >= seed->radius - pitch && radii.to <= seed->radius + pitch;
}

static void
set_aside (SwFinder *self, const SwNode *seed, double pitch)
{
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwHelix *helix = sw_arena_new0 (self->scratch, SwHelix, 1);
  const SwNode *crest = seed;

  sw_nodes_add (&nodes, seed);
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&nodes, i);

      helix->major_radius = MAX (helix->major_radius, get_radii (node, seed).to);
      if (node->kind == SW_SURFACE_CYLINDER
          && (seed->hollow ? node->radius < crest->radius : node->radius > crest->radius))
        crest = node;
      SW_FOR_EACH_LINK (link, node)
        if ((node->kind != SW_SURFACE_CYLINDER || sw_node_is_freeform (link->other))
            && is_part_of_thread (self, link->other, seed, pitch))
          sw_nodes_add (&nodes, link->other);
    }

  helix->pitch = pitch;
  helix->nodes = sw_indices_from_array (nodes.indices, self->scratch);
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&nodes, i);

      self->helices[node->index] = helix;
      if (node->carrier != crest->carrier)
        self->owners[node->index] = SW_OWNER_STOCK;
    }
}

void
sw_set_helices_aside (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    for (guint32 i = 0;
         i < node->n_links && node->kind == SW_SURFACE_CYLINDER && self->helices[node->index] == NULL; i++)
      {
        double pitch = measure_pitch (node, &node->links[i]);

        if (pitch > 0)
          set_aside (self, node, pitch);
      }
}

void
sw_release_helices (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (self->helices[node->index] != NULL && self->owners[node->index] == SW_OWNER_STOCK)
      self->owners[node->index] = SW_NONE;
}

static const SwHelix *
find_helix (const SwNodes *nodes)
{
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    if (nodes->finder->helices[sw_nodes_get (nodes, i)->index] != NULL)
      return nodes->finder->helices[sw_nodes_get (nodes, i)->index];
  return NULL;
}

void
sw_add_crests (SwNodes *nodes)
{
  const SwHelix *helix = find_helix (nodes);

  for (guint32 i = 0; helix != NULL && i < helix->nodes.count; i++)
    if (nodes->finder->owners[helix->nodes.items[i]] == SW_NONE)
      sw_nodes_add (nodes, &nodes->finder->graph->nodes[helix->nodes.items[i]]);
}

SwThread
sw_take_thread (SwFinder *self, const SwNodes *nodes, guint32 cut)
{
  const SwHelix *helix = find_helix (nodes);
  const SwCut *owner = &g_array_index (self->cuts, SwCut, cut);
  double end = -INFINITY;

  if (helix == NULL)
    return (SwThread){ 0 };

  for (guint32 i = 0; i < helix->nodes.count; i++)
    {
      const SwNode *node = &self->graph->nodes[helix->nodes.items[i]];

      if (self->owners[node->index] != SW_OWNER_STOCK)
        continue;
      end = MAX (end, sw_graph_get_range (self->graph, node, owner->frame.z).to
                          - sw_vec3_dot (owner->frame.origin, owner->frame.z));
      sw_finder_adopt (self, cut, node);
    }
  return isfinite (end)
             ? (SwThread){ .diameter = 2 * helix->major_radius, .pitch = helix->pitch, .depth = end }
             : (SwThread){ 0 };
}
