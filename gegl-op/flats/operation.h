/* spanfill:flats and spanfill:flats-aux. */
#pragma once

#include "result.h"

#define SPANFILL_FLATS_NAME "spanfill:flats"
#define SPANFILL_FLATS_AUX_NAME "spanfill:flats-aux"

GType spanfill_flats_aux_get_type (void);

/* Whether these pads are the ones that `aux_is` needs. */
gboolean spanfill_flats_check_pads (SpanfillAuxIs aux_is, gboolean has_aux,
                                    gboolean has_aux2, GError **error);

/* As spanfill_node_flood(), for flats. */
const SpanfillFlats *spanfill_node_color_page (GeglNode *node, GError **error);
