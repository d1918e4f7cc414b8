#include "model/sw-layers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_LAYERS_NAMED 6

static const char *const use_words[] = {
  [SW_LAYER_USE_PART] = NC_ ("layer", "part"),
  [SW_LAYER_USE_ANNOTATION] = NC_ ("layer", "annotation"),
  [SW_LAYER_USE_MARKING] = NC_ ("layer", "marking"),
};

void
sw_layer_switches_add (GArray *switches, const char *pattern, SwLayerState state)
{
  g_array_append_vals (switches, (&(SwLayerSwitch){ g_intern_string (pattern), state }), 1);
}

void
sw_options_set_layers (SwOptions *self, const GArray *switches)
{
  self->layers = (const SwLayerSwitch *) (gconstpointer) switches->data;
  self->n_layers = switches->len;
}

static gboolean
matches (const SwLayerSwitch *choice, const SwFileLayer *layer)
{
  g_autofree char *pattern = g_utf8_casefold (choice->pattern, -1);
  g_autofree char *name = g_utf8_casefold (layer->name, -1);

  return g_pattern_match_simple (pattern, name);
}

void
sw_file_layer_apply_switches (SwFileLayer *self, const SwOptions *options)
{
  SwLayerState state = self->on_in_file ? SW_LAYER_ON : SW_LAYER_OFF;

  for (guint i = 0; options != NULL && i < options->n_layers; i++)
    if (matches (&options->layers[i], self))
      state = options->layers[i].state;
  self->on = state != SW_LAYER_OFF;
  self->as_part = state == SW_LAYER_AS_PART;
  self->use = self->as_part ? SW_LAYER_USE_PART : self->named_use;
}

/* Levels that are numbers come in their order. */
static int
compare_layers (gconstpointer first, gconstpointer second)
{
  const char *a = ((const SwFileLayer *) first)->name, *b = ((const SwFileLayer *) second)->name;
  int digits = (int) strspn (a, "0123456789"), other_digits = (int) strspn (b, "0123456789");

  if (digits > 0 && other_digits > 0 && digits != other_digits)
    return digits - other_digits;
  return g_ascii_strcasecmp (a, b);
}

void
sw_document_set_layers (SwDocument *document, GArray *layers, const SwOptions *options)
{
  for (guint i = layers->len; i-- > 0;)
    if (g_array_index (layers, SwFileLayer, i).n_entities == 0)
      g_array_remove_index_fast (layers, i);
  g_array_sort (layers, compare_layers);
  document->layers = sw_arena_copy_array (document->arena, layers);
  document->n_layers = layers->len;

  for (guint i = 0; options != NULL && i < options->n_layers; i++)
    {
      guint32 layer = 0;

      while (layer < document->n_layers && !matches (&options->layers[i], &document->layers[layer]))
        layer++;
      if (layer == document->n_layers)
        sw_warnings_add (&document->warnings, document->arena, SW_WARNING_LAYERS,
                         _ ("The file has nothing on a layer “%s”."), options->layers[i].pattern);
    }
}

/* Such as "“A”, “B”". Free with g_free(). */
static char *
name_layers (const SwDocument *document, SwLayerUse use, gboolean on)
{
  GString *names = g_string_new (NULL);
  guint32 count = 0;

  for (const SwFileLayer *layer = document->layers; layer < document->layers + document->n_layers; layer++)
    if (layer->use == use && layer->on == on && count++ < MOST_LAYERS_NAMED)
      {
        g_string_append (names, count > 1 ? ", " : "");
        g_string_append_printf (names, _ ("“%s”"), layer->name);
      }
  return g_string_free (g_string_append (names, count > MOST_LAYERS_NAMED ? "…" : ""), FALSE);
}

void
sw_document_warn_of_layers_off (SwDocument *document, guint32 count)
{
  g_autofree char *names = name_layers (document, SW_LAYER_USE_PART, FALSE);

  if (*names != '\0')
    sw_warnings_add (
        &document->warnings, document->arena, SW_WARNING_LAYERS,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u entity on a layer that is off, frozen or not plotted is left out (%s).",
                     "%u entities on layers that are off, frozen or not plotted are left out (%s).", count),
        count, names);
  else
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "%u entity that the file hides was skipped.",
                                  "%u entities that the file hides were skipped.", count),
                     count);
}

void
sw_document_warn_of_marking (SwDocument *document)
{
  g_autofree char *names = name_layers (document, SW_LAYER_USE_MARKING, TRUE);

  sw_warnings_add (
      &document->warnings, document->arena, SW_WARNING_LAYERS,
      _ ("The lines on %s are taken as engraving or marking; they are not cut through, and not planned."),
      names);
}

const char *
sw_document_say_all_is_off (const SwDocument *document)
{
  g_autofree char *names = name_layers (document, SW_LAYER_USE_PART, FALSE);

  if (*names == '\0')
    return _ ("the file hides all the lines of the part");
  return sw_arena_printf (
      document->arena,
      _ ("all the lines of the part are on layers that are off or frozen (%s); switch one on"), names);
}

const char *
sw_layer_use_get_key (SwLayerUse use)
{
  return use_words[use];
}

char *
sw_file_layer_describe (const SwFileLayer *self)
{
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u entity, %s", "%u entities, %s", self->n_entities),
                          self->n_entities, g_dpgettext2 (GETTEXT_PACKAGE, "layer", use_words[self->use]));
}
