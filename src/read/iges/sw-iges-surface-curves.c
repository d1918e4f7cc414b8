/* Curves that a file gives only by a surface's parameters. */
#include "geometry/sw-approximate.h"
#include "geometry/sw-spline.h"
#include "read/iges/sw-iges-geometry.h"

typedef struct
{
  const SwIgesSurface *surface;
  const SwCurve *curve; /* its x and y are u and v */
} Trace;

static SwVec3
get_trace_point (double t, gconstpointer data)
{
  const Trace *trace = data;
  SwVec3 point =
      sw_iges_surface_get_point (trace->surface, sw_vec3_xy (sw_curve_get_point (trace->curve, t)));

  return sw_vec3_length (point) <= SW_LIMIT_COORDINATE ? point : sw_vec3 (0, 0, 0);
}

static guint32
get_detail (const SwIgesSurface *surface)
{
  const SwPatch *patch = surface->written->patch;

  if (surface->base != NULL)
    return get_detail (surface->base);
  return surface->written->kind == SW_SURFACE_SPLINE ? MAX (patch->u.n_poles, patch->v.n_poles) / 3
                                                     : surface->profile.detail;
}

static void
lift (SwIgesReader *reader, const SwIgesSurface *surface, SwIgesPiece *piece)
{
  Trace trace = { surface, piece->arc.curve };
  guint32 detail = MAX (get_detail (surface), sw_iges_path_from_pieces (piece, 1).detail);

  piece->arc = sw_approximate_path (get_trace_point, &trace, piece->arc.range, detail, reader->arena);
  sw_iges_spend_on_approximation (reader, piece->entry, piece->arc.curve);
}

gboolean
sw_iges_read_curve_on (SwIgesReader *reader, const SwIgesSurface *surface, guint32 entry, GArray *pieces)
{
  guint32 first = pieces->len;

  if (surface == NULL || !sw_iges_read_curve (reader, entry, &SW_FRAME_WORLD, pieces))
    return FALSE;

  for (guint32 i = first; i < pieces->len && reader->error == NULL; i++)
    lift (reader, surface, &g_array_index (pieces, SwIgesPiece, i));
  return reader->error == NULL;
}

/* The rim of a clamped patch is the spline of its outermost poles. NULL where @t is not at the rim. */
static const SwCurve *
get_rim (const SwPatch *patch, gboolean along_u, double t, SwArena *arena)
{
  const SwKnots *along = along_u ? &patch->u : &patch->v, *across = along_u ? &patch->v : &patch->u;
  guint32 step = along_u ? patch->v.n_poles : 1, row_step = along_u ? 1 : patch->v.n_poles;
  SwRange domain = sw_knots_get_domain (across);
  guint32 first = t == domain.from ? 0 : (across->n_poles - 1) * row_step;
  SwCurve *rim;
  SwVec3 *poles;
  double *weights;

  if (!sw_knots_are_clamped (across) || (t != domain.from && t != domain.to))
    return NULL;

  poles = sw_arena_new0 (arena, SwVec3, along->n_poles);
  weights = patch->weights != NULL ? sw_arena_new0 (arena, double, along->n_poles) : NULL;
  for (guint32 i = 0; i < along->n_poles; i++)
    {
      poles[i] = patch->poles[first + i * step];
      if (weights != NULL)
        weights[i] = patch->weights[first + i * step];
    }
  rim = sw_arena_new0 (arena, SwCurve, 1);
  *rim = (SwCurve){ .kind = SW_CURVE_SPLINE, .spline = { *along, poles, weights } };
  return rim;
}

void
sw_iges_surface_get_side (SwIgesReader *reader, const SwIgesSurface *surface, int side, GArray *pieces)
{
  gboolean along_u = side % 2 == 0, far = side == 1 || side == 2;
  SwRange range = along_u ? surface->u : surface->v, across = along_u ? surface->v : surface->u;
  double t = far ? across.to : across.from;
  SwCurve line = { .kind = SW_CURVE_LINE,
                   .frame = { .origin = sw_vec3_scale (sw_vec3_axis (along_u), t),
                              .z = sw_vec3_axis (!along_u) } };
  SwIgesPiece piece = { { NULL, range }, range, surface->entry };

  if (surface->written->kind == SW_SURFACE_SPLINE)
    piece.arc.curve = get_rim (surface->written->patch, along_u, t, reader->arena);
  if (piece.arc.curve == NULL)
    {
      piece.arc.curve = &line;
      lift (reader, surface, &piece);
    }
  g_array_append_val (pieces, piece);
}
