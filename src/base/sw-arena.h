/* Memory that is taken piece by piece and given back all at once. */
#pragma once

#include <glib.h>

/* No index: the missing neighbour, parent or vertex. */
#define SW_NONE G_MAXUINT32

/* One thread allocates at a time; any number may read. */
typedef struct SwArena SwArena;

SwArena *sw_arena_new (void);
void sw_arena_free (SwArena *self);

/* Zeroed room for @count items of @size bytes. Never NULL, even for none. */
gpointer sw_arena_alloc (SwArena *self, gsize count, gsize size);
gpointer sw_arena_copy (SwArena *self, gconstpointer items, gsize count, gsize size);
/* A copy of the items of @array, which stays the caller's. */
gpointer sw_arena_copy_array (SwArena *self, GArray *array);
/* NULL stays NULL. */
const char *sw_arena_strdup (SwArena *self, const char *text);
const char *sw_arena_printf (SwArena *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

#define sw_arena_new0(arena, Type, count) ((Type *) sw_arena_alloc ((arena), (count), sizeof (Type)))
#define sw_arena_dup(arena, items, count) sw_arena_copy ((arena), (items), (count), sizeof *(items))

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwArena, sw_arena_free)
