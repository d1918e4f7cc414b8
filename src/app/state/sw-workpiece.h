/* One open file: what the user has said about it, and all that has been worked out from it. It runs the
 * stages, and knows no widget.
 *
 * Signals: "changed" when results, the assembly or a problem have; "progressed" while it is busy. */
#pragma once

#include "app/state/sw-assembly.h"
#include "app/state/sw-selection.h"
#include "app/state/sw-settings.h"
#include "app/state/sw-stages.h"
#include "model/sw-layers.h"

#define SW_TYPE_WORKPIECE (sw_workpiece_get_type ())
G_DECLARE_FINAL_TYPE (SwWorkpiece, sw_workpiece, SW, WORKPIECE, GObject)

/* Starts reading at once. */
SwWorkpiece *sw_workpiece_new (GFile *file, GSettings *settings);
/* What is shown stays until the new results can replace it. */
void sw_workpiece_reload (SwWorkpiece *self);
void sw_workpiece_cancel (SwWorkpiece *self);
/* Stops all work for good; it sends no signal from then on. */
void sw_workpiece_close (SwWorkpiece *self);

GFile *sw_workpiece_get_file (SwWorkpiece *self);
const char *sw_workpiece_get_name (SwWorkpiece *self);
GSettings *sw_workpiece_get_settings (SwWorkpiece *self);
SwSelection *sw_workpiece_get_selection (SwWorkpiece *self);
const SwResults *sw_workpiece_get_results (SwWorkpiece *self);
/* NULL until the file is read. */
SwAssembly *sw_workpiece_get_assembly (SwWorkpiece *self);

/* What it is doing, and how far that has come; NULL when it is idle. @fraction may be NULL. */
const char *sw_workpiece_get_activity (SwWorkpiece *self, double *fraction);
/* Why @stage gave nothing, or NULL. Cancelling leaves G_IO_ERROR_CANCELLED. */
const GError *sw_workpiece_get_error (SwWorkpiece *self, SwStageKind stage);
/* Whether there is a plan, and no newer one on its way. */
gboolean sw_workpiece_is_planned (SwWorkpiece *self);

const SwOptions *sw_workpiece_get_options (SwWorkpiece *self);
/* The layers stay as they were switched. */
void sw_workpiece_set_options (SwWorkpiece *self, const SwOptions *options);
/* The path of the drawing that is attached, or NULL. Setting the options leaves it as it is. */
const char *sw_workpiece_get_drawing (SwWorkpiece *self);
void sw_workpiece_set_drawing (SwWorkpiece *self, const char *path);
void sw_workpiece_switch_layer (SwWorkpiece *self, const char *name, SwLayerState state);
/* Shows @part alone; NULL shows all. */
void sw_workpiece_isolate (SwWorkpiece *self, const SwPart *part);
const SwPart *sw_workpiece_get_isolated (SwWorkpiece *self);
/* The part of the selection, else the one that is shown alone; NULL if neither tells. */
const SwPart *sw_workpiece_get_current_part (SwWorkpiece *self);
/* 0 for the primary datum of its part, and so on; -1 if @item is none. */
int sw_workpiece_get_datum_rank (SwWorkpiece *self, guint32 item);
void sw_workpiece_set_datum (SwWorkpiece *self, guint32 item, gboolean is_datum);
/* "Datum A" for rank 0. Free with g_free(). */
char *sw_datum_get_name (guint rank);
/* NULL ends the comparison. */
void sw_workpiece_compare_with (SwWorkpiece *self, GFile *other);
GFile *sw_workpiece_get_other_file (SwWorkpiece *self);
