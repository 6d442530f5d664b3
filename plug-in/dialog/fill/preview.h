/* Keeps a frame up to date by running the real fill on another thread. */
#pragma once

#include "dialog/window.h"
#include "fill/inputs.h"
#include "frame.h"

typedef struct FillPreview FillPreview;

FillPreview *fill_preview_new (FillScene *scene, FillOptions *options,
                               FillWindow *window);
void fill_preview_free (FillPreview *preview);

/* It stays at this address. */
const FillFrame *fill_preview_get_frame (const FillPreview *preview);

/* Takes the pixels from GIMP afresh, and shows them without a fill. `layers`
 * may be NULL. */
void fill_preview_load (FillPreview *preview, GeglBuffer *layers);

void fill_preview_show_no_fill (FillPreview *preview);

/* Cancels a fill that is under way, and starts another. */
void fill_preview_update (FillPreview *preview);

/* Shows the order in which the algorithm reaches the pixels, and then the fill
 * again. */
void fill_preview_play (FillPreview *preview);

void fill_preview_stop (FillPreview *preview);
