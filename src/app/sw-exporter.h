/* Asks where a report or a flat pattern is to go, and writes it on a worker thread. */
#pragma once

#include "app/state/sw-workpiece.h"

/* @format is a key such as "pdf". The outcome is told in the window of @widget. */
void sw_exporter_ask (GtkWidget *widget, SwWorkpiece *workpiece, const char *format);
/* Likewise for the flat pattern of sw_exporter_get_sheet_part(), which must not be NULL. */
void sw_exporter_ask_for_flat (GtkWidget *widget, SwWorkpiece *workpiece);
/* The current part, or without one the file's only part of sheet metal. NULL if that has no flat pattern, or
 * while the work goes on. */
const SwPart *sw_exporter_get_sheet_part (SwWorkpiece *workpiece);
/* Likewise for the current part, which there must be, as STL. */
void sw_exporter_ask_for_model (GtkWidget *widget, SwWorkpiece *workpiece);
