/* A layer of a viewport that cairo paints on a worker thread. Until the next picture is ready, the last one
 * is shown moved and scaled, so the view follows the hand however much there is to paint. */
#pragma once

#include "app/sw-gtk.h"
#include "app/views/sw-camera.h"

#define SW_TYPE_LAYER (sw_layer_get_type ())
G_DECLARE_FINAL_TYPE (SwLayer, sw_layer, SW, LAYER, GObject)

/* Runs on a worker thread. The units of @cr are the camera's pixels. */
typedef void (*SwPaintFunc) (cairo_t *cr, const SwCamera *camera, gconstpointer data);

/* @widget is redrawn when a picture is ready. */
SwLayer *sw_layer_new (GtkWidget *widget);
/* Takes @data. Only the latest of the requests that wait is painted. */
void sw_layer_request (SwLayer *self, const SwCamera *camera, SwPaintFunc paint, gpointer data,
                       GDestroyNotify free_data);
void sw_layer_clear (SwLayer *self);
gboolean sw_layer_is_current (SwLayer *self);
void sw_layer_snapshot (SwLayer *self, GtkSnapshot *snapshot, const SwCamera *camera);
