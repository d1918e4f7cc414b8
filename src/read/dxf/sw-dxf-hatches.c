/* Hatched and filled areas. Their borders are drawn as strokes, which are then taken back as loops. */
#include "read/dxf/sw-dxf-reader.h"

enum
{
  PATH_IS_POLYLINE = 2,
  EDGE_LINE = 1,
  EDGE_ARC,
  EDGE_ELLIPSE,
  EDGE_SPLINE,
};

/* The tags from number @first up to the next one with @code. */
static SwDxfRecord
slice_until (const SwDxfRecord *record, guint32 first, int code)
{
  guint32 end = first + 1;

  while (end < record->n_tags && record->tags[end].code != code)
    end++;
  return (SwDxfRecord){ &record->tags[first], end - first, record->place };
}

static void
draw_round_edge (SwDxfReader *self, const SwDxfEntity *entity, const SwFrame *plane, const SwDxfRecord *edge,
                 gboolean ellipse)
{
  double size = sw_dxf_record_get (edge, 40, 0), ratio = ellipse ? size : 1;
  SwVec3 u = ellipse ? sw_dxf_record_get_point (edge, 11) : sw_vec3 (size, 0, 0);
  double sense = sw_dxf_record_get (edge, 73, 1) != 0 ? 1 : -1, ends[2];

  /* The file gives true angles, counted in the sense of the edge. */
  for (int i = 0; i < 2; i++)
    {
      double angle = sw_radians (fmod (sw_dxf_record_get (edge, 50 + i, 0), 360));
      ends[i] = atan2 (sin (angle), ratio * cos (angle));
    }
  sw_dxf_add_conic (self, entity, sw_frame_to_world (plane, sw_dxf_record_get_point (edge, 10)),
                    sw_frame_direction_to_world (plane, u),
                    sw_frame_direction_to_world (plane, sw_vec3 (-u.y * ratio, u.x * ratio, 0)),
                    sense * ends[0], sense * sw_dxf_get_sweep (ends[0], ends[1]));
}

static void
draw_edges (SwDxfReader *self, const SwDxfEntity *entity, const SwFrame *plane, const SwDxfRecord *path)
{
  for (guint32 i = 0; i < path->n_tags; i++)
    if (path->tags[i].code == 72)
      {
        SwDxfRecord edge = slice_until (path, i, 72);
        int type = sw_dxf_record_get_int (&edge, 72, 0);

        if (type == EDGE_LINE)
          sw_dxf_add_line (self, entity, sw_frame_to_world (plane, sw_dxf_record_get_point (&edge, 10)),
                           sw_frame_to_world (plane, sw_dxf_record_get_point (&edge, 11)));
        else if (type == EDGE_ARC || type == EDGE_ELLIPSE)
          draw_round_edge (self, entity, plane, &edge, type == EDGE_ELLIPSE);
        else if (type == EDGE_SPLINE)
          sw_dxf_read_spline_tags (self, entity, &edge, plane, sw_dxf_record_get_int (&edge, 94, 3), 42);
      }
}

static void
draw_corners (SwDxfReader *self, const SwDxfEntity *entity, const SwFrame *plane, const SwDxfRecord *path)
{
  SwVec3 first = sw_dxf_record_get_point (path, 10), last = first;
  double bulge = 0;

  for (guint32 i = 0; i < path->n_tags; i++)
    if (path->tags[i].code == 10)
      {
        SwVec3 corner = sw_dxf_record_get_point_at (path, i);

        sw_dxf_add_bulge (self, entity, plane, last, corner, bulge);
        last = corner;
        bulge = 0;
      }
    else if (path->tags[i].code == 42)
      bulge = path->tags[i].number;
  sw_dxf_add_bulge (self, entity, plane, last, first, bulge);
}

