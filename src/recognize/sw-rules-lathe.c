/* The features of a turned body. Each keeps its stretch of the section, where x is the radius and y the
 * depth. */
#include "recognize/sw-rules.h"
#include "recognize/sw-threads.h"
#include "recognize/sw-turned-volume.h"

#define CENTRE_ANGLE sw_radians (60)
/* In diameters of the pilot, which is short and leaves room for the cone. */
#define DEEPEST_CENTRE_HOLE 4.0
#define LEAST_CENTRE_CONE 1.4

static void
measure_ring (SwFeature *feature)
{
  const SwCut *cut = &feature->cut;

  feature->shape = SW_SHAPE_CIRCULAR;
  feature->position = cut->frame.origin;
  feature->axis = cut->frame.z;
  feature->depth = feature->cut.depth = sw_outline_get_reach (&cut->outline, sw_vec2 (0, 1));
  feature->diameter = 2 * sw_outline_get_reach (&cut->outline, sw_vec2 (1, 0));
  if (cut->lathe != SW_LATHE_OUTSIDE_DIAMETER)
    feature->small_diameter = fmax (-2 * sw_outline_get_reach (&cut->outline, sw_vec2 (-1, 0)), 0);
}

static void
name_flat (SwFeature *feature)
{
  measure_ring (feature);
  feature->type = SW_FEATURE_STEP;
  feature->length = feature->diameter;
  feature->width = (feature->diameter - feature->small_diameter) / 2;
}

static void
name_outside (const SwRules *rules, SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  const SwSegment *side = cut->outline.segments;

  measure_ring (feature);
  feature->type = cut->role == SW_CUT_BASE ? SW_FEATURE_CONTOUR : SW_FEATURE_BOSS;
  feature->area = G_PI * pow (feature->diameter / 2, 2);
  if (cut->lathe == SW_LATHE_TAPER)
    feature->hole.taper = sw_turn_get_included_angle (side);
  if (cut->lathe == SW_LATHE_RADIUS && cut->outline.n_segments == 1 && !side->fitted)
    feature->corner_radius = side->radius;
  if (cut->thread.diameter > 0)
    feature->hole.thread = sw_thread_complete (&cut->thread, 0);
  sw_feature_keep_turned_shape (rules, feature, cut);
}

/* It runs right round, so its middle is on the axis. */
static void
name_edge_break (const SwFrame *body, SwFeature *feature)
{
  sw_name_edge_break (feature);
  feature->position = sw_vec3_step (body->origin, body->z, sw_frame_to_local (body, feature->position).z);
  feature->axis = sw_vec3_scale (body->z, sw_vec3_dot (feature->axis, body->z) < 0 ? -1 : 1);
}

/* A cone of 60°, perhaps behind a guard chamfer, with no more than a short pilot beyond it. */
static gboolean
is_centre_hole (const SwFeature *feature)
{
  const SwOutline *chain = &feature->cut.outline;

  for (const SwSegment *cone = chain->segments; cone < chain->segments + chain->n_segments; cone++)
    if (sw_turn_is_cone (cone) && cone->start.x >= LEAST_CENTRE_CONE * cone->end.x
        && fabs (sw_turn_get_included_angle (cone) - CENTRE_ANGLE) <= SW_TOLERANCE_TOOL_ANGLE)
      return !feature->through && cone->start.y <= 2 * cone->start.x
             && feature->depth - cone->end.y <= DEEPEST_CENTRE_HOLE * 2 * cone->end.x + SW_TOLERANCE_LENGTH;
  return FALSE;
}

void
sw_name_lathe_cut (const SwRules *rules, SwFeature *feature)
{
  const SwCut *cut = &feature->cut;

  if (cut->form == SW_CUT_EDGE)
    name_edge_break (&rules->turning->frame, feature);
  else if (cut->role != SW_CUT_REMOVED)
    name_outside (rules, feature);
  else if (cut->lathe == SW_LATHE_FACE || cut->lathe == SW_LATHE_SHOULDER)
    name_flat (feature);
  else
    sw_name_turned_cut (rules, feature);

  if (feature->hole.thread.diameter > 0)
    feature->lathe = SW_LATHE_THREAD;
  else if (cut->lathe == SW_LATHE_BORE && feature->type == SW_FEATURE_GROOVE)
    feature->lathe = SW_LATHE_GROOVE;
  else if (feature->type == SW_FEATURE_HOLE && is_centre_hole (feature))
    {
      feature->lathe = SW_LATHE_CENTRE_HOLE;
      feature->hole.thread_hint = (SwThread){ 0 };
    }
}
