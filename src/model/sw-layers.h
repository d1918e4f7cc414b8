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
  SwLayerUse use;       /* these follow the user's switches */
  gboolean on, as_part;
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

/* Appends to @switches (SwLayerSwitch). The pattern is interned, so the array owns nothing. */
void sw_layer_switches_add (GArray *switches, const char *pattern, SwLayerState state);
/* @self borrows @switches until they next change. */
void sw_options_set_layers (SwOptions *self, const GArray *switches);

/* Sets @use, @on and @as_part. Of the switches in @options (may be NULL) that match, the last holds. */
void sw_file_layer_apply_switches (SwFileLayer *self, const SwOptions *options);
/* Gives @document those of @layers (SwFileLayer) that hold something, in the order of their names, and warns
 * of switches that match none. */
void sw_document_set_layers (SwDocument *document, GArray *layers, const SwOptions *options);
/* These tell of the document's layers by name. @count entities of the part were left out. */
void sw_document_warn_of_layers_off (SwDocument *document, guint32 count);
void sw_document_warn_of_marking (SwDocument *document);
/* A sentence for SwDrawing.unread, in the document's arena. */
const char *sw_document_say_all_is_off (const SwDocument *document);

/* "part", "annotation" or "marking". */
const char *sw_layer_use_get_key (SwLayerUse use);
/* Such as "12 entities, marking". Free with g_free(). */
char *sw_file_layer_describe (const SwFileLayer *self);
