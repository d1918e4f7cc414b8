/* Which meshes are shown, and where. One part alone stands in its own frame, so that the standard views and
 * the axes agree with its parameters; an assembly keeps the file's axes. Read-only once built. */
#pragma once

#include "app/state/sw-catalog.h"
#include "app/state/sw-display-mesh.h"

typedef struct
{
  SwDisplayMesh *mesh;
  const SwFrame *placements; /* of the coordinates of the mesh's box */
  guint32 n_placements;
} SwAssemblyObject;

typedef struct
{
  SwArena *arena;
  SwDocument *document;
  SwCatalog *catalog;  /* NULL until the features are known */
  const SwPart *alone; /* the part in whose frame all stands, or NULL */
  const SwAssemblyObject *objects;
  guint32 n_objects;
  const SwFrame **part_frames; /* where each part's first copy stands; NULL for one that is not shown */
  SwDisplayMesh *proof_mesh;   /* see sw-proof-mesh.h; may be NULL */
  SwBox box;
} SwAssembly;

/* What lies on the side that @normal points to is cut away. A zero normal cuts nothing. */
typedef struct
{
  SwVec3 point, normal;
} SwSectionPlane;

typedef struct
{
  SwVec3 point;
  guint32 item; /* SW_NONE on stock */
  const SwDisplayMesh *mesh;
} SwAssemblyHit;

/* @meshes holds SwDisplayMesh. @catalog and @isolated may be NULL. */
SwAssembly *sw_assembly_new (SwDocument *document, SwCatalog *catalog, GPtrArray *meshes,
                             const SwPart *isolated);
SwAssembly *sw_assembly_ref (SwAssembly *self);
void sw_assembly_unref (SwAssembly *self);

/* NULL if @part is not shown. */
const SwFrame *sw_assembly_get_part_frame (const SwAssembly *self, const SwPart *part);
/* The faces or wires that the file has for @body; NULL if they are not shown. */
const SwAssemblyObject *sw_assembly_find_body (const SwAssembly *self, const SwBody *body);
/* The item that a click on an owner of @mesh's vertices means, or SW_NONE. */
guint32 sw_assembly_find_item (const SwAssembly *self, const SwDisplayMesh *mesh, guint32 owner);
/* Empty if @item is not shown. */
SwBox sw_assembly_get_item_box (const SwAssembly *self, guint32 item);
/* What is seen first when looking along @direction through @point. Lines count within @reach. */
gboolean sw_assembly_cast (const SwAssembly *self, SwVec3 point, SwVec3 direction, double reach,
                           const SwSectionPlane *section, SwAssemblyHit *hit);

/* In the part's frame. A flat profile has no height. */
SwBox sw_part_get_stock_outline (const SwPart *part);

static inline gboolean
sw_section_plane_cuts (const SwSectionPlane *self)
{
  return sw_vec3_dot (self->normal, self->normal) > 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwAssembly, sw_assembly_unref)
