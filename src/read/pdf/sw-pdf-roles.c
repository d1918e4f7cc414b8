/* Tells the part's lines from the rest, by their pens and by what they touch. */
#include "read/pdf/sw-pdf-sheet.h"

/* A pen is a thin one below this share of the width of the part's. */
#define THIN_SHARE 0.85
/* A pen that draws this share of its length in dashes is kept for hidden lines. */
#define HIDDEN_SHARE 0.3
#define LONGEST_WHOLE_DASH 1.6
#define MOST_PRUNINGS 6
#define FEWEST_HATCH_LINES 4
#define WIDEST_HATCH_SPACING 12.0
#define HATCH_ANGLE_SLACK 0.02
#define WIDEST_CELL_MARGIN 45.0
#define FRAME_SHARE 0.6
#define TABLE_SHARE 0.8
#define STEEPEST_RULING 0.005

typedef struct
{
  double votes, length, hidden_length, longest_dash;
  gboolean annotates, thin;
} Use;

typedef struct
{
  SwPdfSheet *sheet;
  Use *uses; /* by pen */
  guint32 part_pen;
} Sorter;

static gboolean
is_candidate (const SwPdfMark *mark)
{
  return !mark->gone && mark->role == SW_STROKE_GEOMETRY && mark->style == SW_LINE_VISIBLE;
}

static gboolean
is_thin (const Sorter *self, const SwPdfMark *mark)
{
  return is_candidate (mark) && self->uses[mark->pen].thin;
}

/* The places on the part that dimensions and leaders point at. */
static GArray *
list_targets (const SwPdfSheet *sheet)
{
  GArray *points = sw_array_of (SwVec2);

  SW_PDF_FOR_EACH (SwPdfDimension, found, sheet->dimensions)
    g_array_append_vals (points, found->dimension.points,
                         found->dimension.kind == SW_DIMENSION_OTHER ? 0 : 2);
  SW_PDF_FOR_EACH (SwLeader, leader, sheet->leaders)
    g_array_append_val (points, leader->tip);
  return points;
}

static void
measure_pens (Sorter *self)
{
  SW_PDF_FOR_EACH (SwPdfMark, mark, self->sheet->marks)
    {
      Use *use = &self->uses[mark->pen];
      double length = sw_segment_get_length (&mark->segment);

      use->annotates |= mark->role == SW_STROKE_ANNOTATION;
      /* Threads are drawn with the same pen. */
      use->length += mark->role == SW_STROKE_GEOMETRY && fabs (mark->segment.sweep) < G_PI ? length : 0;
      if (mark->gap > 0 && mark->style == SW_LINE_HIDDEN)
        {
          use->hidden_length += length;
          use->longest_dash = MAX (use->longest_dash, MAX (mark->dash, 2 * mark->gap));
        }
    }
}

/* The part's pen is the one that is pointed at most. With nothing to point, it is the widest that draws
 * curves. */
static void
find_part_pen (Sorter *self, const GArray *targets)
{
  SwPdfSheet *sheet = self->sheet;

  SW_PDF_FOR_EACH (SwPdfMark, mark, sheet->marks)
    if (is_candidate (mark) && sw_segment_is_arc (&mark->segment))
      self->uses[mark->pen].votes = MIN (sw_pdf_pen (sheet, mark->pen)->width / 10, 0.5) + SW_TOLERANCE_POINT;
  SW_PDF_FOR_EACH (SwVec2, target, targets)
    {
      g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, *target, 2 * sw_pdf_sheet_get_reach (sheet));

      SW_PDF_FOR_EACH (guint32, index, found)
        if (is_candidate (sw_pdf_mark (sheet, *index)))
          self->uses[sw_pdf_mark (sheet, *index)->pen].votes +=
              self->uses[sw_pdf_mark (sheet, *index)->pen].annotates ? 0.1 : 1;
    }

  for (guint32 pen = 0; pen < sheet->page->pens->len; pen++)
    if (self->uses[pen].votes > (self->part_pen != SW_NONE ? self->uses[self->part_pen].votes : 0))
      self->part_pen = pen;
  for (guint32 pen = 0; pen < sheet->page->pens->len && self->part_pen != SW_NONE; pen++)
    self->uses[pen].thin =
        pen != self->part_pen
        && (self->uses[pen].annotates
            || sw_pdf_pen (sheet, pen)->width < THIN_SHARE * sw_pdf_pen (sheet, self->part_pen)->width);
}

