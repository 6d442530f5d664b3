/* The stages of flats, in order: those that happen once for a page, and those
 * that follow each change of a hint. */
#include "api/flats.h"

#include "base/walls.h"
#include "carry/carry.h"
#include "flats/contest.h"
#include "flats/doubts.h"
#include "flats/elect.h"
#include "flats/lassos.h"
#include "flats/request.h"
#include "flats/texture.h"

struct SfPage
{
  SfJob job;
  const SfSource *picture; /* these two only during the analysis */
  const SfWalls *walls;
  SfPaper paper;
  SfMap map;
  SfPlane *lines;
};

struct SfFlats
{
  SfJob job;
  const SfPage *page;
  const SfFlatsRequest *request;    /* only while they are made */
  guint32 *maps[SF_MAP_DOUBTS + 1]; /* a number for each cell */
  SfContests contests;
  SfLassos lassos;
  SfList rgbs;
  guint32 n_regions;
};

static void
add_walls (SfInk *ink, const SfWalls *walls)
{
  SfPlane *plane = sf_walls_draw (ink->paper->job, walls, ink->paper->width,
                                  ink->paper->height);

  sf_plane_combine (ink->paper, SF_PLANE_SUBTRACT, plane);
  for (gint level = 0; level < SF_N_INK_LEVELS; level++)
    sf_plane_combine (ink->levels[level], SF_PLANE_ADD, plane);
  sf_plane_combine (ink->black, SF_PLANE_ADD, plane);
  sf_grid_free (plane);
}

static void
analyse (gpointer data)
{
  SfPage *page = data;
  SfMap *map = &page->map;
  SfRect bounds = { 0, 0, map->width, map->height };
  SfInk *ink = sf_ink_new (&page->job, page->picture, bounds);

  map->pen = ink->style.pen;
  sf_ink_read (ink, sf_rect_to_tiles (bounds));
  if (page->walls && page->walls->count)
    add_walls (ink, page->walls);
  sf_job_report (&page->job, 0.3);
  sf_map_divide_paper (map, ink->paper, ink->style.unit);
  sf_job_report (&page->job, 0.8);
  sf_map_divide_ink (map, ink);
  sf_map_finish (map);
  sf_map_find_textures (map);

  page->paper = ink->style.paper;
  page->lines = g_steal_pointer (&ink->levels[SF_INK_PLAIN]);
  sf_ink_free (ink);
  sf_job_report (&page->job, 1);
}

/* A nook, such as an open mouth in a face, is a room of its own. */
static guint32 *
list_rooms (const SfGroups *all)
{
  const gfloat nook = 0.25f;
  const SfCell *cells = all->map->cells.items;
  guint32 *rooms = SF_NEW (all->job, guint32, all->count);

  for (guint32 i = 0; i < all->count; i++)
    {
      const SfGroup *whole = sf_groups_of (all, i);

      rooms[i] = cells[i].width < nook * whole->size.width ? all->count + i
                                                           : whole->parent;
    }
  return rooms;
}

static guint8 *
list_uncolored (const SfGroups *all)
{
  guint8 *flags = SF_NEW (all->job, guint8, all->count);

  for (guint32 i = 0; i < all->count; i++)
    flags[i] =
        all->groups[i].parent == i && all->groups[i].color == SF_NO_COLOR;
  return flags;
}

static void
foreach_region_run (const SfFlats *flats, SfFlatsMap map, SfRect rect,
                    SfRunFunc func, gpointer data)
{
  const SfContests *contests = &flats->contests;

  for (gint y = rect.y; y < rect.y + rect.height; y++)
    {
      const SfCellRun *cells =
          sf_rows_find (&flats->page->map.rows, (SfPoint){ rect.x, y });

      for (gint x = rect.x; x < rect.x + rect.width; x = cells++->end)
        {
          SfColorRun run = { x, MIN (cells->end, rect.x + rect.width), y,
                             flats->maps[map][cells->cell] };

          if (map == SF_MAP_COLORS
              && run.color - contests->first_color < contests->count)
            sf_contests_divide (contests, run, func, data);
          else
            func (&run, data);
        }
    }
}

static void
note_color (const SfColorRun *run, gpointer color)
{
  *(guint32 *) color = run->color;
}

static guint32
find_color (SfPoint at, gpointer flats)
{
  guint32 color = SF_NO_COLOR;

  foreach_region_run (flats, SF_MAP_COLORS, (SfRect){ at.x, at.y, 1, 1 },
                      note_color, &color);
  return color;
}

