/* Release 12 of the format, which every cutter's software reads. Layer names and notes are for programs as
 * much as for people, and so are not translated. */
#include "report/sw-flat-dxf.h"

#include "report/sw-output.h"

#include <glib/gi18n-lib.h>

#define DECIMALS 6
#define BULGE_DECIMALS 9
#define INSUNITS_INCH 1
#define INSUNITS_MM 4
/* The lettering is as high as this share of the blank's length, and its lines are so many heights apart. */
#define TEXT_SHARE 0.015
#define LINE_PITCH 1.7

typedef enum
{
  LAYER_CUT,
  LAYER_BEND,
  LAYER_FORMED,
  LAYER_NOTES,
} Layer;

static const struct
{
  const char *name, *colour, *linetype;
} layers[] = {
  [LAYER_CUT] = { "CUT", "7", "CONTINUOUS" },
  [LAYER_BEND] = { "BEND", "1", "DASHED" },
  [LAYER_FORMED] = { "FORM_NOTES", "5", "DASHED" },
  [LAYER_NOTES] = { "NOTES", "3", "CONTINUOUS" },
};

typedef struct
{
  GString *text;
  SwUnits units;
  double text_height;
  guint n_notes;
} Writer;

static void
add_tag (Writer *self, int code, const char *value)
{
  g_string_append_printf (self->text, "%3d\n%s\n", code, value);
}

static void
add_number (Writer *self, int code, double value)
{
  add_tag (self, code, sw_number_format (value, DECIMALS).text);
}

static double
to_file_unit (const Writer *self, double millimetres)
{
  return self->units == SW_UNITS_INCH ? millimetres / SW_INCH : millimetres;
}

static void
add_length (Writer *self, int code, double millimetres)
{
  add_number (self, code, to_file_unit (self, millimetres));
}

static void
add_point (Writer *self, int code, SwVec2 point)
{
  add_length (self, code, point.x);
  add_length (self, code + 10, point.y);
  add_length (self, code + 20, 0);
}

static void
begin_named (Writer *self, const char *kind, const char *name)
{
  add_tag (self, 0, kind);
  add_tag (self, 2, name);
}

static void
begin_entity (Writer *self, const char *kind, Layer layer)
{
  add_tag (self, 0, kind);
  add_tag (self, 8, layers[layer].name);
}

static void
add_header (Writer *self, const SwFlatPattern *flat)
{
  begin_named (self, "SECTION", "HEADER");
  add_tag (self, 9, "$ACADVER");
  add_tag (self, 1, "AC1009");
  add_tag (self, 9, "$INSUNITS");
  add_number (self, 70, self->units == SW_UNITS_INCH ? INSUNITS_INCH : INSUNITS_MM);
  add_tag (self, 9, "$MEASUREMENT");
  add_number (self, 70, self->units != SW_UNITS_INCH);
  add_tag (self, 9, "$EXTMIN");
  add_point (self, 10, sw_vec2 (0, 0));
  add_tag (self, 9, "$EXTMAX");
  add_point (self, 10, flat->size);
  add_tag (self, 0, "ENDSEC");
}

/* Its gaps are half as long as its dashes. It is continuous if those have no length. */
static void
add_linetype (Writer *self, const char *name, double dash)
{
  begin_named (self, "LTYPE", name);
  add_number (self, 70, 0);
  add_tag (self, 3, name);
  add_number (self, 72, 'A');
  add_number (self, 73, dash > 0 ? 2 : 0);
  add_length (self, 40, 1.5 * dash);
  if (dash > 0)
    {
      add_length (self, 49, dash);
      add_length (self, 49, -dash / 2);
    }
}

static void
add_tables (Writer *self)
{
  begin_named (self, "SECTION", "TABLES");
  begin_named (self, "TABLE", "LTYPE");
  add_number (self, 70, 2);
  add_linetype (self, "CONTINUOUS", 0);
  add_linetype (self, "DASHED", self->text_height);
  add_tag (self, 0, "ENDTAB");
  begin_named (self, "TABLE", "LAYER");
  add_number (self, 70, G_N_ELEMENTS (layers));
  for (gsize i = 0; i < G_N_ELEMENTS (layers); i++)
    {
      begin_named (self, "LAYER", layers[i].name);
      add_number (self, 70, 0);
      add_tag (self, 62, layers[i].colour);
      add_tag (self, 6, layers[i].linetype);
    }
  add_tag (self, 0, "ENDTAB");
  add_tag (self, 0, "ENDSEC");
}

