/* When a colour counts as near another. */
#pragma once

#include "kernel.h"
#include "source.h"

typedef struct
{
  const SfSource *source;
  SfMetric metric;
  SfColor target;
  gboolean by_alpha; /* the target is transparent, and so has no colour */
  gboolean inverted; /* the flood wants what is not near */
  gdouble threshold;
  gdouble reach;                   /* the largest distance that is near */
  gfloat reach_sine, reach_cosine; /* of that as an angle of hue */
} SfRule;

/* The picture, or its Lab form if the metric needs that. */
const SfSource *sf_rule_source (const SfRequest *request);

/* `seed` is the colour of the seed in sf_rule_source(). */
SfRule sf_rule_new (const SfRequest *request, SfColor seed);
void sf_rule_set_reach (SfRule *rule, gdouble reach);

/* Puts a rule in terms that a range can express. Returns FALSE if those hold
 * for opaque pixels only. */
gboolean sf_rule_as_plain (const SfRule *rule, SfRule *plain);

void sf_range_opaque (const SfSource *source, SfRange *range);

/* Puts "near the target" as bounds on each channel, if that is possible. */
gboolean sf_rule_to_range (const SfRule *rule, SfRange *range);

/* The same for "near each other", as bounds on how far each channel differs. It
 * holds for two pixels of which neither is transparent. */
gboolean sf_rule_to_step_range (const SfRule *rule, SfRange *range);

/* The range of pixels that are above 0 in every channel. */
void sf_range_above_zero (const SfSource *source, SfRange *range);
