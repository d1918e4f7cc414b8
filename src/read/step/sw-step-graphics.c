/* Annotation as it is drawn. Where nothing tells its meaning, all that can be done is to count it. */
#include "read/step/sw-step-specs.h"

static void
add_elements_of_plane (SwStepFile *file, SwStepEntity *plane, GHashTable *annotations)
{
  SwStepCursor args = sw_step_open (file, plane);
  g_autoptr (GPtrArray) elements = g_ptr_array_new ();

  sw_step_skip (&args, 3);
  sw_step_take_entities (&args, elements);
  for (guint i = 0; i < elements->len; i++)
    g_hash_table_add (annotations, elements->pdata[i]);
}

static void
remove_if_understood (SwStepSpecReader *self, SwStepEntity *association, GHashTable *annotations)
{
  SwStepCursor args = sw_step_open (self->file, association);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();

  sw_step_skip (&args, 2);
  if (!g_hash_table_contains (self->understood, sw_step_take_entity (&args)))
    return;
  sw_step_skip (&args, 1);
  sw_step_take_entities (&args, shown);
  for (guint i = 0; i < shown->len; i++)
    g_hash_table_remove (annotations, shown->pdata[i]);
}

guint
sw_step_count_graphics (SwStepSpecReader *self)
{
  g_autoptr (GHashTable) annotations = g_hash_table_new (NULL, NULL);
  SwStepEntity *entities = self->file->entities, *end = entities + self->file->n_entities;

  for (SwStepEntity *entity = entities; entity < end; entity++)
    if (sw_step_is_between (entity, SW_STEP_DRAUGHTING_CALLOUT, SW_STEP_LEADER_DIRECTED_CALLOUT))
      g_hash_table_add (annotations, entity);
    else if (entity->type == SW_STEP_ANNOTATION_PLANE)
      {
        add_elements_of_plane (self->file, entity, annotations);
        sw_step_forgive (self->file);
      }

  for (SwStepEntity *entity = entities; entity < end; entity++)
    if (sw_step_is_between (entity, SW_STEP_DRAUGHTING_MODEL_ITEM_ASSOCIATION,
                            SW_STEP_DRAUGHTING_MODEL_ITEM_ASSOCIATION_WITH_PLACEHOLDER))
      {
        remove_if_understood (self, entity, annotations);
        sw_step_forgive (self->file);
      }
  return g_hash_table_size (annotations);
}
