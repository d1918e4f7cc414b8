/* Texts, dimensions and leaders. */
#include "read/dxf/sw-dxf-reader.h"

#include "base/sw-number.h"
#include "read/dxf/sw-dxf-text.h"

#include <string.h>

enum
{
  DIMENSION_TURNED,
  DIMENSION_ALIGNED,
  DIMENSION_DIAMETER = 3,
  DIMENSION_RADIUS,
  DIMENSION_TYPE_MASK = 15,
  STYLE_TEXT_HEIGHT = 140,
  STYLE_LENGTH_FACTOR = 144,
  TEXT_MIDDLE = 4,
};

static const char *
decode (SwDxfReader *self, const char *text, gsize length, SwDxfTextFlags flags)
{
  g_autofree char *plain = sw_dxf_decode_text (text, length, sw_dxf_tables_get_charset (self->tables), flags);

  self->work += length;
  return sw_arena_strdup (self->arena, plain);
}

static SwDxfTextFlags
get_style_flags (SwDxfReader *self, const SwDxfRecord *record)
{
  return sw_dxf_tables_is_symbol_style (self->tables, sw_dxf_record_find (record, 7)) ? SW_DXF_TEXT_SYMBOLS
                                                                                      : 0;
}

/* The position, height and angle of @text are in the coordinates of @plane. */
static void
add_text (SwDxfReader *self, const SwDxfEntity *entity, const SwFrame *plane, SwText text)
{
  SwVec3 position = sw_frame_lift (plane, text.position, 0);
  SwVec3 along = sw_frame_direction_to_world (plane, sw_vec3 (cos (text.angle), sin (text.angle), 0));

  text.position = sw_vec3_xy (position);
  text.angle = sw_vec2_angle (sw_vec3_xy (along));
  text.height = fabs (text.height) * sw_vec3_length (along);
  text.role = entity->role;
  if (*text.text != '\0' && sw_dxf_check_point (self, entity, position)
      && sw_dxf_check_point (self, entity, sw_vec3 (text.height, 0, 0))
      && sw_dxf_shows (self, entity, text.position))
    g_array_append_val (self->texts, text);
}

void
sw_dxf_read_text (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  const SwDxfTag *content = sw_dxf_record_find (record, 1);
  gboolean attribute = sw_dxf_record_is (record, "ATTRIB");
  int across = sw_dxf_record_get_int (record, 72, 0),
      up = sw_dxf_record_get_int (record, attribute ? 74 : 73, 0);
  gboolean aligned = (across == 1 || across == 2 || across == TEXT_MIDDLE || (across == 0 && up != 0))
                     && sw_dxf_record_find (record, 11) != NULL;
  SwFrame plane = sw_dxf_get_plane (entity);
  SwText text = {
    .position = sw_vec3_xy (sw_dxf_record_get_point (record, aligned ? 11 : 10)),
    .height = sw_dxf_record_get (record, 40, 1),
    .angle = sw_radians (fmod (sw_dxf_record_get (record, 50, 0), 360)),
  };

  if (content == NULL || (attribute && sw_dxf_record_get_int (record, 70, 0) & 1))
    return;

  if (aligned)
    text.anchor =
        across == TEXT_MIDDLE ? sw_vec2 (0.5, 0.5) : sw_vec2 (across / 2.0, (CLAMP (up, 1, 3) - 1) / 2.0);
  text.text = decode (self, content->text, content->length, get_style_flags (self, record));
  add_text (self, entity, &plane, text);
}

