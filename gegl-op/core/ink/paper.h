/* match=line-art: which pixels are the same paper as one that was clicked. */
#pragma once

#include "match/matcher.h"

/* Holds for the window, which is whole tiles. `wall` may be NULL. */
SfMatcher *sf_paper_match (SfJob *job, const SfRequest *request,
                           SfMatcher *wall, SfRect window, SfPoint sample);
