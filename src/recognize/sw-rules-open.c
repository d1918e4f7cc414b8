/* Swept cuts with an open side: slots and steps. With a floor, the outline is the plan; swept right
 * through, it is the section. */
#include "recognize/sw-rules.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_NAMED_WALLS 15
#define LONGEST_END_ON 3
/* A round wall that closes in further is cut along its axis, since no cutter gets in by its mouth. */
#define WIDEST_ROUND_SECTION sw_radians (200)

/* The outline as one run of walls, and the open sides that lead from its end back to its start. */
typedef struct
{
  const SwSegment *walls[MOST_NAMED_WALLS];
  /* l for a line, a for a hollow arc, f for a piece of a curve; empty for anything else */
  char form[MOST_NAMED_WALLS + 1];
  guint32 n_walls, n_runs;
  const SwSegment *open_before, *open_after; /* the sides next to the run's start and end */
} Notch;

static Notch
read_notch (const SwOutline *outline)
{
  guint32 count = outline->n_segments, first = 0;
  gboolean plain = TRUE;
  Notch notch = { 0 };

  g_assert (count > 0);

  for (guint32 i = 0; i < count; i++)
    if (!outline->segments[i].open && outline->segments[(i + count - 1) % count].open)
      {
        first = i;
        notch.n_runs++;
      }

  notch.open_before = &outline->segments[(first + count - 1) % count];
  for (notch.open_after = &outline->segments[first]; !notch.open_after->open;
       notch.open_after = &outline->segments[++first % count])
    {
      const SwSegment *wall = notch.open_after;

      plain = plain && notch.n_walls < MOST_NAMED_WALLS && wall->sweep >= 0;
      if (!plain)
        continue;
      notch.form[notch.n_walls] = wall->fitted ? 'f' : sw_segment_is_arc (wall) ? 'a' : 'l';
      notch.walls[notch.n_walls++] = wall;
    }

  if (!plain || notch.n_runs > 1)
    notch.form[0] = '\0';
  return notch;
}

static gboolean
has_form (const Notch *notch, const char *form)
{
  return g_str_equal (notch->form, form);
}

/* Whether the run has @form and no corner. */
static gboolean
is_smooth (const Notch *notch, const char *form)
{
  if (!has_form (notch, form))
    return FALSE;

  for (guint32 i = 1; i < notch->n_walls; i++)
    if (!sw_shape_same_angle (sw_shape_get_turn (notch->walls[i - 1], notch->walls[i]), 0))
      return FALSE;
  return TRUE;
}

/* How far the run turns from its start to its end: half a turn between facing walls. */
static double
get_total_turn (const Notch *notch)
{
  double turn = 0;

  for (guint32 i = 0; i < notch->n_walls; i++)
    turn += notch->walls[i]->sweep + (i > 0 ? sw_shape_get_turn (notch->walls[i - 1], notch->walls[i]) : 0);
  return turn;
}

static gboolean
has_facing_walls (const Notch *notch)
{
  return notch->form[0] != '\0' && sw_shape_same_angle (get_total_turn (notch), G_PI);
}

static gboolean
opens_to_one_side (const Notch *notch)
{
  return notch->open_before == notch->open_after;
}

static gboolean
is_square (const SwSegment *from, const SwSegment *to)
{
  return sw_shape_same_angle (fabs (sw_shape_get_turn (from, to)), G_PI / 2);
}

/* A step runs right across when it leaves the part by opposite sides. */
static gboolean
runs_across (const Notch *notch)
{
  if (sw_segment_is_arc (notch->open_before) || sw_segment_is_arc (notch->open_after))
    return has_form (notch, "l");
  return sw_shape_same_angle (fabs (sw_shape_get_turn (notch->open_after, notch->open_before)), G_PI);
}

static double
get_corner_radius (const Notch *notch)
{
  const char *arc = strchr (notch->form, 'a');

  return arc != NULL ? notch->walls[arc - notch->form]->radius : 0;
}

/* Boxes */

/* No cutter makes a slot end on that is many times as long as its section is large. */
static gboolean
is_keyway (const SwCut *cut)
{
  const SwSegment *sides = cut->outline.segments;

  return sides[0].open + sides[1].open + sides[2].open + sides[3].open == 1
         && cut->depth
                > LONGEST_END_ON * MAX (sw_segment_get_length (&sides[0]), sw_segment_get_length (&sides[1]));
}

