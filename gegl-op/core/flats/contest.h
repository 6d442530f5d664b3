/* A cell with hints of several colours has no narrowing to be divided at. It
 * gets a colour number of its own, whose pixels go to the nearest hint. */
#pragma once

#include "marks.h"

typedef struct
{
  SfPoint at;
  guint32 color;
  guint32 contest;
  gsize order;
} SfClaim;

typedef struct
{
  guint32 first_color, count; /* the numbers that stand for contests */
  SfList claims;              /* by contest, and then from left to right */
  gsize *starts;
} SfContests;

/* Colours the cells that have marks. Contests are numbered from `first_color`.
 */
SfContests sf_contests_settle (SfGroups *cells, const SfList *marks,
                               guint32 first_color);

/* Calls `func` for the parts of a run whose colour is a contest. */
void sf_contests_divide (const SfContests *contests, SfColorRun run,
                         SfRunFunc func, gpointer data);
