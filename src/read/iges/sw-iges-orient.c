/* A loop is followed in the surface's parameters. Either it closes there, and the sign of its area tells
 * which way it runs, or it is a ring round a closed direction, with the face to one side. */
#include "read/iges/sw-iges-faces.h"

#define MOST_STEPS 64
/* A point lies at a pole if going round it is this share of the way across the surface. */
#define POLE_SHARE 1e-3

typedef struct
{
  const SwIgesSurface *owner;
  const SwSurface *surface;
  SwDomain domain;
  gboolean has_poles;

  gboolean started;
  SwVec2 first, last;
  double area;
  SwVec2 sum; /* of the samples */
  guint32 n_samples;
} Walk;

typedef struct
{
  double area;
  SwVec2 turns; /* round each closed direction */
  SwVec2 mean;
} Course;

static gboolean
is_at_pole (const Walk *self, SwVec3 point)
{
  const SwSurface *surface = self->surface;
  SwVec3 du, dv;
  double round_u, round_v;

  if (!self->has_poles)
    return FALSE;
  if (surface->kind != SW_SURFACE_SPLINE && surface->kind != SW_SURFACE_OFFSET)
    return sw_vec3_length (sw_vec3_reject (sw_vec3_sub (point, surface->frame.origin), surface->frame.z))
           <= SW_TOLERANCE_LENGTH;

  sw_surface_get_derivatives (surface, sw_surface_project (surface, point, NULL), NULL, &du, &dv);
  round_u = sw_vec3_length (du) * fmin (self->domain.u.to - self->domain.u.from, SW_LIMIT_COORDINATE);
  round_v = sw_vec3_length (dv) * fmin (self->domain.v.to - self->domain.v.from, SW_LIMIT_COORDINATE);
  return MIN (round_u, round_v) <= fmin (POLE_SHARE * MAX (round_u, round_v), SW_TOLERANCE_SEW);
}

static SwVec2
get_middle (const Walk *self)
{
  const SwIgesSurface *owner = self->owner;
  SwVec2 middle = sw_vec2 (sw_range_lerp (owner->u, 0.5), sw_range_lerp (owner->v, 0.5));

  return sw_iges_surface_is_bounded (owner)
             ? sw_surface_project (self->surface, sw_iges_surface_get_point (owner, middle), NULL)
             : sw_vec2 (G_PI, G_PI_4);
}

static SwVec2
visit (Walk *self, SwVec3 point, const SwVec2 *near)
{
  SwVec2 uv = sw_surface_project (self->surface, point, near);

  if (!self->started)
    self->first = self->last = uv;
  self->started = TRUE;
  self->area += sw_vec2_cross (sw_vec2_sub (self->last, self->first), sw_vec2_sub (uv, self->first)) / 2;
  self->sum = sw_vec2_add (self->sum, uv);
  self->n_samples++;
  return self->last = uv;
}

static guint32
count_steps (const Walk *self, const SwArc *arc)
{
  const SwCurve *curve = arc->curve;

  if (curve->kind == SW_CURVE_SPLINE)
    return CLAMP (curve->spline.knots.n_poles / 3, 2, MOST_STEPS);
  if (curve->kind == SW_CURVE_LINE)
    return self->surface->kind == SW_SURFACE_PLANE || self->surface->kind == SW_SURFACE_CYLINDER ? 0 : 1;
  return 1 + (guint32) fmin ((arc->range.to - arc->range.from) / (G_PI * 0.51), MOST_STEPS);
}

/* Each step is taken as a parabola, which has a third more area than the triangle through its middle. A pole
 * has no parameters of its own and is left out; the walk starts afresh beyond it. */
static void
walk_side (Walk *self, const SwIgesSide *side, gboolean from_pole, gboolean to_pole)
{
  guint32 n_steps = count_steps (self, &side->arc);
  SwVec2 middle = from_pole ? get_middle (self) : sw_vec2 (0, 0);

  if (!self->started && !from_pole)
    visit (self, side->start, NULL);
  if (n_steps == 0)
    visit (self, side->end, &self->last);

  for (guint32 step = 0; step < n_steps; step++)
    {
      gboolean afresh = from_pole && step == 0, last = step + 1 == n_steps;
      SwRange range =
          side->reversed ? (SwRange){ side->arc.range.to, side->arc.range.from } : side->arc.range;
      SwVec2 from = self->last, half, to;

      half = visit (self, sw_curve_get_point (side->arc.curve, sw_range_lerp (range, (step + 0.5) / n_steps)),
                    afresh ? &middle : &self->last);
      if (last && to_pole)
        break;

      to = visit (self,
                  last ? side->end
                       : sw_curve_get_point (side->arc.curve, sw_range_lerp (range, (step + 1.0) / n_steps)),
                  &self->last);
      if (!afresh)
        self->area += sw_vec2_cross (sw_vec2_sub (half, from), sw_vec2_sub (to, from)) / 6;
    }
}

static SwVec2
count_turns (const Walk *self, SwVec2 from, SwVec2 to)
{
  SwVec2 period = self->domain.period;

  return sw_vec2 (period.x > 0 ? round ((to.x - from.x) / period.x) : 0,
                  period.y > 0 ? round ((to.y - from.y) / period.y) : 0);
}

