/* A product's shape may be spread over several representations, which are joined into one group. Groups are
 * placed in others by relationships with a transformation, and by mapped items. */
#include "read/step/sw-step-assembly.h"

#include <glib/gi18n-lib.h>

typedef struct Node Node;

typedef struct
{
  Node *child;
  SwFrame placement;
} Link;

/* A representation or a product definition. What a group has, its leader holds. */
struct Node
{
  SwStepEntity *entity;
  Node *leader;
  const SwStepEntity *product_definition;
  gboolean is_child, is_reached, is_opened;

  SwStepCursor item_list; /* of a representation */
  SwStepUnits units;

  GArray *items, *links, *placements;
};

typedef struct
{
  SwStepReader *reader;
  SwStepFile *file;
  GPtrArray *nodes;
  GHashTable *node_of;  /* from entities */
  GHashTable *listed;   /* pairs of a group and an item of it */
  GHashTable *usage_of; /* from relationships to the assembly usages that they carry out */
  GPtrArray *structure; /* the file's entities from solids up, which are few */
  guint32 n_instances;
} Assembly;

static void
free_node (gpointer data)
{
  Node *node = data;

  g_array_unref (node->items);
  g_array_unref (node->links);
  g_array_unref (node->placements);
  g_free (node);
}

static Node *
get_node (Assembly *self, SwStepEntity *entity)
{
  Node *node = g_hash_table_lookup (self->node_of, entity);

  if (node == NULL)
    {
      node = g_new0 (Node, 1);
      node->entity = entity;
      node->leader = node;
      node->items = g_array_new (FALSE, FALSE, sizeof (SwStepItem));
      node->links = g_array_new (FALSE, FALSE, sizeof (Link));
      node->placements = g_array_new (FALSE, FALSE, sizeof (SwFrame));
      g_hash_table_insert (self->node_of, entity, node);
      g_ptr_array_add (self->nodes, node);
    }
  return node;
}

static Node *
get_group (Node *node)
{
  while (node->leader != node)
    node = node->leader = node->leader->leader;
  return node;
}

static void
join (Node *a, Node *b)
{
  a = get_group (a);
  b = get_group (b);
  b->leader = a;
  if (a->product_definition == NULL)
    a->product_definition = b->product_definition;
}

static Node *
get_representation (Assembly *self, SwStepEntity *entity)
{
  Node *node = get_node (self, entity);
  SwStepRecords records;
  SwStepCursor *args;

  if (node->is_opened)
    return node;

  node->is_opened = TRUE;
  sw_step_open_records (self->file, entity, &records);
  args = entity->complex ? sw_step_get_record (&records, SW_STEP_REPRESENTATION) : records.cursors;
  if (args == NULL)
    {
      sw_step_fail_type (self->file, entity);
      return node;
    }

  sw_step_skip (args, 1);
  node->item_list = *args;
  sw_step_skip (args, 1);
  node->units = sw_step_read_units (self->reader, sw_step_take_optional (args));
  if (sw_step_has_failed (self->file))
    node->item_list.file = NULL;
  return node;
}

/* The product definition or assembly usage that @shape is the shape of; none for any other property. */
static SwStepEntity *
get_owner (Assembly *self, const SwStepEntity *shape)
{
  return shape->type == SW_STEP_PRODUCT_DEFINITION_SHAPE ? sw_step_follow (self->file, shape, 2)
                                                         : &self->file->none;
}

static gboolean
is_usage (const SwStepEntity *entity)
{
  return entity->type == SW_STEP_NEXT_ASSEMBLY_USAGE_OCCURRENCE && !entity->complex;
}

static void
read_shape_definition (Assembly *self, SwStepEntity *entity)
{
  SwStepEntity *owner = get_owner (self, sw_step_follow (self->file, entity, 0));
  Node *product, *representation;

  /* The shape of a usage is a mapped item that belongs in the assembly. */
  if (is_usage (owner))
    owner = sw_step_follow (self->file, owner, 3);
  if (!sw_step_is_between (owner, SW_STEP_PRODUCT_DEFINITION,
                           SW_STEP_PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS))
    return;

  representation = get_representation (self, sw_step_follow (self->file, entity, 1));
  if (sw_step_has_failed (self->file))
    return;

  product = get_node (self, owner);
  product->product_definition = owner;
  join (product, representation);
}

