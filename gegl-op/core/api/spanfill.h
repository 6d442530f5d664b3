/* The fill itself: pixels in, coverage out.
 *
 * Coordinates run from 0,0 to the picture's size. There is no global state, so
 * any number of fills may run at once, and a finished fill may be read from
 * any number of threads.
 */
#pragma once

#include <glib.h>

#include "sample.h"

#define SF_TILE 64
#define SF_MAX_SIDE (1 << 30)
#define SF_MAX_TILES (1 << 24)
#define SF_MAX_SEEDS 100000
#define SF_MAX_RADIUS 256
#define SF_MAX_SPECK 100000
#define SF_MAX_THREADS 16
#define SF_MAX_STROKE_PIXELS (1 << 24)

#define SF_ERROR (sf_error_quark ())

typedef enum
{
  SF_ERROR_INVALID,
  SF_ERROR_TOO_LARGE,
  SF_ERROR_NO_MEMORY,
  SF_ERROR_CANCELLED,
} SfError;

typedef enum
{
  SF_ALGORITHM_AUTO,
  SF_ALGORITHM_RECURSIVE,
  SF_ALGORITHM_STACK,
  SF_ALGORITHM_QUEUE,
  SF_ALGORITHM_INDEX_SET,
  SF_ALGORITHM_SCANLINE_RECURSIVE,
  SF_ALGORITHM_SCANLINE,
  SF_ALGORITHM_SPAN,
  SF_ALGORITHM_GRAPH,
  SF_ALGORITHM_SHADOW,
  SF_ALGORITHM_WALK,
  SF_N_ALGORITHMS,
} SfAlgorithm;

typedef enum
{
  SF_METRIC_COMPOSITE,
  SF_METRIC_RGBA,
  SF_METRIC_SUM,
  SF_METRIC_DELTA_E,
  SF_METRIC_RED,
  SF_METRIC_GREEN,
  SF_METRIC_BLUE,
  SF_METRIC_ALPHA,
  SF_METRIC_HUE,
  SF_METRIC_SATURATION,
  SF_METRIC_VALUE,
  SF_METRIC_LIGHTNESS,
  SF_METRIC_CHROMA,
  SF_METRIC_LCH_HUE,
  SF_METRIC_VISIBLE,
  SF_N_METRICS,
} SfMetric;

typedef enum
{
  SF_MATCH_SIMILAR,
  SF_MATCH_BOUNDARY,
  SF_MATCH_FLOATING,
  SF_MATCH_ALL,
  SF_MATCH_LINE_ART,
  SF_MATCH_BACKGROUND,
} SfMatch;

typedef enum
{
  SF_EDGE_HARD,
  SF_EDGE_SOFT,
  SF_EDGE_CLEAN,
} SfEdge;

typedef struct
{
  gint x, y;
} SfPoint;

typedef struct
{
  gint x, y, width, height;
} SfRect;

/* A dot, or a thin stroke through several points. An area is a loop: just what
 * it encloses gets the colour, over all else, and it may leave the page. */
typedef struct
{
  const SfPoint *points;
  gsize n_points;
  guint32 color;
  gboolean is_area;
  gboolean stays_within; /* an area keeps to the colour at its first point */
  gfloat doubt;          /* of a dot that was carried from another frame */
} SfHint;

/* Strokes that divide like ink, and are not seen. They may leave the picture.
 */
typedef struct
{
  const SfHint *strokes;
  gsize count;
  SfPoint origin; /* the picture's first pixel, in their coordinates */
} SfWalls;

/* What 8-bit R'G'B' values mean. */
typedef struct
{
  gfloat linear[3][256];
  gfloat to_xyz[3][3]; /* from linear RGB, with white at 1, 1, 1 */
} SfSpace;

/* Pixels with straight alpha: Y, YA, RGB or RGBA by the number of channels. */
typedef struct SfSource
{
  SfSample sample;
  gint channels;
  /* The values went through a conversion that rounds. */
  gboolean converted;
  /* If this is set, 8-bit RGB or RGBA pixels stand for their CIE Lab values. */
  const SfSpace *as_lab;

  /* Either the whole picture is in memory... */
  const guint8 *pixels;
  gsize stride;

  /* ...or this returns a part of it, valid until the next call with the same
   * `thread`. A part is at most SF_WIDEST_READ by SF_TILE, and a pixel more all
   * round. */
  const guint8 *(*read) (gpointer data, gint thread, const SfRect *part,
                         gsize *stride);
  gpointer data;

  /* If the conversion is a rising curve for each channel, these are the pixels
   * as they are stored, and what it makes of one. Otherwise they are NULL. */
  const struct SfSource *stored;
  void (*convert) (gpointer data, gconstpointer stored_pixel, gfloat *pixel);
} SfSource;

/* The usual part is one of GEGL's tiles, which needs no copy. A part with a
 * pixel more all round is copied anyway, and for less the wider it is. */
#define SF_READ_WIDTH (2 * SF_TILE)
#define SF_WIDEST_READ (8 * SF_TILE)

/* Returns FALSE to cancel. It is called on the caller's thread, and never while
 * another thread works. */
typedef gboolean (*SfProgressFunc) (gdouble fraction, gpointer data);

typedef void (*SfThreadFunc) (gint thread, gint n_threads, gpointer data);

/* Threads that large work may borrow. The result does not depend on them. */
typedef struct
{
  gint count;
  /* Calls `func` once on each of 1 to `count` threads, and waits for them. */
  void (*run) (gint count, SfThreadFunc func, gpointer data);
} SfThreads;

typedef void (*SfSpanFunc) (gint x, gint y, gint length, gpointer data);

