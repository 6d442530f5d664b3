/* Tells which drawable a record's link means, if there are copies of it. */
#pragma once

#include "flats/record/record.h"

/* How one that has the link's id stands to the flats. */
typedef struct
{
  gboolean has_tattoo, has_name; /* those of the link */
  gboolean shows_alike, shares_group;
  SfPoint offset; /* from the flats' layer */
} FillKin;

/* The highest wins. A copy of the flats belongs with a copy of the lines that
 * was moved, hidden and grouped as it was. `has_original` if the image still
 * has the flats that it was copied from. */
static inline gint
fill_kin_rank (const FillRecord *record, FillKin kin, gboolean is_copy,
               gboolean has_original)
{
  gboolean is_aligned =
      kin.offset.x == record->corner.x - record->page.x - record->layer.x
      && kin.offset.y == record->corner.y - record->page.y - record->layer.y;

  return 1 + 32 * (kin.has_tattoo && !is_copy) + 16 * is_aligned
         + 8 * kin.shares_group
         + (has_original ? 4 * kin.shows_alike + 2 * !kin.has_tattoo
                         : 4 * kin.has_name + 2 * kin.shows_alike);
}
