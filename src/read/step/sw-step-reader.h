/* What the files that give STEP's entities their meaning share. */
#pragma once

#include "base/sw-limits.h"
#include "model/sw-document.h"
#include "read/step/sw-step-cursor.h"

#define SW_STEP_MOST_LOSSES_NAMED 20

typedef struct
{
  double length;    /* millimetres in one unit */
  double angle;     /* radians in one unit */
  double tolerance; /* millimetres */
  SwUnitOrigin origin;
} SwStepUnits;

typedef struct
{
  SwStepFile *file;
  SwDocument *document;
  SwArena *arena; /* the document's */
  double given_unit;
  SwStepUnits units; /* of the representation being read */

  const SwStepEntity *path[SW_LIMIT_NESTING]; /* the entities that are being read, one within another */
  guint depth;
  guint32 n_left_out;
  char *first_loss; /* why the first face or curve was left out */

  /* For the body being read. Memos up to @memo_base are those of earlier bodies. */
  guint32 memo_base, memo_top;
  SwSolidBuilder *builder;
  guint32 n_faces;
  GArray *surfaces;        /* SwStepSurface */
  GArray *edges;           /* SwStepUse, as each EDGE_CURVE runs */
  GHashTable *facet_edges; /* of polygons, by their two vertices */

  GArray *points, *weights, *uses; /* scratch */
  GHashTable *styles;              /* from items to their SwLineStyle; made when first needed */
} SwStepReader;

typedef struct
{
  SwArc arc;         /* its curve is NULL after a failure; an endless curve has an infinite range */
  gboolean reversed; /* the entity runs against the arc */
  double scale;      /* from the entity's parameter to the curve's; 0 where they are unrelated */
} SwStepCurve;

typedef struct
{
  const SwSurface *surface; /* NULL after a failure */
  gboolean reversed;        /* the entity's normal is opposite to the surface's */
  SwVec2 scale;             /* from the entity's parameters to the surface's */
} SwStepSurface;

/* An edge as a loop runs along it. */
typedef struct
{
  SwCoedge coedge;
  guint32 start, end; /* vertices */
} SwStepUse;

static inline void
sw_step_remember (SwStepReader *self, SwStepEntity *entity, guint32 value)
{
  entity->memo = self->memo_base + 1 + value;
  self->memo_top = MAX (self->memo_top, entity->memo);
}

/* What was remembered of @entity for this body, or SW_NONE. */
static inline guint32
sw_step_recall (const SwStepReader *self, const SwStepEntity *entity)
{
  return entity->memo > self->memo_base ? entity->memo - self->memo_base - 1 : SW_NONE;
}

/* sw-step-reader.c */

SwStepReader *sw_step_reader_new (SwStepFile *file, SwDocument *document, double given_unit);
void sw_step_reader_free (SwStepReader *self);
/* Before each body. */
void sw_step_forget_memos (SwStepReader *self);
/* For keys that are two 32-bit numbers in a guint64, which g_int64_hash() mixes poorly. */
guint sw_step_hash_pair (gconstpointer key);
/* Guards against cycles and depth. Where it gives TRUE, sw_step_ascend() must follow. */
gboolean sw_step_descend (SwStepReader *self, const SwStepEntity *entity);
void sw_step_ascend (SwStepReader *self);
/* After a failure that is not fatal, warns that @entity is left out and carries on. TRUE if there was no
 * failure. */
gboolean sw_step_keep_or_warn (SwStepReader *self, const SwStepEntity *entity);

/* sw-step-units.c */

SwStepUnits sw_step_read_units (SwStepReader *self, const SwStepEntity *context);
/* A measure with its unit, in millimetres or radians; it fails if it is neither. @is_angle may be NULL. */
double sw_step_read_size (SwStepReader *self, const SwStepEntity *measure, gboolean *is_angle);
/* Likewise a length that the user's unit does not change; NAN if @item is none. */
double sw_step_read_true_length (SwStepReader *self, const SwStepEntity *item);

/* sw-step-axes.c: each takes one argument from @args, and gives millimetres */

double sw_step_take_length (SwStepReader *self, SwStepCursor *args);
double sw_step_take_radius (SwStepReader *self, SwStepCursor *args);
SwVec3 sw_step_read_point (SwStepReader *self, const SwStepEntity *entity);
SwVec3 sw_step_take_point (SwStepReader *self, SwStepCursor *args);
/* Appends a list of points to @points (SwVec3), and returns how many. */
guint32 sw_step_take_points (SwStepReader *self, SwStepCursor *args, GArray *points);
/* A unit vector, and in @length the vector's own. */
SwVec3 sw_step_take_vector (SwStepReader *self, SwStepCursor *args, double *length);
SwFrame sw_step_read_frame (SwStepReader *self, const SwStepEntity *entity);
SwFrame sw_step_take_frame (SwStepReader *self, SwStepCursor *args);

/* sw-step-splines.c */

SwSpline sw_step_read_spline (SwStepReader *reader, const SwStepEntity *entity, SwStepRecords *records);
const SwPatch *sw_step_read_patch (SwStepReader *reader, const SwStepEntity *entity, SwStepRecords *records);

/* sw-step-curves.c */

SwStepCurve sw_step_read_curve (SwStepReader *self, const SwStepEntity *entity);
/* Appends the curve to @pieces (SwStepCurve), with composite curves and polylines taken apart. */
void sw_step_read_pieces (SwStepReader *self, const SwStepEntity *entity, gboolean reversed, GArray *pieces);
SwStepCurve sw_step_make_line (SwStepReader *self, SwVec3 start, SwVec3 end);
/* The curve in space that @flat, drawn in the parameters of @surface's entity, stands for. */
SwStepCurve sw_step_lift_curve (SwStepReader *self, const SwStepCurve *flat, const SwStepSurface *surface);

/* sw-step-surfaces.c */

SwStepSurface sw_step_read_surface (SwStepReader *self, SwStepEntity *entity);

/* sw-step-faces.c */

void sw_step_begin_solid (SwStepReader *self);
/* Adds the faces of a solid, a shell, a face or a bounded surface. */
void sw_step_add_faces (SwStepReader *self, SwStepEntity *entity, gboolean reversed);
/* NULL if it has no faces. */
const SwSolid *sw_step_end_solid (SwStepReader *self, double tolerance);

/* sw-step-loops.c */

void sw_step_add_loop (SwStepReader *self, const SwStepEntity *loop, gboolean reversed);
/* A loop of edges of its own along @pieces (SwStepCurve). */
void sw_step_add_loop_along (SwStepReader *self, GArray *pieces, gboolean reversed);
/* The piece of its curve that an EDGE_CURVE covers. */
SwStepCurve sw_step_read_edge (SwStepReader *self, const SwStepEntity *edge);

/* sw-step-wires.c */

/* Appends to @wires (SwWire) those of a curve or a wireframe model that is a member of @set. */
void sw_step_add_wires (SwStepReader *self, SwStepEntity *entity, const SwStepEntity *set, GArray *wires);

/* sw-step-bodies.c */

/* Gives the document its bodies and its unit. */
void sw_step_read_bodies (SwStepReader *reader);

/* sw-step-specs.c */

/* Gives the bodies their tolerances. */
void sw_step_read_specs (SwStepReader *reader);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwStepReader, sw_step_reader_free)
