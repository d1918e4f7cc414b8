/* All that decides one picture of the 3D view. */
#pragma once

#include "app/state/sw-assembly.h"
#include "app/state/sw-selection.h"
#include "app/state/sw-settings.h"
#include "app/views/sw-camera.h"

/* In logical pixels. */
#define SW_WIRE_WIDTH 1.6f
#define SW_MARKED_WIRE_WIDTH 3.2f

typedef struct
{
  SwAssembly *assembly;
  SwSelection *selection;
  const SwPalette *palette;
  SwCamera camera;
  SwSectionPlane section;
  SwStyle style;
  gboolean by_kind;
  gboolean hasty; /* the camera is on the move */
} SwShot;

typedef struct
{
  guint8 red, green, blue;
  guint8 marked; /* selected or hovered */
} SwTint;

/* How strongly missing and extra material is painted. */
typedef struct
{
  double in_sight, hidden;
} SwProofOpacity;

SwProofOpacity sw_shot_get_proof_opacity (const SwShot *self);
/* Fills @tints, one for each owner of @mesh's vertices. Returns whether any is marked. */
gboolean sw_shot_tint_owners (const SwShot *self, const SwDisplayMesh *mesh, SwTint *tints);
