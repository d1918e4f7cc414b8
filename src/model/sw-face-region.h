/* The part of its surface that a face covers. */
#pragma once

#include "model/sw-solid.h"

typedef struct SwFaceRegion SwFaceRegion;

/* The face's loops in its surface's parameters, unwrapped across seams and poles. Lives in @arena. */
const SwFaceRegion *sw_face_region_new (const SwSolid *solid, guint32 face, SwArena *arena);
/* @uv may be in any turn of a closed direction. */
gboolean sw_face_region_contains (const SwFaceRegion *self, SwVec2 uv);

/* Tight bounds in the coordinates of @axes, with whatever bulges out between the face's edges. */
SwBox sw_solid_get_face_box (const SwSolid *solid, guint32 face, const SwFrame *axes);
