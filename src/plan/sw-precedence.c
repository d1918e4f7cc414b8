/* Which step must come before which. */
#include "plan/sw-planner.h"

gboolean
sw_features_are_coaxial (const SwFeature *a, const SwFeature *b)
{
  return a->diameter > 0 && b->diameter > 0 && sw_vec3_is_parallel (a->axis, b->axis)
         && sw_same_length (sw_vec3_length (sw_vec3_reject (sw_vec3_sub (a->position, b->position), a->axis)),
                            0);
}

static void
add_link (SwPlanner *self, guint32 before, guint32 after, SwRule rule)
{
  if (before != SW_NONE && after != SW_NONE)
    g_array_append_vals (self->links, &(SwLink){ before, after, rule }, 1);
}

static const SwTask *
get_task (const SwPlanner *self, const SwFeature *feature)
{
  return sw_planner_get_task (self, feature->id - 1);
}

static guint32
get_last_step (const SwTask *task)
{
  return task->steps.first + task->steps.count - 1;
}

/* The task's first step of that kind, or SW_NONE. */
static guint32
find_step (const SwPlanner *self, const SwTask *task, SwOperationKind kind)
{
  for (guint32 step = task->steps.first; step <= get_last_step (task); step++)
    if (sw_planner_get_step (self, step)->kind == kind)
      return step;
  return SW_NONE;
}

/* The step that first takes the bulk of the feature away. */
static guint32
find_opening_step (const SwPlanner *self, const SwTask *task)
{
  guint32 drilling = find_step (self, task, SW_OPERATION_DRILL);

  return drilling != SW_NONE ? drilling : task->steps.first;
}

static gboolean
is_precise (const SwPlanner *self, const SwFeature *hole)
{
  return find_step (self, get_task (self, hole), SW_OPERATION_REAM) != SW_NONE
         || find_step (self, get_task (self, hole), SW_OPERATION_BORE) != SW_NONE;
}

/* The drill that is more easily pushed aside, or whose hole matters more, should cut solid metal. */
static gboolean
is_more_delicate (const SwPlanner *self, const SwFeature *a, const SwFeature *b)
{
  if (!sw_same_length (a->diameter, b->diameter))
    return a->diameter < b->diameter;
  if (fabs (a->depth - b->depth) > SW_TOLERANCE_LENGTH)
    return a->depth > b->depth;
  return is_precise (self, a) && !is_precise (self, b);
}

/* Links @first before @second where a rule says so; each pair of crossing features comes both ways round. */
static void
link_crossing (SwPlanner *self, const SwFeature *first, const SwFeature *second)
{
  const SwTask *a = get_task (self, first), *b = get_task (self, second);
  gboolean are_holes = first->type == SW_FEATURE_HOLE && second->type == SW_FEATURE_HOLE;

  if (sw_planner_get_uncoverer (self, first) == second || sw_planner_get_uncoverer (self, second) == first)
    return;

  if (are_holes && sw_features_are_coaxial (first, second))
    {
      if (first->diameter > second->diameter + SW_TOLERANCE_LENGTH)
        add_link (self, find_opening_step (self, a), find_opening_step (self, b), SW_RULE_WIDE_FIRST);
    }
  else if (are_holes && is_more_delicate (self, first, second))
    add_link (self, find_opening_step (self, a), find_opening_step (self, b), SW_RULE_THIN_FIRST);

  /* These are not worth clamping the part once more. */
  if (a->setup != b->setup)
    return;
  if (first->cut.partial && first->type == SW_FEATURE_HOLE && second->type != SW_FEATURE_HOLE)
    add_link (self, find_opening_step (self, a), b->steps.first, SW_RULE_SOLID_FIRST);
  else if (first->type == SW_FEATURE_HOLE ? are_holes : find_step (self, a, SW_OPERATION_ROUGH) != SW_NONE)
    for (guint32 step = b->steps.first; step <= get_last_step (b); step++)
      if (1 << sw_planner_get_step (self, step)->kind
          & (1 << SW_OPERATION_FINISH | 1 << SW_OPERATION_BORE | 1 << SW_OPERATION_REAM
             | 1 << SW_OPERATION_TAP))
        add_link (self, find_opening_step (self, a), step, SW_RULE_ROUGH_FIRST);
}

/* Each datum's tier holds it and what must be cut to uncover it; the last tier holds all the rest. */
static guint32 *
assign_tiers (const SwPlanner *self)
{
  guint32 *tiers = g_new (guint32, self->part->n_features + 1);

  for (guint32 id = 0; id <= self->part->n_features; id++)
    tiers[id] = self->datums.count;
  for (guint32 tier = 0; tier < self->datums.count; tier++)
    for (const SwFeature *feature = sw_planner_get_milled (self, self->datums.items[tier]);
         feature != NULL && tiers[feature->id] > tier; feature = sw_planner_get_uncoverer (self, feature))
      tiers[feature->id] = tier;
  return tiers;
}

