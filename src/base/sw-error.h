/* Why a file gave no result. A reader's message gives the place and the cause, as in
 * "line 12, entity #40: the radius must be positive"; the pipeline puts the file's name in front.
 * Cancelling gives G_IO_ERROR_CANCELLED instead. */
#pragma once

#include <glib.h>

#define SW_ERROR (sw_error_quark ())

typedef enum
{
  SW_ERROR_FORMAT,      /* not a kind of file that Swarf reads */
  SW_ERROR_SYNTAX,      /* malformed */
  SW_ERROR_TRUNCATED,   /* cut short */
  SW_ERROR_GEOMETRY,    /* well formed, but no valid shape */
  SW_ERROR_UNSUPPORTED, /* valid, but beyond Swarf */
  SW_ERROR_LIMIT,       /* past a limit in sw-limits.h */
  SW_ERROR_EMPTY,       /* holds no geometry */
} SwError;

GQuark sw_error_quark (void);
