/* Says what is exactly so, the surest first: what touches, what the figures give, what is in line, and what
 * is a round number. A tie holds only if the paper allows it, and if the ties before have left it open. */
#include "base/sw-sort.h"
#include "base/sw-units.h"
#include "read/pdf/sw-pdf-truing.h"

/* How far off a tie may be, in standard deviations and at most in tolerances. */
#define SURE 5.0
#define LIKELY 2.5
#define FURTHEST_MOVE 6
/* Round numbers must lie this many times further apart than the paper is uncertain. */
#define ROUNDNESS 3.5
#define N_RUNGS 6
#define MOST_NEIGHBOURS 6
#define WORK_PER_STEP 256
#define SMOOTH_SINE 0.25

/* In the order in which they are trusted. */
typedef enum
{
  LINE,
  CENTRE,
  RIM,
  CORNER,
} Kind;

/* Where something lies along one axis. */
typedef struct
{
  double at; /* before any was tied to another */
  SwPdfSum sum;
  Kind kind;
  guint32 view;
} Place;

typedef struct
{
  double cost;
  SwPdfSum sum;
  double target;
} Tie;

typedef struct
{
  SwPdfTruing *truing;
  SwPdfSheet *sheet;
  SwPdfEstimate *estimate;
  GArray *places[2]; /* sorted */
  GArray *circles;   /* a mark of each */
  GArray *views;     /* SwBox */
  GArray *waiting;   /* Tie */
} Tier;

static double
get_miss (const Tier *self, const SwPdfSum *sum, double target)
{
  return fabs (sw_pdf_estimate_get_sum (self->estimate, sum) - target);
}

static gboolean
allows (const Tier *self, const SwPdfSum *sum, double target, double deviations)
{
  return get_miss (self, sum, target) <= MIN (deviations * sw_pdf_estimate_get_error (self->estimate, sum),
                                              FURTHEST_MOVE * self->sheet->tolerance);
}

static void
tie (Tier *self, SwPdfSum sum, double target, double deviations)
{
  if (self->sheet->error == NULL && allows (self, &sum, target, deviations))
    sw_pdf_sheet_spend (self->sheet, sw_pdf_estimate_tie (self->estimate, &sum, target) / WORK_PER_STEP);
}

static void
offer (Tier *self, SwPdfSum sum, double target, int rank)
{
  if (sw_pdf_sheet_spend (self->sheet, 4) && allows (self, &sum, target, SURE))
    g_array_append_vals (self->waiting, &(Tie){ rank + get_miss (self, &sum, target), sum, target }, 1);
}

/* Of rival ties, the nearest wins. */
static void
settle (Tier *self, double deviations)
{
  g_array_sort (self->waiting, sw_compare_doubles);
  SW_PDF_FOR_EACH (Tie, waiting, self->waiting)
    tie (self, waiting->sum, waiting->target, deviations);
  g_array_set_size (self->waiting, 0);
}

static SwPdfSum
subtract (SwPdfSum a, SwPdfSum b)
{
  return sw_pdf_sum_add (a, -1, b);
}

/* The dot product of @direction with the point whose x and y are these values. */
static SwPdfSum
project (guint32 x, guint32 y, SwVec2 direction)
{
  return (SwPdfSum){ { { x, direction.x }, { y, direction.y } }, 2 };
}

static SwPdfSum
get_rim (guint32 circle, int axis, double side)
{
  return (SwPdfSum){ { { circle + axis, 1 }, { circle + 2, side } }, 2 };
}

static gboolean
has_levels (const SwPdfJoint *joint)
{
  return joint != NULL && joint->values[0] != SW_NONE && joint->values[1] != SW_NONE;
}

/* What touches */

