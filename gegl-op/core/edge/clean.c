/* edge=clean: finds the pixels that are partly this region's paper.
 *
 * Each pixel beside the region reads the colours across the edge there. The
 * search then goes outwards while the paper's share falls, which ends at the
 * middle of a line, and inwards while it rises.
 *
 * Only in a drawing may it go far, into the tips and specks between lines. In a
 * photograph, shading and texture can look like those at any one place, so the
 * edge as a whole says which it is, and how soft.
 */
#include "inks.h"
#include "unmix.h"

#define MAX_STEPS_IN 4
#define MAX_STEPS_ALONG 8
#define MAX_SPECK 32

/* A stroke is faint if more than this share of it is paper. */
#define FAINT 0.5f

/* Smoothing makes many colours. Pixel art has few, and only where its lines
 * meet does a pixel seem to be a mix. */
#define MAX_ALIASED_COLORS 16
#define MAX_ALIASED_MIXES 0.25

/* A crest that stands out by this share of its contrast is plainly a line. */
#define PLAIN_LINE 0.25f
/* A soft edge is so many times as wide as its steepest step makes it seem. */
#define TAILS 1.6f
#define SHARP_REACH 2

typedef struct
{
  SfPoint at;
  gsize crossing;
  gfloat share;
  gint steps; /* from the region's edge: 1 just outside, 0 and less inside */
} Pixel;

typedef struct
{
  SfShore shore;
  SfPlane *beach; /* the pixels beside the region */
  SfPlane *claimed;
  SfList crossings, starts; /* a pixel of the beach for each */
  SfList pixels;            /* and the queue of the search */
  SfOpenPaper open_paper;
  gfloat grain; /* how far the bare paper strays from its colour */
  gfloat noise; /* the same, with rounding */
  gboolean is_drawn;
  gint reach; /* the steps that the edge's softness explains */
} Search;

static const SfCrossing *
crossing_of (const Search *search, const Pixel *pixel)
{
  return &SF_LIST_AT (&search->crossings, SfCrossing, pixel->crossing);
}

static SfTint
tint_at (Search *search, const Pixel *pixel, SfPoint at)
{
  return sf_tint_seen_on (sf_shore_tint (&search->shore, at),
                          crossing_of (search, pixel)->paper);
}

static gfloat
share_at (Search *search, const Pixel *pixel, SfPoint at, gfloat ours)
{
  return sf_unmix (crossing_of (search, pixel), tint_at (search, pixel, at),
                   ours, search->noise);
}

static gboolean
is_claimed (const Search *search, SfPoint at)
{
  return sf_plane_get (search->claimed, at.x, at.y);
}

static gboolean
is_ours (const Search *search, SfPoint at)
{
  return is_claimed (search, at) || sf_shore_is_filled (&search->shore, at);
}

static void
claim (Search *search, Pixel pixel)
{
  sf_plane_set (search->claimed, pixel.at.x, pixel.at.y);
  *(Pixel *) sf_list_add (search->claimed->job, &search->pixels, sizeof pixel) =
      pixel;
}

static void
start_at_edge (SfPoint inside, SfPoint outside, gpointer data)
{
  Search *search = data;
  SfJob *job = search->claimed->job;
  SfCrossing crossing;

  if (sf_plane_get (search->beach, outside.x, outside.y))
    return;
  sf_plane_set (search->beach, outside.x, outside.y);
  if (!sf_crossing_read (&search->shore, outside, &search->open_paper,
                         &crossing))
    return;
  SF_LIST_PUSH (job, &search->starts, Pixel, outside, search->crossings.length,
                0, 1);
  *(SfCrossing *) sf_list_add (job, &search->crossings, sizeof crossing) =
      crossing;
}

static gboolean
is_aliased (Search *search)
{
  SfTint colors[MAX_ALIASED_COLORS];
  gsize n_colors = 0, n_mixes = 0;

  for (gsize i = 0; i < search->starts.length; i++)
    {
      const Pixel *pixel = &SF_LIST_AT (&search->starts, Pixel, i);
      SfTint tint = tint_at (search, pixel, pixel->at);
      gsize known = 0;

      n_mixes +=
          sf_tint_distance (tint, crossing_of (search, pixel)->crest) > 0;
      while (known < n_colors && sf_tint_distance (colors[known], tint) > 0)
        known++;
      if (known == MAX_ALIASED_COLORS)
        return FALSE;
      colors[known] = tint;
      n_colors = MAX (n_colors, known + 1);
    }
  return (gdouble) n_mixes
         <= MAX_ALIASED_MIXES * (gdouble) search->starts.length;
}

static gfloat
measure_grain (const SfCrossing *crossings, gsize count)
{
  gdouble sum = 0;

  for (gsize i = 0; i < count; i++)
    sum += crossings[i].grain;
  return 2 * (gfloat) (sum / (gdouble) count);
}

