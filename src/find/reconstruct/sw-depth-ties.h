/* Whether the lines fix the depth of each choice, and which depth to take where they do not. */
#pragma once

#include "find/reconstruct/sw-chooser.h"

/* Gives each choice the depth that costs least, and adds to the set @unfixed those for which another does as
 * well. */
void sw_choose_depths (SwChooser *chooser, GHashTable *unfixed);
