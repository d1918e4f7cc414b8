/* CSV written cell by cell into a buffer. */
#pragma once

#include "base/sw-units.h"

typedef struct
{
  SwUnits units;
  gboolean decimal_comma; /* and semicolons between cells */
} SwCsvStyle;

typedef struct
{
  GString *text;
  SwCsvStyle style;
} SwCsv;

/* At the start of a file. */
SwCsv sw_csv_begin (GString *text, SwCsvStyle style);
void sw_csv_end_cell (SwCsv *csv);
void sw_csv_end_row (SwCsv *csv);
/* Each adds a whole cell. @text may be NULL. */
void sw_csv_add_text (SwCsv *csv, const char *text);
void sw_csv_add_digits (SwCsv *csv, SwNumberText number);
