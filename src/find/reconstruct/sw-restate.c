/* The finder for solids reads the shape, and what it says of faces is restated for the lines that show them.
 */
#include "base/sw-error.h"
#include "base/sw-index.h"
#include "csg/sw-csg-boundary.h"
#include "find/process/sw-find-solid.h"
#include "find/reconstruct/sw-unknown-depths.h"
#include "find/reconstruct/sw-view-doubts.h"
#include "model/sw-face-region.h"
#include "model/sw-restating.h"

#include <glib/gi18n-lib.h>

/* The boundary's share of the work. */
#define BOUNDED 0.4
/* A line is a face's own if the face spans this much of it: the mouth of a hole does not own a whole side. */
#define LEAST_SHARE_OF_LINE 0.4

typedef struct
{
  const SwReconstruction *reconstruction;
  const SwSolid *solid;
  SwArena *arena;
  GPtrArray *strokes; /* for each face, a GArray of guint32 */
  GArray *scratch;
} Restater;

/* A line shows the faces that are seen edge on or at a slant there. One that faces the reader is only
 * bounded by it. */
static gboolean
shows (const SwFace *face, const SwBox *box, const SwSighting *seen, double gap)
{
  const SwSurface *surface = face->surface;
  SwVec3 point = seen->point;
  SwVec3 run = sw_vec3 (fabs (seen->run.x), fabs (seen->run.y), fabs (seen->run.z));

  if (sw_vec3_dot (sw_box_get_size (box), run) < LEAST_SHARE_OF_LINE * sw_vec3_dot (run, run))
    return FALSE;
  if (surface->kind == SW_SURFACE_PLANE && sw_vec3_is_parallel (surface->frame.z, seen->towards_reader))
    return FALSE;
  return sw_vec3_distance (point, sw_surface_get_point (surface, sw_surface_project (surface, point, NULL)))
         <= gap;
}

static void
find_strokes_of_faces (Restater *self, SwArena *scratch)
{
  const SwViewSet *views = self->reconstruction->views;
  const SwVerification *verification = self->reconstruction->verification;
  SwBox *boxes = sw_arena_new0 (scratch, SwBox, self->solid->n_faces);
  double gap = SW_TOLERANCE_VIEW_SPECK + 2 * views->noise;
  const SwBoxTree *tree;

  for (guint32 face = 0; face < self->solid->n_faces; face++)
    {
      boxes[face] = sw_solid_get_face_box (self->solid, face, &SW_FRAME_WORLD);
      g_ptr_array_add (self->strokes, g_array_new (FALSE, FALSE, sizeof (guint32)));
    }
  tree = sw_box_tree_new (scratch, boxes, self->solid->n_faces);
  for (const SwSighting *seen = verification->sightings;
       seen < verification->sightings + verification->n_sightings; seen++)
    {
      guint32 stroke = seen->stroke;

      sw_box_tree_gather (tree, &(SwBox){ seen->point, seen->point }, gap, self->scratch);
      for (guint i = 0; i < self->scratch->len && stroke != SW_NONE; i++)
        {
          guint32 face = g_array_index (self->scratch, guint32, i);
          GArray *own = g_ptr_array_index (self->strokes, face);

          if ((own->len == 0 || g_array_index (own, guint32, own->len - 1) != stroke)
              && shows (&self->solid->faces[face], &boxes[face], seen, gap))
            g_array_append_val (own, stroke);
        }
    }
}

static SwIndices
get_strokes (gpointer data, SwIndices faces)
{
  Restater *self = data;

  g_array_set_size (self->scratch, 0);
  for (guint32 i = 0; i < faces.count; i++)
    {
      const GArray *own = g_ptr_array_index (self->strokes, faces.items[i]);

      g_array_append_vals (self->scratch, own->data, own->len);
    }
  return sw_indices_from_array (self->scratch, self->arena);
}

