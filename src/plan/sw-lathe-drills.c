#include "plan/sw-lathe-drills.h"

#include "plan/sw-lathe-tools.h"
#include "plan/sw-tool-choice.h"

/* A cone between these slopes at the end of a bore stands for a drill's point: 140° to 100°. */
#define FLATTEST_POINT 0.35
#define SHARPEST_POINT 0.85
#define WIDEST_DRILLED_TO_SIZE 12.0 /* a wider bore is bored, which makes it round and true */
#define TAP_DRILL_PITCHES 0.12      /* by which one may differ from the usual size */
#define LEAST_ALLOWANCE 0.1         /* on the diameter */
#define REAMING_ALLOWANCE 0.2
#define BORING_ALLOWANCE 1.0
#define FINE_BORING_ALLOWANCE 0.25
/* A further drill is worth its tool change if it is this much wider, or this many times as wide, */
#define WORTHWHILE_WIDENING 8.0
#define WORTHWHILE_RATIO 1.6
#define WORTHWHILE_DEPTH 2.0 /* and cuts its full diameter this deep. */

/* A cylinder or a slender taper, with what follows it. */
typedef struct
{
  SwLand land; /* of a taper: its narrow end */
  gboolean is_cylinder;
  gboolean is_through;
  double point_to;    /* where a cone that stands for a drill's point ends; else 0 */
  double point_angle; /* included */
  double pitch;       /* of its thread; else 0 */
} Stage;

double
sw_lathe_drill_get_radius (const SwLatheDrill *self, double z)
{
  return MIN (self->radius, (self->tip - z) / SW_DRILL_POINT_SLOPE);
}

static double
find_pitch (const SwLatheWork *work, SwLand land)
{
  const SwLatheBody *body = work->input->body;

  for (const SwLatheThread *thread = body->threads; thread < body->threads + body->n_threads; thread++)
    {
      SwLand own = sw_lathe_body_get_thread_land (body, thread, work->end);

      if (sw_same_length (own.height, land.height) && thread->size.pitch > 0)
        return thread->size.pitch;
    }
  return 0;
}

static gboolean
get_stage (const SwLatheWork *work, const SwLatheSurface *inside, guint32 index, Stage *stage)
{
  SwTrace envelope = inside->envelope;
  const SwTracePoint *a = &envelope.points[index - 1], *b = a + 1;

  *stage = (Stage){ .is_through = inside->through_to > 0 && index + 1 == envelope.count };
  stage->is_cylinder = sw_trace_get_land (envelope, index, &stage->land);
  if (!stage->is_cylinder)
    return b->z - a->z > b->height - a->height + SW_TOLERANCE_LENGTH && b->height < -SW_TOLERANCE_LENGTH;

  stage->pitch = find_pitch (work, stage->land);
  if (index + 1 < envelope.count && b[1].radius == 0)
    {
      double slope = (b[1].z - b->z) / MAX (b[1].height - b->height, SW_TOLERANCE_ZERO);

      stage->point_to = slope >= FLATTEST_POINT && slope <= SHARPEST_POINT ? b[1].z : 0;
      stage->point_angle = stage->point_to > 0 ? 2 * atan (1 / slope) : 0;
    }
  return TRUE;
}

/* As deep as a drill of @radius goes without its point cutting into the part. */
static double
measure_tip (const SwLatheSurface *inside, const Stage *stage, double radius)
{
  SwTrace envelope = inside->envelope;
  double tip =
      sw_envelope_get_z (envelope, -MIN (radius, -stage->land.height)) + SW_DRILL_POINT_SLOPE * radius;

  if (stage->is_through)
    return inside->through_to + SW_DRILL_POINT_SLOPE * radius;
  for (guint32 i = 0; i < envelope.count; i++)
    if (-envelope.points[i].height < MIN (radius, -stage->land.height) - SW_TOLERANCE_LENGTH)
      tip = MIN (tip, envelope.points[i].z - SW_DRILL_POINT_SLOPE * envelope.points[i].height);
  return tip;
}

