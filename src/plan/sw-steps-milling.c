/* The steps that mill everything but holes, and the tool for each. */
#include "plan/sw-cutting.h"
#include "plan/sw-tool-choice.h"

#include <glib/gi18n-lib.h>

#define WIDEST_USUAL_MILL 16.0
#define WIDEST_ROUGHER 32.0
#define ROOM_SHARE 0.85 /* of a gap, which leaves room to finish each wall on its own */
#define NARROWEST_CORNER_MILL 3.0
#define CORNER_MILL_DIAMETERS 4.0 /* of depth */
#define MINUTES_WORTH_A_ROUGHER 2.0
#define CONTOUR_ALLOWANCE 1.0 /* on sawn stock */
#define HOLDER_DIAMETER 40.0
#define MOST_NESTING 16
#define USUAL_FORM_MILL 12.0

/* A feature as the cutter meets it from the side of its setup. */
typedef struct
{
  SwPlanner *planner;
  const SwTask *task;
  const SwFeature *feature;
  double depth;
  double standoff; /* from the rim of a cavity that the holder cannot enter, down to the feature */
  double room;     /* the widest cutter that gets everywhere but into the corners */
  SwCorners corners;
  double volume, floor_area;
} Cavity;

SwCorners
sw_feature_measure_corners (const SwFeature *feature)
{
  const SwOutline *outline = &feature->cut.outline;
  /* The outline runs anticlockwise, so the inside corners of a cavity turn left. */
  double inside = sw_feature_is_standing (feature) ? -1 : 1;
  SwCorners corners = { .radius = INFINITY };

  for (guint32 i = 0; feature->cut.form == SW_CUT_SWEPT && i < outline->n_segments; i++)
    {
      const SwSegment *wall = &outline->segments[i],
                      *next = &outline->segments[(i + 1) % outline->n_segments];
      SwVec2 from, to;

      if (wall->open)
        continue;
      from = sw_segment_get_tangent (wall, 1);
      to = sw_segment_get_tangent (next, 0);
      corners.wall_length += sw_segment_get_length (wall);
      if (inside * wall->sweep > SW_TOLERANCE_CORNER_ANGLE)
        corners.radius = MIN (corners.radius, wall->radius);
      if (!next->open
          && inside * atan2 (sw_vec2_cross (from, to), sw_vec2_dot (from, to))
                 > (wall->fitted && next->fitted ? 5 : 1) * SW_TOLERANCE_CORNER_ANGLE)
        corners.has_sharp = TRUE;
    }
  return corners;
}

/* Of the bounds of its faces; only meaningful along an axis of the stock. */
static double
get_extent (const SwFeature *feature, SwVec3 axis)
{
  return fabs (sw_vec3_dot (sw_box_get_size (&feature->box), axis));
}

gboolean
sw_feature_is_edge_along (const SwFeature *feature, SwVec3 axis)
{
  return sw_vec3_is_square (feature->axis, axis)
         && sw_same_length (get_extent (feature, axis), feature->cut.edge.length);
}

gboolean
sw_feature_is_flute (const SwFeature *feature)
{
  const SwSlot *slot = &feature->slot;

  return feature->type == SW_FEATURE_SLOT && slot->section == SW_SECTION_ROUND && slot->open_ends < 2
         && (slot->open_ends == 0 || slot->round_end || feature->cut.volume.count > 0);
}

static SwNumberText
length_text (const Cavity *cavity, double length)
{
  return sw_planner_length (cavity->planner, length);
}

static const SwTool *
choose (const Cavity *cavity, SwToolWish wish)
{
  const SwTool *tool;

  wish.reach += cavity->standoff;
  tool = sw_tool_choose (cavity->planner->options->tools, &wish);
  wish.reach -= cavity->standoff;
  return tool != NULL ? tool : sw_tool_choose (cavity->planner->options->tools, &wish);
}

static const SwTool *
choose_mill (const Cavity *cavity, double widest, double best)
{
  const SwTool *tool = choose (
      cavity, (SwToolWish){ SW_TOOL_END_MILL, .widest = widest, .best = best, .reach = cavity->depth });

  return sw_planner_reuse_mill (cavity->planner, tool, cavity->depth + cavity->standoff);
}

static SwStep *
add_step (const Cavity *cavity, SwOperationKind kind, const SwTool *tool, double depth)
{
  SwStep *step = sw_planner_add_step (cavity->planner, cavity->task, kind, tool, depth);

  step->volume = kind == SW_OPERATION_ROUGH ? cavity->volume : 0;
  step->wall_length = kind == SW_OPERATION_ROUGH ? 0 : cavity->corners.wall_length;
  return step;
}

