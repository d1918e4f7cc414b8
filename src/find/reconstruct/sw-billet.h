/* A sequence of volumes, made ready for many questions about its metal. */
#pragma once

#include "csg/sw-csg.h"

typedef struct SwBillet SwBillet;

/* It borrows the steps. */
SwBillet *sw_billet_new (const SwCsg *shape);
void sw_billet_free (SwBillet *self);

gboolean sw_billet_contains (const SwBillet *self, SwVec3 point);
/* Replaces the contents of @metal (SwCrossing) with where the whole line enters and leaves the metal. */
void sw_billet_cast (const SwBillet *self, SwVec3 origin, SwVec3 direction, GArray *metal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwBillet, sw_billet_free)
