#include "model/sw-part.h"

SwAnalysis *
sw_analysis_new (SwDocument *document)
{
  SwAnalysis *self = g_atomic_rc_box_new0 (SwAnalysis);

  self->arena = sw_arena_new ();
  self->document = sw_document_ref (document);
  sw_warnings_add_all (&self->warnings, self->arena, &document->warnings);
  return self;
}

SwAnalysis *
sw_analysis_ref (SwAnalysis *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_analysis (gpointer data)
{
  SwAnalysis *self = data;

  sw_arena_free (self->arena);
  sw_document_unref (self->document);
}

void
sw_analysis_unref (SwAnalysis *self)
{
  g_atomic_rc_box_release_full (self, clear_analysis);
}

const SwFeature *
sw_part_get_feature (const SwPart *self, guint32 id)
{
  return id >= 1 && id <= self->n_features ? &self->features[id - 1] : NULL;
}

/* @point is in the half section. */
static double
measure_distance (const SwPart *self, const SwCut *cut, SwVec2 point)
{
  SwVec3 mouth = sw_frame_to_local (&self->turning->frame, cut->frame.origin);
  double sense = sw_vec3_dot (cut->frame.z, self->turning->frame.z), least = INFINITY;

  if (cut->form == SW_CUT_EDGE)
    return sw_vec2_distance (point, sw_vec2 (hypot (mouth.x, mouth.y), mouth.z));
  for (guint32 i = 0; i < cut->outline.n_segments; i++)
    least = MIN (least, sw_segment_get_distance (&cut->outline.segments[i],
                                                 sw_vec2 (point.x, sense * (point.y - mouth.z))));
  return least;
}

guint32
sw_part_find_turned_feature (const SwPart *self, const SwSegment *side)
{
  SwVec2 middle = sw_segment_get_point (side, 0.5);

  for (const SwFeature *feature = self->features; feature < self->features + self->n_features; feature++)
    if (feature->cut.turned && measure_distance (self, &feature->cut, middle) <= SW_TOLERANCE_SHAPE_LENGTH)
      return feature->id;
  return 0;
}
