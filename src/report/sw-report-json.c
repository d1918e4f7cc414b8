#include "report/sw-report-json.h"

#include "model/sw-drawing.h"
#include "report/sw-json-plan.h"
#include "report/sw-json-specs.h"
#include "report/sw-verdict.h"

#define REPORT_VERSION 1
#define UNIT_DECIMALS 9

static void
add_list (SwJson *json, const SwValue *value)
{
  sw_json_begin_array (json, value->parameter->key, SW_JSON_INLINE);
  for (guint32 i = 0; i < value->count; i++)
    if (value->parameter->kind == SW_VALUE_LENGTHS)
      sw_json_add_length (json, NULL, value->numbers[i]);
    else if (value->parameter->kind == SW_VALUE_ANGLES)
      sw_json_add_angle (json, NULL, value->numbers[i]);
    else
      {
        sw_json_begin_object (json, NULL, SW_JSON_INLINE);
        sw_json_add_length (json, "diameter", value->stages[i].diameter);
        sw_json_add_length (json, "depth", value->stages[i].depth);
        sw_json_end (json);
      }
  sw_json_end (json);
}

static void
add_value (SwJson *json, const SwValue *value)
{
  const char *key = value->parameter->key;

  switch (value->parameter->kind)
    {
    case SW_VALUE_LENGTH:
    case SW_VALUE_AREA:
    case SW_VALUE_COUNT:
      sw_json_add_length (json, key, value->number);
      break;
    case SW_VALUE_ANGLE:
      sw_json_add_angle (json, key, value->number);
      break;
    case SW_VALUE_FLAG:
      sw_json_add_flag (json, key, value->flag);
      break;
    case SW_VALUE_WORD:
      sw_json_add_text (json, key, value->word->key);
      break;
    case SW_VALUE_TEXT:
      sw_json_add_text (json, key, value->text);
      break;
    case SW_VALUE_POINT:
      sw_json_add_point (json, key, value->vector);
      break;
    case SW_VALUE_DIRECTION:
      sw_json_add_direction (json, key, value->vector);
      break;
    default:
      add_list (json, value);
    }
}

static void
add_values (SwJson *json, const SwValues *values)
{
  for (guint i = 0; i < values->count;)
    {
      const char *group = values->items[i].parameter->group;

      if (group == NULL)
        {
          add_value (json, &values->items[i++]);
          continue;
        }
      sw_json_begin_object (json, group, SW_JSON_INLINE);
      while (i < values->count && g_strcmp0 (values->items[i].parameter->group, group) == 0)
        add_value (json, &values->items[i++]);
      sw_json_end (json);
    }
}

/* Without a @frame the point is a section's, and is written as [along the axis, radius]. */
static void
add_corner (SwJson *json, const char *key, SwVec2 point, const SwFrame *frame)
{
  if (frame != NULL)
    {
      sw_json_add_point (json, key, sw_frame_lift (frame, point, 0));
      return;
    }
  sw_json_begin_array (json, key, SW_JSON_INLINE);
  sw_json_add_length (json, NULL, point.y);
  sw_json_add_length (json, NULL, point.x);
  sw_json_end (json);
}

static void
add_segment (SwJson *json, const SwSegment *segment, const SwFrame *frame)
{
  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_text (json, "type", sw_segment_is_arc (segment) ? "arc" : "line");
  add_corner (json, "start", segment->start, frame);
  add_corner (json, "end", segment->end, frame);
  if (sw_segment_is_arc (segment))
    {
      add_corner (json, "centre", segment->centre, frame);
      sw_json_add_length (json, "radius", segment->radius);
      /* Swapping x and y mirrors a section. */
      sw_json_add_angle (json, "sweep", frame != NULL ? segment->sweep : -segment->sweep);
    }
  if (segment->open)
    sw_json_add_flag (json, "open", TRUE);
  if (segment->fitted)
    sw_json_add_flag (json, "fitted", TRUE);
  sw_json_end (json);
}

static void
add_outline (SwJson *json, const char *key, SwOutline outline, const SwFrame *frame)
{
  sw_json_begin_array (json, key, SW_JSON_INLINE);
  for (guint32 i = 0; i < outline.n_segments; i++)
    add_segment (json, &outline.segments[i], frame);
  sw_json_end (json);
}

