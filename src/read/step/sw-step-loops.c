/* Vertices, edges and loops. */
#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static SwVec3
read_vertex (SwStepReader *self, const SwStepEntity *vertex)
{
  SwStepCursor args = sw_step_open_as (self->file, vertex, SW_STEP_VERTEX_POINT);

  return sw_step_take_point (self, &args);
}

/* The vertex for the next argument, a VERTEX_POINT or a polygon's CARTESIAN_POINT; SW_NONE on failure. */
static guint32
take_vertex (SwStepReader *self, SwStepCursor *args)
{
  SwStepEntity *entity = sw_step_take_entity (args);
  gboolean is_point = entity->type == SW_STEP_CARTESIAN_POINT;
  guint32 vertex = sw_step_recall (self, entity);
  SwVec3 point;

  if (vertex != SW_NONE && (is_point || entity->type == SW_STEP_VERTEX_POINT))
    return vertex;

  point = is_point ? sw_step_read_point (self, entity) : read_vertex (self, entity);
  if (sw_step_has_failed (self->file))
    return SW_NONE;

  vertex = sw_solid_builder_add_vertex (self->builder, point);
  sw_step_remember (self, entity, vertex);
  return vertex;
}

static SwVec3
get_arc_end (const SwArc *arc, gboolean far)
{
  return sw_curve_get_point (arc->curve, far ? arc->range.to : arc->range.from);
}

/* The piece from @start to @end of the curve that @args names. It has no curve if it has no length. */
static SwStepCurve
take_edge_curve (SwStepReader *self, SwStepCursor *args, SwVec3 start, SwVec3 end)
{
  SwStepCurve edge = sw_step_read_curve (self, sw_step_take_entity (args));
  const SwCurve *curve = edge.arc.curve;

  edge.reversed ^= !sw_step_take_flag (args);
  if (sw_step_has_failed (self->file))
    return (SwStepCurve){ 0 };

  if (curve->kind == SW_CURVE_LINE)
    {
      double from = sw_curve_project (curve, start), to = sw_curve_project (curve, end);

      return (SwStepCurve){ { from != to ? curve : NULL, { MIN (from, to), MAX (from, to) } }, from > to, 0 };
    }

  /* Only on a closed curve must the flag be believed. */
  edge.arc = edge.reversed ? sw_arc_between (curve, end, start) : sw_arc_between (curve, start, end);
  if (sw_curve_get_period (curve) == 0 && sw_vec3_distance (start, end) > SW_TOLERANCE_POINT)
    {
      SwVec3 first = get_arc_end (&edge.arc, FALSE);

      edge.reversed = sw_vec3_distance (first, end) < sw_vec3_distance (first, start);
    }
  return edge;
}

SwStepCurve
sw_step_read_edge (SwStepReader *self, const SwStepEntity *edge)
{
  SwStepCursor args = sw_step_open_as (self->file, edge, SW_STEP_EDGE_CURVE);
  SwVec3 start = read_vertex (self, sw_step_take_entity (&args));
  SwVec3 end = read_vertex (self, sw_step_take_entity (&args));

  return take_edge_curve (self, &args, start, end);
}

static SwStepUse
reverse_use (SwStepUse use)
{
  return (SwStepUse){ { use.coedge.edge, !use.coedge.reversed }, use.end, use.start };
}

/* The use's edge is SW_NONE if @curve has no length. */
static SwStepUse
add_edge (SwStepReader *self, const SwStepCurve *curve, guint32 start, guint32 end)
{
  SwStepUse use = { { SW_NONE, curve->reversed }, start, end };

  if (curve->arc.curve != NULL)
    use.coedge.edge = sw_solid_builder_add_edge (self->builder, curve->arc, curve->reversed ? end : start,
                                                 curve->reversed ? start : end);
  return use;
}

static SwStepUse
read_use (SwStepReader *self, SwStepEntity *entity)
{
  guint32 known = entity->type == SW_STEP_EDGE_CURVE ? sw_step_recall (self, entity) : SW_NONE;
  SwStepUse use = { { SW_NONE, FALSE }, SW_NONE, SW_NONE };
  SwStepCursor args;
  SwStepCurve curve;

  if (known != SW_NONE)
    return g_array_index (self->edges, SwStepUse, known);

  if (entity->type == SW_STEP_ORIENTED_EDGE)
    {
      if (!sw_step_descend (self, entity))
        return use;

      args = sw_step_open_item (self->file, entity);
      sw_step_skip (&args, 2);
      use = read_use (self, sw_step_take_entity (&args));
      sw_step_ascend (self);
      return sw_step_take_flag (&args) ? use : reverse_use (use);
    }

  args = sw_step_open_as (self->file, entity, SW_STEP_EDGE_CURVE);
  use.start = take_vertex (self, &args);
  use.end = take_vertex (self, &args);
  if (sw_step_has_failed (self->file))
    return use;

  curve = take_edge_curve (self, &args, sw_solid_builder_get_vertex (self->builder, use.start),
                           sw_solid_builder_get_vertex (self->builder, use.end));
  if (sw_step_has_failed (self->file))
    return use;

  use = add_edge (self, &curve, use.start, use.end);
  sw_step_remember (self, entity, self->edges->len);
  g_array_append_val (self->edges, use);
  return use;
}

static gboolean
is_chained (const SwStepUse *uses, guint count)
{
  for (guint i = 1; i < count; i++)
    if (uses[i].start != uses[i - 1].end)
      return FALSE;
  return TRUE;
}

