#include "find/sheet/sw-bend-volume.h"

#include "find/sheet/sw-develop.h"

/* Part of the rim of one side; x is the angle round the bend, and y runs along it. */
typedef struct
{
  SwVec2 start, end;
  gboolean on_back;
} Edge;

SwOutline
sw_bend_make_section (const SwSkin *skin, const SwPanel *bend, SwRange angles, SwArena *arena)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  double overrun = sw_skin_get_overrun (skin, bend), sweep = angles.to - angles.from;
  double reach = bend->radius + skin->thickness;
  SwSegment inside = sw_segment_arc (sw_vec2 (0, 0), bend->radius, angles.to, -sweep);
  SwSegment outside = overrun != 0 ? sw_segment_arc (sw_vec2 (reach - bend->outer_radius, overrun),
                                                     bend->outer_radius, 0, sweep)
                                   : sw_segment_arc (sw_vec2 (0, 0), reach, angles.from, sweep);
  SwVec2 start = sw_vec2_polar (reach, angles.from), end = sw_vec2_polar (reach, angles.to);
  const SwSegment sides[] = { { inside.end, start }, { start, outside.start }, outside,
                              { outside.end, end },  { end, inside.start },    inside };

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    if (sw_segment_get_length (&sides[i]) > SW_TOLERANCE_POINT)
      g_array_append_val (segments, sides[i]);
  return (SwOutline){ sw_arena_copy_array (arena, segments), segments->len };
}

/* Returns whether all of the rim is square to the bend. */
static gboolean
add_rim (const SwPanel *bend, const SwNode *side, GArray *edges)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  const SwLink *rim = sw_panel_get_rim (bend, side);
  gboolean is_square = TRUE;
  Edge edge = { .on_back = side == bend->back };

  SW_FOR_EACH_IN_LOOP (link, rim)
    {
      sw_bend_sample_edge (bend, link, points);
      is_square = is_square && sw_bend_has_square_edge (bend, link);
    }
  for (guint i = 0; i < points->len; i++)
    {
      SwVec3 point = g_array_index (points, SwVec3, i);

      edge.start = edge.end;
      edge.end = sw_vec2 (CLAMP (sw_bend_get_angle_at (bend, side, point), 0, bend->angle),
                          sw_frame_to_local (&bend->frame, point).z);
      g_array_append_vals (edges, &edge, i > 0);
    }
  return is_square;
}

static double
get_level_at (const Edge *edge, double angle)
{
  return edge->start.y
         + (edge->end.y - edge->start.y) * (angle - edge->start.x) / (edge->end.x - edge->start.x);
}

/* Appends the stretches of the axis (SwRange) along which one side has metal somewhere within @angles: those
 * that its rim passes, and those inside the rim halfway. */
static void
add_stretches (const GArray *edges, gboolean on_back, SwRange angles, GArray *stretches)
{
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (double));
  double middle = sw_range_lerp (angles, 0.5);

  for (guint i = 0; i < edges->len; i++)
    {
      const Edge *edge = &g_array_index (edges, Edge, i);
      double from = MAX (MIN (edge->start.x, edge->end.x), angles.from);
      double to = MIN (MAX (edge->start.x, edge->end.x), angles.to), first, last;

      if (edge->on_back != on_back)
        continue;
      if ((edge->start.x < middle) != (edge->end.x < middle))
        g_array_append_vals (crossings, &(double){ get_level_at (edge, middle) }, 1);
      if (to - from <= SW_TOLERANCE_UPRIGHT)
        continue;
      first = get_level_at (edge, from);
      last = get_level_at (edge, to);
      g_array_append_vals (stretches, &(SwRange){ MIN (first, last), MAX (first, last) }, 1);
    }
  g_array_sort (crossings, sw_compare_doubles);
  for (guint i = 0; i + 1 < crossings->len; i += 2)
    g_array_append_vals (
        stretches,
        &(SwRange){ g_array_index (crossings, double, i), g_array_index (crossings, double, i + 1) }, 1);
}

typedef struct
{
  SwRange angles, levels;
} Sector;

