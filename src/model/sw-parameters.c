#include "model/sw-parameters.h"

#include <glib/gi18n-lib.h>

static const SwWord feature_types[SW_N_FEATURE_TYPES] = {
  [SW_FEATURE_CONTOUR] = { "contour", N_ ("Contour") }, [SW_FEATURE_BOSS] = { "boss", N_ ("Boss") },
  [SW_FEATURE_POCKET] = { "pocket", N_ ("Pocket") },    [SW_FEATURE_SLOT] = { "slot", N_ ("Slot") },
  [SW_FEATURE_STEP] = { "step", N_ ("Step") },          [SW_FEATURE_GROOVE] = { "groove", N_ ("Groove") },
  [SW_FEATURE_HOLE] = { "hole", N_ ("Hole") },          [SW_FEATURE_CHAMFER] = { "chamfer", N_ ("Chamfer") },
  [SW_FEATURE_FILLET] = { "fillet", N_ ("Fillet") },
};

static const SwWord pattern_types[] = {
  [SW_PATTERN_ROW] = { "row", N_ ("Row") },
  [SW_PATTERN_GRID] = { "grid", N_ ("Grid") },
  [SW_PATTERN_PITCH_CIRCLE] = { "pitch_circle", N_ ("Pitch circle") },
};

static const SwWord unit_origins[] = {
  [SW_UNIT_READ] = { "read", N_ ("read from the file") },
  [SW_UNIT_ASSUMED] = { "assumed", N_ ("assumed") },
  [SW_UNIT_GIVEN] = { "given", N_ ("given by the user") },
};

static const SwWord setting_origins[] = {
  [SW_SETTING_READ] = { "read", N_ ("read from the file") },
  [SW_SETTING_DEDUCED] = { "deduced", N_ ("deduced from the geometry") },
  [SW_SETTING_ASSUMED] = { "assumed", N_ ("assumed") },
  [SW_SETTING_GIVEN] = { "given", N_ ("given by the user") },
};

static const SwWord body_kinds[] = {
  [SW_BODY_SOLID] = { "solid", N_ ("solid") },
  [SW_BODY_WIREFRAME] = { "wireframe", N_ ("wireframe") },
  [SW_BODY_DRAWING] = { "drawing", N_ ("drawing") },
};

static const SwWord shapes[] = {
  [SW_SHAPE_RECTANGULAR] = { "rectangular", N_ ("rectangular") },
  [SW_SHAPE_CIRCULAR] = { "circular", N_ ("circular") },
  [SW_SHAPE_TRIANGULAR] = { "triangular", N_ ("triangular") },
  [SW_SHAPE_HEXAGONAL] = { "hexagonal", N_ ("hexagonal") },
  [SW_SHAPE_SLANTED] = { "slanted", N_ ("slanted") },
  [SW_SHAPE_POINTED] = { "pointed", N_ ("pointed") },
  [SW_SHAPE_FREEFORM] = { "freeform", N_ ("freeform") },
};

static const SwWord sections[] = {
  [SW_SECTION_RECTANGULAR] = { "rectangular", N_ ("rectangular") },
  [SW_SECTION_V] = { "v", N_ ("V-shaped") },
  [SW_SECTION_ROUND] = { "round", N_ ("round") },
  [SW_SECTION_U] = { "u", N_ ("U-shaped") },
  [SW_SECTION_T] = { "t", N_ ("T-shaped") },
  [SW_SECTION_DOVETAIL] = { "dovetail", N_ ("dovetail") },
};

static const SwWord slot_ends[] = {
  [FALSE] = { "square", N_ ("square") },
  [TRUE] = { "round", N_ ("round") },
};

static const SwWord bottoms[] = {
  [SW_BOTTOM_FLAT] = { "flat", N_ ("flat") },
  [SW_BOTTOM_CONE] = { "cone", N_ ("cone") },
  [SW_BOTTOM_ROUND] = { "round", N_ ("round") },
};

