/* Threads on the axis: tapped, or cut with a single point. */
#include "notes/sw-thread-table.h"
#include "plan/sw-lathe-tools.h"
#include "plan/sw-lathe-work.h"
#include "plan/sw-tool-choice.h"
#include "recognize/sw-threads.h"

#include <glib/gi18n-lib.h>

#define RUN_OUT_PITCHES 1.5 /* in which a threading tool gets out of its cut */

static const char *
get_name (const SwLatheWork *self, const SwThread *size)
{
  if (size->name != NULL)
    return size->name;
  return sw_arena_printf (self->arena, "Ø%s × %s", sw_lathe_work_diameter (self, size->diameter / 2).text,
                          sw_format_length (size->pitch, self->input->options->units).text);
}

/* From the end of the thread to the shoulder or the bottom that a tool would run into. */
static double
measure_run_out (const SwLatheWork *self, const SwLatheThread *thread, SwLand land)
{
  SwTrace trace = self->input->body->traces[self->end][thread->side];
  SwTrace envelope = sw_trace_get_envelope (trace, NULL, self->arena);

  if (sw_trace_get_crown (envelope).height <= land.height + SW_TOLERANCE_LENGTH)
    return INFINITY;
  return MAX (sw_envelope_get_z (envelope, land.height) - land.to, 0);
}

static void
check_run_out (SwLatheWork *self, const SwLatheThread *thread, SwLand land, gboolean is_tapped)
{
  const SwPlanOptions *options = self->input->options;
  double room = measure_run_out (self, thread, land), pitch = thread->size.pitch;
  double least = pitch * (is_tapped ? options->thresholds[SW_THRESHOLD_THREAD_BOTTOM] : RUN_OUT_PITCHES);

  if (room >= least - SW_TOLERANCE_LENGTH)
    return;
  if (is_tapped)
    sw_lathe_work_flag (self,
                        sw_finding_new_excess (SW_FINDING_THREAD_NEAR_BOTTOM, SW_THRESHOLD_THREAD_BOTTOM,
                                               room / pitch, options),
                        _ ("The bore goes only %s deeper than the thread, and a tap needs %s. Drill deeper, "
                           "or use a bottoming "
                           "tap."),
                        sw_lathe_work_length (self, room).text, sw_lathe_work_length (self, least).text);
  else
    sw_lathe_work_flag (
        self, sw_finding_new (SW_FINDING_NO_THREAD_RELIEF, SW_SEVERITY_CAUTION),
        _ ("The thread ends %s from a shoulder, and the tool needs %s to run out. Add a relief "
           "groove, or accept that the last turns are not full."),
        sw_lathe_work_length (self, room).text, sw_lathe_work_length (self, least).text);
}

static const SwTool *
choose_tool (const SwLatheWork *self, const SwLatheThread *thread, SwLand land)
{
  const SwThread *size = &thread->size;
  const SwTool *tap;

  if (!(size->pitch > 0))
    return NULL;
  if (thread->side == SW_LATHE_OUTSIDE)
    return sw_lathe_tool_choose (self->input->lathe_tools,
                                 (SwLatheToolRequest){ SW_TOOL_THREADING_TOOL, .pitch = size->pitch,
                                                       .flank_angle = sw_thread_get_flank_angle (size) });

  tap = sw_tool_choose_tap (self->input->options->tools, size, land.to);
  return tap != NULL
             ? tap
             : sw_lathe_tool_choose (self->input->lathe_tools,
                                     (SwLatheToolRequest){ SW_TOOL_INSIDE_THREADING_TOOL, -2 * land.height,
                                                           land.to, .pitch = size->pitch,
                                                           .flank_angle = sw_thread_get_flank_angle (size) });
}

void
sw_lathe_work_thread (SwLatheWork *self, const SwLatheThread *thread)
{
  SwLand land = sw_lathe_body_get_thread_land (self->input->body, thread, self->end);
  const SwTool *tool = choose_tool (self, thread, land);
  gboolean is_tapped = tool != NULL && tool->kind == SW_TOOL_TAP;
  SwLatheStep step = { is_tapped ? SW_OPERATION_TAP : SW_OPERATION_THREAD,
                       is_tapped ? sw_lathe_work_new_axial (self, tool, thread->size.depth)
                                 : sw_passes_new_thread (tool, &thread->size, self->input->options->material,
                                                         self->spindle_limit),
                       sw_lathe_work_new_line (self, (SwTracePoint){ land.from, land.height, 0 },
                                               (SwTracePoint){ land.to, land.height, 0 }),
                       SW_PRECEDENCE_SEQUENCE,
                       _ ("The thread comes after its diameter, chamfer and relief, which would burr it.") };
  const char *name = get_name (self, &thread->size);

  sw_lathe_work_add (self, &step,
                     is_tapped ? _ ("Tap %s from %s to %s, measuring from the end.")
                     : thread->side == SW_LATHE_OUTSIDE
                         ? _ ("Cut the outside thread %s from %s to %s, measuring from the end.")
                         : _ ("Cut the inside thread %s from %s to %s, measuring from the end."),
                     name, sw_lathe_work_length (self, land.from).text,
                     sw_lathe_work_length (self, land.to).text)
      ->features = (SwIndices){ sw_arena_dup (self->arena, &thread->feature, 1), 1 };

  if (!(thread->size.pitch > 0))
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM),
                        _ ("The pitch of the Ø%s thread is unknown, so no tool can be chosen."),
                        sw_lathe_work_length (self, thread->size.diameter).text);
  else if (tool == NULL)
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM),
                        _ ("No tap or threading tool cuts %s up to %s from the end."), name,
                        sw_lathe_work_length (self, land.to).text);
  else
    check_run_out (self, thread, land, is_tapped);
  if (sw_thread_get_caution (&thread->size) != NULL)
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_SPECIAL_THREAD, SW_SEVERITY_CAUTION), "%s",
                        sw_thread_get_caution (&thread->size));
}
