/* As few directions as will reach every feature: first those that some feature cannot do without, and then
 * the ones that serve most of the rest. */
#include "plan/sw-planner.h"
#include "plan/sw-tool-choice.h"

#define MOST_WAYS 6
/* An edge is broken from a side that its axis leans to by at least this cosine. */
#define LEAST_EDGE_LEAN 0.2

typedef struct
{
  SwVec3 axis;
  guint32 votes; /* tasks with a choice that could use it */
  guint32 setup; /* SW_NONE until it is opened */
} Direction;

/* The directions that would do for a task, the best first. */
typedef struct
{
  Direction *items[MOST_WAYS];
  guint count;
} Ways;

typedef struct
{
  SwPlanner *planner;
  GHashTable *cells; /* from a cell of a grid round the unit sphere to the direction in it */
} Chooser;

static guint
get_cell (SwVec3 axis, int neighbour)
{
  const int side = (int) (2 / SW_TOLERANCE_SETUP_ANGLE) + 4;
  guint cell = 0;

  /* Neighbour 0 is the cell itself. Far cells may come to share a number, which costs a setup at worst. */
  for (int i = 0; i < 3; i++, neighbour /= 3)
    cell = cell * side + (int) round ((sw_vec3_get (axis, i) + 1) / SW_TOLERANCE_SETUP_ANGLE)
           + (neighbour + 1) % 3;
  return cell;
}

static Direction *
find_direction (Chooser *self, SwVec3 axis)
{
  Direction *direction;

  for (int neighbour = 0; neighbour < 27; neighbour++)
    {
      direction = g_hash_table_lookup (self->cells, GUINT_TO_POINTER (get_cell (axis, neighbour)));
      if (direction != NULL && sw_vec3_distance (direction->axis, axis) <= 2 * SW_TOLERANCE_SETUP_ANGLE)
        return direction;
    }

  direction = sw_arena_new0 (self->planner->scratch, Direction, 1);
  *direction = (Direction){ .axis = axis, .setup = SW_NONE };
  g_hash_table_insert (self->cells, GUINT_TO_POINTER (get_cell (axis, 0)), direction);
  return direction;
}

static void
add_way (Chooser *self, Ways *ways, SwVec3 axis)
{
  if (ways->count < MOST_WAYS)
    ways->items[ways->count++] = find_direction (self, axis);
}

static gboolean
has_far_side (const SwFeature *feature)
{
  return feature->hole.back_counterbore.diameter > 0 || feature->hole.back_countersink.diameter > 0;
}

static gboolean
looks_alike_from_both_ends (const SwFeature *feature)
{
  const SwBlends *blends = &feature->cut.blends;
  const SwHole *hole = &feature->hole;

  return fabs (blends->draft) + hole->taper + hole->counterbore.diameter + hole->countersink.diameter == 0
         && !(hole->thread.diameter > 0 && hole->thread.depth < feature->depth - SW_TOLERANCE_LENGTH)
         && !has_far_side (feature);
}

/* Only a solid's finder can see what lies beyond the far end; else that must be the side of the stock. */
static gboolean
is_open_behind (const SwPart *part, const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  SwBox stock = { { 0, 0, -part->stock.z }, { part->stock.x, part->stock.y, 0 } };
  SwVec3 middle = sw_frame_to_local (&cut->frame, feature->position);

  if (!cut->through || cut->one_way || isnan (part->stock.z))
    return FALSE;
  middle.z = cut->depth + 2 * SW_TOLERANCE_LENGTH;
  return part->body->kind == SW_BODY_SOLID
         || !sw_box_holds (&stock, sw_frame_to_world (&cut->frame, middle), 0);
}

static gboolean
is_in_reach (const SwPlanner *planner, double widest, double depth)
{
  return sw_tool_choose (planner->options->tools,
                         &(SwToolWish){ SW_TOOL_END_MILL, .widest = widest, .reach = depth })
             != NULL
         && depth <= planner->options->thresholds[SW_THRESHOLD_DEEP_POCKET] * widest;
}

