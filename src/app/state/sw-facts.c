#include "app/state/sw-facts.h"

#include "model/sw-spec-text.h"
#include "report/sw-feature-groups.h"
#include "report/sw-titles.h"
#include "report/sw-verdict.h"

/* The reports hold the rest. */
#define MOST_SEGMENTS 200
#define MOST_SOURCE_IDS 40
#define MOST_PARTS 50
#define MOST_SPECS 200

typedef struct
{
  SwFacts *facts;
  SwWorkpiece *workpiece;
  const SwCatalog *catalog;
  SwUnits units;
} Context;

static void
section_free (gpointer data)
{
  SwFactSection *section = data;

  g_free (section->heading);
  g_free (section->text);
  g_ptr_array_unref (section->lines);
  g_free (section);
}

static SwFactSection *
add_section (const Context *context, const char *heading, const char *text)
{
  SwFactSection *section = g_new (SwFactSection, 1);

  *section =
      (SwFactSection){ g_strdup (heading), g_ptr_array_new_with_free_func (g_free), g_strdup (text), FALSE };
  g_ptr_array_add (context->facts->sections, section);
  return section;
}

/* Takes @value. */
static void
add_line (SwFactSection *section, const char *label, char *value)
{
  g_ptr_array_add (section->lines, g_strdup (label));
  g_ptr_array_add (section->lines, value);
}

static void
add_length (const Context *context, SwFactSection *section, const char *label, double length)
{
  add_line (section, label, g_strdup (sw_format_length_with_unit (length, context->units).text));
}

static char *
point_to_text (const Context *context, SwVec3 point)
{
  static const SwParameter place = { .kind = SW_VALUE_POINT };

  return sw_value_to_text (&(SwValue){ &place, .vector = point }, context->units);
}

/* Whether two values of one parameter are the same, as far as they are shown. */
static gboolean
is_same_value (const SwValue *a, const SwValue *b, SwUnits units)
{
  g_autofree char *first = NULL, *second = NULL;

  if (a->parameter->kind <= SW_VALUE_COUNT && a->number == b->number)
    return TRUE;
  if (a->parameter->kind == SW_VALUE_DIRECTION)
    return sw_vec3_is_same_direction (a->vector, b->vector);
  first = sw_value_to_text (a, units);
  second = sw_value_to_text (b, units);
  return g_str_equal (first, second);
}

static void
keep_shared_values (SwValues *shared, const SwFeature *feature, SwUnits units)
{
  SwValues own;
  guint kept = 0;

  sw_feature_get_values (feature, &own);
  for (guint i = 0; i < shared->count; i++)
    for (guint k = 0; k < own.count; k++)
      if (own.items[k].parameter == shared->items[i].parameter)
        {
          if (is_same_value (&own.items[k], &shared->items[i], units))
            shared->items[kept++] = shared->items[i];
          break;
        }
  shared->count = kept;
}

/* A shaft has no depth, nor has a sheet. */
static const char *
get_value_label (const SwFeature *feature, const SwParameter *parameter)
{
  gboolean is_depth = parameter->group == NULL && g_str_equal (parameter->key, "depth");

  if (is_depth && feature->cut.turned && feature->cut.role != SW_CUT_REMOVED)
    return _ ("Length");
  if (is_depth && feature->cut.metal.kind == SW_METAL_FLANGE)
    return _ ("Thickness");
  return _ (parameter->label);
}

/* Those that every one of @items has, and has alike. */
static void
add_values (const Context *context, const char *heading, const GtkBitset *items)
{
  const SwFeature *first = sw_catalog_get_feature (context->catalog, gtk_bitset_get_minimum (items));
  SwValues shared = { .count = 0 };
  SwFactSection *section;
  guint item;

  if (first != NULL)
    sw_feature_get_values (first, &shared);
  SW_FOR_EACH_ITEM (item, items)
  {
    const SwFeature *feature = sw_catalog_get_feature (context->catalog, item);

    if (feature == NULL || shared.count == 0 || feature->type != first->type)
      return;
    keep_shared_values (&shared, feature, context->units);
  }

  section = add_section (context, heading, NULL);
  for (const SwValue *value = shared.items; value < shared.items + shared.count; value++)
    add_line (section, get_value_label (first, value->parameter), sw_value_to_text (value, context->units));
}

