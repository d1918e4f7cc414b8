#include "find/turning/sw-section-cuts.h"

#include "find/turning/sw-section-grooves.h"

#include <glib/gi18n-lib.h>

/* A cone or a round up to this size, and up to this share of its diameter, only breaks an edge. */
#define LARGEST_EDGE_BREAK 5.0
#define LARGEST_EDGE_BREAK_SHARE 0.25
#define MOST_FILLET_SWEEP sw_radians (135)
#define LEAST_CHAMFER_ANGLE sw_radians (9.5)
/* In diameters. On a disc, as on any plate, the flat sides belong to the contour and the hubs. */
#define THICKEST_DISC 0.37

/* A stretch of the section, and the segment of a cut that it is. */
typedef struct
{
  SwSegment segment;
  guint32 cut, place;
} Claim;

typedef struct
{
  const SwPiece *body;
  double length, radius;
  GArray *cuts;
  GArray *claims; /* Claim */
  SwArena *arena;
} Cutter;

static gboolean
is_level (const SwSegment *side)
{
  return !sw_segment_is_arc (side) && sw_same_length (side->start.y, side->end.y);
}

static gboolean
is_cylinder (const SwSegment *side)
{
  return !sw_segment_is_arc (side) && sw_same_length (side->start.x, side->end.x);
}

static SwCut *
get_cut (const Cutter *self, guint32 index)
{
  return &g_array_index (self->cuts, SwCut, index);
}

/* @chain as a cut that is entered from its upper or its lower end. */
static SwCut *
add_cut (Cutter *self, SwLatheKind kind, SwCutRole role, SwOutline chain, gboolean from_above)
{
  double sense = from_above ? -1 : 1, mouth = -sense * sw_outline_get_reach (&chain, sw_vec2 (0, -sense));
  const SwFrame *axes = &self->body->frame;
  SwFrame frame =
      sw_frame_new (sw_vec3_step (axes->origin, axes->z, mouth), sw_vec3_scale (axes->z, sense), axes->x);
  SwSegment *segments = sw_arena_dup (self->arena, chain.segments, chain.n_segments);
  SwCut cut = sw_cut_new (SW_CUT_TURNED, role, &frame);

  for (guint32 i = 0; i < chain.n_segments; i++)
    {
      g_array_append_vals (self->claims, &(Claim){ segments[i], self->cuts->len, i }, 1);
      segments[i].start.y = sense * (segments[i].start.y - mouth);
      segments[i].end.y = sense * (segments[i].end.y - mouth);
      segments[i].centre.y = sense * (segments[i].centre.y - mouth);
      segments[i].sweep *= sense;
    }
  cut.outline = (SwOutline){ segments, chain.n_segments };
  cut.box = sw_cut_get_volume_box (&cut);
  cut.turned = TRUE;
  cut.lathe = kind;
  g_array_append_val (self->cuts, cut);
  return get_cut (self, self->cuts->len - 1);
}

static const Claim *
find_claim (const Cutter *self, SwVec2 point)
{
  const Claim *nearest = NULL;
  double least = INFINITY;

  for (guint i = 0; i < self->claims->len; i++)
    {
      const Claim *claim = &g_array_index (self->claims, Claim, i);
      double distance = sw_segment_get_distance (&claim->segment, point);

      nearest = distance < least ? claim : nearest;
      least = MIN (least, distance);
    }
  return nearest;
}

/* The outside */

/* @sides[@i] lies between two others. */
static gboolean
is_edge_break (const SwSegment *sides, guint32 i)
{
  const SwSegment *side = &sides[i];
  SwVec2 legs = { fabs (side->end.x - side->start.x), fabs (side->end.y - side->start.y) };
  double largest = MIN (LARGEST_EDGE_BREAK, LARGEST_EDGE_BREAK_SHARE * 2 * MAX (side->start.x, side->end.x));

  if (side->fitted || MAX (legs.x, legs.y) > largest + SW_TOLERANCE_LENGTH
      || MIN (side->start.x, side->end.x) <= SW_TOLERANCE_LENGTH)
    return FALSE;
  if (sw_segment_is_arc (side))
    return fabs (side->sweep) <= MOST_FILLET_SWEEP && side->radius <= 2 * largest;
  return atan2 (MIN (legs.x, legs.y), MAX (legs.x, legs.y)) >= LEAST_CHAMFER_ANGLE;
}

