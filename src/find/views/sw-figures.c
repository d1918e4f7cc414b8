#include "find/views/sw-figures.h"

#include "find/views/sw-notes.h"

/* Extension lines may start a little way off the line that they measure. */
#define DIMENSION_REACH 1.5
/* A border lies at most this far inside the edge of the paper, both sides together. */
#define WIDEST_MARGINS 45.0
#define FEWEST_TITLE_CELLS 4
#define INNER_BORDER_SHARE 0.6
#define TITLE_CELL_SHARE 0.15
/* A ring that fills this much of a like one around it is a step in its wall, not a part nested in it. */
#define RECESS_SHARE 0.25
#define OPEN_OUTLINE_SHARE 4.0
#define MOST_TURNED_SEGMENTS 400

/* What is known of an island; it has the same index. */
typedef struct
{
  guint32 parent;
  guint32 n_children, n_texts, n_texts_in_cells, n_hidden, n_hidden_in_children;
  guint32 n_measured_children, n_round_children;
  gboolean touched; /* a dimension starts on its outline */
  gboolean round, measured, holds_frame, holds_title_block, holds_rich_child, holds_part;
  gboolean frame, discarded, root;
  SwFigure *figure;
} Nest;

struct SwFigures
{
  SwSurvey *survey;
  GArray *islands, *found;
  Nest *nests;
  const SwBoxTree *tree;
  GPtrArray *figures;
  SwBox frame;
  double stray_length;
  guint32 guessed; /* the island that was made up for an open outline */
};

static const SwIsland *
get_island (const SwFigures *self, guint32 index)
{
  return sw_array_at (self->islands, SwIsland, index);
}

static gboolean
ring_holds (SwFigures *self, const SwRing *ring, SwVec2 point)
{
  return sw_box_holds (&ring->box, sw_vec3 (point.x, point.y, 0), 0)
         && sw_survey_spend (self->survey, 1 + ring->outline.n_segments / 8)
         && sw_outline_contains (&ring->outline, point);
}

/* The smallest island before number @end that lies round @point. */
static guint32
find_around (SwFigures *self, SwVec2 point, guint32 end)
{
  sw_survey_find (self->survey, self->tree, sw_box_between (point, point), 0, self->found);
  for (guint32 k = self->found->len; k-- > 0;)
    {
      guint32 index = g_array_index (self->found, guint32, k);

      if (index < end && ring_holds (self, &get_island (self, index)->outer, point))
        return index;
    }
  return SW_NONE;
}

