#include "model/sw-part.h"

SwAnalysis *
sw_analysis_new (SwDocument *document)
{
  SwAnalysis *self = g_atomic_rc_box_new0 (SwAnalysis);

  self->arena = sw_arena_new ();
  self->document = sw_document_ref (document);
  sw_warnings_add_all (&self->warnings, self->arena, &document->warnings);
  return self;
}

SwAnalysis *
sw_analysis_ref (SwAnalysis *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_analysis (gpointer data)
{
  SwAnalysis *self = data;

  sw_arena_free (self->arena);
  sw_document_unref (self->document);
}

void
sw_analysis_unref (SwAnalysis *self)
{
  g_atomic_rc_box_release_full (self, clear_analysis);
}

const SwFeature *
sw_part_get_feature (const SwPart *self, guint32 id)
{
  return id >= 1 && id <= self->n_features ? &self->features[id - 1] : NULL;
}
