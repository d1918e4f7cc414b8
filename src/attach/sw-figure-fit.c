#include "attach/sw-figure-fit.h"

#define N_SAMPLES 600
#define STRIDE 7919 /* a prime, so that the first samples lie all over the figure */
#define WRONG_STYLE                                                                                          \
  0.7                 /* what a line counts for that is drawn, but hidden where it is seen or the reverse    \
                       */
#define FIRST_LOOK 40 /* samples, after which a hopeless pose is given up */

typedef struct
{
  SwVec2 point;
  gboolean is_hidden;
} Sample;

struct SwFigureProbe
{
  const SwMark *marks; /* the visible and hidden ones */
  const SwBoxTree *tree;
  Sample *samples;
  guint32 n_samples;
  gboolean is_section; /* what is seen in it depends on where it cuts */
};

/* By the root of their length, so that small holes count beside a long outline. */
static double
weigh (const SwMark *mark)
{
  return sqrt (sw_segment_get_length (&mark->segment));
}

static void
take_samples (SwFigureProbe *self, guint32 n_marks)
{
  double total = 0, passed = 0;

  for (guint32 i = 0; i < n_marks; i++)
    total += weigh (&self->marks[i]);
  for (const SwMark *mark = self->marks; total > 0 && mark < self->marks + n_marks; mark++)
    {
      double next;

      for (; self->n_samples < N_SAMPLES
             && (next = (self->n_samples + 0.5) * total / N_SAMPLES) < passed + weigh (mark);
           self->n_samples++)
        self->samples[self->n_samples * STRIDE % N_SAMPLES] =
            (Sample){ sw_segment_get_point (&mark->segment, (next - passed) / weigh (mark)),
                      mark->style == SW_LINE_HIDDEN };
      passed += weigh (mark);
    }
}

const SwFigureProbe *
sw_figure_probe_new (const SwFigure *figure, const SwSurvey *survey, SwArena *arena)
{
  SwFigureProbe *self = sw_arena_new0 (arena, SwFigureProbe, 1);
  SwMark *marks = sw_arena_new0 (arena, SwMark, figure->marks->len);
  g_autofree SwBox *boxes = g_new (SwBox, figure->marks->len + 1);
  guint32 count = 0;

  for (guint i = 0; i < figure->marks->len; i++)
    {
      const SwMark *mark = &survey->marks[g_array_index (figure->marks, guint32, i)];

      if (!mark->aside && (mark->style == SW_LINE_VISIBLE || mark->style == SW_LINE_HIDDEN))
        {
          boxes[count] = mark->box;
          marks[count++] = *mark;
        }
    }
  *self = (SwFigureProbe){ marks, sw_box_tree_new (arena, boxes, count),
                           sw_arena_new0 (arena, Sample, N_SAMPLES), .is_section = figure->hatched };
  take_samples (self, count);
  return self;
}

static double
rate_sample (const SwFigureProbe *self, const Sample *sample, const SwPose *pose, GArray *found)
{
  sw_model_image_find_lines (pose->image, sw_pose_map (pose, sample->point), sw_pose_get_gap (pose), found);
  for (guint i = 0; i < found->len; i++)
    if (self->is_section
        || sw_model_image_is_visible (pose->image, g_array_index (found, guint32, i)) != sample->is_hidden)
      return 1;
  return found->len > 0 ? WRONG_STYLE : 0;
}

/* The share of the figure that the model has. */
static double
measure_drawn (const SwFigureProbe *self, const SwPose *pose, double least, GArray *found)
{
  double lost = 0;

  for (guint32 i = 0; i < self->n_samples; i++)
    {
      lost += 1 - rate_sample (self, &self->samples[i], pose, found);
      if (lost > (1 - least) * self->n_samples
          || (i == FIRST_LOOK && lost > 2 * (1 - SW_LEAST_FIT) * FIRST_LOOK))
        return 0;
    }
  return self->n_samples > 0 ? 1 - lost / self->n_samples : 0;
}

static gboolean
is_drawn (const SwFigureProbe *self, const SwPose *pose, SwVec2 point, GArray *found)
{
  SwVec2 step = sw_vec2_scale (sw_vec2_sub (point, pose->origin), pose->scale);
  SwVec2 on_sheet = sw_vec2 (sw_vec2_dot (step, pose->x), sw_vec2_cross (pose->x, step));
  SwBox near = sw_box_between (on_sheet, on_sheet);
  double gap = sw_pose_get_gap (pose) * pose->scale;

  sw_box_tree_gather (self->tree, &near, gap, found);
  for (guint i = 0; i < found->len; i++)
    if (sw_segment_get_distance (&self->marks[g_array_index (found, guint32, i)].segment, on_sheet) <= gap)
      return TRUE;
  return FALSE;
}

/* The share of the model's visible creases that the figure has. */
static double
measure_modelled (const SwFigureProbe *self, const SwPose *pose, GArray *found)
{
  SwModelImage *image = pose->image;
  double total = 0, drawn = 0;

  for (guint32 i = 0; i < image->n_lines; i += 1 + image->n_lines / (8 * N_SAMPLES))
    {
      SwSegment line = sw_projected_line_flatten (&image->lines[i]);
      double length = sw_segment_get_length (&line);

      if (!image->lines[i].is_crease || length < SW_TOLERANCE_LENGTH || !sw_model_image_is_visible (image, i))
        continue;
      total += length;
      drawn += length * is_drawn (self, pose, sw_segment_get_point (&line, 0.5), found);
    }
  return total > 0 ? drawn / total : 1;
}

/* What the figure lacks counts for less, as the model may have gained features since it was drawn. */
gboolean
sw_figure_probe_measure (const SwFigureProbe *self, SwPose *pose, double least, GArray *found)
{
  double drawn = measure_drawn (self, pose, least, found);

  pose->completeness = drawn > 0 && !self->is_section ? measure_modelled (self, pose, found) : 1;
  pose->fit = drawn * sqrt (pose->completeness);
  return pose->fit >= least;
}