static void
tie_to_circle (Tier *self, const SwPdfJoint *joint, guint32 mark)
{
  guint32 circle = self->truing->values[mark];
  SwVec2 out =
      sw_vec2_unit (sw_vec2_sub (joint->point, sw_pdf_truing_get_circle (self->truing, mark).centre));
  int axis = fabs (out.y) > fabs (out.x);

  if (joint->tangent && joint->on_level[axis] && mark == joint->arcs[0])
    tie (self,
         subtract (get_rim (circle, axis, copysign (1, sw_vec2_get (out, axis))),
                   sw_pdf_sum_of (joint->values[axis])),
         0, SURE);
  else if (has_levels (joint) && sw_pdf_truing_is_well_fixed (self->truing, mark))
    tie (self,
         subtract (
             subtract (project (joint->values[0], joint->values[1], out), project (circle, circle + 1, out)),
             sw_pdf_sum_of (circle + 2)),
         0, SURE);
}

static void
tie_smooth_arcs (Tier *self, const SwPdfJoint *joint)
{
  SwSegment a = sw_pdf_truing_get_circle (self->truing, joint->arcs[0]),
            b = sw_pdf_truing_get_circle (self->truing, joint->arcs[1]);
  SwVec2 out_a = sw_vec2_unit (sw_vec2_sub (joint->point, a.centre)),
         out_b = sw_vec2_unit (sw_vec2_sub (joint->point, b.centre));
  SwVec2 across = sw_vec2_unit (sw_vec2_sub (b.centre, a.centre));
  guint32 x = self->truing->values[joint->arcs[0]], other = self->truing->values[joint->arcs[1]];
  SwPdfSum sum = subtract (project (other, other + 1, across), project (x, x + 1, across));

  sum = sw_pdf_sum_add (sum, -copysign (1, sw_vec2_dot (out_a, across)), sw_pdf_sum_of (x + 2));
  sum = sw_pdf_sum_add (sum, copysign (1, sw_vec2_dot (out_b, across)), sw_pdf_sum_of (other + 2));
  if (fabs (sw_vec2_cross (out_a, out_b)) < SMOOTH_SINE
      && !sw_vec2_is_near (a.centre, b.centre, SW_TOLERANCE_SHEET_BRIDGE))
    tie (self, sum, 0, LIKELY);
}

static void
tie_to_slant (Tier *self, const SwPdfJoint *joint)
{
  const SwSegment *line = &sw_pdf_mark (self->sheet, joint->slant)->segment;
  const SwPdfJoint *from = sw_pdf_truing_get_joint (self->truing, 2 * joint->slant);
  const SwPdfJoint *to = sw_pdf_truing_get_joint (self->truing, 2 * joint->slant + 1);
  SwVec2 normal = sw_vec2_left (sw_segment_get_tangent (line, 0));
  double share = sw_vec2_distance (line->start, joint->point) / sw_segment_get_length (line);

  if (has_levels (joint) && has_levels (from) && has_levels (to))
    tie (self,
         sw_pdf_sum_add (sw_pdf_sum_add (project (joint->values[0], joint->values[1], normal), share - 1,
                                         project (from->values[0], from->values[1], normal)),
                         -share, project (to->values[0], to->values[1], normal)),
         0, SURE);
}

static void
tie_joints (Tier *self, gboolean tangent)
{
  SW_PDF_FOR_EACH (SwPdfJoint, joint, self->truing->joints)
    {
      for (int i = 0; i < 2 && joint->arcs[i] != SW_NONE && joint->tangent == tangent; i++)
        tie_to_circle (self, joint, joint->arcs[i]);
      if (tangent && joint->n_ending_arcs == 2)
        tie_smooth_arcs (self, joint);
      if (!tangent && joint->slant != SW_NONE)
        tie_to_slant (self, joint);
    }
}

/* Chamfers and countersinks lie at 45°. */
static void
tie_mitres (Tier *self)
{
  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    {
      const SwPdfJoint *from = sw_pdf_truing_get_joint (self->truing, 2 * i),
                       *to = sw_pdf_truing_get_joint (self->truing, 2 * i + 1);

      if (self->truing->values[i] == SW_NONE && !sw_segment_is_arc (&sw_pdf_mark (self->sheet, i)->segment)
          && has_levels (from) && has_levels (to))
        {
          SwVec2 span = sw_vec2_sub (to->point, from->point),
                 normal = { copysign (1, span.x), -copysign (1, span.y) };

          offer (self,
                 subtract (project (to->values[0], to->values[1], normal),
                           project (from->values[0], from->values[1], normal)),
                 0, 0);
        }
    }
  settle (self, LIKELY);
}

