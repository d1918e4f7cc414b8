#include "read/step/sw-step-cursor.h"

#include "base/sw-limits.h"
#include "base/sw-number.h"
#include "read/step/sw-step-string.h"
#include "read/step/sw-step-tokens.h"

#include <glib/gi18n-lib.h>

#define POLL_BYTES (256 * 1024)

/* Where a cursor stands once it has failed. */
static const char nowhere[] = ";;";

static G_GNUC_NO_INLINE void
fail_syntax (SwStepCursor *self, const char *cause)
{
  if (self->at != nowhere)
    self->file->split_token |= sw_step_is_at_line_break (self->at);
  sw_step_fail (self->file, self->entity, SW_ERROR_SYNTAX, "%s",
                *self->at == ')' ? _ ("an argument is missing") : cause);
  self->at = nowhere;
}

/* Moves on from an argument that ends at @at. */
static inline void
end_argument (SwStepCursor *self, const char *at)
{
  const char *end = self->file->end;

  if (*at != ',')
    at = sw_step_skip_space (at, end);
  self->at = *at == ',' ? sw_step_skip_space (at + 1, end) : at;
  if (G_UNLIKELY (*at != ',' && *at != ')'))
    fail_syntax (self, _ ("a comma or a bracket is missing"));
}

/* Shared entities are decoded again at each use, which a file must not turn into endless work. */
static G_GNUC_NO_INLINE void
check_effort (SwStepFile *file, const SwStepEntity *entity)
{
  gsize size = file->end - file->text;

  if (file->decoded / SW_LIMIT_STEP_REREADING > MAX (size, SW_LIMIT_STEP_REREADING_BYTES))
    sw_step_refuse (
        file, entity, SW_ERROR_LIMIT,
        _ ("entities are used again so often that the file would be read more than the limit of %u times"),
        SW_LIMIT_STEP_REREADING);
  sw_step_poll (file, MIN ((double) file->decoded / size, 1));
  if (!sw_step_has_failed (file))
    file->next_poll = file->decoded + POLL_BYTES;
}

static inline SwStepCursor
open_text (SwStepFile *file, const SwStepEntity *entity)
{
  const char *start = file->text + entity->offset;

  if (G_UNLIKELY (entity->type == SW_STEP_NONE))
    sw_step_fail (file, NULL, SW_ERROR_SYNTAX, _ ("a reference is missing"));
  if (G_UNLIKELY (sw_step_has_failed (file)))
    return (SwStepCursor){ file, entity, nowhere };

  file->decoded +=
      (entity + 1 < file->entities + file->n_entities ? file->text + entity[1].offset : file->end) - start;
  if (G_UNLIKELY (file->decoded > file->next_poll))
    check_effort (file, entity);
  return (SwStepCursor){ file, entity, sw_step_skip_space (start, file->end) };
}

void
sw_step_fail_type (SwStepFile *file, const SwStepEntity *entity)
{
  g_autofree char *keyword = sw_step_has_failed (file) ? NULL : sw_step_dup_keyword (file, entity);

  if (keyword != NULL)
    sw_step_fail (file, entity, SW_ERROR_UNSUPPORTED, _ ("%s is not supported in this place"), keyword);
}

SwStepCursor
sw_step_open (SwStepFile *file, const SwStepEntity *entity)
{
  if (G_UNLIKELY (entity->complex))
    sw_step_fail_type (file, entity);
  return open_text (file, entity);
}

SwStepCursor
sw_step_open_item (SwStepFile *file, const SwStepEntity *entity)
{
  SwStepCursor self = sw_step_open (file, entity);

  if (G_LIKELY (*self.at == '\''))
    end_argument (&self, sw_step_skip_string (self.at, file->end));
  else
    sw_step_skip (&self, 1);
  return self;
}

SwStepCursor
sw_step_open_as (SwStepFile *file, const SwStepEntity *entity, SwStepType type)
{
  if (G_UNLIKELY (entity->type != type))
    sw_step_fail_type (file, entity);
  return sw_step_open_item (file, entity);
}

