/* A mesh together with what was recognised in it: what every picture is made from. */
#pragma once

#include "draw/sw-palette.h"
#include "mesh/sw-mesh.h"

/* Pictures name what they show by a feature's id, by one of these, or by SW_NONE for nothing. */
#define SW_ID_STOCK 0u
#define SW_ID_UNEXPLAINED (SW_NONE - 1)

/* Read-only, so threads may share it. */
typedef struct
{
  const SwMesh *mesh;
  const SwPart *part; /* NULL before recognition: all is stock, and the part's frame is the body's */
  SwFrame frame;      /* sw_frame_to_local() takes a vertex's position into the part's frame */
  SwBox box;          /* of the mesh, in the part's frame */
  guint32 *ids;       /* of each owner in the mesh */
  guint32 n_owners;
} SwScene;

/* How a picture is painted. */
typedef struct
{
  const SwPalette *palette;
  gboolean by_kind;            /* features have the colour of their kind */
  gboolean no_hidden_lines;    /* in line views */
  SwIndices selected, hovered; /* ids, in any order */
  double line_width;           /* of visible lines, in cairo's user space; 0 is 1 */
} SwLook;

typedef enum
{
  SW_SIDE_TOP,
  SW_SIDE_FRONT,
  SW_SIDE_RIGHT,
  SW_SIDE_BOTTOM,
  SW_SIDE_BACK,
  SW_SIDE_LEFT,
  SW_SIDE_CORNER, /* from the front, the right and above */
} SwSide;

/* The axes of a view, in the part's frame: x runs to the right, y up and z towards the eye. A point shows on
 * the sheet at the x and y of sw_frame_to_local(). */
SwFrame sw_side_get_axes (SwSide side);

/* The mesh that shows @part best: a solid's own faces, else the part rebuilt from its features. */
SwMesh *sw_mesh_new_to_show (const SwPart *part, guint n_threads, const SwProgress *progress, GError **error);

/* Both must outlive it. */
SwScene *sw_scene_new (const SwMesh *mesh, const SwPart *part);
void sw_scene_free (SwScene *self);

/* The id for an owner in the mesh. */
guint32 sw_scene_get_id (const SwScene *self, guint32 owner);
/* The colour of an id's kind. */
SwInk sw_scene_get_ink (const SwScene *self, const SwPalette *palette, guint32 id);
/* The bounds of the mesh on the sheet of a view, and in z its depth. */
SwBox sw_scene_get_view_box (const SwScene *self, const SwFrame *axes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwScene, sw_scene_free)
