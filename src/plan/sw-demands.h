/* What a part's tolerances ask of its plan. */
#pragma once

#include "plan/sw-capability.h"
#include "plan/sw-finding-list.h"

/* What a bore needs beyond drilling. */
typedef struct
{
  const SwSpec *reason;  /* a tolerance that no drill holds; NULL if there is none */
  const SwSpec *size;    /* its narrowest limits, or NULL */
  gboolean needs_boring; /* a reamer, which follows the drill, is not enough */
} SwBoreDemand;

typedef struct SwDemands SwDemands;

/* NULL for a part without tolerances; every function but sw_demands_list_datums() takes that. */
SwDemands *sw_demands_new (const SwPart *part, SwUnits units);
void sw_demands_free (SwDemands *self);

/* For the stretch of @feature that has @diameter. */
SwBoreDemand sw_demands_get_bore (const SwDemands *self, guint32 feature, double diameter);
/* The reamer that meets @demand, or NULL. */
const SwTool *sw_bore_demand_choose_reamer (const SwBoreDemand *demand, const SwToolLibrary *tools,
                                            double diameter, double reach);

/* A geometric tolerance with the features of its datums, or the distance between two holes. */
typedef struct
{
  const SwSpec *spec;
  SwIndices datums;
  gboolean sides[2]; /* whether the top and the bottom of the stock are among its datums */
  gboolean is_tight; /* clamping the part again would use it up */
} SwTie;

const SwTie *sw_demands_get_ties (const SwDemands *self, guint32 *count);
/* The features of the file's datums, in the order of their letters. */
SwIndices sw_demands_list_datums (const SwDemands *self, SwArena *arena);
/* How many ties @plan breaks: by parting tight ones, or by making a datum in a later setup. */
guint sw_demands_count_broken_ties (const SwDemands *self, const SwPlan *plan);

void sw_demands_flag_unheld (const SwDemands *self, const SwSpec *spec, guint32 feature,
                             SwFindingList *findings);
/* A finding for each tolerance that @plan does not hold. */
void sw_demands_check (const SwDemands *self, const SwPlan *plan, SwFindingList *findings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwDemands, sw_demands_free)
