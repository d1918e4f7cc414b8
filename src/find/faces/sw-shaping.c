/* A face that is neither upright nor level is a skirt. The volume is a core, which is a prism, and for each
 * skirt the column of air above it or of metal beneath it. */
#include "find/faces/sw-shaping.h"

#include "find/faces/sw-bands.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-stack.h"
#include "geometry/sw-cells.h"

#define RING_PROBES 8
/* A standing volume may lack metal at its mitres, if it spares so many times as much air. */
#define SPARED_FOR_EACH_LACKING 8

typedef struct
{
  SwFinder *finder;
  const SwCut *cut;
  SwIndices nodes;
  SwFrame frame;
  gboolean removed;
  gboolean whole; /* the skirts within the outline are left unshaped */
  GArray *pieces; /* SwPiece */
} Shaper;

/* A removed piece holds no metal, and a standing one does not cover the faces of its own cut. Only a removed
 * piece that
 * @strays from those faces needs holding against the whole part. */
static gboolean
is_true (const Shaper *self, const SwPiece *piece, gboolean strays)
{
  SwFinder *finder = self->finder;

  if (self->removed && strays)
    return sw_is_all_air (finder, sw_finder_search (finder, (SwPieces){ piece, 1 }));
  for (guint32 i = 0; i < self->nodes.count; i++)
    SW_FOR_EACH_PROBE (point, finder, &finder->graph->nodes[self->nodes.items[i]])
      if (!(finder->gauge->flags[point - self->removed] & SW_POINT_LENIENT)
          && sw_piece_contains (piece, sw_finder_get_point (finder, point - self->removed)))
        return FALSE;
  return TRUE;
}

static gboolean
offer (Shaper *self, SwPiece piece)
{
  if (!(piece.turned || piece.depth > SW_TOLERANCE_LENGTH)
      || !(fabs (sw_outline_get_area (&piece.outline)) > SW_TOLERANCE_POINT)
      || !is_true (self, &piece, piece.turned || self->cut->form == SW_CUT_EDGE || self->cut->shaped_floor))
    return FALSE;
  piece.outline.segments =
      sw_arena_dup (self->finder->arena, piece.outline.segments, piece.outline.n_segments);
  g_array_append_val (self->pieces, piece);
  return TRUE;
}

static gboolean
offer_prism (Shaper *self, const SwOutline *outline, double from, double to)
{
  SwPiece piece = { self->frame, *outline, fabs (to - from) };

  piece.frame.origin = sw_vec3_step (self->frame.origin, self->frame.z, MIN (from, to));
  return offer (self, piece);
}

/* The region between @side and the line y = @end. */
static SwOutline
close_column (SwSegment side, double end, SwSegment *segments)
{
  const SwVec2 way[] = { side.end, { side.end.x, end }, { side.start.x, end }, side.start };
  guint32 count = 1;

  segments[0] = side;
  for (guint32 i = 1; i < G_N_ELEMENTS (way); i++)
    if (sw_vec2_distance (way[i - 1], way[i]) > SW_TOLERANCE_POINT)
      segments[count++] = sw_segment_line (way[i - 1], way[i]);
  return (SwOutline){ segments, count };
}

static SwRange
get_span (const SwFaceGraph *graph, const SwNode *node, SwVec3 origin, SwVec3 direction)
{
  SwRange range = sw_graph_get_range (graph, node, direction);

  return (SwRange){ range.from - sw_vec3_dot (origin, direction),
                    range.to - sw_vec3_dot (origin, direction) };
}

/* Where a flat or a cylinder is seen end on along @across's z. */
static gboolean
find_side (const SwFaceGraph *graph, const SwNode *node, const SwFrame *across, SwSegment *side)
{
  SwRange x = get_span (graph, node, across->origin, across->x),
          y = get_span (graph, node, across->origin, across->y);
  gboolean falls = sw_vec3_dot (node->axis, across->x) * sw_vec3_dot (node->axis, across->y) > 0;
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (SwRange));

  *side = sw_segment_line (sw_vec2 (x.from, falls ? y.to : y.from), sw_vec2 (x.to, falls ? y.from : y.to));
  if (sw_node_is_flat (node))
    return TRUE;
  sw_measure_wrap (&node, 1, &(SwFrame){ node->origin, across->x, across->y, across->z }, arcs);
  if (arcs->len == 1)
    *side = sw_segment_arc (sw_frame_flatten (across, node->origin), node->radius,
                            g_array_index (arcs, SwRange, 0).from,
                            g_array_index (arcs, SwRange, 0).to - g_array_index (arcs, SwRange, 0).from);
  return arcs->len == 1;
}

