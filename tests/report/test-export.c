#include "model/sw-parameters.h"
#include "report/sw-export.h"
#include "report/sw-titles.h"
#include "support/test-pipeline.h"
#include "support/test-plates.h"

#include <glib/gstdio.h>
#include <json-glib/json-glib.h>
#include <string.h>

#define assert_text(made, expected)                                                                          \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *text_made = (made);                                                                     \
    g_assert_cmpstr (text_made, ==, expected);                                                               \
  }                                                                                                          \
  G_STMT_END

static char *
export_text (const SwJob *job, SwExportOptions options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = sw_export (job, &options, NULL, &error);

  g_assert_no_error (error);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static const SwFeature *
get_feature (const TestPlate *plate, const SwCut *cut)
{
  return sw_part_get_feature (plate->part, test_plate_get_id (plate, cut));
}

static void
test_titles_are_in_shop_language (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *pocket = test_plate_add_pocket (plate, sw_vec3 (30, 30, 0), TEST_DOWN, sw_vec2 (40, 28), 5, 12);
  SwCut *tapped = test_plate_add_hole (plate, sw_vec3 (70, 15, 0), TEST_DOWN, 6.8, 16, FALSE);
  SwCut *bored =
      test_plate_add_turned (plate, sw_vec3 (70, 45, 0), TEST_DOWN,
                             (SwVec2[]){ { 6.35, 0 }, { 6.35, 5.08 }, { 3.175, 5.08 }, { 3.175, 20 } }, 4);

  tapped->thread = (SwThread){ "M8", 8, 1.25, 14 };
  test_plate_plan (plate);
  assert_text (sw_feature_get_title (get_feature (plate, pocket), 1, SW_UNITS_MM), "Pocket 40 × 28 R5 ↧12");
  assert_text (sw_feature_get_title (get_feature (plate, tapped), 4, SW_UNITS_MM), "4 × M8 ↧14");
  assert_text (sw_feature_get_title (get_feature (plate, bored), 1, SW_UNITS_INCH),
               "Ø0.25 through ⊔ Ø0.5 ↧0.2");
  assert_text (sw_stock_get_title (&(SwPart){ .stock = { 254, 127, NAN } }, SW_UNITS_INCH), "10 × 5 × ? in");
  assert_text (sw_ids_to_text ((SwIndices){ (guint32[]){ 2, 3, 4, 6, 8, 9 }, 6 }), "2–4, 6, 8, 9");
  assert_text (sw_tool_get_title (&(SwTool){ SW_TOOL_DRILL, .diameter = 25 }, SW_UNITS_INCH),
               "Drill Ø0.9843 (25 mm)");
}

static void
test_values_tell_unknown_from_absent (void)
{
  SwFeature pocket = { .type = SW_FEATURE_POCKET,
                       .shape = SW_SHAPE_RECTANGULAR,
                       .length = 50.8,
                       .width = 25.4,
                       .depth = NAN,
                       .area = 50.8 * 25.4,
                       .axis = TEST_DOWN };
  g_autoptr (GString) text = g_string_new (NULL);
  SwValues values;

  sw_feature_get_values (&pocket, &values);
  for (guint i = 0; i < values.count; i++)
    {
      g_autofree char *value = sw_value_to_text (&values.items[i], SW_UNITS_INCH);

      g_string_append_printf (text, "%s=%s|", values.items[i].parameter->key, value);
    }
  g_assert_cmpstr (text->str, ==,
                   "shape=rectangular|length=2 in|width=1 in|depth=unknown|through=no|corner_radius=0 "
                   "in|area=2 in²|position=0, 0, 0 in|axis=−Z|");
}

static void
test_a_shared_source_id_is_listed_once (void)
{
  const SwFace faces[] = { { .source_id = 9 }, { .source_id = 4 }, { .source_id = 9 } };
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

  sw_body_list_source_ids (&(SwBody){ SW_BODY_SOLID, .solid = &(SwSolid){ .faces = faces, .n_faces = 3 } },
                           (SwIndices){ (guint32[]){ 0, 1, 2 }, 3 }, ids);
  g_assert_cmpmem (ids->data, ids->len * sizeof (guint64), ((guint64[]){ 4, 9 }), 2 * sizeof (guint64));
}

static void
test_a_name_stays_text (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  g_autoptr (JsonNode) root = NULL;
  g_autofree char *json = NULL, *csv = NULL, *text = NULL;

  plate->name = "=1+\"2\",\\\033[2J\nä";
  test_plate_plan (plate);
  json = export_text (plate->job, (SwExportOptions){ .format = SW_EXPORT_JSONL });
  csv = export_text (plate->job, (SwExportOptions){ .format = SW_EXPORT_CSV });
  text = export_text (plate->job, (SwExportOptions){ .format = SW_EXPORT_TEXT });

  root = json_from_string (json, NULL);
  g_assert_cmpstr (json_object_get_string_member (
                       json_array_get_object_element (
                           json_object_get_array_member (json_node_get_object (root), "parts"), 0),
                       "name"),
                   ==, plate->name);
  g_assert_cmpstr (strchr (json, '\n'), ==, "\n");
  g_assert_nonnull (strstr (csv, "\r\nplate.step,\"'=1+\"\"2\"\",\\ [2J ä\",1,mm,100,60,20,1,contour,"));
  g_assert_null (strchr (text, '\033'));
}

static void
test_csv_with_decimal_commas (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  g_autofree char *csv = NULL;

  plate->options.units = SW_UNITS_INCH;
  test_plate_plan (plate);
  csv = export_text (plate->job, (SwExportOptions){ .format = SW_EXPORT_CSV, .decimal_comma = TRUE });
  g_assert_true (g_str_has_prefix (csv, "\xef\xbb\xbf"
                                        "file;part;"));
  g_assert_nonnull (strstr (csv, ";inch;3,937;2,3622;0,7874;"));
}

static void
test_a_time_with_gaps_says_so (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  g_autofree char *text = NULL;

  test_plate_add_hole (plate, sw_vec3 (50, 30, 0), TEST_DOWN, 5, 20, TRUE);
  test_plate_set_tools (plate, "end mill,10,30");
  test_plate_plan (plate);
  text = export_text (plate->job, (SwExportOptions){ .format = SW_EXPORT_TEXT });
  g_assert_nonnull (strstr (text, "operations, more than "));
  g_assert_nonnull (strstr (text, "No tool fits"));
}

static void
test_a_cancelled_export_leaves_the_old_file (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("tests/data/step/pin.step");
  g_autoptr (SwJob) job = sw_job_new (analysis, NULL, NULL, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);
  g_autofree char *folder = g_dir_make_tmp ("swarf-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "report", NULL);

  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  g_cancellable_cancel (cancellable);
  for (SwExportFormat format = 0; format < SW_N_EXPORT_FORMATS; format++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *content = NULL;

      g_assert_false (
          sw_export_to_file (job, &(SwExportOptions){ .format = format }, path, &progress, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
      g_assert_cmpstr (content, ==, "old");
    }
  g_assert_cmpint (g_unlink (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/titles-are-in-shop-language", test_titles_are_in_shop_language);
  g_test_add_func ("/export/values-tell-unknown-from-absent", test_values_tell_unknown_from_absent);
  g_test_add_func ("/export/a-shared-source-id-is-listed-once", test_a_shared_source_id_is_listed_once);
  g_test_add_func ("/export/a-name-stays-text", test_a_name_stays_text);
  g_test_add_func ("/export/csv-with-decimal-commas", test_csv_with_decimal_commas);
  g_test_add_func ("/export/a-cancelled-export-leaves-the-old-file",
                   test_a_cancelled_export_leaves_the_old_file);
  g_test_add_func ("/export/a-time-with-gaps-says-so", test_a_time_with_gaps_says_so);
  return g_test_run ();
}
