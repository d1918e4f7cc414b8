/* Paper space: the sheets of a file, and where their notes lie over the model. */
#include "read/dxf/sw-dxf-reader.h"

enum
{
  VIEWPORT_OF_PAPER = 1,
  VIEWPORT_IS_OFF = 0x20000,
};

/* A leader's note begins within this many letter heights of its tail. */
#define NOTE_REACH 4
/* The room between sheets that lie side by side, as a share of their size. */
#define SHEET_SPACING 0.25

typedef struct
{
  SwVec2 centre, size; /* on the paper */
  SwFrame to_model;
} Viewport;

typedef struct
{
  SwVec2 tail;
  const Viewport *viewport;
} Tail;

typedef struct
{
  GArray *viewports, *tails;
} Layout;

typedef struct
{
  SwVec3 target, direction;
  SwVec2 centre;
  double twist, height;
} View;

/* Up to R12 the view is in the extended data: the target and the direction, then plain numbers. */
static View
read_old_view (const SwDxfRecord *record)
{
  SwVec3 points[2] = { 0 };
  double numbers[4] = { 0 };
  guint32 n_points = 0, n_numbers = 0;

  for (guint32 i = 0; i < record->n_tags; i++)
    if (record->tags[i].code == 1010 && n_points < G_N_ELEMENTS (points))
      points[n_points++] = sw_dxf_record_get_point_at (record, i);
    else if (record->tags[i].code == 1040 && n_numbers < G_N_ELEMENTS (numbers))
      numbers[n_numbers++] = record->tags[i].number;
  return (View){ points[0], points[1], { numbers[2], numbers[3] }, numbers[0], numbers[1] };
}

static View
read_view (const SwDxfRecord *record)
{
  if (sw_dxf_record_find (record, 45) == NULL)
    return read_old_view (record);
  return (View){ sw_dxf_record_get_point (record, 17), sw_dxf_record_get_point (record, 16),
                 sw_vec3_xy (sw_dxf_record_get_point (record, 12)), sw_dxf_record_get (record, 51, 0),
                 sw_dxf_record_get (record, 45, 0) };
}

/* Only a viewport that looks straight down on the model shows the drawing as it is. */
static void
add_viewport (Layout *layout, const SwDxfRecord *record, double unit)
{
  View view = read_view (record);
  Viewport viewport = { .centre = sw_vec3_xy (sw_dxf_record_get_point (record, 10)),
                        .size = { sw_dxf_record_get (record, 40, 0), sw_dxf_record_get (record, 41, 0) } };
  double zoom = view.height / viewport.size.y;
  SwVec2 x = sw_vec2_polar (zoom * unit, -sw_radians (fmod (view.twist, 360)));
  SwFrame turned = { sw_vec3 (view.target.x * unit, view.target.y * unit, 0),
                     { x.x, x.y, 0 },
                     { -x.y, x.x, 0 },
                     { 0, 0, zoom * unit } };

  turned.origin =
      sw_frame_lift (&turned, sw_vec2_sub (sw_vec2_scale (view.centre, 1 / zoom), viewport.centre), 0);
  viewport.to_model = turned;
  if (zoom > 0 && isfinite (sw_vec3_length (turned.origin) + zoom) && view.direction.z >= 0
      && sw_vec2_length (sw_vec3_xy (view.direction)) <= SW_TOLERANCE_ANGLE * view.direction.z
      && !(sw_dxf_record_get_int (record, 90, 0) & VIEWPORT_IS_OFF))
    g_array_append_val (layout->viewports, viewport);
}

static int
compare_viewports (gconstpointer first, gconstpointer second)
{
  const Viewport *a = first, *b = second;

  return sw_compare_doubles (&(double){ a->size.x * a->size.y }, &(double){ b->size.x * b->size.y });
}

/* The smallest come first. One viewport is the paper itself: number 1, or the first where none is numbered.
 */