static void
add_profile (SwJson *json, const SwFeature *feature)
{
  const SwCut *cut = &feature->cut;
  SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), feature->diameter / 2, 0, SW_TURN);

  add_outline (json, "profile", cut->form == SW_CUT_SWEPT ? cut->outline : (SwOutline){ &circle, 1 },
               &cut->frame);
  sw_json_add_direction (json, "profile_normal", cut->frame.z);
}

static void
add_piece (SwJson *json, const char *key, const SwPiece *piece)
{
  sw_json_begin_object (json, key, SW_JSON_INLINE);
  if (piece->turned)
    {
      sw_json_add_point (json, "position", piece->frame.origin);
      sw_json_add_direction (json, "axis", piece->frame.z);
      add_outline (json, "section", piece->outline, NULL);
    }
  else
    {
      add_outline (json, "profile", piece->outline, &piece->frame);
      sw_json_add_direction (json, "profile_normal", piece->frame.z);
      sw_json_add_length (json, "depth", piece->depth);
    }
  sw_json_end (json);
}

static void
add_volume (SwJson *json, SwPieces volume)
{
  sw_json_begin_array (json, "volume", SW_JSON_INLINE);
  for (guint32 i = 0; i < volume.count; i++)
    add_piece (json, NULL, &volume.items[i]);
  sw_json_end (json);
}

static void
add_feature (SwJson *json, const SwFeature *feature, const SwBody *body)
{
  SwValues values;

  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_count (json, "id", feature->id);
  sw_json_add_text (json, "type", sw_feature_type_get_word (feature->type)->key);
  sw_feature_get_values (feature, &values);
  add_values (json, &values);
  if (feature->cut.turned)
    sw_json_add_flag (json, "turned", TRUE);
  sw_json_add_box (json, "box", &feature->box);
  if (feature->type != SW_FEATURE_HOLE && feature->cut.form != SW_CUT_EDGE)
    add_profile (json, feature);
  if (feature->cut.volume.count > 0)
    add_volume (json, feature->cut.volume);
  sw_json_add_elements (json, NULL, body, feature->cut.elements);
  if (feature->cut.parent != SW_NONE)
    sw_json_add_count (json, "parent", feature->cut.parent);
  if (feature->cut.crosses.count > 0)
    sw_json_add_ids (json, "crosses", feature->cut.crosses);
  if (feature->group != 0)
    sw_json_add_count (json, "group", feature->group);
  sw_json_add_text (json, "reason", feature->reason);
  sw_json_end (json);
}

static void
add_pattern (SwJson *json, const SwPattern *pattern)
{
  SwValues values;

  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_count (json, "id", pattern->id);
  sw_json_add_text (json, "type", sw_pattern_type_get_word (pattern->type)->key);
  sw_json_add_ids (json, "members", pattern->members);
  sw_pattern_get_values (pattern, &values);
  add_values (json, &values);
  sw_json_add_text (json, "reason", pattern->reason);
  sw_json_end (json);
}

static void
add_place (SwJson *json, const SwProofPlace *place, const SwBody *body)
{
  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_text (json, "kind", sw_place_kind_get_word (place->kind)->key);
  sw_json_add_box (json, "box", &place->box);
  sw_json_add_elements (json, NULL, body, place->elements);
  if (place->volume > 0)
    sw_json_add_length (json, "volume", place->volume);
  sw_json_add_text (json, "text", place->text);
  sw_json_end (json);
}

static void
add_proof (SwJson *json, const SwProof *proof, const SwBody *body)
{
  sw_json_begin_object (json, "proof", SW_JSON_LINES);
  sw_json_add_flag (json, "holds", proof->verdict == SW_VERDICT_HOLDS);
  sw_json_add_flag (json, "checked", proof->verdict != SW_VERDICT_UNCHECKED);
  if (proof->verdict != SW_VERDICT_UNCHECKED)
    {
      sw_json_add_length (json, "volume", proof->volume);
      sw_json_add_length (json, "missing", proof->missing);
      sw_json_add_length (json, "extra", proof->extra);
      sw_json_add_count (json, "faces_compared", proof->n_faces);
      sw_json_add_count (json, "faces_wrong", proof->n_faces_wrong);
    }
  sw_json_begin_array (json, "places", SW_JSON_LINES);
  for (guint32 i = 0; i < proof->n_places; i++)
    add_place (json, &proof->places[i], body);
  sw_json_end (json);
  sw_json_end (json);
}

