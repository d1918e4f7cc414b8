/* Finding the tool for a job. Each gives NULL where none fits. An unknown depth (NAN) rules out no tool. */
#pragma once

#include "model/sw-cut.h"
#include "plan/sw-tools.h"

/* Zero in a field asks nothing. */
typedef struct
{
  SwToolKind kind;
  double narrowest, widest; /* its diameter */
  double best;              /* the diameter to come nearest to; 0 is the narrowest that will do */
  double reach;
  double angle, pitch, radius; /* to be matched */
  double bore;                 /* that its least diameter must go into */
  double undercut, gap;        /* how far its teeth must stand out from the neck, and how high they may be */
  double coarsest_pitch;       /* that a thread mill must manage */
} SwToolWish;

gboolean sw_tool_fits (const SwTool *tool, const SwToolWish *wish);
/* Of tools of one diameter, the shortest. */
const SwTool *sw_tool_choose (const SwToolLibrary *library, const SwToolWish *wish);
/* The tool whose diameter is nearest to @diameter, if within @tolerance of it. */
const SwTool *sw_tool_choose_size (const SwToolLibrary *library, SwToolKind kind, double diameter,
                                   double tolerance, double reach);
/* A tap's name gives its form and hand; one whose name says neither is an ordinary one. */
const SwTool *sw_tool_choose_tap (const SwToolLibrary *library, const SwThread *thread, double reach);
