#include "model/sw-spec-text.h"

#include <glib/gi18n-lib.h>

#define DEVIATION_DECIMALS 4 /* half a micrometre occurs in fits */
#define FINISH_DECIMALS 3

const SwWord *
sw_spec_kind_get_word (SwSpecKind kind)
{
  static const SwWord words[SW_N_SPEC_KINDS] = {
    [SW_SPEC_DIMENSION] = { "dimension", N_ ("Dimension") },
    [SW_SPEC_FLATNESS] = { "flatness", N_ ("Flatness") },
    [SW_SPEC_STRAIGHTNESS] = { "straightness", N_ ("Straightness") },
    [SW_SPEC_ROUNDNESS] = { "roundness", N_ ("Roundness") },
    [SW_SPEC_CYLINDRICITY] = { "cylindricity", N_ ("Cylindricity") },
    [SW_SPEC_LINE_PROFILE] = { "line_profile", N_ ("Line profile") },
    [SW_SPEC_SURFACE_PROFILE] = { "surface_profile", N_ ("Surface profile") },
    [SW_SPEC_ANGULARITY] = { "angularity", N_ ("Angularity") },
    [SW_SPEC_PARALLELISM] = { "parallelism", N_ ("Parallelism") },
    [SW_SPEC_PERPENDICULARITY] = { "perpendicularity", N_ ("Perpendicularity") },
    [SW_SPEC_POSITION] = { "position", N_ ("Position") },
    [SW_SPEC_CONCENTRICITY] = { "concentricity", N_ ("Concentricity") },
    [SW_SPEC_COAXIALITY] = { "coaxiality", N_ ("Coaxiality") },
    [SW_SPEC_SYMMETRY] = { "symmetry", N_ ("Symmetry") },
    [SW_SPEC_CIRCULAR_RUNOUT] = { "circular_runout", N_ ("Circular runout") },
    [SW_SPEC_TOTAL_RUNOUT] = { "total_runout", N_ ("Total runout") },
    [SW_SPEC_DATUM] = { "datum", N_ ("Datum") },
    [SW_SPEC_FINISH] = { "finish", N_ ("Surface finish") },
    [SW_SPEC_THREAD] = { "thread", N_ ("Thread") },
    [SW_SPEC_NOTE] = { "note", N_ ("Note") },
  };

  return &words[kind];
}

const SwWord *
sw_measure_get_word (SwMeasure measure)
{
  static const SwWord words[] = {
    [SW_MEASURE_LENGTH] = { "length", N_ ("Length") },
    [SW_MEASURE_DIAMETER] = { "diameter", N_ ("Diameter") },
    [SW_MEASURE_RADIUS] = { "radius", N_ ("Radius") },
    [SW_MEASURE_DEPTH] = { "depth", N_ ("Depth") },
    [SW_MEASURE_ANGLE] = { "angle", N_ ("Angle") },
  };

  return &words[measure];
}

/* Those without a label are signs before the value. */
const SwWord *
sw_modifier_get_word (guint bit)
{
  static const SwWord words[SW_N_MODIFIERS] = {
    { "diameter", NULL },
    { "spherical", NULL },
    { "maximum_material", N_ ("MMC") },
    { "least_material", N_ ("LMC") },
    { "projected", N_ ("projected") },
    { "free_state", N_ ("free state") },
    { "tangent_plane", N_ ("tangent plane") },
    { "unequal", N_ ("unequally disposed") },
    { "statistical", N_ ("statistical") },
    { "common_zone", N_ ("common zone") },
    { "separate", N_ ("separate requirement") },
    { "all_around", N_ ("all around") },
    { "all_over", N_ ("all over") },
    { "per_unit", N_ ("per unit") },
    { "envelope", N_ ("envelope") },
    { "basic", N_ ("basic") },
    { "reference", N_ ("reference") },
    { "reamed", N_ ("reamed") },
    { "other", N_ ("(further modifier in the file)") },
  };

  return &words[bit];
}

const char *
sw_spec_get_label (const SwSpec *self)
{
  return _ ((self->kind == SW_SPEC_DIMENSION ? sw_measure_get_word (self->measure)
                                             : sw_spec_kind_get_word (self->kind))
                ->label);
}

static void
append_modifiers (GString *text, SwModifiers modifiers)
{
  for (guint bit = 0; bit < SW_N_MODIFIERS; bit++)
    if (modifiers & 1u << bit && sw_modifier_get_word (bit)->label != NULL)
      g_string_append_printf (text, " %s", _ (sw_modifier_get_word (bit)->label));
}

static SwNumberText
format_size (const SwSpec *self, double size, SwUnits units)
{
  if (self->measure == SW_MEASURE_ANGLE)
    return sw_format_angle (size);
  return units == SW_UNITS_MM && !isnan (size) ? sw_number_format (size, DEVIATION_DECIMALS)
                                               : sw_format_length (size, units);
}

