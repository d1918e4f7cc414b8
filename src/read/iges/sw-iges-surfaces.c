/* A new kind of surface is one function and one row of the table. Each gets the written form, zeroed. */
#include "geometry/sw-approximate.h"
#include "geometry/sw-recover.h"
#include "geometry/sw-spline.h"
#include "read/iges/sw-iges-geometry.h"

#include <glib/gi18n-lib.h>

#define LENGTH_SAMPLES 256
#define DEGREE (G_PI / 180)

static gboolean
get_scale (const SwIgesEntity *entity, double *scale)
{
  *scale = sw_iges_transform_get_scale (&entity->transform);
  return *scale > 0
         || sw_iges_fail (entity, SW_ERROR_UNSUPPORTED, _ ("its matrix stretches a round or offset surface"));
}

/* Directions in a plane are transformed rather than its normal, which a stretch would tilt. */
static gboolean
place_frame (const SwIgesEntity *entity, SwVec3 origin, SwVec3 z, SwVec3 x_hint, SwFrame *frame)
{
  SwFrame own = sw_frame_new (origin, z, x_hint);
  SwVec3 x = sw_frame_direction_to_world (&entity->transform, own.x);
  SwVec3 normal = sw_vec3_cross (x, sw_frame_direction_to_world (&entity->transform, own.y));

  *frame = sw_frame_new (sw_iges_place (entity, origin), normal, x);
  if (!(sw_vec3_length (frame->z) > 0.5))
    return sw_iges_fail (entity, SW_ERROR_GEOMETRY, _ ("its direction has no length"));
  return entity->reader->error == NULL;
}

static gboolean
read_plane (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwVec3 normal = sw_iges_take_vec3 (entity);
  double square = sw_vec3_dot (normal, normal), height = sw_iges_take (entity);

  written->kind = SW_SURFACE_PLANE;
  self->boundary = sw_iges_take_entry (entity, TRUE);
  self->scale.x = self->scale.y = sw_vec3_length (entity->transform.x);
  return place_frame (entity, sw_vec3_scale (normal, square > 0 ? height / square : 0), normal,
                      sw_vec3_axis (0), &written->frame);
}

/* A point or a direction; an @optional one that is missing is zero. */
static SwVec3
take_vector (SwIgesEntity *owner, SwIgesType type, gboolean optional)
{
  g_auto (SwIgesEntity) entity = { 0 };
  SwVec3 vector;

  if (!sw_iges_open (owner->reader, sw_iges_take_entry (owner, optional), &SW_FRAME_WORLD, &entity)
      || !sw_iges_expect (&entity, type))
    return sw_vec3 (0, 0, 0);

  vector = sw_iges_take_vec3 (&entity);
  return type == SW_IGES_POINT ? sw_iges_place (&entity, vector)
                               : sw_frame_direction_to_world (&entity.transform, vector);
}

static gboolean
check_sizes (const SwIgesEntity *entity, const SwSurface *surface)
{
  if (fabs (surface->radius) + fabs (surface->minor_radius) > SW_LIMIT_COORDINATE)
    return sw_iges_fail (entity, SW_ERROR_LIMIT, NULL);
  if (surface->kind == SW_SURFACE_CONE)
    return (surface->half_angle > 0 && surface->half_angle < G_PI_2)
           || sw_iges_fail (entity, SW_ERROR_GEOMETRY,
                            _ ("the cone's half angle must lie between 0° and 90°"));
  return (surface->kind == SW_SURFACE_TORUS
              ? fmin (surface->minor_radius, surface->minor_radius + surface->radius)
              : surface->radius)
             > SW_TOLERANCE_SOLVE
         || sw_iges_fail (entity, SW_ERROR_GEOMETRY, _ ("the radius must be positive"));
}

