#include "rule.h"

#include <float.h>
#include <math.h>

/* "At most the threshold" must survive rounding. These are in 8-bit steps: for
 * values that must be equal, for a float's last bits, and for a conversion. The
 * last is a quarter of a 16-bit step. */
#define EXACT_SLACK 1e-9
#define FLOAT_SLACK (2 * 255 * (gdouble) FLT_EPSILON)
#define CONVERSION_SLACK (0.25 / 257)

gboolean
sf_metric_needs_lab (SfMetric metric)
{
  return metric == SF_METRIC_DELTA_E || metric == SF_METRIC_LIGHTNESS
         || metric == SF_METRIC_CHROMA || metric == SF_METRIC_LCH_HUE;
}

const SfSource *
sf_rule_source (const SfRequest *request)
{
  return sf_metric_needs_lab (request->metric) ? request->lab
                                               : request->picture;
}

static gdouble
steps_per_sample (SfSample sample)
{
  return sample == SF_SAMPLE_U8 ? 1 : sample == SF_SAMPLE_U16 ? 1 / 257.0 : 255;
}

/* A colour of the request's as the source would store it. */
static SfColor
as_stored (const gfloat *color, const SfSource *source)
{
  gdouble step = steps_per_sample (source->sample);
  gdouble values[4];

  for (gint i = 0; i < 4; i++)
    {
      values[i] = color[i] * 255.0;
      if (source->sample != SF_SAMPLE_FLOAT && !source->as_lab)
        values[i] = round (CLAMP (values[i], 0, 255) / step) * step;
    }
  return (SfColor){ { values[0], values[1], values[2] }, values[3] };
}

SfRule
sf_rule_new (const SfRequest *request, SfColor seed)
{
  const SfSource *source = sf_rule_source (request);
  SfRule rule = {
    .source = source,
    .metric = request->metric,
    .target = seed,
    .inverted = request->match == SF_MATCH_BOUNDARY,
    .threshold = request->threshold,
  };
  gdouble slack = FLOAT_SLACK;

  if (rule.inverted)
    rule.target = as_stored (request->boundary, source);
  else if (request->has_seed_color)
    rule.target = as_stored (request->seed_color, source);
  rule.by_alpha = rule.target.alpha <= 0 && rule.metric != SF_METRIC_VISIBLE;
  if (rule.target.alpha <= 0)
    rule.target = (SfColor){ 0 };

  if (source->converted || source->as_lab)
    slack = CONVERSION_SLACK;
  else if (source->sample == SF_SAMPLE_FLOAT && rule.threshold == 0
           && !rule.inverted && !request->has_seed_color)
    slack = EXACT_SLACK;
  if (rule.metric == SF_METRIC_SUM || rule.metric == SF_METRIC_VISIBLE)
    slack *= 3;

  gdouble reach = rule.threshold + slack;

  /* Soft coverage stays above 0 up to, but not at, 1.5 thresholds. */
  if (request->edge == SF_EDGE_SOFT && !rule.inverted)
    reach = MAX (reach, 1.5 * rule.threshold - slack);
  sf_rule_set_reach (&rule, reach);
  return rule;
}

void
sf_rule_set_reach (SfRule *rule, gdouble reach)
{
  gdouble angle = MIN (2 * reach / 255, 1) * G_PI;

  rule->reach = reach;
  rule->reach_sine = angle < G_PI ? (gfloat) sin (angle) : 0;
  rule->reach_cosine = (gfloat) cos (angle);
}

/* Rounds bounds, given in steps, inwards to values that a sample can hold. */
static void
set_bounds (SfRange *range, gint channel, gdouble low, gdouble high)
{
  gdouble step = steps_per_sample (range->sample);

  low /= step;
  high /= step;
  if (range->sample == SF_SAMPLE_FLOAT)
    {
      gfloat from = (gfloat) low, to = (gfloat) high;

      low = from < low ? nextafterf (from, INFINITY) : from;
      high = to > high ? nextafterf (to, -INFINITY) : to;
    }
  else
    {
      low = MAX (ceil (low), 0);
      high = MIN (floor (high), round (255 / step));
    }
  if (low <= high)
    sf_range_set_channel (range, channel, low, high);
  else
    sf_range_set_channel (range, channel, 1, 0);
}

