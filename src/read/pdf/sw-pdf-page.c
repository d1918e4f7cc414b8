/* Runs the operators of a page and of the forms that it uses. */
#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "read/dxf/sw-dxf-names.h"
#include "read/pdf/sw-pdf-painter.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_OPERANDS 8
#define BYTES_PER_STEP 16
#define STEPS_PER_FONT 20000

typedef struct
{
  const char *name;
  const SwPdfValue *values;
  double n[MOST_OPERANDS]; /* the same as numbers */
  guint32 count;
} Call;

static void run_stream (SwPdfPainter *self, GBytes *content);

gboolean
sw_pdf_painter_spend (SwPdfPainter *self, guint64 n_steps)
{
  gboolean polls = (self->n_steps + n_steps) >> 16 != self->n_steps >> 16;

  self->n_steps += n_steps;
  if (self->error == NULL && self->n_steps > SW_LIMIT_PDF_STEPS)
    g_set_error (&self->error, SW_ERROR, SW_ERROR_LIMIT, _ ("painting takes more than the limit of %u steps"),
                 SW_LIMIT_PDF_STEPS);
  return self->error == NULL && (!polls || sw_progress_step (self->progress, 0, &self->error));
}

gboolean
sw_pdf_painter_keep (SwPdfPainter *self, guint64 n_points)
{
  self->n_kept += n_points;
  if (self->error == NULL && self->n_kept > SW_LIMIT_PDF_POINTS)
    g_set_error (&self->error, SW_ERROR, SW_ERROR_LIMIT,
                 _ ("there are more points and letters than the limit of %u"), SW_LIMIT_PDF_POINTS);
  return self->error == NULL;
}

static const SwPdfValue *
find_resource (SwPdfPainter *self, const char *kind, const SwPdfValue *name)
{
  const SwPdfValue *all = sw_pdf_get (self->file, self->resources, kind);

  sw_pdf_painter_spend (self, (self->resources->length + all->length) / BYTES_PER_STEP);
  return name->kind == SW_PDF_NAME ? sw_pdf_get (self->file, all, name->text) : name;
}

static SwPdfMatrix
to_matrix (const double *n)
{
  return (SwPdfMatrix){ { n[0], n[1] }, { n[2], n[3] }, { n[4], n[5] } };
}

static void
transform (SwPdfPainter *self, const double *numbers)
{
  SwPdfMatrix matrix = to_matrix (numbers);

  self->state.matrix = sw_pdf_matrix_join (&matrix, &self->state.matrix);
}

static SwVec2
get_point (const SwPdfPainter *self, const Call *call, int index)
{
  return sw_pdf_matrix_apply (&self->state.matrix, call->n[index], call->n[index + 1]);
}

/* Graphics state */

static void
save_state (SwPdfPainter *self, const Call *call)
{
  if (self->states->len < SW_LIMIT_PDF_SAVED_STATES)
    g_array_append_val (self->states, self->state);
  else
    g_set_error (&self->error, SW_ERROR, SW_ERROR_LIMIT,
                 _ ("there are more saved states than the limit of %u"), SW_LIMIT_PDF_SAVED_STATES);
}

static void
restore_state (SwPdfPainter *self, const Call *call)
{
  if (self->states->len == 0)
    return;
  self->state = g_array_index (self->states, SwPdfState, self->states->len - 1);
  g_array_set_size (self->states, self->states->len - 1);
}

static void
set_matrix (SwPdfPainter *self, const Call *call)
{
  transform (self, call->n);
}

static void
set_width (SwPdfPainter *self, const Call *call)
{
  self->state.line_width = call->n[0];
}

static void
set_dashes (SwPdfPainter *self, const Call *call)
{
  guint32 count = MIN (call->values[0].length, G_N_ELEMENTS (self->state.dashes));

  self->state.n_dashes = sw_pdf_get_numbers (self->file, call->values, count, self->state.dashes) ? count : 0;
}

