/* What was assumed or not understood, in words for the user. */
#pragma once

#include "base/sw-arena.h"

/* The setting, if any, with which the user can mend the matter. */
typedef enum
{
  SW_WARNING_GENERAL,
  SW_WARNING_UNIT,
  SW_WARNING_SCALE,
  SW_WARNING_PROJECTION,
  SW_WARNING_THICKNESS,
  SW_WARNING_LAYERS,
} SwWarningTopic;

typedef struct SwWarning SwWarning;

struct SwWarning
{
  SwWarningTopic topic;
  const char *text;
  SwWarning *next;
};

/* A list in an arena, in the order of adding. All zeroes is the empty list. */
typedef struct
{
  SwWarning *first, *last;
  guint32 count;
} SwWarnings;

/* Repeats are dropped, and a flood ends in one line that says there were more. */
void sw_warnings_add (SwWarnings *self, SwArena *arena, SwWarningTopic topic, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void sw_warnings_add_all (SwWarnings *self, SwArena *arena, const SwWarnings *others);
