#include "app/views/sw-annotations.h"

#include "app/views/sw-pen.h"
#include "app/views/sw-theme.h"
#include "report/sw-titles.h"

#define NOTE_WAY sw_vec2 (34, -34)
#define DATUM_WAY sw_vec2 (-26, -34)
/* The marks of more differences than this would hide the part. */
#define MOST_MARKS 500

static void
dimension (const SwPen *pen, SwVec3 from, SwVec3 to, SwVec3 aside, const char *sign, SwUnits units)
{
  double length = sw_vec3_distance (from, to);
  g_autofree char *text = g_strconcat (sign, sw_format_length (length, units).text, NULL);

  if (length > SW_TOLERANCE_LENGTH)
    sw_pen_dimension (pen, from, to, aside, text);
}

/* @direction or its opposite, whichever points more down and to the right on the screen. */
static SwVec3
towards_reader (const SwPen *pen, SwVec3 direction)
{
  SwVec2 seen = sw_pen_project_direction (pen, direction);

  return sw_vec3_scale (direction, seen.y + 0.1 * seen.x >= 0 ? 1 : -1);
}

/* The diameter that keeps its whole length on the screen. */
static SwVec3
get_level_diameter (const SwPen *pen, SwVec3 axis)
{
  SwFrame eye = sw_camera_get_frame (pen->camera);
  SwVec3 level = sw_vec3_cross (axis, sw_frame_direction_to_local (&pen->placing->frame, eye.z));

  level = sw_frame_new (sw_vec3 (0, 0, 0), axis,
                        sw_vec3_length (level) > SW_TOLERANCE_ANGLE
                            ? level
                            : sw_frame_direction_to_local (&pen->placing->frame, eye.x))
              .x;
  return sw_vec3_scale (level, sw_pen_project_direction (pen, level).x >= 0 ? 1 : -1);
}

static void
dimension_round (const SwPen *pen, const SwFeature *feature, SwUnits units)
{
  SwVec3 level = get_level_diameter (pen, feature->axis);
  SwVec3 right = sw_vec3_step (feature->position, level, feature->diameter / 2);
  gboolean round_shaft = feature->type == SW_FEATURE_GROOVE && feature->groove_side == SW_GROOVE_OUTSIDE;

  dimension (pen, sw_vec3_step (right, level, -feature->diameter), right, sw_vec3_negate (feature->axis), "Ø",
             units);
  dimension (pen, right, sw_vec3_step (right, feature->axis, round_shaft ? feature->width : feature->depth),
             level, "", units);
}

static void
dimension_oblong (const SwPen *pen, const SwFeature *feature, SwUnits units)
{
  SwVec3 along = towards_reader (pen, feature->direction);
  SwVec3 across = towards_reader (pen, sw_vec3_cross (feature->axis, along));
  SwVec3 corner =
      sw_vec3_step (sw_vec3_step (feature->position, along, feature->length / 2), across, feature->width / 2);
  SwVec3 far_corner = sw_vec3_step (corner, across, -feature->width);

  dimension (pen, corner, sw_vec3_step (corner, along, -feature->length), across, "", units);
  dimension (pen, corner, far_corner, along, "", units);
  if (sw_vec2_length (sw_pen_project_direction (pen, across)) > 0.5)
    dimension (pen, far_corner, sw_vec3_step (far_corner, feature->axis, feature->depth),
               sw_vec3_negate (across), "", units);
  else
    dimension (pen, far_corner, sw_vec3_step (far_corner, feature->axis, feature->depth), along, "", units);
}

/* The box round the section of a bend is no size of it. */
static gboolean
is_told_by_title (const SwFeature *feature)
{
  return feature->cut.metal.angle != 0;
}

static void
dimension_feature (const SwPen *pen, const SwFeature *feature, SwUnits units)
{
  g_autofree char *title = sw_feature_get_title (feature, 1, units);

  if (is_told_by_title (feature))
    sw_pen_leader (pen, sw_box_get_centre (&feature->box), NOTE_WAY, title);
  else if (feature->diameter > 0)
    dimension_round (pen, feature, units);
  else if (feature->length > 0 && sw_vec3_length (feature->direction) > 0)
    dimension_oblong (pen, feature, units);
  else
    sw_pen_leader (pen, feature->position, NOTE_WAY, title);
}

static void
dimension_pattern (const SwPen *pen, const SwPattern *pattern, SwUnits units)
{
  const SwFeature *first = sw_part_get_feature (pen->placing->part, pattern->members.items[0]);
  SwVec3 up = sw_vec3_negate (first->axis);

  if (pattern->type == SW_PATTERN_PITCH_CIRCLE)
    {
      SwVec3 radius = sw_vec3_scale (get_level_diameter (pen, first->axis), pattern->radius);

      sw_pen_dashed_circle (pen, pattern->centre, first->axis, pattern->radius);
      dimension (pen, sw_vec3_sub (pattern->centre, radius), sw_vec3_add (pattern->centre, radius),
                 sw_vec3 (0, 0, 0), "Ø", units);
      return;
    }
  for (int i = 0; i < (pattern->type == SW_PATTERN_GRID ? 2 : 1); i++)
    dimension (pen, first->position,
               sw_vec3_step (first->position, pattern->direction[i], pattern->spacing[i]), up, "", units);
}

