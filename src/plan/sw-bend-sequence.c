/* The order is found backwards: of the bends of the finished part, the last is one that fits the tools with
 * all the others made. */
#include "plan/sw-bend-sequence.h"

#include "plan/sw-folding.h"

/* In thicknesses: the usual opening of the die, the least, and the largest radius that one stroke makes. */
#define USUAL_OPENING 8
#define LEAST_OPENING 4
#define LARGEST_RADIUS 12
/* In openings: the flange that still rests on the die at the end of the stroke, and half the die's width. */
#define RESTING_FLANGE 0.65
#define DIE_HALF_WIDTH 0.65
/* The opening, in widths of the bend's outside. */
#define ROOM_FOR_RADIUS 1.2
/* In millimetres. */
#define DIE_HEIGHT 60.0
#define BED_HALF_WIDTH 30.0
#define BLADE_HALF_WIDTH 3.0
#define PUNCH_HEIGHT 120.0
#define RAM_HALF_WIDTH 20.0
#define FAR_OFF 1e6
/* Half the angle of the straight punch's edge, and the most that a gooseneck punch bends. */
#define BLADE_HALF_ANGLE sw_radians (13)
#define GOOSENECK_ANGLE sw_radians (92)
/* The time that the search takes grows with the cube of this. */
#define MOST_STROKES_TRIED 100

static const double die_openings[] = { 3,  4,  6,  8,  10,  12,  16,  20,  25,  32,
                                       40, 50, 63, 80, 100, 125, 160, 200, 250, 320 };

/* From its tip, with its throat on the left. */
static const SwVec2 gooseneck[] = { { 0, 0 },         { 42, 50 },   { 42, 100 }, { 20, 120 }, { 20, FAR_OFF },
                                    { -20, FAR_OFF }, { -20, 120 }, { 25, 85 },  { 25, 42 },  { -2, 7 } };

typedef struct
{
  SwBrakeStroke stroke;
  guint32 depth; /* the number of bends between it and the base */
} Candidate;

typedef struct
{
  const SwSheetMetal *metal;
  SwFolding *folding;
  GArray *lines;      /* SwSegment */
  gboolean is_trying; /* the part against the tools */
  gboolean joins_all; /* as for list_candidates() */
} Brake;

/* Dies */

double
sw_measure_shortest_flange (const SwSheetMetal *metal, guint32 index)
{
  const SwBend *bend = &metal->bends[index];
  double shortest = INFINITY;

  for (guint32 i = 0; i < metal->n_flanges; i++)
    if (i == bend->flanges[0] || metal->flanges[i].carrier == index)
      {
        SwVec2 way = sw_vec2_scale (bend->outward, i == bend->flanges[0] ? -1 : 1);
        double reach =
            sw_outline_get_reach (&metal->flanges[i].outline, way) - sw_vec2_dot (bend->start, way);

        /* A flange between two bends rests on the die with the other bend, if that is still flat. */
        for (const SwBend *other = metal->bends; other < metal->bends + metal->n_bends; other++)
          if (other != bend && (other->flanges[0] == i || other->flanges[1] == i))
            reach = fmax (reach,
                          sw_vec2_dot (sw_vec2_sub (other->start, bend->start), way) + other->allowance / 2);
        shortest = fmin (shortest, reach - bend->allowance / 2);
      }
  return shortest + (bend->radius + metal->thickness) * tan (MIN (bend->angle, G_PI / 2) / 2);
}

static double
round_opening_up (double least)
{
  for (gsize i = 0; i < G_N_ELEMENTS (die_openings); i++)
    if (die_openings[i] >= least - SW_TOLERANCE_LENGTH)
      return die_openings[i];
  return 0;
}

/* One die serves the whole part if it can: the usual one, or a narrower one for the shortest flange. */
static double
choose_opening (const SwSheetMetal *metal)
{
  double widest = USUAL_OPENING * metal->thickness,
         opening = round_opening_up (LEAST_OPENING * metal->thickness);

  for (guint32 i = 0; i < metal->n_bends; i++)
    widest = fmin (widest, sw_measure_shortest_flange (metal, i) / RESTING_FLANGE);
  for (gsize i = 0; i < G_N_ELEMENTS (die_openings) && die_openings[i] <= widest + SW_TOLERANCE_LENGTH; i++)
    opening = fmax (opening, die_openings[i]);
  return opening;
}