static const SwWord groove_sides[] = {
  [SW_GROOVE_FACE] = { "face", N_ ("in a face") },
  [SW_GROOVE_OUTSIDE] = { "outside", N_ ("round a shaft") },
  [SW_GROOVE_INSIDE] = { "inside", N_ ("in a bore") },
};

static const SwWord lathe_kinds[] = {
  [SW_LATHE_FACE] = { "face", N_ ("Face") },
  [SW_LATHE_OUTSIDE_DIAMETER] = { "outside_diameter", N_ ("Outside diameter") },
  [SW_LATHE_TAPER] = { "taper", N_ ("Taper") },
  [SW_LATHE_RADIUS] = { "radius", N_ ("Radius") },
  [SW_LATHE_CHAMFER] = { "chamfer", N_ ("Chamfer") },
  [SW_LATHE_SHOULDER] = { "shoulder", N_ ("Shoulder") },
  [SW_LATHE_BORE] = { "bore", N_ ("Bore") },
  [SW_LATHE_GROOVE] = { "groove", N_ ("Groove") },
  [SW_LATHE_RELIEF] = { "relief", N_ ("Relief") },
  [SW_LATHE_THREAD] = { "thread", N_ ("Thread") },
  [SW_LATHE_CENTRE_HOLE] = { "centre_hole", N_ ("Centre hole") },
};

static const SwWord metal_kinds[] = {
  [SW_METAL_FLANGE] = { "flange", N_ ("Flange") }, [SW_METAL_BEND] = { "bend", N_ ("Bend") },
  [SW_METAL_HEM] = { "hem", N_ ("Hem") },          [SW_METAL_CUT_OUT] = { "cut_out", N_ ("Cut-out") },
  [SW_METAL_LOUVRE] = { "louvre", N_ ("Louvre") }, [SW_METAL_BRIDGE] = { "bridge", N_ ("Bridge") },
  [SW_METAL_DIMPLE] = { "dimple", N_ ("Dimple") }, [SW_METAL_COLLAR] = { "collar", N_ ("Extruded hole") },
  [SW_METAL_EMBOSS] = { "emboss", N_ ("Emboss") }, [SW_METAL_GUSSET] = { "gusset", N_ ("Gusset") },
};

/* What a feature may be or have. A parameter is shown for the traits in its row, and else if it is set. */
typedef enum
{
  IF_SET = 0,
  ANY = 1 << 0,
  VOLUME = 1 << 1,
  SUNK = 1 << 2,
  CORNERED = 1 << 3,
  HOLE = 1 << 4,
  COUNTERBORED = 1 << 5,
  BACK_COUNTERBORED = 1 << 6,
  COUNTERSUNK = 1 << 7,
  BACK_COUNTERSUNK = 1 << 8,
  THREADED = 1 << 9,
  SLOT = 1 << 10,
  BLIND_SLOT = 1 << 11,
  STEP = 1 << 12,
  GROOVE = 1 << 13,
  CHAMFER = 1 << 14,
  FILLET = 1 << 15,
  BENT = 1 << 16,
  ONLY = 1 << 17, /* in a row: being set is not enough */
} Trait;

typedef struct
{
  SwParameter parameter;
  guint traits;
  const SwWord *words;
} Row;

