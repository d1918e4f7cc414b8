/* A sequence of volumes, made ready for many questions about its metal. */
#pragma once

#include "csg/sw-csg.h"

typedef struct SwWorkpiece SwWorkpiece;

/* It borrows the steps. */
SwWorkpiece *sw_workpiece_new (const SwCsg *shape);
void sw_workpiece_free (SwWorkpiece *self);

gboolean sw_workpiece_contains (const SwWorkpiece *self, SwVec3 point);
/* Replaces the contents of @metal (SwCrossing) with where the whole line enters and leaves the metal. */
void sw_workpiece_cast (const SwWorkpiece *self, SwVec3 origin, SwVec3 direction, GArray *metal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwWorkpiece, sw_workpiece_free)
