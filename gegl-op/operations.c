#include "operations.h"

#include "common/translations.h"

void
spanfill_register_operations (void)
{
  if (g_type_from_name ("SpanfillFloodFill"))
    return;
  spanfill_bind_translations ();
  g_type_ensure (spanfill_flood_fill_aux_get_type ());
  g_type_ensure (spanfill_flats_aux_get_type ());
}
