/* The grounds on which holes lie on a pitch circle. */
#include "recognize/sw-pattern-search.h"

/* Any three points lie on a circle, and so do the four corners of any rectangle or even trapezium. */
#define WHOLE_KIND_LEAST 5
/* Among more holes than this, some are bound to be equally far from an axis. */
#define AXIS_MOST_HOLES 64

typedef struct
{
  SwVec3 centre, normal; /* the points that define it run anticlockwise about the normal */
  double radius;
} Circle;

static gboolean
circle_through (SwVec3 first, SwVec3 second, SwVec3 third, Circle *circle)
{
  SwVec3 a = sw_vec3_sub (first, third), b = sw_vec3_sub (second, third), normal = sw_vec3_cross (a, b);
  double twice_area = sw_vec3_length (normal);

  if (twice_area <= SW_TOLERANCE_LENGTH * sw_vec3_length (a))
    return FALSE;

  SwVec3 weighted =
      sw_vec3_sub (sw_vec3_scale (b, sw_vec3_dot (a, a)), sw_vec3_scale (a, sw_vec3_dot (b, b)));
  SwVec3 offset = sw_vec3_scale (sw_vec3_cross (weighted, normal), 0.5 / (twice_area * twice_area));

  *circle = (Circle){ sw_vec3_add (third, offset), sw_vec3_unit (normal), sw_vec3_length (offset) };
  return TRUE;
}

static SwVec3
get_hole_axis (const SwPatternSearch *self, guint32 point)
{
  return self->context->part->features[self->holes[point]].axis;
}

static void
add_circle (SwPatternSearch *self, SwPatternGround ground, const Circle *circle)
{
  sw_pattern_search_add (self, (SwCandidate){ .ground = ground,
                                              .size = circle->radius,
                                              .centre = circle->centre,
                                              .normal = circle->normal });
}

/* The circle of the chain's points, which are spread evenly round it. */
static Circle
average_chain (const SwPatternSearch *self)
{
  Circle circle = { 0 };
  guint32 count = self->chain->len;

  for (guint32 i = 0; i < count; i++)
    circle.centre = sw_vec3_step (circle.centre, sw_pattern_search_get_link_point (self, i), 1.0 / count);
  for (guint32 i = 0; i < count; i++)
    circle.radius += sw_vec3_distance (circle.centre, sw_pattern_search_get_link_point (self, i)) / count;
  circle.normal = sw_vec3_unit (sw_vec3_cross (
      sw_vec3_sub (sw_pattern_search_get_link_point (self, 0), circle.centre),
      sw_vec3_sub (sw_pattern_search_get_link_point (self, MAX (1, count / 4)), circle.centre)));
  if (count == 4
      && sw_vec3_is_parallel (get_hole_axis (self, sw_pattern_search_get_link (self, 0)), circle.normal))
    circle.normal = get_hole_axis (self, sw_pattern_search_get_link (self, 0));
  return circle;
}

static gboolean
holds_chain (const SwPatternSearch *self, const Circle *circle)
{
  for (guint32 i = 0; i < self->chain->len; i++)
    {
      SwVec3 spoke = sw_vec3_sub (sw_pattern_search_get_link_point (self, i), circle->centre);

      if (fabs (sw_vec3_length (spoke) - circle->radius) > SW_TOLERANCE_PATTERN
          || fabs (sw_vec3_dot (spoke, circle->normal)) > SW_TOLERANCE_PATTERN)
        return FALSE;
    }
  return TRUE;
}

/* One point for each line in space: its foot from the origin, moved by its direction so that lines through
 * the origin differ too. */
static SwVec3
get_axis_key (SwVec3 point, SwVec3 direction)
{
  return sw_vec3_add (sw_vec3_reject (point, direction), sw_pattern_make_forward (direction));
}

static gboolean
is_round_a_feature (SwPatternContext *context, const Circle *circle)
{
  if (context->round_axes == NULL)
    {
      g_autofree SwVec3 *keys = g_new (SwVec3, context->part->n_features);
      guint32 n_keys = 0;

      for (guint32 i = 0; i < context->part->n_features; i++)
        {
          const SwFeature *feature = &context->part->features[i];
          SwVec3 key = get_axis_key (feature->position, feature->axis);

          if (isfinite (sw_vec3_length (key))
              && (feature->type == SW_FEATURE_HOLE || feature->type == SW_FEATURE_GROOVE
                  || (feature->shape == SW_SHAPE_CIRCULAR && feature->type != SW_FEATURE_STEP)))
            keys[n_keys++] = key;
        }
      context->round_axes = sw_point_tree_new (keys, n_keys);
    }

  return sw_point_tree_find (context->round_axes, get_axis_key (circle->centre, circle->normal),
                             SW_TOLERANCE_PATTERN)
         != SW_NONE;
}

