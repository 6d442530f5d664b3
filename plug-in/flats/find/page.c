#include "page.h"

#include "flats/operation.h"
#include "flats/record/print.h"
#include "flats/survey/register.h"
#include "host/errors.h"
#include "host/filter.h"
#include "image/lines.h"
#include "options/text.h"
#include "parts.h"

static void
say (FillPage *page, const gchar *format, FillItem first, FillItem second)
{
  g_free (page->notice);
  page->notice = fill_format_names (format, first, second);
}

static void
tell_of_flats (FillPage *page)
{
  say (page, _ ("\"%s\" has the flats for \"%s\", and they will be edited"),
       page->flats, page->scene.drawable);
}

static gboolean
set_scene (FillPage *page, FillItem lines, FillItem scribbles, GError **error)
{
  fill_scene_clear (&page->scene);
  return fill_scene_init (&page->scene, page->scene.image, lines, scribbles,
                          error);
}

/* The first flats for which `test` holds. Those that show are likelier, and so
 * are originals, since even a pasted patch has their record. */
static FillItem
find_flats (FillImage image,
            gboolean (*test) (const FillRecord *, FillItem, FillItem),
            FillItem item)
{
  g_autoptr (GArray) layers = fill_list_layers (image, FILL_NONE);
  FillItem found = FILL_NONE;
  gint best = 0;

  for (FillItem flats; fill_items_take (layers, &flats);)
    {
      g_auto (FillRecord) record = { 0 };

      if (!fill_record_read (&record, flats, NULL) || !record.version
          || !test (&record, flats, item))
        continue;

      GeglRectangle bounds = fill_layer_get_bounds (flats);
      gint rank = 1
                  + 4
                        * (bounds.width >= record.layer.width
                           && bounds.height >= record.layer.height)
                  + 2 * gimp_item_get_visible (flats)
                  + fill_record_has_own_tattoos (&record, flats);

      found = rank > best ? flats : found;
      best = MAX (best, rank);
    }
  return found;
}

static gboolean
has_part (const FillRecord *record, FillItem flats, FillItem layer)
{
  FillPart part;

  return gimp_item_is_group (flats) && fill_part_read (layer, &part)
         && g_strcmp0 (record->id, part.flats_id) == 0;
}

static gboolean
has_lines (const FillRecord *record, FillItem flats, FillItem lines)
{
  return fill_record_follow (record, &record->lines, flats) == lines
         || fill_record_follow (record, &record->lifted, flats) == lines;
}

/* The flats that a drawable is or belongs to. */
static FillItem
find_owner (FillImage image, FillItem drawable)
{
  if (gimp_item_is_layer_mask (drawable)
      && !fill_tag_exists (drawable, FILL_TAG_SOURCE))
    drawable = gimp_layer_from_mask (drawable);
  if (fill_tag_exists (drawable, FILL_TAG_RECORD))
    return drawable;
  if (!fill_tag_exists (drawable, FILL_TAG_PART))
    return FILL_NONE;

  FillItem around = fill_find_record_around (drawable);

  return around != FILL_NONE ? around : find_flats (image, has_part, drawable);
}

static void
open_flats (FillPage *page, FillItem flats)
{
  page->flats = flats;
  fill_record_read (&page->record, flats, &page->damage);
  if (page->record.version)
    fill_options_copy (page->record.options, G_OBJECT (page->options));
  if (page->record.version
      || (flats != FILL_NONE && gimp_item_is_group (flats)))
    g_object_set (page->options, "target",
                  gimp_item_is_group (flats) ? FILL_FLATS_LAYER_PER_COLOR
                                             : FILL_FLATS_NEW_LAYER,
                  NULL);
}

gboolean
fill_page_init (FillPage *page, FillImage image, FillItem drawable,
                FillItem scribbles, GError **error)
{
  *page = (FillPage){ .options = fill_flats_options_new (),
                      .flats = FILL_NONE,
                      .source = FILL_NONE,
                      .hints = fill_hint_list_new () };
  if (scribbles != FILL_NONE
      && !(gimp_item_is_valid (scribbles) && gimp_item_is_drawable (scribbles)))
    return FILL_INVALID (error,
                         _ ("hints-drawable: %d is not a layer, mask or "
                            "channel; use -1 for none"),
                         gimp_item_get_id (scribbles));
  if (!fill_scene_init (&page->scene, image, drawable, scribbles, error))
    return FALSE;
  open_flats (page, find_owner (image, drawable));
  return TRUE;
}

