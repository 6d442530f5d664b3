#include "grain.h"

#include "ink/ink.h"

#define RADIUS 2
/* Beside a smooth line, flat paper has fewer pixels that are nearly its colour.
 */
#define GRAINY_SHARE 0.25

static gdouble
get_tolerance (SfFill *fill)
{
  return fill->request->match == SF_MATCH_LINE_ART
             ? sf_fill_get_ink (fill)->style.shade
             : fill->request->threshold / 2;
}

/* The share of the pixels around a seed that are within a distance of a colour.
 */
static gdouble
share_near (const SfRequest *request, SfPoint seed, SfColor color,
            gdouble distance)
{
  SfRule rule = sf_rule_new (request, color);
  SfRect part =
      sf_rect_intersect (sf_rect_pad ((SfRect){ seed.x, seed.y, 1, 1 }, RADIUS),
                         (SfRect){ 0, 0, request->width, request->height });
  gsize stride, size = sf_source_pixel_size (rule.source);
  const guint8 *pixels = sf_source_read (rule.source, part, &stride);
  gdouble count = 0;

  SF_FOREACH_CELL (at, part)
    {
      SfColor near =
          sf_source_decode (rule.source, pixels + (at.y - part.y) * stride
                                             + (at.x - part.x) * size);

      count += sf_rule_distance (&rule, &rule.target, &near) <= distance;
    }
  return count / part.width / part.height;
}

gboolean
sf_seed_is_on_grain (SfFill *fill, SfPoint seed)
{
  const SfRequest *request = fill->request;
  SfColor own = sf_source_color_at (sf_rule_source (request), seed);

  return share_near (request, seed, own, get_tolerance (fill))
             - share_near (request, seed, own, 0)
         > GRAINY_SHARE;
}

gboolean
sf_seed_shares_paper (SfFill *fill, SfPoint seed, SfColor other)
{
  const SfRequest *request = fill->request;
  SfColor own = sf_source_color_at (sf_rule_source (request), seed);
  gdouble tolerance = get_tolerance (fill);

  return 2 * share_near (request, seed, other, tolerance)
         > share_near (request, seed, own, tolerance);
}
