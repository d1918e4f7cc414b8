#include "find/views/sw-parts.h"

#include "find/views/sw-choosing.h"
#include "find/views/sw-grouping.h"
#include "find/views/sw-sheet-doubts.h"
#include "find/views/sw-sheet-specs.h"

#include <glib/gi18n-lib.h>

#define MOST_SPARE_FIGURES 16
#define MOST_FIGURES_NAMED 24

typedef struct
{
  const SwSheetReader *sheet;
  SwDraught *draught;
  GArray *pending;      /* of SwLayout, the next last */
  GPtrArray *left_over; /* figures that are no part, and no view so far */
  guint8 *used;         /* for each figure: it is a view */
  SwTrial main_part;
} Sorter;

static void
add_figure (const Sorter *self, GPtrArray *figures, const SwFigure *figure)
{
  g_ptr_array_add (figures, sw_figures_list (self->draught->figures)->pdata[figure->index]);
}

static void
add_if_spare (const Sorter *self, const SwFigure *figure, GPtrArray *spare)
{
  if (spare->len < MOST_SPARE_FIGURES && !figure->table && !self->used[figure->index])
    add_figure (self, spare, figure);
}

/* The figures that may yet turn out to be views of the next part. */
static GPtrArray *
list_spare (const Sorter *self)
{
  GPtrArray *spare = g_ptr_array_new ();

  for (int labelled = 1; labelled >= 0 && self->draught->drafted; labelled--)
    {
      for (guint32 i = self->pending->len; i-- > 0 && sw_survey_spend (self->sheet->survey, 1);)
        {
          const SwLayout *layout = sw_array_at (self->pending, SwLayout, i);

          if (layout->n_views == 1 && (layout->views[0].figure->label != NULL) == labelled)
            add_if_spare (self, layout->views[0].figure, spare);
        }
      for (guint32 i = 0; i < self->left_over->len; i++)
        if ((((const SwFigure *) self->left_over->pdata[i])->label != NULL) == labelled)
          add_if_spare (self, self->left_over->pdata[i], spare);
    }
  return spare;
}

/* The figures of @layout from number @first on that are no view yet get another chance. */
static void
propose_again (Sorter *self, const SwLayout *layout, guint32 first)
{
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();

  for (guint32 i = first; i < layout->n_views; i++)
    if (!self->used[layout->views[i].figure->index])
      add_figure (self, figures, layout->views[i].figure);
  if (figures->len > 0)
    sw_propose_layouts (self->sheet->survey, figures, self->draught->drafted, self->pending);
}

static void
read_layout (Sorter *self, const SwLayout *layout, GArray *cut_sets)
{
  g_autoptr (GPtrArray) spare = list_spare (self);
  g_autoptr (GPtrArray) first = g_ptr_array_new ();
  SwSheetReader sheet = *self->sheet;
  SwCutSet cuts;
  SwTrial trial;

  if (!sw_choose_reading (self->sheet, layout, spare, &trial))
    {
      add_figure (self, first, layout->views[0].figure);
      sw_propose_singles (first, self->pending);
      propose_again (self, layout, 1);
      return;
    }

  for (guint32 i = 0; i < trial.views->layout->n_views; i++)
    self->used[trial.views->layout->views[i].figure->index] = TRUE;
  propose_again (self, layout, 0);
  /* Among parts that are no plates, a note of a thickness need not be about this one. */
  if (self->main_part.views != NULL && !sw_layout_is_flat (self->main_part.views->layout))
    sheet.notes.thickness = NAN;
  cuts = sw_read_viewed_part (&sheet, &trial);
  g_array_append_val (cut_sets, cuts);
  if (self->main_part.views == NULL)
    self->main_part = trial;
}

/* In a file for a cutter, parts may lie in each other's openings, and none has a second view. */
static void
propose (Sorter *self)
{
  SwFigures *figures = self->draught->figures;
  const SwLayout *likeliest;

  sw_propose_layouts (self->sheet->survey, sw_figures_list (figures), self->draught->drafted, self->pending);
  if (self->pending->len == 0)
    return;

  likeliest = sw_array_at (self->pending, SwLayout, self->pending->len - 1);
  if (likeliest->n_views == 1 && likeliest->n_dimensions == 0 && likeliest->views[0].figure->round_axis < 0
      && self->draught->labels.labels->len + self->draught->breaks->len == 0
      && sw_figures_split_nests (figures))
    sw_propose_singles (sw_figures_list (figures), g_array_set_size (self->pending, 0));
}

