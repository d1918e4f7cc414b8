#include "plan/sw-lathe-grip.h"

#include <glib/gi18n-lib.h>

#define SOFT_JAW_CLEARANCE 1.0
#define SHORTEST_GRIP 1.5
#define NARROWEST_GRIPPED_BORE 25.0
#define NARROWEST_CENTRED_END 3.0
#define LONGEST_LOOSE_END 200.0
#define STEADY_FACTOR 3.0 /* a tailstock supports this many times the length that a chuck alone does */
/* What weakens a grip, in diameters of stick-out. */
#define SHORT_GRIP_WEAKNESS 3.0
#define THIN_WALL_WEAKNESS 1.0
#define INSIDE_WEAKNESS 1.0
#define THREAD_WEAKNESS 6.0

/* At @z from @end; 0 in solid metal. */
static double
measure_bore (const SwLatheBody *body, int end, double z)
{
  double margin = 2 * SW_TOLERANCE_LENGTH, far = body->length - z;
  double height =
      MAX (sw_trace_get_highest (body->traces[end][SW_LATHE_INSIDE], z - margin, z + margin),
           sw_trace_get_highest (body->traces[1 - end][SW_LATHE_INSIDE], far - margin, far + margin));

  return isinf (height) ? 0 : -height;
}

static double
get_wall_share (double outer, double inner)
{
  return inner > 0 ? (outer - inner) / (2 * outer) : INFINITY;
}

static double
measure_slenderness (const SwLatheStage *stage, double stick_out, double diameter)
{
  SwTrace envelope = stage->surfaces[SW_LATHE_OUTSIDE].envelope;
  double most = stick_out / diameter;

  for (guint32 i = 0; i < envelope.count; i++)
    if (envelope.points[i].height > SW_TOLERANCE_RECESS)
      most = MAX (most, envelope.points[i].z / (2 * envelope.points[i].height));
  return most;
}

static SwLatheGrip
grip_stock (const SwLatheRoute *route)
{
  const SwLatheSurface *inside = &route->stages[0].surfaces[SW_LATHE_INSIDE];
  const SwBar *bar = &route->bar;
  double length = route->blade != NULL ? SW_JAW_LENGTH : MIN (bar->length - route->stick_out, SW_JAW_LENGTH);
  gboolean is_bored = route->blade == NULL && inside->through_to > route->stick_out;

  return (SwLatheGrip){ { bar->diameter, length, .stick_out = route->stick_out },
                        .wall = get_wall_share (bar->diameter / 2,
                                                is_bored ? -sw_trace_get_last (inside->envelope)->height
                                                         : bar->bore / 2),
                        .slenderness = measure_slenderness (route->stages, route->stick_out, bar->diameter) };
}

/* Keeps the jaws off a thread of the first chucking, where the cylinder has room beside it. */
static gboolean
avoid_threads (const SwLatheBody *body, const SwLatheRoute *route, SwLand *land)
{
  for (guint32 i = 0; i < body->n_threads; i++)
    {
      SwLand thread = sw_lathe_body_get_thread_land (body, &body->threads[i], route->choice.first_end);

      if (route->thread_ends[i] != route->choice.first_end || !sw_same_length (thread.height, land->height)
          || thread.to <= land->from || thread.from >= land->to)
        continue;
      if (land->to - thread.to < SHORTEST_GRIP)
        return FALSE;
      land->from = thread.to;
    }
  return TRUE;
}

/* @land is measured from the first end, which is now in the chuck. */
static SwLatheGrip
grip_land (const SwLatheInput *input, const SwLatheRoute *route, SwLand land)
{
  const SwLatheBody *body = input->body;
  int end = route->choice.first_end;
  SwLatheGrip grip = { .is_on_thread = !avoid_threads (body, route, &land) };
  double middle = (land.from + land.to) / 2, diameter = 2 * fabs (land.height);
  double stick_out = body->length + route->stages[1].facing - land.to;
  double outer = land.height > 0
                     ? land.height
                     : sw_trace_get_highest (body->traces[end][SW_LATHE_OUTSIDE], land.from, land.to);

  grip.chucking = (SwChucking){ diameter, land.to - land.from, land.height < 0, .stick_out = stick_out };
  grip.wall = get_wall_share (outer, measure_bore (body, end, middle));
  grip.slenderness = measure_slenderness (&route->stages[1], stick_out, diameter);
  grip.weakness =
      (stick_out + body->radius - diameter / 2) / diameter
      + SHORT_GRIP_WEAKNESS
            * MAX (1 - grip.chucking.grip_length / sw_lathe_get_firm_grip (diameter, stick_out), 0)
      + THIN_WALL_WEAKNESS * (grip.wall < input->options->thresholds[SW_THRESHOLD_CHUCK_WALL])
      + INSIDE_WEAKNESS * grip.chucking.grips_inside + THREAD_WEAKNESS * grip.is_on_thread;
  return grip;
}

