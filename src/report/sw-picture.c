#include "report/sw-picture.h"

#include "draw/sw-colour-kinds.h"
#include "draw/sw-draw-flat-pattern.h"
#include "draw/sw-draw-places.h"
#include "draw/sw-half-section.h"
#include "draw/sw-lettering.h"
#include "report/sw-balloons.h"
#include "report/sw-picture-marks.h"

#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

#define WIDE_MARGIN 48.0 /* room for dimensions and balloons */
#define NARROW_MARGIN 4.0
#define FOOT_HEIGHT 12.0 /* of the legend, and of the remark on balloons */
#define LINE_WIDTH 0.7
#define SKETCH_TEXT_HEIGHT 6.0 /* at most */
#define SHADED_DENSITY 4.0
#define MOST_SHADED_PIXELS 16e6

typedef struct
{
  SwMesh *mesh;
  SwScene *scene;
} Model;

struct SwPicture
{
  const SwPart *part;
  SwPictureOptions options;
  Model *model; /* shared; empty until a picture needs it */
  SwViews *views;
  SwDrawingPainter *painter;
  SwSketch *sketch;
  SwBox box; /* on the sheet */
};

static void
clear_model (gpointer data)
{
  Model *model = data;

  g_clear_pointer (&model->scene, sw_scene_free);
  g_clear_pointer (&model->mesh, sw_mesh_free);
}

static gboolean
is_shaded (const SwPicture *self)
{
  return self->options.kind == SW_PICTURE_SHADED || self->options.kind == SW_PICTURE_PROOF;
}

/* Extra material may stand out from the part. */
static void
make_room_for_places (SwPicture *self)
{
  SwFrame to_sheet = sw_frame_invert (&self->options.axes);
  const SwProof *proof = &self->part->proof;

  for (const SwProofPlace *place = proof->places; place < proof->places + proof->n_places; place++)
    for (guint32 i = 0; i < place->n_blocks; i++)
      {
        SwBox seen = sw_box_to_world (&place->blocks[i], &to_sheet);

        sw_box_add_box (&self->box, &seen);
      }
}

static gboolean
prepare (SwPicture *self, const SwProgress *progress, GError **error)
{
  SwProgress meshing = sw_progress_part (progress, 0, 0.5), viewing = sw_progress_part (progress, 0.5, 1);
  const SwPart *part = self->part;
  Model *model = self->model;

  if (self->options.kind == SW_PICTURE_SHEET || self->options.kind == SW_PICTURE_DOUBTS)
    {
      self->painter = sw_drawing_painter_new (part->body->drawing);
      self->box = sw_drawing_painter_get_box (self->painter);
      return TRUE;
    }

  if (self->options.kind == SW_PICTURE_SECTION || self->options.kind == SW_PICTURE_FLAT)
    {
      self->sketch = self->options.kind == SW_PICTURE_FLAT
                         ? sw_flat_pattern_sketch_new (part, self->options.units)
                         : sw_half_section_new (part, self->options.towards_chuck, self->options.units);
      self->box = sw_sketch_get_box (self->sketch);
      return TRUE;
    }

  if (model->mesh == NULL)
    model->mesh = self->options.rebuilt
                      ? sw_mesh_new_for_part (part, &meshing, error)
                      : sw_mesh_new_to_show (part, g_get_num_processors (), &meshing, error);
  if (model->mesh == NULL)
    return FALSE;
  if (model->scene == NULL)
    model->scene = sw_scene_new (model->mesh, part);

  if (is_shaded (self))
    {
      self->box = sw_scene_get_view_box (model->scene, &self->options.axes);
      if (self->options.kind == SW_PICTURE_PROOF)
        make_room_for_places (self);
      return TRUE;
    }
  self->views = self->options.kind == SW_PICTURE_LINES
                    ? sw_views_new (model->scene, &self->options.axes, 1, &viewing, error)
                    : sw_views_new_plan_and_elevation (
                        model->scene, part->sheet != NULL ? part->sheet->projection : SW_PROJECTION_UNKNOWN,
                        &viewing, error);
  if (self->views != NULL)
    self->box = sw_views_get_box (self->views);
  return self->views != NULL;
}

static SwPicture *
create (const SwPart *part, Model *model, const SwPictureOptions *options, const SwProgress *progress,
        GError **error)
{
  g_autoptr (SwPicture) self = g_new0 (SwPicture, 1);

  self->part = part;
  self->options = *options;
  self->model = model;
  return prepare (self, progress, error) ? g_steal_pointer (&self) : NULL;
}

