/* A set of pixels, kept as sorted ranges of their indices in reading order.
 * Each row has its own array, so an insertion moves one row's ranges at most.
 */
#pragma once

#include "base/list.h"

typedef struct
{
  gint left, right;
} SfRangeOfRow;

typedef struct
{
  SfJob *job;
  SfList *rows;             /* of SfRangeOfRow */
  gint first_row, last_row; /* no row outside them was ever used */
  gint lowest_row;          /* every row before it is empty */
  guint64 n_ranges;
} SfRangeSet;

SfRangeSet *sf_range_set_new (SfJob *job, gint height);
void sf_range_set_free (SfJob *job, gpointer set);

/* The first range of row `y` that ends at `x` or later, or NULL. */
const SfRangeOfRow *sf_range_set_find (const SfRangeSet *set, gint x, gint y);

gboolean sf_range_set_contains (const SfRangeSet *set, SfPoint pixel);

/* None of the pixels may be in the set already. */
void sf_range_set_add (SfRangeSet *set, gint left, gint right, gint y);

/* The set must not be empty. */
SfPoint sf_range_set_take_lowest (SfRangeSet *set);
