/* edge=clean: finds the pixels that are part ink and part this region's paper.
 *
 * From the region's edge it goes outwards while the ink gets stronger, which
 * ends at the middle of the line, and inwards while it gets weaker.
 */
#include "ink.h"

#define MAX_STEPS_OUT 12
#define MAX_STEPS_IN 4
#define MAX_SPECK 32

/* A stroke is faint beside one if it has less than this share of its ink. */
#define FAINT 0.5f

/* Less than this is rounding, whether it is ink or paper. */
#define TRACE (1.0f / 255)

typedef struct
{
  SfShore shore;
  SfPlane *claimed;
  SfList pixels; /* SfEdgePixel, and the queue of the search */
} Search;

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
add_pixel (Search *search, SfEdgePixel pixel)
{
  sf_plane_set (search->claimed, pixel.at.x, pixel.at.y);
  *(SfEdgePixel *) sf_list_add (search->claimed->job, &search->pixels,
                                sizeof pixel) = pixel;
}

static void
claim (Search *search, SfPoint at, SfTint paper, gint steps)
{
  SfEdgePixel pixel = { .at = at,
                        .tint = sf_shore_tint (&search->shore, at),
                        .paper = paper,
                        .steps = steps };

  if (!isfinite (sf_tint_dot (pixel.tint, paper))
      || !(sf_tint_inkiness (pixel.tint, paper) > TRACE / 2)
      || (!sf_ink_find (&search->shore, &pixel) && steps <= 0))
    return;
  add_pixel (search, pixel);
}

static void
start_at_edge (SfPoint inside, SfPoint outside, gpointer data)
{
  Search *search = data;

  if (is_claimed (search, inside) && is_claimed (search, outside))
    return;

  SfTint paper = sf_shore_find_paper (&search->shore, inside,
                                      sf_shore_tint (&search->shore, outside));

  if (!is_claimed (search, outside))
    claim (search, outside, paper, 1);
  if (!is_claimed (search, inside))
    claim (search, inside, paper, 0);
}

static void
spread_from (Search *search, SfEdgePixel pixel)
{
  SfShore *shore = &search->shore;
  gboolean outwards = pixel.steps > 0;
  gfloat here = sf_tint_inkiness (pixel.tint, pixel.paper);

  if (outwards ? pixel.steps == MAX_STEPS_OUT
                     || here >= sf_tint_inkiness (pixel.ink, pixel.paper)
               : pixel.steps == -MAX_STEPS_IN)
    return;
  for (gint i = 0; i < 4; i++)
    {
      SfPoint at = pixel.at;

      if (!sf_shore_step (shore, &at, sf_neighbours[i])
          || is_claimed (search, at)
          || !(outwards ? sf_shore_is_line (shore, at)
                        : sf_shore_is_filled (shore, at)))
        continue;

      gfloat there = sf_tint_inkiness (sf_shore_tint (shore, at), pixel.paper);

      if (outwards ? there > here : there < here)
        claim (search, at, pixel.paper, pixel.steps + (outwards ? 1 : -1));
    }
}

static gboolean
is_listed (const SfPoint *points, gint count, SfPoint at)
{
  for (gint i = 0; i < count; i++)
    if (points[i].x == at.x && points[i].y == at.y)
      return TRUE;
  return FALSE;
}

/* Lists what lies behind a crest and is no stronger, after the crest itself,
 * and finds the strongest pixel on its bank. Returns 0 if it is open paper. */
static gint
find_speck (Search *search, SfPoint *speck, SfEdgePixel *bank)
{
  SfShore *shore = &search->shore;
  gfloat height = sf_tint_inkiness (bank->tint, bank->paper),
         strongest = height;
  gint count = 1;

  speck[0] = bank->at;
  for (gint i = 0; i < 4 * count; i++)
    {
      SfPoint at = speck[i / 4];

      if (!sf_shore_step (shore, &at, sf_neighbours[i % 4])
          || is_ours (search, at) || is_listed (speck, count, at))
        continue;

      SfTint tint = sf_shore_tint (shore, at);
      gfloat ink = sf_tint_inkiness (tint, bank->paper);

      if (!sf_shore_is_line (shore, at) || !isfinite (sf_tint_dot (tint, tint))
          || (ink <= height && count == MAX_SPECK))
        return 0;
      if (ink <= height)
        speck[count++] = at;
      if (ink > strongest)
        {
          strongest = ink;
          bank->at = at;
          bank->tint = tint;
        }
    }
  return count;
}

