#include "plan/sw-lathe-cutting.h"

#include "plan/sw-cutting.h"

#define FASTEST_SPINDLE 4000.0 /* rev/min */
#define FASTEST_RIM 200000.0   /* the work's diameter times its rev/min, which keeps the jaws' grip */
#define WHIP_SHARE 0.25        /* of its length: long work spins no faster than work so wide */
#define FEED_STEPS 100.0       /* in a millimetre */
#define LIMIT_STEP 50.0
#define FASTEST_TAPPING 500.0
#define FASTEST_THREADING_FEED 1500.0 /* mm/min */
#define INSERT_GAIN 6.0               /* of a carbide insert over high-speed steel */
#define APPROACH 1.0                  /* mm fed through air */
#define RETURN_MINUTES 0.02
#define DEEPEST_CUT 2.0
#define DEEPEST_FINISHING_CUT 0.5
#define LARGEST_EDGE_BREAK 0.8 /* mm² of section below that depth, which the finishing pass takes too */
#define SHALLOWEST_CUT 0.2
#define DEPTH_SHARE 0.1   /* of the diameter of the work, or of the bar that bores it */
#define FULL_FEED_SIZE 16 /* thinner work or a thinner bar is fed more gently, */
#define FULL_FEED_WIDTH 3 /* as is a narrower blade, */
#define GENTLEST_FEED 0.3 /* down to this share */
#define MOST_PASSES 10000
#define THREAD_PASSES_PER_MM 4 /* of pitch */
#define EXTRA_THREAD_PASSES 2
#define RUN_IN_PITCHES 3

/* Shares of the material's cutting speed, and mm a turn in mild steel. */
static const struct
{
  double speed, feed;
} cutting_data[] = {
  [SW_LATHE_FACING] = { 1, 0.15 },     [SW_LATHE_ROUGHING] = { 1, 0.25 }, [SW_LATHE_FINISHING] = { 1.2, 0.1 },
  [SW_LATHE_PLUNGING] = { 0.6, 0.08 }, [SW_LATHE_THREADING] = { 0.5, 0 },
};

double
sw_lathe_get_spindle_limit (double diameter, double length)
{
  return CLAMP (LIMIT_STEP * floor (FASTEST_RIM / MAX (diameter, WHIP_SHARE * length) / LIMIT_STEP),
                LIMIT_STEP, FASTEST_SPINDLE);
}

SwPasses
sw_passes_new (const SwTool *tool, SwLatheDuty duty, double diameter, const SwMaterial *material,
               double spindle_limit)
{
  SwPasses self = { tool, .depth_of_cut = DEEPEST_CUT, .spindle_limit = spindle_limit };
  double size, stiffness;

  if (tool == NULL)
    return self;

  size = tool->diameter > 0 ? MIN (tool->diameter, diameter) : diameter;
  stiffness = MIN (size / FULL_FEED_SIZE, tool->width > 0 ? tool->width / FULL_FEED_WIDTH : 1);
  self.surface_speed = round (material->speed * cutting_data[duty].speed * (tool->carbide ? INSERT_GAIN : 1));
  self.feed = round (FEED_STEPS * cutting_data[duty].feed * material->feed_factor
                     * CLAMP (stiffness, GENTLEST_FEED, 1))
              / FEED_STEPS;
  self.depth_of_cut = CLAMP (DEPTH_SHARE * size, SHALLOWEST_CUT, DEEPEST_CUT);
  return self;
}

/* The spindle speeds up towards the axis until it meets its limit, at the radius @knee. A turn's time is
 * therefore in proportion to the radius, or to @knee if that is larger. */
static void
feed_along (SwPasses *self, SwTracePoint from, SwTracePoint to, double approach)
{
  double rim_speed = 1000 * self->surface_speed / SW_TURN, knee = rim_speed / self->spindle_limit;
  double low = MIN (fabs (from.height), fabs (to.height)), high = MAX (fabs (from.height), fabs (to.height));
  double start = MAX (low, knee), mean = start;

  if (high > start + SW_TOLERANCE_POINT)
    mean += (high - start) * (high - start) / 2 / (high - low);
  self->minutes +=
      (hypot (to.z - from.z, to.height - from.height) + approach) / self->feed * mean / rim_speed;
  self->top_speed = MAX (self->top_speed, round (rim_speed / start));
}

void
sw_passes_follow (SwPasses *self, SwTrace path)
{
  if (self->tool == NULL)
    return;

  for (guint32 i = 1; i < path.count; i++)
    feed_along (self, path.points[i - 1], path.points[i], i == 1 ? APPROACH : 0);
  self->minutes += RETURN_MINUTES;
  self->count++;
}

