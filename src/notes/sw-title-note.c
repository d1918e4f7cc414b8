#include "notes/sw-title-note.h"

#include "notes/sw-tokens.h"

#include <string.h>

static const struct
{
  const char *labels, *values;
} fields[SW_N_TITLE_FIELDS] = {
  [SW_TITLE_TOLERANCE] = { "TOLERANCE|TOLERANCES|TOLÉRANCE*|TOLERANZ*|ALLGEMEINTOLERANZ*|FREIMASSTOLERANZ*|"
                           "差",
                           "2768|22081|7168|1804|0405" },
  [SW_TITLE_MATERIAL] = { "MATERIAL|MATL|WERKSTOFF|MATIÈRE|MATIERE|MATÉRIAU|料|质",
                          "ALU*|AL|STEEL|STAINLESS|BRASS|BRONZE|COPPER|TITAN*|IRON|STAHL|EDELSTAHL|MESSING|"
                          "ACIER|INOX|LAITON|POM|ABS|PEEK|PTFE|PVC|PLA|PC|"
                          "NYLON|DELRIN|ACETAL|ACRYLIC|POLY*|PMMA|AISI|SUS|SS|AW|5052|5083|6060|6061|6063|"
                          "6082|7075|304|316|1018|4140|钢|铝|铜" },
  [SW_TITLE_FINISH] = { "FINISH|TREATMENT|COATING|OBERFLÄCHE*|FINITION|TRAITEMENT|理",
                        "ANODI*|PLATED|PAINT*|POWDER*|GALVANI*|ZINC|NICKEL|OXIDE|PASSIVAT*|BLAST*|POLISH*|"
                        "ELOX*|VERZINK*|BRÜNIERT|镀|氧化" },
};

static gboolean
is_label_end (const SwToken *token)
{
  return token->kind == SW_TOKEN_COLON || token->kind == SW_TOKEN_EQUALS || token->kind == SW_TOKEN_SLASH
         || sw_token_is (token, "GRADE|ARE|EQUAL|REFERENCE|TO BE|TO|BE|.");
}

/* "X.XX ±0.05", "ANGLES ±1°" and "OVER 300: ±0.5" are rows of a general tolerance. */
static gboolean
is_tolerance_row (const SwToken *first)
{
  const SwToken *at = first;

  while (sw_token_is (at, "X|XX|XXX|XXXX|.|:|=|LINEAR|ANGLE*|ANGULAR|BEND|FRACTION*|DECIMAL*|WINKEL"))
    at++;
  if (at == first)
    while (at->kind != SW_TOKEN_END && at[-1].kind != SW_TOKEN_COLON)
      at++;
  return at > first && at->kind == SW_TOKEN_PLUS_MINUS && at[1].kind == SW_TOKEN_NUMBER;
}

SwTitleEntry
sw_title_note_read (const char *line, SwTitleField field)
{
  g_autoptr (GArray) tokens = sw_tokenize (line);
  const SwToken *first = sw_tokens_get_first (tokens), *value = NULL;
  gboolean reads_like_value = field == SW_TITLE_TOLERANCE && is_tolerance_row (first), has_figure = FALSE;

  for (const SwToken *at = first; at->kind != SW_TOKEN_END; at++)
    {
      /* A label is among the first words, or it is prose. */
      if (value == NULL && at - first <= 3 && sw_token_is (at, fields[field].labels))
        for (value = at + 1; is_label_end (value);)
          value++;
      reads_like_value |=
          sw_token_is (at, fields[field].values) && (field != SW_TITLE_TOLERANCE || at > first);
      has_figure |= at->kind == SW_TOKEN_PLUS_MINUS && at[1].kind == SW_TOKEN_NUMBER;
    }

  if (value == NULL)
    return (SwTitleEntry){ FALSE, reads_like_value ? line : NULL };
  if (value->kind == SW_TOKEN_END || line[strlen (line) - 1] == ':')
    return (SwTitleEntry){ TRUE, NULL };
  return (SwTitleEntry){
    TRUE, reads_like_value || (field == SW_TITLE_TOLERANCE ? has_figure : value[-1].kind == SW_TOKEN_COLON)
              ? value->text
              : NULL
  };
}
