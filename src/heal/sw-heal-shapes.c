/* Puts plain surfaces and curves in the place of those that only look free-form. */
#include "geometry/sw-recover.h"
#include "geometry/sw-spline.h"
#include "heal/sw-heal-steps.h"

/* A profile is sampled at this many of the face's edges at most. */
#define MOST_PROBES 16
/* A loop's sense is judged from this many chords an edge, where the normals along it average at least this
 * length, and its area is at least this share of its length squared. */
#define CHORDS_PER_EDGE 4
#define SMALL_PIECE 0.7
#define PLAIN_AREA 0.01

static gboolean
is_free_form (const SwSurface *surface)
{
  return surface->kind > SW_SURFACE_TORUS;
}

/* The stretch of a swept surface's curve to judge it by. Where a line or a circle crosses the axis, it
 * sweeps out two different surfaces, so there the stretch is the one that the face lies on. */
static SwRange
find_profile (const SwSolid *solid, guint32 face)
{
  const SwSurface *surface = solid->faces[face].surface;
  SwSpan coedges = sw_solid_get_face_coedges (solid, face);
  SwRange range = { INFINITY, -INFINITY };
  double furthest = 0, clearest = 0;

  while (surface->kind == SW_SURFACE_OFFSET)
    surface = surface->base;
  if (surface->kind != SW_SURFACE_EXTRUSION && surface->kind != SW_SURFACE_REVOLUTION)
    return (SwRange){ 0, 1 };
  if (surface->curve->kind == SW_CURVE_SPLINE)
    return sw_curve_get_domain (surface->curve);
  if (surface->kind == SW_SURFACE_EXTRUSION)
    return (SwRange){ -2, 2 };

  for (guint32 i = 0; i < 2 * MIN (coedges.count, MOST_PROBES); i++)
    {
      const SwArc *arc = &solid->edges[solid->coedges[coedges.first + i / 2].edge].arc;
      SwVec3 point = sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, i % 2 ? 0.4 : 0));
      double t = sw_surface_project (surface, point, NULL).y;
      double radius =
          sw_vec3_length (sw_vec3_reject (sw_vec3_sub (point, surface->frame.origin), surface->frame.z));

      range = (SwRange){ MIN (range.from, t), MAX (range.to, t) };
      clearest = radius > furthest ? t : clearest;
      furthest = MAX (furthest, radius);
    }
  if (surface->curve->kind == SW_CURVE_LINE && range.to - range.from > furthest / 2)
    return range;

  furthest =
      surface->curve->kind == SW_CURVE_LINE ? furthest / 2 : fmin (furthest / surface->curve->radius / 2, 1);
  return (SwRange){ clearest - furthest, clearest + furthest };
}

/* Whether the face's edges plainly run clockwise round a small piece of its surface. */
static gboolean
runs_backwards (const SwSolid *solid, guint32 index, const SwFace *face)
{
  SwSpan coedges = sw_solid_get_face_coedges (solid, index);
  SwVec3 area = { 0 }, normal = { 0 };
  double length = 0;

  for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
    {
      const SwArc *arc = &solid->edges[solid->coedges[i].edge].arc;
      SwVec3 last = sw_curve_get_point (arc->curve, arc->range.from);

      for (int step = 1; step <= CHORDS_PER_EDGE; step++)
        {
          SwVec3 next =
              sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, (double) step / CHORDS_PER_EDGE));
          double chord = sw_vec3_distance (last, next);

          area = sw_vec3_step (area, sw_vec3_cross (last, next),
                               solid->coedges[i].reversed != face->reversed ? -0.5 : 0.5);
          normal = sw_vec3_step (
              normal, sw_surface_get_normal (face->surface, sw_surface_project (face->surface, next, NULL)),
              chord);
          length += chord;
          last = next;
        }
    }
  return sw_vec3_length (normal) > SMALL_PIECE * length
         && sw_vec3_dot (area, sw_vec3_unit (normal)) < -PLAIN_AREA * length * length;
}

/* On an open patch a face with the wrong sense is still the same piece. On the whole torus or sphere that
 * takes the patch's place, it would be all the rest. */
static void
mend_senses (const SwSolid *solid, SwFace *faces)
{
  for (guint32 i = 0; i < solid->n_faces; i++)
    {
      const SwSurface *before = solid->faces[i].surface;
      SwSurfaceKind kind = faces[i].surface->kind;

      if (before->kind == SW_SURFACE_SPLINE && (kind == SW_SURFACE_TORUS || kind == SW_SURFACE_SPHERE)
          && !sw_patch_is_closed (before->patch, 0) && !sw_patch_is_closed (before->patch, 1))
        faces[i].reversed ^= runs_backwards (solid, i, &faces[i]);
    }
}

