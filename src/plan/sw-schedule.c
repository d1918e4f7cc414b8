/* From linked steps to operations in order. A step is ready when all that are linked before it are done. A
 * setup is taken, if possible, when it waits for no other, and is left when nothing in it is ready. Within
 * it, the tool stays in the spindle as long as it has work; the next is one that can do all its work at once.
 */
#include "plan/sw-cutting.h"
#include "plan/sw-operation-reason.h"
#include "plan/sw-setup-list.h"

/* The steps of one setup that share a kind of operation and a tool. */
typedef struct
{
  const SwStep *sample;
  guint32 n_left, n_ready;
  guint32 *ready; /* room for all its steps */
} Batch;

typedef struct
{
  guint32 index;
  SwSpan batches;
  guint32 n_steps, n_ready;
  guint32 n_awaited; /* links that lead in from undone steps of other setups */
  gboolean is_top, is_visited;
  GSequenceIter *place; /* among the candidates, or NULL */
} Side;

/* The links at each step lie side by side. */
typedef struct
{
  guint32 *starts, *links;
} Adjacency;

typedef struct
{
  SwPlanner *planner;
  Adjacency in, out;
  guint32 *n_awaited, *batch_of; /* by step */
  guint32 *marks;                /* by step: the walk that last passed it; SW_NONE once it is done */
  gboolean *is_released;         /* by link */
  Batch *batches;
  Side *sides;
  GSequence *candidates; /* the sides with ready steps, the best first */
  guint32 n_done, first_undone, n_walks;
  const SwTool *tool;
} Schedule;

static const SwLink *
get_link (const Schedule *self, guint32 link)
{
  return &g_array_index (self->planner->links, SwLink, link);
}

static Side *
get_side (const Schedule *self, guint32 step)
{
  return &self->sides[sw_planner_get_step (self->planner, step)->setup];
}

static Adjacency
index_links (const Schedule *self, gboolean leading_in)
{
  guint n_steps = self->planner->steps->len, n_links = self->planner->links->len;
  Adjacency index = { sw_arena_new0 (self->planner->scratch, guint32, n_steps + 2),
                      sw_arena_new0 (self->planner->scratch, guint32, n_links) };

  for (guint i = 0; i < n_links; i++)
    index.starts[2 + (leading_in ? get_link (self, i)->after : get_link (self, i)->before)]++;
  for (guint step = 0; step < n_steps; step++)
    index.starts[step + 2] += index.starts[step + 1];
  for (guint i = 0; i < n_links; i++)
    index.links[index.starts[1 + (leading_in ? get_link (self, i)->after : get_link (self, i)->before)]++] =
        i;
  return index;
}

/* The bulk goes first, and holes are sized last. */
static int
get_phase (const SwStep *step)
{
  static const int phases[SW_N_OPERATION_KINDS] = {
    [SW_OPERATION_FACE] = 0,        [SW_OPERATION_ROUGH] = 1,       [SW_OPERATION_SPOT] = 2,
    [SW_OPERATION_DRILL] = 3,       [SW_OPERATION_COUNTERBORE] = 4, [SW_OPERATION_FINISH] = 5,
    [SW_OPERATION_COUNTERSINK] = 6, [SW_OPERATION_CHAMFER] = 7,     [SW_OPERATION_BORE] = 8,
    [SW_OPERATION_REAM] = 9,        [SW_OPERATION_TAP] = 10,
  };

  return phases[step->kind];
}

/* The usual order of work: drills from thin to thick, and milling cutters from thick to thin. */
static int
compare_steps (const SwStep *a, const SwStep *b)
{
  gboolean is_milling = a->kind == SW_OPERATION_ROUGH || a->kind == SW_OPERATION_FINISH;

  if (a->setup != b->setup)
    return a->setup < b->setup ? -1 : 1;
  if (a->kind != b->kind)
    return get_phase (a) - get_phase (b);
  if (a->tool == b->tool)
    return 0;
  if (a->tool == NULL || b->tool == NULL)
    return a->tool == NULL ? 1 : -1;
  if (a->tool->kind != b->tool->kind)
    return (int) a->tool->kind - (int) b->tool->kind;
  return (a->tool < b->tool) != is_milling ? -1 : 1;
}

static guint
hash_step (gconstpointer key)
{
  const SwStep *step = key;

  return (g_direct_hash (step->tool) * 31 + step->setup) * SW_N_OPERATION_KINDS + step->kind;
}

static gboolean
is_same_batch (gconstpointer a, gconstpointer b)
{
  return compare_steps (a, b) == 0;
}

static int
compare_samples (gconstpointer a, gconstpointer b)
{
  return compare_steps (*(const SwStep *const *) a, *(const SwStep *const *) b);
}

