#include "attach/sw-rounds.h"

#include "model/sw-face-region.h"
#include "recognize/sw-spec-threads.h"

static gboolean
is_on (const SwRound *round, const SwSurface *cylinder)
{
  return sw_same_length (round->radius, cylinder->radius)
         && sw_vec3_is_parallel (round->axis, cylinder->frame.z)
         && sw_same_length (sw_vec2_length (sw_frame_flatten (&cylinder->frame, round->ends[0])), 0);
}

/* Gathers the faces of @feature, from @first on, that share that one's cylinder. */
static SwRound
gather_round (const SwSolid *solid, const SwFeature *feature, guint32 first, gboolean *is_taken,
              SwArena *arena)
{
  SwIndices elements = feature->cut.elements;
  const SwFace *face = &solid->faces[elements.items[first]];
  const SwFrame *frame = &face->surface->frame;
  SwRound round = { feature, { frame->origin }, frame->z, face->surface->radius, face->reversed };
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = first; i < elements.count; i++)
    {
      const SwSurface *surface = solid->faces[elements.items[i]].surface;
      SwBox own;

      if (surface->kind != SW_SURFACE_CYLINDER || !is_on (&round, surface))
        continue;
      own = sw_solid_get_face_box (solid, elements.items[i], frame);
      sw_box_add_box (&box, &own);
      g_array_append_val (faces, elements.items[i]);
      is_taken[i] = TRUE;
    }
  round.ends[0] = sw_vec3_step (frame->origin, frame->z, box.min.z);
  round.ends[1] = sw_vec3_step (frame->origin, frame->z, box.max.z);
  round.faces = sw_indices_from_array (faces, arena);
  return round;
}

GArray *
sw_list_rounds (const SwPart *part, SwArena *arena)
{
  const SwSolid *solid = part->body->solid;
  GArray *rounds = g_array_new (FALSE, FALSE, sizeof (SwRound));

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      g_autofree gboolean *is_taken = g_new0 (gboolean, feature->cut.elements.count + 1);

      for (guint32 i = 0; i < feature->cut.elements.count; i++)
        if (!is_taken[i] && solid->faces[feature->cut.elements.items[i]].surface->kind == SW_SURFACE_CYLINDER)
          {
            SwRound round = gather_round (solid, feature, i, is_taken, arena);

            g_array_append_val (rounds, round);
          }
    }
  return rounds;
}

gboolean
sw_spec_agrees (const SwSpec *spec, double modelled)
{
  gboolean has_hundredths = !sw_same_length (10 * spec->nominal, round (10 * spec->nominal));
  double rounding = has_hundredths ? SW_TOLERANCE_FINE_FIGURE : SW_TOLERANCE_FIGURE;

  return modelled >= spec->nominal + fmin (spec->lower, -rounding) - SW_TOLERANCE_LENGTH
         && modelled <= spec->nominal + fmax (spec->upper, rounding) + SW_TOLERANCE_LENGTH;
}

gboolean
sw_round_suits (const SwRound *self, const SwSpec *spec)
{
  if (spec->kind == SW_SPEC_THREAD)
    return sw_thread_suits_cylinder (&spec->thread, 2 * self->radius)
           && (self->feature->type == SW_FEATURE_HOLE || self->feature->shape == SW_SHAPE_CIRCULAR);
  if (spec->kind != SW_SPEC_DIMENSION || spec->measure == SW_MEASURE_DEPTH)
    return TRUE;
  return sw_spec_agrees (spec, spec->measure == SW_MEASURE_RADIUS ? self->radius : 2 * self->radius);
}

static gboolean
are_features_alike (const SwFeature *a, const SwFeature *b)
{
  return a->type == b->type && a->through == b->through && sw_same_length (a->diameter, b->diameter)
         && (a->through || sw_same_length (a->depth, b->depth))
         && sw_same_length (a->hole.counterbore.diameter, b->hole.counterbore.diameter)
         && sw_same_length (a->hole.countersink.diameter, b->hole.countersink.diameter);
}

gboolean
sw_rounds_are_alike (const SwRound *a, const SwRound *b, SwLikeness likeness, const guint32 *patterns)
{
  const SwFeature *first = a->feature, *second = b->feature;

  if (a->is_bore != b->is_bore || !sw_same_length (a->radius, b->radius)
      || (likeness >= SW_LIKENESS_SHAPE && !are_features_alike (first, second)))
    return FALSE;

  switch (likeness)
    {
    case SW_LIKENESS_SIZE_AND_AXIS:
    case SW_LIKENESS_SHAPE_AND_AXIS:
      return sw_vec3_is_parallel (a->axis, b->axis);
    case SW_LIKENESS_SAME_SIDE:
      return sw_vec3_is_same_direction (first->axis, second->axis)
             && sw_same_length (sw_vec3_dot (sw_vec3_sub (first->position, second->position), first->axis),
                                0);
    case SW_LIKENESS_PATTERN:
      return patterns[first->id - 1] != 0 && patterns[first->id - 1] == patterns[second->id - 1];
    default:
      return TRUE;
    }
}
