/* Finds which marks share a circle, a level or an end. */
#include "read/pdf/sw-pdf-truing.h"

#include "base/sw-sort.h"
#include "read/pdf/sw-pdf-circle.h"

/* More points than this make a circle no surer, since its centre and radius may have been rounded too. */
#define MOST_USEFUL_POINTS 12
#define ROUNDED_CIRCLE_ERROR 0.25
#define MOST_POINTS_REFITTED 2000
/* An arc that meets a line at less than this sine may be meant to touch it. */
#define TOUCHING_SINE 0.35

static gboolean
is_trued (const SwPdfMark *mark)
{
  return !mark->gone && mark->role == SW_STROKE_GEOMETRY;
}

static gboolean
is_true_arc (const SwPdfMark *mark)
{
  return is_trued (mark) && sw_segment_is_arc (&mark->segment) && !mark->segment.fitted;
}

/* Adds the points of @mark to @points if one circle fits them all. */
static gboolean
widen_circle (SwPdfSheet *sheet, const SwPdfMark *mark, GArray *points, SwPdfCircle *circle)
{
  guint32 n_before = points->len;
  SwPdfCircle wider;
  gboolean fits;

  g_array_append_vals (points, sw_array_at (sheet->traced, SwVec2, mark->first), mark->n_points);
  fits = sw_pdf_sheet_spend (sheet, points->len)
         && sw_pdf_fit_circle (sw_array_at (points, SwVec2, 0), points->len, &wider);
  SW_PDF_FOR_EACH (SwVec2, point, points)
    fits = fits && fabs (sw_vec2_distance (*point, wider.centre) - wider.radius) <= sheet->tolerance;

  if (fits)
    *circle = wider;
  if (!fits || points->len > MOST_POINTS_REFITTED)
    g_array_set_size (points, n_before);
  return fits;
}

static guint32
add_circle (SwPdfTruing *self, SwPdfCircle *circle, guint32 n_points)
{
  double variance =
      pow (SW_PDF_ERROR * self->sheet->grain, 2) * MAX (1, (double) n_points / MOST_USEFUL_POINTS);

  for (int i = 0; i < 9; i++)
    circle->spread[i / 3][i % 3] = variance * circle->spread[i / 3][i % 3]
                                   + (i % 4 == 0 ? pow (ROUNDED_CIRCLE_ERROR * self->sheet->grain, 2) : 0);
  return sw_pdf_estimate_add (self->estimate, 3,
                              (double[]){ circle->centre.x, circle->centre.y, circle->radius },
                              &circle->spread[0][0]);
}

static gboolean
ends_any (const SwPdfSheet *sheet, const GArray *marks, SwVec2 point)
{
  SW_PDF_FOR_EACH (guint32, index, marks)
    for (guint32 end = 0; end < 2; end++)
      if (sw_vec2_is_near (sw_pdf_get_end (&sw_pdf_mark (sheet, *index)->segment, end), point,
                           sw_pdf_sheet_get_reach (sheet)))
        return TRUE;
  return FALSE;
}

/* A piece of the circle between two of its @arcs may be too short to show that it is bent. */
static gboolean
bend_chord (SwPdfSheet *sheet, SwPdfMark *mark, const GArray *arcs, const SwPdfCircle *circle)
{
  SwSegment *line = &mark->segment;
  SwVec2 from = sw_vec2_sub (line->start, circle->centre), to = sw_vec2_sub (line->end, circle->centre);
  double sweep = atan2 (sw_vec2_cross (from, to), sw_vec2_dot (from, to));

  if (!is_trued (mark) || sw_segment_is_arc (line)
      || circle->radius * (1 - cos (sweep / 2)) > sheet->tolerance || sweep == 0
      || !sw_pdf_sheet_spend (sheet, arcs->len) || !ends_any (sheet, arcs, line->start)
      || !ends_any (sheet, arcs, line->end))
    return FALSE;
  *line = (SwSegment){ line->start, line->end, circle->centre, circle->radius, sweep };
  return TRUE;
}

