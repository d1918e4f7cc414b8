#include "cli/sw-cli.h"

#include "report/sw-picture.h"
#include "report/sw-stl.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

/* The picture is laid out this many points wide, whatever its pixels, so that its lettering keeps in step. */
#define LAYOUT_WIDTH 640.0
#define FEWEST_PIXELS 64
#define MOST_PIXELS 8000
#define USUAL_PIXELS 1600
#define TALLEST_SHAPE 1.25 /* of a picture whose height is not given */

typedef enum
{
  FORMAT_PNG,
  FORMAT_SVG,
  FORMAT_STL,
} Format;

typedef struct
{
  char *format, *view, *size;
  GStrv highlights;
  int part;
  gboolean lines, plain, rebuilt, no_balloons;
} Flags;

static void
flags_clear (Flags *self)
{
  g_free (self->format);
  g_free (self->view);
  g_free (self->size);
  g_strfreev (self->highlights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

/* Numbers with @separator between them; returns how many, or 0 if the text is anything else. */
static guint
parse_numbers (const char *text, char separator, double *numbers, guint most)
{
  const char *end = text + strlen (text);

  for (guint count = 0; count < most && sw_number_parse (&text, end, &numbers[count]); count++)
    if (text == end)
      return count + 1;
    else if (*text++ != separator)
      break;
  return 0;
}

static gboolean
choose_view (const SwCall *call, const Flags *flags, SwPictureOptions *options)
{
  /* The sides are in the order of SwSide. */
  static const char *const names[] = { "views", "sheet",  "section", "flat", "proof",  "top", "front",
                                       "right", "bottom", "back",    "left", "corner", NULL };
  static const SwPictureKind kinds[] = { SW_PICTURE_VIEWS, SW_PICTURE_SHEET, SW_PICTURE_SECTION,
                                         SW_PICTURE_FLAT, SW_PICTURE_PROOF };
  const int n_kinds = G_N_ELEMENTS (kinds);
  double eye[3];
  int choice;

  options->kind = flags->lines ? SW_PICTURE_LINES : SW_PICTURE_SHADED;
  if (flags->view != NULL && parse_numbers (flags->view, ',', eye, 3) == 3)
    {
      SwVec3 towards = sw_vec3_unit (sw_vec3 (eye[0], eye[1], eye[2]));
      gboolean is_upright = sw_vec3_is_parallel (towards, sw_vec3_axis (2));

      if (sw_vec3_length (towards) > 0)
        {
          options->axes =
              sw_frame_new (sw_vec3 (0, 0, 0), towards,
                            is_upright ? sw_vec3_axis (0) : sw_vec3_cross (sw_vec3_axis (2), towards));
          return TRUE;
        }
    }

  choice = sw_call_choose (call, "--view", flags->view, names);
  if (choice >= n_kinds)
    options->axes = sw_side_get_axes (choice - n_kinds);
  else if (choice >= 0)
    options->kind = kinds[choice];
  if (options->kind == SW_PICTURE_PROOF)
    {
      options->axes = sw_side_get_axes (SW_SIDE_CORNER);
      options->coloured = FALSE;
    }
  return choice >= 0;
}

/* A height of 0 is left to the picture. */
static gboolean
choose_size (const SwCall *call, const char *text, double pixels[2])
{
  guint count = text != NULL ? parse_numbers (text, 'x', pixels, 2) : 1;
  gboolean is_good = count > 0;

  for (guint i = 0; i < count; i++)
    is_good =
        is_good && pixels[i] >= FEWEST_PIXELS && pixels[i] <= MOST_PIXELS && pixels[i] == floor (pixels[i]);
  if (!is_good)
    sw_call_refuse (call, _ ("--size takes a width, or a size such as 1200x900, from %d to %d pixels"),
                    FEWEST_PIXELS, MOST_PIXELS);
  return is_good;
}

static gboolean
list_highlights (const SwCall *call, const Flags *flags, const SwPart *part, GArray *ids)
{
  for (guint i = 0; flags->highlights != NULL && flags->highlights[i] != NULL; i++)
    {
      const SwFeature *feature;

      if (sw_call_find_feature (call, part, flags->highlights[i], &feature) != SW_EXIT_DONE)
        return FALSE;
      g_array_append_val (ids, feature->id);
    }
  return TRUE;
}

static SwExit
draw (const SwCall *call, const SwPart *part, const SwPictureOptions *options, const double pixels[2],
      gboolean as_svg)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SwPicture) picture = sw_picture_new (part, options, NULL, &error);
  g_autoptr (GString) file = g_string_new (NULL);
  double density = (pixels[1] > 0 ? MIN (pixels[0], 2 * pixels[1]) : pixels[0]) / LAYOUT_WIDTH;
  SwVec2 size = { pixels[0] / density, pixels[1] / density };

  if (picture != NULL && size.y == 0)
    size.y = MIN (sw_picture_get_height (picture, size.x), TALLEST_SHAPE * size.x);
  if (picture == NULL || !sw_picture_append_file (picture, file, as_svg, size, density, &error))
    {
      g_prefix_error (&error, "%s: ", call->files[0]);
      return sw_cli_fail (error);
    }
  return sw_call_write (call, file->str, file->len);
}

