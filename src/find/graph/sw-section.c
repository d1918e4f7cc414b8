#include "find/graph/sw-section.h"

#include <stdlib.h>

#define FLATTENING_ANGLE 0.2
/* A way across a curved face is halved at most this often. */
#define MOST_HALVINGS 5
/* Of its chord: how far the middle of a wide bend lies from its ends. */
#define WIDE_BEND 0.6

typedef struct
{
  SwVec3 point;
  gboolean rises;
} Crossing;

static double
get_level (const SwFrame *frame, SwVec3 point)
{
  return sw_vec3_dot (sw_vec3_sub (point, frame->origin), frame->z);
}

static const SwChain *
get_chain (const SwLink *link)
{
  SwChain *chain = link->chain;
  const SwRange *range = &link->arc->range;
  g_autoptr (GArray) parameters = NULL;
  SwVec3 *corners;
  double *places;

  if (chain->count > 0)
    return chain;
  parameters = g_array_sized_new (FALSE, FALSE, sizeof (double), 32);
  sw_arc_flatten (link->arc, SW_TOLERANCE_PROFILE, FLATTENING_ANGLE, parameters);
  chain->count = parameters->len;
  chain->places = places = sw_arena_copy_array (chain->arena, parameters);
  chain->corners = corners = sw_arena_new0 (chain->arena, SwVec3, chain->count);
  for (guint32 i = 0; i < chain->count; i++)
    {
      corners[i] = i > 0 && i + 1 < chain->count ? sw_curve_get_point (link->arc->curve, places[i])
                   : (i > 0) == link->reversed   ? link->start
                                                 : link->end;
      places[i] = (places[i] - range->from) / (range->to - range->from);
    }
  return chain;
}

/* Corner @i in the link's own direction. */
static SwVec3
get_corner (const SwLink *link, guint32 i, double *place)
{
  const SwChain *chain = get_chain (link);
  guint32 index = link->reversed ? chain->count - 1 - i : i;

  *place = link->reversed ? 1 - chain->places[index] : chain->places[index];
  return chain->corners[index];
}

/* A circle or an ellipse rises and falls as a cosine does. */
static guint32
cross_conic (const SwLink *link, const SwFrame *frame, double level, double *places)
{
  const SwCurve *curve = link->arc->curve;
  SwVec2 rise = sw_vec2 (curve->radius * sw_vec3_dot (curve->frame.x, frame->z),
                         (curve->kind == SW_CURVE_CIRCLE ? curve->radius : curve->minor_radius)
                             * sw_vec3_dot (curve->frame.y, frame->z));
  double cosine = (level - get_level (frame, curve->frame.origin)) / sw_vec2_length (rise);
  guint32 count = 0;

  for (int sign = -1; sign <= 1 && fabs (cosine) < 1; sign += 2)
    {
      double place = sw_angle_wrap (sw_vec2_angle (rise) + sign * acos (cosine) - link->arc->range.from)
                     / (link->arc->range.to - link->arc->range.from);

      places[count] = link->reversed ? 1 - place : place;
      count += place < 1;
    }
  if (count == 2)
    qsort (places, count, sizeof *places, sw_compare_doubles);
  return count;
}

guint32
sw_link_find_crossings (const SwLink *link, const SwFrame *frame, double level, double *places)
{
  double start = get_level (frame, link->start) - level, end = get_level (frame, link->end) - level;
  double far = 0;
  guint32 count = 0;

  if (link->arc->curve->kind == SW_CURVE_LINE)
    {
      places[0] = (start < 0) != (end < 0) ? start / (start - end) : 0;
      return (start < 0) != (end < 0);
    }
  if (link->arc->curve->kind <= SW_CURVE_ELLIPSE)
    return cross_conic (link, frame, level, places);
  if (fabs (get_level (frame, link->middle) - level) > link->length)
    return 0;
  for (guint32 i = 1, n_corners = get_chain (link)->count; i < n_corners && count < SW_MOST_CROSSINGS; i++)
    {
      double near = far;

      end = get_level (frame, get_corner (link, i, &far)) - level;
      if ((start < 0) != (end < 0))
        places[count++] = near + (far - near) * start / (start - end);
      start = end;
    }
  return count;
}

