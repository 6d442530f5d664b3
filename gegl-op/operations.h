/* All that a program needs in order to link the operations and run them. */
#pragma once

#include "common/host.h"
#include "flats/operation.h"
#include "flood-fill/operation.h"

/* Does nothing if another copy of the module got there first. */
void spanfill_register_operations (void);
