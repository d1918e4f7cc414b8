#include "report/sw-output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

struct SwOutput
{
  char *name;      /* for messages */
  char *target;    /* with links followed, so that a link stays a link */
  char *temporary; /* beside the target; NULL when writing directly */
  int descriptor;
};

static gboolean
fail (const SwOutput *self, GError **error)
{
  int cause = errno;

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause), _ ("%s: cannot write: %s"), self->name,
               g_strerror (cause));
  return FALSE;
}

static int
open_file (SwOutput *self, const char *path)
{
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;
  g_autofree char *folder = NULL;
  char *resolved;
  int descriptor;

  if (exists && !S_ISREG (old.st_mode))
    return g_open (path, O_WRONLY | O_CLOEXEC, 0);
  if (exists && g_access (path, W_OK) != 0)
    return -1;

  resolved = realpath (path, NULL);
  self->target = g_strdup (resolved != NULL ? resolved : path);
  free (resolved);
  folder = g_path_get_dirname (self->target);
  self->temporary = g_build_filename (folder, ".swarf-XXXXXX", NULL);
  descriptor = g_mkstemp_full (self->temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    self->temporary[0] = '\0';
  else if (exists)
    (void) fchmod (descriptor, old.st_mode & 0777); /* some file systems have no permissions to keep */
  return descriptor;
}

SwOutput *
sw_output_new (const char *path, GError **error)
{
  g_autoptr (SwOutput) self = g_new0 (SwOutput, 1);

  self->name = path != NULL ? g_filename_display_name (path) : g_strdup (_ ("standard output"));
  self->descriptor = path != NULL ? open_file (self, path) : dup (STDOUT_FILENO);
  if (self->descriptor < 0)
    {
      fail (self, error);
      return NULL;
    }
  return g_steal_pointer (&self);
}

gboolean
sw_output_write (SwOutput *self, gconstpointer bytes, gsize length, GError **error)
{
  for (gsize done = 0; done < length;)
    {
      gssize written = write (self->descriptor, (const char *) bytes + done, length - done);

      if (written < 0 && errno != EINTR)
        return fail (self, error);
      done += MAX (written, 0);
    }
  return TRUE;
}

gboolean
sw_output_commit (SwOutput *self, GError **error)
{
  if (self->temporary == NULL)
    return TRUE;

  if (g_fsync (self->descriptor) != 0 || g_rename (self->temporary, self->target) != 0)
    return fail (self, error);
  g_clear_pointer (&self->temporary, g_free);
  return TRUE;
}

void
sw_output_free (SwOutput *self)
{
  if (self->descriptor >= 0)
    close (self->descriptor);
  if (self->temporary != NULL && self->temporary[0] != '\0')
    g_unlink (self->temporary);
  g_free (self->name);
  g_free (self->target);
  g_free (self->temporary);
  g_free (self);
}

gboolean
sw_output_save (const char *path, GBytes *bytes, GError **error)
{
  g_autoptr (SwOutput) output = sw_output_new (path, error);

  return output != NULL
         && sw_output_write (output, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error)
         && sw_output_commit (output, error);
}
