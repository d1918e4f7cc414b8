/* Turns curves and facets that stand in their final place into strokes, wires or faces. */
#include "read/dxf/sw-dxf-reader.h"

#include "base/sw-limits.h"
#include "model/sw-flat-wires.h"

#include <glib/gi18n-lib.h>

/* Fitting lines and arcs to a point costs about as much as reading this many values. */
#define SAMPLE_COST 4

gboolean
sw_dxf_check_point (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 point)
{
  if (fabs (point.x) <= SW_LIMIT_COORDINATE && fabs (point.y) <= SW_LIMIT_COORDINATE
      && fabs (point.z) <= SW_LIMIT_COORDINATE)
    return TRUE;

  sw_dxf_fail (self, entity, SW_ERROR_LIMIT, _ ("a coordinate is past the limit of %g mm"),
               SW_LIMIT_COORDINATE);
  return FALSE;
}

/* The dashes decide whether a line is broken; a layer that is named for it knows best of which kind. */
static SwLineStyle
get_style (const SwDxfEntity *entity)
{
  return entity->layer->style != SW_LINE_VISIBLE && !entity->layer->listed.as_part ? entity->layer->style
                                                                                   : entity->linetype->style;
}

static SwStrokeRole
get_role (const SwDxfEntity *entity)
{
  static const SwStrokeRole roles[] = { [SW_LAYER_USE_PART] = SW_STROKE_GEOMETRY,
                                        [SW_LAYER_USE_ANNOTATION] = SW_STROKE_ANNOTATION,
                                        [SW_LAYER_USE_MARKING] = SW_STROKE_MARKING };

  if (entity->role != SW_STROKE_GEOMETRY)
    return entity->role;
  return entity->layer->listed.use == SW_LAYER_USE_ANNOTATION && entity->layer->hatches
             ? SW_STROKE_HATCH
             : roles[entity->layer->listed.use];
}

static const SwDashes *
get_dashes (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDashes *pattern = &entity->linetype->dashes;
  double scale, *lengths;

  if (pattern->n_lengths == 0)
    return NULL;

  scale = fabs (self->dash_scale * sw_dxf_record_get (entity->record, 48, 1));
  if (entity->linetype == self->last_linetype && scale == self->last_dash_scale)
    return self->last_dashes;

  lengths = sw_arena_dup (self->arena, pattern->lengths, pattern->n_lengths);
  for (guint32 i = 0; i < pattern->n_lengths; i++)
    lengths[i] *= scale;
  self->last_linetype = entity->linetype;
  self->last_dash_scale = scale;
  self->last_dashes = sw_arena_dup (self->arena, (&(SwDashes){ lengths, pattern->n_lengths }), 1);
  return self->last_dashes;
}

static void
add_piece (SwDxfReader *self, const SwDxfEntity *entity, SwSegment segment)
{
  SwStroke stroke = {
    .segment = segment,
    .style = get_style (entity),
    .role = get_role (entity),
    .dashes = get_dashes (self, entity),
    .layer = entity->layer->listed.name,
    .block = entity->block,
    .source_id = sw_dxf_get_source_id (entity),
  };

  if (sw_segment_get_length (&segment) > SW_TOLERANCE_POINT && sw_dxf_spend (self, entity, 1))
    g_array_append_val (self->strokes, stroke);
}

/* The border of a hatched area stays whole, so that it is closed. */
static void
add_stroke (SwDxfReader *self, const SwDxfEntity *entity, SwSegment segment)
{
  g_autoptr (GArray) pieces =
      entity->clip != NULL && entity->role != SW_STROKE_HATCH ? sw_dxf_clip (self, entity, &segment) : NULL;

  if (pieces == NULL)
    add_piece (self, entity, segment);
  for (guint i = 0; pieces != NULL && i < pieces->len; i++)
    add_piece (self, entity, g_array_index (pieces, SwSegment, i));
}

static void
add_wire (SwDxfReader *self, const SwDxfEntity *entity, const SwCurve *curve, double from, double to)
{
  SwWire wire = { { sw_arena_dup (self->arena, curve, 1), { from, to } },
                  get_style (entity),
                  sw_dxf_get_source_id (entity) };

  if (get_role (entity) == SW_STROKE_GEOMETRY && to - from > SW_TOLERANCE_POINT
      && sw_dxf_spend (self, entity, 1))
    g_array_append_val (self->wires, wire);
}

