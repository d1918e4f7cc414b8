/* The separate pictures on a sheet, once its frame and title block are set aside. */
#pragma once

#include "find/views/sw-breaks.h"
#include "find/views/sw-islands.h"
#include "find/views/sw-labels.h"

/* Extension lines may start a little way off the line that they measure. */
#define SW_DIMENSION_REACH 1.5

typedef struct
{
  guint32 index; /* among the sheet's figures */
  const SwIsland *silhouette;
  SwBox box;
  GPtrArray *inner;   /* the islands of visible lines within it, largest first */
  GArray *marks;      /* all within it, of any style */
  GArray *dimensions; /* the SwDimension that measure it */
  gboolean has_hidden, has_centre, has_text, has_lettering, hatched;
  guint32 n_texts;
  const SwLabel *label;                               /* or NULL */
  GPtrArray *cutting_lines, *detail_circles, *breaks; /* that are drawn on it */
  gboolean round, table;
  double turn;    /* the angle at which it lies on the sheet, within an eighth of a turn */
  int half_axis;  /* the axis of the sheet beyond which it is not drawn, though its box goes on; or -1 */
  int round_axis; /* the axis of the sheet about which it may show a round part, or -1 */
  gboolean round_stated; /* a dimension says so */
  gboolean off_sheet;    /* there is a frame, and it lies outside */
  gboolean pictorial;    /* seen from a corner */
  gboolean guessed;      /* its outline does not close, and is partly made up */
  gboolean shares_line;
} SwFigure;

/* Whether it has lines that would mean nothing on a flat profile. */
static inline gboolean
sw_figure_shows_depth (const SwFigure *self)
{
  return self->has_hidden || self->hatched || self->silhouette->n_faces > 1;
}

/* Whether its silhouette mirrors itself about a line along @axis of the sheet. */
gboolean sw_figure_is_symmetric (const SwFigure *self, SwSurvey *survey, int axis);

typedef struct SwFigures SwFigures;

SwFigures *sw_figures_new (SwSurvey *survey);
void sw_figures_free (SwFigures *self);

/* Of SwFigure, largest first. */
GPtrArray *sw_figures_list (SwFigures *self);
/* The bounds of the outermost frame; empty where there is none. */
SwBox sw_figures_get_frame (const SwFigures *self);
/* Whether @frame, times @scale, is about as large as a standard sheet of paper. */
gboolean sw_box_fits_paper (const SwBox *frame, double scale);
/* The visible marks (guint32) that close nothing and lie in no figure. */
GArray *sw_figures_list_strays (const SwFigures *self);
/* Makes a figure of every part that is nested in another's opening or on its edge, as in a cutting file.
 * FALSE if there is none; else all earlier figures are gone. */
gboolean sw_figures_split_nests (SwFigures *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwFigures, sw_figures_free)
