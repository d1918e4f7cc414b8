/* A tolerance applies to a shape aspect, which is made of geometry and of further aspects. */
#include "read/step/sw-step-specs.h"

struct SwStepAspects
{
  SwStepFile *file;
  GHashTable *parts;      /* from an entity to a GPtrArray of those that it is made of */
  GHashTable *edge_faces; /* likewise from an edge to its faces; made when first needed */
};

static GHashTable *
new_lists (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
}

static void
add_to_list (GHashTable *lists, SwStepEntity *key, SwStepEntity *item)
{
  GPtrArray *list = g_hash_table_lookup (lists, key);

  if (key->type == SW_STEP_NONE || item->type == SW_STEP_NONE)
    return;
  if (list == NULL)
    g_hash_table_insert (lists, key, list = g_ptr_array_new ());
  g_ptr_array_add (list, item);
}

SwStepAspects *
sw_step_aspects_new (SwStepFile *file)
{
  SwStepAspects *self = g_new (SwStepAspects, 1);

  *self = (SwStepAspects){ file, new_lists () };
  return self;
}

void
sw_step_aspects_free (SwStepAspects *self)
{
  g_hash_table_unref (self->parts);
  g_clear_pointer (&self->edge_faces, g_hash_table_unref);
  g_free (self);
}

void
sw_step_aspects_link (SwStepAspects *self, SwStepEntity *whole, SwStepEntity *part)
{
  add_to_list (self->parts, whole, part);
}

GPtrArray *
sw_step_aspects_get_parts (const SwStepAspects *self, SwStepEntity *whole)
{
  return g_hash_table_lookup (self->parts, whole);
}

static void
read_usage (SwStepAspects *self, SwStepCursor *args)
{
  SwStepEntity *aspect = sw_step_take_entity (args);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  sw_step_skip (args, 1);
  sw_step_take_entities (args, items);
  for (guint i = 0; i < items->len; i++)
    sw_step_aspects_link (self, aspect, items->pdata[i]);
}

static gboolean
is_datum_target (SwStepEntity *entity)
{
  return entity->type == SW_STEP_DATUM_TARGET || entity->type == SW_STEP_PLACED_DATUM_TARGET_FEATURE;
}

/* The whole comes first, but a datum follows its features, and a target may follow the face that it is on. */
static void
read_relationship (SwStepAspects *self, SwStepCursor *args)
{
  SwStepEntity *first = sw_step_take_entity (args);
  SwStepEntity *second = sw_step_take_entity (args);

  if (second->type == SW_STEP_DATUM
      || (args->entity->type == SW_STEP_FEATURE_FOR_DATUM_TARGET_RELATIONSHIP && is_datum_target (second)))
    sw_step_aspects_link (self, second, first);
  else
    sw_step_aspects_link (self, first, second);
}

void
sw_step_aspects_read (SwStepAspects *self, SwStepEntity *entity)
{
  SwStepCursor args = sw_step_open (self->file, entity);

  sw_step_skip (&args, 2);
  if (entity->type == SW_STEP_GEOMETRIC_ITEM_SPECIFIC_USAGE
      || entity->type == SW_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE)
    read_usage (self, &args);
  else
    read_relationship (self, &args);
}

static gboolean
is_face (SwStepEntity *entity)
{
  return sw_step_is_between (entity, SW_STEP_FACE, SW_STEP_ADVANCED_FACE);
}

static void
note_edges_of_loop (SwStepAspects *self, SwStepEntity *face, SwStepEntity *loop)
{
  SwStepCursor uses = sw_step_open_item (self->file, loop);

  sw_step_enter (&uses);
  while (sw_step_has_more (&uses))
    add_to_list (self->edge_faces, sw_step_follow (self->file, sw_step_take_entity (&uses), 3), face);
}

static void
note_edges_of_face (SwStepAspects *self, SwStepEntity *face)
{
  SwStepCursor bounds = sw_step_open_item (self->file, face);

  sw_step_enter (&bounds);
  while (sw_step_has_more (&bounds))
    {
      SwStepEntity *loop = sw_step_follow (self->file, sw_step_take_entity (&bounds), 1);

      if (loop->type == SW_STEP_EDGE_LOOP)
        note_edges_of_loop (self, face, loop);
    }
  sw_step_forgive (self->file);
}

static GPtrArray *
get_faces_of_edge (SwStepAspects *self, SwStepEntity *edge)
{
  if (self->edge_faces == NULL)
    {
      self->edge_faces = new_lists ();
      for (guint32 i = 0; i < self->file->n_entities; i++)
        if (is_face (&self->file->entities[i]))
          note_edges_of_face (self, &self->file->entities[i]);
    }
  return g_hash_table_lookup (self->edge_faces, edge);
}

void
sw_step_aspects_list_faces (SwStepAspects *self, SwStepEntity *whole, GPtrArray *faces, GPtrArray *neighbours)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();

  g_ptr_array_add (queue, whole);
  for (guint i = 0; i < queue->len; i++)
    {
      SwStepEntity *entity = queue->pdata[i];
      GPtrArray *more;

      if (!g_hash_table_add (seen, entity))
        continue;
      if (is_face (entity))
        g_ptr_array_add (faces, entity);
      else if (entity->type == SW_STEP_EDGE_CURVE && (more = get_faces_of_edge (self, entity)) != NULL)
        g_ptr_array_extend (neighbours, more, NULL, NULL);
      else if ((more = sw_step_aspects_get_parts (self, entity)) != NULL)
        g_ptr_array_extend (queue, more, NULL, NULL);
    }

  /* Aspects that many tolerances share count towards the limit on reading things again. */
  self->file->decoded += (queue->len + neighbours->len) * sizeof (SwStepEntity);
}
