#pragma once

#include "gaps/gaps.h"

/* Adds to `region` the small pockets of paper whose main neighbour it is. */
void sf_add_specks (const SfSearch *search, SfPlane *region);