/* A notch without sharp corners can be milled along its length too, with the side of a cutter. */
static gboolean
can_mill_along_sweep (const SwPlanner *planner, const SwFeature *feature)
{
  SwCorners corners = sw_feature_measure_corners (feature);

  return !corners.has_sharp && !sw_feature_is_flute (feature)
         && is_in_reach (planner, MIN (2 * corners.radius, feature->width), feature->cut.depth);
}

/* The floor and the wall of a plain step can change places. */
static void
add_way_at_wall (Chooser *self, Ways *ways, const SwFeature *step)
{
  const SwOutline *outline = &step->cut.outline;

  for (const SwSegment *wall = outline->segments; wall < outline->segments + outline->n_segments; wall++)
    if (!wall->open)
      {
        SwVec2 inward = sw_vec2_left (sw_segment_get_tangent (wall, 0));
        double depth = sw_outline_get_reach (outline, inward) - sw_vec2_dot (wall->start, inward);

        if (is_in_reach (self->planner, INFINITY, depth))
          add_way (self, ways,
                   sw_frame_direction_to_world (&step->cut.frame, sw_vec3 (-inward.x, -inward.y, 0)));
      }
}

/* The axis of a straight edge tells only one of its two faces; the other is known if it is a side of the
 * stock.
 */
static void
add_way_at_other_face (Chooser *self, Ways *ways, const SwFeature *edge, int along)
{
  SwVec3 stock = self->planner->part->stock, low = { 0, 0, -stock.z }, high = { stock.x, stock.y, 0 };

  for (int axis = 0; axis < 3 && !edge->cut.edge.concave; axis++)
    {
      int inward = sw_same_length (sw_vec3_get (edge->box.min, axis), sw_vec3_get (low, axis))
                   - sw_same_length (sw_vec3_get (edge->box.max, axis), sw_vec3_get (high, axis));

      if (axis != along && inward != 0 && sw_vec3_is_square (edge->axis, sw_vec3_axis (axis)))
        add_way (self, ways, sw_vec3_scale (sw_vec3_axis (axis), inward));
    }
}

/* A face that lies aslant is worth a setup if some cut is entered square to it. */
static gboolean
is_axis_of_a_cut (const SwPart *part, SwVec3 axis)
{
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->cut.form != SW_CUT_EDGE && sw_vec3_is_same_direction (feature->axis, axis))
      return TRUE;
  return FALSE;
}

/* From above one of its two faces with a form tool, or along a straight edge with the side of an end mill. */
static void
list_edge_ways (Chooser *self, Ways *ways, const SwFeature *edge)
{
  const SwEdgeBreak *shape = &edge->cut.edge;
  double widest = shape->concave && shape->radius > 0 ? 2 * shape->radius : INFINITY;

  if (fmax (fabs (edge->axis.x), fmax (fabs (edge->axis.y), fabs (edge->axis.z)))
          < cos (SW_TOLERANCE_SETUP_ANGLE)
      && is_axis_of_a_cut (self->planner->part, edge->axis))
    {
      add_way (self, ways, edge->axis);
      return;
    }

  for (int axis = 2; axis >= 0; axis--)
    {
      double lean = sw_vec3_get (edge->axis, axis);

      if (fabs (lean) >= LEAST_EDGE_LEAN)
        add_way (self, ways, sw_vec3_scale (sw_vec3_axis (axis), lean > 0 ? 1 : -1));
    }
  for (int axis = 2; axis >= 0; axis--)
    if (sw_feature_is_edge_along (edge, sw_vec3_axis (axis)))
      {
        add_way_at_other_face (self, ways, edge, axis);
        for (int sense = -1; sense <= 1 && is_in_reach (self->planner, widest, shape->length); sense += 2)
          add_way (self, ways, sw_vec3_scale (sw_vec3_axis (axis), sense));
      }
}