/* Types 190 to 198 differ only in their sizes, and in that a sphere's axis comes after its radius. */
static gboolean
read_analytic (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwSurfaceKind kind = written->kind = SW_SURFACE_PLANE + (entity->type - SW_IGES_PLANE_SURFACE) / 2;
  SwVec3 origin = take_vector (entity, SW_IGES_POINT, FALSE), axis = sw_vec3_axis (2), x = { 0 };
  gboolean mirrored = sw_iges_transform_is_mirror (&entity->transform);
  double scale = sw_vec3_length (entity->transform.x);

  if (kind != SW_SURFACE_PLANE && !get_scale (entity, &scale))
    return FALSE;

  if (kind != SW_SURFACE_SPHERE)
    axis = take_vector (entity, SW_IGES_DIRECTION, FALSE);
  if (kind != SW_SURFACE_PLANE)
    written->radius = scale * sw_iges_take (entity);
  if (kind == SW_SURFACE_CONE || kind == SW_SURFACE_TORUS)
    written->minor_radius = (kind == SW_SURFACE_CONE ? DEGREE : scale) * sw_iges_take (entity);
  if (kind == SW_SURFACE_SPHERE && entity->form == 1)
    axis = take_vector (entity, SW_IGES_DIRECTION, FALSE);
  if (entity->form == 1)
    x = take_vector (entity, SW_IGES_DIRECTION, TRUE);
  if (!place_frame (entity, origin, axis, x, &written->frame))
    return FALSE;

  self->scale =
      sw_vec2 (kind == SW_SURFACE_PLANE ? scale : DEGREE, kind < SW_SURFACE_SPHERE ? scale : DEGREE);
  if (kind == SW_SURFACE_PLANE)
    return TRUE;

  /* In a mirror, the angle runs the other way about the axis. */
  if (mirrored != (kind == SW_SURFACE_CONE && written->half_angle < 0))
    {
      written->frame =
          sw_frame_new (written->frame.origin, sw_vec3_negate (written->frame.z), written->frame.x);
      self->scale.x *= -1;
    }
  if (kind == SW_SURFACE_CONE && written->half_angle < 0)
    {
      written->half_angle *= -1;
      self->scale.y *= -1;
    }
  self->written_flipped = mirrored;
  return check_sizes (entity, written);
}

static void
set_patch (const SwIgesEntity *entity, const SwPatch *patch, SwIgesSurface *self, SwSurface *written)
{
  written->kind = SW_SURFACE_SPLINE;
  written->patch = sw_arena_dup (entity->reader->arena, patch, 1);
  self->u = sw_knots_get_domain (&patch->u);
  self->v = sw_knots_get_domain (&patch->v);
}

static gboolean
read_spline_surface (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwVec2 last_poles = sw_iges_take_vec2 (entity), degrees = sw_iges_take_vec2 (entity);
  SwPatch patch;

  sw_iges_skip (entity, 5);
  if (!sw_iges_take_knots (entity, last_poles.x, degrees.x, &patch.u)
      || !sw_iges_take_knots (entity, last_poles.y, degrees.y, &patch.v)
      || !sw_iges_take_poles (entity, patch.u.n_poles, patch.v.n_poles, &patch.poles, &patch.weights))
    return FALSE;

  set_patch (entity, &patch, self, written);
  self->u = sw_iges_take_range (entity, &patch.u);
  self->v = sw_iges_take_range (entity, &patch.v);
  return TRUE;
}

static void
take_bicubic (SwIgesEntity *entity, const SwPatch *patch, guint32 row, guint32 column, SwVec3 *poles)
{
  double terms[48];
  SwVec3 net[16];

  for (int k = 0; k < 48; k++)
    terms[k] = sw_iges_take (entity);
  for (int k = 0; k < 16; k++)
    net[k] = sw_vec3 (terms[k], terms[16 + k], terms[32 + k]);
  for (int k = 0; k < 4; k++)
    sw_iges_cubic_to_bezier (net + 4 * k, 1, patch->u.knots[3 * row + 4] - patch->u.knots[3 * row + 3]);
  for (int k = 0; k < 4; k++)
    sw_iges_cubic_to_bezier (net + k, 4, patch->v.knots[3 * column + 4] - patch->v.knots[3 * column + 3]);
  for (int k = 0; k < 16; k++)
    poles[(3 * row + k % 4) * patch->v.n_poles + 3 * column + k / 4] = sw_iges_place (entity, net[k]);
}

/* Each row of patches ends in a dummy. */
static gboolean
read_cubic_surface (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwPatch patch = { 0 };
  guint32 n_rows, n_columns;
  SwVec3 *poles;

  sw_iges_skip (entity, 2);
  n_rows = sw_iges_take_count (entity, 1);
  n_columns = sw_iges_take_count (entity, 1);
  if (!sw_iges_take_breaks (entity, n_rows, &patch.u) || !sw_iges_take_breaks (entity, n_columns, &patch.v)
      || !sw_iges_need (entity, 48 * (n_rows * (n_columns + 1.0) - 1)))
    return FALSE;

  patch.poles = poles = sw_arena_new0 (entity->reader->arena, SwVec3, patch.u.n_poles * patch.v.n_poles);
  for (guint32 row = 0; row < n_rows; row++)
    {
      for (guint32 column = 0; column < n_columns; column++)
        take_bicubic (entity, &patch, row, column, poles);
      sw_iges_skip (entity, 48);
    }
  set_patch (entity, &patch, self, written);
  return TRUE;
}

