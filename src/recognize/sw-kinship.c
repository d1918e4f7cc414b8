#include "recognize/sw-kinship.h"

#include "base/sw-index.h"
#include "recognize/sw-shape.h"

typedef struct
{
  guint32 id, other;
} Contact;

/* Whether @feature is entered through the floor of @host, or through its top if that stands. */
static gboolean
starts_on (const SwFeature *feature, const SwFeature *host)
{
  double level = sw_vec3_dot (sw_vec3_sub (feature->position, host->position), host->axis);

  return feature->cut.role == SW_CUT_REMOVED && feature->cut.form != SW_CUT_EDGE
         && host->cut.form != SW_CUT_EDGE && !host->through
         && sw_vec3_is_same_direction (feature->axis, host->axis)
         && sw_shape_same_length (level, host->cut.role == SW_CUT_REMOVED ? host->depth : 0);
}

static gboolean
is_ancestor (const SwFeature *features, guint32 ancestor, guint32 id)
{
  while (id != SW_NONE && id != ancestor)
    id = features[id - 1].cut.parent;
  return id == ancestor;
}

static int
compare_contacts (gconstpointer a, gconstpointer b)
{
  return sw_compare_indices (&((const Contact *) a)->id, &((const Contact *) b)->id);
}

/* A boss outlasts the cuts among its ancestors, so those keep their parents. Free with g_free(). */
static guint8 *
mark_ancestors_of_bosses (const SwFeature *features, guint32 count)
{
  guint8 *marks = g_new0 (guint8, count + 1);

  for (const SwFeature *boss = features; boss < features + count; boss++)
    for (guint32 id = boss->cut.parent; boss->cut.role == SW_CUT_STANDING && id != SW_NONE && !marks[id];
         id = features[id - 1].cut.parent)
      marks[id] = TRUE;
  return marks;
}

static void
add_contact (GArray *contacts, guint32 a, guint32 b)
{
  const Contact both_ways[] = { { a, b }, { b, a } };

  g_array_append_vals (contacts, both_ways, 2);
}

/* A parent that it only comes out in becomes a feature that it crosses. */
static void
choose_parent (SwFeature *features, SwFeature *feature, gboolean bears_boss, GArray *contacts)
{
  SwCut *cut = &feature->cut;

  for (guint32 i = 0; i < cut->crosses.count; i++)
    {
      guint32 id = cut->crosses.items[i];

      add_contact (contacts, feature->id, id);
      if (!starts_on (feature, &features[id - 1]) || is_ancestor (features, feature->id, id)
          || (cut->parent != SW_NONE && (bears_boss || starts_on (feature, &features[cut->parent - 1]))))
        continue;
      if (cut->parent != SW_NONE)
        add_contact (contacts, feature->id, cut->parent);
      cut->parent = id;
    }
}

static void
list_crossings (SwFeature *features, GArray *contacts, SwArena *arena)
{
  g_autoptr (GArray) crosses = g_array_new (FALSE, FALSE, sizeof (guint32));

  g_array_sort (contacts, compare_contacts);
  for (guint i = 0; i < contacts->len; i++)
    {
      Contact contact = g_array_index (contacts, Contact, i);
      SwCut *cut = &features[contact.id - 1].cut;

      if (cut->parent != contact.other && features[contact.other - 1].cut.parent != contact.id)
        g_array_append_val (crosses, contact.other);
      if (i + 1 < contacts->len && g_array_index (contacts, Contact, i + 1).id == contact.id)
        continue;

      cut->crosses = sw_indices_from_array (crosses, arena);
      g_array_set_size (crosses, 0);
    }
}

static void
number_groups (SwFeature *features, guint32 count)
{
  g_autofree guint32 *leaders = g_new (guint32, count + 1);

  for (guint32 id = 0; id <= count; id++)
    leaders[id] = id;
  for (const SwFeature *feature = features; feature < features + count; feature++)
    for (guint32 i = 0; i < feature->cut.crosses.count; i++)
      {
        guint32 a = sw_find_root (leaders, feature->id),
                b = sw_find_root (leaders, feature->cut.crosses.items[i]);

        leaders[MAX (a, b)] = MIN (a, b);
      }
  for (SwFeature *feature = features; feature < features + count; feature++)
    feature->group = feature->cut.crosses.count > 0 ? sw_find_root (leaders, feature->id) : 0;
}

void
sw_settle_kinship (SwFeature *features, guint32 count, SwArena *arena)
{
  g_autoptr (GArray) contacts = g_array_new (FALSE, FALSE, sizeof (Contact));
  g_autofree guint8 *bears_boss = mark_ancestors_of_bosses (features, count);

  for (guint32 i = 0; i < count; i++)
    choose_parent (features, &features[i], bears_boss[i + 1], contacts);
  list_crossings (features, contacts, arena);
  number_groups (features, count);
}
