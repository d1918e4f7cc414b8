#include "app/state/sw-catalog.h"

struct SwCatalog
{
  SwAnalysis *analysis;
  guint32 *first_items; /* one for each part */
  guint32 *item_parts;  /* one for each item */
  guint32 n_items;
  guint32 **element_items; /* for each body, one for each element */
};

static double
get_extent (const SwCatalog *self, guint32 item)
{
  const SwFeature *feature = sw_catalog_get_feature (self, item);

  return feature != NULL ? sw_vec3_length (sw_box_get_size (&feature->box)) : 0;
}

static void
claim_elements (SwCatalog *self, guint32 item)
{
  const SwBody *body = sw_catalog_get_part (self, item)->body;
  guint32 *items = self->element_items[body - self->analysis->document->bodies];
  SwIndices elements = sw_catalog_get_elements (self, item);
  double extent = get_extent (self, item);

  for (guint32 i = 0; i < elements.count; i++)
    {
      guint32 *holder = &items[elements.items[i]];

      if (*holder == SW_NONE || extent < get_extent (self, *holder))
        *holder = item;
    }
}

/* A line of a drawing that is no feature's leads to the place that says what is wrong with it. */
static void
claim_doubted_strokes (SwCatalog *self, guint32 item)
{
  guint32 *items =
      self->element_items[sw_catalog_get_part (self, item)->body - self->analysis->document->bodies];
  SwIndices strokes = sw_catalog_get_elements (self, item);

  for (guint32 i = 0; i < strokes.count; i++)
    if (items[strokes.items[i]] == SW_NONE || sw_catalog_get_feature (self, items[strokes.items[i]]) == NULL)
      items[strokes.items[i]] = item;
}

static guint32
count_items (const SwPart *part)
{
  return 1 + part->n_features + part->proof.n_places;
}

SwCatalog *
sw_catalog_new (SwAnalysis *analysis)
{
  SwCatalog *self = g_atomic_rc_box_new0 (SwCatalog);
  const SwDocument *document = analysis->document;

  self->analysis = sw_analysis_ref (analysis);
  self->first_items = g_new (guint32, analysis->n_parts);
  for (guint32 part = 0; part < analysis->n_parts; part++)
    {
      self->first_items[part] = self->n_items;
      self->n_items += count_items (&analysis->parts[part]);
    }

  self->item_parts = g_new0 (guint32, self->n_items);
  for (guint32 part = 0; part < analysis->n_parts; part++)
    for (guint32 i = 0; i < count_items (&analysis->parts[part]); i++)
      self->item_parts[self->first_items[part] + i] = part;

  self->element_items = g_new (guint32 *, document->n_bodies);
  for (guint32 body = 0; body < document->n_bodies; body++)
    {
      guint32 n_elements = sw_body_count_elements (&document->bodies[body]);

      self->element_items[body] = g_new (guint32, n_elements);
      for (guint32 element = 0; element < n_elements; element++)
        self->element_items[body][element] = SW_NONE;
    }
  for (guint32 item = 0; item < self->n_items; item++)
    if (sw_catalog_get_place (self, item) == NULL)
      claim_elements (self, item);
  for (guint32 item = self->n_items; item-- > 0;)
    if (sw_catalog_get_place (self, item) != NULL
        && sw_catalog_get_part (self, item)->body->kind == SW_BODY_DRAWING)
      claim_doubted_strokes (self, item);
  return self;
}

SwCatalog *
sw_catalog_ref (SwCatalog *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_catalog (gpointer data)
{
  SwCatalog *self = data;

  for (guint32 body = 0; body < self->analysis->document->n_bodies; body++)
    g_free (self->element_items[body]);
  g_free (self->element_items);
  g_free (self->item_parts);
  g_free (self->first_items);
  sw_analysis_unref (self->analysis);
}

void
sw_catalog_unref (SwCatalog *self)
{
  g_atomic_rc_box_release_full (self, clear_catalog);
}

SwAnalysis *
sw_catalog_get_analysis (const SwCatalog *self)
{
  return self->analysis;
}

guint32
sw_catalog_count_items (const SwCatalog *self)
{
  return self->n_items;
}

guint32
sw_catalog_get_item (const SwCatalog *self, const SwPart *part, guint32 id)
{
  if (id == SW_ID_STOCK || id == SW_NONE)
    return SW_NONE;
  return self->first_items[part - self->analysis->parts] + (id == SW_ID_UNEXPLAINED ? 0 : id);
}

guint32
sw_catalog_get_place_item (const SwCatalog *self, const SwPart *part, guint32 index)
{
  return self->first_items[part - self->analysis->parts] + 1 + part->n_features + index;
}

guint32
sw_catalog_find_item (const SwCatalog *self, const SwBody *body, guint32 element)
{
  return element != SW_NONE ? self->element_items[body - self->analysis->document->bodies][element] : SW_NONE;
}

const SwPart *
sw_catalog_get_part (const SwCatalog *self, guint32 item)
{
  return &self->analysis->parts[self->item_parts[item]];
}

const SwFeature *
sw_catalog_get_feature (const SwCatalog *self, guint32 item)
{
  return sw_part_get_feature (sw_catalog_get_part (self, item), sw_catalog_get_id (self, item));
}

const SwProofPlace *
sw_catalog_get_place (const SwCatalog *self, guint32 item)
{
  const SwPart *part = sw_catalog_get_part (self, item);
  guint32 first = sw_catalog_get_place_item (self, part, 0);

  return item >= first ? &part->proof.places[item - first] : NULL;
}

SwBox
sw_catalog_get_box (const SwCatalog *self, guint32 item)
{
  const SwFeature *feature = sw_catalog_get_feature (self, item);
  const SwProofPlace *place = sw_catalog_get_place (self, item);
  SwBox box = feature != NULL ? feature->box : place != NULL ? place->box : SW_BOX_EMPTY;

  if (isnan (box.min.z) || isnan (box.max.z))
    box.min.z = box.max.z = 0;
  return box;
}

guint32
sw_catalog_get_id (const SwCatalog *self, guint32 item)
{
  guint32 id = item - self->first_items[self->item_parts[item]];

  if (sw_catalog_get_place (self, item) != NULL)
    return SW_NONE;
  return id != 0 ? id : SW_ID_UNEXPLAINED;
}

SwIndices
sw_catalog_get_elements (const SwCatalog *self, guint32 item)
{
  const SwFeature *feature = sw_catalog_get_feature (self, item);
  const SwProofPlace *place = sw_catalog_get_place (self, item);

  if (place != NULL)
    return place->elements;
  return feature != NULL ? feature->cut.elements : sw_catalog_get_part (self, item)->unexplained;
}