/* How far the first end goes into the jaws before they meet a tool, or it meets the chuck. */
static double
measure_insertion (const SwLatheBody *body, const SwLatheRoute *route, SwLatheSide side)
{
  SwTrace envelope = route->stages[0].surfaces[side].envelope;
  double in_spindle = side == SW_LATHE_OUTSIDE ? sw_envelope_get_z (envelope, SW_SPINDLE_BORE / 2) : 0;

  return MIN (body->length - route->stages[1].reaches[side] - SOFT_JAW_CLEARANCE, in_spindle + SW_JAW_LENGTH);
}

/* Jaws close on a cylinder with nothing higher between it and the chuck, and bridge its grooves. */
static void
try_side (const SwLatheInput *input, const SwLatheRoute *route, SwLatheSide side, SwLatheGrip *best)
{
  SwTrace trace = route->stages[0].surfaces[side].trace;
  double deepest = measure_insertion (input->body, route, side), highest = -INFINITY;
  SwLand span = { .height = INFINITY };

  for (guint32 i = 1; i < trace.count; i++)
    {
      SwLatheGrip grip;
      SwLand land;

      highest = MAX (highest, trace.points[i - 1].height);
      if (!sw_trace_get_land (trace, i, &land) || land.height < highest - SW_TOLERANCE_LENGTH
          || land.from >= deepest || (side == SW_LATHE_INSIDE && -2 * land.height < NARROWEST_GRIPPED_BORE))
        continue;
      span = sw_same_length (span.height, land.height) ? span : land;
      span.to = MIN (land.to, deepest);
      span.from = MAX (span.from, span.to - SW_JAW_LENGTH);
      if (span.to - span.from < SHORTEST_GRIP - SW_TOLERANCE_LENGTH)
        continue;
      grip = grip_land (input, route, span);
      if (best->chucking.grip_length == 0 || grip.weakness < best->weakness)
        *best = grip;
    }
}

static double
get_end_diameter (const SwLatheStage *stage)
{
  return 2 * stage->surfaces[SW_LATHE_OUTSIDE].envelope.points->height;
}

SwLatheGrip
sw_lathe_grip_choose (const SwLatheInput *input, const SwLatheRoute *route, guint stage)
{
  SwLatheGrip grip = { .chucking.stick_out = input->body->length + route->stages[1].facing,
                       .wall = INFINITY };

  if (stage == 0)
    grip = grip_stock (route);
  for (SwLatheSide side = 0; stage == 1 && side < SW_N_LATHE_SIDES; side++)
    try_side (input, route, side, &grip);
  grip.chucking.spindle_limit = sw_lathe_get_spindle_limit (route->bar.diameter, input->body->length);
  grip.chucking.tailstock =
      grip.slenderness > input->options->thresholds[SW_THRESHOLD_SLENDER] + SW_TOLERANCE_LENGTH
      && get_end_diameter (&route->stages[stage]) >= NARROWEST_CENTRED_END;
  return grip;
}

/* Findings */

static const char *
advise_on_slenderness (const SwLatheGrip *self, const SwLatheStage *stage)
{
  if (!self->chucking.tailstock)
    return _ ("Its end is too small for a centre: turn it to size in short lengths from the end, or use a "
              "sliding-head lathe.");
  if (stage->surfaces[SW_LATHE_INSIDE].envelope.count > 1)
    return _ ("The plan supports it with the tailstock, in the mouth of its hole.");
  return _ ("The plan supports it with the tailstock, and so drills a centre hole that the part does not "
            "show. If that may not stay, start longer and face it off.");
}

static void
check_slenderness (const SwLatheGrip *self, const SwLatheStage *stage, guint number, const SwLatheWork *work)
{
  const SwPlanOptions *options = work->input->options;
  double most = options->thresholds[SW_THRESHOLD_SLENDER];
  gboolean needs_steady = self->chucking.tailstock && self->slenderness > STEADY_FACTOR * most;

  if (self->slenderness > most + SW_TOLERANCE_LENGTH)
    sw_finding_list_add (
        work->findings,
        sw_finding_new_excess (SW_FINDING_SLENDER, SW_THRESHOLD_SLENDER, self->slenderness, options),
        _ ("In setup %u the work stands out by %s times its diameter; the threshold is %s. %s%s%s"), number,
        sw_number_format (self->slenderness, 1).text, sw_number_format (most, 2).text,
        advise_on_slenderness (self, stage), needs_steady ? " " : "",
        needs_steady ? _ ("At this length it needs a steady as well.") : "");
}

