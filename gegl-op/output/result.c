#include "result.h"

#include <glib/gi18n-lib.h>

void
spanfill_result_clear (SpanfillResult *result)
{
  for (; result->n_parts; result->n_parts--)
    {
      sf_fill_free (result->parts[result->n_parts - 1].fill);
      g_object_unref (result->parts[result->n_parts - 1].color);
    }
  g_clear_pointer (&result->parts, g_free);
  g_clear_pointer (&result->fill, sf_fill_free);
}

GeglRectangle
spanfill_result_get_box (const SpanfillResult *result)
{
  SfRect box = result->fill ? sf_fill_get_box (result->fill) : (SfRect){ 0 };

  if (box.width == 0)
    return (GeglRectangle){ 0 };
  return (GeglRectangle){ result->picture.x + box.x, result->picture.y + box.y,
                          box.width, box.height };
}

const gchar *
spanfill_result_get_notice (const SpanfillResult *result)
{
  return result->fill && sf_fill_get_stats (result->fill)->walk_gave_up
             ? _ ("algorithm=walk used up its step budget, so auto finished "
                  "the fill")
             : NULL;
}
