/* The part of its surface that a face covers. */
#pragma once

#include "model/sw-solid.h"

typedef struct SwFaceRegion SwFaceRegion;

/* The face's loops in its surface's parameters, cut at seams and opened at poles. Lives in @arena. */
const SwFaceRegion *sw_face_region_new (const SwSolid *solid, guint32 face, SwArena *arena);
/* The same with the loops followed as closely as sw_arc_flatten() does for @sag and @angle. */
const SwFaceRegion *sw_face_region_new_within (const SwSolid *solid, guint32 face, double sag, double angle,
                                               SwArena *arena);
/* @uv may be in any turn of a closed direction. */
gboolean sw_face_region_contains (const SwFaceRegion *self, SwVec2 uv);

/* The least and greatest u (0) or v (1) that the face reaches; not for a sphere. */
SwRange sw_face_region_get_bounds (const SwFaceRegion *self, int direction);

/* Tight bounds in the coordinates of @axes, with whatever bulges out between the face's edges. */
SwBox sw_solid_get_face_box (const SwSolid *solid, guint32 face, const SwFrame *axes);
/* The same, given the boxes of all edges in those axes. */
SwBox sw_solid_get_face_box_with (const SwSolid *solid, guint32 face, const SwFrame *axes,
                                  const SwBox *edge_boxes);