static void
read_dependent_shape (Assembly *self, SwStepEntity *entity)
{
  SwStepEntity *usage = get_owner (self, sw_step_follow (self->file, entity, 1));

  if (is_usage (usage))
    g_hash_table_insert (self->usage_of, sw_step_follow (self->file, entity, 0), usage);
}

typedef struct
{
  SwStepEntity *ends[2];
  SwStepEntity *transformation; /* may be none */
} Relationship;

/* FALSE for a relationship that is not between shapes, such as one with construction geometry. */
static gboolean
read_relationship (Assembly *self, const SwStepEntity *entity, Relationship *relationship)
{
  SwStepRecords records;
  SwStepCursor *args = records.cursors, *with;

  sw_step_open_records (self->file, entity, &records);
  with = sw_step_get_record (&records, SW_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION);
  if (sw_step_has_failed (self->file)
      || (sw_step_get_record (&records, SW_STEP_SHAPE_REPRESENTATION_RELATIONSHIP) == NULL
          && !g_hash_table_contains (self->usage_of, entity)))
    return FALSE;

  sw_step_skip (args, 2);
  relationship->ends[0] = sw_step_take_entity (args);
  relationship->ends[1] = sw_step_take_entity (args);
  relationship->transformation = with != NULL ? sw_step_take_entity (with) : &self->file->none;
  return !sw_step_has_failed (self->file);
}

static gboolean
places_one_in_other (Assembly *self, const SwStepEntity *entity, const Relationship *relationship)
{
  return relationship->transformation->type != SW_STEP_NONE || g_hash_table_contains (self->usage_of, entity);
}

static void
join_related (Assembly *self, SwStepEntity *entity)
{
  Relationship relationship;
  Node *first, *second;

  if (!read_relationship (self, entity, &relationship))
    return;

  first = get_representation (self, relationship.ends[0]);
  second = get_representation (self, relationship.ends[1]);
  if (!places_one_in_other (self, entity, &relationship))
    join (first, second);
}

static SwFrame
read_frame_in (Assembly *self, const Node *representation, const SwStepEntity *entity)
{
  self->reader->units = representation->units;
  return sw_step_read_frame (self->reader, entity);
}

/* Places @child so that its axes @from come to lie on @parent's axes @to. */
static void
add_link (Assembly *self, Node *parent, const SwFrame *to, Node *child, const SwFrame *from)
{
  SwFrame back = sw_frame_invert (from);
  Link link = { get_group (child), sw_frame_compose (to, &back) };

  if (sw_step_has_failed (self->file))
    return;

  link.child->is_child = TRUE;
  g_array_append_val (get_group (parent)->links, link);
}

static guint64
make_pair (const Node *node, const SwStepEntity *item)
{
  return (guint64) node->entity->offset << 32 | item->offset;
}

static gboolean
is_listed (Assembly *self, Node *node, const SwStepEntity *item)
{
  return g_hash_table_contains (self->listed, &(guint64){ make_pair (get_group (node), item) });
}

static void
link_related (Assembly *self, SwStepEntity *entity)
{
  const SwStepEntity *usage = g_hash_table_lookup (self->usage_of, entity);
  SwFrame frames[2] = { SW_FRAME_WORLD, SW_FRAME_WORLD };
  Relationship relationship;
  Node *ends[2];
  int child = 0;

  if (!read_relationship (self, entity, &relationship) || !places_one_in_other (self, entity, &relationship))
    return;

  ends[0] = get_representation (self, relationship.ends[0]);
  ends[1] = get_representation (self, relationship.ends[1]);
  if (relationship.transformation->type == SW_STEP_ITEM_DEFINED_TRANSFORMATION)
    {
      const SwStepEntity *axes[2] = { sw_step_follow (self->file, relationship.transformation, 2),
                                      sw_step_follow (self->file, relationship.transformation, 3) };
      gboolean swapped = !is_listed (self, ends[0], axes[0]) && !is_listed (self, ends[1], axes[1])
                         && is_listed (self, ends[0], axes[1]);

      frames[0] = read_frame_in (self, ends[0], axes[swapped]);
      frames[1] = read_frame_in (self, ends[1], axes[!swapped]);
    }
  else if (relationship.transformation->type != SW_STEP_NONE)
    frames[1] = read_frame_in (self, ends[1], relationship.transformation);

  /* The component should come first, but programs differ; the usage knows. */
  if (usage != NULL)
    child = get_group (get_node (self, sw_step_follow (self->file, usage, 3))) == get_group (ends[0]);
  add_link (self, ends[!child], &frames[!child], ends[child], &frames[child]);
}

