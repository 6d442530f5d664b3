/* The preview's widget: it zooms, pans, and edits the seeds by clicks. */
#pragma once

#include "frame.h"
#include "host/toolkit.h"
#include "options/options.h"

typedef struct FillView FillView;

/* The view lives as long as its widget. */
FillView *fill_view_new (FillOptions *options, const GeglRectangle *extent);
GtkWidget *fill_view_get_widget (FillView *view);

/* Takes over the frame's buffers. */
void fill_view_show (FillView *view, FillFrame *frame);
