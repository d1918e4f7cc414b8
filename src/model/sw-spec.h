/* What a file demands of a part beyond its shape: tolerances, datums, finishes and threads. ISO calls each a
 * specification. Lengths are millimetres, angles radians, and a value that is not given is NAN. */
#pragma once

#include "model/sw-cut.h"

typedef enum
{
  SW_SPEC_DIMENSION,
  /* Geometric tolerances, from here… */
  SW_SPEC_FLATNESS,
  SW_SPEC_STRAIGHTNESS,
  SW_SPEC_ROUNDNESS,
  SW_SPEC_CYLINDRICITY,
  SW_SPEC_LINE_PROFILE,
  SW_SPEC_SURFACE_PROFILE,
  SW_SPEC_ANGULARITY,
  SW_SPEC_PARALLELISM,
  SW_SPEC_PERPENDICULARITY,
  SW_SPEC_POSITION,
  SW_SPEC_CONCENTRICITY,
  SW_SPEC_COAXIALITY,
  SW_SPEC_SYMMETRY,
  SW_SPEC_CIRCULAR_RUNOUT,
  SW_SPEC_TOTAL_RUNOUT,
  /* …to here. */
  SW_SPEC_DATUM,
  SW_SPEC_FINISH,
  SW_SPEC_THREAD,
  SW_SPEC_NOTE, /* words that point at the part */
  SW_N_SPEC_KINDS,
} SwSpecKind;

/* What a dimension measures. */
typedef enum
{
  SW_MEASURE_LENGTH,
  SW_MEASURE_DIAMETER,
  SW_MEASURE_RADIUS,
  SW_MEASURE_DEPTH,
  SW_MEASURE_ANGLE,
} SwMeasure;

typedef enum
{
  SW_MODIFIER_DIAMETER = 1 << 0,  /* the zone is a cylinder */
  SW_MODIFIER_SPHERICAL = 1 << 1, /* the zone, or the feature measured, is a ball */
  SW_MODIFIER_MAXIMUM_MATERIAL = 1 << 2,
  SW_MODIFIER_LEAST_MATERIAL = 1 << 3,
  SW_MODIFIER_PROJECTED = 1 << 4,
  SW_MODIFIER_FREE_STATE = 1 << 5,
  SW_MODIFIER_TANGENT_PLANE = 1 << 6,
  SW_MODIFIER_UNEQUAL = 1 << 7,
  SW_MODIFIER_STATISTICAL = 1 << 8,
  SW_MODIFIER_COMMON_ZONE = 1 << 9,
  SW_MODIFIER_SEPARATE = 1 << 10,
  SW_MODIFIER_ALL_AROUND = 1 << 11,
  SW_MODIFIER_ALL_OVER = 1 << 12,
  SW_MODIFIER_PER_UNIT = 1 << 13, /* the value holds for each unit of length or area */
  SW_MODIFIER_ENVELOPE = 1 << 14,
  SW_MODIFIER_BASIC = 1 << 15,     /* a boxed, theoretically exact dimension */
  SW_MODIFIER_REFERENCE = 1 << 16, /* a dimension in brackets */
  SW_MODIFIER_REAMED = 1 << 17,    /* the callout says so */
  SW_MODIFIER_OTHER = 1 << 18,     /* one that is not understood */
} SwModifiers;

#define SW_N_MODIFIERS 19
#define SW_MAX_DATUMS 6

typedef struct
{
  const char *label;
  SwModifiers modifiers;
  gboolean common; /* it makes one datum with that before it, as B does in A-B */
} SwDatumReference;

typedef struct
{
  SwSpecKind kind;
  SwModifiers modifiers;
  const char *text; /* as the file words it; may be NULL, but for a note */
  guint32 count;    /* the 4 of “4×”; 0 where none is written */

  SwMeasure measure;            /* of a dimension */
  double nominal, lower, upper; /* likewise: its size and the signed deviations from that */
  const char *fit;              /* such as "H7", or NULL */
  double value; /* the width of a geometric tolerance's zone, or a finish's Ra in micrometres */
  SwDatumReference datums[SW_MAX_DATUMS];
  guint32 n_datums;
  const char *label; /* of a datum: its letter */
  SwThread thread;
  SwVec3 entry; /* the way into the body in which an attached drawing looks at it; else zero */

  SwIndices elements;     /* the faces or strokes of the body that it applies to; may be none */
  const guint64 *patches; /* the file's numbers of further faces, which only mark an area on the body */
  guint32 n_patches;
  /* On a drawing: where it touches the part, in the sheet's coordinates. That is a leader's tip, or the two
   * points that a dimension measures between, along @direction. A diameter's lie opposite each other. */
  SwVec2 anchors[2], direction;
  guint32 n_anchors;
  double reach;       /* where the anchor is a table's label: how far from it the hole may be */
  SwIndices features; /* their ids; the classifier fills them in */
} SwSpec;

/* A reader gives these to its body, and a finder to its cut set; the part gets both. */
struct SwSpecs
{
  const SwSpec *items;
  guint32 count;
  const char *general_tolerance, *material, *finish; /* as a title block words them, or NULL */
};

/* One with no values, to fill in. */
SwSpec sw_spec_new (SwSpecKind kind);

static inline gboolean
sw_spec_is_geometric (const SwSpec *self)
{
  return self->kind >= SW_SPEC_FLATNESS && self->kind <= SW_SPEC_TOTAL_RUNOUT;
}

/* Names the fit of a dimension whose nominal size is set, and gives it the deviations of ISO 286 unless it
 * has its own. FALSE if it is left with none. */
gboolean sw_spec_set_fit (SwSpec *self, const char *fit, SwArena *arena);

/* A copy in @arena of @specs (SwSpec). */
SwSpecs *sw_specs_from_array (GArray *specs, SwArena *arena);
/* Those of @first, then those of @second. Either may be NULL, and the result is if both are. */
const SwSpecs *sw_specs_join (const SwSpecs *first, const SwSpecs *second, SwArena *arena);