/* Projecting */

static void
add_point (SwVec2 *points, guint32 *count, SwVec2 point)
{
  if (!sw_vec2_is_near (point, points[*count - 1], SW_TOLERANCE_JOIN))
    points[(*count)++] = point;
}

static guint32
find_farthest (const SwVec2 *points, guint32 count, SwVec2 from)
{
  guint32 far = 0;

  for (guint32 i = 1; i < count; i++)
    far = sw_vec2_distance (points[i], from) > sw_vec2_distance (points[far], from) ? i : far;
  return far;
}

/* Points on one line may double back, as those of an upright curve do; it then runs between the outermost. */
static void
append_points (const SwVec2 *at, guint32 count, GArray *segments)
{
  guint32 far = find_farthest (at, count, at[0]), other = find_farthest (at, count, at[far]);
  const SwSegment legs[] = { { at[0], at[MIN (far, other)] },
                             { at[MIN (far, other)], at[MAX (far, other)] },
                             { at[MAX (far, other)], at[count - 1] } };

  for (guint32 i = 0; i < count; i++)
    if (sw_segment_get_distance (&legs[1], at[i]) > SW_TOLERANCE_CELL / 2)
      {
        sw_segments_fit (at, count, SW_TOLERANCE_PROFILE, segments);
        return;
      }
  for (int i = 0; i < 3; i++)
    if (!sw_vec2_is_near (legs[i].start, legs[i].end, SW_TOLERANCE_POINT))
      g_array_append_val (segments, legs[i]);
}

/* A circle or an ellipse that is seen edge on may reach beyond the ends of its @chord. */
static void
project_edge_on (const SwArc *arc, const SwFrame *frame, const SwSegment *chord, GArray *segments)
{
  const SwFrame *own = &arc->curve->frame;
  SwFrame along = sw_frame_new (own->origin, frame->z, sw_vec3_cross (own->z, frame->z));
  SwBox box = sw_arc_get_box (arc, &along);
  SwVec2 centre = sw_frame_flatten (frame, own->origin),
         way = sw_vec3_xy (sw_frame_direction_to_local (frame, along.x));
  gboolean onward = sw_vec2_dot (sw_vec2_sub (chord->end, chord->start), way) >= 0;
  const SwVec2 points[] = { chord->start, sw_vec2_step (centre, way, onward ? box.min.x : box.max.x),
                            sw_vec2_step (centre, way, onward ? box.max.x : box.min.x), chord->end };

  append_points (points, G_N_ELEMENTS (points), segments);
}

static void
project_chain (const SwLink *link, const SwFrame *frame, SwRange places, const SwSegment *chord,
               GArray *segments)
{
  const SwChain *chain = get_chain (link);
  g_autofree SwVec2 *points = g_new0 (SwVec2, chain->count + 2);
  guint32 count = 1;

  points[0] = chord->start;
  for (guint32 i = 1; i + 1 < chain->count; i++)
    {
      double place;
      SwVec3 corner = get_corner (link, i, &place);

      if (place > places.from && place < places.to)
        add_point (points, &count, sw_frame_flatten (frame, corner));
    }
  points[count++] = chord->end;
  append_points (points, count, segments);
}

/* Most edges are looked at from one side only, but many times, so their lines and arcs are kept. */
static void
project_whole_chain (const SwLink *link, const SwFrame *frame, const SwSegment *chord, GArray *segments)
{
  SwChain *chain = link->chain;
  guint first = segments->len;

  if (chain->view == NULL || sw_vec3_length (sw_vec3_cross (chain->view->z, frame->z)) > SW_TOLERANCE_ZERO)
    {
      project_chain (link, frame, (SwRange){ 0, 1 }, chord, segments);
      if (segments->len == first)
        return;
      chain->view = sw_arena_dup (chain->arena, frame, 1);
      chain->viewer = link;
      chain->look = (SwOutline){ sw_arena_dup (chain->arena, &g_array_index (segments, SwSegment, first),
                                               segments->len - first),
                                 segments->len - first };
      return;
    }
  for (guint32 i = 0, last = chain->look.n_segments - 1; i <= last; i++)
    {
      SwSegment segment = chain->viewer->reversed == link->reversed
                              ? chain->look.segments[i]
                              : sw_segment_reverse (&chain->look.segments[last - i]);

      segment = sw_segment_reframe (&segment, chain->view, frame);
      segment.start = i == 0 ? chord->start : segment.start;
      segment.end = i == last ? chord->end : segment.end;
      g_array_append_val (segments, segment);
    }
}