/* A hidden edge that is too short for a gap is drawn whole. */
static void
restyle_short_edges (Sorter *self)
{
  SW_PDF_FOR_EACH (SwPdfMark, mark, self->sheet->marks)
    {
      const Use *use = &self->uses[mark->pen];

      if (is_thin (self, mark) && use->hidden_length >= HIDDEN_SHARE * use->length
          && sw_segment_get_length (&mark->segment) <= LONGEST_WHOLE_DASH * use->longest_dash)
        mark->style = SW_LINE_HIDDEN;
    }
}

static gboolean
is_hatch_line (const Sorter *self, const SwPdfMark *mark)
{
  return is_candidate (mark) && !sw_segment_is_arc (&mark->segment)
         && sw_pdf_sheet_get_axis (self->sheet, &mark->segment) < 0;
}

/* Hatching is painted line after line, all parallel, on evenly spaced tracks. */
static guint32
count_tracks (SwPdfSheet *sheet, guint32 first, guint32 end, SwVec2 along)
{
  g_autoptr (GArray) offsets = sw_array_of (double);
  double narrowest = WIDEST_HATCH_SPACING, slack = 3 * sw_pdf_sheet_get_reach (sheet);
  guint32 count = 1;

  for (guint32 i = first; i < end; i++)
    g_array_append_vals (
        offsets,
        &(double){ sw_vec2_cross (along, sw_segment_get_point (&sw_pdf_mark (sheet, i)->segment, 0.5)) }, 1);
  g_array_sort (offsets, sw_compare_doubles);

  for (int counting = 0; counting < 2; counting++)
    for (guint32 i = 1; i < offsets->len; i++)
      {
        double step = g_array_index (offsets, double, i) - g_array_index (offsets, double, i - 1);

        narrowest = step > slack ? MIN (narrowest, step) : narrowest;
        count += counting && step > slack && step <= narrowest + slack;
      }
  return count;
}

/* Fins lie side by side too, but they end in corners. */
static gboolean
may_be_hatching (Sorter *self, guint32 first, guint32 end)
{
  guint32 n_corners = 0;

  for (guint32 i = 2 * first; i < 2 * end && !is_thin (self, sw_pdf_mark (self->sheet, first)); i++)
    n_corners += sw_pdf_sheet_is_corner (self->sheet, i / 2,
                                         sw_pdf_get_end (&sw_pdf_mark (self->sheet, i / 2)->segment, i % 2));
  return 2 * n_corners < end - first;
}

static void
find_hatching (Sorter *self)
{
  SwPdfSheet *sheet = self->sheet;

  for (guint32 first = 0, end; first < sheet->marks->len; first = MAX (end, first + 1))
    {
      SwSegment longest = sw_pdf_mark (sheet, first)->segment;

      for (end = first; end < sheet->marks->len && is_hatch_line (self, sw_pdf_mark (sheet, end)); end++)
        {
          const SwSegment *line = &sw_pdf_mark (sheet, end)->segment;
          double shorter = MIN (sw_segment_get_length (line), sw_segment_get_length (&longest));

          if (fabs (sw_vec2_cross (sw_segment_get_tangent (line, 0), sw_segment_get_tangent (&longest, 0)))
                  > HATCH_ANGLE_SLACK + sw_pdf_sheet_get_reach (sheet) / shorter
              || sw_pdf_mark (sheet, end)->pen != sw_pdf_mark (sheet, first)->pen)
            break;
          longest = sw_segment_get_length (line) > shorter ? *line : longest;
        }
      if (end - first >= FEWEST_HATCH_LINES
          && count_tracks (sheet, first, end, sw_segment_get_tangent (&longest, 0)) >= FEWEST_HATCH_LINES
          && may_be_hatching (self, first, end))
        for (guint32 i = first; i < end; i++)
          sw_pdf_mark (sheet, i)->role = SW_STROKE_HATCH;
    }
}

