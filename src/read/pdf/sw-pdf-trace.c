/* Lines and arcs from chords and from single dashes, which writers paint in their order along a curve. */
#include "read/pdf/sw-pdf-circle.h"
#include "read/pdf/sw-pdf-sheet.h"

#define WIDEST_GAP 5.0
/* The gaps of one line differ by less than this share, and its longest dash is this share of a gap. */
#define GAP_SPREAD 0.25
#define DASH_TO_GAP 0.7
#define FEWEST_DOTS 5
#define FEWEST_PAIRS 3
#define PAIR_SHARE 0.15
#define WIDEST_PAIR_GAP 2.5
#define LONGEST_PAIR_DASH 3.5
/* A chain line has dashes shorter than this share of its longest. */
#define CHAIN_RATIO 0.5
/* A path of this many points is an edge by itself. */
#define POINTS_OF_EDGE 4
/* Chords that differ by more than this cosine make a corner. */
#define CORNER_COSINE 0.75

/* Chords stand for an arc if they sag by next to nothing, or if there are several that each turn little. */
#define FINE_SAG 0.03
#define WIDEST_FINE_STEP 0.9
#define COARSE_SAG 0.3
#define WIDEST_COARSE_STEP 0.36
#define FEWEST_COARSE_CHORDS 4
#define CHORD_RATIO 2.2
/* An arc must go this much further than a line would. */
#define ARC_ADVANTAGE 1.3

typedef enum
{
  DRAWN,
  LIFTED, /* the pen came through the air, perhaps from the dash before */
  BEGUN,  /* nothing before it is of the same edge */
} Arrival;

typedef struct
{
  Arrival arrival;
  guint32 pen, order;
} Step;

/* What the broken lines of a pen have shown of their pattern. */
typedef struct
{
  double longest_dash, widest_gap;
} Pattern;

typedef struct
{
  Pattern known, of_pairs;
  guint32 n_marks, n_pairs; /* of like dashes in line, which make a pattern only if they are common */
} Habit;

typedef struct
{
  SwPdfSheet *sheet;
  GArray *steps; /* one for each traced point */
  GHashTable *corners;
  Habit *habits;
} Tracer;

/* The measures of a stretch of points. */
typedef struct
{
  guint32 n_gaps, n_chords;
  double narrowest_gap, widest_gap, longest_dash, shortest_inner_dash;
  double longest_chord, second_chord, length;
} Stretch;

typedef gboolean (*FitFunc) (Tracer *self, guint32 from, guint32 to, SwSegment *segment);

static SwVec2
get_point (const Tracer *self, guint32 index)
{
  return g_array_index (self->sheet->traced, SwVec2, index);
}

static Step *
get_step (const Tracer *self, guint32 index)
{
  return sw_array_at (self->steps, Step, index);
}

static double
get_stride (const Tracer *self, guint32 to)
{
  return sw_vec2_distance (get_point (self, to - 1), get_point (self, to));
}

/* Laying out the points */

typedef struct
{
  gint64 key;
  SwVec2 direction;
  gboolean is_corner;
} Place;

static Place *
find_place (Tracer *self, guint32 pen, SwVec2 point)
{
  Place place = { ((gint64) sw_sort_key (point.x) * 1000003 + (gint64) sw_sort_key (point.y)) * 1009 + pen };
  Place *known = g_hash_table_lookup (self->corners, &place);

  if (known == NULL)
    g_hash_table_add (self->corners, known = sw_arena_dup (self->sheet->scratch, &place, 1));
  return known;
}

/* A gap between two corners, as between the tips of two teeth, is no gap in a broken line. */
static void
find_corners (Tracer *self)
{
  const SwPdfPage *page = self->sheet->page;

  SW_PDF_FOR_EACH (SwPdfPath, path, page->paths)
    for (guint32 i = 1; i < path->n_points && !path->filled && !path->curved; i++)
      {
        const SwVec2 *chord = sw_array_at (page->points, SwVec2, path->first + i - 1);
        SwVec2 direction = sw_vec2_unit (sw_vec2_sub (chord[1], chord[0]));

        for (int end = 0; end < 2 && !sw_vec2_is_near (chord[0], chord[1], 3 * self->sheet->grain); end++)
          {
            Place *place = find_place (self, path->pen, chord[end]);

            if (sw_vec2_length (place->direction) == 0)
              place->direction = direction;
            place->is_corner |= fabs (sw_vec2_dot (place->direction, direction)) < CORNER_COSINE;
          }
      }
}

static void
add_point (Tracer *self, const SwPdfPath *path, SwVec2 point, Arrival arrival)
{
  Step step = { arrival, path->pen, path->order };

  g_array_append_val (self->sheet->traced, point);
  g_array_append_val (self->steps, step);
}

