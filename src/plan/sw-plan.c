#include "plan/sw-plan.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *key, *label;
} Name;

static const Name operation_kinds[SW_N_OPERATION_KINDS] = {
  [SW_OPERATION_FACE] = { "face", NC_ ("operation", "Face") },
  [SW_OPERATION_ROUGH] = { "rough", NC_ ("operation", "Rough") },
  [SW_OPERATION_FINISH] = { "finish", NC_ ("operation", "Finish") },
  [SW_OPERATION_SPOT] = { "spot", NC_ ("operation", "Spot") },
  [SW_OPERATION_DRILL] = { "drill", NC_ ("operation", "Drill") },
  [SW_OPERATION_BORE] = { "bore", NC_ ("operation", "Bore") },
  [SW_OPERATION_REAM] = { "ream", NC_ ("operation", "Ream") },
  [SW_OPERATION_COUNTERBORE] = { "counterbore", NC_ ("operation", "Counterbore") },
  [SW_OPERATION_COUNTERSINK] = { "countersink", NC_ ("operation", "Countersink") },
  [SW_OPERATION_TAP] = { "tap", NC_ ("operation", "Tap") },
  [SW_OPERATION_CHAMFER] = { "chamfer", NC_ ("operation", "Chamfer") },
  [SW_OPERATION_TURN] = { "turn", NC_ ("operation", "Turn") },
  [SW_OPERATION_GROOVE] = { "groove", NC_ ("operation", "Groove") },
  [SW_OPERATION_THREAD] = { "thread", NC_ ("operation", "Thread") },
  [SW_OPERATION_PART] = { "part", NC_ ("operation", "Part off") },
  [SW_OPERATION_CUT] = { "cut", NC_ ("operation", "Cut") },
  [SW_OPERATION_BEND] = { "bend", NC_ ("operation", "Bend") },
};

static const Name machines[SW_N_MACHINES] = {
  [SW_MACHINE_MILL] = { "mill", NC_ ("machine", "Mill") },
  [SW_MACHINE_LATHE] = { "lathe", NC_ ("machine", "Lathe") },
  [SW_MACHINE_CUTTER] = { "cutter", NC_ ("machine", "Sheet cutter") },
  [SW_MACHINE_PRESS_BRAKE] = { "press_brake", NC_ ("machine", "Press brake") },
};

const char *
sw_operation_kind_get_key (SwOperationKind kind)
{
  return operation_kinds[kind].key;
}

const char *
sw_operation_kind_get_label (SwOperationKind kind)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "operation", operation_kinds[kind].label);
}

const char *
sw_machine_get_key (SwMachine machine)
{
  return machines[machine].key;
}

const char *
sw_machine_get_label (SwMachine machine)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "machine", machines[machine].label);
}

const char *
sw_precedence_get_key (SwPrecedence precedence)
{
  static const char *const keys[] = {
    [SW_PRECEDENCE_FREE] = "free",
    [SW_PRECEDENCE_SEQUENCE] = "sequence",
    [SW_PRECEDENCE_ECONOMIC] = "economic",
    [SW_PRECEDENCE_TECHNOLOGICAL] = "technological",
    [SW_PRECEDENCE_DIMENSIONAL] = "dimensional",
    [SW_PRECEDENCE_GEOMETRIC] = "geometric",
  };

  return keys[precedence];
}