static void
add_outline (const Context *context, const SwCut *cut)
{
  guint32 count = cut->outline.n_segments;
  SwFactSection *section = add_section (context, _ ("Outline"),
                                        count > MOST_SEGMENTS ? _ ("The JSON report lists the rest.") : NULL);

  section->folded = TRUE;
  for (const SwSegment *segment = cut->outline.segments;
       segment < cut->outline.segments + MIN (count, MOST_SEGMENTS); segment++)
    {
      g_autofree char *from = point_to_text (context, sw_frame_lift (&cut->frame, segment->start, 0));
      g_autofree char *to = point_to_text (context, sw_frame_lift (&cut->frame, segment->end, 0));
      g_autofree char *centre = point_to_text (context, sw_frame_lift (&cut->frame, segment->centre, 0));
      g_autofree char *label =
          sw_segment_is_arc (segment)
              ? g_strdup_printf (_ ("Arc R%s"), sw_format_length (segment->radius, context->units).text)
              : g_strdup (segment->open ? _ ("Open side") : _ ("Line"));

      add_line (section, label,
                sw_segment_is_arc (segment)
                    ? g_strdup_printf (_ ("from %s\nto %s\nabout %s"), from, to, centre)
                    : g_strdup_printf (_ ("from %s\nto %s"), from, to));
    }
}

static void
add_source_ids (const Context *context, guint32 item, gboolean folded)
{
  const SwBody *body = sw_catalog_get_part (context->catalog, item)->body;
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GString) text = g_string_new (NULL);

  sw_body_list_source_ids (body, sw_catalog_get_elements (context->catalog, item), ids);
  for (guint i = 0; i < MIN (ids->len, MOST_SOURCE_IDS); i++)
    g_string_append_printf (text, "%s%" G_GUINT64_FORMAT, i > 0 ? ", " : "", g_array_index (ids, guint64, i));
  if (ids->len > MOST_SOURCE_IDS)
    g_string_append (text, ", …");
  if (ids->len > 0)
    add_section (context, body->kind == SW_BODY_SOLID ? _ ("Faces in the File") : _ ("Entities in the File"),
                 text->str)
        ->folded = folded;
}

static gboolean
applies_to (const SwSpec *spec, const GtkBitset *ids)
{
  for (guint32 i = 0; i < spec->features.count; i++)
    if (gtk_bitset_contains (ids, spec->features.items[i]))
      return TRUE;
  return FALSE;
}

/* Those of the features with @ids, or with NULL all the part's. Each has its number on the inspection sheet.
 */
static void
add_specs (const Context *context, const SwPart *part, const GtkBitset *ids)
{
  SwFactSection *section = NULL;

  for (guint32 i = 0, n_shown = 0; part->specs != NULL && i < part->specs->count; i++)
    {
      const SwSpec *spec = &part->specs->items[i];
      g_autofree char *label = NULL;

      if (ids != NULL && !applies_to (spec, ids))
        continue;
      if (section == NULL)
        section = add_section (context, _ ("Tolerances"), NULL);
      section->folded = ids == NULL;
      if (n_shown++ == MOST_SPECS)
        {
          section->text = g_strdup (_ ("The JSON report lists the rest."));
          return;
        }
      label = g_strdup_printf ("%u. %s", i + 1, sw_spec_get_label (spec));
      add_line (section, label, sw_spec_get_requirement (spec, context->units));
    }
}

/* Of a selection across parts, those of the first part. */
static void
add_specs_of_items (const Context *context, const GtkBitset *items)
{
  const SwPart *part = sw_catalog_get_part (context->catalog, gtk_bitset_get_minimum (items));
  g_autoptr (GtkBitset) ids = gtk_bitset_new_empty ();
  guint item;

  if (part->specs == NULL)
    return;
  SW_FOR_EACH_ITEM (item, items)
  {
    const SwFeature *feature = sw_catalog_get_feature (context->catalog, item);

    if (feature != NULL && sw_catalog_get_part (context->catalog, item) == part)
      gtk_bitset_add (ids, feature->id);
  }
  add_specs (context, part, ids);
}

static void
add_text_if_any (SwFactSection *section, const char *label, const char *text)
{
  if (text != NULL)
    add_line (section, label, g_strdup (text));
}