static void
project_stretch (const SwLink *link, const SwFrame *frame, SwRange places, GArray *segments)
{
  const SwCurve *curve = link->arc->curve;
  SwSegment chord = {
    sw_frame_flatten (frame, places.from == 0 ? link->start : sw_link_get_point (link, places.from)),
    sw_frame_flatten (frame, places.to == 1 ? link->end : sw_link_get_point (link, places.to))
  };
  SwArc arc = { curve,
                { sw_range_lerp (link->arc->range, link->reversed ? 1 - places.to : places.from),
                  sw_range_lerp (link->arc->range, link->reversed ? 1 - places.from : places.to) } };

  if (curve->kind == SW_CURVE_CIRCLE && sw_vec3_is_parallel (curve->frame.z, frame->z))
    {
      chord.centre = sw_frame_flatten (frame, curve->frame.origin);
      chord.radius = curve->radius;
      chord.sweep = (arc.range.to - arc.range.from)
                    * ((sw_vec3_dot (curve->frame.z, frame->z) > 0) != link->reversed ? 1 : -1);
    }
  if (curve->kind == SW_CURVE_LINE || sw_segment_is_arc (&chord))
    g_array_append_val (segments, chord);
  else if (curve->kind <= SW_CURVE_ELLIPSE && sw_vec3_is_square (curve->frame.z, frame->z))
    project_edge_on (&arc, frame, &chord, segments);
  else if (places.from == 0 && places.to == 1)
    project_whole_chain (link, frame, &chord, segments);
  else
    project_chain (link, frame, places, &chord, segments);
}

void
sw_link_project (const SwLink *link, const SwFrame *frame, gboolean open, GArray *segments)
{
  guint first = segments->len;

  project_stretch (link, frame, (SwRange){ 0, 1 }, segments);
  for (guint i = first; i < segments->len; i++)
    g_array_index (segments, SwSegment, i).open = open;
}

void
sw_link_project_within (const SwLink *link, const SwFrame *frame, SwRange levels, GArray *segments)
{
  double places[2 * SW_MOST_CROSSINGS + 2] = { 0 };
  guint32 count = 1;

  count += isfinite (levels.from) ? sw_link_find_crossings (link, frame, levels.from, places + count) : 0;
  count += isfinite (levels.to) ? sw_link_find_crossings (link, frame, levels.to, places + count) : 0;
  if (count > 2)
    qsort (places, count, sizeof *places, sw_compare_doubles);
  places[count] = 1;
  for (guint32 i = 0; i < count; i++)
    if (places[i] < places[i + 1]
        && sw_range_holds (levels, get_level (frame, count == 1 ? link->middle
                                                                : sw_link_get_point (
                                                                    link, (places[i] + places[i + 1]) / 2))))
      project_stretch (link, frame, (SwRange){ places[i], places[i + 1] }, segments);
}

const SwStencil *
sw_node_make_stencil (const SwNode *node, const SwFrame *frame, SwArena *arena)
{
  g_autoptr (GArray) segments = g_array_sized_new (FALSE, FALSE, sizeof (SwSegment), node->n_links);
  SwOutline loops;

  SW_FOR_EACH_LINK (link, node)
    sw_link_project (link, frame, FALSE, segments);
  loops = sw_outline_of_array (segments);
  return sw_stencil_new (&loops, arena);
}

/* Sections */

static gboolean
is_turned_about (const SwNode *node, const SwFrame *frame)
{
  return sw_node_is_coaxial (node, node->origin, frame->z);
}

static gboolean
is_straight_across (const SwNode *node, const SwFrame *frame)
{
  return sw_node_is_flat (node)
         || ((node->kind == SW_SURFACE_CYLINDER || node->kind == SW_SURFACE_EXTRUSION)
             && sw_vec3_is_square (node->axis, frame->z));
}

