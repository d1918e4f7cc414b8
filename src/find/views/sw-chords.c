#include "find/views/sw-chords.h"

#include "find/reconstruct/sw-line-work.h"
#include "geometry/sw-box-tree.h"
#include "geometry/sw-cells.h"

/* Chords of a curve turn by less than this from one to the next, are of much the same length, and many. */
#define WIDEST_TURN 0.4
#define LENGTH_RATIO 6
#define LEAST_CHORDS 4
/* By this share the area of a silhouette may change with its arcs. */
#define AREA_SHARE 0.02

typedef struct
{
  const SwPartView *view;
  const SwBoxTree *ends; /* the start and the end of each line in turn */
  guint8 *taken;
  GArray *found, *points, *chain;
} Chainer;

static gboolean
may_be_chord (const SwViewLine *line)
{
  return sw_view_line_is_edge (line) && !sw_segment_is_arc (&line->segment);
}

static SwVec2
get_end (const SwPartView *view, guint32 end)
{
  return end % 2 ? view->lines[end / 2].segment.end : view->lines[end / 2].segment.start;
}

/* Follows the straightest way on from the last two points, for as long as there is one. */
static void
follow (Chainer *self, SwLineStyle style)
{
  for (guint32 best = 0; best != SW_NONE;)
    {
      SwVec2 last = g_array_index (self->points, SwVec2, self->points->len - 1), next = last;
      SwVec2 run = sw_vec2_sub (last, g_array_index (self->points, SwVec2, self->points->len - 2));
      double straightest = cos (WIDEST_TURN), length = sw_vec2_length (run);

      best = SW_NONE;
      sw_box_tree_find (self->ends, &(SwBox){ { last.x, last.y }, { last.x, last.y } }, SW_TOLERANCE_CELL,
                        self->found);
      for (guint i = 0; i < self->found->len; i++)
        {
          guint32 end = g_array_index (self->found, guint32, i);
          SwVec2 onward = sw_vec2_sub (get_end (self->view, end ^ 1), last);
          double ratio = sw_vec2_length (onward) / length,
                 straightness = sw_vec2_dot (run, onward) / (ratio * length * length);

          if (!self->taken[end / 2] && self->view->lines[end / 2].style == style && straightness > straightest
              && MAX (ratio, 1 / ratio) < LENGTH_RATIO)
            {
              best = end / 2;
              straightest = straightness;
              next = get_end (self->view, end ^ 1);
            }
        }
      if (best != SW_NONE)
        {
          self->taken[best] = TRUE;
          g_array_append_val (self->chain, best);
          g_array_append_val (self->points, next);
        }
    }
}

static void
trace (Chainer *self, guint32 first)
{
  const SwViewLine *line = &self->view->lines[first];
  SwVec2 *points;

  self->taken[first] = TRUE;
  g_array_append_vals (g_array_set_size (self->chain, 0), &first, 1);
  g_array_append_vals (g_array_set_size (self->points, 0),
                       (SwVec2[]){ line->segment.end, line->segment.start }, 2);
  follow (self, line->style);
  points = (SwVec2 *) (gpointer) self->points->data;
  for (guint i = 0, k = self->points->len - 1; i < k; i++, k--)
    {
      SwVec2 kept = points[i];

      points[i] = points[k];
      points[k] = kept;
    }
  follow (self, line->style);
}

/* Appends the traced chain to @lines, as arcs if those are far fewer. TRUE if they are. */
static gboolean
add_chain (const Chainer *self, GArray *lines)
{
  g_autoptr (GArray) fitted = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwViewLine line = self->view->lines[g_array_index (self->chain, guint32, 0)];
  gboolean is_curve = self->chain->len >= LEAST_CHORDS;

  if (is_curve)
    sw_segments_fit ((const SwVec2 *) (gpointer) self->points->data, self->points->len,
                     SW_TOLERANCE_SHEET_FIT, fitted);
  is_curve = is_curve && 2 * fitted->len <= self->chain->len;
  for (guint i = 0; i < fitted->len && is_curve; i++)
    {
      line.segment = g_array_index (fitted, SwSegment, i);
      g_array_append_val (lines, line);
    }
  for (guint i = 0; i < self->chain->len && !is_curve; i++)
    g_array_append_vals (lines, &self->view->lines[g_array_index (self->chain, guint32, i)], 1);
  return is_curve;
}

