/* How much material, and how much room for a cutter, there is round each feature. Features are taken as
 * prisms. Two walls that face each other with their material sides have a wall between them; with their air
 * sides, a passage. */
#include "base/sw-index.h"
#include "geometry/sw-box-tree.h"
#include "plan/sw-planner.h"

#define FACING_COSINE 0.95
#define FACING_SPREAD 0.64 /* twice that angle */
#define MOST_UNINDEXED_SEGMENTS 24
#define WIDEST_PASSAGE 25.0 /* no cutter minds a wider one */
#define AXIS_SAMPLES 16
#define REFINEMENTS 24

/* What tells at a glance that two walls cannot matter to each other. */
typedef struct
{
  SwBox box;
  SwVec2 heading; /* at its middle, with the material to the left */
  double spread;  /* how far it turns from that, either way */
} Glance;

typedef struct
{
  const SwFeature *feature;
  SwFrame frame; /* the same for all prisms along one line, whichever way they are entered */
  SwOutline outline;
  double low, high;      /* along the frame's z */
  double material_side;  /* 1 if the material lies to the left of the outline, else -1 */
  double thread;         /* by which the thread's radius exceeds the bore's; NAN without one */
  double search;         /* how far away anything can matter to it */
  const Glance *glances; /* for each segment; made when first needed, like the index of a long outline */
  const SwBoxTree *segments;
} Prism;

typedef struct
{
  SwPlanner *planner;
  GArray *prisms;
  GArray *boxes;
  GArray *near_segments;
} Survey;

static SwClearance *
get_clearance (const Survey *self, const Prism *prism)
{
  return &self->planner->clearances[prism->feature->id - 1];
}

static SwFrame
get_shared_frame (SwVec3 axis)
{
  /* No usual axis is square to this. */
  SwVec3 z = sw_vec3_dot (axis, sw_vec3 (0.31, 0.53, 0.79)) > 0 ? axis : sw_vec3_negate (axis);

  return sw_frame_new (sw_vec3 (0, 0, 0), z, sw_vec3_axis (fabs (z.x) > 0.9));
}

static Prism *
add_prism (Survey *self, const SwFeature *feature, const SwOutline *outline, double from, double to)
{
  const SwFrame *own = &feature->cut.frame;
  const double *thresholds = self->planner->options->thresholds;
  Prism prism = { feature, get_shared_frame (own->z), .thread = NAN };
  double start = sw_vec3_dot (own->origin, prism.frame.z), sense = sw_vec3_dot (own->z, prism.frame.z);
  SwBox box;

  /* The walls of a flat profile all stand side by side. */
  to = isnan (to) ? from + 1 : to;
  box = sw_outline_get_box (outline, own, from, to);
  prism.outline = sw_outline_reframe (outline, own, &prism.frame, self->planner->scratch);
  prism.low = MIN (start + sense * from, start + sense * to);
  prism.high = MAX (start + sense * from, start + sense * to);
  prism.material_side =
      (sw_outline_get_area (&prism.outline) > 0) == sw_feature_is_standing (feature) ? 1 : -1;
  prism.search = feature->type == SW_FEATURE_BOSS ? WIDEST_PASSAGE : 0;
  prism.search =
      MAX (prism.search, MAX (thresholds[SW_THRESHOLD_THIN_WALL], thresholds[SW_THRESHOLD_THIN_FLOOR]));
  g_array_append_val (self->boxes, box);
  g_array_append_val (self->prisms, prism);
  return &g_array_index (self->prisms, Prism, self->prisms->len - 1);
}

