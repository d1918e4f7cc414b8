/* Small IGES files, written from a list of entities. */
#pragma once

#include "model/sw-document.h"

#define TEST_IGES_MILLIMETRES "1.,2,2HMM"

/* @units are the global section's scale, unit flag and unit name. @entities has one entity a line, so that
 * line n has the pointer 2 n - 1. A line may end in " | " and fields of the directory, such as
 * "form=1 matrix=5 font=2 level=7 view=3 status=10000". */
GString *test_iges_write (const char *units, const char *entities);

/* Both read and heal. */
SwDocument *test_iges_load_text (const GString *text, GError **error);
SwDocument *test_iges_load (const char *entities);

gboolean test_has_warning (const SwDocument *document, const char *words);
/* From the triangles of the mesh, so to within a per cent. */
void test_assert_solid (const SwSolid *solid, double area, double volume);
guint32 test_count_faces (const SwSolid *solid, SwSurfaceKind kind);