/* The open side from which a box is best entered, or -1 for the way that it is swept already: along the
 * part's thickness if that leads to a floor, else the shallowest way. */
static int
find_way_into_box (const SwRules *rules, const SwCut *cut)
{
  const SwSegment *sides = cut->outline.segments;
  double best_cost = cut->through || cut->enclosed                                              ? INFINITY
                     : sw_vec3_is_parallel (cut->frame.z, rules->base_axis) && !is_keyway (cut) ? 0
                                                                                                : cut->depth;
  int best = -1;

  for (int i = 0; i < 4; i++)
    {
      SwVec2 inward = sw_vec2_left (sw_segment_get_tangent (&sides[i], 0));
      SwVec3 axis = sw_frame_direction_to_world (&cut->frame, sw_vec3 (inward.x, inward.y, 0));
      double cost = rules->turning == NULL && sw_vec3_is_parallel (axis, rules->base_axis)
                        ? 0
                        : sw_segment_get_length (&sides[(i + 1) % 4]);

      if (sides[i].open && !sides[i].blocked && !sides[(i + 2) % 4].open
          && cost < best_cost - SW_TOLERANCE_LENGTH)
        {
          best = i;
          best_cost = cost;
        }
    }
  return best;
}

/* A sharp box is the same cut whichever way it was swept. */
static void
sweep_box_from_side (SwCut *cut, int side, SwArena *arena)
{
  const SwSegment *sides = cut->outline.segments;
  SwVec3 start = sw_frame_lift (&cut->frame, sides[side].start, 0);
  SwVec3 along = sw_vec3_sub (sw_frame_lift (&cut->frame, sides[side].end, 0), start);
  double length = sw_vec3_length (along);
  SwSegment *plan = sw_arena_new0 (arena, SwSegment, 4);

  /* The new x runs along that side, which puts the new y against the old z. */
  plan[0] = sw_segment_line (sw_vec2 (0, -cut->depth), sw_vec2 (length, -cut->depth));
  plan[1] = sw_segment_line (plan[0].end, sw_vec2 (length, 0));
  plan[2] = sw_segment_line (plan[1].end, sw_vec2 (0, 0));
  plan[3] = sw_segment_line (plan[2].end, plan[0].start);
  plan[0].open = cut->through;
  plan[1].open = sides[(side + 1) % 4].open;
  plan[2].open = TRUE;
  plan[3].open = sides[(side + 3) % 4].open;

  cut->frame = sw_frame_new (start, sw_vec3_cross (cut->frame.z, along), along);
  cut->depth = sw_segment_get_length (&sides[(side + 1) % 4]);
  cut->outline = (SwOutline){ plan, 4 };
  cut->through = FALSE;
  cut->enclosed = FALSE;
}

static gboolean
is_sharp_box (const SwCut *cut)
{
  const SwBlends *blends = &cut->blends;

  if (cut->outline.n_segments != 4 || isnan (cut->depth)
      || blends->floor_radius + blends->floor_chamfer + blends->rim_radius + blends->rim_chamfer
                 + blends->back_rim_radius + blends->back_rim_chamfer + blends->draft
             > 0)
    return FALSE;

  for (guint32 i = 0; i < 4; i++)
    if (sw_segment_is_arc (&cut->outline.segments[i])
        || !is_square (&cut->outline.segments[i], &cut->outline.segments[(i + 1) % 4]))
      return FALSE;
  return TRUE;
}

/* Two walls, of which one is square to the only open side. */
static gboolean
is_wedge (const Notch *notch)
{
  return has_form (notch, "ll") && opens_to_one_side (notch)
         && (is_square (notch->open_before, notch->walls[0])
             || is_square (notch->walls[1], notch->open_after));
}

/* Slots */

/* A flat bottom between a square wall and one that leans back. */
static gboolean
has_uneven_flanks (const Notch *notch)
{
  double turn = has_form (notch, "lll") ? get_total_turn (notch) : 0;

  return turn > G_PI / 2 && turn < G_PI
         && (is_square (notch->walls[0], notch->walls[1]) || is_square (notch->walls[1], notch->walls[2]));
}

