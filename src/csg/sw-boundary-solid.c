/* From the loops to a solid, in which the stretches that continue each other are one edge. */
#include "base/sw-sort.h"
#include "csg/sw-boundary.h"

/* The cosine of the greatest angle between stretches of one edge. */
#define SMOOTH 0.9999

/* A loop, known by one of its coedges. */
typedef struct
{
  guint32 coedge, face;
} Loop;

typedef struct
{
  SwBoundary *boundary;
  SwArena *arena;
  SwSolidBuilder *builder;
  guint32 n_coedges;
  guint32 *previous;          /* of each coedge */
  guint32 *vertices;          /* of each point: its vertex in the solid, plus 1 */
  SwCoedge *uses;             /* of each coedge that starts an edge; the edge is SW_NONE for the others */
  const SwSurface **surfaces; /* of each carrier that has a face */
  GArray *loops;              /* Loop, face by face */
} Assembly;

/* One coedge of each loop, keyed by its side of its carrier. */
static GArray *
list_loops (const Assembly *self)
{
  GArray *loops = g_array_new (FALSE, FALSE, sizeof (SwKeyed));
  g_autofree guint8 *seen = g_new0 (guint8, self->n_coedges + 1);
  const guint32 *next = self->boundary->next;

  for (guint32 i = 0; i < self->n_coedges; i++)
    {
      SwKeyed loop = { sw_flank_get_side (sw_boundary_get_flank (self->boundary, i)), i };

      if (seen[i] || next[i] == SW_NONE)
        continue;
      g_array_append_val (loops, loop);
      for (guint32 coedge = i; !seen[coedge]; coedge = next[coedge])
        seen[coedge] = TRUE;
    }
  sw_sort_keyed ((SwKeyed *) (gpointer) loops->data, loops->len);
  return loops;
}

/* Where a loop comes back to a vertex, as where a hole touches a wall, it is parted into two. @arrivals has,
 * for each vertex, the coedge by which the loop in hand came to it, plus 1. */
static void
add_simple_loops (Assembly *self, guint32 first, guint32 face, guint32 *arrivals)
{
  SwBoundary *boundary = self->boundary;
  guint32 *next = boundary->next, last = self->previous[first];

  for (guint32 coedge = first, following; coedge != SW_NONE; coedge = following)
    {
      guint32 *arrival = &arrivals[sw_boundary_get_start (boundary, coedge ^ 1)], earlier = *arrival - 1;

      following = coedge == last ? SW_NONE : next[coedge];
      if (*arrival == 0)
        {
          *arrival = coedge + 1;
          continue;
        }

      /* The two swap the coedges that follow them. */
      for (guint32 i = next[earlier]; i != coedge; i = next[i])
        arrivals[sw_boundary_get_start (boundary, i ^ 1)] = 0;
      guint32 lobe = next[earlier];
      next[earlier] = next[coedge];
      next[coedge] = lobe;
      self->previous[next[earlier]] = earlier;
      self->previous[lobe] = coedge;
      g_array_append_vals (self->loops, &(Loop){ lobe, face }, 1);
    }

  g_array_append_vals (self->loops, &(Loop){ first, face }, 1);
  for (guint32 i = first; arrivals[sw_boundary_get_start (boundary, i)] != 0; i = next[i])
    arrivals[sw_boundary_get_start (boundary, i)] = 0;
}

static void
sort_loops_into_faces (Assembly *self)
{
  g_autoptr (GArray) listed = list_loops (self);
  SwKeyed *loops = (SwKeyed *) (gpointer) listed->data;
  g_autofree guint32 *coedges = g_new (guint32, listed->len + 1), *leaders = g_new (guint32, listed->len + 1);
  g_autofree guint32 *arrivals = g_new0 (guint32, self->boundary->points->len + 1);

  for (guint32 first = 0, end = 0; first < listed->len; first = end)
    {
      for (; end < listed->len && loops[end].key == loops[first].key; end++)
        coedges[end - first] = loops[end].index;
      leaders[0] = 0;
      if (end - first > 1)
        sw_boundary_group_loops (self->boundary, coedges, end - first, leaders);
      for (guint32 i = first; i < end; i++)
        loops[i].key = first + leaders[i - first];
    }
  sw_sort_keyed (loops, listed->len);
  for (guint32 i = 0; i < listed->len; i++)
    add_simple_loops (self, loops[i].index, (guint32) loops[i].key, arrivals);
}

