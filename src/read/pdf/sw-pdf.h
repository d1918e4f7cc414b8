/* Drawings in vector PDF: each page that has lines is a body. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"
#include "model/sw-options.h"

gboolean sw_pdf_sniff (GBytes *bytes);
SwDocument *sw_pdf_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error);
