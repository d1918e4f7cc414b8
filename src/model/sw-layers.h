/* The layers of a file, and the user's say in which of them count. */
#pragma once

#include "model/sw-document.h"
#include "model/sw-options.h"

typedef enum
{
  SW_LAYER_USE_PART,
  SW_LAYER_USE_ANNOTATION, /* dimensions, notes, hatching or the frame */
  SW_LAYER_USE_MARKING,    /* engraved or etched on the part, not cut through it */
} SwLayerUse;

struct SwFileLayer
{
  const char *name;
  guint32 n_entities;
  SwLayerUse named_use; /* what its name says */
  gboolean on_in_file;  /* not off, frozen or kept from plotting */
  SwLayerUse use;       /* these two follow the user's switches */
  gboolean on;
};

typedef enum
{
  SW_LAYER_OFF,
  SW_LAYER_ON,
  SW_LAYER_AS_PART, /* on, and its lines are the part's whatever its name says */
} SwLayerState;

struct SwLayerSwitch
{
  const char *pattern; /* a name in either case; * and ? are wildcards */
  SwLayerState state;
};

/* Sets @use and @on. Of the switches in @options (may be NULL) that match, the last holds. */
void sw_file_layer_apply_switches (SwFileLayer *self, const SwOptions *options);
/* Gives @document those of @layers (SwFileLayer) that hold something, in the order of their names, and warns
 * of switches that match none. */
void sw_document_set_layers (SwDocument *document, GArray *layers, const SwOptions *options);
/* "part", "annotation" or "marking", and the same for the user. */
const char *sw_layer_use_get_key (SwLayerUse use);
const char *sw_layer_use_get_label (SwLayerUse use);
