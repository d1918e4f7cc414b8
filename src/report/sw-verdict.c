#include "report/sw-verdict.h"

#include "model/sw-drawing.h"

#include <glib/gi18n-lib.h>

#define SIGNIFICANT_DIGITS 3
#define MOST_DECIMALS 9

const SwWord *
sw_verdict_get_word (SwVerdict verdict)
{
  static const SwWord words[] = {
    [SW_VERDICT_UNCHECKED] = { "unchecked", N_ ("not proved") },
    [SW_VERDICT_HOLDS] = { "holds", N_ ("holds") },
    [SW_VERDICT_FAILS] = { "fails", N_ ("fails") },
  };

  return &words[verdict];
}

const SwWord *
sw_place_kind_get_word (SwPlaceKind kind)
{
  static const SwWord words[] = {
    [SW_PLACE_MISSING] = { "missing", N_ ("Missing material") },
    [SW_PLACE_EXTRA] = { "extra", N_ ("Extra material") },
    [SW_PLACE_UNKNOWN] = { "unknown", N_ ("Unknown") },
  };

  return &words[kind];
}

gboolean
sw_proof_has_place (const SwProof *proof, SwPlaceKind kind)
{
  for (guint32 i = 0; i < proof->n_places; i++)
    if (proof->places[i].kind == kind)
      return TRUE;
  return FALSE;
}

static guint
count_parts (const SwPart *parts, guint32 n_parts, SwVerdict verdict)
{
  guint count = 0;

  for (guint32 i = 0; i < n_parts; i++)
    count += parts[i].proof.verdict == verdict;
  return count;
}

SwVerdict
sw_verdict_of_parts (const SwPart *parts, guint32 n_parts)
{
  if (count_parts (parts, n_parts, SW_VERDICT_FAILS) > 0)
    return SW_VERDICT_FAILS;
  return n_parts > 0 && count_parts (parts, n_parts, SW_VERDICT_HOLDS) == n_parts ? SW_VERDICT_HOLDS
                                                                                  : SW_VERDICT_UNCHECKED;
}

char *
sw_verdict_get_title (const SwPart *parts, guint32 n_parts)
{
  static const char *const titles[] = {
    [SW_VERDICT_UNCHECKED] = N_ ("The features are not proved"),
    [SW_VERDICT_HOLDS] = N_ ("The features rebuild the part"),
    [SW_VERDICT_FAILS] = N_ ("The features do not rebuild the part"),
  };
  SwVerdict verdict = sw_verdict_of_parts (parts, n_parts);

  if (n_parts <= 1)
    return g_strdup (_ (titles[verdict]));
  if (verdict == SW_VERDICT_HOLDS)
    return g_strdup (_ ("The features rebuild every part"));
  return g_strdup_printf (verdict == SW_VERDICT_FAILS
                              ? g_dngettext (GETTEXT_PACKAGE, "The features do not rebuild %u of %u part",
                                             "The features do not rebuild %u of %u parts", n_parts)
                              : g_dngettext (GETTEXT_PACKAGE, "The features are not proved for %u of %u part",
                                             "The features are not proved for %u of %u parts", n_parts),
                          count_parts (parts, n_parts, verdict), n_parts);
}

/* A measured amount: no false precision, and a small one is not rounded to nothing. */
static SwNumberText
format_amount (double amount)
{
  double decimals = amount > 0 ? SIGNIFICANT_DIGITS - 1 - floor (log10 (amount)) : 0;

  return sw_number_format (amount, (int) CLAMP (decimals, 0, MOST_DECIMALS));
}

char *
sw_volume_to_text (double volume, SwUnits units)
{
  return g_strdup_printf ("%s %s³",
                          format_amount (units == SW_UNITS_INCH ? volume / pow (SW_INCH, 3) : volume).text,
                          sw_units_get_symbol (units));
}

static void
append_amount (GString *text, SwPlaceKind kind, double amount, double whole, SwUnits units)
{
  g_autofree char *volume = sw_volume_to_text (amount, units);

  if (!(amount > 0))
    return;
  /* Translators: such as "Missing material: 3000 mm³ (2.5%)." */
  g_string_append_printf (text, _ ("%s: %s (%s%%)."), _ (sw_place_kind_get_word (kind)->label), volume,
                          whole > 0 ? format_amount (100 * amount / whole).text : "?");
  g_string_append_c (text, ' ');
}

