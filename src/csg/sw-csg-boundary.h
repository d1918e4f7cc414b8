/* Boundary evaluation: the faces, edges and vertices of a sequence of volumes. */
#pragma once

#include "base/sw-progress.h"
#include "csg/sw-csg.h"
#include "model/sw-solid.h"

/* The solid has exact planes, cylinders, cones, spheres and tori, and lives in @arena. Patches that adjoin on
 * one surface are one face, whose source_id is the index of a step that made it. Where no closed solid can
 * be had, it has the faces that were found, and is not closed. NULL only with an error. */
const SwSolid *sw_csg_get_boundary (const SwCsg *self, SwArena *arena, const SwProgress *progress,
                                    GError **error);