/* A line that is painted twice does not hold itself. */
static gboolean
is_end_held (Sorter *self, guint32 index, guint32 end)
{
  SwPdfSheet *sheet = self->sheet;
  const SwPdfMark *mark = sw_pdf_mark (sheet, index);
  SwVec2 middle = sw_segment_get_point (&mark->segment, 0.5);
  g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, sw_pdf_get_end (&mark->segment, end),
                                                   1.5 * sw_pdf_sheet_get_reach (sheet));

  SW_PDF_FOR_EACH (guint32, other, found)
    if (*other != index && sw_pdf_mark (sheet, *other)->role == SW_STROKE_GEOMETRY
        && sw_pdf_mark (sheet, *other)->style != SW_LINE_CENTRE
        && !(sw_pdf_mark (sheet, *other)->pen == mark->pen
             && sw_segment_get_distance (&sw_pdf_mark (sheet, *other)->segment, middle) <= sheet->tolerance))
      return TRUE;
  return FALSE;
}

/* Whether a line runs through the centre of one of the part's arcs, or an arc goes round it as a thread does.
 */
static gboolean
is_centred (Sorter *self, const SwPdfMark *mark)
{
  SwPdfSheet *sheet = self->sheet;
  const SwSegment *own = &mark->segment;
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, sw_segment_get_flat_box (own), 0);
  double slack = 2 * sw_pdf_sheet_get_reach (sheet);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *other = sw_pdf_mark (sheet, *index);
      SwVec2 centre = other->segment.centre;

      if (sw_segment_is_arc (&other->segment) && other->role == SW_STROKE_GEOMETRY && !is_thin (self, other)
          && (sw_segment_is_arc (own) ? sw_vec2_is_near (own->centre, centre, slack)
                                      : sw_segment_get_distance (own, centre) <= slack))
        return TRUE;
    }
  return FALSE;
}

/* The arms of a centre mark may happen to end on their circle, and so seem to be held. */
static void
restyle_centre_marks (Sorter *self)
{
  SwPdfSheet *sheet = self->sheet;
  double slack = 2 * sw_pdf_sheet_get_reach (sheet);

  SW_PDF_FOR_EACH (SwPdfMark, hole, sheet->marks)
    if (is_candidate (hole) && fabs (hole->segment.sweep) >= G_PI / 2 && !is_thin (self, hole))
      {
        SwVec2 centre = hole->segment.centre;
        g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, centre, slack);

        SW_PDF_FOR_EACH (guint32, index, found)
          {
            SwPdfMark *arm = sw_pdf_mark (sheet, *index);

            if (is_thin (self, arm) && self->uses[arm->pen].annotates && !sw_segment_is_arc (&arm->segment)
                && sw_vec2_is_near (arm->segment.start, centre, hole->segment.radius + slack)
                && sw_vec2_is_near (arm->segment.end, centre, hole->segment.radius + slack))
              arm->style = SW_LINE_CENTRE;
          }
      }
}

static gboolean
crosses_part (Sorter *self, const SwSegment *line)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find (self->sheet, sw_segment_get_flat_box (line), 0);
  SwVec2 normal = sw_vec2_left (sw_segment_get_tangent (line, 0));
  double level = sw_vec2_dot (normal, line->start), reach = sw_pdf_sheet_get_reach (self->sheet);

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwPdfMark *other = sw_pdf_mark (self->sheet, *index);

      if (other->pen == self->part_pen && other->role == SW_STROKE_GEOMETRY
          && sw_segment_get_reach (&other->segment, normal) > level + reach
          && sw_segment_get_reach (&other->segment, sw_vec2_scale (normal, -1)) > reach - level)
        return TRUE;
    }
  return FALSE;
}

/* Every edge of a part ends on another. A thin line that does not is draughting, but for the arc of a
 * thread; so is a loose line of any width through a centre. */
