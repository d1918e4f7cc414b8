/* Surface speeds, feeds and depths of cut on a lathe, and the time that passes take. docs/lathe-plan.md has
 * the formulas. */
#pragma once

#include "plan/sw-plan.h"
#include "plan/sw-trace.h"

#define SW_FINISHING_ALLOWANCE 0.3 /* that roughing leaves, on the radius */

typedef enum
{
  SW_LATHE_FACING,
  SW_LATHE_ROUGHING,
  SW_LATHE_FINISHING,
  SW_LATHE_PLUNGING, /* grooving and parting */
  SW_LATHE_THREADING,
} SwLatheDuty;

/* One tool's passes, added up as they are made. */
typedef struct
{
  const SwTool *tool;   /* may be NULL, and then nothing is added up */
  double surface_speed; /* m/min */
  double feed;          /* mm a turn */
  double depth_of_cut;
  double spindle_limit, top_speed; /* rev/min */
  double minutes;
  guint32 count;
} SwPasses;

/* The fastest that work of this size may spin. */
double sw_lathe_get_spindle_limit (double diameter, double length);

/* For a tool that cuts work of about @diameter. */
SwPasses sw_passes_new (const SwTool *tool, SwLatheDuty duty, double diameter, const SwMaterial *material,
                        double spindle_limit);
/* One straight pass, with its approach and return. */
void sw_passes_add (SwPasses *self, SwTracePoint from, SwTracePoint to);
void sw_passes_follow (SwPasses *self, SwTrace path);
/* Whether more lies between a rising @envelope and the height @stock than a finishing pass takes. */
gboolean sw_envelope_needs_roughing (SwTrace envelope, double stock);
/* Clears the metal between a rising @envelope and the height @stock, down to the finishing allowance: along
 * the axis, or across it if that takes fewer passes. */
void sw_passes_clear (SwPasses *self, SwTrace envelope, double stock);

/* A drill, a tap or the like, fed down the axis in one go. */
SwPasses sw_passes_new_axial (const SwTool *tool, double depth, const SwMaterial *material,
                              double spindle_limit);
SwPasses sw_passes_new_thread (const SwTool *tool, const SwThread *thread, const SwMaterial *material,
                               double spindle_limit);
