#include "find/wires/sw-find-wires.h"

#include "find/process/sw-find-solid.h"
#include "find/wires/sw-wire-parts.h"
#include "find/wires/sw-wire-rings.h"
#include "model/sw-restating.h"

#include <glib/gi18n-lib.h>

/* Where each stage ends, as a share of the whole. */
#define JOINED 0.2
#define TRACED 0.4
#define SPANNED 0.5

typedef struct
{
  const SwWireframe *wireframe;
  const SwNet *net;
  SwArena *arena;
  GArray *threads;     /* SwWireThread */
  guint32 *thread_of;  /* for each loop, one more than the index of the thread in its wall */
  gboolean *explained; /* for each wire */
  gboolean *reached;   /* for each vertex, whether it hangs together with some part */
  gboolean *spanned;   /* for each edge, whether the stock of some part holds it already */
  GArray *wires;       /* scratch */
} Finder;

static void
add_wires_of_faces (Finder *self, const SwWirePart *part, SwIndices faces)
{
  for (guint32 i = 0; i < faces.count; i++)
    {
      SwSpan coedges = sw_solid_get_face_coedges (part->solid, faces.items[i]);
      guint32 thread = self->thread_of[part->loops[faces.items[i]]];

      for (guint32 k = coedges.first; k < coedges.first + coedges.count; k++)
        sw_net_add_wires (self->net, part->origins[part->solid->coedges[k].edge], self->wires);
      if (thread != 0)
        {
          SwIndices own = g_array_index (self->threads, SwWireThread, thread - 1).wires;

          g_array_append_vals (self->wires, own.items, own.count);
        }
    }
}

typedef struct
{
  Finder *finder;
  const SwWirePart *part;
} PartInHand;

static SwIndices
get_wires_of_faces (gpointer data, SwIndices faces)
{
  const PartInHand *hand = data;

  g_array_set_size (hand->finder->wires, 0);
  add_wires_of_faces (hand->finder, hand->part, faces);
  return sw_indices_from_array (hand->finder->wires, hand->finder->arena);
}

static void
mark (Finder *self, const guint32 *wires, guint32 count, gboolean explained)
{
  for (guint32 i = 0; i < count; i++)
    self->explained[wires[i]] = explained;
}

/* How far beyond @cut's mouth the thread ends. */
static double
measure_thread (const SwWireThread *thread, const SwFrame *axes, const SwCut *cut)
{
  return MAX (sw_frame_to_local (&cut->frame, sw_frame_to_local (axes, thread->ends[0])).z,
              sw_frame_to_local (&cut->frame, sw_frame_to_local (axes, thread->ends[1])).z);
}

/* A through hole is entered where its thread starts. One that runs the whole bore is measured through the
 * counterbore, if there is one. */
static void
add_thread (Finder *self, const SwWireThread *thread, const SwFrame *axes, SwCut *cut)
{
  if (cut->through && !cut->one_way)
    {
      double along = sw_vec3_dot (sw_frame_direction_to_local (axes, thread->way_in), cut->frame.z);
      SwCut turned = *cut;

      sw_cut_turn_round (&turned, self->arena);
      if (along < 0
          || (along == 0 && measure_thread (thread, axes, &turned) > measure_thread (thread, axes, cut)))
        *cut = turned;
    }

  cut->thread =
      (SwThread){ .diameter = thread->diameter, .pitch = NAN, .depth = measure_thread (thread, axes, cut) };
  cut->evidence = _ ("A second pair of circles round the bore marks its thread.");
}

/* The first of the threads in the walls of @cut, or NULL. */
static const SwWireThread *
find_thread (Finder *self, const SwWirePart *part, const SwCut *cut, guint *n_threads)
{
  const SwWireThread *thread = NULL;

  for (guint32 i = 0; i < cut->elements.count && cut->role == SW_CUT_REMOVED; i++)
    {
      guint32 index = self->thread_of[part->loops[cut->elements.items[i]]];

      if (index != 0 && (*n_threads)++ == 0)
        thread = &g_array_index (self->threads, SwWireThread, index - 1);
    }
  return thread;
}