static void
add_edge_break (Cutter *self, const SwSegment *side)
{
  SwVec2 legs = { fabs (side->end.x - side->start.x), fabs (side->end.y - side->start.y) };
  SwVec2 middle = sw_segment_get_point (side, 0.5),
         inwards = sw_vec2_left (sw_segment_get_tangent (side, 0.5));
  SwVec2 own = sw_segment_get_tangent (side, 0.5);
  gboolean is_round = sw_segment_is_arc (side);
  SwCut *cut = add_cut (self, is_round ? SW_LATHE_RADIUS : SW_LATHE_CHAMFER, SW_CUT_REMOVED,
                        (SwOutline){ side, 1 }, FALSE);
  const SwFrame *axes = &self->body->frame;

  cut->form = SW_CUT_EDGE;
  cut->outline = (SwOutline){ 0 };
  cut->frame = sw_frame_new (sw_frame_lift (axes, sw_vec2 (middle.x, 0), middle.y),
                             sw_frame_direction_to_world (axes, sw_vec3 (inwards.x, 0, inwards.y)), axes->y);
  cut->edge.length = SW_TURN * middle.x;
  cut->edge.radius = is_round ? side->radius : 0;
  cut->edge.size = is_round ? 0 : MIN (legs.x, legs.y);
  cut->edge.angle = is_round ? 0 : atan2 (MIN (legs.x, legs.y), MAX (legs.x, legs.y));
  cut->edge.concave = is_round ? side->sweep < 0
                               : sw_vec2_cross (sw_segment_get_tangent (side - 1, 1), own) < 0
                                     && sw_vec2_cross (own, sw_segment_get_tangent (side + 1, 0)) < 0;
}

/* A diameter or a shoulder is measured to the sharp corners that its edge breaks take the place of. */
static SwSegment
run_to_corners (const SwSegment *sides, guint32 count, guint32 i)
{
  SwSegment side = sides[i];
  gboolean (*is_square_to) (const SwSegment *) = is_level (&side) ? is_cylinder : is_level;

  if (i >= 2 && is_edge_break (sides, i - 1) && is_square_to (&sides[i - 2]))
    side.start = is_level (&sides[i]) ? sw_vec2 (sides[i - 2].end.x, side.start.y)
                                      : sw_vec2 (side.start.x, sides[i - 2].end.y);
  if (i + 2 < count && is_edge_break (sides, i + 1) && is_square_to (&sides[i + 2]))
    side.end = is_level (&sides[i]) ? sw_vec2 (sides[i + 2].start.x, side.end.y)
                                    : sw_vec2 (side.end.x, sides[i + 2].start.y);
  return side;
}

/* It is cut from the end that it looks at, and is as deep as it lies behind that end. */
static void
add_flat (Cutter *self, SwSegment side, gboolean is_end)
{
  gboolean looks_up = side.end.x < side.start.x;
  double depth = looks_up ? self->length - side.start.y : side.start.y;
  SwCut *cut = add_cut (self, is_end ? SW_LATHE_FACE : SW_LATHE_SHOULDER, SW_CUT_REMOVED,
                        (SwOutline){ &side, 1 }, looks_up);

  side.start.y = side.end.y = is_end ? 0 : depth;
  cut->outline.segments = sw_arena_dup (self->arena, &side, 1);
  cut->frame.origin = sw_vec3_step (cut->frame.origin, cut->frame.z, -side.start.y);
}

/* Its top is the end that looks away from the widest diameter, which lies at @waist. */
static void
add_standing (Cutter *self, SwLatheKind kind, SwOutline chain, double waist)
{
  gboolean from_above = chain.segments[0].start.y >= waist;

  add_cut (self, kind, SW_CUT_STANDING, from_above ? sw_outline_reverse (&chain, self->arena) : chain,
           from_above);
}

