#include "model/sw-restating.h"

void
sw_restate_cut (const SwRestating *self, SwCut *cut)
{
  if (cut->segment_elements != NULL)
    {
      SwIndices *each = sw_arena_new0 (self->arena, SwIndices, cut->outline.n_segments);

      for (guint32 i = 0; i < cut->outline.n_segments; i++)
        each[i] = self->get_elements (self->data, cut->segment_elements[i]);
      cut->segment_elements = each;
    }
  cut->elements = self->get_elements (self->data, cut->elements);
}

const SwGauge *
sw_restate_gauge (const SwRestating *self, const SwGauge *gauge)
{
  SwGauge *restated = sw_arena_dup (self->arena, gauge, 1);
  SwGaugeFace *faces = sw_arena_dup (self->arena, gauge->faces, gauge->n_faces);

  for (SwGaugeFace *face = faces; face < faces + gauge->n_faces; face++)
    face->elements = self->get_elements (self->data, face->elements);
  restated->faces = faces;
  return restated;
}
