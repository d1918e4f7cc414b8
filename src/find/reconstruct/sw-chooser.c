#include "find/reconstruct/sw-chooser.h"

#include "base/sw-sort.h"

/* Rays cast, after which no choice is taken back to look for a better one; and after which the search ends.
 */
#define WORK_FOR_SECOND_THOUGHTS 10000000
#define MOST_WORK 300000000
/* A plain choice saves this share of the cost. */
#define PLAIN_SHARE 0.03
/* Totals that differ by less are equal. */
#define EVEN 0.01

/* How much a new fault weighs against a mended one, in successive rounds. */
static const double cautions[] = { 6, 2, 1 };

static const SwCandidate *
get_chosen (const SwChooser *self, guint32 index)
{
  return g_ptr_array_index (sw_projected_get_chosen (self->projected), index);
}

static guint32
count_chosen (const SwChooser *self)
{
  return sw_projected_get_chosen (self->projected)->len;
}

static gboolean
may_go_on (SwChooser *self, guint64 most_work)
{
  double work = (double) sw_projected_get_work (self->projected);

  return self->error == NULL && work < (double) most_work
         && sw_progress_step (self->progress, work / (work + WORK_FOR_SECOND_THOUGHTS / 4.0), &self->error);
}

/* What @candidate saves beyond its price and @least, where new faults weigh @caution times. */
static double
get_worth (const SwCandidate *candidate, SwEffect effect, double caution, double least)
{
  return effect.gain - caution * effect.loss - candidate->price - least;
}

