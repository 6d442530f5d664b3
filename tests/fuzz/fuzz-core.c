/* The first bytes choose the size and the request, and the rest the shape. */
#include "fuzz.h"
#include "random-trial.h"

#define HEADER 6

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  if (size <= HEADER)
    return 0;

  gint width = 1 + data[0] % 140, height = 1 + data[1] % 70,
       zoom = 1 + data[2] / 64;
  g_autoptr (GRand) rand =
      g_rand_new_with_seed (data[3] | data[4] << 8 | data[5] << 16);
  g_autoptr (Picture) open = picture_new (width, height, SF_SAMPLE_U8, 1);

  for (gint i = 0; i < width * height; i++)
    {
      gint bit = i / width / zoom * width + i % width / zoom;

      open->pixels[i] =
          data[HEADER + bit / 8 % (size - HEADER)] >> bit % 8 & 1 ? 255 : 0;
    }

  g_autoptr (RandomTrial) random =
      random_trial_new (open, data[2] % SF_N_ALGORITHMS, rand);

  oracle_check (&random->trial);
  random_trial_check_line_art (random, rand);
  return 0;
}
