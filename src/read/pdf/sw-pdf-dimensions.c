/* Pairs figures with what they measure. Every likely pairing is proposed, and those that agree on a scale
 * win. */
#include "base/sw-sort.h"
#include "base/sw-units.h"
#include "read/pdf/sw-pdf-sheet.h"

#include <string.h>

/* How far a figure may be from its line, and a note from its leader, in heights of its letters. */
#define FIGURE_REACH 1.6
#define NOTE_REACH 2.5
#define ROW_REACH 6
#define MOST_RANKS 3
#define MOST_PARTNERS 8
#define MOST_HYPOTHESES 300
#define MOST_SCALES 6
/* Trailing zeroes are mostly dropped, so a whole number says little of how it was rounded. */
#define COARSEST_ROUNDING 0.05
#define WIDEST_EXTENSION_GAP 3.0
/* Arrows stand outside only where there is little room between them, in their own lengths. */
#define WIDEST_BARE_SPAN 6
#define WIDEST_LEAN 0.06

typedef struct
{
  SwDimensionKind kind;
  SwVec2 points[2], along;
  double drawn, slack;
  SwPdfArrow ends[2];       /* their trails are its lines */
  SwPdfArrow *arrows[2];    /* either may be NULL */
  SwPdfLabel *label, *zero; /* only an ordinate has the second */
  double figure, rounding;  /* NAN where the label has none that suits */
  double cost;
  gboolean facing; /* between two arrows that point opposite ways */
} Reading;

typedef struct
{
  SwPdfSheet *sheet;
  GArray *readings;
  const SwBoxTree *labels;
  double tallest;
} Finder;

static const SwSegment *
get_last_line (const SwPdfSheet *sheet, const SwPdfArrow *arrow)
{
  return arrow->n_trail > 0 ? &sw_pdf_mark (sheet, arrow->trail[arrow->n_trail - 1])->segment : NULL;
}

static double
get_shaft_length (const SwPdfSheet *sheet, const SwPdfArrow *arrow)
{
  return arrow->n_trail > 0 ? sw_segment_get_length (&sw_pdf_mark (sheet, arrow->trail[0])->segment) : 0;
}

static gboolean
has_round_shaft (const SwPdfSheet *sheet, const SwPdfArrow *arrow)
{
  return arrow->n_trail > 0 && sw_segment_is_arc (get_last_line (sheet, arrow));
}

/* In heights of its letters: from the end of the trail, or from its last line if the label runs along that.
 */
static double
measure_to_trail (const SwPdfSheet *sheet, const SwPdfLabel *label, const SwPdfArrow *arrow)
{
  const SwSegment *last = get_last_line (sheet, arrow);
  double to_tail = sw_pdf_label_get_distance (label, &(SwSegment){ arrow->tail, arrow->tail });

  if (last != NULL
      && (sw_segment_is_arc (last)
          || fabs (sw_vec2_cross (label->along, sw_segment_get_tangent (last, 0))) < WIDEST_LEAN))
    return MIN (to_tail, sw_pdf_label_get_distance (label, last) + MIN (to_tail / 16, label->height / 2))
           / label->height;
  return to_tail / label->height;
}

static void
set_figure (Reading *reading)
{
  const SwNote *note = reading->label->note;
  const SwSize *size = reading->kind == SW_DIMENSION_RADIUS ? &note->radius : sw_note_get_figure (note);
  gboolean suits = size != NULL && size != &note->angle && size->value > 0
                   && (size != &note->radius || reading->kind == SW_DIMENSION_RADIUS);

  reading->figure = suits ? size->value : NAN;
  reading->rounding = !suits         ? 0
                      : size->limits ? fabs (size->upper)
                                     : MIN (size->rounding, COARSEST_ROUNDING * MIN (1, size->value / 10));
}

