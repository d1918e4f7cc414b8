/* The pictures of a part that reports and `swarf-cli render` show. Sizes are in points. */
#pragma once

#include "base/sw-units.h"
#include "draw/sw-scene.h"

typedef enum
{
  SW_PICTURE_VIEWS,   /* plan and elevation, with the stock's size and the origin */
  SW_PICTURE_LINES,   /* one line view */
  SW_PICTURE_SHADED,  /* one shaded view */
  SW_PICTURE_PROOF,   /* one shaded view, with missing and extra material, and the number of each place */
  SW_PICTURE_SHEET,   /* a drawing as it was drawn; only for a part from a drawing */
  SW_PICTURE_DOUBTS,  /* the same, with the lines and the number of each place of the proof */
  SW_PICTURE_SECTION, /* the dimensioned half section; only for a part with a turned body */
  SW_PICTURE_FLAT,    /* the flat pattern; only for sheet metal */
} SwPictureKind;

typedef struct
{
  SwPictureKind kind;
  SwFrame axes;         /* of one view; see sw_side_get_axes() */
  SwVec3 towards_chuck; /* of a half section; see sw_half_section_new() */
  gboolean coloured, has_legend, has_balloons;
  gboolean rebuilt;      /* a solid too is shown as its features rebuild it */
  SwIndices highlighted; /* ids */
  SwUnits units;
} SwPictureOptions;

typedef struct SwPicture SwPicture;

/* @part must outlive it, and so must what @options points to. */
SwPicture *sw_picture_new (const SwPart *part, const SwPictureOptions *options, const SwProgress *progress,
                           GError **error);
/* Another picture of the same part, which shares the mesh of @other. */
SwPicture *sw_picture_new_beside (const SwPicture *other, const SwPictureOptions *options,
                                  const SwProgress *progress, GError **error);
void sw_picture_free (SwPicture *self);

const SwPart *sw_picture_get_part (const SwPicture *self);
/* The height at which it fills @width. */
double sw_picture_get_height (const SwPicture *self, double width);
/* Fills the area from (0, 0) to @size, all but the background. */
void sw_picture_paint (const SwPicture *self, cairo_t *cr, SwVec2 size);
/* Appends a whole SVG or PNG file, on white, with @density pixels to the point. */
gboolean sw_picture_append_file (const SwPicture *self, GString *file, gboolean as_svg, SwVec2 size,
                                 double density, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPicture, sw_picture_free)
