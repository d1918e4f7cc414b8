#include "draw/sw-section-dimensions.h"

#include "draw/sw-label-row.h"
#include "model/sw-parameters.h"

/* In text heights. */
#define ROW_DISTANCE 1.5
#define FIRST_COLUMN_DISTANCE 3.6
#define COLUMN_PITCH 2.1
#define TEXT_GAP 0.35
#define EXTENSION_GAP 0.4

/* More would shrink the lettering until it cannot be read. The tables have the rest. */
#define MOST_IN_ROW 44
#define MOST_COLUMNS 12 /* on each side */
#define N_PLACES_TRIED 15
/* Chamfers and radii are noted only while the row above the part is this empty. */
#define MOST_ROW_SHARE_FOR_NOTES 0.8
/* An edge break is no larger than this share of the part's radius. */
#define LARGEST_BREAK_SHARE 0.3

typedef struct
{
  double radius, left, right; /* one with no length is the end of a taper */
  guint32 id;
} Diameter;

typedef struct
{
  SwSketch *sketch;
  const SwPart *part;
  const SwTurnedProfile *profile;
  SwUnits units;
  double text_height;
  GArray *above, *below; /* SwLabel */
  GArray *uprights;      /* double: the x of each upright line of a diameter or of the upper row */
  GArray *columns[2];    /* Diameter: on the left and on the right */
} Draft;

static gboolean
is_square (const SwSegment *segment)
{
  return sw_section_is_face (segment) || sw_section_is_cylinder (segment);
}

/* A small chamfer or radius between a face and a cylinder. Dimensions run to the corner that it replaces. */
static gboolean
is_edge_break (const SwTurnedProfile *profile, guint32 index)
{
  const SwSegment *segment = &profile->section.segments[index];
  const SwSegment *before = sw_turned_profile_get_neighbour (profile, index, -1);
  const SwSegment *after = sw_turned_profile_get_neighbour (profile, index, 1);
  SwVec2 run = sw_vec2_sub (segment->end, segment->start);

  return !is_square (segment) && is_square (before) && is_square (after)
         && sw_section_is_face (before) != sw_section_is_face (after)
         && fmax (fabs (run.x), fabs (run.y)) <= LARGEST_BREAK_SHARE * profile->radius
         && (sw_segment_is_arc (segment) || fabs (fabs (run.x) - fabs (run.y)) < SW_TOLERANCE_SHAPE_LENGTH);
}

/* A taper or a curve, whose ends need dimensions of their own. */
static gboolean
is_shaped (const SwTurnedProfile *profile, guint32 index)
{
  const SwSegment *segment = &profile->section.segments[index];

  return !is_square (segment) && !sw_section_is_on_axis (segment) && !is_edge_break (profile, index);
}

/* Whether the start of the segment at @index is the end of a taper or a curve, other than a drill's point or
 * a joint within a spline. If so, @id is that of the taper. */
static gboolean
ends_shape (const SwTurnedProfile *profile, guint32 index, guint32 *id)
{
  guint32 before = (index + profile->section.n_segments - 1) % profile->section.n_segments;
  const SwSegment *segments = profile->section.segments;

  *id = profile->ids[is_shaped (profile, index) ? index : before];
  return (is_shaped (profile, index) || is_shaped (profile, before))
         && !(segments[index].fitted && segments[before].fitted)
         && !sw_same_length (segments[index].start.y, 0);
}

/* Lengths */

static gboolean
row_has (const GArray *row, double x)
{
  for (guint i = 0; i < row->len; i++)
    if (sw_same_length (g_array_index (row, SwLabel, i).place.x, x))
      return TRUE;
  return FALSE;
}

static void
add_ordinate (Draft *self, SwVec2 point, guint32 id)
{
  gboolean is_outside = sw_turned_profile_is_outside (self->profile, point);
  GArray *row = is_outside ? self->below : self->above;
  double start = is_outside
                     ? -sw_turned_profile_get_top (self->profile, point.x) - EXTENSION_GAP * self->text_height
                     : point.y;

  if (row_has (self->below, point.x) || row_has (row, point.x) || row->len >= MOST_IN_ROW)
    return;
  g_array_append_vals (
      row,
      &(SwLabel){ { point.x, start }, g_strdup (sw_format_length (fabs (point.x), self->units).text), id },
      1);
  if (!is_outside)
    g_array_append_val (self->uprights, point.x);
}