/* The unit tangent with which @coedge starts. */
static SwVec3
get_tangent (const SwBoundary *self, guint32 coedge)
{
  const SwArc *arc = &sw_boundary_get_stretch (self, coedge)->arc;
  SwVec3 tangent =
      sw_curve_get_derivative (arc->curve, sw_range_lerp (arc->range, coedge % 2 ? 1 - 1e-9 : 1e-9));

  return sw_vec3_scale (sw_vec3_unit (tangent), coedge % 2 ? -1 : 1);
}

/* Whether the coedge after @coedge goes on along the same curve, between the same two faces. */
static gboolean
goes_on (const SwBoundary *self, guint32 coedge)
{
  guint32 next = self->next[coedge];
  const SwCurve *a, *b;

  if (next == SW_NONE || self->next[next ^ 1] != (coedge ^ 1))
    return FALSE;

  a = sw_boundary_get_stretch (self, coedge)->arc.curve;
  b = sw_boundary_get_stretch (self, next)->arc.curve;
  if (a->kind != b->kind || -sw_vec3_dot (get_tangent (self, coedge ^ 1), get_tangent (self, next)) < SMOOTH)
    return FALSE;
  if (a->kind == SW_CURVE_LINE || a == b)
    return TRUE;
  return a->kind != SW_CURVE_SPLINE && fabs (a->radius - b->radius) <= self->weld
         && sw_vec3_distance (a->frame.origin, b->frame.origin) <= self->weld;
}

static guint32
get_vertex (Assembly *self, guint32 point)
{
  if (self->vertices[point] == 0)
    self->vertices[point] =
        sw_solid_builder_add_vertex (self->builder, g_array_index (self->boundary->points, SwVec3, point))
        + 1;
  return self->vertices[point] - 1;
}

static const SwCurve *
copy_curve (const SwCurve *curve, SwArena *arena)
{
  SwCurve *copy = sw_arena_dup (arena, curve, 1);
  const SwKnots *knots = &curve->spline.knots;

  if (curve->kind == SW_CURVE_SPLINE)
    {
      copy->spline.poles = sw_arena_dup (arena, curve->spline.poles, knots->n_poles);
      copy->spline.knots.knots = sw_arena_dup (arena, knots->knots, knots->n_poles + knots->degree + 1);
    }
  return copy;
}

static double
get_span (const SwBoundary *self, guint32 coedge)
{
  SwRange range = sw_boundary_get_stretch (self, coedge)->arc.range;

  return range.to - range.from;
}

/* The edge of all the stretches that go on from that of @seed, both ways. */
static void
add_edge (Assembly *self, guint32 seed, guint8 *used)
{
  const SwBoundary *boundary = self->boundary;
  SwArc arc = sw_boundary_get_stretch (boundary, seed)->arc;
  double period = sw_curve_get_period (arc.curve);
  guint32 ends[] = { seed, seed ^ 1 }, edge, start;

  used[seed / 2] = TRUE;
  for (int way = 0; way < 2; way++)
    while (goes_on (boundary, ends[way]) && !used[boundary->next[ends[way]] / 2])
      {
        ends[way] = boundary->next[ends[way]];
        used[ends[way] / 2] = TRUE;
        arc.range.to += way == 0 ? get_span (boundary, ends[way]) : 0;
        arc.range.from -= way == 1 ? get_span (boundary, ends[way]) : 0;
      }

  if (period > 0)
    {
      double from = sw_range_wrap (sw_curve_get_domain (arc.curve), arc.range.from);

      arc.range = (SwRange){ from, from + MIN (arc.range.to - arc.range.from, period) };
    }
  arc.curve = copy_curve (arc.curve, self->arena);
  start = get_vertex (self, sw_boundary_get_start (boundary, ends[1] ^ 1));
  edge = sw_solid_builder_add_edge (self->builder, arc, start,
                                    get_vertex (self, sw_boundary_get_start (boundary, ends[0] ^ 1)));
  self->uses[ends[1] ^ 1] = (SwCoedge){ edge, FALSE };
  self->uses[ends[0] ^ 1] = (SwCoedge){ edge, TRUE };
}

