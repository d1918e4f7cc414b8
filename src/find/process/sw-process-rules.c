#include "find/process/sw-process-rules.h"

#include "base/sw-number.h"

#include <glib/gi18n-lib.h>

#define LEAST_ROUND_SHARE 0.5
#define PLAIN_ROUND_SHARE 0.75
/* In faces: a reading with less wrong than this rebuilds the part. */
#define SLIGHT_FAULT 0.4
/* Where the mill would take more than the rest of the turned body, turning it first saves nothing. */
#define LEAST_FILL 0.25
/* Like cams in a row count as one; a pipe with brackets and bolts on it has more. */
#define MOST_ODD_DIAMETERS 8
/* Reading a part with more features again would take long, and seldom mend it. */
#define MOST_CUTS_READ_AGAIN 250

#define LEAST_DRAFT_SHARE 0.2
#define LEAST_DRAFTED_WALLS 12
#define LEAST_SCULPTED_SHARE 0.3
/* In faces. */
#define GRAVE_FAULT 10.0
#define HOPELESS_FAULT 80.0
#define LEAST_OUT_OF_REACH 10

#define MM(length) (sw_number_format ((length), 3).text)
#define PERCENT(share) (sw_number_format (100 * (share), 0).text)

gboolean
sw_may_be_lathe_work (const SwRoundness *roundness)
{
  return roundness->round_share >= LEAST_ROUND_SHARE && roundness->fill >= LEAST_FILL
         && roundness->n_odd_diameters <= MOST_ODD_DIAMETERS;
}

/* A mill does badly on a long round part, even if a few of its details are not understood. */
gboolean
sw_is_plainly_lathe_work (const SwRoundness *roundness, const SwCutSet *turned)
{
  return roundness->round_share >= PLAIN_ROUND_SHARE
         && (turned->fault <= SLIGHT_FAULT || turned->n_cuts > MOST_CUTS_READ_AGAIN
             || (roundness->length > roundness->diameter && turned->fault <= GRAVE_FAULT));
}

gboolean
sw_is_likelier_milled (const SwRoundness *roundness)
{
  return roundness->round_share < PLAIN_ROUND_SHARE && roundness->length <= roundness->diameter;
}

gboolean
sw_rebuilds_the_part (const SwCutSet *set)
{
  return set->fault <= SLIGHT_FAULT;
}

static guint32
count_milled_cuts (const SwCutSet *set)
{
  guint32 count = 0;

  for (guint32 i = 0; i < set->n_cuts; i++)
    count += !set->cuts[i].turned;
  return count;
}

gboolean
sw_is_better_turned (const SwRoundness *roundness, const SwCutSet *turned, const SwCutSet *milled)
{
  if (roundness->round_share >= PLAIN_ROUND_SHARE)
    return milled->fault > SLIGHT_FAULT
           && (turned->fault <= GRAVE_FAULT || turned->fault <= 2 * milled->fault);
  return turned->fault <= SLIGHT_FAULT
         && (milled->fault > SLIGHT_FAULT
             || (roundness->length > roundness->diameter && count_milled_cuts (turned) < milled->n_cuts));
}

void
sw_declare_turned (SwCutSet *set, const SwRoundness *roundness, SwArena *arena)
{
  guint32 n_milled = count_milled_cuts (set);
  set->process = n_milled > 0 ? SW_PROCESS_MILL_TURN : SW_PROCESS_TURNED;
  set->process_reason =
      n_milled == 0
          ? sw_arena_printf (arena, _ ("Every feature is round about one axis, within Ø%s × %s mm."),
                             MM (roundness->diameter), MM (roundness->length))
          : sw_arena_printf (
              arena,
              g_dngettext (GETTEXT_PACKAGE,
                           "%s%% of the outside is round about one axis, or a polygon or a gear on it. The "
                           "turned body is Ø%s × %s mm, and %u feature is milled or drilled in it.",
                           "%s%% of the outside is round about one axis, or a polygon or a gear on it. The "
                           "turned body is Ø%s × %s mm, and %u features are milled or drilled in it.",
                           n_milled),
              PERCENT (roundness->round_share), MM (roundness->diameter), MM (roundness->length), n_milled);
}

