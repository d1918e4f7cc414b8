#include "report/sw-picture-marks.h"

#include "draw/sw-colour-kinds.h"
#include "draw/sw-lettering.h"
#include "model/sw-parameters.h"
#include "report/sw-balloons.h"
#include "report/sw-verdict.h"

#include <glib/gi18n-lib.h>

#define FONT_SIZE 7.0
#define DIMENSION_OFFSET 20.0
#define ARROW_LENGTH 5.0
#define AXIS_LENGTH 14.0
#define SWATCH_SIZE 7.0
#define SAMPLE_STEP 2
#define EDGE_DISTANCE 6.0
#define EDGE_BADNESS 100.0

static SwVec2
to_window (const SwViews *views, guint32 view, const SwSheetWindow *window, SwVec3 point)
{
  return sw_sheet_window_from_sheet (window, sw_views_to_sheet (views, view, point));
}

static void
draw_line (cairo_t *cr, SwVec2 from, SwVec2 to)
{
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x, to.y);
  cairo_stroke (cr);
}

static void
draw_arrowhead (cairo_t *cr, SwVec2 tip, SwVec2 way)
{
  SwVec2 base = sw_vec2_step (tip, way, -ARROW_LENGTH),
         side = sw_vec2_scale (sw_vec2_left (way), ARROW_LENGTH / 4);

  cairo_move_to (cr, tip.x, tip.y);
  cairo_line_to (cr, base.x + side.x, base.y + side.y);
  cairo_line_to (cr, base.x - side.x, base.y - side.y);
  cairo_fill (cr);
}

/* A level dimension goes below its points, an upright one to their right. */
static void
draw_dimension (cairo_t *cr, PangoLayout *layout, SwVec2 from, SwVec2 to, SwVec2 out, const char *text)
{
  SwVec2 start = sw_vec2_step (from, out, DIMENSION_OFFSET), end = sw_vec2_step (to, out, DIMENSION_OFFSET);
  SwVec2 way = sw_vec2_unit (sw_vec2_sub (to, from));

  /* Arrows that do not fit between the lines stand outside them. */
  if (sw_vec2_distance (from, to) < 3 * ARROW_LENGTH)
    way = sw_vec2_scale (way, -1);
  draw_line (cr, sw_vec2_step (from, out, 2), sw_vec2_step (start, out, 2));
  draw_line (cr, sw_vec2_step (to, out, 2), sw_vec2_step (end, out, 2));
  draw_line (cr, start, end);
  draw_arrowhead (cr, end, way);
  draw_arrowhead (cr, start, sw_vec2_scale (way, -1));

  cairo_save (cr);
  cairo_translate (cr, (start.x + end.x) / 2, (start.y + end.y) / 2);
  cairo_rotate (cr, -out.x * G_PI / 2);
  sw_lettering_put (layout, cr, text, sw_vec2 (0, 2), sw_vec2 (0.5, 0));
  cairo_restore (cr);
}

static void
draw_origin (cairo_t *cr, PangoLayout *layout, SwVec2 origin, const char *upright_axis)
{
  const SwVec2 ways[] = { { 1, 0 }, { 0, -1 } };

  for (int i = 0; i < 2; i++)
    {
      SwVec2 tip = sw_vec2_step (origin, ways[i], AXIS_LENGTH);

      draw_line (cr, origin, tip);
      draw_arrowhead (cr, sw_vec2_step (tip, ways[i], 2), ways[i]);
      sw_lettering_put (layout, cr, i == 0 ? "X" : upright_axis,
                        sw_vec2_add (tip, i == 0 ? sw_vec2 (0, 6) : sw_vec2 (-6, 0)), sw_vec2 (0.5, 0.5));
    }
  cairo_arc (cr, origin.x, origin.y, 2, 0, SW_TURN);
  cairo_fill (cr);
}

