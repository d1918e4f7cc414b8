/* The bounds of a face: those of its edges, and of any summit of its surface that lies between them. */
#include "geometry/sw-spline.h"
#include "model/sw-face-chart.h"
#include "model/sw-face-region.h"

/* Near a summit the surface is level, so a rough rim costs the bounds next to nothing. */
#define ROUGH_SAG (10 * SW_TOLERANCE_REGION)
#define ROUGH_ANGLE (SW_TURN / 16)
#define MIN_GRID 6
#define MAX_GRID 32
#define CLIMB_HALVINGS 12

typedef struct
{
  const SwSolid *solid;
  guint32 face;
  const SwSurface *surface;
  const SwFrame *axes;
  SwBox box;
  SwArena *arena; /* both are made only when a summit sticks out */
  const SwFaceRegion *region;
} Bounder;

static SwVec3
get_local_point (const Bounder *self, SwVec2 uv)
{
  return sw_frame_to_local (self->axes, sw_surface_get_point (self->surface, uv));
}

static void
offer_summit (Bounder *self, SwVec2 uv)
{
  SwVec3 point = get_local_point (self, uv);

  if (sw_box_holds (&self->box, point, SW_TOLERANCE_ON))
    return;

  if (self->region == NULL)
    {
      self->arena = sw_arena_new ();
      self->region = sw_face_region_new_within (self->solid, self->face, ROUGH_SAG, ROUGH_ANGLE, self->arena);
    }
  if (sw_face_region_contains (self->region, uv))
    sw_box_add_point (&self->box, point);
}

/* Between circles and straight lines, the tip is in the face if the edges go round it an odd number of times.
 */
static void
add_cone_tip (Bounder *self)
{
  const SwSolid *solid = self->solid;
  SwSpan span = sw_solid_get_face_coedges (solid, self->face);
  SwVec2 tip = sw_vec2 (0, sw_surface_get_domain (self->surface).v.from);
  SwVec2 centre = sw_frame_flatten (&self->surface->frame,
                                    sw_frame_to_world (self->axes, sw_box_get_centre (&self->box)));
  double turned = 0;

  /* Edges that stay on one side of the axis do not go round it. */
  if (sw_vec2_length (centre) > sw_vec3_length (sw_box_get_size (&self->box)) / 2 + SW_TOLERANCE_POLE)
    return;

  for (guint32 i = span.first; i < span.first + span.count; i++)
    {
      const SwArc *arc = &solid->edges[solid->coedges[i].edge].arc;

      if (arc->curve->kind == SW_CURVE_CIRCLE)
        turned += (arc->range.to - arc->range.from)
                  * sw_vec3_dot (arc->curve->frame.z, self->surface->frame.z)
                  * (solid->coedges[i].reversed ? -1 : 1);
      else if (arc->curve->kind != SW_CURVE_LINE)
        {
          offer_summit (self, tip);
          return;
        }
    }

  if (fabs (remainder (turned, 2 * SW_TURN)) > SW_TURN - 0.1)
    sw_box_add_point (&self->box, get_local_point (self, tip));
}

static gboolean
passes (const SwArc *circle, SwVec3 point)
{
  return sw_angle_wrap (sw_curve_project (circle->curve, point) - circle->range.from)
         <= circle->range.to - circle->range.from;
}

/* A piece of a torus between parallels and meridians, as most fillets are, reaches no further than they do.
 * That rules out most summits without a region. */
