/* Loose faces. Trimming curves are read in space where the file gives them so, and from the surface's
 * parameters where it does not, or where those in space leave a gap. */
#include "read/iges/sw-iges-faces.h"

#include "geometry/sw-recover.h"

#include <glib/gi18n-lib.h>

/* How far ahead the next side is looked for, in a loop that is out of order. */
#define LOOK_AHEAD 64
/* Ends count as one vertex up to this share of the loop's size; a wider gap needs a side of its own. */
#define GAP_SHARE 0.02

SwIgesFaces *
sw_iges_faces_new (SwIgesReader *reader, guint32 serial)
{
  SwIgesFaces *self = g_new0 (SwIgesFaces, 1);

  self->reader = reader;
  self->serial = serial;
  self->builder = sw_solid_builder_new ();
  self->pieces = g_array_new (FALSE, FALSE, sizeof (SwIgesPiece));
  self->arcs = g_array_new (FALSE, FALSE, sizeof (SwArc));
  self->sides = g_array_new (FALSE, FALSE, sizeof (SwIgesSide));
  self->loops = g_array_new (FALSE, FALSE, sizeof (SwIgesLoop));
  return self;
}

void
sw_iges_faces_free (SwIgesFaces *self)
{
  sw_solid_builder_free (self->builder);
  g_array_unref (self->pieces);
  g_array_unref (self->arcs);
  g_array_unref (self->sides);
  g_array_unref (self->loops);
  g_free (self);
}

const SwSolid *
sw_iges_faces_finish (SwIgesFaces *self)
{
  if (self->n_faces == 0)
    return NULL;
  return sw_solid_builder_finish (self->builder, MAX (self->reader->tolerance, self->widest_gap),
                                  self->reader->arena);
}

/* Sides */

static gboolean
is_speck (const SwIgesSide *side)
{
  SwBox box;

  if (sw_vec3_distance (side->start, side->end) > SW_TOLERANCE_POINT)
    return FALSE;
  box = sw_arc_get_box (&side->arc, &SW_FRAME_WORLD);
  return sw_vec3_length (sw_box_get_size (&box)) <= SW_TOLERANCE_EXACT;
}

/* Turns the pieces in hand into sides, as plain as they can be made. */
static void
add_sides (SwIgesFaces *self, gboolean backwards)
{
  g_array_set_size (self->arcs, 0);
  for (guint32 i = 0; i < self->pieces->len; i++)
    sw_arc_recover_pieces (&g_array_index (self->pieces, SwIgesPiece, i).arc, self->reader->tolerance,
                           self->reader->arena, self->arcs);
  g_array_set_size (self->pieces, 0);

  for (guint32 i = 0; i < self->arcs->len; i++)
    {
      SwArc arc = g_array_index (self->arcs, SwArc, backwards ? self->arcs->len - 1 - i : i);
      SwIgesSide side = { arc, FALSE, sw_curve_get_point (arc.curve, arc.range.from),
                          sw_curve_get_point (arc.curve, arc.range.to) };

      if (backwards)
        sw_iges_side_reverse (&side);
      if (!is_speck (&side))
        g_array_append_val (self->sides, side);
    }
}

static double
get_gap_to (const SwIgesSide *side, SwVec3 point)
{
  return fmin (sw_vec3_distance (side->start, point), sw_vec3_distance (side->end, point));
}

/* Writers get the direction of a side wrong, and now and then the order. What they wrote stands unless
 * something else fits clearly better. Returns the widest gap that is left. */
static double
chain_sides (SwIgesSide *sides, guint32 count, double allowed)
{
  double widest = 0;

  if (count > 1
      && get_gap_to (&sides[1], sides[0].end)
             > 2 * get_gap_to (&sides[1], sides[0].start) + SW_TOLERANCE_EXACT
      && get_gap_to (&sides[count - 1], sides[0].start)
             >= get_gap_to (&sides[count - 1], sides[0].end) - allowed
      && (count > 2 || get_gap_to (&sides[1], sides[0].end) > allowed))
    sw_iges_side_reverse (&sides[0]);

  for (guint32 i = 1; i < count; i++)
    {
      SwVec3 reached = sides[i - 1].end;
      double gap = sw_vec3_distance (sides[i].start, reached);

      for (guint32 ahead = i + 1;
           ahead < MIN (count, i + LOOK_AHEAD) && gap > allowed && get_gap_to (&sides[i], reached) > allowed;
           ahead++)
        if (get_gap_to (&sides[ahead], reached) <= allowed
            && sw_vec3_distance (sides[i].start, sides[i].end) > allowed)
          {
            SwIgesSide swapped = sides[i];

            sides[i] = sides[ahead];
            sides[ahead] = swapped;
          }
      gap = sw_vec3_distance (sides[i].start, reached);
      if (gap > SW_TOLERANCE_EXACT && gap > 2 * sw_vec3_distance (sides[i].end, reached))
        {
          sw_iges_side_reverse (&sides[i]);
          gap = sw_vec3_distance (sides[i].start, reached);
        }
      widest = MAX (widest, gap);
    }
  return fmax (widest, sw_vec3_distance (sides[count - 1].end, sides[0].start));
}