void
sw_marks_paint_stock (cairo_t *cr, const SwPart *part, const SwViews *views, const SwSheetWindow *window,
                      SwUnits units)
{
  g_autoptr (PangoLayout) layout = sw_lettering_new (cr, FONT_SIZE, FALSE);
  SwVec3 stock = part->stock, zero = { 0, 0, 0 };
  gboolean has_elevation = sw_views_count (views) > SW_VIEW_ELEVATION;
  /* The length stands under the lower view, so that it never comes between the two. */
  gboolean is_plan_lower = !has_elevation
                           || to_window (views, SW_VIEW_PLAN, window, zero).y
                                  > to_window (views, SW_VIEW_ELEVATION, window, zero).y;
  guint32 lower = is_plan_lower ? SW_VIEW_PLAN : SW_VIEW_ELEVATION;
  double bottom = is_plan_lower ? 0 : -stock.z;

  cairo_save (cr);
  cairo_set_source_rgb (cr, 0.2, 0.2, 0.22);
  cairo_set_line_width (cr, 0.4);
  draw_dimension (cr, layout, to_window (views, lower, window, sw_vec3 (0, 0, bottom)),
                  to_window (views, lower, window, sw_vec3 (stock.x, 0, bottom)), sw_vec2 (0, 1),
                  sw_format_length (stock.x, units).text);
  draw_dimension (cr, layout, to_window (views, SW_VIEW_PLAN, window, sw_vec3 (stock.x, 0, 0)),
                  to_window (views, SW_VIEW_PLAN, window, sw_vec3 (stock.x, stock.y, 0)), sw_vec2 (1, 0),
                  sw_format_length (stock.y, units).text);
  if (has_elevation)
    draw_dimension (cr, layout, to_window (views, SW_VIEW_ELEVATION, window, sw_vec3 (stock.x, 0, -stock.z)),
                    to_window (views, SW_VIEW_ELEVATION, window, sw_vec3 (stock.x, 0, 0)), sw_vec2 (1, 0),
                    sw_format_length (stock.z, units).text);

  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_set_line_width (cr, 1);
  for (guint32 view = 0; view < sw_views_count (views); view++)
    draw_origin (cr, layout, to_window (views, view, window, zero), view == SW_VIEW_PLAN ? "Y" : "Z");
  cairo_restore (cr);
}

static double
draw_swatch (cairo_t *cr, PangoLayout *layout, SwVec2 start, SwInk ink, const char *label)
{
  sw_set_ink (cr, ink);
  cairo_rectangle (cr, start.x, start.y - SWATCH_SIZE / 2, SWATCH_SIZE, SWATCH_SIZE);
  cairo_fill (cr);
  cairo_set_source_rgb (cr, 0.2, 0.2, 0.22);
  sw_lettering_put (layout, cr, label, sw_vec2 (start.x + 1.4 * SWATCH_SIZE, start.y), sw_vec2 (0, 0.5));
  return 2.6 * SWATCH_SIZE + sw_lettering_set (layout, label, 0).x;
}

void
sw_marks_paint_legend (cairo_t *cr, const SwPart *part, const SwPalette *palette, SwVec2 start)
{
  g_autoptr (PangoLayout) layout = sw_lettering_new (cr, FONT_SIZE, FALSE);
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (SwColourKind));

  sw_part_list_colour_kinds (part, kinds);
  for (guint i = 0; i < kinds->len; i++)
    {
      const SwColourKind *kind = &g_array_index (kinds, SwColourKind, i);

      start.x += draw_swatch (cr, layout, start, palette->kinds[kind->colour], kind->name);
    }
  if (part->unexplained.count > 0)
    draw_swatch (cr, layout, start, palette->unexplained, _ ("Unexplained"));
}

void
sw_marks_paint_places_legend (cairo_t *cr, const SwPart *part, const SwPalette *palette, SwVec2 start)
{
  g_autoptr (PangoLayout) layout = sw_lettering_new (cr, FONT_SIZE, FALSE);

  for (SwPlaceKind kind = SW_PLACE_MISSING; kind <= SW_PLACE_EXTRA; kind++)
    if (sw_proof_has_place (&part->proof, kind))
      start.x += draw_swatch (cr, layout, start, kind == SW_PLACE_MISSING ? palette->missing : palette->extra,
                              _ (sw_place_kind_get_word (kind)->label));
}

/* Like features have neighbouring ids. */
static gboolean
starts_run (const SwPart *part, guint32 id)
{
  const SwFeature *feature = sw_part_get_feature (part, id), *before = sw_part_get_feature (part, id - 1);

  return before == NULL || before->type != feature->type
         || !sw_same_length (before->diameter, feature->diameter)
         || !sw_same_length (before->length, feature->length)
         || fabs (before->depth - feature->depth) > SW_TOLERANCE_LENGTH;
}

