/* Decides the unit of a DXF file, and whether it holds a drawing, a wireframe or a solid. */
#include "read/dxf/sw-dxf.h"

#include "base/sw-number.h"
#include "model/sw-flat-wires.h"
#include "read/dxf/sw-dxf-reader.h"

#include <glib/gi18n-lib.h>

#define INCH 25.4
/* Templates leave inches or metres in the header of drawings made in millimetres; it shows in the size. */
#define LARGEST_LIKELY_DRAWING 5000.0
#define FEWEST_FACETS 4
/* A wireframe has at least one curve that leaves its level among this many; a drawing may have a stray one.
 */
#define CURVES_PER_RAISED_CURVE 12

/* How the entities are to be taken. */
typedef struct
{
  double unit;
  SwFrame view;
  gboolean paper, facets, wires;
} Reading;

gboolean
sw_dxf_sniff (GBytes *bytes)
{
  return sw_dxf_file_sniff (bytes);
}

static const char *
get_release (const SwDxfTables *tables)
{
  static const char *const releases[][2] = {
    { "AC1006", "R10" },   { "AC1009", "R12" },   { "AC1012", "R13" },   { "AC1014", "R14" },
    { "AC1015", "R2000" }, { "AC1018", "R2004" }, { "AC1021", "R2007" }, { "AC1024", "R2010" },
    { "AC1027", "R2013" }, { "AC1032", "R2018" },
  };
  const SwDxfTag *version = sw_dxf_tables_find_variable (tables, "$ACADVER");

  for (gsize i = 0; i < G_N_ELEMENTS (releases) && version != NULL && version->code == 1; i++)
    if (sw_dxf_tag_is (version, releases[i][0]))
      return releases[i][1];
  return NULL;
}

static void
choose_unit (SwDocument *document, const SwDxfTables *tables, const SwOptions *options)
{
  static const double units[] = { 0,          INCH,       12 * INCH, 63360 * INCH, 1,    10,   1e3, 1e6,
                                  INCH / 1e6, INCH / 1e3, 36 * INCH, 1e-7,         1e-6, 1e-3, 100 };
  double code = sw_dxf_tables_get_variable (tables, "$INSUNITS", 0);

  if (options != NULL && options->unit > 0)
    {
      document->unit = options->unit;
      document->unit_origin = SW_UNIT_GIVEN;
    }
  else if (code >= 1 && code < G_N_ELEMENTS (units))
    document->unit = units[(int) code];
  else
    {
      document->unit = sw_dxf_tables_get_variable (tables, "$MEASUREMENT", 1) == 0 ? INCH : 1;
      document->unit_origin = SW_UNIT_ASSUMED;
    }
}

static void
reader_clear (SwDxfReader *self)
{
  g_clear_pointer (&self->strokes, g_array_unref);
  g_clear_pointer (&self->texts, g_array_unref);
  g_clear_pointer (&self->dimensions, g_array_unref);
  g_clear_pointer (&self->leaders, g_array_unref);
  g_clear_pointer (&self->hatches, g_array_unref);
  g_clear_pointer (&self->wires, g_array_unref);
  g_clear_pointer (&self->facets, sw_solid_builder_free);
  g_clear_error (&self->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwDxfReader, reader_clear)

static SwFrame
scale_frame (const SwFrame *frame, double factor)
{
  return (SwFrame){ sw_vec3_scale (frame->origin, factor), sw_vec3_scale (frame->x, factor),
                    sw_vec3_scale (frame->y, factor), sw_vec3_scale (frame->z, factor) };
}

/* Starts afresh, and walks the one space that @reading names. Does nothing after a fault. */
static void
walk (SwDxfReader *self, const Reading *reading)
{
  SwFrame transform = scale_frame (&reading->view, reading->unit);
  GPtrArray *layers = sw_dxf_tables_list_layers (self->tables);

  if (self->error != NULL)
    return;

  for (guint i = 0; i < layers->len; i++)
    ((SwDxfLayer *) layers->pdata[i])->listed.n_entities = 0;
  reader_clear (self);
  *self = (SwDxfReader){
    .file = self->file,
    .tables = self->tables,
    .progress = self->progress,
    .arena = self->arena,
    .unit = reading->unit,
    .dash_scale = reading->unit * sw_dxf_tables_get_variable (self->tables, "$LTSCALE", 1),
    .dimension_factor = sw_dxf_tables_get_variable (self->tables, "$DIMLFAC", 1),
    .dimension_text_height = sw_dxf_tables_get_variable (self->tables, "$DIMTXT", 2.5 / reading->unit),
    .strokes = g_array_new (FALSE, FALSE, sizeof (SwStroke)),
    .texts = g_array_new (FALSE, FALSE, sizeof (SwText)),
    .dimensions = g_array_new (FALSE, FALSE, sizeof (SwDimension)),
    .leaders = g_array_new (FALSE, FALSE, sizeof (SwLeader)),
    .hatches = g_array_new (FALSE, FALSE, sizeof (SwHatch)),
    .wires = reading->wires ? g_array_new (FALSE, FALSE, sizeof (SwWire)) : NULL,
    .facets = reading->facets ? sw_solid_builder_new () : NULL,
    .curve_box = SW_BOX_EMPTY,
    .facet_box = SW_BOX_EMPTY,
    .sheet_box = SW_BOX_EMPTY,
  };
  if (reading->paper)
    sw_dxf_walk_layouts (self, &transform);
  else
    sw_dxf_walk_space (self, self->file->sections[SW_DXF_ENTITIES], &transform, FALSE);
}

static void
check_unit (SwDxfReader *self, SwDocument *document, Reading *reading)
{
  SwBox box = self->curve_box;
  double size;

  sw_box_add_box (&box, &self->facet_box);
  size = sw_box_is_empty (&box) ? 0 : MAX (sw_box_get_size (&box).x, sw_box_get_size (&box).y);

  if (document->unit_origin != SW_UNIT_GIVEN && document->unit > 1 && size > LARGEST_LIKELY_DRAWING)
    {
      sw_warnings_add (&document->warnings, document->arena, SW_WARNING_UNIT,
                       _ ("In the unit that its header names (%s mm), the drawing would be %s m across; "
                          "millimetres are assumed instead."),
                       sw_number_format (document->unit, 3).text, sw_number_format (size / 1000, 1).text);
      document->unit = reading->unit = 1;
      document->unit_origin = SW_UNIT_ASSUMED;
      walk (self, reading);
    }
  else if (document->unit_origin == SW_UNIT_ASSUMED)
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_UNIT, "%s",
                     document->unit == 1
                         ? _ ("The file names no unit; millimetres are assumed.")
                         : _ ("The file names no unit, but its settings are imperial; inches are "
                              "assumed."));
}

