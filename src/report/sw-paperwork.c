#include "report/sw-paperwork.h"

#include "model/sw-attachment.h"
#include "report/sw-titles.h"
#include "report/sw-verdict.h"

#include <glib/gi18n-lib.h>

#define LONGEST_LIST 400  /* bytes */
#define LONGEST_TEXT 1000 /* characters, so that no cell outgrows a page */

static void
block_free (gpointer data)
{
  SwBlock *block = data;

  g_array_unref (block->rows);
  g_free (block);
}

SwBlock *
sw_paperwork_add (SwPaperwork *self, SwBlockKind kind, const char *text)
{
  SwBlock *block = g_new (SwBlock, 1);

  *block = (SwBlock){ kind, text, .rows = g_array_new (FALSE, FALSE, sizeof (SwRow)) };
  g_ptr_array_add (self->blocks, block);
  return block;
}

SwBlock *
sw_paperwork_add_table (SwPaperwork *self, const SwColumn *columns, guint n_columns)
{
  SwBlock *table = sw_paperwork_add (self, SW_BLOCK_TABLE, NULL);

  for (; table->n_columns < n_columns; table->n_columns++)
    table->columns[table->n_columns] = columns[table->n_columns];
  return table;
}

SwBlock *
sw_paperwork_add_picture (SwPaperwork *self, const SwPart *part, SwPictureKind kind, const char *text)
{
  SwBlock *block = sw_paperwork_add (self, SW_BLOCK_PICTURE, text);

  block->part = part;
  block->picture = kind;
  return block;
}

const char *
sw_paperwork_take (SwPaperwork *self, char *text)
{
  g_autofree char *owned = text;
  g_autofree char *line = sw_text_to_one_line (owned);

  if (g_utf8_strlen (line, -1) <= LONGEST_TEXT)
    return sw_arena_strdup (self->arena, line);
  *g_utf8_offset_to_pointer (line, LONGEST_TEXT) = '\0';
  return sw_arena_printf (self->arena, "%s…", line);
}

const char *
sw_paperwork_keep_number (SwPaperwork *self, SwNumberText number)
{
  return sw_arena_strdup (self->arena, number.text);
}

const char *
sw_paperwork_keep_length (SwPaperwork *self, double length)
{
  return sw_paperwork_keep_number (self, sw_format_length (length, self->job->options.units));
}

static const char *
keep_list (SwPaperwork *self, char *list, guint count)
{
  g_autofree char *owned = list;

  if (strlen (list) <= LONGEST_LIST)
    return sw_arena_strdup (self->arena, list);
  *g_strrstr_len (list, LONGEST_LIST, ",") = '\0';
  return sw_arena_printf (self->arena, _ ("%s … (%u in all)"), list, count);
}

const char *
sw_paperwork_keep_ids (SwPaperwork *self, SwIndices ids)
{
  return keep_list (self, sw_ids_to_text (ids), ids.count);
}

const char *
sw_paperwork_keep_source_ids (SwPaperwork *self, const SwBody *body, SwIndices elements)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  GString *list = g_string_new (NULL);

  sw_body_list_source_ids (body, elements, ids);
  for (guint i = 0; i < ids->len; i++)
    g_string_append_printf (list, "%s%" G_GUINT64_FORMAT, i > 0 ? ", " : "", g_array_index (ids, guint64, i));
  return keep_list (self, g_string_free (list, FALSE), ids->len);
}

static SwBlock *
add_facts (SwPaperwork *self, const SwPart *part)
{
  SwBlock *facts =
      sw_paperwork_add_table (self, (SwColumn[]){ { NULL, SW_COLUMN_WORD }, { NULL, SW_COLUMN_PROSE } }, 2);

  facts->kind = SW_BLOCK_FACTS;
  facts->part = part;
  facts->picture = SW_PICTURE_SHADED;
  return facts;
}

