/* Named features and patterns, in the part's frame, in millimetres and radians. A value that the file does
 * not fix is NAN; one that does not apply to the feature is 0. */
#pragma once

#include "model/sw-cut.h"

typedef enum
{
  SW_FEATURE_CONTOUR,
  SW_FEATURE_BOSS,
  SW_FEATURE_POCKET,
  SW_FEATURE_SLOT,
  SW_FEATURE_STEP,
  SW_FEATURE_GROOVE,
  SW_FEATURE_HOLE,
  SW_FEATURE_CHAMFER,
  SW_FEATURE_FILLET,
  SW_N_FEATURE_TYPES,
} SwFeatureType;

/* Of contours, bosses, pockets and steps. */
typedef enum
{
  SW_SHAPE_NONE,
  SW_SHAPE_RECTANGULAR,
  SW_SHAPE_CIRCULAR,
  SW_SHAPE_TRIANGULAR,
  SW_SHAPE_HEXAGONAL,
  SW_SHAPE_SLANTED, /* steps only */
  SW_SHAPE_POINTED, /* steps only */
  SW_SHAPE_FREEFORM,
} SwShape;

typedef enum
{
  SW_SECTION_RECTANGULAR,
  SW_SECTION_V,
  SW_SECTION_ROUND,
  SW_SECTION_U,
  SW_SECTION_T,
  SW_SECTION_DOVETAIL,
} SwSlotSection;

typedef struct
{
  guint32 open_ends;
  SwSlotSection section;
  gboolean round_end; /* of a blind slot */
  double angle;       /* between the walls of a V or a dovetail */
  double neck_width;  /* at the mouth of a T or a dovetail, whose width is the widest */
  double neck_depth;  /* of a T */
} SwSlot;

typedef enum
{
  SW_BOTTOM_NONE,
  SW_BOTTOM_FLAT,
  SW_BOTTOM_CONE,
  SW_BOTTOM_ROUND,
} SwHoleBottom;

/* A stretch of one diameter; @depth runs from the mouth to its far end. */
typedef struct
{
  double diameter, depth;
} SwStage;

typedef struct
{
  double diameter, angle; /* the included angle */
} SwCountersink;

typedef struct
{
  SwHoleBottom bottom;
  double tip_angle, tip_depth; /* the included angle, and the depth from the mouth to the very tip */
  SwStage counterbore, back_counterbore; /* the back one is measured from the far mouth */
  SwCountersink countersink, back_countersink;
  double taper; /* the included angle of a main bore that is a cone */
  SwThread thread;
  SwThread thread_hint;  /* the thread whose tap drill this bore could be; it has no depth */
  const SwStage *stages; /* every cylinder, from the mouth inwards */
  guint32 n_stages;
} SwHole;

typedef enum
{
  SW_GROOVE_FACE,    /* sunk along its axis */
  SW_GROOVE_OUTSIDE, /* round a shaft: @width runs along the axis and @depth towards it */
  SW_GROOVE_INSIDE,  /* in a bore: likewise, with @depth away from the axis */
} SwGrooveSide;

typedef struct
{
  guint32 id;    /* from 1; one more than its index in the part */
  guint32 group; /* the lowest id among the features that it hangs together with by crossing; 0 if it crosses
                    none */
  SwFeatureType type;
  SwShape shape;
  SwBox box;
  SwVec3 position, axis;
  SwVec3 direction; /* along which @length runs */
  double length, width, depth, diameter, corner_radius, area;
  double small_diameter; /* of a turned taper, radius or face, whose @diameter is the greatest */
  gboolean through;
  gboolean blind; /* of a step: it stops at a corner */
  double slope;   /* of a step that is one sloping flat: its angle to the nearer side of the stock */
  SwHole hole;
  SwSlot slot; /* its section and angle serve a groove too */
  SwGrooveSide groove_side;
  SwLatheKind lathe;
  /* The volume, in the part's frame and made plain: a swept outline is the feature's profile and runs
   * anticlockwise, and a hole is always turned. It holds the elements, blends and edge sizes too. Its parent
   * and crosses are ids of features. */
  SwCut cut;
  const char *reason; /* translated sentences that a machinist can check */
} SwFeature;

typedef enum
{
  SW_PATTERN_ROW,
  SW_PATTERN_GRID,
  SW_PATTERN_PITCH_CIRCLE,
} SwPatternType;

typedef struct
{
  guint32 id; /* they go on from the last feature's */
  SwPatternType type;
  gboolean of_pockets; /* circular ones, and else of holes */
  SwIndices members;   /* their ids, in the pattern's own order */
  double spacing[2];   /* a row has one; a grid has that along its rows, then that between them */
  SwVec3 direction[2]; /* likewise */
  guint32 rows, columns;
  SwVec3 centre;
  double radius;
  const double *angles; /* one for each member */
  const char *reason;
} SwPattern;
