/* Which faces lie on one surface. Faces are sorted by a number that such faces share, so that only
 * neighbours in that order need comparing. */
#include "find/graph/sw-face-graph.h"

#include <stdlib.h>

#define KEY_WINDOW (4 * SW_TOLERANCE_LENGTH)
/* Faces whose keys agree by chance are few; this bounds the work where a file makes them many. */
#define MOST_COMPARISONS 256

typedef struct
{
  double key;
  guint32 face;
  SwVec3 point; /* on the face, where a tilt between two surfaces counts least */
} Entry;

static int
compare_entries (const void *a, const void *b)
{
  const Entry *first = a, *second = b;

  if (first->key != second->key)
    return first->key < second->key ? -1 : 1;
  return first->face < second->face ? -1 : 1;
}

static SwVec3
get_apex (const SwSurface *cone)
{
  return sw_vec3_step (cone->frame.origin, cone->frame.z, -cone->radius / tan (cone->half_angle));
}

static double
get_distance_from_axis (const SwSurface *surface, SwVec3 point)
{
  return sw_vec3_length (sw_vec3_reject (sw_vec3_sub (point, surface->frame.origin), surface->frame.z));
}

static double
get_key (const SwFace *face, SwVec3 reference)
{
  const SwSurface *surface = face->surface;

  switch (surface->kind)
    {
    case SW_SURFACE_PLANE:
      return sw_vec3_dot (sw_vec3_sub (surface->frame.origin, reference), surface->frame.z)
             * (face->reversed ? -1 : 1);
    case SW_SURFACE_CYLINDER:
      return get_distance_from_axis (surface, reference) + surface->radius;
    case SW_SURFACE_CONE:
      return get_distance_from_axis (surface, reference);
    case SW_SURFACE_SPHERE:
    case SW_SURFACE_TORUS:
      return sw_vec3_distance (surface->frame.origin, reference);
    default:
      return NAN;
    }
}

static gboolean
is_same_carrier (const SwFace *first, const SwFace *second, SwVec3 point)
{
  const SwSurface *a = first->surface, *b = second->surface;
  SwVec3 offset = sw_vec3_sub (b->frame.origin, a->frame.origin);

  if (a->kind != b->kind || (a->kind != SW_SURFACE_SPHERE && !sw_vec3_is_parallel (a->frame.z, b->frame.z)))
    return FALSE;

  if (a->kind == SW_SURFACE_PLANE)
    return (sw_vec3_dot (a->frame.z, b->frame.z) > 0) == (first->reversed == second->reversed)
           && sw_same_length (sw_vec3_dot (sw_vec3_sub (point, a->frame.origin), a->frame.z), 0);
  if (first->reversed != second->reversed)
    return FALSE;

  switch (a->kind)
    {
    case SW_SURFACE_CYLINDER:
      return sw_same_length (a->radius, b->radius)
             && sw_same_length (get_distance_from_axis (a, b->frame.origin), 0);
    case SW_SURFACE_CONE:
      return fabs (a->half_angle - b->half_angle) <= SW_TOLERANCE_ANGLE
             && sw_vec3_dot (a->frame.z, b->frame.z) > 0
             && sw_same_length (sw_vec3_distance (get_apex (a), get_apex (b)) * sin (a->half_angle), 0)
             && sw_same_length (get_distance_from_axis (a, b->frame.origin), 0);
    default:
      return sw_same_length (sw_vec3_length (offset), 0) && sw_same_length (a->radius, b->radius)
             && (a->kind == SW_SURFACE_SPHERE || sw_same_length (a->minor_radius, b->minor_radius));
    }
}

static SwVec3
get_point_on_plane (const SwSolid *solid, guint32 face)
{
  const SwFrame *frame = &solid->faces[face].surface->frame;
  SwSpan coedges = sw_solid_get_face_coedges (solid, face);
  SwVec3 vertex = coedges.count > 0
                      ? solid->vertices[sw_coedge_get_start (solid, solid->coedges[coedges.first])]
                      : frame->origin;

  return sw_vec3_add (frame->origin, sw_vec3_reject (sw_vec3_sub (vertex, frame->origin), frame->z));
}

guint32
sw_number_carriers (const SwSolid *solid, guint32 *carriers)
{
  /* Off every axis and plane of symmetry, so that the keys of a pattern differ. */
  SwVec3 reference = sw_vec3_add (solid->n_vertices > 0 ? solid->vertices[0] : sw_vec3 (0, 0, 0),
                                  sw_vec3 (G_PI, G_E, G_SQRT2));
  g_autofree Entry *entries = g_new (Entry, solid->n_faces);
  g_autoptr (GHashTable) freeforms = g_hash_table_new (NULL, NULL);
  guint32 n_entries = 0, n_leaders = 0, count = 0;

  for (guint32 face = 0; face < solid->n_faces; face++)
    {
      const SwFace *self = &solid->faces[face];
      double key = get_key (self, reference);
      guint32 *leader;

      if (isfinite (key))
        entries[n_entries++] = (Entry){ key, face, get_point_on_plane (solid, face) };
      else if ((leader = g_hash_table_lookup (freeforms, self->surface)) != NULL
               && solid->faces[leader - carriers].reversed == self->reversed)
        carriers[face] = *leader;
      else
        {
          carriers[face] = count++;
          g_hash_table_insert (freeforms, (gpointer) (guintptr) self->surface, &carriers[face]);
        }
    }

  if (n_entries > 0)
    qsort (entries, n_entries, sizeof *entries, compare_entries);

  /* The first face of each carrier moves to the front, where later ones look for it. */
  for (guint32 i = 0; i < n_entries; i++)
    {
      Entry entry = entries[i];
      guint32 found = SW_NONE;

      for (guint32 k = n_leaders; k-- > 0 && n_leaders - k < MOST_COMPARISONS
                                  && entry.key - entries[k].key <= KEY_WINDOW && found == SW_NONE;)
        if (is_same_carrier (&solid->faces[entries[k].face], &solid->faces[entry.face], entry.point))
          found = carriers[entries[k].face];

      carriers[entry.face] = found != SW_NONE ? found : count++;
      if (found == SW_NONE)
        entries[n_leaders++] = entry;
    }
  return count;
}
