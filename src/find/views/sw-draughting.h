/* Takes out of the figures all that is only draughting, and ties to them what says how they are to be read.
 */
#pragma once

#include "find/views/sw-figures.h"

typedef struct
{
  SwFigures *figures;
  GArray *breaks;
  SwLabels labels;
  SwProjection projection; /* as its symbol has it */
  gboolean drafted;        /* the sheet is a drawing for people, and not a file for a cutter */
} SwDraught;

/* The survey's marks are cleaned. */
SwDraught sw_read_draught (SwSurvey *survey);
void sw_draught_clear (SwDraught *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwDraught, sw_draught_clear)
