#include "find/reconstruct/sw-chooser.h"

#include "base/sw-sort.h"

/* Work is counted in rays cast. After so much, only new candidates are tried, with an allowance for each
 * round; after more, none; and at last the checks of the depths end too. */
#define WORK_FOR_RETRYING 15000000
#define WORK_FOR_A_ROUND 6000000
#define MOST_WORK 40000000
#define WORK_FOR_CHECKS 50000000
#define WORK_FOR_BORES 60000000 /* the common ones; it is counted apart */
#define WORK_FOR_SECOND_THOUGHTS 3000000

/* A second thought must save this much, as a turned volume does in the place of a swept one. */
#define LEAST_SAVING 0.15
/* A choice stays only if it mends this many times the faults that it makes. */
#define LEAST_MERIT 2.5

/* A bore goes before what is worth up to this much more, since a sweep of half its circle draws the same
 * lines. */
#define BORE_PRECEDENCE 2

/* Bores of a size are common from this many on. */
#define LEAST_COMMON_BORES 16

/* So many bold choices are tried, each of which must mend this much. */
#define MOST_LEAPS 3
#define LEAST_LEAP 16

/* How much a new fault weighs against a mended one, in successive rounds. */
static const double cautions[] = { 6, 2, 1 };

static guint64
get_work (const SwChooser *self)
{
  return sw_projected_get_work (self->projected) - self->work_on_bores;
}

static gboolean
may_go_on (SwChooser *self, guint64 most_work)
{
  double work = (double) get_work (self);

  return self->error == NULL && work < (double) most_work
         && sw_progress_step (self->progress, work / (work + WORK_FOR_SECOND_THOUGHTS / 4.0), &self->error);
}

gboolean
sw_chooser_may_go_on (SwChooser *self)
{
  return may_go_on (self, WORK_FOR_CHECKS);
}

static void
begin_round (SwChooser *self)
{
  self->round_end = MIN (MAX (get_work (self), WORK_FOR_RETRYING) + WORK_FOR_A_ROUND, MOST_WORK);
}

/* What @candidate saves beyond its price and @least, where new faults weigh @caution times. */
static double
get_worth (const SwCandidate *candidate, SwEffect effect, double caution, double least)
{
  return (effect.gain - caution * effect.loss - candidate->price - least)
         * (candidate->diameter > 0 ? BORE_PRECEDENCE : 1);
}

static SwEffect
try_candidate (SwChooser *self, const SwCandidate *candidate, double least)
{
  SwEffect effect = sw_projected_try (self->projected, candidate, candidate->price + least);

  /* Nothing is made up only to hide an edge that the draughtsman left out. */
  if (candidate->basis == SW_BASIS_GUESS)
    effect.gain = effect.explained;
  if (effect.gain == 0 && effect.loss == 0 && candidate->price + least < 0
      && !sw_projected_is_changed_by (self->projected, candidate))
    effect.loss = 1;
  return effect;
}

/* Takes those of @pool that are worth something, the best first, and leaves in it only those that may yet be.
 * Worth mostly falls as others are taken, so only the best is tried again. */
static gboolean
take_best (SwChooser *self, GPtrArray *pool, double caution, double least)
{
  g_autofree SwKeyed *queue = g_new (SwKeyed, pool->len + 1);
  guint32 count = 0, n_hopeful = 0;
  gboolean any = FALSE;

  for (guint32 i = 0; i < pool->len && (i % 64 > 0 || may_go_on (self, self->round_end)); i++)
    {
      SwCandidate *candidate = g_ptr_array_index (pool, i);
      SwEffect effect = try_candidate (self, candidate, least);

      queue[count] = (SwKeyed){ -get_worth (candidate, effect, caution, least), n_hopeful };
      count += queue[count].key < 0;
      if (get_worth (candidate, effect, 1, least) > 0)
        pool->pdata[n_hopeful++] = candidate;
    }
  g_ptr_array_set_size (pool, (int) n_hopeful);
  sw_sort_keyed (queue, count);
  for (guint32 first = 0;
       first < count && may_go_on (self, MAX (WORK_FOR_CHECKS, self->round_end + WORK_FOR_RETRYING));)
    {
      const SwCandidate *candidate = g_ptr_array_index (pool, queue[first].index);
      SwKeyed best = queue[first];
      guint32 place = first;

      if (any)
        best.key = -get_worth (candidate, try_candidate (self, candidate, least), caution, least);
      for (; best.key < 0 && place + 1 < count && queue[place + 1].key < best.key; place++)
        queue[place] = queue[place + 1];
      queue[place] = best;
      if (place > first)
        continue;
      if (best.key < 0)
        sw_projected_add (self->projected, candidate);
      any |= best.key < 0;
      first++;
    }
  return any;
}

