/* The section of a turned body on the sheet of its half section, and what shows of it from outside. */
#pragma once

#include "model/sw-part.h"

/* A straight piece of a segment of the section, from left to right. */
typedef struct
{
  SwVec2 left, right;
  guint32 segment;
} SwChord;

typedef struct
{
  SwOutline section;  /* anticlockwise, with x from -@length to 0 and y the radius */
  const guint32 *ids; /* for each segment, the feature that it belongs to, or 0 */
  double length, radius;
  SwVec3 free_end, towards_chuck; /* in the part's frame */
  const SwChord *chords;          /* of all segments but the faces */
  guint32 n_chords;
  const SwChord *silhouette; /* the highest chords, cut to meet end to end */
  guint32 n_silhouette;
} SwTurnedProfile;

SwTurnedProfile sw_turned_profile_new (const SwPart *part, SwVec3 towards_chuck, SwArena *arena);

/* The segment @step places after that at @index, round the section. */
const SwSegment *sw_turned_profile_get_neighbour (const SwTurnedProfile *self, guint32 index, int step);
/* Whether there is an edge where the segment at @index starts. */
gboolean sw_turned_profile_has_corner (const SwTurnedProfile *self, guint32 index);
/* The greatest radius at @x. */
double sw_turned_profile_get_top (const SwTurnedProfile *self, double x);
gboolean sw_turned_profile_is_outside (const SwTurnedProfile *self, SwVec2 point);
/* The radius of the next surface from @point towards the axis, or 0. */
double sw_turned_profile_find_floor (const SwTurnedProfile *self, SwVec2 point);
/* How far @point, in the part's frame, is from the free end. */
double sw_turned_profile_get_distance (const SwTurnedProfile *self, SwVec3 point);
/* How far from the free end the feature with @id starts and stops. FALSE if it has no segment. */
gboolean sw_turned_profile_get_span (const SwTurnedProfile *self, guint32 id, double *near, double *far);

gboolean sw_section_is_face (const SwSegment *segment);
gboolean sw_section_is_cylinder (const SwSegment *segment);
/* It closes the section of solid metal, and is no surface. */
gboolean sw_section_is_on_axis (const SwSegment *segment);
