/* The syntax of IGES: sections, the directory and parameter lists. Parameters are parsed only when they are
 * asked for, as much of a file never is. */
#pragma once

#include "base/sw-progress.h"

#include <math.h>

/* What stands among the parsed numbers for an empty field and for a string. */
#define SW_IGES_DEFAULT NAN
#define SW_IGES_STRING INFINITY

typedef enum
{
  SW_IGES_USE_GEOMETRY,
  SW_IGES_USE_ANNOTATION,
  SW_IGES_USE_DEFINITION,
  SW_IGES_USE_OTHER,
  SW_IGES_USE_POSITIONAL,
  SW_IGES_USE_PARAMETRIC,
  SW_IGES_USE_CONSTRUCTION,
} SwIgesUse;

/* A directory entry. A pointer is the number of an entry's first line: 1, 3, 5 and so on. */
typedef struct
{
  gint32 type, form;
  gint32 font;      /* a pattern's number, or minus a pointer */
  gint32 transform; /* a pointer, or 0 */
  gint32 view;      /* likewise */
  gint32 level;
  gint32 first_line, n_lines;
  guint8 use; /* SwIgesUse */
  guint8 blanked;
  guint8 dependent; /* it exists only as a piece of another entity */
} SwIgesEntry;

/* Room for one entity's parameters, to be used again and again. All zeroes to begin with. */
typedef struct
{
  double *values; /* the first is the entity's type */
  guint32 count;
  char *text;
  gsize length, room;
} SwIgesParameters;

typedef struct SwIgesLine SwIgesLine;

typedef struct
{
  const char *data;
  SwIgesEntry *entries;
  guint32 n_entries;
  gboolean terminated; /* FALSE where all is there but the last line */
  SwIgesParameters global;

  char separator, terminator;
  SwIgesLine *lines; /* of the parameter section */
  guint32 n_lines, lines_before;
} SwIgesFile;

/* @bytes must outlive it. */
SwIgesFile *sw_iges_file_new (GBytes *bytes, const SwProgress *progress, GError **error);
void sw_iges_file_free (SwIgesFile *self);
gboolean sw_iges_file_is_iges (GBytes *bytes);

gboolean sw_iges_file_parse (const SwIgesFile *self, guint32 entry, SwIgesParameters *parameters,
                             GError **error);
/* The string at @index as UTF-8, or NULL. Free with g_free(). */
char *sw_iges_file_get_string (const SwIgesFile *self, const SwIgesParameters *parameters, guint32 index);
/* Sets an error that names the place of @entry. */
void sw_iges_file_blame (const SwIgesFile *self, guint32 entry, GError **error, int code, const char *cause);

void sw_iges_parameters_clear (SwIgesParameters *self);

static inline guint32
sw_iges_get_pointer (guint32 entry)
{
  return 2 * entry + 1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwIgesFile, sw_iges_file_free)
