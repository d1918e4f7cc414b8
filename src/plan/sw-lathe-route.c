#include "plan/sw-lathe-route.h"

#include "plan/sw-bar-stock.h"
#include "plan/sw-lathe-tools.h"

#define PARTED_ALLOWANCE 0.5 /* on each end, for facing */
#define SAWN_ALLOWANCE 1.0
#define SAWN_ALLOWANCE_SPAN 100.0 /* each such width of bar adds as much, as a saw wanders */
#define JAW_CLEARANCE 3.0
#define BREAK_THROUGH 0.5
/* A crown is cut on through what lies behind it, if that is so short or a bore so wide. */
#define LONGEST_RUN_ON 3.0
#define RUN_ON_DIAMETERS 2.0
#define GRIP_SHARE 0.1   /* of the diameter */
#define DISC_GRIP 8.0    /* is enough for the widest, if little stands out */
#define LEVER_SHARE 0.25 /* of the stick-out, and less where that is shorter than the diameter */
#define SHORTEST_FIRM_GRIP 5.0
#define LONGEST_NEEDED_GRIP 25.0

typedef struct
{
  SwLatheRoute *route;
  const SwLatheBody *body;
  SwArena *arena;
  double splits[SW_N_LATHE_SIDES]; /* from the first end: where the second chucking takes over */
  gboolean runs_on[SW_N_LATHE_SIDES];
} Router;

double
sw_lathe_get_firm_grip (double diameter, double stick_out)
{
  double lever = stick_out * MIN (stick_out / diameter, 1);

  return CLAMP (ceil (MAX (MIN (GRIP_SHARE * diameter, DISC_GRIP), LEVER_SHARE * lever)), SHORTEST_FIRM_GRIP,
                LONGEST_NEEDED_GRIP);
}

static SwTrace
get_trace (const Router *self, guint stage, SwLatheSide side)
{
  return self->body->traces[self->route->stages[stage].end][side];
}

/* Blind bores are each their own end's. */
static gboolean
is_shared (const Router *self, SwLatheSide side)
{
  return side == SW_LATHE_OUTSIDE || self->body->bore > 0;
}

static double
get_stock (const Router *self, SwLatheSide side)
{
  return side == SW_LATHE_OUTSIDE ? self->route->bar.diameter / 2 : -self->route->bar.bore / 2;
}

static void
split (Router *self, SwLatheSide side)
{
  const SwLatheChoice *choice = &self->route->choice;
  SwTrace trace = get_trace (self, 0, side);
  SwLand crown = sw_trace_get_crown (trace);
  double share = choice->shares[side] == SW_CROWN_FIRST    ? 1
                 : choice->shares[side] == SW_CROWN_SECOND ? 0
                                                           : 0.5;
  double longest = MAX (LONGEST_RUN_ON, RUN_ON_DIAMETERS * -2 * crown.height);

  self->splits[side] =
      sw_trace_get_last (sw_trace_clip (trace, crown.from + share * (crown.to - crown.from), self->arena))->z;
  self->runs_on[side] = is_shared (self, side) && choice->shares[side] == SW_CROWN_FIRST
                        && (side == SW_LATHE_INSIDE || choice->blank != SW_BLANK_SAWN)
                        && (choice->blank == SW_BLANK_ON_BAR || self->body->length - crown.to <= longest);
}

/* Threads */

/* On the crown a thread is cut from the end that it runs out to, and elsewhere with its cylinder. */
static gboolean
share_threads (Router *self)
{
  SwLatheRoute *route = self->route;
  int *ends = sw_arena_new0 (self->arena, int, self->body->n_threads);
  int first = route->choice.first_end;

  route->thread_ends = ends;
  for (guint32 i = 0; i < self->body->n_threads; i++)
    {
      const SwLatheThread *thread = &self->body->threads[i];
      SwLand land = sw_lathe_body_get_thread_land (self->body, thread, first);
      SwTrace trace = get_trace (self, 0, thread->side);
      gboolean is_early = (land.from + land.to) / 2 < self->splits[thread->side];
      SwLatheStage *stage;

      if (route->choice.shares[thread->side] == SW_CROWN_HALVED
          && sw_same_length (land.height, -self->body->bore))
        return FALSE;
      ends[i] = is_early ? first : 1 - first;
      if (thread->open_end != SW_EITHER_END
          && sw_same_length (land.height, sw_trace_get_crown (trace).height))
        ends[i] = thread->open_end;
      if (ends[i] == first ? !is_early : route->n_stages == 1)
        return FALSE;

      stage = &route->stages[ends[i] != first];
      stage->reaches[thread->side] =
          MAX (stage->reaches[thread->side], sw_lathe_body_get_thread_land (self->body, thread, ends[i]).to);
    }
  return TRUE;
}

/* Surfaces */

/* Tools that come from the side or through the bore cut nothing that opens towards the chuck. */
static gboolean
is_plain_behind (const Router *self, SwLatheSide side)
{
  SwTrace trace = get_trace (self, 1, side);
  SwLatheSurface back;

  if (!is_shared (self, side))
    return trace.count == 1;
  back = sw_lathe_surface_new (side, sw_trace_clip (trace, 0, self->arena), 0, self->arena);
  for (guint32 i = 0; i < back.n_recesses; i++)
    if (back.recesses[i].in_face)
      return FALSE;
  return TRUE;
}

/* All but the back face, with room behind it for the parting tool. */
static SwTrace
trace_to_parting (const Router *self, SwLatheSide side, double to)
{
  SwTrace trace = get_trace (self, 0, side);
  double crown = sw_trace_get_crown (trace).height;

  while (trace.count > 1 && sw_same_length (trace.points[trace.count - 2].z, self->body->length))
    trace.count--;
  trace = sw_trace_append (trace, to, sw_trace_get_last (trace)->height, self->arena);
  return sw_trace_append (trace, to, crown, self->arena);
}