/* Checks and counts a curve that lies within the box round @points. */
static gboolean
note_curve (SwDxfReader *self, const SwDxfEntity *entity, const SwVec3 *points, guint32 n_points)
{
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < n_points; i++)
    {
      if (!sw_dxf_check_point (self, entity, points[i]))
        return FALSE;
      sw_box_add_point (&box, points[i]);
    }

  sw_box_add_box (&self->sheet_box, &box);
  self->n_marking_curves += get_role (entity) == SW_STROKE_MARKING;
  if (get_role (entity) == SW_STROKE_GEOMETRY)
    {
      self->n_curves++;
      self->n_raised_curves += box.max.z - box.min.z > SW_TOLERANCE_SHEET_GAP;
      sw_box_add_box (&self->curve_box, &box);
    }
  return TRUE;
}

/* A curve is sampled as often as the root of its size, which is about @length. */
static guint64
estimate_fitting (double length)
{
  return SAMPLE_COST * (8 + (guint64) sqrt (length / SW_TOLERANCE_SHEET_FIT));
}

static void
add_free_curve (SwDxfReader *self, const SwDxfEntity *entity, const SwCurve *curve, double from, double to)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  sw_arc_draw_on_sheet (&(SwArc){ curve, { from, to } }, &SW_FRAME_WORLD, segments);
  for (guint32 i = 0; i < segments->len; i++)
    {
      SwSegment segment = g_array_index (segments, SwSegment, i);

      if (sw_dxf_check_point (self, entity, sw_vec3 (segment.end.x, segment.end.y, 0)))
        add_stroke (self, entity, segment);
    }
}

void
sw_dxf_add_line (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 start, SwVec3 end)
{
  double length = sw_vec3_distance (start, end);

  if (!note_curve (self, entity, (SwVec3[]){ start, end }, 2) || length <= SW_TOLERANCE_POINT)
    return;

  if (self->wires == NULL)
    add_stroke (self, entity, sw_segment_line (sw_vec3_xy (start), sw_vec3_xy (end)));
  else
    add_wire (self, entity,
              &(SwCurve){ SW_CURVE_LINE,
                          .frame = sw_frame_new (start, sw_vec3_sub (end, start), sw_vec3 (0, 0, 0)) },
              0, length);
}

static SwVec3
combine (SwVec3 u, SwVec3 v, double angle)
{
  return sw_vec3_step (sw_vec3_scale (u, cos (angle)), v, sin (angle));
}

static void
add_ellipse (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 centre, SwVec3 u, SwVec3 v, double from,
             double sweep)
{
  /* At this parameter the radius is longest, and square to its conjugate. */
  double peak = atan2 (2 * sw_vec3_dot (u, v), sw_vec3_dot (u, u) - sw_vec3_dot (v, v)) / 2;
  SwVec3 major = combine (u, v, peak), minor = combine (u, v, peak + G_PI_2);
  SwCurve curve = { .radius = sw_vec3_length (major), .minor_radius = sw_vec3_length (minor) };

  if (curve.radius <= SW_TOLERANCE_POINT || (curve.minor_radius <= SW_TOLERANCE_POINT && self->wires != NULL))
    return;

  curve.kind = curve.radius - curve.minor_radius <= SW_TOLERANCE_POINT ? SW_CURVE_CIRCLE : SW_CURVE_ELLIPSE;
  curve.frame = sw_frame_new (centre,
                              curve.minor_radius > SW_TOLERANCE_POINT
                                  ? sw_vec3_cross (sw_vec3_unit (major), sw_vec3_unit (minor))
                                  : sw_vec3_axis (2),
                              major);
  from = sw_angle_wrap (from - peak + MIN (sweep, 0));
  if (self->wires != NULL)
    add_wire (self, entity, &curve, from, from + fabs (sweep));
  else if (sw_dxf_spend (self, entity, estimate_fitting (fabs (sweep) * curve.radius)))
    add_free_curve (self, entity, &curve, from, from + fabs (sweep));
}