/* Places */

static int
compare_areas (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&(double){ sw_box_get_area (b) }, &(double){ sw_box_get_area (a) });
}

static guint32
find_view (Tier *self, SwBox box)
{
  sw_pdf_sheet_spend (self->sheet, self->views->len / 4);
  for (guint32 i = 0; i < self->views->len && self->sheet->error == NULL; i++)
    if (sw_box_holds_box (sw_array_at (self->views, SwBox, i), &box, SW_TOLERANCE_SHEET_BRIDGE))
      return i;
  return SW_NONE;
}

/* A view is lines that hang together, with all that lies within their bounds. */
static void
list_views (Tier *self)
{
  g_autofree guint32 *roots = sw_pdf_sheet_join (self->sheet);
  g_autoptr (GArray) islands = sw_array_of (SwBox);

  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    if (roots[i] != SW_NONE)
      {
        SwBox box = sw_segment_get_flat_box (&sw_pdf_mark (self->sheet, i)->segment);

        if (roots[i] == i)
          g_array_append_val (islands, box);
        /* The first mark of an island comes first, and from then on stands for its number. */
        roots[i] = roots[i] == i ? islands->len - 1 : roots[roots[i]];
        sw_box_add_box (sw_array_at (islands, SwBox, roots[i]), &box);
      }

  g_array_sort (islands, compare_areas);
  SW_PDF_FOR_EACH (SwBox, island, islands)
    if (find_view (self, *island) == SW_NONE)
      g_array_append_val (self->views, *island);
}

static void
add_place (Tier *self, int axis, SwPdfSum sum, Kind kind, guint32 view)
{
  g_array_append_vals (self->places[axis],
                       &(Place){ sw_pdf_estimate_get_sum (self->estimate, &sum), sum, kind, view }, 1);
}

static void
add_arc_places (Tier *self, guint32 index, guint32 view)
{
  const SwSegment *arc = &sw_pdf_mark (self->sheet, index)->segment;

  for (int axis = 0; axis < 2; axis++)
    {
      add_place (self, axis, sw_pdf_sum_of (self->truing->values[index] + axis), CENTRE, view);
      for (int side = -1; side <= 1; side += 2)
        {
          SwVec2 out = sw_vec2_scale (sw_vec2 (!axis, axis), side);

          if (sw_segment_get_reach (arc, out)
              >= sw_vec2_dot (arc->centre, out) + arc->radius - self->sheet->tolerance)
            add_place (self, axis, get_rim (self->truing->values[index], axis, side), RIM, view);
        }
    }
}

static int
compare_places (gconstpointer first, gconstpointer second)
{
  const Place *a = first, *b = second;

  return sw_compare_keys ((double[]){ a->at, a->sum.terms[0].value, a->view },
                          (double[]){ b->at, b->sum.terms[0].value, b->view }, 3);
}

static void
sort_places (GArray *places)
{
  guint32 n_kept = 0;

  g_array_sort (places, compare_places);
  SW_PDF_FOR_EACH (Place, place, places)
    if (n_kept == 0 || compare_places (place, sw_array_at (places, Place, n_kept - 1)) != 0)
      *sw_array_at (places, Place, n_kept++) = *place;
  g_array_set_size (places, n_kept);
}

