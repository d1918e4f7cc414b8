#include "support/test-dxf.h"

#include "pipeline/sw-pipeline.h"

#include <string.h>

TestDxf *
test_dxf_new (const char *header)
{
  TestDxf *self = g_new0 (TestDxf, 1);

  *self = (TestDxf){ g_string_new (NULL), g_string_new (NULL),      g_string_new (NULL),
                     g_string_new (NULL), .linetype = "CONTINUOUS", .scale = 1 };
  self->into = self->entities;
  test_dxf_add (self->header, "%s", header);
  test_dxf_add (self->tables, "0 LTYPE|2 DASHES|49 3|49 -1|0 LTYPE|2 CHAIN2|49 8|49 -1|49 1|49 -1");
  return self;
}

void
test_dxf_free (TestDxf *self)
{
  g_string_free (self->header, TRUE);
  g_string_free (self->tables, TRUE);
  g_string_free (self->blocks, TRUE);
  g_string_free (self->entities, TRUE);
  g_free (self);
}

void
test_dxf_add (GString *section, const char *format, ...)
{
  g_autofree char *text = NULL;
  g_auto (GStrv) groups = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  groups = g_strsplit (text, "|", -1);
  for (char **group = groups; *group != NULL; group++)
    if (strchr (*group, ' ') != NULL)
      {
        *strchr (*group, ' ') = '\n';
        g_string_append_printf (section, "%s\n", *group);
      }
}

static void
add_point (TestDxf *self, int code, double x, double y)
{
  test_dxf_add (self->into, "%d %.6f|%d %.6f", code, (x + self->origin.x) * self->scale, code + 10,
                (y + self->origin.y) * self->scale);
}

void
test_dxf_line (TestDxf *self, double x0, double y0, double x1, double y1)
{
  test_dxf_add (self->into, "0 LINE|6 %s", self->linetype);
  add_point (self, 10, x0, y0);
  add_point (self, 11, x1, y1);
}

void
test_dxf_box (TestDxf *self, double x0, double y0, double x1, double y1)
{
  test_dxf_line (self, x0, y0, x1, y0);
  test_dxf_line (self, x1, y0, x1, y1);
  test_dxf_line (self, x1, y1, x0, y1);
  test_dxf_line (self, x0, y1, x0, y0);
}

void
test_dxf_path (TestDxf *self, const char *points)
{
  g_auto (GStrv) words = g_strsplit (points, " ", -1);

  for (guint i = 0; i + 3 < g_strv_length (words); i += 2)
    test_dxf_line (self, g_ascii_strtod (words[i], NULL), g_ascii_strtod (words[i + 1], NULL),
                   g_ascii_strtod (words[i + 2], NULL), g_ascii_strtod (words[i + 3], NULL));
}

void
test_dxf_circle (TestDxf *self, double x, double y, double diameter)
{
  test_dxf_add (self->into, "0 CIRCLE|6 %s|40 %.6f", self->linetype, diameter / 2 * self->scale);
  add_point (self, 10, x, y);
}

void
test_dxf_arc (TestDxf *self, double x, double y, double radius, double from, double to)
{
  test_dxf_add (self->into, "0 ARC|6 %s|40 %.6f|50 %.6f|51 %.6f", self->linetype, radius * self->scale, from,
                to);
  add_point (self, 10, x, y);
}

void
test_dxf_text (TestDxf *self, double x, double y, const char *text)
{
  test_dxf_add (self->into, "0 MTEXT|40 %.6f|1 %s", 2.5 * self->scale, text);
  add_point (self, 10, x, y);
}

void
test_dxf_dimension (TestDxf *self, double x0, double x1, double y, const char *more)
{
  test_dxf_add (self->into, "0 DIMENSION|70 0");
  add_point (self, 10, x1, y - 8);
  add_point (self, 11, (x0 + x1) / 2, y - 6);
  add_point (self, 13, x0, y);
  add_point (self, 14, x1, y);
  test_dxf_add (self->into, "%s", more);
}

void
test_dxf_note (TestDxf *self, double x, double y, const char *text)
{
  test_dxf_add (self->into, "0 LEADER");
  add_point (self, 10, x, y);
  add_point (self, 10, x + 200, y + 5);
  test_dxf_text (self, x + 201, y + 6, text);
}

GString *
test_dxf_write (const TestDxf *self)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   "0\nSECTION\n2\nHEADER\n%s0\nENDSEC\n0\nSECTION\n2\nTABLES\n%s0\nENDSEC\n"
                   "0\nSECTION\n2\nBLOCKS\n%s0\nENDSEC\n0\nSECTION\n2\nENTITIES\n%s0\nENDSEC\n0\nEOF",
                   self->header->str, self->tables->str, self->blocks->str, self->entities->str);
  return text;
}

SwDocument *
test_dxf_try (const TestDxf *self, GError **error)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (test_dxf_write (self));

  return sw_load_bytes (bytes, "test.dxf", &self->options, NULL, error);
}

SwDocument *
test_dxf_load (const TestDxf *self)
{
  g_autoptr (GError) error = NULL;
  SwDocument *document = test_dxf_try (self, &error);

  g_assert_no_error (error);
  return document;
}

SwAnalysis *
test_dxf_analyse (const TestDxf *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SwDocument) document = test_dxf_load (self);
  SwAnalysis *analysis = sw_analyse (document, &self->options, NULL, &error);

  g_assert_no_error (error);
  return analysis;
}

const SwFeature *
test_find_feature (const SwPart *part, SwFeatureType type, double size)
{
  const SwFeature *found = NULL;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->type == type
        && fabs ((feature->diameter > 0 ? feature->diameter : feature->width) - size) < 0.01)
      {
        g_assert_null (found);
        found = feature;
      }
  if (found == NULL)
    g_error ("No feature of type %d and size %g", type, size);
  return found;
}

const SwProofPlace *
test_find_place (const SwPart *part, const char *words)
{
  for (guint32 i = 0; i < part->proof.n_places; i++)
    if (strstr (part->proof.places[i].text, words) != NULL)
      return &part->proof.places[i];
  return NULL;
}

gboolean
test_warns (const SwWarnings *warnings, const char *words)
{
  for (const SwWarning *warning = warnings->first; warning != NULL; warning = warning->next)
    if (strstr (warning->text, words) != NULL)
      return TRUE;
  return FALSE;
}
