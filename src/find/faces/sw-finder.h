/* What the parts of the face finder share: what is known of the solid, and the cuts chosen so far. */
#pragma once

#include "find/graph/sw-blends.h"
#include "find/graph/sw-sight.h"
#include "model/sw-gauge.h"

/* The owner of a face that lies on the stock and in no cut. */
#define SW_OWNER_STOCK (SW_NONE - 1)

/* Whether @node is upright, or leans either way by no more than draft. */
static inline gboolean
sw_node_is_wall (const SwNode *node, const SwFrame *frame)
{
  return fabs (sw_node_get_lean (node, frame->z)) <= SW_MOST_DRAFT;
}

typedef struct SwHelix SwHelix;

/* A cut that a rule proposes, in the solid's coordinates. */
typedef struct
{
  SwCut cut;
  SwIndices nodes;
  guint32 replaces;   /* the chosen cut that it is a larger form of, or SW_NONE */
  const SwLink *foot; /* of a boss at the edge of a floor */
  SwIndices fills;    /* the chamfers and fillets in its corners that are no part of it */
  gboolean is_rest;   /* it is only the room that there is by a face, and may turn out to be needless */
  gboolean is_size_assumed;
  gboolean dropped;
  /* From the chooser: */
  SwIndices points;  /* the gauge's points that it clears or, if it stands, holds */
  SwIndices islands; /* the chosen bosses that stand in it */
  SwBox box;         /* of its volume, in the stock's axes */
  double worth;
} SwFaceCut;

typedef struct
{
  const SwFaceGraph *graph;
  SwArena *arena;   /* for what outlives the finder */
  SwArena *scratch; /* for the rest */
  const SwProgress *progress;

  /* What is known of the solid. The gauge has a face for each node. */
  SwSight *sight;
  SwGauge *gauge;
  SwGaugeSearch *search;
  guint8 *flags; /* the gauge's own */
  const guint32 *probe_nodes;
  SwFrame to_stock;
  double volume;
  guint32 n_metal_cells;
  const SwBlend *strict_blends;
  const SwHelix **helices; /* for each node: the modelled thread that it is part of, or NULL */
  guint32 *stamps, last_stamp;

  /* How it is being read. */
  SwBlend *blends;
  SwVec3 base_axis;
  SwVec3 shadow_axis;
  SwOutline shadow;  /* of the whole part */
  const SwNode *bar; /* the round wall that is the part's body, or NULL */
  SwBox body;        /* the stock, without what only bosses on its sides take up */
  gboolean *outside; /* for each node: it is a side of the body or a wall of the contour */
  gint64 patience;   /* how many more lines may be tried for clearings; what they explain earns more */
  gboolean is_casting;
  gboolean blocky;        /* the contour is the body's own rectangle */
  const SwPiece *turning; /* the turned body that is the base and holds all of the part, or NULL */
  guint32 contour;        /* its cut, or SW_NONE */
  GArray *proposed;       /* SwFaceCut */
  GArray *chosen;         /* SwFaceCut */
  guint32 *owners;        /* for each node: the first chosen cut that makes it, SW_OWNER_STOCK or SW_NONE */
  guint32 *holders; /* for each point of the gauge: the boss that holds it, or else the contour, or SW_NONE */
  guint32 *n_clearers; /* likewise: how many cuts remove it */
  guint8 *is_filled;   /* likewise: whether a fillet or chamfer in an inside corner adds it */
} SwFinder;

/* Gets to know @solid. What is found will live in @arena. */
SwFinder *sw_finder_new (const SwSolid *solid, SwArena *arena, const SwProgress *progress, GError **error);
void sw_finder_free (SwFinder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwFinder, sw_finder_free)

/* A few nodes, without repeats. Starting a set spoils sw_nodes_has() for all earlier ones. */
typedef struct
{
  SwFinder *finder;
  GArray *indices;
  guint32 stamp;
} SwNodes;

SwNodes sw_nodes_start (SwFinder *finder);
void sw_nodes_clear (SwNodes *self);
/* FALSE if it was there already. */
gboolean sw_nodes_add (SwNodes *self, const SwNode *node);

static inline gboolean
sw_nodes_has (const SwNodes *self, const SwNode *node)
{
  return self->finder->stamps[node->index] == self->stamp;
}

