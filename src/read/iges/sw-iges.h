/* The IGES reader. Loose faces come as open solids, which healing sews. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"
#include "model/sw-options.h"

gboolean sw_iges_sniff (GBytes *bytes);
SwDocument *sw_iges_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress,
                          GError **error);