static SwVec2
get_outer_end (const SwSegment *segment)
{
  return segment->start.y > segment->end.y ? segment->start : segment->end;
}

static guint32
find_face_id (const SwTurnedProfile *profile, double x)
{
  for (guint32 i = 0; i < profile->section.n_segments; i++)
    if (sw_section_is_face (&profile->section.segments[i])
        && sw_same_length (profile->section.segments[i].start.x, x))
      return profile->ids[i];
  return SW_ID_STOCK;
}

/* What shows from outside goes first, so that the inside does not repeat it. */
static void
add_ordinates (Draft *self)
{
  const SwTurnedProfile *profile = self->profile;
  const SwSegment *segments = profile->section.segments;
  guint32 id;

  for (int end = 0; end < 2; end++)
    add_ordinate (self, sw_vec2 (-end * profile->length, profile->radius),
                  find_face_id (profile, -end * profile->length));
  for (int outside = 1; outside >= 0; outside--)
    {
      for (guint32 i = 0; i < profile->section.n_segments; i++)
        if (sw_section_is_face (&segments[i])
            && sw_turned_profile_is_outside (profile, get_outer_end (&segments[i])) == outside)
          add_ordinate (self, get_outer_end (&segments[i]), profile->ids[i]);
      for (guint32 i = 0; i < profile->section.n_segments; i++)
        if (ends_shape (profile, i, &id)
            && sw_turned_profile_is_outside (profile, segments[i].start) == outside)
          add_ordinate (self, segments[i].start, id);
    }
}

/* Diameters */

static char *
name_diameter (const Draft *self, const Diameter *diameter)
{
  const SwFeature *feature = sw_part_get_feature (self->part, diameter->id);
  SwNumberText size = sw_format_length (2 * diameter->radius, self->units);
  g_autofree char *thread = NULL;

  if (feature == NULL || feature->hole.thread.diameter == 0
      || !sw_same_length (feature->diameter, 2 * diameter->radius))
    return g_strconcat ("Ø", size.text, NULL);
  thread = sw_thread_get_size (&feature->hole.thread, self->units);
  return sw_same_length (feature->hole.thread.diameter, feature->diameter)
             ? g_steal_pointer (&thread)
             : g_strdup_printf ("Ø%s (%s)", size.text, thread);
}

static double
measure_diameter (const Draft *self, const Diameter *diameter)
{
  g_autofree char *text = name_diameter (self, diameter);

  return sw_sketch_measure_text (self->sketch, text);
}

static gboolean
is_outer (const Draft *self, const Diameter *diameter, double x)
{
  return sw_turned_profile_is_outside (self->profile, sw_vec2 (x, diameter->radius));
}

/* How far @x is from the nearest upright line of a dimension or of the part. */
static double
measure_room (const Draft *self, double x)
{
  double room = INFINITY;

  for (guint i = 0; i < self->uprights->len; i++)
    room = fmin (room, fabs (g_array_index (self->uprights, double, i) - x));
  for (guint32 i = 0; i < self->profile->section.n_segments; i++)
    if (sw_turned_profile_has_corner (self->profile, i))
      room = fmin (room, fabs (self->profile->section.segments[i].start.x - x));
  return room;
}

/* As near the middle as leaves room for a figure, or else where there is most room. */
static double
choose_place (const Draft *self, const Diameter *diameter, double *room)
{
  double middle = (diameter->left + diameter->right) / 2, best = middle;

  *room = measure_room (self, middle);
  for (int i = 1; i < N_PLACES_TRIED && *room < sw_label_row_get_pitch (self->sketch); i++)
    {
      int steps = i % 2 != 0 ? (i + 1) / 2 : -i / 2;
      double x = middle + steps * (diameter->right - diameter->left) / (N_PLACES_TRIED + 1),
             own = measure_room (self, x);

      if (own > *room)
        {
          *room = own;
          best = x;
        }
    }
  return best;
}

