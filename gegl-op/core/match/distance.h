/* How far colours are from each other, by each metric. */
#pragma once

#include "rule.h"

/* A row of a tile, a pixel more on each side, and room for a last vector. */
#define SF_MAX_PLACES (SF_TILE + 8)

/* Colours as a metric sees them: points with up to four coordinates. The first
 * is NaN for one that is near nothing. */
typedef struct
{
  _Alignas(32) gfloat axes[4][SF_MAX_PLACES];
} SfPlaces;

/* The same as sf_rule_distance(), on a row at a time and with vectors. */
typedef struct
{
  /* Sets `count` places, from `first` on. */
  void (*place) (const SfRule *rule, const guint8 *pixels, gint first,
                 gint count, SfPlaces *places);
  /* Compares 64 places from `i` on with those from `j` on, and sets a bit for
   * each pair that is near. */
  void (*compare) (const SfRule *rule, const SfPlaces *from, gint i,
                   const SfPlaces *to, gint j, guint64 *near);
} SfGauge;

SfGauge sf_gauge_choose (void);

/* Sets every place to the rule's target. */
void sf_places_set_target (SfPlaces *places, const SfRule *rule);

/* In the threshold's units. Huge or NaN for colours that never match. */
gdouble sf_rule_distance (const SfRule *rule, const SfColor *from,
                          const SfColor *to);

static inline gboolean
sf_rule_is_near (const SfRule *rule, const SfColor *from, const SfColor *to)
{
  return sf_rule_distance (rule, from, to) <= (gfloat) rule->reach;
}
