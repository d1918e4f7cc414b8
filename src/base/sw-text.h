/* From the bytes of a file to text, and from sentences to a paragraph. */
#pragma once

#include "base/sw-progress.h"

/* Undoes what tools do to a text file: gzip, UTF-16, a byte-order mark, a trailing Ctrl-Z. Line ends
 * stay as they are (LF, CRLF or CR). Anything else comes back as another reference to @bytes. */
GBytes *sw_text_unwrap (GBytes *bytes, const SwProgress *progress, GError **error);

/* Valid UTF-8 from @length bytes: as they are if they are UTF-8 already, else from @charset (may be NULL),
 * else from Windows-1252. Free with g_free(). */
char *sw_text_to_utf8 (const char *text, gsize length, const char *charset);

/* Appends a sentence to @text, with a space after any before it. */
void sw_say (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);
