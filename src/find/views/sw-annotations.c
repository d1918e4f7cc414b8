#include "find/views/sw-annotations.h"

#include "find/views/sw-drawn-symbols.h"
#include "notes/sw-note.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* How far a leader's tail may lie from its text, and a tag from its hole, in heights of that text. */
#define TAIL_REACH 3.0
#define TAG_REACH 6.0
/* Likewise: how far under a callout its frame may stand. */
#define STACK_REACH 1.5
/* On the sheet: the longest extension line. */
#define LONGEST_EXTENSION 80
#define LONGEST_QUOTE 60
#define MOST_UNPLACED 24
#define READING_COST 64

static SwAnnotation *
add (GArray *items, SwAnnotationKind kind, const char *text, SwVec2 first, SwVec2 second)
{
  SwAnnotation annotation = { kind, text, { first, second }, .saying = items->len };

  g_array_append_val (items, annotation);
  return sw_array_at (items, SwAnnotation, items->len - 1);
}

/* The one of the sheet's axes along which its points are as far apart as it measures, or else their line. */
static SwVec2
get_direction (const SwDimension *dimension)
{
  SwVec2 span = sw_vec2_sub (dimension->points[1], dimension->points[0]);
  double misses[] = { fabs (fabs (span.x) - dimension->drawn), fabs (fabs (span.y) - dimension->drawn),
                      fabs (sw_vec2_length (span) - dimension->drawn) };

  if (misses[2] <= SW_TOLERANCE_POINT || misses[2] < MIN (misses[0], misses[1]))
    return misses[2] <= SW_TOLERANCE_SHEET_GAP ? sw_vec2_unit (span) : sw_vec2 (0, 0);
  return MIN (misses[0], misses[1]) > SW_TOLERANCE_SHEET_GAP ? sw_vec2 (0, 0)
         : misses[0] <= misses[1]                            ? sw_vec2 (1, 0)
                                                             : sw_vec2 (0, 1);
}

static void
add_dimension (GArray *items, const SwDimension *dimension)
{
  static const SwAnnotationKind kinds[] = { [SW_DIMENSION_LENGTH] = SW_ANNOTATION_LENGTH,
                                            [SW_DIMENSION_DIAMETER] = SW_ANNOTATION_DIAMETER,
                                            [SW_DIMENSION_RADIUS] = SW_ANNOTATION_RADIUS,
                                            [SW_DIMENSION_OTHER] = SW_ANNOTATION_LOOSE };

  add (items, kinds[dimension->kind], dimension->text, dimension->points[0], dimension->points[1])
      ->direction = get_direction (dimension);
}

/* What stands on an extension line means the edge that the line comes from. */
static SwVec2
follow_extension (SwSymbolFinder *symbols, GArray *items, SwVec2 tip)
{
  double least = sw_is_on_geometry (symbols, tip) ? 0 : LONGEST_EXTENSION;
  SwVec2 foot = tip;

  for (guint32 i = 0; i < 2 * symbols->survey->drawing->n_dimensions && sw_survey_spend (symbols->survey, 1);
       i++)
    {
      const SwAnnotation *dimension = sw_array_at (items, SwAnnotation, i / 2);
      SwVec2 span = sw_vec2_sub (tip, dimension->anchors[i % 2]);

      if (dimension->kind == SW_ANNOTATION_LENGTH && sw_vec2_length (dimension->direction) > 0
          && fabs (sw_vec2_dot (span, dimension->direction)) <= SW_TOLERANCE_SHEET_BRIDGE
          && sw_vec2_length (span) < least)
        {
          /* A little way along the edge, since the corner belongs to two. */
          foot = sw_vec2_step (dimension->anchors[i % 2], sw_vec2_unit (span), -SW_TOLERANCE_SHEET_BRIDGE);
          least = sw_vec2_length (span);
        }
    }
  return foot;
}

static gboolean
is_roughness (const char *text)
{
  g_autoptr (GArray) tokens = sw_tokenize (text);

  return sw_token_is (sw_tokens_get_first (tokens), "RA|RZ")
         && sw_tokens_get_first (tokens)[1].kind == SW_TOKEN_NUMBER;
}

