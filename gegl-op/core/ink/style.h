/* How a page is drawn: the few numbers by which all of it is then read. */
#pragma once

#include "view.h"

typedef struct
{
  SfPaper paper;
  SfView view;
  gboolean is_scan;   /* its paper is uneven, and may have shadows */
  gboolean is_grainy; /* so that it must be smoothed */
  gboolean has_screen;
  gint grain;      /* how much darker than its paper a pixel is by chance */
  gint step;       /* the least sharp step in tone that parts two areas */
  gint strong_ink; /* the share of the light that it takes, up to 255 */
  gfloat pen;      /* the usual width of a line */
  gfloat unit;     /* how many times the usual that is, and at least 1 */
} SfStyle;

SfStyle sf_style_survey (SfJob *job, const SfSource *picture, SfRect bounds);

/* Surveys as much around a point as it takes to see some lines. */
SfStyle sf_style_survey_near (SfJob *job, const SfSource *picture,
                              SfRect bounds, SfPoint at);
