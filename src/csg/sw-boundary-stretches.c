/* Cuts the meetings at the vertices, and keeps the stretches that are edges. */
#include "base/sw-sort.h"
#include "csg/sw-boundary.h"

typedef struct
{
  SwBoundary *boundary;
  SwStar *star;
  const SwBoxTree *point_index;
  guint8 *is_vertex; /* of each point; the others are welded to one */
  guint32 *latest;   /* of each vertex: the last stretch that has it as its lower end, plus 1 */
  GArray *earlier;   /* guint32, of each stretch: the one before it there, plus 1 */
  GArray *found;     /* guint32 */
  GArray *stops;     /* SwKeyed */
} Cutter;

static gboolean
is_within_lids (const SwBoundary *self, const SwVolume *volume, SwVec3 point)
{
  for (const SwLid *lid = volume->lids; lid < volume->lids + volume->n_lids; lid++)
    if (lid->outwards * sw_carrier_get_distance (sw_boundary_get_carrier (self, lid->carrier), point, NULL)
        > self->weld)
      return FALSE;
  return TRUE;
}

static gboolean
is_on_patch (const SwBoundary *self, guint32 index, SwVec3 point)
{
  const SwVolumeFace *patch = &g_array_index (self->patches, SwVolumeFace, index);
  const SwVolume *volume = &self->volumes[patch->volume];

  if (!sw_box_holds (&g_array_index (self->patch_boxes, SwBox, index), point, 0)
      || !is_within_lids (self, volume, point))
    return FALSE;
  return patch->segment == SW_NONE
         || sw_segment_get_distance (&volume->segments[patch->segment], sw_volume_flatten (volume, point))
                <= self->weld;
}

/* Adds the points at which @meeting passes through the patches @near, which are keyed by their carriers. */
static void
add_crossings (SwBoundary *self, const SwMeeting *meeting, const GArray *near, GArray *crossings)
{
  const SwKeyed *patches = (const SwKeyed *) (gpointer) near->data;

  for (guint32 first = 0, end = 0; first < near->len; first = end)
    {
      const SwCarrier *carrier = sw_boundary_get_carrier (self, (guint32) patches[first].key);

      while (end < near->len && patches[end].key == patches[first].key)
        end++;
      sw_arc_cross_carrier (&meeting->arc, meeting->whole, carrier, self->tolerance,
                            g_array_set_size (crossings, 0));
      for (guint32 i = 0; i < crossings->len; i++)
        {
          SwVec3 point =
              sw_boundary_get_crossing (self, meeting, carrier, g_array_index (crossings, double, i));
          guint32 k = sw_box_holds (&meeting->box, point, 0) ? first : end;

          while (k < end && !is_on_patch (self, patches[k].index, point))
            k++;
          if (k < end)
            g_array_append_val (self->points, point);
        }
    }
}

static void
add_seam_crossings (SwBoundary *self, const SwMeeting *meeting, const SwSeam *seam, GArray *crossings)
{
  const SwVolume *volume = &self->volumes[seam->volume];

  sw_arc_cross_carrier (&meeting->arc, meeting->whole, &seam->across, self->tolerance,
                        g_array_set_size (crossings, 0));
  for (guint32 i = 0; i < crossings->len; i++)
    {
      SwVec3 point =
          sw_boundary_get_crossing (self, meeting, &seam->across, g_array_index (crossings, double, i));

      if (sw_vec2_is_near (sw_volume_flatten (volume, point), seam->corner, self->weld)
          && is_within_lids (self, volume, point))
        g_array_append_val (self->points, point);
    }
}

static const SwBoxTree *
index_seams (const SwBoundary *self)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->seams->len + 1);

  for (guint32 i = 0; i < self->seams->len; i++)
    boxes[i] = g_array_index (self->seams, SwSeam, i).box;
  return sw_box_tree_new (self->arena, boxes, self->seams->len);
}

static void
find_points (SwBoundary *self)
{
  const SwBoxTree *seams = index_seams (self);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (SwKeyed));
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint32 i = 0; i < self->meetings->len && sw_boundary_poll (self); i++)
    {
      const SwMeeting *meeting = &g_array_index (self->meetings, SwMeeting, i);
      guint32 before = self->points->len, count = 0;

      sw_box_tree_gather (self->patch_index, &meeting->box, 0, found);
      g_array_set_size (near, found->len);
      for (guint32 k = 0; k < found->len; k++)
        {
          guint32 patch = g_array_index (found, guint32, k);
          guint32 carrier = g_array_index (self->patches, SwVolumeFace, patch).carrier;

          if (carrier != meeting->carriers[0] && carrier != meeting->carriers[1])
            g_array_index (near, SwKeyed, count++) = (SwKeyed){ carrier, patch };
        }
      sw_sort_keyed ((SwKeyed *) (gpointer) g_array_set_size (near, count)->data, count);
      add_crossings (self, meeting, near, crossings);

      sw_box_tree_gather (seams, &meeting->box, 0, found);
      for (guint32 k = 0; k < found->len; k++)
        add_seam_crossings (self, meeting,
                            &g_array_index (self->seams, SwSeam, g_array_index (found, guint32, k)),
                            crossings);

      if (meeting->whole && self->points->len == before)
        {
          SwVec3 start = sw_curve_get_point (meeting->arc.curve, meeting->arc.range.from);

          g_array_append_val (self->points, start);
        }
    }
}

static SwVec3
get_point (const Cutter *self, guint32 index)
{
  return g_array_index (self->boundary->points, SwVec3, index);
}

