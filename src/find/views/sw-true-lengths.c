#include "find/views/sw-true-lengths.h"

#include "find/views/sw-stretches.h"
#include "notes/sw-note.h"

/* A tag stands within this many of its own heights of its hole. */
#define TAG_REACH 6.0

static void
add_dimensions (SwSurvey *survey, const SwAnnotations *annotations, double unit, GArray *lengths)
{
  for (const SwAnnotation *item = annotations->items;
       item < annotations->items + annotations->count && sw_survey_spend (survey, 64); item++)
    {
      SwTrueLength length = { { item->anchors[0], item->anchors[1] },
                              fabs (item->direction.y) > fabs (item->direction.x),
                              NAN };

      if (item->kind == SW_ANNOTATION_LENGTH
          && fabs (sw_vec2_get (item->direction, !length.axis)) <= SW_TOLERANCE_ANGLE)
        length.length = sw_note_read (item->text, unit, survey->arena).length.value;
      g_array_append_vals (lengths, &length, length.length > 0);
    }
}

/* Sets @centre to that of the figure's circle which lies nearest to a label of @row. */
static gboolean
find_tagged_hole (SwSurvey *survey, const SwFigure *figure, const SwHoleRow *row, SwVec2 *centre)
{
  double least = INFINITY;

  for (guint32 i = 0; i < row->labels.count; i++)
    {
      const SwText *label = &survey->drawing->texts[row->labels.items[i]];
      SwBox box = sw_text_get_box (label);

      for (guint32 k = 0; k < figure->marks->len && sw_survey_spend (survey, 1); k++)
        {
          const SwSegment *arc = &survey->marks[g_array_index (figure->marks, guint32, k)].segment;
          double distance = sw_segment_get_distance (arc, sw_vec3_xy (sw_box_get_centre (&box)));

          if (fabs (arc->sweep) >= G_PI && distance < MIN (least, TAG_REACH * label->height))
            {
              *centre = arc->centre;
              least = distance;
            }
        }
    }
  return isfinite (least);
}

/* The table's origin is not known, so only the distance from each hole to the next counts. */
static void
add_table_rows (SwSurvey *survey, const SwAnnotations *annotations, const SwFigure *figure, double unit,
                GArray *lengths)
{
  const SwHoleRow *last = NULL;
  SwTrueLength length = { 0 };

  for (const SwHoleRow *row = annotations->rows; row < annotations->rows + annotations->n_rows; row++)
    {
      if (isnan (row->figures.x + row->figures.y)
          || !find_tagged_hole (survey, figure, row, &length.points[1]))
        continue;
      for (length.axis = 0; length.axis < 2 && last != NULL; length.axis++)
        {
          length.length = unit * fabs (sw_vec2_get (sw_vec2_sub (row->figures, last->figures), length.axis));
          g_array_append_val (lengths, length);
        }
      length.points[0] = length.points[1];
      last = row;
    }
}

GArray *
sw_list_true_lengths (SwSurvey *survey, const SwAnnotations *annotations, const SwLayout *layout,
                      const SwScale *scale)
{
  GArray *lengths = sw_array_of (SwTrueLength);
  gboolean broken = FALSE;

  for (guint32 i = 0; i < layout->n_views; i++)
    if (layout->views[i].figure->breaks->len > 0)
      {
        add_table_rows (survey, annotations, layout->views[i].figure, scale->figure_unit, lengths);
        broken = TRUE;
      }
  if (broken)
    add_dimensions (survey, annotations, scale->figure_unit, lengths);
  return lengths;
}
