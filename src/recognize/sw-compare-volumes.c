#include "recognize/sw-compare-volumes.h"

#include "geometry/sw-box-tree.h"

/* Off the middle, where another cut is likely to end. */
static const double shares[] = { 0.07, 0.43, 0.93 };
static const SwBlends no_blends = { 0 };

typedef struct
{
  SwPieces *pieces; /* of each feature */
  const SwBoxTree *tree;
} Rebuild;

struct SwRebuilds
{
  const SwOverlay *overlay;
  SwArena *arena;
  Rebuild sides[2];
  GArray *near;
};

/* The look at one feature. */
typedef struct
{
  SwRebuilds *rebuilds;
  int side;
  gboolean differs, saw_face;
} Survey;

/* Those that its pieces lack. */
static const SwBlends *
get_blends (const SwCut *cut)
{
  return cut->form == SW_CUT_SWEPT && cut->volume.count == 0 ? &cut->blends : &no_blends;
}

/* How far a blend lies from the wall at @level from the face that it runs into. */
static double
get_bulge (double chamfer, double radius, double level)
{
  return level < radius ? radius - sqrt (MAX (level * (2 * radius - level), 0)) : MAX (chamfer - level, 0);
}

/* By how much the blends of a swept cut widen its outline at @level. */
static double
get_flare (const SwCut *cut, double level)
{
  const SwBlends *blends = get_blends (cut);
  double into_material = get_bulge (blends->rim_chamfer, blends->rim_radius, level)
                         + get_bulge (blends->back_rim_chamfer, blends->back_rim_radius, cut->depth - level)
                         - get_bulge (blends->floor_chamfer, blends->floor_radius, cut->depth - level);

  return blends == &no_blends ? 0 : cut->role == SW_CUT_REMOVED ? into_material : -into_material;
}

static gboolean
holds (const SwCut *cut, const SwPiece *piece, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&piece->frame, point);
  double flare = local.z >= 0 && local.z <= piece->depth ? get_flare (cut, local.z) : 0;

  for (guint32 i = 0; i < piece->outline.n_segments && flare != 0; i++)
    if (!piece->outline.segments[i].open
        && sw_segment_get_distance (&piece->outline.segments[i], sw_vec3_xy (local)) < fabs (flare))
      return flare > 0;
  return sw_piece_contains (piece, point);
}

static void
index_part (SwRebuilds *self, int side)
{
  const SwPart *part = self->overlay->parts[side];
  g_autofree SwBox *boxes = g_new (SwBox, part->n_features);
  SwPieces *pieces = sw_arena_new0 (self->arena, SwPieces, part->n_features);

  for (guint32 i = 0; i < part->n_features; i++)
    {
      pieces[i] = sw_cut_get_pieces (&part->features[i].cut, self->arena);
      boxes[i] = SW_BOX_EMPTY;
      if (part->features[i].cut.turned)
        continue;
      boxes[i] = pieces[i].count > 0 ? part->features[i].box : SW_BOX_EMPTY;
      for (guint32 k = 0; k < pieces[i].count; k++)
        {
          SwBox box = sw_piece_get_box (&pieces[i].items[k]);

          sw_box_add_box (&boxes[i], &box);
        }
    }
  self->sides[side] = (Rebuild){ pieces, sw_box_tree_new (self->arena, boxes, part->n_features) };
}

