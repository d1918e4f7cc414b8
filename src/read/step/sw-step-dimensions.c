/* Sizes and distances, with their limits and fits. */
#include "read/step/sw-step-specs.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct
{
  SwStepSpecReader *reader;
  SwSpec *spec;
  double least, most; /* where the file gives limits instead of deviations */
} Dimension;

static void
name_measure (SwSpec *spec, const char *name)
{
  if (strstr (name, "diameter") != NULL)
    spec->measure = SW_MEASURE_DIAMETER;
  else if (strstr (name, "radius") != NULL)
    spec->measure = SW_MEASURE_RADIUS;
  else if (strstr (name, "depth") != NULL)
    spec->measure = SW_MEASURE_DEPTH;
  if (strstr (name, "spherical") != NULL)
    spec->modifiers |= SW_MODIFIER_SPHERICAL;
}

/* What is measured: one aspect for a size, and two for a distance. */
static void
read_subject (SwStepSpecReader *self, SwStepEntity *dimension, SwSpec *spec)
{
  SwStepRecords records;
  SwStepCursor *args;

  sw_step_open_records (self->file, dimension, &records);
  args = dimension->complex ? sw_step_get_record (&records, SW_STEP_DIMENSIONAL_SIZE) : records.cursors;
  if (args != NULL && dimension->type == SW_STEP_DIMENSIONAL_SIZE_WITH_DATUM_FEATURE)
    sw_step_skip (args, 4);

  if (args != NULL && *args->at == '#')
    {
      g_autofree char *name = NULL;

      sw_step_aspects_link (self->aspects, dimension, sw_step_take_entity (args));
      name = sw_step_take_string (args);
      name_measure (spec, name);
    }
  else if (args != NULL || (args = sw_step_get_record (&records, SW_STEP_SHAPE_ASPECT_RELATIONSHIP)) != NULL)
    {
      sw_step_skip (args, 2);
      sw_step_aspects_link (self->aspects, dimension, sw_step_take_entity (args));
      sw_step_aspects_link (self->aspects, dimension, sw_step_take_entity (args));
    }
  else
    sw_step_fail_type (self->file, dimension);
}

static void
read_remark (Dimension *self, SwStepEntity *item)
{
  static const struct
  {
    const char *words;
    SwModifiers modifier;
  } remarks[] = {
    { "theoretical", SW_MODIFIER_BASIC },
    { "auxiliary", SW_MODIFIER_REFERENCE },
    { "statistical", SW_MODIFIER_STATISTICAL },
    { "free state condition", SW_MODIFIER_FREE_STATE },
    { "envelope requirement", SW_MODIFIER_ENVELOPE },
  };

  SwStepCursor args = sw_step_open_item (self->reader->file, item);
  g_autofree char *words = sw_step_take_string (&args);

  for (gsize i = 0; i < G_N_ELEMENTS (remarks); i++)
    if (g_ascii_strcasecmp (words, remarks[i].words) == 0)
      {
        self->spec->modifiers |= remarks[i].modifier;
        return;
      }
  if (*words != '\0')
    self->spec->text = sw_arena_strdup (self->reader->reader->arena, words);
}

/* A value may be marked as the most or the least that is allowed. */
static void
read_qualifiers (Dimension *self, SwStepCursor *args)
{
  sw_step_enter (args);
  while (sw_step_has_more (args))
    {
      SwStepEntity *qualifier = sw_step_take_entity (args);
      SwStepCursor inner = sw_step_open (args->file, qualifier);
      g_autofree char *word = sw_step_take_string (&inner);

      if (qualifier->type == SW_STEP_TYPE_QUALIFIER && g_str_equal (word, "maximum"))
        self->most = self->spec->nominal;
      if (qualifier->type == SW_STEP_TYPE_QUALIFIER && g_str_equal (word, "minimum"))
        self->least = self->spec->nominal;
    }
}