/* The longest of the widest sides. */
static guint32
find_widest (const SwSegment *sides, guint32 count)
{
  double widest = 0, longest = 0;
  guint32 best = 1;

  for (guint32 i = 1; i + 1 < count; i++)
    {
      double radius = sw_segment_get_reach (&sides[i], sw_vec2 (1, 0));
      double length = is_cylinder (&sides[i]) ? sw_segment_get_length (&sides[i]) : 0;

      if (!is_level (&sides[i]) && !is_edge_break (sides, i)
          && (sw_same_length (radius, widest) ? length > longest + SW_TOLERANCE_LENGTH : radius > widest))
        {
          best = i;
          widest = radius;
          longest = length;
        }
    }
  return best;
}

/* Gives each flat to the diameter that it is the end of. */
static void
share_flats (Cutter *self, const SwSegment *sides, guint32 count, const guint32 *owners)
{
  for (guint32 i = 0; i < count; i++)
    {
      guint32 step = sides[i].end.x > sides[i].start.x ? 1 : (guint32) -1, other = i;

      while (other < count && owners[other] == SW_NONE)
        other += step;
      if (is_level (&sides[i]) && other < count)
        g_array_append_vals (self->claims, &(Claim){ sides[i], owners[other], 0 }, 1);
    }
}

/* The first and the last of @sides are the end faces, which may have no length. */
static void
add_outside (Cutter *self, const SwSegment *sides, guint32 count)
{
  g_autofree guint32 *owners = g_new (guint32, count);
  gboolean is_disc = self->length <= THICKEST_DISC * 2 * self->radius;
  guint32 widest = find_widest (sides, count);
  double waist = sw_segment_get_point (&sides[widest], 0.5).y;

  for (guint32 i = 0, end; i < count; i = end)
    {
      SwSegment whole = run_to_corners (sides, count, i);
      guint32 owner = SW_NONE;

      for (end = i + 1; end + 1 < count && sides[i].fitted && sides[end].fitted;)
        end++;
      if (is_level (&sides[i]) && end == i + 1)
        {
          if (!is_disc && sw_segment_get_length (&sides[i]) > SW_TOLERANCE_LENGTH)
            add_flat (self, whole, i == 0 || end == count);
        }
      else if (i != widest && is_edge_break (sides, i))
        add_edge_break (self, &sides[i]);
      else
        {
          owner = self->cuts->len;
          if (end > i + 1 || sw_segment_is_arc (&sides[i]))
            add_standing (self, SW_LATHE_RADIUS, (SwOutline){ &sides[i], end - i }, waist);
          else if (is_cylinder (&sides[i]))
            add_standing (self, SW_LATHE_OUTSIDE_DIAMETER, (SwOutline){ &whole, 1 }, waist);
          else
            add_standing (self, SW_LATHE_TAPER, (SwOutline){ &sides[i], 1 }, waist);
          get_cut (self, owner)->role = widest >= i && widest < end ? SW_CUT_BASE : SW_CUT_STANDING;
        }
      for (guint32 k = i; k < end; k++)
        owners[k] = owner;
    }
  if (is_disc)
    share_flats (self, sides, count, owners);
}

/* The inside */

static gboolean
lies_on_axis (const SwSegment *side)
{
  return is_cylinder (side) && side->start.x <= SW_TOLERANCE_LENGTH;
}

/* @sides run from the upper end to the lower. Where they follow the axis, they part two blind bores. */
static void
add_bores (Cutter *self, const SwSegment *sides, guint32 count)
{
  guint32 axis = 0, after = count;

  while (axis < count && !lies_on_axis (&sides[axis]))
    axis++;
  while (after > axis && !lies_on_axis (&sides[after - 1]))
    after--;
  if (axis > 0)
    add_cut (self, SW_LATHE_BORE, SW_CUT_REMOVED, sw_chain_join (sides, axis, self->arena), TRUE)->through =
        axis == count;
  if (after < count)
    {
      SwOutline chain = sw_chain_join (sides + after, count - after, self->arena);

      add_cut (self, SW_LATHE_BORE, SW_CUT_REMOVED, sw_outline_reverse (&chain, self->arena), FALSE);
    }
}

