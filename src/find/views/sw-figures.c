#include "find/views/sw-figures.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "find/views/sw-figure-kinds.h"
#include "find/views/sw-frames.h"
#include "find/views/sw-mark-index.h"
#include "find/views/sw-outlines.h"

#include <glib/gi18n-lib.h>

/* A ring that fills this much of a like one around it is a step in its wall, not a part nested in it. */
#define RECESS_SHARE 0.25
#define OPEN_OUTLINE_SHARE 4.0

static void
figure_free (gpointer data)
{
  SwFigure *figure = data;

  g_ptr_array_unref (figure->inner);
  g_array_unref (figure->marks);
  g_array_unref (figure->dimensions);
  g_ptr_array_unref (figure->cutting_lines);
  g_ptr_array_unref (figure->detail_circles);
  g_ptr_array_unref (figure->breaks);
  g_free (figure);
}

static SwFigure *
add_figure (SwFigures *self, guint32 index)
{
  SwFigure *figure = g_new0 (SwFigure, 1);

  *figure = (SwFigure){
    .index = self->figures->len,
    .silhouette = sw_figures_get_island (self, index),
    .box = sw_figures_get_island (self, index)->outer.box,
    .inner = g_ptr_array_new (),
    .marks = sw_array_of (guint32),
    .dimensions = sw_array_of (SwDimension),
    .has_text = self->nests[index].n_texts > 0,
    .n_texts = self->nests[index].n_texts,
    .cutting_lines = g_ptr_array_new (),
    .detail_circles = g_ptr_array_new (),
    .breaks = g_ptr_array_new (),
    .round = self->nests[index].round,
    .half_axis = -1,
    .round_axis = -1,
    .off_sheet =
        !sw_box_is_empty (&self->frame) && !self->frameless_paper && self->nests[index].parent == SW_NONE,
    .guessed = sw_figures_get_island (self, index)->guessed,
    .shares_line = sw_figures_get_island (self, index)->shares_line,
  };
  g_ptr_array_add (self->figures, figure);
  return figure;
}

/* The smallest figure whose bounds hold all of @box. */
static SwFigure *
find_figure (SwFigures *self, const SwBoxTree *tree, SwBox box, double gap)
{
  sw_survey_find (self->survey, tree, box, gap, self->found);
  for (guint32 k = self->found->len; k-- > 0;)
    {
      SwFigure *figure = self->figures->pdata[g_array_index (self->found, guint32, k)];

      if (sw_box_holds_box (&figure->box, &box, gap))
        return figure;
    }
  return NULL;
}

static void
share_out_marks (SwFigures *self, const SwBoxTree *tree)
{
  guint32 n_marks = self->survey->drawing->n_strokes;
  g_autofree SwFigure **owners = g_new0 (SwFigure *, n_marks + 1);

  for (guint32 i = 0; i < self->islands->len; i++)
    for (const SwRing *face = sw_figures_get_island (self, i)->faces;
         face < sw_figures_get_island (self, i)->faces + sw_figures_get_island (self, i)->n_faces; face++)
      for (guint32 k = 0; k < face->outline.n_segments; k++)
        if (face->marks[k] != SW_NONE)
          owners[face->marks[k]] = self->nests[i].figure;

  for (guint32 i = 0; i < n_marks; i++)
    {
      const SwMark *mark = &self->survey->marks[i];
      SwVec3 middle = sw_box_get_centre (&mark->box);

      if (mark->lettering)
        {
          SwFigure *marked = find_figure (self, tree, mark->box, 0);

          if (marked != NULL)
            marked->has_lettering = TRUE;
        }
      if (owners[i] == NULL && !mark->aside)
        owners[i] =
            find_figure (self, tree, mark->style == SW_LINE_CENTRE ? (SwBox){ middle, middle } : mark->box,
                         SW_TOLERANCE_SHEET_BRIDGE);
      if (owners[i] == NULL && !mark->aside && !mark->in_ring && mark->style == SW_LINE_VISIBLE)
        g_array_append_val (self->strays, i);
      if (owners[i] != NULL)
        {
          g_array_append_val (owners[i]->marks, i);
          owners[i]->has_hidden |= mark->style == SW_LINE_HIDDEN;
          owners[i]->has_centre |= mark->style == SW_LINE_CENTRE;
        }
    }
}

