#pragma once

#include "map.h"

/* Fails the job if a hint is outside the page, or past a limit. */
void sf_flats_request_check (SfJob *job, const SfFlatsRequest *request,
                             const SfMap *map);
