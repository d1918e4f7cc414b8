/* The entities that are curves. */
#include "read/dxf/sw-dxf-reader.h"

#include "base/sw-limits.h"

#include <glib/gi18n-lib.h>

enum
{
  POLYLINE_CLOSED = 1,
  POLYLINE_IN_SPACE = 8,
  POLYLINE_POLYGON_MESH = 16,
  POLYLINE_POLYFACE = 64,
  VERTEX_CONTROL_POINT = 16,
  INTERPOLATION_ROUNDS = 32,
};

/* A polyline being drawn, corner by corner. */
typedef struct
{
  SwFrame plane;
  SwVec3 first, last;
  double bulge;
  guint32 n_corners;
} Pen;

void
sw_dxf_read_line (SwDxfReader *self, const SwDxfEntity *entity)
{
  sw_dxf_add_line (self, entity,
                   sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (entity->record, 10)),
                   sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (entity->record, 11)));
}

double
sw_dxf_get_sweep (double from, double to)
{
  double sweep = sw_angle_wrap (to - from);

  return sweep < SW_TOLERANCE_POINT || sweep > SW_TURN - SW_TOLERANCE_POINT ? SW_TURN : sweep;
}

static void
add_circular (SwDxfReader *self, const SwDxfEntity *entity, double from, double sweep)
{
  SwFrame plane = sw_dxf_get_plane (entity);
  double radius = fabs (sw_dxf_record_get (entity->record, 40, 0));

  sw_dxf_add_conic (self, entity, sw_frame_to_world (&plane, sw_dxf_record_get_point (entity->record, 10)),
                    sw_vec3_scale (plane.x, radius), sw_vec3_scale (plane.y, radius), from, sweep);
}

void
sw_dxf_read_circle (SwDxfReader *self, const SwDxfEntity *entity)
{
  add_circular (self, entity, 0, SW_TURN);
}

void
sw_dxf_read_arc (SwDxfReader *self, const SwDxfEntity *entity)
{
  double from = sw_radians (fmod (sw_dxf_record_get (entity->record, 50, 0), 720));
  double to = sw_radians (fmod (sw_dxf_record_get (entity->record, 51, 360), 720));

  /* An arc that ends where it starts, or just after, is a speck and not a circle. */
  if (to < from || to - from >= SW_TOLERANCE_POINT)
    add_circular (self, entity, from, sw_dxf_get_sweep (from, to));
  else if (entity->role == SW_STROKE_GEOMETRY)
    sw_warnings_add (&self->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("Arcs that span no angle are left out, as CAD programs do not draw them."));
}

void
sw_dxf_read_ellipse (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  SwVec3 major = sw_dxf_record_get_point (record, 11);
  SwVec3 normal = sw_vec3_unit (sw_dxf_record_get_point (record, 210));
  SwVec3 minor =
      sw_vec3_scale (sw_vec3_cross (sw_vec3_length (normal) > 0 ? normal : sw_vec3_axis (2), major),
                     sw_dxf_record_get (record, 40, 1));
  double from = fmod (sw_dxf_record_get (record, 41, 0), SW_TURN);

  sw_dxf_add_conic (self, entity,
                    sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (record, 10)),
                    sw_frame_direction_to_world (&entity->transform, major),
                    sw_frame_direction_to_world (&entity->transform, minor), from,
                    sw_dxf_get_sweep (from, fmod (sw_dxf_record_get (record, 42, SW_TURN), SW_TURN)));
}

static void
draw_to (SwDxfReader *self, const SwDxfEntity *entity, Pen *pen, SwVec3 corner)
{
  if (pen->n_corners++ == 0)
    pen->first = corner;
  else
    sw_dxf_add_bulge (self, entity, &pen->plane, pen->last, corner, pen->bulge);
  pen->last = corner;
  pen->bulge = 0;
}

void
sw_dxf_read_light_polyline (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  Pen pen = { .plane = sw_dxf_get_plane (entity) };
  double elevation = sw_dxf_record_get (record, 38, 0);
  int promised = sw_dxf_record_get_int (record, 90, 0);

  for (guint32 i = 0; i < record->n_tags; i++)
    if (record->tags[i].code == 10)
      {
        SwVec3 corner = sw_dxf_record_get_point_at (record, i);
        draw_to (self, entity, &pen, sw_vec3 (corner.x, corner.y, elevation));
      }
    else if (record->tags[i].code == 42)
      pen.bulge = record->tags[i].number;

  if (promised < 0 || (guint32) promised > pen.n_corners)
    sw_dxf_fail (self, entity, SW_ERROR_SYNTAX, _ ("its count of vertices is %d, but it lists %u"), promised,
                 pen.n_corners);
  else if (sw_dxf_record_get_int (record, 70, 0) & POLYLINE_CLOSED)
    draw_to (self, entity, &pen, pen.first);
}

