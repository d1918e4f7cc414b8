#include "read/pdf/sw-pdf-sheet.h"

#include "base/sw-error.h"
#include "base/sw-index.h"
#include "base/sw-limits.h"

#include <glib/gi18n-lib.h>

/* A line that climbs by one step of the grain is level, if it is this many times as long. */
#define LEVEL_SLENDERNESS 6

gboolean
sw_pdf_sheet_spend (SwPdfSheet *self, guint64 n_steps)
{
  gboolean polls = (self->n_steps + n_steps) >> 16 != self->n_steps >> 16;

  self->n_steps += n_steps;
  if (self->error == NULL && self->n_steps > SW_LIMIT_LINE_COMPARISONS)
    g_set_error (&self->error, SW_ERROR, SW_ERROR_LIMIT,
                 _ ("sorting out the lines takes more than the limit of %u comparisons"),
                 SW_LIMIT_LINE_COMPARISONS);
  return self->error == NULL && (!polls || sw_progress_step (self->progress, 0, &self->error));
}

void
sw_pdf_sheet_index (SwPdfSheet *self)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->marks->len + 1);

  for (guint32 i = 0; i < self->marks->len; i++)
    boxes[i] = sw_segment_get_flat_box (&sw_pdf_mark (self, i)->segment);
  self->tree = sw_box_tree_new (self->scratch, boxes, self->marks->len);
}

static GArray *
find_marks (SwPdfSheet *self, SwBox box, const SwVec2 *point, double gap)
{
  GArray *found = sw_array_of (guint32);
  guint32 n_kept = 0;

  if (self->error == NULL)
    sw_box_tree_find (self->tree, &box, gap, found);
  sw_pdf_sheet_spend (self, 1 + found->len);

  SW_PDF_FOR_EACH (guint32, index, found)
    if (!sw_pdf_mark (self, *index)->gone
        && (point == NULL || sw_segment_get_distance (&sw_pdf_mark (self, *index)->segment, *point) <= gap))
      g_array_index (found, guint32, n_kept++) = *index;
  return g_array_set_size (found, n_kept);
}

GArray *
sw_pdf_sheet_find (SwPdfSheet *self, SwBox box, double gap)
{
  return find_marks (self, box, NULL, gap);
}

GArray *
sw_pdf_sheet_find_at (SwPdfSheet *self, SwVec2 point, double gap)
{
  return find_marks (self, sw_box_between (point, point), &point, gap);
}

static gboolean
is_of_part (const SwPdfMark *mark)
{
  return !mark->gone && mark->role == SW_STROKE_GEOMETRY && mark->style != SW_LINE_CENTRE;
}

guint32 *
sw_pdf_sheet_join (SwPdfSheet *self)
{
  guint32 *roots = g_new0 (guint32, self->marks->len + 1);

  for (guint32 i = 0; i < self->marks->len; i++)
    roots[i] = i;
  for (guint32 end = 0; end < 2 * self->marks->len; end++)
    if (is_of_part (sw_pdf_mark (self, end / 2)))
      {
        g_autoptr (GArray) found =
            sw_pdf_sheet_find_at (self, sw_pdf_get_end (&sw_pdf_mark (self, end / 2)->segment, end % 2),
                                  sw_pdf_sheet_get_reach (self));

        SW_PDF_FOR_EACH (guint32, other, found)
          if (is_of_part (sw_pdf_mark (self, *other)))
            {
              guint32 a = sw_find_root (roots, end / 2), b = sw_find_root (roots, *other);

              roots[MAX (a, b)] = MIN (a, b);
            }
      }
  for (guint32 i = 0; i < self->marks->len; i++)
    roots[i] = is_of_part (sw_pdf_mark (self, i)) ? roots[roots[i]] : SW_NONE;
  return roots;
}

double
sw_pdf_sheet_get_reach (const SwPdfSheet *self)
{
  return MAX (2 * self->tolerance, SW_TOLERANCE_SHEET_GAP);
}

int
sw_pdf_sheet_get_axis (const SwPdfSheet *self, const SwSegment *segment)
{
  double run = fabs (segment->end.x - segment->start.x), rise = fabs (segment->end.y - segment->start.y);

  if (sw_segment_is_arc (segment) || MIN (run, rise) > self->tolerance
      || MIN (run, rise) * LEVEL_SLENDERNESS > MAX (run, rise))
    return -1;
  return rise > run;
}

double
sw_pdf_label_get_distance (const SwPdfLabel *self, const SwSegment *segment)
{
  SwVec2 near = self->centre, up = sw_vec2_left (self->along), on = near;

  /* Stepping to and fro between the two comes to where they are nearest. */
  for (int i = 0; i < 3; i++)
    {
      SwVec2 offset = sw_vec2_sub (on = sw_segment_get_nearest (segment, near), self->centre);
      double x = sw_vec2_dot (offset, self->along), y = sw_vec2_dot (offset, up);

      near = sw_vec2_step (
          sw_vec2_step (self->centre, self->along, CLAMP (x, -self->size.x / 2, self->size.x / 2)), up,
          CLAMP (y, -self->size.y / 2, self->size.y / 2));
    }
  return sw_vec2_distance (near, on);
}

gboolean
sw_pdf_sheet_is_corner (SwPdfSheet *self, guint32 mark, SwVec2 point)
{
  double reach = sw_pdf_sheet_get_reach (self);
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (self, point, reach);
  SwVec2 along = sw_segment_get_tangent (&sw_pdf_mark (self, mark)->segment, 0);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *other = sw_pdf_mark (self, *index);

      for (guint32 end = 0; end < 2; end++)
        if (is_of_part (other) && other->pen == sw_pdf_mark (self, mark)->pen
            && sw_vec2_is_near (sw_pdf_get_end (&other->segment, end), point, reach)
            && sw_pdf_get_offset (point, along, sw_pdf_get_end (&other->segment, !end)) > reach)
          return TRUE;
    }
  return FALSE;
}

double
sw_pdf_get_usual_scale (double scale)
{
  static const double usual[] = { 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 20, 25, 50, 100 };
  double ratio = MAX (scale, 1 / scale), nearest = 1;

  for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
    if (fabs (log (usual[i] / ratio)) < fabs (log (nearest / ratio)))
      nearest = usual[i];
  return scale < 1 ? 1 / nearest : nearest;
}