static void
share_out_notes (SwFigures *self, const SwBoxTree *tree)
{
  const SwDrawing *drawing = self->survey->drawing;

  for (guint32 i = 0; i < drawing->n_dimensions; i++)
    {
      const SwVec2 *points = drawing->dimensions[i].points;
      SwFigure *figure = find_figure (self, tree, sw_box_between (points[0], points[1]), SW_DIMENSION_REACH);

      for (int k = 0; k < 2 && figure == NULL; k++)
        figure = find_figure (self, tree, sw_box_between (points[k], points[k]), SW_DIMENSION_REACH);
      if (figure != NULL && drawing->dimensions[i].kind != SW_DIMENSION_OTHER)
        g_array_append_val (figure->dimensions, drawing->dimensions[i]);
    }

  for (guint32 i = 0; i < self->survey->hatching->len; i++)
    {
      SwVec2 point = g_array_index (self->survey->hatching, SwVec2, i);
      SwFigure *figure = find_figure (self, tree, sw_box_between (point, point), SW_TOLERANCE_SHEET_GAP);

      if (figure != NULL)
        figure->hatched = TRUE;
    }
}

static void
collect_figures (SwFigures *self)
{
  g_autoptr (GArray) boxes = sw_array_of (SwBox);
  guint32 n_figures = 0;
  const SwBoxTree *tree;

  for (guint32 i = 0; i < self->islands->len; i++)
    n_figures += self->nests[i].root;
  if (n_figures > SW_LIMIT_SHEET_FIGURES && self->survey->error == NULL)
    g_set_error (&self->survey->error, SW_ERROR, SW_ERROR_LIMIT,
                 _ ("the drawing is past the limit of %u separate figures"), SW_LIMIT_SHEET_FIGURES);

  g_ptr_array_set_size (self->figures, 0);
  if (self->survey->error != NULL)
    return;

  g_array_set_size (self->strays, 0);
  for (guint32 i = 0; i < self->islands->len; i++)
    {
      SwNest *nest = &self->nests[i];

      nest->figure = nest->root                ? add_figure (self, i)
                     : nest->parent != SW_NONE ? self->nests[nest->parent].figure
                                               : NULL;
      if (nest->root)
        g_array_append_val (boxes, nest->figure->box);
      else if (nest->figure != NULL)
        g_ptr_array_add (nest->figure->inner, sw_array_at (self->islands, SwIsland, i));
    }

  tree = sw_box_tree_new (self->survey->arena, (const SwBox *) (gconstpointer) boxes->data, boxes->len);
  share_out_marks (self, tree);
  share_out_notes (self, tree);
  sw_classify_figures (self->survey, self->figures);
}

/* Where the outline has a gap, its holes are all that closes, and each would pass for a part. The bounds of
 * the loose lines around them then stand in for the outline. */
static void
stand_in_for_open_outline (SwFigures *self)
{
  SwBox loose = SW_BOX_EMPTY, held = SW_BOX_EMPTY;
  static const guint32 no_marks[] = { SW_NONE, SW_NONE, SW_NONE, SW_NONE };
  SwIsland island = { .n_faces = 1, .guessed = TRUE };
  SwSegment circle;
  double length = 0;

  for (guint32 i = 0; i < self->islands->len; i++)
    sw_box_add_box (&held, &sw_figures_get_island (self, i)->outer.box);
  for (guint32 i = 0; i < self->strays->len; i++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (self->strays, guint32, i)];

      sw_box_add_box (&loose, &mark->box);
      length += sw_segment_get_length (&mark->segment);
    }

  if (sw_box_is_empty (&loose)
      || MIN (sw_box_get_extent (&loose, 0), sw_box_get_extent (&loose, 1)) < SW_TOLERANCE_SHEET_BRIDGE
      || length < 1.4 * (sw_box_get_extent (&loose, 0) + sw_box_get_extent (&loose, 1)))
    return;
  if (self->islands->len > 0
      && (!sw_box_holds_box (&loose, &held, 0)
          || sw_box_get_area (&loose) < OPEN_OUTLINE_SHARE * sw_figures_get_island (self, 0)->outer.area))
    return;
  /* If the largest ring holds others, it is a view, and the loose lines are its dimensions or frame. */
  for (guint32 i = 1; i < self->islands->len; i++)
    if (sw_box_holds_box (&sw_figures_get_island (self, 0)->outer.box,
                          &sw_figures_get_island (self, i)->outer.box, 0)
        && !sw_ring_is_circle (&sw_figures_get_island (self, 0)->outer, &circle))
      return;

  island.outer =
      (SwRing){ sw_box_get_outline (&loose, self->survey->arena), no_marks, sw_box_get_area (&loose), loose };
  island.faces = sw_arena_dup (self->survey->arena, &island.outer, 1);
  g_array_prepend_val (self->islands, island);
}

