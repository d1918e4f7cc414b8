#include "find/views/sw-profile.h"

#include "find/views/sw-mark-index.h"
#include "find/views/sw-openings.h"
#include "find/views/sw-sheet-doubts.h"

#include <glib/gi18n-lib.h>

#define MOST_STAGES 32
/* A figure in a note is rounded by at most this many millimetres. */
#define FIGURE_ROUNDING 0.06

typedef struct
{
  SwSurvey *survey;
  const SwPartViews *views;
  double thickness;
  SwArena *arena;
  GArray *openings, *cuts, *found;
  const SwBoxTree *notes; /* by their centres */
  guint32 *cut_of;        /* for each opening */
} Maker;

/* The section of a hole being put together, from its mouth. */
typedef struct
{
  SwSegment segments[2 * MOST_STAGES];
  SwIndices elements[2 * MOST_STAGES];
  guint32 count;
  SwVec2 pen;
} Section;

static const SwOpening *
get_opening (const Maker *self, guint32 index)
{
  return index != SW_NONE ? sw_array_at (self->openings, SwOpening, index) : NULL;
}

static double
get_radius (const Maker *self, const SwOpening *circle)
{
  return circle->ring.outline.segments->radius / self->views->scale;
}

static SwFrame
get_frame (const Maker *self, const SwOpening *opening)
{
  SwVec2 middle =
      sw_part_views_from_sheet (self->views, 0, sw_vec3_xy (sw_box_get_centre (&opening->ring.box)));

  return sw_frame_new (sw_vec3 (middle.x, middle.y, 0), sw_vec3 (0, 0, -1), sw_vec3_axis (0));
}

static SwIndices
list_strokes (const Maker *self, const SwOpening *const *openings, guint32 count)
{
  g_array_set_size (self->found, 0);
  for (guint32 i = 0; i < count; i++)
    g_array_append_vals (self->found, openings[i]->marks.items, openings[i]->marks.count);
  return sw_indices_from_array (self->found, self->arena);
}

/* An opening cannot reach beyond the outline; a recess for a cutter to run out of can. */
static gboolean
crosses_silhouette (const Maker *self, const SwOpening *opening)
{
  const SwOutline *outline = &opening->ring.outline;

  for (guint32 i = 0; i < 8; i++)
    {
      const SwSegment *segment = &outline->segments[i * outline->n_segments / 8];
      double t = (i * outline->n_segments % 8 + 0.5) / 8;
      SwVec2 point =
          sw_vec2_step (sw_segment_get_point (segment, t), sw_vec2_left (sw_segment_get_tangent (segment, t)),
                        2 * SW_TOLERANCE_SHEET_GAP);

      if (!sw_ring_contains (&self->views->layout->views[0].figure->silhouette->outer, self->survey, point))
        return TRUE;
    }
  return FALSE;
}

static void
add_cut (Maker *self, const SwOpening *widest, SwCut cut)
{
  cut.parent = widest->parent != SW_NONE ? self->cut_of[widest->parent] : SW_NONE;
  if (cut.role == SW_CUT_REMOVED && cut.evidence == NULL)
    cut.evidence = cut.through ? _ ("It is an opening in a flat profile.") : _ ("No view shows its depth.");
  g_array_append_val (self->cuts, cut);
}

static void
add_swept (Maker *self, const SwOpening *opening, SwCutRole role)
{
  SwFrame frame = get_frame (self, opening);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, role, &frame);
  SwOutline outline =
      sw_outline_simplify (&opening->ring.outline, SW_TOLERANCE_SHEET_FIT, self->survey->arena);

  outline = sw_part_views_outline_from_sheet (
      self->views, 0, outline.n_segments > 0 ? &outline : &opening->ring.outline, self->survey->arena);
  cut.outline = sw_outline_reframe (&outline, &SW_FRAME_WORLD, &frame, self->arena);
  cut.through = role == SW_CUT_REMOVED && opening->is_void && !crosses_silhouette (self, opening);
  cut.depth = role == SW_CUT_BASE || cut.through ? self->thickness : NAN;
  cut.elements = list_strokes (self, &opening, 1);
  add_cut (self, opening, cut);
}

/* The wider circle about the same centre, or NULL. A very wide one cannot be told from a pocket. */
static const SwOpening *
get_stage (const Maker *self, const SwOpening *circle)
{
  const SwOpening *stage = get_opening (self, circle->parent);
  double largest = self->survey->options->largest_drill;

  return circle->round && stage != NULL && stage->round
                 && sw_near_point (stage->ring.outline.segments->centre,
                                   circle->ring.outline.segments->centre)
                 && 2 * get_radius (self, stage) <= (largest > 0 ? largest : SW_DEFAULT_LARGEST_DRILL)
             ? stage
             : NULL;
}

static SwHoleNote
find_note (const Maker *self, const SwFrame *hole)
{
  sw_survey_find (self->survey, self->notes, (SwBox){ hole->origin, hole->origin },
                  SW_TOLERANCE_SHEET_BRIDGE / self->views->scale, self->found);
  if (self->found->len > 0)
    return self->views->views->notes[g_array_index (self->found, guint32, 0)];
  return (SwHoleNote){ .depth = NAN, .thread_depth = NAN, .counterbore = NAN, .countersink = NAN };
}