static void
add_hole (Survey *self, const SwFeature *feature)
{
  const SwHole *hole = &feature->hole;
  double start = 0;

  for (const SwStage *stage = hole->stages; stage != NULL && stage < hole->stages + hole->n_stages;
       start = stage++->depth)
    {
      SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), stage->diameter / 2, 0, SW_TURN);
      Prism *prism = add_prism (self, feature, &(SwOutline){ &circle, 1 }, start, stage->depth);

      if (hole->thread.diameter > 0 && sw_same_length (stage->diameter, feature->diameter))
        {
          prism->thread = (hole->thread.diameter - stage->diameter) / 2;
          prism->search =
              MAX (prism->search, prism->thread
                                      + self->planner->options->thresholds[SW_THRESHOLD_THREAD_EDGE]
                                            * hole->thread.diameter);
        }
    }
}

static void
add_feature (Survey *self, const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;

  if (feature->type == SW_FEATURE_HOLE)
    add_hole (self, feature);
  else if (cut->form == SW_CUT_SWEPT && cut->outline.n_segments > 0)
    add_prism (self, feature, &cut->outline, 0, cut->depth);
  else if (feature->type == SW_FEATURE_GROOVE && feature->groove_side == SW_GROOVE_FACE)
    for (int inner = 0; inner < 2; inner++)
      {
        SwSegment circle =
            sw_segment_arc (sw_vec2 (0, 0), feature->diameter / 2 - inner * feature->width, 0, SW_TURN);

        add_prism (self, feature, &(SwOutline){ &circle, 1 }, 0, feature->depth)->material_side *=
            inner ? -1 : 1;
      }
}

static void
note_wall (const Survey *self, const Prism *prism, double thickness)
{
  SwClearance *clearance = get_clearance (self, prism);

  if (thickness <= SW_TOLERANCE_LENGTH)
    return;
  clearance->wall = MIN (clearance->wall, thickness);
  clearance->thread_wall = fmin (clearance->thread_wall, thickness - prism->thread);
}

static void
note_floor (const Survey *self, const Prism *prism, double thickness)
{
  if (thickness > SW_TOLERANCE_LENGTH)
    get_clearance (self, prism)->floor = MIN (get_clearance (self, prism)->floor, thickness);
}

/* Parallel prisms */

/* The unit tangent of @wall at @point, which lies on it. */
static SwVec2
get_heading (const SwSegment *wall, SwVec2 point)
{
  return sw_vec2_unit (sw_segment_is_arc (wall) ? sw_vec2_scale (
                           sw_vec2_left (sw_vec2_sub (point, wall->centre)), copysign (1, wall->sweep))
                                                : sw_vec2_sub (wall->end, wall->start));
}

/* Looks @from a point of @wall to the nearest point of @other_wall. */
static void
look_across (const Survey *self, const Prism *prism, const SwSegment *wall, SwVec2 from, const Prism *other,
             const SwSegment *other_wall)
{
  SwVec2 to = sw_segment_get_nearest (other_wall, from), gap = sw_vec2_sub (to, from);
  double distance = sw_vec2_length (gap), least = FACING_COSINE * distance;
  double leaving = prism->material_side * sw_vec2_cross (get_heading (wall, from), gap);
  double arriving = -other->material_side * sw_vec2_cross (get_heading (other_wall, to), gap);

  if (leaving > least && arriving > least)
    {
      /* The outline's thin places belong to what comes near it. */
      if (prism->feature->type != SW_FEATURE_CONTOUR || prism == other)
        note_wall (self, prism, distance);
      if (other->feature->type != SW_FEATURE_CONTOUR)
        note_wall (self, other, distance);
    }
  else if (leaving < -least && arriving < -least && distance > SW_TOLERANCE_LENGTH
           && distance < WIDEST_PASSAGE
           && (prism == other || prism->feature->type == SW_FEATURE_BOSS
               || other->feature->type == SW_FEATURE_BOSS)
           && prism->feature->type != SW_FEATURE_HOLE && other->feature->type != SW_FEATURE_HOLE)
    {
      get_clearance (self, prism)->passage = MIN (get_clearance (self, prism)->passage, distance);
      get_clearance (self, other)->passage = MIN (get_clearance (self, other)->passage, distance);
    }
}

