/* Whole parts, in every form that they come in, against the features that they were generated from. Each
 * JSON file in tests/data/parts names a part's files and lists what its report must hold. */
#include "recognize/sw-compare.h"
#include "support/test-files.h"
#include "support/test-pipeline.h"

#include <json-glib/json-glib.h>

#define TOLERANCE 0.005

static JsonNode *
parse (GBytes *bytes)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  JsonNode *node = json_from_string (text, &error);

  g_assert_no_error (error);
  return node;
}

static gboolean holds (JsonNode *found, JsonNode *wanted);

static gboolean
holds_members (JsonObject *found, JsonObject *wanted, const char *const *skipped)
{
  JsonObjectIter members;
  const char *key;
  JsonNode *value;

  json_object_iter_init (&members, wanted);
  while (json_object_iter_next (&members, &key, &value))
    if ((skipped == NULL || !g_strv_contains (skipped, key))
        && !holds (json_object_get_member (found, key), value))
      return FALSE;
  return TRUE;
}

/* Whether @found has all that @wanted has. */
static gboolean
holds (JsonNode *found, JsonNode *wanted)
{
  if (found == NULL || json_node_get_node_type (found) != json_node_get_node_type (wanted))
    return FALSE;
  if (JSON_NODE_HOLDS_OBJECT (wanted))
    return holds_members (json_node_get_object (found), json_node_get_object (wanted), NULL);
  if (JSON_NODE_HOLDS_ARRAY (wanted))
    {
      JsonArray *items = json_node_get_array (found), *wanted_items = json_node_get_array (wanted);
      gboolean same = json_array_get_length (items) == json_array_get_length (wanted_items);

      for (guint i = 0; same && i < json_array_get_length (items); i++)
        same = holds (json_array_get_element (items, i), json_array_get_element (wanted_items, i));
      return same;
    }
  if (json_node_get_value_type (wanted) == G_TYPE_DOUBLE || json_node_get_value_type (wanted) == G_TYPE_INT64)
    return fabs (json_node_get_double (found) - json_node_get_double (wanted)) <= TOLERANCE;
  return json_node_equal (found, wanted);
}

static SwVec3
get_vector (JsonObject *object, const char *key, guint first)
{
  JsonArray *numbers = json_object_get_array_member (object, key);

  return sw_vec3 (json_array_get_double_element (numbers, first),
                  json_array_get_double_element (numbers, first + 1),
                  json_array_get_double_element (numbers, first + 2));
}

/* A part may be laid down in any of 24 ways. FALSE if this one does not give the stock that was found. */
static gboolean
lay_down (int way, SwVec3 stock, const SwPart *part, SwFrame *motion)
{
  int up = way / 4 % 3;
  SwBox box = { { 0, 0, -stock.z }, { stock.x, stock.y, 0 } };

  *motion = sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3_scale (sw_vec3_axis (up), way < 12 ? 1 : -1),
                          sw_vec3_scale (sw_vec3_axis ((up + 1 + way % 2) % 3), way % 4 < 2 ? 1 : -1));
  box = sw_box_to_world (&box, motion);
  motion->origin = sw_vec3 (-box.min.x, -box.min.y, -box.max.z);
  return sw_vec3_distance (sw_box_get_size (&box), part->stock) <= TOLERANCE;
}

static gboolean
is_in_place (const SwFeature *feature, JsonObject *wanted, const SwFrame *motion)
{
  SwBox box =
      sw_box_to_world (&(SwBox){ get_vector (wanted, "box", 0), get_vector (wanted, "box", 3) }, motion);

  if (json_object_has_member (wanted, "axis") && !feature->through
      && !sw_vec3_is_same_direction (sw_frame_direction_to_world (motion, get_vector (wanted, "axis", 0)),
                                     feature->axis))
    return FALSE;
  return sw_vec3_distance (box.min, feature->box.min) + sw_vec3_distance (box.max, feature->box.max)
         <= 2 * TOLERANCE;
}

/* Sets @ids to the ids of the features wanted, and returns how many of them there are. */
static guint
match_features (const SwPart *part, JsonArray *found, JsonArray *wanted, const SwFrame *motion, guint32 *ids)
{
  const char *const skipped[] = {
    "box", "position", "axis", "area", part->body->kind == SW_BODY_SOLID ? "thread" : NULL, NULL
  };
  guint n_matched = 0;

  for (guint i = 0; i < json_array_get_length (wanted); i++)
    {
      JsonObject *one = json_array_get_object_element (wanted, i);

      ids[i] = 0;
      for (guint32 k = 0; k < part->n_features; k++)
        if (is_in_place (&part->features[k], one, motion)
            && holds_members (json_array_get_object_element (found, k), one, skipped))
          ids[i] = k + 1;
      n_matched += ids[i] != 0;
    }
  return n_matched;
}