/* The model goes to a printer or a CAM program, whose user sees no report. */
static SwExit
write_model (const SwCall *call, const Flags *flags)
{
  g_autoptr (GPtrArray) doubts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (SwAnalysis) analysis = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  const SwPart *part = NULL;
  SwExit status = sw_call_analyse_part (call, flags->part, &analysis, &part);

  if (status != SW_EXIT_DONE)
    return status;
  bytes = sw_stl_new (part, call->plan.units, doubts, NULL, &error);
  if (bytes == NULL)
    {
      g_prefix_error (&error, "%s: ", call->files[0]);
      return sw_cli_fail (error);
    }

  for (guint i = 0; i < doubts->len; i++)
    sw_call_say_about (call, doubts->pdata[i]);
  for (const SwWarning *warning = analysis->warnings.first; warning != NULL; warning = warning->next)
    sw_call_say_about (call, warning->text);
  return sw_call_write (call, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* A Format, or -1. */
static int
choose_format (const SwCall *call, const char *flag)
{
  static const char *const keys[] = {
    [FORMAT_PNG] = "png", [FORMAT_SVG] = "svg", [FORMAT_STL] = "stl", NULL
  };
  const char *dot = call->output != NULL ? strrchr (call->output, '.') : NULL;

  if (flag != NULL)
    return sw_call_choose (call, "--format", flag, keys);
  for (int format = 0; keys[format] != NULL && dot != NULL; format++)
    if (g_ascii_strcasecmp (dot + 1, keys[format]) == 0)
      return format;
  sw_call_refuse (call, _ ("render needs --format, or --output with a name that ends in .png, .svg or .stl"));
  return -1;
}

static SwExit
render (const SwCall *call, const Flags *flags, gboolean as_svg)
{
  SwPictureOptions options = { .coloured = !flags->plain,
                               .has_legend = !flags->plain,
                               .has_balloons = !flags->no_balloons,
                               .rebuilt = flags->rebuilt,
                               .units = call->plan.units };
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  double pixels[2] = { USUAL_PIXELS, 0 };
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwPart *part = NULL;
  SwExit status;

  if (!choose_view (call, flags, &options) || !choose_size (call, flags->size, pixels))
    return SW_EXIT_USAGE;

  status = sw_call_analyse_part (call, flags->part, &analysis, &part);
  if (status != SW_EXIT_DONE)
    return status;
  if (options.kind == SW_PICTURE_SHEET && part->body->kind != SW_BODY_DRAWING)
    return sw_call_refuse (call, _ ("%s: only a drawing has a sheet to show"), call->files[0]);
  if (options.kind == SW_PICTURE_SECTION && part->turning == NULL)
    return sw_call_refuse (call, _ ("%s: only a turned part has a half section"), call->files[0]);
  if (options.kind == SW_PICTURE_FLAT && part->sheet_metal == NULL)
    return sw_call_refuse (call, _ ("%s: only sheet metal has a flat pattern"), call->files[0]);
  if (options.kind == SW_PICTURE_PROOF && part->body->kind == SW_BODY_DRAWING)
    options.kind = SW_PICTURE_DOUBTS;
  if (!list_highlights (call, flags, part, ids))
    return SW_EXIT_USAGE;
  options.highlighted = (SwIndices){ (const guint32 *) (gpointer) ids->data, ids->len };
  return draw (call, part, &options, pixels, as_svg);
}

SwExit
sw_cli_render (SwCall *call)
{
  g_auto (Flags) flags = { .part = 1 };
  const GOptionEntry entries[] = {
    { "format", 'f', 0, G_OPTION_ARG_STRING, &flags.format,
      N_ ("A picture, or the rebuilt part as a model; else by the output’s extension"), "png|svg|stl" },
    { "view", 0, 0, G_OPTION_ARG_STRING, &flags.view,
      N_ ("views (plan and elevation), sheet (as drawn), section (of a turned part), flat (of sheet metal), "
          "proof (missing and extra material), top, bottom, front, back, left, right, corner, or X,Y,Z "
          "towards the eye"),
      N_ ("VIEW") },
    { "lines", 0, 0, G_OPTION_ARG_NONE, &flags.lines, N_ ("Draw a single view in lines, not shaded"), NULL },
    { "rebuilt", 0, 0, G_OPTION_ARG_NONE, &flags.rebuilt,
      N_ ("Draw what the features make, not the file’s own faces"), NULL },
    { "plain", 0, 0, G_OPTION_ARG_NONE, &flags.plain, N_ ("Do not colour the features by kind"), NULL },
    { "no-balloons", 0, 0, G_OPTION_ARG_NONE, &flags.no_balloons, N_ ("Do not number the features"), NULL },
    { "highlight", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags.highlights,
      N_ ("Highlight this feature; repeat for more"), "ID" },
    { "part", 0, 0, G_OPTION_ARG_INT, &flags.part, N_ ("Draw this part of an assembly; else the first"),
      "N" },
    { "size", 0, 0, G_OPTION_ARG_STRING, &flags.size, N_ ("The picture’s size in pixels"),
      N_ ("WIDTH[xHEIGHT]") },
    { 0 },
  };
  SwExit status = sw_call_parse (call, entries);
  int format;

  if (status != SW_EXIT_DONE)
    return status;
  format = choose_format (call, flags.format);
  if (format < 0)
    return SW_EXIT_USAGE;
  return format == FORMAT_STL ? write_model (call, &flags) : render (call, &flags, format == FORMAT_SVG);
}
