/* Each line of an elevation that lies alike on both sides of an axis, or at the radius of one of its circles,
 * may be turned about it, with the metal on either side. Points are (radius, height). */
#include "find/reconstruct/sw-axes.h"

#include "geometry/sw-cells.h"

/* A wall with more places where it may end is proposed only between neighbouring ones, and outwards. */
#define MOST_ENDS_PAIRED 5
/* A wall that ends on no floor breaks into something, and runs on by this share of its radius. */
#define BREAKOUT_SHARE 0.1

typedef struct
{
  const SwAxis *axis;
  const SwElevation *elevation;
  double centre;  /* the axis's x in the elevation */
  double far;     /* a radius beyond the stock */
  GArray *slopes; /* SwSegment, rising */
  GArray *scratch;
  SwCandidates *candidates;
} Turner;

static guint64
get_family (const SwFrame *axis, double radius)
{
  guint64 line = sw_hash_vector (0, axis->origin);

  return sw_hash_length (sw_hash_vector (line, axis->z) + sw_hash_vector (line, sw_vec3_negate (axis->z)),
                         radius);
}

static const SwCandidate *
propose_section (const SwFrame *axis, SwOutline section, SwCandidate terms, SwCandidates *candidates)
{
  SwCsgStep step = { { *axis, section, .turned = TRUE } };

  terms.steps = &step;
  terms.n_steps = 1;
  return sw_candidates_add (candidates, terms);
}

const SwCandidate *
sw_propose_bore (const SwFrame *axis, const SwVec2 *corners, guint32 n_corners, double radius,
                 SwCandidate terms, SwCandidates *candidates)
{
  g_autoptr (GArray) section = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwVec2 first = corners[0], last = corners[n_corners - 1];

  sw_add_polyline (section, corners, n_corners);
  sw_add_polyline (section, (SwVec2[]){ last, { 0, last.y }, { 0, first.y }, first }, 4);
  terms.family = get_family (axis, radius);
  terms.diameter = 2 * radius;
  return propose_section (axis, sw_outline_of_array (section), terms, candidates);
}

static double
get_far_radius (const SwFrame *axis, const SwBox *stock)
{
  double radius = 0;

  for (int corner = 0; corner < 8; corner++)
    radius = MAX (radius, sw_vec2_length (sw_frame_flatten (axis, sw_box_get_corner (stock, corner))));
  return radius + 1;
}

const SwCandidate *
sw_propose_envelope (const SwPartView *view, const SwFrame *axis, SwBasis basis, SwCandidates *candidates)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwFrame meridian = { axis->origin, sw_vec3_cross (axis->z, view->frame.z), axis->z, view->frame.z };
  SwBox box = sw_outline_get_box (&view->silhouette, &view->frame, 0, 0);
  SwFrame to_meridian = sw_frame_invert (&meridian);
  double far = get_far_radius (axis, &candidates->stock);
  const SwRim *outside;
  SwCells cells;

  /* Of the two halves, the wider at each height counts. */
  for (int half = 0; half < 2; half++)
    {
      for (guint32 i = 0; i < view->silhouette.n_segments; i++)
        {
          SwSegment edge = sw_segment_reframe (&view->silhouette.segments[i], &view->frame, &meridian);

          sw_keep_right_half (&edge, segments);
        }
      meridian.x = sw_vec3_negate (meridian.x);
      meridian.z = sw_vec3_negate (meridian.z);
    }
  if (segments->len == 0)
    return NULL;
  box = sw_box_to_world (&box, &to_meridian);
  sw_add_rectangle (segments, sw_vec2 (0, box.min.y - 1), sw_vec2 (far, box.max.y + 1));
  cells = sw_cells_new ((const SwSegment *) (gpointer) segments->data, segments->len, arena);
  outside = sw_cells_find (&cells, sw_vec2 (far - 0.5, box.min.y - 0.5));
  return outside == NULL
             ? NULL
             : propose_section (axis, sw_outline_simplify (&outside->outline, SW_TOLERANCE_LENGTH, arena),
                                (SwCandidate){ .price = SW_PRICE_STATED, .basis = basis }, candidates);
}

static gboolean
is_known_radius (const SwAxis *axis, double radius)
{
  guint32 i =
      sw_count_below (axis->radii, axis->n_radii, sizeof *axis->radii, radius - SW_TOLERANCE_SHEET_GAP);

  return i < axis->n_radii && sw_is_drawn_alike (axis->radii[i], radius);
}

