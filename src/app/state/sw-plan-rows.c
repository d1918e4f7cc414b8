#include "app/state/sw-plan-rows.h"

#include "app/state/sw-feature-rows.h"
#include "draw/sw-half-section.h"
#include "model/sw-parameters.h"
#include "report/sw-titles.h"

typedef struct
{
  const SwCatalog *catalog;
  const SwPart *part;
  SwUnits units;
} Context;

/* "4 × M8 ↧14" for like features, else how many there are. */
static char *
describe_features (const Context *context, SwIndices ids)
{
  g_autofree char *first = NULL;

  if (ids.count == 0)
    return NULL;
  first = sw_feature_get_title (sw_part_get_feature (context->part, ids.items[0]), ids.count, context->units);
  for (guint32 i = 1; i < ids.count; i++)
    {
      g_autofree char *other =
          sw_feature_get_title (sw_part_get_feature (context->part, ids.items[i]), ids.count, context->units);

      if (!g_str_equal (first, other))
        return g_strdup_printf (g_dngettext (NULL, "%u feature", "%u features", ids.count), ids.count);
    }
  return g_steal_pointer (&first);
}

static void
add_features (const Context *context, SwRow *row, SwIndices ids)
{
  sw_row_add_features (row, context->catalog, context->part, ids);
  row->subtitle = describe_features (context, ids);
  if (ids.count > 0)
    sw_row_add_fact (row, _ ("Feature numbers"), sw_ids_to_text (ids));
}

static char *
format_length (const Context *context, double length)
{
  return g_strdup (sw_format_length_with_unit (length, context->units).text);
}

static void
add_feed (const Context *context, SwRow *row, double feed)
{
  feed = context->units == SW_UNITS_INCH ? round (feed / SW_INCH * 10) / 10 * SW_INCH : round (feed);
  sw_row_add_fact (row, _ ("Feed"),
                   g_strdup_printf (_ ("%s/min"), sw_format_length_with_unit (feed, context->units).text));
}

static void
add_cutting_data (const Context *context, SwRow *row, const SwOperation *operation, SwMachine machine)
{
  SwUnits units = context->units;

  if (machine == SW_MACHINE_MILL)
    {
      sw_row_add_fact (row, _ ("Speed"),
                       g_strdup_printf (_ ("%s rev/min"), sw_number_format (operation->speed, 0).text));
      add_feed (context, row, operation->feed);
    }
  else if (machine == SW_MACHINE_LATHE)
    {
      sw_row_add_fact (row, _ ("Passes"), g_strdup_printf ("%u", operation->passes));
      sw_row_add_fact (row, _ ("Surface speed"),
                       g_strdup_printf ("%s %s",
                                        sw_format_surface_speed (operation->surface_speed, units).text,
                                        sw_surface_speed_get_symbol (units)));
      sw_row_add_fact (row, _ ("Highest speed"),
                       g_strdup_printf (_ ("%s rev/min"), sw_number_format (operation->speed, 0).text));
      sw_row_add_fact (
          row, _ ("Feed"),
          g_strdup_printf (_ ("%s/rev"), sw_format_length_with_unit (operation->feed_per_rev, units).text));
    }
  else if (machine == SW_MACHINE_CUTTER)
    {
      sw_row_add_fact (row, _ ("Cut length"), format_length (context, operation->cut_length));
      sw_row_add_fact (row, _ ("Pierces"), g_strdup_printf ("%u", operation->pierces));
      add_feed (context, row, operation->feed);
    }
  else
    sw_row_add_fact (row, _ ("Bends"), sw_bends_to_text (operation->bends));
  sw_row_add_fact (row, _ ("Time"), sw_minutes_to_text (operation->minutes));
}

static SwRow *
make_operation_row (const Context *context, const SwOperation *operation, SwMachine machine)
{
  gboolean lacks_tool = sw_operation_lacks_tool (operation);
  const char *work = sw_operation_kind_get_label (operation->kind);
  g_autofree char *tool =
      operation->tool != NULL || lacks_tool ? sw_tool_get_title (operation->tool, context->units) : NULL;
  /* "Drill Ø5" says it all; "Rough" needs its tool. */
  SwRow *row = sw_row_new (tool == NULL || (g_str_has_prefix (tool, work) && tool[strlen (work)] == ' ')
                               ? g_strdup_printf ("%u  %s", operation->number, tool != NULL ? tool : work)
                               : g_strdup_printf ("%u  %s · %s", operation->number, work, tool));

  if (tool != NULL)
    sw_row_add_fact (row, _ ("Tool"), g_steal_pointer (&tool));
  if (machine == SW_MACHINE_MILL && !isnan (operation->depth))
    sw_row_add_fact (row, _ ("Depth"), format_length (context, operation->depth));
  if (lacks_tool)
    {
      row->icon_name = "dialog-error-symbolic";
      row->icon_style = "error";
    }
  else
    add_cutting_data (context, row, operation, machine);
  add_features (context, row, operation->features);
  if (operation->what != NULL)
    {
      g_free (row->subtitle);
      row->subtitle = g_strdup (operation->what);
    }
  row->badge = sw_minutes_to_text (operation->minutes);
  row->reason = g_strdup (operation->reason);
  return row;
}

