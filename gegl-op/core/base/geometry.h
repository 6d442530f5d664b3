/* Rectangles, neighbours and the bits of a word. */
#pragma once

#include <string.h>

#include "api/spanfill.h"

#define SF_ALL_BITS G_MAXUINT64
#define SF_TILE_PIXELS ((gsize) SF_TILE * SF_TILE)

/* The first four share a side with the pixel, the others a corner. */
static const SfPoint sf_neighbours[8] = { { 1, 0 },  { -1, 0 }, { 0, 1 },
                                          { 0, -1 }, { 1, 1 },  { -1, -1 },
                                          { -1, 1 }, { 1, -1 } };

static inline SfPoint
sf_point_add (SfPoint a, SfPoint b)
{
  return (SfPoint){ a.x + b.x, a.y + b.y };
}

static inline SfPoint
sf_point_go (SfPoint from, SfPoint way, gint steps)
{
  return (SfPoint){ from.x + steps * way.x, from.y + steps * way.y };
}

static inline gint
sf_modulo (gint value, gint divisor)
{
  gint remainder = value % divisor;

  return remainder < 0 ? remainder + divisor : remainder;
}

static inline gboolean
sf_rect_contains (SfRect rect, SfPoint point)
{
  return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y
         && point.y < rect.y + rect.height;
}

static inline SfRect
sf_rect_intersect (SfRect a, SfRect b)
{
  gint x = MAX (a.x, b.x), y = MAX (a.y, b.y);
  gint width = MIN (a.x + a.width, b.x + b.width) - x;
  gint height = MIN (a.y + a.height, b.y + b.height) - y;

  return width > 0 && height > 0 ? (SfRect){ x, y, width, height }
                                 : (SfRect){ 0 };
}

static inline SfRect
sf_rect_union (SfRect a, SfRect b)
{
  if (a.width == 0 || b.width == 0)
    return a.width ? a : b;

  gint x = MIN (a.x, b.x), y = MIN (a.y, b.y);

  return (SfRect){ x, y, MAX (a.x + a.width, b.x + b.width) - x,
                   MAX (a.y + a.height, b.y + b.height) - y };
}

static inline SfRect
sf_rect_pad (SfRect rect, gint margin)
{
  return (SfRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                   rect.height + 2 * margin };
}

/* The columns and rows of the tiles that a rectangle of pixels touches. */
static inline SfRect
sf_rect_to_tiles (SfRect rect)
{
  gint x = rect.x >> 6, y = rect.y >> 6;

  return (SfRect){ x, y, ((rect.x + rect.width + 63) >> 6) - x,
                   ((rect.y + rect.height + 63) >> 6) - y };
}

/* Where a pixel is within its tile. */
static inline gsize
sf_tile_offset (gint x, gint y)
{
  return (gsize) (y & 63) * SF_TILE + (x & 63);
}

/* Bits `first` to `last`, both included. */
static inline guint64
sf_bits_between (gint first, gint last)
{
  return (SF_ALL_BITS << first) & (SF_ALL_BITS >> (63 - last));
}

static inline gint
sf_lowest_bit (guint64 bits)
{
  return __builtin_ctzll (bits);
}

static inline gint
sf_highest_bit (guint64 bits)
{
  return 63 - __builtin_clzll (bits);
}

/* Adds bits in parallel: a baseline x86-64 has no instruction for it. */
static inline guint
sf_count_bits (guint64 bits)
{
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return (guint) (((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f)
                      * 0x0101010101010101
                  >> 56);
}

/* From 64 bytes that are each 0 or 1, which a loop can set with vectors. */
static inline guint64
sf_pack_bits (const guint8 *flags)
{
  guint64 bits = 0;

  for (gint x = 0; x < SF_TILE; x += 8)
    {
      guint64 eight;

      memcpy (&eight, flags + x, 8);
      bits |= GUINT64_FROM_LE (eight) * 0x0102040810204080 >> 56 << x;
    }
  return bits;
}

/* Removes the lowest run of ones, and returns its length. */
static inline gint
sf_take_run (guint64 *bits, gint *start)
{
  guint64 carried = *bits + (*bits & -*bits);

  *start = sf_lowest_bit (*bits);
  *bits &= carried;
  return (carried ? sf_lowest_bit (carried) : 64) - *start;
}
