/* The one pass over the bytes. It finds where each statement ends, and notes each entity's number and type.
 */
#include "base/sw-limits.h"
#include "read/step/sw-step-tokens.h"

#include <glib/gi18n-lib.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define CLOSING_KEYWORD "END-ISO-10303-21"
#define BLOCK 64
#define POLL_BYTES (1024 * 1024)
#define USUAL_ENTITY_BYTES 40
#define INDEX_SHARE 0.3 /* of the time that reading takes */

G_STATIC_ASSERT (SW_STEP_N_TYPES <= G_MAXUINT8);

typedef struct
{
  SwStepFile *file;
  guint32 capacity;
  gboolean in_data;
} Scan;

/* Hashes eight letters at a time, whatever their case. Anything below '0' ends the keyword. */
static inline guint64
hash_keyword (const char **at)
{
  guint64 hash = 0;

  for (;; *at += 8)
    {
      guint64 word = sw_word_load (*at);
      guint64 stops = (word - SW_EACH_BYTE ('0')) & ~word & SW_EACH_BYTE (0x80);

      if (stops != 0)
        word &= ((stops & -stops) >> 7) - 1;

      hash = (hash ^ hash >> 29 ^ (word & ~SW_EACH_BYTE (0x20))) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
      if (stops != 0)
        {
          *at += __builtin_ctzll (stops) / 8;
          return hash;
        }
    }
}

static inline guint
find_keyword_slot (const SwStepFile *self, guint64 hash)
{
  guint slot = (hash >> 48) % SW_STEP_KEYWORD_SLOTS;

  while (self->keyword_hashes[slot] != hash && self->keyword_hashes[slot] != 0)
    slot = (slot + 1) % SW_STEP_KEYWORD_SLOTS;
  return slot;
}

static void
learn_keywords (SwStepFile *self)
{
#define PADDED(name) #name "        ",
  static const char *const keywords[] = { SW_STEP_TYPES (PADDED) };

  memset (self->keyword_types, SW_STEP_OTHER, sizeof self->keyword_types);
  for (guint i = 0; i < G_N_ELEMENTS (keywords); i++)
    {
      const char *at = keywords[i];
      guint64 hash = hash_keyword (&at);
      guint slot = find_keyword_slot (self, hash);

      self->keyword_hashes[slot] = hash;
      self->keyword_types[slot] = SW_STEP_OTHER + 1 + i;
    }
}

SwStepType
sw_step_file_read_keyword (const SwStepFile *self, const char **at)
{
  *at += **at == '!'; /* a program's own kind of entity */
  return self->keyword_types[find_keyword_slot (self, hash_keyword (at))];
}

static gboolean
make_room (Scan *scan)
{
  SwStepFile *file = scan->file;

  if (scan->capacity == SW_LIMIT_ENTITIES)
    {
      sw_step_refuse (file, NULL, SW_ERROR_LIMIT, _ ("the file has more entities than the limit of %u"),
                      SW_LIMIT_ENTITIES);
      return FALSE;
    }

  scan->capacity =
      MIN (MAX (2 * scan->capacity, 16 + (file->end - file->text) / USUAL_ENTITY_BYTES), SW_LIMIT_ENTITIES);
  file->entities = g_renew (SwStepEntity, file->entities, scan->capacity);
  return TRUE;
}

static void
refuse_statement (SwStepFile *file, const char *at, const char *cause)
{
  file->split_token |= at > file->text && sw_step_is_at_line_break (at);
  sw_step_refuse_at (file, at, SW_ERROR_SYNTAX, cause);
}

/* #number = KEYWORD ( or #number = ( KEYWORD (, with @at past the #. */
static inline void
add_entity (Scan *scan, const char *at)
{
  SwStepFile *file = scan->file;
  const char *keyword;
  gboolean complex;
  SwStepType type;
  guint64 number;

  if (!sw_step_read_digits (&at, &number) || *(at = sw_step_skip_space (at, file->end)) != '=')
    {
      refuse_statement (file, at, _ ("an entity must start with a number of 16 digits at most, and “=”"));
      return;
    }

  at = sw_step_skip_space (at + 1, file->end);
  complex = *at == '(';
  if (complex)
    at = sw_step_skip_space (at + 1, file->end);
  keyword = at;
  type = sw_step_file_read_keyword (file, &at);
  at = sw_step_skip_space (at, file->end);
  if (*at != '(')
    refuse_statement (file, at, _ ("an entity's type must be followed by “(”"));
  else if (G_LIKELY (file->n_entities < scan->capacity) || make_room (scan))
    file->entities[file->n_entities++] =
        (SwStepEntity){ number, complex, type, (complex ? keyword : at + 1) - file->text, 0 };
}

static gboolean
starts_with (const char *at, const char *keyword)
{
  return g_ascii_strncasecmp (at, keyword, strlen (keyword)) == 0;
}

/* Whatever else stands outside the data sections says nothing about shape. */
static void
add_other_statement (Scan *scan, const char *at)
{
  if (starts_with (at, "ENDSEC"))
    scan->in_data = FALSE;
  else if (scan->in_data && *at != ';')
    {
      scan->file->split_token |= *at == 'E';
      sw_step_refuse_at (scan->file, at, SW_ERROR_SYNTAX, _ ("an entity must start with “#”"));
    }
  else if (starts_with (at, "DATA"))
    scan->in_data = TRUE;
  else if (starts_with (at, "FILE_SCHEMA"))
    scan->file->schema = at + strlen ("FILE_SCHEMA");
}

static inline void
add_statement (Scan *scan, const char *at)
{
  at = sw_step_skip_space (at, scan->file->end);
  if (G_LIKELY (*at == '#'))
    add_entity (scan, at + 1);
  else
    add_other_statement (scan, at);
}

