#include "fills.h"

#include "text/color.h"
#include "text/invalid.h"

/* Each is kept until the output has been painted. */
#define MAX_FILLS 10000

FillHintList *
spanfill_fills_read (const SpanfillSettings *settings, GError **error)
{
  g_autoptr (FillHintList) fills = fill_hint_list_new ();

  if (!fill_hint_list_read (fills, "fills", settings->fills, FILL_HINT_NEW,
                            error))
    return NULL;
  if (fill_hint_list_count_points (fills) > MAX_FILLS)
    g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
                 _ ("%s: the limit is %d points"), "fills", MAX_FILLS);
  else if (fill_hint_list_count_points (fills) != fills->len)
    g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                 _ ("fills: each colour takes one point; write them as "
                    "\"x,y:colour;x,y:colour\""));
  else
    return g_steal_pointer (&fills);
  return NULL;
}

gboolean
spanfill_fills_check (const SpanfillSettings *settings, gboolean has_pattern,
                      GError **error)
{
  g_autoptr (FillHintList) fills = spanfill_fills_read (settings, error);
  const gchar *other = *settings->seeds        ? "seeds"
                       : *settings->enclose    ? "enclose"
                       : settings->from_border ? "from-border"
                       : settings->match == SF_MATCH_BACKGROUND
                           ? "match=background"
                       : has_pattern ? "aux2"
                                     : NULL;

  if (fills && fills->len && other)
    return FILL_INVALID (error, _ ("%s does not work with %s"), "fills", other);
  return fills && spanfill_request_check (settings, error);
}

/* Stands between the host and one of several fills. */
typedef struct
{
  const SpanfillHost *host;
  guint done, count;
} Progress;

static void
convert_color (GeglColor **color, gpointer data)
{
  const SpanfillHost *host = ((Progress *) data)->host;

  if (host->convert_color)
    host->convert_color (color, host->progress_data);
}

static gboolean
report (gdouble fraction, gpointer data)
{
  const Progress *progress = data;

  return progress->host->progress ((progress->done + fraction)
                                       / progress->count,
                                   progress->host->progress_data);
}

static gboolean
is_covered (const GPtrArray *regions, SfPoint at)
{
  for (guint i = 0; i < regions->len; i++)
    if (sf_fill_get_coverage (regions->pdata[i], at.x, at.y) >= 1)
      return TRUE;
  return FALSE;
}

static void
run_each (const SpanfillSettings *settings, const FillHintList *fills,
          SpanfillInputs inputs, SpanfillResult *result, GError **error)
{
  const SpanfillHost *host = inputs.host;
  Progress progress = { host, 0, fills->len };
  SpanfillHost shared = { .progress = host->progress ? report : NULL,
                          .progress_data = &progress,
                          .convert_color = convert_color };
  g_autoptr (GPtrArray) regions = g_ptr_array_new ();
  SpanfillSettings one = *settings;

  inputs.host = &shared;
  result->parts = g_new0 (SpanfillPart, progress.count);
  for (; progress.done < progress.count; progress.done++)
    {
      const FillHint *hint = &g_array_index (fills, FillHint, progress.done);
      SpanfillPart part = { 0 };

      one.x = hint->shape.points->x;
      one.y = hint->shape.points->y;
      part.fill = spanfill_request_run (&one, &inputs, error);
      if (!part.fill)
        return;
      part.color = spanfill_color_parse (hint->spelling);
      convert_color (&part.color, &progress);
      part.is_beside =
          !is_covered (regions, (SfPoint){ one.x - inputs.origin.x,
                                           one.y - inputs.origin.y });
      g_ptr_array_add (regions, part.fill);
      result->parts[result->n_parts++] = part;
    }
  result->fill =
      sf_fill_unite ((SfFill **) regions->pdata, regions->len, error);
}

void
spanfill_fills_run (const SpanfillSettings *settings,
                    const SpanfillInputs *inputs, SpanfillResult *result,
                    GError **error)
{
  if (!spanfill_fills_check (settings, inputs->has_pattern, error))
    return;

  g_autoptr (FillHintList) fills = spanfill_fills_read (settings, NULL);

  if (fills->len)
    run_each (settings, fills, *inputs, result, error);
  else
    result->fill = spanfill_request_run (settings, inputs, error);
}
