/* The types that one channel of a pixel can have. */
#pragma once

#include <stddef.h>

typedef enum
{
  SF_SAMPLE_U8,
  SF_SAMPLE_U16,
  SF_SAMPLE_FLOAT,
} SfSample;

static inline size_t
sf_sample_size (SfSample sample)
{
  return (size_t) 1 << sample;
}
