/* From the sweeps of a reading to cuts at true size. Stages about one axis become one turned cut. */
#include "find/views/sw-reading.h"

#include <glib/gi18n-lib.h>

#define MOST_STAGES 32
/* In a drawing whose lines miss each other, a depth that is as near to a multiple of this is that multiple.
 */
#define ROUND_DEPTH 0.05
/* A notch that takes off a corner, and no more than this share of the part, breaks an edge. */
#define EDGE_BREAK_SHARE 0.34

typedef struct
{
  const SwReading *reading;
  SwArena *arena;
  GArray *cuts;
  guint32 *cut_of; /* for each sweep */
  double scale, noise;
} Maker;

/* The section of a hole being put together, in true millimetres from its mouth. */
typedef struct
{
  GArray *segments, *elements;
  SwVec2 pen;
  double mouth;
} Section;

static double
get_true_depth (const Maker *self, double drawn)
{
  double depth = drawn / self->scale, nearest = ROUND_DEPTH * round (depth / ROUND_DEPTH);

  return fabs (depth - nearest) <= 2 * self->noise ? nearest : depth;
}

/* A cone's short lines fix its angle poorly, so a tool's angle is taken where they allow it. */
static double
get_true_drop (const Maker *self, const SwSlope *slope, double inset)
{
  static const double usual[] = { 118, 90, 120, 82, 60, 135, 140, 100 };
  double drop = slope->drop / self->scale, slack = 2 * MAX (self->noise, SW_TOLERANCE_LENGTH / 4);

  for (gsize i = 0; i < G_N_ELEMENTS (usual) && slope->bend == 0; i++)
    if (fabs (inset / tan (sw_radians (usual[i] / 2)) - drop) <= slack)
      return inset / tan (sw_radians (usual[i] / 2));
  return drop;
}

static SwIndices
get_elements (const Maker *self, const SwSweep *const *sweeps, guint32 count)
{
  GArray *elements = g_array_set_size (self->reading->found, 0);

  for (guint32 i = 0; i < count; i++)
    if (sweeps[i]->elements.count > 0)
      g_array_append_vals (elements,
                           sw_array_at (self->reading->elements, guint32, sweeps[i]->elements.first),
                           sweeps[i]->elements.count);
  return sw_indices_from_array (elements, self->arena);
}

static const char *
describe_proof (const SwSweep *sweep)
{
  static const char *const sentences[] = {
    [SW_PROOF_LINES] = N_ ("Its outline in one view and its lines in another agree."),
    [SW_PROOF_LIKENESS] = N_ ("Its depth is that of a like hole which a section shows."),
    [SW_PROOF_CALLOUT] = N_ ("Its depth comes from a note."),
    [SW_PROOF_BOTH_FACES] = N_ ("It shows on both faces, so it is taken to go through."),
    [SW_PROOF_PROFILE] = N_ ("It is an opening in a flat profile."),
    [SW_PROOF_ASSUMED] = N_ ("No view shows its depth; it is assumed to go through."),
    [SW_PROOF_NONE] = N_ ("No view shows its depth."),
  };

  return sweep->base ? NULL : _ (sentences[sweep->proof]);
}

static SwFrame
get_true_plane (const Maker *self, const SwSight *sight)
{
  SwFrame plane = sight->plane;

  plane.origin = sw_vec3_scale (plane.origin, 1 / self->scale);
  return plane;
}

static SwFrame
get_frame (const Maker *self, const SwSight *sight, SwVec2 point, double true_depth)
{
  SwFrame plane = get_true_plane (self, sight);

  return sw_frame_new (sw_vec3_step (sw_frame_lift (&plane, sw_vec2_scale (point, 1 / self->scale), 0),
                                     sight->inward, true_depth),
                       sight->inward, plane.x);
}

static void
add_cut (Maker *self, const SwSweep *sweep, SwCut cut)
{
  cut.evidence = describe_proof (sweep);
  g_array_append_val (self->cuts, cut);
}

static void
add_edge_break (Maker *self, const SwSweep *sweep, SwFrame frame, const SwSlope *slope, double length)
{
  SwCut cut = sw_cut_new (SW_CUT_EDGE, SW_CUT_REMOVED, &frame);

  cut.edge = (SwEdgeBreak){ .radius = slope->bend / self->scale, .length = length / self->scale };
  if (slope->bend == 0)
    {
      cut.edge.size = MIN (slope->inset, slope->drop) / self->scale;
      cut.edge.angle = atan2 (MIN (slope->inset, slope->drop), MAX (slope->inset, slope->drop));
    }
  cut.elements = get_elements (self, &sweep, 1);
  add_cut (self, sweep, cut);
}

