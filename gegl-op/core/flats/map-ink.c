/* The cells share out the ink, and their boundaries are measured where they
 * meet. */
#include <glib/gi18n-lib.h>

#include "edge/tide.h"
#include "map.h"

static guint32 *
share_out_ink (const SfMap *map, const SfInk *ink)
{
  SfTide tide = sf_tide_new (ink->levels, ink->black);
  const SfCellRun *run = map->rows.runs.items;

  for (gint y = 0; y < map->height; y++)
    for (gint x = 0; x < map->width; x = run++->end)
      if (run->cell != SF_NO_CELL)
        sf_tide_add_paper (&tide, x, run->end, y, run->cell);
  return sf_tide_rise (&tide);
}

/* Two pixels that touch, in different cells. */
static void
note_contact (SfMap *map, guint32 a, guint32 b)
{
  guint32 steps = (a >> SF_STEP_SHIFT) + (b >> SF_STEP_SHIFT);
  SfBoundary *boundary =
      sf_map_boundary (map, a & SF_OWNER_MASK, b & SF_OWNER_MASK);

  boundary->wall[MAX (sf_claim_get_level (a), sf_claim_get_level (b))] +=
      steps > 0 ? 1.0f : 0;
  boundary->thickness += (gfloat) steps;
}

/* Whether two cells meet anywhere in 16 pixels of a row, or above them. */
static inline gboolean
has_contact (const guint32 *row, const guint32 *above)
{
  guint32 differences = 0;

  for (gint x = 0; x < 16; x++)
    differences |= (row[x] ^ row[x - 1]) | (row[x] ^ above[x]);
  return (differences & SF_OWNER_MASK) != 0;
}

static void
add_row (SfMap *map, SfList *runs, const guint32 *row, const guint32 *above)
{
  for (gint first = 0; first < map->width; first += 16)
    for (gint x = first, end = has_contact (row + x, above + x)
                                   ? MIN (x + 16, map->width)
                                   : x;
         x < end; x++)
      {
        if ((row[x] ^ above[x]) & SF_OWNER_MASK)
          note_contact (map, row[x], above[x]);
        if (x > 0 && (row[x] ^ row[x - 1]) & SF_OWNER_MASK)
          {
            note_contact (map, row[x], row[x - 1]);
            SF_LIST_PUSH (map->job, runs, SfCellRun, x,
                          row[x - 1] & SF_OWNER_MASK);
          }
      }
  SF_LIST_PUSH (map->job, runs, SfCellRun, map->width,
                row[map->width - 1] & SF_OWNER_MASK);
}

static SfCellRows
merge_rows (SfMap *map, const guint32 *claim)
{
  const SfCellRun *run = map->rows.runs.items;
  SfCellRows rows = { .starts = SF_NEW (map->job, gsize, map->height + 1) };
  gsize stride = map->width + 32;
  guint32 *two_rows = SF_NEW (map->job, guint32, 2 * stride);

  for (gint y = 0; y < map->height; y++)
    {
      guint32 *row = two_rows + 16 + y % 2 * stride;

      for (gint x = 0; x < map->width; run++)
        {
          SfCellRun here = *run;

          if (here.cell == SF_NO_CELL)
            while (x < here.end)
              row[x++] = *claim++;
          else
            while (x < here.end)
              row[x++] = here.cell;
        }
      add_row (map, &rows.runs, row,
               y ? two_rows + 16 + (y - 1) % 2 * stride : row);
      rows.starts[y + 1] = rows.runs.length;
    }
  sf_free (map->job, two_rows);
  return rows;
}

void
sf_map_divide_ink (SfMap *map, const SfInk *ink)
{
  SfJob *job = map->job;

  if (map->cells.length > SF_OWNER_MASK)
    sf_job_fail (job, SF_ERROR_TOO_LARGE,
                 _ ("The lines are too many: the limit is %u regions"),
                 SF_OWNER_MASK);
  /* On a page without paper, the water never comes and all stays in cell 0. */
  if (map->cells.length == 0)
    SF_LIST_PUSH (job, &map->cells, SfCell, 1, 0, 1);

  guint32 *claims = share_out_ink (map, ink);
  SfCellRows rows = merge_rows (map, claims);

  sf_list_clear (job, &map->rows.runs);
  sf_free (job, map->rows.starts);
  map->rows = rows;
  sf_free (job, claims);
}
