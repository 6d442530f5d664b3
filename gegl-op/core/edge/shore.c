#include "shore.h"

SfShore
sf_shore_new (SfFill *fill)
{
  const SfRequest *request = fill->request;

  return (SfShore){
    fill, sf_grid_new (&fill->job, request->width, request->height,
                       SF_TILE_PIXELS * sf_source_pixel_size (request->picture))
  };
}

void
sf_shore_clear (SfShore *shore)
{
  sf_grid_free (g_steal_pointer (&shore->pixels));
}

gboolean
sf_shore_is_line (const SfShore *shore, SfPoint at)
{
  const SfFill *fill = shore->fill;

  return !sf_shore_is_filled (shore, at)
         && !(fill->paper && sf_plane_get (fill->paper, at.x, at.y))
         && (!fill->wall || sf_matcher_get (fill->wall, at.x, at.y));
}

static const guint8 *
copy_tile (SfShore *shore, gint column, gint row)
{
  const SfSource *picture = shore->fill->request->picture;
  SfRect rect = sf_grid_tile_rect (shore->pixels, column, row);
  guint8 *copy = sf_grid_ensure (shore->pixels, column, row);
  gsize stride, size = sf_source_pixel_size (picture);
  const guint8 *pixels = sf_source_read (picture, rect, &stride);

  for (gint y = 0; y < rect.height; y++)
    memcpy (copy + sf_tile_offset (0, y) * size, pixels + y * stride,
            rect.width * size);
  return copy;
}

SfTint
sf_shore_tint (SfShore *shore, SfPoint at)
{
  const SfSource *picture = shore->fill->request->picture;
  const guint8 *tile = sf_grid_peek (shore->pixels, at.x >> 6, at.y >> 6);

  if (G_UNLIKELY (!tile))
    tile = copy_tile (shore, at.x >> 6, at.y >> 6);

  SfColor color = sf_source_decode (
      picture,
      tile + sf_tile_offset (at.x, at.y) * sf_source_pixel_size (picture));
  SfTint tint = { (gfloat) color.channel[0], (gfloat) color.channel[1],
                  (gfloat) color.channel[2], 255 };

  return color.alpha > 0 ? tint * (gfloat) (color.alpha / (255 * 255))
                         : (SfTint){ 0 };
}

void
sf_shore_foreach (SfShore *shore, SfShoreFunc func, gpointer data)
{
  const SfPlane *region = shore->fill->region;
  SfRect tiles = region->used;

  for (gint y = tiles.y * SF_TILE; y < (tiles.y + tiles.height) * SF_TILE; y++)
    for (gint column = tiles.x; column < tiles.x + tiles.width; column++)
      {
        guint64 bits = sf_plane_word (region, column, y),
                surrounded = SF_ALL_BITS;

        for (gint i = 0; i < 4 && bits; i++)
          surrounded &=
              sf_plane_read (region, column * SF_TILE + sf_neighbours[i].x,
                             y + sf_neighbours[i].y, FALSE);
        for (bits &= ~surrounded; bits; bits &= bits - 1)
          for (gint i = 0; i < 4; i++)
            {
              SfPoint inside = { column * SF_TILE + sf_lowest_bit (bits), y },
                      outside = inside;

              if (sf_shore_step (shore, &outside, sf_neighbours[i])
                  && sf_shore_is_line (shore, outside))
                func (inside, outside, data);
            }
        sf_job_tick (region->job);
      }
}
