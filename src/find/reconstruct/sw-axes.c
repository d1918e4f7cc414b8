#include "find/reconstruct/sw-axes.h"

#include <stdlib.h>

/* Arcs that turn by less between them round a corner, and are no bore or boss. */
#define LEAST_TURN 1.65
/* Where a view hides some circles, those may be this much wider than the widest that it shows. */
#define UNSEEN_RADIUS_FACTOR 3
/* Where no view says how deep a centre line lies, so many depths are tried. */
#define MOST_DEPTHS 12
#define MOST_UNCROWDED 200

typedef struct
{
  double keys[3];
  const SwSegment *arc;
} Ring;

typedef struct
{
  const SwViewSet *views;
  const SwPlan *plans;
  SwArena *arena;
  GArray *axes;
  GHashTable *known;
  GPtrArray *aspects;
} Finder;

SwFrame
sw_get_axis_frame (SwVec3 point, SwVec3 direction)
{
  return sw_frame_new (sw_vec3_reject (point, direction), direction, sw_vec3 (0, 0, 0));
}

/* The same for either way along it. */
static guint64
hash_line (SwVec3 point, SwVec3 direction)
{
  SwVec3 foot = sw_vec3_reject (point, direction);

  return sw_hash_vector (sw_hash_vector (0, direction), foot)
         + sw_hash_vector (sw_hash_vector (0, sw_vec3_negate (direction)), foot);
}

static gboolean
is_new (Finder *self, guint64 key)
{
  return g_hash_table_add (self->known, sw_arena_dup (self->arena, &key, 1));
}

static const SwAspect *
get_aspect (Finder *self, SwVec3 direction)
{
  SwAspect aspect;

  for (guint i = 0; i < self->aspects->len; i++)
    if (sw_vec3_is_parallel (((const SwAspect *) g_ptr_array_index (self->aspects, i))->direction, direction))
      return g_ptr_array_index (self->aspects, i);
  aspect = sw_aspect_new (self->views, direction, self->arena);
  g_ptr_array_add (self->aspects, sw_arena_dup (self->arena, &aspect, 1));
  return g_ptr_array_index (self->aspects, self->aspects->len - 1);
}

static double
get_diagonal (const Finder *self)
{
  return sw_vec3_distance (self->views->stock.min, self->views->stock.max);
}

/* Whether the stock reaches equally far to both sides of the axis in some elevation. */
static gboolean
is_central (const Finder *self, const SwAxis *axis)
{
  SwVec3 offset = sw_vec3_sub (sw_box_get_centre (&self->views->stock), axis->frame.origin);

  return sw_vec3_length (sw_vec3_reject (offset, axis->frame.z)) <= SW_TOLERANCE_SHEET_GAP;
}

static int
compare_rings (const void *a, const void *b)
{
  return sw_compare_keys (((const Ring *) a)->keys, ((const Ring *) b)->keys, 3);
}

static void
add_centre (Finder *self, const SwPlan *plan, const Ring *rings, guint32 count, gboolean is_crowded)
{
  double *radii = sw_arena_new0 (self->arena, double, count), turn = 0, most_turn = 0;
  SwVec3 centre = sw_frame_lift (&plan->frame, rings[0].arc->centre, 0);
  SwAxis axis = { sw_get_axis_frame (centre, plan->frame.z), &plan->aspect, radii, 0,
                  sw_view_is_complete (plan->view) };

  for (guint32 i = 0; i < count; i++)
    {
      if (i == 0 || rings[i].keys[2] != rings[i - 1].keys[2])
        {
          radii[axis.n_radii++] = rings[i].arc->radius;
          turn = 0;
        }
      turn += rings[i].arc->sweep;
      most_turn = MAX (most_turn, turn);
    }
  if (most_turn < LEAST_TURN)
    return;
  axis.is_main = is_central (self, &axis);
  axis.is_crowded = is_crowded && !axis.is_main;
  axis.reach = axis.is_main ? get_diagonal (self)
                            : radii[axis.n_radii - 1] * (axis.all_radii ? 1 : UNSEEN_RADIUS_FACTOR);
  is_new (self, hash_line (centre, plan->frame.z));
  g_array_append_val (self->axes, axis);
}

static void
add_centres (Finder *self, const SwPlan *plan)
{
  g_autofree Ring *rings = g_new (Ring, plan->edges.n_segments + 1);
  guint32 count = 0;

  for (const SwSegment *arc = plan->edges.segments; arc < plan->edges.segments + plan->edges.n_segments;
       arc++)
    if (sw_segment_is_arc (arc))
      rings[count++] =
          (Ring){ { sw_sort_key (arc->centre.x), sw_sort_key (arc->centre.y), sw_sort_key (arc->radius) },
                  arc };
  qsort (rings, count, sizeof *rings, compare_rings);
  for (guint32 first = 0, next = 0; first < count; first = next)
    {
      while (next < count && sw_compare_keys (rings[first].keys, rings[next].keys, 2) == 0)
        next++;
      add_centre (self, plan, rings + first, next - first, count > MOST_UNCROWDED);
    }
}

