/* A depth buffer, filled triangle by triangle, with the edges drawn over it. */
#include "draw/sw-shaded.h"

#include "draw/sw-projected.h"

#include <string.h>

#define MAX_PIXELS (24.0 * 1024 * 1024)
#define MAX_SIDE 16384.0
/* In units of the window. */
#define EDGE_WIDTH 1.0
#define SMOOTH_EDGE_INK 0.35
#define SHOWING_THROUGH 0.35
/* In pixels of depth: what lies this little behind a face is level with it. */
#define LEVEL 0.5

typedef struct
{
  float depth; /* -INFINITY where there is nothing */
  guint32 id;
  guint8 light, edge;
} Pixel;

struct SwShaded
{
  SwProjected projected; /* its x and y are turned into pixels, and z into the same unit */
  SwFrame axes;
  SwSheetWindow window;
  double density;
  int width, height;
  Pixel *pixels;
};

/* A row of a triangle's pixels. Corner k has the weight weights[k] at the first, rising by steps[k] with
 * each. */
typedef struct
{
  gsize first, count;
  double weights[3], steps[3];
} Run;

typedef struct
{
  const SwShaded *picture;
  SwVec3 corners[3];
  double area;
  int row, last_row;
} Scan;

static SwVec3
to_pixels (const SwShaded *self, SwVec3 point)
{
  SwVec2 flat = sw_sheet_window_from_sheet (&self->window, sw_vec3_xy (point));

  return sw_vec3_scale (sw_vec3 (flat.x, flat.y, point.z * self->window.zoom), self->density);
}

/* The first pixel whose middle is not before @place. */
static int
find_pixel (double place, int limit)
{
  return place > 0 ? (int) ceil (MIN (place, limit) - 0.5) : 0;
}

static Scan
scan_triangle (const SwShaded *self, guint32 triangle)
{
  Scan scan = { .picture = self };
  SwBox box = SW_BOX_EMPTY;

  for (int i = 0; i < 3; i++)
    sw_box_add_point (&box, scan.corners[i] = sw_projected_get_corner (&self->projected, triangle, i));
  scan.area = sw_vec3_cross (sw_vec3_sub (scan.corners[1], scan.corners[0]),
                             sw_vec3_sub (scan.corners[2], scan.corners[0]))
                  .z;
  scan.row = find_pixel (box.min.y, self->height);
  scan.last_row = find_pixel (box.max.y, self->height) - 1;
  if (!(fabs (scan.area) > SW_TOLERANCE_POINT)
      || find_pixel (box.min.x, self->width) == find_pixel (box.max.x, self->width))
    scan.last_row = -1;
  return scan;
}

/* Each side is cut from its upper end down, so two triangles that share it agree to the last bit. */
static gboolean
next_run (Scan *scan, Run *run)
{
  if (scan->row > scan->last_row)
    return FALSE;

  double y = scan->row + 0.5, left = INFINITY, right = -INFINITY;
  for (int i = 0; i < 3; i++)
    {
      SwVec3 a = scan->corners[i], b = scan->corners[(i + 1) % 3], top = a.y < b.y ? a : b,
             bottom = a.y < b.y ? b : a;

      if (top.y <= y && y < bottom.y)
        {
          double x = top.x + (bottom.x - top.x) * (y - top.y) / (bottom.y - top.y);

          left = MIN (left, x);
          right = MAX (right, x);
        }
    }

  int width = scan->picture->width, first = find_pixel (left, width);
  run->first = (gsize) scan->row++ * width + first;
  run->count = MAX (find_pixel (right, width) - first, 0);
  for (int i = 0; i < 3; i++)
    {
      SwVec3 a = scan->corners[(i + 1) % 3], b = scan->corners[(i + 2) % 3];

      run->weights[i] = ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (first + 0.5 - a.x)) / scan->area;
      run->steps[i] = (a.y - b.y) / scan->area;
    }
  return TRUE;
}

static double
blend (const double weights[3], double a, double b, double c)
{
  return weights[0] * a + weights[1] * b + weights[2] * c;
}

/* A lamp over the left shoulder and one at the eye. Both sides of a sheet are lit alike. */
static double
get_light (SwVec3 normal, gboolean from_behind)
{
  static const SwVec3 lamp = { -0.35, 0.6, 0.72 };

  normal = from_behind ? sw_vec3_negate (normal) : normal;
  return 255 * fmin (0.46 + 0.4 * fmax (sw_vec3_dot (normal, lamp), 0) + 0.18 * fabs (normal.z), 1);
}

