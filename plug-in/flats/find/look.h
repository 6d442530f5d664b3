/* Shows a page to the survey, which knows nothing of GIMP. */
#pragma once

#include "flats/survey/survey.h"
#include "page.h"

/* In the coordinates of the drawable with the lines. Returns NULL if they are
 * too large. */
GeglBuffer *fill_page_get_lines (FillPage *page, GError **error);

/* `lines` is the page's, or a copy. The page gets the hints that its flats
 * have. With `may_doubt`, lines that may be wrong give a notice and no error.
 */
gboolean fill_page_survey (FillPage *page, FillSurvey *survey,
                           GeglBuffer *lines, SfProgressFunc progress,
                           gboolean may_doubt, GError **error);
