/* What there is to say about the selection, or about the file when nothing is selected, as plain text. */
#pragma once

#include "app/state/sw-workpiece.h"

typedef struct
{
  char *heading;    /* may be NULL */
  GPtrArray *lines; /* labels and values in turn */
  char *text;       /* a paragraph; may be NULL */
  gboolean folded;  /* it is too long to show unasked */
} SwFactSection;

typedef struct
{
  char *title, *subtitle; /* the latter may be NULL */
  GPtrArray *sections;    /* of SwFactSection */
} SwFacts;

SwFacts *sw_facts_new (SwWorkpiece *workpiece);
void sw_facts_free (SwFacts *self);
/* With a tab between each label and its value, so that it pastes into a spreadsheet. */
char *sw_facts_to_text (const SwFacts *self);

/* Such as "mm, read from the file". Free with g_free(). */
char *sw_document_describe_unit (const SwDocument *document);
/* Such as "STEP AP214". */
char *sw_document_describe_format (const SwDocument *document);
/* Such as "1:2". */
char *sw_scale_to_text (double scale);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwFacts, sw_facts_free)