void
sw_dxf_read_polyline (SwDxfReader *self, const SwDxfEntity *entity)
{
  int flags = sw_dxf_record_get_int (entity->record, 70, 0);
  Pen pen = { .plane = flags & POLYLINE_IN_SPACE ? entity->transform : sw_dxf_get_plane (entity) };
  double elevation = sw_dxf_record_get (entity->record, 30, 0);

  if (flags & (POLYLINE_POLYFACE | POLYLINE_POLYGON_MESH))
    {
      (flags & POLYLINE_POLYFACE ? sw_dxf_read_polyface : sw_dxf_read_polygon_mesh) (self, entity);
      return;
    }

  for (const SwDxfRecord *vertex = entity->vertices.first; vertex < entity->vertices.end; vertex++)
    if (!(sw_dxf_record_get_int (vertex, 70, 0) & VERTEX_CONTROL_POINT))
      {
        SwVec3 corner = sw_dxf_record_get_point (vertex, 10);

        draw_to (self, entity, &pen,
                 sw_vec3 (corner.x, corner.y, flags & POLYLINE_IN_SPACE ? corner.z : elevation));
        pen.bulge = sw_dxf_record_get (vertex, 42, 0);
      }

  if (flags & POLYLINE_CLOSED)
    draw_to (self, entity, &pen, pen.first);
}

/* The derivatives, by the length of the chords, with which a cubic through @points bends smoothly. An open
 * end takes its direction from @ends, or is straight where that is zero. Each round at least halves the
 * error. */
static void
solve_derivatives (const SwVec3 *points, guint32 last, const SwVec3 ends[2], SwVec3 *derivatives)
{
  gboolean closed = sw_vec3_distance (points[0], points[last]) <= SW_TOLERANCE_POINT;

  for (int round = 0; round < INTERPOLATION_ROUNDS; round++)
    for (guint32 i = 0; i <= last; i++)
      {
        guint32 previous = i > 0 ? i - 1 : closed ? last - 1 : 0, next = i < last ? i + 1 : closed ? 1 : last;
        SwVec3 in = sw_vec3_sub (points[i], points[previous]), out = sw_vec3_sub (points[next], points[i]);
        double before = sw_vec3_length (in), after = sw_vec3_length (out);
        SwVec3 from_before = sw_vec3_sub (sw_vec3_scale (sw_vec3_unit (in), 3), derivatives[previous]);
        SwVec3 from_after = sw_vec3_sub (sw_vec3_scale (sw_vec3_unit (out), 3), derivatives[next]);
        double share = before == 0 ? 1 : after == 0 ? 0 : before / (before + after);

        derivatives[i] = sw_vec3_scale (sw_vec3_lerp (from_before, from_after, share), 0.5);
        if ((i == 0 || i == last) && sw_vec3_length (ends[i > 0]) > 0)
          derivatives[i] = sw_vec3_unit (ends[i > 0]);
      }
}

static void
add_interpolated (SwDxfReader *self, const SwDxfEntity *entity, const SwVec3 *points, guint32 n_points,
                  const SwVec3 ends[2])
{
  guint32 last = n_points - 1, n_poles = 3 * last + 1;
  g_autofree SwVec3 *derivatives = g_new0 (SwVec3, n_points), *poles = g_new0 (SwVec3, n_poles);
  g_autofree double *knots = g_new0 (double, n_poles + 4);

  if (!sw_dxf_spend (self, entity, (guint64) INTERPOLATION_ROUNDS * n_points))
    return;

  solve_derivatives (points, last, ends, derivatives);
  for (guint32 i = 0; i <= last; i++)
    {
      poles[3 * i] = points[i];
      if (i > 0)
        poles[3 * i - 1] =
            sw_vec3_step (points[i], derivatives[i], -sw_vec3_distance (points[i - 1], points[i]) / 3);
      if (i < last)
        poles[3 * i + 1] =
            sw_vec3_step (points[i], derivatives[i], sw_vec3_distance (points[i], points[i + 1]) / 3);
      knots[3 * i + 1] = knots[3 * i + 2] = knots[3 * i + 3] = i;
    }
  knots[n_poles + 3] = last;
  sw_dxf_add_spline (self, entity, &(SwSpline){ { 3, n_poles, knots }, poles, NULL });
}