static void
name_slot_in_plan (SwFeature *feature, SwVec2 along, guint32 open_ends)
{
  SwExtent extent = sw_shape_get_extent (&feature->cut.outline, along);

  feature->type = SW_FEATURE_SLOT;
  feature->slot.open_ends = open_ends;
  sw_feature_set_extent (feature, &extent);
}

/* The tool enters across the mouth, and the slot runs the way that its section is swept. */
static void
name_slot_in_section (SwFeature *feature, const Notch *notch, SwSlotSection section)
{
  const SwCut *cut = &feature->cut;
  SwVec2 left_rim = notch->open_before->end, right_rim = notch->open_after->start;
  SwVec2 across = sw_vec2_unit (sw_vec2_sub (left_rim, right_rim));
  SwVec2 inward;
  SwExtent extent;

  if (has_facing_walls (notch))
    across = sw_vec2_scale (sw_vec2_left (sw_segment_get_tangent (notch->walls[0], 0)), -1);
  else if (has_uneven_flanks (notch))
    across = sw_vec2_scale (sw_segment_get_tangent (notch->walls[1], 0), -1);
  inward = sw_vec2_left (across);
  extent = sw_shape_get_extent (&cut->outline, across);

  feature->type = SW_FEATURE_SLOT;
  feature->slot.section = section;
  feature->slot.open_ends = cut->through ? 2 : 1;
  feature->through = FALSE;
  feature->cut.enclosed = cut->enclosed && notch->open_after->blocked;
  feature->area = 0;
  feature->length = cut->depth;
  feature->width = extent.length;
  feature->depth = extent.width;
  feature->corner_radius = get_corner_radius (notch);
  feature->position = sw_frame_lift (&cut->frame, sw_vec2_step (extent.centre, inward, -extent.width / 2),
                                     isnan (cut->depth) ? 0 : cut->depth / 2);
  feature->axis = sw_frame_direction_to_world (&cut->frame, sw_vec3 (inward.x, inward.y, 0));
  feature->direction = cut->frame.z;

  if (section == SW_SECTION_V || section == SW_SECTION_DOVETAIL)
    feature->slot.angle = fabs (G_PI - get_total_turn (notch));
  if (section == SW_SECTION_T || section == SW_SECTION_DOVETAIL)
    feature->slot.neck_width = fabs (sw_vec2_dot (sw_vec2_sub (left_rim, right_rim), across));
  if (section == SW_SECTION_T)
    feature->slot.neck_depth = sw_segment_get_length (notch->walls[0]);
}

/* Down the neck, out under the lip, down, across, and the same way back. */
static gboolean
is_t_section (const Notch *notch)
{
  static const int quarter_turns[] = { -1, 1, 1, 1, 1, -1 };

  if (!has_form (notch, "lllllll"))
    return FALSE;

  for (guint32 i = 0; i < G_N_ELEMENTS (quarter_turns); i++)
    if (!sw_shape_same_angle (sw_shape_get_turn (notch->walls[i], notch->walls[i + 1]),
                              quarter_turns[i] * G_PI / 2))
      return FALSE;
  return TRUE;
}

static gboolean
has_mirrored_flanks (const Notch *notch)
{
  double first, second;

  if (!has_form (notch, "lll") && !is_smooth (notch, "lalal"))
    return FALSE;

  first = sw_shape_get_turn (notch->walls[0], notch->walls[notch->n_walls / 2]);
  second = sw_shape_get_turn (notch->walls[notch->n_walls / 2], notch->walls[notch->n_walls - 1]);
  return first > 0 && sw_shape_same_angle (first, second);
}

/* FALSE if no slot has this section. */
static gboolean
find_section (const Notch *notch, SwSlotSection *section)
{
  gboolean rounded = is_smooth (notch, "lal") || is_smooth (notch, "ala") || is_smooth (notch, "lalal");

  if (is_t_section (notch))
    *section = SW_SECTION_T;
  else if (has_facing_walls (notch) && rounded)
    *section = SW_SECTION_U;
  else if (has_mirrored_flanks (notch))
    *section = has_facing_walls (notch)        ? SW_SECTION_RECTANGULAR
               : get_total_turn (notch) > G_PI ? SW_SECTION_DOVETAIL
                                               : SW_SECTION_V;
  else if (has_form (notch, "a") && opens_to_one_side (notch)
           && notch->walls[0]->sweep <= WIDEST_ROUND_SECTION)
    *section = SW_SECTION_ROUND;
  else if (has_uneven_flanks (notch)
           || ((has_form (notch, "ll") || is_smooth (notch, "lal")) && opens_to_one_side (notch)
               && get_total_turn (notch) > 0))
    *section = SW_SECTION_V;
  else
    return FALSE;
  return TRUE;
}