static void
renew_silhouette (SwPartView *view, SwArena *arena)
{
  g_autoptr (GArray) visible = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  double area = sw_outline_get_area (&view->silhouette);
  SwOutline outline;

  for (const SwViewLine *line = view->lines; line < view->lines + view->n_lines; line++)
    g_array_append_vals (visible, &line->segment, line->style == SW_LINE_VISIBLE && !line->symbol);
  outline = sw_enclose (visible, arena);
  if (outline.n_segments < view->silhouette.n_segments
      && fabs (sw_outline_get_area (&outline) - area) < AREA_SHARE * area)
    view->silhouette = outline;
}

static gboolean
lies_on (const SwSegment *segment, const SwSegment *arc)
{
  for (int i = 0; i < 3; i++)
    if (sw_segment_get_distance (arc, sw_segment_get_point (segment, i / 2.0)) > SW_TOLERANCE_SHEET_GAP)
      return FALSE;
  return TRUE;
}

/* The part of the circle of @arc that @segment lies along. */
static SwSegment
lay_on (const SwSegment *segment, const SwSegment *arc)
{
  double angles[3];

  for (int i = 0; i < 3; i++)
    angles[i] = sw_vec2_angle (sw_vec2_sub (sw_segment_get_point (segment, i / 2.0), arc->centre));
  return sw_segment_arc (arc->centre, arc->radius, angles[0],
                         remainder (angles[1] - angles[0], SW_TURN)
                             + remainder (angles[2] - angles[1], SW_TURN));
}

/* An edge on a round wall, seen along that wall, is often drawn as a curve beside the wall's own arc. TRUE if
 * any was made a part of that arc. */
static gboolean
lay_on_arcs (GArray *lines, GArray *found, SwArena *scratch)
{
  SwViewLine *all = (SwViewLine *) (gpointer) lines->data;
  SwBox *boxes = sw_arena_new0 (scratch, SwBox, lines->len);
  gboolean any = FALSE;
  const SwBoxTree *arcs;

  for (guint i = 0; i < lines->len; i++)
    boxes[i] = sw_view_line_is_edge (&all[i]) && sw_segment_is_arc (&all[i].segment) && !all[i].segment.fitted
                   ? sw_segment_get_flat_box (&all[i].segment)
                   : SW_BOX_EMPTY;
  arcs = sw_box_tree_new (scratch, boxes, lines->len);
  for (guint i = 0; i < lines->len; i++)
    {
      SwSegment *segment = &all[i].segment;
      SwBox start = { { segment->start.x, segment->start.y }, { segment->start.x, segment->start.y } };

      if (!sw_view_line_is_edge (&all[i]) || !sw_box_is_empty (&boxes[i])
          || sw_segment_get_length (segment) < SW_TOLERANCE_LENGTH)
        continue;
      sw_box_tree_find (arcs, &start, SW_TOLERANCE_SHEET_GAP, found);
      for (guint k = 0; k < found->len; k++)
        if (lies_on (segment, &all[g_array_index (found, guint32, k)].segment))
          {
            *segment = lay_on (segment, &all[g_array_index (found, guint32, k)].segment);
            any = TRUE;
            break;
          }
    }
  return any;
}

void
sw_refit_chords (SwPartView *view, SwArena *arena)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SwVec2));
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (SwViewLine));
  SwBox *ends = sw_arena_new0 (scratch, SwBox, 2 * (gsize) view->n_lines);
  Chainer self = { view, NULL, sw_arena_new0 (scratch, guint8, view->n_lines), found, points, chain };
  gboolean any = FALSE;

  for (guint32 i = 0; i < 2 * view->n_lines; i++)
    {
      SwVec2 end = get_end (view, i);

      ends[i] =
          may_be_chord (&view->lines[i / 2]) ? (SwBox){ { end.x, end.y }, { end.x, end.y } } : SW_BOX_EMPTY;
    }
  self.ends = sw_box_tree_new (scratch, ends, 2 * view->n_lines);
  for (guint32 i = 0; i < view->n_lines; i++)
    if (!may_be_chord (&view->lines[i]))
      g_array_append_vals (lines, &view->lines[i], 1);
    else if (!self.taken[i])
      {
        trace (&self, i);
        any |= add_chain (&self, lines);
      }
  if (!lay_on_arcs (lines, found, scratch) && !any)
    return;
  view->lines = sw_arena_copy_array (arena, lines);
  view->n_lines = lines->len;
  renew_silhouette (view, arena);
}
