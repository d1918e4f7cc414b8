#include "model/sw-drawing.h"

/* In heights of a capital letter. */
#define LETTER_WIDTH 0.8
#define LINE_PITCH 1.6

SwBox
sw_text_get_box (const SwText *self)
{
  SwVec2 along = sw_vec2_polar (1, self->angle), size;
  SwFrame frame = {
    { self->position.x, self->position.y, 0 }, { along.x, along.y, 0 }, { -along.y, along.x, 0 }, { 0, 0, 1 }
  };
  guint32 n_breaks = 0, longest = 0, length = 0;

  for (const char *at = self->text; *at != '\0'; at = g_utf8_next_char (at))
    {
      n_breaks += *at == '\n';
      length = *at == '\n' ? 0 : length + 1;
      longest = MAX (longest, length);
    }

  size = sw_vec2_scale (sw_vec2 (LETTER_WIDTH * longest, 1 + LINE_PITCH * n_breaks), self->height);
  return sw_box_to_world (&(SwBox){ { -self->anchor.x * size.x, -self->anchor.y * size.y, 0 },
                                    { (1 - self->anchor.x) * size.x, (1 - self->anchor.y) * size.y, 0 } },
                          &frame);
}
