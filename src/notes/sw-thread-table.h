/* The sizes of standard threads. Rows live as long as the program. */
#pragma once

#include "model/sw-cut.h"

/* A metric or unified thread, from data/threads.csv. */
typedef struct
{
  const char *name; /* NULL ends the table */
  gboolean metric, coarse, common;
  double diameter, pitch, tap_drill;
  double minor_min, minor_max; /* of a nut of class 6H or 2B */
} SwStandardThread;

/* A thread of another series, from data/threads-special.csv. */
typedef struct
{
  const char *series; /* such as "G" or "NPT"; NULL ends the table */
  double size;        /* the figure in its name, which for a pipe is not its diameter */
  double diameter, pitch, tap_drill;
} SwSpecialThread;

const SwStandardThread *sw_get_standard_threads (void);
/* With a @pitch of NAN, the coarse one. NULL if there is none. */
const SwStandardThread *sw_find_standard_thread (double diameter, double pitch);
const SwSpecialThread *sw_find_special_thread (const char *series, double size);
/* For a thread that is in no table, its major diameter less its pitch. */
double sw_get_special_tap_drill (const SwThread *thread);
/* The included angle of its flanks. */
double sw_thread_get_flank_angle (const SwThread *thread);
gboolean sw_thread_is_tapered (const SwThread *thread);
