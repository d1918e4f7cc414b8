#include "find/views/sw-find-views.h"

#include "base/sw-error.h"
#include "base/sw-units.h"
#include "find/views/sw-callouts.h"
#include "find/views/sw-cleaning.h"
#include "find/views/sw-dashes.h"
#include "find/views/sw-doubts.h"
#include "find/views/sw-parts.h"
#include "find/views/sw-turned.h"

#include <glib/gi18n-lib.h>

/* The largest view shows the base, unless another leaves less than this share of its doubts. */
#define OTHER_BASE_SHARE 0.5

typedef struct
{
  SwSurvey *survey;
  SwSheetNotes notes;
  SwCallouts callouts;
  SwArena *arena;
} Finder;

/* The best reading so far. */
typedef struct
{
  SwReading *reading;
  gboolean tied; /* the other projection does as well */
} Choice;

static guint32
count_doubts (const SwReading *reading)
{
  return reading->unexplained->len + reading->n_unproven;
}

/* Whether it is the same from either face. */
static gboolean
is_plain_plate (const SwReading *reading)
{
  for (guint32 i = 1; i < reading->sweeps->len; i++)
    if (!sw_reading_get_sweep (reading, i)->depths.through
        || sw_reading_get_sweep (reading, i)->sight != reading->sights[reading->base_view])
      return FALSE;
  return TRUE;
}

/* Reads the part with both projections, unless the user gave one. On a tie the first stays. */
static Choice
choose_projection (const Finder *self, const SwLayout *layout, SwViewLines *views, double scale,
                   guint32 base_view)
{
  const SwOptions *options = self->survey->options;
  double thickness = scale * (options->thickness > 0 ? options->thickness : self->notes.thickness);
  /* Inch drawings are mostly American, and those are in third angle. */
  SwProjection first = options->projection != SW_PROJECTION_UNKNOWN      ? options->projection
                       : self->notes.projection != SW_PROJECTION_UNKNOWN ? self->notes.projection
                       : self->survey->drawing->unit == SW_INCH          ? SW_PROJECTION_THIRD_ANGLE
                                                                         : SW_PROJECTION_FIRST_ANGLE;
  SwProjection second =
      first == SW_PROJECTION_FIRST_ANGLE ? SW_PROJECTION_THIRD_ANGLE : SW_PROJECTION_FIRST_ANGLE;
  Choice choice = { .reading =
                        sw_reading_new (self->survey, layout, views, scale, thickness, first, base_view) };
  SwReading *other;

  if (layout->n_views == 1 || options->projection != SW_PROJECTION_UNKNOWN)
    return choice;

  choice.tied = count_doubts (choice.reading) == 0 && is_plain_plate (choice.reading);
  if (choice.tied)
    return choice;

  other = sw_reading_new (self->survey, layout, views, scale, thickness, second, base_view);
  choice.tied = count_doubts (other) == count_doubts (choice.reading);
  if (count_doubts (other) < count_doubts (choice.reading))
    {
      sw_reading_free (choice.reading);
      choice.reading = other;
    }
  else
    sw_reading_free (other);
  return choice;
}

/* A part that is round in one view was turned, whatever the size of the others. */
static guint32
find_likeliest_base (const SwLayout *layout)
{
  SwSegment circle;

  for (guint32 i = 0; i < layout->n_views; i++)
    if (sw_ring_is_circle (&layout->views[i].figure->silhouette->outer, &circle))
      return i;
  return 0;
}

static Choice
choose_reading (const Finder *self, const SwLayout *layout, SwViewLines *views, double scale)
{
  guint32 likeliest = find_likeliest_base (layout);
  Choice best = choose_projection (self, layout, views, scale, likeliest);
  double limit = OTHER_BASE_SHARE * count_doubts (best.reading);

  for (guint32 i = 1; i < layout->n_views && limit > 0 && !views[likeliest].figure->imagined; i++)
    {
      Choice choice = choose_projection (self, layout, views, scale, (likeliest + i) % layout->n_views);

      if (count_doubts (choice.reading) < limit)
        {
          limit = count_doubts (choice.reading);
          sw_reading_free (best.reading);
          best = choice;
        }
      else
        sw_reading_free (choice.reading);
    }
  return best;
}

