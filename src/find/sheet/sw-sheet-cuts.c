#include "find/sheet/sw-sheet-cuts.h"

#include "base/sw-units.h"
#include "find/faces/sw-cut-set.h"
#include "find/graph/sw-section.h"
#include "find/sheet/sw-bend-volume.h"
#include "find/sheet/sw-develop.h"
#include "model/sw-parameters.h"

#include <glib/gi18n-lib.h>

#define MM(length) (sw_format_length ((length), SW_UNITS_MM).text)
#define MOST_STEPS 8
/* A hem turns about this far (beyond, it is a curl), and its inside radius is no more than this many
 * thicknesses. */
#define LEAST_HEM_ANGLE sw_radians (170)
#define MOST_HEM_ANGLE sw_radians (235)
#define WIDEST_HEM 2

typedef struct
{
  SwSkin *skin;
  SwFinder *finder;
  GArray *cuts;        /* SwCut; those after the holes are in the solid's coordinates */
  GArray *flanges;     /* SwFlange */
  GArray *bends;       /* SwBend */
  guint32 *cut_of;     /* for each node */
  guint32 *panel_cuts; /* for each panel: its cut, */
  guint32 *numbers;    /* its place among the flanges, or SW_NONE, */
  guint32 *windows;    /* and the cut-out that it is lanced from, or SW_NONE */
  guint8 *is_stepped;  /* for each node: it is the end of a bend that is rebuilt in narrow steps */
} Maker;

static SwCut *
get_cut (const Maker *self, guint32 index)
{
  return &g_array_index (self->cuts, SwCut, index);
}

static guint32
get_panel_index (const Maker *self, const SwPanel *panel)
{
  return panel - sw_skin_get_panel (self->skin, 0);
}

/* @outline, drawn in @frame, swept from the level @from to the level @to. */
static SwCut
sweep (const Maker *self, SwCutRole role, const SwFrame *frame, const SwOutline *outline, double from,
       double to)
{
  SwFrame own = sw_frame_new (sw_vec3_step (frame->origin, frame->z, from),
                              sw_vec3_scale (frame->z, to > from ? 1 : -1), frame->x);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, role, &own);

  cut.outline = sw_outline_reframe (outline, frame, &own, self->finder->arena);
  cut.depth = fabs (to - from);
  return cut;
}

/* A flange or a bend outlasts the cut-out that it is lanced from, and so does all that hangs on it. */
static guint32
add_panel_cut (Maker *self, const SwPanel *panel, SwCut cut)
{
  guint32 index = get_panel_index (self, panel);

  if (panel->parent == SW_NONE)
    cut.role = SW_CUT_BASE;
  else if (self->windows[index] != SW_NONE)
    cut.parent = self->windows[index];
  else
    self->windows[index] = cut.parent = self->windows[panel->parent];
  g_array_append_val (self->cuts, cut);
  return self->panel_cuts[index] = self->cuts->len - 1;
}

static guint32
get_host_cut (const Maker *self, guint32 panel)
{
  return panel != 0 && panel != SW_NONE ? self->panel_cuts[panel] : SW_NONE;
}

/* Cut-outs and recesses */

static gboolean
is_loose_edge (const Maker *self, const SwNode *node)
{
  return sw_skin_get_role (self->skin, node) == SW_ROLE_EDGE && self->cut_of[node->index] == SW_NONE;
}

static SwRange
measure_levels (const Maker *self, SwIndices nodes, const SwFrame *frame)
{
  const SwFaceGraph *graph = self->finder->graph;
  double offset = sw_vec3_dot (frame->origin, frame->z);
  SwRange levels = SW_RANGE_EMPTY;

  for (guint32 i = 0; i < nodes.count; i++)
    levels = sw_range_join (levels, sw_graph_get_range (graph, &graph->nodes[nodes.items[i]], frame->z));
  return (SwRange){ levels.from - offset, levels.to - offset };
}

/* Its z leads out of the side at the middle of the loop. */
static SwFrame
face_loop (const SwPanel *panel, const SwLink *first)
{
  SwVec3 normal = { 0 };

  SW_FOR_EACH_IN_LOOP (link, first)
    normal = sw_vec3_step (normal, link->normal, link->length);
  return sw_frame_new (first->middle, panel->is_bend ? normal : sw_link_get_node (first)->axis,
                       panel->is_bend ? panel->frame.z : panel->frame.x);
}

