/* A job written out, for the window and the command line alike. Any thread may do it. */
#pragma once

#include "plan/sw-plan.h"

typedef enum
{
  SW_EXPORT_TEXT,
  SW_EXPORT_JSON,
  SW_EXPORT_JSONL,
  SW_EXPORT_CSV,
  SW_EXPORT_HTML,
  SW_EXPORT_PDF,
  SW_EXPORT_INSPECTION, /* the tolerances alone, as CSV */
  SW_N_EXPORT_FORMATS,
} SwExportFormat;

typedef struct
{
  const char *key;   /* for --format */
  const char *label; /* to pass through _() */
  const char *extension, *mime_type;
} SwExportFormatInfo;

typedef enum
{
  SW_PAPER_A4,
  SW_PAPER_LETTER,
} SwPaper;

/* Lengths are in the job's units, except in JSON, which is always in millimetres. */
typedef struct
{
  SwExportFormat format;
  SwPaper paper;
  gboolean decimal_comma; /* CSV with semicolons and decimal commas, for spreadsheets that expect them */
} SwExportOptions;

const SwExportFormatInfo *sw_export_format_get_info (SwExportFormat format);
/* The format that the extension of @path stands for; FALSE if none does. */
gboolean sw_export_format_from_path (const char *path, SwExportFormat *format);

GBytes *sw_export (const SwJob *job, const SwExportOptions *options, const SwProgress *progress,
                   GError **error);
/* If it fails or is cancelled, a file that was at @path stays whole. */
gboolean sw_export_to_file (const SwJob *job, const SwExportOptions *options, const char *path,
                            const SwProgress *progress, GError **error);