static void
link_mapped_item (Assembly *self, Node *parent, const SwStepEntity *item)
{
  const SwStepEntity *map = sw_step_follow (self->file, item, 1);
  Node *child = get_representation (self, sw_step_follow (self->file, map, 1));
  SwFrame from = read_frame_in (self, child, sw_step_follow (self->file, map, 0));
  SwFrame to = read_frame_in (self, parent, sw_step_follow (self->file, item, 2));

  add_link (self, parent, &to, child, &from);
}

/* SW_STEP_N_ITEM_KINDS for what has no shape of its own: points, axes and datum planes. */
static SwStepItemKind
classify (const SwStepEntity *entity)
{
  if (sw_step_is_between (entity, SW_STEP_MANIFOLD_SOLID_BREP, SW_STEP_BREP_WITH_VOIDS))
    return SW_STEP_ITEM_SOLID;
  if (sw_step_is_between (entity, SW_STEP_FACE, SW_STEP_ORIENTED_OPEN_SHELL)
      || sw_step_is_between (entity, SW_STEP_BOUNDED_SURFACE, SW_STEP_CURVE_BOUNDED_SURFACE))
    return SW_STEP_ITEM_SHEET;
  if (sw_step_is_between (entity, SW_STEP_LINE, SW_STEP_PCURVE) || entity->type == SW_STEP_EDGE_CURVE
      || sw_step_is_between (entity, SW_STEP_EDGE_BASED_WIREFRAME_MODEL, SW_STEP_SHELL_BASED_WIREFRAME_MODEL))
    return SW_STEP_ITEM_CURVE;
  if (sw_step_is_between (entity, SW_STEP_EXTRUDED_AREA_SOLID, SW_STEP_TESSELLATED_SHELL))
    return SW_STEP_ITEM_UNSUPPORTED;
  return SW_STEP_N_ITEM_KINDS;
}

static void add_items (Assembly *self, Node *node, SwStepCursor *list);

static void
add_item (Assembly *self, Node *node, SwStepEntity *entity, const SwStepEntity *set)
{
  Node *group = get_group (node);
  SwStepItem item = { classify (entity), entity, set, node->units };
  guint64 pair = make_pair (group, entity);

  if (!g_hash_table_add (self->listed, g_memdup2 (&pair, sizeof pair)))
    return;

  if (item.kind != SW_STEP_N_ITEM_KINDS)
    g_array_append_val (group->items, item);
  else if (entity->type == SW_STEP_MAPPED_ITEM)
    link_mapped_item (self, node, entity);
  else if (sw_step_is_between (entity, SW_STEP_SHELL_BASED_SURFACE_MODEL, SW_STEP_GEOMETRIC_CURVE_SET)
           && sw_step_descend (self->reader, entity))
    {
      SwStepCursor members = sw_step_open_item (self->file, entity);

      add_items (self, node, &members);
      sw_step_ascend (self->reader);
    }
}

static void
add_items (Assembly *self, Node *node, SwStepCursor *list)
{
  sw_step_enter (list);
  while (sw_step_has_more (list))
    {
      SwStepEntity *entity = sw_step_take_optional (list);

      add_item (self, node, entity, list->entity);
      sw_step_keep_or_warn (self->reader, entity);
    }
}

