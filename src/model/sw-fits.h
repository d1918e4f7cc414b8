/* The limits and fits of ISO 286, for sizes up to 500 mm. */
#pragma once

#include <glib.h>

/* The width in millimetres of the standard tolerance IT@grade (1 to 18) at @size; NAN beyond the tables. */
double sw_fit_get_width (guint grade, double size);
/* The signed deviations of a tolerance class: a hole's such as "H7", or a shaft's such as "js6". FALSE, with
 * neither set, if the tables do not have it at @size. */
gboolean sw_fit_get_deviations (const char *fit, double size, double *lower, double *upper);