static guint32
find_block_at_tail (SwSurvey *survey, GArray *blocks, const SwBoxTree *tree, SwVec2 tail, GArray *found)
{
  guint32 nearest = SW_NONE;
  double least = INFINITY;

  sw_survey_find (survey, tree, sw_box_between (tail, tail), 0, found);
  for (guint32 k = 0; k < found->len; k++)
    {
      guint32 index = g_array_index (found, guint32, k);
      const SwBox *box = &sw_array_at (blocks, SwTextBlock, index)->box;
      double distance = sw_vec2_distance (
          tail, sw_vec2 (CLAMP (tail.x, box->min.x, box->max.x), CLAMP (tail.y, box->min.y, box->max.y)));

      nearest = distance < least ? index : nearest;
      least = MIN (least, distance);
    }
  return nearest;
}

/* Sets @led for the blocks that a leader comes from. */
static void
add_leaders (SwSymbolFinder *symbols, GArray *items, GArray *blocks, guint8 *led)
{
  SwSurvey *survey = symbols->survey;
  SwBox *boxes = sw_arena_new0 (survey->arena, SwBox, blocks->len);
  g_autoptr (GArray) found = sw_array_of (guint32);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < blocks->len; i++)
    boxes[i] = sw_box_shrink (&sw_array_at (blocks, SwTextBlock, i)->box,
                              -TAIL_REACH * sw_array_at (blocks, SwTextBlock, i)->height);
  tree = sw_box_tree_new (survey->arena, boxes, blocks->len);

  for (guint32 i = 0; i < survey->drawing->n_leaders; i++)
    {
      const SwLeader *leader = &survey->drawing->leaders[i];
      guint32 block = find_block_at_tail (survey, blocks, tree, leader->tail, found);
      const char *text = block != SW_NONE ? sw_array_at (blocks, SwTextBlock, block)->text : NULL;

      /* The block may have more lines than the leader knows of. */
      if (leader->text != NULL && (text == NULL || strstr (text, leader->text) == NULL))
        text = leader->text;
      else if (block != SW_NONE)
        led[block] = TRUE;
      if (text != NULL)
        {
          SwVec2 tip = *text == '|' || is_roughness (text) ? follow_extension (symbols, items, leader->tip)
                                                           : leader->tip;

          add (items, SW_ANNOTATION_LEADER, text, tip, tip);
        }
    }
}

static void
add_row (const SwDrawing *drawing, GArray *items, const SwHoleRow *row)
{
  guint32 first = items->len;

  for (guint32 i = 0; i < row->labels.count; i++)
    {
      const SwText *label = &drawing->texts[row->labels.items[i]];
      SwBox box = sw_text_get_box (label);
      SwVec2 middle = sw_vec3_xy (sw_box_get_centre (&box));
      SwAnnotation *tag = add (items, SW_ANNOTATION_TAG, row->size, middle, middle);

      tag->reach = TAG_REACH * label->height;
      tag->saying = first;
      tag->row = row;
    }
  if (row->labels.count == 0)
    add (items, SW_ANNOTATION_LOOSE, row->size, row->cell->position, row->cell->position);
}

static gboolean
is_frame (const SwTextBlock *block)
{
  return *block->text == '|';
}

static gboolean
stands_under (const SwTextBlock *frame, const SwBox *upper)
{
  return frame->box.max.y < upper->max.y && upper->min.y - frame->box.max.y <= STACK_REACH * frame->height
         && frame->box.max.y - upper->min.y <= frame->height && frame->box.min.x < upper->max.x
         && frame->box.max.x > upper->min.x;
}

static int
compare_downwards (gconstpointer first, gconstpointer second)
{
  return sw_compare_doubles (&((const SwTextBlock *) second)->box.max.y,
                             &((const SwTextBlock *) first)->box.max.y);
}

