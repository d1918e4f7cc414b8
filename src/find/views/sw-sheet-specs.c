#include "find/views/sw-sheet-specs.h"

#include "find/views/sw-title-block.h"
#include "notes/sw-note-specs.h"
#include "notes/sw-note.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define READING_COST 128

static SwSpec
get_base (const SwAnnotation *annotation)
{
  SwSpec base = sw_spec_new (SW_SPEC_NOTE);

  base.measure = annotation->kind == SW_ANNOTATION_DIAMETER || annotation->kind == SW_ANNOTATION_TAG
                     ? SW_MEASURE_DIAMETER
                 : annotation->kind == SW_ANNOTATION_RADIUS ? SW_MEASURE_RADIUS
                                                            : SW_MEASURE_LENGTH;
  base.n_anchors = annotation->kind == SW_ANNOTATION_LOOSE      ? 0
                   : annotation->kind <= SW_ANNOTATION_DIAMETER ? 2
                                                                : 1;
  base.anchors[0] = annotation->anchors[base.n_anchors == 1];
  base.anchors[1] = annotation->anchors[1];
  base.direction = annotation->direction;
  base.reach = annotation->kind == SW_ANNOTATION_TAG ? annotation->reach : 0;
  return base;
}

/* A loose text is as likely a row of the title block, a part number or prose. */
static gboolean
may_hold_specs (const SwAnnotation *annotation, SwArena *scratch)
{
  SwNote note;

  if (annotation->kind != SW_ANNOTATION_LOOSE || annotation->reach == 0 || *annotation->text == '|')
    return TRUE;
  note = sw_note_read (annotation->text, 1, scratch);
  return sw_note_is_callout (&note)
         || (note.n_unknown_words == 0 && note.count == 0 && !note.incomplete
             && sw_note_get_figure (&note) != NULL && sw_size_has_tolerance (sw_note_get_figure (&note))
             && !sw_note_get_figure (&note)->limits)
         || g_ascii_strncasecmp (annotation->text, "Ra", 2) == 0
         || g_ascii_strncasecmp (annotation->text, "Rz", 2) == 0;
}

const SwSpecs *
sw_read_sheet_specs (SwSurvey *survey, SwArena *arena)
{
  const SwAnnotations *annotations = sw_read_annotations (survey);
  g_autoptr (GArray) items = sw_array_of (SwSpec);
  SwSpecs *specs;

  for (const SwAnnotation *annotation = annotations->items;
       annotation < annotations->items + annotations->count && sw_survey_spend (survey, READING_COST);
       annotation++)
    {
      SwSpec base = get_base (annotation);
      SwNote note = sw_note_read (annotation->text, 1, survey->arena);
      guint32 first = items->len;

      if (!may_hold_specs (annotation, survey->arena))
        continue;
      if (!sw_note_list_specs (annotation->text, survey->drawing->unit, &base, arena, items)
          || (sw_note_is_callout (&note) && note.incomplete)
          || (items->len == first && annotation->kind == SW_ANNOTATION_LEADER))
        {
          base.text = sw_arena_strdup (arena, annotation->text);
          g_array_append_val (items, base);
        }
    }
  specs = sw_specs_from_array (items, arena);
  sw_read_title_block (survey, annotations, arena, specs);
  return specs;
}

/* A plain size and a thread are in the features already. */
static gboolean
is_demand (const SwSpec *spec)
{
  return spec->kind == SW_SPEC_DIMENSION
             ? !isnan (spec->upper) || spec->fit != NULL || spec->modifiers & SW_MODIFIER_REAMED
             : spec->kind != SW_SPEC_THREAD;
}

static void
add_demands (const SwAnnotation *annotation, SwIndices strokes, double unit, SwArena *arena, GArray *items,
             SwWarnings *warnings)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();
  SwSpec base = get_base (annotation);
  guint32 first = items->len;
  gboolean needs_place = FALSE;

  base.elements = (SwIndices){ sw_arena_dup (arena, strokes.items, strokes.count), strokes.count };
  if (!sw_note_list_specs (annotation->text, unit, &base, arena, items))
    sw_warnings_add (warnings, arena, SW_WARNING_GENERAL, _ ("The tolerance “%s” is not fully understood."),
                     sw_annotation_quote (annotation, scratch));
  for (guint32 i = items->len; i-- > first;)
    if (!is_demand (sw_array_at (items, SwSpec, i)))
      g_array_remove_index (items, i);
    else
      needs_place |=
          sw_array_at (items, SwSpec, i)->kind != SW_SPEC_FINISH || annotation->kind != SW_ANNOTATION_LOOSE;
  if (needs_place && strokes.count == 0)
    sw_warnings_add (warnings, arena, SW_WARNING_GENERAL,
                     _ ("The tolerance “%s” could not be tied to a line of the part."),
                     sw_annotation_quote (annotation, scratch));
}

void
sw_add_tied_specs (const SwMarkings *markings, const SwAnnotations *annotations, SwArena *arena,
                   SwCutSet *cuts)
{
  g_autoptr (GArray) items = sw_array_of (SwSpec);

  for (const SwTie *tie = markings->ties; tie < markings->ties + markings->n_ties; tie++)
    add_demands (&annotations->items[tie->annotation], tie->strokes, markings->unit, arena, items,
                 &cuts->warnings);
  if (items->len > 0)
    cuts->specs = sw_specs_join (cuts->specs, sw_specs_from_array (items, arena), arena);
}

void
sw_add_sheet_specs (SwSurvey *survey, const SwAnnotations *annotations, SwArena *arena, SwCutSet *parts,
                    guint32 n_parts)
{
  g_autoptr (GArray) items = sw_array_of (SwSpec);
  SwSpecs *title = sw_arena_new0 (arena, SwSpecs, 1);

  for (guint32 i = 0; i < annotations->count && sw_survey_spend (survey, READING_COST); i++)
    if (!annotations->items[i].placed && annotations->items[i].saying == i
        && may_hold_specs (&annotations->items[i], survey->arena))
      add_demands (&annotations->items[i], (SwIndices){ 0 }, survey->drawing->unit, arena, items,
                   &parts->warnings);
  if (items->len > 0)
    parts->specs = sw_specs_join (parts->specs, sw_specs_from_array (items, arena), arena);

  sw_read_title_block (survey, annotations, arena, title);
  for (guint32 i = 0;
       i < n_parts && (title->general_tolerance != NULL || title->material != NULL || title->finish != NULL);
       i++)
    parts[i].specs = sw_specs_join (parts[i].specs, title, arena);
}