static SwOutline
project_loop (const Maker *self, const SwLink *first, const SwFrame *frame)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  SW_FOR_EACH_IN_LOOP (link, first)
    sw_link_project (link, frame, FALSE, segments);
  return sw_close_chain (segments, self->finder->scratch);
}

static void
mark_lanced (Maker *self, const SwPanel *flange, const SwLink *first, guint32 window)
{
  for (guint32 i = get_panel_index (self, flange) + 1; i < self->skin->panels->len; i++)
    {
      const SwLink *entry = sw_skin_get_panel (self->skin, i)->entry;

      if (sw_skin_get_panel (self->skin, i)->parent == get_panel_index (self, flange))
        SW_FOR_EACH_IN_LOOP (link, first)
          self->windows[i] = link == entry ? window : self->windows[i];
    }
}

/* What the inner loop from @first leads into. A tab may hang in it, whose edges are its own. */
static void
add_opening (Maker *self, const SwPanel *panel, const SwNode *side, const SwLink *first)
{
  g_auto (SwNodes) walls = sw_nodes_start (self->finder);
  gboolean has_tab = FALSE, through = FALSE;
  SwOutline outline;
  SwRange levels;
  SwFrame frame;
  SwCut cut;

  SW_FOR_EACH_IN_LOOP (link, first)
    {
      if (link->twin == NULL || sw_skin_get_role (self->skin, link->other) == SW_ROLE_FORMED)
        return;
      has_tab = has_tab || sw_skin_is_side (self->skin, link->other);
      through = through || self->skin->is_through[link->other->index];
      if (is_loose_edge (self, link->other))
        sw_nodes_add (&walls, link->other);
    }
  if ((sw_nodes_count (&walls) == 0 && !has_tab) || ((through || has_tab) && side != panel->front))
    return;
  for (guint32 i = 0; i < sw_nodes_count (&walls) && !has_tab; i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (&walls, i))
      if (is_loose_edge (self, link->other))
        sw_nodes_add (&walls, link->other);

  frame = has_tab && !panel->is_bend ? panel->frame : face_loop (panel, first);
  outline = has_tab && !panel->is_bend
                ? sw_develop_loop (self->skin, panel, first, &SW_FRAME_WORLD, self->finder->scratch)
                : project_loop (self, first, &frame);
  levels = has_tab || (through && !panel->is_bend)
               ? (SwRange){ -self->skin->thickness, 0 }
               : measure_levels (self, sw_indices_from_array (walls.indices, self->finder->scratch), &frame);
  if (outline.n_segments == 0)
    return;
  cut = sweep (self, SW_CUT_REMOVED, &frame, &outline, levels.to, levels.from);
  cut.through = through || has_tab;
  cut.metal.kind = cut.through ? SW_METAL_CUT_OUT : SW_METAL_NONE;
  cut.parent = get_host_cut (self, get_panel_index (self, panel));
  for (guint32 i = 0; i < sw_nodes_count (&walls); i++)
    self->cut_of[sw_nodes_get (&walls, i)->index] = self->cuts->len;
  if (has_tab)
    mark_lanced (self, panel, first, self->cuts->len);
  g_array_append_val (self->cuts, cut);
}

static void
add_openings (Maker *self, const SwPanel *panel)
{
  const SwNode *sides[] = { panel->front, panel->back };

  for (int i = 0; i < 2; i++)
    {
      const SwLink *rim = sides[i] != NULL ? sw_panel_get_rim (panel, sides[i]) : NULL;

      if (rim != NULL)
        SW_FOR_EACH_LOOP (first, sides[i])
          if (panel->is_bend ? first != rim : !first->outer)
            add_opening (self, panel, sides[i], first);
    }
}

