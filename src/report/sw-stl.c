#include "report/sw-stl.h"

#include "base/sw-error.h"
#include "mesh/sw-seal.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define HEADER_BYTES 80
#define TRIANGLE_BYTES 50
#define MESHING_SHARE 0.7

static void
append_word (GString *file, guint32 word)
{
  word = GUINT32_TO_LE (word);
  g_string_append_len (file, (const char *) &word, sizeof word);
}

static void
append_vector (GString *file, SwVec3 vector)
{
  for (int axis = 0; axis < 3; axis++)
    {
      float value = (float) sw_vec3_get (vector, axis);
      guint32 word;

      memcpy (&word, &value, sizeof word);
      append_word (file, word);
    }
}

/* The format has no unit, so the header tells it. A header that began with "solid" would pass for text. */
static GBytes *
encode (const SwSealedMesh *mesh, SwUnits units)
{
  GString *file = g_string_sized_new (HEADER_BYTES + 4 + (gsize) TRIANGLE_BYTES * mesh->n_triangles);

  g_string_printf (file, "%-*s", HEADER_BYTES,
                   units == SW_UNITS_INCH ? "Swarf, in inches" : "Swarf, in millimetres");
  append_word (file, mesh->n_triangles);
  for (const SwVec3 *corners = mesh->corners; corners < mesh->corners + 3 * (gsize) mesh->n_triangles;
       corners += 3)
    {
      append_vector (file, sw_vec3_unit (sw_vec3_cross (sw_vec3_sub (corners[1], corners[0]),
                                                        sw_vec3_sub (corners[2], corners[0]))));
      for (int i = 0; i < 3; i++)
        append_vector (file, sw_vec3_scale (corners[i], units == SW_UNITS_INCH ? 1 / SW_INCH : 1));
      g_string_append_len (file, "\0", 2);
    }
  return g_string_free_to_bytes (file);
}

static void
list_doubts (const SwPart *part, const SwSealedMesh *mesh, GPtrArray *doubts)
{
  if (part->proof.verdict != SW_VERDICT_HOLDS)
    g_ptr_array_add (
        doubts, g_strdup (part->proof.verdict == SW_VERDICT_FAILS
                              ? _ ("The features do not rebuild the part, so the model differs from the "
                                   "file; the report says where.")
                              : _ ("The features are not proved, so the model may differ from the file.")));
  if (!mesh->watertight)
    g_ptr_array_add (
        doubts, g_strdup (_ ("The model is not watertight: it has a gap, or touches itself along an edge.")));
}

GBytes *
sw_stl_new (const SwPart *part, SwUnits units, GPtrArray *doubts, const SwProgress *progress, GError **error)
{
  SwProgress meshing = sw_progress_part (progress, 0, MESHING_SHARE),
             sealing = sw_progress_part (progress, MESHING_SHARE, 1);
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (SwMesh) mesh = NULL;
  SwSealedMesh sealed;

  if (isnan (part->stock.z))
    {
      g_set_error (error, SW_ERROR, SW_ERROR_UNSUPPORTED,
                   _ ("“%s” is a flat profile of unknown thickness; set its thickness to make a model of it"),
                   part->name);
      return NULL;
    }

  mesh = sw_mesh_new_fine_for_part (part, &meshing, error);
  if (mesh == NULL || !sw_mesh_seal (mesh, &sealed, arena, &sealing, error))
    return NULL;
  if (sealed.n_triangles == 0)
    {
      g_set_error (error, SW_ERROR, SW_ERROR_EMPTY,
                   _ ("the features of “%s” leave no material to make a model of"), part->name);
      return NULL;
    }

  list_doubts (part, &sealed, doubts);
  return encode (&sealed, units);
}
