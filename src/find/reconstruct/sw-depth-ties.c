#include "find/reconstruct/sw-depth-ties.h"

#include "find/reconstruct/sw-elevation.h"

/* Prices that differ by less are equal. */
#define EVEN 0.01
/* Among more choices than this, pairs are not tried with their depths exchanged. */
#define MOST_PAIRED 200
/* Once so many like holes have kept their depth, the rest are not tried. */
#define MOST_ALIKE_TRIED 24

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

/* A choice whose depth the lines leave open, and the candidates that do as well, with itself. */
typedef struct
{
  const SwCandidate *chosen;
  GPtrArray *equals;
  gboolean settled;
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
  const SwCandidate *old = sw_chooser_get (self, index), *best = old;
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

static void
put_in_place (SwChooser *self, const SwCandidate *chosen, const SwCandidate *other)
{
  guint32 index = 0;

  while (index < sw_chooser_count (self) && sw_chooser_get (self, index) != chosen)
    index++;
  if (index < sw_chooser_count (self))
    sw_projected_remove (self->projected, index);
  sw_projected_add (self->projected, other);
}

/* Takes @other in the place of the tie's choice, unless that costs more now. */
static gboolean
exchange (SwChooser *self, Tie *tie, const SwCandidate *other)
{
  guint32 before = sw_projected_get_cost (self->projected);
  SwTrial trial = sw_projected_begin (self->projected);

  if (other != tie->chosen)
    put_in_place (self, tie->chosen, other);
  if (sw_projected_get_cost (self->projected) <= before)
    tie->chosen = other;
  sw_projected_end (self->projected, trial, tie->chosen == other);
  return tie->chosen == other;
}

/* The heights between which a candidate lies in the stock, along @axis. */
static SwRange
get_heights (const SwChooser *self, const SwCandidate *candidate, SwVec3 axis)
{
  SwRange own = sw_box_get_range (&candidate->box, sw_vec3 (0, 0, 0), axis);
  SwRange stock = sw_box_get_range (&self->candidates->stock, sw_vec3 (0, 0, 0), axis);

  return (SwRange){ MAX (own.from, stock.from), MIN (own.to, stock.to) };
}

static double
get_span (const SwChooser *self, const SwCandidate *candidate)
{
  SwRange heights = get_heights (self, candidate, candidate->steps[0].piece.frame.z);

  return heights.to - heights.from;
}

/* What holes share that are alike in all but their place. */
static guint64
get_likeness (const SwChooser *self, const SwCandidate *bore)
{
  SwVec3 axis = bore->steps[0].piece.frame.z;
  SwRange heights = get_heights (self, bore, axis);

  return sw_hash_vector (sw_hash_vector (0, axis), sw_vec3 (bore->diameter, heights.from, heights.to));
}

/* Like holes are drawn once where they lie behind each other, so a hole is as deep as those of its size whose
 * depth is @fixed. Otherwise the cheapest reading stays, or the deepest, which draws most of the lines. */
static void
break_tie (SwChooser *self, Tie *tie, GHashTable *fixed)
{
  const SwCandidate *deepest = tie->chosen, *alike = NULL;
  gboolean is_single = TRUE;

  for (guint i = 0; i < tie->equals->len; i++)
    {
      const SwCandidate *other = g_ptr_array_index (tie->equals, i);

      if (other->diameter > 0 && other->basis == SW_BASIS_LINES
          && g_hash_table_contains (fixed, &(guint64){ get_likeness (self, other) }))
        {
          is_single &= alike == NULL || get_likeness (self, other) == get_likeness (self, alike);
          alike = alike == NULL || other->price < alike->price ? other : alike;
        }
      if (other->price < tie->chosen->price + EVEN
          && get_span (self, other) > get_span (self, deepest) + SW_TOLERANCE_LENGTH)
        deepest = other;
    }
  tie->settled = alike != NULL && is_single && exchange (self, tie, alike);
  if (!tie->settled)
    exchange (self, tie, deepest);
}

/* The @untried go on drawing the lines. But a floor is proposed only where it is drawn. */
static gboolean
has_drawn_like (const SwChooser *self, const SwCandidate *bore, GHashTable *untried)
{
  for (guint32 i = 0; i < sw_chooser_count (self) && bore->price > SW_PRICE_THROUGH; i++)
    if (g_hash_table_contains (untried, sw_chooser_get (self, i))
        && get_likeness (self, sw_chooser_get (self, i)) == get_likeness (self, bore))
      return TRUE;
  return FALSE;
}

/* Of like holes in a row, each may be spared while the others draw the lines. They are fixed if some of
 * those lines go when all take another depth. */
static void
settle_like_holes (SwChooser *self, Tie *first, const Tie *end, GHashTable *untried)
{
  guint32 before = sw_projected_get_cost (self->projected);
  guint64 likeness = get_likeness (self, first->chosen);
  SwTrial trial = sw_projected_begin (self->projected);
  gboolean is_fixed;

  for (const Tie *tie = first; tie < end; tie++)
    for (guint i = 0; i < tie->equals->len && get_likeness (self, tie->chosen) == likeness; i++)
      if (get_likeness (self, g_ptr_array_index (tie->equals, i)) != likeness)
        {
          put_in_place (self, tie->chosen, g_ptr_array_index (tie->equals, i));
          break;
        }
  is_fixed =
      sw_projected_get_cost (self->projected) > before || has_drawn_like (self, first->chosen, untried);
  sw_projected_end (self->projected, trial, FALSE);
  for (Tie *tie = first; tie < end && is_fixed; tie++)
    tie->settled |= get_likeness (self, tie->chosen) == likeness;
}

/* The member of the family of @candidate that lies between the same heights as @model, or NULL. */
static const SwCandidate *
find_as_deep (const SwChooser *self, const SwCandidate *candidate, const SwCandidate *model)
{
  SwVec3 axis = model->steps[0].piece.frame.z;
  SwRange wanted = get_heights (self, model, axis);
  const SwCandidate *found = NULL;

  for (guint i = 0; i < candidate->siblings->len; i++)
    {
      const SwCandidate *other = g_ptr_array_index (candidate->siblings, i);
      SwRange heights = get_heights (self, other, axis);

      if (sw_is_drawn_alike (heights.from, wanted.from) && sw_is_drawn_alike (heights.to, wanted.to)
          && (found == NULL || other->price < found->price))
        found = other;
    }
  return found;
}

/* Whether two choices are as wide as each other and in line along one of the body's axes. */
static gboolean
share_their_lines (const SwCandidate *a, const SwCandidate *b)
{
  SwVec3 direction = a->steps[0].piece.frame.z;

  if (a->siblings == NULL || b->siblings == NULL || a->siblings == b->siblings || a->basis != SW_BASIS_LINES
      || b->basis != SW_BASIS_LINES || !sw_vec3_is_parallel (direction, b->steps[0].piece.frame.z))
    return FALSE;
  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_is_square (direction, sw_vec3_axis (axis))
        && sw_is_drawn_alike (sw_vec3_get (a->box.min, axis), sw_vec3_get (b->box.min, axis))
        && sw_is_drawn_alike (sw_vec3_get (a->box.max, axis), sw_vec3_get (b->box.max, axis)))
      return TRUE;
  return FALSE;
}

