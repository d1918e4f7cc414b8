#include "find/views/sw-loose-views.h"

#include "find/views/sw-stations.h"

/* A view is placed if this share of its stations are in the other views too. */
#define LEAST_AGREEMENT 0.6
#define MOST_CHOICES 6
#define MOST_CHOICES_OF_ONE_SIDE 2
#define MOST_SLANTS 16
#define MOST_SPACINGS 24
#define MOST_KNOWN_STATIONS 100
/* So many stations must agree to place a partial view, and so many to tell its scale as well. */
#define FEWEST_TO_PLACE 2
#define FEWEST_TO_SCALE 5

typedef struct
{
  SwSurvey *survey;
  const SwLayout *layout;
  SwBox stock;
  GArray *known[3];      /* the stations along the body's axes */
  guint32 fewest_agreed; /* that place a partial view */
  GArray *best;          /* of Candidate, all equally good */
} Placer;

typedef struct
{
  SwPlacedView view;
  double depth; /* of the part, where this view is the first to show it */
  guint32 n_stations, n_agreed;
} Candidate;

static double
get_agreement (const Candidate *candidate)
{
  return candidate->n_stations > 0 ? (double) candidate->n_agreed / candidate->n_stations : LEAST_AGREEMENT;
}

/* A view that shows no whole size of the part could be put anywhere, unless several stations say where. */
static void
offer (Placer *self, const Candidate *candidate)
{
  double best =
      self->best->len > 0 ? get_agreement (sw_array_at (self->best, Candidate, 0)) : LEAST_AGREEMENT;
  guint32 n_alike = 0;

  if (get_agreement (candidate) < best
      || candidate->n_agreed < (sw_box_is_empty (&candidate->view.extent) ? 0 : self->fewest_agreed))
    return;
  if (get_agreement (candidate) > best)
    g_array_set_size (self->best, 0);
  for (guint32 i = 0; i < self->best->len; i++)
    n_alike += sw_vec3_is_same_direction (sw_array_at (self->best, Candidate, i)->view.frame.z,
                                          candidate->view.frame.z);
  g_array_append_vals (self->best, candidate,
                       self->best->len < MOST_CHOICES && n_alike < MOST_CHOICES_OF_ONE_SIDE);
}

static int
get_axis (SwVec3 direction)
{
  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_is_parallel (direction, sw_vec3_axis (axis)))
      return axis;
  return -1;
}

/* A partial view ends in a break line, and shows the part only up to where that begins. */
static void
limit_extent (SwPlacedView *view, int k, double sign, gboolean upper)
{
  const SwOutline *outline = &view->figure->silhouette->outer.outline;
  double side = upper ? sign : -sign, limit = -INFINITY, reach = -INFINITY;
  SwVec3 *corner = side > 0 ? &view->extent.max : &view->extent.min;

  if (sw_box_is_empty (&view->extent))
    view->extent = (SwBox){ { -INFINITY, -INFINITY, 0 }, { INFINITY, INFINITY, 0 } };
  for (int heading = -1; heading <= 1; heading += 2, reach = -INFINITY)
    {
      for (guint32 i = 0; i < outline->n_segments; i++)
        {
          SwSegment edge = sw_placed_view_set_segment_upright (view, outline->segments[i]);

          if (sw_segment_get_axis (&edge) == k
              && heading * sw_vec2_get (sw_vec2_sub (edge.end, edge.start), k) > 0)
            reach = MAX (reach, MAX (side * sw_vec2_get (edge.start, k), side * sw_vec2_get (edge.end, k)));
        }
      limit = heading < 0 || reach < limit ? reach : limit;
    }
  for (guint32 i = 0; i < outline->n_segments && isinf (limit); i++)
    reach =
        MAX (reach, side * sw_vec2_get (sw_placed_view_set_upright (view, outline->segments[i].start), k));
  *(k == 0 ? &corner->x : &corner->y) = side * (isinf (limit) ? reach : limit);
}

