#include "look.h"

#include "flats/operation.h"
#include "flats/survey/carry.h"
#include "flats/survey/examine.h"
#include "host/errors.h"
#include "host/filter.h"
#include "parts.h"

/* Flats and scribbles are no lines. Hiding them in a copy of the image leaves
 * no trace in the undo history. */
static void
merge_the_rest (FillPage *page)
{
  FillScene copy = page->scene;

  copy.image = gimp_image_duplicate (page->scene.image);

  g_autoptr (GArray) layers = fill_list_layers (page->scene.image, FILL_NONE),
                     twins = fill_list_layers (copy.image, FILL_NONE);

  for (guint i = 0; i < MIN (layers->len, twins->len); i++)
    {
      FillItem layer = FILL_ITEM_AT (layers, i);

      if (layer == page->flats || layer == page->scene.reference
          || (layer != page->scene.drawable
              && (fill_tag_exists (layer, FILL_TAG_RECORD)
                  || fill_tag_exists (layer, FILL_TAG_PART))))
        gimp_item_set_visible (FILL_ITEM_AT (twins, i), FALSE);
    }
  page->scene.merged = fill_scene_get_lines (&copy, TRUE);
  gimp_image_delete (copy.image);
}

/* A group also holds the user's layers, which may reach beyond the page. */
static GeglRectangle
find_bounds_of_colors (FillItem flats)
{
  g_autoptr (GArray) layers =
      fill_list_layers (gimp_item_get_image (flats), flats);

  for (FillItem layer; fill_items_take (layers, &layer);)
    if (fill_tag_exists (layer, FILL_TAG_PART))
      return fill_layer_get_bounds (layer);
  return fill_layer_get_bounds (flats);
}

/* Cropping a layer of transparent ink to its content changes no line, so the
 * page stays as large as it was, unless the flats were cropped with it. A
 * filter cannot reach beyond its layer. */
static GeglRectangle
find_extent (const FillPage *page)
{
  const FillRecord *record = &page->record;
  const FillScene *scene = &page->scene;

  if (record->version < 2 || page->options->target == FILL_FLATS_FILTER
      || !gimp_drawable_has_alpha (scene->drawable)
      || fill_have_one_size (&scene->extent, &record->page))
    return scene->extent;

  GeglRectangle old = fill_layer_get_bounds (page->flats);

  if (gegl_rectangle_equal (&old, &record->layer))
    old = (GeglRectangle){ record->corner.x, record->corner.y,
                           record->page.width, record->page.height };
  else
    old = find_bounds_of_colors (page->flats);
  if (fill_have_one_size (&old, &scene->extent))
    return scene->extent;
  old.x -= scene->offset_x;
  old.y -= scene->offset_y;
  gegl_rectangle_bounding_box (&old, &old, &scene->extent);
  return old;
}

/* The layer as its mask and its filters show it, but for flats in a filter. */
static void
render_alone (FillPage *page)
{
  FillScene copy = { fill_image_new_like (page->scene.image) };
  FillItem layer =
      gimp_layer_new_from_drawable (page->scene.drawable, copy.image);
  g_autoptr (FillFlatsOptions) unused = fill_flats_options_new ();

  gimp_image_resize (copy.image, page->scene.extent.width,
                     page->scene.extent.height, 0, 0);
  gimp_item_set_lock_position (layer, FALSE);
  gimp_image_insert_layer (copy.image, layer, FILL_NONE, 0);
  gimp_layer_set_offsets (layer, 0, 0);
  gimp_layer_set_mode (layer, GIMP_LAYER_MODE_NORMAL);
  gimp_layer_set_opacity (layer, 100);
  gimp_item_set_visible (layer, TRUE);
  if (gimp_layer_get_mask (layer) != FILL_NONE)
    gimp_layer_set_show_mask (layer, FALSE);

  gint filter = fill_host_find_filter (layer, SPANFILL_FLATS_NAME, unused);

  if (filter)
    fill_host_remove_filter (layer, filter);
  page->scene.merged = fill_scene_get_lines (&copy, TRUE);
  gimp_image_delete (copy.image);
}

/* A filter of ours sees the layer's own pixels. */
static gboolean
is_shown_otherwise (const FillPage *page)
{
  FillItem layer = page->scene.drawable;

  return page->options->target != FILL_FLATS_FILTER
         && gimp_item_is_layer (layer) && !gimp_layer_is_floating_sel (layer)
         && ((gimp_layer_get_mask (layer) != FILL_NONE
              && gimp_layer_get_apply_mask (layer))
             || (fill_host_has_filters && fill_host_is_filtered (layer)));
}

GeglBuffer *
fill_page_get_lines (FillPage *page, GError **error)
{
  FillScene *scene = &page->scene;
  gboolean is_merged = page->options->sample_merged;

  if (!sf_page_check_size (is_merged ? gimp_image_get_width (scene->image)
                                     : scene->extent.width,
                           is_merged ? gimp_image_get_height (scene->image)
                                     : scene->extent.height,
                           error))
    return NULL;
  if (is_merged && !scene->merged)
    merge_the_rest (page);
  if (is_merged)
    return fill_scene_get_aligned (scene, scene->merged);
  if (!scene->merged && is_shown_otherwise (page))
    render_alone (page);

  g_autoptr (GeglBuffer) own = gimp_drawable_get_buffer (
      scene->merged ? scene->merged : scene->drawable);
  GeglRectangle extent = find_extent (page);

  return gegl_buffer_create_sub_buffer (own, &extent);
}

