#include "app/views/sw-gl-renderer.h"

#include "app/views/sw-gl-mesh.h"
#include "app/views/sw-gl-program.h"

#define SAMPLES 4
/* In logical pixels. */
#define EDGE_WIDTH 1.1f
#define HATCH_PITCH 9.0f

#define SEE_THROUGH_OPACITY 0.22f
#define GHOST_OPACITY 0.13f
#define HIDDEN_MARK_OPACITY 0.32f
/* In the stencil. */
#define IN_SIGHT 1

struct SwGlRenderer
{
  SwGlProgram whole, sectioned;
  SwAssembly *assembly;
  GHashTable *meshes;                  /* SwDisplayMesh to SwGlMesh */
  SwGlMesh *proof_mesh;                /* may be NULL */
  GLuint smooth_buffer, colour, depth; /* with several samples to a pixel */
  int width, height;
  gboolean smooth_buffer_works;
  gboolean in_software;
};

/* What a mesh is, as a mask of those that a pass draws. */
typedef enum
{
  SOLIDS = 1 << 0,
  WIRES = 1 << 1,
  GHOSTS = 1 << 2,
} Sort;

typedef struct
{
  const SwGlRenderer *renderer;
  const SwGlProgram *program;
  const SwShot *shot;
  float scale_factor;
} Frame;

static GHashTable *
new_mesh_table (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) sw_gl_mesh_free);
}

SwGlRenderer *
sw_gl_renderer_new (GError **error)
{
  SwGlRenderer *self = g_new0 (SwGlRenderer, 1);
  const char *name = (const char *) glGetString (GL_RENDERER);

  if (!sw_gl_program_init (&self->whole, FALSE, error) || !sw_gl_program_init (&self->sectioned, TRUE, error))
    {
      sw_gl_program_clear (&self->whole);
      g_free (self);
      return NULL;
    }
  self->meshes = new_mesh_table ();
  self->in_software =
      name != NULL && (strstr (name, "llvmpipe") != NULL || strstr (name, "softpipe") != NULL);
  glGenFramebuffers (1, &self->smooth_buffer);
  glGenRenderbuffers (1, &self->colour);
  glGenRenderbuffers (1, &self->depth);
  return self;
}

void
sw_gl_renderer_free (SwGlRenderer *self)
{
  g_hash_table_unref (self->meshes);
  g_clear_pointer (&self->proof_mesh, sw_gl_mesh_free);
  g_clear_pointer (&self->assembly, sw_assembly_unref);
  sw_gl_program_clear (&self->whole);
  sw_gl_program_clear (&self->sectioned);
  glDeleteFramebuffers (1, &self->smooth_buffer);
  glDeleteRenderbuffers (1, &self->colour);
  glDeleteRenderbuffers (1, &self->depth);
  g_free (self);
}

/* Meshes that the last assembly had too stay on the card. */
static void
take_assembly (SwGlRenderer *self, SwAssembly *assembly)
{
  g_autoptr (GHashTable) before = self->meshes;

  self->meshes = new_mesh_table ();
  for (guint32 i = 0; i < assembly->n_objects; i++)
    {
      SwDisplayMesh *mesh = assembly->objects[i].mesh;
      gpointer kept = NULL;

      g_hash_table_steal_extended (before, mesh, NULL, &kept);
      g_hash_table_insert (self->meshes, mesh, kept != NULL ? kept : sw_gl_mesh_new (mesh));
    }
  g_clear_pointer (&self->proof_mesh, sw_gl_mesh_free);
  if (assembly->proof_mesh != NULL)
    self->proof_mesh = sw_gl_mesh_new (assembly->proof_mesh);
  g_clear_pointer (&self->assembly, sw_assembly_unref);
  self->assembly = sw_assembly_ref (assembly);
}