static void
list_places (Tier *self)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    if (self->truing->values[i] != SW_NONE)
      {
        const SwSegment *segment = &sw_pdf_mark (self->sheet, i)->segment;
        guint32 view = sw_pdf_mark (self->sheet, i)->style == SW_LINE_CENTRE
                           ? SW_NONE
                           : find_view (self, sw_segment_get_flat_box (segment));

        if (!sw_segment_is_arc (segment))
          add_place (self, !sw_pdf_sheet_get_axis (self->sheet, segment),
                     sw_pdf_sum_of (self->truing->values[i]), LINE, view);
        else if (sw_pdf_truing_is_well_fixed (self->truing, i))
          add_arc_places (self, i, view);
        if (sw_segment_is_arc (segment)
            && g_hash_table_add (seen, GUINT_TO_POINTER (self->truing->values[i])))
          g_array_append_val (self->circles, i);
      }

  for (int axis = 0; axis < 2; axis++)
    {
      SW_PDF_FOR_EACH (SwPdfJoint, joint, self->truing->joints)
        if (joint->values[axis] != SW_NONE && !joint->on_level[axis])
          add_place (self, axis, sw_pdf_sum_of (joint->values[axis]), CORNER,
                     find_view (self, sw_box_between (joint->point, joint->point)));
      sort_places (self->places[axis]);
    }
}

