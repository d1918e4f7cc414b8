#include "find/reconstruct/sw-projected.h"

#include <string.h>

/* Where the faults that a candidate might mend cost more than this, it is first tried on some scan lines, so
 * many apart, and dropped if it loses far more there than it gains. */
#define SPOT_CHECK_FROM 100
#define WIDEST_STRIDE 128
#define NARROWEST_STRIDE 8
#define SPOT_CHECK_SLACK 12

typedef struct
{
  guint32 ray;
  SwMetal before;
} Change;

/* What a ray would meet with the candidate on trial; it lies in the pool unless it is unchanged. */
typedef struct
{
  guint32 stamp, first, count;
} Outcome;

struct SwProjected
{
  const SwSightlines *sightlines;
  GPtrArray *chosen;
  SwMetal *metal;
  guint8 *costs;
  guint32 cost;
  guint64 work;
  GArray *changes;
  guint32 n_trials;
  Outcome *outcomes;
  guint32 stamp;
  SwRange *depths;           /* of the candidate on trial, along the rays of each view */
  gboolean is_for_cost;      /* what it changes out of sight does not matter */
  GArray *pool, *buffers[3]; /* SwCrossing */
  GArray *spans, *inner_spans, *step_boxes;
  SwMisfit misfit;
};

static void
update_cost (SwProjected *self, guint32 ray)
{
  guint32 cost = sw_misfit_measure (&self->misfit, ray, self->metal[ray], self->metal[ray + 1]);

  self->cost += cost - self->costs[ray];
  self->costs[ray] = cost;
}

/* The rays whose cost depends on those of @span. */
static SwSpan
widen (SwSpan span)
{
  return span.first > 0 ? (SwSpan){ span.first - 1, span.count + 1 } : span;
}

static SwCrossing *
get_room (GArray *buffer, guint32 count)
{
  if (buffer->len < count)
    g_array_set_size (buffer, count);
  return (SwCrossing *) (gpointer) buffer->data;
}

static gboolean
is_same_metal (SwMetal a, SwMetal b, double gap)
{
  for (guint32 i = 0; i < a.count && a.count == b.count; i++)
    if (fabs (a.items[i].t - b.items[i].t) > gap)
      return FALSE;
  return a.count == b.count;
}

static SwMetal
combine (SwProjected *self, SwMetal metal, const SwCrossing *other, guint32 count, gboolean adds)
{
  GArray *spare = self->buffers[metal.items == (SwCrossing *) (gpointer) self->buffers[0]->data];
  SwCrossing *result = get_room (spare, metal.count + count);

  return (SwMetal){ result, sw_crossings_combine (metal.items, metal.count, other, count, adds, result) };
}

/* Readies a candidate of several steps for apply(). */
static void
box_steps (SwProjected *self, const SwCandidate *candidate)
{
  guint32 n_views = self->sightlines->views->n_views;

  g_array_set_size (self->step_boxes, candidate->n_steps > 1 ? candidate->n_steps * n_views : 0);
  for (guint32 i = 0; i < self->step_boxes->len; i++)
    {
      SwBox box = sw_csg_step_get_box (&candidate->steps[i / n_views]);
      SwFrame to_view = sw_frame_invert (&self->sightlines->views->views[i % n_views].frame);

      g_array_index (self->step_boxes, SwBox, i) = sw_box_to_world (&box, &to_view);
    }
}

static gboolean
misses_step (const SwProjected *self, const SwSightline *ray, guint32 step)
{
  const SwBox *box =
      &g_array_index (self->step_boxes, SwBox, step * self->sightlines->views->n_views + ray->view);

  return ray->at.x < box->min.x || ray->at.x > box->max.x || ray->at.y < box->min.y || ray->at.y > box->max.y;
}