static void
report_no_mill (const Cavity *cavity, double widest)
{
  SwPlanner *planner = cavity->planner;
  gboolean is_corner = widest < cavity->room;

  if (sw_tool_library_get_tools (planner->options->tools, SW_TOOL_END_MILL).count == 0)
    sw_planner_add_finding (planner, cavity->feature, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                            _ ("The tool library has no end mill."));
  else if (sw_tool_choose (planner->options->tools, &(SwToolWish){ SW_TOOL_END_MILL, .widest = widest })
           == NULL)
    sw_planner_add_finding (planner, cavity->feature,
                            is_corner ? SW_FINDING_SMALL_CORNER : SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                            _ ("No end mill is as small as Ø%s."), length_text (cavity, widest).text);
  else if (isinf (widest))
    sw_planner_add_finding (planner, cavity->feature, SW_FINDING_DEEP_POCKET, SW_SEVERITY_PROBLEM,
                            _ ("No end mill reaches %s deep. Mill it from both sides, or turn or saw it."),
                            length_text (cavity, cavity->depth).text);
  else
    sw_planner_add_finding (planner, cavity->feature, SW_FINDING_DEEP_POCKET, SW_SEVERITY_PROBLEM,
                            is_corner
                                ? _ ("No end mill of at most Ø%s, as its corners demand, reaches %s deep.")
                                : _ ("No end mill of at most Ø%s reaches %s deep."),
                            length_text (cavity, widest).text, length_text (cavity, cavity->depth).text);
}

static void
check_corners_and_depth (const Cavity *cavity, const SwTool *finisher, double widest)
{
  SwPlanner *planner = cavity->planner;
  const double *thresholds = planner->options->thresholds;
  double diameters = cavity->depth / widest;

  if (finisher == NULL)
    report_no_mill (cavity, widest);
  else if (diameters > thresholds[SW_THRESHOLD_DEEP_POCKET] + SW_TOLERANCE_POINT)
    sw_planner_add_excess (planner, cavity->feature, SW_FINDING_DEEP_POCKET, SW_THRESHOLD_DEEP_POCKET,
                           diameters,
                           _ ("It is %s times as deep as the widest cutter that fits, Ø%s; the threshold is "
                              "%s. Expect chatter, and light cuts."),
                           sw_number_format (diameters, 1).text, length_text (cavity, widest).text,
                           sw_number_format (thresholds[SW_THRESHOLD_DEEP_POCKET], 3).text);

  if (cavity->corners.has_sharp && finisher == NULL)
    sw_planner_add_finding (planner, cavity->feature, SW_FINDING_SHARP_CORNER, SW_SEVERITY_PROBLEM,
                            _ ("A cutter cannot make a sharp inside corner. Broach or erode it."));
  else if (cavity->corners.has_sharp)
    sw_planner_add_finding (planner, cavity->feature, SW_FINDING_SHARP_CORNER, SW_SEVERITY_PROBLEM,
                            _ ("A cutter cannot make a sharp inside corner: this plan leaves R%s. Allow that "
                               "radius, add a relief, or broach or erode the corner."),
                            length_text (cavity, finisher->diameter / 2).text);
  if (cavity->corners.radius < thresholds[SW_THRESHOLD_CORNER_RADIUS] - SW_TOLERANCE_LENGTH)
    sw_planner_add_excess (planner, cavity->feature, SW_FINDING_SMALL_CORNER, SW_THRESHOLD_CORNER_RADIUS,
                           cavity->corners.radius,
                           _ ("An inside corner of R%s needs a fragile cutter; the threshold is R%s."),
                           length_text (cavity, cavity->corners.radius).text,
                           length_text (cavity, thresholds[SW_THRESHOLD_CORNER_RADIUS]).text);
}

static double
get_roughing_minutes (const Cavity *cavity, const SwTool *tool)
{
  return sw_step_get_minutes (&(SwStep){ .tool = tool, .depth = cavity->depth, .volume = cavity->volume },
                              cavity->planner->options->material);
}

