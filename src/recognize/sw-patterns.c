/* Sorts the holes into kinds, and gives each hole to the pattern that explains most. To the search, a
 * circular pocket is one more kind of hole. */
#include "recognize/sw-patterns.h"

#include "base/sw-number.h"
#include "recognize/sw-pattern-search.h"

#include <glib/gi18n-lib.h>

/* What a chosen pattern leaves of another is searched afresh; after so many rounds it is not waited for. */
#define PATIENT_ROUNDS 8
#define MOST_ROUNDS 16
/* A file with more axes than this draws one through every hole, which tells nothing. */
#define MOST_AXES 256

/* Holes of one kind share all keys before KEY_AXIS; those on one face share the rest too. */
enum
{
  KEY_AXIS = 25,
  KEY_LEVEL = KEY_AXIS + 3,
  N_KEYS,
};

typedef struct
{
  double values[N_KEYS];
} Keys;

typedef struct
{
  SwPatternContext context;
  Keys *keys;      /* for each feature */
  int sort_key;    /* the one being sorted by */
  gboolean *taken; /* for each feature */
  GArray *patterns;
  SwArena *arena;
} Finder;

static gboolean
can_form_pattern (const SwFeature *feature)
{
  return (feature->type == SW_FEATURE_HOLE
          || (feature->type == SW_FEATURE_POCKET && feature->shape == SW_SHAPE_CIRCULAR))
         && isfinite (sw_vec3_length (feature->position));
}

static Keys
get_keys (const SwFeature *feature)
{
  const SwHole *hole = &feature->hole;
  const SwBlends *blends = &feature->cut.blends;
  Keys keys = { {
      feature->type,
      feature->diameter,
      feature->through ? 0 : feature->depth,
      hole->bottom,
      hole->tip_angle,
      hole->taper,
      hole->n_stages,
      hole->n_stages > 0 ? hole->stages[hole->n_stages - 1].diameter : 0,
      hole->counterbore.diameter,
      hole->counterbore.depth,
      hole->back_counterbore.diameter,
      hole->back_counterbore.depth,
      hole->countersink.diameter,
      hole->countersink.angle,
      hole->back_countersink.diameter,
      hole->back_countersink.angle,
      hole->thread.left_hand ? -hole->thread.diameter : hole->thread.diameter,
      hole->thread.diameter > 0 ? hole->thread.pitch : 0,
      hole->thread.diameter > 0 && !feature->through ? hole->thread.depth : 0,
      blends->rim_chamfer,
      blends->rim_radius,
      blends->back_rim_chamfer,
      blends->back_rim_radius,
      blends->floor_chamfer,
      blends->floor_radius,
      [KEY_AXIS] = feature->axis.x,
      feature->axis.y,
      feature->axis.z,
      /* The mouths of slanted holes share a face, but no level along their axis. */
      [KEY_LEVEL] = feature->cut.slanted_entry ? NAN : sw_vec3_dot (feature->position, feature->axis),
  } };

  for (int i = 0; i < N_KEYS; i++)
    if (!isfinite (keys.values[i]))
      keys.values[i] = G_MAXFLOAT;
  return keys;
}

static int
compare_numbers (double a, double b)
{
  return (a > b) - (a < b);
}

static int
compare_by_key (gconstpointer a, gconstpointer b, gpointer finder)
{
  const Finder *self = finder;

  return compare_numbers (self->keys[*(const guint32 *) a].values[self->sort_key],
                          self->keys[*(const guint32 *) b].values[self->sort_key]);
}

static int
compare_by_place (gconstpointer a, gconstpointer b, gpointer finder)
{
  const SwFeature *features = ((Finder *) finder)->context.part->features;
  SwVec3 first = features[*(const guint32 *) a].position, second = features[*(const guint32 *) b].position;
  int order = 0;

  for (int axis = 0; axis < 3 && order == 0; axis++)
    order = compare_numbers (rint (sw_vec3_get (first, axis) / SW_TOLERANCE_LENGTH),
                             rint (sw_vec3_get (second, axis) / SW_TOLERANCE_LENGTH));
  return order;
}

/* Orders @holes into runs that agree in the keys from @key up to @end, and appends these to @runs
 * (SwIndices). Splitting at gaps, key by key, does not depend on the order in which the holes came. */