/* Only the upper half shows a bore, so its line has one arrow and stops at @bottom. */
static void
draw_across (const Draft *self, const Diameter *diameter, double x, gboolean outer, double bottom)
{
  sw_sketch_add_thin_line (self->sketch, sw_vec2 (x, diameter->radius),
                           sw_vec2 (x, outer ? -diameter->radius : bottom), diameter->id);
  sw_sketch_add_arrowhead (self->sketch, sw_vec2 (x, diameter->radius), sw_vec2 (0, 1));
  if (outer)
    sw_sketch_add_arrowhead (self->sketch, sw_vec2 (x, -diameter->radius), sw_vec2 (0, -1));
}

static void
write_along (const Draft *self, const Diameter *diameter, SwVec2 middle)
{
  g_autofree char *text = name_diameter (self, diameter);

  sw_sketch_add_text (self->sketch, text, sw_vec2 (middle.x - TEXT_GAP * self->text_height, middle.y),
                      sw_vec2 (0.5, 0), G_PI / 2, diameter->id);
}

static void
add_leader (Draft *self, SwVec2 tip, char *text, guint32 id)
{
  sw_sketch_add_arrowhead (self->sketch, tip, sw_vec2 (0, -1));
  g_array_append_vals (self->above, &(SwLabel){ tip, text, id }, 1);
  g_array_append_val (self->uprights, tip.x);
}

/* Its extension lines must be short, and its figure must fit between them. */
static gboolean
add_to_side (Draft *self, const Diameter *diameter)
{
  double distances[] = { diameter->left + self->profile->length, -diameter->right };
  int side = sw_same_length (distances[0], distances[1]) ? self->columns[1]->len <= self->columns[0]->len
                                                         : distances[1] < distances[0];
  GArray *columns = self->columns[side];

  if (distances[side] > self->profile->radius / 2
      || 2 * diameter->radius < measure_diameter (self, diameter) + self->text_height)
    return FALSE;
  for (guint i = 0; i < columns->len; i++)
    if (sw_same_length (g_array_index (columns, Diameter, i).radius, diameter->radius))
      return TRUE;
  if (columns->len >= MOST_COLUMNS)
    return FALSE;
  g_array_append_val (columns, *diameter);
  return TRUE;
}

static void
add_diameter (Draft *self, const Diameter *diameter)
{
  double room, x = choose_place (self, diameter, &room), arrow = sw_sketch_get_arrow_length (self->sketch);
  double span = measure_diameter (self, diameter) + 2 * self->text_height;
  gboolean outer = is_outer (self, diameter, x);

  /* The figure stands in the lower half, which has no hatching. */
  if (room >= sw_label_row_get_pitch (self->sketch) && diameter->radius > arrow
      && sw_turned_profile_get_top (self->profile, x) > span)
    {
      draw_across (self, diameter, x, outer, -span);
      write_along (self, diameter, sw_vec2 (x, outer ? -diameter->radius / 2 : -span / 2));
      g_array_append_val (self->uprights, x);
    }
  else if (!add_to_side (self, diameter) && self->above->len < MOST_IN_ROW)
    add_leader (self, sw_vec2 (x, diameter->radius), name_diameter (self, diameter), diameter->id);
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  const Diameter *first = a, *second = b;

  return sw_compare_keys ((double[]){ first->right - first->left, first->radius, first->left },
                          (double[]){ second->right - second->left, second->radius, second->left }, 3);
}

static int
compare_radii (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&((const Diameter *) a)->radius, &((const Diameter *) b)->radius);
}

