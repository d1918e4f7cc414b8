#include "notes/sw-tokens.h"

#include <math.h>
#include <string.h>

#define MOST_DIGITS 12
#define FINEST_FRACTION 128

/* Spellings are in capitals and parted by "|". A space stands for any white space or hyphen, or none; a final
 * "*" for any ending. The longest that fits is taken. Digits are a token of their own, as in "3rd". */
static const struct
{
  SwTokenKind kind;
  const char *spellings;
} lexicon[] = {
  { SW_TOKEN_PLUS, "+" },
  { SW_TOKEN_MINUS, "-|−|–|—" },
  { SW_TOKEN_PLUS_MINUS, "±|+/-|+-" },
  { SW_TOKEN_TIMES, "X|×|*|Х" },
  { SW_TOKEN_SLASH, "/" },
  { SW_TOKEN_COLON, ":|：" },
  { SW_TOKEN_EQUALS, "=" },
  { SW_TOKEN_COMMA, ",|;|，" },
  { SW_TOKEN_OPEN, "(|（" },
  { SW_TOKEN_CLOSE, ")|）" },
  { SW_TOKEN_HASH, "#|NO." },
  { SW_TOKEN_DEGREES, "°|º|˚|DEG|DEGREE*|GRAD|度" },
  { SW_TOKEN_MILLIMETRES, "MM" },
  { SW_TOKEN_INCHES, "\"|''|″|”|IN|INCH|INCHES|ZOLL" },
  { SW_TOKEN_FEET, "'|′|’|FT" },
  { SW_TOKEN_DIAMETER_SIGN, "Ø|⌀|∅|Φ|Ф|直径" },
  { SW_TOKEN_DIAMETER, "DIA|DIA.|DIAM|DIAM.|DIAMETER|DIAMÈTRE|DURCHMESSER" },
  { SW_TOKEN_DEPTH_SIGN, "↧|▼|▽|↓|⤓|DEPTH|TIEFE|PROF|PROF.|PROFONDEUR|深|深度|深さ|孔深" },
  { SW_TOKEN_DEEP, "DEEP|DP|DP.|TIEF|LG|LG.|LONG|LANG" },
  { SW_TOKEN_THROUGH,
    "THRU|THRO|THROUGH|DURCH|DURCHGEHEND*|DURCHGANG*|DÉBOUCHANT*|DEBOUCHANT*|TRAVERSANT*|通|"
    "通孔|贯穿|貫通" },
  { SW_TOKEN_ALL, "ALL|ALLE|ALLES|TOUT|完全|全部" },
  { SW_TOKEN_COUNTERBORE, "⌴|C BORE*|C'BORE*|C’BORE*|C/BORE*|C/B|COUNTER BORE*|SPOT FACE*|S'FACE|SF|"
                          "FLACHSENKUNG|LAMAGE*|沉孔|锪平" },
  { SW_TOKEN_COUNTERSINK,
    "⌵|∨|C SINK|C'SINK|C’SINK|C/SINK|CSK|C'SK|C'SUNK|COUNTER SINK*|COUNTER SUNK|SENKUNG|"
    "KEGELSENKUNG|FRAISURE*|FRAISAGE|沉头|沉头孔" },
  { SW_TOKEN_CHAMFER, "CHAMFER*|CHAM|CHAM.|FASE|FASEN|CHANFREIN*|倒角" },
  { SW_TOKEN_DRILL, "DRILL|DRILLED|TAP DRILL|BOHREN|KERNLOCH|PERÇAGE|PERCER|钻|底孔" },
  { SW_TOKEN_REAM, "REAM|REAMED|REIBEN|GERIEBEN|ALÉSÉ|铰" },
  { SW_TOKEN_THREAD,
    "TAP|TAPPED|THD|THD.|THDS|THREAD|THREADS|THREADED|GEWINDE|TARAUD*|FILETAGE|螺纹|牙|攻丝|攻牙" },
  { SW_TOKEN_LEFT_HAND, "LH|L.H.|L.H|LEFT HAND*|LINKS|LINKSGEWINDE|À GAUCHE|A GAUCHE|左|左旋|反牙" },
  { SW_TOKEN_INSERT, "STI|HELI COIL*|RECOIL|EG|钢丝螺套" },
  { SW_TOKEN_STARTS, "START|STARTS|GÄNGIG|FILETS|头" },
  { SW_TOKEN_PLACES, "PL|PL.|PLC|PLCS|PLCS.|PLACES|POSN|POSNS|HOLES|OFF|BOHRUNGEN|MAL|TROUS|FOIS|处|个" },
  { SW_TOKEN_TYPICAL, "TYP|TYP.|TYPICAL" },
  { SW_TOKEN_REFERENCE, "REF|REF." },
  { SW_TOKEN_FAR_SIDE, "FAR SIDE|REVERSE|UNDERSIDE|OTHER SIDE|OPPOSITE SIDE|RÜCKSEITE|背面|反面" },
  { SW_TOKEN_BOTH_SIDES, "BOTH SIDES|BOTH ENDS|EACH SIDE|EACH END|BEIDSEITIG|两端|两面" },
  { SW_TOKEN_PITCH_CIRCLE, "PCD|P.C.D.|P.C.D|BC|B.C.|BCD|BOLT CIRCLE|LK|TK|LOCHKREIS|TEILKREIS" },
  { SW_TOKEN_STANDARD, "DIN|ISO|EN|ANSI|ASME|BS|JIS|NF E|GB/T|GB" },
  { SW_TOKEN_REVISED, "CHANGED|WAS|ADDED|REMOVED|REVISED|UPDATED|GEÄNDERT|MODIFIÉ*" },
  { SW_TOKEN_FOR, "FOR|SUIT|CLEARANCE|FÜR|POUR" },
  { SW_TOKEN_SCREW, "SCREW*|BOLT|BOLTS|SHCS|FHCS|BHCS|NUT|NUTS|CLEAR|CLR|SCHRAUBE*|VIS|螺钉|螺丝|螺栓" },
  { SW_TOKEN_THICK, "THICK|THK|THK.|DICK|STARK|厚" },
  { SW_TOKEN_THICKNESS,
    "THICKNESS|DICKE|STÄRKE|BLECHDICKE|BLECHSTÄRKE|MATERIALSTÄRKE|ÉPAISSEUR|EPAISSEUR|ÉP.|EP.|"
    "厚度|板厚|料厚" },
  { SW_TOKEN_COATING,
    "ANODI*|COAT*|HARDCOAT*|PLATING|PLATED|PAINT*|PRIMER|POWDER*|GALVANI*|ZINC|NICKEL|CHROME|OXIDE|"
    "FILM|LAYER|CASE|NITRID*|WALL|WALLS|WEB|RIB|RIBS|GASKET|SHIM|ELOX*|SCHICHT*|BESCHICHT*|LACK*|"
    "VERZINK*|WAND*|REVÊTEMENT|PEINTURE|COUCHE|镀|涂|膜|氧化|壁" },
  { SW_TOKEN_SCALE, "SCALE|MASSSTAB|MAßSTAB|MASSTAB|ÉCHELLE|ECHELLE|ESCALA|SCALA|比例|尺度" },
  { SW_TOKEN_FIRST_ANGLE, "FIRST ANGLE|ST ANGLE|PROJEKTIONSMETHODE 1|PROJECTION EUROPÉENNE|第一角" },
  { SW_TOKEN_THIRD_ANGLE, "THIRD ANGLE|RD ANGLE|PROJEKTIONSMETHODE 3|PROJECTION AMÉRICAINE|第三角" },
  { SW_TOKEN_FILLER,
    "HOLE|AND|&|TO|ON|AT|FROM|THE|A|OF|EACH|MIN|MIN.|MAX|MAX.|FULL|BLIND|NEAR SIDE|EQ|SP|EQS|EQUALLY|"
    "EQUI|SPACED|RH|RIGHT HAND|UND|BOHRUNG|ET|TROU|均布|孔" },
};

