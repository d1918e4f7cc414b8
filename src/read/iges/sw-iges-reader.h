/* What the files that give IGES entities their meaning share. The first fault is kept in the reader, and
 * from then on nothing opens and every parameter reads as 0, so callers need only check now and then. */
#pragma once

#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "model/sw-document.h"
#include "read/iges/sw-iges-file.h"

typedef enum
{
  SW_IGES_ARC = 100,
  SW_IGES_COMPOSITE_CURVE = 102,
  SW_IGES_CONIC = 104,
  SW_IGES_COPIOUS_DATA = 106,
  SW_IGES_PLANE = 108,
  SW_IGES_LINE = 110,
  SW_IGES_CUBIC_CURVE = 112,
  SW_IGES_CUBIC_SURFACE = 114,
  SW_IGES_POINT = 116,
  SW_IGES_RULED_SURFACE = 118,
  SW_IGES_REVOLUTION = 120,
  SW_IGES_EXTRUSION = 122,
  SW_IGES_DIRECTION = 123,
  SW_IGES_MATRIX = 124,
  SW_IGES_SPLINE_CURVE = 126,
  SW_IGES_SPLINE_SURFACE = 128,
  SW_IGES_OFFSET_CURVE = 130,
  SW_IGES_CONNECT_POINT = 132,
  SW_IGES_OFFSET_SURFACE = 140,
  SW_IGES_BOUNDARY = 141,
  SW_IGES_CURVE_ON_SURFACE = 142,
  SW_IGES_BOUNDED_SURFACE = 143,
  SW_IGES_TRIMMED_SURFACE = 144,
  SW_IGES_ASSEMBLY = 184,
  SW_IGES_SOLID = 186,
  SW_IGES_PLANE_SURFACE = 190,
  SW_IGES_CYLINDER = 192,
  SW_IGES_CONE = 194,
  SW_IGES_SPHERE = 196,
  SW_IGES_TORUS = 198,
  SW_IGES_ANGULAR_DIMENSION = 202,
  SW_IGES_DIAMETER_DIMENSION = 206,
  SW_IGES_LABEL = 210,
  SW_IGES_NOTE = 212,
  SW_IGES_LEADER = 214,
  SW_IGES_LINEAR_DIMENSION = 216,
  SW_IGES_ORDINATE_DIMENSION = 218,
  SW_IGES_RADIUS_DIMENSION = 222,
  SW_IGES_SYMBOL = 228,
  SW_IGES_LINE_FONT = 304,
  SW_IGES_SUBFIGURE = 308,
  SW_IGES_ASSOCIATION = 402,
  SW_IGES_DRAWING = 404,
  SW_IGES_PROPERTY = 406,
  SW_IGES_INSTANCE = 408,
  SW_IGES_VIEW = 410,
  SW_IGES_RECTANGULAR_ARRAY = 412,
  SW_IGES_CIRCULAR_ARRAY = 414,
  SW_IGES_SOLID_INSTANCE = 430,
  SW_IGES_VERTEX_LIST = 502,
  SW_IGES_EDGE_LIST = 504,
  SW_IGES_LOOP = 508,
  SW_IGES_FACE = 510,
  SW_IGES_SHELL = 514,
} SwIgesType;

/* Laid out as a frame, but its axes may be scaled, sheared or mirrored. The outermost holds the unit. */
typedef SwFrame SwIgesTransform;

typedef struct
{
  const SwIgesFile *file;
  SwDocument *document;
  SwArena *arena;   /* the document's */
  SwArena *scratch; /* goes with the reader */
  double tolerance; /* the file's resolution, in millimetres */
  const SwProgress *progress;
  GError *error;

  guint8 *referred; /* for each entry: another entity has pointed to it */
  gpointer *cached; /* for each entry: what was made of it, in the scratch arena */
  guint32 open[SW_LIMIT_NESTING], depth;
  SwIgesParameters parameters[SW_LIMIT_NESTING];
  gsize work, next_poll, file_size;

  GError *first_loss; /* why the first of @n_losses faces or curves was left out */
  guint32 n_losses;
  guint32 n_bridged; /* loops whose gaps were closed with straight lines */
  guint32 n_astray;  /* edges whose curves miss their vertices */
} SwIgesReader;

