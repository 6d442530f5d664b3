/* What the survey is shown of the image, so that it needs no GIMP. */
#pragma once

#include "common/host.h"
#include "flats/record/record.h"
#include "stack.h"

/* The buffers are in the coordinates of
 * the hints, and the page is the extent of `lines`. */
typedef struct
{
  const FillRecord *record;
  FillFlatsOptions *options;
  GeglBuffer *lines, *scribbles, *selection; /* the last two may be NULL */
  SfPoint corner;                            /* of the page, in the image */
  const gchar *name;   /* of the flats, or NULL if there are none */
  GeglRectangle layer; /* their place in the image */
  SfPoint canvas;      /* its size */
  gboolean is_rgb, was_rgb;
  gboolean has_other_scribbles; /* than those that the record links to */
  gboolean lines_are_chosen;
  gboolean may_doubt; /* lines that may be wrong give a notice, not an error */
  SpanfillHost host;

  /* Starts the stack, with the flats' layers. */
  void (*find_sheets) (FillStack *stack, FillColors *colors, SfPoint corner,
                       gpointer data);
  gpointer data;
} FillSight;
