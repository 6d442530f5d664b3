/* What the hints say, once slips of the hand are left out. */
#pragma once

#include "groups.h"

/* Pixels `x` up to `end` of a row, all in one cell and from one hint. */
typedef struct
{
  gint x, end, y;
  guint32 cell, color;
  guint32 piece; /* the part of its hint that lies in its region */
} SfMark;

/* Its pixels that are not on a line. */
guint32 sf_mark_count_paper (const SfPlane *lines, const SfMark *mark);

/* Returns the marks that count, with later hints last. `regions` are the groups
 * that the page has without hints. */
SfList sf_marks_find (const SfGroups *regions, const SfPlane *lines,
                      const SfFlatsRequest *request);
