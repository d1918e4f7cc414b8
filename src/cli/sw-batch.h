/* Many files worked on side by side, with their results written in order. */
#pragma once

#include "report/sw-output.h"

typedef struct
{
  /* Both append the file's share of the output, and are called on any thread. */
  gboolean (*append_result) (GString *text, const char *path, gconstpointer data, GError **error);
  void (*append_error) (GString *text, const char *path, const GError *error, gconstpointer data);
  gconstpointer data;
  guint n_jobs;
  gboolean shows_progress;
} SwBatch;

/* A folder among @paths stands for the drawings and models in and below it, in the order of their names'
 * bytes. Files that fail are named on standard error and counted; only a failed write stops the rest. */
gboolean sw_batch_run (const SwBatch *self, char *const *paths, SwOutput *output, guint *n_failed,
                       GError **error);