static GArray *
find_labels (Finder *self, const Reading *reading)
{
  GArray *found = sw_array_of (guint32);
  SwBox box = sw_box_between (reading->points[0], reading->points[1]);

  for (int i = 0; i < 2; i++)
    if (reading->ends[i].n_trail > 0)
      {
        SwBox line = sw_segment_get_flat_box (get_last_line (self->sheet, &reading->ends[i]));

        sw_box_add_box (&box, &line);
      }
  sw_box_tree_find (self->labels, &box, FIGURE_REACH * self->tallest, found);
  return sw_pdf_sheet_spend (self->sheet, 16 * found->len) ? found : g_array_set_size (found, 0);
}

/* Once for each label near its lines. */
static void
propose (Finder *self, Reading reading)
{
  g_autoptr (GArray) found = NULL;
  SwSegment span = sw_segment_line (reading.points[0], reading.points[1]);
  double handicap = reading.cost;

  for (int i = 0; i < 2; i++)
    reading.ends[i] = reading.arrows[i] != NULL ? *reading.arrows[i] : reading.ends[i];
  found = find_labels (self, &reading);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      SwPdfLabel *label = reading.label = sw_array_at (self->sheet->labels, SwPdfLabel, *index);
      double distance = sw_pdf_label_get_distance (label, &span) / label->height;

      for (int i = 0; i < 2; i++)
        distance = MIN (distance, measure_to_trail (self->sheet, label, &reading.ends[i]));
      reading.cost =
          handicap + distance + sw_segment_get_distance (&span, label->centre) / label->height / 10;
      set_figure (&reading);
      if (distance <= FIGURE_REACH && strpbrk (label->text, "0123456789") != NULL
          && sw_pdf_sheet_spend (self->sheet, 256))
        g_array_append_val (self->readings, reading);
    }
}

static gboolean
is_in_line (const SwPdfSheet *sheet, const SwPdfArrow *a, const SwPdfArrow *b)
{
  double distance = sw_vec2_distance (a->tip, b->tip), reach = sw_pdf_sheet_get_reach (sheet);
  double shaft = get_shaft_length (sheet, a);

  return distance > reach && fabs (sw_vec2_cross (a->along, b->along)) < WIDEST_LEAN
         && !has_round_shaft (sheet, b)
         && sw_pdf_get_offset (a->tip, a->along, b->tip)
                <= 2 * reach + distance * reach / MAX (shaft, MAX (a->length, 1));
}

/* The line of a radius or a diameter may go on through its arrow, and carry the figure beyond. */
static SwPdfArrow
find_way_on (SwPdfSheet *sheet, const SwPdfArrow *arrow)
{
  double reach = sw_pdf_sheet_get_reach (sheet);
  g_autoptr (GArray) found =
      sw_pdf_sheet_find_at (sheet, sw_vec2_step (arrow->tip, arrow->along, arrow->length / 2), 2 * reach);
  SwPdfArrow way = { .tip = arrow->tip, .tail = arrow->tip };

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *mark = sw_pdf_mark (sheet, *index);

      if (arrow->n_trail > 0 && mark->pen == sw_pdf_mark (sheet, arrow->trail[0])->pen
          && !sw_segment_is_arc (&mark->segment)
          && fabs (sw_vec2_cross (arrow->along, sw_segment_get_tangent (&mark->segment, 0))) < WIDEST_LEAN)
        sw_pdf_follow_trail (sheet, *index,
                             sw_vec2_step (arrow->tip, arrow->along, -sw_segment_get_length (&mark->segment)),
                             &way);
    }
  return way;
}

/* Two leaders may point at each other too, but they have no line or figure of their own between them. */
static gboolean
is_spanned (SwPdfSheet *sheet, const SwPdfArrow *a, const SwPdfArrow *b)
{
  double span = sw_vec2_distance (a->tip, b->tip);

  if (span < WIDEST_BARE_SPAN * MAX (a->length, b->length))
    return TRUE;
  if (sw_vec2_dot (a->along, sw_vec2_sub (b->tip, a->tip)) > 0)
    return find_way_on (sheet, a).n_trail > 0 && find_way_on (sheet, b).n_trail > 0;
  return get_shaft_length (sheet, a) + get_shaft_length (sheet, b) > span / 2;
}