/* Following a free-form face is slow, and worth it only on a wall. Across any other, the chord serves. */
static gboolean
is_sculpted (const SwNode *node, const SwFrame *frame)
{
  return sw_node_is_freeform (node) && !is_turned_about (node, frame)
         && isnan (sw_node_get_lean (node, frame->z));
}

static SwVec2
get_way (const SwNode *node, const SwFrame *frame, SwVec3 point)
{
  SwVec3 normal;

  sw_node_project (node, point, &normal);
  return sw_vec2_unit (sw_vec2_left (sw_vec3_xy (sw_frame_direction_to_local (frame, normal))));
}

static SwSegment
make_arc (const SwNode *node, const SwFrame *frame, SwVec3 from, SwVec3 to)
{
  SwSegment arc = { sw_frame_flatten (frame, from), sw_frame_flatten (frame, to),
                    sw_frame_flatten (frame, node->origin) };
  SwVec2 first = sw_vec2_sub (arc.start, arc.centre), last = sw_vec2_sub (arc.end, arc.centre);
  double sense = sw_vec2_cross (first, get_way (node, frame, from)) > 0 ? 1 : -1;
  double sweep = sw_angle_wrap (sense * atan2 (sw_vec2_cross (first, last), sw_vec2_dot (first, last)));

  arc.radius = node->kind == SW_SURFACE_CYLINDER ? node->radius : sw_vec2_length (first);
  arc.sweep = sense * (sweep > 0 ? sweep : SW_TURN);
  return arc;
}

/* The place on @node, at @level, that is nearest to @guess. On a free-form node, @uv holds where to start
 * looking, or NAN. */
static SwVec3
settle (const SwNode *node, const SwFrame *frame, double level, SwVec3 guess, SwVec2 *uv)
{
  for (int round = 0; round < 2; round++)
    {
      SwVec3 normal, foot, across;

      if (sw_node_is_freeform (node))
        {
          *uv = sw_surface_project (node->surface, guess, isnan (uv->x) ? NULL : uv);
          sw_surface_get_derivatives (node->surface, *uv, &foot, &normal, &across);
          normal = sw_vec3_unit (sw_vec3_cross (normal, across));
        }
      else
        foot = sw_node_project (node, guess, &normal);
      across = sw_vec3_reject (normal, frame->z);
      guess = sw_vec3_step (foot, frame->z, level - get_level (frame, foot));
      guess = sw_vec3_step (guess, across,
                            sw_vec3_dot (sw_vec3_sub (foot, guess), normal)
                                / MAX (sw_vec3_dot (across, across), SW_TOLERANCE_TANGENT));
    }
  return guess;
}

/* Appends the points after @from, up to @to, halving the way through @guess until it is straight. */
static void
follow (const SwNode *node, const SwFrame *frame, double level, const SwVec3 *ends, SwVec3 guess, SwVec2 uv,
        int halvings, SwVec2 *points, guint32 *count)
{
  SwVec3 middle = settle (node, frame, level, guess, &uv);
  const SwVec3 way[] = { ends[0], middle, ends[1] };
  gboolean is_straight =
      sw_vec3_distance (middle, sw_vec3_lerp (ends[0], ends[1], 0.5)) <= 4 * SW_TOLERANCE_STRAY;

  for (int half = 0; half < 2; half++)
    if (is_straight || halvings == MOST_HALVINGS)
      add_point (points, count, sw_frame_flatten (frame, way[half + 1]));
    else
      follow (node, frame, level, way + half, sw_vec3_lerp (way[half], way[half + 1], 0.5), uv, halvings + 1,
              points, count);
}

