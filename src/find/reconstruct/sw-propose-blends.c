/* A short slope in an elevation may be the section of a chamfer or a fillet. It is proposed along every chain
 * of the plan's lines that has a wall at its one end and a face at its other. */
#include "find/reconstruct/sw-proposals.h"

/* Of the stock's diagonal. */
#define LARGEST_BLEND_SHARE 0.12
#define MOST_SECTIONS 48
/* Probing the walls of a line costs about as much as looking at this many. */
#define PROBE_EFFORT 10
/* A mitre at a sharper corner is cut off. */
#define LONGEST_MITRE 4

typedef struct
{
  double face, wall; /* the heights at which it meets them */
  double width;
  double radius; /* 0 for a chamfer */
  gboolean fills;
} Section;

typedef struct
{
  const SwPlan *plan;
  const SwBillet *billet;
  SwCandidates *candidates;
  SwArena *arena;
  SwOutline edges;
  Section section;
} Blender;

static void
add_section (GArray *sections, Section section)
{
  for (guint i = 0; i < sections->len; i++)
    {
      const Section *known = &g_array_index (sections, Section, i);

      if (sw_is_drawn_alike (known->face, section.face) && sw_is_drawn_alike (known->wall, section.wall)
          && sw_is_drawn_alike (known->width, section.width)
          && sw_is_drawn_alike (known->radius, section.radius))
        return;
    }
  if (sections->len < MOST_SECTIONS)
    g_array_append_val (sections, section);
}

/* A fillet is a quarter of a circle; an arc that is longer or shorter still gives its radius. */
static void
add_fillets (GArray *sections, const SwSegment *arc)
{
  for (int sign = -1; sign <= 1; sign += 2)
    {
      double face = arc->centre.y + sign * arc->radius;

      if (sw_is_drawn_alike (sign * sw_segment_get_reach (arc, sw_vec2 (0, sign)), face))
        add_section (sections, (Section){ face, arc->centre.y, arc->radius, arc->radius });
    }
}

static GArray *
list_sections (const SwPlan *plan, double largest)
{
  GArray *sections = g_array_new (FALSE, FALSE, sizeof (Section));

  for (guint32 i = 0; i < plan->aspect.n_elevations; i++)
    for (guint32 k = 0; k < plan->aspect.elevations[i].slopes.n_segments; k++)
      {
        const SwSegment *slope = &plan->aspect.elevations[i].slopes.segments[k];
        double width = fabs (slope->end.x - slope->start.x);

        if (slope->fitted || fabs (slope->sweep) > G_PI + SW_TOLERANCE_TANGENT
            || MAX (width, MAX (slope->radius, fabs (slope->end.y - slope->start.y))) > largest)
          continue;
        if (sw_segment_is_arc (slope))
          add_fillets (sections, slope);
        else
          {
            add_section (sections, (Section){ slope->start.y, slope->end.y, width });
            add_section (sections, (Section){ slope->end.y, slope->start.y, width });
          }
      }
  return sections;
}

/* Whether there is metal @share of the blend's width to the left of a point of @edge, and @rise of the way
 * from the wall's end to the face. */
static gboolean
is_metal (const Blender *self, const SwSegment *edge, double t, double share, double rise)
{
  const Section *section = &self->section;
  SwVec2 point = sw_vec2_step (sw_segment_get_point (edge, t),
                               sw_vec2_left (sw_segment_get_tangent (edge, t)), share * section->width);

  return sw_billet_contains (
      self->billet,
      sw_frame_lift (&self->plan->frame, point, section->wall + rise * (section->face - section->wall)));
}

/* The blend lies to the left: in the metal where it is cut, and in the air where it fills a corner. It may
 * be there in part already, so the wall is probed close to where it ends. */
static gboolean
takes_blend (const Blender *self, const SwSegment *edge)
{
  gboolean fills = self->section.fills;

  if (edge->sweep > 0 && edge->radius < self->section.width - SW_TOLERANCE_CSG)
    return FALSE;
  for (int i = 0; i < 3; i++)
    {
      double t = 0.2 + 0.29 * i;

      if (is_metal (self, edge, t, 0.1, 0.02) != fills && is_metal (self, edge, t, -0.05, 0.02) == fills
          && is_metal (self, edge, t, 0.1, 1.05) == fills && is_metal (self, edge, t, 0.9, 1.05) == fills
          && is_metal (self, edge, t, 0.95, 0.6) != fills)
        return TRUE;
    }
  return FALSE;
}