/* Returns, for each face, whether it rests on a guess; NULL if none does. */
static const guint8 *
doubt_open_depths (Restater *self, SwCutSet *set, SwArena *scratch)
{
  guint8 *is_guessed = sw_arena_new0 (scratch, guint8, self->solid->n_faces);
  gboolean any = FALSE;
  const SwReconstruction *reconstruction = self->reconstruction;
  guint32 *first = sw_indices_new_unset (scratch, reconstruction->shape.n_steps);
  guint32 *next = sw_arena_new0 (scratch, guint32, self->solid->n_faces);
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 face = 0; face < self->solid->n_faces; face++)
    {
      next[face] = first[self->solid->faces[face].source_id];
      first[self->solid->faces[face].source_id] = face;
    }
  for (guint32 i = 0; i < reconstruction->n_assumed; i++)
    {
      const SwOpenDepth *open = &reconstruction->verification->open_depths[i];
      SwBox box = SW_BOX_EMPTY;

      g_array_set_size (faces, 0);
      for (guint32 face = first[open->step]; face != SW_NONE; face = next[face])
        {
          SwBox own = sw_solid_get_face_box (self->solid, face, &SW_FRAME_WORLD);

          sw_box_add_box (&box, &own);
          g_array_append_val (faces, face);
          is_guessed[face] = open->guessed;
          any |= open->guessed;
        }
      sw_doubt_depth (open, faces->len > 0 ? box : reconstruction->views->stock,
                      get_strokes (self, (SwIndices){ (const guint32 *) (gpointer) faces->data, faces->len }),
                      self->arena, set);
    }
  return any ? is_guessed : NULL;
}

static guint32
count_shells (const SwSolid *solid)
{
  g_autofree guint32 *parents = g_new (guint32, solid->n_faces);
  guint32 count = solid->n_faces;

  for (guint32 face = 0; face < solid->n_faces; face++)
    parents[face] = face;
  for (const SwEdge *edge = solid->edges; edge < solid->edges + solid->n_edges; edge++)
    if (edge->faces[0] != SW_NONE && edge->faces[1] != SW_NONE)
      {
        guint32 first = sw_find_root (parents, edge->faces[0]),
                second = sw_find_root (parents, edge->faces[1]);

        parents[MAX (first, second)] = MIN (first, second);
        count -= first != second;
      }
  return count;
}

static void
restate (Restater *self, SwCutSet *set)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  SwCut *cuts = sw_arena_dup (self->arena, set->cuts, set->n_cuts);
  const SwRestating as_strokes = { get_strokes, self, self->arena };
  const guint8 *is_guessed;

  find_strokes_of_faces (self, scratch);
  is_guessed = doubt_open_depths (self, set, scratch);
  for (guint32 i = 0; i < set->n_cuts; i++)
    {
      if (is_guessed != NULL)
        sw_forget_guessed_depth (&cuts[i], is_guessed, self->arena);
      sw_restate_cut (&as_strokes, &cuts[i]);
    }
  set->cuts = cuts;
  set->gauge = set->gauge != NULL && is_guessed == NULL ? sw_restate_gauge (&as_strokes, set->gauge) : NULL;
  set->unexplained = get_strokes (self, set->unexplained);
  sw_doubt_faults (self->reconstruction, self->arena, set);
  sw_warn_of_unseen_sides (self->reconstruction->views, self->arena, set);
  if (!self->solid->closed)
    sw_cut_set_add_doubt (
        set, self->arena, self->reconstruction->views->stock, (SwIndices){ 0 },
        _ ("The faces that were read from the views do not close into a solid, so features may be "
           "missing."));
  else if (count_shells (self->solid) > 1)
    sw_cut_set_add_doubt (set, self->arena, self->reconstruction->views->stock, (SwIndices){ 0 },
                          _ ("The part as read has a loose piece or a closed cavity."));
}

gboolean
sw_find_cuts_in_reconstruction (const SwReconstruction *self, const SwOptions *options, SwArena *arena,
                                SwCutSet *cuts, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) sets = g_array_new (FALSE, FALSE, sizeof (SwCutSet));
  g_autoptr (GPtrArray) strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwProgress bounding = sw_progress_part (progress, 0, BOUNDED),
             finding = sw_progress_part (progress, BOUNDED, 1);
  const SwSolid *solid = sw_csg_get_boundary (&self->shape, arena, &bounding, error);
  SwSolid *squared;

  if (solid == NULL)
    return FALSE;
  if (solid->n_faces == 0)
    {
      g_set_error_literal (error, SW_ERROR, SW_ERROR_EMPTY, _ ("the views have no volume in common"));
      return FALSE;
    }
  solid = squared = sw_arena_dup (arena, solid, 1);
  squared->squared = TRUE;
  if (!sw_find_cuts_in_solid (solid, options, arena, sets, &finding, error))
    return FALSE;
  *cuts = g_array_index (sets, SwCutSet, 0);
  restate (&(Restater){ self, solid, arena, strokes, scratch }, cuts);
  return TRUE;
}
