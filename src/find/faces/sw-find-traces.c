/* T slots, from the notch that they leave in the outer loop of a flat: the faces that join that trace to the
 * far end are the slot, however other slots have parted them. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"

#define MOST_TRACE_LINKS 24
#define LEAST_TRACE_LINKS 5

/* A run of edges in the outer loop of a flat, from one lip of the mouth to the other. */
typedef struct
{
  const SwLink *links[MOST_TRACE_LINKS];
  guint32 n_links;
  const SwNode *mouth;
  SwFrame frame; /* on the flat, with z along the slot */
} Trace;

typedef struct
{
  SwFinder *finder;
  GHashTable *traced; /* the necks of the slots found already, by index + 1 */
} Tracer;

/* FALSE unless the edges after @lip lead back to its face. */
static gboolean
follow_trace (const Tracer *self, const SwNode *host, const SwLink *lip, Trace *trace)
{
  const SwLink *link = lip->next;

  trace->mouth = lip->other;
  trace->n_links = 0;
  for (; link->other->carrier != lip->other->carrier; link = link->next)
    {
      if (trace->n_links == MOST_TRACE_LINKS || link->joint != SW_JOINT_CONVEX
          || !sw_finder_is_free (self->finder, link->other) || link->other->kind > SW_SURFACE_CYLINDER
          || !sw_node_is_upright (link->other, host->axis))
        return FALSE;
      trace->links[trace->n_links++] = link;
    }
  return trace->n_links >= LEAST_TRACE_LINKS;
}

/* It is its own mirror image, and has two lips that face away from the mouth. */
static gboolean
is_undercut (const Trace *trace, const SwOutline *section)
{
  guint32 n_lips = 0;

  for (guint32 i = 0; i < section->n_segments; i++)
    if (!sw_same_length (sw_segment_get_length (&section->segments[i]),
                         sw_segment_get_length (&section->segments[section->n_segments - 1 - i])))
      return FALSE;
  for (guint32 i = 1; i + 1 < trace->n_links; i++)
    n_lips += sw_node_is_flat (trace->links[i]->other)
              && sw_vec3_dot (trace->links[i]->other->axis, trace->mouth->axis) < -SW_TOLERANCE_TANGENT;
  return n_lips >= 2;
}

/* Whether an edge of @piece runs on from an end of @link, within @length. */
static gboolean
is_in_line (const SwFrame *frame, const SwLink *link, const SwNode *piece, double length)
{
  SW_FOR_EACH_LINK (edge, piece)
    {
      SwVec3 place = sw_frame_to_local (frame, edge->middle);

      if (place.z > 0 && place.z < length && sw_link_runs_along (edge, frame->z)
          && MIN (sw_vec2_distance (sw_vec3_xy (place), sw_frame_flatten (frame, link->start)),
                  sw_vec2_distance (sw_vec3_xy (place), sw_frame_flatten (frame, link->end)))
                 <= SW_TOLERANCE_JOIN)
        return TRUE;
    }
  return FALSE;
}

/* Adds the common faces within @length, and returns how far they run. */
static double
add_common_faces (Tracer *self, const Trace *trace, double length, SwNodes *nodes)
{
  const SwFaceGraph *graph = self->finder->graph;
  double reach = 0;

  for (guint32 i = 0; i < trace->n_links; i++)
    {
      const SwIndices *pieces = &graph->carriers[trace->links[i]->other->carrier];

      for (guint32 k = 0; k < pieces->count; k++)
        {
          const SwNode *piece = &graph->nodes[pieces->items[k]];

          if (!sw_finder_is_free (self->finder, piece)
              || !is_in_line (&trace->frame, trace->links[i], piece, length))
            continue;

          sw_nodes_add (nodes, piece);
          reach = i == 0 ? MAX (reach, sw_node_get_levels (self->finder, piece, &trace->frame).to) : reach;
          if (i == 0 || i + 1 == trace->n_links)
            g_hash_table_add (self->traced, GUINT_TO_POINTER (piece->index + 1));
        }
    }
  return MIN (reach, length);
}

static void
add_slot (Tracer *self, const Trace *trace, GArray *segments)
{
  SwFinder *finder = self->finder;
  const SwLink *bottom = trace->links[trace->n_links / 2];
  SwVec3 lookout = sw_vec3_step (bottom->middle, bottom->twin->normal, SW_TOLERANCE_CLEARANCE);
  const SwNode *end =
      sw_sight_look (finder->sight, lookout, trace->frame.z, &(double){ finder->graph->size });
  gboolean blind = end != NULL && sw_node_faces (end, sw_vec3_negate (trace->frame.z));
  double length = end != NULL ? sw_node_get_levels (finder, end, &trace->frame).to : INFINITY;
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &trace->frame);
  g_auto (SwNodes) nodes = sw_nodes_start (finder);

  cut.depth = add_common_faces (self, trace, length, &nodes);
  cut.through = end == NULL || (blind && cut.depth < length - SW_TOLERANCE_JOIN);
  if (!cut.through && !blind)
    return;
  if (!cut.through && sw_finder_is_free (finder, end))
    sw_nodes_add (&nodes, end);

  sw_segments_line_to (segments, g_array_index (segments, SwSegment, 0).start, TRUE);
  cut.outline = (SwOutline){ sw_arena_copy_array (finder->arena, segments), segments->len };
  /* A tongue of the same section leaves its trace the other way round. */
  if (cut.depth > 0 && sw_outline_get_area (&cut.outline) > 0)
    sw_propose (finder, &cut, &nodes);
}

static void
try_lip (Tracer *self, const SwNode *host, const SwLink *lip)
{
  g_autoptr (GArray) segments = NULL;
  SwOutline section;
  Trace trace;

  if (!follow_trace (self, host, lip, &trace)
      || g_hash_table_contains (self->traced, GUINT_TO_POINTER (trace.links[0]->other->index + 1)))
    return;

  trace.frame = sw_graph_make_frame (self->finder->graph, lip->end, sw_vec3_negate (host->axis));
  segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  for (guint32 i = 0; i < trace.n_links; i++)
    sw_link_project (trace.links[i], &trace.frame, FALSE, segments);
  section = sw_outline_of_array (segments);
  if (is_undercut (&trace, &section))
    add_slot (self, &trace, segments);
}

void
sw_propose_undercut_slots (SwFinder *finder)
{
  g_autoptr (GHashTable) traced = g_hash_table_new (NULL, NULL);
  Tracer self = { finder, traced };

  SW_FOR_EACH_NODE (host, finder->graph)
    if (sw_node_is_flat (host) && !sw_finder_is_cancelled (finder))
      SW_FOR_EACH_LINK (link, host)
        if (link->outer && sw_node_is_flat (link->other) && sw_vec3_is_square (link->other->axis, host->axis))
          try_lip (&self, host, link);
}