static void
add_sheet (SwJson *json, const SwSheet *sheet)
{
  sw_json_begin_object (json, "sheet", SW_JSON_INLINE);
  sw_json_add_count (json, "views", sheet->n_views);
  sw_json_add_number (json, "scale", sheet->scale, UNIT_DECIMALS);
  sw_json_add_text (json, "scale_origin", sw_setting_origin_get_word (sheet->scale_origin)->key);
  if (sheet->projection != SW_PROJECTION_UNKNOWN)
    {
      sw_json_add_text (json, "projection",
                        sheet->projection == SW_PROJECTION_FIRST_ANGLE ? "first" : "third");
      sw_json_add_text (json, "projection_origin",
                        sw_setting_origin_get_word (sheet->projection_origin)->key);
    }
  sw_json_end (json);
}

static void
add_flat_point (SwJson *json, const char *key, SwVec2 point)
{
  sw_json_begin_array (json, key, SW_JSON_INLINE);
  sw_json_add_length (json, NULL, point.x);
  sw_json_add_length (json, NULL, point.y);
  sw_json_end (json);
}

static void
add_bend (SwJson *json, const SwBend *bend, const SwBody *body)
{
  sw_json_begin_object (json, NULL, SW_JSON_INLINE);
  sw_json_add_length (json, "radius", bend->radius);
  sw_json_add_angle (json, "angle", bend->angle);
  sw_json_add_length (json, "length", bend->length);
  sw_json_add_length (json, "allowance", bend->allowance);
  sw_json_add_text (json, "direction", bend->up ? "up" : "down");
  sw_json_add_flag (json, "hem", bend->hem);
  sw_json_begin_array (json, "flanges", SW_JSON_INLINE);
  for (guint i = 0; i < G_N_ELEMENTS (bend->flanges); i++)
    if (bend->flanges[i] != SW_NONE)
      sw_json_add_count (json, NULL, bend->flanges[i] + 1);
  sw_json_end (json);
  add_flat_point (json, "start", bend->start);
  add_flat_point (json, "end", bend->end);
  sw_json_add_elements (json, NULL, body, bend->elements);
  sw_json_end (json);
}

static void
add_flat_pattern (SwJson *json, const SwFlatPattern *flat)
{
  SwFrame plane = SW_FRAME_WORLD;

  sw_json_begin_object (json, "flat", SW_JSON_LINES);
  sw_json_add_length (json, "area", flat->area);
  add_flat_point (json, "size", flat->size);
  sw_json_add_length (json, "cut_length", flat->cut_length);
  sw_json_add_flag (json, "overlaps", flat->overlaps);
  sw_json_begin_array (json, "loops", SW_JSON_LINES);
  for (guint32 i = 0; i < flat->n_loops; i++)
    add_outline (json, NULL, flat->loops[i], &plane);
  sw_json_end (json);
  sw_json_end (json);
}

static void
add_sheet_metal (SwJson *json, const SwSheetMetal *metal, const SwBody *body)
{
  sw_json_begin_object (json, "sheet_metal", SW_JSON_LINES);
  sw_json_add_length (json, "thickness", metal->thickness);
  sw_json_add_number (json, "k_factor", metal->k_factor, UNIT_DECIMALS);
  sw_json_begin_array (json, "flanges", SW_JSON_LINES);
  for (guint32 i = 0; i < metal->n_flanges; i++)
    {
      sw_json_begin_object (json, NULL, SW_JSON_INLINE);
      sw_json_add_elements (json, NULL, body, metal->flanges[i].elements);
      sw_json_end (json);
    }
  sw_json_end (json);
  sw_json_begin_array (json, "bends", SW_JSON_LINES);
  for (guint32 i = 0; i < metal->n_bends; i++)
    add_bend (json, &metal->bends[i], body);
  sw_json_end (json);
  sw_json_begin_array (json, "formed", SW_JSON_LINES);
  for (guint32 i = 0; i < metal->n_formed; i++)
    {
      sw_json_begin_object (json, NULL, SW_JSON_INLINE);
      sw_json_add_text (json, "name", metal->formed[i].name);
      sw_json_add_elements (json, NULL, body, metal->formed[i].elements);
      sw_json_end (json);
    }
  sw_json_end (json);
  add_flat_pattern (json, &metal->flat);
  sw_json_end (json);
}

