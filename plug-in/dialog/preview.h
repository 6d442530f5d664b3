/* Keeps the view up to date by running the real fill on another thread. */
#pragma once

#include "scene.h"
#include "view.h"

typedef struct FillPreview FillPreview;

/* Called when a fill has ended. `text` is its size and time, or its error. */
typedef void (*FillStatusFunc) (const gchar *text, gboolean is_error,
                                gpointer data);

FillPreview *fill_preview_new (FillScene *scene, FillOptions *options,
                               FillView *view, FillStatusFunc status,
                               gpointer status_data);

/* Cancels a fill that is under way, and starts another. */
void fill_preview_update (FillPreview *preview);
void fill_preview_free (FillPreview *preview);