static const char *
describe_left_out (const SwFigure *figure, SwArena *arena)
{
  if (figure->label != NULL && figure->label->of_section)
    return sw_arena_printf (arena, _ ("Section %c-%c was left out: it could not be placed on the part."),
                            figure->label->letter, figure->label->letter);
  if (figure->label != NULL)
    return sw_arena_printf (arena, _ ("Detail %c was left out: it could not be placed on the part."),
                            figure->label->letter);
  if (figure->hatched)
    return _ ("This section was left out: it could not be placed on the part.");
  return _ ("This view was left out: it does not fit the others, and may show another part.");
}

static void
doubt_left_over (const Sorter *self, SwCutSet *cuts)
{
  SwSurvey *survey = self->sheet->survey;
  const SwPartViews *views = self->main_part.views;
  SwBox frame = sw_figures_get_frame (self->draught->figures);
  GArray *strays = sw_figures_list_strays (self->draught->figures);
  double length = 0;

  for (guint32 i = 0, count = 0; i < self->left_over->len && count < MOST_FIGURES_NAMED; i++)
    {
      const SwFigure *figure = self->left_over->pdata[i];

      if (!self->used[figure->index] && sw_is_worth_a_doubt (figure, views->layout))
        {
          sw_doubt_marks (survey, views, figure->marks, self->sheet->arena, cuts,
                          describe_left_out (figure, self->sheet->arena));
          count++;
        }
    }

  /* A drawing has many loose lines that say nothing of the part; a file for a cutter has none. */
  for (guint32 i = 0; i < strays->len; i++)
    length += sw_segment_get_length (&survey->marks[g_array_index (strays, guint32, i)].segment);
  if (sw_box_is_empty (&frame)
      && length > (self->draught->drafted ? views->layout->size[0] + views->layout->size[1] : 0))
    sw_doubt_each_place (
        survey, views, strays, self->sheet->arena, cuts,
        _ ("Lines outside the part close no outline and are left out; look for a gap in them."));
}

/* Points that mark no line go to the first part. */
static void
doubt_lone_points (const Sorter *self, SwCutSet *cuts)
{
  const SwDrawing *drawing = self->sheet->survey->drawing;
  g_autoptr (GArray) points = sw_array_of (guint32);

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    if (drawing->strokes[i].role == SW_STROKE_POINT && drawing->strokes[i].style != SW_LINE_CENTRE)
      g_array_append_val (points, i);
  if (points->len == 0)
    return;

  sw_doubt_marks (self->sheet->survey, self->main_part.views, points, self->sheet->arena, cuts,
                  _ ("Points are marked without a size; nothing is drilled at them."));
  g_array_append_vals (points, cuts->unexplained.items, cuts->unexplained.count);
  cuts->unexplained = sw_indices_from_array (points, self->sheet->arena);
}

void
sw_read_parts (const SwSheetReader *sheet, SwDraught *draught, GArray *cut_sets)
{
  g_autoptr (GArray) pending = sw_array_of (SwLayout);
  g_autoptr (GPtrArray) left_over = g_ptr_array_new ();
  Sorter self = { sheet, draught, pending, left_over, NULL, { 0 } };
  guint32 first = cut_sets->len;

  propose (&self);
  self.used = sw_arena_new0 (sheet->survey->arena, guint8, sw_figures_list (draught->figures)->len);
  while (pending->len > 0 && sheet->survey->error == NULL)
    {
      SwLayout layout = g_array_index (pending, SwLayout, pending->len - 1);

      g_array_set_size (pending, pending->len - 1);
      sheet->survey->fraction += (1 - sheet->survey->fraction) / (pending->len + 4);
      if (self.used[layout.views[0].figure->index])
        continue;
      if (self.main_part.views == NULL
          || sw_is_further_part (&layout, self.main_part.views->layout, draught->drafted))
        read_layout (&self, &layout, cut_sets);
      else
        for (guint32 i = 0; i < layout.n_views; i++)
          add_figure (&self, left_over, layout.views[i].figure);
    }

  if (self.main_part.views != NULL && sheet->survey->error == NULL)
    {
      doubt_left_over (&self, sw_array_at (cut_sets, SwCutSet, first));
      doubt_lone_points (&self, sw_array_at (cut_sets, SwCutSet, first));
      sw_annotations_doubt_unplaced (sheet->annotations, sheet->arena,
                                     sw_array_at (cut_sets, SwCutSet, first));
      sw_add_sheet_specs (sheet->survey, sheet->annotations, sheet->arena,
                          sw_array_at (cut_sets, SwCutSet, first), cut_sets->len - first);
    }
}
