/* The hole on the axis: centred, drilled, and bored wherever the drills leave metal. */
#include "plan/sw-lathe-drills.h"
#include "plan/sw-lathe-tools.h"
#include "plan/sw-tool-choice.h"
#include "recognize/sw-threads.h"

#include <glib/gi18n-lib.h>

#define CENTRE_ANGLE (G_PI / 3)
#define CENTRE_DEPTH 2.2 /* of its pilot's diameter, which is also the width of the cone that it leaves */
#define LONGEST_PILOT 2.5
#define CENTRE_SHARE 0.1 /* a centre's pilot, of the diameter of the end that it supports */
#define USUAL_CENTRE 2.5
#define WIDEST_WITHOUT_PILOT 20.0
#define PILOT_DIAMETER 10.0
#define WIDEST_MILLED 12.0
#define WIDEST_COUNTERSUNK 12.0 /* a bar chamfers a wider hole */

typedef struct
{
  SwLatheWork *work;
  const SwLatheSurface *inside;
  const SwLatheDrill *drills; /* from the narrowest to the widest */
  guint32 n_drills;
} Bore;

static SwFinding
no_tool (void)
{
  return sw_finding_new (SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM);
}

static SwNumberText
length_text (const Bore *bore, double length)
{
  return sw_lathe_work_length (bore->work, length);
}

static SwNumberText
diameter_text (const Bore *bore, double height)
{
  return sw_lathe_work_diameter (bore->work, height);
}

/* Centres */

static const SwTool *
choose_centre_drill (const SwLatheWork *work, double best)
{
  return sw_tool_choose (work->input->lathe_tools, &(SwToolWish){ SW_TOOL_CENTRE_DRILL, .best = best });
}

void
sw_lathe_work_centre (SwLatheWork *self, double end_radius)
{
  const SwTool *tool = choose_centre_drill (self, CENTRE_SHARE * 2 * end_radius);
  double depth = tool != NULL ? CENTRE_DEPTH * tool->diameter : NAN;
  SwLatheStep step = { SW_OPERATION_SPOT, sw_lathe_work_new_axial (self, tool, depth),
                       .precedence = SW_PRECEDENCE_GEOMETRIC,
                       .reason = _ ("Before turning, as the tailstock’s centre runs in it.") };

  sw_lathe_work_add (self, &step, _ ("Drill a centre for the tailstock."))->depth = depth;
  if (tool == NULL)
    sw_lathe_work_flag (self, no_tool (), _ ("The tool library has no centre drill."));
}

/* A 60° cone, the short pilot hole of a centre drill, and its point. A wider cone before them protects it. */
static gboolean
drill_centre_hole (const Bore *bore)
{
  SwTrace path = bore->inside->envelope;
  const SwTracePoint *cone = path.points + (path.count == 5);
  SwLatheStep step = { SW_OPERATION_SPOT, .path = path, .precedence = SW_PRECEDENCE_SEQUENCE,
                       .reason = _ ("After facing, so that the drill starts true.") };
  const SwTool *tool;
  SwLand pilot;

  if (path.count < 4 || path.count > 5 || sw_trace_get_last (path)->height < -SW_TOLERANCE_LENGTH
      || !sw_trace_get_land (path, path.count - 2, &pilot)
      || pilot.to - pilot.from > LONGEST_PILOT * -2 * pilot.height
      || fabs (2 * atan2 (cone[1].height - cone[0].height, cone[1].z - cone[0].z) - CENTRE_ANGLE)
             > SW_TOLERANCE_TOOL_ANGLE)
    return FALSE;

  tool = sw_tool_choose_size (bore->work->input->lathe_tools, SW_TOOL_CENTRE_DRILL, -2 * pilot.height,
                              SW_TOLERANCE_TOOL_MATCH, 0);
  if (tool == NULL)
    return FALSE;
  step.passes = sw_lathe_work_new_axial (bore->work, tool, sw_trace_get_last (path)->z);
  sw_lathe_work_add (bore->work, &step, _ ("Drill the centre hole until its cone is Ø%s wide."),
                     diameter_text (bore, cone->height).text);
  return TRUE;
}

/* Drilling */

static SwTrace
get_drilled_path (const Bore *bore, const SwLatheDrill *drill)
{
  double to =
      MAX (MAX (drill->land.to, drill->sized_to), sw_envelope_get_z (bore->inside->envelope, -drill->radius));

  return sw_envelope_get_part (bore->inside->envelope, drill->land.from, to, bore->work->arena);
}

