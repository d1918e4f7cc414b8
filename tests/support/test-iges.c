#include "support/test-iges.h"

#include "pipeline/sw-pipeline.h"
#include "support/test-meshes.h"

#include <string.h>

static int
get_field (const char *fields, const char *name)
{
  const char *found = fields != NULL ? strstr (fields, name) : NULL;

  return found != NULL ? (int) g_ascii_strtoll (found + strlen (name), NULL, 10) : 0;
}

/* Lines are filled to the brim, so numbers and strings run on from one to the next. */
static int
append_lines (GString *section, const char *data, int width, const char *ending, int n_lines)
{
  for (gsize at = 0; at < strlen (data); at += width)
    g_string_append_printf (section, "%-*.*s%s%7d\n", width, width, data + at, ending, ++n_lines);
  return n_lines;
}

GString *
test_iges_write (const char *units, const char *entities)
{
  g_auto (GStrv) lines = g_strsplit (entities, "\n", -1);
  g_autoptr (GString) parameters = g_string_new (NULL);
  g_autofree char *global = g_strdup_printf (",,4HTEST,44Ha name with , and ; that runs over two "
                                             "lines,,,32,38,6,308,15,,%s,1,0.1,,1.D-6,100.,,,11,0;",
                                             units);
  GString *text = g_string_new (NULL);
  int n_global, n_parameters = 0, pointer = 1;

  append_lines (text, "A file for a test", 72, "S", 0);
  n_global = append_lines (text, global, 72, "G", 0);
  for (char **line = lines; *line != NULL && **line != '\0'; line++, pointer += 2)
    {
      g_auto (GStrv) halves = g_strsplit (*line, " | ", 2);
      g_autofree char *ending = g_strdup_printf ("%8dP", pointer);
      int type = get_field (*line, ""), first = n_parameters + 1;

      n_parameters = append_lines (parameters, halves[0], 64, ending, n_parameters);
      g_string_append_printf (text, "%8d%8d%8d%8d%8d%8d%8d%8d%08dD%7d\n", type, first, 0,
                              get_field (halves[1], "font="), get_field (halves[1], "level="),
                              get_field (halves[1], "view="), get_field (halves[1], "matrix="), 0,
                              get_field (halves[1], "status="), pointer);
      g_string_append_printf (text, "%8d%8d%8d%8d%8d%32sD%7d\n", type, 0, 0, n_parameters - first + 1,
                              get_field (halves[1], "form="), "", pointer + 1);
    }
  g_string_append_printf (text, "%sS%7dG%7dD%7dP%7d%40sT%7d\n", parameters->str, 1, n_global, pointer - 1,
                          n_parameters, "", 1);
  return text;
}

SwDocument *
test_iges_load_text (const GString *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text->str, text->len);

  return sw_load_bytes (bytes, "test.igs", NULL, NULL, error);
}

SwDocument *
test_iges_load (const char *entities)
{
  g_autoptr (GString) text = test_iges_write (TEST_IGES_MILLIMETRES, entities);
  g_autoptr (GError) error = NULL;
  SwDocument *document = test_iges_load_text (text, &error);

  g_assert_no_error (error);
  return document;
}

gboolean
test_has_warning (const SwDocument *document, const char *words)
{
  for (const SwWarning *warning = document->warnings.first; warning != NULL; warning = warning->next)
    if (strstr (warning->text, words) != NULL)
      return TRUE;
  return FALSE;
}

void
test_assert_solid (const SwSolid *solid, double area, double volume)
{
  SwBody body = { .kind = SW_BODY_SOLID, .solid = solid, .placements = &SW_FRAME_WORLD, .n_placements = 1 };
  g_autoptr (SwMesh) mesh = sw_mesh_new_for_body (&body, 1, NULL, NULL);

  g_assert_cmpfloat_with_epsilon (mesh->area, area, area / 100);
  g_assert_cmpint (solid->closed, ==, volume > 0);
  if (volume > 0)
    g_assert_cmpfloat_with_epsilon (test_mesh_get_volume (mesh), volume, volume / 50);

  /* The mesh goes by the normals alone, so the loops are held to them here. */
  for (guint32 face = 0; face < solid->n_faces; face++)
    {
      SwSpan coedges = sw_solid_get_face_coedges (solid, face);

      for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
        g_assert_cmpuint (solid->edges[solid->coedges[i].edge].faces[solid->coedges[i].reversed], ==, face);
    }
}

guint32
test_count_faces (const SwSolid *solid, SwSurfaceKind kind)
{
  guint32 count = 0;

  for (guint32 i = 0; i < solid->n_faces; i++)
    count += solid->faces[i].surface->kind == kind;
  return count;
}
