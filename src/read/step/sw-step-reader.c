#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>

SwStepReader *
sw_step_reader_new (SwStepFile *file, SwDocument *document, double given_unit)
{
  SwStepReader *self = g_new0 (SwStepReader, 1);

  self->file = file;
  self->document = document;
  self->arena = document->arena;
  self->given_unit = given_unit;
  self->surfaces = g_array_new (FALSE, FALSE, sizeof (SwStepSurface));
  self->edges = g_array_new (FALSE, FALSE, sizeof (SwStepUse));
  self->facet_edges = g_hash_table_new_full (sw_step_hash_pair, g_int64_equal, g_free, NULL);
  self->points = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  self->weights = g_array_new (FALSE, FALSE, sizeof (double));
  self->uses = g_array_new (FALSE, FALSE, sizeof (SwStepUse));
  return self;
}

void
sw_step_reader_free (SwStepReader *self)
{
  g_free (self->first_loss);
  g_array_unref (self->surfaces);
  g_array_unref (self->edges);
  g_hash_table_unref (self->facet_edges);
  g_array_unref (self->points);
  g_array_unref (self->weights);
  g_array_unref (self->uses);
  g_clear_pointer (&self->styles, g_hash_table_unref);
  g_free (self);
}

void
sw_step_forget_memos (SwStepReader *self)
{
  self->memo_base = self->memo_top;
  g_array_set_size (self->surfaces, 0);
  g_array_set_size (self->edges, 0);
  g_hash_table_remove_all (self->facet_edges);
}

guint
sw_step_hash_pair (gconstpointer key)
{
  return *(const guint64 *) key * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) >> 32;
}

gboolean
sw_step_descend (SwStepReader *self, const SwStepEntity *entity)
{
  for (guint i = 0; i < self->depth; i++)
    if (self->path[i] == entity)
      sw_step_refuse (self->file, entity, SW_ERROR_GEOMETRY, _ ("it refers back to itself, in a cycle"));

  if (self->depth == SW_LIMIT_NESTING)
    sw_step_refuse (self->file, entity, SW_ERROR_LIMIT, _ ("entities are nested deeper than the limit of %u"),
                    SW_LIMIT_NESTING);
  if (sw_step_has_failed (self->file))
    return FALSE;

  self->path[self->depth++] = entity;
  return TRUE;
}

void
sw_step_ascend (SwStepReader *self)
{
  self->depth--;
}

gboolean
sw_step_keep_or_warn (SwStepReader *self, const SwStepEntity *entity)
{
  if (G_LIKELY (!sw_step_has_failed (self->file)))
    return TRUE;
  if (self->file->failure.fatal)
    return FALSE;

  if (self->n_left_out++ < SW_STEP_MOST_LOSSES_NAMED)
    {
      g_autofree char *cause = sw_step_describe_failure (self->file);
      g_autofree char *keyword = sw_step_dup_keyword (self->file, entity);
      g_autofree char *name = g_strdup_printf ("%s #%" G_GUINT64_FORMAT, keyword, (guint64) entity->number);

      if (entity->type == SW_STEP_NONE)
        sw_warnings_add (&self->document->warnings, self->arena, SW_WARNING_GENERAL,
                         _ ("A piece of the shape was left out: %s."), cause);
      else
        sw_warnings_add (&self->document->warnings, self->arena, SW_WARNING_GENERAL,
                         _ ("%s was left out: %s."), name, cause);
      if (self->first_loss == NULL)
        self->first_loss = g_steal_pointer (&cause);
    }
  sw_step_forget_failure (self->file);
  return FALSE;
}
