#include "find/views/sw-title-block.h"

#include "notes/sw-title-note.h"

#include <string.h>

/* In heights of a label: how far from it its value may stand. */
#define VALUE_REACH 16
#define MOST_TOLERANCE_ROWS 8
#define READING_COST 64

typedef struct
{
  const char *text;
  const SwAnnotation *at;
} Value;

/* What the sheet has for one field. */
typedef struct
{
  GArray *stated;            /* Value: those that follow their label */
  GArray *bare;              /* Value: those that stand alone */
  const SwAnnotation *label; /* one that nothing follows */
} Field;

static double
measure_gap (const SwAnnotation *a, const SwAnnotation *b)
{
  return hypot (MAX (0, MAX (a->anchors[0].x - b->anchors[1].x, b->anchors[0].x - a->anchors[1].x)),
                MAX (0, MAX (a->anchors[0].y - b->anchors[1].y, b->anchors[0].y - a->anchors[1].y)));
}

/* A tolerance in a column of its own goes with the text before it in its row. */
static const char *
get_row (SwSurvey *survey, const SwAnnotations *annotations, const SwAnnotation *cell)
{
  const SwAnnotation *before = NULL;
  double least = VALUE_REACH * cell->reach;

  if (!g_str_has_prefix (cell->text, "±") || !sw_survey_spend (survey, annotations->count))
    return cell->text;
  for (const SwAnnotation *other = annotations->items; other < annotations->items + annotations->count;
       other++)
    if (other->kind == SW_ANNOTATION_LOOSE && other->anchors[0].x < cell->anchors[0].x
        && fabs (other->anchors[0].y - cell->anchors[0].y) <= cell->reach / 2
        && measure_gap (other, cell) < least)
      {
        before = other;
        least = measure_gap (other, cell);
      }
  return before != NULL ? sw_arena_printf (survey->arena, "%s %s", before->text, cell->text) : cell->text;
}

static void
read_lines (const SwAnnotation *annotation, const char *text, SwTitleField which, SwArena *arena,
            Field *field)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      SwTitleEntry entry = sw_title_note_read (g_strstrip (*line), which);

      if (entry.value != NULL)
        g_array_append_vals (entry.labelled ? field->stated : field->bare,
                             &(Value){ sw_arena_strdup (arena, entry.value), annotation }, 1);
      else if (entry.labelled && field->label == NULL)
        field->label = annotation;
    }
}

static const char *
choose_value (const Field *field)
{
  double least = field->label != NULL ? VALUE_REACH * field->label->reach : 0;
  const char *nearest = NULL;

  if (field->stated->len > 0)
    return sw_array_at (field->stated, Value, 0)->text;
  for (guint32 i = 0; i < field->bare->len && field->label != NULL; i++)
    if (measure_gap (field->label, sw_array_at (field->bare, Value, i)->at) < least)
      {
        least = measure_gap (field->label, sw_array_at (field->bare, Value, i)->at);
        nearest = sw_array_at (field->bare, Value, i)->text;
      }
  return nearest;
}

/* A general tolerance may have a row for each number of decimals. */
static const char *
join_values (const Field *field, SwArena *arena)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_array_append_vals (field->stated, field->bare->data, field->bare->len);
  for (guint32 i = 0; i < MIN (field->stated->len, MOST_TOLERANCE_ROWS); i++)
    if (strstr (text->str, sw_array_at (field->stated, Value, i)->text) == NULL)
      g_string_append_printf (text, "%s%s", text->len > 0 ? "; " : "",
                              sw_array_at (field->stated, Value, i)->text);
  return text->len > 0 ? sw_arena_strdup (arena, text->str) : NULL;
}

static const char *
read_field (SwSurvey *survey, const SwAnnotations *annotations, SwTitleField which, SwArena *arena)
{
  g_autoptr (GArray) stated = sw_array_of (Value);
  g_autoptr (GArray) bare = sw_array_of (Value);
  Field field = { stated, bare, NULL };

  for (guint32 i = 0; i < annotations->count; i++)
    if (annotations->items[i].kind == SW_ANNOTATION_LOOSE && annotations->items[i].reach > 0
        && sw_survey_spend (survey, READING_COST))
      read_lines (&annotations->items[i], get_row (survey, annotations, &annotations->items[i]), which,
                  survey->arena, &field);
  return which == SW_TITLE_TOLERANCE ? join_values (&field, arena)
                                     : sw_arena_strdup (arena, choose_value (&field));
}

void
sw_read_title_block (SwSurvey *survey, const SwAnnotations *annotations, SwArena *arena, SwSpecs *specs)
{
  specs->general_tolerance = read_field (survey, annotations, SW_TITLE_TOLERANCE, arena);
  specs->material = read_field (survey, annotations, SW_TITLE_MATERIAL, arena);
  specs->finish = read_field (survey, annotations, SW_TITLE_FINISH, arena);
}
