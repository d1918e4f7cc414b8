/* The pictures that open the report of a part, and the notes on how to read them. */
#include "draw/sw-half-section.h"
#include "report/sw-paperwork.h"

#include <glib/gi18n-lib.h>

static gboolean
is_all_turned (const SwPart *part)
{
  for (guint32 i = 0; i < part->n_features; i++)
    if (!part->features[i].cut.turned)
      return FALSE;
  return part->turning != NULL && part->unexplained.count == 0;
}

void
sw_paperwork_add_pictures (SwPaperwork *self, const SwPart *part, const SwPlan *plan)
{
  gboolean has_views = !is_all_turned (part);
  GString *note =
      g_string_new (self->job->options.units == SW_UNITS_INCH ? _ ("Lengths are in inches.")
                                                              : _ ("Lengths are in millimetres."));

  if (part->turning != NULL)
    {
      SwBlock *section = sw_paperwork_add_picture (self, part, SW_PICTURE_SECTION,
                                                   _ ("The turned body in half section, as it lies in the "
                                                      "first chucking. The chuck is on the left, and "
                                                      "lengths run from the free end."));

      section->towards_chuck = sw_plan_get_chuck_direction (plan);
      section->has_caption = TRUE;
    }
  if (part->sheet_metal != NULL)
    sw_paperwork_add_picture (
        self, part, SW_PICTURE_FLAT,
        _ ("The flat pattern. Chain lines are the middles of the bends, and up is towards you."))
        ->has_caption = TRUE;
  if (has_views)
    {
      sw_paperwork_add_picture (self, part, SW_PICTURE_VIEWS,
                                _ ("Plan and elevation, with the number of each feature"));
      g_string_append_printf (
          note, " %s",
          part->turning != NULL || part->sheet_metal != NULL
              ? _ ("Zero is at the top front left corner of the box round the finished part.")
              : _ ("Zero is at the front left corner of the stock’s top face."));
    }
  g_string_append_printf (note, " %s",
                          _ ("↧ depth, ↥ height, ⊔ counterbore, ∨ countersink, ? not fixed by the file."));
  sw_paperwork_add (self, SW_BLOCK_NOTE, sw_paperwork_take (self, g_string_free (note, FALSE)));
}
