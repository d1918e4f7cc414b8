/* Pairs the parts, lays each pair over each other, pairs their features, and puts what differs into words. */
#include "recognize/sw-compare.h"

#include "base/sw-units.h"
#include "recognize/sw-compare-faces.h"
#include "recognize/sw-compare-names.h"
#include "recognize/sw-pairing.h"

#include <glib/gi18n-lib.h>

/* In an assembly, a part whose stock changed by more than this share is another part, unless its name says
 * otherwise. */
#define MOST_STOCK_CHANGE 0.2

/* Features are paired in these stages, surest first. */
typedef enum
{
  STAGE_SAME,
  STAGE_RESIZED,
  STAGE_MOVED,
  STAGE_OVERLAPPING,
  N_STAGES,
} Stage;

typedef struct
{
  const SwAnalysis *analyses[2];
  SwArena *arena;
  GArray *pairs, *differences, *remarks;
  guint32 parts[2]; /* the pair in hand */
  SwOverlay overlay;
  SwFrame to_a; /* from the shared space to the frame of A's part */
  Stage stage;
} Comparer;

const char *
sw_change_kind_get_key (SwChangeKind kind)
{
  static const char *const keys[] = {
    [SW_CHANGE_ADDED] = "added",     [SW_CHANGE_REMOVED] = "removed", [SW_CHANGE_MOVED] = "moved",
    [SW_CHANGE_RESIZED] = "resized", [SW_CHANGE_REMARK] = "remark",
  };

  return keys[kind];
}

static const char *
name_feature (Comparer *self, const SwFeature *feature)
{
  static const char *const names[SW_N_FEATURE_TYPES] = {
    [SW_FEATURE_CONTOUR] = N_ ("Contour %u"), [SW_FEATURE_BOSS] = N_ ("Boss %u"),
    [SW_FEATURE_POCKET] = N_ ("Pocket %u"),   [SW_FEATURE_SLOT] = N_ ("Slot %u"),
    [SW_FEATURE_STEP] = N_ ("Step %u"),       [SW_FEATURE_GROOVE] = N_ ("Groove %u"),
    [SW_FEATURE_HOLE] = N_ ("Hole %u"),       [SW_FEATURE_CHAMFER] = N_ ("Chamfer %u"),
    [SW_FEATURE_FILLET] = N_ ("Fillet %u"),
  };

  return sw_arena_printf (self->arena, _ (names[feature->type]), feature->id);
}

static SwNumberText
in_mm (double length)
{
  return sw_format_length_with_unit (length, SW_UNITS_MM);
}

static SwBox
get_box_in_a (const Comparer *self, int side, const SwFeature *feature)
{
  SwFrame motion = sw_frame_compose (&self->to_a, &self->overlay.motions[side]);
  SwBox box = feature->box;

  if (isnan (box.min.z + box.max.z))
    box.min.z = box.max.z = 0;
  return sw_box_to_world (&box, &motion);
}

/* The result stays valid until the next one is added. */
static SwChange *
add_change (Comparer *self, SwChangeKind kind, const SwFeature *a, const SwFeature *b, const char *text)
{
  GArray *list = kind == SW_CHANGE_REMARK ? self->remarks : self->differences;
  SwChange change = {
    .kind = kind,
    .part_a = self->parts[SW_SIDE_A],
    .part_b = self->parts[SW_SIDE_B],
    .feature_a = a != NULL ? a->id : 0,
    .feature_b = b != NULL ? b->id : 0,
    .value_a = NAN,
    .value_b = NAN,
    .box = a != NULL   ? get_box_in_a (self, SW_SIDE_A, a)
           : b != NULL ? get_box_in_a (self, SW_SIDE_B, b)
                       : SW_BOX_EMPTY,
    .text = text,
  };

  g_array_append_val (list, change);
  return &g_array_index (list, SwChange, list->len - 1);
}

