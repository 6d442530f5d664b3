/* There are three outcomes. If the lines are as they were, the record holds,
 * and whatever differs from it is the user's. If they have changed and the
 * flats still fit the record, the flats follow them. Otherwise the record
 * explains nothing, and the flats are adopted as they are. */
#include "survey.h"

#include "adopt.h"
#include "fit.h"
#include "host/errors.h"

/* Version 1 has no picture, so the fit is to flats that are made anew. Those
 * also differ wherever the lines were corrected. */
#define FIT_FOR_VERSION_1 (1 / 3.0)

typedef struct
{
  FillSurvey *survey;
  FillPage *page;
  const FillRecord *record;
  const GeglRectangle *extent; /* the page, in the hints' coordinates */
  SfRect rect;
  gchar *name; /* of the flats */
  gboolean may_doubt;
} Job;

static void
set_notice (Job *job, const gchar *format)
{
  g_free (job->survey->notice);
  job->survey->notice = g_strdup_printf (format, job->name);
}

static gboolean
have_same_size (const GeglRectangle *a, const GeglRectangle *b)
{
  return a->width == b->width && a->height == b->height;
}

static void
open_stack (Job *job)
{
  FillSurvey *survey = job->survey;

  fill_stack_init (&survey->stack, job->page->flats, job->record,
                   (SfPoint){ survey->corner.x - survey->move.x,
                              survey->corner.y - survey->move.y },
                   survey->colors);
}

static const FillRuns *
read_flats (Job *job)
{
  return fill_stack_read_all (&job->survey->stack, job->rect);
}

/* Scribbles that are new have no part in what the flats were. */
static gboolean
color_as_before (Job *job, SpanfillFlats *flats, GError **error)
{
  FillSurvey *survey = job->survey;
  SpanfillHints *drawn = survey->drawing.drawn;

  if (survey->has_new_scribbles || survey->doubts_scribbles)
    survey->drawing.drawn = NULL;
  g_clear_pointer (&survey->unchanged, g_array_unref);
  survey->unchanged =
      fill_drawing_color (&survey->drawing, survey->hints,
                          &survey->options->settings, flats, error);
  survey->drawing.drawn = drawn;
  return survey->unchanged != NULL;
}

static void
move_hints (Job *job, SfPoint by)
{
  g_autoptr (FillHintList) moved =
      fill_hint_list_pick (job->record->hints, FILL_HINT_ANY);

  fill_hint_list_move (moved, by);
  for (FillHint *hint = NULL; fill_hint_next (moved, &hint);)
    if (fill_hint_fits (hint, job->extent))
      fill_hint_list_add (job->survey->hints, *hint);
    else if (hint->origin != FILL_HINT_ADOPTED)
      set_notice (job,
                  _ ("Some hints of \"%s\" are now outside the page, and are "
                     "left out"));
}

static void
start_blank (Job *job)
{
  job->survey->is_blank = TRUE;
  job->survey->planned = fill_runs_new_plain (job->rect, 0);
  job->survey->written = fill_runs_new_plain (job->rect, FILL_UNSET);
}

static gboolean
adopt (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  FillHintList *taken =
      fill_drawing_analyse (&survey->drawing, error)
          ? fill_adopt_hints (&survey->drawing, read_flats (job),
                              survey->options->settings.detail, survey->colors,
                              error)
          : NULL;

  if (!taken)
    return FALSE;
  g_array_unref (survey->hints);
  survey->hints = taken;
  survey->has_changed_scribbles = survey->drawing.drawn != NULL;
  survey->doubts_scribbles =
      survey->has_changed_scribbles && !survey->has_new_scribbles;
  if (!color_as_before (job, NULL, error))
    return FALSE;
  g_clear_pointer (&survey->planned, g_array_unref);
  g_clear_pointer (&survey->written, g_array_unref);
  survey->planned = g_array_ref (survey->unchanged);
  survey->written = fill_adopt_pixels (&survey->drawing, survey->planned,
                                       read_flats (job), survey->colors);
  if (survey->doubts_scribbles)
    set_notice (job, _ ("The hints of \"%s\" no longer fit it, so its own "
                        "colours take their place. This time, only scribbles "
                        "in new colours count"));
  else if (job->record->version)
    set_notice (job, _ ("The hints of \"%s\" no longer fit it, so its own "
                        "colours take their place"));
  return TRUE;
}

static gboolean
survey_foreign (Job *job, GError **error)
{
  open_stack (job);
  if (job->page->flats != FILL_NONE && !fill_runs_are_clear (read_flats (job)))
    return adopt (job, error);
  start_blank (job);
  return TRUE;
}

static gboolean
has_lost_scribbles (const Job *job)
{
  return (job->record->scribbles.tattoo || job->record->drawn)
         && job->page->scene.reference == FILL_NONE;
}

/* It knows its layers only by tattoos, which are wrong in a copy of the image.
 */
