#include "notes/sw-note-specs.h"

#include "notes/sw-note-grammar.h"

#include <string.h>

/* Roughness is in microinches on inch drawings, where the figures start at about this. */
#define MICROINCH 0.0254
#define FINEST_IN_MICROINCHES 8

typedef struct
{
  double unit;
  SwSpec base;
  SwArena *arena;
  GArray *specs;
  gboolean understood;
} Lister;

static const struct
{
  const char *symbols;
  SwSpecKind kind;
} characteristics[] = {
  { "⏥|▱", SW_SPEC_FLATNESS },      { "⏤|—|―", SW_SPEC_STRAIGHTNESS }, { "○|◯", SW_SPEC_ROUNDNESS },
  { "⌭", SW_SPEC_CYLINDRICITY },    { "⌒", SW_SPEC_LINE_PROFILE },     { "⌓", SW_SPEC_SURFACE_PROFILE },
  { "∠", SW_SPEC_ANGULARITY },      { "∥|⫽", SW_SPEC_PARALLELISM },    { "⟂|⊥", SW_SPEC_PERPENDICULARITY },
  { "⌖|⊕", SW_SPEC_POSITION },      { "◎", SW_SPEC_CONCENTRICITY },    { "⌯", SW_SPEC_SYMMETRY },
  { "↗", SW_SPEC_CIRCULAR_RUNOUT }, { "⌰", SW_SPEC_TOTAL_RUNOUT },
};

/* A note, if @token is no such symbol. */
static SwSpecKind
read_characteristic (const SwToken *token)
{
  for (gsize i = 0; i < G_N_ELEMENTS (characteristics); i++)
    if (sw_token_is (token, characteristics[i].symbols))
      return characteristics[i].kind;
  return SW_SPEC_NOTE;
}

gboolean
sw_is_geometric_symbol (const char *text)
{
  g_autoptr (GArray) tokens = sw_tokenize (text);

  return read_characteristic (sw_tokens_get_first (tokens)) != SW_SPEC_NOTE;
}

/* Where its ring is drawn in lines, only the letter is left. */
static SwModifiers
read_modifier (const SwToken *token)
{
  static const struct
  {
    const char *spellings;
    SwModifiers modifier;
  } modifiers[] = {
    { "Ⓜ|M", SW_MODIFIER_MAXIMUM_MATERIAL },
    { "Ⓛ|L", SW_MODIFIER_LEAST_MATERIAL },
    { "Ⓟ|P", SW_MODIFIER_PROJECTED },
    { "Ⓕ|F", SW_MODIFIER_FREE_STATE },
    { "Ⓣ|T", SW_MODIFIER_TANGENT_PLANE },
    { "Ⓤ|U|UZ", SW_MODIFIER_UNEQUAL },
    { "CZ", SW_MODIFIER_COMMON_ZONE },
    { "ST", SW_MODIFIER_STATISTICAL },
    { "/", SW_MODIFIER_PER_UNIT },
    { "S", SW_MODIFIER_SPHERICAL },
    { "Ⓢ|(|)", 0 },
  };

  if (token->kind == SW_TOKEN_DIAMETER_SIGN)
    return SW_MODIFIER_DIAMETER;
  for (gsize i = 0; i < G_N_ELEMENTS (modifiers); i++)
    if (sw_token_is (token, modifiers[i].spellings))
      return modifiers[i].modifier;
  return SW_MODIFIER_OTHER;
}

/* What follows a unit length, a projection or an offset belongs to that. */
static void
read_zone (const Lister *self, const char *cell, SwSpec *spec)
{
  g_autoptr (GArray) tokens = sw_tokenize (cell);
  SwSize size;

  for (const SwToken *at = sw_tokens_get_first (tokens); at->kind != SW_TOKEN_END;)
    if (isnan (spec->value) && sw_parse_figure (&at, self->unit, &size))
      spec->value = size.value;
    else if (spec->modifiers & (SW_MODIFIER_PER_UNIT | SW_MODIFIER_PROJECTED | SW_MODIFIER_UNEQUAL))
      at++;
    else
      spec->modifiers |= read_modifier (at++);
}

static gboolean
is_datum_letter (const SwToken *token)
{
  return token->length > 0 && token->length <= 2 && g_ascii_isupper (token->text[0])
         && g_ascii_isupper (token->text[token->length - 1]);
}

static gboolean
read_datums (const Lister *self, const char *cell, SwSpec *spec)
{
  g_autoptr (GArray) tokens = sw_tokenize (cell);
  const SwToken *first = sw_tokens_get_first (tokens);

  for (const SwToken *at = first; at->kind != SW_TOKEN_END; at++)
    if (at == first || at[-1].kind == SW_TOKEN_MINUS)
      {
        if (!is_datum_letter (at) || spec->n_datums == SW_MAX_DATUMS)
          return FALSE;
        spec->datums[spec->n_datums++] =
            (SwDatumReference){ sw_arena_printf (self->arena, "%.*s", (int) at->length, at->text), 0,
                                at > first };
      }
    else if (at->kind != SW_TOKEN_MINUS)
      spec->datums[spec->n_datums - 1].modifiers |= read_modifier (at);
  return TRUE;
}

static SwSpec
start_spec (const Lister *self, SwSpecKind kind)
{
  SwSpec spec = self->base;

  spec.kind = kind;
  return spec;
}

static gboolean
read_datum_label (Lister *self, char *cell)
{
  SwSpec spec = start_spec (self, SW_SPEC_DATUM);

  if (!read_datums (self, g_strdelimit (cell, "-", ' '), &spec) || spec.n_datums != 1)
    return FALSE;
  spec.label = spec.datums[0].label;
  spec.n_datums = spec.count = 0;
  spec.text = NULL;
  g_array_append_val (self->specs, spec);
  return TRUE;
}