static void
set_parameters (SwPdfPainter *self, const Call *call)
{
  const SwPdfValue *all = find_resource (self, "ExtGState", call->values);
  const SwPdfValue *dashes = sw_pdf_get_item (self->file, sw_pdf_get (self->file, all, "D"), 0);
  SwPdfState *state = &self->state;

  sw_pdf_painter_spend (self, all->length);
  state->line_width = sw_pdf_get_number (self->file, all, "LW", state->line_width);
  for (int stroke = 0; stroke < 2; stroke++)
    state->is_clear[stroke] =
        sw_pdf_get_number (self->file, all, stroke ? "CA" : "ca", !state->is_clear[stroke]) <= 0;
  if (dashes->kind == SW_PDF_ARRAY)
    set_dashes (self, &(Call){ .values = dashes });
}

static void
set_colour_space (SwPdfPainter *self, const Call *call)
{
  const SwPdfValue *family =
      sw_pdf_get_item (self->file, find_resource (self, "ColorSpace", call->values), 0);
  gboolean stroke = g_ascii_isupper (call->name[0]);

  self->state.colours[stroke] = 0;
  self->state.is_tint[stroke] =
      sw_pdf_is (family, "Separation") || sw_pdf_is (family, "DeviceN") || sw_pdf_is (family, "Indexed");
}

/* Colours only tell pens apart, and ink from white, so the number of components may stand for the space. */
static void
set_colour (SwPdfPainter *self, const Call *call)
{
  gboolean stroke = g_ascii_isupper (call->name[0]);
  guint32 colour = 0;

  self->state.is_tint[stroke] &= g_ascii_tolower (call->name[0]) == 's';
  for (int i = 0; i < 3; i++)
    {
      double light = call->count == 4 ? 1 - call->n[i] - call->n[3] : call->n[call->count == 3 ? i : 0];

      colour = colour << 8 | lround (255 * CLAMP (light, 0, 1));
    }
  self->state.colours[stroke] = self->state.is_tint[stroke] ? colour / 2 : colour;
}

/* Paths */

static void
build_path (SwPdfPainter *self, const Call *call)
{
  SwVec2 first = get_point (self, call, 0), second = get_point (self, call, 2);

  switch (call->name[0])
    {
    case 'm':
      sw_pdf_path_move (self, first);
      break;
    case 'l':
      sw_pdf_path_line (self, first);
      break;
    case 'c':
      sw_pdf_path_curve (self, &first, second, get_point (self, call, 4));
      break;
    case 'v':
      sw_pdf_path_curve (self, NULL, first, second);
      break;
    case 'y':
      sw_pdf_path_curve (self, &first, second, second);
      break;
    case 'r':
      sw_pdf_path_rectangle (self, call->n[0], call->n[1], call->n[2], call->n[3]);
      break;
    default:
      sw_pdf_path_close (self);
    }
}

static void
paint_path (SwPdfPainter *self, const Call *call)
{
  if (strchr ("sb", call->name[0]) != NULL)
    sw_pdf_path_close (self);
  sw_pdf_path_paint (self, strchr ("fFbB", call->name[0]) != NULL, strchr ("sSbB", call->name[0]) != NULL);
}

static void
clip_by_path (SwPdfPainter *self, const Call *call)
{
  self->clips = TRUE;
  self->clips_even_odd = call->name[1] == '*';
}

static void
clip_to_box (SwPdfPainter *self, const double box[4])
{
  sw_pdf_path_paint (self, FALSE, FALSE);
  sw_pdf_path_rectangle (self, box[0], box[1], box[2] - box[0], box[3] - box[1]);
  self->clips = TRUE;
  sw_pdf_path_paint (self, FALSE, FALSE);
}

/* Text */

static void
set_font (SwPdfPainter *self, const Call *call)
{
  const SwPdfValue *dictionary = find_resource (self, "Font", call->values);
  SwPdfFont *font = g_hash_table_lookup (self->fonts, dictionary);

  if (font == NULL && call->values->kind == SW_PDF_NAME && sw_pdf_painter_spend (self, STEPS_PER_FONT)
      && (font = sw_pdf_font_new (self->file, dictionary, &self->error)) != NULL)
    g_hash_table_insert (self->fonts, (gpointer) (guintptr) dictionary, font);
  self->state.font = font;
  self->state.font_size = call->n[1];
}