void
sw_declare_milled (SwCutSet *set, const SwRoundness *roundness, SwArena *arena)
{
  set->process = SW_PROCESS_MILLED;
  if (roundness->round_share == 0)
    set->process_reason = _ ("The part has no axis to be turned about, and is not a bent sheet.");
  else if (roundness->round_share < PLAIN_ROUND_SHARE)
    set->process_reason = sw_arena_printf (arena, _ ("Only %s%% of the outside is round about one axis."),
                                           PERCENT (roundness->round_share));
  else if (roundness->fill >= LEAST_FILL)
    set->process_reason =
        _ ("The outside is round, but the rest of the part is more simply milled from the solid.");
  else
    set->process_reason = sw_arena_printf (
        arena, _ ("The outside is round, but the part fills only %s%% of what a lathe could leave."),
        PERCENT (roundness->fill));
}

/* Draft and sculpted faces can be milled, and count only where cuts do not rebuild the part. */
static const char *
explain_moulding (const SwCutSet *set, const SwMouldSigns *signs, SwArena *arena)
{
  if (signs->draft_share >= LEAST_DRAFT_SHARE && signs->n_drafted >= LEAST_DRAFTED_WALLS
      && set->fault > SLIGHT_FAULT)
    return sw_arena_printf (arena, _ ("%s%% of the surface is walls with draft."),
                            PERCENT (signs->draft_share));
  if (signs->sculpted_share >= LEAST_SCULPTED_SHARE && set->fault > GRAVE_FAULT)
    return sw_arena_printf (arena, _ ("%s%% of the surface is sculpted, and no plain cuts make it."),
                            PERCENT (signs->sculpted_share));
  if (signs->n_out_of_reach >= LEAST_OUT_OF_REACH)
    return sw_arena_printf (arena,
                            g_dngettext (GETTEXT_PACKAGE, "%u hollow lies where no tool reaches it.",
                                         "%u hollows lie where no tool reaches them.", signs->n_out_of_reach),
                            signs->n_out_of_reach);
  return set->fault > HOPELESS_FAULT ? _ ("Many of its faces are made by no plain cut.") : NULL;
}

void
sw_declare_if_moulded (SwCutSet *set, const SwMouldSigns *signs, SwArena *arena)
{
  const char *reason = explain_moulding (set, signs, arena);

  if (reason == NULL)
    return;
  set->process = SW_PROCESS_OTHER;
  set->process_reason = reason;
}

static const char *
explain_refusal (SwProcess wish)
{
  return wish == SW_PROCESS_SHEET
             ? _ ("The part does not unfold as a sheet of one thickness, so it is taken as milled.")
             : _ ("No turned body was found that holds the part, so it is taken as milled.");
}

void
sw_settle_process (SwCutSet *set, SwProcess wish, SwArena *arena)
{
  const char *given = _ ("The process was given by the user.");
  gboolean is_for_lathe = wish == SW_PROCESS_TURNED || wish == SW_PROCESS_MILL_TURN;

  if (set->process == SW_PROCESS_UNDECIDED)
    {
      set->process = SW_PROCESS_MILLED;
      set->process_reason =
          _ ("The file holds no solid to tell the process from, so the part is taken as milled.");
    }
  if (wish == SW_PROCESS_UNDECIDED)
    return;
  if (is_for_lathe ? set->turning == NULL : wish == SW_PROCESS_SHEET && set->sheet_metal == NULL)
    {
      set->process_reason = explain_refusal (wish);
      sw_warnings_add (&set->warnings, arena, SW_WARNING_GENERAL, "%s", set->process_reason);
    }
  else if (is_for_lathe || wish == SW_PROCESS_SHEET)
    set->process_reason = sw_arena_printf (arena, "%s %s", given, set->process_reason);
  else
    {
      set->process = wish;
      set->process_reason = given;
    }
}