static void
sort_out_islands (SwFigures *self)
{
  self->frame = SW_BOX_EMPTY;
  sw_sort_islands (self->islands);
  sw_find_frames (self);
  collect_figures (self);
}

SwFigures *
sw_figures_new (SwSurvey *survey)
{
  SwFigures *self = g_new0 (SwFigures, 1);
  g_autoptr (GArray) visible = sw_array_of (guint32);
  guint32 n_closed;

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    {
      survey->marks[i].in_ring = FALSE;
      g_array_append_vals (visible, &i, !survey->marks[i].aside && survey->marks[i].style == SW_LINE_VISIBLE);
    }
  sw_add_closing_centre_lines (survey, visible);

  *self = (SwFigures){
    .survey = survey,
    .islands = sw_find_islands (survey, visible),
    .found = sw_array_of (guint32),
    .figures = g_ptr_array_new_with_free_func (figure_free),
    .frame = SW_BOX_EMPTY,
    .strays = sw_array_of (guint32),
  };
  sort_out_islands (self);

  n_closed = self->islands->len;
  sw_close_open_outlines (survey, self->strays, self->islands);
  if (self->islands->len == n_closed
      && !(self->frameless_paper && survey->drawing->n_dimensions > 0 && n_closed > 1))
    stand_in_for_open_outline (self);
  if (self->islands->len > n_closed)
    sort_out_islands (self);
  return self;
}

void
sw_figures_free (SwFigures *self)
{
  g_array_unref (self->islands);
  g_array_unref (self->found);
  g_array_unref (self->strays);
  g_ptr_array_unref (self->figures);
  g_free (self);
}

GPtrArray *
sw_figures_list (SwFigures *self)
{
  return self->figures;
}

SwBox
sw_figures_get_frame (const SwFigures *self)
{
  return self->frame;
}

GArray *
sw_figures_list_strays (const SwFigures *self)
{
  return self->strays;
}

static SwMarkIndex
index_geometry (SwSurvey *survey)
{
  g_autoptr (GArray) marks = sw_array_of (guint32);

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (survey->drawing->strokes[i].role == SW_STROKE_GEOMETRY && survey->marks[i].style == SW_LINE_VISIBLE)
      g_array_append_val (marks, i);
  return sw_mark_index_new (survey, marks);
}

static gboolean
split_common_lines (SwFigures *self)
{
  g_autoptr (GArray) islands = sw_array_of (SwIsland);
  SwMarkIndex drawn = { 0 };

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      const SwIsland *island = sw_figures_get_island (self, i);
      gboolean divided = self->nests[i].root && island->n_faces > 1 && !self->nests[i].figure->has_hidden
                         && !self->nests[i].figure->has_centre;

      if (divided && drawn.tree == NULL)
        drawn = index_geometry (self->survey);
      if (!divided || !sw_split_common_lines (self->survey, island, &drawn, islands))
        g_array_append_vals (islands, island, 1);
    }
  if (islands->len == self->islands->len)
    return FALSE;

  g_array_unref (self->islands);
  self->islands = g_steal_pointer (&islands);
  sort_out_islands (self);
  return TRUE;
}

/* A circle in an opening is a hole in a pocket's floor, and a smaller copy of the opening a step in it. */
static gboolean
looks_like_part (const SwFigures *self, guint32 index)
{
  const SwRing *ring = &sw_figures_get_island (self, index)->outer,
               *around = &sw_figures_get_island (self, self->nests[index].parent)->outer;

  if (self->nests[index].round)
    return self->nests[index].n_children > 1;
  return self->nests[index].n_children > 0 || ring->outline.n_segments != around->outline.n_segments
         || ring->area < RECESS_SHARE * around->area;
}

gboolean
sw_figures_split_nests (SwFigures *self)
{
  gboolean parted = sw_box_is_empty (&self->frame) && split_common_lines (self), any = FALSE;

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      SwNest *nest = &self->nests[i], *opening = nest->parent != SW_NONE ? &self->nests[nest->parent] : NULL;

      if (opening != NULL && !nest->root && !opening->root && opening->parent != SW_NONE
          && self->nests[opening->parent].root && (opening->holds_part || looks_like_part (self, i)))
        any = nest->root = opening->holds_part = TRUE;
    }

  if (any)
    collect_figures (self);
  return any || parted;
}
