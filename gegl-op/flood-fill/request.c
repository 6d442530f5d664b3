#include "request.h"

#include "common/threads.h"
#include "input/formats.h"
#include "input/reader.h"
#include "input/space.h"

static SfRequest
describe (const GeglRectangle *picture, const SpanfillSettings *settings)
{
  return (SfRequest){
    .width = picture->width,
    .height = picture->height,
    .from_border = settings->from_border,
    .algorithm = settings->algorithm,
    .diagonal = settings->connectivity == 8,
    .threshold = settings->threshold,
    .metric = settings->metric,
    .match = settings->match,
    .wrap = settings->wrap,
    .close_gaps = settings->close_gaps,
    .fill_specks = settings->fill_specks,
    .edge = settings->edge,
    .grow = settings->grow,
    .grow_to_line = settings->grow_to_line,
    .feather = settings->feather,
    .record_order = settings->mode == SPANFILL_MODE_ORDER,
  };
}

gboolean
spanfill_request_check_size (const SpanfillSettings *settings,
                             const GeglRectangle *picture, GError **error)
{
  SfRequest request = describe (picture, settings);

  return sf_request_check_size (&request, error);
}

static void
open_wall (SpanfillReader *reader, GeglBuffer *wall,
           const GeglRectangle *picture)
{
  const Babl *format = gegl_buffer_get_format (wall);

  /* Only zero matters, so a mask is read as it is whatever its tone curve. */
  if (format != babl_format ("Y u8") && format != babl_format ("Y u16")
      && format != babl_format ("Y float"))
    format = spanfill_format_is_grey (format)
                 ? spanfill_format_for_matching (format, FALSE)
                 : babl_format_with_space ("YA float", format);
  spanfill_reader_init (reader, wall, format, picture);
}

static void
log_stats (const SfFill *fill, SfAlgorithm algorithm, gint64 microseconds)
{
  const SfStats *stats = sf_fill_get_stats (fill);

  g_debug ("flooded: algorithm=%s simd=%s pixels=%" G_GUINT64_FORMAT
           " tests=%" G_GUINT64_FORMAT " peak-work=%" G_GUINT64_FORMAT
           " peak-bytes=%" G_GUINT64_FORMAT " microseconds=%" G_GINT64_FORMAT,
           sf_algorithm_get_nick (algorithm), sf_simd_level (),
           sf_fill_get_area (fill), stats->tests, stats->peak_work,
           stats->peak_bytes, microseconds);
}

SfFill *
spanfill_request_run (const SpanfillSettings *settings,
                      const GeglRectangle *picture, SfPoint origin,
                      GeglBuffer *matched, GeglBuffer *walled,
                      const SpanfillHost *host, GError **error)
{
  g_autoptr (GArray) seeds = sf_points_parse ("seeds", settings->seeds, error);
  g_autoptr (GArray) keep_out =
      seeds ? sf_points_parse ("keep-out", settings->keep_out, error) : NULL;
  g_autoptr (GArray) loop =
      keep_out ? sf_points_parse ("enclose", settings->enclose, error) : NULL;

  if (!loop)
    return NULL;
  if (seeds->len == 0)
    g_array_append_vals (seeds, &(SfPoint){ settings->x, settings->y }, 1);

  /* Beyond its own extent, a reference is transparent. */
  const Babl *format = spanfill_format_for_matching (
      gegl_buffer_get_format (matched),
      !gegl_rectangle_contains (gegl_buffer_get_extent (matched), picture));
  const Babl *boundary_format = spanfill_format_for_colors (format);
  g_auto (SpanfillReader) colors = { 0 }, lab = { 0 }, wall = { 0 };
  SfRequest request = describe (picture, settings);
  SfSpace space;

  request.origin = origin;
  request.seeds = (const SfPoint *) seeds->data;
  request.n_seeds = seeds->len;
  request.keep_out = (const SfPoint *) keep_out->data;
  request.n_keep_out = keep_out->len;
  request.loop = (const SfPoint *) loop->data;
  request.n_loop = loop->len;
  request.progress = host->progress;
  request.progress_data = host->progress_data;
  request.threads = spanfill_get_threads ();

  spanfill_reader_init (&colors, matched, format, picture);
  request.picture = &colors.source;
  if (sf_metric_needs_lab (settings->metric))
    {
      boundary_format = babl_format_with_space ("CIE Lab alpha float", format);

      gboolean is_known = spanfill_space_describe (format, &space);

      spanfill_reader_init (&lab, matched, is_known ? format : boundary_format,
                            picture);
      lab.source.as_lab = is_known ? &space : NULL;
      request.lab = &lab.source;
    }
  if (walled)
    {
      open_wall (&wall, walled, picture);
      request.wall = &wall.source;
    }
  if (settings->match == SF_MATCH_BOUNDARY)
    gegl_color_get_pixel (settings->boundary_color, boundary_format,
                          request.boundary);

  gint64 start = g_get_monotonic_time ();
  SfFill *fill = sf_fill_run (&request, error);

  if (fill)
    log_stats (fill, request.algorithm, g_get_monotonic_time () - start);
  return fill;
}
