#include "model/sw-flat-wires.h"

#include "base/sw-number.h"
#include "model/sw-drawing.h"

#include <glib/gi18n-lib.h>

#define SAMPLES_PER_WIRE 3
/* A wire that rises by more than this share of its size is an edge in space. */
#define STEEPEST_SLIP 0.25
/* The share of the tolerance that goes to the sag between the samples of a curve. */
#define SAG_SHARE (1.0 / 16)

static SwVec3
get_sample (const SwWireframe *wireframe, guint32 index)
{
  const SwArc *arc = &wireframe->wires[index / SAMPLES_PER_WIRE].arc;

  return sw_curve_get_point (
      arc->curve, sw_range_lerp (arc->range, (double) (index % SAMPLES_PER_WIRE) / SAMPLES_PER_WIRE));
}

/* The longest way from the first sample to another, leaving out what runs along the unit vector @ignored. */
static SwVec3
find_longest_span (const SwWireframe *wireframe, SwVec3 ignored)
{
  SwVec3 first = get_sample (wireframe, 0), longest = { 0 };

  for (guint32 i = 1; i < SAMPLES_PER_WIRE * wireframe->n_wires; i++)
    {
      SwVec3 span = sw_vec3_reject (sw_vec3_sub (get_sample (wireframe, i), first), ignored);

      if (sw_vec3_dot (span, span) > sw_vec3_dot (longest, longest))
        longest = span;
    }
  return longest;
}

/* Fills @sheet with the plane square to @normal through the wires; FALSE if they do not all lie in it. */
static gboolean
try_plane (const SwWireframe *wireframe, SwVec3 normal, SwFrame *sheet)
{
  double tolerance = CLAMP (wireframe->tolerance, SW_TOLERANCE_LENGTH, SW_TOLERANCE_WIRE_LOOSEST);

  *sheet = sw_frame_new (sw_vec3_scale (normal, sw_vec3_dot (normal, get_sample (wireframe, 0))), normal,
                         sw_vec3_axis (0));
  for (guint32 i = 0; i < wireframe->n_wires; i++)
    {
      SwBox box = sw_arc_get_box (&wireframe->wires[i].arc, sheet);

      if (box.min.z < -tolerance || box.max.z > tolerance)
        return FALSE;
    }
  return TRUE;
}

/* A sheet is seen from above, from the front or from the right, with z upwards. */
static gboolean
find_sheet (const SwWireframe *wireframe, SwFrame *sheet)
{
  SwVec3 along, normal;

  if (try_plane (wireframe, sw_vec3 (0, 0, 1), sheet) || try_plane (wireframe, sw_vec3 (0, -1, 0), sheet)
      || try_plane (wireframe, sw_vec3 (1, 0, 0), sheet))
    return TRUE;

  along = sw_vec3_unit (find_longest_span (wireframe, sw_vec3 (0, 0, 0)));
  normal = sw_vec3_unit (sw_vec3_cross (along, find_longest_span (wireframe, along)));
  return sw_vec3_length (normal) > 0
         && try_plane (wireframe, normal.z < 0 ? sw_vec3_negate (normal) : normal, sheet);
}

/* The height that most of the wires start at. */
static double
find_level (const SwWireframe *wireframe)
{
  g_autofree double *heights = g_new (double, wireframe->n_wires);

  for (guint32 i = 0; i < wireframe->n_wires; i++)
    heights[i] = get_sample (wireframe, SAMPLES_PER_WIRE * i).z;
  qsort (heights, wireframe->n_wires, sizeof *heights, sw_compare_doubles);
  return heights[wireframe->n_wires / 2];
}

/* A point that was snapped to the wrong height leaves its wires sloping gently, each still touching the
 * level. */
gboolean
sw_wireframe_take_as_level (const SwWireframe *wireframe, SwWarnings *warnings, SwArena *arena)
{
  double level, furthest = 0;

  if (wireframe->n_wires == 0)
    return FALSE;

  level = find_level (wireframe);
  for (guint32 i = 0; i < wireframe->n_wires; i++)
    {
      SwBox box = sw_arc_get_box (&wireframe->wires[i].arc, &SW_FRAME_WORLD);
      SwVec3 size = sw_box_get_size (&box);

      if (size.z > MAX (SW_TOLERANCE_SHEET_GAP, STEEPEST_SLIP * sw_vec3_length (size))
          || MAX (box.min.z - level, level - box.max.z) > SW_TOLERANCE_SHEET_BRIDGE)
        return FALSE;
      furthest = MAX (furthest, MAX (box.max.z - level, level - box.min.z));
    }
  sw_warnings_add (
      warnings, arena, SW_WARNING_GENERAL,
      _ ("Some lines leave the drawing’s plane by up to %s mm; they are read as seen from above."),
      sw_number_format (furthest, 3).text);
  return TRUE;
}

static SwVec2
get_sheet_point (const SwFrame *sheet, const SwArc *arc, double t)
{
  return sw_frame_flatten (sheet, sw_curve_get_point (arc->curve, t));
}

/* Halving a chord quarters its sag, and leaves no stretch so long that an arc could stray between its ends.
 */