static double
fit_opening (const SwSheetMetal *metal, const SwBend *bend, double usual)
{
  double width = 2 * (bend->radius + metal->thickness) * sin (MIN (bend->angle, G_PI) / 2);

  if (bend->hem)
    return usual;
  if (bend->radius > LARGEST_RADIUS * metal->thickness
      || bend->angle > SW_HEM_FIRST_ANGLE + SW_TOLERANCE_UPRIGHT)
    return 0;
  return round_opening_up (fmax (usual, ROOM_FOR_RADIUS * width));
}

/* Strokes */

static gboolean
share_stroke (const SwBend *a, const SwBend *b)
{
  return a->up == b->up && fabs (a->angle - b->angle) <= SW_TOLERANCE_UPRIGHT
         && sw_same_length (a->radius, b->radius)
         && sw_vec2_distance (a->outward, b->outward) <= SW_TOLERANCE_UPRIGHT
         && fabs (sw_vec2_dot (sw_vec2_sub (b->start, a->start), a->outward)) <= SW_TOLERANCE_UNFOLD;
}

static guint32
count_carriers (const SwSheetMetal *metal, guint32 bend)
{
  guint32 count = 0;

  while ((bend = metal->bends[bend].carrier) != SW_NONE)
    count++;
  return count;
}

/* The usual order, from its end: the inner bends come last, and of those the long ones. */
static int
compare_candidates (gconstpointer first, gconstpointer second)
{
  const Candidate *a = first, *b = second;
  const double keys[2][3] = {
    { a->depth, -sw_sort_key (a->stroke.length), -(double) a->stroke.bends.items[0] },
    { b->depth, -sw_sort_key (b->stroke.length), -(double) b->stroke.bends.items[0] }
  };

  return sw_compare_keys (keys[0], keys[1], G_N_ELEMENTS (keys[0]));
}

/* Bends stay on one line throughout if the same stroke, or none, carries them. With @joins_all, others share
 * a stroke too, which must then come before the bends between them. */
static GArray *
list_candidates (const SwSheetMetal *metal, gboolean joins_all, SwArena *arena)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autofree guint32 *leaders = g_new0 (guint32, metal->n_bends + 1);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  double usual = choose_opening (metal);

  for (guint32 i = 0; i < metal->n_bends; i++)
    {
      const SwBend *bend = &metal->bends[i];

      for (leaders[i] = 0; leaders[i] < i; leaders[i]++)
        {
          const SwBend *other = &metal->bends[leaders[i]];

          if (share_stroke (other, bend)
              && (joins_all || bend->carrier == other->carrier
                  || (MAX (bend->carrier, other->carrier) != SW_NONE
                      && leaders[bend->carrier] == leaders[other->carrier])))
            break;
        }
      leaders[i] = leaders[leaders[i]];
    }
  for (guint32 i = 0; i < metal->n_bends; i++)
    {
      Candidate candidate = { { .die_opening = fit_opening (metal, &metal->bends[i], usual) } };

      g_array_set_size (members, 0);
      for (guint32 k = i; k < metal->n_bends; k++)
        if (leaders[k] == i)
          {
            g_array_append_val (members, k);
            candidate.stroke.length += metal->bends[k].length;
            candidate.depth = MAX (candidate.depth, count_carriers (metal, k));
          }
      candidate.stroke.bends = sw_indices_from_array (members, arena);
      g_array_append_vals (candidates, &candidate, members->len > 0);
    }
  g_array_sort (candidates, compare_candidates);
  return candidates;
}

/* Clearance */

static gboolean
lines_cross (SwVec2 a, SwVec2 b, SwVec2 c, SwVec2 d)
{
  SwVec2 first = sw_vec2_sub (b, a), second = sw_vec2_sub (d, c);

  return (sw_vec2_cross (first, sw_vec2_sub (c, a)) > 0) != (sw_vec2_cross (first, sw_vec2_sub (d, a)) > 0)
         && (sw_vec2_cross (second, sw_vec2_sub (a, c)) > 0)
                != (sw_vec2_cross (second, sw_vec2_sub (b, c)) > 0);
}

/* The tool is the polygon @corners with its x times @side, raised by @level. A line from far off to the side
 * ends within it if it crosses an odd number of its edges. */
