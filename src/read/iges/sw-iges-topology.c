/* Boundary representations: solids, shells, faces and loops, on shared lists of edges and vertices. */
#include "geometry/sw-recover.h"
#include "read/iges/sw-iges-faces.h"

#include <glib/gi18n-lib.h>

enum
{
  VERTEX_STRIDE = 3,
  EDGE_STRIDE = 5,
  NAME_PROPERTY = 15,
};

/* What an item of a list has become in the solid whose serial number it bears. */
typedef struct
{
  guint32 serial;
  SwCoedge built; /* for a vertex, its index stands in place of the edge; an edge of no length has SW_NONE */
  guint32 start;  /* of an edge */
} Item;

typedef struct
{
  const double *values;
  Item *items;
  guint32 count;
} List;

/* Reads a pointer to a list and an index into it. @fields gets the item's parameters, and blames @owner. */
static Item *
take_item (SwIgesEntity *owner, SwIgesType type, SwIgesEntity *fields)
{
  SwIgesReader *reader = owner->reader;
  guint32 entry = sw_iges_take_entry (owner, FALSE),
          stride = type == SW_IGES_EDGE_LIST ? EDGE_STRIDE : VERTEX_STRIDE;
  List *list =
      entry != SW_NONE && reader->file->entries[entry].type == (gint32) type ? reader->cached[entry] : NULL;
  double index = sw_iges_take (owner) - 1;

  if (list == NULL)
    {
      g_auto (SwIgesEntity) entity = { 0 };

      if (!sw_iges_open (reader, entry, NULL, &entity) || !sw_iges_expect (&entity, type))
        return NULL;
      list = reader->cached[entry] = sw_arena_new0 (reader->scratch, List, 1);
      list->count = sw_iges_take_count (&entity, stride);
      list->values = sw_arena_dup (reader->scratch, entity.next, list->count * stride);
      list->items = sw_arena_new0 (reader->scratch, Item, list->count);
    }
  if (index < 0 || index >= list->count)
    {
      sw_iges_fail (owner, SW_ERROR_SYNTAX, _ ("it refers to an edge or a vertex that is not in the list"));
      return NULL;
    }

  *fields = *owner;
  fields->entry = entry;
  fields->next = list->values + (gsize) index * stride;
  fields->end = fields->next + stride;
  return &list->items[(gsize) index];
}

static guint32
take_vertex (SwIgesFaces *self, SwIgesEntity *owner)
{
  SwIgesEntity fields;
  Item *item = take_item (owner, SW_IGES_VERTEX_LIST, &fields);

  if (item == NULL)
    return SW_NONE;

  if (item->serial != self->serial)
    item->built.edge =
        sw_solid_builder_add_vertex (self->builder, sw_iges_place (&fields, sw_iges_take_vec3 (&fields)));
  item->serial = self->serial;
  return item->built.edge;
}

/* An edge's curve should run from its start to its end, but may run backwards, or on past them. */
static SwArc
fit_to_vertices (SwIgesFaces *self, SwArc arc, SwVec3 start, SwVec3 end, gboolean *backwards)
{
  SwVec3 first = sw_curve_get_point (arc.curve, arc.range.from),
         last = sw_curve_get_point (arc.curve, arc.range.to);
  double gap = fmax (sw_vec3_distance (first, start), sw_vec3_distance (last, end));
  double gap_backwards = fmax (sw_vec3_distance (last, start), sw_vec3_distance (first, end));
  double allowed = fmax (self->reader->tolerance, SW_TOLERANCE_LENGTH);

  *backwards = gap > SW_TOLERANCE_EXACT && gap_backwards < gap / 2 && gap_backwards <= allowed;
  if (gap <= allowed || *backwards)
    return arc;

  arc = sw_arc_between (arc.curve, start, end);
  first = sw_curve_get_point (arc.curve, arc.range.from);
  *backwards = sw_vec3_distance (first, end) < sw_vec3_distance (first, start);
  last = sw_curve_get_point (arc.curve, arc.range.to);
  gap = fmax (sw_vec3_distance (*backwards ? last : first, start),
              sw_vec3_distance (*backwards ? first : last, end));
  self->reader->n_astray += gap > SW_TOLERANCE_SEW;
  return arc;
}

