/* The Flood Fill dialog's controls, and which of them apply when. */
#pragma once

#include "dialog/window.h"
#include "fill/inputs.h"

/* The widgets that are no option's. The first two are GimpIntComboBoxes. */
typedef struct
{
  GtkWidget *tool, *reference, *play;
} FillSettings;

FillSettings fill_settings_add (FillWindow *window, FillScene *scene,
                                FillOptions *options);

/* Greys out each control that has no effect. */
void fill_settings_update (FillWindow *window, const FillScene *scene,
                           FillOptions *options);
