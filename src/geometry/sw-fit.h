/* Plain curves and surfaces through given points. */
#pragma once

#include "geometry/sw-surface.h"

/* Runs from @a, at parameter 0, through @b to @c. FALSE if they lie on a line. */
gboolean sw_fit_circle (SwVec3 a, SwVec3 b, SwVec3 c, SwCurve *circle);
/* The curve a x² + b x y + c y² + d x + e y + f = 0 in @frame's xy plane, with its z; of a hyperbola, the
 * branch nearer to @near. FALSE if that is nothing, a point or lines. */
gboolean sw_fit_conic (const double terms[6], const SwFrame *frame, SwVec2 near, SwCurve *conic);
/* The line, circle or ellipse, as @kind says, that runs through @points in their order, from the first at
 * range->from to the last at range->to. Returns how far the points stray from it, or infinity. */
double sw_fit_curve (SwCurveKind kind, const SwVec3 *points, guint32 n_points, SwCurve *curve,
                     SwRange *range);

/* The plane through three of @points that lie far apart. @size gets their length and width in it. Returns
 * how far the points stray from it, or infinity if they lie on a line. */
double sw_fit_plane (const SwVec3 *points, guint32 n_points, SwSurface *plane, SwVec2 *size);
/* The surface of @kind about the z of @axis that passes through the first and last of three @points, and
 * for a torus the middle one too. The middle one lies at u = π. */
gboolean sw_fit_revolved (SwSurfaceKind kind, const SwFrame *axis, const SwVec3 points[3],
                          SwSurface *surface);
/* The cylinder or cone on which lie three lines that run the same way, from @starts to @ends. */
gboolean sw_fit_ruled (SwSurfaceKind kind, const SwVec3 starts[3], const SwVec3 ends[3], SwSurface *surface);
/* Moves a cylinder, cone, sphere or torus that nearly fits @points to where it fits them best. */
void sw_fit_refine (SwSurface *surface, const SwVec3 *points, guint32 n_points);
/* How far @points stray from a plane or a round surface. It stops at the first that is past @enough. */
double sw_fit_measure (const SwSurface *surface, const SwVec3 *points, guint32 n_points, double enough);
