/* Facing, plain turning and parting off. */
#include "plan/sw-lathe-tools.h"
#include "plan/sw-lathe-work.h"

#include <glib/gi18n-lib.h>

static const SwTool *
choose_rougher (const SwLatheWork *self)
{
  return sw_lathe_tool_choose (self->input->lathe_tools,
                               (SwLatheToolRequest){ .kind = SW_TOOL_TURNING_TOOL });
}

static void
check_tool (SwLatheWork *self, const SwTool *tool)
{
  if (tool == NULL)
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM),
                        _ ("The tool library has no turning tool."));
}

void
sw_lathe_work_face (SwLatheWork *self, double allowance, double outer, double inner, gboolean is_to_length)
{
  SwTracePoint from = { 0, outer, 0 }, to = { 0, inner, 0 };
  SwLatheStep step = { SW_OPERATION_FACE,
                       sw_lathe_work_new_passes (self, choose_rougher (self), SW_LATHE_FACING, outer),
                       sw_lathe_work_new_line (self, from, to), SW_PRECEDENCE_DIMENSIONAL,
                       _ ("First, as lengths are measured from this face.") };
  SwNumberText amount = sw_lathe_work_length (self, allowance);
  SwOperation *operation;

  for (int i = 0; i < ceil ((allowance - SW_TOLERANCE_LENGTH) / step.passes.depth_of_cut); i++)
    sw_passes_add (&step.passes, from, to);
  if (is_to_length)
    operation = sw_lathe_work_add (self, &step, _ ("Face %s off the end, to the finished length of %s."),
                                   amount.text, sw_lathe_work_length (self, self->input->body->length).text);
  else
    operation = sw_lathe_work_add (self, &step, _ ("Face %s off the end."), amount.text);
  operation->depth = allowance;
  check_tool (self, step.passes.tool);
}

void
sw_lathe_work_rough (SwLatheWork *self, const SwLatheSurface *outside)
{
  SwLatheStep step = {
    SW_OPERATION_TURN,
    sw_lathe_work_new_passes (self, choose_rougher (self), SW_LATHE_ROUGHING, outside->stock),
    outside->envelope, SW_PRECEDENCE_ECONOMIC, _ ("Heavy cuts come first, while the work is at its stiffest.")
  };

  if (!sw_envelope_needs_roughing (outside->envelope, outside->stock))
    return;

  sw_passes_clear (&step.passes, outside->envelope, outside->stock);
  sw_lathe_work_add (self, &step, _ ("Rough the outside from Ø%s, up to %s from the end, leaving %s."),
                     sw_lathe_work_diameter (self, outside->stock).text,
                     sw_lathe_work_length (self, sw_trace_get_last (outside->envelope)->z).text,
                     sw_lathe_work_length (self, SW_FINISHING_ALLOWANCE).text);
  check_tool (self, step.passes.tool);
}

void
sw_lathe_work_finish (SwLatheWork *self, const SwLatheSurface *outside)
{
  SwTrace path = outside->envelope;
  const SwTool *tool = sw_lathe_tool_choose_finisher (self->input->lathe_tools,
                                                      (SwLatheToolRequest){ .kind = SW_TOOL_TURNING_TOOL },
                                                      sw_trace_get_tightest_hollow (path));
  SwLatheStep step = { SW_OPERATION_TURN,
                       sw_lathe_work_new_passes (self, tool, SW_LATHE_FINISHING,
                                                 sw_trace_get_last (path)->height),
                       path, SW_PRECEDENCE_SEQUENCE, _ ("To size, once the bulk is gone.") };

  if (path.count < 2)
    return;

  sw_passes_follow (&step.passes, path);
  sw_lathe_work_add (self, &step, _ ("Finish the outside, measuring from the end: %s."),
                     sw_lathe_work_describe (self, path));
  check_tool (self, tool);
  sw_lathe_work_check_nose (self, tool, path);
}

void
sw_lathe_work_part_off (SwLatheWork *self, const SwTool *blade, double allowance, double outer, double inner)
{
  double length = self->input->body->length + allowance;
  SwTracePoint from = { length, outer, 0 }, to = { length, inner, 0 };
  SwLatheStep step = { SW_OPERATION_PART, sw_lathe_work_new_passes (self, blade, SW_LATHE_PLUNGING, outer),
                       sw_lathe_work_new_line (self, from, to), SW_PRECEDENCE_SEQUENCE,
                       _ ("Last, as it frees the part.") };

  sw_passes_add (&step.passes, from, to);
  sw_lathe_work_add (self, &step,
                     allowance > 0 ? _ ("Part off at %s from the end, which leaves stock for facing.")
                                   : _ ("Part off to the finished length of %s, and deburr the back."),
                     sw_lathe_work_length (self, length).text)
      ->depth = outer - inner;
}