/* The finisher roughs as well, unless a wider cutter is well worth its tool change. */
static void
rough (const Cavity *cavity, const SwTool *finisher)
{
  const SwTool *widest =
      choose (cavity, (SwToolWish){ SW_TOOL_END_MILL, .widest = cavity->room,
                                    .best = MIN (ROOM_SHARE * cavity->room, WIDEST_ROUGHER),
                                    .reach = cavity->depth });
  const SwTool *wider[] = { sw_planner_reuse_mill (cavity->planner, widest, cavity->depth + cavity->standoff),
                            widest };
  const SwTool *rougher = finisher;

  for (gsize i = 0; widest != NULL && i < G_N_ELEMENTS (wider); i++)
    if (rougher == NULL
        || get_roughing_minutes (cavity, rougher) - get_roughing_minutes (cavity, wider[i])
               > MINUTES_WORTH_A_ROUGHER)
      rougher = wider[i];
  if (rougher != NULL && cavity->volume != 0)
    add_step (cavity, SW_OPERATION_ROUGH, rougher, cavity->depth);
}

static void
mill_walls (const Cavity *cavity)
{
  double widest = MIN (cavity->room, 2 * cavity->corners.radius);
  double best = MIN (MIN (ROOM_SHARE * cavity->room, WIDEST_USUAL_MILL), widest);
  const SwTool *finisher;

  if (cavity->corners.has_sharp)
    best = MIN (best, fmax (NARROWEST_CORNER_MILL, cavity->depth / CORNER_MILL_DIAMETERS));
  finisher = choose_mill (cavity, widest, best);
  rough (cavity, finisher);
  add_step (cavity, SW_OPERATION_FINISH, finisher, cavity->depth)->floor_area = cavity->floor_area;
  check_corners_and_depth (cavity, finisher, widest);
}

/* Goes over @area in fine lines, with a ball of at most @radius. */
static void
surface (const Cavity *cavity, double radius, double area)
{
  double widest = MIN (2 * radius, cavity->room);
  const SwTool *ball =
      choose (cavity, (SwToolWish){ SW_TOOL_BALL_MILL, .widest = widest,
                                    .best = MIN (widest, USUAL_FORM_MILL), .reach = cavity->depth });
  gboolean leaves_the_shape = ball != NULL && fabs (ball->diameter / 2 - radius) <= SW_TOLERANCE_TOOL_MATCH;

  add_step (cavity, SW_OPERATION_FINISH, ball, cavity->depth)->floor_area = leaves_the_shape ? 0 : area;
  if (ball == NULL)
    sw_planner_add_finding (cavity->planner, cavity->feature, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                            _ ("No ball mill of at most Ø%s reaches %s deep."),
                            length_text (cavity, MIN (widest, cavity->depth + WIDEST_USUAL_MILL)).text,
                            length_text (cavity, cavity->depth).text);
}

/* @flank is the angle between the chamfer and the tool's axis. */
static void
chamfer (Cavity cavity, double size, double flank)
{
  const SwTool *tool =
      choose (&cavity, (SwToolWish){ SW_TOOL_CHAMFER_MILL, .best = MAX (USUAL_FORM_MILL, 2 * size),
                                     .reach = size, .angle = 2 * flank });

  cavity.depth = size;
  if (tool != NULL)
    add_step (&cavity, SW_OPERATION_CHAMFER, tool, size)->wall_length *= ceil (2 * size / tool->diameter);
  else
    surface (&cavity, INFINITY, cavity.corners.wall_length * size / sin (flank));
}

static void
round_edge (Cavity cavity, double radius)
{
  const SwTool *tool =
      radius > 0 ? choose (&cavity, (SwToolWish){ SW_TOOL_CORNER_ROUNDER, .widest = cavity.room + 2 * radius,
                                                  .radius = radius })
                 : NULL;

  cavity.depth = radius;
  if (tool != NULL)
    add_step (&cavity, SW_OPERATION_FINISH, tool, radius);
  else
    surface (&cavity, INFINITY, cavity.corners.wall_length * radius * G_PI / 2);
}

static void
mill_blends (const Cavity *cavity)
{
  const SwBlends *blends = &cavity->feature->cut.blends;
  double length = cavity->corners.wall_length;

  if (blends->draft != 0 || blends->floor_radius > 0 || blends->floor_chamfer > 0)
    surface (cavity, MIN (blends->floor_radius > 0 ? blends->floor_radius : INFINITY, cavity->corners.radius),
             length
                 * (blends->draft != 0 ? cavity->depth
                                       : G_PI / 2 * (blends->floor_radius + blends->floor_chamfer)));
  if (cavity->feature->cut.shaped_floor)
    surface (cavity, cavity->corners.radius, cavity->feature->area);
  if (cavity->feature->cut.rib)
    surface (cavity, INFINITY, cavity->feature->width * hypot (cavity->feature->length, cavity->depth));
}

