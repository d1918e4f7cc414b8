#include "find/sheet/sw-find-sheet.h"

#include "base/sw-units.h"
#include "find/sheet/sw-sheet-cuts.h"
#include "find/sheet/sw-sheet-edges.h"

#include <glib/gi18n-lib.h>

#define MM(length) (sw_format_length ((length), SW_UNITS_MM).text)

/* In millimetres: a press brake bends plate up to the first. Only thin sheet is formed without being bent,
 * and thinner still drawn with sharp corners: a thicker angle or channel is extruded or milled. */
#define THICKEST_PLATE 20.0
#define THICKEST_SHEET 3.2
#define THICKEST_IF_SHARP 2.1
/* In thicknesses: the side of a square as large as the blank, and the blank's area over half its edge. */
#define LEAST_SIZE 6
#define LEAST_SIZE_IF_THIN 20
#define LEAST_MEAN_WIDTH 1.5
/* Shares of the blank's area. */
#define MOST_FOREIGN 0.08
#define MOST_FOREIGN_IF_THIN 0.2
#define MOST_FORMED 0.8

/* What the faces add up to. Areas are those of both sides. */
typedef struct
{
  double sides, formed, foreign, edges;
  double bent, sharp, up; /* the lengths of the true bends, of the others, and of those up less those down */
  guint32 n_flanges;
} Tally;

static const SwNode *
find_largest_face (const SwFaceGraph *graph)
{
  const SwNode *largest = NULL;

  SW_FOR_EACH_NODE (node, graph)
    if (node->kind <= SW_SURFACE_CYLINDER && (largest == NULL || node->area > largest->area))
      largest = node;
  return largest;
}

static const SwNode *
find_largest_flange (const SwSkin *skin)
{
  const SwNode *largest = NULL;

  SW_FOR_EACH_PANEL (panel, skin)
    if (!panel->is_bend && panel->back != NULL && (largest == NULL || panel->front->area > largest->area))
      largest = panel->front;
  return largest;
}

/* The floor of a recess is milled, and speaks against sheet as a rib does. */
static Tally
take_tally (const SwSkin *skin)
{
  Tally tally = { 0 };

  SW_FOR_EACH_PANEL (panel, skin)
    if (panel->is_bend)
      {
        *(sw_skin_is_concentric (skin, panel) ? &tally.bent : &tally.sharp) += panel->entry->length;
        tally.up += panel->up ? panel->entry->length : -panel->entry->length;
      }
    else
      tally.n_flanges++;
  SW_FOR_EACH_NODE (node, skin->finder->graph)
    if (sw_skin_is_side (skin, node))
      tally.sides += node->area;
    else if (sw_skin_get_role (skin, node) == SW_ROLE_FORMED)
      tally.formed += node->area;
    else if (sw_skin_get_role (skin, node) == SW_ROLE_FOREIGN || !skin->is_through[node->index])
      tally.foreign += node->area;
    else if (node->kind <= SW_SURFACE_CYLINDER)
      tally.edges += node->area;
  return tally;
}

/* The length along which the front of a flange ends at something that stands on it. */
static double
measure_covered_rims (const SwSkin *skin)
{
  double length = 0;

  SW_FOR_EACH_PANEL (panel, skin)
    if (!panel->is_bend)
      SW_FOR_EACH_LINK (link, panel->front)
        if (link->outer && link->joint == SW_JOINT_CONCAVE && !sw_skin_is_side (skin, link->other))
          length += link->length;
  return length;
}

/* The pattern is seen from the side that shows the most flanges, and their whole size; or else from the side
 * that most bends turn towards. */
static void
choose_side (SwSkin *skin)
{
  const SwNode *base = find_largest_flange (skin), *sides[2];
  double merits[2][3];

  sides[0] = base != NULL ? base : sw_skin_get_panel (skin, 0)->front;
  sides[1] = sw_skin_get_mate (skin, sides[0]);
  for (int i = 1; i >= 0; i--)
    {
      Tally tally;

      sw_skin_follow (skin, sides[i]);
      tally = take_tally (skin);
      merits[i][0] = tally.n_flanges;
      merits[i][1] = -sw_sort_key (sw_measure_bevels (skin) + measure_covered_rims (skin));
      merits[i][2] = sw_sort_key (tally.up);
    }
  if (sw_compare_keys (merits[1], merits[0], G_N_ELEMENTS (merits[0])) > 0)
    sw_skin_follow (skin, sides[1]);
}

/* A tray that is drawn or moulded all round has no flat edge to be cut from a blank. */
static gboolean
has_cut_rim (const SwSkin *skin)
{
  const SwNode *base = sw_skin_get_panel (skin, 0)->front;
  double balance = 0;

  SW_FOR_EACH_LINK (link, base)
    if (link->outer)
      balance += sw_skin_get_role (skin, link->other) == SW_ROLE_FORMED ? -link->length : link->length;
  return balance > 0;
}

