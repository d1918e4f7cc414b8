/* STEP files for tests, made by editing tests/data/step/pin.step. */
#pragma once

#include "model/sw-document.h"

/* The pin is 6 across and 10 long, and has a point 3 high. */
#define TEST_PIN_VOLUME (G_PI * 9 * 11)

/* The pin's text with the entities in @edits, one to a line, put in; each replaces any of the same number. */
GString *test_step_edit (const char *edits);
SwDocument *test_step_try (const GString *text, GError **error);
/* Reads the edited pin, which must give no error. */
SwDocument *test_step_read (const char *edits);
/* Asserts that @text gives an error of @code whose message matches the glob @pattern. */
void test_step_assert_error (const GString *text, int code, const char *pattern);
/* Asserts that @body is a closed solid of @volume, with its faces facing outwards. */
void test_step_assert_volume (const SwBody *body, double volume);
