/* The record is a key file in a parasite. It names drawables by their tattoos,
 * which last through an XCF file. */
#include "page.h"

#include "errors.h"
#include "host/filter.h"
#include "options/text.h"

#define RECORD "spanfill-flats"
#define PART "spanfill-flats-part"
#define GROUP "Spanfill"
#define VERSION 1

static void
attach (FillItem item, const gchar *name, const gchar *text)
{
  GimpParasite *parasite = gimp_parasite_new (name, GIMP_PARASITE_PERSISTENT,
                                              strlen (text) + 1, text);

  gimp_item_attach_parasite (item, parasite);
  gimp_parasite_free (parasite);
}

/* NULL if the item has no such parasite. */
static gchar *
read_parasite (FillItem item, const gchar *name)
{
  GimpParasite *parasite =
      item != FILL_NONE ? gimp_item_get_parasite (item, name) : NULL;
  gchar *text = parasite ? g_strndup (parasite->data ? parasite->data : "",
                                      parasite->size)
                         : NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

void
fill_page_mark_part (FillItem layer)
{
  attach (layer, PART, "1");
}

gboolean
fill_page_is_part (FillItem layer)
{
  g_autofree gchar *text = read_parasite (layer, PART);

  return text != NULL;
}

void
fill_page_record (const FillPage *page, FillItem flats)
{
  const FillScene *scene = &page->scene;
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree gchar *options = fill_options_to_text (page->options);

  g_key_file_set_integer (file, GROUP, "version", VERSION);
  g_key_file_set_string (file, GROUP, "options", options);
  g_key_file_set_uint64 (file, GROUP, "lines",
                         gimp_item_get_tattoo (scene->drawable));
  if (scene->reference != FILL_NONE
      && gimp_item_get_image (scene->reference) == scene->image)
    g_key_file_set_uint64 (file, GROUP, "hints",
                           gimp_item_get_tattoo (scene->reference));

  g_autofree gchar *text = g_key_file_to_data (file, NULL, NULL);

  attach (flats, RECORD, text);
}

static FillItem
find_drawable (FillImage image, guint64 tattoo)
{
  FillItem layer = gimp_image_get_layer_by_tattoo (image, (gint) tattoo);

  return layer != FILL_NONE ? layer
                            : (FillItem) gimp_image_get_channel_by_tattoo (
                                image, (gint) tattoo);
}

static gboolean
take_up (FillPage *page, const gchar *record, GError **error)
{
  FillScene *scene = &page->scene;
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree gchar *name = gimp_item_get_name (page->flats), *options = NULL;

  if (g_key_file_load_from_data (file, record, -1, G_KEY_FILE_NONE, NULL)
      && g_key_file_get_integer (file, GROUP, "version", NULL) == VERSION)
    options = g_key_file_get_string (file, GROUP, "options", NULL);
  if (!options || !fill_options_parse (page->options, options, NULL))
    return FILL_FAILED (error,
                        _ ("The hints in \"%s\" are damaged, or from a later "
                           "version of Spanfill"),
                        name);

  FillItem lines = find_drawable (
      scene->image, g_key_file_get_uint64 (file, GROUP, "lines", NULL));
  FillItem hints = scene->reference;
  gboolean had_hints = g_key_file_has_key (file, GROUP, "hints", NULL);

  if (hints == FILL_NONE && had_hints)
    hints = find_drawable (scene->image,
                           g_key_file_get_uint64 (file, GROUP, "hints", NULL));
  if (lines == FILL_NONE || (had_hints && hints == FILL_NONE))
    return FILL_FAILED (error,
                        _ ("A layer that \"%s\" was made from is gone; choose "
                           "the layer with the lines, to start afresh"),
                        name);
  return fill_scene_init (scene, scene->image, lines, hints, error);
}

gboolean
fill_page_init (FillPage *page, FillImage image, FillItem drawable,
                FillItem hints, GError **error)
{
  *page =
      (FillPage){ .options = fill_flats_options_new (), .flats = FILL_NONE };
  if (hints != FILL_NONE
      && !(gimp_item_is_valid (hints) && gimp_item_is_drawable (hints)))
    return FILL_INVALID (error,
                         _ ("hints-drawable: %d is not a layer, mask or "
                            "channel; use -1 for none"),
                         gimp_item_get_id (hints));
  if (!fill_scene_init (&page->scene, image, drawable, hints, error))
    return FALSE;

  FillItem flats =
      fill_page_is_part (drawable) ? gimp_item_get_parent (drawable) : drawable;
  g_autofree gchar *record = read_parasite (flats, RECORD);

  if (!record)
    return TRUE;
  page->flats = flats;
  return take_up (page, record, error);
}

void
fill_page_take_up_filter (FillPage *page)
{
  if (page->flats == FILL_NONE)
    page->filter = fill_host_find_filter (page->scene.drawable,
                                          SPANFILL_FLATS_NAME, page->options);
  if (page->filter)
    page->options->target = FILL_FLATS_FILTER;
}

void
fill_page_clear (FillPage *page)
{
  fill_scene_clear (&page->scene);
  g_clear_object (&page->options);
}

gboolean
fill_page_refresh (FillPage *page, GError **error)
{
  if (!fill_item_is_in_stack (page->flats))
    page->flats = FILL_NONE;
  return fill_scene_refresh (&page->scene, error);
}

/* The layer that has the same place in a copy of the image. */
static FillItem
find_twin (FillImage copy, FillItem layer)
{
  FillItem parent = gimp_item_get_parent (layer);
  g_autoptr (GArray) layers = fill_host_get_children (
      copy, parent != FILL_NONE ? find_twin (copy, parent) : FILL_NONE);

  return g_array_index (
      layers, FillItem,
      gimp_image_get_item_position (gimp_item_get_image (layer), layer));
}

/* Flats and painted hints are no lines. Hiding them in a copy leaves no trace
 * in the undo history. */
static void
merge_the_rest (FillPage *page)
{
  FillScene copy = page->scene;
  FillItem hidden[] = { page->flats, page->scene.reference };

  copy.image = gimp_image_duplicate (page->scene.image);
  for (gsize i = 0; i < G_N_ELEMENTS (hidden); i++)
    if (hidden[i] != FILL_NONE && gimp_item_is_layer (hidden[i])
        && gimp_item_get_image (hidden[i]) == page->scene.image)
      gimp_item_set_visible (find_twin (copy.image, hidden[i]), FALSE);
  page->scene.merged = fill_scene_get_lines (&copy, TRUE);
  gimp_image_delete (copy.image);
}

GeglBuffer *
fill_page_get_lines (FillPage *page)
{
  if (page->options->sample_merged && !page->scene.merged)
    merge_the_rest (page);
  return fill_scene_get_aligned (&page->scene, page->options->sample_merged
                                                   ? page->scene.merged
                                                   : page->scene.drawable);
}