SwRebuilds *
sw_rebuilds_new (const SwOverlay *overlay)
{
  SwArena *arena = sw_arena_new ();
  SwRebuilds *self = sw_arena_new0 (arena, SwRebuilds, 1);

  *self = (SwRebuilds){ overlay, arena, .near = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  index_part (self, SW_SIDE_A);
  index_part (self, SW_SIDE_B);
  return self;
}

void
sw_rebuilds_free (SwRebuilds *self)
{
  g_array_unref (self->near);
  sw_arena_free (self->arena);
}

static gboolean
stands_in (const SwPart *part, const SwFeature *feature, const SwFeature *cut)
{
  for (guint32 i = 0; i < part->n_features && feature != NULL && feature != cut; i++)
    feature = sw_part_get_feature (part, feature->cut.parent);
  return feature == cut;
}

/* What stands is material, unless a cut takes it away that it does not stand in. */
static gboolean
is_material (SwRebuilds *self, int side, SwVec3 point)
{
  const SwPart *part = self->overlay->parts[side];
  guint32 *found, count = 0;
  gboolean is_cut = FALSE;

  sw_box_tree_find (self->sides[side].tree, &(SwBox){ point, point }, 0, self->near);
  found = (guint32 *) (gpointer) self->near->data;
  for (guint i = 0; i < self->near->len; i++)
    {
      SwPieces pieces = self->sides[side].pieces[found[i]];
      gboolean inside = FALSE;

      for (guint32 k = 0; k < pieces.count && !inside; k++)
        inside = holds (&part->features[found[i]].cut, &pieces.items[k], point);
      if (inside)
        found[count++] = found[i];
    }

  for (guint32 i = 0; i < count; i++)
    {
      const SwFeature *feature = &part->features[found[i]];
      gboolean stands = feature->cut.role != SW_CUT_REMOVED;

      for (guint32 k = 0; k < count && stands; k++)
        stands = part->features[found[k]].cut.role != SW_CUT_REMOVED
                 || stands_in (part, feature, &part->features[found[k]]);
      if (stands || feature->cut.edge.concave)
        return TRUE;
      is_cut |= feature->cut.role == SW_CUT_REMOVED;
    }
  return !is_cut && part->turning != NULL && sw_piece_contains (part->turning, point);
}

/* To both sides of @point, which is given in @frame like the step @across. */
static void
look_across (Survey *self, const SwFrame *frame, SwVec3 point, SwVec3 across)
{
  const SwFrame *motions = self->rebuilds->overlay->motions;
  gboolean own[2];

  for (int i = 0; i < 2; i++)
    {
      SwVec3 here = sw_frame_to_world (frame, sw_vec3_step (point, across, i ? 1 : -1));
      SwVec3 there =
          sw_frame_to_local (&motions[!self->side], sw_frame_to_world (&motions[self->side], here));

      own[i] = is_material (self->rebuilds, self->side, here);
      self->differs |= own[i] != is_material (self->rebuilds, !self->side, there);
    }
  self->saw_face |= own[0] != own[1];
}

/* @out leads from @point of the outline out of the piece. */
static void
look_along_wall (Survey *self, const SwCut *cut, const SwPiece *piece, const SwSegment *wall, SwVec2 point,
                 SwVec2 out)
{
  const SwBlends *blends = get_blends (cut);
  double near = blends->rim_chamfer + blends->rim_radius;
  double far =
      blends->floor_chamfer + blends->floor_radius + blends->back_rim_chamfer + blends->back_rim_radius;
  const double levels[] = { MAX (near / 2, 2 * SW_TOLERANCE_COMPARE), shares[1] * piece->depth,
                            piece->depth - MAX (far / 2, 2 * SW_TOLERANCE_COMPARE) };
  SwVec2 step = sw_vec2_scale (out, wall->fitted ? SW_TOLERANCE_COMPARE_FITTED : SW_TOLERANCE_COMPARE);

  for (gsize i = 0; i < G_N_ELEMENTS (levels); i++)
    {
      SwVec2 place = sw_vec2_step (point, out, wall->open ? 0 : get_flare (cut, levels[i]));
      double angle = 1 + SW_TURN * (double) i / G_N_ELEMENTS (levels);

      if (piece->turned)
        look_across (self, &piece->frame, sw_vec3 (point.x * cos (angle), point.x * sin (angle), point.y),
                     sw_vec3 (step.x * cos (angle), step.x * sin (angle), step.y));
      else
        look_across (self, &piece->frame, sw_vec3 (place.x, place.y, levels[i]), sw_vec3 (step.x, step.y, 0));
    }

  /* The two ends, just clear of the blends. */
  for (int end = 0; end < 2 && !piece->turned; end++)
    {
      SwVec2 place = sw_vec2_step (point, out, -MAX (near, far) - SW_TOLERANCE_COMPARE_FITTED);

      look_across (self, &piece->frame, sw_vec3 (place.x, place.y, end * piece->depth),
                   sw_vec3 (0, 0, SW_TOLERANCE_COMPARE));
    }
}

static gboolean
is_told_by_its_volume (const SwCut *cut)
{
  const SwBlends *blends = &cut->blends;
  const double sizes[] = { blends->floor_radius, blends->floor_chamfer,   blends->rim_radius,
                           blends->rim_chamfer,  blends->back_rim_radius, blends->back_rim_chamfer };

  /* A volume may go without its small blends. */
  for (gsize i = 0; i < G_N_ELEMENTS (sizes) && cut->volume.count > 0; i++)
    if (sizes[i] > 0 && sizes[i] <= SW_TOLERANCE_EDGE_BREAK)
      return FALSE;
  return cut->thread.diameter == 0
         && (cut->volume.count > 0 || (blends->draft == 0 && !cut->shaped_floor && !cut->rib));
}

gboolean
sw_rebuilds_share (SwRebuilds *self, int side, const SwFeature *feature)
{
  SwPieces pieces = self->sides[side].pieces[feature->id - 1];
  Survey survey = { self, side, .differs = !is_told_by_its_volume (&feature->cut) };

  for (guint32 i = 0; i < pieces.count; i++)
    {
      const SwOutline *outline = &pieces.items[i].outline;
      double outwards = sw_outline_get_area (outline) > 0 ? -1 : 1;

      for (guint32 k = 0; k < outline->n_segments * G_N_ELEMENTS (shares) && !survey.differs; k++)
        {
          const SwSegment *wall = &outline->segments[k / G_N_ELEMENTS (shares)];
          double t = shares[k % G_N_ELEMENTS (shares)];

          look_along_wall (&survey, &feature->cut, &pieces.items[i], wall, sw_segment_get_point (wall, t),
                           sw_vec2_scale (sw_vec2_left (sw_segment_get_tangent (wall, t)), outwards));
        }
    }
  return survey.saw_face && !survey.differs;
}