static void
add_edges (Assembly *self)
{
  g_autofree guint8 *used = g_new0 (guint8, self->n_coedges / 2 + 1);
  const guint32 *next = self->boundary->next;

  for (guint32 i = 0; i < self->n_coedges; i++)
    self->uses[i].edge = SW_NONE;
  for (guint32 i = 0; i < self->n_coedges; i += 2)
    if (!used[i / 2] && (next[i] != SW_NONE || next[i + 1] != SW_NONE))
      add_edge (self, i, used);
}

static void
end_face (Assembly *self, const SwFlank *flank)
{
  if (self->surfaces[flank->carrier] == NULL)
    self->surfaces[flank->carrier] =
        sw_arena_dup (self->arena, &sw_boundary_get_carrier (self->boundary, flank->carrier)->surface, 1);
  sw_solid_builder_end_face (self->builder, self->surfaces[flank->carrier], flank->reversed, flank->step);
}

/* The angle by which @coedge goes round the axis of @cone; NAN if it starts at the tip. */
static double
measure_winding (const SwBoundary *self, const SwCarrier *cone, guint32 coedge)
{
  enum
  {
    N_CHORDS = 16
  };

  const SwArc *arc = &sw_boundary_get_stretch (self, coedge)->arc;
  SwVec2 last = { 0 };
  double angle = 0;

  for (int i = 0; i <= N_CHORDS; i++)
    {
      SwVec2 spoke = sw_frame_flatten (
          &cone->surface.frame,
          sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, (double) i / N_CHORDS)));

      if (sw_vec2_length (spoke) <= self->weld)
        return NAN;
      angle += i > 0 ? atan2 (sw_vec2_cross (last, spoke), sw_vec2_dot (last, spoke)) : 0;
      last = spoke;
    }
  return coedge % 2 ? -angle : angle;
}

/* A cone whose loops go round it once in all ends in its tip. */
static void
add_face (Assembly *self, const Loop *loops, guint32 n_loops)
{
  const SwBoundary *boundary = self->boundary;
  const SwFlank *flank = sw_boundary_get_flank (boundary, loops[0].coedge);
  const SwCarrier *carrier = sw_boundary_get_carrier (boundary, flank->carrier);
  double winding = 0;

  for (guint32 i = 0; i < n_loops; i++)
    {
      guint32 coedge = loops[i].coedge;

      do
        {
          if (self->uses[coedge].edge != SW_NONE)
            sw_solid_builder_add_coedge (self->builder, self->uses[coedge].edge, self->uses[coedge].reversed);
          if (sw_carrier_is (carrier, SW_SURFACE_CONE))
            winding += measure_winding (boundary, carrier, coedge);
          coedge = boundary->next[coedge];
        }
      while (coedge != loops[i].coedge);
      sw_solid_builder_end_loop (self->builder, FALSE);
    }
  if (fabs (winding) > G_PI)
    sw_solid_builder_add_vertex_loop (
        self->builder, sw_solid_builder_add_vertex (self->builder, sw_carrier_get_tip (carrier)));

  /* A torus with one loop is taken for a piece of a fillet, so a whole ring with a hole in it gets a second.
   */
  if (n_loops == 1 && sw_carrier_is (carrier, SW_SURFACE_TORUS)
      && sw_boundary_is_hole (self->boundary, loops[0].coedge))
    sw_solid_builder_add_vertex_loop (
        self->builder, sw_solid_builder_add_vertex (
                           self->builder, g_array_index (boundary->points, SwVec3,
                                                         sw_boundary_get_start (boundary, loops[0].coedge))));
  end_face (self, flank);
}