/* It has the sizes that it is cut to. The flanges and the bend leave room for it by their own shapes. */
static void
add_crossing (Maker *self, const SwCrossing *crossing)
{
  const SwFrame *frame = &sw_skin_get_panel (self->skin, crossing->host)->frame;
  SwCut notch = sweep (self, SW_CUT_REMOVED, frame, &crossing->notch, 0, -self->skin->thickness);
  SwCut cut = sweep (self, SW_CUT_REMOVED, frame, &crossing->outline, 0, -self->skin->thickness);

  for (guint32 i = 0; i < crossing->nodes.count; i++)
    if (!is_loose_edge (self, &self->finder->graph->nodes[crossing->nodes.items[i]]))
      return;
  for (guint32 i = 0; i < crossing->nodes.count; i++)
    {
      self->cut_of[crossing->nodes.items[i]] = self->cuts->len;
      sw_box_add_box (&cut.box, &self->finder->graph->nodes[crossing->nodes.items[i]].box);
    }
  cut.through = TRUE;
  cut.metal.kind = SW_METAL_CUT_OUT;
  cut.volume = sw_cut_get_pieces (&notch, self->finder->arena);
  cut.parent = get_host_cut (self, crossing->host);
  cut.evidence = _ ("It runs into a bend, and its sizes are those in the flat pattern.");
  g_array_append_val (self->cuts, cut);
}

/* Flanges and bends */

static void
add_faces (GArray *faces, const SwNode *node)
{
  if (node != NULL)
    g_array_append_vals (faces, node->faces.items, node->faces.count);
}

/* A panel may hang on the near side of the bend that it was reached from, beside that bend's own parent. */
static guint32
find_carrier (const Maker *self, const SwPanel *panel)
{
  for (; panel->parent != SW_NONE; panel = sw_skin_get_panel (self->skin, panel->parent))
    if (sw_skin_is_far_side (self->skin, sw_skin_get_panel (self->skin, panel->parent), panel->entry))
      return get_cut (self, self->panel_cuts[panel->parent])->metal.bend;
  return SW_NONE;
}

static void
add_flange (Maker *self, const SwPanel *panel)
{
  SwArena *arena = self->finder->arena;
  SwOutline outline = sw_develop_loop (self->skin, panel, NULL, &SW_FRAME_WORLD, self->finder->scratch);
  SwCut cut = sweep (self, SW_CUT_STANDING, &panel->frame, &outline, 0, -self->skin->thickness);
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwFlange flange = { sw_outline_reframe (&outline, &panel->flat, &SW_FRAME_WORLD, arena),
                      find_carrier (self, panel), panel->frame.z };

  cut.metal.kind = SW_METAL_FLANGE;
  cut.evidence = sw_arena_printf (
      arena,
      panel->parent == SW_NONE
          ? _ ("Two flat faces lie %s mm apart. They are the largest, so the rest is bent from them.")
          : _ ("Two flat faces lie %s mm apart, beyond a bend."),
      MM (self->skin->thickness));
  add_panel_cut (self, panel, cut);
  add_faces (faces, panel->front);
  add_faces (faces, panel->back);
  flange.elements = sw_indices_from_array (faces, arena);
  g_array_append_val (self->flanges, flange);
}

/* Holes and slots may part a bend, but its pieces still join the same two flanges. */
static gboolean
is_same_bend (const SwPanel *a, const SwPanel *b)
{
  return b->is_bend && a->parent == b->parent && a->beyond == b->beyond && a->up == b->up
         && sw_same_length (a->radius, b->radius) && sw_vec3_is_same_direction (a->frame.z, b->frame.z)
         && fabs (a->angle - b->angle) <= SW_TOLERANCE_UPRIGHT
         && sw_vec2_length (sw_frame_flatten (&a->frame, b->frame.origin)) <= SW_TOLERANCE_THICKNESS;
}

static guint32
get_flange_number (const Maker *self, guint32 panel)
{
  return panel != SW_NONE ? self->numbers[panel] : SW_NONE;
}

