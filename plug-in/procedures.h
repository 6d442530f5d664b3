/* The two procedures that fill. Scripts pass their arguments by position, so
 * these signatures never change. */
#pragma once

#include "host/procedure.h"

extern const FillProcedure fill_procedure, fill_full_procedure;
