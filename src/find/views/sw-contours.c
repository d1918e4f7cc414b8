#include "find/views/sw-contours.h"

#define LEAST_THREAD_RATIO 1.04
#define GREATEST_THREAD_RATIO 1.36
/* The arc of a thread is about three quarters of a turn. */
#define SHORTEST_THREAD_ARC (0.6 * SW_TURN)
#define LONGEST_THREAD_ARC (0.95 * SW_TURN)

typedef struct
{
  SwSurvey *survey;
  const SwFigure *figure;
  GArray *contours, *thread_arcs; /* of SwContour */
  GHashTable *circle_of_mark;     /* to one more than the circle's index */
} Collector;

gboolean
sw_is_thread_ratio (double major, double minor)
{
  return major >= LEAST_THREAD_RATIO * minor && major <= GREATEST_THREAD_RATIO * minor;
}

SwContour
sw_contour_from_circle (SwSurvey *survey, SwVec2 centre, double radius, guint32 mark)
{
  SwSegment circle = sw_segment_arc (centre, radius, 0, SW_TURN);
  SwOutline outline = { sw_arena_dup (survey->arena, &circle, 1), 1 };
  SwVec2 corner = { radius, radius };

  return (SwContour){
    .kind = SW_CONTOUR_CIRCLE,
    .outline = outline,
    .ring = { outline, sw_arena_dup (survey->arena, &mark, 1), G_PI * radius * radius,
              sw_box_between (sw_vec2_sub (centre, corner), sw_vec2_add (centre, corner)) },
    .inner_point = centre,
    .centre = centre,
    .radius = radius,
  };
}

void
sw_add_inferred_circles (SwSurvey *survey, SwVec2 centre, double radius, GArray *contours)
{
  SwContour circle = sw_contour_from_circle (survey, centre, radius, SW_NONE);

  circle.inferred = TRUE;
  g_array_append_val (contours, circle);
  circle.hidden = TRUE;
  g_array_append_val (contours, circle);
}

SwContour
sw_contour_from_ring (SwSurvey *survey, const SwRing *ring, SwContourKind kind)
{
  SwContour contour = { .kind = kind, .ring = *ring, .inner_point = sw_ring_get_inner_point (ring) };
  SwSegment circle, *segments;

  if (kind == SW_CONTOUR_CLOSED && sw_ring_is_circle (ring, &circle))
    {
      contour = sw_contour_from_circle (survey, circle.centre, circle.radius, SW_NONE);
      contour.ring.outline = ring->outline;
      contour.ring.marks = ring->marks;
      return contour;
    }

  if (kind == SW_CONTOUR_FACE)
    {
      contour.ring.outline.segments = segments =
          sw_arena_dup (survey->arena, ring->outline.segments, ring->outline.n_segments);
      for (guint32 i = 0; i < ring->outline.n_segments; i++)
        segments[i].open = FALSE;
    }

  contour.outline = sw_outline_simplify (&contour.ring.outline, SW_TOLERANCE_SHEET_FIT, survey->arena);
  if (contour.outline.n_segments == 0)
    contour.outline = contour.ring.outline;
  return contour;
}

static void
add_angles (GArray *angles, const SwSegment *arc)
{
  double from =
      sw_angle_wrap (sw_vec2_angle (sw_vec2_sub (arc->sweep > 0 ? arc->start : arc->end, arc->centre)));
  double to = from + fabs (arc->sweep);

  g_array_append_vals (angles, (SwRange[]){ { from, MIN (to, SW_TURN) }, { 0, to - SW_TURN } },
                       to > SW_TURN ? 2 : 1);
}

/* How much of a turn the arcs @members cover between them. */
static double
measure_cover (const Collector *self, GArray *members, gboolean visible_only, GArray *angles)
{
  double cover = 0;

  g_array_set_size (angles, 0);
  for (guint32 i = 0; i < members->len; i++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (members, guint32, i)];

      if (!visible_only || mark->style == SW_LINE_VISIBLE)
        add_angles (angles, &mark->segment);
    }
  sw_ranges_merge (angles, 0);
  for (guint32 i = 0; i < angles->len; i++)
    cover += sw_array_at (angles, SwRange, i)->to - sw_array_at (angles, SwRange, i)->from;
  return cover;
}