static void
spot (const Bore *bore, const SwLatheDrill *drill)
{
  const SwTool *tool = choose_centre_drill (bore->work, MIN (drill->radius, USUAL_CENTRE));
  double depth = tool != NULL ? MIN (tool->diameter, drill->tip / 2) : 0;
  SwLatheStep step = { SW_OPERATION_SPOT, sw_lathe_work_new_axial (bore->work, tool, depth),
                       get_drilled_path (bore, drill), SW_PRECEDENCE_SEQUENCE,
                       _ ("Before drilling, so that the drill starts true.") };

  if (tool != NULL && tool->diameter <= 2 * drill->radius)
    sw_lathe_work_add (bore->work, &step, _ ("Spot the centre."))->depth = depth;
}

/* An earlier drill has been down to @start. */
static void
add_drilling (const Bore *bore, const SwLatheDrill *drill, double start, SwPrecedence precedence,
              const char *reason)
{
  SwLatheWork *work = bore->work;
  double diameters = (drill->tip - start) / (2 * drill->radius);
  double deepest = work->input->options->thresholds[SW_THRESHOLD_DEEP_HOLE];
  SwLatheStep step = { SW_OPERATION_DRILL,
                       sw_lathe_work_new_axial (work, drill->tool, MAX (drill->tip - start, 0)),
                       get_drilled_path (bore, drill), precedence, reason };
  SwNumberText diameter =
      diameter_text (bore, drill->tool != NULL ? drill->tool->diameter / 2 : drill->radius);
  SwNumberText tip = sw_lathe_work_place (work, drill->tip);

  sw_lathe_work_add (work, &step, _ ("Drill Ø%s until its point is %s from the end."), diameter.text,
                     tip.text)
      ->depth = drill->tip;
  if (drill->tool != NULL && drill->point_angle > 0
      && fabs (drill->point_angle - drill->tool->angle) > SW_TOLERANCE_TIP_ANGLE)
    sw_lathe_work_flag (work, sw_finding_new (SW_FINDING_NON_STANDARD_HOLE, SW_SEVERITY_NOTE),
                        _ ("The bottom is a cone of %s, but the drill’s point leaves %s."),
                        sw_format_angle (drill->point_angle).text, sw_format_angle (drill->tool->angle).text);
  if (drill->tool == NULL)
    sw_lathe_work_flag (work, no_tool (), _ ("No drill of about Ø%s reaches %s deep."), diameter.text,
                        tip.text);
  else if (diameters > deepest + SW_TOLERANCE_LENGTH)
    sw_lathe_work_flag (
        work,
        sw_finding_new_excess (SW_FINDING_DEEP_HOLE, SW_THRESHOLD_DEEP_HOLE, diameters, work->input->options),
        _ ("Ø%s is %s diameters deep; the threshold is %s. Peck to clear the chips, and expect the drill to "
           "wander."),
        length_text (bore, 2 * drill->radius).text, sw_number_format (diameters, 1).text,
        sw_number_format (deepest, 2).text);
}

/* A wide drill's web cannot be pushed through solid metal, so narrower ones go ahead of it. */
static void
drill_outwards (const Bore *bore)
{
  SwLatheDrill pilot = bore->drills[0];
  double deepest = bore->work->input->options->thresholds[SW_THRESHOLD_DEEP_HOLE];
  const char *reason = _ ("A pilot, as a wide drill does not cut at its centre.");

  pilot.tool = sw_tool_choose (bore->work->input->options->tools,
                               &(SwToolWish){ SW_TOOL_DRILL, .widest = WIDEST_WITHOUT_PILOT,
                                              .best = MAX (PILOT_DIAMETER, ceil (pilot.tip / deepest)),
                                              .reach = pilot.tip });
  if (2 * pilot.radius > WIDEST_WITHOUT_PILOT && pilot.tool != NULL)
    {
      pilot.radius = pilot.tool->diameter / 2;
      pilot.point_angle = 0;
      add_drilling (bore, &pilot, 0, SW_PRECEDENCE_TECHNOLOGICAL, reason);
      reason = NULL;
    }
  for (guint32 i = 0; i < bore->n_drills; i++, reason = NULL)
    add_drilling (bore, &bore->drills[i], 0, SW_PRECEDENCE_TECHNOLOGICAL,
                  reason != NULL ? reason : _ ("After the narrower drill, which clears the way for it."));
}