/* Zero is a sensible value for everything after the seeds. */
typedef struct
{
  gint width, height;
  const SfSource *picture; /* gamma-encoded */
  const SfPoint *seeds;
  gsize n_seeds;

  SfPoint origin; /* the picture's first pixel, in the seeds' coordinates */
  const SfSource *lab;  /* CIE Lab and alpha, if sf_metric_needs_lab() */
  const SfSource *wall; /* closed where any channel is 0 */
  gboolean from_border;
  SfAlgorithm algorithm;
  gboolean diagonal;
  gdouble threshold;
  SfMetric metric;
  SfMatch match;
  _Alignas(16) gfloat boundary[4];   /* R'G'B'A from 0 to 1, or Lab and alpha */
  _Alignas(16) gfloat seed_color[4]; /* the same */
  gboolean has_seed_color;
  gint holes;
  gboolean wrap;
  gint close_gaps;
  const SfPoint *keep_out, *loop; /* a loop takes the place of the seeds */
  gsize n_keep_out, n_loop;
  SfWalls walls;
  gint fill_specks;
  SfEdge edge;
  gint grow;
  gboolean grow_to_line;
  gint feather;
  gboolean record_order;
  SfProgressFunc progress;
  gpointer progress_data;
  SfThreads threads;
} SfRequest;

/* `auto` works on whole words, and so counts no tests. */
typedef struct
{
  guint64 tests;          /* "does this pixel match?" */
  guint64 positive_tests; /* those answered yes */
  guint64 mark_reads;     /* "is this pixel filled already?" */
  guint64 marks;          /* pixels filled, counted each time */
  guint64 peak_work;      /* entries in the work list */
  guint64 peak_bytes;
  guint64 walk_steps;
  gboolean walk_gave_up;
} SfStats;

/* A pixel on a line's edge, of which `share` is paper to be replaced. */
typedef struct SfMix
{
  const struct SfMix *next;
  SfPoint at;
  gfloat share;
  /* Premultiplied R'G'B'A. */
  gfloat color[4], paper[4];
  gfloat spill[4]; /* the paper's hue beyond its share, which JPEG smears */
} SfMix;

typedef enum
{
  SF_TILE_EMPTY,
  SF_TILE_FULL,
  SF_TILE_HARD, /* each pixel is covered wholly or not at all */
  SF_TILE_SOFT,
} SfTileKind;

typedef struct
{
  gboolean is_clear, is_dark;
  gfloat color[3];     /* R'G'B', unless it is clear */
  gfloat ink_strength; /* how far the ink is from it, up to 1 for all the way */
  gfloat grain;        /* how far from it a scan's paper is by chance */
} SfPaper;

/* Where keep-out shut an opening: from ink to ink. */
typedef struct
{
  SfPoint from, to;
} SfCut;

typedef struct SfFill SfFill;

GQuark sf_error_quark (void);

gboolean sf_metric_needs_lab (SfMetric metric);

const gchar *sf_algorithm_get_nick (SfAlgorithm algorithm);
/* Untranslated. */
const gchar *sf_algorithm_get_label (SfAlgorithm algorithm);

/* The instruction set that matching uses. SPANFILL_SIMD=c forces plain C. */
const gchar *sf_simd_level (void);

/* Reads "x,y" or "(x,y)" with the spaces around it, and moves `text` on. */
gboolean sf_point_read (const gchar **text, SfPoint *point);

/* The text up to the next semicolon, made fit to be quoted in a message. */
gchar *sf_text_quote_item (const gchar *text);

/* Reads "x,y;x,y" into an array of SfPoint, which is empty for blank text.
 * Errors begin with `name`. */
GArray *sf_points_parse (const gchar *name, const gchar *text, GError **error);

/* Lets a caller refuse a picture before it renders one. */
gboolean sf_request_check_size (const SfRequest *request, GError **error);

/* Lets a caller refuse settings before it has a picture. The request needs no
 * size and no seeds, and of the other points only their numbers. */
gboolean sf_request_check_settings (const SfRequest *request, GError **error);

SfFill *sf_fill_run (const SfRequest *request, GError **error);
/* The greatest coverage among one or more fills of the same picture. */
SfFill *sf_fill_unite (SfFill *const *parts, gsize n_parts, GError **error);
void sf_fill_free (SfFill *fill);

/* The number of pixels with any coverage, and the box around them. */
guint64 sf_fill_get_area (const SfFill *fill);
SfRect sf_fill_get_box (const SfFill *fill);
const SfStats *sf_fill_get_stats (const SfFill *fill);
const SfCut *sf_fill_get_cuts (const SfFill *fill, gsize *count);

/* Visits every longest run of covered pixels, in reading order. */
void sf_fill_foreach_span (const SfFill *fill, SfSpanFunc func, gpointer data);

gfloat sf_fill_get_coverage (const SfFill *fill, gint x, gint y);

/* 1 for the first pixel reached, and so on; 0 if the flood never came. */
guint32 sf_fill_get_order (const SfFill *fill, gint x, gint y);
guint32 sf_fill_get_last_order (const SfFill *fill);

SfTileKind sf_fill_get_tile_kind (const SfFill *fill, gint column, gint row);

/* SF_TILE words, one a row, in which bit 0 is the leftmost pixel. */
const guint64 *sf_fill_get_tile_bits (const SfFill *fill, gint column,
                                      gint row);

/* The tile's list of mixed pixels under SF_EDGE_CLEAN. */
const SfMix *sf_fill_get_tile_mixes (const SfFill *fill, gint column, gint row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SfFill, sf_fill_free)
