#include "app/state/sw-feature-rows.h"

#include "app/state/sw-colour-key.h"
#include "draw/sw-colour-kinds.h"
#include "report/sw-feature-groups.h"
#include "report/sw-titles.h"
#include "report/sw-verdict.h"

/* A longer group would push all the others out of sight. */
#define MOST_ROWS_IN_OPEN_GROUP 24
#define MOST_PLACES_IN_OPEN_GROUP 8

typedef struct
{
  const SwCatalog *catalog;
  const SwPart *part;
  SwUnits units;
} Context;

void
sw_row_add_features (SwRow *row, const SwCatalog *catalog, const SwPart *part, SwIndices ids)
{
  for (guint32 i = 0; i < ids.count; i++)
    gtk_bitset_add (row->items, sw_catalog_get_item (catalog, part, ids.items[i]));
}

static SwRow *
make_feature_row (const Context *context, const SwFeature *feature, char *title)
{
  SwRow *row = sw_row_new (title);

  row->badge = g_strdup_printf ("#%u", feature->id);
  gtk_bitset_add (row->items, sw_catalog_get_item (context->catalog, context->part, feature->id));
  return row;
}

/* Among its like, a feature is told apart by where it is. */
static SwRow *
make_member_row (const Context *context, const SwFeature *feature)
{
  SwRow *row = make_feature_row (
      context, feature,
      g_strdup_printf ("X %s  Y %s  Z %s", sw_format_length (feature->position.x, context->units).text,
                       sw_format_length (feature->position.y, context->units).text,
                       sw_format_length (feature->position.z, context->units).text));

  row->unsearched = TRUE;
  return row;
}

static SwRow *
make_row_of_like (const Context *context, GArray *ids)
{
  const SwFeature *first = sw_part_get_feature (context->part, g_array_index (ids, guint32, 0));
  char *title = sw_feature_get_title (first, ids->len, context->units);
  SwRow *row;

  if (ids->len == 1)
    return make_feature_row (context, first, title);
  row = sw_row_new (title);
  for (guint i = 0; i < ids->len; i++)
    sw_row_append (
        row, make_member_row (context, sw_part_get_feature (context->part, g_array_index (ids, guint32, i))));
  return row;
}

/* Takes @group, and drops it if it is empty. */
static void
append_group (SwRow *section, SwRow *group, guint count)
{
  if (count == 0)
    {
      g_object_unref (group);
      return;
    }
  group->heading = TRUE;
  group->open = sw_row_count_children (group) <= MOST_ROWS_IN_OPEN_GROUP;
  group->badge = g_strdup_printf ("%u", count);
  sw_row_append (section, group);
}

static int
compare_bends (gconstpointer a, gconstpointer b, gpointer part)
{
  guint32 first =
      sw_part_get_feature (part, g_array_index (*(GArray *const *) a, guint32, 0))->cut.metal.bend;
  guint32 second =
      sw_part_get_feature (part, g_array_index (*(GArray *const *) b, guint32, 0))->cut.metal.bend;

  return (first > second) - (first < second);
}

static void
append_features (const Context *context, SwRow *section, SwFeatureGroup kind)
{
  g_autoptr (GHashTable) by_title = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) sets = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  SwRow *group = sw_row_new (g_strdup (sw_feature_group_get_heading (kind)));

  for (guint32 i = 0; i < context->part->n_features; i++)
    {
      const SwFeature *feature = &context->part->features[i];
      g_autofree char *title =
          sw_feature_get_group (feature) == kind ? sw_feature_get_title (feature, 1, context->units) : NULL;
      GArray *like;

      if (title == NULL)
        continue;
      if (sets->len == 0)
        group->swatch = sw_feature_get_colour (feature);
      like = g_hash_table_lookup (by_title, title);
      if (like == NULL)
        {
          like = g_array_new (FALSE, FALSE, sizeof (guint32));
          g_ptr_array_add (sets, like);
          g_hash_table_insert (by_title, g_steal_pointer (&title), like);
        }
      g_array_append_val (like, feature->id);
    }

  if (kind == SW_GROUP_BENDS)
    g_ptr_array_sort_with_data (sets, compare_bends, (gpointer) (guintptr) context->part);
  for (guint i = 0; i < sets->len; i++)
    sw_row_append (group, make_row_of_like (context, sets->pdata[i]));
  append_group (section, group, gtk_bitset_get_size (group->items));
}

