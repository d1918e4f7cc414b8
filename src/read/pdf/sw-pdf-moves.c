/* Moves the marks to their levels and circles, with their ends exactly on all that they meet. */
#include "base/sw-sort.h"
#include "read/pdf/sw-pdf-truing.h"

#define N_PASSES 3
/* A slanted line that meets an arc at less than this sine is meant to touch it. */
#define TOUCHING_SINE 0.2

static SwVec2
choose_nearer (SwVec2 near, SwVec2 middle, SwVec2 across, double squared_half)
{
  double half = squared_half > SW_TOLERANCE_POINT ? sqrt (squared_half) : 0;

  return sw_vec2_step (middle, across, copysign (half, sw_vec2_dot (sw_vec2_sub (near, middle), across)));
}

/* Each of these gives the meeting that is nearest to @near; or, where they just miss, where they come
 * closest. */
static SwVec2
meet_line (const SwSegment *circle, SwVec2 near, SwVec2 along)
{
  SwVec2 foot = sw_vec2_step (near, along, sw_vec2_dot (along, sw_vec2_sub (circle->centre, near)));

  return choose_nearer (near, foot, along,
                        pow (circle->radius, 2) - pow (sw_vec2_distance (foot, circle->centre), 2));
}

static SwVec2
meet_circle (const SwSegment *a, const SwSegment *b, SwVec2 near)
{
  SwVec2 along = sw_vec2_unit (sw_vec2_sub (b->centre, a->centre));
  double apart = sw_vec2_distance (a->centre, b->centre);
  double way = (apart * apart + pow (a->radius, 2) - pow (b->radius, 2)) / (2 * apart);
  double sag = a->radius - fabs (way);

  return choose_nearer (near, sw_vec2_step (a->centre, along, way), sw_vec2_left (along),
                        sag > SW_TOLERANCE_PAPER ? pow (a->radius, 2) - way * way : 0);
}

static SwVec2
meet_tangent (const SwSegment *circle, SwVec2 from, SwVec2 near)
{
  SwVec2 along = sw_vec2_unit (sw_vec2_sub (from, circle->centre));
  double way = pow (circle->radius, 2) / sw_vec2_distance (from, circle->centre);

  return choose_nearer (near, sw_vec2_step (circle->centre, along, way), sw_vec2_left (along),
                        pow (circle->radius, 2) - way * way);
}

static SwVec2
place_on_circle (const SwPdfTruing *self, const SwPdfJoint *joint)
{
  SwSegment circle = sw_pdf_truing_get_circle (self, joint->arcs[0]), other;
  const SwPdfJoint *far =
      joint->slant_end != SW_NONE ? sw_pdf_truing_get_joint (self, joint->slant_end ^ 1) : NULL;
  SwVec2 out = sw_vec2_unit (sw_vec2_sub (joint->point, circle.centre));

  if (joint->on_level[0] || joint->on_level[1])
    return meet_line (&circle, joint->point, sw_vec2 (!joint->on_level[0], joint->on_level[0]));
  if (joint->arcs[1] != SW_NONE)
    {
      other = sw_pdf_truing_get_circle (self, joint->arcs[1]);
      return meet_circle (&circle, &other, joint->point);
    }
  if (far != NULL && joint->n_ending_arcs > 0 && sw_vec2_distance (far->point, circle.centre) > circle.radius
      && fabs (sw_vec2_dot (out, sw_vec2_unit (sw_vec2_sub (far->point, joint->point)))) < TOUCHING_SINE)
    {
      SwVec2 touch = meet_tangent (&circle, far->point, joint->point);

      if (sw_pdf_get_offset (touch, sw_vec2_unit (sw_vec2_sub (far->point, touch)), joint->point)
          <= self->sheet->tolerance)
        return touch;
    }
  return sw_vec2_step (circle.centre, out, circle.radius);
}

static SwVec2
place_on_slant (const SwPdfTruing *self, const SwPdfJoint *joint)
{
  const SwPdfJoint *from = sw_pdf_truing_get_joint (self, 2 * joint->slant),
                   *to = sw_pdf_truing_get_joint (self, 2 * joint->slant + 1);
  SwVec2 normal = sw_vec2_left (sw_vec2_unit (sw_vec2_sub (to->point, from->point)));
  SwVec2 way = joint->on_level[0] ? sw_vec2 (0, 1) : joint->on_level[1] ? sw_vec2 (1, 0) : normal;

  return sw_vec2_step (joint->point, way,
                       sw_vec2_dot (normal, sw_vec2_sub (from->point, joint->point))
                           / sw_vec2_dot (normal, way));
}