static gboolean
doubt_version_1 (Job *job, GError **error)
{
  if (job->page->lines_are_chosen)
    return adopt (job, error);
  if (!job->may_doubt)
    return FILL_FAILED (
        error,
        _ ("A layer that \"%s\" was made from is gone, or no longer fits it; "
           "name the layer with the lines, as lines=NAME"),
        job->name);
  if (!adopt (job, error))
    return FALSE;
  set_notice (job, _ ("The hints of \"%s\" do not fit these lines. Check that "
                      "they are the right ones"));
  return TRUE;
}

static gboolean
survey_version_1 (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  g_auto (SpanfillFlats) flats = { 0 };

  survey->has_changed_scribbles = survey->has_new_scribbles;
  move_hints (job, (SfPoint){ 0 });
  if (!color_as_before (job, &flats, error))
    return FALSE;
  fill_colors_mix (survey->colors, &flats, FALSE);
  fill_colors_note_painted (survey->colors, survey->unchanged);
  open_stack (job);

  const FillRuns *values = read_flats (job);

  if (has_lost_scribbles (job))
    return doubt_version_1 (job, error);
  if (fill_runs_are_clear (values))
    {
      start_blank (job);
      return TRUE;
    }
  if (fill_measure_fit (survey->colors, survey->unchanged, values)
      < FIT_FOR_VERSION_1)
    return doubt_version_1 (job, error);
  survey->planned = g_array_ref (survey->unchanged);
  survey->written =
      fill_adopt_pixels (NULL, survey->planned, values, survey->colors);
  return TRUE;
}

/* Where the lines went, if nothing else in the image has moved. */
static SfPoint
find_move (const Job *job, const GeglRectangle *layer)
{
  const FillRecord *record = job->record;
  FillImage image = job->page->scene.image;

  if (!gegl_rectangle_equal (layer, &record->layer)
      || gimp_image_get_width (image) != record->canvas.x
      || gimp_image_get_height (image) != record->canvas.y)
    return (SfPoint){ 0 };
  return (SfPoint){ job->survey->corner.x - record->corner.x,
                    job->survey->corner.y - record->corner.y };
}

/* Whether the whole image was flipped, turned, cropped or scaled, as far as
 * that shows without reading the flats. */
static gboolean
was_transformed (const Job *job, const GeglRectangle *layer)
{
  const FillRecord *record = job->record;

  return job->survey->ink.any_way_up == record->ink.any_way_up
         || (!have_same_size (job->extent, &record->page)
             && (!have_same_size (layer, &record->layer)
                 || (record->options->sample_merged
                     && job->page->options->sample_merged)));
}

/* The hints in the part that is gone may have coloured much of what is left. */
static gboolean
were_lines_cropped (const Job *job)
{
  return fill_record_follow (job->record, &job->record->lines, job->page->flats)
             == job->page->scene.drawable
         && (job->extent->width < job->record->page.width
             || job->extent->height < job->record->page.height);
}

/* How far the hints must move for a drawing that has moved `by` on its page. */
static SfPoint
follow_drawing (const Job *job, SfPoint by)
{
  return (SfPoint){ by.x + job->extent->x - job->record->page.x,
                    by.y + job->extent->y - job->record->page.y };
}

/* The drawing may have gone with its layer, or stayed with the flats while the
 * layer was resized, or both. It is where its lines cover the most edges of the
 * old plan. Like `with_flats`, the result is a move on the page. */
static SfPoint
find_drawing (const Job *job, SfPoint with_flats)
{
  const FillRecord *record = job->record;
  SfPoint corner = job->survey->ink.corner,
          moves[] = {
            { record->page.x - job->extent->x, record->page.y - job->extent->y },
            with_flats,
            { corner.x - record->ink.corner.x, corner.y - record->ink.corner.y },
          },
          best = moves[0];
  guint64 most = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    {
      guint64 count = fill_count_edges_on_lines (record->planned, moves[i],
                                                 job->survey->drawing.analysis);

      best = count > most ? moves[i] : best;
      most = MAX (most, count);
    }
  return best;
}

/* The record's pictures stay with the flats, and its hints with the drawing. */
static gboolean
survey_new_lines (Job *job, const GeglRectangle *layer, GError **error)
{
  FillSurvey *survey = job->survey;
  const FillRecord *record = job->record;
  SfPoint by = { 0 };

  open_stack (job);
  if (was_transformed (job, layer) || were_lines_cropped (job))
    return adopt (job, error);
  if (have_same_size (layer, &record->layer))
    by = (SfPoint){
      record->corner.x + layer->x - record->layer.x - survey->corner.x,
      record->corner.y + layer->y - record->layer.y - survey->corner.y
    };
  survey->planned = fill_runs_move (record->planned, by, job->rect);
  survey->written = fill_runs_move (record->written, by, job->rect);
  if (fill_measure_fit (survey->colors, survey->written, read_flats (job))
      < FILL_GOOD_FIT)
    return adopt (job, error);
  if (job->page->options->sample_merged && record->options->sample_merged)
    set_notice (job, _ ("The visible layers have changed, and \"%s\" takes "
                        "them all for its lines"));
  if (!fill_drawing_analyse (&survey->drawing, error))
    return FALSE;
  move_hints (job, follow_drawing (job, find_drawing (job, by)));
  survey->follows = TRUE;
  return color_as_before (job, NULL, error);
}

