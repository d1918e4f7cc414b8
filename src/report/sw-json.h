/* JSON written straight into a buffer. A key is NULL within an array, and is never escaped. */
#pragma once

#include "geometry/sw-box.h"
#include "model/sw-cut.h"
#include "model/sw-document.h"

typedef enum
{
  SW_JSON_INLINE,
  SW_JSON_LINES, /* each member on a line of its own, unless the whole is to be one line */
} SwJsonLayout;

typedef struct
{
  GString *text;
  gboolean one_line;
  gboolean is_first; /* nothing is in the innermost container yet */
  guint depth;
  guint32 arrays, in_lines; /* a bit for each open container */
} SwJson;

/* Opens the outermost object at the end of @text; ending that adds a line end. */
SwJson sw_json_begin (GString *text, gboolean one_line);
void sw_json_begin_object (SwJson *self, const char *key, SwJsonLayout layout);
void sw_json_begin_array (SwJson *self, const char *key, SwJsonLayout layout);
void sw_json_end (SwJson *self);

/* NULL text, and a number that is not finite, give null. */
void sw_json_add_text (SwJson *self, const char *key, const char *text);
void sw_json_add_number (SwJson *self, const char *key, double number, int decimals);
void sw_json_add_count (SwJson *self, const char *key, guint64 count);
void sw_json_add_flag (SwJson *self, const char *key, gboolean flag);
void sw_json_add_length (SwJson *self, const char *key, double length);
/* In degrees. */
void sw_json_add_angle (SwJson *self, const char *key, double radians);
void sw_json_add_point (SwJson *self, const char *key, SwVec3 point);
void sw_json_add_direction (SwJson *self, const char *key, SwVec3 direction);
void sw_json_add_box (SwJson *self, const char *key, const SwBox *box);
void sw_json_add_ids (SwJson *self, const char *key, SwIndices ids);
/* The file's own numbers for @elements. Without a @key they are "faces" or "edges", as suits the body. */
void sw_json_add_elements (SwJson *self, const char *key, const SwBody *body, SwIndices elements);
/* Likewise, for a list of such numbers (guint64). */
void sw_json_add_source_ids (SwJson *self, const char *key, const SwBody *body, const GArray *ids);
/* The three rows of the matrix that takes a point from @frame's coordinates to the world's. */
void sw_json_add_motion (SwJson *self, const char *key, const SwFrame *frame);