static void
fill_triangle (SwShaded *self, guint32 triangle)
{
  Scan scan = scan_triangle (self, triangle);
  double lights[3];
  Run run;

  if (scan.row > scan.last_row)
    return;

  guint32 id = sw_projected_get_id (&self->projected, triangle);
  for (int i = 0; i < 3; i++)
    lights[i] = get_light (sw_projected_get_normal (&self->projected, triangle, i), scan.area > 0);

  while (next_run (&scan, &run))
    {
      const SwVec3 *at = scan.corners;
      double depth = blend (run.weights, at[0].z, at[1].z, at[2].z),
             depth_step = blend (run.steps, at[0].z, at[1].z, at[2].z);
      double light = blend (run.weights, lights[0], lights[1], lights[2]),
             light_step = blend (run.steps, lights[0], lights[1], lights[2]);

      for (Pixel *pixel = &self->pixels[run.first]; run.count > 0;
           run.count--, pixel++, depth += depth_step, light += light_step)
        if (depth > pixel->depth)
          *pixel = (Pixel){ (float) depth, id, (guint8) CLAMP (light, 0, 255), 0 };
    }
}

static Pixel *
get_pixel (const SwShaded *self, int x, int y)
{
  return x >= 0 && y >= 0 && x < self->width && y < self->height ? &self->pixels[(gsize) y * self->width + x]
                                                                 : NULL;
}

/* An edge shows if any of the four pixels about it is no nearer than it is. In a corner between walls all are
 * a little nearer, hence the slack. */
static gboolean
is_visible (const SwShaded *self, SwVec3 point)
{
  for (int i = 0; i < 4; i++)
    {
      const Pixel *pixel =
          get_pixel (self, (int) floor (point.x - 0.5) + i % 2, (int) floor (point.y - 0.5) + i / 2);

      if (pixel == NULL || pixel->depth <= point.z + 1.5)
        return TRUE;
    }
  return FALSE;
}

static void
draw_edge (SwShaded *self, const SwProjectedEdge *edge, gboolean in_pixels)
{
  SwVec3 start = in_pixels ? edge->ends[0] : to_pixels (self, edge->ends[0]),
         end = in_pixels ? edge->ends[1] : to_pixels (self, edge->ends[1]);
  SwVec2 run = sw_vec3_xy (sw_vec3_sub (end, start));
  double reach = EDGE_WIDTH * self->density / 2 + 0.5,
         ink = 255 * (edge->kind == SW_EDGE_SMOOTH ? SMOOTH_EDGE_INK : 1);
  SwRange kept = { 0, 1 };

  if (!sw_clip_to_rectangle (sw_vec3_xy (start), run, sw_vec2 (0, 0), sw_vec2 (self->width, self->height),
                             &kept))
    return;

  int n_dabs = 1 + (int) (sw_vec2_length (run) * (kept.to - kept.from) * 2.5);
  for (int i = 0; i < n_dabs; i++)
    {
      SwVec3 point = sw_vec3_lerp (start, end, sw_range_lerp (kept, (i + 0.5) / n_dabs));

      if (!is_visible (self, point))
        continue;
      for (int y = find_pixel (point.y - reach, self->height); y < find_pixel (point.y + reach, self->height);
           y++)
        for (int x = find_pixel (point.x - reach, self->width); x < find_pixel (point.x + reach, self->width);
             x++)
          {
            Pixel *pixel = &self->pixels[(gsize) y * self->width + x];
            double cover = reach - sw_vec2_distance (sw_vec2 (x + 0.5, y + 0.5), sw_vec3_xy (point));

            pixel->edge = MAX (pixel->edge, (guint8) (ink * CLAMP (cover, 0, 1)));
          }
    }
}

SwShaded *
sw_shaded_new (const SwScene *scene, const SwFrame *axes, const SwSheetWindow *window, double density)
{
  SwShaded *self = g_new0 (SwShaded, 1);
  double width = fmax (window->width, 1), height = fmax (window->height, 1);
  SwProjectedEdge edge;

  self->axes = *axes;
  self->window = *window;
  self->density =
      fmin (density, fmin (sqrt (MAX_PIXELS / (width * height)), MAX_SIDE / fmax (width, height)));
  self->width = (int) fmax (ceil (width * self->density), 1);
  self->height = (int) fmax (ceil (height * self->density), 1);
  self->pixels = g_new (Pixel, (gsize) self->width * self->height);
  for (gsize i = 0; i < (gsize) self->width * self->height; i++)
    self->pixels[i] = (Pixel){ -INFINITY, SW_NONE, 0, 0 };

  sw_projected_init (&self->projected, scene, axes);
  for (guint32 i = 0; i < scene->mesh->n_vertices; i++)
    self->projected.points[i] = to_pixels (self, self->projected.points[i]);

  for (guint32 i = 0; i < scene->mesh->n_triangles; i++)
    fill_triangle (self, i);
  for (guint32 cursor = 0; sw_projected_next_edge (&self->projected, &cursor, &edge);)
    draw_edge (self, &edge, edge.kind == SW_EDGE_SILHOUETTE);
  return self;
}

void
sw_shaded_free (SwShaded *self)
{
  if (self == NULL)
    return;

  sw_projected_clear (&self->projected);
  g_free (self->pixels);
  g_free (self);
}

