/* The syntax of DXF, as text or binary: records of tagged values, in sections. */
#pragma once

#include "base/sw-error.h"
#include "base/sw-progress.h"
#include "geometry/sw-vector.h"

/* The code says whether the value is a number or a text. A text is not terminated. */
typedef struct
{
  gint32 code;
  guint32 length;

  union
  {
    double number; /* NAN where the file has no finite number */
    const char *text;
  };
} SwDxfTag;

/* A tag of code 0, which names the record's type, and all up to the next one. */
typedef struct
{
  const SwDxfTag *tags;
  guint32 n_tags;
  guint32 place; /* its line, or in a binary file its byte */
} SwDxfRecord;

/* The records from @first up to @end, which is not one of them. */
typedef struct
{
  const SwDxfRecord *first, *end;
} SwDxfRecords;

typedef enum
{
  SW_DXF_HEADER, /* one record, of all the variables */
  SW_DXF_TABLES,
  SW_DXF_BLOCKS,
  SW_DXF_ENTITIES,
  SW_DXF_OBJECTS, /* only those that lead to a block's clipping boundary */
  SW_DXF_N_SECTIONS,
} SwDxfSection;

/* It points into the bytes that it was parsed from. */
typedef struct
{
  SwDxfRecords sections[SW_DXF_N_SECTIONS];
  gboolean binary;
  GArray *tags, *records;
} SwDxfFile;

gboolean sw_dxf_file_sniff (GBytes *bytes);
SwDxfFile *sw_dxf_file_parse (GBytes *bytes, const SwProgress *progress, GError **error);
void sw_dxf_file_free (SwDxfFile *self);
/* Sets @error to @cause, with the place and type of @record in front. Always FALSE. */
gboolean sw_dxf_file_fail (const SwDxfFile *self, const SwDxfRecord *record, GError **error, SwError code,
                           const char *cause);

gboolean sw_dxf_code_is_number (int code);
/* Compares a text tag, ignoring case and blanks at its ends. */
gboolean sw_dxf_tag_is (const SwDxfTag *self, const char *text);

static inline gboolean
sw_dxf_record_is (const SwDxfRecord *self, const char *type)
{
  return sw_dxf_tag_is (&self->tags[0], type);
}

/* These take the first tag with @code. A point's y and z have codes 10 and 20 higher. */
const SwDxfTag *sw_dxf_record_find (const SwDxfRecord *self, int code);
double sw_dxf_record_get (const SwDxfRecord *self, int code, double fallback);
int sw_dxf_record_get_int (const SwDxfRecord *self, int code, int fallback);
SwVec3 sw_dxf_record_get_point (const SwDxfRecord *self, int code);
/* The point whose x is tag number @index. */
SwVec3 sw_dxf_record_get_point_at (const SwDxfRecord *self, guint32 index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwDxfFile, sw_dxf_file_free)
