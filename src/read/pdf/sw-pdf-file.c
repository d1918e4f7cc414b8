#include "read/pdf/sw-pdf-file.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"

#include <dlfcn.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <qpdf/qpdf-c.h>
#include <stdlib.h>

#define INFLATING_STEP 65536
/* The mark of the end must come this near the end. */
#define TRAILER_BYTES 2048

/* clang-format off */
#define QPDF_FUNCTIONS(F) \
  F (init) F (cleanup) F (silence_errors) F (set_suppress_warnings) F (read_memory) F (has_error) \
  F (get_error) F (get_error_code) F (get_error_message_detail) F (more_warnings) F (get_pdf_version) \
  F (get_num_pages) F (get_page_n) F (get_root) F (get_object_by_id) F (oh_is_stream) F (oh_get_dict) \
  F (oh_unparse_resolved) F (oh_get_stream_data) F (oh_release_all)
#define DECLARE(name) __typeof__ (qpdf_##name) *(name);
#define LOOK_UP(name) found = found && (self->name = dlsym (library, "qpdf_" #name)) != NULL;

/* clang-format on */

typedef struct
{
  QPDF_FUNCTIONS (DECLARE)
} Qpdf;

struct SwPdfFile
{
  Qpdf qpdf;
  qpdf_data data;
  GBytes *bytes;
  SwArena *arena;
  GHashTable *objects, *streams; /* by id */
  gsize unpacked;
  guint32 n_pages;
  gboolean damaged;
};

static const SwPdfValue nothing = { SW_PDF_NULL };

/* Linking qpdf would add the start-up time of C++ and of TLS to every run, so it is loaded here. */
static gboolean
load_qpdf (Qpdf *self, GError **error)
{
  static const char *const names[] = { "libqpdf.so.29", "libqpdf.so.30", "libqpdf.so" };
  void *library = NULL;
  gboolean found;

  for (gsize i = 0; i < G_N_ELEMENTS (names) && library == NULL; i++)
    library = dlopen (names[i], RTLD_LAZY | RTLD_LOCAL);
  found = library != NULL;
  QPDF_FUNCTIONS (LOOK_UP)

  if (!found)
    g_set_error_literal (error, SW_ERROR, SW_ERROR_UNSUPPORTED,
                         _ ("reading PDF needs the qpdf library, version 11 or newer; install libqpdf29"));
  return found;
}

static gboolean
is_cut_short (GBytes *bytes)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);

  for (gsize back = 5; back <= MIN (size, TRAILER_BYTES); back++)
    if (memcmp (text + size - back, "%%EOF", 5) == 0)
      return FALSE;
  return TRUE;
}

static gboolean
check_opening (SwPdfFile *self, GError **error)
{
  qpdf_error fault = self->qpdf.has_error (self->data) ? self->qpdf.get_error (self->data) : NULL;
  g_autofree char *detail = NULL;

  if (fault == NULL)
    return TRUE;

  detail = g_utf8_make_valid (self->qpdf.get_error_message_detail (self->data, fault), -1);
  if (self->qpdf.get_error_code (self->data, fault) == qpdf_e_password)
    g_set_error_literal (error, SW_ERROR, SW_ERROR_UNSUPPORTED,
                         _ ("this PDF is encrypted; save a copy that opens without a password"));
  else
    g_set_error (error, SW_ERROR, SW_ERROR_SYNTAX, _ ("this PDF is damaged: %s"), detail);
  return FALSE;
}

