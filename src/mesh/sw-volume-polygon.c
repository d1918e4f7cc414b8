/* From features to the polygons of their volumes. */
#include "mesh/sw-volume.h"

/* The thickness shown for a flat profile, as a share of its diagonal. */
#define NOMINAL_THICKNESS 0.01
/* The depth shown for a blind cut of unknown depth, as a share of the stock's thickness. */
#define NOMINAL_DEPTH 0.25

typedef struct
{
  const SwPart *part;
  const SwFineness *fineness;
  SwBox stock;
  SwArena *arena;
  GArray *segments; /* SwSegment */
  GArray *corners;  /* SwPolygonCorner */
  guint32 owner;    /* of the side in hand */
} Maker;

SwBox
sw_part_get_shown_stock (const SwPart *part)
{
  SwVec3 size = part->stock;

  return (SwBox){ { 0, 0, size.z > 0 ? -size.z : -NOMINAL_THICKNESS * hypot (size.x, size.y) },
                  { size.x, size.y, 0 } };
}

static SwVec2
get_outward (const SwSegment *segment, double t)
{
  return sw_vec2_scale (sw_vec2_left (sw_segment_get_tangent (segment, t)), -1);
}

static void
add_corner (Maker *self, SwVec2 point, SwVec2 start_normal, SwVec2 end_normal)
{
  g_array_append_vals (self->corners, &(SwPolygonCorner){ point, { start_normal, end_normal }, self->owner },
                       1);
}

/* Corners fall on the same angles for every arc about one centre. An open side is pushed out into the air by
 * @push, or the chords of the wall that it opens through would leave a skin standing. */
static void
add_segment (Maker *self, const SwSegment *segment, double push)
{
  double from = 0, step = 1, first = 1;

  if (sw_segment_is_arc (segment))
    {
      double angle =
          copysign (SW_TURN / sw_fineness_count_chords (self->fineness, segment->radius), segment->sweep);
      double start = sw_vec2_angle (sw_vec2_sub (segment->start, segment->centre)) / angle;

      step = angle / segment->sweep;
      first = (ceil (start + 0.05) - start) * step;
    }

  if (push > 0)
    add_corner (self, segment->start, get_outward (segment, 0), get_outward (segment, 0));
  for (int i = 0; from < 1; i++)
    {
      double to = first + i * step < 1 - 0.05 * step ? first + i * step : 1;
      SwVec2 normal = get_outward (segment, from);

      add_corner (self, sw_vec2_step (sw_segment_get_point (segment, from), normal, push), normal,
                  get_outward (segment, to));
      from = to;
    }
  if (push > 0)
    add_corner (self, sw_vec2_step (segment->end, get_outward (segment, 1), push), get_outward (segment, 1),
                get_outward (segment, 1));
}

/* The axis of a turned volume has no air beyond it. */
static gboolean
opens_into_air (const SwVolume *volume, const SwSegment *segment)
{
  return segment->open && volume->role == SW_CUT_REMOVED
         && (volume->n_around == 0 || fmin (segment->start.x, segment->end.x) > SW_TOLERANCE_LENGTH);
}

static gboolean
make_polygon (Maker *self, SwOutline outline, SwVolume *volume)
{
  double area = sw_outline_get_area (&outline);

  if (!(fabs (area) > SW_TOLERANCE_POINT) || isinf (area))
    return FALSE;
  if (area < 0)
    outline = sw_outline_reverse (&outline, self->arena);

  g_array_set_size (self->corners, 0);
  for (guint32 i = 0; i < outline.n_segments; i++)
    if (sw_segment_get_length (&outline.segments[i]) > SW_TOLERANCE_POINT)
      {
        self->owner = volume->owner == 0 && volume->n_around > 0
                          ? sw_part_find_turned_feature (self->part, &outline.segments[i])
                          : volume->owner;
        add_segment (self, &outline.segments[i],
                     opens_into_air (volume, &outline.segments[i])
                         ? 3 * self->fineness->sag + 4 * SW_TOLERANCE_SKIN
                         : 0);
      }

  volume->corners = sw_arena_copy_array (self->arena, self->corners);
  volume->n_corners = self->corners->len;
  return volume->n_corners >= 3;
}

static double
choose_depth (const Maker *self, const SwCut *cut, double depth)
{
  double thickness = self->stock.max.z - self->stock.min.z;

  if (depth > SW_TOLERANCE_LENGTH)
    return depth;
  return cut->through || cut->role == SW_CUT_BASE || isnan (self->part->stock.z) ? thickness
                                                                                 : thickness * NOMINAL_DEPTH;
}

static void
add_line (Maker *self, SwVec2 start, SwVec2 end)
{
  SwSegment line = sw_segment_line (start, end);

  g_array_append_val (self->segments, line);
}

/* A groove's section is closed across its mouth, and any other along the axis. A bore that meets a slanted or
 * curved face runs on into the air, so that its whole rim is clear. */
