#include "request.h"

#include "common/threads.h"
#include "input/formats.h"
#include "input/reader.h"
#include "input/space.h"
#include "text/color.h"
#include "text/hints.h"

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
    .metric = settings->match == SF_MATCH_BACKGROUND ? SF_METRIC_COMPOSITE
                                                     : settings->metric,
    .match = settings->match,
    .has_seed_color = *settings->seed_color != '\0',
    .holes = settings->holes,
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

gboolean
spanfill_request_is_seedless (const SpanfillSettings *settings)
{
  return settings->match == SF_MATCH_BACKGROUND
         || (*settings->seed_color
             && (settings->from_border || settings->match == SF_MATCH_ALL));
}

/* The settings that are text. */
typedef struct
{
  GArray *seeds, *keep_out, *loop;
  FillHintList *walls;
  GeglColor *seed_color;
} Texts;

static void
clear_texts (Texts *texts)
{
  g_clear_pointer (&texts->seeds, g_array_unref);
  g_clear_pointer (&texts->keep_out, g_array_unref);
  g_clear_pointer (&texts->loop, g_array_unref);
  g_clear_pointer (&texts->walls, g_array_unref);
  g_clear_object (&texts->seed_color);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Texts, clear_texts)

static gboolean
read_texts (Texts *texts, const SpanfillSettings *settings, SfRequest *request,
            GError **error)
{
  texts->seeds = sf_points_parse ("seeds", settings->seeds, error);
  if (texts->seeds)
    texts->keep_out = sf_points_parse ("keep-out", settings->keep_out, error);
  if (texts->keep_out)
    texts->loop = sf_points_parse ("enclose", settings->enclose, error);
  texts->walls = fill_hint_list_new ();
  if (!texts->loop
      || !fill_hint_list_read_walls (texts->walls, settings->walls,
                                     FILL_HINT_NEW, error))
    return FALSE;
  if (texts->seeds->len == 0)
    g_array_append_vals (texts->seeds, &(SfPoint){ settings->x, settings->y },
                         1);
  request->seeds = (const SfPoint *) texts->seeds->data;
  request->n_seeds = texts->seeds->len;
  request->keep_out = (const SfPoint *) texts->keep_out->data;
  request->n_keep_out = texts->keep_out->len;
  request->loop = (const SfPoint *) texts->loop->data;
  request->n_loop = texts->loop->len;
  if (request->has_seed_color)
    texts->seed_color =
        spanfill_color_read ("seed-color", settings->seed_color, error);
  return !request->has_seed_color || texts->seed_color;
}

gboolean
spanfill_request_check (const SpanfillSettings *settings, GError **error)
{
  SfRequest request = describe (GEGL_RECTANGLE (0, 0, 0, 0), settings);
  g_auto (Texts) texts = { 0 };

  return read_texts (&texts, settings, &request, error)
         && sf_request_check_settings (&request, error);
}

SfFill *
spanfill_request_run (const SpanfillSettings *settings,
                      const SpanfillInputs *inputs, GError **error)
{
  const GeglRectangle *picture = inputs->picture;
  GeglBuffer *matched = inputs->matched;
  SfRequest request = describe (picture, settings);
  g_auto (Texts) texts = { 0 };

  if (!read_texts (&texts, settings, &request, error))
    return NULL;

  g_autoptr (GArray) walls = fill_hint_list_lend (texts.walls, TRUE);

  request.origin = inputs->origin;
  request.walls =
      (SfWalls){ (SfHint *) walls->data, walls->len, inputs->origin };
  if (spanfill_request_is_seedless (settings))
    {
      request.seeds = &inputs->origin;
      request.n_seeds = 1;
    }

  /* Beyond its own extent, a reference is transparent. */
  const Babl *format = spanfill_format_for_matching (
      gegl_buffer_get_format (matched),
      !gegl_rectangle_contains (gegl_buffer_get_extent (matched), picture));
  const Babl *color_format = spanfill_format_for_colors (format);
  g_auto (SpanfillReader) colors = { 0 }, lab = { 0 }, wall = { 0 };
  SfSpace space;

  request.progress = inputs->host->progress;
  request.progress_data = inputs->host->progress_data;
  request.threads = spanfill_get_threads ();

  spanfill_reader_init (&colors, matched, format, picture);
  request.picture = &colors.source;
  if (sf_metric_needs_lab (request.metric))
    {
      color_format = babl_format_with_space ("CIE Lab alpha float", format);

      gboolean is_known = spanfill_space_describe (format, &space);

      spanfill_reader_init (&lab, matched, is_known ? format : color_format,
                            picture);
      lab.source.as_lab = is_known ? &space : NULL;
      request.lab = &lab.source;
    }
  if (inputs->walled)
    {
      open_wall (&wall, inputs->walled, picture);
      request.wall = &wall.source;
    }
  if (settings->match == SF_MATCH_BOUNDARY)
    gegl_color_get_pixel (settings->boundary_color, color_format,
                          request.boundary);
  if (texts.seed_color && inputs->host->convert_color)
    inputs->host->convert_color (&texts.seed_color,
                                 inputs->host->progress_data);
  if (texts.seed_color)
    gegl_color_get_pixel (texts.seed_color, color_format, request.seed_color);

  gint64 start = g_get_monotonic_time ();
  SfFill *fill = sf_fill_run (&request, error);

  if (fill)
    log_stats (fill, request.algorithm, g_get_monotonic_time () - start);
  return fill;
}