static void
drill (const Bore *bore)
{
  const SwLatheDrill *widest = &bore->drills[bore->n_drills - 1];
  gboolean is_solid = bore->inside->stock == 0;

  if (is_solid)
    spot (bore, widest);
  if (is_solid && 2 * widest->radius > WIDEST_WITHOUT_PILOT)
    {
      drill_outwards (bore);
      return;
    }
  add_drilling (bore, widest, 0, SW_PRECEDENCE_SEQUENCE, _ ("Before any other work in the hole."));
  for (guint32 i = bore->n_drills - 1; i-- > 0;)
    add_drilling (bore, &bore->drills[i], bore->drills[i + 1].tip, SW_PRECEDENCE_ECONOMIC,
                  _ ("After the wider drill, which leaves less for it to do."));
}

static void
ream (const Bore *bore, const SwLatheDrill *drill)
{
  SwLatheStep step = { SW_OPERATION_REAM,
                       sw_lathe_work_new_axial (bore->work, drill->reamer, drill->land.to - drill->land.from),
                       get_drilled_path (bore, drill), SW_PRECEDENCE_SEQUENCE,
                       _ ("After drilling undersize; a reamer sizes it better than a thin boring bar.") };

  sw_lathe_work_add (bore->work, &step, _ ("Ream Ø%s up to %s from the end."),
                     diameter_text (bore, drill->land.height).text, length_text (bore, drill->land.to).text);
}

/* Boring */

static gboolean
is_left_by_drills (const Bore *bore, SwTracePoint a, SwTracePoint b)
{
  double z = (a.z + b.z) / 2, radius = -(a.height + b.height) / 2;
  gboolean is_flat = sw_same_length (a.z, b.z);

  if (-a.height <= -bore->inside->stock + SW_TOLERANCE_LENGTH)
    return TRUE;
  for (guint32 i = 0; i < bore->n_drills && !is_flat; i++)
    {
      const SwLatheDrill *drill = &bore->drills[i];

      if ((z > drill->land.from && z < drill->sized_to)
          || radius <= sw_lathe_drill_get_radius (drill, z) + SW_TOLERANCE_LENGTH)
        return TRUE;
    }
  return FALSE;
}

static gboolean
countersink (const Bore *bore, SwTrace path)
{
  const SwTracePoint *a = path.points, *b = a + 1;
  SwLatheStep step = { SW_OPERATION_COUNTERSINK, .path = path, .precedence = SW_PRECEDENCE_SEQUENCE,
                       .reason = _ ("After the drilled hole, which centres it.") };
  SwToolWish wish = { SW_TOOL_COUNTERSINK, -2 * a->height, .best = -2 * a->height, .reach = b->z,
                      .bore = MAX (-2 * b->height, SW_TOLERANCE_LENGTH) };
  const SwTool *tool;

  if (path.count != 2 || b->radius != 0 || sw_same_length (a->z, b->z)
      || sw_same_length (a->height, b->height))
    return FALSE;

  /* Down a bore, its body must pass the wall. */
  wish.widest = a->z > SW_TOLERANCE_LENGTH ? -2 * sw_envelope_get_height (bore->inside->envelope, a->z) : 0;
  wish.angle = 2 * atan2 (b->height - a->height, b->z - a->z);
  tool = sw_tool_choose (bore->work->input->options->tools, &wish);
  wish.kind = SW_TOOL_CHAMFER_MILL;
  if (tool == NULL)
    tool = sw_tool_choose (bore->work->input->options->tools, &wish);
  if (tool == NULL)
    return FALSE;

  step.passes = sw_lathe_work_new_axial (bore->work, tool, b->z - a->z);
  sw_lathe_work_add (bore->work, &step, _ ("Countersink %s to Ø%s."), sw_format_angle (tool->angle).text,
                     diameter_text (bore, a->height).text);
  return TRUE;
}