static void
set_text_parameter (SwPdfPainter *self, const Call *call)
{
  SwPdfState *state = &self->state;
  double *fields[] = { &state->letter_spacing, &state->word_spacing, &state->stretch, &state->leading,
                       &state->rise };
  const char *letters = "cwzLs";

  *fields[strchr (letters, call->name[1]) - letters] = call->n[0];
}

static void
set_text_matrix (SwPdfPainter *self, const Call *call)
{
  self->text_matrix = self->line_matrix = call->name[0] == 'B' ? SW_PDF_IDENTITY : to_matrix (call->n);
}

static void
start_line (SwPdfPainter *self, const Call *call)
{
  gboolean given = g_ascii_tolower (call->name[1]) == 'd';

  if (call->name[1] == 'D')
    self->state.leading = -call->n[1];
  self->line_matrix.origin = sw_pdf_matrix_apply (&self->line_matrix, given ? call->n[0] : 0,
                                                  given ? call->n[1] : -self->state.leading);
  self->text_matrix = self->line_matrix;
}

static void
advance (SwPdfPainter *self, double distance)
{
  self->text_matrix.origin =
      sw_pdf_matrix_apply (&self->text_matrix, distance * self->state.stretch / 100, 0);
}

/* Unseen text is kept: it is laid over lettering that is drawn as outlines, to make that searchable. */
static void
add_glyph (SwPdfPainter *self, const SwPdfCode *code)
{
  const SwPdfState *state = &self->state;
  SwPdfMatrix matrix = sw_pdf_matrix_join (&self->text_matrix, &state->matrix);
  SwVec2 em = sw_vec2_scale (matrix.x, state->font_size * state->stretch / 100), along = sw_vec2_unit (em);
  SwPdfGlyph glyph = {
    .letter = code->letter,
    .origin = sw_pdf_matrix_apply (&matrix, 0, state->rise),
    .along = along,
    .width = code->width * sw_vec2_length (em),
    .height =
        fabs (sw_vec2_cross (along, matrix.y) * state->font_size) * sw_pdf_font_get_height (state->font),
    .order = self->n_painted,
  };

  if (!self->scope.off && glyph.height > SW_TOLERANCE_SHEET_GAP
      && glyph.height + fabs (glyph.width) + sw_vec2_length (glyph.origin) < SW_PDF_FURTHEST
      && sw_pdf_is_unclipped (self, sw_vec2_step (glyph.origin, sw_vec2_left (along), glyph.height / 2)))
    g_array_append_val (self->page->glyphs, glyph);
}

static void
show_string (SwPdfPainter *self, const SwPdfValue *string)
{
  const SwPdfState *state = &self->state;

  if (string->kind == SW_PDF_NUMBER)
    advance (self, -string->number / 1000 * state->font_size);

  for (guint32 offset = 0; string->kind == SW_PDF_STRING && state->font != NULL && offset < string->length
                           && sw_pdf_painter_keep (self, 1);)
    {
      SwPdfCode code = sw_pdf_font_read (state->font, string, &offset);

      add_glyph (self, &code);
      advance (self, code.width * state->font_size + state->letter_spacing
                         + code.is_word_space * state->word_spacing);
    }
}

static void
show_text (SwPdfPainter *self, const Call *call)
{
  const SwPdfValue *text = &call->values[call->count - 1];

  if (call->name[0] == '"')
    {
      self->state.word_spacing = call->n[0];
      self->state.letter_spacing = call->n[1];
    }
  if (call->name[0] != 'T')
    start_line (self, call);

  show_string (self, text);
  for (guint32 i = 0; text->kind == SW_PDF_ARRAY && i < text->length; i++)
    show_string (self, &text->items[i]);
}

/* Layers, forms and images */