static double
get_allowed_gap (const SwIgesSide *sides, guint32 count)
{
  SwBox box = SW_BOX_EMPTY;

  for (guint32 i = 0; i < count; i++)
    {
      sw_box_add_point (&box, sides[i].start);
      if (count <= 2)
        sw_box_add_point (&box,
                          sw_curve_get_point (sides[i].arc.curve, sw_range_lerp (sides[i].arc.range, 0.5)));
    }
  return fmin (SW_TOLERANCE_SEW, GAP_SHARE * sw_vec3_length (sw_box_get_size (&box)) + SW_TOLERANCE_POINT);
}

static void
bridge_gaps (SwIgesFaces *self, guint32 first, double allowed)
{
  guint32 count = self->sides->len - first;
  g_autofree SwIgesSide *sides =
      g_memdup2 (&g_array_index (self->sides, SwIgesSide, first), count * sizeof *sides);

  g_array_set_size (self->sides, first);
  for (guint32 i = 0; i < count; i++)
    {
      SwVec3 from = sides[i].end, to = sides[(i + 1) % count].start;
      SwCurve line = { .kind = SW_CURVE_LINE,
                       .frame = sw_frame_new (from, sw_vec3_sub (to, from), sw_vec3_axis (0)) };

      g_array_append_val (self->sides, sides[i]);
      if (sw_vec3_distance (from, to) > allowed)
        {
          SwArc arc = { sw_arena_dup (self->reader->arena, &line, 1), { 0, sw_vec3_distance (from, to) } };

          g_array_append_vals (self->sides, &(SwIgesSide){ arc, FALSE, from, to }, 1);
        }
    }
}

/* Makes a loop of the sides from @first on. Unless @forced, it drops them and returns FALSE if there are
 * none or they do not close. */
static gboolean
end_loop (SwIgesFaces *self, guint32 first, gboolean forced)
{
  SwIgesLoop loop = { .sides = { first, self->sides->len - first } };
  double allowed;

  if (loop.sides.count == 0)
    return forced;

  allowed = get_allowed_gap (&g_array_index (self->sides, SwIgesSide, first), loop.sides.count);
  if (chain_sides (&g_array_index (self->sides, SwIgesSide, first), loop.sides.count, allowed) > allowed)
    {
      if (!forced)
        {
          g_array_set_size (self->sides, first);
          return FALSE;
        }
      bridge_gaps (self, first, allowed);
      self->reader->n_bridged++;
      loop.sides.count = self->sides->len - first;
    }
  g_array_append_val (self->loops, loop);
  return TRUE;
}

/* Loops */

static void
add_natural_loop (SwIgesFaces *self, const SwIgesSurface *surface)
{
  guint32 first = self->sides->len;

  self->untrimmed = TRUE;
  for (int side = 0; side < 4; side++)
    {
      sw_iges_surface_get_side (self->reader, surface, side, self->pieces);
      add_sides (self, side >= 2);
    }
  end_loop (self, first, TRUE);
}

/* Each model-space curve comes with its sense, and with curves in the parameters that already run the
 * boundary's way. Returns whether all of them do. */
static gboolean
add_boundary_sides (SwIgesFaces *self, SwIgesEntity entity, const SwIgesSurface *surface, gboolean in_space)
{
  gboolean has_parameters = TRUE;

  sw_iges_skip (&entity, 3);
  for (guint32 left = sw_iges_take_count (&entity, 2); left > 0; left--)
    {
      guint32 curve = sw_iges_take_entry (&entity, TRUE);
      gboolean backwards = sw_iges_take (&entity) == 2, direct = in_space && curve != SW_NONE;
      guint32 n_in_parameters = sw_iges_take_count (&entity, 1);

      has_parameters &= n_in_parameters > 0;
      if (direct)
        sw_iges_read_curve (self->reader, curve, &entity.transform, self->pieces);
      for (; n_in_parameters > 0; n_in_parameters--)
        {
          guint32 in_parameters = sw_iges_take_entry (&entity, FALSE);

          if (!direct)
            sw_iges_read_curve_on (self->reader, surface, in_parameters, self->pieces);
        }
      add_sides (self, direct && backwards);
    }
  return has_parameters;
}

