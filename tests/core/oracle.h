/* The fill as the manual defines it, in the plainest way. It shares no code
 * with the core, and takes distances in whole 16-bit steps. */
#pragma once

#include "picture.h"

typedef struct
{
  const Picture *picture, *wall, *lab;
  SfRequest request;
} Trial;

/* A float for each pixel. Knows no gaps, clean edges or feathering. */
gfloat *oracle_coverage (const Trial *trial);

/* Aborts unless the coverage, area, box and spans are the oracle's. */
void oracle_check (const Trial *trial);