static void
add_fact (SwPaperwork *self, SwBlock *facts, const char *label, char *value, gboolean is_alert)
{
  sw_block_add_row (facts, (SwRow){ { label, sw_paperwork_take (self, value) }, .is_alert = is_alert });
}

static void
add_file_facts (SwPaperwork *self, SwBlock *facts)
{
  const SwDocument *document = self->job->analysis->document;

  add_fact (self, facts, _ ("File"), g_strdup (document->path), FALSE);
  add_fact (self, facts, _ ("Format"), sw_document_get_format_title (document), FALSE);
  add_fact (self, facts, _ ("File’s unit"), sw_document_get_unit_title (document),
            document->unit_origin == SW_UNIT_ASSUMED);
}

static void
add_sheet_facts (SwPaperwork *self, SwBlock *facts, const SwSheet *sheet)
{
  SwNumberText ratio = sw_number_format (MAX (sheet->scale, 1 / sheet->scale), 3);

  add_fact (self, facts, _ ("Scale"),
            g_strdup_printf (sheet->scale >= 1 ? "%s:1, %s" : "1:%s, %s", ratio.text,
                             _ (sw_setting_origin_get_word (sheet->scale_origin)->label)),
            sheet->scale_origin == SW_SETTING_ASSUMED);
  if (sheet->projection != SW_PROJECTION_UNKNOWN)
    add_fact (self, facts, _ ("Projection"),
              g_strdup_printf ("%s, %s",
                               sheet->projection == SW_PROJECTION_FIRST_ANGLE ? _ ("first angle")
                                                                              : _ ("third angle"),
                               _ (sw_setting_origin_get_word (sheet->projection_origin)->label)),
              sheet->projection_origin == SW_SETTING_ASSUMED);
}

static void
append_count (GString *list, const char *format, guint count)
{
  if (count == 0)
    return;
  g_string_append (list, list->len > 0 ? ", " : "");
  g_string_append_printf (list, format, count);
}

/* An operation without a tool or a depth is in no sum. */
static char *
sum_up_time (const SwPlan *plan)
{
  g_autofree char *time = sw_minutes_to_text (plan->minutes);
  gboolean is_whole = TRUE;

  if (isnan (plan->minutes))
    return g_strdup (_ ("time unknown"));
  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    for (guint32 i = 0; i < setup->n_operations; i++)
      is_whole = is_whole && !isnan (setup->operations[i].minutes);
  return g_strdup_printf (is_whole ? _ ("about %s") : _ ("more than %s"), time);
}

static char *
sum_up_work (const SwPlan *plan)
{
  GString *list = g_string_new (NULL);
  g_autofree char *time = sum_up_time (plan);
  guint n_operations = 0;

  for (guint32 i = 0; i < plan->n_setups; i++)
    n_operations += plan->setups[i].n_operations;
  append_count (list, g_dngettext (GETTEXT_PACKAGE, "%u setup", "%u setups", plan->n_setups), plan->n_setups);
  append_count (list, g_dngettext (GETTEXT_PACKAGE, "%u operation", "%u operations", n_operations),
                n_operations);
  g_string_append_printf (list, ", %s", time);
  return g_string_free (list, FALSE);
}

/* Empty where all is well. */
static char *
sum_up_doubts (const SwPart *part, const SwPlan *plan, guint n_warnings)
{
  GString *list = g_string_new (NULL);
  guint n_problems = 0, n_lost = part->unexplained.count;

  for (guint32 i = 0; i < plan->n_findings; i++)
    n_problems += plan->findings[i].severity == SW_SEVERITY_PROBLEM;
  append_count (list, g_dngettext (GETTEXT_PACKAGE, "%u warning", "%u warnings", n_warnings), n_warnings);
  append_count (list,
                part->body->kind == SW_BODY_SOLID
                    ? g_dngettext (GETTEXT_PACKAGE, "%u unexplained face", "%u unexplained faces", n_lost)
                    : g_dngettext (GETTEXT_PACKAGE, "%u unexplained line", "%u unexplained lines", n_lost),
                n_lost);
  append_count (list, g_dngettext (GETTEXT_PACKAGE, "%u problem", "%u problems", n_problems), n_problems);
  return g_string_free (list, FALSE);
}

