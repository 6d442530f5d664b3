/* Turns pixels into "open" bits, a tile at a time, when they are first asked
 * for. */
#pragma once

#include "base/plane.h"
#include "distance.h"

/* Memory is much faster when it is read in long rows. So once a fill has
 * proved large, it matches up to this many tiles side by side. */
#define SF_MAX_BLOCK_TILES 64

typedef struct SfMatcher SfMatcher;

struct SfMatcher
{
  SfPlane *open; /* NULL tiles are not matched yet */
  const SfSource *source;
  SfRule rule;
  SfRange range;
  SfKernelFunc kernel; /* NULL if the rule is not a range */
  SfGauge gauge;
  gboolean needs_opaque; /* the range holds for opaque pixels only */
  SfMatcher *wall;
  SfMatcher *whole; /* of which this one shows the tiles in `window` */
  SfRect window;
  gint matched_tiles;
};

/* `wall` may be NULL, and stays the caller's. */
SfMatcher *sf_matcher_new (SfJob *job, const SfRequest *request,
                           const SfRule *rule, SfMatcher *wall);
SfMatcher *sf_matcher_new_for_wall (SfJob *job, const SfRequest *request);

/* These match what looks within a distance of a colour, or of a pixel's. */
SfMatcher *sf_matcher_new_near (SfJob *job, const SfRequest *request,
                                SfColor color, gdouble distance);
SfMatcher *sf_matcher_new_alike (SfJob *job, const SfRequest *request,
                                 SfPoint sample, gdouble distance);

/* Takes over a plane that is complete already. */
SfMatcher *sf_matcher_new_for_plane (SfPlane *open);

/* Shows a rectangle of another matcher's tiles, and is closed elsewhere. */
SfMatcher *sf_matcher_new_window (SfMatcher *whole, SfRect tiles);
void sf_matcher_free (SfMatcher *matcher);

/* The pixels of a tile of `plane` that is still NULL, and of those beside it
 * that are best read with it. It counts them in `n_read`, and reports progress.
 */
SfRect sf_choose_block (const SfPlane *plane, SfPoint tile,
                        const SfSource *source, gint widest_read, gint *n_read);

const guint64 *sf_matcher_match (SfMatcher *matcher, gint column, gint row);

/* Matches every tile in a rectangle of columns and rows. */
void sf_matcher_match_all (SfMatcher *matcher, SfRect tiles);

/* Clears the pixels of a plane that do not match. */
void sf_matcher_narrow (SfMatcher *matcher, SfPlane *plane);

static inline const guint64 *
sf_matcher_tile (SfMatcher *matcher, gint column, gint row)
{
  const guint64 *tile = sf_grid_peek (matcher->open, column, row);

  return G_LIKELY (tile) ? tile : sf_matcher_match (matcher, column, row);
}

/* FALSE outside the picture. */
static inline gboolean
sf_matcher_get (SfMatcher *matcher, gint x, gint y)
{
  return sf_grid_contains (matcher->open, x, y)
         && sf_tile_get (sf_matcher_tile (matcher, x >> 6, y >> 6), x, y);
}

/* Runs a kernel on a part of any width. */
void sf_test_range (SfKernelFunc kernel, const SfRange *range,
                    const guint8 *pixels, gsize stride, SfRect part,
                    guint64 *bits);