static gboolean
is_pattern (const SwPattern *pattern, JsonObject *found, JsonObject *wanted, const guint32 *ids)
{
  const char *const skipped[] = { "members", pattern->type == SW_PATTERN_GRID ? "spacing" : NULL, NULL };
  JsonArray *members = json_object_get_array_member (wanted, "members");
  guint n_shared = 0;

  if (!holds_members (found, wanted, skipped))
    return FALSE;

  for (guint i = 0; i < json_array_get_length (members); i++)
    for (guint32 k = 0; k < pattern->members.count; k++)
      n_shared += pattern->members.items[k] == ids[json_array_get_int_element (members, i)];
  for (guint side = 0; side < 2 && pattern->type == SW_PATTERN_GRID; side++)
    {
      double spacing = json_array_get_double_element (json_object_get_array_member (wanted, "spacing"), side);

      if (MIN (fabs (spacing - pattern->spacing[0]), fabs (spacing - pattern->spacing[1])) > TOLERANCE)
        return FALSE;
    }
  return n_shared == pattern->members.count;
}

static void
check_patterns (const SwPart *part, JsonArray *found, JsonArray *wanted, const guint32 *ids)
{
  guint n_matched = 0;

  for (guint i = 0; i < json_array_get_length (wanted); i++)
    for (guint32 k = 0; k < part->n_patterns; k++)
      n_matched += is_pattern (&part->patterns[k], json_array_get_object_element (found, k),
                               json_array_get_object_element (wanted, i), ids);
  g_assert_cmpuint (n_matched, ==, json_array_get_length (wanted));
  g_assert_cmpuint (part->n_patterns, ==, n_matched);
}

static void
check_part (SwAnalysis *analysis, JsonObject *truth)
{
  g_assert_cmpuint (analysis->n_parts, ==, 1);

  const SwPart *part = &analysis->parts[0];
  g_autoptr (GBytes) text = test_report (analysis);
  g_autoptr (JsonNode) report = parse (text);
  JsonObject *found = json_array_get_object_element (
      json_object_get_array_member (json_node_get_object (report), "parts"), 0);
  JsonArray *wanted = json_object_get_array_member (truth, "features");
  guint n_wanted = json_array_get_length (wanted), most_matched = 0;
  g_autofree guint32 *ids = g_new0 (guint32, n_wanted);
  SwFrame motion;

  for (int way = 0; way < 24 && most_matched < n_wanted; way++)
    if (lay_down (way, get_vector (truth, "stock", 0), part, &motion))
      {
        guint n_matched =
            match_features (part, json_object_get_array_member (found, "features"), wanted, &motion, ids);

        most_matched = MAX (most_matched, n_matched);
      }

  g_assert_cmpuint (most_matched, ==, n_wanted);
  g_assert_cmpuint (part->n_features, ==, n_wanted);
  g_assert_cmpuint (part->unexplained.count, ==, 0);
  check_patterns (part, json_object_get_array_member (found, "patterns"),
                  json_object_get_array_member (truth, "patterns"), ids);
}

static void
test_every_form (gconstpointer path)
{
  g_autoptr (GBytes) text = test_read_file (path);
  g_autoptr (JsonNode) truth = parse (text);
  JsonObject *files = json_object_get_object_member (json_node_get_object (truth), "files");
  g_autoptr (GList) forms = json_object_get_members (files);
  g_autoptr (SwAnalysis) model = test_analyse_file (json_object_get_string_member (files, "step"));

  for (GList *form = forms; form != NULL; form = form->next)
    {
      g_test_message ("Form: %s", (char *) form->data);

      g_autoptr (SwAnalysis) analysis = test_analyse_file (json_object_get_string_member (files, form->data));
      g_autoptr (SwComparison) comparison = sw_compare (analysis, model, NULL, NULL);

      check_part (analysis, json_node_get_object (truth));
      g_assert_cmpstr (comparison->n_differences > 0 ? comparison->differences[0].text : NULL, ==, NULL);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_files ("/parts", "tests/data/parts", ".json", test_every_form);
  return g_test_run ();
}
