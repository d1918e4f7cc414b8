/* A hidden line that was painted dash by dash may end in a gap, short of where its edge ends. */
#include "read/pdf/sw-pdf-sheet.h"

#define GAP_SLACK 1.25
/* The dashes of one curve point at each other within this cosine. */
#define AHEAD 0.8

typedef struct
{
  SwVec2 point, ahead;
} End;

static gboolean
is_edge (const SwPdfMark *mark)
{
  return mark->role == SW_STROKE_GEOMETRY && mark->style != SW_LINE_CENTRE;
}

static gboolean
find_loose_end (SwPdfSheet *self, guint32 index, guint32 side, End *end)
{
  const SwPdfMark *mark = sw_pdf_mark (self, index);
  g_autoptr (GArray) found = NULL;

  if (mark->gone || mark->role != SW_STROKE_GEOMETRY || mark->style != SW_LINE_HIDDEN
      || sw_segment_is_circle (&mark->segment))
    return FALSE;

  *end = (End){ sw_pdf_get_end (&mark->segment, side),
                sw_vec2_scale (sw_segment_get_tangent (&mark->segment, side), side ? 1 : -1) };
  found = sw_pdf_sheet_find_at (self, end->point, sw_pdf_sheet_get_reach (self));
  SW_PDF_FOR_EACH (guint32, other, found)
    if (*other != index && is_edge (sw_pdf_mark (self, *other)))
      return FALSE;
  return TRUE;
}

/* Joins a dash to the one that was painted next, where they lie on a curve that is no line or circle. */
static gboolean
bridge (SwPdfSheet *self, guint32 index, double gap, GArray *bridges)
{
  SwPdfMark mark = *sw_pdf_mark (self, index);
  const SwSegment *next = &sw_pdf_mark (self, index + 1)->segment;
  SwVec2 across = sw_vec2_sub (next->start, mark.segment.end);
  End end;

  if (sw_pdf_mark (self, index + 1)->pen != mark.pen || sw_pdf_mark (self, index + 1)->style != mark.style
      || sw_vec2_length (across) > gap
      || sw_vec2_dot (sw_vec2_unit (across), sw_segment_get_tangent (&mark.segment, 1)) < AHEAD
      || sw_vec2_dot (sw_vec2_unit (across), sw_segment_get_tangent (next, 0)) < AHEAD
      || !(find_loose_end (self, index, 1, &end) || find_loose_end (self, index + 1, 0, &end)))
    return FALSE;

  mark.segment = sw_segment_line (mark.segment.end, next->start);
  mark.segment.fitted = sw_pdf_sheet_get_axis (self, &mark.segment) < 0;
  mark.n_points = 0;
  g_array_append_val (bridges, mark);
  return TRUE;
}

/* How far on from @end, along its own line or circle, @own comes to @other. */
static double
measure_to (SwPdfSheet *self, const SwSegment *own, guint32 side, const SwSegment *other, double limit)
{
  double length = sw_segment_get_length (own), distance = 0, miss = INFINITY;

  /* No step can pass the other line, since it is only as long as the way there is at least. */
  for (int i = 0; i < 24 && distance <= limit && miss > self->tolerance / 2; i++)
    {
      miss = sw_segment_get_distance (
          other, sw_segment_get_point (own, side ? 1 + distance / length : -distance / length));
      distance += miss > self->tolerance / 2 ? miss : 0;
      if (miss <= sw_pdf_sheet_get_reach (self) / 2)
        return distance;
    }
  return INFINITY;
}

static void
extend (SwPdfSheet *self, guint32 index, guint32 side, double gap)
{
  SwSegment *own = &sw_pdf_mark (self, index)->segment;
  double length = sw_segment_get_length (own), nearest = gap;
  g_autoptr (GArray) found = NULL;
  End end;

  if (!find_loose_end (self, index, side, &end))
    return;

  found = sw_pdf_sheet_find_at (self, end.point, gap);
  SW_PDF_FOR_EACH (guint32, other, found)
    if (*other != index && is_edge (sw_pdf_mark (self, *other)))
      nearest = MIN (nearest, measure_to (self, own, side, &sw_pdf_mark (self, *other)->segment, nearest));
  if (nearest < gap && fabs (own->sweep) * (1 + nearest / length) < SW_TURN)
    {
      *(side ? &own->end : &own->start) =
          sw_segment_get_point (own, side ? 1 + nearest / length : -nearest / length);
      own->sweep *= 1 + nearest / length;
    }
}

void
sw_pdf_close_dashes (SwPdfSheet *self)
{
  g_autofree double *gaps = g_new0 (double, self->page->pens->len + 1);
  g_autoptr (GArray) bridges = sw_array_of (SwPdfMark);

  SW_PDF_FOR_EACH (SwPdfMark, mark, self->marks)
    if (mark->style == SW_LINE_HIDDEN)
      gaps[mark->pen] = MAX (gaps[mark->pen], GAP_SLACK * mark->gap);

  for (guint32 i = 0; i + 1 < self->marks->len; i++)
    bridge (self, i, gaps[sw_pdf_mark (self, i)->pen], bridges);
  g_array_append_vals (self->marks, bridges->data, bridges->len);
  sw_pdf_sheet_index (self);

  for (guint32 end = 0; end < 2 * self->marks->len; end++)
    if (gaps[sw_pdf_mark (self, end / 2)->pen] > 0)
      extend (self, end / 2, end % 2, gaps[sw_pdf_mark (self, end / 2)->pen]);
  sw_pdf_sheet_index (self);
}
