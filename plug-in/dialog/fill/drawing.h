/* The kinds of drawing that the dialog offers. Each stands for the settings
 * that the manual recommends for it. */
#pragma once

#include "fill/inputs.h"

typedef enum
{
  FILL_DRAWING_PLAIN,
  FILL_DRAWING_INK_HERE,
  FILL_DRAWING_INK_ELSEWHERE,
  FILL_DRAWING_CUT_OUT,
  FILL_DRAWING_OTHER, /* the settings are none of those */
} FillDrawingKind;

FillDrawingKind fill_drawing_kind_get (FillOptions *options);

/* Sets the options, and the scene's layer with the lines to suit. */
void fill_drawing_kind_set (FillScene *scene, FillOptions *options,
                            FillDrawingKind kind);

/* After the layer with the lines has changed: ink stays ink. */
void fill_drawing_kind_follow_lines (const FillScene *scene,
                                     FillOptions *options);

/* For a dialog that opens. If the lines seem to be on another layer, it takes
 * them from there, and returns a sentence that says so. Otherwise NULL. */
gchar *fill_drawing_kind_guess (FillScene *scene, FillOptions *options);