static char *
describe_comparison (const SwProof *proof, SwUnits units)
{
  GString *text = g_string_new (NULL);
  double wrong = proof->missing + proof->extra;

  if (!(wrong > 0))
    g_string_append_printf (text, "%s ", _ ("The volumes agree."));
  else if (proof->verdict == SW_VERDICT_HOLDS)
    {
      g_string_append_printf (text, _ ("The volumes agree within %s%%."),
                              format_amount (100 * wrong / proof->volume).text);
      g_string_append_c (text, ' ');
    }
  else
    {
      append_amount (text, SW_PLACE_MISSING, proof->missing, proof->volume, units);
      append_amount (text, SW_PLACE_EXTRA, proof->extra, proof->volume, units);
    }
  g_string_append_printf (text, _ ("Faces rebuilt: %u of %u."), proof->n_faces - proof->n_faces_wrong,
                          proof->n_faces);
  return g_string_free (text, FALSE);
}

static char *
describe_reading (const SwPart *part)
{
  guint32 n_places = part->proof.n_places, n_views = part->sheet != NULL ? part->sheet->n_views : 1;

  if (n_places > 0)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u place on the drawing needs checking.",
                                         "%u places on the drawing need checking.", n_places),
                            n_places);
  if (part->proof.verdict != SW_VERDICT_HOLDS)
    return g_strdup (_ ("A drawing has no solid to compare them with."));
  return n_views <= 1
             ? g_strdup (_ ("They account for every line of the view, and no size was assumed."))
             : g_strdup_printf (
                 g_dngettext (
                     GETTEXT_PACKAGE, "They account for every line of the %u view, and no size was assumed.",
                     "They account for every line of the %u views, and no size was assumed.", n_views),
                 n_views);
}

static char *
describe_counts (const SwPart *parts, guint32 n_parts)
{
  static const struct
  {
    SwVerdict verdict;
    const char *format;
  } tallies[] = {
    { SW_VERDICT_HOLDS, N_ ("Parts rebuilt: %u.") },
    { SW_VERDICT_FAILS, N_ ("Parts not rebuilt: %u.") },
    { SW_VERDICT_UNCHECKED, N_ ("Parts not proved: %u.") },
  };

  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (tallies); i++)
    {
      guint count = count_parts (parts, n_parts, tallies[i].verdict);

      if (count > 0)
        g_string_append_printf (g_string_append (text, text->len > 0 ? " " : ""), _ (tallies[i].format),
                                count);
    }
  return g_string_free (text, FALSE);
}

char *
sw_verdict_describe (const SwPart *parts, guint32 n_parts, SwUnits units)
{
  if (n_parts == 0)
    return g_strdup (_ ("No part was found in the file."));
  if (n_parts > 1)
    return describe_counts (parts, n_parts);
  if (parts->body->kind == SW_BODY_DRAWING)
    return describe_reading (parts);
  if (parts->proof.verdict != SW_VERDICT_UNCHECKED)
    return describe_comparison (&parts->proof, units);
  return g_strdup (_ ("There is no closed solid to compare them with."));
}

char *
sw_place_get_title (const SwPart *part, const SwProofPlace *place)
{
  if (part->body->kind == SW_BODY_DRAWING && place->kind == SW_PLACE_UNKNOWN)
    return g_strdup_printf (_ ("Place %u"), (guint) (place - part->proof.places) + 1);
  return g_strdup (_ (sw_place_kind_get_word (place->kind)->label));
}

char *
sw_place_get_range (const SwProofPlace *place, SwUnits units)
{
  SwVec3 min = place->box.min, max = place->box.max;

  return g_strdup_printf (_ ("X %s to %s, Y %s to %s, Z %s to %s"), sw_format_length (min.x, units).text,
                          sw_format_length (max.x, units).text, sw_format_length (min.y, units).text,
                          sw_format_length (max.y, units).text, sw_format_length (min.z, units).text,
                          sw_format_length_with_unit (max.z, units).text);
}

/* Places are found on a coarse lattice, so more decimals would mislead. */
static SwNumberText
format_roughly (double length, SwUnits units)
{
  return units == SW_UNITS_INCH ? sw_number_format (length / SW_INCH, 2) : sw_number_format (length, 1);
}

char *
sw_place_get_middle (const SwProofPlace *place, SwUnits units)
{
  SwVec3 middle = sw_box_get_centre (&place->box);

  return g_strdup_printf ("X %s  Y %s  Z %s", format_roughly (middle.x, units).text,
                          format_roughly (middle.y, units).text, format_roughly (middle.z, units).text);
}
