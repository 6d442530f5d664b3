/* A random picture with a random request, for the tests and the fuzzer. */
#pragma once

#include "oracle.h"

typedef struct
{
  Trial trial;
  Picture *picture, *wall, *lab;
  SfPoint seeds[4];
} RandomTrial;

/* `open` is an 8-bit shape, which is given colours. The request is one that
 * both the algorithm and the oracle support. */
RandomTrial *random_trial_new (const Picture *open, SfAlgorithm algorithm,
                               GRand *rand);
void random_trial_free (RandomTrial *random);

/* Adds the line-art stages that the oracle does not know, and checks what must
 * hold whatever they do. */
void random_trial_check_line_art (RandomTrial *random, GRand *rand);

/* A side that is often next to the edge of a word or a tile. */
gint random_side (GRand *rand);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RandomTrial, random_trial_free)