/* An arc is parted where it is widest or highest, so that each part only rises. */
static void
add_rising_parts (const SwSegment *slope, GArray *parts)
{
  SwSegment whole = slope->sweep < 0 ? sw_segment_reverse (slope) : *slope;
  double angle = sw_vec2_angle (sw_vec2_sub (whole.start, whole.centre)), end = angle + whole.sweep;
  SwSegment part = whole;

  do
    {
      double next = MIN ((floor (angle / G_PI + 0.5 + SW_TOLERANCE_TANGENT) + 0.5) * G_PI, end);

      if (sw_segment_is_arc (&whole))
        {
          next = end - next < SW_TOLERANCE_TANGENT ? end : next;
          part = sw_segment_arc (whole.centre, whole.radius, angle, next - angle);
          part.fitted = whole.fitted;
        }
      part = part.start.y > part.end.y ? sw_segment_reverse (&part) : part;
      part.start.x = part.start.x > SW_TOLERANCE_CSG ? part.start.x : 0;
      part.end.x = part.end.x > SW_TOLERANCE_CSG ? part.end.x : 0;
      if (part.end.y - part.start.y > SW_TOLERANCE_SHEET_GAP)
        g_array_append_val (parts, part);
      angle = next;
    }
  while (angle < end);
}

/* Appends the slopes on one side of the axis. */
static void
fold_slopes (Turner *self, int side, GArray *folded)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwFrame meridian = { { self->centre }, { side }, { 0, 1 }, { 0, 0, side } };
  double reach = self->axis->reach + SW_TOLERANCE_SHEET_GAP;

  sw_box_tree_find (self->elevation->slope_tree,
                    &(SwBox){ { self->centre - reach, -G_MAXFLOAT }, { self->centre + reach, G_MAXFLOAT } },
                    0, found);
  for (guint i = 0; i < found->len; i++)
    {
      SwSegment slope = sw_segment_reframe (
          &self->elevation->slopes.segments[g_array_index (found, guint32, i)], &SW_FRAME_WORLD, &meridian);

      sw_keep_right_half (&slope, g_array_set_size (self->scratch, 0));
      for (guint k = 0; k < self->scratch->len; k++)
        if (sw_segment_get_reach (&g_array_index (self->scratch, SwSegment, k), sw_vec2 (1, 0)) <= reach)
          add_rising_parts (&g_array_index (self->scratch, SwSegment, k), folded);
    }
}

static gboolean
has_twin (const SwSegment *slope, GArray *others)
{
  SwVec2 middle = sw_segment_get_point (slope, 0.5);

  for (guint i = 0; i < others->len; i++)
    if (sw_segment_get_distance (&g_array_index (others, SwSegment, i), middle) <= SW_TOLERANCE_SHEET_GAP)
      return TRUE;
  return FALSE;
}

/* It runs from one of the axis's circles to another, or to the axis; or from one, where some are not drawn.
 */
static gboolean
fits_circles (const SwAxis *axis, const SwSegment *slope)
{
  gboolean start = is_known_radius (axis, slope->start.x), end = is_known_radius (axis, slope->end.x);

  if (axis->all_radii && axis->is_crowded)
    return (start || slope->start.x == 0) && (end || slope->end.x == 0);
  return start || end;
}

static void
list_slopes (Turner *self)
{
  g_autoptr (GArray) left = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) right = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  fold_slopes (self, -1, left);
  fold_slopes (self, 1, right);
  g_array_set_size (self->slopes, 0);
  for (guint i = 0; i < left->len + right->len && sw_candidates_spend (self->candidates, 1 + right->len / 4);
       i++)
    {
      const SwSegment *slope = i < left->len ? &g_array_index (left, SwSegment, i)
                                             : &g_array_index (right, SwSegment, i - left->len);

      if (fits_circles (self->axis, slope) || (self->axis->is_main && self->elevation->view->n_sections > 0)
          || (!self->axis->is_crowded && has_twin (slope, i < left->len ? right : left)))
        g_array_append_vals (self->slopes, slope, 1);
    }
}

