/* The operations of one chucking, listed as they are done. */
#pragma once

#include "plan/sw-demands.h"
#include "plan/sw-lathe-body.h"
#include "plan/sw-lathe-cutting.h"

/* What planning for a lathe starts from. */
typedef struct
{
  const SwLatheBody *body;
  const SwPlanOptions *options;
  const SwToolLibrary *lathe_tools; /* drills, taps and the like come from the options' library */
  const SwDemands *demands;         /* may be NULL */
} SwLatheInput;

/* The outside or the bore, as far as one chucking cuts it. */
typedef struct
{
  SwLatheSide side;
  SwTrace trace;
  SwTrace envelope; /* without the end face; a single point where there is nothing to turn or bore */
  const SwRecess *recesses;
  guint32 n_recesses;
  double stock;      /* the height of the metal as it is found */
  double through_to; /* in a bore: how far a drill goes to open it right through; else 0 */
} SwLatheSurface;

typedef struct
{
  const SwLatheInput *input;
  int end; /* the free one */
  double spindle_limit;
  gboolean is_trial; /* only its times and findings matter, so it describes nothing */
  SwArena *arena;
  GArray *operations; /* SwOperation */
  SwFindingList *findings;
} SwLatheWork;

typedef struct
{
  SwOperationKind kind;
  SwPasses passes;
  SwTrace path; /* the finished surface that it works towards */
  SwPrecedence precedence;
  const char *reason;
} SwLatheStep;

SwLatheSurface sw_lathe_surface_new (SwLatheSide side, SwTrace trace, double stock, SwArena *arena);

/* The operation stays where it is until the next one is added. */
SwOperation *sw_lathe_work_add (SwLatheWork *self, const SwLatheStep *step, const char *what, ...)
    G_GNUC_PRINTF (3, 4);
/* A finding about the features of the last operation. */
void sw_lathe_work_flag (SwLatheWork *self, SwFinding finding, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* Says so if @tool (may be NULL) of the last operation is too blunt for a radius on @path. */
void sw_lathe_work_check_nose (SwLatheWork *self, const SwTool *tool, SwTrace path);
SwPasses sw_lathe_work_new_passes (const SwLatheWork *self, const SwTool *tool, SwLatheDuty duty,
                                   double height);
SwPasses sw_lathe_work_new_axial (const SwLatheWork *self, const SwTool *tool, double depth);
/* One edge as a trace. */
SwTrace sw_lathe_work_new_line (const SwLatheWork *self, SwTracePoint from, SwTracePoint to);
/* Such as "a chamfer of 1, Ø12 up to 20 mm, R2". */
const char *sw_lathe_work_describe (const SwLatheWork *self, SwTrace path);

/* For sentences: a length with its unit. */
SwNumberText sw_lathe_work_length (const SwLatheWork *self, double length);
/* A length that need not be exact, such as a stick-out. */
SwNumberText sw_lathe_work_place (const SwLatheWork *self, double length);
/* The bare diameter at a height. */
SwNumberText sw_lathe_work_diameter (const SwLatheWork *self, double height);

/* sw-lathe-outside.c */

/* Takes @allowance off the end, between two radii. */
void sw_lathe_work_face (SwLatheWork *self, double allowance, double outer, double inner,
                         gboolean is_to_length);
void sw_lathe_work_rough (SwLatheWork *self, const SwLatheSurface *outside);
void sw_lathe_work_finish (SwLatheWork *self, const SwLatheSurface *outside);
/* Leaves @allowance on the part. */
void sw_lathe_work_part_off (SwLatheWork *self, const SwTool *blade, double allowance, double outer,
                             double inner);

/* sw-lathe-bores.c */

/* Drills and bores. */
void sw_lathe_work_open_bore (SwLatheWork *self, const SwLatheSurface *inside);
void sw_lathe_work_centre (SwLatheWork *self, double end_radius);

/* sw-lathe-grooves.c */

/* @blade is the parting tool, if the part is finished in this chucking. */
void sw_lathe_work_cut_recesses (SwLatheWork *self, const SwLatheSurface *surface, const SwTool *blade);

/* sw-lathe-threads.c */

void sw_lathe_work_thread (SwLatheWork *self, const SwLatheThread *thread);