/* Two walls that face each other at one distance, straight or curved, with both ends open. */
static gboolean
name_channel (SwFeature *feature)
{
  const SwOutline *outline = &feature->cut.outline;
  const SwSegment *walls[2];
  guint32 n_walls = 0;

  for (guint32 i = 0; i < outline->n_segments; i++)
    if (!outline->segments[i].open && n_walls++ < 2)
      walls[n_walls - 1] = &outline->segments[i];
  if (n_walls != 2 || sw_segment_is_arc (walls[0]) != sw_segment_is_arc (walls[1]))
    return FALSE;
  if (sw_segment_is_arc (walls[0])
          ? !sw_shape_same_length (sw_vec2_distance (walls[0]->centre, walls[1]->centre), 0)
                || walls[0]->sweep * walls[1]->sweep > 0
          : !sw_shape_same_angle (fabs (sw_shape_get_turn (walls[0], walls[1])), G_PI))
    return FALSE;

  name_slot_in_plan (feature, sw_segment_get_tangent (walls[0], 0.5), 2);
  if (sw_segment_is_arc (walls[0]))
    {
      feature->width = fabs (walls[0]->radius - walls[1]->radius);
      feature->length =
          (walls[0]->radius + walls[1]->radius) / 2 * MAX (fabs (walls[0]->sweep), fabs (walls[1]->sweep));
    }
  return TRUE;
}

/* Two facing walls, joined by a curve that is no circle. */
static gboolean
has_curved_end (const Notch *notch)
{
  return notch->form[0] == 'l' && notch->n_walls > 2 && strspn (notch->form + 1, "f") == notch->n_walls - 2
         && notch->form[notch->n_walls - 1] == 'l'
         && sw_shape_same_angle (fabs (sw_shape_get_turn (notch->walls[0], notch->walls[notch->n_walls - 1])),
                                 G_PI);
}

/* Two facing walls and an end, as a cutter leaves them that runs in from the side. Swept right through,
 * that is a slot in plan only while it is longer than the part is thick there, or no tool gets in from the
 * side; with a floor, only while it is not many times as deep as it is large. No cutter that comes from the
 * side leaves a round bottom with a square end. */
static gboolean
name_blind_slot (SwFeature *feature, const Notch *notch)
{
  gboolean curved_end = has_curved_end (notch), round_end = curved_end || is_smooth (notch, "lal");
  SwExtent extent;
  SwVec2 along;

  if (!(has_facing_walls (notch) || curved_end)
      || !(round_end || is_smooth (notch, "lalal")
           || (has_form (notch, "lll") && has_mirrored_flanks (notch))))
    return FALSE;

  along = sw_segment_get_tangent (notch->walls[0], 0);
  extent = sw_shape_get_extent (&feature->cut.outline, along);
  if ((!notch->open_after->blocked || feature->cut.enclosed)
      && (feature->cut.through
              ? extent.length < feature->cut.depth
              : (!round_end || feature->cut.enclosed)
                    && feature->cut.depth > LONGEST_END_ON * MAX (extent.length, extent.width)))
    return FALSE;

  name_slot_in_plan (feature, along, 1);
  feature->slot.round_end = round_end;
  if (curved_end)
    feature->cut.evidence = _ ("Its end is not a true half circle: see its profile.");
  feature->corner_radius = round_end ? 0 : get_corner_radius (notch);
  return TRUE;
}

/* Steps */

