/* Gives each contour of a view the surface that it starts from, and then its depth. Larger contours come
 * first, so that a hole finds the pocket or the boss that it lies in. */
#include "find/views/sw-reading.h"

#define GAP SW_TOLERANCE_SHEET_GAP
/* A contour whose lines are accounted for as far as this is something else, seen from the side. */
#define CLAIMED_SHARE 0.95

typedef struct
{
  SwReading *reading;
  const SwSight *sights; /* from the front and from behind */
  const SwContours *contours;
  gboolean along_base, is_base_view;
  guint32 *sweep_of; /* for each contour */
  double *crest_of;  /* the radius of a whole circle round it that stands for a thread */
  GArray *found;
} Matcher;

/* Where a contour lies, as seen along one sight. */
typedef struct
{
  const SwSight *sight;
  guint32 parents[2];
  SwRange surfaces;
} Place;

/* The first level that all side views show right across @box; NAN if there is none. */
static double
find_first_level (const SwSight *sight, const SwBox *box)
{
  g_autoptr (GArray) levels = sw_array_of (double);
  SwRange span = sw_side_get_span (&sight->sides[0], box);
  double first = NAN;

  sw_sight_add_levels (sight, &sight->sides[0], (span.from + span.to) / 2,
                       (SwRange){ 0, sight->thickness - 2 * GAP }, levels);
  for (guint32 i = 0; i < levels->len; i++)
    {
      double level = g_array_index (levels, double, i);
      gboolean shown = !(level >= first);

      for (const SwSide *side = sight->sides; side < sight->sides + sight->n_sides && shown; side++)
        {
          SwRange edges = sw_side_get_span (side, box);
          double rounding = MIN (SW_TOLERANCE_SHEET_BRIDGE, (edges.to - edges.from) / 100);

          shown = sw_sight_has_level (sight, side, (SwRange){ edges.from + rounding, edges.to - rounding },
                                      level, FALSE);
        }
      first = shown ? level : first;
    }
  return first;
}

/* The bounds of the largest area within the silhouette, on the near or the far face. */
static const SwBox *
get_main_face (const SwSight *sight, const SwContours *contours)
{
  for (const SwContour *contour = contours->items; contour < contours->items + contours->count; contour++)
    if (contour->kind == SW_CONTOUR_OPEN && contour->hidden == sight->behind)
      return &contour->ring.box;
  return &sight->view->figure->box;
}

/* On either side, the base ends at its largest face. Its outer walls may stop short of that, at a step, or go
 * on beyond it, up a boss that is flush with them. */
void
sw_match_base (SwReading *self, const SwContours *contours)
{
  const SwSight *sights = self->sights[self->base_view];
  const SwIsland *silhouette = sights->view->figure->silhouette;
  SwContour contour = sw_contour_from_ring (self->survey, &silhouette->outer, SW_CONTOUR_CLOSED);
  SwSweep base =
      sw_sweep_new (sights, sw_arena_dup (self->survey->arena, &contour, 1), (SwDepths){ .standing = TRUE });
  double walls[2] = { 0, 0 }, faces[2] = { 0, 0 };
  SwSlope slopes[2] = { { 0 } };

  for (int behind = 0; behind < 2 && sights->n_sides > 0; behind++)
    {
      walls[behind] = fmax (0, sw_measure_wall_start (&sights[behind], &silhouette->outer.box));
      if (silhouette->n_faces == 1 || contour.kind == SW_CONTOUR_CIRCLE)
        slopes[behind] = sw_measure_rise (&sights[behind], &contour, walls[behind]);
      faces[behind] = slopes[behind].inset > 0
                          ? NAN
                          : find_first_level (&sights[behind], get_main_face (&sights[behind], contours));
    }

  /* A side whose face is not flat finds the other side's face instead. */
  for (int behind = 0; behind < 2; behind++)
    if (isnan (faces[behind])
        || (faces[behind] > walls[behind]
            && faces[behind] + (isnan (faces[!behind]) ? walls[!behind] : faces[!behind])
                   > sights->thickness - 2 * GAP))
      faces[behind] = walls[behind];

  base.base = TRUE;
  base.depths.from = faces[0];
  base.depths.to = sights->thickness - faces[1];
  base.depths.slope = slopes[0];
  base.far_slope = slopes[1];
  sw_reading_add (self, base);
}

