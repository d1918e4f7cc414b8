/* How the islands of a sheet lie in each other, and which of them are its frame. */
#pragma once

#include "find/views/sw-figures.h"

/* What is known of an island; it has the same index. */
typedef struct
{
  guint32 parent;
  guint32 n_children, n_texts, n_texts_in_cells, n_hidden, n_hidden_in_children;
  guint32 n_measured_children, n_round_children;
  gboolean touched; /* a dimension starts on its outline */
  gboolean round, measured, holds_frame, holds_title_block, holds_rich_child, holds_part;
  gboolean frame, discarded, root;
  SwFigure *figure;
} SwNest;

struct SwFigures
{
  SwSurvey *survey;
  GArray *islands, *found;
  SwNest *nests;
  const SwBoxTree *tree;
  GPtrArray *figures;
  SwBox frame;
  gboolean frameless_paper; /* the frame is only the bounds of all that is drawn */
  GArray *strays;           /* the visible marks that close nothing and lie in no figure */
};

static inline const SwIsland *
sw_figures_get_island (const SwFigures *self, guint32 index)
{
  return sw_array_at (self->islands, SwIsland, index);
}

/* Sets the nests, the tree and the frame from the islands. */
void sw_find_frames (SwFigures *self);