/* Past the bracket that closes the list in which @at lies; NULL on failure. */
static const char *
leave_list (SwStepCursor *self, const char *at)
{
  const char *end = self->file->end;
  guint depth = 1;

  while (depth > 0 && depth <= SW_LIMIT_NESTING && at < end && *at != ';')
    if (*at == '\'')
      at = sw_step_skip_string (at, end);
    else if (at[0] == '/' && at[1] == '*')
      at = sw_step_skip_comment (at, end);
    else
      {
        depth += (*at == '(') - (*at == ')');
        at++;
      }

  if (depth > SW_LIMIT_NESTING)
    sw_step_refuse (self->file, self->entity, SW_ERROR_LIMIT,
                    _ ("lists are nested deeper than the limit of %u"), SW_LIMIT_NESTING);
  if (depth > 0)
    fail_syntax (self, _ ("a list is never closed"));
  return depth == 0 ? at : NULL;
}

void
sw_step_open_records (SwStepFile *file, const SwStepEntity *entity, SwStepRecords *records)
{
  SwStepCursor self = open_text (file, entity);

  records->count = !entity->complex;
  records->types[0] = entity->type;
  records->cursors[0] = self;

  while (entity->complex && self.at != nowhere && *self.at != ')' && records->count < SW_STEP_MOST_RECORDS)
    {
      SwStepType type = sw_step_file_read_keyword (file, &self.at);
      const char *first, *after;

      self.at = sw_step_skip_space (self.at, file->end);
      if (*self.at != '(')
        {
          fail_syntax (&self, _ ("an entity's type must be followed by “(”"));
          return;
        }

      first = sw_step_skip_space (self.at + 1, file->end);
      after = leave_list (&self, first);
      if (after == NULL)
        return;

      records->types[records->count] = type;
      records->cursors[records->count++] = (SwStepCursor){ file, entity, first };
      self.at = sw_step_skip_space (after, file->end);
    }
}

SwStepCursor *
sw_step_get_record (SwStepRecords *records, SwStepType type)
{
  for (guint i = 0; i < records->count; i++)
    if (records->types[i] == type)
      return &records->cursors[i];
  return NULL;
}

static inline const char *
skip_word (const char *at, const char *end)
{
  while (at < end && *at != ',' && *at != ')' && *at != '(' && *at != ';' && *at != '/')
    at++;
  return at;
}

static void
note_split_word (SwStepCursor *self)
{
  const char *end = self->at != nowhere ? skip_word (self->at, self->file->end) : self->at;

  for (const char *at = self->at + 1; at < end; at++)
    self->file->split_token |= *at > ' ' && sw_step_is_at_line_break (at);
}

void
sw_step_skip (SwStepCursor *self, guint n_arguments)
{
  const char *end = self->file->end;

  for (guint i = 0; i < n_arguments && self->at != nowhere; i++)
    {
      const char *at = self->at;

      if (*at == ')')
        fail_syntax (self, NULL);
      else if (*at == '\'')
        end_argument (self, sw_step_skip_string (at, end));
      else if (*(at = sw_step_skip_space (skip_word (at, end), end)) != '('
               || (at = leave_list (self, at + 1)) != NULL)
        end_argument (self, at);
    }
}

static G_GNUC_NO_INLINE void
fail_reference (SwStepCursor *self, guint64 number)
{
  char text[SW_STEP_NUMBER_DIGITS + 1];

  g_snprintf (text, sizeof text, "%" G_GUINT64_FORMAT, number);
  sw_step_fail (self->file, self->entity, SW_ERROR_SYNTAX, _ ("it refers to #%s, which is not in the file"),
                text);
}

SwStepEntity *
sw_step_take_entity (SwStepCursor *self)
{
  const char *at = self->at + 1;
  guint32 slot;
  guint64 number;

  if (G_UNLIKELY (*self->at != '#' || !sw_step_read_digits (&at, &number)))
    {
      note_split_word (self);
      fail_syntax (self, _ ("a reference to another entity is expected"));
      return &self->file->none;
    }

  end_argument (self, at);
  slot = *sw_step_file_get_slot (self->file, number);
  if (G_LIKELY (slot != 0))
    return &self->file->entities[slot - 1];

  fail_reference (self, number);
  return &self->file->none;
}

SwStepEntity *
sw_step_follow (SwStepFile *file, const SwStepEntity *entity, guint index)
{
  SwStepCursor args = sw_step_open (file, entity);

  sw_step_skip (&args, index);
  return sw_step_take_entity (&args);
}

SwStepEntity *
sw_step_take_optional (SwStepCursor *self)
{
  if (*self->at == '#')
    return sw_step_take_entity (self);

  sw_step_skip (self, 1);
  return &self->file->none;
}

