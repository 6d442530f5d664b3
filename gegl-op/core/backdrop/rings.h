/* The pixels around a plane, one layer after another. */
#pragma once

#include "base/plane.h"

SfPlane *sf_rings_invert (const SfPlane *plane);

/* The picture's outermost pixels. */
SfPlane *sf_ring_new_border (const SfGrid *like);

/* Adds the pixels that share a side with `plane` to it, and returns them. */
SfPlane *sf_ring_add (SfPlane *plane);

void sf_ring_foreach (const SfPlane *ring,
                      void (*func) (SfPoint at, gpointer data), gpointer data);