static void
restate_cut (Finder *self, const SwWirePart *part, const SwRestating *as_wires, SwCutSet *set, SwCut *cut)
{
  guint n_threads = 0;
  const SwWireThread *thread = find_thread (self, part, cut, &n_threads);

  sw_restate_cut (as_wires, cut);
  mark (self, cut->elements.items, cut->elements.count, TRUE);

  if (thread != NULL)
    add_thread (self, thread, &set->axes, cut);
  if (n_threads > 1)
    sw_warnings_add (&set->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("A hole has more than one thread; only one is reported."));
}

/* Where faces are missing, the wires that hang on the part still say how far it reaches. */
static void
widen_stock (Finder *self, const SwWirePart *part, SwCutSet *set)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (guint32));
  const SwNet *net = self->net;

  for (guint32 i = 0; i < part->solid->n_edges; i++)
    {
      g_array_append_vals (pending, net->edges[part->origins[i]].ends, 1);
      self->spanned[part->origins[i]] = TRUE;
    }

  for (guint i = 0; i < pending->len; i++)
    {
      guint32 vertex = g_array_index (pending, guint32, i);
      SwSpan star = net->stars[vertex];

      for (guint32 k = star.first; k < star.first + star.count && !self->reached[vertex]; k++)
        {
          SwBox box = sw_arc_get_box (&sw_net_get_edge (net, net->leaving[k])->arc, &set->axes);

          if (!self->spanned[net->leaving[k] / 2])
            sw_box_add_box (&set->stock, &box);
          g_array_append_vals (pending, &(guint32){ sw_net_get_end (net, net->leaving[k]) }, 1);
        }
      self->reached[vertex] = TRUE;
    }
}

/* Turns a set that speaks of the part's faces into one that speaks of wires. */
static void
restate (Finder *self, const SwWirePart *part, SwCutSet *set)
{
  PartInHand hand = { self, part };
  const SwRestating as_wires = { get_wires_of_faces, &hand, self->arena };
  SwCut *cuts;

  if (part->mended)
    sw_warnings_add (&set->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("Some curves lie only near their faces; they are taken as roughly drawn mitres."));
  if (part->n_skins > 0)
    sw_warnings_add (
        &set->warnings, self->arena, SW_WARNING_GENERAL,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u face is free-form, so its wires do not fix its shape. It is assumed to run "
                     "smoothly between them; check the features that it touches.",
                     "%u faces are free-form, so their wires do not fix their shape. They are assumed "
                     "to run smoothly between them; check the features that they touch.",
                     part->n_skins),
        part->n_skins);
  if (part->gaps != NULL)
    {
      sw_wire_part_drop_doubtful_cuts (part, self->net, set, self->arena);
      widen_stock (self, part, set);
      sw_warnings_add (&set->warnings, self->arena, SW_WARNING_GENERAL,
                       _ ("The wires do not close into a solid, so features may be missing or incomplete."));
    }

  g_array_set_size (self->wires, 0);
  for (guint32 i = 0; i < part->solid->n_edges; i++)
    if (part->solid->edges[i].faces[0] != SW_NONE && part->solid->edges[i].faces[1] != SW_NONE)
      sw_net_add_wires (self->net, part->origins[i], self->wires);
  mark (self, (const guint32 *) self->wires->data, self->wires->len, TRUE);

  set->unexplained = get_wires_of_faces (&hand, set->unexplained);
  mark (self, set->unexplained.items, set->unexplained.count, FALSE);
  cuts = sw_arena_dup (self->arena, set->cuts, set->n_cuts);
  for (guint32 i = 0; i < set->n_cuts; i++)
    restate_cut (self, part, &as_wires, set, &cuts[i]);
  set->cuts = cuts;
  set->gauge = part->gaps == NULL ? sw_restate_gauge (&as_wires, set->gauge) : NULL;
}

