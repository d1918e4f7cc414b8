/* Measuring the graph's nodes and links. */
#include "find/graph/sw-face-graph.h"
#include "model/sw-face-region.h"

SwVec3
sw_graph_get_axis (const SwFaceGraph *self, int axis)
{
  return axis == 0 ? self->axes.x : axis == 1 ? self->axes.y : self->axes.z;
}

int
sw_graph_find_axis (const SwFaceGraph *self, SwVec3 direction)
{
  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_is_parallel (direction, sw_graph_get_axis (self, axis)))
      return axis;
  return -1;
}

SwFrame
sw_graph_make_frame (const SwFaceGraph *self, SwVec3 origin, SwVec3 z)
{
  SwVec3 x = self->axes.x;

  for (int axis = 1; axis < 3; axis++)
    if (fabs (sw_vec3_dot (sw_graph_get_axis (self, axis), z))
        < fabs (sw_vec3_dot (x, z)) - SW_TOLERANCE_ANGLE)
      x = sw_graph_get_axis (self, axis);
  return sw_frame_new (origin, z, x);
}

SwRange
sw_graph_get_box_range (const SwFaceGraph *self, const SwBox *box, SwVec3 direction)
{
  SwVec3 local = sw_frame_direction_to_local (&self->axes, direction), size = sw_box_get_size (box);
  double middle = sw_vec3_dot (sw_box_get_centre (box), local);
  double reach = (fabs (local.x) * size.x + fabs (local.y) * size.y + fabs (local.z) * size.z) / 2;

  return (SwRange){ middle - reach, middle + reach };
}

SwRange
sw_graph_get_stock_range (const SwFaceGraph *self, SwVec3 direction)
{
  return sw_graph_get_box_range (self, &self->stock, direction);
}

SwRange
sw_graph_get_range (const SwFaceGraph *self, const SwNode *node, SwVec3 direction)
{
  int axis = sw_graph_find_axis (self, direction);
  SwKnownRange *known = &self->known_ranges[node->index];
  SwRange range = SW_RANGE_EMPTY;
  SwFrame frame;

  if (axis >= 0
      && sw_vec3_length (sw_vec3_cross (direction, sw_graph_get_axis (self, axis))) * self->size
             < SW_TOLERANCE_LENGTH / 10)
    return sw_graph_get_box_range (self, &node->box, direction);

  if (sw_vec3_distance (direction, known->direction) == 0)
    return known->range;
  frame = sw_frame_new (sw_vec3 (0, 0, 0), direction, self->axes.x);
  for (guint32 i = 0; i < node->faces.count; i++)
    {
      SwBox box = sw_solid_get_face_box (self->solid, node->faces.items[i], &frame);

      range = sw_range_join (range, (SwRange){ box.min.z, box.max.z });
    }
  *known = (SwKnownRange){ direction, range };
  return range;
}

SwVec3
sw_node_get_turning_axis (const SwNode *self)
{
  SW_FOR_EACH_LINK (link, self)
    if (self->kind == SW_SURFACE_SPHERE && link->arc->curve->kind == SW_CURVE_CIRCLE)
      return link->arc->curve->frame.z;
  return self->axis;
}

gboolean
sw_node_is_coaxial (const SwNode *self, SwVec3 origin, SwVec3 axis)
{
  if (sw_node_is_flat (self) || (sw_node_is_freeform (self) && self->kind != SW_SURFACE_REVOLUTION))
    return FALSE;

  return (self->kind == SW_SURFACE_SPHERE || sw_vec3_is_parallel (self->axis, axis))
         && sw_vec3_length (sw_vec3_reject (sw_vec3_sub (self->origin, origin), axis)) <= SW_TOLERANCE_JOIN;
}

gboolean
sw_node_looks_inwards (const SwNode *self)
{
  double outwards = 0;

  /* At the edges of half a tube the normals lie along the axis, but the way on into the face tells. */
  SW_FOR_EACH_LINK (link, self)
    outwards +=
        sw_vec3_dot (sw_vec3_step (link->normal, sw_link_get_inward (link),
                                   self->kind != SW_SURFACE_TORUS ? 0
                                   : self->hollow                 ? -1
                                                                  : 1),
                     sw_vec3_unit (sw_vec3_reject (sw_vec3_sub (link->middle, self->origin), self->axis)))
        * link->length;
  return outwards < 0;
}

static double
get_freeform_lean (const SwNode *self, SwVec3 up)
{
  SwRange rise = SW_RANGE_EMPTY;

  SW_FOR_EACH_LINK (link, self)
    {
      double along = sw_vec3_dot (link->normal, up);

      rise = sw_range_join (rise, (SwRange){ along, along });
      if (rise.to - rise.from > 2 * SW_TOLERANCE_UPRIGHT)
        return NAN;
    }
  if (self->n_links < 2)
    return NAN;
  return fabs (rise.from + rise.to) <= 2 * SW_TOLERANCE_UPRIGHT ? 0 : asin (CLAMP (rise.to, -1, 1));
}

/* The least lean along its edges, if they all lean the same way. */
static double
get_tilted_lean (const SwNode *self, SwVec3 up)
{
  SwRange rise = SW_RANGE_EMPTY;

  SW_FOR_EACH_LINK (link, self)
    rise = sw_range_join (rise, (SwRange){ sw_vec3_dot (link->normal, up), sw_vec3_dot (link->normal, up) });
  if (self->n_links == 0 || (rise.from <= 0 && rise.to >= 0))
    return NAN;
  return asin (CLAMP (rise.from > 0 ? rise.from : rise.to, -1, 1));
}

