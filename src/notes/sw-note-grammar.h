/* The phrases that notes are made of. Each function that succeeds moves *@at past its phrase, and each that
 * fails leaves it. */
#pragma once

#include "notes/sw-note.h"

#define SW_SIZE_UNSAID ((SwSize){ .value = NAN, .thousands = NAN, .lower = NAN, .upper = NAN })

/* A number with its unit: 12, 1 1/2", 1'-6". */
gboolean sw_parse_figure (const SwToken **at, double unit, SwSize *size);
/* The same with any tolerance: 12±0.1, 12 +0.2/-0, 12.1/11.9, 12 H7. */
gboolean sw_parse_size (const SwToken **at, double unit, SwSize *size);
gboolean sw_parse_angle (const SwToken **at, SwSize *angle);
/* A thread's designation, with its class and hand. Its name is left without the suffixes for hand and insert.
 */
gboolean sw_parse_thread (const SwToken **at, SwArena *arena, SwThread *thread);
/* Gives @thread those suffixes, and an insert's thread its greater diameter. */
void sw_finish_thread (SwThread *thread, gboolean for_insert, SwArena *arena);