void
sw_pattern_search_square (SwPatternSearch *self)
{
  SwVec3 corner = sw_pattern_search_get_link_point (self, 0);
  Circle circle = average_chain (self);

  if (fabs (sw_vec3_distance (corner, sw_pattern_search_get_link_point (self, 1))
            - sw_vec3_distance (corner, sw_pattern_search_get_link_point (self, 2)))
          <= SW_TOLERANCE_PATTERN
      && is_round_a_feature (self->context, &circle))
    add_circle (self, SW_GROUND_SQUARE_ROUND_FEATURE, &circle);
}

/* Whether each hole of the chain leans to the circle as the first does. */
static gboolean
are_turned_copies (const SwPatternSearch *self, const Circle *circle)
{
  SwVec3 first = { 0 };

  for (guint32 i = 0; i < self->chain->len; i++)
    {
      SwFrame frame = sw_frame_new (circle->centre, circle->normal,
                                    sw_vec3_sub (sw_pattern_search_get_link_point (self, i), circle->centre));
      SwVec3 lean =
          sw_frame_direction_to_local (&frame, get_hole_axis (self, sw_pattern_search_get_link (self, i)));

      /* Any three holes that meet square to each other are copies turned about their diagonal. */
      if (self->chain->len < WHOLE_KIND_LEAST && fabs (lean.z) > SW_TOLERANCE_ALIKE)
        return FALSE;
      if (i == 0)
        first = lean;
      else if (sw_vec3_distance (lean, first) > SW_TOLERANCE_ALIKE)
        return FALSE;
    }
  return TRUE;
}

/* The point one step further round. The circle is taken from points ever further apart, so it gets truer as
 * the chain grows. */
static guint32
find_next_on_circle (const SwPatternSearch *self)
{
  guint32 count = self->chain->len;
  SwVec3 last = sw_pattern_search_get_link_point (self, count - 1);
  Circle circle;

  if (!circle_through (sw_pattern_search_get_link_point (self, (count - 1) / 3),
                       sw_pattern_search_get_link_point (self, 2 * (count - 1) / 3), last, &circle))
    return SW_NONE;

  /* The next point mirrors the one before last, in the spoke through the last. */
  SwVec3 tangent = sw_vec3_unit (sw_vec3_cross (circle.normal, sw_vec3_sub (last, circle.centre)));
  SwVec3 previous = sw_pattern_search_get_link_point (self, count - 2);
  SwVec3 place = sw_vec3_step (previous, tangent, 2 * sw_vec3_dot (sw_vec3_sub (last, previous), tangent));

  /* Three rounded places went into this one; the whole circle is held to the true tolerance later. */
  return sw_point_tree_find (self->tree, place, 3 * SW_TOLERANCE_PATTERN);
}

static gboolean
close_circle (SwPatternSearch *self, SwCorner corner)
{
  guint32 seed[] = { corner.before, corner.at, corner.after };

  g_array_append_vals (g_array_set_size (self->chain, 0), seed, G_N_ELEMENTS (seed));
  while (self->chain->len <= self->count)
    {
      guint32 next = find_next_on_circle (self);

      if (next == SW_NONE)
        return FALSE;

      corner = (SwCorner){ corner.at, corner.after, next };
      if (sw_pattern_search_is_marked (self, SW_PATTERN_PITCH_CIRCLE, corner))
        return FALSE;
      sw_pattern_search_mark (self, SW_PATTERN_PITCH_CIRCLE, corner);
      if (next == seed[0])
        {
          sw_pattern_search_mark (self, SW_PATTERN_PITCH_CIRCLE, (SwCorner){ corner.at, seed[0], seed[1] });
          return TRUE;
        }
      g_array_append_val (self->chain, next);
    }
  return FALSE;
}

void
sw_pattern_search_even_circle (SwPatternSearch *self, SwCorner corner)
{
  if (sw_pattern_search_is_marked (self, SW_PATTERN_PITCH_CIRCLE, corner)
      || (self->radial
          && sw_vec3_is_parallel (get_hole_axis (self, corner.before), get_hole_axis (self, corner.at))
          && sw_vec3_is_parallel (get_hole_axis (self, corner.after), get_hole_axis (self, corner.at)))
      || !close_circle (self, corner))
    return;

  Circle circle = average_chain (self);
  double chord = 2 * circle.radius * sin (G_PI / self->chain->len);

  /* A star closes too, but with longer sides. */
  if (fabs (sw_vec3_distance (self->points[corner.at], self->points[corner.after]) - chord)
          > SW_TOLERANCE_PATTERN
      || !holds_chain (self, &circle) || (self->radial && !are_turned_copies (self, &circle)))
    return;

  if (self->chain->len != 4)
    add_circle (self, SW_GROUND_EVEN_CIRCLE, &circle);
  else if (is_round_a_feature (self->context, &circle))
    add_circle (self, SW_GROUND_SQUARE_ROUND_FEATURE, &circle);
}