static const char *
word_move (Comparer *self, const char *name, SwVec3 shift)
{
  SwVec3 way = sw_frame_direction_to_world (&self->to_a, shift);

  return sw_arena_printf (self->arena, _ ("%s lies %s away in the second file: X %s, Y %s, Z %s."), name,
                          in_mm (sw_vec3_length (way)).text, sw_format_length (way.x, SW_UNITS_MM).text,
                          sw_format_length (way.y, SW_UNITS_MM).text,
                          sw_format_length (way.z, SW_UNITS_MM).text);
}

static const char *
word_finding (Comparer *self, const char *name, const SwFinding *finding, SwVec3 shift)
{
  SwNumberText values[2];

  if (finding->kind == SW_CHANGE_MOVED)
    return g_str_equal (finding->key, "position")
               ? word_move (self, name, shift)
               : sw_arena_printf (self->arena, _ ("%s is turned another way in the second file."), name);

  for (int side = 0; side < 2; side++)
    values[side] =
        finding->is_angle ? sw_format_angle (finding->values[side]) : in_mm (finding->values[side]);

  if (finding->kind == SW_CHANGE_REMARK)
    return sw_arena_printf (self->arena,
                            finding->unshown_in == SW_SIDE_B
                                ? _ ("%s: %s is %s in the first file; the second cannot show it.")
                                : _ ("%s: %s is %s in the second file; the first cannot show it."),
                            name, _ (finding->label), values[!finding->unshown_in].text);
  if (isnan (finding->values[0]))
    return sw_arena_printf (self->arena, _ ("%s: the files differ in “%s”."), name, _ (finding->label));
  if (finding->values[SW_SIDE_A] == 0 || finding->values[SW_SIDE_B] == 0)
    return sw_arena_printf (self->arena,
                            finding->values[SW_SIDE_B] == 0
                                ? _ ("%s: %s is %s in the first file; the second has none.")
                                : _ ("%s: %s is %s in the second file; the first has none."),
                            name, _ (finding->label), values[finding->values[SW_SIDE_A] == 0].text);
  return sw_arena_printf (self->arena, _ ("%s: %s is %s in the first file and %s in the second."), name,
                          _ (finding->label), values[SW_SIDE_A].text, values[SW_SIDE_B].text);
}

static void
add_findings (Comparer *self, const SwFeature *a, const SwFeature *b, const SwFindings *findings)
{
  for (const SwFinding *finding = findings->items; finding < findings->items + findings->count; finding++)
    {
      const char *name = a != NULL ? name_feature (self, a) : _ ("Stock");
      SwChange *change =
          add_change (self, finding->kind, a, b, word_finding (self, name, finding, findings->shift));

      change->key = finding->key;
      change->value_a =
          finding->is_angle ? sw_degrees (finding->values[SW_SIDE_A]) : finding->values[SW_SIDE_A];
      change->value_b =
          finding->is_angle ? sw_degrees (finding->values[SW_SIDE_B]) : finding->values[SW_SIDE_B];
    }
}

static gboolean
could_be_shown (const SwOverlay *overlay, int side, const SwFeature *feature)
{
  SwVec3 axis = sw_frame_direction_to_world (&overlay->motions[side], feature->axis);

  if (feature->cut.form == SW_CUT_EDGE)
    return overlay->shows_blends[!side];
  return !overlay->flat[!side] || overlay->flat[side]
         || (feature->through && sw_vec3_is_parallel (axis, sw_vec3_axis (2)));
}

static void
add_single (Comparer *self, int side, const SwFeature *feature)
{
  gboolean in_a = side == SW_SIDE_A, shown = could_be_shown (&self->overlay, side, feature);
  const char *format =
      shown  ? (in_a ? _ ("%s is only in the first file.") : _ ("%s is only in the second file."))
      : in_a ? _ ("%s is in the first file; the second cannot show it.")
             : _ ("%s is in the second file; the first cannot show it.");
  SwChangeKind kind = !shown ? SW_CHANGE_REMARK : in_a ? SW_CHANGE_REMOVED : SW_CHANGE_ADDED;

  add_change (self, kind, in_a ? feature : NULL, in_a ? NULL : feature,
              sw_arena_printf (self->arena, format, name_feature (self, feature)));
}

