/* The cutting tools that a shop has, read from a CSV file. Read-only once built, so threads may share it. */
#pragma once

#include "base/sw-arena.h"

typedef enum
{
  SW_TOOL_FACE_MILL,
  SW_TOOL_END_MILL,
  SW_TOOL_BALL_MILL,
  SW_TOOL_T_SLOT_CUTTER,
  SW_TOOL_DOVETAIL_CUTTER,
  SW_TOOL_CHAMFER_MILL,
  SW_TOOL_CORNER_ROUNDER,
  SW_TOOL_SPOT_DRILL,
  SW_TOOL_DRILL,
  SW_TOOL_REAMER,
  SW_TOOL_BORING_HEAD,
  SW_TOOL_COUNTERBORE,
  SW_TOOL_COUNTERSINK,
  SW_TOOL_TAP,
  SW_TOOL_THREAD_MILL,
  SW_TOOL_CENTRE_DRILL, /* the first of the lathe's tools */
  SW_TOOL_TURNING_TOOL,
  SW_TOOL_BORING_BAR,
  SW_TOOL_GROOVING_TOOL,
  SW_TOOL_INSIDE_GROOVING_TOOL,
  SW_TOOL_FACE_GROOVING_TOOL,
  SW_TOOL_THREADING_TOOL,
  SW_TOOL_INSIDE_THREADING_TOOL,
  SW_TOOL_PARTING_TOOL,
  SW_N_TOOL_KINDS,
} SwToolKind;

/* In millimetres and radians; 0 where a value does not apply. */
typedef struct
{
  SwToolKind kind;
  const char *name; /* the shop's own, such as "#7" or "M8"; may be NULL */
  /* The largest that it cuts; of a tap, the thread's major diameter; of a centre drill, its pilot; of a lathe
   * tool that works in a bore, its shank. Other lathe tools have none. */
  double diameter;
  /* The smallest bore or face groove that a boring head or a lathe tool works in, the tip of a countersink or
   * a chamfer mill, or the neck of a T-slot or dovetail cutter. */
  double least_diameter;
  double reach;  /* how far below a surface it can cut */
  double angle;  /* included; of a turning tool or a boring bar, that of its insert's point */
  double pitch;  /* of a tap; the coarsest of a thread mill or a threading tool */
  double radius; /* of a corner rounder, or of a lathe tool's nose */
  double height; /* of a T-slot cutter's teeth; the deepest groove that an inside grooving tool cuts */
  guint32 flutes;
  gboolean carbide; /* else high-speed steel */
  double width;     /* of the edge of a grooving or parting tool */
} SwTool;

typedef struct
{
  const SwTool *items;
  guint32 count;
} SwToolList;

typedef struct SwToolLibrary SwToolLibrary;

/* The built-in library, and its CSV text for a shop to start its own from. */
SwToolLibrary *sw_tool_library_new_default (void);
GBytes *sw_tool_library_get_default_text (void);
/* Errors start with @path, and give the line. */
SwToolLibrary *sw_tool_library_new_from_file (const char *path, GError **error);
SwToolLibrary *sw_tool_library_new_from_bytes (GBytes *bytes, const char *path, GError **error);
SwToolLibrary *sw_tool_library_ref (SwToolLibrary *self);
void sw_tool_library_unref (SwToolLibrary *self);

/* As it was given; NULL for the built-in library. */
const char *sw_tool_library_get_path (const SwToolLibrary *self);
/* By rising diameter, then rising reach. */
SwToolList sw_tool_library_get_tools (const SwToolLibrary *self, SwToolKind kind);
/* For SwOptions; 0 if there is no drill. */
double sw_tool_library_get_largest_drill (const SwToolLibrary *self);

/* The word in the library and the report, and the translated name. */
const char *sw_tool_kind_get_key (SwToolKind kind);
const char *sw_tool_kind_get_label (SwToolKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwToolLibrary, sw_tool_library_unref)
