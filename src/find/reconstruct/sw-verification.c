#include "find/reconstruct/sw-verification.h"

#include "find/reconstruct/sw-line-work.h"

/* A line in a crowded view is tied to no more edges behind each other than this at one place. */
#define MOST_DEPTHS 400

SwSighting
sw_sighting_new (const SwPartView *view, const SwViewLine *line, SwVec3 point)
{
  SwVec2 run = sw_segment_is_arc (&line->segment) ? sw_vec2 (0, 0)
                                                  : sw_vec2_sub (line->segment.end, line->segment.start);

  return (SwSighting){ point, view->frame.z,
                       sw_frame_direction_to_world (&view->frame, sw_vec3 (run.x, run.y, 0)), line->stroke };
}

static SwBox
get_fault_box (const SwSightline *ray, GArray *depths)
{
  SwVec2 next = ray->between == SW_BETWEEN_ANYTHING ? ray->at : ray[1].at;
  SwBox box = { { ray->at.x, ray->at.y, INFINITY }, { next.x, next.y, -INFINITY } };

  for (guint i = 0; i < depths->len; i++)
    sw_box_add_point (&box, sw_vec3 (ray->at.x, ray->at.y, -g_array_index (depths, double, i)));
  return box;
}

static const SwOpenDepth *
list_open_depths (const SwProjected *projected, GHashTable *unfixed, SwArena *arena)
{
  const GPtrArray *chosen = sw_projected_get_chosen (projected);
  SwOpenDepth *depths = sw_arena_new0 (arena, SwOpenDepth, chosen->len);

  for (guint32 i = 0, step = 0, count = 0; i < chosen->len; i++)
    {
      const SwCandidate *candidate = g_ptr_array_index (chosen, i);

      if (g_hash_table_contains (unfixed, candidate))
        depths[count++] = (SwOpenDepth){ step, candidate->diameter, candidate->basis == SW_BASIS_GUESS };
      step += candidate->n_steps;
    }
  return depths;
}

void
sw_verify (SwReconstruction *reconstruction, const SwSightlines *sightlines, SwProjected *projected,
           GHashTable *unfixed, SwArena *arena)
{
  g_autoptr (GArray) sightings = g_array_new (FALSE, FALSE, sizeof (SwSighting));
  g_autoptr (GArray) faults = g_array_new (FALSE, FALSE, sizeof (SwFault));
  g_autoptr (GArray) depths = g_array_new (FALSE, FALSE, sizeof (double));
  SwVerification *self = sw_arena_new0 (arena, SwVerification, 1);

  for (guint32 i = 0; i < sightlines->n_rays; i++)
    reconstruction->n_faults += sw_projected_get_ray_cost (projected, i) > 0;
  sw_projected_be_strict (projected);
  for (guint32 i = 0; i < sightlines->n_rays; i++)
    {
      const SwSightline *ray = &sightlines->rays[i];
      const SwPartView *view = &sightlines->views->views[ray->view];
      gboolean is_drawn = ray->between >= SW_BETWEEN_SOME_LINE;
      guint32 cost = sw_projected_get_ray_cost (projected, i);

      if (!is_drawn && cost == 0)
        continue;
      sw_projected_find_edges (projected, i, g_array_set_size (depths, 0));
      reconstruction->n_checks += is_drawn;
      if (!is_drawn)
        g_array_append_vals (faults,
                             &(SwFault){ ray->cut_face != SW_CUT_FACE_UNKNOWN && cost % SW_LINE_COST != 0
                                             ? SW_FAULT_HATCHING
                                             : SW_FAULT_NOT_DRAWN,
                                         ray->view, SW_NONE, get_fault_box (ray, depths) },
                             1);
      for (guint32 k = 0; k < ray->lines.count && is_drawn; k++)
        {
          guint32 line = sightlines->crossed[ray->lines.first + k];

          if (cost > 0)
            g_array_append_vals (
                faults,
                &(SwFault){ cost < SW_LINE_COST ? SW_FAULT_VISIBILITY : SW_FAULT_NOT_PROJECTED, ray->view,
                            line, get_fault_box (ray, depths) },
                1);
          for (guint d = 0; d < MIN (depths->len, MOST_DEPTHS); d++)
            {
              SwVec3 point =
                  sw_frame_lift (sw_sightlines_get_frame (sightlines, i),
                                 sw_vec2_lerp (ray->at, ray[1].at, 0.5), -g_array_index (depths, double, d));

              g_array_append_vals (sightings,
                                   (SwSighting[]){ sw_sighting_new (view, &view->lines[line], point) }, 1);
            }
        }
    }

  *self = (SwVerification){ sw_arena_copy_array (arena, sightings), sw_arena_copy_array (arena, faults),
                            list_open_depths (projected, unfixed, arena), sightings->len, faults->len };
  reconstruction->n_assumed = g_hash_table_size (unfixed);
  reconstruction->verification = self;
}