static void
describe_place (const Context *context, guint32 item)
{
  static const char *const meanings[] = {
    [SW_PLACE_MISSING] = N_ ("The file has material here that the features remove or leave out."),
    [SW_PLACE_EXTRA] = N_ ("The features leave material here that the file does not have."),
    [SW_PLACE_UNKNOWN] = N_ ("The file does not give a size here, or was not understood."),
  };
  const SwProofPlace *place = sw_catalog_get_place (context->catalog, item);
  const SwPart *part = sw_catalog_get_part (context->catalog, item);
  SwFactSection *section = add_section (context, NULL, place->text);

  context->facts->title = sw_place_get_title (part, place);
  context->facts->subtitle = g_strdup (part->body->kind == SW_BODY_DRAWING && place->kind == SW_PLACE_UNKNOWN
                                           ? _ ("Check this on the drawing.")
                                           : _ (meanings[place->kind]));
  if (place->volume > 0)
    add_line (section, _ ("Volume"), sw_volume_to_text (place->volume, context->units));
  if (!sw_box_is_empty (&place->box))
    add_line (section, _ ("Where"), sw_place_get_range (place, context->units));
  add_source_ids (context, item, FALSE);
}

/* Its values as a feature would be those of its section. */
static void
add_bend (const Context *context, const SwBend *bend)
{
  SwFactSection *section = add_section (context, NULL, NULL);

  add_line (section, C_ ("of a bend", "Direction"), g_strdup (sw_bend_get_way (bend)));
  add_line (section, _ ("Bend angle"), g_strdup (sw_format_angle (bend->angle).text));
  add_line (section, _ ("Between the flanges"),
            g_strdup (sw_format_angle (fmax (G_PI - bend->angle, 0)).text));
  add_length (context, section, _ ("Inside radius"), bend->radius);
  add_length (context, section, _ ("Length"), bend->length);
  add_length (context, section, _ ("Bend allowance"), bend->allowance);
}

static void
describe_one (const Context *context, const GtkBitset *items)
{
  guint32 item = gtk_bitset_get_minimum (items);
  const SwFeature *feature = sw_catalog_get_feature (context->catalog, item);

  if (sw_catalog_get_place (context->catalog, item) != NULL)
    {
      describe_place (context, item);
      return;
    }
  if (feature == NULL)
    {
      context->facts->title = g_strdup (_ ("Unexplained"));
      add_section (context, NULL,
                   _ ("This geometry is neither stock nor part of a feature. It is not in the plan, so look "
                      "at it before you quote or cut."));
      add_source_ids (context, item, FALSE);
      return;
    }
  context->facts->title = sw_feature_get_title (feature, 1, context->units);
  context->facts->subtitle = g_strdup_printf ("%s #%u", sw_feature_get_kind_label (feature), feature->id);
  if (feature->cut.metal.angle != 0)
    add_bend (context,
              &sw_catalog_get_part (context->catalog, item)->sheet_metal->bends[feature->cut.metal.bend]);
  else
    add_values (context, NULL, items);
  add_specs_of_items (context, items);
  if (feature->reason != NULL)
    add_section (context, _ ("Why It Was Recognised"), feature->reason);
  if (feature->cut.form == SW_CUT_SWEPT)
    add_outline (context, &feature->cut);
  add_source_ids (context, item, TRUE);
}

static void
add_distance (const Context *context, guint32 first, guint32 second)
{
  const SwAssembly *assembly = sw_workpiece_get_assembly (context->workpiece);
  const SwFeature *a = sw_catalog_get_feature (context->catalog, first);
  const SwFeature *b = sw_catalog_get_feature (context->catalog, second);
  const SwPart *part_a = sw_catalog_get_part (context->catalog, first);
  const SwPart *part_b = sw_catalog_get_part (context->catalog, second);
  const SwFrame *frame_a = sw_assembly_get_part_frame (assembly, part_a);
  const SwFrame *frame_b = sw_assembly_get_part_frame (assembly, part_b);
  SwFactSection *section;
  SwVec3 step;

  /* Of a part with several copies, or one read from a drawing, it is not known where it stands. */
  if (a == NULL || b == NULL
      || (part_a != part_b
          && (frame_a == NULL || frame_b == NULL || part_a->quantity > 1 || part_b->quantity > 1
              || part_a->body->kind == SW_BODY_DRAWING)))
    return;
  step = sw_vec3_sub (
      part_a == part_b ? b->position : sw_frame_to_local (frame_a, sw_frame_to_world (frame_b, b->position)),
      a->position);
  section = add_section (context, _ ("Between Their Positions"), NULL);
  add_length (context, section, _ ("Distance"), sw_vec3_length (step));
  if (part_a == part_b && sw_vec3_is_parallel (a->axis, b->axis)
      && fabs (sw_vec3_dot (step, a->axis)) > SW_TOLERANCE_LENGTH)
    add_length (context, section, _ ("Between the axes"), sw_vec3_length (sw_vec3_reject (step, a->axis)));
  add_length (context, section, "ΔX", fabs (step.x));
  add_length (context, section, "ΔY", fabs (step.y));
  add_length (context, section, "ΔZ", fabs (step.z));
}