static gboolean
prune (Sorter *self)
{
  gboolean changed = FALSE;

  for (guint32 i = 0; i < self->sheet->marks->len; i++)
    {
      SwPdfMark *mark = sw_pdf_mark (self->sheet, i);
      gboolean annotates = self->uses[mark->pen].annotates, centred, marks_centre;
      int n_held;

      if (!is_candidate (mark) || (n_held = is_end_held (self, i, 0) + is_end_held (self, i, 1)) == 2)
        continue;

      centred = is_centred (self, mark);
      if (sw_segment_is_arc (&mark->segment)
          && (!is_thin (self, mark)
              || (fabs (mark->segment.sweep) > G_PI ? centred || !annotates : n_held > 0 && !annotates)))
        continue;
      if (!is_thin (self, mark) && (n_held > 0 || !centred))
        continue;

      marks_centre = annotates ? n_held == 0 && centred : centred || crosses_part (self, &mark->segment);
      if (marks_centre)
        mark->style = SW_LINE_CENTRE;
      else
        mark->role = SW_STROKE_ANNOTATION;
      changed = TRUE;
    }
  return changed;
}

typedef struct
{
  SwBox box;
  double length, ruled_length;
  guint32 n_marks;
  gboolean is_target, is_table, has_part_pen, has_arc, aside;
} Island;

static gboolean
holds_words (SwPdfSheet *sheet, const SwBox *box)
{
  sw_pdf_sheet_spend (sheet, sheet->labels->len);
  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    if (!label->used && sw_box_holds (box, sw_vec3 (label->centre.x, label->centre.y, 0), 0))
      return TRUE;
  return FALSE;
}

static gboolean
is_ruled (const SwPdfSheet *sheet, const SwSegment *line)
{
  SwVec2 along = sw_segment_get_tangent (line, 0);

  return sw_pdf_sheet_get_axis (sheet, line) >= 0
         || (!sw_segment_is_arc (line) && fabs (along.x * along.y) < STEEPEST_RULING);
}

static Island *
measure_islands (Sorter *self, const guint32 *roots, const GArray *targets)
{
  SwPdfSheet *sheet = self->sheet;
  Island *islands = g_new0 (Island, sheet->marks->len + 1);

  for (guint32 i = 0; i < sheet->marks->len; i++)
    if (roots[i] != SW_NONE)
      {
        const SwPdfMark *mark = sw_pdf_mark (sheet, i);
        SwBox box = sw_segment_get_flat_box (&mark->segment);
        Island *island = &islands[roots[i]];

        island->box = roots[i] == i ? box : island->box;
        sw_box_add_box (&island->box, &box);
        island->n_marks++;
        island->length += sw_segment_get_length (&mark->segment);
        island->ruled_length += is_ruled (sheet, &mark->segment) ? sw_segment_get_length (&mark->segment) : 0;
        island->has_part_pen |=
            !self->uses[mark->pen].annotates || mark->pen == self->part_pen || mark->style != SW_LINE_VISIBLE;
        island->has_arc |= sw_segment_is_arc (&mark->segment);
      }

  SW_PDF_FOR_EACH (SwVec2, target, targets)
    {
      g_autoptr (GArray) found = sw_pdf_sheet_find_at (sheet, *target, 2 * sw_pdf_sheet_get_reach (sheet));

      SW_PDF_FOR_EACH (guint32, index, found)
        if (roots[*index] != SW_NONE)
          islands[roots[*index]].is_target = TRUE;
    }
  return islands;
}

/* Whether rules of the tables lie close by on all four sides. */
static gboolean
is_in_cell (SwPdfSheet *sheet, const guint32 *roots, const Island *islands, const SwBox *box)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, *box, WIDEST_CELL_MARGIN);
  SwVec2 centre = sw_vec3_xy (sw_box_get_centre (box));
  guint32 sides = 0;

  SW_PDF_FOR_EACH (guint32, index, found)
    if (roots[*index] != SW_NONE && islands[roots[*index]].is_table)
      {
        SwVec2 way =
            sw_vec2_sub (sw_segment_get_nearest (&sw_pdf_mark (sheet, *index)->segment, centre), centre);

        if (MIN (fabs (way.x), fabs (way.y)) <= SW_TOLERANCE_SHEET_BRIDGE)
          sides |= fabs (way.x) > fabs (way.y) ? 1 << (way.x > 0) : 4 << (way.y > 0);
      }
  return sides == 15 && MAX (sw_box_get_extent (box, 0), sw_box_get_extent (box, 1)) < WIDEST_CELL_MARGIN;
}

/* The cone that tells the projection is left for the finder: two upright lines and two slanted, or a circle
 * beside them. */
