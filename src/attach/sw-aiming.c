#include "attach/sw-aiming.h"

#define MOST_MISFIT 1.5 /* between two sizes, as a share of the smaller */
#define SLIGHT_MISFIT 0.15
#define GRAZING 0.05 /* a face whose normal leans less towards the reader is seen as a line */

/* How a point of the figure lies to a round. */
typedef struct
{
  double outside; /* its distance from the round's image, which is a disc or a rectangle */
  double astray;  /* its distance from the round's outline, centre or axis */
  double height;  /* of the end that is nearer to the reader */
} Miss;

static Miss
measure_miss (const SwRound *round, const SwModelImage *image, SwVec2 point)
{
  SwVec3 a = sw_frame_to_local (&image->frame, round->ends[0]),
         b = sw_frame_to_local (&image->frame, round->ends[1]);
  SwVec2 step = sw_vec2_sub (point, sw_vec3_xy (a)), run = sw_vec3_xy (sw_vec3_sub (b, a));
  double length = sw_vec2_length (run), across = sw_vec2_length (step), beyond = 0, from_end = INFINITY;

  if (length > SW_TOLERANCE_SHAPE_LENGTH)
    {
      double along = sw_vec2_dot (step, run) / length;

      across = fabs (sw_vec2_cross (run, step)) / length;
      beyond = fmax (fmax (-along, along - length), 0);
      from_end = fmin (fabs (along), fabs (along - length));
      /* A slanting round shows its mouth as an ellipse. */
      beyond = fmax (beyond - round->radius * fabs (sw_vec3_dot (round->axis, image->frame.z)), 0);
    }
  return (Miss){ hypot (fmax (across - round->radius, 0), beyond),
                 fmin (hypot (fmin (across, fabs (across - round->radius)), beyond),
                       across < round->radius ? from_end : INFINITY),
                 fmax (a.z, b.z) };
}

/* A callout may point at the widest circle of its hole, and a thread's at its major diameter. */
static double
get_margin (const SwRound *round, const SwSpec *spec)
{
  const SwHole *hole = &round->feature->hole;
  double widest = fmax (fmax (hole->counterbore.diameter, hole->countersink.diameter),
                        fmax (hole->back_counterbore.diameter, hole->back_countersink.diameter));

  return fmax (fmax (widest, spec->thread.diameter) / 2 - round->radius, 0);
}

/* A radius starts at the centre, so only its other point tells. */
static Miss
measure_anchors (const SwRound *round, const SwSpec *spec, const SwPose *pose)
{
  Miss last = measure_miss (round, pose->image, sw_pose_map (pose, spec->anchors[spec->n_anchors - 1]));
  Miss first = measure_miss (round, pose->image, sw_pose_map (pose, spec->anchors[0]));

  if (spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_RADIUS)
    return last;
  return (Miss){ fmax (first.outside, last.outside), fmax (first.astray, last.astray), last.height };
}

/* A callout of another size may be out of date, but is not about a corner or a bore of quite another order.
 */
static gboolean
may_be_meant (const SwRound *round, const SwSpec *spec, double *misfit)
{
  double size = spec->kind == SW_SPEC_THREAD ? spec->thread.diameter
                : spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_DIAMETER ? spec->nominal
                                                                                          : NAN;

  *misfit = isnan (size) ? INFINITY : fabs (size / 2 - round->radius) / fmin (size / 2, round->radius);
  return isnan (size)
         || ((round->feature->type == SW_FEATURE_HOLE || round->feature->shape == SW_SHAPE_CIRCULAR)
             && *misfit <= MOST_MISFIT);
}

static gboolean
is_pointed_at (const SwRound *round, const SwSpec *spec, const SwPose *pose, Miss miss, gboolean by_size)
{
  gboolean is_within =
      miss.outside <= (SW_TOLERANCE_POINTED + spec->reach) / pose->scale + get_margin (round, spec);
  double misfit;

  if (by_size)
    return is_within && sw_round_suits (round, spec);
  return may_be_meant (round, spec, &misfit)
         && (miss.astray <= 2 * sw_pose_get_gap (pose) || (is_within && misfit <= SLIGHT_MISFIT));
}

/* Of rounds that lie behind each other, the reader means the nearest. */
static const SwRound *
find_round (const SwAimer *self, const SwSpec *spec, const SwPose *pose, gboolean by_size)
{
  double gap = sw_pose_get_gap (pose);
  const SwRound *best = NULL;
  Miss least = { INFINITY, INFINITY, -INFINITY };

  for (guint i = 0; i < self->rounds->len; i++)
    {
      const SwRound *round = sw_array_at (self->rounds, SwRound, i);
      Miss miss = measure_anchors (round, spec, pose);

      if (!is_pointed_at (round, spec, pose, miss, by_size))
        continue;
      if (miss.astray < least.astray - gap / 2
          || (miss.astray < least.astray + gap / 2 && miss.height > least.height + SW_TOLERANCE_LENGTH))
        {
          best = round;
          least = miss;
        }
    }
  return best;
}

