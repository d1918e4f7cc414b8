/* What the stages of planning share. In their order: survey the walls, choose setups, list each feature's
 * steps, link the steps by precedence, and schedule them into operations. */
#pragma once

#include "plan/sw-demands.h"

/* One tool's work on one feature. */
typedef struct
{
  guint32 feature; /* its id; 0 for facing */
  guint32 setup;
  SwOperationKind kind;
  const SwTool *tool;
  double depth;
  double volume, wall_length, floor_area; /* what a milling cutter removes or goes over */
} SwStep;

/* A feature, the far mouth of a hole, or a chamfered or rounded rim, as the work of one setup. */
typedef struct
{
  const SwFeature *feature;
  gboolean is_far_side, is_rim;
  guint32 setup;
  SwSpan steps; /* in their order; at least one, unless the feature is not milled */
} SwTask;

typedef enum
{
  SW_RULE_SEQUENCE,
  SW_RULE_ROUGH_FIRST,
  SW_RULE_WIDE_FIRST,
  SW_RULE_SOLID_FIRST,
  SW_RULE_THIN_FIRST,
  SW_RULE_DATUM_FIRST,
  SW_RULE_UNCOVER_FIRST,
  SW_RULE_FACE_FIRST,
} SwRule;

/* Step @before must be done ahead of step @after. Where links go in a circle, the earliest rule gives way. */
typedef struct
{
  guint32 before, after;
  SwRule rule;
} SwLink;

/* What surrounds a feature. INFINITY where nothing is near enough to matter. */
typedef struct
{
  double wall, floor; /* the thinnest material beside it and below it */
  double thread_wall; /* the thinnest beside its thread */
  double passage;     /* the narrowest gap that a cutter must get through */
  guint32 uncoverer;  /* the id of the feature that it starts on, or SW_NONE */
} SwClearance;

typedef struct
{
  const SwPart *part;
  const SwPlanOptions *options;
  const SwProgress *progress;
  SwArena *arena;     /* the job's */
  SwArena *scratch;   /* until this part is planned */
  SwIndices datums;   /* the user's */
  SwDemands *demands; /* may be NULL */
  gboolean starts_from_block;
  const gboolean *is_milled; /* by id; the blank has the other features already */
  SwClearance *clearances;   /* by feature index */
  GArray *axes;              /* SwVec3, one for each setup */
  GArray *tasks;             /* SwTask: one for each feature, by its index, and then the far sides and rims */
  GArray *steps;             /* SwStep */
  GArray *links;             /* SwLink */
  guint32 facings[2];        /* the steps that face the top and the bottom, or SW_NONE */
  double smallest_hole;
  guint32 *n_bosses_on; /* by the id of their parent, or 0 for none */
  GPtrArray *mills_in_use;
  SwFindingList *findings;
} SwPlanner;

gboolean sw_plan_part (SwPlan *plan, const SwJob *job, guint32 part, const SwProgress *progress,
                       GError **error);

gboolean sw_planner_survey (SwPlanner *self, GError **error);
void sw_planner_choose_setups (SwPlanner *self);
void sw_planner_add_hole_steps (SwPlanner *self, const SwTask *task);
void sw_planner_add_milling_steps (SwPlanner *self, const SwTask *task);
/* Bores a milled stretch of a round feature to size, if its tolerances ask for that. */
void sw_planner_add_fine_boring (SwPlanner *self, const SwTask *task, SwStage bore);
void sw_planner_add_rim_steps (SwPlanner *self, const SwTask *task);
/* The findings that do not depend on a tool. */
void sw_planner_check (SwPlanner *self, const SwFeature *feature);
void sw_planner_link_steps (SwPlanner *self);
gboolean sw_planner_schedule (SwPlanner *planner, SwPlan *plan, GError **error);

/* The step stays where it is until the next one is added. */
SwStep *sw_planner_add_step (SwPlanner *self, const SwTask *task, SwOperationKind kind, const SwTool *tool,
                             double depth);

/* An end mill that the part needs anyway, if one is not much narrower than @best; else @best (may be NULL).
 */
const SwTool *sw_planner_reuse_mill (const SwPlanner *self, const SwTool *best, double reach);

static inline SwStep *
sw_planner_get_step (const SwPlanner *self, guint32 step)
{
  return &g_array_index (self->steps, SwStep, step);
}

static inline SwTask *
sw_planner_get_task (const SwPlanner *self, guint32 task)
{
  return &g_array_index (self->tasks, SwTask, task);
}

static inline SwVec3
sw_planner_get_axis (const SwPlanner *self, guint32 setup)
{
  return g_array_index (self->axes, SwVec3, setup);
}

/* NULL unless @id is that of a feature that the mill makes. */
static inline const SwFeature *
sw_planner_get_milled (const SwPlanner *self, guint32 id)
{
  const SwFeature *feature = sw_part_get_feature (self->part, id);

  return feature != NULL && self->is_milled[id] ? feature : NULL;
}

/* NULL for a feature that starts on the stock. */
static inline const SwFeature *
sw_planner_get_uncoverer (const SwPlanner *self, const SwFeature *feature)
{
  return sw_planner_get_milled (self, self->clearances[feature->id - 1].uncoverer);
}

/* For a sentence: sw_planner_length (self, 2.5).text is "2.5 mm". */
static inline SwNumberText
sw_planner_length (const SwPlanner *self, double length)
{
  return sw_format_length_with_unit (length, self->options->units);
}

/* Whether a wall is on the material's side of its outline: a contour's or a boss's. */
static inline gboolean
sw_feature_is_standing (const SwFeature *feature)
{
  return feature->type == SW_FEATURE_CONTOUR || feature->type == SW_FEATURE_BOSS;
}

/* The inside corners between the walls of a swept feature, as a cutter along the sweep meets them. */
typedef struct
{
  double radius; /* the smallest; INFINITY if none is rounded */
  gboolean has_sharp;
  double wall_length;
} SwCorners;

SwCorners sw_feature_measure_corners (const SwFeature *feature);
/* Whether it is a straight chamfer or fillet that runs along @axis. */
gboolean sw_feature_is_edge_along (const SwFeature *feature, SwVec3 axis);
/* Whether it is a slot of round section that ends in a ball. */
gboolean sw_feature_is_flute (const SwFeature *feature);
/* Whether both are round, about one line. */
gboolean sw_features_are_coaxial (const SwFeature *a, const SwFeature *b);

void sw_planner_add_finding (SwPlanner *self, const SwFeature *feature, SwFindingKind kind,
                             SwSeverity severity, const char *format, ...) G_GNUC_PRINTF (5, 6);
/* For @value having passed @threshold. */
void sw_planner_add_excess (SwPlanner *self, const SwFeature *feature, SwFindingKind kind,
                            SwThreshold threshold, double value, const char *format, ...)
    G_GNUC_PRINTF (6, 7);
