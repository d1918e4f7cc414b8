/* The 3D view, drawn with OpenGL where there is any, and else with cairo. */
#pragma once

#include "app/views/sw-viewport.h"

#define SW_TYPE_MODEL_VIEW (sw_model_view_get_type ())
G_DECLARE_FINAL_TYPE (SwModelView, sw_model_view, SW, MODEL_VIEW, SwViewport)

/* TRUE until OpenGL has been tried and has failed, which the signal "gl-failed" tells. */
gboolean sw_model_view_has_gl (SwModelView *self);
/* Cuts the part open through the selection, on the side that faces the viewer. */
void sw_model_view_set_sectioned (SwModelView *self, gboolean sectioned);
