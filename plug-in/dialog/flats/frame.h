/* The page as the canvas shows it. Only the rows that are on the screen are
 * read. */
#pragma once

#include "flats/record/runs.h"
#include "host/host.h"

typedef enum
{
  FILL_MAP_COLORS,  /* the labels of the flats, as they will be */
  FILL_MAP_DOUBTS,  /* as SF_MAP_DOUBTS */
  FILL_MAP_REGIONS, /* a number for each region, were there no hints */
  FILL_MAP_ROOMS,   /* as SF_MAP_ROOMS */
  FILL_N_MAPS,
} FillMap;

/* Points count from the page's corner. */
typedef struct
{
  GeglBuffer *lines;
  /* These may be NULL. */
  GeglBuffer *selection, *shading[2];
  GeglBuffer *lifted; /* the lines, as lift-lines will leave them */
  GeglBuffer *before; /* those of another frame */
  gboolean has_traces;
  const Babl *narrow_format;
  SfPaper paper;
  FillRuns *maps[FILL_N_MAPS]; /* NULL until the page is analysed */

  gboolean shows_hints, shows_doubts, shows_before, hides_lines, has_pointer;
  SfPoint pointer;
} FillFlatsFrame;

guint8 *fill_flats_frame_draw (const FillFlatsFrame *frame,
                               const GeglRectangle *rect, gdouble scale);

/* These two need the maps. */
guint32 fill_flats_frame_get_rgb (const FillFlatsFrame *frame, SfPoint point);
gboolean fill_flats_frame_is_same_region (const FillFlatsFrame *frame,
                                          SfPoint a, SfPoint b);