/* Two walls come nearest at an end of one, or where one passes the centre of the other's arc. */
static void
look_from_wall (const Survey *self, const Prism *prism, const SwSegment *wall, const Prism *other,
                const SwSegment *other_wall)
{
  if (fabs (wall->sweep) < SW_TURN)
    {
      look_across (self, prism, wall, wall->start, other, other_wall);
      look_across (self, prism, wall, wall->end, other, other_wall);
    }
  if (!sw_segment_is_arc (other_wall))
    return;

  look_across (self, prism, wall, sw_segment_get_nearest (wall, other_wall->centre), other, other_wall);
}

static void
prepare_walls (const Survey *self, Prism *prism)
{
  guint32 count = prism->outline.n_segments;
  g_autofree SwBox *boxes = NULL;
  Glance *glances;

  if (prism->glances != NULL)
    return;

  prism->glances = glances = sw_arena_new0 (self->planner->scratch, Glance, count);
  for (guint32 i = 0; i < count; i++)
    {
      const SwSegment *wall = &prism->outline.segments[i];

      glances[i] = (Glance){ sw_outline_get_box (&(SwOutline){ wall, 1 }, &SW_FRAME_WORLD, 0, 0),
                             sw_vec2_scale (sw_segment_get_tangent (wall, 0.5), prism->material_side),
                             fabs (wall->sweep) / 2 };
    }
  if (count <= MOST_UNINDEXED_SEGMENTS)
    return;

  boxes = g_new (SwBox, count);
  for (guint32 i = 0; i < count; i++)
    boxes[i] = glances[i].box;
  prism->segments = sw_box_tree_new (self->planner->scratch, boxes, count);
}

/* Walls that face each other head opposite ways; 1 - x²/2 never exceeds cos x. */
static gboolean
may_face (const Glance *a, const Glance *b, double search)
{
  double spread = FACING_SPREAD + a->spread + b->spread;

  return -sw_vec2_dot (a->heading, b->heading) >= 1 - spread * spread / 2
         && sw_box_meets (&a->box, &b->box, search);
}

/* Of all but the simplest outlines, only the segments nearby are looked at, so @small should have fewer. */
static void
compare_walls (Survey *self, Prism *small, Prism *large, double search)
{
  prepare_walls (self, small);
  prepare_walls (self, large);
  for (guint32 i = 0; i < small->outline.n_segments; i++)
    {
      const SwSegment *wall = &small->outline.segments[i];

      if (wall->open)
        continue;
      if (large->segments != NULL)
        sw_box_tree_find (large->segments, &small->glances[i].box, search, self->near_segments);
      for (guint k = 0; k < (large->segments != NULL ? self->near_segments->len : large->outline.n_segments);
           k++)
        {
          guint32 index = large->segments != NULL ? g_array_index (self->near_segments, guint32, k) : k;
          const SwSegment *other = &large->outline.segments[index];

          if (other->open || (small == large && index <= i)
              || !may_face (&small->glances[i], &large->glances[index], search))
            continue;
          look_from_wall (self, small, wall, large, other);
          look_from_wall (self, large, other, small, wall);
        }
    }
}

static gboolean
lies_over (const Prism *prism, const Prism *other)
{
  return sw_outline_contains (&other->outline, sw_frame_flatten (&other->frame, prism->feature->position));
}

static double
get_tip_length (const SwFeature *feature)
{
  return MAX (feature->hole.tip_depth - feature->depth, 0);
}

