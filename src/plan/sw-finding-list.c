#include "plan/sw-finding-list.h"

#define LONGEST_SENTENCES 1024

typedef struct
{
  SwFinding finding;
  char *text;
  GArray *features;
} Entry;

struct SwFindingList
{
  GPtrArray *entries;
  GHashTable *by_text;
};

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_array_unref (entry->features);
  g_free (entry->text);
  g_free (entry);
}

SwFindingList *
sw_finding_list_new (void)
{
  SwFindingList *self = g_new (SwFindingList, 1);

  self->entries = g_ptr_array_new_with_free_func (entry_free);
  self->by_text = g_hash_table_new (g_str_hash, g_str_equal);
  return self;
}

void
sw_finding_list_free (SwFindingList *self)
{
  g_hash_table_unref (self->by_text);
  g_ptr_array_unref (self->entries);
  g_free (self);
}

SwFinding
sw_finding_new (SwFindingKind kind, SwSeverity severity)
{
  return (SwFinding){ kind, severity, .threshold = SW_THRESHOLD_NONE, .value = NAN, .limit = NAN };
}

SwFinding
sw_finding_new_excess (SwFindingKind kind, SwThreshold threshold, double value, const SwPlanOptions *options)
{
  return (SwFinding){ kind, SW_SEVERITY_CAUTION, .threshold = threshold, .value = value,
                      .limit = options->thresholds[threshold] };
}

void
sw_finding_list_add_valist (SwFindingList *self, SwFinding finding, const char *format, va_list arguments)
{
  char text[LONGEST_SENTENCES];
  Entry *entry;

  g_vsnprintf (text, sizeof text, format, arguments);
  entry = g_hash_table_lookup (self->by_text, text);
  if (entry == NULL)
    {
      entry = g_new (Entry, 1);
      *entry = (Entry){ finding, g_utf8_make_valid (text, -1), g_array_new (FALSE, FALSE, sizeof (guint32)) };
      g_ptr_array_add (self->entries, entry);
      g_hash_table_insert (self->by_text, entry->text, entry);
    }
  g_array_append_vals (entry->features, finding.features.items, finding.features.count);
}

void
sw_finding_list_add (SwFindingList *self, SwFinding finding, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  sw_finding_list_add_valist (self, finding, format, arguments);
  va_end (arguments);
}

static int
compare_entries (gconstpointer first, gconstpointer second)
{
  const SwFinding *a = &(*(Entry *const *) first)->finding, *b = &(*(Entry *const *) second)->finding;

  return a->severity != b->severity ? (int) a->severity - (int) b->severity : (int) a->kind - (int) b->kind;
}

void
sw_finding_list_finish (SwFindingList *self, SwPlan *plan, SwArena *arena)
{
  SwFinding *findings = sw_arena_new0 (arena, SwFinding, self->entries->len);

  g_ptr_array_sort (self->entries, compare_entries);
  for (guint i = 0; i < self->entries->len; i++)
    {
      const Entry *entry = self->entries->pdata[i];

      findings[i] = entry->finding;
      findings[i].text = sw_arena_strdup (arena, entry->text);
      findings[i].features = sw_indices_from_array (entry->features, arena);
    }
  plan->findings = findings;
  plan->n_findings = self->entries->len;
}