static double
get_feature_cost (guint32 index_a, guint32 index_b, double distance, gconstpointer comparer)
{
  const Comparer *self = comparer;
  const SwFeature *a = &self->overlay.parts[SW_SIDE_A]->features[index_a];
  const SwFeature *b = &self->overlay.parts[SW_SIDE_B]->features[index_b];
  SwFindings findings;

  if (a->type != b->type)
    return INFINITY;

  sw_overlay_compare (&self->overlay, a, b, &findings);
  if (self->stage == STAGE_SAME)
    return findings.n_resized + findings.n_moved == 0 ? distance + findings.count : INFINITY;
  if (self->stage == STAGE_RESIZED)
    return findings.n_resized + findings.n_moved;
  if (self->stage == STAGE_MOVED)
    return findings.n_resized == 0 ? distance : INFINITY;

  SwBox box_a = get_box_in_a (self, SW_SIDE_A, a), box_b = get_box_in_a (self, SW_SIDE_B, b);

  if (sw_overlay_is_flat (&self->overlay))
    return distance < sw_vec3_length (sw_box_get_size (&box_a)) / 2 ? distance : INFINITY;
  return sw_box_meets (&box_a, &box_b, SW_TOLERANCE_COMPARE) ? distance : INFINITY;
}

static void
list_places (const Comparer *self, int side, const guint32 *partners, GArray *places)
{
  const SwPart *part = self->overlay.parts[side];

  g_array_set_size (places, 0);
  for (guint32 i = 0; i < part->n_features; i++)
    {
      const SwFeature *feature = &part->features[i];
      guint64 group = self->stage == STAGE_MOVED ? sw_feature_hash_size (feature) : feature->type;
      SwVec3 anchors[2];

      if (partners[i] != SW_NONE)
        continue;

      sw_overlay_get_anchors (&self->overlay, side, feature, anchors);
      for (int k = 0; k < (sw_vec3_distance (anchors[0], anchors[1]) > 0 ? 2 : 1); k++)
        {
          SwPlace place = { group, isfinite (sw_vec3_length (anchors[k])) ? anchors[k] : sw_vec3 (0, 0, 0),
                            i };

          g_array_append_val (places, place);
        }
    }
}

static guint32 *
new_partners (guint32 count)
{
  guint32 *partners = g_new (guint32, count);

  for (guint32 i = 0; i < count; i++)
    partners[i] = SW_NONE;
  return partners;
}

static gboolean
compare_features (Comparer *self, const SwProgress *progress, GError **error)
{
  const SwPart *a = self->overlay.parts[SW_SIDE_A], *b = self->overlay.parts[SW_SIDE_B];
  g_autofree guint32 *of_a = new_partners (a->n_features);
  g_autofree guint32 *of_b = new_partners (b->n_features);
  g_autoptr (GArray) places_a = g_array_new (FALSE, FALSE, sizeof (SwPlace));
  g_autoptr (GArray) places_b = g_array_new (FALSE, FALSE, sizeof (SwPlace));
  g_autofree gboolean *renamed_a = g_new0 (gboolean, a->n_features);
  g_autofree gboolean *renamed_b = g_new0 (gboolean, b->n_features);

  for (self->stage = STAGE_SAME; self->stage < N_STAGES; self->stage++)
    {
      double reach = self->stage <= STAGE_RESIZED ? SW_TOLERANCE_COMPARE : INFINITY;
      SwPairing pairing = { { places_a, places_b }, { of_a, of_b }, reach, get_feature_cost, self };

      list_places (self, SW_SIDE_A, of_a, places_a);
      list_places (self, SW_SIDE_B, of_b, places_b);
      if (!sw_pairing_run (&pairing, progress, error))
        return FALSE;
    }
  if (!sw_overlay_find_renamed (&self->overlay, (guint32 *[]){ of_a, of_b },
                                (gboolean *[]){ renamed_a, renamed_b }, progress, error))
    return FALSE;

  for (guint32 i = 0; i < a->n_features; i++)
    if (renamed_a[i])
      continue;
    else if (of_a[i] != SW_NONE)
      {
        SwFindings findings;

        sw_overlay_compare (&self->overlay, &a->features[i], &b->features[of_a[i]], &findings);
        add_findings (self, &a->features[i], &b->features[of_a[i]], &findings);
      }
    else
      add_single (self, SW_SIDE_A, &a->features[i]);
  for (guint32 i = 0; i < b->n_features; i++)
    if (of_b[i] == SW_NONE && !renamed_b[i])
      add_single (self, SW_SIDE_B, &b->features[i]);
  return TRUE;
}

