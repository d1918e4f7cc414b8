/* The edges are found first, each by itself, and the faces follow from them.
 *
 * 1. Patches that touch and lie on one surface get one carrier, so that coincident faces are the same face.
 * 2. Carriers whose patches come near each other are intersected: exactly where they meet in lines, circles
 *    and ellipses, and otherwise by marching. The corners of the outlines add their own lines and circles.
 *    Carriers that only touch give no curve; a tangent edge is always a corner or lies on a third carrier.
 * 3. The curves are cut where they pass through other patches.
 * 4. Round each stretch, the carriers through it part space into wedges. The steps tell which wedges are
 *    metal, and so whether the stretch is an edge, and of which faces.
 * 5. The edges on each side of each carrier are linked into loops, and the loops are nested into faces.
 *
 * Each edge is judged alone, so loops that all close are a check on the whole. A detail about as small as the
 * tolerance can be judged both ways; the work is then done again with a tolerance that is clear of it. */
#include "csg/sw-csg-boundary.h"

#include "csg/sw-boundary.h"

/* As multiples of SW_TOLERANCE_CSG, in the order in which they are tried. */
static const double tolerances[] = { 1, 4, 0.1, 10, 0.01, 25 };

static SwBoundary *
boundary_new (double tolerance, const SwProgress *progress)
{
  SwBoundary *self = g_new (SwBoundary, 1);

  *self = (SwBoundary){
    .arena = sw_arena_new (),
    .tolerance = tolerance,
    .weld = 2 * tolerance,
    .carriers = g_array_new (FALSE, FALSE, sizeof (SwCarrier)),
    .patches = g_array_new (FALSE, FALSE, sizeof (SwVolumeFace)),
    .patch_boxes = g_array_new (FALSE, FALSE, sizeof (SwBox)),
    .meetings = g_array_new (FALSE, FALSE, sizeof (SwMeeting)),
    .seams = g_array_new (FALSE, FALSE, sizeof (SwSeam)),
    .points = g_array_new (FALSE, FALSE, sizeof (SwVec3)),
    .stretches = g_array_new (FALSE, FALSE, sizeof (SwStretch)),
    .progress = progress,
  };
  return self;
}

static void
boundary_free (SwBoundary *self)
{
  sw_arena_free (self->arena);
  g_array_unref (self->carriers);
  g_array_unref (self->patches);
  g_array_unref (self->patch_boxes);
  g_array_unref (self->meetings);
  g_array_unref (self->seams);
  g_array_unref (self->points);
  g_array_unref (self->stretches);
  g_clear_error (&self->error);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwBoundary, boundary_free)

/* Progress is shown for the first attempt, which is mostly the only one. */
static void
find_loops (SwBoundary *self, const SwCsg *csg, double done)
{
  self->fraction = done;
  sw_boundary_find_patches (self, csg);
  self->fraction = MAX (done, 0.2);
  sw_boundary_find_meetings (self);
  self->fraction = MAX (done, 0.4);
  sw_boundary_find_stretches (self);
  self->fraction = 0.9;
  sw_boundary_trace_loops (self);
}

/* Whether some edge is shorter than a drawing can mean. */
static gboolean
has_specks (const SwBoundary *self)
{
  for (guint32 i = 0; i < self->stretches->len; i++)
    {
      const guint32 *ends = g_array_index (self->stretches, SwStretch, i).vertices;

      if (ends[0] != ends[1]
          && sw_vec3_distance (g_array_index (self->points, SwVec3, ends[0]),
                               g_array_index (self->points, SwVec3, ends[1]))
                 < SW_TOLERANCE_CELL)
        return TRUE;
    }
  return FALSE;
}

/* The second attempt is coarse enough to be rid of specks, and so is taken if it is as good as the first. */
static SwBoundary *
find_best_loops (const SwCsg *csg, const SwProgress *progress)
{
  SwBoundary *best = boundary_new (tolerances[0] * SW_TOLERANCE_CSG, progress);

  find_loops (best, csg, 0);
  for (gsize i = 1; i < G_N_ELEMENTS (tolerances) && best->error == NULL
                    && (best->n_loose > 0 || (i == 1 && has_specks (best)));
       i++)
    {
      g_autoptr (SwBoundary) attempt = boundary_new (tolerances[i] * SW_TOLERANCE_CSG, progress);

      find_loops (attempt, csg, best->fraction);
      if (attempt->error != NULL || attempt->n_loose < best->n_loose + (i == 1))
        {
          boundary_free (best);
          best = g_steal_pointer (&attempt);
        }
    }
  return best;
}

const SwSolid *
sw_csg_get_boundary (const SwCsg *self, SwArena *arena, const SwProgress *progress, GError **error)
{
  g_autoptr (SwBoundary) best = find_best_loops (self, progress);
  const SwSolid *solid = NULL;

  if (best->error == NULL)
    solid = sw_boundary_build_solid (best, self, arena);
  if (best->error == NULL)
    return solid;
  g_propagate_error (error, g_steal_pointer (&best->error));
  return NULL;
}
