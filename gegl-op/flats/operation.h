/* spanfill:flats and spanfill:flats-aux. */
#pragma once

#include "result.h"

#define SPANFILL_FLATS_NAME "spanfill:flats"
#define SPANFILL_FLATS_AUX_NAME "spanfill:flats-aux"

GType spanfill_flats_aux_get_type (void);

/* Colours the page, unless that is done already. The result is valid until the
 * graph changes. Returns NULL if there is an error. */
const SpanfillFlats *spanfill_node_get_flats (GeglNode *node, GError **error);

/* As above, but the flats are the caller's, to be freed before the node is or
 * its input changes. The node needs a new property value to make any more. */
SfFlats *spanfill_node_take_flats (GeglNode *node, SfPaper *paper,
                                   GError **error);

/* Leaves all but one colour out of the output, or with SF_NO_COLOR none. */
void spanfill_node_show_color (GeglNode *node, guint32 color);