static gboolean
survey_version_2 (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  const FillRecord *record = job->record;
  GeglRectangle layer = fill_layer_get_bounds (job->page->flats);

  survey->has_gained_colors =
      record->base_type != GIMP_RGB
      && gimp_image_get_base_type (job->page->scene.image) == GIMP_RGB;
  if (has_lost_scribbles (job))
    {
      open_stack (job);
      return adopt (job, error);
    }
  if (!have_same_size (job->extent, &record->page)
      || survey->ink.exact != record->ink.exact)
    return survey_new_lines (job, &layer, error);
  survey->move = find_move (job, &layer);
  open_stack (job);
  move_hints (job, follow_drawing (job, (SfPoint){ 0 }));
  survey->planned = g_array_ref (record->planned);
  survey->written = g_array_ref (record->written);
  survey->follows = survey->drawn != record->drawn;
  if (survey->follows && (survey->move.x || survey->move.y))
    set_notice (job, _ ("The lines of \"%s\" have moved. Check that its "
                        "scribbles have moved with them"));
  return color_as_before (job, NULL, error);
}

static gboolean
prepare_to_follow (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;

  survey->bare_seams = fill_find_bare_seams (&survey->drawing, survey->written);
  survey->repainted = fill_find_repainted (
      &survey->drawing, survey->written, read_flats (job),
      survey->options->settings.detail, survey->colors, error);
  return survey->repainted != NULL;
}

static gboolean
read_scribbles (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  const FillScene *scene = &job->page->scene;

  if (scene->reference == FILL_NONE)
    return TRUE;

  g_autoptr (GeglBuffer)
      whole = fill_scene_get_aligned (scene, scene->reference),
      part = gegl_buffer_create_sub_buffer (whole, job->extent);

  survey->drawn = fill_print_take (whole, job->extent).exact;
  survey->has_changed_scribbles = survey->drawn != job->record->drawn;
  survey->has_new_scribbles =
      survey->has_changed_scribbles
      && (!job->record->version
          || fill_record_follow (job->record, &job->record->scribbles,
                                 job->page->flats)
                 != scene->reference);
  survey->drawing.drawn = spanfill_hints_from_scribbles (
      part, (SfPoint){ job->extent->x, job->extent->y }, error);
  return survey->drawing.drawn != NULL;
}

static FillRuns *
read_selection (const Job *job)
{
  if (!fill_scene_has_selection (&job->page->scene))
    return NULL;

  g_autoptr (GeglBuffer) buffer = fill_scene_get_selection (&job->page->scene);
  FillRuns *values = fill_runs_new ();
  SpanfillPacker packer;

  spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
  spanfill_read_runs (buffer, &packer,
                      (SfPoint){ job->extent->x, job->extent->y }, job->rect,
                      values);
  return values;
}

gboolean
fill_survey_run (FillSurvey *survey, FillPage *page, GeglBuffer *lines,
                 const SpanfillHost *host, gboolean may_doubt, GError **error)
{
  static gboolean (*const by_version[]) (Job *, GError **) = {
    survey_foreign, survey_version_1, survey_version_2
  };
  const FillRecord *record = &page->record;
  const GeglRectangle *extent = gegl_buffer_get_extent (lines);
  g_autofree gchar *name =
      page->flats != FILL_NONE ? gimp_item_get_name (page->flats) : NULL;

  *survey = (FillSurvey){
    .drawing = { .lines = g_object_ref (lines), .host = *host },
    .colors = fill_colors_new (page->scene.image, record->colors),
    .corner = { page->scene.offset_x + extent->x,
                page->scene.offset_y + extent->y },
    .options = fill_flats_options_copy (record->version ? record->options
                                                        : page->options),
    .hints = fill_hint_list_new (),
    .old_drawn_colors = g_strdupv (record->drawn_colors),
  };

  Job job = {
    survey, page,     record, extent, fill_drawing_get_rect (&survey->drawing),
    name,   may_doubt
  };

  if (!sf_page_check_size (extent->width, extent->height, error)
      || !read_scribbles (&job, error))
    return FALSE;
  survey->ink = fill_print_take (lines, extent);
  survey->selection = read_selection (&job);
  if (!by_version[record->version](&job, error)
      || (survey->follows && !prepare_to_follow (&job, error)))
    return FALSE;
  if (page->flats != FILL_NONE)
    fill_page_put_hints_first (page, survey->hints);
  return TRUE;
}

void
fill_survey_clear (FillSurvey *survey)
{
  FillRuns *pictures[] = { survey->selection,  survey->planned,
                           survey->written,    survey->unchanged,
                           survey->bare_seams, survey->repainted };

  for (gsize i = 0; i < G_N_ELEMENTS (pictures); i++)
    g_clear_pointer (&pictures[i], g_array_unref);
  fill_drawing_clear (&survey->drawing);
  fill_stack_clear (&survey->stack);
  g_clear_pointer (&survey->colors, fill_colors_free);
  g_clear_object (&survey->options);
  g_clear_pointer (&survey->hints, g_array_unref);
  g_strfreev (survey->old_drawn_colors);
  g_free (survey->notice);
  *survey = (FillSurvey){ 0 };
}