/* The @metal on a ray after @candidate; it lasts until the next call. */
static SwMetal
apply (SwProjected *self, const SwCandidate *candidate, guint32 index, SwMetal metal)
{
  const SwSightline *ray = &self->sightlines->rays[index];
  SwVec3 origin = sw_sightlines_get_point (self->sightlines, index, 0);
  SwVec3 direction = sw_vec3_negate (sw_sightlines_get_frame (self->sightlines, index)->z);
  guint32 first_patch = candidate->first_patch;

  for (guint32 i = 0; i < candidate->n_steps; i++)
    {
      const SwCsgStep *step = &candidate->steps[i];
      SwCrossing *own = get_room (self->buffers[2], sw_csg_step_count_crossings (step));
      guint32 count =
          (metal.count == 0 && !step->adds) || (candidate->n_steps > 1 && misses_step (self, ray, i))
              ? 0
              : sw_csg_step_cast (step, origin, direction, own);

      for (guint32 k = 0; k < count; k++)
        own[k].patch += first_patch;
      if (count > 0)
        metal = combine (self, metal, own, count, step->adds);
      if (count > 0 && step->adds && isfinite (ray->start))
        metal =
            combine (self, metal, (SwCrossing[]){ { -G_MAXFLOAT }, { ray->start, SW_CUT_PATCH } }, 2, FALSE);
      first_patch += step->piece.outline.n_segments + SW_N_PLANE_PATCHES;
      self->work += 1 + (step->piece.outline.n_segments + metal.count) / 16;
    }
  return metal;
}

static void
set_metal (SwProjected *self, guint32 ray, SwMetal metal)
{
  if (self->n_trials > 0)
    g_array_append_vals (self->changes, &(Change){ ray, self->metal[ray] }, 1);
  else
    g_free (self->metal[ray].items);
  self->metal[ray] = (SwMetal){ g_memdup2 (metal.items, metal.count * sizeof *metal.items), metal.count };
}

/* Applies @candidate to the rays in @spans. */
static void
apply_to_spans (SwProjected *self, const SwCandidate *candidate, GArray *spans)
{
  box_steps (self, candidate);
  for (guint i = 0; i < spans->len; i++)
    {
      SwSpan span = g_array_index (spans, SwSpan, i);

      for (guint32 ray = span.first; ray < span.first + span.count; ray++)
        {
          SwMetal metal = apply (self, candidate, ray, self->metal[ray]);

          if (!is_same_metal (metal, self->metal[ray], SW_TOLERANCE_POINT))
            set_metal (self, ray, metal);
        }
    }
}

static void
update_costs (SwProjected *self)
{
  for (guint i = 0; i < self->spans->len; i++)
    {
      SwSpan span = widen (g_array_index (self->spans, SwSpan, i));

      for (guint32 ray = span.first; ray < span.first + span.count; ray++)
        update_cost (self, ray);
    }
}

SwProjected *
sw_projected_new (const SwSightlines *sightlines, const SwCandidates *candidates)
{
  SwProjected *self = g_new0 (SwProjected, 1);

  self->sightlines = sightlines;
  sw_misfit_init (&self->misfit, sightlines, candidates);
  self->chosen = g_ptr_array_new ();
  self->metal = g_new0 (SwMetal, sightlines->n_rays + 1);
  self->costs = g_new0 (guint8, sightlines->n_rays + 1);
  self->outcomes = g_new0 (Outcome, sightlines->n_rays + 1);
  self->depths = g_new (SwRange, sightlines->views->n_views);
  self->changes = g_array_new (FALSE, FALSE, sizeof (Change));
  self->pool = g_array_new (FALSE, FALSE, sizeof (SwCrossing));
  for (gsize i = 0; i < G_N_ELEMENTS (self->buffers); i++)
    self->buffers[i] = g_array_sized_new (FALSE, FALSE, sizeof (SwCrossing), 1);
  self->spans = g_array_new (FALSE, FALSE, sizeof (SwSpan));
  self->inner_spans = g_array_new (FALSE, FALSE, sizeof (SwSpan));
  self->step_boxes = g_array_new (FALSE, FALSE, sizeof (SwBox));
  for (guint32 ray = 0; ray < sightlines->n_rays; ray++)
    update_cost (self, ray);
  return self;
}

void
sw_projected_free (SwProjected *self)
{
  for (guint32 ray = 0; ray < self->sightlines->n_rays; ray++)
    g_free (self->metal[ray].items);
  for (gsize i = 0; i < G_N_ELEMENTS (self->buffers); i++)
    g_array_unref (self->buffers[i]);
  g_ptr_array_unref (self->chosen);
  g_array_unref (self->changes);
  g_array_unref (self->pool);
  g_array_unref (self->spans);
  g_array_unref (self->inner_spans);
  g_array_unref (self->step_boxes);
  g_free (self->metal);
  g_free (self->costs);
  g_free (self->outcomes);
  g_free (self->depths);
  g_free (self);
}