static gboolean
is_cone (const Island *island)
{
  return island->n_marks == 4 && !island->has_arc && island->ruled_length > 0
         && island->ruled_length < TABLE_SHARE * island->length;
}

static void
keep_cone (SwPdfSheet *sheet, const guint32 *roots, Island *islands, Island *cone)
{
  g_autoptr (GArray) found = sw_pdf_sheet_find (sheet, cone->box, 2 * sw_box_get_extent (&cone->box, 1));

  SW_PDF_FOR_EACH (guint32, index, found)
    {
      const SwSegment *circle = &sw_pdf_mark (sheet, *index)->segment;

      if (roots[*index] != SW_NONE && sw_segment_is_arc (circle) && !islands[roots[*index]].is_table
          && fabs (circle->centre.y - sw_box_get_centre (&cone->box).y) <= SW_TOLERANCE_SHEET_BRIDGE)
        cone->aside = islands[roots[*index]].aside = FALSE;
    }
}

/* Frames, title blocks and tables are ruled, hold words, and have no dimensions; logos lie in their cells.
 * Other symbols are wholly in the pen of the dimensions. */
static void
set_aside_islands (Sorter *self, const GArray *targets)
{
  SwPdfSheet *sheet = self->sheet;
  g_autofree guint32 *roots = sw_pdf_sheet_join (sheet);
  g_autofree Island *islands = measure_islands (self, roots, targets);
  const SwBox *frame = NULL;

  for (guint32 i = 0; i < sheet->marks->len; i++)
    islands[i].is_table = roots[i] == i && !islands[i].is_target
                          && islands[i].ruled_length >= TABLE_SHARE * islands[i].length
                          && holds_words (sheet, &islands[i].box);
  for (guint32 i = 0; i < sheet->marks->len; i++)
    if (islands[i].is_table
        && sw_box_get_area (&islands[i].box) > FRAME_SHARE * sheet->page->size.x * sheet->page->size.y
        && (frame == NULL || sw_box_holds_box (frame, &islands[i].box, 0)))
      frame = &islands[i].box;

  for (guint32 i = 0; i < sheet->marks->len; i++)
    {
      Island *island = &islands[i];

      if (roots[i] != i)
        continue;
      island->aside = island->is_table || (!island->has_part_pen && !island->has_arc)
                      || (frame != NULL && !sw_box_holds (frame, sw_box_get_centre (&island->box), 0))
                      || (!island->is_target && is_in_cell (sheet, roots, islands, &island->box));
    }
  for (guint32 i = 0; i < sheet->marks->len; i++)
    if (is_cone (&islands[i]) && islands[i].aside)
      keep_cone (sheet, roots, islands, &islands[i]);
  for (guint32 i = 0; i < sheet->marks->len; i++)
    if (roots[i] != SW_NONE && islands[roots[i]].aside)
      sw_pdf_mark (sheet, i)->role = SW_STROKE_ANNOTATION;
}

/* Some writers keep their layers, whose names then say what is no part's. */
static void
follow_layers (SwPdfSheet *sheet)
{
  SW_PDF_FOR_EACH (SwPdfMark, mark, sheet->marks)
    {
      const SwFileLayer *layer = sw_pdf_pen (sheet, mark->pen)->layer;

      if (layer != NULL && layer->as_part)
        mark->role = SW_STROKE_GEOMETRY;
      else if (layer != NULL && mark->role == SW_STROKE_GEOMETRY && layer->use != SW_LAYER_USE_PART)
        mark->role = layer->use == SW_LAYER_USE_MARKING ? SW_STROKE_MARKING : SW_STROKE_ANNOTATION;
    }
}

void
sw_pdf_assign_roles (SwPdfSheet *sheet)
{
  Sorter self = { sheet, sw_arena_new0 (sheet->scratch, Use, sheet->page->pens->len), SW_NONE };
  g_autoptr (GArray) targets = list_targets (sheet);

  measure_pens (&self);
  find_part_pen (&self, targets);
  find_hatching (&self);
  restyle_short_edges (&self);
  restyle_centre_marks (&self);
  if (targets->len > 0)
    set_aside_islands (&self, targets);
  for (int round = 0; round < MOST_PRUNINGS && prune (&self); round++)
    continue;
  follow_layers (sheet);
}
