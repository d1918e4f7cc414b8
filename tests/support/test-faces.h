/* Single faces of every awkward kind, with their sizes worked out by formula. */
#pragma once

#include "model/sw-solid.h"

typedef struct
{
  const SwSolid *solid; /* of one face */
  double area;
  SwBox box;
  SwVec3 inside;  /* a point of the face */
  SwVec3 outside; /* a point of its surface that is not; NAN if there is none */
} TestFace;

/* Adds a test under @prefix for each face. */
void test_add_for_faces (const char *prefix, void (*check) (const TestFace *face));
