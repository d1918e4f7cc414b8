/* The heights at which lines of the elevations begin and end part the stock into slabs. In each slab, only
 * some lines of the plan can be walls, and the areas between those are proposed. */
#include "find/reconstruct/sw-proposals.h"

#include "geometry/sw-cells.h"

#include <string.h>

/* An area with more segments in its islands is proposed without them. */
#define MOST_ISLAND_SEGMENTS 2500
/* How much of an outline's width a level line must cover to be its floor; blends take the rest. */
#define FLOOR_SHARE 0.45
/* Finding the cells costs about as much for each line as looking at this many. */
#define CELL_EFFORT 10
/* By this share of its depth a floor is raised, to see whether any line holds it. */
#define OTHER_FLOOR_SHARE 0.1

/* An area of the plan, and the heights between which it has walls. */
typedef struct
{
  guint64 key;
  SwOutline outline;
  SwRange heights;
  guint32 n_island_segments; /* they come first */
} Region;

typedef struct
{
  const SwPlan *plan;
  SwCandidates *candidates;
  SwArena *arena;
  GArray *heights;   /* double */
  GHashTable *known; /* the latest Region with each key */
  GPtrArray *regions;
} Sweeper;

const SwCandidate *
sw_propose_prism (const SwPlan *plan, SwOutline outline, SwRange heights, SwCandidate terms,
                  SwCandidates *candidates)
{
  SwCsgStep step = { { plan->frame, outline, heights.to - heights.from } };

  step.piece.frame.origin = sw_vec3_step (plan->frame.origin, plan->frame.z, heights.from);
  terms.steps = &step;
  terms.n_steps = 1;
  terms.family = sw_hash_outline (sw_hash_vector (0, plan->frame.z), &outline);
  return sw_candidates_add (candidates, terms);
}

const SwCandidate *
sw_propose_silhouette (const SwPlan *plan, SwCandidates *candidates)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwOutline silhouette = sw_outline_simplify (&plan->view->silhouette, SW_TOLERANCE_LENGTH, arena);
  SwFrame to_plan = sw_frame_invert (&plan->frame);
  SwBox box = sw_box_to_world (&candidates->stock, &to_plan);
  SwVec3 size = sw_box_get_size (&box);

  if (silhouette.n_segments == 0 || plan->view->extent.n_segments > 0
      || fabs (sw_outline_get_area (&silhouette) - size.x * size.y) < SW_TOLERANCE_LENGTH)
    return NULL;
  sw_add_rectangle (segments, sw_vec2 (box.min.x - 1, box.min.y - 1), sw_vec2 (box.max.x + 1, box.max.y + 1));
  g_array_append_vals (segments, silhouette.segments, silhouette.n_segments);
  return sw_propose_prism (plan, sw_outline_of_array (segments), plan->aspect.outside,
                           (SwCandidate){ .price = SW_PRICE_SWEPT }, candidates);
}

static SwVec2
get_across (const SwPlan *plan, const SwElevation *elevation, double *shift)
{
  *shift = sw_vec3_dot (plan->frame.origin, elevation->frame.x);
  return sw_vec3_xy (sw_frame_direction_to_local (&plan->frame, elevation->frame.x));
}

static gboolean
has_upright (const SwElevation *elevation, double place, double height)
{
  return sw_runs_cover (elevation->uprights, place, (SwRange){ height, height + SW_TOLERANCE_POINT }) > 0;
}

/* A wall that is seen edge on, and a round one where it turns away, draw an upright line. */
static gboolean
may_be_wall (const SwPlan *plan, const SwSegment *edge, double height)
{
  for (guint32 i = 0; i < plan->aspect.n_elevations; i++)
    for (int sign = -1; sign <= 1 && plan->aspect.elevations[i].complete; sign += 2)
      {
        const SwElevation *elevation = &plan->aspect.elevations[i];
        double shift;
        SwVec2 way = sw_vec2_scale (get_across (plan, elevation, &shift), sign);
        double start = sw_vec2_dot (edge->start, way), end = sw_vec2_dot (edge->end, way);
        double reach = sw_segment_get_reach (edge, way);
        gboolean shows = sw_segment_is_arc (edge)
                             ? reach > MAX (start, end) + SW_TOLERANCE_SHEET_GAP || edge->sweep >= SW_TURN
                             : sw_is_drawn_alike (start, end);

        if (shows && !has_upright (elevation, shift + sign * reach, height))
          return FALSE;
      }
  return TRUE;
}

