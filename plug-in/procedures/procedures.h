/* The procedures. Scripts pass their arguments by position, so
 * these signatures never change. */
#pragma once

#include "host/procedure.h"

extern const FillProcedure fill_procedure, fill_full_procedure,
    fill_flats_procedure;
