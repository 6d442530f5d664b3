/* A page divided into cells: the smallest parts that can get a colour of their
 * own. Cells are numbered in reading order, so that nothing depends on tiles.
 */
#pragma once

#include "api/flats.h"
#include "base/table.h"
#include "gaps/rooms.h"
#include "ink/ink.h"

#define SF_NO_CELL G_MAXUINT32

/* It begins where the run before it ends. */
typedef struct
{
  gint end;
  guint32 cell;
} SfCellRun;

typedef struct
{
  SfList runs;
  gsize *starts; /* each row's first run, and one more */
} SfCellRows;

typedef struct
{
  guint32 area;   /* of its paper */
  guint32 border; /* its pixels along the picture's edge */
  gfloat width;   /* of the widest ball that fits */
} SfCell;

/* What lies between two cells. */
typedef struct
{
  guint32 cells[2];
  gfloat door; /* the widest opening, or 0 */
  SfDoorKind kind;
  gfloat wall[SF_INK_BLACK + 1]; /* the length of line of each strength */
  gfloat thickness;              /* of that line, summed along it */
} SfBoundary;

/* A cell in a crowd of tiny ones, and the first cell of that crowd. */
typedef struct
{
  guint32 cell, first;
} SfTextured;

typedef struct
{
  SfJob *job;
  gint width, height;
  SfCellRows rows;
  SfList cells, boundaries, textured;
  gfloat pen;       /* the usual width of a line */
  SfTable by_cells; /* the boundaries, while they are being found */
} SfMap;

static inline const SfCellRun *
sf_rows_first (const SfCellRows *rows, gint y)
{
  return &SF_LIST_AT (&rows->runs, SfCellRun, rows->starts[y]);
}

/* The run that holds a pixel. */
static inline const SfCellRun *
sf_rows_find (const SfCellRows *rows, SfPoint at)
{
  const SfCellRun *low = sf_rows_first (rows, at.y),
                  *high = sf_rows_first (rows, at.y + 1) - 1;

  while (low < high)
    if (low[(high - low) / 2].end > at.x)
      high = low + (high - low) / 2;
    else
      low += (high - low) / 2 + 1;
  return low;
}

static inline SfBoundary *
sf_map_boundary (SfMap *map, guint32 a, guint32 b)
{
  SfBoundary *boundary =
      sf_table_get (map->job, &map->by_cells,
                    sf_pair_key (MIN (a, b), MAX (a, b)), sizeof (SfBoundary));

  boundary->cells[0] = MIN (a, b);
  boundary->cells[1] = MAX (a, b);
  return boundary;
}

static inline gfloat
sf_boundary_length (const SfBoundary *boundary)
{
  return boundary->wall[SF_INK_FAINT] + boundary->wall[SF_INK_PLAIN]
         + boundary->wall[SF_INK_STRONG] + boundary->wall[SF_INK_BLACK];
}

/* Divides the paper. The ink's runs have SF_NO_CELL. */
void sf_map_divide_paper (SfMap *map, const SfPlane *paper, gfloat unit);

/* Gives the ink to the cells, which meet at the middle of each line. */
void sf_map_divide_ink (SfMap *map, const SfInk *ink);

/* Lists the boundaries, doors first. */
void sf_map_finish (SfMap *map);