/* An end mill in the turret bores a small hole and flattens its bottom, as a bar would. */
static gboolean
bore_with_end_mill (const Bore *bore, SwTrace path)
{
  const SwTracePoint *last = sw_trace_get_last (path);
  double diameter = -2 * sw_envelope_get_height (bore->inside->envelope, last->z);
  const SwTool *tool =
      sw_tool_choose (bore->work->input->options->tools,
                      &(SwToolWish){ SW_TOOL_END_MILL, diameter / 2, diameter, diameter, .reach = last->z });
  SwLatheStep step = { SW_OPERATION_BORE,
                       sw_lathe_work_new_axial (bore->work, tool,
                                                MAX (last->z - path.points->z, diameter / 2)),
                       path, SW_PRECEDENCE_SEQUENCE, _ ("After drilling; no boring bar gets in.") };

  if (tool == NULL || isfinite (sw_trace_get_tightest_hollow (path)) || diameter < SW_TOLERANCE_RECESS
      || diameter > WIDEST_MILLED)
    return FALSE;
  sw_lathe_work_add (bore->work, &step, _ ("Bore with an end mill, measuring from the end: %s."),
                     sw_lathe_work_describe (bore->work, path));
  return TRUE;
}

static void
check_bar (const Bore *bore, const SwTool *bar, double hole, double depth)
{
  SwLatheWork *work = bore->work;
  const SwPlanOptions *options = work->input->options;

  if (bar == NULL
      && sw_lathe_tool_choose (work->input->lathe_tools,
                               (SwLatheToolRequest){ SW_TOOL_BORING_BAR, .bore = 2 * hole })
             == NULL)
    sw_lathe_work_flag (work, no_tool (),
                        _ ("No boring bar gets in here, as it would have to fit Ø%s. Grind a form drill or a "
                           "reamer to the bore’s shape."),
                        length_text (bore, 2 * hole).text);
  else if (bar == NULL)
    sw_lathe_work_flag (
        work, sw_finding_new (SW_FINDING_DEEP_BORE, SW_SEVERITY_PROBLEM),
        _ ("No boring bar that gets into Ø%s reaches %s deep. Use a damped bar, or give the bore a "
           "size that can be drilled or reamed."),
        length_text (bore, 2 * hole).text, length_text (bore, depth).text);
  else if (depth > options->thresholds[SW_THRESHOLD_DEEP_BORE] * bar->diameter + SW_TOLERANCE_LENGTH)
    sw_lathe_work_flag (
        work,
        sw_finding_new_excess (SW_FINDING_DEEP_BORE, SW_THRESHOLD_DEEP_BORE, depth / bar->diameter, options),
        _ ("The Ø%s boring bar reaches in by %s times its diameter; the threshold is %s. Use a solid carbide "
           "or "
           "damped bar, and light cuts."),
        length_text (bore, bar->diameter).text, sw_number_format (depth / bar->diameter, 1).text,
        sw_number_format (options->thresholds[SW_THRESHOLD_DEEP_BORE], 2).text);
}

/* A small hole is bored only because no drill has its size, which is often a sign of a thread. */
static void
check_size (const Bore *bore, SwTrace path)
{
  const SwPlanOptions *options = bore->work->input->options;
  SwLand land;

  for (guint32 i = 1; !bore->work->is_trial && i < path.count; i++)
    if (sw_trace_get_land (path, i, &land) && -2 * land.height <= WIDEST_MILLED
        && sw_tool_choose_size (options->tools, SW_TOOL_DRILL, -2 * land.height,
                                options->thresholds[SW_THRESHOLD_DRILL_MATCH], 0)
               == NULL)
      {
        const char *hint = sw_thread_guess_from_bore (-2 * land.height).name;

        if (hint != NULL)
          sw_lathe_work_flag (bore->work, sw_finding_new (SW_FINDING_NON_STANDARD_HOLE, SW_SEVERITY_CAUTION),
                              _ ("No drill is Ø%s, so the plan bores it. It may stand for a thread that the "
                                 "file does not show: %s. If so, drill and tap it."),
                              length_text (bore, -2 * land.height).text, hint);
      }
}

/* Faces away the cone that a drill of the radius @hole leaves on a floor. */
static void
clear_floor (SwPasses *passes, SwTrace path, double hole)
{
  const SwTracePoint *last = sw_trace_get_last (path);
  double cone = SW_DRILL_POINT_SLOPE * (hole + last->height) - (last->z - sw_envelope_get_z (path, -hole));
  int count = (int) ceil ((cone - SW_FINISHING_ALLOWANCE) / passes->depth_of_cut);

  for (int i = 0; cone > 2 * SW_FINISHING_ALLOWANCE && i < count; i++)
    sw_passes_add (passes, (SwTracePoint){ last->z, -hole, 0 },
                   (SwTracePoint){ last->z, -hole + (hole + last->height) * (i + 1) / count, 0 });
}

