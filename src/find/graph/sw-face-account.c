#include "find/graph/sw-face-account.h"

#include "find/graph/sw-face-graph.h"

typedef struct
{
  guint32 *places;           /* for each node: its place among the feature's, or SW_NONE */
  const SwNode **first_host; /* for each of the feature's: the first face that it leaves a trace on */
  GArray *faces, *joints, *traces;
} Accountant;

static SwAccountJoint
describe_joint (guint32 first, guint32 second, const SwLink *link)
{
  SwAccountJoint joint = { first, second, SW_MEETING_CONVEX, G_PI + link->turn };

  if (link->joint == SW_JOINT_TANGENT)
    return (SwAccountJoint){ first, second, SW_MEETING_TANGENT, G_PI };
  if (link->joint == SW_JOINT_CONVEX)
    return joint;

  joint.angle = G_PI - link->turn;
  if (fabs (joint.angle - G_PI / 2) <= SW_TOLERANCE_ANGLE)
    joint.meeting = SW_MEETING_RIGHT;
  else
    joint.meeting = joint.angle < G_PI / 2 ? SW_MEETING_ACUTE : SW_MEETING_OBTUSE;
  return joint;
}

static void
list_joints (Accountant *self, const SwNode *node)
{
  guint32 place = self->places[node->index], first = self->joints->len;

  SW_FOR_EACH_LINK (link, node)
    {
      guint32 other = self->places[link->other->index];
      gboolean is_new = other != SW_NONE && other > place;

      for (guint i = first; i < self->joints->len && is_new; i++)
        is_new = g_array_index (self->joints, SwAccountJoint, i).second != other;
      if (is_new)
        {
          SwAccountJoint joint = describe_joint (place, other, link);

          g_array_append_val (self->joints, joint);
        }
    }
}

static gboolean
borders_feature (const Accountant *self, const SwLink *link)
{
  return self->places[link->other->index] != SW_NONE;
}

static void
note_host (Accountant *self, guint32 place, const SwNode *host)
{
  SwAccountFace *face = &g_array_index (self->faces, SwAccountFace, place);
  const SwNode *first = self->first_host[place];

  if (first == NULL)
    self->first_host[place] = host;
  else if (first != host && sw_node_is_flat (first) && sw_node_is_flat (host)
           && sw_vec3_is_parallel (first->axis, host->axis))
    face->common = face->common || first->carrier != host->carrier;
  else if (first != host)
    face->linking = TRUE;
}

static void
add_trace (Accountant *self, const SwNode *host, const SwLink *first, gboolean closed)
{
  SwAccountTrace trace = { host->faces, SW_TRACE_ORTHOGONAL, closed, 0 };

  for (const SwLink *link = first; borders_feature (self, link) && (link != first || trace.n_edges == 0);
       link = link->next)
    {
      trace.n_edges++;
      note_host (self, self->places[link->other->index], host);
      if (!sw_link_is_straight (link))
        trace.kind = SW_TRACE_CURVED;
      else if (!sw_vec3_is_square (link->tangent, first->tangent)
               && !sw_vec3_is_parallel (link->tangent, first->tangent))
        trace.kind = MAX (trace.kind, SW_TRACE_NON_ORTHOGONAL);
    }
  g_array_append_val (self->traces, trace);
}

/* The links of a loop lie side by side, and the last leads back to the first. */
static void
list_traces (Accountant *self, const SwNode *host)
{
  gboolean whole_loop = TRUE;

  SW_FOR_EACH_LINK (link, host)
    {
      whole_loop = whole_loop && borders_feature (self, link);
      if (!borders_feature (self, link) && borders_feature (self, link->next))
        add_trace (self, host, link->next, FALSE);
      if (link->next > link)
        continue;

      if (whole_loop)
        add_trace (self, host, link->next, TRUE);
      whole_loop = TRUE;
    }
}

SwFaceAccount
sw_account_for_faces (const SwSolid *solid, SwIndices faces, SwArena *arena)
{
  const SwFaceGraph *graph = sw_face_graph_new (solid, arena, NULL, NULL);
  gboolean *is_own = sw_arena_new0 (arena, gboolean, solid->n_faces);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (SwAccountFace));
  g_autoptr (GArray) joints = g_array_new (FALSE, FALSE, sizeof (SwAccountJoint));
  g_autoptr (GArray) traces = g_array_new (FALSE, FALSE, sizeof (SwAccountTrace));
  Accountant self = { sw_arena_new0 (arena, guint32, graph->n_nodes + 1),
                      sw_arena_new0 (arena, const SwNode *, faces.count), members, joints, traces };

  for (guint32 i = 0; i < faces.count; i++)
    is_own[faces.items[i]] = TRUE;

  self.places[graph->n_nodes] = SW_NONE;
  SW_FOR_EACH_NODE (node, graph)
    {
      SwAccountFace face = { node->faces, node->kind };

      self.places[node->index] =
          is_own[node->faces.items[0]] ? g_array_append_val (members, face)->len - 1 : SW_NONE;
    }
  SW_FOR_EACH_NODE (node, graph)
    (self.places[node->index] != SW_NONE ? list_joints : list_traces) (&self, node);

  return (SwFaceAccount){ sw_arena_copy_array (arena, members),
                          sw_arena_copy_array (arena, joints),
                          sw_arena_copy_array (arena, traces),
                          members->len,
                          joints->len,
                          traces->len };
}
