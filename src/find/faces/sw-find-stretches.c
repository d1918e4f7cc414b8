/* A cut is measured by its own faces, but other cuts may have taken those. Where metal is left beyond its
 * mouth, its exit or an open side, it is stretched. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"

#define MOST_OPEN_SIDES 8
/* With each so many, fewer of the rest are looked at. */
#define MANY_UNCUT_POINTS 100
/* Fewer uncut cells than this are no evidence. */
#define LEAST_CELLS 2

/* Whether any of the @uncut points lie in the first cell's length of @piece along @way. */
static gboolean
is_called_for (const SwFinder *self, const GArray *uncut, const SwPiece *piece, SwVec3 from, SwVec3 way)
{
  SwBox cell = sw_gauge_get_cell (self->gauge, self->gauge->first_cell);
  double reach = sw_vec3_distance (cell.min, cell.max) + sw_vec3_dot (from, way);

  for (guint i = 0; i < uncut->len; i++)
    if (sw_vec3_dot (g_array_index (uncut, SwVec3, i), way) < reach
        && sw_piece_contains (piece, g_array_index (uncut, SwVec3, i)))
      return TRUE;
  return FALSE;
}

/* How far along @way from @from the uncut points of @piece reach before any metal; 0 if there are too few. */
static double
measure_need (SwFinder *self, const GArray *uncut, const SwPiece *piece, SwVec3 from, SwVec3 way)
{
  SwIndices points = is_called_for (self, uncut, piece, from, way)
                         ? sw_finder_search (self, (SwPieces){ piece, 1 })
                         : (SwIndices){ 0 };
  double clear = INFINITY, need = 0;
  guint32 count = 0;

  for (int round = 0; round < 2; round++)
    for (guint32 i = 0; i < points.count; i++)
      {
        guint32 point = points.items[i];
        gboolean counts =
            round == 0 ? self->gauge->flags[point] == SW_POINT_METAL && self->holders[point] == self->contour
                       : self->gauge->flags[point] == SW_POINT_AIR && sw_finder_is_uncut (self, point);
        double distance =
            counts ? sw_vec3_dot (sw_vec3_sub (sw_finder_get_point (self, point), from), way) : INFINITY;

        if (round == 0)
          clear = MIN (clear, distance);
        else if (distance < clear)
          {
            need = MAX (need, distance);
            count += point < self->gauge->first_cell || point >= self->gauge->first_witness ? LEAST_CELLS : 1;
          }
      }
  return count >= LEAST_CELLS ? need : 0;
}

static double
get_way_out (const SwFinder *self, SwVec3 from, SwVec3 way)
{
  return sw_graph_get_stock_range (self->graph, way).to - sw_vec3_dot (from, way);
}

/* The nearest distance past @need at which the stock, the contour, a boss or another cut ends. */
static double
round_up (const SwFinder *self, SwVec3 from, SwVec3 way, double need)
{
  double best = get_way_out (self, from, way);

  for (guint32 i = 0; i < 2 * self->chosen->len; i++)
    {
      const SwFaceCut *other = sw_finder_get_cut (self, i / 2);
      const SwCut *cut = &other->cut;
      SwVec3 across = sw_frame_direction_to_local (&cut->frame, i % 2 ? sw_vec3_negate (way) : way);
      double reach =
          sw_outline_get_reach (&cut->outline, sw_vec3_xy (across)) + MAX (across.z * cut->depth, 0);
      double distance = sw_vec3_dot (sw_vec3_sub (cut->frame.origin, from), way) + (i % 2 ? -reach : reach);

      if (!other->dropped && cut->form == SW_CUT_SWEPT && distance > need
          && (cut->role == SW_CUT_REMOVED) == i % 2)
        best = MIN (best, distance);
    }
  return best;
}

/* FALSE if the cut has a piece for each of its faces already. */
static gboolean
add_piece (SwFinder *self, SwFaceCut *cut, const SwPiece *piece)
{
  SwPiece kept = *piece;

  kept.outline.segments = sw_arena_dup (self->arena, piece->outline.segments, piece->outline.n_segments);
  cut->cut.volume =
      sw_pieces_join (sw_cut_get_pieces (&cut->cut, self->arena), (SwPieces){ &kept, 1 }, self->arena);
  return cut->cut.volume.count <= cut->nodes.count + 1;
}