void
sw_arc_draw_on_sheet (const SwArc *arc, const SwFrame *sheet, GArray *segments)
{
  g_autoptr (GArray) parameters = g_array_new (FALSE, FALSE, sizeof (double));
  g_autofree SwVec2 *points = NULL;
  guint count;

  sw_arc_flatten (arc, 4 * SAG_SHARE * SW_TOLERANCE_SHEET_FIT, G_PI / 8, parameters);
  count = 2 * parameters->len - 1;
  points = g_new (SwVec2, count);
  for (guint i = 0; i < count; i++)
    points[i] = get_sheet_point (
        sheet, arc,
        (g_array_index (parameters, double, i / 2) + g_array_index (parameters, double, (i + 1) / 2)) / 2);
  sw_segments_fit (points, count, (1 - SAG_SHARE) * SW_TOLERANCE_SHEET_FIT, segments);
}

static void
draw_wire (const SwFrame *sheet, const SwWire *wire, GArray *segments)
{
  const SwArc *arc = &wire->arc;
  SwSegment segment = sw_segment_line (get_sheet_point (sheet, arc, arc->range.from),
                                       get_sheet_point (sheet, arc, arc->range.to));
  gboolean is_round =
      arc->curve->kind == SW_CURVE_CIRCLE
      && (1 - fabs (sw_vec3_dot (arc->curve->frame.z, sheet->z))) * arc->curve->radius <= SW_TOLERANCE_LENGTH;

  if (is_round)
    {
      SwVec2 centre = sw_frame_flatten (sheet, arc->curve->frame.origin);
      double sweep = MIN (arc->range.to - arc->range.from, SW_TURN);

      segment =
          sw_segment_arc (centre, arc->curve->radius, sw_vec2_angle (sw_vec2_sub (segment.start, centre)),
                          copysign (sweep, sw_vec3_dot (arc->curve->frame.z, sheet->z)));
    }

  if (arc->curve->kind == SW_CURVE_LINE || is_round)
    g_array_append_vals (segments, &segment,
                         wire->is_point || sw_segment_get_length (&segment) > SW_TOLERANCE_POINT);
  else
    sw_arc_draw_on_sheet (arc, sheet, segments);
}

/* A wire has a style but no dashes, so it is painted with those usual for its style. */
static const SwDashes *
get_dashes (SwLineStyle style)
{
  static const double hidden_lengths[] = { 3, 1.5 }, centre_lengths[] = { 8, 1.5, 1.5, 1.5 };
  static const SwDashes hidden = { hidden_lengths, G_N_ELEMENTS (hidden_lengths) };
  static const SwDashes centre = { centre_lengths, G_N_ELEMENTS (centre_lengths) };

  return style == SW_LINE_HIDDEN ? &hidden : style == SW_LINE_CENTRE ? &centre : NULL;
}

void
sw_wireframe_draw_on_sheet (const SwWireframe *wireframe, const SwFrame *sheet, GArray *strokes)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  for (guint32 k = 0; k < wireframe->n_wires; k++)
    {
      const SwWire *wire = &wireframe->wires[k];

      draw_wire (sheet, wire, g_array_set_size (segments, 0));
      for (guint i = 0; i < segments->len; i++)
        {
          SwStroke stroke = {
            .segment = g_array_index (segments, SwSegment, i),
            .style = wire->style,
            .role = wire->is_point ? SW_STROKE_POINT : SW_STROKE_GEOMETRY,
            .dashes = wire->is_point ? NULL : get_dashes (wire->style),
            .source_id = wire->source_id,
          };

          g_array_append_val (strokes, stroke);
        }
    }
}

gboolean
sw_body_make_drawing_if_flat (SwBody *body, double unit, SwWarnings *warnings, SwArena *arena)
{
  const SwWireframe *wireframe = body->wireframe;
  SwWireframe curves = *wireframe;
  g_autoptr (GArray) strokes = g_array_new (FALSE, FALSE, sizeof (SwStroke));
  SwFrame sheet, *placements;
  SwDrawing drawing;

  /* A point off the plane gives a drawing no depth. */
  while (curves.n_wires > 0 && curves.wires[curves.n_wires - 1].is_point)
    curves.n_wires--;
  if (curves.n_wires == 0)
    return FALSE;
  if (!find_sheet (&curves, &sheet))
    {
      if (!sw_wireframe_take_as_level (&curves, warnings, arena))
        return FALSE;
      sheet = SW_FRAME_WORLD;
      sheet.origin.z = find_level (&curves);
    }

  sw_wireframe_draw_on_sheet (wireframe, &sheet, strokes);
  if (strokes->len == 0)
    return FALSE;

  placements = sw_arena_new0 (arena, SwFrame, body->n_placements);
  for (guint32 i = 0; i < body->n_placements; i++)
    placements[i] = sw_frame_compose (&body->placements[i], &sheet);

  drawing =
      (SwDrawing){ .strokes = sw_arena_copy_array (arena, strokes), .n_strokes = strokes->len, .unit = unit };
  body->kind = SW_BODY_DRAWING;
  body->drawing = sw_arena_dup (arena, &drawing, 1);
  body->placements = placements;
  return TRUE;
}
