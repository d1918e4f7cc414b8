#include "read/iges/sw-iges-notes.h"

#include "base/sw-symbol-font.h"
#include "model/sw-flat-wires.h"
#include "read/iges/sw-iges-wires.h"

enum
{
  NOTE_STRIDE = 12,
  FONT_FIRST_OF_SYMBOLS = 1001,
  FONT_MATHEMATICAL = 1002,
  FONT_DRAFTING = 1003,
  FORM_CONTROL_FRAME = 3,
  FORM_FIRST_HATCH = 31,
  FORM_LAST_HATCH = 38,
  FORM_WITNESS_LINE = 40,
};

/* In letter heights: the gaps between two strings that make a blank, a new compartment and a new line. */
#define BLANK_GAP 0.3
#define COMPARTMENT_GAP 0.6
#define LINE_GAP 0.5

void
sw_iges_draft_init (SwIgesDraft *self, SwIgesReader *reader)
{
  *self = (SwIgesDraft){ reader,
                         SW_FRAME_WORLD,
                         g_array_new (FALSE, FALSE, sizeof (SwStroke)),
                         g_array_new (FALSE, FALSE, sizeof (SwText)),
                         g_array_new (FALSE, FALSE, sizeof (SwLeader)),
                         g_array_new (FALSE, FALSE, sizeof (SwDimension)) };
}

void
sw_iges_draft_clear (SwIgesDraft *self)
{
  g_clear_pointer (&self->strokes, g_array_unref);
  g_clear_pointer (&self->texts, g_array_unref);
  g_clear_pointer (&self->leaders, g_array_unref);
  g_clear_pointer (&self->dimensions, g_array_unref);
}

static SwVec2
to_sheet (const SwIgesDraft *self, const SwIgesEntity *entity, SwVec2 point, double z)
{
  return sw_frame_flatten (&self->sheet, sw_iges_place (entity, sw_vec3 (point.x, point.y, z)));
}

/* Opens the piece that @whole points to next. One that is missing or of another @type is passed over, since a
 * flaw in a note is no reason to refuse the part. */
static gboolean
open_piece (SwIgesEntity *whole, SwIgesType type, SwIgesEntity *piece)
{
  SwIgesReader *reader = whole->reader;
  double pointer = sw_iges_take (whole);
  guint32 entry = pointer > 0 && pointer < 2.0 * reader->file->n_entries ? (guint32) pointer / 2 : SW_NONE;

  if (entry == SW_NONE || reader->file->entries[entry].type != (gint32) type)
    return FALSE;

  reader->referred[entry] = TRUE;
  return sw_iges_open (reader, entry, &whole->transform, piece);
}

static const char *
look_up_symbol (double font, char letter)
{
  if (font == FONT_MATHEMATICAL && (letter == '#' || letter == '$'))
    return letter == '#' ? "±" : "°";
  return font == FONT_DRAFTING || (font >= FONT_FIRST_OF_SYMBOLS && font < FONT_DRAFTING && letter == 'n')
             ? sw_symbol_font_look_up (letter)
             : NULL;
}

/* A string of a note has its size, font, slant, angle, mirroring, start and text. */
static SwText
take_string (const SwIgesDraft *self, SwIgesEntity *note, double *width, double *font)
{
  SwText text = { 0 };
  SwVec2 along, start;

  sw_iges_skip (note, 1);
  *width = sw_iges_take (note) * sw_vec3_length (note->transform.x);
  text.height = fmin (fabs (sw_iges_take (note)) * sw_vec3_length (note->transform.y), SW_LIMIT_COORDINATE);
  *font = sw_iges_take (note);
  sw_iges_skip (note, 1);
  along = sw_vec2_polar (1, sw_iges_take (note));
  text.angle = sw_vec2_angle (sw_vec3_xy (sw_frame_direction_to_local (
      &self->sheet, sw_frame_direction_to_world (&note->transform, sw_vec3 (along.x, along.y, 0)))));
  sw_iges_skip (note, 2);
  start = sw_iges_take_vec2 (note);
  text.position = to_sheet (self, note, start, sw_iges_take (note));
  text.text = sw_iges_take_string (note);
  return text;
}

/* Adds what is in @line, if anything, as a text where @first is, and moves it on to @lines. */
static void
end_line (SwIgesDraft *self, SwText first, gboolean framed, GString *line, GString *lines)
{
  if (line->len == 0)
    return;

  first.text = sw_arena_printf (self->reader->arena, framed ? "|%s|" : "%s", line->str);
  g_array_append_val (self->texts, first);
  g_string_append_printf (lines, "%s%s", lines->len > 0 ? "\n" : "", first.text);
  g_string_truncate (line, 0);
}

