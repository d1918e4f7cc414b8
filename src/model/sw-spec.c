#include "model/sw-spec.h"

#include "model/sw-fits.h"

SwSpec
sw_spec_new (SwSpecKind kind)
{
  return (SwSpec){ .kind = kind, .nominal = NAN, .lower = NAN, .upper = NAN, .value = NAN };
}

gboolean
sw_spec_set_fit (SwSpec *self, const char *fit, SwArena *arena)
{
  self->fit = sw_arena_strdup (arena, fit);
  return !isnan (self->upper - self->lower)
         || sw_fit_get_deviations (fit, self->nominal, &self->lower, &self->upper);
}

SwSpecs *
sw_specs_from_array (GArray *specs, SwArena *arena)
{
  SwSpecs *self = sw_arena_new0 (arena, SwSpecs, 1);

  self->items = sw_arena_copy_array (arena, specs);
  self->count = specs->len;
  return self;
}

const SwSpecs *
sw_specs_join (const SwSpecs *first, const SwSpecs *second, SwArena *arena)
{
  g_autoptr (GArray) items = NULL;
  SwSpecs *both;

  if (first == NULL || second == NULL)
    return first != NULL ? first : second;

  items = g_array_new (FALSE, FALSE, sizeof (SwSpec));
  g_array_append_vals (items, first->items, first->count);
  g_array_append_vals (items, second->items, second->count);
  both = sw_specs_from_array (items, arena);
  both->general_tolerance =
      first->general_tolerance != NULL ? first->general_tolerance : second->general_tolerance;
  both->material = first->material != NULL ? first->material : second->material;
  both->finish = first->finish != NULL ? first->finish : second->finish;
  return both;
}
