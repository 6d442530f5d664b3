/* Eight pixels of `size` bytes are `size` words, and their coverage is one
 * byte. A table gives, for each such byte, the words' bits that are to be
 * replaced. So there is no branch for noise to defeat, and the compiler can use
 * vectors. */
#include "stamp.h"

#include "base/geometry.h"

struct SpanfillStamp
{
  gsize size;
  guint64 pixels[8 * SPANFILL_MAX_PIXEL_SIZE]; /* a whole row of them */
  guint64 masks[];                             /* `size` words for each byte */
};

SpanfillStamp *
spanfill_stamp_new (gconstpointer pixel, gsize size)
{
  SpanfillStamp *stamp =
      g_malloc0 (sizeof *stamp + 256 * size * sizeof (guint64));

  stamp->size = size;
  gegl_memset_pattern (stamp->pixels, pixel, (gint) size, SF_TILE);
  for (gsize bits = 1; bits < 256; bits++)
    {
      guint64 *mask = stamp->masks + bits * size;

      memcpy (mask, stamp->masks + (bits & (bits - 1)) * size, 8 * size);
      memset ((guint8 *) mask + sf_lowest_bit (bits) * size, 255, size);
    }
  return stamp;
}

static inline __attribute__ ((always_inline)) void
blend_words (guint8 *restrict to, const guint64 *restrict from,
             const guint64 *restrict mask, gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      guint64 word;

      memcpy (&word, to + 8 * i, 8);
      word ^= (word ^ from[i]) & mask[i];
      memcpy (to + 8 * i, &word, 8);
    }
}

static inline __attribute__ ((always_inline)) void
stamp_rows (const SpanfillStamp *stamp, SpanfillPatch patch, gsize size)
{
  guint64 eight[SPANFILL_MAX_PIXEL_SIZE];

  /* A copy, which the compiler can keep in registers. */
  memcpy (eight, stamp->pixels, 8 * size);
  for (gint y = 0; y < patch.rect.height; y++)
    {
      guint8 *row = patch.pixels + y * patch.stride;
      guint64 bits = spanfill_patch_row (&patch, y);

      if (bits == SF_ALL_BITS)
        memcpy (row, stamp->pixels, SF_TILE * size);
      else if (bits && patch.rect.width == SF_TILE)
        for (gsize x = 0; x < SF_TILE; x += 8)
          blend_words (row + x * size, eight,
                       stamp->masks + (bits >> x & 255) * size, size);
      else
        for (; bits; bits &= bits - 1)
          memcpy (row + sf_lowest_bit (bits) * size, eight, size);
    }
}

void
spanfill_stamp_patch (const SpanfillStamp *stamp, const SpanfillPatch *patch)
{
  /* A constant size unrolls the innermost loop. */
  if (stamp->size == 1)
    stamp_rows (stamp, *patch, 1);
  else if (stamp->size == 3)
    stamp_rows (stamp, *patch, 3);
  else if (stamp->size == 4)
    stamp_rows (stamp, *patch, 4);
  else
    stamp_rows (stamp, *patch, stamp->size);
}
