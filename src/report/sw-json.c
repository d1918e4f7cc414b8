#include "report/sw-json.h"

#include "base/sw-number.h"
#include "model/sw-parameters.h"

#include <string.h>

enum
{
  LENGTH_DECIMALS = 4,
  ANGLE_DECIMALS = 3,
  DIRECTION_DECIMALS = 6,
  MOTION_DECIMALS = 9,
};

static inline void
put_bytes (SwJson *self, const char *bytes, gsize length)
{
  GString *text = self->text;

  if (G_LIKELY (text->len + length < text->allocated_len))
    {
      memcpy (text->str + text->len, bytes, length);
      text->len += length;
      text->str[text->len] = '\0';
    }
  else
    g_string_append_len (text, bytes, (gssize) length);
}

static inline void
put (SwJson *self, const char *text)
{
  put_bytes (self, text, strlen (text));
}

static void
break_line (SwJson *self, guint depth)
{
  put (self, "\n");
  for (guint i = 0; i < depth; i++)
    put (self, "  ");
}

static void
begin_member (SwJson *self, const char *key)
{
  if (!self->is_first)
    put (self, ",");
  if (self->in_lines & 1)
    break_line (self, self->depth);
  else if (!self->is_first && !self->one_line)
    put (self, " ");
  self->is_first = FALSE;

  if (key != NULL)
    {
      put (self, "\"");
      put (self, key);
      put_bytes (self, "\": ", self->one_line ? 2 : 3);
    }
}

static void
open_container (SwJson *self, gboolean is_array, SwJsonLayout layout)
{
  put_bytes (self, is_array ? "[" : "{", 1);
  self->arrays = self->arrays << 1 | is_array;
  self->in_lines = self->in_lines << 1 | (layout == SW_JSON_LINES && !self->one_line);
  self->depth++;
  self->is_first = TRUE;
}

SwJson
sw_json_begin (GString *text, gboolean one_line)
{
  SwJson self = { .text = text, .one_line = one_line };

  open_container (&self, FALSE, SW_JSON_LINES);
  return self;
}

void
sw_json_begin_object (SwJson *self, const char *key, SwJsonLayout layout)
{
  begin_member (self, key);
  open_container (self, FALSE, layout);
}

void
sw_json_begin_array (SwJson *self, const char *key, SwJsonLayout layout)
{
  begin_member (self, key);
  open_container (self, TRUE, layout);
}

void
sw_json_end (SwJson *self)
{
  self->depth--;
  if ((self->in_lines & 1) && !self->is_first)
    break_line (self, self->depth);
  put_bytes (self, self->arrays & 1 ? "]" : "}", 1);
  self->arrays >>= 1;
  self->in_lines >>= 1;
  self->is_first = FALSE;
  if (self->depth == 0)
    put (self, "\n");
}

void
sw_json_add_text (SwJson *self, const char *key, const char *text)
{
  begin_member (self, key);
  if (text == NULL)
    {
      put (self, "null");
      return;
    }

  put (self, "\"");
  while (*text != '\0')
    {
      gsize plain = 0;

      while ((guchar) text[plain] >= ' ' && text[plain] != '"' && text[plain] != '\\')
        plain++;
      put_bytes (self, text, plain);
      text += plain;
      if (*text == '"' || *text == '\\')
        g_string_append_printf (self->text, "\\%c", *text++);
      else if (*text != '\0')
        g_string_append_printf (self->text, "\\u%04x", *text++);
    }
  put (self, "\"");
}

void
sw_json_add_number (SwJson *self, const char *key, double number, int decimals)
{
  begin_member (self, key);
  if (number == 0)
    put (self, "0");
  else if (isfinite (number))
    put (self, sw_number_format (number, decimals).text);
  else
    put (self, "null");
}

void
sw_json_add_count (SwJson *self, const char *key, guint64 count)
{
  char digits[20];
  gsize start = sizeof digits;

  do
    digits[--start] = (char) ('0' + count % 10);
  while ((count /= 10) > 0);
  begin_member (self, key);
  put_bytes (self, digits + start, sizeof digits - start);
}

void
sw_json_add_flag (SwJson *self, const char *key, gboolean flag)
{
  begin_member (self, key);
  put (self, flag ? "true" : "false");
}

void
sw_json_add_length (SwJson *self, const char *key, double length)
{
  sw_json_add_number (self, key, length, LENGTH_DECIMALS);
}

void
sw_json_add_angle (SwJson *self, const char *key, double radians)
{
  sw_json_add_number (self, key, sw_degrees (radians), ANGLE_DECIMALS);
}

static void
add_components (SwJson *self, SwVec3 vector, int decimals)
{
  sw_json_add_number (self, NULL, vector.x, decimals);
  sw_json_add_number (self, NULL, vector.y, decimals);
  sw_json_add_number (self, NULL, vector.z, decimals);
}

void
sw_json_add_point (SwJson *self, const char *key, SwVec3 point)
{
  sw_json_begin_array (self, key, SW_JSON_INLINE);
  add_components (self, point, LENGTH_DECIMALS);
  sw_json_end (self);
}

void
sw_json_add_direction (SwJson *self, const char *key, SwVec3 direction)
{
  sw_json_begin_array (self, key, SW_JSON_INLINE);
  add_components (self, direction, DIRECTION_DECIMALS);
  sw_json_end (self);
}

void
sw_json_add_box (SwJson *self, const char *key, const SwBox *box)
{
  sw_json_begin_array (self, key, SW_JSON_INLINE);
  add_components (self, box->min, LENGTH_DECIMALS);
  add_components (self, box->max, LENGTH_DECIMALS);
  sw_json_end (self);
}

void
sw_json_add_ids (SwJson *self, const char *key, SwIndices ids)
{
  sw_json_begin_array (self, key, SW_JSON_INLINE);
  for (guint32 i = 0; i < ids.count; i++)
    sw_json_add_count (self, NULL, ids.items[i]);
  sw_json_end (self);
}

void
sw_json_add_motion (SwJson *self, const char *key, const SwFrame *frame)
{
  sw_json_begin_array (self, key, SW_JSON_INLINE);
  for (int row = 0; row < 3; row++)
    {
      sw_json_begin_array (self, NULL, SW_JSON_INLINE);
      add_components (
          self,
          sw_vec3 (sw_vec3_get (frame->x, row), sw_vec3_get (frame->y, row), sw_vec3_get (frame->z, row)),
          MOTION_DECIMALS);
      sw_json_add_length (self, NULL, sw_vec3_get (frame->origin, row));
      sw_json_end (self);
    }
  sw_json_end (self);
}

void
sw_json_add_elements (SwJson *self, const char *key, const SwBody *body, SwIndices elements)
{
  g_autoptr (GArray) ids = g_array_sized_new (FALSE, FALSE, sizeof (guint64), elements.count);

  sw_body_list_source_ids (body, elements, ids);
  sw_json_add_source_ids (self, key, body, ids);
}

void
sw_json_add_source_ids (SwJson *self, const char *key, const SwBody *body, const GArray *ids)
{
  sw_json_begin_array (self,
                       key != NULL                   ? key
                       : body->kind == SW_BODY_SOLID ? "faces"
                                                     : "edges",
                       SW_JSON_INLINE);
  for (guint i = 0; i < ids->len; i++)
    sw_json_add_count (self, NULL, g_array_index (ids, guint64, i));
  sw_json_end (self);
}