static void
add_part (SwJson *json, const SwJob *job, guint32 index)
{
  const SwPart *part = &job->analysis->parts[index];
  SwFrame in_file = sw_frame_compose (&part->body->placements[0], &part->frame);
  SwFrame from_file = sw_frame_invert (&in_file);

  sw_json_begin_object (json, NULL, SW_JSON_LINES);
  sw_json_add_text (json, "name", part->name);
  sw_json_add_count (json, "quantity", part->quantity);
  sw_json_add_text (json, "model", sw_body_kind_get_word (part->body->kind)->key);
  sw_json_add_motion (json, "transform", &from_file);
  if (part->sheet != NULL)
    add_sheet (json, part->sheet);
  sw_json_begin_object (json, "stock", SW_JSON_INLINE);
  sw_json_add_point (json, "size", part->stock);
  if (job->plans[index].bar != NULL)
    sw_json_add_bar (json, job->plans[index].bar);
  sw_json_end (json);
  add_proof (json, &part->proof, part->body);
  sw_json_add_text (json, "process", sw_process_get_key (part->process));
  sw_json_add_text (json, "process_reason", part->process_reason);
  if (part->turning != NULL)
    add_piece (json, "turning", part->turning);
  if (part->sheet_metal != NULL)
    add_sheet_metal (json, part->sheet_metal, part->body);

  sw_json_begin_array (json, "features", SW_JSON_LINES);
  for (guint32 i = 0; i < part->n_features; i++)
    add_feature (json, &part->features[i], part->body);
  sw_json_end (json);
  sw_json_begin_array (json, "patterns", SW_JSON_LINES);
  for (guint32 i = 0; i < part->n_patterns; i++)
    add_pattern (json, &part->patterns[i]);
  sw_json_end (json);
  sw_json_add_elements (json, "unexplained", part->body, part->unexplained);
  sw_json_add_specs (json, part);
  sw_json_add_plan (json, &job->plans[index], &job->options);
  sw_json_add_findings (json, &job->plans[index]);
  sw_json_end (json);
}

void
sw_json_add_source (SwJson *json, const char *format, const SwDocument *document, const SwWarnings *warnings)
{
  sw_json_add_text (json, "format", format);
  sw_json_add_count (json, "version", REPORT_VERSION);
  sw_json_add_text (json, "file", document->path);
  sw_json_begin_object (json, "source", SW_JSON_INLINE);
  sw_json_add_text (json, "format", document->format);
  sw_json_add_text (json, "dialect", document->dialect);
  sw_json_end (json);
  sw_json_begin_object (json, "unit", SW_JSON_INLINE);
  sw_json_add_text (json, "name", sw_unit_get_key (document->unit));
  sw_json_add_number (json, "millimetres", document->unit, UNIT_DECIMALS);
  sw_json_add_text (json, "origin", sw_unit_origin_get_word (document->unit_origin)->key);
  sw_json_end (json);

  sw_json_begin_array (json, "warnings", SW_JSON_LINES);
  for (const SwWarning *warning = warnings->first; warning != NULL; warning = warning->next)
    sw_json_add_text (json, NULL, warning->text);
  sw_json_end (json);
}

void
sw_report_json_append (GString *text, const SwJob *job, gboolean one_line)
{
  SwJson json = sw_json_begin (text, one_line);

  sw_json_add_source (&json, "swarf-report", job->analysis->document, &job->analysis->warnings);
  sw_json_begin_array (&json, "parts", SW_JSON_LINES);
  for (guint32 i = 0; i < job->analysis->n_parts; i++)
    add_part (&json, job, i);
  sw_json_end (&json);
  sw_json_end (&json);
}

void
sw_report_json_append_error (GString *text, const char *path, const char *message)
{
  g_autofree char *valid_path = g_utf8_make_valid (path, -1);
  g_autofree char *valid_message = g_utf8_make_valid (message, -1);
  SwJson json = sw_json_begin (text, TRUE);

  sw_json_add_text (&json, "file", valid_path);
  sw_json_add_text (&json, "error", valid_message);
  sw_json_end (&json);
}