static void
begin_path (Tracer *self, const SwPdfPath *before, const SwPdfPath *path, SwVec2 start)
{
  SwVec2 last = before != NULL ? get_point (self, self->steps->len - 1) : start;
  double gap = sw_vec2_distance (last, start);
  gboolean touches = gap <= sw_pdf_sheet_get_reach (self->sheet);

  if (before == NULL || before->pen != path->pen || gap > WIDEST_GAP
      || (touches && MAX (before->n_points, path->n_points) >= POINTS_OF_EDGE))
    add_point (self, path, start, BEGUN);
  else if (!touches)
    add_point (self, path, start,
               sw_pdf_pen (self->sheet, path->pen)->dashes != NULL
                       || (find_place (self, path->pen, last)->is_corner
                           && find_place (self, path->pen, start)->is_corner)
                   ? BEGUN
                   : LIFTED);
}

static void
lay_out (Tracer *self)
{
  const SwPdfPage *page = self->sheet->page;
  const SwPdfPath *before = NULL;

  SW_PDF_FOR_EACH (SwPdfPath, path, page->paths)
    if (!path->filled)
      {
        const SwVec2 *points = sw_array_at (page->points, SwVec2, path->first);

        begin_path (self, before, path, points[0]);
        for (guint32 i = 1; i < path->n_points; i++)
          if (!sw_vec2_is_near (points[i], get_point (self, self->steps->len - 1), self->sheet->grain / 2))
            add_point (self, path, points[i], DRAWN);
        before = path;
      }
}

/* Fitting */

static Stretch
measure (Tracer *self, guint32 from, guint32 to)
{
  Stretch all = { .narrowest_gap = INFINITY, .shortest_inner_dash = INFINITY };
  double dash = 0;

  sw_pdf_sheet_spend (self->sheet, (to - from) / 4);
  for (guint32 i = from + 1; i <= to; i++)
    {
      double stride = get_stride (self, i);

      all.length += stride;
      if (get_step (self, i)->arrival == DRAWN)
        {
          dash += stride;
          all.n_chords++;
          all.longest_dash = MAX (all.longest_dash, dash);
          all.second_chord = MAX (all.second_chord, MIN (all.longest_chord, stride));
          all.longest_chord = MAX (all.longest_chord, stride);
          continue;
        }
      if (all.n_gaps++ > 0)
        all.shortest_inner_dash = MIN (all.shortest_inner_dash, dash);
      all.narrowest_gap = MIN (all.narrowest_gap, stride);
      all.widest_gap = MAX (all.widest_gap, stride);
      dash = 0;
    }
  return all;
}

static gboolean
fit_line (Tracer *self, guint32 from, guint32 to, SwSegment *segment)
{
  SwVec2 start = get_point (self, from), along = sw_vec2_unit (sw_vec2_sub (get_point (self, to), start));

  for (guint32 i = from + 1; i <= to; i++)
    if (sw_pdf_get_offset (start, along, get_point (self, i)) > self->sheet->tolerance
        || sw_vec2_dot (along, sw_vec2_sub (get_point (self, i), get_point (self, i - 1))) <= 0)
      return FALSE;
  *segment = sw_segment_line (start, get_point (self, to));
  return TRUE;
}

static double
get_sag (double chord, double radius)
{
  return chord * chord / (8 * radius);
}

static gboolean
fit_arc (Tracer *self, guint32 from, guint32 to, SwSegment *segment)
{
  Stretch all = measure (self, from, to);
  double sweep = 0, slack = self->sheet->tolerance, sag;
  SwPdfCircle circle;

  if (!sw_pdf_fit_circle (sw_array_at (self->sheet->traced, SwVec2, from), to - from + 1, &circle))
    return FALSE;

  sag = get_sag (all.longest_chord, circle.radius);
  if (all.widest_gap > G_SQRT2 * circle.radius
      || all.longest_chord
             > circle.radius * (sag <= MAX (FINE_SAG, slack) ? WIDEST_FINE_STEP : WIDEST_COARSE_STEP)
      || sag > COARSE_SAG)
    return FALSE;

  for (guint32 i = from; i <= to; i++)
    {
      SwVec2 here = sw_vec2_sub (get_point (self, i), circle.centre);
      SwVec2 before = sw_vec2_sub (get_point (self, MAX (i, from + 1) - 1), circle.centre);
      double turn = atan2 (sw_vec2_cross (before, here), sw_vec2_dot (before, here));

      /* Dashes are cut from the chords, and so end inside the circle. */
      if (fabs (sw_vec2_length (here) - circle.radius)
              > (all.n_gaps > 0 ? MAX (slack, MIN (sag, FINE_SAG)) : 0.8 * slack)
          || (turn * sweep < 0 && fabs (turn) * circle.radius > slack))
        return FALSE;
      sweep += turn;
    }

  if (sweep == 0 || (fabs (sweep) - SW_TURN) * circle.radius > 2 * slack)
    return FALSE;
  if ((SW_TURN - fabs (sweep)) * circle.radius <= 2 * slack + (1 + GAP_SPREAD) * all.widest_gap)
    sweep = copysign (SW_TURN, sweep);
  *segment = sw_segment_arc (circle.centre, circle.radius,
                             sw_vec2_angle (sw_vec2_sub (get_point (self, from), circle.centre)), sweep);
  return TRUE;
}

