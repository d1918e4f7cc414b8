/* Draws shots with OpenGL. Every call needs the context current. */
#pragma once

#include "app/views/sw-shot.h"

typedef struct SwGlRenderer SwGlRenderer;

SwGlRenderer *sw_gl_renderer_new (GError **error);
void sw_gl_renderer_free (SwGlRenderer *self);
/* Into the framebuffer that is bound, which has depth and stencil. With @retint, the colours or the selection
 * have changed since the last shot. */
void sw_gl_renderer_draw (SwGlRenderer *self, const SwShot *shot, int scale_factor, gboolean retint);