static void
draw_to (Section *section, double radius, double depth, SwIndices elements)
{
  SwVec2 point = { radius, fmax (depth, section->pen.y) };

  section->segments[section->count] = sw_segment_line (section->pen, point);
  section->elements[section->count++] = elements;
  section->pen = point;
}

/* A wall of no length stands for one of unknown depth. */
static void
draw_stage (const Maker *self, Section *section, const SwOpening *stage, double inner, const SwHoleNote *note)
{
  SwIndices elements = list_strokes (self, &stage, 1);
  double radius = section->pen.x;
  gboolean counterbore = fabs (2 * radius - note->counterbore) <= FIGURE_ROUNDING;

  if (fabs (2 * radius - note->countersink) <= FIGURE_ROUNDING && note->countersink_angle > 0
      && note->countersink_angle < G_PI)
    {
      draw_to (section, inner, section->pen.y + (radius - inner) / tan (note->countersink_angle / 2),
               elements);
      return;
    }
  draw_to (section, radius, counterbore ? note->counterbore_depth : NAN, elements);
  draw_to (section, inner, NAN, elements);
}

static void
add_hole (Maker *self, const SwOpening *bore)
{
  SwFrame frame = get_frame (self, bore);
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &frame);
  SwHoleNote note = find_note (self, &frame);
  SwIndices elements = list_strokes (self, &bore, 1);
  const SwOpening *stages[MOST_STAGES];
  guint32 n_stages = 0;
  Section section;

  for (const SwOpening *stage = bore; stage != NULL && n_stages < MOST_STAGES;
       stage = get_stage (self, stage))
    {
      stages[n_stages++] = stage;
      self->cut_of[stage - get_opening (self, 0)] = self->cuts->len;
    }

  section.count = 0;
  section.pen = sw_vec2 (get_radius (self, stages[n_stages - 1]), 0);
  for (guint32 i = n_stages - 1; i > 0; i--)
    draw_stage (self, &section, stages[i], get_radius (self, stages[i - 1]), &note);

  cut.through = note.through || note.through_all || fmax (note.depth, note.thread_depth) >= self->thickness
                || (isnan (note.depth) && isnan (note.thread_depth) && bore->is_void
                    && !crosses_silhouette (self, bore));
  cut.depth = cut.through ? self->thickness : note.depth;
  cut.evidence = !cut.through && note.depth > 0 ? _ ("Its depth comes from a note.") : NULL;
  draw_to (&section, section.pen.x, cut.depth, elements);
  if (!cut.through)
    draw_to (&section, 0, NAN, elements);

  cut.outline = (SwOutline){ sw_arena_dup (self->arena, section.segments, section.count), section.count };
  cut.segment_elements = sw_arena_dup (self->arena, section.elements, section.count);
  cut.elements = list_strokes (self, stages, n_stages);
  add_cut (self, stages[n_stages - 1], cut);
}

static void
add_openings (Maker *self)
{
  guint32 count = self->openings->len;
  g_autofree guint8 *is_stage = g_new0 (guint8, count + 1);

  for (guint32 i = 0; i < count; i++)
    if (get_stage (self, get_opening (self, i)) != NULL)
      is_stage[get_opening (self, i)->parent] = TRUE;

  for (guint32 i = 0; i < count && sw_survey_spend (self->survey, 16); i++)
    if (!get_opening (self, i)->round)
      {
        self->cut_of[i] = self->cuts->len;
        add_swept (self, get_opening (self, i), SW_CUT_REMOVED);
      }
    else if (!is_stage[i])
      add_hole (self, get_opening (self, i));
}

static const SwBoxTree *
index_notes (const SwPartView *view, SwArena *arena)
{
  SwBox *boxes = sw_arena_new0 (arena, SwBox, view->n_notes);

  for (guint32 i = 0; i < view->n_notes; i++)
    boxes[i] = sw_box_between (view->notes[i].centre, view->notes[i].centre);
  return sw_box_tree_new (arena, boxes, view->n_notes);
}

static gboolean
runs_along (SwSurvey *survey, const SwMarkIndex *edges, const SwSegment *line, GArray *found)
{
  gboolean along = TRUE;

  for (int step = 0; step <= 4 && along; step++)
    {
      SwVec2 point = sw_segment_get_point (line, step / 4.0);

      along = FALSE;
      sw_mark_index_find (edges, survey, sw_box_between (point, point), SW_TOLERANCE_SHEET_BRIDGE, found);
      for (guint32 k = 0; k < found->len && !along; k++)
        along = sw_segment_get_distance (&survey->marks[g_array_index (found, guint32, k)].segment, point)
                <= 2 * SW_TOLERANCE_SHEET_GAP;
    }
  return along;
}

static void
add_all (GHashTable *set, GArray *list, SwIndices marks)
{
  g_array_append_vals (list, marks.items, marks.count);
  for (guint32 i = 0; i < marks.count; i++)
    g_hash_table_add (set, GUINT_TO_POINTER (marks.items[i]));
}