static void
compare_parallel (Survey *self, Prism *a, Prism *b)
{
  double apart = MAX (a->low, b->low) - MIN (a->high, b->high);

  /* Where each finds the other, once is enough. */
  if (apart < -SW_TOLERANCE_LENGTH && a > b && a->search <= b->search
      && b->feature->type != SW_FEATURE_CONTOUR)
    return;
  if (apart < -SW_TOLERANCE_LENGTH)
    compare_walls (self, a->outline.n_segments <= b->outline.n_segments ? a : b,
                   a->outline.n_segments <= b->outline.n_segments ? b : a, a->search);
  else if (!sw_feature_is_standing (a->feature) && !sw_feature_is_standing (b->feature)
           && !a->feature->cut.through && !b->feature->cut.through
           && sw_vec3_dot (a->feature->cut.frame.z, b->feature->cut.frame.z) < 0
           && (lies_over (a, b) || lies_over (b, a))
           && sw_vec3_dot (sw_vec3_sub (b->feature->position, a->feature->position), a->feature->cut.frame.z)
                  > a->feature->cut.depth)
    note_floor (self, a, apart - get_tip_length (a->feature) - get_tip_length (b->feature));
}

/* A bore across a prism */

/* From a point in the material to a cavity. */
static double
measure_to_prism (const Prism *prism, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&prism->frame, point);
  double along = MAX (MAX (prism->low - local.z, local.z - prism->high), 0), across = INFINITY;

  if (sw_outline_contains (&prism->outline, sw_vec3_xy (local)))
    return along;
  for (guint32 i = 0; i < prism->outline.n_segments; i++)
    across = MIN (across, sw_segment_get_distance (&prism->outline.segments[i], sw_vec3_xy (local)));
  return hypot (along, across);
}

static double
measure_from_axis (const Prism *bore, double z, const Prism *cavity)
{
  return measure_to_prism (cavity, sw_frame_lift (&bore->frame, bore->outline.segments->centre, z));
}

/* The bore is taken as the balls along its axis, which stay within it. */
static void
compare_crosswise (const Survey *self, const Prism *bore, const Prism *cavity)
{
  double radius = bore->outline.segments->radius, inset = MIN (radius, (bore->high - bore->low) / 2);
  double low = bore->low + inset, high = bore->high - inset, stride = (high - low) / AXIS_SAMPLES;
  double best = low, nearest = INFINITY;

  if (inset < radius)
    return;
  for (int i = 0; i <= AXIS_SAMPLES + 2 * REFINEMENTS; i++)
    {
      int round = (i - AXIS_SAMPLES + 1) / 2;
      double z = i <= AXIS_SAMPLES ? low + i * stride : best + ldexp (i % 2 ? stride : -stride, -round);
      double distance = z >= low && z <= high ? measure_from_axis (bore, z, cavity) : INFINITY;

      if (distance < nearest)
        {
          nearest = distance;
          best = z;
        }
      if (i == AXIS_SAMPLES && (nearest <= radius || nearest - stride > radius + bore->search))
        break;
    }
  note_wall (self, bore, nearest - radius);
}

/* The stock's own faces */

static void
compare_with_stock (const Survey *self, const Prism *prism, const SwBox *box)
{
  const SwFeature *feature = prism->feature;
  SwVec3 stock = self->planner->part->stock;
  SwVec3 low = sw_vec3 (box->min.x, box->min.y, box->min.z + stock.z),
         high = sw_vec3_sub (sw_vec3 (stock.x, stock.y, 0), box->max);

  for (int axis = 0; axis < 3 && !isnan (sw_vec3_get (stock, axis)); axis++)
    {
      double lean = sw_vec3_get (feature->axis, axis);

      if (sw_vec3_is_parallel (feature->axis, sw_vec3_axis (axis)) && !feature->through)
        note_floor (self, prism, sw_vec3_get (lean > 0 ? high : low, axis) - get_tip_length (feature));
      else if (sw_vec3_is_square (prism->frame.z, sw_vec3_axis (axis)) && fabs (lean) <= SW_TOLERANCE_ANGLE
               && (feature->type == SW_FEATURE_HOLE || feature->type == SW_FEATURE_POCKET))
        {
          note_wall (self, prism, sw_vec3_get (low, axis));
          note_wall (self, prism, sw_vec3_get (high, axis));
        }
    }
}