/* Swept along the skirt's whole length or, where mitres and round corners forbid that, along its shortest
 * edge. */
static gboolean
add_straight_skirt (Shaper *self, const SwNode *node, double end)
{
  SwVec3 along =
      sw_node_is_flat (node) ? sw_vec3_unit (sw_vec3_cross (node->axis, self->frame.z)) : node->axis;
  SwFrame across = sw_frame_new (self->frame.origin, along, sw_vec3_cross (self->frame.z, along));
  SwRange whole = get_span (self->finder->graph, node, across.origin, along), shortest = whole;
  SwSegment side, segments[4];

  if (!find_side (self->finder->graph, node, &across, &side))
    return FALSE;
  SW_FOR_EACH_LINK (link, node)
    if (link->outer && link->length < shortest.to - shortest.from
        && link->length > (whole.to - whole.from) / 2 && sw_link_runs_along (link, along))
      shortest = (SwRange){ sw_frame_to_local (&across, link->middle).z - link->length / 2,
                            sw_frame_to_local (&across, link->middle).z + link->length / 2 };
  for (int attempt = 0; attempt < 2; attempt++)
    {
      SwRange span = attempt ? shortest : whole;

      across.origin = sw_vec3_step (self->frame.origin, along, span.from);
      if (offer (self, (SwPiece){ across, close_column (side, end, segments), span.to - span.from }))
        return TRUE;
    }
  return FALSE;
}

/* A skirt that goes only part of the way round may be turned right round if that stays within the cut. */
static gboolean
fits_all_round (const Shaper *self, const SwNode *node, const SwSegment *side)
{
  SwVec2 centre = sw_frame_flatten (&self->frame, node->origin);
  double radius = MIN (side->start.x, side->end.x) - SW_TOLERANCE_PROBE;
  SwBand band = { { node }, 1 };

  if (sw_band_measure_gap (&band) == 0 || self->removed)
    return TRUE;
  if (self->cut->form == SW_CUT_EDGE || (node->kind != SW_SURFACE_SPHERE && sw_node_looks_inwards (node)))
    return FALSE;
  for (int i = 0; i < RING_PROBES && radius > 0; i++)
    if (!sw_outline_contains (
            &self->cut->outline,
            sw_vec2_add (centre, sw_vec2_polar (radius, (i + 0.5) * SW_TURN / RING_PROBES))))
      return FALSE;
  return TRUE;
}

static gboolean
add_turned_skirt (Shaper *self, const SwNode *node, double end)
{
  SwFrame about = self->frame;
  SwSegment side, segments[4];

  about.origin = sw_frame_lift (&self->frame, sw_frame_flatten (&self->frame, node->origin), 0);
  side = sw_measure_turn (node, &about, sw_node_get_levels (self->finder, node, &about));
  return fits_all_round (self, node, &side)
         && offer (self, (SwPiece){ about, close_column (side, end, segments), .turned = TRUE });
}

/* A round between two drafted walls is a rod that tilts with them. */
static gboolean
add_rod (Shaper *self, const SwNode *node)
{
  SwRange span = get_span (self->finder->graph, node, node->origin, node->axis);
  double overhang = node->radius * tan (fabs (sw_node_get_lean (node, self->frame.z)));
  SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), node->radius, 0, SW_TURN);

  return offer (self, (SwPiece){ sw_frame_new (sw_vec3_step (node->origin, node->axis, span.from + overhang),
                                               node->axis, self->frame.x),
                                 { &circle, 1 },
                                 span.to - span.from - 2 * overhang });
}