static SwNumberText
format_limit (const SwSpec *self, double limit, SwUnits units)
{
  if (isnan (limit))
    return (SwNumberText){ "" };
  if (self->kind == SW_SPEC_FINISH || self->measure == SW_MEASURE_ANGLE)
    return sw_number_format (self->kind == SW_SPEC_FINISH ? limit : sw_degrees (limit), FINISH_DECIMALS);
  return format_size (self, limit, units);
}

SwNumberText
sw_spec_format_least (const SwSpec *self, SwUnits units)
{
  return format_limit (self, self->nominal + self->lower, units);
}

SwNumberText
sw_spec_format_most (const SwSpec *self, SwUnits units)
{
  return format_limit (self, self->kind == SW_SPEC_DIMENSION ? self->nominal + self->upper : self->value,
                       units);
}

static void
append_deviation (GString *text, const SwSpec *self, double deviation, SwUnits units)
{
  if (fabs (deviation) > SW_TOLERANCE_POINT)
    g_string_append (text, deviation > 0 ? "+" : "−");
  g_string_append (text, format_size (self, fabs (deviation), units).text);
}

static void
append_limits (GString *text, const SwSpec *self, SwUnits units)
{
  if (isnan (self->lower) || isnan (self->upper))
    g_string_append (text, isnan (self->lower) ? _ ("max.") : _ ("min."));
  else if (fabs (self->lower + self->upper) <= SW_TOLERANCE_POINT)
    g_string_append_printf (text, "±%s", format_size (self, self->upper, units).text);
  else
    {
      append_deviation (text, self, self->upper, units);
      g_string_append_c (text, '/');
      append_deviation (text, self, self->lower, units);
    }
}

static void
append_dimension (GString *text, const SwSpec *self, SwUnits units)
{
  static const char *const signs[] = { "", "Ø", "R", "↧", "" };
  gboolean is_one_sided = isnan (self->lower) != isnan (self->upper);
  double size = self->nominal + (is_one_sided ? fmin (self->lower, self->upper) : 0);

  g_string_append_printf (text, "%s%s%s", self->modifiers & SW_MODIFIER_SPHERICAL ? "S" : "",
                          signs[self->measure], format_size (self, size, units).text);
  if (self->fit != NULL)
    g_string_append_printf (text, " %s", self->fit);
  if (!isnan (self->lower) || !isnan (self->upper))
    {
      g_string_append (text, self->fit != NULL ? " (" : " ");
      append_limits (text, self, units);
      g_string_append (text, self->fit != NULL ? ")" : "");
    }
  append_modifiers (text, self->modifiers);
}

static void
append_frame (GString *text, const SwSpec *self, SwUnits units)
{
  if (self->modifiers & (SW_MODIFIER_DIAMETER | SW_MODIFIER_SPHERICAL))
    g_string_append (text, self->modifiers & SW_MODIFIER_SPHERICAL ? "SØ" : "Ø");
  g_string_append (text, format_size (self, self->value, units).text);
  append_modifiers (text, self->modifiers);
  for (guint32 i = 0; i < self->n_datums; i++)
    {
      g_string_append_printf (text, self->datums[i].common ? "-%s" : " | %s", self->datums[i].label);
      append_modifiers (text, self->datums[i].modifiers);
    }
}

static void
append_thread (GString *text, const SwThread *thread, SwUnits units)
{
  if (thread->name != NULL)
    g_string_append (text, thread->name);
  else
    g_string_append_printf (text, "Ø%s", sw_format_length (thread->diameter, units).text);
  if (thread->depth > 0)
    g_string_append_printf (text, " ↧%s", sw_format_length (thread->depth, units).text);
}

char *
sw_spec_get_requirement (const SwSpec *self, SwUnits units)
{
  GString *text = g_string_new (NULL);

  if (self->count > 1 && self->kind != SW_SPEC_NOTE)
    g_string_append_printf (text, "%u × ", self->count);
  if (self->kind == SW_SPEC_DIMENSION)
    append_dimension (text, self, units);
  else if (sw_spec_is_geometric (self))
    append_frame (text, self, units);
  else if (self->kind == SW_SPEC_THREAD)
    append_thread (text, &self->thread, units);
  else if (self->kind == SW_SPEC_FINISH && (!isnan (self->value) || self->text == NULL))
    g_string_append_printf (text, "Ra %s µm", sw_number_format (self->value, FINISH_DECIMALS).text);
  else
    g_string_append (text, self->kind == SW_SPEC_DATUM ? self->label : self->text);
  return g_string_free (text, FALSE);
}

char *
sw_spec_get_title (const SwSpec *self, SwUnits units)
{
  g_autofree char *requirement = sw_spec_get_requirement (self, units);

  if (self->kind == SW_SPEC_DIMENSION || self->kind == SW_SPEC_NOTE)
    return g_steal_pointer (&requirement);
  return g_strdup_printf ("%s %s", sw_spec_get_label (self), requirement);
}
