#include "read/pdf/sw-pdf-font.h"

#include "base/sw-symbol-font.h"

#include <hb.h>
#include <string.h>

#define N_CODES 65536
/* Ranges may overlap; this many codes are taken from them in all. */
#define MOST_RANGE_STEPS (4 * N_CODES)
#define USUAL_WIDTH 0.55
#define USUAL_HEIGHT 0.7
/* Where symbol fonts keep their letters in Unicode. */
#define PRIVATE_PAGE 0xf000

/* Fonts that draw a symbol in the place of a letter. */
typedef struct
{
  const char *name; /* how it begins */
  const char *letters, *symbols;
} SymbolFont;

static const SymbolFont symbol_fonts[] = {
  { "solidedgeiso1symbols", "Oc`uv", "Ø⌴↧±°" },
  { "solidedgeansi1symbols", "Oc`uv", "Ø⌴↧±°" },
  { "symbol", "Æ´fm£³", "Ø×Øµ≤≥" },
};

struct SwPdfFont
{
  GHashTable *letters, *widths; /* by code; widths in thousandths */
  const SymbolFont *symbols;
  double width, height;
  guint32 code_size, n_range_steps;
  gboolean is_gdt, codes_are_unicode;
};

static void
set_letter (SwPdfFont *self, guint32 code, gunichar letter)
{
  if (letter != 0 && g_unichar_validate (letter))
    g_hash_table_insert (self->letters, GUINT_TO_POINTER (code), GUINT_TO_POINTER (letter));
}

static void
set_width (SwPdfFont *self, guint32 code, double thousandths)
{
  g_hash_table_insert (self->widths, GUINT_TO_POINTER (code),
                       GINT_TO_POINTER (CLAMP (thousandths, 0, N_CODES)));
}

/* A number, or the first two bytes of a string. */
static guint32
to_code (const SwPdfValue *value)
{
  const guint8 *bytes = (const guint8 *) value->text;

  if (value->kind == SW_PDF_STRING)
    return value->length > 1 ? bytes[0] << 8 | bytes[1] : bytes[0];
  return (guint32) CLAMP (value->number, 0, N_CODES - 1);
}

static gunichar
read_glyph_name (const char *name)
{
  static const char *const names[] = {
    "0zero",       "1one",        "2two",         "3three",         "4four",      "5five",
    "6six",        "7seven",      "8eight",       "9nine",          " space",     ".period",
    ",comma",      "-hyphen",     "-minus",       "-endash",        "+plus",      "±plusminus",
    "°degree",     "ØOslash",     "Øoslash",      "Øemptyset",      "Ødiameter",  "×multiply",
    "/slash",      ":colon",      "(parenleft",   ")parenright",    "\"quotedbl", "'quotesingle",
    "'quoteright", "#numbersign", "=equal",       "*asterisk",      "%percent",   "&ampersand",
    "_underscore", "µmu",         "[bracketleft", "]bracketright",  ";semicolon", "<less",
    ">greater",    "½onehalf",    "¼onequarter",  "¾threequarters", "äadieresis", "öodieresis",
    "üudieresis",  "ßgermandbls", "éeacute",
  };

  if (strlen (name) == 1)
    return (guchar) name[0];
  if (g_str_has_prefix (name, "uni") && strlen (name) == 7)
    return g_ascii_strtoull (name + 3, NULL, 16);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (strcmp (g_utf8_next_char (names[i]), name) == 0)
      return g_utf8_get_char (names[i]);
  return SW_PDF_UNKNOWN_LETTER;
}

static void
read_encoding (SwPdfFont *self, SwPdfFile *file, const SwPdfValue *encoding)
{
  const SwPdfValue *differences = sw_pdf_get (file, encoding, "Differences");
  gboolean mac = sw_pdf_is (encoding, "MacRomanEncoding")
                 || sw_pdf_is (sw_pdf_get (file, encoding, "BaseEncoding"), "MacRomanEncoding");
  guint32 code;

  for (code = ' '; code <= G_MAXUINT8; code++)
    {
      char byte = (char) code;
      g_autofree char *text =
          code > 127 && (mac || code < 160)
              ? g_convert (&byte, 1, "UTF-8", mac ? "MACINTOSH" : "CP1252", NULL, NULL, NULL)
              : NULL;

      set_letter (self, code, text != NULL ? g_utf8_get_char (text) : code);
    }

  for (guint32 i = 0; differences->kind == SW_PDF_ARRAY && i < differences->length; i++)
    if (differences->items[i].kind == SW_PDF_NAME)
      set_letter (self, code++, read_glyph_name (differences->items[i].text));
    else
      code = to_code (&differences->items[i]);
}