/* @turns (may be NULL) gets how far each side goes round. */
static Course
follow (Walk walk, const SwIgesSide *sides, guint32 n_sides, SwVec2 *turns)
{
  guint32 first = 0;
  gboolean at_pole, from_pole;

  while (first < n_sides && !is_at_pole (&walk, sides[first].start))
    first++;
  at_pole = from_pole = first < n_sides;

  for (guint32 i = 0; i < n_sides; i++)
    {
      const SwIgesSide *side = &sides[(first + i) % n_sides];
      gboolean to_pole = at_pole && is_at_pole (&walk, side->end);
      SwVec2 before = walk.last;

      walk_side (&walk, side, from_pole, to_pole);
      if (turns != NULL)
        turns[(first + i) % n_sides] = count_turns (&walk, i == 0 ? walk.first : before, walk.last);
      from_pole = to_pole;
    }
  return (Course){ walk.area, at_pole ? sw_vec2 (0, 0) : count_turns (&walk, walk.first, walk.last),
                   sw_vec2_scale (walk.sum, 1.0 / walk.n_samples) };
}

/* The ends of a whole circle cannot show which way the loop takes it. Where a loop winds twice, one of the
 * circles at the two ends of a seam was written backwards. */
static Course
follow_and_mend (const Walk *walk, SwIgesSide *sides, guint32 n_sides)
{
  Course course = follow (*walk, sides, n_sides, NULL);
  g_autofree SwVec2 *turns = NULL;

  if (fabs (course.turns.x) != 2 && fabs (course.turns.y) != 2)
    return course;

  turns = g_new0 (SwVec2, n_sides);
  follow (*walk, sides, n_sides, turns);
  for (guint32 i = n_sides; i-- > 0;)
    if (sw_vec3_distance (sides[i].start, sides[i].end) <= SW_TOLERANCE_LENGTH
        && sw_vec2_dot (turns[i], course.turns) == 2)
      {
        sw_iges_side_reverse (&sides[i]);
        course.turns = sw_vec2_step (course.turns, turns[i], -2);
      }
  return follow (*walk, sides, n_sides, NULL);
}

static gboolean
is_ring (const Course *course)
{
  return course->turns.x != 0 || course->turns.y != 0;
}

/* Rings have the face between them. A lone one has it towards a cone's tip, or else the surface's middle. */
static gboolean
orient_rings (const Walk *walk, Course *courses, SwIgesLoop *loops, guint32 n_loops, SwVec3 *pole)
{
  SwVec2 middle = get_middle (walk), inside = { 0 };
  guint32 n_rings = 0, ring = 0;

  for (guint32 i = 0; i < n_loops; i++)
    if (is_ring (&courses[i]))
      {
        SwVec2 away = count_turns (walk, middle, courses[i].mean);

        courses[i].mean = sw_vec2_sub (
            courses[i].mean, sw_vec2 (away.x * walk->domain.period.x, away.y * walk->domain.period.y));
        inside = sw_vec2_lerp (inside, courses[i].mean, 1.0 / ++n_rings);
        ring = i;
      }
  if (n_rings == 1)
    inside = walk->surface->kind == SW_SURFACE_CONE ? sw_vec2 (0, walk->domain.v.from) : middle;

  for (guint32 i = 0; i < n_loops; i++)
    loops[i].reversed = is_ring (&courses[i])
                            ? sw_vec2_cross (courses[i].turns, sw_vec2_sub (inside, courses[i].mean)) < 0
                            : courses[i].area > 0;
  if (n_rings > 1 || walk->surface->kind != SW_SURFACE_CONE)
    return FALSE;

  *pole = sw_surface_get_point (walk->surface, sw_vec2 (courses[ring].mean.x, walk->domain.v.from));
  return TRUE;
}

gboolean
sw_iges_orient_loops (const SwIgesSurface *surface, SwIgesSide *sides, SwIgesLoop *loops, guint32 n_loops,
                      SwVec3 *pole)
{
  /* A loop cuts a sphere or a torus in two, and only the rim of its patch tells which part is meant. */
  gboolean plain = surface->plain->kind <= SW_SURFACE_CONE || surface->written->kind != SW_SURFACE_SPLINE;
  gboolean has_rings = FALSE, has_pole = FALSE;
  Walk walk = { .owner = surface, .surface = plain ? surface->plain : surface->written };
  g_autofree Course *courses = g_new (Course, n_loops);
  guint32 largest = 0;

  walk.domain = sw_surface_get_domain (walk.surface);
  walk.has_poles = (walk.domain.period.x > 0) != (walk.domain.period.y > 0)
                   && walk.surface->kind != SW_SURFACE_CYLINDER && walk.surface->kind != SW_SURFACE_EXTRUSION;
  walk.has_poles |= walk.surface->kind == SW_SURFACE_REVOLUTION;

  for (guint32 i = 0; i < n_loops; i++)
    {
      courses[i] = follow_and_mend (&walk, sides + loops[i].sides.first, loops[i].sides.count);
      has_rings |= is_ring (&courses[i]);
      largest = fabs (courses[i].area) > fabs (courses[largest].area) ? i : largest;
    }

  if (has_rings)
    has_pole = orient_rings (&walk, courses, loops, n_loops, pole);
  for (guint32 i = 0; i < n_loops; i++)
    {
      if (!has_rings)
        loops[i].reversed = (courses[i].area > 0) != (i == largest && !loops[i].hole);
      loops[i].reversed ^= plain ? surface->plain_flipped : surface->written_flipped;
    }
  return has_pole;
}
