/* The backdrop's colour at each place, as the picture's border shows it. */
#pragma once

#include "edge/tint.h"
#include "match/source.h"

#define SF_SURFACE_TERMS 6

/* One step of an 8-bit channel, in a tint. */
#define SF_STEP (1.0f / 255)

/* A polynomial of the second degree in x and y. */
typedef struct
{
  SfTint terms[SF_SURFACE_TERMS];
  gfloat per_x, per_y; /* these take a side of the picture to a length of 2 */
  gfloat grain;        /* how far the border's pixels usually are from it */
} SfSurface;

/* Fails the job if the border has no backdrop. */
SfSurface sf_surface_fit (SfJob *job, const SfRequest *request);

/* One row, as a polynomial in x from -1 to 1. */
static inline void
sf_surface_get_row (const SfSurface *surface, gint row, SfTint *terms)
{
  const SfTint *all = surface->terms;
  gfloat y = (gfloat) row * surface->per_y - 1;

  terms[0] = all[0] + y * (all[2] + y * all[5]);
  terms[1] = all[1] + y * all[4];
  terms[2] = all[3];
}

static inline SfTint
sf_surface_at (const SfSurface *surface, SfPoint at)
{
  gfloat x = (gfloat) at.x * surface->per_x - 1;
  SfTint row[3];

  sf_surface_get_row (surface, at.y, row);
  return row[0] + x * (row[1] + x * row[2]);
}

/* JPEG stores luma, and these shares of blue and red less luma. It smears those
 * two over the pixels around, so they count for less here. */
#define SF_BLUE_SHARE 0.564f
#define SF_RED_SHARE 0.713f

static inline gfloat
sf_luma (gfloat red, gfloat green, gfloat blue)
{
  return 0.299f * red + 0.587f * green + 0.114f * blue;
}

/* Of the difference between a pixel and the backdrop. */
static inline gfloat
sf_backdrop_length (gfloat red, gfloat green, gfloat blue, gfloat alpha)
{
  gfloat luma = sf_luma (red, green, blue);
  gfloat bluer = (blue - luma) * SF_BLUE_SHARE,
         redder = (red - luma) * SF_RED_SHARE;

  return sqrtf (luma * luma + 0.5f * (bluer * bluer + redder * redder)
                + alpha * alpha);
}