static void
add_line (Finder *self, SwVec3 point, SwVec3 direction)
{
  SwAxis axis = { .reach = get_diagonal (self) };

  if (!is_new (self, hash_line (point, direction)))
    return;
  axis.aspect = get_aspect (self, direction);
  axis.frame = sw_get_axis_frame (point, axis.aspect->direction);
  axis.is_main = is_central (self, &axis);
  g_array_append_val (self->axes, axis);
}

/* The places along the line of sight of @seen at which other views have a centre line or a circle. */
static GArray *
list_depths (const Finder *self, const SwPartView *seen)
{
  GArray *depths = g_array_new (FALSE, FALSE, sizeof (double));
  double middle = sw_vec3_dot (sw_box_get_centre (&self->views->stock), seen->frame.z);

  for (const SwPartView *view = self->views->views; view < self->views->views + self->views->n_views; view++)
    for (guint32 i = 0; i < view->n_lines && sw_vec3_is_square (view->frame.z, seen->frame.z); i++)
      {
        const SwSegment *line = &view->lines[i].segment;
        gboolean is_arc = sw_segment_is_arc (line);
        double start =
            sw_vec3_dot (sw_frame_lift (&view->frame, is_arc ? line->centre : line->start, 0), seen->frame.z);
        double end = sw_vec3_dot (sw_frame_lift (&view->frame, line->end, 0), seen->frame.z);

        if (is_arc ? fabs (line->sweep) >= G_PI
                   : view->lines[i].style == SW_LINE_CENTRE && sw_is_drawn_alike (start, end))
          g_array_append_val (depths, start);
      }
  sw_keep_distinct (depths);
  g_array_set_size (depths, MIN (depths->len, MOST_DEPTHS));
  return g_array_prepend_val (depths, middle);
}

/* Whether a view that shows every circle looks along @direction, so that centre lines add nothing. */
static gboolean
is_seen_end_on (const Finder *self, SwVec3 direction)
{
  for (guint32 i = 0; i < self->views->n_views; i++)
    if (sw_vec3_is_parallel (self->plans[i].frame.z, direction) && sw_view_is_complete (self->plans[i].view))
      return TRUE;
  return FALSE;
}

/* The strokes of a centre mark cross at the centre of a circle, and are no axes. */
static gboolean
marks_a_centre (const Finder *self, const SwPlan *plan, const SwSegment *line)
{
  guint64 key = hash_line (sw_frame_lift (&plan->frame, sw_segment_get_point (line, 0.5), 0), plan->frame.z);

  return g_hash_table_contains (self->known, &key);
}

static void
add_centre_lines (Finder *self, const SwPlan *plan)
{
  const SwPartView *view = plan->view;
  g_autoptr (GArray) depths = list_depths (self, view);

  for (guint32 i = 0; i < view->n_lines; i++)
    {
      const SwSegment *line = &view->lines[i].segment;
      SwVec2 way = sw_segment_get_tangent (line, 0);
      SwVec3 direction = sw_frame_direction_to_world (&plan->frame, sw_vec3 (way.x, way.y, 0));

      if (view->lines[i].style != SW_LINE_CENTRE || sw_segment_is_arc (line)
          || sw_segment_get_length (line) < SW_TOLERANCE_VIEW_SPECK || is_seen_end_on (self, direction)
          || marks_a_centre (self, plan, line))
        continue;
      for (guint k = 0; k < depths->len; k++)
        add_line (self, sw_frame_lift (&plan->frame, line->start, g_array_index (depths, double, k)),
                  direction);
    }
}

GArray *
sw_find_axes (const SwViewSet *views, const SwPlan *plans, SwArena *arena)
{
  g_autoptr (GHashTable) known = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autoptr (GPtrArray) aspects = g_ptr_array_new ();
  Finder self = { views, plans, arena, g_array_new (FALSE, FALSE, sizeof (SwAxis)), known, aspects };

  for (guint32 i = 0; i < views->n_views; i++)
    {
      g_ptr_array_add (aspects, sw_arena_dup (arena, &plans[i].aspect, 1));
      add_centres (&self, &plans[i]);
    }
  if (views->turning_axis != NULL)
    add_line (&self, views->turning_axis->origin, views->turning_axis->z);
  for (guint32 i = 0; i < views->n_views; i++)
    add_centre_lines (&self, &plans[i]);
  return self.axes;
}
