/* The flags that several commands share. */
#include "cli/sw-cli.h"

#include "base/sw-limits.h"
#include "model/sw-layers.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

/* As they were typed. */
typedef struct
{
  char *unit, *scale, *projection, *thickness, *process, *k_factor, *drawing, *tools, *material;
  GStrv layers, datums, thresholds;
  gboolean inch;
} Flags;

static void
flags_clear (Flags *self)
{
  g_free (self->unit);
  g_free (self->scale);
  g_free (self->projection);
  g_free (self->thickness);
  g_free (self->process);
  g_free (self->k_factor);
  g_free (self->drawing);
  g_free (self->tools);
  g_free (self->material);
  g_strfreev (self->layers);
  g_strfreev (self->datums);
  g_strfreev (self->thresholds);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

static void
add_shared_entries (GOptionContext *context, SwCall *call, Flags *flags)
{
  const struct
  {
    SwCliFlags needs;
    GOptionEntry entry;
  } rows[] = {
    { SW_CLI_WRITES,
      { "output", 'o', 0, G_OPTION_ARG_FILENAME, &call->output, N_ ("Write to this file"), N_ ("FILE") } },
    { SW_CLI_MEASURES,
      { "inch", 0, 0, G_OPTION_ARG_NONE, &flags->inch,
        N_ ("Show lengths in inches; JSON stays in millimetres"), NULL } },
    { SW_CLI_READS,
      { "unit", 0, 0, G_OPTION_ARG_STRING, &flags->unit,
        N_ ("The file’s unit, whatever it says: mm, cm, m, um, inch, ft or mil"), N_ ("UNIT") } },
    { SW_CLI_READS,
      { "layer", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->layers,
        N_ ("Switch a layer on or off, or read it as the part whatever its name; repeat for more"),
        N_ ("NAME=on|off|part") } },
    { SW_CLI_RECOGNIZES,
      { "scale", 0, 0, G_OPTION_ARG_STRING, &flags->scale, N_ ("A drawing’s scale, such as 2:1"),
        N_ ("SCALE") } },
    { SW_CLI_RECOGNIZES,
      { "projection", 0, 0, G_OPTION_ARG_STRING, &flags->projection, N_ ("A drawing’s angle of projection"),
        "first|third" } },
    { SW_CLI_RECOGNIZES,
      { "thickness", 0, 0, G_OPTION_ARG_STRING, &flags->thickness,
        N_ ("A flat profile’s thickness, such as 6 (millimetres) or 0.25in"), N_ ("LENGTH") } },
    { SW_CLI_RECOGNIZES,
      { "process", 0, 0, G_OPTION_ARG_STRING, &flags->process,
        N_ ("How the part is made: auto, milled, turned, mill-turn, sheet or other"), N_ ("PROCESS") } },
    { SW_CLI_RECOGNIZES,
      { "k-factor", 0, 0, G_OPTION_ARG_STRING, &flags->k_factor,
        N_ ("The K-factor with which sheet metal is unfolded, such as 0.4"), "K" } },
    { SW_CLI_RECOGNIZES,
      { "drawing", 0, 0, G_OPTION_ARG_FILENAME, &flags->drawing,
        N_ ("Take the model’s threads and tolerances from this drawing"), N_ ("FILE") } },
    { SW_CLI_RECOGNIZES,
      { "tools", 0, 0, G_OPTION_ARG_FILENAME, &flags->tools, N_ ("Use this tool library"), N_ ("FILE") } },
    { SW_CLI_PLANS,
      { "material", 0, 0, G_OPTION_ARG_STRING, &flags->material,
        N_ ("The material, for speeds, feeds and times"), N_ ("NAME") } },
    { SW_CLI_PLANS,
      { "datum", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->datums,
        N_ ("Mark a feature as a datum; repeat for more, the primary one first"), N_ ("[PART:]ID") } },
    { SW_CLI_PLANS,
      { "threshold", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->thresholds,
        N_ ("Set the threshold of a finding; repeat for more"), N_ ("NAME=VALUE") } },
    { 0,
      { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->files, NULL,
        call->command->operands } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    if ((rows[i].needs & ~call->command->flags) == 0)
      g_option_context_add_main_entries (context, (GOptionEntry[]){ rows[i].entry, { 0 } }, GETTEXT_PACKAGE);
}

static void
describe_planning (GOptionContext *context)
{
  g_autoptr (GString) text = g_string_new (_ ("Materials:"));
  guint n_materials;
  const SwMaterial *materials = sw_materials_get_all (&n_materials);

  for (guint i = 0; i < n_materials; i++)
    g_string_append_printf (text, "\n  %-22s %s", materials[i].key, _ (materials[i].label));
  g_string_append_printf (text, "\n\n%s", _ ("Thresholds, with their standard values:"));
  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    {
      const SwThresholdInfo *info = sw_threshold_get_info (i);

      g_string_append_printf (text, "\n  %-15s %-6s %s", info->key, sw_number_format (info->standard, 3).text,
                              _ (info->label));
    }
  g_string_append_c (text, '\n');
  g_option_context_set_description (context, text->str);
}

/* The positive number at the start of @text, or 0. */
static double
parse_positive (const char *text, const char **rest)
{
  double value;

  *rest = text;
  return sw_number_parse (rest, text + strlen (text), &value) && value > 1 / SW_LIMIT_COORDINATE
                 && value < SW_LIMIT_COORDINATE
             ? value
             : 0;
}

/* "6" or "0.25in" in millimetres, or 0. */
static double
parse_length (const char *text)
{
  const char *unit;
  double value = parse_positive (text, &unit);

  return *unit == '\0' ? value : value * sw_unit_from_key (unit + (*unit == ' '));
}

/* "2" or "2:1", or 0. */
static double
parse_ratio (const char *text)
{
  const char *rest;
  double above = parse_positive (text, &rest), below = 1;

  if (*rest == ':')
    below = parse_positive (rest + 1, &rest);
  return *rest == '\0' && below > 0 ? above / below : 0;
}

/* The last equals sign ends the name, which may hold others. */
static gboolean
take_layer (SwCall *call, const char *setting)
{
  static const char *const states[] = {
    [SW_LAYER_OFF] = "off", [SW_LAYER_ON] = "on", [SW_LAYER_AS_PART] = "part"
  };
  const char *sign = strrchr (setting, '=');

  for (SwLayerState state = 0; state < G_N_ELEMENTS (states) && sign != NULL; state++)
    if (g_str_equal (sign + 1, states[state]))
      {
        g_autofree char *name = g_strndup (setting, sign - setting);

        sw_layer_switches_add (call->layers, name, state);
        return TRUE;
      }
  sw_call_refuse (call, _ ("--layer takes a name with =on, =off or =part, such as Sketch=off, not “%s”"),
                  setting);
  return FALSE;
}

static SwExit
take_reading_flags (SwCall *call, const Flags *flags)
{
  SwOptions *options = &call->options;

  options->unit = flags->unit != NULL ? sw_unit_from_key (flags->unit) : 0;
  if (flags->unit != NULL && options->unit == 0)
    return sw_call_refuse (call, _ ("--unit takes mm, cm, m, um, inch, ft or mil, not “%s”"), flags->unit);

  call->layers = g_array_new (FALSE, FALSE, sizeof (SwLayerSwitch));
  for (guint i = 0; flags->layers != NULL && flags->layers[i] != NULL; i++)
    if (!take_layer (call, flags->layers[i]))
      return SW_EXIT_USAGE;
  sw_options_set_layers (options, call->layers);

  options->scale = flags->scale != NULL ? parse_ratio (flags->scale) : 0;
  if (flags->scale != NULL && options->scale == 0)
    return sw_call_refuse (call, _ ("--scale takes a ratio such as 2:1 or 0.5, not “%s”"), flags->scale);

  options->thickness = flags->thickness != NULL ? parse_length (flags->thickness) : 0;
  if (flags->thickness != NULL && options->thickness == 0)
    return sw_call_refuse (call, _ ("--thickness takes a length such as 2.5 or 0.25in, not “%s”"),
                           flags->thickness);

  if (flags->projection != NULL)
    {
      int choice = sw_call_choose (call, "--projection", flags->projection,
                                   (const char *const[]){ "first", "third", NULL });

      if (choice < 0)
        return SW_EXIT_USAGE;
      options->projection = choice == 0 ? SW_PROJECTION_FIRST_ANGLE : SW_PROJECTION_THIRD_ANGLE;
    }
  return SW_EXIT_DONE;
}

static SwExit
take_process_flags (SwCall *call, const Flags *flags)
{
  const char *keys[SW_N_PROCESSES + 1] = { NULL }, *rest;
  int choice;

  for (SwProcess i = 0; i < SW_N_PROCESSES; i++)
    keys[i] = sw_process_get_key (i);
  choice = sw_call_choose (call, "--process", flags->process, keys);
  if (choice < 0)
    return SW_EXIT_USAGE;
  call->options.process = choice;
  if (flags->k_factor == NULL)
    return SW_EXIT_DONE;

  call->options.k_factor = parse_positive (flags->k_factor, &rest);
  if (*rest != '\0' || call->options.k_factor == 0 || call->options.k_factor > 1)
    return sw_call_refuse (call, _ ("--k-factor takes a number above 0 and up to 1, such as 0.4, not “%s”"),
                           flags->k_factor);
  return SW_EXIT_DONE;
}

static gboolean
take_material (SwCall *call, const char *key)
{
  guint n_materials;
  const SwMaterial *materials = sw_materials_get_all (&n_materials);
  g_autofree const char **keys = g_new0 (const char *, n_materials + 1);
  int choice;

  for (guint i = 0; i < n_materials; i++)
    keys[i] = materials[i].key;
  choice = sw_call_choose (call, "--material", key, keys);
  call->plan.material = choice >= 0 ? &materials[choice] : NULL;
  return choice >= 0;
}

static gboolean
take_threshold (SwCall *call, const char *setting)
{
  g_auto (GStrv) words = g_strsplit (setting, "=", 2);
  const char *keys[SW_N_THRESHOLDS + 1] = { NULL };
  double value = 0;
  int choice;

  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    keys[i] = sw_threshold_get_info (i)->key;
  choice = sw_call_choose (call, "--threshold", words[0] != NULL ? words[0] : "", keys);
  if (choice < 0)
    return FALSE;

  if (words[1] != NULL)
    value = sw_threshold_get_info (choice)->is_length ? parse_length (words[1]) : parse_ratio (words[1]);
  if (value == 0)
    sw_call_refuse (
        call, _ ("--threshold takes a name and a positive value, such as thin-wall=1.5, not “%s”"), setting);
  call->plan.thresholds[choice] = value;
  return value > 0;
}

static gboolean
take_datum (SwCall *call, const char *text)
{
  const char *colon = strchr (text, ':');
  g_autofree char *part_text = colon != NULL ? g_strndup (text, colon - text) : g_strdup ("1");
  guint64 part, feature;

  if (!g_ascii_string_to_unsigned (part_text, 10, 1, G_MAXINT32, &part, NULL)
      || !g_ascii_string_to_unsigned (colon != NULL ? colon + 1 : text, 10, 1, G_MAXINT32, &feature, NULL))
    {
      sw_call_refuse (call,
                      _ ("--datum takes a feature’s number, such as 4, or 2:4 for the second part, not “%s”"),
                      text);
      return FALSE;
    }
  g_array_append_vals (call->datums, &(SwDatum){ part - 1, feature }, 1);
  call->plan.datums = &g_array_index (call->datums, SwDatum, 0);
  call->plan.n_datums = call->datums->len;
  return TRUE;
}

static SwExit
take_planning_flags (SwCall *call, const Flags *flags)
{
  g_autoptr (GError) error = NULL;
  gboolean good = take_material (call, flags->material);

  call->plan.units = flags->inch ? SW_UNITS_INCH : SW_UNITS_MM;
  call->datums = g_array_new (FALSE, FALSE, sizeof (SwDatum));
  for (guint i = 0; good && flags->datums != NULL && flags->datums[i] != NULL; i++)
    good = take_datum (call, flags->datums[i]);
  for (guint i = 0; good && flags->thresholds != NULL && flags->thresholds[i] != NULL; i++)
    good = take_threshold (call, flags->thresholds[i]);
  if (!good)
    return SW_EXIT_USAGE;
  if (!(call->command->flags & SW_CLI_RECOGNIZES))
    return SW_EXIT_DONE;

  call->plan.tools = flags->tools != NULL ? sw_tool_library_new_from_file (flags->tools, &error)
                                          : sw_tool_library_new_default ();
  if (call->plan.tools == NULL)
    return sw_cli_fail (error);
  call->options.largest_drill = sw_tool_library_get_largest_drill (call->plan.tools);
  return SW_EXIT_DONE;
}

static gboolean
is_same_file (const char *first, const char *second)
{
  GStatBuf a, b;

  return first != NULL && second != NULL && g_stat (first, &a) == 0 && g_stat (second, &b) == 0
         && S_ISREG (a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static SwExit
check_files (SwCall *call, const Flags *flags)
{
  const SwCommand *command = call->command;
  gboolean overwrites_input;

  call->n_files = call->files != NULL ? g_strv_length (call->files) : 0;
  if (call->n_files < command->least_files)
    return sw_call_refuse (
        call, g_dngettext (GETTEXT_PACKAGE, "%s needs %u file", "%s needs %u files", command->least_files),
        command->name, command->least_files);
  if (call->n_files > command->most_files)
    return sw_call_refuse (call, _ ("“%s” is one argument too many for %s"), call->files[command->most_files],
                           command->name);

  if (flags->drawing != NULL && (call->n_files != 1 || g_file_test (call->files[0], G_FILE_TEST_IS_DIR)))
    return sw_call_refuse (call, _ ("--drawing needs exactly one model"));
  call->options.drawing = g_intern_string (flags->drawing);

  if (g_strcmp0 (call->output, "-") == 0)
    g_clear_pointer (&call->output, g_free);
  overwrites_input = is_same_file (call->output, flags->tools) || is_same_file (call->output, flags->drawing);
  for (guint i = 0; i < call->n_files; i++)
    overwrites_input |= is_same_file (call->output, call->files[i]);
  if (overwrites_input)
    return sw_call_refuse (call, _ ("%s is an input, and would be overwritten"), call->output);
  return SW_EXIT_DONE;
}

SwExit
sw_call_parse (SwCall *self, const GOptionEntry *entries)
{
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autofree char *program = g_strconcat ("swarf-cli ", self->command->name, NULL);
  g_autoptr (GError) error = NULL;
  g_auto (Flags) flags = { 0 };
  SwExit status;

  g_set_prgname (program);
  g_option_context_set_summary (context, _ (self->command->summary));
  if (entries != NULL)
    g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  add_shared_entries (context, self, &flags);
  if (self->command->flags & SW_CLI_PLANS)
    describe_planning (context);
  if (!g_option_context_parse_strv (context, &self->arguments, &error))
    return sw_call_refuse (self, "%s", error->message);

  status = check_files (self, &flags);
  if (status == SW_EXIT_DONE)
    status = take_reading_flags (self, &flags);
  if (status == SW_EXIT_DONE)
    status = take_process_flags (self, &flags);
  return status == SW_EXIT_DONE ? take_planning_flags (self, &flags) : status;
}
