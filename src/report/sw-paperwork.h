/* What a report for people says, in order, without a layout. Text, HTML and PDF each set it in their way. All
 * text is plain, translated and on one line. */
#pragma once

#include "plan/sw-plan.h"
#include "report/sw-picture.h"

typedef enum
{
  SW_BLOCK_TITLE, /* of the file or of a part; it starts a page */
  SW_BLOCK_HEADING,
  SW_BLOCK_SUBHEADING,
  SW_BLOCK_NOTE,
  SW_BLOCK_VERDICT,
  SW_BLOCK_FACTS, /* rows of a label and a value; with a part, its likeness stands beside them */
  SW_BLOCK_TABLE,
  SW_BLOCK_PICTURE,
} SwBlockKind;

typedef enum
{
  SW_COLUMN_WORD,   /* kept on one line */
  SW_COLUMN_NUMBER, /* likewise, and set to the right */
  SW_COLUMN_PROSE,  /* wrapped where room is short */
} SwColumnKind;

typedef struct
{
  const char *label; /* NULL in a table without headings */
  SwColumnKind kind;
} SwColumn;

#define SW_MOST_COLUMNS 10

typedef struct
{
  const char *cells[SW_MOST_COLUMNS];
  const char *remark; /* a further line under all but the first cell; may be NULL */
  gboolean is_alert;
  const char *instruction; /* a line before the remark, in full ink; may be NULL */
} SwRow;

typedef struct
{
  SwBlockKind kind;
  const char *text;
  const char *detail; /* of a verdict */
  SwVerdict verdict;
  const SwPart *part;
  SwPictureKind picture;   /* of the part */
  SwVec3 towards_chuck;    /* in a half section */
  gboolean has_caption;    /* @text is set under the picture, and is more than its description */
  gboolean is_instruction; /* a note that is set in full ink */
  SwColumn columns[SW_MOST_COLUMNS];
  guint n_columns;
  GArray *rows; /* SwRow */
} SwBlock;

typedef struct
{
  SwArena *arena;
  const SwJob *job;
  const char *title;
  GPtrArray *blocks;
} SwPaperwork;

/* @job must outlive it. */
SwPaperwork *sw_paperwork_new (const SwJob *job);
void sw_paperwork_free (SwPaperwork *self);

void sw_paperwork_append_text (const SwPaperwork *self, GString *text);
gboolean sw_paperwork_append_html (const SwPaperwork *self, GString *text, const SwProgress *progress,
                                   GError **error);
/* @page is the paper's size in points. */
gboolean sw_paperwork_append_pdf (const SwPaperwork *self, GString *file, SwVec2 page,
                                  const SwProgress *progress, GError **error);

/* For the files that fill it. */

SwBlock *sw_paperwork_add (SwPaperwork *self, SwBlockKind kind, const char *text);
SwBlock *sw_paperwork_add_table (SwPaperwork *self, const SwColumn *columns, guint n_columns);
SwBlock *sw_paperwork_add_picture (SwPaperwork *self, const SwPart *part, SwPictureKind kind,
                                   const char *text);
/* Keeps @text, made one line, and frees it. */
const char *sw_paperwork_take (SwPaperwork *self, char *text);
const char *sw_paperwork_keep_number (SwPaperwork *self, SwNumberText number);
const char *sw_paperwork_keep_length (SwPaperwork *self, double length);
/* A long list ends in a count of the rest. */
const char *sw_paperwork_keep_ids (SwPaperwork *self, SwIndices ids);
/* Likewise, for the file's own numbers of @elements. */
const char *sw_paperwork_keep_source_ids (SwPaperwork *self, const SwBody *body, SwIndices elements);
/* What the title of @feature does not say. @pattern is the id of that which it is in, or 0. */
const char *sw_paperwork_list_details (SwPaperwork *self, const SwFeature *feature, const SwPlan *plan,
                                       guint32 pattern);

void sw_paperwork_add_verdict (SwPaperwork *self, const SwPart *parts, guint32 n_parts);
void sw_paperwork_add_places (SwPaperwork *self, const SwPart *part);
void sw_paperwork_add_pictures (SwPaperwork *self, const SwPart *part, const SwPlan *plan);
/* Each of the next two lists the features that sw_paperwork_add_features() then leaves out. */
void sw_paperwork_add_turning (SwPaperwork *self, const SwPart *part, const SwPlan *plan);
void sw_paperwork_add_sheet_metal (SwPaperwork *self, const SwPart *part, const SwPlan *plan);
void sw_paperwork_add_features (SwPaperwork *self, const SwPart *part, const SwPlan *plan);
void sw_paperwork_add_plan (SwPaperwork *self, const SwPart *part, const SwPlan *plan);
/* For a part that has tolerances. */
void sw_paperwork_add_specs (SwPaperwork *self, const SwPart *part);
void sw_paperwork_add_findings (SwPaperwork *self, const SwPlan *plan);

static inline void
sw_block_add_row (SwBlock *self, SwRow row)
{
  g_array_append_val (self->rows, row);
}

static inline const SwRow *
sw_block_get_row (const SwBlock *self, guint row)
{
  return &g_array_index (self->rows, SwRow, row);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPaperwork, sw_paperwork_free)