/* A sector goes on from one of the strip before, if that is as long. */
static void
add_sector (GArray *sectors, Sector sector)
{
  if (sector.levels.to - sector.levels.from <= SW_TOLERANCE_JOIN)
    return;
  for (guint i = 0; i < sectors->len; i++)
    {
      Sector *before = &g_array_index (sectors, Sector, i);

      if (before->angles.to == sector.angles.from && sw_same_length (before->levels.from, sector.levels.from)
          && sw_same_length (before->levels.to, sector.levels.to))
        {
          before->angles.to = sector.angles.to;
          return;
        }
    }
  g_array_append_val (sectors, sector);
}

static void
add_strip (const GArray *edges, SwRange angles, GArray *sectors)
{
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (SwRange));
  SwRange joined = SW_RANGE_EMPTY;

  add_stretches (edges, FALSE, angles, stretches);
  add_stretches (edges, TRUE, angles, stretches);
  g_array_sort (stretches, sw_compare_doubles);
  for (guint i = 0; i < stretches->len; i++)
    {
      SwRange next = g_array_index (stretches, SwRange, i);

      if (next.from > joined.to + SW_TOLERANCE_JOIN)
        {
          add_sector (sectors, (Sector){ angles, joined });
          joined = next;
        }
      joined = sw_range_join (joined, next);
    }
  add_sector (sectors, (Sector){ angles, joined });
}

/* Strips meet at the rim's straight edges along the bend, and at each step. */
static void
add_strips (const SwPanel *bend, const GArray *edges, guint32 n_steps, GArray *sectors)
{
  g_autoptr (GArray) angles = g_array_new (FALSE, FALSE, sizeof (double));
  double from = 0;

  for (guint32 i = 1; i < n_steps; i++)
    g_array_append_vals (angles, &(double){ bend->angle * i / n_steps }, 1);
  for (guint i = 0; i < edges->len; i++)
    {
      const Edge *edge = &g_array_index (edges, Edge, i);

      if (fabs (edge->start.x - edge->end.x) <= SW_TOLERANCE_ANGLE
          && !sw_same_length (edge->start.y, edge->end.y))
        g_array_append_val (angles, edge->start.x);
    }
  g_array_sort (angles, sw_compare_doubles);
  for (guint i = 0; i < angles->len; i++)
    {
      double to = g_array_index (angles, double, i);

      if (to - from > SW_TOLERANCE_UPRIGHT && bend->angle - to > SW_TOLERANCE_UPRIGHT)
        {
          add_strip (edges, (SwRange){ from, to }, sectors);
          from = to;
        }
    }
  add_strip (edges, (SwRange){ from, bend->angle }, sectors);
}

static SwRange
measure_levels (const SwPanel *bend, const GArray *edges)
{
  SwRange levels = SW_RANGE_EMPTY;

  if (edges->len == 0)
    return (SwRange){ -bend->entry->length / 2, bend->entry->length / 2 };
  for (guint i = 0; i < edges->len; i++)
    levels = sw_range_join (
        levels, (SwRange){ g_array_index (edges, Edge, i).end.y, g_array_index (edges, Edge, i).end.y });
  return levels;
}

double
sw_bend_make_pieces (const SwSkin *skin, const SwPanel *bend, guint32 n_steps, GArray *pieces)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (Edge));
  g_autoptr (GArray) sectors = g_array_new (FALSE, FALSE, sizeof (Sector));
  gboolean is_square = bend->front == NULL || add_rim (bend, bend->front, edges);

  if (bend->back != NULL && (bend->front != NULL || bend->up))
    is_square &= add_rim (bend, bend->back, edges);
  if (n_steps > 0 && edges->len > 0 && sw_skin_is_concentric (skin, bend))
    add_strips (bend, edges, is_square ? 1 : n_steps, sectors);
  else
    add_sector (sectors, (Sector){ { 0, bend->angle }, measure_levels (bend, edges) });
  for (guint i = 0; i < sectors->len; i++)
    {
      Sector sector = g_array_index (sectors, Sector, i);
      SwPiece piece = { bend->frame, sw_bend_make_section (skin, bend, sector.angles, skin->finder->arena),
                        sector.levels.to - sector.levels.from };

      piece.frame.origin = sw_vec3_step (piece.frame.origin, piece.frame.z, sector.levels.from);
      g_array_append_val (pieces, piece);
    }
  return is_square ? 0 : (bend->radius + skin->thickness / 2) * bend->angle / MAX (n_steps, 1);
}