static gboolean
is_within_extent (const SwPlacedView *view, int k, double station)
{
  return sw_box_is_empty (&view->extent)
         || (station > sw_vec3_get (view->extent.min, k) + SW_TOLERANCE_SHEET_GAP
             && station < sw_vec3_get (view->extent.max, k) - SW_TOLERANCE_SHEET_GAP);
}

/* Slides the candidate along the body's axis that its coordinate @k runs on. A view that may be partial stays
 * within @room. FALSE if it does not fit. */
static gboolean
slide (Placer *self, Candidate *candidate, int k, const SwBox *room)
{
  SwPlacedView *view = &candidate->view;
  SwVec3 direction = k == 0 ? view->frame.x : view->frame.y;
  int axis = get_axis (direction);
  double sign = sw_vec3_get (direction, axis), size = self->layout->size[axis], offset;
  g_autoptr (GArray) own =
      sw_list_stations (self->survey, view, sw_vec2_scale (sw_vec2 (k == 0, k == 1), sign), 0);
  SwRange span = sw_get_view_span (view, sw_vec2_scale (sw_vec2 (k == 0, k == 1), sign));
  SwRange stock = { sw_vec3_get (self->stock.min, axis), sw_vec3_get (self->stock.max, axis) };

  if (isnan (size))
    {
      candidate->depth = span.to - span.from;
      offset = -span.to;
    }
  else if (view->placement != SW_PLACED_DETAIL && sw_is_same_size (span.to - span.from, size))
    offset = (stock.from + stock.to - span.from - span.to) / 2;
  else if (room == NULL)
    return FALSE;
  else
    {
      offset = sw_find_station_offset (
          self->survey, own, self->known[axis],
          (SwRange){ sw_vec3_get (room->min, axis) - span.from, sw_vec3_get (room->max, axis) - span.to });
      if (view->placement != SW_PLACED_DETAIL && !sw_near (span.from + offset, stock.from))
        limit_extent (view, k, sign, FALSE);
      if (view->placement != SW_PLACED_DETAIL && !sw_near (span.to + offset, stock.to))
        limit_extent (view, k, sign, TRUE);
    }
  if (isnan (offset))
    return FALSE;

  view->frame.origin = sw_vec3_step (view->frame.origin, sw_vec3_axis (axis), offset);
  /* Its own ends agree by being put there, or else are only where it is broken off. */
  for (guint32 i = own->len; i-- > 0;)
    if (isnan (size) || sw_near (g_array_index (own, double, i), span.from)
        || sw_near (g_array_index (own, double, i), span.to)
        || !is_within_extent (view, k, sign * g_array_index (own, double, i)))
      g_array_remove_index (own, i);
  candidate->n_stations += own->len;
  candidate->n_agreed += sw_count_common_stations (own, self->known[axis], offset);
  return TRUE;
}

/* The view's plane lies on the near side of the stock. */
static void
offer_in_front (Placer *self, Candidate *candidate)
{
  SwFrame *frame = &candidate->view.frame, to_view = sw_frame_invert (frame);
  SwBox stock = self->stock;

  stock.min.z = isnan (candidate->depth) ? stock.min.z : -candidate->depth;
  frame->origin = sw_vec3_step (frame->origin, frame->z, sw_box_to_world (&stock, &to_view).max.z);
  offer (self, candidate);
}

static void
try_frame (Placer *self, SwPlacedView view, SwVec3 z, SwVec3 x, const SwBox *room)
{
  Candidate candidate = { view, NAN, 0, 0 };

  candidate.view.frame = (SwFrame){ .x = x, .y = sw_vec3_cross (z, x), .z = z };
  if (slide (self, &candidate, 0, room) && slide (self, &candidate, 1, room))
    offer_in_front (self, &candidate);
}