typedef struct Entry
{
  const char *spelling;
  SwTokenKind kind;
  const struct Entry *next;
} Entry;

/* Words of scripts without capitals have no spaces between them, and Ø is a letter in Danish only. */
static gboolean
is_letter (gunichar character)
{
  gunichar capital = g_unichar_toupper (character);

  return (g_unichar_isupper (character) || g_unichar_islower (character)) && capital != 0xd8
         && capital != 0x3a6 && capital != 0x424 && g_unichar_isalpha (character);
}

static const char *
skip_letters (const char *at)
{
  while (is_letter (g_utf8_get_char (at)))
    at = g_utf8_next_char (at);
  return at;
}

/* Where @spelling ends in the text, or NULL if it is not there. */
static const char *
match_spelling (const char *spelling, const char *at)
{
  gunichar last = 0;

  for (; *spelling != '\0' && *spelling != '|'; spelling = g_utf8_next_char (spelling))
    if (*spelling == ' ')
      at += strspn (at, " \n-");
    else if (*spelling == '*' && last != 0)
      return skip_letters (at);
    else if ((last = g_utf8_get_char (spelling)) == g_unichar_toupper (g_utf8_get_char (at)))
      at = g_utf8_next_char (at);
    else
      return NULL;
  return is_letter (last) && is_letter (g_utf8_get_char (at)) ? NULL : at;
}