/* A hollow cone or torus whose axis lies any other way is a piece of a drill or of a ring. */
static gboolean
add_form (Shaper *self, const SwNode *node)
{
  SwFrame about = sw_frame_new (node->origin, node->axis, self->frame.x);
  SwSegment side = sw_measure_turn (node, &about, sw_node_get_levels (self->finder, node, &about));
  SwSegment segments[] = { side, sw_segment_line (side.end, sw_vec2 (0, side.end.y)),
                           sw_segment_line (sw_vec2 (0, side.end.y), sw_vec2 (0, side.start.y)),
                           sw_segment_line (sw_vec2 (0, side.start.y), side.start) };

  if (node->kind == SW_SURFACE_TORUS)
    segments[0] = sw_segment_arc (sw_vec2 (node->radius, 0), node->surface->minor_radius, 0, SW_TURN);
  return (node->kind != SW_SURFACE_TORUS || node->radius >= node->surface->minor_radius)
         && offer (self,
                   (SwPiece){ about, { segments, node->kind == SW_SURFACE_TORUS ? 1 : 4 }, .turned = TRUE });
}

/* Any other blend is evened out into a level of the same volume. */
static gboolean
add_level_skirt (Shaper *self, const SwNode *node, SwRange levels, double end)
{
  const SwBlend *blend = sw_finder_get_blend (self->finder, node);
  double share = blend->kind != SW_BLEND_FILLET  ? 0.5
                 : node->hollow == self->removed ? G_PI / 4
                                                 : 1 - G_PI / 4;
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwOutline outline;

  for (const SwLink *link = node->rim; link != NULL; link = link->next != node->rim ? link->next : NULL)
    sw_link_project (link, &self->frame, FALSE, segments);
  outline = sw_outline_of_array (segments);
  return (node->rim == NULL || node->rim->next != node->rim)
         && offer_prism (self, &outline,
                         sw_range_lerp (levels, end < sw_range_lerp (levels, 0.5) ? share : 1 - share), end);
}

static void
add_skirt (Shaper *self, const SwNode *node, double end)
{
  gboolean done = FALSE;

  if (sw_node_is_flat (node)
      || (node->kind == SW_SURFACE_CYLINDER && sw_vec3_is_square (node->axis, self->frame.z)))
    done = add_straight_skirt (self, node, end);
  else if (sw_node_is_coaxial (node, node->origin, self->frame.z))
    done = add_turned_skirt (self, node, end);
  else if (node->kind == SW_SURFACE_CYLINDER && node->hollow == self->removed
           && sw_node_is_wall (node, &self->frame))
    done = add_rod (self, node);
  else if (self->removed && node->hollow && !sw_node_is_freeform (node))
    done = add_form (self, node);
  if (!done && !sw_node_is_flat (node))
    add_level_skirt (self, node, sw_node_get_levels (self->finder, node, &self->frame), end);
}

static gboolean
is_skirt (const Shaper *self, const SwNode *node)
{
  return node->n_links > 0 && !sw_node_is_upright (node, self->frame.z)
         && self->finder->helices[node->index] == NULL
         && !(sw_node_is_flat (node) && sw_vec3_is_parallel (node->axis, self->frame.z));
}

static gboolean
faces_up (const Shaper *self, const SwNode *node)
{
  double rise = 0;

  SW_FOR_EACH_PROBE (point, self->finder, node)
    rise += sw_vec3_dot (sw_vec3_sub (sw_finder_get_point (self->finder, point - 1),
                                      sw_finder_get_point (self->finder, point)),
                         self->frame.z);
  return rise > 0;
}

/* Whether it lies within the cut's outline, as a floor fillet of a pocket and a rim chamfer of a boss do. */
static gboolean
is_within (const Shaper *self, const SwNode *node)
{
  int votes = 0;

  SW_FOR_EACH_PROBE (point, self->finder, node)
    votes +=
        sw_outline_contains (
            &self->cut->outline,
            sw_frame_flatten (&self->frame, sw_vec3_lerp (sw_finder_get_point (self->finder, point - 1),
                                                          sw_finder_get_point (self->finder, point), 0.5)))
            ? 1
            : -1;
  return votes >= 0;
}

