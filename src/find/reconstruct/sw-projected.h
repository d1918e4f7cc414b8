/* The chosen candidates as every ray meets them, and what that costs against the drawn lines. */
#pragma once

#include "find/reconstruct/sw-misfit.h"

typedef struct SwProjected SwProjected;

/* It begins with nothing chosen. */
SwProjected *sw_projected_new (const SwSightlines *sightlines, const SwCandidates *candidates);
void sw_projected_free (SwProjected *self);

/* The search excuses a missing curve where two bores cross, or a cone meets a cylinder; from now on that is a
 * fault. */
void sw_projected_be_strict (SwProjected *self);

/* Of SwCandidate, in their order. */
const GPtrArray *sw_projected_get_chosen (const SwProjected *self);
guint32 sw_projected_get_cost (const SwProjected *self);
/* By how much the cost would rise if every view but the sections looked from the opposite side. */
int sw_projected_get_cost_of_mirroring (SwProjected *self);
/* The cost and the prices of all that is chosen. */
double sw_projected_get_total (const SwProjected *self);
/* How many rays have been cast or looked at so far. */
guint64 sw_projected_get_work (const SwProjected *self);

/* The cost of the faults that a candidate would mend, and of those that it would make. */
typedef struct
{
  int gain, loss;
  int explained; /* the part of the gain that is in drawn lines */
} SwEffect;

/* The effect of adding @candidate; if the gain less the loss is no more than @least, any such effect. */
SwEffect sw_projected_try (SwProjected *self, const SwCandidate *candidate, double least);
/* Whether adding it would change what any ray meets. */
gboolean sw_projected_is_changed_by (SwProjected *self, const SwCandidate *candidate);
/* Whether some ray through @box has a fault. */
gboolean sw_projected_has_fault_in (SwProjected *self, const SwBox *box);

void sw_projected_add (SwProjected *self, const SwCandidate *candidate);
void sw_projected_remove (SwProjected *self, guint32 index);

/* Changes since a trial began are kept or undone at its end. Trials nest. */
typedef struct
{
  guint32 n_changes;
  GPtrArray *chosen;
} SwTrial;

SwTrial sw_projected_begin (SwProjected *self);
void sw_projected_end (SwProjected *self, SwTrial trial, gboolean keep);

/* What a ray, and what lies between it and the next, cost. */
guint32 sw_projected_get_ray_cost (const SwProjected *self, guint32 ray);
/* Appends to @depths (double) the distances along @ray at which the surfaces change from it to the next. */
void sw_projected_find_edges (SwProjected *self, guint32 ray, GArray *depths);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwProjected, sw_projected_free)
