/* One numbering of all that can be selected in a file. Each part has a run of items: first its unexplained
 * geometry, then its features by id. Read-only once built, so threads may share it. */
#pragma once

#include "draw/sw-scene.h"

typedef struct SwCatalog SwCatalog;

SwCatalog *sw_catalog_new (SwAnalysis *analysis);
SwCatalog *sw_catalog_ref (SwCatalog *self);
void sw_catalog_unref (SwCatalog *self);

SwAnalysis *sw_catalog_get_analysis (const SwCatalog *self);
guint32 sw_catalog_count_items (const SwCatalog *self);
/* @id is as in draw/sw-scene.h. Stock, and nothing, give SW_NONE. */
guint32 sw_catalog_get_item (const SwCatalog *self, const SwPart *part, guint32 id);
/* The item that a click on an element means: the smallest that holds it. SW_NONE for stock. */
guint32 sw_catalog_find_item (const SwCatalog *self, const SwBody *body, guint32 element);

const SwPart *sw_catalog_get_part (const SwCatalog *self, guint32 item);
/* NULL for unexplained geometry. */
const SwFeature *sw_catalog_get_feature (const SwCatalog *self, guint32 item);
/* The inverse of sw_catalog_get_item(). */
guint32 sw_catalog_get_id (const SwCatalog *self, guint32 item);
SwIndices sw_catalog_get_elements (const SwCatalog *self, guint32 item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwCatalog, sw_catalog_unref)