static SwFileLayer *
find_layer (SwPdfPainter *self, const SwPdfValue *group)
{
  SwFileLayer *layer = g_hash_table_lookup (self->layers, GINT_TO_POINTER (group->id));

  if (layer != NULL)
    return layer;

  layer = sw_arena_new0 (self->arena, SwFileLayer, 1);
  layer->name = sw_pdf_to_text (sw_pdf_get (self->file, group, "Name"), self->arena);
  layer->named_use = sw_dxf_name_get_use (layer->name);
  layer->on_in_file = !g_hash_table_contains (self->layers_off, GINT_TO_POINTER (group->id));
  sw_file_layer_apply_switches (layer, self->options);
  g_hash_table_insert (self->layers, GINT_TO_POINTER (group->id), layer);
  return layer;
}

void
sw_pdf_painter_report_layers (const SwPdfPainter *self, SwDocument *document)
{
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (SwFileLayer));
  GHashTableIter iter;
  gpointer layer;

  g_hash_table_iter_init (&iter, self->layers);
  while (g_hash_table_iter_next (&iter, NULL, &layer))
    g_array_append_vals (layers, layer, 1);
  sw_document_set_layers (document, layers, self->options);
  sw_document_warn_of_marking (document);
  if (self->n_left_out > 0)
    sw_document_warn_of_layers_off (document, self->n_left_out);
}

static void
enter_layer (SwPdfPainter *self, const SwPdfValue *group)
{
  const SwPdfValue *members = sw_pdf_get (self->file, group, "OCGs");

  if (members->kind != SW_PDF_NULL)
    group = members->kind == SW_PDF_ARRAY ? sw_pdf_get_item (self->file, members, 0) : members;
  if (group->kind != SW_PDF_DICTIONARY)
    return;

  self->scope.layer = find_layer (self, group);
  self->scope.off |= !self->scope.layer->on;
}

static void
begin_scope (SwPdfPainter *self, const Call *call)
{
  g_array_append_val (self->scopes, self->scope);
  if (sw_pdf_painter_keep (self, 1) && call->count == 2 && sw_pdf_is (call->values, "OC"))
    enter_layer (self, find_resource (self, "Properties", &call->values[1]));
}

static void
end_scope (SwPdfPainter *self, const Call *call)
{
  if (self->scopes->len == 0)
    return;
  self->scope = g_array_index (self->scopes, SwPdfScope, self->scopes->len - 1);
  g_array_set_size (self->scopes, self->scopes->len - 1);
}

static void
paint_image (SwPdfPainter *self, const Call *call)
{
  self->page->image_area += fabs (sw_vec2_cross (self->state.matrix.x, self->state.matrix.y));
}

static void
paint_form (SwPdfPainter *self, const SwPdfValue *form)
{
  const SwPdfValue *outer_resources = self->resources,
                   *resources = sw_pdf_get (self->file, form, "Resources");
  GBytes *content = sw_pdf_get_data (self->file, form, &self->error);
  SwPdfState state = self->state;
  SwPdfScope scope = self->scope;
  guint32 n_states = self->states->len;
  double numbers[6];

  if (content == NULL)
    return;

  if (sw_pdf_get_numbers (self->file, sw_pdf_get (self->file, form, "Matrix"), 6, numbers))
    transform (self, numbers);
  if (sw_pdf_get_numbers (self->file, sw_pdf_get (self->file, form, "BBox"), 4, numbers))
    clip_to_box (self, numbers);
  enter_layer (self, sw_pdf_get (self->file, form, "OC"));
  self->resources = resources->kind == SW_PDF_DICTIONARY ? resources : outer_resources;

  self->depth++;
  run_stream (self, content);
  self->depth--;

  g_array_set_size (self->states, MIN (n_states, self->states->len));
  self->resources = outer_resources;
  self->state = state;
  self->scope = scope;
}

static void
paint_object (SwPdfPainter *self, const Call *call)
{
  const SwPdfValue *object = find_resource (self, "XObject", call->values);

  if (!sw_pdf_painter_spend (self, BYTES_PER_STEP + object->length))
    return;
  if (sw_pdf_is (sw_pdf_get (self->file, object, "Subtype"), "Image"))
    paint_image (self, call);
  else if (self->depth < SW_LIMIT_NESTING)
    paint_form (self, object);
  else
    g_set_error (&self->error, SW_ERROR, SW_ERROR_LIMIT,
                 _ ("a form holds itself, or forms are nested deeper than the limit of %u"),
                 SW_LIMIT_NESTING);
}

