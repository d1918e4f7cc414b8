/* What a text says about the whole sheet. */
#pragma once

#include "model/sw-options.h"

/* NAN is "not said". */
typedef struct
{
  double scale;     /* drawn size over true size, after the word for it */
  double ratio;     /* any ratio in the text, as in the label "A-A (2:1)" */
  gboolean is_bare; /* the text is nothing but that */
  double thickness; /* of the part, in millimetres */
  SwProjection projection;
} SwSheetNote;

/* Figures that name no unit are in units of @unit millimetres. */
SwSheetNote sw_sheet_note_read (const char *text, double unit);