static gboolean
build_edge (SwIgesFaces *self, SwIgesEntity *fields, Item *item)
{
  SwIgesReader *reader = self->reader;
  guint32 curve = sw_iges_take_entry (fields, TRUE), start = take_vertex (self, fields),
          end = take_vertex (self, fields);
  gboolean backwards = FALSE;
  SwArc arc;

  g_array_set_size (self->pieces, 0);
  if (curve != SW_NONE)
    sw_iges_read_curve (reader, curve, &fields->transform, self->pieces);
  if (reader->error != NULL)
    return FALSE;

  *item = (Item){ self->serial, { SW_NONE, FALSE }, start };
  if (self->pieces->len == 0)
    return TRUE;

  arc = sw_iges_pieces_join ((SwIgesPiece *) self->pieces->data, self->pieces->len, reader->arena);
  if (start == end)
    {
      SwBox box = sw_arc_get_box (&arc, &SW_FRAME_WORLD);

      if (sw_vec3_length (sw_box_get_size (&box)) <= SW_TOLERANCE_EXACT)
        return TRUE;
    }

  arc = fit_to_vertices (self, arc, sw_solid_builder_get_vertex (self->builder, start),
                         sw_solid_builder_get_vertex (self->builder, end), &backwards);
  arc = sw_arc_recover (&arc, reader->tolerance, reader->arena);
  item->built = (SwCoedge){ sw_solid_builder_add_edge (self->builder, arc, backwards ? end : start,
                                                       backwards ? start : end),
                            backwards };
  return TRUE;
}

/* A vertex among edges only marks a pole that the loop passes through anyway. */
static void
add_loop (SwIgesFaces *self, guint32 entry, const SwIgesTransform *outer, gboolean reversed)
{
  g_auto (SwIgesEntity) loop = { 0 };
  guint32 vertex = SW_NONE, n_coedges = 0;

  if (!sw_iges_open (self->reader, entry, outer, &loop) || !sw_iges_expect (&loop, SW_IGES_LOOP))
    return;

  for (guint32 left = sw_iges_take_count (&loop, 4); left > 0 && self->reader->error == NULL; left--)
    {
      SwIgesEntity fields;
      Item *edge = NULL;
      gboolean agrees;

      if (sw_iges_take (&loop) == 1)
        vertex = take_vertex (self, &loop);
      else
        edge = take_item (&loop, SW_IGES_EDGE_LIST, &fields);
      agrees = sw_iges_take (&loop) != 0;
      sw_iges_skip (&loop, 2 * (gsize) sw_iges_take_count (&loop, 2));

      if (edge == NULL || (edge->serial != self->serial && !build_edge (self, &fields, edge)))
        continue;
      vertex = edge->start;
      if (edge->built.edge != SW_NONE)
        {
          sw_solid_builder_add_coedge (self->builder, edge->built.edge, agrees == edge->built.reversed);
          n_coedges++;
        }
    }

  if (n_coedges == 0 && vertex != SW_NONE)
    sw_solid_builder_add_vertex_loop (self->builder, vertex);
  sw_solid_builder_end_loop (self->builder, reversed);
}

/* Loops run anticlockwise about the surface's normal, which points out of the material unless @reversed. A
 * mirror turns both round. */