static void
add_counts (const Context *context, const char *heading, const GtkBitset *items)
{
  guint counts[SW_N_GROUPS] = { 0 };
  SwFactSection *section = add_section (context, heading, NULL);
  guint item, n_places = 0;

  SW_FOR_EACH_ITEM (item, items)
  {
    const SwFeature *feature = sw_catalog_get_feature (context->catalog, item);

    if (feature != NULL)
      counts[sw_feature_get_group (feature)]++;
    n_places += sw_catalog_get_place (context->catalog, item) != NULL;
  }
  if (n_places > 0)
    add_line (section, _ ("Places to check"), g_strdup_printf ("%u", n_places));
  for (SwFeatureGroup group = 0; group < SW_N_GROUPS; group++)
    if (counts[group] > 0)
      add_line (section, sw_feature_group_get_heading (group), g_strdup_printf ("%u", counts[group]));
}

static void
describe_several (const Context *context, const GtkBitset *items, SwRow *subject)
{
  guint count = gtk_bitset_get_size (items);
  guint n_sections;

  context->facts->title =
      subject != NULL ? g_strdup (subject->title)
                      : g_strdup_printf (g_dngettext (NULL, "%u feature", "%u features", count), count);
  context->facts->subtitle = subject != NULL ? g_strdup (subject->subtitle) : NULL;
  if (subject != NULL && subject->facts != NULL)
    {
      SwFactSection *section = add_section (context, NULL, NULL);

      g_ptr_array_extend (section->lines, subject->facts, (GCopyFunc) (GCallback) g_strdup, NULL);
    }
  if (subject != NULL && subject->reason != NULL)
    add_section (context, subject->pattern != NULL ? _ ("Why It Was Recognised") : _ ("Why"),
                 subject->reason);
  if (count == 2 && (subject == NULL || subject->facts == NULL))
    add_distance (context, gtk_bitset_get_minimum (items), gtk_bitset_get_maximum (items));
  if (count == 0)
    return;
  n_sections = context->facts->sections->len;
  add_values (context, count > 1 ? _ ("In Common") : _ ("Feature"), items);
  if (context->facts->sections->len == n_sections)
    add_counts (context, _ ("Features"), items);
  add_specs_of_items (context, items);
}

char *
sw_scale_to_text (double scale)
{
  return g_strdup_printf ("%s:%s", sw_number_format (MAX (scale, 1), 3).text,
                          sw_number_format (MAX (1 / scale, 1), 3).text);
}

static void
add_part (const Context *context, const SwPart *part, gboolean folded)
{
  g_autofree char *reason = sw_process_explain (part);
  SwFactSection *section = add_section (context, part->name, *reason != '\0' ? reason : NULL);
  const SwSheet *sheet = part->sheet;

  section->folded = folded;
  add_line (section, _ ("Proof"), g_strdup (_ (sw_verdict_get_word (part->proof.verdict)->label)));
  add_line (section, _ ("Process"), g_strdup (sw_process_get_label (part->process)));
  add_line (section, sw_stock_get_label (part), sw_stock_get_title (part, context->units));
  if (part->sheet_metal != NULL)
    {
      add_line (section, _ ("K-factor"), g_strdup (sw_number_format (part->sheet_metal->k_factor, 3).text));
      add_line (section, _ ("Bends"), g_strdup_printf ("%u", part->sheet_metal->n_bends));
    }
  add_line (section, _ ("Quantity"), g_strdup_printf ("%u", part->quantity));
  add_line (section, _ ("Read as"), g_strdup (_ (sw_body_kind_get_word (part->body->kind)->label)));
  if (sheet != NULL)
    {
      g_autofree char *scale = sw_scale_to_text (sheet->scale);

      add_line (
          section, _ ("Scale"),
          g_strdup_printf ("%s, %s", scale, _ (sw_setting_origin_get_word (sheet->scale_origin)->label)));
    }
  if (sheet != NULL && sheet->projection != SW_PROJECTION_UNKNOWN)
    add_line (section, _ ("Projection"),
              g_strdup_printf ("%s, %s",
                               sheet->projection == SW_PROJECTION_FIRST_ANGLE ? _ ("First angle")
                                                                              : _ ("Third angle"),
                               _ (sw_setting_origin_get_word (sheet->projection_origin)->label)));
  add_line (section, _ ("Features"), g_strdup_printf ("%u", part->n_features));
  add_line (section, _ ("Patterns"), g_strdup_printf ("%u", part->n_patterns));
  add_line (section, _ ("Unexplained"), g_strdup_printf ("%u", part->unexplained.count));
  if (part->attachment != NULL)
    add_line (section, _ ("Drawing"), sw_attachment_describe (part->attachment));
  if (part->specs == NULL)
    return;
  add_text_if_any (section, _ ("General tolerance"), part->specs->general_tolerance);
  add_text_if_any (section, _ ("Material"), part->specs->material);
  add_text_if_any (section, _ ("Finish"), part->specs->finish);
  add_specs (context, part, NULL);
}

