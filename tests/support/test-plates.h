/* A plate of 100 × 60 × 20 given as cuts, named by the classifier and planned: for tests of plans and
 * reports. */
#pragma once

#include "plan/sw-plan.h"

#define TEST_DOWN ((SwVec3){ 0, 0, -1 })
#define TEST_UP ((SwVec3){ 0, 0, 1 })
#define TEST_BACK ((SwVec3){ 0, 1, 0 })

typedef struct
{
  SwAnalysis *analysis;
  const char *name;
  SwCut cuts[24];
  guint32 n_cuts;
  SwPlanOptions options;
  SwProof proof; /* the part gets it as it is */
  SwJob *job;    /* the rest is set by test_plate_plan() */
  const SwPart *part;
  const SwPlan *plan;
} TestPlate;

TestPlate *test_plate_new (void);
void test_plate_free (TestPlate *self);

/* @section holds radii and depths; the hole is through unless it ends on the axis. */
SwCut *test_plate_add_turned (TestPlate *self, SwVec3 mouth, SwVec3 axis, const SwVec2 *section,
                              guint32 n_points);
/* A blind one ends in a 118° point. */
SwCut *test_plate_add_hole (TestPlate *self, SwVec3 mouth, SwVec3 axis, double diameter, double depth,
                            gboolean through);
SwCut *test_plate_add_pocket (TestPlate *self, SwVec3 middle, SwVec3 axis, SwVec2 size, double radius,
                              double depth);
/* A slot right across the top, along y. @section runs anticlockwise from one rim to the other, in x and z. */
SwCut *test_plate_add_channel (TestPlate *self, const SwVec2 *section, guint32 n_points);
void test_plate_set_parent (TestPlate *self, SwCut *cut, const SwCut *parent);
void test_plate_cross (TestPlate *self, SwCut *a, SwCut *b);
/* Makes a library of the rows under "kind,diameter,reach,pitch,least_diameter". */
void test_plate_set_tools (TestPlate *self, const char *rows);

/* Recognises the cuts the first time, and plans them with the options as they are now. */
void test_plate_plan (TestPlate *self);
guint32 test_plate_get_id (const TestPlate *self, const SwCut *cut);
/* The feature's operations in order, such as "spot 6, drill 6.8, tap -", with their tools' diameters. The
 * text lives as long as the plate. */
const char *test_plate_list_work (const TestPlate *self, const SwCut *cut);
/* The first operation of that kind on the feature; there must be one. */
const SwOperation *test_plate_find_operation (const TestPlate *self, const SwCut *cut, SwOperationKind kind);
/* NULL if the feature has none of that kind. */
const SwFinding *test_plate_find_finding (const TestPlate *self, const SwCut *cut, SwFindingKind kind);

gboolean test_ids_hold (SwIndices ids, guint32 id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestPlate, test_plate_free)
