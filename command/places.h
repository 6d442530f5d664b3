/* Where each result goes. */
#pragma once

#include "call.h"

/* Returns a name for each of the call's files, and makes their folder. It sets
 * the call's format if the place has an ending. After an error, it returns
 * NULL and has made nothing. */
GPtrArray *cmd_places_plan (CmdCall *call, GError **error);
