/* A hint counts in the region that has most of it, and in any other that it
 * goes well into. One that lies wholly on a line has not said which side it
 * means, and goes to the nearest side that has no other hint. */
#include "marks.h"

#include <math.h>

/* Well into a region is this share of its width, or this many pen widths. */
#define WELL_INTO 0.3f
#define FAR_INTO 10
/* A piece with this share of the hint's largest counts wherever it lies. */
#define MAJOR_SHARE 0.5
/* A stroke only crosses a region that is so many times smaller than another of
 * its regions. */
#define SMALLER 4
/* In pen widths. */
#define WIDEST_DOT 5
#define WIDE_REGION 10

typedef struct
{
  guint32 hint, region;
  guint64 paper; /* its pixels that are not on a line */
  gboolean counts, is_overridden;
} Piece;

typedef struct
{
  const SfGroups *regions;
  const SfPlane *lines;
  SfList marks;
  SfTable pieces;
} Marker;

static Piece *
piece_of (const Marker *marker, const SfMark *mark)
{
  return &SF_LIST_AT (&marker->pieces.items, Piece, mark->piece);
}

guint32
sf_mark_count_paper (const SfPlane *lines, const SfMark *mark)
{
  guint32 count = 0;

  for (gint x = mark->x; x < mark->end; x = (x | 63) + 1)
    count += sf_count_bits (
        ~sf_plane_word (lines, x >> 6, mark->y)
        & sf_bits_between (x & 63, MIN (mark->end - 1, x | 63) & 63));
  return count;
}

static void
add_run (Marker *marker, guint32 hint, SfColorRun run)
{
  SfJob *job = marker->regions->job;
  const SfCellRun *cells =
      sf_rows_find (&marker->regions->map->rows, (SfPoint){ run.x, run.y });

  for (gint x = run.x; x < run.end; x = cells++->end)
    {
      guint32 region = sf_groups_of (marker->regions, cells->cell)->parent;
      Piece *piece = sf_table_get (job, &marker->pieces,
                                   sf_pair_key (hint, region), sizeof (Piece));
      SfMark mark = { x,         MIN (cells->end, run.end),
                      run.y,     cells->cell,
                      run.color, piece - (Piece *) marker->pieces.items.items };

      piece->hint = hint;
      piece->region = region;
      piece->paper += sf_mark_count_paper (marker->lines, &mark);
      *(SfMark *) sf_list_add (job, &marker->marks, sizeof mark) = mark;
    }
  sf_job_tick (job);
}

static gint
part_way (gint from, gint to, gint64 step, gint64 steps)
{
  return from
         + (gint) ((2 * step * (to - from) + (to < from ? -steps : steps))
                   / (2 * steps));
}

static void
add_stroke (Marker *marker, guint32 number, const SfHint *hint, SfPoint origin)
{
  for (gsize i = 0; i < hint->n_points; i++)
    {
      SfPoint from = hint->points[i - (i > 0)], to = hint->points[i];
      gint steps = MAX (1, MAX (ABS (to.x - from.x), ABS (to.y - from.y)));

      for (gint step = 1; step <= steps; step++)
        {
          gint x = part_way (from.x, to.x, step, steps) - origin.x;

          add_run (
              marker, number,
              (SfColorRun){ x, x + 1,
                            part_way (from.y, to.y, step, steps) - origin.y,
                            hint->color });
        }
    }
}

static guint32
find_first (guint32 *firsts, guint32 run)
{
  while (firsts[run] != run)
    run = firsts[run] = firsts[firsts[run]];
  return run;
}

/* Runs of one colour that touch are one hint, with the number of the first. */
static void
add_drawn (Marker *marker, const SfColorRun *runs, guint32 count)
{
  guint32 *firsts = SF_NEW (marker->regions->job, guint32, count);

  for (guint32 i = 0, above = 0; i < count; i++)
    {
      firsts[i] = i;
      while (runs[above].y < runs[i].y - 1
             || (runs[above].y < runs[i].y && runs[above].end < runs[i].x))
        above++;
      for (guint32 j = above; runs[j].y < runs[i].y && runs[j].x <= runs[i].end;
           j++)
        if (runs[j].color == runs[i].color)
          {
            guint32 ours = find_first (firsts, i),
                    theirs = find_first (firsts, j);

            firsts[MAX (ours, theirs)] = MIN (ours, theirs);
          }
    }
  for (guint32 i = 0; i < count; i++)
    add_run (marker, find_first (firsts, i), runs[i]);
  sf_free (marker->regions->job, firsts);
}