SwPdfFile *
sw_pdf_file_open (GBytes *bytes, GError **error)
{
  g_autoptr (SwPdfFile) self = g_new0 (SwPdfFile, 1);
  int n_pages;

  self->bytes = g_bytes_ref (bytes);
  self->arena = sw_arena_new ();
  self->objects = g_hash_table_new (NULL, NULL);
  self->streams = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);
  if (is_cut_short (bytes))
    {
      g_set_error_literal (error, SW_ERROR, SW_ERROR_TRUNCATED,
                           _ ("the file is cut short: the end of the PDF is missing"));
      return NULL;
    }
  if (!load_qpdf (&self->qpdf, error))
    return NULL;

  self->data = self->qpdf.init ();
  self->qpdf.silence_errors (self->data);
  self->qpdf.set_suppress_warnings (self->data, QPDF_TRUE);
  self->qpdf.read_memory (self->data, "PDF", g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "");
  if (!check_opening (self, error))
    return NULL;

  n_pages = self->qpdf.get_num_pages (self->data);
  self->n_pages = MAX (n_pages, 0);
  return check_opening (self, error) ? g_steal_pointer (&self) : NULL;
}

void
sw_pdf_file_free (SwPdfFile *self)
{
  if (self->data != NULL)
    {
      /* qpdf would print an error that nobody has fetched. */
      sw_pdf_file_is_damaged (self);
      self->qpdf.cleanup (&self->data);
    }
  g_hash_table_unref (self->objects);
  g_hash_table_unref (self->streams);
  g_bytes_unref (self->bytes);
  sw_arena_free (self->arena);
  g_free (self);
}

const char *
sw_pdf_file_get_version (const SwPdfFile *self)
{
  return self->qpdf.get_pdf_version (self->data);
}

guint32
sw_pdf_file_count_pages (const SwPdfFile *self)
{
  return self->n_pages;
}

gboolean
sw_pdf_file_is_damaged (SwPdfFile *self)
{
  if (self->qpdf.has_error (self->data))
    self->damaged |= self->qpdf.get_error (self->data) != NULL;
  return self->damaged || self->qpdf.more_warnings (self->data);
}

/* A stream comes as its dictionary. */
static SwPdfValue *
take_object (SwPdfFile *self, qpdf_oh handle)
{
  const Qpdf *qpdf = &self->qpdf;
  const char *text = qpdf->oh_unparse_resolved (
      self->data, qpdf->oh_is_stream (self->data, handle) ? qpdf->oh_get_dict (self->data, handle) : handle);
  SwPdfScanner scanner = { text, text + strlen (text), self->arena };
  SwPdfValue *value = sw_arena_new0 (self->arena, SwPdfValue, 1);

  sw_pdf_scan (&scanner, value);
  qpdf->oh_release_all (self->data);
  return value;
}

static const SwPdfValue *
resolve (SwPdfFile *self, const SwPdfValue *value)
{
  SwPdfValue *object;

  if (value->kind != SW_PDF_REFERENCE)
    return value;

  object = g_hash_table_lookup (self->objects, GINT_TO_POINTER (value->id));
  if (object == NULL)
    {
      object = take_object (self, self->qpdf.get_object_by_id (self->data, value->id, value->generation));
      object->id = value->id;
      object->generation = value->generation;
      g_hash_table_insert (self->objects, GINT_TO_POINTER (value->id), object);
    }
  return object;
}

const SwPdfValue *
sw_pdf_file_get_root (SwPdfFile *self)
{
  return take_object (self, self->qpdf.get_root (self->data));
}

const SwPdfValue *
sw_pdf_file_get_page (SwPdfFile *self, guint32 index)
{
  return take_object (self, self->qpdf.get_page_n (self->data, index));
}

const SwPdfValue *
sw_pdf_get (SwPdfFile *file, const SwPdfValue *dictionary, const char *key)
{
  for (guint32 i = 0; dictionary->kind == SW_PDF_DICTIONARY && i + 1 < dictionary->length; i += 2)
    if (sw_pdf_is (&dictionary->items[i], key))
      return resolve (file, &dictionary->items[i + 1]);
  return &nothing;
}

const SwPdfValue *
sw_pdf_get_item (SwPdfFile *file, const SwPdfValue *array, guint32 index)
{
  return array->kind == SW_PDF_ARRAY && index < array->length ? resolve (file, &array->items[index])
                                                              : &nothing;
}

double
sw_pdf_get_number (SwPdfFile *file, const SwPdfValue *dictionary, const char *key, double otherwise)
{
  const SwPdfValue *value = sw_pdf_get (file, dictionary, key);

  return value->kind == SW_PDF_NUMBER ? value->number : otherwise;
}

