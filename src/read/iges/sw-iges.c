/* The global section's meaning: unit, scale, resolution and version. */
#include "read/iges/sw-iges.h"

#include "base/sw-number.h"
#include "model/sw-layers.h"
#include "read/iges/sw-iges-structure.h"

#include <glib/gi18n-lib.h>

enum
{
  GLOBAL_SCALE = 13,
  GLOBAL_UNIT_FLAG,
  GLOBAL_UNIT_NAME,
  GLOBAL_RESOLUTION = 19,
  GLOBAL_VERSION = 23,
};

/* The share of the time that splitting the file into lines takes. */
#define SYNTAX_SHARE 0.25

typedef struct
{
  int flag; /* 3 leaves the unit to its name */
  const char *names[4];
  double millimetres;
} Unit;

static const Unit units[] = {
  { 1, { "IN", "INCH", "INCHES" }, 25.4 },
  { 2, { "MM", "MILLIMETER", "MILLIMETRE", "MILLIMETERS" }, 1 },
  { 4, { "FT", "FOOT", "FEET" }, 304.8 },
  { 5, { "MI", "MILE" }, 1609344 },
  { 6, { "M", "METER", "METRE", "METERS" }, 1000 },
  { 7, { "KM" }, 1e6 },
  { 8, { "MIL" }, 0.0254 },
  { 9, { "UM", "MICRON" }, 1e-3 },
  { 10, { "CM", "CENTIMETER", "CENTIMETRE" }, 10 },
  { 11, { "UIN" }, 25.4e-6 },
};

gboolean
sw_iges_sniff (GBytes *bytes)
{
  return sw_iges_file_is_iges (bytes);
}

/* 0 where the field is empty or no number. */
static double
get_global (const SwIgesFile *file, guint32 index)
{
  return index < file->global.count && isfinite (file->global.values[index]) ? file->global.values[index] : 0;
}

/* The standard has the flag rule over the name, and the inch as the default. */
static void
read_unit (const SwIgesFile *file, SwDocument *document)
{
  g_autofree char *name = sw_iges_file_get_string (file, &file->global, GLOBAL_UNIT_NAME);
  const Unit *flagged = NULL, *named = NULL;

  for (const Unit *unit = units; unit < units + G_N_ELEMENTS (units); unit++)
    {
      flagged = unit->flag == get_global (file, GLOBAL_UNIT_FLAG) ? unit : flagged;
      for (gsize i = 0; name != NULL && i < G_N_ELEMENTS (unit->names) && unit->names[i] != NULL; i++)
        named = g_ascii_strcasecmp (g_strstrip (name), unit->names[i]) == 0 ? unit : named;
    }

  document->unit = (flagged != NULL ? flagged : named != NULL ? named : units)->millimetres;
  if (flagged == NULL && named == NULL)
    {
      document->unit_origin = SW_UNIT_ASSUMED;
      sw_warnings_add (
          &document->warnings, document->arena, SW_WARNING_UNIT, "%s",
          _ ("The file states no unit that Swarf knows; the inch, the default of IGES, was assumed."));
    }
  else if (flagged != NULL && named != NULL && flagged != named)
    {
      document->unit_origin = SW_UNIT_ASSUMED;
      sw_warnings_add (&document->warnings, document->arena, SW_WARNING_UNIT,
                       _ ("The file gives its unit as both %s and %s; %s was assumed."), flagged->names[0],
                       named->names[0], flagged->names[0]);
    }
}

/* The size of the model over the true size. */
static double
read_scale (const SwIgesFile *file, SwDocument *document)
{
  double scale = get_global (file, GLOBAL_SCALE);

  if (!(scale > SW_TOLERANCE_POINT && scale < 1 / SW_TOLERANCE_POINT)
      || fabs (scale - 1) < SW_TOLERANCE_POINT)
    return 1;

  sw_warnings_add (
      &document->warnings, document->arena, SW_WARNING_UNIT,
      _ ("The file says that it is modelled at %s times the true size; lengths were brought to true size."),
      sw_number_format (scale, 6).text);
  return scale;
}

static const char *
get_version (const SwIgesFile *file)
{
  static const char *const versions[] = { "1.0", "1.0", "2.0", "3.0", "3.0", "4.0",
                                          "4.0", "5.0", "5.1", "5.2", "5.3" };
  double flag = get_global (file, GLOBAL_VERSION);
  gsize n_versions = G_N_ELEMENTS (versions);

  return flag >= 1 && flag <= (double) n_versions ? versions[(int) flag - 1] : NULL;
}

static gboolean
has_layer_off (const SwDocument *document)
{
  for (guint32 i = 0; i < document->n_layers; i++)
    if (!document->layers[i].on)
      return TRUE;
  return FALSE;
}

SwDocument *
sw_iges_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error)
{
  SwProgress syntax = sw_progress_part (progress, 0, SYNTAX_SHARE),
             meaning = sw_progress_part (progress, SYNTAX_SHARE, 1);
  g_autoptr (SwIgesFile) file = sw_iges_file_new (bytes, &syntax, error);
  g_autoptr (SwDocument) document = NULL;
  g_auto (SwIgesReader) reader = { 0 };
  double unit;

  if (file == NULL)
    return NULL;

  document = sw_document_new ("IGES");
  document->dialect = get_version (file);
  if (options != NULL && options->unit > 0)
    {
      document->unit = options->unit;
      document->unit_origin = SW_UNIT_GIVEN;
    }
  else
    read_unit (file, document);
  if (!file->terminated)
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL, "%s",
                     _ ("The file lacks its last line, though every entity that it lists is there."));

  unit = document->unit / read_scale (file, document);
  sw_iges_reader_init (&reader, file, g_bytes_get_size (bytes), document, &meaning);
  reader.tolerance =
      fmin (fmax (get_global (file, GLOBAL_RESOLUTION) * unit, SW_TOLERANCE_POINT), SW_TOLERANCE_SEW);
  sw_iges_read_bodies (&reader, unit, options);

  if (reader.error != NULL)
    g_propagate_error (error, g_steal_pointer (&reader.error));
  else if (document->n_bodies > 0)
    return g_steal_pointer (&document);
  else if (has_layer_off (document))
    g_set_error_literal (error, SW_ERROR, SW_ERROR_EMPTY, sw_document_say_all_is_off (document));
  else if (reader.first_loss != NULL)
    g_propagate_error (error, g_steal_pointer (&reader.first_loss));
  else
    g_set_error_literal (error, SW_ERROR, SW_ERROR_EMPTY,
                         _ ("the file holds no curves, surfaces or solids that Swarf reads"));
  return NULL;
}