static void
propose_pair (Finder *self, SwPdfArrow *a, SwPdfArrow *b, guint32 rank)
{
  SwVec2 span = sw_vec2_sub (b->tip, a->tip);
  gboolean facing = a->pointed && b->pointed && sw_vec2_dot (a->along, b->along) < 0;

  propose (self, (Reading){ SW_DIMENSION_LENGTH,
                            { a->tip, b->tip },
                            sw_vec2_unit (span),
                            sw_vec2_length (span),
                            2 * self->sheet->tolerance + SW_TOLERANCE_SHEET_GAP,
                            .arrows = { a, b },
                            .cost = 0.5 + !facing + rank / 4.0,
                            .facing = facing && rank == 0 && is_spanned (self->sheet, a, b) });
}

/* With the nearest few on either side: the dimensions of a chain share their arrows. */
static void
propose_lengths (Finder *self, SwPdfArrow *arrow)
{
  g_autoptr (GArray) partners = sw_array_of (SwKeyed);
  GArray *arrows = self->sheet->arrows;
  guint32 counts[2] = { 0 }, ranks[2] = { 0 };
  double reached[2] = { 0 };

  for (guint32 i = 0; i < arrows->len; i++)
    if (is_in_line (self->sheet, arrow, sw_array_at (arrows, SwPdfArrow, i)))
      g_array_append_vals (
          partners, &(SwKeyed){ sw_vec2_distance (arrow->tip, sw_array_at (arrows, SwPdfArrow, i)->tip), i },
          1);
  sw_sort_keyed ((SwKeyed *) (gpointer) partners->data, partners->len);

  SW_PDF_FOR_EACH (SwKeyed, partner, partners)
    {
      SwPdfArrow *other = sw_array_at (arrows, SwPdfArrow, partner->index);
      int side = sw_vec2_dot (sw_vec2_sub (other->tip, arrow->tip), arrow->along) > 0;

      /* Arrows that share a tip share a rank. */
      ranks[side] += reached[side] > 0 && partner->key - reached[side] > sw_pdf_sheet_get_reach (self->sheet);
      reached[side] = partner->key;
      if (ranks[side] < MOST_RANKS && counts[side]++ < MOST_PARTNERS && other > arrow)
        propose_pair (self, arrow, other, ranks[side]);
    }
}

static SwPdfArrow *
find_arrow_at (SwPdfSheet *sheet, SwVec2 tip, SwVec2 along)
{
  sw_pdf_sheet_spend (sheet, sheet->arrows->len);
  SW_PDF_FOR_EACH (SwPdfArrow, arrow, sheet->arrows)
    if (sw_vec2_is_near (arrow->tip, tip, 3 * sw_pdf_sheet_get_reach (sheet))
        && sw_vec2_dot (arrow->along, along) > 0.99)
      return arrow;
  return NULL;
}

/* An arrow that meets an arc squarely. A short arc fixes its radius badly. */
static void
propose_radial (Finder *self, SwPdfArrow *arrow)
{
  SwPdfSheet *sheet = self->sheet;
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, arrow->tip, 1.5 * sw_pdf_sheet_get_reach (sheet));
  SwPdfArrow way_on = find_way_on (sheet, arrow);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwSegment *arc = &sw_pdf_mark (sheet, *index)->segment;
      SwVec2 out = sw_vec2_unit (sw_vec2_sub (arrow->tip, arc->centre)),
             tip = sw_vec2_step (arc->centre, out, arc->radius);
      SwVec2 opposite = sw_vec2_step (arc->centre, out, -arc->radius);
      double slack = (sheet->tolerance + SW_TOLERANCE_SHEET_GAP) * MIN (2 / (1 - cos (arc->sweep / 2)), 20);
      SwPdfArrow *partner;

      if (!sw_segment_is_arc (arc) || fabs (sw_vec2_cross (out, arrow->along)) > 2 * WIDEST_LEAN)
        continue;

      partner = find_arrow_at (sheet, opposite, sw_vec2_scale (arrow->along, -1));
      propose (self, (Reading){ SW_DIMENSION_DIAMETER,
                                { tip, opposite },
                                out,
                                2 * arc->radius,
                                2 * slack,
                                .ends[1] = way_on,
                                .arrows = { arrow, partner },
                                .facing = partner != NULL });
      propose (self, (Reading){ SW_DIMENSION_RADIUS,
                                { arc->centre, tip },
                                out,
                                arc->radius,
                                slack,
                                .ends[1] = way_on,
                                .arrows = { arrow } });
    }
}