#define AT(member) offsetof (SwFeature, member)
#define ROW(key, label, kind, member, traits)                                                                \
  {                                                                                                          \
    { NULL, key, label, SW_VALUE_##kind, key, AT (member) }, traits, NULL                                    \
  }
#define GROUPED(group, key, label, kind, member, traits)                                                     \
  {                                                                                                          \
    { group, key, label, SW_VALUE_##kind, group "." key, AT (member) }, traits, NULL                         \
  }
#define WORD(key, label, member, traits, words)                                                              \
  {                                                                                                          \
    { NULL, key, label, SW_VALUE_WORD, key, AT (member) }, traits, words                                     \
  }

/* The rows of a group stay together. */
static const Row rows[] = {
  WORD ("shape", N_ ("Shape"), shape, IF_SET, shapes),
  WORD ("section", N_ ("Section"), slot.section, SLOT | GROOVE | ONLY, sections),
  ROW ("open_ends", N_ ("Open ends"), COUNT, slot.open_ends, SLOT | ONLY),
  WORD ("end", N_ ("End"), slot.round_end, BLIND_SLOT | ONLY, slot_ends),
  WORD ("side", N_ ("Place"), groove_side, GROOVE | ONLY, groove_sides),
  ROW ("diameter", N_ ("Diameter"), LENGTH, diameter, HOLE | GROOVE),
  ROW ("small_diameter", N_ ("Small diameter"), LENGTH, small_diameter, IF_SET),
  ROW ("length", N_ ("Length"), LENGTH, length, SLOT | STEP),
  ROW ("width", N_ ("Width"), LENGTH, width, SLOT | STEP | GROOVE),
  ROW ("depth", N_ ("Depth"), LENGTH, depth, VOLUME),
  ROW ("through", N_ ("Through"), FLAG, through, SUNK),
  ROW ("blind", N_ ("Blind"), FLAG, blind, STEP | ONLY),
  ROW ("corner_radius", N_ ("Corner radius"), LENGTH, corner_radius, CORNERED),
  ROW ("area", N_ ("Area"), AREA, area, IF_SET),
  ROW ("wall_angle", N_ ("Angle between walls"), ANGLE, slot.angle, IF_SET),
  ROW ("slope", N_ ("Slope"), ANGLE, slope, IF_SET),
  ROW ("neck_width", N_ ("Neck width"), LENGTH, slot.neck_width, IF_SET),
  ROW ("neck_depth", N_ ("Neck depth"), LENGTH, slot.neck_depth, IF_SET),
  WORD ("bottom", N_ ("Bottom"), hole.bottom, IF_SET, bottoms),
  ROW ("tip_angle", N_ ("Tip angle"), ANGLE, hole.tip_angle, IF_SET),
  ROW ("tip_depth", N_ ("Depth to tip"), LENGTH, hole.tip_depth, IF_SET),
  ROW ("taper", N_ ("Taper angle"), ANGLE, hole.taper, IF_SET),
  GROUPED ("thread", "name", N_ ("Thread"), TEXT, hole.thread.name, THREADED | ONLY),
  GROUPED ("thread", "diameter", N_ ("Thread diameter"), LENGTH, hole.thread.diameter, THREADED | ONLY),
  GROUPED ("thread", "pitch", N_ ("Thread pitch"), LENGTH, hole.thread.pitch, THREADED | ONLY),
  GROUPED ("thread", "depth", N_ ("Thread depth"), LENGTH, hole.thread.depth, THREADED | ONLY),
  GROUPED ("thread", "class", N_ ("Thread class"), TEXT, hole.thread.fit, IF_SET),
  GROUPED ("thread", "left_hand", N_ ("Left-hand thread"), FLAG, hole.thread.left_hand, IF_SET),
  GROUPED ("thread_hint", "name", N_ ("Tap drill for"), TEXT, hole.thread_hint.name, IF_SET),
  GROUPED ("thread_hint", "diameter", N_ ("Possible thread diameter"), LENGTH, hole.thread_hint.diameter,
           IF_SET),
  GROUPED ("thread_hint", "pitch", N_ ("Possible thread pitch"), LENGTH, hole.thread_hint.pitch, IF_SET),
  GROUPED ("counterbore", "diameter", N_ ("Counterbore diameter"), LENGTH, hole.counterbore.diameter,
           COUNTERBORED | ONLY),
  GROUPED ("counterbore", "depth", N_ ("Counterbore depth"), LENGTH, hole.counterbore.depth,
           COUNTERBORED | ONLY),
  GROUPED ("countersink", "diameter", N_ ("Countersink diameter"), LENGTH, hole.countersink.diameter,
           COUNTERSUNK | ONLY),
  GROUPED ("countersink", "angle", N_ ("Countersink angle"), ANGLE, hole.countersink.angle,
           COUNTERSUNK | ONLY),
  GROUPED ("back_counterbore", "diameter", N_ ("Back counterbore diameter"), LENGTH,
           hole.back_counterbore.diameter, BACK_COUNTERBORED | ONLY),
  GROUPED ("back_counterbore", "depth", N_ ("Back counterbore depth"), LENGTH, hole.back_counterbore.depth,
           BACK_COUNTERBORED | ONLY),
  GROUPED ("back_countersink", "diameter", N_ ("Back countersink diameter"), LENGTH,
           hole.back_countersink.diameter, BACK_COUNTERSUNK | ONLY),
  GROUPED ("back_countersink", "angle", N_ ("Back countersink angle"), ANGLE, hole.back_countersink.angle,
           BACK_COUNTERSUNK | ONLY),
  ROW ("stages", N_ ("Stages"), STAGES, hole.stages, HOLE | ONLY),
  WORD ("lathe", N_ ("On the lathe"), lathe, IF_SET, lathe_kinds),
  WORD ("sheet", N_ ("In the sheet"), cut.metal.kind, IF_SET, metal_kinds),
  ROW ("bend_radius", N_ ("Inside radius"), LENGTH, cut.metal.radius, BENT),
  ROW ("bend_angle", N_ ("Bend angle"), ANGLE, cut.metal.angle, BENT),
  ROW ("rib", N_ ("Rib"), FLAG, cut.rib, IF_SET),
  ROW ("shaped_floor", N_ ("Floor is not flat"), FLAG, cut.shaped_floor, IF_SET),
  ROW ("partial", N_ ("Partial"), FLAG, cut.partial, HOLE),
  ROW ("slanted_entry", N_ ("Enters at a slant"), FLAG, cut.slanted_entry, IF_SET),
  ROW ("enclosed", N_ ("Enclosed"), FLAG, cut.enclosed, IF_SET),
  ROW ("size", N_ ("Size"), LENGTH, cut.edge.size, CHAMFER | ONLY),
  ROW ("angle", N_ ("Angle"), ANGLE, cut.edge.angle, CHAMFER | ONLY),
  ROW ("radius", N_ ("Radius"), LENGTH, cut.edge.radius, FILLET | ONLY),
  ROW ("edge_length", N_ ("Edge length"), LENGTH, cut.edge.length, CHAMFER | FILLET | ONLY),
  ROW ("concave", N_ ("In an inside corner"), FLAG, cut.edge.concave, CHAMFER | FILLET | ONLY),
  GROUPED ("blends", "floor_radius", N_ ("Floor radius"), LENGTH, cut.blends.floor_radius, IF_SET),
  GROUPED ("blends", "floor_chamfer", N_ ("Floor chamfer"), LENGTH, cut.blends.floor_chamfer, IF_SET),
  GROUPED ("blends", "rim_radius", N_ ("Rim radius"), LENGTH, cut.blends.rim_radius, IF_SET),
  GROUPED ("blends", "rim_chamfer", N_ ("Rim chamfer"), LENGTH, cut.blends.rim_chamfer, IF_SET),
  GROUPED ("blends", "back_rim_radius", N_ ("Back rim radius"), LENGTH, cut.blends.back_rim_radius, IF_SET),
  GROUPED ("blends", "back_rim_chamfer", N_ ("Back rim chamfer"), LENGTH, cut.blends.back_rim_chamfer,
           IF_SET),
  GROUPED ("blends", "draft", N_ ("Draft"), ANGLE, cut.blends.draft, IF_SET),
  ROW ("position", N_ ("Position"), POINT, position, ANY),
  ROW ("axis", N_ ("Axis"), DIRECTION, axis, ANY),
  ROW ("direction", N_ ("Direction of length"), DIRECTION, direction, IF_SET),
};

G_STATIC_ASSERT (G_N_ELEMENTS (rows) <= SW_MOST_VALUES);

static guint
get_traits (const SwFeature *feature)
{
  static const guint of_type[SW_N_FEATURE_TYPES] = {
    [SW_FEATURE_CONTOUR] = VOLUME,
    [SW_FEATURE_BOSS] = VOLUME,
    [SW_FEATURE_POCKET] = VOLUME | SUNK,
    [SW_FEATURE_SLOT] = VOLUME | SUNK | SLOT,
    [SW_FEATURE_STEP] = VOLUME | STEP,
    [SW_FEATURE_GROOVE] = VOLUME | GROOVE,
    [SW_FEATURE_HOLE] = VOLUME | SUNK | HOLE,
    [SW_FEATURE_CHAMFER] = CHAMFER,
    [SW_FEATURE_FILLET] = FILLET,
  };
  const SwHole *hole = &feature->hole;
  guint traits = ANY | of_type[feature->type];

  traits |= feature->shape == SW_SHAPE_RECTANGULAR && !(traits & STEP) ? CORNERED : 0;
  traits |= (traits & SLOT) && feature->slot.open_ends == 1 ? BLIND_SLOT : 0;
  traits |= hole->counterbore.diameter != 0 ? COUNTERBORED : 0;
  traits |= hole->back_counterbore.diameter != 0 ? BACK_COUNTERBORED : 0;
  traits |= hole->countersink.diameter != 0 ? COUNTERSUNK : 0;
  traits |= hole->back_countersink.diameter != 0 ? BACK_COUNTERSUNK : 0;
  traits |= hole->thread.diameter != 0 ? THREADED : 0;
  traits |= feature->cut.metal.angle != 0 ? BENT : 0;
  return traits;
}

/* Returns whether the member is set. */
static gboolean
read_value (const SwFeature *feature, const Row *row, SwValue *value)
{
  gconstpointer member = (const char *) feature + row->parameter.offset;

  value->parameter = &row->parameter;
  switch (row->parameter.kind)
    {
    case SW_VALUE_COUNT:
      value->number = *(const guint32 *) member;
      return value->number != 0;
    case SW_VALUE_FLAG:
      value->flag = *(const gboolean *) member;
      return value->flag;
    case SW_VALUE_WORD:
      value->word = &row->words[*(const guint *) member];
      return value->word->key != NULL;
    case SW_VALUE_TEXT:
      value->text = *(const char *const *) member;
      return value->text != NULL;
    case SW_VALUE_POINT:
    case SW_VALUE_DIRECTION:
      value->vector = *(const SwVec3 *) member;
      return sw_vec3_dot (value->vector, value->vector) != 0;
    case SW_VALUE_STAGES:
      value->stages = feature->hole.stages;
      value->count = feature->hole.n_stages;
      return value->count != 0;
    default:
      value->number = *(const double *) member;
      return value->number != 0;
    }
}

void
sw_feature_get_values (const SwFeature *feature, SwValues *values)
{
  guint traits = get_traits (feature);

  values->count = 0;
  for (const Row *row = rows; row < rows + G_N_ELEMENTS (rows); row++)
    {
      gboolean applies = (row->traits & traits) != 0;

      if (applies || !(row->traits & ONLY))
        values->count += read_value (feature, row, &values->items[values->count]) || applies;
    }
}

const SwWord *
sw_lathe_kind_get_word (SwLatheKind kind)
{
  return &lathe_kinds[kind];
}

char *
sw_thread_get_size (const SwThread *thread, SwUnits units)
{
  SwNumberText diameter = sw_format_length (thread->diameter, units);

  if (thread->name != NULL)
    return g_strdup (thread->name);
  return thread->pitch > 0
             ? g_strdup_printf ("Ø%s × %s", diameter.text, sw_format_length (thread->pitch, units).text)
             : g_strconcat ("Ø", diameter.text, NULL);
}

SwMetalKind
sw_feature_get_metal_kind (const SwFeature *feature)
{
  return feature->type == SW_FEATURE_HOLE || feature->type == SW_FEATURE_SLOT ? SW_METAL_NONE
                                                                              : feature->cut.metal.kind;
}

const SwWord *
sw_metal_kind_get_word (SwMetalKind kind)
{
  return &metal_kinds[kind];
}

const SwParameter *
sw_feature_get_parameter (guint index)
{
  return index < G_N_ELEMENTS (rows) ? &rows[index].parameter : NULL;
}

void
sw_pattern_get_values (const SwPattern *pattern, SwValues *values)
{
  static const SwParameter n_holes = { NULL, "count", N_ ("Holes"), SW_VALUE_COUNT };
  static const SwParameter n_pockets = { NULL, "count", N_ ("Pockets"), SW_VALUE_COUNT };
  static const SwParameter spacing = { NULL, "spacing", N_ ("Spacing"), SW_VALUE_LENGTH };
  static const SwParameter spacings = { NULL, "spacing", N_ ("Spacing"), SW_VALUE_LENGTHS };
  static const SwParameter along = { NULL, "direction", N_ ("Direction"), SW_VALUE_DIRECTION };
  static const SwParameter across = { NULL, "cross_direction", N_ ("Direction between rows"),
                                      SW_VALUE_DIRECTION };
  static const SwParameter n_rows = { NULL, "rows", N_ ("Rows"), SW_VALUE_COUNT };
  static const SwParameter n_columns = { NULL, "columns", N_ ("Columns"), SW_VALUE_COUNT };
  static const SwParameter centre = { NULL, "centre", N_ ("Centre"), SW_VALUE_POINT };
  static const SwParameter radius = { NULL, "radius", N_ ("Radius"), SW_VALUE_LENGTH };
  static const SwParameter angles = { NULL, "angles", N_ ("Angles"), SW_VALUE_ANGLES };
  SwValue *next = values->items;

  *next++ = (SwValue){ pattern->of_pockets ? &n_pockets : &n_holes, .number = pattern->members.count };
  switch (pattern->type)
    {
    case SW_PATTERN_ROW:
      *next++ = (SwValue){ &spacing, .number = pattern->spacing[0] };
      *next++ = (SwValue){ &along, .vector = pattern->direction[0] };
      break;
    case SW_PATTERN_GRID:
      *next++ = (SwValue){ &n_rows, .number = pattern->rows };
      *next++ = (SwValue){ &n_columns, .number = pattern->columns };
      *next++ = (SwValue){ &spacings, .numbers = pattern->spacing, .count = 2 };
      *next++ = (SwValue){ &along, .vector = pattern->direction[0] };
      *next++ = (SwValue){ &across, .vector = pattern->direction[1] };
      break;
    case SW_PATTERN_PITCH_CIRCLE:
      *next++ = (SwValue){ &centre, .vector = pattern->centre };
      *next++ = (SwValue){ &radius, .number = pattern->radius };
      *next++ = (SwValue){ &angles, .numbers = pattern->angles, .count = pattern->members.count };
      break;
    }
  values->count = next - values->items;
}

static char *
list_to_text (const SwValue *self, SwUnits units)
{
  GString *text = g_string_new (NULL);

  for (guint32 i = 0; i < self->count; i++)
    {
      g_string_append (text, i > 0 ? ", " : "");
      if (self->parameter->kind == SW_VALUE_ANGLES)
        g_string_append (text, sw_format_angle (self->numbers[i]).text);
      else if (self->parameter->kind == SW_VALUE_LENGTHS)
        g_string_append (text, sw_format_length_with_unit (self->numbers[i], units).text);
      else
        g_string_append_printf (text, "Ø%s ↧%s", sw_format_length (self->stages[i].diameter, units).text,
                                sw_format_length_with_unit (self->stages[i].depth, units).text);
    }
  return g_string_free (text, FALSE);
}

char *
sw_value_to_text (const SwValue *self, SwUnits units)
{
  SwValueKind kind = self->parameter->kind;

  if ((kind <= SW_VALUE_COUNT && isnan (self->number)) || (kind == SW_VALUE_TEXT && self->text == NULL))
    return g_strdup (_ ("unknown"));

  switch (kind)
    {
    case SW_VALUE_LENGTH:
      return g_strdup (sw_format_length_with_unit (self->number, units).text);
    case SW_VALUE_ANGLE:
      return g_strdup (sw_format_angle (self->number).text);
    case SW_VALUE_AREA:
      return g_strdup_printf (
          "%s²",
          sw_format_length_with_unit (units == SW_UNITS_INCH ? self->number / SW_INCH : self->number, units)
              .text);
    case SW_VALUE_COUNT:
      return g_strdup (sw_number_format (self->number, 0).text);
    case SW_VALUE_FLAG:
      return g_strdup (self->flag ? _ ("yes") : _ ("no"));
    case SW_VALUE_WORD:
      return g_strdup (_ (self->word->label));
    case SW_VALUE_TEXT:
      return g_strdup (self->text);
    case SW_VALUE_POINT:
      return sw_point_to_text (self->vector, units);
    case SW_VALUE_DIRECTION:
      return sw_direction_to_text (self->vector);
    default:
      return list_to_text (self, units);
    }
}

char *
sw_point_to_text (SwVec3 point, SwUnits units)
{
  return g_strdup_printf ("%s, %s, %s", sw_format_length (point.x, units).text,
                          sw_format_length (point.y, units).text,
                          sw_format_length_with_unit (point.z, units).text);
}

char *
sw_direction_to_text (SwVec3 direction)
{
  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_is_parallel (direction, sw_vec3_axis (axis)) && sw_vec3_get (direction, axis) != 0)
      return g_strdup_printf ("%s%c", sw_vec3_get (direction, axis) > 0 ? "+" : "−", 'X' + axis);
  return g_strdup_printf ("(%s, %s, %s)", sw_number_format (direction.x, 4).text,
                          sw_number_format (direction.y, 4).text, sw_number_format (direction.z, 4).text);
}

const SwWord *
sw_feature_type_get_word (SwFeatureType type)
{
  return &feature_types[type];
}

const SwWord *
sw_pattern_type_get_word (SwPatternType type)
{
  return &pattern_types[type];
}

const SwWord *
sw_unit_origin_get_word (SwUnitOrigin origin)
{
  return &unit_origins[origin];
}

const SwWord *
sw_setting_origin_get_word (SwSettingOrigin origin)
{
  return &setting_origins[origin];
}

const SwWord *
sw_body_kind_get_word (SwBodyKind kind)
{
  return &body_kinds[kind];
}

static int
compare_source_ids (gconstpointer a, gconstpointer b)
{
  guint64 first = *(const guint64 *) a, second = *(const guint64 *) b;

  return (first > second) - (first < second);
}

void
sw_body_list_source_ids (const SwBody *body, SwIndices elements, GArray *ids)
{
  guint n_distinct = 0;

  g_array_set_size (ids, elements.count);
  for (guint32 i = 0; i < elements.count; i++)
    g_array_index (ids, guint64, i) = sw_body_get_source_id (body, elements.items[i]);
  g_array_sort (ids, compare_source_ids);

  for (guint i = 0; i < ids->len; i++)
    if (i == 0 || g_array_index (ids, guint64, i) != g_array_index (ids, guint64, n_distinct - 1))
      g_array_index (ids, guint64, n_distinct++) = g_array_index (ids, guint64, i);
  g_array_set_size (ids, n_distinct);
}

guint32 *
sw_part_map_patterns (const SwPart *part)
{
  guint32 *patterns = g_new0 (guint32, part->n_features + 1);

  for (const SwPattern *pattern = part->patterns; pattern < part->patterns + part->n_patterns; pattern++)
    for (guint32 i = 0; i < pattern->members.count; i++)
      patterns[pattern->members.items[i] - 1] = pattern->id;
  return patterns;
}
