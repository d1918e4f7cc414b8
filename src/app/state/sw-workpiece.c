#include "app/state/sw-workpiece.h"

#include "app/state/sw-work.h"
#include "app/sw-files.h"

/* A quick file is shown whole within the first tick, without a flicker of half results. */
#define TICK_MILLISECONDS 80
/* A program that saves in pieces has mostly finished once the file has been quiet for this long. */
#define QUIET_MILLISECONDS 400

struct _SwWorkpiece
{
  GObject parent_instance;
  GFile *file, *other_file;
  char *name;
  GSettings *settings;
  GFileMonitor *monitor;
  SwSelection *selection;
  SwOptions options;
  GArray *layers; /* of SwLayerSwitch; @options borrows them */
  GArray *datums; /* of SwDatum */
  const SwPart *isolated;

  SwWork *work[SW_N_STAGES];
  GError *errors[SW_N_STAGES];
  SwResults latest, shown;
  gboolean unpublished; /* @latest has more than @shown */
  SwAssembly *assembly;
  guint tick, quiet;
};

enum
{
  CHANGED,
  PROGRESSED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (SwWorkpiece, sw_workpiece, G_TYPE_OBJECT)

static void
build_assembly (SwWorkpiece *self)
{
  g_autoptr (GPtrArray) meshes = g_ptr_array_new ();

  if (self->shown.body_meshes != NULL)
    g_ptr_array_extend (meshes, self->shown.body_meshes, NULL, NULL);
  if (self->shown.part_meshes != NULL)
    g_ptr_array_extend (meshes, self->shown.part_meshes, NULL, NULL);
  g_clear_pointer (&self->assembly, sw_assembly_unref);
  if (self->shown.document != NULL)
    self->assembly = sw_assembly_new (self->shown.document, self->shown.catalog, meshes, self->isolated);
}

static void
publish (SwWorkpiece *self)
{
  SwResults before = self->shown;
  SwRow *subject = sw_selection_get_subject (self->selection);
  gboolean same_catalog = before.catalog == self->latest.catalog;

  /* Items and rows mean something only in the results that they came from. */
  if (!same_catalog)
    {
      sw_selection_hover (self->selection, NULL);
      sw_selection_set (self->selection, NULL, NULL);
      self->isolated = NULL;
    }
  else if (subject != NULL && subject->facts != NULL && before.job != self->latest.job)
    sw_selection_set (self->selection, sw_selection_get_items (self->selection), NULL);
  if (self->latest.catalog == NULL)
    g_array_set_size (self->datums, 0);
  self->unpublished = FALSE;
  self->shown = (SwResults){ 0 };
  sw_results_merge (&self->shown, &self->latest);
  if (!same_catalog || before.document != self->shown.document
      || before.body_meshes != self->shown.body_meshes || before.part_meshes != self->shown.part_meshes)
    build_assembly (self);
  g_signal_emit (self, signals[CHANGED], 0);
  sw_results_clear (&before);
}

/* Whether what is shown is about to be replaced by a new reading. */
static gboolean
is_stale (SwWorkpiece *self)
{
  return self->shown.document != NULL && self->shown.document != self->latest.document;
}

/* A new reading that came to nothing leaves the earlier one in place. */
static void
give_up_reading (SwWorkpiece *self)
{
  sw_results_clear (&self->latest);
  sw_results_merge (&self->latest, &self->shown);
}

static gboolean
on_tick (gpointer user_data)
{
  SwWorkpiece *self = user_data;
  gboolean busy = sw_workpiece_get_activity (self, NULL) != NULL;

  if (self->unpublished && !is_stale (self))
    publish (self);
  if (!busy)
    self->tick = 0;
  g_signal_emit (self, signals[PROGRESSED], 0);
  return busy;
}

static void on_stage_done (gpointer owner, gpointer data, const GError *error);

static void
stop_stage (SwWorkpiece *self, SwStageKind stage)
{
  g_clear_pointer (&self->work[stage], sw_work_free);
  g_clear_error (&self->errors[stage]);
}

static void
start_stage (SwWorkpiece *self, SwStageKind stage)
{
  SwRequest request = {
    .file = g_object_ref (self->file),
    .other_file = self->other_file != NULL ? g_object_ref (self->other_file) : NULL,
    .tools_path = sw_settings_get_tools_path (self->settings),
    .options = self->options,
    .plan_options = sw_settings_get_plan_options (self->settings),
    .datums = g_array_copy (self->datums),
    .layers = g_array_copy (self->layers),
  };

  sw_options_set_layers (&request.options, request.layers);
  stop_stage (self, stage);
  self->work[stage] = sw_work_start (sw_stage_run, sw_stage_run_new (stage, &request, &self->latest),
                                     sw_stage_run_free, on_stage_done, self);
  if (self->tick == 0)
    self->tick = g_timeout_add (TICK_MILLISECONDS, on_tick, self);
}

/* Runs a stage that follows recognition, if that is done. */
static void
redo_stage (SwWorkpiece *self, SwStageKind stage)
{
  if (self->latest.catalog != NULL && (stage != SW_STAGE_COMPARE || self->other_file != NULL))
    start_stage (self, stage);
}

/* Ids are given anew with each reading, so a datum is kept only where its id still means the same feature. */
static void
keep_unchanged_datums (SwWorkpiece *self)
{
  const SwAnalysis *now = sw_catalog_get_analysis (self->latest.catalog);

  for (guint i = self->datums->len; i-- > 0;)
    {
      SwDatum datum = g_array_index (self->datums, SwDatum, i);
      const SwAnalysis *then = sw_catalog_get_analysis (self->shown.catalog);
      const SwFeature *was = sw_part_get_feature (&then->parts[datum.part], datum.feature);
      const SwFeature *is =
          datum.part < now->n_parts ? sw_part_get_feature (&now->parts[datum.part], datum.feature) : NULL;

      if (is == NULL || is->type != was->type
          || sw_vec3_distance (is->position, was->position) > SW_TOLERANCE_LENGTH)
        g_array_remove_index (self->datums, i);
    }
}

static void
start_followers (SwWorkpiece *self, SwStageKind stage)
{
  if (stage == SW_STAGE_READ)
    {
      start_stage (self, SW_STAGE_MESH);
      start_stage (self, SW_STAGE_RECOGNISE);
    }
  else if (stage == SW_STAGE_RECOGNISE)
    {
      keep_unchanged_datums (self);
      for (SwStageKind next = SW_STAGE_RECOGNISE + 1; next < SW_N_STAGES; next++)
        redo_stage (self, next);
    }
}

static void
on_stage_done (gpointer owner, gpointer data, const GError *error)
{
  SwWorkpiece *self = owner;
  const SwStageRun *run = data;
  gboolean complete = TRUE;

  stop_stage (self, run->kind);
  if (error != NULL)
    self->errors[run->kind] = g_error_copy (error);
  else
    {
      sw_results_merge (&self->latest, &run->found);
      start_followers (self, run->kind);
    }
  self->unpublished = TRUE;

  for (SwStageKind stage = 0; stage <= SW_STAGE_LIST; stage++)
    complete &= self->work[stage] == NULL;
  if (run->kind == SW_STAGE_READ && error != NULL)
    give_up_reading (self);
  if (complete)
    publish (self);
}

void
sw_workpiece_reload (SwWorkpiece *self)
{
  for (SwStageKind stage = 0; stage < SW_N_STAGES; stage++)
    stop_stage (self, stage);
  sw_results_clear (&self->latest);
  self->unpublished = FALSE;
  start_stage (self, SW_STAGE_READ);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
sw_workpiece_cancel (SwWorkpiece *self)
{
  for (SwStageKind stage = 0; stage < SW_N_STAGES; stage++)
    if (self->work[stage] != NULL)
      {
        stop_stage (self, stage);
        self->errors[stage] = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled"));
      }
  if (is_stale (self))
    give_up_reading (self);
  publish (self);
}

static gboolean
on_file_quiet (gpointer user_data)
{
  SW_WORKPIECE (user_data)->quiet = 0;
  sw_workpiece_reload (user_data);
  return G_SOURCE_REMOVE;
}

static void
on_file_changed (SwWorkpiece *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event == G_FILE_MONITOR_EVENT_ATTRIBUTE_CHANGED || !g_settings_get_boolean (self->settings, "reload"))
    return;
  g_clear_handle_id (&self->quiet, g_source_remove);
  self->quiet = g_timeout_add (QUIET_MILLISECONDS, on_file_quiet, self);
}

static void
on_setting_changed (SwWorkpiece *self, const char *key)
{
  if (g_str_equal (key, "tool-library"))
    sw_workpiece_reload (self);
  else if (g_str_equal (key, "material") || g_str_equal (key, "thresholds"))
    redo_stage (self, SW_STAGE_PLAN);
  else if (g_str_equal (key, "units"))
    for (SwStageKind stage = SW_STAGE_LIST; stage < SW_N_STAGES; stage++)
      redo_stage (self, stage);
  g_signal_emit (self, signals[PROGRESSED], 0);
}

void
sw_workpiece_close (SwWorkpiece *self)
{
  g_signal_handlers_disconnect_by_data (self->settings, self);
  for (SwStageKind stage = 0; stage < SW_N_STAGES; stage++)
    stop_stage (self, stage);
  g_clear_handle_id (&self->tick, g_source_remove);
  g_clear_handle_id (&self->quiet, g_source_remove);
  if (self->monitor != NULL)
    g_file_monitor_cancel (self->monitor);
  g_clear_object (&self->monitor);
}

static void
sw_workpiece_finalize (GObject *object)
{
  SwWorkpiece *self = SW_WORKPIECE (object);

  sw_workpiece_close (self);
  g_clear_pointer (&self->assembly, sw_assembly_unref);
  sw_results_clear (&self->latest);
  sw_results_clear (&self->shown);
  g_array_unref (self->datums);
  g_array_unref (self->layers);
  g_object_unref (self->selection);
  g_object_unref (self->settings);
  g_clear_object (&self->other_file);
  g_object_unref (self->file);
  g_free (self->name);
  G_OBJECT_CLASS (sw_workpiece_parent_class)->finalize (object);
}

static void
sw_workpiece_class_init (SwWorkpieceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sw_workpiece_finalize;
  signals[CHANGED] = sw_add_signal (klass, "changed");
  signals[PROGRESSED] = sw_add_signal (klass, "progressed");
}

static void
sw_workpiece_init (SwWorkpiece *self)
{
  self->selection = sw_selection_new ();
  self->datums = g_array_new (FALSE, FALSE, sizeof (SwDatum));
  self->layers = g_array_new (FALSE, FALSE, sizeof (SwLayerSwitch));
}

/* Choosing something in a part that is put away brings that part out instead. */
static void
follow_selection (SwWorkpiece *self)
{
  if (self->isolated != NULL)
    sw_workpiece_isolate (self, sw_workpiece_get_current_part (self));
}

SwWorkpiece *
sw_workpiece_new (GFile *file, GSettings *settings)
{
  SwWorkpiece *self = g_object_new (SW_TYPE_WORKPIECE, NULL);

  self->file = g_object_ref (file);
  self->name = sw_file_get_display_name (file);
  self->settings = g_object_ref (settings);
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    sw_connect (self->monitor, "changed", on_file_changed, self);
  sw_connect (settings, "changed", on_setting_changed, self);
  sw_connect (self->selection, "changed", follow_selection, self);
  start_stage (self, SW_STAGE_READ);
  return self;
}

GFile *
sw_workpiece_get_file (SwWorkpiece *self)
{
  return self->file;
}

const char *
sw_workpiece_get_name (SwWorkpiece *self)
{
  return self->name;
}

GSettings *
sw_workpiece_get_settings (SwWorkpiece *self)
{
  return self->settings;
}

SwSelection *
sw_workpiece_get_selection (SwWorkpiece *self)
{
  return self->selection;
}

const SwResults *
sw_workpiece_get_results (SwWorkpiece *self)
{
  return &self->shown;
}

SwAssembly *
sw_workpiece_get_assembly (SwWorkpiece *self)
{
  return self->assembly;
}

const char *
sw_workpiece_get_activity (SwWorkpiece *self, double *fraction)
{
  for (SwStageKind stage = 0; stage < SW_N_STAGES; stage++)
    if (self->work[stage] != NULL)
      {
        if (fraction != NULL)
          *fraction = sw_work_get_fraction (self->work[stage]);
        return sw_stage_get_label (stage);
      }
  return NULL;
}

const GError *
sw_workpiece_get_error (SwWorkpiece *self, SwStageKind stage)
{
  return self->errors[stage];
}

gboolean
sw_workpiece_is_planned (SwWorkpiece *self)
{
  return self->shown.job != NULL && self->shown.job == self->latest.job && self->work[SW_STAGE_PLAN] == NULL
         && self->errors[SW_STAGE_PLAN] == NULL;
}

const SwOptions *
sw_workpiece_get_options (SwWorkpiece *self)
{
  return &self->options;
}

void
sw_workpiece_set_options (SwWorkpiece *self, const SwOptions *options)
{
  const char *drawing = self->options.drawing;

  self->options = *options;
  self->options.drawing = drawing;
  sw_options_set_layers (&self->options, self->layers);
  sw_workpiece_reload (self);
}

const char *
sw_workpiece_get_drawing (SwWorkpiece *self)
{
  return self->options.drawing;
}

/* Workers may still hold the last path, so each is kept for good. */
void
sw_workpiece_set_drawing (SwWorkpiece *self, const char *path)
{
  self->options.drawing = g_intern_string (path);
  sw_workpiece_reload (self);
}

void
sw_workpiece_switch_layer (SwWorkpiece *self, const char *name, SwLayerState state)
{
  sw_layer_switches_add (self->layers, name, state);
  sw_options_set_layers (&self->options, self->layers);
  sw_workpiece_reload (self);
}

void
sw_workpiece_isolate (SwWorkpiece *self, const SwPart *part)
{
  if (part == self->isolated)
    return;
  self->isolated = part;
  build_assembly (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

const SwPart *
sw_workpiece_get_isolated (SwWorkpiece *self)
{
  return self->isolated;
}

const SwPart *
sw_workpiece_get_current_part (SwWorkpiece *self)
{
  const GtkBitset *items = sw_selection_get_items (self->selection);
  SwRow *subject = sw_selection_get_subject (self->selection);

  if (!gtk_bitset_is_empty (items))
    return sw_catalog_get_part (self->shown.catalog, gtk_bitset_get_minimum (items));
  if (subject != NULL && subject->part != NULL)
    return subject->part;
  return self->assembly != NULL ? self->assembly->alone : NULL;
}

/* The index of @item among all datums, or their count. */
static guint
find_datum (SwWorkpiece *self, guint32 item, SwDatum *datum, int *rank)
{
  const SwCatalog *catalog = self->shown.catalog;
  guint index = 0;

  datum->part = sw_catalog_get_part (catalog, item) - sw_catalog_get_analysis (catalog)->parts;
  datum->feature = sw_catalog_get_feature (catalog, item)->id;
  for (*rank = 0; index < self->datums->len; index++)
    {
      SwDatum other = g_array_index (self->datums, SwDatum, index);

      if (other.part == datum->part && other.feature == datum->feature)
        break;
      *rank += other.part == datum->part;
    }
  return index;
}

int
sw_workpiece_get_datum_rank (SwWorkpiece *self, guint32 item)
{
  SwDatum datum;
  int rank;

  return find_datum (self, item, &datum, &rank) < self->datums->len ? rank : -1;
}

void
sw_workpiece_set_datum (SwWorkpiece *self, guint32 item, gboolean is_datum)
{
  SwDatum datum;
  int rank;
  guint index = find_datum (self, item, &datum, &rank);

  if (is_datum == (index < self->datums->len) || is_stale (self))
    return;
  if (is_datum)
    g_array_append_val (self->datums, datum);
  else
    g_array_remove_index (self->datums, index);
  redo_stage (self, SW_STAGE_PLAN);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
sw_workpiece_compare_with (SwWorkpiece *self, GFile *other)
{
  g_set_object (&self->other_file, other);
  stop_stage (self, SW_STAGE_COMPARE);
  g_clear_object (&self->latest.change_rows);
  g_clear_object (&self->shown.change_rows);
  sw_selection_set (self->selection, NULL, NULL);
  redo_stage (self, SW_STAGE_COMPARE);
  g_signal_emit (self, signals[CHANGED], 0);
}

GFile *
sw_workpiece_get_other_file (SwWorkpiece *self)
{
  return self->other_file;
}

char *
sw_datum_get_name (guint rank)
{
  g_autofree char *letter =
      rank <= 'Z' - 'A' ? g_strdup_printf ("%c", 'A' + rank) : g_strdup_printf ("%u", rank + 1);

  return g_strdup_printf (_ ("Datum %s"), letter);
}