void
sw_projected_be_strict (SwProjected *self)
{
  self->misfit.undrawn = SW_CONTACT_TANGENT;
  for (guint32 ray = 0; ray < self->sightlines->n_rays; ray++)
    update_cost (self, ray);
}

const GPtrArray *
sw_projected_get_chosen (const SwProjected *self)
{
  return self->chosen;
}

guint32
sw_projected_get_cost (const SwProjected *self)
{
  return self->cost;
}

static SwMetal
reverse (SwMetal metal, GArray *buffer)
{
  SwMetal reversed = { get_room (buffer, metal.count), metal.count };

  for (guint32 i = 0; i < metal.count; i++)
    reversed.items[metal.count - 1 - i] = (SwCrossing){ -metal.items[i].t, metal.items[i].patch };
  return reversed;
}

int
sw_projected_get_cost_of_mirroring (SwProjected *self)
{
  int rise = 0;

  for (guint32 ray = 0; ray < self->sightlines->n_rays; ray++)
    if (self->sightlines->views->views[self->sightlines->rays[ray].view].n_sections == 0)
      rise += (int) sw_misfit_measure (&self->misfit, ray, reverse (self->metal[ray], self->buffers[0]),
                                       reverse (self->metal[ray + 1], self->buffers[1]))
              - self->costs[ray];
  return rise;
}

double
sw_projected_get_total (const SwProjected *self)
{
  double total = self->cost;

  for (guint i = 0; i < self->chosen->len; i++)
    total += ((const SwCandidate *) g_ptr_array_index (self->chosen, i))->price;
  return total;
}

guint64
sw_projected_get_work (const SwProjected *self)
{
  return self->work;
}

guint32
sw_projected_get_ray_cost (const SwProjected *self, guint32 ray)
{
  return self->costs[ray];
}

void
sw_projected_find_edges (SwProjected *self, guint32 ray, GArray *depths)
{
  sw_misfit_find_edges (&self->misfit, self->metal[ray], self->metal[ray + 1], depths);
}

/* Whether the candidate on trial lies out of the sight of a ray, or where it has no metal to lose. */
static gboolean
is_out_of_reach (const SwProjected *self, const SwCandidate *candidate, guint32 index)
{
  const SwSightline *ray = &self->sightlines->rays[index];
  SwRange depths = self->depths[ray->view];
  SwMetal metal = self->metal[index];

  if (candidate->steps[0].adds)
    return FALSE;
  return metal.count == 0 || depths.to < metal.items[0].t
         || depths.from > metal.items[self->is_for_cost && !ray->sees_through ? 0 : metal.count - 1].t
                              + SW_TOLERANCE_CSG;
}

/* Whether the candidate on trial changes @ray, which it can only within @span. */
static gboolean
foresee (SwProjected *self, const SwCandidate *candidate, SwSpan span, guint32 ray)
{
  Outcome *outcome = &self->outcomes[ray];

  if (ray - span.first >= span.count || is_out_of_reach (self, candidate, ray))
    return FALSE;
  if (outcome->stamp != self->stamp)
    {
      SwMetal metal = apply (self, candidate, ray, self->metal[ray]);
      gboolean is_same = metal.items == self->metal[ray].items
                         || is_same_metal (metal, self->metal[ray], SW_TOLERANCE_POINT);

      *outcome = (Outcome){ self->stamp, is_same ? SW_NONE : self->pool->len, metal.count };
      if (!is_same)
        g_array_append_vals (self->pool, metal.items, metal.count);
    }
  return outcome->first != SW_NONE;
}

static SwMetal
get_foreseen (const SwProjected *self, guint32 ray, gboolean is_changed)
{
  return is_changed ? (SwMetal){ &g_array_index (self->pool, SwCrossing, self->outcomes[ray].first),
                                 self->outcomes[ray].count }
                    : self->metal[ray];
}

/* By how much the candidate on trial lowers the cost of @ray. */
static int
foresee_saving (SwProjected *self, const SwCandidate *candidate, SwSpan span, guint32 ray)
{
  gboolean own = foresee (self, candidate, span, ray), next = foresee (self, candidate, span, ray + 1);

  if (!own && !next)
    return 0;
  return self->costs[ray]
         - (int) sw_misfit_measure (&self->misfit, ray, get_foreseen (self, ray, own),
                                    get_foreseen (self, ray + 1, next));
}

