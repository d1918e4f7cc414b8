#include "draw/sw-draw-flat-pattern.h"

#include "draw/sw-label-row.h"
#include "model/sw-sheet-ids.h"

#include <glib/gi18n-lib.h>

/* In text heights. */
#define ROW_DISTANCE 1.5
#define EXTENSION_GAP 0.4
#define TEXT_GAP 0.35

/* More would shrink the lettering until it cannot be read. The bend table has the rest. */
#define MOST_IN_ROW 30
#define MOST_NAMES 200
#define MOST_NAMES_AT_ORDINATE 3

typedef struct
{
  const SwSheetMetal *metal;
  SwSheetIds ids;
  SwUnits units;
} Subject;

/* Lines */

static gboolean
is_start_of_bend (const SwSheetMetal *metal, guint32 flange, const SwSegment *segment)
{
  for (const SwBend *bend = metal->bends; bend < metal->bends + metal->n_bends; bend++)
    {
      SwVec2 across = sw_vec2_left (sw_vec2_unit (sw_vec2_sub (bend->end, bend->start)));
      double from = fabs (sw_vec2_dot (sw_vec2_sub (segment->start, bend->start), across));
      double to = fabs (sw_vec2_dot (sw_vec2_sub (segment->end, bend->start), across));

      if ((bend->flanges[0] == flange || bend->flanges[1] == flange) && !sw_segment_is_arc (segment)
          && fmax (from, to) <= bend->allowance / 2 + SW_TOLERANCE_UNFOLD)
        return TRUE;
    }
  return FALSE;
}

static void
draw_outline (SwSketch *sketch, const SwOutline *outline, SwLineStyle style, guint32 id)
{
  for (guint32 i = 0; i < outline->n_segments; i++)
    sw_sketch_add_edge (sketch, outline->segments[i], style, id);
}

/* The flanges go over the loops again, so that each can be picked by its own edges. */
static void
draw_lines (SwSketch *sketch, const Subject *subject)
{
  const SwSheetMetal *metal = subject->metal;

  for (guint32 i = 0; i < metal->flat.n_loops; i++)
    draw_outline (sketch, &metal->flat.loops[i], SW_LINE_VISIBLE, subject->ids.loops[i]);
  for (guint32 i = 0; i < metal->n_flanges; i++)
    for (guint32 k = 0; k < metal->flanges[i].outline.n_segments; k++)
      if (!is_start_of_bend (metal, i, &metal->flanges[i].outline.segments[k]))
        sw_sketch_add_edge (sketch, metal->flanges[i].outline.segments[k], SW_LINE_VISIBLE,
                            subject->ids.flanges[i]);
  for (guint32 i = 0; i < metal->n_formed; i++)
    draw_outline (sketch, &metal->formed[i].outline, SW_LINE_HIDDEN, subject->ids.formed[i]);
  for (guint32 i = 0; i < metal->n_bends; i++)
    sw_sketch_add_edge (sketch, sw_segment_line (metal->bends[i].start, metal->bends[i].end), SW_LINE_CENTRE,
                        subject->ids.bends[i]);
}

/* Names */

/* It reads from the bottom or from the right, @share of the way along the line, on one @side of it. */
static SwText
place_name (const SwSketch *sketch, const SwBend *bend, const char *name, double share, int side)
{
  SwVec2 along = sw_vec2_unit (sw_vec2_sub (bend->end, bend->start));
  double height = sw_sketch_get_text_height (sketch);

  if (fabs (along.x) <= SW_TOLERANCE_UPRIGHT ? along.y < 0 : along.x < 0)
    along = sw_vec2_scale (along, -1);
  return (SwText){ name,
                   sw_vec2_step (sw_vec2_lerp (bend->start, bend->end, share), sw_vec2_left (along),
                                 side * TEXT_GAP * height),
                   { 0.5, side < 0 },
                   height,
                   sw_vec2_angle (along) };
}

static gboolean
crosses (const SwBox *box, const SwBend *bend)
{
  SwSegment line = sw_segment_line (bend->start, bend->end);
  SwVec2 nearest = sw_segment_get_nearest (&line, sw_vec3_xy (sw_box_get_centre (box)));

  return sw_box_holds (box, sw_vec3 (nearest.x, nearest.y, 0), 0);
}

/* How many other names and bend lines @text would cover. */
static guint
count_clashes (const SwSheetMetal *metal, const SwBend *bend, const SwText *text, const GArray *taken)
{
  SwBox box = sw_text_get_box (text);
  guint count = 0;

  for (guint i = 0; i < taken->len; i++)
    count += 2 * sw_box_meets (&box, &g_array_index (taken, SwBox, i), TEXT_GAP * text->height);
  for (const SwBend *other = metal->bends; other < metal->bends + metal->n_bends; other++)
    count += other != bend && crosses (&box, other);
  return count;
}

