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

/* The word in the report and on the command line, and the translated name. */
const char *sw_process_get_key (SwProcess process);
const char *sw_process_get_label (SwProcess process);