/* Whether no elevation shows metal beyond the radius of @point at its height. */
static gboolean
is_outermost (const Turner *self, SwVec2 point)
{
  const SwAspect *aspect = self->axis->aspect;
  SwVec3 on_axis = sw_vec3_step (self->axis->frame.origin, aspect->direction, point.y);

  for (const SwElevation *side = aspect->elevations; side < aspect->elevations + aspect->n_elevations; side++)
    {
      const SwPartView *view = side->view;
      SwVec2 from = sw_frame_flatten (&view->frame, on_axis);
      SwVec2 way = sw_vec3_xy (sw_frame_direction_to_local (&view->frame, side->frame.x));
      double distances[2];

      for (guint32 i = 0; i < view->silhouette.n_segments; i++)
        for (guint32 k = sw_segment_cross (&view->silhouette.segments[i], from, way, distances); k-- > 0;)
          if (fabs (distances[k]) > point.x + SW_TOLERANCE_VIEW_SPECK)
            return FALSE;
    }
  return TRUE;
}

static gboolean
shows_inside (const Turner *self)
{
  return self->elevation->shows_inside;
}

/* Proposes what @slope and the lines from its end through @corners back to its start enclose. */
static void
propose_slope_with (Turner *self, const SwSegment *slope, const SwVec2 *corners, guint32 n_corners)
{
  SwCandidate terms = { .price = SW_PRICE_TURNED };
  double narrowest = MIN (slope->start.x, slope->end.x);

  /* A countersink alone is the shallowest of the bores that it may lead into. */
  if (corners[n_corners / 2].x == 0 && narrowest > 0 && !sw_segment_is_arc (slope))
    terms.family = get_family (&self->axis->frame, narrowest);

  g_array_append_vals (g_array_set_size (self->scratch, 0), slope, 1);
  sw_add_polyline (self->scratch, (SwVec2[]){ slope->end, corners[0] }, 2);
  sw_add_polyline (self->scratch, corners, n_corners);
  sw_add_polyline (self->scratch, (SwVec2[]){ corners[n_corners - 1], slope->start }, 2);
  propose_section (&self->axis->frame, sw_outline_of_array (self->scratch), terms, self->candidates);
}

/* The air lies within it, round it, above it or below it. A cone may run on beyond what is left of it. */
static void
propose_slope (Turner *self, const SwSegment *slope)
{
  SwVec2 low = slope->start, high = slope->end;
  SwRange out = self->axis->aspect->outside;

  if (is_outermost (self, sw_segment_get_point (slope, 0.5)))
    propose_slope_with (self, slope, (SwVec2[]){ { self->far, high.y }, { self->far, low.y } }, 2);
  if (fabs (slope->sweep) <= G_PI_2 + SW_TOLERANCE_TANGENT && !sw_is_drawn_alike (low.x, high.x))
    propose_slope_with (self, slope, &(SwVec2){ MAX (low.x, high.x), low.x > high.x ? high.y : low.y }, 1);
  if (!shows_inside (self))
    return;
  propose_slope_with (self, slope, (SwVec2[]){ { 0, high.y }, { 0, low.y } }, 2);
  if (sw_is_drawn_alike (low.x, high.x))
    return;
  propose_slope_with (self, slope, (SwVec2[]){ { high.x, out.to }, { low.x, out.to } }, 2);
  propose_slope_with (self, slope, (SwVec2[]){ { high.x, out.from }, { low.x, out.from } }, 2);

  if (high.x > low.x)
    propose_slope_with (self, slope, (SwVec2[]){ { high.x, out.to }, { 0, out.to }, { 0, low.y } }, 3);
  else
    propose_slope_with (self, slope, (SwVec2[]){ { 0, high.y }, { 0, out.from }, { low.x, out.from } }, 3);
}

/* Where a straight slope that leaves a wall of @radius at @height, onwards in the direction @sign, ends: on
 * the axis for a drill point, or with @flared further out. The height is NAN where there is none. */
static SwVec2
find_cone (const Turner *self, double radius, double height, int sign, gboolean flared)
{
  for (guint i = 0; i < self->slopes->len; i++)
    {
      const SwSegment *slope = &g_array_index (self->slopes, SwSegment, i);
      SwVec2 near = sign > 0 ? slope->start : slope->end, far = sign > 0 ? slope->end : slope->start;

      if (sw_segment_is_arc (slope) || !sw_is_drawn_alike (near.x, radius)
          || !sw_is_drawn_alike (near.y, height) || (far.x > radius) != flared)
        continue;
      if (!flared)
        return sw_vec2 (0, near.y + (far.y - near.y) * near.x / (near.x - far.x));
      if (is_known_radius (self->axis, far.x) || !self->axis->all_radii)
        return far;
    }
  return sw_vec2 (0, NAN);
}

