/* The Flood Fill dialog's controls, and which of them apply when. */
#pragma once

#include "dialog/lines-row.h"
#include "dialog/palette.h"
#include "fill/inputs.h"
#include "gestures.h"

/* The controls that are no option's. Set the first two before adding them. */
typedef struct
{
  FillLinesRow lines;
  gboolean fills_at_once;

  GtkWidget *tool, *drawing; /* GimpIntComboBoxes */
  GtkWidget *play, *at_once;
} FillSettings;

void fill_settings_add (FillSettings *settings, FillWindow *window,
                        FillPalette *palette);

/* How a tool is used. That of the seeds depends on more, and is NULL. */
const gchar *fill_settings_get_advice (FillTool tool);

/* Lists the image's layers as they are now. */
void fill_settings_show_lines (FillSettings *settings, const FillScene *scene);

/* Greys out each control that has no effect. */
void fill_settings_update (FillWindow *window, const FillScene *scene,
                           FillOptions *options);