static void
add_face (SwIgesFaces *self, guint32 entry, const SwIgesTransform *outer, gboolean reversed)
{
  g_auto (SwIgesEntity) face = { 0 };
  const SwIgesSurface *surface;
  guint32 n_loops;

  if (!sw_iges_open (self->reader, entry, outer, &face) || !sw_iges_expect (&face, SW_IGES_FACE))
    return;

  reversed ^= sw_iges_transform_is_mirror (&face.transform);
  surface = sw_iges_read_surface (self->reader, sw_iges_take_entry (&face, FALSE), &face.transform);
  n_loops = sw_iges_take_count (&face, 1);
  sw_iges_skip (&face, 1);
  for (guint32 i = 0; i < n_loops; i++)
    add_loop (self, sw_iges_take_entry (&face, FALSE), &face.transform, reversed);

  if (surface != NULL && n_loops == 0 && surface->plain->kind <= SW_SURFACE_CONE)
    sw_iges_fail (&face, SW_ERROR_GEOMETRY, _ ("the surface has no bounds, or no area"));
  if (surface == NULL || self->reader->error != NULL)
    {
      sw_solid_builder_drop_face (self->builder);
      return;
    }
  sw_solid_builder_end_face (self->builder, surface->plain, reversed != surface->plain_flipped,
                             sw_iges_get_pointer (entry));
  self->n_faces++;
}

static void
add_shell (SwIgesFaces *self, guint32 entry, const SwIgesTransform *outer, gboolean reversed)
{
  g_auto (SwIgesEntity) shell = { 0 };

  if (!sw_iges_open (self->reader, entry, outer, &shell) || !sw_iges_expect (&shell, SW_IGES_SHELL))
    return;

  for (guint32 left = sw_iges_take_count (&shell, 2); left > 0; left--)
    {
      guint32 face = sw_iges_take_entry (&shell, FALSE);

      add_face (self, face, &shell.transform, (sw_iges_take_or (&shell, 1) == 0) != reversed);
      if (!sw_iges_reader_carry_on (self->reader))
        return;
    }
}

/* Any entity may end in a list of the associations that it is in, and a list of its properties. They are
 * often written carelessly, and no fault in them is worth failing for. */
static const char *
take_name (SwIgesEntity *entity)
{
  const SwIgesFile *file = entity->reader->file;
  double n_associations = entity->next < entity->end ? *entity->next : 0;

  sw_iges_skip (entity,
                2 + (n_associations > 0 && n_associations < file->n_entries ? (gsize) n_associations : 0));
  for (; entity->next < entity->end; entity->next++)
    {
      guint32 entry =
          *entity->next > 0 && *entity->next < 2.0 * file->n_entries ? (guint32) *entity->next / 2 : SW_NONE;
      g_auto (SwIgesEntity) property = { 0 };

      if (entry != SW_NONE && sw_iges_get_pointer (entry) == *entity->next
          && file->entries[entry].type == SW_IGES_PROPERTY && file->entries[entry].form == NAME_PROPERTY
          && sw_iges_open (entity->reader, entry, NULL, &property))
        {
          sw_iges_skip (&property, 1);
          return sw_iges_take_string (&property);
        }
    }
  return NULL;
}

const char *
sw_iges_add_topology (SwIgesFaces *self, guint32 entry, const SwIgesTransform *outer)
{
  g_auto (SwIgesEntity) solid = { 0 };
  gint32 type = self->reader->file->entries[entry].type;

  if (type != SW_IGES_SOLID)
    {
      (type == SW_IGES_FACE ? add_face : add_shell) (self, entry, outer, FALSE);
      return NULL;
    }
  if (!sw_iges_open (self->reader, entry, outer, &solid))
    return NULL;

  /* The outer shell comes first, and then a count of voids. */
  for (guint32 i = 0, n_shells = 1; i < n_shells; i++)
    {
      guint32 shell = sw_iges_take_entry (&solid, FALSE);

      add_shell (self, shell, &solid.transform, sw_iges_take_or (&solid, 1) == 0);
      n_shells += i == 0 ? sw_iges_take_count (&solid, 2) : 0;
    }
  return take_name (&solid);
}
