/* How a page is drawn: the few numbers by which all of it is then read. They
 * depend on the page alone, and not on where it is clicked. */
#pragma once

#include "view.h"

typedef struct
{
  SfPaper paper;
  SfView view;
  gboolean is_scan;    /* its paper is uneven, and may have shadows */
  gboolean is_grainy;  /* so that it must be smoothed */
  gboolean has_screen; /* or the grain of a scan */
  gint grain;          /* how much darker than its paper a pixel is by chance */
  gint step;           /* the least sharp step in tone that parts two areas */
  gint shade;          /* how far a shadow may change the paper's colour */
  gint dimmest;        /* the tone that the deepest shadow leaves */
  gint strong_ink;     /* the share of the light that it takes, up to 255 */
  gfloat pen;          /* the usual width of a line */
  gfloat unit;         /* how many times the usual that is, and at least 1 */
  /* Radii: of the blur at a sharp edge, of the widest usual line, and of the
   * widest that is no area yet. */
  gint blur, thin, broad;
  gint tip; /* how far an area may run on beyond where it is that wide */
} SfStyle;

/* Its cost hardly grows with the page, unless most of that is blank. */
SfStyle sf_style_measure (SfJob *job, const SfSource *picture, SfRect bounds);
