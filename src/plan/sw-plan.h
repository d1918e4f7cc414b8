/* How to machine a part: setups, operations with their tools, and findings. Read-only once built. */
#pragma once

#include "base/sw-progress.h"
#include "base/sw-units.h"
#include "model/sw-part.h"
#include "plan/sw-findings.h"
#include "plan/sw-materials.h"
#include "plan/sw-tools.h"

typedef enum
{
  SW_OPERATION_FACE,
  SW_OPERATION_ROUGH,
  SW_OPERATION_FINISH,
  SW_OPERATION_SPOT,
  SW_OPERATION_DRILL,
  SW_OPERATION_BORE,
  SW_OPERATION_REAM,
  SW_OPERATION_COUNTERBORE,
  SW_OPERATION_COUNTERSINK,
  SW_OPERATION_TAP,
  SW_OPERATION_CHAMFER,
  SW_OPERATION_TURN,
  SW_OPERATION_GROOVE,
  SW_OPERATION_THREAD,
  SW_OPERATION_PART,
  SW_OPERATION_CUT,
  SW_OPERATION_BEND,
  SW_N_OPERATION_KINDS,
} SwOperationKind;

/* Why an operation stands where it does, weakest first. */
typedef enum
{
  SW_PRECEDENCE_FREE,          /* the usual order of work, or to save a tool change */
  SW_PRECEDENCE_SEQUENCE,      /* it follows the feature's own earlier operation */
  SW_PRECEDENCE_ECONOMIC,      /* the wide one of coaxial holes first; no cut spoils a finished surface */
  SW_PRECEDENCE_TECHNOLOGICAL, /* of holes that cross, the thinner, deeper or more precise first */
  SW_PRECEDENCE_DIMENSIONAL,   /* the surface that others start on or are measured from first */
  SW_PRECEDENCE_GEOMETRIC,     /* a datum before what refers to it */
} SwPrecedence;

/* One tool doing one kind of work on any number of features. The fields after @reason are 0 or NULL where
 * they do not apply. */
typedef struct
{
  guint32 number; /* 10, 20, 30 and so on through the whole plan */
  SwOperationKind kind;
  const SwTool *tool; /* NULL where none fits, and a finding says why; also NULL to cut or bend sheet */
  SwIndices features; /* ids, rising; none for facing */
  double depth;       /* the farthest that the tool goes below where it enters; NAN on a flat profile */
  double speed, feed; /* rev/min and mm/min; NAN without a tool */
  double minutes;     /* NAN without a tool or a depth */
  SwPrecedence precedence;
  const char *reason; /* a translated sentence */
  const char *what;   /* a translated sentence on what it cuts, with the sizes */
  /* On a lathe. @speed and @feed are then the highest that the operation reaches. */
  double surface_speed; /* m/min */
  double feed_per_rev;  /* mm */
  guint32 passes;
  /* Of sheet. */
  double cut_length;
  guint32 pierces;
  SwIndices bends; /* indices among the sheet's bends */
} SwOperation;

typedef enum
{
  SW_MACHINE_MILL,
  SW_MACHINE_LATHE,
  SW_MACHINE_CUTTER, /* laser, water jet or punch */
  SW_MACHINE_PRESS_BRAKE,
  SW_N_MACHINES,
} SwMachine;

/* How a lathe holds the work. */
typedef struct
{
  double grip_diameter, grip_length; /* what the jaws close on */
  gboolean grips_inside;             /* they open into a bore */
  double stick_out;                  /* from the jaws to the free end */
  gboolean tailstock;
  double spindle_limit; /* rev/min */
  const char *text;     /* translated sentences that say all this */
} SwChucking;

/* The round stock to buy. */
typedef struct
{
  double diameter;
  double bore;      /* of a tube; 0 for solid bar */
  double length;    /* that one part uses up, with facing and parting or sawing */
  const char *text; /* translated, such as "Round bar Ø25 × 64 mm" */
} SwBar;

typedef struct
{
  SwVec3 axis; /* along which the tool goes in, in the part's frame; on a lathe, towards the chuck */
  const SwOperation *operations;
  guint32 n_operations;
  double minutes; /* of its timed operations and their tool changes */
  SwMachine machine;
  const SwChucking *chucking; /* on a lathe; else NULL */
} SwSetup;

/* A feature that others are measured from. */
typedef struct
{
  guint32 part;    /* its index in the analysis */
  guint32 feature; /* its id */
} SwDatum;

/* All zeroes is the built-in library, the first material and the standard thresholds. */
typedef struct
{
  SwToolLibrary *tools;
  const SwMaterial *material;
  const SwDatum *datums; /* the primary one first */
  guint32 n_datums;
  double thresholds[SW_N_THRESHOLDS]; /* 0 is the standard one */
  SwUnits units;                      /* of lengths within sentences */
} SwPlanOptions;

typedef struct
{
  const SwSetup *setups; /* in the order of work */
  guint32 n_setups;
  const SwFinding *findings; /* the gravest first */
  guint32 n_findings;
  SwIndices datums; /* ids, the primary one first */
  guint32 n_tool_changes;
  double minutes;   /* for one part, without clamping; NAN if no operation could be timed */
  const SwBar *bar; /* of a turned or mill-turn part; else NULL */
} SwPlan;

/* An analysis with a plan for each part: all that a report shows. */
typedef struct
{
  SwArena *arena;
  SwAnalysis *analysis;
  SwPlanOptions options;      /* a copy, with the library, the material and every threshold filled in */
  SwToolLibrary *spare_tools; /* the built-in library, if the plans borrow its lathe tools */
  const SwPlan *plans;        /* in the order of the analysis's parts */
} SwJob;

/* Fails if it is cancelled, or if a datum is no feature. */
SwJob *sw_job_new (SwAnalysis *analysis, const SwPlanOptions *options, const SwProgress *progress,
                   GError **error);
SwJob *sw_job_ref (SwJob *self);
void sw_job_unref (SwJob *self);

/* The word in the report, and the translated name. */
const char *sw_operation_kind_get_key (SwOperationKind kind);
const char *sw_operation_kind_get_label (SwOperationKind kind);
const char *sw_machine_get_key (SwMachine machine);
const char *sw_machine_get_label (SwMachine machine);
const char *sw_precedence_get_key (SwPrecedence precedence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwJob, sw_job_unref)