static gboolean
fits (Tracer *self, FitFunc fit, guint32 from, guint32 to, gboolean broken)
{
  SwSegment segment;
  Stretch all;

  for (guint32 i = from + 1; i <= to; i++)
    if (i >= self->steps->len || get_step (self, i)->arrival > (broken ? LIFTED : DRAWN))
      return FALSE;

  all = measure (self, from, to);
  return (all.n_gaps == 0
          || all.widest_gap - all.narrowest_gap <= GAP_SPREAD * all.widest_gap + 2 * self->sheet->tolerance)
         && (fit (self, from, to, &segment) || (fit == fit_arc && fit_line (self, from, to, &segment)));
}

/* The last point to which a line or an arc can go from @from: by doubling, then halving. */
static guint32
reach (Tracer *self, FitFunc fit, guint32 from, gboolean broken)
{
  guint32 to = from + 1, stride = 1;

  for (; fits (self, fit, from, to + stride, broken); stride *= 2)
    to += stride;
  while ((stride /= 2) > 0)
    to += fits (self, fit, from, to + stride, broken) ? stride : 0;
  while (get_step (self, to)->arrival != DRAWN)
    to--;
  return to;
}

/* A line gives back the first short chords of an arc that it runs into. */
static guint32
trim_line (Tracer *self, guint32 from, guint32 to)
{
  double longest = measure (self, from, to).longest_chord;
  guint32 last = to;

  if (to + 1 >= self->steps->len || get_step (self, to + 1)->arrival != DRAWN)
    return to;
  while (last > from + 1 && get_step (self, last - 1)->arrival == DRAWN
         && get_stride (self, last) < longest / 1.5
         && get_stride (self, to + 1) < CHORD_RATIO * get_stride (self, last))
    last--;
  return last;
}

static gboolean
is_arc (Tracer *self, const Stretch *all, const SwSegment *arc)
{
  double slack = self->sheet->tolerance;

  return all->longest_chord <= (all->n_chords > 2 ? CHORD_RATIO : ARC_ADVANTAGE) * all->second_chord + slack
         && (all->n_chords >= FEWEST_COARSE_CHORDS
             || get_sag (all->longest_chord, arc->radius) <= MAX (FINE_SAG, slack));
}

/* Two dashes alone could be two edges, unless the pen is known to draw such dashes. */
static gboolean
is_broken_line (const Stretch *all, const Pattern *pattern)
{
  if (all->n_gaps == 1)
    return all->widest_gap <= (1 + 2 * GAP_SPREAD) * pattern->widest_gap
           && all->longest_dash <= (1 + GAP_SPREAD) * pattern->longest_dash;
  return all->longest_dash >= DASH_TO_GAP * all->widest_gap || all->n_gaps >= FEWEST_DOTS;
}

static void
widen (Pattern *pattern, double dash, double gap)
{
  *pattern = (Pattern){ MAX (pattern->longest_dash, dash), MAX (pattern->widest_gap, gap) };
}

/* A short edge has half a dash at either end. */
static void
note_pair (const Stretch *all, double slack, Habit *habit)
{
  if (all->n_gaps != 1 || all->widest_gap > WIDEST_PAIR_GAP || all->longest_dash > LONGEST_PAIR_DASH
      || 2 * all->longest_dash + all->widest_gap - all->length > slack)
    return;
  habit->n_pairs++;
  widen (&habit->of_pairs, 2 * all->longest_dash, all->widest_gap);
}

static SwLineStyle
get_pen_style (const SwPdfPen *pen)
{
  double shortest = INFINITY, longest = 0;

  if (pen->dashes == NULL)
    return SW_LINE_VISIBLE;
  for (guint32 i = 0; i < pen->dashes->n_lengths; i += 2)
    {
      shortest = MIN (shortest, pen->dashes->lengths[i]);
      longest = MAX (longest, pen->dashes->lengths[i]);
    }
  return shortest < CHAIN_RATIO * longest ? SW_LINE_CENTRE : SW_LINE_HIDDEN;
}

