#include "find/reconstruct/sw-reconstruct.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "find/reconstruct/sw-depth-ties.h"
#include "find/reconstruct/sw-plain-holes.h"
#include "find/reconstruct/sw-proposals.h"
#include "find/reconstruct/sw-verification.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Rounds of proposing on what has been chosen. */
#define MOST_ROUNDS 6
/* The first rounds take only what saves this share of the cost. */
#define PLAIN_ROUNDS 2
#define PLAIN_SHARE 0.03
/* One projection fits clearly better than the other if it saves this share of the cost, and so much more. */
#define CLEAR_SHARE 0.25
#define CLEAR_COST 12

typedef struct
{
  const SwViewSet *views;
  const SwPlan *plans; /* one for each view */
  SwCandidates *candidates;
  SwProjected *projected;
} Search;

static const SwPlan *
make_plans (const SwViewSet *views, SwArena *arena)
{
  SwPlan *plans = sw_arena_new0 (arena, SwPlan, views->n_views);

  for (guint32 i = 0; i < views->n_views; i++)
    {
      const SwPartView *view = &views->views[i];

      plans[i] = (SwPlan){ view, view->frame, sw_join_segments (sw_list_edges (view, arena), arena),
                           sw_aspect_new (views, view->frame.z, arena) };
      plans[i].frame.origin = sw_vec3_reject (view->frame.origin, view->frame.z);
    }
  return plans;
}

static const SwCandidate *
propose_stock (SwCandidates *candidates)
{
  g_autoptr (GArray) outline = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  const SwBox *stock = &candidates->stock;
  SwCsgStep step = { { SW_FRAME_WORLD, .depth = stock->max.z - stock->min.z }, .adds = TRUE };

  sw_add_rectangle (outline, sw_vec3_xy (stock->min), sw_vec3_xy (stock->max));
  step.piece.outline = sw_outline_of_array (outline);
  step.piece.frame.origin.z = stock->min.z;
  return sw_candidates_add (candidates, (SwCandidate){ &step, 1, SW_PRICE_GUESS, SW_BASIS_GIVEN });
}

/* The search starts from what all silhouettes leave of the stock. A section's is only that of a part of it.
 */
static void
cut_silhouettes (const SwViewSet *views, const SwPlan *plans, SwCandidates *candidates,
                 SwProjected *projected)
{
  sw_projected_add (projected, propose_stock (candidates));
  if (views->turning_axis != NULL)
    {
      SwFrame axis = sw_get_axis_frame (views->turning_axis->origin, views->turning_axis->z);
      const SwCandidate *envelope = sw_propose_envelope (&views->views[0], &axis, SW_BASIS_GIVEN, candidates);

      if (envelope != NULL)
        sw_projected_add (projected, envelope);
    }
  for (guint32 i = views->turning_axis != NULL; i < views->n_views; i++)
    {
      const SwCandidate *outside = sw_propose_silhouette (&plans[i], candidates);

      if (outside != NULL && views->views[i].n_sections == 0)
        sw_projected_add (projected, outside);
    }
}

/* The steps live in @arena, but not their outlines. */
static SwCsg
get_shape (const SwProjected *projected, SwArena *arena)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (SwCsgStep));
  const GPtrArray *chosen = sw_projected_get_chosen (projected);

  for (guint i = 0; i < chosen->len; i++)
    {
      const SwCandidate *candidate = g_ptr_array_index (chosen, i);

      g_array_append_vals (steps, candidate->steps, candidate->n_steps);
    }
  return (SwCsg){ sw_arena_copy_array (arena, steps), steps->len };
}

static void
propose_unseen_depths (const Search *self)
{
  SwCsg shape = get_shape (self->projected, self->candidates->arena);
  g_autoptr (SwBillet) billet = sw_billet_new (&shape);

  for (const SwPlan *plan = self->plans; plan < self->plans + self->views->n_views; plan++)
    {
      sw_propose_unseen_depths (plan, billet, self->candidates);
      sw_propose_like_holes (plan, sw_projected_get_chosen (self->projected), self->candidates);
    }
}

static void
propose_blends (const SwBox *near, gpointer data)
{
  const Search *self = data;
  SwCsg shape = get_shape (self->projected, self->candidates->arena);
  g_autoptr (SwBillet) billet = sw_billet_new (&shape);

  for (guint32 i = 0; i < self->views->n_views && sw_projected_get_cost (self->projected) > 0; i++)
    sw_propose_blends (&self->plans[i], billet, near, self->candidates);
}

static gboolean
fits_better_mirrored (const Search *self)
{
  return -sw_projected_get_cost_of_mirroring (self->projected)
         > CLEAR_SHARE * sw_projected_get_cost (self->projected) + CLEAR_COST;
}

static gboolean
shows_every_edge (const SwViewSet *views)
{
  for (guint32 i = 0; i < views->n_views; i++)
    if (sw_view_is_complete (&views->views[i]))
      return TRUE;
  return FALSE;
}

/* Without hidden lines, the mirror image may have a reading of its own that fits as well. */
static gboolean
is_handed (const Search *self)
{
  return shows_every_edge (self->views)
         && sw_projected_get_cost_of_mirroring (self->projected)
                > (int) sw_projected_get_cost (self->projected) + CLEAR_COST;
}

