#include "find/reconstruct/sw-view-doubts.h"

#include "base/sw-number.h"
#include "find/reconstruct/sw-line-work.h"
#include "model/sw-proof.h"

#include <glib/gi18n-lib.h>

#define MM(length) (sw_number_format ((length), 2).text)
/* Beyond so many places in a view, a fault joins the last. */
#define MOST_PLACES 12
/* Faults that lie within this share of the stock's diagonal are one place. */
#define NEAR_SHARE 0.04
/* An edge that is not drawn is known only where scan lines cross it, which is this many times further apart.
 */
#define UNDRAWN_REACH 4

/* Faults of one kind that lie together in one view. */
typedef struct
{
  SwFaultKind kind;
  SwBox box;
  GArray *lines;
} Place;

static void
clear_place (gpointer place)
{
  g_array_unref (((Place *) place)->lines);
}

static gboolean
lies_near (const SwBox *a, const SwBox *b, double gap)
{
  return a->min.x <= b->max.x + gap && b->min.x <= a->max.x + gap && a->min.y <= b->max.y + gap
         && b->min.y <= a->max.y + gap;
}

static void
add_fault (GArray *places, const SwPartView *view, const SwFault *fault, double gap)
{
  Place *place = NULL;
  SwBox box = fault->box;

  if (fault->line == SW_NONE)
    gap *= UNDRAWN_REACH;
  else
    {
      box = sw_segment_get_flat_box (&view->lines[fault->line].segment);
      box.min.z = fault->box.min.z;
      box.max.z = fault->box.max.z;
    }
  for (guint i = 0; i < places->len && place == NULL; i++)
    if (g_array_index (places, Place, i).kind == fault->kind
        && (i + 1 >= MOST_PLACES || lies_near (&g_array_index (places, Place, i).box, &box, gap)))
      place = &g_array_index (places, Place, i);
  if (place == NULL)
    {
      g_array_append_vals (places, &(Place){ fault->kind, box, g_array_new (FALSE, FALSE, sizeof (guint32)) },
                           1);
      place = &g_array_index (places, Place, places->len - 1);
    }
  sw_box_add_box (&place->box, &box);
  g_array_append_vals (place->lines, &fault->line, fault->line != SW_NONE);
}

/* The diameter of the circle that all @lines lie on; else 0. */
static double
get_common_diameter (const SwPartView *view, SwIndices lines)
{
  const SwSegment *first = &view->lines[lines.items[0]].segment;
  double turn = 0;

  for (guint32 i = 0; i < lines.count; i++)
    {
      const SwSegment *arc = &view->lines[lines.items[i]].segment;

      if (!sw_segment_is_arc (arc) || !sw_same_length (arc->radius, first->radius)
          || !sw_vec2_is_near (arc->centre, first->centre, SW_TOLERANCE_SHEET_GAP))
        return 0;
      turn += fabs (arc->sweep);
    }
  return turn > G_PI ? 2 * first->radius : 0;
}

static const char *
describe (const SwPartView *view, const Place *place, SwIndices lines, SwArena *arena)
{
  SwVec3 size = sw_box_get_size (&place->box);

  switch (place->kind)
    {
    case SW_FAULT_NOT_PROJECTED:
      if (get_common_diameter (view, lines) > 0)
        return sw_arena_printf (arena, _ ("This Ø%s circle fits no hole or boss that the other views allow."),
                                MM (get_common_diameter (view, lines)));
      if (lines.count == 1)
        return sw_arena_printf (arena, _ ("This line, %s long, is not an edge of the part as read."),
                                MM (sw_segment_get_length (&view->lines[lines.items[0]].segment)));
      return sw_arena_printf (
          arena, _ ("These lines, in an area of %s × %s, show something that was not understood."),
          MM (size.x), MM (size.y));
    case SW_FAULT_VISIBILITY:
      return view->lines[lines.items[0]].style == SW_LINE_HIDDEN
                 ? _ ("This edge is drawn hidden, but would be visible on the part as read.")
                 : _ ("This edge is drawn visible, but would be hidden on the part as read.");
    case SW_FAULT_HATCHING:
      return _ ("The hatching of this section differs from the metal of the part as read.");
    default:
      return _ ("The part as read has an edge here that the view does not show.");
    }
}