/* The last step that holds @point, or SW_NONE. */
static guint32
find_step (const SwBoundary *self, const SwCsg *csg, SwVec3 point, GArray *found)
{
  sw_box_tree_find (self->volume_index, &(SwBox){ point, point }, 0, found);
  for (guint32 i = found->len; i-- > 0;)
    if (sw_csg_step_contains (&csg->steps[g_array_index (found, guint32, i)], point))
      return g_array_index (found, guint32, i);
  return SW_NONE;
}

/* A sphere or a torus without an edge is a face all over, or nowhere. */
static void
add_whole_faces (Assembly *self, const SwCsg *csg)
{
  const SwBoundary *boundary = self->boundary;
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < boundary->patches->len && boundary->n_loose == 0; i++)
    {
      const SwVolumeFace *patch = &g_array_index (boundary->patches, SwVolumeFace, i);
      const SwCarrier *carrier = sw_boundary_get_carrier (boundary, patch->carrier);
      gboolean metal[2];
      SwVec2 uv;

      if (carrier->meridian.radius == 0 || self->surfaces[patch->carrier] != NULL)
        continue;
      uv = sw_vec2 (SW_ODD_SHARE, sw_range_lerp (sw_surface_get_domain (&carrier->surface).v, SW_ODD_SHARE));
      for (int side = 0; side < 2; side++)
        {
          SwVec3 probe = sw_vec3_step (sw_surface_get_point (&carrier->surface, uv),
                                       sw_surface_get_normal (&carrier->surface, uv),
                                       side ? boundary->weld : -boundary->weld);
          guint32 step = find_step (boundary, csg, probe, found);

          metal[side] = step != SW_NONE && csg->steps[step].adds;
        }
      if (metal[0] != metal[1])
        end_face (self, &(SwFlank){ patch->carrier, metal[1], patch->volume });
    }
}

const SwSolid *
sw_boundary_build_solid (SwBoundary *self, const SwCsg *csg, SwArena *arena)
{
  g_autoptr (SwSolidBuilder) builder = sw_solid_builder_new ();
  g_autoptr (GArray) loops = g_array_new (FALSE, FALSE, sizeof (Loop));
  guint32 n_coedges = 2 * self->stretches->len;
  Assembly assembly = { self,
                        arena,
                        builder,
                        n_coedges,
                        sw_arena_new0 (self->arena, guint32, n_coedges),
                        sw_arena_new0 (self->arena, guint32, self->points->len),
                        sw_arena_new0 (self->arena, SwCoedge, n_coedges),
                        sw_arena_new0 (self->arena, const SwSurface *, self->carriers->len),
                        loops };
  SwSolid *solid;

  for (guint32 i = 0; i < n_coedges; i++)
    if (self->next[i] != SW_NONE)
      assembly.previous[self->next[i]] = i;
  sort_loops_into_faces (&assembly);
  add_edges (&assembly);
  for (guint32 first = 0, end = 0; first < loops->len; first = end)
    {
      while (end < loops->len
             && g_array_index (loops, Loop, end).face == g_array_index (loops, Loop, first).face)
        end++;
      add_face (&assembly, &g_array_index (loops, Loop, first), end - first);
    }
  add_whole_faces (&assembly, csg);

  solid = sw_arena_dup (arena, sw_solid_builder_finish (builder, self->tolerance, arena), 1);
  solid->closed = solid->closed && self->n_loose == 0;
  return solid;
}
