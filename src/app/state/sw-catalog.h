/* One numbering of all that can be selected in a file. Each part has a run of items: first its unexplained
 * geometry, then its features by id, then the places of its proof. Read-only once built, so threads may share
 * it. */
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
guint32 sw_catalog_get_place_item (const SwCatalog *self, const SwPart *part, guint32 index);
/* The item that a click on an element means: the smallest that holds it, but never a place. SW_NONE for
 * stock. */
guint32 sw_catalog_find_item (const SwCatalog *self, const SwBody *body, guint32 element);

const SwPart *sw_catalog_get_part (const SwCatalog *self, guint32 item);
/* Each is NULL for any other item. Unexplained geometry is neither. */
const SwFeature *sw_catalog_get_feature (const SwCatalog *self, guint32 item);
const SwProofPlace *sw_catalog_get_place (const SwCatalog *self, guint32 item);
/* Of a feature or a place, in the frame of its part; else empty. A flat profile has no height. */
SwBox sw_catalog_get_box (const SwCatalog *self, guint32 item);
/* The inverse of sw_catalog_get_item(). A place has SW_NONE. */
guint32 sw_catalog_get_id (const SwCatalog *self, guint32 item);
SwIndices sw_catalog_get_elements (const SwCatalog *self, guint32 item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwCatalog, sw_catalog_unref)
