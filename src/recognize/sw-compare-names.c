#include "recognize/sw-compare-names.h"

#include "base/sw-index.h"
#include "recognize/sw-compare-faces.h"
#include "recognize/sw-compare-volumes.h"

typedef struct
{
  const SwOverlay *overlay;
  SwRebuilds *rebuilds;        /* where the parts are not both solids */
  const SwBoxTree *changes[2]; /* of the features whose shape is in that side only */
} Judge;

/* With @leniently, the other part's own features may have taken some of it away. */
static gboolean
is_shared (const Judge *self, int side, const SwFeature *feature, gboolean leniently)
{
  if (self->rebuilds != NULL)
    return sw_rebuilds_share (self->rebuilds, side, feature);
  return sw_skins_share (self->overlay->skins, side, feature, leniently ? self->changes[!side] : NULL);
}

static gboolean
is_one_shape (const Judge *self, const SwFeature *a, const SwFeature *b)
{
  SwFindings findings;

  sw_overlay_compare (self->overlay, a, b, &findings);
  if (findings.n_resized + findings.n_moved == 0)
    return FALSE;
  if (is_shared (self, SW_SIDE_A, a, FALSE))
    return is_shared (self, SW_SIDE_B, b, TRUE);
  return is_shared (self, SW_SIDE_B, b, FALSE) && is_shared (self, SW_SIDE_A, a, TRUE);
}

gboolean
sw_overlay_find_renamed (const SwOverlay *self, guint32 *const partners[2], gboolean *const settled[2],
                         const SwProgress *progress, GError **error)
{
  const SwPart *a = self->parts[SW_SIDE_A], *b = self->parts[SW_SIDE_B];
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (SwRebuilds) rebuilds =
      self->skins == NULL && !sw_overlay_is_flat (self) ? sw_rebuilds_new (self) : NULL;
  Judge judge = { self, rebuilds };

  if (sw_overlay_is_flat (self))
    return TRUE;

  for (int side = 0; side < 2; side++)
    {
      const SwPart *part = self->parts[side];
      g_autofree SwBox *boxes = g_new (SwBox, part->n_features);

      for (guint32 i = 0; i < part->n_features; i++)
        {
          gboolean is_single = partners[side][i] == SW_NONE;

          if (is_single && !sw_progress_step (progress, (side + (double) i / part->n_features) / 3, error))
            return FALSE;
          settled[side][i] = is_single && is_shared (&judge, side, &part->features[i], FALSE);
          boxes[i] = is_single && !settled[side][i] ? part->features[i].box : SW_BOX_EMPTY;
        }
      judge.changes[side] = sw_box_tree_new (arena, boxes, part->n_features);
    }

  for (guint32 i = 0; i < a->n_features; i++)
    {
      guint32 partner = partners[SW_SIDE_A][i];

      if (!sw_progress_step (progress, (2 + (double) i / a->n_features) / 3, error))
        return FALSE;
      if (partner != SW_NONE)
        settled[SW_SIDE_A][i] = settled[SW_SIDE_B][partner] =
            is_one_shape (&judge, &a->features[i], &b->features[partner]);
    }
  return TRUE;
}