/* The commonest come first. Those that are missing change nothing that a drawing needs. */
static const struct
{
  const char *name;
  guint32 n_operands; /* at least */
  void (*run) (SwPdfPainter *self, const Call *call);
} operators[] = {
  { "l", 2, build_path },          { "m", 2, build_path },          { "S", 0, paint_path },
  { "cm", 6, set_matrix },         { "c", 6, build_path },          { "q", 0, save_state },
  { "Q", 0, restore_state },       { "v", 4, build_path },          { "y", 4, build_path },
  { "h", 0, build_path },          { "re", 4, build_path },         { "s", 0, paint_path },
  { "f", 0, paint_path },          { "F", 0, paint_path },          { "f*", 0, paint_path },
  { "B", 0, paint_path },          { "B*", 0, paint_path },         { "b", 0, paint_path },
  { "b*", 0, paint_path },         { "n", 0, paint_path },          { "W", 0, clip_by_path },
  { "W*", 0, clip_by_path },       { "w", 1, set_width },           { "d", 2, set_dashes },
  { "gs", 1, set_parameters },     { "CS", 1, set_colour_space },   { "cs", 1, set_colour_space },
  { "G", 1, set_colour },          { "g", 1, set_colour },          { "RG", 3, set_colour },
  { "rg", 3, set_colour },         { "K", 4, set_colour },          { "k", 4, set_colour },
  { "SC", 1, set_colour },         { "sc", 1, set_colour },         { "SCN", 1, set_colour },
  { "scn", 1, set_colour },        { "BT", 0, set_text_matrix },    { "Tm", 6, set_text_matrix },
  { "Tf", 2, set_font },           { "Tc", 1, set_text_parameter }, { "Tw", 1, set_text_parameter },
  { "Tz", 1, set_text_parameter }, { "TL", 1, set_text_parameter }, { "Ts", 1, set_text_parameter },
  { "Td", 2, start_line },         { "TD", 2, start_line },         { "T*", 0, start_line },
  { "Tj", 1, show_text },          { "TJ", 1, show_text },          { "'", 1, show_text },
  { "\"", 3, show_text },          { "BMC", 0, begin_scope },       { "BDC", 0, begin_scope },
  { "EMC", 0, end_scope },         { "Do", 1, paint_object },       { "ID", 0, paint_image },
};

static void
run_operator (SwPdfPainter *self, const char *name, const SwPdfValue *operands, guint32 count)
{
  Call call = { name, operands, .count = count };

  for (guint32 i = 0; i < count; i++)
    call.n[i] = operands[i].number;
  for (gsize i = 0; i < G_N_ELEMENTS (operators); i++)
    if (strcmp (operators[i].name, name) == 0)
      {
        if (count >= operators[i].n_operands)
          operators[i].run (self, &call);
        return;
      }
}

static void
run_stream (SwPdfPainter *self, GBytes *content)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  const char *text = g_bytes_get_size (content) > 0 ? g_bytes_get_data (content, NULL) : "", *renewed = text;
  SwPdfScanner scanner = { text, text + g_bytes_get_size (content), arena };
  SwPdfValue operands[MOST_OPERANDS], value;
  guint32 count = 0;

  sw_pdf_painter_spend (self, g_bytes_get_size (content) / BYTES_PER_STEP);
  while (sw_pdf_painter_spend (self, 1) && sw_pdf_scan (&scanner, &value))
    if (value.kind == SW_PDF_WORD)
      {
        run_operator (self, value.text, operands, count);
        if (sw_pdf_is (&value, "ID"))
          sw_pdf_skip_image (&scanner);
        count = 0;

        /* No operand outlives its operator. */
        if (scanner.at - renewed > G_MAXUINT16)
          {
            sw_arena_free (arena);
            scanner.arena = arena = sw_arena_new ();
            renewed = scanner.at;
          }
      }
    else if (count < MOST_OPERANDS)
      operands[count++] = value;
}