static void
form_batches (Schedule *self)
{
  SwPlanner *planner = self->planner;
  g_autoptr (GHashTable) batches = g_hash_table_new (hash_step, is_same_batch);
  g_autoptr (GPtrArray) samples = g_ptr_array_new ();

  for (guint i = 0; i < planner->steps->len; i++)
    if (g_hash_table_add (batches, sw_planner_get_step (planner, i)))
      g_ptr_array_add (samples, sw_planner_get_step (planner, i));
  g_ptr_array_sort (samples, compare_samples);

  self->batches = sw_arena_new0 (planner->scratch, Batch, samples->len);
  for (guint i = 0; i < samples->len; i++)
    {
      const SwStep *sample = samples->pdata[i];
      SwSpan *span = &self->sides[sample->setup].batches;

      self->batches[i].sample = sample;
      if (span->count++ == 0)
        span->first = i;
      g_hash_table_insert (batches, samples->pdata[i], GUINT_TO_POINTER (i));
    }
  for (guint i = 0; i < planner->steps->len; i++)
    {
      self->batch_of[i] = GPOINTER_TO_UINT (g_hash_table_lookup (batches, sw_planner_get_step (planner, i)));
      self->batches[self->batch_of[i]].n_left++;
      get_side (self, i)->n_steps++;
    }
  for (guint i = 0; i < samples->len; i++)
    self->batches[i].ready = sw_arena_new0 (planner->scratch, guint32, self->batches[i].n_left);
}

static int
compare_sides (gconstpointer first, gconstpointer second, gpointer unused)
{
  const Side *a = first, *b = second;

  if ((a->n_awaited > 0) != (b->n_awaited > 0))
    return a->n_awaited > 0 ? 1 : -1;
  if (a->is_top != b->is_top)
    return a->is_top ? -1 : 1;
  if (a->n_steps != b->n_steps)
    return a->n_steps > b->n_steps ? -1 : 1;
  return (a->index > b->index) - (a->index < b->index);
}

static void
make_ready (Schedule *self, guint32 step)
{
  Batch *batch = &self->batches[self->batch_of[step]];
  Side *side = get_side (self, step);

  batch->ready[batch->n_ready++] = step;
  side->n_ready++;
  if (side->place == NULL)
    side->place = g_sequence_insert_sorted (self->candidates, side, compare_sides, NULL);
}

static void
release (Schedule *self, guint32 index)
{
  const SwLink *link = get_link (self, index);
  Side *side = get_side (self, link->after);

  if (self->is_released[index])
    return;

  self->is_released[index] = TRUE;
  if (side != get_side (self, link->before) && --side->n_awaited == 0 && side->place != NULL)
    g_sequence_sort_changed (side->place, compare_sides, NULL);
  if (--self->n_awaited[link->after] == 0)
    make_ready (self, link->after);
}

static guint32
find_awaited_link (const Schedule *self, guint32 step)
{
  guint32 place = self->in.starts[step];

  while (self->is_released[self->in.links[place]])
    place++;
  return self->in.links[place];
}

/* When nothing is ready, going back along awaited links leads into a circle. Its weakest rule gives way,
 * though never a feature's own sequence. */
static void
break_circle (Schedule *self)
{
  guint32 walk = ++self->n_walks, start, step, weakest = SW_NONE;

  while (self->marks[self->first_undone] == SW_NONE)
    self->first_undone++;
  for (start = self->first_undone; self->marks[start] != walk;
       start = get_link (self, find_awaited_link (self, start))->before)
    self->marks[start] = walk;

  step = start;
  do
    {
      guint32 index = find_awaited_link (self, step);
      const SwLink *link = get_link (self, index);

      if (link->rule != SW_RULE_SEQUENCE
          && (weakest == SW_NONE || link->rule < get_link (self, weakest)->rule))
        weakest = index;
      step = link->before;
    }
  while (step != start);
  release (self, weakest);
}

static Batch *
choose_batch (const Schedule *self, const Side *side)
{
  Batch *first = NULL, *whole = NULL;

  for (Batch *batch = &self->batches[side->batches.first];
       batch < &self->batches[side->batches.first + side->batches.count]; batch++)
    {
      if (batch->n_ready == 0)
        continue;
      if (batch->sample->tool == self->tool && self->tool != NULL)
        return batch;
      if (first == NULL)
        first = batch;
      if (whole == NULL && batch->n_ready == batch->n_left)
        whole = batch;
    }
  /* A thin cutter never roughs while a thick one could still clear the way for it. */
  return whole != NULL && first->sample->kind != SW_OPERATION_ROUGH ? whole : first;
}

static void
consider_links (const Schedule *self, guint32 step, SwGrounds *grounds)
{
  for (guint32 i = self->in.starts[step]; i < self->in.starts[step + 1]; i++)
    if (self->marks[get_link (self, self->in.links[i])->before] == SW_NONE)
      sw_grounds_consider (grounds, get_link (self, self->in.links[i]), TRUE);
  for (guint32 i = self->out.starts[step]; i < self->out.starts[step + 1]; i++)
    if (!self->is_released[self->out.links[i]])
      sw_grounds_consider (grounds, get_link (self, self->out.links[i]), FALSE);
}

