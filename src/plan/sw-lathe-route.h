/* One way to share a turned body's work between its two ends. */
#pragma once

#include "plan/sw-lathe-work.h"

#define SW_SPINDLE_BORE 65.0 /* the widest bar that goes through the chuck */
#define SW_JAW_LENGTH 40.0

typedef enum
{
  SW_BLANK_ON_BAR, /* finished in one chucking, and parted off to length */
  SW_BLANK_PARTED, /* parted off, and turned round */
  SW_BLANK_SAWN,
  SW_N_BLANKS,
} SwBlank;

/* The crown is the widest diameter, or the narrowest bore. It hides each end's work from the other. */
typedef enum
{
  SW_CROWN_FIRST,
  SW_CROWN_SECOND,
  SW_CROWN_HALVED, /* a bore only */
  SW_N_CROWN_SHARES,
} SwCrownShare;

typedef struct
{
  int first_end;
  SwBlank blank;
  SwCrownShare shares[SW_N_LATHE_SIDES];
} SwLatheChoice;

/* The work of one chucking. */
typedef struct
{
  int end;
  double facing; /* what is faced off */
  SwLatheSurface surfaces[SW_N_LATHE_SIDES];
  double reaches[SW_N_LATHE_SIDES]; /* how far from the finished end its tools go */
} SwLatheStage;

typedef struct
{
  SwLatheChoice choice;
  SwBar bar;           /* without its text */
  const SwTool *blade; /* NULL for a sawn blank */
  double stick_out;    /* of the stock, in the first chucking */
  SwLatheStage stages[2];
  guint n_stages;
  const int *thread_ends; /* from which each of the body's threads is cut */
} SwLatheRoute;

/* FALSE if the body cannot be made so. A sawn blank whose crowns are cut first always can. */
gboolean sw_lathe_route_init (SwLatheRoute *self, const SwLatheInput *input, SwLatheChoice choice,
                              SwArena *arena);

/* The length that jaws should have hold of. */
double sw_lathe_get_firm_grip (double diameter, double stick_out);
