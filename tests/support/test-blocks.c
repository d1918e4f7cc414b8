#include "support/test-blocks.h"

TestBlock *
test_block_new (void)
{
  TestBlock *self = g_new0 (TestBlock, 1);

  self->arena = sw_arena_new ();
  self->part = (SwPart){
    .name = "block", .frame = SW_FRAME_WORLD, .stock = { 100, 60, 20 }, .features = self->features
  };
  return self;
}

void
test_block_free (TestBlock *self)
{
  sw_arena_free (self->arena);
  g_free (self);
}

static SwFeature *
add_feature (TestBlock *self, SwFeatureType type, SwCutForm form, SwFrame frame, SwOutline outline)
{
  SwFeature *feature = &self->features[self->part.n_features++];
  SwCutRole role = type == SW_FEATURE_CONTOUR ? SW_CUT_BASE
                   : type == SW_FEATURE_BOSS  ? SW_CUT_STANDING
                                              : SW_CUT_REMOVED;

  *feature = (SwFeature){
    .id = self->part.n_features, .type = type, .axis = frame.z, .cut = sw_cut_new (form, role, &frame)
  };
  feature->cut.outline = outline;
  return feature;
}

SwFeature *
test_block_add_box (TestBlock *self, SwFeatureType type, SwVec2 min, SwVec2 max, double top, double depth,
                    guint open_sides)
{
  SwVec2 corners[] = { { min.x, -min.y }, { max.x, -min.y }, { max.x, -max.y }, { min.x, -max.y } };
  SwSegment *sides = sw_arena_new0 (self->arena, SwSegment, 4);

  for (int i = 0; i < 4; i++)
    {
      sides[i] = sw_segment_line (corners[i], corners[(i + 1) % 4]);
      sides[i].open = open_sides >> i & 1;
    }

  SwFeature *feature = add_feature (self, type, SW_CUT_SWEPT,
                                    sw_frame_new (sw_vec3 (0, 0, top), sw_vec3 (0, 0, -1), sw_vec3_axis (0)),
                                    (SwOutline){ sides, 4 });
  feature->cut.depth = depth;
  return feature;
}

SwFeature *
test_block_add_turned (TestBlock *self, SwFeatureType type, SwVec3 mouth, SwVec3 axis, const SwVec2 *section,
                       guint32 n_points)
{
  SwSegment *chain = sw_arena_new0 (self->arena, SwSegment, n_points - 1);

  for (guint32 i = 1; i < n_points; i++)
    chain[i - 1] = sw_segment_line (section[i - 1], section[i]);
  return add_feature (self, type, SW_CUT_TURNED, sw_frame_new (mouth, axis, sw_vec3_axis (0)),
                      (SwOutline){ chain, n_points - 1 });
}