static void
close_section (Maker *self, const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  SwVec2 start = cut->outline.segments[0].start, end = cut->outline.segments[cut->outline.n_segments - 1].end;
  double length = sw_outline_get_reach (&cut->outline, sw_vec2 (0, 1)) - start.y;

  if (!(length > SW_TOLERANCE_LENGTH) || isnan (end.y))
    {
      end = sw_vec2 (start.x, choose_depth (self, cut, NAN));
      add_line (self, start, end);
    }
  else
    g_array_append_vals (self->segments, cut->outline.segments, cut->outline.n_segments);

  if (feature->type == SW_FEATURE_GROOVE)
    {
      add_line (self, end, start);
      g_array_index (self->segments, SwSegment, self->segments->len - 1).open =
          feature->groove_side != SW_GROOVE_FACE;
      return;
    }

  gboolean removed = cut->role == SW_CUT_REMOVED;
  double before = removed && cut->slanted_entry ? 2 * start.x : 0;
  double after = removed && cut->through ? (cut->slanted_entry       ? 2 * end.x
                                            : cut->crosses.count > 0 ? end.x
                                                                     : 0)
                                         : 0;
  SwVec2 way[] = { end,
                   { end.x, end.y + after },
                   { 0, end.y + after },
                   { 0, start.y - before },
                   { start.x, start.y - before },
                   start };

  for (gsize i = 1; i < G_N_ELEMENTS (way); i++)
    add_line (self, way[i - 1], way[i]);
}

static void
find_box (SwVolume *volume)
{
  SwBox local = SW_BOX_EMPTY;

  for (guint32 i = 0; i < volume->n_corners; i++)
    {
      SwVec2 point = volume->corners[i].point;

      sw_box_add_point (&local, volume->n_around ? sw_vec3 (-point.x, -point.x, point.y)
                                                 : sw_vec3 (point.x, point.y, 0));
      sw_box_add_point (&local, volume->n_around ? sw_vec3 (point.x, point.x, point.y)
                                                 : sw_vec3 (point.x, point.y, volume->depth));
    }
  volume->box = sw_box_to_world (&local, &volume->frame);
}

static void
add_piece (Maker *self, const SwFeature *feature, const SwPiece *piece, GArray *volumes)
{
  gboolean fills = feature->cut.edge.concave;
  SwVolume volume = { .owner = feature->id,
                      .role = fills ? SW_CUT_STANDING : feature->cut.role,
                      .fills = fills,
                      .frame = piece->frame,
                      .depth = piece->depth };

  if (piece->turned)
    {
      volume.frame = sw_frame_new (piece->frame.origin, piece->frame.z, sw_vec3 (0, 0, 0));
      volume.n_around =
          sw_fineness_count_chords (self->fineness, sw_outline_get_reach (&piece->outline, sw_vec2 (1, 0)));
    }

  if (!make_polygon (self, piece->outline, &volume))
    return;
  find_box (&volume);
  if (isfinite (sw_vec3_length (sw_box_get_size (&volume.box))))
    g_array_append_val (volumes, volume);
}

/* The piece that a cut's own outline makes. Unlike sw_cut_get_pieces(), it has a depth even where that is
 * unknown. */
static SwPiece
make_plain_piece (Maker *self, const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;

  if (cut->form == SW_CUT_SWEPT)
    return (SwPiece){ cut->frame, cut->outline, choose_depth (self, cut, cut->depth), FALSE };
  g_array_set_size (self->segments, 0);
  close_section (self, feature);
  return (SwPiece){ cut->frame, sw_outline_of_array (self->segments), 0, TRUE };
}

static void
add_volume (Maker *self, const SwFeature *feature, GArray *volumes)
{
  const SwCut *cut = &feature->cut;

  if (cut->turned)
    return;
  for (guint32 i = 0; i < cut->volume.count; i++)
    add_piece (self, feature, &cut->volume.items[i], volumes);
  if (cut->volume.count == 0 && cut->form != SW_CUT_EDGE && cut->outline.n_segments > 0)
    {
      SwPiece piece = make_plain_piece (self, feature);

      add_piece (self, feature, &piece, volumes);
    }
}

static void
add_stock (Maker *self, GArray *volumes)
{
  SwFeature stock = { .cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_BASE, &SW_FRAME_WORLD) };
  SwSegment sides[4];
  static const int round[] = { 0, 1, 3, 2, 0 };

  for (int i = 0; i < 4; i++)
    sides[i] = sw_segment_line (sw_vec3_xy (sw_box_get_corner (&self->stock, round[i])),
                                sw_vec3_xy (sw_box_get_corner (&self->stock, round[i + 1])));
  stock.cut.frame.origin.z = self->stock.min.z;
  stock.cut.outline = (SwOutline){ sides, 4 };
  add_volume (self, &stock, volumes);
}

GArray *
sw_volumes_new (const SwPart *part, const SwFineness *fineness, SwArena *arena)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (SwPolygonCorner));
  Maker maker = { part, fineness, sw_part_get_shown_stock (part), arena, segments, corners };
  GArray *volumes = g_array_new (FALSE, FALSE, sizeof (SwVolume));

  if (part->turning != NULL)
    add_piece (&maker, &(SwFeature){ .cut.role = SW_CUT_BASE }, part->turning, volumes);
  for (guint32 i = 0; i < part->n_features; i++)
    if (part->features[i].cut.role == SW_CUT_BASE)
      add_volume (&maker, &part->features[i], volumes);
  if (volumes->len == 0)
    add_stock (&maker, volumes);

  for (guint32 i = 0; i < part->n_features; i++)
    if (part->features[i].cut.role != SW_CUT_BASE)
      add_volume (&maker, &part->features[i], volumes);
  return volumes;
}
