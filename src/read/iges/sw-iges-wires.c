#include "read/iges/sw-iges-wires.h"

#include "geometry/sw-box-tree.h"
#include "geometry/sw-recover.h"

#include <glib/gi18n-lib.h>

enum
{
  FONT_DASHED = 2,
  FONT_PHANTOM,
  FONT_CENTRE,
  FONT_DOTTED,
  FORM_CENTRE_LINE = 20,
  FORM_CENTRE_CROSS,
  FORM_DASH_PATTERN = 2,
};

void
sw_iges_wires_init (SwIgesWires *self, SwIgesReader *reader)
{
  self->reader = reader;
  self->wires = g_array_new (FALSE, FALSE, sizeof (SwWire));
  self->points = g_array_new (FALSE, FALSE, sizeof (SwWire));
  self->pieces = g_array_new (FALSE, FALSE, sizeof (SwIgesPiece));
  self->arcs = g_array_new (FALSE, FALSE, sizeof (SwArc));
}

void
sw_iges_wires_clear (SwIgesWires *self)
{
  g_clear_pointer (&self->wires, g_array_unref);
  g_clear_pointer (&self->points, g_array_unref);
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

/* Points */

static void
add_point (SwIgesWires *self, const SwIgesEntity *entity, SwVec3 place)
{
  SwCurve line = { .kind = SW_CURVE_LINE, .frame = SW_FRAME_WORLD };

  line.frame.origin = sw_iges_place (entity, place);
  g_array_append_vals (self->points,
                       &(SwWire){ { sw_arena_dup (self->reader->arena, &line, 1), { 0, SW_TOLERANCE_POINT } },
                                  .source_id = sw_iges_get_pointer (entity->entry),
                                  .is_point = TRUE },
                       1);
  sw_iges_reader_spend (self->reader, entity->entry, sizeof line / 2);
}

void
sw_iges_add_points (SwIgesWires *self, guint32 entry, const SwIgesTransform *outer)
{
  g_auto (SwIgesEntity) entity = { 0 };
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (SwVec3));

  if (!sw_iges_open (self->reader, entry, outer, &entity))
    return;

  if (entity.type == SW_IGES_POINT)
    g_array_append_vals (places, (SwVec3[]){ sw_iges_take_vec3 (&entity) }, 1);
  else
    sw_iges_take_copious_points (&entity, places);
  for (guint i = 0; i < places->len; i++)
    add_point (self, &entity, g_array_index (places, SwVec3, i));
}

static gboolean
is_mark_of (const SwArc *arc, SwVec3 point, double tolerance)
{
  const SwCurve *curve = arc->curve;
  double t = sw_curve_project (curve, point), period = sw_curve_get_period (curve);

  if ((curve->kind == SW_CURVE_CIRCLE || curve->kind == SW_CURVE_ELLIPSE)
      && sw_vec3_distance (curve->frame.origin, point) <= tolerance)
    return TRUE;

  if (period > 0)
    t = sw_range_wrap ((SwRange){ arc->range.from, arc->range.from + period }, t);
  t = sw_range_holds (arc->range, t) ? t : arc->range.to;
  return MIN (sw_vec3_distance (sw_curve_get_point (curve, t), point),
              sw_vec3_distance (sw_curve_get_point (curve, arc->range.from), point))
         <= tolerance;
}

/* A point on a curve, or at its centre, only helped to draw it. Any other may be all that shows a hole.
 * Returns the number of those. */
static guint32
sort_points (SwIgesWires *self)
{
  SwIgesReader *reader = self->reader;
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwBox *boxes = sw_arena_new0 (reader->scratch, SwBox, self->points->len);
  SwWire *points = (SwWire *) (gpointer) self->points->data;
  guint32 n_lone = self->points->len;
  const SwBoxTree *tree;

  for (guint i = 0; i < self->points->len; i++)
    boxes[i].min = boxes[i].max = points[i].arc.curve->frame.origin;
  tree = sw_box_tree_new (reader->scratch, boxes, self->points->len);

  for (guint i = 0; i < self->wires->len && n_lone > 0; i++)
    {
      const SwWire *wire = &g_array_index (self->wires, SwWire, i);
      SwBox box = sw_arc_get_box (&wire->arc, &SW_FRAME_WORLD);

      if (wire->style == SW_LINE_CENTRE)
        continue;
      if (wire->arc.curve->kind == SW_CURVE_CIRCLE || wire->arc.curve->kind == SW_CURVE_ELLIPSE)
        sw_box_add_point (&box, wire->arc.curve->frame.origin);
      sw_box_tree_find (tree, &box, SW_TOLERANCE_WIRE_LOOSEST, near);
      if (!sw_iges_reader_spend (reader, wire->source_id / 2, near->len))
        break;

      for (guint k = 0; k < near->len; k++)
        {
          SwWire *point = &points[g_array_index (near, guint32, k)];

          if (point->style != SW_LINE_CENTRE
              && is_mark_of (&wire->arc, point->arc.curve->frame.origin, SW_TOLERANCE_WIRE_LOOSEST))
            {
              point->style = SW_LINE_CENTRE;
              n_lone--;
            }
        }
    }
  return n_lone;
}

SwWireframe
sw_iges_wires_finish (SwIgesWires *self)
{
  SwIgesReader *reader = self->reader;
  guint32 n_lone = sort_points (self);
  GArray *all = g_array_append_vals (self->wires, self->points->data, self->points->len);

  if (n_lone > 0)
    sw_warnings_add (
        &reader->document->warnings, reader->arena, SW_WARNING_GENERAL,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u point marks a place where nothing is drawn. If it stands for a hole, that "
                     "hole is not reported.",
                     "%u points mark places where nothing is drawn. If they stand for holes, those "
                     "holes are not reported.",
                     n_lone),
        n_lone);

  return (SwWireframe){ sw_arena_copy_array (reader->arena, all), all->len, reader->tolerance };
}
