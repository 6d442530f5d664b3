/* What flats refuse to do, and how they say so. */
#include "request.h"

#include <glib/gi18n-lib.h>

gboolean
sf_page_check_size (gint width, gint height, GError **error)
{
  if (width <= 0 || height <= 0)
    g_set_error (error, SF_ERROR, SF_ERROR_INVALID, _ ("The input is empty"));
  else if (MAX (width, height) > SF_MAX_PAGE_SIDE
           || (gint64) width * height > SF_MAX_PAGE_PIXELS)
    g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
                 _ ("The picture is too large at %dx%d: the limit for flats is "
                    "%d pixels a side and %d in all"),
                 width, height, SF_MAX_PAGE_SIDE, SF_MAX_PAGE_PIXELS);
  else
    return TRUE;
  return FALSE;
}

void
sf_flats_request_check (SfJob *job, const SfFlatsRequest *request,
                        const SfMap *map)
{
  SfRect page = { request->origin.x, request->origin.y, map->width,
                  map->height };
  guint64 length = 0;

  for (const SfHint *hint = request->hints;
       request->n_hints && hint < request->hints + request->n_hints; hint++)
    for (gsize i = 0; i < hint->n_points; i++)
      {
        SfPoint from = hint->points[i - (i > 0)], to = hint->points[i];

        if (!hint->is_area)
          sf_job_check_point (job, "hints", to, page);
        length += MAX (MIN (ABS ((gint64) to.x - from.x), page.width),
                       MIN (ABS ((gint64) to.y - from.y), page.height));
      }
  if (length > SF_MAX_STROKE_PIXELS)
    sf_job_fail (job, SF_ERROR_TOO_LARGE,
                 _ ("%s: the limit is %d pixels of stroke"), "hints",
                 SF_MAX_STROKE_PIXELS);
}
