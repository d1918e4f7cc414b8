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

/* A wide bore is a swept circle. Its blends lie within their own size of its wall. */
static double
measure_from_bore (const SwCut *bore, SwVec2 point)
{
  const SwBlends *blends = &bore->blends;
  double radius = bore->outline.segments[0].radius;
  double blend = MAX (
      MAX (MAX (blends->floor_radius, blends->floor_chamfer), MAX (blends->rim_radius, blends->rim_chamfer)),
      MAX (blends->back_rim_radius, blends->back_rim_chamfer));

  if (point.y <= SW_TOLERANCE_LENGTH || point.y > bore->depth + SW_TOLERANCE_LENGTH)
    return INFINITY;
  if (sw_same_length (point.y, bore->depth))
    return bore->through ? INFINITY : point.x - radius;
  return fabs (point.x - radius) - blend / 2;
}

/* @point is in the half section. */
static double
measure_distance (const SwPart *self, const SwCut *cut, SwVec2 point)
{
  SwVec3 mouth = sw_frame_to_local (&self->turning->frame, cut->frame.origin);
  double sense = sw_vec3_dot (cut->frame.z, self->turning->frame.z), least = INFINITY;

  if (cut->form == SW_CUT_EDGE)
    return sw_vec2_distance (point, sw_vec2 (hypot (mouth.x, mouth.y), mouth.z));
  if (cut->form == SW_CUT_SWEPT)
    return fmax (measure_from_bore (cut, sw_vec2 (point.x, sense * (point.y - mouth.z))), 0);
  for (guint32 i = 0; i < cut->outline.n_segments; i++)
    least = MIN (least, sw_segment_get_distance (&cut->outline.segments[i],
                                                 sw_vec2 (point.x, sense * (point.y - mouth.z))));
  return least;
}

guint32
sw_part_find_turned_feature (const SwPart *self, const SwSegment *side)
{
  SwVec2 middle = sw_segment_get_point (side, 0.5);
  double least = SW_TOLERANCE_SHAPE_LENGTH;
  guint32 nearest = 0;

  for (const SwFeature *feature = self->features; feature < self->features + self->n_features; feature++)
    {
      double distance = feature->cut.turned ? measure_distance (self, &feature->cut, middle) : INFINITY;

      if (distance < least - SW_TOLERANCE_POINT)
        {
          least = distance;
          nearest = feature->id;
        }
    }
  return nearest;
}
