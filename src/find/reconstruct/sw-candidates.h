/* The volumes that the views propose. */
#pragma once

#include "base/sw-progress.h"
#include "csg/sw-csg.h"

/* What a candidate must save in faults to be worth having. The small differences settle ties. */
#define SW_PRICE_STATED (-0.5) /* a note says so, or it makes a part round that may be */
#define SW_PRICE_BLEND 2.1
#define SW_PRICE_ONE_WALL 2.2
#define SW_PRICE_THROUGH 2.3
#define SW_PRICE_TURNED 2.4
#define SW_PRICE_SWEPT 2.6
#define SW_PRICE_GUESS 2.9
#define SW_DISCOUNT_CONE 0.02

typedef enum
{
  SW_BASIS_LINES,
  SW_BASIS_NOTE,
  SW_BASIS_GUESS, /* its floor is made up, to show a recess of unknown depth */
  SW_BASIS_GIVEN, /* the stock, or what makes it round; it is never taken back */
} SwBasis;

typedef struct
{
  const SwCsgStep *steps;
  guint32 n_steps;
  double price;
  SwBasis basis;
  guint64 family;  /* shared by those that have one outline and differ in depth; 0 for none */
  double diameter; /* of a bore; else 0 */
  gboolean smooth; /* its steps are one blend, whose like patches run into each other */
  /* Set on adding: */
  SwBox box;
  guint32 first_patch;
  const GPtrArray *siblings; /* its family, with itself; may be NULL */
} SwCandidate;

typedef struct
{
  const SwCsgStep *step;
  guint32 index; /* among the step's patches */
  guint32 group; /* shared by patches that run smoothly into each other */
} SwCandidatePatch;

/* The face that a section cuts. */
#define SW_CUT_PATCH 0

typedef struct
{
  SwArena *arena;
  SwBox stock;
  GPtrArray *all;  /* SwCandidate */
  GArray *patches; /* SwCandidatePatch, of all in turn */
  GHashTable *known, *families;
  const SwProgress *progress;
  guint64 effort; /* spent on proposing, in lines looked at */
} SwCandidates;

/* The candidates themselves live in @arena. */
SwCandidates *sw_candidates_new (const SwBox *stock, const SwProgress *progress, SwArena *arena);
void sw_candidates_free (SwCandidates *self);

/* Keeps a copy of @candidate, with its steps and their outlines, unless it has the same already. */
const SwCandidate *sw_candidates_add (SwCandidates *self, SwCandidate candidate);

/* Counts @effort. FALSE once no more are wanted: there are enough, or the work is cancelled. */
gboolean sw_candidates_spend (SwCandidates *self, guint64 effort);

/* Mixes a length into a @hash. */
guint64 sw_hash_length (guint64 hash, double length);
guint64 sw_hash_vector (guint64 hash, SwVec3 vector);
/* The same whatever the order and direction of its segments. */
guint64 sw_hash_outline (guint64 hash, const SwOutline *outline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwCandidates, sw_candidates_free)