static Ways
list_ways (Chooser *self, const SwTask *task)
{
  const SwFeature *feature = task->feature;
  const SwCut *cut = &feature->cut;
  gboolean is_section = cut->form == SW_CUT_SWEPT && !sw_vec3_is_parallel (cut->frame.z, feature->axis);
  Ways ways = { .count = 0 };

  if (!self->planner->is_milled[feature->id])
    return ways;
  if (task->is_rim)
    {
      add_way (self, &ways, task->is_far_side ? sw_vec3_negate (cut->frame.z) : cut->frame.z);
      return ways;
    }

  if (cut->form == SW_CUT_EDGE)
    list_edge_ways (self, &ways, feature);
  /* A flat profile is cut from its one side, whatever its notches are called. */
  if (ways.count == 0 && isnan (self->planner->part->stock.z))
    add_way (self, &ways, sw_vec3 (0, 0, -1));
  else if (ways.count == 0)
    add_way (self, &ways, task->is_far_side ? sw_vec3_negate (feature->axis) : feature->axis);
  if (cut->form == SW_CUT_EDGE || task->is_far_side || isnan (self->planner->part->stock.z))
    return ways;

  if (is_section && can_mill_along_sweep (self->planner, feature))
    add_way (self, &ways, cut->frame.z);
  if ((!is_section || ways.count > 1) && looks_alike_from_both_ends (feature)
      && (feature->type == SW_FEATURE_CONTOUR || is_open_behind (self->planner->part, feature)))
    add_way (self, &ways, sw_vec3_negate (cut->frame.z));
  if (feature->type == SW_FEATURE_STEP && feature->shape == SW_SHAPE_RECTANGULAR && !feature->blind
      && !cut->through && cut->parent == SW_NONE)
    add_way_at_wall (self, &ways, feature);
  return ways;
}

static guint32
open_setup (Chooser *self, Direction *direction)
{
  if (direction->setup == SW_NONE)
    {
      direction->setup = self->planner->axes->len;
      g_array_append_val (self->planner->axes, direction->axis);
    }
  return direction->setup;
}

static Direction *
find_open_way (const Ways *ways)
{
  for (guint i = 0; i < ways->count; i++)
    if (ways->items[i]->setup != SW_NONE)
      return ways->items[i];
  return NULL;
}

/* The top wins a tie, and then the feature's own axis. */
static Direction *
find_favourite_way (const Ways *ways)
{
  Direction *best = ways->items[0];

  for (guint i = 1; i < ways->count; i++)
    if (ways->items[i]->votes > best->votes
        || (ways->items[i]->votes == best->votes
            && sw_vec3_is_same_direction (ways->items[i]->axis, sw_vec3 (0, 0, -1))))
      best = ways->items[i];
  return best;
}

static void
list_tasks (SwPlanner *planner)
{
  const SwPart *part = planner->part;

  for (guint32 i = 0; i < part->n_features; i++)
    g_array_append_vals (planner->tasks, &(SwTask){ .feature = &part->features[i] }, 1);
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      const SwBlends *blends = &feature->cut.blends;

      if (!planner->is_milled[feature->id] || feature->cut.enclosed || feature->cut.form == SW_CUT_EDGE)
        continue;
      if (has_far_side (feature))
        g_array_append_vals (planner->tasks, &(SwTask){ feature, .is_far_side = TRUE }, 1);
      if (blends->rim_chamfer > 0 || blends->rim_radius > 0)
        g_array_append_vals (planner->tasks, &(SwTask){ feature, .is_rim = TRUE }, 1);
      if (blends->back_rim_chamfer > 0 || blends->back_rim_radius > 0)
        g_array_append_vals (planner->tasks, &(SwTask){ feature, .is_far_side = TRUE, .is_rim = TRUE }, 1);
    }
}

/* What no tool reaches is only listed, and earns no setup of its own. */
static gboolean
is_out_of_reach (const SwTask *task)
{
  return task->feature->cut.enclosed || (task->is_far_side && task->feature->cut.one_way);
}

/* Work in the setup that uncovers it waits for no other. */
static void
follow_uncoverer (const SwPlanner *planner, SwTask *task, const Ways *ways)
{
  const SwFeature *uncoverer = sw_planner_get_uncoverer (planner, task->feature);
  guint32 setup = uncoverer != NULL ? sw_planner_get_task (planner, uncoverer->id - 1)->setup : task->setup;

  for (guint i = 0; i < ways->count; i++)
    if (ways->items[i]->setup == setup || is_out_of_reach (task))
      task->setup = setup;
}

