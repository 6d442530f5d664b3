#include "layers.h"

#include "flats/find/look.h"
#include "flats/find/part-names.h"
#include "flats/operation.h"
#include "flats/plan/shares.h"
#include "flats/write/convert.h"
#include "flats/write/edit.h"
#include "flats/write/lift.h"
#include "flats/write/paint.h"
#include "host/errors.h"
#include "host/filter.h"
#include "image/checks.h"
#include "image/merge.h"
#include "image/new-layer.h"

/* A painted colour that is further off than this is another colour. */
#define NEAR_ENOUGH 48

static gboolean
make_plan (FillRun *run, gboolean was_shown, GError **error)
{
  FillPage *page = run->page;
  FillSurvey *survey = &run->survey;
  g_autoptr (GeglBuffer) lines = fill_page_get_lines (page, error);

  if (!lines
      || !fill_page_survey (page, survey, lines, fill_show_progress, was_shown,
                            error)
      || !fill_plan_make (&run->plan, survey, page->options, page->hints,
                          error))
    return FALSE;
  fill_colors_mix (survey->colors, &run->plan.flats, survey->has_gained_colors);
  run->bounds = (GeglRectangle){ survey->corner.x, survey->corner.y,
                                 survey->drawing.page.width,
                                 survey->drawing.page.height };
  if (page->options->target != FILL_FLATS_LAYER_PER_COLOR)
    return TRUE;

  g_autoptr (GHashTable) used = fill_runs_separate (run->plan.planned);

  return g_hash_table_size (used) <= FILL_MAX_COLOR_LAYERS
         || FILL_FAILED (error,
                         _ ("target=layer-per-color would make %u layers, and "
                            "the limit is %d"),
                         g_hash_table_size (used), FILL_MAX_COLOR_LAYERS);
}

/* The top or the bottom one of the layers that show, and no group's. */
static FillItem
find_outermost (const FillScene *scene, gboolean is_bottom)
{
  g_autoptr (GArray) layers = fill_host_get_children (scene->image, FILL_NONE);

  for (guint i = 0; i < layers->len; i++)
    {
      FillItem layer =
          FILL_ITEM_AT (layers, is_bottom ? layers->len - 1 - i : i);

      if (gimp_item_get_visible (layer) && layer != scene->reference
          && !gimp_layer_is_floating_sel (layer))
        return layer;
    }
  return FILL_NONE;
}

/* Flats go under lines that can be seen through, and tint any others. */
static gboolean
create (FillRun *run, GError **error)
{
  FillPage *page = run->page;
  const FillScene *scene = &page->scene;
  const SfPaper *paper = run->plan.flats.paper;
  gboolean is_group = page->options->target == FILL_FLATS_LAYER_PER_COLOR,
           is_merged = page->options->sample_merged,
           goes_under = paper->is_clear
                        || (paper->is_dark && !is_merged
                            && gimp_item_is_layer_mask (scene->drawable));
  g_autofree gchar *name =
      fill_format_names (page->names ? _ ("%s flats") : _ ("Flats"),
                         scene->drawable, scene->drawable);
  FillItem flats =
      is_group ? (FillItem) gimp_group_layer_new (scene->image, name)
               : fill_paint_new_layer (scene->image, name, &run->bounds,
                                       run->survey.corner, run->plan.changes,
                                       run->survey.colors);

  if (!goes_under)
    gimp_layer_set_mode (flats, fill_paper_get_mode (paper));
  /* Animators hide the frames that they are not looking at. */
  if (page->source != FILL_NONE)
    gimp_item_set_visible (flats, gimp_item_get_visible (scene->drawable));
  page->flats = flats;
  return fill_layer_insert_beside (scene, flats,
                                   is_merged
                                       ? find_outermost (scene, goes_under)
                                       : fill_scene_get_layer (scene),
                                   goes_under, error)
         && (!is_group
             || fill_run_add_parts (run, flats, &run->bounds, run->plan.changes,
                                    TRUE, error));
}

