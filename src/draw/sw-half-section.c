#include "draw/sw-half-section.h"

#include "draw/sw-section-dimensions.h"

/* In text heights. */
#define CENTRE_LINE_OVERHANG 1.5

typedef struct
{
  const SwPart *part;
  SwTurnedProfile profile;
  SwUnits units;
} Subject;

static SwVec2
mirror (SwVec2 point)
{
  return sw_vec2 (point.x, -point.y);
}

/* A circular edge, seen from the side. */
static void
draw_rim (SwSketch *sketch, double x, double from, double to, guint32 id)
{
  sw_sketch_add_edge (sketch, sw_segment_line (sw_vec2 (x, from), sw_vec2 (x, to)), SW_LINE_VISIBLE, id);
}

/* Beyond the cut, the edges of bores and grooves show until metal hides them. */
static void
draw_cut_half (SwSketch *sketch, const SwTurnedProfile *profile)
{
  sw_sketch_add_hatch (sketch, profile->section);
  for (guint32 i = 0; i < profile->section.n_segments; i++)
    {
      const SwSegment *segment = &profile->section.segments[i];
      SwVec2 corner = segment->start;
      double floor_radius;

      if (!sw_section_is_on_axis (segment))
        sw_sketch_add_edge (sketch, *segment, SW_LINE_VISIBLE, profile->ids[i]);
      if (!sw_turned_profile_has_corner (profile, i))
        continue;
      floor_radius = sw_turned_profile_find_floor (profile, corner);
      if (!sw_outline_contains (&profile->section, sw_vec2 (corner.x, (corner.y + floor_radius) / 2)))
        draw_rim (sketch, corner.x, corner.y, floor_radius, SW_ID_STOCK);
    }
}

static void
draw_whole_half (SwSketch *sketch, const SwTurnedProfile *profile)
{
  for (const SwChord *chord = profile->silhouette; chord < profile->silhouette + profile->n_silhouette;
       chord++)
    sw_sketch_add_edge (sketch, sw_segment_line (mirror (chord->left), mirror (chord->right)),
                        SW_LINE_VISIBLE, profile->ids[chord->segment]);
  for (guint32 i = 0; i < profile->section.n_segments; i++)
    {
      const SwSegment *segment = &profile->section.segments[i];
      SwVec2 top = segment->start.y > segment->end.y ? segment->start : segment->end;

      if (sw_section_is_face (segment) && sw_turned_profile_is_outside (profile, top))
        draw_rim (sketch, top.x, 0, -top.y, SW_ID_STOCK);
      else if (sw_turned_profile_has_corner (profile, i)
               && sw_turned_profile_is_outside (profile, segment->start))
        draw_rim (sketch, segment->start.x, 0, -segment->start.y, SW_ID_STOCK);
    }
}

static void
draw (SwSketch *sketch, gconstpointer data)
{
  const Subject *subject = data;
  const SwTurnedProfile *profile = &subject->profile;
  double overhang = CENTRE_LINE_OVERHANG * sw_sketch_get_text_height (sketch);

  draw_cut_half (sketch, profile);
  draw_whole_half (sketch, profile);
  sw_sketch_add_edge (sketch,
                      sw_segment_line (sw_vec2 (-profile->length - overhang, 0), sw_vec2 (overhang, 0)),
                      SW_LINE_CENTRE, SW_ID_STOCK);
  sw_section_dimension (sketch, subject->part, profile, subject->units);
}

SwSketch *
sw_half_section_new (const SwPart *part, SwVec3 towards_chuck, SwUnits units)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  Subject subject = { part, sw_turned_profile_new (part, towards_chuck, arena), units };

  return sw_sketch_new_for_page (sw_vec2 (subject.profile.length, 2 * subject.profile.radius), draw,
                                 &subject);
}

SwVec3
sw_plan_get_chuck_direction (const SwPlan *plan)
{
  for (guint32 i = 0; i < plan->n_setups; i++)
    if (plan->setups[i].machine == SW_MACHINE_LATHE)
      return plan->setups[i].axis;
  return sw_vec3 (0, 0, 0);
}
