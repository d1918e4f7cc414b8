#include "heal/sw-heal-merge.h"

typedef struct
{
  SwHealer *healer;
  const SwSolid *mesh;
  const SwFacetGroups *groups;
  double tolerance, widest_gap;
  SwSolidBuilder *builder;

  guint32 *next, *twin; /* for each coedge: in its loop, and across its edge */
  guint8 *traced;
  guint8 *paired;            /* for each edge: its two facets run opposite ways along it */
  guint32 *rims;             /* two for each vertex: the first edges between groups that meet there */
  guint8 *corners;           /* for each vertex: new edges end here */
  guint32 *vertices, *edges; /* in the new solid */
  GArray *loop;              /* SwCoedge */
} Merging;

static const SwSurface *
get_surface (const Merging *self, const SwEdge *edge, int side)
{
  guint32 face = edge->faces[side];

  return face != SW_NONE ? self->groups->faces[self->groups->leaders[face]].surface : NULL;
}

/* An edge that both its facets run along the same way, as in a twisted mesh, is left open. */
static gboolean
is_inner (const Merging *self, const SwEdge *edge)
{
  return self->paired[edge - self->mesh->edges]
         && self->groups->leaders[edge->faces[0]] == self->groups->leaders[edge->faces[1]];
}

static void
link_coedges (Merging *self)
{
  const SwSolid *mesh = self->mesh;
  g_autofree guint32 *first_use = sw_new_nones (mesh->n_edges);

  for (const SwLoop *loop = mesh->loops; loop < mesh->loops + mesh->n_loops; loop++)
    for (guint32 k = 0; k < loop->coedges.count; k++)
      {
        guint32 coedge = loop->coedges.first + k, *first = &first_use[mesh->coedges[coedge].edge];

        self->next[coedge] = loop->coedges.first + (k + 1) % loop->coedges.count;
        if (*first != SW_NONE && mesh->coedges[*first].reversed != mesh->coedges[coedge].reversed)
          {
            self->twin[coedge] = *first;
            self->twin[*first] = coedge;
            self->paired[mesh->coedges[coedge].edge] = TRUE;
          }
        *first = coedge;
      }
}

/* Sections */

/* The circle or the ellipse of which @edge is a chord, if it goes round the face on @side. */
static gboolean
find_section_of (const Merging *self, const SwEdge *edge, int side, SwCurve *section)
{
  const SwSurface *round = get_surface (self, edge, side), *other = get_surface (self, edge, !side);
  SwVec3 start, end, axis;
  double rise;

  if (round == NULL || round->kind == SW_SURFACE_PLANE)
    return FALSE;

  axis = round->frame.z;
  start = sw_frame_to_local (&round->frame, self->mesh->vertices[edge->start]);
  end = sw_frame_to_local (&round->frame, self->mesh->vertices[edge->end]);
  rise = other != NULL && other->kind == SW_SURFACE_PLANE ? sw_vec3_dot (other->frame.z, axis) : 1;
  *section = (SwCurve){ .kind = SW_CURVE_CIRCLE, .frame = round->frame, .radius = round->radius };

  if (round->kind == SW_SURFACE_CYLINDER && fabs (rise) > SW_TOLERANCE_CORNER && other != NULL
      && other->kind == SW_SURFACE_PLANE && !sw_vec3_is_parallel (other->frame.z, axis))
    {
      double height =
          sw_vec3_dot (sw_vec3_sub (other->frame.origin, round->frame.origin), other->frame.z) / rise;

      section->kind = SW_CURVE_ELLIPSE;
      section->frame = sw_frame_new (sw_vec3_step (round->frame.origin, axis, height), other->frame.z, axis);
      section->minor_radius = round->radius;
      section->radius = round->radius / fabs (rise);
      return TRUE;
    }

  /* Between two round faces, only a shared axis makes a circle. */
  if (other != NULL
      && !(other->kind == SW_SURFACE_PLANE
               ? fabs (rise) > 1 - SW_TOLERANCE_ANGLE
               : fabs (sw_vec3_dot (other->frame.z, axis)) > 1 - SW_TOLERANCE_ANGLE))
    return FALSE;

  section->frame.origin = sw_vec3_step (round->frame.origin, axis, (start.z + end.z) / 2);
  if (round->kind == SW_SURFACE_CONE)
    section->radius += (start.z + end.z) / 2 * tan (round->half_angle);
  return fabs (start.z - end.z) <= 2 * self->tolerance && section->radius > self->tolerance;
}

/* A cylinder's radius is surer than a cone's. */
static gboolean
find_section (const Merging *self, const SwEdge *edge, SwCurve *section)
{
  const SwSurface *second = get_surface (self, edge, 1);
  int side = second != NULL && second->kind == SW_SURFACE_CYLINDER;

  return find_section_of (self, edge, side, section) || find_section_of (self, edge, !side, section);
}

