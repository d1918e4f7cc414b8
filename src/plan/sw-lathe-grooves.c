/* What plain turning and boring leave: undercuts that a pointed insert can ramp into, and grooves that are
 * plunged. */
#include "plan/sw-lathe-tools.h"
#include "plan/sw-lathe-work.h"

#include <glib/gi18n-lib.h>

#define BLADE_SHARE 0.125 /* of the work's diameter: a wider blade chatters */
#define NARROWEST_USUAL_BLADE 2.0
#define STEP_OVER 0.8          /* of a blade's width */
#define DEEPEST_EDGE_BREAK 2.0 /* that the corner of the parting tool cuts */
#define LEAST_OVERHANG 0.1     /* a blade's nose radius leaves as much */
#define PLAIN_BACK_POINTS 4    /* a chamfer, and the room for the parting tool */
#define MOST_PLUNGES 10000

/* A recess's sizes, as it lies on its side if it is in a face. */
typedef struct
{
  const SwRecess *recess;
  SwTrace path;
  double from, width, rim, depth;
  double floor;    /* the flat at its bottom */
  double hollow;   /* its smallest radius; INFINITY if it has none */
  double ramp;     /* the steepest way down, coming from the free end */
  double climb;    /* and up */
  double overhang; /* of its walls */
  gboolean is_inside, is_at_back;
} Groove;

static Groove
measure (const SwLatheWork *self, const SwLatheSurface *surface, const SwRecess *recess)
{
  SwTrace trace = recess->trace;
  double bottom = sw_trace_get_lowest (trace), farthest = trace.points->z;
  Groove groove = { recess,
                    sw_recess_get_path (recess, self->arena),
                    trace.points->z,
                    sw_trace_get_last (trace)->z - trace.points->z,
                    trace.points->height,
                    trace.points->height - bottom,
                    .hollow = sw_trace_get_tightest_hollow (trace),
                    .is_inside = surface->side == SW_LATHE_INSIDE,
                    .is_at_back =
                        !recess->in_face
                        && sw_trace_get_last (trace)->z > self->input->body->length + SW_TOLERANCE_LENGTH };

  for (guint32 i = 1; i < trace.count; i++)
    {
      const SwTracePoint *a = &trace.points[i - 1], *b = &trace.points[i];
      double slope = atan2 (b->height - a->height, b->z - a->z);
      SwLand land;

      if (sw_trace_get_land (trace, i, &land) && sw_same_length (land.height, bottom))
        groove.floor = MAX (groove.floor, land.to - land.from);
      groove.ramp = MAX (groove.ramp, -slope);
      groove.climb = MAX (groove.climb, slope);
      groove.overhang = MAX (groove.overhang, farthest - b->z);
      farthest = MAX (farthest, b->z);
    }
  return groove;
}

static gboolean
are_alike (const Groove *a, const Groove *b)
{
  gboolean alike =
      !a->recess->in_face && !b->recess->in_face && !b->is_at_back && a->path.count == b->path.count;

  for (guint32 i = 0; alike && i < a->path.count; i++)
    alike = sw_same_length (a->path.points[i].height, b->path.points[i].height)
            && sw_same_length (a->path.points[i].z - a->from, b->path.points[i].z - b->from);
  return alike;
}

/* Tools */

/* What any tool needs in order to get to it. */
static SwLatheToolRequest
request_access (const Groove *groove, SwToolKind outside_kind, SwToolKind inside_kind)
{
  if (groove->recess->in_face)
    return (SwLatheToolRequest){ SW_TOOL_FACE_GROOVING_TOOL,
                                 2 * MAX (fabs (groove->from), fabs (groove->from + groove->width)),
                                 .reach = groove->depth };
  if (groove->is_inside)
    return (SwLatheToolRequest){ inside_kind, -2 * groove->rim, groove->from + groove->width,
                                 .undercut = groove->depth };
  return (SwLatheToolRequest){ outside_kind,
                               .reach = outside_kind == SW_TOOL_GROOVING_TOOL ? groove->depth : 0 };
}

static const SwTool *
choose_pointed_tool (const SwLatheWork *self, const Groove *groove)
{
  SwLatheToolRequest request = request_access (groove, SW_TOOL_TURNING_TOOL, SW_TOOL_BORING_BAR);

  if (groove->recess->in_face || groove->overhang > LEAST_OVERHANG)
    return NULL;
  request.ramp = groove->ramp;
  request.nose = MIN (MIN (groove->hollow, SW_USUAL_NOSE), groove->width / 2);
  return sw_lathe_tool_choose (self->input->lathe_tools, request);
}

static SwLatheToolRequest
request_blade (const Groove *groove)
{
  SwLatheToolRequest request = request_access (groove, SW_TOOL_GROOVING_TOOL, SW_TOOL_INSIDE_GROOVING_TOOL);

  request.widest = groove->width;
  request.floor = groove->floor;
  request.corner = isinf (groove->hollow) ? 0 : groove->hollow;
  request.nose = isinf (groove->hollow) ? SW_USUAL_NOSE : groove->hollow;
  request.best_width = MAX (BLADE_SHARE * 2 * fabs (groove->path.points->height), NARROWEST_USUAL_BLADE);
  return request;
}

