/* What a line of a title block, or a general note, says about tolerances, material and finish. */
#pragma once

#include "base/sw-arena.h"

typedef enum
{
  SW_TITLE_TOLERANCE,
  SW_TITLE_MATERIAL,
  SW_TITLE_FINISH,
  SW_N_TITLE_FIELDS,
} SwTitleField;

typedef struct
{
  gboolean labelled; /* the line has the field's label */
  const char *value; /* after that label, or without one the whole line if it reads like a value; else NULL */
} SwTitleEntry;

/* @line has no line break, and the value points into it. */
SwTitleEntry sw_title_note_read (const char *line, SwTitleField field);