/* @aims has one for each feature, by index; those with id 0 are left out. */
static GArray *
put_in_order (const SwPart *part, SwBalloon *aims)
{
  GArray *balloons = g_array_new (FALSE, FALSE, sizeof (SwBalloon));

  for (guint32 i = 0; i < part->n_features; i++)
    aims[i].leads = aims[i].id != 0 && starts_run (part, aims[i].id);
  for (const SwPattern *pattern = part->patterns; pattern < part->patterns + part->n_patterns; pattern++)
    aims[pattern->members.items[0] - 1].leads = TRUE;

  for (int pass = 0; pass < 2; pass++)
    for (guint32 i = 0; i < part->n_features; i++)
      if (aims[i].id != 0 && aims[i].leads == (pass == 0))
        g_array_append_val (balloons, aims[i]);
  return balloons;
}

/* A point on the longest wall, off its middle, where centre lines and dimensions tend to be. */
static SwVec3
find_point_on_rim (const SwFeature *feature)
{
  const SwOutline *outline = &feature->cut.outline;
  const SwSegment *longest = NULL;

  for (guint32 i = 0; feature->cut.form == SW_CUT_SWEPT && i < outline->n_segments; i++)
    if (!outline->segments[i].open
        && (longest == NULL
            || sw_segment_get_length (&outline->segments[i])
                   > sw_segment_get_length (longest) + SW_TOLERANCE_LENGTH))
      longest = &outline->segments[i];
  if (longest == NULL || !sw_vec3_is_parallel (feature->axis, feature->cut.frame.z))
    return feature->position;
  return sw_frame_lift (&feature->cut.frame, sw_segment_get_point (longest, 0.35), 0);
}

GArray *
sw_marks_aim_at_views (const SwPart *part, const SwViews *views, const SwSheetWindow *window)
{
  g_autofree SwBalloon *aims = g_new0 (SwBalloon, part->n_features + 1);

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      guint32 view = 0;
      gboolean shows_round;

      /* The half section has its balloon. */
      if (feature->cut.turned)
        continue;
      for (guint32 other = 1; other < sw_views_count (views); other++)
        if (fabs (sw_vec3_dot (feature->axis, sw_views_get_axes (views, other)->z))
            > G_SQRT2 / 2 + SW_TOLERANCE_ANGLE)
          view = other;
      shows_round = feature->diameter > 0 && !feature->cut.partial
                    && sw_vec3_is_parallel (feature->axis, sw_views_get_axes (views, view)->z);
      aims[feature->id - 1] = (SwBalloon){
        feature->id,
        to_window (views, view, window, shows_round ? feature->position : find_point_on_rim (feature)),
        shows_round ? MAX (feature->diameter, feature->hole.counterbore.diameter) / 2 * window->zoom : 0
      };
    }
  return put_in_order (part, aims);
}

/* How badly @point would stand for the feature that shows there: far from its middle, or worse, at its edge.
 */
static double
rate_sample (const SwShaded *shaded, guint32 id, SwVec2 point, SwVec2 middle)
{
  double badness = sw_vec2_distance (point, middle);

  for (int side = 0; side < 4; side++)
    if (sw_shaded_pick (shaded, sw_vec2_add (point, sw_vec2_polar (EDGE_DISTANCE, side * G_PI / 2)), NULL)
        != id)
      badness += EDGE_BADNESS;
  return badness;
}

GArray *
sw_marks_aim_at_shaded (const SwPart *part, const SwShaded *shaded, const SwSheetWindow *window)
{
  g_autofree SwBalloon *aims = g_new0 (SwBalloon, part->n_features + 1);
  g_autofree SwVec3 *sums = g_new0 (SwVec3, part->n_features + 1);

  for (int pass = 0; pass < 2; pass++)
    for (int y = 0; y < window->height; y += SAMPLE_STEP)
      for (int x = 0; x < window->width; x += SAMPLE_STEP)
        {
          SwVec2 point = { x, y }, middle;
          guint32 id = sw_shaded_pick (shaded, point, NULL);

          if (sw_part_get_feature (part, id) == NULL)
            continue;
          if (pass == 0)
            {
              sums[id - 1] = sw_vec3_add (sums[id - 1], sw_vec3 (x, y, 1));
              continue;
            }
          middle = sw_vec2_scale (sw_vec3_xy (sums[id - 1]), 1 / sums[id - 1].z);
          if (aims[id - 1].id == 0
              || rate_sample (shaded, id, point, middle)
                     < rate_sample (shaded, id, aims[id - 1].anchor, middle))
            aims[id - 1] = (SwBalloon){ .id = id, .anchor = point };
        }
  return put_in_order (part, aims);
}