/* Pages */

static const SwPdfValue *
inherit (SwPdfFile *file, const SwPdfValue *page, const char *key)
{
  for (guint32 i = 0; i < SW_LIMIT_NESTING && sw_pdf_get (file, page, key)->kind == SW_PDF_NULL; i++)
    page = sw_pdf_get (file, page, "Parent");
  return sw_pdf_get (file, page, key);
}

/* Turns the page upright, with its lower left corner at the origin. */
static void
lay_out_paper (SwPdfPainter *self, const SwPdfValue *page)
{
  double box[4] = { 0, 0, 612, 792 };
  double unit = SW_PDF_POINT * CLAMP (sw_pdf_get_number (self->file, page, "UserUnit", 1), 1e-3, 1e3);
  SwPdfMatrix *matrix = &self->state.matrix;
  SwVec2 from, to;

  if (!sw_pdf_get_numbers (self->file, inherit (self->file, page, "CropBox"), 4, box))
    sw_pdf_get_numbers (self->file, inherit (self->file, page, "MediaBox"), 4, box);

  *matrix = (SwPdfMatrix){ .x = { unit, 0 } };
  for (long turns = lround (fmod (inherit (self->file, page, "Rotate")->number, 360) / 90) + 4; turns > 0;
       turns--)
    matrix->x = sw_vec2 (matrix->x.y, -matrix->x.x);
  matrix->y = sw_vec2_left (matrix->x);

  from = sw_pdf_matrix_apply (matrix, box[0], box[1]);
  to = sw_pdf_matrix_apply (matrix, box[2], box[3]);
  matrix->origin = sw_vec2 (-MIN (from.x, to.x), -MIN (from.y, to.y));
  self->page->size = sw_vec2 (fabs (to.x - from.x), fabs (to.y - from.y));
  clip_to_box (self, box);
}

static void
read_comments (SwPdfPainter *self, const SwPdfValue *all)
{
  for (guint32 i = 0; all->kind == SW_PDF_ARRAY && i < all->length && sw_pdf_painter_keep (self, 1); i++)
    {
      const SwPdfValue *note = sw_pdf_get_item (self->file, all, i);
      SwPdfComment comment = { NULL, SW_BOX_EMPTY };
      double box[4];

      if (strcmp (sw_pdf_to_text (sw_pdf_get (self->file, note, "T"), self->scratch), "AutoCAD SHX Text") != 0
          || !sw_pdf_get_numbers (self->file, sw_pdf_get (self->file, note, "Rect"), 4, box))
        continue;

      comment.text = sw_pdf_to_text (sw_pdf_get (self->file, note, "Contents"), self->arena);
      for (int corner = 0; corner < 4; corner += 2)
        {
          SwVec2 point = sw_pdf_matrix_apply (&self->state.matrix, box[corner], box[corner + 1]);

          sw_box_add_point (&comment.box, sw_vec3 (point.x, point.y, 0));
        }
      if (sw_pdf_painter_keep (self, strlen (comment.text))
          && sw_vec3_length (comment.box.min) + sw_vec3_length (comment.box.max) < SW_PDF_FURTHEST)
        g_array_append_val (self->page->comments, comment);
    }
}

/* The streams of a page are one text, which may be divided anywhere between words. */
static GBytes *
join_contents (SwPdfPainter *self, const SwPdfValue *contents)
{
  GByteArray *all = g_byte_array_new ();
  gboolean several = contents->kind == SW_PDF_ARRAY;

  for (guint32 i = 0; i < (several ? contents->length : 1) && self->error == NULL; i++)
    {
      GBytes *data = sw_pdf_get_data (
          self->file, several ? sw_pdf_get_item (self->file, contents, i) : contents, &self->error);

      if (data != NULL && g_bytes_get_size (data) > 0
          && sw_pdf_painter_spend (self, g_bytes_get_size (data) / BYTES_PER_STEP))
        g_byte_array_append (all, g_bytes_get_data (data, NULL), g_bytes_get_size (data));
      g_byte_array_append (all, (const guint8 *) "\n", 1);
    }
  return g_byte_array_free_to_bytes (all);
}

