/* Which way round, where and how large each figure of a sheet shows the model. */
#pragma once

#include "attach/sw-model-image.h"
#include "find/views/sw-figures.h"

/* The sheet's point p is the image's point @origin + (p.x @x + p.y left of @x) / @scale. */
typedef struct
{
  SwModelImage *image;
  SwVec2 origin, x;
  double scale;
  double fit;          /* how well the lines agree, up to 1 */
  double completeness; /* the share of the model's visible edges that the figure has */
} SwPose;

typedef struct
{
  const SwFigure *figure;
  /* The best first. Any others fit as well, and are not the same by the model's symmetry. */
  const SwPose *poses;
  guint32 n_poses;
} SwPlacedFigure;

typedef struct
{
  SwArena *arena;
  const SwMesh *mesh;
  SwModelImage *images;
  guint32 n_images;
  GArray *figures; /* SwPlacedFigure: those that show the model */
} SwPlacing;

/* The model is looked at along the file's axes and along @axes. @mesh must outlive the result. */
SwPlacing *sw_placing_new (const SwMesh *mesh, const SwFrame *axes, SwSurvey *survey, GPtrArray *figures);
void sw_placing_free (SwPlacing *self);

SwVec2 sw_pose_map (const SwPose *self, SwVec2 point);
SwVec2 sw_pose_map_direction (const SwPose *self, SwVec2 direction);
/* As an SwAttachedView has it. */
SwFrame sw_pose_get_frame (const SwPose *self);
/* How far a line of the figure may lie from the model's, at true size. */
double sw_pose_get_gap (const SwPose *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPlacing, sw_placing_free)