static void
undercut (const Cavity *cavity, SwToolWish wish)
{
  const SwTool *tool = sw_tool_choose (cavity->planner->options->tools, &wish);

  add_step (cavity, SW_OPERATION_FINISH, tool, wish.reach);
  sw_planner_add_finding (
      cavity->planner, cavity->feature, SW_FINDING_UNDERCUT,
      tool != NULL ? SW_SEVERITY_CAUTION : SW_SEVERITY_PROBLEM,
      tool != NULL
          ? _ ("It is undercut by %s, which takes a special tool: %s.")
          : _ ("It is undercut by %s, and the library has no tool of this kind that gets there: %s."),
      length_text (cavity, wish.undercut).text, sw_tool_kind_get_label (wish.kind));
}

/* A slot entered across its section. */
static void
mill_section (Cavity *cavity)
{
  const SwFeature *feature = cavity->feature;
  const SwSlot *slot = &feature->slot;
  SwCorners in_section = sw_feature_measure_corners (feature);
  double overhang = (feature->width - slot->neck_width) / 2;
  const SwTool *vee;

  switch (slot->section)
    {
    case SW_SECTION_T:
    case SW_SECTION_DOVETAIL:
      cavity->room = slot->neck_width;
      mill_walls (cavity);
      undercut (cavity,
                (SwToolWish){ slot->section == SW_SECTION_T ? SW_TOOL_T_SLOT_CUTTER : SW_TOOL_DOVETAIL_CUTTER,
                              .widest = feature->width, .best = feature->width, .reach = feature->depth,
                              .angle = slot->angle, .bore = slot->neck_width, .undercut = overhang,
                              .gap = feature->depth - slot->neck_depth });
      break;
    case SW_SECTION_RECTANGULAR:
      mill_walls (cavity);
      break;
    default:
      cavity->room = feature->width / 2;
      rough (cavity, NULL);
      cavity->room = feature->width;
      vee = slot->section == SW_SECTION_V && isinf (in_section.radius)
                ? choose (cavity, (SwToolWish){ SW_TOOL_CHAMFER_MILL, .best = feature->width,
                                                .reach = feature->depth, .angle = slot->angle })
                : NULL;
      if (vee != NULL)
        add_step (cavity, SW_OPERATION_FINISH, vee, feature->depth);
      else
        surface (cavity,
                 in_section.has_sharp
                     ? fmax (NARROWEST_CORNER_MILL, feature->depth / CORNER_MILL_DIAMETERS) / 2
                     : in_section.radius,
                 in_section.wall_length * feature->length);
      if (vee == NULL && in_section.has_sharp)
        sw_planner_add_finding (
            cavity->planner, feature, SW_FINDING_SHARP_CORNER, SW_SEVERITY_CAUTION,
            _ ("No chamfer mill has the slot’s angle of %s, so a ball mill leaves its radius at the bottom."),
            sw_format_angle (slot->angle).text);
    }
}

/* A ball of the flute's own radius leaves its section and its ends in one pass, even where the mouth is
 * narrower than the ball. */
static void
mill_flute (Cavity *cavity)
{
  const SwFeature *flute = cavity->feature;
  double half = flute->width / 2, depth = MIN (flute->depth, half);
  double radius =
      flute->corner_radius > 0 ? flute->corner_radius : (half * half + depth * depth) / (2 * depth);

  cavity->corners = (SwCorners){ .radius = radius, .wall_length = flute->length };
  cavity->room = 2 * radius;
  surface (cavity, radius, flute->length * hypot (flute->width, 2 * flute->depth));
}

static void
mill_groove (Cavity *cavity)
{
  const SwFeature *groove = cavity->feature;
  gboolean is_inside = groove->groove_side == SW_GROOVE_INSIDE;
  SwCorners none = { .radius = INFINITY, .wall_length = 2 * G_PI * (groove->diameter - groove->width) };

  cavity->corners = none;
  cavity->volume = none.wall_length / 2 * groove->width * groove->depth;
  if (groove->slot.section != SW_SECTION_RECTANGULAR)
    {
      add_step (cavity, SW_OPERATION_FINISH, NULL, groove->depth);
      sw_planner_add_finding (cavity->planner, groove, SW_FINDING_NO_TOOL, SW_SEVERITY_PROBLEM,
                              _ ("A groove of V or round section takes a form tool, or a lathe."));
    }
  else if (groove->groove_side == SW_GROOVE_FACE)
    mill_walls (cavity);
  else
    undercut (cavity,
              (SwToolWish){ SW_TOOL_T_SLOT_CUTTER,
                            .widest = is_inside ? groove->diameter - 2 * groove->depth : 0,
                            .reach = groove->width, .undercut = groove->depth, .gap = groove->width });
}

