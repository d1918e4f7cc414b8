/* The tags of hole tables. Each face of a part may have a table of its own, all with the same tags, and a
 * label may stand nearer to another hole than to its own; the rows' X and Y settle both. */
#include "find/views/sw-marker.h"

#define MOST_ORIGINS_TRIED 8
/* By how much a row's figures may miss its hole. */
#define PLACE_SLACK 0.3

/* The calls of one table in one view. */
typedef struct
{
  SwCall *first, *end;
  SwVec2 origin;
  guint32 n_agreeing;
} Table;

static const SwHoleRow *
get_row (const SwMarker *self, const SwCall *call)
{
  return self->annotations->items[call->annotation].row;
}

static SwVec2
get_origin (const SwMarker *self, const SwCall *call)
{
  return sw_vec2_step (call->circle->centre, get_row (self, call)->figures, -self->unit);
}

static void
find_origin (const SwMarker *self, Table *table)
{
  for (const SwCall *seed = table->first; seed < table->end && seed < table->first + MOST_ORIGINS_TRIED;
       seed++)
    {
      guint32 count = 0;

      for (const SwCall *call = table->first; call < table->end; call++)
        count += sw_vec2_is_near (get_origin (self, call), get_origin (self, seed), PLACE_SLACK);
      if (count > table->n_agreeing)
        {
          table->origin = get_origin (self, seed);
          table->n_agreeing = count;
        }
    }
}

static gboolean
fits_better (const Table *a, const Table *b)
{
  return a->n_agreeing != b->n_agreeing ? a->n_agreeing > b->n_agreeing
                                        : a->end - a->first > b->end - b->first;
}

static void
move_to_place (const SwMarker *self, const Table *table, SwCall *call)
{
  SwVec2 place = sw_vec2_step (table->origin, get_row (self, call)->figures, self->unit);
  GArray *found = sw_view_index_find_circles (call->index, place, 0);

  for (guint32 k = 0; k < found->len && !sw_vec2_is_near (call->circle->centre, place, PLACE_SLACK); k++)
    if (sw_vec2_is_near (call->index->circles[g_array_index (found, guint32, k)].centre, place, PLACE_SLACK))
      call->circle = &call->index->circles[g_array_index (found, guint32, k)];
}

static int
compare_tables (gconstpointer first, gconstpointer second)
{
  return fits_better (second, first) - fits_better (first, second);
}

/* The rows of a table follow each other. */
static GArray *
list_tables (const SwMarker *self, GArray *tags)
{
  GArray *tables = sw_array_of (Table);

  for (guint32 i = 0; i < tags->len;)
    {
      Table table = { .first = sw_array_at (tags, SwCall, i) };

      while (i < tags->len
             && get_row (self, sw_array_at (tags, SwCall, i))->table == get_row (self, table.first)->table)
        i++;
      table.end = sw_array_at (tags, SwCall, i);
      find_origin (self, &table);
      g_array_append_val (tables, table);
    }
  g_array_sort (tables, compare_tables);
  return tables;
}

void
sw_settle_tags (const SwMarker *self, GArray *tags, GArray *calls)
{
  g_autoptr (GArray) tables = list_tables (self, tags);
  g_autoptr (GHashTable) owners = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint32 i = 0; i < tables->len; i++)
    {
      Table *table = sw_array_at (tables, Table, i);
      gboolean is_outdone = FALSE;

      for (const SwCall *call = table->first; call < table->end; call++)
        is_outdone |= g_hash_table_contains (owners, get_row (self, call)->tag);
      for (SwCall *call = table->first; call < table->end && !is_outdone; call++)
        {
          g_hash_table_add (owners, g_strdup (get_row (self, call)->tag));
          if (table->n_agreeing > 1)
            move_to_place (self, table, call);
          g_array_append_vals (calls, call, 1);
        }
    }
}
