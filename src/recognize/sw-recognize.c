#include "recognize/sw-recognize.h"

#include "recognize/sw-kinship.h"
#include "recognize/sw-part-frame.h"
#include "recognize/sw-patterns.h"
#include "recognize/sw-reasons.h"
#include "recognize/sw-rules.h"
#include "recognize/sw-spec-features.h"
#include "recognize/sw-spec-threads.h"

#include <stdlib.h>

#define N_SORT_KEYS 10

typedef struct
{
  double keys[N_SORT_KEYS];
  guint32 cut;
} Rank;

static SwVec3
find_base_axis (const SwCutSet *cuts)
{
  SwVec3 size = sw_box_get_size (&cuts->stock);

  for (guint32 i = 0; i < cuts->n_cuts; i++)
    if (cuts->cuts[i].role == SW_CUT_BASE)
      return cuts->cuts[i].frame.z;
  return sw_vec3_axis (size.z <= MIN (size.x, size.y) ? 2 : size.y <= size.x ? 1 : 0);
}

/* A swept circle is a bore like any other. */
static void
turn_circle (SwCut *cut, SwArena *arena)
{
  SwSegment circle = cut->outline.segments[0];
  SwSegment *chain = sw_arena_new0 (arena, SwSegment, 2);
  double depth = isnan (cut->depth) ? 0 : cut->depth;

  chain[0] = sw_segment_line (sw_vec2 (circle.radius, 0), sw_vec2 (circle.radius, depth));
  chain[1] = sw_segment_line (chain[0].end, sw_vec2 (0, depth));
  cut->form = SW_CUT_TURNED;
  cut->frame.origin = sw_frame_lift (&cut->frame, circle.centre, 0);
  cut->outline = (SwOutline){ chain, cut->through ? 1 : 2 };
  cut->segment_elements = NULL;
}

static void
name_swept_cut (const SwRules *rules, SwFeature *feature)
{
  SwCut *cut = &feature->cut;
  SwOutline simple = sw_outline_simplify (&cut->outline, SW_TOLERANCE_LENGTH, rules->arena);
  guint32 n_open = 0;

  if (simple.n_segments > 0)
    cut->outline = simple;
  sw_cut_face_larger_rim (cut, rules->arena);
  for (guint32 i = 0; i < cut->outline.n_segments; i++)
    n_open += cut->outline.segments[i].open;

  if (cut->role == SW_CUT_REMOVED && n_open > 0 && n_open < cut->outline.n_segments)
    sw_name_open_cut (rules, feature);
  else if (cut->role == SW_CUT_REMOVED && n_open > 0 && !cut->through)
    sw_name_open_floor (rules, feature);
  else if (cut->role == SW_CUT_REMOVED && cut->outline.n_segments == 1
           && sw_segment_is_arc (cut->outline.segments))
    {
      turn_circle (cut, rules->arena);
      sw_name_turned_cut (rules, feature);
    }
  else
    sw_name_closed_cut (rules, feature);
}

static SwFeature
name_cut (const SwRules *rules, const SwCut *cut)
{
  SwFeature feature = { .cut = *cut, .box = cut->box, .lathe = cut->lathe };

  if (sw_box_is_empty (&cut->box))
    feature.box = cut->form == SW_CUT_EDGE ? (SwBox){ cut->frame.origin, cut->frame.origin }
                                           : sw_cut_get_volume_box (cut);

  if (cut->turned)
    sw_name_lathe_cut (rules, &feature);
  else if (cut->form == SW_CUT_SWEPT)
    name_swept_cut (rules, &feature);
  else if (cut->form == SW_CUT_TURNED)
    sw_name_turned_cut (rules, &feature);
  else
    sw_name_edge_break (&feature);
  return feature;
}

/* Like features come together, and in the same order from any file. */
static Rank
rank_feature (const SwFeature *feature, guint32 cut)
{
  SwVec3 centre = sw_box_get_centre (&feature->box);
  Rank rank = { { feature->type, feature->axis.z, feature->diameter, feature->length, feature->width,
                  feature->depth, centre.x, centre.y, centre.z, feature->axis.x },
                cut };

  for (int i = 0; i < N_SORT_KEYS; i++)
    rank.keys[i] = sw_sort_key (rank.keys[i]);
  return rank;
}

static int
compare_ranks (const void *a, const void *b)
{
  const Rank *first = a, *second = b;
  int order = sw_compare_keys (first->keys, second->keys, N_SORT_KEYS);

  if (order != 0)
    return order;
  return first->cut < second->cut ? -1 : 1;
}