/* An ordinate has no arrow: its figure stands at the end of a line, which may be jogged. */
static gboolean
find_ordinate_line (SwPdfSheet *sheet, const SwPdfLabel *label, SwPdfArrow *line, int *axis)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, sw_box_between (label->centre, label->centre),
                                                label->size.x / 2 + FIGURE_REACH * label->height);
  double nearest = INFINITY;

  SW_PDF_FOR_EACH (guint32, index, found)
    for (guint32 end = 0; end < 2; end++)
      {
        const SwSegment *segment = &sw_pdf_mark (sheet, *index)->segment;
        SwVec2 point = sw_pdf_get_end (segment, end);
        double aside = sw_pdf_get_offset (point, sw_segment_get_tangent (segment, 0), label->centre);
        double distance = sw_pdf_label_get_distance (label, &(SwSegment){ point, point });

        if (sw_pdf_sheet_get_axis (sheet, segment) >= 0 && distance <= FIGURE_REACH * label->height
            && aside <= label->height && distance + aside < nearest)
          {
            nearest = distance + aside;
            line->tip = point;
            sw_pdf_follow_trail (sheet, *index, point, line);
          }
      }
  return isfinite (nearest) && (*axis = sw_pdf_sheet_get_axis (sheet, get_last_line (sheet, line))) >= 0;
}

static void
propose_ordinates (Finder *self, SwPdfLabel *zero)
{
  SwPdfSheet *sheet = self->sheet;
  Reading reading = { SW_DIMENSION_LENGTH, .slack = 2 * sheet->tolerance + SW_TOLERANCE_SHEET_GAP };
  int axis, other_axis;

  if (!find_ordinate_line (sheet, zero, &reading.ends[0], &axis)
      || !sw_pdf_sheet_spend (sheet, sheet->labels->len))
    return;

  reading.along = sw_vec2 (axis, !axis);
  reading.points[0] = reading.ends[0].tail;
  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    if (label->note->length.value > 0
        && fabs (sw_vec2_get (sw_vec2_sub (label->centre, zero->centre), axis)) <= ROW_REACH * zero->height
        && find_ordinate_line (sheet, label, &reading.ends[1], &other_axis) && other_axis == axis
        && sw_pdf_sheet_spend (sheet, 256))
      {
        reading.label = label;
        reading.zero = zero;
        reading.points[1] = reading.ends[1].tail;
        reading.drawn =
            fabs (sw_vec2_dot (reading.along, sw_vec2_sub (reading.points[1], reading.points[0])));
        reading.cost = FIGURE_REACH;
        set_figure (&reading);
        g_array_append_val (self->readings, reading);
      }
}

/* The scale */

static gboolean
agrees (const Reading *reading, double scale)
{
  return !reading->label->used && reading->drawn > 2 * reading->slack
         && fabs (reading->drawn - scale * reading->figure) <= reading->slack + scale * reading->rounding;
}

/* Counts the labels that bear @scale out, and moves it to where it fits them best. */
static guint32
poll (Finder *self, double *scale, double *longest)
{
  g_autofree guint8 *counted = g_new0 (guint8, self->sheet->labels->len);
  double drawn = 0, figures = 0;
  guint32 count = 0;

  *longest = 0;
  sw_pdf_sheet_spend (self->sheet, self->readings->len);
  SW_PDF_FOR_EACH (Reading, reading, self->readings)
    if (agrees (reading, *scale)
        && !counted[reading->label - sw_array_at (self->sheet->labels, SwPdfLabel, 0)])
      {
        double weight = reading->figure / (reading->slack * reading->slack);

        counted[reading->label - sw_array_at (self->sheet->labels, SwPdfLabel, 0)] = TRUE;
        drawn += weight * reading->drawn;
        figures += weight * reading->figure;
        *longest = MAX (*longest, reading->figure);
        count++;
      }
  *scale = count > 0 ? drawn / figures : *scale;
  return count;
}