/* Most of a drawing's edge is a line, or has a flat colour behind it. */
static void
judge_edge (Search *search, const SfCrossing *crossings, gsize count)
{
  gdouble contrasts = 0, steps = SF_TRACE;
  gsize n_drawn = 0;

  for (const SfCrossing *one = crossings; one < crossings + count; one++)
    {
      gfloat contrast = sf_tint_distance (one->crest, one->paper);

      contrasts += contrast;
      steps += one->steepest;
      n_drawn += one->is_flat
                 || (one->has_line
                     && sf_tint_miss (one->crest, one->paper, one->far)
                            > PLAIN_LINE * contrast);
    }
  search->is_drawn = 2 * n_drawn > count;
  search->reach = (gint) fmin (fmax (TAILS * contrasts / steps, SHARP_REACH),
                               SF_MAX_CROSSING);
}

/* Shading behind an edge is no part of it, however much it looks like a mix. */
static gboolean
may_be_shaded (const Search *search, const SfCrossing *crossing)
{
  return !search->is_drawn || (!crossing->has_line && !crossing->is_flat);
}

static gboolean
may_go_out (const Search *search, const Pixel *pixel)
{
  const SfCrossing *crossing = crossing_of (search, pixel);

  return pixel->steps > 0 && pixel->share > 0
         && pixel->steps < (may_be_shaded (search, crossing)
                                ? MIN (crossing->length - 1, search->reach)
                                : SF_MAX_CROSSING);
}

static void
try_outside (Search *search, const Pixel *from, SfPoint at)
{
  if (!may_go_out (search, from) || !sf_shore_is_line (&search->shore, at))
    return;

  Pixel next = { at, from->crossing, share_at (search, from, at, 1),
                 from->steps + 1 };

  if (next.share > 0
      && (next.share < from->share
          || (next.steps <= MAX_STEPS_ALONG
              && sf_plane_get (search->beach, at.x, at.y))))
    claim (search, next);
}

static void
try_inside (Search *search, const Pixel *from, SfPoint at)
{
  gfloat stain = sf_tint_distance (tint_at (search, from, at),
                                   crossing_of (search, from)->paper);

  if (from->steps == -MAX_STEPS_IN || !(stain > search->grain))
    return;

  Pixel next = { at, from->crossing, share_at (search, from, at, 1),
                 MIN (from->steps, 1) - 1 };

  if (next.steps == 0 || next.share > from->share)
    claim (search, next);
}

static void
spread_from (Search *search, Pixel pixel)
{
  for (gint i = 0; i < 4; i++)
    {
      SfPoint at = pixel.at;

      if (!sf_shore_step (&search->shore, &at, sf_neighbours[i])
          || is_claimed (search, at))
        continue;
      if (sf_shore_is_filled (&search->shore, at))
        try_inside (search, &pixel, at);
      else
        try_outside (search, &pixel, at);
    }
}

static gboolean
is_listed (const Pixel *pixels, gint count, SfPoint at)
{
  for (gint i = 0; i < count; i++)
    if (pixels[i].at.x == at.x && pixels[i].at.y == at.y)
      return TRUE;
  return FALSE;
}

/* Open paper can be too pale to be a mix of the stained paper in a nook. */
static gboolean
is_bare (Search *search, const Pixel *pixel, SfPoint at)
{
  const SfCrossing *crossing = crossing_of (search, pixel);

  return sf_tint_share (tint_at (search, pixel, at), crossing->ink,
                        crossing->paper)
         == 1;
}

/* In a sketch, faint strokes trap specks of paper, which would sparkle along
 * the paint's edge. This takes what lies behind a pixel and is no stronger,
 * unless that is open paper. */
static void
claim_speck_behind (Search *search, Pixel crest)
{
  Pixel speck[MAX_SPECK] = { crest };
  gint count = 1;

  if (may_be_shaded (search, crossing_of (search, &crest))
      || !may_go_out (search, &crest) || crest.share < FAINT)
    return;
  for (gint i = 0; i < 4 * count; i++)
    {
      Pixel next = speck[i / 4];

      if (!sf_shore_step (&search->shore, &next.at, sf_neighbours[i % 4])
          || is_ours (search, next.at) || is_listed (speck, count, next.at))
        continue;
      next.share = share_at (search, &crest, next.at, 1);
      next.steps = crest.steps + 1;
      if (next.share < crest.share && !is_bare (search, &crest, next.at))
        continue;
      if (count == MAX_SPECK || !sf_shore_is_line (&search->shore, next.at))
        return;
      speck[count++] = next;
    }
  while (--count)
    claim (search, speck[count]);
}

static gint
reliability (const SfCrossing *crossing)
{
  return !(crossing->is_square && crossing->is_open) ? 0
         : crossing->is_flat                         ? 2
                                                     : crossing->has_line;
}