static void
add_part_facts (SwPaperwork *self, SwBlock *facts, const SwPart *part, const SwPlan *plan)
{
  const SwPlanOptions *options = &self->job->options;
  const char *library = sw_tool_library_get_path (options->tools);
  g_autofree char *doubts = sum_up_doubts (part, plan, self->job->analysis->warnings.count);

  if (part->sheet != NULL)
    add_sheet_facts (self, facts, part->sheet);
  if (part->attachment != NULL)
    add_fact (self, facts, _ ("Drawing"), sw_attachment_describe (part->attachment),
              part->attachment->n_disagreements > 0);
  add_fact (self, facts, _ ("Process"), sw_process_describe (part), part->process == SW_PROCESS_OTHER);
  add_fact (self, facts, sw_stock_get_label (part), sw_stock_get_title (part, options->units),
            isnan (part->stock.z));
  if (plan->bar != NULL)
    add_fact (self, facts, _ ("Stock"), g_strdup (plan->bar->text), FALSE);
  if (part->sheet_metal != NULL)
    add_fact (self, facts, _ ("K-factor"), g_strdup (sw_number_format (part->sheet_metal->k_factor, 3).text),
              FALSE);
  add_fact (self, facts, _ ("Quantity"), g_strdup_printf ("%u", part->quantity), FALSE);
  add_fact (self, facts, _ ("Material"), g_strdup (_ (options->material->label)), FALSE);
  if (library != NULL)
    add_fact (self, facts, _ ("Tool library"), g_strdup (library), FALSE);
  add_fact (self, facts, _ ("Features"), g_strdup_printf ("%u", part->n_features), FALSE);
  if (plan->n_setups > 0)
    add_fact (self, facts, _ ("Work"), sum_up_work (plan), FALSE);
  if (*doubts != '\0')
    add_fact (self, facts, _ ("To check"), g_steal_pointer (&doubts), TRUE);
}

/* @part is NULL for the file alone. */
static void
add_doubts (SwPaperwork *self, const SwWarnings *warnings, const SwPart *part)
{
  gboolean has_unexplained = part != NULL && part->unexplained.count > 0;
  SwBlock *table;

  if (warnings->count == 0 && !has_unexplained)
    return;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Assumed or not understood"));
  table = sw_paperwork_add_table (self, &(SwColumn){ NULL, SW_COLUMN_PROSE }, 1);
  for (const SwWarning *warning = warnings->first; warning != NULL; warning = warning->next)
    sw_block_add_row (table, (SwRow){ .cells = { sw_paperwork_take (self, g_strdup (warning->text)) } });
  if (!has_unexplained)
    return;

  sw_block_add_row (
      table,
      (SwRow){
          { part->body->kind == SW_BODY_SOLID
                ? _ ("These faces of the file belong to no feature, so the plan does not make them:")
                : _ ("These entities of the file belong to no feature, so the plan does not make them:") },
          sw_paperwork_keep_source_ids (self, part->body, part->unexplained),
          TRUE });
}