static SwCut
make_swept_cut (const Maker *self, const SwSweep *sweep, double from, double to)
{
  const SwContour *contour = sweep->contour;
  SwFrame plane = get_true_plane (self, sweep->sight);
  SwFrame frame = get_frame (self, sweep->sight, sw_vec3_xy (sw_box_get_centre (&contour->ring.box)),
                             get_true_depth (self, from));
  SwCut cut = sw_cut_new (SW_CUT_SWEPT,
                          sweep->base              ? SW_CUT_BASE
                          : sweep->depths.standing ? SW_CUT_STANDING
                                                   : SW_CUT_REMOVED,
                          &frame);
  g_autofree SwSegment *segments =
      g_memdup2 (contour->outline.segments, contour->outline.n_segments * sizeof (SwSegment));

  for (SwSegment *segment = segments; segment < segments + contour->outline.n_segments; segment++)
    {
      segment->start = sw_vec2_scale (segment->start, 1 / self->scale);
      segment->end = sw_vec2_scale (segment->end, 1 / self->scale);
      segment->centre = sw_vec2_scale (segment->centre, 1 / self->scale);
      segment->radius /= self->scale;
      segment->open &= !sweep->depths.standing;
    }

  cut.outline =
      sw_outline_reframe (&(SwOutline){ segments, contour->outline.n_segments }, &plane, &frame, self->arena);
  cut.depth = sweep->proof == SW_PROOF_NONE ? NAN : get_true_depth (self, to) - get_true_depth (self, from);
  cut.through = sweep->depths.through;
  cut.elements = get_elements (self, &sweep, 1);
  cut.parent = sweep->parents[0] != SW_NONE ? self->cut_of[sweep->parents[0]] : SW_NONE;
  return cut;
}

/* The slope all round the contour, between two depths, is an edge break of its own. */
static void
add_rim (Maker *self, const SwSweep *sweep, const SwSlope *slope, double from, double to)
{
  SwCut band;

  if (slope->inset == 0)
    return;

  band = make_swept_cut (self, sweep, from, to);
  add_edge_break (
      self, sweep,
      get_frame (self, sweep->sight, sweep->contour->outline.segments[0].start, from / self->scale), slope,
      sw_outline_get_length (&sweep->contour->outline));
  sw_array_at (self->cuts, SwCut, self->cuts->len - 1)->box = sw_cut_get_volume_box (&band);
  if (sweep->depths.from < sweep->depths.to)
    sw_array_at (self->cuts, SwCut, self->cuts->len - 1)->elements = (SwIndices){ 0 };
}

static gboolean
add_corner_notch (Maker *self, const SwSweep *sweep, const SwCut *swept)
{
  const SwOutline *outline = &sweep->contour->outline;
  const SwBox *box = &sweep->contour->ring.box, *view = &sweep->sight->view->figure->box;
  SwSlope slope = { .inset = sw_box_get_extent (box, 0), .drop = sw_box_get_extent (box, 1) };
  const SwSegment *wall = NULL;
  guint32 n_open = 0;

  for (guint32 i = 0; i < outline->n_segments; i++)
    if (outline->segments[i].open)
      n_open++;
    else
      wall = &outline->segments[i];
  if (outline->n_segments != 3 || n_open != 2 || wall == NULL || wall->sweep > 0
      || MAX (slope.inset, slope.drop)
             > EDGE_BREAK_SHARE * MIN (sw_box_get_extent (view, 0), sw_box_get_extent (view, 1)))
    return FALSE;

  slope.bend = wall->radius;
  add_edge_break (self, sweep, get_frame (self, sweep->sight, sw_segment_get_point (wall, 0.5), 0), &slope,
                  sweep->sight->thickness);
  sw_array_at (self->cuts, SwCut, self->cuts->len - 1)->box = sw_cut_get_volume_box (swept);
  return TRUE;
}

