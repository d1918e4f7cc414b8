#include "prove/sw-prove.h"

#include "model/sw-drawing.h"
#include "prove/sw-overhang.h"
#include "prove/sw-places.h"

#define FEATURES_PER_STEP 256
/* Slivers or scraps of blends. More may be the flanks of a thread, beside which the lattice tells nothing. */
#define MOST_UNEXPLAINED 2

typedef struct
{
  const SwPart *part;
  const SwGauge *gauge;
  SwGaugeSearch *search;
  SwArena *scratch;
  SwFrame to_gauge;
  guint32 *n_cuts;  /* for each point, the features that remove it */
  guint8 *material; /* for each point */
} Rebuilder;

static gboolean
adds_material (const SwFeature *feature)
{
  return feature->cut.role != SW_CUT_REMOVED || feature->cut.edge.concave;
}

/* A turned feature has none of its own, as the turned body has its shape. */
static SwIndices
find_points (Rebuilder *self, const SwFeature *feature)
{
  if (feature->cut.turned)
    return (SwIndices){ 0 };
  return sw_gauge_search (self->search, sw_cut_get_pieces (&feature->cut, self->scratch), &self->to_gauge);
}

static void
count_cut (Rebuilder *self, const SwFeature *feature, int change)
{
  SwIndices points = adds_material (feature) ? (SwIndices){ 0 } : find_points (self, feature);

  for (guint32 i = 0; i < points.count; i++)
    self->n_cuts[points.items[i]] += change;
}

/* Counts the cuts from the feature @id up through its parents in or out. */
static void
count_ancestors (Rebuilder *self, guint32 id, int change)
{
  for (guint32 steps = 0; id != SW_NONE && steps < self->part->n_features; steps++)
    {
      count_cut (self, &self->part->features[id - 1], change);
      id = self->part->features[id - 1].cut.parent;
    }
}

static void
add_material (Rebuilder *self, SwIndices points, gboolean outlasts_cuts)
{
  for (guint32 i = 0; i < points.count; i++)
    self->material[points.items[i]] |= outlasts_cuts || self->n_cuts[points.items[i]] == 0;
}

/* The turned body or the contour, and the bosses, less the cuts. A boss outlasts those that it stands in, and
 * a fillet in an inside corner all of them. */
static gboolean
rebuild (Rebuilder *self, const SwProgress *progress, GError **error)
{
  const SwPart *part = self->part;
  guint32 spared = SW_NONE;

  for (guint32 i = 0; i < part->n_features; i++)
    {
      if (i % FEATURES_PER_STEP == 0 && !sw_progress_step (progress, 0.5 * i / part->n_features, error))
        return FALSE;
      count_cut (self, &part->features[i], 1);
    }
  for (guint32 i = 0; i < part->n_features; i++)
    {
      const SwFeature *feature = &part->features[i];

      if (i % FEATURES_PER_STEP == 0 && !sw_progress_step (progress, 0.5 + 0.5 * i / part->n_features, error))
        return FALSE;
      if (!adds_material (feature))
        continue;
      if (feature->cut.parent != spared && !feature->cut.edge.concave)
        {
          count_ancestors (self, spared, 1);
          count_ancestors (self, spared = feature->cut.parent, -1);
        }
      add_material (self, find_points (self, feature), feature->cut.edge.concave);
    }
  if (part->turning != NULL)
    {
      count_ancestors (self, spared, 1);
      add_material (self, sw_gauge_search (self->search, (SwPieces){ part->turning, 1 }, &self->to_gauge),
                    FALSE);
    }
  return TRUE;
}

/* Lists the faces with more than @share of @wrong points or a wall beside them that is much for a part of
 * @volume, and returns the volume of the wrong cells. */
static double
measure_fault (const SwGauge *gauge, const guint8 *wrong, double volume, double share, GArray *faces)
{
  guint32 n_cells = 0;

  for (guint32 i = 0; i < gauge->n_faces; i++)
    {
      SwSpan probes = gauge->faces[i].probes;
      guint32 count = 0;

      for (guint32 point = 2 * probes.first; point < 2 * (probes.first + probes.count); point++)
        count += wrong[point] && !(gauge->flags[point] & SW_POINT_LENIENT);
      for (guint32 k = 0; k < gauge->n_witnesses; k++)
        count += gauge->witnesses[k].face == i && wrong[gauge->first_witness + k]
                         && gauge->witnesses[k].volume > SW_TOLERANCE_PROOF_WALL_SHARE * volume
                     ? probes.count + 1
                     : 0;
      if (count > share * probes.count)
        g_array_append_val (faces, i);
    }
  for (guint32 point = gauge->first_cell; point < gauge->first_witness; point++)
    n_cells += wrong[point];
  return n_cells * sw_gauge_get_cell_volume (gauge);
}

static guint32
count_faces (const SwGauge *gauge, const guint8 *chosen)
{
  guint32 count = 0;

  for (guint32 i = 0; i < gauge->n_faces; i++)
    count += (chosen == NULL || chosen[i]) && gauge->faces[i].probes.count > 0
             && !(gauge->flags[2 * (gsize) gauge->faces[i].probes.first] & SW_POINT_LENIENT);
  return count;
}