/* The marks (guint32) that are neither in the set @known, which grows, nor lie on the edge of a cut. */
static GArray *
list_unexplained (SwSurvey *survey, const SwFigure *figure, GArray *openings, GHashTable *known)
{
  g_autoptr (GArray) edges = sw_array_of (guint32);
  g_autoptr (GArray) found = sw_array_of (guint32);
  GArray *unexplained = sw_array_of (guint32);
  SwMarkIndex index = { 0 };

  add_all (known, edges, sw_opening_from_ring (survey, &figure->silhouette->outer).marks);
  for (guint32 i = 0; i < openings->len; i++)
    add_all (known, edges, sw_array_at (openings, SwOpening, i)->marks);

  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      guint32 mark = g_array_index (figure->marks, guint32, i);

      if (survey->marks[mark].style == SW_LINE_CENTRE
          || g_hash_table_contains (known, GUINT_TO_POINTER (mark)))
        continue;
      if (index.tree == NULL)
        index = sw_mark_index_new (survey, edges);
      if (!runs_along (survey, &index, &survey->marks[mark].segment, found)
          && !(figure->guessed
               && sw_outline_passes (&figure->silhouette->outer.outline,
                                     sw_segment_get_point (&survey->marks[mark].segment, 0.5),
                                     SW_TOLERANCE_SHEET_GAP)))
        g_array_append_val (unexplained, mark);
    }
  return unexplained;
}

double
sw_measure_profile_faults (SwSurvey *survey, const SwFigure *figure)
{
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) openings = sw_find_openings (survey, figure, known);
  g_autoptr (GArray) unexplained = list_unexplained (survey, figure, openings, known);

  return (double) unexplained->len / MAX (unexplained->len + g_hash_table_size (known), 1);
}

static void
doubt_lines (const Maker *self, GArray *unexplained, SwCutSet *cuts)
{
  g_autoptr (GArray) hidden = sw_array_of (guint32);
  g_autoptr (GArray) visible = sw_array_of (guint32);

  for (guint32 i = 0; i < unexplained->len; i++)
    {
      guint32 mark = g_array_index (unexplained, guint32, i);

      g_array_append_val (self->survey->marks[mark].style == SW_LINE_HIDDEN ? hidden : visible, mark);
    }
  sw_doubt_each_place (self->survey, self->views, hidden, self->arena, cuts,
                       _ ("One view does not tell what these hidden lines show, so they are left out."));
  sw_doubt_each_place (self->survey, self->views, visible, self->arena, cuts,
                       _ ("These lines close no outline of their own, so nothing is cut along them."));
  cuts->unexplained = sw_indices_from_array (unexplained, self->arena);
}

/* A stage shows in the section as a wall of no length. */
static void
doubt_stages (const Maker *self, SwCutSet *cuts)
{
  g_autoptr (GArray) strokes = sw_array_of (guint32);

  for (const SwCut *cut = cuts->cuts; cut < cuts->cuts + cuts->n_cuts; cut++)
    for (guint32 i = 0; cut->form == SW_CUT_TURNED && i + 2 < cut->outline.n_segments; i++)
      if (sw_segment_get_length (&cut->outline.segments[i]) == 0)
        g_array_append_vals (strokes, cut->segment_elements[i].items, cut->segment_elements[i].count);
  sw_doubt_each_place (self->survey, self->views, strokes, self->arena, cuts,
                       _ ("The depth of this counterbore or countersink is not shown."));
}

void
sw_find_cuts_in_profile (SwSurvey *survey, const SwPartViews *views, double thickness, SwArena *arena,
                         SwCutSet *cuts)
{
  const SwPartView *view = views->views;
  const SwFigure *figure = views->layout->views[0].figure;
  SwOpening base = sw_opening_from_ring (survey, &figure->silhouette->outer);
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) made = sw_array_of (SwCut);
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) openings = NULL;
  g_autoptr (GArray) unexplained = NULL;
  Maker self = {
    survey, views, thickness, arena, NULL, made, found, index_notes (view, survey->arena), NULL
  };

  for (const SwViewLine *line = view->lines; line < view->lines + view->n_lines; line++)
    if (line->symbol)
      g_hash_table_add (known, GUINT_TO_POINTER (line->stroke));
  self.openings = openings = sw_find_openings (survey, figure, known);
  self.cut_of = sw_indices_new_unset (survey->arena, openings->len);

  add_swept (&self, &base, SW_CUT_BASE);
  add_openings (&self);

  cuts->flat = isnan (thickness);
  cuts->axes = SW_FRAME_WORLD;
  cuts->stock =
      sw_outline_get_box (&sw_array_at (made, SwCut, 0)->outline, &sw_array_at (made, SwCut, 0)->frame, 0, 0);
  cuts->stock.min.z = cuts->flat ? 0 : -thickness;
  cuts->cuts = sw_arena_copy_array (arena, made);
  cuts->n_cuts = made->len;

  unexplained = list_unexplained (survey, figure, openings, known);
  doubt_lines (&self, unexplained, cuts);
  if (!cuts->flat)
    doubt_stages (&self, cuts);
}