/* Some programs list one period of a closed spline: its control points once, and one knot more. */
static void
unroll_period (guint degree, GArray *knots, GArray *poles, GArray *weights)
{
  guint count = poles->len;
  double period = g_array_index (knots, double, count) - g_array_index (knots, double, 0);

  for (guint i = 0; i < 2 * degree; i++)
    g_array_append_vals (knots, &(double){ g_array_index (knots, double, i + 1) + period }, 1);
  for (guint i = 0; i < degree; i++)
    {
      g_array_append_vals (poles, (SwVec3[]){ g_array_index (poles, SwVec3, i) }, 1);
      if (weights->len == count + i)
        g_array_append_vals (weights, &(double){ g_array_index (weights, double, i) }, 1);
    }
}

static void
add_checked_spline (SwDxfReader *self, const SwDxfEntity *entity, int degree, GArray *knots, GArray *poles,
                    GArray *weights)
{
  SwSpline spline = { { degree, poles->len, (const double *) (gconstpointer) knots->data },
                      (const SwVec3 *) (gconstpointer) poles->data,
                      weights->len > 0 ? (const double *) (gconstpointer) weights->data : NULL };
  const char *fault = NULL;

  if (degree > (int) SW_LIMIT_SPLINE_DEGREE)
    {
      sw_dxf_fail (self, entity, SW_ERROR_LIMIT, _ ("the spline's degree is past the limit of %u"),
                   SW_LIMIT_SPLINE_DEGREE);
      return;
    }

  if (degree < 1 || knots->len != poles->len + degree + 1 || (weights->len > 0 && weights->len != poles->len))
    fault = _ ("the spline's degree, knots, weights and control points do not agree in number");
  for (guint32 i = 0; i < weights->len && fault == NULL; i++)
    if (spline.weights[i] <= 0)
      fault = _ ("the spline's weights must be positive");
  if (fault == NULL)
    fault = sw_knots_check (&spline.knots);

  if (fault != NULL)
    sw_dxf_fail (self, entity, SW_ERROR_GEOMETRY, "%s", fault);
  else if (degree > 1)
    sw_dxf_add_spline (self, entity, &spline);
  else
    for (guint32 i = 1; i < poles->len; i++)
      sw_dxf_add_line (self, entity, spline.poles[i - 1], spline.poles[i]);
}

void
sw_dxf_read_spline_tags (SwDxfReader *self, const SwDxfEntity *entity, const SwDxfRecord *tags,
                         const SwFrame *transform, int degree, int weight_code)
{
  g_autoptr (GArray) knots = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) weights = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) poles = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  g_autoptr (GArray) fit = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  gboolean closed = sw_dxf_record_get_int (tags, 70, 0) & POLYLINE_CLOSED;

  for (guint32 i = 0; i < tags->n_tags; i++)
    {
      int code = tags->tags[i].code;

      if (code == 40 || code == weight_code)
        g_array_append_val (code == 40 ? knots : weights, tags->tags[i].number);
      else if (code == 10 || code == 11)
        {
          SwVec3 point = sw_frame_to_world (transform, sw_dxf_record_get_point_at (tags, i));
          g_array_append_val (code == 10 ? poles : fit, point);
        }
    }

  if (closed && degree > 0 && degree <= (int) MIN (poles->len, SW_LIMIT_SPLINE_DEGREE)
      && knots->len == poles->len + 1)
    unroll_period (degree, knots, poles, weights);
  if (poles->len > 0)
    add_checked_spline (self, entity, degree, knots, poles, weights);
  else if (fit->len >= 2)
    {
      SwVec3 first = g_array_index (fit, SwVec3, 0);
      SwVec3 ends[] = { sw_frame_direction_to_world (transform, sw_dxf_record_get_point (tags, 12)),
                        sw_frame_direction_to_world (transform, sw_dxf_record_get_point (tags, 13)) };

      if (closed && sw_vec3_distance (first, g_array_index (fit, SwVec3, fit->len - 1)) > SW_TOLERANCE_POINT)
        g_array_append_val (fit, first);
      add_interpolated (self, entity, &g_array_index (fit, SwVec3, 0), fit->len, ends);
      if (entity->role == SW_STROKE_GEOMETRY && fit->len > 2)
        sw_warnings_add (&self->warnings, self->arena, SW_WARNING_GENERAL,
                         _ ("Some splines give only points to pass through; between those, their shape is "
                            "estimated."));
    }
}

void
sw_dxf_read_spline (SwDxfReader *self, const SwDxfEntity *entity)
{
  sw_dxf_read_spline_tags (self, entity, entity->record, &entity->transform,
                           sw_dxf_record_get_int (entity->record, 71, 3), 41);
}