/* Does the steps that are ready now. Those that they make ready get an operation of their own. */
static SwOperation
run_batch (Schedule *self, Side *side, Batch *batch, gboolean returns)
{
  SwPlanner *planner = self->planner;
  const SwTool *tool = batch->sample->tool;
  SwCutting cutting =
      tool != NULL ? sw_cutting_for (tool, planner->options->material) : (SwCutting){ NAN, NAN };
  SwOperation operation = {
    .kind = batch->sample->kind, .tool = tool, .depth = NAN, .speed = cutting.speed, .feed = cutting.feed
  };
  SwGrounds grounds = { .keeps_tool = tool != NULL && tool == self->tool, .returns = returns };
  g_autoptr (GArray) features = g_array_new (FALSE, FALSE, sizeof (guint32));
  const guint32 *steps = batch->ready;
  guint32 count = batch->n_ready;

  for (guint32 i = 0; i < count; i++)
    {
      const SwStep *step = sw_planner_get_step (planner, steps[i]);

      if (step->feature != 0)
        g_array_append_val (features, step->feature);
      operation.depth = fmax (operation.depth, step->depth);
      operation.minutes += sw_step_get_minutes (step, planner->options->material);
      consider_links (self, steps[i], &grounds);
    }
  operation.features = sw_indices_from_array (features, planner->arena);
  sw_grounds_explain (&grounds, planner, &operation);

  batch->ready += count;
  batch->n_ready = 0;
  batch->n_left -= count;
  side->n_ready -= count;
  self->n_done += count;
  for (guint32 i = 0; i < count; i++)
    {
      self->marks[steps[i]] = SW_NONE;
      for (guint32 k = self->out.starts[steps[i]]; k < self->out.starts[steps[i] + 1]; k++)
        release (self, self->out.links[k]);
    }
  return operation;
}

/* @is_continued: the part is clamped for it already, as after a broken circle. */
static void
run_side (Schedule *self, Side *side, gboolean is_continued, GArray *operations)
{
  gboolean returns = side->is_visited && !is_continued;

  for (side->is_visited = TRUE; side->n_ready > 0; returns = FALSE)
    {
      SwOperation operation = run_batch (self, side, choose_batch (self, side), returns);

      if (operation.tool != NULL)
        self->tool = operation.tool;
      g_array_append_val (operations, operation);
    }
  g_sequence_remove (g_steal_pointer (&side->place));
}

static void
set_up (Schedule *self)
{
  SwPlanner *planner = self->planner;
  guint n_steps = planner->steps->len;

  self->in = index_links (self, TRUE);
  self->out = index_links (self, FALSE);
  self->n_awaited = sw_arena_new0 (planner->scratch, guint32, n_steps);
  self->batch_of = sw_arena_new0 (planner->scratch, guint32, n_steps);
  self->marks = sw_arena_new0 (planner->scratch, guint32, n_steps);
  self->is_released = sw_arena_new0 (planner->scratch, gboolean, planner->links->len);
  self->sides = sw_arena_new0 (planner->scratch, Side, planner->axes->len);
  for (guint i = 0; i < planner->axes->len; i++)
    self->sides[i] = (Side){ i, .is_top = sw_vec3_is_same_direction (sw_planner_get_axis (planner, i),
                                                                     sw_vec3 (0, 0, -1)) };
  form_batches (self);

  for (guint i = 0; i < planner->links->len; i++)
    {
      const SwLink *link = get_link (self, i);

      self->n_awaited[link->after]++;
      get_side (self, link->after)->n_awaited +=
          get_side (self, link->after) != get_side (self, link->before);
    }
  for (guint step = 0; step < n_steps; step++)
    if (self->n_awaited[step] == 0)
      make_ready (self, step);
}

gboolean
sw_planner_schedule (SwPlanner *planner, SwPlan *plan, GError **error)
{
  g_autoptr (GSequence) candidates = g_sequence_new (NULL);
  g_autoptr (GArray) setups = g_array_new (FALSE, FALSE, sizeof (SwSetup));
  g_autoptr (GArray) operations = g_array_new (FALSE, FALSE, sizeof (SwOperation));
  Schedule self = { .planner = planner, .candidates = candidates };
  guint32 last = SW_NONE;

  set_up (&self);
  while (self.n_done < planner->steps->len)
    {
      guint n_before = operations->len;
      Side *side;

      if (!sw_progress_step (planner->progress, 0.8 + 0.2 * self.n_done / planner->steps->len, error))
        return FALSE;
      if (g_sequence_is_empty (candidates))
        {
          break_circle (&self);
          continue;
        }

      side = g_sequence_get (g_sequence_get_begin_iter (candidates));
      if (side->index != last)
        g_array_append_vals (setups, &(SwSetup){ .axis = sw_planner_get_axis (planner, side->index) }, 1);
      run_side (&self, side, side->index == last, operations);
      g_array_index (setups, SwSetup, setups->len - 1).n_operations += operations->len - n_before;
      last = side->index;
    }

  sw_plan_append_setups (plan, setups, operations, planner->arena);
  return TRUE;
}