/* Those come first that leave the first view's x or y as it runs on the sheet. */
static void
try_direction (Placer *self, SwPlacedView view, SwVec3 z, const SwBox *room)
{
  SwVec3 x = get_axis (z) == 0 ? sw_vec3_cross (sw_vec3_axis (1), z) : sw_vec3_axis (0);

  /* Where no view gives the depth, nothing tells a turned view from an upright one. */
  for (int quarter = 0; quarter < (isnan (self->layout->size[2]) ? 1 : 4);
       quarter++, x = sw_vec3_cross (z, x))
    try_frame (self, view, z, x, room);
}

static gboolean
is_shown_from (const SwLayout *layout, SwVec3 z)
{
  for (guint32 i = 0; i < layout->n_views; i++)
    if (sw_vec3_is_same_direction (layout->views[i].frame.z, z))
      return TRUE;
  return FALSE;
}

/* The sides that are already shown come first, so that a mere copy is not taken to show the opposite one. */
static void
try_square_view (Placer *self, SwPlacedView view)
{
  SwBox room = sw_box_shrink (&self->stock, -SW_TOLERANCE_SHEET_BRIDGE);
  gboolean is_section = view.figure->hatched || view.figure->label != NULL;
  SwCuttingPlane plane = { 0 };
  gboolean is_cut = is_section && sw_layout_get_cutting_plane (self->layout, view.figure, &plane);

  room.min.z = self->stock.min.z - SW_TOLERANCE_SHEET_BRIDGE;
  room.max.z = self->stock.max.z + SW_TOLERANCE_SHEET_BRIDGE;
  for (int i = 0; i < 12 && (is_cut || !isnan (self->layout->size[2])); i++)
    {
      SwVec3 z = sw_vec3_scale (sw_vec3_axis (i % 6 / 2), i % 2 == 0 ? -1 : 1);
      gboolean wanted = !is_cut
                        || (plane.directed ? sw_vec3_is_same_direction (z, plane.frame.z)
                                           : sw_vec3_is_parallel (z, plane.frame.z));

      if (wanted && is_shown_from (self->layout, z) == (i < 6))
        try_direction (self, view, z, is_cut ? &room : NULL);
    }
}

/* A detail looks the way that the view with its circle does. */
static void
try_detail (Placer *self, SwPlacedView view)
{
  view.placement = SW_PLACED_DETAIL;
  for (const SwPlacedView *parent = self->layout->views; parent < self->layout->views + self->layout->n_views;
       parent++)
    for (guint32 i = 0; i < parent->figure->detail_circles->len && get_axis (parent->frame.z) >= 0; i++)
      {
        const SwDetailCircle *mark = parent->figure->detail_circles->pdata[i];
        SwSegment circle = sw_placed_view_set_segment_upright (parent, mark->circle);
        SwBox around = sw_box_between (circle.centre, circle.centre), room;
        Candidate candidate = { view, NAN, 0, 0 };
        SwVec2 centre;

        around = sw_box_shrink (&around, -circle.radius - SW_TOLERANCE_SHEET_BRIDGE);
        room = sw_box_to_world (&around, &parent->frame);
        candidate.view.turn = parent->turn;
        candidate.view.frame = parent->frame;
        candidate.view.frame.origin =
            sw_vec3_scale (parent->frame.z, sw_vec3_dot (parent->frame.origin, parent->frame.z));
        if (mark->letter != view.figure->label->letter || !slide (self, &candidate, 0, &room)
            || !slide (self, &candidate, 1, &room))
          continue;

        centre = sw_frame_flatten (&candidate.view.frame, sw_frame_lift (&parent->frame, circle.centre, 0));
        around = sw_box_between (centre, centre);
        candidate.view.extent = sw_box_shrink (&around, -circle.radius);
        offer (self, &candidate);
      }
}