/* The first byte of the capital of the character at @at. */
static guchar
get_initial (const char *at)
{
  char bytes[8];

  g_unichar_to_utf8 (g_unichar_toupper (g_utf8_get_char (at)), bytes);
  return (guchar) bytes[0];
}

static const char *
get_next_spelling (const char *spelling)
{
  const char *bar = strchr (spelling, '|');

  return bar != NULL ? bar + 1 : NULL;
}

gboolean
sw_token_is (const SwToken *self, const char *spellings)
{
  guchar initial = self->length > 0 ? get_initial (self->text) : 0;

  for (const char *spelling = spellings; spelling != NULL && initial != 0;
       spelling = get_next_spelling (spelling))
    if ((guchar) *spelling == initial && match_spelling (spelling, self->text) == self->text + self->length)
      return TRUE;
  return FALSE;
}

/* For each first byte, a list of the lexicon's entries. */
static gpointer
index_lexicon (gpointer unused)
{
  Entry **lists = g_new0 (Entry *, G_MAXUINT8 + 1);

  for (gsize i = 0; i < G_N_ELEMENTS (lexicon); i++)
    for (const char *spelling = lexicon[i].spellings; spelling != NULL;
         spelling = get_next_spelling (spelling))
      {
        Entry entry = { spelling, lexicon[i].kind, lists[(guchar) *spelling] };

        lists[(guchar) *spelling] = g_memdup2 (&entry, sizeof entry);
      }
  return lists;
}

static const Entry *
list_entries (const char *at)
{
  static GOnce once = G_ONCE_INIT;
  Entry **lists = g_once (&once, index_lexicon, NULL);

  return lists[get_initial (at)];
}

static gsize
count_digits (const char *at)
{
  return strspn (at, "0123456789");
}

static double
add_digits (double value, const char *at, gsize count)
{
  for (gsize i = 0; i < count; i++)
    value = 10 * value + (at[i] - '0');
  return value;
}

/* Only halves, quarters and so on are fractions; "50/49" is a pair of limits, and "3/7" a date. */
static const char *
scan_fraction (const char *at, SwToken *token)
{
  static const char *const signs[] = { "⅛", "¼", "⅜", "½", "⅝", "¾", "⅞" };
  gsize n_above = count_digits (at),
        n_below = n_above > 0 && at[n_above] == '/' ? count_digits (at + n_above + 1) : 0;
  const char *end;
  guint32 above, below;

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_has_prefix (at, signs[i]))
      {
        token->value += (double) (i + 1) / 8;
        token->denominator = 8;
        return at + strlen (signs[i]);
      }
  if (n_below == 0 || n_above > 3 || n_below > 3)
    return NULL;

  end = at + n_above + 1 + n_below;
  above = (guint32) add_digits (0, at, n_above);
  below = (guint32) add_digits (0, at + n_above + 1, n_below);
  if (above % 2 == 0 || above >= below || below > FINEST_FRACTION || (below & (below - 1)) != 0
      || ((*end == '.' || *end == '/') && g_ascii_isdigit (end[1])))
    return NULL;
  token->value += (double) above / below;
  token->denominator = below;
  return end;
}

static gboolean
is_group (const char *at, char mark)
{
  return *at == mark && count_digits (at + 1) == 3;
}

