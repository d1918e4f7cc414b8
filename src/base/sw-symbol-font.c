#include "base/sw-symbol-font.h"

#include <string.h>

gboolean
sw_is_symbol_font (const char *name, gsize length)
{
  g_autofree char *lower = g_ascii_strdown (name, (gssize) length);

  return strstr (lower, "gdt") != NULL;
}

const char *
sw_symbol_font_look_up (char letter)
{
  static const char *const alphabet[] = { "∠", "⟂", "⏥", "⌓", "○", "∥", "⌭", "↗", "⌯", "⌖", "⌒", "Ⓛ", "Ⓜ",
                                          "Ø", "□", "Ⓟ", "℄", "◎", "Ⓢ", "⌰", "⏤", "⌴", "⌵", "↧", "⌲", "⌳" };

  if (g_ascii_islower (letter))
    return alphabet[letter - 'a'];
  return letter == '`' ? "±" : letter == '~' ? "°" : NULL;
}
