/* Features that no closed contour shows: notches in a side view's silhouette, and holes that are only ever
 * seen from the side. */
#include "find/views/sw-reading.h"

#define GAP SW_TOLERANCE_SHEET_GAP
/* A notch whose lines are accounted for as far as this was found from the plan already. */
#define NOTCH_CLAIMED_SHARE 0.6

/* A pair of lines on either side of a centre line. */
typedef struct
{
  double axis, radius;
  SwRange depths;
} Bore;

/* How far round the box a point on its border lies, anticlockwise, with the corners at 0, 1, 2 and 3. */
static double
locate_on_border (const SwBox *box, SwVec2 point)
{
  double x = (point.x - box->min.x) / sw_box_get_extent (box, 0),
         y = (point.y - box->min.y) / sw_box_get_extent (box, 1);

  if (sw_near (point.y, box->min.y))
    return x;
  if (sw_near (point.x, box->max.x))
    return 1 + y;
  if (sw_near (point.y, box->max.y))
    return 3 - x;
  return sw_near (point.x, box->min.x) ? 4 - y : NAN;
}

static void
append_open_side (GArray *segments, GArray *marks, SwVec2 to)
{
  SwSegment side = sw_segment_line (sw_array_at (segments, SwSegment, segments->len - 1)->end, to);

  side.open = TRUE;
  if (!sw_near_point (side.start, side.end))
    {
      g_array_append_val (segments, side);
      g_array_append_vals (marks, &(guint32){ SW_NONE }, 1);
    }
}

/* The area between the base's bounds and @count segments of the silhouette, from number @first on. */
static gboolean
make_notch (SwSurvey *survey, const SwRing *silhouette, const SwBox *base, guint32 first, guint32 count,
            SwRing *notch)
{
  static const int corners[] = { 0, 1, 3, 2 };
  g_autoptr (GArray) segments = sw_array_of (SwSegment);
  g_autoptr (GArray) marks = sw_array_of (guint32);
  SwVec2 start;
  double from, to;

  for (guint32 i = count; i-- > 0;)
    {
      guint32 index = (first + i) % silhouette->outline.n_segments;
      SwSegment wall = sw_segment_reverse (&silhouette->outline.segments[index]);

      g_array_append_val (segments, wall);
      g_array_append_val (marks, silhouette->marks[index]);
    }

  start = sw_array_at (segments, SwSegment, 0)->start;
  from = locate_on_border (base, sw_array_at (segments, SwSegment, count - 1)->end);
  to = locate_on_border (base, start);
  if (!isfinite (from + to))
    return FALSE;

  for (int corner = (int) from + 1; corner < (to < from ? to + 4 : to); corner++)
    append_open_side (segments, marks, sw_vec3_xy (sw_box_get_corner (base, corners[corner % 4])));
  append_open_side (segments, marks, start);

  *notch = (SwRing){ .outline = { sw_arena_copy_array (survey->arena, segments), segments->len },
                     .marks = sw_arena_copy_array (survey->arena, marks) };
  notch->area = sw_outline_get_area (&notch->outline);
  notch->box = sw_outline_get_flat_box (&notch->outline);
  return notch->area > GAP * sw_outline_get_length (&notch->outline);
}

static gboolean
is_within (const SwBox *base, const SwSegment *segment)
{
  SwVec2 middle = sw_segment_get_point (segment, 0.5);
  SwBox inside = sw_box_shrink (base, GAP);

  return sw_box_holds (&inside, sw_vec3 (middle.x, middle.y, 0), 0);
}

/* On a round part, a notch with a twin across the axis is turned, unless the end view shows flats. */
static gboolean
goes_all_round (SwReading *self, const SwSide *side, const SwRing *notch)
{
  const SwSweep *base = sw_reading_get_sweep (self, 0);
  double axis = sw_side_get_u (side, base->contour->centre);
  SwVec2 place = sw_side_from_sheet (side, sw_ring_get_inner_point (notch));
  SwVec2 twin = sw_side_to_sheet (side, 2 * axis - place.x, place.y);

  return base->contour->kind == SW_CONTOUR_CIRCLE && base->sight->view->figure->silhouette->n_faces == 1
         && !sw_ring_contains (notch, self->survey, twin)
         && !sw_ring_contains (&side->view->figure->silhouette->outer, self->survey, twin);
}

static void
find_notches_in (SwReading *self, const SwSide *side, const SwBox *base)
{
  const SwSight *sight = self->sights[side->view - self->views];
  const SwRing *silhouette = &sight->view->figure->silhouette->outer;
  const SwSegment *segments = silhouette->outline.segments;
  guint32 n = silhouette->outline.n_segments;

  for (guint32 first = 0; first < n; first++)
    {
      guint32 count = 1;
      SwContour contour;
      SwSweep sweep;
      SwRing notch;

      if (!is_within (base, &segments[first]) || isnan (locate_on_border (base, segments[first].start)))
        continue;
      while (count < n && isnan (locate_on_border (base, segments[(first + count) % n].start)))
        count++;
      if (!make_notch (self->survey, silhouette, base, first, count, &notch)
          || sw_get_claimed_share (self, &notch) > NOTCH_CLAIMED_SHARE || goes_all_round (self, side, &notch))
        continue;

      contour = sw_contour_from_ring (self->survey, &notch, SW_CONTOUR_OPEN);
      sweep = sw_sweep_new (sight, sw_arena_dup (self->survey->arena, &contour, 1),
                            (SwDepths){ .to = sight->thickness, .through = TRUE });
      sweep.notch = TRUE;
      sw_reading_add (self, sweep);
    }
}