guint32
sw_shaded_pick (const SwShaded *self, SwVec2 point, SwVec3 *place)
{
  const Pixel *pixel = get_pixel (self, (int) floor (CLAMP (point.x * self->density, -1, MAX_SIDE)),
                                  (int) floor (CLAMP (point.y * self->density, -1, MAX_SIDE)));

  if (pixel == NULL || pixel->id == SW_NONE)
    return SW_NONE;
  if (place)
    *place = sw_frame_lift (&self->axes, sw_sheet_window_to_sheet (&self->window, point),
                            pixel->depth / (self->window.zoom * self->density));
  return pixel->id;
}

/* For each pixel, whether anything selected lies there, in front or behind. Free with g_free(). */
static guint8 *
find_selected (const SwShaded *self, const guint8 *emphasis)
{
  const SwScene *scene = self->projected.scene;
  guint8 *selected = g_new0 (guint8, (gsize) self->width * self->height);
  Run run;

  for (guint32 i = 0; i < scene->mesh->n_triangles; i++)
    if (emphasis[sw_scene_get_slot (scene, sw_projected_get_id (&self->projected, i))]
        == SW_EMPHASIS_SELECTED)
      for (Scan scan = scan_triangle (self, i); next_run (&scan, &run);)
        memset (selected + run.first, TRUE, run.count);
  return selected;
}

static SwInk
choose_ink (const SwScene *scene, const SwLook *look, SwEmphasis emphasis, guint32 id)
{
  const SwPalette *palette = look->palette;

  if (id == SW_NONE)
    return (SwInk){ 0 };
  if (emphasis)
    return emphasis == SW_EMPHASIS_SELECTED ? palette->selected : palette->hovered;
  return look->by_kind ? sw_scene_get_ink (scene, palette, id) : palette->stock;
}

static guint32
pack (SwInk premultiplied)
{
  return (guint32) (premultiplied.alpha * 255 + 0.5) << 24 | (guint32) (premultiplied.red * 255 + 0.5) << 16
         | (guint32) (premultiplied.green * 255 + 0.5) << 8 | (guint32) (premultiplied.blue * 255 + 0.5);
}

static void
colour_pixels (const SwShaded *self, const SwLook *look, guint32 *out)
{
  const SwScene *scene = self->projected.scene;
  g_autofree guint8 *emphasis = sw_scene_list_emphasis (scene, look);
  g_autofree guint8 *selected = look->selected.count > 0 ? find_selected (self, emphasis) : NULL;
  SwInk edge = scene->mesh->n_triangles > 0 ? look->palette->edge : look->palette->lines.visible,
        face = { 0 };
  guint32 id = SW_NONE;

  for (gsize i = 0; i < (gsize) self->width * self->height; i++)
    {
      const Pixel *pixel = &self->pixels[i];
      double light = pixel->light / 255.0;

      if (pixel->id == SW_NONE && pixel->edge == 0)
        continue;
      if (pixel->id != id)
        {
          id = pixel->id;
          face = choose_ink (scene, look, emphasis[sw_scene_get_slot (scene, id)], id);
        }

      SwInk ink =
          selected && selected[i] ? sw_ink_mix (face, look->palette->selected, SHOWING_THROUGH) : face;
      ink = (SwInk){ ink.red * light, ink.green * light, ink.blue * light, ink.alpha };
      out[i] = pack (pixel->edge ? sw_ink_mix (ink, edge, pixel->edge / 255.0) : ink);
    }
}

/* Takes @pixels. At four bytes to each, cairo wants no gap between rows. */
static void
paint_pixels (const SwShaded *self, cairo_t *cr, guint32 *pixels)
{
  static const cairo_user_data_key_t key;
  cairo_surface_t *image = cairo_image_surface_create_for_data ((guchar *) pixels, CAIRO_FORMAT_ARGB32,
                                                                self->width, self->height, 4 * self->width);

  if (cairo_surface_set_user_data (image, &key, pixels, g_free) != CAIRO_STATUS_SUCCESS)
    g_free (pixels);
  cairo_save (cr);
  cairo_scale (cr, 1 / self->density, 1 / self->density);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
  cairo_surface_destroy (image);
}

void
sw_shaded_paint (const SwShaded *self, cairo_t *cr, const SwLook *look)
{
  guint32 *out = g_new0 (guint32, (gsize) self->width * self->height);

  colour_pixels (self, look, out);
  paint_pixels (self, cr, out);
}

void
sw_shaded_paint_over (const SwShaded *self, const SwShaded *under, cairo_t *cr, const SwInk *inks,
                      double in_sight, double hidden)
{
  guint32 *out = g_new0 (guint32, (gsize) self->width * self->height);

  for (gsize i = 0; i < (gsize) self->width * self->height; i++)
    {
      const Pixel *pixel = &self->pixels[i];

      if (pixel->id == SW_NONE)
        continue;

      SwInk ink = inks[pixel->id];
      double opacity = pixel->depth + LEVEL >= under->pixels[i].depth ? in_sight : hidden;
      double light = opacity * pixel->light / 255;
      out[i] = pack ((SwInk){ ink.red * light, ink.green * light, ink.blue * light, opacity });
    }
  paint_pixels (self, cr, out);
}
