#include "base/sw-arena.h"

#include <string.h>

enum
{
  ALIGNMENT = 8,
  FIRST_CHUNK_SIZE = 4096,
  LARGEST_CHUNK_SIZE = 256 * 1024,
};

struct SwArena
{
  GPtrArray *chunks;
  char *next;
  gsize left;
  gsize chunk_size;
};

SwArena *
sw_arena_new (void)
{
  SwArena *self = g_new0 (SwArena, 1);

  self->chunks = g_ptr_array_new_with_free_func (g_free);
  self->chunk_size = FIRST_CHUNK_SIZE;
  return self;
}

void
sw_arena_free (SwArena *self)
{
  if (self == NULL)
    return;

  g_ptr_array_unref (self->chunks);
  g_free (self);
}

static char *
add_chunk (SwArena *self, gsize size)
{
  char *chunk = g_malloc0 (size);

  g_ptr_array_add (self->chunks, chunk);
  return chunk;
}

gpointer
sw_arena_alloc (SwArena *self, gsize count, gsize size)
{
  gsize bytes;

  if (!g_size_checked_mul (&bytes, count, size) || bytes > G_MAXSSIZE)
    g_error ("An arena cannot hold %" G_GSIZE_FORMAT " items of %" G_GSIZE_FORMAT " bytes", count, size);

  bytes = (MAX (bytes, 1) + ALIGNMENT - 1) & ~(gsize) (ALIGNMENT - 1);
  if (bytes > self->left)
    {
      if (bytes > self->chunk_size / 4)
        return add_chunk (self, bytes);

      self->next = add_chunk (self, self->chunk_size);
      self->left = self->chunk_size;
      self->chunk_size = MIN (2 * self->chunk_size, LARGEST_CHUNK_SIZE);
    }

  self->next += bytes;
  self->left -= bytes;
  return self->next - bytes;
}

gpointer
sw_arena_copy (SwArena *self, gconstpointer items, gsize count, gsize size)
{
  gpointer copy = sw_arena_alloc (self, count, size);

  return count > 0 ? memcpy (copy, items, count * size) : copy;
}

gpointer
sw_arena_copy_array (SwArena *self, GArray *array)
{
  return sw_arena_copy (self, array->data, array->len, g_array_get_element_size (array));
}

const char *
sw_arena_strdup (SwArena *self, const char *text)
{
  return text != NULL ? sw_arena_copy (self, text, strlen (text) + 1, 1) : NULL;
}

const char *
sw_arena_printf (SwArena *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return sw_arena_strdup (self, text);
}