static gboolean
add_curve_on_surface_sides (SwIgesFaces *self, SwIgesEntity entity, const SwIgesSurface *surface,
                            gboolean in_space)
{
  guint32 in_parameters, curve;

  sw_iges_skip (&entity, 2);
  in_parameters = sw_iges_take_entry (&entity, TRUE);
  curve = sw_iges_take_entry (&entity, in_parameters != SW_NONE);
  if (in_space && curve != SW_NONE)
    sw_iges_read_curve (self->reader, curve, &entity.transform, self->pieces);
  else
    sw_iges_read_curve_on (self->reader, surface, in_parameters, self->pieces);
  add_sides (self, FALSE);
  return in_parameters != SW_NONE && curve != SW_NONE;
}

/* @entry is a boundary, a curve on the surface or any closed curve. */
static void
add_loop (SwIgesFaces *self, const SwIgesSurface *surface, guint32 entry, const SwIgesTransform *outer)
{
  g_auto (SwIgesEntity) entity = { 0 };
  gint32 type = entry != SW_NONE ? self->reader->file->entries[entry].type : 0;
  guint32 first = self->sides->len;

  if (type != SW_IGES_BOUNDARY && type != SW_IGES_CURVE_ON_SURFACE)
    {
      sw_iges_read_curve (self->reader, entry, outer, self->pieces);
      add_sides (self, FALSE);
      end_loop (self, first, TRUE);
      return;
    }
  if (!sw_iges_open (self->reader, entry, outer, &entity))
    return;

  /* In space, then in the parameters, and if neither closes, in space with the gaps bridged. */
  for (int attempt = 0; attempt < 3; attempt++)
    {
      gboolean has_both = (type == SW_IGES_BOUNDARY ? add_boundary_sides : add_curve_on_surface_sides) (
          self, entity, surface, attempt != 1);

      if (end_loop (self, first, attempt == 2 || !has_both))
        break;
    }
}

/* Faces */

static void
build_loop (SwIgesFaces *self, const SwIgesLoop *loop)
{
  const SwIgesSide *sides = &g_array_index (self->sides, SwIgesSide, loop->sides.first);
  guint32 count = loop->sides.count, first = 0;

  for (guint32 i = 0; i < count; i++)
    {
      const SwIgesSide *before = &sides[i > 0 ? i - 1 : count - 1];
      gboolean exact = sides[i].arc.curve->kind <= before->arc.curve->kind;
      double gap = sw_vec3_distance (before->end, sides[i].start);

      first = sw_solid_builder_add_vertex (self->builder, exact ? sides[i].start : before->end) - i;
      self->widest_gap = MAX (self->widest_gap, gap);
    }
  for (guint32 i = 0; i < count; i++)
    {
      guint32 start = first + i, end = first + (i + 1 < count ? i + 1 : 0);
      gboolean reversed = sides[i].reversed;
      guint32 edge = sw_solid_builder_add_edge (self->builder, sides[i].arc, reversed ? end : start,
                                                reversed ? start : end);

      sw_solid_builder_add_coedge (self->builder, edge, reversed);
    }
  sw_solid_builder_end_loop (self->builder, loop->reversed);
}

static void
build_face (SwIgesFaces *self, const SwIgesSurface *surface, guint32 entry)
{
  SwIgesLoop *loops = (SwIgesLoop *) self->loops->data;
  SwVec3 pole;

  if (self->loops->len > 0
      && sw_iges_orient_loops (surface, (SwIgesSide *) self->sides->data, loops, self->loops->len, &pole))
    sw_solid_builder_add_vertex_loop (self->builder, sw_solid_builder_add_vertex (self->builder, pole));
  for (guint32 i = 0; i < self->loops->len; i++)
    build_loop (self, &loops[i]);
  sw_solid_builder_end_face (self->builder, surface->plain, surface->plain_flipped,
                             sw_iges_get_pointer (entry));
  self->n_faces++;
}

/* Returns whether the surface is whole without a loop, as a sphere or a torus is. */
static gboolean
add_own_bounds (SwIgesFaces *self, const SwIgesSurface *surface)
{
  if (sw_iges_surface_is_bounded (surface))
    add_natural_loop (self, surface);
  else if (surface->boundary != SW_NONE)
    add_loop (self, surface, surface->boundary, &surface->transform);
  else
    return surface->plain->kind == SW_SURFACE_SPHERE || surface->plain->kind == SW_SURFACE_TORUS;
  return FALSE;
}

