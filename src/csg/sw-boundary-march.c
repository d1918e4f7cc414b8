/* Follows the curves in which two carriers meet, step by step, from seeds on a grid over one of them. */
#include "csg/sw-boundary.h"

#define N_MERIDIANS 16
#define N_PARALLELS 8
#define MOST_NODES 4000
#define MOST_BRANCHES 32
#define MOST_NEWTON_STEPS 12
/* The cosine of the greatest turn in one step. */
#define STRAIGHT_ENOUGH 0.95
/* Where the carriers cross at an angle with a smaller sine, they may be about to touch. */
#define SHALLOW 0.15
/* A curve strays further from its place than from carriers that cross at a small angle, down to this one. */
#define LEAST_SINE 0.01
/* The step over which a change of the normals is measured. */
#define NUDGE 1e-4

typedef struct
{
  SwVec3 point, tangent;
  double sine; /* of the angle between the carriers */
} Node;

typedef struct
{
  SwBoundary *boundary;
  const SwCarrier *a, *b; /* the grid is on the first */
  SwBox box;              /* the curves are followed until they leave it */
  double longest;         /* step */
  double accuracy;
  GArray *seeds; /* Node */
  GArray *nodes; /* Node: of the branch in hand */
} March;

/* Moves @point onto both carriers. The tangent is the first normal crossed with the second, times @sense. */
static gboolean
settle (const March *self, SwVec3 point, double sense, Node *node)
{
  for (int i = 0; i < MOST_NEWTON_STEPS; i++)
    {
      SwVec3 m, n, along, move;
      double f = sw_carrier_get_distance (self->a, point, &m),
             g = sw_carrier_get_distance (self->b, point, &n);
      double square;

      along = sw_vec3_cross (m, n);
      square = sw_vec3_dot (along, along);
      if (!(square > SW_TOLERANCE_ZERO))
        return FALSE;
      move = sw_vec3_scale (sw_vec3_cross (sw_vec3_step (sw_vec3_scale (m, g), n, -f), along), 1 / square);
      point = sw_vec3_add (point, move);
      if (sw_vec3_dot (move, move) < 1e-4 * self->accuracy * self->accuracy)
        {
          *node = (Node){ point, sw_vec3_scale (along, sense / sqrt (square)), sqrt (square) };
          return TRUE;
        }
    }
  return FALSE;
}

/* The inner poles of the cubic between two nodes; returns its length, roughly. */
static double
get_handles (const Node *from, const Node *to, SwVec3 handles[2])
{
  double length =
      sw_vec3_distance (from->point, to->point) * (9 - sw_vec3_dot (from->tangent, to->tangent)) / 8;

  handles[0] = sw_vec3_step (from->point, from->tangent, length / 3);
  handles[1] = sw_vec3_step (to->point, to->tangent, -length / 3);
  return length;
}

/* How far the cubic between two nodes strays from the carriers. */
static double
measure_stray (const March *self, const Node *from, const Node *to)
{
  SwVec3 handles[2], chord = sw_vec3_unit (sw_vec3_sub (to->point, from->point));
  double worst = 0;

  if (sw_vec3_dot (from->tangent, to->tangent) < STRAIGHT_ENOUGH
      || sw_vec3_dot (from->tangent, chord) < STRAIGHT_ENOUGH
      || sw_vec3_dot (to->tangent, chord) < STRAIGHT_ENOUGH)
    return INFINITY;

  get_handles (from, to, handles);
  for (int i = 1; i <= 2; i++)
    {
      double t = i / 3.0, s = 1 - t;
      SwVec3 point = sw_vec3_step (sw_vec3_scale (from->point, s * s * s), handles[0], 3 * s * s * t);

      point = sw_vec3_step (sw_vec3_step (point, handles[1], 3 * s * t * t), to->point, t * t * t);
      worst = fmax (worst, fabs (sw_carrier_get_distance (self->a, point, NULL))
                               + fabs (sw_carrier_get_distance (self->b, point, NULL)));
    }
  return worst;
}

