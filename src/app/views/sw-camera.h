/* A parallel projection that turns like a turntable, with z kept upright. Places on the screen are in
 * logical pixels from the top left, so nothing here depends on the display's scale factor. */
#pragma once

#include "draw/sw-scene.h"

#include <graphene.h>

typedef struct
{
  SwVec3 centre;             /* the point in the middle of the screen */
  double azimuth, elevation; /* of the viewer; both 0 is the front view, from −y */
  double scale;              /* pixels to a millimetre */
  double width, height;
} SwCamera;

SwCamera sw_camera_new (SwSide side);
gboolean sw_camera_equal (const SwCamera *a, const SwCamera *b);
/* At the centre, with x to the right, y up and z towards the viewer. */
SwFrame sw_camera_get_frame (const SwCamera *self);
SwVec2 sw_camera_project (const SwCamera *self, SwVec3 point);
/* The same view, for the painters in draw/, of the sheet that has @axes. */
SwSheetWindow sw_camera_get_window (const SwCamera *self, const SwFrame *axes);
/* The point under @pixel that is as far away as the centre. */
SwVec3 sw_camera_unproject (const SwCamera *self, SwVec2 pixel);

/* Looks against @direction, which points at the viewer. */
void sw_camera_look_from (SwCamera *self, SwVec3 direction);
/* Makes @box fill the share @fill of the screen. */
void sw_camera_fit (SwCamera *self, const SwBox *box, double fill);
void sw_camera_pan (SwCamera *self, SwVec2 pixels);
/* What lies under @pixel stays there. */
void sw_camera_zoom (SwCamera *self, SwVec2 pixel, double factor);
/* @pivot keeps its place on the screen. */
void sw_camera_orbit (SwCamera *self, SwVec3 pivot, double azimuth, double elevation);
/* The camera at @t on the shortest way from @from to @to. */
SwCamera sw_camera_blend (const SwCamera *from, const SwCamera *to, double t);

/* From the coordinates of @placement to OpenGL's clip space, with all of @bounds within its depth. */
void sw_camera_get_matrix (const SwCamera *self, const SwFrame *placement, const SwBox *bounds,
                           graphene_matrix_t *matrix);
