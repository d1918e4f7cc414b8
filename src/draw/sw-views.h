/* Line views of a part on one sheet, as a draughtsman draws them: visible edges and silhouettes solid, hidden
 * ones dashed, centre marks on holes. Making them takes a while; painting, at any zoom, does not. */
#pragma once

#include "draw/sw-scene.h"
#include "model/sw-options.h"

/* Read-only, so threads may share it. */
typedef struct SwViews SwViews;

#define SW_VIEW_PLAN 0
#define SW_VIEW_ELEVATION 1

/* One view for each of @axes (see sw_side_get_axes()), whose origins place them on the sheet. @scene must
 * outlive the result. */
SwViews *sw_views_new (const SwScene *scene, const SwFrame *axes, guint32 n_views, const SwProgress *progress,
                       GError **error);
/* The plan, below the elevation in first angle and otherwise above it. A flat profile has only its plan. */
SwViews *sw_views_new_plan_and_elevation (const SwScene *scene, SwProjection projection,
                                          const SwProgress *progress, GError **error);
void sw_views_free (SwViews *self);

guint32 sw_views_count (const SwViews *self);
const SwFrame *sw_views_get_axes (const SwViews *self, guint32 view);
/* Where @point, in the part's frame, shows on the sheet in @view. */
SwVec2 sw_views_to_sheet (const SwViews *self, guint32 view, SwVec3 point);
/* Bounds on the sheet: of all views, of one, and of some ids' lines. */
SwBox sw_views_get_box (const SwViews *self);
SwBox sw_views_get_view_box (const SwViews *self, guint32 view);
SwBox sw_views_get_ids_box (const SwViews *self, SwIndices ids);

/* The id of the line nearest to the sheet's @point within @reach; failing that, of the face that shows there;
 * else SW_NONE. */
guint32 sw_views_pick (const SwViews *self, SwVec2 point, double reach);
/* The background is the caller's. */
void sw_views_paint (const SwViews *self, cairo_t *cr, const SwSheetWindow *window, const SwLook *look);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwViews, sw_views_free)