void
fill_page_clear (FillPage *page)
{
  fill_scene_clear (&page->scene);
  fill_record_clear (&page->record);
  g_clear_object (&page->options);
  g_clear_pointer (&page->hints, g_array_unref);
  g_clear_pointer (&page->stored, g_array_unref);
  g_clear_pointer (&page->names, g_hash_table_unref);
  g_clear_error (&page->damage);
  g_free (page->notice);
  g_free (page->findings);
}

void
fill_page_set_hints (FillPage *page, FillHintList *hints)
{
  g_array_unref (page->hints);
  page->hints = hints;
}

static void
drop_stored_hints (FillPage *page)
{
  g_clear_pointer (&page->stored, g_array_unref);
  fill_page_set_hints (page, fill_hint_list_pick (page->hints, FILL_HINT_NEW));
}

gboolean
fill_page_add_options (FillPage *page, const gchar *text, GError **error)
{
  g_autoptr (FillHintList) new = fill_hint_list_new ();

  /* First those of a filter. */
  if (!fill_flats_options_give_up_hints (page->options, page->hints,
                                         FILL_HINT_NEW, error)
      || !fill_options_parse (page->options, text, error)
      || !fill_flats_options_give_up_hints (page->options, new, FILL_HINT_NEW,
                                            error))
    return FALSE;
  fill_page_set_hints (page, fill_hint_list_join (page->hints, new));
  return TRUE;
}

void
fill_page_take_up_flats (FillPage *page)
{
  FillItem own = page->scene.drawable, around = fill_find_record_around (own);

  if (page->flats != FILL_NONE)
    return;
  page->filter =
      fill_host_find_filter (own, SPANFILL_FLATS_NAME, page->options);
  if (page->filter)
    {
      page->options->target = FILL_FLATS_FILTER;
      return;
    }
  open_flats (page, find_flats (page->scene.image, has_lines, own));
  if (page->flats != FILL_NONE)
    tell_of_flats (page);
  /* Any other layer in their group is shading. */
  else if (around != FILL_NONE)
    open_flats (page, around);
}

gboolean
fill_page_may_have_lines_on (const FillPage *page, FillItem drawable)
{
  return page->flats == FILL_NONE
         || (drawable != page->flats
             && find_owner (page->scene.image, drawable) != page->flats);
}

static gboolean
choose_lines (FillPage *page, FillItem lines, GError **error)
{
  FillScene *scene = &page->scene;
  FillItem flats = page->flats != FILL_NONE ? page->flats : scene->drawable;
  g_autofree gchar *name = gimp_item_get_name (lines),
                   *own = gimp_item_get_name (flats);

  if (lines == flats
      || (gimp_item_get_parent (lines) == flats && !page->record.version)
      || !fill_page_may_have_lines_on (page, lines))
    return FILL_INVALID (
        error, _ ("lines: \"%s\" has the flats, and cannot be their lines too"),
        name);
  if (page->flats == FILL_NONE
      && (!gimp_item_is_layer (flats) || gimp_layer_is_floating_sel (flats)))
    return FILL_INVALID (
        error, _ ("\"%s\" cannot hold flats; choose a plain layer"), own);
  if (!page->record.version && gimp_item_is_group (flats))
    page->options->target = FILL_FLATS_LAYER_PER_COLOR;
  page->flats = flats;
  page->lines_are_chosen = TRUE;
  g_clear_pointer (&page->notice, g_free);
  return set_scene (page, lines, scene->reference, error);
}

gboolean
fill_page_change_lines (FillPage *page, FillItem lines, GError **error)
{
  FillScene *scene = &page->scene;
  SfPoint from = { scene->offset_x, scene->offset_y };
  gboolean goes_back = lines == page->flats && !page->record.version;

  if (goes_back)
    fill_page_start_afresh (page);
  if (!(goes_back ? set_scene (page, lines, scene->reference, error)
                  : choose_lines (page, lines, error)))
    return FALSE;
  if (!goes_back)
    tell_of_flats (page);
  drop_stored_hints (page);

  FillPlace place = fill_place_at (
      (SfPoint){ from.x - scene->offset_x, from.y - scene->offset_y });

  fill_place_hints (&place, page->hints);
  return TRUE;
}