/* Round the filled section: up the outside, in across the upper face, down the inside and out again. */
static void
add_sides (Cutter *self, const SwOutline *filled)
{
  const SwSegment *sides = filled->segments;
  g_autoptr (GArray) outside = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  guint32 top = 1, inside, bottom = filled->n_segments;
  SwSegment faces[2];
  SwOutline joined;

  while (top < filled->n_segments && sides[top].start.y < self->length - SW_TOLERANCE_LENGTH)
    top++;
  for (inside = top; inside < filled->n_segments && is_level (&sides[inside]);)
    inside++;
  while (bottom > inside && is_level (&sides[bottom - 1]))
    bottom--;
  faces[0] = sw_segment_line (sides[bottom - 1].end, sides[0].start);
  faces[1] = sw_segment_line (sides[top - 1].end, sides[inside - 1].end);
  joined = sw_chain_join (sides, top, self->arena);
  g_array_append_val (outside, faces[0]);
  g_array_append_vals (outside, joined.segments, joined.n_segments);
  g_array_append_val (outside, faces[1]);
  add_outside (self, (const SwSegment *) (gpointer) outside->data, outside->len);
  add_bores (self, sides + inside, bottom - inside);
}

/* A groove lies in whatever takes in the line across its mouth. */
static void
add_grooves (Cutter *self, const GArray *grooves)
{
  for (guint i = grooves->len; i-- > 0;)
    {
      const SwSectionGroove *groove = &g_array_index (grooves, SwSectionGroove, i);
      const SwOutline *chain = &groove->chain;
      const Claim *host = find_claim (
          self, sw_vec2_lerp (chain->segments[0].start, chain->segments[chain->n_segments - 1].end, 0.5));
      guint32 parent = host != NULL ? host->cut : SW_NONE;
      SwCut *cut = add_cut (self, groove->is_relief ? SW_LATHE_RELIEF : SW_LATHE_GROOVE, SW_CUT_REMOVED,
                            *chain, groove->out.y > 0 || groove->out.x < 0);

      cut->outside = groove->out.x > 0;
      cut->parent = parent;
    }
}

/* What the file shows */

/* Its flanks may run on into a relief, but it ends with its crests. */
static SwRange
get_threaded_levels (const Cutter *self, const SwSectionMark *mark)
{
  const SwOutline *section = &self->body->outline;

  for (const SwSegment *side = section->segments; side < section->segments + section->n_segments; side++)
    if (is_cylinder (side) && sw_segment_get_distance (side, mark->points[0]) <= SW_TOLERANCE_STRAY)
      return (SwRange){ MAX (mark->thread_levels.from, MIN (side->start.y, side->end.y)),
                        MIN (mark->thread_levels.to, MAX (side->start.y, side->end.y)) };
  return mark->thread_levels;
}

/* A through bore is entered at the end where its thread is. */
static void
add_thread (Cutter *self, SwCut *cut, const SwSectionMark *mark)
{
  const SwFrame *axes = &self->body->frame;
  SwRange levels = get_threaded_levels (self, mark);
  double length = sw_outline_get_reach (&cut->outline, sw_vec2 (0, 1));
  double from = sw_frame_to_local (&cut->frame, sw_vec3_step (axes->origin, axes->z, levels.from)).z;
  double to = sw_frame_to_local (&cut->frame, sw_vec3_step (axes->origin, axes->z, levels.to)).z;

  if (cut->form != SW_CUT_TURNED || cut->thread.diameter > 0)
    return;
  cut->thread = mark->thread;
  cut->thread.depth = MIN (MAX (from, to), length);
  if (cut->through && from + to > length + mark->thread.pitch)
    {
      sw_cut_turn_round (cut, self->arena);
      cut->thread.depth = length - MAX (MIN (from, to), 0);
    }
}