void
sw_dxf_add_conic (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 centre, SwVec3 u, SwVec3 v,
                  double from, double sweep)
{
  SwVec2 flat_u = sw_vec3_xy (u), flat_v = sw_vec3_xy (v);
  double sense = sw_vec2_cross (flat_u, flat_v) < 0 ? -1 : 1;
  SwVec3 spread[5];

  for (int i = 0; i < 5; i++)
    spread[i] = sw_vec3_add (centre, combine (u, v, from + sweep * i / 4));
  if (!sw_dxf_check_point (self, entity, centre) || !note_curve (self, entity, spread, 5))
    return;

  if (self->wires == NULL
      && sw_vec2_distance (sw_vec2_scale (sw_vec2_left (flat_u), sense), flat_v) <= SW_TOLERANCE_LENGTH)
    add_stroke (self, entity,
                sw_segment_arc (sw_vec3_xy (centre), sw_vec2_length (flat_u),
                                sw_vec2_angle (flat_u) + sense * from, sense * sweep));
  else
    add_ellipse (self, entity, centre, u, v, from, sweep);
}

/* A bulge is the tangent of a quarter of the arc's angle. */
void
sw_dxf_add_bulge (SwDxfReader *self, const SwDxfEntity *entity, const SwFrame *plane, SwVec3 start,
                  SwVec3 end, double bulge)
{
  SwVec2 chord = sw_vec3_xy (sw_vec3_sub (end, start)), centre, radial;

  if (fabs (bulge) * sw_vec2_length (chord) * sw_vec3_length (plane->x) <= SW_TOLERANCE_POINT
      || fabs (bulge) <= SW_TOLERANCE_POINT)
    {
      sw_dxf_add_line (self, entity, sw_frame_to_world (plane, start), sw_frame_to_world (plane, end));
      return;
    }

  centre = sw_vec2_step (sw_vec2_step (sw_vec3_xy (start), chord, 0.5), sw_vec2_left (chord),
                         (1 / bulge - bulge) / 4);
  radial = sw_vec2_sub (sw_vec3_xy (start), centre);
  sw_dxf_add_conic (self, entity, sw_frame_lift (plane, centre, start.z),
                    sw_frame_direction_to_world (plane, sw_vec3 (radial.x, radial.y, 0)),
                    sw_frame_direction_to_world (plane, sw_vec3 (-radial.y, radial.x, 0)), 0,
                    4 * atan (bulge));
}

void
sw_dxf_add_spline (SwDxfReader *self, const SwDxfEntity *entity, const SwSpline *spline)
{
  const SwKnots *knots = &spline->knots;
  SwCurve curve = { SW_CURVE_SPLINE, .spline = *spline };
  guint64 cost = 0;

  if (!note_curve (self, entity, spline->poles, knots->n_poles))
    return;
  for (guint32 i = 1; i < knots->n_poles; i++)
    cost += estimate_fitting (sw_vec3_distance (spline->poles[i - 1], spline->poles[i]));
  if (!sw_dxf_spend (self, entity, cost))
    return;

  if (self->wires != NULL)
    {
      curve.spline.knots.knots = sw_arena_dup (self->arena, knots->knots, knots->n_poles + knots->degree + 1);
      curve.spline.poles = sw_arena_dup (self->arena, spline->poles, knots->n_poles);
      if (spline->weights != NULL)
        curve.spline.weights = sw_arena_dup (self->arena, spline->weights, knots->n_poles);
      add_wire (self, entity, &curve, knots->knots[knots->degree], knots->knots[knots->n_poles]);
    }
  else
    add_free_curve (self, entity, &curve, knots->knots[knots->degree], knots->knots[knots->n_poles]);
}

void
sw_dxf_add_facet (SwDxfReader *self, const SwDxfEntity *entity, const SwVec3 *corners, guint32 n_corners)
{
  if (entity->role != SW_STROKE_GEOMETRY || !sw_dxf_spend (self, entity, 8 * (guint64) n_corners))
    return;

  for (guint32 i = 0; i < n_corners; i++)
    {
      if (!sw_dxf_check_point (self, entity, corners[i]))
        return;
      if (self->facets == NULL)
        sw_dxf_add_line (self, entity, corners[i], corners[(i + 1) % n_corners]);
      else
        sw_box_add_point (&self->facet_box, corners[i]);
    }

  if (self->facets != NULL && n_corners >= 3)
    {
      sw_solid_builder_add_facet (self->facets, corners, n_corners, sw_dxf_get_source_id (entity),
                                  self->arena);
      self->n_facets++;
    }
}