/* The angle between a chamfer and the tool's @axis: its own angle if the longer leg runs along the tool. */
static double
measure_flank (const SwFeature *feature, SwVec3 axis)
{
  const SwEdgeBreak *edge = &feature->cut.edge;
  double height = get_extent (feature, axis);

  if (sw_same_length (height, edge->size))
    return G_PI / 2 - edge->angle;
  if (sw_same_length (height * tan (edge->angle), edge->size) || sw_vec3_is_parallel (axis, feature->axis)
      || sw_vec3_is_square (axis, feature->axis))
    return edge->angle;
  return fabs (G_PI / 2 - sw_vec3_angle_to (axis, feature->axis));
}

static void
mill_edge (Cavity *cavity, SwVec3 axis)
{
  const SwFeature *feature = cavity->feature;
  const SwEdgeBreak *edge = &feature->cut.edge;
  gboolean is_fillet = feature->type == SW_FEATURE_FILLET;

  cavity->room = INFINITY;
  cavity->corners = (SwCorners){ .radius = INFINITY, .wall_length = edge->length };
  cavity->depth = is_fillet ? edge->radius : edge->size;
  if (sw_feature_is_edge_along (feature, axis))
    {
      cavity->corners = (SwCorners){ is_fillet && edge->concave && edge->radius > 0 ? edge->radius : INFINITY,
                                     FALSE, 2 * fmax (cavity->depth, 0) };
      cavity->depth = edge->length;
      mill_walls (cavity);
    }
  else if (edge->concave)
    surface (cavity, edge->radius > 0 ? edge->radius : NARROWEST_CORNER_MILL / 2,
             edge->length * cavity->depth * G_PI / 2);
  else if (is_fillet)
    round_edge (*cavity, edge->radius);
  else
    chamfer (*cavity, edge->size, measure_flank (feature, axis));
}

static double
measure_standoff (const SwPlanner *planner, const SwFeature *feature, SwVec3 axis)
{
  double standoff = 0;

  for (int level = 0; level < MOST_NESTING; level++)
    {
      feature = sw_planner_get_uncoverer (planner, feature);
      if (feature == NULL || sw_feature_is_standing (feature) || feature->type == SW_FEATURE_STEP
          || !sw_vec3_is_same_direction (feature->axis, axis)
          || (feature->width > 0 ? feature->width : feature->diameter) > HOLDER_DIAMETER)
        break;
      standoff += feature->depth;
    }
  return standoff;
}

/* The turned body's greatest section at the levels of @boss, which stands along its axis. */
static double
get_turned_area (const SwPiece *body, const SwFeature *boss)
{
  double top = sw_frame_to_local (&body->frame, boss->position).z;
  double foot = top + boss->depth * sw_vec3_dot (boss->axis, body->frame.z), radius = 0;

  for (guint32 i = 0; i < body->outline.n_segments; i++)
    {
      const SwSegment *edge = &body->outline.segments[i];

      if (MAX (edge->start.y, edge->end.y) > MIN (top, foot) + SW_TOLERANCE_LENGTH
          && MIN (edge->start.y, edge->end.y) < MAX (top, foot) - SW_TOLERANCE_LENGTH)
        radius = MAX (radius, sw_segment_get_reach (edge, sw_vec2 (1, 0)));
    }
  return G_PI * radius * radius;
}

/* What is cleared away round something that stands. An island's pocket does that for it. */
static double
get_area_round (const SwPlanner *planner, const SwFeature *feature, const SwCorners *corners)
{
  const SwFeature *parent = sw_planner_get_milled (planner, feature->cut.parent);
  SwVec3 stock = planner->part->stock, axis = feature->axis;
  double whole = stock.x * stock.y * fabs (axis.z), own = fabs (sw_outline_get_area (&feature->cut.outline));

  if (!isnan (stock.z))
    whole += stock.z * (stock.x * fabs (axis.y) + stock.y * fabs (axis.x));
  if (planner->part->turning != NULL && sw_vec3_is_parallel (axis, planner->part->turning->frame.z))
    whole = get_turned_area (planner->part->turning, feature);
  if (feature->type == SW_FEATURE_CONTOUR)
    return whole - own > CONTOUR_ALLOWANCE * corners->wall_length ? whole - own : 0;
  if (parent != NULL && !sw_feature_is_standing (parent))
    return 0;
  if (parent != NULL && parent->cut.form == SW_CUT_SWEPT && sw_vec3_is_parallel (parent->axis, axis))
    whole = fabs (sw_outline_get_area (&parent->cut.outline));
  return MAX (whole / planner->n_bosses_on[parent != NULL ? parent->id : 0] - own, 0);
}

