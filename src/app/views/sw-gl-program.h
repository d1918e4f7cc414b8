/* The shaders, built for the current context, be it OpenGL 3.2 or OpenGL ES 3.0. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>

enum
{
  SW_ATTRIBUTE_POSITION,
  SW_ATTRIBUTE_NORMAL,
  SW_ATTRIBUTE_OWNER,
};

/* The places of the uniforms of resources/shaders. */
typedef struct
{
  GLuint id;
  GLint to_clip, to_eye, section, edge_colour, plain, lit, opacity, cap;
} SwGlProgram;

gboolean sw_gl_program_init (SwGlProgram *self, gboolean with_section, GError **error);
void sw_gl_program_clear (SwGlProgram *self);
