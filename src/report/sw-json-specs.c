#include "report/sw-json-specs.h"

#include "model/sw-attachment.h"
#include "model/sw-spec-text.h"

#define RATIO_DECIMALS 3

static void
add_modifiers (SwJson *json, const char *key, SwModifiers modifiers)
{
  sw_json_begin_array (json, key, SW_JSON_INLINE);
  for (guint bit = 0; bit < SW_N_MODIFIERS; bit++)
    if (modifiers & 1u << bit)
      sw_json_add_text (json, NULL, sw_modifier_get_word (bit)->key);
  sw_json_end (json);
}

static void
add_dimension (SwJson *json, const SwSpec *spec)
{
  void (*add) (SwJson *, const char *, double) =
      spec->measure == SW_MEASURE_ANGLE ? sw_json_add_angle : sw_json_add_length;

  sw_json_add_text (json, "measure", sw_measure_get_word (spec->measure)->key);
  add (json, "nominal", spec->nominal);
  add (json, "lower", spec->lower);
  add (json, "upper", spec->upper);
  if (spec->fit != NULL)
    sw_json_add_text (json, "fit", spec->fit);
}

static void
add_frame (SwJson *json, const SwSpec *spec)
{
  sw_json_add_length (json, "value", spec->value);
  sw_json_begin_array (json, "datums", SW_JSON_INLINE);
  for (guint32 i = 0; i < spec->n_datums; i++)
    sw_json_add_text (json, NULL, spec->datums[i].label);
  sw_json_end (json);
  sw_json_begin_array (json, "datum_references", SW_JSON_INLINE);
  for (guint32 i = 0; i < spec->n_datums; i++)
    {
      sw_json_begin_object (json, NULL, SW_JSON_INLINE);
      sw_json_add_text (json, "label", spec->datums[i].label);
      if (spec->datums[i].modifiers != 0)
        add_modifiers (json, "modifiers", spec->datums[i].modifiers);
      if (spec->datums[i].common)
        sw_json_add_flag (json, "common", TRUE);
      sw_json_end (json);
    }
  sw_json_end (json);
}

static void
add_thread (SwJson *json, const SwThread *thread)
{
  sw_json_begin_object (json, "thread", SW_JSON_INLINE);
  sw_json_add_text (json, "name", thread->name);
  sw_json_add_length (json, "diameter", thread->diameter);
  sw_json_add_length (json, "pitch", thread->pitch);
  sw_json_add_length (json, "depth", thread->depth);
  sw_json_end (json);
}

static void
add_faces (SwJson *json, const SwBody *body, const SwSpec *spec)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

  sw_body_list_source_ids (body, spec->elements, ids);
  g_array_append_vals (ids, spec->patches, spec->n_patches);
  sw_json_add_source_ids (json, NULL, body, ids);
}

static void
add_spec (SwJson *json, const SwPart *part, guint32 index)
{
  const SwSpec *spec = &part->specs->items[index];
  g_autofree char *title = sw_spec_get_title (spec, SW_UNITS_MM);

  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_count (json, "number", index + 1);
  sw_json_add_text (json, "kind", sw_spec_kind_get_word (spec->kind)->key);
  sw_json_add_text (json, "title", title);
  if (spec->kind == SW_SPEC_DIMENSION)
    add_dimension (json, spec);
  else if (sw_spec_is_geometric (spec))
    add_frame (json, spec);
  else if (spec->kind == SW_SPEC_THREAD)
    add_thread (json, &spec->thread);
  else if (spec->kind == SW_SPEC_FINISH)
    sw_json_add_length (json, "ra", spec->value);
  else if (spec->kind == SW_SPEC_DATUM)
    sw_json_add_text (json, "label", spec->label);

  if (spec->modifiers != 0)
    add_modifiers (json, "modifiers", spec->modifiers);
  if (spec->count > 0)
    sw_json_add_count (json, "count", spec->count);
  if (spec->text != NULL)
    sw_json_add_text (json, "text", spec->text);
  add_faces (json, part->body, spec);
  sw_json_add_ids (json, "features", spec->features);
  sw_json_end (json);
}

static void
add_view (SwJson *json, const SwPart *part, const SwAttachedView *view)
{
  const double corners[] = { view->box.min.x, view->box.min.y, view->box.max.x, view->box.max.y };

  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_begin_array (json, "place", SW_JSON_INLINE);
  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    sw_json_add_length (json, NULL, corners[i]);
  sw_json_end (json);
  sw_json_add_number (json, "scale", view->scale, RATIO_DECIMALS);
  sw_json_add_direction (json, "towards_reader", sw_frame_direction_to_local (&part->frame, view->frame.z));
  sw_json_add_direction (json, "up", sw_frame_direction_to_local (&part->frame, view->frame.y));
  sw_json_add_number (json, "agreement", view->fit, RATIO_DECIMALS);
  sw_json_end (json);
}

static void
add_attachment (SwJson *json, const SwPart *part)
{
  const SwAttachment *attachment = part->attachment;

  sw_json_begin_object (json, "drawing", SW_JSON_LINES);
  sw_json_add_text (json, "file", attachment->path);
  sw_json_begin_array (json, "views", SW_JSON_LINES);
  for (guint32 i = 0; i < attachment->n_views; i++)
    add_view (json, part, &attachment->views[i]);
  sw_json_end (json);
  sw_json_begin_array (json, "disagreements", SW_JSON_LINES);
  for (guint32 i = 0; i < attachment->n_disagreements; i++)
    sw_json_add_text (json, NULL, attachment->disagreements[i]);
  sw_json_end (json);
  sw_json_end (json);
}

void
sw_json_add_specs (SwJson *json, const SwPart *part)
{
  const SwSpecs *specs = part->specs;

  if (part->attachment != NULL)
    add_attachment (json, part);
  if (specs == NULL)
    return;
  if (specs->general_tolerance != NULL)
    sw_json_add_text (json, "general_tolerance", specs->general_tolerance);
  if (specs->material != NULL)
    sw_json_add_text (json, "material", specs->material);
  if (specs->finish != NULL)
    sw_json_add_text (json, "finish", specs->finish);
  if (specs->count == 0)
    return;

  sw_json_begin_array (json, "tolerances", SW_JSON_LINES);
  for (guint32 i = 0; i < specs->count; i++)
    add_spec (json, part, i);
  sw_json_end (json);
}
