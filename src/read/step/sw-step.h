/* The reader of STEP files: AP203, AP214 and AP242. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"
#include "model/sw-options.h"

gboolean sw_step_sniff (GBytes *bytes);
/* @options and @progress may be NULL. */
SwDocument *sw_step_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress,
                          GError **error);