static FillItem
get_own_scribbles (const FillScene *scene)
{
  return scene->reference != FILL_NONE
                 && gimp_item_get_image (scene->reference) == scene->image
             ? scene->reference
             : FILL_NONE;
}

static void
store_record (FillRun *run)
{
  const FillScene *scene = &run->page->scene;
  const FillSurvey *survey = &run->survey;
  FillItem flats = run->page->flats;
  g_auto (FillRecord) record = fill_plan_get_record (&run->plan, survey);

  record.lines = fill_link_make (scene->drawable);
  record.scribbles = fill_link_make (get_own_scribbles (scene));
  record.lifted = fill_link_make (run->lifted);
  record.lifted_print = run->lifted_print;
  record.id = g_strdup (run->id);
  record.tattoo = (guint32) gimp_item_get_tattoo (flats);
  record.base_type = gimp_image_get_base_type (scene->image);
  record.layer = fill_layer_get_bounds (flats);

  g_autofree gchar *text = fill_record_to_text (&record, survey->colors);

  fill_tag_write (flats, FILL_TAG_RECORD, text);
}

static gboolean
has_new_links (const FillPage *page)
{
  const FillRecord *record = &page->record;

  return !record->version || (record->version == 1 && page->lines_are_chosen)
         || fill_record_follow (record, &record->lines, page->flats)
                != page->scene.drawable
         || fill_record_follow (record, &record->scribbles, page->flats)
                != get_own_scribbles (&page->scene);
}

static gboolean
write_layers (FillRun *run, GError **error)
{
  FillPage *page = run->page;
  gboolean is_new = page->flats == FILL_NONE;

  if (!(is_new ? create (run, error) : fill_edit_write (run, error)))
    return FALSE;
  fill_colors_note_painted (run->survey.colors, run->plan.changes);
  if (fill_convert_is_wanted (page) && !fill_convert (run, error))
    return FALSE;
  if (fill_lift_is_due (run) && !fill_lift (run, error))
    return FALSE;
  fill_parts_give_names (page->flats, page->names, FALSE);
  /* Lines that were merged into earlier flats have their record. */
  if (is_new)
    fill_tag_write (page->scene.drawable, FILL_TAG_RECORD, NULL);
  store_record (run);
  return TRUE;
}

static gboolean
write_filter (FillRun *run, GError **error)
{
  FillPage *page = run->page;
  g_autoptr (FillFlatsOptions) options =
      fill_flats_options_copy (run->plan.options);
  g_autoptr (FillHintList)
      all = fill_hint_list_new (),
      given = fill_hint_list_pick (run->plan.hints, FILL_HINT_GIVEN);

  /* A filter has no hidden hints, so a given one replaces one that was adopted.
   */
  for (FillHint *hint = NULL; fill_hint_next (run->plan.hints, &hint);)
    if (hint->origin == FILL_HINT_ADOPTED)
      fill_hint_list_add (
          all, (FillHint){ hint->shape, FILL_HINT_STORED, hint->spelling });
  fill_hint_list_add_all (given, run->survey.drawing.bounds, FILL_HINT_ANY);
  fill_array_replace (&all, fill_hint_list_join (all, given));

  g_autofree gchar *hints = fill_hint_list_write (all, FILL_HINT_ANY),
                   *walls = fill_hint_list_write_walls (all);

  g_object_set (options, "hints", hints, "walls", walls, NULL);
  if (!fill_host_keep_filter (page->scene.drawable, SPANFILL_FLATS_NAME,
                              _ ("Flats"), options, page->filter, error))
    return FALSE;
  if (fill_lift_is_due (run) && !fill_lift (run, error))
    return FALSE;
  if (page->flats != FILL_NONE)
    fill_convert_retire (run);
  return TRUE;
}

