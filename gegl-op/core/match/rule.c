#include "rule.h"

#include <float.h>
#include <math.h>

/* "At most the threshold" must survive rounding. These are in 8-bit steps: for
 * our own arithmetic, for a float's last bit, and for a conversion. The last
 * is a quarter of a 16-bit step. */
#define INTEGER_SLACK 1e-9
#define FLOAT_SLACK (255 * (gdouble) FLT_EPSILON)
#define CONVERSION_SLACK (0.25 / 257)

/* Below these a colour is grey, and has no hue. */
#define GREY_SATURATION 1e-6
#define GREY_CONVERTED_SATURATION 2e-5
#define GREY_CHROMA 0.01

/* Lab is decoded like any float, so its units come out 255 times too large. */
#define LAB_UNIT 255.0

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

/* The boundary colour as the source would store it. */
static SfColor
boundary_color (const SfRequest *request, const SfSource *source)
{
  gdouble step = steps_per_sample (source->sample);
  gdouble values[4];

  for (gint i = 0; i < 4; i++)
    {
      values[i] = request->boundary[i] * 255.0;
      if (source->sample != SF_SAMPLE_FLOAT)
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
  gdouble slack = INTEGER_SLACK;

  if (rule.inverted)
    rule.target = boundary_color (request, source);
  rule.by_alpha = rule.target.alpha <= 0 && rule.metric != SF_METRIC_VISIBLE;
  if (rule.target.alpha <= 0)
    rule.target = (SfColor){ 0 };

  if (source->converted)
    slack = CONVERSION_SLACK;
  else if (source->sample == SF_SAMPLE_FLOAT
           && (rule.threshold > 0 || rule.inverted))
    slack = FLOAT_SLACK;
  if (rule.metric == SF_METRIC_SUM || rule.metric == SF_METRIC_VISIBLE)
    slack *= 3;

  rule.reach = rule.threshold + slack;
  /* Soft coverage stays above 0 up to, but not at, 1.5 thresholds. */
  if (request->edge == SF_EDGE_SOFT && !rule.inverted)
    rule.reach = MAX (rule.reach, 1.5 * rule.threshold - slack);
  return rule;
}

static gdouble
largest (const gdouble *values)
{
  return MAX (values[0], MAX (values[1], values[2]));
}

static gdouble
spread (const gdouble *values)
{
  return largest (values) - MIN (values[0], MIN (values[1], values[2]));
}

static gdouble
saturation (const gdouble *rgb)
{
  return largest (rgb) > 0 ? spread (rgb) / largest (rgb) : 0;
}

static gdouble
chroma (const gdouble *lab)
{
  return sqrt (lab[1] * lab[1] + lab[2] * lab[2]) / LAB_UNIT;
}

/* Hues are in turns, and NaN for a grey. */
static gdouble
hsv_hue (const SfRule *rule, const gdouble *rgb)
{
  gint top = rgb[0] == largest (rgb) ? 0 : rgb[1] == largest (rgb) ? 1 : 2;

  if (saturation (rgb) <= (rule->source->converted ? GREY_CONVERTED_SATURATION
                                                   : GREY_SATURATION))
    return NAN;
  return (2 * top + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / spread (rgb))
         / 6;
}

static gdouble
lch_hue (const gdouble *lab)
{
  return chroma (lab) > GREY_CHROMA ? atan2 (lab[2], lab[1]) / (2 * G_PI) : NAN;
}

static gdouble
hue_distance (gdouble from, gdouble to)
{
  if (isnan (from) || isnan (to))
    return isnan (from) && isnan (to) ? 0 : INFINITY;

  gdouble turn = fabs (from - to);

  return 255 * MIN (turn, 1 - turn);
}

static gdouble
premultiplied (const SfColor *color, gint channel)
{
  return color->alpha <= 0 ? 0 : color->channel[channel] * color->alpha / 255;
}

static gdouble
visible_distance (const SfColor *from, const SfColor *to)
{
  gdouble apart[3];

  for (gint i = 0; i < 3; i++)
    apart[i] = fabs (premultiplied (from, i) - premultiplied (to, i));
  if (isnan (apart[0] + apart[1] + apart[2]))
    return INFINITY;
  return MAX (largest (apart), fabs (from->alpha - to->alpha));
}

gdouble
sf_rule_distance (const SfRule *rule, const SfColor *from, const SfColor *to)
{
  const gdouble *a = from->channel, *b = to->channel;
  gdouble apart[3] = { fabs (a[0] - b[0]), fabs (a[1] - b[1]),
                       fabs (a[2] - b[2]) };
  gdouble alpha_apart = fabs (from->alpha - to->alpha);
  gdouble sum = apart[0] + apart[1] + apart[2];

  if (rule->metric == SF_METRIC_VISIBLE)
    return visible_distance (from, to);
  if (rule->by_alpha)
    return alpha_apart;
  if (from->alpha <= 0 || to->alpha <= 0 || isnan (sum + alpha_apart))
    return INFINITY;

  switch (rule->metric)
    {
    case SF_METRIC_COMPOSITE:
      return largest (apart);
    case SF_METRIC_RGBA:
      return MAX (largest (apart), alpha_apart);
    case SF_METRIC_SUM:
      return sum;
    case SF_METRIC_DELTA_E:
      return sqrt (apart[0] * apart[0] + apart[1] * apart[1]
                   + apart[2] * apart[2])
             / LAB_UNIT;
    case SF_METRIC_RED:
    case SF_METRIC_GREEN:
    case SF_METRIC_BLUE:
      return apart[rule->metric - SF_METRIC_RED];
    case SF_METRIC_ALPHA:
      return alpha_apart;
    case SF_METRIC_HUE:
      return hue_distance (hsv_hue (rule, a), hsv_hue (rule, b));
    case SF_METRIC_SATURATION:
      return 255 * fabs (saturation (a) - saturation (b));
    case SF_METRIC_VALUE:
      return fabs (largest (a) - largest (b));
    case SF_METRIC_LIGHTNESS:
      return apart[0] / LAB_UNIT * 2.55;
    case SF_METRIC_CHROMA:
      return fabs (chroma (a) - chroma (b)) * 2.55;
    case SF_METRIC_LCH_HUE:
      return hue_distance (lch_hue (a), lch_hue (b));
    default:
      return INFINITY;
    }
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
    plain->target.channel[i] = premultiplied (&rule->target, i);
  return plain->by_alpha || !sf_source_has_alpha (rule->source);
}

void
sf_range_opaque (const SfSource *source, SfRange *range)
{
  *range = (SfRange){ .sample = source->sample,
                      .channels = source->channels,
                      .alpha_only = TRUE };
  set_bounds (range, source->channels - 1, 255 - INTEGER_SLACK,
              255 + INTEGER_SLACK);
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
  gboolean compares_alpha = rule->by_alpha || rule->metric == SF_METRIC_RGBA
                            || rule->metric == SF_METRIC_ALPHA;
  gboolean has_alpha = sf_source_has_alpha (source);
  gint colors = source->channels - has_alpha;

  if (!compares_alpha && !compares_channel (rule, 0)
      && !compares_channel (rule, 1) && !compares_channel (rule, 2))
    return FALSE;
  if (!isfinite (target->channel[0] + target->channel[1] + target->channel[2]
                 + target->alpha))
    return FALSE;
  if (compares_alpha && !has_alpha && 255 - target->alpha > rule->reach)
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
      gdouble low = compares_alpha ? target->alpha - rule->reach : 0;

      set_bounds (range, colors, rule->by_alpha ? low : MAX (low, ABOVE_ZERO),
                  compares_alpha ? target->alpha + rule->reach : INFINITY);
    }
  return TRUE;
}