static void
add_part (SwPaperwork *self, guint32 index)
{
  const SwAnalysis *analysis = self->job->analysis;
  const SwPart *part = &analysis->parts[index];
  const SwPlan *plan = &self->job->plans[index];
  gboolean is_alone = analysis->n_parts == 1;
  SwBlock *facts;

  sw_paperwork_add (
      self, SW_BLOCK_TITLE,
      sw_paperwork_take (self, is_alone ? g_strdup (part->name)
                                        : g_strdup_printf (_ ("Part %u: %s"), index + 1, part->name)));
  sw_paperwork_add_verdict (self, part, 1);
  sw_paperwork_add_places (self, part);
  facts = add_facts (self, part);
  add_file_facts (self, facts);
  add_part_facts (self, facts, part, plan);

  sw_paperwork_add_pictures (self, part, plan);
  add_doubts (self, is_alone ? &analysis->warnings : &(SwWarnings){ 0 }, part);
  if (part->body->kind == SW_BODY_DRAWING && part->unexplained.count > 0)
    sw_paperwork_add_picture (self, part, SW_PICTURE_SHEET,
                              _ ("The drawing, with what is unexplained marked"));
  sw_paperwork_add_findings (self, plan);
  if (part->turning != NULL)
    sw_paperwork_add_turning (self, part, plan);
  if (part->sheet_metal != NULL)
    sw_paperwork_add_sheet_metal (self, part, plan);
  sw_paperwork_add_features (self, part, plan);
  sw_paperwork_add_plan (self, part, plan);
  if (part->specs != NULL)
    sw_paperwork_add_specs (self, part);
}

static void
add_cover (SwPaperwork *self)
{
  const SwAnalysis *analysis = self->job->analysis;
  const SwColumn columns[] = {
    { _ ("No."), SW_COLUMN_NUMBER },       { _ ("Part"), SW_COLUMN_PROSE },
    { _ ("Quantity"), SW_COLUMN_NUMBER },  { _ ("Process"), SW_COLUMN_PROSE },
    { _ ("Size"), SW_COLUMN_WORD },        { _ ("Features"), SW_COLUMN_NUMBER },
    { _ ("Time each"), SW_COLUMN_NUMBER }, { _ ("Proof"), SW_COLUMN_WORD },
    { _ ("To check"), SW_COLUMN_PROSE },
  };
  SwBlock *table = NULL;

  sw_paperwork_add (self, SW_BLOCK_TITLE, self->title);
  sw_paperwork_add_verdict (self, analysis->parts, analysis->n_parts);
  add_file_facts (self, add_facts (self, NULL));
  if (analysis->n_parts > 0)
    {
      sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Parts"));
      table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
    }

  for (guint32 i = 0; i < analysis->n_parts; i++)
    {
      const SwPart *part = &analysis->parts[i];

      sw_block_add_row (
          table, (SwRow){ .cells = {
                              sw_arena_printf (self->arena, "%u", i + 1),
                              sw_paperwork_take (self, g_strdup (part->name)),
                              sw_arena_printf (self->arena, "%u", part->quantity),
                              sw_process_get_label (part->process),
                              sw_paperwork_take (self, sw_stock_get_title (part, self->job->options.units)),
                              sw_arena_printf (self->arena, "%u", part->n_features),
                              sw_paperwork_take (self, sum_up_time (&self->job->plans[i])),
                              _ (sw_verdict_get_word (part->proof.verdict)->label),
                              sw_paperwork_take (self, sum_up_doubts (part, &self->job->plans[i], 0)),
                          }, .is_alert = part->proof.verdict == SW_VERDICT_FAILS });
    }
  add_doubts (self, &analysis->warnings, NULL);
}

SwPaperwork *
sw_paperwork_new (const SwJob *job)
{
  SwPaperwork *self = g_new (SwPaperwork, 1);

  *self = (SwPaperwork){ sw_arena_new (), job, .blocks = g_ptr_array_new_with_free_func (block_free) };
  self->title = sw_paperwork_take (self, g_path_get_basename (job->analysis->document->path));
  if (job->analysis->n_parts != 1)
    add_cover (self);
  for (guint32 i = 0; i < job->analysis->n_parts; i++)
    add_part (self, i);
  return self;
}

void
sw_paperwork_free (SwPaperwork *self)
{
  g_ptr_array_unref (self->blocks);
  sw_arena_free (self->arena);
  g_free (self);
}