/* The depth along @sight of the base's nearer face. */
static double
get_base_level (const Matcher *self, const SwSight *sight)
{
  return sight->n_sides == 0
             ? 0
             : sight->thickness - sw_reading_get_far_depth (self->reading, &self->sights[!sight->behind]);
}

static Place
find_place (Matcher *self, const SwContour *contour, gboolean behind)
{
  Place place = { .sight = &self->sights[behind], .parents = { SW_NONE, SW_NONE } };
  double levels[2];

  sw_survey_find (self->reading->survey, self->contours->tree,
                  sw_box_between (contour->inner_point, contour->inner_point), 0, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      guint32 index = g_array_index (self->found, guint32, k);
      const SwContour *around = &self->contours->items[index];
      const SwSweep *sweep = self->sweep_of[index] != SW_NONE
                                 ? sw_reading_get_sweep (self->reading, self->sweep_of[index])
                                 : NULL;

      if (sweep != NULL && !sweep->depths.through && contour->kind != SW_CONTOUR_OPEN
          && around->ring.area > contour->ring.area * (1 + SW_TOLERANCE_ANGLE)
          && sw_box_holds_box (&around->ring.box, &contour->ring.box, GAP)
          && sw_ring_contains (&around->ring, self->reading->survey, contour->inner_point))
        place.parents[sweep->sight != place.sight] = self->sweep_of[index];
    }

  for (int side = 0; side < 2; side++)
    levels[side] = place.parents[side] != SW_NONE
                       ? sw_sweep_get_level (sw_reading_get_sweep (self->reading, place.parents[side]))
                       : get_base_level (self, &self->sights[behind != side]);
  place.surfaces = (SwRange){ levels[0], place.sight->thickness - levels[1] };
  return place;
}

static SwSweep
place_sweep (const Place *place, const SwContour *contour, SwDepths depths)
{
  SwSweep sweep = sw_sweep_new (place->sight, contour, depths);

  sweep.parents[0] = place->parents[0];
  sweep.parents[1] = depths.through || depths.to == depths.from ? place->parents[1] : SW_NONE;
  return sweep;
}

static void
add_sweep (Matcher *self, SwSweep sweep)
{
  self->sweep_of[sweep.contour - self->contours->items] = sw_reading_add (self->reading, sweep);
}

/* Some programs draw a thread's crest as a whole circle. Unlike a counterbore's, its lines run beside those
 * of the bore; or it is dashed, and nothing shows a counterbore behind. */
static gboolean
is_thread_crest (Matcher *self, const SwContour *outer)
{
  const SwContour *inner = outer->next_inner;
  SwDepths depths;
  Place place;

  if (inner == NULL || inner->sweep > 0 || outer->shared || outer->arc_radius > 0 || inner->arc_radius > 0
      || !sw_is_thread_ratio (outer->radius, inner->radius))
    return FALSE;

  for (int behind = outer->inferred ? outer->hidden : inner->hidden; behind <= outer->hidden; behind++)
    {
      double crest, root;

      place = find_place (self, outer, behind);
      crest = sw_measure_run (place.sight, outer->centre, outer->radius, place.surfaces.from);
      root = sw_measure_run (place.sight, outer->centre, inner->radius, place.surfaces.from);
      /* Two like circles whose walls end on one floor are a groove. */
      if (crest < root - GAP
          || (crest <= root + GAP && (crest >= place.surfaces.to - GAP || outer->hidden != inner->hidden)))
        return TRUE;
    }

  place = find_place (self, outer, TRUE);
  return outer->hidden && !outer->inferred && !inner->hidden
         && !sw_measure_contour (place.sight, outer, place.surfaces, FALSE, &depths);
}