/* The longest arcs come first, and take in those that lie on their circles. */
static void
gather_circle (SwPdfTruing *self, guint32 first)
{
  SwPdfSheet *sheet = self->sheet;
  const SwSegment *arc = &sw_pdf_mark (sheet, first)->segment;
  SwSegment whole = sw_segment_arc (arc->centre, arc->radius, 0, SW_TURN);
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, sw_segment_get_flat_box (&whole), sheet->tolerance);
  g_autoptr (GArray) points = sw_array_of (SwVec2);
  g_autoptr (GArray) members = sw_array_of (guint32);
  SwPdfCircle circle;
  guint32 value;

  g_array_append_vals (points, sw_array_at (sheet->traced, SwVec2, sw_pdf_mark (sheet, first)->first),
                       sw_pdf_mark (sheet, first)->n_points);
  if (!sw_pdf_fit_circle (sw_array_at (points, SwVec2, 0), points->len, &circle))
    return;

  g_array_append_val (members, first);
  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *mark = sw_pdf_mark (sheet, *index);

      if (*index != first && self->values[*index] == SW_NONE && is_trued (mark)
          && sw_segment_is_arc (&mark->segment)
          && sw_vec2_is_near (mark->segment.centre, circle.centre, circle.radius / 3)
          && sw_segment_get_distance (&whole, sw_segment_get_point (&mark->segment, 0.5))
                 < SW_TOLERANCE_SHEET_BRIDGE
          && widen_circle (sheet, mark, points, &circle))
        g_array_append_val (members, *index);
    }

  value = add_circle (self, &circle, points->len);
  SW_PDF_FOR_EACH (guint32, member, members)
    self->values[*member] = value;
  SW_PDF_FOR_EACH (guint32, index, found)
    if (bend_chord (sheet, sw_pdf_mark (sheet, *index), members, &circle))
      self->values[*index] = value;
}

static void
gather_circles (SwPdfTruing *self)
{
  g_autoptr (GArray) arcs = sw_array_of (SwKeyed);

  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    if (is_true_arc (sw_pdf_mark (self->sheet, i)))
      g_array_append_vals (arcs, &(SwKeyed){ -fabs (sw_pdf_mark (self->sheet, i)->segment.sweep), i }, 1);
  sw_sort_keyed ((SwKeyed *) (gpointer) arcs->data, arcs->len);

  SW_PDF_FOR_EACH (SwKeyed, arc, arcs)
    if (self->values[arc->index] == SW_NONE)
      gather_circle (self, arc->index);
}

/* Gives each of @places a level, at its index in @values. Those within a grain share one. */
static void
make_levels (SwPdfTruing *self, GArray *places, guint32 *values)
{
  const SwKeyed *all = (const SwKeyed *) (gpointer) places->data;
  double variance = pow (SW_PDF_ERROR * self->sheet->grain, 2);

  sw_sort_keyed ((SwKeyed *) (gpointer) places->data, places->len);
  for (guint32 first = 0, end; first < places->len; first = end)
    {
      double sum = 0;
      guint32 level;

      for (end = first; end < places->len && all[end].key - all[first].key <= self->sheet->tolerance; end++)
        sum += all[end].key;
      level = sw_pdf_estimate_add (self->estimate, 1, &(double){ sum / (end - first) }, &variance);
      for (guint32 i = first; i < end; i++)
        values[all[i].index] = level;
    }
}

static void
gather_levels (SwPdfTruing *self, int axis)
{
  g_autoptr (GArray) places = sw_array_of (SwKeyed);

  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    {
      const SwPdfMark *mark = sw_pdf_mark (self->sheet, i);

      if (is_trued (mark) && sw_pdf_sheet_get_axis (self->sheet, &mark->segment) == !axis)
        g_array_append_vals (
            places, &(SwKeyed){ sw_vec2_get (sw_segment_get_point (&mark->segment, 0.5), axis), i }, 1);
    }
  make_levels (self, places, self->values);
}

static gboolean
has_ends (const SwPdfMark *mark)
{
  return is_trued (mark) && mark->style != SW_LINE_CENTRE && !sw_segment_is_circle (&mark->segment);
}

static void
note_carrier (SwPdfTruing *self, SwPdfJoint *joint, guint32 index, guint32 end)
{
  const SwSegment *segment = &sw_pdf_mark (self->sheet, index)->segment;
  int axis = sw_pdf_sheet_get_axis (self->sheet, segment);

  if (axis >= 0 && !joint->on_level[!axis])
    {
      joint->values[!axis] = self->values[index];
      joint->on_level[!axis] = TRUE;
    }
  else if (axis < 0 && self->values[index] != SW_NONE)
    {
      int slot = joint->arcs[0] != SW_NONE;

      if (joint->arcs[slot] == SW_NONE && (slot == 0 || self->values[joint->arcs[0]] != self->values[index]))
        {
          joint->arcs[slot] = index;
          joint->n_ending_arcs += end != SW_NONE;
        }
    }
  else if (axis < 0 && !sw_segment_is_arc (segment) && !segment->fitted)
    *(end != SW_NONE ? &joint->slant_end : &joint->slant) = end != SW_NONE ? end : index;
}