/* The lower row of a composite frame has the symbol of the row above, which is *@kind. */
static gboolean
read_frame (Lister *self, const char *row, SwSpecKind *kind)
{
  g_auto (GStrv) cells = g_strsplit (row, "|", -1);
  guint n_cells = g_strv_length (cells) - 1, zone = 2;
  g_autoptr (GArray) tokens = sw_tokenize (cells[1]);
  SwSpecKind own = read_characteristic (sw_tokens_get_first (tokens));
  SwSpec spec;

  if (n_cells == 2 && strpbrk (cells[1], "0123456789") == NULL)
    return read_datum_label (self, cells[1]);
  if (own == SW_SPEC_NOTE && strpbrk (cells[1], "0123456789") != NULL)
    zone = 1;
  else if (sw_tokens_get_first (tokens)->kind != SW_TOKEN_END)
    *kind = own;
  if (*kind == SW_SPEC_NOTE || zone >= n_cells)
    return FALSE;

  spec = start_spec (self, *kind);
  spec.text = sw_arena_strdup (self->arena, strchr (row, '|'));
  read_zone (self, cells[zone], &spec);
  for (guint i = zone + 1; i < n_cells; i++)
    if (!read_datums (self, cells[i], &spec))
      return FALSE;
  g_array_append_vals (self->specs, &spec, !isnan (spec.value));
  return !isnan (spec.value) && !(spec.modifiers & SW_MODIFIER_OTHER);
}

/* The letters of a pair such as H7/g6 are for both parts of an assembly. */
static void
add_size (Lister *self, const SwNote *note, const SwSize *size, SwMeasure measure)
{
  SwSpec spec = start_spec (self, SW_SPEC_DIMENSION);

  if (isnan (size->value))
    return;
  spec.measure = measure;
  spec.nominal = size->value;
  spec.lower = size->lower;
  spec.upper = size->upper;
  spec.modifiers = note->reference ? SW_MODIFIER_REFERENCE : 0;
  spec.modifiers |=
      note->reamed && size == (isnan (note->diameter.value) ? &note->counterbore : &note->diameter)
          ? SW_MODIFIER_REAMED
          : 0;

  if (size->fit[0] != '\0')
    self->understood &= sw_spec_set_fit (&spec, size->fit, self->arena);
  g_array_append_val (self->specs, spec);
}

static void
add_sizes (Lister *self, const SwNote *note)
{
  const struct
  {
    const SwSize *size;
    SwMeasure measure;
  } further[] = {
    { &note->counterbore, SW_MEASURE_DIAMETER }, { &note->counterbore_depth, SW_MEASURE_DEPTH },
    { &note->countersink, SW_MEASURE_DIAMETER }, { &note->countersink_angle, SW_MEASURE_ANGLE },
    { &note->chamfer, SW_MEASURE_LENGTH },       { &note->angle, SW_MEASURE_ANGLE },
  };

  SwSpec thread = start_spec (self, SW_SPEC_THREAD);

  if (note->n_unknown_words == 0 || sw_size_has_tolerance (&note->length))
    add_size (self, note, &note->length, self->base.measure);
  add_size (self, note, &note->radius, SW_MEASURE_RADIUS);
  add_size (self, note, &note->diameter, SW_MEASURE_DIAMETER);
  thread.thread = note->thread;
  g_array_append_vals (self->specs, &thread, note->thread.diameter > 0);
  add_size (self, note, &note->depth, SW_MEASURE_DEPTH);
  for (gsize i = 0; i < G_N_ELEMENTS (further); i++)
    if (sw_size_has_tolerance (further[i].size) || (i == 0 && note->reamed && isnan (note->diameter.value)))
      add_size (self, note, further[i].size, further[i].measure);
}

/* Only Ra has a value of its own; Rz and the rest stay words. */
static gboolean
add_finish (Lister *self, const char *text)
{
  g_autoptr (GArray) tokens = sw_tokenize (text);
  SwSpec spec = start_spec (self, SW_SPEC_FINISH);

  for (const SwToken *at = sw_tokens_get_first (tokens); at->kind != SW_TOKEN_END; at++)
    {
      const SwToken *figure =
          at + 1
          + (at[1].kind == SW_TOKEN_EQUALS || at[1].kind == SW_TOKEN_FILLER || at[1].kind == SW_TOKEN_MARK);

      if (!sw_token_is (at, "RA|RZ") || figure->kind != SW_TOKEN_NUMBER)
        continue;
      if (sw_token_is (at, "RA"))
        spec.value =
            figure->value
            * (self->unit == SW_INCH && figure->decimals == 0 && figure->value >= FINEST_IN_MICROINCHES
                   ? MICROINCH
                   : 1);
      g_array_append_val (self->specs, spec);
      return TRUE;
    }
  return FALSE;
}

gboolean
sw_note_list_specs (const char *text, double unit, const SwSpec *base, SwArena *arena, GArray *specs)
{
  SwNote note = sw_note_read (text, unit, arena);
  Lister self = { unit, *base, arena, specs, TRUE };
  g_auto (GStrv) rows = g_strsplit (text, "\n", -1);
  SwSpecKind kind = SW_SPEC_NOTE;

  self.base.count = note.count;
  self.base.text = sw_arena_strdup (arena, text);
  if (!add_finish (&self, text) || note.about_holes)
    add_sizes (&self, &note);
  self.understood &=
      !(note.incomplete && (note.about_holes ? strstr (text, "±") != NULL : base->n_anchors == 2));
  for (char **row = rows; *row != NULL; row++)
    if (strchr (*row, '|') != strrchr (*row, '|'))
      self.understood &= read_frame (&self, *row, &kind);
  return self.understood;
}