static void
compare (const Rebuilder *self, SwProof *proof, GArray *places, SwArena *arena)
{
  const SwGauge *gauge = self->gauge;
  const SwFrame to_part = sw_frame_invert (&self->to_gauge);
  g_autoptr (GArray) cut_into = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) covered = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint8 *missing = sw_arena_new0 (self->scratch, guint8, gauge->n_points),
         *extra = sw_arena_new0 (self->scratch, guint8, gauge->n_points);
  guint8 *is_wrong = sw_arena_new0 (self->scratch, guint8, gauge->n_faces);
  const guint8 *flags = gauge->flags, *material = self->material;
  guint32 n_points = gauge->n_points, n_metal = 0, least;

  for (gsize point = 0; point < n_points; point++)
    {
      missing[point] = ((flags[point] & SW_POINT_METAL) != 0) & (material[point] == 0);
      extra[point] = ((flags[point] & SW_POINT_AIR) != 0) & (material[point] != 0);
    }
  for (gsize point = gauge->first_cell; point < n_points; point++)
    n_metal += (flags[point] & SW_POINT_METAL) != 0;
  proof->volume = n_metal * sw_gauge_get_cell_volume (gauge);
  proof->n_faces = count_faces (gauge, NULL);
  /* A face may be wrong in one spot, as long as few are. */
  for (int strict = 1; strict >= 0; strict--)
    {
      double share = strict ? 0 : SW_TOLERANCE_PROOF_PROBE_SHARE;

      proof->missing = measure_fault (gauge, missing, proof->volume, share, g_array_set_size (cut_into, 0));
      proof->extra = measure_fault (gauge, extra, proof->volume, share, g_array_set_size (covered, 0));
      memset (is_wrong, FALSE, gauge->n_faces);
      for (guint i = 0; i < cut_into->len + covered->len; i++)
        is_wrong[i < cut_into->len ? g_array_index (cut_into, guint32, i)
                                   : g_array_index (covered, guint32, i - cut_into->len)] = TRUE;
      proof->n_faces_wrong = count_faces (gauge, is_wrong);
      if (proof->n_faces_wrong == 0
          || proof->n_faces_wrong > MAX (SW_TOLERANCE_PROOF_FACE_SHARE * proof->n_faces, 1))
        break;
    }
  proof->verdict = proof->n_faces_wrong == 0 && self->part->unexplained.count <= MOST_UNEXPLAINED
                           && proof->missing + proof->extra <= SW_TOLERANCE_PROOF_VOLUME_SHARE * proof->volume
                       ? SW_VERDICT_HOLDS
                       : SW_VERDICT_FAILS;
  if (proof->verdict == SW_VERDICT_HOLDS)
    return;
  /* Specks at small blends are listed only where there is nothing else to show. */
  for (least = 1 + (guint32) (SW_TOLERANCE_PROOF_SPECK_SHARE * n_metal); places->len == 0 && least > 0;
       least /= 2)
    {
      sw_list_places (gauge, missing, cut_into, least, SW_PLACE_MISSING, &to_part, places, arena);
      sw_list_places (gauge, extra, covered, least, SW_PLACE_EXTRA, &to_part, places, arena);
    }
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&((const SwProofPlace *) b)->volume, &((const SwProofPlace *) a)->volume);
}

gboolean
sw_prove (SwPart *part, const SwCutSet *cuts, SwArena *arena, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (SwProofPlace));
  SwProof proof = { SW_VERDICT_UNCHECKED, NAN, NAN, NAN };

  if (cuts->gauge != NULL && cuts->gauge->closed)
    {
      g_autoptr (SwArena) scratch = sw_arena_new ();
      g_autoptr (SwGaugeSearch) search = sw_gauge_search_new (cuts->gauge);
      const SwFrame from_body = sw_frame_invert (&cuts->axes);
      Rebuilder self = { part,
                         cuts->gauge,
                         search,
                         scratch,
                         sw_frame_compose (&from_body, &part->frame),
                         sw_arena_new0 (scratch, guint32, cuts->gauge->n_points),
                         sw_arena_new0 (scratch, guint8, cuts->gauge->n_points) };

      if (!rebuild (&self, progress, error))
        return FALSE;
      compare (&self, &proof, places, arena);
      if (sw_find_uncut_overhang (part, places, scratch))
        proof.verdict = SW_VERDICT_FAILS;
    }
  if (sw_name_formed_places (part, places, arena) && proof.verdict == SW_VERDICT_HOLDS)
    proof.verdict = SW_VERDICT_FAILS;
  for (guint32 i = 0; i < cuts->n_doubts; i++)
    {
      const SwFrame to_part = sw_frame_invert (&part->frame);
      SwProofPlace place = cuts->doubts[i];

      place.box = sw_box_to_world (&place.box, &to_part);
      g_array_append_val (places, place);
      proof.verdict = SW_VERDICT_FAILS;
    }
  g_array_sort (places, compare_places);
  if (proof.verdict != SW_VERDICT_HOLDS)
    sw_list_unknown_places (part, places, arena);
  /* A flat profile is its own outline, so it holds once its thickness and all its lines are accounted for. */
  if (proof.verdict == SW_VERDICT_UNCHECKED && cuts->sheet != NULL && cuts->gauge == NULL && !cuts->flat)
    proof.verdict = places->len == 0 && cuts->sheet->n_views == 1 && cuts->turning == NULL ? SW_VERDICT_HOLDS
                                                                                           : SW_VERDICT_FAILS;
  proof.places = sw_arena_copy_array (arena, places);
  proof.n_places = places->len;
  part->proof = proof;
  return TRUE;
}
