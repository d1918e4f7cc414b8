/* Curves that stand alone, with the line styles that say which are centre lines or hidden. */
#include "read/step/sw-step-reader.h"

static SwLineStyle
read_font (SwStepFile *file, const SwStepEntity *font)
{
  g_autofree char *name = NULL;
  SwStepCursor args;
  guint n_dashes = 0;

  if (font->type != SW_STEP_CURVE_STYLE_FONT && font->type != SW_STEP_DRAUGHTING_PRE_DEFINED_CURVE_FONT)
    return SW_LINE_VISIBLE;

  args = sw_step_open (file, font);
  name = sw_step_take_string (&args);
  if (g_ascii_strncasecmp (name, "chain", 5) == 0)
    return SW_LINE_CENTRE;
  if (font->type == SW_STEP_DRAUGHTING_PRE_DEFINED_CURVE_FONT)
    return g_ascii_strcasecmp (name, "dashed") == 0 || g_ascii_strcasecmp (name, "dotted") == 0
               ? SW_LINE_HIDDEN
               : SW_LINE_VISIBLE;

  for (sw_step_enter (&args); sw_step_has_more (&args); n_dashes++)
    sw_step_skip (&args, 1);
  return n_dashes > 1 ? SW_LINE_CENTRE : SW_LINE_HIDDEN;
}

/* The style that the list at @args gives curves. It holds assignments, which hold styles. */
static SwLineStyle
take_style (SwStepFile *file, SwStepCursor *args, gboolean in_assignment)
{
  SwLineStyle style = SW_LINE_VISIBLE;

  sw_step_enter (args);
  while (sw_step_has_more (args))
    {
      const SwStepEntity *entity = sw_step_take_optional (args);
      SwStepCursor inner;

      if (style != SW_LINE_VISIBLE
          || entity->type != (in_assignment ? SW_STEP_CURVE_STYLE : SW_STEP_PRESENTATION_STYLE_ASSIGNMENT))
        continue;

      inner = sw_step_open (file, entity);
      sw_step_skip (&inner, in_assignment);
      style =
          in_assignment ? read_font (file, sw_step_take_optional (&inner)) : take_style (file, &inner, TRUE);
    }
  return style;
}

static void
read_styles (SwStepReader *self)
{
  SwStepFile *file = self->file;

  self->styles = g_hash_table_new (NULL, NULL);
  for (guint32 i = 0; i < file->n_entities && !sw_step_has_failed (file); i++)
    if (sw_step_is_between (&file->entities[i], SW_STEP_STYLED_ITEM, SW_STEP_OVER_RIDING_STYLED_ITEM)
        && !file->entities[i].complex)
      {
        SwStepCursor args = sw_step_open_item (file, &file->entities[i]);
        SwLineStyle style = take_style (file, &args, FALSE);

        g_hash_table_insert (self->styles, sw_step_take_entity (&args), GUINT_TO_POINTER (style));
        sw_step_keep_or_warn (self, &file->entities[i]);
      }
}

static void
add_curve (SwStepReader *self, SwStepEntity *entity, SwLineStyle style, GArray *wires)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwStepCurve));

  if (entity->type == SW_STEP_EDGE_CURVE)
    {
      SwStepCurve edge = sw_step_read_edge (self, entity);

      g_array_append_vals (pieces, &edge, edge.arc.curve != NULL);
    }
  else
    sw_step_read_pieces (self, entity, FALSE, pieces);

  for (guint i = 0; i < pieces->len && !sw_step_has_failed (self->file); i++)
    g_array_append_vals (wires,
                         &(SwWire){ g_array_index (pieces, SwStepCurve, i).arc, style, entity->number }, 1);
}

static void add_styled (SwStepReader *self, SwStepEntity *entity, SwLineStyle style, GArray *wires);

/* Wireframe models are lists within lists, which end in edges. */
static void
add_members (SwStepReader *self, SwStepEntity *entity, SwLineStyle style, GArray *wires)
{
  SwStepCursor args = sw_step_open_item (self->file, entity);

  if (entity->type == SW_STEP_ORIENTED_EDGE)
    {
      sw_step_skip (&args, 2);
      add_styled (self, sw_step_take_entity (&args), style, wires);
    }
  else if (*args.at == '(')
    for (sw_step_enter (&args); sw_step_has_more (&args);)
      add_styled (self, sw_step_take_entity (&args), style, wires);
}

static void
add_styled (SwStepReader *self, SwStepEntity *entity, SwLineStyle style, GArray *wires)
{
  gpointer own_style;

  if (g_hash_table_lookup_extended (self->styles, entity, NULL, &own_style))
    style = GPOINTER_TO_UINT (own_style);

  if (entity->type != SW_STEP_EDGE_CURVE && !sw_step_is_between (entity, SW_STEP_LINE, SW_STEP_PCURVE))
    {
      if (sw_step_descend (self, entity))
        {
          add_members (self, entity, style, wires);
          sw_step_ascend (self);
        }
    }
  else if (sw_step_recall (self, entity) == SW_NONE)
    {
      /* Two loops may name the same edge. */
      sw_step_remember (self, entity, 0);
      add_curve (self, entity, style, wires);
    }
  sw_step_keep_or_warn (self, entity);
}

void
sw_step_add_wires (SwStepReader *self, SwStepEntity *entity, const SwStepEntity *set, GArray *wires)
{
  if (self->styles == NULL)
    read_styles (self);
  add_styled (self, entity, GPOINTER_TO_UINT (g_hash_table_lookup (self->styles, set)), wires);
}
