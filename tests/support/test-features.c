#include "support/test-features.h"

static gboolean
agrees (double got, double wanted)
{
  return wanted == 0 || fabs (got - wanted) < 1e-3;
}

const SwFeature *
test_find_features (const SwPart *part, guint32 count, TestWanted wanted)
{
  const SwFeature *first = NULL;
  guint32 n_found = 0;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->type == wanted.type && (wanted.shape == SW_SHAPE_NONE || feature->shape == wanted.shape)
        && agrees (feature->length, wanted.length) && agrees (feature->width, wanted.width)
        && agrees (feature->depth, wanted.depth) && agrees (feature->diameter, wanted.diameter)
        && n_found++ == 0)
      first = feature;

  if (n_found != count || first == NULL)
    g_error ("%u features of type %d, %g × %g × %g, Ø%g; not %u", n_found, wanted.type, wanted.length,
             wanted.width, wanted.depth, wanted.diameter, count);
  return first;
}