/* Moves @point onto the first carrier, and tells how the second leans there, along the axes of @frame. */
static SwVec2
measure_lean (const March *self, const SwFrame *frame, SwVec3 *point)
{
  SwVec3 m, n;
  double distance = sw_carrier_get_distance (self->a, *point, &m);

  *point = sw_vec3_step (*point, m, -distance);
  sw_carrier_get_distance (self->b, *point, &n);
  return sw_vec3_xy (sw_frame_direction_to_local (frame, sw_vec3_reject (n, m)));
}

/* The point near @point at which the carriers touch, if there is one. Branches cross there. */
static gboolean
find_touch (const March *self, SwVec3 point, double reach, SwVec3 *touch)
{
  *touch = point;
  for (int i = 0; i < 3 * MOST_NEWTON_STEPS && sw_vec3_distance (point, *touch) <= reach; i++)
    {
      SwVec3 normal, beside[2];
      SwVec2 lean, rates[2], move;
      SwFrame frame;

      sw_carrier_get_distance (self->a, *touch, &normal);
      frame = sw_frame_about (*touch, normal);
      lean = measure_lean (self, &frame, touch);
      for (int k = 0; k < 2; k++)
        {
          beside[k] = sw_vec3_step (*touch, k == 0 ? frame.x : frame.y, NUDGE);
          rates[k] = sw_vec2_sub (measure_lean (self, &frame, &beside[k]), lean);
        }
      if (sw_vec2_length (lean) < SW_TOLERANCE_SOLVE / 100)
        return fabs (sw_carrier_get_distance (self->b, *touch, NULL)) <= self->boundary->tolerance;

      move = sw_vec2_scale (sw_vec2 (sw_vec2_cross (rates[1], lean), sw_vec2_cross (lean, rates[0])),
                            NUDGE / sw_vec2_cross (rates[0], rates[1]));
      *touch = sw_vec3_step (sw_vec3_step (*touch, frame.x, move.x), frame.y, move.y);
    }
  return FALSE;
}

/* The tip of a cone is as good as a touch: branches end there too. */
static gboolean
find_tip (const March *self, SwVec3 point, double reach, SwVec3 *tip)
{
  for (int i = 0; i < 2; i++)
    if (sw_carrier_is (i ? self->b : self->a, SW_SURFACE_CONE))
      {
        *tip = sw_carrier_get_tip (i ? self->b : self->a);
        if (sw_vec3_distance (point, *tip) <= reach
            && fabs (sw_carrier_get_distance (i ? self->a : self->b, *tip, NULL))
                   <= self->boundary->tolerance)
          return TRUE;
      }
  return FALSE;
}

/* Whether one more piece, of about @step, takes the branch from @last to a place where it ends. */
static gboolean
reach_end (const March *self, const Node *last, double step, Node *end)
{
  SwVec3 chord;
  double gap;

  if (!find_tip (self, last->point, 2 * step, &end->point)
      && !(last->sine < SHALLOW && find_touch (self, last->point, 4 * step, &end->point)))
    return FALSE;

  chord = sw_vec3_unit (sw_vec3_sub (end->point, last->point));
  end->tangent = sw_vec3_step (sw_vec3_negate (last->tangent), chord, 2 * sw_vec3_dot (chord, last->tangent));
  gap = fabs (sw_carrier_get_distance (self->a, end->point, NULL))
        + fabs (sw_carrier_get_distance (self->b, end->point, NULL));
  return measure_stray (self, last, end) <= self->accuracy + 2 * gap;
}

static gboolean
is_about_to_close (const Node *last, const Node *start, double step)
{
  SwVec3 way = sw_vec3_sub (start->point, last->point);
  double distance = sw_vec3_length (way);

  return distance <= 1.25 * step && sw_vec3_dot (way, last->tangent) > STRAIGHT_ENOUGH * distance
         && sw_vec3_dot (start->tangent, last->tangent) > 0;
}

