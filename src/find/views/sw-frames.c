#include "find/views/sw-frames.h"

/* A border lies at most this far inside the edge of the paper, both sides together. */
#define WIDEST_MARGINS 45.0
#define FEWEST_TITLE_CELLS 4
#define INNER_BORDER_SHARE 0.6
#define TITLE_CELL_SHARE 0.15

/* The smallest island before number @end that lies round @point. */
static guint32
find_around (SwFigures *self, SwVec2 point, guint32 end)
{
  sw_survey_find (self->survey, self->tree, sw_box_between (point, point), 0, self->found);
  for (guint32 k = self->found->len; k-- > 0;)
    {
      guint32 index = g_array_index (self->found, guint32, k);

      if (index < end && sw_ring_contains (&sw_figures_get_island (self, index)->outer, self->survey, point))
        return index;
    }
  return SW_NONE;
}

/* A ring that crosses an outline belongs to that outline all the same. */
static guint32
find_parent (SwFigures *self, guint32 index)
{
  const SwRing *ring = &sw_figures_get_island (self, index)->outer;
  guint32 parent = find_around (self, sw_ring_get_inner_point (ring), index);

  while (parent != SW_NONE && self->nests[parent].parent != SW_NONE
         && !sw_box_holds_box (&sw_figures_get_island (self, parent)->outer.box, &ring->box,
                               SW_TOLERANCE_SHEET_GAP))
    parent = self->nests[parent].parent;

  for (guint32 i = 0; i < 8 && parent == SW_NONE && !sw_figures_get_island (self, index)->shares_line; i++)
    parent = find_around (
        self,
        sw_segment_get_point (&ring->outline.segments[i * ring->outline.n_segments / 8], (i % 4 + 0.5) / 4),
        index);
  return parent;
}

/* Whether @point lies in one of the small boxes that are ruled off within an island. */
static gboolean
is_in_cell (SwFigures *self, const SwIsland *island, SwVec2 point)
{
  const SwRing *largest = &island->faces[island->n_faces - 1];

  if (island->n_faces < 2 || sw_ring_contains (largest, self->survey, point))
    return FALSE;

  for (const SwRing *face = largest;
       face >= island->faces && face->area > TITLE_CELL_SHARE * island->outer.area; face--)
    if (sw_ring_contains (face, self->survey, point))
      return FALSE;
  return TRUE;
}

static void
count_contents (SwFigures *self)
{
  const SwDrawing *drawing = self->survey->drawing;

  for (const SwText *text = drawing->texts; text < drawing->texts + drawing->n_texts; text++)
    {
      SwVec2 point =
          sw_vec2_step (text->position, sw_vec2 (0.5 - text->anchor.x, 0.5 - text->anchor.y), text->height);
      guint32 index = text->role == SW_STROKE_GEOMETRY ? find_around (self, point, SW_NONE) : SW_NONE;

      if (index != SW_NONE)
        {
          self->nests[index].n_texts++;
          self->nests[index].n_texts_in_cells +=
              is_in_cell (self, sw_figures_get_island (self, index), point);
        }
    }

  for (const SwDimension *dimension = drawing->dimensions;
       dimension < drawing->dimensions + drawing->n_dimensions; dimension++)
    {
      SwBox span = sw_box_between (dimension->points[0], dimension->points[1]);

      sw_survey_find (self->survey, self->tree, span, SW_DIMENSION_REACH, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          const SwBox *box =
              &sw_figures_get_island (self, g_array_index (self->found, guint32, k))->outer.box;
          SwBox within = sw_box_shrink (box, SW_DIMENSION_REACH);

          self->nests[g_array_index (self->found, guint32, k)].touched |=
              dimension->kind == SW_DIMENSION_LENGTH && !sw_box_holds_box (&within, &span, 0)
              && sw_box_holds_box (box, &span, SW_DIMENSION_REACH);
          self->nests[g_array_index (self->found, guint32, k)].measured |=
              sw_near (dimension->drawn, sw_box_get_extent (box, 0))
              || sw_near (dimension->drawn, sw_box_get_extent (box, 1));
        }
    }

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    if (!self->survey->marks[i].aside && self->survey->marks[i].style == SW_LINE_HIDDEN)
      {
        guint32 index =
            find_around (self, sw_segment_get_point (&self->survey->marks[i].segment, 0.5), SW_NONE);

        if (index != SW_NONE)
          self->nests[index].n_hidden++;
      }
}

