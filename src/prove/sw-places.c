#include "prove/sw-places.h"

#include "base/sw-index.h"
#include "base/sw-number.h"
#include "model/sw-drawing.h"
#include "model/sw-parameters.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MM(length) (sw_number_format ((length), 1).text)
/* Beyond so many, wrong faces are not compared with each other for touching. */
#define MOST_FACES_JOINED 1000

/* Points of the lattice and faces, joined into sets. The faces count on from the points. */
typedef struct
{
  const SwGauge *gauge;
  const guint8 *wrong;
  const guint32 *faces;
  guint32 n_faces;
  guint32 *parents;
  guint32 *cells, n_cells; /* the wrong points of the lattice, rising; the faces follow them */
} Lumps;

static void
join (Lumps *self, guint32 a, guint32 b)
{
  a = sw_find_root (self->parents, a);
  b = sw_find_root (self->parents, b);
  self->parents[MAX (a, b)] = MIN (a, b);
}

static void
join_cells (Lumps *self)
{
  const SwGauge *gauge = self->gauge;

  for (guint32 i = 0; i < self->n_cells; i++)
    for (guint32 axis = 0, point = self->cells[i]; axis < 3; axis++)
      if (point >= gauge->first_cell + gauge->strides[axis] && self->wrong[point - gauge->strides[axis]]
          && (point - gauge->first_cell) / gauge->strides[axis] % gauge->counts[axis] > 0)
        join (self, point, point - gauge->strides[axis]);
}

/* A face goes with the wrong cells round its wrong probes, and with the wrong faces that it meets. */
static void
join_face (Lumps *self, guint32 index)
{
  const SwGauge *gauge = self->gauge;
  const SwGaugeFace *face = &gauge->faces[self->faces[index]];
  SwBox cell = sw_gauge_get_cell (gauge, gauge->first_cell);
  SwVec3 reach = sw_box_get_size (&cell);

  for (guint32 point = 2 * face->probes.first; point < 2 * (face->probes.first + face->probes.count); point++)
    {
      SwBox near = { sw_vec3_sub (gauge->probe_points[point], reach),
                     sw_vec3_add (gauge->probe_points[point], reach) };
      guint32 first[3], last[3];

      if (!self->wrong[point] || !sw_gauge_find_cells (gauge, &near, first, last))
        continue;
      for (int corner = 0; corner < 8; corner++)
        {
          guint32 other = gauge->first_cell;

          for (int axis = 0; axis < 3; axis++)
            other += (corner >> axis & 1 ? last : first)[axis] * gauge->strides[axis];
          if (self->wrong[other])
            join (self, gauge->n_points + index, other);
        }
    }
  for (guint32 other = 0; other < index && self->n_faces <= MOST_FACES_JOINED; other++)
    if (sw_box_meets (&face->box, &gauge->faces[self->faces[other]].box, SW_TOLERANCE_JOIN))
      join (self, gauge->n_points + index, gauge->n_points + other);
}

static const char *
describe (const SwProofPlace *place, SwArena *arena)
{
  SwVec3 at = sw_box_get_centre (&place->box);
  SwNumberText volume = sw_number_format (place->volume, place->volume < 10 ? 1 : 0);

  if (place->volume == 0)
    return sw_arena_printf (arena,
                            place->kind == SW_PLACE_EXTRA
                                ? _ ("The features leave metal on faces near (%s, %s, %s) mm.")
                                : _ ("The features cut into faces near (%s, %s, %s) mm."),
                            MM (at.x), MM (at.y), MM (at.z));
  return sw_arena_printf (arena,
                          place->kind == SW_PLACE_EXTRA
                              ? _ ("The features leave about %s mm³ uncut near (%s, %s, %s) mm.")
                              : _ ("The rebuilt part is missing about %s mm³ near (%s, %s, %s) mm."),
                          volume.text, MM (at.x), MM (at.y), MM (at.z));
}

/* The set that starts at @first, where each item leads to the @next. Cells in a column make one block. */
static SwProofPlace
make_place (const Lumps *self, const guint32 *next, guint32 first, const SwFrame *motion, SwArena *arena)
{
  const SwGauge *gauge = self->gauge;
  g_autoptr (GArray) blocks = g_array_new (FALSE, FALSE, sizeof (SwBox));
  g_autoptr (GArray) elements = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwProofPlace place = { .box = SW_BOX_EMPTY };
  guint32 n_levels = gauge->counts[gauge->strides[0] == 1 ? 0 : gauge->strides[1] == 1 ? 1 : 2];

  for (guint32 item = first; item != SW_NONE; item = next[item])
    if (item < gauge->n_points)
      {
        SwBox block = sw_gauge_get_cell (gauge, item), top;
        guint32 start = item, end = item + n_levels - (item - gauge->first_cell) % n_levels;

        while (item + 1 < end && next[item] == item + 1)
          item++;
        top = sw_gauge_get_cell (gauge, item);
        block = sw_box_to_world (&(SwBox){ block.min, top.max }, motion);
        g_array_append_val (blocks, block);
        sw_box_add_box (&place.box, &block);
        place.volume += (item - start + 1) * sw_gauge_get_cell_volume (gauge);
      }
    else
      {
        const SwGaugeFace *face = &gauge->faces[self->faces[item - gauge->n_points]];
        SwBox box = sw_box_to_world (&face->box, motion);

        if (blocks->len == 0)
          sw_box_add_box (&place.box, &box);
        g_array_append_vals (elements, face->elements.items, face->elements.count);
      }
  place.elements = sw_indices_from_array (elements, arena);
  place.blocks = sw_arena_copy_array (arena, blocks);
  place.n_blocks = blocks->len;
  return place;
}