/* Each change of font starts a new string, so those on one baseline are joined. Returns all the lines. */
static const char *
add_note (SwIgesDraft *self, SwIgesEntity *note, SwStrokeRole role, gboolean framed)
{
  g_autoptr (GString) lines = g_string_new (NULL), line = g_string_new (NULL);
  SwText first = { 0 };
  SwVec2 end = { 0 };

  for (guint32 left = sw_iges_take_count (note, NOTE_STRIDE); left > 0; left--)
    {
      double width, font;
      SwText text = take_string (self, note, &width, &font);
      SwVec2 along = sw_vec2_polar (1, text.angle), step = sw_vec2_sub (text.position, end);

      if (text.text == NULL || !(text.height > 0))
        continue;
      if (fabs (sw_vec2_cross (along, step)) > LINE_GAP * text.height
          || sw_vec2_dot (along, step) < -text.height)
        end_line (self, first, framed, line, lines);

      text.role = role;
      if (line->len == 0)
        first = text;
      else if (sw_vec2_dot (along, step) > (framed ? COMPARTMENT_GAP : BLANK_GAP) * text.height)
        g_string_append_c (line, framed ? '|' : ' ');
      for (const char *at = text.text; *at != '\0'; at++)
        if (look_up_symbol (font, *at) != NULL)
          g_string_append (line, look_up_symbol (font, *at));
        else
          g_string_append_c (line, *at);
      end = sw_vec2_step (text.position, along, width);
    }
  end_line (self, first, framed, line, lines);
  return sw_arena_strdup (self->reader->arena, lines->str);
}

static void
draw_line (SwIgesDraft *self, const SwIgesEntity *entity, SwVec2 start, SwVec2 end)
{
  SwStroke stroke = { sw_segment_line (start, end), .role = SW_STROKE_ANNOTATION,
                      .source_id = sw_iges_get_pointer (entity->entry) };

  if (sw_vec2_distance (start, end) > SW_TOLERANCE_POINT
      && sw_iges_reader_spend (self->reader, entity->entry, sizeof stroke))
    g_array_append_val (self->strokes, stroke);
}

/* @size is the length and the width of the head. */
static void
draw_arrowhead (SwIgesDraft *self, const SwIgesEntity *entity, SwVec2 tip, SwVec2 towards, SwVec2 size)
{
  SwVec2 back = sw_vec2_unit (sw_vec2_sub (towards, tip));

  for (int side = -1; side <= 1 && sw_vec2_length (size) < SW_LIMIT_COORDINATE; side += 2)
    draw_line (self, entity, tip,
               sw_vec2_step (sw_vec2_step (tip, back, size.x), sw_vec2_left (back), side * size.y / 2));
}

static SwLeader
draw_leader (SwIgesDraft *self, SwIgesEntity *entity)
{
  guint32 n_bends = sw_iges_take_count (entity, 2);
  SwVec2 head = sw_vec2_scale (sw_iges_take_vec2 (entity), sw_vec3_length (entity->transform.x));
  double z = sw_iges_take (entity);
  SwLeader leader = { .tip = to_sheet (self, entity, sw_iges_take_vec2 (entity), z) };

  leader.tail = leader.tip;
  for (guint32 i = 0; i < n_bends; i++)
    {
      SwVec2 next = to_sheet (self, entity, sw_iges_take_vec2 (entity), z);

      if (i == 0)
        draw_arrowhead (self, entity, leader.tip, next, head);
      draw_line (self, entity, leader.tail, next);
      leader.tail = next;
    }
  return leader;
}

static const char *
take_note (SwIgesDraft *self, SwIgesEntity *whole)
{
  g_auto (SwIgesEntity) note = { 0 };

  return open_piece (whole, SW_IGES_NOTE, &note)
             ? add_note (self, &note, SW_STROKE_ANNOTATION,
                         whole->type == SW_IGES_SYMBOL && whole->form == FORM_CONTROL_FRAME)
             : "";
}

static gboolean
take_leader (SwIgesDraft *self, SwIgesEntity *whole, SwLeader *leader)
{
  g_auto (SwIgesEntity) entity = { 0 };

  if (!open_piece (whole, SW_IGES_LEADER, &entity))
    return FALSE;
  *leader = draw_leader (self, &entity);
  return TRUE;
}