/* The name has been through the options' parser, and so must the others. */
static FillItem
find_by_name (FillImage image, const gchar *key, const gchar *wanted,
              GError **error)
{
  g_autoptr (GArray) all = fill_list_drawables (image);

  for (gint is_exact = TRUE; is_exact >= FALSE; is_exact--)
    for (guint i = 0; i < all->len; i++)
      {
        g_autofree gchar *name = gimp_item_get_name (FILL_ITEM_AT (all, i)),
                         *plain = fill_text_make_plain (name);

        if (g_str_equal (is_exact ? name : plain, wanted))
          return FILL_ITEM_AT (all, i);
      }
  g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
               _ ("%s: the image has no layer, mask or channel named \"%s\""),
               key, wanted);
  return FILL_NONE;
}

static gboolean
follow_names (FillPage *page, GError **error)
{
  const FillFlatsOptions *options = page->options;
  FillImage image = page->scene.image;

  if (*options->from
      && (page->source = find_by_name (image, "from", options->from, error))
             == FILL_NONE)
    return FALSE;
  if (!*options->lines)
    return TRUE;

  FillItem lines = find_by_name (image, "lines", options->lines, error);

  return lines != FILL_NONE && choose_lines (page, lines, error);
}

/* The nearest other layer, first on the side where new flats leave their lines.
 */
static FillItem
guess_lines (const FillPage *page)
{
  g_autoptr (GArray) layers = fill_list_layers (page->scene.image, FILL_NONE);
  GimpLayerMode mode = gimp_layer_get_mode (page->flats);
  gint side = mode == GIMP_LAYER_MODE_MULTIPLY || mode == GIMP_LAYER_MODE_SCREEN
                  ? 1
                  : -1;
  gint count = (gint) layers->len, start = 0;

  while (FILL_ITEM_AT (layers, start) != page->flats)
    start++;
  for (gint visible = TRUE; visible >= FALSE; visible--)
    for (gint step = 1; step < count; step++)
      {
        FillItem layer =
            FILL_ITEM_AT (layers, sf_modulo (start + side * step, count));

        if (gimp_item_get_visible (layer) == visible
            && !gimp_item_is_group (layer) && layer != page->scene.reference
            && fill_find_record_around (layer) == FILL_NONE
            && !fill_tag_exists (layer, FILL_TAG_PART))
          return layer;
      }
  return FILL_NONE;
}

static void
to_srgb (GObject *transform, const Babl *format, const gfloat *pixel,
         guint32 *bytes)
{
  gimp_color_transform_process_pixels (GIMP_COLOR_TRANSFORM (transform), format,
                                       pixel, babl_format ("R'G'B'A u8"), bytes,
                                       1);
}

FillColors *
fill_page_new_colors (const FillPage *page)
{
  FillImage image = page->scene.image;

  return fill_colors_new (
      fill_image_get_layer_format (image), page->record.colors,
      (GObject *) fill_host_get_display_transform (image), to_srgb);
}

/* Merge Down and Flatten keep the lowest layer's record. Lines that were merged
 * into the flats cover the edges between the colours. */
static gboolean
has_swallowed_lines (const FillPage *page, gboolean is_alone)
{
  const FillRecord *record = &page->record;

  if (gimp_item_is_group (page->flats))
    return FALSE;
  if (!record->written)
    return is_alone;

  g_autoptr (FillColors) colors = fill_page_new_colors (page);
  g_auto (FillStack) stack =
      fill_parts_find (page->flats, record, record->corner, colors);
  SfRect rect = { 0, 0, record->page.width, record->page.height };
  FillQuery query = fill_query_new (record->planned, colors, &stack, rect);

  return is_alone
             ? !fill_is_all_ours (colors, record->written,
                                  fill_stack_read_all (&stack, rect))
             : fill_register_judge (&query, fill_place_at ((SfPoint){ 0 }), 1)
                       .in_color
                   < FILL_GOOD_FIT;
}