/* Where only one elevation shows two depths, it may not tell which is whose. */
static gboolean
may_change_depths (SwChooser *self, const SwCandidate *a, const SwCandidate *b)
{
  const SwCandidate *other_a = find_as_deep (self, a, b), *other_b = find_as_deep (self, b, a);
  guint32 before = sw_projected_get_cost (self->projected);
  gboolean may;
  SwTrial trial;

  if (other_a == NULL || other_b == NULL || other_a == find_as_deep (self, a, a))
    return FALSE;
  trial = sw_projected_begin (self->projected);
  put_in_place (self, a, other_a);
  put_in_place (self, b, other_b);
  may =
      sw_projected_get_cost (self->projected) <= before
      && (sw_projected_is_changed_by (self->projected, a) || sw_projected_is_changed_by (self->projected, b));
  sw_projected_end (self->projected, trial, FALSE);
  return may;
}

static void
doubt_pairs (SwChooser *self, GHashTable *unfixed)
{
  for (guint32 i = 0; i < sw_chooser_count (self) && sw_chooser_count (self) <= MOST_PAIRED; i++)
    for (guint32 k = 0; k < i && sw_chooser_may_go_on (self); k++)
      {
        const SwCandidate *a = sw_chooser_get (self, i), *b = sw_chooser_get (self, k);

        if (share_their_lines (a, b)
            && !(g_hash_table_contains (unfixed, a) && g_hash_table_contains (unfixed, b))
            && may_change_depths (self, a, b))
          {
            g_hash_table_add (unfixed, (gpointer) (guintptr) a);
            g_hash_table_add (unfixed, (gpointer) (guintptr) b);
          }
      }
}

