/* Threads that a solid's tolerances call for, put on the cuts that bear them. */
#pragma once

#include "model/sw-document.h"
#include "model/sw-spec.h"

/* A model may give a thread's cylinder any size from its core to its major diameter. */
gboolean sw_thread_suits_cylinder (const SwThread *thread, double diameter);
/* @cuts is of SwCut, in the space of @set. */
void sw_put_specified_threads (const SwCutSet *set, const SwSolid *solid, GArray *cuts, SwArena *arena);
