/* What a file holds, in millimetres. Read-only once its reader returns it, so threads may share it. */
#pragma once

#include "base/sw-warnings.h"
#include "model/sw-solid.h"
#include "model/sw-wireframe.h"

typedef struct SwDrawing SwDrawing;
typedef struct SwSpecs SwSpecs;
typedef struct SwFileLayer SwFileLayer;

typedef enum
{
  SW_BODY_SOLID,
  SW_BODY_WIREFRAME,
  SW_BODY_DRAWING,
} SwBodyKind;

/* One distinct shape. Its elements are a solid's faces, a wireframe's wires or a drawing's strokes;
 * everything downstream names them by their index. */
typedef struct
{
  SwBodyKind kind;
  const char *name; /* UTF-8; NULL where the file gives none */

  union
  {
    const SwSolid *solid;
    const SwWireframe *wireframe;
    const SwDrawing *drawing;
  };

  const SwFrame *placements; /* where its copies stand in the file's axes; at least one */
  guint32 n_placements;
  gboolean sewn;        /* the file has it as loose faces, whether or not they turned out to close */
  const SwSpecs *specs; /* the tolerances that the file ties to its elements, or NULL */
} SwBody;

typedef enum
{
  SW_UNIT_READ,
  SW_UNIT_ASSUMED,
  SW_UNIT_GIVEN, /* by the user */
} SwUnitOrigin;

typedef struct SwDocument SwDocument;

struct SwDocument
{
  SwArena *arena;      /* owns all that the document points to, or else @source does */
  SwDocument *source;  /* the document that this one was healed from, or NULL */
  const char *path;    /* as the user gave it, made valid UTF-8; the pipeline sets it */
  const char *format;  /* "STEP", "IGES" or "DXF" */
  const char *dialect; /* such as "AP214" or "R2000"; may be NULL */
  double unit;         /* millimetres in one unit of the file */
  SwUnitOrigin unit_origin;
  guint32 n_circles; /* DXF: the CIRCLE entities of model space, with blocks expanded */
  const SwBody *bodies;
  guint32 n_bodies;
  const SwFileLayer *layers; /* those that hold something */
  guint32 n_layers;
  SwWarnings warnings;
};

SwDocument *sw_document_new (const char *format);
/* A copy of @source, with an arena of its own for whatever is to change. */
SwDocument *sw_document_derive (SwDocument *source);
SwDocument *sw_document_ref (SwDocument *self);
void sw_document_unref (SwDocument *self);

guint32 sw_body_count_elements (const SwBody *self);
/* The number by which the file knows an element. Several elements may share one. */
guint64 sw_body_get_source_id (const SwBody *self, guint32 element);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwDocument, sw_document_unref)
