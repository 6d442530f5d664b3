#include "seeds.h"

#include "api/spanfill.h"

GArray *
fill_seeds_get (const FillOptions *options)
{
  GArray *seeds = sf_points_parse ("seeds", options->settings.seeds, NULL);

  if (seeds->len == 0)
    g_array_append_vals (
        seeds, &(SfPoint){ options->settings.x, options->settings.y }, 1);
  return seeds;
}

static gchar *
write_points (const GArray *points)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < points->len; i++)
    g_string_append_printf (text, "%s%d,%d", i ? ";" : "",
                            g_array_index (points, SfPoint, i).x,
                            g_array_index (points, SfPoint, i).y);
  return g_string_free (text, FALSE);
}

void
fill_points_set (FillOptions *options, const gchar *name, const GArray *points)
{
  g_autofree gchar *text = write_points (points);

  g_object_set (options, name, text, NULL);
}

void
fill_seeds_set (FillOptions *options, const GArray *seeds)
{
  g_autofree gchar *text = write_points (seeds);
  SfPoint newest = g_array_index (seeds, SfPoint, seeds->len - 1);

  g_object_set (options, "seeds", seeds->len > 1 ? text : "", "x", newest.x,
                "y", newest.y, NULL);
}

static void
move_newest (FillOptions *options)
{
  g_autoptr (GArray) seeds = fill_seeds_get (options);
  SfPoint *newest = &g_array_index (seeds, SfPoint, seeds->len - 1);

  if (newest->x == options->settings.x && newest->y == options->settings.y)
    return;
  *newest = (SfPoint){ options->settings.x, options->settings.y };
  fill_seeds_set (options, seeds);
}

void
fill_seeds_follow_coordinates (FillOptions *options)
{
  g_autoptr (GArray) seeds = fill_seeds_get (options);

  fill_seeds_set (options, seeds);
  g_signal_connect (options, "notify::x", G_CALLBACK (move_newest), NULL);
  g_signal_connect (options, "notify::y", G_CALLBACK (move_newest), NULL);
}
