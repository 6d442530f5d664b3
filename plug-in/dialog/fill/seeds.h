/* The seeds as the dialog edits them. x and y always show the newest, and
 * `seeds` is empty unless there are several. */
#pragma once

#include "fill/options.h"

/* An array of SfPoint, never empty. */
GArray *fill_seeds_get (const FillOptions *options);
void fill_seeds_set (FillOptions *options, const GArray *seeds);

/* Sets any option that is a list of points. */
void fill_points_set (FillOptions *options, const gchar *name,
                      const GArray *points);

/* From now on, typing x or y moves the newest seed. */
void fill_seeds_follow_coordinates (FillOptions *options);
