/* Inside the pattern finder: every pattern that some like holes could form. sw-patterns.c chooses among them.
 */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-part.h"
#include "recognize/sw-point-tree.h"

/* Why holes count as a pattern. Of two that explain as many holes, the earlier wins. */
typedef enum
{
  SW_GROUND_DRAWN_CIRCLE,
  SW_GROUND_SQUARE_ROUND_FEATURE,
  SW_GROUND_GRID,
  SW_GROUND_EVEN_CIRCLE,
  SW_GROUND_SKEW_GRID,
  SW_GROUND_ROW,
  SW_GROUND_DRAWN_AXIS,
  SW_GROUND_WHOLE_KIND,
} SwPatternGround;

typedef struct
{
  SwPatternGround ground;
  guint32 first, count;  /* its run in the list of members; a grid's are row by row */
  guint32 columns;       /* of a grid */
  double size;           /* a spacing or a radius; of patterns otherwise equal, the tighter wins */
  SwVec3 centre, normal; /* of a circle */
} SwCandidate;

/* What one part's searches share. */
typedef struct
{
  const SwPart *part;
  GArray *drawn_circles, *drawn_axes; /* SwPitchHint */
  SwPointTree *round_axes;            /* the axes of bores and bosses; made when first needed */
  GArray *candidates;                 /* SwCandidate */
  GArray *members;                    /* guint32: indices of features */
} SwPatternContext;

/* A search among like holes, which it knows as points 0 to @count - 1. */
typedef struct
{
  SwPatternContext *context;
  const guint32 *holes; /* indices of features */
  guint32 count;
  gboolean radial; /* their axes differ, so they can only be copies turned about one axis */
  SwVec3 *points;
  SwPointTree *tree;
  guint32 *last_marks; /* for each point, its newest entry in @marks */
  GArray *marks;
  GArray *chain;     /* guint32: the points of the figure being followed */
  guint32 *cell_of;  /* for each point, its cell in the lattice being followed, or SW_NONE */
  gboolean complete; /* one candidate holds every point, so no other can win */
} SwPatternSearch;

/* A seed: a point and two of its neighbours. */
typedef struct
{
  guint32 before, at, after;
} SwCorner;

/* Adds to @context's candidates. @holes all have one size and, unless @radial, one axis and one face.
 * @whole_kind says that the part has no others like them. */
gboolean sw_pattern_search (SwPatternContext *context, const guint32 *holes, guint32 count, gboolean radial,
                            gboolean whole_kind, const SwProgress *progress, GError **error);

/* Marks keep a figure from being followed again from each of its points. */
void sw_pattern_search_mark (SwPatternSearch *self, SwPatternType type, SwCorner corner);
gboolean sw_pattern_search_is_marked (const SwPatternSearch *self, SwPatternType type, SwCorner corner);
/* Adds @candidate, with the points of the chain as its members. */
void sw_pattern_search_add (SwPatternSearch *self, SwCandidate candidate);

void sw_pattern_search_lattice (SwPatternSearch *self, SwCorner corner, gboolean skew);
void sw_pattern_search_even_circle (SwPatternSearch *self, SwCorner corner);
/* Offers the four points of the chain as a pitch circle, if they are a square round a bore or boss. */
void sw_pattern_search_square (SwPatternSearch *self);
void sw_pattern_search_drawn_circles (SwPatternSearch *self);
void sw_pattern_search_whole_circle (SwPatternSearch *self);

/* How many of a point's neighbours are tried as seeds among @count points. */
guint32 sw_pattern_count_neighbours (guint32 count);
/* How many holes a pattern needs before chance is unlikely to have made it, going by the like holes at
 * @loose that are in none. */
guint32 sw_pattern_get_least_count (const SwVec3 *loose, guint32 n_loose);

/* Of a direction and its opposite, always the same one. */
static inline gboolean
sw_pattern_runs_forward (SwVec3 direction)
{
  SwVec3 unit = sw_vec3_unit (direction);

  return (fabs (unit.x) > SW_TOLERANCE_ALIKE   ? unit.x
          : fabs (unit.y) > SW_TOLERANCE_ALIKE ? unit.y
                                               : unit.z)
         > 0;
}

static inline SwVec3
sw_pattern_make_forward (SwVec3 direction)
{
  return sw_pattern_runs_forward (direction) ? direction : sw_vec3_negate (direction);
}

static inline guint32
sw_pattern_search_get_link (const SwPatternSearch *self, guint32 place)
{
  return g_array_index (self->chain, guint32, place);
}

static inline SwVec3
sw_pattern_search_get_link_point (const SwPatternSearch *self, guint32 place)
{
  return self->points[sw_pattern_search_get_link (self, place)];
}

/* Whether the far end of each of two sides from one corner is in place for a right angle. */
static inline gboolean
sw_pattern_is_right_angle (SwVec3 a, SwVec3 b)
{
  double dot = sw_vec3_dot (a, b);

  return dot * dot
         <= SW_TOLERANCE_PATTERN * SW_TOLERANCE_PATTERN * MAX (sw_vec3_dot (a, a), sw_vec3_dot (b, b));
}
