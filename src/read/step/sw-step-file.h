/* A STEP file (ISO 10303-21) as an index of its entities, whose arguments are decoded on demand.
 *
 * The first failure sticks to the file. After it every step gives a harmless value (zero, an empty list, an
 * entity of type SW_STEP_NONE), so callers ask sw_step_has_failed() once, before they use what they read. */
#pragma once

#include "base/sw-error.h"
#include "base/sw-progress.h"
#include "read/step/sw-step-types.h"

#define SW_STEP_NUMBER_DIGITS 16 /* the most that an entity's number may have */
#define SW_STEP_KEYWORD_SLOTS 1024

typedef struct
{
  guint64 number : 55;
  guint64 complex : 1; /* it is a list of records, and @type is that of the first */
  guint64 type : 8;    /* SwStepType */
  guint32 offset;      /* of its first argument; if complex, of its first record */
  guint32 memo;        /* free for whoever decodes it */
} SwStepEntity;

typedef struct
{
  char *cause; /* NULL while all is well */
  SwError code;
  gboolean fatal; /* leaving out a face or a curve does not mend it */
  guint32 offset;
  const SwStepEntity *entity; /* may be NULL */
} SwStepFailure;

typedef struct
{
  const char *text;
  const char *end;        /* where the closing END-ISO-10303-21 starts */
  const char *schema;     /* the arguments of FILE_SCHEMA, or NULL */
  SwStepEntity *entities; /* in the file's order */
  guint32 n_entities;
  guint32 *slots; /* a hash table from numbers to one more than their indices */
  guint32 slot_mask;
  const SwStepEntity *repeated; /* an entity whose number an earlier one has, or NULL */
  gboolean is_annotated;        /* some entity is a tolerance, or may be part of one */
  SwStepEntity none;

  guint64 keyword_hashes[SW_STEP_KEYWORD_SLOTS];
  guint8 keyword_types[SW_STEP_KEYWORD_SLOTS];

  SwStepFailure failure;
  gboolean split_token; /* a failure came of a line break within a word or a number */
  SwProgress progress;
  gsize decoded, next_poll; /* bytes */
} SwStepFile;

/* Never NULL: ask whether it has failed. @text must outlive it. */
SwStepFile *sw_step_file_new (const char *text, gsize size, const SwProgress *progress);
void sw_step_file_free (SwStepFile *self);
/* Reads the keyword at *@at, which lies before the file's end, and moves past it. */
SwStepType sw_step_file_read_keyword (const SwStepFile *self, const char **at);

/* The slot that holds @number, or the empty one where it belongs. Numbers in a run fill slots in a run. */
static inline guint32 *
sw_step_file_get_slot (const SwStepFile *self, guint64 number)
{
  guint32 slot = number & self->slot_mask;

  while (self->slots[slot] != 0 && G_UNLIKELY (self->entities[self->slots[slot] - 1].number != number))
    slot = (slot + (number * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) >> 32 | 1)) & self->slot_mask;
  return &self->slots[slot];
}

static inline gboolean
sw_step_is_between (const SwStepEntity *entity, SwStepType first, SwStepType last)
{
  return entity->type >= first && entity->type <= last;
}

/* Failures, in sw-step-failure.c */

static inline gboolean
sw_step_has_failed (const SwStepFile *self)
{
  return self->failure.cause != NULL;
}

/* A fault of @entity that spoils only what is built on it. */
void sw_step_fail (SwStepFile *self, const SwStepEntity *entity, SwError code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* A fault for which the whole file is refused. @entity may be NULL. */
void sw_step_refuse (SwStepFile *self, const SwStepEntity *entity, SwError code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* The same for a place between entities. */
void sw_step_refuse_at (SwStepFile *self, const char *at, SwError code, const char *cause);
/* Reports progress, and fails if the work is cancelled. */
void sw_step_poll (SwStepFile *self, double fraction);
/* The failure's place and cause. Free with g_free(). */
char *sw_step_describe_failure (const SwStepFile *self);
void sw_step_forget_failure (SwStepFile *self);
/* The keyword of @entity as the file has it. Free with g_free(). */
char *sw_step_dup_keyword (const SwStepFile *self, const SwStepEntity *entity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwStepFile, sw_step_file_free)
