#include "draw/sw-sketch.h"

/* In text heights. */
#define PAGE_SIZE ((SwVec2){ 88, 60 })
#define LETTER_WIDTH 0.88
#define ARROW_LENGTH 1.0
#define HATCH_SPACING 0.7

#define N_TRIES 4
/* In the painter's units, in which a visible line is this wide. */
#define PAINTER_LINE_WIDTH 1.3
#define MARKED_LINE_WIDTH 3.2
#define MARKED_TEXT_OPACITY 0.25

struct SwSketch
{
  SwArena *arena;
  double text_height;
  GArray *strokes, *texts, *hatches;
  GArray *stroke_ids, *text_ids; /* guint32 */
  SwDrawing drawing;
  SwDrawingPainter *painter;
};

SwSketch *
sw_sketch_new (double text_height)
{
  SwSketch *self = g_new (SwSketch, 1);

  *self = (SwSketch){
    .arena = sw_arena_new (),
    .text_height = text_height,
    .strokes = g_array_new (FALSE, FALSE, sizeof (SwStroke)),
    .texts = g_array_new (FALSE, FALSE, sizeof (SwText)),
    .hatches = g_array_new (FALSE, FALSE, sizeof (SwHatch)),
    .stroke_ids = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .text_ids = g_array_new (FALSE, FALSE, sizeof (guint32)),
  };
  return self;
}

void
sw_sketch_free (SwSketch *self)
{
  g_clear_pointer (&self->painter, sw_drawing_painter_free);
  g_array_unref (self->strokes);
  g_array_unref (self->texts);
  g_array_unref (self->hatches);
  g_array_unref (self->stroke_ids);
  g_array_unref (self->text_ids);
  sw_arena_free (self->arena);
  g_free (self);
}

double
sw_sketch_get_text_height (const SwSketch *self)
{
  return self->text_height;
}

double
sw_sketch_measure_text (const SwSketch *self, const char *text)
{
  return LETTER_WIDTH * self->text_height * (double) g_utf8_strlen (text, -1);
}

double
sw_sketch_get_arrow_length (const SwSketch *self)
{
  return ARROW_LENGTH * self->text_height;
}

static void
add_stroke (SwSketch *self, SwStroke stroke, guint32 id)
{
  if (sw_segment_get_length (&stroke.segment) <= SW_TOLERANCE_POINT)
    return;
  g_array_append_val (self->strokes, stroke);
  g_array_append_val (self->stroke_ids, id);
}

void
sw_sketch_add_edge (SwSketch *self, SwSegment segment, SwLineStyle style, guint32 id)
{
  add_stroke (self, (SwStroke){ segment, style, SW_STROKE_GEOMETRY }, id);
}

void
sw_sketch_add_thin_line (SwSketch *self, SwVec2 start, SwVec2 end, guint32 id)
{
  add_stroke (self, (SwStroke){ sw_segment_line (start, end), .role = SW_STROKE_ANNOTATION }, id);
}

static void
add_area (SwSketch *self, SwOutline outline, gboolean filled)
{
  SwOutline kept = { sw_arena_dup (self->arena, outline.segments, outline.n_segments), outline.n_segments };
  SwHatch hatch = { sw_arena_dup (self->arena, &kept, 1), 1, filled, SW_STROKE_HATCH, G_PI / 4,
                    HATCH_SPACING * self->text_height };

  g_array_append_val (self->hatches, hatch);
}

void
sw_sketch_add_arrowhead (SwSketch *self, SwVec2 tip, SwVec2 way)
{
  double length = sw_sketch_get_arrow_length (self);
  SwVec2 base = sw_vec2_step (tip, way, -length);
  SwVec2 left = sw_vec2_step (base, sw_vec2_left (way), length / 4);
  SwVec2 right = sw_vec2_step (base, sw_vec2_left (way), -length / 4);
  const SwSegment sides[] = { sw_segment_line (tip, left), sw_segment_line (left, right),
                              sw_segment_line (right, tip) };

  add_area (self, (SwOutline){ sides, G_N_ELEMENTS (sides) }, TRUE);
}

void
sw_sketch_add_text (SwSketch *self, const char *text, SwVec2 position, SwVec2 anchor, double angle,
                    guint32 id)
{
  SwText kept = {
    sw_arena_strdup (self->arena, text), position, anchor, self->text_height, angle, SW_STROKE_ANNOTATION
  };

  g_array_append_val (self->texts, kept);
  g_array_append_val (self->text_ids, id);
}

void
sw_sketch_add_hatch (SwSketch *self, SwOutline outline)
{
  add_area (self, outline, FALSE);
}

void
sw_sketch_finish (SwSketch *self)
{
  self->drawing = (SwDrawing){
    .strokes = (const SwStroke *) (gpointer) self->strokes->data,
    .texts = (const SwText *) (gpointer) self->texts->data,
    .hatches = (const SwHatch *) (gpointer) self->hatches->data,
    .n_strokes = self->strokes->len,
    .n_texts = self->texts->len,
    .n_hatches = self->hatches->len,
  };
  self->painter = sw_drawing_painter_new (&self->drawing);
}

static double
fit_text_height (SwVec2 size)
{
  return MAX (MAX (size.x / PAGE_SIZE.x, size.y / PAGE_SIZE.y), SW_TOLERANCE_POINT);
}