static SwLatheDrill
choose_to_size (const SwLatheWork *work, const SwLatheSurface *inside, const Stage *stage)
{
  const SwPlanOptions *options = work->input->options;
  double radius = -stage->land.height;
  SwLatheDrill drill = { NULL,
                         radius,
                         stage->point_to > 0 ? stage->land.to + SW_DRILL_POINT_SLOPE * radius
                                             : measure_tip (inside, stage, radius),
                         stage->land,
                         .sized_to = MAX (stage->land.to, stage->point_to),
                         .point_angle = stage->point_angle };

  if (stage->is_cylinder)
    drill.tool = sw_tool_choose_size (
        options->tools, SW_TOOL_DRILL, 2 * radius,
        MAX (options->thresholds[SW_THRESHOLD_DRILL_MATCH], TAP_DRILL_PITCHES * stage->pitch), drill.tip);
  return drill;
}

static SwLatheDrill
choose_undersize (const SwLatheWork *work, const SwLatheSurface *inside, const Stage *stage, double best)
{
  double diameter = -2 * stage->land.height;
  SwLatheDrill drill = { NULL, MAX (best, diameter / 2) / 2, .land = stage->land };

  if (diameter > 2 * LEAST_ALLOWANCE)
    drill.tool = sw_tool_choose (work->input->options->tools,
                                 &(SwToolWish){ SW_TOOL_DRILL, .widest = diameter - LEAST_ALLOWANCE,
                                                .best = 2 * drill.radius,
                                                .reach = measure_tip (inside, stage, drill.radius) });
  if (drill.tool != NULL)
    drill.radius = drill.tool->diameter / 2;
  else if (diameter <= WIDEST_DRILLED_TO_SIZE)
    drill.radius = diameter / 2;
  drill.tip = measure_tip (inside, stage, drill.radius);
  return drill;
}

/* In diameters of the bar that gets into a hole of @radius; INFINITY if none reaches @depth. */
static double
measure_overhang (const SwLatheWork *work, double radius, double depth)
{
  const SwTool *bar = sw_lathe_tool_choose (
      work->input->lathe_tools, (SwLatheToolRequest){ SW_TOOL_BORING_BAR, 2 * radius, .reach = depth });

  return bar != NULL && radius > 0 ? depth / bar->diameter : INFINITY;
}

static SwBoreDemand
find_demand (const SwLatheWork *work, const Stage *stage, guint32 *feature)
{
  const SwLand *land = &stage->land;
  SwIndices ids = { 0 };

  if (work->input->demands != NULL && stage->is_cylinder && stage->pitch == 0)
    ids = sw_lathe_body_find_features (work->input->body, work->end,
                                       sw_lathe_work_new_line (work,
                                                               (SwTracePoint){ land->from, land->height, 0 },
                                                               (SwTracePoint){ land->to, land->height, 0 }),
                                       work->arena);
  for (guint32 i = 0; i < ids.count; i++)
    {
      SwBoreDemand demand = sw_demands_get_bore (work->input->demands, ids.items[i], -2 * land->height);

      *feature = ids.items[i];
      if (demand.reason != NULL)
        return demand;
    }
  return (SwBoreDemand){ 0 };
}

/* Its tool is NULL if no drill leaves as little as @reamer (may be NULL) takes. */
static SwLatheDrill
choose_for_reamer (const SwLatheWork *work, const SwLatheSurface *inside, const Stage *stage,
                   const SwTool *reamer)
{
  double diameter = -2 * stage->land.height;
  SwLatheDrill drill = { 0 };

  if (reamer == NULL || !stage->is_cylinder || !(stage->is_through || stage->point_to > 0))
    return drill;
  drill = choose_undersize (work, inside, stage, diameter - REAMING_ALLOWANCE);
  drill.reamer = reamer;
  drill.sized_to = MAX (stage->land.to, stage->point_to);
  if (drill.tool != NULL && diameter - drill.tool->diameter > BORING_ALLOWANCE / 2 + SW_TOLERANCE_TOOL_SIZE)
    drill.tool = NULL;
  return drill;
}

static SwLatheDrill
choose_for_boring (const SwLatheWork *work, const SwLatheSurface *inside, const Stage *stage)
{
  double diameter = -2 * stage->land.height;
  double largest = sw_tool_library_get_largest_drill (work->input->options->tools);
  double best = diameter > WIDEST_DRILLED_TO_SIZE ? floor (diameter - BORING_ALLOWANCE)
                                                  : floor (10 * (diameter - FINE_BORING_ALLOWANCE)) / 10;

  return choose_undersize (work, inside, stage, largest > 0 ? MIN (best, largest) : best);
}