/* The first `n_drawn` marks are in reading order. */
static void
override_drawn (Marker *marker, gsize n_drawn)
{
  const SfMark *marks = marker->marks.items;

  for (const SfMark *mark = marks + n_drawn;
       mark < SF_LIST_END (&marker->marks, SfMark); mark++)
    {
      const SfMark *low = marks, *high = marks + n_drawn - 1;

      while (low < high)
        {
          const SfMark *middle = low + (high - low) / 2;

          if (middle->y != mark->y ? middle->y < mark->y
                                   : middle->end <= mark->x)
            low = middle + 1;
          else
            high = middle;
        }
      if (low->y == mark->y && low->x <= mark->x && mark->x < low->end
          && piece_of (marker, mark)->counts)
        piece_of (marker, low)->is_overridden = TRUE;
    }
}

static guint32
cell_at (const Marker *marker, SfPoint at)
{
  return sf_rows_find (&marker->regions->map->rows, at)->cell;
}

static gboolean
goes_well_in (const Marker *marker, const SfMark *mark)
{
  const SfGroup *region = sf_groups_of (marker->regions, mark->cell);
  gfloat reach = MIN (WELL_INTO * region->size.width,
                      FAR_INTO * marker->regions->map->pen);
  SfPoint middle = { (mark->x + mark->end) / 2, mark->y };

  for (gint i = 0; i < 8; i++)
    {
      gint length = (gint) (i < 4 ? reach : reach / (gfloat) G_SQRT2);
      SfPoint at = sf_point_go (middle, sf_neighbours[i], length);

      if (sf_grid_contains (marker->lines, at.x, at.y)
          && sf_groups_of (marker->regions, cell_at (marker, at)) != region)
        return FALSE;
    }
  return TRUE;
}

/* Whether the ink under a mark is a small island, such as a dot of screentone.
 * That has the same region on every side. */
static gboolean
is_on_dot (const Marker *marker, const SfMark *mark)
{
  gint reach =
      MIN ((gint) (WIDEST_DOT * marker->regions->map->pen), SF_TILE / 2 - 1);
  guint64 rows[SF_TILE + 1] = { 0 }, *dot = rows + 1,
                         rim = sf_bits_between (0, 2 * reach)
                               & ~sf_bits_between (1, 2 * reach - 1);

  dot[reach] = (guint64) 1 << reach;
  for (gboolean grows = TRUE; grows;)
    {
      grows = FALSE;
      for (gint y = 0; y <= 2 * reach; y++)
        {
          guint64 near = dot[y - 1] | dot[y] | dot[y + 1],
                  more = (near | near << 1 | near >> 1) & ~dot[y]
                         & sf_plane_read (marker->lines, mark->x - reach,
                                          mark->y - reach + y, FALSE);

          if (more & rim || (more && (y == 0 || y == 2 * reach)))
            return FALSE;
          dot[y] |= more;
          grows |= more != 0;
        }
    }
  return TRUE;
}

/* The first paper from a mark on in one direction, or the first pixel beyond
 * the picture. */
static SfPoint
find_side (const Marker *marker, const SfMark *mark, gint way)
{
  SfPoint at = { mark->x, mark->y };

  while (sf_plane_get (marker->lines, at.x, at.y))
    at = sf_point_add (at, sf_neighbours[way]);
  return at;
}

/* Moves a mark that lies on a line to the nearest paper whose region is free.
 * `hinted` has each region's tally. Nobody misses a wide region, so none is
 * taken if another side has the mark's colour already. */
static gboolean
move_off_line (const Marker *marker, SfMark *mark, const guint32 *hinted)
{
  const SfGroup *sides[8] = { NULL };
  SfPoint from = { mark->x, mark->y }, places[8];
  gfloat widest = INFINITY;
  gint least = G_MAXINT;

  for (gint i = 0; i < 8; i++)
    {
      places[i] = find_side (marker, mark, i);
      if (sf_grid_contains (marker->lines, places[i].x, places[i].y))
        sides[i] = sf_groups_of (marker->regions, cell_at (marker, places[i]));
      if (sides[i] && hinted[sides[i]->parent] == mark->color)
        widest = WIDE_REGION * marker->regions->map->pen;
    }
  for (gint i = 0; i < 4; i++)
    {
      SfPoint at = places[i];
      gint distance = ABS (at.x - from.x) + ABS (at.y - from.y);

      if (sides[i] && hinted[sides[i]->parent] == SF_NO_COLOR
          && sides[i]->size.width < widest && distance < least)
        {
          least = distance;
          *mark = (SfMark){ at.x,        at.x + 1,   at.y, cell_at (marker, at),
                            mark->color, mark->piece };
        }
    }
  return least < G_MAXINT
         || (isinf (widest)
             && hinted[piece_of (marker, mark)->region] == SF_NO_COLOR);
}