/* Sheet has one thickness all over, and is much wider than that. It has been bent or formed, since a flat
 * plate may as well be milled. */
static gboolean
is_sheet (const SwSkin *skin, const GArray *formed)
{
  Tally tally = take_tally (skin);
  double area = tally.sides / 2, size = sqrt (area) / skin->thickness;
  gboolean is_thin = skin->thickness <= THICKEST_SHEET && size >= LEAST_SIZE_IF_THIN;
  double most_foreign = is_thin && tally.bent > tally.sharp ? MOST_FOREIGN_IF_THIN : MOST_FOREIGN;

  return tally.foreign <= most_foreign * area && tally.formed <= MOST_FORMED * tally.sides
         && has_cut_rim (skin) && size >= LEAST_SIZE && tally.sides >= LEAST_MEAN_WIDTH * tally.edges
         && (tally.bent > tally.sharp
             || (is_thin && (tally.sharp > 0 ? skin->thickness <= THICKEST_IF_SHARP : formed->len > 0)));
}

static const char *
give_reason (const SwSheetMetal *metal, SwArena *arena)
{
  if (metal->n_bends > 0)
    return sw_arena_printf (
        arena,
        g_dngettext (GETTEXT_PACKAGE, "It is %s mm thick all over, and unfolds at %u bend.",
                     "It is %s mm thick all over, and unfolds at %u bends.", metal->n_bends),
        MM (metal->thickness), metal->n_bends);
  return sw_arena_printf (arena,
                          metal->n_formed > 0
                              ? _ ("It is %s mm thick all over, with shapes formed out of it.")
                              : _ ("It is a flat blank, %s mm thick."),
                          MM (metal->thickness));
}

static void
warn (const SwSkin *skin, SwCutSet *set)
{
  SwArena *arena = skin->finder->arena;
  Tally tally = take_tally (skin);

  if (tally.sharp > 0)
    sw_warnings_add (&set->warnings, arena, SW_WARNING_GENERAL,
                     _ ("Some corners are not drawn as thick as the sheet. They are unfolded as bends of "
                        "their inside radius; check the flat size against the radius that you will use."));
  if (sw_measure_bevels (skin) > 0)
    sw_warnings_add (
        &set->warnings, arena, SW_WARNING_GENERAL,
        _ ("Some edges of the sheet are bevelled or rounded. The flat pattern follows the face of "
           "the sheet there, and so leaves no metal for them."));
  if (skin->is_closed)
    sw_warnings_add (&set->warnings, arena, SW_WARNING_GENERAL,
                     _ ("The sheet meets itself without a seam. The flat pattern parts it at the edge of a "
                        "bend, where it would have to be welded."));
}

gboolean
sw_find_sheet_cuts (SwFinder *finder, const SwOptions *options, SwCutSet *set)
{
  gboolean is_given = options->process == SW_PROCESS_SHEET;
  const SwNode *largest = find_largest_face (finder->graph);
  g_autoptr (GArray) formed = NULL;
  g_autoptr (GArray) crossings = NULL;
  g_autoptr (SwSkin) skin = NULL;
  SwFlatPattern flat;
  double thickness;

  if (largest == NULL
      || (!is_given
          && (options->process != SW_PROCESS_UNDECIDED
              || !sw_has_other_side (finder->graph, largest, THICKEST_PLATE)))
      || sw_measure_thickness (finder, largest, is_given ? finder->graph->size : THICKEST_PLATE, &thickness)
             == NULL)
    return FALSE;
  /* Nothing is bent or formed in a part that is no thicker than its sheet. */
  if (!is_given && sw_node_is_flat (largest)
      && sw_same_length (sw_graph_get_stock_range (finder->graph, largest->axis).to
                             - sw_graph_get_stock_range (finder->graph, largest->axis).from,
                         thickness))
    return FALSE;
  skin = sw_skin_new (finder, thickness, options->k_factor > 0 ? options->k_factor : SW_DEFAULT_K_FACTOR);
  sw_skin_follow (skin, largest);
  if (skin->panels->len == 0
      || (!is_given
          && (skin->is_closed
              || (skin->panels->len == 1 && sw_node_is_flat (largest) && thickness > THICKEST_SHEET))))
    return FALSE;

  choose_side (skin);
  formed = g_array_new (FALSE, FALSE, sizeof (SwFormed));
  sw_find_formed (skin, formed);
  sw_sort_edges (skin);
  if (skin->panels->len == 0 || sw_finder_is_cancelled (finder) || !(is_given || is_sheet (skin, formed)))
    return FALSE;

  sw_choose_holes (skin);
  crossings = g_array_new (FALSE, FALSE, sizeof (SwCrossing));
  flat = sw_unfold (skin, formed, crossings);
  if (flat.n_loops == 0)
    return FALSE;
  *set = sw_make_sheet_cuts (skin, formed, crossings, &flat);
  set->process = SW_PROCESS_SHEET;
  set->process_reason = give_reason (set->sheet_metal, finder->arena);
  warn (skin, set);
  return TRUE;
}
