#include "app/views/sw-flat-view.h"

#include "app/state/sw-work.h"
#include "app/views/sw-flat-sheet.h"
#include "app/views/sw-layer.h"
#include "app/views/sw-theme.h"

#define PICK_PIXELS 6.0

struct _SwFlatView
{
  SwViewport parent_instance;
  GtkLabel *caption;
  GtkSpinner *spinner;

  SwFlatSheet *sheet;  /* prepared */
  SwFlatSheet *wanted; /* the same, or the one that is being prepared */
  SwWork *preparing;
  guint32 part; /* the index of the part that was current last */
  SwLayer *layer;
  gboolean outdated, prefers_sketch, turned_round;
};

typedef struct
{
  SwFlatSheet *sheet;
  SwLook look;
  GArray *selected, *hovered;
} Request;

G_DEFINE_FINAL_TYPE (SwFlatView, sw_flat_view, SW_TYPE_VIEWPORT)

static SwWorkpiece *
get_workpiece (SwFlatView *self)
{
  return sw_viewport_get_workpiece (SW_VIEWPORT (self));
}

/* Items of the selection mean nothing on a sheet from earlier results. */
static gboolean
is_in_step (SwFlatView *self)
{
  return self->sheet != NULL
         && sw_flat_sheet_get_catalog (self->sheet)
                == sw_workpiece_get_results (get_workpiece (self))->catalog;
}

static void
redraw (SwViewport *viewport)
{
  SW_FLAT_VIEW (viewport)->outdated = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (viewport));
}

static void
show_waiting (SwFlatView *self)
{
  gboolean waiting =
      self->preparing != NULL
      || (self->sheet == NULL && sw_workpiece_get_activity (get_workpiece (self), NULL) != NULL);

  gtk_spinner_set_spinning (self->spinner, waiting);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), waiting);
}

static void
on_prepared (gpointer owner, gpointer data, const GError *error)
{
  SwFlatView *self = owner;
  g_autoptr (SwFlatSheet) before = g_steal_pointer (&self->sheet);
  SwBox was = before != NULL ? sw_flat_sheet_get_box (before) : SW_BOX_EMPTY, is;
  g_autofree char *caption = error == NULL ? sw_flat_sheet_get_caption (data) : g_strdup (error->message);

  g_clear_pointer (&self->preparing, sw_work_free);
  self->sheet = error == NULL ? sw_flat_sheet_ref (data) : NULL;
  sw_label_show (self->caption, caption);
  show_waiting (self);
  is = SW_VIEWPORT_GET_CLASS (self)->get_box (SW_VIEWPORT (self));
  if (!sw_boxes_are_much_alike (&was, &is))
    sw_layer_clear (self->layer);
  sw_viewport_content_changed (SW_VIEWPORT (self), !sw_boxes_are_much_alike (&was, &is));
}

const SwPart *
sw_flat_view_get_part (SwFlatView *self)
{
  const SwCatalog *catalog = sw_workpiece_get_results (get_workpiece (self))->catalog;
  const SwAnalysis *analysis = catalog != NULL ? sw_catalog_get_analysis (catalog) : NULL;
  const SwPart *current = sw_workpiece_get_current_part (get_workpiece (self));

  if (analysis == NULL || analysis->n_parts == 0)
    return NULL;
  self->part = current != NULL ? current - analysis->parts : MIN (self->part, analysis->n_parts - 1);
  return &analysis->parts[self->part];
}

/* The lengths in an operation run from the end that is then free. A click in a view leaves the part as it
 * lies. */
static gboolean
follow_chucking (SwFlatView *self)
{
  SwSelection *selection = sw_workpiece_get_selection (get_workpiece (self));
  SwRow *subject = sw_selection_get_subject (selection);

  if (subject != NULL || gtk_bitset_is_empty (sw_selection_get_items (selection)))
    self->turned_round = subject != NULL && subject->turned_round;
  return self->turned_round;
}

