#pragma once

#include "base/job.h"

/* Fails the job if match=background, holes or seed-color cannot work. */
void sf_request_check_conflicts (SfJob *job, const SfRequest *request);