/* Corners */

static gboolean
runs_on (const Merging *self, guint32 vertex, const SwEdge *a, const SwEdge *b)
{
  SwVec3 at = self->mesh->vertices[vertex];
  SwVec3 in = sw_vec3_sub (at, self->mesh->vertices[a->start == vertex ? a->end : a->start]);
  SwVec3 out = sw_vec3_sub (self->mesh->vertices[b->start == vertex ? b->end : b->start], at);
  SwCurve section;
  gboolean round = find_section (self, a, &section);

  if (round || find_section (self, b, &section))
    return round && find_section (self, b, &section);

  /* Two planes can only meet in a straight line; any other edge has to show that it is one. */
  if (MAX (a->faces[0], a->faces[1]) != SW_NONE
      && get_surface (self, a, 0)->kind + get_surface (self, a, 1)->kind == SW_SURFACE_PLANE)
    return sw_vec3_dot (in, out) > 0
           && sw_vec3_length (sw_vec3_reject (in, sw_vec3_unit (sw_vec3_add (in, out))))
                  <= 2 * self->tolerance;
  return sw_vec3_is_same_direction (sw_vec3_unit (in), sw_vec3_unit (out));
}

static void
find_corners (Merging *self)
{
  const SwSolid *mesh = self->mesh;

  for (guint32 i = 0; i < mesh->n_edges; i++)
    for (int end = 0; end < 2 && !is_inner (self, &mesh->edges[i]); end++)
      {
        guint32 vertex = end ? mesh->edges[i].end : mesh->edges[i].start, *rims = &self->rims[2 * vertex];

        self->corners[vertex] |=
            rims[1] != SW_NONE || !(self->paired[i] || sw_edge_is_free (&mesh->edges[i]));
        rims[rims[0] != SW_NONE] = i;
      }
  for (guint32 vertex = 0; vertex < mesh->n_vertices && sw_healer_poll (self->healer); vertex++)
    if (!self->corners[vertex] && self->rims[2 * vertex] != SW_NONE)
      self->corners[vertex] = self->rims[2 * vertex + 1] == SW_NONE
                              || !runs_on (self, vertex, &mesh->edges[self->rims[2 * vertex]],
                                           &mesh->edges[self->rims[2 * vertex + 1]]);
}

/* Loops */

static guint32
build_vertex (Merging *self, guint32 vertex)
{
  if (self->vertices[vertex] == SW_NONE)
    self->vertices[vertex] = sw_solid_builder_add_vertex (self->builder, self->mesh->vertices[vertex]);
  return self->vertices[vertex];
}

static SwArc
make_arc (Merging *self, SwCoedge first, guint32 last_vertex)
{
  const SwSolid *mesh = self->mesh;
  SwVec3 start = mesh->vertices[sw_coedge_get_start (mesh, first)], end = mesh->vertices[last_vertex];
  SwVec3 ahead = sw_vec3_sub (mesh->vertices[sw_coedge_get_end (mesh, first)], start);
  SwCurve *curve = sw_arena_new0 (self->healer->arena, SwCurve, 1);
  SwArc arc;

  if (!find_section (self, &mesh->edges[first.edge], curve))
    {
      double length = sw_vec3_distance (start, end);

      *curve =
          (SwCurve){ .kind = SW_CURVE_LINE,
                     .frame = sw_frame_new (
                         start, length > SW_TOLERANCE_SOLVE ? sw_vec3_sub (end, start) : sw_vec3_axis (2),
                         sw_vec3_axis (0)) };
      return (SwArc){ curve, { 0, MAX (length, SW_TOLERANCE_ZERO) } };
    }

  if (sw_vec3_dot (sw_vec3_cross (sw_vec3_sub (start, curve->frame.origin), ahead), curve->frame.z) < 0)
    curve->frame = sw_frame_new (curve->frame.origin, sw_vec3_negate (curve->frame.z), curve->frame.x);
  arc = sw_arc_between (curve, start, end);
  self->widest_gap =
      fmax (self->widest_gap, fmax (sw_vec3_distance (start, sw_curve_get_point (curve, arc.range.from)),
                                    sw_vec3_distance (end, sw_curve_get_point (curve, arc.range.to))));
  return arc;
}