static void
note_region (Sweeper *self, SwOutline outline, SwRange heights, guint32 n_island_segments)
{
  guint64 key = sw_hash_outline (0, &outline);
  Region *region = g_hash_table_lookup (self->known, &key);

  /* A circle is turned. */
  if (outline.n_segments < 2)
    return;
  if (region != NULL && region->heights.to >= heights.from)
    {
      region->heights.to = MAX (region->heights.to, heights.to);
      return;
    }
  outline.segments = sw_arena_dup (self->arena, outline.segments, outline.n_segments);
  region = sw_arena_dup (self->arena, (&(Region){ key, outline, heights, n_island_segments }), 1);
  g_hash_table_replace (self->known, &region->key, region);
  g_ptr_array_add (self->regions, region);
}

/* For each rim that goes round a group of cells, the cell that the group lies in, or SW_NONE. */
static guint32 *
find_hosts (const SwCells *cells, SwArena *arena)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 *hosts = sw_arena_new0 (arena, guint32, cells->n_rims);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, cells->n_rims);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < cells->n_rims; i++)
    boxes[i] = cells->rims[i].area > 0 ? sw_outline_get_box (&cells->rims[i].outline, &SW_FRAME_WORLD, 0, 0)
                                       : SW_BOX_EMPTY;
  tree = sw_box_tree_new (arena, boxes, cells->n_rims);
  for (guint32 i = 0; i < cells->n_rims && cells->rims[i].area < 0; i++)
    {
      SwVec2 point = cells->rims[i].outline.segments[0].start;

      hosts[i] = SW_NONE;
      sw_box_tree_find (tree, &(SwBox){ { point.x, point.y }, { point.x, point.y } }, 0, found);
      for (guint k = 0; k < found->len && hosts[i] == SW_NONE; k++)
        {
          const SwRim *cell = &cells->rims[g_array_index (found, guint32, k)];

          if (cell->area > -cells->rims[i].area * (1 + SW_TOLERANCE_POINT)
              && sw_outline_contains (&cell->outline, point))
            hosts[i] = g_array_index (found, guint32, k);
        }
    }
  return hosts;
}

/* Each cell that @walls make, with and without its islands, and the outline of each island. */
static void
note_cells (Sweeper *self, GArray *walls, SwRange heights)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwCells cells = sw_cells_new ((const SwSegment *) (gpointer) walls->data, walls->len, arena);
  const guint32 *hosts = find_hosts (&cells, arena);
  GArray **islands = sw_arena_new0 (arena, GArray *, cells.n_rims);

  /* The islands come first, as their areas are negative. */
  for (guint32 i = 0; i < cells.n_rims; i++)
    {
      SwOutline outline = sw_outline_simplify (&cells.rims[i].outline, SW_TOLERANCE_LENGTH, arena);
      guint32 host = cells.rims[i].area < 0 ? hosts[i] : SW_NONE;

      if (cells.rims[i].area > 0 || host != SW_NONE)
        note_region (self, outline, heights, 0);
      if (host != SW_NONE && islands[host] == NULL)
        islands[host] = g_array_new (FALSE, FALSE, sizeof (SwSegment));
      if (host != SW_NONE)
        g_array_append_vals (islands[host], outline.segments, outline.n_segments);
      if (islands[i] != NULL && islands[i]->len <= MOST_ISLAND_SEGMENTS)
        {
          guint32 count = islands[i]->len;

          g_array_append_vals (islands[i], outline.segments, outline.n_segments);
          note_region (self, sw_outline_of_array (islands[i]), heights, count);
        }
      g_clear_pointer (&islands[i], g_array_unref);
    }
}

