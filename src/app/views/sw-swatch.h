/* A patch in the colour of a kind of feature. */
#pragma once

#include "app/sw-gtk.h"
#include "model/sw-feature.h"

/* In place of a type: the colour of unexplained geometry. */
#define SW_SWATCH_UNEXPLAINED SW_N_FEATURE_TYPES

#define SW_TYPE_SWATCH (sw_swatch_get_type ())
G_DECLARE_FINAL_TYPE (SwSwatch, sw_swatch, SW, SWATCH, GtkWidget)

GtkWidget *sw_swatch_new (SwFeatureType type);
void sw_swatch_set_type (SwSwatch *self, SwFeatureType type);
