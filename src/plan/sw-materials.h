/* Work materials, with starting values for speeds and feeds. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *key;    /* for --material, the settings and the report */
  const char *label;  /* to pass through _() */
  double speed;       /* m/min at the edge of a high-speed steel tool */
  double feed_factor; /* on the feeds for mild steel */
} SwMaterial;

/* The first is the default. */
const SwMaterial *sw_materials_get_all (guint *n_materials);
/* NULL if there is none of that key. */
const SwMaterial *sw_material_find (const char *key);
