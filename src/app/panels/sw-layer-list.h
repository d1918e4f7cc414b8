/* The layers of the open file, each with a switch that has the file read again. */
#pragma once

#include "app/state/sw-workpiece.h"

/* Fills @list anew. */
void sw_layer_list_fill (GtkListBox *list, SwWorkpiece *workpiece);