GArray *
sw_marks_aim_at_sheet (const SwPart *part, const SwSheetWindow *window)
{
  g_autofree SwBalloon *aims = g_new0 (SwBalloon, part->n_features + 1);

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    for (guint32 i = 0; i < feature->cut.elements.count; i++)
      {
        const SwSegment *segment = &part->body->drawing->strokes[feature->cut.elements.items[i]].segment;

        if (i == 0 || sw_segment_is_arc (segment))
          aims[feature->id - 1] = (SwBalloon){
            feature->id, sw_sheet_window_from_sheet (window, sw_segment_get_point (segment, 0.125)), 0, FALSE
          };
      }
  return put_in_order (part, aims);
}

/* The tables or the other views place these already, and their balloons would crowd out the others. */
static gboolean
needs_balloon (const SwFeature *feature)
{
  return feature->lathe != SW_LATHE_FACE && feature->lathe != SW_LATHE_SHOULDER
         && feature->lathe != SW_LATHE_CHAMFER && feature->cut.metal.angle == 0
         && feature->cut.metal.kind != SW_METAL_FLANGE;
}

GArray *
sw_marks_aim_at_sketch (const SwPart *part, const SwSketch *sketch, const SwSheetWindow *window)
{
  g_autofree SwBalloon *aims = g_new0 (SwBalloon, part->n_features + 1);
  g_autofree SwVec2 *anchors = sw_sketch_list_anchors (sketch, part->n_features);

  for (guint32 id = 1; id <= part->n_features; id++)
    if (!isnan (anchors[id].x) && needs_balloon (sw_part_get_feature (part, id)))
      aims[id - 1] = (SwBalloon){ .id = id, .anchor = sw_sheet_window_from_sheet (window, anchors[id]) };
  return put_in_order (part, aims);
}

/* The middle of a ring of material is not on it. */
static SwVec3
find_point_in_place (const SwProofPlace *place)
{
  SwVec3 middle = sw_box_get_centre (&place->box), nearest = middle;

  for (guint32 i = 0; i < place->n_blocks; i++)
    {
      SwVec3 centre = sw_box_get_centre (&place->blocks[i]);

      if (i == 0 || sw_vec3_distance (centre, middle) < sw_vec3_distance (nearest, middle))
        nearest = centre;
    }
  return nearest;
}

GArray *
sw_marks_aim_at_places (const SwPart *part, const SwFrame *axes, const SwSheetWindow *window)
{
  GArray *balloons = g_array_new (FALSE, FALSE, sizeof (SwBalloon));

  for (guint32 i = 0; i < MIN (part->proof.n_places, SW_MOST_PLACES_LISTED); i++)
    if (part->proof.places[i].kind != SW_PLACE_UNKNOWN)
      {
        SwVec2 point = sw_frame_flatten (axes, find_point_in_place (&part->proof.places[i]));

        g_array_append_vals (balloons,
                             &(SwBalloon){ i + 1, sw_sheet_window_from_sheet (window, point), 0, TRUE }, 1);
      }
  return balloons;
}

GArray *
sw_marks_aim_at_doubts (const SwPart *part, const SwSheetWindow *window)
{
  GArray *balloons = g_array_new (FALSE, FALSE, sizeof (SwBalloon));

  for (guint32 i = 0; i < MIN (part->proof.n_places, SW_MOST_PLACES_LISTED); i++)
    {
      SwIndices strokes = part->proof.places[i].elements;
      const SwSegment *longest = NULL;

      for (guint32 k = 0; k < strokes.count; k++)
        {
          const SwSegment *segment = &part->body->drawing->strokes[strokes.items[k]].segment;

          if (longest == NULL || sw_segment_get_length (segment) > sw_segment_get_length (longest))
            longest = segment;
        }
      if (longest != NULL)
        g_array_append_vals (
            balloons,
            &(SwBalloon){ i + 1, sw_sheet_window_from_sheet (window, sw_segment_get_point (longest, 0.375)),
                          0, TRUE },
            1);
    }
  return balloons;
}