static gboolean
meets_tool (const GArray *lines, const SwVec2 *corners, gsize n_corners, double side, double level)
{
  SwBox bounds = SW_BOX_EMPTY;

  for (gsize k = 0; k < n_corners; k++)
    sw_box_add_point (&bounds, sw_vec3 (corners[k].x, corners[k].y, 0));
  for (guint i = 0; i < lines->len; i++)
    {
      const SwSegment *line = &g_array_index (lines, SwSegment, i);
      SwVec2 start = sw_vec2 (side * line->start.x, line->start.y - level);
      SwVec2 end = sw_vec2 (side * line->end.x, line->end.y - level);
      SwBox box = { { MIN (start.x, end.x), MIN (start.y, end.y) },
                    { MAX (start.x, end.x), MAX (start.y, end.y) } };
      gboolean is_inside = FALSE;

      if (!sw_box_meets (&box, &bounds, 0))
        continue;
      for (gsize k = 0; k < n_corners; k++)
        {
          if (lines_cross (start, end, corners[k], corners[(k + 1) % n_corners]))
            return TRUE;
          is_inside ^=
              lines_cross (sw_vec2 (-FAR_OFF, start.y), start, corners[k], corners[(k + 1) % n_corners]);
        }
      if (is_inside)
        return TRUE;
    }
  return FALSE;
}

static gboolean
meets_die (const Brake *self, double opening)
{
  double half = DIE_HALF_WIDTH * opening, bed = MAX (half, BED_HALF_WIDTH), foot = -MAX (DIE_HEIGHT, opening);
  const SwVec2 die[] = { { -half, 0 },      { -half, foot }, { -bed, foot }, { -bed, -FAR_OFF },
                         { bed, -FAR_OFF }, { bed, foot },   { half, foot }, { half, 0 } };

  return meets_tool (self->lines, die, G_N_ELEMENTS (die), 1, -self->metal->thickness);
}

static gboolean
meets_straight_punch (const Brake *self)
{
  double half = MAX (BLADE_HALF_WIDTH, self->metal->thickness), shoulder = half / tan (BLADE_HALF_ANGLE);
  const SwVec2 punch[] = { { 0, 0 },
                           { half, shoulder },
                           { half, PUNCH_HEIGHT },
                           { RAM_HALF_WIDTH, PUNCH_HEIGHT },
                           { RAM_HALF_WIDTH, FAR_OFF },
                           { -RAM_HALF_WIDTH, FAR_OFF },
                           { -RAM_HALF_WIDTH, PUNCH_HEIGHT },
                           { -half, PUNCH_HEIGHT },
                           { -half, shoulder } };

  return meets_tool (self->lines, punch, G_N_ELEMENTS (punch), 1, self->metal->thickness / 2);
}

static void
set_stroke (Brake *self, const SwBrakeStroke *stroke, double most)
{
  for (guint32 i = 0; i < stroke->bends.count; i++)
    sw_folding_set_angle (self->folding, stroke->bends.items[i],
                          MIN (self->metal->bends[stroke->bends.items[i]].angle, most));
}

/* The part must clear the tools both before the stroke and after it. */
static SwFit
try_stroke (Brake *self, const SwBrakeStroke *stroke)
{
  const double angles[] = { 0, SW_HEM_FIRST_ANGLE };

  for (guint32 i = 1; i < stroke->bends.count && self->joins_all; i++)
    if (!sw_folding_are_in_line (self->folding, stroke->bends.items[0], stroke->bends.items[i]))
      return SW_FIT_APART;
  if (stroke->die_opening == 0)
    return SW_FIT_UNCHECKED;
  g_array_set_size (self->lines, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (angles); i++)
    {
      set_stroke (self, stroke, angles[i]);
      for (guint32 k = 0; k < stroke->bends.count; k++)
        sw_folding_slice (self->folding, stroke->bends.items[k], self->lines);
    }
  set_stroke (self, stroke, INFINITY);
  if (meets_die (self, stroke->die_opening))
    return SW_FIT_MEETS_DIE;
  if (!meets_straight_punch (self))
    return SW_FIT_STRAIGHT;
  for (int side = -1; side <= 1 && self->metal->bends[stroke->bends.items[0]].angle <= GOOSENECK_ANGLE;
       side += 2)
    if (!meets_tool (self->lines, gooseneck, G_N_ELEMENTS (gooseneck), side, self->metal->thickness / 2))
      return SW_FIT_GOOSENECK;
  return SW_FIT_MEETS_PUNCH;
}

static gboolean
is_misfit (SwFit fit)
{
  return fit == SW_FIT_MEETS_PUNCH || fit == SW_FIT_MEETS_DIE || fit == SW_FIT_APART;
}

