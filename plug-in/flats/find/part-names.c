#include "part-names.h"

/* GIMP renumbered the names that version 1 gave twice. */
#define GIVEN_NAME "^ ?#[0-9a-f]{1,8}( #\\d+| \\(\\d+\\))?$"
#define TAG_VERSION "1 "

gchar *
fill_make_unique_name (FillImage image, const gchar *wanted, FillItem layer)
{
  gchar *name = g_strdup (wanted);

  for (gint i = 2;; i++)
    {
      FillItem owner = gimp_image_get_layer_by_name (image, name);

      if (owner == FILL_NONE || owner == layer)
        return name;
      g_free (name);
      name = g_strdup_printf ("%s (%d)", wanted, i);
    }
}

gboolean
fill_part_has_own_name (FillItem layer)
{
  g_autofree gchar *name = gimp_item_get_name (layer),
                   *tagged = g_strconcat (TAG_VERSION, name, NULL),
                   *tag = fill_tag_read (layer, FILL_TAG_NAME);

  return g_strcmp0 (tag, tagged) != 0
         && !g_regex_match_simple (GIVEN_NAME, name, 0, 0);
}

void
fill_part_set_color (FillItem layer, const gchar *flats_id, guint32 label)
{
  g_autofree gchar *old = gimp_item_get_name (layer),
                   *color = fill_label_to_text (label),
                   *name = fill_make_unique_name (gimp_item_get_image (layer),
                                                  color, layer);
  FillPart part;

  if (fill_part_read (layer, &part) && part.label && part.label != label
      && g_regex_match_simple (GIVEN_NAME, old, 0, 0))
    gimp_item_set_name (layer, name);
  fill_part_write (layer, flats_id, label);
}

gboolean
fill_parts_give_names (FillItem flats, GHashTable *names, gboolean only_asks)
{
  FillImage image = gimp_item_get_image (flats);
  g_autoptr (GArray) layers = fill_list_layers (image, flats);
  gboolean lacks_any = FALSE;
  FillPart part;

  for (FillItem layer; names && fill_items_take (layers, &layer);)
    {
      const gchar *wanted =
          fill_part_read (layer, &part) && !fill_part_has_own_name (layer)
              ? g_hash_table_lookup (names, GUINT_TO_POINTER (part.label))
              : NULL;

      if (!wanted)
        continue;

      g_autofree gchar *old = gimp_item_get_name (layer),
                       *name = fill_make_unique_name (image, wanted, layer),
                       *tag = g_strconcat (TAG_VERSION, name, NULL);

      lacks_any |= !g_str_equal (old, name);
      if (only_asks || g_str_equal (old, name))
        continue;
      gimp_item_set_name (layer, name);
      fill_tag_write (layer, FILL_TAG_NAME, tag);
    }
  return lacks_any;
}
