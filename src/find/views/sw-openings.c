#include "find/views/sw-openings.h"

typedef struct
{
  SwSurvey *survey;
  GArray *openings;
  GHashTable *symbols, *in_circles; /* sets of marks */
} Collector;

static SwOpening
make_circle (SwSurvey *survey, const SwSegment *arc, SwIndices marks)
{
  SwSegment circle = sw_segment_arc (arc->centre, arc->radius, 0, SW_TURN);
  SwRing ring = { .outline = { sw_arena_dup (survey->arena, &circle, 1), 1 },
                  .area = G_PI * arc->radius * arc->radius,
                  .box = sw_segment_get_flat_box (&circle) };

  return (SwOpening){ ring, marks, TRUE, SW_NONE, TRUE };
}

SwOpening
sw_opening_from_ring (SwSurvey *survey, const SwRing *ring)
{
  guint32 *marks = sw_arena_new0 (survey->arena, guint32, ring->outline.n_segments);
  SwOpening opening = { *ring, { marks, 0 }, FALSE, SW_NONE, TRUE };
  SwSegment circle;

  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    if (ring->marks[i] != SW_NONE)
      marks[opening.marks.count++] = ring->marks[i];
  return sw_ring_is_circle (ring, &circle) ? make_circle (survey, &circle, opening.marks) : opening;
}

static gboolean
make_whole_turn (const Collector *self, GArray *arcs, GArray *angles)
{
  double radius = 0, cover = 0;

  g_array_set_size (angles, 0);
  for (guint32 i = 0; i < arcs->len; i++)
    {
      const SwSegment *arc = &self->survey->marks[g_array_index (arcs, guint32, i)].segment;
      double from =
          sw_angle_wrap (sw_vec2_angle (sw_vec2_sub (arc->sweep > 0 ? arc->start : arc->end, arc->centre)));
      double to = from + fabs (arc->sweep);

      g_array_append_vals (angles, (SwRange[]){ { from, MIN (to, SW_TURN) }, { 0, to - SW_TURN } },
                           to > SW_TURN ? 2 : 1);
      radius = arc->radius;
    }
  sw_ranges_merge (angles, 0);
  for (guint32 i = 0; i < angles->len; i++)
    cover += sw_array_at (angles, SwRange, i)->to - sw_array_at (angles, SwRange, i)->from;
  return cover > G_PI && (SW_TURN - cover) * radius <= 4 * SW_TOLERANCE_SHEET_GAP;
}

/* Arcs of one circle count together, however they are cut and whatever crosses them. */
static void
collect_circles (Collector *self, const SwFigure *figure)
{
  GArray *marks = figure->marks;
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwBox *keys = sw_arena_new0 (arena, SwBox, marks->len);
  g_autoptr (GArray) arcs = sw_array_of (guint32);
  g_autoptr (GArray) angles = sw_array_of (SwRange);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < marks->len; i++)
    {
      guint32 index = g_array_index (marks, guint32, i);
      const SwMark *mark = &self->survey->marks[index];
      SwVec3 key = { mark->segment.centre.x, mark->segment.centre.y, mark->segment.radius };

      keys[i] = sw_segment_is_arc (&mark->segment) && mark->style == SW_LINE_VISIBLE
                        && !g_hash_table_contains (self->symbols, GUINT_TO_POINTER (index))
                    ? (SwBox){ key, key }
                    : SW_BOX_EMPTY;
    }
  tree = sw_box_tree_new (arena, keys, marks->len);

  for (guint32 i = 0; i < marks->len; i++)
    if (!sw_box_is_empty (&keys[i]))
      {
        SwOpening circle;

        sw_survey_find (self->survey, tree, keys[i], MIN (SW_TOLERANCE_SHEET_GAP, keys[i].min.z / 50), arcs);
        for (guint32 k = 0; k < arcs->len; k++)
          {
            keys[g_array_index (arcs, guint32, k)] = SW_BOX_EMPTY;
            g_array_index (arcs, guint32, k) =
                g_array_index (marks, guint32, g_array_index (arcs, guint32, k));
          }
        if (!make_whole_turn (self, arcs, angles))
          continue;

        circle = make_circle (self->survey, &self->survey->marks[g_array_index (arcs, guint32, 0)].segment,
                              sw_indices_from_array (arcs, self->survey->arena));
        for (guint32 k = 0; k < arcs->len; k++)
          g_hash_table_add (self->in_circles, GUINT_TO_POINTER (g_array_index (arcs, guint32, k)));
        if (!sw_box_holds_box (&circle.ring.box, &figure->box, SW_TOLERANCE_SHEET_GAP))
          g_array_append_val (self->openings, circle);
      }
}

static void
collect_ring (Collector *self, const SwRing *ring)
{
  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    if (!g_hash_table_contains (self->in_circles, GUINT_TO_POINTER (ring->marks[i]))
        && !g_hash_table_contains (self->symbols, GUINT_TO_POINTER (ring->marks[i])))
      {
        SwOpening opening = sw_opening_from_ring (self->survey, ring);

        g_array_append_val (self->openings, opening);
        return;
      }
}

static int
compare_openings (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const SwOpening *) second)->ring.area,
                             &((const SwOpening *) first)->ring.area);
}

static void
find_parents (SwSurvey *survey, GArray *openings)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) found = sw_array_of (guint32);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, openings->len);
  SwOpening *all = (SwOpening *) (gpointer) openings->data;
  const SwBoxTree *tree;

  for (guint32 i = 0; i < openings->len; i++)
    boxes[i] = all[i].ring.box;
  tree = sw_box_tree_new (arena, boxes, openings->len);

  for (guint32 i = 0; i < openings->len; i++)
    {
      SwVec2 point = sw_ring_get_inner_point (&all[i].ring);

      sw_survey_find (survey, tree, sw_box_between (point, point), 0, found);
      for (guint32 k = found->len; k-- > 0 && all[i].parent == SW_NONE;)
        {
          SwOpening *around = &all[g_array_index (found, guint32, k)];

          if (around->ring.area > all[i].ring.area * (1 + SW_TOLERANCE_ANGLE)
              && sw_box_holds_box (&around->ring.box, &boxes[i], SW_TOLERANCE_SHEET_GAP)
              && sw_ring_contains (&around->ring, survey, point))
            {
              all[i].parent = around - all;
              around->is_void = FALSE;
            }
        }
    }
}

GArray *
sw_find_openings (SwSurvey *survey, const SwFigure *figure, GHashTable *symbols)
{
  g_autoptr (GHashTable) in_circles = g_hash_table_new (NULL, NULL);
  Collector self = { survey, sw_array_of (SwOpening), symbols, in_circles };

  collect_circles (&self, figure);
  for (guint32 i = 0; i < figure->inner->len; i++)
    collect_ring (&self, &((const SwIsland *) figure->inner->pdata[i])->outer);
  g_array_sort (self.openings, compare_openings);
  find_parents (survey, self.openings);
  return self.openings;
}