/* The figure lies along @shift from @parent, and in line with it. Upright, its x runs along the shift. */
static void
try_auxiliary (Placer *self, SwPlacedView view, const SwPlacedView *parent, SwVec2 shift)
{
  SwVec2 across = sw_vec2_left (shift), up = { 0, 1 };
  double sign = self->layout->projection == SW_PROJECTION_THIRD_ANGLE ? 1 : -1;
  SwVec3 z = sw_frame_direction_to_world (&parent->frame, sw_vec3 (sign * shift.x, sign * shift.y, 0));
  SwVec3 x = sw_vec3_scale (parent->frame.z, -sign), y = sw_vec3_cross (z, x);
  g_autoptr (GArray) shared = sw_list_stations (self->survey, parent, across, 0);
  g_autoptr (GArray) own = NULL;
  Candidate candidate = { view, NAN, 0, 0 };
  SwRange whole = sw_get_view_span (parent, across), span;
  gboolean partial;

  candidate.view.placement = SW_PLACED_AUXILIARY;
  candidate.view.turn = sw_vec2_angle (shift);
  candidate.view.frame = (SwFrame){ sw_vec3_scale (y, sw_vec3_dot (parent->frame.origin, y)), x, y, z };
  span = sw_get_view_span (&candidate.view, up);
  partial = !sw_is_same_size (span.to - span.from, whole.to - whole.from);
  if (span.from < whole.from - SW_TOLERANCE_SHEET_BRIDGE || span.to > whole.to + SW_TOLERANCE_SHEET_BRIDGE)
    return;

  own = sw_list_stations (self->survey, &candidate.view, up, 0);
  candidate.n_stations = own->len;
  candidate.n_agreed = sw_count_common_stations (own, shared, 0);
  if (candidate.n_agreed < FEWEST_TO_PLACE || get_agreement (&candidate) < LEAST_AGREEMENT
      || !slide (self, &candidate, 0, partial ? &self->stock : NULL))
    return;
  for (int upper = 0; upper < 2 && partial; upper++)
    limit_extent (&candidate.view, 1, 1, upper);
  offer_in_front (self, &candidate);
}

static gboolean
add_slant (GArray *slants, SwVec2 direction)
{
  for (guint32 i = 0; i < slants->len; i++)
    if (fabs (sw_vec2_cross (g_array_index (slants, SwVec2, i), direction)) <= SW_TOLERANCE_ANGLE)
      return FALSE;
  g_array_append_val (slants, direction);
  return TRUE;
}

/* An auxiliary view looks square at a slanted face, or along a slanted hole. */
static void
try_auxiliaries (Placer *self, SwPlacedView view, const SwPlacedView *parent)
{
  g_autoptr (GArray) slants = sw_array_of (SwVec2);
  SwVec2 way = sw_vec3_xy (
      sw_vec3_sub (sw_box_get_centre (&view.figure->box), sw_box_get_centre (&parent->figure->box)));

  for (guint32 i = 0; i < parent->figure->marks->len && slants->len < MOST_SLANTS; i++)
    {
      const SwSegment *line = &self->survey->marks[g_array_index (parent->figure->marks, guint32, i)].segment;

      if (!sw_segment_is_arc (line) && !line->fitted && sw_segment_get_axis (line) < 0
          && add_slant (slants, sw_segment_get_tangent (line, 0)))
        add_slant (slants, sw_vec2_left (sw_segment_get_tangent (line, 0)));
    }
  for (guint32 i = 0; i < slants->len; i++)
    {
      SwVec2 slant = g_array_index (slants, SwVec2, i);

      try_auxiliary (self, view, parent, sw_vec2_scale (slant, copysign (1, sw_vec2_dot (slant, way))));
    }
}

static void
try_all (Placer *self, SwPlacedView view)
{
  const SwLayout *layout = self->layout;

  if (view.figure->label != NULL && !view.figure->label->of_section)
    try_detail (self, view);
  if (self->best->len == 0 && !view.figure->pictorial)
    try_square_view (self, view);
  for (guint32 i = 0; i < layout->n_views && self->best->len == 0 && sw_near (view.magnification, 1); i++)
    if (layout->views[i].placement == SW_PLACED_IN_LINE)
      try_auxiliaries (self, view, &layout->views[i]);
}

