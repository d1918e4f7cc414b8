/* The features of the turned body, in the order in which a turner reads them: the outside from the free end,
 * then the inside. */
#include "draw/sw-half-section.h"
#include "draw/sw-turned-profile.h"
#include "report/sw-paperwork.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const SwFeature *feature;
  gboolean is_inside;
  double near, far; /* from the free end */
} Entry;

static gboolean
is_inside (const SwTurnedProfile *profile, const SwFeature *feature)
{
  if (feature->type == SW_FEATURE_GROOVE)
    return feature->groove_side == SW_GROOVE_INSIDE;
  if (feature->type == SW_FEATURE_HOLE || feature->type == SW_FEATURE_POCKET)
    return TRUE;
  if (feature->type != SW_FEATURE_CHAMFER && feature->type != SW_FEATURE_FILLET)
    return FALSE;
  for (guint32 i = 0; i < profile->section.n_segments; i++)
    if (profile->ids[i] == feature->id
        && (sw_turned_profile_is_outside (profile, profile->section.segments[i].start)
            || sw_turned_profile_is_outside (profile, profile->section.segments[i].end)))
      return FALSE;
  return TRUE;
}

/* A diameter's length takes in the chamfers and the relief at its ends, and a relief may take in a whole
 * shoulder. */
static void
measure_to_corners (const SwTurnedProfile *profile, Entry *entry)
{
  const SwFeature *feature = entry->feature;
  double start = sw_turned_profile_get_distance (profile, feature->position);
  double end = sw_turned_profile_get_distance (
      profile, sw_vec3_step (feature->position, feature->axis, feature->depth));

  entry->near = fmin (start, end);
  entry->far = fmax (start, end);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  const Entry *first = a, *second = b;

  if (first->is_inside != second->is_inside)
    return first->is_inside - second->is_inside;
  return sw_same_length (first->near, second->near) ? sw_compare_doubles (&first->far, &second->far)
                                                    : sw_compare_doubles (&first->near, &second->near);
}

static GArray *
list_entries (SwPaperwork *self, const SwPart *part, const SwPlan *plan)
{
  SwTurnedProfile profile = sw_turned_profile_new (part, sw_plan_get_chuck_direction (plan), self->arena);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->cut.turned)
      {
        Entry entry = { feature, is_inside (&profile, feature) };

        if (feature->lathe == SW_LATHE_OUTSIDE_DIAMETER
            || !sw_turned_profile_get_span (&profile, feature->id, &entry.near, &entry.far))
          measure_to_corners (&profile, &entry);
        g_array_append_val (entries, entry);
      }
  g_array_sort (entries, compare_entries);
  return entries;
}

void
sw_paperwork_add_turning (SwPaperwork *self, const SwPart *part, const SwPlan *plan)
{
  const SwColumn columns[] = {
    { _ ("No."), SW_COLUMN_NUMBER },  { _ ("Feature"), SW_COLUMN_PROSE }, { _ ("Side"), SW_COLUMN_WORD },
    { _ ("From"), SW_COLUMN_NUMBER }, { _ ("To"), SW_COLUMN_NUMBER },     { _ ("Details"), SW_COLUMN_PROSE },
  };
  g_autoptr (GArray) entries = list_entries (self, part, plan);
  SwBlock *table;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Turned features"));
  sw_paperwork_add (self, SW_BLOCK_NOTE,
                    _ ("From and To run along the axis, from the end that is free in the first chucking."));
  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < entries->len; i++)
    {
      const Entry *entry = &g_array_index (entries, Entry, i);

      sw_block_add_row (
          table, (SwRow){ .cells = {
                              sw_arena_printf (self->arena, "%u", entry->feature->id),
                              sw_paperwork_take (
                                  self, sw_feature_get_title (entry->feature, 1, self->job->options.units)),
                              entry->is_inside ? _ ("inside") : _ ("outside"),
                              sw_paperwork_keep_length (self, entry->near),
                              entry->far - entry->near > SW_TOLERANCE_LENGTH
                                  ? sw_paperwork_keep_length (self, entry->far)
                                  : "",
                              sw_paperwork_list_details (self, entry->feature, plan, 0),
                          } });
    }
}
