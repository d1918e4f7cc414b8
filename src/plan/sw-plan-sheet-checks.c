/* What makes a sheet metal part hard to make, whatever the tools. */
#include "plan/sw-bend-sequence.h"
#include "plan/sw-plan-sheet.h"

#include <glib/gi18n-lib.h>

/* In thicknesses: a laser leaves a smaller hole out of round. */
#define SMALLEST_CUT_HOLE 0.5

static double
get_limit (const SwSheetPlanner *self, SwThreshold threshold)
{
  return self->options->thresholds[threshold] * self->metal->thickness;
}

static SwFinding
new_excess (const SwSheetPlanner *self, SwFindingKind kind, SwThreshold threshold, double length,
            const guint32 *id)
{
  return sw_finding_about (
      sw_finding_new_excess (kind, threshold, length / self->metal->thickness, self->options), id);
}

/* Measured sizes are told to a hundredth of a millimetre, so that like faults share a sentence. */
static SwNumberText
format_size (const SwSheetPlanner *self, double length)
{
  return sw_sheet_planner_length (self, round (100 * length) / 100);
}

/* From where @bend starts to the nearest edge of @loop beside it; negative if the loop reaches into the bend.
 */
static double
measure_gap (const SwBend *bend, const SwOutline *loop)
{
  SwVec2 along = sw_vec2_unit (sw_vec2_sub (bend->end, bend->start)), back = sw_vec2_scale (along, -1);
  SwVec2 inward = sw_vec2_scale (bend->outward, -1);
  double level = sw_vec2_dot (bend->start, bend->outward), gap = INFINITY;

  for (const SwSegment *segment = loop->segments; segment < loop->segments + loop->n_segments; segment++)
    if (sw_segment_get_reach (segment, along) > sw_vec2_dot (bend->start, along) + SW_TOLERANCE_UNFOLD
        && sw_segment_get_reach (segment, back) > sw_vec2_dot (bend->end, back) + SW_TOLERANCE_UNFOLD)
      gap = fmin (gap, fmax (level - sw_segment_get_reach (segment, bend->outward),
                             -sw_segment_get_reach (segment, inward) - level));
  return gap - bend->allowance / 2;
}

static void
check_loop (SwSheetPlanner *self, guint32 index)
{
  const SwSheetMetal *metal = self->metal;
  const SwOutline *loop = &metal->flat.loops[index];
  const guint32 *id = &self->ids.loops[index];
  double limit = get_limit (self, SW_THRESHOLD_HOLE_TO_BEND);

  if (loop->n_segments == 1 && 2 * loop->segments->radius < SMALLEST_CUT_HOLE * metal->thickness)
    sw_finding_list_add (self->findings,
                         sw_finding_about (sw_finding_new (SW_FINDING_TINY_HOLE, SW_SEVERITY_CAUTION), id),
                         _ ("Ø%s is too small to cut cleanly in sheet this thick. Mark it, and drill it."),
                         format_size (self, 2 * loop->segments->radius).text);
  for (guint32 i = 0; i < metal->n_bends; i++)
    {
      double gap = measure_gap (&metal->bends[i], loop);
      SwFinding finding = new_excess (self, SW_FINDING_HOLE_NEAR_BEND, SW_THRESHOLD_HOLE_TO_BEND,
                                      MAX (gap, 0), *id != 0 ? id : &self->ids.bends[i]);

      if (gap < -SW_TOLERANCE_UNFOLD)
        sw_finding_list_add (
            self->findings, finding,
            _ ("An opening reaches into bend B%u, and will be pulled out of shape. If its size "
               "matters, cut it after bending."),
            i + 1);
      else if (gap < limit - SW_TOLERANCE_LENGTH)
        sw_finding_list_add (
            self->findings, finding,
            _ ("Its edge is %s from the start of bend B%u, and may be pulled out of shape. Keep "
               "it %s away, or cut it after bending."),
            format_size (self, MAX (gap, 0)).text, i + 1, format_size (self, limit).text);
    }
}

