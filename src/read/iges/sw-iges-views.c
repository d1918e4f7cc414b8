#include "read/iges/sw-iges-views.h"

enum
{
  FORM_TURNED_VIEWS = 1,
  FORM_VIEWS_VISIBLE = 3,
  FORM_VIEWS_STYLED = 4,
  STYLED_VIEW_STRIDE = 5,
  N_CLIPPING_SIDES = 4,
};

static SwIgesTransform
scale_transform (const SwIgesTransform *self, double factor)
{
  return (SwIgesTransform){ sw_vec3_scale (self->origin, factor), sw_vec3_scale (self->x, factor),
                            sw_vec3_scale (self->y, factor), sw_vec3_scale (self->z, factor) };
}

/* The sides come as left, top, right and bottom, each a plane in model space. */
static void
read_window (SwIgesEntity *view, SwIgesView *placed)
{
  for (int side = 0; side < N_CLIPPING_SIDES; side++)
    {
      g_auto (SwIgesEntity) plane = { 0 };
      SwVec3 normal, point;

      if (!sw_iges_open (view->reader, sw_iges_take_entry (view, TRUE), &placed->to_sheet, &plane)
          || plane.type != SW_IGES_PLANE)
        continue;

      normal = sw_iges_take_vec3 (&plane);
      point = sw_frame_to_world (
          &plane.transform, sw_vec3_scale (normal, sw_iges_take (&plane) / sw_vec3_dot (normal, normal)));
      normal = sw_frame_direction_to_world (&plane.transform, normal);
      if (side % 2 == 0 && sw_vec3_is_parallel (sw_vec3_unit (normal), sw_vec3_axis (0)))
        *(side == 0 ? &placed->window.min.x : &placed->window.max.x) = point.x;
      else if (side % 2 == 1 && sw_vec3_is_parallel (sw_vec3_unit (normal), sw_vec3_axis (1)))
        *(side == 1 ? &placed->window.max.y : &placed->window.min.y) = point.y;
    }
}

/* The view's matrix turns the model to face the reader. It is then scaled, turned and moved on the paper.
 * Returns its scale, or 0 for a view in perspective. */
static double
read_view (SwIgesEntity *drawing, const SwIgesTransform *world, SwIgesView *placed)
{
  guint32 entry = sw_iges_take_entry (drawing, TRUE);
  SwVec2 origin = sw_iges_take_vec2 (drawing), x;
  double angle = drawing->form == FORM_TURNED_VIEWS ? sw_iges_take (drawing) : 0, scale;
  g_auto (SwIgesEntity) view = { 0 };
  const double far = SW_LIMIT_COORDINATE;

  if (!sw_iges_open (drawing->reader, entry, world, &view) || view.type != SW_IGES_VIEW || view.form != 0)
    return 0;

  sw_iges_skip (&view, 1);
  scale = sw_iges_take (&view);
  scale = scale > SW_TOLERANCE_POINT && scale < 1 / SW_TOLERANCE_POINT ? scale : 1;
  x = sw_vec2_polar (scale, angle);
  *placed = (SwIgesView){
    entry,
    sw_frame_compose (
        &(SwFrame){ sw_frame_lift (world, origin, 0), { x.x, x.y, 0 }, { -x.y, x.x, 0 }, { 0, 0, scale } },
        &view.transform),
    { { -far, -far, 0 }, { far, far, 0 } },
  };
  read_window (&view, placed);
  return scale;
}

SwIgesSheet
sw_iges_read_sheet (SwIgesReader *reader, guint32 entry, const SwIgesTransform *world)
{
  g_auto (SwIgesEntity) drawing = { 0 };
  SwIgesSheet sheet = { .scale = 1 };
  guint32 count, *entries;
  SwIgesView *views;
  double *scales;

  if (!sw_iges_open (reader, entry, NULL, &drawing))
    return sheet;

  count = sw_iges_take_count (&drawing, drawing.form == FORM_TURNED_VIEWS ? 4 : 3);
  sheet.views = views = sw_arena_new0 (reader->scratch, SwIgesView, count);
  scales = sw_arena_new0 (reader->scratch, double, count);
  for (; count > 0; count--)
    {
      scales[sheet.n_views] = read_view (&drawing, world, &views[sheet.n_views]);
      sheet.n_views += scales[sheet.n_views] > 0;
    }

  /* Details are larger than the main views, and fewer. */
  qsort (scales, sheet.n_views, sizeof *scales, sw_compare_doubles);
  sheet.scale = sheet.n_views > 0 ? scales[(sheet.n_views - 1) / 2] : 1;
  for (guint32 i = 0; i < sheet.n_views; i++)
    {
      views[i].to_sheet = scale_transform (&views[i].to_sheet, 1 / sheet.scale);
      views[i].window.min = sw_vec3_scale (views[i].window.min, 1 / sheet.scale);
      views[i].window.max = sw_vec3_scale (views[i].window.max, 1 / sheet.scale);
    }

  count = sw_iges_take_count (&drawing, 1);
  sheet.entries = entries = sw_arena_new0 (reader->scratch, guint32, count);
  for (; count > 0; count--)
    {
      entries[sheet.n_entries] = sw_iges_take_entry (&drawing, TRUE);
      sheet.n_entries += entries[sheet.n_entries] != SW_NONE;
    }
  return sheet;
}

SwIgesTransform
sw_iges_sheet_get_paper (const SwIgesSheet *self, const SwIgesTransform *world)
{
  return scale_transform (world, 1 / self->scale);
}

SwIgesTransform
sw_iges_sheet_get_paper_in_model (const SwIgesSheet *self, const SwIgesTransform *world)
{
  SwIgesTransform paper = sw_iges_sheet_get_paper (self, world), back;
  double scale = self->n_views > 0 ? sw_iges_transform_get_scale (&self->views->to_sheet) : 0;

  if (scale == 0)
    return paper;

  /* Transposing undoes the turn, but applies the scale once more. */
  back = sw_frame_invert (&self->views->to_sheet);
  back = scale_transform (&back, sw_vec3_length (world->x) / (scale * scale));
  return sw_frame_compose (&back, &paper);
}

/* An entity names no view and is in all, or names one, or a list of them. */
gboolean
sw_iges_is_in_view (SwIgesReader *reader, guint32 entry, guint32 view)
{
  gint32 pointer = reader->file->entries[entry].view;
  guint32 named = pointer / 2, count;
  g_auto (SwIgesEntity) list = { 0 };

  if (pointer <= 0 || named >= reader->file->n_entries || named == view)
    return TRUE;
  if (reader->file->entries[named].type != SW_IGES_ASSOCIATION || !sw_iges_open (reader, named, NULL, &list)
      || (list.form != FORM_VIEWS_VISIBLE && list.form != FORM_VIEWS_STYLED))
    return FALSE;

  count = sw_iges_take_count (&list, 1);
  sw_iges_skip (&list, 1);
  for (; count > 0; count--)
    {
      if (sw_iges_take (&list) == sw_iges_get_pointer (view))
        return TRUE;
      sw_iges_skip (&list, list.form == FORM_VIEWS_STYLED ? STYLED_VIEW_STRIDE - 1 : 0);
    }
  return FALSE;
}