/* The longest mark from @from. It has no points where its gaps are not those of a broken line. */
static SwPdfMark
find_mark (Tracer *self, guint32 from, gboolean broken)
{
  guint32 straight = reach (self, fit_line, from, broken), round = reach (self, fit_arc, from, broken),
          to = round;
  SwPdfMark mark = { .pen = get_step (self, from)->pen,
                     .order = get_step (self, from + 1)->order,
                     .first = from };
  Stretch all = measure (self, from, round);

  if (all.length < ARC_ADVANTAGE * measure (self, from, straight).length
      || !fit_arc (self, from, round, &mark.segment) || !is_arc (self, &all, &mark.segment))
    {
      to = trim_line (self, from, straight);
      all = measure (self, from, to);
      mark.segment = sw_segment_line (get_point (self, from), get_point (self, to));
    }

  mark.style = get_pen_style (sw_pdf_pen (self->sheet, mark.pen));
  mark.n_points = all.n_gaps == 0 || is_broken_line (&all, &self->habits[mark.pen].known) ? to - from + 1 : 0;
  note_pair (&all, sw_pdf_sheet_get_reach (self->sheet), &self->habits[mark.pen]);
  if (all.n_gaps > 0)
    {
      mark.style = all.shortest_inner_dash < CHAIN_RATIO * all.longest_dash ? SW_LINE_CENTRE : SW_LINE_HIDDEN;
      mark.dash = all.longest_dash;
      mark.gap = all.widest_gap;
    }
  return mark;
}

static gboolean
is_drawn_from (const Tracer *self, guint32 from)
{
  return from + 1 < self->steps->len && get_step (self, from + 1)->arrival == DRAWN;
}

static void
trace_all (Tracer *self)
{
  GArray *marks = g_array_set_size (self->sheet->marks, 0);

  for (guint32 from = 0; from + 1 < self->steps->len && sw_pdf_sheet_spend (self->sheet, 1);)
    if (is_drawn_from (self, from))
      {
        SwPdfMark mark = find_mark (self, from, TRUE);
        guint32 to;

        if (mark.n_points == 0)
          mark = find_mark (self, from, FALSE);
        g_array_append_val (marks, mark);

        /* Its last chord may be the first dash of the next edge, which runs on in line with other gaps. */
        to = from + mark.n_points - 1;
        from = to > from + 1 && !is_drawn_from (self, to) && is_drawn_from (self, to - 2)
                       && (mark = find_mark (self, to - 1, TRUE)).n_points > 0 && mark.gap > 0
                       && (!sw_segment_is_arc (&mark.segment)
                           || measure (self, to - 1, to + mark.n_points - 2).n_gaps > 1)
                   ? to - 1
                   : to;
      }
    else
      from++;
}

static gboolean
learn_habits (Tracer *self)
{
  gboolean any = FALSE;

  SW_PDF_FOR_EACH (SwPdfMark, mark, self->sheet->marks)
    {
      self->habits[mark->pen].n_marks++;
      if (mark->style == SW_LINE_HIDDEN)
        widen (&self->habits[mark->pen].known, mark->dash, mark->gap);
    }
  for (Habit *habit = self->habits; habit < self->habits + self->sheet->page->pens->len; habit++)
    {
      if (habit->n_pairs >= MAX (FEWEST_PAIRS, PAIR_SHARE * habit->n_marks))
        widen (&habit->known, habit->of_pairs.longest_dash, habit->of_pairs.widest_gap);
      any |= habit->known.widest_gap > 0;
    }
  return any;
}

/* Several short arcs and lines in a row, without a corner, stand for an ellipse or a spline. */
static void
note_free_curves (SwPdfSheet *self)
{
  for (guint32 first = 0, end; first < self->marks->len; first = end)
    {
      guint32 n_arcs = 0;

      for (end = first; end < self->marks->len; end++)
        {
          const SwPdfMark *mark = sw_pdf_mark (self, end), *before = end > first ? mark - 1 : NULL;

          if (before != NULL
              && (mark->first + 1 != before->first + before->n_points || !sw_segment_is_arc (&mark->segment)
                  || !sw_segment_is_arc (&before->segment)
                  || sw_vec2_dot (sw_segment_get_tangent (&before->segment, 1),
                                  sw_segment_get_tangent (&mark->segment, 0))
                         < cos (WIDEST_COARSE_STEP)))
            break;
          n_arcs += sw_segment_is_arc (&mark->segment);
        }
      for (guint32 i = first; i < end && n_arcs > 2; i++)
        sw_pdf_mark (self, i)->segment.fitted = TRUE;
    }
}

void
sw_pdf_trace (SwPdfSheet *sheet)
{
  g_autoptr (GArray) steps = sw_array_of (Step);
  g_autoptr (GHashTable) corners = g_hash_table_new (g_int64_hash, g_int64_equal);
  Tracer self = { sheet, steps, corners, sw_arena_new0 (sheet->scratch, Habit, sheet->page->pens->len) };

  find_corners (&self);
  lay_out (&self);
  trace_all (&self);
  if (learn_habits (&self))
    trace_all (&self);
  note_free_curves (sheet);
  sw_pdf_sheet_index (sheet);
}
