/* The plain solids that a volume is made of. */
#pragma once

#include "geometry/sw-outline.h"

/* A closed outline, which may run either way round. It is swept from the frame's xy plane along its z, or
 * else turned about z, with x the radius and y the frame's z. */
typedef struct
{
  SwFrame frame;
  SwOutline outline;
  double depth; /* of a swept piece */
  gboolean turned;
} SwPiece;

/* The space that any of its pieces takes up. */
typedef struct
{
  const SwPiece *items;
  guint32 count;
} SwPieces;

SwBox sw_piece_get_box (const SwPiece *self);
gboolean sw_piece_contains (const SwPiece *self, SwVec3 point);

/* The greatest radius between two levels of a turned piece whose outline runs anticlockwise. */
double sw_piece_get_radius (const SwPiece *self, double from, double to);

SwPieces sw_pieces_join (SwPieces first, SwPieces second, SwArena *arena);

/* The same pieces after the rigid @motion. */
SwPieces sw_pieces_move (SwPieces self, const SwFrame *motion, SwArena *arena);
