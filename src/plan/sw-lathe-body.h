/* A part's turned body as a lathe meets it: from either end, outside and in the bore. */
#pragma once

#include "model/sw-part.h"
#include "plan/sw-trace.h"

/* Ends are 0, where the body's frame starts, and 1. */
#define SW_EITHER_END (-1)

typedef enum
{
  SW_LATHE_OUTSIDE,
  SW_LATHE_INSIDE,
  SW_N_LATHE_SIDES,
} SwLatheSide;

typedef struct
{
  guint32 feature;
  SwThread size; /* its depth is its length on the cylinder that bears it */
  SwLatheSide side;
  SwLand land;  /* as seen from end 0 */
  int open_end; /* the only end towards which it runs out of its cylinder, or SW_EITHER_END */
} SwLatheThread;

/* A point of a feature's surface, as radius and distance from end 0. */
typedef struct
{
  guint32 feature;
  SwVec2 point;
} SwLatheMark;

typedef struct
{
  SwVec3 axis; /* from end 0 to end 1, in the part's frame */
  double length, radius;
  double bore; /* the least radius of a hole right through, else 0 */
  /* By end. Both start at the inner edge of that end's face, and stop at the other's; one in a blind hole
   * stops at the axis. A threaded cylinder has the size that it is cut to before threading. */
  SwTrace traces[2][SW_N_LATHE_SIDES];
  const SwLatheThread *threads;
  guint32 n_threads;
  const SwLatheMark *marks;
  guint32 n_marks;
} SwLatheBody;

/* FALSE if @part has no turned body, or one without volume. */
gboolean sw_lathe_body_init (SwLatheBody *self, const SwPart *part, SwArena *arena);

/* The place of @thread as seen from @end. */
SwLand sw_lathe_body_get_thread_land (const SwLatheBody *self, const SwLatheThread *thread, int end);
/* The ids of the features that have surface on @path. */
SwIndices sw_lathe_body_find_features (const SwLatheBody *self, int end, SwTrace path, SwArena *arena);
