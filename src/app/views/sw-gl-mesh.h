/* A mesh on the graphics card. Every call needs the context current. */
#pragma once

#include "app/views/sw-shot.h"

typedef struct SwGlMesh SwGlMesh;

typedef enum
{
  SW_GL_FACES,
  SW_GL_MARKED_FACES,
  SW_GL_LINES,
  SW_GL_MARKED_LINES,
} SwGlBatch;

SwGlMesh *sw_gl_mesh_new (SwDisplayMesh *mesh);
void sw_gl_mesh_free (SwGlMesh *self);
/* Takes on the colours and the marks of @shot. */
void sw_gl_mesh_tint (SwGlMesh *self, const SwShot *shot);
void sw_gl_mesh_draw (const SwGlMesh *self, SwGlBatch batch);