static void
split (Finder *self, guint32 *holes, guint32 count, int key, int end, GArray *runs)
{
  double low = INFINITY, high = -INFINITY;

  if (key == end)
    {
      g_array_append_vals (runs, &(SwIndices){ holes, count }, 1);
      return;
    }

  for (guint32 i = 0; i < count; i++)
    {
      low = MIN (low, self->keys[holes[i]].values[key]);
      high = MAX (high, self->keys[holes[i]].values[key]);
    }
  self->sort_key = key;
  if (high - low > SW_TOLERANCE_ALIKE)
    g_qsort_with_data (holes, (gint) count, sizeof *holes, compare_by_key, self);

  for (guint32 first = 0, i = 1; i <= count; i++)
    if (i == count
        || self->keys[holes[i]].values[key] - self->keys[holes[i - 1]].values[key] > SW_TOLERANCE_ALIKE)
      {
        split (self, holes + first, i - first, key + 1, end, runs);
        first = i;
      }
}

static gboolean
search_free_holes (Finder *self, SwIndices holes, gboolean radial, const SwProgress *progress, GError **error)
{
  g_autofree guint32 *left = g_new (guint32, holes.count);
  guint32 n_left = 0;

  for (guint32 i = 0; i < holes.count; i++)
    if (!self->taken[holes.items[i]])
      left[n_left++] = holes.items[i];
  if (n_left < (self->context.drawn_circles->len > 0 ? 2 : 3))
    return TRUE;

  g_qsort_with_data (left, (gint) n_left, sizeof *left, compare_by_place, self);
  return sw_pattern_search (&self->context, left, n_left, radial, n_left == holes.count, progress, error);
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  const SwCandidate *first = a, *second = b;

  if (first->count != second->count)
    return first->count > second->count ? -1 : 1;
  if (first->ground != second->ground)
    return first->ground < second->ground ? -1 : 1;
  return compare_numbers (rint (first->size / SW_TOLERANCE_PATTERN),
                          rint (second->size / SW_TOLERANCE_PATTERN));
}

static guint32 *
get_members (const Finder *self, const SwCandidate *candidate)
{
  return &g_array_index (self->context.members, guint32, candidate->first);
}

/* Moves the best candidates to @chosen. With @patient, it stops short of those that the remains of a larger
 * one might beat. */
static void
choose (Finder *self, gboolean patient, GArray *chosen)
{
  GArray *candidates = self->context.candidates;
  guint32 largest_remains = 0;

  g_array_sort (candidates, compare_candidates);
  for (guint i = 0; i < candidates->len; i++)
    {
      const SwCandidate *candidate = &g_array_index (candidates, SwCandidate, i);
      const guint32 *members = get_members (self, candidate);
      guint32 n_free = 0;

      if (patient && candidate->count < largest_remains)
        break;

      for (guint32 k = 0; k < candidate->count; k++)
        n_free += !self->taken[members[k]];
      if (n_free < candidate->count)
        {
          largest_remains = MAX (largest_remains, n_free);
          continue;
        }

      for (guint32 k = 0; k < candidate->count; k++)
        self->taken[members[k]] = TRUE;
      g_array_append_vals (chosen, candidate, 1);
    }
  g_array_set_size (candidates, 0);
}

static SwVec3
get_position (const Finder *self, guint32 feature)
{
  return self->context.part->features[feature].position;
}

static void
measure_side (const Finder *self, guint32 from, guint32 to, guint32 n_steps, int side, SwPattern *pattern)
{
  SwVec3 span = sw_vec3_sub (get_position (self, to), get_position (self, from));

  pattern->spacing[side] = sw_vec3_length (span) / n_steps;
  pattern->direction[side] = sw_vec3_unit (span);
}

static void
describe_row (const Finder *self, const guint32 *members, guint32 count, SwPattern *pattern)
{
  pattern->type = SW_PATTERN_ROW;
  measure_side (self, members[0], members[count - 1], count - 1, 0, pattern);
  pattern->centre =
      sw_vec3_lerp (get_position (self, members[0]), get_position (self, members[count - 1]), 0.5);
  pattern->reason =
      sw_arena_printf (self->arena,
                       pattern->of_pockets ? _ ("Like pockets lie on a line, each %s mm from the next.")
                                           : _ ("Like holes lie on a line, each %s mm from the next."),
                       sw_number_format (pattern->spacing[0], 3).text);
}

