/* Brings what a reader found into the form that the finders expect, whatever the format: plain surfaces and
 * curves, faces sewn and turned outwards, one body for each shell, and meshes made into exact faces. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"

/* A document derived from @document, or another reference to it where there is nothing to heal. NULL only
 * when cancelled. */
SwDocument *sw_heal_document (SwDocument *document, const SwProgress *progress, GError **error);
