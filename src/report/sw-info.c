#include "report/sw-info.h"

#include "mesh/sw-mesh.h"
#include "model/sw-face-region.h"
#include "model/sw-layers.h"
#include "model/sw-parameters.h"
#include "report/sw-report-json.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  RANK_CURVES,
  RANK_FACES,
  RANK_SOLID,
} Rank;

static Rank
get_rank (const SwBody *body)
{
  if (body->kind != SW_BODY_SOLID)
    return RANK_CURVES;
  return body->solid->closed && !body->sewn ? RANK_SOLID : RANK_FACES;
}

/* A line that is annotation only by its layer's name may yet be the part. */
static gboolean
counts_in_box (const SwStroke *stroke)
{
  return stroke->role != SW_STROKE_PAPER && (stroke->role != SW_STROKE_ANNOTATION || stroke->layer != NULL);
}

static SwBox
get_element_box (const SwBody *body, guint32 element, const SwFrame *turn, const SwFrame *axes)
{
  if (body->kind == SW_BODY_SOLID)
    return sw_solid_get_face_box (body->solid, element, axes);
  if (body->kind == SW_BODY_WIREFRAME)
    return sw_arc_get_box (&body->wireframe->wires[element].arc, axes);
  if (!counts_in_box (&body->drawing->strokes[element]))
    return SW_BOX_EMPTY;
  return sw_outline_get_box (&(SwOutline){ &body->drawing->strokes[element].segment, 1 }, turn, 0, 0);
}

static guint
hash_turn (gconstpointer key)
{
  const SwFrame *frame = key;
  double mix =
      frame->x.x + 3 * frame->x.y + 7 * frame->x.z + 17 * frame->z.x + 37 * frame->z.y + 79 * frame->z.z;

  return g_double_hash (&mix);
}

static gboolean
is_same_turn (gconstpointer first, gconstpointer second)
{
  const SwFrame *a = first, *b = second;

  return sw_vec3_distance (a->x, b->x) == 0 && sw_vec3_distance (a->y, b->y) == 0
         && sw_vec3_distance (a->z, b->z) == 0;
}

/* Copies that are turned alike are measured once, and shifted. */
static gboolean
add_copies (SwBox *box, const SwBody *body, const SwProgress *progress, GError **error)
{
  g_autoptr (GHashTable) boxes = g_hash_table_new_full (hash_turn, is_same_turn, g_free, g_free);

  for (guint32 copy = 0; copy < body->n_placements; copy++)
    {
      SwFrame turn = body->placements[copy];
      SwFrame shift = SW_FRAME_WORLD;
      SwBox *turned, placed;

      shift.origin = turn.origin;
      turn.origin = sw_vec3 (0, 0, 0);
      turned = g_hash_table_lookup (boxes, &turn);
      if (turned == NULL)
        {
          SwFrame axes = sw_frame_invert (&turn);

          if (!sw_progress_step (progress, (double) copy / body->n_placements, error))
            return FALSE;
          turned = g_memdup2 (&SW_BOX_EMPTY, sizeof (SwBox));
          for (guint32 i = 0; i < sw_body_count_elements (body); i++)
            {
              SwBox element = get_element_box (body, i, &turn, &axes);

              sw_box_add_box (turned, &element);
            }
          g_hash_table_insert (boxes, g_memdup2 (&turn, sizeof turn), turned);
        }
      placed = sw_box_to_world (turned, &shift);
      sw_box_add_box (box, &placed);
    }
  return TRUE;
}

static gboolean
measure_body (SwInfo *self, const SwBody *body, SwArena *arena, const SwProgress *progress, GError **error)
{
  SwProgress bounding = sw_progress_part (progress, 0, 0.2), meshing = sw_progress_part (progress, 0.2, 1);
  g_autoptr (SwMesh) mesh = NULL;

  if (!add_copies (&self->box, body, &bounding, error))
    return FALSE;
  if (body->kind != SW_BODY_SOLID)
    return TRUE;

  mesh = sw_mesh_new_for_body (body, g_get_num_processors (), &meshing, error);
  if (mesh == NULL)
    return FALSE;
  self->area += mesh->area * body->n_placements;
  sw_warnings_add_all (&self->warnings, arena, &mesh->warnings);
  return TRUE;
}

gboolean
sw_info_measure (SwInfo *self, const SwDocument *document, SwArena *arena, const SwProgress *progress,
                 GError **error)
{
  Rank best = RANK_CURVES;

  *self = (SwInfo){ .document = document, .box = SW_BOX_EMPTY };
  sw_warnings_add_all (&self->warnings, arena, &document->warnings);
  for (const SwBody *body = document->bodies; body < document->bodies + document->n_bodies; body++)
    {
      best = MAX (best, get_rank (body));
      self->n_copies += body->n_placements;
      self->n_closed += get_rank (body) == RANK_SOLID;
      *(body->kind == SW_BODY_SOLID ? &self->n_faces : &self->n_curves) += sw_body_count_elements (body);
    }

  for (guint32 i = 0; i < document->n_bodies; i++)
    {
      SwProgress share =
          sw_progress_part (progress, (double) i / document->n_bodies, (i + 1.0) / document->n_bodies);

      if (get_rank (&document->bodies[i]) == best
          && !measure_body (self, &document->bodies[i], arena, &share, error))
        {
          g_prefix_error (error, "%s: ", document->path);
          return FALSE;
        }
    }
  return TRUE;
}

