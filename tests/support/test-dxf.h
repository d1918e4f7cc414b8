/* Small DXF files, written an entity at a time. Groups are given as "code value|code value|…". */
#pragma once

#include "model/sw-drawing.h"
#include "model/sw-part.h"

#define TEST_DXF_MILLIMETRES "9 $INSUNITS|70 4"

typedef struct
{
  GString *header, *tables, *blocks, *entities;
  GString *into;        /* where entities go: @entities or @blocks */
  const char *linetype; /* of further lines: "CONTINUOUS", "DASHES", "CHAIN2" or one of the test's own */
  double scale;         /* multiplies further coordinates, */
  SwVec2 origin;        /* after this is added to them */
  SwOptions options;
} TestDxf;

TestDxf *test_dxf_new (const char *header);
void test_dxf_free (TestDxf *self);
void test_dxf_add (GString *section, const char *format, ...) G_GNUC_PRINTF (2, 3);

void test_dxf_line (TestDxf *self, double x0, double y0, double x1, double y1);
void test_dxf_box (TestDxf *self, double x0, double y0, double x1, double y1);
/* @points are x and y in turn, with blanks between. */
void test_dxf_path (TestDxf *self, const char *points);
void test_dxf_circle (TestDxf *self, double x, double y, double diameter);
void test_dxf_arc (TestDxf *self, double x, double y, double radius, double from, double to);
void test_dxf_text (TestDxf *self, double x, double y, const char *text);
/* A dimension without a picture, along x; @more are further groups. */
void test_dxf_dimension (TestDxf *self, double x0, double x1, double y, const char *more);
/* A leader from this point to a text. */
void test_dxf_note (TestDxf *self, double x, double y, const char *text);

GString *test_dxf_write (const TestDxf *self);
SwDocument *test_dxf_try (const TestDxf *self, GError **error);
/* These must give no error. */
SwDocument *test_dxf_load (const TestDxf *self);
SwAnalysis *test_dxf_analyse (const TestDxf *self);

/* The only feature of @type whose diameter, or else width, is @size. */
const SwFeature *test_find_feature (const SwPart *part, SwFeatureType type, double size);
/* The first place of the proof that has these @words, or NULL. */
const SwProofPlace *test_find_place (const SwPart *part, const char *words);
gboolean test_warns (const SwWarnings *warnings, const char *words);

#define test_assert_near(a, b) g_assert_cmpfloat_with_epsilon (a, b, 0.01)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestDxf, test_dxf_free)
