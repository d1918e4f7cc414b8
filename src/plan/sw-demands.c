#include "plan/sw-demands.h"

#include "model/sw-spec-text.h"
#include "plan/sw-tool-choice.h"

#include <glib/gi18n-lib.h>

typedef struct Mention Mention;

struct Mention
{
  const SwSpec *spec;
  const Mention *next;
};

struct SwDemands
{
  SwArena *arena;
  const SwPart *part;
  SwUnits units;
  const Mention **mentions; /* by a feature's id: its tolerances */
  SwTie *ties;
  guint32 n_ties;
};

/* The operation that gives a feature its final surface. */
typedef struct
{
  const SwOperation *operation; /* NULL if there is none */
  guint32 setup;
  gboolean is_threaded; /* by any operation */
} Finisher;

/* At maximum or least material, a zone grows as the size leaves that limit. A shop aims at the middle. */
static double
get_bonus (const SwDemands *self, const SwSpec *spec, guint32 feature)
{
  double width = INFINITY;

  if (!(spec->modifiers & (SW_MODIFIER_MAXIMUM_MATERIAL | SW_MODIFIER_LEAST_MATERIAL)))
    return 0;
  for (const Mention *mention = self->mentions[feature]; mention != NULL; mention = mention->next)
    if (mention->spec->kind == SW_SPEC_DIMENSION && mention->spec->measure != SW_MEASURE_ANGLE)
      width = fmin (width, sw_spec_get_width (mention->spec));
  return isfinite (width) ? width / 2 : 0;
}

static gboolean
is_centre_distance (const SwDemands *self, const SwSpec *spec)
{
  return spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_LENGTH && spec->features.count == 2
         && sw_part_get_feature (self->part, spec->features.items[0])->type == SW_FEATURE_HOLE
         && sw_part_get_feature (self->part, spec->features.items[1])->type == SW_FEATURE_HOLE;
}

static gboolean
is_tie (const SwDemands *self, const SwSpec *spec)
{
  if (sw_spec_is_geometric (spec))
    return spec->features.count > 0 && (spec->n_datums > 0 || spec->kind >= SW_SPEC_POSITION);
  return is_centre_distance (self, spec);
}

static void
note_sides (const SwPart *part, const SwSpec *datum, gboolean sides[2])
{
  for (guint32 i = 0; part->body->kind == SW_BODY_SOLID && i < datum->elements.count; i++)
    {
      const SwSurface *surface = part->body->solid->faces[datum->elements.items[i]].surface;
      double z = sw_frame_to_local (&part->frame, surface->frame.origin).z;

      if (surface->kind == SW_SURFACE_PLANE && sw_vec3_is_parallel (surface->frame.z, part->frame.z))
        {
          sides[0] |= sw_same_length (z, 0);
          sides[1] |= sw_same_length (z, -part->stock.z);
        }
    }
}

/* @datums leads from a letter to one more than its index. */
static SwTie
make_tie (const SwDemands *self, const SwSpec *spec, GHashTable *datums)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwTie tie = { spec, .is_tight = sw_spec_get_width (spec) + get_bonus (self, spec, spec->features.items[0])
                                  <= SW_RECLAMPING_ERROR + SW_TOLERANCE_LENGTH };

  for (guint32 i = 0; i < spec->n_datums; i++)
    {
      guint32 number = GPOINTER_TO_UINT (g_hash_table_lookup (datums, spec->datums[i].label));
      const SwSpec *datum = number > 0 ? &self->part->specs->items[number - 1] : NULL;

      if (datum == NULL)
        continue;
      g_array_append_vals (ids, datum->features.items, datum->features.count);
      note_sides (self->part, datum, tie.sides);
    }
  tie.datums = sw_indices_from_array (ids, self->arena);
  return tie;
}

static void
list_ties (SwDemands *self, const SwSpecs *specs)
{
  g_autoptr (GHashTable) datums = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint32 i = 0; i < specs->count; i++)
    if (specs->items[i].kind == SW_SPEC_DATUM
        && specs->items[i].features.count + specs->items[i].elements.count > 0)
      g_hash_table_insert (datums, g_strdup (specs->items[i].label), GUINT_TO_POINTER (i + 1));

  self->ties = sw_arena_new0 (self->arena, SwTie, specs->count);
  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    if (is_tie (self, spec))
      self->ties[self->n_ties++] = make_tie (self, spec, datums);
}

SwDemands *
sw_demands_new (const SwPart *part, SwUnits units)
{
  const SwSpecs *specs = part->specs;
  SwDemands *self;

  if (specs == NULL || specs->count == 0)
    return NULL;

  self = g_new (SwDemands, 1);
  *self = (SwDemands){ sw_arena_new (), part, units };
  self->mentions = sw_arena_new0 (self->arena, const Mention *, part->n_features + 1);
  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    for (guint32 i = 0; i < spec->features.count; i++)
      {
        const Mention **first = &self->mentions[spec->features.items[i]];

        *first = sw_arena_dup (self->arena, (&(Mention){ spec, *first }), 1);
      }
  list_ties (self, specs);
  return self;
}

