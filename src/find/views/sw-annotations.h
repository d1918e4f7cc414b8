/* What the sheet says, and where: its dimensions, leaders, table rows and loose notes, before any view is
 * known. */
#pragma once

#include "find/views/sw-hole-tables.h"

typedef enum
{
  SW_ANNOTATION_LENGTH,   /* between its anchors, along its direction */
  SW_ANNOTATION_DIAMETER, /* its anchors lie opposite each other */
  SW_ANNOTATION_RADIUS,   /* from the centre to the arc */
  SW_ANNOTATION_LEADER,   /* both anchors are its tip */
  SW_ANNOTATION_TAG,      /* a table's row; both anchors are its label, which is near its hole */
  SW_ANNOTATION_LOOSE,    /* it points at nothing; its anchors are the corners of its box */
} SwAnnotationKind;

/* In the sheet's coordinates. */
typedef struct
{
  SwAnnotationKind kind;
  const char *text;
  SwVec2 anchors[2], direction;
  double reach;         /* of a tag: how far from it its hole may be; of a loose text: its height */
  guint32 saying;       /* the first annotation that says the same thing, as two labels of one row do */
  gboolean placed;      /* a part has taken it; set on that first one */
  const SwHoleRow *row; /* of a tag */
} SwAnnotation;

/* It lives in the survey's arena. */
typedef struct
{
  SwAnnotation *items;
  guint32 count;
  const SwBoxTree *tree;    /* by their anchors; without the loose ones */
  SwIndices loose_callouts; /* those that are about holes or threads */
  const SwHoleRow *rows;
  guint32 n_rows;
} SwAnnotations;

SwAnnotations *sw_read_annotations (SwSurvey *survey);
/* The text on one line, and short enough to be quoted. */
const char *sw_annotation_quote (const SwAnnotation *self, SwArena *arena);
/* Doubts each callout that no part has taken. */
void sw_annotations_doubt_unplaced (const SwAnnotations *self, SwArena *arena, SwCutSet *cuts);
