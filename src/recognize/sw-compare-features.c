#include "recognize/sw-compare-features.h"

#include <glib/gi18n-lib.h>

/* Sizes are hashed in steps that do not end on round numbers, where noise would tip them either way. */
#define HASH_STEP 0.05
#define HASH_OFFSET 0.37

#define AT(member) offsetof (SwFeature, member)
#define IS_AMONG(size, offsets) is_among ((size), (offsets), G_N_ELEMENTS (offsets))

/* What a flat profile can show. */
static const gsize seen_in_plan[] = {
  AT (shape),
  AT (slot.open_ends),
  AT (slot.round_end),
  AT (groove_side),
  AT (diameter),
  AT (length),
  AT (width),
  AT (corner_radius),
  AT (hole.thread.diameter),
  AT (hole.thread.pitch),
  AT (cut.edge.size),
  AT (cut.edge.angle),
  AT (cut.edge.radius),
  AT (cut.edge.length),
};

/* What follows from other values, or from the features round about. */
static const gsize derived[] = {
  AT (hole.tip_depth),         AT (hole.thread_hint.diameter),
  AT (hole.thread_hint.pitch), AT (cut.partial),
  AT (cut.slanted_entry),      AT (cut.enclosed),
  AT (cut.edge.concave),       AT (lathe),
};

static gboolean
is_among (const SwParameter *size, const gsize *offsets, gsize count)
{
  for (gsize i = 0; i < count; i++)
    if (offsets[i] == size->offset)
      return TRUE;
  return FALSE;
}

static gboolean
is_measure (const SwParameter *size)
{
  return size->kind == SW_VALUE_LENGTH || size->kind == SW_VALUE_ANGLE;
}

static gboolean
is_choice (const SwParameter *size)
{
  return size->kind == SW_VALUE_COUNT || size->kind == SW_VALUE_FLAG || size->kind == SW_VALUE_WORD;
}

static gboolean
is_in_group (const SwParameter *size, const char *group)
{
  return g_strcmp0 (size->group, group) == 0;
}

static gboolean
agree (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_COMPARE;
}

static gboolean
coincide (SwVec3 a, SwVec3 b)
{
  return sw_vec3_distance (a, b) <= SW_TOLERANCE_COMPARE;
}

static gboolean
run_alike (SwVec3 a, SwVec3 b)
{
  return sw_vec3_length (sw_vec3_cross (a, b)) <= SW_TOLERANCE_COMPARE_ANGLE;
}

SwVec3
sw_overlay_place (const SwOverlay *self, int side, SwVec3 point)
{
  SwVec3 placed =
      sw_frame_to_world (&self->motions[side], sw_vec3 (point.x, point.y, isnan (point.z) ? 0 : point.z));

  return sw_vec3 (placed.x, placed.y, sw_overlay_is_flat (self) ? 0 : placed.z);
}

static SwVec3
turn (const SwOverlay *self, int side, SwVec3 direction)
{
  return sw_frame_direction_to_world (&self->motions[side], direction);
}

SwVec3
sw_overlay_get_stock (const SwOverlay *self, int side)
{
  SwVec3 stock = self->parts[side]->stock;
  SwVec3 turned = turn (self, side, sw_vec3 (stock.x, stock.y, self->flat[side] ? 0 : stock.z));

  return sw_vec3 (fabs (turned.x), fabs (turned.y), fabs (turned.z));
}

static gboolean
has_two_mouths (const SwFeature *feature)
{
  return feature->through || feature->type == SW_FEATURE_CONTOUR;
}

/* A step or a broken edge has two faces to be entered from; only its bounds are its own. */
static gboolean
is_known_by_its_box (const SwFeature *feature)
{
  return (feature->type == SW_FEATURE_STEP || feature->cut.form == SW_CUT_EDGE)
         && isfinite (sw_vec3_length (sw_box_get_size (&feature->box)));
}

void
sw_overlay_get_anchors (const SwOverlay *self, int side, const SwFeature *feature, SwVec3 anchors[2])
{
  anchors[0] = anchors[1] = sw_overlay_place (self, side, feature->position);
  if (is_known_by_its_box (feature))
    anchors[1] = sw_overlay_place (self, side, sw_box_get_centre (&feature->box));
  else if (has_two_mouths (feature) && isfinite (feature->depth))
    anchors[1] =
        sw_overlay_place (self, side, sw_vec3_step (feature->position, feature->axis, feature->depth));
}

guint64
sw_feature_hash_size (const SwFeature *feature)
{
  double values[] = { feature->diameter, feature->length, feature->width };
  guint64 hash = feature->type;

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    hash =
        hash * 1000003 + (isfinite (values[i]) ? (guint64) llrint (values[i] / HASH_STEP + HASH_OFFSET) : 0);
  return hash;
}