/* Takes one statement, byte by byte, and returns where the next starts. */
static const char *
scan_carefully (Scan *scan, const char *start)
{
  const char *end = scan->file->end, *at = sw_step_skip_space (start, end);

  start = at;
  while (at < end && *at != ';')
    at = *at == '\'' ? sw_step_skip_string (at, end) : sw_step_skip_space (at + 1, end);

  if (at < end)
    add_statement (scan, start);
  else if (start < end)
    sw_step_refuse_at (scan->file, start, SW_ERROR_SYNTAX,
                       _ ("a statement, a text or a comment is never closed"));
  return at < end ? at + 1 : end;
}

/* A bit for each of the block's bytes that is @wanted. */
static inline guint64
find_in_block (const char *block, char wanted)
{
  guint64 found = 0;

#ifdef __SSE2__
  for (int i = 0; i < BLOCK; i += 16)
    {
      __m128i bytes = _mm_loadu_si128 ((const __m128i *) (block + i));

      found |= (guint64) _mm_movemask_epi8 (_mm_cmpeq_epi8 (bytes, _mm_set1_epi8 (wanted))) << i;
    }
#else
  for (int i = 0; i < BLOCK; i += 8)
    {
      guint64 word = sw_word_load (block + i) ^ SW_EACH_BYTE (wanted);

      /* Each matching byte gets its top bit set, and the product gathers those bits. */
      word = ~(((word & SW_EACH_BYTE (0x7f)) + SW_EACH_BYTE (0x7f)) | word) & SW_EACH_BYTE (0x80);
      found |= (word * G_GUINT64_CONSTANT (0x0002040810204081) >> 56) << i;
    }
#endif
  return found;
}

/* A bit for each byte with an odd number of @quotes up to it. */
static inline guint64
mark_strings (guint64 quotes)
{
  for (int shift = 1; shift < BLOCK; shift *= 2)
    quotes ^= quotes << shift;
  return quotes;
}

/* Takes statements a block at a time, up to @limit. It stops at the start of one that needs care: one with
 * a comment, or with a semicolon in a string, which is also how a stray quote shows. */
static const char *
scan_quickly (Scan *scan, const char *start, const char *limit)
{
  guint64 strings = 0;

  for (const char *block = start; limit - block >= BLOCK && !sw_step_has_failed (scan->file); block += BLOCK)
    {
      guint64 ends = find_in_block (block, ';'), doubts;

      strings = mark_strings (find_in_block (block, '\'')) ^ -(strings >> (BLOCK - 1));
      doubts = (ends & strings) | (find_in_block (block, '/') & ~strings);
      for (ends &= (doubts & -doubts) - 1; ends != 0; ends &= ends - 1)
        {
          add_statement (scan, start);
          start = block + __builtin_ctzll (ends) + 1;
        }
      if (doubts != 0)
        break;
    }
  return start;
}

static void
scan_statements (SwStepFile *self)
{
  Scan scan = { .file = self };
  const char *at = self->text, *polled = at;

  while (at < self->end && !sw_step_has_failed (self))
    {
      at = scan_quickly (&scan, at, at + MIN (self->end - at, POLL_BYTES));
      at = scan_carefully (&scan, at);
      if (at - polled >= POLL_BYTES)
        {
          sw_step_poll (self, INDEX_SHARE * (at - self->text) / (self->end - self->text));
          polled = at;
        }
    }
  if (scan.in_data)
    sw_step_refuse_at (self, self->end, SW_ERROR_TRUNCATED,
                       _ ("the file is cut short: its data has no ENDSEC"));
}

static void
fill_slots (SwStepFile *self)
{
  self->slot_mask = (1u << g_bit_storage (self->n_entities + self->n_entities / 4)) - 1;
  self->slots = g_new0 (guint32, self->slot_mask + 1);
  for (guint32 i = 0; i < self->n_entities; i++)
    {
      guint32 *slot = sw_step_file_get_slot (self, self->entities[i].number);

      if (G_UNLIKELY (self->entities[i].type >= SW_STEP_GEOMETRIC_ITEM_SPECIFIC_USAGE))
        self->is_annotated = TRUE;
      if (G_LIKELY (*slot == 0))
        *slot = i + 1;
      else
        {
          self->entities[i].type = SW_STEP_OTHER;
          self->repeated = &self->entities[i];
        }
    }
}

/* Signatures and stray bytes may follow the closing keyword, but no entity. */
static const char *
find_end (const char *text, gsize size)
{
  for (gsize left = size; left >= strlen (CLOSING_KEYWORD); left--)
    {
      const char *at = text + left - strlen (CLOSING_KEYWORD);

      if (g_ascii_toupper (*at) == 'E' && starts_with (at, CLOSING_KEYWORD))
        return memchr (at, '#', text + size - at) == NULL ? at : NULL;
    }
  return NULL;
}

SwStepFile *
sw_step_file_new (const char *text, gsize size, const SwProgress *progress)
{
  SwStepFile *self = g_new0 (SwStepFile, 1);

  self->text = text;
  self->end = find_end (text, size);
  self->progress = sw_progress_part (progress, 0, 1);
  learn_keywords (self);

  if (self->end != NULL)
    scan_statements (self);
  else
    sw_step_refuse_at (self, text + MAX (size, 1) - 1, SW_ERROR_TRUNCATED,
                       _ ("the file is cut short: it does not end with END-ISO-10303-21"));

  fill_slots (self);
  self->progress = sw_progress_part (progress, INDEX_SHARE, 1);
  return self;
}

void
sw_step_file_free (SwStepFile *self)
{
  g_free (self->failure.cause);
  g_free (self->entities);
  g_free (self->slots);
  g_free (self);
}