static void
add_swept (Maker *self, guint32 index)
{
  const SwSweep *sweep = sw_reading_get_sweep (self->reading, index);
  const SwDepths *depths = &sweep->depths;
  double from = depths->standing ? sw_sweep_get_level (sweep) : depths->from;
  double to = depths->standing ? depths->to + sweep->far_slope.drop : sw_sweep_get_level (sweep);
  SwCut cut = make_swept_cut (self, sweep, from, to);

  if (sweep->notch && add_corner_notch (self, sweep, &cut))
    return;

  /* A slope without a wall only breaks the edge of what it holds, or of what it stands on. */
  if (depths->slope.inset > 0 && depths->from == depths->to
      && (depths->standing ? sweep->contour->shared : sweep->holds_more))
    {
      add_rim (self, sweep, &depths->slope, from, to);
      return;
    }

  if (!depths->standing && depths->slope.bend > 0)
    cut.blends.floor_radius = depths->slope.bend / self->scale;
  else if (!depths->standing && depths->from == depths->to)
    cut.blends.draft = atan2 (depths->slope.inset, depths->slope.drop);
  else if (!depths->standing)
    cut.blends.floor_chamfer = depths->slope.drop / self->scale;

  self->cut_of[index] = self->cuts->len;
  add_cut (self, sweep, cut);
  if (depths->standing)
    add_rim (self, sweep, &depths->slope, from, depths->from);
  add_rim (self, sweep, &sweep->far_slope, depths->to, to);
}

static void
draw_to (Section *section, SwVec2 point, SwIndices elements, gboolean always)
{
  SwSegment line = sw_segment_line (section->pen, point);

  if (always || sw_vec2_distance (section->pen, point) > SW_TOLERANCE_LENGTH)
    {
      g_array_append_val (section->segments, line);
      g_array_append_val (section->elements, elements);
      section->pen = point;
    }
}

static void
bend_last (Section *section, double radius, double turn)
{
  SwSegment *last = sw_array_at (section->segments, SwSegment, section->segments->len - 1);
  SwVec2 chord = sw_vec2_sub (last->end, last->start);

  last->radius = radius;
  last->sweep = turn;
  last->centre =
      sw_vec2_step (sw_vec2_step (last->start, chord, 0.5), sw_vec2_left (chord), 0.5 / tan (turn / 2));
}

/* Draws a stage from its mouth to its floor. A wall of no length stands for one of unknown depth. */
static void
draw_stage (const Maker *self, Section *section, const SwSweep *stage, const SwSweep *next, double far)
{
  const SwDepths *depths = &stage->depths;
  SwIndices elements = get_elements (self, &stage, 1);
  double radius = stage->radius / self->scale, inner = next != NULL ? next->radius / self->scale : 0;
  double to = get_true_depth (self, isnan (far) ? depths->to : far) - section->mouth;
  double inset = depths->slope.inset / self->scale;

  section->pen.x = section->segments->len == 0 ? radius : section->pen.x;
  if (fabs (section->pen.x - radius) > SW_TOLERANCE_LENGTH && section->elements->len > 0)
    draw_to (section, sw_vec2 (radius, section->pen.y),
             g_array_index (section->elements, SwIndices, section->elements->len - 1), FALSE);
  draw_to (section, sw_vec2 (section->pen.x, fmax (to, section->pen.y)), elements, inset == 0);

  if (inset > 0)
    {
      inset = inset > radius - inner - SW_TOLERANCE_SHEET_GAP / self->scale ? radius - inner : inset;
      draw_to (section,
               sw_vec2_add (section->pen, sw_vec2 (-inset, get_true_drop (self, &depths->slope, inset))),
               elements, TRUE);
      if (depths->slope.bend > 0)
        bend_last (section, depths->slope.bend / self->scale, depths->slope.turn);
    }
  if (!depths->through)
    draw_to (section, sw_vec2 (inner, section->pen.y), elements, FALSE);
}

/* Appends the stages on the far side of a through hole, which were drawn from their own mouth. */
static void
append_backwards (Section *section, const Section *back, double length)
{
  for (guint32 i = back->segments->len; i-- > 0;)
    {
      SwSegment segment = sw_segment_reverse (sw_array_at (back->segments, SwSegment, i));

      segment.start.y = length - segment.start.y;
      segment.end.y = length - segment.end.y;
      segment.centre.y = length - segment.centre.y;
      segment.sweep = -segment.sweep;
      g_array_append_val (section->segments, segment);
      g_array_append_val (section->elements, g_array_index (back->elements, SwIndices, i));
      section->pen = segment.end;
    }
}