static SwWireframe
get_wireframe (const SwDxfReader *self)
{
  return (SwWireframe){ (const SwWire *) (gconstpointer) self->wires->data, self->wires->len,
                        SW_TOLERANCE_LENGTH };
}

static gboolean
is_nearly_level (const SwDxfReader *self, SwDocument *document)
{
  SwWireframe wireframe = get_wireframe (self);

  return sw_wireframe_take_as_level (&wireframe, &document->warnings, document->arena);
}

static SwBodyKind
choose_kind (SwDxfReader *self, SwDocument *document, Reading *reading)
{
  SwVec3 size = sw_box_get_size (&self->facet_box);

  if (self->n_facets >= FEWEST_FACETS && MIN (size.x, MIN (size.y, size.z)) > SW_TOLERANCE_SHEET_GAP
      && self->n_facets * CURVES_PER_RAISED_CURVE >= self->n_curves)
    return SW_BODY_SOLID;

  reading->facets = FALSE;
  if (self->n_facets > 0)
    walk (self, reading);
  if (self->n_raised_curves == 0 || self->n_raised_curves * CURVES_PER_RAISED_CURVE < self->n_curves)
    return SW_BODY_DRAWING;

  /* A sketch that was exported from an upright plane is a drawing still. */
  size = sw_box_get_size (&self->curve_box);
  if (size.y <= SW_TOLERANCE_SHEET_GAP)
    reading->view = (SwFrame){ .x = { 1, 0, 0 }, .y = { 0, 0, -1 }, .z = { 0, 1, 0 } };
  else if (size.x <= SW_TOLERANCE_SHEET_GAP)
    reading->view = (SwFrame){ .x = { 0, 0, 1 }, .y = { 1, 0, 0 }, .z = { 0, 1, 0 } };
  else
    reading->wires = TRUE;
  walk (self, reading);
  if (reading->wires && self->error == NULL && is_nearly_level (self, document))
    {
      reading->wires = FALSE;
      walk (self, reading);
    }
  return reading->wires ? SW_BODY_WIREFRAME : SW_BODY_DRAWING;
}

static const char *
describe_acis (void)
{
  return _ (
      "The file holds ACIS bodies (3DSOLID, REGION or SURFACE), which Swarf cannot read; export the part "
      "as STEP or IGES instead.");
}

static const SwDrawing *
finish_drawing (SwDxfReader *self, const SwDocument *document)
{
  SwDrawing drawing = {
    .strokes = sw_arena_copy_array (self->arena, self->strokes),
    .texts = sw_arena_copy_array (self->arena, self->texts),
    .dimensions = sw_arena_copy_array (self->arena, self->dimensions),
    .leaders = sw_arena_copy_array (self->arena, self->leaders),
    .hatches = sw_arena_copy_array (self->arena, self->hatches),
    .n_strokes = self->strokes->len,
    .n_texts = self->texts->len,
    .n_dimensions = self->dimensions->len,
    .n_leaders = self->leaders->len,
    .n_hatches = self->hatches->len,
    .unit = self->unit,
    .unread = self->n_acis > 0                                  ? describe_acis ()
              : self->n_curves == 0 && self->n_switched_off > 0 ? sw_document_say_all_is_off (document)
                                                                : NULL,
  };

  return sw_arena_dup (self->arena, &drawing, 1);
}

