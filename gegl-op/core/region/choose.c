/* match=line-art finds areas of every colour. Where no seed says which of them
 * are meant, as in a loop or along the border, they are those of the sample's
 * colour. */
#include "choose.h"

#include "algorithms/reach.h"
#include "enclose.h"
#include "gaps/keep-out.h"
#include "ink/paper.h"
#include "specks.h"

/* How far from the sample's colour paper may be in a shadow, or in a speck that
 * the lines around it darken. */
#define SHADED 60

static SfMatcher *
match_same_paper (const SfSearch *search)
{
  return sf_paper_match_alike (
      &search->fill->job, search->fill->request, search->sample,
      search->style.is_scan ? SHADED : search->style.grain - 1);
}

static void
drop_other_starts (SfSearch *search)
{
  SfMatcher *same = match_same_paper (search);
  gsize count = 0;

  for (gsize i = 0; i < search->n_starts; i++)
    if (sf_matcher_get (same, search->starts[i].x, search->starts[i].y))
      search->starts[count++] = search->starts[i];
  search->n_starts = count;
  sf_matcher_free (same);
}

static SfPlane *
drop_other_areas (const SfSearch *search, SfPlane *areas)
{
  SfMatcher *same = match_same_paper (search);

  sf_matcher_match_all (same, areas->used);
  areas =
      sf_flood_from_plane (areas, same->open, search->fill->request->diagonal);
  sf_matcher_free (same);
  return areas;
}

static void
drop_painted_specks (const SfSearch *search)
{
  SfPlane *open = search->matcher->open;
  SfMatcher *same = sf_paper_match_alike (open->job, search->fill->request,
                                          search->sample, SHADED);

  sf_matcher_narrow (same, open);
  sf_matcher_free (same);
}

static SfPlane *
choose_by_color (SfSearch *search, const SfPlane *enclosed)
{
  SfPlane *chosen =
      enclosed ? sf_enclose (search, enclosed) : sf_close_gaps (search);

  sf_keep_out (search->fill, chosen, search->starts, search->n_starts);
  return chosen;
}

static SfPlane *
choose_by_lines (SfSearch *search, const SfPlane *enclosed)
{
  SfFill *fill = search->fill;
  const SfRequest *request = fill->request;

  search->style = sf_style_survey_near (&fill->job, request->picture,
                                        sf_grid_bounds (search->matcher->open),
                                        search->sample);
  search->ink = sf_ink_new (&fill->job, request->width, request->height);
  if (request->from_border)
    drop_other_starts (search);

  SfPlane *chosen =
      enclosed ? drop_other_areas (search, sf_enclose (search, enclosed))
               : sf_close_gaps (search);

  sf_keep_out (fill, chosen, search->starts, search->n_starts);
  sf_paper_add_rim (chosen, &search->ink, request, &search->style,
                    search->sample);
  sf_fill_keep_within_wall (fill, chosen);
  sf_ink_clear (&search->ink);
  if (request->fill_specks)
    drop_painted_specks (search);
  return chosen;
}

SfPlane *
sf_choose_pixels (SfFill *fill, SfMatcher *matcher, SfPoint sample,
                  SfList *starts, const SfPlane *enclosed)
{
  const SfRequest *request = fill->request;
  SfSearch search = { fill,           matcher,       sample, starts->items,
                      starts->length, { .unit = 1 }, { 0 } };
  SfPlane *chosen = request->match == SF_MATCH_LINE_ART
                        ? choose_by_lines (&search, enclosed)
                        : choose_by_color (&search, enclosed);

  if (request->fill_specks)
    sf_add_specks (chosen, search.matcher, request);
  starts->length = search.n_starts;
  sf_matcher_free (search.matcher);
  return chosen;
}
