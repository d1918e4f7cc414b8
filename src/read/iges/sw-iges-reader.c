#include "read/iges/sw-iges-reader.h"

#include <glib/gi18n-lib.h>

enum
{
  /* Subfigures and shared curves make a reader go over parts of a file many times. Each time counts, so that
   * a small file cannot expand without end: this much for an entity, and its length on top. */
  WORK_PER_ENTITY = 32,
  WORK_PER_INSTANCE = 100,
  WORK_PER_POLL = 1 << 16,
};

void
sw_iges_reader_init (SwIgesReader *self, const SwIgesFile *file, gsize file_size, SwDocument *document,
                     const SwProgress *progress)
{
  self->file = file;
  self->file_size = file_size;
  self->document = document;
  self->arena = document->arena;
  self->scratch = sw_arena_new ();
  self->progress = progress;
  self->referred = sw_arena_new0 (self->scratch, guint8, file->n_entries);
  self->cached = sw_arena_new0 (self->scratch, gpointer, file->n_entries);
}

void
sw_iges_reader_clear (SwIgesReader *self)
{
  for (guint32 i = 0; i < SW_LIMIT_NESTING; i++)
    sw_iges_parameters_clear (&self->parameters[i]);
  sw_arena_free (self->scratch);
  g_clear_error (&self->error);
  g_clear_error (&self->first_loss);
}

gboolean
sw_iges_reader_carry_on (SwIgesReader *self)
{
  if (self->error == NULL)
    return TRUE;
  if (!g_error_matches (self->error, SW_ERROR, SW_ERROR_GEOMETRY)
      && !g_error_matches (self->error, SW_ERROR, SW_ERROR_UNSUPPORTED))
    return FALSE;

  if (self->n_losses++ == 0)
    self->first_loss = g_steal_pointer (&self->error);
  g_clear_error (&self->error);
  return TRUE;
}

G_GNUC_PRINTF (4, 5)

static gboolean
fail_at (SwIgesReader *self, guint32 entry, SwError code, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  if (self->error != NULL)
    return FALSE;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  sw_iges_file_blame (self->file, entry, &self->error, code, cause);
  return FALSE;
}

gboolean
sw_iges_fail (const SwIgesEntity *self, SwError code, const char *cause)
{
  if (cause == NULL)
    return fail_at (self->reader, self->entry, code, _ ("a coordinate is beyond the limit of %.0f mm"),
                    SW_LIMIT_COORDINATE);
  return fail_at (self->reader, self->entry, code, "%s", cause);
}

gboolean
sw_iges_expect (const SwIgesEntity *self, SwIgesType type)
{
  return self->type == (gint32) type
         || fail_at (self->reader, self->entry, SW_ERROR_SYNTAX,
                     _ ("an entity of type %d is needed in its place"), type);
}

gboolean
sw_iges_reader_spend (SwIgesReader *self, guint32 entry, gsize work)
{
  self->work += work;
  if (self->work < self->next_poll || self->error != NULL)
    return self->error == NULL;

  self->next_poll = self->work + WORK_PER_POLL;
  if (self->work > 2 * self->file_size + (gsize) SW_LIMIT_INSTANCES * WORK_PER_INSTANCE)
    return fail_at (self, entry, SW_ERROR_LIMIT,
                    _ ("the file expands to more than the limit of %u instances"), SW_LIMIT_INSTANCES);
  return sw_progress_step (self->progress,
                           (double) self->work / ((double) self->work + (double) self->file_size / 4),
                           &self->error);
}

gboolean
sw_iges_check_transform (const SwIgesEntity *self)
{
  const SwIgesTransform *own = &self->transform;
  double reach = sw_vec3_dot (own->origin, own->origin) + sw_vec3_dot (own->x, own->x)
                 + sw_vec3_dot (own->y, own->y) + sw_vec3_dot (own->z, own->z);

  return reach <= SW_LIMIT_COORDINATE * SW_LIMIT_COORDINATE ? self->reader->error == NULL
                                                            : sw_iges_fail (self, SW_ERROR_LIMIT, NULL);
}

/* A matrix may have a matrix of its own, which acts after it. */
gboolean
sw_iges_apply_matrix (SwIgesEntity *self, guint32 entry)
{
  g_auto (SwIgesEntity) matrix = { 0 };
  SwIgesTransform own;
  double rows[3][4];

  if (!sw_iges_open (self->reader, entry, &self->transform, &matrix)
      || !sw_iges_expect (&matrix, SW_IGES_MATRIX))
    return FALSE;

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 4; column++)
      rows[row][column] = sw_iges_take (&matrix);
  own = (SwIgesTransform){ .x = { rows[0][0], rows[1][0], rows[2][0] },
                           .y = { rows[0][1], rows[1][1], rows[2][1] },
                           .z = { rows[0][2], rows[1][2], rows[2][2] },
                           .origin = { rows[0][3], rows[1][3], rows[2][3] } };
  self->transform = sw_frame_compose (&matrix.transform, &own);
  return sw_iges_check_transform (self);
}

