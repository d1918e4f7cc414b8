#include "draw/sw-view-marks.h"

#define CHORDS_PER_TURN 96
/* By how much centre lines stand out: a share of the hole's radius, up to a share of the part's diagonal. */
#define OVERHANG 0.4
#define MAX_OVERHANG 0.012

static void
add_line (GArray *lines, SwVec2 start, SwVec2 end, guint32 id, SwPen pen)
{
  if (sw_vec2_distance (start, end) > SW_TOLERANCE_POINT)
    g_array_append_vals (lines, &(SwPenLine){ { start, end }, id, pen }, 1);
}

static void
add_arc (GArray *lines, SwVec2 centre, double radius, int n_chords, guint32 id, SwPen pen)
{
  for (int i = 0; i < n_chords; i++)
    add_line (lines,
              sw_vec2_add (centre, sw_vec2_polar (radius, SW_TURN * (0.25 + (double) i / CHORDS_PER_TURN))),
              sw_vec2_add (centre, sw_vec2_polar (radius, SW_TURN * (0.25 + (i + 1.0) / CHORDS_PER_TURN))),
              id, pen);
}

/* A cross, and three quarters of a circle for a thread. */
static void
mark_end_on (const SwFeature *feature, SwVec2 centre, double radius, double overhang, gboolean facing,
             GArray *lines)
{
  const SwThread *thread = &feature->hole.thread;
  double reach = fmax (radius, thread->diameter / 2) + overhang;

  for (int axis = 0; axis < 2; axis++)
    add_line (lines, sw_vec2_step (centre, sw_vec2 (!axis, axis), -reach),
              sw_vec2_step (centre, sw_vec2 (!axis, axis), reach), feature->id, SW_PEN_CENTRE);
  if (thread->diameter > 0)
    add_arc (lines, centre, thread->diameter / 2, CHORDS_PER_TURN * 3 / 4, feature->id,
             facing || thread->depth >= feature->depth - SW_TOLERANCE_LENGTH ? SW_PEN_THIN : SW_PEN_HIDDEN);
}

/* The axis, and the outline of a thread. */
static void
mark_side_on (const SwFeature *feature, SwVec2 mouth, SwVec2 along, double overhang, GArray *lines)
{
  const SwThread *thread = &feature->hole.thread;
  double length = sw_outline_get_reach (&feature->cut.outline, sw_vec2 (0, 1));
  SwVec2 across = sw_vec2_scale (sw_vec2_left (along), thread->diameter / 2);
  SwVec2 end = sw_vec2_step (mouth, along, thread->depth);
  SwVec2 way[] = { sw_vec2_add (mouth, across), sw_vec2_add (end, across), sw_vec2_sub (end, across),
                   sw_vec2_sub (mouth, across) };

  if (length > 0)
    add_line (lines, sw_vec2_step (mouth, along, -overhang), sw_vec2_step (mouth, along, length + overhang),
              feature->id, SW_PEN_CENTRE);
  for (int i = 1; i < 4 && thread->diameter > 0; i++)
    add_line (lines, way[i - 1], way[i], feature->id, SW_PEN_HIDDEN);
}

void
sw_view_marks_add (const SwPart *part, const SwFrame *axes, GArray *lines)
{
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      const SwCut *cut = &feature->cut;

      if (cut->form != SW_CUT_TURNED || cut->role != SW_CUT_REMOVED || cut->partial)
        continue;

      SwVec2 mouth = sw_vec3_xy (sw_frame_to_local (axes, cut->frame.origin));
      SwVec3 along = sw_frame_direction_to_local (axes, cut->frame.z);
      double radius = sw_outline_get_reach (&cut->outline, sw_vec2 (1, 0));
      double overhang = fmin (radius * OVERHANG, hypot (part->stock.x, part->stock.y) * MAX_OVERHANG);

      if (sw_vec3_is_parallel (cut->frame.z, axes->z))
        mark_end_on (feature, mouth, radius, overhang, along.z < 0, lines);
      else if (sw_vec3_is_square (cut->frame.z, axes->z))
        mark_side_on (feature, mouth, sw_vec3_xy (along), overhang, lines);
    }

  for (const SwPattern *pattern = part->patterns; pattern < part->patterns + part->n_patterns; pattern++)
    if (pattern->type == SW_PATTERN_PITCH_CIRCLE
        && sw_vec3_is_parallel (sw_part_get_feature (part, pattern->members.items[0])->axis, axes->z))
      add_arc (lines, sw_vec3_xy (sw_frame_to_local (axes, pattern->centre)), pattern->radius,
               CHORDS_PER_TURN, SW_ID_STOCK, SW_PEN_CENTRE);
}
