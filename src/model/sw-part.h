/* The result of recognition. Read-only once built, so threads may share it. */
#pragma once

#include "model/sw-document.h"
#include "model/sw-feature.h"
#include "model/sw-proof.h"
#include "model/sw-sheet-metal.h"

typedef struct SwAttachment SwAttachment;

typedef struct
{
  const char *name; /* never NULL */
  guint32 quantity;
  SwProcess process;  /* never undecided */
  const SwBody *body; /* a drawing may give several parts */
  SwFrame frame;      /* the part's frame, in the body's coordinates */
  SwVec3 stock;       /* it fills x and y from 0 up, and z from 0 down; z is NAN on a flat profile */
  const SwFeature *features;
  const SwPattern *patterns;
  guint32 n_features, n_patterns;
  SwIndices unexplained;      /* elements of the body */
  const SwSheet *sheet;       /* the views that a drawing was split into, or NULL */
  const char *process_reason; /* a translated sentence */
  const SwPiece *turning;     /* the body as it leaves the lathe, or NULL; its outline is the half section */
  const SwSheetMetal *sheet_metal; /* or NULL */
  const SwSpecs *specs;            /* its tolerances, or NULL */
  const SwAttachment *attachment;  /* how an attached drawing lies on it, or NULL */
  SwProof proof;
} SwPart;

typedef struct
{
  SwArena *arena;
  SwDocument *document;
  const SwPart *parts;
  guint32 n_parts;
  SwWarnings warnings; /* the document's, then those of recognition */
} SwAnalysis;

SwAnalysis *sw_analysis_new (SwDocument *document);
SwAnalysis *sw_analysis_ref (SwAnalysis *self);
void sw_analysis_unref (SwAnalysis *self);

/* NULL if @id is no feature's. */
const SwFeature *sw_part_get_feature (const SwPart *self, guint32 id);
/* The id of the feature that a @side of the turned body's outline belongs to, or 0. */
guint32 sw_part_find_turned_feature (const SwPart *self, const SwSegment *side);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwAnalysis, sw_analysis_unref)