/* A broken edge is seen from the side of a face that it runs along, or from straight on if it is half round.
 */
static void
add_edge_break (Shaper *self, const SwNode *node)
{
  const SwLink *const *sides = sw_finder_get_blend (self->finder, node)->sides;
  SwVec3 up = node->kind == SW_SURFACE_CONE || node->kind == SW_SURFACE_TORUS
                  ? node->axis
                  : sw_vec3_negate (self->cut->frame.z);
  Shaper aside = *self;
  SwRange levels;

  if (node->kind <= SW_SURFACE_CYLINDER && sides[0] != NULL && sides[0]->twin != NULL)
    {
      up = sides[sides[1] != NULL && !sw_node_is_flat (sides[0]->other)]->twin->normal;
      if (sides[1] != NULL && node->kind == SW_SURFACE_CYLINDER
          && sw_vec3_dot (sides[0]->normal, sides[1]->normal) < -SW_TOLERANCE_TANGENT)
        up = sw_vec3_sub (sw_vec3_scale (sw_link_get_inward (sides[0]), node->hollow ? -1 : 1),
                          sw_vec3_scale (sw_link_get_inward (sides[1]), node->hollow ? 1 : -1));
      up = sw_vec3_reject (up, sw_node_is_flat (node) ? sides[0]->tangent : node->axis);
    }
  if (sw_vec3_length (up) < SW_TOLERANCE_TANGENT)
    return;
  aside.frame = sw_graph_make_frame (self->finder->graph, node->origin, sw_vec3_unit (sw_vec3_negate (up)));
  levels = sw_node_get_levels (self->finder, node, &aside.frame);
  if (is_skirt (&aside, node))
    add_skirt (&aside, node, faces_up (&aside, node) == self->removed ? levels.from : levels.to);
}

/* Small blends are left to their sizes, unless they add up to much. */
static gboolean
matters (const Shaper *self)
{
  double volume = 0;

  for (guint32 i = 0; i < self->nodes.count; i++)
    {
      const SwNode *node = &self->finder->graph->nodes[self->nodes.items[i]];
      const SwEdgeBreak *edge = &sw_finder_get_blend (self->finder, node)->edge;

      if (self->cut->form == SW_CUT_SWEPT && !is_skirt (self, node))
        continue;
      if (!sw_finder_is_slight (self->finder, node) || edge->radius > SW_TOLERANCE_PROOF_BLEND)
        return TRUE;
      volume += fmax (
          edge->length * (edge->radius * edge->radius * (1 - G_PI / 4) + edge->size * edge->size / 2), 0);
    }
  return volume > SW_TOLERANCE_PROOF_SPECK_SHARE * self->finder->volume || self->cut->shaped_floor;
}

/* The core keeps clear of the skirts within the outline; the waist is the whole outline, at the levels
 * between them. */
