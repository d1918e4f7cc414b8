/* A model as a drawing would show it from one side: its edges and silhouettes, and which of them are seen. */
#pragma once

#include "geometry/sw-box-tree.h"
#include "geometry/sw-outline.h"
#include "mesh/sw-mesh.h"

/* A short, straight piece, in the projection's frame. */
typedef struct
{
  SwVec3 start, end;
  guint32 faces[2];
  gboolean is_crease; /* every drawing has it; a tangent edge may be left out */
} SwProjectedLine;

typedef struct
{
  SwFrame frame; /* in the body's coordinates; z points at the reader */
  SwBox box;     /* of the lines, with z = 0 */
  const SwProjectedLine *lines;
  guint32 n_lines;
  double coarseness; /* by how much a line may miss the curve that it stands for */

  /*< private >*/
  const SwMesh *mesh;
  const SwBoxTree *line_tree, *triangle_tree;
  guint8 *visibilities;
  GArray *found;
} SwModelImage;

/* Lives in @arena, but for sw_model_image_clear(). */
void sw_model_image_init (SwModelImage *self, const SwMesh *mesh, const SwFrame *frame, SwArena *arena);
void sw_model_image_clear (SwModelImage *self);

/* Replaces the contents of @found (guint32) with the lines that pass within @gap of @point. */
void sw_model_image_find_lines (const SwModelImage *self, SwVec2 point, double gap, GArray *found);
gboolean sw_model_image_is_visible (SwModelImage *self, guint32 line);
/* The face that is seen at @point, or SW_NONE; @height is then its z. */
guint32 sw_model_image_find_face (SwModelImage *self, SwVec2 point, double *height);

static inline SwSegment
sw_projected_line_flatten (const SwProjectedLine *self)
{
  return sw_segment_line (sw_vec3_xy (self->start), sw_vec3_xy (self->end));
}