static double
round_scale (const SwPdfSheet *sheet, double scale, double longest)
{
  for (int inches = 0; inches < 2; inches++)
    {
      double unit = inches ? SW_INCH : 1, usual = sw_pdf_get_usual_scale (scale / unit) * unit;

      if (fabs (usual - scale) * longest <= sheet->tolerance)
        return usual;
    }
  return scale;
}

/* The readings are in order of cost, so of two scales with equal votes the likelier comes first. */
static guint32
elect_scale (Finder *self, double *winner)
{
  guint32 most = 0, n_tried = 0;

  SW_PDF_FOR_EACH (Reading, reading, self->readings)
    if (reading->figure > 0 && agrees (reading, reading->drawn / reading->figure)
        && n_tried++ < MOST_HYPOTHESES)
      {
        double scale = reading->drawn / reading->figure, longest;
        guint32 count;

        poll (self, &scale, &longest);
        count = poll (self, &scale, &longest);
        if (count > most)
          {
            most = count;
            *winner = round_scale (self->sheet, scale, longest);
          }
      }
  return most;
}

/* Taking the lines of a dimension */

static void
claim_trail (SwPdfSheet *sheet, const SwPdfArrow *arrow)
{
  for (guint32 i = 0; i < arrow->n_trail; i++)
    sw_pdf_mark (sheet, arrow->trail[i])->role = SW_STROKE_ANNOTATION;
  if (arrow->tick != NULL)
    arrow->tick->role = SW_STROKE_ANNOTATION;
}

static guint32
get_pen (const SwPdfSheet *sheet, const Reading *reading)
{
  for (int i = 0; i < 2; i++)
    if (reading->ends[i].n_trail > 0)
      return sw_pdf_mark (sheet, reading->ends[i].trail[0])->pen;
  return SW_NONE;
}

/* The lines that lie between the two points. */
static void
claim_span (SwPdfSheet *sheet, const Reading *reading)
{
  SwSegment span = sw_segment_line (reading->points[0], reading->points[1]);
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, sw_segment_get_flat_box (&span), sheet->tolerance);
  double slack = sw_pdf_sheet_get_reach (sheet) + reading->slack;

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      SwPdfMark *mark = sw_pdf_mark (sheet, *index);

      if (mark->pen == get_pen (sheet, reading) && !sw_segment_is_arc (&mark->segment)
          && mark->style != SW_LINE_CENTRE && sw_segment_get_distance (&span, mark->segment.start) <= slack
          && sw_segment_get_distance (&span, mark->segment.end) <= slack)
        mark->role = SW_STROKE_ANNOTATION;
    }
}

/* An extension line stops short of the part. */
static SwVec2
reach_part (SwPdfSheet *sheet, SwVec2 end, SwVec2 ahead)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, sw_box_between (end, end), WIDEST_EXTENSION_GAP);
  double nearest = WIDEST_EXTENSION_GAP, reach = sw_pdf_sheet_get_reach (sheet);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *mark = sw_pdf_mark (sheet, *index);
      const SwSegment *line = &mark->segment;
      SwVec2 side = sw_vec2_left (ahead);
      SwVec2 places[] = { line->start, line->end, line->centre,
                          sw_vec2_step (line->centre, side, line->radius),
                          sw_vec2_step (line->centre, side, -line->radius) };

      for (int i = 0; i < (sw_segment_is_arc (line) ? 5 : 2) && mark->role == SW_STROKE_GEOMETRY; i++)
        {
          double distance = sw_vec2_dot (ahead, sw_vec2_sub (places[i], end));

          if (sw_pdf_get_offset (end, ahead, places[i]) <= reach && distance >= -reach)
            nearest = MIN (nearest, distance);
        }
    }
  return nearest < WIDEST_EXTENSION_GAP ? sw_vec2_step (end, ahead, nearest) : end;
}

