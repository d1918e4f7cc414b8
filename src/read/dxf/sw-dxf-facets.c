/* The entities that are made of flat faces. */
#include "read/dxf/sw-dxf-reader.h"

#include <glib/gi18n-lib.h>

enum
{
  MESH_CLOSED_IN_M = 1,
  MESH_CLOSED_IN_N = 32,
  VERTEX_CONTROL_POINT = 16,
  VERTEX_OF_MESH = 64,
  VERTEX_OF_POLYFACE = 128,
};

void
sw_dxf_read_face (SwDxfReader *self, const SwDxfEntity *entity)
{
  guint32 n_corners = sw_dxf_record_find (entity->record, 13) != NULL ? 4 : 3;
  SwVec3 corners[4];

  for (guint32 i = 0; i < n_corners; i++)
    corners[i] = sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (entity->record, 10 + i));
  sw_dxf_add_facet (self, entity, corners, n_corners);
}

static gboolean
is_face_record (const SwDxfRecord *vertex)
{
  return (sw_dxf_record_get_int (vertex, 70, 0) & (VERTEX_OF_MESH | VERTEX_OF_POLYFACE))
         == VERTEX_OF_POLYFACE;
}

static GArray *
list_points (const SwDxfEntity *entity)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (SwVec3));

  for (const SwDxfRecord *vertex = entity->vertices.first; vertex < entity->vertices.end; vertex++)
    if (!is_face_record (vertex) && !(sw_dxf_record_get_int (vertex, 70, 0) & VERTEX_CONTROL_POINT))
      {
        SwVec3 point = sw_frame_to_world (&entity->transform, sw_dxf_record_get_point (vertex, 10));
        g_array_append_val (points, point);
      }
  return points;
}

static void
add_corner (SwDxfReader *self, const SwDxfEntity *entity, GArray *points, double index, GArray *corners)
{
  if (index >= 0 && index < points->len)
    g_array_append_val (corners, g_array_index (points, SwVec3, (guint32) index));
  else
    sw_dxf_fail (self, entity, SW_ERROR_SYNTAX, _ ("a face names a vertex that the mesh does not have"));
}

static void
end_facet (SwDxfReader *self, const SwDxfEntity *entity, GArray *corners)
{
  sw_dxf_add_facet (self, entity, (const SwVec3 *) (gconstpointer) corners->data, corners->len);
  g_array_set_size (corners, 0);
}

void
sw_dxf_read_polyface (SwDxfReader *self, const SwDxfEntity *entity)
{
  g_autoptr (GArray) points = list_points (entity);
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (SwVec3));

  for (const SwDxfRecord *vertex = entity->vertices.first; vertex < entity->vertices.end; vertex++)
    if (is_face_record (vertex))
      {
        /* Vertices count from 1; a negative number only hides the edge. */
        for (int code = 71; code <= 74; code++)
          if (sw_dxf_record_get (vertex, code, 0) != 0)
            add_corner (self, entity, points, fabs (sw_dxf_record_get (vertex, code, 0)) - 1, corners);
        end_facet (self, entity, corners);
      }
}

void
sw_dxf_read_polygon_mesh (SwDxfReader *self, const SwDxfEntity *entity)
{
  g_autoptr (GArray) points = list_points (entity);
  int flags = sw_dxf_record_get_int (entity->record, 70, 0);
  int count_code = sw_dxf_record_get (entity->record, 75, 0) != 0 ? 73 : 71; /* smoothed, or as given */
  gint64 rows = sw_dxf_record_get_int (entity->record, count_code, 0);
  gint64 columns = sw_dxf_record_get_int (entity->record, count_code + 1, 0);
  const SwVec3 *grid = (const SwVec3 *) (gconstpointer) points->data;

  if (rows < 1 || columns < 1 || rows * columns != points->len)
    {
      sw_dxf_fail (self, entity, SW_ERROR_SYNTAX,
                   _ ("its rows and columns do not agree with its vertices in number"));
      return;
    }

  for (gint64 row = 0; row < rows - !(flags & MESH_CLOSED_IN_M); row++)
    for (gint64 column = 0; column < columns - !(flags & MESH_CLOSED_IN_N); column++)
      {
        const SwVec3 *near = grid + row * columns, *far = grid + (row + 1) % rows * columns;
        gint64 next = (column + 1) % columns;

        sw_dxf_add_facet (self, entity, (SwVec3[]){ near[column], near[next], far[next], far[column] }, 4);
      }
}

/* After the vertices, group 93 gives the length of a list of faces, each a count and that many indices. */
void
sw_dxf_read_mesh (SwDxfReader *self, const SwDxfEntity *entity)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  const SwDxfRecord *record = entity->record;
  double wanted = 0, left;
  guint32 i;

  for (i = 0; i < record->n_tags && record->tags[i].code != 93; i++)
    if (record->tags[i].code == 10)
      {
        SwVec3 point = sw_frame_to_world (&entity->transform, sw_dxf_record_get_point_at (record, i));
        g_array_append_val (points, point);
      }

  left = sw_dxf_record_get (record, 93, 0);
  for (i++; i < record->n_tags && record->tags[i].code == 90 && left > 0; i++, left--)
    if (wanted == 0)
      wanted = record->tags[i].number;
    else
      {
        add_corner (self, entity, points, record->tags[i].number, corners);
        if (--wanted == 0)
          end_facet (self, entity, corners);
      }

  if (left != 0 || wanted != 0)
    sw_dxf_fail (self, entity, SW_ERROR_SYNTAX, _ ("its list of faces is shorter than its count says"));
}
