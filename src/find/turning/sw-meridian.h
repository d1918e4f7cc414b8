/* Faces as they look in the half plane about an axis, where x is the radius and y the frame's z. */
#pragma once

#include "find/faces/sw-finder.h"
#include "find/graph/sw-turned-faces.h"

/* A stretch of a face that is turned about the axis. */
typedef struct
{
  SwSegment segment; /* y rises all along it */
  gboolean air_outside;
  const SwNode *node;
} SwMeridian;

static inline gboolean
sw_node_is_square_to (const SwNode *node, SwVec3 axis)
{
  return sw_node_is_flat (node) && sw_vec3_is_parallel (node->axis, axis);
}

/* Where the probe that has @point in the air meets its face. */
static inline SwVec3
sw_finder_get_probe_place (const SwFinder *finder, guint32 point)
{
  return sw_vec3_lerp (sw_finder_get_point (finder, point - 1), sw_finder_get_point (finder, point), 0.5);
}

/* Appends to @meridians (SwMeridian) those of @node, which is turned about @frame's z. */
void sw_node_list_meridians (const SwFinder *finder, const SwNode *node, const SwFrame *frame,
                             GArray *meridians);

/* The radius at @level, or at the nearer end. */
double sw_meridian_get_radius (const SwMeridian *self, double level);
/* The stretch within @levels, drawn out to them if it ends just short. */
SwSegment sw_meridian_clip (const SwMeridian *self, SwRange levels);

/* The least and greatest distance of @segments (SwSegment) from the origin. */
SwRange sw_segments_get_radii (const GArray *segments);
