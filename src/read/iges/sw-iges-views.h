/* The drawing entities (404) of a file, and how their views (410) show the model. */
#pragma once

#include "geometry/sw-outline.h"
#include "read/iges/sw-iges-reader.h"

typedef struct
{
  guint32 entry;
  SwIgesTransform to_sheet; /* from the file's model space */
  SwBox window;             /* on the sheet; as wide as can be where the view does not clip */
} SwIgesView;

/* It is scaled so that most of its views have the model's size. */
typedef struct
{
  const SwIgesView *views;
  const guint32 *entries; /* what is drawn on the paper itself */
  guint32 n_views, n_entries;
  double scale; /* of those views on the paper */
} SwIgesSheet;

/* Reads the drawing entity @entry into the reader's scratch arena. */
SwIgesSheet sw_iges_read_sheet (SwIgesReader *reader, guint32 entry, const SwIgesTransform *world);
/* From the paper's coordinates to the sheet. */
SwIgesTransform sw_iges_sheet_get_paper (const SwIgesSheet *self, const SwIgesTransform *world);
/* From the paper's coordinates to where its first view has them in the world. */
SwIgesTransform sw_iges_sheet_get_paper_in_model (const SwIgesSheet *self, const SwIgesTransform *world);
/* Whether the entity @entry is drawn in the view @view. */
gboolean sw_iges_is_in_view (SwIgesReader *reader, guint32 entry, guint32 view);