double
sw_node_get_lean (const SwNode *self, SwVec3 up)
{
  switch (self->kind)
    {
    case SW_SURFACE_PLANE:
      return sw_vec3_is_square (self->axis, up) ? 0 : asin (CLAMP (sw_vec3_dot (self->axis, up), -1, 1));
    case SW_SURFACE_CYLINDER:
      if (sw_vec3_is_parallel (self->axis, up))
        return 0;
      /* A round between two drafted walls tilts with them. */
      return fabs (sw_vec3_dot (self->axis, up)) > G_SQRT2 / 2 ? get_tilted_lean (self, up) : NAN;
    case SW_SURFACE_CONE:
      if (!sw_vec3_is_parallel (self->axis, up))
        return NAN;
      return self->hollow == (sw_vec3_dot (self->axis, up) > 0) ? self->surface->half_angle
                                                                : -self->surface->half_angle;
    case SW_SURFACE_SPHERE:
    case SW_SURFACE_TORUS:
    case SW_SURFACE_REVOLUTION:
      return NAN;
    default:
      return get_freeform_lean (self, up);
    }
}

double
sw_node_get_radius_at (const SwNode *self, SwVec3 point)
{
  if (self->kind != SW_SURFACE_CONE)
    return self->radius;
  return fabs (self->radius
               + sw_vec3_dot (sw_vec3_sub (point, self->origin), self->axis)
                     * tan (self->surface->half_angle));
}

SwVec3
sw_node_project (const SwNode *self, SwVec3 point, SwVec3 *normal)
{
  SwVec3 offset = sw_vec3_sub (point, self->origin),
         spoke = sw_vec3_unit (sw_vec3_reject (offset, self->axis)), on = self->origin;

  if (sw_node_is_freeform (self))
    {
      SwVec2 uv = sw_surface_project (self->surface, point, NULL);

      *normal = sw_vec3_scale (sw_surface_get_normal (self->surface, uv), self->reversed ? -1 : 1);
      return sw_surface_get_point (self->surface, uv);
    }
  if (sw_node_is_flat (self))
    *normal = self->axis;
  else if (self->kind <= SW_SURFACE_CONE)
    {
      *normal = self->kind == SW_SURFACE_CONE
                    ? sw_vec3_unit (sw_vec3_step (spoke, self->axis, -tan (self->surface->half_angle)))
                    : spoke;
      on = sw_vec3_step (on, spoke, self->radius);
    }
  else
    {
      on = sw_vec3_step (on, spoke, self->kind == SW_SURFACE_TORUS ? self->radius : 0);
      *normal = sw_vec3_unit (sw_vec3_sub (point, on));
      on = sw_vec3_step (on, *normal,
                         self->kind == SW_SURFACE_TORUS ? self->surface->minor_radius : self->radius);
    }
  *normal = sw_vec3_scale (*normal, self->hollow ? -1 : 1);
  return sw_vec3_step (point, *normal, sw_vec3_dot (sw_vec3_sub (on, point), *normal));
}

gboolean
sw_link_is_straight (const SwLink *self)
{
  if (self->arc->curve->kind != SW_CURVE_SPLINE)
    return self->arc->curve->kind == SW_CURVE_LINE;
  return sw_same_length (
             sw_vec3_length (sw_vec3_reject (sw_vec3_sub (self->start, self->middle), self->tangent)), 0)
         && sw_same_length (
             sw_vec3_length (sw_vec3_reject (sw_vec3_sub (self->end, self->middle), self->tangent)), 0);
}

gboolean
sw_link_runs_along (const SwLink *self, SwVec3 direction)
{
  return sw_vec3_length (sw_vec3_cross (self->tangent, direction)) <= SW_TOLERANCE_UPRIGHT
         && sw_link_is_straight (self);
}

SwVec3
sw_link_get_point (const SwLink *self, double t)
{
  const SwRange *range = &self->arc->range;

  return sw_curve_get_point (self->arc->curve,
                             range->from + (self->reversed ? 1 - t : t) * (range->to - range->from));
}

SwVec3
sw_link_get_lookout (const SwLink *self)
{
  /* Further in than up, so as to stay clear of a neighbour that leans over the edge. */
  return sw_vec3_step (sw_vec3_step (self->middle, self->normal, SW_TOLERANCE_CLEARANCE),
                       sw_link_get_inward (self), 3 * SW_TOLERANCE_CLEARANCE);
}

static SwBounds
make_bounds (SwRange x, SwRange y, const SwFrame *frame)
{
  SwVec2 origin = sw_vec2 (sw_vec3_dot (frame->origin, frame->x), sw_vec3_dot (frame->origin, frame->y));

  return (SwBounds){ sw_vec2_sub (sw_vec2 (x.from, y.from), origin),
                     sw_vec2_sub (sw_vec2 (x.to, y.to), origin) };
}

void
sw_bounds_add_node (SwBounds *self, const SwFaceGraph *graph, const SwNode *node, const SwFrame *frame)
{
  SwBounds own = make_bounds (sw_graph_get_range (graph, node, frame->x),
                              sw_graph_get_range (graph, node, frame->y), frame);
  SwSegment diagonal = sw_segment_line (own.min, own.max);

  sw_bounds_add_segments (self, &diagonal, 1);
}

SwBounds
sw_graph_get_box_bounds (const SwFaceGraph *graph, const SwBox *box, const SwFrame *frame)
{
  return make_bounds (sw_graph_get_box_range (graph, box, frame->x),
                      sw_graph_get_box_range (graph, box, frame->y), frame);
}