char *
sw_document_describe_unit (const SwDocument *document)
{
  const char *key = sw_unit_get_key (document->unit);

  return g_strdup_printf ("%s, %s",
                          key != NULL ? key : sw_format_length_with_unit (document->unit, SW_UNITS_MM).text,
                          _ (sw_unit_origin_get_word (document->unit_origin)->label));
}

char *
sw_document_describe_format (const SwDocument *document)
{
  return g_strjoin (" ", document->format, document->dialect, NULL);
}

static void
describe_file (const Context *context, const SwDocument *document)
{
  const SwAnalysis *analysis = context->catalog != NULL ? sw_catalog_get_analysis (context->catalog) : NULL;
  SwFactSection *section = add_section (context, NULL, NULL);

  context->facts->title = g_strdup (sw_workpiece_get_name (context->workpiece));
  context->facts->subtitle = g_strdup (_ ("Select a feature to see its parameters"));
  add_line (section, _ ("Format"), sw_document_describe_format (document));
  add_line (section, _ ("Unit"), sw_document_describe_unit (document));
  if (analysis != NULL && analysis->n_parts > 1)
    add_line (section, _ ("Parts"), g_strdup_printf ("%u", analysis->n_parts));
  for (guint32 i = 0; analysis != NULL && i < MIN (analysis->n_parts, MOST_PARTS); i++)
    add_part (context, &analysis->parts[i], analysis->n_parts > 2);
}

SwFacts *
sw_facts_new (SwWorkpiece *workpiece)
{
  const SwResults *results = sw_workpiece_get_results (workpiece);
  const GtkBitset *items = sw_selection_get_items (sw_workpiece_get_selection (workpiece));
  SwRow *subject = sw_selection_get_subject (sw_workpiece_get_selection (workpiece));
  Context context = { g_new0 (SwFacts, 1), workpiece, results->catalog,
                      sw_settings_get_units (sw_workpiece_get_settings (workpiece)) };

  context.facts->sections = g_ptr_array_new_with_free_func (section_free);
  if (subject != NULL && subject->heading && subject->part != NULL)
    {
      context.facts->title = g_strdup (subject->title);
      add_part (&context, subject->part, FALSE);
      g_clear_pointer (&((SwFactSection *) context.facts->sections->pdata[0])->heading, g_free);
    }
  else if (gtk_bitset_get_size (items) == 1 && (subject == NULL || subject->facts == NULL))
    describe_one (&context, items);
  else if (subject != NULL || !gtk_bitset_is_empty (items))
    describe_several (&context, items, subject);
  else if (results->document != NULL)
    describe_file (&context, results->document);
  return context.facts;
}

void
sw_facts_free (SwFacts *self)
{
  g_free (self->title);
  g_free (self->subtitle);
  g_ptr_array_unref (self->sections);
  g_free (self);
}

char *
sw_facts_to_text (const SwFacts *self)
{
  GString *text = g_string_new (self->title);

  for (guint i = 0; i < self->sections->len; i++)
    {
      const SwFactSection *section = self->sections->pdata[i];

      if (section->heading != NULL)
        g_string_append_printf (text, "\n\n%s", section->heading);
      for (guint k = 0; k < section->lines->len; k += 2)
        {
          g_autofree char *value = g_strdup (section->lines->pdata[k + 1]);

          g_string_append_printf (text, "\n%s\t%s", (const char *) section->lines->pdata[k],
                                  g_strdelimit (value, "\n", '\t'));
        }
      if (section->text != NULL)
        g_string_append_printf (text, "\n%s", section->text);
    }
  return g_string_free (g_string_append_c (text, '\n'), FALSE);
}
