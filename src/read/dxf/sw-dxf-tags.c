#include "read/dxf/sw-dxf-tags.h"

#include "base/sw-limits.h"
#include "base/sw-number.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define COMMENT 999
#define TAGS_BETWEEN_POLLS 65536

static const char binary_sentinel[] = "AutoCAD Binary DXF\r\n\x1a";

typedef enum
{
  VALUE_TEXT,
  VALUE_CHUNK,
  VALUE_DOUBLE,
  VALUE_INT8,
  VALUE_INT16,
  VALUE_INT32,
  VALUE_INT64,
} ValueType;

typedef enum
{
  SCAN_TAG,
  SCAN_END,
  SCAN_BAD_CODE,
} ScanResult;

typedef struct
{
  const char *start, *at, *end;
  guint32 line;
  gboolean binary, wide_codes;
} Scanner;

static ValueType
get_value_type (int code)
{
  static const struct
  {
    int last;
    ValueType type;
  } ranges[] = {
    { 9, VALUE_TEXT },     { 59, VALUE_DOUBLE },  { 89, VALUE_INT16 },    { 99, VALUE_INT32 },
    { 109, VALUE_TEXT },   { 159, VALUE_DOUBLE }, { 169, VALUE_INT64 },   { 179, VALUE_INT16 },
    { 209, VALUE_TEXT },   { 239, VALUE_DOUBLE }, { 289, VALUE_INT16 },   { 299, VALUE_INT8 },
    { 309, VALUE_TEXT },   { 319, VALUE_CHUNK },  { 369, VALUE_TEXT },    { 389, VALUE_INT16 },
    { 399, VALUE_TEXT },   { 409, VALUE_INT16 },  { 419, VALUE_TEXT },    { 429, VALUE_INT32 },
    { 439, VALUE_TEXT },   { 459, VALUE_INT32 },  { 469, VALUE_DOUBLE },  { 1003, VALUE_TEXT },
    { 1004, VALUE_CHUNK }, { 1009, VALUE_TEXT },  { 1059, VALUE_DOUBLE }, { 1070, VALUE_INT16 },
    { 1071, VALUE_INT32 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (ranges); i++)
    if (code <= ranges[i].last)
      return ranges[i].type;
  return VALUE_TEXT;
}

gboolean
sw_dxf_code_is_number (int code)
{
  return get_value_type (code) >= VALUE_DOUBLE;
}

static void
trim (const char **from, const char **to)
{
  while (*from < *to && (**from == ' ' || **from == '\t'))
    ++*from;
  while (*from < *to && ((*to)[-1] == ' ' || (*to)[-1] == '\t'))
    --*to;
}

static gboolean
scan_line (Scanner *self, const char **from, const char **to)
{
  const char *at = self->at;

  if (at == self->end)
    return FALSE;

  *from = at;
  while (at < self->end && *at != '\n' && *at != '\r')
    at++;
  *to = at;

  /* A CRLF file that went through a text-mode copy ends its lines in CR CR LF. */
  if (self->end - at >= 3 && at[0] == '\r' && at[1] == '\r' && at[2] == '\n')
    at++;
  if (self->end - at >= 2 && at[0] == '\r' && at[1] == '\n')
    at++;
  self->at = at + (at < self->end);
  self->line++;
  return TRUE;
}

/* Some exporters follow the locale. A DXF number has no other use for a comma. */
static double
parse_number (const char *from, const char *to)
{
  const char *at, *comma;
  char copy[64];
  double value;

  trim (&from, &to);
  at = from;
  if (sw_number_parse (&at, to, &value) && at == to)
    return value;

  comma = memchr (from, ',', to - from);
  if (comma == NULL || (gsize) (to - from) > sizeof copy)
    return NAN;

  memcpy (copy, from, to - from);
  copy[comma - from] = '.';
  at = copy;
  return sw_number_parse (&at, copy + (to - from), &value) && at == copy + (to - from) ? value : NAN;
}

static ScanResult
scan_text_tag (Scanner *self, SwDxfTag *tag)
{
  const char *from, *to;

  do
    {
      if (!scan_line (self, &from, &to))
        return SCAN_END;
      trim (&from, &to);
    }
  while (from == to);

  if (to - from > 5)
    return SCAN_BAD_CODE;
  for (tag->code = 0; from < to; from++)
    {
      if (!g_ascii_isdigit (*from))
        return SCAN_BAD_CODE;
      tag->code = 10 * tag->code + (*from - '0');
    }

  if (!scan_line (self, &from, &to))
    return SCAN_END;
  if (tag->code == 0)
    trim (&from, &to);

  tag->length = to - from;
  if (sw_dxf_code_is_number (tag->code))
    tag->number = parse_number (from, to);
  else
    tag->text = from;
  return SCAN_TAG;
}

static gboolean
scan_little_endian (Scanner *self, int size, guint64 *value)
{
  if (self->end - self->at < size)
    return FALSE;

  *value = 0;
  for (int i = 0; i < size; i++)
    *value |= (guint64) (guchar) *self->at++ << (8 * i);
  return TRUE;
}

static ScanResult
scan_binary_tag (Scanner *self, SwDxfTag *tag)
{
  static const int sizes[] = { [VALUE_CHUNK] = 1, [VALUE_DOUBLE] = 8, [VALUE_INT8] = 1,
                               [VALUE_INT16] = 2, [VALUE_INT32] = 4,  [VALUE_INT64] = 8 };
  const char *terminator;
  guint64 bits;
  ValueType type;

  if (!scan_little_endian (self, self->wide_codes ? 2 : 1, &bits)
      || (!self->wide_codes && bits == 255 && !scan_little_endian (self, 2, &bits)))
    return SCAN_END;

  *tag = (SwDxfTag){ .code = (gint32) bits };
  type = get_value_type (tag->code);
  if (!scan_little_endian (self, sizes[type], &bits))
    return SCAN_END;

  if (type == VALUE_TEXT)
    {
      terminator = memchr (self->at, 0, self->end - self->at);
      if (terminator == NULL)
        return SCAN_END;
      tag->text = self->at;
      tag->length = terminator - self->at;
      self->at = terminator + 1;
    }
  else if (type == VALUE_CHUNK)
    {
      if ((guint64) (self->end - self->at) < bits)
        return SCAN_END;
      tag->text = self->at;
      self->at += bits;
    }
  else if (type == VALUE_DOUBLE)
    {
      memcpy (&tag->number, &bits, sizeof tag->number);
      tag->number = isfinite (tag->number) ? tag->number : NAN;
    }
  else
    tag->number = type == VALUE_INT16 ? (gint16) bits : type == VALUE_INT32 ? (gint32) bits : (double) bits;
  return SCAN_TAG;
}

static ScanResult
scan_tag (Scanner *self, SwDxfTag *tag)
{
  ScanResult result;

  do
    result = self->binary ? scan_binary_tag (self, tag) : scan_text_tag (self, tag);
  while (result == SCAN_TAG && tag->code == COMMENT);
  return result;
}

static Scanner
scanner_new (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  Scanner self = { .start = size > 0 ? data : "" };

  self.at = self.start;
  self.end = self.start + size;
  if (size >= sizeof binary_sentinel && memcmp (self.start, binary_sentinel, sizeof binary_sentinel) == 0)
    {
      self.binary = TRUE;
      self.at += sizeof binary_sentinel;
      /* The first code is 0, so its second byte tells one-byte codes (up to R12) from later ones. */
      self.wide_codes = self.end - self.at >= 2 && self.at[1] == 0;
    }
  return self;
}

gboolean
sw_dxf_file_sniff (GBytes *bytes)
{
  Scanner scanner = scanner_new (bytes);
  SwDxfTag tag;

  return scanner.binary
         || (scan_tag (&scanner, &tag) == SCAN_TAG && tag.code == 0 && sw_dxf_tag_is (&tag, "SECTION"));
}

static guint32
get_place (const Scanner *self)
{
  return self->binary ? (guint32) (self->at - self->start) : self->line;
}

static gboolean
fail_at (gboolean binary, guint32 place, GError **error, SwError code, const char *cause)
{
  g_set_error (error, SW_ERROR, code, binary ? _ ("byte %u: %s") : _ ("line %u: %s"), place, cause);
  return FALSE;
}

gboolean
sw_dxf_file_fail (const SwDxfFile *self, const SwDxfRecord *record, GError **error, SwError code,
                  const char *cause)
{
  g_autofree char *type = g_utf8_make_valid (record->tags[0].text, MIN (record->tags[0].length, 32));

  g_set_error (error, SW_ERROR, code, self->binary ? _ ("byte %u, %s: %s") : _ ("line %u, %s: %s"),
               record->place, type, cause);
  return FALSE;
}

static int
find_section (const SwDxfTag *name)
{
  static const char *const names[] = { "HEADER", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS" };

  for (int i = 0; i < SW_DXF_N_SECTIONS && name->code == 2; i++)
    if (sw_dxf_tag_is (name, names[i]))
      return i;
  return -1;
}

/* Keeps the tags of the sections that matter, each with its SECTION record. */
static gboolean
scan_records (SwDxfFile *self, Scanner *scanner, const SwProgress *progress, GError **error)
{
  gboolean keeping = FALSE, in_section = FALSE, has_entities = FALSE, in_objects = FALSE;
  guint32 n_tags = 0;
  ScanResult result;
  SwDxfTag tag;

  for (guint32 count = 0; (result = scan_tag (scanner, &tag)) == SCAN_TAG; count++)
    {
      if (count % TAGS_BETWEEN_POLLS == 0
          && !sw_progress_step (
              progress, (double) (scanner->at - scanner->start) / (scanner->end - scanner->start), error))
        return FALSE;

      if (tag.code == 0 && sw_dxf_tag_is (&tag, "EOF"))
        break;
      if (tag.code == 0 && sw_dxf_tag_is (&tag, "ENDSEC"))
        keeping = in_section = in_objects = FALSE;
      else if (tag.code == 0 && sw_dxf_tag_is (&tag, "SECTION"))
        {
          Scanner ahead = *scanner;
          SwDxfTag name;
          int section = scan_tag (&ahead, &name) == SCAN_TAG ? find_section (&name) : -1;

          in_section = TRUE;
          keeping = section >= 0;
          has_entities |= section == SW_DXF_ENTITIES;
          in_objects = section == SW_DXF_OBJECTS;
        }
      else if (tag.code == 0 && in_objects)
        keeping = sw_dxf_tag_is (&tag, "DICTIONARY") || sw_dxf_tag_is (&tag, "SPATIAL_FILTER");

      if (!keeping)
        continue;
      if (tag.code == 0)
        {
          SwDxfRecord record = { .n_tags = n_tags, .place = get_place (scanner) };
          g_array_append_val (self->records, record);
        }
      if (self->records->len > SW_LIMIT_ENTITIES || n_tags >= SW_LIMIT_DXF_VALUES)
        {
          g_autofree char *cause =
              g_strdup_printf (_ ("the file is past the limit of %u entities or of %u values"),
                               SW_LIMIT_ENTITIES, SW_LIMIT_DXF_VALUES);
          return fail_at (self->binary, get_place (scanner), error, SW_ERROR_LIMIT, cause);
        }
      if (n_tags == self->tags->len)
        g_array_set_size (self->tags, n_tags + 4096);
      g_array_index (self->tags, SwDxfTag, n_tags++) = tag;
    }
  g_array_set_size (self->tags, n_tags);

  if (result == SCAN_BAD_CODE)
    return fail_at (self->binary, get_place (scanner), error, SW_ERROR_SYNTAX,
                    _ ("a group code was expected here"));
  if (result == SCAN_END)
    return fail_at (self->binary, get_place (scanner), error, SW_ERROR_TRUNCATED,
                    in_section || !has_entities ? _ ("the file is cut short")
                                                : _ ("the file is cut short: its closing EOF is missing"));
  return TRUE;
}

/* While scanning, a record's count held the index of its first tag. */
static void
link_records (SwDxfFile *self)
{
  SwDxfRecord *records = (SwDxfRecord *) (gpointer) self->records->data;
  SwDxfRecords *section = NULL;

  for (guint32 i = 0; i < self->records->len; i++)
    {
      guint32 first = records[i].n_tags;

      records[i].tags = &g_array_index (self->tags, SwDxfTag, first);
      records[i].n_tags = (i + 1 < self->records->len ? records[i + 1].n_tags : self->tags->len) - first;
      if (sw_dxf_record_is (&records[i], "SECTION"))
        {
          int found = records[i].n_tags > 1 ? find_section (&records[i].tags[1]) : -1;
          SwDxfRecords *next = found >= 0 ? &self->sections[found] : NULL;

          if (next != NULL && next != section)
            next->first = &records[i + (found != SW_DXF_HEADER)];
          section = next;
        }
      if (section != NULL)
        section->end = &records[i + 1];
    }
}

SwDxfFile *
sw_dxf_file_parse (GBytes *bytes, const SwProgress *progress, GError **error)
{
  g_autoptr (SwDxfFile) self = g_new0 (SwDxfFile, 1);
  Scanner scanner = scanner_new (bytes);

  self->binary = scanner.binary;
  self->tags = g_array_new (FALSE, FALSE, sizeof (SwDxfTag));
  self->records = g_array_new (FALSE, FALSE, sizeof (SwDxfRecord));
  if (!scan_records (self, &scanner, progress, error))
    return NULL;

  link_records (self);
  return g_steal_pointer (&self);
}

void
sw_dxf_file_free (SwDxfFile *self)
{
  g_array_unref (self->tags);
  g_array_unref (self->records);
  g_free (self);
}

gboolean
sw_dxf_tag_is (const SwDxfTag *self, const char *text)
{
  const char *from = self->text, *to = self->text + self->length;

  trim (&from, &to);
  for (; from < to && *text != '\0'; from++, text++)
    if (*from != *text && (*from ^ ('a' - 'A')) != *text)
      return FALSE;
  return from == to && *text == '\0';
}

const SwDxfTag *
sw_dxf_record_find (const SwDxfRecord *self, int code)
{
  for (guint32 i = 0; i < self->n_tags; i++)
    if (self->tags[i].code == code)
      return &self->tags[i];
  return NULL;
}

double
sw_dxf_record_get (const SwDxfRecord *self, int code, double fallback)
{
  const SwDxfTag *tag = sw_dxf_record_find (self, code);

  return tag != NULL && !isnan (tag->number) ? tag->number : fallback;
}

int
sw_dxf_record_get_int (const SwDxfRecord *self, int code, int fallback)
{
  double value = sw_dxf_record_get (self, code, fallback);

  return (int) CLAMP (value, -G_MAXINT, G_MAXINT);
}

SwVec3
sw_dxf_record_get_point (const SwDxfRecord *self, int code)
{
  return sw_vec3 (sw_dxf_record_get (self, code, 0), sw_dxf_record_get (self, code + 10, 0),
                  sw_dxf_record_get (self, code + 20, 0));
}

SwVec3
sw_dxf_record_get_point_at (const SwDxfRecord *self, guint32 index)
{
  SwDxfRecord three = { &self->tags[index], MIN (3, self->n_tags - index), self->place };

  return sw_dxf_record_get_point (&three, self->tags[index].code);
}