/* Takes the items of the nodes from @first on. Mapped items add further nodes as it goes. */
static void
add_all_items (Assembly *self, guint first)
{
  for (guint i = first; i < self->nodes->len && !sw_step_has_failed (self->file); i++)
    {
      Node *node = self->nodes->pdata[i];
      SwStepCursor list = node->item_list;

      if (list.file != NULL)
        add_items (self, node, &list);
      sw_step_keep_or_warn (self->reader, node->entity);
    }
}

static void
place (Assembly *self, Node *group, const SwFrame *placement)
{
  if (++self->n_instances > SW_LIMIT_INSTANCES)
    sw_step_refuse (self->file, group->entity, SW_ERROR_LIMIT,
                    _ ("the assembly has more components than the limit of %u"), SW_LIMIT_INSTANCES);
  if (!sw_step_descend (self->reader, group->entity))
    return;

  group->is_reached = TRUE;
  g_array_append_vals (group->placements, placement, group->items->len > 0);
  for (guint i = 0; i < group->links->len && !sw_step_has_failed (self->file); i++)
    {
      const Link *link = &g_array_index (group->links, Link, i);
      SwFrame inner = sw_frame_compose (placement, &link->placement);

      place (self, link->child, &inner);
    }
  sw_step_ascend (self->reader);
}

/* Components that nothing reaches can only be in a cycle, which placing them brings to light. */
static void
place_all (Assembly *self, gboolean only_products)
{
  for (int children = 0; children < 2; children++)
    for (guint i = 0; i < self->nodes->len; i++)
      {
        Node *node = self->nodes->pdata[i];

        if (node->leader == node && !node->is_reached && node->is_child == children
            && (!only_products || node->product_definition != NULL || node->links->len > 0))
          place (self, node, &SW_FRAME_WORLD);
      }
}

static gboolean
has_placed_items (Assembly *self)
{
  for (guint i = 0; i < self->nodes->len; i++)
    if (((Node *) self->nodes->pdata[i])->placements->len > 0)
      return TRUE;
  return FALSE;
}

static void
for_each (Assembly *self, SwStepType first, SwStepType last, void (*read) (Assembly *, SwStepEntity *))
{
  for (guint i = 0; i < self->structure->len && !sw_step_has_failed (self->file); i++)
    if (sw_step_is_between (self->structure->pdata[i], first, last))
      {
        read (self, self->structure->pdata[i]);
        sw_step_keep_or_warn (self->reader, self->structure->pdata[i]);
      }
}

static void
add_representation (Assembly *self, SwStepEntity *entity)
{
  get_representation (self, entity);
}

/* Gives the representations that no product leads to their items too. */
static void
add_other_representations (Assembly *self)
{
  guint n_known = self->nodes->len;

  for_each (self, SW_STEP_SHAPE_REPRESENTATION, SW_STEP_TESSELLATED_SHAPE_REPRESENTATION, add_representation);
  add_all_items (self, n_known);
}

/* Takes the solids of placed groups out of @strays. */
static void
strike_placed_solids (Assembly *self, GHashTable *strays)
{
  for (guint i = 0; i < self->nodes->len; i++)
    {
      const Node *node = self->nodes->pdata[i];

      for (guint k = 0; k < node->items->len && node->is_reached; k++)
        g_hash_table_remove (strays, g_array_index (node->items, SwStepItem, k).entity);
    }
}

/* Places those of @node's items that are among @strays, and no others. */
static void
place_strays_of (Assembly *self, Node *node, GHashTable *strays)
{
  guint kept = 0;

  for (guint i = 0; i < node->items->len; i++)
    if (g_hash_table_remove (strays, g_array_index (node->items, SwStepItem, i).entity))
      g_array_index (node->items, SwStepItem, kept++) = g_array_index (node->items, SwStepItem, i);

  g_array_set_size (node->items, kept);
  g_array_append_vals (node->placements, &SW_FRAME_WORLD, kept > 0);
}