/* NULL where no face changes. A face without loops is bounded by its patch alone, and so must keep it. */
static const SwFace *
recover_faces (SwHealer *healer, const SwSolid *solid)
{
  g_autoptr (GHashTable) done = NULL; /* from a patch to the first face on it */
  SwFace *faces = NULL;

  for (guint32 i = 0; i < solid->n_faces; i++)
    {
      const SwFace *face = &solid->faces[i];
      const SwFace *twin;
      SwSurface plain;
      gboolean flipped;

      if (!is_free_form (face->surface) || face->loops.count == 0 || !sw_healer_poll (healer))
        continue;

      done = done != NULL ? done : g_hash_table_new (NULL, NULL);
      twin = face->surface->kind == SW_SURFACE_SPLINE ? g_hash_table_lookup (done, face->surface) : NULL;
      if (twin != NULL && faces != NULL)
        {
          faces[i].surface = faces[twin - solid->faces].surface;
          faces[i].reversed ^= faces[twin - solid->faces].reversed != twin->reversed;
        }
      if (twin != NULL)
        continue;

      g_hash_table_insert (done, GSIZE_TO_POINTER (face->surface), GSIZE_TO_POINTER (face));
      if (!sw_surface_recover (face->surface, find_profile (solid, i), solid->tolerance, &plain, &flipped)
          && !sw_surface_recover_revolution (face->surface, solid->tolerance, healer->arena, &plain,
                                             &flipped))
        continue;

      faces = faces != NULL ? faces : sw_arena_dup (healer->arena, solid->faces, solid->n_faces);
      faces[i].surface = sw_arena_dup (healer->arena, &plain, 1);
      faces[i].reversed ^= flipped;
    }
  if (faces != NULL)
    mend_senses (solid, faces);
  return faces;
}

/* No feature is found from an edge between two free-form faces, and real parts have many of them. */
static gboolean
is_worth_recovering (const SwEdge *edge, const SwFace *faces)
{
  SwCurveKind kind = edge->arc.curve->kind;

  return (kind == SW_CURVE_SPLINE || kind == SW_CURVE_ELLIPSE)
         && (edge->faces[0] == SW_NONE || edge->faces[1] == SW_NONE
             || !is_free_form (faces[edge->faces[0]].surface)
             || !is_free_form (faces[edge->faces[1]].surface));
}

const SwSolid *
sw_heal_recover_solid (SwHealer *healer, const SwSolid *solid)
{
  const SwFace *faces = recover_faces (healer, solid);
  SwEdge *edges = NULL;
  SwSolid *recovered;

  for (guint32 i = 0; i < solid->n_edges; i++)
    if (is_worth_recovering (&solid->edges[i], faces != NULL ? faces : solid->faces)
        && sw_healer_poll (healer))
      {
        SwArc arc = sw_arc_recover (&solid->edges[i].arc, solid->tolerance, healer->arena);

        if (arc.curve == solid->edges[i].arc.curve)
          continue;
        edges = edges != NULL ? edges : sw_arena_dup (healer->arena, solid->edges, solid->n_edges);
        edges[i].arc = arc;
      }
  if (faces == NULL && edges == NULL)
    return solid;

  recovered = sw_arena_dup (healer->arena, solid, 1);
  recovered->faces = faces != NULL ? faces : solid->faces;
  recovered->edges = edges != NULL ? edges : solid->edges;
  return recovered;
}

const SwWireframe *
sw_heal_recover_wireframe (SwHealer *healer, const SwWireframe *wireframe)
{
  g_autoptr (GArray) wires = NULL;
  g_autoptr (GArray) arcs = NULL;
  SwWireframe *recovered;
  guint32 first = 0;

  while (first < wireframe->n_wires && wireframe->wires[first].arc.curve->kind <= SW_CURVE_CIRCLE)
    first++;
  if (first == wireframe->n_wires)
    return wireframe;

  wires = g_array_sized_new (FALSE, FALSE, sizeof (SwWire), wireframe->n_wires);
  arcs = g_array_new (FALSE, FALSE, sizeof (SwArc));
  for (guint32 i = 0; i < wireframe->n_wires && sw_healer_poll (healer); i++)
    {
      SwWire wire = wireframe->wires[i];

      sw_arc_recover_pieces (&wire.arc, wireframe->tolerance, healer->arena, g_array_set_size (arcs, 0));
      for (guint32 k = 0; k < arcs->len; k++)
        {
          wire.arc = g_array_index (arcs, SwArc, k);
          g_array_append_val (wires, wire);
        }
    }

  recovered = sw_arena_dup (healer->arena, wireframe, 1);
  recovered->wires = sw_arena_copy_array (healer->arena, wires);
  recovered->n_wires = wires->len;
  return recovered;
}