/* A threading tool makes a sharp V that is no narrower than its own. */
static const SwTool *
choose_vee_tool (const SwLatheWork *self, const Groove *groove)
{
  SwLatheToolRequest request = request_access (groove, SW_TOOL_THREADING_TOOL, SW_TOOL_INSIDE_THREADING_TOOL);
  const SwTool *tool;

  request.undercut = 0;
  request.pitch = groove->depth;
  tool = groove->recess->in_face ? NULL : sw_lathe_tool_choose (self->input->lathe_tools, request);
  return tool != NULL
                 && MAX (groove->ramp, groove->climb) <= (G_PI - tool->angle) / 2 + SW_TOLERANCE_TOOL_ANGLE
             ? tool
             : NULL;
}

/* Passes */

static SwTracePoint
place (const Groove *groove, double across, double height)
{
  return groove->recess->in_face ? (SwTracePoint){ -height, across, 0 } : (SwTracePoint){ across, height, 0 };
}

static void
plunge (SwPasses *passes, const Groove *groove)
{
  double blade = passes->tool->width, travel = MAX (groove->width - blade, 0);
  int n_steps = (int) MIN (ceil ((travel - SW_TOLERANCE_TOOL_SIZE) / (STEP_OVER * blade)), MOST_PLUNGES);

  for (int i = 0; i <= n_steps; i++)
    {
      double from = groove->from + travel * i / MAX (n_steps, 1);
      double floor = sw_trace_get_highest (groove->recess->trace, from, from + blade);

      sw_passes_add (passes, place (groove, from + blade / 2, groove->rim),
                     place (groove, from + blade / 2, isinf (floor) ? groove->rim - groove->depth : floor));
    }
  if (n_steps > 0)
    sw_passes_follow (passes, groove->path);
}

/* Each pass follows the shape, a depth of cut lower than the last. */
static void
copy (SwPasses *passes, const Groove *groove)
{
  for (int i = 0; i < MIN (ceil ((groove->depth - SW_TOLERANCE_LENGTH) / passes->depth_of_cut), MOST_PLUNGES);
       i++)
    sw_passes_follow (passes, groove->path);
}

/* Words */

static const char *
describe (const SwLatheWork *self, const Groove *groove, guint count, gboolean is_ramped)
{
  SwNumberText width = sw_lathe_work_length (self, groove->width),
               from = sw_lathe_work_length (self, groove->from);
  SwNumberText root = sw_lathe_work_diameter (self, groove->rim - groove->depth);
  double rims[] = { fabs (groove->from), fabs (groove->from + groove->width) };

  if (self->is_trial)
    return "";
  if (groove->recess->in_face)
    return sw_arena_printf (self->arena, _ ("Cut the face groove from Ø%s to Ø%s, down to %s from the end."),
                            sw_lathe_work_diameter (self, MIN (rims[0], rims[1])).text,
                            sw_lathe_work_diameter (self, MAX (rims[0], rims[1])).text,
                            sw_lathe_work_length (self, groove->depth - groove->rim).text);
  if (groove->is_at_back)
    return sw_arena_printf (self->arena,
                            groove->is_inside
                                ? _ ("Through the bore, shape the far mouth from Ø%s at %s to Ø%s at %s.")
                                : _ ("Shape the back end from Ø%s at %s to Ø%s at %s."),
                            sw_lathe_work_diameter (self, groove->rim).text, from.text, root.text,
                            sw_lathe_work_length (self, self->input->body->length).text);
  if (count > 1)
    return sw_arena_printf (
        self->arena,
        g_dngettext (GETTEXT_PACKAGE, "Cut %u groove, %s wide, to Ø%s; it starts %s from the end.",
                     "Cut %u grooves, %s wide, to Ø%s; the first starts %s from the end.", count),
        count, width.text, root.text, from.text);
  return sw_arena_printf (
      self->arena,
      is_ramped           ? _ ("Ramp into the undercut, %s wide, to Ø%s; it starts %s from the end.")
      : groove->is_inside ? _ ("Cut the groove in the bore, %s wide, to Ø%s; it starts %s from the end.")
                          : _ ("Cut the groove, %s wide, to Ø%s; it starts %s from the end."),
      width.text, root.text, from.text);
}

