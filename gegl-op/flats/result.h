/* A page's flats, from which any part of the output can be rendered. */
#pragma once

#include "common/host.h"
#include "drawn.h"
#include "settings.h"

typedef struct
{
  GeglRectangle picture;
  SfPoint origin;      /* its first pixel, in the hints' coordinates */
  gboolean wants_maps; /* as in the request */
  const SfPaper *paper;
  SfFlats *flats; /* NULL after an error */
  GPtrArray
      *colors; /* GeglColor: those that hints have. The rest are made up */

  /* Every colour as a pixel of the format last rendered, after a clear one. */
  const Babl *format;
  guint8 *pixels;
} SpanfillFlats;

/* `format` is the one in which the lines were drawn. `hints` has the walls, or
 * is NULL, and `origin` is as in SpanfillFlats. Returns NULL if there is an
 * error. */
SfPage *spanfill_page_analyse (GeglBuffer *lines, const Babl *format,
                               const GeglRectangle *picture,
                               const FillHintList *hints, SfPoint origin,
                               const SpanfillHost *host, GError **error);

/* Sets `flats` and `colors`. `drawn` may be NULL. */
void spanfill_flats_compute (SpanfillFlats *result, const SfPage *page,
                             const SpanfillFlatsSettings *settings,
                             const FillHintList *written,
                             const SpanfillDrawn *drawn,
                             const SpanfillHost *host, GError **error);
void spanfill_flats_clear (SpanfillFlats *result);

/* Each colour as a pixel of this format. They are valid until the next call. */
const guint8 *spanfill_flats_get_pixels (SpanfillFlats *result,
                                         const Babl *format);

/* Draws the flats, the lines without their paper, or the one over the other.
 * `traces` is as in lift.h. Returns a new reference. */
GeglBuffer *spanfill_flats_render (SpanfillFlats *result, SpanfillOutput output,
                                   GeglBuffer *lines, const GPtrArray *traces,
                                   const Babl *format,
                                   const GeglRectangle *roi);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SpanfillFlats, spanfill_flats_clear)
