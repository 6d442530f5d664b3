/* Several finished fills as one. */
#include "coverage/coverage.h"

typedef struct
{
  SfFill *sum;
  SfFill *const *parts;
  gsize n_parts;
} Union;

static void
add_part (SfFill *sum, const SfFill *part)
{
  SF_FOREACH_CELL (cell, part->region->used)
    {
      SfRect rect = sf_grid_tile_rect (sum->region, cell.x, cell.y);

      if (!sf_grid_peek (sum->deficit, cell.x, cell.y)
          && !sf_grid_peek (part->deficit, cell.x, cell.y))
        continue;
      SF_FOREACH_CELL (at, rect)
        {
          guint16 coverage = sf_fill_coverage_at (part, at.x, at.y);

          if (coverage > sf_fill_coverage_at (sum, at.x, at.y))
            *sf_fill_edit_deficit (sum, at.x, at.y) =
                SF_FULL_COVERAGE - coverage;
        }
    }
  sf_plane_combine (sum->region, SF_PLANE_ADD, part->region);
  sum->stats.walk_gave_up |= part->stats.walk_gave_up;
}

static void
add_parts (gpointer data)
{
  const Union *all = data;
  SfFill *sum = all->sum;
  const SfGrid *like = all->parts[0]->deficit;

  sum->region = sf_plane_new (&sum->job, like->width, like->height);
  sum->deficit =
      sf_grid_new (&sum->job, like->width, like->height, like->tile_bytes);
  for (gsize i = 0; i < all->n_parts; i++)
    add_part (sum, all->parts[i]);
  sum->area = sf_plane_measure (sum->region, &sum->box);
}

SfFill *
sf_fill_unite (SfFill *const *parts, gsize n_parts, GError **error)
{
  g_autoptr (SfFill) sum = g_new0 (SfFill, 1);

  return sf_job_run (&sum->job, add_parts, &(Union){ sum, parts, n_parts },
                     error)
             ? g_steal_pointer (&sum)
             : NULL;
}