gboolean
sw_box_fits_paper (const SwBox *frame, double scale)
{
  static const SwVec2 papers[] = { { 297, 210 },     { 420, 297 },     { 594, 420 },     { 841, 594 },
                                   { 1189, 841 },    { 279.4, 215.9 }, { 431.8, 279.4 }, { 558.8, 431.8 },
                                   { 863.6, 558.8 }, { 1117.6, 863.6 } };
  SwVec3 size = sw_vec3_scale (sw_box_get_size (frame), scale);

  for (gsize i = 0; i < G_N_ELEMENTS (papers); i++)
    {
      SwVec2 margins = sw_vec2_sub (papers[i], sw_vec2 (MAX (size.x, size.y), MIN (size.x, size.y)));

      if (MIN (margins.x, margins.y) > -1 && MAX (margins.x, margins.y) < WIDEST_MARGINS)
        return TRUE;
    }
  return FALSE;
}

/* A plate with openings looks much like a frame with views, so a frame must show some sign of being one. */
static gboolean
is_frame (const SwFigures *self, guint32 index)
{
  const SwIsland *island = sw_figures_get_island (self, index);
  const SwNest *nest = &self->nests[index];
  gboolean ruled_paper = island->n_faces > FEWEST_TITLE_CELLS && sw_box_fits_paper (&island->outer.box, 1);
  gboolean encloses_all = index <= 1 && self->islands->len > 1 && self->nests[1].parent == 0;
  gboolean holds_views =
      encloses_all && nest->n_children > 1 && nest->n_hidden == 0 && nest->n_hidden_in_children > 1;

  if (nest->n_children == 0 || nest->touched || !sw_ring_is_rectangle (&island->outer))
    return FALSE;
  if (nest->holds_frame || nest->n_texts_in_cells >= 2 || (nest->holds_title_block && nest->n_children > 1))
    return TRUE;

  /* Weaker signs count only in twos, and not on something that is full of holes. */
  return (nest->n_round_children < 3 || 2 * nest->n_round_children <= nest->n_children)
         && nest->holds_rich_child + (nest->n_measured_children > 0) + (nest->n_texts >= 3) + ruled_paper
                    + holds_views
                >= 2;
}

static void
mark_frames (SwFigures *self)
{
  for (guint32 i = self->islands->len; i-- > 0;)
    {
      const SwIsland *island = sw_figures_get_island (self, i);
      SwNest *nest = &self->nests[i], *parent = nest->parent != SW_NONE ? &self->nests[nest->parent] : NULL;

      nest->frame = is_frame (self, i);
      if (parent == NULL)
        continue;

      parent->n_children++;
      parent->n_round_children += nest->round;
      parent->holds_frame |=
          nest->frame
          && island->outer.area > INNER_BORDER_SHARE * sw_figures_get_island (self, nest->parent)->outer.area;
      parent->holds_title_block |=
          island->n_faces > 1 && nest->n_texts >= 2 && sw_ring_is_rectangle (&island->outer);
      parent->holds_rich_child |= nest->n_children > (nest->round ? 2 : 0);
      parent->n_measured_children += nest->measured && (nest->n_children > 0 || island->n_faces > 1);
      parent->n_hidden_in_children += nest->n_hidden;
    }

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      SwNest *nest = &self->nests[i], *parent = nest->parent != SW_NONE ? &self->nests[nest->parent] : NULL;

      nest->frame &= parent == NULL || parent->frame;
      if (parent != NULL && parent->frame && !nest->frame)
        nest->discarded = parent->holds_frame
                          || is_in_cell (self, sw_figures_get_island (self, nest->parent),
                                         sw_ring_get_inner_point (&sw_figures_get_island (self, i)->outer));
      nest->root = !nest->frame && !nest->discarded && (parent == NULL || parent->frame);
      if (nest->frame && sw_box_is_empty (&self->frame))
        self->frame = sw_figures_get_island (self, i)->outer.box;
    }
}

void
sw_find_frames (SwFigures *self)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, self->islands->len + 1);

  self->nests = sw_arena_new0 (self->survey->arena, SwNest, self->islands->len);
  for (guint32 i = 0; i < self->islands->len; i++)
    boxes[i] = sw_figures_get_island (self, i)->outer.box;
  self->tree = sw_box_tree_new (self->survey->arena, boxes, self->islands->len);

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      SwSegment circle;

      self->nests[i].parent = find_parent (self, i);
      self->nests[i].round = sw_ring_is_circle (&sw_figures_get_island (self, i)->outer, &circle);
    }
  count_contents (self);
  mark_frames (self);

  /* What was read from paper lies on a sheet, though its frame may be gone or be no rectangle. */
  self->frameless_paper = sw_box_is_empty (&self->frame) && self->survey->drawing->grain > 0;
  for (guint32 i = 0; i < self->survey->drawing->n_strokes && self->frameless_paper; i++)
    sw_box_add_box (&self->frame, &self->survey->marks[i].box);
}