static void
measure_thread (const Matcher *self, SwSweep *sweep, double other_radius)
{
  const SwDepths *depths = &sweep->depths;
  double crest = MAX (other_radius, sweep->contour->radius), end = NAN;

  if (depths->standing)
    return;

  /* Below a countersink, the crest's lines start on the cone. */
  if (sweep->proof == SW_PROOF_LINES)
    end = sw_measure_run (sweep->sight, sweep->contour->centre, crest, depths->from);
  sweep->radius = MIN (other_radius, sweep->contour->radius);
  sweep->thread =
      (SwThread){ .diameter = 2 * crest / self->reading->scale,
                  .pitch = NAN,
                  .depth =
                      isnan (end) ? NAN : (MIN (end, depths->to) - depths->from) / self->reading->scale };
}

/* The lines of a tapped hole may be drawn at its root, at its crest or at both; the root's go deepest. */
static gboolean
measure_round (Matcher *self, const Place *place, const SwContour *contour, double other_radius,
               gboolean loose, SwDepths *depths)
{
  SwContour other = *contour;

  if (other_radius > 0)
    other = sw_contour_from_circle (self->reading->survey, contour->centre, other_radius, SW_NONE);
  if (other_radius > 0 && other_radius < contour->radius
      && sw_measure_contour (place->sight, &other, place->surfaces, loose, depths) && !depths->standing)
    return TRUE;
  return sw_measure_contour (place->sight, contour, place->surfaces, loose, depths)
         || (other_radius > contour->radius
             && sw_measure_contour (place->sight, &other, place->surfaces, loose, depths));
}

/* The inner edge of a chamfer or a rounding is no feature of its own. */
static gboolean
claim_as_slope_edge (Matcher *self, const Place *place, const SwContour *contour)
{
  guint32 parent = place->parents[0] != SW_NONE ? place->parents[0] : 0;
  const SwSweep *sweep = sw_reading_get_sweep (self->reading, parent);
  double inset = sw_vec3_dot (sweep->sight->inward, place->sight->inward) > 0 ? sweep->depths.slope.inset
                                                                              : sweep->far_slope.inset;

  if (inset == 0 || (parent == 0 && !self->along_base))
    return FALSE;
  for (int axis = 0; axis < 2; axis++)
    if (!sw_near (sw_box_get_extent (&contour->ring.box, axis) / 2 + inset,
                  sw_box_get_extent (&sweep->contour->ring.box, axis) / 2))
      return FALSE;

  sw_claim_contour (self->reading, place->sight->view, contour);
  return TRUE;
}

static gboolean
may_stand_unproven (const Matcher *self, const SwContour *contour)
{
  const SwSight *sight = self->sights;

  if (contour->shared)
    return FALSE;
  if (contour->kind == SW_CONTOUR_CIRCLE)
    return !contour->hidden || sight->n_sides > 0;
  return !contour->hidden && self->along_base && !sight->view->figure->hatched;
}

static void
match_closed (Matcher *self, const SwContour *contour)
{
  double crest = self->crest_of[contour - self->contours->items],
         other_radius = MAX (crest, contour->arc_radius);
  gboolean round = contour->kind == SW_CONTOUR_CIRCLE, found = FALSE;
  /* A through hole whose thread is hidden was tapped from behind. */
  Place place =
      find_place (self, contour, contour->hidden || (contour->arc_hidden && self->sights->n_sides > 0));
  SwDepths depths;
  SwSweep sweep;

  found = measure_round (self, &place, contour, other_radius, FALSE, &depths);
  if (contour->inferred
      && (!found || !sw_has_unexplained_wall (self->reading, place.sight, contour, &depths)))
    return;
  /* A hub that is flush with the base may have a chamfer of its own. */
  if (!found && contour->shared && place.sight->n_sides > 0)
    {
      place.surfaces.from =
          fmax (place.surfaces.from, sw_measure_wall_start (place.sight, &contour->ring.box));
      found = sw_measure_contour (place.sight, contour, place.surfaces, FALSE, &depths);
    }
  if (!found && claim_as_slope_edge (self, &place, contour))
    return;
  if (!found && (round || !contour->hidden))
    found = measure_round (self, &place, contour, other_radius, TRUE, &depths);

  /* An opening right through would not be hidden. */
  if (found ? contour->hidden && !round && depths.through : !may_stand_unproven (self, contour))
    return;

  sweep = place_sweep (&place, contour,
                       found ? depths : (SwDepths){ .from = place.surfaces.from, .to = place.surfaces.from });
  sweep.proof = found ? SW_PROOF_LINES : SW_PROOF_NONE;
  if (other_radius > 0)
    measure_thread (self, &sweep, other_radius);
  add_sweep (self, sweep);
}