void
sw_dxf_read_paragraph (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  g_autoptr (GString) content = g_string_new (NULL);
  /* Attachment points are numbered in reading order, three to a row. */
  int corner = CLAMP (sw_dxf_record_get_int (record, 71, 1), 1, 9) - 1, row = corner / 3;
  SwText text = {
    .position = sw_vec3_xy (sw_dxf_record_get_point (record, 10)),
    .anchor = { corner % 3 / 2.0, 1 - row / 2.0 },
    .height = sw_dxf_record_get (record, 40, 1),
    .angle = sw_radians (fmod (sw_dxf_record_get (record, 50, 0), 360)),
  };

  for (guint32 i = 0; i < record->n_tags && record->tags[i].code != 101; i++)
    if (record->tags[i].code == 1 || record->tags[i].code == 3)
      g_string_append_len (content, record->tags[i].text, record->tags[i].length);
    else if (record->tags[i].code == 11)
      text.angle = sw_vec2_angle (sw_vec3_xy (sw_dxf_record_get_point_at (record, i)));

  text.text =
      decode (self, content->str, content->len, SW_DXF_TEXT_FORMATTED | get_style_flags (self, record));
  add_text (self, entity, &entity->transform, text);
}

/* A dimension overrides its style in its extended data, where each value follows its group code. */
static double
get_style_value (SwDxfReader *self, const SwDxfRecord *record, int code, double fallback)
{
  const SwDxfRecord *style =
      sw_dxf_tables_find_dimension_style (self->tables, sw_dxf_record_find (record, 3));

  for (guint32 i = 0; i + 1 < record->n_tags; i++)
    if (record->tags[i].code == 1070 && record->tags[i].number == code && record->tags[i + 1].code == 1040
        && !isnan (record->tags[i + 1].number))
      return record->tags[i + 1].number;
  return style != NULL ? sw_dxf_record_get (style, code, code == STYLE_LENGTH_FACTOR ? 1 : fallback)
                       : fallback;
}

/* The insertion point is the middle of the first row's left side. */
void
sw_dxf_read_tolerance (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  const SwDxfTag *content = sw_dxf_record_find (record, 1);
  SwVec2 along = sw_vec3_xy (sw_dxf_record_get_point (record, 11));
  SwText text = { .anchor = { 0, 1 },
                  .height = get_style_value (self, record, STYLE_TEXT_HEIGHT, self->dimension_text_height),
                  .angle = sw_vec2_angle (along) };

  if (content == NULL)
    return;
  text.position = sw_vec2_add (sw_vec3_xy (sw_dxf_record_get_point (record, 10)),
                               sw_vec2_polar (text.height / 2, text.angle + G_PI_2));
  text.text = decode (self, content->text, content->length, SW_DXF_TEXT_FORMATTED | SW_DXF_TEXT_FRAME);
  add_text (self, entity, &entity->transform, text);
}

static SwVec3
get_sheet_point (const SwDxfEntity *entity, int code)
{
  return sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (entity->record, code));
}

static SwVec2
get_measuring_direction (const SwDxfEntity *entity, const SwDimension *dimension, int type)
{
  SwVec2 turn = sw_vec2_polar (1, sw_radians (fmod (sw_dxf_record_get (entity->record, 50, 0), 360)));

  if (type != DIMENSION_TURNED)
    return sw_vec2_unit (sw_vec2_sub (dimension->points[1], dimension->points[0]));
  return sw_vec2_unit (
      sw_vec3_xy (sw_frame_direction_to_world (&entity->transform, sw_vec3 (turn.x, turn.y, 0))));
}

/* Some programs store no picture, and leave it to the reader. */
static void
draw_dimension (SwDxfReader *self, const SwDxfEntity *entity, const SwDimension *dimension, SwVec2 along)
{
  SwVec2 through = sw_vec3_xy (get_sheet_point (entity, 10));
  SwVec3 ends[2];

  for (int i = 0; i < 2; i++)
    {
      SwVec2 point = dimension->points[i];
      SwVec2 end = sw_vec2_step (through, along, sw_vec2_dot (sw_vec2_sub (point, through), along));

      ends[i] = sw_vec3 (end.x, end.y, 0);
      sw_dxf_add_line (self, entity, sw_vec3 (point.x, point.y, 0), ends[i]);
    }
  sw_dxf_add_line (self, entity, ends[0], ends[1]);
  add_text (
      self, entity, &entity->transform,
      (SwText){ .text = dimension->text,
                .position = sw_vec3_xy (sw_dxf_record_get_point (entity->record, 11)),
                .anchor = { 0.5, 0.5 },
                .height =
                    get_style_value (self, entity->record, STYLE_TEXT_HEIGHT, self->dimension_text_height),
                .angle = sw_vec2_angle (along.x < -SW_TOLERANCE_ANGLE ? sw_vec2_scale (along, -1) : along) });
}

