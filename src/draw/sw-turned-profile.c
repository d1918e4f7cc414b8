#include "draw/sw-turned-profile.h"

#define CHORDS_PER_TURN 72

gboolean
sw_section_is_face (const SwSegment *segment)
{
  return !sw_segment_is_arc (segment) && sw_same_length (segment->start.x, segment->end.x);
}

gboolean
sw_section_is_cylinder (const SwSegment *segment)
{
  return !sw_segment_is_arc (segment) && sw_same_length (segment->start.y, segment->end.y)
         && !sw_section_is_on_axis (segment);
}

gboolean
sw_section_is_on_axis (const SwSegment *segment)
{
  return !sw_segment_is_arc (segment) && sw_same_length (segment->start.y, 0)
         && sw_same_length (segment->end.y, 0);
}

static double
get_height (const SwChord *chord, double x)
{
  return sw_vec2_lerp (chord->left, chord->right,
                       CLAMP ((x - chord->left.x) / (chord->right.x - chord->left.x), 0, 1))
      .y;
}

static void
list_chords (SwTurnedProfile *self, SwArena *arena)
{
  g_autoptr (GArray) chords = g_array_new (FALSE, FALSE, sizeof (SwChord));

  for (guint32 i = 0; i < self->section.n_segments; i++)
    {
      const SwSegment *segment = &self->section.segments[i];
      int count = 1 + (int) (fabs (segment->sweep) / SW_TURN * CHORDS_PER_TURN);

      for (int k = 0; k < count && !sw_section_is_face (segment); k++)
        {
          SwVec2 a = sw_segment_get_point (segment, (double) k / count),
                 b = sw_segment_get_point (segment, (k + 1.0) / count);

          if (fabs (a.x - b.x) > SW_TOLERANCE_POINT)
            g_array_append_vals (chords, &(SwChord){ a.x < b.x ? a : b, a.x < b.x ? b : a, i }, 1);
        }
    }
  self->chords = sw_arena_dup (arena, (const SwChord *) (gpointer) chords->data, chords->len);
  self->n_chords = chords->len;
}

/* The first of the rising @stops that is not left of @x. */
static guint32
find_stop (const double *stops, guint32 count, double x)
{
  guint32 low = 0;

  while (low < count)
    if (stops[(low + count) / 2] < x)
      low = (low + count) / 2 + 1;
    else
      count = (low + count) / 2;
  return low;
}

/* Chords do not cross, so between the ends of any two the same one is highest. */
static void
find_silhouette (SwTurnedProfile *self, SwArena *arena)
{
  guint32 n_stops = 2 * self->n_chords;
  g_autofree double *stops = g_new (double, n_stops + 1);
  g_autofree const SwChord **highest = g_new0 (const SwChord *, n_stops + 1);
  SwChord *silhouette = sw_arena_new0 (arena, SwChord, n_stops);

  for (guint32 i = 0; i < n_stops; i++)
    stops[i] = i % 2 == 0 ? self->chords[i / 2].left.x : self->chords[i / 2].right.x;
  qsort (stops, n_stops, sizeof *stops, sw_compare_doubles);
  for (const SwChord *chord = self->chords; chord < self->chords + self->n_chords; chord++)
    for (guint32 i = find_stop (stops, n_stops, chord->left.x); i + 1 < n_stops && stops[i] < chord->right.x;
         i++)
      {
        double middle = (stops[i] + stops[i + 1]) / 2;

        if (highest[i] == NULL || get_height (chord, middle) > get_height (highest[i], middle))
          highest[i] = chord;
      }

  self->silhouette = silhouette;
  for (guint32 i = 0; i + 1 < n_stops; i++)
    {
      guint32 first = i;

      if (highest[i] == NULL)
        continue;
      while (highest[i + 1] == highest[first])
        i++;
      if (stops[i + 1] - stops[first] > SW_TOLERANCE_ON)
        silhouette[self->n_silhouette++] =
            (SwChord){ { stops[first], get_height (highest[first], stops[first]) },
                       { stops[i + 1], get_height (highest[first], stops[i + 1]) },
                       highest[first]->segment };
    }
}

/* @sheet is the plane of the half section, among the axes of the body's outline. */
static const guint32 *
find_features (const SwPart *part, const SwOutline *section, const SwFrame *sheet, SwArena *arena)
{
  SwOutline in_body = sw_outline_reframe (section, sheet, &SW_FRAME_WORLD, arena);
  guint32 *ids = sw_arena_new0 (arena, guint32, section->n_segments);

  for (guint32 i = 0; i < section->n_segments; i++)
    ids[i] = sw_part_find_turned_feature (part, &in_body.segments[i]);
  return ids;
}

