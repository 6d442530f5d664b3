/* What the command line asks for. */
#pragma once

#include "formats.h"
#include "verbs.h"

typedef struct
{
  const CmdVerb *verb;
  GeglNode *node; /* holds the properties */
  GeglBuffer *pads[SPANFILL_N_PADS];
  GPtrArray *files;
  GPtrArray *others; /* the names of the other files that are read */
  gchar *place;
  const CmdFormat *format; /* or NULL */
  gboolean reports;
  gboolean is_series; /* each picture is the frame after the last */
} CmdCall;

/* Prints the help or the version, and exits, if that is asked for. The call
 * must be cleared even after an error. */
gboolean cmd_call_read (CmdCall *call, gchar **arguments, GError **error);
void cmd_call_clear (CmdCall *call);

static inline gpointer
cmd_call_get_options (const CmdCall *call)
{
  return gegl_node_get_gegl_operation (call->node);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CmdCall, cmd_call_clear)