/* In a sketch, a faint stroke beside a strong one traps specks of paper, which
 * would sparkle along the paint's edge. They are part of the strong line. */
static void
claim_speck_behind (Search *search, SfEdgePixel pixel)
{
  gfloat height = sf_tint_inkiness (pixel.tint, pixel.paper);
  SfPoint speck[MAX_SPECK];
  gint count =
      pixel.steps > 0 && pixel.steps < MAX_STEPS_OUT / 2 && height < 2 * FAINT
          ? find_speck (search, speck, &pixel)
          : 0;

  if (count < 2)
    return;
  sf_ink_find (&search->shore, &pixel);
  if (!(height < FAINT * sf_tint_inkiness (pixel.ink, pixel.paper)))
    return;
  pixel.steps = MAX_STEPS_OUT / 2;
  while (--count)
    {
      pixel.at = speck[count];
      pixel.tint = sf_shore_tint (&search->shore, pixel.at);
      add_pixel (search, pixel);
    }
}

/* Returns the length of the queue. */
static gsize
spread (Search *search, gsize next)
{
  for (; next < search->pixels.length; next++)
    {
      spread_from (search, SF_LIST_AT (&search->pixels, SfEdgePixel, next));
      sf_job_tick (search->claimed->job);
    }
  return next;
}

/* A pixel on the crest of a line has paper from both sides. The more the line
 * spills over to the far side, the more of that paper is on ours. */
static gfloat
our_part (Search *search, const SfEdgePixel *pixel)
{
  SfShore *shore = &search->shore;
  gfloat crest = sf_tint_inkiness (pixel->tint, pixel->paper), part = 1;

  for (gint i = 0; i < 4 && pixel->steps > 0; i++)
    {
      SfPoint near = pixel->at, far = pixel->at;

      if (!sf_shore_step (shore, &near, sf_neighbours[i ^ 1])
          || !sf_shore_step (shore, &far, sf_neighbours[i])
          || !is_ours (search, near) || is_ours (search, far))
        continue;

      gfloat near_ink = MAX (
          sf_tint_inkiness (sf_shore_tint (shore, near), pixel->paper), TRACE);
      gfloat far_ink = MAX (
          sf_tint_inkiness (sf_shore_tint (shore, far), pixel->paper), TRACE);

      if (far_ink < crest)
        part = MIN (part, far_ink / (near_ink + far_ink));
    }
  return part;
}

static void
store_mixes (Search *search)
{
  SfFill *fill = search->shore.fill;
  SfMix *mixes = SF_NEW (&fill->job, SfMix, search->pixels.length),
        *end = mixes;

  for (gsize i = 0; i < search->pixels.length; i++)
    {
      const SfEdgePixel *pixel = &SF_LIST_AT (&search->pixels, SfEdgePixel, i);
      gfloat share = sf_ink_paper_share (pixel);

      if (share > TRACE)
        share *= our_part (search, pixel);
      if (share <= TRACE)
        continue;
      *end = (SfMix){ .at = pixel->at, .share = share };
      memcpy (end->color, &pixel->tint, sizeof end->color);
      memcpy (end->paper, &pixel->paper, sizeof end->paper);
      end++;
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
  Search search = { sf_shore_new (fill),
                    sf_plane_new_like (fill->region),
                    { 0 } };

  sf_shore_foreach (&search.shore, start_at_edge, &search);
  if (search.pixels.length
      && !sf_ink_is_aliased (search.pixels.items, search.pixels.length))
    {
      gsize count = spread (&search, 0);

      for (gsize i = 0; i < count; i++)
        {
          claim_speck_behind (&search,
                              SF_LIST_AT (&search.pixels, SfEdgePixel, i));
          sf_job_tick (&fill->job);
        }
      spread (&search, count);
      sf_ink_strengthen (&fill->job, search.pixels.items, search.pixels.length);
      store_mixes (&search);
    }
  sf_list_clear (&fill->job, &search.pixels);
  sf_grid_free (search.claimed);
  sf_shore_clear (&search.shore);
}
