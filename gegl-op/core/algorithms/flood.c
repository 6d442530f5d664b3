#include "flood.h"

void
sf_flood_finish (SfFlood *flood)
{
  if (flood->state)
    flood->free_state (flood->job, flood->state);
  flood->state = NULL;
}

void
sf_flood_record_order (SfFlood *flood, gint column, gint y, guint64 bits)
{
  guint32 *order = sf_grid_ensure (flood->order, column, y >> 6);

  for (order += sf_tile_offset (0, y); bits; bits &= bits - 1)
    if (!order[sf_lowest_bit (bits)])
      {
        *flood->last_order += *flood->last_order < G_MAXUINT32;
        order[sf_lowest_bit (bits)] = *flood->last_order;
      }
}

void
sf_flood_mark_run (SfFlood *flood, gint left, gint right, gint y)
{
  for (gint x = left; x <= right; x = (x | 63) + 1)
    {
      guint64 bits = sf_bits_between (x & 63, MIN (right, x | 63) & 63);

      sf_plane_add_word (flood->region, x >> 6, y, bits);
      if (flood->order)
        sf_flood_record_order (flood, x >> 6, y, bits);
    }
  flood->stats->marks += right - left + 1;
  sf_job_tick (flood->job);
}

SfRun
sf_flood_fill_run (SfFlood *flood, gint x, gint y)
{
  SfRun run = { x, x, y };

  while (sf_flood_is_open (flood, run.left - 1, y))
    run.left--;
  while (sf_flood_is_open (flood, run.right + 1, y))
    run.right++;
  sf_flood_mark_run (flood, run.left, run.right, y);
  return run;
}

void
sf_flood_from_each (SfFlood *flood, SfFloodFunc *algorithm,
                    const SfPlane *starts)
{
  SfRect tiles = starts->used;

  for (gint y = tiles.y * SF_TILE; y < (tiles.y + tiles.height) * SF_TILE; y++)
    for (gint column = tiles.x; column < tiles.x + tiles.width; column++)
      for (guint64 left;
           (left = sf_plane_word (starts, column, y)
                   & sf_plane_word (flood->matcher->open, column, y)
                   & ~sf_plane_word (flood->region, column, y));)
        algorithm (flood,
                   (SfPoint){ column * SF_TILE + sf_lowest_bit (left), y });
}
