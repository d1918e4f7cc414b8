#include "recognize/sw-pairing.h"

#include "base/sw-arena.h"
#include "recognize/sw-point-tree.h"

#define NEIGHBOURS 8
/* Items that all crowd round the same few would take a round each; the rest are then paired in order. */
#define MOST_ROUNDS 16

typedef struct
{
  double cost;
  guint32 a, b;
} Offer;

typedef struct
{
  SwPlace *items;
  guint32 count;
} Places;

static int
compare_places (gconstpointer a, gconstpointer b)
{
  guint64 first = ((const SwPlace *) a)->group, second = ((const SwPlace *) b)->group;

  return (first > second) - (first < second);
}

static int
compare_offers (gconstpointer a, gconstpointer b)
{
  double first = ((const Offer *) a)->cost, second = ((const Offer *) b)->cost;

  return (first > second) - (first < second);
}

static Places
keep_single (Places places, const guint32 *partners)
{
  guint32 kept = 0;

  for (guint32 i = 0; i < places.count; i++)
    if (partners[places.items[i].item] == SW_NONE)
      places.items[kept++] = places.items[i];
  return (Places){ places.items, kept };
}

static void
offer (const SwPairing *self, const SwPlace *a, const SwPlace *b, GArray *offers)
{
  double distance = sw_vec3_distance (a->point, b->point);
  double cost = distance <= self->reach ? self->cost (a->item, b->item, distance, self->data) : INFINITY;

  if (cost < INFINITY)
    g_array_append_vals (offers, &(Offer){ cost, a->item, b->item }, 1);
}

static void
offer_nearest (const SwPairing *self, Places a, Places b, GArray *offers)
{
  g_autofree SwVec3 *points = g_new (SwVec3, b.count);

  for (guint32 i = 0; i < b.count; i++)
    points[i] = b.items[i].point;

  g_autoptr (SwPointTree) tree = sw_point_tree_new (points, b.count);

  for (guint32 i = 0; i < a.count; i++)
    {
      SwNeighbour near[NEIGHBOURS];
      guint32 n_near = sw_point_tree_find_nearest (tree, a.items[i].point, self->reach, NEIGHBOURS, near);

      for (guint32 k = 0; k < n_near; k++)
        offer (self, &a.items[i], &b.items[near[k].index], offers);
    }
}

static gboolean
pair_group (const SwPairing *self, Places a, Places b, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) offers = g_array_new (FALSE, FALSE, sizeof (Offer));

  for (int round = 0; round <= MOST_ROUNDS; round++)
    {
      if (!sw_progress_step (progress, 0, error))
        return FALSE;

      a = keep_single (a, self->partners[0]);
      b = keep_single (b, self->partners[1]);
      g_array_set_size (offers, 0);
      if (round < MOST_ROUNDS)
        offer_nearest (self, a, b, offers);
      else
        for (guint32 i = 0; i < MIN (a.count, b.count); i++)
          offer (self, &a.items[i], &b.items[i], offers);
      if (offers->len == 0)
        break;

      g_array_sort (offers, compare_offers);
      for (guint i = 0; i < offers->len; i++)
        {
          const Offer *pair = &g_array_index (offers, Offer, i);

          if (self->partners[0][pair->a] == SW_NONE && self->partners[1][pair->b] == SW_NONE)
            {
              self->partners[0][pair->a] = pair->b;
              self->partners[1][pair->b] = pair->a;
            }
        }
    }
  return TRUE;
}

/* The run of @group that starts at *@next, which moves past it. */
static Places
take_group (GArray *places, guint64 group, guint *next)
{
  Places run = { &g_array_index (places, SwPlace, *next), 0 };

  for (; *next < places->len && g_array_index (places, SwPlace, *next).group == group; (*next)++)
    run.count++;
  return run;
}

gboolean
sw_pairing_run (const SwPairing *self, const SwProgress *progress, GError **error)
{
  guint next[2] = { 0, 0 };

  g_array_sort (self->places[0], compare_places);
  g_array_sort (self->places[1], compare_places);
  while (next[0] < self->places[0]->len && next[1] < self->places[1]->len)
    {
      guint64 group = MIN (g_array_index (self->places[0], SwPlace, next[0]).group,
                           g_array_index (self->places[1], SwPlace, next[1]).group);
      Places a = take_group (self->places[0], group, &next[0]);
      Places b = take_group (self->places[1], group, &next[1]);

      if (!pair_group (self, a, b, progress, error))
        return FALSE;
    }
  return TRUE;
}