/* Not the least float, which a processor may be set to read as 0. */
#define ABOVE_ZERO (255 * (gdouble) FLT_MIN)

void
sf_range_above_zero (const SfSource *source, SfRange *range)
{
  *range = (SfRange){ .sample = source->sample, .channels = source->channels };
  for (gint i = 0; i < source->channels; i++)
    set_bounds (range, i, ABOVE_ZERO, INFINITY);
}

gboolean
sf_rule_as_plain (const SfRule *rule, SfRule *plain)
{
  *plain = *rule;
  if (rule->metric != SF_METRIC_VISIBLE)
    return TRUE;
  /* A whole number's colour times its alpha is never more than that alpha. */
  plain->by_alpha =
      rule->target.alpha <= 0 && rule->source->sample != SF_SAMPLE_FLOAT;
  plain->metric = SF_METRIC_RGBA;
  for (gint i = 0; i < 3; i++)
    plain->target.channel[i] =
        rule->target.channel[i] * rule->target.alpha / 255;
  return plain->by_alpha || !sf_source_has_alpha (rule->source);
}

void
sf_range_opaque (const SfSource *source, SfRange *range)
{
  *range = (SfRange){ .sample = source->sample,
                      .channels = source->channels,
                      .alpha_only = TRUE };
  set_bounds (range, source->channels - 1, 255 - EXACT_SLACK,
              255 + EXACT_SLACK);
}

static gboolean
compares_alpha (const SfRule *rule)
{
  return rule->by_alpha || rule->metric == SF_METRIC_RGBA
         || rule->metric == SF_METRIC_ALPHA;
}

static gboolean
compares_channel (const SfRule *rule, gint channel)
{
  return !rule->by_alpha
         && (rule->metric == SF_METRIC_COMPOSITE
             || rule->metric == SF_METRIC_RGBA
             || (gint) rule->metric == SF_METRIC_RED + channel);
}

gboolean
sf_rule_to_range (const SfRule *rule, SfRange *range)
{
  const SfSource *source = rule->source;
  const SfColor *target = &rule->target;
  gboolean has_alpha = sf_source_has_alpha (source);
  gint colors = source->channels - has_alpha;

  if (!compares_alpha (rule) && !compares_channel (rule, 0)
      && !compares_channel (rule, 1) && !compares_channel (rule, 2))
    return FALSE;
  if (!isfinite (target->channel[0] + target->channel[1] + target->channel[2]
                 + target->alpha))
    return FALSE;
  if (compares_alpha (rule) && !has_alpha && 255 - target->alpha > rule->reach)
    return FALSE;

  *range = (SfRange){ .sample = source->sample,
                      .channels = source->channels,
                      .alpha_only = rule->by_alpha && has_alpha };
  for (gint stored = 0; stored < colors; stored++)
    {
      gdouble low = -INFINITY, high = INFINITY;

      /* A grey channel stands for all three. */
      for (gint i = 0; i < 3; i++)
        if ((colors == 1 || i == stored) && compares_channel (rule, i))
          {
            low = MAX (low, target->channel[i] - rule->reach);
            high = MIN (high, target->channel[i] + rule->reach);
          }
      set_bounds (range, stored, low, high);
    }
  if (has_alpha)
    {
      gdouble low = compares_alpha (rule) ? target->alpha - rule->reach : 0;

      set_bounds (range, colors, rule->by_alpha ? low : MAX (low, ABOVE_ZERO),
                  compares_alpha (rule) ? target->alpha + rule->reach
                                        : INFINITY);
    }
  return TRUE;
}

gboolean
sf_rule_to_step_range (const SfRule *rule, SfRange *range)
{
  const SfSource *source = rule->source;
  gboolean has_alpha = sf_source_has_alpha (source);
  SfRule origin = *rule, plain;

  origin.target = (SfColor){ .alpha = 255 };
  if (source->sample == SF_SAMPLE_FLOAT || rule->by_alpha
      || !sf_rule_as_plain (&origin, &plain)
      || !sf_rule_to_range (&plain, range))
    return FALSE;
  if (has_alpha)
    set_bounds (range, source->channels - 1, 0,
                compares_alpha (rule) ? rule->reach : INFINITY);
  return TRUE;
}