static SwPdfPage *
page_new (void)
{
  SwPdfPage *self = g_new0 (SwPdfPage, 1);

  self->pens = g_array_new (FALSE, FALSE, sizeof (SwPdfPen));
  self->points = g_array_new (FALSE, FALSE, sizeof (SwVec2));
  self->paths = g_array_new (FALSE, FALSE, sizeof (SwPdfPath));
  self->glyphs = g_array_new (FALSE, FALSE, sizeof (SwPdfGlyph));
  self->comments = g_array_new (FALSE, FALSE, sizeof (SwPdfComment));
  return self;
}

void
sw_pdf_page_free (SwPdfPage *self)
{
  g_array_unref (self->pens);
  g_array_unref (self->points);
  g_array_unref (self->paths);
  g_array_unref (self->glyphs);
  g_array_unref (self->comments);
  g_free (self);
}

SwPdfPage *
sw_pdf_painter_paint (SwPdfPainter *self, guint32 page, const SwProgress *progress, GError **error)
{
  const SwPdfValue *dictionary = sw_pdf_file_get_page (self->file, page);
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (SwPdfPage) painted = page_new ();
  g_autoptr (GBytes) content = NULL;

  self->page = painted;
  self->scratch = scratch;
  self->progress = progress;
  self->resources = inherit (self->file, dictionary, "Resources");
  self->state = (SwPdfState){ .line_width = 1, .stretch = 100 };
  self->scope = (SwPdfScope){ 0 };
  self->text_matrix = self->line_matrix = SW_PDF_IDENTITY;
  g_array_set_size (self->states, 0);
  g_array_set_size (self->scopes, 0);
  g_hash_table_remove_all (self->pen_indices);

  lay_out_paper (self, dictionary);
  read_comments (self, sw_pdf_get (self->file, dictionary, "Annots"));
  content = join_contents (self, sw_pdf_get (self->file, dictionary, "Contents"));
  run_stream (self, content);
  sw_pdf_path_paint (self, FALSE, FALSE);

  if (self->error == NULL)
    return g_steal_pointer (&painted);
  g_propagate_error (error, g_steal_pointer (&self->error));
  return NULL;
}

SwPdfPainter *
sw_pdf_painter_new (SwPdfFile *file, const SwOptions *options, SwArena *arena)
{
  SwPdfPainter *self = g_new0 (SwPdfPainter, 1);
  const SwPdfValue *layers = sw_pdf_get (file, sw_pdf_file_get_root (file), "OCProperties");
  const SwPdfValue *off = sw_pdf_get (file, sw_pdf_get (file, layers, "D"), "OFF");

  self->file = file;
  self->arena = arena;
  self->fonts = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) sw_pdf_font_free);
  self->options = options;
  self->layers = g_hash_table_new (NULL, NULL);
  self->layers_off = g_hash_table_new (NULL, NULL);
  self->pen_indices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->states = g_array_new (FALSE, FALSE, sizeof (SwPdfState));
  self->scopes = g_array_new (FALSE, FALSE, sizeof (SwPdfScope));
  self->points = g_array_new (FALSE, FALSE, sizeof (SwVec2));
  self->subpaths = g_array_new (FALSE, TRUE, sizeof (SwPdfPath));

  for (guint32 i = 0; off->kind == SW_PDF_ARRAY && i < off->length; i++)
    if (off->items[i].kind == SW_PDF_REFERENCE)
      g_hash_table_add (self->layers_off, GINT_TO_POINTER (off->items[i].id));
  return self;
}

void
sw_pdf_painter_free (SwPdfPainter *self)
{
  g_hash_table_unref (self->fonts);
  g_hash_table_unref (self->layers);
  g_hash_table_unref (self->layers_off);
  g_hash_table_unref (self->pen_indices);
  g_array_unref (self->states);
  g_array_unref (self->scopes);
  g_array_unref (self->points);
  g_array_unref (self->subpaths);
  g_free (self);
}
