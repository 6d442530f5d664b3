/* The Flats dialog's controls. */
#pragma once

#include "actions.h"
#include "layers-row.h"

typedef enum
{
  FILL_FLATS_TOOL_HINT,
  FILL_FLATS_TOOL_WALL,
  FILL_FLATS_TOOL_REGIONS,
  FILL_FLATS_TOOL_SHAPE,
  FILL_FLATS_TOOL_TRACE,
} FillFlatsTool;

/* Set `layers` as its header says, and then add them. */
typedef struct
{
  FillLayersRow layers;
  FillBrush *brush;
  GtkWidget *tool, *stripes, *onion;
  GtkWidget *shot, *name, *previous, *next,
      *following; /* the first has the others */
} FillFlatsSettings;

void fill_flats_settings_add (FillFlatsSettings *settings,
                              const FillFlatsActions *actions);

/* Shows the page's layers and frames as they are now. */
void fill_flats_settings_update (FillFlatsSettings *settings,
                                 const FillFlatsActions *actions);

FillFlatsTool fill_flats_settings_get_tool (const FillFlatsSettings *settings);

/* Says in the status line how the tool is used. */
void fill_flats_settings_advise (const FillFlatsSettings *settings);