static void
mill_along_sweep (Cavity *cavity)
{
  const SwFeature *feature = cavity->feature;
  const SwOutline *outline = &feature->cut.outline;
  double area;

  cavity->corners = sw_feature_measure_corners (feature);
  cavity->depth = feature->cut.depth;
  area = sw_feature_is_standing (feature) ? get_area_round (cavity->planner, feature, &cavity->corners)
                                          : fabs (sw_outline_get_area (outline));
  cavity->volume = area != 0 ? area * cavity->depth : 0;
  cavity->floor_area = feature->cut.through || feature->type == SW_FEATURE_CONTOUR ? 0 : area;
  if (feature->slot.neck_width > 0)
    cavity->room = MIN (cavity->room, feature->slot.neck_width);
  mill_walls (cavity);
}

static void
mill_across_sweep (Cavity *cavity, SwVec3 axis)
{
  const SwFeature *feature = cavity->feature;
  const SwCut *cut = &feature->cut;
  SwVec2 down = sw_vec3_xy (sw_frame_direction_to_local (&cut->frame, axis));

  cavity->depth = sw_outline_get_reach (&cut->outline, down)
                  + sw_outline_get_reach (&cut->outline, sw_vec2_scale (down, -1));
  cavity->volume = fabs (sw_outline_get_area (&cut->outline)) * cut->depth;
  cavity->corners = (SwCorners){ INFINITY,
                                 !cut->through && feature->type == SW_FEATURE_SLOT
                                     && feature->slot.section == SW_SECTION_RECTANGULAR,
                                 2 * cut->depth };
  if (feature->type == SW_FEATURE_SLOT)
    mill_section (cavity);
  else
    mill_walls (cavity);
}

static Cavity
make_cavity (SwPlanner *planner, const SwTask *task)
{
  const SwFeature *feature = task->feature;
  Cavity cavity = { planner,
                    task,
                    feature,
                    feature->depth,
                    measure_standoff (planner, feature, sw_planner_get_axis (planner, task->setup)),
                    .room = planner->clearances[feature->id - 1].passage };

  if (!sw_feature_is_standing (feature) && feature->type != SW_FEATURE_STEP
      && feature->cut.form != SW_CUT_EDGE)
    cavity.room = fmin (cavity.room, feature->width > 0 ? feature->width : feature->diameter);
  return cavity;
}

void
sw_planner_add_milling_steps (SwPlanner *self, const SwTask *task)
{
  const SwFeature *feature = task->feature;
  SwVec3 axis = sw_planner_get_axis (self, task->setup);
  Cavity cavity = make_cavity (self, task);

  if (feature->cut.form == SW_CUT_EDGE)
    mill_edge (&cavity, axis);
  else if (sw_feature_is_flute (feature))
    mill_flute (&cavity);
  else
    {
      if (feature->cut.form == SW_CUT_TURNED)
        mill_groove (&cavity);
      else if (fabs (sw_vec3_dot (axis, feature->cut.frame.z)) > G_SQRT2 / 2)
        mill_along_sweep (&cavity);
      else
        mill_across_sweep (&cavity, axis);
      mill_blends (&cavity);
    }
}

void
sw_planner_add_rim_steps (SwPlanner *self, const SwTask *task)
{
  const SwFeature *feature = task->feature;
  const SwBlends *blends = &feature->cut.blends;
  double radius = task->is_far_side ? blends->back_rim_radius : blends->rim_radius;
  double size = task->is_far_side ? blends->back_rim_chamfer : blends->rim_chamfer;
  Cavity cavity = make_cavity (self, task);

  cavity.corners = sw_feature_measure_corners (feature);
  if (feature->cut.form == SW_CUT_TURNED)
    cavity.corners.wall_length = G_PI * feature->diameter;
  if (radius > 0)
    round_edge (cavity, radius);
  if (size > 0)
    chamfer (cavity, size, G_PI / 4);
}