static void
list_known_stations (Placer *self)
{
  for (int axis = 0; axis < 3; axis++)
    self->known[axis] = sw_array_of (double);
  for (const SwPlacedView *view = self->layout->views; view < self->layout->views + self->layout->n_views;
       view++)
    for (int axis = 0; axis < 3; axis++)
      {
        SwVec3 direction = sw_frame_direction_to_local (&view->frame, sw_vec3_axis (axis));
        g_autoptr (GArray) stations = sw_near (direction.z, 0)
                                          ? sw_list_stations (self->survey, view, sw_vec3_xy (direction),
                                                              sw_vec3_get (view->frame.origin, axis))
                                          : sw_array_of (double);

        g_array_append_vals (self->known[axis], stations->data, stations->len);
        g_array_sort (self->known[axis], sw_compare_doubles);
      }
}

/* The sizes of the part that a labelled figure may show whole, at a scale that the sheet does not give. */
static void
try_sizes (Placer *self, SwPlacedView view)
{
  for (int i = 0; i < 6 && self->best->len == 0; i++)
    {
      view.magnification = sw_box_get_extent (&view.figure->box, i % 2) / self->layout->size[i / 2];
      if (view.magnification > 0)
        try_all (self, view);
    }
}

/* Likewise for a partial section: the distance between two of its stations is one between two on its cutting
 * line. */
static void
try_spacings (Placer *self, SwPlacedView view)
{
  g_autoptr (GArray) own = NULL;
  SwCuttingPlane plane = { 0 };
  GArray *known;
  double spacing;

  view.magnification = 1;
  if (!sw_layout_get_cutting_plane (self->layout, view.figure, &plane) || get_axis (plane.frame.x) < 0)
    return;
  own = sw_list_stations (self->survey, &view,
                          sw_vec2 (get_axis (plane.frame.x) != 1, get_axis (plane.frame.x) == 1), 0);
  known = self->known[get_axis (plane.frame.x)];
  if (own->len < FEWEST_TO_SCALE || known->len > MOST_KNOWN_STATIONS)
    return;

  self->fewest_agreed = FEWEST_TO_SCALE;
  spacing =
      g_array_index (own, double, own->len - 1 - own->len / 3) - g_array_index (own, double, own->len / 3);
  for (guint32 i = 0; i < known->len; i++)
    for (guint32 k = i + 1; k < MIN (known->len, i + MOST_SPACINGS); k++)
      {
        view.magnification = spacing / (g_array_index (known, double, k) - g_array_index (known, double, i));
        try_square_view (self, view);
      }
}

static void
try_magnifications (Placer *self, SwPlacedView view, const double *stated, guint32 n_stated)
{
  for (guint32 i = 0; i <= n_stated && self->best->len == 0; i++)
    {
      view.magnification = i < n_stated ? stated[i] : 1;
      if (view.magnification > 0)
        try_all (self, view);
    }
  if (view.figure->label != NULL || view.figure->off_sheet)
    try_sizes (self, view);
  if (view.figure->label != NULL && self->best->len == 0)
    try_spacings (self, view);
}

void
sw_add_loose_view (SwSurvey *survey, SwLayout *layout, const SwFigure *figure, const double *magnifications,
                   guint32 n_magnifications, guint32 choice)
{
  g_autoptr (GArray) best = sw_array_of (Candidate);
  Placer self = { survey, layout, sw_layout_get_stock (layout), { NULL }, FEWEST_TO_PLACE, best };
  SwPlacedView view = sw_placed_view_new (figure, SW_PLACED_APART);
  Candidate *chosen;

  if (layout->n_views == SW_MOST_VIEWS)
    return;

  list_known_stations (&self);
  view.turn = figure->turn;
  try_magnifications (&self, view, magnifications, n_magnifications);
  for (int axis = 0; axis < 3; axis++)
    g_array_unref (self.known[axis]);
  if (choice >= best->len)
    return;

  chosen = sw_array_at (best, Candidate, choice);
  chosen->view.n_choices = best->len;
  layout->size[2] = isnan (chosen->depth) ? layout->size[2] : chosen->depth;
  sw_layout_add (layout, chosen->view);
}
