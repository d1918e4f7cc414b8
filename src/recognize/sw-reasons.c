#include "recognize/sw-reasons.h"

#include "base/sw-number.h"
#include "base/sw-text.h"

#include <glib/gi18n-lib.h>

#define MM(length) (sw_number_format ((length), 3).text)
#define DEGREES(angle) (sw_number_format (sw_degrees (angle), 2).text)

static void
describe_bore (GString *reason, const SwFeature *feature)
{
  const SwHole *hole = &feature->hole;

  if (hole->taper > 0)
    sw_say (reason, _ ("A hollow cone of %s° is Ø%s mm at its wide end."), DEGREES (hole->taper),
            MM (feature->diameter));
  else if (feature->through)
    sw_say (reason, _ ("A bore of Ø%s mm is open at both ends."), MM (feature->diameter));
  else if (hole->bottom == SW_BOTTOM_CONE)
    sw_say (reason, _ ("A bore of Ø%s mm ends in a point of %s°, as a drill leaves it."),
            MM (feature->diameter), DEGREES (hole->tip_angle));
  else if (hole->bottom == SW_BOTTOM_ROUND)
    sw_say (reason, _ ("A bore of Ø%s mm ends in a round bottom."), MM (feature->diameter));
  else
    sw_say (reason, _ ("A bore of Ø%s mm ends on a flat floor."), MM (feature->diameter));
}

static void
describe_hole (GString *reason, const SwFeature *feature)
{
  const SwHole *hole = &feature->hole;

  describe_bore (reason, feature);
  if (hole->counterbore.diameter > 0)
    sw_say (reason, _ ("A wider bore of Ø%s mm on the same axis is its counterbore."),
            MM (hole->counterbore.diameter));
  if (hole->countersink.diameter > 0)
    sw_say (reason, _ ("A cone of %s° that leads into it is its countersink."),
            DEGREES (hole->countersink.angle));
  if (hole->back_counterbore.diameter > 0)
    sw_say (reason, _ ("The far end is counterbored to Ø%s mm."), MM (hole->back_counterbore.diameter));
  if (hole->back_countersink.diameter > 0)
    sw_say (reason, _ ("The far end is countersunk to Ø%s mm."), MM (hole->back_countersink.diameter));
  if (hole->thread.diameter > 0)
    sw_say (reason, _ ("The file shows a thread of Ø%s mm."), MM (hole->thread.diameter));
  if (hole->thread_hint.diameter > 0)
    sw_say (reason, _ ("The size suits a tap of %s, but the file shows no thread."), hole->thread_hint.name);
  if (feature->cut.slanted_entry)
    sw_say (reason, _ ("Its mouth is not square to its axis."));
}

static void
describe_outline (GString *reason, const SwFeature *feature)
{
  if (feature->shape == SW_SHAPE_CIRCULAR)
    sw_say (reason, _ ("The outline is a circle of Ø%s mm."), MM (feature->diameter));
  else if (feature->shape == SW_SHAPE_RECTANGULAR)
    sw_say (reason, _ ("The outline is a rectangle of %s × %s mm."), MM (feature->length),
            MM (feature->width));
  else if (feature->shape == SW_SHAPE_TRIANGULAR)
    sw_say (reason, _ ("The outline has three straight sides."));
  else if (feature->shape == SW_SHAPE_HEXAGONAL)
    sw_say (reason, _ ("The outline is a regular hexagon, %s mm across its flats."), MM (feature->width));
  else
    sw_say (reason, _ ("The outline is no circle, rectangle, triangle or regular hexagon."));

  if (feature->corner_radius > 0)
    sw_say (reason, _ ("Its corners are rounded to R%s mm."), MM (feature->corner_radius));
}

static void
describe_boss (GString *reason, const SwFeature *feature)
{
  if (feature->cut.rib)
    {
      sw_say (reason,
              _ ("Two walls stand back to back, %s mm apart, across an inside corner. The height is the "
                 "greatest along it."),
              MM (feature->width));
      return;
    }
  sw_say (reason, _ ("These walls run round material that stands proud."));
  describe_outline (reason, feature);
}

static void
describe_pocket (GString *reason, const SwFeature *feature, double largest_drill)
{
  if (feature->through)
    sw_say (reason, _ ("Walls close round a space that is open at both ends."));
  else if (feature->cut.shaped_floor)
    sw_say (reason, _ ("Walls close round a floor that slopes or curves; the depth is the greatest."));
  else
    sw_say (reason, _ ("Walls close round a flat floor."));

  describe_outline (reason, feature);
  if (feature->shape == SW_SHAPE_CIRCULAR)
    sw_say (reason, _ ("It is wider than the largest drill, Ø%s mm, and so is not a hole."),
            MM (largest_drill));
}

