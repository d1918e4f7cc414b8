/* What every finder gives the classifier: volumes, without names. NAN is a value that the file does not fix.
 */
#pragma once

#include "base/sw-warnings.h"
#include "geometry/sw-piece.h"
#include "model/sw-process.h"

typedef struct SwGauge SwGauge;
typedef struct SwProofPlace SwProofPlace;
typedef struct SwSheet SwSheet;
typedef struct SwSheetMetal SwSheetMetal;
typedef struct SwSpecs SwSpecs;

/* Elements of a body, features or cuts, by index or id. */
typedef struct
{
  const guint32 *items;
  guint32 count;
} SwIndices;

typedef enum
{
  /* The closed @outline, in the frame's xy plane, swept from z = 0 to @depth. Segments without a wall are
   * marked open: a step is a rectangle with two or three open sides, a V groove a triangle with one open
   * side swept right through. The outline may run either way round and come in pieces. */
  SW_CUT_SWEPT,
  /* The open chain @outline, with x the radius and y the frame's z, turned about z. It follows the material
   * from the mouth, at y = 0, inwards: a drilled hole is (r, 0), (r, depth), (0, tip). A ring groove in a
   * face goes down one wall and up the other; a groove round a shaft goes in, along and out again. In a
   * partial cut, the bores that are so may be marked open. */
  SW_CUT_TURNED,
  /* A broken or rounded edge, described by @edge. The frame's origin is its middle, and z points into the
     material. */
  SW_CUT_EDGE,
} SwCutForm;

typedef enum
{
  SW_CUT_REMOVED,
  SW_CUT_STANDING, /* material left standing; z = 0 is its top */
  SW_CUT_BASE,     /* the part's outline; z = 0 is the top of its walls */
} SwCutRole;

/* Threads of one size but of different forms take different tools. */
typedef enum
{
  SW_THREAD_PLAIN,     /* metric or unified */
  SW_THREAD_INSERT,    /* the same, cut oversize for a wire insert */
  SW_THREAD_WHITWORTH, /* BSW, BSF, and the parallel pipe threads G and Rp */
  SW_THREAD_ISO_TAPER, /* R, Rc, PT */
  SW_THREAD_NPT,
  SW_THREAD_TRAPEZOIDAL,
  SW_THREAD_ACME,
} SwThreadForm;

typedef struct
{
  const char *name; /* NULL: the classifier names it from the tables */
  double diameter;  /* the major one; 0 where there is no thread */
  double pitch;     /* NAN: the classifier takes it from the tables */
  double depth;
  SwThreadForm form;
  gboolean left_hand;
  guint32 starts;  /* 0 counts as 1 */
  const char *fit; /* its tolerance class, such as "6H"; may be NULL */
} SwThread;

/* Small faces that soften a cut without changing what it is. 0 where there is none. */
typedef struct
{
  double floor_radius, floor_chamfer;
  double rim_radius, rim_chamfer;           /* at z = 0 */
  double back_rim_radius, back_rim_chamfer; /* at the far end of a contour or of a through cut */
  double draft;                             /* radians by which the walls lean from the axis */
} SwBlends;

typedef struct
{
  double radius;      /* of a fillet; 0 for a chamfer; NAN where it varies */
  double size, angle; /* a chamfer's shorter leg, and its angle in radians to the face of the longer one */
  double length;      /* along the edge */
  gboolean concave;   /* it fills an inside corner */
} SwEdgeBreak;

/* What a turner calls a feature of the turned body. */
typedef enum
{
  SW_LATHE_NONE,
  SW_LATHE_FACE,
  SW_LATHE_OUTSIDE_DIAMETER,
  SW_LATHE_TAPER,
  SW_LATHE_RADIUS,
  SW_LATHE_CHAMFER,
  SW_LATHE_SHOULDER,
  SW_LATHE_BORE,
  SW_LATHE_GROOVE,
  SW_LATHE_RELIEF,
  SW_LATHE_THREAD,
  SW_LATHE_CENTRE_HOLE,
} SwLatheKind;

/* What a cut is in a part that is bent from sheet. */
typedef enum
{
  SW_METAL_NONE,
  SW_METAL_FLANGE,
  SW_METAL_BEND,
  SW_METAL_HEM,
  SW_METAL_CUT_OUT,
  /* The rest are formed, and do not unfold. */
  SW_METAL_LOUVRE,
  SW_METAL_BRIDGE,
  SW_METAL_DIMPLE,
  SW_METAL_COLLAR,
  SW_METAL_EMBOSS,
  SW_METAL_GUSSET,
} SwMetalKind;

typedef struct
{
  SwMetalKind kind;
  double radius, angle; /* of a bend or a hem: the inside radius, and the angle by which the sheet turns */
  guint32 bend;         /* likewise: its index among the sheet's bends */
} SwMetalRole;

