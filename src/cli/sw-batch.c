#include "cli/sw-batch.h"

#include "base/sw-error.h"
#include "cli/sw-cli.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

/* How far work may run ahead of the file that is written next, in files and in their bytes. */
#define FILES_AHEAD_PER_JOB 16
#define BYTES_AHEAD (256 * 1024 * 1024)
#define BAR_WIDTH 30
#define BAR_INTERVAL (G_USEC_PER_SEC / 10)

typedef struct
{
  char *path;
  goffset size;
  GString *text; /* set, under the lock, when the work is done */
  GError *error;
} Item;

typedef struct
{
  const SwBatch *batch;
  GPtrArray *items;
  GMutex lock;
  GCond item_done;
  gint64 next_bar_time;
} Run;

static void
item_free (gpointer data)
{
  Item *item = data;

  if (item->text != NULL)
    g_string_free (item->text, TRUE);
  g_clear_error (&item->error);
  g_free (item->path);
  g_free (item);
}

static Item *
add_item (GPtrArray *items, const char *path)
{
  Item *item = g_new0 (Item, 1);
  GStatBuf status;

  item->path = g_strdup (path);
  item->size = g_stat (path, &status) == 0 ? status.st_size : 0;
  g_ptr_array_add (items, item);
  return item;
}

static gboolean
has_cad_extension (const char *name)
{
  static const char *const extensions[] = { ".step", ".stp", ".stpz", ".p21", ".iges",
                                            ".igs",  ".dxf", ".pdf",  NULL };
  g_autofree char *lower = g_ascii_strdown (name, -1);
  const char *dot;

  if (g_str_has_suffix (lower, ".gz"))
    lower[strlen (lower) - strlen (".gz")] = '\0';
  dot = strrchr (lower, '.');
  return dot != NULL && g_strv_contains (extensions, dot);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

/* Hidden entries are passed over, and so are links to folders, which may lead in a circle. */
static void
add_folder (GPtrArray *items, const char *folder)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  GError *error = NULL;
  g_autoptr (GDir) dir = g_dir_open (folder, 0, &error);

  if (dir == NULL)
    {
      add_item (items, folder)->error = error;
      return;
    }

  for (const char *name = g_dir_read_name (dir); name != NULL; name = g_dir_read_name (dir))
    if (name[0] != '.')
      g_ptr_array_add (names, g_build_filename (folder, name, NULL));
  g_clear_pointer (&dir, g_dir_close);
  g_ptr_array_sort (names, compare_names);

  for (guint i = 0; i < names->len; i++)
    {
      const char *path = names->pdata[i];

      if (g_file_test (path, G_FILE_TEST_IS_DIR) && !g_file_test (path, G_FILE_TEST_IS_SYMLINK))
        add_folder (items, path);
      else if (has_cad_extension (path)
               && (g_file_test (path, G_FILE_TEST_IS_REGULAR) || !g_file_test (path, G_FILE_TEST_EXISTS)))
        add_item (items, path);
    }
}

static GPtrArray *
list_items (char *const *paths)
{
  GPtrArray *items = g_ptr_array_new_with_free_func (item_free);

  for (; *paths != NULL; paths++)
    {
      guint before = items->len;

      if (g_file_test (*paths, G_FILE_TEST_IS_DIR))
        add_folder (items, *paths);
      else
        add_item (items, *paths);
      if (items->len == before)
        g_set_error (&add_item (items, *paths)->error, SW_ERROR, SW_ERROR_EMPTY,
                     _ ("%s: the folder holds no DXF, PDF, IGES or STEP files"), *paths);
    }
  return items;
}

static void
work (gpointer data, gpointer user_data)
{
  Item *item = data;
  Run *run = user_data;
  const SwBatch *batch = run->batch;
  GString *text = g_string_new (NULL);

  if (item->error != NULL || !batch->append_result (text, item->path, batch->data, &item->error))
    batch->append_error (g_string_truncate (text, 0), item->path, item->error, batch->data);

  g_mutex_lock (&run->lock);
  item->text = text;
  g_cond_signal (&run->item_done);
  g_mutex_unlock (&run->lock);
}

static void
erase_bar (Run *run)
{
  if (run->next_bar_time != 0)
    fputs ("\r\033[K", stderr);
  run->next_bar_time = 0;
}

static void
draw_bar (Run *run, guint n_done)
{
  guint filled = (guint64) BAR_WIDTH * n_done / run->items->len;
  char bar[BAR_WIDTH + 1] = "";

  if (!run->batch->shows_progress || g_get_monotonic_time () < run->next_bar_time)
    return;

  for (guint i = 0; i < BAR_WIDTH; i++)
    bar[i] = i < filled ? '#' : '-';
  fprintf (stderr, "\r[%s] %u/%u", bar, n_done, run->items->len);
  run->next_bar_time = g_get_monotonic_time () + BAR_INTERVAL;
}

static gboolean
write_item (Run *run, Item *item, SwOutput *output, GError **error)
{
  gboolean written;

  g_mutex_lock (&run->lock);
  while (item->text == NULL)
    g_cond_wait (&run->item_done, &run->lock);
  g_mutex_unlock (&run->lock);

  if (item->error != NULL)
    {
      erase_bar (run);
      sw_cli_say (item->error->message);
    }
  written = sw_output_write (output, item->text->str, item->text->len, error);
  g_string_free (g_steal_pointer (&item->text), TRUE);
  return written;
}

gboolean
sw_batch_run (const SwBatch *self, char *const *paths, SwOutput *output, guint *n_failed, GError **error)
{
  g_autoptr (GPtrArray) items = list_items (paths);
  Run run = { .batch = self, .items = items };
  guint n_jobs = MIN (self->n_jobs, items->len), n_started = 0;
  GThreadPool *pool = n_jobs > 1 ? g_thread_pool_new (work, &run, (int) n_jobs, FALSE, NULL) : NULL;
  goffset bytes_ahead = 0;
  gboolean written = TRUE;

  g_mutex_init (&run.lock);
  g_cond_init (&run.item_done);
  *n_failed = 0;
  for (guint i = 0; written && i < items->len; i++)
    {
      Item *item = items->pdata[i];

      draw_bar (&run, i);
      if (pool == NULL)
        work (item, &run);
      for (; pool != NULL && n_started < MIN (items->len, i + n_jobs * FILES_AHEAD_PER_JOB); n_started++)
        {
          Item *next = items->pdata[n_started];

          if (n_started > i && bytes_ahead + next->size > BYTES_AHEAD)
            break;
          bytes_ahead += next->size;
          g_thread_pool_push (pool, next, NULL);
        }

      written = write_item (&run, item, output, error);
      bytes_ahead -= item->size;
      *n_failed += item->error != NULL;
    }

  erase_bar (&run);
  if (pool != NULL)
    g_thread_pool_free (pool, TRUE, TRUE);
  g_cond_clear (&run.item_done);
  g_mutex_clear (&run.lock);
  return written;
}