static void
compare_stock (Comparer *self, const SwFrame *b_in_a)
{
  static const char *const keys[] = { "stock.length", "stock.width", "stock.thickness" };
  static const char *const labels[] = { N_ ("Length"), N_ ("Width"), N_ ("Thickness") };
  const SwVec3 axes_of_b[] = { b_in_a->x, b_in_a->y, b_in_a->z };
  SwFindings findings = { .count = 0 };

  /* A side that is turned by an odd angle was lined up by the outline, which then speaks for the stock. */
  for (int in_a = 0; in_a < 3; in_a++)
    for (int in_b = 0; in_b < 3; in_b++)
      {
        double a = sw_vec3_get (self->overlay.parts[SW_SIDE_A]->stock, in_a);
        double b = sw_vec3_get (self->overlay.parts[SW_SIDE_B]->stock, in_b);

        if (sw_vec3_is_parallel (axes_of_b[in_b], sw_vec3_axis (in_a)) && fabs (a - b) > SW_TOLERANCE_COMPARE)
          findings.items[findings.count++] = (SwFinding){
            .kind = SW_CHANGE_RESIZED, .key = keys[in_a], .label = labels[in_a], .values = { a, b }
          };
      }
  add_findings (self, NULL, NULL, &findings);
}

static gboolean
is_solid (const SwPart *part)
{
  return part->body->kind == SW_BODY_SOLID;
}

static void
compare_quantity (Comparer *self)
{
  const SwPart *a = self->overlay.parts[SW_SIDE_A], *b = self->overlay.parts[SW_SIDE_B];

  if (a->quantity == b->quantity)
    return;

  /* A drawing shows a part once, however many are made. */
  SwChange *change = add_change (
      self, is_solid (a) == is_solid (b) ? SW_CHANGE_RESIZED : SW_CHANGE_REMARK, NULL, NULL,
      sw_arena_printf (self->arena, _ ("The quantity of “%s” is %u in the first file and %u in the second."),
                       a->name, a->quantity, b->quantity));

  change->key = "quantity";
  change->value_a = a->quantity;
  change->value_b = b->quantity;
}

static void
remark_on_gaps (Comparer *self, int side)
{
  const SwPart *part = self->overlay.parts[side];
  gboolean in_a = side == SW_SIDE_A;

  if (self->overlay.flat[side])
    add_change (self, SW_CHANGE_REMARK, NULL, NULL,
                in_a ? _ ("The first file is a flat profile, so depths were not compared.")
                     : _ ("The second file is a flat profile, so depths were not compared."))
        ->key = "depth";
  if (part->unexplained.count > 0)
    add_change (
        self, SW_CHANGE_REMARK, NULL, NULL,
        sw_arena_printf (self->arena,
                         in_a ? _ ("Some of “%s” is unexplained in the first file, and was not compared.")
                              : _ ("Some of “%s” is unexplained in the second file, and was not compared."),
                         part->name))
        ->key = "unexplained";
}

