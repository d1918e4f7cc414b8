/* A piece of slow work on a thread of its own. Freeing it cancels it, and nothing is heard of it again, so
 * its owner may go away at any time. */
#pragma once

#include "base/sw-progress.h"

typedef struct SwWork SwWork;

/* Runs on the worker thread, and touches nothing but @data. */
typedef gboolean (*SwWorkFunc) (gpointer data, const SwProgress *progress, GError **error);
/* Runs on the main thread, and may free the work. @error is NULL on success. */
typedef void (*SwWorkDoneFunc) (gpointer owner, gpointer data, const GError *error);

/* Takes @data, which is freed on the main thread. */
SwWork *sw_work_start (SwWorkFunc run, gpointer data, GDestroyNotify free_data, SwWorkDoneFunc done,
                       gpointer owner);
void sw_work_free (SwWork *self);
double sw_work_get_fraction (SwWork *self);