/* The section, with its corner at x = @corner, reaching towards @sign · x. Its slope comes first. */
static SwOutline
make_section (const Blender *self, double corner, int sign)
{
  const Section *section = &self->section;
  SwSegment *segments = sw_arena_new0 (self->arena, SwSegment, 3);
  double inner = corner + sign * section->width;
  SwVec2 on_wall = { corner, section->wall },
         on_face = { fabs (inner) > SW_TOLERANCE_CSG ? inner : 0, section->face };

  segments[0] = sw_segment_line (on_wall, on_face);
  segments[1] = sw_segment_line (on_face, sw_vec2 (corner, section->face));
  segments[2] = sw_segment_line (sw_vec2 (corner, section->face), on_wall);
  if (section->radius > 0)
    {
      segments[0].centre = sw_vec2 (on_face.x, section->wall);
      segments[0].radius = section->radius;
      segments[0].sweep = copysign (G_PI_2, -sign * (section->face - section->wall));
    }
  return (SwOutline){ segments, 3 };
}

static SwVec3
lift_direction (const Blender *self, SwVec2 way)
{
  return sw_frame_direction_to_world (&self->plan->frame, sw_vec3 (way.x, way.y, 0));
}

static void
add_clip (const Blender *self, SwCsgStep *step, SwVec2 point, SwVec2 outward)
{
  SwVec3 normal = lift_direction (self, sw_vec2_unit (outward));

  step->clips[step->n_clips++] =
      (SwHalfSpace){ normal, sw_vec3_dot (sw_frame_lift (&self->plan->frame, point, 0), normal) };
}

static void
add_turned_wedges (const Blender *self, const SwSegment *arc, GArray *steps)
{
  int n_parts =
      fabs (arc->sweep) < SW_TURN - SW_TOLERANCE_ANGLE && fabs (arc->sweep) > G_PI + SW_TOLERANCE_ANGLE ? 2
                                                                                                        : 1;

  for (int i = 0; i < n_parts; i++)
    {
      double from = (double) i / n_parts, to = (i + 1.0) / n_parts;
      SwVec2 spoke = sw_vec2_sub (sw_segment_get_point (arc, (from + to) / 2), arc->centre);
      SwCsgStep step = { { sw_frame_new (sw_frame_lift (&self->plan->frame, arc->centre, 0),
                                         self->plan->frame.z, lift_direction (self, spoke)),
                           make_section (self, arc->radius, arc->sweep > 0 ? -1 : 1), .turned = TRUE },
                         .adds = self->section.fills };

      if (fabs (arc->sweep) < SW_TURN - SW_TOLERANCE_ANGLE)
        add_clip (self, &step, arc->centre, sw_vec2_scale (sw_segment_get_tangent (arc, from), -1));
      if (fabs (arc->sweep) < SW_TURN - SW_TOLERANCE_ANGLE && !sw_same_length (fabs (arc->sweep), G_PI))
        add_clip (self, &step, arc->centre, sw_segment_get_tangent (arc, to));
      g_array_append_val (steps, step);
    }
}

/* How far the wedge runs on beyond the end of @line, towards its @neighbour (may be NULL), which runs on from
 * there. Two lines are mitred; an end with nothing in its way runs out. */
static double
finish_end (const Blender *self, SwCsgStep *step, const SwSegment *line, const SwSegment *neighbour, int side)
{
  SwVec2 way = sw_segment_get_tangent (line, 1),
         onward = neighbour != NULL ? sw_segment_get_tangent (neighbour, 0) : way;
  double turn = atan2 (sw_vec2_cross (way, onward), sw_vec2_dot (way, onward)), width = self->section.width;
  SwSegment beyond = sw_segment_line (line->end, sw_vec2_step (line->end, way, width));

  if (neighbour == NULL)
    return is_metal (self, &beyond, 0.5, 0.3 * side, 0.6) == self->section.fills ? width : 0;
  if (fabs (turn) < SW_TOLERANCE_ANGLE || sw_segment_is_arc (neighbour) || turn * side > 0)
    return 0;
  add_clip (self, step, line->end, sw_vec2_add (way, onward));
  return width * MIN (tan (fabs (turn) / 2) + 0.1, LONGEST_MITRE);
}

static void
add_swept_wedge (const Blender *self, const SwSegment *line, const SwSegment *before, const SwSegment *after,
                 GArray *steps)
{
  SwSegment back = sw_segment_reverse (line), earlier = before != NULL ? sw_segment_reverse (before) : back;
  SwVec2 way = sw_segment_get_tangent (line, 0);
  SwCsgStep step = { .adds = self->section.fills };
  double lead = finish_end (self, &step, &back, before != NULL ? &earlier : NULL, -1);
  double tail = finish_end (self, &step, line, after, 1);

  step.piece = (SwPiece){ { sw_frame_lift (&self->plan->frame, sw_vec2_step (line->start, way, -lead), 0),
                            lift_direction (self, sw_vec2_left (way)), self->plan->frame.z,
                            lift_direction (self, way) },
                          make_section (self, 0, 1),
                          lead + sw_segment_get_length (line) + tail };
  g_array_append_val (steps, step);
}

static gboolean
is_smooth (const SwSegment *before, const SwSegment *after)
{
  return sw_vec2_dot (sw_segment_get_tangent (before, 1), sw_segment_get_tangent (after, 0))
         > cos (SW_TOLERANCE_TANGENT);
}