static void
read_simple_widths (SwPdfFont *self, SwPdfFile *file, const SwPdfValue *font)
{
  const SwPdfValue *widths = sw_pdf_get (file, font, "Widths");
  guint32 first = to_code (sw_pdf_get (file, font, "FirstChar"));
  double unit = 1e-3;

  sw_pdf_get_numbers (file, sw_pdf_get (file, font, "FontMatrix"), 1, &unit);
  for (guint32 i = 0; widths->kind == SW_PDF_ARRAY && i < MIN (widths->length, 256); i++)
    set_width (self, first + i, sw_pdf_get_item (file, widths, i)->number * unit * 1000);
}

/* Each entry is a first code with a list of widths, or a first and a last code with one width. */
static void
read_composite_widths (SwPdfFont *self, SwPdfFile *file, const SwPdfValue *widths)
{
  for (guint32 i = 0; widths->kind == SW_PDF_ARRAY && i + 1 < widths->length;)
    {
      guint32 first = to_code (sw_pdf_get_item (file, widths, i));
      const SwPdfValue *next = sw_pdf_get_item (file, widths, i + 1);
      gboolean listed = next->kind == SW_PDF_ARRAY;
      guint32 end = listed ? first + next->length : to_code (next) + 1;

      for (guint32 code = first; code < end && self->n_range_steps++ < MOST_RANGE_STEPS; code++)
        set_width (self, code,
                   sw_pdf_get_item (file, listed ? next : widths, listed ? code - first : i + 2)->number);
      i += listed ? 2 : 3;
    }
}

static void
read_letter_range (SwPdfFont *self, guint32 first, guint32 last, const SwPdfValue *letters)
{
  for (guint32 code = first; code <= last && self->n_range_steps++ < MOST_RANGE_STEPS; code++)
    if (letters->kind == SW_PDF_STRING)
      set_letter (self, code, to_code (letters) + code - first);
    else if (letters->kind == SW_PDF_ARRAY && code - first < letters->length)
      set_letter (self, code, to_code (&letters->items[code - first]));
}

static void
read_unicode_map (SwPdfFont *self, GBytes *map)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  const char *text = g_bytes_get_size (map) > 0 ? g_bytes_get_data (map, NULL) : "";
  SwPdfScanner scanner = { text, text + g_bytes_get_size (map), arena };
  SwPdfValue entry[3];

  for (guint32 size = 0, count = 0; sw_pdf_scan (&scanner, &entry[count]);)
    if (entry[count].kind == SW_PDF_WORD)
      {
        size = sw_pdf_is (&entry[count], "beginbfchar")    ? 2
               : sw_pdf_is (&entry[count], "beginbfrange") ? 3
                                                           : 0;
        count = 0;
      }
    else if (size > 0 && ++count == size)
      {
        read_letter_range (self, to_code (&entry[0]), to_code (&entry[size - 2]), &entry[size - 1]);
        count = 0;
      }
}

/* Where codes are the numbers of glyphs, the font's own table of letters can be read backwards. */
static void
read_embedded_letters (SwPdfFont *self, GBytes *program)
{
  hb_blob_t *blob = hb_blob_create (g_bytes_get_data (program, NULL), g_bytes_get_size (program),
                                    HB_MEMORY_MODE_READONLY, NULL, NULL);
  hb_face_t *face = hb_face_create (blob, 0);
  hb_font_t *font = hb_font_create (face);
  hb_codepoint_t glyph;

  for (gunichar letter = 0x2fff; letter >= ' '; letter--)
    if (hb_font_get_nominal_glyph (font, letter, &glyph))
      set_letter (self, glyph, letter);
  hb_font_destroy (font);
  hb_face_destroy (face);
  hb_blob_destroy (blob);
}

/* The name of a subset begins with some letters and a plus. */
static const char *
get_family (const SwPdfValue *name)
{
  const char *whole = name->kind == SW_PDF_NAME ? name->text : "";

  return strchr (whole, '+') != NULL ? strchr (whole, '+') + 1 : whole;
}

static const SymbolFont *
find_symbols (const char *family)
{
  for (gsize i = 0; i < G_N_ELEMENTS (symbol_fonts); i++)
    if (g_ascii_strncasecmp (family, symbol_fonts[i].name, strlen (symbol_fonts[i].name)) == 0)
      return &symbol_fonts[i];
  return NULL;
}

