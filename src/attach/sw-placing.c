/* Bounds propose where a figure lies, and its lines decide. */
#include "attach/sw-figure-fit.h"

#define MOST_FIGURES 64     /* the largest of a sheet */
#define SMALLEST_FIGURE 3.0 /* on the sheet */
#define MOST_MISFIT 1.5     /* between the scales that a figure's width and its height would give */
#define SAME_SIZE 0.004     /* as a share */
#define SAME_FIT 0.007
#define POSE_COST 256
#define LEAST_FIT_AT_OWN_SCALE 0.85
#define MOST_SYMMETRY_SAMPLES 2000

typedef struct
{
  const SwFigure *figure;
  const SwFigureProbe *probe;
  GArray *poses; /* the best so far, and those that fit as well */
  double best;
} Candidate;

typedef struct
{
  SwPlacing *placing;
  SwSurvey *survey;
  GArray *found;
} Placer;

SwVec2
sw_pose_map_direction (const SwPose *self, SwVec2 direction)
{
  return sw_vec2_add (sw_vec2_scale (self->x, direction.x),
                      sw_vec2_scale (sw_vec2_left (self->x), direction.y));
}

SwVec2
sw_pose_map (const SwPose *self, SwVec2 point)
{
  return sw_vec2_add (self->origin, sw_vec2_scale (sw_pose_map_direction (self, point), 1 / self->scale));
}

SwFrame
sw_pose_get_frame (const SwPose *self)
{
  const SwFrame *frame = &self->image->frame;

  return sw_frame_new (sw_frame_lift (frame, self->origin, 0), frame->z,
                       sw_frame_direction_to_world (frame, sw_vec3 (self->x.x, self->x.y, 0)));
}

double
sw_pose_get_gap (const SwPose *self)
{
  return SW_TOLERANCE_PLOTTED / self->scale + self->image->coarseness / 2;
}

/* Proposing */

static void
consider (Placer *self, Candidate *candidate, SwPose pose)
{
  if (!sw_survey_spend (self->survey, POSE_COST)
      || !sw_figure_probe_measure (candidate->probe, &pose, fmax (SW_LEAST_FIT, candidate->best - SAME_FIT),
                                   self->found))
    return;
  g_array_append_val (candidate->poses, pose);
  candidate->best = fmax (candidate->best, pose.fit);
}

/* The image's size along the sheet's axes. */
static SwVec2
get_turned_size (const SwPose *pose)
{
  SwVec3 size = sw_box_get_size (&pose->image->box);

  return pose->x.x != 0 ? sw_vec2 (size.x, size.y) : sw_vec2 (size.y, size.x);
}

/* A figure that is larger or smaller than the image may still share a side or the middle with it. */
static void
try_scale (Placer *self, Candidate *candidate, SwPose pose)
{
  const SwBox *box = &candidate->figure->box;
  SwVec2 centre = sw_vec3_xy (sw_box_get_centre (box));
  SwVec2 slack =
      sw_vec2_sub (sw_vec3_xy (sw_box_get_size (box)), sw_vec2_scale (get_turned_size (&pose), pose.scale));
  int across = fabs (slack.x) > SW_TOLERANCE_PLOTTED, up = fabs (slack.y) > SW_TOLERANCE_PLOTTED;

  for (int x = -across; x <= across; x++)
    for (int y = -up; y <= up; y++)
      {
        SwVec2 middle = sw_vec2_add (centre, sw_vec2 (x * slack.x / 2, y * slack.y / 2));

        pose.origin = sw_vec2 (0, 0);
        pose.origin =
            sw_vec2_sub (sw_vec3_xy (sw_box_get_centre (&pose.image->box)), sw_pose_map (&pose, middle));
        consider (self, candidate, pose);
      }
}

/* With a @scale of 0, the figure's width and its height each propose one. */
static void
try_turn (Placer *self, Candidate *candidate, SwPose pose, double scale)
{
  SwVec2 size = get_turned_size (&pose);
  double by_width = sw_box_get_extent (&candidate->figure->box, 0) / size.x;
  double by_height = sw_box_get_extent (&candidate->figure->box, 1) / size.y;
  double scales[] = { size.x >= size.y ? by_width : by_height, size.x >= size.y ? by_height : by_width };
  double usual = scale > 0 ? scale : scales[0];

  if (!(fmax (by_width, by_height) <= MOST_MISFIT * usual
        && fmin (by_width, by_height) * MOST_MISFIT >= usual))
    return;
  for (int i = 0; i < (scale > 0 || fabs (by_width / by_height - 1) <= SAME_SIZE ? 1 : 2); i++)
    {
      pose.scale = scale > 0 ? scale : scales[i];
      try_scale (self, candidate, pose);
    }
}

