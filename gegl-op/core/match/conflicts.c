#include "conflicts.h"

#include <glib/gi18n-lib.h>

static const gchar *
find_background_conflict (const SfRequest *request)
{
  return request->n_loop                 ? "enclose"
         : request->n_keep_out           ? "keep-out"
         : request->fill_specks          ? "fill-specks"
         : request->close_gaps           ? "close-gaps"
         : request->wrap                 ? "wrap"
         : request->edge == SF_EDGE_SOFT ? "edge=soft"
                                         : NULL;
}

/* These do not compare pixels with the seed. */
static const gchar *
find_seed_color_conflict (const SfRequest *request)
{
  return request->match == SF_MATCH_BOUNDARY   ? "match=boundary"
         : request->match == SF_MATCH_LINE_ART ? "match=line-art"
         : request->match == SF_MATCH_FLOATING && !request->from_border
             ? "match=floating"
             : NULL;
}

void
sf_request_check_conflicts (SfJob *job, const SfRequest *request)
{
  gboolean is_background = request->match == SF_MATCH_BACKGROUND;
  const gchar *other = is_background ? find_background_conflict (request)
                       : request->has_seed_color
                           ? find_seed_color_conflict (request)
                           : NULL;

  if (other)
    sf_job_fail (job, SF_ERROR_INVALID, _ ("%s does not work with %s"),
                 is_background ? "match=background" : "seed-color", other);
  if (request->holes && !is_background)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("holes works only with match=background"));
}
