/* From a mesh to exact faces: first the flat ones, and then the round ones among those. */
#include "heal/sw-heal-merge.h"

/* Neighbours that turn by more are never one plane, however narrow they are. */
#define FLAT_TURN 0.01

static double
get_tolerance (const SwSolid *mesh)
{
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < mesh->n_vertices; i++)
    sw_box_add_point (&box, mesh->vertices[i]);
  return fmax (SW_TOLERANCE_FACET_SHARE * fmax (sw_vec3_length (box.min), sw_vec3_length (box.max)),
               fmin (SW_TOLERANCE_LENGTH / 2, SW_TOLERANCE_ANGLE * sw_vec3_length (sw_box_get_size (&box))));
}

static SwFacetGroups
new_groups (const SwSolid *mesh, SwArena *arena)
{
  SwFacetGroups groups = { sw_arena_new0 (arena, guint32, mesh->n_faces),
                           sw_arena_dup (arena, mesh->faces, mesh->n_faces),
                           sw_arena_new0 (arena, guint32, mesh->n_faces) };

  for (guint32 i = 0; i < mesh->n_faces; i++)
    groups.leaders[i] = groups.tips[i] = SW_NONE;
  return groups;
}

typedef struct
{
  SwVec3 area; /* twice the area, along the normal */
  double width;
} Size;

static Size
get_size (const SwSolid *mesh, guint32 face)
{
  SwSpan coedges = sw_solid_get_face_coedges (mesh, face);
  Size size = { 0 };
  double perimeter = 0;

  for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
    {
      SwVec3 from = sw_facet_get_corner (mesh, i), origin = sw_facet_get_corner (mesh, coedges.first);
      SwVec3 run = sw_vec3_sub (mesh->vertices[sw_coedge_get_end (mesh, mesh->coedges[i])], from);

      size.area = sw_vec3_add (size.area, sw_vec3_cross (sw_vec3_sub (from, origin), run));
      perimeter += sw_vec3_length (run);
    }
  size.width = perimeter > 0 ? sw_vec3_length (size.area) / perimeter : 0;
  return size;
}

static int
compare_widths (gconstpointer a, gconstpointer b, gpointer data)
{
  const Size *sizes = data;
  double first = sizes[*(const guint32 *) a].width, second = sizes[*(const guint32 *) b].width;

  return (first < second) - (first > second);
}

/* The normal of a sliver is only rounding, so its corners alone decide. */
static gboolean
lies_in_plane (const SwSolid *mesh, guint32 face, const Size *size, SwVec3 origin, SwVec3 normal,
               double tolerance)
{
  SwSpan coedges = sw_solid_get_face_coedges (mesh, face);

  if (size->width > 2 * tolerance
      && sw_vec3_distance (sw_facet_get_normal (mesh, face), normal)
             > fmax (FLAT_TURN, tolerance / size->width / 4))
    return FALSE;
  for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
    if (fabs (sw_vec3_dot (sw_vec3_sub (sw_facet_get_corner (mesh, i), origin), normal)) > tolerance)
      return FALSE;
  return TRUE;
}

/* The plane follows the group's mean as it grows, since one facet's rounding would tilt it too far. */
static void
grow_flat (SwHealer *healer, const SwSolid *mesh, const Size *sizes, guint32 seed, double tolerance,
           SwFacetGroups *groups, guint32 *queue)
{
  SwVec3 area = { 0 }, origin = mesh->faces[seed].surface->frame.origin,
         normal = sw_facet_get_normal (mesh, seed);
  double weight = 0;
  guint32 count = 1;
  SwSurface plane = { .kind = SW_SURFACE_PLANE };

  queue[0] = groups->leaders[seed] = seed;
  for (guint32 at = 0; at < count && sw_healer_poll (healer); at++)
    {
      SwSpan coedges = sw_solid_get_face_coedges (mesh, queue[at]);
      double own = sw_vec3_length (sizes[queue[at]].area);

      groups->faces[seed].source_id = MIN (groups->faces[seed].source_id, mesh->faces[queue[at]].source_id);
      area = sw_vec3_add (area, sizes[queue[at]].area);
      weight += own;
      if (coedges.count > 0 && sw_vec3_dot (area, normal) > SW_TOLERANCE_ZERO)
        {
          origin = sw_vec3_lerp (origin, sw_facet_get_corner (mesh, coedges.first), own / weight);
          normal = sw_vec3_unit (area);
        }
      for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
        {
          guint32 other = sw_edge_get_other_face (&mesh->edges[mesh->coedges[i].edge], queue[at]);

          if (other != SW_NONE && groups->leaders[other] == SW_NONE
              && lies_in_plane (mesh, other, &sizes[other], origin, normal, tolerance))
            {
              groups->leaders[other] = seed;
              queue[count++] = other;
            }
        }
    }

  plane.frame = sw_frame_new (origin, normal, sw_vec3_axis (0));
  groups->faces[seed].surface = sw_arena_dup (healer->arena, &plane, 1);
  groups->faces[seed].reversed = FALSE;
}

/* The widest facets lead, as their planes are the surest. */
static const SwSolid *
merge_flats (SwHealer *healer, const SwSolid *mesh, double tolerance)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  SwFacetGroups groups = new_groups (mesh, scratch);
  Size *sizes = sw_arena_new0 (scratch, Size, mesh->n_faces);
  guint32 *order = sw_arena_new0 (scratch, guint32, mesh->n_faces),
          *queue = sw_arena_new0 (scratch, guint32, mesh->n_faces);

  for (guint32 i = 0; i < mesh->n_faces; i++)
    {
      sizes[i] = get_size (mesh, i);
      order[i] = i;
    }
  g_qsort_with_data (order, (gint) mesh->n_faces, sizeof *order, compare_widths, sizes);
  for (guint32 i = 0; i < mesh->n_faces; i++)
    if (groups.leaders[order[i]] == SW_NONE)
      grow_flat (healer, mesh, sizes, order[i], tolerance, &groups, queue);
  return sw_heal_merge_groups (healer, mesh, &groups, tolerance);
}

const SwSolid *
sw_heal_merge_facets (SwHealer *healer, const SwSolid *solid, guint32 *n_rounds)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  double tolerance = get_tolerance (solid);
  const SwSolid *flats = merge_flats (healer, solid, tolerance);
  SwFacetGroups groups = new_groups (flats, scratch);
  guint32 count = sw_heal_find_rounds (healer, flats, tolerance, &groups);

  for (guint32 i = 0; i < flats->n_faces; i++)
    groups.leaders[i] = groups.leaders[i] != SW_NONE ? groups.leaders[i] : i;
  *n_rounds += count;
  return count > 0 ? sw_heal_merge_groups (healer, flats, &groups, tolerance) : flats;
}
