#include "range-set.h"

SfRangeSet *
sf_range_set_new (SfJob *job, gint height)
{
  SfRangeSet *set = SF_NEW (job, SfRangeSet, 1);

  *set =
      (SfRangeSet){ job, SF_NEW (job, SfList, height), height, -1, height, 0 };
  return set;
}

void
sf_range_set_free (SfJob *job, gpointer data)
{
  SfRangeSet *set = data;

  for (gint y = set->first_row; y <= set->last_row; y++)
    sf_list_clear (job, &set->rows[y]);
  sf_free (job, set->rows);
  sf_free (job, set);
}

static gsize
first_ending_from (const SfList *row, gint x)
{
  gsize low = 0, high = row->length;

  while (low < high)
    {
      gsize middle = (low + high) / 2;

      if (SF_LIST_AT (row, SfRangeOfRow, middle).right < x)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

const SfRangeOfRow *
sf_range_set_find (const SfRangeSet *set, gint x, gint y)
{
  if (y < set->first_row || y > set->last_row)
    return NULL;

  const SfList *row = &set->rows[y];
  gsize index = first_ending_from (row, x);

  return index < row->length ? &SF_LIST_AT (row, SfRangeOfRow, index) : NULL;
}

gboolean
sf_range_set_contains (const SfRangeSet *set, SfPoint pixel)
{
  const SfRangeOfRow *range = sf_range_set_find (set, pixel.x, pixel.y);

  return range && range->left <= pixel.x;
}

static void
remove_range (SfRangeSet *set, SfList *row, gsize index)
{
  SfRangeOfRow *ranges = row->items;

  memmove (ranges + index, ranges + index + 1,
           (--row->length - index) * sizeof *ranges);
  set->n_ranges--;
}

void
sf_range_set_add (SfRangeSet *set, gint left, gint right, gint y)
{
  SfList *row = &set->rows[y];
  SfRangeOfRow *ranges = row->items;
  gsize index = first_ending_from (row, left);
  gboolean joins_previous = index > 0 && ranges[index - 1].right == left - 1;
  gboolean joins_next = index < row->length && ranges[index].left == right + 1;

  if (joins_previous)
    {
      ranges[index - 1].right = joins_next ? ranges[index].right : right;
      if (joins_next)
        remove_range (set, row, index);
    }
  else if (joins_next)
    ranges[index].left = left;
  else
    {
      sf_list_add (set->job, row, sizeof *ranges);
      ranges = row->items;
      memmove (ranges + index + 1, ranges + index,
               (row->length - 1 - index) * sizeof *ranges);
      ranges[index] = (SfRangeOfRow){ left, right };
      set->n_ranges++;
    }
  set->first_row = MIN (set->first_row, y);
  set->last_row = MAX (set->last_row, y);
  set->lowest_row = MIN (set->lowest_row, y);
}

SfPoint
sf_range_set_take_lowest (SfRangeSet *set)
{
  while (set->rows[set->lowest_row].length == 0)
    set->lowest_row++;

  SfList *row = &set->rows[set->lowest_row];
  SfRangeOfRow *range = row->items;
  SfPoint pixel = { range->left++, set->lowest_row };

  if (range->left > range->right)
    remove_range (set, row, 0);
  return pixel;
}
