/* Fills the regions that lie wholly inside a loop. */
#pragma once

#include "gaps/gaps.h"

/* The pixels inside the request's loop. Fails the job if there are none. */
SfPlane *sf_loop_draw (SfJob *job, const SfRequest *request);

/* A pixel of the colour that lies along most of the loop. */
SfPoint sf_loop_find_paper (const SfPlane *inside, const SfRequest *request);

/* If the loop runs `along` paint, finds a pixel of the blank paper in it. */
gboolean sf_loop_find_blank (SfFill *fill, const SfPlane *inside, SfPoint along,
                             SfPoint *blank);

SfPlane *sf_enclose (SfSearch *search, const SfPlane *inside);
