/* The two ends of a linear dimension: planes, the axes and flanks of rounds, or edges. */
#include "attach/sw-aiming.h"

#define EDGE_PENALTY 4 /* gaps: an edge is meant only where no face is */

/* Something of the model that lies square to the dimension, where one of its extension lines runs. */
typedef struct
{
  double place;    /* along the dimension */
  double distance; /* from the anchor, along the extension line */
  const SwRound *round;
  gboolean is_flank;
  gboolean is_astray; /* it is beside the extension line, and counts only if the figure bears it out */
  guint32 faces[2];
} Stop;

typedef struct
{
  const SwAimer *aimer;
  const SwPose *pose;
  SwFrame frame; /* from the anchor, with x along the dimension and z towards the reader */
  double start;  /* the anchor's place */
  double gap;    /* within which a stop is surely meant */
  double slack;  /* within which it may be */
  GArray *stops;
} End;

/* @from and @to are in the end's frame. */
static void
add_stop (End *self, Stop stop, SwVec3 from, SwVec3 to, double half_width)
{
  if (fabs (from.x) > self->slack || fabs (from.x - to.x) > SW_TOLERANCE_SHAPE_LENGTH)
    return;
  stop.is_astray = fabs (from.x) > self->gap;
  stop.place = self->start + from.x;
  stop.distance += fabs (from.x) + fmax (fmax (fmin (from.y, to.y), -fmax (from.y, to.y)) - half_width, 0);
  g_array_append_val (self->stops, stop);
}

static void
add_rounds (End *self)
{
  for (guint i = 0; i < self->aimer->rounds->len; i++)
    for (int side = -1; side <= 1; side++)
      {
        const SwRound *round = sw_array_at (self->aimer->rounds, SwRound, i);
        SwVec3 shift = sw_vec3 (side * round->radius, 0, 0);

        add_stop (self,
                  (Stop){ .round = round, .is_flank = side != 0, .distance = side != 0 ? self->gap : 0 },
                  sw_vec3_add (sw_frame_to_local (&self->frame, round->ends[0]), shift),
                  sw_vec3_add (sw_frame_to_local (&self->frame, round->ends[1]), shift),
                  side == 0 ? round->radius / 2 : 0);
      }
}

static gboolean
is_square_plane (const End *self, guint32 face)
{
  const SwSolid *solid = self->aimer->part->body->solid;

  return face < solid->n_faces && solid->faces[face].surface->kind == SW_SURFACE_PLANE
         && sw_vec3_is_parallel (solid->faces[face].surface->frame.z, self->frame.x);
}

/* A plane is found by its edges. */
static void
add_lines (End *self)
{
  const SwModelImage *image = self->pose->image;
  SwFrame inverse = sw_frame_invert (&self->frame), motion = sw_frame_compose (&inverse, &image->frame);

  for (const SwProjectedLine *line = image->lines; line < image->lines + image->n_lines; line++)
    {
      SwVec3 from = sw_frame_to_world (&motion, line->start);
      Stop stop = { .distance = EDGE_PENALTY * self->gap, .faces = { line->faces[0], line->faces[1] } };

      if (fabs (from.x) > self->slack)
        continue;
      for (int i = 0; i < 2; i++)
        if (is_square_plane (self, line->faces[i]))
          stop = (Stop){ .faces = { line->faces[i], line->faces[i] } };
      if (stop.distance == 0 || line->is_crease)
        add_stop (self, stop, from, sw_frame_to_world (&motion, line->end), 0);
    }
}

static int
compare_stops (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&((const Stop *) a)->distance, &((const Stop *) b)->distance);
}

