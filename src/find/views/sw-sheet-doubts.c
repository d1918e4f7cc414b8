#include "find/views/sw-sheet-doubts.h"

#include "base/sw-index.h"
#include "base/sw-number.h"
#include "base/sw-sort.h"
#include "find/views/sw-mark-index.h"
#include "find/views/sw-mirroring.h"

#include <glib/gi18n-lib.h>

/* Further places of one kind are named as one. */
#define MOST_PLACES 24

#define warn(topic, ...) sw_warnings_add (&cuts->warnings, arena, topic, __VA_ARGS__)

/* What lies behind @box in the view that holds it, or else all the stock. */
static SwBox
locate (const SwPartViews *views, const SwBox *box, const SwBox *stock)
{
  for (guint32 i = 0; i < views->set.n_views && !sw_box_is_empty (box); i++)
    if (sw_box_holds_box (&views->layout->views[i].figure->box, box, SW_TOLERANCE_SHEET_BRIDGE))
      {
        const SwFrame *frame = &views->views[i].frame;
        SwFrame to_view = sw_frame_invert (frame);
        SwBox depths = sw_box_to_world (stock, &to_view);
        SwBox place = sw_box_between (sw_part_views_from_sheet (views, i, sw_vec3_xy (box->min)),
                                      sw_part_views_from_sheet (views, i, sw_vec3_xy (box->max)));

        place.min.z = depths.min.z;
        place.max.z = depths.max.z;
        return sw_box_to_world (&place, frame);
      }
  return *stock;
}

static void
add_doubt (SwSurvey *survey, const SwPartViews *views, GArray *marks, SwArena *arena, SwCutSet *cuts,
           const char *text)
{
  SwBox box = SW_BOX_EMPTY, stock = sw_box_to_world (&cuts->stock, &cuts->axes);

  for (guint32 i = 0; marks != NULL && i < marks->len; i++)
    sw_box_add_box (&box, &survey->marks[g_array_index (marks, guint32, i)].box);
  sw_cut_set_add_doubt (cuts, arena, locate (views, &box, &stock),
                        marks != NULL ? sw_indices_from_array (marks, arena) : (SwIndices){ 0 }, text);
}

void
sw_doubt_marks (SwSurvey *survey, const SwPartViews *views, GArray *marks, SwArena *arena, SwCutSet *cuts,
                const char *text)
{
  add_doubt (survey, views, marks, arena, cuts, text);
  warn (SW_WARNING_GENERAL, "%s", text);
}

/* Each of @marks by its place in them, keyed by the bunch that it is in. */
static SwKeyed *
sort_into_bunches (SwSurvey *survey, GArray *marks)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autofree guint32 *parents = g_new0 (guint32, marks->len);
  SwKeyed *sorted = g_new0 (SwKeyed, marks->len);
  SwMarkIndex index = sw_mark_index_new (survey, marks);

  for (guint32 i = 0; i < marks->len; i++)
    parents[i] = i;
  for (guint32 i = 0; i < marks->len; i++)
    {
      sw_survey_find (survey, index.tree, survey->marks[index.marks[i]].box, SW_TOLERANCE_SHEET_BRIDGE,
                      found);
      for (guint32 k = 0; k < found->len; k++)
        parents[sw_find_root (parents, g_array_index (found, guint32, k))] = sw_find_root (parents, i);
    }
  for (guint32 i = 0; i < marks->len; i++)
    sorted[i] = (SwKeyed){ sw_find_root (parents, i), i };
  sw_sort_keyed (sorted, marks->len);
  return sorted;
}

void
sw_doubt_each_place (SwSurvey *survey, const SwPartViews *views, GArray *marks, SwArena *arena,
                     SwCutSet *cuts, const char *text)
{
  g_autofree SwKeyed *sorted = marks->len > 0 ? sort_into_bunches (survey, marks) : NULL;
  g_autoptr (GArray) bunch = sw_array_of (guint32);

  for (guint32 i = 0, n_places = 1; i < marks->len; i++)
    {
      g_array_append_val (bunch, g_array_index (marks, guint32, sorted[i].index));
      if (i + 1 == marks->len || (sorted[i + 1].key != sorted[i].key && n_places++ < MOST_PLACES))
        {
          sw_doubt_marks (survey, views, bunch, arena, cuts, text);
          g_array_set_size (bunch, 0);
        }
    }
}

static void
doubt_scale (SwSurvey *survey, const SwPartViews *views, const SwScale *scale, const SwSheetNotes *notes,
             SwArena *arena, SwCutSet *cuts)
{
  SwNumberText drawn = sw_number_format (MAX (scale->scale, 1), 3),
               real = sw_number_format (MAX (1 / scale->scale, 1), 3);
  const char *assumed = _ ("No dimension or note gives the scale; the drawing is taken to be full size.");
  gboolean framed = !sw_box_is_empty (&notes->frame);

  /* Without a frame there is no paper to fit, and so no reason to draw at another scale. */
  if (scale->origin == SW_SETTING_ASSUMED && framed)
    add_doubt (survey, views, NULL, arena, cuts, assumed);
  else if (scale->origin == SW_SETTING_READ && survey->drawing->grain > 0 && views->layout->n_dimensions == 0)
    add_doubt (survey, views, NULL, arena, cuts,
               _ ("No dimension confirms the scale, and the page may have been shrunk to fit the paper."));
  if (scale->origin == SW_SETTING_ASSUMED && (framed || views->set.n_views > 1))
    warn (SW_WARNING_SCALE, "%s", assumed);
  else if (scale->origin == SW_SETTING_READ && scale->scale != 1 && views->layout->n_dimensions == 0)
    warn (SW_WARNING_SCALE, _ ("The scale of %s:%s comes from a note alone; no dimension confirms it."),
          drawn.text, real.text);

  if (scale->n_at_odds > 0 && scale->origin != SW_SETTING_GIVEN)
    warn (SW_WARNING_SCALE,
          g_dngettext (
              GETTEXT_PACKAGE,
              "%u dimension does not show what its lines measure at %s:%s; sizes are taken from the lines.",
              "%u dimensions do not show what their lines measure at %s:%s; sizes are taken from the lines.",
              scale->n_at_odds),
          scale->n_at_odds, drawn.text, real.text);
}