/* The first place that is not before @at. */
static guint32
bisect (const GArray *places, double at)
{
  guint32 low = 0, high = places->len;

  while (low < high)
    if (sw_array_at (places, Place, (low + high) / 2)->at < at)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

/* The nearest place within reach; of @view, unless that is SW_NONE. */
static const Place *
find_place (Tier *self, int axis, double at, guint32 view)
{
  const GArray *places = self->places[axis];
  double reach = sw_pdf_sheet_get_reach (self->sheet), lowest = INFINITY;
  const Place *best = NULL;

  for (guint32 i = bisect (places, at - reach);
       i < places->len && sw_array_at (places, Place, i)->at <= at + reach; i++)
    {
      const Place *place = sw_array_at (places, Place, i);
      double cost = fabs (place->at - at) + place->kind * self->sheet->grain / 4;

      if (sw_pdf_sheet_spend (self->sheet, 1) && cost < lowest && (view == SW_NONE || place->view == view))
        {
          best = place;
          lowest = cost;
        }
    }
  return best;
}

/* What the figures give */

/* That of the nearest dimension. */
static double
get_scale (Tier *self, SwVec2 point)
{
  double nearest = INFINITY, scale = self->sheet->scale;

  sw_pdf_sheet_spend (self->sheet, self->sheet->dimensions->len);
  SW_PDF_FOR_EACH (SwPdfDimension, found, self->sheet->dimensions)
    if (!isnan (found->scale) && sw_vec2_distance (found->dimension.points[0], point) < nearest)
      {
        nearest = sw_vec2_distance (found->dimension.points[0], point);
        scale = found->scale;
      }
  return scale;
}

static void
offer_length (Tier *self, const SwPdfDimension *found)
{
  int axis = fabs (found->along.y) > fabs (found->along.x);
  const Place *ends[2];

  if (fabs (sw_vec2_get (found->along, !axis)) * found->dimension.drawn > self->sheet->tolerance)
    return;

  for (int i = 0; i < 2; i++)
    {
      SwVec2 point = found->dimension.points[i];

      if ((ends[i] = find_place (self, axis, sw_vec2_get (point, axis),
                                 find_view (self, sw_box_between (point, point))))
          == NULL)
        return;
    }
  offer (self, subtract (ends[1]->sum, ends[0]->sum),
         copysign (found->figure * found->scale, ends[1]->at - ends[0]->at), 0);
}

/* Any diameter or radius on the sheet may be that of any circle: a note gives several, and holds for like
 * holes. */
static void
offer_radii (Tier *self, guint32 mark)
{
  double scale = get_scale (self, sw_pdf_mark (self->sheet, mark)->segment.centre);

  SW_PDF_FOR_EACH (SwPdfLabel, label, self->sheet->labels)
    {
      const SwNote *note = label->note;
      double diameters[] = { note->diameter.value, 2 * note->radius.value, note->counterbore.value,
                             note->countersink.value, note->thread.diameter / self->sheet->unit };

      for (gsize i = 0; i < G_N_ELEMENTS (diameters) && sw_pdf_sheet_spend (self->sheet, 1); i++)
        if (diameters[i] > 0)
          offer (self, sw_pdf_sum_of (self->truing->values[mark] + 2), diameters[i] * scale / 2, 0);
    }
}

static void
tie_figures (Tier *self)
{
  SW_PDF_FOR_EACH (SwPdfDimension, found, self->sheet->dimensions)
    if (found->dimension.kind == SW_DIMENSION_LENGTH && !isnan (found->figure))
      offer_length (self, found);
  settle (self, SURE);
  SW_PDF_FOR_EACH (guint32, mark, self->circles)
    offer_radii (self, *mark);
  settle (self, LIKELY);
}

/* What is in line, or alike */

static void
offer_neighbours (Tier *self, const GArray *places)
{
  for (guint32 i = 0; i < places->len; i++)
    for (guint32 k = i + 1; k < MIN (places->len, i + 1 + MOST_NEIGHBOURS); k++)
      {
        const Place *a = sw_array_at (places, Place, i), *b = sw_array_at (places, Place, k);

        if (a->kind != LINE || b->kind != LINE)
          offer (self, subtract (a->sum, b->sum), 0,
                 a->kind == CENTRE && b->kind == CENTRE
                     ? 0
                     : (int) MAX (a->kind, b->kind) + (a->kind != LINE && b->kind != LINE));
      }
}

static void
tie_like_things (Tier *self)
{
  g_autoptr (GArray) radii = sw_array_of (Place);

  SW_PDF_FOR_EACH (guint32, mark, self->circles)
    g_array_append_vals (radii,
                         &(Place){ sw_pdf_truing_get_circle (self->truing, *mark).radius,
                                   sw_pdf_sum_of (self->truing->values[*mark] + 2), CENTRE },
                         1);
  sort_places (radii);

  offer_neighbours (self, radii);
  offer_neighbours (self, self->places[0]);
  offer_neighbours (self, self->places[1]);
  settle (self, LIKELY);
}

/* What is a round number */

static void
offer_round (Tier *self, SwPdfSum sum, double scale, guint32 rung)
{
  static const double millimetres[] = { 1, 0.5, 0.25, 0.1, 0.05, 0.01 },
                      inches[] = { 0.125, 0.0625, 0.05, 0.01, 0.005, 0.001 };
  double step = scale * (self->sheet->unit == SW_INCH ? inches : millimetres)[rung];
  double error = sw_pdf_estimate_get_error (self->estimate, &sum);

  if (error > 0 && step >= ROUNDNESS * LIKELY * error)
    offer (self, sum, step * round (sw_pdf_estimate_get_sum (self->estimate, &sum) / step), 0);
}

/* The sides of a view, along one axis. */
typedef struct
{
  const Place *low, *high;
  double scale;
} Span;

static Span *
list_spans (Tier *self, int axis)
{
  Span *spans = sw_arena_new0 (self->sheet->scratch, Span, self->views->len);

  for (guint32 i = 0; i < self->views->len; i++)
    {
      const SwBox *box = sw_array_at (self->views, SwBox, i);

      spans[i] = (Span){ find_place (self, axis, sw_vec3_get (box->min, axis), i),
                         find_place (self, axis, sw_vec3_get (box->max, axis), i),
                         get_scale (self, sw_vec3_xy (sw_box_get_centre (box))) };
    }
  return spans;
}

static const Span *
get_span (const Span *spans, const Place *place)
{
  return place->view != SW_NONE && spans[place->view].low != NULL && spans[place->view].high != NULL
             ? &spans[place->view]
             : NULL;
}

/* Twice the distance from the middle of the view, which on a turned part is a diameter. */
static SwPdfSum
from_middle (const Span *span, const Place *place)
{
  return sw_pdf_sum_add (subtract (subtract ((SwPdfSum){ 0 }, span->low->sum), span->high->sum), 2,
                         place->sum);
}

static void
offer_symmetry (Tier *self, int axis, const Span *spans)
{
  SW_PDF_FOR_EACH (Place, place, self->places[axis])
    {
      const Span *span = get_span (spans, place);
      const Place *image =
          span != NULL && place->kind != RIM
              ? find_place (self, axis, span->low->at + span->high->at - place->at, place->view)
              : NULL;

      if (image != NULL && image->kind == place->kind && image >= place)
        offer (
            self,
            subtract (subtract (sw_pdf_sum_add (place->sum, 1, image->sum), span->low->sum), span->high->sum),
            0, 0);
    }
}

static void
offer_round_places (Tier *self, int axis, const Span *spans, guint32 rung)
{
  SW_PDF_FOR_EACH (Place, place, self->places[axis])
    {
      const Span *span = get_span (spans, place);

      if (span == NULL || place->kind > CENTRE)
        continue;
      offer_round (self, subtract (place->sum, span->low->sum), span->scale, rung);
      offer_round (self, subtract (place->sum, span->high->sum), span->scale, rung);
      if (place->kind == LINE)
        offer_round (self, from_middle (span, place), span->scale, rung);
    }
}

/* The views of a part share its overall sizes, though only one of them may carry each figure. */
static void
tie_overall_sizes (Tier *self, const Span *spans[2])
{
  g_autoptr (GArray) sizes = sw_array_of (Place);

  for (guint32 i = 0; i < 2 * self->views->len; i++)
    {
      const Span *span = &spans[i % 2][i / 2];
      SwPdfSum size;

      if (span->low == NULL || span->high == NULL)
        continue;
      size = subtract (span->high->sum, span->low->sum);
      if (size.n_terms <= SW_PDF_MOST_TERMS / 2)
        g_array_append_vals (sizes, &(Place){ span->high->at - span->low->at, size, CENTRE, i }, 1);
      SW_PDF_FOR_EACH (SwPdfDimension, found, self->sheet->dimensions)
        if (!isnan (found->figure) && found->dimension.kind != SW_DIMENSION_RADIUS)
          offer (self, size, found->figure * found->scale, 0);
    }
  settle (self, LIKELY);

  sort_places (sizes);
  offer_neighbours (self, sizes);
  settle (self, LIKELY);
}

static void
tie_round_numbers (Tier *self, const Span *spans[2])
{

  for (int axis = 0; axis < 2; axis++)
    offer_symmetry (self, axis, spans[axis]);
  settle (self, LIKELY);

  for (guint32 rung = 0; rung < N_RUNGS && !isnan (self->sheet->scale); rung++)
    {
      SW_PDF_FOR_EACH (guint32, mark, self->circles)
        offer_round (self, sw_pdf_sum_of (self->truing->values[*mark] + 2),
                     get_scale (self, sw_pdf_mark (self->sheet, *mark)->segment.centre) / 2, rung);
      for (int axis = 0; axis < 2; axis++)
        offer_round_places (self, axis, spans[axis], rung);
      settle (self, LIKELY);
    }
}

void
sw_pdf_truing_tie (SwPdfTruing *truing)
{
  g_autoptr (GArray) along_x = sw_array_of (Place);
  g_autoptr (GArray) along_y = sw_array_of (Place);
  g_autoptr (GArray) circles = sw_array_of (guint32);
  g_autoptr (GArray) views = sw_array_of (SwBox);
  g_autoptr (GArray) waiting = sw_array_of (Tie);
  Tier self = { truing, truing->sheet, truing->estimate, { along_x, along_y }, circles, views, waiting };
  const Span *spans[2];

  tie_joints (&self, TRUE);
  list_views (&self);
  list_places (&self);
  for (int axis = 0; axis < 2; axis++)
    spans[axis] = list_spans (&self, axis);
  tie_figures (&self);
  tie_overall_sizes (&self, spans);
  tie_joints (&self, FALSE);
  tie_like_things (&self);
  tie_mitres (&self);
  tie_round_numbers (&self, spans);
}
