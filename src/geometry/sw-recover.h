/* The plain shapes that splines, extrusions, revolutions and offsets really are. Each @tolerance is the
 * file's; it is widened or narrowed as sw-tolerance.h says. Of shapes that fit, an exact one is preferred,
 * and then the plainest. */
#pragma once

#include "geometry/sw-surface.h"

/* The line, circle or ellipse that a piece of a spline or an ellipse is, running the same way; else @arc
 * itself. */
SwArc sw_arc_recover (const SwArc *arc, double tolerance, SwArena *arena);
/* The same for points along a curve; NULL in place of the curve if they lie on no line or circle. */
SwArc sw_arc_recover_from_points (const SwVec3 *points, guint32 n_points, SwArena *arena);
/* Appends to @arcs (SwArc) what sw_arc_recover() gives, or where that is a spline, its stretches between
 * corners, and the lines and arcs that they are made of. */
void sw_arc_recover_pieces (const SwArc *arc, double tolerance, SwArena *arena, GArray *arcs);

/* FALSE unless @surface is a plane, cylinder, cone, sphere or torus in another form. For an extrusion or a
 * revolution, or an offset of one, @profile is the stretch of its curve that matters. @flipped says that the
 * normal of @plain is the opposite one. */
gboolean sw_surface_recover (const SwSurface *surface, SwRange profile, double tolerance, SwSurface *plain,
                             gboolean *flipped);

/* Likewise for a spline that was turned from any other curve. The curve lives in @arena. */
gboolean sw_surface_recover_revolution (const SwSurface *surface, double tolerance, SwArena *arena,
                                        SwSurface *turned, gboolean *flipped);

/* How far something of @size may stray from a plain shape and still be taken for it. */
static inline double
sw_recover_get_allowance (double tolerance, double size)
{
  double allowed = CLAMP (tolerance, SW_TOLERANCE_LENGTH, SW_TOLERANCE_RECOVER);

  return MIN (allowed, SW_TOLERANCE_RECOVER_SHARE * size);
}