/* A wide stage of unknown depth cannot be told from a pocket, and stays a cut of its own. */
static const SwSweep *
get_stage (const Maker *self, const SwSweep *sweep, int side)
{
  const SwSweep *stage = sw_reading_get_stage (self->reading, sweep, side);
  double largest = self->reading->survey->options->largest_drill > 0
                       ? self->reading->survey->options->largest_drill
                       : SW_DEFAULT_LARGEST_DRILL;

  return stage != NULL && (stage->proof != SW_PROOF_NONE || 2 * stage->radius / self->scale <= largest)
                 && (side == 0 || sweep->depths.through)
             ? stage
             : NULL;
}

/* Fills @stages with the bore and the stages on one side of it, narrowest first. */
static guint32
list_stages (const Maker *self, const SwSweep *bore, int side, const SwSweep **stages)
{
  guint32 count = 0;

  for (const SwSweep *stage = bore; stage != NULL && count < MOST_STAGES;
       stage = get_stage (self, stage, count == 1 ? side : 0))
    stages[count++] = stage;
  return count;
}

static void
add_hole (Maker *self, const SwSweep *bore)
{
  const SwSweep *stages[2 * MOST_STAGES];
  guint32 n_front = list_stages (self, bore, 0, stages),
          n_back = list_stages (self, bore, 1, stages + n_front);
  const SwSweep **back = stages + n_front, *widest = stages[n_front - 1];
  g_autoptr (GArray) segments = sw_array_of (SwSegment);
  g_autoptr (GArray) elements = sw_array_of (SwIndices);
  g_autoptr (GArray) back_segments = sw_array_of (SwSegment);
  g_autoptr (GArray) back_elements = sw_array_of (SwIndices);
  Section section = { segments, elements, { 0, 0 }, get_true_depth (self, widest->depths.from) };
  Section behind = {
    back_segments, back_elements, { 0, 0 }, get_true_depth (self, back[n_back - 1]->depths.from)
  };
  double length = get_true_depth (self, bore->sight->thickness) - behind.mouth - section.mouth;
  SwFrame frame = get_frame (self, bore->sight, bore->contour->centre, section.mouth);
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &frame);

  for (guint32 i = n_back; i-- > 1;)
    draw_stage (self, &behind, back[i], back[i - 1], NAN);
  for (guint32 i = n_front; i-- > 0;)
    draw_stage (self, &section, stages[i], i > 0 ? stages[i - 1] : NULL,
                i == 0 && n_back > 1 ? (length + section.mouth - behind.pen.y) * self->scale : NAN);
  if (n_back > 1)
    sw_array_at (segments, SwSegment, segments->len - 1)->end.y = length - behind.pen.y;
  append_backwards (&section, &behind, length);

  cut.outline = (SwOutline){ sw_arena_copy_array (self->arena, segments), segments->len };
  cut.segment_elements = sw_arena_copy_array (self->arena, elements);
  cut.elements = get_elements (self, stages, n_front + n_back);
  cut.through = bore->depths.through;
  cut.depth = bore->proof == SW_PROOF_NONE || isnan (bore->depths.to) ? NAN : section.pen.y;
  cut.parent = widest->parents[0] != SW_NONE ? self->cut_of[widest->parents[0]] : SW_NONE;
  cut.thread = bore->thread;
  if (cut.thread.diameter > 0 && isnan (cut.thread.depth) && cut.through)
    cut.thread.depth = cut.depth;
  else if (cut.thread.diameter > 0)
    cut.thread.depth =
        get_true_depth (self, bore->depths.from + cut.thread.depth * self->scale) - section.mouth;

  for (guint32 i = 0; i < n_front + n_back; i++)
    self->cut_of[stages[i] - sw_reading_get_sweep (self->reading, 0)] = self->cuts->len;
  add_cut (self, bore, cut);
}

/* A round pocket whose round island stands level with its rim is a groove. */
static const SwSweep *
get_groove_around (const Maker *self, const SwSweep *island)
{
  const SwSweep *pocket =
      island->parents[0] != SW_NONE ? sw_reading_get_sweep (self->reading, island->parents[0]) : NULL;

  return pocket != NULL && island->depths.standing && island->contour->kind == SW_CONTOUR_CIRCLE
                 && sw_sweep_is_bore (pocket)
                 && sw_near_point (pocket->contour->centre, island->contour->centre)
                 && sw_near (pocket->depths.from, island->depths.from) && pocket->depths.slope.inset == 0
                 && island->depths.slope.inset == 0 && get_stage (self, pocket, 0) == NULL
             ? pocket
             : NULL;
}