/* The group that comes to a run first makes its edge, and the other takes it backwards. */
static void
build_loop (Merging *self)
{
  const SwSolid *mesh = self->mesh;
  const SwCoedge *coedges = (const SwCoedge *) self->loop->data;
  guint32 count = self->loop->len, first = 0;

  g_assert (count > 0);
  while (first < count && !self->corners[sw_coedge_get_start (mesh, coedges[first])])
    first++;
  self->corners[sw_coedge_get_start (mesh, coedges[first % count])] = TRUE;

  for (guint32 from = first, to; from < first + count; from = to)
    {
      SwCoedge lead = coedges[from % count];
      guint32 edge = self->edges[lead.edge], start, end;

      for (to = from + 1;
           to < first + count && !self->corners[sw_coedge_get_start (mesh, coedges[to % count])];)
        to++;
      if (edge != SW_NONE && self->paired[lead.edge])
        {
          sw_solid_builder_add_coedge (self->builder, edge, TRUE);
          continue;
        }

      start = build_vertex (self, sw_coedge_get_start (mesh, lead));
      end = sw_coedge_get_end (mesh, coedges[(to - 1) % count]);
      edge = sw_solid_builder_add_edge (self->builder, make_arc (self, lead, end), start,
                                        build_vertex (self, end));
      sw_solid_builder_add_coedge (self->builder, edge, FALSE);
      for (guint32 i = from; i < to; i++)
        self->edges[coedges[i % count].edge] = edge;
    }
  sw_solid_builder_end_loop (self->builder, FALSE);
}

/* Follows a group's rim, stepping over the inner edges round each vertex. */
static void
trace_loop (Merging *self, guint32 coedge)
{
  const SwSolid *mesh = self->mesh;

  g_array_set_size (self->loop, 0);
  while (coedge != SW_NONE && !self->traced[coedge])
    {
      SwCoedge use = mesh->coedges[coedge];

      self->traced[coedge] = TRUE;
      if (!is_inner (self, &mesh->edges[use.edge]))
        g_array_append_val (self->loop, use);
      else
        coedge = self->twin[coedge];
      coedge = coedge != SW_NONE ? self->next[coedge] : SW_NONE;
    }
  build_loop (self);
}

static void
build_face (Merging *self, guint32 leader, guint32 first_member, const guint32 *next_member)
{
  const SwSolid *mesh = self->mesh;
  const SwFace *face = &self->groups->faces[leader];
  guint32 tip = self->groups->tips[leader], n_loops = 0;

  for (guint32 member = first_member; member != SW_NONE; member = next_member[member])
    {
      SwSpan coedges = sw_solid_get_face_coedges (mesh, member);

      for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
        if (!self->traced[i] && !is_inner (self, &mesh->edges[mesh->coedges[i].edge]))
          {
            trace_loop (self, i);
            n_loops++;
          }
    }
  if (n_loops == 0)
    return;

  if (tip != SW_NONE && self->rims[2 * tip] == SW_NONE)
    sw_solid_builder_add_vertex_loop (self->builder, build_vertex (self, tip));
  sw_solid_builder_end_face (self->builder, face->surface, face->reversed, face->source_id);
}

const SwSolid *
sw_heal_merge_groups (SwHealer *healer, const SwSolid *mesh, const SwFacetGroups *groups, double tolerance)
{
  g_autoptr (SwSolidBuilder) builder = sw_solid_builder_new ();
  g_autoptr (GArray) loop = g_array_new (FALSE, FALSE, sizeof (SwCoedge));
  g_autofree guint32 *next = sw_new_nones (mesh->n_coedges);
  g_autofree guint32 *twin = sw_new_nones (mesh->n_coedges);
  g_autofree guint8 *traced = g_new0 (guint8, mesh->n_coedges + 1);
  g_autofree guint8 *paired = g_new0 (guint8, mesh->n_edges + 1);
  g_autofree guint32 *rims = sw_new_nones (2 * mesh->n_vertices);
  g_autofree guint8 *corners = g_new0 (guint8, mesh->n_vertices + 1);
  g_autofree guint32 *vertices = sw_new_nones (mesh->n_vertices);
  g_autofree guint32 *edges = sw_new_nones (mesh->n_edges);
  g_autofree guint32 *first_member = sw_new_nones (mesh->n_faces);
  g_autofree guint32 *next_member = sw_new_nones (mesh->n_faces);
  Merging self = { healer, mesh,   groups, tolerance, 0,        builder, next, twin,
                   traced, paired, rims,   corners,   vertices, edges,   loop };
  const SwSolid *merged;

  if (healer->error != NULL)
    return mesh;

  link_coedges (&self);
  find_corners (&self);
  for (guint32 face = mesh->n_faces; face-- > 0;)
    {
      next_member[face] = first_member[groups->leaders[face]];
      first_member[groups->leaders[face]] = face;
    }
  for (guint32 face = 0; face < mesh->n_faces && sw_healer_poll (healer); face++)
    if (first_member[groups->leaders[face]] == face)
      build_face (&self, groups->leaders[face], face, next_member);

  merged = sw_solid_builder_finish (builder, MAX (mesh->tolerance, MAX (tolerance, self.widest_gap)),
                                    healer->arena);
  return merged->n_faces > 0 ? merged : mesh;
}