SwPdfFont *
sw_pdf_font_new (SwPdfFile *file, const SwPdfValue *dictionary, GError **error)
{
  g_autoptr (SwPdfFont) self = g_new0 (SwPdfFont, 1);
  const SwPdfValue *inner = sw_pdf_get_item (file, sw_pdf_get (file, dictionary, "DescendantFonts"), 0);
  const SwPdfValue *encoding = sw_pdf_get (file, dictionary, "Encoding");
  gboolean composite = inner->kind == SW_PDF_DICTIONARY;
  const SwPdfValue *descriptor = sw_pdf_get (file, composite ? inner : dictionary, "FontDescriptor");
  double height = sw_pdf_get_number (file, descriptor, "CapHeight", 0) / 1000;
  const char *family = get_family (sw_pdf_get (file, dictionary, "BaseFont"));
  GBytes *data;

  self->letters = g_hash_table_new (NULL, NULL);
  self->widths = g_hash_table_new (NULL, NULL);
  self->symbols = find_symbols (family);
  self->is_gdt = sw_is_symbol_font (family, strlen (family));
  self->code_size = composite ? 2 : 1;
  self->width = composite ? sw_pdf_get_number (file, inner, "DW", 1000) / 1000 : USUAL_WIDTH;
  /* Many writers give the height of the whole font instead. */
  self->height = height > 0.6 && height < 0.8 ? height : USUAL_HEIGHT;
  self->codes_are_unicode = encoding->kind == SW_PDF_NAME && g_str_has_prefix (encoding->text, "Uni");

  if (composite)
    read_composite_widths (self, file, sw_pdf_get (file, inner, "W"));
  else
    {
      read_encoding (self, file, encoding);
      read_simple_widths (self, file, dictionary);
    }

  if ((data = sw_pdf_get_data (file, sw_pdf_get (file, dictionary, "ToUnicode"), error)) == NULL)
    return NULL;
  read_unicode_map (self, data);

  if (g_hash_table_size (self->letters) == 0
      && sw_pdf_get (file, inner, "CIDToGIDMap")->kind != SW_PDF_DICTIONARY)
    {
      if ((data = sw_pdf_get_data (file, sw_pdf_get (file, descriptor, "FontFile2"), error)) == NULL)
        return NULL;
      read_embedded_letters (self, data);
    }
  return g_steal_pointer (&self);
}

void
sw_pdf_font_free (SwPdfFont *self)
{
  g_hash_table_unref (self->letters);
  g_hash_table_unref (self->widths);
  g_free (self);
}

double
sw_pdf_font_get_height (const SwPdfFont *self)
{
  return self->height;
}

static gunichar
to_symbol (const SwPdfFont *self, gunichar letter)
{
  const SymbolFont *font = self->symbols;
  const char *found;

  letter = (letter & ~0xffU) == PRIVATE_PAGE ? letter - PRIVATE_PAGE : letter;
  if (self->is_gdt && letter < 128 && (found = sw_symbol_font_look_up ((char) letter)) != NULL)
    return g_utf8_get_char (found);

  found = font != NULL ? g_utf8_strchr (font->letters, -1, letter) : NULL;
  if (found != NULL)
    return g_utf8_get_char (
        g_utf8_offset_to_pointer (font->symbols, g_utf8_pointer_to_offset (font->letters, found)));
  /* Any other letter of such a font is a symbol too, but not a known one. */
  return font != NULL && letter < 128 && g_ascii_isalpha (letter) ? SW_PDF_UNKNOWN_LETTER : letter;
}

SwPdfCode
sw_pdf_font_read (const SwPdfFont *self, const SwPdfValue *string, guint32 *offset)
{
  guint32 code = 0;
  gpointer width;
  gunichar letter;

  for (guint32 i = 0; i < self->code_size && *offset < string->length; i++)
    code = code << 8 | (guint8) string->text[(*offset)++];

  letter = GPOINTER_TO_UINT (g_hash_table_lookup (self->letters, GUINT_TO_POINTER (code)));
  if (letter == 0)
    letter = self->codes_are_unicode && code != 0 && g_unichar_validate (code) ? code : SW_PDF_UNKNOWN_LETTER;
  letter = to_symbol (self, letter);

  return (SwPdfCode){
    g_unichar_iscntrl (letter) ? ' ' : letter,
    g_hash_table_lookup_extended (self->widths, GUINT_TO_POINTER (code), NULL, &width)
        ? GPOINTER_TO_INT (width) / 1e3
        : self->width,
    self->code_size == 1 && code == ' ',
  };
}
