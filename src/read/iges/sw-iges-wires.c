#include "read/iges/sw-iges-wires.h"

#include "geometry/sw-recover.h"
#include "model/sw-drawing.h"
#include "model/sw-flat-wires.h"

enum
{
  FONT_DASHED = 2,
  FONT_PHANTOM,
  FONT_CENTRE,
  FONT_DOTTED,
  FORM_CENTRE_LINE = 20,
  FORM_CENTRE_CROSS,
  FORM_DASH_PATTERN = 2,
  NOTE_STRIDE = 12,
};

void
sw_iges_wires_init (SwIgesWires *self, SwIgesReader *reader)
{
  self->reader = reader;
  self->wires = g_array_new (FALSE, FALSE, sizeof (SwWire));
  self->pieces = g_array_new (FALSE, FALSE, sizeof (SwIgesPiece));
  self->arcs = g_array_new (FALSE, FALSE, sizeof (SwArc));
}

void
sw_iges_wires_clear (SwIgesWires *self)
{
  g_clear_pointer (&self->wires, g_array_unref);
  g_clear_pointer (&self->pieces, g_array_unref);
  g_clear_pointer (&self->arcs, g_array_unref);
}

/* Dashes and gaps alternate. Like dashes make a hidden line, and long and short ones a centre line. */
static SwLineStyle
read_pattern (SwIgesReader *reader, guint32 entry)
{
  g_auto (SwIgesEntity) pattern = { 0 };
  guint32 count;
  double first;

  if (entry >= reader->file->n_entries || reader->file->entries[entry].type != SW_IGES_LINE_FONT
      || !sw_iges_open (reader, entry, NULL, &pattern) || pattern.form != FORM_DASH_PATTERN)
    return SW_LINE_VISIBLE;

  count = sw_iges_take_count (&pattern, 1);
  first = sw_iges_take (&pattern);
  for (guint32 i = 2; i < count; i += 2)
    {
      double dash = sw_iges_take_vec2 (&pattern).y;

      if (dash > 1.5 * first || first > 1.5 * dash)
        return SW_LINE_CENTRE;
    }
  return count > 1 ? SW_LINE_HIDDEN : SW_LINE_VISIBLE;
}

static SwLineStyle
get_style (SwIgesReader *reader, const SwIgesEntry *entry, gint32 font)
{
  if (entry->type == SW_IGES_COPIOUS_DATA
      && (entry->form == FORM_CENTRE_LINE || entry->form == FORM_CENTRE_CROSS))
    return SW_LINE_CENTRE;
  if (font < 0)
    return read_pattern (reader, -font / 2);
  if (font == FONT_DASHED || font == FONT_DOTTED)
    return SW_LINE_HIDDEN;
  return font == FONT_PHANTOM || font == FONT_CENTRE ? SW_LINE_CENTRE : SW_LINE_VISIBLE;
}

/* In a drawing, a free-form curve becomes many strokes; their number grows as the root of its size. */
static gsize
estimate_drawing (const SwArc *arc)
{
  SwBox box = sw_arc_get_box (arc, &SW_FRAME_WORLD);

  return (gsize) sqrt (
      fmin (sw_vec3_length (sw_box_get_size (&box)) / SW_TOLERANCE_LENGTH, 1 / SW_TOLERANCE_FINEST_SHARE));
}

void
sw_iges_add_wires (SwIgesWires *self, guint32 entry, gint32 font, const SwIgesTransform *outer)
{
  SwIgesReader *reader = self->reader;
  const SwIgesEntry *own = &reader->file->entries[entry];

  if (!sw_iges_read_curve (reader, entry, outer, g_array_set_size (self->pieces, 0)))
    return;

  for (guint32 i = 0; i < self->pieces->len; i++)
    {
      const SwIgesPiece *piece = &g_array_index (self->pieces, SwIgesPiece, i);
      gint32 chosen = own->font != 0 ? own->font : reader->file->entries[piece->entry].font;
      SwWire wire = { piece->arc, get_style (reader, own, chosen != 0 ? chosen : font),
                      sw_iges_get_pointer (piece->entry) };

      if (wire.arc.curve->kind <= SW_CURVE_CIRCLE)
        {
          g_array_append_val (self->wires, wire);
          continue;
        }

      sw_arc_recover_pieces (&piece->arc, reader->tolerance, reader->arena, g_array_set_size (self->arcs, 0));
      sw_iges_reader_spend (reader, entry,
                            self->arcs->len * sizeof (SwCurve) / 2 + estimate_drawing (&piece->arc));
      for (guint32 k = 0; k < self->arcs->len; k++)
        {
          wire.arc = g_array_index (self->arcs, SwArc, k);
          g_array_append_val (self->wires, wire);
        }
    }
}

/* The notes of a drawing */

static SwVec2
to_sheet (const SwFrame *sheet, SwVec3 point)
{
  return sw_vec3_xy (sw_frame_to_local (sheet, point));
}