static void
propose_chain (Blender *self, const SwSegment *chain, guint32 count)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (SwCsgStep));
  gboolean closed = sw_vec2_is_near (chain[0].start, chain[count - 1].end, SW_TOLERANCE_CELL), smooth = TRUE;

  for (guint32 i = 0; i < count; i++)
    {
      const SwSegment *before = i > 0 || closed ? &chain[(i + count - 1) % count] : NULL;
      const SwSegment *after = i + 1 < count || closed ? &chain[(i + 1) % count] : NULL;

      smooth &= after == NULL || is_smooth (&chain[i], after);
      if (sw_segment_is_arc (&chain[i]))
        add_turned_wedges (self, &chain[i], steps);
      else
        add_swept_wedge (self, &chain[i], before, after, steps);
    }
  sw_candidates_add (self->candidates, (SwCandidate){ (const SwCsgStep *) (gpointer) steps->data, steps->len,
                                                      SW_PRICE_BLEND, .smooth = smooth });
}

/* The whole chain, each smooth stretch of it, and each segment. */
static void
propose_stretches (Blender *self, GArray *chain)
{
  const SwSegment *segments = (const SwSegment *) (gpointer) chain->data;

  propose_chain (self, segments, chain->len);
  for (guint32 i = 0, first = 0; i < chain->len; i++)
    {
      propose_chain (self, &segments[i], 1);
      if (i + 1 == chain->len || !is_smooth (&segments[i], &segments[i + 1]))
        {
          propose_chain (self, segments + first, i + 1 - first);
          first = i + 1;
        }
    }
}

/* Lengthens @last by @next if both lie on one line or circle. */
static gboolean
continues (SwSegment *last, const SwSegment *next)
{
  if (sw_segment_is_arc (last) != sw_segment_is_arc (next)
      || (sw_segment_is_arc (last) ? !sw_vec2_is_near (last->centre, next->centre, SW_TOLERANCE_CSG)
                                   : !sw_vec2_is_near (sw_segment_get_tangent (last, 0),
                                                       sw_segment_get_tangent (next, 0), SW_TOLERANCE_ANGLE)))
    return FALSE;
  last->end = next->end;
  last->sweep += next->sweep;
  return TRUE;
}

/* Moves the segments of @loose that follow each other from its last one, both ways, to @chain. */
static void
take_chain (GArray *loose, GArray *chain)
{
  g_array_append_vals (g_array_set_size (chain, 0), &g_array_index (loose, SwSegment, loose->len - 1), 1);
  g_array_set_size (loose, loose->len - 1);
  for (guint i = 0; i < loose->len;)
    {
      SwSegment next = g_array_index (loose, SwSegment, i), *first = &g_array_index (chain, SwSegment, 0);
      SwSegment *last = first + chain->len - 1;

      if (sw_vec2_is_near (last->end, next.start, SW_TOLERANCE_CELL))
        g_array_append_vals (chain, &next, !continues (last, &next));
      else if (!sw_vec2_is_near (next.end, first->start, SW_TOLERANCE_CELL))
        {
          i++;
          continue;
        }
      else if (continues (&next, first))
        *first = next;
      else
        g_array_prepend_val (chain, next);
      g_array_remove_index_fast (loose, i);
      i = 0;
    }
}

static void
propose_section (Blender *self)
{
  g_autoptr (GArray) loose = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  for (guint32 i = 0; i < 2 * self->edges.n_segments; i++)
    {
      SwSegment edge =
          i % 2 ? sw_segment_reverse (&self->edges.segments[i / 2]) : self->edges.segments[i / 2];

      if (takes_blend (self, &edge))
        g_array_append_val (loose, edge);
    }
  while (loose->len > 0 && sw_candidates_spend (self->candidates, loose->len))
    {
      take_chain (loose, chain);
      propose_stretches (self, chain);
    }
}

void
sw_propose_blends (const SwPlan *plan, const SwBillet *billet, const SwBox *near, SwCandidates *candidates)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) sections = list_sections (
      plan, LARGEST_BLEND_SHARE * sw_vec3_distance (candidates->stock.min, candidates->stock.max));
  SwRange heights = sw_box_get_range (near, sw_vec3 (0, 0, 0), plan->frame.z);
  Blender self = { plan, billet, candidates, arena };

  if (sections->len > 0)
    self.edges = sw_split_at_junctions (plan->edges, arena);
  for (guint i = 0; i < 2 * sections->len
                    && sw_candidates_spend (candidates, (guint64) PROBE_EFFORT * self.edges.n_segments);
       i++)
    {
      self.section = g_array_index (sections, Section, i / 2);
      self.section.fills = i % 2;
      if (MAX (self.section.face, self.section.wall) >= heights.from
          && MIN (self.section.face, self.section.wall) <= heights.to)
        propose_section (&self);
    }
}
