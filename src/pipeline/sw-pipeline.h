/* The way from a file to its features, for both programs. Errors start with the file's name. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-options.h"
#include "model/sw-part.h"

/* Tells the format from the content, reads it and heals what was read. */
SwDocument *sw_load_file (const char *path, const SwOptions *options, const SwProgress *progress,
                          GError **error);
/* The same for a file's content; @path is only for messages and the report. */
SwDocument *sw_load_bytes (GBytes *bytes, const char *path, const SwOptions *options,
                           const SwProgress *progress, GError **error);

/* Whether a drawing can be attached to it. */
gboolean sw_document_has_solid (const SwDocument *document);

/* Gives each body to the finder for its kind, and their cuts to the classifier. Then it attaches any
 * drawing that @options name. */
SwAnalysis *sw_analyse (SwDocument *document, const SwOptions *options, const SwProgress *progress,
                        GError **error);