/* The nearest at each place. */
static GArray *
list_stops (const SwAimer *aimer, const SwPose *pose, SwVec2 anchor, SwVec2 direction)
{
  const SwFrame *seen = &pose->image->frame;
  End end = { aimer,
              pose,
              sw_frame_new (sw_frame_lift (seen, anchor, 0), seen->z,
                            sw_frame_direction_to_world (seen, sw_vec3 (direction.x, direction.y, 0))),
              sw_vec2_dot (anchor, direction),
              2 * sw_pose_get_gap (pose),
              fmax (2 * sw_pose_get_gap (pose), SW_TOLERANCE_POINTED / pose->scale),
              sw_array_of (Stop) };
  guint kept = 0;

  add_rounds (&end);
  add_lines (&end);
  g_array_sort (end.stops, compare_stops);
  for (guint i = 0; i < end.stops->len; i++)
    {
      const Stop *stop = sw_array_at (end.stops, Stop, i);
      gboolean is_new = TRUE;

      for (guint k = 0; k < kept && is_new; k++)
        is_new = fabs (sw_array_at (end.stops, Stop, k)->place - stop->place) > SW_TOLERANCE_SHAPE_LENGTH;
      if (is_new)
        *sw_array_at (end.stops, Stop, kept++) = *stop;
    }
  return g_array_set_size (end.stops, kept);
}

static SwTarget
make_target (const SwAimer *self, const Stop *ends[2])
{
  g_autoptr (GArray) faces = sw_array_of (guint32);
  gboolean is_diameter = ends[0]->is_flank && ends[1]->is_flank && ends[0]->round == ends[1]->round;

  for (int i = 0; i < 2; i++)
    if (ends[i]->round != NULL)
      g_array_append_vals (faces, ends[i]->round->faces.items, ends[i]->round->faces.count);
    else
      for (int k = 0; k < 2; k++)
        g_array_append_vals (faces, &ends[i]->faces[k], ends[i]->faces[k] < self->part->body->solid->n_faces);
  return (SwTarget){ is_diameter ? ends[0]->round : NULL, sw_indices_from_array (faces, self->arena),
                     fabs (ends[1]->place - ends[0]->place) };
}

/* Where the sheet does not say, it is the way in which the anchors lie most nearly as far apart as the figure
 * says. A direction within the plotter's error of an axis of the sheet is that axis. */
static SwVec2
get_direction (const SwSpec *spec, double scale)
{
  SwVec2 run = sw_vec2_sub (spec->anchors[1], spec->anchors[0]);
  double angle = sw_vec2_angle (sw_vec2_length (spec->direction) > 0 ? spec->direction : run), square;
  double least = fabs (sw_vec2_length (run) - scale * spec->nominal);

  for (int axis = 0; axis < 2 && sw_vec2_length (spec->direction) == 0; axis++)
    {
      double misfit = fabs (fabs (sw_vec2_get (run, axis)) - scale * spec->nominal);

      if (misfit < least)
        {
          least = misfit;
          angle = axis * G_PI_2;
        }
    }
  square = round (angle / G_PI_2) * G_PI_2;
  return sw_vec2_polar (1, fabs (angle - square) <= SW_TOLERANCE_TOOL_ANGLE ? square : angle);
}

/* Where several places lie within a line's width, the figure tells which is meant. */
SwTarget
sw_aim_length (const SwAimer *self, const SwSpec *spec, const SwPose *pose)
{
  SwVec2 direction = sw_pose_map_direction (pose, get_direction (spec, pose->scale));
  g_autoptr (GArray) firsts = list_stops (self, pose, sw_pose_map (pose, spec->anchors[0]), direction);
  g_autoptr (GArray) seconds = list_stops (self, pose, sw_pose_map (pose, spec->anchors[1]), direction);
  const Stop *best[2] = { NULL, NULL };
  double least = INFINITY, far = sw_vec3_length (sw_box_get_size (&pose->image->box));

  for (guint i = 0; i < firsts->len; i++)
    for (guint k = 0; k < seconds->len; k++)
      {
        const Stop *a = sw_array_at (firsts, Stop, i), *b = sw_array_at (seconds, Stop, k);
        gboolean disagrees =
            spec->kind == SW_SPEC_DIMENSION && !sw_spec_agrees (spec, fabs (b->place - a->place));
        double cost = a->distance + b->distance + 2 * far * disagrees;

        if (cost < least
            && !((a->is_astray || b->is_astray) && (disagrees || spec->kind != SW_SPEC_DIMENSION)))
          {
            best[0] = a;
            best[1] = b;
            least = cost;
          }
      }
  return best[0] != NULL ? make_target (self, best) : (SwTarget){ 0 };
}
