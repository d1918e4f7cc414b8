/* Swept cuts that have a wall all round. */
#include "recognize/sw-rules.h"

static SwFeatureType
choose_type (const SwCut *cut, const SwOutlineShape *shape)
{
  if (cut->role == SW_CUT_BASE)
    return SW_FEATURE_CONTOUR;
  if (cut->role == SW_CUT_STANDING)
    return SW_FEATURE_BOSS;
  return shape->is_channel ? SW_FEATURE_SLOT : SW_FEATURE_POCKET;
}

void
sw_name_closed_cut (const SwRules *rules, SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  SwVec2 stock_direction = sw_rules_get_stock_direction (&cut->frame);
  SwOutlineShape shape = sw_shape_of_outline (&cut->outline, stock_direction);

  feature->type = choose_type (cut, &shape);
  feature->depth = cut->depth;
  feature->through = cut->through && cut->role == SW_CUT_REMOVED;
  feature->area = sw_outline_get_area (&cut->outline);

  if (feature->type != SW_FEATURE_SLOT)
    {
      feature->shape = shape.shape;
      feature->corner_radius = shape.corner_radius;
      if (shape.shape == SW_SHAPE_FREEFORM && (shape.is_channel || cut->role == SW_CUT_BASE))
        shape.extent = sw_extent_lengthwise (sw_shape_get_extent (&cut->outline, stock_direction));
    }

  sw_feature_set_extent (feature, &shape.extent);
  if (shape.shape == SW_SHAPE_CIRCULAR)
    {
      feature->diameter = 2 * cut->outline.segments[0].radius;
      feature->length = feature->width = 0;
      feature->direction = sw_vec3 (0, 0, 0);
    }
}