static gboolean
has_level (const Turner *self, double radius, double height)
{
  SwRange span = { self->centre - radius - SW_TOLERANCE_VIEW_SPECK,
                   self->centre + radius + SW_TOLERANCE_VIEW_SPECK };
  SwRuns levels = self->elevation->levels;

  return sw_runs_cover (levels, height, (SwRange){ span.from, span.from + 2 * SW_TOLERANCE_VIEW_SPECK }) > 0
         || sw_runs_cover (levels, height, (SwRange){ span.to - 2 * SW_TOLERANCE_VIEW_SPECK, span.to }) > 0;
}

/* A bore goes with the cones at its ends, since a cone alone may draw all the lines of both. */
static void
propose_wall (Turner *self, double radius, SwRange heights)
{
  const SwFrame *axis = &self->axis->frame;
  SwRange out = self->axis->aspect->outside;
  double price = heights.from == out.from && heights.to == out.to ? SW_PRICE_THROUGH : SW_PRICE_TURNED;
  SwVec2 corners[] = { { 0 }, { radius, heights.from }, { radius, heights.to }, { 0 } };

  /* Each end is plain, pointed or flared. */
  for (int ends = 0; ends < 9 && (shows_inside (self) || is_known_radius (self->axis, radius)); ends++)
    {
      int low = ends % 3 > 0, high = ends / 3 > 0;

      corners[0] = low ? find_cone (self, radius, heights.from, -1, ends % 3 == 2) : corners[1];
      corners[3] = high ? find_cone (self, radius, heights.to, 1, ends / 3 == 2) : corners[2];
      if (!isnan (corners[0].y) && !isnan (corners[3].y))
        sw_propose_bore (axis, corners, 4, radius,
                         (SwCandidate){ .price = price - (low + high) * SW_DISCOUNT_CONE }, self->candidates);
    }

  sw_add_rectangle (g_array_set_size (self->scratch, 0), corners[1], sw_vec2 (self->far, heights.to));
  if (radius < self->far - 1 && is_outermost (self, sw_vec2 (radius, sw_range_lerp (heights, 0.5))))
    propose_section (axis, sw_outline_of_array (self->scratch),
                     (SwCandidate){ .price = price, .family = get_family (axis, -radius) }, self->candidates);
}

/* Adds the heights at which a wall of @radius that is drawn over @run may end. */
static void
add_ends (const Turner *self, double radius, SwRange run, GArray *ends)
{
  SwRuns levels = sw_runs_between (self->elevation->levels, run);
  double both[] = { run.from, run.to };

  for (guint32 i = 0; i < levels.count; i++)
    if (has_level (self, radius, levels.items[i].at))
      g_array_append_vals (ends, &levels.items[i].at, 1);
  for (guint i = 0; i < self->slopes->len; i++)
    for (int end = 0; end < 2; end++)
      {
        const SwSegment *slope = &g_array_index (self->slopes, SwSegment, i);
        SwVec2 point = end ? slope->end : slope->start;

        if (sw_is_drawn_alike (point.x, radius) && sw_range_holds (run, point.y))
          g_array_append_val (ends, point.y);
      }
  g_array_append_vals (ends, both, 2);
  for (int end = 0; end < 2; end++)
    if (!has_level (self, radius, both[end]))
      g_array_append_vals (ends, &(double){ both[end] + (end ? 1 : -1) * BREAKOUT_SHARE * radius }, 1);
}

static void
propose_radius (Turner *self, double radius)
{
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (double));
  const SwAspect *aspect = self->axis->aspect;
  const double *heights;

  for (int side = -1; side <= 1; side += 2)
    {
      double place = self->centre + side * radius;
      SwRuns runs = sw_runs_between (self->elevation->uprights, (SwRange){ place, place });

      for (guint32 i = 0; i < runs.count; i++)
        {
          add_ends (self, radius, runs.items[i].range, ends);
          propose_wall (self, radius, runs.items[i].range);
        }
    }
  if (ends->len == 0)
    return;
  for (guint i = 0; i < ends->len; i++)
    {
      double *end = &g_array_index (ends, double, i);

      *end = *end <= aspect->heights.from + SW_TOLERANCE_SHEET_GAP ? aspect->outside.from
             : *end >= aspect->heights.to - SW_TOLERANCE_SHEET_GAP ? aspect->outside.to
                                                                   : *end;
    }
  sw_keep_distinct (g_array_append_vals (ends, &aspect->outside, 2));
  heights = (const double *) (gpointer) ends->data;
  for (guint i = 0; i < ends->len; i++)
    for (guint k = i + 1; k < ends->len; k++)
      if (i == 0 || k + 1 == ends->len || k == i + 1 || ends->len <= MOST_ENDS_PAIRED + 2)
        propose_wall (self, radius, (SwRange){ heights[i], heights[k] });
}