/* Appends nodes after the last; TRUE if they come round to the first. */
static gboolean
follow (March *self, double sense)
{
  double step = self->longest / 8;

  for (int i = 0; i < MOST_NODES; i++)
    {
      Node last = g_array_index (self->nodes, Node, self->nodes->len - 1);
      Node next = g_array_index (self->nodes, Node, 0);
      gboolean closes = self->nodes->len > 2 && is_about_to_close (&last, &next, step);
      double stray = INFINITY;

      if (!sw_box_holds (&self->box, last.point, 0))
        return FALSE;
      if (!closes && reach_end (self, &last, step, &next))
        {
          g_array_append_val (self->nodes, next);
          break;
        }
      if (step < self->boundary->tolerance / 16)
        break;

      if (closes || settle (self, sw_vec3_step (last.point, last.tangent, step), sense, &next))
        stray = measure_stray (self, &last, &next) / MAX (MIN (last.sine, next.sine), LEAST_SINE);
      if (stray <= self->accuracy)
        g_array_append_val (self->nodes, next);
      if (stray <= self->accuracy && closes)
        return TRUE;
      step *= CLAMP (0.85 * sqrt (sqrt (self->accuracy / stray)), 0.4, 2);
      step = MIN (step, self->longest);
    }

  g_array_append_val (self->boundary->points, g_array_index (self->nodes, Node, self->nodes->len - 1).point);
  return FALSE;
}

static void
turn_round (GArray *nodes)
{
  for (guint32 i = 0; 2 * i < nodes->len; i++)
    {
      Node *front = &g_array_index (nodes, Node, i), *back = &g_array_index (nodes, Node, nodes->len - 1 - i);
      Node first = *front, second = *back;

      *front = (Node){ second.point, sw_vec3_negate (second.tangent), second.sine };
      *back = (Node){ first.point, sw_vec3_negate (first.tangent), first.sine };
    }
}

/* Its parameter is about the length along it. */
static SwCurve
join_nodes (const GArray *nodes, SwArena *arena)
{
  guint32 n_poles = 3 * nodes->len - 2;
  SwVec3 *poles = sw_arena_new0 (arena, SwVec3, n_poles);
  double *knots = sw_arena_new0 (arena, double, n_poles + 4), length = 0;

  for (guint32 i = 0; i < nodes->len; i++)
    {
      const Node *node = &g_array_index (nodes, Node, i);

      poles[3 * i] = node->point;
      knots[3 * i + 1] = knots[3 * i + 2] = knots[3 * i + 3] = length;
      if (i + 1 < nodes->len)
        length += get_handles (node, node + 1, &poles[3 * i + 1]);
    }
  knots[n_poles + 3] = length;
  return (SwCurve){ .kind = SW_CURVE_SPLINE, .spline = { { 3, n_poles, knots }, poles } };
}

/* Seeds that the piece from @from to the next node passes are spent. */
static void
spend_seeds (March *self, const Node *from)
{
  SwVec3 run = sw_vec3_sub (from[1].point, from->point), handles[2];
  double square = sw_vec3_dot (run, run);

  get_handles (from, from + 1, handles);
  for (guint32 i = 0; i < self->seeds->len; i++)
    {
      Node *seed = &g_array_index (self->seeds, Node, i);
      SwVec3 away = sw_vec3_sub (seed->point, from->point), point;
      double t, s;

      if (seed->sine == 0 || sw_vec3_dot (away, away) > 2 * square)
        continue;
      t = CLAMP (sw_vec3_dot (away, run) / square, 0, 1);
      s = 1 - t;
      point = sw_vec3_step (sw_vec3_scale (from->point, s * s * s), handles[0], 3 * s * s * t);
      point = sw_vec3_step (sw_vec3_step (point, handles[1], 3 * s * t * t), from[1].point, t * t * t);
      away = sw_vec3_sub (seed->point, point);
      if (sw_vec3_dot (away, away) < square / 100
          && sw_vec3_length (sw_vec3_reject (away, seed->tangent)) * seed->sine <= self->boundary->weld)
        seed->sine = 0;
    }
}