static void
begin_foreseeing (SwProjected *self, const SwCandidate *candidate, gboolean is_for_cost)
{
  const SwViewSet *views = self->sightlines->views;

  for (guint32 i = 0; i < views->n_views; i++)
    self->depths[i] = sw_box_get_range (&candidate->box, views->views[i].frame.origin,
                                        sw_vec3_negate (views->views[i].frame.z));
  self->is_for_cost = is_for_cost;
  sw_sightlines_find (self->sightlines, &candidate->box, self->spans);
  box_steps (self, candidate);
  get_room (self->pool, 1);
  g_array_set_size (self->pool, 0);
  self->stamp++;
  self->work += self->spans->len;
}

/* Adds to @effect what the candidate on trial does to the rays of @span that cost from @least to @most. */
static void
foresee_span (SwProjected *self, const SwCandidate *candidate, SwSpan span, guint8 least, guint8 most,
              SwEffect *effect)
{
  SwSpan wide = widen (span);

  for (guint32 ray = wide.first; ray < wide.first + wide.count; ray++)
    if (self->costs[ray] >= least && self->costs[ray] <= most)
      {
        int saving = foresee_saving (self, candidate, span, ray);

        effect->gain += MAX (saving, 0);
        effect->explained +=
            self->sightlines->rays[ray].between >= SW_BETWEEN_SOME_LINE ? MAX (saving, 0) : 0;
        effect->loss += MAX (-saving, 0);
      }
}

static guint32
add_up_costs (const SwProjected *self)
{
  guint32 sum = 0;

  for (guint i = 0; i < self->spans->len; i++)
    {
      SwSpan span = widen (g_array_index (self->spans, SwSpan, i));
      const guint8 *costs = self->costs + span.first;

      for (gsize ray = 0; ray < span.count; ray++)
        sum += costs[ray];
    }
  return sum;
}

/* Most candidates are plainly wrong, which a few scan lines show. */
static gboolean
fails_spot_check (SwProjected *self, const SwCandidate *candidate, double least, SwEffect *effect)
{
  for (guint stride = WIDEST_STRIDE; stride >= NARROWEST_STRIDE; stride /= 2)
    {
      for (guint i = stride / 2; i < self->spans->len; i += stride)
        foresee_span (self, candidate, g_array_index (self->spans, SwSpan, i), 0, G_MAXUINT8, effect);
      if (effect->loss > 2 * effect->gain + SPOT_CHECK_SLACK
          || 2.0 * stride * (effect->gain + SPOT_CHECK_SLACK) < least)
        return TRUE;
    }
  return FALSE;
}

/* Only a ray with a fault can gain, so those come first; the rest are looked at while something is left. */
SwEffect
sw_projected_try (SwProjected *self, const SwCandidate *candidate, double least)
{
  SwEffect effect = { 0 };
  guint32 most_gain;

  begin_foreseeing (self, candidate, TRUE);
  most_gain = add_up_costs (self);
  if (most_gain <= least
      || (most_gain > SPOT_CHECK_FROM && fails_spot_check (self, candidate, least, &effect)))
    return (SwEffect){ 0, effect.loss };
  effect = (SwEffect){ 0 };
  for (guint i = 0; i < self->spans->len; i++)
    foresee_span (self, candidate, g_array_index (self->spans, SwSpan, i), 1, G_MAXUINT8, &effect);
  for (guint start = 0; start < NARROWEST_STRIDE; start++)
    for (guint i = start; i < self->spans->len && effect.gain - effect.loss > least; i += NARROWEST_STRIDE)
      foresee_span (self, candidate, g_array_index (self->spans, SwSpan, i), 0, 0, &effect);
  return effect;
}

gboolean
sw_projected_is_changed_by (SwProjected *self, const SwCandidate *candidate)
{
  begin_foreseeing (self, candidate, FALSE);
  for (guint i = 0; i < self->spans->len; i++)
    {
      SwSpan span = g_array_index (self->spans, SwSpan, i);

      for (guint32 ray = span.first; ray < span.first + span.count; ray++)
        if (foresee (self, candidate, span, ray)
            && !is_same_metal (get_foreseen (self, ray, TRUE), self->metal[ray], SW_TOLERANCE_VIEW_LINE))
          return TRUE;
    }
  return FALSE;
}