/* Whatever a side view's silhouette lacks of the base was cut right across it. */
void
sw_match_notches (SwReading *self)
{
  const SwSweep base = *sw_reading_get_sweep (self, 0);

  for (const SwSide *side = base.sight->sides; side < base.sight->sides + base.sight->n_sides; side++)
    {
      SwRange span = sw_side_get_span (side, &base.contour->ring.box);
      SwBox box =
          sw_box_between (sw_side_to_sheet (side, span.from, sw_sweep_get_level (&base)),
                          sw_side_to_sheet (side, span.to, sw_reading_get_far_depth (self, base.sight)));

      if (!side->view->figure->hatched && sw_has_unexplained (self, side->view))
        find_notches_in (self, side, &box);
    }
}

static SwBox
get_side_box (const SwSide *side, const SwMark *mark)
{
  return sw_box_between (sw_side_from_sheet (side, mark->segment.start),
                         sw_side_from_sheet (side, mark->segment.end));
}

static void
list_bores (SwReading *self, const SwSight *sight, const SwSide *side, GArray *bores)
{
  const SwMarkIndex *lines = &side->view->lines[side->depth_axis];

  g_autoptr (GArray) axes = sw_array_of (SwBox);
  g_autoptr (GArray) runs = sw_array_of (SwRange);

  for (guint32 i = 0; i < side->view->axes.n_marks; i++)
    {
      const SwMark *mark = &self->survey->marks[side->view->axes.marks[i]];
      SwBox axis = get_side_box (side, mark);

      if (sw_segment_get_axis (&mark->segment) == side->depth_axis)
        g_array_append_val (axes, axis);
    }

  for (guint32 i = 0; i < lines->n_marks; i++)
    {
      const SwMark *mark = &self->survey->marks[lines->marks[i]];
      SwBox wall = get_side_box (side, mark);

      for (guint32 k = 0; k < axes->len && sw_is_unexplained (mark) && sw_survey_spend (self->survey, 1); k++)
        {
          const SwBox *axis = sw_array_at (axes, SwBox, k);
          Bore bore = { axis->min.x, wall.min.x - axis->min.x, { wall.min.y, wall.max.y } };

          if (bore.radius < GAP || axis->min.y > wall.min.y + SW_TOLERANCE_SHEET_BRIDGE
              || axis->max.y < wall.max.y - SW_TOLERANCE_SHEET_BRIDGE)
            continue;

          sw_sight_add_runs (sight, side, bore.axis - bore.radius, g_array_set_size (runs, 0));
          for (guint32 r = 0; r < runs->len; r++)
            if (sw_near (sw_array_at (runs, SwRange, r)->from, wall.min.y)
                && sw_near (sw_array_at (runs, SwRange, r)->to, wall.max.y))
              g_array_append_val (bores, bore);
        }
    }
}

static gboolean
holds_circle (GArray *circles, SwVec2 centre, double radius)
{
  for (guint32 i = 0; i < circles->len; i++)
    if (sw_near_point (sw_array_at (circles, SwContour, i)->centre, centre)
        && sw_near (sw_array_at (circles, SwContour, i)->radius, radius))
      return TRUE;
  return FALSE;
}

/* Lines of one width and length about a centre line in two views are a circle in the view that is missing. */
static void
pair_bores (SwReading *self, const SwSide *sides[2], GArray *bores[2], GArray *circles)
{
  for (guint32 i = 0; i < bores[0]->len; i++)
    for (guint32 k = 0; k < bores[1]->len && sw_survey_spend (self->survey, 1); k++)
      {
        const Bore *a = sw_array_at (bores[0], Bore, i), *b = sw_array_at (bores[1], Bore, k);
        SwVec2 centre = sw_vec2_step (sw_vec2_scale (sides[0]->across, a->axis - sides[0]->across_origin),
                                      sides[1]->across, b->axis - sides[1]->across_origin);

        if (sw_near (a->radius, b->radius) && sw_near (a->depths.from, b->depths.from)
            && sw_near (a->depths.to, b->depths.to) && sw_survey_spend (self->survey, circles->len)
            && !holds_circle (circles, centre, a->radius))
          sw_add_inferred_circles (self->survey, centre, a->radius, circles);
      }
}

void
sw_match_unseen_holes (SwReading *self)
{
  g_autoptr (GArray) first_bores = sw_array_of (Bore);
  g_autoptr (GArray) second_bores = sw_array_of (Bore);
  g_autoptr (GArray) circles = sw_array_of (SwContour);
  const SwSight *sight = self->sights[SW_MOST_VIEWS];
  gboolean seen[3] = { FALSE };
  SwContours contours;
  SwFrame frame;
  int axis;

  for (guint32 i = 0; i < self->layout->n_views; i++)
    seen[3 - self->layout->views[i].axes[0] - self->layout->views[i].axes[1]] = TRUE;
  if (seen[0] == seen[1] || !sw_has_unexplained (self, &self->views[0]))
    return;

  /* The first two views are never opposite each other. */
  axis = seen[0] ? 1 : 0;
  frame = sw_layout_get_missing_frame (self->layout, axis);
  sw_reading_aim (self, SW_MOST_VIEWS, &frame, self->layout->size[axis]);
  list_bores (self, sight, &sight->sides[0], first_bores);
  list_bores (self, sight, &sight->sides[1], second_bores);
  pair_bores (self, (const SwSide *[]){ &sight->sides[0], &sight->sides[1] },
              (GArray *[]){ first_bores, second_bores }, circles);

  contours = sw_contours_new (self->survey, circles);
  sw_match_contours (self, SW_MOST_VIEWS, &contours, SW_MATCH_CLOSED);
}