/* The dimensions take room in step with their lettering, so its height is found by a few tries. */
SwSketch *
sw_sketch_new_for_page (SwVec2 size, void (*make) (SwSketch *sketch, gconstpointer data), gconstpointer data)
{
  SwSketch *self = NULL;

  for (int attempt = 0; attempt < N_TRIES; attempt++)
    {
      SwBox box;

      g_clear_pointer (&self, sw_sketch_free);
      self = sw_sketch_new (fit_text_height (size));
      make (self, data);
      sw_sketch_finish (self);
      box = sw_sketch_get_box (self);
      size = sw_vec3_xy (sw_box_get_size (&box));
    }
  return self;
}

const SwDrawing *
sw_sketch_get_drawing (const SwSketch *self)
{
  return &self->drawing;
}

SwBox
sw_sketch_get_box (const SwSketch *self)
{
  return sw_drawing_painter_get_box (self->painter);
}

/* SW_ID_STOCK for a stroke that is no edge. */
static guint32
get_edge_id (const SwSketch *self, guint32 stroke)
{
  return self->drawing.strokes[stroke].role == SW_STROKE_GEOMETRY
             ? g_array_index (self->stroke_ids, guint32, stroke)
             : SW_ID_STOCK;
}

SwBox
sw_sketch_get_id_box (const SwSketch *self, guint32 id)
{
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < self->drawing.n_strokes; i++)
    if (get_edge_id (self, i) == id)
      {
        SwBox own = sw_drawing_painter_get_strokes_box (self->painter, (SwIndices){ &i, 1 });

        sw_box_add_box (&box, &own);
      }
  return box;
}

/* Off the middle, where dimensions tend to be. */
SwVec2 *
sw_sketch_list_anchors (const SwSketch *self, guint32 last_id)
{
  g_autofree double *lengths = g_new0 (double, last_id + 1);
  SwVec2 *anchors = g_new (SwVec2, last_id + 1);

  for (guint32 id = 0; id <= last_id; id++)
    anchors[id] = sw_vec2 (NAN, NAN);
  for (guint32 i = 0; i < self->drawing.n_strokes; i++)
    {
      const SwSegment *segment = &self->drawing.strokes[i].segment;
      guint32 id = get_edge_id (self, i);

      if (id <= last_id && sw_segment_get_length (segment) > lengths[id] + SW_TOLERANCE_POINT)
        {
          lengths[id] = sw_segment_get_length (segment);
          anchors[id] = sw_segment_get_point (segment, 0.3);
        }
    }
  return anchors;
}

guint32
sw_sketch_pick (const SwSketch *self, SwVec2 point, double reach)
{
  guint32 id = SW_NONE;

  for (guint32 i = 0; i < self->drawing.n_strokes; i++)
    {
      double distance = sw_segment_get_distance (&self->drawing.strokes[i].segment, point);

      if (get_edge_id (self, i) != SW_ID_STOCK && distance <= reach)
        {
          id = get_edge_id (self, i);
          reach = distance;
        }
    }
  for (guint32 i = 0; i < self->drawing.n_texts && id == SW_NONE; i++)
    {
      SwBox box = sw_text_get_box (&self->drawing.texts[i]);

      if (sw_box_holds (&box, sw_vec3 (point.x, point.y, 0), 0)
          && g_array_index (self->text_ids, guint32, i) != SW_ID_STOCK)
        id = g_array_index (self->text_ids, guint32, i);
    }
  return id;
}

static void
tint_text (cairo_t *cr, const SwSheetWindow *window, const SwText *text, SwInk ink)
{
  SwBox box = sw_text_get_box (text);
  double margin = text->height / 4;
  SwVec2 corner = sw_sheet_window_from_sheet (window, sw_vec2 (box.min.x - margin, box.max.y + margin));
  SwVec3 size = sw_box_get_size (&box);

  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, MARKED_TEXT_OPACITY);
  cairo_rectangle (cr, corner.x, corner.y, (size.x + 2 * margin) * window->zoom,
                   (size.y + 2 * margin) * window->zoom);
  cairo_fill (cr);
}

static void
mark (const SwSketch *self, cairo_t *cr, const SwSheetWindow *window, SwIndices ids, SwInk ink)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < ids.count; i++)
    g_hash_table_add (wanted, GUINT_TO_POINTER (ids.items[i]));
  for (guint32 i = 0; i < self->drawing.n_strokes; i++)
    if (g_hash_table_contains (wanted, GUINT_TO_POINTER (get_edge_id (self, i))))
      g_array_append_val (edges, i);
  sw_drawing_painter_highlight (self->painter, cr, window,
                                (SwIndices){ (const guint32 *) (gpointer) edges->data, edges->len }, &ink,
                                MARKED_LINE_WIDTH);
  for (guint32 i = 0; i < self->drawing.n_texts; i++)
    if (g_hash_table_contains (wanted, GUINT_TO_POINTER (g_array_index (self->text_ids, guint32, i))))
      tint_text (cr, window, &self->drawing.texts[i], ink);
}

void
sw_sketch_paint (const SwSketch *self, cairo_t *cr, const SwSheetWindow *window, const SwLook *look)
{
  double scale = look->line_width > 0 ? look->line_width / PAINTER_LINE_WIDTH : 1;
  SwSheetWindow scaled = { window->centre, window->zoom / scale, window->width / scale,
                           window->height / scale };
  SwDrawingInks inks = look->palette->lines;

  /* Here the figures matter as much as the lines. */
  inks.annotation = sw_ink_mix (inks.hidden, inks.visible, 0.5);
  cairo_save (cr);
  cairo_scale (cr, scale, scale);
  sw_drawing_painter_paint (self->painter, cr, &scaled, &inks);
  mark (self, cr, &scaled, look->hovered, look->palette->hovered);
  mark (self, cr, &scaled, look->selected, look->palette->selected);
  cairo_restore (cr);
}