void
sw_demands_free (SwDemands *self)
{
  sw_arena_free (self->arena);
  g_free (self);
}

/* Bores */

/* A model may have the nominal size, or any within the limits. */
static gboolean
is_size_of (const SwSpec *spec, double diameter)
{
  return spec->measure == SW_MEASURE_DIAMETER
         && diameter >= spec->nominal + fmin (spec->lower, 0) - SW_TOLERANCE_SHAPE_LENGTH
         && diameter <= spec->nominal + fmax (spec->upper, 0) + SW_TOLERANCE_SHAPE_LENGTH;
}

SwBoreDemand
sw_demands_get_bore (const SwDemands *self, guint32 feature, double diameter)
{
  SwBoreDemand demand = { 0 };
  gboolean is_main =
      self != NULL && sw_same_length (sw_part_get_feature (self->part, feature)->diameter, diameter);

  for (const Mention *mention = self != NULL ? self->mentions[feature] : NULL; mention != NULL;
       mention = mention->next)
    {
      const SwSpec *spec = mention->spec;
      gboolean is_size = spec->kind == SW_SPEC_DIMENSION && !is_centre_distance (self, spec);
      double bonus = get_bonus (self, spec, feature);

      if (is_size ? !is_size_of (spec, diameter) : !is_main)
        continue;
      if (is_size
          && sw_spec_get_width (spec) < (demand.size != NULL ? sw_spec_get_width (demand.size) : INFINITY))
        demand.size = spec;
      if (!sw_operation_holds (SW_OPERATION_DRILL, spec, bonus)
          && (demand.reason == NULL || demand.size == spec))
        demand.reason = spec;
      demand.needs_boring |= !sw_operation_holds (SW_OPERATION_REAM, spec, bonus);
    }
  return demand;
}

const SwTool *
sw_bore_demand_choose_reamer (const SwBoreDemand *demand, const SwToolLibrary *tools, double diameter,
                              double reach)
{
  if (demand->needs_boring)
    return NULL;
  return demand->size != NULL
             ? sw_choose_reamer_for (tools, demand->size, reach)
             : sw_tool_choose_size (tools, SW_TOOL_REAMER, diameter, SW_TOLERANCE_TOOL_SIZE, reach);
}

/* Ties */

const SwTie *
sw_demands_get_ties (const SwDemands *self, guint32 *count)
{
  *count = self != NULL ? self->n_ties : 0;
  return self != NULL ? self->ties : NULL;
}

SwIndices
sw_demands_list_datums (const SwDemands *self, SwArena *arena)
{
  const SwSpecs *specs = self->part->specs;
  g_autofree gboolean *is_listed = g_new0 (gboolean, self->part->n_features + 1);
  guint32 *ids = sw_arena_new0 (arena, guint32, self->part->n_features), count = 0;

  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    for (guint32 i = 0; spec->kind == SW_SPEC_DATUM && i < spec->features.count; i++)
      if (!is_listed[spec->features.items[i]]++)
        ids[count++] = spec->features.items[i];
  return (SwIndices){ ids, count };
}

/* By a feature's id. Of equally fine operations, the last counts. */
static Finisher *
find_finishers (const SwDemands *self, const SwPlan *plan)
{
  Finisher *finishers = g_new0 (Finisher, self->part->n_features + 1);

  for (guint32 setup = 0; setup < plan->n_setups; setup++)
    for (guint32 i = 0; i < plan->setups[setup].n_operations; i++)
      {
        const SwOperation *operation = &plan->setups[setup].operations[i];

        for (guint32 k = 0; k < operation->features.count; k++)
          {
            Finisher *finisher = &finishers[operation->features.items[k]];

            if (finisher->operation == NULL
                || !sw_operation_is_finer (finisher->operation->kind, operation->kind))
              *finisher = (Finisher){ operation, setup, finisher->is_threaded };
            finisher->is_threaded |=
                operation->kind == SW_OPERATION_TAP || operation->kind == SW_OPERATION_THREAD;
          }
      }
  return finishers;
}

/* The first and the last setup that finish any of @features; the first is SW_NONE where none does. */
static void
widen_span (const Finisher *finishers, SwIndices features, guint32 *first, guint32 *last)
{
  for (guint32 i = 0; i < features.count; i++)
    if (finishers[features.items[i]].operation != NULL)
      {
        *first = MIN (*first, finishers[features.items[i]].setup);
        *last = MAX (*last, finishers[features.items[i]].setup);
      }
}