gboolean
sw_projected_has_fault_in (SwProjected *self, const SwBox *box)
{
  sw_sightlines_find (self->sightlines, box, self->spans);
  for (guint i = 0; i < self->spans->len; i++)
    {
      SwSpan span = widen (g_array_index (self->spans, SwSpan, i));

      for (guint32 ray = span.first; ray < span.first + span.count; ray++)
        if (self->costs[ray] > 0)
          return TRUE;
    }
  return FALSE;
}

void
sw_projected_add (SwProjected *self, const SwCandidate *candidate)
{
  g_ptr_array_add (self->chosen, (gpointer) (guintptr) candidate);
  sw_sightlines_find (self->sightlines, &candidate->box, self->spans);
  apply_to_spans (self, candidate, self->spans);
  update_costs (self);
}

/* Narrows the inner spans to the rays that are in the outer ones too. Both lists rise. */
static void
intersect_spans (GArray *inner, GArray *outer)
{
  guint count = 0;

  for (guint i = 0, k = 0; i < inner->len && k < outer->len;)
    {
      SwSpan a = g_array_index (inner, SwSpan, i), b = g_array_index (outer, SwSpan, k);
      guint32 first = MAX (a.first, b.first), end = MIN (a.first + a.count, b.first + b.count);

      if (first < end)
        g_array_index (inner, SwSpan, count++) = (SwSpan){ first, end - first };
      if (first < end || a.first < b.first)
        i++;
      else
        k++;
    }
  g_array_set_size (inner, count);
}

void
sw_projected_remove (SwProjected *self, guint32 index)
{
  const SwCandidate *removed = g_ptr_array_remove_index (self->chosen, index);

  sw_sightlines_find (self->sightlines, &removed->box, self->spans);
  for (guint i = 0; i < self->spans->len; i++)
    {
      SwSpan span = g_array_index (self->spans, SwSpan, i);

      for (guint32 ray = span.first; ray < span.first + span.count; ray++)
        if (self->metal[ray].count > 0)
          set_metal (self, ray, (SwMetal){ NULL, 0 });
    }
  for (guint i = 0; i < self->chosen->len; i++)
    {
      const SwCandidate *candidate = g_ptr_array_index (self->chosen, i);

      if (!sw_sightlines_may_share (self->sightlines, &candidate->box, &removed->box))
        continue;
      sw_sightlines_find (self->sightlines, &candidate->box, self->inner_spans);
      self->work += self->inner_spans->len;
      intersect_spans (self->inner_spans, self->spans);
      apply_to_spans (self, candidate, self->inner_spans);
    }
  update_costs (self);
}

SwTrial
sw_projected_begin (SwProjected *self)
{
  self->n_trials++;
  return (SwTrial){ self->changes->len, g_ptr_array_copy (self->chosen, NULL, NULL) };
}

static void
undo (SwProjected *self, guint32 n_changes)
{
  const Change *changes = (const Change *) (gpointer) self->changes->data;

  for (guint32 i = self->changes->len; i-- > n_changes;)
    {
      g_free (self->metal[changes[i].ray].items);
      self->metal[changes[i].ray] = changes[i].before;
    }
  self->stamp++;
  for (guint32 i = n_changes; i < self->changes->len; i++)
    for (guint32 ray = MAX (changes[i].ray, 1) - 1; ray <= changes[i].ray; ray++)
      if (self->outcomes[ray].stamp != self->stamp)
        {
          self->outcomes[ray].stamp = self->stamp;
          update_cost (self, ray);
        }
  g_array_set_size (self->changes, n_changes);
}

void
sw_projected_end (SwProjected *self, SwTrial trial, gboolean keep)
{
  if (!keep)
    {
      undo (self, trial.n_changes);
      g_ptr_array_set_size (self->chosen, 0);
      g_ptr_array_extend (self->chosen, trial.chosen, NULL, NULL);
    }
  g_ptr_array_unref (trial.chosen);
  if (--self->n_trials > 0)
    return;
  for (guint i = 0; i < self->changes->len; i++)
    g_free (g_array_index (self->changes, Change, i).before.items);
  g_array_set_size (self->changes, 0);
}
