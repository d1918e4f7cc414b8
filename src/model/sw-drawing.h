/* A body that is a flat drawing, in millimetres on the sheet with y upwards, and the views found on it. */
#pragma once

#include "geometry/sw-outline.h"
#include "model/sw-options.h"
#include "model/sw-wireframe.h"

/* What the file itself says that a stroke is for. Only geometry can belong to a part. */
typedef enum
{
  SW_STROKE_GEOMETRY,
  SW_STROKE_ANNOTATION, /* drawn by a dimension or a leader, or an arrowhead */
  SW_STROKE_HATCH,      /* a line of a hatch pattern */
  SW_STROKE_PAPER,      /* in paper space */
  SW_STROKE_POINT,      /* a marked place, of no length; in the centre style if it only marks a line */
  SW_STROKE_MARKING,    /* engraved or etched, not cut through */
} SwStrokeRole;

/* Dashes and gaps in turn, beginning with a dash. A dot is a dash of no length. */
typedef struct
{
  const double *lengths;
  guint32 n_lengths;
} SwDashes;

typedef struct
{
  SwSegment segment;
  SwLineStyle style;
  SwStrokeRole role;
  const SwDashes *dashes; /* NULL where the line is continuous */
  const char *layer;      /* may be NULL */
  guint32 block;          /* shared by the strokes of one inserted block; 0 outside any */
  guint64 source_id;      /* the entity's handle, or its place in the file where it has none */
} SwStroke;

/* Symbols are Unicode's, whatever font drew them. Stacked figures have a slash between them, as in "1 1/2"
 * and "10 +0.1/0". A feature control frame has a bar before, between and after its compartments:
 * "|⌖|Ø0.1Ⓜ|A|". */
typedef struct
{
  const char *text; /* plain UTF-8, with a newline between lines */
  SwVec2 position;
  SwVec2 anchor; /* where @position lies in the text's box, from (0, 0) at bottom left to (1, 1) */
  double height; /* of a capital letter */
  double angle;
  SwStrokeRole role;
} SwText;

/* Where the text lies on the sheet, as near as can be said without a font. */
SwBox sw_text_get_box (const SwText *self);

typedef enum
{
  SW_DIMENSION_LENGTH,   /* between the two points */
  SW_DIMENSION_DIAMETER, /* the points lie opposite each other on the circle */
  SW_DIMENSION_RADIUS,   /* from the centre to a point on the arc */
  SW_DIMENSION_OTHER,
} SwDimensionKind;

/* What a dimension means. Its picture is among the strokes and texts. */
typedef struct
{
  SwDimensionKind kind;
  SwVec2 points[2];
  double drawn;     /* what it measures on the sheet */
  double factor;    /* by which the file multiplies that, in its own unit, to get the figure shown */
  const char *text; /* as shown; empty where the file leaves it to be worked out */
} SwDimension;

typedef struct
{
  SwVec2 tip, tail;
  const char *text; /* NULL where the note is a text of its own, near the tail */
} SwLeader;

/* A hatched or filled area. A point is in it if an odd number of the loops go round it. */
typedef struct
{
  const SwOutline *loops;
  guint32 n_loops;
  gboolean filled;
  SwStrokeRole role;
  double angle, spacing; /* of its lines; the spacing is 0 where the file gives none */
} SwHatch;

typedef struct SwDrawing SwDrawing;

struct SwDrawing
{
  const SwStroke *strokes;
  const SwText *texts;
  const SwDimension *dimensions;
  const SwLeader *leaders;
  const SwHatch *hatches;
  guint32 n_strokes, n_texts, n_dimensions, n_leaders, n_hatches;
  double unit;        /* millimetres in the unit that figures in texts are in */
  double grain;       /* the step to which coordinates were rounded, as on paper; 0 where they are exact */
  const char *unread; /* a sentence on shapes in the file that could not be read, or NULL */
};

typedef enum
{
  SW_SETTING_READ,    /* the file states it */
  SW_SETTING_DEDUCED, /* only one value fits the geometry */
  SW_SETTING_ASSUMED,
  SW_SETTING_GIVEN, /* by the user */
} SwSettingOrigin;

typedef struct
{
  const char *label; /* translated, such as "Plan" */
  SwBox box;         /* on the sheet, with z = 0 */
  /* The view's plane in the body's coordinates: the sheet's point p shows what lies along z from
   * sw_frame_lift (frame, p / scale, 0), and z points at the reader. */
  SwFrame frame;
  double scale; /* its own, which for most is the sheet's; NAN for a broken view, to which no one frame
                   applies */
} SwView;

typedef struct SwSheet SwSheet;

/* How one part was read from a drawing. The body's coordinates are the sheet's, brought to true size and
 * with z towards the reader, as the first view shows the part. */
struct SwSheet
{
  const SwView *views;
  guint32 n_views;
  double scale; /* drawn size over true size */
  SwSettingOrigin scale_origin;
  SwProjection projection; /* unknown for a single view */
  SwSettingOrigin projection_origin;
};