/* The stock's sizes, falling, so that it does not matter how the part lies. */
static SwVec3
get_sorted_stock (const SwPart *part)
{
  SwVec3 stock = { part->stock.x, part->stock.y, isnan (part->stock.z) ? 0 : part->stock.z };
  double most = MAX (stock.x, MAX (stock.y, stock.z)), least = MIN (stock.x, MIN (stock.y, stock.z));

  return sw_vec3 (most, stock.x + stock.y + stock.z - most - least, least);
}

/* A wrong unit or scale makes everything differ, and this one remark says why. */
static void
remark_on_scale (Comparer *self)
{
  SwVec3 a = get_sorted_stock (self->overlay.parts[SW_SIDE_A]),
         b = get_sorted_stock (self->overlay.parts[SW_SIDE_B]);
  double factor = b.x / a.x;

  if (sw_overlay_is_flat (&self->overlay))
    a.z = b.z = 0;
  if (fabs (log (factor)) > MOST_STOCK_CHANGE
      && sw_vec3_distance (sw_vec3_scale (a, factor), b) <= SW_TOLERANCE_COMPARE * MAX (factor, 1))
    add_change (self, SW_CHANGE_REMARK, NULL, NULL,
                sw_arena_printf (self->arena,
                                 _ ("Every side of the stock is %s times as long in the second file. Check "
                                    "the units and the scale."),
                                 sw_number_format (factor, 4).text))
        ->key = "scale";
}

/* A file with no thread at all may well come from a program that cannot write them. */
static gboolean
has_thread (const SwPart *part)
{
  for (guint32 i = 0; i < part->n_features; i++)
    if (part->features[i].hole.thread.diameter > 0)
      return TRUE;
  return FALSE;
}

static gboolean
compare_parts (Comparer *self, const SwProgress *progress, GError **error)
{
  SwOverlay *overlay = &self->overlay;
  g_autoptr (SwSkins) skins = NULL;
  SwProgress aligning = sw_progress_part (progress, 0, 0.7), pairing = sw_progress_part (progress, 0.7, 1);

  for (int side = 0; side < 2; side++)
    {
      const SwPart *part = overlay->parts[side] = &self->analyses[side]->parts[self->parts[side]];

      overlay->flat[side] = isnan (part->stock.z);
      overlay->shows_threads[side] = has_thread (part);
      overlay->shows_blends[side] = is_solid (part);
    }
  if (overlay->parts[SW_SIDE_A]->body->kind == overlay->parts[SW_SIDE_B]->body->kind)
    for (int side = 0; side < 2; side++)
      overlay->shows_threads[side] = overlay->shows_blends[side] = TRUE;
  if (is_solid (overlay->parts[SW_SIDE_A]) && is_solid (overlay->parts[SW_SIDE_B])
      && !sw_overlay_is_flat (overlay))
    skins = sw_skins_new (overlay);
  overlay->skins = skins;

  if (!sw_overlay_align (overlay, &aligning, error))
    return FALSE;

  self->to_a = sw_frame_invert (&overlay->motions[SW_SIDE_A]);

  SwPartPair pair = { self->parts[SW_SIDE_A], self->parts[SW_SIDE_B],
                      sw_frame_compose (&self->to_a, &overlay->motions[SW_SIDE_B]) };

  g_array_append_val (self->pairs, pair);
  compare_stock (self, &pair.b_in_a);
  compare_quantity (self);
  remark_on_scale (self);
  remark_on_gaps (self, SW_SIDE_A);
  remark_on_gaps (self, SW_SIDE_B);
  return compare_features (self, &pairing, error);
}