static void
read_value (Dimension *self, SwStepEntity *item)
{
  SwStepRecords records;
  SwStepCursor *args;
  g_autofree char *name = NULL;
  gboolean is_angle;
  double value;

  sw_step_open_records (self->reader->file, item, &records);
  if (sw_step_get_record (&records, SW_STEP_MEASURE_REPRESENTATION_ITEM) == NULL)
    return;

  args = item->complex ? sw_step_get_record (&records, SW_STEP_REPRESENTATION_ITEM) : records.cursors;
  name = args != NULL ? sw_step_take_string (args) : g_strdup ("");
  value = sw_step_read_size (self->reader->reader, item, &is_angle);
  if (is_angle)
    self->spec->measure = SW_MEASURE_ANGLE;

  if (g_str_equal (name, "lower limit"))
    self->least = value;
  else if (g_str_equal (name, "upper limit"))
    self->most = value;
  else if (isnan (self->spec->nominal) || g_str_equal (name, "nominal value"))
    {
      self->spec->nominal = value;
      if ((args = sw_step_get_record (&records, SW_STEP_QUALIFIED_REPRESENTATION_ITEM)) != NULL)
        read_qualifiers (self, args);
    }
}

static void
read_items (Dimension *self, SwStepEntity *list)
{
  SwStepCursor args = sw_step_open_item (self->reader->file, list);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  if (!sw_step_descend (self->reader->reader, list))
    return;
  sw_step_take_entities (&args, items);
  for (guint i = 0; i < items->len; i++)
    {
      SwStepEntity *item = items->pdata[i];

      if (item->type == SW_STEP_COMPOUND_REPRESENTATION_ITEM)
        read_items (self, item);
      else if (item->type == SW_STEP_DESCRIPTIVE_REPRESENTATION_ITEM)
        read_remark (self, item);
      else
        read_value (self, item);
    }
  sw_step_ascend (self->reader->reader);
}

static void
read_deviations (SwStepSpecReader *self, SwStepEntity *limits, SwSpec *spec)
{
  SwStepCursor args = sw_step_open (self->file, limits);
  double first = sw_step_read_size (self->reader, sw_step_take_entity (&args), NULL);
  double second = sw_step_read_size (self->reader, sw_step_take_entity (&args), NULL);

  spec->lower = MIN (first, second);
  spec->upper = MAX (first, second);
}

/* Some programs put the grade beside the letter, and others in its own place. */
static void
read_fit (SwStepSpecReader *self, SwStepEntity *limits, SwSpec *spec)
{
  SwStepCursor args = sw_step_open (self->file, limits);
  g_autofree char *letter = sw_step_take_string (&args);
  g_autofree char *side = sw_step_take_string (&args);
  g_autofree char *grade = sw_step_take_string (&args);
  g_autofree char *fit = g_strconcat (
      letter, strpbrk (letter, "0123456789") != NULL ? "" : grade + strcspn (grade, "0123456789"), NULL);

  for (char *at = fit; *at != '\0' && strchr (fit, '/') == NULL; at++)
    *at = g_str_equal (side, "shaft")  ? g_ascii_tolower (*at)
          : g_str_equal (side, "hole") ? g_ascii_toupper (*at)
                                       : *at;
  if (!sw_spec_set_fit (spec, fit, self->reader->arena) && !sw_step_has_failed (self->file))
    sw_warnings_add (&self->reader->document->warnings, self->reader->arena, SW_WARNING_GENERAL,
                     _ ("The limits of the fit “%s” are not known, so the plan does not allow for it."), fit);
}

SwStepEntity *
sw_step_read_dimension (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec)
{
  SwStepEntity *dimension = sw_step_follow (self->file, entity, 0);
  SwStepEntity *limits = g_hash_table_lookup (self->limits, dimension);
  Dimension values = { self, spec, NAN, NAN };

  *spec = sw_spec_new (SW_SPEC_DIMENSION);
  read_subject (self, dimension, spec);
  read_items (&values, sw_step_follow (self->file, entity, 1));
  if (isnan (spec->nominal))
    spec->nominal = (fmin (values.least, values.most) + fmax (values.least, values.most)) / 2;
  spec->lower = values.least - spec->nominal;
  spec->upper = values.most - spec->nominal;

  if (limits != NULL && limits->type == SW_STEP_LIMITS_AND_FITS)
    read_fit (self, limits, spec);
  else if (limits != NULL)
    read_deviations (self, limits, spec);
  g_hash_table_remove (self->limits, dimension);
  return dimension;
}
