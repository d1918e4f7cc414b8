/* Threads that are modelled with helical faces. Their flanks and roots are set aside, so that the crests are
 * found as a plain bore or shaft, which then takes the rest back. */
#include "find/faces/sw-bands.h"
#include "find/faces/sw-walls.h"

/* Of the radius. */
#define FINEST_PITCH 0.02
#define COARSEST_PITCH 1.0
/* Among the quarters of an edge, as a spline wavers about its helix. */
#define PITCH_SPREAD 0.03
#define MOST_STEPS 4096

struct SwHelix
{
  SwIndices nodes;
  guint32 crest; /* its carrier */
  double pitch, major_radius;
};

/* Between two places along @link, which is followed in steps of less than half a turn. */
static double
get_lead (const SwNode *cylinder, const SwLink *link, SwRange stretch)
{
  int n_steps =
      1 + (int) fmin (2 * (stretch.to - stretch.from) * link->length / cylinder->radius, MOST_STEPS);
  SwVec3 first = sw_frame_to_local (&cylinder->surface->frame, sw_link_get_point (link, stretch.from)),
         last = first;
  double angle = 0;

  for (int i = 1; i <= n_steps; i++)
    {
      SwVec3 next = sw_frame_to_local (
          &cylinder->surface->frame, sw_link_get_point (link, sw_range_lerp (stretch, (double) i / n_steps)));

      angle += remainder (sw_vec2_angle (sw_vec3_xy (next)) - sw_vec2_angle (sw_vec3_xy (last)), SW_TURN);
      last = next;
    }
  return SW_TURN * (last.z - first.z) / angle;
}

/* How far the edge climbs in one turn if it does so evenly, as a thread's does; else 0. */
static double
measure_pitch (const SwNode *cylinder, const SwLink *link)
{
  double lead;

  if (link->arc->curve->kind != SW_CURVE_SPLINE || !sw_node_is_freeform (link->other)
      || link->length < cylinder->radius)
    return 0;

  lead = get_lead (cylinder, link, (SwRange){ 0, 1 });
  if (!(fabs (lead) >= FINEST_PITCH * cylinder->radius && fabs (lead) <= COARSEST_PITCH * cylinder->radius))
    return 0;
  for (int i = 0; i < 4; i++)
    if (!(fabs (get_lead (cylinder, link, (SwRange){ i / 4.0, (i + 1) / 4.0 }) - lead)
          <= PITCH_SPREAD * fabs (lead)))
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

/* The roots may run out into a relief, which has a ring for an edge. */
static gboolean
is_relief (const SwNode *node, const SwNode *crest)
{
  double rings = 0;

  SW_FOR_EACH_LINK (link, node)
    rings += link->arc->curve->kind == SW_CURVE_CIRCLE ? link->length : 0;
  return node->kind == SW_SURFACE_CYLINDER && rings >= SW_TURN * node->radius - SW_TOLERANCE_STRAY
         && (node->radius - crest->radius) * (crest->hollow ? 1 : -1) > SW_TOLERANCE_LENGTH;
}

/* A thread is less than its pitch deep. Round and level faces that end it belong to the bore. */
static gboolean
is_part_of_thread (const SwFinder *self, const SwNode *node, const SwNode *seed, double pitch)
{
  SwRange radii;

  if (node->n_links == 0 || self->helices[node->index] != NULL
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

  for (guint32 i = sw_nodes_count (&nodes); i-- > 0;)
    if (is_relief (sw_nodes_get (&nodes, i), crest))
      g_array_remove_index_fast (nodes.indices, i);
  helix->pitch = pitch;
  helix->nodes = sw_indices_from_array (nodes.indices, self->scratch);
  helix->crest = crest->carrier;
  for (guint32 i = 0; i < helix->nodes.count; i++)
    self->helices[helix->nodes.items[i]] = helix;
}

void
sw_mark_helices (SwFinder *self)
{
  self->helices = sw_arena_new0 (self->scratch, const SwHelix *, self->graph->n_nodes + 1);
  SW_FOR_EACH_NODE (node, self->graph)
    for (guint32 i = 0;
         i < node->n_links && node->kind == SW_SURFACE_CYLINDER && self->helices[node->index] == NULL; i++)
      {
        double pitch = measure_pitch (node, &node->links[i]);

        if (pitch > 0 && self->helices[node->links[i].other->index] == NULL)
          set_aside (self, node, pitch);
      }
}

gboolean
sw_is_flank_of_thread (const SwFinder *self, const SwNode *node)
{
  return self->helices[node->index] != NULL && node->carrier != self->helices[node->index]->crest;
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
sw_take_thread (SwNodes *nodes, const SwFrame *mouth)
{
  const SwFinder *finder = nodes->finder;
  const SwHelix *helix = find_helix (nodes);
  double end = -INFINITY;

  for (guint32 i = 0; helix != NULL && i < helix->nodes.count; i++)
    {
      const SwNode *node = &finder->graph->nodes[helix->nodes.items[i]];

      if (sw_is_flank_of_thread (finder, node) && sw_nodes_add (nodes, node))
        end = MAX (end, sw_node_get_levels (finder, node, mouth).to);
    }
  return helix != NULL && isfinite (end)
             ? (SwThread){ .diameter = 2 * helix->major_radius, .pitch = helix->pitch, .depth = end }
             : (SwThread){ 0 };
}