/* A solid is never dropped for want of a product. One that not even a representation holds has no unit. */
static void
place_stray_solids (Assembly *self)
{
  g_autoptr (GHashTable) strays = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < self->structure->len; i++)
    if (classify (self->structure->pdata[i]) == SW_STEP_ITEM_SOLID)
      g_hash_table_add (strays, self->structure->pdata[i]);
  strike_placed_solids (self, strays);
  if (g_hash_table_size (strays) == 0)
    return;

  sw_warnings_add (&self->reader->document->warnings, self->reader->arena, SW_WARNING_GENERAL,
                   _ ("A solid that belongs to no product was read as a part of its own."));
  add_other_representations (self);
  for (guint i = 0; i < self->nodes->len; i++)
    if (!((Node *) self->nodes->pdata[i])->is_reached)
      place_strays_of (self, self->nodes->pdata[i], strays);

  for (guint i = 0; i < self->structure->len; i++)
    if (g_hash_table_contains (strays, self->structure->pdata[i]))
      {
        Node *node = get_node (self, self->structure->pdata[i]);

        node->units = sw_step_read_units (self->reader, &self->file->none);
        add_item (self, node, node->entity, node->entity);
        place_strays_of (self, node, strays);
      }
}

static void
warn_of_empty_components (Assembly *self)
{
  guint count = 0;

  for (guint i = 0; i < self->nodes->len; i++)
    {
      const Node *node = self->nodes->pdata[i];

      count += node->is_child && node->items->len == 0 && node->links->len == 0;
    }
  if (count > 0)
    sw_warnings_add (&self->reader->document->warnings, self->reader->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "%u component of the assembly has no shape in this file.",
                                  "%u components of the assembly have no shape in this file.", count),
                     count);
}

static void
free_shape (gpointer data)
{
  SwStepShape *shape = data;

  g_free (shape->name);
  g_array_unref (shape->items);
  g_array_unref (shape->placements);
  g_free (shape);
}

static GPtrArray *
list_shapes (Assembly *self)
{
  GPtrArray *shapes = g_ptr_array_new_with_free_func (free_shape);

  for (guint i = 0; i < self->nodes->len && !sw_step_has_failed (self->file); i++)
    {
      const Node *node = self->nodes->pdata[i];
      SwStepShape *shape;

      if (node->placements->len == 0)
        continue;

      shape = g_new0 (SwStepShape, 1);
      shape->name = node->product_definition != NULL
                        ? sw_step_read_product_name (self->file, node->product_definition)
                        : NULL;
      shape->items = g_array_ref (node->items);
      shape->placements = g_array_ref (node->placements);
      g_ptr_array_add (shapes, shape);
    }
  return shapes;
}

GPtrArray *
sw_step_read_shapes (SwStepReader *reader)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new_with_free_func (free_node);
  g_autoptr (GPtrArray) structure = g_ptr_array_new ();
  g_autoptr (GHashTable) node_of = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) usage_of = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) listed = g_hash_table_new_full (sw_step_hash_pair, g_int64_equal, g_free, NULL);
  Assembly self = { reader, reader->file, nodes, node_of, listed, usage_of, structure, 0 };

  for (guint32 i = 0; i < self.file->n_entities; i++)
    if (sw_step_is_between (&self.file->entities[i], SW_STEP_MANIFOLD_SOLID_BREP, SW_STEP_REPRESENTATION_MAP))
      g_ptr_array_add (structure, &self.file->entities[i]);

  for_each (&self, SW_STEP_SHAPE_DEFINITION_REPRESENTATION, SW_STEP_SHAPE_DEFINITION_REPRESENTATION,
            read_shape_definition);
  for_each (&self, SW_STEP_CONTEXT_DEPENDENT_SHAPE_REPRESENTATION,
            SW_STEP_CONTEXT_DEPENDENT_SHAPE_REPRESENTATION, read_dependent_shape);
  for_each (&self, SW_STEP_REPRESENTATION_RELATIONSHIP,
            SW_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION, join_related);
  add_all_items (&self, 0);
  for_each (&self, SW_STEP_REPRESENTATION_RELATIONSHIP,
            SW_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION, link_related);
  place_all (&self, TRUE);
  warn_of_empty_components (&self);

  if (!has_placed_items (&self))
    {
      add_other_representations (&self);
      place_all (&self, FALSE);
    }
  if (!sw_step_has_failed (self.file))
    place_stray_solids (&self);
  return list_shapes (&self);
}
