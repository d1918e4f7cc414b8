/* A drawing being made from an IGES file: its lines, notes, leaders and dimensions. */
#pragma once

#include "model/sw-drawing.h"
#include "read/iges/sw-iges-reader.h"

/* An entity that means something only on a drawing, where the file places it. */
typedef struct
{
  guint32 entry;
  gint32 font; /* of the instance that it is in */
  SwIgesTransform transform;
  SwStrokeRole line_role, text_role;
} SwIgesAnnotation;

typedef struct
{
  SwIgesReader *reader;
  SwFrame sheet; /* the plane that all is seen in */
  GArray *strokes, *texts, *leaders, *dimensions;
} SwIgesDraft;

void sw_iges_draft_init (SwIgesDraft *self, SwIgesReader *reader);
void sw_iges_draft_clear (SwIgesDraft *self);
/* Adds the @annotations (SwIgesAnnotation), and takes the mark in @unread off those that it understands. */
void sw_iges_draft_annotate (SwIgesDraft *self, const GArray *annotations, guint8 *unread);
/* In the document's arena. */
const SwDrawing *sw_iges_draft_finish (SwIgesDraft *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwIgesDraft, sw_iges_draft_clear)
