/* Some programs write each facet twice, so that it shows from both sides. Sewn, every pair would close into
 * a body of its own. */
#include "heal/sw-heal-steps.h"

/* The same for the same corners in any order. */
static guint64
get_fingerprint (const SwSolid *solid, guint32 face)
{
  SwSpan coedges = sw_solid_get_face_coedges (solid, face);
  guint64 sum = 0;

  for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
    {
      SwVec3 corner = solid->vertices[sw_coedge_get_start (solid, solid->coedges[i])];
      guint64 mixed = 1;

      for (int axis = 0; axis < 3; axis++)
        {
          mixed += (guint64) (gint64) (sw_vec3_get (corner, axis) / SW_TOLERANCE_POINT);
          mixed *= G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
          mixed ^= mixed >> 29;
        }
      sum += mixed;
    }
  return sum;
}

/* Two bodies that touch have a facet in common too, and both need it. So a repeat counts only if it follows
 * at once, or if about every facet has one. */
void
sw_heal_find_doubles (const SwSolid *mesh, guint8 *doubled)
{
  g_autofree guint64 *fingerprints = g_new (guint64, mesh->n_faces);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint32 i = 0; i < mesh->n_faces; i++)
    {
      fingerprints[i] = get_fingerprint (mesh, i);
      doubled[i] = !g_hash_table_add (seen, &fingerprints[i]);
    }
  for (guint32 i = 1; i < mesh->n_faces && g_hash_table_size (seen) > 0.55 * mesh->n_faces; i++)
    doubled[i] = fingerprints[i] == fingerprints[i - 1];
}