static void
doubt_lettering (SwSurvey *survey, const SwPartViews *views, const SwFigure *figure, SwArena *arena,
                 SwCutSet *cuts)
{
  g_autoptr (GArray) marks = sw_array_of (guint32);

  for (guint32 i = 0; i < survey->drawing->n_strokes && sw_survey_spend (survey, 1); i++)
    g_array_append_vals (
        marks, &i, survey->marks[i].lettering && sw_box_holds_box (&figure->box, &survey->marks[i].box, 0));
  sw_doubt_marks (survey, views, marks, arena, cuts,
                  _ ("These outlines on the part are taken for lettering, and are not cut."));
}

static void
doubt_figure (SwSurvey *survey, const SwPartViews *views, const SwFigure *figure, SwArena *arena,
              SwCutSet *cuts)
{
  g_autoptr (GArray) outline = sw_array_of (guint32);
  const SwRing *ring = &figure->silhouette->outer;

  for (guint32 i = 0; i < ring->outline.n_segments && figure->guessed; i++)
    g_array_append_vals (outline, &ring->marks[i], ring->marks[i] != SW_NONE);
  if (figure->guessed)
    sw_doubt_marks (
        survey, views, outline, arena, cuts,
        outline->len > 0
            ? _ ("The part's outline does not close; a straight line stands in for the gap.")
            : _ ("The part's outline does not close; a rectangle round its lines stands in for it."));
  if (figure->half_axis >= 0 && sw_layout_is_flat (views->layout))
    sw_doubt_marks (survey, views, figure->marks, arena, cuts,
                    _ ("Only the half of the part that is drawn was read."));
  if (figure->shares_line)
    warn (SW_WARNING_GENERAL, _ ("Outlines that share a line are taken for separate parts."));
  if (figure->has_lettering)
    doubt_lettering (survey, views, figure, arena, cuts);
  if (sw_layout_is_flat (views->layout) && (figure->hatched || figure->pictorial))
    sw_doubt_marks (survey, views, figure->marks, arena, cuts,
                    _ ("The only view is a section or a pictorial view, but is read as a flat "
                       "profile; the result is probably wrong."));
}

static void
doubt_stretches (SwSurvey *survey, const SwPartViews *views, SwArena *arena, SwCutSet *cuts)
{
  g_autoptr (GArray) marks = sw_array_of (guint32);

  for (const SwStretch *stretch = views->stretches; stretch < views->stretches + views->n_stretches;
       stretch++)
    if (!stretch->known)
      sw_doubt_marks (survey, views,
                      g_array_append_vals (g_array_set_size (marks, 0), stretch->lines->marks.items,
                                           stretch->lines->marks.count),
                      arena, cuts, _ ("No dimension tells how much of the part this break leaves out."));
}

static void
doubt_roundness (SwSurvey *survey, const SwPartViews *views, SwArena *arena, SwCutSet *cuts)
{
  const SwLayout *layout = views->layout;

  for (guint32 i = 0; i < layout->n_views; i++)
    if (layout->views[i].figure->round_stated)
      return;
  if (layout->turning_axis >= 0)
    sw_doubt_marks (survey, views, NULL, arena, cuts,
                    _ ("No end view or diameter says that the part is round; it is taken to be round about "
                       "its centre line."));
}

void
sw_doubt_projection (SwSurvey *survey, const SwPartViews *views, SwArena *arena, SwCutSet *cuts)
{
  const char *text = views->layout->projection == SW_PROJECTION_FIRST_ANGLE
                         ? _ ("The views fit either projection. First angle is assumed; in third angle, the "
                              "part may be the mirror image.")
                         : _ ("The views fit either projection. Third angle is assumed; in first angle, the "
                              "part may be the mirror image.");

  if (!sw_may_be_mirrored (survey, views->layout))
    return;
  add_doubt (survey, views, NULL, arena, cuts, text);
  warn (SW_WARNING_PROJECTION, "%s", text);
}

void
sw_doubt_views (SwSurvey *survey, const SwPartViews *views, const SwScale *scale, const SwSheetNotes *notes,
                SwArena *arena, SwCutSet *cuts)
{
  double widest = 0;

  doubt_scale (survey, views, scale, notes, arena, cuts);
  doubt_stretches (survey, views, arena, cuts);
  doubt_roundness (survey, views, arena, cuts);
  if (cuts->flat)
    warn (SW_WARNING_THICKNESS,
          _ ("A single view does not show the thickness, so it and all depths are unknown."));

  for (guint32 i = 0; i < views->layout->n_views; i++)
    {
      const SwFigure *figure = views->layout->views[i].figure;

      doubt_figure (survey, views, figure, arena, cuts);
      for (guint32 k = 0; k < figure->marks->len; k++)
        widest = MAX (widest, survey->marks[g_array_index (figure->marks, guint32, k)].bridged);
    }
  if (widest > 0)
    warn (SW_WARNING_GENERAL, _ ("Gaps of up to %s mm between lines were closed."),
          sw_number_format (widest / scale->scale, 3).text);
}