static SwShape
find_step_shape (const Notch *notch, gboolean blind, gboolean through)
{
  gboolean one_corner = has_form (notch, "ll") || is_smooth (notch, "lal");
  gboolean square_corner = one_corner && sw_shape_same_angle (get_total_turn (notch), G_PI / 2);

  if (through)
    return square_corner           ? SW_SHAPE_RECTANGULAR
           : one_corner            ? SW_SHAPE_SLANTED
           : has_form (notch, "a") ? SW_SHAPE_CIRCULAR
                                   : SW_SHAPE_FREEFORM;
  if ((has_form (notch, "l") && blind) || is_wedge (notch))
    return SW_SHAPE_TRIANGULAR;
  if (has_form (notch, "l"))
    return sw_segment_is_arc (notch->open_after) || sw_segment_is_arc (notch->open_before)
                   || is_square (notch->walls[0], notch->open_after)
               ? SW_SHAPE_RECTANGULAR
               : SW_SHAPE_SLANTED;
  if (has_form (notch, "a")
      || ((has_form (notch, "al") || has_form (notch, "la")) && opens_to_one_side (notch)))
    return SW_SHAPE_CIRCULAR;
  if (one_corner && !blind)
    return SW_SHAPE_POINTED;
  return square_corner ? SW_SHAPE_RECTANGULAR : one_corner ? SW_SHAPE_SLANTED : SW_SHAPE_FREEFORM;
}

static void
name_step (SwFeature *feature, const Notch *notch)
{
  const SwCut *cut = &feature->cut;
  SwVec2 direction = sw_rules_get_stock_direction (&cut->frame);
  SwExtent extent;

  feature->type = SW_FEATURE_STEP;
  feature->blind = !cut->through && notch->n_runs == 1 && (opens_to_one_side (notch) || !runs_across (notch));
  feature->shape = find_step_shape (notch, feature->blind, cut->through);
  if (feature->shape != SW_SHAPE_FREEFORM)
    feature->corner_radius = get_corner_radius (notch);
  if (feature->shape == SW_SHAPE_RECTANGULAR)
    direction = sw_segment_get_tangent (notch->walls[0], 0);

  extent = sw_extent_lengthwise (sw_shape_get_extent (&cut->outline, direction));
  sw_feature_set_extent (feature, &extent);
}

void
sw_name_open_floor (const SwRules *rules, SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  SwVec2 along = sw_rules_get_stock_direction (&cut->frame);
  SwOutlineShape shape = sw_shape_of_outline (&cut->outline, along);
  gboolean is_rectangle = shape.shape == SW_SHAPE_RECTANGULAR;
  SwExtent extent =
      is_rectangle ? shape.extent : sw_extent_lengthwise (sw_shape_get_extent (&cut->outline, along));

  feature->type = SW_FEATURE_STEP;
  feature->depth = cut->depth;
  feature->area = sw_outline_get_area (&cut->outline);
  feature->slope =
      acos (fmin (fmax (fabs (cut->frame.z.z), fmax (fabs (cut->frame.z.x), fabs (cut->frame.z.y))), 1));
  feature->slope = sw_shape_same_angle (feature->slope, 0)
                           || (rules->turning != NULL && sw_vec3_is_square (cut->frame.z, rules->base_axis))
                       ? 0
                       : feature->slope;
  feature->shape = feature->slope > 0 ? SW_SHAPE_SLANTED
                   : is_rectangle     ? SW_SHAPE_RECTANGULAR
                                      : SW_SHAPE_FREEFORM;
  sw_feature_set_extent (feature, &extent);
}

void
sw_name_open_cut (const SwRules *rules, SwFeature *feature)
{
  SwCut *cut = &feature->cut;
  int way_in = is_sharp_box (cut) ? find_way_into_box (rules, cut) : -1;
  SwSlotSection section;
  Notch notch;

  if (way_in >= 0)
    sweep_box_from_side (cut, way_in, rules->arena);

  notch = read_notch (&cut->outline);
  if (notch.n_runs == 0)
    {
      sw_name_open_floor (rules, feature);
      return;
    }
  feature->depth = cut->depth;
  feature->through = cut->through;
  feature->area = sw_outline_get_area (&cut->outline);

  if (notch.n_runs == 2 ? name_channel (feature) : name_blind_slot (feature, &notch))
    return;

  if (find_section (&notch, &section) && (cut->through || !(has_uneven_flanks (&notch) || is_wedge (&notch)))
      && !(notch.open_after->blocked && !cut->enclosed && section == SW_SECTION_RECTANGULAR))
    name_slot_in_section (feature, &notch, section);
  else
    name_step (feature, &notch);
}