static int
compare_sizes (gconstpointer first, gconstpointer second)
{
  const SwCandidate *a = *(const SwCandidate *const *) first, *b = *(const SwCandidate *const *) second;

  return sw_compare_doubles (&(double){ sw_vec3_distance (a->box.min, a->box.max) },
                             &(double){ sw_vec3_distance (b->box.min, b->box.max) });
}

/* The safe ones first. A choice may open the way for one that was hopeless, so boldness waits until nothing
 * safe is left among them all. */
static gboolean
take_all (SwChooser *self)
{
  const GPtrArray *all = self->candidates->all;
  gboolean any = FALSE;

  while (self->n_idle < all->len && (!any || sw_projected_get_cost (self->projected) > 0))
    {
      g_autoptr (GPtrArray) pool = g_ptr_array_new ();
      gboolean took = FALSE;

      for (guint i = self->n_idle; i < all->len; i++)
        g_ptr_array_add (pool, all->pdata[i]);
      /* Where the work may not last for all, the small ones cost least. */
      if (!may_go_on (self, WORK_FOR_RETRYING))
        g_ptr_array_sort (pool, compare_sizes);
      for (gsize i = 0; i < G_N_ELEMENTS (cautions) && !took; i++)
        while (take_best (self, pool, cautions[i], 0))
          took = TRUE;
      self->n_idle = took && may_go_on (self, WORK_FOR_RETRYING) ? 0 : all->len;
      any |= took;
    }
  return any;
}

static void
drop_if_needless (SwChooser *self, guint32 index)
{
  const SwCandidate *candidate = sw_chooser_get (self, index);
  guint32 before = sw_projected_get_cost (self->projected);
  gboolean needless;
  SwTrial trial;

  if (candidate->basis == SW_BASIS_GIVEN)
    return;
  trial = sw_projected_begin (self->projected);
  sw_projected_remove (self->projected, index);
  needless = sw_projected_get_cost (self->projected) < before + candidate->price
             || (sw_projected_get_cost (self->projected) == before && candidate->basis != SW_BASIS_NOTE
                 && !sw_projected_is_changed_by (self->projected, candidate));
  sw_projected_end (self->projected, trial, needless);
}

/* Of those that meet @near, the latest first: the earlier are the plainer. */
static void
drop_needless (SwChooser *self, const SwBox *near)
{
  for (guint32 i = sw_chooser_count (self); i-- > 0 && may_go_on (self, self->round_end);)
    if (sw_box_meets (&sw_chooser_get (self, i)->box, near, 0))
      drop_if_needless (self, i);
}

void
sw_choose_common_bores (SwChooser *self)
{
  g_autoptr (GHashTable) families = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr (GPtrArray) pool = g_ptr_array_new ();
  const GPtrArray *all = self->candidates->all;

  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < all->len; i++)
      {
        SwCandidate *bore = g_ptr_array_index (all, i);
        guint64 size = sw_hash_length (0, bore->diameter);
        guint count = GPOINTER_TO_UINT (g_hash_table_lookup (families, &size));

        if (bore->diameter > 0 && pass == 0 && bore->siblings->pdata[0] == bore)
          g_hash_table_insert (families, g_memdup2 (&size, sizeof size), GUINT_TO_POINTER (count + 1));
        else if (bore->diameter > 0 && pass == 1 && count >= LEAST_COMMON_BORES)
          g_ptr_array_add (pool, bore);
      }
  self->round_end = WORK_FOR_BORES;
  take_best (self, pool, G_MAXINT16, 0);
  self->work_on_bores = get_work (self);
}

gboolean
sw_choose_the_plain (SwChooser *self, double share)
{
  g_autoptr (GPtrArray) pool = g_ptr_array_copy (self->candidates->all, NULL, NULL);

  begin_round (self);
  return may_go_on (self, WORK_FOR_RETRYING / 2)
         && take_best (self, pool, cautions[0], share * sw_projected_get_cost (self->projected));
}

gboolean
sw_choose_greedily (SwChooser *self)
{
  gboolean any;

  begin_round (self);
  any = take_all (self);
  if (any)
    drop_needless (self, &self->candidates->stock);
  return any;
}

/* Whether it is @old over again, or deeper still. */
static gboolean
repeats (const SwCandidate *candidate, const SwCandidate *old, const SwBox *stock)
{
  if (candidate == old || candidate->siblings == NULL || candidate->siblings != old->siblings)
    return candidate == old;
  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_get (candidate->box.min, axis)
            > MAX (sw_vec3_get (old->box.min, axis), sw_vec3_get (stock->min, axis)) + SW_TOLERANCE_LENGTH
        || sw_vec3_get (candidate->box.max, axis)
               < MIN (sw_vec3_get (old->box.max, axis), sw_vec3_get (stock->max, axis)) - SW_TOLERANCE_LENGTH)
      return FALSE;
  return TRUE;
}