/* Puts the hints that the flats have before those given in this run. */
static void
put_hints_first (FillPage *page, const FillHintList *stored)
{
  /* Or what a dialog has done to those hints would be undone. */
  if (page->stored && fill_hint_lists_agree (stored, page->stored))
    return;

  g_autoptr (FillHintList) new =
      fill_hint_list_pick (page->hints, FILL_HINT_NEW);

  g_clear_pointer (&page->stored, g_array_unref);
  page->stored = fill_hint_list_pick (stored, FILL_HINT_ANY);
  fill_page_set_hints (page, fill_hint_list_join (stored, new));
  for (guint i = 0; page->changes && i < page->changes->len; i++)
    {
      FillChange change = g_array_index (page->changes, FillChange, i);

      fill_page_set_hints (
          page, fill_hint_list_recolor (page->hints, change.from, change.to));
    }
}

static void
convert_color (GeglColor **color, gpointer page)
{
  fill_host_convert_color (((FillPage *) page)->scene.image, color);
}

static SfPoint
get_corner (const FillScene *scene, GeglBuffer *lines)
{
  return (SfPoint){ scene->offset_x + gegl_buffer_get_x (lines),
                    scene->offset_y + gegl_buffer_get_y (lines) };
}

static gboolean
carry_from (const FillPage *page, FillItem flats, FillSurvey *survey,
            GError **error)
{
  g_auto (FillPage) other = { 0 };
  g_autofree gchar *name = gimp_item_get_name (flats);

  if (!fill_page_init (&other, page->scene.image, flats, FILL_NONE, error))
    return FALSE;
  fill_page_take_up_flats (&other);
  if (!other.record.version)
    return FILL_INVALID (error,
                         _ ("from: \"%s\" has no flats that Spanfill knows; "
                            "run it on them first, with lines=NAME"),
                         name);

  g_autoptr (GeglBuffer) lines = fill_page_find_lines (&other, FALSE, error)
                                     ? fill_page_get_lines (&other, error)
                                     : NULL;

  if (!lines)
    return FALSE;

  g_auto (FillDrawing) before = fill_drawing_new (lines, survey->drawing.host);
  g_auto (FillStack) stack =
      fill_parts_find (other.flats, &other.record,
                       get_corner (&other.scene, lines), survey->colors);

  return fill_survey_carry (survey, &before, &stack, page->source == FILL_NONE,
                            error);
}

/* Flats that are given another drawing are carried over from their own. */
static gboolean
carry (FillPage *page, FillSurvey *survey, GError **error)
{
  const FillRecord *record = &page->record;

  if (page->source != FILL_NONE)
    return carry_from (page, page->source, survey, error);
  if (!page->lines_are_chosen || record->version < 2
      || survey->ink == record->ink)
    return TRUE;

  FillItem old = fill_record_follow (record, &record->lines, page->flats);

  if (old == FILL_NONE || old == page->scene.drawable
      || !fill_link_has_tattoo (&record->lines, old))
    return TRUE;
  g_free (page->findings);
  page->findings = fill_format_names (
      _ ("The colours are carried over from \"%s\", and the hints that do not "
         "fit \"%s\" are left out"),
      old, page->scene.drawable);
  return carry_from (page, page->flats, survey, error);
}

gboolean
fill_page_survey (FillPage *page, FillSurvey *survey, GeglBuffer *lines,
                  SfProgressFunc progress, gboolean may_doubt, GError **error)
{
  const FillScene *scene = &page->scene;
  const FillRecord *record = &page->record;
  gboolean has_flats = page->flats != FILL_NONE;
  g_autoptr (GeglBuffer) scribbles =
      scene->reference != FILL_NONE
          ? fill_scene_get_aligned (scene, scene->reference)
          : NULL,
                         selection = fill_scene_has_selection (scene)
                                         ? fill_scene_get_selection (scene)
                                         : NULL;
  gboolean is_rgb = gimp_image_get_base_type (scene->image) == GIMP_RGB;

  *survey = (FillSurvey){
    .record = record,
    .drawing = fill_drawing_new (
        lines,
        (SpanfillHost){ progress, page, .convert_color = convert_color }),
    .colors = fill_page_new_colors (page),
    .corner = get_corner (scene, lines),
    .layer =
        has_flats ? fill_layer_get_bounds (page->flats) : (GeglRectangle){ 0 },
    .canvas = { gimp_image_get_width (scene->image),
                gimp_image_get_height (scene->image) },
    .has_fixed_colors = !is_rgb,
    .has_gained_colors = is_rgb && record->base_type != GIMP_RGB,
    .has_other_scribbles =
        fill_record_follow (record, &record->scribbles, page->flats)
        != scene->reference,
  };
  survey->stack =
      fill_parts_find (page->flats, record, survey->corner, survey->colors);
  g_clear_pointer (&page->findings, g_free);
  if (!fill_survey_examine (survey, page->options, scribbles, selection, error))
    return FALSE;
  if (survey->doubts_lines && !page->lines_are_chosen)
    {
      if (!may_doubt)
        return fill_fail_by_name (
            error,
            _ ("A layer that \"%s\" was made from is gone, or no longer fits "
               "it; name the layer with the lines, as lines=NAME"),
            page->flats, page->flats);
      survey->notice =
          _ ("The hints of \"%s\" do not fit these lines. Check that "
             "they are the right ones");
    }
  if (survey->notice)
    page->findings =
        fill_format_names (survey->notice, page->flats, page->flats);
  if (!carry (page, survey, error))
    return FALSE;
  if (has_flats || survey->is_carried)
    put_hints_first (page, survey->hints);
  return TRUE;
}