static gboolean
match_face (Matcher *self, const SwContour *contour)
{
  Place place = find_place (self, contour, contour->hidden);
  SwDepths depths;

  if (!sw_measure_face (place.sight, contour, place.surfaces, &depths))
    return FALSE;

  add_sweep (self, place_sweep (&place, contour, depths));
  return TRUE;
}

static gboolean
is_accounted_for (const Matcher *self, const SwContour *contour)
{
  return sw_get_claimed_share (self->reading, &contour->ring) > CLAIMED_SHARE;
}

/* Hidden lines on either side of a centre line are more likely a hole than a slot in the far face. */
static gboolean
may_be_hole (const Matcher *self, const SwContour *contour)
{
  SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&contour->ring.box));

  if (!contour->hidden || !self->is_base_view || contour->outline.n_segments > 5
      || contour->ring.area > sw_box_get_area (&self->sights->view->figure->box) / 4)
    return FALSE;

  sw_mark_index_find (&self->sights->view->axes, self->reading->survey, sw_box_between (middle, middle), GAP,
                      self->found);
  return self->found->len > 0;
}

/* Of the areas that share the silhouette, one is the base's own face: the largest, unless another is. */
static void
match_open (Matcher *self, gboolean hidden, gboolean late)
{
  guint32 n_left = 0, n_failed = 0;

  for (guint32 i = 0; i < self->contours->count; i++)
    n_left += self->contours->items[i].kind == SW_CONTOUR_OPEN && self->contours->items[i].hidden == hidden;

  for (guint32 i = self->contours->count; i-- > 0;)
    {
      const SwContour *contour = &self->contours->items[i];

      if (contour->kind != SW_CONTOUR_OPEN || contour->hidden != hidden)
        continue;
      if (--n_left == 0 && n_failed == 0)
        break;
      if (may_be_hole (self, contour) != late)
        continue;
      if (((!self->is_base_view || n_left == 0 || late) && is_accounted_for (self, contour))
          || !match_face (self, contour))
        n_failed++;
    }
}

static gboolean
shows_hidden_lines (const SwSight *sight)
{
  for (const SwSide *side = sight->sides; side < sight->sides + sight->n_sides; side++)
    if (sw_side_shows_all (side))
      return TRUE;
  return FALSE;
}

void
sw_match_contours (SwReading *reading, guint32 index, const SwContours *contours, SwMatchKinds kinds)
{
  g_autofree guint32 *sweep_of = g_new0 (guint32, contours->count + 1);
  g_autofree double *crest_of = g_new0 (double, contours->count + 1);
  g_autoptr (GArray) found = sw_array_of (guint32);
  const SwSight *sights = reading->sights[index];
  Matcher self = { reading,
                   sights,
                   contours,
                   sw_vec3_is_parallel (sights->inward, reading->sights[reading->base_view]->inward),
                   index == reading->base_view,
                   sweep_of,
                   crest_of,
                   found };

  for (guint32 i = 0; i < contours->count; i++)
    sweep_of[i] = contours->items[i].sweep > 0 ? contours->items[i].sweep : SW_NONE;

  /* Across the base, an area's depth is only as sure as the hidden lines that bear it out. */
  for (int hidden = 0;
       hidden < 2 && kinds != SW_MATCH_CLOSED && (self.along_base || shows_hidden_lines (sights)); hidden++)
    match_open (&self, hidden, kinds == SW_MATCH_LATE);
  if (kinds == SW_MATCH_LATE)
    return;

  for (const SwContour *contour = contours->items;
       contour < contours->items + contours->count && sw_survey_spend (reading->survey, 1); contour++)
    if (contour->kind == SW_CONTOUR_OPEN || contour->sweep > 0 || is_accounted_for (&self, contour))
      continue;
    else if (contour->kind == SW_CONTOUR_FACE)
      match_face (&self, contour);
    else if (is_thread_crest (&self, contour))
      crest_of[contour->next_inner - contours->items
               + (contour->inferred && contour->next_inner->inferred && contour->hidden)] = contour->radius;
    else
      match_closed (&self, contour);
}