static void
describe_grid (const Finder *self, const guint32 *members, guint32 count, guint32 columns, SwPattern *pattern)
{
  pattern->type = SW_PATTERN_GRID;
  pattern->columns = columns;
  pattern->rows = count / columns;
  measure_side (self, members[0], members[columns - 1], columns - 1, 0, pattern);
  measure_side (self, members[0], members[count - columns], pattern->rows - 1, 1, pattern);
  pattern->centre =
      sw_vec3_lerp (get_position (self, members[0]), get_position (self, members[count - 1]), 0.5);
  pattern->reason = sw_arena_printf (
      self->arena,
      pattern->of_pockets
          ? _ ("Like pockets fill a lattice of %u × %u, %s mm apart along its rows and %s mm across them.")
          : _ ("Like holes fill a lattice of %u × %u, %s mm apart along its rows and %s mm across them."),
      pattern->rows, columns, sw_number_format (pattern->spacing[0], 3).text,
      sw_number_format (pattern->spacing[1], 3).text);
}

static const char *
get_circle_reason (SwPatternGround ground, gboolean of_pockets)
{
  switch (ground)
    {
    case SW_GROUND_DRAWN_CIRCLE:
      return of_pockets ? _ ("Like pockets lie on a pitch circle that the file draws.")
                        : _ ("Like holes lie on a pitch circle that the file draws.");
    case SW_GROUND_DRAWN_AXIS:
      return of_pockets ? _ ("Like pockets lie equally far from an axis that the file draws.")
                        : _ ("Like holes lie equally far from an axis that the file draws.");
    case SW_GROUND_SQUARE_ROUND_FEATURE:
      return of_pockets ? _ ("Four like pockets sit as a square round a coaxial bore or boss.")
                        : _ ("Four like holes sit as a square round a coaxial bore or boss.");
    case SW_GROUND_WHOLE_KIND:
      return of_pockets ? _ ("All the pockets of this kind lie on one circle, at uneven angles.")
                        : _ ("All the holes of this kind lie on one circle, at uneven angles.");
    default:
      return of_pockets ? _ ("Like pockets are spaced evenly round one circle.")
                        : _ ("Like holes are spaced evenly round one circle.");
    }
}

typedef struct
{
  double angle;
  guint32 feature;
} Spoke;

static int
compare_spokes (const void *a, const void *b)
{
  return compare_numbers (((const Spoke *) a)->angle, ((const Spoke *) b)->angle);
}

/* Angles run anticlockwise from +X as seen from +Z, from whichever side the holes enter. */
static void
describe_circle (const Finder *self, const SwCandidate *candidate, guint32 *members, SwPattern *pattern)
{
  SwFrame frame =
      sw_frame_new (candidate->centre, sw_pattern_make_forward (candidate->normal), sw_vec3 (0, 0, 0));
  g_autofree Spoke *spokes = g_new (Spoke, candidate->count);
  double *angles = sw_arena_new0 (self->arena, double, candidate->count);

  for (guint32 i = 0; i < candidate->count; i++)
    {
      SwVec3 local = sw_frame_to_local (&frame, get_position (self, members[i]));
      gboolean on_x = local.x > 0 && sw_same_length (local.y, 0);

      spokes[i] = (Spoke){ on_x ? 0 : sw_angle_wrap (sw_vec2_angle (sw_vec3_xy (local))), members[i] };
    }
  qsort (spokes, candidate->count, sizeof *spokes, compare_spokes);
  for (guint32 i = 0; i < candidate->count; i++)
    {
      members[i] = spokes[i].feature;
      angles[i] = spokes[i].angle;
    }

  pattern->type = SW_PATTERN_PITCH_CIRCLE;
  pattern->centre = candidate->centre;
  pattern->radius = candidate->size;
  pattern->angles = angles;
  pattern->direction[0] = frame.x;
  pattern->direction[1] = frame.y;
  pattern->reason = get_circle_reason (candidate->ground, pattern->of_pockets);
}

static void
add_pattern (Finder *self, const SwCandidate *candidate)
{
  guint32 *members = sw_arena_dup (self->arena, get_members (self, candidate), candidate->count);
  SwPattern pattern = { .of_pockets = self->context.part->features[members[0]].type == SW_FEATURE_POCKET,
                        .members = { members, candidate->count } };

  if (candidate->ground == SW_GROUND_ROW)
    describe_row (self, members, candidate->count, &pattern);
  else if (candidate->columns > 0)
    describe_grid (self, members, candidate->count, candidate->columns, &pattern);
  else
    describe_circle (self, candidate, members, &pattern);

  for (guint32 i = 0; i < candidate->count; i++)
    members[i] = self->context.part->features[members[i]].id;
  g_array_append_val (self->patterns, pattern);
}

