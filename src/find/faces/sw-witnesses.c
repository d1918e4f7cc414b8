/* Two cuts may each make all their faces, and yet leave a wall between them that has no face in the part. It
 * can be too thin for the lattice, so it is looked for where it would have to stand. */
#include "find/faces/sw-chooser.h"

#define MOST_SIDES 12
/* In millimetres. A thicker wall is found by the lattice. */
#define THICKEST_WALL 6.0
/* Of the side of a cube as large as the part: a wider skin matters, however thin. */
#define LEAST_SKIN_SHARE 0.05

typedef struct
{
  SwFinder *finder;
  SwPieces *volumes; /* of the chosen cuts, each made when it is first wanted */
  const SwBoxTree *tree;
  GArray *near;
} Inquiry;

/* The contour or boss that holds @point, unless a cut removes it. Bosses that outlast cuts have faces all
 * round. */
static guint32
find_holder (Inquiry *self, SwVec3 point, SwVec3 place)
{
  sw_box_tree_find (self->tree, &(SwBox){ place, place }, 0, self->near);
  for (int removed = 1; removed >= 0; removed--)
    for (guint i = 0; i < self->near->len; i++)
      {
        guint32 index = g_array_index (self->near, guint32, i);
        const SwCut *cut = &sw_finder_get_cut (self->finder, index)->cut;
        SwPieces *volume = &self->volumes[index];

        if ((cut->role == SW_CUT_REMOVED) != removed)
          continue;
        *volume = volume->count == 0 ? sw_cut_get_pieces (cut, self->finder->scratch) : *volume;
        for (guint32 k = 0; k < volume->count; k++)
          if (sw_piece_contains (&volume->items[k], point))
            return removed ? SW_NONE : index;
      }
  return SW_NONE;
}

/* Small blends have no shape, so metal is rightly left on them. Returns the holder of any other metal that is
 * left at @point, or SW_NONE. */
static guint32
find_leftover (Inquiry *self, SwVec3 point)
{
  SwFinder *finder = self->finder;
  SwVec3 place = sw_frame_to_world (&finder->to_stock, point);
  guint32 holder =
      sw_box_holds (&finder->gauge->stock, place, 0) ? find_holder (self, point, place) : SW_NONE;

  if (holder == SW_NONE)
    return SW_NONE;
  sw_box_tree_find (finder->gauge->face_tree, &(SwBox){ place, place }, SW_TOLERANCE_PROBE, self->near);
  for (guint i = 0; i < self->near->len; i++)
    if (sw_finder_is_slight (finder, &finder->graph->nodes[g_array_index (self->near, guint32, i)]))
      return SW_NONE;
  return sw_sight_is_in_air (finder->sight, point) ? holder : SW_NONE;
}

/* Looks @outwards from a @point on the surface of @cut, which stands for so much of its @area. */
static void
look_from (Inquiry *self, const SwFaceCut *cut, SwVec3 point, SwVec3 outwards, double area)
{
  SwFinder *finder = self->finder;
  SwGauge *gauge = finder->gauge;
  SwVec3 beyond = sw_vec3_step (point, outwards, SW_TOLERANCE_PROBE),
         place = sw_frame_to_world (&finder->to_stock, beyond);
  double thickness = 2 * SW_TOLERANCE_PROBE, speck = SW_TOLERANCE_PROOF_SPECK_SHARE * finder->volume;
  guint32 holder = gauge->n_witnesses < SW_MOST_WITNESSES && area * THICKEST_WALL > speck
                       ? find_leftover (self, beyond)
                       : SW_NONE;

  for (guint32 i = 0; i < gauge->n_witnesses && holder != SW_NONE; i++)
    holder = sw_vec3_distance (gauge->witnesses[i].place, place) > SW_TOLERANCE_PROBE ? holder : SW_NONE;
  while (holder != SW_NONE && thickness < THICKEST_WALL
         && find_leftover (self, sw_vec3_step (point, outwards, G_SQRT2 * thickness)) != SW_NONE)
    thickness *= 2;
  if (holder == SW_NONE
      || (area * thickness < speck && area < LEAST_SKIN_SHARE * pow (finder->volume, 2.0 / 3)))
    return;
  finder->flags[gauge->first_witness + gauge->n_witnesses] = SW_POINT_AIR;
  finder->holders[gauge->first_witness + gauge->n_witnesses] = holder;
  gauge->witnesses[gauge->n_witnesses++] = (SwWitness){ place, cut->nodes.items[0], area * thickness };
}

static void
look_round (Inquiry *self, const SwFaceCut *cut, const SwPiece *piece, gboolean with_ends)
{
  double area = sw_outline_get_area (&piece->outline);
  guint32 stride = 1 + piece->outline.n_segments / MOST_SIDES;

  for (guint32 i = 0; i < piece->outline.n_segments; i += stride)
    {
      const SwSegment *side = &piece->outline.segments[i];
      gboolean at_ends = with_ends && i / stride % 2 == 0;
      SwVec2 at, out;

      if (!side->open && !at_ends)
        continue;
      at = sw_segment_get_point (side, 1 / G_E);
      out = sw_vec2_scale (sw_vec2_left (sw_segment_get_tangent (side, 1 / G_E)), area > 0 ? -1 : 1);
      for (int end = 0; end < 2 && side->open; end++)
        look_from (self, cut, sw_frame_lift (&piece->frame, at, piece->depth * (end ? 0.8 : 0.15)),
                   sw_frame_direction_to_world (&piece->frame, sw_vec3 (out.x, out.y, 0)),
                   sw_segment_get_length (side) * piece->depth / 2);
      for (int end = 0; end <= cut->cut.through && at_ends; end++)
        look_from (self, cut,
                   sw_frame_lift (&piece->frame, sw_vec2_step (at, out, -2 * SW_TOLERANCE_PROBE),
                                  end * piece->depth),
                   sw_vec3_scale (piece->frame.z, end ? 1 : -1),
                   fabs (area) * MIN (2.0 * stride / piece->outline.n_segments, 1));
    }
}

void
sw_call_witnesses (SwFinder *self)
{
  g_autofree SwBox *boxes = g_new (SwBox, self->chosen->len);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  Inquiry inquiry = { self, sw_arena_new0 (self->scratch, SwPieces, self->chosen->len), .near = near };

  for (guint32 i = 0; i < self->chosen->len; i++)
    {
      SwFaceCut *cut = sw_finder_get_cut (self, i);

      boxes[i] = cut->dropped || cut->cut.edge.concave ? SW_BOX_EMPTY : cut->box;
    }
  inquiry.tree = sw_box_tree_new (self->scratch, boxes, self->chosen->len);
  for (guint32 i = 0; i < self->chosen->len && self->gauge->closed && !sw_finder_is_cancelled (self); i++)
    {
      const SwFaceCut *cut = sw_finder_get_cut (self, i);

      if (cut->nodes.count == 0 || cut->cut.role != SW_CUT_REMOVED || cut->cut.form != SW_CUT_SWEPT)
        continue;
      look_round (&inquiry, cut, &(SwPiece){ cut->cut.frame, cut->cut.outline, cut->cut.depth }, TRUE);
      for (guint32 k = 0; k < cut->cut.volume.count; k++)
        if (!cut->cut.volume.items[k].turned)
          look_round (&inquiry, cut, &cut->cut.volume.items[k], FALSE);
    }
}
