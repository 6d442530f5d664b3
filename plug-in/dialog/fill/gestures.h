/* What a gesture on the canvas does to the options, and the marks that show
 * them. */
#pragma once

#include "dialog/canvas.h"
#include "fill/options.h"
#include "frame.h"

typedef enum
{
  FILL_TOOL_SEED,
  FILL_TOOL_LASSO,
  FILL_TOOL_KEEP_OUT,
  FILL_TOOL_WALL,
} FillTool;

typedef struct
{
  FillOptions *options;
  const FillViewport *view;
  const FillFrame *frame;
  FillTool tool;
} FillGestures;

void fill_gestures_act (const FillGestures *gestures, FillGesture gesture,
                        const GArray *path, const GArray *loop);

/* Walls stay from one fill to the next, so they are edited and drawn apart.
 * Returns whether the gesture was for them. */
gboolean fill_gestures_edit_walls (const FillGestures *gestures,
                                   FillGesture gesture, const GArray *path);
void fill_gestures_draw_walls (const FillGestures *gestures, cairo_t *cairo);

void fill_gestures_draw (const FillGestures *gestures, cairo_t *cairo);
