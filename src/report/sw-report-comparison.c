#include "report/sw-report-comparison.h"

#include "report/sw-json.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

#define COMPARISON_VERSION 1

/* Parts are counted from 1, as on the command line. */
static void
add_side (SwJson *json, const char *key, guint32 part, guint32 feature, double value)
{
  if (part == SW_NONE)
    {
      sw_json_add_text (json, key, NULL);
      return;
    }

  sw_json_begin_object (json, key, SW_JSON_INLINE);
  sw_json_add_count (json, "part", part + 1);
  sw_json_add_number (json, "feature", feature != 0 ? (double) feature : NAN, 0);
  sw_json_add_length (json, "value", value);
  sw_json_end (json);
}

static void
add_changes (SwJson *json, const char *key, const SwChange *changes, guint32 count)
{
  sw_json_begin_array (json, key, SW_JSON_LINES);
  for (guint32 i = 0; i < count; i++)
    {
      const SwChange *change = &changes[i];

      sw_json_begin_object (json, NULL, SW_JSON_INLINE);
      sw_json_add_text (json, "kind", sw_change_kind_get_key (change->kind));
      sw_json_add_text (json, "key", change->key);
      add_side (json, "a", change->part_a, change->feature_a, change->value_a);
      add_side (json, "b", change->part_b, change->feature_b, change->value_b);
      if (!sw_box_is_empty (&change->box))
        sw_json_add_box (json, "box", &change->box);
      sw_json_add_text (json, "text", change->text);
      sw_json_end (json);
    }
  sw_json_end (json);
}

static void
add_file (SwJson *json, const char *key, const SwAnalysis *analysis)
{
  sw_json_begin_object (json, key, SW_JSON_INLINE);
  sw_json_add_text (json, "file", analysis->document->path);
  sw_json_begin_array (json, "warnings", SW_JSON_INLINE);
  for (const SwWarning *warning = analysis->warnings.first; warning != NULL; warning = warning->next)
    sw_json_add_text (json, NULL, warning->text);
  sw_json_end (json);
  sw_json_end (json);
}

void
sw_comparison_append_json (GString *text, const SwComparison *self, const SwAnalysis *a, const SwAnalysis *b)
{
  SwJson json = sw_json_begin (text, FALSE);

  sw_json_add_text (&json, "format", "swarf-comparison");
  sw_json_add_count (&json, "version", COMPARISON_VERSION);
  add_file (&json, "a", a);
  add_file (&json, "b", b);
  sw_json_add_flag (&json, "same", self->n_differences == 0);
  add_changes (&json, "differences", self->differences, self->n_differences);
  add_changes (&json, "remarks", self->remarks, self->n_remarks);

  sw_json_begin_array (&json, "pairs", SW_JSON_LINES);
  for (guint32 i = 0; i < self->n_pairs; i++)
    {
      sw_json_begin_object (&json, NULL, SW_JSON_INLINE);
      sw_json_add_count (&json, "a", self->pairs[i].part_a + 1);
      sw_json_add_count (&json, "b", self->pairs[i].part_b + 1);
      sw_json_add_motion (&json, "transform", &self->pairs[i].b_in_a);
      sw_json_end (&json);
    }
  sw_json_end (&json);
  sw_json_end (&json);
}

static void
append_line (GString *text, const char *lead, const char *sentence)
{
  g_autofree char *line = sw_text_to_one_line (sentence);

  g_string_append_printf (text, "%s%s\n", lead, line);
}

static void
append_file (GString *text, const char *lead, const SwAnalysis *analysis)
{
  append_line (text, lead, analysis->document->path);
  for (const SwWarning *warning = analysis->warnings.first; warning != NULL; warning = warning->next)
    append_line (text, "   ", warning->text);
}

void
sw_comparison_append_text (GString *text, const SwComparison *self, const SwAnalysis *a, const SwAnalysis *b)
{
  append_file (text, "A: ", a);
  append_file (text, "B: ", b);
  g_string_append_c (text, '\n');
  if (self->n_differences == 0)
    g_string_append (text, _ ("No differences."));
  else
    g_string_append_printf (
        text, g_dngettext (GETTEXT_PACKAGE, "%u difference:", "%u differences:", self->n_differences),
        self->n_differences);
  g_string_append_c (text, '\n');
  for (guint32 i = 0; i < self->n_differences; i++)
    append_line (text, "  ", self->differences[i].text);

  if (self->n_remarks > 0)
    g_string_append_printf (text, "\n%s\n", _ ("Remarks:"));
  for (guint32 i = 0; i < self->n_remarks; i++)
    append_line (text, "  ", self->remarks[i].text);
}
