#include "app/views/sw-gl-program.h"

#include "app/sw-gtk.h"

static void
attach_shader (GLuint program, GLenum kind, const char *resource, gboolean with_section, GString *log)
{
  g_autoptr (GBytes) source = g_resources_lookup_data (resource, 0, NULL);
  const char *pieces[] = {
    epoxy_is_desktop_gl () ? "#version 150\n" : "#version 300 es\nprecision highp float;\n",
    with_section ? "#define SECTION\n" : "",
    g_bytes_get_data (source, NULL),
  };
  GLuint shader = glCreateShader (kind);
  char message[512] = "";

  glShaderSource (shader, G_N_ELEMENTS (pieces), pieces, NULL);
  glCompileShader (shader);
  glGetShaderInfoLog (shader, sizeof message, NULL, message);
  g_string_append (log, message);
  glAttachShader (program, shader);
  glDeleteShader (shader);
}

gboolean
sw_gl_program_init (SwGlProgram *self, gboolean with_section, GError **error)
{
  g_autoptr (GString) log = g_string_new (NULL);
  GLint linked = GL_FALSE;
  GLuint id;

  if (epoxy_gl_version () < (epoxy_is_desktop_gl () ? 32 : 30))
    {
      g_set_error_literal (error, GDK_GL_ERROR, GDK_GL_ERROR_UNSUPPORTED_PROFILE, "OpenGL is too old");
      return FALSE;
    }

  id = glCreateProgram ();
  attach_shader (id, GL_VERTEX_SHADER, SW_RESOURCE ("shaders/mesh.vert"), with_section, log);
  attach_shader (id, GL_FRAGMENT_SHADER, SW_RESOURCE ("shaders/mesh.frag"), with_section, log);
  glBindAttribLocation (id, SW_ATTRIBUTE_POSITION, "position");
  glBindAttribLocation (id, SW_ATTRIBUTE_NORMAL, "normal");
  glBindAttribLocation (id, SW_ATTRIBUTE_OWNER, "owner");
  glLinkProgram (id);
  glGetProgramiv (id, GL_LINK_STATUS, &linked);
  if (!linked)
    {
      glDeleteProgram (id);
      g_set_error (error, GDK_GL_ERROR, GDK_GL_ERROR_LINK_FAILED, "The shaders do not build: %s", log->str);
      return FALSE;
    }

  *self = (SwGlProgram){
    .id = id,
    .to_clip = glGetUniformLocation (id, "to_clip"),
    .to_eye = glGetUniformLocation (id, "to_eye"),
    .section = glGetUniformLocation (id, "section"),
    .edge_colour = glGetUniformLocation (id, "edge_colour"),
    .plain = glGetUniformLocation (id, "plain"),
    .lit = glGetUniformLocation (id, "lit"),
    .opacity = glGetUniformLocation (id, "opacity"),
    .cap = glGetUniformLocation (id, "cap"),
  };
  return TRUE;
}

void
sw_gl_program_clear (SwGlProgram *self)
{
  if (self->id != 0)
    glDeleteProgram (self->id);
  self->id = 0;
}
