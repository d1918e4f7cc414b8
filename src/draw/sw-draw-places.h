/* Missing and extra material, where a proof fails: the blocks of each place, and the faces that are not
 * rebuilt. */
#pragma once

#include "draw/sw-shaded.h"
#include "mesh/sw-mesh-builder.h"

/* How opaque it is in front of the part, and behind or within it. */
#define SW_PLACES_IN_SIGHT 0.85
#define SW_PLACES_HIDDEN 0.55

/* @frame places the part's frame. @body_mesh, of the part's body, may be NULL. The owner of the first place
 * is
 * @first_owner, which is not 0, and the others follow. */
void sw_places_add_to_mesh (SwMeshBuilder *builder, const SwPart *part, const SwFrame *frame,
                            const SwMesh *body_mesh, guint32 first_owner);
/* Paints them over @under, the shaded picture of @scene with these @axes, @window and @density. */
void sw_places_paint_over (const SwScene *scene, const SwShaded *under, cairo_t *cr, const SwFrame *axes,
                           const SwSheetWindow *window, double density, const SwPalette *palette);
/* Tints a line view along @axes where their blocks lie. */
void sw_places_paint_flat (const SwPart *part, cairo_t *cr, const SwFrame *axes, const SwSheetWindow *window,
                           const SwPalette *palette);
