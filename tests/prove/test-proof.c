/* The proof holds for the features as found, and fails, in the right place, for features that are spoilt. */
#include "find/process/sw-find-solid.h"
#include "pipeline/sw-pipeline.h"
#include "prove/sw-prove.h"
#include "recognize/sw-recognize.h"
#include "support/test-features.h"
#include "support/test-files.h"
#include "support/test-pipeline.h"

#include <string.h>

#define MOST_FACES_DROPPED 12
/* The lattice measures a volume to about this share. */
#define VOLUME_SLACK 0.25

/* A block of 80 by 60 by 20, with a pocket of 40 by 30 by 12, an island of Ø16 by 8 in that, and a hole of
 * Ø3. */
typedef struct
{
  SwAnalysis *analysis;
  SwCutSet cuts;
  SwPart part;
  SwFeature *pocket, *island, *hole;
} Tray;

static SwFeature *
find (const Tray *tray, SwFeature *features, SwFeatureType type)
{
  return &features[test_find_feature (&tray->part, type)->id - 1];
}

static void
set_up (Tray *tray, gconstpointer unused)
{
  static const SwOptions options = { 0 };
  g_autoptr (GBytes) bytes = test_read_file ("tests/data/faces/tray.step");
  g_autoptr (SwDocument) document = sw_load_bytes (bytes, "tray", &options, NULL, NULL);
  g_autoptr (GArray) sets = g_array_new (FALSE, TRUE, sizeof (SwCutSet));
  SwFeature *features;

  tray->analysis = sw_analysis_new (document);
  g_assert_true (
      sw_find_cuts_in_solid (document->bodies->solid, &options, tray->analysis->arena, sets, NULL, NULL));
  tray->cuts = g_array_index (sets, SwCutSet, 0);
  tray->part = (SwPart){ .name = "tray", .quantity = 1, .body = document->bodies };
  g_assert_true (sw_recognize (&tray->cuts, &options, tray->analysis, &tray->part, NULL, NULL));
  tray->part.features = features =
      sw_arena_dup (tray->analysis->arena, tray->part.features, tray->part.n_features);
  tray->pocket = find (tray, features, SW_FEATURE_POCKET);
  tray->island = find (tray, features, SW_FEATURE_BOSS);
  tray->hole = find (tray, features, SW_FEATURE_HOLE);
}

static void
tear_down (Tray *tray, gconstpointer unused)
{
  sw_analysis_unref (tray->analysis);
}

static const SwProof *
prove (Tray *tray)
{
  g_assert_true (sw_prove (&tray->part, &tray->cuts, tray->analysis->arena, NULL, NULL));
  return &tray->part.proof;
}

static void
assert_volume (double got, double wanted)
{
  g_assert_cmpfloat_with_epsilon (got, wanted, VOLUME_SLACK * wanted);
}

/* The proof fails, and its first place is of @kind and lies at @feature. */
static void
assert_fault (const SwProof *proof, SwPlaceKind kind, const SwFeature *feature)
{
  g_assert_cmpint (proof->verdict, ==, SW_VERDICT_FAILS);
  g_assert_cmpuint (proof->n_places, >, 0);
  g_assert_cmpint (proof->places->kind, ==, kind);
  g_assert_true (sw_box_meets (&proof->places->box, &feature->box, 0.1));
  g_assert_cmpuint (proof->places->elements.count, >, 0);
}

static void
test_true_features_hold (Tray *tray, gconstpointer unused)
{
  const SwProof *proof = prove (tray);

  g_assert_cmpint (proof->verdict, ==, SW_VERDICT_HOLDS);
  g_assert_cmpuint (proof->n_places, ==, 0);
  g_assert_cmpuint (proof->n_faces, ==, 6 + 5 + 2 + 1);
  g_assert_cmpfloat (proof->missing + proof->extra, ==, 0);
  assert_volume (proof->volume, 80 * 60 * 20 - 40 * 30 * 12 + G_PI * 64 * 8);
}