static void
list_viewports (Layout *layout, SwDxfRecords entities, double unit)
{
  guint32 count = 0;

  for (const SwDxfRecord *record = entities.first; record < entities.end; record++)
    if (sw_dxf_record_is (record, "VIEWPORT"))
      {
        int number = sw_dxf_record_get_int (record, 69, 0);

        count++;
        if ((number > 0 ? (guint32) number : count) != VIEWPORT_OF_PAPER)
          add_viewport (layout, record, unit);
      }
  g_array_sort (layout->viewports, compare_viewports);
}

static const Viewport *
find_viewport_under (const Layout *layout, SwVec2 point)
{
  for (guint i = 0; i < layout->viewports->len; i++)
    {
      const Viewport *viewport = &g_array_index (layout->viewports, Viewport, i);
      SwVec2 offset = sw_vec2_sub (point, viewport->centre);

      if (2 * fabs (offset.x) <= viewport->size.x && 2 * fabs (offset.y) <= viewport->size.y)
        return viewport;
    }
  return NULL;
}

/* The first or the last point with @code, from tag number @first on. */
static SwVec2
find_point (const SwDxfRecord *record, guint32 first, int code, gboolean last)
{
  SwVec2 point = { NAN, NAN };

  for (guint32 i = first; i < record->n_tags && (last || isnan (point.x)); i++)
    if (record->tags[i].code == code)
      point = sw_vec3_xy (sw_dxf_record_get_point_at (record, i));
  return point;
}

/* A leader is where it points, and a dimension where it measures. */
static SwVec2
get_place (const SwDxfRecord *record)
{
  guint32 first = 0;

  if (sw_dxf_record_is (record, "DIMENSION"))
    return find_point (record, 0, sw_dxf_dimension_is_linear (record) ? 13 : 15, FALSE);
  for (guint32 i = 0; i < record->n_tags && first == 0; i++)
    if (record->tags[i].code == 304 && sw_dxf_tag_is (&record->tags[i], "LEADER_LINE{"))
      first = i;
  return find_point (record, first, 10, FALSE);
}

static void
list_tails (SwDxfReader *self, Layout *layout, SwDxfRecords entities)
{
  for (const SwDxfRecord *record = entities.first; record < entities.end; record++)
    if (sw_dxf_record_is (record, "LEADER") && sw_dxf_is_on_paper (self, record)
        && sw_dxf_spend (self, &(SwDxfEntity){ record }, layout->viewports->len))
      g_array_append_vals (
          layout->tails,
          &(Tail){ find_point (record, 0, 10, TRUE), find_viewport_under (layout, get_place (record)) }, 1);
}

/* A note goes with its leader, though it may stand beside the viewport, or over another. */
static const Viewport *
choose_viewport (const Layout *layout, const SwDxfRecord *record)
{
  SwVec2 place = get_place (record);
  const Viewport *chosen = find_viewport_under (layout, place);
  double reach = NOTE_REACH * sw_dxf_record_get (record, 40, 2.5);

  if (sw_dxf_record_is (record, "LINE"))
    return chosen == find_viewport_under (layout, find_point (record, 0, 11, FALSE)) ? chosen : NULL;
  if (!sw_dxf_record_is (record, "MTEXT") && !sw_dxf_record_is (record, "TEXT")
      && !sw_dxf_record_is (record, "TOLERANCE"))
    return chosen;

  for (guint i = 0; i < layout->tails->len; i++)
    {
      const Tail *tail = &g_array_index (layout->tails, Tail, i);

      if (sw_vec2_distance (tail->tail, place) < reach)
        {
          reach = sw_vec2_distance (tail->tail, place);
          chosen = tail->viewport;
        }
    }
  return chosen;
}