static void
doubt_place (const SwViewSet *views, const SwPartView *view, const Place *place, GArray *unexplained,
             SwArena *arena, SwCutSet *set)
{
  g_autoptr (GArray) strokes = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwIndices lines = sw_indices_from_array (place->lines, arena);
  SwFrame to_view = sw_frame_invert (&view->frame);
  SwBox box = place->box, stock = sw_box_to_world (&views->stock, &to_view);

  if (box.min.z > box.max.z)
    {
      box.min.z = stock.min.z;
      box.max.z = stock.max.z;
    }
  for (guint32 i = 0; i < lines.count; i++)
    g_array_append_vals (strokes, &view->lines[lines.items[i]].stroke,
                         view->lines[lines.items[i]].stroke != SW_NONE);
  if (place->kind == SW_FAULT_NOT_PROJECTED)
    g_array_append_vals (unexplained, strokes->data, strokes->len);
  sw_cut_set_add_doubt (set, arena, sw_box_to_world (&box, &view->frame),
                        sw_indices_from_array (strokes, arena), describe (view, place, lines, arena));
}

void
sw_doubt_faults (const SwReconstruction *reconstruction, SwArena *arena, SwCutSet *set)
{
  const SwViewSet *views = reconstruction->views;
  const SwVerification *verification = reconstruction->verification;
  g_autoptr (GArray) unexplained = g_array_new (FALSE, FALSE, sizeof (guint32));
  double gap = NEAR_SHARE * sw_vec3_distance (views->stock.min, views->stock.max);
  guint32 before = set->n_doubts;

  g_array_append_vals (unexplained, set->unexplained.items, set->unexplained.count);
  for (guint32 view = 0; view < views->n_views; view++)
    {
      g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Place));

      g_array_set_clear_func (places, clear_place);
      for (guint32 i = 0; i < verification->n_faults; i++)
        if (verification->faults[i].view == view)
          add_fault (places, &views->views[view], &verification->faults[i], gap);
      for (guint i = 0; i < places->len; i++)
        doubt_place (views, &views->views[view], &g_array_index (places, Place, i), unexplained, arena, set);
    }
  set->unexplained = sw_indices_from_array (unexplained, arena);
  if (set->n_doubts > before)
    sw_warnings_add (
        &set->warnings, arena, SW_WARNING_GENERAL,
        g_dngettext (GETTEXT_PACKAGE,
                     "The part as read differs from the drawing in %u place; the proof names it.",
                     "The part as read differs from the drawing in %u places; the proof names them.",
                     set->n_doubts - before),
        set->n_doubts - before);
}

void
sw_doubt_depth (const SwOpenDepth *depth, SwBox box, SwIndices strokes, SwArena *arena, SwCutSet *set)
{
  const char *text = depth->guessed ? _ ("The depth of this recess is not shown.")
                                    : _ ("The views do not fix the depth of this opening; check it.");

  if (depth->diameter > 0)
    text = sw_arena_printf (arena,
                            depth->guessed ? _ ("The depth of this Ø%s recess is not shown.")
                                           : _ ("The views do not fix the depth of this Ø%s hole; check it."),
                            MM (depth->diameter));
  sw_cut_set_add_doubt (set, arena, box, strokes, text);
  sw_warnings_add (&set->warnings, arena, SW_WARNING_GENERAL, "%s", text);
}

void
sw_warn_of_unseen_sides (const SwViewSet *views, SwArena *arena, SwCutSet *set)
{
  guint seen = 0;

  for (const SwPartView *view = views->views; view < views->views + views->n_views; view++)
    for (int side = 0; side < 6; side++)
      if (view->shows_hidden || view->n_sections > 0
          || sw_vec3_is_same_direction (view->frame.z,
                                        sw_vec3_scale (sw_vec3_axis (side / 2), side % 2 ? -1 : 1)))
        seen |= 1U << side;
  if (seen != (1U << 6) - 1)
    sw_warnings_add (
        &set->warnings, arena, SW_WARNING_GENERAL,
        _ ("The views leave out hidden lines, so the sides that they do not show are taken to be plain."));
}
