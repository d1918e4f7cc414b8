#include "find/reconstruct/sw-reconstruct.h"

#include "find/reconstruct/sw-depth-ties.h"
#include "find/reconstruct/sw-plain-holes.h"
#include "find/reconstruct/sw-proposals.h"
#include "find/reconstruct/sw-verification.h"

#include <string.h>

/* Rounds of proposing on what has been chosen. */
#define MOST_ROUNDS 4
/* The first rounds take only what saves this share of the cost. */
#define PLAIN_ROUNDS 2
#define PLAIN_SHARE 0.03
/* One projection fits clearly better than the other if it saves this share of the cost, and so much more. */
#define CLEAR_SHARE 0.25
#define CLEAR_COST 12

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
propose_unseen_depths (const SwViewSet *views, const SwPlan *plans, const SwProjected *projected,
                       SwCandidates *candidates)
{
  SwCsg shape = get_shape (projected, candidates->arena);
  g_autoptr (SwBillet) billet = sw_billet_new (&shape);

  for (guint32 i = 0; i < views->n_views; i++)
    {
      sw_propose_unseen_depths (&plans[i], billet, candidates);
      sw_propose_like_holes (&plans[i], sw_projected_get_chosen (projected), candidates);
    }
}

static void
propose_blends (const SwViewSet *views, const SwPlan *plans, const SwProjected *projected,
                SwCandidates *candidates)
{
  SwCsg shape = get_shape (projected, candidates->arena);
  g_autoptr (SwBillet) billet = sw_billet_new (&shape);

  for (guint32 i = 0; i < views->n_views && sw_projected_get_cost (projected) > 0; i++)
    sw_propose_blends (&plans[i], billet, candidates);
}

/* FALSE if it was given up, as the other projection fits better. */
static gboolean
search (SwChooser *chooser, const SwViewSet *views, const SwPlan *plans, SwCandidates *candidates)
{
  SwProjected *projected = chooser->projected;
  gboolean changed = TRUE;

  cut_silhouettes (views, plans, candidates, projected);
  sw_propose_turnings (views, plans, candidates);
  for (guint32 i = 0; i < views->n_views; i++)
    sw_propose_sweeps (&plans[i], candidates);
  for (int round = 0; round < PLAIN_ROUNDS && changed; round++)
    {
      propose_blends (views, plans, projected, candidates);
      changed = sw_choose_the_plain (chooser, PLAIN_SHARE);
      if (views->may_be_mirrored
          && -sw_projected_get_cost_of_mirroring (projected)
                 > CLEAR_SHARE * sw_projected_get_cost (projected) + CLEAR_COST)
        return FALSE;
    }
  if (changed)
    propose_blends (views, plans, projected, candidates);
  changed = sw_choose_greedily (chooser) || changed;
  for (int round = 0; round < MOST_ROUNDS && (changed || round == 0) && chooser->error == NULL; round++)
    {
      propose_unseen_depths (views, plans, projected, candidates);
      propose_blends (views, plans, projected, candidates);
      changed = sw_choose_greedily (chooser) || sw_choose_again (chooser);
    }
  return TRUE;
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
reconstruct (const SwViewSet *views, SwArena *arena, const SwProgress *progress, GError **error)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (SwCandidates) candidates = sw_candidates_new (&views->stock, scratch);
  const SwSightlines *sightlines = sw_sightlines_new (views, scratch);
  g_autoptr (SwProjected) projected = sw_projected_new (sightlines, candidates);
  g_autoptr (GHashTable) unfixed = g_hash_table_new (NULL, NULL);
  const SwPlan *plans = make_plans (views, scratch);
  SwChooser chooser = { projected, candidates, progress };
  SwReconstruction *self = sw_arena_new0 (arena, SwReconstruction, 1);

  if (search (&chooser, views, plans, candidates))
    {
      sw_drop_the_doubtful (&chooser);
      for (guint32 i = 0; i < views->n_views; i++)
        sw_propose_other_floors (&plans[i], sw_projected_get_chosen (projected), candidates);
      sw_choose_depths (&chooser, unfixed);
    }
  if (chooser.error != NULL)
    {
      g_propagate_error (error, chooser.error);
      return NULL;
    }
  sw_projected_be_strict (projected);
  self->views = views;
  self->is_handed =
      sw_projected_get_cost_of_mirroring (projected) > (int) sw_projected_get_cost (projected) + CLEAR_COST;
  self->shape = keep_shape (get_shape (projected, scratch), arena);
  sw_verify (self, sightlines, projected, unfixed, arena);
  return self;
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