static void
describe_slot_walls (GString *reason, const SwFeature *feature)
{
  const SwSlot *slot = &feature->slot;

  switch (slot->section)
    {
    case SW_SECTION_RECTANGULAR:
      sw_say (reason, _ ("Two parallel walls face each other, %s mm apart."), MM (feature->width));
      break;
    case SW_SECTION_V:
      sw_say (reason, _ ("Two walls close in towards the bottom at %s° to each other."),
              DEGREES (slot->angle));
      break;
    case SW_SECTION_ROUND:
      sw_say (reason, _ ("One hollow wall of R%s mm forms a channel."), MM (feature->corner_radius));
      break;
    case SW_SECTION_U:
      sw_say (reason, _ ("The sides of a channel run into its bottom in rounds of R%s mm."),
              MM (feature->corner_radius));
      break;
    case SW_SECTION_T:
      sw_say (reason, _ ("A neck of %s mm opens into a channel of %s mm beneath it."), MM (slot->neck_width),
              MM (feature->width));
      break;
    case SW_SECTION_DOVETAIL:
      sw_say (reason, _ ("Two walls lean over the floor, leaving a mouth of %s mm."), MM (slot->neck_width));
      break;
    }
}

static void
describe_slot (GString *reason, const SwFeature *feature)
{
  describe_slot_walls (reason, feature);
  if (feature->slot.open_ends == 0)
    sw_say (reason, _ ("Both ends are half round."));
  else if (feature->slot.open_ends == 2)
    sw_say (reason, _ ("Both ends are open."));
  else if (feature->slot.round_end)
    sw_say (reason, _ ("One end is open and the other half round."));
  else
    sw_say (reason, _ ("One end is open and the other square."));

  if (feature->through)
    sw_say (reason, _ ("There is no floor."));
}

static gboolean
has_wall (const SwOutline *outline)
{
  for (guint32 i = 0; i < outline->n_segments; i++)
    if (!outline->segments[i].open)
      return TRUE;
  return FALSE;
}

static void
describe_step (GString *reason, const SwFeature *feature)
{
  if (feature->slope > 0)
    sw_say (reason, _ ("A flat with no wall slopes at %s°, and is too wide for a chamfer."),
            DEGREES (feature->slope));
  else if (!has_wall (&feature->cut.outline))
    sw_say (reason, _ ("A flat with no wall of its own lies %s mm below the top."), MM (feature->depth));
  else if (feature->through)
    sw_say (reason, _ ("Walls that run right through the part are open to the side."));
  else if (feature->shape == SW_SHAPE_RECTANGULAR && feature->blind)
    sw_say (reason, _ ("A floor and two square walls take a corner out of the part."));
  else if (feature->shape == SW_SHAPE_RECTANGULAR)
    sw_say (reason, _ ("A floor and one wall run right across, open to the side."));
  else if (feature->shape == SW_SHAPE_SLANTED)
    sw_say (reason, _ ("A floor runs right across, with one wall askew to the side."));
  else if (feature->shape == SW_SHAPE_POINTED)
    sw_say (reason, _ ("A floor runs right across, with two walls that meet in a point."));
  else if (feature->shape == SW_SHAPE_TRIANGULAR)
    sw_say (reason, _ ("A floor and one askew wall take a wedge off a corner."));
  else if (feature->shape == SW_SHAPE_CIRCULAR)
    sw_say (reason, _ ("A floor with one hollow wall of R%s mm is open to the side."),
            MM (feature->corner_radius));
  else
    sw_say (reason, _ ("A flat floor has upright walls along part of its edge, and is open elsewhere."));
}

static void
describe_groove (GString *reason, const SwFeature *feature)
{
  if (feature->groove_side == SW_GROOVE_FACE)
    sw_say (reason, _ ("A ring of %s mm lies sunk between two round walls on one axis."),
            MM (feature->width));
  else if (feature->groove_side == SW_GROOVE_OUTSIDE)
    sw_say (reason, _ ("A shaft is narrower for %s mm, between two shoulders."), MM (feature->width));
  else
    sw_say (reason, _ ("A bore is wider for %s mm, between two shoulders."), MM (feature->width));

  if (feature->slot.section == SW_SECTION_V)
    describe_slot_walls (reason, feature);
  else if (feature->slot.section != SW_SECTION_RECTANGULAR)
    sw_say (reason, _ ("Its bottom is round."));
}

static void
describe_edge (GString *reason, const SwEdgeBreak *edge)
{
  if (edge->radius == 0)
    sw_say (reason, _ ("A bevel of %s mm at %s° takes the place of an edge."), MM (edge->size),
            DEGREES (edge->angle));
  else if (isnan (edge->radius))
    sw_say (reason, _ ("A round of changing radius runs smoothly into the faces on both sides."));
  else
    sw_say (reason, _ ("A round of R%s mm runs smoothly into the faces beside it."), MM (edge->radius));

  if (edge->concave)
    sw_say (reason, _ ("It fills an inside corner."));
}