/* The radii of the axis's circles, and where those may not be all, of the lines that lie in pairs about it.
 */
static GArray *
list_radii (const Turner *self)
{
  const SwAxis *axis = self->axis;
  GArray *radii = g_array_new (FALSE, FALSE, sizeof (double));
  SwRuns all = self->elevation->uprights;
  SwRuns runs = sw_runs_between (all, (SwRange){ self->centre - axis->reach, self->centre + axis->reach });
  gboolean may_be_halved = axis->is_main && self->elevation->view->n_sections > 0;

  g_array_append_vals (radii, axis->radii, axis->n_radii);
  for (guint32 i = 0; i < runs.count && !axis->all_radii; i++)
    {
      double radius = fabs (runs.items[i].at - self->centre);

      if (radius > SW_TOLERANCE_SHEET_GAP && !is_known_radius (axis, radius)
          && (may_be_halved
              || sw_runs_cover (all, 2 * self->centre - runs.items[i].at, runs.items[i].range) > 0))
        g_array_append_val (radii, radius);
    }
  sw_keep_distinct (radii);
  return radii;
}

static void
propose_in_elevation (Turner *self)
{
  g_autoptr (GArray) radii = list_radii (self);

  list_slopes (self);
  for (guint i = 0; i < self->slopes->len; i++)
    propose_slope (self, &g_array_index (self->slopes, SwSegment, i));
  for (guint i = 0;
       i < radii->len
       && sw_candidates_spend (self->candidates, 1 + self->slopes->len + self->elevation->levels.count);
       i++)
    propose_radius (self, g_array_index (radii, double, i));
  if (self->axis->is_main && self->axis->n_radii > 0 && self->elevation->view->extent.n_segments == 0)
    sw_propose_envelope (self->elevation->view, &self->axis->frame, SW_BASIS_LINES, self->candidates);
}

void
sw_propose_turnings (const SwViewSet *views, const SwPlan *plans, SwCandidates *candidates)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) axes = sw_find_axes (views, plans, arena);
  g_autoptr (GArray) slopes = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  for (guint i = 0; i < axes->len && sw_candidates_spend (candidates, 1); i++)
    {
      const SwAxis *axis = &g_array_index (axes, SwAxis, i);
      SwRange out = axis->aspect->outside;

      for (guint32 k = 0; k < axis->n_radii; k++)
        sw_propose_bore (&axis->frame, (SwVec2[]){ { axis->radii[k], out.from }, { axis->radii[k], out.to } },
                         2, axis->radii[k], (SwCandidate){ .price = SW_PRICE_THROUGH }, candidates);
      for (guint32 k = 0; k < axis->aspect->n_elevations; k++)
        {
          const SwElevation *elevation = &axis->aspect->elevations[k];

          propose_in_elevation (
              &(Turner){ axis, elevation, sw_vec3_dot (axis->frame.origin, elevation->frame.x),
                         get_far_radius (&axis->frame, &views->stock), slopes, scratch, candidates });
        }
    }
}

void
sw_propose_like_holes (const SwPlan *plan, const GPtrArray *chosen, SwCandidates *candidates)
{
  g_autoptr (GHashTable) copied = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (guint i = 0; i < chosen->len && !plan->aspect.any_complete; i++)
    {
      const SwCandidate *model = g_ptr_array_index (chosen, i);
      const SwPiece *piece = &model->steps[0].piece;
      guint64 likeness = sw_hash_outline (sw_hash_vector (0, piece->frame.z), &piece->outline);

      if (model->diameter == 0 || model->basis != SW_BASIS_LINES || model->price == SW_PRICE_ONE_WALL
          || !sw_vec3_is_parallel (piece->frame.z, plan->frame.z)
          || !g_hash_table_add (copied, g_memdup2 (&likeness, sizeof likeness)))
        continue;
      for (const SwSegment *arc = plan->edges.segments; arc < plan->edges.segments + plan->edges.n_segments;
           arc++)
        if (arc->sweep > G_PI && sw_is_drawn_alike (2 * arc->radius, model->diameter))
          {
            SwFrame axis = sw_get_axis_frame (sw_frame_lift (&plan->frame, arc->centre, 0), piece->frame.z);

            propose_section (&axis, piece->outline,
                             (SwCandidate){ .price = model->price,
                                            .family = get_family (&axis, arc->radius),
                                            .diameter = model->diameter },
                             candidates);
          }
    }
}
