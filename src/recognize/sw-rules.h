/* The rules that name a cut. Each fills in a feature from its cut, in the finder's space. */
#pragma once

#include "recognize/sw-shape.h"

typedef struct
{
  SwArena *arena;
  double largest_drill;
  SwVec3
      base_axis; /* along the part's thickness: the way in for a cut that could be made from several sides */
  SwBox stock;
  const SwPiece *turning; /* or NULL */
} SwRules;

/* Holes, circular pockets, ring grooves and turned bosses. */
void sw_name_turned_cut (const SwRules *rules, SwFeature *feature);
/* The features of a turned body. */
void sw_name_lathe_cut (const SwRules *rules, SwFeature *feature);
/* Contours, bosses, pockets and closed slots. The outline is simplified. */
void sw_name_closed_cut (const SwRules *rules, SwFeature *feature);
/* Open slots and steps. The outline is simplified, and has both walls and open sides. */
void sw_name_open_cut (const SwRules *rules, SwFeature *feature);
void sw_name_edge_break (SwFeature *feature);
/* A floor that is open all round. */
void sw_name_open_floor (const SwRules *rules, SwFeature *feature);

/* Sets the position, axis, direction, length and width from a rectangle in the cut's frame. */
void sw_feature_set_extent (SwFeature *feature, const SwExtent *extent);
/* The stock axis that lies most nearly in the xy plane of @frame, in that plane's coordinates. */
SwVec2 sw_rules_get_stock_direction (const SwFrame *frame);

/* Turns a through cut round if its far rim is broken more than its near one. */
void sw_cut_face_larger_rim (SwCut *cut, SwArena *arena);
gboolean sw_blends_have_like_rims (const SwBlends *blends);

/* Parts each bore among @cuts (SwCut) that is wider than the largest drill from the rest of its stack, and
 * lets the ends of every stack run on through slanted faces. */
void sw_split_wide_bores (const SwRules *rules, GArray *cuts);

static inline gboolean
sw_turn_is_cylinder (const SwSegment *segment)
{
  return !sw_segment_is_arc (segment) && sw_same_length (segment->start.x, segment->end.x);
}

static inline gboolean
sw_turn_is_shoulder (const SwSegment *segment)
{
  return !sw_segment_is_arc (segment) && !sw_turn_is_cylinder (segment)
         && sw_same_length (segment->start.y, segment->end.y);
}

static inline gboolean
sw_turn_is_cone (const SwSegment *segment)
{
  return !sw_segment_is_arc (segment) && !sw_turn_is_cylinder (segment) && !sw_turn_is_shoulder (segment);
}

static inline double
sw_turn_get_included_angle (const SwSegment *cone)
{
  return 2 * atan2 (fabs (cone->start.x - cone->end.x), fabs (cone->end.y - cone->start.y));
}

/* Whether a turned cut is a ring, with material inside it, and not a bore. */
gboolean sw_turned_cut_is_ring (const SwCut *cut);