static void
attach_storage (GLuint buffer, GLenum format, GLenum attachment, int width, int height)
{
  GLint most = 0;

  glGetIntegerv (GL_MAX_SAMPLES, &most);
  glBindRenderbuffer (GL_RENDERBUFFER, buffer);
  glRenderbufferStorageMultisample (GL_RENDERBUFFER, MIN (SAMPLES, most), format, width, height);
  glFramebufferRenderbuffer (GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

static gboolean
bind_smooth_buffer (SwGlRenderer *self, int width, int height)
{
  glBindFramebuffer (GL_FRAMEBUFFER, self->smooth_buffer);
  if (width != self->width || height != self->height)
    {
      self->width = width;
      self->height = height;
      attach_storage (self->colour, GL_RGBA8, GL_COLOR_ATTACHMENT0, width, height);
      attach_storage (self->depth, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT, width, height);
      self->smooth_buffer_works = glCheckFramebufferStatus (GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    }
  return self->smooth_buffer_works;
}

static void
place (const Frame *frame, const SwMesh *mesh, const SwFrame *placement)
{
  const SwShot *shot = frame->shot;
  SwFrame eye = sw_camera_get_frame (&shot->camera);
  SwFrame own = { sw_frame_to_world (placement, mesh->origin), placement->x, placement->y, placement->z };
  SwVec3 x = sw_frame_direction_to_local (&eye, own.x), y = sw_frame_direction_to_local (&eye, own.y);
  SwVec3 z = sw_frame_direction_to_local (&eye, own.z);
  SwVec3 normal = sw_frame_direction_to_local (&own, shot->section.normal);
  graphene_matrix_t to_clip;
  float numbers[16];

  sw_camera_get_matrix (&shot->camera, &own, &shot->assembly->box, &to_clip);
  graphene_matrix_to_float (&to_clip, numbers);
  glUniformMatrix4fv (frame->program->to_clip, 1, GL_FALSE, numbers);
  glUniformMatrix3fv (frame->program->to_eye, 1, GL_FALSE,
                      (const float[]){ x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z });
  glUniform4f (frame->program->section, normal.x, normal.y, normal.z,
               sw_vec3_dot (sw_vec3_sub (own.origin, shot->section.point), shot->section.normal));
}

static Sort
get_sort (const SwDisplayMesh *mesh)
{
  if (sw_display_mesh_is_ghost (mesh))
    return GHOSTS;
  return mesh->rebuilt == NULL && mesh->body->kind == SW_BODY_WIREFRAME ? WIRES : SOLIDS;
}

static void
draw_pass (const Frame *frame, guint sorts, SwGlBatch batch, float opacity)
{
  const SwAssembly *assembly = frame->shot->assembly;

  glUniform1i (frame->program->lit, batch < SW_GL_LINES);
  glUniform1i (frame->program->plain, batch == SW_GL_LINES && sorts == SOLIDS);
  glUniform1f (frame->program->opacity, opacity);
  (opacity < 1 ? glEnable : glDisable) (GL_BLEND);
  glDepthMask (opacity == 1);

  for (guint32 i = 0; i < assembly->n_objects; i++)
    for (guint32 copy = 0; copy < assembly->objects[i].n_placements; copy++)
      {
        const SwAssemblyObject *object = &assembly->objects[i];

        if (!(get_sort (object->mesh) & sorts))
          break;
        place (frame, object->mesh->mesh, &object->placements[copy]);
        sw_gl_mesh_draw (g_hash_table_lookup (frame->renderer->meshes, object->mesh), batch);
      }
}

static void
draw_edges (const Frame *frame, SwInk ink)
{
  glUniform4f (frame->program->edge_colour, ink.red, ink.green, ink.blue, 1);
  glLineWidth (EDGE_WIDTH * frame->scale_factor);
  draw_pass (frame, SOLIDS, SW_GL_LINES, 1);
}

static void
draw_shaded (const Frame *frame)
{
  const SwPalette *palette = frame->shot->palette;
  SwInk cut = sw_ink_mix (palette->stock, palette->edge, 0.12);

  /* The stencil remembers where cut material shows, so that edges behind it do not. */
  (sw_section_plane_cuts (&frame->shot->section) ? glEnable : glDisable) (GL_STENCIL_TEST);
  glStencilFunc (GL_ALWAYS, 1, 1);
  glStencilOpSeparate (GL_FRONT, GL_KEEP, GL_KEEP, GL_ZERO);
  glStencilOpSeparate (GL_BACK, GL_KEEP, GL_KEEP, GL_REPLACE);
  glUniform4f (frame->program->cap, cut.red, cut.green, cut.blue, HATCH_PITCH * frame->scale_factor);
  draw_pass (frame, SOLIDS, SW_GL_FACES, 1);
  glUniform4f (frame->program->cap, 0, 0, 0, 0);

  glStencilFunc (GL_EQUAL, 0, 1);
  glStencilOp (GL_KEEP, GL_KEEP, GL_KEEP);
  draw_edges (frame, palette->edge);
  glDisable (GL_STENCIL_TEST);

  glDepthFunc (GL_GREATER);
  draw_pass (frame, SOLIDS, SW_GL_MARKED_FACES, HIDDEN_MARK_OPACITY);
  glDepthFunc (GL_LEQUAL);
}

/* Only the nearest skin of the blocks is painted, so that they read as one body however they overlap. It is
 * fainter where the part hides it, which the stencil remembers. This uses up the depth buffer. */
static void
draw_proof (const Frame *frame)
{
  const SwGlMesh *mesh = frame->renderer->proof_mesh;
  SwProofOpacity opacity = sw_shot_get_proof_opacity (frame->shot);

  place (frame, frame->shot->assembly->proof_mesh->mesh, &SW_FRAME_WORLD);
  glUniform1i (frame->program->lit, TRUE);
  glUniform1i (frame->program->plain, FALSE);
  glDisable (GL_POLYGON_OFFSET_FILL);
  glEnable (GL_DEPTH_TEST);
  glEnable (GL_STENCIL_TEST);
  glEnable (GL_BLEND);

  glColorMask (GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glDepthMask (GL_TRUE);
  glClear (GL_STENCIL_BUFFER_BIT);
  glStencilFunc (GL_ALWAYS, IN_SIGHT, IN_SIGHT);
  glStencilOp (GL_KEEP, GL_KEEP, GL_REPLACE);
  sw_gl_mesh_draw (mesh, SW_GL_FACES);
  glClear (GL_DEPTH_BUFFER_BIT);
  glStencilOp (GL_KEEP, GL_KEEP, GL_KEEP);
  sw_gl_mesh_draw (mesh, SW_GL_FACES);

  /* Inverting the stencil keeps faces in one plane from painting a pixel twice. */
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glStencilOp (GL_KEEP, GL_KEEP, GL_INVERT);
  for (int in_sight = 0; in_sight <= IN_SIGHT; in_sight++)
    {
      glStencilFunc (GL_EQUAL, in_sight, G_MAXUINT8);
      glUniform1f (frame->program->opacity, (float) (in_sight ? opacity.in_sight : opacity.hidden));
      sw_gl_mesh_draw (mesh, SW_GL_FACES);
    }
  glDisable (GL_STENCIL_TEST);
}

static void
draw_all (const Frame *frame)
{
  const SwShot *shot = frame->shot;
  SwInk background = shot->palette->background;

  glDepthMask (GL_TRUE);
  glClearColor (background.red, background.green, background.blue, 1);
  glClear (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  glUseProgram (frame->program->id);
  glEnable (GL_DEPTH_TEST);
  glDepthFunc (GL_LEQUAL);
  glBlendFunc (GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  /* Faces step back, so that their own edges are not lost in them. */
  glEnable (GL_POLYGON_OFFSET_FILL);
  glPolygonOffset (1.2f * frame->scale_factor, 16);

  if (shot->style == SW_STYLE_SHADED)
    draw_shaded (frame);
  else
    {
      if (shot->style == SW_STYLE_SEE_THROUGH)
        draw_pass (frame, SOLIDS, SW_GL_FACES, SEE_THROUGH_OPACITY);
      draw_pass (frame, SOLIDS, SW_GL_MARKED_FACES, 2 * HIDDEN_MARK_OPACITY);
      draw_edges (frame, shot->palette->lines.hidden);
    }

  if (shot->style != SW_STYLE_WIREFRAME)
    {
      draw_pass (frame, GHOSTS, SW_GL_FACES, GHOST_OPACITY);
      draw_pass (frame, GHOSTS, SW_GL_MARKED_FACES, HIDDEN_MARK_OPACITY);
    }
  glLineWidth (SW_WIRE_WIDTH * frame->scale_factor);
  draw_pass (frame, WIRES, SW_GL_LINES, 1);
  glDisable (GL_DEPTH_TEST);
  glLineWidth (SW_MARKED_WIRE_WIDTH * frame->scale_factor);
  draw_pass (frame, WIRES, SW_GL_MARKED_LINES, 1);
  if (frame->renderer->proof_mesh != NULL)
    draw_proof (frame);
}

void
sw_gl_renderer_draw (SwGlRenderer *self, const SwShot *shot, int scale_factor, gboolean retint)
{
  Frame frame = { self, sw_section_plane_cuts (&shot->section) ? &self->sectioned : &self->whole, shot,
                  scale_factor };
  int width = (int) shot->camera.width * scale_factor, height = (int) shot->camera.height * scale_factor;
  GLint target = 0;
  gboolean smooth;

  retint |= self->assembly != shot->assembly;
  if (self->assembly != shot->assembly)
    take_assembly (self, shot->assembly);
  for (guint32 i = 0; retint && i < shot->assembly->n_objects; i++)
    sw_gl_mesh_tint (g_hash_table_lookup (self->meshes, shot->assembly->objects[i].mesh), shot);
  if (retint && self->proof_mesh != NULL)
    sw_gl_mesh_tint (self->proof_mesh, shot);

  glGetIntegerv (GL_DRAW_FRAMEBUFFER_BINDING, &target);
  smooth = !(shot->hasty && self->in_software) && bind_smooth_buffer (self, width, height);
  if (!smooth)
    glBindFramebuffer (GL_FRAMEBUFFER, target);
  glViewport (0, 0, width, height);
  draw_all (&frame);
  if (smooth)
    {
      glBindFramebuffer (GL_DRAW_FRAMEBUFFER, target);
      glBlitFramebuffer (0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
      glBindFramebuffer (GL_FRAMEBUFFER, target);
    }
  glFlush ();
}
