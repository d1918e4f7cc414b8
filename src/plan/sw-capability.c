#include "plan/sw-capability.h"

#include "model/sw-fits.h"
#include "plan/sw-tool-choice.h"

#define LARGEST_GRADED_SIZE 500
#define FINEST_ANGLE sw_radians (0.05)
#define FINEST_BEND_ANGLE sw_radians (1)

static const struct
{
  guint grade;      /* of ISO 286, for sizes */
  double zone;      /* the narrowest geometric tolerance */
  double roughness; /* Ra, in micrometres */
} capabilities[SW_N_OPERATION_KINDS] = {
  [SW_OPERATION_BORE] = { 6, 0.01, 0.8 },         [SW_OPERATION_TURN] = { 6, 0.01, 0.8 },
  [SW_OPERATION_REAM] = { 7, 0.05, 0.8 },         [SW_OPERATION_FACE] = { 8, 0.02, 0.8 },
  [SW_OPERATION_FINISH] = { 8, 0.02, 0.8 },       [SW_OPERATION_GROOVE] = { 8, 0.02, 1.6 },
  [SW_OPERATION_COUNTERBORE] = { 10, 0.05, 3.2 }, [SW_OPERATION_DRILL] = { 11, 0.1, 3.2 },
  [SW_OPERATION_PART] = { 11, 0.1, 3.2 },         [SW_OPERATION_THREAD] = { 12, 0.05, 1.6 },
  [SW_OPERATION_ROUGH] = { 12, 0.2, 6.3 },        [SW_OPERATION_CHAMFER] = { 12, 0.1, 1.6 },
  [SW_OPERATION_COUNTERSINK] = { 12, 0.1, 1.6 },  [SW_OPERATION_SPOT] = { 12, 0.1, 3.2 },
  [SW_OPERATION_TAP] = { 12, 0.15, 3.2 },         [SW_OPERATION_CUT] = { 12, 0.15, 6.3 },
  [SW_OPERATION_BEND] = { 14, 0.5, 0 },
};

double
sw_spec_get_width (const SwSpec *spec)
{
  if (spec->kind == SW_SPEC_DIMENSION)
    return spec->upper - spec->lower;
  return sw_spec_is_geometric (spec) ? spec->value : NAN;
}

static double
get_grade_width (SwOperationKind kind, double size)
{
  return sw_fit_get_width (capabilities[kind].grade, CLAMP (size, SW_TOLERANCE_LENGTH, LARGEST_GRADED_SIZE));
}

/* The finest that @kind holds, in the terms of @spec. */
static double
get_limit (SwOperationKind kind, const SwSpec *spec)
{
  /* A reamer follows the drilled hole, but makes it round. */
  if (kind == SW_OPERATION_REAM && (spec->kind == SW_SPEC_ROUNDNESS || spec->kind == SW_SPEC_CYLINDRICITY))
    return capabilities[SW_OPERATION_BORE].zone;
  if (spec->kind != SW_SPEC_DIMENSION)
    return capabilities[kind].zone;
  if (spec->measure == SW_MEASURE_ANGLE)
    return kind == SW_OPERATION_BEND ? FINEST_BEND_ANGLE : FINEST_ANGLE;
  if (spec->measure == SW_MEASURE_DIAMETER && kind != SW_OPERATION_FINISH && kind != SW_OPERATION_FACE)
    return get_grade_width (kind, spec->nominal);
  /* A distance, and any size that is milled, is up to the machine more than to the tool. */
  return fmax (capabilities[kind].zone, get_grade_width (SW_OPERATION_REAM, spec->nominal));
}

gboolean
sw_operation_holds (SwOperationKind kind, const SwSpec *spec, double bonus)
{
  if (spec->modifiers & SW_MODIFIER_REAMED && sw_operation_is_finer (SW_OPERATION_REAM, kind))
    return FALSE;
  if (spec->kind == SW_SPEC_FINISH)
    return !(spec->value + SW_TOLERANCE_POINT < capabilities[kind].roughness);
  return !(sw_spec_get_width (spec) + bonus + SW_TOLERANCE_POINT < get_limit (kind, spec));
}

gboolean
sw_operation_is_finer (SwOperationKind a, SwOperationKind b)
{
  return capabilities[a].grade < capabilities[b].grade;
}

const SwTool *
sw_choose_reamer_for (const SwToolLibrary *tools, const SwSpec *size, double reach)
{
  double least = size->nominal + size->lower;
  double most = size->nominal + size->upper - get_grade_width (SW_OPERATION_REAM, size->nominal);
  const SwTool *reamer = sw_tool_choose_size (tools, SW_TOOL_REAMER, (least + most) / 2,
                                              fabs (most - least) / 2 + SW_TOLERANCE_TOOL_SIZE, reach);

  return reamer != NULL && reamer->diameter >= least - SW_TOLERANCE_POINT
                 && reamer->diameter <= most + SW_TOLERANCE_POINT
             ? reamer
             : NULL;
}