SwPicture *
sw_picture_new (const SwPart *part, const SwPictureOptions *options, const SwProgress *progress,
                GError **error)
{
  return create (part, g_rc_box_new0 (Model), options, progress, error);
}

SwPicture *
sw_picture_new_beside (const SwPicture *other, const SwPictureOptions *options, const SwProgress *progress,
                       GError **error)
{
  return create (other->part, g_rc_box_acquire (other->model), options, progress, error);
}

void
sw_picture_free (SwPicture *self)
{
  g_clear_pointer (&self->views, sw_views_free);
  g_clear_pointer (&self->painter, sw_drawing_painter_free);
  g_clear_pointer (&self->sketch, sw_sketch_free);
  g_rc_box_release_full (self->model, clear_model);
  g_free (self);
}

const SwPart *
sw_picture_get_part (const SwPicture *self)
{
  return self->part;
}

static double
get_margin (const SwPicture *self)
{
  if (self->options.kind == SW_PICTURE_VIEWS)
    return WIDE_MARGIN;
  return self->options.has_balloons ? WIDE_MARGIN / 2 : NARROW_MARGIN;
}

/* A sketch has no colours to explain. */
static gboolean
has_legend (const SwPicture *self)
{
  return self->options.has_legend && self->sketch == NULL && self->options.kind != SW_PICTURE_DOUBTS;
}

static double
get_foot_height (const SwPicture *self)
{
  return has_legend (self) ? FOOT_HEIGHT : 0;
}

double
sw_picture_get_height (const SwPicture *self, double width)
{
  SwVec3 size = sw_box_get_size (&self->box);
  double margins = 2 * get_margin (self);
  double zoom = size.x > 0 ? (width - margins) / size.x : 0;

  if (self->sketch != NULL)
    zoom = MIN (zoom, SKETCH_TEXT_HEIGHT / sw_sketch_get_text_height (self->sketch));
  return margins + get_foot_height (self) + zoom * size.y;
}

static void
paint_sheet (const SwPicture *self, cairo_t *cr, const SwSheetWindow *window, const SwLook *look)
{
  const SwPart *part = self->part;

  sw_drawing_painter_paint (self->painter, cr, window, &look->palette->lines);
  for (guint32 i = 0; look->by_kind && i < part->n_features; i++)
    sw_drawing_painter_highlight (self->painter, cr, window, part->features[i].cut.elements,
                                  &look->palette->kinds[sw_feature_get_colour (&part->features[i])],
                                  1.5 * LINE_WIDTH);
  if (look->by_kind)
    sw_drawing_painter_highlight (self->painter, cr, window, part->unexplained, &look->palette->unexplained,
                                  2.5 * LINE_WIDTH);
  for (guint32 i = 0; self->options.kind == SW_PICTURE_DOUBTS && i < part->proof.n_places; i++)
    sw_drawing_painter_highlight (self->painter, cr, window, part->proof.places[i].elements,
                                  &look->palette->unexplained, 2.5 * LINE_WIDTH);
  for (guint32 i = 0; i < look->selected.count; i++)
    sw_drawing_painter_highlight (self->painter, cr, window,
                                  sw_part_get_feature (part, look->selected.items[i])->cut.elements,
                                  &look->palette->selected, 3 * LINE_WIDTH);
  if (part->sheet != NULL)
    sw_draw_view_labels (part->sheet, cr, window, &look->palette->lines.label);
}

static void
paint_part (const SwPicture *self, cairo_t *cr, const SwSheetWindow *window, const SwShaded *shaded)
{
  SwLook look = { sw_palette_get (FALSE), self->options.coloured, .selected = self->options.highlighted,
                  .line_width = LINE_WIDTH };

  cairo_save (cr);
  if (shaded != NULL)
    sw_shaded_paint (shaded, cr, &look);
  else if (self->views != NULL)
    sw_views_paint (self->views, cr, window, &look);
  else if (self->sketch != NULL)
    sw_sketch_paint (self->sketch, cr, window, &look);
  else
    paint_sheet (self, cr, window, &look);
  cairo_restore (cr);
  if (self->options.kind == SW_PICTURE_VIEWS)
    sw_marks_paint_stock (cr, self->part, self->views, window, self->options.units);
}