/* Gives the place that the extension line at @tip comes from. It runs a little past the arrow, and so differs
 * from an edge that the arrow points at. */
static SwVec2
claim_extension (SwPdfSheet *sheet, const Reading *reading, SwVec2 tip)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, tip, sw_pdf_sheet_get_reach (sheet));
  guint32 pen = get_pen (sheet, reading);
  SwVec2 origin = tip;

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      SwPdfMark *mark = sw_pdf_mark (sheet, *index);
      gboolean forward =
          sw_vec2_distance (mark->segment.start, tip) < sw_vec2_distance (mark->segment.end, tip);
      SwVec2 ahead = sw_vec2_scale (sw_segment_get_tangent (&mark->segment, 0), forward ? 1 : -1);
      SwVec2 far = sw_pdf_get_end (&mark->segment, forward), near = sw_pdf_get_end (&mark->segment, !forward);

      if (sw_segment_is_arc (&mark->segment) || mark->style != SW_LINE_VISIBLE
          || (pen != SW_NONE && mark->pen != pen) || fabs (sw_vec2_dot (ahead, reading->along)) > WIDEST_LEAN
          || sw_pdf_sheet_is_corner (sheet, *index, near))
        continue;

      mark->role = SW_STROKE_ANNOTATION;
      if (sw_vec2_distance (far, tip) > sw_vec2_distance (origin, tip))
        origin =
            sw_vec2_step (tip, ahead, sw_vec2_dot (ahead, sw_vec2_sub (reach_part (sheet, far, ahead), tip)));
    }
  return origin;
}

static void
accept (SwPdfSheet *sheet, const Reading *reading, double scale)
{
  SwPdfDimension found = {
    { reading->kind, { reading->points[0], reading->points[1] }, reading->drawn, 1, reading->label->text },
    reading->along,
    isnan (scale) ? NAN : reading->figure,
    scale,
  };

  reading->label->used = TRUE;
  if (reading->zero != NULL)
    reading->zero->used = TRUE;
  if (reading->arrows[0] != NULL)
    claim_span (sheet, reading);
  for (int i = 0; i < 2; i++)
    {
      SwVec2 *point = &found.dimension.points[i];

      claim_trail (sheet, &reading->ends[i]);
      if (reading->arrows[i] != NULL)
        reading->arrows[i]->used = TRUE;
      if (reading->kind == SW_DIMENSION_LENGTH)
        *point = reading->arrows[i] != NULL
                     ? claim_extension (sheet, reading, *point)
                     : reach_part (
                         sheet, *point,
                         sw_vec2_unit (sw_vec2_sub (
                             *point, sw_segment_get_point (get_last_line (sheet, &reading->ends[i]), 0.5))));
    }
  g_array_append_val (sheet->dimensions, found);
}

/* Only a plain reading is evidence of another scale. */
static gboolean
is_unspent (const Reading *reading)
{
  for (int i = 0; i < 2; i++)
    if (reading->arrows[i] != NULL && reading->arrows[i]->used)
      return FALSE;
  return reading->facing || reading->kind != SW_DIMENSION_LENGTH || reading->arrows[0] == NULL;
}

/* Views may differ in scale. A second scale takes two figures that agree. */
static void
accept_by_scale (Finder *self)
{
  SwPdfSheet *sheet = self->sheet;
  double scale = NAN;

  for (guint32 round = 0, n_votes;
       round < MOST_SCALES && (n_votes = elect_scale (self, &scale)) > MIN (round, 1); round++)
    {
      guint32 n_kept = 0;

      if (round == 0)
        {
          sheet->scale = scale;
          sheet->n_votes = n_votes;
        }
      SW_PDF_FOR_EACH (Reading, reading, self->readings)
        if (agrees (reading, scale))
          accept (sheet, reading, scale);

      SW_PDF_FOR_EACH (Reading, reading, self->readings)
        if (!reading->label->used && is_unspent (reading))
          *sw_array_at (self->readings, Reading, n_kept++) = *reading;
      g_array_set_size (self->readings, n_kept);
    }
}

static int
compare_readings (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&((const Reading *) a)->cost, &((const Reading *) b)->cost);
}