static gboolean
crosses (const SwFeature *a, const SwFeature *b)
{
  return a->cut.crosses.count > 0
         && bsearch (&b->id, a->cut.crosses.items, a->cut.crosses.count, sizeof (guint32), sw_compare_indices)
                != NULL;
}

/* A file need not show that a feature starts on another's floor, as where the two only share an edge. */
static gboolean
starts_on_floor (const Prism *prism, const Prism *other)
{
  const SwFeature *feature = prism->feature, *cavity = other->feature;

  return !sw_feature_is_standing (feature) && !sw_feature_is_standing (cavity) && !cavity->cut.through
         && cavity->cut.form == SW_CUT_SWEPT && sw_vec3_is_same_direction (feature->axis, cavity->cut.frame.z)
         && sw_same_length (sw_frame_to_local (&cavity->cut.frame, feature->position).z, cavity->cut.depth)
         && lies_over (prism, other);
}

static void
compare (Survey *self, Prism *prism, Prism *other)
{
  const SwFeature *feature = prism->feature;

  if (get_clearance (self, prism)->uncoverer == SW_NONE && feature != other->feature
      && starts_on_floor (prism, other))
    get_clearance (self, prism)->uncoverer = other->feature->id;

  if (prism == other && feature->type != SW_FEATURE_HOLE)
    compare_walls (self, prism, prism,
                   feature->shape == SW_SHAPE_FREEFORM ? MAX (
                       prism->search, MIN (WIDEST_PASSAGE, 2 * sw_feature_measure_corners (feature).radius))
                                                       : prism->search);
  else if (feature == other->feature || crosses (feature, other->feature))
    return;
  else if (sw_vec3_is_same_direction (prism->frame.z, other->frame.z))
    compare_parallel (self, prism, other);
  else if (feature->type == SW_FEATURE_HOLE && !sw_feature_is_standing (other->feature))
    compare_crosswise (self, prism, other);
}

gboolean
sw_planner_survey (SwPlanner *self, GError **error)
{
  g_autoptr (GArray) prisms = g_array_new (FALSE, FALSE, sizeof (Prism));
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (SwBox));
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) near_segments = g_array_new (FALSE, FALSE, sizeof (guint32));
  Survey survey = { self, prisms, boxes, near_segments };
  const SwBoxTree *tree;

  self->clearances = sw_arena_new0 (self->scratch, SwClearance, self->part->n_features);
  for (guint32 i = 0; i < self->part->n_features; i++)
    {
      self->clearances[i] =
          (SwClearance){ INFINITY, INFINITY, INFINITY, INFINITY, self->part->features[i].cut.parent };
      /* The cuts that stand for a casting's own shape overlap, and their walls mean nothing. */
      if (self->part->process != SW_PROCESS_OTHER || self->is_milled[i + 1])
        add_feature (&survey, &self->part->features[i]);
    }

  tree = sw_box_tree_new (self->scratch, (const SwBox *) (gpointer) boxes->data, boxes->len);
  for (guint i = 0; i < prisms->len; i++)
    {
      Prism *prism = &g_array_index (prisms, Prism, i);
      const SwBox *box = &g_array_index (boxes, SwBox, i);

      if (i % 64 == 0 && !sw_progress_step (self->progress, 0.5 * i / prisms->len, error))
        return FALSE;
      if (!sw_feature_is_standing (prism->feature))
        compare_with_stock (&survey, prism, box);
      if (prism->feature->type == SW_FEATURE_CONTOUR)
        g_array_append_vals (g_array_set_size (near, 0), &i, 1);
      else
        sw_box_tree_find (tree, box, prism->search + get_tip_length (prism->feature), near);
      for (guint k = 0; k < near->len; k++)
        compare (&survey, prism, &g_array_index (prisms, Prism, g_array_index (near, guint32, k)));
    }
  return TRUE;
}