gboolean
sw_iges_open (SwIgesReader *reader, guint32 entry, const SwIgesTransform *outer, SwIgesEntity *self)
{
  const SwIgesEntry *own;
  SwIgesParameters *parameters;

  if (reader->error != NULL || entry == SW_NONE)
    return FALSE;
  for (guint32 i = 0; i < reader->depth; i++)
    if (reader->open[i] == entry)
      return fail_at (reader, entry, SW_ERROR_SYNTAX, "%s",
                      _ ("the entity is defined through itself, in a cycle"));
  if (reader->depth == SW_LIMIT_NESTING)
    return fail_at (reader, entry, SW_ERROR_LIMIT, _ ("entities are nested deeper than the limit of %u"),
                    SW_LIMIT_NESTING);

  own = &reader->file->entries[entry];
  parameters = &reader->parameters[reader->depth];
  if (!sw_iges_file_parse (reader->file, entry, parameters, &reader->error)
      || !sw_iges_reader_spend (reader, entry, WORK_PER_ENTITY + parameters->length))
    return FALSE;

  reader->open[reader->depth++] = entry;
  self->reader = reader;
  self->entry = entry;
  self->type = own->type;
  self->form = own->form;
  self->next = parameters->values + 1;
  self->end = parameters->values + parameters->count;
  self->transform = outer != NULL ? *outer : SW_FRAME_WORLD;
  return outer == NULL || own->transform == 0
         || sw_iges_apply_matrix (self, sw_iges_resolve (self, own->transform, FALSE));
}

void
sw_iges_close (SwIgesEntity *self)
{
  if (self->reader != NULL)
    self->reader->depth--;
  self->reader = NULL;
}

double
sw_iges_take_odd (SwIgesEntity *self, double fallback)
{
  if (self->next < self->end && *self->next++ == SW_IGES_STRING)
    sw_iges_fail (self, SW_ERROR_SYNTAX, _ ("a string stands where a number is needed"));
  return fallback;
}

gboolean
sw_iges_need (SwIgesEntity *self, double count)
{
  if (count < 0 || count > (double) (self->end - self->next))
    return sw_iges_fail (self, SW_ERROR_SYNTAX, _ ("a count does not agree with the parameters that follow"));
  return self->reader->error == NULL;
}

guint32
sw_iges_take_count (SwIgesEntity *self, guint32 stride)
{
  double count = sw_iges_take (self);

  return sw_iges_need (self, count * stride) ? (guint32) count : 0;
}

guint32
sw_iges_resolve (const SwIgesEntity *self, double pointer, gboolean optional)
{
  SwIgesReader *reader = self->reader;
  guint32 entry = fabs (pointer) < 2.0 * reader->file->n_entries ? (guint32) fabs (pointer) / 2 : 0;

  if (pointer == 0 && optional)
    return SW_NONE;
  if (sw_iges_get_pointer (entry) != fabs (pointer))
    {
      fail_at (reader, self->entry, SW_ERROR_SYNTAX, _ ("it points to entity %.0f, which does not exist"),
               pointer);
      return SW_NONE;
    }

  reader->referred[entry] = TRUE;
  return entry;
}

guint32
sw_iges_take_entry (SwIgesEntity *self, gboolean optional)
{
  return sw_iges_resolve (self, sw_iges_take (self), optional);
}

const char *
sw_iges_take_string (SwIgesEntity *self)
{
  const SwIgesParameters *parameters = &self->reader->parameters[self->reader->depth - 1];
  g_autofree char *text =
      sw_iges_file_get_string (self->reader->file, parameters, self->next - parameters->values);

  sw_iges_skip (self, 1);
  sw_iges_reader_spend (self->reader, self->entry, parameters->length / 2);
  return text != NULL && *g_strstrip (text) != '\0' ? sw_arena_strdup (self->reader->arena, text) : NULL;
}

double
sw_iges_transform_get_scale (const SwIgesTransform *self)
{
  double square = sw_vec3_dot (self->x, self->x);
  double distortion = fabs (sw_vec3_dot (self->y, self->y) - square)
                      + fabs (sw_vec3_dot (self->z, self->z) - square) + fabs (sw_vec3_dot (self->x, self->y))
                      + fabs (sw_vec3_dot (self->y, self->z)) + fabs (sw_vec3_dot (self->z, self->x));

  return distortion <= 2 * SW_TOLERANCE_ANGLE * square ? sqrt (square) : 0;
}