static void
report_no_blade (SwLatheWork *self, const Groove *groove)
{
  SwLatheToolRequest access = request_access (groove, SW_TOOL_GROOVING_TOOL, SW_TOOL_INSIDE_GROOVING_TOOL);
  SwNumberText depth = sw_lathe_work_length (self, groove->depth);

  if (sw_lathe_tool_choose (self->input->lathe_tools, access) == NULL)
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM),
                        _ ("The library has no tool of this kind that gets there and cuts %s deep: %s."),
                        depth.text, sw_tool_kind_get_label (access.kind));
  else if (groove->floor == 0 && isinf (groove->hollow))
    sw_lathe_work_flag (
        self, sw_finding_new (SW_FINDING_NARROW_GROOVE, SW_SEVERITY_PROBLEM),
        _ ("It comes to a point that no insert gets into. Grind a form tool, or allow a flat or "
           "a radius at its bottom."));
  else
    sw_lathe_work_flag (
        self, sw_finding_new (SW_FINDING_NARROW_GROOVE, SW_SEVERITY_PROBLEM),
        _ ("No grooving tool is as narrow as %s and cuts %s deep. Widen the groove, or grind a "
           "tool for it."),
        sw_lathe_work_length (self, MIN (groove->width, groove->floor + 2 * request_blade (groove).corner))
            .text,
        depth.text);
}

static void
check (SwLatheWork *self, const Groove *groove, const SwTool *tool)
{
  const SwPlanOptions *options = self->input->options;
  double narrowest = options->thresholds[SW_THRESHOLD_NARROW_GROOVE];

  if (tool == NULL)
    report_no_blade (self, groove);
  else if (tool->width > 0 && groove->width < narrowest - SW_TOLERANCE_LENGTH)
    sw_lathe_work_flag (
        self,
        sw_finding_new_excess (SW_FINDING_NARROW_GROOVE, SW_THRESHOLD_NARROW_GROOVE, groove->width, options),
        _ ("The groove is only %s wide; the threshold is %s. So thin a blade breaks easily."),
        sw_lathe_work_length (self, groove->width).text, sw_lathe_work_length (self, narrowest).text);
  if (!groove->is_at_back)
    sw_lathe_work_check_nose (self, tool, groove->recess->trace);
  if (tool != NULL && tool->width > 0 && groove->recess->into_shoulder > SW_TOLERANCE_RECESS)
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_UNDERCUT, SW_SEVERITY_CAUTION),
                        _ ("The relief goes %s into the shoulder, which a straight blade leaves uncut. That "
                           "takes a relief tool."),
                        sw_lathe_work_length (self, groove->recess->into_shoulder).text);
  if (groove->overhang > LEAST_OVERHANG)
    sw_lathe_work_flag (
        self, sw_finding_new (SW_FINDING_UNDERCUT, SW_SEVERITY_PROBLEM),
        _ ("The groove’s wall overhangs by %s. The plan cuts straight down from its mouth; the "
           "rest takes a hooked form tool."),
        sw_lathe_work_length (self, groove->overhang).text);
}

/* @grooves are alike, and the last is the hardest to reach. */
static void
cut (SwLatheWork *self, const Groove *grooves, guint count, const SwTool *parting_tool)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwTracePoint));
  const Groove *last = &grooves[count - 1];
  const SwTool *tool = choose_pointed_tool (self, last);
  SwLatheStep step = { last->is_inside ? SW_OPERATION_BORE : SW_OPERATION_TURN,
                       .precedence = SW_PRECEDENCE_DIMENSIONAL,
                       .reason = _ ("After the surface that it is cut into.") };
  gboolean is_ramped;

  if (last->is_at_back && !last->is_inside && last->depth <= DEEPEST_EDGE_BREAK
      && last->hollow >= parting_tool->radius)
    tool = parting_tool;
  is_ramped = tool != NULL && tool != parting_tool;
  if (tool == NULL)
    tool = sw_lathe_tool_choose (self->input->lathe_tools, request_blade (last));
  if (tool == NULL)
    tool = choose_vee_tool (self, last);

  step.kind = is_ramped ? step.kind : SW_OPERATION_GROOVE;
  step.passes = sw_lathe_work_new_passes (self, tool, is_ramped ? SW_LATHE_FINISHING : SW_LATHE_PLUNGING,
                                          last->path.points->height);
  for (const Groove *groove = grooves; groove <= last; groove++)
    {
      if (tool != NULL)
        (tool->width > 0 ? plunge : copy) (&step.passes, groove);
      g_array_append_vals (points, groove->path.points, groove->path.count);
    }
  step.path = sw_trace_from_array (points, self->arena);
  sw_lathe_work_add (self, &step,
                     last->floor < last->width - SW_TOLERANCE_LENGTH
                             && (!last->is_at_back || last->path.count > PLAIN_BACK_POINTS)
                         ? _ ("%s Follow the section for its shape.")
                         : "%s",
                     describe (self, grooves, count, is_ramped))
      ->depth = last->depth;
  check (self, last, tool);
}

void
sw_lathe_work_cut_recesses (SwLatheWork *self, const SwLatheSurface *surface, const SwTool *blade)
{
  g_autofree Groove *grooves = g_new (Groove, surface->n_recesses + 1);
  guint32 first = 0;

  for (guint32 i = 0; i < surface->n_recesses; i++)
    grooves[i] = measure (self, surface, &surface->recesses[i]);
  for (guint32 i = 1; i <= surface->n_recesses; i++)
    if (i == surface->n_recesses || !are_alike (&grooves[first], &grooves[i]))
      {
        cut (self, grooves + first, i - first, blade);
        first = i;
      }
}