SwTurnedProfile
sw_turned_profile_new (const SwPart *part, SwVec3 towards_chuck, SwArena *arena)
{
  const SwPiece *body = part->turning;
  double way = sw_vec3_dot (towards_chuck, body->frame.z) >= 0 ? 1 : -1;
  double free_end = -way * sw_outline_get_reach (&body->outline, sw_vec2 (0, -way));
  /* The sheet's axes, among those of the body's outline. */
  SwFrame in_outline = { { 0, free_end, 0 }, { 0, -way, 0 }, { 1, 0, 0 }, { 0, 0, way } };
  SwOutline section = sw_outline_reframe (&body->outline, &SW_FRAME_WORLD, &in_outline, arena);
  SwTurnedProfile self = {
    .section = sw_outline_get_area (&section) < 0 ? sw_outline_reverse (&section, arena) : section,
    .length = sw_outline_get_reach (&section, sw_vec2 (-1, 0)),
    .radius = sw_outline_get_reach (&section, sw_vec2 (0, 1)),
    .free_end = sw_vec3_step (body->frame.origin, body->frame.z, free_end),
    .towards_chuck = sw_vec3_scale (body->frame.z, way),
  };

  self.ids = find_features (part, &self.section, &in_outline, arena);
  list_chords (&self, arena);
  find_silhouette (&self, arena);
  return self;
}

const SwSegment *
sw_turned_profile_get_neighbour (const SwTurnedProfile *self, guint32 index, int step)
{
  return &self->section.segments[(index + self->section.n_segments + step) % self->section.n_segments];
}

gboolean
sw_turned_profile_has_corner (const SwTurnedProfile *self, guint32 index)
{
  SwVec2 before = sw_segment_get_tangent (sw_turned_profile_get_neighbour (self, index, -1), 1);

  return !sw_vec2_is_near (before, sw_segment_get_tangent (&self->section.segments[index], 0),
                           SW_TOLERANCE_CORNER_ANGLE);
}

double
sw_turned_profile_get_top (const SwTurnedProfile *self, double x)
{
  double top = 0;

  for (const SwChord *chord = self->silhouette; chord < self->silhouette + self->n_silhouette; chord++)
    if (x >= chord->left.x - SW_TOLERANCE_LENGTH && x <= chord->right.x + SW_TOLERANCE_LENGTH)
      top = fmax (top, get_height (chord, x));
  return top;
}

/* At a shoulder, both its foot and its top show. */
gboolean
sw_turned_profile_is_outside (const SwTurnedProfile *self, SwVec2 point)
{
  for (const SwChord *chord = self->silhouette; chord < self->silhouette + self->n_silhouette; chord++)
    if (point.x >= chord->left.x - SW_TOLERANCE_LENGTH && point.x <= chord->right.x + SW_TOLERANCE_LENGTH
        && point.y >= get_height (chord, point.x) - SW_TOLERANCE_SHAPE_LENGTH)
      return TRUE;
  return FALSE;
}

double
sw_turned_profile_find_floor (const SwTurnedProfile *self, SwVec2 point)
{
  double highest = 0;

  for (const SwChord *chord = self->chords; chord < self->chords + self->n_chords; chord++)
    if (point.x >= chord->left.x - SW_TOLERANCE_POINT && point.x <= chord->right.x + SW_TOLERANCE_POINT
        && get_height (chord, point.x) < point.y - SW_TOLERANCE_LENGTH)
      highest = fmax (highest, get_height (chord, point.x));
  return highest;
}

double
sw_turned_profile_get_distance (const SwTurnedProfile *self, SwVec3 point)
{
  return sw_vec3_dot (sw_vec3_sub (point, self->free_end), self->towards_chuck);
}

gboolean
sw_turned_profile_get_span (const SwTurnedProfile *self, guint32 id, double *near, double *far)
{
  *near = INFINITY;
  *far = -INFINITY;
  for (guint32 i = 0; i < self->section.n_segments; i++)
    if (self->ids[i] == id)
      {
        SwOutline own = { &self->section.segments[i], 1 };

        *near = fmin (*near, -sw_outline_get_reach (&own, sw_vec2 (1, 0)));
        *far = fmax (*far, sw_outline_get_reach (&own, sw_vec2 (-1, 0)));
      }
  return *near <= *far;
}