/* A frame under a callout or another frame becomes a further line of that. */
static void
stack_frames (SwSurvey *survey, GArray *blocks)
{
  g_array_sort (blocks, compare_downwards);
  for (guint32 i = 0; i < blocks->len; i++)
    for (guint32 k = i;
         is_frame (sw_array_at (blocks, SwTextBlock, i)) && k-- > 0 && sw_survey_spend (survey, 1);)
      {
        SwTextBlock *frame = sw_array_at (blocks, SwTextBlock, i),
                    *upper = sw_array_at (blocks, SwTextBlock, k);

        if (stands_under (frame, &upper->box) && (is_frame (upper) || sw_note_is_diameter (upper->text)))
          {
            upper->text = sw_arena_printf (survey->arena, "%s\n%s", upper->text, frame->text);
            sw_box_add_box (&upper->box, &frame->box);
            g_array_remove_index (blocks, i--);
            break;
          }
      }
}

/* The dimension whose text @frame stands under, or NULL. Dimensions come first among @items. */
static SwAnnotation *
find_dimension_above (SwSurvey *survey, GArray *items, const SwTextBlock *frame)
{
  const SwDrawing *drawing = survey->drawing;
  SwAnnotation *nearest = NULL;
  double least = INFINITY;

  for (const SwText *text = drawing->texts;
       text < drawing->texts + drawing->n_texts && sw_survey_spend (survey, 1); text++)
    {
      SwBox box = sw_text_get_box (text);

      if (text->role != SW_STROKE_ANNOTATION || strpbrk (text->text, "0123456789") == NULL
          || !stands_under (frame, &box))
        continue;
      for (guint32 i = 0; i < drawing->n_dimensions && sw_survey_spend (survey, 1); i++)
        {
          const SwDimension *dimension = &drawing->dimensions[i];
          double distance = sw_vec2_distance (text->position,
                                              sw_vec2_lerp (dimension->points[0], dimension->points[1], 0.5));

          if (distance < least && strstr (dimension->text, text->text) != NULL)
            {
              nearest = sw_array_at (items, SwAnnotation, i);
              least = distance;
            }
        }
    }
  return nearest;
}

/* Older drawings write the figure alone on its tick; it is then one of the standard's series. */
static gboolean
may_be_roughness (const char *text)
{
  g_autoptr (GArray) tokens = sw_tokenize (text);
  const SwToken *figure = sw_tokens_get_first (tokens);

  return figure[1].kind == SW_TOKEN_END
         && sw_token_is (figure,
                         "0.2|0.4|0.8|1.6|3.2|6.3|12.5|25|0,2|0,4|0,8|1,6|3,2|6,3|12,5|16|32|63|125|250");
}

static gboolean
is_about_a_feature (const char *text, SwArena *arena)
{
  SwNote note = sw_note_read (text, 1, arena);

  return sw_note_is_callout (&note)
         && (sw_note_adds_to_lines (&note) || sw_size_has_tolerance (&note.diameter));
}

/* Of a block that no known leader comes from. */
static void
add_block (SwSymbolFinder *symbols, GArray *items, const SwTextBlock *block)
{
  SwArena *arena = symbols->survey->arena;
  SwAnnotation *above = is_frame (block) ? find_dimension_above (symbols->survey, items, block) : NULL;
  gboolean is_bare = may_be_roughness (block->text);
  SwVec2 tip;

  if (above != NULL)
    above->text = sw_arena_printf (arena, "%s\n%s", above->text, block->text);
  else if (is_frame (block)
               ? sw_follow_stem (symbols, block, &tip)
               : (is_bare || is_roughness (block->text)) && sw_find_finish_tick (symbols, block, &tip))
    {
      tip = follow_extension (symbols, items, tip);
      add (items, SW_ANNOTATION_LEADER, is_bare ? sw_arena_printf (arena, "Ra %s", block->text) : block->text,
           tip, tip);
    }
  else if (is_about_a_feature (block->text, arena) && sw_follow_leader (symbols, block, &tip))
    add (items, SW_ANNOTATION_LEADER, block->text, tip, tip);
  else
    add (items, SW_ANNOTATION_LOOSE, block->text, sw_vec3_xy (block->box.min), sw_vec3_xy (block->box.max))
        ->reach = block->height;
}