void
sw_passes_add (SwPasses *self, SwTracePoint from, SwTracePoint to)
{
  sw_passes_follow (self, (SwTrace){ (SwTracePoint[]){ from, to }, 2 });
}

static guint32
count_passes (const SwPasses *self, double depth)
{
  return (guint32) CLAMP (ceil ((depth - SW_TOLERANCE_LENGTH) / self->depth_of_cut), 1, MOST_PASSES);
}

gboolean
sw_envelope_needs_roughing (SwTrace envelope, double stock)
{
  return stock - envelope.points->height > DEEPEST_FINISHING_CUT + SW_TOLERANCE_LENGTH
         && sw_trace_get_area_below (envelope, stock - DEEPEST_FINISHING_CUT) > LARGEST_EDGE_BREAK;
}

static void
clear_band (SwPasses *self, SwTrace envelope, double top, double bottom)
{
  guint32 count = count_passes (self, top - bottom);

  for (guint32 i = 1; i <= count; i++)
    {
      double height = top - (top - bottom) * i / count;

      sw_passes_add (self, (SwTracePoint){ envelope.points->z, height, 0 },
                     (SwTracePoint){ sw_envelope_get_z (envelope, height), height, 0 });
    }
}

/* Each diameter gets a pass of its own, unless the finishing pass takes what the last one left on it. */
static void
clear_along (SwPasses *self, SwTrace envelope, double stock)
{
  double top = stock;

  for (guint32 i = envelope.count; i-- > 0;)
    {
      double height = envelope.points[i].height;
      SwLand land;

      if ((i == 0 || sw_trace_get_land (envelope, i, &land))
          && top - height > DEEPEST_FINISHING_CUT + SW_TOLERANCE_LENGTH)
        {
          clear_band (self, envelope, top, height + SW_FINISHING_ALLOWANCE);
          top = height + SW_FINISHING_ALLOWANCE;
        }
    }
}

void
sw_passes_clear (SwPasses *self, SwTrace envelope, double stock)
{
  double start = envelope.points->z, length = sw_envelope_get_z (envelope, stock) - start;
  guint32 n_across = count_passes (self, length);

  if (count_passes (self, stock - envelope.points->height - SW_FINISHING_ALLOWANCE) <= n_across)
    {
      clear_along (self, envelope, stock);
      return;
    }
  for (guint32 i = 1; i <= n_across; i++)
    {
      double z = start + length * i / n_across;

      sw_passes_add (self, (SwTracePoint){ z, stock, 0 },
                     (SwTracePoint){ z, MIN (sw_envelope_get_height (envelope, z), stock), 0 });
    }
}

SwPasses
sw_passes_new_axial (const SwTool *tool, double depth, const SwMaterial *material, double spindle_limit)
{
  SwPasses self = { tool, .spindle_limit = spindle_limit };
  SwCutting cutting;

  if (tool == NULL)
    return self;

  cutting = sw_cutting_for (tool, material);
  self.top_speed =
      MIN (cutting.speed, MIN (spindle_limit, tool->kind == SW_TOOL_TAP ? FASTEST_TAPPING : INFINITY));
  self.surface_speed = round (G_PI * tool->diameter * self.top_speed / 100) / 10;
  self.feed =
      tool->kind == SW_TOOL_TAP ? tool->pitch : MAX (round (1000 * cutting.feed / cutting.speed), 1) / 1000;
  self.minutes = RETURN_MINUTES + sw_tool_get_plunging_path (tool, depth) / (self.feed * self.top_speed);
  self.count = 1;
  return self;
}

SwPasses
sw_passes_new_thread (const SwTool *tool, const SwThread *thread, const SwMaterial *material,
                      double spindle_limit)
{
  SwPasses self = sw_passes_new (tool, SW_LATHE_THREADING, thread->diameter, material, spindle_limit);

  if (tool == NULL)
    return self;

  /* The speed stays the same throughout, or the passes would not follow each other. */
  self.feed = thread->pitch * MAX (thread->starts, 1);
  self.top_speed = MAX (floor (MIN (1000 * self.surface_speed / (G_PI * thread->diameter),
                                    MIN (spindle_limit, FASTEST_THREADING_FEED / self.feed))),
                        1);
  self.surface_speed = round (G_PI * thread->diameter * self.top_speed / 100) / 10;
  self.count = (guint32) ceil (THREAD_PASSES_PER_MM * thread->pitch) + EXTRA_THREAD_PASSES;
  self.minutes =
      self.count * (RETURN_MINUTES + (thread->depth / thread->pitch + RUN_IN_PITCHES) / self.top_speed);
  return self;
}
