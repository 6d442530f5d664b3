/* Flats: a page of line art and some hints in, a colour for each pixel out.
 *
 * A page is analysed once. Any number of flats may then be made from it, and
 * each may be read from any number of threads.
 */
#pragma once

#include "spanfill.h"

#define SF_MAX_PAGE_SIDE (1 << 20)
#define SF_MAX_PAGE_PIXELS (1 << 30)

/* In place of 0xrrggbb, for transparency. */
#define SF_NO_RGB G_MAXUINT32
/* The colour number of what gets nothing. */
#define SF_NO_COLOR G_MAXUINT32

typedef enum
{
  SF_UNHINTED_SPREAD,
  SF_UNHINTED_EMPTY,
  SF_UNHINTED_DISTINCT,
} SfUnhinted;

/* The pixels of a row from `x` up to `end`. */
typedef struct
{
  gint x, end, y;
  guint32 color;
} SfColorRun;

typedef struct SfPage SfPage;
typedef struct SfFlats SfFlats;

typedef void (*SfRunFunc) (const SfColorRun *run, gpointer data);

/* Colours are numbers, from 0. */
typedef struct
{
  const SfHint *hints;
  gsize n_hints;
  SfPoint origin; /* the page's first pixel, in those hints' coordinates */
  const SfColorRun
      *drawn; /* more hints, within the page and in reading order */
  gsize n_drawn;
  const SfColorRun *elected; /* for the regions that have no other hint */
  gsize n_elected;
  const guint32 *rgbs; /* how each colour looks, for new ones to differ from */
  guint32 n_colors;
  SfUnhinted unhinted;
  gdouble detail;
  gboolean wants_maps; /* all that SfFlatsMap has */
} SfFlatsRequest;

/* Flats that exist already. Their colours may be any numbers. */
typedef struct
{
  const SfColorRun *runs; /* within the page */
  gsize n_runs;
  gdouble detail;
  gboolean keeps_parts; /* a region with clear parts gets a hint in each */

  /* If this is set, the runs cover that other frame. Each region then gets the
   * colour of its counterpart there. */
  const SfPage *before;
  SfPoint shift; /* from a place on the page to the same place in that frame */
} SfElection;

typedef enum
{
  SF_MAP_COLORS,
  SF_MAP_ROOMS,  /* a number for each part that no line or real gap divides */
  SF_MAP_DOUBTS, /* 0 for the least sure region and so on, or SF_NO_COLOR */
} SfFlatsMap;

gboolean sf_page_check_size (gint width, gint height, GError **error);

/* `picture` is gamma-encoded. `walls` and `progress` may be NULL. */
SfPage *sf_page_analyse (const SfSource *picture, gint width, gint height,
                         const SfWalls *walls, SfProgressFunc progress,
                         gpointer progress_data, SfThreads threads,
                         GError **error);
void sf_page_free (SfPage *page);

const SfPaper *sf_page_get_paper (const SfPage *page);
guint64 sf_page_get_peak_bytes (const SfPage *page);

/* FALSE outside the page. */
gboolean sf_page_is_ink (const SfPage *page, gint x, gint y);

/* Finds the colour that covers most of each region. Returns a pixel of that
 * colour in each, as an array of SfColorRun in reading order. `doubts` may be
 * NULL, and gets a gfloat for each: 0 unless it is carried, and at most 1. */
GArray *sf_page_elect (const SfPage *page, const SfElection *election,
                       GArray *doubts, GError **error);

/* The page must outlive the flats. */
SfFlats *sf_flats_run (const SfPage *page, const SfFlatsRequest *request,
                       GError **error);
void sf_flats_free (SfFlats *flats);

guint32 sf_flats_count_regions (const SfFlats *flats);

/* 0xrrggbb for each colour number: the request's, and then any new ones. */
const guint32 *sf_flats_get_rgbs (const SfFlats *flats, guint32 *count);

/* Visits every pixel of the rectangle once, in reading order. */
void sf_flats_foreach_run (const SfFlats *flats, SfFlatsMap map, SfRect rect,
                           SfRunFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SfPage, sf_page_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SfFlats, sf_flats_free)
