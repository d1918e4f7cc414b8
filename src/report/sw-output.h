/* A file that is written whole or not at all. */
#pragma once

#include <gio/gio.h>

typedef struct SwOutput SwOutput;

/* A NULL @path is standard output. That, a pipe or a device is written as the bytes come. */
SwOutput *sw_output_new (const char *path, GError **error);
gboolean sw_output_write (SwOutput *self, gconstpointer bytes, gsize length, GError **error);
/* Puts what was written in the place of the old file, whose permissions it keeps. */
gboolean sw_output_commit (SwOutput *self, GError **error);
/* Without a commit, the old file stays as it was. */
void sw_output_free (SwOutput *self);

/* All four in one. */
gboolean sw_output_save (const char *path, GBytes *bytes, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwOutput, sw_output_free)