/* Takes in the ends that lie near this one, and then notes the marks that pass by. */
static void
gather_joint (SwPdfTruing *self, guint32 first)
{
  SwPdfSheet *sheet = self->sheet;
  double reach = sw_pdf_sheet_get_reach (sheet);
  SwPdfJoint joint = { sw_pdf_get_end (&sw_pdf_mark (sheet, first / 2)->segment, first % 2),
                       { SW_NONE, SW_NONE },
                       .arcs = { SW_NONE, SW_NONE },
                       .slant_end = SW_NONE,
                       .slant = SW_NONE };
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, joint.point, reach);
  guint32 own = self->joints->len;

  SW_PDF_FOR_EACH (guint32, index, found)
    for (guint32 end = 2 * *index; end < 2 * *index + 2 && has_ends (sw_pdf_mark (sheet, *index)); end++)
      if (self->joints_by_end[end] == SW_NONE
          && sw_vec2_is_near (sw_pdf_get_end (&sw_pdf_mark (sheet, *index)->segment, end % 2), joint.point,
                              reach))
        {
          self->joints_by_end[end] = own;
          note_carrier (self, &joint, *index, end);
        }

  SW_PDF_FOR_EACH (guint32, index, found)
    if (is_trued (sw_pdf_mark (sheet, *index)) && sw_pdf_mark (sheet, *index)->style != SW_LINE_CENTRE
        && self->joints_by_end[2 * *index] != own && self->joints_by_end[2 * *index + 1] != own)
      note_carrier (self, &joint, *index, SW_NONE);

  for (int axis = 0; axis < 2 && joint.arcs[0] != SW_NONE; axis++)
    {
      SwSegment circle = sw_pdf_truing_get_circle (self, joint.arcs[0]);

      joint.tangent |= joint.on_level[axis]
                       && fabs (sw_vec2_get (sw_vec2_sub (joint.point, circle.centre), !axis))
                              < MIN (TOUCHING_SINE * circle.radius, sqrt (4 * reach * circle.radius));
    }
  g_array_append_val (self->joints, joint);
}

/* The corners of slanted lines, and those where lines meet arcs, have levels too: other views show them. */
static void
gather_corners (SwPdfTruing *self, int axis)
{
  g_autoptr (GArray) places = sw_array_of (SwKeyed);
  g_autofree guint32 *levels = g_new (guint32, self->joints->len + 1);

  for (guint32 i = 0; i < self->joints->len; i++)
    {
      const SwPdfJoint *joint = sw_array_at (self->joints, SwPdfJoint, i);

      if (!joint->on_level[axis] && !joint->tangent
          && (joint->on_level[!axis] || joint->slant_end != SW_NONE))
        g_array_append_vals (places, &(SwKeyed){ sw_vec2_get (joint->point, axis), i }, 1);
    }
  make_levels (self, places, levels);
  SW_PDF_FOR_EACH (SwKeyed, place, places)
    sw_array_at (self->joints, SwPdfJoint, place->index)->values[axis] = levels[place->index];
}

void
sw_pdf_true_up (SwPdfSheet *sheet)
{
  g_autoptr (SwPdfEstimate) estimate = sw_pdf_estimate_new ();
  g_autoptr (GArray) joints = sw_array_of (SwPdfJoint);
  guint32 n_marks = sheet->marks->len;
  SwPdfTruing self = { sheet, estimate, sw_arena_new0 (sheet->scratch, guint32, n_marks), joints,
                       sw_arena_new0 (sheet->scratch, guint32, 2 * (gsize) n_marks) };

  for (guint32 end = 0; end < 2 * n_marks; end++)
    self.joints_by_end[end] = self.values[end / 2] = SW_NONE;

  gather_circles (&self);
  for (int axis = 0; axis < 2; axis++)
    gather_levels (&self, axis);
  for (guint32 end = 0; end < 2 * n_marks; end++)
    if (has_ends (sw_pdf_mark (sheet, end / 2)) && self.joints_by_end[end] == SW_NONE)
      gather_joint (&self, end);
  for (int axis = 0; axis < 2; axis++)
    gather_corners (&self, axis);

  if (sheet->error == NULL)
    sw_pdf_truing_tie (&self);
  if (sheet->error == NULL)
    sw_pdf_truing_apply (&self);
}
