#include "report/sw-balloons.h"

#include "draw/sw-lettering.h"

#define N_DIRECTIONS 16
#define N_DISTANCES 6
#define CROWD 60 /* more balloons than this are drawn small */
#define MOST_MISSING_SHARE 0.2
#define SHORTEST_LEADER 4.0
#define LEADER_COST 0.012 /* for each unit of length, against a balloon full of ink */
#define CROSSING_COST 0.15

typedef enum
{
  FREE,
  LEADER,
  ANCHOR,
  BALLOON,
} Use;

typedef struct
{
  const guchar *ink;
  int width, height, stride;
  guchar *uses; /* a Use for each pixel */
  double font_size;
} Board;

typedef struct
{
  const SwBalloon *balloon;
  SwVec2 centre, tip;
  double radius;
} Place;

static double
get_radius (const Board *board, guint32 id)
{
  return board->font_size * MAX (0.95, 0.25 + 0.33 * (floor (log10 (id)) + 1));
}

static guchar *
get_use (const Board *board, SwVec2 point)
{
  gboolean is_inside = point.x >= 0 && point.y >= 0 && point.x < board->width && point.y < board->height;

  return is_inside ? &board->uses[(int) point.y * board->width + (int) point.x] : NULL;
}

static void
mark (const Board *board, SwVec2 point, Use use)
{
  guchar *old = get_use (board, point);

  if (old != NULL)
    *old = MAX (*old, use);
}

static void
mark_disc (const Board *board, SwVec2 centre, double radius, Use use)
{
  for (int y = (int) -radius; y <= radius; y++)
    for (int x = (int) -radius; x <= radius; x++)
      if (x * x + y * y <= radius * radius)
        mark (board, sw_vec2_add (centre, sw_vec2 (x, y)), use);
}

/* The share of the disc that has ink; INFINITY where it is off the picture or covers a mark. */
static double
price_disc (const Board *board, SwVec2 centre, double radius)
{
  guint ink = 0;

  for (int y = (int) -radius; y <= radius; y++)
    for (int x = (int) -radius; x <= radius; x++)
      if (x * x + y * y <= radius * radius)
        {
          SwVec2 point = sw_vec2_add (centre, sw_vec2 (x, y));
          const guchar *use = get_use (board, point);

          if (use == NULL || *use != FREE)
            return INFINITY;
          ink += board->ink[(int) point.y * board->stride + (int) point.x];
        }
  return 3.0 * ink / (255 * G_PI * radius * radius);
}

static double
price_leader (const Board *board, const Place *place)
{
  SwVec2 way = sw_vec2_unit (sw_vec2_sub (place->centre, place->tip));
  double length = sw_vec2_distance (place->centre, place->tip) - place->radius, price = LEADER_COST * length;

  for (int step = (int) SHORTEST_LEADER; step < length; step++)
    {
      const guchar *use = get_use (board, sw_vec2_step (place->tip, way, step));

      if (use == NULL || *use == BALLOON)
        return INFINITY;
      price += *use != FREE ? CROSSING_COST : 0;
    }
  return price;
}

/* Up and to the right is tried first, so that like features get like balloons. */
static gboolean
find_place (const Board *board, const SwBalloon *balloon, Place *best)
{
  double radius = get_radius (board, balloon->id), best_price = INFINITY;

  for (int ring = 0; ring < N_DISTANCES && best_price > LEADER_COST * ring * radius; ring++)
    for (int turn = 0; turn < N_DIRECTIONS; turn++)
      {
        SwVec2 way = sw_vec2_polar (1, -G_PI / 4 - turn * SW_TURN / N_DIRECTIONS);
        Place place = { balloon, .tip = sw_vec2_step (balloon->anchor, way, balloon->clearance),
                        .radius = radius };
        double price;

        place.centre = sw_vec2_step (place.tip, way, SHORTEST_LEADER + (ring + 1) * radius);
        price = price_disc (board, place.centre, radius + 1) + (turn % 4 != 0 ? 2 * LEADER_COST : 0);
        price += isinf (price) ? 0 : price_leader (board, &place);
        if (price < best_price - LEADER_COST)
          {
            *best = place;
            best_price = price;
          }
      }
  return !isinf (best_price);
}

static void
paint_balloon (cairo_t *cr, PangoLayout *layout, const Place *place)
{
  g_autofree char *number = g_strdup_printf ("%u", place->balloon->id);

  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_move_to (cr, place->tip.x, place->tip.y);
  cairo_line_to (cr, place->centre.x, place->centre.y);
  cairo_stroke (cr);
  if (place->balloon->clearance == 0)
    {
      cairo_arc (cr, place->tip.x, place->tip.y, 1, 0, SW_TURN);
      cairo_fill (cr);
    }

  cairo_arc (cr, place->centre.x, place->centre.y, place->radius, 0, SW_TURN);
  cairo_set_source_rgb (cr, 1, 0.96, 0.8); /* so that it is not taken for a hole */
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_stroke (cr);
  sw_lettering_put (layout, cr, number, place->centre, sw_vec2 (0.5, 0.5));
}

/* Fills @places (Place). With @only_leading, a balloon may cover other features. Else it gives up when too
 * many have no room. */
static gboolean
find_places (Board *board, const SwBalloon *balloons, guint n_balloons, gboolean only_leading, GArray *places)
{
  g_autofree guchar *uses = g_new0 (guchar, board->width * board->height + 1);
  guint n_missing = 0;

  while (only_leading && n_balloons > 0 && !balloons[n_balloons - 1].leads)
    n_balloons--;
  board->uses = uses;
  board->font_size = n_balloons > CROWD ? 4.5 : 6.5;
  g_array_set_size (places, 0);
  for (guint i = 0; i < n_balloons; i++)
    mark_disc (board, balloons[i].anchor, CLAMP (balloons[i].clearance, 1.5, board->font_size), ANCHOR);

  for (guint i = 0; i < n_balloons; i++)
    {
      Place place = { 0 };

      if (!find_place (board, &balloons[i], &place))
        {
          if (++n_missing > MOST_MISSING_SHARE * n_balloons && !only_leading)
            return FALSE;
          continue;
        }
      for (int step = 0, n_steps = 2 * (int) sw_vec2_distance (place.tip, place.centre); step < n_steps;
           step++)
        mark (board, sw_vec2_lerp (place.tip, place.centre, (double) step / n_steps), LEADER);
      mark_disc (board, place.centre, place.radius, BALLOON);
      g_array_append_val (places, place);
    }
  return TRUE;
}

guint
sw_balloons_paint (cairo_t *cr, const SwBalloon *balloons, guint n_balloons, cairo_surface_t *backdrop)
{
  Board board = { .ink = cairo_image_surface_get_data (backdrop),
                  .width = cairo_image_surface_get_width (backdrop),
                  .height = cairo_image_surface_get_height (backdrop),
                  .stride = cairo_image_surface_get_stride (backdrop) };
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Place));
  g_autoptr (PangoLayout) layout = NULL;

  if (!find_places (&board, balloons, n_balloons, FALSE, places))
    find_places (&board, balloons, n_balloons, TRUE, places);

  layout = sw_lettering_new (cr, board.font_size, FALSE);
  cairo_save (cr);
  cairo_set_line_width (cr, 0.4);
  for (guint i = 0; i < places->len; i++)
    paint_balloon (cr, layout, &g_array_index (places, Place, i));
  cairo_restore (cr);
  return places->len;
}