static void
try_all_ways (Placer *self, Candidate *candidate, double scale)
{
  static const SwVec2 turns[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

  for (guint32 i = 0; i < self->placing->n_images; i++)
    for (gsize turn = 0; turn < G_N_ELEMENTS (turns); turn++)
      try_turn (self, candidate, (SwPose){ &self->placing->images[i], .x = turns[turn] }, scale);
}

/* Choosing */

static SwPose *
get_pose (const Candidate *candidate, guint index)
{
  return sw_array_at (candidate->poses, SwPose, index);
}

static int
compare_poses (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&((const SwPose *) b)->fit, &((const SwPose *) a)->fit);
}

static void
keep_the_best (Candidate *candidate)
{
  guint count = 0;

  g_array_sort (candidate->poses, compare_poses);
  while (count < candidate->poses->len && get_pose (candidate, count)->fit >= candidate->best - SAME_FIT)
    count++;
  g_array_set_size (candidate->poses, count);
}

/* Views in a row have the same way up, and views in a column the same way to the right. */
static guint
count_neighbours (const SwPlacing *placing, const SwFigure *figure, const SwPose *pose)
{
  SwFrame own = sw_pose_get_frame (pose);
  SwVec3 centre = sw_box_get_centre (&figure->box);
  guint count = 0;

  for (guint i = 0; i < placing->figures->len; i++)
    {
      const SwPlacedFigure *other = sw_array_at (placing->figures, SwPlacedFigure, i);
      SwFrame frame = sw_pose_get_frame (other->poses);
      SwVec3 step = sw_vec3_sub (sw_box_get_centre (&other->figure->box), centre);

      count += (fabs (step.y) <= SW_TOLERANCE_POINTED && sw_vec3_is_same_direction (own.y, frame.y))
               || (fabs (step.x) <= SW_TOLERANCE_POINTED && sw_vec3_is_same_direction (own.x, frame.x));
    }
  return count;
}

/* Whether the turn from one pose to the other, about the model's middle, leaves the model as it is. */
static gboolean
is_symmetry (Placer *self, const SwPose *first, const SwPose *second)
{
  SwFrame from = sw_pose_get_frame (first), to = sw_pose_get_frame (second);
  const SwModelImage *image = first->image;
  double gap = 2 * image->coarseness;

  from.origin = to.origin = sw_box_get_centre (&self->placing->mesh->box);
  for (guint32 i = 0; i < image->n_lines; i += 1 + image->n_lines / MOST_SYMMETRY_SAMPLES)
    {
      SwVec3 point = sw_frame_to_world (&image->frame, image->lines[i].start);
      SwVec3 turned =
          sw_frame_to_local (&image->frame, sw_frame_to_world (&to, sw_frame_to_local (&from, point)));
      gboolean is_met = !image->lines[i].is_crease;

      sw_model_image_find_lines (image, sw_vec3_xy (turned), gap, self->found);
      for (guint k = 0; k < self->found->len && !is_met; k++)
        {
          const SwProjectedLine *line = &image->lines[g_array_index (self->found, guint32, k)];

          is_met = turned.z >= fmin (line->start.z, line->end.z) - gap
                   && turned.z <= fmax (line->start.z, line->end.z) + gap;
        }
      if (!is_met)
        return FALSE;
    }
  return TRUE;
}

static void
settle (Placer *self, const Candidate *candidate)
{
  SwPlacing *placing = self->placing;
  SwPose *kept = sw_arena_new0 (placing->arena, SwPose, candidate->poses->len);
  SwPlacedFigure placed = { candidate->figure, kept };
  guint most = 0;

  for (guint i = 0; i < candidate->poses->len; i++)
    most = MAX (most, count_neighbours (placing, candidate->figure, get_pose (candidate, i)));
  for (guint i = 0; i < candidate->poses->len; i++)
    {
      gboolean is_new = count_neighbours (placing, candidate->figure, get_pose (candidate, i)) == most;

      for (guint32 k = 0; is_new && k < placed.n_poses; k++)
        is_new = !is_symmetry (self, &kept[k], get_pose (candidate, i));
      if (is_new)
        kept[placed.n_poses++] = *get_pose (candidate, i);
    }
  g_array_append_val (placing->figures, placed);
}

/* The figure that leaves the least doubt comes first, and settles its neighbours. */
static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  return (int) ((const Candidate *) a)->poses->len - (int) ((const Candidate *) b)->poses->len;
}

