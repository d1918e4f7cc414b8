#include "support/test-step.h"

#include "base/sw-error.h"
#include "read/step/sw-step.h"
#include "support/test-files.h"
#include "support/test-meshes.h"

#include <string.h>

/* A mesh's chords cut this share off a round part at most. */
#define MESH_SHARE 0.02

GString *
test_step_edit (const char *edits)
{
  g_autoptr (GBytes) pin = test_read_file ("tests/data/step/pin.step");
  GString *text = g_string_new_len (g_bytes_get_data (pin, NULL), (gssize) g_bytes_get_size (pin));
  g_auto (GStrv) lines = g_strsplit (edits, "\n", 0);

  for (char **line = lines; *line != NULL; line++)
    {
      g_autofree char *head = g_strdup_printf ("\n%.*s=", (int) strcspn (*line, "="), *line);
      const char *old = strstr (text->str, head);

      if (old != NULL)
        g_string_erase (text, old - text->str, strchr (old + 1, '\n') - old);
    }
  return g_string_insert (text, g_strrstr (text->str, "ENDSEC;") - text->str, edits);
}

SwDocument *
test_step_try (const GString *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text->str, text->len);

  return sw_step_read (bytes, NULL, NULL, error);
}

SwDocument *
test_step_read (const char *edits)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = test_step_edit (edits);
  SwDocument *document = test_step_try (text, &error);

  g_assert_no_error (error);
  return document;
}

void
test_step_assert_error (const GString *text, int code, const char *pattern)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (test_step_try (text, &error));
  g_assert_error (error, SW_ERROR, code);
  if (!g_pattern_match_simple (pattern, error->message))
    g_error ("“%s” does not match “%s”", error->message, pattern);
}

void
test_step_assert_volume (const SwBody *body, double volume)
{
  g_autoptr (SwMesh) mesh = sw_mesh_new_for_body (body, 1, NULL, NULL);

  g_assert_cmpint (body->kind, ==, SW_BODY_SOLID);
  g_assert_true (body->solid->closed);
  g_assert_cmpfloat_with_epsilon (test_mesh_get_volume (mesh), volume, MESH_SHARE * fabs (volume));
}
