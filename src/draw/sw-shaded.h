/* A shaded picture with edges, made without OpenGL. */
#pragma once

#include "draw/sw-scene.h"

typedef struct SwShaded SwShaded;

/* Works out what shows in each pixel of @window, seen along @axes (see sw_side_get_axes()), with @density
 * pixels to a unit of the window; more than the device has gives smooth edges. @scene must outlive it. */
SwShaded *sw_shaded_new (const SwScene *scene, const SwFrame *axes, const SwSheetWindow *window,
                         double density);
void sw_shaded_free (SwShaded *self);

/* The id at @point of the window, or SW_NONE. @place (may be NULL) gets that point in the part's frame. */
guint32 sw_shaded_pick (const SwShaded *self, SwVec2 point, SwVec3 *place);
/* Only colours the pixels, so a new selection needs no new picture. What is selected shows faintly through
 * whatever hides it. The background is the caller's. */
void sw_shaded_paint (const SwShaded *self, cairo_t *cr, const SwLook *look);
/* Paints it translucently over @under, a picture with the same axes, window and density. @inks has a colour
 * for each id. The opacity is @in_sight, or @hidden where @under is in front. */
void sw_shaded_paint_over (const SwShaded *self, const SwShaded *under, cairo_t *cr, const SwInk *inks,
                           double in_sight, double hidden);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwShaded, sw_shaded_free)