/* Where curves run into each other smoothly, the paper hardly shows how far along that is. */
static void
place_joint (const SwPdfTruing *self, SwPdfJoint *joint)
{
  double reach = sw_pdf_sheet_get_reach (self->sheet), furthest = 3 * reach;
  SwVec2 point = joint->point;

  if (joint->on_level[0] && joint->on_level[1])
    return;
  if (joint->arcs[0] != SW_NONE)
    {
      point = place_on_circle (self, joint);
      if (joint->n_ending_arcs > 0)
        furthest = MAX (furthest, sqrt (4 * reach * sw_pdf_truing_get_circle (self, joint->arcs[0]).radius));
    }
  else if (joint->slant != SW_NONE)
    point = place_on_slant (self, joint);

  if (sw_vec2_is_near (point, joint->point, furthest))
    joint->point = point;
  else if (joint->n_ending_arcs > 0 && !joint->on_level[0] && !joint->on_level[1])
    {
      SwSegment circle = sw_pdf_truing_get_circle (self, joint->arcs[0]);

      joint->point = sw_segment_get_nearest (&circle, joint->point);
    }
}

/* The arc between these ends that has about the sweep of @like. */
static SwSegment
fit_ends (const SwSegment *like, SwVec2 centre, double radius, SwVec2 start, SwVec2 end)
{
  double turn = sw_vec2_angle (sw_vec2_sub (end, centre)) - sw_vec2_angle (sw_vec2_sub (start, centre));
  double sweep = like->sweep + remainder (turn - like->sweep, SW_TURN);

  return (SwSegment){ start, end, centre, radius,
                      sweep * like->sweep > 0 ? CLAMP (sweep, -SW_TURN, SW_TURN) : 0 };
}

/* A piece of a free curve keeps its bulge. */
static SwSegment
bend_between (const SwSegment *like, SwVec2 start, SwVec2 end)
{
  SwVec2 chord = sw_vec2_sub (end, start);
  SwVec2 centre =
      sw_vec2_step (sw_vec2_lerp (start, end, 0.5), sw_vec2_left (chord), 0.5 / tan (like->sweep / 2));

  return (SwSegment){ start, end, centre, sw_vec2_distance (centre, start), like->sweep, .fitted = TRUE };
}

static void
move_mark (SwPdfTruing *self, guint32 index)
{
  SwPdfMark *mark = sw_pdf_mark (self->sheet, index);
  SwSegment *own = &mark->segment;
  const SwPdfJoint *from = sw_pdf_truing_get_joint (self, 2 * index),
                   *to = sw_pdf_truing_get_joint (self, 2 * index + 1);
  SwVec2 ends[2] = { from != NULL ? from->point : own->start, to != NULL ? to->point : own->end };
  int axis = sw_pdf_sheet_get_axis (self->sheet, own);

  if (sw_segment_is_arc (own) && self->values[index] != SW_NONE)
    {
      SwSegment circle = sw_pdf_truing_get_circle (self, index);

      *own = sw_segment_is_circle (own)
                 ? circle
                 : fit_ends (own, circle.centre, circle.radius, sw_segment_get_nearest (&circle, ends[0]),
                             sw_segment_get_nearest (&circle, ends[1]));
      own->fitted = !sw_pdf_truing_is_well_fixed (self, index);
      mark->gone = !(circle.radius > 0) || !sw_segment_is_arc (own);
    }
  else if (sw_segment_is_arc (own) && from != NULL)
    *own = bend_between (own, ends[0], ends[1]);
  else if (!sw_segment_is_arc (own))
    {
      for (int i = 0; i < 2 && self->values[index] != SW_NONE; i++)
        *(axis == 0 ? &ends[i].y : &ends[i].x) = sw_pdf_estimate_get (self->estimate, self->values[index]);
      own->start = ends[0];
      own->end = ends[1];
    }
  mark->gone |= !(sw_segment_get_length (own) > SW_TOLERANCE_PAPER);
}

static double
get_start_angle (const SwSegment *arc)
{
  return sw_angle_wrap (sw_vec2_angle (sw_vec2_sub (arc->start, arc->centre)));
}

/* Both run anticlockwise on one circle. */
static gboolean
absorb (SwPdfMark *mark, SwPdfMark *next)
{
  SwSegment *arc = &mark->segment;
  double slack = SW_TOLERANCE_SHEET_GAP / arc->radius;
  double offset = sw_angle_wrap (get_start_angle (&next->segment) - get_start_angle (arc) + slack) - slack;

  if (offset > arc->sweep + slack)
    return FALSE;
  if (offset + next->segment.sweep >= SW_TURN - slack)
    *arc = sw_segment_arc (arc->centre, arc->radius, 0, SW_TURN);
  else if (offset + next->segment.sweep > arc->sweep)
    *arc =
        (SwSegment){ arc->start, next->segment.end, arc->centre, arc->radius, offset + next->segment.sweep };
  next->gone = TRUE;
  return TRUE;
}

