/* The rules that propose volumes. None of them decides anything: the chooser does. */
#pragma once

#include "find/reconstruct/sw-billet.h"
#include "find/reconstruct/sw-candidates.h"
#include "find/reconstruct/sw-elevation.h"

/* A view that looks along a direction, with the views that show that direction from the side. */
typedef struct
{
  const SwPartView *view;
  SwFrame frame;   /* the view's, moved along its z to the height 0 */
  SwOutline edges; /* joined */
  SwAspect aspect;
} SwPlan;

/* Outlines of the plan, swept between heights that the elevations show. */
void sw_propose_sweeps (const SwPlan *plan, SwCandidates *candidates);
/* What lies outside the plan's silhouette; NULL where that fills the stock. */
const SwCandidate *sw_propose_silhouette (const SwPlan *plan, SwCandidates *candidates);

/* Lines of the elevations, turned about the centres of circles and about centre lines. */
void sw_propose_turnings (const SwViewSet *views, const SwPlan *plans, SwCandidates *candidates);
/* What lies outside the silhouette of @view when that is turned about the z of @axis; may be NULL. */
const SwCandidate *sw_propose_envelope (const SwPartView *view, const SwFrame *axis, SwBasis basis,
                                        SwCandidates *candidates);

/* The rest build on what has been chosen so far. */

/* Holes as notes give them, and holes and recesses whose depth no elevation need show. */
void sw_propose_unseen_depths (const SwPlan *plan, const SwBillet *billet, SwCandidates *candidates);
/* Where no elevation shows every hole: each of the @chosen bores again, at every circle of its size. */
void sw_propose_like_holes (const SwPlan *plan, const GPtrArray *chosen, SwCandidates *candidates);
/* Likewise each of the @chosen sweeps, with a floor that is not drawn: if that does as well, its depth is
 * open. */
void sw_propose_other_floors (const SwPlan *plan, const GPtrArray *chosen, SwCandidates *candidates);
/* Chamfers and fillets along the walls that the plan shows, of the sizes that the elevations show. */
void sw_propose_blends (const SwPlan *plan, const SwBillet *billet, const SwBox *near,
                        SwCandidates *candidates);

/* For the rules among themselves. */

/* Proposes @outline of the plan between two heights, with the price and basis of @terms. */
const SwCandidate *sw_propose_prism (const SwPlan *plan, SwOutline outline, SwRange heights,
                                     SwCandidate terms, SwCandidates *candidates);
/* Proposes what lies between the chain of @corners (radius, height) and the z of @axis. */
const SwCandidate *sw_propose_bore (const SwFrame *axis, const SwVec2 *corners, guint32 n_corners,
                                    double radius, SwCandidate terms, SwCandidates *candidates);
/* The frame at the height 0 of the line along @direction through @point. */
SwFrame sw_get_axis_frame (SwVec3 point, SwVec3 direction);
