/* What makes a feature hard, costly or impossible to machine. */
#pragma once

#include "model/sw-cut.h"

typedef enum
{
  SW_FINDING_NO_TOOL,
  SW_FINDING_UNREACHABLE,
  SW_FINDING_UNDERCUT,
  SW_FINDING_SHARP_CORNER,
  SW_FINDING_SMALL_CORNER,
  SW_FINDING_DEEP_POCKET,
  SW_FINDING_THIN_WALL,
  SW_FINDING_THIN_FLOOR,
  SW_FINDING_DEEP_HOLE,
  SW_FINDING_TINY_HOLE,
  SW_FINDING_NON_STANDARD_HOLE,
  SW_FINDING_FLAT_BOTTOM,
  SW_FINDING_SLANTED_ENTRY,
  SW_FINDING_PARTIAL_HOLE,
  SW_FINDING_BREAKS_IN,
  SW_FINDING_THREAD_NEAR_EDGE,
  SW_FINDING_THREAD_NEAR_BOTTOM,
  SW_FINDING_SPECIAL_THREAD,
  SW_FINDING_SLENDER,
  SW_FINDING_DEEP_BORE,
  SW_FINDING_NARROW_GROOVE,
  SW_FINDING_NO_THREAD_RELIEF,
  SW_FINDING_THIN_IN_CHUCK,
  SW_FINDING_NOTHING_TO_GRIP,
  SW_FINDING_HOLE_NEAR_BEND,
  SW_FINDING_SHORT_FLANGE,
  SW_FINDING_TIGHT_BEND,
  SW_FINDING_FLAT_OVERLAPS,
  SW_FINDING_TOLERANCE_NOT_HELD,
  SW_FINDING_TOLERANCE_ACROSS_SETUPS,
  SW_FINDING_NOT_PLANNED, /* some of the shape is left out of the plan */
  SW_FINDING_ASSUMED,     /* the plan rests on something that it was not told */
  SW_N_FINDING_KINDS,
} SwFindingKind;

typedef enum
{
  SW_SEVERITY_PROBLEM, /* it cannot be made as drawn, with these tools */
  SW_SEVERITY_CAUTION, /* it can, with care or at a cost */
  SW_SEVERITY_NOTE,
} SwSeverity;

typedef enum
{
  SW_THRESHOLD_DEEP_HOLE,
  SW_THRESHOLD_TINY_HOLE,
  SW_THRESHOLD_DRILL_MATCH,
  SW_THRESHOLD_THREAD_EDGE,
  SW_THRESHOLD_THREAD_BOTTOM,
  SW_THRESHOLD_CORNER_RADIUS,
  SW_THRESHOLD_DEEP_POCKET,
  SW_THRESHOLD_THIN_WALL,
  SW_THRESHOLD_THIN_FLOOR,
  SW_THRESHOLD_SLENDER,
  SW_THRESHOLD_DEEP_BORE,
  SW_THRESHOLD_NARROW_GROOVE,
  SW_THRESHOLD_CHUCK_WALL,
  SW_THRESHOLD_HOLE_TO_BEND,
  SW_THRESHOLD_SHORT_FLANGE,
  SW_THRESHOLD_BEND_RADIUS,
  SW_N_THRESHOLDS,
  SW_THRESHOLD_NONE = SW_N_THRESHOLDS,
} SwThreshold;

typedef struct
{
  const char *key;    /* for --threshold, the settings and the report */
  const char *label;  /* to pass through _(); it says what a ratio is of */
  gboolean is_length; /* in millimetres; else a ratio */
  double standard;
} SwThresholdInfo;

/* Like features with the same fault share one finding. */
typedef struct
{
  SwFindingKind kind;
  SwSeverity severity;
  SwIndices features;    /* ids, rising; none where it is about the whole part */
  SwThreshold threshold; /* which one was passed, if any */
  double value, limit;   /* what was measured, and the threshold's value; NAN without a threshold */
  const char *text;      /* translated sentences: what is the matter, and what would mend it */
} SwFinding;

const SwThresholdInfo *sw_threshold_get_info (SwThreshold threshold);
/* The word in the report, and the translated heading. */
const char *sw_finding_kind_get_key (SwFindingKind kind);
const char *sw_finding_kind_get_label (SwFindingKind kind);
const char *sw_severity_get_key (SwSeverity severity);
const char *sw_severity_get_label (SwSeverity severity);