/* Ruled surfaces */

typedef struct
{
  SwIgesPath path; /* none where the rail is the one @point */
  SwVec3 point;
  gboolean reversed, by_length;
  double lengths[LENGTH_SAMPLES + 1]; /* from the start to evenly spaced parameters */
} Rail;

static gboolean
take_rail (SwIgesEntity *entity, Rail *rail)
{
  guint32 entry = sw_iges_take_entry (entity, FALSE);
  const SwArc *first;

  if (entry != SW_NONE && entity->reader->file->entries[entry].type == SW_IGES_POINT)
    {
      entity->next--;
      rail->point = sw_iges_place (entity, take_vector (entity, SW_IGES_POINT, FALSE));
      return entity->reader->error == NULL;
    }
  if (!sw_iges_read_path (entity, entry, &entity->transform, &rail->path))
    return FALSE;

  /* A line or a circle has even speed as it is. */
  first = &rail->path.pieces[0].arc;
  rail->by_length = entity->form == 0 && (rail->path.n_pieces > 1 || first->curve->kind > SW_CURVE_CIRCLE);
  rail->point = sw_curve_get_point (first->curve, first->range.from);
  for (int i = 1; i <= LENGTH_SAMPLES && rail->by_length; i++)
    {
      SwVec3 next = sw_iges_path_evaluate (
          &rail->path, sw_range_lerp (rail->path.range, (double) i / LENGTH_SAMPLES), NULL);

      rail->lengths[i] = rail->lengths[i - 1] + sw_vec3_distance (rail->point, next);
      rail->point = next;
    }
  return TRUE;
}

static SwVec3
get_rail_point (double share, gconstpointer data)
{
  const Rail *rail = data;

  if (rail->path.n_pieces == 0)
    return rail->point;

  share = rail->reversed ? 1 - share : share;
  if (rail->by_length)
    {
      double length = share * rail->lengths[LENGTH_SAMPLES];
      int i = 0;

      for (int step = LENGTH_SAMPLES / 2; step > 0; step /= 2)
        i += rail->lengths[i + step] <= length ? step : 0;
      share =
          (i
           + (length - rail->lengths[i]) / fmax (rail->lengths[i + 1] - rail->lengths[i], SW_TOLERANCE_ZERO))
          / LENGTH_SAMPLES;
    }
  return sw_iges_path_evaluate (&rail->path, sw_range_lerp (rail->path.range, share), NULL);
}

static gboolean
read_ruled_surface (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  g_autofree Rail *rails = g_new0 (Rail, 2);

  if (!take_rail (entity, &rails[0]) || !take_rail (entity, &rails[1]))
    return FALSE;

  rails[1].reversed = sw_iges_take (entity) == 1;
  set_patch (entity,
             sw_approximate_ruled (get_rail_point, &rails[0], &rails[1], (SwRange){ 0, 1 },
                                   MAX (rails[0].path.detail, rails[1].path.detail), entity->reader->arena),
             self, written);
  return sw_iges_reader_spend (entity->reader, entity->entry, written->patch->u.n_poles * sizeof (SwVec3));
}

/* Swept surfaces */

static gboolean
take_profile (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwArc arc;

  if (!sw_iges_read_path (entity, sw_iges_take_entry (entity, FALSE), &entity->transform, &self->profile))
    return FALSE;

  arc = sw_iges_pieces_join (self->profile.pieces, self->profile.n_pieces, entity->reader->arena);
  written->curve = arc.curve;
  self->profile_range = arc.range;
  return TRUE;
}

/* IGES has the curve's parameter first and the angle second, which turns the normal round. */
static gboolean
read_revolution (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwIgesPath axis;
  SwVec3 origin, along;
  double scale;

  if (!get_scale (entity, &scale)
      || !sw_iges_read_path (entity, sw_iges_take_entry (entity, FALSE), &entity->transform, &axis)
      || !take_profile (entity, self, written))
    return FALSE;

  origin = sw_iges_path_evaluate (&axis, axis.range.from, NULL);
  along = sw_vec3_sub (sw_iges_path_evaluate (&axis, axis.range.to, NULL), origin);
  if (sw_vec3_length (along) < SW_TOLERANCE_SOLVE)
    return sw_iges_fail (entity, SW_ERROR_GEOMETRY, _ ("its direction has no length"));

  written->kind = SW_SURFACE_REVOLUTION;
  written->frame =
      sw_frame_new (origin, sw_iges_transform_is_mirror (&entity->transform) ? sw_vec3_negate (along) : along,
                    sw_vec3_axis (0));
  self->written_flipped = TRUE;
  self->u = self->profile.range;
  self->v.from = sw_iges_take (entity);
  self->v.to = sw_iges_take_or (entity, SW_TURN) - self->v.from;
  if (self->v.to < 0)
    self->v.to = sw_angle_wrap (self->v.to);
  /* A full turn is often written as 6.2832. */
  if (self->v.to == 0 || self->v.to > SW_TURN - SW_TOLERANCE_ANGLE)
    self->v.to = SW_TURN;
  self->v.to += self->v.from;
  return self->v.from < self->v.to || sw_iges_fail (entity, SW_ERROR_LIMIT, NULL);
}

