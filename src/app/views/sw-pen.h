/* Lines, labels and dimensions on a part, with places in its frame and sizes in pixels. */
#pragma once

#include "app/views/sw-annotations.h"

typedef struct
{
  cairo_t *cr;
  PangoLayout *layout;
  const SwPalette *palette;
  const SwCamera *camera;
  const SwPlacing *placing;
  GArray *labels; /* of graphene_rect_t: those written so far, which later ones keep clear of */
} SwPen;

SwVec2 sw_pen_project (const SwPen *self, SwVec3 point);
/* What @direction comes to on the screen, as a share of its length. */
SwVec2 sw_pen_project_direction (const SwPen *self, SwVec3 direction);

void sw_pen_dashed_box (const SwPen *self, const SwBox *box, SwInk ink, double width);
void sw_pen_dashed_circle (const SwPen *self, SwVec3 centre, SwVec3 axis, double radius);
/* The length from @from to @to, set off towards @aside, which may be zero. It is left out when it is seen
 * end-on. */
void sw_pen_dimension (const SwPen *self, SwVec3 from, SwVec3 to, SwVec3 aside, const char *text);
/* A note on a line from @point, that runs @way pixels. */
void sw_pen_leader (const SwPen *self, SwVec3 point, SwVec2 way, const char *text);