/* Gives @set the centre lines that come within its stock. */
static void
add_pitch_hints (Finder *self, GArray *centre_wires, SwCutSet *set)
{
  g_autoptr (GArray) hints = g_array_new (FALSE, FALSE, sizeof (SwPitchHint));

  for (guint i = 0; i < centre_wires->len; i++)
    {
      const SwArc *arc = &self->wireframe->wires[g_array_index (centre_wires, guint32, i)].arc;
      gboolean is_line = arc->curve->kind == SW_CURVE_LINE;
      SwBox box = sw_arc_get_box (arc, &set->axes);
      SwPitchHint hint = {
        .centre = sw_frame_to_local (&set->axes, is_line ? sw_curve_get_point (arc->curve, arc->range.from)
                                                         : arc->curve->frame.origin),
        .axis = sw_frame_direction_to_local (&set->axes, arc->curve->frame.z),
        .radius = is_line ? 0 : arc->curve->radius,
      };

      if (sw_box_meets (&box, &set->stock, self->net->tolerance))
        g_array_append_val (hints, hint);
    }
  set->pitch_hints = sw_arena_copy_array (self->arena, hints);
  set->n_pitch_hints = hints->len;
}

static SwCutSet
make_empty_set (Finder *self)
{
  SwCutSet set = { .axes = SW_FRAME_WORLD, .stock = SW_BOX_EMPTY };

  for (guint32 i = 0; i < self->wireframe->n_wires; i++)
    {
      SwBox box = sw_arc_get_box (&self->wireframe->wires[i].arc, &set.axes);

      sw_box_add_box (&set.stock, &box);
    }
  sw_warnings_add (&set.warnings, self->arena, SW_WARNING_GENERAL,
                   _ ("The wires bound no solid; the stock is only the box round them."));
  return set;
}

/* The first part takes whatever no part explains. */
static void
finish_sets (Finder *self, SwCutSet *sets, guint n_sets)
{
  g_autoptr (GArray) centre_wires = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 count;

  g_array_set_size (self->wires, 0);
  for (guint32 i = 0; i < self->wireframe->n_wires; i++)
    {
      const SwWire *wire = &self->wireframe->wires[i];

      if (wire->style != SW_LINE_CENTRE)
        g_array_append_vals (self->wires, &i, !self->explained[i] && !self->net->specks[i]);
      else if (wire->arc.curve->kind <= SW_CURVE_CIRCLE && !wire->is_point)
        g_array_append_val (centre_wires, i);
    }

  for (guint i = 0; i < n_sets; i++)
    {
      sets[i].unexplained = i == 0 ? sw_indices_from_array (self->wires, self->arena) : (SwIndices){ 0 };
      add_pitch_hints (self, centre_wires, &sets[i]);
    }
  if ((count = sets[0].unexplained.count) > 0)
    sw_warnings_add (&sets[0].warnings, self->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "%u wire is neither stock nor part of a feature.",
                                  "%u wires are neither stock nor part of a feature.", count),
                     count);
}

/* The faces of the net, as far as they can be found. */
typedef struct
{
  SwWireLoops *loops;
  SwWireRings *rings;
} Faces;

