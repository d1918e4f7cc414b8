#include "app/views/sw-gl-mesh.h"

#include "app/views/sw-gl-program.h"

/* As in mesh.vert. */
#define TINTS_IN_ROW 1024
#define N_BATCHES (SW_GL_MARKED_LINES + 1)

struct SwGlMesh
{
  SwDisplayMesh *mesh;
  GLuint face_vertices, line_vertices, tints;
  GLuint arrays[N_BATCHES], indices[N_BATCHES];
  GLsizei counts[N_BATCHES];
};

static GLuint
upload_vertices (const SwMeshVertex *vertices, gsize count)
{
  GLuint buffer;

  glGenBuffers (1, &buffer);
  glBindBuffer (GL_ARRAY_BUFFER, buffer);
  glBufferData (GL_ARRAY_BUFFER, count * sizeof *vertices, vertices, GL_STATIC_DRAW);
  return buffer;
}

static void
describe_batch (SwGlMesh *self, SwGlBatch batch)
{
  glBindVertexArray (self->arrays[batch]);
  glBindBuffer (GL_ARRAY_BUFFER, batch >= SW_GL_LINES ? self->line_vertices : self->face_vertices);
  glBindBuffer (GL_ELEMENT_ARRAY_BUFFER, self->indices[batch]);
  glVertexAttribPointer (SW_ATTRIBUTE_POSITION, 3, GL_FLOAT, GL_FALSE, sizeof (SwMeshVertex),
                         GSIZE_TO_POINTER (offsetof (SwMeshVertex, position)));
  glVertexAttribPointer (SW_ATTRIBUTE_NORMAL, 3, GL_FLOAT, GL_FALSE, sizeof (SwMeshVertex),
                         GSIZE_TO_POINTER (offsetof (SwMeshVertex, normal)));
  glVertexAttribIPointer (SW_ATTRIBUTE_OWNER, 1, GL_UNSIGNED_INT, sizeof (SwMeshVertex),
                          GSIZE_TO_POINTER (offsetof (SwMeshVertex, owner)));
  for (GLuint attribute = 0; attribute <= SW_ATTRIBUTE_OWNER; attribute++)
    glEnableVertexAttribArray (attribute);
}

static void
upload_indices (SwGlMesh *self, SwGlBatch batch, gconstpointer indices, gsize count)
{
  glBindVertexArray (self->arrays[batch]);
  glBufferData (GL_ELEMENT_ARRAY_BUFFER, count * sizeof (guint32), indices, GL_STATIC_DRAW);
  self->counts[batch] = count;
}

SwGlMesh *
sw_gl_mesh_new (SwDisplayMesh *mesh)
{
  SwGlMesh *self = g_new0 (SwGlMesh, 1);

  self->mesh = sw_display_mesh_ref (mesh);
  self->face_vertices = upload_vertices (mesh->mesh->vertices, mesh->mesh->n_vertices);
  self->line_vertices = upload_vertices (mesh->mesh->line_ends, 2 * (gsize) mesh->mesh->n_lines);
  glGenVertexArrays (N_BATCHES, self->arrays);
  glGenBuffers (N_BATCHES, self->indices);
  for (SwGlBatch batch = 0; batch < N_BATCHES; batch++)
    describe_batch (self, batch);
  upload_indices (self, SW_GL_FACES, mesh->mesh->triangles, 3 * (gsize) mesh->mesh->n_triangles);
  self->counts[SW_GL_LINES] = 2 * mesh->mesh->n_lines;

  glGenTextures (1, &self->tints);
  glBindTexture (GL_TEXTURE_2D, self->tints);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  return self;
}

void
sw_gl_mesh_free (SwGlMesh *self)
{
  glDeleteVertexArrays (N_BATCHES, self->arrays);
  glDeleteBuffers (N_BATCHES, self->indices);
  glDeleteBuffers (1, &self->face_vertices);
  glDeleteBuffers (1, &self->line_vertices);
  glDeleteTextures (1, &self->tints);
  sw_display_mesh_unref (self->mesh);
  g_free (self);
}

/* The passes that show a selection through material then cost only as much as the selection. */
static void
list_marked (SwGlMesh *self, const SwTint *tints, gboolean any)
{
  const SwMesh *mesh = self->mesh->mesh;
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (gsize i = 0; any && i < 3 * (gsize) mesh->n_triangles; i += 3)
    {
      guint32 owner = mesh->vertices[mesh->triangles[i]].owner;

      if (owner < self->mesh->n_owners && tints[owner].marked)
        g_array_append_vals (faces, &mesh->triangles[i], 3);
    }
  for (guint32 i = 0; any && mesh->n_triangles == 0 && i < 2 * mesh->n_lines; i++)
    if (mesh->line_ends[i].owner < self->mesh->n_owners && tints[mesh->line_ends[i].owner].marked)
      g_array_append_val (lines, i);
  upload_indices (self, SW_GL_MARKED_FACES, faces->data, faces->len);
  upload_indices (self, SW_GL_MARKED_LINES, lines->data, lines->len);
}

void
sw_gl_mesh_tint (SwGlMesh *self, const SwShot *shot)
{
  gsize n_rows = self->mesh->n_owners / TINTS_IN_ROW + 1;
  g_autofree SwTint *tints = g_new0 (SwTint, n_rows * TINTS_IN_ROW);

  list_marked (self, tints, sw_shot_tint_owners (shot, self->mesh, tints));
  glBindTexture (GL_TEXTURE_2D, self->tints);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_RGBA8, TINTS_IN_ROW, n_rows, 0, GL_RGBA, GL_UNSIGNED_BYTE, tints);
}

void
sw_gl_mesh_draw (const SwGlMesh *self, SwGlBatch batch)
{
  if (self->counts[batch] == 0)
    return;
  glBindTexture (GL_TEXTURE_2D, self->tints);
  glBindVertexArray (self->arrays[batch]);
  if (batch == SW_GL_LINES)
    glDrawArrays (GL_LINES, 0, self->counts[batch]);
  else
    glDrawElements (batch == SW_GL_MARKED_LINES ? GL_LINES : GL_TRIANGLES, self->counts[batch],
                    GL_UNSIGNED_INT, NULL);
}
