#include "support/test-pdf.h"

#include "read/pdf/sw-pdf.h"

#include <string.h>

static const char *
or_nothing (const char *text)
{
  return text != NULL ? text : "";
}

const char *
test_pdf_stream (const char *entries, const char *data)
{
  g_autofree char *text =
      g_strdup_printf ("<< %s /Length %zu >>\nstream\n%s\nendstream", entries, strlen (data), data);

  return g_intern_string (text);
}

GBytes *
test_pdf_write (const TestPdf *self)
{
  g_autofree char *catalog =
      g_strdup_printf ("<< /Type /Catalog /Pages 2 0 R %s >>", or_nothing (self->catalog));
  g_autofree char *page =
      g_strdup_printf ("<< /Type /Page /Parent 2 0 R /Contents 4 0 R %s /Resources << %s /Font << %s /F << "
                       "/Type /Font /Subtype /Type1 "
                       "/BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >> >> >>",
                       or_nothing (self->page), or_nothing (self->resources), or_nothing (self->fonts));
  g_autofree char *content =
      g_strconcat ("2.8346456693 0 0 2.8346456693 0 0 cm 0.5 w\n", self->content, NULL);
  const char *objects[4 + G_N_ELEMENTS (self->objects) + 1] = {
    catalog, "<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [0 0 841.8897638 595.2755906] >>", page,
    test_pdf_stream ("", content)
  };
  g_autoptr (GString) table = g_string_new ("0000000000 65535 f \n");
  GString *file = g_string_new ("%PDF-1.5\n");
  guint count = 0;

  memcpy (objects + 4, self->objects, sizeof self->objects);
  for (; objects[count] != NULL; count++)
    {
      g_string_append_printf (table, "%010zu 00000 n \n", file->len);
      g_string_append_printf (file, "%u 0 obj\n%s\nendobj\n", count + 1, objects[count]);
    }
  g_string_append_printf (file,
                          "xref\n0 %u\n%strailer\n<< /Size %u /Root 1 0 R %s >>\nstartxref\n%zu\n%%%%EOF\n",
                          count + 1, table->str, count + 1, or_nothing (self->trailer), file->len);
  return g_string_free_to_bytes (file);
}

SwDocument *
test_pdf_read (const TestPdf *self)
{
  g_autoptr (GBytes) bytes = test_pdf_write (self);
  g_autoptr (GError) error = NULL;
  SwDocument *document = sw_pdf_read (bytes, &(SwOptions){ 0 }, NULL, &error);

  g_assert_no_error (error);
  g_assert_false (test_has_warning (document, "damaged"));
  return document;
}

const SwStroke *
test_find_line (const SwDrawing *drawing, SwVec2 from, SwVec2 to, double slack)
{
  const SwStroke *found = NULL;

  for (const SwStroke *stroke = drawing->strokes; stroke < drawing->strokes + drawing->n_strokes; stroke++)
    if (!sw_segment_is_arc (&stroke->segment)
        && ((sw_vec2_is_near (stroke->segment.start, from, slack)
             && sw_vec2_is_near (stroke->segment.end, to, slack))
            || (sw_vec2_is_near (stroke->segment.start, to, slack)
                && sw_vec2_is_near (stroke->segment.end, from, slack))))
      {
        g_assert_null (found);
        found = stroke;
      }
  if (found == NULL)
    g_error ("No line from (%g, %g) to (%g, %g)", from.x, from.y, to.x, to.y);
  return found;
}

const SwStroke *
test_find_round (const SwDrawing *drawing, SwVec2 centre, double radius, double slack)
{
  const SwStroke *found = NULL;

  for (const SwStroke *stroke = drawing->strokes; stroke < drawing->strokes + drawing->n_strokes; stroke++)
    if (sw_segment_is_arc (&stroke->segment) && sw_vec2_is_near (stroke->segment.centre, centre, slack)
        && fabs (stroke->segment.radius - radius) <= slack)
      {
        g_assert_null (found);
        found = stroke;
      }
  if (found == NULL)
    g_error ("No arc of radius %g about (%g, %g)", radius, centre.x, centre.y);
  return found;
}

const SwText *
test_find_text (const SwDrawing *drawing, const char *text)
{
  for (guint32 i = 0; i < drawing->n_texts; i++)
    if (strcmp (drawing->texts[i].text, text) == 0)
      return &drawing->texts[i];
  for (guint32 i = 0; i < drawing->n_texts; i++)
    g_test_message ("There is “%s”", drawing->texts[i].text);
  g_error ("No text “%s”", text);
}
