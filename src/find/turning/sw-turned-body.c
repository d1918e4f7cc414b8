/* The part is sliced square to the axis wherever a face begins or ends. Within a slice, the turned faces
 * divide the radius into rings. A ring is air if the faces beside it say so and no other face stands in it;
 * where one does, the lathe goes as far as that face allows. */
#include "find/turning/sw-turned-body.h"

#include "find/faces/sw-walls.h"
#include "find/turning/sw-meridian.h"
#include "find/turning/sw-turning-axes.h"
#include "geometry/sw-cells.h"

/* A narrower ring of air beside milled faces is left to the mill. */
#define LEAST_TURNED_GAP 0.5
/* The widest angle in which a round outside may fall short of its circle: at a flat, and at a side of a
 * square bar. */
#define WIDEST_FLAT sw_radians (125)
#define SQUARE_SIDE sw_radians (95)
/* With corners further apart than this, an outside is a polygon and not a gear. */
#define TOOTH_GAP sw_radians (25)
/* In diameters: a thinner polygon with nothing round to it is a plate. */
#define THINNEST_NUT 0.25

/* A face that is not turned about the axis, nor square to it. */
typedef struct
{
  const SwNode *node;
  SwRange levels, radii;
  double sure_radius; /* no point of it lies nearer the axis */
} Obstacle;

/* A ring of metal within a slice. */
typedef struct
{
  SwSegment inner, outer;
} Ring;

typedef struct
{
  SwRange levels;
  SwSpan rings;
  double clear_radius; /* of a polygon or a spline round the axis, which may be a bore or a core */
} Slice;

typedef struct
{
  double radius;
  const SwMeridian *meridian;
} Crossing;

typedef struct
{
  SwFinder *finder;
  SwFrame frame;
  GArray *meridians;    /* SwMeridian */
  GArray *obstacles;    /* Obstacle */
  GArray *levels;       /* double, rising */
  GArray *slices;       /* Slice */
  GArray *rings;        /* Ring */
  GArray *crossings;    /* Crossing: of the slice in hand */
  GArray *segments;     /* SwSegment: room to work in */
  SwBearings *bearings; /* for each node, once it is known */
  double outside, round_outside, polygon_outside, square_outside;
  double last_odd_radius;
  guint32 n_odd_diameters;
} Slicer;

