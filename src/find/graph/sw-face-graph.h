/* The attributed adjacency graph of a solid, in the solid's own coordinates. */
#pragma once

#include "base/sw-progress.h"
#include "geometry/sw-bounds.h"
#include "model/sw-cut.h"
#include "model/sw-solid.h"

typedef enum
{
  SW_JOINT_CONVEX,
  SW_JOINT_CONCAVE,
  SW_JOINT_TANGENT,
} SwJoint;

typedef struct SwNode SwNode;
typedef struct SwLink SwLink;

/* The corners of the chords of a curved edge, which is slow to follow. They are found when first wanted. */
typedef struct
{
  SwArena *arena;
  const SwVec3 *corners;
  const double *places; /* from 0 to 1 along the arc */
  guint32 count;
  SwOutline look; /* how all of @viewer, one of its two links, last looked in @view */
  const SwLink *viewer;
  const SwFrame *view;
} SwChain;

/* An edge, as one of its two nodes sees it. Seen from outside, that node lies on its left. */
struct SwLink
{
  const SwArc *arc;
  SwChain *chain;      /* NULL for a line */
  const SwNode *other; /* the graph's void node across a free edge */
  const SwLink *twin;  /* the same edge as the other node sees it; NULL on a free edge */
  const SwLink *next;  /* round the loop */
  SwVec3 start, middle, end;
  SwVec3 tangent, normal; /* at the middle */
  double turn;            /* the angle between the two nodes' normals */
  double length;
  SwJoint joint;
  guint8 reversed; /* it runs against the arc */
  guint8 outer;    /* on a flat node, it is in the outer loop; on others, always */
};

/* Faces that adjoin on one surface, taken as one. */
struct SwNode
{
  guint32 index;
  guint32 carrier; /* equal for all nodes that lie on one surface and face the same way */
  guint32 place;   /* in its carrier's list */
  SwSurfaceKind kind;
  const SwSurface *surface;
  SwVec3 origin, axis; /* a flat node's axis is its normal, out of the material */
  double radius;
  gboolean reversed; /* its surface's own normal points into the material */
  gboolean hollow;   /* it curves round the air */
  SwIndices faces;
  const SwLink *links;
  guint32 n_links;
  const SwLink *rim; /* a link of the outer loop; NULL if there is none */
  double area;       /* exact on a flat node; a guide on others */
  SwBox box;         /* in the stock's axes */
};

typedef struct
{
  SwVec3 direction;
  SwRange range;
} SwKnownRange;

typedef struct
{
  const SwSolid *solid;
  SwNode *nodes; /* followed by the void node */
  guint32 n_nodes, n_carriers;
  SwIndices *carriers;        /* the nodes on each, in the order of their places */
  SwFrame axes;               /* of the stock */
  SwBox stock;                /* in those axes */
  double size;                /* the stock's diagonal */
  SwKnownRange *known_ranges; /* of each node, the last that was measured askew to the stock */
} SwFaceGraph;

#define SW_FOR_EACH_LINK(link, node)                                                                         \
  for (const SwLink *(link) = (node)->links; (link) < (node)->links + (node)->n_links; (link)++)
#define SW_FOR_EACH_NODE(node, graph)                                                                        \
  for (const SwNode *(node) = (graph)->nodes; (node) < (graph)->nodes + (graph)->n_nodes; (node)++)

/* Lives in @arena. */
const SwFaceGraph *sw_face_graph_new (const SwSolid *solid, SwArena *arena, const SwProgress *progress,
                                      GError **error);

/* For each face, a number that it shares with those on the same surface. Returns how many numbers there are.
 */
guint32 sw_number_carriers (const SwSolid *solid, guint32 *carriers);
/* Sorts the nodes, and their @links, by size and shape. The lists of carriers are made afterwards. */
void sw_graph_sort (SwFaceGraph *graph, SwLink *links, guint32 n_links);
/* The axes along which most of the part's faces lie. */
SwFrame sw_choose_stock_axes (const SwFaceGraph *graph);

/* The stock axis, 0 to 2, that is parallel to @direction, or -1. */
int sw_graph_find_axis (const SwFaceGraph *self, SwVec3 direction);
SwVec3 sw_graph_get_axis (const SwFaceGraph *self, int axis);
/* A frame at @origin along @z, with x along the stock where it can be. */
SwFrame sw_graph_make_frame (const SwFaceGraph *self, SwVec3 origin, SwVec3 z);
/* The least and greatest dot product of the unit vector @direction with any point of @node. */
SwRange sw_graph_get_range (const SwFaceGraph *self, const SwNode *node, SwVec3 direction);
SwRange sw_graph_get_box_range (const SwFaceGraph *self, const SwBox *box, SwVec3 direction);
SwRange sw_graph_get_stock_range (const SwFaceGraph *self, SwVec3 direction);
/* Of @box, which is in the stock's axes. */
SwBounds sw_graph_get_box_bounds (const SwFaceGraph *graph, const SwBox *box, const SwFrame *frame);
void sw_bounds_add_node (SwBounds *self, const SwFaceGraph *graph, const SwNode *node, const SwFrame *frame);

static inline gboolean
sw_node_is_flat (const SwNode *self)
{
  return self->kind == SW_SURFACE_PLANE;
}

static inline gboolean
sw_node_faces (const SwNode *self, SwVec3 direction)
{
  return sw_node_is_flat (self) && sw_vec3_is_same_direction (self->axis, direction);
}

static inline gboolean
sw_node_is_freeform (const SwNode *self)
{
  return self->kind > SW_SURFACE_TORUS;
}

/* A sphere has no axis of its own, and takes that of its first circular edge. */
SwVec3 sw_node_get_turning_axis (const SwNode *self);
/* Whether it is a surface turned about the line through @origin along @axis. */
gboolean sw_node_is_coaxial (const SwNode *self, SwVec3 origin, SwVec3 axis);
/* Whether a turned surface faces its axis, as every face of a bore does. */
gboolean sw_node_looks_inwards (const SwNode *self);
/* The angle by which it leans back from a wall that rises along @up: negative where it overhangs, and NAN
 * if it is no wall of constant lean. */
double sw_node_get_lean (const SwNode *self, SwVec3 up);

static inline gboolean
sw_node_is_upright (const SwNode *self, SwVec3 up)
{
  return sw_node_get_lean (self, up) == 0;
}

/* The point of its surface that is nearest to @point, and the @normal out of the material there. */
SwVec3 sw_node_project (const SwNode *self, SwVec3 point, SwVec3 *normal);

/* The radius of a cylinder or cone, level with @point. */
double sw_node_get_radius_at (const SwNode *self, SwVec3 point);

/* The node that @link belongs to; it must have a twin. */
static inline const SwNode *
sw_link_get_node (const SwLink *link)
{
  return link->twin->other;
}

gboolean sw_link_is_straight (const SwLink *self);
gboolean sw_link_runs_along (const SwLink *self, SwVec3 direction);
/* @t runs from 0 at the start to 1 at the end. */
SwVec3 sw_link_get_point (const SwLink *self, double t);

/* The unit vector from the edge into its node. */
static inline SwVec3
sw_link_get_inward (const SwLink *self)
{
  return sw_vec3_cross (self->normal, self->tangent);
}

/* A point in the air, just over the node and just inside the edge. */
SwVec3 sw_link_get_lookout (const SwLink *self);

static inline SwRange
sw_range_join (SwRange a, SwRange b)
{
  return (SwRange){ MIN (a.from, b.from), MAX (a.to, b.to) };
}

#define SW_RANGE_EMPTY ((SwRange){ INFINITY, -INFINITY })
