/* A face is looked at just inside its edges. Where the other solid passes through those points and faces the
 * same way, the two have one shape, however their faces are split. */
#include "recognize/sw-compare-faces.h"

#include "base/sw-index.h"
#include "model/sw-face-region.h"

#define INSET (2 * SW_TOLERANCE_COMPARE)
#define MOST_WITNESSES 1000
#define EDGES_OF_A_WITNESS 4
/* For laying edge upon edge: the lengths to try, and the places to try for each. */
#define MOST_LANDMARKS 3
#define MOST_TARGETS 64

typedef struct
{
  const SwSolid *solid;
  const SwBoxTree *tree;        /* of its faces, in the part's frame; made at the first look */
  const SwFaceRegion **regions; /* each made when its face is first met */
} Skin;

struct SwSkins
{
  SwOverlay *overlay;
  SwArena *arena;
  Skin sides[2];
  GArray *near;
};

SwSkins *
sw_skins_new (SwOverlay *overlay)
{
  SwArena *arena = sw_arena_new ();
  SwSkins *self = sw_arena_new0 (arena, SwSkins, 1);

  *self = (SwSkins){ overlay, arena, .near = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  for (int side = 0; side < 2; side++)
    {
      const SwSolid *solid = overlay->parts[side]->body->solid;

      self->sides[side] = (Skin){ solid, NULL, sw_arena_new0 (arena, const SwFaceRegion *, solid->n_faces) };
    }
  return self;
}

void
sw_skins_free (SwSkins *self)
{
  g_array_unref (self->near);
  sw_arena_free (self->arena);
}

static const SwBoxTree *
get_tree (SwSkins *self, int side)
{
  Skin *skin = &self->sides[side];
  g_autofree SwBox *boxes = NULL;

  if (skin->tree != NULL)
    return skin->tree;

  boxes = g_new (SwBox, skin->solid->n_faces);
  for (guint32 face = 0; face < skin->solid->n_faces; face++)
    boxes[face] = sw_solid_get_face_box (skin->solid, face, &self->overlay->parts[side]->frame);
  skin->tree = sw_box_tree_new (self->arena, boxes, skin->solid->n_faces);
  return skin->tree;
}

/* Moves @spot, whose z is the way out of the material, onto @face. FALSE if that does not pass through it. */
static gboolean
land_on_face (SwSkins *self, int side, guint32 face, SwFrame *spot)
{
  Skin *skin = &self->sides[side];
  const SwSurface *surface = skin->solid->faces[face].surface;
  SwVec2 uv = sw_surface_project (surface, spot->origin, NULL);
  SwVec3 foot = sw_surface_get_point (surface, uv);
  SwVec3 normal =
      sw_vec3_scale (sw_surface_get_normal (surface, uv), skin->solid->faces[face].reversed ? -1 : 1);

  if (sw_vec3_distance (foot, spot->origin) > SW_TOLERANCE_COMPARE)
    return FALSE;
  if (skin->regions[face] == NULL)
    skin->regions[face] = sw_face_region_new (skin->solid, face, self->arena);
  *spot = (SwFrame){ .origin = foot, .z = normal };
  return sw_face_region_contains (skin->regions[face], uv);
}

/* At @share of the way along @coedge: x runs with it, y into the face and z out of the material. */
static SwFrame
stand_on_edge (const SwSolid *solid, guint32 face, SwCoedge coedge, double share)
{
  const SwArc *arc = &solid->edges[coedge.edge].arc;
  SwVec3 along, point = sw_curve_evaluate (arc->curve, sw_range_lerp (arc->range, share), &along);

  return sw_frame_new (point, sw_solid_get_normal (solid, face, point),
                       sw_vec3_scale (along, coedge.reversed ? -1 : 1));
}

/* From the coordinates of one body to those of the other. */
static SwFrame
get_crossing (const SwOverlay *overlay, int from)
{
  SwFrame to_shared[2], back;

  for (int side = 0; side < 2; side++)
    {
      SwFrame to_part = sw_frame_invert (&overlay->parts[side]->frame);

      to_shared[side] = sw_frame_compose (&overlay->motions[side], &to_part);
    }
  back = sw_frame_invert (&to_shared[!from]);
  return sw_frame_compose (&back, &to_shared[from]);
}

static gboolean
has_spot (SwSkins *self, int side, SwFrame spot, const SwBoxTree *excused)
{
  SwVec3 in_part = sw_frame_to_local (&self->overlay->parts[side]->frame, spot.origin);
  SwBox box = { in_part, in_part };

  sw_box_tree_find (get_tree (self, side), &box, SW_TOLERANCE_COMPARE, self->near);
  for (guint i = 0; i < self->near->len; i++)
    {
      SwFrame there = spot;

      if (land_on_face (self, side, g_array_index (self->near, guint32, i), &there)
          && sw_vec3_distance (there.z, spot.z) <= SW_TOLERANCE_CREASE)
        return TRUE;
    }
  if (excused == NULL)
    return FALSE;
  sw_box_tree_find (excused, &box, INSET, self->near);
  return self->near->len > 0;
}

/* Looks along the first @most_edges of @face. */
static gboolean
shares_face (SwSkins *self, int side, guint32 face, guint32 most_edges, const SwBoxTree *excused)
{
  /* Off the middle, where another file may have split the face. */
  static const double shares[] = { 0.03, 0.43, 0.97 };
  const SwSolid *solid = self->sides[side].solid;
  SwSpan coedges = sw_solid_get_face_coedges (solid, face);
  SwFrame crossing = get_crossing (self->overlay, side);

  for (guint32 i = 0; i < MIN (coedges.count, most_edges); i++)
    for (gsize k = 0; k < G_N_ELEMENTS (shares); k++)
      {
        SwFrame spot = stand_on_edge (solid, face, solid->coedges[coedges.first + i], shares[k]);

        spot.origin = sw_vec3_step (spot.origin, spot.y, INSET);
        if (land_on_face (self, side, face, &spot)
            && !has_spot (self, !side, sw_frame_compose (&crossing, &spot), excused))
          return FALSE;
      }
  return coedges.count > 0;
}

gboolean
sw_skins_share (SwSkins *self, int side, const SwFeature *feature, const SwBoxTree *excused)
{
  const SwIndices *faces = &feature->cut.elements;

  for (guint32 i = 0; i < faces->count; i++)
    if (!shares_face (self, side, faces->items[i], G_MAXUINT32, excused))
      return FALSE;
  return faces->count > 0;
}

/* Of B's faces that A lacks; it stops at @enough. */
static guint32
count_strays (SwSkins *self, guint32 enough)
{
  guint32 n_faces = self->sides[SW_SIDE_B].solid->n_faces, count = 0;

  for (guint32 face = 0; face < n_faces && count < enough; face += n_faces / MOST_WITNESSES + 1)
    count += !shares_face (self, SW_SIDE_B, face, EDGES_OF_A_WITNESS, NULL);
  return count;
}

/* Of a straight edge at which the faces make a corner; 0 for any other, such as a seam. */
static double
measure_landmark (const SwSolid *solid, const SwEdge *edge)
{
  SwVec3 start = solid->vertices[edge->start];

  if (edge->arc.curve->kind != SW_CURVE_LINE || edge->faces[0] == SW_NONE || edge->faces[1] == SW_NONE
      || sw_vec3_distance (sw_solid_get_normal (solid, edge->faces[0], start),
                           sw_solid_get_normal (solid, edge->faces[1], start))
             <= SW_TOLERANCE_CREASE)
    return 0;
  return sw_vec3_distance (start, solid->vertices[edge->end]);
}

/* The middle of an edge as its face number @which sees it, in the part's frame. */
static SwFrame
get_landmark_frame (const SwSkins *self, int side, guint32 edge, int which)
{
  const SwSolid *solid = self->sides[side].solid;
  SwFrame to_part = sw_frame_invert (&self->overlay->parts[side]->frame);
  SwFrame frame = stand_on_edge (solid, solid->edges[edge].faces[which], (SwCoedge){ edge, which }, 0.5);

  return sw_frame_compose (&to_part, &frame);
}

/* Lays B's longest edge below @limit on A's edges of that length, and returns the length. */
static double
add_landmark_motions (const SwSkins *self, double limit, GArray *motions)
{
  const SwSolid *a = self->sides[SW_SIDE_A].solid, *b = self->sides[SW_SIDE_B].solid;
  guint32 longest = SW_NONE, n_targets = 0;
  double length = 0;
  SwFrame from;

  for (guint32 edge = 0; edge < b->n_edges; edge++)
    {
      double own = measure_landmark (b, &b->edges[edge]);

      if (own > length && own < limit - SW_TOLERANCE_COMPARE)
        {
          longest = edge;
          length = own;
        }
    }
  if (longest == SW_NONE)
    return 0;

  from = get_landmark_frame (self, SW_SIDE_B, longest, 0);
  from = sw_frame_invert (&from);
  for (guint32 edge = 0; edge < a->n_edges && n_targets < MOST_TARGETS; edge++)
    {
      double own = measure_landmark (a, &a->edges[edge]);

      for (int which = 0; which < 2 && own > 0 && fabs (own - length) <= SW_TOLERANCE_COMPARE;
           which++, n_targets++)
        {
          SwFrame to = get_landmark_frame (self, SW_SIDE_A, edge, which),
                  motion = sw_frame_compose (&to, &from);

          g_array_append_val (motions, motion);
        }
    }
  return length;
}

gboolean
sw_skins_align (SwSkins *self, GArray *motions, const SwProgress *progress, GError **error)
{
  SwFrame *motion = &self->overlay->motions[SW_SIDE_B], best = *motion;
  guint32 to_beat = (count_strays (self, G_MAXUINT32) + 1) / 2;
  double length = INFINITY;

  for (int i = 0; i < MOST_LANDMARKS && to_beat > 0; i++)
    length = add_landmark_motions (self, length, motions);
  for (guint i = 0; i < motions->len && to_beat > 0; i++)
    {
      guint32 n_strays;

      if (!sw_progress_step (progress, (double) i / motions->len, error))
        return FALSE;

      *motion = g_array_index (motions, SwFrame, i);
      n_strays = count_strays (self, to_beat);
      if (n_strays < to_beat)
        {
          to_beat = n_strays;
          best = *motion;
        }
    }
  *motion = best;
  return TRUE;
}