/* Some programs list a loop's edges backwards or in no order. Edges that make no single ring stay as they
 * are. */
static void
put_in_order (SwStepUse *uses, guint count)
{
  g_autoptr (GHashTable) by_start = g_hash_table_new (NULL, NULL);
  g_autofree SwStepUse *ring = g_new (SwStepUse, count);
  guint32 vertex = uses[0].start;

  for (guint i = 0; i < count; i++)
    g_hash_table_insert (by_start, GUINT_TO_POINTER (uses[i].start), &uses[i]);

  for (guint i = 0; i < count; i++)
    {
      gpointer next;

      if (!g_hash_table_steal_extended (by_start, GUINT_TO_POINTER (vertex), NULL, &next))
        return;
      ring[i] = *(SwStepUse *) next;
      vertex = ring[i].end;
    }
  memcpy (uses, ring, count * sizeof *uses);
}

/* Makes a loop of the reader's uses. One whose edges all have no length is a single vertex. */
static void
end_loop (SwStepReader *self, gboolean reversed)
{
  SwStepUse *uses = (SwStepUse *) self->uses->data;
  guint count = self->uses->len, n_edges = 0;

  if (count == 0 || sw_step_has_failed (self->file))
    return;

  if (!is_chained (uses, count))
    put_in_order (uses, count);
  for (guint i = 0; i < count; i++)
    if (uses[i].coedge.edge != SW_NONE)
      {
        sw_solid_builder_add_coedge (self->builder, uses[i].coedge.edge, uses[i].coedge.reversed);
        n_edges++;
      }

  if (n_edges > 0)
    sw_solid_builder_end_loop (self->builder, reversed);
  else
    sw_solid_builder_add_vertex_loop (self->builder, uses[0].start);
}

static void
take_edge_uses (SwStepReader *self, SwStepCursor *args)
{
  sw_step_enter (args);
  while (sw_step_has_more (args))
    {
      SwStepUse use = read_use (self, sw_step_take_entity (args));

      g_array_append_val (self->uses, use);
    }
}

/* Polygons name no edges, so two that share two corners share the side between them. */
static SwStepUse
get_polygon_side (SwStepReader *self, guint32 start, guint32 end)
{
  guint64 key = (guint64) MIN (start, end) << 32 | MAX (start, end);
  SwStepCurve line;
  gpointer edge;

  if (g_hash_table_lookup_extended (self->facet_edges, &key, NULL, &edge))
    return (SwStepUse){ { GPOINTER_TO_UINT (edge), start > end }, start, end };

  sw_solid_builder_mark_faceted (self->builder);
  line = sw_step_make_line (self, sw_solid_builder_get_vertex (self->builder, MIN (start, end)),
                            sw_solid_builder_get_vertex (self->builder, MAX (start, end)));
  edge = GUINT_TO_POINTER (add_edge (self, &line, MIN (start, end), MAX (start, end)).coedge.edge);
  g_hash_table_insert (self->facet_edges, g_memdup2 (&key, sizeof key), edge);
  return (SwStepUse){ { GPOINTER_TO_UINT (edge), start > end }, start, end };
}

static void
take_polygon_uses (SwStepReader *self, SwStepCursor *args)
{
  guint32 first, last;
  gboolean more;

  sw_step_enter (args);
  first = last = take_vertex (self, args);
  do
    {
      guint32 next = (more = sw_step_has_more (args)) ? take_vertex (self, args) : first;
      SwStepUse use;

      if (sw_step_has_failed (self->file))
        return;
      use = get_polygon_side (self, last, next);
      g_array_append_val (self->uses, use);
      last = next;
    }
  while (more);
}

void
sw_step_add_loop (SwStepReader *self, const SwStepEntity *loop, gboolean reversed)
{
  SwStepCursor args = sw_step_open_item (self->file, loop);

  g_array_set_size (self->uses, 0);
  if (loop->type == SW_STEP_EDGE_LOOP)
    take_edge_uses (self, &args);
  else if (loop->type == SW_STEP_POLY_LOOP)
    take_polygon_uses (self, &args);
  else if (loop->type == SW_STEP_VERTEX_LOOP)
    g_array_append_vals (self->uses, &(SwStepUse){ { SW_NONE, FALSE }, take_vertex (self, &args), SW_NONE },
                         1);
  else
    sw_step_fail_type (self->file, loop);

  if (self->uses->len == 0)
    sw_step_fail (self->file, loop, SW_ERROR_GEOMETRY, _ ("the loop has no edges"));
  end_loop (self, reversed);
}

void
sw_step_add_loop_along (SwStepReader *self, GArray *pieces, gboolean reversed)
{
  guint32 first = SW_NONE;

  for (guint i = 0; i < pieces->len; i++)
    {
      const SwStepCurve *piece = &g_array_index (pieces, SwStepCurve, i);
      guint32 vertex =
          sw_solid_builder_add_vertex (self->builder, get_arc_end (&piece->arc, piece->reversed));

      first = MIN (first, vertex);
    }

  g_array_set_size (self->uses, 0);
  for (guint i = 0; i < pieces->len; i++)
    {
      SwStepUse use =
          add_edge (self, &g_array_index (pieces, SwStepCurve, i), first + i, first + (i + 1) % pieces->len);

      g_array_append_val (self->uses, use);
    }
  end_loop (self, reversed);
}
