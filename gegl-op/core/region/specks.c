/* Pockets are found by looking from the region's edge straight through the ink.
 * Each then looks out in turn, and its neighbours get a vote for each pixel
 * that sees them: the thinner and fainter the ink between, the stronger. */
#include "specks.h"

#include "base/table.h"

/* The thickest ink that is looked through. */
#define REACH 16
/* Enough of a large area is labelled to know it again from the same pocket. */
#define LABELLED 2000

/* How much less a vote counts through each further level of ink. */
#define PER_LEVEL 6

/* The lines around a pocket darken it by up to so much. More is paint. */
#define STAINED 60

/* The labels of what is no other area of paper. */
enum
{
  NOTHING,
  REGION,
};

typedef struct
{
  guint32 parent;
  gboolean is_pocket, is_beside;
  gsize first, end; /* a pocket's pixels */
} Area;

typedef struct
{
  const SfRequest *request;
  const SfPlane *region;
  SfMatcher *paper;
  const SfInk *ink;
  SfGrid *labels;
  SfList areas, pixels;
} Finder;

static Area *
area_of (const Finder *finder, guint32 label)
{
  Area *areas = finder->areas.items;

  while (areas[label].parent != label)
    label = areas[label].parent = areas[areas[label].parent].parent;
  return &areas[label];
}

static guint32 *
label_at (const Finder *finder, SfPoint at)
{
  return (guint32 *) sf_grid_ensure (finder->labels, at.x >> 6, at.y >> 6)
         + sf_tile_offset (at.x, at.y);
}

static gboolean
is_left_over (const Finder *finder, SfPoint at)
{
  return !sf_plane_get (finder->region, at.x, at.y)
         && sf_matcher_get (finder->paper, at.x, at.y);
}

static void
label_area (Finder *finder, SfPoint start)
{
  SfJob *job = finder->labels->job;
  SfList *pixels = &finder->pixels;
  gsize most = finder->request->fill_specks;
  Area area = { finder->areas.length, TRUE, FALSE, pixels->length, 0 };

  *label_at (finder, start) = area.parent;
  SF_LIST_PUSH (job, pixels, SfPoint, start.x, start.y);
  SF_LIST_PUSH (job, &finder->areas, Area, .parent = area.parent);
  for (gsize i = area.first;
       i < MIN (pixels->length, area.first + most + LABELLED); i++)
    for (gint way = 0; way < (finder->request->diagonal ? 8 : 4); way++)
      {
        SfPoint at =
            sf_point_add (SF_LIST_AT (pixels, SfPoint, i), sf_neighbours[way]);
        guint32 *label =
            is_left_over (finder, at) ? label_at (finder, at) : NULL;

        if (label && !*label)
          {
            *label = area.parent;
            SF_LIST_PUSH (job, pixels, SfPoint, at.x, at.y);
          }
        else if (label && *label != area.parent)
          {
            area_of (finder, *label)->parent = area.parent;
            area.is_pocket = FALSE;
          }
        sf_job_tick (job);
      }
  area.is_pocket &= pixels->length - area.first <= most;
  area.end = pixels->length = area.is_pocket ? pixels->length : area.first;
  SF_LIST_AT (&finder->areas, Area, area.parent) = area;
}

/* NULL on ink. It is valid until the next call. */
static Area *
area_at (Finder *finder, SfPoint at)
{
  if (sf_plane_get (finder->region, at.x, at.y))
    return area_of (finder, REGION);
  if (!sf_matcher_get (finder->paper, at.x, at.y))
    return NULL;
  if (!*label_at (finder, at))
    label_area (finder, at);
  return area_of (finder, *label_at (finder, at));
}

/* Looks through ink and pockets, and says how clearly it sees. */
static guint32
look (Finder *finder, SfPoint at, gint way, gfloat *clarity)
{
  gboolean is_from_region = sf_plane_get (finder->region, at.x, at.y);

  *clarity = 1;
  for (gint distance = 1, level = SF_INK_PLAIN; distance <= REACH; distance++)
    {
      Area *area = area_at (finder, at = sf_point_add (at, sf_neighbours[way]));

      if (area && !area->is_pocket)
        {
          *clarity /= (gfloat) (distance * distance);
          return area->parent;
        }
      if (area)
        area->is_beside |= is_from_region;
      for (; finder->ink && level < SF_N_INK_LEVELS
             && sf_plane_get (finder->ink->levels[level], at.x, at.y);
           level++)
        *clarity /= PER_LEVEL;
    }
  *clarity /= REACH * REACH;
  return NOTHING;
}

