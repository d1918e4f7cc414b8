#include "model/sw-layers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const char *const use_words[] = {
  [SW_LAYER_USE_PART] = NC_ ("layer", "part"),
  [SW_LAYER_USE_ANNOTATION] = NC_ ("layer", "annotation"),
  [SW_LAYER_USE_MARKING] = NC_ ("layer", "marking"),
};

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
  self->on = self->on_in_file;
  self->use = self->named_use;
  for (guint i = 0; options != NULL && i < options->n_layers; i++)
    if (matches (&options->layers[i], self))
      {
        self->on = options->layers[i].state != SW_LAYER_OFF;
        self->use = options->layers[i].state == SW_LAYER_AS_PART ? SW_LAYER_USE_PART : self->named_use;
      }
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

const char *
sw_layer_use_get_key (SwLayerUse use)
{
  return use_words[use];
}

const char *
sw_layer_use_get_label (SwLayerUse use)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "layer", use_words[use]);
}