static void
lay_out_first (const Router *self, SwLatheSide side)
{
  const SwLatheRoute *route = self->route;
  SwLatheStage *stage = &self->route->stages[0];
  SwTrace trace = get_trace (self, 0, side);
  double back =
      self->body->length + route->stages[1].facing + (route->blade != NULL ? route->blade->width : 0);
  double reach;

  if (self->runs_on[side] && route->n_stages == 1)
    trace = trace_to_parting (self, side, back);
  else if (is_shared (self, side))
    trace = sw_trace_clip (trace, self->splits[side], self->arena);
  if (self->runs_on[side])
    trace = sw_trace_append (trace, back, sw_trace_get_last (trace)->height, self->arena);

  reach = sw_trace_get_last (trace)->z;
  stage->surfaces[side] = sw_lathe_surface_new (side, trace, get_stock (self, side), self->arena);
  stage->reaches[side] = MAX (stage->reaches[side], reach);
  if (side == SW_LATHE_INSIDE && is_shared (self, side) && route->choice.shares[side] != SW_CROWN_SECOND)
    stage->surfaces[side].through_to =
        reach + (self->runs_on[side] && route->blade != NULL ? 0 : BREAK_THROUGH);
}

static void
lay_out_second (const Router *self, SwLatheSide side)
{
  SwLatheStage *stage = &self->route->stages[1];
  SwTrace trace = get_trace (self, 1, side);
  double stock = self->runs_on[side] ? sw_trace_get_crown (trace).height : get_stock (self, side), reach;

  if (is_shared (self, side))
    trace = sw_trace_clip (trace, self->body->length - self->splits[side], self->arena);
  reach = sw_trace_get_last (trace)->z;
  stage->surfaces[side] = sw_lathe_surface_new (side, trace, stock, self->arena);
  stage->reaches[side] = MAX (stage->reaches[side], reach);
  for (guint32 i = 0; i < trace.count; i++)
    stage->reaches[side] = MAX (stage->reaches[side], trace.points[i].z);
  if (side == SW_LATHE_INSIDE && self->route->choice.shares[side] != SW_CROWN_FIRST)
    stage->surfaces[side].through_to = reach + BREAK_THROUGH;
}

/* The blank */

static gboolean
measure_bar (const Router *self, const SwToolLibrary *tools)
{
  SwLatheRoute *route = self->route;
  double hole = self->runs_on[SW_LATHE_INSIDE] ? self->body->bore : route->bar.bore / 2;

  route->blade = sw_lathe_tool_choose (
      tools, (SwLatheToolRequest){ SW_TOOL_PARTING_TOOL, .reach = route->bar.diameter / 2 - hole });
  if (route->blade == NULL || route->bar.diameter > SW_SPINDLE_BORE)
    return FALSE;

  route->stages[0].facing = PARTED_ALLOWANCE;
  route->stages[1].facing = route->n_stages == 2 ? PARTED_ALLOWANCE : 0;
  route->bar.length =
      route->stages[0].facing + self->body->length + route->stages[1].facing + route->blade->width;
  route->stick_out = ceil (route->bar.length + JAW_CLEARANCE);
  return TRUE;
}

/* Where the first chucking leaves too little for the jaws, the blank is longer, and the second faces that
 * off. */
static void
measure_sawn_blank (const Router *self)
{
  SwLatheRoute *route = self->route;
  double allowance = SAWN_ALLOWANCE * ceil (route->bar.diameter / SAWN_ALLOWANCE_SPAN);

  route->stick_out = ceil (allowance + self->splits[SW_LATHE_OUTSIDE] + JAW_CLEARANCE - SW_TOLERANCE_LENGTH);
  route->bar.length = MAX (ceil (self->body->length + 2 * allowance - SW_TOLERANCE_LENGTH),
                           route->stick_out + sw_lathe_get_firm_grip (route->bar.diameter, route->stick_out));
  if (route->bar.diameter > SW_SPINDLE_BORE)
    route->stick_out = MAX (route->stick_out, route->bar.length - SW_JAW_LENGTH);
  route->stages[0].facing = allowance;
  route->stages[1].facing = route->bar.length - self->body->length - allowance;
}

gboolean
sw_lathe_route_init (SwLatheRoute *self, const SwLatheInput *input, SwLatheChoice choice, SwArena *arena)
{
  Router router = { self, input->body, .arena = arena };

  *self =
      (SwLatheRoute){ choice,
                      sw_bar_choose (2 * input->body->radius, 2 * input->body->bore, input->options->units),
                      .stages = { { choice.first_end }, { 1 - choice.first_end } },
                      .n_stages = choice.blank == SW_BLANK_ON_BAR ? 1 : 2 };
  for (SwLatheSide side = 0; side < SW_N_LATHE_SIDES; side++)
    {
      if (choice.shares[side] != SW_CROWN_FIRST && (self->n_stages == 1 || !is_shared (&router, side)))
        return FALSE;
      if (self->n_stages == 1 && !is_plain_behind (&router, side))
        return FALSE;
      split (&router, side);
    }
  if (choice.blank == SW_BLANK_SAWN)
    measure_sawn_blank (&router);
  else if (!measure_bar (&router, input->lathe_tools))
    return FALSE;

  for (SwLatheSide side = 0; side < SW_N_LATHE_SIDES; side++)
    {
      lay_out_first (&router, side);
      if (self->n_stages == 2)
        lay_out_second (&router, side);
    }
  return share_threads (&router);
}