/* An entity whose parameters are being taken, one after another. */
typedef struct
{
  SwIgesReader *reader; /* NULL unless it is open */
  guint32 entry;
  gint32 type, form;
  const double *next, *end;
  SwIgesTransform transform; /* from its own space to the world */
} SwIgesEntity;

void sw_iges_reader_init (SwIgesReader *self, const SwIgesFile *file, gsize file_size, SwDocument *document,
                          const SwProgress *progress);
void sw_iges_reader_clear (SwIgesReader *self);
/* Whether reading can go on. A fault in the shape of one face or curve is counted and forgotten. */
gboolean sw_iges_reader_carry_on (SwIgesReader *self);
/* Counts work against the limit on expansion, in bytes of the file or their like. */
gboolean sw_iges_reader_spend (SwIgesReader *self, guint32 entry, gsize work);

/* With @outer NULL, the entity's transform is left unread. */
gboolean sw_iges_open (SwIgesReader *reader, guint32 entry, const SwIgesTransform *outer, SwIgesEntity *self);
void sw_iges_close (SwIgesEntity *self);
/* Fails if the entity's transform is beyond the limit on coordinates. */
gboolean sw_iges_check_transform (const SwIgesEntity *self);
/* Puts the matrix @entry inside the entity's transform. */
gboolean sw_iges_apply_matrix (SwIgesEntity *self, guint32 entry);
/* Always FALSE. With no @cause, it is that a coordinate is out of range. */
gboolean sw_iges_fail (const SwIgesEntity *self, SwError code, const char *cause);
/* Fails unless the entity is of @type. */
gboolean sw_iges_expect (const SwIgesEntity *self, SwIgesType type);

double sw_iges_take_odd (SwIgesEntity *self, double fallback);

/* Parameters that are empty, or missing at the end, have their default. */
static inline double
sw_iges_take_or (SwIgesEntity *self, double fallback)
{
  return self->next < self->end && isfinite (*self->next) ? *self->next++ : sw_iges_take_odd (self, fallback);
}

static inline double
sw_iges_take (SwIgesEntity *self)
{
  return sw_iges_take_or (self, 0);
}

static inline SwVec2
sw_iges_take_vec2 (SwIgesEntity *self)
{
  double x = sw_iges_take (self);

  return sw_vec2 (x, sw_iges_take (self));
}

static inline SwVec3
sw_iges_take_vec3 (SwIgesEntity *self)
{
  SwVec2 xy = sw_iges_take_vec2 (self);

  return sw_vec3 (xy.x, xy.y, sw_iges_take (self));
}

static inline void
sw_iges_skip (SwIgesEntity *self, gsize count)
{
  self->next += MIN (count, (gsize) (self->end - self->next));
}

/* Fails unless @count more parameters follow. */
gboolean sw_iges_need (SwIgesEntity *self, double count);
/* A count of items of @stride parameters each, which must all follow. */
guint32 sw_iges_take_count (SwIgesEntity *self, guint32 stride);
/* The entry pointed to; SW_NONE for a null pointer, which is a fault unless it is @optional. */
guint32 sw_iges_take_entry (SwIgesEntity *self, gboolean optional);
/* The entry that @pointer names, likewise. */
guint32 sw_iges_resolve (const SwIgesEntity *self, double pointer, gboolean optional);
/* In the document's arena, or NULL. */
const char *sw_iges_take_string (SwIgesEntity *self);

/* A point of the entity's own space in the world, which must lie within the limit. */
static inline SwVec3
sw_iges_place (const SwIgesEntity *self, SwVec3 point)
{
  SwVec3 placed = sw_frame_to_world (&self->transform, point);

  if (G_LIKELY (fabs (placed.x) + fabs (placed.y) + fabs (placed.z) <= SW_LIMIT_COORDINATE))
    return placed;
  sw_iges_fail (self, SW_ERROR_LIMIT, NULL);
  return sw_vec3 (0, 0, 0);
}

/* The factor by which @self scales every length, or 0 if it distorts. */
double sw_iges_transform_get_scale (const SwIgesTransform *self);

static inline gboolean
sw_iges_transform_is_mirror (const SwIgesTransform *self)
{
  return sw_vec3_dot (sw_vec3_cross (self->x, self->y), self->z) < 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwIgesReader, sw_iges_reader_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwIgesEntity, sw_iges_close)
