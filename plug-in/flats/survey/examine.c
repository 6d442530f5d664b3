/* The record's pictures go where the flats went, and its hints where the lines
 * went. Both take the colours that the flats have now. Whatever then differs
 * from the record is the user's. Flats that have no record, or that no place
 * explains, are adopted as they are. */
#include "examine.h"

#include <glib/gi18n-lib.h>

#include "adopt.h"
#include "flats/record/print.h"
#include "follow.h"
#include "recolor.h"
#include "register.h"
#include "seams.h"

/* Version 1 has no picture, so the fit is to flats that are made anew. Those
 * also differ wherever the lines were corrected. */
#define FIT_FOR_VERSION_1 (1 / 3.0)

/* `recolored` may be NULL. */
static void
carry_hints (FillSurvey *survey, FillPlace place, GHashTable *recolored)
{
  g_autoptr (FillHintList) hints =
      fill_hint_list_pick (survey->record->hints, FILL_HINT_ANY);

  fill_place_hints (&place, hints);
  for (FillHint *hint = NULL; fill_hint_next (hints, &hint);)
    {
      if (recolored
          && fill_relabel (recolored, hint->shape.color) != hint->shape.color)
        fill_hint_set_label (hint, fill_relabel (recolored, hint->shape.color));
      if (fill_hint_fits (hint, &survey->drawing.page))
        fill_hint_list_add (survey->hints, *hint);
      else if (hint->origin != FILL_HINT_ADOPTED)
        survey->notice =
            _ ("Some hints of \"%s\" are now outside the page, and are "
               "left out");
    }
}

static gboolean
start_blank (FillSurvey *survey)
{
  survey->planned = fill_runs_new_plain (survey->drawing.rect, 0);
  survey->written = fill_runs_new_plain (survey->drawing.rect, FILL_UNSET);
  survey->kept = survey->unchanged ? g_array_ref (survey->unchanged) : NULL;
  return survey->is_blank = TRUE;
}

/* The hints are taken for those that made the flats. */
static gboolean
take_as_planned (FillSurvey *survey)
{
  guint32 label, value;

  survey->has_changed_scribbles = survey->has_new_scribbles;
  survey->planned = g_array_ref (survey->unchanged);
  survey->written = fill_runs_new ();
  FILL_WALK (walk, { survey->planned, &label },
             { fill_survey_read (survey), &value })
    fill_walk_put (
        &walk, survey->written,
        fill_colors_match (survey->colors, label, value) ? label : FILL_USERS);
  return TRUE;
}

static gboolean
adopt (FillSurvey *survey, GError **error)
{
  SfElection election = { .detail = survey->options->settings.detail,
                          .keeps_parts = TRUE };

  if (!fill_drawing_analyse (&survey->drawing, survey->hints, error))
    return FALSE;
  fill_array_replace (&survey->hints,
                      fill_adopt_hints (&survey->drawing,
                                        fill_survey_read (survey), election,
                                        survey->colors, error));
  if (!survey->hints || !fill_survey_color (survey, NULL, error))
    return FALSE;
  take_as_planned (survey);
  fill_mark_seams (survey, FILL_SEAM_REACH, TRUE);
  if (survey->record->version)
    survey->notice = _ ("The hints of \"%s\" no longer fit it, so its own "
                        "colours take their place");
  return TRUE;
}

static gboolean
examine_foreign (FillSurvey *survey, GError **error)
{
  return fill_runs_are_clear (fill_survey_read (survey))
             ? start_blank (survey)
             : adopt (survey, error);
}

static gboolean
has_lost_scribbles (const FillSurvey *survey)
{
  return (survey->record->scribbles.tattoo || survey->record->drawn)
         && !survey->scribbles;
}

/* It knows its layers only by tattoos, which are wrong in a copy of the image.
 */
static gboolean
examine_version_1 (FillSurvey *survey, GError **error)
{
  FillPlace same = fill_place_at ((SfPoint){ 0 });
  g_auto (SpanfillFlats) flats = { 0 };

  carry_hints (survey, same, NULL);
  if (!fill_survey_color (survey, &flats, error))
    return FALSE;
  fill_colors_mix (survey->colors, &flats, FALSE);
  fill_colors_note_painted (survey->colors, survey->unchanged);
  if (!has_lost_scribbles (survey)
      && fill_runs_are_clear (fill_survey_read (survey)))
    return start_blank (survey);

  FillQuery query = fill_query_new (survey->unchanged, survey->colors,
                                    &survey->stack, survey->drawing.rect);

  survey->doubts_lines =
      has_lost_scribbles (survey)
      || fill_register_judge (&query, same, 1).on_edge < FIT_FOR_VERSION_1;
  return survey->doubts_lines ? adopt (survey, error)
                              : take_as_planned (survey);
}

/* Where the old page does not reach, the picture is transparent. */
static FillRuns *
carry_picture (const FillSurvey *survey, const FillPlace *place,
               const FillRuns *picture)
{
  g_autoptr (FillRuns)
      clear = fill_runs_new_plain (survey->drawing.rect, 0),
      placed = fill_place_runs (place, picture, survey->drawing.rect);

  return fill_runs_overlay (clear, placed);
}

