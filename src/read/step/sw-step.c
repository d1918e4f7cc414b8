#include "read/step/sw-step.h"

#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define OPENING_KEYWORD "ISO-10303-21"

/* Where the first statement starts, past blanks and comments. */
static const char *
skip_preamble (const char *at, const char *end)
{
  while (at < end)
    if (g_ascii_isspace (*at))
      at++;
    else if (end - at >= 2 && at[0] == '/' && at[1] == '*')
      {
        at = g_strstr_len (at + 2, end - at - 2, "*/");
        at = at != NULL ? at + 2 : end;
      }
    else
      break;
  return at;
}

gboolean
sw_step_sniff (GBytes *bytes)
{
  gsize size, length = strlen (OPENING_KEYWORD);
  const char *text = g_bytes_get_data (bytes, &size);
  const char *start = size > 0 ? skip_preamble (text, text + size) : text;

  return size - (start - text) >= length && g_ascii_strncasecmp (start, OPENING_KEYWORD, length) == 0;
}

static const char *
find_dialect (const SwStepFile *file)
{
  static const char *const dialects[][2] = {
    { "AP242", "AP242" },
    { "AP203", "AP203" },
    { "CONFIG_CONTROL", "AP203" },
    { "AUTOMOTIVE_DESIGN", "AP214" },
    { "AP214", "AP214" },
    { "AP209", "AP209" },
    { "IFC", "IFC" },
  };
  g_autofree char *schema =
      file->schema != NULL ? g_ascii_strup (
          file->schema, (const char *) memchr (file->schema, ';', file->end - file->schema) - file->schema)
                           : NULL;

  for (gsize i = 0; schema != NULL && i < G_N_ELEMENTS (dialects); i++)
    if (strstr (schema, dialects[i][0]) != NULL)
      return dialects[i][1];
  return NULL;
}

static void
add_closing_warnings (SwStepReader *reader)
{
  SwDocument *document = reader->document;

  if (document->unit_origin == SW_UNIT_ASSUMED)
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_UNIT,
                     _ ("The file gives no unit of length; millimetres were assumed."));

  if (reader->n_left_out > SW_STEP_MOST_LOSSES_NAMED)
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "In all, %u piece of the shape was left out.",
                                  "In all, %u pieces of the shape were left out.", reader->n_left_out),
                     reader->n_left_out);

  if (reader->file->repeated != NULL)
    {
      g_autofree char *number =
          g_strdup_printf ("%" G_GUINT64_FORMAT, (guint64) reader->file->repeated->number);

      sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL,
                       _ ("Entity numbers such as #%s are given twice; the first of each was used."), number);
    }
}

static SwDocument *
read_document (SwStepFile *file, const SwOptions *options, GError **error)
{
  g_autoptr (SwDocument) document = sw_document_new ("STEP");
  g_autoptr (SwStepReader) reader = sw_step_reader_new (file, document, options != NULL ? options->unit : 0);

  document->dialect = find_dialect (file);
  if (!sw_step_has_failed (file))
    sw_step_read_bodies (reader);
  if (file->is_annotated && !sw_step_has_failed (file))
    sw_step_read_specs (reader);
  if (!sw_progress_step (&file->progress, 1, error))
    return NULL;

  if (sw_step_has_failed (file))
    {
      g_autofree char *failure = sw_step_describe_failure (file);

      g_set_error_literal (error, SW_ERROR, file->failure.code, failure);
    }
  else if (document->n_bodies == 0 && reader->first_loss != NULL)
    g_set_error_literal (error, SW_ERROR, SW_ERROR_GEOMETRY, reader->first_loss);
  else if (document->n_bodies == 0)
    g_set_error_literal (
        error, SW_ERROR, SW_ERROR_EMPTY,
        _ ("the file holds no solids, faces or curves; an assembly may keep them in other files"));
  else
    {
      add_closing_warnings (reader);
      return g_steal_pointer (&document);
    }
  return NULL;
}

/* Some programs break lines at a fixed column, even within a word or a number, as the standard allows. */
static SwDocument *
read_without_line_breaks (const char *text, gsize size, const SwOptions *options, const SwProgress *progress)
{
  g_autofree char *joined = g_malloc (size);
  g_autoptr (SwStepFile) file = NULL;
  gsize length = 0;

  for (gsize i = 0; i < size; i++)
    if (text[i] != '\n' && text[i] != '\r')
      joined[length++] = text[i];

  file = sw_step_file_new (joined, length, progress);
  return read_document (file, options, NULL);
}

SwDocument *
sw_step_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);
  g_autoptr (SwStepFile) file = sw_step_file_new (size > 0 ? text : "", size, progress);
  g_autoptr (SwDocument) document = read_document (file, options, error);
  SwDocument *mended = file->split_token ? read_without_line_breaks (text, size, options, progress) : NULL;

  /* Only the first reading knows the lines, so its words stand unless the second did better. */
  if (mended != NULL && (document == NULL || mended->warnings.count < MAX (document->warnings.count, 1)))
    {
      g_clear_error (error);
      return mended;
    }
  g_clear_pointer (&mended, sw_document_unref);
  return g_steal_pointer (&document);
}
