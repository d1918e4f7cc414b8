/* Where a curve passes through a carrier. The distance between them is sampled closely enough that it turns
 * back at most once from one sample to the next. */
#include "csg/sw-boundary.h"
#include "geometry/sw-spline.h"

#define CONIC_STEP 0.5
#define RADIUS_SHARE 0.4
#define MOST_SAMPLES 2048
#define MOST_STEPS 60

typedef struct
{
  double t, distance, slope;
  SwVec3 point;
} Sample;

typedef struct
{
  const SwCurve *curve;
  const SwCarrier *carrier;
  double tolerance;
  Sample first, last; /* of the samples that are clear of the carrier */
  gboolean started;
  GArray *found;
} Search;

static Sample
take_sample (const Search *self, double t)
{
  SwVec3 tangent, normal, point = sw_curve_evaluate (self->curve, t, &tangent);
  double distance = sw_carrier_get_distance (self->carrier, point, &normal);

  return (Sample){ t, distance, sw_vec3_dot (tangent, normal), point };
}

/* Newton's method, kept between two samples on opposite sides. */
static double
close_in (const Search *self, Sample low, Sample high)
{
  Sample best = fabs (low.distance) < fabs (high.distance) ? low : high;

  for (int i = 0; i < MOST_STEPS; i++)
    {
      double t = best.t - best.distance / best.slope;

      if (fabs (t - best.t) < SW_TOLERANCE_ZERO || best.distance == 0)
        break;
      best = take_sample (self, t > low.t && t < high.t ? t : (low.t + high.t) / 2);
      *((best.distance > 0) == (low.distance > 0) ? &low : &high) = best;
    }
  return best.t;
}

static void
pass (Search *self, Sample sample)
{
  if (!(fabs (sample.distance) > self->tolerance))
    return;

  if (!self->started)
    self->first = sample;
  else if ((sample.distance > 0) != (self->last.distance > 0))
    {
      double t = close_in (self, self->last, sample);

      g_array_append_val (self->found, t);
    }
  self->started = TRUE;
  self->last = sample;
}

/* Where the distance turns back between two samples, it may have been on the other side meanwhile. */
static void
pass_turn (Search *self, Sample low, Sample high)
{
  double sense = low.slope < high.slope ? 1 : -1;

  if (low.slope * high.slope > 0 || MIN (sense * low.distance, sense * high.distance) < -self->tolerance)
    return;

  for (int i = 0; i < MOST_STEPS; i++)
    {
      double width = high.t - low.t;
      double bound =
          MIN (sense * (low.distance + low.slope * width), sense * (high.distance - high.slope * width));
      Sample middle;

      if (bound >= -self->tolerance && i > 0)
        return;
      middle = take_sample (self, low.t + width / 2);
      if (sense * middle.distance < -self->tolerance)
        {
          pass (self, middle);
          return;
        }
      *(sense * middle.slope < 0 ? &low : &high) = middle;
    }
}

static double
choose_step (const Search *self, const Sample *from)
{
  const SwCurve *curve = self->curve;
  double speed = 1, step = INFINITY;

  /* Along a line, the distance from anything but a torus is convex. */
  if (curve->kind == SW_CURVE_LINE && !sw_carrier_is (self->carrier, SW_SURFACE_TORUS))
    return INFINITY;

  if (curve->kind == SW_CURVE_SPLINE)
    {
      const double *knot = curve->spline.knots.knots + sw_knots_find_span (&curve->spline.knots, from->t);

      step = 2 * (knot[1] - knot[0]);
    }
  else if (curve->kind != SW_CURVE_LINE)
    {
      speed = curve->radius;
      step = CONIC_STEP;
    }
  step = MIN (step, RADIUS_SHARE * sw_carrier_get_radius (self->carrier, from->point) / speed);
  return MAX (step, fabs (from->distance) / speed);
}

void
sw_arc_cross_carrier (const SwArc *arc, gboolean whole, const SwCarrier *carrier, double tolerance,
                      GArray *found)
{
  Search search = { arc->curve, carrier, tolerance, .found = found };
  double length = arc->range.to - arc->range.from;
  Sample sample = take_sample (&search, arc->range.from);

  pass (&search, sample);
  for (int i = 0; i <= MOST_SAMPLES && sample.t < arc->range.to; i++)
    {
      double step = fmax (choose_step (&search, &sample), length / MOST_SAMPLES);
      Sample next = take_sample (&search, MIN (sample.t + step, arc->range.to));

      pass_turn (&search, sample, next);
      pass (&search, next);
      sample = next;
    }

  if (whole && search.started)
    {
      search.first.t += length;
      pass (&search, search.first);
    }
}