static SwOutline
take_loop (SwDxfReader *self, guint32 first_stroke)
{
  guint32 count = self->strokes->len - first_stroke;
  SwSegment *segments = sw_arena_new0 (self->arena, SwSegment, count);

  for (guint32 i = 0; i < count; i++)
    {
      segments[i] = g_array_index (self->strokes, SwStroke, first_stroke + i).segment;
      if (i > 0
          && sw_vec2_distance (segments[i - 1].end, segments[i].end) + SW_TOLERANCE_SHEET_GAP
                 < sw_vec2_distance (segments[i - 1].end, segments[i].start))
        segments[i] = sw_segment_reverse (&segments[i]);
    }
  g_array_set_size (self->strokes, first_stroke);
  self->work += 8 * (guint64) count;
  return (SwOutline){ segments, count };
}

/* Only the first family of a pattern's lines is kept: its direction, and its offset across that. */
static void
read_pattern (const SwDxfRecord *record, const SwFrame *plane, SwHatch *hatch)
{
  SwVec2 along = sw_vec2_polar (1, sw_radians (fmod (sw_dxf_record_get (record, 53, 45), 360)));
  SwVec2 offset = { sw_dxf_record_get (record, 45, 0), sw_dxf_record_get (record, 46, 0) };
  SwVec2 on_sheet = sw_vec3_xy (sw_frame_direction_to_world (plane, sw_vec3 (along.x, along.y, 0)));

  hatch->angle = sw_vec2_angle (on_sheet);
  hatch->spacing = fabs (sw_vec2_cross (along, offset)) * sw_vec2_length (on_sheet);
}

void
sw_dxf_read_hatch (SwDxfReader *self, const SwDxfEntity *entity)
{
  g_autoptr (GArray) loops = g_array_new (FALSE, FALSE, sizeof (SwOutline));
  SwDxfRecord borders = slice_until (entity->record, 0, 75);
  SwFrame plane = sw_dxf_get_plane (entity);
  SwHatch hatch = { .filled = sw_dxf_record_get (entity->record, 70, 0) != 0, .role = entity->role };
  SwDxfEntity border = *entity;

  border.role = SW_STROKE_HATCH;
  for (guint32 i = 0; i < borders.n_tags; i++)
    if (borders.tags[i].code == 92)
      {
        SwDxfRecord path = slice_until (&borders, i, 92);
        guint32 first_stroke = self->strokes->len;
        SwOutline loop;

        (sw_dxf_record_get_int (&path, 92, 0) & PATH_IS_POLYLINE ? draw_corners : draw_edges) (self, &border,
                                                                                               &plane, &path);
        loop = take_loop (self, first_stroke);
        if (loop.n_segments > 0)
          g_array_append_val (loops, loop);
      }

  read_pattern (entity->record, &plane, &hatch);
  hatch.loops = sw_arena_copy_array (self->arena, loops);
  hatch.n_loops = loops->len;
  if (hatch.n_loops > 0 && sw_dxf_shows (self, entity, hatch.loops[0].segments[0].start))
    g_array_append_val (self->hatches, hatch);
}

/* The corners of a SOLID come in the order of a Z, not round its border. */
void
sw_dxf_read_fill (SwDxfReader *self, const SwDxfEntity *entity)
{
  int codes[] = { 10, 11, sw_dxf_record_find (entity->record, 13) != NULL ? 13 : 12, 12, 10 };
  guint32 first_stroke = self->strokes->len;
  SwFrame plane = sw_dxf_get_plane (entity);
  SwDxfEntity border = *entity;
  SwOutline loop;

  border.role = SW_STROKE_HATCH;
  for (int i = 0; i < 4; i++)
    sw_dxf_add_bulge (self, &border, &plane, sw_dxf_record_get_point (entity->record, codes[i]),
                      sw_dxf_record_get_point (entity->record, codes[i + 1]), 0);

  loop = take_loop (self, first_stroke);
  if (loop.n_segments > 0 && sw_dxf_shows (self, entity, loop.segments[0].start))
    {
      SwHatch hatch = {
        .loops = sw_arena_dup (self->arena, &loop, 1), .n_loops = 1, .filled = TRUE, .role = entity->role
      };
      g_array_append_val (self->hatches, hatch);
    }
}