static gboolean
is_beyond_fillet (const Bounder *self, SwVec2 uv)
{
  const SwSolid *solid = self->solid;
  const SwSurface *torus = self->surface;
  SwSpan span = sw_solid_get_face_coedges (solid, self->face);
  SwVec3 point = sw_surface_get_point (torus, uv);
  gboolean has_parallel = FALSE, has_meridian = FALSE, reaches_u = FALSE, reaches_v = FALSE;

  if (solid->faces[self->face].loops.count != 1
      || sw_box_holds (&self->box, sw_frame_to_local (self->axes, point), SW_TOLERANCE_ON))
    return FALSE;

  for (guint32 i = span.first; i < span.first + span.count; i++)
    {
      const SwArc *arc = &solid->edges[solid->coedges[i].edge].arc;

      if (sw_surface_has_parallel (torus, arc->curve))
        {
          has_parallel = TRUE;
          reaches_u = reaches_u || passes (arc, point);
        }
      else if (sw_surface_has_meridian (torus, arc->curve))
        {
          double u = sw_vec2_angle (sw_frame_flatten (&torus->frame, arc->curve->frame.origin));

          has_meridian = TRUE;
          reaches_v = reaches_v || passes (arc, sw_surface_get_point (torus, sw_vec2 (u, uv.y)));
        }
      else
        return FALSE;
    }
  return has_parallel && has_meridian && !(reaches_u && reaches_v);
}

/* A sphere or a torus has its summit in a direction where its normal points that way. */
static void
add_round_summits (Bounder *self)
{
  const SwFrame *axes = self->axes;
  const SwVec3 directions[] = { axes->x, axes->y, axes->z };
  SwDomain domain = sw_surface_get_domain (self->surface);
  gboolean is_ring = domain.period.y > 0;

  for (int i = 0; i < 6; i++)
    {
      SwVec3 up = sw_frame_direction_to_local (&self->surface->frame,
                                               sw_vec3_scale (directions[i / 2], i % 2 ? -1 : 1));
      double v = asin (CLAMP (up.z, -1, 1));
      SwVec2 uv = sw_vec2 (atan2 (up.y, up.x), is_ring ? v : CLAMP (v, domain.v.from, domain.v.to));

      if (!is_ring || !is_beyond_fillet (self, uv))
        offer_summit (self, uv);
    }
}

/* Whether the poles only rise, or only fall, along every row that runs in @direction. */
static gboolean
is_monotonic (const SwPatch *patch, int direction, SwVec3 up)
{
  gsize step = direction ? 1 : patch->v.n_poles;
  gboolean rises = FALSE, falls = FALSE;

  for (guint32 i = !direction; i < patch->u.n_poles && !(rises && falls); i++)
    for (guint32 j = direction; j < patch->v.n_poles; j++)
      {
        const SwVec3 *pole = patch->poles + (gsize) i * patch->v.n_poles + j;
        double rise = sw_vec3_dot (sw_vec3_sub (*pole, *(pole - step)), up);

        rises |= rise > SW_TOLERANCE_POINT;
        falls |= rise < -SW_TOLERANCE_POINT;
      }
  return !(rises && falls);
}

/* A ruled patch has no summit, nor has one that slopes one way throughout, except at a pole. */
static gboolean
may_bulge (const Bounder *self)
{
  const SwPatch *patch = self->surface->patch;
  const SwVec3 directions[] = { self->axes->x, self->axes->y, self->axes->z };
  SwBox hull = SW_BOX_EMPTY;

  for (gsize i = 0; i < (gsize) patch->u.n_poles * patch->v.n_poles; i++)
    sw_box_add_point (&hull, sw_frame_to_local (self->axes, patch->poles[i]));
  if (sw_box_holds (&self->box, hull.min, SW_TOLERANCE_ON)
      && sw_box_holds (&self->box, hull.max, SW_TOLERANCE_ON))
    return FALSE;
  if (sw_box_is_empty (&self->box))
    return TRUE;

  for (int direction = 0; direction < 2; direction++)
    {
      gsize step = direction ? 1 : patch->v.n_poles, count = direction ? patch->v.n_poles : patch->u.n_poles;
      const SwVec3 *first = patch->poles, *last = first + (gsize) patch->u.n_poles * patch->v.n_poles - 1;

      if ((sw_vec3_distance (first[0], first[count / 2 * step]) <= SW_TOLERANCE_LENGTH
           || sw_vec3_distance (last[0], *(last - count / 2 * step)) <= SW_TOLERANCE_LENGTH)
          && sw_patch_is_closed (patch, direction))
        return TRUE;
    }
  if (patch->u.n_poles == 2 || patch->v.n_poles == 2)
    return FALSE;

  for (int axis = 0; axis < 3; axis++)
    if ((sw_vec3_get (hull.min, axis) < sw_vec3_get (self->box.min, axis) - SW_TOLERANCE_ON
         || sw_vec3_get (hull.max, axis) > sw_vec3_get (self->box.max, axis) + SW_TOLERANCE_ON)
        && !is_monotonic (patch, 0, directions[axis]) && !is_monotonic (patch, 1, directions[axis]))
      return TRUE;
  return FALSE;
}