/* Each line of a note has its size, font, slant, angle, mirroring, start and text. */
static void
add_note (SwIgesEntity *note, const SwFrame *sheet, GArray *texts)
{
  for (guint32 left = sw_iges_take_count (note, NOTE_STRIDE); left > 0; left--)
    {
      SwText text = { .role = SW_STROKE_ANNOTATION };
      SwVec2 along;

      sw_iges_skip (note, 2);
      text.height =
          fmin (fabs (sw_iges_take (note)) * sw_vec3_length (note->transform.y), SW_LIMIT_COORDINATE);
      sw_iges_skip (note, 2);
      along = sw_vec2_polar (1, sw_iges_take (note));
      text.angle = sw_vec2_angle (sw_vec3_xy (sw_frame_direction_to_local (
          sheet, sw_frame_direction_to_world (&note->transform, sw_vec3 (along.x, along.y, 0)))));
      sw_iges_skip (note, 2);
      text.position = to_sheet (sheet, sw_iges_place (note, sw_iges_take_vec3 (note)));
      text.text = sw_iges_take_string (note);
      if (text.text != NULL && text.height > 0)
        g_array_append_val (texts, text);
    }
}

static void
add_leader (SwIgesEntity *entity, const SwFrame *sheet, GArray *leaders)
{
  guint32 n_bends = sw_iges_take_count (entity, 2);
  SwVec2 tip, tail;
  double z;

  sw_iges_skip (entity, 2);
  z = sw_iges_take (entity);
  tail = tip = sw_iges_take_vec2 (entity);
  for (; n_bends > 0; n_bends--)
    tail = sw_iges_take_vec2 (entity);
  g_array_append_vals (leaders,
                       &(SwLeader){ to_sheet (sheet, sw_iges_place (entity, sw_vec3 (tip.x, tip.y, z))),
                                    to_sheet (sheet, sw_iges_place (entity, sw_vec3 (tail.x, tail.y, z))),
                                    NULL },
                       1);
}

/* The notes of a drawing entity lie on its sheet, which is model space only if it has one view, unmoved and
 * at full size. */
static gboolean
notes_lie_in_model_space (SwIgesReader *reader)
{
  for (guint32 entry = 0; entry < reader->file->n_entries; entry++)
    {
      gint32 type = reader->file->entries[entry].type;
      g_auto (SwIgesEntity) entity = { 0 };
      double first;

      if ((type != SW_IGES_DRAWING && type != SW_IGES_VIEW) || !sw_iges_open (reader, entry, NULL, &entity))
        continue;

      first = sw_iges_take (&entity);
      if (type == SW_IGES_VIEW ? sw_iges_take_or (&entity, 1) != 1
                               : first > 1
                                     || (first == 1 && sw_iges_take (&entity) != 0
                                         && sw_vec2_length (sw_iges_take_vec2 (&entity)) > 0))
        return FALSE;
    }
  return TRUE;
}

static void
add_notes (SwIgesReader *reader, const SwIgesTransform *world, const SwFrame *sheet, SwDrawing *drawing)
{
  g_autoptr (GArray) texts = g_array_new (FALSE, FALSE, sizeof (SwText));
  g_autoptr (GArray) leaders = g_array_new (FALSE, FALSE, sizeof (SwLeader));

  for (guint32 entry = 0; entry < reader->file->n_entries; entry++)
    {
      const SwIgesEntry *own = &reader->file->entries[entry];
      g_auto (SwIgesEntity) entity = { 0 };

      if ((own->type != SW_IGES_NOTE && own->type != SW_IGES_LEADER) || own->blanked
          || reader->referred[entry] || !sw_iges_open (reader, entry, world, &entity))
        continue;

      reader->referred[entry] = TRUE;
      if (own->type == SW_IGES_NOTE)
        add_note (&entity, sheet, texts);
      else
        add_leader (&entity, sheet, leaders);
    }
  drawing->texts = sw_arena_copy_array (reader->arena, texts);
  drawing->n_texts = texts->len;
  drawing->leaders = sw_arena_copy_array (reader->arena, leaders);
  drawing->n_leaders = leaders->len;
}

SwBody
sw_iges_wires_finish (SwIgesWires *self, const SwIgesTransform *world)
{
  SwIgesReader *reader = self->reader;
  SwWireframe wireframe = { sw_arena_copy_array (reader->arena, self->wires), self->wires->len,
                            reader->tolerance };
  SwBody body = { .kind = SW_BODY_WIREFRAME,
                  .wireframe = sw_arena_dup (reader->arena, &wireframe, 1),
                  .placements = sw_arena_dup (reader->arena, &SW_FRAME_WORLD, 1),
                  .n_placements = 1 };

  if (sw_body_make_drawing_if_flat (&body, reader->document->unit, reader->arena)
      && notes_lie_in_model_space (reader))
    {
      SwDrawing *drawing = sw_arena_dup (reader->arena, body.drawing, 1);

      add_notes (reader, world, body.placements, drawing);
      body.drawing = drawing;
    }
  return body;
}