static void
follow_branch (March *self, Node seed, const SwMeeting *pattern)
{
  SwCurve spline;

  g_array_append_val (g_array_set_size (self->nodes, 0), seed);
  if (!follow (self, 1))
    {
      turn_round (self->nodes);
      follow (self, -1);
    }
  if (self->nodes->len < 2)
    return;

  for (guint32 i = 0; i + 1 < self->nodes->len; i++)
    spend_seeds (self, &g_array_index (self->nodes, Node, i));
  spline = join_nodes (self->nodes, self->boundary->arena);
  sw_boundary_add_meeting (self->boundary, pattern, &spline);
}

static void
sow (March *self, const SwCurve *curve, SwRange range, GArray *found)
{
  sw_arc_cross_carrier (&(SwArc){ curve, range }, range.to - range.from == sw_curve_get_period (curve),
                        self->b, self->boundary->tolerance, g_array_set_size (found, 0));
  for (guint32 i = 0; i < found->len; i++)
    {
      SwVec3 point = sw_curve_get_point (curve, g_array_index (found, double, i));
      Node seed;

      if (sw_box_holds (&self->box, point, 0)
          && fabs (sw_carrier_get_distance (self->a, point, NULL)) <= self->boundary->tolerance
          && settle (self, point, 1, &seed))
        g_array_append_val (self->seeds, seed);
    }
}

static void
sow_meridian (March *self, SwVec3 spoke, SwRange heights, GArray *found)
{
  const SwFrame *frame = &self->a->surface.frame;
  const SwTrace *meridian = &self->a->meridian;
  SwVec3 start = sw_vec3_step (frame->origin, spoke, meridian->point.x);
  SwVec2 way = sw_vec2_left (meridian->normal);

  if (meridian->radius > 0)
    sow (self,
         &(SwCurve){ .kind = SW_CURVE_CIRCLE,
                     .frame = sw_frame_new (start, sw_vec3_cross (spoke, frame->z), spoke),
                     .radius = meridian->radius },
         (SwRange){ 0, SW_TURN }, found);
  else
    sow (self,
         &(SwCurve){ .kind = SW_CURVE_LINE,
                     .frame = { start, .z = sw_vec3_step (sw_vec3_scale (spoke, way.x), frame->z, way.y) } },
         (SwRange){ heights.from / way.y, heights.to / way.y }, found);
}

static void
sow_parallel (March *self, double share, SwRange heights, SwRange bearings, GArray *found)
{
  const SwTrace *meridian = &self->a->meridian;
  SwCurve circle = { .kind = SW_CURVE_CIRCLE, .frame = self->a->surface.frame };
  SwVec2 way = sw_vec2_left (meridian->normal);
  SwVec2 at = meridian->radius > 0
                  ? sw_vec2_add (meridian->point, sw_vec2_polar (meridian->radius, SW_TURN * share))
                  : sw_vec2_step (meridian->point, way, sw_range_lerp (heights, share) / way.y);

  circle.radius = at.x;
  circle.frame.origin = sw_vec3_step (circle.frame.origin, circle.frame.z, at.y);
  if (at.x > self->boundary->weld)
    sow (self, &circle, bearings, found);
}

/* A loop that is too small for the grid lies where one carrier comes nearest to the other's axis or centre.
 */