/* A mark is surely one of thousands if it comes again, or if the other mark follows it. */
static const char *
scan_thousands (const char *at, SwToken *token)
{
  char mark = *at;

  if ((mark != ',' && mark != '.') || !is_group (at, mark))
    return at;
  if (!is_group (at + 4, mark) && !(at[4] == (mark == ',' ? '.' : ',') && g_ascii_isdigit (at[5])))
    {
      token->thousands = mark == ',' ? add_digits (token->value, at + 1, 3) : NAN;
      return at;
    }
  for (int n_groups = 1; n_groups < MOST_DIGITS / 3 && is_group (at, mark); n_groups++, at += 4)
    token->value = add_digits (token->value, at + 1, 3);
  return at;
}

/* Gives the number's end, or NULL. With @mixed, a whole number may have a fraction after it. */
static const char *
scan_number (const char *at, gboolean mixed, SwToken *token)
{
  gsize n_digits = count_digits (at);
  const char *end = scan_fraction (at, token);

  if (end != NULL)
    return end;
  if (n_digits > MOST_DIGITS || (n_digits == 0 && !(*at == '.' && g_ascii_isdigit (at[1]))))
    return NULL;

  token->value = add_digits (0, at, n_digits);
  at += n_digits;
  if (mixed && n_digits > 0 && (end = scan_fraction (at + (*at == ' ' || *at == '-'), token)) != NULL)
    return end;
  if (n_digits <= 3 && token->value > 0)
    at = scan_thousands (at, token);
  if ((*at != '.' && *at != ',') || !g_ascii_isdigit (at[1]))
    return at;

  n_digits = count_digits (++at);
  token->decimals = (guint32) MIN (n_digits, MOST_DIGITS);
  token->value = add_digits (token->value, at, token->decimals) / pow (10, token->decimals);
  return at + n_digits;
}

/* In "4xM6" and "10mmx2", the sign has no space to part it from its neighbour. */
static const char *
scan_word (const char *at, const SwToken *before, SwToken *token)
{
  const char *end = at;

  for (const Entry *entry = list_entries (at); entry != NULL; entry = entry->next)
    {
      const char *own = match_spelling (entry->spelling, at);

      if (own != NULL && own > end)
        {
          token->kind = entry->kind;
          end = own;
        }
    }
  if (end > at)
    return end;

  end = skip_letters (at);
  if (g_ascii_tolower (*at) == 'x' && end - at <= 3 && before->kind != SW_TOKEN_WORD
      && g_ascii_isdigit (*end))
    {
      token->kind = SW_TOKEN_TIMES;
      return at + 1;
    }
  if (end - at == 3 && g_ascii_strncasecmp (at, "mmx", 3) == 0)
    {
      token->kind = SW_TOKEN_MILLIMETRES;
      return at + 2;
    }

  token->kind = end > at || g_unichar_isalnum (g_utf8_get_char (at)) ? SW_TOKEN_WORD : SW_TOKEN_MARK;
  if (g_ascii_isdigit (*at))
    return at + count_digits (at);
  return end > at ? end : g_utf8_next_char (at);
}

GArray *
sw_tokenize (const char *text)
{
  GArray *tokens = g_array_sized_new (FALSE, TRUE, sizeof (SwToken), 4 * SW_TOKEN_MARGIN);
  SwToken before = { 0 };

  g_array_set_size (tokens, SW_TOKEN_MARGIN);
  for (const char *at = text;;)
    {
      SwToken token = { .kind = SW_TOKEN_NUMBER, .thousands = NAN };
      /* "M6 1/2 DEEP" and "1/4-20 1/2 DEEP" hold no mixed fraction. */
      gboolean mixed = !sw_token_is (&before, "M")
                       && !(before.kind == SW_TOKEN_MINUS && tokens->len > SW_TOKEN_MARGIN + 1
                            && g_array_index (tokens, SwToken, tokens->len - 2).kind == SW_TOKEN_NUMBER);
      const char *end;

      for (; g_unichar_isspace (g_utf8_get_char (at)); at = g_utf8_next_char (at))
        {
          token.spaced = TRUE;
          token.new_line |= *at == '\n';
        }
      if (*at == '\0')
        break;

      end = scan_number (at, mixed, &token);
      end = end != NULL ? end : scan_word (at, &before, &token);
      token.text = at;
      token.length = (guint32) (end - at);
      g_array_append_val (tokens, token);
      before = token;
      at = end;
    }
  g_array_set_size (tokens, tokens->len + SW_TOKEN_MARGIN);
  return tokens;
}