static const char *
label_view (const SwReading *reading, guint32 index)
{
  const SwFrame *plan = &reading->frames[reading->base_view];
  SwVec3 direction = sw_frame_direction_to_local (plan, reading->frames[index].z);

  if (reading->layout->n_views == 1)
    return _ ("Profile");
  if (index == reading->base_view)
    return _ ("Plan");
  if (reading->views[index].figure->hatched)
    return _ ("Section");
  return fabs (direction.z) > 0.5   ? _ ("Underside")
         : fabs (direction.y) > 0.5 ? _ ("Elevation")
                                    : _ ("Side view");
}

static const SwSheet *
describe_sheet (const Finder *self, const Choice *choice, const SwScale *scale)
{
  const SwReading *reading = choice->reading;
  guint32 n_views = reading->layout->n_views - reading->views[reading->base_view].figure->imagined;
  SwView *views = sw_arena_new0 (self->arena, SwView, n_views);
  SwSheet sheet = {
    .views = views,
    .n_views = n_views,
    .scale = scale->scale,
    .scale_origin = scale->origin,
    .projection = n_views > 1 ? reading->projection : SW_PROJECTION_UNKNOWN,
    .projection_origin = self->survey->options->projection != SW_PROJECTION_UNKNOWN ? SW_SETTING_GIVEN
                         : self->notes.projection == reading->projection            ? SW_SETTING_READ
                         : choice->tied || n_views == 1                             ? SW_SETTING_ASSUMED
                                                                                    : SW_SETTING_DEDUCED,
  };

  for (guint32 i = 0; i < n_views; i++)
    {
      views[i] = (SwView){ label_view (reading, i), reading->views[i].figure->box, reading->frames[i],
                           scale->scale };
      views[i].frame.origin = sw_vec3_scale (views[i].frame.origin, 1 / scale->scale);
    }
  return sw_arena_dup (self->arena, &sheet, 1);
}

/* What the plan itself shows is the same in either projection. */
static gboolean
depends_on_projection (const SwReading *reading)
{
  for (guint32 i = 1; i < reading->sweeps->len; i++)
    if (sw_reading_get_sweep (reading, i)->sight->view != &reading->views[reading->base_view])
      return TRUE;
  return FALSE;
}

static SwCutSet
read_part (const Finder *self, const SwLayout *layout)
{
  SwScale scale = sw_find_scale (self->survey, &self->notes, layout);
  SwViewLines views[SW_MOST_VIEWS];
  SwCutSet cuts = { 0 };
  Choice choice;

  for (guint32 i = 0; i < layout->n_views; i++)
    views[i] = sw_view_lines_new (self->survey, layout->views[i].figure);
  choice = choose_reading (self, layout, views, scale.scale);

  sw_apply_callouts (choice.reading, &self->callouts, scale.figure_unit, self->arena, &cuts.warnings);
  sw_make_cuts (choice.reading, self->arena, &cuts);
  cuts.unexplained = sw_indices_from_array (choice.reading->unexplained, self->arena);
  cuts.sheet = describe_sheet (self, &choice, &scale);

  sw_warn_of_doubts (choice.reading, &scale, &self->notes, self->arena, &cuts);
  if (cuts.sheet->n_views > 1 && cuts.sheet->projection_origin == SW_SETTING_ASSUMED
      && depends_on_projection (choice.reading))
    sw_warnings_add (&cuts.warnings, self->arena, SW_WARNING_PROJECTION, "%s",
                     cuts.sheet->projection == SW_PROJECTION_FIRST_ANGLE
                         ? _ ("The views fit either projection. First angle is assumed; in third angle, the "
                              "part may be the mirror image.")
                         : _ ("The views fit either projection. Third angle is assumed; in first angle, the "
                              "part may be the mirror image."));
  sw_reading_free (choice.reading);
  return cuts;
}

static void
warn_of_left_out (SwFigures *figures, const SwLayout *main_part, guint32 n_others, SwArena *arena,
                  SwWarnings *warnings)
{
  SwBox frame = sw_figures_get_frame (figures);

  if (n_others > 0)
    sw_warnings_add (warnings, arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE,
                                  "%u figure on the sheet lines up with no view and is left out; it may "
                                  "be a detail, a section or another part.",
                                  "%u figures on the sheet line up with no view and are left out; they "
                                  "may be details, sections or other parts.",
                                  n_others),
                     n_others);
  if (sw_box_is_empty (&frame) && sw_figures_list_strays (figures)->len > 3)
    sw_warnings_add (warnings, arena, SW_WARNING_GENERAL,
                     _ ("Lines outside the part close no outline and are left out; look for a gap in them."));
}

