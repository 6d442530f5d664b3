/* Pictures for the core's tests. */
#pragma once

#include "api/spanfill.h"

typedef enum
{
  SHAPE_NOISE,
  SHAPE_BLANK,
  SHAPE_SPIRAL,
  SHAPE_COMB,
  SHAPE_MAZE,
  SHAPE_CHECKERBOARD,
  SHAPE_RINGS,
  SHAPE_BLOCKS,
  SHAPE_SERPENT,
  N_SHAPES,
} Shape;

typedef struct
{
  gint width, height;
  SfSource source;
  guint8 *pixels;
} Picture;

/* All zero, with no spare byte, so that ASan sees any read past the end. */
Picture *picture_new (gint width, gint height, SfSample sample, gint channels);
void picture_free (Picture *picture);

/* Values are in 16-bit steps. An 8-bit picture keeps the nearest it can. */
void picture_set (Picture *picture, gint x, gint y, gint channel, gint value);
gint picture_get (const Picture *picture, gint x, gint y, gint channel);

/* Makes the core fetch the pixels part by part, as it does from GEGL. */
void picture_read_in_parts (Picture *picture);

/* 8-bit grey: 255 where the shape is open, and 0 elsewhere. */
Picture *picture_new_shape (Shape shape, gint width, gint height, GRand *rand);

/* A plain request for one seed, which must outlive it. */
SfRequest picture_request (const Picture *picture, const SfPoint *seed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)