static void
sow_nearest (March *self, SwRange heights, GArray *found)
{
  const SwFrame *own = &self->a->surface.frame, *other = &self->b->surface.frame;
  SwVec3 ways[] = { other->z, sw_vec3_cross (own->z, other->z), sw_vec3_sub (other->origin, own->origin) };

  for (gsize i = 0; i < (sw_carrier_is (self->b, SW_SURFACE_PLANE) ? 1 : G_N_ELEMENTS (ways)); i++)
    {
      SwVec3 spoke = sw_vec3_reject (ways[i], own->z);

      for (int side = -1; side <= 1 && sw_vec3_length (spoke) > SW_TOLERANCE_POINT; side += 2)
        sow_meridian (self, sw_vec3_scale (sw_vec3_unit (spoke), side), heights, found);
    }
}

static void
sow_grid (March *self)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (double));
  const SwFrame *frame = &self->a->surface.frame;
  SwRange bearings = sw_frame_get_bearings (frame, 1, &self->box), heights = { INFINITY, -INFINITY };

  for (int corner = 0; corner < 8; corner++)
    {
      double height = sw_frame_to_local (frame, sw_box_get_corner (&self->box, corner)).z;

      heights = (SwRange){ MIN (heights.from, height), MAX (heights.to, height) };
    }
  for (int i = 0; i < N_MERIDIANS; i++)
    {
      SwVec2 spoke = sw_vec2_polar (1, sw_range_lerp (bearings, (i + SW_ODD_SHARE) / N_MERIDIANS));

      sow_meridian (self, sw_frame_direction_to_world (frame, sw_vec3 (spoke.x, spoke.y, 0)), heights, found);
    }
  for (int i = 0; i < N_PARALLELS; i++)
    sow_parallel (self, (i + SW_ODD_SHARE) / N_PARALLELS, heights, bearings, found);
  sow_nearest (self, heights, found);
}

/* The grid is closest on the thinner of two rods, and cheapest where it has lines. */
static gboolean
is_better_for_grid (const SwCarrier *a, const SwCarrier *b)
{
  if (sw_carrier_is (a, SW_SURFACE_PLANE) || sw_carrier_is (b, SW_SURFACE_PLANE))
    return sw_carrier_is (b, SW_SURFACE_PLANE);
  if ((a->meridian.radius > 0) != (b->meridian.radius > 0))
    return b->meridian.radius > 0;
  return fabs (a->surface.radius) <= fabs (b->surface.radius);
}

/* The seed at which the carriers cross most steeply, or NULL. */
static Node *
choose_seed (const March *self)
{
  Node *best = NULL;

  for (guint32 i = 0; i < self->seeds->len; i++)
    if (g_array_index (self->seeds, Node, i).sine > (best ? best->sine : 0))
      best = &g_array_index (self->seeds, Node, i);
  return best;
}

void
sw_boundary_meet_in_splines (SwBoundary *self, const SwMeeting *pattern)
{
  g_autoptr (GArray) seeds = g_array_new (FALSE, FALSE, sizeof (Node));
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (Node));
  const SwCarrier *a = sw_boundary_get_carrier (self, pattern->carriers[0]);
  const SwCarrier *b = sw_boundary_get_carrier (self, pattern->carriers[1]);
  gboolean in_order = is_better_for_grid (a, b);
  /* A branch that comes in across this margin cannot slip through the grid. */
  double margin = (sw_vec3_length (sw_box_get_size (&pattern->box)) + SW_OVERRUN) / 4;
  March march = { .boundary = self,
                  .a = in_order ? a : b,
                  .b = in_order ? b : a,
                  .box = sw_box_grow (&pattern->box, margin),
                  .longest = margin,
                  .accuracy = MIN (SW_TOLERANCE_APPROXIMATE, self->tolerance / 16),
                  .seeds = seeds,
                  .nodes = nodes };
  Node *seed;

  sow_grid (&march);
  for (int i = 0; i < MOST_BRANCHES && (seed = choose_seed (&march)) != NULL; i++)
    {
      Node start = *seed;

      seed->sine = 0;
      follow_branch (&march, start, pattern);
    }
}