/* At the far end. */
static gboolean
lengthen (SwFinder *self, const GArray *uncut, SwFaceCut *longer)
{
  SwCut *cut = &longer->cut;
  const SwSegment *last = &cut->outline.segments[cut->outline.n_segments - 1];
  gboolean is_bore = cut->form == SW_CUT_TURNED;
  SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), last->end.x, 0, SW_TURN), *chain;
  SwPiece piece = { cut->frame, is_bore ? (SwOutline){ &circle, 1 } : cut->outline };

  piece.frame.origin = sw_vec3_step (cut->frame.origin, cut->frame.z, is_bore ? last->end.y : cut->depth);
  piece.depth = get_way_out (self, piece.frame.origin, cut->frame.z);
  if (piece.depth <= SW_TOLERANCE_JOIN
      || (is_bore && (sw_segment_is_arc (last) || !sw_same_length (last->start.x, last->end.x))))
    return FALSE;
  piece.depth = measure_need (self, uncut, &piece, piece.frame.origin, cut->frame.z);
  if (piece.depth == 0)
    return FALSE;
  piece.depth = round_up (self, piece.frame.origin, cut->frame.z, piece.depth);
  if (is_bore)
    {
      cut->outline.segments = chain =
          sw_arena_dup (self->arena, cut->outline.segments, cut->outline.n_segments);
      chain[cut->outline.n_segments - 1].end.y += piece.depth;
      return TRUE;
    }
  cut->depth += piece.depth;
  return cut->volume.count == 0 || add_piece (self, longer, &piece);
}

/* Its sizes stay those of its faces, as a keyway's depth is measured from its edges. */
static gboolean
widen (SwFinder *self, const GArray *uncut, SwFaceCut *wider, const SwSegment *side, double sense)
{
  const SwCut *cut = &wider->cut;
  SwVec2 out = sw_vec2_scale (sw_vec2_left (sw_segment_get_tangent (side, 0)), -sense);
  SwVec3 from = sw_frame_lift (&cut->frame, side->start, 0),
         way = sw_frame_direction_to_world (&cut->frame, sw_vec3 (out.x, out.y, 0));
  double distance = get_way_out (self, from, way);
  SwSegment sides[4];
  SwPiece piece = { cut->frame, { sides, 4 }, cut->depth };

  for (int round = 0; round < 2 && distance > SW_TOLERANCE_JOIN; round++)
    {
      const SwVec2 corners[] = { side->start, sw_vec2_step (side->start, out, distance),
                                 sw_vec2_step (side->end, out, distance), side->end };

      for (int i = 0; i < 4; i++)
        sides[i] = sw_segment_line (corners[i], corners[(i + 1) % 4]);
      sides[0].open = sides[1].open = sides[2].open = TRUE;
      if (round == 1)
        return add_piece (self, wider, &piece);
      distance = measure_need (self, uncut, &piece, from, way);
      distance = distance > 0 ? round_up (self, from, way, distance) : 0;
    }
  return FALSE;
}

static void
propose_for (SwFinder *self, const GArray *uncut, guint32 index)
{
  SwFaceCut original = *sw_finder_get_cut (self, index), cut;
  const SwOutline *outline = &original.cut.outline;
  double sense = sw_outline_get_area (outline) > 0 ? 1 : -1;

  original.replaces = index;
  cut = original;
  if (cut.cut.through && lengthen (self, uncut, &cut))
    g_array_append_val (self->proposed, cut);
  cut = original;
  sw_cut_turn_round (&cut.cut, self->scratch);
  if (lengthen (self, uncut, &cut))
    {
      sw_cut_turn_round (&cut.cut, self->arena);
      g_array_append_val (self->proposed, cut);
    }
  for (guint32 i = 0, n_open = 0;
       i < outline->n_segments && original.cut.form == SW_CUT_SWEPT && n_open < MOST_OPEN_SIDES; i++)
    if (outline->segments[i].open && !sw_segment_is_arc (&outline->segments[i]))
      {
        n_open++;
        cut = original;
        if (widen (self, uncut, &cut, &outline->segments[i], sense))
          g_array_append_val (self->proposed, cut);
      }
}