static void
check_hold (const SwLatheGrip *self, guint number, const SwLatheWork *work)
{
  const SwChucking *chucking = &self->chucking;
  SwFinding caution = sw_finding_new (SW_FINDING_NOTHING_TO_GRIP, SW_SEVERITY_CAUTION);

  if (chucking->grip_length == 0)
    sw_finding_list_add (work->findings, sw_finding_new (SW_FINDING_NOTHING_TO_GRIP, SW_SEVERITY_PROBLEM),
                         _ ("Setup %u has no cylinder as long as %s to grip. Make a fixture or jaws of the "
                            "part’s shape, or add a spigot to hold it by."),
                         number, sw_lathe_work_length (work, SHORTEST_GRIP).text);
  else if (self->is_on_thread)
    sw_finding_list_add (work->findings, caution,
                         _ ("Setup %u has only a thread to grip, which jaws would crush. Screw the part to a "
                            "threaded holder."),
                         number);
  else if (chucking->grip_length < sw_lathe_get_firm_grip (chucking->grip_diameter, chucking->stick_out) / 2)
    sw_finding_list_add (
        work->findings, caution,
        _ ("Setup %u has only %s to grip. Bore the jaws with a step to seat it on, and take light cuts."),
        number, sw_lathe_work_length (work, chucking->grip_length).text);
}

void
sw_lathe_grip_check (const SwLatheGrip *self, const SwLatheRoute *route, guint stage, const SwLatheWork *work)
{
  const SwPlanOptions *options = work->input->options;
  double thinnest = options->thresholds[SW_THRESHOLD_CHUCK_WALL];

  check_slenderness (self, &route->stages[stage], stage + 1, work);
  check_hold (self, stage + 1, work);
  if (self->wall < thinnest && !self->is_on_thread)
    sw_finding_list_add (
        work->findings,
        sw_finding_new_excess (SW_FINDING_THIN_IN_CHUCK, SW_THRESHOLD_CHUCK_WALL, self->wall, options),
        _ ("In setup %u the wall under the jaws is %s times its diameter; the threshold is %s. Three jaws "
           "would "
           "press it out of round: use a collet, jaws that wrap round it, or a mandrel."),
        stage + 1, sw_number_format (self->wall, 3).text, sw_number_format (thinnest, 3).text);
}

/* Words */

static char *
describe_hold (const SwLatheGrip *self, const SwLatheRoute *route, guint stage, const SwLatheWork *work)
{
  const SwChucking *chucking = &self->chucking;
  SwNumberText diameter = sw_lathe_work_diameter (work, chucking->grip_diameter / 2);
  SwNumberText length = sw_lathe_work_place (work, chucking->grip_length);
  SwNumberText stick_out = sw_lathe_work_place (work, chucking->stick_out);

  if (stage == 0 && route->blade != NULL)
    return g_strdup_printf (_ ("Grip the Ø%s stock, with %s standing out of the jaws."), diameter.text,
                            stick_out.text);
  if (chucking->grip_length == 0)
    return g_strdup (_ ("Turn the part round and hold it in a fixture, as it has nothing for jaws to grip."));
  return g_strdup_printf (
      stage == 0           ? _ ("Grip the Ø%s blank on a length of %s, with %s standing out of the jaws.")
      : self->is_on_thread ? _ ("Turn the part round and screw its Ø%s thread to a holder, on a length of "
                                "%s, with %s standing out.")
      : chucking->grips_inside
          ? _ ("Turn the part round and open soft jaws into the finished Ø%s bore on a length of "
               "%s, with %s standing out.")
          : _ ("Turn the part round and grip the finished Ø%s on a length of %s in soft jaws or a "
               "collet, with %s standing out."),
      diameter.text, length.text, stick_out.text);
}

const char *
sw_lathe_grip_describe (const SwLatheGrip *self, const SwLatheRoute *route, guint stage,
                        const SwLatheWork *work)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *hold = describe_hold (self, route, stage, work);

  g_string_append_printf (text, "%s ", hold);
  if (self->chucking.tailstock)
    g_string_append_printf (
        text, "%s ",
        stage == 0 && route->bar.diameter <= SW_SPINDLE_BORE
            ? _ ("Face and drill the end close to the jaws, then draw it out and bring up the tailstock.")
            : _ ("Face and drill the end in a steady, then bring up the tailstock."));
  if (self->chucking.tailstock && stage == 0 && route->blade != NULL)
    g_string_append_printf (text, "%s ",
                            _ ("Take the centre away before parting, or the part will pinch the blade."));
  if (route->bar.length - self->chucking.stick_out > LONGEST_LOOSE_END)
    g_string_append_printf (text, "%s ", _ ("Support its far end in the spindle with a liner."));
  g_string_append_printf (text, _ ("Limit the spindle to %s rev/min."),
                          sw_number_format (self->chucking.spindle_limit, 0).text);
  return sw_arena_strdup (work->arena, text->str);
}