/* Where @hint's axis meets the plane of the holes' mouths; FALSE if it does not run along theirs. */
static gboolean
place_hint (const SwPatternSearch *self, const SwPitchHint *hint, Circle *circle)
{
  SwVec3 axis = get_hole_axis (self, 0);

  *circle = (Circle){ sw_vec3_step (hint->centre, axis,
                                    sw_vec3_dot (sw_vec3_sub (self->points[0], hint->centre), axis)),
                      axis, hint->radius };
  return sw_vec3_is_parallel (axis, hint->axis);
}

static gboolean
chain_is_rectangle (const SwPatternSearch *self, const Circle *circle)
{
  return self->chain->len == 4
         && sw_vec3_distance (average_chain (self).centre, circle->centre) <= SW_TOLERANCE_PATTERN;
}

static void
search_round_axis (SwPatternSearch *self, Circle *circle)
{
  SwNeighbour near[AXIS_MOST_HOLES];
  guint32 n_near =
      sw_point_tree_find_nearest (self->tree, circle->centre, INFINITY, G_N_ELEMENTS (near), near);

  /* The centre line of one of these very holes says nothing about the others. */
  if (n_near == 0 || sqrt (near[0].squared_distance) <= SW_TOLERANCE_PATTERN)
    return;

  for (guint32 first = 0, end = 0; first < n_near; first = end)
    {
      double outer = sqrt (near[first].squared_distance) + SW_TOLERANCE_PATTERN;

      g_array_set_size (self->chain, 0);
      for (; end < n_near && sqrt (near[end].squared_distance) <= outer; end++)
        g_array_append_val (self->chain, near[end].index);
      circle->radius = sqrt (near[(first + end) / 2].squared_distance);
      if (self->chain->len >= 3 && !chain_is_rectangle (self, circle))
        add_circle (self, SW_GROUND_DRAWN_AXIS, circle);
    }
}

void
sw_pattern_search_drawn_circles (SwPatternSearch *self)
{
  GArray *circles = self->context->drawn_circles, *axes = self->context->drawn_axes;
  Circle circle;

  for (guint i = 0; i < circles->len; i++)
    if (place_hint (self, &g_array_index (circles, SwPitchHint, i), &circle))
      {
        sw_point_tree_find_ring (self->tree, circle.centre, circle.radius, SW_TOLERANCE_PATTERN, self->chain);
        if (self->chain->len >= 2)
          add_circle (self, SW_GROUND_DRAWN_CIRCLE, &circle);
      }

  for (guint i = 0; i < axes->len && self->count <= AXIS_MOST_HOLES; i++)
    if (place_hint (self, &g_array_index (axes, SwPitchHint, i), &circle))
      search_round_axis (self, &circle);
}

void
sw_pattern_search_whole_circle (SwPatternSearch *self)
{
  SwVec3 first = self->points[0], far = first, aside = first;
  double widest = 0;
  Circle circle;

  if (self->count < WHOLE_KIND_LEAST)
    return;

  /* A large triangle of the points gives the truest circle. */
  g_array_set_size (self->chain, 0);
  for (guint32 i = 0; i < self->count; i++)
    {
      g_array_append_val (self->chain, i);
      if (sw_vec3_distance (self->points[i], first) > sw_vec3_distance (far, first))
        far = self->points[i];
    }
  for (guint32 i = 0; i < self->count; i++)
    {
      double area =
          sw_vec3_length (sw_vec3_cross (sw_vec3_sub (far, first), sw_vec3_sub (self->points[i], first)));

      if (area > widest)
        {
          widest = area;
          aside = self->points[i];
        }
    }

  /* Points all but in line fit some huge circle. */
  if (widest > 10 * SW_TOLERANCE_PATTERN * sw_vec3_distance (first, far)
      && circle_through (first, aside, far, &circle) && holds_chain (self, &circle)
      && (!self->radial || are_turned_copies (self, &circle)))
    add_circle (self, SW_GROUND_WHOLE_KIND, &circle);
}
