/* What the words on a drawing say. Sizes come back in millimetres of the true part; NAN is "not said". */
#pragma once

#include "model/sw-cut.h"
#include "model/sw-options.h"

#define SW_INCH 25.4

/* What a note such as "4X Ø6.6 THRU ⌴ Ø11 ↧ 6.5" or "M8x1.25 ↧ 12" says about holes. */
typedef struct
{
  guint32 count; /* 0 where it gives none */
  double diameter, depth;
  gboolean through;
  SwThread thread;
  gboolean thread_through;
  double counterbore, counterbore_depth;
  double countersink, countersink_angle;
} SwCallout;

/* The compiled patterns, which are made only when first needed. */
typedef struct SwNoteReader SwNoteReader;

SwNoteReader *sw_note_reader_new (void);
void sw_note_reader_free (SwNoteReader *self);

/* Figures are in units of @unit millimetres. FALSE if @text is not about holes. */
gboolean sw_note_read_callout (SwNoteReader *self, const char *text, double unit, SwArena *arena,
                               SwCallout *callout);
gboolean sw_note_is_diameter (const char *text);
/* The figure that a dimension shows, and half the step of its last digit. */
double sw_note_read_figure (SwNoteReader *self, const char *text, double *rounding);
/* Drawn size over true size. With @labelled, a bare ratio will do. */
double sw_note_read_scale (SwNoteReader *self, const char *text, gboolean labelled);
double sw_note_read_thickness (SwNoteReader *self, const char *text, double unit);
SwProjection sw_note_read_projection (SwNoteReader *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwNoteReader, sw_note_reader_free)