static gboolean
deliver (FillRun *run, GError **error)
{
  FillPage *page = run->page;
  FillImage image = page->scene.image;
  gboolean is_filter = page->options->target == FILL_FLATS_FILTER;
  gboolean is_due;

  if (!is_filter && page->flats != FILL_NONE)
    {
      run->homeless = fill_plan_share (&run->plan, &run->survey);
      if (!fill_edit_check (run, &is_due, error))
        return FALSE;
      if (!is_due && !fill_convert_is_wanted (page)
          && !fill_plan_has_news (&run->plan, &run->survey)
          && !has_new_links (page) && !fill_lift_is_due (run)
          && !fill_parts_give_names (page->flats, page->names, TRUE))
        return TRUE;
    }
  gimp_image_undo_group_start (image);

  gboolean done =
      is_filter ? write_filter (run, error) : write_layers (run, error);

  if (done && page->filter)
    fill_host_remove_filter (page->scene.drawable, page->filter);
  gimp_image_undo_group_end (image);
  return done;
}

static gboolean
check (const FillPage *page, GError **error)
{
  if (!fill_lift_check (page, error))
    return FALSE;
  if (page->options->target == FILL_FLATS_FILTER)
    return fill_check_filter (&page->scene,
                              page->options->sample_merged
                                  || page->scene.reference != FILL_NONE,
                              error);
  if (page->flats == FILL_NONE)
    return page->options->sample_merged
           || fill_check_new_layer (&page->scene, error);
  return !fill_convert_is_wanted (page) || fill_convert_check (page, error);
}

/* Says so if the image can hold nothing like a colour that was painted. */
static void
tell_of_lost_color (FillRun *run, const gchar *format)
{
  FILL_FOREACH_RUN (change, run->plan.changes)
    {
      guint32 value =
          fill_colors_get_new_value (run->survey.colors, change->color);

      if (fill_values_differ_by (value | 255, change->color | 255)
          <= NEAR_ENOUGH)
        continue;

      g_autofree gchar *wanted = fill_label_to_text (change->color),
                       *painted = fill_label_to_text (value),
                       *text = g_strdup_printf (format, wanted, painted);

      fill_run_tell (run, text);
      return;
    }
}

/* What a dialog would have shown. */
static void
tell_of_plan (FillRun *run)
{
  const FillPage *page = run->page;

  fill_run_tell (run, page->notice);
  fill_run_tell (run, page->findings);
  if (page->options->target == FILL_FLATS_FILTER)
    return;
  if (run->plan.losses->len)
    fill_run_notify (run,
                     _ ("A hint has recoloured a region of \"%s\", with what "
                        "you had painted there"),
                     page->flats, page->flats);
  if (gimp_image_get_base_type (page->scene.image) == GIMP_INDEXED)
    tell_of_lost_color (run, _ ("The image is indexed: %s becomes %s"));
  if (gimp_image_get_base_type (page->scene.image) == GIMP_GRAY)
    tell_of_lost_color (run, _ ("The image is grey: %s becomes %s"));
}

gboolean
fill_page_apply (FillPage *page, gboolean was_shown, guint32 *n_regions,
                 GError **error)
{
  if (!check (page, error))
    return FALSE;

  /* A copy of the flats must not claim the layers of the original. */
  g_autofree gchar *id =
      page->record.id
              && fill_record_has_own_tattoos (&page->record, page->flats)
          ? g_strdup (page->record.id)
          : g_uuid_string_random ();
  g_autoptr (GString) notices = g_string_new (NULL);
  FillRun run = { .page = page,
                  .id = id,
                  .lifted = fill_record_follow (
                      &page->record, &page->record.lifted, page->flats),
                  .lifted_print = page->record.lifted_print,
                  .notices = notices };

  gimp_progress_init (_ ("Flats"));

  gboolean done = make_plan (&run, was_shown, error) && deliver (&run, error);

  if (done)
    {
      *n_regions = sf_flats_count_regions (run.plan.flats.flats);
      if (page->options->target != FILL_FLATS_FILTER)
        fill_host_set_active_layer (page->scene.image, page->flats);
      if (!was_shown)
        tell_of_plan (&run);
      if (notices->len)
        gimp_message (notices->str);
    }
  g_clear_pointer (&run.homeless, g_array_unref);
  fill_plan_clear (&run.plan);
  fill_survey_clear (&run.survey);
  gimp_progress_update (1);
  return done;
}