static SwTarget
aim_at_round (const SwAimer *self, const SwSpec *spec, const SwPose *pose)
{
  const SwRound *round = spec->measure != SW_MEASURE_DEPTH ? find_round (self, spec, pose, TRUE) : NULL;

  /* A diameter that no round has may be that of a pitch circle, or run across flats. */
  if (round == NULL && spec->measure == SW_MEASURE_DIAMETER && spec->n_anchors == 2)
    {
      SwTarget length = sw_aim_length (self, spec, pose);

      if (length.faces.count > 0)
        return length;
    }
  if (round == NULL)
    round = find_round (self, spec, pose, FALSE);
  if (round == NULL)
    return (SwTarget){ 0 };
  return (SwTarget){ round, round->faces,
                     spec->measure == SW_MEASURE_DEPTH
                         ? NAN
                         : round->radius * (spec->measure == SW_MEASURE_RADIUS ? 1 : 2) };
}

/* Any other leader */

static const SwProjectedLine *
find_line (SwModelImage *image, SwVec2 point, double slack)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  const SwProjectedLine *best = NULL;
  double least = INFINITY;

  sw_model_image_find_lines (image, point, slack, found);
  for (guint i = 0; i < found->len; i++)
    {
      const SwProjectedLine *line = &image->lines[g_array_index (found, guint32, i)];
      SwSegment flat = sw_projected_line_flatten (line);
      double cost =
          sw_segment_get_distance (&flat, point)
          + image->coarseness * !sw_model_image_is_visible (image, g_array_index (found, guint32, i));

      if (sw_segment_get_length (&flat) > SW_TOLERANCE_LENGTH && cost < least)
        {
          best = line;
          least = cost;
        }
    }
  return best;
}

/* A line stands for the face beside it that is seen most nearly edge-on. */
static guint32
choose_face (const SwSolid *solid, const SwModelImage *image, const SwProjectedLine *line)
{
  SwVec3 point = sw_frame_to_world (&image->frame, line->start);
  double leans[2];

  for (int i = 0; i < 2; i++)
    leans[i] = line->faces[i] < solid->n_faces
                   ? fabs (sw_vec3_dot (sw_solid_get_normal (solid, line->faces[i], point), image->frame.z))
                   : INFINITY;
  return line->faces[leans[1] < leans[0] - GRAZING];
}

static SwTarget
aim_at_face (const SwAimer *self, const SwSpec *spec, const SwPose *pose)
{
  const SwSolid *solid = self->part->body->solid;
  SwVec2 point = sw_pose_map (pose, spec->anchors[0]);
  const SwProjectedLine *line = find_line (pose->image, point, SW_TOLERANCE_POINTED / pose->scale);
  double height;
  guint32 face = line != NULL ? choose_face (solid, pose->image, line)
                              : sw_model_image_find_face (pose->image, point, &height);
  const SwRound *hole = line == NULL ? find_round (self, spec, pose, FALSE) : NULL;

  if (hole != NULL)
    return (SwTarget){ hole, hole->faces, NAN };
  if (face >= solid->n_faces)
    return (SwTarget){ 0 };
  for (guint i = 0; i < self->rounds->len; i++)
    {
      const SwRound *round = sw_array_at (self->rounds, SwRound, i);

      for (guint32 k = 0; k < round->faces.count; k++)
        if (round->faces.items[k] == face)
          return (SwTarget){ round, round->faces, NAN };
    }
  return (SwTarget){ NULL, { sw_arena_dup (self->arena, &face, 1), 1 }, NAN };
}

SwTarget
sw_aim (const SwAimer *self, const SwSpec *spec, const SwPose *pose)
{
  gboolean is_size = spec->kind == SW_SPEC_DIMENSION;

  if (spec->kind == SW_SPEC_THREAD
      || (is_size && spec->measure != SW_MEASURE_LENGTH && spec->measure != SW_MEASURE_ANGLE))
    return aim_at_round (self, spec, pose);
  if (is_size && spec->measure == SW_MEASURE_ANGLE && spec->n_anchors == 2)
    return (SwTarget){ 0 };
  return spec->n_anchors == 2 ? sw_aim_length (self, spec, pose) : aim_at_face (self, spec, pose);
}