/* Brings @path to size, starting from a hole of the radius @hole, or from solid metal. */
static void
bore_path (const Bore *bore, SwTrace path, double hole)
{
  SwLatheWork *work = bore->work;
  double depth = sw_trace_get_last (path)->z;
  /* While its point cuts the inner edge of a floor, the back of a bar must clear the wall opposite. */
  double room =
      -(sw_envelope_get_height (bore->inside->envelope, depth) + sw_trace_get_last (path)->height) / 2;
  double entry = MAX (hole > 0 ? MIN (hole, MAX (room, -path.points->height / 2)) : -path.points->height / 2,
                      SW_TOLERANCE_LENGTH);
  const SwTool *bar = sw_lathe_tool_choose_finisher (
      work->input->lathe_tools, (SwLatheToolRequest){ SW_TOOL_BORING_BAR, 2 * entry, .reach = depth },
      sw_trace_get_tightest_hollow (path));
  SwLatheStep rough = { SW_OPERATION_BORE,
                        sw_lathe_work_new_passes (work, bar, SW_LATHE_ROUGHING, path.points->height), path,
                        SW_PRECEDENCE_SEQUENCE, _ ("Heavy cuts come before fine ones.") };
  SwLatheStep finish = { SW_OPERATION_BORE,
                         sw_lathe_work_new_passes (work, bar, SW_LATHE_FINISHING, path.points->height), path,
                         SW_PRECEDENCE_SEQUENCE, _ ("To size, once the bulk is gone.") };

  if ((bar == NULL || 2 * entry <= WIDEST_COUNTERSUNK) && countersink (bore, path))
    return;
  if (bar == NULL && bore_with_end_mill (bore, path))
    {
      check_size (bore, path);
      return;
    }

  if (sw_envelope_needs_roughing (path, -hole))
    sw_passes_clear (&rough.passes, path, -hole);
  clear_floor (&rough.passes, path, hole);
  if (rough.passes.count > 0)
    sw_lathe_work_add (work, &rough, _ ("Rough the bore from Ø%s, up to %s from the end, leaving %s."),
                       diameter_text (bore, hole).text, length_text (bore, depth).text,
                       length_text (bore, SW_FINISHING_ALLOWANCE).text);
  sw_passes_follow (&finish.passes, path);
  sw_lathe_work_add (work, &finish, _ ("Finish the bore, measuring from the end: %s."),
                     sw_lathe_work_describe (work, path));
  check_bar (bore, bar, entry, depth);
  check_size (bore, path);
  sw_lathe_work_check_nose (work, bar, path);
}

/* Bores each run of edges between two depths that the drills have not made. */
static void
bore_zone (const Bore *bore, double from, double to, double hole)
{
  SwTrace zone = sw_envelope_get_part (bore->inside->envelope, from, to, bore->work->arena);
  guint32 first = 0;

  for (guint32 i = 1; i <= zone.count; i++)
    if (i == zone.count || is_left_by_drills (bore, zone.points[i - 1], zone.points[i]))
      {
        if (i - first > 1)
          bore_path (bore, (SwTrace){ zone.points + first, i - first }, hole);
        first = i;
      }
}

void
sw_lathe_work_open_bore (SwLatheWork *self, const SwLatheSurface *inside)
{
  g_autoptr (GArray) drills = sw_lathe_choose_drills (self, inside);
  Bore bore = { self, inside, (const SwLatheDrill *) (gpointer) drills->data, drills->len };
  double from = 0, hole = -inside->stock;

  if (inside->envelope.count < 2 || drill_centre_hole (&bore))
    return;
  if (bore.n_drills > 0)
    drill (&bore);

  /* Each drill's hole lets in the bar for as far as the bore is wider than that drill. */
  for (guint32 i = bore.n_drills; i-- > 0;)
    {
      const SwLatheDrill *drill = &bore.drills[i];
      double to = i == 0 && hole == 0 ? INFINITY : sw_envelope_get_z (inside->envelope, -drill->radius);

      bore_zone (&bore, from, to, drill->radius);
      from = MAX (from, to);
    }
  if (isfinite (from))
    bore_zone (&bore, from, INFINITY, hole);

  for (guint32 i = 0; i < bore.n_drills; i++)
    {
      if (bore.drills[i].reamer != NULL)
        ream (&bore, &bore.drills[i]);
      if (bore.drills[i].unheld != NULL)
        sw_demands_flag_unheld (self->input->demands, bore.drills[i].unheld, bore.drills[i].feature,
                                self->findings);
    }
}