static void
list_heights (Sweeper *self)
{
  const SwAspect *aspect = &self->plan->aspect;

  g_array_append_vals (self->heights, &aspect->heights, 2);
  for (const SwElevation *side = aspect->elevations; side < aspect->elevations + aspect->n_elevations; side++)
    {
      for (guint32 i = 0; i < side->uprights.count; i++)
        g_array_append_vals (self->heights, &side->uprights.items[i].range, 2);
      for (guint32 i = 0; i < side->levels.count; i++)
        g_array_append_vals (self->heights, &side->levels.items[i].at, 1);
    }
  sw_keep_distinct (self->heights);
}

static void
note_slab (Sweeper *self, const guint8 *is_wall, SwRange heights)
{
  const SwPlan *plan = self->plan;
  g_autoptr (GArray) walls = g_array_new (FALSE, FALSE, sizeof (SwSegment));

  for (guint32 i = 0; i < plan->edges.n_segments; i++)
    g_array_append_vals (walls, &plan->edges.segments[i], is_wall[i]);
  g_array_append_vals (walls, plan->view->silhouette.segments, plan->view->silhouette.n_segments);
  if (sw_candidates_spend (self->candidates, (guint64) CELL_EFFORT * walls->len))
    note_cells (self, walls, heights);
}

/* Neighbouring slabs with the same walls are one. */
static void
note_slabs (Sweeper *self)
{
  guint32 count = self->plan->edges.n_segments;
  guint8 *before = sw_arena_new0 (self->arena, guint8, count),
         *now = sw_arena_new0 (self->arena, guint8, count);
  const double *heights = (const double *) (gpointer) self->heights->data;
  double from = heights[0];

  for (guint i = 1; i < self->heights->len && sw_candidates_spend (self->candidates, count); i++)
    {
      for (guint32 k = 0; k < count; k++)
        now[k] = may_be_wall (self->plan, &self->plan->edges.segments[k], (heights[i - 1] + heights[i]) / 2);
      if (i > 1 && memcmp (now, before, count) != 0)
        {
          note_slab (self, before, (SwRange){ from, heights[i - 1] });
          from = heights[i - 1];
        }
      memcpy (before, now, count);
    }
  note_slab (self, before, (SwRange){ from, heights[self->heights->len - 1] });
}

/* What one sees, and what only the hidden lines enclose, whatever the elevations say. */
static void
note_styles (Sweeper *self)
{
  const SwPartView *view = self->plan->view;

  for (SwLineStyle style = SW_LINE_VISIBLE; style <= SW_LINE_HIDDEN; style++)
    {
      g_autoptr (GArray) walls = g_array_new (FALSE, FALSE, sizeof (SwSegment));

      for (guint32 i = 0; i < view->n_lines; i++)
        g_array_append_vals (walls, &view->lines[i].segment,
                             view->lines[i].style == style && !view->lines[i].symbol);
      g_array_append_vals (walls, view->silhouette.segments, view->silhouette.n_segments);
      note_cells (self, walls, (SwRange){ self->plan->aspect.heights.to, self->plan->aspect.heights.to });
    }
}

/* A floor is a level line in every complete elevation, or else in some other. */
static gboolean
may_be_floor (const SwAspect *aspect, const SwRange *spans, double height)
{
  gboolean shown = FALSE;

  for (guint32 i = 0; i < aspect->n_elevations; i++)
    {
      double share =
          sw_runs_cover (aspect->elevations[i].levels, height, spans[i]) / (spans[i].to - spans[i].from);

      if (aspect->elevations[i].complete && share < FLOOR_SHARE)
        return FALSE;
      shown |= share > SW_TOLERANCE_SHEET_GAP;
    }
  return shown;
}

static SwRange
get_span (const SwPlan *plan, const SwElevation *elevation, const SwOutline *outline)
{
  double shift;
  SwVec2 way = get_across (plan, elevation, &shift);

  return (SwRange){ shift - sw_outline_get_reach (outline, sw_vec2_scale (way, -1)),
                    shift + sw_outline_get_reach (outline, way) };
}

/* A hole in a floor has the outline of an island, so some elevation must show the island standing. */
static gboolean
is_seen_standing (const SwPlan *plan, const SwOutline *island, SwRange heights)
{
  for (guint32 i = 0; i < plan->aspect.n_elevations; i++)
    {
      const SwElevation *elevation = &plan->aspect.elevations[i];
      SwRange span = get_span (plan, elevation, island);

      if (MAX (sw_runs_cover (elevation->uprights, span.from, heights),
               sw_runs_cover (elevation->uprights, span.to, heights))
          > SW_TOLERANCE_SHEET_GAP)
        return TRUE;
    }
  return FALSE;
}

