/* What the Flats dialog's buttons do to the image. After an error the status
 * line has it, and the hints stay. */
#pragma once

#include "brush.h"
#include "preview.h"

typedef struct
{
  FillPage *page;
  FillWindow *window;
  FillFlatsPreview *preview;
  FillHints *hints;
  FillPalette *palette;
  GArray *frames; /* as fill_shot_list_frames() gives them */
  guint32 n_regions;
  gboolean has_applied;
} FillFlatsActions;

gboolean fill_flats_actions_apply (FillFlatsActions *actions);

/* These two apply first. The preview must be loaded again afterwards. */
gboolean fill_flats_actions_turn (FillFlatsActions *actions, FillItem lines);
gboolean fill_flats_actions_color_following (FillFlatsActions *actions);
