#include "plan/sw-plan.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *key, *label;
} operation_kinds[SW_N_OPERATION_KINDS] = {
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