static SwBend
measure_bend (const Maker *self, const GPtrArray *panels)
{
  const SwPanel *first = panels->pdata[0];
  SwBend bend = { first->radius, first->angle, 0,
                  first->angle * sw_skin_get_neutral_radius (self->skin, first), first->up };
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwFrame back = sw_frame_invert (&first->flat);
  SwRange reach = SW_RANGE_EMPTY;

  for (guint i = 0; i < panels->len; i++)
    {
      const SwPanel *panel = panels->pdata[i];
      SwFrame place = sw_frame_compose (&back, &panel->flat);
      SwOutline zone = sw_develop_loop (self->skin, panel, NULL, &place, self->finder->scratch);

      bend.length += sw_outline_get_area (&zone) / bend.allowance;
      reach = sw_range_join (reach, (SwRange){ -sw_outline_get_reach (&zone, sw_vec2 (0, -1)),
                                               sw_outline_get_reach (&zone, sw_vec2 (0, 1)) });
      add_faces (faces, panel->front);
      add_faces (faces, panel->back);
    }
  bend.hem = bend.angle >= LEAST_HEM_ANGLE && bend.angle <= MOST_HEM_ANGLE
             && bend.radius <= WIDEST_HEM * self->skin->thickness + SW_TOLERANCE_THICKNESS;
  bend.flanges[0] = get_flange_number (self, first->parent);
  bend.flanges[1] = get_flange_number (self, first->beyond);
  bend.carrier = find_carrier (self, first);
  bend.outward = sw_vec3_xy (first->flat.x);
  bend.start = sw_vec3_xy (sw_frame_lift (&first->flat, sw_vec2 (bend.allowance / 2, reach.from), 0));
  bend.end = sw_vec3_xy (sw_frame_lift (&first->flat, sw_vec2 (bend.allowance / 2, reach.to), 0));
  bend.elements = sw_indices_from_array (faces, self->finder->arena);
  return bend;
}

/* The sides of a bend, and the edges that it ends in. */
static SwIndices
list_bend_faces (Maker *self, const GPtrArray *panels, gboolean is_stepped)
{
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < 2 * panels->len; i++)
    {
      const SwPanel *panel = panels->pdata[i / 2];
      const SwNode *side = i % 2 ? panel->back : panel->front;

      add_faces (faces, side);
      for (guint32 k = 0; side != NULL && k < side->n_links; k++)
        if (sw_skin_get_role (self->skin, side->links[k].other) == SW_ROLE_EDGE)
          {
            add_faces (faces, side->links[k].other);
            self->is_stepped[side->links[k].other->index] |=
                is_stepped && !sw_bend_has_square_edge (panel, &side->links[k]);
          }
    }
  return sw_indices_from_array (faces, self->finder->arena);
}

/* As finely as a volume may be: it has at most one piece more than the feature has faces. */
static SwPieces
make_bend_volume (Maker *self, const GPtrArray *panels, SwIndices *faces)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwPiece));
  double step = 0;

  *faces = list_bend_faces (self, panels, FALSE);
  for (int n_steps = MOST_STEPS; n_steps >= 0 && (pieces->len == 0 || pieces->len > faces->count + 1);
       n_steps--)
    {
      g_array_set_size (pieces, 0);
      step = 0;
      for (guint i = 0; i < panels->len; i++)
        step = fmax (step, sw_bend_make_pieces (self->skin, panels->pdata[i], n_steps, pieces));
    }
  if (step > 0 && step <= SW_TOLERANCE_PROOF_BLEND)
    list_bend_faces (self, panels, TRUE);
  return (SwPieces){ sw_arena_copy_array (self->finder->arena, pieces), pieces->len };
}

static const char *
describe_bend (const Maker *self, const SwPanel *panel)
{
  if (!sw_skin_is_concentric (self->skin, panel))
    return sw_arena_printf (
        self->finder->arena,
        _ ("Two flanges meet at R%s mm inside and R%s mm outside. It is unfolded as a bend "
           "of that inside radius."),
        MM (panel->radius), MM (panel->outer_radius));
  return sw_arena_printf (self->finder->arena,
                          _ ("The sheet turns by %s about one axis, at R%s mm inside and R%s mm outside."),
                          sw_format_angle (panel->angle).text, MM (panel->radius), MM (panel->outer_radius));
}