static void
add (SwFindings *findings, SwFinding finding)
{
  findings->items[findings->count++] = finding;
  findings->n_resized += finding.kind == SW_CHANGE_RESIZED;
  findings->n_moved += finding.kind == SW_CHANGE_MOVED;
}

static double
read_size (const SwFeature *feature, const SwParameter *size)
{
  gconstpointer member = (const char *) feature + size->offset;

  return is_choice (size) ? *(const guint *) member : *(const double *) member;
}

/* A model without threads gives a tapped hole any of its usual core sizes, or its major diameter. */
static gboolean
stands_for_thread (const SwFeature *plain, const SwFeature *tapped)
{
  const SwThread *thread = &tapped->hole.thread, *hint = &plain->hole.thread_hint;

  return thread->diameter > 0
         && (agree (plain->diameter, thread->diameter)
             || (agree (hint->diameter, thread->diameter) && agree (hint->pitch, thread->pitch)));
}

/* The side whose file could not show the size that the other has, or -1. */
static int
find_side_that_cannot_show (const SwOverlay *self, const SwFeature *const features[2],
                            const SwParameter *size)
{
  for (int side = 0; side < 2; side++)
    {
      double value = read_size (features[side], size);

      if (isnan (value) || (is_in_group (size, "thread") && !self->shows_threads[side])
          || (is_in_group (size, "blends") && !self->shows_blends[side] && value == 0)
          || (size->offset == AT (diameter) && !self->shows_threads[side]
              && stands_for_thread (features[side], features[!side])))
        return side;
    }
  return -1;
}

/* Whether the difference only follows from another, which is reported. */
static gboolean
is_consequence (const SwOverlay *self, const SwFeature *const features[2], const SwParameter *size)
{
  const SwFeature *a = features[SW_SIDE_A], *b = features[SW_SIDE_B];

  if (is_in_group (size, "thread") && size->offset != AT (hole.thread.diameter))
    return !agree (a->hole.thread.diameter, b->hole.thread.diameter);
  if (size->offset == AT (hole.bottom))
    return a->through != b->through;
  if (size->offset == AT (hole.tip_angle))
    return a->hole.bottom != b->hole.bottom;
  if (size->offset == AT (depth) && a->through && b->through)
    {
      SwVec3 growth =
          sw_vec3_sub (sw_overlay_get_stock (self, SW_SIDE_B), sw_overlay_get_stock (self, SW_SIDE_A));

      return agree (fabs (sw_vec3_dot (growth, turn (self, SW_SIDE_A, a->axis))), fabs (b->depth - a->depth));
    }
  return FALSE;
}

static void
compare_size (const SwOverlay *self, const SwFeature *const features[2], const SwParameter *size,
              SwFindings *findings)
{
  double a = read_size (features[SW_SIDE_A], size), b = read_size (features[SW_SIDE_B], size);
  double tolerance = size->kind == SW_VALUE_ANGLE ? SW_TOLERANCE_COMPARE_ANGLE : SW_TOLERANCE_COMPARE;

  if (fabs (a - b) <= tolerance || (isnan (a) && isnan (b)) || IS_AMONG (size, derived)
      || (sw_overlay_is_flat (self) && !IS_AMONG (size, seen_in_plan))
      || is_consequence (self, features, size))
    return;

  int unshown_in = find_side_that_cannot_show (self, features, size);
  gboolean is_number = is_measure (size);

  add (findings, (SwFinding){ .kind = unshown_in < 0 ? SW_CHANGE_RESIZED : SW_CHANGE_REMARK,
                              .key = size->path,
                              .label = size->label,
                              .values = { is_number ? a : NAN, is_number ? b : NAN },
                              .is_angle = size->kind == SW_VALUE_ANGLE,
                              .unshown_in = unshown_in });
}

/* The main bore and a counterbore are compared as such; this finds a change in any further stage. */
static gboolean
stages_agree (const SwHole *a, const SwHole *b)
{
  if (a->n_stages != b->n_stages)
    return FALSE;

  for (guint32 i = 0; i < a->n_stages && a->n_stages > 1; i++)
    if (fabs (a->stages[i].diameter - b->stages[i].diameter) > SW_TOLERANCE_COMPARE
        && a->thread.diameter == b->thread.diameter)
      return FALSE;
  for (guint32 i = 0; i + 1 < a->n_stages; i++)
    if (fabs (a->stages[i].depth - b->stages[i].depth) > SW_TOLERANCE_COMPARE)
      return FALSE;
  return TRUE;
}