static void
warn_of_layers (SwDxfReader *self, SwDocument *document)
{
  if (self->n_switched_off > 0)
    sw_document_warn_of_layers_off (document, self->n_switched_off);
  if (self->n_marking_curves > 0 && self->n_curves > 0)
    sw_document_warn_of_marking (document);
}

static void
finish_document (SwDxfReader *self, SwDocument *document, SwBodyKind kind, const Reading *reading)
{
  SwBody *body = sw_arena_new0 (self->arena, SwBody, 1);
  SwFrame placement = sw_frame_invert (&reading->view);

  *body =
      (SwBody){ .kind = kind, .placements = sw_arena_dup (self->arena, &placement, 1), .n_placements = 1 };
  if (kind == SW_BODY_SOLID)
    body->solid = sw_solid_builder_finish (self->facets, SW_TOLERANCE_LENGTH, self->arena);
  else if (kind == SW_BODY_DRAWING)
    body->drawing = finish_drawing (self, document);
  else
    {
      SwWireframe wireframe = get_wireframe (self);

      wireframe.wires = sw_arena_copy_array (self->arena, self->wires);
      body->wireframe = sw_arena_dup (self->arena, &wireframe, 1);
    }
  document->bodies = body;
  document->n_bodies = 1;

  sw_warnings_add_all (&document->warnings, self->arena, &self->warnings);
  if (self->n_acis > 0)
    sw_warnings_add (&document->warnings, self->arena, SW_WARNING_GENERAL, "%s", describe_acis ());
  if (kind == SW_BODY_SOLID && self->n_curves > 0)
    sw_warnings_add (&document->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("The file's 3D faces are read as the part; the lines beside them are left out."));
  if (reading->paper && self->n_curves > 0)
    sw_warnings_add (&document->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("Model space holds no lines, so the drawing is taken from paper space."));
  warn_of_layers (self, document);
}

static void
list_layers (SwDxfReader *self, SwDocument *document, const SwOptions *options)
{
  GPtrArray *layers = sw_dxf_tables_list_layers (self->tables);
  g_autoptr (GArray) listed = g_array_new (FALSE, FALSE, sizeof (SwFileLayer));

  for (guint i = 0; i < layers->len; i++)
    g_array_append_val (listed, ((const SwDxfLayer *) layers->pdata[i])->listed);
  sw_document_set_layers (document, listed, options);
}

/* Walks the model; failing that, also its layers that do not plot; and failing that, the layouts. */
static void
find_lines (SwDxfReader *self, SwDocument *document, Reading *reading)
{
  walk (self, reading);
  document->n_circles = self->n_circles;
  if (self->error != NULL || self->n_curves + self->n_facets + self->n_acis > 0)
    return;

  if (self->n_switched_off > 0 && sw_dxf_tables_plot_all (self->tables))
    {
      sw_warnings_add (&document->warnings, document->arena, SW_WARNING_LAYERS,
                       _ ("Only layers that do not plot hold lines, so these are read."));
      walk (self, reading);
    }
  else if (self->strokes->len + self->n_switched_off == 0)
    {
      reading->paper = TRUE;
      walk (self, reading);
    }
}

static gboolean
read_entities (SwDocument *document, const SwDxfFile *file, SwDxfTables *tables, const SwOptions *options,
               const SwProgress *progress, GError **error)
{
  g_auto (SwDxfReader) self = {
    .file = file, .tables = tables, .progress = progress, .arena = document->arena
  };
  Reading reading = { .unit = document->unit, .view = SW_FRAME_WORLD, .facets = TRUE };
  SwBodyKind kind;

  find_lines (&self, document, &reading);
  check_unit (&self, document, &reading);
  kind = choose_kind (&self, document, &reading);
  if (kind == SW_BODY_DRAWING && !reading.paper && self.n_curves > 0)
    sw_dxf_overlay_layouts (&self, (SwFrame[]){ scale_frame (&SW_FRAME_WORLD, self.unit) });

  if (self.error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&self.error));
      return FALSE;
    }
  list_layers (&self, document, options);
  finish_document (&self, document, kind, &reading);
  return TRUE;
}

SwDocument *
sw_dxf_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error)
{
  SwProgress parsing = sw_progress_part (progress, 0, 0.6), walking = sw_progress_part (progress, 0.6, 1);
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (SwDxfFile) file = NULL;
  g_autoptr (SwDxfTables) tables = NULL;

  file = sw_dxf_file_parse (bytes, &parsing, error);
  if (file == NULL)
    return NULL;

  document = sw_document_new ("DXF");
  tables = sw_dxf_tables_new (file, options, document->arena);
  document->dialect = get_release (tables);
  choose_unit (document, tables, options);
  return read_entities (document, file, tables, options, &walking, error) ? g_steal_pointer (&document)
                                                                          : NULL;
}
