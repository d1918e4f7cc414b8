/* Draws shots without OpenGL, on a worker thread. It knows only the shaded style, and no section. */
#pragma once

#include "app/views/sw-layer.h"
#include "app/views/sw-shot.h"

typedef struct SwSoftRenderer SwSoftRenderer;

SwSoftRenderer *sw_soft_renderer_new (SwAssembly *assembly);
void sw_soft_renderer_unref (SwSoftRenderer *self);
/* Asks @layer, and always the same one, to paint @shot of the renderer's assembly. */
void sw_soft_renderer_request (SwSoftRenderer *self, const SwShot *shot, int scale_factor, SwLayer *layer);
