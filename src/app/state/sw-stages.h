/* The stages by which the window works a file out. Each runs on a worker thread, reads the results so far
 * and adds its own. */
#pragma once

#include "app/state/sw-catalog.h"
#include "app/state/sw-row.h"
#include "plan/sw-plan.h"

/* Each member is NULL until its stage is done, and is a reference to something read-only. */
typedef struct
{
  SwDocument *document;
  SwToolLibrary *tools;
  char *tools_error;    /* a GRefString: why @tools is not the library that was asked for */
  char *drawing_beside; /* a GRefString: the path of a drawing that is named like the model, if any */
  GPtrArray *body_meshes, *part_meshes; /* of SwDisplayMesh; the latter are rebuilt from features */
  SwCatalog *catalog;
  SwRow *feature_rows;
  SwJob *job;
  SwRow *plan_rows, *finding_rows;
  SwRow *change_rows;
} SwResults;

/* What the user asks for. */
typedef struct
{
  GFile *file, *other_file; /* the latter is to be compared, and may be NULL */
  char *tools_path;         /* NULL for the built-in library */
  SwOptions options;
  GArray *layers;             /* which @options borrows */
  SwPlanOptions plan_options; /* without tools and datums */
  GArray *datums;             /* of SwDatum */
} SwRequest;

typedef enum
{
  SW_STAGE_READ,
  SW_STAGE_MESH,
  SW_STAGE_RECOGNISE,
  SW_STAGE_REBUILD,
  SW_STAGE_LIST,
  SW_STAGE_PLAN,
  SW_STAGE_COMPARE,
  SW_N_STAGES,
} SwStageKind;

typedef struct
{
  SwStageKind kind;
  SwRequest request;
  SwResults known, found;
} SwStageRun;

/* Takes the members of @request. */
SwStageRun *sw_stage_run_new (SwStageKind kind, const SwRequest *request, const SwResults *known);
void sw_stage_run_free (gpointer run);
/* An SwWorkFunc. */
gboolean sw_stage_run (gpointer run, const SwProgress *progress, GError **error);
/* Such as "Reading…". */
const char *sw_stage_get_label (SwStageKind kind);

/* Replaces those members of @self that @others has. */
void sw_results_merge (SwResults *self, const SwResults *others);
void sw_results_clear (SwResults *self);
