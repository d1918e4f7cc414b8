/* How long work tells where it stands and learns that it is no longer wanted. */
#pragma once

#include <gio/gio.h>

/* Called on the working thread, with 0 to 1 for the whole job. */
typedef void (*SwProgressFunc) (double fraction, gpointer user_data);

/* A stage's share, from @start to @start + @share, of a job. Every function takes NULL for "nobody asks". */
typedef struct
{
  GCancellable *cancellable; /* may be NULL */
  SwProgressFunc report;     /* may be NULL */
  gpointer user_data;
  double start, share;
} SwProgress;

SwProgress sw_progress_whole (GCancellable *cancellable, SwProgressFunc report, gpointer user_data);
/* The stretch @from to @to (0 to 1) of @self, to hand to a sub-stage. */
SwProgress sw_progress_part (const SwProgress *self, double from, double to);
/* Reports @fraction of this stage; FALSE, with G_IO_ERROR_CANCELLED, when the work is to stop. */
gboolean sw_progress_step (const SwProgress *self, double fraction, GError **error);