void
sw_list_places (const SwGauge *gauge, const guint8 *wrong, GArray *faces, guint32 least, SwPlaceKind kind,
                const SwFrame *motion, GArray *places, SwArena *arena)
{
  guint32 count = gauge->n_points + faces->len;
  g_autofree guint32 *parents = g_new (guint32, count);
  g_autofree guint32 *next = g_new (guint32, count);
  g_autofree guint32 *weights = g_new (guint32, count);
  g_autofree guint32 *items = g_new (guint32, count);
  Lumps self = { gauge, wrong, (const guint32 *) (gpointer) faces->data, faces->len, parents, items };
  const guint8 *end = wrong + gauge->first_witness;

  for (const guint8 *at = wrong + gauge->first_cell; (at = memchr (at, TRUE, end - at)) != NULL; at++)
    items[self.n_cells++] = at - wrong;
  for (guint32 i = 0; i < self.n_cells + faces->len; i++)
    {
      guint32 item = items[i] = i < self.n_cells ? items[i] : gauge->n_points + i - self.n_cells;

      parents[item] = item;
      next[item] = SW_NONE;
      weights[item] = 0;
    }
  join_cells (&self);
  for (guint32 i = 0; i < faces->len; i++)
    join_face (&self, i);
  for (guint32 i = self.n_cells + faces->len; i-- > 0;)
    {
      guint32 item = items[i], root = sw_find_root (parents, item);
      SwProofPlace place;

      weights[root] += item >= gauge->n_points ? least : 1;
      if (root != item)
        {
          next[item] = next[root];
          next[root] = item;
        }
      if (root != item || weights[root] < least)
        continue;
      place = make_place (&self, next, root, motion, arena);
      place.kind = kind;
      place.text = describe (&place, arena);
      g_array_append_val (places, place);
    }
}

static gboolean
lies_at (const SwProofPlace *place, const SwFeature *feature)
{
  const SwIndices *own = &feature->cut.elements;

  for (guint32 i = 0, k = 0; i < place->elements.count; i++)
    {
      while (k < own->count && own->items[k] < place->elements.items[i])
        k++;
      if (k == own->count || own->items[k] != place->elements.items[i])
        return FALSE;
    }
  return sw_box_meets (&place->box, &feature->box, 0);
}

gboolean
sw_name_formed_places (const SwPart *part, GArray *places, SwArena *arena)
{
  guint n_unnamed = places->len;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      SwProofPlace place = { SW_PLACE_MISSING, feature->box, feature->cut.elements };

      if (feature->cut.metal.kind < SW_METAL_LOUVRE)
        continue;
      for (guint i = n_unnamed; i-- > 0;)
        if (lies_at (&g_array_index (places, SwProofPlace, i), feature))
          {
            place.volume = fmax (place.volume, g_array_index (places, SwProofPlace, i).volume);
            g_array_remove_index (places, i);
            n_unnamed--;
          }
      /* Translators: such as "Feature 6 (Louvre) is formed…" */
      place.text = sw_arena_printf (
          arena, _ ("Feature %u (%s) is formed and does not unfold, so it is rebuilt as flat sheet."),
          feature->id, _ (sw_metal_kind_get_word (feature->cut.metal.kind)->label));
      g_array_append_val (places, place);
    }
  return places->len > n_unnamed;
}

/* Whether @places name all the @elements. */
static gboolean
are_named (SwIndices elements, GArray *places)
{
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < places->len; i++)
    for (guint32 k = 0; k < g_array_index (places, SwProofPlace, i).elements.count; k++)
      g_hash_table_add (named, GUINT_TO_POINTER (g_array_index (places, SwProofPlace, i).elements.items[k]));
  for (guint32 i = 0; i < elements.count; i++)
    if (!g_hash_table_contains (named, GUINT_TO_POINTER (elements.items[i])))
      return FALSE;
  return TRUE;
}

void
sw_list_unknown_places (const SwPart *part, GArray *places, SwArena *arena)
{
  SwProofPlace whole = { SW_PLACE_UNKNOWN,
                         { { 0, 0, isnan (part->stock.z) ? 0 : -part->stock.z },
                           { part->stock.x, part->stock.y, 0 } } };

  if (isnan (part->stock.z))
    {
      whole.text = _ ("The file does not give the part’s thickness.");
      g_array_append_val (places, whole);
    }
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (isnan (feature->depth) && !isnan (part->stock.z)
        && !(part->sheet != NULL && part->sheet->n_views > 1))
      {
        SwProofPlace place = { SW_PLACE_UNKNOWN, feature->box, feature->cut.elements };

        place.text =
            sw_arena_printf (arena, _ ("The file does not give the depth of feature %u."), feature->id);
        g_array_append_val (places, place);
      }
  if (part->unexplained.count > 0 && !are_named (part->unexplained, places))
    {
      whole.elements = part->unexplained;
      whole.text = _ ("Some of the file’s geometry belongs to no feature.");
      g_array_append_val (places, whole);
    }
}
