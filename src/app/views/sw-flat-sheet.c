#include "app/views/sw-flat-sheet.h"

#include "draw/sw-draw-flat-pattern.h"
#include "draw/sw-draw-places.h"
#include "draw/sw-half-section.h"
#include "draw/sw-views.h"
#include "report/sw-titles.h"

#define HOVERED_WIDTH 3.0
#define SELECTED_WIDTH 2.5

struct SwFlatSheet
{
  SwDocument *document;
  SwCatalog *catalog; /* NULL for a drawing whose features are not known yet */
  const SwBody *body;
  SwDrawingPainter *painter;

  /* Or: */
  const SwPart *part;
  SwDisplayMesh *mesh;
  SwFlatOptions options;
  SwVec3 towards_chuck;
  SwSketch *sketch; /* or the next two */
  SwScene *scene;
  SwViews *views;
};

static SwDisplayMesh *
find_mesh (const SwResults *results, const SwPart *part)
{
  gboolean solid = part->body->kind == SW_BODY_SOLID;
  GPtrArray *meshes = solid ? results->body_meshes : results->part_meshes;

  for (guint i = 0; meshes != NULL && i < meshes->len; i++)
    {
      SwDisplayMesh *mesh = meshes->pdata[i];

      if (solid ? mesh->body == part->body : mesh->rebuilt == part)
        return mesh;
    }
  return NULL;
}

/* The first chucking decides which way the half section lies. */
static SwVec3
find_chuck (const SwResults *results, const SwPart *part)
{
  const SwJob *job = results->job;

  if (job == NULL || job->analysis != sw_catalog_get_analysis (results->catalog))
    return sw_vec3 (0, 0, 0);
  return sw_plan_get_chuck_direction (&job->plans[part - job->analysis->parts]);
}

SwFlatSheet *
sw_flat_sheet_new (const SwResults *results, const SwPart *part, const SwFlatOptions *options)
{
  const SwBody *body = part != NULL ? part->body : &results->document->bodies[0];
  SwDisplayMesh *mesh = part != NULL && body->kind != SW_BODY_DRAWING ? find_mesh (results, part) : NULL;
  SwFlatSheet *self;

  if (results->document->n_bodies == 0 || (mesh == NULL && body->kind != SW_BODY_DRAWING))
    return NULL;
  self = g_atomic_rc_box_new0 (SwFlatSheet);
  self->document = sw_document_ref (results->document);
  self->catalog = results->catalog != NULL ? sw_catalog_ref (results->catalog) : NULL;
  self->body = body;
  if (mesh != NULL)
    {
      self->part = part;
      self->mesh = sw_display_mesh_ref (mesh);
      self->options = *options;
      self->options.prefers_sketch &= sw_part_get_sketch_name (part) != NULL;
      self->options.turned_round &= self->options.prefers_sketch && part->turning != NULL;
      if (self->options.prefers_sketch)
        self->towards_chuck = sw_vec3_scale (find_chuck (results, part), self->options.turned_round ? -1 : 1);
    }
  return self;
}