/* NULL unless @item is a feature of the pen's part. */
static const SwFeature *
get_own_feature (const SwPen *pen, const SwCatalog *catalog, guint32 item)
{
  return sw_catalog_get_part (catalog, item) == pen->placing->part ? sw_catalog_get_feature (catalog, item)
                                                                   : NULL;
}

static void
dimension_selection (const SwPen *pen, SwWorkpiece *workpiece)
{
  const SwCatalog *catalog = sw_workpiece_get_results (workpiece)->catalog;
  const GtkBitset *items = sw_selection_get_items (sw_workpiece_get_selection (workpiece));
  SwRow *subject = sw_selection_get_subject (sw_workpiece_get_selection (workpiece));
  SwUnits units = sw_settings_get_units (sw_workpiece_get_settings (workpiece));
  guint64 count = gtk_bitset_get_size (items);
  const SwFeature *first = count > 0 ? get_own_feature (pen, catalog, gtk_bitset_get_minimum (items)) : NULL;
  const SwFeature *last = count > 0 ? get_own_feature (pen, catalog, gtk_bitset_get_maximum (items)) : NULL;

  if (first == NULL || last == NULL)
    return;
  if (subject != NULL && subject->pattern != NULL)
    dimension_pattern (pen, subject->pattern, units);
  else if (count == 1)
    dimension_feature (pen, first, units);
  else if (count == 2 && (subject == NULL || subject->facts == NULL))
    dimension (pen, first->position, last->position, sw_vec3 (0, 0, 0), "", units);
}

static void
draw_marks (const SwPen *pen, SwRow *row)
{
  if (row->part == pen->placing->part && !sw_box_is_empty (&row->mark))
    sw_pen_dashed_box (pen, &row->mark, pen->palette->selected, 2);
  for (guint i = 0; row->marks_below && i < MIN (sw_row_count_children (row), MOST_MARKS); i++)
    draw_marks (pen, sw_row_get_child (row, i));
}

static void
mark_places (const SwPen *pen, const SwCatalog *catalog, const GtkBitset *items)
{
  const SwPart *part = pen->placing->part;

  for (guint32 i = 0; i < MIN (part->proof.n_places, MOST_MARKS); i++)
    {
      guint32 item = sw_catalog_get_place_item (catalog, part, i);
      SwBox box = sw_catalog_get_box (catalog, item);

      if (gtk_bitset_contains (items, item) && !sw_box_is_empty (&box))
        sw_pen_dashed_box (pen, &box, pen->palette->selected, 2);
    }
}

static void
draw_datums (const SwPen *pen, const SwJob *job)
{
  const SwPart *part = pen->placing->part;
  SwIndices datums = job->plans[part - job->analysis->parts].datums;

  for (guint32 i = 0; i < datums.count; i++)
    {
      g_autofree char *name = sw_datum_get_name (i);

      sw_pen_leader (pen, sw_part_get_feature (part, datums.items[i])->position, DATUM_WAY, name);
    }
}

void
sw_annotations_snapshot (SwViewport *viewport, GtkSnapshot *snapshot, GArray *placings)
{
  SwWorkpiece *workpiece = sw_viewport_get_workpiece (viewport);
  const SwJob *job = sw_workpiece_get_results (workpiece)->job;
  SwSelection *selection = sw_workpiece_get_selection (workpiece);
  SwRow *subject = sw_selection_get_subject (selection);
  GSettings *settings = sw_workpiece_get_settings (workpiece);
  gboolean stock =
      g_settings_get_boolean (settings, "show-stock") && SW_VIEWPORT_GET_CLASS (viewport)->orbits;
  gboolean dimensions = g_settings_get_boolean (settings, "show-dimensions");
  gboolean datums = job != NULL && job->options.n_datums > 0;
  SwPen pen = { .palette = sw_theme_get_palette (), .camera = sw_viewport_get_camera (viewport) };

  /* An empty layer would still be painted and uploaded for each frame. */
  if (!stock && !datums && subject == NULL && gtk_bitset_is_empty (sw_selection_get_items (selection)))
    return;
  pen.cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, pen.camera->width, pen.camera->height));
  pen.layout = gtk_widget_create_pango_layout (GTK_WIDGET (viewport), NULL);
  pen.labels = g_array_new (FALSE, FALSE, sizeof (graphene_rect_t));

  for (guint i = 0; i < placings->len; i++)
    {
      pen.placing = &g_array_index (placings, SwPlacing, i);
      if (stock)
        {
          SwBox outline = sw_part_get_stock_outline (pen.placing->part);

          sw_pen_dashed_box (&pen, &outline, pen.palette->lines.label, 1);
        }
      if (subject != NULL)
        draw_marks (&pen, subject);
      mark_places (&pen, sw_workpiece_get_results (workpiece)->catalog, sw_selection_get_items (selection));
      if (dimensions)
        dimension_selection (&pen, workpiece);
      if (datums)
        draw_datums (&pen, job);
    }
  g_array_unref (pen.labels);
  g_object_unref (pen.layout);
  cairo_destroy (pen.cr);
}