/* Searches outwards from *@last, since the next point of a like outline lies on a neighbouring segment. */
static gboolean
passes_through (const SwOutline *outline, SwVec2 point, gboolean fitted, guint32 *last)
{
  guint32 count = outline->n_segments;

  for (guint32 i = 0; i < count; i++)
    {
      guint32 index = (*last + (i % 2 ? (i + 1) / 2 : count - i / 2)) % count;
      const SwSegment *segment = &outline->segments[index];

      if (sw_segment_get_distance (segment, point)
          <= (fitted || segment->fitted ? SW_TOLERANCE_COMPARE_FITTED : SW_TOLERANCE_COMPARE))
        {
          *last = index;
          return TRUE;
        }
    }
  return FALSE;
}

static gboolean
lies_on (const SwOutline *outline, const SwFrame *frame, const SwOutline *other, const SwFrame *other_frame)
{
  guint32 last = 0;

  for (const SwSegment *segment = outline->segments; segment < outline->segments + outline->n_segments;
       segment++)
    for (int third = 0; third < 3; third++)
      {
        SwVec3 point = sw_frame_lift (frame, sw_segment_get_point (segment, third / 3.0), 0);

        if (!passes_through (other, sw_frame_flatten (other_frame, point), segment->fitted, &last))
          return FALSE;
      }
  return TRUE;
}

static gboolean
has_closed_outline (const SwFeature *feature)
{
  const SwOutline *outline = &feature->cut.outline;

  for (guint32 i = 0; i < outline->n_segments; i++)
    if (outline->segments[i].open)
      return FALSE;
  return feature->cut.form == SW_CUT_SWEPT && outline->n_segments > 0 && feature->shape != SW_SHAPE_CIRCULAR
         && feature->type != SW_FEATURE_HOLE;
}

/* With B's moved back by @shift. */
static gboolean
outlines_agree (const SwOverlay *self, const SwFeature *a, const SwFeature *b, SwVec3 shift)
{
  if (!has_closed_outline (a) || !has_closed_outline (b))
    return TRUE;

  SwFrame frame_a = sw_frame_compose (&self->motions[SW_SIDE_A], &a->cut.frame);
  SwFrame frame_b = sw_frame_compose (&self->motions[SW_SIDE_B], &b->cut.frame);

  frame_b.origin = sw_vec3_sub (frame_b.origin, shift);
  return lies_on (&a->cut.outline, &frame_a, &b->cut.outline, &frame_b)
         && lies_on (&b->cut.outline, &frame_b, &a->cut.outline, &frame_a);
}

gboolean
sw_overlay_outlines_agree (const SwOverlay *self, const SwFeature *a, const SwFeature *b)
{
  return outlines_agree (self, a, b, sw_vec3 (0, 0, 0));
}

/* Whether it is the same feature seen from its other end. */
static gboolean
is_reversible (const SwFeature *feature)
{
  const SwHole *hole = &feature->hole;

  return has_two_mouths (feature) && hole->taper == 0
         && agree (hole->counterbore.diameter, hole->back_counterbore.diameter)
         && agree (hole->countersink.diameter, hole->back_countersink.diameter)
         && !(hole->thread.diameter > 0 && hole->thread.depth < feature->depth - SW_TOLERANCE_COMPARE);
}

static gboolean
is_turned (const SwOverlay *self, const SwFeature *a, const SwFeature *b)
{
  SwVec3 axis_a = turn (self, SW_SIDE_A, a->axis), axis_b = turn (self, SW_SIDE_B, b->axis);
  gboolean either_way = sw_overlay_is_flat (self) || is_reversible (a) || is_reversible (b)
                        || (a->type == SW_FEATURE_GROOVE && a->groove_side != SW_GROOVE_FACE);

  if (!run_alike (axis_a, axis_b) || (sw_vec3_dot (axis_a, axis_b) < 0 && !either_way))
    return TRUE;
  return a->type == SW_FEATURE_SLOT
         && !run_alike (turn (self, SW_SIDE_A, a->direction), turn (self, SW_SIDE_B, b->direction));
}

/* The shortest way between like anchors. */
static SwVec3
get_shift (const SwOverlay *self, const SwFeature *a, const SwFeature *b)
{
  SwVec3 from[2], to[2], shift = sw_vec3 (INFINITY, 0, 0);
  gboolean opposed = sw_vec3_dot (turn (self, SW_SIDE_A, a->axis), turn (self, SW_SIDE_B, b->axis)) < 0;
  gboolean crosswise = opposed && !is_known_by_its_box (a);

  sw_overlay_get_anchors (self, SW_SIDE_A, a, from);
  sw_overlay_get_anchors (self, SW_SIDE_B, b, to);
  for (int i = 0; i < 2; i++)
    {
      SwVec3 way = sw_vec3_sub (to[i ^ crosswise], from[i]);

      if (!(sw_vec3_length (way) >= sw_vec3_length (shift)))
        shift = way;
    }
  return shift;
}

