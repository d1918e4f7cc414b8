#include "plan/sw-tool-choice.h"

#include "notes/sw-note.h"

#define PITCH_MATCH 0.01 /* relative */

static gboolean
matches (double value, double wanted, double tolerance)
{
  return wanted == 0 || fabs (value - wanted) <= tolerance;
}

static gboolean
is_at_most (double value, double limit)
{
  return limit == 0 || !(value > limit + SW_TOLERANCE_TOOL_SIZE);
}

gboolean
sw_tool_fits (const SwTool *tool, const SwToolWish *wish)
{
  return tool->kind == wish->kind && is_at_most (wish->narrowest, tool->diameter)
         && is_at_most (tool->diameter, wish->widest) && is_at_most (wish->reach, tool->reach)
         && matches (tool->angle, wish->angle, SW_TOLERANCE_TOOL_ANGLE)
         && matches (tool->pitch, wish->pitch, PITCH_MATCH * wish->pitch)
         && matches (tool->radius, wish->radius, SW_TOLERANCE_TOOL_MATCH)
         && is_at_most (tool->least_diameter, wish->bore)
         && 2 * wish->undercut <= tool->diameter - tool->least_diameter + SW_TOLERANCE_TOOL_SIZE
         && is_at_most (tool->height, wish->gap) && is_at_most (wish->coarsest_pitch, tool->pitch);
}

static guint32
find_first_from (SwToolList tools, double diameter)
{
  guint32 low = 0, high = tools.count;

  while (low < high)
    {
      guint32 middle = low + (high - low) / 2;

      if (tools.items[middle].diameter < diameter)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

const SwTool *
sw_tool_choose (const SwToolLibrary *library, const SwToolWish *wish)
{
  SwToolList tools = sw_tool_library_get_tools (library, wish->kind);
  guint32 least = find_first_from (tools, wish->narrowest - SW_TOLERANCE_TOOL_SIZE);
  guint32 first = MAX (find_first_from (tools, MIN (wish->best, wish->widest)), least);
  const SwTool *chosen = NULL;

  /* No tool that is narrower than the nearest one below the best size can be chosen. */
  while (first > least && !sw_tool_fits (&tools.items[--first], wish))
    continue;
  while (first > least && tools.items[first - 1].diameter >= tools.items[first].diameter - SW_TOLERANCE_POINT)
    first--;
  for (guint32 i = first; i < tools.count && is_at_most (tools.items[i].diameter, wish->widest); i++)
    {
      const SwTool *tool = &tools.items[i];

      if (chosen != NULL && chosen->diameter >= wish->best)
        break;
      if (sw_tool_fits (tool, wish)
          && (chosen == NULL
              || fabs (tool->diameter - wish->best)
                     < fabs (chosen->diameter - wish->best) - SW_TOLERANCE_POINT))
        chosen = tool;
    }
  return chosen;
}

const SwTool *
sw_tool_choose_size (const SwToolLibrary *library, SwToolKind kind, double diameter, double tolerance,
                     double reach)
{
  double slack = tolerance - SW_TOLERANCE_TOOL_SIZE + SW_TOLERANCE_POINT;

  return sw_tool_choose (library, &(SwToolWish){ kind, diameter - slack, diameter + slack, diameter, reach });
}

static gboolean
is_tap_for (const SwTool *tap, const SwThread *thread)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwThread own = sw_note_read (tap->name != NULL ? tap->name : "", 1, arena).thread;

  return own.form == thread->form && own.left_hand == thread->left_hand
         && MAX (own.starts, 1) == MAX (thread->starts, 1);
}

const SwTool *
sw_tool_choose_tap (const SwToolLibrary *library, const SwThread *thread, double reach)
{
  SwToolList taps = sw_tool_library_get_tools (library, SW_TOOL_TAP);
  SwToolWish wish = { SW_TOOL_TAP, thread->diameter - SW_TOLERANCE_TOOL_MATCH,
                      thread->diameter + SW_TOLERANCE_TOOL_MATCH, .reach = reach, .pitch = thread->pitch };

  for (guint32 i = find_first_from (taps, wish.narrowest);
       i < taps.count && taps.items[i].diameter <= wish.widest; i++)
    if (sw_tool_fits (&taps.items[i], &wish) && is_tap_for (&taps.items[i], thread))
      return &taps.items[i];
  return NULL;
}