static double
get_part_cost (guint32 index_a, guint32 index_b, double distance, gconstpointer comparer)
{
  const Comparer *self = comparer;
  const SwPart *a = &self->analyses[SW_SIDE_A]->parts[index_a],
               *b = &self->analyses[SW_SIDE_B]->parts[index_b];
  double change = distance / (get_sorted_stock (a).x + SW_TOLERANCE_COMPARE);
  gboolean same_name = g_str_equal (a->name, b->name);

  if (change > MOST_STOCK_CHANGE && !same_name
      && self->analyses[SW_SIDE_A]->n_parts + self->analyses[SW_SIDE_B]->n_parts > 2)
    return INFINITY;

  /* Of parts alike in all else, those at the same place in their lists go together. */
  return 100 * change + !same_name + fabs (log ((a->n_features + 1.0) / (b->n_features + 1.0)))
         + SW_TOLERANCE_POINT * fabs ((double) index_a - index_b);
}

static GArray *
list_parts (const SwAnalysis *analysis)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (SwPlace));

  for (guint32 i = 0; i < analysis->n_parts; i++)
    g_array_append_vals (places, &(SwPlace){ 0, get_sorted_stock (&analysis->parts[i]), i }, 1);
  return places;
}

static void
add_single_part (Comparer *self, int side, guint32 index)
{
  gboolean in_a = side == SW_SIDE_A;

  self->parts[side] = index;
  self->parts[!side] = SW_NONE;
  add_change (self, in_a ? SW_CHANGE_REMOVED : SW_CHANGE_ADDED, NULL, NULL,
              sw_arena_printf (self->arena,
                               in_a ? _ ("The part “%s” is only in the first file.")
                                    : _ ("The part “%s” is only in the second file."),
                               self->analyses[side]->parts[index].name));
}

static gboolean
compare_analyses (Comparer *self, const SwProgress *progress, GError **error)
{
  const SwAnalysis *a = self->analyses[SW_SIDE_A], *b = self->analyses[SW_SIDE_B];
  g_autofree guint32 *of_a = new_partners (a->n_parts);
  g_autofree guint32 *of_b = new_partners (b->n_parts);
  g_autoptr (GArray) places_a = list_parts (a);
  g_autoptr (GArray) places_b = list_parts (b);
  SwPairing pairing = { { places_a, places_b }, { of_a, of_b }, INFINITY, get_part_cost, self };

  if (!sw_pairing_run (&pairing, progress, error))
    return FALSE;

  for (guint32 i = 0; i < a->n_parts; i++)
    {
      SwProgress share = sw_progress_part (progress, (double) i / a->n_parts, (i + 1.0) / a->n_parts);

      self->parts[SW_SIDE_A] = i;
      self->parts[SW_SIDE_B] = of_a[i];
      if (of_a[i] == SW_NONE)
        add_single_part (self, SW_SIDE_A, i);
      else if (!compare_parts (self, &share, error))
        return FALSE;
    }
  for (guint32 i = 0; i < b->n_parts; i++)
    if (of_b[i] == SW_NONE)
      add_single_part (self, SW_SIDE_B, i);
  return TRUE;
}

SwComparison *
sw_compare (const SwAnalysis *a, const SwAnalysis *b, const SwProgress *progress, GError **error)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (SwPartPair));
  g_autoptr (GArray) differences = g_array_new (FALSE, FALSE, sizeof (SwChange));
  g_autoptr (GArray) remarks = g_array_new (FALSE, FALSE, sizeof (SwChange));
  Comparer comparer = {
    .analyses = { a, b }, .arena = arena, .pairs = pairs, .differences = differences, .remarks = remarks
  };

  if (!compare_analyses (&comparer, progress, error))
    return NULL;

  SwComparison *self = sw_arena_new0 (arena, SwComparison, 1);

  self->pairs = sw_arena_copy_array (arena, pairs);
  self->n_pairs = pairs->len;
  self->differences = sw_arena_copy_array (arena, differences);
  self->n_differences = differences->len;
  self->remarks = sw_arena_copy_array (arena, remarks);
  self->n_remarks = remarks->len;
  self->arena = g_steal_pointer (&arena);
  return self;
}

void
sw_comparison_free (SwComparison *self)
{
  sw_arena_free (self->arena);
}