static void
break_ties (SwChooser *self, Tie *first, const Tie *end, GHashTable *untried)
{
  g_autoptr (GHashTable) tied = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) fixed = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr (GHashTable) tried = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (const Tie *tie = first; tie < end; tie++)
    g_hash_table_add (tied, (gpointer) (guintptr) tie->chosen);
  for (guint32 i = 0; i < sw_chooser_count (self); i++)
    if (sw_chooser_get (self, i)->diameter > 0 && !g_hash_table_contains (tied, sw_chooser_get (self, i))
        && !g_hash_table_contains (untried, sw_chooser_get (self, i)))
      g_hash_table_add (
          fixed, g_memdup2 (&(guint64){ get_likeness (self, sw_chooser_get (self, i)) }, sizeof (guint64)));
  for (Tie *tie = first; tie < end && sw_chooser_may_go_on (self); tie++)
    break_tie (self, tie, fixed);
  for (Tie *tie = first; tie < end && sw_chooser_may_go_on (self); tie++)
    if (!tie->settled && tie->chosen->diameter > 0 && tie->chosen->basis == SW_BASIS_LINES
        && g_hash_table_add (tried,
                             g_memdup2 (&(guint64){ get_likeness (self, tie->chosen) }, sizeof (guint64))))
      settle_like_holes (self, tie, end, untried);
}

/* Holes that go by their like are added to the set @untried. */
static void
try_depths (SwChooser *self, GArray *ties, GHashTable *untried, GHashTable *unfixed)
{
  g_autoptr (GHashTable) kept = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (guint32 i = 0, count = sw_chooser_count (self); i < count;)
    {
      const SwCandidate *chosen = sw_chooser_get (self, i);
      guint64 likeness = get_likeness (self, chosen);
      guint n_alike = chosen->diameter > 0 ? GPOINTER_TO_UINT (g_hash_table_lookup (kept, &likeness)) : 0;

      /* What there was no time to try is not known to be fixed. */
      if (chosen->siblings != NULL && (n_alike >= MOST_ALIKE_TRIED || !sw_chooser_may_go_on (self)))
        g_hash_table_add (n_alike >= MOST_ALIKE_TRIED ? untried : unfixed, (gpointer) (guintptr) chosen);
      else if (chosen->siblings != NULL && choose_depth (self, i, ties))
        {
          count--;
          continue;
        }
      g_hash_table_insert (kept, g_memdup2 (&likeness, sizeof likeness), GUINT_TO_POINTER (n_alike + 1));
      i++;
    }
}

static void
doubt_the_like (SwChooser *self, GHashTable *untried, GHashTable *unfixed)
{
  g_autoptr (GHashTable) doubted = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (int pass = 0; pass < 2; pass++)
    for (guint32 i = 0; i < sw_chooser_count (self); i++)
      {
        const SwCandidate *chosen = sw_chooser_get (self, i);
        guint64 likeness = get_likeness (self, chosen);

        if (pass == 0 && g_hash_table_contains (unfixed, chosen))
          g_hash_table_add (doubted, g_memdup2 (&likeness, sizeof likeness));
        else if (pass == 1 && g_hash_table_contains (untried, chosen)
                 && g_hash_table_contains (doubted, &likeness))
          g_hash_table_add (unfixed, (gpointer) (guintptr) chosen);
      }
}

void
sw_choose_depths (SwChooser *chooser, GHashTable *unfixed)
{
  g_autoptr (GArray) ties = g_array_sized_new (FALSE, FALSE, sizeof (Tie), 1);
  g_autoptr (GHashTable) untried = g_hash_table_new (NULL, NULL);

  g_array_set_clear_func (ties, clear_tie);
  try_depths (chooser, ties, untried, unfixed);
  break_ties (chooser, &g_array_index (ties, Tie, 0), &g_array_index (ties, Tie, ties->len), untried);
  for (guint i = 0; i < ties->len; i++)
    if (!g_array_index (ties, Tie, i).settled)
      g_hash_table_add (unfixed, (gpointer) (guintptr) g_array_index (ties, Tie, i).chosen);
  doubt_the_like (chooser, untried, unfixed);
  doubt_pairs (chooser, unfixed);
}
