/* Which side of a shell is its inside. */
#pragma once

#include "geometry/sw-box-tree.h"
#include "model/sw-face-region.h"

/* The signed volume of the cone from @apex to the face, to within a few per cent of the face's bulge. Over a
 * shell these add up to its volume, which is positive if its faces look outwards. */
double sw_face_get_volume (const SwSolid *solid, guint32 face, SwVec3 apex);

typedef struct SwShellProbe SwShellProbe;

/* @shell_of and @flipped say of each face which shell it is in, and whether it looks inwards. They are not
 * copied. */
SwShellProbe *sw_shell_probe_new (const SwSolid *solid, const guint32 *shell_of, const guint8 *flipped);
void sw_shell_probe_free (SwShellProbe *self);
/* Whether @point lies inside the closed @shell, and clear of it. */
gboolean sw_shell_probe_is_inside (SwShellProbe *self, guint32 shell, SwVec3 point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwShellProbe, sw_shell_probe_free)
