/* Gathers the findings of one plan. Features that are given the same sentence share one finding. */
#pragma once

#include "plan/sw-plan.h"

typedef struct SwFindingList SwFindingList;

SwFindingList *sw_finding_list_new (void);
void sw_finding_list_free (SwFindingList *self);

/* A finding that no threshold decides. */
SwFinding sw_finding_new (SwFindingKind kind, SwSeverity severity);
/* A caution for @value having passed @threshold. */
SwFinding sw_finding_new_excess (SwFindingKind kind, SwThreshold threshold, double value,
                                 const SwPlanOptions *options);

/* The ids in @finding are copied; it may have none. */
void sw_finding_list_add (SwFindingList *self, SwFinding finding, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void sw_finding_list_add_valist (SwFindingList *self, SwFinding finding, const char *format,
                                 va_list arguments) G_GNUC_PRINTF (3, 0);
/* Gives @plan the findings, the gravest first. */
void sw_finding_list_finish (SwFindingList *self, SwPlan *plan, SwArena *arena);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwFindingList, sw_finding_list_free)