static void
check_bend (SwSheetPlanner *self, guint32 index)
{
  const SwBend *bend = &self->metal->bends[index];
  const guint32 *id = &self->ids.bends[index];
  double flange = sw_measure_shortest_flange (self->metal, index);
  double least_flange = get_limit (self, SW_THRESHOLD_SHORT_FLANGE);
  double least_radius = get_limit (self, SW_THRESHOLD_BEND_RADIUS);

  if (flange < least_flange - SW_TOLERANCE_LENGTH)
    sw_finding_list_add (
        self->findings, new_excess (self, SW_FINDING_SHORT_FLANGE, SW_THRESHOLD_SHORT_FLANGE, flange, id),
        _ ("A flange at this bend is %s long, and will slip into the die. Make it %s long, or "
           "trim it after bending."),
        format_size (self, flange).text, format_size (self, least_flange).text);
  if (!bend->hem && bend->radius < least_radius - SW_TOLERANCE_LENGTH)
    sw_finding_list_add (self->findings,
                         new_excess (self, SW_FINDING_TIGHT_BEND, SW_THRESHOLD_BEND_RADIUS, bend->radius, id),
                         _ ("At an inside radius of %s the outside may crack. Give it %s or more; the flat "
                            "pattern changes with the radius."),
                         format_size (self, bend->radius).text, format_size (self, least_radius).text);
}

static void
check_feature (SwSheetPlanner *self, const SwFeature *feature, gboolean is_cut)
{
  SwFinding finding =
      sw_finding_about (sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_CAUTION), &feature->id);

  if (feature->cut.metal.kind >= SW_METAL_LOUVRE)
    sw_finding_list_add (
        self->findings, finding,
        _ ("It is formed with a punch and die of its own, after cutting and before bending. The flat pattern "
           "shows its place but adds no metal for it, and the plan has no time for it."));
  else if (feature->cut.role == SW_CUT_REMOVED && !is_cut)
    sw_finding_list_add (
        self->findings, finding,
        _ ("It is not cut with the flat pattern. It has to be machined or pressed, and the plan "
           "has no time for that."));
}

static void
check_part (SwSheetPlanner *self)
{
  const SwSheetMetal *metal = self->metal;

  if (metal->flat.overlaps)
    sw_finding_list_add (
        self->findings, sw_finding_new (SW_FINDING_FLAT_OVERLAPS, SW_SEVERITY_PROBLEM),
        _ ("Two flanges need the same metal, so no one blank makes this part. Shorten one, or "
           "make the part in two pieces."));
  if (self->part->unexplained.count > 0)
    sw_finding_list_add (
        self->findings, sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_PROBLEM),
        _ ("Some faces are no part of a sheet of one thickness. The flat pattern and the plan "
           "leave them out."));
  if (metal->n_bends > 0 && self->strength == 0)
    sw_finding_list_add (self->findings, sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_PROBLEM),
                         _ ("This material breaks rather than bends. Choose another."));
  if (metal->n_bends > 0)
    sw_finding_list_add (
        self->findings, sw_finding_new (SW_FINDING_ASSUMED, SW_SEVERITY_NOTE),
        _ ("The flat sizes rest on a K-factor of %s, and on tools that give the radii as drawn. "
           "Bend a test strip before you cut a batch."),
        sw_number_format (metal->k_factor, 3).text);
}

void
sw_sheet_planner_check (SwSheetPlanner *self)
{
  g_autofree gboolean *is_cut = g_new0 (gboolean, self->part->n_features + 1);

  check_part (self);
  for (guint32 i = 0; i < self->metal->n_bends; i++)
    check_bend (self, i);
  for (guint32 i = 1; i < self->metal->flat.n_loops; i++)
    {
      check_loop (self, i);
      is_cut[self->ids.loops[i]] = TRUE;
    }
  for (guint32 i = 0; i < self->part->n_features; i++)
    check_feature (self, &self->part->features[i], is_cut[i + 1]);
}