static void
propose_between (Sweeper *self, const Region *region, SwRange heights)
{
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  const SwSegment *segments = region->outline.segments;
  guint32 count = region->n_island_segments;

  for (guint32 i = 0, first = 0; i < count; i++)
    if (i + 1 == count || sw_vec2_is_near (segments[i].end, segments[first].start, SW_TOLERANCE_POINT))
      {
        if (is_seen_standing (self->plan, &(SwOutline){ segments + first, i + 1 - first }, heights))
          g_array_append_vals (kept, segments + first, i + 1 - first);
        first = i + 1;
      }
  if (count > 0 && kept->len == 0)
    return;
  g_array_append_vals (kept, segments + count, region->outline.n_segments - count);
  sw_propose_prism (self->plan, sw_outline_of_array (kept), heights, (SwCandidate){ .price = SW_PRICE_SWEPT },
                    self->candidates);
}

static void
propose_region (Sweeper *self, const Region *region)
{
  const SwPlan *plan = self->plan;
  const SwAspect *aspect = &plan->aspect;
  g_autofree SwRange *spans = g_new0 (SwRange, aspect->n_elevations + 1);
  SwRange out = aspect->outside, own = region->heights;

  for (guint32 i = 0; i < aspect->n_elevations; i++)
    spans[i] = get_span (plan, &aspect->elevations[i], &region->outline);
  /* Islands would fall out. */
  if (region->n_island_segments == 0)
    sw_propose_prism (plan, region->outline, out, (SwCandidate){ .price = SW_PRICE_SWEPT - 0.1 },
                      self->candidates);
  if (own.from > aspect->heights.from && own.to < aspect->heights.to)
    propose_between (self, region, own);
  for (guint i = 1; i + 1 < self->heights->len; i++)
    {
      double height = g_array_index (self->heights, double, i);
      gboolean is_floor = may_be_floor (aspect, spans, height);

      if (is_floor || height == own.from)
        propose_between (self, region, (SwRange){ height, out.to });
      if (is_floor || height == own.to)
        propose_between (self, region, (SwRange){ out.from, height });
    }
}

void
sw_propose_sweeps (const SwPlan *plan, SwCandidates *candidates)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) heights = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GHashTable) known = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autoptr (GPtrArray) regions = g_ptr_array_new ();
  Sweeper self = { plan, candidates, arena, heights, known, regions };

  list_heights (&self);
  note_slabs (&self);
  note_styles (&self);
  for (guint i = 0; i < regions->len && sw_candidates_spend (candidates, heights->len); i++)
    propose_region (&self, g_ptr_array_index (regions, i));
}

void
sw_propose_other_floors (const SwPlan *plan, const GPtrArray *chosen, SwCandidates *candidates)
{
  SwRange stock = plan->aspect.heights;

  for (guint i = 0; i < chosen->len && !plan->aspect.any_complete; i++)
    {
      const SwCandidate *model = g_ptr_array_index (chosen, i);
      const SwPiece *piece = &model->steps[0].piece;
      double from = sw_vec3_dot (piece->frame.origin, plan->frame.z);
      SwRange heights = { from, from + piece->depth };

      if (piece->turned || model->family == 0 || model->basis != SW_BASIS_LINES
          || !sw_vec3_is_same_direction (piece->frame.z, plan->frame.z)
          || !sw_vec3_is_same_direction (piece->frame.x, plan->frame.x))
        continue;
      if (heights.from > stock.from)
        heights.from += (MIN (heights.to, stock.to) - heights.from) * OTHER_FLOOR_SHARE;
      else if (heights.to < stock.to)
        heights.to -= (heights.to - stock.from) * OTHER_FLOOR_SHARE;
      else
        continue;
      sw_propose_prism (plan, piece->outline, heights,
                        (SwCandidate){ .price = SW_PRICE_GUESS, .basis = SW_BASIS_GUESS }, candidates);
    }
}
