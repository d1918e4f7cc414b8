/* From products, representations and the links between them to what stands where. */
#pragma once

#include "read/step/sw-step-reader.h"

typedef enum
{
  SW_STEP_ITEM_SOLID,
  SW_STEP_ITEM_SHEET, /* a shell, a face or a bounded surface */
  SW_STEP_ITEM_CURVE, /* also a wireframe model */
  SW_STEP_ITEM_UNSUPPORTED,
  SW_STEP_N_ITEM_KINDS,
} SwStepItemKind;

typedef struct
{
  SwStepItemKind kind;
  SwStepEntity *entity;
  const SwStepEntity *set; /* the entity that lists it */
  SwStepUnits units;
} SwStepItem;

/* All that one product, or one representation without a product, holds in one set of axes. */
typedef struct
{
  char *name;         /* NULL where the file gives none */
  GArray *items;      /* SwStepItem, at least one */
  GArray *placements; /* SwFrame, at least one */
} SwStepShape;

/* SwStepShape pointers, in the file's order. */
GPtrArray *sw_step_read_shapes (SwStepReader *reader);

/* sw-step-names.c */

/* NULL where the product of @definition has no real name. Free with g_free(). */
char *sw_step_read_product_name (SwStepFile *file, const SwStepEntity *definition);
/* FALSE for what programs write where the user gave no name. */
gboolean sw_step_is_real_name (const char *name);