/* Steps uphill along u and v, with ever shorter steps. */
static SwVec2
climb (const Bounder *self, const SwDomain *domain, SwVec2 uv, SwVec2 step, SwVec3 up)
{
  double height = sw_vec3_dot (get_local_point (self, uv), up);

  for (int round = 0; round < CLIMB_HALVINGS; round++)
    {
      step = sw_vec2_scale (step, 0.55);
      for (int way = 0; way < 4; way++)
        {
          SwVec2 next =
              sw_domain_clamp (domain, sw_vec2_step (uv, way / 2 ? sw_vec2 (0, step.y) : sw_vec2 (step.x, 0),
                                                     way % 2 ? -1 : 1));
          double next_height = sw_vec3_dot (get_local_point (self, next), up);

          if (next_height > height)
            {
              height = next_height;
              uv = next;
            }
        }
    }
  return uv;
}

/* Whether @uv is on the border of an open surface that does not rise within @step of it. A summit there is on
 * an edge of the face or outside it, unless the border is a pole or a seam. */
static gboolean
is_border_summit (const Bounder *self, const SwDomain *domain, SwVec2 uv, SwVec2 step, SwVec3 up)
{
  for (int direction = 0; direction < 2; direction++)
    {
      SwRange range = sw_domain_get_range (domain, direction);
      double t = sw_vec2_get (uv, direction);
      int inwards = (t <= range.from) - (t >= range.to);
      SwVec3 slopes[2];

      if (inwards == 0 || sw_vec2_get (domain->period, direction) > 0)
        continue;

      sw_surface_get_derivatives (self->surface, uv, NULL, &slopes[0], &slopes[1]);
      double rise = inwards * sw_vec2_get (step, direction)
                    * sw_vec3_dot (sw_frame_direction_to_local (self->axes, slopes[direction]), up);
      if (rise <= SW_TOLERANCE_ON
          && sw_vec3_length (slopes[!direction]) * sw_vec2_get (step, !direction) > SW_TOLERANCE_POLE)
        return sw_solid_find_seam (self->solid, self->face) == NULL;
    }
  return FALSE;
}

/* Parameters at which to sample one direction; @knots may be NULL. Returns the last index. */
static guint32
spread_samples (SwRange range, const SwKnots *knots, double *samples)
{
  guint32 n = knots ? CLAMP (2 * knots->n_poles, MIN_GRID, MAX_GRID) : MAX_GRID / 2;

  for (guint32 i = 0; i <= n; i++)
    samples[i] = knots ? sw_knots_get_sample (knots, i, n) : sw_range_lerp (range, (double) i / n);
  return n;
}

