/* Digit by digit from the lowest, skipping the bits that all keys share. */
#include "radix.h"

#include "share.h"

#define DIGIT_BITS 9
#define DIGITS (1 << DIGIT_BITS)

typedef struct
{
  gsize places[DIGITS]; /* at first a count of each digit */
  guint64 differences;
} Stretch;

typedef struct
{
  guint8 *from, *to;
  gsize size;
  SfKeyFunc key;
  gint shift;
  guint16 *digits; /* kept, because a key can lie far from its item */
  Stretch *stretches;
} Sort;

static void
compare_keys (gsize first, gsize end, gpointer data)
{
  const Sort *sort = data;
  guint64 some = sort->key (sort->from), differences = 0;

  for (gsize i = first; i < end; i++)
    differences |= sort->key (sort->from + i * sort->size) ^ some;
  sort->stretches[first / SF_STRETCH].differences = differences;
}

static void
count_digits (gsize first, gsize end, gpointer data)
{
  Sort sort = *(Sort *) data;
  gsize *counts = sort.stretches[first / SF_STRETCH].places;

  memset (counts, 0, sizeof sort.stretches->places);
  for (gsize i = first; i < end; i++)
    sort.digits[i] =
        (sort.key (sort.from + i * sort.size) >> sort.shift) % DIGITS;
  for (gsize i = first; i < end; i++)
    counts[sort.digits[i]]++;
}

static void
move_items (gsize first, gsize end, gpointer data)
{
  Sort sort = *(Sort *) data;
  gsize *places = sort.stretches[first / SF_STRETCH].places;

  for (gsize i = first; i < end; i++)
    {
      const guint8 *item = sort.from + i * sort.size;
      guint8 *place = sort.to + sort.size * places[sort.digits[i]]++;
      gsize done = 0;

      /* A constant size turns each copy into a store. */
      for (; done + 16 <= sort.size; done += 16)
        memcpy (place + done, item + done, 16);
      if (done < sort.size)
        memcpy (place + done, item + done, sort.size - done);
    }
}

static void
sort_by_digit (SfJob *job, Sort *sort, gsize count, gsize n_stretches)
{
  guint8 *sorted = sort->to;
  gsize place = 0;

  sf_job_share_items (job, count, count_digits, sort);
  for (gint digit = 0; digit < DIGITS; digit++)
    for (gsize i = 0; i < n_stretches; i++)
      {
        gsize *here = &sort->stretches[i].places[digit];

        place += *here;
        *here = place - *here;
      }
  sf_job_share_items (job, count, move_items, sort);
  sort->to = sort->from;
  sort->from = sorted;
}

void
sf_list_sort_by_keys (SfJob *job, SfList *list, gsize size,
                      const SfKeyFunc *keys)
{
  gsize count = list->length,
        n_stretches = (count + SF_STRETCH - 1) / SF_STRETCH;

  if (count < 2)
    return;

  Sort sort = { .from = list->items,
                .to = sf_alloc_unset (job, count, size),
                .size = size,
                .digits = sf_alloc_unset (job, count, sizeof (guint16)),
                .stretches = SF_NEW (job, Stretch, n_stretches) };

  while ((sort.key = *keys++))
    {
      guint64 unsorted = 0;

      sf_job_share_items (job, count, compare_keys, &sort);
      for (gsize i = 0; i < n_stretches; i++)
        unsorted |= sort.stretches[i].differences;
      for (; unsorted; unsorted &= ~((guint64) (DIGITS - 1) << sort.shift))
        {
          sort.shift = sf_lowest_bit (unsorted);
          sort_by_digit (job, &sort, count, n_stretches);
        }
    }
  sf_free (job, sort.to);
  sf_free (job, sort.digits);
  sf_free (job, sort.stretches);
  *list = (SfList){ sort.from, count, count, 0 };
}
