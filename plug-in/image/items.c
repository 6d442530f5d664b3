#include "items.h"

#include "host/errors.h"

static void
add_layers (GArray *all, FillImage image, FillItem group)
{
  g_autoptr (GArray) layers = fill_host_get_children (image, group);

  for (guint i = 0; i < layers->len; i++)
    {
      g_array_append_val (all, FILL_ITEM_AT (layers, i));
      add_layers (all, image, FILL_ITEM_AT (layers, i));
    }
}

GArray *
fill_list_layers (FillImage image, FillItem group)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (FillItem));

  add_layers (all, image, group);
  return all;
}

GArray *
fill_list_drawables (FillImage image)
{
  GArray *all = fill_list_layers (image, FILL_NONE);
  g_autoptr (GArray) channels = fill_host_get_channels (image);

  for (guint i = 0, n_layers = all->len; i < n_layers; i++)
    {
      FillItem mask = gimp_layer_get_mask (FILL_ITEM_AT (all, i));

      if (mask != FILL_NONE)
        g_array_append_val (all, mask);
    }
  return g_array_append_vals (all, channels->data, channels->len);
}

gboolean
fill_items_take (GArray *items, FillItem *item)
{
  if (!items->len)
    return FALSE;
  *item = FILL_ITEM_AT (items, 0);
  g_array_remove_index (items, 0);
  return TRUE;
}

gchar *
fill_format_names (const gchar *format, FillItem first, FillItem second)
{
  g_autofree gchar *one = gimp_item_get_name (first),
                   *other = gimp_item_get_name (second);

  return g_strdup_printf (format, one, other);
}

gboolean
fill_fail_by_name (GError **error, const gchar *format, FillItem first,
                   FillItem second)
{
  g_autofree gchar *text = fill_format_names (format, first, second);

  return FILL_FAILED (error, "%s", text);
}

GeglRectangle
fill_layer_get_bounds (FillItem layer)
{
  GeglRectangle bounds = { 0, 0, gimp_drawable_get_width (layer),
                           gimp_drawable_get_height (layer) };

  gimp_drawable_get_offsets (layer, &bounds.x, &bounds.y);
  return bounds;
}