static void
find_pockets (Finder *finder)
{
  const SfPlane *region = finder->region;
  gfloat clarity;

  SF_FOREACH_CELL (cell, region->used)
    for (gint y = cell.y * SF_TILE; y < (cell.y + 1) * SF_TILE; y++)
      for (gint way = 0; way < 4 && sf_plane_word (region, cell.x, y); way++)
        for (guint64 bits = sf_plane_word (region, cell.x, y)
                            & ~sf_plane_read (
                                region, cell.x * SF_TILE + sf_neighbours[way].x,
                                y + sf_neighbours[way].y, FALSE);
             bits; bits &= bits - 1)
          look (finder, (SfPoint){ cell.x * SF_TILE + sf_lowest_bit (bits), y },
                way, &clarity);
}

static gboolean
region_wins (Finder *finder, Area pocket)
{
  SfJob *job = finder->labels->job;
  SfTable votes = { 0 };
  gfloat ours = 0, theirs = 0;

  for (gsize i = 4 * pocket.first; i < 4 * pocket.end; i++)
    {
      SfPoint at = SF_LIST_AT (&finder->pixels, SfPoint, i / 4);
      gfloat clarity;

      if (is_left_over (finder, sf_point_add (at, sf_neighbours[i % 4])))
        continue;

      guint32 label = look (finder, at, (gint) (i % 4), &clarity);
      gfloat *sum = label == REGION
                        ? &ours
                        : sf_table_get (job, &votes, label, sizeof *sum);

      *sum += clarity;
      if (label != REGION)
        theirs = MAX (theirs, *sum);
    }
  sf_table_clear (job, &votes);
  return ours > theirs;
}

static gboolean
is_unpainted (const Finder *finder, SfMatcher *bare, Area pocket)
{
  const SfPoint *pixels = finder->pixels.items;

  for (gsize i = pocket.first; i < pocket.end; i++)
    if (sf_matcher_get (bare, pixels[i].x, pixels[i].y))
      return TRUE;
  return FALSE;
}

void
sf_add_specks (const SfSearch *search, SfPlane *region)
{
  const SfRequest *request = search->fill->request;
  SfJob *job = region->job;
  SfPlane *specks = sf_plane_new_like (region);
  SfMatcher *bare =
      sf_matcher_new_alike (job, request, search->sample, STAINED);
  Finder finder = { request,
                    region,
                    search->matcher,
                    search->ink,
                    sf_grid_new (job, region->width, region->height,
                                 SF_TILE_PIXELS * sizeof (guint32)),
                    { 0 },
                    { 0 } };

  for (guint32 label = NOTHING; label <= REGION; label++)
    SF_LIST_PUSH (job, &finder.areas, Area, .parent = label);
  for (gsize i = 0; i < request->n_keep_out; i++)
    {
      Area *dry =
          area_at (&finder, sf_request_place (request, request->keep_out[i]));

      if (dry)
        dry->is_pocket = FALSE;
    }
  find_pockets (&finder);
  for (gsize i = 0; i < finder.areas.length; i++)
    {
      Area area = SF_LIST_AT (&finder.areas, Area, i);

      if (area.is_beside && (!search->ink || is_unpainted (&finder, bare, area))
          && region_wins (&finder, area))
        for (gsize j = area.first; j < area.end; j++)
          sf_plane_set (specks, SF_LIST_AT (&finder.pixels, SfPoint, j).x,
                        SF_LIST_AT (&finder.pixels, SfPoint, j).y);
    }
  sf_plane_combine (region, SF_PLANE_ADD, specks);
  sf_matcher_free (bare);
  sf_grid_free (specks);
  sf_grid_free (finder.labels);
  sf_list_clear (job, &finder.areas);
  sf_list_clear (job, &finder.pixels);
}