static void
color_in (gpointer data)
{
  SfFlats *flats = data;
  SfJob *job = &flats->job;
  const SfFlatsRequest *request = flats->request;
  const SfMap *map = &flats->page->map;

  sf_flats_request_check (job, request, map);

  SfGroups regions = sf_groups_new (job, map),
           groups = sf_groups_new (job, map);

  sf_groups_join_textures (&regions);
  sf_groups_open_doors (&regions, request->detail, FALSE);

  SfList marks = sf_marks_find (&regions, flats->page->lines, request);
  gboolean spreads =
      request->n_elected
      || (request->unhinted == SF_UNHINTED_SPREAD && marks.length);

  flats->contests = sf_contests_settle (&groups, &marks, request->n_colors);
  if (request->n_elected)
    sf_elect_install (&groups, &regions, &marks, request);
  for (guint32 i = 0; i < request->n_colors + flats->contests.count; i++)
    SF_LIST_PUSH (job, &flats->rgbs, guint32,
                  i < request->n_colors ? request->rgbs[i] : SF_NO_RGB);
  sf_groups_join_textures (&groups);
  sf_groups_open_doors (&groups, request->detail, spreads);
  sf_groups_absorb (&groups, request->detail);

  guint8 *is_guess = list_uncolored (&groups);

  if (spreads)
    sf_groups_spread (&groups);
  else if (request->unhinted != SF_UNHINTED_EMPTY)
    sf_groups_tell_apart (&groups, &flats->rgbs);

  flats->maps[SF_MAP_COLORS] = SF_NEW (job, guint32, groups.count);
  for (guint32 i = 0; i < groups.count; i++)
    {
      flats->maps[SF_MAP_COLORS][i] = sf_groups_of (&groups, i)->color;
      flats->n_regions += groups.groups[i].parent == i;
    }
  flats->lassos = sf_lassos_draw (job, request, map, find_color, flats);
  if (request->wants_maps)
    {
      flats->maps[SF_MAP_ROOMS] = list_rooms (&regions);
      flats->maps[SF_MAP_DOUBTS] = sf_doubts_rank (&groups, is_guess, request);
    }
  sf_free (job, is_guess);
  sf_list_clear (job, &marks);
  sf_groups_clear (&regions);
  sf_groups_clear (&groups);
}

SfPage *
sf_page_analyse (const SfSource *picture, gint width, gint height,
                 const SfWalls *walls, SfProgressFunc progress,
                 gpointer progress_data, SfThreads threads, GError **error)
{
  if (!sf_page_check_size (width, height, error))
    return NULL;

  g_autoptr (SfPage) page = g_new0 (SfPage, 1);

  page->job = (SfJob){ .progress = progress,
                       .progress_data = progress_data,
                       .threads = threads };
  page->picture = picture;
  page->walls = walls;
  page->map = (SfMap){ .job = &page->job, .width = width, .height = height };
  return sf_job_run (&page->job, analyse, page, error) ? g_steal_pointer (&page)
                                                       : NULL;
}

void
sf_page_free (SfPage *page)
{
  sf_job_free_all (&page->job);
  g_free (page);
}

const SfPaper *
sf_page_get_paper (const SfPage *page)
{
  return &page->paper;
}

guint64
sf_page_get_peak_bytes (const SfPage *page)
{
  return page->job.peak_bytes;
}

gboolean
sf_page_is_ink (const SfPage *page, gint x, gint y)
{
  return sf_plane_get (page->lines, x, y);
}

typedef struct
{
  SfJob job;
  const SfPage *page;
  const SfElection *election;
  SfList hints;
  gfloat *doubts; /* of each cell, or NULL */
} Poll;

static void
elect (gpointer data)
{
  Poll *poll = data;
  const SfPage *page = poll->page, *before = poll->election->before;
  SfElection election = *poll->election;

  if (before)
    {
      SfCarried carried =
          sf_carry (&poll->job, (SfFrame){ &page->map, page->lines },
                    (SfFrame){ &before->map, before->lines }, &election);

      election = (SfElection){ carried.runs.items, carried.runs.length,
                               election.detail, .keeps_parts = TRUE };
      poll->doubts = carried.doubts;
    }
  poll->hints = sf_elect (&poll->job, &page->map, page->lines, &election);
}

GArray *
sf_page_elect (const SfPage *page, const SfElection *election, GArray *doubts,
               GError **error)
{
  Poll poll = { .page = page, .election = election };
  GArray *hints = sf_job_run (&poll.job, elect, &poll, error)
                      ? g_array_append_vals (
                          g_array_new (FALSE, FALSE, sizeof (SfColorRun)),
                          poll.hints.items, poll.hints.length)
                      : NULL;

  for (guint i = 0; hints && doubts && i < hints->len; i++)
    {
      const SfColorRun *hint = &g_array_index (hints, SfColorRun, i);
      guint32 cell =
          sf_rows_find (&page->map.rows, (SfPoint){ hint->x, hint->y })->cell;

      g_array_append_vals (doubts,
                           &(gfloat){ poll.doubts ? poll.doubts[cell] : 0 }, 1);
    }
  sf_job_free_all (&poll.job);
  return hints;
}

SfFlats *
sf_flats_run (const SfPage *page, const SfFlatsRequest *request, GError **error)
{
  g_autoptr (SfFlats) flats = g_new0 (SfFlats, 1);

  flats->page = page;
  flats->request = request;
  return sf_job_run (&flats->job, color_in, flats, error)
             ? g_steal_pointer (&flats)
             : NULL;
}

void
sf_flats_free (SfFlats *flats)
{
  sf_job_free_all (&flats->job);
  g_free (flats);
}

guint32
sf_flats_count_regions (const SfFlats *flats)
{
  return flats->n_regions;
}

const guint32 *
sf_flats_get_rgbs (const SfFlats *flats, guint32 *count)
{
  *count = flats->rgbs.length;
  return flats->rgbs.items;
}

typedef struct
{
  const SfLassos *lassos;
  SfRunFunc func;
  gpointer data;
} Overlay;

static void
lay_over (const SfColorRun *run, gpointer data)
{
  const Overlay *overlay = data;

  sf_lassos_lay_over (overlay->lassos, run, overlay->func, overlay->data);
}

void
sf_flats_foreach_run (const SfFlats *flats, SfFlatsMap map, SfRect rect,
                      SfRunFunc func, gpointer data)
{
  if (map == SF_MAP_COLORS && flats->lassos.starts)
    foreach_region_run (flats, map, rect, lay_over,
                        &(Overlay){ &flats->lassos, func, data });
  else
    foreach_region_run (flats, map, rect, func, data);
}