SwFlatSheet *
sw_flat_sheet_ref (SwFlatSheet *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_sheet (gpointer data)
{
  SwFlatSheet *self = data;

  g_clear_pointer (&self->painter, sw_drawing_painter_free);
  g_clear_pointer (&self->sketch, sw_sketch_free);
  g_clear_pointer (&self->views, sw_views_free);
  g_clear_pointer (&self->scene, sw_scene_free);
  g_clear_pointer (&self->mesh, sw_display_mesh_unref);
  g_clear_pointer (&self->catalog, sw_catalog_unref);
  sw_document_unref (self->document);
}

void
sw_flat_sheet_unref (SwFlatSheet *self)
{
  g_atomic_rc_box_release_full (self, clear_sheet);
}

gboolean
sw_flat_sheet_shows_same (const SwFlatSheet *self, const SwFlatSheet *other)
{
  return self->body == other->body && self->catalog == other->catalog && self->part == other->part
         && self->options.prefers_sketch == other->options.prefers_sketch
         && (!self->options.prefers_sketch
             || (self->options.units == other->options.units
                 && sw_vec3_distance (self->towards_chuck, other->towards_chuck) == 0));
}

gboolean
sw_flat_sheet_prepare (gpointer sheet, const SwProgress *progress, GError **error)
{
  SwFlatSheet *self = sheet;

  if (self->part == NULL)
    {
      self->painter = sw_drawing_painter_new (self->body->drawing);
      return TRUE;
    }
  if (self->options.prefers_sketch)
    {
      self->sketch = self->part->sheet_metal != NULL
                         ? sw_flat_pattern_sketch_new (self->part, self->options.units)
                         : sw_half_section_new (self->part, self->towards_chuck, self->options.units);
      return TRUE;
    }
  self->scene = sw_scene_new (self->mesh->mesh, self->part);
  self->views = sw_views_new_plan_and_elevation (self->scene, self->options.projection, progress, error);
  return self->views != NULL;
}

const SwCatalog *
sw_flat_sheet_get_catalog (const SwFlatSheet *self)
{
  return self->catalog;
}

char *
sw_flat_sheet_get_caption (const SwFlatSheet *self)
{
  const char *name =
      self->part != NULL && sw_catalog_get_analysis (self->catalog)->n_parts > 1 ? self->part->name : NULL;

  if (!self->options.turned_round)
    return g_strdup (name);
  return name != NULL ? g_strdup_printf (_ ("%s, turned round in the chuck"), name)
                      : g_strdup (_ ("Turned round in the chuck"));
}

SwBox
sw_flat_sheet_get_box (const SwFlatSheet *self)
{
  if (self->sketch != NULL)
    return sw_sketch_get_box (self->sketch);
  return self->views != NULL ? sw_views_get_box (self->views) : sw_drawing_painter_get_box (self->painter);
}

/* Appends to @found what the painter knows @item by: its id in views, or its strokes in a drawing. */
static void
translate_item (const SwFlatSheet *self, guint32 item, GArray *found)
{
  const SwPart *part = sw_catalog_get_part (self->catalog, item);
  SwIndices strokes = sw_catalog_get_elements (self->catalog, item);

  if (self->part == NULL && part->body == self->body)
    g_array_append_vals (found, strokes.items, strokes.count);
  else if (part == self->part && sw_catalog_get_place (self->catalog, item) == NULL)
    g_array_append_vals (found, &(guint32){ sw_catalog_get_id (self->catalog, item) }, 1);
}

static SwIndices
translate_items (const SwFlatSheet *self, SwIndices items, GArray *found)
{
  for (guint32 i = 0; i < items.count; i++)
    translate_item (self, items.items[i], found);
  return (SwIndices){ (const guint32 *) found->data, found->len };
}

/* Where the box of a place shows, in all the views of its part. */
static SwBox
get_place_box (const SwFlatSheet *self, guint32 item)
{
  g_autoptr (GArray) placings = g_array_new (FALSE, FALSE, sizeof (SwPlacing));
  SwBox own = sw_catalog_get_box (self->catalog, item), box = SW_BOX_EMPTY;

  sw_flat_sheet_list_placings (self, placings);
  for (guint i = 0; i < placings->len && !sw_box_is_empty (&own); i++)
    {
      const SwPlacing *placing = &g_array_index (placings, SwPlacing, i);

      for (int corner = 0; corner < 8 && placing->part == sw_catalog_get_part (self->catalog, item); corner++)
        {
          SwVec3 point = sw_frame_to_world (&placing->frame, sw_box_get_corner (&own, corner));

          sw_box_add_point (&box, sw_vec3_scale (sw_vec3 (point.x, point.y, 0), placing->scale));
        }
    }
  return box;
}

SwBox
sw_flat_sheet_get_item_box (const SwFlatSheet *self, guint32 item)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwIndices indices = translate_items (self, (SwIndices){ &item, 1 }, found);

  if (sw_catalog_get_place (self->catalog, item) != NULL && indices.count == 0)
    return get_place_box (self, item);
  if (self->sketch != NULL)
    return indices.count > 0 ? sw_sketch_get_id_box (self->sketch, indices.items[0]) : SW_BOX_EMPTY;
  return self->views != NULL ? sw_views_get_ids_box (self->views, indices)
                             : sw_drawing_painter_get_strokes_box (self->painter, indices);
}

