#include "recognize/sw-threads.h"

#include "notes/sw-thread-table.h"

#include <glib/gi18n-lib.h>

/* The basic profile of both systems: the minor diameter is the major less 5√3/8 of the pitch. */
#define MINOR_DEPTH_PER_PITCH 1.0825318
/* The rounded root of a bolt lies deeper: 17√3/24 of the pitch. */
#define ROOT_DEPTH_PER_PITCH 1.2268693
/* To what a minor diameter is rounded for display, and is then typed in. */
#define METRIC_ROUNDING 0.01
#define INCH_ROUNDING (25.4 / 1000)
#define METRIC_DRILL_STEP 0.1
#define INCH_DRILL_STEP (25.4 / 64)

static gboolean
is_multiple (double size, double step)
{
  return sw_same_length (remainder (size, step), 0);
}

/* CAD systems take a limit of the minor diameter, the middle of its tolerance, or the root of the bolt. These
 * lie close together, so only the very number counts, and never one that is round enough to be chosen freely.
 */
static gboolean
is_modelled_minor (const SwStandardThread *standard, double bore)
{
  const double minors[] = { standard->minor_min, (standard->minor_min + standard->minor_max) / 2,
                            standard->minor_max,
                            standard->diameter - ROOT_DEPTH_PER_PITCH * standard->pitch };
  double step = standard->metric ? METRIC_ROUNDING : INCH_ROUNDING;
  gboolean found = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (minors); i++)
    found |= fabs (bore - minors[i]) <= SW_TOLERANCE_MINOR
             || (standard->common && is_multiple (bore, step)
                 && fabs (bore - minors[i]) <= step / 2 + SW_TOLERANCE_MINOR);
  return found && !is_multiple (bore, METRIC_DRILL_STEP) && !is_multiple (bore, INCH_DRILL_STEP)
         && (standard->common
             || !(is_multiple (bore, 5 * METRIC_ROUNDING) || is_multiple (bore, 5 * INCH_ROUNDING)));
}

/* How far @bore is from the nearest size that modellers give this thread's core. */
static double
get_misfit (const SwStandardThread *standard, double bore)
{
  double minor = standard->diameter - MINOR_DEPTH_PER_PITCH * standard->pitch;
  double misfit = fmin (fabs (bore - standard->tap_drill), fabs (bore - minor));

  if (standard->metric)
    misfit = fmin (misfit, fabs (bore - (standard->diameter - standard->pitch)));
  /* A tap drill or a basic size that fits just as well goes first. */
  return is_modelled_minor (standard, bore) ? fmin (misfit, SW_TOLERANCE_MINOR) : misfit;
}

/* Anyone may choose a round size, so it speaks only for an everyday thread of the same system. */
static gboolean
is_evidence (const SwStandardThread *standard, double bore)
{
  gboolean exact = sw_same_length (get_misfit (standard, bore), 0);

  if (is_multiple (bore, METRIC_DRILL_STEP))
    return exact && standard->common && standard->metric;
  if (is_multiple (bore, INCH_DRILL_STEP))
    return exact && standard->common && !standard->metric;
  return exact || standard->common;
}

/* Of two threads that fit equally well, the everyday one is likelier. */
static double
get_doubt (const SwStandardThread *standard, double bore)
{
  return get_misfit (standard, bore) + (standard->common ? 0 : SW_TOLERANCE_LENGTH);
}

SwThread
sw_thread_guess_from_bore (double bore)
{
  const SwStandardThread *best = NULL;

  for (const SwStandardThread *row = sw_get_standard_threads (); row->name != NULL; row++)
    {
      if (!(bore < row->diameter && bore > row->diameter - 2 * row->pitch)
          || get_misfit (row, bore) > SW_TOLERANCE_THREAD || !is_evidence (row, bore))
        continue;
      if (best == NULL || get_doubt (row, bore) < get_doubt (best, bore))
        best = row;
    }

  if (best == NULL)
    return (SwThread){ 0 };
  return (SwThread){ .name = best->name, .diameter = best->diameter, .pitch = best->pitch };
}

/* How well a row suits what the file shows; 0 is not at all. A drawn core is often only a convention, so a
 * fine thread needs its very own bore, and the coarse one is taken otherwise. */
static int
rate (const SwStandardThread *standard, const SwThread *shown, double bore)
{
  gboolean has_pitch = shown->pitch > 0;
  gboolean bore_fits = get_misfit (standard, bore) <= SW_TOLERANCE_THREAD;

  if (!(fabs (standard->diameter - shown->diameter) <= SW_TOLERANCE_THREAD)
      || (has_pitch && !sw_same_length (standard->pitch, shown->pitch)))
    return 0;
  return 8 * (g_strcmp0 (standard->name, shown->name) == 0) + 4 * bore_fits
         + 2 * (has_pitch || standard->coarse) + (standard->coarse && standard->common);
}

SwThread
sw_thread_complete (const SwThread *shown, double bore)
{
  SwThread thread = *shown;
  const SwStandardThread *best = NULL;
  int best_rating = 0;

  if (shown->form != SW_THREAD_PLAIN)
    return thread;

  for (const SwStandardThread *row = sw_get_standard_threads (); row->name != NULL; row++)
    {
      int rating = rate (row, shown, bore);

      if (rating > best_rating)
        {
          best = row;
          best_rating = rating;
        }
    }

  if (best != NULL && thread.name == NULL)
    thread.name = best->name;
  if (best != NULL && !(thread.pitch > 0))
    thread.pitch = best->pitch;
  return thread;
}

const char *
sw_thread_get_caution (const SwThread *thread)
{
  if (thread->left_hand)
    return _ ("The thread is left-handed: a tap must run in reverse, and any other tool must follow a "
              "left-hand helix.");
  if (thread->starts > 1)
    return _ (
        "The thread has several starts: the tool must advance by its lead, which is more than its pitch.");
  if (sw_thread_is_tapered (thread))
    return _ ("The thread is tapered 1:16, which the plan's diameters leave out. Cut it to its gauge.");
  if (thread->form == SW_THREAD_INSERT)
    return _ ("The thread is cut oversize for a wire insert, which is fitted afterwards.");
  return NULL;
}

double
sw_thread_get_tap_drill (const SwThread *thread)
{
  const SwStandardThread *row = sw_find_standard_thread (thread->diameter, thread->pitch);

  if (thread->form != SW_THREAD_PLAIN)
    return sw_get_special_tap_drill (thread);
  return row != NULL && thread->pitch > 0 ? row->tap_drill : thread->diameter - thread->pitch;
}