/* The candidates that meet @near, but for those that repeat @old, which may be NULL. */
static GPtrArray *
list_near (const SwChooser *self, const SwBox *near, const SwCandidate *old)
{
  GPtrArray *pool = g_ptr_array_new ();

  for (guint i = 0; i < self->candidates->all->len; i++)
    {
      SwCandidate *candidate = g_ptr_array_index (self->candidates->all, i);

      if (candidate->basis != SW_BASIS_GIVEN && sw_box_meets (&candidate->box, near, SW_TOLERANCE_VIEW_LINE)
          && (old == NULL || !repeats (candidate, old, &self->candidates->stock)))
        g_ptr_array_add (pool, candidate);
    }
  return pool;
}

/* Takes what is worth it near by, and keeps @trial if the total has fallen below what it was @before. */
static gboolean
finish_trial (SwChooser *self, SwTrial trial, double before, const SwBox *near, const SwCandidate *old)
{
  g_autoptr (GPtrArray) pool = list_near (self, near, old);
  gboolean better;

  take_best (self, pool, cautions[1], 0);
  take_best (self, pool, 1, 0);
  better = sw_projected_get_total (self->projected) < before - LEAST_SAVING;
  sw_projected_end (self->projected, trial, better);
  if (better)
    {
      drop_needless (self, near);
      self->n_idle = 0;
    }
  return better;
}

static gboolean
replace (SwChooser *self, guint32 index)
{
  const SwCandidate *old = sw_chooser_get (self, index);
  double before = sw_projected_get_total (self->projected);
  SwTrial trial = sw_projected_begin (self->projected);

  sw_projected_remove (self->projected, index);
  return finish_trial (self, trial, before, &old->box, old);
}

/* The candidates that would mend most, less half of what they would spoil, the best first. */
static GArray *
list_leaps (SwChooser *self)
{
  GArray *leaps = g_array_new (FALSE, FALSE, sizeof (SwKeyed));

  for (guint32 i = 0; i < self->candidates->all->len && (i % 64 > 0 || may_go_on (self, WORK_FOR_RETRYING));
       i++)
    {
      const SwCandidate *candidate = g_ptr_array_index (self->candidates->all, i);
      SwEffect effect = sw_projected_try (self->projected, candidate, LEAST_LEAP);

      if (effect.gain > LEAST_LEAP && effect.loss < 2 * effect.gain)
        effect = sw_projected_try (self->projected, candidate, -effect.gain);
      if (effect.gain > LEAST_LEAP && effect.loss < 2 * effect.gain)
        g_array_append_vals (leaps, &(SwKeyed){ effect.loss / 2.0 - effect.gain, i }, 1);
    }
  sw_sort_keyed ((SwKeyed *) (gpointer) leaps->data, leaps->len);
  return leaps;
}

gboolean
sw_choose_boldly (SwChooser *self, SwProposeFunc propose, gpointer data)
{
  g_autoptr (GArray) leaps = list_leaps (self);
  gboolean any = FALSE;

  for (guint i = 0; i < MIN (leaps->len, MOST_LEAPS) && !any && may_go_on (self, self->round_end); i++)
    {
      const SwCandidate *leap =
          g_ptr_array_index (self->candidates->all, g_array_index (leaps, SwKeyed, i).index);
      double before = sw_projected_get_total (self->projected);
      SwTrial trial = sw_projected_begin (self->projected);

      sw_projected_add (self->projected, leap);
      propose (&leap->box, data);
      any = finish_trial (self, trial, before, &leap->box, NULL);
    }
  return any;
}

gboolean
sw_choose_again (SwChooser *self)
{
  guint64 most_work;
  gboolean any = FALSE;

  if (self->second_thoughts_end == 0)
    self->second_thoughts_end = get_work (self) + WORK_FOR_SECOND_THOUGHTS;
  most_work = MIN (self->second_thoughts_end, WORK_FOR_RETRYING);
  for (guint32 i = sw_chooser_count (self); i-- > 0 && may_go_on (self, most_work);)
    if (i < sw_chooser_count (self) && sw_chooser_get (self, i)->basis != SW_BASIS_GIVEN
        && (sw_chooser_get (self, i)->price >= SW_PRICE_SWEPT
            || sw_projected_has_fault_in (self->projected, &sw_chooser_get (self, i)->box)))
      any |= replace (self, i);

  return any;
}

void
sw_drop_the_doubtful (SwChooser *self)
{
  for (guint32 i = sw_chooser_count (self); i-- > 0 && sw_chooser_may_go_on (self);)
    {
      const SwCandidate *candidate = sw_chooser_get (self, i);
      SwEffect effect;
      SwTrial trial;

      if (candidate->basis != SW_BASIS_LINES || !sw_projected_has_fault_in (self->projected, &candidate->box))
        continue;
      trial = sw_projected_begin (self->projected);
      sw_projected_remove (self->projected, i);
      effect = sw_projected_try (self->projected, candidate, 0);
      sw_projected_end (self->projected, trial, effect.gain > 0 && effect.gain < LEAST_MERIT * effect.loss);
    }
}
