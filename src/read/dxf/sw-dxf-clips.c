/* Inserted blocks of which only a part shows. */
#include "read/dxf/sw-dxf-reader.h"

#include "geometry/sw-clip.h"

#define MATRIX_SIZE 12

/* The object that @dictionary lists under @name. */
static const SwDxfRecord *
look_up (SwDxfReader *self, const SwDxfRecord *dictionary, const char *name)
{
  self->work += dictionary != NULL ? dictionary->n_tags : 0;
  for (guint32 i = 0; dictionary != NULL && i + 1 < dictionary->n_tags; i++)
    {
      const SwDxfTag *key = &dictionary->tags[i], *value = key + 1;

      if (key->code == 3 && (value->code == 350 || value->code == 360) && sw_dxf_tag_is (key, name))
        return sw_dxf_tables_find_object (self->tables, value);
    }
  return NULL;
}

/* The boundary is where it was when the block was clipped. The last matrix but one takes it into the block.
 */
static SwFrame
read_way_into_block (const SwDxfRecord *filter)
{
  double numbers[2 * MATRIX_SIZE];
  guint32 left = G_N_ELEMENTS (numbers);

  for (guint32 i = filter->n_tags; i-- > 0 && left > 0;)
    if (filter->tags[i].code == 40)
      numbers[--left] = filter->tags[i].number;
  if (left > 0)
    return SW_FRAME_WORLD;
  return (SwFrame){ .x = { numbers[0], numbers[4], numbers[8] },
                    .y = { numbers[1], numbers[5], numbers[9] },
                    .z = { numbers[2], numbers[6], numbers[10] },
                    .origin = { numbers[3], numbers[7], numbers[11] } };
}

/* Two corners stand for a rectangle. */
static void
list_corners (const SwDxfRecord *filter, GArray *corners)
{
  for (guint32 i = 0; i < filter->n_tags; i++)
    if (filter->tags[i].code == 10)
      g_array_append_vals (corners, (SwVec2[]){ sw_vec3_xy (sw_dxf_record_get_point_at (filter, i)) }, 1);
  if (corners->len == 2)
    {
      SwVec2 a = g_array_index (corners, SwVec2, 0), b = g_array_index (corners, SwVec2, 1);

      g_array_insert_vals (corners, 1, &(SwVec2){ b.x, a.y }, 1);
      g_array_append_vals (corners, (&(SwVec2){ a.x, b.y }), 1);
    }
}

GArray *
sw_dxf_read_clip (SwDxfReader *self, const SwDxfEntity *insert)
{
  const SwDxfRecord *extension =
      sw_dxf_tables_find_object (self->tables, sw_dxf_record_find (insert->record, 360));
  const SwDxfRecord *filter = look_up (self, look_up (self, extension, "ACAD_FILTER"), "SPATIAL");
  g_autoptr (GArray) corners = NULL;
  SwFrame into_block, to_sheet;
  GArray *sides;

  if (filter == NULL || sw_dxf_record_get (filter, 71, 1) == 0
      || !sw_dxf_spend (self, insert, filter->n_tags))
    return NULL;

  list_corners (filter, corners = g_array_new (FALSE, FALSE, sizeof (SwVec2)));
  if (corners->len < 3)
    return NULL;

  into_block = read_way_into_block (filter);
  to_sheet = sw_frame_compose (&insert->transform, &into_block);
  sides = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  for (guint i = 0; i < corners->len; i++)
    {
      SwVec3 start = sw_frame_lift (&to_sheet, g_array_index (corners, SwVec2, i), 0);
      SwVec3 end = sw_frame_lift (&to_sheet, g_array_index (corners, SwVec2, (i + 1) % corners->len), 0);

      if (sw_dxf_check_point (self, insert, start) && sw_vec3_distance (start, end) > SW_TOLERANCE_POINT)
        g_array_append_vals (sides, (SwSegment[]){ sw_segment_line (sw_vec3_xy (start), sw_vec3_xy (end)) },
                             1);
    }
  return sides;
}

gboolean
sw_dxf_shows (SwDxfReader *self, const SwDxfEntity *entity, SwVec2 point)
{
  for (const SwDxfClip *clip = entity->clip; clip != NULL; clip = clip->outer)
    if (!sw_dxf_spend (self, entity, clip->window.n_segments) || !sw_window_shows (&clip->window, point))
      return FALSE;
  return TRUE;
}

GArray *
sw_dxf_clip (SwDxfReader *self, const SwDxfEntity *entity, const SwSegment *segment)
{
  GArray *pieces = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (SwSegment)), segment, 1);

  for (const SwDxfClip *clip = entity->clip; clip != NULL; clip = clip->outer)
    {
      g_autoptr (GArray) whole = pieces;
      guint64 n_sides = clip->window.n_segments;

      pieces = g_array_new (FALSE, FALSE, sizeof (SwSegment));
      for (guint i = 0; i < whole->len && sw_dxf_spend (self, entity, n_sides * (1 + n_sides / 64)); i++)
        sw_window_clip (&clip->window, &g_array_index (whole, SwSegment, i), pieces);
    }
  return pieces;
}