/* The shortest go first, since they have the least choice of place. */
static void
add_diameters (Draft *self)
{
  const SwTurnedProfile *profile = self->profile;
  g_autoptr (GArray) diameters = g_array_new (FALSE, FALSE, sizeof (Diameter));
  guint n_cylinders;
  guint32 id;

  for (guint32 i = 0; i < profile->section.n_segments; i++)
    {
      const SwSegment *segment = &profile->section.segments[i];

      if (sw_section_is_cylinder (segment))
        g_array_append_vals (diameters,
                             &(Diameter){ segment->start.y, fmin (segment->start.x, segment->end.x),
                                          fmax (segment->start.x, segment->end.x), profile->ids[i] },
                             1);
    }
  n_cylinders = diameters->len;
  g_array_sort (diameters, compare_lengths);
  for (guint32 i = 0; i < profile->section.n_segments && diameters->len < n_cylinders + MOST_IN_ROW; i++)
    {
      const SwSegment *segment = &profile->section.segments[i];

      if (ends_shape (profile, i, &id) && !sw_section_is_cylinder (segment)
          && !sw_section_is_cylinder (sw_turned_profile_get_neighbour (profile, i, -1)))
        g_array_append_vals (diameters,
                             &(Diameter){ segment->start.y, segment->start.x, segment->start.x, id }, 1);
    }
  for (guint i = 0; i < diameters->len; i++)
    add_diameter (self, &g_array_index (diameters, Diameter, i));
}

/* The smallest is nearest to the part, so that no extension line crosses a figure. */
static void
draw_columns (const Draft *self, int side)
{
  double way = side ? 1 : -1, end = side ? 0 : -self->profile->length;

  g_array_sort (self->columns[side], compare_radii);
  for (guint i = 0; i < self->columns[side]->len; i++)
    {
      const Diameter *diameter = &g_array_index (self->columns[side], Diameter, i);
      double x = end + way * (FIRST_COLUMN_DISTANCE + i * COLUMN_PITCH) * self->text_height;
      double from = side ? diameter->right : diameter->left;
      gboolean outer = is_outer (self, diameter, (diameter->left + diameter->right) / 2);

      for (int half = 1; half >= (outer ? -1 : 1); half -= 2)
        sw_sketch_add_thin_line (
            self->sketch, sw_vec2 (from, half * diameter->radius),
            sw_vec2 (x + way * EXTENSION_GAP * self->text_height, half * diameter->radius), diameter->id);
      draw_across (self, diameter, x, outer, -measure_diameter (self, diameter) / 2 - self->text_height);
      write_along (self, diameter, sw_vec2 (x, 0));
    }
}

/* Chamfers and radii */

static void
add_notes (Draft *self)
{
  const SwTurnedProfile *profile = self->profile;
  double most = MOST_ROW_SHARE_FOR_NOTES * fmax (profile->length, profile->radius)
                / sw_label_row_get_pitch (self->sketch);

  for (guint32 i = 0; i < profile->section.n_segments && self->above->len < MIN (most, MOST_IN_ROW); i++)
    {
      const SwSegment *segment = &profile->section.segments[i];
      SwVec2 middle = sw_segment_get_point (segment, 0.5);

      if (sw_segment_is_arc (segment) && !segment->fitted)
        add_leader (self, middle,
                    g_strconcat ("R", sw_format_length (segment->radius, self->units).text, NULL),
                    profile->ids[i]);
      else if (!sw_segment_is_arc (segment) && is_edge_break (profile, i))
        add_leader (
            self, middle,
            g_strconcat (sw_format_length (fabs (segment->end.x - segment->start.x), self->units).text,
                         "×45°", NULL),
            profile->ids[i]);
    }
}

void
sw_section_dimension (SwSketch *sketch, const SwPart *part, const SwTurnedProfile *profile, SwUnits units)
{
  g_autoptr (GArray) above = sw_label_row_new (), below = sw_label_row_new ();
  g_autoptr (GArray) uprights = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) left = g_array_new (FALSE, FALSE, sizeof (Diameter));
  g_autoptr (GArray) right = g_array_new (FALSE, FALSE, sizeof (Diameter));
  Draft draft = { sketch, part,  profile,  units,          sw_sketch_get_text_height (sketch),
                  above,  below, uprights, { left, right } };
  double level = profile->radius + ROW_DISTANCE * draft.text_height;

  add_ordinates (&draft);
  add_diameters (&draft);
  add_notes (&draft);
  for (int side = 0; side < 2; side++)
    draw_columns (&draft, side);
  sw_label_row_draw (above, sketch, level);
  sw_label_row_draw (below, sketch, -level);
}
