/* What the flat view shows: a drawing as it was drawn, or else one part: its plan and elevation, or the
 * sketch of its process, which is a half section or a flat pattern. Read-only once prepared, so threads may
 * share it. */
#pragma once

#include "app/views/sw-annotations.h"

typedef struct SwFlatSheet SwFlatSheet;

typedef struct
{
  SwProjection projection;
  SwUnits units;
  gboolean prefers_sketch;
  gboolean turned_round; /* a half section lies the other way from the first chucking */
} SwFlatOptions;

/* The sheet for @part, or without one for the first body. NULL if @results are not yet enough for it. */
SwFlatSheet *sw_flat_sheet_new (const SwResults *results, const SwPart *part, const SwFlatOptions *options);
SwFlatSheet *sw_flat_sheet_ref (SwFlatSheet *self);
void sw_flat_sheet_unref (SwFlatSheet *self);
gboolean sw_flat_sheet_shows_same (const SwFlatSheet *self, const SwFlatSheet *other);
/* An SwWorkFunc. All that follows needs it done. */
gboolean sw_flat_sheet_prepare (gpointer sheet, const SwProgress *progress, GError **error);

const SwCatalog *sw_flat_sheet_get_catalog (const SwFlatSheet *self);
/* The name of the part, where the file has others that the sheet does not show, and whether it is turned
 * round. NULL if there is nothing to say. */
char *sw_flat_sheet_get_caption (const SwFlatSheet *self);
SwBox sw_flat_sheet_get_box (const SwFlatSheet *self);
SwBox sw_flat_sheet_get_item_box (const SwFlatSheet *self, guint32 item);
guint32 sw_flat_sheet_pick (const SwFlatSheet *self, SwVec2 point, double reach);
/* Appends an SwPlacing for each view of each part. */
void sw_flat_sheet_list_placings (const SwFlatSheet *self, GArray *placings);
/* The indices in @look are items. */
void sw_flat_sheet_paint (const SwFlatSheet *self, cairo_t *cr, const SwSheetWindow *window,
                          const SwLook *look);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwFlatSheet, sw_flat_sheet_unref)