static gboolean
boxes_coincide (const SwOverlay *self, const SwFeature *a, const SwFeature *b)
{
  SwBox box_a = sw_box_to_world (&a->box, &self->motions[SW_SIDE_A]);
  SwBox box_b = sw_box_to_world (&b->box, &self->motions[SW_SIDE_B]);

  return coincide (box_a.min, box_b.min) && coincide (box_a.max, box_b.max);
}

static void
add_without_numbers (SwFindings *findings, SwChangeKind kind, const char *key, const char *label)
{
  add (findings, (SwFinding){ .kind = kind, .key = key, .label = label, .values = { NAN, NAN } });
}

static void
compare_in_like_terms (const SwOverlay *self, const SwFeature *a, const SwFeature *b, SwFindings *findings)
{
  const SwParameter *size;
  const SwFeature *const features[] = { a, b };
  gboolean turned = is_turned (self, a, b);
  gboolean same_box = is_known_by_its_box (a) && boxes_coincide (self, a, b);

  findings->count = findings->n_resized = findings->n_moved = 0;
  findings->shift = same_box ? sw_vec3 (0, 0, 0) : get_shift (self, a, b);
  /* One step, measured from its other open side. */
  if (same_box && turned && a->type == SW_FEATURE_STEP && a->shape == b->shape)
    return;

  for (guint i = 0; (size = sw_feature_get_parameter (i)) != NULL; i++)
    if (is_measure (size) || is_choice (size))
      compare_size (self, features, size, findings);
  if (findings->n_resized == 0 && !sw_overlay_is_flat (self) && !stages_agree (&a->hole, &b->hole))
    add_without_numbers (findings, SW_CHANGE_RESIZED, "stages", N_ ("Stages"));

  /* Lengthening one side shifts the middle, which is no move. */
  if (!agree (a->length, b->length) || !agree (a->width, b->width))
    return;

  if (findings->n_resized == 0 && !turned && !outlines_agree (self, a, b, findings->shift))
    {
      turned = a->shape != SW_SHAPE_FREEFORM && a->type != SW_FEATURE_CONTOUR
               && agree (sw_outline_get_length (&a->cut.outline), sw_outline_get_length (&b->cut.outline));
      if (!turned)
        add_without_numbers (findings, SW_CHANGE_RESIZED, "profile", N_ ("Outline"));
    }
  if (!coincide (findings->shift, sw_vec3 (0, 0, 0)))
    add_without_numbers (findings, SW_CHANGE_MOVED, "position", NULL);
  if (turned && !same_box && a->cut.form != SW_CUT_EDGE)
    add_without_numbers (findings, SW_CHANGE_MOVED, "axis", NULL);
}

/* The length, width and middle of an irregular outline depend on the way that the stock was laid round it. */
static gboolean
is_measured_another_way (const SwOverlay *self, const SwFeature *a, const SwFeature *b)
{
  SwVec3 axis = turn (self, SW_SIDE_A, a->axis);

  return a->shape == b->shape && (a->shape == SW_SHAPE_FREEFORM || a->shape == SW_SHAPE_TRIANGULAR)
         && !run_alike (turn (self, SW_SIDE_A, a->direction), turn (self, SW_SIDE_B, b->direction))
         && run_alike (axis, turn (self, SW_SIDE_B, b->axis)) && has_closed_outline (a)
         && has_closed_outline (b) && sw_overlay_outlines_agree (self, a, b);
}

void
sw_overlay_compare (const SwOverlay *self, const SwFeature *a, const SwFeature *b, SwFindings *findings)
{
  SwFeature like_a = *b;

  /* Each rim is compared with the one on its own side. */
  if ((is_reversible (a) || is_reversible (b))
      && sw_vec3_dot (turn (self, SW_SIDE_A, a->cut.frame.z), turn (self, SW_SIDE_B, b->cut.frame.z)) < 0)
    sw_blends_swap_rims (&like_a.cut.blends);
  if (is_measured_another_way (self, a, b))
    {
      SwVec3 middle = sw_frame_to_local (&self->motions[SW_SIDE_B],
                                         sw_frame_to_world (&self->motions[SW_SIDE_A], a->position));

      like_a.length = a->length;
      like_a.width = a->width;
      like_a.position =
          sw_vec3_add (b->position, sw_vec3_reject (sw_vec3_sub (middle, b->position), b->axis));
    }
  compare_in_like_terms (self, a, &like_a, findings);
}