/* A witness line starts on the part, with a gap before its second point. Without one, the arrow's @tip does.
 */
static SwVec2
take_witness (SwIgesDraft *self, SwIgesEntity *whole, SwVec2 tip)
{
  g_auto (SwIgesEntity) line = { 0 };
  SwVec2 start = tip, last = tip;
  guint32 count;
  double z;

  if (!open_piece (whole, SW_IGES_COPIOUS_DATA, &line) || line.form != FORM_WITNESS_LINE)
    return tip;

  sw_iges_skip (&line, 1);
  count = sw_iges_take_count (&line, 2);
  z = sw_iges_take (&line);
  for (guint32 i = 0; i < count; i++)
    {
      SwVec2 point = to_sheet (self, &line, sw_iges_take_vec2 (&line), z);

      if (i == 0)
        start = point;
      else if (i > 1)
        draw_line (self, &line, last, point);
      last = point;
    }
  return start;
}

/* A centre line counts, though the file calls it annotation. */
static void
draw_curve (SwIgesDraft *self, const SwIgesAnnotation *curve)
{
  const SwIgesEntry *own = &self->reader->file->entries[curve->entry];
  gboolean hatches =
      own->type == SW_IGES_COPIOUS_DATA && own->form >= FORM_FIRST_HATCH && own->form <= FORM_LAST_HATCH;
  guint first = self->strokes->len;
  g_auto (SwIgesWires) wires = { 0 };

  sw_iges_wires_init (&wires, self->reader);
  sw_iges_add_wires (&wires, curve->entry, curve->font, &curve->transform);
  sw_wireframe_draw_on_sheet (
      &(SwWireframe){ (const SwWire *) (gconstpointer) wires.wires->data, wires.wires->len }, &self->sheet,
      self->strokes);
  for (guint i = first; i < self->strokes->len; i++)
    {
      SwStroke *stroke = &g_array_index (self->strokes, SwStroke, i);

      if (hatches)
        stroke->role = SW_STROKE_HATCH;
      else if (stroke->style != SW_LINE_CENTRE || curve->line_role == SW_STROKE_PAPER)
        stroke->role = curve->line_role;
    }
}

static gboolean
is_curve (const SwIgesEntry *entry)
{
  return entry->type == SW_IGES_ARC || entry->type == SW_IGES_COMPOSITE_CURVE || entry->type == SW_IGES_CONIC
         || entry->type == SW_IGES_CUBIC_CURVE || entry->type == SW_IGES_SPLINE_CURVE
         || (entry->type == SW_IGES_LINE && entry->form == 0)
         || (entry->type == SW_IGES_COPIOUS_DATA && entry->form > 3);
}

/* A symbol has lines of its own between its note and its leaders. */
static void
draw_symbol_lines (SwIgesDraft *self, SwIgesEntity *symbol)
{
  for (guint32 left = sw_iges_take_count (symbol, 1); left > 0; left--)
    {
      guint32 entry = sw_iges_take_entry (symbol, TRUE);

      if (entry != SW_NONE && is_curve (&self->reader->file->entries[entry]))
        draw_curve (self, &(SwIgesAnnotation){ entry, 0, symbol->transform, SW_STROKE_ANNOTATION });
    }
}

static void
add_label (SwIgesDraft *self, SwIgesEntity *label)
{
  const char *text = take_note (self, label);

  if (label->type == SW_IGES_SYMBOL)
    draw_symbol_lines (self, label);
  for (guint32 left = sw_iges_take_count (label, 1); left > 0; left--)
    {
      SwLeader leader;

      if (take_leader (self, label, &leader))
        {
          leader.text = text;
          g_array_append_val (self->leaders, leader);
        }
    }
}

