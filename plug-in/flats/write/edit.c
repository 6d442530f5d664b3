#include "edit.h"

#include "flats/find/part-names.h"
#include "flats/plan/shares.h"
#include "host/errors.h"
#include "image/checks.h"
#include "paint.h"

gboolean
fill_edit_check (const FillRun *run, gboolean *is_due, GError **error)
{
  const FillSurvey *survey = &run->survey;
  gboolean moves = survey->move.x || survey->move.y;

  *is_due = run->homeless->len || moves;
  FILL_FOREACH_SHEET (sheet, &survey->stack)
    {
      *is_due |= sheet->changes->len > 0;
      if (sheet->changes->len
          && !fill_paint_check ((FillItem) gimp_item_get_by_id (sheet->id),
                                survey->stack.corner, sheet->changes, error))
        return FALSE;
    }
  return (!run->homeless->len || fill_check_unlocked (run->page->flats, error))
         && (!moves || fill_check_movable (run->page->flats, error));
}

static gboolean
write_share (FillRun *run, const FillSheet *sheet, GError **error)
{
  FillItem layer = (FillItem) gimp_item_get_by_id (sheet->id);

  if (sheet->loses_paint)
    fill_run_notify (run,
                     _ ("A hint has replaced some of your paint on \"%s\". The "
                        "hidden layer \"%s\" still has it"),
                     layer, fill_layer_keep_copy (layer));
  if (sheet->changes->len
      && !fill_paint_layer (layer, run->survey.corner, sheet->changes,
                            run->survey.colors, error))
    return FALSE;
  if (sheet->label == FILL_ABSENT)
    return TRUE;
  if (sheet->changes->len && !sheet->loses_paint
      && !fill_plan_uses (&run->plan, sheet->label)
      && fill_layer_is_plain (layer) && fill_layer_is_empty (layer))
    gimp_image_remove_layer (run->page->scene.image, layer);
  else
    fill_part_set_color (layer, run->id, sheet->label);
  return TRUE;
}

gboolean
fill_edit_write (FillRun *run, GError **error)
{
  const FillSurvey *survey = &run->survey;
  FillItem flats = run->page->flats;

  if (survey->move.x || survey->move.y)
    gimp_layer_set_offsets (flats, survey->layer.x + survey->move.x,
                            survey->layer.y + survey->move.y);
  for (guint i = 0; i < survey->stack.copies->len; i++)
    fill_tag_write ((FillItem) gimp_item_get_by_id (
                        g_array_index (survey->stack.copies, gint, i)),
                    FILL_TAG_PART, NULL);
  /* First, because a group that is empty for a moment loses its mask's size. */
  if (run->homeless->len
      && !fill_run_add_parts (run, flats, &run->bounds, run->homeless, TRUE,
                              error))
    return FALSE;
  FILL_FOREACH_SHEET (sheet, &survey->stack)
    if (!write_share (run, sheet, error))
      return FALSE;
  return TRUE;
}