/* A ring that crosses an outline belongs to that outline all the same. */
static guint32
find_parent (SwFigures *self, guint32 index)
{
  const SwRing *ring = &get_island (self, index)->outer;
  guint32 parent = find_around (self, sw_ring_get_inner_point (ring), index);

  while (parent != SW_NONE && self->nests[parent].parent != SW_NONE
         && !sw_box_holds_box (&get_island (self, parent)->outer.box, &ring->box, SW_TOLERANCE_SHEET_GAP))
    parent = self->nests[parent].parent;

  for (guint32 i = 0; i < 8 && parent == SW_NONE; i++)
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

  if (island->n_faces < 2 || ring_holds (self, largest, point))
    return FALSE;

  for (const SwRing *face = largest;
       face >= island->faces && face->area > TITLE_CELL_SHARE * island->outer.area; face--)
    if (ring_holds (self, face, point))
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
          self->nests[index].n_texts_in_cells += is_in_cell (self, get_island (self, index), point);
        }
    }

  for (const SwDimension *dimension = drawing->dimensions;
       dimension < drawing->dimensions + drawing->n_dimensions; dimension++)
    {
      SwBox span = sw_box_between (dimension->points[0], dimension->points[1]);

      sw_survey_find (self->survey, self->tree, span, DIMENSION_REACH, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        {
          const SwBox *box = &get_island (self, g_array_index (self->found, guint32, k))->outer.box;
          SwBox within = sw_box_shrink (box, DIMENSION_REACH);

          self->nests[g_array_index (self->found, guint32, k)].touched |=
              dimension->kind == SW_DIMENSION_LENGTH && !sw_box_holds_box (&within, &span, 0)
              && sw_box_holds_box (box, &span, DIMENSION_REACH);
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
  const SwIsland *island = get_island (self, index);
  const Nest *nest = &self->nests[index];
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
find_frames (SwFigures *self)
{
  for (guint32 i = self->islands->len; i-- > 0;)
    {
      const SwIsland *island = get_island (self, i);
      Nest *nest = &self->nests[i], *parent = nest->parent != SW_NONE ? &self->nests[nest->parent] : NULL;

      nest->frame = is_frame (self, i);
      if (parent == NULL)
        continue;

      parent->n_children++;
      parent->n_round_children += nest->round;
      parent->holds_frame |=
          nest->frame
          && island->outer.area > INNER_BORDER_SHARE * get_island (self, nest->parent)->outer.area;
      parent->holds_title_block |=
          island->n_faces > 1 && nest->n_texts >= 2 && sw_ring_is_rectangle (&island->outer);
      parent->holds_rich_child |= nest->n_children > (nest->round ? 2 : 0);
      parent->n_measured_children += nest->measured && (nest->n_children > 0 || island->n_faces > 1);
      parent->n_hidden_in_children += nest->n_hidden;
    }

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      Nest *nest = &self->nests[i], *parent = nest->parent != SW_NONE ? &self->nests[nest->parent] : NULL;

      nest->frame &= parent == NULL || parent->frame;
      if (parent != NULL && parent->frame && !nest->frame)
        nest->discarded = parent->holds_frame
                          || is_in_cell (self, get_island (self, nest->parent),
                                         sw_ring_get_inner_point (&get_island (self, i)->outer));
      nest->root = !nest->frame && !nest->discarded && (parent == NULL || parent->frame);
      if (nest->frame && sw_box_is_empty (&self->frame))
        self->frame = get_island (self, i)->outer.box;
    }
}

static void
figure_free (gpointer data)
{
  SwFigure *figure = data;

  g_ptr_array_unref (figure->inner);
  g_array_unref (figure->marks);
  g_array_unref (figure->dimensions);
  g_free (figure);
}

/* A pictorial view shows several faces, and none of its edges is level or a true arc. */
static gboolean
is_pictorial (const SwIsland *island)
{
  double level = 0, slanted = 0;

  for (const SwRing *face = island->faces; face < island->faces + island->n_faces; face++)
    for (const SwSegment *segment = face->outline.segments;
         segment < face->outline.segments + face->outline.n_segments; segment++)
      if (sw_segment_get_axis (segment) == 0 || (sw_segment_is_arc (segment) && !segment->fitted))
        level += sw_segment_get_length (segment);
      else if (segment->fitted || (!sw_segment_is_arc (segment) && sw_segment_get_axis (segment) < 0))
        slanted += sw_segment_get_length (segment);
  return island->n_faces >= 2 && level < slanted / 50
         && slanted > sw_outline_get_length (&island->outer.outline) / 3;
}

static SwFigure *
add_figure (SwFigures *self, guint32 index)
{
  SwFigure *figure = g_new0 (SwFigure, 1);

  *figure = (SwFigure){
    .silhouette = get_island (self, index),
    .box = get_island (self, index)->outer.box,
    .inner = g_ptr_array_new (),
    .marks = sw_array_of (guint32),
    .dimensions = sw_array_of (SwDimension),
    .has_text = self->nests[index].n_texts > 0,
    .pictorial = is_pictorial (get_island (self, index)),
    .guessed = index == self->guessed,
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
    for (const SwRing *face = get_island (self, i)->faces;
         face < get_island (self, i)->faces + get_island (self, i)->n_faces; face++)
      for (guint32 k = 0; k < face->outline.n_segments; k++)
        if (face->marks[k] != SW_NONE)
          owners[face->marks[k]] = self->nests[i].figure;

  for (guint32 i = 0; i < n_marks; i++)
    {
      const SwMark *mark = &self->survey->marks[i];
      SwVec3 middle = sw_box_get_centre (&mark->box);

      if (owners[i] == NULL && !mark->aside)
        owners[i] =
            find_figure (self, tree, mark->style == SW_LINE_CENTRE ? (SwBox){ middle, middle } : mark->box,
                         SW_TOLERANCE_SHEET_BRIDGE);
      if (owners[i] == NULL && !mark->aside && !mark->in_ring && mark->style == SW_LINE_VISIBLE)
        self->stray_length += sw_segment_get_length (&mark->segment);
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
      SwFigure *figure = find_figure (self, tree, sw_box_between (points[0], points[1]), DIMENSION_REACH);

      for (int k = 0; k < 2 && figure == NULL; k++)
        figure = find_figure (self, tree, sw_box_between (points[k], points[k]), DIMENSION_REACH);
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

static gboolean
is_symmetric (SwFigures *self, const SwRing *ring, int axis, double middle)
{
  const SwSegment *first = ring->outline.segments, *end = first + ring->outline.n_segments;

  if (!sw_survey_spend (self->survey,
                        MIN (ring->outline.n_segments, MOST_TURNED_SEGMENTS) * (guint64) MOST_TURNED_SEGMENTS)
      || ring->outline.n_segments > MOST_TURNED_SEGMENTS)
    return FALSE;

  for (const SwSegment *segment = first; segment < end; segment++)
    {
      SwVec2 point = sw_segment_get_point (segment, 0.5);
      SwVec2 image =
          axis == 0 ? sw_vec2 (point.x, 2 * middle - point.y) : sw_vec2 (2 * middle - point.x, point.y);
      double distance = INFINITY;

      for (const SwSegment *other = first; other < end; other++)
        distance = fmin (distance, sw_segment_get_distance (other, image));
      if (distance > SW_TOLERANCE_SHEET_BRIDGE)
        return FALSE;
    }
  return TRUE;
}

/* A round part is symmetric about a centre line, and is sectioned or has a diameter for its width. */
static int
find_turning_axis (SwFigures *self, const SwFigure *figure)
{
  SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&figure->box));

  for (int axis = 0; axis < 2; axis++)
    {
      gboolean shown = figure->hatched, centred = FALSE;

      for (guint32 i = 0; i < figure->dimensions->len; i++)
        {
          const SwDimension *dimension = sw_array_at (figure->dimensions, SwDimension, i);

          shown |= dimension->kind == SW_DIMENSION_LENGTH
                   && sw_near (dimension->drawn, sw_box_get_extent (&figure->box, !axis))
                   && sw_note_is_diameter (dimension->text)
                   && !self->nests[figure->silhouette - get_island (self, 0)].round;
        }
      for (guint32 i = 0; i < figure->marks->len && shown; i++)
        {
          const SwMark *mark = &self->survey->marks[g_array_index (figure->marks, guint32, i)];

          centred |= mark->style == SW_LINE_CENTRE && sw_segment_get_axis (&mark->segment) == axis
                     && sw_near (sw_vec2_get (mark->segment.start, !axis), sw_vec2_get (middle, !axis))
                     && sw_segment_get_length (&mark->segment) > sw_box_get_extent (&figure->box, axis) / 2;
        }
      if (centred && is_symmetric (self, &figure->silhouette->outer, axis, sw_vec2_get (middle, !axis)))
        return axis;
    }
  return -1;
}

static void
collect_figures (SwFigures *self)
{
  g_autoptr (GArray) boxes = sw_array_of (SwBox);
  const SwBoxTree *tree;

  g_ptr_array_set_size (self->figures, 0);
  self->stray_length = 0;
  for (guint32 i = 0; i < self->islands->len; i++)
    {
      Nest *nest = &self->nests[i];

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
  for (guint32 i = 0; i < self->figures->len; i++)
    ((SwFigure *) self->figures->pdata[i])->turning_axis = find_turning_axis (self, self->figures->pdata[i]);
}

/* Where the outline has a gap, its holes are all that closes, and each would pass for a part. The bounds of
 * the loose lines around them then stand in for the outline. */
static void
stand_in_for_open_outline (SwFigures *self, GArray *visible)
{
  g_autofree guint8 *closed = g_new0 (guint8, self->survey->drawing->n_strokes + 1);
  SwBox loose = SW_BOX_EMPTY, held = SW_BOX_EMPTY;
  SwSegment *sides = sw_arena_new0 (self->survey->arena, SwSegment, 4);
  static const guint32 no_marks[] = { SW_NONE, SW_NONE, SW_NONE, SW_NONE };
  static const int corners[] = { 0, 1, 3, 2, 0 };
  SwIsland island = { .n_faces = 1 };
  double length = 0;

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      const SwRing *outer = &get_island (self, i)->outer;

      sw_box_add_box (&held, &outer->box);
      for (guint32 k = 0; k < outer->outline.n_segments; k++)
        closed[outer->marks[k]] = TRUE;
    }
  for (guint32 i = 0; i < visible->len; i++)
    if (!closed[g_array_index (visible, guint32, i)])
      {
        sw_box_add_box (&loose, &self->survey->marks[g_array_index (visible, guint32, i)].box);
        length += sw_segment_get_length (&self->survey->marks[g_array_index (visible, guint32, i)].segment);
      }

  if (sw_box_is_empty (&loose)
      || MIN (sw_box_get_extent (&loose, 0), sw_box_get_extent (&loose, 1)) < SW_TOLERANCE_SHEET_BRIDGE
      || length < 1.4 * (sw_box_get_extent (&loose, 0) + sw_box_get_extent (&loose, 1)))
    return;
  if (self->islands->len > 0
      && (!sw_box_holds_box (&loose, &held, 0)
          || sw_box_get_area (&loose) < OPEN_OUTLINE_SHARE * get_island (self, 0)->outer.area))
    return;
  /* If the largest ring holds others, it is a view, and the loose lines are its dimensions or frame. */
  for (guint32 i = 1; i < self->islands->len; i++)
    if (sw_box_holds_box (&get_island (self, 0)->outer.box, &get_island (self, i)->outer.box, 0)
        && !sw_ring_is_circle (&get_island (self, 0)->outer, sides))
      return;

  for (int i = 0; i < 4; i++)
    sides[i] = sw_segment_line (sw_vec3_xy (sw_box_get_corner (&loose, corners[i])),
                                sw_vec3_xy (sw_box_get_corner (&loose, corners[i + 1])));
  island.outer = (SwRing){ { sides, 4 }, no_marks, sw_box_get_area (&loose), loose };
  island.faces = sw_arena_dup (self->survey->arena, &island.outer, 1);
  g_array_prepend_val (self->islands, island);
  self->guessed = 0;
}

SwFigures *
sw_figures_new (SwSurvey *survey)
{
  SwFigures *self = g_new0 (SwFigures, 1);
  g_autoptr (GArray) visible = sw_array_of (guint32);
  g_autofree SwBox *boxes = NULL;

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (!survey->marks[i].aside && survey->marks[i].style == SW_LINE_VISIBLE)
      g_array_append_val (visible, i);

  *self = (SwFigures){
    .survey = survey,
    .islands = sw_find_islands (survey, visible),
    .found = sw_array_of (guint32),
    .figures = g_ptr_array_new_with_free_func (figure_free),
    .frame = SW_BOX_EMPTY,
    .guessed = SW_NONE,
  };
  stand_in_for_open_outline (self, visible);

  self->nests = sw_arena_new0 (survey->arena, Nest, self->islands->len);
  boxes = g_new0 (SwBox, self->islands->len + 1);
  for (guint32 i = 0; i < self->islands->len; i++)
    boxes[i] = get_island (self, i)->outer.box;
  self->tree = sw_box_tree_new (survey->arena, boxes, self->islands->len);

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      SwSegment circle;

      self->nests[i].parent = find_parent (self, i);
      self->nests[i].round = sw_ring_is_circle (&get_island (self, i)->outer, &circle);
    }
  count_contents (self);
  find_frames (self);
  collect_figures (self);
  return self;
}

void
sw_figures_free (SwFigures *self)
{
  g_array_unref (self->islands);
  g_array_unref (self->found);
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

double
sw_figures_get_stray_length (const SwFigures *self)
{
  return self->stray_length;
}

/* A circle in an opening is a hole in a pocket's floor, and a smaller copy of the opening a step in it. */
static gboolean
looks_like_part (const SwFigures *self, guint32 index)
{
  const SwRing *ring = &get_island (self, index)->outer,
               *around = &get_island (self, self->nests[index].parent)->outer;

  if (self->nests[index].round)
    return self->nests[index].n_children > 1;
  return self->nests[index].n_children > 0 || ring->outline.n_segments != around->outline.n_segments
         || ring->area < RECESS_SHARE * around->area;
}

gboolean
sw_figures_split_nests (SwFigures *self)
{
  gboolean any = FALSE;

  for (guint32 i = 0; i < self->islands->len; i++)
    {
      Nest *nest = &self->nests[i], *opening = nest->parent != SW_NONE ? &self->nests[nest->parent] : NULL;

      if (opening != NULL && !nest->root && !opening->root && opening->parent != SW_NONE
          && self->nests[opening->parent].root && (opening->holds_part || looks_like_part (self, i)))
        any = nest->root = opening->holds_part = TRUE;
    }

  if (any)
    collect_figures (self);
  return any;
}
