#include "edit.h"

#include "flats/find/part-names.h"
#include "host/errors.h"
#include "image/checks.h"
#include "paint.h"

/* Scaling leaves a colour's soft edge this far from the colour. */
#define ROUNDING 2

typedef struct
{
  FillItem layer;
  guint32 label, old_label; /* the second as in its FillSheet */
  FillColors *colors;
  FillRuns *changes;
  gboolean loses_paint;
} Share;

struct FillEdit
{
  FillRun *run;
  GArray *shares;
  FillRuns *homeless; /* the changes to colours that have no layer yet */
};

#define SHARE(edit, i) (&g_array_index ((edit)->shares, Share, i))

/* Whether a pixel of a colour's layer is other than that colour, or its edge.
 */
static gboolean
is_shading (const Share *share, guint32 value)
{
  const FillColor *color = fill_colors_find (share->colors, share->old_label);

  return !color
         || fill_values_differ_by (value | 255, color->value | 255)
                > ((value & 255) < 255 ? ROUNDING : 0);
}

static guint32
find_share (const guint32 *values, gint length, gpointer data)
{
  Share *share = data;
  gboolean is_part = share->label != FILL_ABSENT,
           is_loss = values[2] != FILL_ABSENT;
  guint32 label = !is_part || share->label == values[0] ? values[0] : 0,
          value = values[1], written = values[3];

  if (value == fill_colors_get_new_value (share->colors, label))
    return FILL_ABSENT;
  /* After Merge Down, what was written is in another colour's layer. */
  if (!is_part || !value
      || (written != FILL_SEAM && fill_is_ours (share->colors, written, value)))
    return label;
  share->loses_paint |= is_loss;
  /* Shading that the plan did not see lies under another colour's layer. */
  return is_loss || !is_shading (share, value) ? label : FILL_ABSENT;
}

static guint32
find_homeless (const guint32 *values, gint length, gpointer housed)
{
  return values[0]
                 && !g_hash_table_contains (housed,
                                            GUINT_TO_POINTER (values[0]))
             ? values[0]
             : FILL_ABSENT;
}

static gboolean
is_in_use (const FillRuns *labels, guint32 label)
{
  FILL_FOREACH_RUN (run, labels)
    if (run->color == label)
      return TRUE;
  return FALSE;
}

/* If all of a colour becomes another that is new, and nothing else does, its
 * layer takes that colour. So it keeps its name, its place and its shading. */
static guint32
find_heir (const FillRun *run, const GArray *moves, guint32 label)
{
  const FillOverlap *move = (FillOverlap *) moves->data;
  guint32 heir = 0;
  guint count = 0;

  for (guint i = 0; i < moves->len && !heir; i++)
    heir = move[i].second == label ? move[i].first : 0;
  for (guint i = 0; i < moves->len; i++)
    count += move[i].first == heir && (move[i].second & 255);
  for (guint i = 0; i < run->survey.stack.sheets->len; i++)
    count += FILL_SHEET_AT (&run->survey.stack, i)->label == heir;
  return heir && count == 1 && !run->survey.selection
                 && !is_in_use (run->plan.planned, label)
             ? heir
             : label;
}

static gboolean
check (const FillEdit *edit, GError **error)
{
  const FillRun *run = edit->run;
  const FillSurvey *survey = &run->survey;
  SfPoint corner = { survey->corner.x - survey->move.x,
                     survey->corner.y - survey->move.y };

  for (guint i = 0; i < edit->shares->len; i++)
    if (SHARE (edit, i)->changes->len
        && !fill_paint_check (SHARE (edit, i)->layer, corner,
                              SHARE (edit, i)->changes, error))
      return FALSE;
  return (!edit->homeless->len || fill_check_unlocked (run->page->flats, error))
         && ((!survey->move.x && !survey->move.y)
             || fill_check_movable (run->page->flats, error));
}