static void
shape_swept_cut (Shaper *self)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  const SwCut *cut = self->cut;
  SwRange waist = { 0, cut->depth };
  SwCells cells;

  for (guint32 i = 0; i < self->nodes.count; i++)
    {
      const SwNode *node = &self->finder->graph->nodes[self->nodes.items[i]];

      if (self->whole || !is_skirt (self, node) || !is_within (self, node))
        continue;
      if (faces_up (self, node) == self->removed)
        waist.to = fmin (waist.to, sw_node_get_levels (self->finder, node, &self->frame).from);
      else
        waist.from = fmax (waist.from, sw_node_get_levels (self->finder, node, &self->frame).to);
      SW_FOR_EACH_LINK (link, node)
        sw_link_project (link, &self->frame, FALSE, lines);
    }
  if (self->whole)
    g_array_append_vals (self->pieces, sw_cut_get_pieces (cut, self->finder->scratch).items, 1);
  else if (waist.from < waist.to)
    offer_prism (self, &cut->outline, waist.from, waist.to);
  g_array_append_vals (lines, cut->outline.segments,
                       lines->len > 0 && !cut->shaped_floor ? cut->outline.n_segments : 0);
  cells = sw_cells_new ((const SwSegment *) (gpointer) lines->data, cut->shaped_floor ? 0 : lines->len,
                        self->finder->scratch);
  for (guint32 i = cells.n_rims, n_tried = 0; i-- > 0 && cells.rims[i].area > 0 && n_tried++ < 4;)
    {
      SwOutline core =
          sw_outline_simplify (&cells.rims[i].outline, SW_TOLERANCE_LENGTH, self->finder->scratch);

      if (cells.rims[i].area < fabs (sw_outline_get_area (&cut->outline)) * (1 - SW_TOLERANCE_ON)
          && offer_prism (self, &core, 0, cut->depth))
        break;
    }
  for (guint32 i = 0; i < self->nodes.count; i++)
    {
      const SwNode *node = &self->finder->graph->nodes[self->nodes.items[i]];
      SwRange levels =
          is_skirt (self, node) ? sw_node_get_levels (self->finder, node, &self->frame) : SW_RANGE_EMPTY;

      if (cut->shaped_floor && sw_node_faces (node, sw_vec3_negate (self->frame.z)))
        add_level_skirt (self, node, sw_node_get_levels (self->finder, node, &self->frame), 0);
      if (cut->rib && !is_skirt (self, node) && sw_finder_get_blend (self->finder, node)->edge.concave)
        add_edge_break (self, node);
      if (!is_skirt (self, node) || (self->whole && is_within (self, node)))
        continue;
      if (self->removed)
        add_skirt (self, node, faces_up (self, node) ? MIN (0, levels.from) : MAX (cut->depth, levels.to));
      else
        add_skirt (self, node,
                   faces_up (self, node) ? MAX (waist.from, levels.to) : MIN (waist.to, levels.from));
    }
}

/* Cuts can take away what a standing volume has too much, but nothing puts back what it lacks. */
static gboolean
holds_its_metal (SwFinder *self, const SwCut *cut, SwPieces volume)
{
  SwIndices plain = sw_finder_search (self, sw_cut_get_pieces (cut, self->scratch));
  g_autofree guint32 *points = g_memdup2 (plain.items, plain.count * sizeof *plain.items);
  guint32 n_lacking = 0, n_spared = 0;

  sw_finder_search (self, volume);
  for (guint32 i = 0; i < plain.count; i++)
    if (!sw_gauge_search_has (self->search, points[i]) && self->holders[points[i]] == SW_NONE)
      {
        n_lacking += self->gauge->flags[points[i]] != SW_POINT_METAL ? 0
                     : points[i] < self->gauge->first_cell           ? SPARED_FOR_EACH_LACKING
                                                                     : 1;
        n_spared += (self->gauge->flags[points[i]] & SW_POINT_AIR) != 0;
      }
  return n_lacking <= 1 + n_spared / SPARED_FOR_EACH_LACKING;
}

void
sw_shape_cut (SwFinder *self, SwCut *cut, SwIndices nodes)
{
  Shaper shaper = { self, cut, nodes, cut->frame, cut->role == SW_CUT_REMOVED && !cut->edge.concave };
  g_autoptr (GArray) pieces = NULL;

  if (cut->form == SW_CUT_TURNED || cut->volume.count > 0 || self->is_casting || !matters (&shaper))
    return;
  shaper.pieces = pieces = g_array_new (FALSE, FALSE, sizeof (SwPiece));
  for (guint32 i = 0; i < nodes.count && cut->form == SW_CUT_EDGE; i++)
    add_edge_break (&shaper, &self->graph->nodes[nodes.items[i]]);
  if (cut->form == SW_CUT_SWEPT)
    shape_swept_cut (&shaper);
  if (cut->role != SW_CUT_REMOVED
      && !holds_its_metal (
          self, cut,
          (SwPieces){ (const SwPiece *) (gpointer) pieces->data, MIN (pieces->len, nodes.count + 1) }))
    {
      shaper.whole = TRUE;
      g_array_set_size (pieces, 0);
      shape_swept_cut (&shaper);
      g_array_set_size (pieces, pieces->len > 1 ? pieces->len : 0);
    }
  cut->volume = (SwPieces){ sw_arena_copy_array (self->arena, pieces), MIN (pieces->len, nodes.count + 1) };
}
