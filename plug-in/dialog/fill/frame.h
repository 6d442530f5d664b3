/* One result of the preview, and how it looks on the screen. */
#pragma once

#include "graph.h"
#include "host/host.h"

/* What does not apply is NULL. All are the frame's own. */
typedef struct
{
  GeglBuffer *before, *after;
  GeglBuffer *mask;      /* the region */
  GeglBuffer *reference; /* shown around the region, to aim by */
  GeglBuffer *selection;
  GeglBuffer *layers; /* those that Apply has made */
  gboolean keeps_alpha, is_merged;
  gboolean hides_lines; /* the paint lies over the reference, in Normal mode */

  FillGraph *graph;
  const SfFill *fill; /* the graph's */
  gdouble unplayed;   /* the share of the order that is still hidden */
} FillFrame;

void fill_frame_clear (FillFrame *frame);

/* Does on this thread what the first drawing would have to wait for. */
void fill_frame_prepare (const FillFrame *frame);

/* Returns R'G'B'A bytes for a rectangle of the scaled picture. */
guint8 *fill_frame_draw (const FillFrame *frame, const GeglRectangle *rect,
                         gdouble scale);

/* The buffer in which the region is found. */
static inline GeglBuffer *
fill_frame_get_lines (const FillFrame *frame)
{
  return frame->reference ? frame->reference : frame->before;
}