static void
add_unless_chance (Finder *self, SwIndices kind, GArray *chosen)
{
  g_autofree SwVec3 *loose = g_new (SwVec3, kind.count);
  guint32 n_loose = 0;

  for (guint32 i = 0; i < kind.count; i++)
    if (!self->taken[kind.items[i]])
      loose[n_loose++] = get_position (self, kind.items[i]);

  guint32 least_count = sw_pattern_get_least_count (loose, n_loose);

  for (guint i = 0; i < chosen->len; i++)
    {
      const SwCandidate *candidate = &g_array_index (chosen, SwCandidate, i);

      if (candidate->count >= least_count || candidate->ground <= SW_GROUND_SQUARE_ROUND_FEATURE)
        add_pattern (self, candidate);
    }
}

static gboolean
find_in_kind (Finder *self, SwIndices kind, const SwProgress *progress, GError **error)
{
  g_autofree guint32 *holes = g_memdup2 (kind.items, kind.count * sizeof *holes);
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (SwIndices));
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (SwCandidate));
  const SwFeature *features = self->context.part->features;
  gboolean radial = FALSE;

  split (self, holes, kind.count, KEY_AXIS, N_KEYS, faces);
  for (guint32 i = 1; i < kind.count; i++)
    radial |= !sw_vec3_is_parallel (features[holes[0]].axis, features[holes[i]].axis);

  for (int round = 0; round < MOST_ROUNDS; round++)
    {
      for (guint i = 0; i < faces->len; i++)
        if (!search_free_holes (self, g_array_index (faces, SwIndices, i), FALSE, progress, error))
          return FALSE;
      if (radial && !search_free_holes (self, kind, TRUE, progress, error))
        return FALSE;
      if (self->context.candidates->len == 0)
        break;
      choose (self, round < PATIENT_ROUNDS, chosen);
    }

  add_unless_chance (self, kind, chosen);
  g_array_set_size (self->context.members, 0);
  return TRUE;
}

static int
compare_patterns (gconstpointer a, gconstpointer b)
{
  return compare_numbers (((const SwPattern *) a)->members.items[0],
                          ((const SwPattern *) b)->members.items[0]);
}

gboolean
sw_find_patterns (SwPart *part, const SwPitchHint *hints, guint32 n_hints, SwArena *arena,
                  const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) circles = g_array_new (FALSE, FALSE, sizeof (SwPitchHint));
  g_autoptr (GArray) axes = g_array_new (FALSE, FALSE, sizeof (SwPitchHint));
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (SwCandidate));
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) patterns = g_array_new (FALSE, FALSE, sizeof (SwPattern));
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (SwIndices));
  g_autofree Keys *keys = g_new0 (Keys, part->n_features);
  g_autofree gboolean *taken = g_new0 (gboolean, part->n_features);
  g_autofree guint32 *holes = g_new0 (guint32, part->n_features);
  Finder self = { { part, circles, axes, NULL, candidates, members }, keys, 0, taken, patterns, arena };
  guint32 n_holes = 0;
  gboolean going = TRUE;

  for (guint32 i = 0; i < n_hints; i++)
    g_array_append_vals (hints[i].radius > 0 ? circles : axes, &hints[i], 1);
  if (axes->len > MOST_AXES)
    g_array_set_size (axes, 0);

  for (guint32 i = 0; i < part->n_features; i++)
    if (can_form_pattern (&part->features[i]))
      {
        keys[i] = get_keys (&part->features[i]);
        holes[n_holes++] = i;
      }
  split (&self, holes, n_holes, 0, KEY_AXIS, kinds);

  for (guint i = 0; i < kinds->len && going; i++)
    {
      SwIndices kind = g_array_index (kinds, SwIndices, i);
      SwProgress share = sw_progress_part (progress, (double) i / kinds->len, (i + 1.0) / kinds->len);

      going = kind.count < 2 || find_in_kind (&self, kind, &share, error);
    }
  g_clear_pointer (&self.context.round_axes, sw_point_tree_free);

  g_array_sort (patterns, compare_patterns);
  for (guint i = 0; i < patterns->len; i++)
    g_array_index (patterns, SwPattern, i).id = part->n_features + 1 + i;
  part->patterns = sw_arena_copy_array (arena, patterns);
  part->n_patterns = patterns->len;
  return going;
}
