/* What in the model a dimension or a leader of a placed figure points at. */
#pragma once

#include "attach/sw-placing.h"
#include "attach/sw-rounds.h"

/* All zeroes is nothing. */
typedef struct
{
  const SwRound *round; /* NULL unless it is one round */
  SwIndices faces;
  double size; /* what the model measures there, in the terms of the tolerance; NAN if that does not apply */
} SwTarget;

typedef struct
{
  const SwPart *part;
  GArray *rounds; /* SwRound */
  SwArena *arena;
} SwAimer;

SwTarget sw_aim (const SwAimer *self, const SwSpec *spec, const SwPose *pose);

/* sw-aim-lengths.c: between the two anchors of @spec */
SwTarget sw_aim_length (const SwAimer *self, const SwSpec *spec, const SwPose *pose);
