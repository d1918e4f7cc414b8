/* The operations of the press brake, one for each stroke. docs/sheet-metal.md has the formulas. */
#include "base/sw-text.h"
#include "plan/sw-bend-sequence.h"
#include "plan/sw-plan-sheet.h"

#include <glib/gi18n-lib.h>

#define STROKE_MINUTES 0.25
/* Air bending takes this many times the strength, times the length and the square of the thickness, over the
 * opening. */
#define FORCE_FACTOR 1.33
/* A wide radius is made in strokes that each turn the sheet this far. */
#define BUMP_ANGLE sw_radians (6)
#define BUMP_MINUTES 0.1

/* A back gauge is set to a hundredth of a millimetre. */
static SwNumberText
format_setting (const SwSheetPlanner *self, double length)
{
  return sw_sheet_planner_length (self, round (100 * length) / 100);
}

static void
describe_tools (const SwSheetPlanner *self, const SwBrakeStroke *stroke, GString *text)
{
  double thickness = self->metal->thickness;
  double newtons =
      FORCE_FACTOR * self->strength * stroke->length * thickness * thickness / stroke->die_opening;

  sw_say (text,
          stroke->fit == SW_FIT_STRAIGHT    ? _ ("V die %s, straight punch.")
          : stroke->fit == SW_FIT_GOOSENECK ? _ ("V die %s, gooseneck punch.")
                                            : _ ("V die %s; see the findings for the tools."),
          sw_sheet_planner_length (self, stroke->die_opening).text);
  if (isnan (stroke->gauge))
    sw_say (text, _ ("Neither side is square to the back gauge, so scribe the line."));
  else
    sw_say (text,
            stroke->gauges_base ? _ ("Back gauge %s, with the base flange behind.")
                                : _ ("Back gauge %s, with the base flange in front."),
            format_setting (self, stroke->gauge).text);
  if (newtons > 0)
    sw_say (text, _ ("About %s kN."), sw_number_format (ceil (newtons / 1000), 0).text);
}

/* Returns the minutes that it takes. */
static double
describe_stroke (const SwSheetPlanner *self, const SwBrakeStroke *stroke, GString *text)
{
  const SwBend *bend = &self->metal->bends[stroke->bends.items[0]];
  guint n_bumps = (guint) ceil (bend->angle / BUMP_ANGLE - SW_TOLERANCE_UPRIGHT);

  sw_say (text, bend->up ? _ ("The face seen in the flat pattern is on top.")
                         : _ ("The face seen in the flat pattern is underneath."));
  if (stroke->die_opening == 0)
    {
      sw_say (text, _ ("Roll it or form it round a bar, by %s at R%s; or bump it in %u strokes, %s apart."),
              sw_format_angle (bend->angle).text, sw_sheet_planner_length (self, bend->radius).text, n_bumps,
              format_setting (self, bend->allowance / MAX (n_bumps, 1)).text);
      return STROKE_MINUTES + n_bumps * BUMP_MINUTES;
    }
  sw_say (text, _ ("Bend to %s between the flanges."),
          sw_format_angle (G_PI - MIN (bend->angle, SW_HEM_FIRST_ANGLE)).text);
  describe_tools (self, stroke, text);
  if (bend->hem && bend->radius > self->metal->thickness / 4)
    sw_say (text, _ ("Then close the hem in a flattening die, over a shim %s thick."),
            sw_sheet_planner_length (self, 2 * bend->radius).text);
  else if (bend->hem)
    sw_say (text, _ ("Then close the hem in a flattening die."));
  return (bend->hem ? 2 : 1) * STROKE_MINUTES;
}

static void
report_fit (SwSheetPlanner *self, const SwBrakeStroke *stroke, SwIndices features)
{
  SwFinding finding = sw_finding_new (SW_FINDING_UNREACHABLE, SW_SEVERITY_CAUTION);

  finding.features = features;
  if (stroke->fit == SW_FIT_MEETS_PUNCH)
    sw_finding_list_add (
        self->findings, finding,
        _ ("No order was found in which the part clears a straight or a gooseneck punch at this "
           "bend. It takes a special punch or a folder, or an earlier bend left partly open."));
  else if (stroke->fit == SW_FIT_MEETS_DIE)
    sw_finding_list_add (self->findings, finding,
                         _ ("No order was found in which the part clears the V die at this bend. It takes an "
                            "offset or wiping tool, or a narrower die."));
  else if (stroke->fit == SW_FIT_UNCHECKED)
    {
      finding.kind = SW_FINDING_ASSUMED;
      sw_finding_list_add (
          self->findings, finding,
          stroke->die_opening > 0
              ? _ ("There are too many bends to try against the tools. Check their order.")
              : _ ("One stroke in a V die does not make this bend, and it was not tried against "
                   "any tool. Check that the bends made before it leave room."));
    }
}

static void
add_stroke (SwSheetPlanner *self, const SwBrakeStroke *stroke)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GString) what = g_string_new (NULL);
  SwOperation operation = { .kind = SW_OPERATION_BEND,
                            .depth = self->metal->thickness,
                            .speed = NAN,
                            .feed = NAN,
                            .bends = stroke->bends };

  for (guint32 i = 0; i < stroke->bends.count; i++)
    g_array_append_val (ids, self->ids.bends[stroke->bends.items[i]]);
  operation.features = sw_indices_from_array (ids, self->arena);
  operation.minutes = describe_stroke (self, stroke, what);
  operation.what = sw_arena_strdup (self->arena, what->str);
  operation.precedence = stroke->is_urgent ? SW_PRECEDENCE_TECHNOLOGICAL : SW_PRECEDENCE_FREE;
  operation.reason = stroke->is_urgent ? _ ("The bends that follow would be in its way.")
                                       : _ ("Outer bends come first, then short ones.");
  g_array_append_val (self->operations, operation);
  report_fit (self, stroke, operation.features);
}

gboolean
sw_sheet_planner_bend (SwSheetPlanner *self, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) strokes = sw_sequence_bends (self->metal, self->arena, progress, error);

  if (strokes == NULL)
    return FALSE;
  for (guint i = 0; i < strokes->len; i++)
    add_stroke (self, &g_array_index (strokes, SwBrakeStroke, i));
  sw_sheet_planner_end_setup (self, SW_MACHINE_PRESS_BRAKE, sw_sheet_planner_get_axis (self, 0));
  return TRUE;
}