static SwRow *
make_pattern_row (const Context *context, const SwPattern *pattern)
{
  SwRow *row = sw_row_new (sw_pattern_get_title (pattern, context->part, context->units));
  SwValues values;

  sw_pattern_get_values (pattern, &values);
  for (guint i = 0; i < values.count; i++)
    sw_row_add_fact (row, _ (values.items[i].parameter->label),
                     sw_value_to_text (&values.items[i], context->units));
  row->reason = g_strdup (pattern->reason);
  row->part = context->part;
  row->pattern = pattern;
  for (guint32 i = 0; i < pattern->members.count; i++)
    sw_row_append (row,
                   make_member_row (context, sw_part_get_feature (context->part, pattern->members.items[i])));
  return row;
}

static void
append_patterns (const Context *context, SwRow *section)
{
  SwRow *group = sw_row_new (g_strdup (_ ("Patterns")));

  for (guint32 i = 0; i < context->part->n_patterns; i++)
    sw_row_append (group, make_pattern_row (context, &context->part->patterns[i]));
  group->icon_name = "view-app-grid-symbolic";
  append_group (section, group, context->part->n_patterns);
}

static void
append_unexplained (const Context *context, SwRow *section)
{
  SwRow *group = sw_row_new (g_strdup (_ ("Unexplained")));

  gtk_bitset_add (group->items, sw_catalog_get_item (context->catalog, context->part, SW_ID_UNEXPLAINED));
  group->icon_name = "dialog-warning-symbolic";
  group->icon_style = "warning";
  append_group (section, group, context->part->unexplained.count);
}

static SwRow *
make_place_row (const Context *context, guint32 index)
{
  const SwProofPlace *place = &context->part->proof.places[index];
  SwRow *row = sw_row_new (sw_place_get_title (context->part, place));

  row->subtitle =
      place->kind != SW_PLACE_UNKNOWN ? sw_place_get_middle (place, context->units) : g_strdup (place->text);
  row->badge = place->volume > 0 ? sw_volume_to_text (place->volume, context->units) : NULL;
  row->zooms = TRUE;
  if (place->kind != SW_PLACE_UNKNOWN)
    row->swatch = sw_place_kind_get_colour_key (place->kind);
  gtk_bitset_add (row->items, sw_catalog_get_place_item (context->catalog, context->part, index));
  return row;
}

static void
append_places (const Context *context, SwRow *section)
{
  const SwProof *proof = &context->part->proof;
  gboolean fails = proof->verdict == SW_VERDICT_FAILS;
  SwRow *group = sw_row_new (g_strdup (context->part->body->kind == SW_BODY_DRAWING ? _ ("To Check")
                                       : fails                                      ? _ ("Not Rebuilt")
                                                                                    : _ ("Not Proved")));

  for (guint32 i = 0; i < proof->n_places; i++)
    sw_row_append (group, make_place_row (context, i));
  group->icon_name = fails ? "dialog-error-symbolic" : "dialog-information-symbolic";
  group->icon_style = fails ? "error" : "dim-label";
  append_group (section, group, proof->n_places);
  if (proof->n_places > MOST_PLACES_IN_OPEN_GROUP)
    group->open = FALSE;
}

SwRow *
sw_feature_rows_new (const SwCatalog *catalog, SwUnits units)
{
  const SwAnalysis *analysis = sw_catalog_get_analysis (catalog);
  SwRow *root = sw_row_new (NULL);

  for (guint32 i = 0; i < analysis->n_parts; i++)
    {
      Context context = { catalog, &analysis->parts[i], units };
      SwRow *section = sw_row_new (NULL);

      /* What is wrong or not understood comes first, where it cannot be missed. */
      append_places (&context, section);
      append_unexplained (&context, section);
      for (SwFeatureGroup group = SW_GROUP_TURNED + 1; group < SW_N_GROUPS; group++)
        {
          append_features (&context, section, group);
          if (group == SW_GROUP_TYPES + SW_FEATURE_HOLE)
            append_patterns (&context, section);
        }
      if (section->children == NULL && analysis->n_parts > 1)
        sw_row_append (section, sw_row_new (g_strdup (_ ("No features"))));
      section->subtitle = sw_stock_get_title (context.part, units);
      section->badge = context.part->quantity > 1 ? g_strdup_printf ("× %u", context.part->quantity) : NULL;
      if (context.part->proof.verdict == SW_VERDICT_FAILS)
        section->icon_style = "error";
      sw_row_append_part (root, section, context.part, analysis);
    }
  return root;
}
