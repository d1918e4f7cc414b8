#include "read/dxf/sw-dxf-names.h"

#include <string.h>

/* Beginnings of words, in the languages that CAD programs name their layers and linetypes in. */
static const char *const hidden_words[] = { "hidden",    "hid ",  "dashed", "verdeckt", "unsichtbar",
                                            "cache",     "caché", "ocult",  "nascost",  "невидим",
                                            "штриховая", "虚线",  "破線",   "隠線",     NULL };
static const char *const centre_words[] = { "center",  "centre", "centro", "mitte",  "achse", "axis",
                                            "axes",    "axe ",   "eje ",   "ejes",   "chain", "phantom",
                                            "dashdot", "осев",   "中心线", "中心線", NULL };
static const char *const note_words[] = { "dim ",     "dims ",        "dimension",     "bemass", "bemaß",
                                          "cote ",    "cotes",        "cota",          "annot",  "note ",
                                          "notes ",   "text ",        "texts ",        "texte ", "border",
                                          "title",    "defpoints",    "construction",  "bend ",  "bends ",
                                          "bendline", "section line", "cutting plane", "размер", "рамка",
                                          "标注",     "尺寸",         "寸法",          NULL };
static const char *const hatch_words[] = { "hatch", "schraff", "hachur", "штриховка", "剖面线", NULL };
static const char *const marking_words[] = { "engrav",  "etch",      "marking",  "mark ",     "scribe",
                                             "score ",  "scoring",   "silk",     "lasermark", "gravur",
                                             "gravier", "anlaser",   "markier",  "marquage",  "grabado",
                                             "marcado", "marcatura", "incision", "гравир",    "маркир",
                                             NULL };
/* The last noun says what a layer holds: a hatch cover is no hatching, and a centre hole no centre line. */
static const char *const part_words[] = { "hole ",  "holes ",  "drill",   "bore ",   "plate", "panel",
                                          "cover",  "lid ",    "bracket", "mount",   "part ", "parts ",
                                          "body",   "outline", "contour", "profile", "cut ",  "cuts ",
                                          "cutout", "pocket",  "slot",    NULL };
/* A machine's axis names a part too. */
static const char *const part_names[] = { "centerdrill", "centredrill", "x axis",  "y axis", "z axis",
                                          "x achse",     "y achse",     "z achse", NULL };

/* In small letters, with a blank before and after each word. */
static char *
space_words (const char *name)
{
  g_autofree char *lower = g_utf8_strdown (name, -1);
  char *spaced = g_strconcat (" ", lower, " ", NULL);

  for (char *at = spaced; *at != '\0'; at++)
    if ((guchar) *at < 0x80 && !g_ascii_isalpha (*at))
      *at = ' ';
  return spaced;
}

/* Where the last of @words begins in @spaced, counting from 1; 0 if none is there. */
static gsize
find_last (const char *spaced, const char *const *words)
{
  gsize last = 0;

  for (const char *at = spaced; (at = strchr (at, ' ')) != NULL; at++)
    for (const char *const *word = words; *word != NULL; word++)
      if (g_str_has_prefix (at + 1, *word))
        last = at + 1 - spaced;
  return last;
}

SwLineStyle
sw_dxf_name_get_style (const char *name)
{
  g_autofree char *spaced = space_words (name);

  if (find_last (spaced, hidden_words) > 0)
    return SW_LINE_HIDDEN;
  return find_last (spaced, centre_words) > find_last (spaced, part_words)
                 && find_last (spaced, part_names) == 0
             ? SW_LINE_CENTRE
             : SW_LINE_VISIBLE;
}

SwLayerUse
sw_dxf_name_get_use (const char *name)
{
  g_autofree char *spaced = space_words (name);

  if (find_last (spaced, marking_words) > 0 && find_last (spaced, centre_words) == 0)
    return SW_LAYER_USE_MARKING;
  return MAX (find_last (spaced, note_words), find_last (spaced, hatch_words))
                 > find_last (spaced, part_words)
             ? SW_LAYER_USE_ANNOTATION
             : SW_LAYER_USE_PART;
}

gboolean
sw_dxf_name_is_of_hatching (const char *name)
{
  g_autofree char *spaced = space_words (name);

  return find_last (spaced, hatch_words) > 0;
}
