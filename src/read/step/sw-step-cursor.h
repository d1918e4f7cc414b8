/* Decoding an entity's arguments, from left to right. Each step takes one argument and its comma. */
#pragma once

#include "read/step/sw-step-file.h"

#define SW_STEP_MOST_RECORDS 16

typedef struct
{
  SwStepFile *file;
  const SwStepEntity *entity;
  const char *at; /* the next argument, or the end of its list */
} SwStepCursor;

/* The records of a complex entity; a simple one has one. */
typedef struct
{
  SwStepType types[SW_STEP_MOST_RECORDS];
  SwStepCursor cursors[SW_STEP_MOST_RECORDS];
  guint count;
} SwStepRecords;

/* At the first argument of a simple entity. */
SwStepCursor sw_step_open (SwStepFile *file, const SwStepEntity *entity);
/* Past the name with which every item of geometry or topology starts. */
SwStepCursor sw_step_open_item (SwStepFile *file, const SwStepEntity *entity);
/* The same, failing unless the entity is of @type. */
SwStepCursor sw_step_open_as (SwStepFile *file, const SwStepEntity *entity, SwStepType type);
void sw_step_open_records (SwStepFile *file, const SwStepEntity *entity, SwStepRecords *records);
/* NULL if there is no record of @type. */
SwStepCursor *sw_step_get_record (SwStepRecords *records, SwStepType type);
/* Fails because @entity is of a type that cannot be read, or not in this place. */
void sw_step_fail_type (SwStepFile *file, const SwStepEntity *entity);

void sw_step_skip (SwStepCursor *self, guint n_arguments);
/* The entity referred to. */
SwStepEntity *sw_step_take_entity (SwStepCursor *self);
/* The entity that argument @index of @entity refers to. */
SwStepEntity *sw_step_follow (SwStepFile *file, const SwStepEntity *entity, guint index);
/* The entity referred to, or one of type SW_STEP_NONE for anything that is no reference, such as $. */
SwStepEntity *sw_step_take_optional (SwStepCursor *self);
/* Appends one reference or a list of them, which may be in a wrapper such as SET_REPRESENTATION_ITEM (…). */
void sw_step_take_entities (SwStepCursor *self, GPtrArray *entities);
/* Bare, or in a wrapper such as LENGTH_MEASURE (…). */
double sw_step_take_number (SwStepCursor *self);
/* A list of one to three numbers. Those that are missing are 0. */
void sw_step_take_coordinates (SwStepCursor *self, double coordinates[3]);
/* FALSE only for .F. */
gboolean sw_step_take_flag (SwStepCursor *self);
/* Takes the argument only if it is the enumeration .@word. */
gboolean sw_step_take_if (SwStepCursor *self, const char *word);
/* UTF-8, without blanks at its ends; empty for $. Free with g_free(). */
char *sw_step_take_string (SwStepCursor *self);

/* A list is read as: sw_step_enter (&args); while (sw_step_has_more (&args)) take one item. */
void sw_step_enter (SwStepCursor *self);
/* Enters a wrapper as if it were a list. FALSE, without a step, if the argument has none. */
gboolean sw_step_enter_wrapper (SwStepCursor *self);
gboolean sw_step_has_more (SwStepCursor *self);
