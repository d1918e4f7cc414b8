#include "report/sw-verdict.h"

#include <glib/gi18n-lib.h>

const SwWord *
sw_verdict_get_word (SwVerdict verdict)
{
  static const SwWord words[] = {
    [SW_VERDICT_UNCHECKED] = { "unchecked", N_ ("not proved") },
    [SW_VERDICT_HOLDS] = { "holds", N_ ("holds") },
    [SW_VERDICT_FAILS] = { "fails", N_ ("fails") },
  };

  return &words[verdict];
}

const SwWord *
sw_place_kind_get_word (SwPlaceKind kind)
{
  static const SwWord words[] = {
    [SW_PLACE_MISSING] = { "missing", N_ ("Missing material") },
    [SW_PLACE_EXTRA] = { "extra", N_ ("Extra material") },
    [SW_PLACE_UNKNOWN] = { "unknown", N_ ("Unknown") },
  };

  return &words[kind];
}
