/* What the colours of the 3D view mean. */
#pragma once

#include "app/state/sw-assembly.h"
#include "app/sw-gtk.h"

/* Makes @box list the kinds that occur in @assembly, and hides it if there are none. */
void sw_legend_fill (GtkBox *box, const SwAssembly *assembly, gboolean by_kind);
