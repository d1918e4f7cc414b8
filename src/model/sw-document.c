#include "model/sw-document.h"

#include "model/sw-drawing.h"

SwDocument *
sw_document_new (const char *format)
{
  SwDocument *self = g_atomic_rc_box_new0 (SwDocument);

  self->arena = sw_arena_new ();
  self->format = sw_arena_strdup (self->arena, format);
  self->unit = 1;
  return self;
}

SwDocument *
sw_document_derive (SwDocument *source)
{
  SwDocument *self = g_atomic_rc_box_dup (sizeof *source, source);

  self->arena = sw_arena_new ();
  self->source = sw_document_ref (source);
  self->warnings = (SwWarnings){ 0 };
  sw_warnings_add_all (&self->warnings, self->arena, &source->warnings);
  return self;
}

SwDocument *
sw_document_ref (SwDocument *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_document (gpointer data)
{
  SwDocument *self = data;

  sw_arena_free (self->arena);
  g_clear_pointer (&self->source, sw_document_unref);
}

void
sw_document_unref (SwDocument *self)
{
  g_atomic_rc_box_release_full (self, clear_document);
}

guint32
sw_body_count_elements (const SwBody *self)
{
  if (self->kind == SW_BODY_DRAWING)
    return self->drawing->n_strokes;
  return self->kind == SW_BODY_SOLID ? self->solid->n_faces : self->wireframe->n_wires;
}

guint64
sw_body_get_source_id (const SwBody *self, guint32 element)
{
  if (self->kind == SW_BODY_DRAWING)
    return self->drawing->strokes[element].source_id;
  return self->kind == SW_BODY_SOLID ? self->solid->faces[element].source_id
                                     : self->wireframe->wires[element].source_id;
}