/* A small bore is drilled to size, and one too deep to bore well is reamed or drilled to size. */
static SwLatheDrill
choose_drill (const SwLatheWork *work, const SwLatheSurface *inside, const Stage *stage)
{
  const SwPlanOptions *options = work->input->options;
  double diameter = -2 * stage->land.height;
  SwLatheDrill sized = choose_to_size (work, inside, stage);
  SwLatheDrill under = choose_for_boring (work, inside, stage);
  double overhang = measure_overhang (work, under.radius, stage->land.to);
  gboolean is_open_ended = stage->is_through || stage->point_to > 0;
  const SwTool *reamer =
      sw_tool_choose_size (options->tools, SW_TOOL_REAMER, diameter, SW_TOLERANCE_TOOL_SIZE, stage->land.to);
  SwLatheDrill reamed;

  if (sized.tool != NULL && is_open_ended
      && (stage->pitch > 0 || stage->point_to > 0 || diameter <= WIDEST_DRILLED_TO_SIZE))
    return sized;
  if (overhang <= options->thresholds[SW_THRESHOLD_DEEP_BORE] || (!is_open_ended && isfinite (overhang)))
    return under;
  reamed = choose_for_reamer (work, inside, stage, reamer);
  if (reamed.tool != NULL)
    return reamed;
  return sized.tool != NULL ? sized : under;
}

/* A toleranced bore is reamed where it is small or deep and a reamer suits it, and is bored otherwise. */
static SwLatheDrill
choose_to_tolerance (const SwLatheWork *work, const SwLatheSurface *inside, const Stage *stage)
{
  const SwPlanOptions *options = work->input->options;
  double diameter = -2 * stage->land.height, overhang;
  guint32 feature = 0;
  SwBoreDemand demand = find_demand (work, stage, &feature);
  SwLatheDrill reamed, drill;

  if (demand.reason == NULL)
    return choose_drill (work, inside, stage);

  reamed = choose_for_reamer (
      work, inside, stage, sw_bore_demand_choose_reamer (&demand, options->tools, diameter, stage->land.to));
  drill = choose_for_boring (work, inside, stage);
  overhang = measure_overhang (work, drill.radius, stage->land.to);
  if (reamed.tool != NULL
      && (diameter <= WIDEST_DRILLED_TO_SIZE || overhang > options->thresholds[SW_THRESHOLD_DEEP_BORE]))
    return reamed;
  if (isfinite (overhang))
    return drill;

  drill = choose_drill (work, inside, stage);
  drill.unheld = demand.reason;
  drill.feature = feature;
  return drill;
}

static gboolean
is_worthwhile (const SwLatheWork *work, const SwLatheDrill *drill, double hole)
{
  double full_depth = drill->tip - SW_DRILL_POINT_SLOPE * drill->radius;

  if (drill->radius <= hole + SW_TOLERANCE_LENGTH)
    return FALSE;
  if (hole == 0)
    return full_depth > 0 || drill->sized_to > 0;
  if (isinf (measure_overhang (work, hole, drill->land.to)))
    return drill->tool != NULL;
  return drill->tool != NULL && full_depth >= WORTHWHILE_DEPTH
         && (drill->sized_to > 0
             || drill->radius >= MIN (hole + WORTHWHILE_WIDENING / 2, WORTHWHILE_RATIO * hole));
}

GArray *
sw_lathe_choose_drills (const SwLatheWork *work, const SwLatheSurface *inside)
{
  GArray *drills = g_array_new (FALSE, FALSE, sizeof (SwLatheDrill));
  double hole = -inside->stock;

  for (guint32 i = inside->envelope.count - 1; i > 0; i--)
    {
      SwLatheDrill drill;
      Stage stage;

      if (!get_stage (work, inside, i, &stage) && !stage.is_through)
        continue;
      if (-stage.land.height <= hole + SW_TOLERANCE_TOOL_MATCH)
        continue;
      drill = choose_to_tolerance (work, inside, &stage);
      if (is_worthwhile (work, &drill, hole))
        {
          g_array_append_val (drills, drill);
          hole = drill.reamer != NULL ? -stage.land.height : drill.radius;
        }
    }
  return drills;
}
