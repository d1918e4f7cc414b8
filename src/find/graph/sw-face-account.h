/* How a feature's faces meet each other and the rest of the part: the evidence behind its name. */
#pragma once

#include "model/sw-cut.h"
#include "model/sw-solid.h"

/* An inside corner goes by the angle of the air in it. */
typedef enum
{
  SW_MEETING_CONVEX,
  SW_MEETING_TANGENT,
  SW_MEETING_RIGHT,
  SW_MEETING_ACUTE,
  SW_MEETING_OBTUSE,
} SwMeeting;

typedef enum
{
  SW_TRACE_ORTHOGONAL,
  SW_TRACE_NON_ORTHOGONAL,
  SW_TRACE_CURVED,
} SwTraceKind;

/* Faces that adjoin on one surface. */
typedef struct
{
  SwIndices faces;
  SwSurfaceKind kind;
  gboolean common;  /* it joins the traces on two parallel faces */
  gboolean linking; /* it joins the traces on two faces that are not parallel */
} SwAccountFace;

typedef struct
{
  guint32 first, second; /* indices into the account's faces, the lower first */
  SwMeeting meeting;
  double angle; /* through the air */
} SwAccountJoint;

/* A run of edges that the feature leaves on a face that is not its own. */
typedef struct
{
  SwIndices host;
  SwTraceKind kind;
  gboolean closed; /* an inner loop, and not a notch */
  guint32 n_edges;
} SwAccountTrace;

typedef struct
{
  const SwAccountFace *faces;
  const SwAccountJoint *joints;
  const SwAccountTrace *traces;
  guint32 n_faces, n_joints, n_traces;
} SwFaceAccount;

/* Lives in @arena. */
SwFaceAccount sw_account_for_faces (const SwSolid *solid, SwIndices faces, SwArena *arena);
