#include "find/views/sw-doubts.h"

#include "base/sw-number.h"

#include <glib/gi18n-lib.h>

#define warn(topic, ...) sw_warnings_add (&cuts->warnings, arena, topic, __VA_ARGS__)

static void
warn_of_scale (const SwReading *reading, const SwScale *scale, const SwSheetNotes *notes, SwArena *arena,
               SwCutSet *cuts)
{
  SwNumberText drawn = sw_number_format (MAX (scale->scale, 1), 3),
               real = sw_number_format (MAX (1 / scale->scale, 1), 3);

  if (scale->origin == SW_SETTING_ASSUMED
      && (reading->layout->n_views > 1 || !sw_box_is_empty (&notes->frame)))
    warn (SW_WARNING_SCALE,
          _ ("No dimension or note gives the scale; the drawing is taken to be full size."));
  else if (scale->origin == SW_SETTING_READ && scale->scale != 1 && reading->layout->n_dimensions == 0)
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
warn_of_depths (const SwReading *reading, SwArena *arena, SwCutSet *cuts)
{
  guint32 n_assumed = 0, n_unknown = 0, n_threads = 0;

  for (guint32 i = 1; i < reading->sweeps->len; i++)
    {
      const SwSweep *sweep = sw_reading_get_sweep (reading, i);
      const SwDepths *depths = &sweep->depths;
      SwVec3 size = sw_vec3_scale (sw_box_get_size (&sweep->contour->ring.box), 1 / reading->scale);

      n_assumed += sweep->proof == SW_PROOF_ASSUMED || sweep->proof == SW_PROOF_BOTH_FACES;
      n_unknown += sweep->proof == SW_PROOF_NONE;
      n_threads += sweep->thread.diameter > 0 && isnan (sweep->thread.depth) && !depths->through;
      if (depths->other_depth > 0)
        warn (SW_WARNING_GENERAL,
              _ ("The views allow two depths for an outline of %s × %s mm: it is taken as %s mm deep, but "
                 "could be %s mm."),
              sw_number_format (size.x, 2).text, sw_number_format (size.y, 2).text,
              sw_number_format ((depths->to - depths->from) / reading->scale, 2).text,
              sw_number_format ((depths->other_depth - depths->from) / reading->scale, 2).text);
      if (depths->standing && sweep->contour->arc_radius > 0)
        warn (SW_WARNING_GENERAL,
              _ ("The boss of Ø%s mm is drawn with an outside thread, which is not reported."),
              sw_number_format (size.x, 2).text);
    }

  if (n_assumed > 0)
    warn (SW_WARNING_GENERAL,
          g_dngettext (GETTEXT_PACKAGE, "No view shows the depth of %u opening; it is taken to go through.",
                       "No view shows the depth of %u openings; they are taken to go through.", n_assumed),
          n_assumed);
  if (n_unknown > 0)
    warn (SW_WARNING_GENERAL,
          g_dngettext (GETTEXT_PACKAGE,
                       "No view shows the depth of %u outline; it is taken as a recess of unknown depth.",
                       "No view shows the depth of %u outlines; they are taken as recesses of unknown depth.",
                       n_unknown),
          n_unknown);
  if (n_threads > 0)
    warn (SW_WARNING_GENERAL,
          g_dngettext (GETTEXT_PACKAGE, "The drawing does not say how deep %u hole is tapped.",
                       "The drawing does not say how deep %u holes are tapped.", n_threads),
          n_threads);
}

static void
warn_of_lines (const SwReading *reading, SwArena *arena, SwCutSet *cuts)
{
  double widest = 0;

  for (const SwViewLines *view = reading->views; view < reading->views + reading->layout->n_views; view++)
    {
      for (guint32 i = 0; i < view->figure->marks->len; i++)
        widest =
            MAX (widest, reading->survey->marks[g_array_index (view->figure->marks, guint32, i)].bridged);
      if (view->figure->guessed)
        warn (SW_WARNING_GENERAL,
              _ ("The part's outline does not close; a rectangle round its lines stands in for it."));
    }

  if (widest > 0)
    warn (SW_WARNING_GENERAL, _ ("Gaps of up to %s mm between lines were closed."),
          sw_number_format (widest / reading->scale, 3).text);
  if (cuts->unexplained.count > 0)
    warn (SW_WARNING_GENERAL,
          g_dngettext (GETTEXT_PACKAGE,
                       "%u line of the drawing belongs to no feature; the part may be misread.",
                       "%u lines of the drawing belong to no feature; the part may be misread.",
                       cuts->unexplained.count),
          cuts->unexplained.count);
}

void
sw_warn_of_doubts (const SwReading *reading, const SwScale *scale, const SwSheetNotes *notes, SwArena *arena,
                   SwCutSet *cuts)
{
  const SwFigure *figure = reading->views[0].figure;

  warn_of_scale (reading, scale, notes, arena, cuts);
  if (cuts->flat)
    warn (SW_WARNING_THICKNESS,
          _ ("A single view does not show the thickness, so it and all depths are unknown."));
  if (reading->layout->n_views == 1 && (figure->hatched || figure->pictorial))
    warn (SW_WARNING_GENERAL, _ ("The only view is a section or a pictorial view, but is read as a flat "
                                 "profile; the result is probably wrong."));
  if (reading->views[reading->base_view].figure->imagined)
    warn (SW_WARNING_GENERAL,
          _ ("A part has only a side view; it is taken to be round about its centre line."));
  warn_of_depths (reading, arena, cuts);
  warn_of_lines (reading, arena, cuts);
}