/* The text that the file asks for, in which <> or nothing at all stands for the measured figure. */
static const char *
compose_dimension_text (SwDxfReader *self, const SwDxfEntity *entity, const SwDimension *dimension)
{
  const SwDxfTag *given = sw_dxf_record_find (entity->record, 1);
  g_autoptr (GString) text = g_string_new (
      given != NULL && given->length > 0 ? decode (self, given->text, given->length, SW_DXF_TEXT_FORMATTED)
                                         : "<>");
  const char *sign = dimension->kind == SW_DIMENSION_DIAMETER ? "Ø"
                     : dimension->kind == SW_DIMENSION_RADIUS ? "R"
                                                              : "";
  g_autofree char *figure =
      g_strconcat (sign, sw_number_format (dimension->drawn * dimension->factor / self->unit, 4).text, NULL);

  if (dimension->kind == SW_DIMENSION_RADIUS)
    g_string_replace (text, "R<>", "<>", 1);
  g_string_replace (text, "<>", figure, 1);
  return sw_arena_strdup (self->arena, text->str);
}

static const char *
join_texts (SwDxfReader *self, guint32 first)
{
  g_autoptr (GString) joined = g_string_new (NULL);

  for (guint32 i = first; i < self->texts->len; i++)
    g_string_append_printf (joined, i > first ? " %s" : "%s", g_array_index (self->texts, SwText, i).text);
  self->work += joined->len;
  return sw_arena_strdup (self->arena, joined->str);
}

gboolean
sw_dxf_dimension_is_linear (const SwDxfRecord *record)
{
  int type = sw_dxf_record_get_int (record, 70, 0) & DIMENSION_TYPE_MASK;

  return type == DIMENSION_TURNED || type == DIMENSION_ALIGNED;
}

/* A negative factor holds in paper space only. There it undoes the viewport's scale, which is undone already;
 * without one, a dimension follows the model by itself. */
static double
get_length_factor (SwDxfReader *self, const SwDxfRecord *record)
{
  double factor = get_style_value (self, record, STYLE_LENGTH_FACTOR, self->dimension_factor);

  if (self->zoom > 0 && factor != 0 && factor != 1)
    return fabs (factor) / self->zoom;
  return factor > 0 ? factor : 1;
}

void
sw_dxf_read_dimension (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  SwDxfBlock *picture = sw_dxf_tables_find_block (self->tables, sw_dxf_record_find (record, 2));
  int type = sw_dxf_record_get_int (record, 70, 0) & DIMENSION_TYPE_MASK;
  gboolean linear = sw_dxf_dimension_is_linear (record);
  gboolean of_model = entity->role == SW_STROKE_GEOMETRY || self->zoom > 0;
  SwVec3 from = get_sheet_point (entity, linear ? 13 : 10), to = get_sheet_point (entity, linear ? 14 : 15);
  guint32 first_text = self->texts->len;
  SwDxfEntity note = *entity;
  SwDimension dimension = {
    .kind = linear                       ? SW_DIMENSION_LENGTH
            : type == DIMENSION_DIAMETER ? SW_DIMENSION_DIAMETER
            : type == DIMENSION_RADIUS   ? SW_DIMENSION_RADIUS
                                         : SW_DIMENSION_OTHER,
    .points = { sw_vec3_xy (from), sw_vec3_xy (to) },
    .factor = get_length_factor (self, record),
  };
  SwVec2 along = get_measuring_direction (entity, &dimension, type);

  if (!sw_dxf_check_point (self, entity, from) || !sw_dxf_check_point (self, entity, to))
    return;

  dimension.drawn = fabs (sw_vec2_dot (sw_vec2_sub (dimension.points[1], dimension.points[0]), along));
  note.role = of_model ? SW_STROKE_ANNOTATION : entity->role;
  if (picture != NULL && picture->entities.first < picture->entities.end)
    {
      sw_dxf_walk_block (self, &note, picture);
      dimension.text = join_texts (self, first_text);
    }
  else if (dimension.kind != SW_DIMENSION_OTHER)
    {
      dimension.text = compose_dimension_text (self, entity, &dimension);
      draw_dimension (self, &note, &dimension, along);
    }

  if (dimension.text != NULL && of_model && sw_dxf_shows (self, entity, dimension.points[0]))
    g_array_append_val (self->dimensions, dimension);
}