static void
index_annotations (SwAnnotations *self, SwSurvey *survey)
{
  SwBox *boxes = sw_arena_new0 (survey->arena, SwBox, self->count);
  g_autoptr (GArray) loose = sw_array_of (guint32);

  for (guint32 i = 0; i < self->count; i++)
    {
      const SwAnnotation *item = &self->items[i];
      SwBox box = sw_box_between (item->anchors[0], item->anchors[1]);

      boxes[i] = item->kind == SW_ANNOTATION_LOOSE ? SW_BOX_EMPTY : sw_box_shrink (&box, -item->reach);
      if (item->kind == SW_ANNOTATION_LOOSE && sw_survey_spend (survey, READING_COST))
        {
          SwNote note = sw_note_read (item->text, 1, survey->arena);

          g_array_append_vals (loose, &i, sw_note_is_callout (&note));
        }
    }
  self->tree = sw_box_tree_new (survey->arena, boxes, self->count);
  self->loose_callouts = sw_indices_from_array (loose, survey->arena);
}

SwAnnotations *
sw_read_annotations (SwSurvey *survey)
{
  const SwDrawing *drawing = survey->drawing;
  SwAnnotations *self = sw_arena_new0 (survey->arena, SwAnnotations, 1);
  g_autofree guint8 *taken = g_new0 (guint8, drawing->n_texts + 1);
  g_autoptr (GArray) rows = sw_read_hole_tables (survey, taken);
  g_autoptr (GArray) blocks = sw_array_of (SwTextBlock);
  SwSymbolFinder symbols = { .survey = survey };
  g_autofree guint8 *led = NULL;
  g_autoptr (GArray) items = sw_array_of (SwAnnotation);

  self->rows = sw_arena_copy_array (survey->arena, rows);
  self->n_rows = rows->len;
  sw_find_drawn_frames (&symbols, taken, blocks);
  sw_find_text_blocks (survey, taken, blocks);
  stack_frames (survey, blocks);
  led = g_new0 (guint8, blocks->len + 1);
  for (guint32 i = 0; i < drawing->n_dimensions; i++)
    add_dimension (items, &drawing->dimensions[i]);
  add_leaders (&symbols, items, blocks, led);
  for (guint32 i = 0; i < rows->len; i++)
    add_row (drawing, items, &self->rows[i]);
  for (guint32 i = 0; i < blocks->len; i++)
    if (!led[i])
      add_block (&symbols, items, sw_array_at (blocks, SwTextBlock, i));

  self->items = sw_arena_copy_array (survey->arena, items);
  self->count = items->len;

  index_annotations (self, survey);
  return self;
}

const char *
sw_annotation_quote (const SwAnnotation *self, SwArena *arena)
{
  g_autofree char *line =
      g_utf8_substring (self->text, 0, MIN (g_utf8_strlen (self->text, -1), LONGEST_QUOTE));
  gboolean is_cut = strlen (line) < strlen (self->text);

  return sw_arena_printf (arena, "%s%s", g_strdelimit (line, "\n\t", ' '), is_cut ? "…" : "");
}

void
sw_annotations_doubt_unplaced (const SwAnnotations *self, SwArena *arena, SwCutSet *cuts)
{
  g_autoptr (SwArena) scratch = sw_arena_new ();

  for (guint32 i = 0, n_doubted = 0; i < self->count && n_doubted < MOST_UNPLACED; i++)
    {
      const SwAnnotation *item = &self->items[i];
      const char *text;
      SwNote note;

      if (item->placed || item->saying != i)
        continue;
      note = sw_note_read (item->text, 1, scratch);
      if (!sw_note_is_callout (&note) || !sw_note_adds_to_lines (&note))
        continue;

      text = sw_arena_printf (arena,
                              _ ("The note “%s” could not be tied to a hole or a shaft, and is left out."),
                              sw_annotation_quote (item, scratch));
      sw_cut_set_add_doubt (cuts, arena, sw_box_to_world (&cuts->stock, &cuts->axes), (SwIndices){ 0 }, text);
      sw_warnings_add (&cuts->warnings, arena, SW_WARNING_GENERAL, "%s", text);
      n_doubted++;
    }
}
