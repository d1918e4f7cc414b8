#include "recognize/sw-spec-threads.h"

#include "recognize/sw-threads.h"

#define DEEPEST_THREAD 1.5   /* pitches, on the diameter */
#define CREST_CLEARANCE 0.02 /* of the diameter, by which a model may exceed it */

gboolean
sw_thread_suits_cylinder (const SwThread *thread, double diameter)
{
  double pitch = sw_thread_complete (thread, diameter).pitch;
  double depth = pitch > 0 ? DEEPEST_THREAD * pitch + SW_TOLERANCE_FIGURE : thread->diameter / 4;

  return diameter >= thread->diameter - fmax (depth, 2 * CREST_CLEARANCE * thread->diameter)
         && diameter <= thread->diameter * (1 + CREST_CLEARANCE);
}

/* The mill taps only the narrowest stretch of a hole; the lathe finds any. */
static gboolean
can_bear (const SwCut *cut, double radius)
{
  if (cut->turned)
    return TRUE;
  if (cut->role != SW_CUT_REMOVED)
    return FALSE;
  if (cut->form == SW_CUT_SWEPT)
    return cut->outline.n_segments == 1;

  for (const SwSegment *side = cut->outline.segments; side < cut->outline.segments + cut->outline.n_segments;
       side++)
    if (sw_same_length (side->start.x, side->end.x) && side->start.x < radius - SW_TOLERANCE_SHAPE_LENGTH)
      return FALSE;
  return cut->form == SW_CUT_TURNED;
}

/* A thread ends with its bore. One that stops short in a through hole starts on the side from which it was
 * called out. */
static void
put_thread (SwCut *cut, const SwSpec *spec, const SwFrame *axes, SwArena *arena)
{
  SwVec3 entry = sw_frame_direction_to_local (axes, spec->entry);
  double length = cut->form == SW_CUT_SWEPT ? cut->depth : 0;

  for (guint32 i = 0; cut->form == SW_CUT_TURNED && i < cut->outline.n_segments; i++)
    if (sw_same_length (cut->outline.segments[i].start.x, cut->outline.segments[i].end.x))
      length = fmax (length, cut->outline.segments[i].end.y);

  cut->thread = spec->thread;
  if (cut->role == SW_CUT_REMOVED && cut->thread.depth > length)
    cut->thread.depth = length;
  if (cut->through && spec->thread.depth > 0
      && sw_vec3_is_same_direction (entry, sw_vec3_negate (cut->frame.z)))
    sw_cut_turn_round (cut, arena);
}

/* By face: the thread on it, or NULL. NULL where there is no thread at all. */
static const SwSpec **
map_threads (const SwSpecs *specs, const SwSolid *solid)
{
  const SwSpec **threads = NULL;

  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    for (guint32 i = 0; spec->kind == SW_SPEC_THREAD && i < spec->elements.count; i++)
      {
        const SwSurface *surface = solid->faces[spec->elements.items[i]].surface;

        if (threads == NULL)
          threads = g_new0 (const SwSpec *, solid->n_faces);
        if (surface->kind == SW_SURFACE_CYLINDER
            && sw_thread_suits_cylinder (&spec->thread, 2 * surface->radius))
          threads[spec->elements.items[i]] = spec;
      }
  return threads;
}

void
sw_put_specified_threads (const SwCutSet *set, const SwSolid *solid, GArray *cuts, SwArena *arena)
{
  g_autofree const SwSpec **threads = map_threads (set->specs, solid);

  for (guint i = 0; threads != NULL && i < cuts->len; i++)
    {
      SwCut *cut = &g_array_index (cuts, SwCut, i);

      for (guint32 k = 0; k < cut->elements.count; k++)
        {
          guint32 face = cut->elements.items[k];

          if (threads[face] != NULL && can_bear (cut, solid->faces[face].surface->radius))
            {
              put_thread (cut, threads[face], &set->axes, arena);
              break;
            }
        }
    }
}
