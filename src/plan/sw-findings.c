#include "plan/sw-findings.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *key, *label;
} Name;

static const SwThresholdInfo thresholds[SW_N_THRESHOLDS] = {
  [SW_THRESHOLD_DEEP_HOLE] = { "deep-hole", N_ ("Deepest ordinary hole, in diameters"), FALSE, 5 },
  [SW_THRESHOLD_TINY_HOLE] = { "tiny-hole", N_ ("Smallest ordinary hole diameter"), TRUE, 1.5 },
  [SW_THRESHOLD_DRILL_MATCH] = { "drill-match", N_ ("Most that a drill may differ from its hole"), TRUE,
                                 0.02 },
  [SW_THRESHOLD_THREAD_EDGE] = { "thread-edge", N_ ("Least wall beside a thread, in thread diameters"), FALSE,
                                 0.5 },
  [SW_THRESHOLD_THREAD_BOTTOM] = { "thread-bottom", N_ ("Least room below a thread, in pitches"), FALSE, 2 },
  [SW_THRESHOLD_CORNER_RADIUS] = { "corner-radius", N_ ("Smallest ordinary inside corner radius"), TRUE, 1 },
  [SW_THRESHOLD_DEEP_POCKET] = { "deep-pocket", N_ ("Deepest ordinary pocket, in cutter diameters"), FALSE,
                                 5 },
  [SW_THRESHOLD_THIN_WALL] = { "thin-wall", N_ ("Thinnest ordinary wall"), TRUE, 1 },
  [SW_THRESHOLD_THIN_FLOOR] = { "thin-floor", N_ ("Thinnest ordinary floor"), TRUE, 1 },
  [SW_THRESHOLD_SLENDER] = { "slender", N_ ("Longest stick-out without a tailstock, in diameters"), FALSE,
                             4 },
  [SW_THRESHOLD_DEEP_BORE] = { "deep-bore", N_ ("Deepest ordinary bore, in boring bar diameters"), FALSE, 4 },
  [SW_THRESHOLD_NARROW_GROOVE] = { "narrow-groove", N_ ("Narrowest ordinary groove"), TRUE, 1 },
  [SW_THRESHOLD_CHUCK_WALL] = { "chuck-wall", N_ ("Thinnest wall in hard jaws, in diameters"), FALSE, 0.08 },
  [SW_THRESHOLD_HOLE_TO_BEND] = { "hole-to-bend",
                                  N_ ("Least distance from a hole to a bend, in sheet thicknesses"), FALSE,
                                  2 },
  [SW_THRESHOLD_SHORT_FLANGE] = { "short-flange", N_ ("Shortest flange, in sheet thicknesses"), FALSE, 4 },
  [SW_THRESHOLD_BEND_RADIUS] = { "bend-radius", N_ ("Smallest inside bend radius, in sheet thicknesses"),
                                 FALSE, 0.5 },
};

static const Name kinds[SW_N_FINDING_KINDS] = {
  [SW_FINDING_NO_TOOL] = { "no_tool", N_ ("No tool fits") },
  [SW_FINDING_UNREACHABLE] = { "unreachable", N_ ("Out of reach") },
  [SW_FINDING_UNDERCUT] = { "undercut", N_ ("Undercut") },
  [SW_FINDING_SHARP_CORNER] = { "sharp_corner", N_ ("Sharp inside corner") },
  [SW_FINDING_SMALL_CORNER] = { "small_corner", N_ ("Small inside corner") },
  [SW_FINDING_DEEP_POCKET] = { "deep_pocket", N_ ("Deep for its cutter") },
  [SW_FINDING_THIN_WALL] = { "thin_wall", N_ ("Thin wall") },
  [SW_FINDING_THIN_FLOOR] = { "thin_floor", N_ ("Thin floor") },
  [SW_FINDING_DEEP_HOLE] = { "deep_hole", N_ ("Deep hole") },
  [SW_FINDING_TINY_HOLE] = { "tiny_hole", N_ ("Tiny hole") },
  [SW_FINDING_NON_STANDARD_HOLE] = { "non_standard_hole", N_ ("Non-standard hole") },
  [SW_FINDING_FLAT_BOTTOM] = { "flat_bottom", N_ ("Flat-bottomed hole") },
  [SW_FINDING_SLANTED_ENTRY] = { "slanted_entry", N_ ("Hole enters at a slant") },
  [SW_FINDING_PARTIAL_HOLE] = { "partial_hole", N_ ("Partial hole") },
  [SW_FINDING_BREAKS_IN] = { "breaks_into_cavity", N_ ("Hole breaks into a cavity") },
  [SW_FINDING_THREAD_NEAR_EDGE] = { "thread_near_edge", N_ ("Thread near an edge") },
  [SW_FINDING_THREAD_NEAR_BOTTOM] = { "thread_near_bottom", N_ ("Thread near the bottom") },
  [SW_FINDING_SPECIAL_THREAD] = { "special_thread", N_ ("Special thread") },
  [SW_FINDING_SLENDER] = { "slender", N_ ("Too slender") },
  [SW_FINDING_DEEP_BORE] = { "deep_bore", N_ ("Bore too deep for its bar") },
  [SW_FINDING_NARROW_GROOVE] = { "narrow_groove", N_ ("Narrow groove") },
  [SW_FINDING_NO_THREAD_RELIEF] = { "no_thread_relief", N_ ("Thread without a relief") },
  [SW_FINDING_THIN_IN_CHUCK] = { "thin_in_chuck", N_ ("Thin wall in the chuck") },
  [SW_FINDING_NOTHING_TO_GRIP] = { "nothing_to_grip", N_ ("Nothing to grip") },
  [SW_FINDING_HOLE_NEAR_BEND] = { "hole_near_bend", N_ ("Hole near a bend") },
  [SW_FINDING_SHORT_FLANGE] = { "short_flange", N_ ("Short flange") },
  [SW_FINDING_TIGHT_BEND] = { "tight_bend", N_ ("Tight bend radius") },
  [SW_FINDING_FLAT_OVERLAPS] = { "flat_overlaps", N_ ("Flat pattern overlaps itself") },
  [SW_FINDING_TOLERANCE_NOT_HELD] = { "tolerance_not_held", N_ ("Tolerance not held") },
  [SW_FINDING_TOLERANCE_ACROSS_SETUPS] = { "tolerance_across_setups", N_ ("Tolerance across setups") },
  [SW_FINDING_NOT_PLANNED] = { "not_planned", N_ ("Not planned") },
  [SW_FINDING_ASSUMED] = { "assumed", N_ ("Assumed") },
};

static const Name severities[] = {
  [SW_SEVERITY_PROBLEM] = { "problem", N_ ("Problem") },
  [SW_SEVERITY_CAUTION] = { "caution", N_ ("Caution") },
  [SW_SEVERITY_NOTE] = { "note", N_ ("Note") },
};

const SwThresholdInfo *
sw_threshold_get_info (SwThreshold threshold)
{
  return &thresholds[threshold];
}

const char *
sw_finding_kind_get_key (SwFindingKind kind)
{
  return kinds[kind].key;
}

const char *
sw_finding_kind_get_label (SwFindingKind kind)
{
  return _ (kinds[kind].label);
}

const char *
sw_severity_get_key (SwSeverity severity)
{
  return severities[severity].key;
}

const char *
sw_severity_get_label (SwSeverity severity)
{
  return _ (severities[severity].label);
}