static void
add_layers (SwJson *json, const SwDocument *document)
{
  sw_json_begin_array (json, "layers", SW_JSON_LINES);
  for (const SwFileLayer *layer = document->layers; layer < document->layers + document->n_layers; layer++)
    {
      sw_json_begin_object (json, NULL, SW_JSON_INLINE);
      sw_json_add_text (json, "name", layer->name);
      sw_json_add_flag (json, "on", layer->on);
      sw_json_add_text (json, "use", sw_layer_use_get_key (layer->use));
      sw_json_add_count (json, "entities", layer->n_entities);
      sw_json_end (json);
    }
  sw_json_end (json);
}

void
sw_info_append_json (GString *text, const SwInfo *self)
{
  const SwDocument *document = self->document;
  SwJson json = sw_json_begin (text, FALSE);

  sw_json_add_source (&json, "swarf-info", document, &self->warnings);
  sw_json_add_box (&json, "box", &self->box);
  sw_json_add_length (&json, "area", self->area);
  sw_json_add_count (&json, "faces", self->n_faces);
  sw_json_add_count (&json, "curves", self->n_curves);
  if (g_str_equal (document->format, "DXF"))
    sw_json_add_count (&json, "circles", document->n_circles);

  sw_json_begin_array (&json, "bodies", SW_JSON_LINES);
  for (const SwBody *body = document->bodies; body < document->bodies + document->n_bodies; body++)
    {
      sw_json_begin_object (&json, NULL, SW_JSON_INLINE);
      sw_json_add_text (&json, "name", body->name);
      sw_json_add_text (&json, "model", sw_body_kind_get_word (body->kind)->key);
      sw_json_add_count (&json, "quantity", body->n_placements);
      sw_json_add_count (&json, body->kind == SW_BODY_SOLID ? "faces" : "curves",
                         sw_body_count_elements (body));
      if (body->kind == SW_BODY_SOLID)
        sw_json_add_flag (&json, "closed", body->solid->closed);
      sw_json_end (&json);
    }
  sw_json_end (&json);
  if (document->n_layers > 0)
    add_layers (&json, document);
  sw_json_end (&json);
}

static void
append_fact (GString *text, const char *label, char *owned_value)
{
  g_autofree char *value = owned_value;

  g_string_append_printf (text, "%s%*s %s\n", label, (int) MAX (12 - g_utf8_strlen (label, -1), 0), "",
                          value);
}

static char *
describe_layer (const SwFileLayer *layer)
{
  g_autofree char *name = sw_text_to_one_line (layer->name);
  g_autofree char *content = sw_file_layer_describe (layer);

  return g_strdup_printf (layer->on ? _ ("%s (on; %s)") : _ ("%s (off; %s)"), name, content);
}

void
sw_info_append_text (GString *text, const SwInfo *self)
{
  const SwDocument *document = self->document;

  append_fact (text, _ ("File"), sw_text_to_one_line (document->path));
  append_fact (text, _ ("Format"), sw_document_get_format_title (document));
  append_fact (text, _ ("Unit"), sw_document_get_unit_title (document));
  append_fact (text, _ ("Bodies"),
               g_strdup_printf (_ ("%u distinct, %u closed, %s with all copies"), document->n_bodies,
                                self->n_closed, sw_number_format ((double) self->n_copies, 0).text));
  append_fact (text, _ ("Faces"), g_strdup_printf ("%" G_GUINT64_FORMAT, self->n_faces));
  append_fact (text, _ ("Curves"), g_strdup_printf ("%" G_GUINT64_FORMAT, self->n_curves));
  if (!sw_box_is_empty (&self->box))
    {
      append_fact (text, _ ("Lowest"), sw_point_to_text (self->box.min, SW_UNITS_MM));
      append_fact (text, _ ("Highest"), sw_point_to_text (self->box.max, SW_UNITS_MM));
      append_fact (text, _ ("Size"),
                   sw_stock_get_title (&(SwPart){ .stock = sw_box_get_size (&self->box) }, SW_UNITS_MM));
    }
  if (self->area > 0)
    append_fact (text, _ ("Area"),
                 g_strdup_printf ("%s²", sw_format_length_with_unit (round (self->area), SW_UNITS_MM).text));
  for (guint32 i = 0; i < document->n_layers; i++)
    append_fact (text, _ ("Layer"), describe_layer (&document->layers[i]));
  for (const SwWarning *warning = self->warnings.first; warning != NULL; warning = warning->next)
    append_fact (text, _ ("Warning"), sw_text_to_one_line (warning->text));
}
