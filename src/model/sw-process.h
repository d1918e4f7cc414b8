/* How a part is made. */
#pragma once

typedef enum
{
  SW_PROCESS_UNDECIDED,
  SW_PROCESS_MILLED,
  SW_PROCESS_TURNED,
  SW_PROCESS_MILL_TURN,
  SW_PROCESS_SHEET,
  SW_PROCESS_OTHER, /* cast, moulded or printed */
  SW_N_PROCESSES,
} SwProcess;

/* Of the smallest turned body that holds the part. */
typedef struct
{
  double diameter, length;
  double
      round_share; /* of its outside, along which the part is round, or a polygon or a gear about the axis */
  double fill;     /* the part's share of its volume */
  unsigned n_odd_diameters; /* those that run through a cam, a lug or the like */
} SwRoundness;

/* Of a part that has been read as milled. */
typedef struct
{
  double draft_share;      /* of its surface, in walls that lean a little from one direction of draw */
  unsigned n_drafted;      /* the number of those walls */
  double sculpted_share;   /* of its surface, in faces that curve both ways */
  unsigned n_out_of_reach; /* the pockets, slots and steps that no tool gets to */
} SwMouldSigns;

/* The word in the report and on the command line, and the translated name. */
const char *sw_process_get_key (SwProcess process);
const char *sw_process_get_label (SwProcess process);
