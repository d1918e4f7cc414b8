#include "plan/sw-setup-list.h"

#include "plan/sw-cutting.h"

#define NUMBER_STEP 10

/* Times that are unknown are left out of the sums, unless all are. */
void
sw_plan_append_setups (SwPlan *self, GArray *setups, GArray *operations, SwArena *arena)
{
  SwSetup *all = sw_arena_new0 (arena, SwSetup, self->n_setups + setups->len);
  SwOperation *operation = sw_arena_copy_array (arena, operations);
  const SwTool *tool = NULL;
  guint32 n_numbered = 0;

  if (self->n_setups == 0)
    self->minutes = NAN;
  for (guint32 i = 0; i < self->n_setups; i++)
    {
      all[i] = self->setups[i];
      n_numbered += all[i].n_operations;
    }
  for (guint i = 0; i < setups->len; i++)
    {
      SwSetup *setup = &all[self->n_setups++];

      *setup = g_array_index (setups, SwSetup, i);
      setup->operations = operation;
      setup->minutes = NAN;
      for (guint32 k = 0; k < setup->n_operations; k++, operation++)
        {
          gboolean changes_tool = operation->tool != NULL && operation->tool != tool;

          operation->number = NUMBER_STEP * ++n_numbered;
          if (!isnan (operation->minutes))
            setup->minutes =
                fmax (setup->minutes, 0) + operation->minutes + (changes_tool ? SW_TOOL_CHANGE_MINUTES : 0);
          self->n_tool_changes += changes_tool;
          tool = changes_tool ? operation->tool : tool;
        }
      if (!isnan (setup->minutes))
        self->minutes = fmax (self->minutes, 0) + setup->minutes;
    }
  self->setups = all;
}