guint32
sw_flat_sheet_pick (const SwFlatSheet *self, SwVec2 point, double reach)
{
  if (self->catalog == NULL)
    return SW_NONE;
  if (self->sketch != NULL)
    return sw_catalog_get_item (self->catalog, self->part, sw_sketch_pick (self->sketch, point, reach));
  if (self->views != NULL)
    return sw_catalog_get_item (self->catalog, self->part, sw_views_pick (self->views, point, reach));
  return sw_catalog_find_item (self->catalog, self->body,
                               sw_drawing_painter_pick (self->painter, point, reach));
}

/* The parts that were read from the drawing; NULL past the last. */
static const SwPart *
get_next_drawn_part (const SwFlatSheet *self, const SwPart *after)
{
  const SwAnalysis *analysis;

  if (self->catalog == NULL || self->part != NULL)
    return NULL;
  analysis = sw_catalog_get_analysis (self->catalog);
  for (const SwPart *part = after != NULL ? after + 1 : analysis->parts;
       part < analysis->parts + analysis->n_parts; part++)
    if (part->body == self->body && part->sheet != NULL)
      return part;
  return NULL;
}

void
sw_flat_sheet_list_placings (const SwFlatSheet *self, GArray *placings)
{
  for (guint32 i = 0; self->views != NULL && i < sw_views_count (self->views); i++)
    g_array_append_vals (
        placings, &(SwPlacing){ self->part, sw_frame_invert (sw_views_get_axes (self->views, i)), 1 }, 1);

  for (const SwPart *part = NULL; (part = get_next_drawn_part (self, part)) != NULL;)
    for (guint32 i = 0; i < part->sheet->n_views; i++)
      {
        SwFrame to_view = sw_frame_invert (&part->sheet->views[i].frame);
        double scale = part->sheet->views[i].scale;

        if (!isnan (scale))
          g_array_append_vals (placings,
                               &(SwPlacing){ part, sw_frame_compose (&to_view, &part->frame), scale }, 1);
      }
}

static void
label_views (const SwFlatSheet *self, cairo_t *cr, const SwSheetWindow *window, const SwInk *ink)
{
  SwView views[] = {
    [SW_VIEW_PLAN] = { .label = _ ("Plan") }, [SW_VIEW_ELEVATION] = { .label = _ ("Elevation") }
  };
  SwSheet sheet = { .views = views, .n_views = MIN (sw_views_count (self->views), G_N_ELEMENTS (views)) };

  for (guint32 i = 0; i < sheet.n_views; i++)
    views[i].box = sw_views_get_view_box (self->views, i);
  sw_draw_view_labels (&sheet, cr, window, ink);
}

void
sw_flat_sheet_paint (const SwFlatSheet *self, cairo_t *cr, const SwSheetWindow *window, const SwLook *look)
{
  g_autoptr (GArray) selected = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) hovered = g_array_new (FALSE, FALSE, sizeof (guint32));
  const SwPalette *palette = look->palette;
  SwLook own = *look;

  own.selected = translate_items (self, look->selected, selected);
  own.hovered = translate_items (self, look->hovered, hovered);
  if (self->sketch != NULL)
    {
      sw_sketch_paint (self->sketch, cr, window, &own);
      return;
    }
  if (self->views != NULL)
    {
      for (guint32 i = 0; i < sw_views_count (self->views); i++)
        sw_places_paint_flat (self->part, cr, sw_views_get_axes (self->views, i), window, palette);
      sw_views_paint (self->views, cr, window, &own);
      label_views (self, cr, window, &palette->lines.label);
      return;
    }

  sw_drawing_painter_paint (self->painter, cr, window, &palette->lines);
  for (const SwPart *part = NULL; (part = get_next_drawn_part (self, part)) != NULL;)
    {
      sw_draw_view_labels (part->sheet, cr, window, &palette->lines.label);
      sw_drawing_painter_highlight (self->painter, cr, window, part->unexplained, &palette->unexplained, 1.5);
      for (guint32 i = 0; i < part->proof.n_places; i++)
        sw_drawing_painter_highlight (self->painter, cr, window, part->proof.places[i].elements,
                                      &palette->unexplained, 1.5);
    }
  sw_drawing_painter_highlight (self->painter, cr, window, own.hovered, &palette->hovered, HOVERED_WIDTH);
  sw_drawing_painter_highlight (self->painter, cr, window, own.selected, &palette->selected, SELECTED_WIDTH);
}