static void
index_labels (Finder *self)
{
  g_autoptr (GArray) boxes = sw_array_of (SwBox);

  SW_PDF_FOR_EACH (SwPdfLabel, label, self->sheet->labels)
    {
      SwVec2 half = sw_vec2_scale (sw_vec2 (1, 1), sw_vec2_length (label->size) / 2);
      SwBox box = sw_box_between (sw_vec2_sub (label->centre, half), sw_vec2_add (label->centre, half));

      g_array_append_val (boxes, box);
      self->tallest = MAX (self->tallest, label->height);
    }
  self->labels = sw_box_tree_new (self->sheet->scratch, (const SwBox *) (gpointer) boxes->data, boxes->len);
}

void
sw_pdf_find_dimensions (SwPdfSheet *sheet)
{
  g_autoptr (GArray) readings = sw_array_of (Reading);
  Finder self = { sheet, readings };

  index_labels (&self);
  SW_PDF_FOR_EACH (SwPdfArrow, arrow, sheet->arrows)
    if (!has_round_shaft (sheet, arrow) && sw_pdf_sheet_spend (sheet, sheet->arrows->len))
      {
        propose_lengths (&self, arrow);
        if (arrow->pointed)
          propose_radial (&self, arrow);
      }
  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    if (label->text[strspn (label->text, "0.,")] == '\0' && strchr (label->text, '0') != NULL)
      propose_ordinates (&self, label);

  g_array_sort (readings, compare_readings);
  accept_by_scale (&self);

  /* A figure that is not to scale, as across a break, or a thread's name. */
  SW_PDF_FOR_EACH (Reading, reading, readings)
    if (reading->facing && !reading->label->used && !reading->arrows[0]->used && !reading->arrows[1]->used)
      accept (sheet, reading, NAN);
}

/* Leaders and angles */

static SwPdfLabel *
find_note (SwPdfSheet *sheet, const SwPdfArrow *arrow)
{
  SwPdfLabel *best = NULL;
  double nearest = NOTE_REACH;

  sw_pdf_sheet_spend (sheet, sheet->labels->len);
  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    {
      double distance = measure_to_trail (sheet, label, arrow) + (label->used ? NOTE_REACH / 2 : 0);

      if (distance < nearest)
        {
          best = label;
          nearest = distance;
        }
    }
  return best;
}

/* The arrows of a section or an auxiliary view point at nothing. */
static gboolean
is_view_letter (const SwPdfLabel *label)
{
  return g_ascii_isupper (label->text[0]) && label->text[1] == '\0';
}

void
sw_pdf_find_leaders (SwPdfSheet *sheet)
{
  SW_PDF_FOR_EACH (SwPdfArrow, arrow, sheet->arrows)
    if (!arrow->used && arrow->pointed && arrow->n_trail > 0 && sheet->error == NULL)
      {
        SwPdfArrow way_on = find_way_on (sheet, arrow);
        SwPdfLabel *label = find_note (sheet, arrow);
        const SwSegment *shaft = &sw_pdf_mark (sheet, arrow->trail[0])->segment;

        if (label == NULL
            || (label->used && (sw_segment_is_arc (shaft) || !isnan (label->note->length.value))))
          {
            /* Without a figure, as where those are outlines, its lines are no part's all the same. */
            claim_extension (sheet, &(Reading){ .along = arrow->along, .ends = { *arrow } }, arrow->tip);
          }
        else if (sw_segment_is_arc (shaft))
          {
            SwPdfDimension angle = { { SW_DIMENSION_OTHER, { shaft->start, shaft->end }, 0, 1, label->text },
                                     .figure = NAN,
                                     .scale = NAN };

            g_array_append_val (sheet->dimensions, angle);
          }
        else if (!is_view_letter (label))
          g_array_append_vals (sheet->leaders, &(SwLeader){ arrow->tip, arrow->tail, label->text }, 1);

        if (label != NULL && !is_view_letter (label))
          label->used = TRUE;
        claim_trail (sheet, arrow);
        claim_trail (sheet, &way_on);
      }
}