static void
add_circle (Collector *self, GArray *members, GArray *angles)
{
  const SwSegment *arc = &self->survey->marks[g_array_index (members, guint32, 0)].segment;
  double cover = measure_cover (self, members, FALSE, angles);
  gboolean whole =
      (SW_TURN - cover) * arc->radius <= 4 * SW_TOLERANCE_SHEET_GAP && cover > LONGEST_THREAD_ARC;
  SwContour circle;

  if (!whole && (cover < SHORTEST_THREAD_ARC || cover > LONGEST_THREAD_ARC || angles->len > 2))
    return;

  circle =
      sw_contour_from_circle (self->survey, arc->centre, arc->radius, g_array_index (members, guint32, 0));
  circle.hidden = measure_cover (self, members, TRUE, angles) < cover / 2 - SW_TOLERANCE_ANGLE;
  g_array_append_val (whole ? self->contours : self->thread_arcs, circle);
  for (guint32 i = 0; i < members->len && whole; i++)
    g_hash_table_insert (self->circle_of_mark, GUINT_TO_POINTER (g_array_index (members, guint32, i)),
                         GUINT_TO_POINTER (self->contours->len));
}

/* Arcs of one circle count together, however they are cut and whatever crosses them. */
static void
collect_circles (Collector *self)
{
  GArray *marks = self->figure->marks;
  g_autofree SwBox *keys = g_new0 (SwBox, marks->len + 1);
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) members = sw_array_of (guint32);
  g_autoptr (GArray) angles = sw_array_of (SwRange);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < marks->len; i++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (marks, guint32, i)];
      SwVec3 key = { mark->segment.centre.x, mark->segment.centre.y, mark->segment.radius };

      keys[i] = sw_segment_is_arc (&mark->segment) && mark->style != SW_LINE_CENTRE ? (SwBox){ key, key }
                                                                                    : SW_BOX_EMPTY;
    }
  tree = sw_box_tree_new (arena, keys, marks->len);

  for (guint32 i = 0; i < marks->len; i++)
    if (!sw_box_is_empty (&keys[i]))
      {
        sw_survey_find (self->survey, tree, keys[i], MIN (SW_TOLERANCE_SHEET_GAP, keys[i].min.z / 50),
                        members);
        for (guint32 k = 0; k < members->len; k++)
          {
            keys[g_array_index (members, guint32, k)] = SW_BOX_EMPTY;
            g_array_index (members, guint32, k) =
                g_array_index (marks, guint32, g_array_index (members, guint32, k));
          }
        if (members->len > 0)
          add_circle (self, members, angles);
      }
}

static guint32
get_circle (const Collector *self, guint32 mark)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->circle_of_mark, GUINT_TO_POINTER (mark))) - 1;
}

static gboolean
is_made_of_circles (const Collector *self, const SwRing *ring)
{
  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    if (get_circle (self, ring->marks[i]) == SW_NONE)
      return FALSE;
  return TRUE;
}

static void
share_circles (Collector *self, const SwRing *ring)
{
  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    if (get_circle (self, ring->marks[i]) != SW_NONE)
      sw_array_at (self->contours, SwContour, get_circle (self, ring->marks[i]))->shared = TRUE;
}

static void
add_ring (Collector *self, const SwRing *ring, SwContourKind kind, gboolean hidden)
{
  gboolean any_open = FALSE, any_wall = FALSE;
  SwContour contour;

  if (is_made_of_circles (self, ring) || !sw_survey_spend (self->survey, ring->outline.n_segments))
    return;

  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    {
      any_open |= ring->outline.segments[i].open;
      any_wall |= !ring->outline.segments[i].open;
    }
  if (kind == SW_CONTOUR_OPEN && !any_wall)
    return;
  if (kind == SW_CONTOUR_CLOSED)
    share_circles (self, ring);

  contour = sw_contour_from_ring (self->survey, ring,
                                  kind == SW_CONTOUR_OPEN && !any_open ? SW_CONTOUR_FACE : kind);
  contour.hidden = hidden;
  g_array_append_val (self->contours, contour);
}

static void
add_island (Collector *self, const SwIsland *island, gboolean silhouette, gboolean hidden)
{
  if (!silhouette)
    add_ring (self, &island->outer, SW_CONTOUR_CLOSED, hidden);
  for (guint32 i = 0; i < island->n_faces && island->n_faces > 1; i++)
    add_ring (self, &island->faces[i], silhouette ? SW_CONTOUR_OPEN : SW_CONTOUR_FACE, hidden);
}