/* Hidden lines take a while to find, so only a view that shows asks for them. */
static void
follow_workpiece (SwFlatView *self)
{
  const SwResults *results = sw_workpiece_get_results (get_workpiece (self));
  SwFlatOptions options = { sw_workpiece_get_options (get_workpiece (self))->projection,
                            sw_settings_get_units (sw_workpiece_get_settings (get_workpiece (self))),
                            self->prefers_sketch, follow_chucking (self) };
  g_autoptr (SwFlatSheet) wanted = NULL;

  redraw (SW_VIEWPORT (self));
  if (results->document == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  wanted = sw_flat_sheet_new (results, sw_flat_view_get_part (self), &options);
  if (wanted != NULL && (self->wanted == NULL || !sw_flat_sheet_shows_same (wanted, self->wanted)))
    {
      g_clear_pointer (&self->preparing, sw_work_free);
      g_clear_pointer (&self->wanted, sw_flat_sheet_unref);
      self->wanted = sw_flat_sheet_ref (wanted);
      self->preparing = sw_work_start (sw_flat_sheet_prepare, g_steal_pointer (&wanted),
                                       (GDestroyNotify) sw_flat_sheet_unref, on_prepared, self);
    }
  show_waiting (self);
}

void
sw_flat_view_prefer_sketch (SwFlatView *self, gboolean prefers_sketch)
{
  self->prefers_sketch = prefers_sketch;
  follow_workpiece (self);
}

static void
sw_flat_view_attached (SwViewport *viewport)
{
  SwWorkpiece *workpiece = sw_viewport_get_workpiece (viewport);

  sw_connect (workpiece, "changed", follow_workpiece, viewport);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", follow_workpiece, viewport);
  sw_connect (sw_workpiece_get_selection (workpiece), "hover-changed", redraw, viewport);
  sw_connect (sw_workpiece_get_settings (workpiece), "changed", follow_workpiece, viewport);
  sw_theme_follow (redraw, viewport);
  g_signal_connect_after (viewport, "map", G_CALLBACK (follow_workpiece), NULL);
  g_signal_connect (viewport, "notify::scale-factor", G_CALLBACK (redraw), NULL);
}

static void
paint (cairo_t *cr, const SwCamera *camera, gconstpointer data)
{
  const Request *request = data;
  SwSheetWindow window = sw_camera_get_window (camera, &SW_FRAME_WORLD);

  sw_flat_sheet_paint (request->sheet, cr, &window, &request->look);
}

static void
request_free (gpointer data)
{
  Request *request = data;

  sw_flat_sheet_unref (request->sheet);
  g_array_unref (request->selected);
  g_array_unref (request->hovered);
  g_free (request);
}

static GArray *
list_items (const GtkBitset *items, SwIndices *indices)
{
  GArray *array = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint item;

  SW_FOR_EACH_ITEM (item, items)
  g_array_append_val (array, item);
  *indices = (SwIndices){ (const guint32 *) array->data, array->len };
  return array;
}

static void
request_picture (SwFlatView *self)
{
  SwSelection *selection = sw_workpiece_get_selection (get_workpiece (self));
  Request *request = g_new0 (Request, 1);

  request->sheet = sw_flat_sheet_ref (self->sheet);
  request->look.palette = sw_theme_get_palette ();
  request->look.by_kind =
      g_settings_get_boolean (sw_workpiece_get_settings (get_workpiece (self)), "colour-by-kind");
  request->selected = list_items (sw_selection_get_items (selection), &request->look.selected);
  request->hovered = list_items (sw_selection_get_hovered (selection), &request->look.hovered);
  sw_layer_request (self->layer, sw_viewport_get_camera (SW_VIEWPORT (self)), paint, request, request_free);
  self->outdated = FALSE;
}

static void
sw_flat_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  SwFlatView *self = SW_FLAT_VIEW (widget);
  g_autoptr (GArray) placings = g_array_new (FALSE, FALSE, sizeof (SwPlacing));

  if (self->outdated && is_in_step (self))
    request_picture (self);
  sw_layer_snapshot (self->layer, snapshot, sw_viewport_get_camera (SW_VIEWPORT (self)));
  if (is_in_step (self))
    {
      sw_flat_sheet_list_placings (self->sheet, placings);
      sw_annotations_snapshot (SW_VIEWPORT (self), snapshot, placings);
    }
  GTK_WIDGET_CLASS (sw_flat_view_parent_class)->snapshot (widget, snapshot);
}

static guint32
sw_flat_view_pick (SwViewport *viewport, SwVec2 pixel, SwVec3 *point)
{
  SwFlatView *self = SW_FLAT_VIEW (viewport);
  const SwCamera *camera = sw_viewport_get_camera (viewport);

  *point = sw_camera_unproject (camera, pixel);
  return is_in_step (self)
             ? sw_flat_sheet_pick (self->sheet, sw_vec3_xy (*point), PICK_PIXELS / camera->scale)
             : SW_NONE;
}

static SwBox
sw_flat_view_get_box (SwViewport *viewport)
{
  const SwFlatSheet *sheet = SW_FLAT_VIEW (viewport)->sheet;

  return sheet != NULL ? sw_flat_sheet_get_box (sheet) : SW_BOX_EMPTY;
}

static SwBox
sw_flat_view_get_item_box (SwViewport *viewport, guint32 item)
{
  SwFlatView *self = SW_FLAT_VIEW (viewport);

  return is_in_step (self) ? sw_flat_sheet_get_item_box (self->sheet, item) : SW_BOX_EMPTY;
}

static gboolean
sw_flat_view_is_drawn (SwViewport *viewport)
{
  SwFlatView *self = SW_FLAT_VIEW (viewport);

  return is_in_step (self) && self->preparing == NULL && !self->outdated && sw_layer_is_current (self->layer);
}

static void
sw_flat_view_finalize (GObject *object)
{
  SwFlatView *self = SW_FLAT_VIEW (object);

  g_clear_pointer (&self->preparing, sw_work_free);
  g_clear_pointer (&self->sheet, sw_flat_sheet_unref);
  g_clear_pointer (&self->wanted, sw_flat_sheet_unref);
  g_object_unref (self->layer);
  G_OBJECT_CLASS (sw_flat_view_parent_class)->finalize (object);
}

static void
sw_flat_view_class_init (SwFlatViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  SwViewportClass *viewport_class = SW_VIEWPORT_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sw_flat_view_finalize;
  widget_class->snapshot = sw_flat_view_snapshot;
  viewport_class->attached = sw_flat_view_attached;
  viewport_class->moved = redraw;
  viewport_class->pick = sw_flat_view_pick;
  viewport_class->get_box = sw_flat_view_get_box;
  viewport_class->get_item_box = sw_flat_view_get_item_box;
  viewport_class->is_drawn = sw_flat_view_is_drawn;

  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/flat-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwFlatView, caption);
  gtk_widget_class_bind_template_child (widget_class, SwFlatView, spinner);
}

static void
sw_flat_view_init (SwFlatView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->prefers_sketch = TRUE;
  self->layer = sw_layer_new (GTK_WIDGET (self));
}
