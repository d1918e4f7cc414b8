/* What the files that give DXF entities their meaning share. */
#pragma once

#include "model/sw-document.h"
#include "read/dxf/sw-dxf-tables.h"

/* One walk through the entities, with the blocks expanded. */
typedef struct
{
  const SwDxfFile *file;
  SwDxfTables *tables;
  const SwProgress *progress;
  GError *error; /* the first fault; it ends the walk */
  SwArena *arena;
  SwWarnings warnings;
  double unit, dash_scale;
  double zoom; /* model over paper, while paper space is read through a viewport; else 0 */
  double dimension_factor, dimension_text_height; /* where a dimension's style gives none */

  GArray *strokes, *texts, *dimensions, *leaders, *hatches;
  GArray *wires; /* not NULL: curves go here, in space, and not to @strokes */
  SwSolidBuilder *facets;
  SwBox curve_box, facet_box; /* of the geometry */
  SwBox sheet_box;            /* of all curves */
  guint32 n_marking_curves, n_curves, n_raised_curves, n_facets, n_circles, n_acis, n_switched_off,
      n_instances;
  guint64 work;

  const SwDxfLinetype *last_linetype; /* and the dashes last made from it */
  double last_dash_scale;
  const SwDashes *last_dashes;
} SwDxfReader;

/* The window through which a block shows, within that of the block around it. */
typedef struct SwDxfClip SwDxfClip;

struct SwDxfClip
{
  SwOutline window;
  const SwDxfClip *outer;
};

/* An entity where it stands, with all that it inherits from the blocks around it. */
typedef struct
{
  const SwDxfRecord *record;
  SwDxfRecords vertices; /* of a POLYLINE */
  SwFrame transform;     /* to millimetres on the sheet; it may scale, shear and mirror */
  const SwDxfLayer *layer;
  const SwDxfLinetype *linetype;
  const SwDxfClip *clip; /* NULL where all shows */
  SwStrokeRole role;
  gboolean switched_off; /* it counts, but does not show */
  guint32 block, depth;
} SwDxfEntity;

typedef void (*SwDxfEntityFunc) (SwDxfReader *self, const SwDxfEntity *entity);

/* sw-dxf-walk.c */
gboolean sw_dxf_is_on_paper (const SwDxfReader *self, const SwDxfRecord *record);
/* Reads the first of @records, and gives the record after it and its vertices. */
const SwDxfRecord *sw_dxf_walk_entity (SwDxfReader *self, const SwFrame *transform, SwStrokeRole role,
                                       SwDxfRecords records);
/* Reads those of @records that are on @paper, or else those that are not, as geometry. */
void sw_dxf_walk_space (SwDxfReader *self, SwDxfRecords records, const SwFrame *transform, gboolean paper);
void sw_dxf_walk_block (SwDxfReader *self, const SwDxfEntity *owner, SwDxfBlock *block);
void sw_dxf_fail (SwDxfReader *self, const SwDxfEntity *entity, SwError code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* Counts @amount against the limits, and polls. FALSE when the walk is to stop. */
gboolean sw_dxf_spend (SwDxfReader *self, const SwDxfEntity *entity, guint64 amount);
/* The transform from the entity's own plane, which its extrusion direction gives. */
SwFrame sw_dxf_get_plane (const SwDxfEntity *entity);
guint64 sw_dxf_get_source_id (const SwDxfEntity *entity);

/* sw-dxf-layouts.c */
/* Reads the layouts as the drawing, side by side. */
void sw_dxf_walk_layouts (SwDxfReader *self, const SwFrame *transform);
/* Reads them as notes on the model, each through the viewport that it lies over. */
void sw_dxf_overlay_layouts (SwDxfReader *self, const SwFrame *transform);

/* sw-dxf-clips.c */
/* The sides (SwSegment) of the window on the sheet, or NULL if all of the block shows. The transform of
 * @insert is that of the block's entities. */
GArray *sw_dxf_read_clip (SwDxfReader *self, const SwDxfEntity *insert);
gboolean sw_dxf_shows (SwDxfReader *self, const SwDxfEntity *entity, SwVec2 point);
/* The pieces (SwSegment) that show. */
GArray *sw_dxf_clip (SwDxfReader *self, const SwDxfEntity *entity, const SwSegment *segment);

/* sw-dxf-shapes.c: these take millimetres on the sheet. */
gboolean sw_dxf_check_point (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 point);
void sw_dxf_add_line (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 start, SwVec3 end);
/* The points @centre + @u cos t + @v sin t, for t from @from on by @sweep. */
void sw_dxf_add_conic (SwDxfReader *self, const SwDxfEntity *entity, SwVec3 centre, SwVec3 u, SwVec3 v,
                       double from, double sweep);
/* A polyline's piece, in the coordinates of @plane. */
void sw_dxf_add_bulge (SwDxfReader *self, const SwDxfEntity *entity, const SwFrame *plane, SwVec3 start,
                       SwVec3 end, double bulge);
void sw_dxf_add_spline (SwDxfReader *self, const SwDxfEntity *entity, const SwSpline *spline);
void sw_dxf_add_facet (SwDxfReader *self, const SwDxfEntity *entity, const SwVec3 *corners,
                       guint32 n_corners);

/* sw-dxf-curves.c */
void sw_dxf_read_line (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_circle (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_arc (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_ellipse (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_light_polyline (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_polyline (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_spline (SwDxfReader *self, const SwDxfEntity *entity);
/* The spline that the knots, weights and control or fit points among @tags describe. */
void sw_dxf_read_spline_tags (SwDxfReader *self, const SwDxfEntity *entity, const SwDxfRecord *tags,
                              const SwFrame *transform, int degree, int weight_code);
/* How far an arc runs anticlockwise between two angles; a whole turn where they are the same. */
double sw_dxf_get_sweep (double from, double to);

/* sw-dxf-facets.c */
void sw_dxf_read_face (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_polyface (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_polygon_mesh (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_mesh (SwDxfReader *self, const SwDxfEntity *entity);

/* sw-dxf-notes.c */
void sw_dxf_read_text (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_paragraph (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_tolerance (SwDxfReader *self, const SwDxfEntity *entity);
gboolean sw_dxf_dimension_is_linear (const SwDxfRecord *record);
void sw_dxf_read_dimension (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_leader (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_multileader (SwDxfReader *self, const SwDxfEntity *entity);

/* sw-dxf-hatches.c */
void sw_dxf_read_hatch (SwDxfReader *self, const SwDxfEntity *entity);
void sw_dxf_read_fill (SwDxfReader *self, const SwDxfEntity *entity);