/* The silhouette closes the hidden lines of whatever opens to the side on the far face. */
static void
collect_hidden (Collector *self)
{
  const SwRing *outer = &self->figure->silhouette->outer;
  g_autoptr (GArray) marks = sw_array_of (guint32);
  g_autoptr (GArray) islands = NULL;

  for (guint32 i = 0; i < self->figure->marks->len; i++)
    if (self->survey->marks[g_array_index (self->figure->marks, guint32, i)].style == SW_LINE_HIDDEN)
      g_array_append_val (marks, g_array_index (self->figure->marks, guint32, i));
  for (guint32 i = 0; i < outer->outline.n_segments; i++)
    if (outer->marks[i] != SW_NONE && (i == 0 || outer->marks[i] != outer->marks[i - 1]))
      g_array_append_val (marks, outer->marks[i]);

  islands = sw_find_islands (self->survey, marks);
  for (guint32 i = 0; i < islands->len; i++)
    add_island (self, sw_array_at (islands, SwIsland, i), i == 0 && !self->figure->guessed, TRUE);
}

static int
compare_contours (gconstpointer first, gconstpointer second)
{
  const SwContour *a = first, *b = second;

  return (a->ring.area < b->ring.area) - (a->ring.area > b->ring.area);
}

/* The largest circle about @centre that is smaller than @radius. */
static SwContour *
find_concentric (SwSurvey *survey, const SwBoxTree *tree, SwContour *items, SwVec2 centre, double radius,
                 GArray *found)
{
  sw_survey_find (survey, tree, sw_box_between (centre, centre), 0, found);
  for (guint32 k = 0; k < found->len; k++)
    {
      SwContour *other = &items[g_array_index (found, guint32, k)];

      if (other->kind == SW_CONTOUR_CIRCLE && other->radius < radius - SW_TOLERANCE_LENGTH
          && sw_near_point (other->centre, centre))
        return other;
    }
  return NULL;
}

static SwContours
make_set (SwSurvey *survey, GArray *contours, GArray *thread_arcs)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, contours->len + 1);
  g_autoptr (GArray) found = sw_array_of (guint32);
  const SwBoxTree *tree;
  SwContour *items;

  g_array_sort (contours, compare_contours);
  items = sw_arena_copy_array (survey->arena, contours);
  for (guint32 i = 0; i < contours->len; i++)
    boxes[i] = items[i].ring.box;
  tree = sw_box_tree_new (survey->arena, boxes, contours->len);

  for (guint32 i = 0; i < contours->len; i++)
    if (items[i].kind == SW_CONTOUR_CIRCLE)
      items[i].next_inner = find_concentric (survey, tree, items, items[i].centre, items[i].radius, found);

  /* The arc lies outside a bore, or, on a screw and in some offices' habit, inside the circle. */
  for (guint32 i = 0; thread_arcs != NULL && i < thread_arcs->len; i++)
    {
      const SwContour *arc = sw_array_at (thread_arcs, SwContour, i);
      SwContour *circle = find_concentric (survey, tree, items, arc->centre, arc->radius, found);

      if (circle == NULL || !sw_is_thread_ratio (arc->radius, circle->radius))
        circle =
            find_concentric (survey, tree, items, arc->centre, GREATEST_THREAD_RATIO * arc->radius, found);
      if (circle != NULL && !survey->marks[arc->ring.marks[0]].in_ring
          && sw_is_thread_ratio (MAX (arc->radius, circle->radius), MIN (arc->radius, circle->radius)))
        {
          circle->arc_radius = arc->radius;
          circle->arc_hidden = arc->hidden;
        }
    }
  return (SwContours){ items, contours->len, tree };
}

SwContours
sw_contours_new (SwSurvey *survey, GArray *contours)
{
  return make_set (survey, contours, NULL);
}

SwContours
sw_find_contours (SwSurvey *survey, const SwFigure *figure, gboolean hidden)
{
  g_autoptr (GArray) contours = sw_array_of (SwContour);
  g_autoptr (GArray) thread_arcs = sw_array_of (SwContour);
  g_autoptr (GHashTable) circle_of_mark = g_hash_table_new (NULL, NULL);
  Collector self = { survey, figure, contours, thread_arcs, circle_of_mark };

  collect_circles (&self);
  share_circles (&self, &figure->silhouette->outer);
  add_island (&self, figure->silhouette, TRUE, FALSE);
  for (guint32 i = 0; i < figure->inner->len; i++)
    add_island (&self, figure->inner->pdata[i], FALSE, FALSE);
  if (hidden && figure->has_hidden)
    collect_hidden (&self);
  return make_set (survey, contours, thread_arcs);
}