/* Angles and ordinates are shown, but say nothing that is used. */
static void
add_dimension (SwIgesDraft *self, SwIgesEntity *entity)
{
  SwDimension dimension = { .factor = 1, .text = take_note (self, entity) };
  SwLeader arrows[2];

  if (entity->type == SW_IGES_LINEAR_DIMENSION)
    {
      if (!take_leader (self, entity, &arrows[0]) || !take_leader (self, entity, &arrows[1]))
        return;
      dimension.kind = SW_DIMENSION_LENGTH;
      dimension.drawn = sw_vec2_distance (arrows[0].tip, arrows[1].tip);
      for (int i = 0; i < 2; i++)
        dimension.points[i] = take_witness (self, entity, arrows[i].tip);
    }
  else if (entity->type == SW_IGES_DIAMETER_DIMENSION || entity->type == SW_IGES_RADIUS_DIMENSION)
    {
      gboolean across = entity->type == SW_IGES_DIAMETER_DIMENSION;

      if (!take_leader (self, entity, &arrows[0]))
        return;
      if (across)
        take_leader (self, entity, &arrows[1]);
      dimension.kind = across ? SW_DIMENSION_DIAMETER : SW_DIMENSION_RADIUS;
      dimension.points[0] =
          sw_vec2_lerp (arrows[0].tip, to_sheet (self, entity, sw_iges_take_vec2 (entity), 0), 1 + across);
      dimension.points[1] = arrows[0].tip;
      dimension.drawn = sw_vec2_distance (dimension.points[0], dimension.points[1]);
    }
  else
    {
      for (int i = 0; i < 1 + (entity->type == SW_IGES_ANGULAR_DIMENSION); i++)
        take_witness (self, entity, sw_vec2 (0, 0));
      return;
    }
  g_array_append_val (self->dimensions, dimension);
}

static gboolean
is_dimension (gint32 type)
{
  return type == SW_IGES_ANGULAR_DIMENSION || type == SW_IGES_DIAMETER_DIMENSION
         || type == SW_IGES_LINEAR_DIMENSION || type == SW_IGES_ORDINATE_DIMENSION
         || type == SW_IGES_RADIUS_DIMENSION;
}

static gboolean
is_whole (gint32 type)
{
  return type == SW_IGES_LABEL || type == SW_IGES_SYMBOL || is_dimension (type);
}

/* FALSE for a type that is not read. */
static gboolean
add_annotation (SwIgesDraft *self, const SwIgesAnnotation *annotation)
{
  const SwIgesEntry *own = &self->reader->file->entries[annotation->entry];
  g_auto (SwIgesEntity) entity = { 0 };

  if (is_curve (own))
    draw_curve (self, annotation);
  else if ((!is_whole (own->type) && own->type != SW_IGES_NOTE && own->type != SW_IGES_LEADER)
           || !sw_iges_open (self->reader, annotation->entry, &annotation->transform, &entity))
    return FALSE;
  else if (own->type == SW_IGES_NOTE)
    add_note (self, &entity, annotation->text_role, FALSE);
  else if (own->type == SW_IGES_LEADER)
    g_array_append_vals (self->leaders, (SwLeader[]){ draw_leader (self, &entity) }, 1);
  else
    (is_dimension (own->type) ? add_dimension : add_label) (self, &entity);
  return TRUE;
}

/* Files call the pieces of a dimension independent, so wholes come first, and their pieces are passed over.
 */
void
sw_iges_draft_annotate (SwIgesDraft *self, const GArray *annotations, guint8 *unread)
{
  SwIgesReader *reader = self->reader;

  for (guint i = 0; i < annotations->len; i++)
    reader->referred[g_array_index (annotations, SwIgesAnnotation, i).entry] = FALSE;
  for (int wholes = 1; wholes >= 0; wholes--)
    for (guint i = 0; i < annotations->len && sw_iges_reader_carry_on (reader); i++)
      {
        const SwIgesAnnotation *annotation = &g_array_index (annotations, SwIgesAnnotation, i);

        if (is_whole (reader->file->entries[annotation->entry].type) == wholes
            && (reader->referred[annotation->entry] || add_annotation (self, annotation)))
          unread[annotation->entry] = FALSE;
      }
  sw_iges_reader_carry_on (reader);
}

const SwDrawing *
sw_iges_draft_finish (SwIgesDraft *self)
{
  SwArena *arena = self->reader->arena;
  SwDrawing drawing = {
    .strokes = sw_arena_copy_array (arena, self->strokes),
    .texts = sw_arena_copy_array (arena, self->texts),
    .dimensions = sw_arena_copy_array (arena, self->dimensions),
    .leaders = sw_arena_copy_array (arena, self->leaders),
    .hatches = sw_arena_new0 (arena, SwHatch, 0),
    .n_strokes = self->strokes->len,
    .n_texts = self->texts->len,
    .n_dimensions = self->dimensions->len,
    .n_leaders = self->leaders->len,
    .unit = self->reader->document->unit,
  };

  return sw_arena_dup (arena, &drawing, 1);
}
