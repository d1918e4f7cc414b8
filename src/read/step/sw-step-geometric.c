/* Geometric tolerances and their datums. */
#include "read/step/sw-step-specs.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The types stand in the order of the kinds. */
G_STATIC_ASSERT (SW_STEP_TOTAL_RUNOUT_TOLERANCE - SW_STEP_FLATNESS_TOLERANCE
                 == SW_SPEC_TOTAL_RUNOUT - SW_SPEC_FLATNESS);

static SwModifiers
take_modifier (SwStepCursor *args)
{
  static const struct
  {
    const char *word;
    SwModifiers modifier;
  } modifiers[] = {
    { "MAXIMUM_MATERIAL_REQUIREMENT", SW_MODIFIER_MAXIMUM_MATERIAL },
    { "MAXIMUM_MATERIAL_CONDITION", SW_MODIFIER_MAXIMUM_MATERIAL },
    { "LEAST_MATERIAL_REQUIREMENT", SW_MODIFIER_LEAST_MATERIAL },
    { "LEAST_MATERIAL_CONDITION", SW_MODIFIER_LEAST_MATERIAL },
    { "REGARDLESS_OF_FEATURE_SIZE", 0 },
    { "FREE_STATE", SW_MODIFIER_FREE_STATE },
    { "TANGENT_PLANE", SW_MODIFIER_TANGENT_PLANE },
    { "STATISTICAL_TOLERANCE", SW_MODIFIER_STATISTICAL },
    { "COMMON_ZONE", SW_MODIFIER_COMMON_ZONE },
    { "SEPARATE_REQUIREMENT", SW_MODIFIER_SEPARATE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (modifiers); i++)
    if (sw_step_take_if (args, modifiers[i].word))
      return modifiers[i].modifier;
  sw_step_skip (args, 1);
  return SW_MODIFIER_OTHER;
}

static SwModifiers
take_modifiers (SwStepCursor *args)
{
  SwModifiers modifiers = 0;

  if (*args->at != '(')
    return 0;
  sw_step_enter (args);
  while (sw_step_has_more (args))
    if (sw_step_enter_wrapper (args))
      while (sw_step_has_more (args))
        modifiers |= take_modifier (args);
    else
      modifiers |= take_modifier (args);
  return modifiers;
}

static const char *
read_label (SwStepSpecReader *self, SwStepEntity *datum)
{
  SwStepRecords records;
  SwStepCursor *args;
  g_autofree char *label = NULL;

  sw_step_open_records (self->file, datum, &records);
  if ((args = sw_step_get_record (&records, SW_STEP_DATUM)) == NULL)
    {
      sw_step_fail_type (self->file, datum);
      return "";
    }
  sw_step_skip (args, datum->complex ? 0 : 4);
  label = sw_step_take_string (args);
  return sw_arena_strdup (self->reader->arena, label);
}

static void
add_reference (SwStepSpecReader *self, SwSpec *spec, SwStepEntity *datum, SwModifiers modifiers,
               gboolean common)
{
  if (spec->n_datums < SW_MAX_DATUMS)
    spec->datums[spec->n_datums++] = (SwDatumReference){ read_label (self, datum), modifiers, common };
  else
    sw_step_fail (self->file, datum, SW_ERROR_UNSUPPORTED, _ ("a tolerance has too many datums"));
}

/* One box of the frame holds a datum, or the elements of a common one. */
static void
read_compartment (SwStepSpecReader *self, SwStepEntity *compartment, SwSpec *spec)
{
  SwStepCursor args = sw_step_open (self->file, compartment);
  g_autoptr (GPtrArray) bases = g_ptr_array_new ();
  SwModifiers modifiers;

  sw_step_skip (&args, 4);
  sw_step_take_entities (&args, bases);
  modifiers = take_modifiers (&args);
  for (guint i = 0; i < bases->len; i++)
    {
      SwStepEntity *base = bases->pdata[i];
      SwModifiers own = 0;

      if (base->type == SW_STEP_DATUM_REFERENCE_ELEMENT)
        {
          args = sw_step_open (self->file, base);
          sw_step_skip (&args, 4);
          base = sw_step_take_entity (&args);
          own = take_modifiers (&args);
        }
      add_reference (self, spec, base, modifiers | own, i > 0);
    }
}

static void
read_system (SwStepSpecReader *self, SwStepEntity *system, SwSpec *spec)
{
  SwStepCursor args = sw_step_open (self->file, system);

  sw_step_skip (&args, 4);
  sw_step_enter (&args);
  while (sw_step_has_more (&args))
    read_compartment (self, sw_step_take_entity (&args), spec);
}

/* Older files list numbered references, in any order, in place of a system. */
static void
read_numbered_reference (SwStepSpecReader *self, SwStepEntity *reference, int wanted, SwSpec *spec)
{
  SwStepCursor args = sw_step_open (self->file, reference);
  double precedence = sw_step_take_number (&args);
  SwStepEntity *datum = sw_step_take_entity (&args);

  if (CLAMP (round (precedence), 1, SW_MAX_DATUMS) == wanted)
    add_reference (self, spec, datum, *args.at == '.' ? take_modifier (&args) : 0, FALSE);
}

static void
take_datums (SwStepSpecReader *self, SwStepCursor *args, SwSpec *spec)
{
  g_autoptr (GPtrArray) references = g_ptr_array_new ();

  sw_step_take_entities (args, references);
  if (references->len > 0 && ((SwStepEntity *) references->pdata[0])->type == SW_STEP_DATUM_SYSTEM)
    read_system (self, references->pdata[0], spec);
  else
    for (int precedence = 1; precedence <= SW_MAX_DATUMS; precedence++)
      for (guint i = 0; i < references->len; i++)
        read_numbered_reference (self, references->pdata[i], precedence, spec);
}

static SwModifiers
read_zone (SwStepSpecReader *self, SwStepEntity *zone)
{
  SwStepCursor args = sw_step_open (self->file, sw_step_follow (self->file, zone, 5));
  g_autofree char *form = sw_step_take_string (&args);
  SwModifiers modifiers = g_hash_table_contains (self->projected, zone) ? SW_MODIFIER_PROJECTED : 0;

  if (strstr (form, "spher") != NULL)
    return modifiers | SW_MODIFIER_SPHERICAL;
  if (g_str_has_prefix (form, "cylindrical") || g_str_equal (form, "within a cylinder")
      || g_str_equal (form, "within a circle"))
    return modifiers | SW_MODIFIER_DIAMETER;
  return modifiers;
}

static void
read_record (SwStepSpecReader *self, SwStepType type, SwStepCursor *args, SwSpec *spec)
{
  if (type >= SW_STEP_FLATNESS_TOLERANCE && type <= SW_STEP_TOTAL_RUNOUT_TOLERANCE)
    spec->kind = SW_SPEC_FLATNESS + (type - SW_STEP_FLATNESS_TOLERANCE);
  else if (type == SW_STEP_GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE)
    take_datums (self, args, spec);
  else if (type == SW_STEP_GEOMETRIC_TOLERANCE_WITH_MODIFIERS)
    spec->modifiers |= take_modifiers (args);
  else if (type == SW_STEP_MODIFIED_GEOMETRIC_TOLERANCE)
    spec->modifiers |= take_modifier (args);
  else if (type == SW_STEP_GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT)
    spec->modifiers |= SW_MODIFIER_PER_UNIT;
  else if (type == SW_STEP_UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE)
    spec->modifiers |= SW_MODIFIER_UNEQUAL;
}

SwStepEntity *
sw_step_read_geometric (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec)
{
  SwStepEntity *zone = g_hash_table_lookup (self->zones, entity), *magnitude, *subject;
  SwStepRecords records;
  SwStepCursor *args;

  *spec = sw_spec_new (SW_SPEC_NOTE);
  sw_step_open_records (self->file, entity, &records);
  args = entity->complex ? sw_step_get_record (&records, SW_STEP_GEOMETRIC_TOLERANCE) : records.cursors;
  for (guint i = 0; i < records.count; i++)
    read_record (self, records.types[i], &records.cursors[i], spec);
  if (args == NULL || !sw_spec_is_geometric (spec))
    {
      sw_step_fail_type (self->file, entity);
      return NULL;
    }

  sw_step_skip (args, 2);
  magnitude = sw_step_take_optional (args);
  subject = sw_step_take_entity (args);
  if (magnitude->type != SW_STEP_NONE)
    spec->value = sw_step_read_size (self->reader, magnitude, NULL);
  if (!entity->complex && *args->at == '(')
    take_datums (self, args, spec);
  if (zone != NULL)
    spec->modifiers |= read_zone (self, zone);
  if (subject->type == SW_STEP_ALL_AROUND_SHAPE_ASPECT)
    spec->modifiers |= SW_MODIFIER_ALL_AROUND;
  if (subject->type == SW_STEP_PRODUCT_DEFINITION_SHAPE)
    spec->modifiers |= SW_MODIFIER_ALL_OVER;
  g_hash_table_add (self->understood, entity);
  return subject;
}

SwStepEntity *
sw_step_read_datum (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec)
{
  GPtrArray *features = sw_step_aspects_get_parts (self->aspects, entity);

  *spec = sw_spec_new (SW_SPEC_DATUM);
  spec->label = read_label (self, entity);
  for (guint i = 0; features != NULL && i < features->len; i++)
    g_hash_table_add (self->understood, features->pdata[i]);
  return entity;
}