static void
link_by_id (SwCut *cut, const guint32 *ids, SwArena *arena)
{
  g_autoptr (GArray) crosses = NULL;

  if (cut->parent != SW_NONE)
    cut->parent = ids[cut->parent];
  if (cut->crosses.count == 0)
    return;

  crosses = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint32 i = 0; i < cut->crosses.count; i++)
    g_array_append_val (crosses, ids[cut->crosses.items[i]]);
  cut->crosses = sw_indices_from_array (crosses, arena);
}

/* @named holds one feature for each cut, in the cuts' order. */
static const SwFeature *
number_features (const SwRules *rules, const SwFeature *named, guint32 count)
{
  SwFeature *features = sw_arena_new0 (rules->arena, SwFeature, count);
  g_autofree Rank *ranks = g_new (Rank, count + 1);
  g_autofree guint32 *ids = g_new (guint32, count + 1);

  for (guint32 i = 0; i < count; i++)
    ranks[i] = rank_feature (&named[i], i);
  qsort (ranks, count, sizeof *ranks, compare_ranks);
  for (guint32 i = 0; i < count; i++)
    ids[ranks[i].cut] = i + 1;

  for (guint32 i = 0; i < count; i++)
    {
      features[i] = named[ranks[i].cut];
      features[i].id = i + 1;
      features[i].reason = sw_give_reason (&features[i], rules->largest_drill, rules->arena);
      link_by_id (&features[i].cut, ids, rules->arena);
    }
  sw_settle_kinship (features, count, rules->arena);
  return features;
}

static gboolean
find_patterns (const SwCutSet *cuts, const SwFrame *motion, SwPart *part, SwArena *arena,
               const SwProgress *progress, GError **error)
{
  SwPitchHint *hints = sw_arena_dup (arena, cuts->pitch_hints, cuts->n_pitch_hints);
  SwProgress stage = sw_progress_part (progress, 0.5, 1);

  for (guint32 i = 0; i < cuts->n_pitch_hints; i++)
    {
      hints[i].centre = sw_frame_to_world (motion, hints[i].centre);
      hints[i].axis = sw_frame_direction_to_world (motion, hints[i].axis);
    }
  return sw_find_patterns (part, hints, cuts->n_pitch_hints, arena, &stage, error);
}

gboolean
sw_recognize (const SwCutSet *cuts, const SwOptions *options, SwAnalysis *analysis, SwPart *part,
              const SwProgress *progress, GError **error)
{
  const SwRules rules = {
    .arena = analysis->arena,
    .largest_drill = options->largest_drill > 0 ? options->largest_drill : SW_DEFAULT_LARGEST_DRILL,
    .base_axis = find_base_axis (cuts),
    .stock = cuts->stock,
    .turning = cuts->turning,
  };
  g_autoptr (GArray) pieces = g_array_sized_new (FALSE, FALSE, sizeof (SwCut), cuts->n_cuts);
  g_autofree SwFeature *named = NULL;
  SwFrame frame, motion;
  SwBox stock;

  g_array_append_vals (pieces, cuts->cuts, cuts->n_cuts);
  sw_split_wide_bores (&rules, pieces);
  if (cuts->specs != NULL && part->body->kind == SW_BODY_SOLID)
    sw_put_specified_threads (cuts, part->body->solid, pieces, rules.arena);
  named = g_new (SwFeature, pieces->len + 1);
  for (guint32 i = 0; i < pieces->len; i++)
    {
      if (i % 256 == 0 && !sw_progress_step (progress, 0.5 * i / pieces->len, error))
        return FALSE;
      named[i] = name_cut (&rules, &g_array_index (pieces, SwCut, i));
    }

  frame = sw_choose_part_frame (cuts, named, pieces->len);
  motion = sw_frame_invert (&frame);
  stock = sw_box_to_world (&cuts->stock, &motion);
  for (guint32 i = 0; i < pieces->len; i++)
    sw_feature_settle (&named[i], &motion, rules.arena);

  part->frame = sw_frame_compose (&cuts->axes, &frame);
  part->stock = sw_box_get_size (&stock);
  if (cuts->flat)
    part->stock.z = NAN;
  part->features = number_features (&rules, named, pieces->len);
  part->n_features = pieces->len;
  part->unexplained = cuts->unexplained;
  part->sheet = cuts->sheet;
  part->process = MAX (cuts->process, SW_PROCESS_MILLED);
  part->process_reason = cuts->process_reason;
  if (cuts->turning != NULL)
    part->turning = sw_pieces_move ((SwPieces){ cuts->turning, 1 }, &motion, rules.arena).items;
  part->sheet_metal = cuts->sheet_metal;
  part->specs = sw_tie_specs_to_features (cuts->specs, part, rules.arena);
  sw_warnings_add_all (&analysis->warnings, rules.arena, &cuts->warnings);
  return find_patterns (cuts, &motion, part, rules.arena, progress, error);
}
