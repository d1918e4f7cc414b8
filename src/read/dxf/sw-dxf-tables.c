#include "read/dxf/sw-dxf-tables.h"

#include "base/sw-symbol-font.h"
#include "read/dxf/sw-dxf-names.h"
#include "read/dxf/sw-dxf-text.h"

/* In a chain line the short dashes are at most this share of the long ones. */
#define CHAIN_DASH_RATIO 0.55
#define MOST_DASHES 32

struct SwDxfTables
{
  SwArena *arena, *names;
  const SwDxfRecord *header;
  char *charset;
  GHashTable *layers, *linetypes, *blocks, *dimension_styles,
      *symbol_styles;  /* keyed by the tag with the name */
  GHashTable *objects; /* by that with the handle */
  GPtrArray *all_layers;
  GArray *layouts;
  const SwOptions *options;
};

static guint
hash_name (gconstpointer key)
{
  const SwDxfTag *name = key;
  guint hash = 5381;

  for (guint32 i = 0; i < name->length; i++)
    hash = 33 * hash + (name->text[i] | 0x20);
  return hash;
}

static gboolean
equal_names (gconstpointer first, gconstpointer second)
{
  const SwDxfTag *a = first, *b = second;

  return a->length == b->length && g_ascii_strncasecmp (a->text, b->text, a->length) == 0;
}

static void
insert (SwDxfTables *self, GHashTable *table, const SwDxfTag *name, gpointer value)
{
  g_hash_table_insert (table, sw_arena_dup (self->arena, name, 1), value);
}

static const char *
decode_name (SwDxfTables *self, const SwDxfTag *name)
{
  g_autofree char *text = sw_dxf_decode_text (name->text, name->length, self->charset, 0);

  return sw_arena_strdup (self->names, text);
}

/* The file lists dashes as positive lengths and gaps as negative ones, in any order. */
static SwDashes
read_dashes (SwDxfTables *self, const SwDxfRecord *record)
{
  double lengths[MOST_DASHES] = { 0 }, leading_gap = 0;
  guint32 count = 0;

  for (guint32 i = 0; i < record->n_tags; i++)
    {
      double length = record->tags[i].code == 49 ? record->tags[i].number : NAN;

      if (length < 0 && count == 0)
        leading_gap -= length;
      else if (!isnan (length))
        {
          count += (length < 0) == (count % 2 == 1) && count < MOST_DASHES;
          lengths[count - 1] += fabs (length);
        }
    }

  if (count == 0 || (count == 1 && leading_gap == 0))
    return (SwDashes){ NULL, 0 };

  count += count % 2;
  lengths[count - 1] += leading_gap;
  return (SwDashes){ sw_arena_dup (self->arena, lengths, count), count };
}

static SwDxfLinetype *
add_linetype (SwDxfTables *self, const SwDxfTag *name, const SwDxfRecord *record)
{
  SwDxfLinetype *linetype = sw_arena_new0 (self->arena, SwDxfLinetype, 1);
  double shortest = INFINITY, longest = 0;

  if (record != NULL)
    linetype->dashes = read_dashes (self, record);
  for (guint32 i = 0; i < linetype->dashes.n_lengths; i += 2)
    {
      shortest = MIN (shortest, linetype->dashes.lengths[i]);
      longest = MAX (longest, linetype->dashes.lengths[i]);
    }

  if (linetype->dashes.n_lengths == 0)
    linetype->style = sw_dxf_name_get_style (decode_name (self, name));
  else
    linetype->style = shortest < CHAIN_DASH_RATIO * longest ? SW_LINE_CENTRE : SW_LINE_HIDDEN;
  insert (self, self->linetypes, name, linetype);
  return linetype;
}

static SwDxfLayer *
add_layer (SwDxfTables *self, const SwDxfTag *name, const SwDxfRecord *record)
{
  SwDxfLayer *layer = sw_arena_new0 (self->arena, SwDxfLayer, 1);

  layer->listed.name = decode_name (self, name);
  layer->listed.named_use = sw_dxf_name_get_use (layer->listed.name);
  layer->style = sw_dxf_name_get_style (layer->listed.name);
  layer->hatches = sw_dxf_name_is_of_hatching (layer->listed.name);
  layer->linetype = sw_dxf_tables_get_linetype (self, record != NULL ? sw_dxf_record_find (record, 6) : NULL);
  layer->off = record != NULL && sw_dxf_record_get (record, 62, 7) < 0;
  layer->frozen = record != NULL && (sw_dxf_record_get_int (record, 70, 0) & 1) != 0;
  layer->unplotted = record != NULL && sw_dxf_record_get (record, 290, 1) == 0;
  layer->listed.on_in_file = !layer->off && !layer->frozen && !layer->unplotted;
  sw_file_layer_apply_switches (&layer->listed, self->options);
  g_ptr_array_add (self->all_layers, layer);
  insert (self, self->layers, name, layer);
  return layer;
}

