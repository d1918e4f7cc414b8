#include "app/state/sw-change-rows.h"

#include "report/sw-titles.h"

typedef struct
{
  const SwCatalog *catalog;
  const SwAnalysis *analysis, *other;
  SwUnits units;
} Context;

static const struct
{
  const char *label, *icon_name, *icon_style;
} kinds[] = {
  [SW_CHANGE_ADDED] = { N_ ("Added in the other file"), "list-add-symbolic", "success" },
  [SW_CHANGE_REMOVED] = { N_ ("Missing in the other file"), "list-remove-symbolic", "error" },
  [SW_CHANGE_MOVED] = { N_ ("Moved"), "go-jump-symbolic", "warning" },
  [SW_CHANGE_RESIZED] = { N_ ("Resized"), "view-fullscreen-symbolic", "warning" },
  [SW_CHANGE_REMARK] = { N_ ("Remark"), "dialog-information-symbolic", "dim-label" },
};

/* NULL if that side has nothing. */
static char *
describe_side (const SwAnalysis *analysis, guint32 part, guint32 id, gboolean of_feature, SwUnits units)
{
  if (part == SW_NONE || (of_feature && id == 0))
    return NULL;
  if (of_feature)
    return sw_feature_get_title (sw_part_get_feature (&analysis->parts[part], id), 1, units);
  return sw_stock_get_title (&analysis->parts[part], units);
}

static SwRow *
make_change_row (const Context *context, const SwChange *change)
{
  gboolean of_feature = change->feature_a != 0 || change->feature_b != 0;
  char *here =
      describe_side (context->analysis, change->part_a, change->feature_a, of_feature, context->units);
  char *there = describe_side (context->other, change->part_b, change->feature_b, of_feature, context->units);
  SwRow *row = sw_row_new (g_strdup (_ (kinds[change->kind].label)));

  row->subtitle = g_strdup (change->text);
  row->icon_name = kinds[change->kind].icon_name;
  row->icon_style = kinds[change->kind].icon_style;
  if (here != NULL)
    sw_row_add_fact (row, _ ("This file"), here);
  if (there != NULL)
    sw_row_add_fact (row, _ ("The other file"), there);
  if (change->part_a == SW_NONE)
    return row;

  row->part = &context->analysis->parts[change->part_a];
  if (change->feature_a != 0)
    gtk_bitset_add (row->items, sw_catalog_get_item (context->catalog, row->part, change->feature_a));
  if (change->kind != SW_CHANGE_REMARK && (change->feature_a == 0 || change->kind == SW_CHANGE_MOVED))
    row->mark = change->box;
  return row;
}

static void
append_group (const Context *context, SwRow *root, const char *heading, const SwChange *changes,
              guint32 count)
{
  SwRow *group;

  if (count == 0)
    return;
  group = sw_row_new (g_strdup (heading));
  group->heading = group->open = TRUE;
  group->badge = g_strdup_printf ("%u", count);
  for (guint32 i = 0; i < count; i++)
    sw_row_append (group, make_change_row (context, &changes[i]));
  sw_row_append (root, group);
}

SwRow *
sw_change_rows_new (const SwCatalog *catalog, const SwComparison *comparison, const SwAnalysis *other,
                    SwUnits units)
{
  Context context = { catalog, sw_catalog_get_analysis (catalog), other, units };
  g_autofree char *name = g_path_get_basename (other->document->path);
  guint32 count = comparison->n_differences;
  SwRow *root = sw_row_new (count == 0 ? g_strdup_printf (_ ("No differences from “%s”"), name)
                                       : g_strdup_printf (g_dngettext (NULL, "%u difference from “%s”",
                                                                       "%u differences from “%s”", count),
                                                          count, name));
  SwRow *assumed = sw_row_new (g_strdup (_ ("Warnings on the Other File")));

  append_group (&context, root, _ ("Differences"), comparison->differences, count);
  append_group (&context, root, _ ("Remarks"), comparison->remarks, comparison->n_remarks);
  root->open = count > 0;

  assumed->heading = assumed->open = TRUE;
  for (const SwWarning *warning = other->warnings.first; warning != NULL; warning = warning->next)
    sw_row_append (assumed, sw_row_new (g_strdup (warning->text)));
  if (assumed->children != NULL)
    sw_row_append (root, g_object_ref (assumed));
  g_object_unref (assumed);
  return root;
}
