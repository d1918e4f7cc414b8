/* The steps of healing. Each leaves its input alone, and may return it where nothing changes. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"
#include "model/sw-wireframe.h"

#include <string.h>

typedef struct
{
  SwArena *arena; /* for results */
  const SwProgress *progress;
  double fraction; /* of the whole, for the body in hand */
  guint32 n_polls;
  GError *error; /* once it is set, steps hurry to their end, and what they return is to be dropped */
} SwHealer;

/* Cheap enough for any loop. FALSE once the work is cancelled. */
static inline gboolean
sw_healer_poll (SwHealer *self)
{
  return self->error == NULL
         && (++self->n_polls % 256 != 0 || sw_progress_step (self->progress, self->fraction, &self->error));
}

/* @count indices, all SW_NONE. Free with g_free(). */
static inline guint32 *
sw_new_nones (guint32 count)
{
  return memset (g_new (guint32, (gsize) count + 1), 0xff, count * sizeof (guint32));
}

const SwSolid *sw_heal_recover_solid (SwHealer *healer, const SwSolid *solid);
const SwWireframe *sw_heal_recover_wireframe (SwHealer *healer, const SwWireframe *wireframe);

/* Marks the facets that only repeat an earlier one. */
void sw_heal_find_doubles (const SwSolid *mesh, guint8 *doubled);

/* Joins the edges that have a face on one side only, whichever way those faces are turned. @widest_gap gets
 * the widest that was closed. */
const SwSolid *sw_heal_sew (SwHealer *healer, const SwSolid *solid, double *widest_gap);

/* Appends to @solids one for each closed shell with its voids, and for each cluster of open ones, with the
 * faces of each turned alike and outwards. */
void sw_heal_sort_shells (SwHealer *healer, const SwSolid *solid, GPtrArray *solids);

/* Merges coplanar facets, and makes cylinders and cones of those that stand for them. */
const SwSolid *sw_heal_merge_facets (SwHealer *healer, const SwSolid *solid, guint32 *n_rounds);

/* The tolerances of @body on the faces of @healed, which is all of it or one of several pieces. */
const SwSpecs *sw_heal_carry_specs (SwHealer *healer, const SwBody *body, const SwSolid *healed,
                                    gboolean is_whole);
