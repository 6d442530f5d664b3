/* A picture as one byte a pixel, in which paper is light and ink is dark. */
#pragma once

#include "base/grid.h"
#include "match/source.h"

/* A pixel's tone is the least of (channel ^ flip) | skip, faded by alpha. */
typedef struct
{
  guint8 flip, skip[3];
  guint8 ceiling; /* 0 makes all that is opaque ink */
} SfView;

/* The view in which ink of any colour shows on the paper of this part, which
 * may be light, transparent or, if it `may_be_dark`, dark. */
SfView sf_view_choose (const SfSource *picture, SfRect part,
                       gboolean may_be_dark, SfPaper *paper);

/* These write the tones of `part` in rows that are `stride` bytes apart. */
void sf_view_read (const SfSource *picture, SfView view, SfRect part,
                   guint8 *tones, gsize stride);

/* Each channel's tones begin `size` bytes after those of the one before. Those
 * of alpha make all that is opaque ink. */
void sf_view_read_channels (const SfSource *picture, SfView view, SfRect part,
                            guint8 *tones, gsize stride, gsize size);

/* The least value that at least this share of a histogram's 256 does not pass.
 */
gint sf_percentile (const guint64 *counts, gdouble share);