static gboolean
is_layout (const SwDxfBlock *block)
{
  return (block->name[0] == '*' || block->name[0] == '$')
         && g_ascii_strncasecmp (block->name + 1, "Paper_Space", 11) == 0;
}

static void
read_blocks (SwDxfTables *self, SwDxfRecords records)
{
  SwDxfBlock *block = NULL;

  for (const SwDxfRecord *record = records.first; record < records.end; record++)
    if (sw_dxf_record_is (record, "BLOCK") && sw_dxf_record_find (record, 2) != NULL)
      {
        block = sw_arena_new0 (self->arena, SwDxfBlock, 1);
        block->name = decode_name (self, sw_dxf_record_find (record, 2));
        block->base = sw_dxf_record_get_point (record, 10);
        block->external = (sw_dxf_record_get_int (record, 70, 0) & 4) != 0;
        block->entities = (SwDxfRecords){ record + 1, record + 1 };
        insert (self, self->blocks, sw_dxf_record_find (record, 2), block);
      }
    else if (sw_dxf_record_is (record, "ENDBLK"))
      {
        if (block != NULL && is_layout (block))
          g_array_append_val (self->layouts, block->entities);
        block = NULL;
      }
    else if (block != NULL)
      block->entities.end = record + 1;
}

/* A style names its font's file, and in its extended data the family of a TrueType font. */
static gboolean
has_symbol_font (const SwDxfRecord *style)
{
  for (const SwDxfTag *tag = style->tags; tag < style->tags + style->n_tags; tag++)
    if ((tag->code == 3 || tag->code == 1000) && sw_is_symbol_font (tag->text, tag->length))
      return TRUE;
  return FALSE;
}

static void
read_objects (SwDxfTables *self, SwDxfRecords records)
{
  for (const SwDxfRecord *record = records.first; record < records.end; record++)
    if (sw_dxf_record_find (record, 5) != NULL)
      insert (self, self->objects, sw_dxf_record_find (record, 5), sw_arena_dup (self->arena, record, 1));
}

static void
read_tables (SwDxfTables *self, SwDxfRecords records)
{
  const SwDxfTag *name;

  for (const SwDxfRecord *record = records.first; record < records.end; record++)
    if (sw_dxf_record_is (record, "LTYPE") && (name = sw_dxf_record_find (record, 2)) != NULL)
      add_linetype (self, name, record);

  for (const SwDxfRecord *record = records.first; record < records.end; record++)
    if (sw_dxf_record_is (record, "LAYER") && (name = sw_dxf_record_find (record, 2)) != NULL)
      add_layer (self, name, record);
    else if (sw_dxf_record_is (record, "DIMSTYLE") && (name = sw_dxf_record_find (record, 2)) != NULL)
      insert (self, self->dimension_styles, name, sw_arena_dup (self->arena, record, 1));
    else if (sw_dxf_record_is (record, "STYLE") && (name = sw_dxf_record_find (record, 2)) != NULL
             && has_symbol_font (record))
      insert (self, self->symbol_styles, name, self);
}

SwDxfTables *
sw_dxf_tables_new (const SwDxfFile *file, const SwOptions *options, SwArena *arena)
{
  SwDxfTables *self = g_new0 (SwDxfTables, 1);
  const SwDxfTag *code_page;

  self->arena = sw_arena_new ();
  self->names = arena;
  self->header = file->sections[SW_DXF_HEADER].first;
  self->layers = g_hash_table_new (hash_name, equal_names);
  self->linetypes = g_hash_table_new (hash_name, equal_names);
  self->blocks = g_hash_table_new (hash_name, equal_names);
  self->dimension_styles = g_hash_table_new (hash_name, equal_names);
  self->symbol_styles = g_hash_table_new (hash_name, equal_names);
  self->objects = g_hash_table_new (hash_name, equal_names);
  self->all_layers = g_ptr_array_new ();
  self->layouts = g_array_new (FALSE, FALSE, sizeof (SwDxfRecords));
  self->options = options;
  g_array_append_val (self->layouts, file->sections[SW_DXF_ENTITIES]);

  code_page = sw_dxf_tables_find_variable (self, "$DWGCODEPAGE");
  if (code_page != NULL && !sw_dxf_code_is_number (code_page->code))
    self->charset = sw_dxf_get_charset (decode_name (self, code_page));

  read_tables (self, file->sections[SW_DXF_TABLES]);
  read_blocks (self, file->sections[SW_DXF_BLOCKS]);
  read_objects (self, file->sections[SW_DXF_OBJECTS]);
  return self;
}

