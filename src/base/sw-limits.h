/* How much input Swarf takes. Past a limit, the error names it. */
#pragma once

#define SW_LIMIT_FILE_BYTES (512u * 1024 * 1024) /* after unpacking */
#define SW_LIMIT_ENTITIES 10000000u
#define SW_LIMIT_NESTING 64u /* of lists, blocks, assemblies, and curves or surfaces built on others */
#define SW_LIMIT_INSTANCES 2000000u
#define SW_LIMIT_SPLINE_DEGREE 32u
#define SW_LIMIT_WIRE_JUNCTIONS 1000000u /* places where a wire ends in the middle of another */
#define SW_LIMIT_TRIANGLES 20000000u
/* How often a STEP file may be decoded over, through entities that are used again and again. A smaller file
 * counts as being of this size. */
#define SW_LIMIT_STEP_REREADING 16u
#define SW_LIMIT_STEP_REREADING_BYTES (4u * 1024 * 1024)
#define SW_LIMIT_COORDINATE 1e12 /* mm */
#define SW_LIMIT_DXF_VALUES 40000000u
#define SW_LIMIT_SHEET_FIGURES 30000u
#define SW_LIMIT_STROKES 1000000u            /* lines, texts and facets of a DXF file, with blocks expanded */
#define SW_LIMIT_LINE_COMPARISONS 100000000u /* in finding the parts of one drawing */
#define SW_LIMIT_PDF_PAGES 500u
#define SW_LIMIT_PDF_CONTENT_BYTES (256u * 1024 * 1024) /* of pages, forms and fonts, unpacked */
#define SW_LIMIT_PDF_POINTS 4000000u                    /* and letters, with forms expanded */
#define SW_LIMIT_PDF_STEPS 50000000u                    /* in painting */
#define SW_LIMIT_PDF_SAVED_STATES 100000u
#define SW_LIMIT_SIGHTLINES 3000000u /* rays by which the views of one part are checked */
#define SW_LIMIT_TOOL_LIBRARY_BYTES (4u * 1024 * 1024)
