#include "usual.h"

#include <math.h>

#include "distance.h"

#define SAMPLES 128
/* Samples that are no further apart than this have one colour. */
#define SAME_COLOR 24

/* Evenly spaced among the plane's pixels, in reading order. */
static void
pick_samples (const SfPlane *plane, guint64 area, SfPoint points[SAMPLES])
{
  SfRect tiles = plane->used;
  guint64 passed = 0, i = 0;

  for (gint y = tiles.y * SF_TILE; i < SAMPLES; y++)
    for (gint column = tiles.x; column < tiles.x + tiles.width; column++)
      {
        guint64 bits = sf_plane_word (plane, column, y),
                end = passed + sf_count_bits (bits);

        for (; i < SAMPLES && i * area / SAMPLES < end; i++)
          {
            for (; passed < i * area / SAMPLES; passed++)
              bits &= bits - 1;
            points[i] = (SfPoint){ column * SF_TILE + sf_lowest_bit (bits), y };
          }
        passed = end;
      }
}

gboolean
sf_find_usual_color (const SfPlane *plane, const SfRequest *request,
                     SfPoint *pixel)
{
  SfRule rule = { .source = request->picture, .metric = SF_METRIC_VISIBLE };
  SfPoint points[SAMPLES];
  SfColor colors[SAMPLES];
  gdouble least = INFINITY;
  guint64 area = sf_plane_measure (plane, &(SfRect){ 0 });

  if (!area)
    return FALSE;
  pick_samples (plane, area, points);
  for (gint i = 0; i < SAMPLES; i++)
    colors[i] = sf_source_color_at (request->picture, points[i]);
  for (gint i = 0; i < SAMPLES; i++)
    {
      gdouble sum = 0;

      for (gint j = 0; j < SAMPLES && sum < least; j++)
        sum +=
            fmin (sf_rule_distance (&rule, &colors[i], &colors[j]), SAME_COLOR);
      *pixel = sum < least ? points[i] : *pixel;
      least = MIN (least, sum);
    }
  return TRUE;
}