static gboolean
replace_lost_lines (FillPage *page, gboolean may_guess, GError **error)
{
  FillItem flats = page->flats, guess = guess_lines (page);

  if (has_swallowed_lines (page, guess == FILL_NONE))
    {
      fill_page_start_afresh (page);
      say (
          page,
          _ ("The lines seem to have been merged into \"%s\", so new flats are "
             "made for it"),
          flats, flats);
      return set_scene (page, flats, page->scene.reference, error);
    }
  if (!may_guess || guess == FILL_NONE)
    return fill_fail_by_name (
        error,
        _ ("The layer that \"%s\" was made from is gone; name "
           "the layer with the lines, as lines=NAME"),
        flats, flats);
  if (!choose_lines (page, guess, error))
    return FALSE;
  say (page, _ ("The lines of \"%s\" are gone, so \"%s\" is taken for them"),
       flats, guess);
  return TRUE;
}

/* Whether the lines are gone, and only a copy of them is left that differs. */
static gboolean
is_edited_copy (const FillPage *page, FillItem lines)
{
  const FillRecord *record = &page->record;
  g_autofree gchar *name = gimp_item_get_name (lines);

  if (!fill_record_has_own_tattoos (record, page->flats)
      || g_strcmp0 (name, record->lines.name) == 0
      || fill_link_has_tattoo (&record->lines, lines))
    return FALSE;

  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (lines);
  GeglRectangle bounds = fill_layer_get_bounds (lines);

  return fill_print_take (buffer, &record->page) != record->ink
         || bounds.x + record->page.x != record->corner.x
         || bounds.y + record->page.y != record->corner.y;
}

/* An empty layer has no lines, so it is meant to get the flats. */
static void
look_beyond_empty_layer (FillPage *page)
{
  FillItem own = page->scene.drawable;
  FillItem lines = !page->filter && fill_layer_is_empty (own)
                       ? fill_guess_lines (&page->scene)
                       : FILL_NONE;

  if (lines != FILL_NONE && choose_lines (page, lines, NULL))
    say (page, _ ("\"%s\" is empty, so the lines are taken from \"%s\""), own,
         lines);
}

gboolean
fill_page_find_lines (FillPage *page, gboolean may_guess, GError **error)
{
  const FillRecord *record = &page->record;
  FillScene *scene = &page->scene;

  if (record->version && scene->reference == FILL_NONE)
    scene->reference =
        fill_record_follow (record, &record->scribbles, page->flats);
  if (!follow_names (page, error))
    return FALSE;
  if (page->damage && !page->lines_are_chosen)
    return FILL_FAILED (error,
                        _ ("%s. To go on from its colours, name the layer with "
                           "the lines, as lines=NAME"),
                        page->damage->message);
  if (page->damage)
    say (page,
         _ ("The hints of \"%s\" no longer fit it, so its own colours take "
            "their place"),
         page->flats, page->flats);
  if (page->lines_are_chosen)
    return TRUE;
  if (!record->version && may_guess)
    look_beyond_empty_layer (page);
  if (!record->version)
    return TRUE;

  FillItem lines = fill_record_follow (record, &record->lines, page->flats);

  return lines == FILL_NONE || is_edited_copy (page, lines)
             ? replace_lost_lines (page, may_guess, error)
             : set_scene (page, lines, scene->reference, error);
}

void
fill_page_start_afresh (FillPage *page)
{
  drop_stored_hints (page);
  if (page->record.scribbles.tattoo)
    page->scene.reference = FILL_NONE;
  page->flats = page->source = FILL_NONE;
  fill_record_clear (&page->record);
  g_clear_pointer (&page->notice, g_free);
}

gboolean
fill_page_turn (FillPage *page, FillItem lines, GError **error)
{
  FillItem source = page->flats;
  gint selection = page->options->selection;

  fill_page_start_afresh (page);
  fill_page_set_hints (page, fill_hint_list_new ());
  g_clear_error (&page->damage);
  page->lines_are_chosen = FALSE;
  if (!set_scene (page, lines, FILL_NONE, error))
    return FALSE;
  fill_page_take_up_flats (page);
  g_object_set (page->options, "lines", "", "from", "", "selection", selection,
                NULL);
  if (page->flats == FILL_NONE && !page->filter)
    page->source = source;
  return fill_page_add_options (page, "", error)
         && (page->flats == FILL_NONE
             || fill_page_find_lines (page, FALSE, error));
}

gboolean
fill_page_refresh (FillPage *page, GError **error)
{
  if (!fill_item_is_in_stack (page->flats))
    page->flats = FILL_NONE;
  if (!fill_item_is_in_stack (page->source))
    page->source = FILL_NONE;
  return fill_scene_refresh (&page->scene, error)
         && (page->damage
             || fill_record_read (&page->record, page->flats, error));
}
