/* Why an operation stands where it does, in words. */
#pragma once

#include "plan/sw-planner.h"

/* The weightiest link that holds an operation in its place, from before it or after it. */
typedef struct
{
  const SwLink *link; /* NULL if there is none */
  gboolean leads_in;
  gboolean keeps_tool; /* of the operation before */
  gboolean returns;    /* to a direction that the part was clamped for already */
} SwGrounds;

/* Takes @link if it says more than the one that @self has. */
void sw_grounds_consider (SwGrounds *self, const SwLink *link, gboolean leads_in);
/* Sets the operation's precedence and reason. */
void sw_grounds_explain (const SwGrounds *self, const SwPlanner *planner, SwOperation *operation);