static void
add_bend (Maker *self, const SwPanel *first)
{
  const SwPanel *end = sw_skin_get_panel (self->skin, 0) + self->skin->panels->len;
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();
  SwRange levels = SW_RANGE_EMPTY;
  SwOutline section =
      sw_bend_make_section (self->skin, first, (SwRange){ 0, first->angle }, self->finder->scratch);
  SwIndices faces;
  SwPieces pieces;
  guint32 index;
  SwBend bend;
  SwCut cut;

  for (const SwPanel *panel = first; panel < end; panel++)
    if (is_same_bend (first, panel))
      g_ptr_array_add (panels, sw_skin_get_panel (self->skin, get_panel_index (self, panel)));
  bend = measure_bend (self, panels);
  pieces = make_bend_volume (self, panels, &faces);
  for (guint32 i = 0; i < pieces.count; i++)
    {
      double level = sw_frame_to_local (&first->frame, pieces.items[i].frame.origin).z;

      levels = sw_range_join (levels, (SwRange){ level, level + pieces.items[i].depth });
    }
  levels = pieces.count > 0 ? levels : (SwRange){ 0, bend.length };
  cut = sweep (self, SW_CUT_STANDING, &first->frame, &section, levels.from, levels.to);
  cut.metal =
      (SwMetalRole){ bend.hem ? SW_METAL_HEM : SW_METAL_BEND, bend.radius, bend.angle, self->bends->len };
  cut.evidence = describe_bend (self, first);
  if (pieces.count > 1)
    {
      cut.volume = pieces;
      cut.elements = faces;
    }
  index = add_panel_cut (self, first, cut);
  for (guint i = 1; i < panels->len; i++)
    {
      self->panel_cuts[get_panel_index (self, panels->pdata[i])] = index;
      self->windows[get_panel_index (self, panels->pdata[i])] = get_cut (self, index)->parent;
    }
  g_array_append_val (self->bends, bend);
}

/* Formed features */

/* It rebuilds as the flat sheet that it is formed from. */
static SwFormedFeature
add_formed (Maker *self, const SwFormed *formed)
{
  const SwPanel *host = sw_skin_get_panel (self->skin, formed->host);
  SwArena *arena = self->finder->arena;
  double thickness = self->skin->thickness;
  SwRange levels = measure_levels (self, formed->nodes, &host->frame);
  gboolean rises = levels.to > -thickness - levels.from;
  SwCut blank = sweep (self, SW_CUT_STANDING, &host->frame, &formed->footprint, 0, -thickness);
  SwCut cut = sweep (self, SW_CUT_STANDING, &host->frame, &formed->footprint, rises ? levels.to : levels.from,
                     rises ? 0 : -thickness);
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));

  cut.metal.kind = formed->kind;
  cut.volume = sw_cut_get_pieces (&blank, arena);
  cut.parent = get_host_cut (self, formed->host);
  cut.evidence =
      _ ("The sheet is drawn out of its flange here. That does not unfold, so the flat pattern and the "
         "rebuilt part leave it flat.");
  for (guint32 i = 0; i < formed->nodes.count; i++)
    {
      self->cut_of[formed->nodes.items[i]] = self->cuts->len;
      sw_box_add_box (&cut.box, &self->finder->graph->nodes[formed->nodes.items[i]].box);
      add_faces (faces, &self->finder->graph->nodes[formed->nodes.items[i]]);
    }
  g_array_append_val (self->cuts, cut);
  return (SwFormedFeature){ _ (sw_metal_kind_get_word (formed->kind)->label),
                            sw_outline_reframe (&formed->footprint, &host->flat, &SW_FRAME_WORLD, arena),
                            sw_indices_from_array (faces, arena) };
}

/* Finishing */

/* Settles the air probes that lie in a flange or a bend. One may have crossed a narrow gap, as in a hem or
 * between the sides of a box. And no swept piece has the slanted end of a bend: where its steps are as small
 * as a broken edge, they count only by their volume, as that does. */
static void
settle_probes (Maker *self, const SwCut *cut)
{
  SwFinder *finder = self->finder;
  SwIndices points = sw_finder_search (finder, sw_cut_get_pieces (cut, finder->scratch));

  for (guint32 i = 0; i < points.count; i++)
    {
      guint32 point = points.items[i];
      const SwNode *node = point < finder->gauge->first_cell && point % 2 == 1
                               ? &finder->graph->nodes[finder->probe_nodes[point / 2]]
                               : NULL;

      if (node == NULL || sw_skin_get_role (self->skin, node) == SW_ROLE_HOLE)
        continue;
      if (cut->metal.angle > 0 && self->is_stepped[node->index])
        finder->flags[point] |= SW_POINT_LENIENT;
      else
        sw_finder_confirm (finder, point);
    }
}