/* The first of the points that lie together stands for them. */
static void
weld_points (Cutter *self)
{
  SwBoundary *boundary = self->boundary;
  guint32 count = boundary->points->len;
  g_autofree SwBox *boxes = g_new (SwBox, count + 1);

  self->is_vertex = sw_arena_new0 (boundary->arena, guint8, count);
  for (guint32 i = 0; i < count; i++)
    {
      boxes[i] = (SwBox){ get_point (self, i), get_point (self, i) };
      self->is_vertex[i] = TRUE;
    }
  self->point_index = sw_box_tree_new (boundary->arena, boxes, count);

  for (guint32 i = 0; i < count && sw_boundary_poll (boundary); i++)
    {
      if (!self->is_vertex[i])
        continue;
      sw_box_tree_gather (self->point_index, &boxes[i], boundary->weld, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          guint32 other = g_array_index (self->found, guint32, k);

          if (other > i && sw_vec3_distance (boxes[i].min, boxes[other].min) <= boundary->weld)
            self->is_vertex[other] = FALSE;
        }
    }
}

/* Whether @arc passes within @gap of @point, and at which parameter. */
static gboolean
passes (const SwArc *arc, SwVec3 point, double gap, double *t)
{
  double period = sw_curve_get_period (arc->curve);

  *t = sw_curve_project (arc->curve, point);
  if (period > 0)
    *t = sw_range_wrap ((SwRange){ arc->range.from, arc->range.from + period }, *t);
  return sw_range_holds (arc->range, *t)
         && sw_vec3_distance (sw_curve_get_point (arc->curve, *t), point) <= gap;
}

static void
find_stops (Cutter *self, const SwMeeting *meeting)
{
  const SwBoundary *boundary = self->boundary;
  SwBox box = sw_arc_get_box (&meeting->arc, &SW_FRAME_WORLD);

  g_array_set_size (self->stops, 0);
  sw_box_tree_gather (self->point_index, &box, boundary->weld, self->found);
  for (guint32 i = 0; i < self->found->len; i++)
    {
      SwKeyed stop = { .index = g_array_index (self->found, guint32, i) };
      SwVec3 point = get_point (self, stop.index);
      gboolean near = self->is_vertex[stop.index];

      for (int k = 0; k < 2 && near; k++)
        near = sw_carrier_extends_to (sw_boundary_get_carrier (boundary, meeting->carriers[k]), point,
                                      SW_TOLERANCE_CELL + boundary->weld);
      if (near && passes (&meeting->arc, point, boundary->weld, &stop.key))
        g_array_append_val (self->stops, stop);
    }
  sw_sort_keyed ((SwKeyed *) (gpointer) self->stops->data, self->stops->len);
}

/* Where more than two carriers pass through an edge, several meetings find it. */
static gboolean
repeats (const Cutter *self, const SwStretch *stretch, const SwStretch *other)
{
  int flip = sw_flank_get_side (&stretch->flanks[0]) != sw_flank_get_side (&other->flanks[0]);
  double t;

  for (int i = 0; i < 2; i++)
    if (stretch->vertices[i] != other->vertices[i ^ flip]
        || sw_flank_get_side (&stretch->flanks[i]) != sw_flank_get_side (&other->flanks[i ^ flip]))
      return FALSE;
  return passes (&other->arc,
                 sw_curve_get_point (stretch->arc.curve, sw_range_lerp (stretch->arc.range, 0.5)),
                 4 * self->boundary->weld, &t);
}

static void
add_stretch (Cutter *self, const SwStretch *stretch)
{
  GArray *stretches = self->boundary->stretches;
  guint32 *latest = &self->latest[MIN (stretch->vertices[0], stretch->vertices[1])];

  for (guint32 i = *latest; i > 0; i = g_array_index (self->earlier, guint32, i - 1))
    if (repeats (self, stretch, &g_array_index (stretches, SwStretch, i - 1)))
      return;
  g_array_append_val (self->earlier, *latest);
  *latest = g_array_append_vals (stretches, stretch, 1)->len;
}

static void
cut_meeting (Cutter *self, const SwMeeting *meeting)
{
  find_stops (self, meeting);
  for (guint32 i = 0; i + !meeting->whole < self->stops->len; i++)
    {
      SwKeyed from = g_array_index (self->stops, SwKeyed, i);
      SwKeyed to = g_array_index (self->stops, SwKeyed, (i + 1) % self->stops->len);
      SwFlank flanks[SW_STAR_MOST_CARRIERS][2];
      SwArc arc = { meeting->arc.curve, { from.key, to.key } };

      if (i + 1 == self->stops->len)
        arc.range.to += meeting->arc.range.to - meeting->arc.range.from;
      arc.range.to = MAX (arc.range.to, arc.range.from + SW_TOLERANCE_SOLVE);
      for (guint32 k = sw_star_find_flanks (self->star, meeting, arc.range, flanks); k-- > 0;)
        add_stretch (self, &(SwStretch){ arc, { from.index, to.index }, { flanks[k][0], flanks[k][1] } });
    }
}

void
sw_boundary_find_stretches (SwBoundary *self)
{
  g_autoptr (SwStar) star = sw_star_new (self);
  g_autoptr (GArray) earlier = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (SwKeyed));
  Cutter cutter = { self, star, .earlier = earlier, .found = found, .stops = stops };

  find_points (self);
  weld_points (&cutter);
  cutter.latest = sw_arena_new0 (self->arena, guint32, self->points->len);
  for (guint32 i = 0; i < self->meetings->len && sw_boundary_poll (self); i++)
    cut_meeting (&cutter, &g_array_index (self->meetings, SwMeeting, i));
}