/* A wall that goes half way round or more is not found from its chord, but from the middle of an edge. */
static SwVec3
guess_middle (const SwNode *node, const SwFrame *frame, SwVec3 from, SwVec3 to)
{
  SwVec3 guess = sw_vec3_lerp (from, to, 0.5);
  double farthest = WIDE_BEND * sw_vec3_distance (from, to);

  SW_FOR_EACH_LINK (link, node)
    {
      SwVec3 level =
          sw_vec3_step (link->middle, frame->z, get_level (frame, from) - get_level (frame, link->middle));
      double distance = fmin (sw_vec3_distance (level, from), sw_vec3_distance (level, to));

      if (distance > farthest && fabs (sw_vec3_dot (link->normal, frame->z)) < G_SQRT2 / 2)
        {
          farthest = distance;
          guess = level;
        }
    }
  return guess;
}

void
sw_node_append_section (const SwNode *node, const SwFrame *frame, double level, SwVec3 from, SwVec3 to,
                        GArray *segments)
{
  SwSegment line = sw_segment_line (sw_frame_flatten (frame, from), sw_frame_flatten (frame, to));
  SwVec2 points[(1 << MOST_HALVINGS) + 1];
  guint32 count = 1;

  if (is_straight_across (node, frame) || is_turned_about (node, frame) || is_sculpted (node, frame))
    {
      line = !is_turned_about (node, frame) ? line : make_arc (node, frame, from, to);
      g_array_append_val (segments, line);
      return;
    }
  points[0] = line.start;
  follow (node, frame, level, (SwVec3[]){ from, to }, guess_middle (node, frame, from, to),
          sw_vec2 (NAN, NAN), 1, points, &count);
  append_points (points, count, segments);
}

/* How far it is from @entry to @exit along the section; infinite if that does not lead there. */
static double
measure_way (const SwNode *node, const SwFrame *frame, SwVec3 entry, SwVec3 exit)
{
  SwVec2 run = sw_vec2_sub (sw_frame_flatten (frame, exit), sw_frame_flatten (frame, entry)), way;
  SwSegment arc;

  if (is_turned_about (node, frame))
    {
      arc = make_arc (node, frame, entry, exit);
      return fabs (sw_vec2_distance (arc.end, arc.centre) - arc.radius) <= SW_TOLERANCE_STRAY
                 ? fabs (arc.sweep)
                 : INFINITY;
    }
  if (sw_node_is_freeform (node))
    return sw_vec2_length (run);
  way = get_way (node, frame, entry);
  if (is_straight_across (node, frame)
      && (sw_vec2_dot (run, way) <= 0 || fabs (sw_vec2_cross (run, way)) > SW_TOLERANCE_STRAY))
    return INFINITY;
  return sw_vec2_length (run) * (sw_vec2_dot (run, way) > 0 ? 1 : 2);
}

void
sw_node_section (const SwNode *node, const SwFrame *frame, double level, GArray *segments)
{
  g_autoptr (GArray) list = g_array_sized_new (FALSE, FALSE, sizeof (Crossing), 4);
  const Crossing *crossings;

  SW_FOR_EACH_LINK (link, node)
    {
      double places[SW_MOST_CROSSINGS];
      guint32 count = sw_link_find_crossings (link, frame, level, places);
      gboolean above = get_level (frame, link->start) < level;

      for (guint32 i = 0; i < count; i++, above = !above)
        g_array_append_vals (list, &(Crossing){ sw_link_get_point (link, places[i]), !above }, 1);
    }
  crossings = (const Crossing *) (gpointer) list->data;
  if (list->len == 0 && node->n_links > 0 && is_turned_about (node, frame))
    {
      SwVec3 point = settle (
          node, frame, level,
          sw_vec3_step (node->links->middle, frame->z, level - get_level (frame, node->links->middle)),
          &(SwVec2){ NAN, NAN });

      sw_node_append_section (node, frame, level, point, point, segments);
    }
  for (guint i = 0; i < list->len; i++)
    {
      double shortest = INFINITY;
      guint exit = i;

      for (guint k = 0; k < list->len && crossings[i].rises; k++)
        {
          double way = crossings[k].rises ? INFINITY
                       : list->len == 2   ? 0
                                          : measure_way (node, frame, crossings[i].point, crossings[k].point);

          exit = way < shortest ? k : exit;
          shortest = MIN (shortest, way);
        }
      if (exit != i)
        sw_node_append_section (node, frame, level, crossings[i].point, crossings[exit].point, segments);
    }
}