/* Gives each cut from @first on its faces, and takes it to the stock's axes. Returns the faces left over. */
static SwIndices
finish_cuts (Maker *self, guint32 first)
{
  SwFinder *finder = self->finder;
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint32 i = first; i <= self->cuts->len; i++)
    g_ptr_array_add (lists, g_array_new (FALSE, FALSE, sizeof (guint32)));
  SW_FOR_EACH_NODE (node, finder->graph)
    {
      SwSheetRole role = sw_skin_get_role (self->skin, node);
      guint32 panel = self->skin->panel_of[node->index], cut = self->cut_of[node->index];

      if (cut == SW_NONE && panel != SW_NONE && role != SW_ROLE_FOREIGN)
        cut = self->panel_cuts[panel];
      if (role == SW_ROLE_HOLE && get_cut (self, finder->owners[node->index])->parent == SW_NONE)
        get_cut (self, finder->owners[node->index])->parent = get_host_cut (self, panel);
      if (role != SW_ROLE_HOLE)
        add_faces (lists->pdata[MIN (cut, self->cuts->len) - first], node);
    }
  for (guint32 i = first; i < self->cuts->len; i++)
    {
      SwCut *cut = get_cut (self, i);

      if (cut->role != SW_CUT_REMOVED)
        settle_probes (self, cut);
      g_array_append_vals (lists->pdata[i - first], cut->elements.items, cut->elements.count);
      cut->elements = sw_indices_from_array (lists->pdata[i - first], finder->arena);
      cut->frame = sw_frame_compose (&finder->to_stock, &cut->frame);
      cut->volume = sw_pieces_move (cut->volume, &finder->to_stock, finder->arena);
    }
  return sw_indices_from_array (lists->pdata[lists->len - 1], finder->arena);
}

SwCutSet
sw_make_sheet_cuts (SwSkin *skin, const GArray *formed, const GArray *crossings, const SwFlatPattern *flat)
{
  SwFinder *finder = skin->finder;
  SwArena *arena = finder->arena, *scratch = finder->scratch;
  guint32 n_panels = skin->panels->len, n_nodes = finder->graph->n_nodes + 1, n_flanges = 0;
  g_autoptr (GArray) cuts = g_array_new (FALSE, FALSE, sizeof (SwCut));
  g_autoptr (GArray) flanges = g_array_new (FALSE, FALSE, sizeof (SwFlange));
  g_autoptr (GArray) bends = g_array_new (FALSE, FALSE, sizeof (SwBend));
  SwFormedFeature *shapes = sw_arena_new0 (arena, SwFormedFeature, formed->len);
  SwCutSet set = sw_make_cut_set (finder);
  SwSheetMetal metal = { skin->thickness, skin->k_factor, .formed = shapes, .n_formed = formed->len,
                         .flat = *flat };
  Maker self = { skin,
                 finder,
                 g_array_append_vals (cuts, set.cuts, set.n_cuts),
                 flanges,
                 bends,
                 sw_indices_new_unset (scratch, n_nodes),
                 sw_indices_new_unset (scratch, n_panels),
                 sw_indices_new_unset (scratch, n_panels),
                 sw_indices_new_unset (scratch, n_panels),
                 sw_arena_new0 (scratch, guint8, n_nodes) };

  for (guint32 i = 0; i < n_panels; i++)
    self.numbers[i] = sw_skin_get_panel (skin, i)->is_bend ? SW_NONE : n_flanges++;
  SW_FOR_EACH_PANEL (panel, skin)
    {
      if (!panel->is_bend)
        add_flange (&self, panel);
      else if (self.panel_cuts[get_panel_index (&self, panel)] == SW_NONE)
        add_bend (&self, panel);
      add_openings (&self, panel);
    }
  for (guint i = 0; i < crossings->len; i++)
    add_crossing (&self, &g_array_index (crossings, SwCrossing, i));
  for (guint i = 0; i < formed->len; i++)
    shapes[i] = add_formed (&self, &g_array_index (formed, SwFormed, i));
  set.unexplained = finish_cuts (&self, set.n_cuts);

  metal.flanges = sw_arena_copy_array (arena, flanges);
  metal.n_flanges = flanges->len;
  metal.bends = sw_arena_copy_array (arena, bends);
  metal.n_bends = bends->len;
  set.cuts = sw_arena_copy_array (arena, cuts);
  set.n_cuts = cuts->len;
  set.sheet_metal = sw_arena_dup (arena, &metal, 1);
  return set;
}
