/* Threads held against the tables. Names live as long as the program. */
#pragma once

#include "model/sw-cut.h"

/* The likeliest thread for which @bore is the tap drill or the modelled minor diameter; its diameter is 0 if
 * there is none. */
SwThread sw_thread_guess_from_bore (double bore);
/* @shown with a missing name and pitch taken from the tables, going by its major diameter and by @bore.
 * Where no standard thread fits, the pitch stays NAN and the name NULL. */
SwThread sw_thread_complete (const SwThread *shown, double bore);
/* A translated sentence on what sets @thread apart from an ordinary one at the machine, or NULL. */
const char *sw_thread_get_caution (const SwThread *thread);
/* The usual drill for @thread; for one that is in no table, its major diameter less its pitch. */
double sw_thread_get_tap_drill (const SwThread *thread);