static void
describe_blends (GString *reason, const SwBlends *blends)
{
  if (blends->floor_radius > 0)
    sw_say (reason, _ ("The walls meet the floor in a fillet of R%s mm."), MM (blends->floor_radius));
  if (blends->floor_chamfer > 0)
    sw_say (reason, _ ("The walls meet the floor in a bevel of %s mm."), MM (blends->floor_chamfer));
  if (blends->rim_radius > 0)
    sw_say (reason, _ ("The rim is rounded to R%s mm."), MM (blends->rim_radius));
  if (blends->rim_chamfer > 0)
    sw_say (reason, _ ("The rim is chamfered by %s mm."), MM (blends->rim_chamfer));
  if (blends->back_rim_radius > 0)
    sw_say (reason, _ ("The rim at the far end is rounded to R%s mm."), MM (blends->back_rim_radius));
  if (blends->back_rim_chamfer > 0)
    sw_say (reason, _ ("The rim at the far end is chamfered by %s mm."), MM (blends->back_rim_chamfer));
  if (blends->draft > 0)
    sw_say (reason, _ ("The walls lean by up to %s°."), DEGREES (blends->draft));
}

static void
describe_turned_outside (GString *reason, const SwFeature *feature)
{
  if (feature->cut.lathe == SW_LATHE_FACE)
    sw_say (reason, _ ("A flat that is square to the axis ends the part."));
  else if (feature->cut.lathe == SW_LATHE_SHOULDER)
    sw_say (reason, _ ("A flat that is square to the axis lies %s mm behind the end that it faces."),
            MM (feature->depth));
  else if (feature->cut.lathe == SW_LATHE_OUTSIDE_DIAMETER)
    sw_say (reason, _ ("The outside keeps to Ø%s mm for %s mm."), MM (feature->diameter),
            MM (feature->depth));
  else if (feature->cut.lathe == SW_LATHE_TAPER)
    sw_say (reason, _ ("A cone of %s° runs from Ø%s to Ø%s mm."), DEGREES (feature->hole.taper),
            MM (feature->small_diameter), MM (feature->diameter));
  else
    sw_say (reason, _ ("The outside curves between Ø%s and Ø%s mm."), MM (feature->small_diameter),
            MM (feature->diameter));
  if (feature->hole.thread.diameter > 0)
    sw_say (reason, _ ("The file shows a thread of Ø%s mm."), MM (feature->hole.thread.diameter));
}

static void
describe_kind (GString *reason, const SwFeature *feature, double largest_drill)
{
  switch (feature->type)
    {
    case SW_FEATURE_CONTOUR:
      sw_say (reason, _ ("These walls run round the outside of the part's base."));
      describe_outline (reason, feature);
      break;
    case SW_FEATURE_BOSS:
      describe_boss (reason, feature);
      break;
    case SW_FEATURE_POCKET:
      describe_pocket (reason, feature, largest_drill);
      break;
    case SW_FEATURE_SLOT:
      describe_slot (reason, feature);
      break;
    case SW_FEATURE_STEP:
      describe_step (reason, feature);
      break;
    case SW_FEATURE_GROOVE:
      describe_groove (reason, feature);
      break;
    case SW_FEATURE_HOLE:
      describe_hole (reason, feature);
      break;
    default:
      describe_edge (reason, &feature->cut.edge);
    }
}

const char *
sw_give_reason (const SwFeature *feature, double largest_drill, SwArena *arena)
{
  g_autoptr (GString) reason = g_string_sized_new (256);

  if (feature->cut.turned && (feature->cut.role != SW_CUT_REMOVED || feature->type == SW_FEATURE_STEP))
    describe_turned_outside (reason, feature);
  else if (feature->cut.metal.kind == SW_METAL_NONE || feature->cut.role == SW_CUT_REMOVED)
    describe_kind (reason, feature, largest_drill);
  if (feature->lathe == SW_LATHE_RELIEF)
    sw_say (reason, _ ("It is shallow and lies in the corner of a shoulder, as a relief does."));
  if (feature->lathe == SW_LATHE_CENTRE_HOLE)
    sw_say (reason, _ ("Its cone of 60° takes a lathe's centre."));
  describe_blends (reason, &feature->cut.blends);
  if (feature->cut.partial)
    sw_say (reason, _ ("The round wall wraps less than a full turn."));
  if (feature->cut.enclosed)
    sw_say (reason, _ ("Material stands in the way along its axis."));
  if (feature->cut.evidence != NULL)
    sw_say (reason, "%s", feature->cut.evidence);
  return sw_arena_strdup (arena, reason->str);
}