static gboolean
read_extrusion (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwVec3 start, sweep;

  if (!take_profile (entity, self, written))
    return FALSE;

  start = sw_iges_path_evaluate (&self->profile, self->profile.range.from, NULL);
  sweep = sw_vec3_sub (sw_iges_place (entity, sw_iges_take_vec3 (entity)), start);
  written->kind = SW_SURFACE_EXTRUSION;
  written->frame = sw_frame_new (start, sweep, sw_vec3_axis (0));
  self->u = self->v = (SwRange){ 0, 1 };
  self->scale.y = sw_vec3_length (sweep);
  return self->scale.y > SW_TOLERANCE_SOLVE
         || sw_iges_fail (entity, SW_ERROR_GEOMETRY, _ ("its direction has no length"));
}

static SwVec3
get_normal_at (const SwIgesSurface *self, SwVec2 uv, SwVec3 point)
{
  const SwSurface *written = self->written;

  return sw_surface_get_normal (
      written, written->kind == SW_SURFACE_SPLINE ? uv : sw_surface_project (written, point, NULL));
}

static const SwIgesSurface *
get_innermost (const SwIgesSurface *self, double *distance)
{
  for (*distance = 0; self->base != NULL; self = self->base)
    *distance += self->written->distance;
  return self;
}

/* The indicator says to which side of the base's middle a positive distance leads. */
static gboolean
read_offset_surface (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written)
{
  SwVec3 indicator = sw_frame_direction_to_world (&entity->transform, sw_iges_take_vec3 (entity));
  double distance = sw_iges_take (entity), scale, side, ignored;
  const SwIgesSurface *base =
      sw_iges_read_surface (entity->reader, sw_iges_take_entry (entity, FALSE), &entity->transform);
  const SwIgesSurface *innermost;
  SwVec2 middle;

  if (base == NULL || !get_scale (entity, &scale))
    return FALSE;

  self->nesting = base->nesting + 1;
  if (self->nesting >= SW_LIMIT_NESTING)
    return sw_iges_fail (entity, SW_ERROR_LIMIT,
                         _ ("offset surfaces are nested deeper than the limit of 64"));
  if (fabs (distance * scale) > SW_LIMIT_COORDINATE)
    return sw_iges_fail (entity, SW_ERROR_LIMIT, NULL);

  innermost = get_innermost (base, &ignored);
  middle = sw_vec2 (sw_range_lerp (base->u, 0.5), sw_range_lerp (base->v, 0.5));
  side = sw_vec3_dot (indicator,
                      get_normal_at (innermost, middle, sw_iges_surface_get_point (innermost, middle)));
  written->kind = SW_SURFACE_OFFSET;
  written->base = base->written;
  written->distance = (side < 0 || (side == 0 && base->written_flipped) ? -scale : scale) * distance;
  self->base = base;
  self->written_flipped = base->written_flipped;
  self->u = base->u;
  self->v = base->v;
  self->profile_range = base->profile_range;
  return TRUE;
}

G_STATIC_ASSERT (SW_LIMIT_NESTING == 64);

static const struct
{
  SwIgesType type;
  gboolean (*read) (SwIgesEntity *entity, SwIgesSurface *self, SwSurface *written);
} surface_readers[] = {
  { SW_IGES_SPLINE_SURFACE, read_spline_surface },
  { SW_IGES_PLANE, read_plane },
  { SW_IGES_REVOLUTION, read_revolution },
  { SW_IGES_PLANE_SURFACE, read_analytic },
  { SW_IGES_CYLINDER, read_analytic },
  { SW_IGES_CONE, read_analytic },
  { SW_IGES_SPHERE, read_analytic },
  { SW_IGES_TORUS, read_analytic },
  { SW_IGES_EXTRUSION, read_extrusion },
  { SW_IGES_RULED_SURFACE, read_ruled_surface },
  { SW_IGES_CUBIC_SURFACE, read_cubic_surface },
  { SW_IGES_OFFSET_SURFACE, read_offset_surface },
};

