/* Colours as points in a space in which mixes lie on straight lines. */
#pragma once

#include <glib.h>
#include <math.h>

/* Premultiplied R'G'B'A from 0 to 1. */
typedef gfloat SfTint __attribute__ ((vector_size (16), aligned (4)));

#define SF_GREY ((SfTint){ 1, 1, 1, 0 })

/* Less than this is rounding, whether it is ink or paper. */
#define SF_TRACE (1.0f / 255)

static inline gfloat
sf_tint_dot (SfTint a, SfTint b)
{
  SfTint product = a * b;

  return product[0] + product[1] + product[2] + product[3];
}

static inline gfloat
sf_tint_length (SfTint tint)
{
  return sqrtf (sf_tint_dot (tint, tint));
}

static inline gfloat
sf_tint_distance (SfTint a, SfTint b)
{
  return sf_tint_length (a - b);
}

/* How many times `unit` goes into `tint`. 0 if it has no length. */
static inline gfloat
sf_tint_measure (SfTint tint, SfTint unit)
{
  gfloat squared = sf_tint_dot (unit, unit);

  return squared > 1e-9f ? sf_tint_dot (tint, unit) / squared : 0;
}

/* What is left of `tint` at right angles to `direction`. */
static inline SfTint
sf_tint_without (SfTint tint, SfTint direction)
{
  return tint - direction * sf_tint_measure (tint, direction);
}

/* From 0 at `from` to 1 at `to`. NaN gives 0. */
static inline gfloat
sf_tint_share (SfTint tint, SfTint from, SfTint to)
{
  gfloat share = sf_tint_measure (tint - from, to - from);

  return share > 0 ? MIN (share, 1) : 0;
}

/* The distance to the nearest mix of two colours. */
static inline gfloat
sf_tint_miss (SfTint tint, SfTint from, SfTint to)
{
  return sf_tint_distance (tint,
                           from + (to - from) * sf_tint_share (tint, from, to));
}

static inline gboolean
sf_tint_is_clear (SfTint paper)
{
  return paper[3] < 0.5f;
}

/* On clear paper only alpha counts, since ink of any colour shows by it. */
static inline SfTint
sf_tint_seen_on (SfTint tint, SfTint paper)
{
  if (!sf_tint_is_clear (paper) || !isfinite (sf_tint_dot (tint, tint)))
    return tint;
  return (SfTint){ 0, 0, 0, tint[3] };
}
