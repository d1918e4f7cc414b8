/* Asks where a report is to go, and writes it on a worker thread. */
#pragma once

#include "app/state/sw-workpiece.h"

/* @format is a key such as "pdf". The outcome is told in the window of @widget. */
void sw_exporter_ask (GtkWidget *widget, SwWorkpiece *workpiece, const char *format);