static void
clear_faces (Faces *faces)
{
  g_clear_pointer (&faces->rings, sw_wire_rings_free);
  g_clear_pointer (&faces->loops, sw_wire_loops_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Faces, clear_faces)

static void
close_rims (SwWireLoops *loops)
{
  if (sw_wire_loops_join_rims (loops))
    sw_wire_loops_choose (loops);
  sw_wire_loops_pierce_curved_faces (loops);
}

static gboolean
choose_faces (Faces *faces, const SwProgress *tracing, GError **error)
{
  if (!sw_wire_loops_trace (faces->loops, tracing, error))
    return FALSE;

  faces->rings = sw_wire_rings_new (faces->loops);
  sw_wire_rings_add_walls (faces->rings);
  sw_wire_loops_choose (faces->loops);
  sw_wire_loops_trade (faces->loops);
  close_rims (faces->loops);
  return TRUE;
}

static guint32
count_sides (const SwWireLoops *loops)
{
  guint32 count = 0;

  for (guint32 i = 0; i < loops->net->n_edges; i++)
    count += sw_wire_loops_count_uses (loops, i, SW_CANDIDATE_CHOSEN);
  return count;
}

/* Starts afresh with the curves that are short of a face taken as rough mitres, since a false face may have
 * stood in for their fillets. Keeps the reading that gives more edges their faces. */
static gboolean
try_rough_mitres (Faces *faces, GError **error)
{
  const SwWireLoops *exact = faces->loops;
  const gboolean *suspects = sw_wire_loops_suspect_mitres (exact);
  SwProgress again = sw_progress_part (exact->progress, 0, 0);
  g_auto (Faces) rough = { 0 };

  if (suspects == NULL)
    return TRUE;

  rough.loops = sw_wire_loops_new (exact->net, exact->arena, exact->progress);
  rough.loops->suspects = suspects;
  if (!choose_faces (&rough, &again, error))
    return FALSE;

  if (count_sides (rough.loops) > count_sides (exact))
    {
      clear_faces (faces);
      *faces = (Faces){ g_steal_pointer (&rough.loops), g_steal_pointer (&rough.rings) };
    }
  return TRUE;
}

/* Appends to @parts the solids that the net bounds, and notes their threads. */
static gboolean
span_parts (Finder *self, SwArena *scratch, GArray *parts, const SwProgress *progress, GError **error)
{
  SwProgress choosing = sw_progress_part (progress, TRACED, SPANNED);
  g_auto (Faces) faces = { sw_wire_loops_new (self->net, scratch, &choosing), NULL };
  SwWireLoops *loops;
  SwProgress tracing = sw_progress_part (progress, JOINED, TRACED);
  guint32 n_shells;

  if (!choose_faces (&faces, &tracing, error) || !try_rough_mitres (&faces, error))
    return FALSE;

  loops = faces.loops;
  if (sw_wire_loops_patch (loops))
    close_rims (loops);
  n_shells = sw_wire_loops_assemble (loops);

  sw_wire_rings_take_threads (faces.rings, self->threads);
  if (self->threads->len > 0)
    n_shells = sw_wire_loops_assemble (loops);

  if (!sw_progress_step (progress, SPANNED, error))
    return FALSE;

  self->thread_of = sw_arena_new0 (scratch, guint32, loops->loops->len);
  for (guint i = 0; i < self->threads->len; i++)
    self->thread_of[g_array_index (self->threads, SwWireThread, i).bore] = i + 1;
  sw_wire_loops_make_parts (loops, n_shells, parts);
  return TRUE;
}

gboolean
sw_find_cuts_in_wires (const SwWireframe *wireframe, const SwOptions *options, SwArena *arena,
                       GArray *cut_sets, const SwProgress *progress, GError **error)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) threads = g_array_new (FALSE, FALSE, sizeof (SwWireThread));
  g_autoptr (GArray) wires = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (SwWirePart));
  SwProgress joining = sw_progress_part (progress, 0, JOINED),
             finding = sw_progress_part (progress, SPANNED, 1);
  Finder self = { .wireframe = wireframe,
                  .net = sw_net_new (wireframe, scratch, &joining, error),
                  .arena = arena,
                  .threads = threads,
                  .wires = wires };
  guint first_set = cut_sets->len;

  if (self.net == NULL || !span_parts (&self, scratch, parts, progress, error))
    return FALSE;

  self.explained = sw_arena_new0 (scratch, gboolean, wireframe->n_wires);
  self.spanned = sw_arena_new0 (scratch, gboolean, self.net->n_edges);
  self.reached = sw_arena_new0 (scratch, gboolean, self.net->n_vertices);
  for (guint i = 0; i < parts->len; i++)
    {
      const SwWirePart *part = &g_array_index (parts, SwWirePart, i);
      SwProgress stage = sw_progress_part (&finding, (double) i / parts->len, (i + 1.0) / parts->len);

      if (!sw_find_cuts_in_solid (part->solid, options, arena, cut_sets, &stage, error))
        return FALSE;
      restate (&self, part, &g_array_index (cut_sets, SwCutSet, cut_sets->len - 1));
    }
  if (parts->len == 0)
    {
      SwCutSet set = make_empty_set (&self);

      g_array_append_val (cut_sets, set);
    }

  finish_sets (&self, &g_array_index (cut_sets, SwCutSet, first_set), cut_sets->len - first_set);
  return TRUE;
}