static GArray *
aim_balloons (const SwPicture *self, const SwSheetWindow *window, const SwShaded *shaded)
{
  switch (self->options.kind)
    {
    case SW_PICTURE_PROOF:
      return sw_marks_aim_at_places (self->part, &self->options.axes, window);
    case SW_PICTURE_SHADED:
      return sw_marks_aim_at_shaded (self->part, shaded, window);
    case SW_PICTURE_SHEET:
      return sw_marks_aim_at_sheet (self->part, window);
    case SW_PICTURE_DOUBTS:
      return sw_marks_aim_at_doubts (self->part, window);
    case SW_PICTURE_SECTION:
    case SW_PICTURE_FLAT:
      return sw_marks_aim_at_sketch (self->part, self->sketch, window);
    default:
      return sw_marks_aim_at_views (self->part, self->views, window);
    }
}

static void
paint_balloons (const SwPicture *self, cairo_t *cr, const SwSheetWindow *window, const SwShaded *shaded)
{
  g_autoptr (GArray) balloons = aim_balloons (self, window, shaded);
  cairo_surface_t *backdrop =
      cairo_image_surface_create (CAIRO_FORMAT_A8, (int) window->width, (int) (window->height - FOOT_HEIGHT));
  cairo_t *backdrop_cr = cairo_create (backdrop);
  guint n_missing;

  if (shaded == NULL)
    paint_part (self, backdrop_cr, window, NULL);
  cairo_destroy (backdrop_cr);
  cairo_surface_flush (backdrop);
  n_missing =
      balloons->len
      - sw_balloons_paint (cr, (const SwBalloon *) (gpointer) balloons->data, balloons->len, backdrop);
  cairo_surface_destroy (backdrop);

  if (n_missing > 0 && self->options.kind != SW_PICTURE_PROOF && self->options.kind != SW_PICTURE_DOUBTS)
    {
      g_autoptr (PangoLayout) layout = sw_lettering_new (cr, 7, FALSE);
      g_autofree char *remark = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%u feature has no room for a balloon; find it by its coordinates.",
                       "%u features have no room for a balloon; find them by their coordinates.", n_missing),
          n_missing);

      cairo_set_source_rgb (cr, 0.2, 0.2, 0.22);
      sw_lettering_put (layout, cr, remark, sw_vec2 (NARROW_MARGIN, window->height), sw_vec2 (0, 1));
    }
}

void
sw_picture_paint (const SwPicture *self, cairo_t *cr, SwVec2 size)
{
  SwSheetWindow window =
      sw_sheet_window_fit (&self->box, size.x, size.y - get_foot_height (self), get_margin (self));
  double density = MIN (SHADED_DENSITY, sqrt (MOST_SHADED_PIXELS / (size.x * size.y)));
  g_autoptr (SwShaded) shaded =
      is_shaded (self) ? sw_shaded_new (self->model->scene, &self->options.axes, &window, density) : NULL;

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, size.x, size.y);
  cairo_clip (cr);
  paint_part (self, cr, &window, shaded);
  if (self->options.kind == SW_PICTURE_PROOF)
    sw_places_paint_over (self->model->scene, shaded, cr, &self->options.axes, &window, density,
                          sw_palette_get (FALSE));
  if (self->options.has_balloons)
    paint_balloons (self, cr, &window, shaded);
  if (has_legend (self))
    (self->options.kind == SW_PICTURE_PROOF ? sw_marks_paint_places_legend : sw_marks_paint_legend) (
        cr, self->part, sw_palette_get (FALSE), sw_vec2 (NARROW_MARGIN, size.y - FOOT_HEIGHT / 2));
  cairo_restore (cr);
}

/* Cairo numbers its surfaces through the whole run, which would give one picture different bytes. */
static void
drop_surface_number (GString *file, gsize start)
{
  const char *name = g_strstr_len (file->str + start, -1, "<g id=\"surface");

  if (name != NULL)
    {
      name += strlen ("<g id=\"surface");
      g_string_erase (file, name - file->str, (gssize) strspn (name, "0123456789"));
    }
}

gboolean
sw_picture_append_file (const SwPicture *self, GString *file, gboolean as_svg, SwVec2 size, double density,
                        GError **error)
{
  gsize start = file->len;
  cairo_surface_t *surface =
      as_svg ? cairo_svg_surface_create_for_stream (sw_append_to_string, file, size.x * density,
                                                    size.y * density)
             : cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) round (size.x * density),
                                           (int) round (size.y * density));
  cairo_status_t status;
  cairo_t *cr;

  if (as_svg)
    cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PX);
  cr = cairo_create (surface);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_scale (cr, density, density);
  sw_picture_paint (self, cr, size);
  status = cairo_status (cr);
  cairo_destroy (cr);

  if (!as_svg && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (surface, sw_append_to_string, file);
  cairo_surface_destroy (surface);
  if (as_svg)
    drop_surface_number (file, start);
  return sw_check_cairo (status, error);
}
