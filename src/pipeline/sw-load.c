#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "base/sw-text.h"
#include "heal/sw-heal.h"
#include "pipeline/sw-pipeline.h"
#include "read/dxf/sw-dxf.h"
#include "read/iges/sw-iges.h"
#include "read/pdf/sw-pdf.h"
#include "read/step/sw-step.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

#define READ_STEP_BYTES (8 * 1024 * 1024)

/* Where each stage of loading ends, as a share of the whole. */
#define FETCHED 0.05
#define UNWRAPPED 0.1
#define READ 0.8

typedef struct
{
  gboolean (*sniff) (GBytes *bytes);
  SwDocument *(*read) (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error);
} Reader;

static const Reader readers[] = {
  { sw_step_sniff, sw_step_read },
  { sw_iges_sniff, sw_iges_read },
  { sw_dxf_sniff, sw_dxf_read },
  { sw_pdf_sniff, sw_pdf_read },
};

static void
explain_unknown_format (GBytes *bytes, GError **error)
{
  static const char *const others[][2] = {
    { "AC10", N_ ("this is a DWG drawing; save it as DXF") },
    { "PK\3\4", N_ ("this is a ZIP archive; unpack it, or export the part as STEP") },
    { "solid ", N_ ("this is an STL mesh, which has no exact faces; export the part as STEP") },
    { "\xd0\xcf\x11\xe0", N_ ("this is a program's own file; export the part as STEP") },
    { "version https://git-lfs", N_ ("this is a Git LFS pointer; fetch the file with “git lfs pull”") },
  };
  const char *cause = _ ("this is not a STEP, IGES, DXF or PDF file");
  gsize size, n_blanks = 0;
  const char *text = g_bytes_get_data (bytes, &size);

  while (n_blanks < size && g_ascii_isspace (text[n_blanks]))
    n_blanks++;
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    if (size >= strlen (others[i][0]) && memcmp (text, others[i][0], strlen (others[i][0])) == 0)
      cause = _ (others[i][1]);

  if (n_blanks == size)
    g_set_error_literal (error, SW_ERROR, SW_ERROR_EMPTY, _ ("the file is empty"));
  else
    g_set_error_literal (error, SW_ERROR, SW_ERROR_FORMAT, cause);
}

static gboolean
check_size (guint64 size, GError **error)
{
  if (size > SW_LIMIT_FILE_BYTES)
    g_set_error (error, SW_ERROR, SW_ERROR_LIMIT, _ ("the file is larger than the limit of %u MiB"),
                 SW_LIMIT_FILE_BYTES >> 20);
  return size <= SW_LIMIT_FILE_BYTES;
}

static SwDocument *
read_document (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error)
{
  SwProgress unwrapping = sw_progress_part (progress, FETCHED, UNWRAPPED);
  SwProgress reading = sw_progress_part (progress, UNWRAPPED, READ);
  g_autoptr (GBytes) text =
      check_size (g_bytes_get_size (bytes), error) ? sw_text_unwrap (bytes, &unwrapping, error) : NULL;

  if (text == NULL)
    return NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (readers) && g_bytes_get_size (text) > 0; i++)
    if (readers[i].sniff (text))
      return readers[i].read (text, options != NULL ? options : &(SwOptions){ 0 }, &reading, error);

  explain_unknown_format (text, error);
  return NULL;
}

/* Takes @document, which is NULL after an error. */
static SwDocument *
finish (SwDocument *document, const char *path, const SwProgress *progress, GError **error)
{
  SwProgress healing = sw_progress_part (progress, READ, 1);
  g_autofree char *name = g_utf8_make_valid (path, -1);
  g_autoptr (SwDocument) unhealed = document;

  document = unhealed != NULL ? sw_heal_document (unhealed, &healing, error) : NULL;
  if (document != NULL)
    document->path = sw_arena_strdup (document->arena, name);
  else
    g_prefix_error (error, "%s: ", name);
  return document;
}

SwDocument *
sw_load_bytes (GBytes *bytes, const char *path, const SwOptions *options, const SwProgress *progress,
               GError **error)
{
  return finish (read_document (bytes, options, progress, error), path, progress, error);
}

static void
set_system_error (int number, GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (number),
                       number == EISDIR ? _ ("this is a folder, not a file") : g_strerror (number));
}

/* A file is copied, not mapped: one that shrinks under a mapping, as when it is exported again, would crash
 * the program. @expected is only a hint, since a pipe has no size. */
static GBytes *
read_to_end (int descriptor, gsize expected, const SwProgress *progress, GError **error)
{
  gsize size = 0, capacity = expected + 1;
  g_autofree char *text = g_malloc (capacity);

  while (check_size (size, error) && sw_progress_step (progress, FETCHED * size / capacity, error))
    {
      gssize n_read;

      if (size == capacity)
        text = g_realloc (text, capacity = MIN (2 * capacity, SW_LIMIT_FILE_BYTES + 1));

      n_read = read (descriptor, text + size, MIN (capacity - size, READ_STEP_BYTES));
      if (n_read == 0)
        return g_bytes_new_take (g_steal_pointer (&text), size);
      if (n_read < 0 && errno != EINTR)
        {
          set_system_error (errno, error);
          break;
        }
      size += MAX (n_read, 0);
    }
  return NULL;
}

static GBytes *
fetch (const char *path, const SwProgress *progress, GError **error)
{
  int descriptor = g_open (path, O_RDONLY | O_CLOEXEC, 0);
  GBytes *bytes = NULL;
  struct stat status;

  if (descriptor < 0 || fstat (descriptor, &status) != 0)
    set_system_error (errno, error);
  else if (check_size (status.st_size, error))
    bytes = read_to_end (descriptor, status.st_size, progress, error);

  if (descriptor >= 0)
    g_close (descriptor, NULL);
  return bytes;
}

SwDocument *
sw_load_file (const char *path, const SwOptions *options, const SwProgress *progress, GError **error)
{
  g_autoptr (GBytes) bytes = fetch (path, progress, error);
  SwDocument *document = bytes != NULL ? read_document (bytes, options, progress, error) : NULL;

  g_clear_pointer (&bytes, g_bytes_unref);
  return finish (document, path, progress, error);
}