/* The large and plain volumes, for the blends to lie on. FALSE if the search is to be given up. */
static gboolean
rough_out (Search *self, SwChooser *chooser)
{
  cut_silhouettes (self->views, self->plans, self->candidates, self->projected);
  sw_propose_turnings (self->views, self->plans, self->candidates);
  if (shows_every_edge (self->views))
    sw_choose_common_bores (chooser);
  for (guint32 i = 0; i < self->views->n_views; i++)
    sw_propose_sweeps (&self->plans[i], self->candidates);
  propose_blends (&self->views->stock, self);
  for (int round = 0; round < PLAIN_ROUNDS && sw_choose_the_plain (chooser, PLAIN_SHARE); round++)
    {
      if (self->views->may_be_mirrored && fits_better_mirrored (self))
        return FALSE;
      propose_blends (&self->views->stock, self);
    }
  return TRUE;
}

static void
finish (Search *self, SwChooser *chooser, GHashTable *unfixed)
{
  gboolean changed = TRUE;

  sw_choose_greedily (chooser);
  for (int round = 0; round < MOST_ROUNDS && changed && chooser->error == NULL; round++)
    {
      propose_unseen_depths (self);
      propose_blends (&self->views->stock, self);
      changed = sw_choose_greedily (chooser)
                || (sw_projected_get_cost (self->projected) > 0
                    && (sw_choose_boldly (chooser, propose_blends, self) || sw_choose_again (chooser)));
    }
  sw_drop_the_doubtful (chooser);
  for (guint32 i = 0; i < self->views->n_views; i++)
    sw_propose_other_floors (&self->plans[i], sw_projected_get_chosen (self->projected), self->candidates);
  sw_choose_depths (chooser, unfixed);
}

static SwCsg
keep_shape (SwCsg shape, SwArena *arena)
{
  SwCsgStep *steps = sw_arena_dup (arena, shape.steps, shape.n_steps);

  for (SwCsgStep *step = steps; step < steps + shape.n_steps; step++)
    step->piece.outline.segments =
        sw_arena_dup (arena, step->piece.outline.segments, step->piece.outline.n_segments);
  return (SwCsg){ steps, shape.n_steps };
}

static SwReconstruction *
reconstruct_along (const SwSightlines *sightlines, SwArena *scratch, SwArena *arena,
                   const SwProgress *progress, GError **error)
{
  const SwViewSet *views = sightlines->views;
  g_autoptr (SwCandidates) candidates = sw_candidates_new (&views->stock, progress, scratch);
  g_autoptr (SwProjected) projected = sw_projected_new (sightlines, candidates);
  g_autoptr (GHashTable) unfixed = g_hash_table_new (NULL, NULL);
  Search search = { views, make_plans (views, scratch), candidates, projected };
  SwChooser chooser = { projected, candidates, progress };
  SwReconstruction *self = sw_arena_new0 (arena, SwReconstruction, 1);

  if (rough_out (&search, &chooser))
    finish (&search, &chooser, unfixed);
  if (chooser.error != NULL)
    {
      g_propagate_error (error, chooser.error);
      return NULL;
    }
  self->views = views;
  self->is_handed = is_handed (&search);
  self->shape = keep_shape (get_shape (projected, scratch), arena);
  sw_verify (self, sightlines, projected, unfixed, arena);
  return self;
}

static SwReconstruction *
reconstruct (const SwViewSet *views, SwArena *arena, const SwProgress *progress, GError **error)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  const SwSightlines *sightlines = sw_sightlines_new (views, scratch);

  if (sightlines != NULL)
    return reconstruct_along (sightlines, scratch, arena, progress, error);
  g_set_error (error, SW_ERROR, SW_ERROR_LIMIT,
               _ ("the views have so many lines that checking them is past the limit of %u samples"),
               SW_LIMIT_SIGHTLINES);
  return NULL;
}

/* A circle that stands in an opening is no hole. */
static gboolean
lie_in_metal (const SwCsg *holes, const SwCsg *shape)
{
  g_autoptr (SwBillet) billet = sw_billet_new (shape);

  for (const SwCsgStep *hole = holes->steps; hole < holes->steps + holes->n_steps; hole++)
    if (!sw_billet_contains (billet, sw_frame_lift (&hole->piece.frame, hole->piece.outline.segments->centre,
                                                    hole->piece.depth / 2)))
      return FALSE;
  return TRUE;
}

static gpointer
join (SwArena *arena, gconstpointer first, gsize n_first, gconstpointer second, gsize n_second, gsize size)
{
  char *both = sw_arena_alloc (arena, n_first + n_second, size);

  memcpy (both + n_first * size, second, n_second * size);
  return memcpy (both, first, n_first * size);
}

const SwReconstruction *
sw_reconstruct (const SwViewSet *views, SwArena *arena, const SwProgress *progress, GError **error)
{
  SwPlainHoles plain = sw_take_plain_holes (views, arena);
  SwReconstruction *self = reconstruct (plain.rest, arena, progress, error);
  SwVerification *verification;

  if (self == NULL || plain.holes.n_steps == 0)
    return self;
  if (!lie_in_metal (&plain.holes, &self->shape))
    return reconstruct (views, arena, progress, error);

  self->shape.steps = join (arena, self->shape.steps, self->shape.n_steps, plain.holes.steps,
                            plain.holes.n_steps, sizeof (SwCsgStep));
  self->shape.n_steps += plain.holes.n_steps;
  self->n_checks += plain.n_sightings;
  self->verification = verification = sw_arena_dup (arena, self->verification, 1);
  verification->sightings = join (arena, verification->sightings, verification->n_sightings, plain.sightings,
                                  plain.n_sightings, sizeof (SwSighting));
  verification->n_sightings += plain.n_sightings;
  return self;
}