static SwRow *
make_bar_row (const Context *context, const SwBar *bar)
{
  SwRow *row = sw_row_new (g_strdup (_ ("Stock")));

  row->subtitle = g_strdup (bar->text);
  row->heading = TRUE;
  sw_row_add_fact (row, _ ("Diameter"), format_length (context, bar->diameter));
  if (bar->bore > 0)
    sw_row_add_fact (row, _ ("Bore"), format_length (context, bar->bore));
  sw_row_add_fact (row, _ ("Length"), format_length (context, bar->length));
  return row;
}

static void
add_chucking (const Context *context, SwRow *row, const SwChucking *chucking)
{
  sw_row_add_fact (row, chucking->grips_inside ? _ ("Gripped bore") : _ ("Gripped diameter"),
                   format_length (context, chucking->grip_diameter));
  sw_row_add_fact (row, _ ("Gripped length"), format_length (context, chucking->grip_length));
  sw_row_add_fact (row, _ ("Stick-out"), format_length (context, chucking->stick_out));
  sw_row_add_fact (row, _ ("Tailstock"), g_strdup (chucking->tailstock ? _ ("yes") : _ ("no")));
  sw_row_add_fact (row, _ ("Spindle limit"),
                   g_strdup_printf (_ ("%s rev/min"), sw_number_format (chucking->spindle_limit, 0).text));
}

static SwRow *
make_setup_row (const Context *context, const SwPlan *plan, guint number)
{
  const SwSetup *setup = &plan->setups[number - 1];
  g_autofree char *title = sw_setup_get_title (setup);
  SwRow *row = sw_row_new (setup->chucking != NULL ? g_strdup_printf (_ ("Setup %u: %s"), number, title)
                                                   : g_strdup_printf (_ ("Setup %u"), number));

  row->subtitle = g_strdup (setup->chucking != NULL ? setup->chucking->text : title);
  row->badge = sw_minutes_to_text (setup->minutes);
  row->heading = row->open = TRUE;
  row->turned_round =
      setup->machine == SW_MACHINE_LATHE && sw_vec3_dot (setup->axis, sw_plan_get_chuck_direction (plan)) < 0;
  if (setup->chucking != NULL)
    add_chucking (context, row, setup->chucking);
  else if (setup->machine == SW_MACHINE_MILL)
    sw_row_add_fact (row, _ ("Tool axis"), sw_direction_to_text (setup->axis));
  sw_row_add_fact (row, _ ("Operations"), g_strdup_printf ("%u", setup->n_operations));
  sw_row_add_fact (row, _ ("Time"), sw_minutes_to_text (setup->minutes));
  for (guint32 i = 0; i < setup->n_operations; i++)
    {
      SwRow *operation = make_operation_row (context, &setup->operations[i], setup->machine);

      operation->turned_round = row->turned_round;
      sw_row_append (row, operation);
    }
  return row;
}

static void
append_setups (const Context *context, SwRow *section, const SwPlan *plan)
{
  if (plan->bar != NULL)
    sw_row_append (section, make_bar_row (context, plan->bar));
  for (guint32 i = 0; i < plan->n_setups; i++)
    sw_row_append (section, make_setup_row (context, plan, i + 1));
  section->badge = sw_minutes_to_text (plan->minutes);
}

static char *
format_measure (const Context *context, const SwThresholdInfo *threshold, double value)
{
  return threshold->is_length ? format_length (context, value) : g_strdup (sw_number_format (value, 2).text);
}

static void
append_findings (const Context *context, SwRow *section, const SwPlan *plan)
{
  static const char *const icons[][2] = {
    [SW_SEVERITY_PROBLEM] = { "dialog-error-symbolic", "error" },
    [SW_SEVERITY_CAUTION] = { "dialog-warning-symbolic", "warning" },
    [SW_SEVERITY_NOTE] = { "dialog-information-symbolic", "dim-label" },
  };

  for (guint32 i = 0; i < plan->n_findings; i++)
    {
      const SwFinding *finding = &plan->findings[i];
      SwRow *row = sw_row_new (g_strdup (sw_finding_kind_get_label (finding->kind)));

      row->icon_name = icons[finding->severity][0];
      row->icon_style = icons[finding->severity][1];
      row->reason = g_strdup (finding->text);
      sw_row_add_fact (row, _ ("Severity"), g_strdup (sw_severity_get_label (finding->severity)));
      if (finding->threshold != SW_THRESHOLD_NONE)
        {
          const SwThresholdInfo *threshold = sw_threshold_get_info (finding->threshold);

          sw_row_add_fact (row, _ ("Measured"), format_measure (context, threshold, finding->value));
          sw_row_add_fact (row, _ ("Threshold"), format_measure (context, threshold, finding->limit));
        }
      add_features (context, row, finding->features);
      sw_row_append (section, row);
    }
  section->badge = g_strdup_printf ("%u", plan->n_findings);
}

static SwRow *
list_by_part (const SwCatalog *catalog, const SwJob *job,
              void (*append) (const Context *context, SwRow *section, const SwPlan *plan))
{
  SwRow *root = sw_row_new (NULL);

  for (guint32 i = 0; i < job->analysis->n_parts; i++)
    {
      Context context = { catalog, &job->analysis->parts[i], job->options.units };
      SwRow *section = sw_row_new (NULL);

      append (&context, section, &job->plans[i]);
      sw_row_append_part (root, section, context.part, job->analysis);
    }
  return root;
}

SwRow *
sw_plan_rows_new (const SwCatalog *catalog, const SwJob *job)
{
  return list_by_part (catalog, job, append_setups);
}

SwRow *
sw_finding_rows_new (const SwCatalog *catalog, const SwJob *job)
{
  return list_by_part (catalog, job, append_findings);
}
