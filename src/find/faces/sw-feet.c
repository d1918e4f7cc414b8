#include "find/faces/sw-feet.h"

const SwNode *
sw_find_floor_blend (const SwFinder *finder, const SwLink *link)
{
  const SwBlend *blend = sw_finder_get_blend (finder, link->other);

  if (blend->kind == SW_BLEND_NONE || !blend->edge.concave || link->joint == SW_JOINT_CONVEX
      || sw_node_is_upright (link->other, link->normal))
    return NULL;
  return (blend->kind == SW_BLEND_FILLET) == (link->joint == SW_JOINT_TANGENT) ? link->other : NULL;
}

static gboolean
rises (const SwNode *wall, SwVec3 up, double most_lean)
{
  double lean = sw_node_get_lean (wall, up);

  return lean >= 0 && lean <= most_lean;
}

const SwLink *
sw_find_foot (const SwFinder *finder, const SwLink *link, double most_lean)
{
  const SwNode *blend = sw_find_floor_blend (finder, link);

  if (blend == NULL)
    return link->joint == SW_JOINT_CONCAVE && rises (link->other, link->normal, most_lean) ? link->twin
                                                                                           : NULL;

  SW_FOR_EACH_LINK (onward, blend)
    if (onward->joint == link->joint
        && sw_vec3_dot (sw_link_get_inward (onward), link->normal) < -SW_TOLERANCE_TANGENT
        && fabs (sw_vec3_dot (onward->tangent, link->normal)) < G_SQRT2 / 2
        && rises (onward->other, link->normal, most_lean))
      return onward->twin;
  return NULL;
}

double
sw_get_level_above (const SwFinder *finder, const SwLink *foot, const SwFrame *frame)
{
  double level = sw_frame_to_local (frame, foot->middle).z;
  double height = level - sw_node_get_levels (finder, sw_link_get_node (foot), frame).from;

  return level - MIN (height / 2, SW_TOLERANCE_CLEARANCE);
}
