/* The first stages of a fill: from a request to the flooded region. */
#pragma once

#include "coverage/coverage.h"

/* Fails the job if the request is out of range or cannot work. */
void sf_request_check (SfJob *job, const SfRequest *request);

/* The name of an option in use, close-gaps aside, that works on whole rooms. */
const gchar *sf_request_find_line_option (const SfRequest *request);

void sf_fill_find_region (SfFill *fill);