static void
link_to_datum (SwPlanner *self, const SwTask *task, const guint32 *tiers)
{
  /* A datum that uncovers an earlier one is in that one's tier, and leaves its own empty. */
  for (guint32 tier = tiers[task->feature->id]; tier-- > 0;)
    if (tiers[self->datums.items[tier]] == tier)
      {
        add_link (self, get_last_step (sw_planner_get_task (self, self->datums.items[tier] - 1)),
                  task->steps.first, SW_RULE_DATUM_FIRST);
        return;
      }
}

/* A rim follows the wall that it breaks. Any mouth waits for the cuts of its setup that it comes out in. */
static void
link_mouth (SwPlanner *self, const SwTask *task)
{
  const SwFeature *feature = task->feature;
  const SwTask *own = get_task (self, feature);

  add_link (self, task->is_rim ? get_last_step (own) : find_opening_step (self, own), task->steps.first,
            SW_RULE_SEQUENCE);
  for (guint32 i = 0; i < feature->cut.crosses.count; i++)
    {
      const SwFeature *other = sw_planner_get_milled (self, feature->cut.crosses.items[i]);

      if (other != NULL && other->type != SW_FEATURE_HOLE && get_task (self, other)->setup == task->setup)
        add_link (self, find_opening_step (self, get_task (self, other)), task->steps.first,
                  SW_RULE_UNCOVER_FIRST);
    }
}

static void
link_task (SwPlanner *self, const SwTask *task, const guint32 *tiers)
{
  const SwFeature *feature = task->feature, *parent = sw_planner_get_uncoverer (self, feature);

  for (guint32 step = task->steps.first; step < get_last_step (task); step++)
    add_link (self, step, step + 1, SW_RULE_SEQUENCE);
  for (int side = 0; side < 2; side++)
    if (self->facings[side] != SW_NONE
        && sw_planner_get_step (self, self->facings[side])->setup == task->setup)
      add_link (self, self->facings[side], task->steps.first, SW_RULE_FACE_FIRST);
  if (task->is_far_side || task->is_rim)
    {
      link_mouth (self, task);
      return;
    }

  if (parent != NULL && parent != feature)
    add_link (self, get_last_step (get_task (self, parent)), task->steps.first, SW_RULE_UNCOVER_FIRST);
  link_to_datum (self, task, tiers);
  for (guint32 i = 0; i < feature->cut.crosses.count; i++)
    {
      const SwFeature *other = sw_planner_get_milled (self, feature->cut.crosses.items[i]);

      if (other == NULL || other == feature || tiers[other->id] != tiers[feature->id])
        continue;
      link_crossing (self, feature, other);
      link_crossing (self, other, feature);
    }
}

/* A feature that is one of the datums itself, such as a contour with several of them, waits for none. */
static void
link_tie (SwPlanner *self, const SwTie *tie)
{
  for (guint32 i = 0; i < tie->spec->features.count; i++)
    {
      const SwFeature *feature = sw_planner_get_milled (self, tie->spec->features.items[i]);
      gboolean waits = feature != NULL;

      for (int side = 0; feature != NULL && side < 2; side++)
        if (tie->sides[side])
          add_link (self, self->facings[side], get_task (self, feature)->steps.first, SW_RULE_FACE_FIRST);
      for (guint32 k = 0; waits && k < tie->datums.count; k++)
        waits = tie->datums.items[k] != feature->id;
      for (guint32 k = 0; waits && k < tie->datums.count; k++)
        {
          const SwFeature *datum = sw_planner_get_milled (self, tie->datums.items[k]);

          if (datum != NULL)
            add_link (self, get_last_step (get_task (self, datum)), get_task (self, feature)->steps.first,
                      SW_RULE_DATUM_FIRST);
        }
    }
}

void
sw_planner_link_steps (SwPlanner *self)
{
  g_autofree guint32 *tiers = assign_tiers (self);
  guint32 n_ties;
  const SwTie *ties = sw_demands_get_ties (self->demands, &n_ties);

  for (guint32 i = 0; i < n_ties; i++)
    link_tie (self, &ties[i]);
  for (guint i = 0; i < self->tasks->len; i++)
    if (sw_planner_get_task (self, i)->steps.count > 0)
      link_task (self, sw_planner_get_task (self, i), tiers);
}
