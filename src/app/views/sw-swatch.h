/* A patch in the colour of a kind of feature, or of another key of sw-colour-key.h. */
#pragma once

#include "app/state/sw-colour-key.h"
#include "app/sw-gtk.h"

#define SW_TYPE_SWATCH (sw_swatch_get_type ())
G_DECLARE_FINAL_TYPE (SwSwatch, sw_swatch, SW, SWATCH, GtkWidget)

GtkWidget *sw_swatch_new (int key);
void sw_swatch_set_key (SwSwatch *self, int key);