static void
add_loop (Writer *self, const SwOutline *loop, Layer layer)
{
  if (loop->n_segments == 0)
    return;
  if (loop->n_segments == 1)
    {
      begin_entity (self, "CIRCLE", layer);
      add_point (self, 10, loop->segments->centre);
      add_length (self, 40, loop->segments->radius);
      return;
    }
  begin_entity (self, "POLYLINE", layer);
  add_number (self, 66, 1);
  add_point (self, 10, sw_vec2 (0, 0));
  add_number (self, 70, 1);
  for (const SwSegment *segment = loop->segments; segment < loop->segments + loop->n_segments; segment++)
    {
      /* The bulge of an arc that nearly closes magnifies any rounding of its ends. */
      int n_pieces = fabs (segment->sweep) > G_PI + SW_TOLERANCE_UPRIGHT ? 2 : 1;

      for (int i = 0; i < n_pieces; i++)
        {
          begin_entity (self, "VERTEX", layer);
          add_point (self, 10, i == 0 ? segment->start : sw_segment_get_point (segment, 0.5));
          if (sw_segment_is_arc (segment))
            add_tag (self, 42, sw_number_format (tan (segment->sweep / n_pieces / 4), BULGE_DECIMALS).text);
        }
    }
  begin_entity (self, "SEQEND", layer);
}

static void
add_text (Writer *self, SwVec2 place, double angle, const char *text)
{
  begin_entity (self, "TEXT", LAYER_NOTES);
  add_point (self, 10, place);
  add_length (self, 40, self->text_height);
  add_tag (self, 1, text);
  add_number (self, 50, sw_degrees (angle));
}

/* A line of the notes below the blank. */
static void
add_note (Writer *self, const char *text)
{
  self->n_notes++;
  add_text (self, sw_vec2 (0, -(self->n_notes + 1.0) * LINE_PITCH * self->text_height), 0, text);
}

static void
add_bend (Writer *self, const SwBend *bend, guint32 index)
{
  SwVec2 run = sw_vec2_sub (bend->end, bend->start);
  g_autofree char *name = g_strdup_printf ("B%u", index + 1);
  g_autofree char *note = g_strdup_printf ("%s %s %s%%%%d R%s", name, bend->up ? "UP" : "DOWN",
                                           sw_number_format (sw_degrees (bend->angle), 2).text,
                                           sw_format_length (bend->radius, self->units).text);

  begin_entity (self, "LINE", LAYER_BEND);
  add_point (self, 10, bend->start);
  add_point (self, 11, bend->end);
  add_text (self, sw_vec2_lerp (bend->start, bend->end, 0.5), remainder (sw_vec2_angle (run), G_PI), name);
  add_note (self, note);
}

static void
add_entities (Writer *self, const SwPart *part)
{
  const SwSheetMetal *metal = part->sheet_metal;
  g_autofree char *thickness = g_strdup_printf (
      "THICKNESS %s %s", sw_number_format (to_file_unit (self, metal->thickness), DECIMALS).text,
      self->units == SW_UNITS_INCH ? "in" : "mm");
  g_autofree char *k_factor = g_strconcat ("K-FACTOR ", sw_number_format (metal->k_factor, 3).text, NULL);

  begin_named (self, "SECTION", "ENTITIES");
  /* The outline is last, as it is cut: the blank is loose after that. */
  for (guint32 i = 1; i <= metal->flat.n_loops; i++)
    add_loop (self, &metal->flat.loops[i % metal->flat.n_loops], LAYER_CUT);
  for (guint32 i = 0; i < metal->n_formed; i++)
    add_loop (self, &metal->formed[i].outline, LAYER_FORMED);
  if (metal->flat.overlaps)
    add_note (self, "DO NOT CUT: THE PATTERN OVERLAPS ITSELF");
  else if (part->proof.verdict != SW_VERDICT_HOLDS)
    add_note (self, "CHECK AGAINST THE MODEL: NOT ALL OF IT IS IN THIS PATTERN");
  add_note (self, thickness);
  add_note (self, k_factor);
  for (guint32 i = 0; i < metal->n_bends; i++)
    add_bend (self, &metal->bends[i], i);
  add_tag (self, 0, "ENDSEC");
}

GBytes *
sw_flat_dxf_new (const SwPart *part, SwUnits units, GError **error)
{
  Writer self = { .units = units };

  if (part->sheet_metal == NULL)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                   _ ("“%s” has no flat pattern, since it was not read as sheet metal"), part->name);
      return NULL;
    }
  self.text = g_string_new (NULL);
  self.text_height = TEXT_SHARE * part->sheet_metal->flat.size.x;
  add_header (&self, &part->sheet_metal->flat);
  add_tables (&self);
  add_entities (&self, part);
  add_tag (&self, 0, "EOF");
  return g_string_free_to_bytes (self.text);
}

gboolean
sw_flat_dxf_save (const SwPart *part, SwUnits units, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = sw_flat_dxf_new (part, units, error);

  return bytes != NULL && sw_output_save (path, bytes, error);
}