gboolean
sw_step_enter_wrapper (SwStepCursor *self)
{
  const char *bracket;

  if (!g_ascii_isalpha (*self->at) || *(bracket = skip_word (self->at, self->file->end)) != '(')
    return FALSE;
  self->at = bracket;
  sw_step_enter (self);
  return TRUE;
}

void
sw_step_take_entities (SwStepCursor *self, GPtrArray *entities)
{
  gboolean is_wrapped = sw_step_enter_wrapper (self);

  if (*self->at != '(')
    g_ptr_array_add (entities, sw_step_take_entity (self));
  else
    for (sw_step_enter (self); sw_step_has_more (self);)
      g_ptr_array_add (entities, sw_step_take_entity (self));
  if (is_wrapped && sw_step_has_more (self))
    fail_syntax (self, _ ("a comma or a bracket is missing"));
}

/* Such as NaN, 1E999, or the 1.#INF and -1.#IND of Windows. */
static G_GNUC_NO_INLINE void
refuse_number (SwStepCursor *self)
{
  note_split_word (self);
  if (*self->at == ')' || *self->at == '$' || *self->at == '#')
    fail_syntax (self, _ ("a number is expected"));
  sw_step_refuse (self->file, self->entity, SW_ERROR_SYNTAX,
                  _ ("a number is malformed, infinite or undefined"));
  self->at = nowhere;
}

static inline double
take_bare_number (SwStepCursor *self)
{
  const char *at = self->at;
  double value = 0;

  if (G_LIKELY (at != nowhere && sw_number_parse (&at, self->file->end, &value) && *at <= '/' && *at != '#'))
    end_argument (self, at);
  else
    refuse_number (self);
  return value;
}

double
sw_step_take_number (SwStepCursor *self)
{
  double value;

  if (G_LIKELY (!g_ascii_isalpha (*self->at)) || !sw_step_enter_wrapper (self))
    return take_bare_number (self);

  value = take_bare_number (self);
  if (sw_step_has_more (self))
    fail_syntax (self, _ ("a comma or a bracket is missing"));
  return value;
}

void
sw_step_take_coordinates (SwStepCursor *self, double coordinates[3])
{
  sw_step_enter (self);
  coordinates[0] = take_bare_number (self);
  coordinates[1] = *self->at != ')' ? take_bare_number (self) : 0;
  coordinates[2] = *self->at != ')' ? take_bare_number (self) : 0;
  if (G_UNLIKELY (sw_step_has_more (self)))
    sw_step_refuse (self->file, self->entity, SW_ERROR_SYNTAX, _ ("there are more than three coordinates"));
}

gboolean
sw_step_take_flag (SwStepCursor *self)
{
  const char *at = self->at;

  if (G_LIKELY (at[0] == '.' && at[2] == '.' && g_ascii_isalpha (at[1])))
    {
      end_argument (self, at + 3);
      return at[1] != 'F' && at[1] != 'f';
    }

  note_split_word (self);
  fail_syntax (self, _ (".T. or .F. is expected"));
  return TRUE;
}

gboolean
sw_step_take_if (SwStepCursor *self, const char *word)
{
  gsize length = strlen (word);

  if (*self->at != '.' || g_ascii_strncasecmp (self->at + 1, word, length) != 0
      || self->at[1 + length] != '.')
    {
      note_split_word (self);
      return FALSE;
    }

  end_argument (self, self->at + length + 2);
  return TRUE;
}

char *
sw_step_take_string (SwStepCursor *self)
{
  const char *start = self->at;
  const char *after = *start == '\'' ? sw_step_skip_string (start, self->file->end) : start;

  sw_step_skip (self, 1);
  return after - start > 2 ? g_strstrip (sw_step_decode_string (start + 1, after - start - 2))
                           : g_strdup ("");
}

void
sw_step_enter (SwStepCursor *self)
{
  if (G_LIKELY (*self->at == '('))
    self->at = sw_step_skip_space (self->at + 1, self->file->end);
  else
    fail_syntax (self, _ ("a list is expected"));
}

gboolean
sw_step_has_more (SwStepCursor *self)
{
  if (*self->at != ')')
    return self->at != nowhere && !sw_step_has_failed (self->file);

  end_argument (self, self->at + 1);
  return FALSE;
}