static gboolean
is_parted (const SwTie *tie, const Finisher *finishers)
{
  guint32 first = SW_NONE, last = 0;

  widen_span (finishers, tie->spec->features, &first, &last);
  widen_span (finishers, tie->datums, &first, &last);
  return tie->is_tight && first < last;
}

static gboolean
has_late_datum (const SwTie *tie, const Finisher *finishers)
{
  guint32 first = SW_NONE, last = 0, unused = 0;

  widen_span (finishers, tie->spec->features, &first, &unused);
  widen_span (finishers, tie->datums, &unused, &last);
  return first < last;
}

guint
sw_demands_count_broken_ties (const SwDemands *self, const SwPlan *plan)
{
  g_autofree Finisher *finishers = self != NULL ? find_finishers (self, plan) : NULL;
  guint count = 0;

  for (guint32 i = 0; self != NULL && i < self->n_ties; i++)
    count += is_parted (&self->ties[i], finishers) + has_late_datum (&self->ties[i], finishers);
  return count;
}

/* Findings */

/* @format takes the tolerance's number and title. */
static void
flag (const SwDemands *self, const SwSpec *spec, SwFinding finding, const char *format,
      SwFindingList *findings)
{
  g_autofree char *title = sw_spec_get_title (spec, self->units);

  sw_finding_list_add (findings, finding, format, (guint) (spec - self->part->specs->items) + 1, title);
}

void
sw_demands_flag_unheld (const SwDemands *self, const SwSpec *spec, guint32 feature, SwFindingList *findings)
{
  SwFinding finding = sw_finding_new (SW_FINDING_TOLERANCE_NOT_HELD, SW_SEVERITY_PROBLEM);

  finding.features = (SwIndices){ &feature, feature != 0 };
  flag (
      self, spec, finding,
      _ ("No planned operation holds tolerance %u, %s. Leave stock and finish it with a special tool, or by "
         "grinding, honing or lapping."),
      findings);
}

/* A face of the stock is at best skimmed. */
static void
check_spec (const SwDemands *self, const SwSpec *spec, const Finisher *finishers, SwFindingList *findings)
{
  if (spec->features.count == 0 && !sw_operation_holds (SW_OPERATION_FACE, spec, 0))
    sw_demands_flag_unheld (self, spec, 0, findings);
  for (guint32 i = 0; i < spec->features.count; i++)
    {
      guint32 id = spec->features.items[i];
      const SwOperation *operation = finishers[id].operation;

      if (!sw_operation_holds (operation != NULL ? operation->kind : SW_OPERATION_ROUGH, spec,
                               get_bonus (self, spec, id)))
        sw_demands_flag_unheld (self, spec, id, findings);
    }
}

static void
check_thread (const SwDemands *self, const SwSpec *spec, const Finisher *finishers, SwFindingList *findings)
{
  SwFinding finding = sw_finding_new (SW_FINDING_NOT_PLANNED, SW_SEVERITY_PROBLEM);
  const char *format = _ ("No planned operation cuts item %u of the inspection sheet, %s. Add one, and "
                          "leave the metal for it.");

  if (spec->features.count == 0)
    flag (self, spec, finding, format, findings);
  for (guint32 i = 0; i < spec->features.count; i++)
    if (!finishers[spec->features.items[i]].is_threaded)
      {
        finding.features = (SwIndices){ &spec->features.items[i], 1 };
        flag (self, spec, finding, format, findings);
      }
}

static void
check_tie (const SwDemands *self, const SwTie *tie, const Finisher *finishers, SwFindingList *findings)
{
  SwFinding finding = sw_finding_new (SW_FINDING_TOLERANCE_ACROSS_SETUPS, SW_SEVERITY_CAUTION);

  finding.features = tie->spec->features;
  if (is_parted (tie, finishers))
    flag (self, tie->spec, finding,
          _ ("Tolerance %u, %s, ties features that are made in different setups. Indicate the finished ones "
             "true "
             "after clamping again, or make them all in one clamping on a further axis."),
          findings);
  else if (has_late_datum (tie, finishers))
    {
      finding.severity = SW_SEVERITY_NOTE;
      flag (self, tie->spec, finding,
            _ ("A datum of tolerance %u, %s, is made in a later setup than the feature. Locate that setup on "
               "the "
               "feature."),
            findings);
    }
}

void
sw_demands_check (const SwDemands *self, const SwPlan *plan, SwFindingList *findings)
{
  g_autofree Finisher *finishers = NULL;

  if (self == NULL)
    return;

  finishers = find_finishers (self, plan);
  for (guint32 i = 0; i < self->part->specs->count; i++)
    (self->part->specs->items[i].kind == SW_SPEC_THREAD ? check_thread : check_spec) (
        self, &self->part->specs->items[i], finishers, findings);
  for (guint32 i = 0; i < self->n_ties; i++)
    check_tie (self, &self->ties[i], finishers, findings);
}