static inline guint32
sw_nodes_count (const SwNodes *self)
{
  return self->indices->len;
}

static inline const SwNode *
sw_nodes_get (const SwNodes *self, guint32 i)
{
  return &self->finder->graph->nodes[g_array_index (self->indices, guint32, i)];
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwNodes, sw_nodes_clear)

/* Whether no cut makes it yet. */
static inline gboolean
sw_finder_is_free (const SwFinder *self, const SwNode *node)
{
  return self->owners[node->index] == SW_NONE;
}

static inline gboolean
sw_finder_is_outside (const SwFinder *self, const SwNode *node)
{
  return self->outside[node->index];
}

static inline const SwBlend *
sw_finder_get_blend (const SwFinder *self, const SwNode *node)
{
  return &self->blends[node->index];
}

/* NULL for SW_NONE and SW_OWNER_STOCK. */
static inline SwFaceCut *
sw_finder_get_cut (const SwFinder *self, guint32 index)
{
  return index < self->chosen->len ? &g_array_index (self->chosen, SwFaceCut, index) : NULL;
}

/* The gauge's points in the air just off a node. Each has its twin in the metal one before it. */
#define SW_FOR_EACH_PROBE(point, finder, node)                                                               \
  for (guint32 (point) = 2 * (finder)->gauge->faces[(node)->index].probes.first + 1;                         \
       (point) < 2                                                                                           \
                     * ((finder)->gauge->faces[(node)->index].probes.first                                   \
                        + (finder)->gauge->faces[(node)->index].probes.count);                               \
       (point) += 2)

/* Whether the cuts so far leave metal at @point where the part has air. */
static inline gboolean
sw_finder_is_uncut (const SwFinder *self, guint32 point)
{
  return (self->gauge->flags[point] & SW_POINT_AIR) && self->holders[point] != SW_NONE
         && self->n_clearers[point] == 0;
}

/* Whether nothing that stands holds @point, though the part has metal there. */
static inline gboolean
sw_finder_is_lacking (const SwFinder *self, guint32 point)
{
  return self->gauge->flags[point] == SW_POINT_METAL && self->holders[point] == SW_NONE
         && !self->is_filled[point];
}

/* Whether it is uncut or lacking, away from any small blend. */
static inline gboolean
sw_finder_is_wrong (const SwFinder *self, guint32 point)
{
  return (self->gauge->flags[point] == SW_POINT_AIR && sw_finder_is_uncut (self, point))
         || sw_finder_is_lacking (self, point);
}

/* Whether any of @node is uncut. */
gboolean sw_finder_is_covered (const SwFinder *self, const SwNode *node);

/* A probe is placed by a rough measure, and without a look at other faces. If it has missed its face, or
 * another lies in between, as at a wall of next to no thickness, this strikes the point out and returns
 * FALSE. So it does with a cell that passes for metal because its column slipped by two faces. */
gboolean sw_finder_confirm (SwFinder *self, guint32 point);

/* Whether @node is too small a face to need a shape of its own. */
gboolean sw_finder_is_slight (const SwFinder *self, const SwNode *node);

/* A point of the gauge, in the solid's coordinates. */
SwVec3 sw_finder_get_point (const SwFinder *self, guint32 point);

/* The gauge's points in @pieces, until the next search. */
SwIndices sw_finder_search (SwFinder *self, SwPieces pieces);

/* The cut that owns @node, or NULL. */
const SwCut *sw_finder_get_owner (const SwFinder *self, const SwNode *node);

/* Whether a long search should give up; the next step of progress then reports why. */
gboolean sw_finder_is_cancelled (const SwFinder *self);

/* Whether @node is the fillet or bevel at the foot of a boss. */
gboolean sw_finder_is_foot_of_boss (const SwFinder *self, const SwNode *node);

/* The node across @link or, if that is a chamfer or fillet along it, the one beyond. */
const SwNode *sw_finder_look_past_blend (const SwFinder *self, const SwLink *link);

/* Getting to know the solid */

void sw_mark_helices (SwFinder *self);
void sw_make_gauge (SwFinder *self);

/* The flanks and roots of a modelled thread are set aside, until its crests are found as a bore or a shaft.
 */
gboolean sw_is_flank_of_thread (const SwFinder *self, const SwNode *node);