static void
add_groove (Maker *self, const SwSweep *pocket, const SwSweep *island)
{
  double mouth = get_true_depth (self, pocket->depths.from),
         depth = get_true_depth (self, pocket->depths.to) - mouth;
  SwVec2 corners[] = { { pocket->radius / self->scale, 0 },
                       { pocket->radius / self->scale, depth },
                       { island->radius / self->scale, depth },
                       { island->radius / self->scale, 0 } };
  SwFrame frame = get_frame (self, pocket->sight, pocket->contour->centre, mouth);
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &frame);
  SwSegment *segments = sw_arena_new0 (self->arena, SwSegment, 3);

  for (int i = 0; i < 3; i++)
    segments[i] = sw_segment_line (corners[i], corners[i + 1]);
  cut.outline = (SwOutline){ segments, 3 };
  cut.depth = depth;
  cut.elements = get_elements (self, (const SwSweep *[]){ pocket, island }, 2);
  cut.parent = pocket->parents[0] != SW_NONE ? self->cut_of[pocket->parents[0]] : SW_NONE;
  add_cut (self, pocket, cut);
}

static void
list_pitch_hints (const Maker *self, SwCutSet *cuts)
{
  g_autoptr (GArray) hints = sw_array_of (SwPitchHint);

  for (guint32 i = 0; i < self->reading->layout->n_views; i++)
    {
      const SwSight *sight = self->reading->sights[i];
      GArray *marks = sight->view->figure->marks;

      for (guint32 k = 0; k < marks->len; k++)
        {
          const SwMark *mark = &self->reading->survey->marks[g_array_index (marks, guint32, k)];

          if (mark->style == SW_LINE_CENTRE && sw_segment_is_arc (&mark->segment) && !mark->segment.fitted)
            {
              SwPitchHint hint = { get_frame (self, sight, mark->segment.centre, 0).origin, sight->inward,
                                   mark->segment.radius / self->scale };
              g_array_append_val (hints, hint);
            }
        }
    }
  cuts->pitch_hints = sw_arena_copy_array (self->arena, hints);
  cuts->n_pitch_hints = hints->len;
}

void
sw_make_cuts (const SwReading *reading, SwArena *arena, SwCutSet *cuts)
{
  guint32 n_sweeps = reading->sweeps->len;
  g_autoptr (GArray) made = g_array_sized_new (FALSE, FALSE, sizeof (SwCut), n_sweeps);
  g_autofree guint32 *cut_of = g_new0 (guint32, n_sweeps);
  g_autofree guint8 *is_stage = g_new0 (guint8, n_sweeps);
  Maker self = { reading, arena, made, cut_of, reading->scale, reading->survey->noise / reading->scale };
  const SwSweep *first = sw_reading_get_sweep (reading, 0);
  SwBox stock = sw_layout_get_stock (reading->layout);

  for (guint32 i = 0; i < n_sweeps; i++)
    {
      cut_of[i] = SW_NONE;
      for (int side = 0; side < 2; side++)
        if (get_stage (&self, &first[i], side) != NULL
            || (side == 0 && get_groove_around (&self, &first[i]) != NULL))
          is_stage[first[i].parents[side]] = TRUE;
    }

  for (guint32 i = 0; i < n_sweeps && sw_survey_spend (reading->survey, 16); i++)
    if (get_groove_around (&self, &first[i]) != NULL)
      add_groove (&self, get_groove_around (&self, &first[i]), &first[i]);
    else if (!sw_sweep_is_bore (&first[i]))
      add_swept (&self, i);
    else if (!is_stage[i])
      add_hole (&self, &first[i]);

  cuts->flat = isnan (first->sight->thickness);
  if (reading->layout->n_views == 1 && !cuts->flat)
    stock.min.z = -first->sight->thickness;
  cuts->axes = SW_FRAME_WORLD;
  cuts->stock =
      (SwBox){ sw_vec3_scale (stock.min, 1 / self.scale), sw_vec3_scale (stock.max, 1 / self.scale) };
  cuts->stock.min.z = -get_true_depth (&self, -stock.min.z);
  cuts->cuts = sw_arena_copy_array (arena, made);
  cuts->n_cuts = made->len;
  list_pitch_hints (&self, cuts);
}