/* Returns the map of the colours that have changed. */
static GHashTable *
carry_pictures (FillSurvey *survey, const FillPlace *place)
{
  survey->planned = carry_picture (survey, place, survey->record->planned);
  survey->written = carry_picture (survey, place, survey->record->written);

  GHashTable *recolored = fill_find_recolored (survey);

  fill_array_replace (&survey->planned,
                      fill_relabel_runs (recolored, survey->planned));
  fill_array_replace (&survey->written,
                      fill_relabel_runs (recolored, survey->written));
  FILL_FOREACH_SHEET (sheet, &survey->stack)
    sheet->label = fill_relabel (recolored, sheet->label);
  if (fill_place_get_blur (place))
    fill_mark_seams (survey, fill_place_get_blur (place) + 1, FALSE);
  return recolored;
}

static gboolean
carry_over (FillSurvey *survey, const FillWhereabouts *found, gboolean follows,
            GError **error)
{
  const GeglRectangle *before = &survey->record->page,
                      *now = &survey->drawing.page;
  g_autoptr (GHashTable) recolored = carry_pictures (survey, &found->flats);

  carry_hints (survey,
               fill_place_rebase (found->lines,
                                  (SfPoint){ before->x, before->y },
                                  (SfPoint){ now->x, now->y }),
               recolored);
  if (!follows)
    return fill_survey_color (survey, NULL, error);

  g_autoptr (FillRuns) placed = fill_place_runs (
      &found->lines, survey->record->planned, survey->drawing.rect),
                       old = fill_relabel_runs (recolored, placed);

  return fill_survey_follow (survey, found, old, error);
}

static gboolean
examine_record (FillSurvey *survey, GError **error)
{
  const FillRecord *record = survey->record;
  FillPlace same = fill_place_at ((SfPoint){ 0 });
  FillWhereabouts found = { TRUE, same, same };

  if (has_lost_scribbles (survey))
    return adopt (survey, error);
  if (survey->ink != record->ink
      || !fill_have_one_size (&survey->drawing.page, &record->page))
    return fill_locate (survey, &found, error)
           && (found.is_found ? carry_over (survey, &found, TRUE, error)
                              : adopt (survey, error));

  /* The record holds. Flats that the lines have left behind go after them. */
  survey->move = fill_locate_lead (survey);
  survey->stack.corner = sf_point_go (survey->corner, survey->move, -1);
  if (survey->has_changed_scribbles && (survey->move.x || survey->move.y))
    survey->notice = _ ("The lines of \"%s\" have moved. Check that its "
                        "scribbles have moved with them");
  return carry_over (survey, &found, survey->has_changed_scribbles, error);
}

static gboolean
read_scribbles (FillSurvey *survey, GeglBuffer *whole, GError **error)
{
  const GeglRectangle *page = &survey->drawing.page;
  g_autoptr (GeglBuffer) part = gegl_buffer_create_sub_buffer (whole, page);

  survey->drawn = fill_print_take (whole, page);
  survey->has_changed_scribbles = survey->drawn != survey->record->drawn;
  survey->has_new_scribbles =
      survey->has_changed_scribbles && survey->has_other_scribbles;
  survey->scribbles = spanfill_hints_from_scribbles (
      part, (SfPoint){ page->x, page->y }, error);
  return survey->scribbles != NULL;
}

gboolean
fill_survey_examine (FillSurvey *survey, FillFlatsOptions *options,
                     GeglBuffer *scribbles, GeglBuffer *selection,
                     GError **error)
{
  const FillRecord *record = survey->record;
  FillDrawing *drawing = &survey->drawing;

  survey->options =
      fill_flats_options_copy (record->version ? record->options : options);
  survey->hints = fill_hint_list_new ();
  if (!sf_page_check_size (drawing->page.width, drawing->page.height, error)
      || (scribbles && !read_scribbles (survey, scribbles, error)))
    return FALSE;
  survey->ink = fill_print_take (drawing->lines, &drawing->page);
  if (selection)
    survey->selection = fill_runs_read (
        selection, (SfPoint){ drawing->page.x, drawing->page.y },
        drawing->rect);
  if (options->selection == FILL_SELECTION_WALL)
    fill_drawing_bound (drawing,
                        (SfRect){ -survey->corner.x, -survey->corner.y,
                                  survey->canvas.x, survey->canvas.y },
                        survey->selection);
  if (record->version > 1 && survey->ink != record->ink
      && options->sample_merged && record->options->sample_merged)
    survey->notice = _ ("The visible layers have changed, and \"%s\" takes "
                        "them all for its lines");
  if (!(record->version == 0   ? examine_foreign
        : record->version == 1 ? examine_version_1
                               : examine_record) (survey, error))
    return FALSE;
  if (!survey->kept)
    survey->kept = g_array_ref (survey->planned);
  return TRUE;
}