/* Returns each hint's largest count of paper in one region. */
static guint64 *
judge_pieces (Marker *marker, gsize n_hints)
{
  guint64 *largest = SF_NEW (marker->regions->job, guint64, n_hints);
  const SfMark *marks = marker->marks.items;

  for (const SfMark *mark = marks; mark < SF_LIST_END (&marker->marks, SfMark);
       mark++)
    {
      const Piece *piece = piece_of (marker, mark);

      largest[piece->hint] = MAX (largest[piece->hint], piece->paper);
    }
  for (const SfMark *mark = marks; mark < SF_LIST_END (&marker->marks, SfMark);
       mark++)
    {
      Piece *piece = piece_of (marker, mark);

      if (!piece->counts && largest[piece->hint] == 0)
        piece->counts = is_on_dot (marker, mark);
      else if (!piece->counts && piece->paper > 0)
        piece->counts = (gdouble) piece->paper
                            >= MAJOR_SHARE * (gdouble) largest[piece->hint]
                        || goes_well_in (marker, mark);
    }
  return largest;
}

/* A small region that a stroke only crosses, such as an eye, is not divided. It
 * goes to any hint that is at home there, or else to the last such stroke. */
static void
override_crossings (Marker *marker, const SfFlatsRequest *request)
{
  SfJob *job = marker->regions->job;
  const SfGroup *regions = marker->regions->groups;
  Piece *pieces = marker->pieces.items.items;
  gsize count = marker->pieces.items.length;
  guint32 *largest = SF_NEW (job, guint32, request->n_drawn + request->n_hints),
          *owners = SF_NEW (job, guint32, marker->regions->count);

  for (gsize i = 0; i < count; i++)
    if (pieces[i].counts && pieces[i].hint >= request->n_drawn)
      largest[pieces[i].hint] =
          MAX (largest[pieces[i].hint], regions[pieces[i].region].size.area);
  for (gint pass = 0; pass < 2; pass++)
    for (gsize i = 0; i < count; i++)
      {
        Piece *piece = &pieces[i];
        guint32 rank =
            regions[piece->region].size.area < largest[piece->hint] / SMALLER
                ? piece->hint
                : G_MAXUINT32;

        if (pass == 1)
          piece->is_overridden |= rank < owners[piece->region];
        else if (piece->counts && !piece->is_overridden)
          owners[piece->region] = MAX (owners[piece->region], rank);
      }
  sf_free (job, largest);
  sf_free (job, owners);
}

SfList
sf_marks_find (const SfGroups *regions, const SfPlane *lines,
               const SfFlatsRequest *request)
{
  SfJob *job = regions->job;
  Marker marker = { .regions = regions, .lines = lines };

  add_drawn (&marker, request->drawn, request->n_drawn);

  gsize n_drawn = marker.marks.length, kept = 0;

  for (gsize i = 0; i < request->n_hints; i++)
    if (!request->hints[i].is_area)
      add_stroke (&marker, request->n_drawn + i, &request->hints[i],
                  request->origin);

  guint64 *largest =
      judge_pieces (&marker, request->n_drawn + request->n_hints);
  guint32 *hinted = sf_groups_new_tallies (regions);
  SfMark *marks = marker.marks.items;

  if (n_drawn)
    override_drawn (&marker, n_drawn);
  override_crossings (&marker, request);
  for (gsize i = 0; i < marker.marks.length; i++)
    if (piece_of (&marker, &marks[i])->counts)
      sf_tally_color (&hinted[piece_of (&marker, &marks[i])->region],
                      marks[i].color);
  for (gsize i = 0; i < marker.marks.length; i++)
    {
      const Piece *piece = piece_of (&marker, &marks[i]);

      if (largest[piece->hint] == 0)
        {
          /* Its first mark speaks for it. */
          largest[piece->hint] = 1;
          if (piece->counts || move_off_line (&marker, &marks[i], hinted))
            marks[kept++] = marks[i];
        }
      else if (piece->counts && !piece->is_overridden
               && sf_mark_count_paper (lines, &marks[i]) > 0)
        marks[kept++] = marks[i];
    }
  marker.marks.length = kept;
  sf_free (job, largest);
  sf_free (job, hinted);
  sf_table_clear (job, &marker.pieces);
  return marker.marks;
}