/* Keeps those of @common that would do for each milled one of @features. */
static void
narrow_ways (const Ways *ways, SwIndices features, Ways *common, gboolean *is_first)
{
  for (guint32 i = 0; i < features.count; i++)
    {
      const Ways *own = &ways[features.items[i] - 1];
      guint kept = 0;

      if (own->count == 0)
        continue;
      if (*is_first)
        *common = *own;
      *is_first = FALSE;
      for (guint way = 0; way < common->count; way++)
        for (guint other = 0; other < own->count; other++)
          if (own->items[other] == common->items[way])
            {
              common->items[kept++] = common->items[way];
              break;
            }
      common->count = kept;
    }
}

static void
restrict_ways (Ways *ways, SwIndices features, Direction *direction)
{
  for (guint32 i = 0; i < features.count; i++)
    if (ways[features.items[i] - 1].count > 0)
      ways[features.items[i] - 1] = (Ways){ { direction }, 1 };
}

/* Features that a tight tolerance ties lose their choice, if one direction does for them all. */
static void
join_tied_features (Chooser *self, Ways *ways)
{
  guint32 n_ties;
  const SwTie *ties = sw_demands_get_ties (self->planner->demands, &n_ties);

  for (guint32 i = 0; i < n_ties; i++)
    {
      Ways common = { .count = 0 };
      gboolean is_first = TRUE;
      Direction *direction;

      narrow_ways (ways, ties[i].spec->features, &common, &is_first);
      narrow_ways (ways, ties[i].datums, &common, &is_first);
      if (!ties[i].is_tight || common.count == 0)
        continue;
      direction = find_open_way (&common) != NULL ? find_open_way (&common) : find_favourite_way (&common);
      open_setup (self, direction);
      restrict_ways (ways, ties[i].spec->features, direction);
      restrict_ways (ways, ties[i].datums, direction);
    }
}

static void
drop_idle_setups (SwPlanner *planner)
{
  g_autofree guint32 *places = g_new0 (guint32, planner->axes->len + 1);
  guint32 n_kept = 0;

  for (guint i = 0; i < planner->tasks->len; i++)
    places[sw_planner_get_task (planner, i)->setup] |=
        planner->is_milled[sw_planner_get_task (planner, i)->feature->id];
  for (guint32 setup = 0; setup < planner->axes->len; setup++)
    if (places[setup])
      {
        g_array_index (planner->axes, SwVec3, n_kept) = sw_planner_get_axis (planner, setup);
        places[setup] = n_kept++;
      }
  g_array_set_size (planner->axes, n_kept);
  for (guint i = 0; i < planner->tasks->len; i++)
    sw_planner_get_task (planner, i)->setup = places[sw_planner_get_task (planner, i)->setup];
}

void
sw_planner_choose_setups (SwPlanner *self)
{
  g_autoptr (GHashTable) cells = g_hash_table_new (NULL, NULL);
  Chooser chooser = { self, cells };
  g_autofree Ways *ways = NULL;
  guint n_tasks;

  list_tasks (self);
  n_tasks = self->tasks->len;
  ways = g_new0 (Ways, n_tasks + 1);
  for (guint i = 0; i < n_tasks; i++)
    {
      ways[i] = list_ways (&chooser, sw_planner_get_task (self, i));
      if (ways[i].count == 1 && !is_out_of_reach (sw_planner_get_task (self, i)))
        open_setup (&chooser, ways[i].items[0]);
    }
  join_tied_features (&chooser, ways);

  for (guint i = 0; i < n_tasks; i++)
    for (guint way = 0; find_open_way (&ways[i]) == NULL && way < ways[i].count; way++)
      ways[i].items[way]->votes++;
  for (guint i = 0; i < n_tasks; i++)
    if (ways[i].count > 0 && find_open_way (&ways[i]) == NULL
        && (self->axes->len == 0 || !is_out_of_reach (sw_planner_get_task (self, i))))
      open_setup (&chooser, find_favourite_way (&ways[i]));

  for (guint i = 0; i < n_tasks; i++)
    {
      const Direction *way = find_open_way (&ways[i]);

      sw_planner_get_task (self, i)->setup = way != NULL ? way->setup : 0;
    }
  for (guint i = 0; i < n_tasks; i++)
    follow_uncoverer (self, sw_planner_get_task (self, i), &ways[i]);
  drop_idle_setups (self);
}
