/* The one table of what features and patterns have to tell, for every report, the window and comparing. */
#pragma once

#include "base/sw-units.h"
#include "model/sw-drawing.h"
#include "model/sw-part.h"

typedef enum
{
  SW_VALUE_LENGTH, /* .number, NAN where the file does not fix it; likewise the next three */
  SW_VALUE_ANGLE,
  SW_VALUE_AREA,
  SW_VALUE_COUNT,
  SW_VALUE_FLAG,      /* .flag */
  SW_VALUE_WORD,      /* .word */
  SW_VALUE_TEXT,      /* .text, NULL where the file does not fix it */
  SW_VALUE_POINT,     /* .vector */
  SW_VALUE_DIRECTION, /* .vector */
  SW_VALUE_LENGTHS,   /* .numbers */
  SW_VALUE_ANGLES,    /* .numbers */
  SW_VALUE_STAGES,    /* .stages */
} SwValueKind;

/* One of a fixed set of answers. */
typedef struct
{
  const char *key;   /* in JSON */
  const char *label; /* to pass through _() */
} SwWord;

typedef struct
{
  const char *group; /* the JSON object that holds it, such as "counterbore"; or NULL */
  const char *key;
  const char *label; /* to pass through _(); it stands on its own, without the group */
  SwValueKind kind;
  const char *path; /* of a feature's parameter: the group and the key, with a dot between */
  gsize offset;     /* likewise: its place in SwFeature */
} SwParameter;

typedef struct
{
  const SwParameter *parameter;

  union
  {
    double number;
    gboolean flag;
    const SwWord *word;
    const char *text;
    SwVec3 vector;

    struct
    {
      union
      {
        const double *numbers;
        const SwStage *stages;
      };

      guint32 count;
    };
  };
} SwValue;

#define SW_MOST_VALUES 72

/* The values that apply, in the order to show them. They may point into the feature or the pattern. */
typedef struct
{
  SwValue items[SW_MOST_VALUES];
  guint count;
} SwValues;

void sw_feature_get_values (const SwFeature *feature, SwValues *values);
void sw_pattern_get_values (const SwPattern *pattern, SwValues *values);
/* Every parameter that any feature can have, in the same order; NULL past the last. */
const SwParameter *sw_feature_get_parameter (guint index);

/* Translated and with its unit, such as "6.8 mm", "118°" or "unknown". Free with g_free(). */
char *sw_value_to_text (const SwValue *self, SwUnits units);
/* Free with g_free(). */
char *sw_point_to_text (SwVec3 point, SwUnits units);
/* "−Z" along an axis, else three numbers. Free with g_free(). */
char *sw_direction_to_text (SwVec3 direction);
/* "M10"; without a name "Ø50 × 1.5", or "Ø50" if the pitch is unknown. */
char *sw_thread_get_size (const SwThread *thread, SwUnits units);

const SwWord *sw_feature_type_get_word (SwFeatureType type);
const SwWord *sw_lathe_kind_get_word (SwLatheKind kind);
/* What a sheet metal worker calls it. A hole or a slot keeps its own name, and so has none. */
SwMetalKind sw_feature_get_metal_kind (const SwFeature *feature);
const SwWord *sw_metal_kind_get_word (SwMetalKind kind);
const SwWord *sw_pattern_type_get_word (SwPatternType type);
const SwWord *sw_unit_origin_get_word (SwUnitOrigin origin);
const SwWord *sw_setting_origin_get_word (SwSettingOrigin origin);
const SwWord *sw_body_kind_get_word (SwBodyKind kind);

/* Replaces the contents of @ids (guint64) with the file's numbers for @elements, rising and without repeats.
 */
void sw_body_list_source_ids (const SwBody *body, SwIndices elements, GArray *ids);
/* For each feature, by index, the id of its pattern or 0. Never NULL; free with g_free(). */
guint32 *sw_part_map_patterns (const SwPart *part);