gboolean
sw_pdf_get_numbers (SwPdfFile *file, const SwPdfValue *array, guint32 count, double *numbers)
{
  for (guint32 i = 0; i < count; i++)
    if (sw_pdf_get_item (file, array, i)->kind != SW_PDF_NUMBER)
      return FALSE;
  for (guint32 i = 0; i < count; i++)
    numbers[i] = sw_pdf_get_item (file, array, i)->number;
  return TRUE;
}

static GBytes *
fetch_data (SwPdfFile *self, const SwPdfValue *stream, gboolean unpacked)
{
  qpdf_oh handle = self->qpdf.get_object_by_id (self->data, stream->id, stream->generation);
  QPDF_BOOL filtered = QPDF_FALSE;
  unsigned char *data = NULL;
  size_t size = 0;

  if (self->qpdf.oh_is_stream (self->data, handle))
    self->qpdf.oh_get_stream_data (self->data, handle, unpacked ? qpdf_dl_specialized : qpdf_dl_none,
                                   &filtered, &data, &size);
  self->qpdf.oh_release_all (self->data);
  self->damaged |= unpacked && !filtered && size > 0;
  return g_bytes_new_with_free_func (data, data != NULL && (filtered || !unpacked) ? size : 0, free, data);
}

/* qpdf sets no limit to what it unpacks, so deflated data is measured first. Stops once past @most. */
static gsize
measure_inflated (GBytes *packed, gsize most)
{
  g_autoptr (GZlibDecompressor) inflater = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  g_autofree char *buffer = g_malloc (INFLATING_STEP);
  gsize left, total = 0, n_read = 0, n_written = 0;
  const char *at = g_bytes_get_data (packed, &left);

  while (left > 0 && total <= most
         && g_converter_convert (G_CONVERTER (inflater), at, left, buffer, INFLATING_STEP,
                                 G_CONVERTER_NO_FLAGS, &n_read, &n_written, NULL)
                == G_CONVERTER_CONVERTED)
    {
      at += n_read;
      left -= n_read;
      total += n_written;
    }
  return total;
}

/* Packing on top of packing multiplies the size beyond measuring, and no CAD system does it. */
static gboolean
is_packed_twice (SwPdfFile *self, const SwPdfValue *stream)
{
  const SwPdfValue *filters = sw_pdf_get (self, stream, "Filter");
  guint32 count = 0;

  for (guint32 i = 0; filters->kind == SW_PDF_ARRAY && i < filters->length; i++)
    count += !sw_pdf_is (sw_pdf_get_item (self, filters, i), "ASCII85Decode")
             && !sw_pdf_is (sw_pdf_get_item (self, filters, i), "ASCIIHexDecode");
  return count > 1;
}

GBytes *
sw_pdf_get_data (SwPdfFile *file, const SwPdfValue *stream, GError **error)
{
  GBytes *data = g_hash_table_lookup (file->streams, GINT_TO_POINTER (stream->id));
  gsize room = SW_LIMIT_PDF_CONTENT_BYTES - MIN (file->unpacked, SW_LIMIT_PDF_CONTENT_BYTES);
  g_autoptr (GBytes) packed = data == NULL ? fetch_data (file, stream, FALSE) : NULL;

  if (data != NULL)
    return data;

  if (!is_packed_twice (file, stream) && measure_inflated (packed, room) <= room)
    {
      data = fetch_data (file, stream, TRUE);
      file->unpacked += g_bytes_get_size (data);
      g_hash_table_insert (file->streams, GINT_TO_POINTER (stream->id), data);
    }
  if (data != NULL && g_bytes_get_size (data) <= room)
    return data;

  g_set_error (error, SW_ERROR, SW_ERROR_LIMIT,
               _ ("the pages and fonts unpack to more than the limit of %u MiB"),
               SW_LIMIT_PDF_CONTENT_BYTES >> 20);
  return NULL;
}