static void
add_points (SwBox *box, const SwDxfRecord *record, const SwFrame *transform)
{
  gboolean round = sw_dxf_record_is (record, "CIRCLE") || sw_dxf_record_is (record, "ARC");
  double radius = round ? sw_dxf_record_get (record, 40, 0) : 0;

  for (guint32 i = 0; i < record->n_tags; i++)
    if (record->tags[i].code == 10 || (record->tags[i].code == 11 && sw_dxf_record_is (record, "LINE")))
      for (int sign = -1; sign <= 1; sign += 2)
        sw_box_add_point (box,
                          sw_frame_to_world (transform, sw_vec3_step (sw_dxf_record_get_point_at (record, i),
                                                                      sw_vec3 (1, 1, 0), sign * radius)));
}

/* The box round the points that the entities name, which is enough to keep sheets apart. */
static SwBox
measure_layout (const SwDxfReader *self, SwDxfRecords entities, const SwFrame *transform)
{
  SwBox box = SW_BOX_EMPTY;

  for (const SwDxfRecord *record = entities.first; record < entities.end; record++)
    if (sw_dxf_is_on_paper (self, record) && !sw_dxf_record_is (record, "VIEWPORT"))
      add_points (&box, record, transform);
  return box;
}

/* Moves @sheet off all that is drawn so far, on the slant, so that no view of it lines up with another's. */
static void
move_beside (const SwDxfReader *self, SwDxfRecords entities, SwFrame *sheet)
{
  SwBox own = measure_layout (self, entities, sheet);
  double room;

  if (sw_box_is_empty (&own) || sw_box_is_empty (&self->sheet_box))
    return;

  room = SHEET_SPACING
         * sw_vec3_length (sw_vec3_add (sw_box_get_size (&own), sw_box_get_size (&self->sheet_box)));
  sheet->origin.x += self->sheet_box.max.x + room - own.min.x;
  sheet->origin.y += self->sheet_box.min.y - room - own.max.y;
}

/* Returns whether the layout's frame now lies round the model, which only one can. */
static gboolean
overlay_layout (SwDxfReader *self, SwDxfRecords entities, SwFrame sheet, gboolean may_surround)
{
  g_autoptr (GArray) viewports = g_array_new (FALSE, FALSE, sizeof (Viewport));
  g_autoptr (GArray) tails = g_array_new (FALSE, FALSE, sizeof (Tail));
  Layout layout = { viewports, tails };
  guint n_strokes = self->strokes->len;

  list_viewports (&layout, entities, self->unit);
  list_tails (self, &layout, entities);
  if (viewports->len > 0)
    sheet = g_array_index (viewports, Viewport, viewports->len - 1).to_model;
  if (viewports->len == 0 || !may_surround)
    move_beside (self, entities, &sheet);

  while (entities.first < entities.end && self->error == NULL)
    if (sw_dxf_is_on_paper (self, entities.first)
        && sw_dxf_spend (self, &(SwDxfEntity){ entities.first }, viewports->len + tails->len))
      {
        const Viewport *viewport = choose_viewport (&layout, entities.first);

        self->zoom = viewport != NULL ? sw_vec3_length (viewport->to_model.x) / self->unit : 0;
        entities.first = sw_dxf_walk_entity (self, viewport != NULL ? &viewport->to_model : &sheet,
                                             SW_STROKE_PAPER, entities);
      }
    else
      entities.first++;
  return viewports->len > 0 && self->strokes->len > n_strokes;
}

void
sw_dxf_overlay_layouts (SwDxfReader *self, const SwFrame *transform)
{
  gboolean surrounded = FALSE;

  for (guint i = 0; i < sw_dxf_tables_count_layouts (self->tables); i++)
    surrounded |= overlay_layout (self, sw_dxf_tables_get_layout (self->tables, i), *transform, !surrounded);
}

void
sw_dxf_walk_layouts (SwDxfReader *self, const SwFrame *transform)
{
  for (guint i = 0; i < sw_dxf_tables_count_layouts (self->tables); i++)
    {
      SwDxfRecords entities = sw_dxf_tables_get_layout (self->tables, i);
      SwFrame sheet = *transform;

      move_beside (self, entities, &sheet);
      sw_dxf_walk_space (self, entities, &sheet, TRUE);
    }
}