static void
test_a_pocket_too_shallow (Tray *tray, gconstpointer unused)
{
  tray->pocket->cut.depth -= 4;

  assert_fault (prove (tray), SW_PLACE_EXTRA, tray->pocket);
  assert_volume (tray->part.proof.extra, (40 * 30 - G_PI * 64) * 4);
  g_assert_cmpfloat (tray->part.proof.missing, ==, 0);
}

/* Too little for the lattice to notice. */
static void
test_a_pocket_a_tenth_too_deep (Tray *tray, gconstpointer unused)
{
  tray->pocket->cut.depth += 0.1;

  assert_fault (prove (tray), SW_PLACE_MISSING, tray->pocket);
  g_assert_cmpuint (tray->part.proof.n_faces_wrong, ==, 1);
}

static void
test_a_small_hole_out_of_place (Tray *tray, gconstpointer unused)
{
  tray->hole->cut.frame.origin.x += 0.2;

  g_assert_cmpint (prove (tray)->verdict, ==, SW_VERDICT_FAILS);
  g_assert_cmpuint (tray->part.proof.n_faces_wrong, ==, 1);
  g_assert_cmpuint (tray->part.proof.places->elements.items[0], ==, tray->hole->cut.elements.items[0]);
}

static void
test_an_island_that_its_pocket_cuts_away (Tray *tray, gconstpointer unused)
{
  tray->island->cut.parent = SW_NONE;

  assert_fault (prove (tray), SW_PLACE_MISSING, tray->island);
  assert_volume (tray->part.proof.missing, G_PI * 64 * 8);
}

static void
test_it_holds (gconstpointer path)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file (path);

  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
}

/* Its neighbours have free edges then, and the solid has no inside. */
static void
test_a_missing_face_leaves_it_unchecked (gconstpointer path)
{
  g_autoptr (GBytes) bytes = test_read_file (path);
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  const char *shell = strstr (text, "CLOSED_SHELL('',(#"), *end = strchr (shell, ')');
  guint32 count = 0;

  for (const char *comma = strchr (strchr (shell, '#'), ','); comma < end && count++ < MOST_FACES_DROPPED;
       comma = strchr (comma + 1, ','))
    {
      char *damaged = g_strdup_printf ("%.*s%s", (int) (comma - text), text, strpbrk (comma + 1, ",)"));
      g_autoptr (GBytes) content = g_bytes_new_take (damaged, strlen (damaged));
      g_autoptr (SwDocument) document = sw_load_bytes (content, "part", &(SwOptions){ 0 }, NULL, NULL);
      g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

      g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_UNCHECKED);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/proof/true-features-hold", Tray, NULL, set_up, test_true_features_hold, tear_down);
  g_test_add ("/proof/a-pocket-too-shallow", Tray, NULL, set_up, test_a_pocket_too_shallow, tear_down);
  g_test_add ("/proof/a-pocket-a-tenth-too-deep", Tray, NULL, set_up, test_a_pocket_a_tenth_too_deep,
              tear_down);
  g_test_add ("/proof/a-small-hole-out-of-place", Tray, NULL, set_up, test_a_small_hole_out_of_place,
              tear_down);
  g_test_add ("/proof/an-island-that-its-pocket-cuts-away", Tray, NULL, set_up,
              test_an_island_that_its_pocket_cuts_away, tear_down);
  test_add_for_files ("/proof/holds", "tests/data/faces", ".step", test_it_holds);
  test_add_for_files ("/proof/holds", "tests/data/cases", ".step.gz", test_it_holds);
  test_add_for_files ("/proof/holds", "tests/data/parts", "-wireframe.igs.gz", test_it_holds);
  test_add_for_files ("/proof/a-missing-face", "tests/data/faces", ".step",
                      test_a_missing_face_leaves_it_unchecked);
  return g_test_run ();
}