static void
spread (Search *search, gint level)
{
  const SfList *pixels = &search->pixels;
  gsize next = pixels->length, crest = next;

  for (gsize i = 0; i < search->starts.length; i++)
    {
      Pixel start = SF_LIST_AT (&search->starts, Pixel, i);

      if (is_claimed (search, start.at)
          || reliability (crossing_of (search, &start)) < level)
        continue;
      start.share = share_at (search, &start, start.at, 1);
      claim (search, start);
    }
  while (crest < pixels->length)
    {
      if (next < pixels->length)
        spread_from (search, SF_LIST_AT (pixels, Pixel, next++));
      else
        claim_speck_behind (search, SF_LIST_AT (pixels, Pixel, crest++));
      sf_job_tick (search->claimed->job);
    }
}

/* A pixel on the crest of a line has something of both sides. The more the line
 * spills over to the far side, the more of that is ours. */
static gfloat
our_part (Search *search, const Pixel *pixel)
{
  const SfCrossing *crossing = crossing_of (search, pixel);
  SfShore *shore = &search->shore;

  if (!crossing->has_line || pixel->steps < 1)
    return 1;

  gint axis = sf_steepest_axis (shore, pixel->at);

  for (gint way = axis; way < axis + 2; way++)
    {
      SfPoint near = pixel->at, far = pixel->at;

      if (!sf_shore_step (shore, &near, sf_neighbours[way ^ 1])
          || !sf_shore_step (shore, &far, sf_neighbours[way])
          || !is_ours (search, near) || is_ours (search, far))
        continue;

      SfTint beyond = tint_at (search, pixel, far);
      gfloat near_ink = SF_TRACE
                        + sf_tint_share (tint_at (search, pixel, near),
                                         crossing->paper, crossing->ink);
      gfloat far_ink =
          SF_TRACE + sf_tint_share (beyond, crossing->far, crossing->ink);
      gfloat odds = far_ink / near_ink;

      if (far_ink < 1 - pixel->share
          && sf_unmix_is_mix (crossing, beyond, search->noise))
        return 1 - 1 / (1 + odds * odds * odds);
    }
  return 1;
}

static void
store_mixes (Search *search)
{
  SfFill *fill = search->shore.fill;
  SfMix *mixes = SF_NEW (&fill->job, SfMix, search->pixels.length),
        *end = mixes;

  for (gsize i = 0; i < search->pixels.length; i++)
    {
      const Pixel *pixel = &SF_LIST_AT (&search->pixels, Pixel, i);
      gfloat share =
          share_at (search, pixel, pixel->at, our_part (search, pixel));
      SfTint tint = sf_shore_tint (&search->shore, pixel->at);

      if (share <= 0)
        continue;
      /* What is paler than the paper is paper too, as the halo of sharpening.
       */
      SfTint paper = share < 1 ? crossing_of (search, pixel)->bare : tint;

      *end = (SfMix){ .at = pixel->at, .share = share };
      memcpy (end->color, &tint, sizeof end->color);
      memcpy (end->paper, &paper, sizeof end->paper);
      end++;
      sf_job_tick (&fill->job);
    }

  fill->mixes = sf_grid_new (&fill->job, fill->region->width,
                             fill->region->height, sizeof (SfMix));
  for (SfMix *mix = mixes; mix < end; mix++)
    {
      SfPoint at = mix->at;

      mix->next = sf_grid_peek (fill->mixes, at.x >> 6, at.y >> 6);
      sf_grid_put (fill->mixes, at.x >> 6, at.y >> 6, mix);
      sf_plane_set (fill->region, at.x, at.y);
      *sf_fill_edit_deficit (fill, at.x, at.y) =
          sf_coverage_to_deficit (mix->share);
    }
}

void
sf_fill_clean_edge (SfFill *fill)
{
  Search search = { .shore = sf_shore_new (fill),
                    .beach = sf_plane_new_like (fill->region),
                    .claimed = sf_plane_new_like (fill->region) };

  search.open_paper.tint = sf_shore_tint (&search.shore, fill->sample);
  sf_shore_foreach (&search.shore, start_at_edge, &search);
  if (!is_aliased (&search))
    {
      SfCrossing *crossings = search.crossings.items;
      gsize count = search.crossings.length;

      search.grain = measure_grain (crossings, count);
      search.noise = search.grain + 2 * SF_TRACE;
      sf_inks_choose (&fill->job, crossings, count, search.noise);
      judge_edge (&search, crossings, count);
      /* Tips and nooks are better served by a crossing nearby. */
      for (gint level = 2; level >= 0; level--)
        spread (&search, level);
      store_mixes (&search);
    }
  sf_list_clear (&fill->job, &search.pixels);
  sf_list_clear (&fill->job, &search.crossings);
  sf_list_clear (&fill->job, &search.starts);
  sf_grid_free (search.beach);
  sf_grid_free (search.claimed);
  sf_shore_clear (&search.shore);
}
