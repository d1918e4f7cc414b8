/* What a window shows while no file is open: a way to open one, the samples and the recent files. */
#pragma once

#include "app/sw-gtk.h"

#define SW_TYPE_WELCOME (sw_welcome_get_type ())
G_DECLARE_FINAL_TYPE (SwWelcome, sw_welcome, SW, WELCOME, AdwBin)

/* Once for each page. */
void sw_welcome_attach (SwWelcome *self, GSettings *settings);