void
sw_dxf_tables_free (SwDxfTables *self)
{
  g_hash_table_unref (self->layers);
  g_hash_table_unref (self->linetypes);
  g_hash_table_unref (self->blocks);
  g_hash_table_unref (self->dimension_styles);
  g_hash_table_unref (self->symbol_styles);
  g_hash_table_unref (self->objects);
  g_ptr_array_unref (self->all_layers);
  g_array_unref (self->layouts);
  g_free (self->charset);
  sw_arena_free (self->arena);
  g_free (self);
}

const SwDxfTag *
sw_dxf_tables_find_variable (const SwDxfTables *self, const char *name)
{
  for (guint32 i = 0; self->header != NULL && i + 1 < self->header->n_tags; i++)
    if (self->header->tags[i].code == 9 && sw_dxf_tag_is (&self->header->tags[i], name))
      return &self->header->tags[i + 1];
  return NULL;
}

double
sw_dxf_tables_get_variable (const SwDxfTables *self, const char *name, double fallback)
{
  const SwDxfTag *tag = sw_dxf_tables_find_variable (self, name);

  return tag != NULL && sw_dxf_code_is_number (tag->code) && !isnan (tag->number) ? tag->number : fallback;
}

const char *
sw_dxf_tables_get_charset (const SwDxfTables *self)
{
  return self->charset;
}

SwDxfLayer *
sw_dxf_tables_get_layer (SwDxfTables *self, const SwDxfTag *name)
{
  static const SwDxfTag zero = { .code = 8, .length = 1, .text = "0" };
  const SwDxfTag *key = name != NULL ? name : &zero;
  SwDxfLayer *layer = g_hash_table_lookup (self->layers, key);

  return layer != NULL ? layer : add_layer (self, key, NULL);
}

const SwDxfLinetype *
sw_dxf_tables_get_linetype (SwDxfTables *self, const SwDxfTag *name)
{
  static const SwDxfLinetype continuous = { .style = SW_LINE_VISIBLE };
  const SwDxfLinetype *linetype = name != NULL ? g_hash_table_lookup (self->linetypes, name) : &continuous;

  return linetype != NULL ? linetype : add_linetype (self, name, NULL);
}

SwDxfBlock *
sw_dxf_tables_find_block (SwDxfTables *self, const SwDxfTag *name)
{
  return name != NULL ? g_hash_table_lookup (self->blocks, name) : NULL;
}

const SwDxfRecord *
sw_dxf_tables_find_dimension_style (SwDxfTables *self, const SwDxfTag *name)
{
  return name != NULL ? g_hash_table_lookup (self->dimension_styles, name) : NULL;
}

const SwDxfRecord *
sw_dxf_tables_find_object (SwDxfTables *self, const SwDxfTag *handle)
{
  return handle != NULL ? g_hash_table_lookup (self->objects, handle) : NULL;
}

gboolean
sw_dxf_tables_is_symbol_style (SwDxfTables *self, const SwDxfTag *name)
{
  return name != NULL && g_hash_table_contains (self->symbol_styles, name);
}

GPtrArray *
sw_dxf_tables_list_layers (SwDxfTables *self)
{
  return self->all_layers;
}

gboolean
sw_dxf_tables_plot_all (SwDxfTables *self)
{
  gboolean changed = FALSE;

  for (guint i = 0; i < self->all_layers->len; i++)
    {
      SwDxfLayer *layer = self->all_layers->pdata[i];
      gboolean was_on = layer->listed.on;

      layer->listed.on_in_file = !layer->off && !layer->frozen;
      sw_file_layer_apply_switches (&layer->listed, self->options);
      changed |= layer->listed.on != was_on && layer->listed.n_entities > 0
                 && layer->listed.use == SW_LAYER_USE_PART;
    }
  return changed;
}

guint
sw_dxf_tables_count_layouts (const SwDxfTables *self)
{
  return self->layouts->len;
}

SwDxfRecords
sw_dxf_tables_get_layout (const SwDxfTables *self, guint index)
{
  return g_array_index (self->layouts, SwDxfRecords, index);
}
