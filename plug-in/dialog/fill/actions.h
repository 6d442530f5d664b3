/* What the Flood Fill dialog's buttons do to the image. */
#pragma once

#include "dialog/palette.h"
#include "history.h"
#include "steps.h"

typedef struct
{
  FillState *state;
  FillWindow *window;
  FillPalette *palette;
  FillHistory *history;
  FillSteps *steps;
  FillReport *report;
} FillActions;

/* Carries out OK, Apply or Convert, or the Undo or Redo of an Apply. After an
 * error the status line has it, and the settings stay. */
gboolean fill_actions_respond (const FillActions *actions, gint response);
