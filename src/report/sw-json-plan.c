#include "report/sw-json-plan.h"

#define FEED_DECIMALS 2
#define MINUTE_DECIMALS 2

static void
add_size (SwJson *json, const char *key, double size)
{
  if (size != 0)
    sw_json_add_length (json, key, size);
}

static void
add_tool (SwJson *json, const SwTool *tool)
{
  if (tool == NULL)
    {
      sw_json_add_text (json, "tool", NULL);
      return;
    }

  sw_json_begin_object (json, "tool", SW_JSON_INLINE);
  sw_json_add_text (json, "kind", sw_tool_kind_get_key (tool->kind));
  if (tool->name != NULL)
    sw_json_add_text (json, "name", tool->name);
  sw_json_add_length (json, "diameter", tool->diameter);
  sw_json_add_length (json, "reach", tool->reach);
  add_size (json, "least_diameter", tool->least_diameter);
  add_size (json, "angle", sw_degrees (tool->angle));
  add_size (json, "pitch", tool->pitch);
  add_size (json, "radius", tool->radius);
  add_size (json, "height", tool->height);
  add_size (json, "width", tool->width);
  sw_json_add_count (json, "flutes", tool->flutes);
  sw_json_add_text (json, "material", tool->carbide ? "carbide" : "hss");
  sw_json_end (json);
}

static void
add_work_on_machine (SwJson *json, const SwOperation *operation, SwMachine machine)
{
  if (machine == SW_MACHINE_LATHE)
    {
      sw_json_add_number (json, "surface_speed", operation->surface_speed, 1);
      sw_json_add_length (json, "feed_per_rev", operation->feed_per_rev);
      sw_json_add_count (json, "passes", operation->passes);
    }
  else if (machine == SW_MACHINE_CUTTER)
    {
      sw_json_add_length (json, "cut_length", operation->cut_length);
      sw_json_add_count (json, "pierces", operation->pierces);
    }
  else if (machine == SW_MACHINE_PRESS_BRAKE)
    {
      sw_json_begin_array (json, "bends", SW_JSON_INLINE);
      for (guint32 i = 0; i < operation->bends.count; i++)
        sw_json_add_count (json, NULL, operation->bends.items[i] + 1);
      sw_json_end (json);
    }
}

static void
add_operation (SwJson *json, const SwOperation *operation, SwMachine machine)
{
  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_count (json, "number", operation->number);
  sw_json_add_text (json, "operation", sw_operation_kind_get_key (operation->kind));
  sw_json_add_ids (json, "features", operation->features);
  add_tool (json, operation->tool);
  sw_json_add_length (json, "depth", operation->depth);
  sw_json_add_number (json, "speed", operation->speed, 0);
  sw_json_add_number (json, "feed", operation->feed, FEED_DECIMALS);
  add_work_on_machine (json, operation, machine);
  sw_json_add_number (json, "minutes", operation->minutes, MINUTE_DECIMALS);
  sw_json_add_text (json, "precedence", sw_precedence_get_key (operation->precedence));
  sw_json_add_text (json, "reason", operation->reason);
  if (operation->what != NULL)
    sw_json_add_text (json, "what", operation->what);
  sw_json_end (json);
}

static void
add_chucking (SwJson *json, const SwChucking *chucking)
{
  sw_json_begin_object (json, "chucking", SW_JSON_INLINE);
  sw_json_add_length (json, "grip_diameter", chucking->grip_diameter);
  sw_json_add_length (json, "grip_length", chucking->grip_length);
  sw_json_add_flag (json, "grips_inside", chucking->grips_inside);
  sw_json_add_length (json, "stick_out", chucking->stick_out);
  sw_json_add_flag (json, "tailstock", chucking->tailstock);
  sw_json_add_number (json, "spindle_limit", chucking->spindle_limit, 0);
  sw_json_add_text (json, "text", chucking->text);
  sw_json_end (json);
}

void
sw_json_add_bar (SwJson *json, const SwBar *bar)
{
  sw_json_begin_object (json, "bar", SW_JSON_INLINE);
  sw_json_add_length (json, "diameter", bar->diameter);
  sw_json_add_length (json, "bore", bar->bore);
  sw_json_add_length (json, "length", bar->length);
  sw_json_add_text (json, "text", bar->text);
  sw_json_end (json);
}

void
sw_json_add_plan (SwJson *json, const SwPlan *plan, const SwPlanOptions *options)
{
  sw_json_begin_object (json, "plan", SW_JSON_LINES);
  sw_json_add_text (json, "material", options->material->key);
  sw_json_add_text (json, "tool_library", sw_tool_library_get_path (options->tools));
  sw_json_add_ids (json, "datums", plan->datums);
  sw_json_add_count (json, "tool_changes", plan->n_tool_changes);
  sw_json_add_number (json, "minutes", plan->minutes, MINUTE_DECIMALS);
  sw_json_begin_array (json, "setups", SW_JSON_LINES);
  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    {
      sw_json_begin_object (json, NULL, SW_JSON_LINES);
      sw_json_add_direction (json, "axis", setup->axis);
      sw_json_add_text (json, "machine", sw_machine_get_key (setup->machine));
      if (setup->chucking != NULL)
        add_chucking (json, setup->chucking);
      sw_json_add_number (json, "minutes", setup->minutes, MINUTE_DECIMALS);
      sw_json_begin_array (json, "operations", SW_JSON_LINES);
      for (guint32 i = 0; i < setup->n_operations; i++)
        add_operation (json, &setup->operations[i], setup->machine);
      sw_json_end (json);
      sw_json_end (json);
    }
  sw_json_end (json);
  sw_json_end (json);
}

void
sw_json_add_findings (SwJson *json, const SwPlan *plan)
{
  sw_json_begin_array (json, "findings", SW_JSON_LINES);
  for (const SwFinding *finding = plan->findings; finding < plan->findings + plan->n_findings; finding++)
    {
      sw_json_begin_object (json, NULL, SW_JSON_INLINE);
      sw_json_add_text (json, "kind", sw_finding_kind_get_key (finding->kind));
      sw_json_add_text (json, "severity", sw_severity_get_key (finding->severity));
      sw_json_add_ids (json, "features", finding->features);
      if (finding->threshold != SW_THRESHOLD_NONE)
        {
          sw_json_add_length (json, "value", finding->value);
          sw_json_add_text (json, "threshold", sw_threshold_get_info (finding->threshold)->key);
          sw_json_add_length (json, "limit", finding->limit);
        }
      sw_json_add_text (json, "text", finding->text);
      sw_json_end (json);
    }
  sw_json_end (json);
}
