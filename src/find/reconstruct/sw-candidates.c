#include "find/reconstruct/sw-candidates.h"

#include "base/sw-limits.h"

/* Arcs that stand in for a spline meet at less than this. */
#define FITTED_KINK 0.3
#define MOST_EFFORT 20000000
#define MOST_PATCHES 1500000

SwCandidates *
sw_candidates_new (const SwBox *stock, const SwProgress *progress, SwArena *arena)
{
  SwCandidates *self = g_new (SwCandidates, 1);

  *self = (SwCandidates){ arena,
                          *stock,
                          g_ptr_array_new (),
                          g_array_new (FALSE, TRUE, sizeof (SwCandidatePatch)),
                          g_hash_table_new (g_int64_hash, g_int64_equal),
                          g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL,
                                                 (GDestroyNotify) g_ptr_array_unref),
                          progress };
  g_array_set_size (self->patches, SW_CUT_PATCH + 1);
  return self;
}

void
sw_candidates_free (SwCandidates *self)
{
  g_ptr_array_unref (self->all);
  g_array_unref (self->patches);
  g_hash_table_unref (self->known);
  g_hash_table_unref (self->families);
  g_free (self);
}

gboolean
sw_candidates_spend (SwCandidates *self, guint64 effort)
{
  self->effort += effort;
  return self->effort < MOST_EFFORT && self->patches->len < MOST_PATCHES
         && (self->progress == NULL || !g_cancellable_is_cancelled (self->progress->cancellable));
}

guint64
sw_hash_length (guint64 hash, double length)
{
  hash =
      (hash
       ^ (guint64) (gint64) floor (
           fmax (fmin (length, SW_LIMIT_COORDINATE), -SW_LIMIT_COORDINATE) / SW_TOLERANCE_LENGTH + 1 / G_PI))
          * 0x9e3779b97f4a7c15U
      + 1;
  return hash ^ hash >> 29;
}

guint64
sw_hash_vector (guint64 hash, SwVec3 vector)
{
  return sw_hash_length (sw_hash_length (sw_hash_length (hash, vector.x), vector.y), vector.z);
}

guint64
sw_hash_outline (guint64 hash, const SwOutline *outline)
{
  guint64 sum = 0;

  for (const SwSegment *segment = outline->segments; segment < outline->segments + outline->n_segments;
       segment++)
    {
      SwVec2 middle =
          fabs (segment->sweep) >= SW_TURN ? segment->centre : sw_segment_get_point (segment, 0.5);

      sum += sw_hash_vector (hash, sw_vec3 (middle.x, middle.y, sw_segment_get_length (segment)));
    }
  return sum;
}

static guint64
hash_candidate (const SwCandidate *self)
{
  guint64 hash = sw_hash_length (self->family, self->price);

  for (const SwCsgStep *step = self->steps; step < self->steps + self->n_steps; step++)
    {
      hash = sw_hash_vector (sw_hash_vector (hash, step->piece.frame.origin), step->piece.frame.z);
      hash = sw_hash_vector (hash, sw_vec3 (step->piece.depth, step->adds, step->n_clips));
      hash = sw_hash_outline (sw_hash_vector (hash, step->piece.frame.x), &step->piece.outline);
    }
  return hash;
}

static gboolean
runs_on (const SwSegment *before, const SwSegment *after)
{
  double kink = before->fitted || after->fitted ? FITTED_KINK : SW_TOLERANCE_TANGENT;

  return sw_vec2_is_near (before->end, after->start, SW_TOLERANCE_CELL)
         && sw_vec2_dot (sw_segment_get_tangent (before, 1), sw_segment_get_tangent (after, 0)) > cos (kink);
}

static void
add_patches (SwCandidates *self, const SwCsgStep *step)
{
  const SwSegment *segments = step->piece.outline.segments;
  guint32 count = step->piece.outline.n_segments, first = self->patches->len, loop = 0;
  SwCandidatePatch *patches;

  g_array_set_size (self->patches, first + count + SW_N_PLANE_PATCHES);
  patches = &g_array_index (self->patches, SwCandidatePatch, first);
  for (guint32 i = 0; i < count + SW_N_PLANE_PATCHES; i++)
    patches[i] = (SwCandidatePatch){ step, i,
                                     i > 0 && i < count && runs_on (&segments[i - 1], &segments[i])
                                         ? patches[i - 1].group
                                         : first + i };
  for (guint32 i = 0; i < count; i++)
    if (sw_vec2_is_near (segments[i].end, segments[loop].start, SW_TOLERANCE_CELL))
      {
        guint32 last = patches[i].group;

        for (guint32 k = loop; k <= i && runs_on (&segments[i], &segments[loop]); k++)
          patches[k].group = patches[k].group == last ? first + loop : patches[k].group;
        loop = MIN (i + 1, count - 1);
      }
}

static void
join_family (SwCandidates *self, SwCandidate *candidate)
{
  GPtrArray *family = g_hash_table_lookup (self->families, &candidate->family);

  if (family == NULL)
    g_hash_table_insert (self->families, &candidate->family, family = g_ptr_array_new ());
  g_ptr_array_add (family, candidate);
  candidate->siblings = family;
}

const SwCandidate *
sw_candidates_add (SwCandidates *self, SwCandidate candidate)
{
  guint64 hash = hash_candidate (&candidate);
  SwCandidate *copy = g_hash_table_lookup (self->known, &hash);
  SwCsgStep *steps;

  if (copy != NULL)
    return copy;

  candidate.steps = steps = sw_arena_dup (self->arena, candidate.steps, candidate.n_steps);
  candidate.box = SW_BOX_EMPTY;
  candidate.first_patch = self->patches->len;
  for (SwCsgStep *step = steps; step < steps + candidate.n_steps; step++)
    {
      SwOutline *outline = &step->piece.outline;
      SwBox box = sw_csg_step_get_box (step);
      guint32 first = self->patches->len;

      outline->segments = sw_arena_dup (self->arena, outline->segments, outline->n_segments);
      sw_box_add_box (&candidate.box, &box);
      add_patches (self, step);
      if (candidate.smooth)
        g_array_index (self->patches, SwCandidatePatch, first).group = candidate.first_patch;
    }

  copy = sw_arena_dup (self->arena, &candidate, 1);
  g_hash_table_insert (self->known, sw_arena_dup (self->arena, &hash, 1), copy);
  g_ptr_array_add (self->all, copy);
  if (copy->family != 0)
    join_family (self, copy);
  return copy;
}