/* That of the figure in which most lines agree; a bare rectangle may be anything. */
static double
find_sheet_scale (GArray *candidates)
{
  double scale = 0, most = 0;

  for (guint i = 0; i < candidates->len; i++)
    {
      Candidate *candidate = sw_array_at (candidates, Candidate, i);
      double weight = pow (candidate->best, 4)
                      * sqrt (candidate->figure->marks->len * sw_box_get_area (&candidate->figure->box));

      keep_the_best (candidate);
      if (weight > most)
        {
          most = weight;
          scale = get_pose (candidate, 0)->scale;
        }
    }
  return scale;
}

/* Another scale than the sheet's takes a close fit, and bounds that agree both ways. */
static void
prefer_sheet_scale (Placer *self, Candidate *candidate, double scale)
{
  for (guint i = candidate->poses->len; i-- > 0;)
    {
      const SwPose *pose = get_pose (candidate, i);
      SwVec2 size = sw_vec2_scale (get_turned_size (pose), pose->scale);

      if (fabs (pose->scale / scale - 1) > SAME_SIZE
          && (pose->fit < LEAST_FIT_AT_OWN_SCALE
              || sw_vec2_distance (size, sw_vec3_xy (sw_box_get_size (&candidate->figure->box)))
                     > SW_TOLERANCE_POINTED))
        g_array_remove_index (candidate->poses, i);
    }
  candidate->best = candidate->poses->len > 0 ? get_pose (candidate, 0)->fit : 0;
  if (candidate->best < LEAST_FIT_AT_OWN_SCALE)
    try_all_ways (self, candidate, scale);
  keep_the_best (candidate);
}

static void
clear_candidate (gpointer data)
{
  g_array_unref (((Candidate *) data)->poses);
}

static void
place_figures (Placer *self, GPtrArray *figures)
{
  g_autoptr (GArray) candidates = sw_array_of (Candidate);
  double scale;

  g_array_set_clear_func (candidates, clear_candidate);
  for (guint i = 0; i < MIN (figures->len, MOST_FIGURES); i++)
    {
      const SwFigure *figure = figures->pdata[i];
      Candidate candidate = { figure };

      if (sw_vec3_length (sw_box_get_size (&figure->box)) < SMALLEST_FIGURE)
        continue;
      candidate.probe = sw_figure_probe_new (figure, self->survey, self->placing->arena);
      candidate.poses = sw_array_of (SwPose);
      try_all_ways (self, &candidate, 0);
      g_array_append_val (candidates, candidate);
    }

  scale = find_sheet_scale (candidates);
  for (guint i = 0; scale > 0 && i < candidates->len; i++)
    prefer_sheet_scale (self, sw_array_at (candidates, Candidate, i), scale);
  g_array_sort (candidates, compare_candidates);
  for (guint i = 0; i < candidates->len; i++)
    if (sw_array_at (candidates, Candidate, i)->poses->len > 0)
      settle (self, sw_array_at (candidates, Candidate, i));
}

static void
add_images (SwPlacing *self, const SwFrame *axes)
{
  const SwVec3 directions[] = { axes->z, axes->y, axes->x };

  for (int i = 0; i < 6; i++)
    {
      SwFrame frame = sw_frame_new (self->mesh->origin, sw_vec3_scale (directions[i / 2], i % 2 ? -1 : 1),
                                    i < 4 ? axes->x : axes->y);

      sw_model_image_init (&self->images[self->n_images++], self->mesh, &frame, self->arena);
    }
}

static gboolean
is_along_an_axis (SwVec3 direction)
{
  return sw_vec3_is_parallel (direction, sw_vec3_axis (0))
         || sw_vec3_is_parallel (direction, sw_vec3_axis (1))
         || sw_vec3_is_parallel (direction, sw_vec3_axis (2));
}

SwPlacing *
sw_placing_new (const SwMesh *mesh, const SwFrame *axes, SwSurvey *survey, GPtrArray *figures)
{
  SwPlacing *self = g_new (SwPlacing, 1);
  g_autoptr (GArray) found = sw_array_of (guint32);

  *self = (SwPlacing){ sw_arena_new (), mesh, .figures = sw_array_of (SwPlacedFigure) };
  self->images = sw_arena_new0 (self->arena, SwModelImage, 12);
  if (mesh->n_triangles == 0)
    return self;

  add_images (self, &SW_FRAME_WORLD);
  if (!is_along_an_axis (axes->x) || !is_along_an_axis (axes->z))
    add_images (self, axes);
  place_figures (&(Placer){ self, survey, found }, figures);
  return self;
}

void
sw_placing_free (SwPlacing *self)
{
  for (guint32 i = 0; i < self->n_images; i++)
    sw_model_image_clear (&self->images[i]);
  g_array_unref (self->figures);
  sw_arena_free (self->arena);
  g_free (self);
}
