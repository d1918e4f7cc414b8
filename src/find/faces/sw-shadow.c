#include "find/faces/sw-shadow.h"

#include "find/faces/sw-bands.h"
#include "geometry/sw-cells.h"
#include "geometry/sw-slit.h"

#define MOST_BRIDGED_SEGMENTS 200

static void
append_flanks (SwFinder *finder, const SwNode *node, const SwFrame *frame, GArray *segments)
{
  SwRange span = sw_graph_get_range (finder->graph, node, node->axis);
  SwVec3 out = sw_vec3_unit (sw_vec3_cross (node->axis, frame->z));

  for (int sign = -1; sign <= 1; sign += 2)
    {
      gboolean is_there = FALSE;
      SwVec3 ends[2];
      SwSegment line;

      for (int end = 0; end < 2; end++)
        {
          SwVec3 centre = sw_vec3_step (node->origin, node->axis,
                                        sw_range_lerp (span, end) - sw_vec3_dot (node->origin, node->axis));

          ends[end] = sw_vec3_step (centre, out, sign * sw_node_get_radius_at (node, centre));
        }
      for (int i = 0; i < 3 && !is_there; i++)
        is_there = sw_sight_is_on (finder->sight, node, sw_vec3_lerp (ends[0], ends[1], 0.1 + 0.4 * i));
      line = sw_segment_line (sw_frame_flatten (frame, ends[0]), sw_frame_flatten (frame, ends[1]));
      g_array_append_vals (segments, &line, is_there);
    }
}

static void
append_equator (SwFinder *finder, const SwNode *node, const SwFrame *frame, GArray *segments)
{
  SwRange levels = sw_node_get_levels (finder, node, frame);
  double level = sw_frame_to_local (frame, node->origin).z;

  if (level > levels.from + SW_TOLERANCE_JOIN && level < levels.to - SW_TOLERANCE_JOIN)
    sw_node_section (node, frame, level, segments);
}

/* A round that ends where it turns out of sight has an edge there. */
static gboolean
turns_between_edges (const SwFinder *finder, const SwNode *node, const SwFrame *frame)
{
  const SwLink *const *sides = sw_finder_get_blend (finder, node)->sides;

  return node->kind != SW_SURFACE_CYLINDER || sides[1] == NULL
         || sw_vec3_dot (sides[0]->normal, sides[1]->normal) < -SW_TOLERANCE_TANGENT
         || sw_vec3_dot (sides[0]->normal, frame->z) * sw_vec3_dot (sides[1]->normal, frame->z)
                < -SW_TOLERANCE_ANGLE;
}

void
sw_append_silhouette (SwFinder *finder, const SwNode *node, const SwFrame *frame, GArray *segments)
{
  if (sw_node_is_flat (node) || sw_node_is_freeform (node) || node->hollow
      || !turns_between_edges (finder, node, frame))
    return;
  if (node->kind <= SW_SURFACE_CONE && !sw_vec3_is_parallel (node->axis, frame->z))
    append_flanks (finder, node, frame, segments);
  else if (node->kind > SW_SURFACE_CONE && sw_node_is_coaxial (node, node->origin, frame->z))
    append_equator (finder, node, frame, segments);
}

/* The rim of a hole in a flat is never on the outline, nor is an edge between two faces that look the same
 * way. */
static gboolean
may_show (const SwLink *link, const SwFrame *frame)
{
  double rise = sw_vec3_dot (link->normal, frame->z),
         other_rise = link->twin != NULL ? sw_vec3_dot (link->twin->normal, frame->z) : 0;

  if (!link->outer || (link->twin != NULL && !link->twin->outer)
      || (link->arc->curve->kind == SW_CURVE_LINE && sw_vec3_is_parallel (link->tangent, frame->z)))
    return FALSE;
  if (link->arc->curve->kind == SW_CURVE_LINE
      || (link->arc->curve->kind == SW_CURVE_CIRCLE
          && sw_vec3_is_parallel (link->arc->curve->frame.z, frame->z)))
    return !(MIN (rise, other_rise) > sin (SW_MOST_DRAFT) || MAX (rise, other_rise) < -sin (SW_MOST_DRAFT));
  return TRUE;
}

SwOutline
sw_find_shadow (SwFinder *finder, const SwFrame *frame, const guint8 *left_out)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  SW_FOR_EACH_NODE (node, finder->graph)
    {
      if (left_out != NULL && left_out[node->index])
        continue;
      SW_FOR_EACH_LINK (link, node)
        if (left_out != NULL && left_out[link->other->index]
                ? link->outer && sw_node_is_wall (node, frame)
                : link->other->index > node->index && link->joint != SW_JOINT_CONCAVE
                      && may_show (link, frame))
          sw_link_project (link, frame, FALSE, segments);
      sw_append_silhouette (finder, node, frame, segments);
    }
  return sw_enclose (segments, finder->scratch);
}

/* Slits */

static gboolean
is_bore (const SwFinder *finder, const SwFrame *frame, const SwSegment *arc)
{
  for (guint32 i = 0; i < finder->chosen->len && arc->sweep < 0; i++)
    {
      const SwCut *cut = &sw_finder_get_cut (finder, i)->cut;

      if (cut->form == SW_CUT_TURNED && cut->partial && sw_vec3_is_parallel (cut->frame.z, frame->z)
          && sw_vec2_distance (sw_frame_flatten (frame, cut->frame.origin), arc->centre) <= SW_TOLERANCE_JOIN)
        return TRUE;
    }
  return FALSE;
}

SwOutline
sw_bridge_slits (SwFinder *finder, const SwFrame *frame, SwOutline outline)
{
  for (guint32 i = 0; i < outline.n_segments && outline.n_segments <= MOST_BRIDGED_SEGMENTS; i++)
    if (is_bore (finder, frame, &outline.segments[i]))
      {
        SwOutline bridged = sw_outline_bridge_slit (&outline, i, finder->scratch);

        if (bridged.n_segments > 0)
          return sw_bridge_slits (finder, frame, bridged);
      }
  return outline;
}