/* In full where the line is long enough, and else by its number and direction. */
static void
name_bend (SwSketch *sketch, const Subject *subject, guint32 index, GArray *taken)
{
  static const double shares[] = { 0.5, 0.25, 0.75, 0.1, 0.9 };
  const SwBend *bend = &subject->metal->bends[index];
  g_autofree char *brief = g_strdup_printf ("B%u", index + 1);
  g_autofree char *full = g_strdup_printf (bend->up ? _ ("%s up %s R%s") : _ ("%s down %s R%s"), brief,
                                           sw_format_angle (bend->angle).text,
                                           sw_format_length (bend->radius, subject->units).text);
  double room = sw_vec2_distance (bend->start, bend->end);
  SwText best = place_name (sketch, bend, brief, shares[0], 1);
  guint fewest = G_MAXUINT;
  SwBox box;

  for (guint i = 0; i < 4 * G_N_ELEMENTS (shares) && fewest > 0; i++)
    {
      const char *name = i < 2 * G_N_ELEMENTS (shares) ? full : brief;
      double share = shares[i / 2 % G_N_ELEMENTS (shares)];
      SwText text = place_name (sketch, bend, name, share, i % 2 == 0 ? 1 : -1);
      guint clashes;

      if (name == full && sw_sketch_measure_text (sketch, name) > 2 * MIN (share, 1 - share) * room)
        continue;
      clashes = count_clashes (subject->metal, bend, &text, taken);
      best = clashes < fewest ? text : best;
      fewest = MIN (fewest, clashes);
    }
  box = sw_text_get_box (&best);
  g_array_append_val (taken, box);
  sw_sketch_add_text (sketch, best.text, best.position, best.anchor, best.angle, subject->ids.bends[index]);
}

/* Ordinates */

static gboolean
lies_at (const SwBend *bend, gboolean is_y, double place)
{
  return sw_same_length (sw_vec2_get (bend->start, is_y), place)
         && sw_same_length (sw_vec2_get (bend->end, is_y), place);
}

/* One figure serves all the bends on one line, and names the first few. */
static void
add_ordinate (GArray *row, const SwSketch *sketch, const Subject *subject, gboolean is_y, double place,
              guint32 id)
{
  GString *text;
  guint count = 0;

  for (guint i = 0; i < row->len; i++)
    if (sw_same_length (g_array_index (row, SwLabel, i).place.x, place))
      return;
  text = g_string_new (NULL);
  for (guint32 i = 0; i < subject->metal->n_bends; i++)
    if (lies_at (&subject->metal->bends[i], is_y, place) && count++ < MOST_NAMES_AT_ORDINATE)
      g_string_append_printf (text, "B%u ", i + 1);
  g_string_append_printf (text, "%s%s",
                          count > MOST_NAMES_AT_ORDINATE ? "… "
                          : count > 0                    ? " "
                                                         : "",
                          sw_format_length (place, subject->units).text);
  g_array_append_vals (row,
                       &(SwLabel){ { place, -EXTENSION_GAP * sw_sketch_get_text_height (sketch) },
                                   g_string_free (text, FALSE),
                                   id },
                       1);
}

static void
draw_ordinates (SwSketch *sketch, const Subject *subject, gboolean is_y)
{
  const SwSheetMetal *metal = subject->metal;
  g_autoptr (GArray) row = sw_label_row_new ();

  add_ordinate (row, sketch, subject, is_y, 0, SW_ID_STOCK);
  add_ordinate (row, sketch, subject, is_y, sw_vec2_get (metal->flat.size, is_y), SW_ID_STOCK);
  for (guint32 i = 0; i < metal->n_bends && row->len < MOST_IN_ROW; i++)
    if (lies_at (&metal->bends[i], is_y, sw_vec2_get (metal->bends[i].start, is_y)))
      add_ordinate (row, sketch, subject, is_y, sw_vec2_get (metal->bends[i].start, is_y),
                    subject->ids.bends[i]);
  (is_y ? sw_label_column_draw : sw_label_row_draw) (row, sketch,
                                                     -ROW_DISTANCE * sw_sketch_get_text_height (sketch));
}

static void
draw (SwSketch *sketch, gconstpointer data)
{
  const Subject *subject = data;
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (SwBox));

  draw_lines (sketch, subject);
  for (guint32 i = 0; i < MIN (subject->metal->n_bends, MOST_NAMES); i++)
    name_bend (sketch, subject, i, taken);
  draw_ordinates (sketch, subject, FALSE);
  draw_ordinates (sketch, subject, TRUE);
}

SwSketch *
sw_flat_pattern_sketch_new (const SwPart *part, SwUnits units)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  Subject subject = { part->sheet_metal, sw_part_list_sheet_ids (part, arena), units };

  return sw_sketch_new_for_page (part->sheet_metal->flat.size, draw, &subject);
}