typedef struct
{
  SwCutForm form;
  SwCutRole role;
  SwFrame frame; /* the origin is level with where the tool enters; z points into the material */
  SwOutline outline;
  double depth;     /* of a swept cut; NAN on a flat profile, whose turned cuts are given as swept circles */
  gboolean through; /* there is no floor */
  gboolean partial; /* a round wall that wraps less than a full turn */
  gboolean slanted_entry; /* a bore whose mouth is not square to its axis */
  gboolean enclosed;      /* no tool reaches it along its axis */
  gboolean one_way;       /* through, but no tool reaches it from the far end */
  gboolean outside;       /* turned, with the material between the chain and the axis */
  gboolean shaped_floor;  /* it slopes or curves, and @depth is that of its lowest point */
  gboolean rib;           /* standing: a thin wall that stiffens the faces it stands on */
  gboolean turned;        /* the turned body already has its shape */
  SwThread thread;        /* only where the file shows one */
  SwBlends blends;
  SwEdgeBreak edge;
  SwMetalRole metal;
  SwLatheKind lathe;  /* of a turned one, as far as the section tells; the classifier may know better */
  SwPieces volume;    /* its true shape, in the same space as @frame; empty where the rest fixes that */
  SwBox box;          /* the bounds of its own faces; if empty, those of the whole volume are taken */
  SwIndices elements; /* the faces, wires or strokes that it came from */
  const SwIndices *segment_elements; /* of a turned cut: those of each segment; may be NULL */
  guint32 parent;                    /* the cut on whose faces it starts, or SW_NONE */
  SwIndices crosses;                 /* the other cuts that it breaks into */
  const char *evidence; /* a translated sentence on what the finder saw, added to the reason; may be NULL */
} SwCut;

/* A pitch circle or an axis that the file draws. */
typedef struct
{
  SwVec3 centre, axis;
  double radius; /* 0 for a bare axis */
} SwPitchHint;

/* One part as a finder sees it. Cuts, hints and stock share one space, in which the stock lies along the
 * axes; which side is up, and where zero is, the classifier decides. */
typedef struct
{
  const char *name; /* NULL: the body's */
  guint32 copies;   /* how often the body shows this part; 0 counts as 1 */
  SwFrame axes;     /* that space, in the body's coordinates */
  SwBox stock;
  gboolean flat; /* a profile of unknown thickness: the stock has no height, and every z is (0, 0, -1) */
  const SwCut *cuts;
  guint32 n_cuts;
  const SwPitchHint *pitch_hints;
  guint32 n_pitch_hints;
  SwIndices unexplained;           /* elements that are neither stock nor in a cut */
  const SwSheet *sheet;            /* the views that a drawing was split into, or NULL */
  const SwGauge *gauge;            /* of the solid that the cuts came from, or NULL */
  double fault;                    /* how much of the gauge the cuts get wrong, in faces */
  SwProcess process;               /* undecided counts as milled */
  const char *process_reason;      /* a translated sentence, or NULL */
  const SwPiece *turning;          /* the body as it leaves the lathe, or NULL */
  const SwSheetMetal *sheet_metal; /* or NULL */
  const SwSpecs *specs;            /* the tolerances that the finder read, or NULL */
  /* Of a drawing: where it and the part that was read from it disagree, or it fixes no size. Their boxes are
   * in the body's coordinates. */
  SwProofPlace *doubts;
  guint32 n_doubts;
  SwWarnings warnings;
} SwCutSet;

/* A cut with no box, parent or thread, to fill in. */
SwCut sw_cut_new (SwCutForm form, SwCutRole role, const SwFrame *frame);
/* The bounds of the whole volume of a swept or turned cut. */
SwBox sw_cut_get_volume_box (const SwCut *self);
/* Its @volume, or else the one piece that its outline makes. None for a plain edge break or an unknown depth.
 */
SwPieces sw_cut_get_pieces (const SwCut *self, SwArena *arena);

void sw_blends_swap_rims (SwBlends *self);
/* The same volume, entered from its far end. */
void sw_cut_turn_round (SwCut *cut, SwArena *arena);
/* Room for @count indices, each SW_NONE. */
guint32 *sw_indices_new_unset (SwArena *arena, gsize count);
/* Adds a place of unknown size or meaning, which fails the proof. @box is in the body's coordinates. */
void sw_cut_set_add_doubt (SwCutSet *self, SwArena *arena, SwBox box, SwIndices elements, const char *text);
/* A copy in @arena of @indices (guint32), rising and without repeats. */
SwIndices sw_indices_from_array (GArray *indices, SwArena *arena);
