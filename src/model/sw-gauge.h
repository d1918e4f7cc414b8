/* What a solid is held to: points that are known to lie in its metal or in the air. They come in pairs across
 * each face, as a lattice through the stock, and as a few witnesses. All is in the stock's axes. */
#pragma once

#include "geometry/sw-box-tree.h"
#include "model/sw-cut.h"
#include "model/sw-solid.h"

typedef enum
{
  SW_POINT_METAL = 1 << 0,
  SW_POINT_AIR = 1 << 1,     /* a point that is neither could not be told */
  SW_POINT_LENIENT = 1 << 2, /* at a small blend or a sliver, which a feature sizes but need not shape */
} SwPointFlags;

/* Faces that adjoin on one surface. */
typedef struct
{
  SwIndices elements;
  SwBox box;
  SwSpan probes; /* probe i is the points 2 i, in the metal, and 2 i + 1, in the air */
} SwGaugeFace;

#define SW_MOST_WITNESSES 64

/* A point in the air, where the cuts were seen to leave a wall that is too thin for the lattice. */
typedef struct
{
  SwVec3 place;
  guint32 face;  /* of the cut beside it */
  double volume; /* a guess */
} SwWitness;

struct SwGauge
{
  const SwGaugeFace *faces;
  const SwBoxTree *face_tree;
  const SwVec3 *probe_points;
  const guint8
      *flags; /* of each point: those of the probes, of the lattice, and of all the room for witnesses */
  guint32 n_faces, first_cell, first_witness, n_points;
  SwWitness witnesses[SW_MOST_WITNESSES];
  guint32 n_witnesses;
  SwBox stock;
  guint32 counts[3], strides[3]; /* of the lattice's cells along each axis */
  gboolean closed;               /* else faces are missing, and the lattice is only a guide */
};

/* No row of the lattice has more cells. */
#define SW_GAUGE_LONGEST_ROW 36

/* Sets the lattice's @counts and @strides from the stock, and returns the axis along which the stride is 1.
 */
int sw_gauge_lay_lattice (SwGauge *self);

SwVec3 sw_gauge_get_point (const SwGauge *self, guint32 point);

/* The share of the stock that a point of the lattice stands for. */
SwBox sw_gauge_get_cell (const SwGauge *self, guint32 point);
double sw_gauge_get_cell_volume (const SwGauge *self);

/* The cells from @first up to @last along each axis have their points in @box. FALSE if there are none. */
gboolean sw_gauge_find_cells (const SwGauge *self, const SwBox *box, guint32 *first, guint32 *last);

/* Room for looking up points, one search at a time. */
typedef struct SwGaugeSearch SwGaugeSearch;

SwGaugeSearch *sw_gauge_search_new (const SwGauge *gauge);
void sw_gauge_search_free (SwGaugeSearch *self);

/* The points in @pieces, each once, where @motion takes the pieces to the gauge's space. They last until the
 * next search. */
SwIndices sw_gauge_search (SwGaugeSearch *self, SwPieces pieces, const SwFrame *motion);
/* The same among the probes alone. */
SwIndices sw_gauge_search_probes (SwGaugeSearch *self, SwPieces pieces, const SwFrame *motion);

/* Makes the probes among @points the result of the last search again. */
SwIndices sw_gauge_recall_probes (SwGaugeSearch *self, SwIndices points);

/* The bounds of the pieces of the last search. */
SwBox sw_gauge_search_get_box (const SwGaugeSearch *self);

/* Whether the last search found @point. */
gboolean sw_gauge_search_has (const SwGaugeSearch *self, guint32 point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwGaugeSearch, sw_gauge_search_free)