/* Returns the surface. @whole says that the loops are only holes in it. */
static const SwIgesSurface *
add_trimming (SwIgesFaces *self, SwIgesEntity *entity, gboolean *whole)
{
  const SwIgesSurface *surface;
  guint32 n_loops, outer = SW_NONE;

  sw_iges_skip (entity, entity->type == SW_IGES_BOUNDED_SURFACE);
  surface = sw_iges_read_surface (self->reader, sw_iges_take_entry (entity, FALSE), &entity->transform);
  if (surface == NULL)
    return NULL;

  sw_iges_skip (entity, entity->type == SW_IGES_TRIMMED_SURFACE);
  n_loops = sw_iges_take_count (entity, 1);
  if (entity->type == SW_IGES_TRIMMED_SURFACE)
    outer = sw_iges_take_entry (entity, TRUE);

  if (outer != SW_NONE)
    add_loop (self, surface, outer, &entity->transform);
  else if (entity->type == SW_IGES_TRIMMED_SURFACE || n_loops == 0)
    *whole = add_own_bounds (self, surface);
  for (; n_loops > 0; n_loops--)
    add_loop (self, surface, sw_iges_take_entry (entity, FALSE), &entity->transform);
  return surface;
}

static void
start_face (SwIgesFaces *self)
{
  g_array_set_size (self->pieces, 0);
  g_array_set_size (self->sides, 0);
  g_array_set_size (self->loops, 0);
  self->untrimmed = FALSE;
}

/* A whole profile that is swept at once, such as a shaft's, makes a face for each of its lines and arcs. */
static void
add_strips (SwIgesFaces *self, const SwIgesSurface *surface, guint32 entry)
{
  SwIgesReader *reader = self->reader;
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (SwArc));

  for (guint32 i = 0; i < surface->profile.n_pieces; i++)
    sw_arc_recover_pieces (&surface->profile.pieces[i].arc, reader->tolerance, reader->arena, arcs);
  for (guint32 i = 0; i < arcs->len && sw_iges_reader_spend (reader, entry, sizeof *surface); i++)
    {
      const SwIgesSurface *strip =
          sw_iges_surface_get_strip (reader, surface, &g_array_index (arcs, SwArc, i));

      start_face (self);
      add_natural_loop (self, strip);
      /* A line along the axis sweeps out nothing, and leaves only itself twice. */
      if (self->sides->len > 2 || (self->sides->len == 2 && strip->written->curve->kind != SW_CURVE_LINE))
        build_face (self, strip, entry);
    }
}

void
sw_iges_add_loose_face (SwIgesFaces *self, guint32 entry, const guint32 *holes, guint32 n_holes,
                        const SwIgesTransform *outer)
{
  g_auto (SwIgesEntity) entity = { 0 };
  SwIgesReader *reader = self->reader;
  gint32 type = reader->file->entries[entry].type;
  const SwIgesSurface *surface = NULL;
  gboolean whole = FALSE;

  start_face (self);
  if (type == SW_IGES_TRIMMED_SURFACE || type == SW_IGES_BOUNDED_SURFACE)
    surface = sw_iges_open (reader, entry, outer, &entity) ? add_trimming (self, &entity, &whole) : NULL;
  else if ((surface = sw_iges_read_surface (reader, entry, outer)) != NULL
           && sw_iges_open (reader, entry, NULL, &entity))
    whole = add_own_bounds (self, surface);

  for (guint32 i = 0; i < n_holes && surface != NULL; i++)
    {
      const SwIgesSurface *hole = sw_iges_read_surface (reader, holes[i], outer);

      if (hole != NULL && hole->boundary != SW_NONE)
        add_loop (self, surface, hole->boundary, &hole->transform);
    }
  if (surface == NULL || reader->error != NULL)
    return;

  for (guint32 i = 0; i < self->loops->len; i++)
    g_array_index (self->loops, SwIgesLoop, i).hole = whole;
  if (self->untrimmed && self->loops->len == 1 && surface->profile.n_pieces > 0
      && surface->plain == surface->written)
    add_strips (self, surface, entry);
  else if (self->loops->len > 0 || whole)
    build_face (self, surface, entry);
  else
    sw_iges_fail (&entity, SW_ERROR_GEOMETRY, _ ("the surface has no bounds, or no area"));
}