static SwEffect
try_candidate (SwChooser *self, const SwCandidate *candidate, double least)
{
  SwEffect effect = sw_projected_try (self->projected, candidate, candidate->price + least);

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

  for (guint32 i = 0; i < pool->len && (i % 64 > 0 || may_go_on (self, MOST_WORK)); i++)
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
  for (guint32 first = 0; first < count && may_go_on (self, MOST_WORK);)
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

/* The safe ones first. A choice may open the way for one that was hopeless, so boldness waits until nothing
 * safe is left among @all. */
static gboolean
take_all (SwChooser *self, GPtrArray *all)
{
  gboolean any = FALSE;

  for (gboolean took = TRUE; took && (!any || sw_projected_get_cost (self->projected) > 0); any |= took)
    {
      g_autoptr (GPtrArray) pool = g_ptr_array_copy (all, NULL, NULL);

      took = FALSE;
      for (gsize i = 0; i < G_N_ELEMENTS (cautions) && !took; i++)
        while (take_best (self, pool, cautions[i], 0))
          took = TRUE;
    }
  return any;
}

static gboolean
drop_if_needless (SwChooser *self, guint32 index)
{
  const SwCandidate *candidate = get_chosen (self, index);
  guint32 before = sw_projected_get_cost (self->projected);
  gboolean needless;
  SwTrial trial;

  if (candidate->basis == SW_BASIS_GIVEN)
    return FALSE;
  trial = sw_projected_begin (self->projected);
  sw_projected_remove (self->projected, index);
  needless = sw_projected_get_cost (self->projected) < before + candidate->price
             || (sw_projected_get_cost (self->projected) == before && candidate->basis != SW_BASIS_NOTE
                 && !sw_projected_is_changed_by (self->projected, candidate));
  sw_projected_end (self->projected, trial, needless);
  return needless;
}

/* Of those among the first @count that meet @near. */
static void
drop_needless (SwChooser *self, guint32 count, const SwBox *near)
{
  for (guint32 i = 0; i < count && may_go_on (self, MOST_WORK);)
    if (sw_box_meets (&get_chosen (self, i)->box, near, 0) && drop_if_needless (self, i))
      count--;
    else
      i++;
}

void
sw_choose_the_plain (SwChooser *self)
{
  g_autoptr (GPtrArray) pool = g_ptr_array_copy (self->candidates->all, NULL, NULL);

  take_best (self, pool, cautions[0], PLAIN_SHARE * sw_projected_get_cost (self->projected));
}

gboolean
sw_choose_greedily (SwChooser *self)
{
  gboolean any = take_all (self, self->candidates->all);

  if (any)
    drop_needless (self, count_chosen (self), &self->candidates->stock);
  return any;
}

/* Whether the boxes lie in line along some axis, so that one's lines may be taken for the other's. */
static gboolean
may_stand_in (const SwBox *a, const SwBox *b)
{
  int n_overlaps = 0;

  for (int axis = 0; axis < 3; axis++)
    n_overlaps += sw_vec3_get (a->min, axis) <= sw_vec3_get (b->max, axis) + SW_TOLERANCE_VIEW_LINE
                  && sw_vec3_get (b->min, axis) <= sw_vec3_get (a->max, axis) + SW_TOLERANCE_VIEW_LINE;
  return n_overlaps >= 2;
}

static gboolean
replace (SwChooser *self, guint32 index)
{
  const SwCandidate *old = get_chosen (self, index);
  g_autoptr (GPtrArray) pool = g_ptr_array_new ();
  double before = sw_projected_get_total (self->projected);
  SwTrial trial = sw_projected_begin (self->projected);
  gboolean better;

  for (guint i = 0; i < self->candidates->all->len; i++)
    {
      SwCandidate *candidate = g_ptr_array_index (self->candidates->all, i);

      if (candidate != old && candidate->basis != SW_BASIS_GIVEN && may_stand_in (&candidate->box, &old->box))
        g_ptr_array_add (pool, candidate);
    }
  sw_projected_remove (self->projected, index);
  take_best (self, pool, cautions[1], 0);
  take_best (self, pool, 1, 0);
  better = sw_projected_get_total (self->projected) < before - 1;
  sw_projected_end (self->projected, trial, better);
  if (better)
    drop_needless (self, count_chosen (self), &old->box);
  return better;
}

gboolean
sw_choose_again (SwChooser *self)
{
  gboolean any = FALSE;

  for (guint32 i = count_chosen (self); i-- > 0 && may_go_on (self, WORK_FOR_SECOND_THOUGHTS);)
    if (i < count_chosen (self) && get_chosen (self, i)->basis != SW_BASIS_GIVEN
        && sw_projected_has_fault_in (self->projected, &get_chosen (self, i)->box))
      any |= replace (self, i);
  return any;
}

/* Whether the shape is the same with either of two candidates, neither of which is chosen. */
static gboolean
come_to_the_same (SwChooser *self, const SwCandidate *a, const SwCandidate *b)
{
  gboolean same = TRUE;

  for (int i = 0; i < 2 && same; i++)
    {
      SwTrial trial = sw_projected_begin (self->projected);

      sw_projected_add (self->projected, i ? b : a);
      same = !sw_projected_is_changed_by (self->projected, i ? a : b);
      sw_projected_end (self->projected, trial, FALSE);
    }
  return same;
}

/* What holes share that are alike in all but their place. */
static guint64
get_likeness (const SwCandidate *bore)
{
  const SwPiece *piece = &bore->steps[0].piece;

  return sw_hash_outline (sw_hash_vector (0, piece->frame.z), &piece->outline);
}

/* A choice whose depth the lines leave open, and the candidates that do as well, with itself. */
typedef struct
{
  const SwCandidate *chosen;
  GPtrArray *equals;
} Tie;

static void
clear_tie (gpointer tie)
{
  g_ptr_array_unref (((Tie *) tie)->equals);
}

/* Puts the best of its family in the place of a choice, and notes a tie. FALSE if the choice stays. */
static gboolean
choose_depth (SwChooser *self, guint32 index, GArray *ties)
{
  const SwCandidate *old = get_chosen (self, index), *best = old;
  g_autofree double *savings = g_new (double, old->siblings->len);
  g_autoptr (GPtrArray) equals = g_ptr_array_new ();
  int before = (int) sw_projected_get_cost (self->projected), own_saving;
  double saving;
  SwTrial trial = sw_projected_begin (self->projected);
  gboolean is_fixed = TRUE;

  sw_projected_remove (self->projected, index);
  saving = own_saving = (int) sw_projected_get_cost (self->projected) - before;
  for (guint i = 0; i < old->siblings->len; i++)
    {
      const SwCandidate *other = g_ptr_array_index (old->siblings, i);

      SwEffect effect =
          other == old ? (SwEffect){ own_saving } : sw_projected_try (self->projected, other, saving - 1);

      savings[i] = effect.gain - effect.loss;
      if (savings[i] - other->price > saving - best->price + EVEN && savings[i] > saving - EVEN)
        {
          best = other;
          saving = savings[i];
        }
    }
  for (guint i = 0; i < old->siblings->len && best->basis != SW_BASIS_NOTE; i++)
    if (savings[i] > saving - EVEN)
      {
        SwCandidate *other = g_ptr_array_index (old->siblings, i);

        g_ptr_array_add (equals, other);
        is_fixed = is_fixed && (other == best || come_to_the_same (self, best, other));
      }
  if (!is_fixed || best->basis == SW_BASIS_GUESS)
    g_array_append_vals (ties, &(Tie){ best, g_steal_pointer (&equals) }, 1);
  if (best != old)
    sw_projected_add (self->projected, best);
  sw_projected_end (self->projected, trial, best != old);
  return best != old;
}

/* Takes @other in the place of a choice, unless that costs more now. */
static gboolean
exchange (SwChooser *self, const SwCandidate *chosen, const SwCandidate *other)
{
  guint32 before = sw_projected_get_cost (self->projected), index = 0;
  SwTrial trial = sw_projected_begin (self->projected);
  gboolean keep;

  while (get_chosen (self, index) != chosen)
    index++;
  sw_projected_remove (self->projected, index);
  sw_projected_add (self->projected, other);
  keep = sw_projected_get_cost (self->projected) <= before;
  sw_projected_end (self->projected, trial, keep);
  return keep;
}

static double
get_span (const SwCandidate *candidate)
{
  return sw_vec3_distance (candidate->box.min, candidate->box.max);
}

/* Like holes are drawn once where they lie behind each other, so a hole is as deep as those of its size whose
 * depth is @fixed. Otherwise the cheapest reading stays, or the deepest, which draws most of the lines. */
static void
break_tie (SwChooser *self, const Tie *tie, GHashTable *fixed, GHashTable *unfixed)
{
  const SwCandidate *deepest = tie->chosen, *alike = NULL;
  gboolean is_settled = TRUE;

  for (guint i = 0; i < tie->equals->len; i++)
    {
      const SwCandidate *other = g_ptr_array_index (tie->equals, i);

      if (other->diameter > 0 && g_hash_table_contains (fixed, &(guint64){ get_likeness (other) }))
        {
          is_settled &= alike == NULL || fabs (get_span (other) - get_span (alike)) < 1;
          alike = other;
        }
      if (other->price < tie->chosen->price + EVEN && get_span (other) > get_span (deepest))
        deepest = other;
    }
  if (alike != NULL && is_settled && (alike == tie->chosen || exchange (self, tie->chosen, alike)))
    return;
  if (deepest == tie->chosen || !exchange (self, tie->chosen, deepest))
    deepest = tie->chosen;
  g_hash_table_add (unfixed, (gpointer) (guintptr) deepest);
}

void
sw_choose_depths (SwChooser *self, GHashTable *unfixed)
{
  g_autoptr (GArray) ties = g_array_new (FALSE, FALSE, sizeof (Tie));
  g_autoptr (GHashTable) tied = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) fixed = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  g_array_set_clear_func (ties, clear_tie);
  for (guint32 i = 0, count = count_chosen (self); i < count && may_go_on (self, G_MAXUINT64);)
    if (get_chosen (self, i)->siblings != NULL && get_chosen (self, i)->siblings->len > 1
        && choose_depth (self, i, ties))
      count--;
    else
      i++;

  for (guint i = 0; i < ties->len; i++)
    g_hash_table_add (tied, (gpointer) (guintptr) g_array_index (ties, Tie, i).chosen);
  for (guint32 i = 0; i < count_chosen (self); i++)
    if (get_chosen (self, i)->diameter > 0 && !g_hash_table_contains (tied, get_chosen (self, i)))
      g_hash_table_add (fixed,
                        g_memdup2 (&(guint64){ get_likeness (get_chosen (self, i)) }, sizeof (guint64)));
  for (guint i = 0; i < ties->len && may_go_on (self, G_MAXUINT64); i++)
    if (g_hash_table_remove (tied, g_array_index (ties, Tie, i).chosen))
      break_tie (self, &g_array_index (ties, Tie, i), fixed, unfixed);
}