/* Writers paint a circle in halves or quarters. */
static void
join_arcs (SwPdfTruing *self)
{
  SwPdfSheet *sheet = self->sheet;
  g_autoptr (GArray) arcs = sw_array_of (SwKeyed);
  const double turn_or_more = 8;

  for (guint32 i = 0; i < sheet->marks->len; i++)
    {
      SwPdfMark *mark = sw_pdf_mark (sheet, i);

      if (mark->gone || self->values[i] == SW_NONE || !sw_segment_is_arc (&mark->segment))
        continue;
      mark->segment = mark->segment.sweep < 0 ? sw_segment_reverse (&mark->segment) : mark->segment;
      g_array_append_vals (
          arcs,
          &(SwKeyed){ (self->values[i] * 3.0 + mark->style) * turn_or_more + get_start_angle (&mark->segment),
                      i },
          1);
    }
  sw_sort_keyed ((SwKeyed *) (gpointer) arcs->data, arcs->len);

  for (guint32 first = 0, end; first < arcs->len; first = end)
    {
      const SwKeyed *all = sw_array_at (arcs, SwKeyed, 0);
      SwPdfMark *last = sw_pdf_mark (sheet, all[first].index);

      for (end = first + 1;
           end < arcs->len && floor (all[end].key / turn_or_more) == floor (all[first].key / turn_or_more);
           end++)
        last =
            absorb (last, sw_pdf_mark (sheet, all[end].index)) ? last : sw_pdf_mark (sheet, all[end].index);
      for (guint32 i = first; i < end; i++)
        if (sw_pdf_mark (sheet, all[i].index) != last && !sw_pdf_mark (sheet, all[i].index)->gone)
          absorb (last, sw_pdf_mark (sheet, all[i].index));
    }
}

/* The nearest centre, end or other point of a mark, in that order of choice. */
static SwVec2
snap (SwPdfSheet *sheet, SwVec2 point)
{
  double reach = 2 * sw_pdf_sheet_get_reach (sheet), lowest = INFINITY;
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, sw_box_between (point, point), reach);
  SwVec2 best = point;

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwSegment *own = &sw_pdf_mark (sheet, *index)->segment;
      SwVec2 places[] = { own->centre, own->start, own->end, sw_segment_get_nearest (own, point) };

      for (int i = !sw_segment_is_arc (own); i < 4 && sw_pdf_mark (sheet, *index)->role == SW_STROKE_GEOMETRY;
           i++)
        {
          double distance = sw_vec2_distance (places[i], point);
          int rank = (i + 1) / 2;

          if (distance <= reach && distance + rank * reach < lowest)
            {
              best = places[i];
              lowest = distance + rank * reach;
            }
        }
    }
  return best;
}

/* The circle that the dimension's arrow is on. */
static void
move_radial (SwPdfSheet *sheet, SwPdfDimension *found)
{
  SwDimension *dimension = &found->dimension;
  gboolean radial = dimension->kind == SW_DIMENSION_RADIUS;
  g_autoptr (GArray) near =
      sw_pdf_sheet_find_at (sheet, dimension->points[radial], 2 * sw_pdf_sheet_get_reach (sheet));
  double drawn = dimension->drawn, lowest = drawn / 4;

  SW_PDF_FOR_EACH (guint32, index, near)
    {
      const SwSegment *arc = &sw_pdf_mark (sheet, *index)->segment;
      double size = radial ? arc->radius : 2 * arc->radius;

      if (sw_segment_is_arc (arc) && fabs (size - drawn) < lowest)
        {
          lowest = fabs (size - drawn);
          dimension->drawn = size;
          dimension->points[radial] = sw_vec2_step (arc->centre, found->along, arc->radius);
          dimension->points[!radial] = sw_vec2_step (arc->centre, found->along, radial ? 0 : -arc->radius);
        }
    }
}

static void
move_notes (SwPdfSheet *sheet)
{
  SW_PDF_FOR_EACH (SwLeader, leader, sheet->leaders)
    leader->tip = snap (sheet, leader->tip);
  SW_PDF_FOR_EACH (SwPdfDimension, found, sheet->dimensions)
    {
      for (int i = 0; i < 2 && found->dimension.kind == SW_DIMENSION_LENGTH; i++)
        found->dimension.points[i] = snap (sheet, found->dimension.points[i]);
      if (found->dimension.kind == SW_DIMENSION_DIAMETER || found->dimension.kind == SW_DIMENSION_RADIUS)
        move_radial (sheet, found);
      if (!isnan (found->figure))
        found->dimension.drawn = found->figure * found->scale;
    }
}

void
sw_pdf_truing_apply (SwPdfTruing *self)
{
  SW_PDF_FOR_EACH (SwPdfJoint, joint, self->joints)
    joint->point = sw_vec2 (
        joint->values[0] != SW_NONE ? sw_pdf_estimate_get (self->estimate, joint->values[0]) : joint->point.x,
        joint->values[1] != SW_NONE ? sw_pdf_estimate_get (self->estimate, joint->values[1])
                                    : joint->point.y);
  for (int pass = 0; pass < N_PASSES; pass++)
    SW_PDF_FOR_EACH (SwPdfJoint, joint, self->joints)
      place_joint (self, joint);

  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    if (!sw_pdf_mark (self->sheet, i)->gone)
      move_mark (self, i);
  join_arcs (self);
  sw_pdf_sheet_index (self->sheet);
  move_notes (self->sheet);
}
