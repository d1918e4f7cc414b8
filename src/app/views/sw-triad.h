/* The three axes as a viewport sees them. A click on the end of one looks along it. */
#pragma once

#include "app/views/sw-viewport.h"

/* It is to be a child of @viewport, which redraws it when the camera turns. */
GtkWidget *sw_triad_new (SwViewport *viewport);
