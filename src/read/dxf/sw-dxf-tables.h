/* What the entities of a DXF file refer to: header variables, layers, linetypes, dimension styles, blocks. */
#pragma once

#include "model/sw-drawing.h"
#include "model/sw-layers.h"
#include "read/dxf/sw-dxf-tags.h"

typedef struct
{
  SwLineStyle style;
  SwDashes dashes; /* in the file's unit; none for a continuous line */
} SwDxfLinetype;

typedef struct
{
  SwFileLayer listed;
  const SwDxfLinetype *linetype;
  SwLineStyle style;               /* what its name says of its lines */
  gboolean hatches;                /* likewise */
  gboolean off, frozen, unplotted; /* in the file */
} SwDxfLayer;

typedef struct
{
  const char *name;
  SwVec3 base;
  SwDxfRecords entities;
  gboolean external; /* its content is in another file */
  gboolean open;     /* it is being expanded */
} SwDxfBlock;

typedef struct SwDxfTables SwDxfTables;

/* Names of layers go into @arena. @file and @options must outlive the tables. */
SwDxfTables *sw_dxf_tables_new (const SwDxfFile *file, const SwOptions *options, SwArena *arena);
void sw_dxf_tables_free (SwDxfTables *self);

/* The first value of a header variable such as "$INSUNITS", or NULL. */
const SwDxfTag *sw_dxf_tables_find_variable (const SwDxfTables *self, const char *name);
double sw_dxf_tables_get_variable (const SwDxfTables *self, const char *name, double fallback);
/* The file's code page, or NULL. */
const char *sw_dxf_tables_get_charset (const SwDxfTables *self);

/* Layers and linetypes that the file never defines are made from their names. No name is layer 0. */
SwDxfLayer *sw_dxf_tables_get_layer (SwDxfTables *self, const SwDxfTag *name);
const SwDxfLinetype *sw_dxf_tables_get_linetype (SwDxfTables *self, const SwDxfTag *name);
/* NULL where there is no @name, or nothing of that name. */
SwDxfBlock *sw_dxf_tables_find_block (SwDxfTables *self, const SwDxfTag *name);
const SwDxfRecord *sw_dxf_tables_find_dimension_style (SwDxfTables *self, const SwDxfTag *name);
const SwDxfRecord *sw_dxf_tables_find_object (SwDxfTables *self, const SwDxfTag *handle);
gboolean sw_dxf_tables_is_symbol_style (SwDxfTables *self, const SwDxfTag *name);

/* Of SwDxfLayer. */
GPtrArray *sw_dxf_tables_list_layers (SwDxfTables *self);
/* Switches on the layers that are only kept from plotting. FALSE if none of them holds anything. */
gboolean sw_dxf_tables_plot_all (SwDxfTables *self);

/* The entities of each layout. Those of the first are mixed with the model's. */
guint sw_dxf_tables_count_layouts (const SwDxfTables *self);
SwDxfRecords sw_dxf_tables_get_layout (const SwDxfTables *self, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwDxfTables, sw_dxf_tables_free)