static void
add_sampled_summits (Bounder *self)
{
  const SwPatch *patch = self->surface->kind == SW_SURFACE_SPLINE ? self->surface->patch : NULL;
  SwDomain domain = sw_surface_get_domain (self->surface);
  double u[MAX_GRID + 1], v[MAX_GRID + 1];
  SwVec3 points[(MAX_GRID + 1) * (MAX_GRID + 1)];

  if (!isfinite (domain.u.to - domain.u.from + domain.v.to - domain.v.from))
    return;

  guint32 n_u = spread_samples (domain.u, patch ? &patch->u : NULL, u);
  guint32 n_v = spread_samples (domain.v, patch ? &patch->v : NULL, v);
  const SwVec3 *grid[MAX_GRID + 1];

  if (patch)
    sw_patch_evaluate_grid (patch, u, n_u + 1, v, n_v + 1, points);
  for (guint32 i = 0; i <= n_u; i++)
    {
      SwVec3 *row = &points[i * (n_v + 1)];

      for (guint32 j = 0; j <= n_v; j++)
        row[j] =
            patch ? sw_frame_to_local (self->axes, row[j]) : get_local_point (self, sw_vec2 (u[i], v[j]));
      grid[i] = row;
    }

  for (int way = 0; way < 6; way++)
    for (guint32 i = 0; i <= n_u; i++)
      for (guint32 j = 0; j <= n_v; j++)
        {
          SwVec3 up = sw_vec3_scale (sw_vec3_axis (way / 2), way % 2 ? -1 : 1);
          guint32 west = MAX (i, 1) - 1, east = MIN (i + 1, n_u), south = MAX (j, 1) - 1,
                  north = MIN (j + 1, n_v);
          const SwVec3 *around[] = { &grid[west][j], &grid[east][j], &grid[i][south], &grid[i][north] };
          double height = sw_vec3_dot (grid[i][j], up), lowest = height;
          int n_below = 0;

          for (; n_below < 4 && sw_vec3_dot (*around[n_below], up) <= height; n_below++)
            lowest = MIN (lowest, sw_vec3_dot (*around[n_below], up));
          if (n_below < 4)
            continue;

          /* A summit rises above its nearest sample by less than the next ones fall. */
          double reached =
              way % 2 ? -sw_vec3_get (self->box.min, way / 2) : sw_vec3_get (self->box.max, way / 2);
          SwVec2 uv = sw_vec2 (u[i], v[j]),
                 step = sw_vec2 ((u[east] - u[west]) / 2, (v[north] - v[south]) / 2);
          if (2 * height - lowest > reached + SW_TOLERANCE_LENGTH
              && !is_border_summit (self, &domain, uv, step, up))
            offer_summit (self, climb (self, &domain, uv, step, up));
        }
}

SwBox
sw_solid_get_face_box (const SwSolid *solid, guint32 face, const SwFrame *axes)
{
  return sw_solid_get_face_box_with (solid, face, axes, NULL);
}

SwBox
sw_solid_get_face_box_with (const SwSolid *solid, guint32 face, const SwFrame *axes, const SwBox *edge_boxes)
{
  Bounder bounder = { solid, face, solid->faces[face].surface, axes, SW_BOX_EMPTY, NULL, NULL };
  SwSpan span = sw_solid_get_face_coedges (solid, face);

  for (guint32 i = span.first; i < span.first + span.count; i++)
    {
      guint32 edge = solid->coedges[i].edge;
      SwBox box = edge_boxes != NULL ? edge_boxes[edge] : sw_arc_get_box (&solid->edges[edge].arc, axes);

      sw_box_add_box (&bounder.box, &box);
    }

  switch (bounder.surface->kind)
    {
    case SW_SURFACE_PLANE:
    case SW_SURFACE_CYLINDER:
    case SW_SURFACE_EXTRUSION:
      break;
    case SW_SURFACE_CONE:
      add_cone_tip (&bounder);
      break;
    case SW_SURFACE_SPHERE:
    case SW_SURFACE_TORUS:
      add_round_summits (&bounder);
      break;
    default:
      if (bounder.surface->kind != SW_SURFACE_SPLINE || may_bulge (&bounder))
        add_sampled_summits (&bounder);
    }

  sw_arena_free (bounder.arena);
  return bounder.box;
}