/* The first of @candidates that can be the last stroke, or SW_NONE. A gooseneck punch is no reason to leave
 * the usual order. */
static guint32
choose_last (Brake *self, GArray *candidates)
{
  for (guint i = 0; i < candidates->len; i++)
    {
      SwBrakeStroke *stroke = &g_array_index (candidates, Candidate, i).stroke;

      stroke->fit = self->is_trying ? try_stroke (self, stroke) : SW_FIT_UNCHECKED;
      if (is_misfit (stroke->fit))
        continue;
      for (guint k = 0; k < i; k++)
        g_array_index (candidates, Candidate, k).stroke.is_urgent = TRUE;
      return i;
    }
  return SW_NONE;
}

static double
measure_gauge (Brake *self, const SwBrakeStroke *stroke, gboolean on_base)
{
  double farthest = 0;

  for (guint32 i = 0; i < stroke->bends.count && !isnan (farthest); i++)
    {
      double own = sw_folding_measure_gauge (self->folding, stroke->bends.items[i], on_base);

      farthest = isnan (own) ? own : MAX (farthest, own);
    }
  return farthest;
}

/* Where no stroke fits, either the innermost or the outermost is given up to a special tool. */
static GArray *
unbend (Brake *self, GArray *all, gboolean gives_up_outermost, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) candidates = g_array_copy (all);
  g_autoptr (GArray) strokes = g_array_new (FALSE, FALSE, sizeof (SwBrakeStroke));

  for (guint32 i = 0; i < self->metal->n_bends; i++)
    sw_folding_set_angle (self->folding, i, self->metal->bends[i].angle);
  while (candidates->len > 0)
    {
      guint32 last = choose_last (self, candidates);
      SwBrakeStroke stroke;

      if (!sw_progress_step (progress, (double) strokes->len / all->len, error))
        return NULL;
      if (last == SW_NONE)
        last = gives_up_outermost ? candidates->len - 1 : 0;
      stroke = g_array_index (candidates, Candidate, last).stroke;
      set_stroke (self, &stroke, 0);
      stroke.gauge = measure_gauge (self, &stroke, FALSE);
      stroke.gauges_base = isnan (stroke.gauge);
      if (stroke.gauges_base)
        stroke.gauge = measure_gauge (self, &stroke, TRUE);
      g_array_prepend_val (strokes, stroke);
      g_array_remove_index (candidates, last);
    }
  return g_steal_pointer (&strokes);
}

/* G_MAXUINT if there are no @strokes, or they cannot be made even with special tools. */
static guint
count_misfits (const GArray *strokes)
{
  guint count = 0;

  if (strokes == NULL)
    return G_MAXUINT;
  for (guint i = 0; i < strokes->len; i++)
    {
      SwFit fit = g_array_index (strokes, SwBrakeStroke, i).fit;

      if (fit == SW_FIT_APART)
        return G_MAXUINT;
      count += is_misfit (fit);
    }
  return count;
}

GArray *
sw_sequence_bends (const SwSheetMetal *metal, SwArena *arena, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) joined = list_candidates (metal, TRUE, arena);
  g_autoptr (GArray) parted = list_candidates (metal, FALSE, arena);
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) best = NULL;
  Brake self = { metal, sw_folding_new (metal, arena), lines, parted->len <= MOST_STROKES_TRIED };

  const struct
  {
    GArray *candidates;
    gboolean gives_up_outermost;
    guint fewest; /* misfits that it could come to, when those before it have failed */
  } attempts[] = { { joined, FALSE, 0 }, { parted, FALSE, 0 }, { parted, TRUE, 1 } };

  for (guint i = joined->len < parted->len && self.is_trying ? 0 : 1;
       i < G_N_ELEMENTS (attempts) && count_misfits (best) > attempts[i].fewest; i++)
    {
      SwProgress share = sw_progress_part (progress, i / 3.0, (i + 1) / 3.0);
      g_autoptr (GArray) strokes = NULL;

      self.joins_all = attempts[i].candidates == joined;
      strokes = unbend (&self, attempts[i].candidates, attempts[i].gives_up_outermost, &share, error);
      if (strokes == NULL)
        return NULL;
      if (count_misfits (strokes) < count_misfits (best))
        {
          g_clear_pointer (&best, g_array_unref);
          best = g_steal_pointer (&strokes);
        }
    }
  return g_steal_pointer (&best);
}
