/* The cylinders of a part's features: what diameters, radii and threads apply to. */
#pragma once

#include "model/sw-part.h"
#include "model/sw-spec.h"

typedef struct
{
  const SwFeature *feature;
  SwVec3 ends[2], axis; /* in the body's coordinates; @axis runs from the first end to the second */
  double radius;
  gboolean is_bore;
  SwIndices faces;
} SwRound;

/* Of SwRound, by feature. */
GArray *sw_list_rounds (const SwPart *part, SwArena *arena);

/* Whether it has the size that a diameter, a radius or a thread asks for. All else asks for none. */
gboolean sw_round_suits (const SwRound *self, const SwSpec *spec);
/* Whether the size that a dimension gives is @modelled, to its last digit or within its limits. */
gboolean sw_spec_agrees (const SwSpec *spec, double modelled);

/* How much two rounds have in common, rising. */
typedef enum
{
  SW_LIKENESS_SIZE,
  SW_LIKENESS_SIZE_AND_AXIS,
  SW_LIKENESS_SHAPE, /* their features are alike */
  SW_LIKENESS_SHAPE_AND_AXIS,
  SW_LIKENESS_SAME_SIDE,
  SW_LIKENESS_PATTERN,
} SwLikeness;

/* @patterns is by a feature's index. */
gboolean sw_rounds_are_alike (const SwRound *a, const SwRound *b, SwLikeness likeness,
                              const guint32 *patterns);
