/* A picture as one byte a pixel, in which paper is light and ink is dark. */
#pragma once

#include "base/grid.h"
#include "match/source.h"

typedef struct
{
  guint8 flip;    /* 255 if the paper is dark */
  guint8 telling; /* a bit for each channel in which ink shows */
} SfView;

/* The view in which ink of any colour shows on the paper of these parts' first
 * rows. That may be light, transparent or, if it `may_be_dark`, dark. */
SfView sf_view_choose (const SfSource *picture, const SfRect *parts,
                       gsize n_parts, gboolean may_be_dark, SfPaper *paper);

/* Writes the darkest of the telling channels' tones. `tones` needs room for a
 * copy of each channel behind them. */
void sf_view_read (const SfSource *picture, SfView view, SfRect part,
                   guint8 *tones);

/* Rows are `stride` bytes apart, and channels `size`. The tones
 * of alpha make all that is opaque ink. */
void sf_view_read_channels (const SfSource *picture, SfView view, SfRect part,
                            guint8 *tones, gsize stride, gsize size);

/* The least value that at least this share of a histogram's 256 does not pass.
 */
gint sf_percentile (const guint64 *counts, gdouble share);
