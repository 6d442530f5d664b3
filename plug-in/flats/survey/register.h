/* Finds where the borders of a recorded picture lie now. */
#pragma once

#include "flats/record/record.h"
#include "place.h"
#include "stack.h"

/* A place fits if this share of its borders lies on an edge. */
#define FILL_GOOD_FIT (2 / 3.0)
#define FILL_N_SAMPLES 256

typedef struct
{
  const FillRuns *labels;
  const FillColors *colors; /* NULL if the stack has other colours */
  FillStack *stack;         /* where the edges are */
  SfRect page;
  SfRect bounds; /* of the part of the page that the stack covers */
  gint blur;     /* that its edges had before */
  gboolean has_borders;
  FillBorder samples[FILL_N_SAMPLES];
} FillQuery;

FillQuery fill_query_new (const FillRuns *labels, const FillColors *colors,
                          FillStack *stack, SfRect page);

/* The shares are of the borders, less those that a crop has taken. */
typedef struct
{
  FillPlace place;
  gdouble on_edge, in_color;
  guint score;       /* 0 unless it fits */
  gboolean is_exact; /* so no other place can be better */
} FillFit;

/* It takes one sample in every `stride`. */
FillFit fill_register_judge (const FillQuery *query, FillPlace place,
                             guint stride);

/* The best of the proposed places, and of equals the first. */
FillFit fill_register_choose (const FillQuery *query, const GArray *places);

/* Reads the whole stack to find a better place than `best`, if there is any. */
FillFit fill_register_search (const FillQuery *query, FillFit best,
                              gboolean scales);