/* Holes count as alike if their view, their size and the stage around them are. */
static gpointer
get_likeness (const SwReading *self, const SwSweep *sweep)
{
  const SwSweep *stage = sw_reading_get_stage (self, sweep, 0);

  return g_strdup_printf ("%d %.0f %.0f", (int) (sweep->sight - self->sights[0]), sweep->radius / GAP,
                          stage != NULL ? stage->radius / GAP : 0);
}

/* An opening cannot reach beyond the outline; a recess for a cutter to run out of can. */
static gboolean
crosses_silhouette (const SwSweep *sweep)
{
  const SwRing *silhouette = &sweep->sight->view->figure->silhouette->outer;
  const SwOutline *outline = &sweep->contour->outline;

  for (guint32 i = 0; i < 8; i++)
    {
      SwVec2 point = sw_segment_get_point (&outline->segments[i * outline->n_segments / 8],
                                           (i * outline->n_segments % 8) / 8.0);

      if (!sw_ring_contains (
              silhouette, sweep->sight->survey,
              sw_vec2_step (point, sw_vec2_unit (sw_vec2_sub (sweep->contour->inner_point, point)), 2 * GAP)))
        return TRUE;
    }
  return FALSE;
}

void
sw_settle_unproven (SwReading *self)
{
  g_autoptr (GHashTable) sectioned = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  SwSweep *first = sw_reading_get_sweep (self, 0), *end = first + self->sweeps->len;

  for (SwSweep *sweep = first; sweep < end; sweep++)
    if (sweep->depths.from_section && sw_sweep_is_bore (sweep))
      g_hash_table_insert (sectioned, get_likeness (self, sweep), sweep);

  for (SwSweep *sweep = first; sweep < end; sweep++)
    {
      g_autofree char *likeness = NULL;
      const SwSweep *like;

      if (sweep->proof == SW_PROOF_LINES)
        continue;

      likeness =
          g_hash_table_size (sectioned) > 0 && sw_sweep_is_bore (sweep) ? get_likeness (self, sweep) : NULL;
      like = likeness != NULL ? g_hash_table_lookup (sectioned, likeness) : NULL;
      if (like != NULL)
        {
          sweep->depths = like->depths;
          sweep->thread.depth = like->thread.depth;
          sweep->proof = SW_PROOF_LIKENESS;
          continue;
        }

      if (sweep->holds_more || sweep->contour->hidden
          || (sweep->sight->n_sides == 0 && crosses_silhouette (sweep)))
        sweep->proof = SW_PROOF_NONE;
      else if (sweep->sight->n_sides == 0)
        sweep->proof = SW_PROOF_PROFILE;
      else if (sweep->proof == SW_PROOF_NONE && sweep->sight->opposite == NULL
               && !shows_hidden_lines (sweep->sight))
        sweep->proof = SW_PROOF_ASSUMED;

      self->n_unproven++;
      sweep->depths.through = sweep->proof != SW_PROOF_NONE;
      if (sweep->depths.through)
        sweep->depths.to = sw_reading_get_far_depth (self, sweep->sight);
    }
}