/* Draws a leader through the points of group 10 among @tags, and on to @landing if there is one. */
static void
add_leader (SwDxfReader *self, const SwDxfEntity *entity, const SwDxfRecord *tags, const SwVec3 *landing,
            const char *text)
{
  SwDxfEntity note = *entity;
  SwLeader leader = { .text = text };
  SwVec3 last = { 0 };
  guint32 count = 0;

  note.role = SW_STROKE_ANNOTATION;
  for (guint32 i = 0; i <= tags->n_tags; i++)
    if (i < tags->n_tags ? tags->tags[i].code == 10 : landing != NULL)
      {
        SwVec3 point = sw_frame_to_world (&entity->transform,
                                          i < tags->n_tags ? sw_dxf_record_get_point_at (tags, i) : *landing);

        if (count++ == 0)
          leader.tip = sw_vec3_xy (point);
        else
          sw_dxf_add_line (self, &note, last, point);
        last = point;
      }

  leader.tail = sw_vec3_xy (last);
  if (count >= 2 && sw_dxf_shows (self, entity, leader.tip))
    g_array_append_val (self->leaders, leader);
}

void
sw_dxf_read_leader (SwDxfReader *self, const SwDxfEntity *entity)
{
  add_leader (self, entity, entity->record, NULL, NULL);
}

/* Group 302 opens a leader, whose first point is where its lines meet; 304 and 305 enclose each line. */
void
sw_dxf_read_multileader (SwDxfReader *self, const SwDxfEntity *entity)
{
  const SwDxfRecord *record = entity->record;
  const char *content = NULL;
  SwVec3 landing = { 0 };
  gboolean wants_landing = FALSE;
  guint32 line_start = 0;

  for (guint32 i = 0; i < record->n_tags; i++)
    {
      const SwDxfTag *tag = &record->tags[i];

      if (tag->code == 302)
        wants_landing = TRUE;
      else if (tag->code == 10 && wants_landing)
        {
          landing = sw_dxf_record_get_point_at (record, i);
          wants_landing = FALSE;
        }
      else if (tag->code == 304 && sw_dxf_tag_is (tag, "LEADER_LINE{"))
        line_start = i;
      else if (tag->code == 304 && content == NULL)
        content = decode (self, tag->text, tag->length, SW_DXF_TEXT_FORMATTED);
      else if (tag->code == 305 && line_start > 0)
        {
          add_leader (self, entity,
                      &(SwDxfRecord){ &record->tags[line_start], i - line_start, record->place }, &landing,
                      content);
          line_start = 0;
        }
    }

  if (content != NULL)
    add_text (self, entity, &entity->transform,
              (SwText){ .text = content,
                        .position = sw_vec3_xy (sw_dxf_record_get_point (record, 12)),
                        .anchor = { 0, 1 },
                        .height = sw_dxf_record_get (record, 41, 1) });
}
