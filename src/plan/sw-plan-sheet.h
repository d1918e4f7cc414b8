/* The plan of a sheet metal part: cut the blank, finish its holes while it is flat, then bend it. */
#pragma once

#include "model/sw-sheet-ids.h"
#include "plan/sw-finding-list.h"

gboolean sw_plan_sheet (SwPlan *plan, const SwJob *job, guint32 part, const SwProgress *progress,
                        GError **error);

/* What its stages share. */
typedef struct
{
  const SwPart *part;
  const SwSheetMetal *metal;
  const SwPlanOptions *options;
  SwSheetIds ids;
  SwArena *arena; /* the job's */
  SwPlan *plan;
  GArray *operations; /* SwOperation: those of the setup that is being planned */
  SwFindingList *findings;
  double strength;    /* N/mm²; 0 if the material does not bend cold */
  double laser_share; /* of the speed at which mild steel is cut */
} SwSheetPlanner;

void sw_sheet_planner_cut (SwSheetPlanner *self);
void sw_sheet_planner_finish_holes (SwSheetPlanner *self);
gboolean sw_sheet_planner_bend (SwSheetPlanner *self, const SwProgress *progress, GError **error);
/* The findings that do not depend on a tool. */
void sw_sheet_planner_check (SwSheetPlanner *self);

/* Makes a setup of the operations so far, if there are any. */
void sw_sheet_planner_end_setup (SwSheetPlanner *self, SwMachine machine, SwVec3 axis);
/* The direction from the face that the flat pattern shows into @flange, in the part's frame. */
SwVec3 sw_sheet_planner_get_axis (const SwSheetPlanner *self, guint32 flange);

/* For a sentence: sw_sheet_planner_length (self, 2.5).text is "2.5 mm". */
static inline SwNumberText
sw_sheet_planner_length (const SwSheetPlanner *self, double length)
{
  return sw_format_length_with_unit (length, self->options->units);
}

/* @finding, about the feature @id; about the whole part if that is 0. @id must outlast the result. */
static inline SwFinding
sw_finding_about (SwFinding finding, const guint32 *id)
{
  finding.features = (SwIndices){ id, *id != 0 };
  return finding;
}