static void
slicer_clear (Slicer *self)
{
  GArray *arrays[] = { self->meridians, self->obstacles, self->levels,  self->slices,
                       self->rings,     self->crossings, self->segments };

  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  g_free (self->bearings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Slicer, slicer_clear)

/* Sorting the faces */

/* From the axis to the ball round @box. */
static double
measure_box_distance (const Slicer *self, const SwBox *box)
{
  SwVec3 centre = sw_frame_to_world (&self->finder->graph->axes, sw_box_get_centre (box));

  return MAX (sw_frame_to_meridian (&self->frame, centre).x - sw_vec3_distance (box->min, box->max) / 2, 0);
}

static Obstacle
measure_obstacle (Slicer *self, const SwNode *node)
{
  Obstacle obstacle = { node, sw_node_get_levels (self->finder, node, &self->frame) };

  g_array_set_size (self->segments, 0);
  SW_FOR_EACH_LINK (link, node)
    sw_link_project (link, &self->frame, FALSE, self->segments);
  obstacle.radii = sw_segments_get_radii (self->segments);
  SW_FOR_EACH_PROBE (point, self->finder, node)
    {
      double radius = sw_frame_to_meridian (&self->frame, sw_finder_get_probe_place (self->finder, point)).x;

      if (!sw_node_is_freeform (node))
        obstacle.radii = sw_range_join (obstacle.radii, (SwRange){ radius, radius });
    }
  obstacle.sure_radius = sw_node_is_upright (node, self->frame.z) ? obstacle.radii.from
                                                                  : measure_box_distance (self, &node->box);
  return obstacle;
}

/* Of levels that lie close together, the first one stands. */
static void
add_level (Slicer *self, double level)
{
  guint low = 0, high = self->levels->len;

  while (low < high)
    if (g_array_index (self->levels, double, (low + high) / 2) < level - SW_TOLERANCE_LEVEL)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  if (isfinite (level)
      && (low == self->levels->len || g_array_index (self->levels, double, low) > level + SW_TOLERANCE_LEVEL))
    g_array_insert_val (self->levels, low, level);
}

static void
sort_faces (Slicer *self)
{
  SW_FOR_EACH_NODE (node, self->finder->graph)
    if (sw_is_flank_of_thread (self->finder, node) || sw_finder_is_cancelled (self->finder))
      continue;
    else if (sw_node_is_square_to (node, self->frame.z))
      add_level (self, sw_range_lerp (sw_node_get_levels (self->finder, node, &self->frame), 0.5));
    else if (sw_node_is_coaxial (node, self->frame.origin, self->frame.z))
      sw_node_list_meridians (self->finder, node, &self->frame, self->meridians);
    else
      {
        Obstacle obstacle = measure_obstacle (self, node);

        g_array_append_val (self->obstacles, obstacle);
      }
  for (guint i = 0; i < self->meridians->len; i++)
    {
      add_level (self, g_array_index (self->meridians, SwMeridian, i).segment.start.y);
      add_level (self, g_array_index (self->meridians, SwMeridian, i).segment.end.y);
    }
  for (guint i = 0; i < self->obstacles->len; i++)
    {
      add_level (self, g_array_index (self->obstacles, Obstacle, i).levels.from);
      add_level (self, g_array_index (self->obstacles, Obstacle, i).levels.to);
    }
}

/* One slice */

static SwSegment
make_cylinder (double radius, SwRange levels)
{
  return sw_segment_line (sw_vec2 (radius, levels.from), sw_vec2 (radius, levels.to));
}

static gboolean
overlaps (SwRange radii, SwRange ring)
{
  return radii.to > ring.from + SW_TOLERANCE_STRAY && radii.from < ring.to - SW_TOLERANCE_STRAY;
}

/* The radii of the faces that pass through @ring at @level. */
static SwRange
measure_occupants (Slicer *self, SwRange ring, double level)
{
  SwRange radii = SW_RANGE_EMPTY;

  for (guint i = 0; i < self->obstacles->len; i++)
    {
      const Obstacle *obstacle = &g_array_index (self->obstacles, Obstacle, i);
      SwRange own = obstacle->radii, section;

      if (!sw_range_holds (obstacle->levels, level) || !overlaps (own, ring))
        continue;
      own.from = obstacle->sure_radius;
      if (own.from >= radii.from && own.to <= radii.to)
        continue;
      sw_node_section (obstacle->node, &self->frame, level, g_array_set_size (self->segments, 0));
      section = sw_segments_get_radii (self->segments);
      own.to = sw_node_is_freeform (obstacle->node) ? own.to : MAX (own.to, section.to);
      if (overlaps (section, ring))
        radii = sw_range_join (radii, own);
    }
  return radii;
}

/* Metal that adjoins the last ring of @slice widens that. */
static void
add_metal (Slicer *self, Slice *slice, SwSegment inner, SwSegment outer)
{
  Ring *last = slice->rings.count > 0 ? &g_array_index (self->rings, Ring, self->rings->len - 1) : NULL;

  if (last != NULL
      && sw_vec2_is_near (sw_segment_get_point (&last->outer, 0.5), sw_segment_get_point (&inner, 0.5),
                          SW_TOLERANCE_JOIN))
    last->outer = outer;
  else
    {
      g_array_append_vals (self->rings, &(Ring){ inner, outer }, 1);
      slice->rings.count++;
    }
}

/* Between two turned faces; NULL stands for the axis within, and for the open air without. */
static void
fill_ring (Slicer *self, Slice *slice, const Crossing *within, const Crossing *without)
{
  SwRange ring = { within != NULL ? within->radius : 0, without != NULL ? without->radius : INFINITY };
  SwSegment inner =
      within != NULL ? sw_meridian_clip (within->meridian, slice->levels) : make_cylinder (0, slice->levels);
  SwSegment outer = without != NULL ? sw_meridian_clip (without->meridian, slice->levels) : inner;
  gboolean air_within = within != NULL && within->meridian->air_outside;
  gboolean air_without = without == NULL || !without->meridian->air_outside;
  SwRange taken = air_within || air_without || within == NULL
                      ? measure_occupants (self, ring, sw_range_lerp (slice->levels, 0.5))
                      : SW_RANGE_EMPTY;
  double least = sw_segment_get_reach (&inner, sw_vec2 (1, 0));

  if (!(taken.from <= taken.to))
    {
      if (without != NULL && !(air_without && (air_within || within == NULL)))
        add_metal (self, slice, inner, outer);
      return;
    }
  if (without == NULL
      || (air_without && taken.to < -sw_segment_get_reach (&outer, sw_vec2 (-1, 0)) - LEAST_TURNED_GAP))
    outer = make_cylinder (MAX (taken.to, least), slice->levels);
  if (air_within && taken.from > least + LEAST_TURNED_GAP)
    inner = make_cylinder (taken.from, slice->levels);
  if (within == NULL && taken.from > LEAST_TURNED_GAP
      && taken.from < -sw_segment_get_reach (&outer, sw_vec2 (-1, 0)))
    slice->clear_radius = taken.from;
  add_metal (self, slice, inner, outer);
}

static void
list_crossings (Slicer *self, double level)
{
  g_array_set_size (self->crossings, 0);
  for (guint i = 0; i < self->meridians->len; i++)
    {
      const SwMeridian *meridian = &g_array_index (self->meridians, SwMeridian, i);

      if (level > meridian->segment.start.y && level < meridian->segment.end.y)
        g_array_append_vals (self->crossings,
                             &(Crossing){ sw_meridian_get_radius (meridian, level), meridian }, 1);
    }
  g_array_sort (self->crossings, sw_compare_doubles);
}

static SwBearings
get_bearings (Slicer *self, const SwNode *node, double least_radius)
{
  if (self->bearings[node->index] == 0)
    self->bearings[node->index] = sw_node_get_bearings (node, &self->frame, least_radius);
  return self->bearings[node->index];
}

/* A slice is round if the part reaches its outer circle on all sides. */
static void
measure_roundness (Slicer *self, const Slice *slice)
{
  double level = sw_range_lerp (slice->levels, 0.5), gap;
  double radius =
      sw_segment_get_point (&g_array_index (self->rings, Ring, self->rings->len - 1).outer, 0.5).x;
  double weight = radius * (slice->levels.to - slice->levels.from);
  SwBearings turned = 0, milled = 0;

  for (guint i = 0; i < self->crossings->len; i++)
    if (g_array_index (self->crossings, Crossing, i).radius >= SW_TIP_SHARE * radius)
      turned |= get_bearings (self, g_array_index (self->crossings, Crossing, i).meridian->node, 0);
  for (guint i = 0; i < self->obstacles->len && turned != SW_ALL_BEARINGS; i++)
    {
      const Obstacle *obstacle = &g_array_index (self->obstacles, Obstacle, i);

      if (sw_range_holds (obstacle->levels, level) && obstacle->radii.to >= SW_TIP_SHARE * radius)
        milled |= get_bearings (self, obstacle->node, SW_TIP_SHARE * obstacle->radii.to);
    }
  gap = sw_bearings_get_gap (turned | milled);
  self->outside += weight;
  if (gap <= SW_HEXAGON_SIDE && gap > TOOTH_GAP && turned == 0)
    self->polygon_outside += weight;
  else if (gap <= SW_HEXAGON_SIDE || (gap <= WIDEST_FLAT && sw_bearings_get_share (turned) >= 1.0 / 3))
    self->round_outside += weight;
  else if (gap <= SQUARE_SIDE)
    self->square_outside += weight;
  else
    {
      self->n_odd_diameters += !sw_same_length (radius, self->last_odd_radius);
      self->last_odd_radius = radius;
    }
}

static gboolean
add_slice (Slicer *self, SwRange levels)
{
  Slice slice = { levels, { self->rings->len, 0 } };
  const Crossing *within = NULL;

  list_crossings (self, sw_range_lerp (levels, 0.5));
  for (guint i = 0; i < self->crossings->len; i++)
    {
      const Crossing *next = &g_array_index (self->crossings, Crossing, i);

      if (within != NULL && next->radius - within->radius <= SW_TOLERANCE_JOIN
          && next->meridian->air_outside == within->meridian->air_outside)
        continue;
      fill_ring (self, &slice, within, next);
      within = next;
    }
  fill_ring (self, &slice, within, NULL);
  if (slice.rings.count == 0)
    return FALSE;
  measure_roundness (self, &slice);
  g_array_append_val (self->slices, slice);
  return TRUE;
}

/* The body */

/* A bore runs on through the polygon or the spline that it leads into, as wide as that allows. */
static void
lead_bore_on (Slicer *self, const Slice *from, const Slice *into)
{
  const SwSegment *bore = &g_array_index (self->rings, Ring, from->rings.first).inner;
  const SwVec2 beside = { LEAST_TURNED_GAP / 4, LEAST_TURNED_GAP / 8 };
  double boundary = from < into ? from->levels.to : from->levels.from;

  if (into->clear_radius > 0 && (from < into ? bore->end : bore->start).x > LEAST_TURNED_GAP
      && sw_sight_is_clear (
          self->finder->sight,
          sw_frame_lift (&self->frame, beside, boundary + (from < into ? -1 : 1) * SW_TOLERANCE_LEVEL),
          sw_frame_lift (&self->frame, beside, sw_range_lerp (into->levels, 0.5)), NULL))
    g_array_index (self->rings, Ring, into->rings.first).inner =
        make_cylinder (into->clear_radius, into->levels);
}

static SwOutline
join_rings (Slicer *self, double bottom)
{
  SwCells cells;

  g_array_set_size (self->segments, 0);
  for (guint i = 0; i < self->rings->len; i++)
    {
      const Ring *ring = &g_array_index (self->rings, Ring, i);
      SwSegment sides[] = { ring->inner, ring->outer, sw_segment_line (ring->inner.start, ring->outer.start),
                            sw_segment_line (ring->inner.end, ring->outer.end) };

      for (SwSegment *side = sides; side < sides + G_N_ELEMENTS (sides); side++)
        {
          side->start =
              sw_vec2 (side->start.x > SW_TOLERANCE_JOIN ? side->start.x : 0, side->start.y - bottom);
          side->end = sw_vec2 (side->end.x > SW_TOLERANCE_JOIN ? side->end.x : 0, side->end.y - bottom);
          side->centre.y -= sw_segment_is_arc (side) ? bottom : 0;
          if (sw_segment_get_length (side) > SW_TOLERANCE_POINT)
            g_array_append_vals (self->segments, side, 1);
        }
    }
  cells = sw_cells_new ((const SwSegment *) (gpointer) self->segments->data, self->segments->len,
                        self->finder->scratch);
  if (cells.n_rims < 2 || cells.rims[1].area < 0)
    return (SwOutline){ 0 };
  return sw_outline_simplify (&cells.rims[0].outline, SW_TOLERANCE_LENGTH, self->finder->arena);
}

static double
measure_volume (const Slicer *self)
{
  double volume = 0;

  for (guint i = 0; i < self->rings->len; i++)
    {
      const Ring *ring = &g_array_index (self->rings, Ring, i);

      volume += G_PI
                * (pow (sw_segment_get_point (&ring->outer, 0.5).x, 2)
                   - pow (sw_segment_get_point (&ring->inner, 0.5).x, 2))
                * (ring->outer.end.y - ring->outer.start.y);
    }
  return volume;
}

/* A polygon goes in the chuck if it is a bar, and not a plate. */
static double
measure_round_share (const Slicer *self, double slenderness)
{
  gboolean is_partly_round = self->round_outside > 0;

  return (self->round_outside + (is_partly_round || slenderness >= THINNEST_NUT ? self->polygon_outside : 0)
          + (is_partly_round && slenderness > 1 ? self->square_outside : 0))
         / self->outside;
}

/* Between two stretches of solid core, no tool gets to the axis. */
static gboolean
has_cavity (const SwOutline *section)
{
  guint32 n_cores = 0;

  for (const SwSegment *side = section->segments; side < section->segments + section->n_segments; side++)
    n_cores += !sw_segment_is_arc (side) && MAX (side->start.x, side->end.x) <= SW_TOLERANCE_LENGTH;
  return n_cores > 1;
}

gboolean
sw_find_turned_body (SwFinder *finder, const SwFrame *frame, SwTurnedBody *body)
{
  g_auto (Slicer) self = { finder,
                           *frame,
                           g_array_new (FALSE, FALSE, sizeof (SwMeridian)),
                           g_array_new (FALSE, FALSE, sizeof (Obstacle)),
                           g_array_new (FALSE, FALSE, sizeof (double)),
                           g_array_new (FALSE, FALSE, sizeof (Slice)),
                           g_array_new (FALSE, FALSE, sizeof (Ring)),
                           g_array_new (FALSE, FALSE, sizeof (Crossing)),
                           g_array_new (FALSE, FALSE, sizeof (SwSegment)),
                           g_new0 (SwBearings, finder->graph->n_nodes) };
  const double *levels;
  const Slice *slices;

  sort_faces (&self);
  levels = (const double *) (gpointer) self.levels->data;
  for (guint i = 1; i < self.levels->len; i++)
    if (sw_finder_is_cancelled (finder) || !add_slice (&self, (SwRange){ levels[i - 1], levels[i] }))
      return FALSE;
  if (self.slices->len == 0)
    return FALSE;
  slices = (const Slice *) (gpointer) self.slices->data;
  for (guint i = 1; i < self.slices->len; i++)
    lead_bore_on (&self, &slices[i - 1], &slices[i]);
  for (guint i = self.slices->len - 1; i > 0; i--)
    lead_bore_on (&self, &slices[i], &slices[i - 1]);

  body->piece = (SwPiece){ *frame, join_rings (&self, levels[0]), .turned = TRUE };
  body->piece.frame.origin = sw_vec3_step (frame->origin, frame->z, levels[0]);
  body->roundness.diameter = 2 * sw_outline_get_reach (&body->piece.outline, sw_vec2 (1, 0));
  body->roundness.length = levels[self.levels->len - 1] - levels[0];
  body->roundness.round_share =
      measure_round_share (&self, body->roundness.length / body->roundness.diameter);
  body->roundness.n_odd_diameters = self.n_odd_diameters;
  body->roundness.fill = finder->volume / measure_volume (&self);
  return body->piece.outline.n_segments > 0 && !has_cavity (&body->piece.outline);
}
