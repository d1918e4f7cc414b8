#include "model/sw-process.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *key, *label;
} names[SW_N_PROCESSES] = {
  [SW_PROCESS_UNDECIDED] = { "auto", N_ ("Automatic") },
  [SW_PROCESS_MILLED] = { "milled", N_ ("Milled") },
  [SW_PROCESS_TURNED] = { "turned", N_ ("Turned") },
  [SW_PROCESS_MILL_TURN] = { "mill-turn", N_ ("Turned and milled") },
  [SW_PROCESS_SHEET] = { "sheet", N_ ("Sheet metal") },
  [SW_PROCESS_OTHER] = { "other", N_ ("Cast, moulded or printed") },
};

const char *
sw_process_get_key (SwProcess process)
{
  return names[process].key;
}

const char *
sw_process_get_label (SwProcess process)
{
  return _ (names[process].label);
}
