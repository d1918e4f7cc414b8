/* How a drawing lies on the model that it was attached to. */
#pragma once

#include "geometry/sw-box.h"

typedef struct
{
  SwBox box; /* on the sheet, with z = 0 */
  /* In the body's coordinates: the sheet's point p shows what lies along z from
   * sw_frame_lift (frame, p / scale, 0), and z points at the reader. */
  SwFrame frame;
  double scale; /* drawn size over true size */
  double fit;   /* how well its lines agree with the model's, up to 1 */
} SwAttachedView;

typedef struct SwAttachment SwAttachment;

struct SwAttachment
{
  const char *path; /* of the drawing, made valid UTF-8 */
  const SwAttachedView *views;
  guint32 n_views;
  const char *const *disagreements; /* translated sentences; each is a warning too */
  guint32 n_disagreements;
};
