/* The reader of DXF files. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"
#include "model/sw-options.h"

gboolean sw_dxf_sniff (GBytes *bytes);
/* One body: a drawing, a wireframe, or a solid whose facets are still to be sewn. */
SwDocument *sw_dxf_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error);