static gboolean
is_same_transform (const SwIgesTransform *a, const SwIgesTransform *b)
{
  return sw_vec3_distance (a->origin, b->origin) + sw_vec3_distance (a->x, b->x)
             + sw_vec3_distance (a->y, b->y) + sw_vec3_distance (a->z, b->z)
         == 0;
}

static void
find_plain_form (SwIgesReader *reader, SwIgesSurface *self)
{
  gboolean flipped;
  SwSurface plain;

  self->plain = self->written;
  self->plain_flipped = self->written_flipped;
  if (!sw_surface_recover (self->written, self->profile_range, reader->tolerance, &plain, &flipped))
    return;

  self->plain = sw_arena_dup (reader->arena, &plain, 1);
  self->plain_flipped ^= flipped;
}

const SwIgesSurface *
sw_iges_surface_get_strip (SwIgesReader *reader, const SwIgesSurface *whole, const SwArc *arc)
{
  SwIgesSurface *self = sw_arena_dup (reader->scratch, whole, 1);
  SwSurface *written = sw_arena_dup (reader->arena, whole->written, 1);
  SwIgesPiece piece = { *arc, arc->range, whole->entry };

  written->curve = arc->curve;
  self->written = written;
  self->profile = sw_iges_path_from_pieces (sw_arena_dup (reader->scratch, &piece, 1), 1);
  self->profile_range = arc->range;
  if (written->kind == SW_SURFACE_REVOLUTION)
    self->u = arc->range;
  find_plain_form (reader, self);
  return self;
}

const SwIgesSurface *
sw_iges_read_surface (SwIgesReader *reader, guint32 entry, const SwIgesTransform *outer)
{
  g_auto (SwIgesEntity) entity = { 0 };
  SwSurface *written;
  SwIgesSurface *self;
  gsize row = 0;

  if (entry == SW_NONE || reader->error != NULL)
    return NULL;
  while (row < G_N_ELEMENTS (surface_readers)
         && (gint32) surface_readers[row].type != reader->file->entries[entry].type)
    row++;

  self = row < G_N_ELEMENTS (surface_readers) ? reader->cached[entry] : NULL;
  if (self != NULL && is_same_transform (&self->outer, outer))
    return self;
  if (!sw_iges_open (reader, entry, outer, &entity))
    return NULL;
  if (row == G_N_ELEMENTS (surface_readers))
    {
      sw_iges_fail (&entity, SW_ERROR_UNSUPPORTED, _ ("this is not a kind of surface that Swarf reads"));
      return NULL;
    }

  written = sw_arena_new0 (reader->arena, SwSurface, 1);
  self = sw_arena_new0 (reader->scratch, SwIgesSurface, 1);
  *self = (SwIgesSurface){ .entry = entry,
                           .outer = *outer,
                           .transform = entity.transform,
                           .written = written,
                           .scale = { 1, 1 },
                           .boundary = SW_NONE };
  if (!surface_readers[row].read (&entity, self, written) || reader->error != NULL)
    return NULL;

  find_plain_form (reader, self);
  return reader->cached[entry] = self;
}

SwVec3
sw_iges_surface_get_point (const SwIgesSurface *self, SwVec2 uv)
{
  const SwSurface *written = self->written;
  double distance;

  if (self->base != NULL)
    {
      const SwIgesSurface *base = get_innermost (self, &distance);
      SwVec3 point = sw_iges_surface_get_point (base, uv);

      return sw_vec3_step (point, get_normal_at (base, uv, point), distance);
    }
  if (written->kind == SW_SURFACE_EXTRUSION)
    return sw_vec3_step (
        sw_iges_path_evaluate (&self->profile, sw_range_lerp (self->profile.range, uv.x), NULL),
        written->frame.z, uv.y * self->scale.y);
  if (written->kind == SW_SURFACE_REVOLUTION)
    {
      SwVec3 point = sw_iges_path_evaluate (&self->profile, uv.x, NULL);
      SwVec3 spoke = sw_vec3_reject (sw_vec3_sub (point, written->frame.origin), written->frame.z);

      return sw_vec3_step (sw_vec3_step (point, spoke, cos (uv.y) - 1),
                           sw_vec3_cross (written->frame.z, spoke), sin (uv.y));
    }

  /* A torus has the angle round its tube first, and the other runs clockwise. */
  if (written->kind == SW_SURFACE_TORUS)
    uv = sw_vec2 (-uv.y, uv.x);
  return sw_surface_get_point (written, sw_vec2 (uv.x * self->scale.x, uv.y * self->scale.y));
}