void
sw_propose_stretches (SwFinder *self)
{
  g_autoptr (GArray) uncut = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  SwBox cell = sw_gauge_get_cell (self->gauge, self->gauge->first_cell);
  guint32 n_seen = 0;

  sw_call_witnesses (self);
  for (guint32 point = self->gauge->n_points; point-- > 0;)
    if (self->gauge->flags[point] == SW_POINT_AIR && sw_finder_is_uncut (self, point)
        && (point < self->gauge->first_cell || n_seen++ % (1 + uncut->len / MANY_UNCUT_POINTS) == 0))
      g_array_append_vals (uncut, (SwVec3[]){ sw_gauge_get_point (self->gauge, point) }, 1);
  for (guint32 i = 0; i < self->chosen->len && uncut->len > 0 && !sw_finder_is_cancelled (self); i++)
    {
      const SwFaceCut *cut = sw_finder_get_cut (self, i);
      SwBox box;

      if (cut->dropped || cut->cut.role != SW_CUT_REMOVED || cut->cut.form == SW_CUT_EDGE || cut->cut.outside)
        continue;
      box = (SwBox){ sw_vec3_sub (cut->box.min, sw_box_get_size (&cell)),
                     sw_vec3_add (cut->box.max, sw_box_get_size (&cell)) };
      g_array_set_size (near, 0);
      for (guint k = 0; k < uncut->len; k++)
        if (sw_box_holds (&box, g_array_index (uncut, SwVec3, k), 0))
          g_array_append_vals (
              near, (SwVec3[]){ sw_frame_to_world (&self->graph->axes, g_array_index (uncut, SwVec3, k)) },
              1);
      if (near->len > 0)
        propose_for (self, near, i);
    }
}

/* How far beyond its foot @cut must go to hold the metal that is lacking there, up to the next that stands;
 * or 0. */
static double
measure_neck (SwFinder *self, const SwCut *cut)
{
  SwPiece piece = { cut->frame, cut->outline, INFINITY };
  SwIndices points;

  piece.frame.origin = sw_vec3_step (cut->frame.origin, cut->frame.z, cut->depth);
  for (guint32 i = 0; i < self->chosen->len; i++)
    {
      double level = sw_finder_get_cut (self, i)->cut.role != SW_CUT_REMOVED
                         ? sw_get_host_box (self, &piece.frame, i).min.z
                         : 0;

      piece.depth = level > SW_TOLERANCE_JOIN ? MIN (piece.depth, level) : piece.depth;
    }
  points = isfinite (piece.depth) ? sw_finder_search (self, (SwPieces){ &piece, 1 }) : (SwIndices){ 0 };
  for (guint32 i = 0; i < points.count; i++)
    if ((self->gauge->flags[points.items[i]] & SW_POINT_AIR) && self->holders[points.items[i]] == SW_NONE
        && self->n_clearers[points.items[i]] == 0)
      return 0;
  return isfinite (piece.depth) ? piece.depth : 0;
}

/* A groove between two steps of a shaft is cut from one of them, which runs on beneath it. */
void
sw_propose_necks (SwFinder *self)
{
  for (guint32 i = 0; i < self->chosen->len && !sw_finder_is_cancelled (self); i++)
    {
      const SwFaceCut *groove = sw_finder_get_cut (self, i);
      gboolean lacks = FALSE;

      for (guint32 k = 0; k < groove->nodes.count && groove->cut.outside; k++)
        SW_FOR_EACH_PROBE (point, self, &self->graph->nodes[groove->nodes.items[k]])
          lacks = lacks || sw_finder_is_lacking (self, point - 1);
      for (guint32 k = 0; k < 2 * self->chosen->len && lacks; k++)
        {
          SwFaceCut shaft = *sw_finder_get_cut (self, k / 2);
          SwPiece piece;

          if (shaft.cut.role == SW_CUT_REMOVED
              || !sw_vec3_is_parallel (shaft.cut.frame.z, groove->cut.frame.z))
            continue;
          if (k % 2)
            sw_cut_turn_round (&shaft.cut, self->scratch);
          piece = (SwPiece){ shaft.cut.frame, shaft.cut.outline, measure_neck (self, &shaft.cut) };
          piece.frame.origin = sw_vec3_step (piece.frame.origin, piece.frame.z, shaft.cut.depth);
          shaft.cut.depth += piece.depth;
          shaft.replaces = k / 2;
          if (k % 2)
            sw_cut_turn_round (&shaft.cut, self->arena);
          if (piece.depth > 0 && (shaft.cut.volume.count == 0 || add_piece (self, &shaft, &piece)))
            g_array_append_val (self->proposed, shaft);
        }
    }
}