FillEdit *
fill_edit_new (FillRun *run, GError **error)
{
  const FillStack *stack = &run->survey.stack;
  const FillPlan *plan = &run->plan;
  FillEdit *edit = g_new0 (FillEdit, 1);
  g_autoptr (GHashTable) housed = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) moves =
      fill_runs_overlap (plan->changes, run->survey.planned);

  edit->run = run;
  edit->shares = g_array_new (FALSE, FALSE, sizeof (Share));
  for (guint i = 0; i < stack->sheets->len; i++)
    {
      const FillSheet *sheet = FILL_SHEET_AT (stack, i);
      Share share = { (FillItem) gimp_item_get_by_id (sheet->id),
                      find_heir (run, moves, sheet->label), sheet->label,
                      run->survey.colors };

      share.changes =
          FILL_RUNS_COMBINE (find_share, &share, plan->changes, sheet->values,
                             plan->losses, run->survey.written);
      g_array_append_val (edit->shares, share);
      g_hash_table_add (housed, GUINT_TO_POINTER (share.label));
    }
  edit->homeless =
      gimp_item_is_group (run->page->flats)
          ? FILL_RUNS_COMBINE (find_homeless, housed, plan->changes)
          : fill_runs_new ();
  if (!check (edit, error))
    g_clear_pointer (&edit, fill_edit_free);
  return edit;
}

void
fill_edit_free (FillEdit *edit)
{
  for (guint i = 0; i < edit->shares->len; i++)
    g_array_unref (SHARE (edit, i)->changes);
  g_array_unref (edit->shares);
  g_array_unref (edit->homeless);
  g_free (edit);
}

gboolean
fill_edit_changes_pixels (const FillEdit *edit)
{
  const FillSurvey *survey = &edit->run->survey;

  for (guint i = 0; i < edit->shares->len; i++)
    if (SHARE (edit, i)->changes->len)
      return TRUE;
  return edit->homeless->len || survey->move.x || survey->move.y;
}

static gboolean
write_share (FillRun *run, const Share *share, GError **error)
{
  if (share->loses_paint)
    fill_run_notify (run,
                     _ ("A hint has replaced some of your paint on \"%s\". The "
                        "hidden layer \"%s\" still has it"),
                     share->layer, fill_layer_keep_copy (share->layer));
  if (share->changes->len
      && !fill_paint_layer (share->layer, run->survey.corner, share->changes,
                            share->colors, error))
    return FALSE;
  if (share->label == FILL_ABSENT)
    return TRUE;
  if (share->changes->len && !share->loses_paint
      && !is_in_use (run->plan.planned, share->label)
      && fill_layer_is_plain (share->layer)
      && fill_layer_is_empty (share->layer))
    gimp_image_remove_layer (run->page->scene.image, share->layer);
  else
    fill_part_set_color (share->layer, run->id, share->label);
  return TRUE;
}

gboolean
fill_edit_write (FillEdit *edit, GError **error)
{
  FillRun *run = edit->run;
  const FillSurvey *survey = &run->survey;
  FillItem flats = run->page->flats;
  GeglRectangle bounds = fill_layer_get_bounds (flats);

  if (survey->move.x || survey->move.y)
    gimp_layer_set_offsets (flats, bounds.x + survey->move.x,
                            bounds.y + survey->move.y);
  for (guint i = 0; i < survey->stack.copies->len; i++)
    fill_tag_write ((FillItem) gimp_item_get_by_id (
                        g_array_index (survey->stack.copies, gint, i)),
                    FILL_TAG_PART, NULL);
  /* First, because a group that is empty for a moment loses its mask's size. */
  if (edit->homeless->len
      && !fill_run_add_parts (run, flats, &run->bounds, edit->homeless, TRUE,
                              error))
    return FALSE;
  for (guint i = 0; i < edit->shares->len; i++)
    if (!write_share (run, SHARE (edit, i), error))
      return FALSE;
  return TRUE;
}
