/* All that differs between "spanfill fill" and "spanfill flats". */
#pragma once

#include "operations.h"

typedef struct
{
  const gchar *name, *operation;
  const gchar *columns; /* of the report */

  /* Refuses what is wrong whatever the picture. `given` has the names of the
   * properties and pads that the call sets. */
  gboolean (*check) (GeglNode *node, GHashTable *given, GError **error);
  gboolean (*check_size) (GeglNode *node, const GeglRectangle *picture,
                          GError **error);
  gboolean (*makes_mask) (GeglNode *node);
  /* Returns the report's columns, or NULL. It may set `notice`. */
  gchar *(*run) (GeglNode *node, const gchar **notice, GError **error);
} CmdVerb;

/* NULL if there is none of that name. */
const CmdVerb *cmd_verb_find (const gchar *name);
