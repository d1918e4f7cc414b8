#include "app/state/sw-work.h"

#define STEPS_OF_PROGRESS 1000

struct SwWork
{
  SwWorkFunc run;
  SwWorkDoneFunc done;
  gpointer data, owner;
  GDestroyNotify free_data;
  GCancellable *cancellable;
  int progress; /* atomic */
};

static void
clear_work (gpointer data)
{
  g_object_unref (((SwWork *) data)->cancellable);
}

static void
note_progress (double fraction, gpointer user_data)
{
  g_atomic_int_set (&((SwWork *) user_data)->progress, (int) (CLAMP (fraction, 0, 1) * STEPS_OF_PROGRESS));
}

static void
run_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  SwWork *self = data;
  SwProgress progress = sw_progress_whole (self->cancellable, note_progress, self);
  GError *error = NULL;

  if (sw_progress_step (&progress, 0, &error) && self->run (self->data, &progress, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer user_data)
{
  SwWork *self = user_data;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  if (!g_cancellable_is_cancelled (self->cancellable))
    self->done (self->owner, self->data, error);
  self->free_data (self->data);
  g_rc_box_release_full (self, clear_work);
  g_application_release (G_APPLICATION (source));
}

SwWork *
sw_work_start (SwWorkFunc run, gpointer data, GDestroyNotify free_data, SwWorkDoneFunc done, gpointer owner)
{
  SwWork *self = g_rc_box_new0 (SwWork);
  GApplication *application = g_application_get_default ();
  g_autoptr (GTask) task = g_task_new (application, NULL, on_finished, g_rc_box_acquire (self));

  *self = (SwWork){ run, done, data, owner, free_data, g_cancellable_new (), 0 };
  /* The program does not end under a thread that is still winding up. */
  g_application_hold (application);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, run_in_thread);
  return self;
}

void
sw_work_free (SwWork *self)
{
  g_cancellable_cancel (self->cancellable);
  g_rc_box_release_full (self, clear_work);
}

double
sw_work_get_fraction (SwWork *self)
{
  return (double) g_atomic_int_get (&self->progress) / STEPS_OF_PROGRESS;
}