static SwIndices
gather (GArray *const *lists, const Cutter *self, guint32 cut, guint32 place)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < self->claims->len; i++)
    {
      const Claim *claim = &g_array_index (self->claims, Claim, i);

      if (claim->cut == cut && (place == SW_NONE || claim->place == place))
        g_array_append_vals (all, lists[i]->data, lists[i]->len);
    }
  return sw_indices_from_array (all, self->arena);
}

static void
share_elements (Cutter *self, guint32 first_cut, const SwSectionMark *marks, guint32 n_marks)
{
  g_autoptr (GPtrArray) owned = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GArray **lists;

  while (owned->len < self->claims->len)
    g_ptr_array_add (owned, g_array_new (FALSE, FALSE, sizeof (guint32)));
  lists = (GArray **) owned->pdata;
  for (const SwSectionMark *mark = marks; mark < marks + n_marks; mark++)
    for (guint32 i = 0; i < mark->n_points; i++)
      g_array_append_vals (
          lists[find_claim (self, mark->points[i]) - &g_array_index (self->claims, Claim, 0)],
          mark->elements.items, mark->elements.count);
  for (guint32 i = first_cut; i < self->cuts->len; i++)
    {
      SwCut *cut = get_cut (self, i);
      SwIndices *shares = cut->lathe == SW_LATHE_BORE
                              ? sw_arena_new0 (self->arena, SwIndices, cut->outline.n_segments)
                              : NULL;

      cut->elements = gather (lists, self, i, SW_NONE);
      cut->segment_elements = shares;
      for (guint32 k = 0; shares != NULL && k < cut->outline.n_segments; k++)
        shares[k] = gather (lists, self, i, k);
    }
}

static void
open_bore (Cutter *self, const Claim *claim)
{
  SwCut *cut = get_cut (self, claim->cut);
  SwSegment *segments;

  if (cut->lathe != SW_LATHE_BORE)
    return;
  cut->outline.segments = segments =
      sw_arena_dup (self->arena, cut->outline.segments, cut->outline.n_segments);
  cut->partial = segments[claim->place].open = TRUE;
}

static void
share_marks (Cutter *self, guint32 first_cut, const SwSectionMark *marks, guint32 n_marks)
{
  share_elements (self, first_cut, marks, n_marks);
  for (guint32 i = 0; i < n_marks; i++)
    if (marks[i].partial)
      open_bore (self, find_claim (self, marks[i].points[0]));
  for (guint32 i = 0; i < n_marks; i++)
    if (marks[i].thread.diameter > 0)
      add_thread (self, get_cut (self, find_claim (self, marks[i].points[0])->cut), &marks[i]);
  for (guint32 i = first_cut; i < self->cuts->len; i++)
    if (get_cut (self, i)->elements.count == 0 && get_cut (self, i)->role != SW_CUT_REMOVED)
      get_cut (self, i)->evidence = _ ("Later cuts leave none of it on the part.");
}

void
sw_cut_up_section (const SwPiece *body, const SwSectionMark *marks, guint32 n_marks, GArray *cuts,
                   SwArena *arena)
{
  g_autoptr (GArray) grooves = g_array_new (FALSE, FALSE, sizeof (SwSectionGroove));
  g_autoptr (GArray) claims = g_array_new (FALSE, FALSE, sizeof (Claim));
  Cutter self = { body,
                  sw_outline_get_reach (&body->outline, sw_vec2 (0, 1)),
                  sw_outline_get_reach (&body->outline, sw_vec2 (1, 0)),
                  cuts,
                  claims,
                  arena };
  SwOutline filled = sw_fill_grooves (&body->outline, grooves, arena);
  guint32 first_cut = cuts->len;

  add_sides (&self, &filled);
  add_grooves (&self, grooves);
  if (claims->len > 0)
    share_marks (&self, first_cut, marks, n_marks);
}