/* Points that mark no line go to the first part. */
static void
add_lone_points (const SwDrawing *drawing, SwArena *arena, SwIndices *unexplained)
{
  g_autoptr (GArray) strokes = sw_array_of (guint32);

  g_array_append_vals (strokes, unexplained->items, unexplained->count);
  for (guint32 i = 0; i < drawing->n_strokes; i++)
    if (drawing->strokes[i].role == SW_STROKE_POINT && drawing->strokes[i].style != SW_LINE_CENTRE)
      g_array_append_val (strokes, i);
  *unexplained = sw_indices_from_array (strokes, arena);
}

static void
read_sheet (SwSurvey *survey, SwArena *arena, GArray *cut_sets)
{
  g_autoptr (SwFigures) figures = sw_figures_new (survey);
  Finder self = { survey, sw_read_sheet_notes (survey, sw_figures_get_frame (figures)),
                  sw_find_callouts (survey), arena };
  guint32 n_others;
  g_autoptr (GArray) layouts = sw_find_layouts (survey, sw_figures_list (figures), FALSE, &n_others);

  if (layouts->len > 0 && sw_layout_is_flat (sw_array_at (layouts, SwLayout, 0))
      && sw_array_at (layouts, SwLayout, 0)->n_dimensions == 0 && sw_figures_split_nests (figures))
    {
      g_array_unref (layouts);
      layouts = sw_find_layouts (survey, sw_figures_list (figures), TRUE, &n_others);
    }

  if (layouts->len == 0 && survey->error == NULL)
    g_set_error_literal (&survey->error, SW_ERROR,
                         survey->drawing->unread != NULL ? SW_ERROR_UNSUPPORTED : SW_ERROR_EMPTY,
                         survey->drawing->unread != NULL ? survey->drawing->unread
                                                         : _ ("the drawing holds no closed outline"));

  for (guint32 i = 0; i < layouts->len && survey->error == NULL; i++)
    {
      SwLayout *layout = sw_array_at (layouts, SwLayout, i);
      SwCutSet cuts;

      survey->fraction = 0.5 + 0.5 * i / layouts->len;
      if (layout->n_views == 1 && !sw_layout_is_flat (layout))
        sw_layout_imagine_end_view (layout, survey);
      cuts = read_part (&self, layout);
      if (i == 0)
        {
          warn_of_left_out (figures, sw_array_at (layouts, SwLayout, 0), n_others, arena, &cuts.warnings);
          add_lone_points (survey->drawing, arena, &cuts.unexplained);
        }
      g_array_append_val (cut_sets, cuts);
    }
}

static void
read_sheet_anew (SwSurvey *survey, SwArena *arena, GArray *cut_sets)
{
  g_auto (SwDraught) draught = sw_read_draught (survey);
  SwSheetReader sheet = { survey, sw_read_sheet_notes (survey, sw_figures_get_frame (draught.figures)),
                          sw_read_annotations (survey), arena };
  const char *unread = survey->drawing->unread;

  if (sheet.notes.projection == SW_PROJECTION_UNKNOWN)
    sheet.notes.projection = draught.projection;
  if (sw_figures_list (draught.figures)->len == 0 && survey->error == NULL)
    g_set_error_literal (&survey->error, SW_ERROR, unread != NULL ? SW_ERROR_UNSUPPORTED : SW_ERROR_EMPTY,
                         unread != NULL ? unread : _ ("the drawing holds no closed outline"));
  sw_read_parts (&sheet, &draught, cut_sets);
}

gboolean
sw_find_cuts_in_views (const SwDrawing *drawing, const SwOptions *options, SwArena *arena, GArray *cut_sets,
                       const SwProgress *progress, GError **error)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) hatching = sw_array_of (SwVec2);
  SwSurvey survey = { .drawing = drawing,
                      .options = options,
                      .progress = progress,
                      .arena = scratch,
                      .hatching = hatching,
                      .noise = drawing->grain / 2 };

  if (!sw_progress_step (progress, 0, error))
    return FALSE;

  sw_clean_strokes (&survey);
  survey.fraction = 0.2;
  (g_getenv ("SWARF_NEW_VIEWS") != NULL ? read_sheet_anew : read_sheet) (&survey, arena, cut_sets);
  for (guint i = 0; i < cut_sets->len; i++)
    sw_name_all_dashes (&survey, sw_array_at (cut_sets, SwCutSet, i), arena);
  if (survey.error == NULL)
    return TRUE;

  g_propagate_error (error, survey.error);
  return FALSE;
}
