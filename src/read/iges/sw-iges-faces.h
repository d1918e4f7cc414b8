/* From IGES surfaces, trimmed or whole, and from boundary representations, to the faces of a solid. */
#pragma once

#include "read/iges/sw-iges-geometry.h"

/* A piece of a loop. */
typedef struct
{
  SwArc arc;
  gboolean reversed;
  SwVec3 start, end; /* as the loop runs */
} SwIgesSide;

typedef struct
{
  SwSpan sides;
  gboolean hole;     /* it is known not to be the outer one */
  gboolean reversed; /* it must run the other way to have the face on its left */
} SwIgesLoop;

/* One solid in the making. */
typedef struct
{
  SwIgesReader *reader;
  SwSolidBuilder *builder;
  guint32 serial; /* tells this solid from others that share a list of edges; not 0 */
  guint32 n_faces;
  double widest_gap;

  GArray *pieces, *arcs, *sides, *loops; /* of the face in hand */
  gboolean untrimmed;                    /* its first loop is the surface's own rim */
} SwIgesFaces;

SwIgesFaces *sw_iges_faces_new (SwIgesReader *reader, guint32 serial);
void sw_iges_faces_free (SwIgesFaces *self);
/* NULL if no face was added. */
const SwSolid *sw_iges_faces_finish (SwIgesFaces *self);

/* Adds a surface, or a trimmed or bounded one, with edges of its own. @holes are further planes, whose bounds
 * are cut out of a bounded plane. */
void sw_iges_add_loose_face (SwIgesFaces *self, guint32 entry, const guint32 *holes, guint32 n_holes,
                             const SwIgesTransform *outer);
/* Adds a solid, a shell or a face of a boundary representation. Returns its name, or NULL. */
const char *sw_iges_add_topology (SwIgesFaces *self, guint32 entry, const SwIgesTransform *outer);

/* IGES lets the loops of a trimmed surface run either way. This finds out which must be reversed to run
 * anticlockwise about the surface's normal. Returns TRUE if the face also holds a pole, at @pole. */
gboolean sw_iges_orient_loops (const SwIgesSurface *surface, SwIgesSide *sides, SwIgesLoop *loops,
                               guint32 n_loops, SwVec3 *pole);

static inline void
sw_iges_side_reverse (SwIgesSide *self)
{
  *self = (SwIgesSide){ self->arc, !self->reversed, self->end, self->start };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwIgesFaces, sw_iges_faces_free)
